//! The keys of `[reconocimiento.<id>]`.

use crate::calc::measure::*;
use crate::chapters::{self, TITLE};
use crate::ground::strata::STRATA;
use crate::input::tabular::source;
use crate::input::{Key, Shape};

pub const TEST: Key = Key::new(
    "ensayo",
    Shape::Choice(&[("DPH", "DPH"), ("DPSH", "DPSH"), ("Borros", "Borros"), ("SPT", "SPT")]),
    "Ensayo",
)
.required();
pub const DEPTHS: Key = Key::new(
    "profundidades",
    Shape::Choice(&[("final", "al final de cada tramo"), ("inicio", "al inicio de cada tramo")]),
    "Profundidades de la tabla",
)
.follows("by the first depth");
pub const LOCATION: Key =
    Key::new("punto", Shape::Text, "Ensayo de un archivo AGS").follows("the sounding's name, or the only one");
pub const BLOWS: Key = Key::new(
    "golpes",
    Shape::Any(&[Shape::Rows, Shape::Word, Shape::Table(&[source::KEYS, &[DEPTHS, LOCATION]])]),
    "Golpeos",
)
.required();
pub const FACTOR_KEY: Key =
    Key::number("factor_spt", "k", FACTOR, "Factor de paso al SPT").within(0.3, 2.5).follows("the test's correlation");
pub const MODULUS_RULE: Key =
    Key::choice("correlacion_modulo", "Correlación del módulo", &[("cte", "DB SE-C"), ("begemann", "Begemann")]);
pub const FRICTION_RULE: Key =
    Key::choice("correlacion_rozamiento", "Correlación del rozamiento", &[("peck", "Peck"), ("cte", "DB SE-C")]);
pub const NOTE: Key = Key::new("nota", Shape::Text, "Frase que acompaña al título y a cada figura");

pub const SOUNDING: &[Key] = &[TEST, BLOWS, STRATA.required(), FACTOR_KEY, MODULUS_RULE, NOTE];
pub const SOUNDINGS: Key = Key::new("sondeo", Shape::Parts(&Shape::Table(&[SOUNDING, &[TITLE]])), "Sondeos").required();
pub const CHAPTER: Key = Key::new(
    "reconocimiento",
    Shape::Named(&Shape::Table(&[SOUNDING, &[FRICTION_RULE], chapters::KEYS, &[SOUNDINGS]])),
    "Reconocimiento del terreno",
);
