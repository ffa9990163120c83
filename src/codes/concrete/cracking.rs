//! Crack width under quasi-permanent loads. Axial compression and the opposite face's steel are ignored, which is
//! safe.
//!
//! A19 7.1 and 7.3.4; EHE-08 49.2.3 and 49.2.4.

use super::Code;
use super::bending::{about_steel, tension};
use super::section::{Geometry, Strip};
use crate::calc::Origin;
use crate::calc::prelude::*;

/// Says whether the check holds.
pub(super) fn check(
    place: &mut Scope,
    strip: &Strip,
    geometry: &Geometry,
    (mk, nk): (Quantity, Option<Quantity>),
    fctm_fl: Quantity,
) -> bool {
    let (name, materials, code) = (strip.name, strip.materials, strip.materials.code);
    let Geometry { h, d, layer, .. } = *geometry;
    let area = layer.area;
    let fct = code.pick(materials.fctm, fctm_fl);

    let mut s = place.at("fisuracion");
    let tension = tension(&mut s, nk, "T_k");
    let m_fis = s.derive(
        "m_fis",
        "M_fis",
        MOMENT_PER_M,
        "Momento de fisuración",
        (fct - term(tension) / h) * (h.pow(2.0) / 6.0),
    );
    let n = s.derive("n", "n", FACTOR, "Coeficiente de equivalencia", materials.es / materials.ecm);
    let x = s.derive("x", "x", DEPTH, "Fibra neutra, fisurada", n * area * (sqrt(1.0 + 2.0 * d / (n * area)) - 1.0));
    let z = s.derive("z", "z_f", DEPTH, "Brazo mecánico, fisurada", d - x / 3.0);
    s.derive("inercia", "I_f", INERTIA_PER_M, "Inercia fisurada", n * area * (d - x) * z);
    let ms = about_steel(&mut s, *geometry, mk, tension);
    let sigma_c = s.derive("sigma_c", "σ_c", STRESS, "Tensión en el hormigón", 2.0 * ms / (x * z));
    let stress = tension.map_or(ms / (z * area), |tension| (ms / z + tension) / area);
    let sigma_s = s.derive("sigma_s", "σ_s", STRESS, "Tensión en la armadura", stress);

    let wk = if at_most(mk.value, m_fis.value) {
        s.derive("wk", "w_k", CRACK_WIDTH, "Abertura de fisura (nula)", ZERO)
    } else {
        let at_cracking = sigma_s * fct / (6.0 * mk / h.pow(2.0) + term(tension) / h);
        let sigma_sr = s.derive("sigma_sr", "σ_sr", STRESS, "Tensión en la armadura al fisurar", at_cracking);
        let mut s = s.citing(code.clause("A19 7.3.4", "49.2.4"));
        let width = width(&mut s, strip, geometry, Cracked { n, x, sigma_s, sigma_sr });
        s.derive("wk", "w_k", CRACK_WIDTH, "Abertura de fisura", width)
    };
    let limit = materials.spec.exposure.crack_limit();
    let wmax = s.citing(code.clause("tabla 27.2", "tabla 5.1.1.2")).record(
        "wmax",
        "w_máx",
        CRACK_WIDTH,
        "Abertura admisible",
        limit,
        Origin::Table(Vec::new()),
    );

    if sigma_c.value > 0.45 * materials.spec.fck.value {
        s.warn(format!("{name}: en servicio el hormigón trabaja a {sigma_c}, más del 45 % de su resistencia: la fluencia deja de ser lineal."));
    }
    if sigma_s.value > 0.8 * materials.spec.fyk.value {
        s.warn(format!("{name}: en servicio la armadura trabaja a {sigma_s}, más del 80 % de su límite elástico."));
    }
    place.check("fisuracion", &format!("{}: fisuración", strip.name), wk, AtMost, wmax)
}

struct Cracked {
    n: Quantity,
    x: Quantity,
    sigma_s: Quantity,
    sigma_sr: Quantity,
}

fn width(s: &mut Scope, strip: &Strip, geometry: &Geometry, Cracked { n, x, sigma_s, sigma_sr }: Cracked) -> Expr {
    let (materials, code) = (strip.materials, strip.materials.code);
    let Geometry { h, d, cover, layer } = *geometry;
    let (diameter, spacing, area) = (layer.diameter, layer.spacing, layer.area);

    let effective = match code {
        Code::Ce2021 => least([2.5 * (h - d), (h - x) / 3.0, h / 2.0]),
        Code::Ehe08 => min(h - d + 7.5 * diameter, h / 4.0) * min(1.0, 15.0 * diameter / spacing),
    };
    let ac = s.derive("ac_eficaz", "A_c,ef", STEEL_AREA, "Área eficaz de hormigón", effective);
    let (apart, description) = match code {
        Code::Ce2021 if at_most(spacing.value, 5.0 * (h.value - d.value)) => {
            (3.4 * cover + term(0.8) * 0.5 * 0.425 * diameter * (ac / area), "Separación máxima entre fisuras")
        }
        Code::Ce2021 => (1.3 * (h - x), "Separación máxima entre fisuras, con barras distantes"),
        Code::Ehe08 => (
            2.0 * cover + 0.2 * min(spacing, 15.0 * diameter) + term(0.4) * 0.125 * diameter * (ac / area),
            "Separación media entre fisuras",
        ),
    };
    let apart = s.derive("separacion_fisuras", code.pick("s_r,máx", "s_m"), DETAIL, description, apart);
    let strain = match code {
        Code::Ce2021 => max(sigma_s - 0.4 * materials.fctm * (ac / area + n), 0.6 * sigma_s) / materials.es,
        Code::Ehe08 => sigma_s / materials.es * max(1.0 - 0.5 * (sigma_sr / sigma_s).pow(2.0), 0.4),
    };
    let description =
        code.pick("Deformación media del acero menos la del hormigón", "Deformación media de la armadura");
    let strain = s.derive("deformacion", code.pick("Δε_m", "ε_sm"), STRAIN, description, strain);
    code.pick(1.0, 1.7) * apart * strain
}
