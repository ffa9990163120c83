//! One combination's modes of failure.

use super::allowable;
use super::area::Area;
use super::bearing::Bearing;
use super::input::Footing;
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::calc::unit::DEGREES;
use crate::codes::{CTE, DESIGN_CRITERION, FOUNDATION_GUIDE};
use crate::ground::bearing::{Strength, safety};
use crate::ground::criterion::{Criterion, Failure};
use crate::ground::foundation::combination::Combination;
use crate::ground::foundation::loads::{Loads, Resultant};

pub struct Checked {
    pub id: String,
    pub resultant: Resultant,
    /// `None` if there is no equilibrium.
    pub area: Option<Area>,
    pub bearing: Option<Bearing>,
    /// How far the axis of overturning moves in, in each direction that can overturn.
    pub setbacks: [Option<Quantity>; 2],
    /// For each [`Failure`] that is judged: its factor of safety, and the one required over that.
    pub factors: Vec<f64>,
    pub utilisations: Vec<f64>,
    /// The positions of the strata whose SPT gave the allowable pressure.
    pub tested_strata: Vec<usize>,
}

impl Checked {
    pub fn derive(s: &mut Scope, footing: &Footing, loads: &Loads, combination: &Combination) -> Self {
        let resultant = loads.reduce(s, &footing.block(), combination);
        let (area, criteria) = (Area::derive(s, &resultant, footing), &footing.criteria);
        let mut checked = Self {
            id: s.id().to_owned(),
            resultant,
            area,
            bearing: None,
            setbacks: [None; 2],
            factors: Vec::new(),
            utilisations: Vec::new(),
            tested_strata: area.map(|area| allowable::check(s, footing, combination, &area)).unwrap_or_default(),
        };
        // With no equilibrium a combination fails, whatever it is there for.
        let factors = match area {
            None => [ZERO, ZERO, ZERO, ZERO],
            Some(_) if !criteria.judges(combination) => return checked,
            Some(area) => {
                let bearing = Bearing::derive(&mut s.at("hundimiento"), footing, loads, combination, &resultant, &area);
                let [rigid, plastic] = checked.overturning(&mut s.at("vuelco"), footing, &area, bearing.resisting);
                let sliding = sliding(s, footing, &resultant, &area, bearing.strata.at_base);
                let bearing = checked.bearing.insert(bearing);
                [safety(bearing.resisting, bearing.acting), sliding, rigid, plastic]
            }
        };
        for (&failure, formula) in criteria.criterion.failures().iter().zip(factors) {
            let (mut s, symbol) = (s.at(failure.id()), ["F_h", "F_d", "F_vr", "F_vp"][failure as usize]);
            let factor = s.derive(
                "coeficiente",
                symbol,
                SAFETY,
                &format!("Seguridad al {}", failure.name().to_lowercase()),
                formula,
            );
            let (value, origin, clause) = match combination.required[failure as usize] {
                Some(given) => (given.value, Origin::Formula(term(given)), DESIGN_CRITERION),
                None => (
                    criteria.criterion.required(failure, combination.situation),
                    Origin::Table(Vec::new()),
                    criteria.criterion.clause(),
                ),
            };
            let required = s.record("exigido", "F_mín", FACTOR, "Coeficiente exigido", value, origin);
            s.citing(clause).check(
                "",
                &format!("{} ({})", failure.name(), combination.title),
                factor,
                AtLeast,
                required,
            );
            checked.utilisations.push(required.value / factor.value.max(1e-9));
            checked.factors.push(factor.value);
        }
        checked
    }

    /// Below any other, for a failure that it does not judge.
    pub fn utilisation(&self, failure: Failure) -> f64 {
        self.utilisations.get(failure as usize).copied().unwrap_or(-1.0)
    }

