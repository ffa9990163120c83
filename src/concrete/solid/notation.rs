//! The bars and links of a whole section, as they are written on a drawing.

use std::fmt;

use crate::concrete::bars::{Bars, checked, notation};
use crate::diagnostic::Problem;
use crate::input::Shape;
use crate::print::decimal;

const MOST_BARS: f64 = 400.0;

pub const COUNTED: Shape = Shape::Notation("6Ø20", |text| Ok(Row::parse(text)?.to_string()));
pub const HOOPS: Shape = Shape::Notation("cØ10 a 15, 4 ramas", |text| Ok(Hoops::parse(text)?.to_string()));

/// One layer, one side or a ring.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Row {
    Counted {
        count: u16,
        diameter_mm: u8,
    },
    /// Only in a slab.
    Spaced(Bars),
}

impl Row {
    pub fn parse(text: &str) -> Result<Self, Problem> {
        match notation(text).filter(|_| !text.trim_end().ends_with("/m")) {
            Some((Some(count), diameter, None)) if count.fract() == 0.0 && (1.0..=MOST_BARS).contains(&count) => {
                Ok(Self::Counted { count: count as u16, diameter_mm: checked(diameter, 1.0)?.0 })
            }
            Some((None, _, Some(_))) => Bars::parse(text).map(Self::Spaced),
            _ => Err(Problem::new(
                format!("«{text}» no son unas barras"),
                "escríbalas como \"6Ø20\", con su número total; en una losa, también como \"Ø16 a 15 cm\"",
            )),
        }
    }

    pub fn diameter_mm(self) -> u8 {
        let (Self::Counted { diameter_mm, .. } | Self::Spaced(Bars { diameter_mm, .. })) = self;
        diameter_mm
    }

    pub fn diameter(self) -> f64 {
        f64::from(self.diameter_mm()) / 1e3
    }

    /// In that `width`, unrounded.
    pub fn count(self, width: f64) -> f64 {
        match self {
            Self::Counted { count, .. } => f64::from(count),
            Self::Spaced(bars) => width / bars.spacing,
        }
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Counted { count, diameter_mm } => write!(f, "{count}Ø{diameter_mm}"),
            Self::Spaced(bars) => bars.fmt(f),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hoops {
    pub diameter_mm: u8,
    pub spacing: f64,
    /// Along y and along x.
    pub legs: [u8; 2],
}

impl Hoops {
    pub fn parse(text: &str) -> Result<Self, Problem> {
        let malformed = || {
            let remedy = "escríbalos como \"cØ10 a 15\"; con más de dos ramas, \"cØ10 a 15, 4 ramas\" según y, o \"…, 4x3 ramas\" según y y según x";
            Problem::new(format!("«{text}» no son unos cercos"), remedy)
        };
        let lower = text.trim().to_lowercase();
        let (links, legs) = match lower.strip_suffix("ramas") {
            Some(rest) => rest.rsplit_once(',').ok_or_else(malformed)?,
            None => (lower.as_str(), "2"),
        };
        let legs: Vec<_> = legs
            .split(['x', '×'])
            .map(|count| count.trim().parse().ok().filter(|count| (2..=80).contains(count)))
            .collect();
        let legs = match legs[..] {
            [Some(along_y)] => [along_y, 2],
            [Some(along_y), Some(along_x)] => [along_y, along_x],
            _ => return Err(malformed()),
        };
        let Some((None, diameter, Some(spacing))) = notation(links.strip_prefix('c').unwrap_or(links)) else {
            return Err(malformed());
        };
        checked(diameter, spacing).map(|(diameter_mm, spacing)| Self { diameter_mm, spacing, legs })
    }

    pub fn diameter(self) -> f64 {
        f64::from(self.diameter_mm) / 1e3
    }
}

impl fmt::Display for Hoops {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cØ{} a {} cm", self.diameter_mm, decimal(self.spacing * 100.0))?;
        match self.legs {
            [2, 2] => Ok(()),
            [along_y, 2] => write!(f, ", {along_y} ramas"),
            [along_y, along_x] => write!(f, ", {along_y}x{along_x} ramas"),
        }
    }
}
