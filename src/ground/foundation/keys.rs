//! The keys that footings and piled caps share.

use crate::calc::measure::*;
use crate::ground::{situation, soil};
use crate::input::tabular::{exports, source};
use crate::input::{Key, Shape, TITLE};

pub const THICKNESS: Key = Key::quantity("canto", "h", LENGTH, "Canto").within(0.05, 20.0).required();
pub const BASE_DEPTH: Key =
    Key::quantity("profundidad", "D_0", LENGTH, "Profundidad de la base bajo el terreno original")
        .within(0.0, 100.0)
        .required();
pub const EMBEDMENT: Key = Key::quantity("empotramiento", "D", LENGTH, "Empotramiento en el lado más bajo")
    .within(0.0, 100.0)
    .follows("`profundidad`");
pub const SOUNDING: Key = Key::new("sondeo", Shape::Word, "Sondeo");
pub const SOIL: Key = Key::new("terreno", Shape::Word, "Terreno");
pub const WATER: Key = soil::WATER_DEPTH;
pub const SLOPE_CHAPTER: Key = Key::new("capitulo_talud", Shape::Word, "Capítulo de estabilidad global");
pub const SETTLEMENT_DEPTH: Key =
    Key::quantity("profundidad_asiento", "Z_dato", LENGTH, "Profundidad fijada para el asiento")
        .within(0.01, 1e3)
        .follows("two to four widths; more over clay");
pub const RIGIDITY: Key =
    Key::number("factor_rigidez", "k_r", FACTOR, "Factor de rigidez del cimiento").within(0.7, 1.0).follows("1");
pub const SPREAD: Key =
    Key::choice("reparto_tension", "Reparto de tensiones", &[("boussinesq", "de Boussinesq"), ("2:1", "a 2V:1H")]);
pub const SUBLAYER: Key = Key::quantity("espesor_subcapa", "t_máx", LENGTH, "Espesor máximo de las subcapas")
    .within(0.05, 50.0)
    .follows("0,50 m");
pub const TERM: Key = Key::number("plazo", "t_p", YEARS, "Plazo para el asiento").positive_up_to(1e3);
pub const SETTLEMENT_COMBINATION: Key = Key::new("combinacion_asiento", Shape::Word, "Combinación para el asiento")
    .follows("the heaviest that is not accidental");
pub const SETTLEMENT_LIMIT: Key =
    Key::quantity("asiento_admisible", "s_adm", SETTLEMENT, "Asiento admisible").positive_up_to(1.0).default("2,5 cm");

// A strip may have them for each metre.
const fn force(name: &'static str, symbol: &'static str, description: &'static str) -> Key {
    let shape = Shape::Any(&[Shape::Quantity(FORCE), Shape::Quantity(FORCE_PER_M)]);
    Key { symbol, ..Key::new(name, shape, description) }.within(-1e8, 1e8)
}

const fn moment(name: &'static str, symbol: &'static str, description: &'static str) -> Key {
    Key { symbol, ..Key::new(name, Shape::Any(&[Shape::Quantity(MOMENT), Shape::Quantity(MOMENT_PER_M)]), description) }
}

pub const A_VOLUME: Shape = Shape::Any(&[Shape::Quantity(VOLUME), Shape::Quantity(VOLUME_PER_M)]);

/// As the column of a table, which has one unit.
pub fn column(key: Key) -> Key {
    if let Shape::Any([whole, ..]) = key.shape { Key { shape: *whole, ..key } } else { key }
}

pub const WEIGHT_FORCE: Key = force("fuerza", "F", "Fuerza").within(0.0, 1e8);
pub const WEIGHT_VOLUME: Key = Key { symbol: "V", ..Key::new("volumen", A_VOLUME, "Volumen") }.positive_up_to(1e7);
pub const WEIGHT_POSITION: Key =
    Key::new("posicion", Shape::Point(2), "Posición del peso").within(-1e3, 1e3).default("[0, 0]");
