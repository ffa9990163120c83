//! A wing's keys. A free one also takes those of a wall's section.

use crate::calc::measure::*;
use crate::concrete::BARS;
use crate::input::{Key, Shape, TITLE};
use crate::works::wall::keys as wall;

pub const KIND: Key = Key::choice("tipo", "Tipo de aleta", &[("colgada", "colgada"), ("exenta", "exenta")]);
pub const NUMBER: Key =
    Key::integer("numero", "n_al", COUNT, "Aletas iguales").within(1.0, 4.0).follows("2 on an abutment, 4 on a box");
pub const RUN: Key = Key::quantity("longitud", "l_al", LENGTH, "Longitud de la aleta").within(0.5, 60.0).required();
pub const THICKNESS: Key = Key::quantity("espesor", "e_al", LENGTH, "Espesor de la aleta").within(0.15, 5.0).required();
pub const HEIGHTS: [Key; 2] = [
    Key::quantity("altura", "h_ini", LENGTH, "Altura de la aleta en su arranque").within(0.3, 15.0).required(),
    Key::quantity("altura_extremo", "h_fin", LENGTH, "Altura de la aleta en su extremo")
        .within(0.3, 15.0)
        .default("0,50 m"),
];
pub const CONCENTRATION: Key =
    Key::number("concentracion", "κ_al", FACTOR, "Concentración en el peor metro del arranque")
        .within(1.0, 2.5)
        .follows("1,3 on an abutment, 1,5 on a box");
pub const STRETCHES: Key =
    Key::integer("tramos", "n_tr", COUNT, "Tramos de la aleta").within(1.0, 20.0).follows("one for every 4 m");
pub const TIP_OVERHANGS: [Key; 2] = [
    Key::quantity("puntera_extremo", "p_fin", LENGTH, "Vuelo de la puntera en el extremo")
        .within(0.0, 30.0)
        .follows("`puntera`"),
    Key::quantity("talon_extremo", "t_fin", LENGTH, "Vuelo del talón en el extremo")
        .within(0.0, 30.0)
        .follows("`talon`"),
];

/// In the order of a panel's places.
pub const PLACES: [Key; 3] = [
    wall::HORIZONTAL_BARS,
    Key::new("reparto", BARS, "Armadura de reparto").follows("picked"),
    Key::new("esquina", BARS, "Armadura de la esquina").follows("picked"),
];
pub const REINFORCEMENT: Key =
    Key::new("armado", Shape::Table(&[wall::PLACES, &[PLACES[1], PLACES[2]]]), "Armaduras impuestas");

#[rustfmt::skip]
pub const OWN: &[Key] = &[
    TITLE, KIND, NUMBER, RUN, THICKNESS, HEIGHTS[0], HEIGHTS[1], CONCENTRATION, STRETCHES, TIP_OVERHANGS[0], TIP_OVERHANGS[1],
    REINFORCEMENT,
];
/// Those of a wall that a hung wing takes too.
pub const OF_THE_FILL: [Key; 3] = [wall::SURCHARGE, wall::SLOPE, wall::COEFFICIENT_KEY];
