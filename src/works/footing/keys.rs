//! The keys of a footing.

use crate::calc::measure::*;
use crate::calc::unit::DEGREE;
use crate::concrete::{self, slab};
use crate::ground::bearing::FORMULA;
pub use crate::ground::foundation::keys::*;
use crate::ground::soil;
use crate::ground::strata::STRATA;
use crate::input::{Key, Shape};
use crate::sizing::sizing_key;

pub const WIDTH: Key = Key::quantity("ancho", "B", LENGTH, "Ancho").within(0.1, 200.0).required();
pub const LENGTH_KEY: Key =
    Key::quantity("largo", "L", LENGTH, "Largo").within(0.1, 500.0).follows("required, but for a strip");
pub const STRIP: Key = Key::flag("corrida", "Zapata corrida");
pub const CRITERION: Key = crate::ground::criterion::CRITERION.default("guia");
pub const ALLOWABLE: Key = Key {
    shape: Shape::Any(&[soil::ALLOWABLE.shape, Shape::Choice(&[("spt", "por el ensayo SPT")])]),
    ..soil::ALLOWABLE
};
pub const CONCRETE_WEIGHT: Key = concrete::WEIGHT;
pub const BACKFILL: Key =
    Key::new("relleno", Shape::Word, "Terreno junto a la zapata").follows("the soil under the base");
pub const EXCAVATION: Key =
    Key { symbol: "V", ..Key::new("excavacion", Shape::Named(&A_VOLUME), "Volumen excavado").positive_up_to(1e7) };
pub const FALL: Key = Key::quantity("inclinacion_terreno", "ψ", ANGLE, "Inclinación del terreno que baja")
    .within(0.0, 40.0 * DEGREE)
    .default("0°");
pub const SURROUNDINGS: Key =
    Key::quantity("pendiente_entorno", "i", PERCENT, "Pendiente media del entorno").within(0.0, 5.0);
pub const FIRM: Key = Key::flag("terreno_firme", "Terreno firme, sin indicios de inestabilidad");
pub const NET: Key = Key::flag("presion_neta", "Hundimiento en presiones netas");
pub const DEPTH_FACTOR: Key = Key::flag("factor_profundidad", "Resiste el terreno sobre la base");
pub const FRICTION_FACTOR: Key = Key::number("factor_rozamiento", "k_φ", FACTOR, "Factor de rozamiento del contacto")
    .within(0.0, 1.0)
    .follows("0,8 under `guia`; else that criterion's friction");
pub const ADHESION_FACTOR: Key = Key::number("factor_adherencia", "k_c", FACTOR, "Factor de adherencia del contacto")
    .within(0.0, 1.0)
    .follows("1; when drained outside `guia`, 0");
pub const SETTLEMENT_METHOD: Key = Key::choice(
    "metodo_asiento",
    "Método para el asiento",
    &[("schmertmann", "de Schmertmann"), ("elastico", "elástico")],
);
pub const DIAGRAM: Key = Key::choice(
    "diagrama_asiento",
    "Diagrama de Schmertmann",
    &[("1978", "de 1978, según la forma"), ("2B", "hasta dos anchos")],
);
pub const CREEP: Key = Key::flag("fluencia", "Se cuenta la fluencia").default("true");
pub const LIFE: Key = Key::number("vida_util", "t", YEARS, "Vida útil").within(1.0, 1e3).default("100");
pub const DIFFERENTIAL_LIMIT: Key =
    Key::quantity("asiento_diferencial_admisible", "Δs_adm", SETTLEMENT, "Asiento diferencial admisible")
        .positive_up_to(1.0);

pub const STRIP_LENGTH: Key =
    Key::quantity("longitud", "L_z", LENGTH, "Longitud de la zapata corrida").positive_up_to(1e5);
/// Those that only a reinforced footing takes.
pub const REINFORCING: [&[Key]; 3] = [concrete::KEYS, slab::KEYS, &[EFFECT_FACTOR, STRIP_LENGTH]];

pub const SIZING: Key = sizing_key!(
    [Concrete, Steel, Formwork, Blinding, Excavation, Fill],
    (WIDTH, "B", "Ancho"),
    (LENGTH_KEY, "L", "Largo")
);

#[rustfmt::skip]
pub const FOOTING: &[Key] = &[
    WIDTH, LENGTH_KEY, STRIP, THICKNESS, CONCRETE_WEIGHT, BASE_DEPTH, EMBEDMENT, BACKFILL, SOUNDING, STRATA, SOIL, WATER,
    EXCAVATION, FALL, SURROUNDINGS, FIRM, SLOPE_CHAPTER, CRITERION, FORMULA, NET, DEPTH_FACTOR, ALLOWABLE, FRICTION_FACTOR,
    ADHESION_FACTOR, SETTLEMENT_METHOD, DIAGRAM, CREEP, LIFE, SETTLEMENT_DEPTH, RIGIDITY, SPREAD, SUBLAYER, TERM,
    SETTLEMENT_COMBINATION, SETTLEMENT_LIMIT, WEIGHTS, THRUST, BEARINGS, REACTIONS_FILE, COMBINATIONS, ULTIMATES, SIZING,
];

/// Those that a work with a footing of its own takes as they are.
#[rustfmt::skip]
pub const OF_THE_GROUND: &[Key] = &[
    SOUNDING, STRATA, WATER, SLOPE_CHAPTER, SETTLEMENT_LIMIT, FALL, SURROUNDINGS, FIRM, FORMULA, NET, DEPTH_FACTOR, ALLOWABLE,
    FRICTION_FACTOR, ADHESION_FACTOR, SETTLEMENT_METHOD, DIAGRAM, CREEP, SETTLEMENT_DEPTH, RIGIDITY, SPREAD, SUBLAYER, TERM,
];
