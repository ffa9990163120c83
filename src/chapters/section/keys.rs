//! The keys of `[seccion.<id>]` and of its parts.

use crate::calc::measure::*;
use crate::chapters::{self, TITLE};
use crate::concrete;
use crate::concrete::solid::{COUNTED, HOOPS};
use crate::ground::situation;
use crate::input::tabular::{exports, source};
use crate::input::{Key, Shape};

pub const WIDTH: Key =
    Key::quantity("ancho", "b", LENGTH, "Ancho").within(0.15, 20.0).follows("required, or `diametro`");
pub const DEPTH_KEY: Key =
    Key::quantity("canto", "h", LENGTH, "Canto").within(0.15, 20.0).follows("required, or `diametro`");
pub const DIAMETER: Key = Key::quantity("diametro", "D", LENGTH, "Diámetro de la sección").within(0.25, 20.0);
pub const FLANGE_PARTS: [Key; 2] = [
    Key::quantity("ancho", "b_f", LENGTH, "Ancho eficaz del ala").within(0.15, 20.0).required(),
    Key::quantity("canto", "h_f", LENGTH, "Canto del ala").within(0.08, 10.0).required(),
];
pub const FLANGE: Key = Key::new("ala", Shape::Table(&[&FLANGE_PARTS]), "Ala superior de una sección en T");
pub const ELEMENT: Key = Key::choice(
    "elemento",
    "Elemento",
    &[("viga", "viga"), ("losa", "losa"), ("pilar", "pilar"), ("pilote", "pilote")],
)
.follows("`pilar` if round or with `longitud_pandeo`; else `viga`");
pub const CASED: Key = Key::flag("encamisado", "Pilote prefabricado o con camisa perdida");

const LAYERS: Shape = Shape::Any(&[COUNTED, Shape::List(&COUNTED)]);
/// In the order of `Face`.
pub const FACES: [Key; 4] = [
    Key::new("inferior", LAYERS, "Armadura inferior").follows("picked"),
    Key::new("superior", LAYERS, "Armadura superior").follows("picked"),
    Key::new("lateral", COUNTED, "Armadura de cada cara lateral"),
    Key::new("perimetral", COUNTED, "Armadura perimetral").follows("picked"),
];
pub const LINKS: Key = Key::new("cercos", HOOPS, "Cercos").follows("picked; none in a `losa`");
pub const REINFORCEMENT: Key = Key::new("armado", Shape::Table(&[&FACES, &[LINKS]]), "Armaduras impuestas");

pub const FORCES: [Key; 6] = [
    Key::quantity("axil", "N", FORCE, "Axil").within(-1e8, 1e8),
    Key::quantity("momento_x", "M_x", MOMENT, "Momento según x"),
    Key::quantity("momento_y", "M_y", MOMENT, "Momento según y"),
    Key::quantity("cortante_y", "V_y", FORCE, "Cortante según y").within(-1e8, 1e8),
    Key::quantity("cortante_x", "V_x", FORCE, "Cortante según x").within(-1e8, 1e8),
    Key::quantity("torsor", "T", MOMENT, "Torsor"),
];
pub const CASE_KIND: Key = Key::choice(
    "tipo_combinacion",
    "Combinación",
    &[("ultima", "última"), ("caracteristica", "característica"), ("casi_permanente", "casi permanente")],
);
pub const SITUATION: Key = situation::SITUATION;
pub const CASES: Key =
    Key::new("combinacion", Shape::Named(&Shape::Table(&[&[TITLE, CASE_KIND, SITUATION], &FORCES])), "Combinaciones");
