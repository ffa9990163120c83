//! Bending, with a rectangular stress block. Axial tension is counted; compression never reduces the steel.
//!
//! A19 3.1.7 and 6.1; EHE-08 Anejo 7.

use super::code::Code;
use super::materials::Materials;
use super::strip::{Actions, Geometry, Member, Strip, per_mil};
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::codes::{CE, DESIGN_CRITERION, EHE};

#[derive(Clone, Copy, Debug)]
pub struct Bending {
    pub(super) u0: Quantity,
    pub m_lim: Quantity,
    /// The steel that the opposite face must supply, if any.
    pub compression_steel: Option<Quantity>,
    pub(super) fctm_fl: Quantity,
    /// The steel that the forces need, before any minimum.
    pub calculated: Quantity,
    pub needed: Quantity,
    pub(super) holds: bool,
}

/// The axial tension, if `axial` is one.
pub(super) fn tension(s: &mut Scope, axial: Option<Quantity>, symbol: &str) -> Option<Quantity> {
    axial.filter(|axial| axial.value < 0.0).map(|axial| s.derive("traccion", symbol, FORCE_PER_M, "Tracción", -axial))
}

/// The moment about the tension steel.
pub(super) fn about_steel(
    s: &mut Scope,
    Geometry { h, d, .. }: Geometry,
    moment: Quantity,
    tension: Option<Quantity>,
) -> Quantity {
    tension.map_or(moment, |tension| {
        s.derive(
            "ms",
            "M_s",
            MOMENT_PER_M,
            "Momento respecto a la armadura",
            max(moment - tension * (d - h / 2.0), 0.0),
        )
    })
}

/// With no compression steel.
pub(super) fn tension_force(moment: Quantity, u0: Quantity, d: Quantity) -> Expr {
    u0 * (1.0 - sqrt(1.0 - 2.0 * moment / (u0 * d)))
}

