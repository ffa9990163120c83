//! The pressure of one combination against the allowable one: the geotechnical report's, or that of the SPT.

use super::area::Area;
use super::criteria::Allowable;
use super::input::Footing;
use super::keys::ALLOWABLE;
use crate::calc::prelude::*;
use crate::codes::{CTE, DESIGN_CRITERION};
use crate::ground::bearing::BySpt;
use crate::ground::foundation::combination::Combination;

/// Returns the positions of the strata whose tests were used.
pub fn check(s: &mut Scope, footing: &Footing, combination: &Combination, area: &Area) -> Vec<usize> {
    let Some(allowable) = footing.criteria.allowable.filter(|_| combination.factors.is_none()) else {
        return Vec::new();
    };
    let s = &mut s.at(ALLOWABLE.name);
    let (pressure, strata, clause) = match allowable {
        Allowable::Given(pressure) => (term(pressure), Vec::new(), DESIGN_CRITERION),
        Allowable::BySpt => {
            let found = BySpt::derive(
                s,
                footing.base(),
                area.width(),
                combination.embedment,
                footing.criteria.settlement_limit,
            );
            (found.pressure, found.strata, CTE.at("4.3.3"))
        }
    };
    // Table 2.1 asks 2 of the ground in an accident, where it otherwise asks 3.
    let (s, pressure) = (&mut s.citing(clause), if combination.is_accidental() { 1.5 * pressure } else { pressure });
    let limit = s.derive("presion", "p_adm", GROUND_PRESSURE, "Presión admisible", pressure);
    s.check("", &format!("Presión admisible ({})", combination.title), area.pressure, AtMost, limit);
    strata
}