pub const MOMENT_SIGN: Key = Key::new(
    "momento_positivo",
    Shape::Choice(&[("comprime_arriba", "comprime la cara superior"), ("comprime_abajo", "comprime la cara inferior")]),
    "Momento positivo de la tabla",
)
.follows("required for another program's table");
/// The cases that are not ultimate and persistent.
pub const CLASSES: [Key; 3] = [
    exports::patterns("caracteristica", "Combinaciones características"),
    exports::patterns("casi_permanente", "Combinaciones casi permanentes"),
    exports::patterns("accidental", "Combinaciones accidentales"),
];
pub const TABLE: Key = Key::new(
    "esfuerzos",
    Shape::Any(&[Shape::Word, Shape::Table(&[source::KEYS, exports::KEYS, &[MOMENT_SIGN], &CLASSES])]),
    "Archivo de esfuerzos",
);
pub const MEMBERS: Key = exports::patterns("barras", "Barras del modelo").follows("all");
pub const AXIAL_SIGN: Key = Key::choice(
    "axil_positivo",
    "Signo del axil",
    &[("compresion", "compresión positiva"), ("traccion", "tracción positiva")],
);

pub const BUCKLING_BY_AXIS: [Key; 2] = [
    Key::quantity("x", "l_0x", LENGTH, "Longitud de pandeo con el momento según x").positive_up_to(500.0),
    Key::quantity("y", "l_0y", LENGTH, "Longitud de pandeo con el momento según y").positive_up_to(500.0),
];
pub const BUCKLING: Key = Key {
    shape: Shape::Any(&[Shape::Quantity(LENGTH), Shape::Table(&[&BUCKLING_BY_AXIS])]),
    ..Key::quantity("longitud_pandeo", "l_0", LENGTH, "Longitud de pandeo").positive_up_to(500.0)
};
pub const REAL_LENGTH: Key = Key::quantity("longitud", "l", LENGTH, "Longitud real")
    .positive_up_to(500.0)
    .follows("no relief of the imperfection");
pub const CREEP: Key =
    Key::number("fluencia_eficaz", "φ_ef", FACTOR, "Coeficiente de fluencia eficaz").within(0.0, 4.0).default("2.14");
pub const CURVATURE: Key = Key::number("factor_curvatura", "c_κ", FACTOR, "Factor de distribución de la curvatura")
    .within(8.0, 10.0)
    .default("10");
pub const COT_THETA: Key =
    Key::number("cot_theta", "cotg θ", FACTOR, "Inclinación de las bielas").within(0.5, 2.0).default("2");
pub const LEAST_RATIO: Key = Key::number("cuantia_minima", "ρ_mín", COEFFICIENT, "Cuantía geométrica mínima")
    .within(0.0, 0.02)
    .follows("by `elemento`");
pub const WEB_SHARE: Key =
    Key::number("factor_ancho", "k_b", FACTOR, "Fracción del diámetro que es alma").within(0.5, 1.0).default("0.8");
pub const HOOP_SHARE: Key =
    Key::number("eficacia_cercos", "k_c", FACTOR, "Eficacia de los cercos circulares").within(0.5, 1.0).default("0.85");
pub const LIFE: Key = concrete::LIFE.default("50");
const ULTIMATES: Key = Key::new(
    "combinacion_ultima",
    Shape::Refused("use «combinacion», que aquí es última y ya mayorada salvo que diga otro «tipo_combinacion»"),
    "Combinaciones últimas",
);

#[rustfmt::skip]
const SECTION: &[Key] = &[
    WIDTH, DEPTH_KEY, DIAMETER, FLANGE, ELEMENT, CASED, REINFORCEMENT, CASES, TABLE, MEMBERS, AXIAL_SIGN, BUCKLING, REAL_LENGTH, CREEP,
    CURVATURE, COT_THETA, LEAST_RATIO, WEB_SHARE, HOOP_SHARE, LIFE, ULTIMATES,
];

pub const ZONES: Key = Key::new("zona", Shape::Parts(&Shape::Table(&[SECTION, concrete::KEYS, &[TITLE]])), "Secciones");
pub const CHAPTER: Key = Key::new(
    "seccion",
    Shape::Named(&Shape::Table(&[SECTION, concrete::KEYS, chapters::KEYS, &[ZONES]])),
    "Sección de hormigón armado",
);
