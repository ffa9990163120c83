//! The pile as a beam on the ground's springs (DB SE-C F.2.7).

use super::beam::{Beam, Diagram, Response};
use super::layout::AXES;
use super::shaft::{Row, Shaft, clay, compactness};
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::codes::CTE;

/// Of an element, in metres.
const LONGEST: f64 = 0.2;
const SPRING: Measure = SOIL_MODULUS.with_decimals(2);
const STIFFNESS: Measure = FORCE_PER_M.with_decimals(0);
/// nh in MN/m³ above the water table and under it, by compactness (table F.5).
const GROWTHS: [[f64; 2]; 4] = [[2.0, 1.2], [5.0, 3.0], [10.0, 6.0], [20.0, 12.0]];

/// A stretch of ground, before the piles' shadow on each other.
struct Bed {
    ends: [f64; 2],
    modulus: Quantity,
    /// It is a sand, whose spring is that times the depth.
    grows: bool,
}

pub struct Springs {
    pub rows: Vec<Row>,
    /// Those that some case loads.
    pub directions: [Option<Direction>; 2],
    /// Of the head, and from one node to the next.
    depths: [f64; 2],
}

pub struct Direction {
    pub stiffness: Quantity,
    /// The head's moment for a unit force, if it is fixed.
    pub arm: Option<Quantity>,
    springs: Vec<f64>,
    /// To a unit force, and to a unit couple on a free head.
    responses: [Option<Response>; 2],
}

fn beds(s: &mut Scope, pile: Shaft, rows: &mut Vec<Row>) -> Option<Vec<Bed>> {
    let (mut beds, water) = (Vec::new(), pile.profile().water.map_or(f64::MAX, |water| water.value));
    for (_, soil, ends) in pile.strata(pile.contact.value, pile.tip.value) {
        let strength = clay(soil).map(term).or(soil.rock.map(|rock| rock.strength / 2.0));
        let even =
            soil.piling.subgrade.map(|given| given * pile.diameter()).or(strength.map(|strength| 67.0 * strength));
        for ends in if even.is_some() { vec![ends] } else { pile.cut(ends, &[]) } {
            let mut s = s.at(&format!("t{}", beds.len() + 1));
            pile.stretch(&mut s, ends);
            let modulus = match &even {
                Some(formula) => s.derive("muelle", "k_0", SPRING, "Rigidez del terreno por metro de pilote", formula),
                None => {
                    let growths = GROWTHS[compactness(&mut s, soil, "el balasto horizontal")? as usize];
                    let (growth, origin) =
                        (growths[usize::from(ends[1] > water + 1e-9)], Origin::Table(Vec::from_iter(soil.friction)));
                    s.record(
                        "nh",
                        "n_h",
                        SUBGRADE_MODULUS,
                        "Crecimiento de esa rigidez con la profundidad",
                        1e3 * growth,
                        origin,
                    )
                }
            };
            rows.push((soil.title.clone(), s.id().to_owned()));
            beds.push(Bed { ends, modulus, grows: even.is_none() });
        }
    }
    Some(beds)
}

/// The back rows' factor, which every pile is given.
fn shadow(pile: Shaft, axis: usize) -> Expr {
    let near =
        |axis: usize| pile.layout.spans[axis].map(|_| (pile.diameter() / pile.layout.group.spacing[axis]).pow(2.0));
    match (near(axis), near(1 - axis).map(|across| 1.0 + across / 2.0)) {
        (None, None) => ONE,
        (None, Some(across)) => min(across, 1.1),
        (Some(along), across) => min(across.unwrap_or(ONE) * (1.0 + along), 1.3),
    }
}

