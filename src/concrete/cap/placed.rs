//! A place of a cap whose bars are counted, checked or picked.

use super::brief::Place;
use super::counted::Counted;
use super::shape::Cap;
use crate::calc::prelude::*;
use crate::concrete::Supply;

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
        let needed = s.derive("as_necesaria", "A_s,nec", STEEL_SECTION, "Armadura necesaria", needed);
        let given = cap.brief.counted[place as usize];
        let supply = given.unwrap_or_else(|| Supply::Picked(Counted::pick(needed.value, legs, room)));
        let (bars, origin) = (supply.get(), || supply.origin(&[needed]));
        let count = s.record("numero", "n_b", COUNT, "Número de barras", bars.count as f64, origin());
        let diameter = f64::from(bars.diameter_mm) / 1e3;
        let diameter = s.record("diametro", "Ø", DETAIL, "Diámetro de las barras", diameter, origin());
        let (symbol, description) =
            if is_closed { ("A_s,2r", "Armadura dispuesta, con sus dos ramas") } else { ("A_s", "Armadura dispuesta") };
        let area = s.derive("as_dispuesta", symbol, STEEL_SECTION, description, legs * count * circle_area(diameter));
        let is_minimum = is_closed && (place == Place::Skin || cap.group.single_line().is_some());
        let check = if is_minimum { Scope::check_detailing } else { Scope::check };
        check(s, "", title, area, AtLeast, needed);
        if bars.count < Counted::fewest(room) {
            s.warn(format!("{title}: con {bars}, las barras distan más de 30 cm."));
        }
        Self { place, id: s.id().to_owned(), supply, needed, count, diameter, area }
    }
}
