//! Bars that are given by their number: those of a band, links and rings.

use std::fmt;

use super::brief::Place;
use super::shape::Cap;
use crate::calc::Measure;
use crate::calc::prelude::*;
use crate::concrete::Supply;
use crate::concrete::detailing::WIDEST;
use crate::concrete::solid::Row;
use crate::diagnostic::Problem;
use crate::input::Shape;

pub const NOTATION: Shape = Shape::Notation("12Ø25", |text| Ok(Counted::parse(text)?.to_string()));
pub const STEEL: Measure = AREA.shown("cm²", 1e-4, 2);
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

    fn fewest(room: f64) -> usize {
        ceil(room / WIDEST).value() as usize + 1
    }

    /// The thinnest that give the area and fit in the room.
    fn pick(needed: f64, legs: f64, room: f64) -> Self {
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

#[derive(Clone, Debug)]
pub struct Placed {
    pub place: Place,
    pub id: String,
    pub supply: Supply<Counted>,
    pub needed: Quantity,
    pub count: Quantity,
    pub diameter: Quantity,
    pub area: Quantity,
}

impl Placed {
    /// Checks the given bars, or picks them to spread over `room`. `s` is the place's scope.
    pub fn design(s: &mut Scope, cap: &Cap, place: Place, needed: Expr, room: f64) -> Self {
        let (title, is_closed) = (place.title(), matches!(place, Place::Hangers | Place::Skin));
        let legs = if is_closed { 2.0 } else { 1.0 };
        let needed = s.derive("as_necesaria", "A_s,nec", STEEL, "Armadura necesaria", needed);
        let given = cap.brief.counted[place as usize];
        let supply = given.unwrap_or_else(|| Supply::Picked(Counted::pick(needed.value, legs, room)));
        let (bars, origin) = (supply.get(), || supply.origin(&[needed]));
        let count = s.record("numero", "n_b", COUNT, "Número de barras", bars.count as f64, origin());
        let diameter = f64::from(bars.diameter_mm) / 1e3;
        let diameter = s.record("diametro", "Ø", DETAIL, "Diámetro de las barras", diameter, origin());
        let description = if is_closed { "Armadura dispuesta, con sus dos ramas" } else { "Armadura dispuesta" };
        let area = s.derive("as_dispuesta", "A_s", STEEL, description, legs * count * (PI * diameter.pow(2.0) / 4.0));
        let is_minimum = is_closed && (place == Place::Skin || cap.group.single_line().is_some());
        let check = if is_minimum { Scope::check_detailing } else { Scope::check };
        check(s, "", title, area, AtLeast, needed);
        if bars.count < Counted::fewest(room) {
            s.warn(format!("{title}: con {bars}, las barras distan más de 30 cm."));
        }
        Self { place, id: s.id().to_owned(), supply, needed, count, diameter, area }
    }
}
