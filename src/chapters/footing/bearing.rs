//! Bearing capacity by the three-term formula: the Guía's (4.5.5), or Brinch Hansen's with Vesic's factors.
//!
//! Each stratum within reach is worked out as if it alone lay under the base, and the results are then interpolated.

use super::actions::Combination;
use super::checks::Area;
use super::input::{Footing, weight_of};
use super::loads::{Loads, Resultant};
use crate::calc::intern;
use crate::calc::prelude::*;
use crate::codes::soil::Soil;
use crate::codes::{DESIGN_CRITERION, FOUNDATION_GUIDE};

/// Each is absent if it is zero.
#[derive(Clone, Copy)]
pub struct Strength {
    pub friction: Option<Quantity>,
    pub cohesion: Option<Quantity>,
}

pub struct Bearing {
    pub resisting: Quantity,
    pub acting: Quantity,
    pub at_base: Strength,
    /// Each stratum's name.
    pub soils: Vec<String>,
    /// A stratum too deep to count is less than half as strong as the result.
    pub may_punch: bool,
}

/// What all the strata share. `b` and `l` are the equivalent area's sides in order, and `along` the forces along them.
struct Contact<'a> {
    footing: &'a Footing,
    resultant: &'a Resultant,
    b: Quantity,
    l: Quantity,
    along: [Expr; 2],
    r: Quantity,
    q: Quantity,
    embedment: Quantity,
}

fn floored(value: Expr) -> Expr {
    if value.value() < 0.0 { max(value, 0.0) } else { value }
}

impl Bearing {
    pub fn derive(
        s: &mut Scope,
        footing: &Footing,
        loads: &Loads,
        combination: &Combination,
        resultant: &Resultant,
        area: &Area,
    ) -> Self {
        let (ground, embedment) = (&footing.ground, combination.embedment);
        // It is the soil that stays beside the footing that counts, not the original overburden.
        let wet = loads.head.map(|head| min(embedment, head));
        let gamma = weight_of(&ground.backfill);
        let q = wet.map_or(gamma * embedment, |wet| gamma * (embedment - &wet) + ground.backfill.submerged() * wet);
        let q = s.derive("sobrecarga", "q", GROUND_PRESSURE, "Sobrecarga de tierras junto a la base", q);
        let [short, long] = if at_most(area.sides[1].value, area.sides[0].value) { [1, 0] } else { [0, 1] };
        let (b, l) = (area.sides[short], area.sides[long]);
        let r = s.derive("relacion_lados", "r", COEFFICIENT, "Relación entre los lados equivalentes", b / l);
        let contact = Contact {
            footing,
            resultant,
            b,
            l,
            along: [short, long].map(|axis| resultant.across[axis].nonzero().map_or(ZERO, abs)),
            r,
            q,
            embedment,
        };

        let strength = |soil: &Soil| match soil.undrained.filter(|_| combination.is_undrained) {
            Some(undrained) => Strength { friction: None, cohesion: Some(undrained) },
            None => Strength { friction: soil.friction.and_then(Quantity::nonzero), cohesion: soil.cohesion.nonzero() },
        };
        let layers: Vec<_> = footing.bearing_layers().collect();
        let (mut so_far, mut deep) = (None::<Quantity>, Vec::new());
        for ((layer, top), number) in layers.iter().zip(1..) {
            let mut s = s.at(&format!("e{number}"));
            let own =
                contact.pressure(&mut s, &layer.soil, strength(&layer.soil)).called(intern(&format!("p_h,{number}")));
            let Some((above, top)) = so_far.zip(*top) else {
                so_far = Some(own);
                continue;
            };
            let tau = s.derive(
                "profundidad_relativa",
                "τ",
                COEFFICIENT,
                "Profundidad relativa de su techo",
                (top - ground.depth) / footing.least_side(),
            );
            let share = match () {
                () if own.value < above.value => min(max((tau - 0.2) / 0.8, 0.0), 1.0),
                () if number == 2 => min(tau / 0.7, 1.0),
                () => continue,
            };
            deep.extend((tau.value >= 1.0).then_some(own.value));
            let symbol = format!("p_h,1–{number}");
            so_far = Some(s.citing(DESIGN_CRITERION).derive(
                "presion_combinada",
                &symbol,
                GROUND_PRESSURE,
                "Presión de hundimiento con los estratos de encima",
                own + (above - own) * share,
            ));
        }
        let failure = s.derive("presion", "p_h", GROUND_PRESSURE, "Presión de hundimiento", so_far);
        let discounted = Some(q).filter(|_| footing.criteria.is_net);
        Self {
            resisting: s.derive("resistente", "R", GROUND_PRESSURE, "Presión resistente", failure - discounted),
            acting: s.derive("actuante", "S", GROUND_PRESSURE, "Presión actuante", area.pressure - discounted),
            at_base: layers
                .first()
                .map_or(Strength { friction: None, cohesion: None }, |(layer, _)| strength(&layer.soil)),
            soils: layers.iter().map(|(layer, _)| layer.soil.name.clone()).collect(),
            may_punch: deep.iter().any(|pressure| *pressure < failure.value / 2.0),
        }
    }
}

