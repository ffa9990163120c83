//! Quantities per metre of box.

use super::Analysis;
use super::schedule::Detailing;
use crate::calc::prelude::*;
use crate::chapters::bill::{self, BLINDING, Item, item};
use crate::concrete::blinding;

const ITEMS: &[(&str, Item)] = &[
    ("limpieza", BLINDING),
    ("hormigon", item("HORM_MARCO", VOLUME, "Hormigón en marcos", "En solera, hastiales, dintel y cartelas.")),
    ("encofrado", item("ENCOF_MARCO", AREA, "Encofrado en marcos", "Caras interiores y exteriores.")),
    ("acero", item("ACERO_MARCO", STEEL_WEIGHT, "Acero en marcos", "Según el despiece.")),
    ("impermeabilizacion", item("IMPERM_MARCO", AREA, "Impermeabilización de marcos", "En el dintel y los hastiales.")),
];

pub fn derive(s: &mut Scope, Analysis { culvert, geometry, .. }: &Analysis, detailing: &Detailing) -> Vec<bill::Line> {
    let (base, slant) = (detailing.base, detailing.slant);
    let (shape, [cx, cy], width, height) = (culvert.shape, culvert.shape.legs(), geometry.width, geometry.height);
    let concrete = width * height - shape.span * shape.height
        + 2.0 * term(cx) * cy
        + 2.0 * term(shape.overhang.nonzero()) * shape.floor;
    let formwork = 2.0 * height + 2.0 * geometry.flexible_wall + geometry.flexible_slab + 4.0 * term(slant);
    let concrete = s.derive("hormigon", "V_hor", VOLUME_PER_M, "Hormigón", concrete);
    s.derive("limpieza", "V_lim", VOLUME_PER_M, "Hormigón de limpieza", constant(blinding::THICKNESS, METRE) * base);
    s.derive("encofrado", "S_enc", AREA_PER_M, "Encofrado", formwork);
    s.derive("impermeabilizacion", "S_imp", AREA_PER_M, "Impermeabilización", width + 2.0 * height);
    let steel = s.derive("acero", "P_s", STEEL_PER_M, "Acero", detailing.schedule.weight());
    s.derive("cuantia", "ρ_s", STEEL_PER_M3, "Acero por metro cúbico", steel / concrete);
    bill::with_materials(bill::along(s, shape.length, "Marco", ITEMS), &culvert.spec)
}
