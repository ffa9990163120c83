//! Bars and links as they are written on a drawing, and the catalogues that they are picked from.

use std::f64::consts::PI as HALF_TURN;
use std::fmt;
use std::sync::LazyLock;

use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::diagnostic::{Problem, Span};
use crate::input::number::{self, Point};
use crate::input::{Fields, Key, Shape};
use crate::print::decimal;

const DIAMETERS: [u8; 10] = [6, 8, 10, 12, 14, 16, 20, 25, 32, 40];
const PICKED: [u8; 6] = [10, 12, 16, 20, 25, 32];

pub const BARS: Shape = Shape::Notation("Ø16 a 20 cm", |text| Ok(Bars::parse(text)?.to_string()));

pub const LINKS: Shape = Shape::Notation("4Ø12 a 25 cm", |text| Ok(Links::parse(text)?.to_string()));

/// Half the least mandrel for a bent bar of B 500: 12 diameters up to Ø25, and 14 beyond.
pub fn standard_bend_radius(diameter: Quantity) -> Expr {
    (if at_most(diameter.value, 0.025) { 6.0 } else { 7.0 }) * diameter
}

/// The radius at which a bar of `layer`, pulled by `force`, does not crush the concrete inside its bend (A19 8.3).
pub fn bearing_radius(force: Quantity, layer: Layer, fcd: Quantity) -> Expr {
    force * (2.0 / layer.spacing + 1.0 / (2.0 * layer.diameter)) / (2.0 * fcd)
}

pub fn steel_weight() -> Expr {
    constant(7850.0, crate::calc::unit::KILOGRAM_PER_M3)
}

/// `[count] Ø diameter [a spacing]`, with the spacing in metres.
pub(super) fn notation(text: &str) -> Option<(Option<f64>, f64, Option<f64>)> {
    let text = text.replace(['ø', 'Φ', 'φ', 'ϕ', '⌀', '∅'], "Ø").to_lowercase();
    let (count, rest) = text.split_once('ø').unwrap_or(("", &text));
    let count = if count.trim().is_empty() { None } else { Some(number::bare(count, Point::Decimal).ok()?.value) };
    let (diameter, rest) = number::leading(rest, Point::Decimal).ok()?;
    let rest = rest.strip_prefix("mm").unwrap_or(rest).trim();
    if ["", "/m", "/ml", "por metro", "p.m.l."].contains(&rest) {
        return Some((count, diameter.value, None));
    }
    let spacing = ["cada", "c/", "a", "/", "@"].iter().find_map(|word| rest.strip_prefix(word))?;
    let (spacing, unit) = number::leading(spacing, Point::Decimal).ok()?;
    let scale = match unit {
        // Drawings give centimetres; a bare 200 or 0,20 then falls out of range and is refused.
        "" | "cm" => 0.01,
        "mm" => 1e-3,
        "m" => 1.0,
        _ => return None,
    };
    Some((count, diameter.value, Some(spacing.value * scale)))
}

pub(super) fn checked(diameter: f64, spacing: f64) -> Result<(u8, f64), Problem> {
    let Some(diameter) = DIAMETERS.into_iter().find(|known| f64::from(*known) == diameter) else {
        return Err(Problem::new(
            format!("no hay barras de {} mm", decimal(diameter)),
            "use 6, 8, 10, 12, 14, 16, 20, 25, 32 o 40",
        ));
    };
    if !(at_most(0.04, spacing) && at_most(spacing, 1.0) && spacing.is_finite() && spacing > f64::from(diameter) / 1e3)
    {
        return Err(Problem::new(
            "la separación de las barras no es verosímil",
            "debe estar entre 4 cm y 100 cm; escríbala con su unidad",
        ));
    }
    Ok((diameter, spacing))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bars {
    pub diameter_mm: u8,
    pub spacing: f64,
    /// Written as so many bars a metre.
    by_count: bool,
}

impl Bars {
    pub fn parse(text: &str) -> Result<Self, Problem> {
        let (diameter, spacing, by_count) = match notation(text) {
            Some((None, diameter, Some(spacing))) => (diameter, spacing, false),
            Some((Some(count), diameter, None)) => (diameter, 1.0 / count, true),
            _ => {
                return Err(Problem::new(
                    format!("«{text}» no es una armadura"),
                    "escríbala como \"Ø16 a 20 cm\", o como \"5Ø16\" (barras por metro)",
                ));
            }
        };
        checked(diameter, spacing).map(|(diameter_mm, spacing)| Self { diameter_mm, spacing, by_count })
    }

    pub const HEAVIEST: Self = Self { diameter_mm: 32, spacing: 0.10, by_count: false };

    /// In order of rising area.
    pub fn catalogue() -> &'static [Self] {
        static ALL: LazyLock<Vec<Bars>> = LazyLock::new(|| {
            let sized = |diameter_mm| {
                [0.25, 0.20, 0.15, 0.125, 0.10].map(|spacing| Bars { diameter_mm, spacing, by_count: false })
            };
            let mut all: Vec<_> = PICKED.into_iter().flat_map(sized).collect();
            all.sort_by(|a, b| a.area().total_cmp(&b.area()));
            all
        });
        &ALL
    }

    /// The first entry of the catalogue that serves.
    pub fn first(mut serves: impl FnMut(Self) -> bool) -> Option<Self> {
        Self::catalogue().iter().copied().find(|bars| serves(*bars))
    }

    /// The catalogue's diameters at that spacing, from the thinnest.
    pub fn spaced(spacing: f64) -> impl Iterator<Item = Self> + Clone {
        PICKED.into_iter().map(move |diameter_mm| Self { diameter_mm, spacing, by_count: false })
    }

    /// At the same spacing.
    pub fn of_diameter(self, diameter_mm: u8) -> Self {
        Self { diameter_mm, ..self }
    }

    pub fn diameter(self) -> f64 {
        f64::from(self.diameter_mm) / 1e3
    }

    /// Only to sort and to search: what is reported comes from [`Layer::record`].
    pub fn area(self) -> f64 {
        HALF_TURN * self.diameter().powi(2) / (4.0 * self.spacing)
    }
}

