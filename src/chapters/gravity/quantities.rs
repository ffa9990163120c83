//! Quantities per metre of wall.

use super::fabric::Type;
use super::geometry::Geometry;
use super::input::Wall;
use super::polygon::Vertex;
use super::statics::Statics;
use crate::calc::Measure;
use crate::calc::prelude::*;
use crate::calc::unit::TONNE;
use crate::chapters::bill::{self, BLINDING, Item, item};
use crate::codes::ROCKFILL_GUIDE;

const STONE_PER_M: Measure = FORCE_PER_M.shown("t/m", TONNE, 2);
const STONE: Measure = FORCE.shown("t", TONNE, 2);

/// The body and the foundation, for each type.
#[rustfmt::skip]
const WORKS: [[Item; 2]; 4] = [
    [
        item("ESCOLLERA_MURO", VOLUME, "Escollera colocada en muros", "Bloque a bloque, medida sobre la sección teórica."),
        item("ESCOLLERA_CIMIENTO", VOLUME, "Escollera en cimientos de muros", "Sin el hormigón que rellena sus huecos."),
    ],
    [
        item("GAVIONES_MURO", VOLUME, "Gaviones en muros", "Con su malla, sus tirantes y su piedra."),
        item("HORM_GAVIONES_CIM", VOLUME, "Hormigón en cimientos de gaviones", "Hormigón en masa."),
    ],
    [
        item("HORM_GRAVEDAD_MURO", VOLUME, "Hormigón en masa en muros", "En el cuerpo de los muros de gravedad."),
        item("HORM_GRAVEDAD_CIM", VOLUME, "Hormigón en masa en cimientos", "De los muros de gravedad."),
    ],
    [
        item("MAMPOSTERIA_MURO", VOLUME, "Mampostería en muros", "Con su mortero, medida sobre la sección teórica."),
        item("HORM_MAMPOST_CIM", VOLUME, "Hormigón en cimientos de mampostería", "Hormigón en masa."),
    ],
];
const GROUTING: Item =
    item("HORM_ESCOLLERA", VOLUME, "Hormigón en huecos de escollera", "En el cimiento de los muros.");
const STONE_SUPPLY: Item =
    item("PIEDRA_MURO", STONE, "Suministro de piedra para muros", "La que llevan la escollera o los gaviones.");
const GEOTEXTILE: Item = item("GEOTEXTIL_MURO", AREA, "Geotextil en el trasdós", "Sin solapes.");
const FILTER: Item = item("FILTRO_MURO", VOLUME, "Material granular en el trasdós", "En una capa de 1 m.");
const FORMWORK: Item = item("ENCOF_GRAVEDAD", AREA, "Encofrado en muros de gravedad", "En el cuerpo y en el cimiento.");

pub fn derive(s: &mut Scope, wall: &Wall, statics: &Statics) -> Vec<bill::Line> {
    let (geometry, shape, kind) = (&statics.geometry, &wall.shape, wall.fabric.kind);
    let body =
        s.derive("cuerpo", "V_m", VOLUME_PER_M, "Volumen del muro", geometry.above_base.body.map(|area| area.size));
    let footing = s.derive_if_any(
        "cimiento",
        "V_z",
        VOLUME_PER_M,
        "Volumen del cimiento",
        term(geometry.footing.map(|area| area.size)),
    );
    let [concrete, stone] = concrete_and_stone(wall, term(body), term(footing));
    s.derive_if_any("hormigon", "V_h", VOLUME_PER_M, "Volumen de hormigón", concrete);
    s.derive_if_any("piedra", "P_d", STONE_PER_M, "Peso de piedra", statics.weights.body * stone);
    if kind.has_voids() {
        let ([_, back], treads) = faces(wall, geometry);
        s.derive(
            "geotextil",
            "S_g",
            AREA_PER_M,
            "Geotextil del trasdós",
            back + treads + shape.heel.nonzero() + geometry.heel_thickness,
        );
    }
    if let Some(plane) =
        statics.base.as_ref().and_then(|base| base.block.back.as_ref()).filter(|_| kind == Type::Rockfill)
    {
        let layer = constant(1.0, METRE) * plane.cut.height;
        s.citing(ROCKFILL_GUIDE.whole()).derive("filtro", "V_f", VOLUME_PER_M, "Material granular del trasdós", layer);
    }
    if let Some(area) = formwork(wall, geometry) {
        s.derive("encofrado", "S_enc", AREA_PER_M, "Encofrado", area);
    }
    if is_blinded(wall) {
        bill::blinding(s, geometry.base, shape.tilt);
    }
    let [body, footing] = WORKS[kind as usize];
    let all = [
        ("limpieza", BLINDING),
        ("cimiento", footing),
        ("cuerpo", body),
        ("hormigon", GROUTING),
        ("piedra", STONE_SUPPLY),
    ];
    let all = all.into_iter().chain([("geotextil", GEOTEXTILE), ("filtro", FILTER), ("encofrado", FORMWORK)]);
    let mut lines = bill::along(s, wall.length, &wall.title, &all.collect::<Vec<_>>());
    // The other types' concrete is their body or their foundation; and the stone is part of what is placed.
    lines.retain(|line| line.item != STONE_SUPPLY && (line.item != GROUTING || kind == Type::Rockfill));
    for line in lines.iter_mut().filter(|line| line.item.code.starts_with("HORM") && line.item != BLINDING) {
        line.comment.extend(wall.fabric.concrete_name.as_ref().map(|name| format!(" ({name})")));
    }
    lines
}

/// Their volumes, from those of the body and of the foundation.
pub fn concrete_and_stone(wall: &Wall, body: Expr, footing: Expr) -> [Expr; 2] {
    match wall.fabric.kind {
        Type::Rockfill => [term(wall.fabric.porosity) * &footing, body + footing],
        Type::Gabions => [footing, body],
        Type::Concrete => [body + footing, ZERO],
        Type::Masonry => [footing, ZERO],
    }
}

pub fn formwork(wall: &Wall, geometry: &Geometry) -> Option<Expr> {
    (wall.fabric.kind == Type::Concrete).then(|| {
        let ([front, back], _) = faces(wall, geometry);
        front + back + wall.shape.footing + geometry.heel_thickness
    })
}

pub fn is_blinded(Wall { fabric, shape, .. }: &Wall) -> bool {
    fabric.kind == Type::Concrete || (fabric.kind != Type::Rockfill && shape.footing.is_some())
}

/// The lengths of the body's two faces, and of the treads of its back.
fn faces(wall: &Wall, geometry: &Geometry) -> ([Expr; 2], Expr) {
    let (courses, listed) = (&geometry.courses, wall.shape.listed());
    let (first, last) = (&courses[0], &courses[courses.len() - 1]);
    if listed.is_empty() {
        let length = |a: &Vertex, b: &Vertex| sqrt((&b[0] - &a[0]).pow(2.0) + (&b[1] - &a[1]).pow(2.0));
        return ([length(&first.front, &last.top_front), length(&first.back, &last.top_back)], ZERO);
    }
    let height = sum(listed.iter().map(|course| course.height));
    // The back's treads add up to how far it comes forward, along the courses.
    let [cosine, sine] = wall.shape.dip.map_or([ONE, ZERO], |dip| [cos(dip), sin(dip)]);
    let treads = (&first.back[0] - &last.top_back[0]) * cosine + (&last.top_back[1] - &first.back[1]) * sine;
    ([height.clone(), height], if treads.value() > 1e-9 { treads } else { ZERO })
}
