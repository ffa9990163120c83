//! A footing's settlement, under the heaviest of its lasting combinations.

use super::checks::Checked;
use super::input::Footing;
use crate::calc::prelude::*;
use crate::ground::foundation;
use crate::ground::foundation::loads::Loads;
use crate::ground::settlement::Settled;
use crate::ground::soil::water_weight;

pub struct Settlement {
    /// Absent if the ground lacks what it needs, and it may be left out.
    pub total: Option<Quantity>,
    /// The position of the combination that it is worked out for.
    pub combination: usize,
    pub parts: Settled,
}

impl Settlement {
    pub fn check_if_able(s: &mut Scope, footing: &Footing, loads: &Loads, checked: &[Checked]) -> Self {
        let refusals = s.sheet.refusals().len();
        let is_refused = s.trial(|s| {
            Self::check(s, footing, loads, checked);
            s.sheet.refusals().len() > refusals
        });
        if !is_refused {
            return Self::check(s, footing, loads, checked);
        }
        s.at("asiento").warn(hinted(
            "No se calcula el asiento, pues no se conoce la deformabilidad de todo el terreno.",
            "Dé su «modulo» a cada estrato, o un «sondeo».",
        ));
        Self { total: None, combination: 0, parts: Settled::default() }
    }

    pub fn check(scope: &mut Scope, footing: &Footing, loads: &Loads, checked: &[Checked]) -> Self {
        let (ground, criteria, area) = (&footing.ground, &footing.criteria, footing.width * footing.run());
        let heaviest =
            || foundation::heaviest(&footing.combinations, |position| checked[position].resultant.vertical.value);
        let combination = criteria.settlement_combination.unwrap_or_else(heaviest);

        let mut s = scope.at("asiento");
        let pressure = s.derive(
            "presion",
            "p_m",
            GROUND_PRESSURE,
            "Presión media",
            checked[combination].resultant.vertical / &area,
        );
        let previous = match ground.excavation.is_empty() {
            true => ground.profile.overburden(term(ground.depth)),
            false => {
                let dug =
                    sum(ground.excavation.iter().map(|[volume, weight]| footing.load(Some(*volume), VOLUME) * *weight))
                        / area;
                loads.head.map_or(dug.clone(), |head| max(dug - water_weight() * head, 0.0))
            }
        };
        let previous =
            s.derive("tension_previa", "σ′_0", GROUND_PRESSURE, "Tensión efectiva previa en la base", previous);
        let net = s.derive("presion_neta", "q_n", GROUND_PRESSURE, "Presión neta", pressure - previous);
        let (total, parts) = criteria.settlement.settle(&mut s, footing.base(), previous, net);
        s.check("", "Asiento", total, AtMost, criteria.settlement_limit);
        Self { total: Some(total), combination, parts }
    }
}
