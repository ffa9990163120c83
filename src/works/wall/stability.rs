//! The cases that the criterion checks the ground in, and those checks.

use super::cases::{Case, casework};
use super::input::Wall;
use super::loads::Loads;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::ground::retaining::{Checker, Combination, Examined, Kind, Stand};

pub struct Stability {
    /// The characteristic one first.
    pub cases: Vec<Case>,
    /// Those of them that check anything.
    pub examined: Vec<Examined>,
}

/// With `wants_doubts`, also what only gives reservations.
pub fn check(s: &mut Scope, wall: &Wall, loads: &Loads, wants_doubts: bool) -> Stability {
    let (safety, mut stability) = (&wall.safety, Stability { cases: Vec::new(), examined: Vec::new() });
    for plan in casework(wall, loads).of_ground(s) {
        let whole = stability.find(plan.combination.kind.whole());
        stability.cases.push(Case::derive(s, wall, loads, plan, whole));
    }
    let stands = stability.cases.iter().map(|case| Stand {
        case: &case.plan,
        totals: case.totals,
        seat: case.seat,
        theta: case.shock.as_ref().and_then(|shock| shock.theta.nonzero()),
    });
    let checker = Checker {
        foundation: &wall.ground,
        safety,
        loads: &loads.loading.loads,
        base: loads.geometry.base,
        tilt: wall.shape.tilt,
        embedment: wall.embedment(),
        water_table: wall.fill.water_table,
        passive: loads.passive.as_ref(),
        wants_doubts,
    };
    stability.examined = checker.examine(s, &stands.collect::<Vec<_>>());

    if loads.variable()[1] && safety.surcharge_helps {
        s.warn("Se cuenta la sobrecarga sobre el talón como estabilizadora, aunque puede no estar ahí cuando empuja.");
    }
    if let Some(lift) = stability.main().seat.and_then(|seat| seat.pressure?.lift.nonzero()) {
        s.warn(format!("La zapata se despega del terreno en {lift} con las cargas de servicio."));
    }
    stability
}

impl Stability {
    pub fn main(&self) -> &Case {
        &self.cases[0]
    }

    pub fn find(&self, combination: Combination) -> Option<&Case> {
        self.cases.iter().find(|case| case.plan.combination == combination)
    }

    /// With or without the variable loads on the heel; `None` if the wall has no equilibrium.
    pub fn greatest_pressure(&self) -> Option<Quantity> {
        let unfactored = [Kind::Characteristic, Kind::Loaded].into_iter().filter_map(|kind| self.find(kind.whole()));
        first_greatest(
            unfactored.map(|case| Some(case.seat?.pressure?.greatest)).collect::<Option<Vec<_>>>()?,
            |peak| peak.value,
        )
    }
}
