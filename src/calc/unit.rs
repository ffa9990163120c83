//! Units, and the reading of their written form.
//!
//! ```text
//! unit   = product { "/" factor }
//! product = factor { ("·" | "*" | "." | "-" | " ") factor }
//! factor = name [ "2" | "²" | "^2" | … ]
//! ```
//!
//! A product after a slash (`kN/m·m`) may be read in two ways, so it is no unit.

use super::Dimension;

/// Kilonewtons in a tonne-force.
pub const TONNE: f64 = 9.80665;
pub const DEGREE: f64 = std::f64::consts::PI / 180.0;

/// Angles and shares have no dimension, yet a `%` must not pass for an angle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Plain,
    Angle,
    Share,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub label: &'static str,
    /// The size of this unit in base units.
    pub scale: f64,
    pub dimension: Dimension,
}

pub const METRE: Unit = Unit { label: "m", scale: 1.0, dimension: LENGTH };
pub const MILLIMETRE: Unit = Unit { label: "mm", scale: 1e-3, dimension: LENGTH };
pub const KILONEWTON: Unit = Unit { label: "kN", scale: 1.0, dimension: FORCE };
pub const KILOPASCAL: Unit = Unit { label: "kPa", scale: 1.0, dimension: PRESSURE };
pub const MEGAPASCAL: Unit = Unit { label: "MPa", scale: 1e3, dimension: PRESSURE };
pub const KILONEWTON_PER_M3: Unit = Unit { label: "kN/m³", scale: 1.0, dimension: Dimension::of(1, -3) };
pub const KILOGRAM_PER_M3: Unit = Unit { label: "kg/m³", scale: TONNE / 1e3, dimension: Dimension::of(1, -3) };
pub const KILOPOND_PER_CM2: Unit = Unit { label: "kp/cm²", scale: 10.0 * TONNE, dimension: PRESSURE };
pub const SQUARE_METRE: Unit = Unit { label: "m²", scale: 1.0, dimension: Dimension::of(0, 2) };
pub const SQUARE_MILLIMETRE: Unit = Unit { label: "mm²", scale: 1e-6, dimension: Dimension::of(0, 2) };
pub const CUBIC_METRE: Unit = Unit { label: "m³", scale: 1.0, dimension: Dimension::of(0, 3) };
pub const KILOGRAM: Unit = Unit { label: "kg", scale: TONNE / 1e3, dimension: FORCE };
pub const TONNES: Unit = Unit { label: "t", scale: TONNE, dimension: FORCE };
pub const TONNES_PER_M2: Unit = Unit { label: "t/m²", scale: TONNE, dimension: PRESSURE };
pub const KILONEWTON_PER_M: Unit = Unit { label: "kN/m", scale: 1.0, dimension: Dimension::of(1, -1) };
pub const DAY: Unit = Unit { label: "días", scale: 1.0, dimension: Dimension::TIME };
pub const CELSIUS: Unit = Unit { label: "°C", scale: 1.0, dimension: Dimension::TEMPERATURE };
pub const DEGREES: Unit = Unit { label: "°", scale: DEGREE, dimension: Dimension::NONE };
pub const PER_MIL: Unit = Unit { label: "‰", scale: 1e-3, dimension: Dimension::NONE };

const FORCE: Dimension = Dimension::of(1, 0);
const LENGTH: Dimension = Dimension::of(0, 1);
const MOMENT: Dimension = Dimension::of(1, 1);
const PRESSURE: Dimension = Dimension::of(1, -2);

/// A unit as the user wrote it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Written {
    pub scale: f64,
    pub dimension: Dimension,
    pub family: Family,
}

