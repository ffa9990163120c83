//! A wall as `anejo size` sees it.

use super::{Walls, cost};
use crate::calc::prelude::*;
use crate::calc::unit::KILOGRAM;
use crate::concrete::{Anchorages, Materials};
use crate::sizing::{Bill, Brief, Corner, Part, Resized, Sizer, Steel};
use crate::works::wall::dimensions::{Dimensions, ShearKey};
use crate::works::wall::input::{GivenBars, Wall};
use crate::works::wall::keys::{
    EXTRA_BARS, FRONT_BARS, HEEL_BARS, HORIZONTAL_BARS, KEY_BARS, LONGITUDINAL_BARS, STEM_BARS, TOE_BARS,
};
use crate::works::wall::loads::Loads;
use crate::works::wall::reinforcement::Reinforcement;
use crate::works::wall::{overall, quantities, reservations, schedule, stability};

/// Steel for each cubic metre, in kN, beyond which a wall is hard to build. The threshold is our own.
const CROWDED: f64 = 150.0 * KILOGRAM.scale;
/// A footing that is wider than so many times the wall's height is unusual. The threshold is our own.
const SPRAWLING: f64 = 1.2;

struct Sizable<'a> {
    wall: &'a Wall,
    materials: &'a Materials,
    is_strict: bool,
}

pub fn size(walls: &Walls, mut sheet: Sheet, sizer: &Sizer) -> Vec<Resized> {
    let materials: Vec<_> = walls.specs.iter().map(|spec| Materials::derive(&mut sheet, spec.clone())).collect();
    let parts: Vec<_> = walls
        .walls
        .iter()
        .map(|wall| Sizable { wall, materials: &materials[wall.materials], is_strict: sizer.is_strict })
        .collect();
    let mut resized = sizer.size(&sheet, &parts);
    for (part, wall) in resized.iter_mut().zip(&walls.walls) {
        part.caveats.extend(caveat(wall, part));
    }
    resized
}

fn caveat(wall: &Wall, part: &Resized) -> Option<&'static str> {
    if !wall.brief.is_by_cost {
        return (part.steel.weight > CROWDED * part.concrete[1]).then_some(
            "lleva más de 150 kg de acero por m³, y con más hormigón costaría menos: use dimensionado.objetivo = \"coste\"",
        );
    }
    let shape = resized(wall.shape, &part.sizes);
    let sprawls = shape.base().value() > SPRAWLING * (shape.height + shape.footing).value();
    (sprawls && shape.key.is_none() && shape.tilt.is_none())
        .then_some("la zapata es mucho más ancha que alto el muro: si manda el deslizamiento, pruebe con «tacon» o «inclinacion_base»")
}

fn resized(shape: Dimensions, sizes: &[f64]) -> Dimensions {
    let given = [shape.toe, shape.heel, shape.footing, shape.thickness];
    let [toe, heel, footing, thickness] = std::array::from_fn(|axis| given[axis].supposing(sizes[axis]));
    let key = shape.key.map(|key| if key.is_as_wide_as_stem { ShearKey { width: thickness, ..key } } else { key });
    Dimensions { toe, heel, footing, thickness, key, ..shape }
}

