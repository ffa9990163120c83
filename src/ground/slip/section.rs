//! The ground, its soils, its water and its loads.

use super::line::Line;
use super::rows::Row;
use super::surface::Surface;
use crate::calc::numeric::extremes;
use crate::ground::soil::{Soil, WATER_WEIGHT};

#[derive(Clone, Debug)]
pub struct Stratum {
    /// The first stratum has none.
    pub top: Option<Line>,
    pub weight: f64,
    pub saturated: f64,
    pub cohesion: f64,
    /// What that gains in each metre under its top.
    pub gain: f64,
    pub friction: f64,
    pub tan_friction: f64,
    pub ru: Option<f64>,
    /// A body that slides whole: it weighs, and no surface cuts it.
    pub is_rigid: bool,
}

impl Stratum {
    /// With a soil's weights, and the strength that applies in the case. Only a soil that drains is asked for its `friction`.
    pub fn of(soil: &Soil, is_undrained: bool, friction: impl FnOnce() -> f64) -> Self {
        let (cohesion, friction) = match soil.undrained.filter(|_| is_undrained) {
            Some(strength) => (strength.value, 0.0),
            None => (soil.cohesion.value, friction()),
        };
        let (weight, saturated) = (soil.weight.value, soil.saturated.unwrap_or(soil.weight).value);
        Self {
            top: None,
            weight,
            saturated,
            cohesion,
            gain: 0.0,
            friction,
            tan_friction: libm::tan(friction),
            ru: None,
            is_rigid: false,
        }
    }

    pub fn is_dead_weight(&self) -> bool {
        self.cohesion == 0.0 && self.friction == 0.0
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Surcharge {
    pub pressure: f64,
    pub x: [f64; 2],
}

/// On the ground, per metre of slope.
#[derive(Clone, Copy, Debug)]
pub struct LineLoad {
    pub x: f64,
    /// Towards +x, and downwards.
    pub components: [f64; 2],
}

#[derive(Clone, Copy, Debug)]
pub struct Crack {
    pub depth: f64,
    /// The share of it that is full of water.
    pub fill: f64,
}

/// A convex piece of a structure, which takes the place of whatever soil is there. It may overhang.
#[derive(Clone, Debug)]
pub struct Block {
    pub corners: Vec<[f64; 2]>,
    /// One that has no top and comes before the first soil, so that it is nowhere else.
    pub stratum: usize,
}

impl Block {
    /// The levels of its bottom and of its top on a vertical.
    fn span(&self, x: f64) -> Option<[f64; 2]> {
        let edges = self.corners.iter().zip(self.corners.iter().cycle().skip(1));
        let crossed = edges.filter(|(a, b)| (a[0] <= x) != (b[0] <= x));
        let [low, high] = extremes(crossed.map(|(a, b)| a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0])));
        (low < high).then_some([low, high])
    }
}

#[derive(Clone, Debug)]
pub struct Section {
    pub ground: Line,
    pub strata: Vec<Stratum>,
    pub blocks: Vec<Block>,
    /// Never above the ground.
    pub rock: Option<Line>,
    pub water: Option<Line>,
    pub water_weight: f64,
    pub surcharges: Vec<Surcharge>,
    pub line_loads: Vec<LineLoad>,
    pub rows: Vec<Row>,
    /// A circle that enters the rock runs along it, and is not ruled out.
    pub rides_rock: bool,
    pub kh: f64,
    pub kv: f64,
    pub crack: Option<Crack>,
}

/// What there is on the vertical through a point under the ground.
#[derive(Clone, Copy, Debug)]
pub struct Column {
    /// Of the soil alone.
    pub stress: f64,
    /// The stress times the height of its centre of weight above the point.
    pub moment: f64,
    /// Of the free water that stands on the ground.
    pub ponding: f64,
    pub pore_pressure: f64,
    pub stratum: usize,
}

impl Column {
    /// The vertical stress, without surcharges.
    pub fn effective(&self) -> f64 {
        (self.stress + self.ponding - self.pore_pressure).max(0.0)
    }
}

