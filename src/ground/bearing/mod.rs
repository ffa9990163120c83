//! Bearing capacity: of one soil by the three-term formula, of a rock, and of level strata from those; and the allowable
//! pressure that penetration tests give.

mod formula;
mod layered;
mod penetration;
mod rock;

pub use formula::{Contact, FORMULA, Formula, Rectangle, Strength, overburden_factor, safety};
pub use layered::{OnStrata, punching_pressure};
pub use penetration::{BySpt, SPT_SETTLEMENT};
