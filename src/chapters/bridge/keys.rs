//! The keys of `[puente.<id>]` and of its spans, piers and abutments.

use crate::calc::measure::*;
use crate::calc::unit::DEGREE;
use crate::calc::{Dimension, Measure};
use crate::chapters::{self, TITLE};
use crate::diagnostic::Problem;
use crate::ground::soil;
use crate::input::{Key, Shape};
use crate::works::neoprene;
use crate::works::neoprene::size::Size;

pub const STIFFNESS: Measure = Measure { noun: "una rigidez", ..FORCE_PER_M.with_decimals(1) };
pub const INERTIA: Measure = Measure::new("una inercia", Dimension::of(0, 4), "m⁴", 3);

pub const COLLECTION: Key =
    Key::choice("coleccion", "Colección de 1986", &[("ninguna", "ninguna"), ("IC", "IC"), ("IIC", "IIC")]);
pub const WIDTH: Key = Key::quantity("ancho_plataforma", "A", LENGTH, "Ancho de la plataforma")
    .within(3.0, 30.0)
    .follows("required with a collection, or with the braking of 1972");
pub const BARRIER: Key =
    Key::new("barrera", Shape::Choice(&[("rigida", "rígida"), ("semirrigida", "semirrígida")]), "Barrera");
#[rustfmt::skip]
pub const GRADES: &[(&str, &str)] = &[
    ("I", "I"), ("II", "II"), ("III", "III"), ("IV", "IV"), ("V", "V"), ("VI", "VI"), ("VII", "VII"), ("VIII", "VIII"),
    ("IX", "IX"), ("X", "X"), ("XI", "XI"), ("XII", "XII"),
];
pub const GRADE: Key = Key::new("grado_sismico", Shape::Choice(GRADES), "Grado sísmico (P.D.S.-1)");
pub const RHEOLOGY: Key =
    Key::choice("reologia", "Retracción y fluencia", &[("CE-2021", "Código Estructural"), ("EH-82", "EH-82")]);
pub const BRAKING: Key =
    Key::choice("frenado", "Frenado", &[("IAP-11", "IAP-11"), ("1972", "Instrucción de acciones de 1972")]);
pub const HUMIDITY: Key = Key::quantity("humedad", "HR", PERCENT, "Humedad relativa").within(0.4, 1.0);
pub const COOLING: Key =
    Key::quantity("variacion_termica", "ΔT", TEMPERATURE, "Descenso de temperatura").within(0.0, 60.0);
pub const ALPHA: Key = Key::number("alfa_espesor", "α", FACTOR, "Coeficiente del espesor ficticio (EH-82)")
    .positive_up_to(30.0)
    .default("5");

pub const SPAN: Key = Key::quantity("luz", "L", LENGTH, "Luz entre apoyos").within(5.0, 60.0).required();
pub const DECK: Key =
    Key::quantity("longitud", "L_t", LENGTH, "Longitud de tablero").within(5.0, 70.0).follows("`luz`");
pub const RADIUS: Key = Key::quantity("radio", "R", LENGTH, "Radio en planta").positive_up_to(1e6);
pub const REACTION: Key =
    Key::quantity("reaccion_maxima", "R_máx", FORCE, "Reacción máxima por apoyo").positive_up_to(1e5);
pub const PERMANENT: Key =
    Key::quantity("reaccion_permanente", "R_g", FORCE, "Reacción permanente por apoyo").positive_up_to(1e5);
pub const QUAKE: Key = Key::quantity("fuerza_sismica", "S", FORCE, "Fuerza sísmica del vano")
    .within(0.0, 1e5)
    .follows("0; required with a collection from grade VII");

pub const FCK: Key = Key::quantity("fck", "f_ck", STRESS, "Resistencia del hormigón").within(15e3, 90e3).required();
pub const CONCRETE: Key = Key::new(
    "hormigon",
    Shape::Any(&[
        Shape::Notation("HP-45", |text| strength_mpa(text).map(|_| text.to_uppercase())),
        Shape::Table(&[&[FCK]]),
    ]),
    "Hormigón",
)
.follows("with a collection, 350 kp/cm² for beams and 250 for shafts");
pub const AGE: Key = Key::quantity("edad", "j", DAYS, "Edad al colocar las vigas").within(3.0, 1e4).default("30 días");
pub const CEMENT: Key = Key::choice("clase_cemento", "Clase de cemento", &[("N", "N"), ("S", "S"), ("R", "R")]);
pub const CURING: Key = Key::quantity("curado", "t_s", DAYS, "Fin del curado").within(0.0, 1e3).default("3 días");

