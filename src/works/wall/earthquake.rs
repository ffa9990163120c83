//! The earthquake's static forces in one case.

use super::input::Wall;
use super::loads::Loads;
use super::shaking::Shaking;
use crate::calc::prelude::*;
use crate::ground::retaining::{Combination, Factors, Gain, seismic_angle, warn_if_sliding};

/// What the earthquake adds in one case.
#[derive(Clone, Debug)]
pub struct Shock {
    pub theta: Quantity,
    pub gain: Gain,
    pub extra_thrust: Quantity,
    /// Its vertical part, on a layered fill.
    pub extra_vertical: Option<Quantity>,
    pub inertia: Quantity,
    pub inertia_moment: Quantity,
}

impl Shock {
    pub fn derive(
        s: &mut Scope,
        wall: &Wall,
        loads: &Loads,
        shaking: &Shaking,
        combination: Combination,
        factors: &Factors,
    ) -> Self {
        let (fill, fw) = (&wall.fill, &factors.weights);
        let theta = seismic_angle(s, shaking.kh, shaking.excess, fw);
        warn_if_sliding(s, fill, theta);
        let gain = loads.face.gain(s, fill, loads.coefficient, theta, fw);
        let extra = loads.face.increment(s, &gain, (&loads.foot, &loads.pushed), fill.surcharge, factors);
        let extra_thrust = s.derive("incremento", "ΔE", FORCE_PER_M, "Incremento del empuje", extra.force);
        let extra_vertical = s.derive_if_any(
            "incremento.vertical",
            "ΔE_v",
            FORCE_PER_M,
            "Incremento del empuje vertical",
            extra.vertical,
        );
        let [inertia, inertia_moment] = inertia(s, wall, loads, shaking, combination);
        Self { theta, gain, extra_thrust, extra_vertical, inertia, inertia_moment }
    }

    /// The same thrust, in a case with other weights.
    pub fn reweighed(
        &self,
        s: &mut Scope,
        wall: &Wall,
        loads: &Loads,
        shaking: &Shaking,
        combination: Combination,
    ) -> Self {
        let [inertia, inertia_moment] = inertia(s, wall, loads, shaking, combination);
        Self { inertia, inertia_moment, ..self.clone() }
    }

    /// What it adds to the force at the base, and to the overturning moment.
    pub fn on_wall(&self, loads: &Loads) -> [Expr; 2] {
        [self.extra_thrust + self.inertia, self.extra_thrust * Self::level(loads) + self.inertia_moment]
    }

    /// Of the extra thrust.
    pub fn level(loads: &Loads) -> Expr {
        2.0 * loads.geometry.height / 3.0 - loads.geometry.drop
    }
}

fn inertia(s: &mut Scope, wall: &Wall, loads: &Loads, shaking: &Shaking, combination: Combination) -> [Quantity; 2] {
    let applied = wall.applied.iter().zip(&loads.weights.applied);
    let applied = applied.filter(|(load, _)| !(combination.drops_local_weight && load.length.is_some()));
    let standing = [(term(wall.safety.psi2), loads.weights.surcharge)]
        .into_iter()
        .chain(applied.map(|(load, weight)| (wall.safety.present(load), *weight)));
    let standing: Vec<_> =
        standing.filter_map(|(share, weight)| Some((share * weight?.force, weight?.level))).collect();
    let force = &shaking.weight + sum(standing.iter().map(|(force, _)| force));
    let moment = shaking.first_moment + sum(standing.iter().map(|(force, level)| force * *level));
    [
        s.derive("inercia", "F_s", FORCE_PER_M, "Fuerza de inercia", shaking.kh * force),
        s.derive("inercia.momento", "M_F", MOMENT_PER_M, "Momento de las fuerzas de inercia", shaking.kh * moment),
    ]
}
