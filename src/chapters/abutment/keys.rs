//! The keys of `[estribo.<id>]`.

use crate::calc::measure::*;
use crate::chapters::{self, omissions};
use crate::concrete::{self, BARS};
use crate::ground::retaining::keys as retaining;
use crate::ground::{seismic, soil};
use crate::input::{Key, Shape, TITLE};
use crate::works::neoprene::size::{RUBBER, Size};
use crate::works::{footing, neoprene, piles, wing};

const fn length(name: &'static str, symbol: &'static str, description: &'static str, least: f64, most: f64) -> Key {
    Key::quantity(name, symbol, LENGTH, description).within(least, most)
}

pub const FILL: Key = Key::new("terreno", Shape::Word, "Terreno del relleno").required();
pub const WIDTH: Key = length("ancho", "W_e", "Ancho del estribo", 1.0, 60.0).required();
pub const HEIGHT: Key = length("altura", "h_e", "Altura, de la zapata a la rasante", 1.5, 15.0).required();
pub const STEM: Key = length("espesor", "a_e", "Espesor del alzado", 0.4, 5.0).required();
pub const BACK_WALL_PARTS: [Key; 4] = [
    length("altura", "h_mu", "Altura del murete", 0.3, 14.5).required(),
    length("espesor", "e_mu", "Espesor del murete", 0.2, 5.0).default("0,30 m"),
    Key::quantity("eje", "Q_e", FORCE, "Eje sobre el murete").within(0.0, 600.0).default("300 kN"),
    Key::number("factor_frenado", "k_f", FACTOR, "Fracción del eje que frena").within(0.0, 1.0).default("0.6"),
];
pub const BACK_WALL: Key = Key::new("murete", Shape::Table(&[&BACK_WALL_PARTS]), "Murete de guarda").required();
pub const FOOTING: Key = length("canto_zapata", "h_z", "Canto de la zapata", 0.3, 5.0).required();
pub const TOE: Key = length("puntera", "l_pun", "Vuelo de la puntera", 0.0, 30.0).required();
pub const HEEL: Key = length("talon", "l_tal", "Vuelo del talón", 0.3, 30.0).required();
pub const RUN: Key = length("largo_zapata", "L", "Largo de la zapata", 1.0, 70.0).follows("`ancho`");
pub const TOE_FILL: Key = retaining::TOE_FILL;
pub const SIDE_WALL: Key =
    length("espesor_lateral", "e_lat", "Espesor de los muros laterales", 0.0, 15.0).follows("no side walls");
pub const SURCHARGE: Key = footing::keys::THRUST_SURCHARGE;
pub const STATE: Key = retaining::STATE;
pub const IMPOSED: Key = retaining::COEFFICIENT_KEY.follows("by `estado`");
pub const STEM_STATE: Key =
    Key { name: "estado_alzado", description: "Estado del empuje sobre el hormigón", ..STATE }.default("reposo");
pub const SLAB_PARTS: [Key; 2] = [
    length("longitud", "l_lt", "Longitud de la losa de transición", 2.0, 10.0).default("5 m"),
    length("espesor", "e_lt", "Espesor de la losa de transición", 0.15, 0.6).default("0,30 m"),
];
pub const SLAB: Key = Key::new("losa_transicion", Shape::Table(&[&SLAB_PARTS]), "Losa de transición");
pub const BUILDING_PARTS: [Key; 2] = [
    length("altura_tierras", "h_ob", "Altura del relleno antes del tablero", 0.0, 15.0).follows("`altura`"),
    Key::quantity("sobrecarga", "q_ob", PRESSURE, "Sobrecarga durante la obra")
        .within(0.0, 1e3)
        .follows("`sobrecarga_terraplen`"),
];
pub const BUILDING: Key = Key::new("construccion", Shape::Table(&[&BUILDING_PARTS]), "Fase de construcción");
pub const GROUND: Key = retaining::FOUNDATION.follows("`terreno`, with no `estratos` or `sondeo`");
pub const DEPTH_KEY: Key = footing::keys::BASE_DEPTH.follows("`canto_zapata` + `tierras_puntera`");
pub const SHORT_TERM: Key = soil::SHORT_TERM.follows("true if a stratum has su");
pub const LIFE: Key = concrete::LIFE.default("100");

const fn bars(name: &'static str, description: &'static str) -> Key {
    Key::new(name, BARS, description).follows("picked")
}

/// In the order of `places::Spot`. Each description is its place's title.
pub const PLACES: [Key; 12] = [
    bars("murete", "Murete"),
    bars("murete_horizontal", "Murete, horizontal"),
    bars("alzado", "Alzado"),
    bars("intrados", "Alzado, intradós"),
    bars("horizontal", "Alzado, horizontal"),
    bars("talon", "Talón"),
    bars("puntera", "Puntera"),
    bars("longitudinal", "Zapata, longitudinal"),
    bars("lateral_vertical", "Muro lateral, vertical"),
    bars("lateral_horizontal", "Muro lateral, horizontal"),
    bars("lateral_reparto", "Muro lateral, reparto"),
    bars("lateral_esquina", "Muro lateral, esquina"),
];
pub const REINFORCEMENT: Key = Key::new("armado", Shape::Table(&[&PLACES]), "Armaduras impuestas");