impl Springs {
    /// `modulus` is the pile's. `None` if it is refused.
    pub fn derive(s: &mut Scope, pile: Shaft, modulus: Quantity, is_loaded: [bool; 2]) -> Option<Self> {
        let (s, head, mut rows) = (&mut s.citing(CTE.at("F.2.7")), pile.piled.depth.value, Vec::new());
        let count = ((pile.tip.value - head) / LONGEST - 1e-9).ceil();
        let (step, mut directions) = ((pile.tip.value - head) / count, [None, None]);
        let beds = if is_loaded.contains(&true) { beds(s, pile, &mut rows)? } else { Vec::new() };
        for axis in (0..2).filter(|axis| is_loaded[*axis]) {
            let (name, mut s) = (AXES[axis], s.at(AXES[axis]));
            let shadow = s.derive(
                "m",
                &format!("m_g{name}"),
                COEFFICIENT,
                &format!("Efecto de grupo según {name}"),
                shadow(pile, axis),
            );
            let spring = |element: usize| {
                let part = |bed: &Bed| {
                    let [from, to] =
                        [element, element + 1].map(|node| (head + step * node as f64).clamp(bed.ends[0], bed.ends[1]));
                    let depth = if bed.grows { ((from + to) / 2.0 - pile.contact.value) / shadow.value } else { 1.0 };
                    bed.modulus.value * depth * (to - from) / step / shadow.value.powi(4)
                };
                beds.iter().map(part).sum()
            };
            let springs: Vec<f64> = (0..count as usize).map(spring).collect();
            let is_fixed = !pile.piled.is_hinged && (pile.layout.spans[axis].is_some() || pile.piled.is_braced);
            let beam = Beam::new(modulus.value * pile.layout.inertia.value, step, &springs);
            let respond = |force, couple| beam.as_ref()?.respond(force, couple);
            let responses =
                if is_fixed { [respond(1.0, None), None] } else { [respond(1.0, Some(0.0)), respond(0.0, Some(1.0))] };
            let Some([moved, _, moment]) =
                responses[0].as_ref().filter(|_| is_fixed || responses[1].is_some()).map(|unit| unit.diagram[0])
            else {
                s.refuse("el terreno apenas sujeta los pilotes de lado", "alárguelos");
                return None;
            };
            let origin = || {
                Origin::Solver(
                    beds.iter().map(|bed| bed.modulus).chain([shadow, modulus, pile.layout.inertia]).collect(),
                )
            };
            let description = format!("Rigidez de la cabeza según {name}");
            let stiffness = s.record("rigidez", &format!("K_{name}"), STIFFNESS, &description, 1.0 / moved, origin());
            let description = format!("Momento de empotramiento entre la fuerza, según {name}");
            let arm =
                is_fixed.then(|| s.record("brazo", &format!("l_e{name}"), DEPTH, &description, moment.abs(), origin()));
            directions[axis] = Some(Direction { stiffness, arm, springs, responses });
        }
        Some(Self { rows, directions, depths: [head, step] })
    }

    pub fn depth(&self, node: usize) -> f64 {
        self.depths[0] + self.depths[1] * node as f64
    }

    /// Under each pile's force and couple in that direction. It is empty if the direction is not solved.
    pub fn diagram(&self, axis: usize, loads: [f64; 2]) -> Diagram {
        let Some(direction) = &self.directions[axis] else { return Vec::new() };
        let node = |node: usize| [0, 1, 2].map(|part| direction.combine(loads, |unit| unit.diagram[node][part]));
        (0..=direction.springs.len()).map(node).collect()
    }

    /// Records a score of nodes, and what the springs add up to.
    pub fn prove(&self, s: &mut Scope, axis: usize, loads: [f64; 2]) -> Vec<Vec<Quantity>> {
        let Some(direction) = &self.directions[axis] else { return Vec::new() };
        let (diagram, last, origin) =
            (self.diagram(axis, loads), direction.springs.len(), || Origin::Solver(vec![direction.stiffness]));
        for (name, symbol, measure, description, part) in [
            ("fuerza", "ΣR", FORCE, "Reacción total del terreno", 0),
            ("momento", "ΣM_R", MOMENT, "Momento de la reacción respecto a la cabeza", 1),
        ] {
            let total = crate::calc::numeric::without_noise(
                direction.combine(loads, |unit| unit.reaction[part]),
                1e6 * loads[0].abs(),
            );
            s.record(name, symbol, measure, description, total, origin());
        }
        let row = |(node, number): (usize, usize)| {
            let ([moved, shear, moment], mut s) = (diagram[node], s.at(&format!("n{number}")));
            let spring = (direction.springs[node.saturating_sub(1)] + direction.springs[node.min(last - 1)]) / 2.0;
            let cells = [
                ("profundidad", "z_n", LENGTH, "Profundidad del nudo", self.depth(node)),
                ("muelle", "k_n", SPRING, "Rigidez del terreno en el nudo", spring),
                ("desplazamiento", "y_n", MOVEMENT, "Desplazamiento del nudo", moved),
                ("reaccion", "p_n", FORCE_PER_M, "Reacción del terreno en el nudo", spring * moved),
                ("cortante", "V_n", FORCE, "Cortante en el nudo", shear),
                ("momento", "M_n", MOMENT, "Momento en el nudo", moment),
            ];
            // What rounding leaves of a zero would print with all its digits.
            let clean = |value: f64| if value.abs() < 1e-7 { 0.0 } else { value };
            cells
                .map(|(name, symbol, measure, what, value)| {
                    s.record(name, symbol, measure.fixed(), what, clean(value), origin())
                })
                .to_vec()
        };
        (0..last).step_by(last.div_ceil(20)).chain([last]).zip(1..).map(row).collect()
    }
}

impl Direction {
    fn combine(&self, loads: [f64; 2], of: impl Fn(&Response) -> f64) -> f64 {
        self.responses.iter().zip(loads).filter_map(|(unit, load)| Some(load * of(unit.as_ref()?))).sum()
    }
}