impl Section {
    /// Dry, still and unloaded.
    pub fn new(ground: Line, strata: Vec<Stratum>) -> Self {
        Self {
            ground,
            strata,
            blocks: Vec::new(),
            rock: None,
            water: None,
            water_weight: WATER_WEIGHT,
            surcharges: Vec::new(),
            line_loads: Vec::new(),
            rows: Vec::new(),
            rides_rock: false,
            kh: 0.0,
            kv: 0.0,
            crack: None,
        }
    }

    pub fn mirrored(&self) -> Self {
        let mirror = |line: &Option<Line>| line.as_ref().map(Line::mirrored);
        Self {
            ground: self.ground.mirrored(),
            strata: self.strata.iter().map(|stratum| Stratum { top: mirror(&stratum.top), ..*stratum }).collect(),
            blocks: (self.blocks.iter())
                .map(|block| Block { corners: block.corners.iter().map(|[x, y]| [-x, *y]).collect(), ..*block })
                .collect(),
            rock: mirror(&self.rock),
            water: mirror(&self.water),
            surcharges: self.surcharges.iter().map(|load| Surcharge { x: [-load.x[1], -load.x[0]], ..*load }).collect(),
            line_loads: (self.line_loads.iter())
                .map(|&LineLoad { x, components: [across, down] }| LineLoad { x: -x, components: [-across, down] })
                .collect(),
            rows: self.rows.iter().map(Row::mirrored).collect(),
            ..*self
        }
    }

    pub fn tops(&self) -> impl Iterator<Item = &Line> {
        self.strata.iter().filter_map(|stratum| stratum.top.as_ref())
    }

    /// The stress of the strata between `y` and `ground`, its moment about `y`, and the strata just above and below `y`.
    #[inline(always)]
    fn soil(&self, x: f64, [y, ground]: [f64; 2], water: f64) -> ([f64; 2], [Option<usize>; 2]) {
        let (mut stress, mut moment, mut bottom) = (0.0, 0.0, y);
        let (mut above, mut below) = (None, None);
        for (position, stratum) in self.strata.iter().enumerate().rev() {
            let top = stratum.top.as_ref().map_or(f64::MAX, |top| top.at(x));
            above = above.or((top >= y + 1e-3).then_some(position));
            below = below.or((top >= y - 1e-3).then_some(position));
            let top = top.min(ground);
            if top > bottom {
                let wet = water.max(bottom).min(top);
                let (soaked, dry) = (stratum.saturated * (wet - bottom), stratum.weight * (top - wet));
                stress += soaked + dry;
                moment += soaked * ((bottom + wet) / 2.0 - y) + dry * ((wet + top) / 2.0 - y);
                bottom = top;
            }
        }
        ([stress, moment], [above, below])
    }

    /// The soil at a point is the block that holds it; or else the last stratum whose top is at or above it.
    pub fn column(&self, x: f64, y: f64, ground: f64) -> Column {
        let water = self.water.as_ref().map_or(-1e30, |water| water.at(x));
        let ([mut stress, mut moment], [mut above, mut below]) = self.soil(x, [y, ground], water);
        for (block, [low, high]) in self.blocks.iter().filter_map(|block| Some((block, block.span(x)?))) {
            let holding = |level: f64| (low..=high).contains(&level).then_some(block.stratum);
            (above, below) = (holding(y + 1e-3).or(above), holding(y - 1e-3).or(below));
            let (low, high) = (low.max(y), high.min(ground));
            if high > low {
                let ([displaced, turning], _) = self.soil(x, [low, high], water);
                let own = self.strata[block.stratum].weight * (high - low);
                stress += own - displaced;
                moment += own * ((low + high) / 2.0 - y) - turning - displaced * (low - y);
            }
        }
        let ponding = self.water_weight * (water - ground).max(0.0);
        let in_stratum = |stratum: usize| {
            let pore_pressure =
                self.strata[stratum].ru.map_or(self.water_weight * (water - y).max(0.0), |ru| ru * stress);
            Column { stress, moment, ponding, pore_pressure, stratum }
        };
        // A surface drawn along the edge of a weak layer gets the weak strength.
        let upper = in_stratum(above.unwrap_or(0));
        below
            .filter(|_| below != above)
            .map(in_stratum)
            .filter(|lower| self.strength(lower, [x, y]) < self.strength(&upper, [x, y]))
            .unwrap_or(upper)
    }

