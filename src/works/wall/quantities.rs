//! Quantities per metre of wall.

use super::dimensions::Dimensions;
use super::input::Wall;
use super::loads::Loads;
use super::reinforcement::Reinforcement;
use crate::calc::prelude::*;
use crate::codes::DESIGN_CRITERION;
use crate::concrete::schedule::Schedule;
use crate::concrete::steel_weight;
use crate::works::bill::{self, BLINDING, Item, item};

pub const ITEMS: &[(&str, Item)] = &[
    ("limpieza", BLINDING),
    (
        "hormigon_zapata",
        item("HORM_CONT_ZAPATA", VOLUME, "Hormigón en zapatas de muros", "De los muros de contención."),
    ),
    (
        "hormigon_alzado",
        item("HORM_CONT_ALZADO", VOLUME, "Hormigón en alzados de muros", "De los muros de contención."),
    ),
    ("encofrado", item("ENCOF_CONT", AREA, "Encofrado en muros", "En alzados y zapatas de los muros de contención.")),
    ("acero", ESTIMATED_STEEL),
    ("acero_despiece", SCHEDULED_STEEL),
];
const ESTIMATED_STEEL: Item = item(
    "ACERO_CONT",
    STEEL_WEIGHT,
    "Acero en muros",
    "En los muros de contención, estimado por cuantías con un 15 % para solapes y patillas.",
);
const SCHEDULED_STEEL: Item = item(
    "ACERO_CONT_DESPIECE",
    STEEL_WEIGHT,
    "Acero en muros, según despiece",
    "En los muros de contención, con sus esperas, solapes y patillas.",
);

/// Allows for laps and hooks.
const LAPS: f64 = 1.15;

pub fn derive(
    s: &mut Scope,
    wall: &Wall,
    loads: &Loads,
    reinforcement: &Reinforcement,
    schedule: &Schedule,
) -> Vec<bill::Line> {
    let base = loads.geometry.base;
    let [stem, footing] = wall.shape.concrete(term(base));
    let stem = s.derive("hormigon_alzado", "V_alz", VOLUME_PER_M, "Hormigón del alzado", stem);
    let footing = s.derive("hormigon_zapata", "V_zap", VOLUME_PER_M, "Hormigón de la zapata", footing);
    bill::blinding(s, base, wall.shape.tilt);
    let faces = formwork(&wall.shape, loads.geometry.batter.map(term), term(wall.shape.tilt.and(loads.geometry.drop)));
    s.derive("encofrado", "S_enc", AREA_PER_M, "Encofrado", faces);

    let steel = s.citing(DESIGN_CRITERION).derive(
        "acero",
        "P_est",
        STEEL_PER_M,
        "Acero estimado por cuantías",
        steel(wall, loads, reinforcement),
    );
    s.derive("cuantia", "ρ_est", STEEL_PER_M3, "Acero estimado por metro cúbico", steel / (stem + footing));
    let steel = s.derive("acero_despiece", "P_s", STEEL_PER_M, "Acero según el despiece", schedule.weight());
    s.derive("cuantia_despiece", "ρ_s", STEEL_PER_M3, "Acero del despiece por metro cúbico", steel / (stem + footing));
    let unbilled = if wall.bills_schedule { ESTIMATED_STEEL } else { SCHEDULED_STEEL };
    bill::along(s, wall.length, &wall.title, ITEMS).into_iter().filter(|line| line.item != unbilled).collect()
}

/// `batter` is what the stem loses in thickness, and `wedge` what the base falls.
pub fn formwork(&Dimensions { height: h, footing: z, .. }: &Dimensions, batter: Option<Expr>, wedge: Expr) -> Expr {
    batter.map_or(2.0 * h, |batter| h + sqrt(h.pow(2.0) + batter.pow(2.0))) + 2.0 * z + wedge
}

/// Its weight per metre.
pub fn steel(wall: &Wall, loads: &Loads, reinforcement: &Reinforcement) -> Expr {
    let (layers, symbols) =
        (reinforcement.layers(), ["A_s,alz", "A_s,int", "A_s,hor", "A_s,sup", "A_s,inf", "A_s,lon"]);
    let areas = std::array::from_fn(|place| term(layers[place].area.called(symbols[place])));
    let in_key = reinforcement.key.as_ref().map(|section| term(section.geometry.layer.area.called("A_s,tac")));
    let extra = reinforcement.back.extra;
    let extra = extra.map_or(ZERO, |extra| extra.layer.area.called("A_s,ref") * (extra.height + wall.shape.footing));
    estimate(&wall.shape, term(loads.geometry.base), areas, in_key, extra)
}

/// The same from the `areas` of the six layers and of the key, and the volume of the stem's second layer.
pub fn estimate(shape: &Dimensions, base: Expr, areas: [Expr; 6], in_key: Option<Expr>, extra: Expr) -> Expr {
    let (Dimensions { height: h, footing: z, key, .. }, [back, front, horizontal, top, bottom, along]) =
        (*shape, areas);
    let in_key = key.zip(in_key).map_or(ZERO, |(key, area)| area * (2.0 * key.depth + 2.0 * z + key.width));
    let volume = (back + front) * (h + z) + extra + 2.0 * horizontal * h + (top + bottom + 2.0 * along) * base + in_key;
    LAPS * steel_weight() * volume
}
