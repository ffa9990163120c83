//! Earth-pressure coefficients on a vertical plane, for soil without cohesion.
//!
//! φ is the soil's friction, β the slope of its surface and δ the friction on the plane. Valid for β ≤ φ.

use crate::calc::prelude::*;

/// Rankine's active coefficient: the thrust is parallel to the surface.
pub fn rankine_active(phi: Quantity, beta: Option<Quantity>) -> Expr {
    let Some(beta) = beta else { return (1.0 - sin(phi)) / (1.0 + sin(phi)) };
    // With β = φ typed in two units, the radicand could round below zero.
    let root = if beta.value < phi.value { sqrt(cos(beta).pow(2.0) - cos(phi).pow(2.0)) } else { ZERO };
    cos(beta) * ((cos(beta) - &root) / (cos(beta) + root))
}

/// Coulomb's active coefficient: the thrust leans δ from the normal.
pub fn coulomb_active(phi: Quantity, beta: Option<Quantity>, delta: Option<Quantity>) -> Expr {
    let cosine = |angle: Option<Quantity>| angle.map_or(ONE, cos);
    let margin = phi - beta;
    let bracket = match margin.value() > 0.0 {
        true => (1.0 + sqrt(sin(phi + delta) * sin(margin) / (cosine(delta) * cosine(beta)))).pow(2.0),
        false => ONE,
    };
    cos(phi).pow(2.0) / (cosine(delta) * bracket)
}
