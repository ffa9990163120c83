//! What a wall measures when it is priced, the least steel that it can have, and the proportions that are built.

use crate::calc::join;
use crate::calc::prelude::*;
use crate::concrete::blinding;
use crate::concrete::{Bars, Secondary, Section};
use crate::sizing::{Bill, Corner, Dimension, Laid, Work};
use crate::works::bill::blinding_under;
use crate::works::wall::dimensions::Dimensions;
use crate::works::wall::input::Wall;
use crate::works::wall::quantities::{estimate, formwork};
use crate::works::wall::reinforcement::Reinforcement;

/// Positions among the sizes.
const TOE: usize = 0;
const HEEL: usize = 1;
const FOOTING: usize = 2;
const STEM: usize = 3;

/// The least that is built, in metres. These and the two ratios are our own.
const LEAST_OVERHANG: f64 = 0.20;
const LEAST_FOOTING: f64 = 0.30;
const LEAST_STEM: f64 = 0.25;
/// The stem's height over its thickness, and the longer overhang over the footing's.
const SLENDEREST_STEM: f64 = 12.0;
const SLENDEREST_OVERHANG: f64 = 15.0;

pub fn buildable(wall: &Wall) -> Vec<f64> {
    vec![LEAST_OVERHANG, LEAST_OVERHANG, LEAST_FOOTING, LEAST_STEM.max(wall.shape.height.value / SLENDEREST_STEM)]
}

/// The footing is as thick as the stem, and stout enough for its overhangs, as far as the project lets it.
pub fn may_be_proportioned(wall: &Wall, least: &[f64], most: &[f64]) -> bool {
    let footing: Dimension = wall.brief.dimensions[FOOTING];
    let asked = least[STEM].max(least[TOE].max(least[HEEL]) / SLENDEREST_OVERHANG);
    footing.is_fixed || footing.is_bounded[0] || footing.is_greatest(most[FOOTING]) || at_most(asked, most[FOOTING])
}

/// The dig is as wide as the footing, from the ground in front; the fill is the soil that stands on the wall.
pub fn bill(wall: &Wall, shape: &Dimensions) -> Bill {
    let (base, levels) = (shape.base(), wall.levels);
    let ([stem, footing], wedge) = (shape.concrete(base.clone()).map(|volume| volume.value()), shape.wedge(&base));
    let batter = shape.taper().map(|crown| shape.thickness - crown.thickness);
    let leans_back = shape.taper().is_some_and(|crown| crown.leans_back);
    let over_stem =
        batter.as_ref().filter(|_| leans_back).map_or(0.0, Expr::value) * levels.fill.value / shape.height.value;
    let behind = (shape.heel.value + over_stem / 2.0) * levels.fill.value
        + wall.fill.surface.area_within(shape.heel.value + over_stem);
    let lines = vec![
        (Work::Concrete, stem + footing),
        (Work::Formwork, formwork(shape, batter, wedge).value()),
        (Work::Blinding, blinding_under(base.clone(), shape.tilt).value()),
        (Work::Excavation, footing + base.value() * (levels.over_toe.value + blinding::THICKNESS)),
        (Work::Fill, shape.toe.value * levels.over_toe.value + behind),
    ];
    Bill { lines, is_per_metre: true }
}

/// The stem's moment grows with the footing if it is taken under it.
pub fn depths(wall: &Wall) -> Vec<usize> {
    if wall.options.stem_moment_at_base { vec![STEM] } else { vec![FOOTING, STEM] }
}

/// More weight always helps a dry wall that nothing shakes, if its thrust stays. A longer heel also meets a higher slope,
/// which it outweighs while the concrete in front of it weighs less than the wedge γ·h²/(2·tan β).
pub fn ballast(wall: &Wall, most: &[f64]) -> Vec<usize> {
    let (shape, fill) = (wall.shape, &wall.fill);
    let is_wet = fill.water_table.or(wall.levels.front_water).is_some();
    if is_wet || wall.earthquake.is_some() || !wall.applied.is_empty() || !fill.is_uniform() || shape.tilt.is_some() {
        return Vec::new();
    }
    let concrete = (most[TOE] + most[STEM]) * most[FOOTING] + most[STEM] * shape.height.value;
    let (slope, soil) = (libm::tan(fill.surface.slope.value), fill.strata[0].soil.weight.value);
    let is_light = 2.0 * slope * concrete * wall.concrete_weight.value <= soil * wall.levels.fill.value.powi(2);
    match slope == 0.0 || (is_light && shape.key.is_none() && fill.surface.is_straight()) {
        true => vec![TOE, HEEL, STEM],
        // Fill lies on a stem that leans back, as it does on the heel.
        false if shape.crown.is_some_and(|crown| crown.leans_back) => vec![TOE],
        false => vec![TOE, STEM],
    }
}

fn lightest(needed: f64) -> f64 {
    Bars::first(|bars| at_most(needed, bars.area())).unwrap_or(Bars::HEAVIEST).area()
}

/// Those of [`Reinforcement::layers`], and then the volume of the stem's second layer.
pub fn layers(sheet: &Sheet, wall: &Wall, steel: &Reinforcement) -> Vec<Laid> {
    let of_main = |Section { bending, .. }: &Section| {
        Some(bending.needed.value).filter(|needed| bending.calculated.value < *needed)
    };
    let of_secondary = |bars: &Secondary| Some(term(sheet.find(&join(&bars.id, "as_necesaria"))).value());
    // Two layers share the work, so a thinner stem may have less in either.
    let back = if wall.stagger.is_some() { Some(0.0) } else { of_main(&steel.back.foot) };
    let minima = [
        back,
        of_secondary(&steel.front),
        of_secondary(&steel.horizontal),
        of_main(&steel.heel),
        of_main(&steel.toe),
        of_secondary(&steel.longitudinal),
    ];
    let laid =
        steel.layers().into_iter().zip(minima).map(|(layer, minimum)| Laid { amount: layer.area.value, minimum });
    let extra = steel.back.extra.map_or(0.0, |extra| extra.layer.area.value * extra.height.value);
    laid.chain([Laid { amount: extra, minimum: None }]).collect()
}

/// Bars that the forces ask for are no lighter in a thinner member. A minimum shrinks, at most as the member does.
pub fn least_steel(shape: &Dimensions, sizes: &[f64], corners: &[Corner]) -> f64 {
    let areas = std::array::from_fn(|place| {
        let axis = if place < 3 { STEM } else { FOOTING };
        let least = Corner::least(corners, |corner| match (corner.layers[place], sizes[axis] / corner.sizes[axis]) {
            (Laid { minimum: Some(minimum), .. }, share) if share < 1.0 => lightest(minimum * share),
            (laid, _) => laid.amount,
        });
        term(least.max(lightest(0.0)))
    });
    let extra =
        Corner::least(corners, |corner| if corner.sizes[STEM] == sizes[STEM] { corner.layers[6].amount } else { 0.0 });
    estimate(shape, shape.base(), areas, Some(term(lightest(0.0))), term(extra)).value()
}
