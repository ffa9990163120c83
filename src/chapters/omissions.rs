//! `justificacion`: the designer's reasons for leaving out an action or a check. The templates print each in its place.

use crate::input::{Key, KeySet, Shape};

pub const EARTHQUAKE: Key = Key::new("sismo", Shape::Text, "Justificación sobre el sismo");
pub const WATER: Key = Key::new("agua", Shape::Text, "Justificación sobre el agua");
pub const TEMPERATURE: Key = Key::new("temperatura", Shape::Text, "Justificación sobre la temperatura y la retracción");
pub const OVERALL_SLIP: Key = Key::new("estabilidad_global", Shape::Text, "Justificación sobre la estabilidad global");
pub const SETTLEMENT: Key = Key::new("asientos", Shape::Text, "Justificación sobre los asientos");

pub const fn key(subjects: KeySet) -> Key {
    Key::new("justificacion", Shape::Table(subjects), "Justificación de lo que se omite")
}

/// Of a wall or an abutment.
pub const ALL: Key = key(&[&[EARTHQUAKE, WATER, TEMPERATURE, OVERALL_SLIP, SETTLEMENT]]);
/// Of a footing or a group of piles.
pub const OF_FOUNDATIONS: Key = key(&[&[EARTHQUAKE, WATER, OVERALL_SLIP]]);
