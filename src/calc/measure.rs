//! Kinds of quantity: a dimension together with the way in which each unit system prints it.

use super::Dimension;
use super::unit::{DEGREE, Family, TONNE};

/// One way to print a measure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Notation {
    pub label: &'static str,
    pub scale: f64,
    pub decimals: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measure {
    /// What it is, with its article, for messages: "una presión".
    pub noun: &'static str,
    pub dimension: Dimension,
    pub family: Family,
    /// The unit in the results.
    pub base: &'static str,
    pub si: Notation,
    pub technical: Notation,
    /// It prints with its decimals and no more, so what a solver leaves of a zero prints as zero.
    pub is_fixed: bool,
}

const fn notation(label: &'static str, scale: f64, decimals: u8) -> Notation {
    Notation { label, scale, decimals }
}

impl Measure {
    pub const fn new(noun: &'static str, dimension: Dimension, base: &'static str, decimals: u8) -> Self {
        let si = notation(base, 1.0, decimals);
        Self { noun, dimension, family: Family::Plain, base, si, technical: si, is_fixed: false }
    }

    /// Prints in this unit in both systems.
    pub const fn shown(self, label: &'static str, scale: f64, decimals: u8) -> Self {
        let si = notation(label, scale, decimals);
        Self { si, technical: si, ..self }
    }

    const fn technical(self, label: &'static str, scale: f64, decimals: u8) -> Self {
        Self { technical: notation(label, scale, decimals), ..self }
    }

    pub const fn with_decimals(mut self, decimals: u8) -> Self {
        (self.si.decimals, self.technical.decimals) = (decimals, decimals);
        self
    }

    pub const fn fixed(self) -> Self {
        Self { is_fixed: true, ..self }
    }

    const fn family(self, noun: &'static str, family: Family) -> Self {
        Self { noun, family, ..self }
    }
}

const KP_CM2: f64 = TONNE * 10.0;
const KG: f64 = TONNE / 1000.0;

pub const FACTOR: Measure = Measure::new("un número", Dimension::NONE, "", 2);
/// A factor of safety that stops at [`UNBOUNDED`].
pub const SAFETY: Measure = Measure { noun: "un coeficiente de seguridad", ..FACTOR };
/// What a factor of safety is when next to nothing acts.
pub const UNBOUNDED: f64 = 999.0;
pub const COEFFICIENT: Measure = FACTOR.shown("", 1.0, 3);
pub const COUNT: Measure = FACTOR.shown("", 1.0, 0);
pub const YEARS: Measure = Measure::new("un número de años", Dimension::NONE, "años", 0);
pub const PERCENT: Measure = FACTOR.shown("%", 0.01, 1).family("un porcentaje", Family::Share);
pub const STRAIN: Measure = PERCENT.shown("‰", 1e-3, 3);
pub const ANGLE: Measure =
    Measure::new("", Dimension::NONE, "rad", 0).shown("°", DEGREE, 1).family("un ángulo", Family::Angle);

pub const LENGTH: Measure = Measure::new("una longitud", Dimension::of(0, 1), "m", 2);
pub const DEPTH: Measure = LENGTH.shown("m", 1.0, 3);
pub const SPACING: Measure = LENGTH.shown("cm", 0.01, 0);
pub const DETAIL: Measure = LENGTH.shown("mm", 1e-3, 0);
pub const CRACK_WIDTH: Measure = LENGTH.shown("mm", 1e-3, 2);
pub const MOVEMENT: Measure = CRACK_WIDTH;
pub const SETTLEMENT: Measure = LENGTH.shown("cm", 0.01, 2).fixed();
pub const TURN: Measure = ANGLE.shown("mrad", 1e-3, 3);
pub const AREA: Measure = Measure::new("una superficie", Dimension::of(0, 2), "m²", 2);
pub const VOLUME: Measure = Measure::new("un volumen", Dimension::of(0, 3), "m³", 2);

