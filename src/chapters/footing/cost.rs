//! What a footing measures when it is priced, the least steel that it can have, and the proportions that are built.

use crate::calc::prelude::*;
use crate::concrete::blinding;
use crate::concrete::slab::{PLACES, Quantities};
use crate::concrete::steel_weight;
use crate::sizing::{Bill, Corner, Dimension, Laid, Work};
use crate::works::footing::input::Footing;

/// The narrowest that is dug, in metres. The figure is our own.
pub const LEAST_SIDE: f64 = 0.60;

/// No side is more than twice the other, or than the other plus the length that it has to `cover`. The project may
/// say otherwise, by fixing either side or giving it a maximum.
pub fn may_be_proportioned(sides: &[Dimension], cover: &[f64], least: &[f64], most: &[f64]) -> bool {
    let fits = |long: usize, short: usize| {
        let covered = cover[long].max(sides[long].least);
        at_most(least[long], most[short] + most[short].max(covered))
    };
    sides.len() < 2 || sides.iter().any(|side| side.is_fixed || side.is_bounded[1]) || (fits(0, 1) && fits(1, 0))
}

/// The dig is as large as the footing, from the original ground; the fill reaches the finished one.
pub fn bill(footing: &Footing, sides: [Quantity; 2]) -> Bill {
    let [concrete, blinding, formwork] =
        Quantities::without_steel(sides, footing.thickness, footing.is_strip).map(|quantity| quantity.value());
    let (plan, ground) = (concrete / footing.thickness.value, &footing.ground);
    let lines = vec![
        (Work::Concrete, concrete),
        (Work::Formwork, formwork),
        (Work::Blinding, blinding),
        (Work::Excavation, plan * (ground.depth.value + blinding::THICKNESS)),
        (Work::Fill, plan * (ground.embedment.value - footing.thickness.value).max(0.0)),
    ];
    Bill { lines, is_per_metre: footing.is_strip }
}

/// The area of each mat of the footing that has just been designed there.
pub fn layers(s: &Scope) -> Vec<Laid> {
    let area = |name: &str| term(s.sheet.find(&format!("{}.{name}.as_dispuesta", s.id()))).value();
    PLACES.iter().map(|place| Laid { amount: area(place.name), minimum: None }).collect()
}

/// That of the straight part of the bars.
pub fn least_steel(footing: &Footing, sizes: &[f64], corners: &[Corner]) -> f64 {
    let Some(reinforcing) = &footing.reinforcing else { return 0.0 };
    let inside: f64 = sizes.iter().map(|side| (side - 2.0 * reinforcing.slab.end_cover.value).max(0.0)).product();
    let areas = (0..PLACES.len()).map(|place| Corner::least(corners, |corner| corner.layers[place].amount));
    areas.sum::<f64>() * inside * steel_weight().value()
}