    /// Vertical loads hold; horizontal loads and couples overturn. Returns the rigid and the plastic factor.
    fn overturning(&mut self, s: &mut Scope, footing: &Footing, area: &Area, resisting: Quantity) -> [Expr; 2] {
        let (sides, is_guide) = ([footing.length, footing.width], footing.criteria.criterion == Criterion::Guide);
        let (Resultant { vertical, holding, turning, .. }, mut factors) = (self.resultant, [Vec::new(), Vec::new()]);
        for (name, axis) in [("y", 1), ("x", 0)].into_iter().filter(|(_, axis)| turning[*axis].value.abs() >= 1e-3) {
            let mut s = s.at(name);
            let mut s = s.citing(if is_guide { FOUNDATION_GUIDE.at("4.7") } else { DESIGN_CRITERION });
            let mut derive = |id, symbol: &str, measure, what: &str, formula| {
                s.derive(id, &format!("{symbol},{name}"), measure, &format!("{what}, según {name}"), formula)
            };
            let toppling = derive("volcador", "M_v", footing.moment(), "Momento volcador", abs(turning[axis]));
            let centred = vertical * sides[axis] / 2.0;
            let restoring = derive(
                "estabilizador",
                "M_e",
                footing.moment(),
                "Momento estabilizador",
                if turning[axis].value > 0.0 { centred - holding[axis] } else { centred + holding[axis] },
            );
            factors[0].push(derive("rigido", "F_r", SAFETY, "Seguridad al vuelco rígido", safety(restoring, toppling)));
            if !is_guide {
                continue;
            }
            // The ground yields at the edge, so the axis moves in.
            let setback = if resisting.value > 0.0 {
                min(sides[axis], vertical / (2.0 * resisting * area.extent(1 - axis)))
            } else {
                term(sides[axis])
            };
            let setback =
                *self.setbacks[axis].insert(derive("retranqueo", "d_r", DEPTH, "Retranqueo del eje de giro", setback));
            let left = derive(
                "estabilizador_plastico",
                "M_ep",
                footing.moment(),
                "Momento estabilizador respecto a ese eje",
                restoring - vertical * setback,
            );
            factors[1].push(derive("plastico", "F_p", SAFETY, "Seguridad al vuelco plástico", safety(left, toppling)));
        }
        factors.map(|each| {
            let bounded: Vec<_> = each.into_iter().filter(|factor| factor.value < UNBOUNDED).collect();
            if bounded.is_empty() { term(UNBOUNDED) } else { least(bounded) }
        })
    }
}

fn sliding(
    s: &mut Scope,
    footing: &Footing,
    resultant: &Resultant,
    area: &Area,
    Strength { friction, cohesion }: Strength,
) -> Expr {
    let (criteria, vertical) = (&footing.criteria, resultant.vertical);
    let (coefficient, clause) = match (criteria.friction_factor, criteria.criterion) {
        (Some(factor), Criterion::Guide) => (factor * friction.map_or(ZERO, tan), FOUNDATION_GUIDE.at("4.6")),
        (Some(factor), _) => (factor * friction.map_or(ZERO, tan), DESIGN_CRITERION),
        (None, Criterion::Eurocode) => {
            (friction.map_or(ZERO, |phi| tan(min(phi, constant(30.0, DEGREES)))), DESIGN_CRITERION)
        }
        (None, _) => (friction.map_or(ZERO, |phi| tan(3.0 * phi / 4.0)), CTE.at("4.2.3.1")),
    };
    let share = criteria.adhesion_factor.map_or(if friction.is_none() { ONE } else { ZERO }, term);
    let formula = vertical * coefficient + area.sides[1] * area.extent(0) * share * cohesion;
    // Water or air may get under a base that lifts (EN 1997-1, 6.5.3).
    let is_capped = criteria.criterion == Criterion::Eurocode && friction.is_none() && area.lifts(footing);
    let formula = if is_capped { min(formula, 0.4 * vertical) } else { formula };
    let resistance = s.citing(clause).derive(
        "deslizamiento.resistencia",
        "R_d",
        footing.force(),
        "Resistencia al deslizamiento",
        formula,
    );
    safety(resistance, resultant.horizontal)
}