const fn force(name: &'static str, symbol: &'static str, description: &'static str) -> Key {
    Key::quantity(name, symbol, FORCE, description).within(0.0, 1e6).follows("0")
}

/// In the order of `deck::Action`.
pub const ACTIONS: [Key; 10] = [
    force("permanente", "R_g", "Reacción permanente").follows("required, unless the bridge gives it"),
    force("permanente_minima", "R_g,mín", "Menor reacción permanente").follows("`permanente`"),
    force("trafico", "R_q", "Reacción del tráfico"),
    force("trafico_minimo", "R_q,mín", "Menor reacción del tráfico").within(-1e6, 1e6),
    force("frenado", "H_fre", "Frenado"),
    force("lenta", "H_len", "Fuerza de las acciones lentas"),
    force("viento", "H_vie", "Viento transversal"),
    force("viento_vertical", "R_vie", "Viento vertical"),
    force("sismo", "H_sis", "Sismo del tablero, según el puente"),
    force("sismo_transversal", "H_sis,x", "Sismo transversal del tablero"),
];
pub const BRIDGE: Key = Key::new("puente", Shape::Word, "Puente y estribo de los que se toman las acciones");
pub const ECCENTRICITY: Key = length("excentricidad", "x_q", "Excentricidad del tráfico", -30.0, 30.0).follows("0");
pub const PSI: Key = Key::number("psi_trafico", "ψ_q", FACTOR, "Parte del tráfico que acompaña al frenado")
    .within(0.4, 1.0)
    .default("0.75");
pub const BEARINGS: Key =
    Key::new("apoyos", Shape::Notation("250x300x5(8+3)", |text| Size::spelling(text, false)), "Aparatos de apoyo")
        .follows("required, unless the bridge gives it");
pub const NUMBER: Key = Key::integer("numero_apoyos", "n_ap", COUNT, "Número de apoyos")
    .within(1.0, 30.0)
    .follows("required, unless the bridge gives it");
pub const PITCH: Key =
    length("separacion", "s_ap", "Separación entre apoyos", 0.05, 60.0).follows("`ancho` over their number");
pub const SHARE: Key = Key::number("fraccion_trafico", "η_q", FACTOR, "Parte del tráfico en el peor apoyo")
    .within(0.0, 1.0)
    .follows("2/n, up to 1; 1/n with the bridge's reactions");
pub const TIED: Key = Key::flag("anclado", "Tablero anclado frente al levantamiento");
pub const SETBACK: Key =
    length("retranqueo", "r_ap", "Del paramento al eje de los apoyos", 0.025, 5.0).follows("the middle of the seat");
pub const PLINTH: Key =
    length("altura_apoyo", "z_ap", "Altura de las fuerzas sobre el cargadero", 0.0, 1.0).default("0,20 m");
pub const GAP: Key = length("junta", "j_mu", "Junta entre el tablero y el murete", 0.0, 1.0).default("0,05 m");
pub const LEAST_SEAT: Key = length("entrega_minima", "l_en,mín", "Entrega mínima", 0.0, 3.0).default("0,40 m");
pub const MOVEMENTS: [Key; 2] = [
    Key::quantity("desplazamiento", "d_tab", DEPTH, "Desplazamiento del tablero")
        .within(0.0, 2.0)
        .follows("the rubber's"),
    Key::quantity("desplazamiento_terreno", "d_ter", DEPTH, "Desplazamiento sísmico del terreno")
        .within(0.0, 2.0)
        .follows("twice dg"),
];
#[rustfmt::skip]
pub const DECK: Key = Key::new("tablero", Shape::Table(&[&ACTIONS, &[
    BRIDGE, ECCENTRICITY, PSI, BEARINGS, RUBBER, NUMBER, PITCH, SHARE, TIED, SETBACK, PLINTH, GAP, LEAST_SEAT, MOVEMENTS[0],
    MOVEMENTS[1], neoprene::KEY,
]]), "Acciones del tablero y sus apoyos").required();
pub const POSITION: Key = Key::number("x", "x_ap", LENGTH, "Posición del apoyo").within(-30.0, 30.0).required();
pub const EACH_BEARING: Key = Key::new(
    "apoyo",
    Shape::Named(&Shape::Table(&[&[TITLE, POSITION], &ACTIONS])),
    "Acciones del tablero, apoyo por apoyo",
);

#[rustfmt::skip]
pub const CHAPTER: Key = Key::new("estribo", Shape::Named(&Shape::Table(&[
    &[
        FILL, WIDTH, HEIGHT, STEM, BACK_WALL, FOOTING, TOE, HEEL, RUN, TOE_FILL, SIDE_WALL, concrete::WEIGHT, SURCHARGE, STATE, IMPOSED,
        STEM_STATE, SLAB, BUILDING, seismic::EARTHQUAKE, GROUND, DEPTH_KEY, SHORT_TERM, LIFE, REINFORCEMENT, DECK, EACH_BEARING,
        piles::keys::UNDER_A_WALL, wing::KEY, omissions::ALL,
    ],
    footing::keys::OF_THE_GROUND, concrete::KEYS, chapters::KEYS,
])), "Estribo");
