//! What a gravity wall measures when it is priced.

use super::fabric::Type;
use super::geometry::Geometry;
use super::input::Wall;
use super::outline::Outline;
use super::quantities::{concrete_and_stone, formwork, is_blinded};
use crate::calc::prelude::*;
use crate::concrete::blinding;
use crate::sizing::{Bill, Work};
use crate::works::bill::blinding_under;

/// The dig is as wide as the base, from the ground in front; the fill is the soil that stands on the wall.
pub fn bill(s: &mut Scope, wall: &Wall) -> Bill {
    let (geometry, kind) = (Geometry::derive(s, wall), wall.fabric.kind);
    let [body, footing] = [geometry.above_base.body, geometry.footing].map(|area| area.map(|area| area.size));
    let [concrete, stone] = concrete_and_stone(wall, term(body), term(footing)).map(|volume| volume.value());
    let fabric = match kind {
        Type::Rockfill => Some((Work::Rockfill, stone)),
        Type::Gabions => Some((Work::Gabions, stone)),
        Type::Masonry => Some((Work::Masonry, term(body).value())),
        Type::Concrete => None,
    };
    let outline = Outline::of(wall, &geometry);
    let [base, drop] = outline.heel();
    let bed = if is_blinded(wall) { blinding::THICKNESS } else { 0.0 };
    let lines = [
        fabric,
        Some((Work::PlainConcrete, concrete)),
        formwork(wall, &geometry).map(|area| (Work::Formwork, area.value())),
        is_blinded(wall).then(|| (Work::Blinding, blinding_under(term(geometry.base), wall.shape.tilt).value())),
        Some((Work::Excavation, base * (outline.ground + bed - drop / 2.0))),
        Some((Work::Fill, wall.shape.toe.value * wall.over_toe.value + behind(&outline))),
    ];
    Bill { lines: lines.into_iter().flatten().collect(), is_per_metre: true }
}

/// The soil between the back and the vertical through the heel, up to the surface.
fn behind(outline: &Outline) -> f64 {
    let ([heel, _], [contact, level]) = (outline.heel(), outline.terrain.origin);
    let strips = outline.back.windows(2).map(|pair| {
        let [[x0, y0], [x1, y1]] = [pair[0], pair[1]];
        let rise = y1.min(level) - y0.min(level);
        let top = if y1 > level && y0 < level { x0 + (x1 - x0) * rise / (y1 - y0) } else { x1 };
        rise * mean_if_positive(heel - x0, heel - top)
    });
    strips.sum::<f64>() + outline.terrain.surface.area_within(heel - contact)
}

/// Of what runs straight from one value to another, counting as zero where it is below it.
fn mean_if_positive(from: f64, to: f64) -> f64 {
    match [from.min(to), from.max(to)] {
        [_, most] if most <= 0.0 => 0.0,
        [least, most] if least < 0.0 => most * most / (2.0 * (most - least)),
        _ => (from + to) / 2.0,
    }
}
