//! Data that are each in range, and at odds with one another.

use super::input::Wall;
use super::keys::*;
use crate::calc::prelude::*;
use crate::ground::retaining::unused::{self, Dependent, Uses};
use crate::ground::thrust::State;
use crate::input::{Fields, Reader};

pub fn refuse(r: &mut Reader, fields: &Fields, wall: &Wall) {
    levels(r, fields, wall);
    second_layer(r, fields, wall);
    if wall.fill.imposed.is_some() && wall.stem_state.is_some_and(|state| state != State::Active) {
        let cause = "un coeficiente de empuje impuesto no admite otro estado en el alzado";
        r.error(fields.span_of(&STEM_STATE), cause, "quite «estado_alzado» o «coeficiente_empuje»");
    }
    let simplified = [(wall.options.simplified_thrust, SIMPLIFIED), (wall.options.stem_moment_at_base, STEM_MOMENT)];
    let beyond = BEYOND_SIMPLIFIED.iter().find(|key| fields.has(key)).map(|key| key.name);
    let beyond =
        beyond.or(wall.shape.heel_key().map(|_| "tacon.ubicacion")).or(wall.stagger.map(|_| "armado.refuerzo"));
    for ((_, key), other) in
        simplified.into_iter().filter(|(is_on, _)| *is_on).filter_map(|option| Some((option, beyond?)))
    {
        let cause = format!("«{}» es un criterio para muros sencillos, y no admite «{other}»", key.name);
        r.error(fields.span_of(&key), cause, format!("quite «{}»", key.name));
    }
}

fn levels(r: &mut Reader, fields: &Fields, wall: &Wall) {
    let (z, levels) = (wall.shape.footing, wall.levels);
    let exceeds = |value: Option<Quantity>, limit: Expr| value.is_some_and(|value| value.value > limit.value() + 1e-9);
    if exceeds(wall.fill.water_table, z + levels.fill) {
        let remedy = format!("se mide desde la base de la zapata, y no puede pasar de {z} + {}", levels.fill);
        r.error(fields.span_of(&WATER), "el agua queda por encima del relleno", remedy);
    }
    if exceeds(levels.front_water, max(wall.fill.water_table, 0.0)) {
        let remedy = "dé en «altura_agua» un nivel al menos igual; las dos se miden desde la base de la zapata";
        r.error(fields.span_of(&FRONT_WATER), "el agua está más alta delante del muro que detrás", remedy);
    }
    if exceeds(wall.ground.embedment, z + levels.over_toe) {
        let remedy =
            format!("no puede pasar de {z} + {}; si hay más tierras, aumente «tierras_puntera»", levels.over_toe);
        r.error(fields.span_of(&EMBEDMENT), "el empotramiento supera al terreno que hay delante del muro", remedy);
    }
}

fn second_layer(r: &mut Reader, fields: &Fields, wall: &Wall) {
    let Some(extra) = wall.bars.extra else { return };
    let span = fields.merged(&REINFORCEMENT).span_of(&EXTRA_BARS);
    if wall.bars.stem.is_none_or(|stem| (stem.get().spacing - extra.get().spacing).abs() > 1e-9) {
        let cause = "el refuerzo va entre las barras continuas, y a su misma separación";
        r.error(span, cause, "dé también «armado.alzado», con esa separación");
    }
    if wall.stagger.is_none() {
        r.error(span, "sin armado escalonado no hay refuerzo", "quite «armado_escalonado» o «armado.refuerzo»");
    }
    if let Some(height) = wall.stagger.and_then(|stagger| stagger.height) {
        r.not_above(fields, &EXTRA_HEIGHT, height, wall.shape.height, "la altura del alzado");
    }
}

#[rustfmt::skip]
const DEPENDENT: &[Dependent<Wall>] = &[
    (WALL_FRICTION, None, |wall| wall.fill.wall_friction.is_some(), "con la teoría de Rankine", "empuje = \"coulomb\""),
    (LEANING_FACE, None, |wall| wall.shape.crown.is_some(), "con espesor constante", "espesor_coronacion"),
    (KEY_BARS, Some(REINFORCEMENT), |wall| wall.shape.key.is_some(), "en un muro sin tacón", "tacon = { canto = … }"),
    (LOCAL_SAFETY, Some(REQUIRED), |_| false, "en un muro en ménsula", ""),
    (EXTRA_HEIGHT, None, |wall| wall.bars.extra.is_some(), "si no se da el refuerzo,", "armado.refuerzo"),
];

pub fn refuse_unused(r: &mut Reader, parts: &[Fields], walls: &[Wall]) {
    unused::refuse(r, parts, walls, DEPENDENT);
    let uses = walls
        .iter()
        .map(|wall| Uses::of(&wall.fill, &wall.ground, &wall.safety, wall.spreading, wall.options.checks_overall_slip));
    unused::refuse_shared(r, parts, &uses.collect::<Vec<_>>());
}