impl fmt::Display for Bars {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.by_count {
            true => write!(f, "{}Ø{}/m", decimal(1.0 / self.spacing), self.diameter_mm),
            false => write!(f, "Ø{} a {} cm", self.diameter_mm, decimal(self.spacing * 100.0)),
        }
    }
}

/// Vertical legs per metre of width, at a spacing along the span.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Links {
    pub legs: f64,
    pub bars: Bars,
}

impl Links {
    pub fn parse(text: &str) -> Result<Self, Problem> {
        match notation(text) {
            Some((Some(legs), diameter, Some(spacing))) if (1.0..=20.0).contains(&legs) => checked(diameter, spacing)
                .map(|(diameter_mm, spacing)| Self { legs, bars: Bars { diameter_mm, spacing, by_count: false } }),
            _ => Err(Problem::new(
                format!("«{text}» no son unos cercos"),
                "escríbalos como \"4Ø12 a 25 cm\": de 1 a 20 ramas por metro, diámetro y separación",
            )),
        }
    }

    /// In order of rising area.
    pub fn catalogue(legs: f64) -> Vec<Self> {
        let sized = |diameter_mm| {
            [0.30, 0.25, 0.20, 0.15, 0.10]
                .map(|spacing| Self { legs, bars: Bars { diameter_mm, spacing, by_count: false } })
        };
        let mut all: Vec<_> = [8, 10, 12, 16].into_iter().flat_map(sized).collect();
        all.sort_by(|a, b| a.bars.area().total_cmp(&b.bars.area()));
        all
    }
}

impl fmt::Display for Links {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", decimal(self.legs), self.bars)
    }
}

/// Bars or links, and who decided on them.
#[derive(Clone, Copy, Debug)]
pub enum Supply<T> {
    Given(T, Span),
    Picked(T),
}

impl<T: Copy> Supply<T> {
    /// What `key` gives, if it is written and sound.
    pub fn read(fields: &Fields, key: &Key, parse: fn(&str) -> Result<T, Problem>) -> Option<Self> {
        Some(Self::Given(parse(fields.text(key)?).ok()?, fields.span_of(key)))
    }

    pub fn get(self) -> T {
        let (Self::Given(supplied, _) | Self::Picked(supplied)) = self;
        supplied
    }

    pub fn is_picked(self) -> bool {
        matches!(self, Self::Picked(_))
    }

    /// `reasons` are the values that a pick answers to.
    pub fn origin(self, reasons: &[Quantity]) -> Origin {
        match self {
            Self::Given(_, span) => Origin::Given(span),
            Self::Picked(_) => Origin::Solver(reasons.to_vec()),
        }
    }
}

/// Bars on the sheet.
#[derive(Clone, Copy, Debug)]
pub struct Layer {
    pub supply: Supply<Bars>,
    pub diameter: Quantity,
    pub spacing: Quantity,
    pub area: Quantity,
}

impl Layer {
    pub fn record(s: &mut Scope, supply: Supply<Bars>, reasons: &[Quantity]) -> Self {
        let bars = supply.get();
        let diameter =
            s.record("diametro", "Ø", DETAIL, "Diámetro de las barras", bars.diameter(), supply.origin(reasons));
        let spacing =
            s.record("separacion", "s", SPACING, "Separación entre barras", bars.spacing, supply.origin(reasons));
        let area =
            s.derive("as_dispuesta", "A_s", STEEL_AREA, "Armadura dispuesta", PI * diameter.pow(2.0) / (4.0 * spacing));
        Self { supply, diameter, spacing, area }
    }

    pub fn bars(&self) -> Bars {
        self.supply.get()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bars_are_read_as_drawings_write_them() {
        for text in
            ["Ø16 a 20 cm", "φ16 c/20", "Ø16/20", "16 a 20", "ø 16 A 200 mm", "Φ16 cada 0,20 m", "5Ø16", "5 Ø 16/m"]
        {
            let bars = Bars::parse(text).unwrap_or_else(|problem| panic!("{text}: {problem:?}"));
            assert_eq!(bars.diameter_mm, 16, "{text}");
            assert!((bars.spacing - 0.2).abs() < 1e-12, "{text}");
        }
        for text in ["Ø16", "Ø17 a 20", "Ø16 a 200", "Ø16 a 0,20", "0Ø16", "-5Ø16", "4Ø12 a 25 cm", "Ø16 a 20 kN", ""]
        {
            assert!(Bars::parse(text).is_err(), "{text}");
        }
    }
}