impl Contact<'_> {
    fn pressure(&self, s: &mut Scope, soil: &Soil, strength: Strength) -> Quantity {
        let (&Self { footing, b, r, q, .. }, Strength { friction, cohesion }) = (self, strength);
        let (ground, is_vesic) = (&footing.ground, footing.criteria.uses_hansen_vesic);
        let gamma = ground.water.map_or(term(soil.weight), |water| {
            let below = if water.value > ground.depth.value { water - ground.depth } else { ZERO };
            min(soil.weight, soil.submerged() + 0.6 * (soil.weight - soil.submerged()) * (below / b))
        });
        let gamma = s.derive("peso_especifico", "γ_e", UNIT_WEIGHT, "Peso específico de cálculo", gamma);
        let factor = |s: &mut Scope, name, symbol, description, formula: Expr| {
            s.derive(name, symbol, COEFFICIENT, description, formula)
        };
        let tangent = || friction.map_or(ZERO, tan);

        let nq = factor(
            s,
            "nq",
            "N_q",
            "Capacidad de carga: sobrecarga",
            friction.map_or(ONE, |phi| exp(PI * tan(phi)) * ((1.0 + sin(phi)) / (1.0 - sin(phi)))),
        );
        let nc = factor(
            s,
            "nc",
            "N_c",
            "Capacidad de carga: cohesión",
            friction.map_or(PI + 2.0, |phi| (nq - 1.0) / tan(phi)),
        );
        let ngamma = factor(
            s,
            "ngamma",
            "N_γ",
            "Capacidad de carga: peso",
            (if is_vesic { 1.5 } else { 2.0 }) * (nq - 1.0) * tangent(),
        );
        let sc = factor(s, "sc", "s_c", "Forma: cohesión", 1.0 + r * (nq / nc));
        let sq = factor(
            s,
            "sq",
            "s_q",
            "Forma: sobrecarga",
            if is_vesic || friction.is_none() { 1.0 + r * tangent() } else { term(sc) },
        );
        let sgamma = factor(s, "sgamma", "s_γ", "Forma: peso", 1.0 - (if is_vesic { 0.4 } else { 0.3 }) * r);
        let [iq, igamma, ic] = self.inclination(s, strength, nq, nc);
        let gain = if footing.criteria.counts_depth {
            2.0 * friction.map_or(ONE, |phi| (1.0 - sin(phi)).pow(2.0)) * atan(min(self.embedment / b, 2.0))
        } else {
            ZERO
        };
        let dq = factor(s, "dq", "d_q", "Profundidad: sobrecarga", 1.0 + &gain * tangent());
        let dc = factor(s, "dc", "d_c", "Profundidad: cohesión", 1.0 + gain * (nq / nc));
        let fall = ground.fall.nonzero();
        let tq =
            factor(s, "tq", "t_q", "Talud: sobrecarga y peso", fall.map_or(ONE, |psi| (1.0 - 0.5 * tan(psi)).pow(5.0)));
        let tc = fall.map_or(ONE, |psi| {
            floored(if friction.is_some() { (tq * nq - 1.0) / (nq - 1.0) } else { 1.0 - 0.4 * psi })
        });
        let tc = factor(s, "tc", "t_c", "Talud: cohesión", tc);

        let terms = [
            s.derive("termino_q", "p_q", GROUND_PRESSURE, "Término de la sobrecarga", q * nq * sq * iq * dq * tq),
            s.derive(
                "termino_c",
                "p_c",
                GROUND_PRESSURE,
                "Término de la cohesión",
                term(cohesion) * nc * sc * ic * dc * tc,
            ),
            s.derive(
                "termino_gamma",
                "p_γ",
                GROUND_PRESSURE,
                "Término del peso",
                ratio(1.0, 2.0) * gamma * b * ngamma * sgamma * igamma * tq,
            ),
        ];
        let mut s = s.citing(if is_vesic { DESIGN_CRITERION } else { FOUNDATION_GUIDE.at("4.5.5") });
        s.derive("presion", "p_h,k", GROUND_PRESSURE, "Presión de hundimiento del estrato", sum(terms))
    }

    /// The factors for the surcharge, the weight and the cohesion.
    fn inclination(
        &self,
        s: &mut Scope,
        Strength { friction, cohesion }: Strength,
        nq: Quantity,
        nc: Quantity,
    ) -> [Quantity; 3] {
        let (&Self { b, l, r, .. }, [hb, hl], Resultant { vertical: v, horizontal: h, .. }) =
            (self, &self.along, *self.resultant);
        let mut factor =
            |name, symbol, description, formula: Expr| s.derive(name, symbol, COEFFICIENT, description, formula);
        let m = self.footing.criteria.uses_hansen_vesic.then(|| {
            let mb = factor("mb", "m_b", "Exponente: lado menor", (2.0 + r) / (1.0 + r));
            let ml = factor("ml", "m_l", "Exponente: lado mayor", (1.0 + 2.0 * r) / (1.0 + r));
            factor(
                "m",
                "m",
                "Exponente: resultante",
                if h.value > 0.0 {
                    (mb * hb.clone().pow(2.0) + ml * hl.clone().pow(2.0)) / h.pow(2.0)
                } else {
                    term(mb)
                },
            )
        });
        let adhesion = b * l * cohesion;
        let [iq, igamma] = match (friction, m) {
            (None, _) => [ONE, ONE],
            (Some(phi), Some(m)) => {
                let u = floored(1.0 - h / (v + &adhesion / tan(phi)));
                [u.clone().pow(m), u.pow(m + 1.0)]
            }
            (Some(_), None) => [0.7, 1.0].map(|share| {
                (if hb.is_zero() { ONE } else { floored(1.0 - share * (hb / v)).pow(3.0) }) * floored(1.0 - hl / v)
            }),
        };
        let (iq, igamma) =
            (factor("iq", "i_q", "Inclinación: sobrecarga", iq), factor("igamma", "i_γ", "Inclinación: peso", igamma));
        let ic = match (friction, m) {
            (Some(_), _) => floored((iq * nq - 1.0) / (nq - 1.0)),
            (None, Some(m)) => floored(1.0 - m * h / (adhesion * nc)),
            (None, None) => (1.0 + sqrt(floored(1.0 - h / adhesion))) / 2.0,
        };
        [iq, igamma, factor("ic", "i_c", "Inclinación: cohesión", ic)]
    }
}
