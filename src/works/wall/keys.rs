//! A wall's keys.

use crate::calc::measure::*;
use crate::calc::unit::DEGREE;
use crate::concrete::{self, BARS};
pub use crate::ground::retaining::keys::*;
use crate::input::{Key, Shape};
use crate::sizing::sizing_key;

pub const HEIGHT: Key =
    Key::quantity("altura", "h", LENGTH, "Altura del alzado sobre la zapata").within(0.3, 15.0).required();
pub const THICKNESS: Key =
    Key::quantity("espesor", "a", LENGTH, "Espesor del alzado en el arranque").within(0.15, 5.0).required();
pub const FOOTING: Key = Key::quantity("canto_zapata", "z", LENGTH, "Canto de la zapata").within(0.2, 5.0).required();
pub const TOE: Key = Key::quantity("puntera", "p", LENGTH, "Vuelo de la puntera").within(0.0, 30.0).required();
pub const HEEL: Key = Key::quantity("talon", "t", LENGTH, "Vuelo del talón").within(0.0, 30.0).required();
pub const FILL_HEIGHT: Key = Key::quantity("altura_tierras", "h_t", LENGTH, "Altura de tierras sobre la zapata")
    .positive_up_to(15.0)
    .follows("`altura`");
pub const THEORY: Key = Key::choice("empuje", "Teoría del empuje", &[("rankine", "Rankine"), ("coulomb", "Coulomb")]);
pub const CONCRETE_WEIGHT: Key = concrete::WEIGHT;
pub const LIFE: Key = concrete::LIFE.default("50");

pub const CROWN: Key = Key::quantity("espesor_coronacion", "a_0", LENGTH, "Espesor del alzado en la coronación")
    .within(0.15, 5.0)
    .follows("`espesor`");
pub const LEANING_FACE: Key = Key::choice(
    "cara_inclinada",
    "Cara inclinada del alzado",
    &[("intrados", "el intradós"), ("trasdos", "el trasdós")],
);
pub const KEY_DEPTH: Key = Key::quantity("canto", "h_k", LENGTH, "Canto del tacón").positive_up_to(5.0).required();
pub const KEY_WIDTH: Key =
    Key::quantity("ancho", "b_k", LENGTH, "Ancho del tacón").within(0.15, 5.0).follows("`espesor`");
pub const KEY_PLACE: Key = Key::choice(
    "ubicacion",
    "Ubicación del tacón",
    &[("alzado", "bajo el eje del alzado"), ("talon", "en el extremo del talón")],
);
pub const SHEAR_KEY: Key = Key::new("tacon", Shape::Table(&[&[KEY_DEPTH, KEY_WIDTH, KEY_PLACE]]), "Tacón");
pub const TILT: Key =
    Key::quantity("inclinacion_base", "η", ANGLE, "Inclinación de la base").within(0.0, 15.0 * DEGREE).follows("0");
pub const FRONT_WATER: Key =
    Key::quantity("altura_agua_intrados", "h_f", LENGTH, "Altura mínima del agua delante del muro")
        .within(0.0, 20.0)
        .follows("0");

pub const STEM_STATE: Key =
    Key { name: "estado_alzado", description: "Estado del empuje sobre el alzado", ..STATE }.follows("`estado`");
pub const ROLLER: Key =
    Key::quantity("carga", "P_rod", FORCE_PER_M, "Carga del rodillo, con su vibración").positive_up_to(500.0);
pub const LOCKED_PRESSURE: Key =
    Key::quantity("presion", "σ_comp", PRESSURE, "Presión de compactación").positive_up_to(200.0);
pub const LIGHT: Key = Key::flag("ligera", "Compactación con medios ligeros");
pub const COMPACTION: Key =
    Key::new("compactacion", Shape::Table(&[&[ROLLER, LOCKED_PRESSURE, LIGHT]]), "Compactación del relleno");

/// In the order of `sizing::resized`.
pub const SIZED: [Key; 4] = [TOE, HEEL, FOOTING, THICKNESS];
pub const SIZING: Key = sizing_key!(
    [Concrete, Steel, Formwork, Blinding, Excavation, Fill],
    (TOE, "p", "Puntera"),
    (HEEL, "t", "Talón"),
    (FOOTING, "z", "Canto de la zapata"),
    (THICKNESS, "a", "Espesor del alzado")
);