impl Part for Sizable<'_> {
    fn id(&self) -> &str {
        &self.wall.id
    }

    fn brief(&self) -> &Brief {
        &self.wall.brief
    }

    fn floors(&self) -> Vec<f64> {
        let Wall { shape, fill, levels, ground, .. } = self.wall;
        let key = shape.key.filter(|key| !key.is_as_wide_as_stem).map_or(0.0, |key| key.width.value);
        let crown = shape.crown.map_or(0.0, |crown| crown.thickness.value);
        // The water, the strata and the ground in front are given by levels that must stay within the wall.
        let strata = fill.strata.iter().filter_map(|stratum| Some(stratum.bottom?.value + 1e-3));
        let behind = strata.chain(fill.water().map(|water| water.value)).map(|depth| depth - levels.fill.value);
        let footing =
            behind.chain(ground.embedment.map(|depth| depth.value - levels.over_toe.value)).fold(0.0, f64::max);
        vec![0.0, shape.heel_key().map_or(0.0, |_| key), footing, key.max(crown)]
    }

    fn concrete(&self, sizes: &[f64]) -> f64 {
        let shape = resized(self.wall.shape, sizes);
        sum(shape.concrete(shape.base())).value()
    }

    fn scales(&self, sizes: &[f64]) -> Vec<f64> {
        let base = resized(self.wall.shape, sizes).base().value();
        vec![base, base, sizes[2], sizes[3]]
    }

    /// Stability, reinforcement and overall slip.
    fn stages(&self) -> usize {
        2 + usize::from(self.wall.options.checks_overall_slip)
    }

    fn run(&self, s: &mut Scope, sizes: &[f64], stage: usize) -> Steel {
        let wall = Wall { shape: resized(self.wall.shape, sizes), bars: GivenBars::default(), ..self.wall.clone() };
        let is_below_floor = sizes.iter().zip(self.floors()).any(|(size, floor)| !at_most(floor, *size));
        let cramps_key = wall.shape.heel_key().is_some_and(|key| !at_most(key.width.value, sizes[1]));
        if is_below_floor || cramps_key || sizes[0] + sizes[1] == 0.0 {
            s.refuse("las dimensiones no admiten la coronación, el tacón o el agua, o no dejan puntera ni talón", "");
            return Steel::default();
        }
        let loads = Loads::derive(s, &wall);
        if stage == 2 {
            overall::check(s, &wall, &loads);
            return Steel::default();
        }
        let stability = stability::check(s, &wall, &loads, self.is_strict && stage == 0);
        if stage == 0 {
            if self.is_strict {
                reservations::reserve(s, &wall, &loads, &stability);
            }
            return Steel::default();
        }
        let reinforcement = Reinforcement::design(s, &wall, &loads, &stability, self.materials, false);
        if self.is_strict {
            // Anchorages go under the materials' id, which the trial forgets too.
            let diameters = reinforcement.all_bars().into_iter().flatten().map(|bars| bars.diameter_mm).collect();
            let anchorages = Anchorages::derive(s.sheet, self.materials, diameters);
            schedule::derive(&mut s.at("despiece"), &wall, &loads, &reinforcement, self.materials, &anchorages);
        }
        let GivenBars { stem, front, horizontal, heel, toe, longitudinal, key, extra } = self.wall.bars;
        let places =
            [STEM_BARS, FRONT_BARS, HORIZONTAL_BARS, HEEL_BARS, TOE_BARS, LONGITUDINAL_BARS, KEY_BARS, EXTRA_BARS];
        let given = places.into_iter().zip([stem, front, horizontal, heel, toe, longitudinal, key, extra]);
        let changed = given.zip(reinforcement.all_bars()).filter_map(|((place, old), new)| {
            new.filter(|new| old.is_some_and(|old| old.get() != *new)).map(|new| (place.name, new.to_string()))
        });
        Steel {
            bars: changed.collect(),
            weight: quantities::steel(&wall, &loads, &reinforcement).value(),
            layers: cost::layers(s.sheet, &wall, &reinforcement),
        }
    }

    fn bill(&self, _: &mut Scope, sizes: &[f64]) -> Bill {
        cost::bill(self.wall, &resized(self.wall.shape, sizes))
    }

    fn buildable(&self) -> Vec<f64> {
        cost::buildable(self.wall)
    }

    fn may_be_proportioned(&self, least: &[f64], most: &[f64]) -> bool {
        cost::may_be_proportioned(self.wall, least, most)
    }

    fn depths(&self) -> Vec<usize> {
        cost::depths(self.wall)
    }

    fn ballast(&self, most: &[f64]) -> Vec<usize> {
        cost::ballast(self.wall, most)
    }

    fn least_steel(&self, sizes: &[f64], corners: &[Corner]) -> f64 {
        cost::least_steel(&resized(self.wall.shape, sizes), sizes, corners)
    }
}
