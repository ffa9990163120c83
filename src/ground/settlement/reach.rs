//! How the load of a base spreads under its centre, and how deep it matters.

use super::Settling;
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::codes::{CTE, DESIGN_CRITERION};
use crate::ground::strata::Base;

/// The depth grows by this much at a time, in metres.
const STEP: f64 = 0.5;
/// A strip is taken as this many times as long as it is wide.
const STRIP: f64 = 1000.0;

#[derive(Clone, Copy, Debug)]
pub struct Reach {
    /// Under the base.
    pub depth: Quantity,
    /// At a depth that the project gives, the load still matters to a clay: what it adds there, against what may be ignored.
    pub cut_short: Option<Shortfall>,
    width: Quantity,
    /// The length over the width.
    pub(super) ratio: Quantity,
    is_two_to_one: bool,
}

impl Reach {
    pub(super) fn derive(s: &mut Scope, settling: Settling, base: Base, net: Quantity) -> Self {
        let width = base.least_side;
        let ratio = s.derive(
            "relacion_lados",
            "n_L",
            FACTOR,
            "Largo entre ancho",
            base.greatest_side.map_or(term(STRIP), |length| length / width),
        );
        let mut reach = Self { depth: width, cut_short: None, width, ratio, is_two_to_one: settling.is_two_to_one };
        let has_clay_under = |depth: f64| {
            base.profile
                .below(base.depth.value + depth)
                .any(|(layer, _)| layer.soil.compressibility.is_some() || layer.soil.undrained.is_some())
        };
        let depth = settling.depth.map(term).unwrap_or_else(|| {
            let usual = 2.0 * width * (1.0 + base.elongation());
            let matters = |steps: &u32| {
                let depth = usual.value() + STEP * f64::from(*steps);
                has_clay_under(depth)
                    && s.supposing(|s| reach.at_bottom(s, base, net, width.supposing(depth)).is_some())
            };
            let steps = (0..).take_while(matters).count() as f64;
            let sources = Origin::Solver(vec![net, width]);
            let steps = (steps > 0.0).then(|| {
                s.citing(CTE.at("4.4")).record(
                    "ampliaciones",
                    "n_Z",
                    COUNT,
                    "Ampliaciones de 0,50 m por la arcilla",
                    steps,
                    sources,
                )
            });
            usual + term(steps) * constant(STEP, METRE)
        });
        reach.depth =
            s.citing(DESIGN_CRITERION).derive("espesor", "Z", LENGTH, "Profundidad de cálculo bajo la base", depth);
        if has_clay_under(reach.depth.value) {
            reach.cut_short = reach.at_bottom(&mut s.at("limite"), base, net, reach.depth);
        }
        reach
    }

    /// What the load adds at a depth, if it is more than DB SE-C 4.4 lets be ignored.
    fn at_bottom(self, s: &mut Scope, base: Base, net: Quantity, depth: Quantity) -> Option<Shortfall> {
        let influence = self.influence(s, depth);
        let added = s.derive("incremento", "Δσ", GROUND_PRESSURE, "Tensión añadida a esa profundidad", net * influence);
        let initial = initial_stress(s, base, depth);
        let ignored = min(0.1 * net, 0.05 * initial);
        let ignored = s.citing(CTE.at("4.4")).derive(
            "umbral",
            "Δσ_lím",
            GROUND_PRESSURE,
            "Tensión que puede despreciarse",
            ignored,
        );
        Shortfall::of(added.value, AtMost, ignored.value, GROUND_PRESSURE)
    }

    /// A depth over half the width, and the diagonal that goes with it.
    pub(super) fn relative(self, s: &mut Scope, depth: Quantity) -> [Quantity; 2] {
        let m = s.derive("m", "m_z", COEFFICIENT, "Profundidad entre el semiancho", 2.0 * depth / self.width);
        [m, s.derive("diagonal", "R_z", COEFFICIENT, "Diagonal relativa", sqrt(1.0 + m.pow(2.0) + self.ratio.pow(2.0)))]
    }

    /// The share of the load that reaches a depth under the centre.
    pub(super) fn influence(self, s: &mut Scope, depth: Quantity) -> Quantity {
        let (b, n) = (self.width, self.ratio);
        let share = match self.is_two_to_one {
            true => b / (b + depth) * (n * b / (n * b + depth)),
            false => {
                let [m, r] = self.relative(s, depth);
                2.0 / PI
                    * (atan(n / (m * r)) + m * n / r * (1.0 / (1.0 + m.pow(2.0)) + 1.0 / (m.pow(2.0) + n.pow(2.0))))
            }
        };
        s.derive("influencia", "I_σ", COEFFICIENT, "Factor de tensión", share)
    }
}

pub(super) fn initial_stress(s: &mut Scope, base: Base, depth: Quantity) -> Quantity {
    s.derive(
        "tension_inicial",
        "σ′_i",
        GROUND_PRESSURE,
        "Tensión efectiva inicial",
        base.profile.overburden(base.depth + depth),
    )
}
