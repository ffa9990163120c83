//! One footing, worked out.

use super::checks::Checked;
use super::input::Footing;
use super::keys::ALLOWABLE;
use super::reinforcement::Reinforcement;
use super::settlement::Settlement;
use super::warnings;
use crate::calc::Origin;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::FOUNDATION_GUIDE;
use crate::ground::criterion::Failure;
use crate::ground::foundation::loads::Loads;

/// Below this utilisation a footing is called oversized. The threshold is our own.
const OVERSIZED: f64 = 0.75;

pub struct SolvedFooting {
    pub footing: Footing,
    pub loads: Loads,
    /// One for each combination.
    pub checked: Vec<Checked>,
    pub settlement: Settlement,
    /// Absent until the ground is done, and in a footing that is not reinforced.
    pub reinforcement: Option<Reinforcement>,
}

pub fn solve(s: &mut Scope, footing: Footing) -> SolvedFooting {
    let loads = Loads::derive(s, &footing.block());
    solve_under(s, footing, loads, true)
}

/// Unless it `must_settle`, a ground with no moduli leaves the settlement out.
pub fn solve_under(s: &mut Scope, footing: Footing, loads: Loads, must_settle: bool) -> SolvedFooting {
    let checked: Vec<_> = footing
        .combinations
        .iter()
        .map(|combination| Checked::derive(&mut s.at(&combination.name), &footing, &loads, combination))
        .collect();
    let settlement =
        if must_settle { Settlement::check } else { Settlement::check_if_able }(s, &footing, &loads, &checked);

    // Flat, firm ground needs no study of global stability.
    let is_flat = footing.ground.surroundings.is_some_and(|slope| at_most(slope.value, 0.10))
        && at_most(libm::tan(footing.ground.fall.value), 0.10);
    let may_omit = footing.ground.is_firm && is_flat;
    let origin = Origin::Table(footing.ground.surroundings.into_iter().chain([footing.ground.fall]).collect());
    s.citing(FOUNDATION_GUIDE.at("4.4")).record(
        "estabilidad_global.omisible",
        "",
        COUNT,
        "Puede omitirse la estabilidad global (1: sí; 0: no)",
        f64::from(u8::from(may_omit)),
        origin,
    );
    if !may_omit && footing.ground.slope_chapter.is_none() {
        s.at("estabilidad_global")
            .warn("El terreno no consta como llano y firme, y falta un estudio de estabilidad global.");
    }

    let ids = checked
        .iter()
        .flat_map(|checked| {
            Failure::ALL
                .map(Failure::id)
                .into_iter()
                .chain([ALLOWABLE.name])
                .map(|name| format!("{}.{name}", checked.id))
        })
        .chain([format!("{}.asiento", s.id())]);
    let governing = first_greatest(ids.filter_map(|id| s.sheet.check(&id)), |check| check.severity());
    let (share, source) = governing.map_or((0.0, loads.own_weight), |check| (check.utilisation(), check.value));
    let share =
        s.record("aprovechamiento", "η", FACTOR.fixed(), "Mayor aprovechamiento", share, Origin::Solver(vec![source]));
    s.record(
        "sobredimensionada",
        "",
        COUNT,
        "Sobredimensionada (1: sí; 0: no)",
        f64::from(u8::from(share.value < OVERSIZED)),
        Origin::Table(vec![share]),
    );
    warnings::warn(s, &footing, &checked, &settlement);
    SolvedFooting { footing, loads, checked, settlement, reinforcement: None }
}