const fn chart(name: &'static str, symbol: &'static str, description: &'static str, most: f64) -> Key {
    Key::number(name, symbol, FACTOR, description).within(0.0, most)
}
pub const SHRINKAGE_AIR: Key =
    Key::number("por_ambiente", "ε_01", STRAIN, "Retracción: ambiente").within(0.0, 2e-3).default("0.00013");
pub const SHRINKAGE_SIZE: Key = chart("por_espesor", "ε_02", "Retracción: espesor", 3.0).required();
pub const SHRINKAGE_START: Key = chart("beta_inicial", "β_r,j", "Retracción: evolución inicial", 1.0).required();
pub const SHRINKAGE_END: Key = chart("beta_final", "β_r,∞", "Retracción: evolución final", 1.0).required();
pub const SHRINKAGE: Key = Key::new(
    "retraccion",
    Shape::Table(&[&[SHRINKAGE_AIR, SHRINKAGE_SIZE, SHRINKAGE_START, SHRINKAGE_END]]),
    "Lecturas de los gráficos de retracción (EH-82)",
);
pub const MATURITY: Key = chart("madurez", "m_j", "Resistencia a la edad j entre la final", 1.0).required();
pub const CREEP_AIR: Key = chart("por_ambiente", "φ_01", "Fluencia: ambiente", 5.0).default("1.00");
pub const CREEP_SIZE: Key = chart("por_espesor", "φ_02", "Fluencia: espesor", 3.0).required();
pub const CREEP_START: Key = chart("beta_inicial", "β_j", "Fluencia: evolución inicial", 1.0).required();
pub const CREEP_END: Key = chart("beta_final", "β_∞", "Fluencia: evolución final", 1.0).default("1");
pub const CREEP: Key = Key::new(
    "fluencia",
    Shape::Table(&[&[MATURITY, CREEP_AIR, CREEP_SIZE, CREEP_START, CREEP_END]]),
    "Lecturas de los gráficos de fluencia (EH-82)",
);

pub const BEAM_TYPE: Key = Key::new("tipo", Shape::Choice(GRADES.split_at(5).0), "Tipo de viga de la Colección");
pub const BEAMS: Key = Key::integer("numero", "N", COUNT, "Vigas por vano").within(2.0, 20.0);
pub const AREA_KEY: Key = Key::quantity("area", "A_c", AREA, "Área de la sección").positive_up_to(200.0);
pub const PERIMETER: Key = Key::quantity("perimetro", "u", LENGTH, "Perímetro de la sección").positive_up_to(200.0);
pub const TENDONS: Key = Key::integer("tendones", "n_t", COUNT, "Tendones por viga").within(1.0, 200.0);
pub const TENDON_FORCE: Key = Key::quantity("fuerza_tendon", "P", FORCE, "Fuerza de tesado").positive_up_to(2e4);
pub const LOSSES: Key =
    Key::quantity("perdidas", "p", PERCENT, "Pérdidas de pretensado").within(0.0, 0.5).default("20 %");
pub const MEAN_STRESS: Key = Key::quantity("tension_media", "σ_dato", STRESS, "Compresión media adoptada")
    .within(100.0, 45e3)
    .follows("from the tendons");
#[rustfmt::skip]
pub const BEAM: Key = Key::new("viga", Shape::Table(&[&[
    BEAM_TYPE, BEAMS, AREA_KEY, PERIMETER, TENDONS, TENDON_FORCE, LOSSES, MEAN_STRESS, CONCRETE, AGE, CEMENT, CURING,
    SHRINKAGE, CREEP,
]]), "Vigas");

pub const SHAFT_WIDTH: Key = Key::quantity("ancho", "b_f", LENGTH, "Ancho del fuste").within(0.1, 50.0);
pub const SHAFT_DEPTH: Key =
    Key::quantity("canto", "c_f", LENGTH, "Canto del fuste, según el puente").within(0.1, 20.0);
pub const INERTIA_KEY: Key = Key::quantity("inercia", "I", INERTIA, "Inercia del fuste").within(1e-5, 1e4);
pub const SHAFT: Key = Key::new(
    "fuste",
    Shape::Table(&[&[SHAFT_WIDTH, SHAFT_DEPTH, AREA_KEY, PERIMETER, INERTIA_KEY, CONCRETE, AGE, CEMENT, CREEP]]),
    "Fuste de las pilas",
);
pub const SLAB: Key =
    Key::new("losa", Shape::Choice(&[("continua", "continua"), ("junta", "con junta")]), "Losa sobre la pila");

