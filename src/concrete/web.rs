//! The rules of shear that a strip and a whole section share, as stresses and limits.

use super::code::Code;
use super::materials::Materials;
use crate::calc::prelude::*;

pub fn size_factor(d: Quantity) -> Expr {
    min(1.0 + sqrt(constant(0.2, METRE) / d), 2.0)
}

/// What counts of the `mean` compression.
pub fn axial_stress(materials: &Materials, mean: Expr) -> Expr {
    match materials.code {
        Code::Ce2021 => min(mean, 0.2 * materials.fcd),
        Code::Ehe08 => least([mean, 0.3 * materials.fcd, constant(12.0, MEGAPASCAL)]),
    }
}

/// The concrete's share, `factor`/γc·ξ·(100·ρ·fck)^⅓ + 0,15·σ.
pub fn concrete_stress(
    materials: &Materials,
    factor: f64,
    xi: Quantity,
    rho: Quantity,
    sigma: Option<Quantity>,
) -> Expr {
    let bare = factor / materials.spec.gamma_c * xi * (100.0 * rho * materials.f()).pow(ratio(1.0, 3.0));
    bare.labelled(MEGAPASCAL) + 0.15 * term(sigma)
}

/// What the concrete gives however little steel there is. The Código keeps Eurocode 2's 0,035, not the figure of Spain's
/// national annex.
pub fn least_stress(materials: &Materials, xi: Quantity) -> Expr {
    let factor = materials.code.pick(term(0.035), 0.075 / materials.spec.gamma_c);
    (factor * xi.pow(ratio(3.0, 2.0)) * sqrt(materials.f())).labelled(MEGAPASCAL)
}

/// What EHE-08 counts of the concrete where there are links. β allows for cracks that axial tension makes steeper than
/// the 45° struts.
pub fn beside_links(s: &mut Scope, materials: &Materials, [xi, rho]: [Quantity; 2], sigma: Option<Quantity>) -> Expr {
    let stress = concrete_stress(materials, 0.15, xi, rho, sigma);
    match (materials.code, sigma.filter(|sigma| sigma.value < 0.0)) {
        (Code::Ce2021, _) => ZERO,
        (Code::Ehe08, None) => stress,
        (Code::Ehe08, Some(sigma)) => {
            let beta = 1.0 / (2.0 - sqrt(max(1.0 + sigma / materials.fctm, 0.25)));
            s.derive("beta", "β", COEFFICIENT, "Reducción por el axil de tracción", beta) * max(stress, 0.0)
        }
    }
}

/// The Código's ν.
pub fn strut_efficiency(materials: &Materials) -> Expr {
    0.6 * (1.0 - materials.f() / 250.0)
}

/// Their least area, for each unit of width and of length.
pub fn least_links(materials: &Materials, fywd: Quantity) -> Expr {
    materials
        .code
        .pick((0.08 * sqrt(materials.f())).labelled(MEGAPASCAL) / materials.spec.fyk, materials.fctm / (7.5 * fywd))
}

/// Between links, where the shear takes that `share` of what the struts bear.
pub fn widest_spacing(code: Code, d: Quantity, share: f64) -> Expr {
    match code {
        Code::Ce2021 => 0.75 * d,
        Code::Ehe08 if at_most(share, 0.2) => min(0.75 * d, constant(0.6, METRE)),
        Code::Ehe08 if at_most(share, 2.0 / 3.0) => min(0.6 * d, constant(0.45, METRE)),
        Code::Ehe08 => min(0.3 * d, constant(0.3, METRE)),
    }
}

/// Between the legs of one link.
pub fn widest_legs(code: Code, d: Quantity, is_slab: bool) -> Expr {
    code.pick(if is_slab { 1.5 * d } else { min(0.75 * d, constant(0.6, METRE)) }, min(d, constant(0.5, METRE)))
}