pub const WEIGHT_SPREAD: Key = Key::flag("repartido", "Peso repartido sobre la zapata").follows("true with `terreno`");
pub const WEIGHTS: Key = Key::new(
    "peso",
    Shape::Named(&Shape::Table(&[&[
        TITLE,
        WEIGHT_FORCE,
        WEIGHT_VOLUME,
        SOIL.follows("concrete"),
        WEIGHT_POSITION,
        WEIGHT_SPREAD,
    ]])),
    "Pesos",
);

pub const THRUST_SOIL: Key = Key::new("terreno", Shape::Word, "Terreno que empuja").required();
pub const THRUST_HEIGHT: Key =
    Key::quantity("altura", "H_e", LENGTH, "Altura del empuje, desde la base").positive_up_to(50.0).required();
pub const THRUST_LENGTH: Key = Key::quantity("longitud", "L_e", LENGTH, "Longitud en que actúa el empuje")
    .positive_up_to(500.0)
    .follows("required, but for a strip");
pub const THRUST_SURCHARGE: Key = Key::quantity("sobrecarga_terraplen", "q_t", PRESSURE, "Sobrecarga en el terraplén")
    .within(0.0, 1e3)
    .default("10 kPa");
pub const THRUST_SENSE: Key = Key::choice("sentido", "Sentido del empuje", &[("+y", "hacia +y"), ("-y", "hacia −y")]);
pub const THRUST_COEFFICIENT: Key =
    Key::number("coeficiente", "K", COEFFICIENT, "Coeficiente de empuje").within(0.15, 1.0).follows("Rankine's active");
pub const THRUST: Key = Key::new(
    "empuje",
    Shape::Table(&[&[
        TITLE,
        THRUST_SOIL,
        THRUST_HEIGHT,
        THRUST_LENGTH,
        THRUST_SURCHARGE,
        THRUST_SENSE,
        THRUST_COEFFICIENT,
    ]]),
    "Empuje de tierras",
);

pub const COMPONENTS: [Key; 5] = [
    force("fx", "F_x", "Reacción según x"),
    force("fy", "F_y", "Reacción según y"),
    force("fz", "F_z", "Reacción vertical"),
    moment("mx", "M_x", "Momento de reacción según x"),
    moment("my", "M_y", "Momento de reacción según y"),
];
pub const BEARING_POSITION: Key =
    Key::new("posicion", Shape::Point(3), "Posición del apoyo").within(-1e3, 1e3).required();
pub const REACTION: Key = Key::new(
    "reaccion",
    Shape::Named(&Shape::Table(&[&[TITLE], &COMPONENTS])),
    "Reacciones sobre el tablero, por hipótesis",
);
pub const BEARINGS: Key =
    Key::new("apoyo", Shape::Named(&Shape::Table(&[&[TITLE, BEARING_POSITION, NODE, REACTION]])), "Apoyos del tablero");
/// Of weights, of bearings, of hypotheses and of combinations.
pub const MOST: usize = 100;

pub const NODE: Key = Key::new("nudo", Shape::Text, "Nudo del modelo").follows("the bearing's name");
pub const CONVENTION: Key = Key::new(
    "convenio",
    Shape::Choice(&[
        ("reacciones", "reacciones, con Z hacia arriba"),
        ("acciones", "acciones sobre el cimiento, con Z hacia arriba"),
        ("reacciones_z_abajo", "reacciones, con Z hacia abajo"),
        ("acciones_z_abajo", "acciones sobre el cimiento, con Z hacia abajo"),
    ]),
    "Signos de la tabla",
)
.follows("`reacciones`; required for RFEM and unknown programs");
pub const MODEL_AXIS: Key =
    Key::choice("eje_x", "Eje del modelo que sigue al eje x", &[("X", "X"), ("Y", "Y"), ("-X", "−X"), ("-Y", "−Y")]);
pub const REACTIONS_FILE: Key = Key::new(
    "reacciones",
    Shape::Any(&[Shape::Word, Shape::Table(&[source::KEYS, exports::KEYS, &[CONVENTION, MODEL_AXIS]])]),
    "Archivo de reacciones",
);

