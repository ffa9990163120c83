//! What the ground resists of a pile that is pushed through it, by Broms (DB SE-C F.2.5).

use super::shaft::{Row, Shaft, Term, friction};
use crate::calc::Origin;
use crate::calc::numeric::bisect;
use crate::calc::prelude::*;
use crate::calc::unit::KILOPASCAL;
use crate::codes::CTE;

pub struct Passive {
    pub term: Term,
    pub rows: Vec<Row>,
    /// Against a pile that moves without turning.
    pub total: Quantity,
    /// The ends of each stretch, and the force per metre at them.
    stretches: Vec<[[f64; 2]; 2]>,
}

impl Passive {
    /// `None` if it is refused.
    pub fn derive(s: &mut Scope, pile: Shaft, term_of_time: Term) -> Option<Self> {
        let (s, diameter) = (&mut s.citing(CTE.at("F.2.5")), pile.diameter());
        let (mut rows, mut stretches, mut forces) = (Vec::new(), Vec::new(), Vec::new());
        // Near the surface the soil heaves out of the way, and its cohesion does not count.
        let crust = pile.contact.value + 1.5 * diameter.value;
        let above =
            s.derive_if_any("tension", "σ′_c", GROUND_PRESSURE, "Tensión efectiva donde empieza el terreno", {
                let stress = pile.stress(term(pile.contact));
                if stress.value() > 1e-9 { stress } else { ZERO }
            });
        for (_, soil, ends) in pile.strata(pile.contact.value, pile.tip.value) {
            let undrained = term_of_time.undrained(soil);
            let phi = match soil.rock.is_none() && undrained.is_none() {
                true => Some(friction(s, soil, "la rotura horizontal", "su «resistencia_sin_drenaje»")?),
                false => None,
            };
            for ends in pile.cut(ends, &[crust]) {
                let mut s = s.at(&format!("t{}", rows.len() + 1));
                let length = pile.stretch(&mut s, ends);
                let cohesion = undrained.or(soil.cohesion.nonzero()).filter(|_| ends[1] > crust + 1e-9);
                let pressure = |stress: Expr| match soil.rock {
                    Some(rock) => diameter * rock.strength,
                    None => {
                        let frictional =
                            phi.map_or(ZERO, |phi| 3.0 * ((1.0 + sin(phi)) / (1.0 - sin(phi))) * (stress - above));
                        diameter * (9.0 * term(cohesion) + frictional)
                    }
                };
                let mean = pressure(term(phi.map(|_| pile.mean_stress(&mut s, ends))));
                let mean = s.derive("presion", "p_u", FORCE_PER_M, "Reacción de rotura, por metro", mean);
                forces.push(s.derive("fuerza", "H_t", FORCE, "Reacción de rotura del tramo", mean * length));
                stretches.push([ends, ends.map(|depth| pressure(constant(pile.stress_at(depth), KILOPASCAL)).value())]);
                rows.push((soil.title.clone(), s.id().to_owned()));
            }
        }
        let (symbol, description) =
            (["H_lp", "H_cp"][term_of_time as usize], format!("Suma de la reacción, a {}", term_of_time.wording()));
        let total = s.record(
            "fuerza",
            symbol,
            FORCE,
            &description,
            forces.iter().map(|force| force.value).sum(),
            Origin::Solver(forces),
        );
        Some(Self { term: term_of_time, rows, total, stretches })
    }

    /// The force down to a depth, and its moment about the depth `line`.
    fn down_to(&self, depth: f64, line: f64) -> [f64; 2] {
        self.stretches.iter().filter(|[[from, _], _]| *from < depth).fold(
            [0.0; 2],
            |[force, moment], [[from, to], [top, bottom]]| {
                let length = to.min(depth) - from;
                let end = top + (bottom - top) * length / (to - from);
                let part = (top + end) * length / 2.0;
                [force + part, moment + part * (from - line) + (top + 2.0 * end) * length * length / 6.0]
            },
        )
    }

    /// Of a pile with a free head, pushed at the depth `line`: the depth that it turns about, and the force and the moment
    /// above that and under it.
    pub fn turning(&self, line: f64) -> (f64, [[f64; 2]; 2]) {
        let tip = self.stretches.last().map_or(0.0, |[[_, to], _]| *to);
        let whole = self.down_to(tip, line);
        let pivot = bisect([0.0, tip], 60, |depth| self.down_to(depth, line)[1] < whole[1] / 2.0);
        let above = self.down_to(pivot, line);
        (pivot, [above, [whole[0] - above[0], whole[1] - above[1]]])
    }
}