pub const FORCE: Measure = Measure::new("una fuerza", Dimension::of(1, 0), "kN", 2).technical("t", TONNE, 2);
pub const MOMENT: Measure = Measure::new("un momento", Dimension::of(1, 1), "kN·m", 2).technical("m·t", TONNE, 2);
/// A load spread over a surface.
pub const PRESSURE: Measure = Measure::new("una presión", Dimension::of(1, -2), "kPa", 2).technical("t/m²", TONNE, 2);
pub const GROUND_PRESSURE: Measure = PRESSURE.shown("kPa", 1.0, 1).technical("kp/cm²", KP_CM2, 2);
pub const STRESS: Measure = PRESSURE.shown("MPa", 1e3, 2).technical("kp/cm²", KP_CM2, 1);
pub const MODULUS: Measure = PRESSURE.shown("MPa", 1e3, 0).technical("kp/cm²", KP_CM2, 0);
pub const SOIL_MODULUS: Measure = STRESS.shown("MPa", 1e3, 1).technical("kp/cm²", KP_CM2, 0);
pub const UNIT_WEIGHT: Measure =
    Measure::new("un peso por volumen", Dimension::of(1, -3), "kN/m³", 2).technical("t/m³", TONNE, 2);

pub const SUBGRADE_MODULUS: Measure = UNIT_WEIGHT.shown("MN/m³", 1e3, 1).technical("kp/cm³", KP_CM2 * 100.0, 2);
pub const STEEL_WEIGHT: Measure = FORCE.shown("kg", KG, 1);

// Per metre of wall or slab.
pub const FORCE_PER_M: Measure =
    Measure::new("una fuerza por metro", Dimension::of(1, -1), "kN/m", 2).technical("t/m", TONNE, 2);
pub const MOMENT_PER_M: Measure =
    Measure::new("un momento por metro", Dimension::of(1, 0), "kN·m/m", 2).technical("m·t/m", TONNE, 2);
/// Of the bars of a whole piece.
pub const STEEL_SECTION: Measure = AREA.shown("cm²", 1e-4, 2);
pub const AREA_PER_M: Measure = Measure::new("una superficie por metro", Dimension::of(0, 1), "m²/m", 2);
pub const STEEL_AREA: Measure = AREA_PER_M.shown("cm²/m", 1e-4, 2);
/// Links, per square metre of slab.
pub const LINK_AREA: Measure = Measure::new("una cuantía", Dimension::NONE, "m²/m²", 2).shown("cm²/m²", 1e-4, 2);
pub const VOLUME_PER_M: Measure = Measure::new("un volumen por metro", Dimension::of(0, 2), "m³/m", 3);
pub const BENDING_STIFFNESS: Measure =
    Measure::new("una rigidez", Dimension::of(1, 1), "kN·m²/m", 0).technical("t·m²/m", TONNE, 0);
pub const INERTIA_PER_M: Measure =
    Measure::new("una inercia por metro", Dimension::of(0, 3), "m⁴/m", 5).shown("cm⁴/m", 1e-8, 0);
pub const COUNT_PER_M: Measure =
    Measure::new("un número por metro", Dimension::of(0, -1), "1/m", 0).shown("ud/m", 1.0, 0);
pub const STEEL_PER_M: Measure = FORCE_PER_M.shown("kg/m", KG, 1);
pub const STEEL_PER_M3: Measure = UNIT_WEIGHT.shown("kg/m³", KG, 1);

/// Years are bare numbers.
pub const CONSOLIDATION: Measure = Measure::new("un coeficiente de consolidación", Dimension::of(0, 2), "m²/año", 2);
pub const DAYS: Measure = Measure::new("un tiempo", Dimension::TIME, "días", 0);
pub const TEMPERATURE: Measure = Measure::new("una temperatura", Dimension::TEMPERATURE, "°C", 0);

/// The usual measure of a dimension, if it has one.
pub fn usual(dimension: Dimension, family: Family) -> Option<Measure> {
    [FACTOR, PERCENT, ANGLE, LENGTH, AREA, VOLUME, FORCE, MOMENT, PRESSURE, UNIT_WEIGHT, FORCE_PER_M, DAYS, TEMPERATURE]
        .into_iter()
        .find(|measure| measure.dimension == dimension && measure.family == family)
}