pub const HYPOTHESIS_BY_COMPONENT: [Key; 6] = [
    Key::new("fx", Shape::Word, "Hipótesis de Fx"),
    Key::new("fy", Shape::Word, "Hipótesis de Fy"),
    Key::new("fz", Shape::Word, "Hipótesis de Fz"),
    Key::new("mx", Shape::Word, "Hipótesis de Mx"),
    Key::new("my", Shape::Word, "Hipótesis de My"),
    Key::new("resto", Shape::Word, "Hipótesis del resto"),
];
pub const HYPOTHESIS: Key = Key::new(
    "hipotesis",
    Shape::Any(&[Shape::Word, Shape::Table(&[&HYPOTHESIS_BY_COMPONENT])]),
    "Hipótesis de las reacciones",
);
pub const WITHOUT: Key = Key::new("sin", Shape::List(&Shape::Word), "Carga que se omite");
pub const RESULTANT_PARTS: [Key; 5] = [
    force("vertical", "V", "Resultante vertical").required(),
    force("horizontal_x", "H_x", "Resultante según x"),
    force("horizontal_y", "H_y", "Resultante según y"),
    moment("momento_x", "M_x", "Momento resultante según x"),
    moment("momento_y", "M_y", "Momento resultante según y"),
];
pub const RESULTANT: Key =
    Key::new("resultante", Shape::Table(&[&RESULTANT_PARTS]), "Toda la acción sobre el terreno, en el origen");
pub const UNDRAINED: Key = soil::SHORT_TERM;

pub const fn required_factor(name: &'static str, description: &'static str) -> Key {
    Key::number(name, "F_dato", FACTOR, description).within(1.0, 10.0).follows("by situation")
}

/// In the order of `Failure`.
pub const REQUIRED_FACTORS: [Key; 4] = [
    required_factor("hundimiento", "Seguridad exigida al hundimiento"),
    required_factor("deslizamiento", "Seguridad exigida al deslizamiento"),
    required_factor("vuelco_rigido", "Seguridad exigida al vuelco rígido"),
    required_factor("vuelco_plastico", "Seguridad exigida al vuelco plástico"),
];
pub const REQUIRED: Key =
    Key::new("coeficiente_exigido", Shape::Table(&[&REQUIRED_FACTORS]), "Coeficientes que fija el proyectista");
const COMBINATION: &[Key] = &[
    TITLE,
    situation::SITUATION,
    situation::COMBINATION,
    HYPOTHESIS,
    WITHOUT,
    RESULTANT,
    UNDRAINED,
    EMBEDMENT.follows("the footing's"),
    REQUIRED,
];
pub const COMBINATIONS: Key = Key::new("combinacion", Shape::Named(&Shape::Table(&[COMBINATION])), "Combinaciones")
    .follows("one for each hypothesis");

pub const LOAD_FACTORS: Key = Key {
    symbol: "γ",
    ..Key::new("mayoracion", Shape::Named(&Shape::Number(FACTOR)), "Coeficiente parcial").within(0.0, 2.0)
}
.follows("1,35; `sobrecarga` 1,5; `subpresion` and `apoyos` 1; all 1 if accidental");
const ULTIMATE: &[Key] = &[
    TITLE,
    situation::SITUATION,
    HYPOTHESIS,
    WITHOUT,
    RESULTANT,
    UNDRAINED,
    EMBEDMENT.follows("the footing's"),
    REQUIRED,
    LOAD_FACTORS,
];
pub const ULTIMATES: Key =
    Key::new("combinacion_ultima", Shape::Named(&Shape::Table(&[ULTIMATE])), "Combinaciones con las cargas mayoradas");

pub const EFFECT_FACTOR: Key = Key::number("gamma_e", "γ_E", FACTOR, "Coeficiente sobre los esfuerzos sin mayorar")
    .within(1.0, 2.0)
    .default("1.6");

/// Those that the manual explains once, for footings.
#[cfg(test)]
#[rustfmt::skip]
pub const SHARED: &[Key] = &[
    SOUNDING, crate::ground::strata::STRATA, SOIL, WATER, SLOPE_CHAPTER, SETTLEMENT_DEPTH, RIGIDITY, SPREAD, SUBLAYER, TERM,
    SETTLEMENT_COMBINATION, SETTLEMENT_LIMIT, WEIGHTS, THRUST, BEARINGS, REACTIONS_FILE, COMBINATIONS, ULTIMATES, EFFECT_FACTOR,
];
