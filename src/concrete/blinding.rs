//! The lean concrete that a foundation is cast on.

use crate::calc::Measure;
use crate::calc::prelude::*;
use crate::codes::CTE;

/// In metres.
pub const THICKNESS: f64 = 0.10;

pub fn thickness() -> Expr {
    constant(THICKNESS, METRE)
}

pub fn derive(s: &mut Scope, measure: Measure, volume: Expr) -> Quantity {
    s.citing(CTE.at("4.5.1.2")).derive("limpieza", "V_lim", measure, "Hormigón de limpieza", volume)
}