pub const HEIGHT: Key = Key::quantity("altura", "H", LENGTH, "Altura").within(0.1, 200.0);
pub const BEARINGS: Key =
    Key::new("apoyos", Shape::Notation("250x300x5(8+3)", |text| Size::spelling(text, true)), "Aparatos de apoyo");
pub const RUBBER: Key = neoprene::size::RUBBER;
pub const SLOW_SHEAR: Key =
    Key::number("lenta", "γ_l,máx", FACTOR, "Distorsión lenta admisible").within(0.3, 2.0).default("0.5");
pub const TOTAL_SHEAR: Key =
    Key::number("total", "γ_máx", FACTOR, "Distorsión total admisible").within(0.3, 2.0).default("0.7");
pub const SHEAR: Key =
    Key::new("distorsion_maxima", Shape::Table(&[&[SLOW_SHEAR, TOTAL_SHEAR]]), "Distorsión admisible");
pub const ALLOWABLE: Key = soil::ALLOWABLE;
pub const BASE_FRICTION: Key =
    Key::quantity("rozamiento_base", "φ_b", ANGLE, "Rozamiento entre zapata y terreno").positive_up_to(50.0 * DEGREE);

pub const FAMILY: Key = Key::new(
    "tipo",
    Shape::Choice(&[("con_derrame", "con derrame frontal"), ("sin_derrame", "sin derrame frontal")]),
    "Tipo de estribo",
);
pub const ABUTMENT_STIFFNESS: Key =
    Key::quantity("rigidez", "K", STIFFNESS, "Rigidez del estribo").within(1.0, 1e9).follows("rigid");
pub const DIMENSION_C: Key = Key::quantity("dimension_c", "C", LENGTH, "Cota C del estribo").within(0.5, 4.0);
pub const MEASURED: Key =
    Key::new("medir", Shape::List(&Shape::Choice(&[("muro", "muro"), ("zapata", "zapata")])), "Elemento que se mide")
        .follows("both");
pub const COEFFICIENTS: Key = Key {
    symbol: "x",
    ..Key::new(
        "coeficientes",
        Shape::Named(&Shape::Named(&Shape::Named(&Shape::Number(FACTOR)))),
        "Coeficiente del proyectista",
    )
    .within(-1e6, 1e6)
};

const OF_SPAN: &[Key] = &[SPAN, DECK, RADIUS, REACTION, PERMANENT, QUAKE, BEAM];
const OF_SUPPORT: &[Key] = &[HEIGHT, BEARINGS, RUBBER, SHEAR, neoprene::KEY, ALLOWABLE, BASE_FRICTION];
const OF_PIER: &[Key] = &[SHAFT, SLAB];
const OF_ABUTMENT: &[Key] = &[WIDTH, FAMILY, ABUTMENT_STIFFNESS, DIMENSION_C, MEASURED, COEFFICIENTS];

pub const SPANS: Key = Key::new("vano", Shape::Parts(&Shape::Table(&[OF_SPAN, &[TITLE]])), "Vanos, en orden");
pub const PIERS: Key =
    Key::new("pila", Shape::Parts(&Shape::Table(&[OF_SUPPORT, OF_PIER, &[TITLE]])), "Pilas, en orden");
pub const ABUTMENTS: Key = Key::new(
    "estribo",
    Shape::Parts(&Shape::Table(&[OF_SUPPORT, OF_ABUTMENT, &[TITLE]])),
    "Los dos estribos, en orden",
);
#[rustfmt::skip]
pub const CHAPTER: Key = Key::new("puente", Shape::Named(&Shape::Table(&[
    &[COLLECTION, BARRIER, GRADE, RHEOLOGY, BRAKING, HUMIDITY, COOLING, ALPHA],
    OF_SPAN, OF_SUPPORT, OF_PIER, OF_ABUTMENT, chapters::KEYS, &[SPANS, PIERS, ABUTMENTS],
])), "Puente de vigas");

/// From `HP-45/F/12/XC4` or `HA-30`.
pub fn strength_mpa(text: &str) -> Result<f64, Problem> {
    let grade = text.split('/').next().unwrap_or_default().to_uppercase().replace([' ', '-', '–'], "");
    let digits = grade.strip_prefix("HA").or(grade.strip_prefix("HP")).and_then(|digits| digits.parse::<u8>().ok());
    digits.map(f64::from).filter(|fck| FCK.range.contains(fck * 1e3)).ok_or_else(|| {
        Problem::new(
            format!("«{text}» no es un hormigón de 15 a 90 MPa"),
            "escriba \"HP-45\", \"HA-30\" o { fck = \"350 kp/cm2\" }",
        )
    })
}