pub(super) fn check(place: &mut Scope, strip: &Strip, geometry: &Geometry, Actions { md, nd, .. }: Actions) -> Bending {
    let (name, materials, code) = (strip.name, strip.materials, strip.materials.code);
    let Geometry { h, d, layer, .. } = *geometry;
    let (fcd, fyd) = (materials.fcd, materials.fyd);
    let nd = nd.and_then(Quantity::nonzero);
    // The depth of the block over d. The Código keeps the neutral axis at 0,45·d for ductility (A19 5.6.3).
    let omega = code.pick(0.36, 0.5);
    let method = code.clause("A19 6.1", "anejo 7");

    let mut s = place.at("flexion");
    let tension = tension(&mut s, nd, "T_d");
    let ms = about_steel(&mut s, *geometry, md, tension);
    let u0 = s.derive("u0", "U_0", FORCE_PER_M, "Capacidad mecánica del hormigón", fcd * d);
    let omega = s.citing(code.clause("A19 5.6.3", "anejo 7")).record(
        "omega",
        "ω_lím",
        FACTOR,
        "Profundidad relativa límite del bloque comprimido",
        omega,
        Origin::Table(Vec::new()),
    );
    let limit = omega * (1.0 - omega / 2.0) * u0 * d;
    let m_lim = s.citing(code.clause("A19 5.6.3", "anejo 7")).derive(
        "m_lim",
        "M_lím",
        MOMENT_PER_M,
        "Momento límite sin armadura comprimida",
        limit,
    );
    let excess = md + term(nd) * (d - h / 2.0) - m_lim;
    let d2 = (ms.value > m_lim.value || excess.value() > 0.0)
        .then(|| s.derive("d2", "d′", DEPTH, "Posición de la armadura comprimida", h - d));
    let us1 = match d2 {
        Some(d2) if ms.value > m_lim.value => term(tension) + omega * u0 + (ms - m_lim) / (d - d2),
        _ => term(tension) + tension_force(ms, u0, d),
    };
    let us1 = s.citing(method).derive("us1", "U_s1", FORCE_PER_M, "Fuerza en la armadura traccionada", us1);
    let calculated = s.derive("as_calculo", "A_s,cál", STEEL_AREA, "Armadura de cálculo", us1 / fyd);

    let us2 = d2.map_or(ZERO, |d2| max(excess, 0.0) / (d - d2));
    let us2 = s.derive("us2", "U_s2", FORCE_PER_M, "Fuerza en la armadura comprimida", us2);
    let compressed = d2.map_or(ZERO, |d2| {
        // The floor of 1 MPa makes a hopeless section fail instead of dividing by zero.
        let stress = max(min(fyd, 0.0035 * materials.es * (1.0 - 0.8 * d2 / (omega * d))), constant(1.0, MEGAPASCAL));
        us2 / s.derive("sigma_s2", "σ_s2", STRESS, "Tensión en la armadura comprimida", stress)
    });
    let compression_steel =
        s.derive("as_compresion", "A_s2", STEEL_AREA, "Armadura comprimida necesaria", compressed).nonzero();

    let fctm_fl = flexural_strength(&mut s, materials, h);
    let mechanical = h / 4.8 * (fctm_fl / fyd);
    let (mechanical, clause, description) = match strip.eases_minimum {
        true => (min(mechanical, 1.5 * calculated), code.clause("A19 9.3.1.1", ""), "Mínimo mecánico, reducido"),
        false => (mechanical, code.clause("A19 9.2.1.1", "42.3.2"), "Mínimo mecánico"),
    };
    let mechanical = s.citing(clause).derive("as_min_mecanica", "A_s,mec", STEEL_AREA, description, mechanical);
    let (share, clause) = geometric_minimum(strip.member, materials);
    let geometric =
        s.citing(clause).derive("as_min_geometrica", "A_s,geo", STEEL_AREA, "Mínimo geométrico", per_mil(share) * h);
    let needed = s.derive(
        "as_necesaria",
        "A_s,nec",
        STEEL_AREA,
        "Armadura necesaria",
        greatest([calculated, mechanical, geometric]),
    );

    if let Some(steel) = compression_steel {
        s.warn(format!("{name}: la sección necesita {steel} de armadura comprimida; conviene más canto."));
    }
    if nd.is_some_and(|nd| nd.value > 0.25 * fcd.value * h.value) {
        s.warn(format!("{name}: el axil supera la cuarta parte de la capacidad del hormigón: trabaja como un soporte, y no se comprueba su pandeo."));
    }
    if tension.is_some() && ms.value == 0.0 {
        s.warn(format!("{name}: la sección está toda en tracción: trabaja como un tirante, y no se comprueba la cuantía mínima de este."));
    }
    let check = if calculated.value < needed.value { Scope::check_detailing } else { Scope::check };
    let holds = check(place, "flexion", &format!("{name}: flexión"), layer.area, AtLeast, needed);
    Bending { u0, m_lim, compression_steel, fctm_fl, calculated, needed, holds }
}

pub(super) fn flexural_strength(s: &mut Scope, materials: &Materials, h: Quantity) -> Quantity {
    let (s, strength) =
        (&mut s.citing(materials.code.clause("A19 3.1.8", "")), max(1.6 - h.stripped(METRE), 1.0) * materials.fctm);
    s.derive("fctm_fl", "f_ctm,fl", STRESS, "Resistencia a flexotracción", strength)
}

/// In ‰ of the section. The Código has no figure for slabs and footings, so EHE-08's is kept.
pub(super) fn geometric_minimum(member: Member, materials: &Materials) -> (f64, Clause) {
    let by_grade = |b500, b400| if materials.spec.is_b400() { b400 } else { b500 };
    match (member, materials.code) {
        (Member::Wall, Code::Ce2021) => (1.2, CE.at("A19 9.6.2")),
        (Member::Wall, Code::Ehe08) => (by_grade(0.9, 1.2), EHE.at("tabla 42.3.5")),
        (Member::Slab | Member::FootingBottom, Code::Ehe08) => (by_grade(0.9, 1.0), EHE.at("tabla 42.3.5")),
        _ => (by_grade(0.9, 1.0), DESIGN_CRITERION),
    }
}
