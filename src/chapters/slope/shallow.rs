//! The shallow mechanism: a skin parallel to the face. Without cohesion it has the least F of all, whatever the
//! surface or the limits of the search. Surcharges are ignored.

use super::input::Slope;
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::codes::DESIGN_CRITERION;
use crate::ground::slip::{GREATEST_FACTOR, Line, Section};

const SKIN: f64 = 0.5;
const POINTS: u32 = 20;
/// In metres: points as near as this to a straight line are on it.
const STRAIGHT: f64 = 0.01;

type Face = [[f64; 2]; 2];

#[derive(Clone, Copy, Debug)]
pub struct Shallow {
    /// The piece of the profile that governs.
    pub face: Face,
    /// Its factor, unless the face is protected.
    pub checked: Option<Quantity>,
}

/// β, v, s, u, c and φ.
type State<T> = [T; 6];

fn factor([beta, v, s, u, c, phi]: State<Expr>) -> Expr {
    let normal = (&v * cos(&beta) - &s * sin(&beta)) * cos(&beta);
    let friction = if phi.is_zero() { ZERO } else { max(normal - u, 0.0) * tan(phi) };
    (c + friction) / ((v * sin(&beta) + s * cos(&beta)) * cos(beta))
}

/// The straight stretches that rise more than the skin is thick, however many points they are drawn with. Where the
/// ground is rough or curved, the shortest chord from each point that does.
fn faces(ground: &Line) -> Vec<Face> {
    let rises = |[start, end]: &Face| (start[1] - end[1]).abs() > SKIN;
    let points = ground.simplified(STRAIGHT).0;
    let from_each = (0..points.len()).filter_map(|first| {
        let pieces = points[first..].windows(2).map(|pair| [pair[0], pair[1]]).enumerate();
        let short = pieces.take_while(|(position, piece)| *position == 0 || !rises(piece));
        short.map(|(_, [_, end])| [points[first], end]).find(rises)
    });
    from_each.collect()
}

/// Under points spread over a face, with the vertical earthquake each way.
fn states(section: &Section, face: Face) -> impl Iterator<Item = State<f64>> {
    let [foot, crest] = if face[0][1] < face[1][1] { face } else { [face[1], face[0]] };
    let (rise, run) = (crest[1] - foot[1], crest[0] - foot[0]);
    let spots = (0..POINTS).map(move |point| {
        let height = SKIN + (rise - SKIN) * (f64::from(point) + 0.5) / f64::from(POINTS);
        foot[0] + run * height / rise
    });
    spots.filter(|x| !section.is_bare_rock(*x)).flat_map(move |x| {
        let ground = section.ground.at(x);
        let column = section.column(x, ground - SKIN, ground);
        let stratum = &section.strata[column.stratum];
        let (buoyancy, seepage, u) =
            match section.water.as_ref().filter(|_| column.ponding > 1e-3 * section.water_weight) {
                // Water whose surface slopes is flowing, and drags the skin as it would from just under the ground.
                Some(water) => {
                    let fall = (water.at(x + 1e-3 * run.signum()) - water.at(x)) / 1e-3;
                    (section.water_weight * SKIN, section.water_weight * SKIN * fall.max(0.0), 0.0)
                }
                None => (0.0, 0.0, column.pore_pressure),
            };
        [-section.kv, section.kv].map(|kv| {
            let (v, s) = (column.stress * (1.0 + kv) - buoyancy, section.kh * column.stress + seepage);
            [
                libm::atan2(rise, run.abs()),
                v,
                s,
                u,
                section.cohesion(column.stratum, [x, ground - SKIN]),
                stratum.friction,
            ]
        })
    })
}

impl Shallow {
    /// `None` if no stretch of soil rises enough. `which` ends the check's description.
    pub fn check(scope: &mut Scope, slope: &Slope, required: Quantity, is_stable: bool, which: &str) -> Option<Self> {
        let Slope { case, protection, .. } = slope;
        let faces = faces(&case.section.ground).into_iter();
        let states = faces.flat_map(|face| states(&case.section, face).map(move |state| (face, state)));
        // A skin that floats has no factor: it counts as the worst.
        let rated = states
            .map(|(face, state)| (if state[1] > 0.0 { factor(state.map(term)).value() } else { 0.0 }, face, state));
        let (least, face, state) = rated.min_by(|a, b| a.0.total_cmp(&b.0))?;

        let mut s = scope.at("superficial");
        let names = [
            ("inclinacion", "β", ANGLE, "Inclinación del paramento pésimo"),
            ("vertical", "σ_v", PRESSURE, "Tensión vertical a 0,50 m"),
            ("horizontal", "σ_h", PRESSURE, "Tensión horizontal del sismo y de la filtración"),
            ("presion", "u", PRESSURE, "Presión intersticial"),
            ("cohesion", "c", PRESSURE, "Cohesión"),
            ("rozamiento", "φ", ANGLE, "Rozamiento"),
        ];
        let recorded: State<Quantity> = std::array::from_fn(|i| {
            s.record(names[i].0, names[i].1, names[i].2, names[i].3, state[i], Origin::Solver(case.sources.clone()))
        });
        let formula = match factor(recorded.map(|quantity| term(quantity.nonzero()))) {
            _ if least == 0.0 => ZERO,
            formula if least > GREATEST_FACTOR => min(formula, GREATEST_FACTOR),
            formula => formula,
        };
        let safety = s.citing(DESIGN_CRITERION).derive(
            "factor",
            "F_s",
            COEFFICIENT,
            "Coeficiente de la rotura superficial",
            formula,
        );
        let holds =
            protection.is_some() || s.check("", &format!("Rotura superficial{which}"), safety, AtLeast, required);
        if !(holds && is_stable) && recorded[4].value == 0.0 && recorded[5].value > 0.0 {
            let steepest = s.derive(
                "talud_maximo",
                "β_máx",
                ANGLE,
                "Inclinación máxima, en seco y sin sismo",
                atan(tan(recorded[5]) / required),
            );
            s.derive("talud_horizontal", "H/V", FACTOR, "Talud equivalente", 1.0 / tan(steepest));
        }
        Some(Self { face, checked: protection.is_none().then_some(safety) })
    }
}
