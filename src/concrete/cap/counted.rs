//! Bars that are given by their number: those of a band, links and rings.

use std::fmt;

use crate::calc::prelude::*;
use crate::concrete::detailing::WIDEST;
use crate::concrete::solid::Row;
use crate::diagnostic::Problem;
use crate::input::Shape;

pub const NOTATION: Shape = Shape::Notation("12Ø25", |text| Ok(Counted::parse(text)?.to_string()));
/// Picked bars lie no closer than this, in metres, unless they are the thickest.
const CLOSEST: f64 = 0.10;

#[derive(Clone, Copy, Debug)]
pub struct Counted {
    pub count: usize,
    pub diameter_mm: u8,
}

impl Counted {
    pub fn parse(text: &str) -> Result<Self, Problem> {
        match Row::parse(text) {
            Ok(Row::Counted { count, diameter_mm }) => Ok(Self { count: count.into(), diameter_mm }),
            _ => Err(Problem::new(
                format!("«{text}» no es un número de barras de un diámetro comercial"),
                "escríbalo como \"12Ø25\", sin separación",
            )),
        }
    }

    pub fn fewest(room: f64) -> usize {
        ceil(room / WIDEST).value() as usize + 1
    }

    /// The thinnest that give the area and fit in the room.
    pub fn pick(needed: f64, legs: f64, room: f64) -> Self {
        let each = [12, 16, 20, 25, 32].map(|diameter_mm| {
            let one = legs * std::f64::consts::PI * (f64::from(diameter_mm) / 1e3).powi(2) / 4.0;
            Self { count: (ceil(needed / one).value() as usize).max(Self::fewest(room)), diameter_mm }
        });
        each.into_iter().find(|bars| at_most(bars.count as f64, room / CLOSEST + 1.0)).unwrap_or(each[4])
    }
}

impl fmt::Display for Counted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}Ø{}", self.count, self.diameter_mm)
    }
}