type Names = &'static [(&'static [&'static str], f64, Dimension, Family)];

/// Names in lower case: no two units that engineers use differ by case alone.
const NAMES: Names = &[
    (&["m", "ml", "metro", "metros"], 1.0, LENGTH, Family::Plain),
    (&["dm"], 0.1, LENGTH, Family::Plain),
    (&["cm"], 0.01, LENGTH, Family::Plain),
    (&["mm"], 1e-3, LENGTH, Family::Plain),
    (&["km"], 1e3, LENGTH, Family::Plain),
    (&["n"], 1e-3, FORCE, Family::Plain),
    (&["dan"], 0.01, FORCE, Family::Plain),
    (&["kn"], 1.0, FORCE, Family::Plain),
    (&["mn"], 1e3, FORCE, Family::Plain),
    (&["t", "tn", "tf", "tonf", "mp"], TONNE, FORCE, Family::Plain),
    (&["kp", "kg", "kgf"], TONNE / 1e3, FORCE, Family::Plain),
    (&["knm", "mkn"], 1.0, MOMENT, Family::Plain),
    (&["mnm"], 1e3, MOMENT, Family::Plain),
    (&["nmm"], 1e-6, MOMENT, Family::Plain),
    (&["mt", "mtn", "mmp", "mpm"], TONNE, MOMENT, Family::Plain),
    (&["mkp", "kpm", "mkg"], TONNE / 1e3, MOMENT, Family::Plain),
    (&["pa"], 1e-3, PRESSURE, Family::Plain),
    (&["kpa"], 1.0, PRESSURE, Family::Plain),
    (&["mpa"], 1e3, PRESSURE, Family::Plain),
    (&["gpa"], 1e6, PRESSURE, Family::Plain),
    (&["bar"], 100.0, PRESSURE, Family::Plain),
    (&["°", "grado", "grados", "deg"], DEGREE, Dimension::NONE, Family::Angle),
    (&["gon"], std::f64::consts::PI / 200.0, Dimension::NONE, Family::Angle),
    (&["rad"], 1.0, Dimension::NONE, Family::Angle),
    (&["mrad"], 1e-3, Dimension::NONE, Family::Angle),
    (&["%"], 0.01, Dimension::NONE, Family::Share),
    (&["‰"], 1e-3, Dimension::NONE, Family::Share),
    (&["°c"], 1.0, Dimension::TEMPERATURE, Family::Plain),
    (&["d", "día", "días", "dia", "dias"], 1.0, Dimension::TIME, Family::Plain),
];

const DAYS_IN_A_YEAR: f64 = 365.25;
const SECOND: f64 = 1.0 / 86_400.0;

/// Units of the engineer's own formulas alone, and only in small letters: `H`, `S` and `G` are names.
pub const EVERYDAY: Names = &[
    (&["s", "seg"], SECOND, Dimension::TIME, Family::Plain),
    (&["min"], 60.0 * SECOND, Dimension::TIME, Family::Plain),
    (&["h", "hora", "horas"], 3600.0 * SECOND, Dimension::TIME, Family::Plain),
    (&["año", "años"], DAYS_IN_A_YEAR, Dimension::TIME, Family::Plain),
    (&["g", "gr"], TONNE / 1e6, FORCE, Family::Plain),
    (&["l", "litro", "litros"], 1e-3, Dimension::of(0, 3), Family::Plain),
];

/// Reads a unit such as `kN/m3`, `Kg/cm²` or `m·t/m`.
pub fn parse(text: &str) -> Option<Written> {
    parse_with(text, &[])
}

/// The same, with `more` names.
pub fn parse_with(text: &str, more: Names) -> Option<Written> {
    let factor = |text: &str| factor(text, more);
    let text = text.trim().replace(['º', '˚'], "°").replace("° C", "°C");
    let mut groups = text.split('/');
    let mut factors = groups.next()?.split(['·', '⋅', '*', '.', '-', ' ', '×']).filter(|part| !part.is_empty());
    let mut unit = factor(factors.next()?)?;
    for next in factors {
        let next = factor(next)?;
        unit = combined(unit.scale * next.scale, unit.dimension * next.dimension);
    }
    for group in groups {
        let divisor = factor(group.trim())?;
        unit = combined(unit.scale / divisor.scale, unit.dimension / divisor.dimension);
    }
    unit.scale.is_normal().then_some(unit)
}

/// Reads an area per unit of time, such as `cm2/s`, in square metres a year.
pub fn parse_spreading(text: &str) -> Option<Written> {
    let (area, time) = text.rsplit_once('/')?;
    let time = factor(&time.trim().to_lowercase().replace("ano", "año"), EVERYDAY)
        .filter(|time| time.dimension == Dimension::TIME)?;
    parse(area).map(|area| Written { scale: area.scale * (DAYS_IN_A_YEAR / time.scale), ..area })
}

fn combined(scale: f64, dimension: Dimension) -> Written {
    Written { scale, dimension, family: Family::Plain }
}

fn factor(text: &str, more: Names) -> Option<Written> {
    let last = text.chars().next_back()?;
    let power = match last {
        '2' | '²' => 2,
        '3' | '³' => 3,
        '4' | '⁴' => 4,
        _ => 1,
    };
    let name = if power == 1 { text } else { text[..text.len() - last.len_utf8()].trim_end_matches('^') };
    // "mN" may be a metre-newton or a slip for MN, a million times more.
    if name == "mN" {
        return None;
    }
    let find = |all: Names, name: &str| all.iter().find(|(names, ..)| names.contains(&name));
    let (exact, name) = (find(more, name), name.to_lowercase());
    let &(_, scale, dimension, family) = find(NAMES, &name).or(exact)?;
    // In "kNm2" the power belongs to the metre alone.
    if power > 1 && dimension == MOMENT {
        return Some(combined(scale, Dimension::of(1, power as i16))).filter(|_| name == "knm");
    }
    match power {
        1 => Some(Written { scale, dimension, family }),
        _ => Some(combined(scale.powi(power), dimension.pow(f64::from(power))?)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_a_unit_agree_with_its_definition() {
        let cases: [(&[&str], f64, Dimension); 6] = [
            (&["kp/cm2", "Kg/cm²", "kgf/cm^2", "kp / cm2"], 98.0665, PRESSURE),
            (&["MPa", "Mpa", "N/mm2", "MN/m²"], 1000.0, PRESSURE),
            (&["t/m3", "T/m³", "Tn/m3", "Mp/m3"], 9.80665, Dimension::of(1, -3)),
            (&["kN·m", "mkN", "KN.m", "kN m", "kNm"], 1.0, MOMENT),
            (&["m·t/m", "mt/m", "m-t/ml"], 9.80665, FORCE),
            (&["°", "º", "grados"], 0.017453292519943295, Dimension::NONE),
        ];
        for (spellings, scale, dimension) in cases {
            for spelling in spellings {
                let unit = parse(spelling).unwrap_or_else(|| panic!("{spelling}"));
                assert!((unit.scale / scale - 1.0).abs() < 1e-12, "{spelling}");
                assert_eq!(unit.dimension, dimension, "{spelling}");
            }
        }
    }

    #[test]
    fn ambiguous_and_unknown_units_are_refused() {
        for text in ["kN/m·m", "mN", "pies", "", "/m", "m/", "2", "m5"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
