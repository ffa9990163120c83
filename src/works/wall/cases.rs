//! Load cases: the resultant at the base, and the ground pressure under it.

use super::earthquake::Shock;
use super::input::Wall;
use super::loads::Loads;
use crate::calc::prelude::*;
use crate::ground::retaining::{Casework, Factors, Kind, Planned, Seat, Totals};
use crate::ground::statics::Load;
use crate::ground::thrust::Push;

#[derive(Clone, Debug)]
pub struct Case {
    pub plan: Planned,
    pub shock: Option<Shock>,
    /// The vertical component of all the thrusts, which acts at the end of the heel.
    pub vertical_thrust: Option<Quantity>,
    pub totals: Totals,
    /// The case that only checks equilibrium has none.
    pub seat: Option<Seat>,
}

impl Case {
    /// `whole` is the same case with its local weights, if this one drops them.
    pub fn derive(part: &mut Scope, wall: &Wall, loads: &Loads, plan: Planned, whole: Option<&Self>) -> Self {
        let (s, Planned { combination, factors, .. }) = (&mut part.at(&plan.name), &plan);
        let (combination, is_shaken) = (*combination, matches!(combination.kind, Kind::Shaken { .. }));
        let shaking = loads.shaking.as_ref().filter(|_| is_shaken);
        let shock = shaking.map(|shaking| match whole.and_then(|whole| whole.shock.as_ref()) {
            Some(shock) => shock.reweighed(s, wall, loads, shaking, combination),
            None => Shock::derive(s, wall, loads, shaking, combination, factors),
        });
        let applied =
            loads.pushed.iter().zip(&factors.applied).map(|(pushed, [factor, _])| pushed.push().times(factor));
        let applied = applied.fold(Push::NONE, Push::plus);
        let vertical_thrust = vertical_thrust(s, loads, factors, shock.as_ref(), applied.vertical.clone());
        let totals = Totals::derive(s, totals(loads, factors, shock.as_ref(), applied, vertical_thrust));
        let seat = (combination.kind != Kind::Equilibrium)
            .then(|| Seat::derive(s, totals, loads.geometry.base, wall.shape.tilt, false));
        Self { plan, shock, vertical_thrust, totals, seat }
    }
}

pub fn casework<'a>(wall: &'a Wall, loads: &'a Loads) -> Casework<'a> {
    let [pushes, weighs] = loads.variable();
    Casework {
        safety: &wall.safety,
        loads: &loads.loading.loads,
        standing: loads
            .weights
            .applied
            .iter()
            .map(|weight| weight.is_some_and(|weight| weight.force.value > 0.0))
            .collect(),
        applies: [loads.water_thrust.is_some(), pushes, weighs],
        kv: loads.shaking.as_ref().map(|shaking| shaking.kv),
        has_allowable: wall.ground.allowable.is_some(),
    }
}

fn vertical_thrust(
    s: &mut Scope,
    loads: &Loads,
    factors: &Factors,
    shock: Option<&Shock>,
    applied: Expr,
) -> Option<Quantity> {
    let (fq, fe) = (&factors.surcharge_thrust, &factors.thrust);
    let vertical = match loads.coefficient {
        Some(coefficient) => {
            let ([surcharge, _], [soil, _]) = (Load::terms(loads.surcharge_thrust), Load::terms(loads.soil_thrust));
            (fq * surcharge + fe * soil + shock.map(|shock| shock.extra_thrust)) * coefficient.lean.map_or(ZERO, tan)
        }
        None => fq * loads.verticals[0] + fe * loads.verticals[1] + shock.and_then(|shock| shock.extra_vertical),
    };
    let own = s.derive_if_any("empuje.vertical", "E_v", FORCE_PER_M, "Componente vertical del empuje", vertical);
    let description = "Componente vertical del empuje, con las cargas";
    if applied.is_zero() {
        own
    } else {
        Some(s.derive("empuje.vertical_total", "E_v,tot", FORCE_PER_M, description, term(own) + applied))
    }
}

/// N, T, and the moments that restore and that overturn.
fn totals(
    loads: &Loads,
    factors: &Factors,
    shock: Option<&Shock>,
    applied: Push,
    vertical_thrust: Option<Quantity>,
) -> [Expr; 4] {
    let Factors { weights: fw, thrust: fe, surcharge_thrust: fq, surcharge_weight: fs, .. } = factors;
    let [[eq, mq], [soil, soil_moment], [water, water_moment], [on_heel, on_heel_moment], [uplift, uplift_moment]] = [
        loads.surcharge_thrust,
        loads.soil_thrust,
        loads.water_thrust,
        loads.weights.surcharge,
        loads.water.map(|water| water.uplift),
    ]
    .map(Load::terms);
    let [standing, standing_moment] = [0, 1].map(|part| {
        sum(loads
            .weights
            .applied
            .iter()
            .zip(&factors.applied)
            .map(|(weight, [_, factor])| factor * &Load::terms(*weight)[part]))
    });
    let [shaken, shaken_moment] = shock.map_or([ZERO, ZERO], |shock| shock.on_wall(loads));
    [
        fw * loads.weights.total + fs * on_heel + standing + vertical_thrust - fe * uplift,
        fq * eq + fe * (soil + water) + applied.force + shaken,
        fw * loads.weights.moment + fs * on_heel_moment + standing_moment + term(vertical_thrust) * loads.geometry.base,
        fq * mq + fe * (soil_moment + water_moment + uplift_moment) + applied.moment + shaken_moment,
    ]
}
