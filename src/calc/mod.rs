//! The calculation core. It knows units and arithmetic, and no engineering.
//!
//! An engine writes each formula once, as an [`Expr`] over named [`Quantity`] handles, and records it through a
//! [`Scope`] of the project's [`Sheet`]. That one expression later gives the symbolic line, the substituted line and
//! the `formula` of the results:
//!
//! ```text
//! let base = s.derive("base", "B", LENGTH, "Ancho de la zapata", toe + stem + heel);
//! s.citing(SLIDING).check("deslizamiento", "Deslizamiento", safety, AtLeast, 1.5);
//! ```
//!
//! Numbers are always in kN, m, radians, days and °C. Values per metre are those of a 1 m strip.

mod check;
mod clause;
mod dimension;
mod expr;
mod formula;
pub mod measure;
mod message;
pub mod numeric;
mod ops;
mod reservation;
mod scope;
mod sheet;
pub mod unit;

use std::collections::BTreeSet;
use std::sync::Mutex;

use crate::lock::locked;

pub use check::{Check, Relation, at_most};
pub use clause::{Clause, Document};
pub use dimension::Dimension;
pub use expr::{Expr, Function, Quantity, Sign};
pub use measure::Measure;
pub use message::{Message, Piece, hinted};
pub use reservation::{Reservation, Shortfall, Verdict};
pub use scope::Scope;
pub use sheet::{Entry, Group, Origin, Role, Setting, Sheet, Typed, indexed, is_within, join};
pub use unit::Unit;

/// A label that lasts as long as the program. Each distinct one is kept once, so repeated builds do not grow.
pub fn intern(label: &str) -> &'static str {
    static KEPT: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut kept = locked(&KEPT);
    let label = kept.get(label).copied().unwrap_or_else(|| label.to_owned().leak());
    kept.insert(label);
    label
}

/// What an engine needs in order to write formulas.
pub mod prelude {
    pub use super::Relation::{AtLeast, AtMost};
    pub use super::measure::*;
    pub use super::ops::*;
    pub use super::unit::{KILONEWTON_PER_M3, MEGAPASCAL, METRE, MILLIMETRE};
    pub use super::{Clause, Expr, Quantity, Scope, Sheet, Shortfall, at_most, hinted};
}