    /// That of a stratum at a point.
    #[inline]
    pub fn cohesion(&self, stratum: usize, [x, y]: [f64; 2]) -> f64 {
        let Stratum { cohesion, gain, top, .. } = &self.strata[stratum];
        if *gain == 0.0 {
            *cohesion
        } else {
            cohesion + gain * (top.as_ref().unwrap_or(&self.ground).at(x) - y).max(0.0)
        }
    }

    fn strength(&self, column: &Column, point: [f64; 2]) -> f64 {
        self.cohesion(column.stratum, point) + column.effective() * self.strata[column.stratum].tan_friction
    }

    /// Whether on this vertical, above `reach`, a layer under `thickness` is weaker than what is above and below it.
    pub fn has_weak_layer(&self, x: f64, thickness: f64, reach: f64) -> bool {
        let (ground, rock) = (self.ground.at(x), self.rock.as_ref().map(|rock| rock.at(x)));
        let is_in_soil = |y: &f64| *y < ground && rock.is_none_or(|rock| *y > rock);
        let mut levels: Vec<_> = self.tops().map(|top| top.at(x)).filter(is_in_soil).chain(rock).collect();
        levels.sort_by(f64::total_cmp);
        let mut thin = levels.windows(2).filter(|pair| (0.01..thickness).contains(&(pair[1] - pair[0])));
        thin.any(|pair| {
            let middle = self.column(x, (pair[0] + pair[1]) / 2.0, ground);
            let is_stronger = |y: f64| {
                rock.is_some_and(|rock| y < rock)
                    || self.strength(&Column { stratum: self.column(x, y, ground).stratum, ..middle }, [x, y])
                        > self.strength(&middle, [x, (pair[0] + pair[1]) / 2.0])
            };
            pair[1] > reach && is_stronger(pair[0] - 0.005) && is_stronger(pair[1] + 0.005)
        })
    }

    pub fn is_bare_rock(&self, x: f64) -> bool {
        self.rock.as_ref().is_some_and(|rock| rock.at(x) > self.ground.at(x) - 1e-3)
    }

    /// The surcharges between two abscissae, each cut to them.
    pub fn loads_within(&self, [from, to]: [f64; 2]) -> impl Iterator<Item = Surcharge> {
        let cut = move |load: &Surcharge| Surcharge { x: [load.x[0].max(from), load.x[1].min(to)], ..*load };
        self.surcharges.iter().map(cut).filter(|load| load.pressure > 0.0 && load.x[1] > load.x[0])
    }

    /// The downward force of each load between two abscissae, and where it acts.
    pub fn weights_within(&self, range: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
        let spread = self
            .loads_within(range)
            .map(|load| [load.pressure * (load.x[1] - load.x[0]), (load.x[0] + load.x[1]) / 2.0]);
        let lines = self.line_loads.iter().filter(move |load| (range[0]..=range[1]).contains(&load.x));
        spread.chain(lines.map(|load| [load.components[1], load.x]))
    }

    /// The surface that a mass really slides on.
    pub fn followed<'a>(&'a self, surface: Surface<'a>, range: [f64; 2]) -> Surface<'a> {
        match (surface, &self.rock) {
            (Surface::Circle(circle), Some(rock)) if self.rides_rock && surface.depth_below(rock, range) > 1e-3 => {
                Surface::Riding(circle, rock)
            }
            _ => surface,
        }
    }

    pub fn surcharge(&self, x: f64) -> f64 {
        self.surcharges.iter().filter(|load| (load.x[0]..load.x[1]).contains(&x)).map(|load| load.pressure).sum()
    }
}