pub const SIMPLIFIED: Key = Key::flag("empuje_simplificado", "Empuje simplificado");
pub const SURCHARGE_HELPS: Key = Key::flag("sobrecarga_estabiliza", "La sobrecarga sobre el talón estabiliza");
pub const STEM_MOMENT: Key = Key::choice(
    "momento_alzado",
    "Momento de cálculo del alzado",
    &[("arranque", "en el arranque"), ("base", "en la base de la zapata")],
);
pub const HEEL_MOMENT: Key = Key::choice(
    "momento_zapata",
    "Momento de cálculo del talón",
    &[("tensiones", "el de sus cargas"), ("alzado", "no menor que el del alzado")],
);

pub const STEEL_MEASURE: Key = Key::choice(
    "medicion_acero",
    "Medición del acero",
    &[("estimada", "estimada por cuantías"), ("despiece", "según el despiece")],
);

pub const STEM_BARS: Key = Key::new("alzado", BARS, "Armadura vertical del trasdós").follows("picked");
pub const EXTRA_BARS: Key =
    Key::new("refuerzo", BARS, "Refuerzo del trasdós, entre las barras continuas").follows("picked");
pub const STAGGERED: Key =
    Key::flag("armado_escalonado", "Armado escalonado del alzado").follows("true with `armado.refuerzo`");
pub const EXTRA_HEIGHT: Key = Key::quantity("altura_refuerzo", "h_ref", LENGTH, "Altura del refuerzo sobre la zapata")
    .positive_up_to(15.0)
    .follows("calculated");
pub const FRONT_BARS: Key = Key::new("intrados", BARS, "Armadura vertical del intradós").follows("picked");
pub const HORIZONTAL_BARS: Key = Key::new("horizontal", BARS, "Armadura horizontal, en cada cara").follows("picked");
pub const HEEL_BARS: Key = Key::new("talon", BARS, "Armadura transversal superior de la zapata").follows("picked");
pub const TOE_BARS: Key = Key::new("puntera", BARS, "Armadura transversal inferior de la zapata").follows("picked");
pub const LONGITUDINAL_BARS: Key =
    Key::new("longitudinal", BARS, "Armadura longitudinal de la zapata, en cada cara").follows("picked");
pub const KEY_BARS: Key = Key::new("tacon", BARS, "Armadura del tacón").follows("picked");
pub const PLACES: &[Key] =
    &[STEM_BARS, FRONT_BARS, HORIZONTAL_BARS, HEEL_BARS, TOE_BARS, LONGITUDINAL_BARS, KEY_BARS, EXTRA_BARS];
pub const REINFORCEMENT: Key = Key::new("armado", Shape::Table(&[PLACES]), "Armaduras impuestas");

/// Those that the two simplified criteria cannot go with.
#[rustfmt::skip]
pub const BEYOND_SIMPLIFIED: [Key; 14] = [
    STRATA, BERM, RISE, STATE, STEM_STATE, COHESIVE, FLOODED_CRACK, LEAST_THRUST, COMPACTION, FRONT_WATER, LOADS, IMPACT,
    TILT, STAGGERED,
];

/// Those that a free wing has in its own way, or not at all.
pub const OWN: &[Key] = &[HEIGHT, THICKNESS, RUN, FILL_HEIGHT, LIFE, REINFORCEMENT, SIZING];

#[rustfmt::skip]
pub const WALL: &[Key] = &[
    FOOTING, TOE, HEEL, CROWN, LEANING_FACE, SHEAR_KEY, TILT, TOE_FILL, THEORY, WALL_FRICTION, STEM_STATE, COMPACTION, FRONT_WATER,
    CRITERION, FORMULA, SHORT_TERM, EMBEDMENT, PASSIVE, OVERALL, CONCRETE_WEIGHT, SIMPLIFIED, SURCHARGE_HELPS, STEM_MOMENT,
    HEEL_MOMENT, STAGGERED, EXTRA_HEIGHT, STEEL_MEASURE,
];
