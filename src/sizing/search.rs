//! Branch and bound on the grid of dimensions.
//!
//! Cells of the grid are taken in order of the least concrete that they hold. A cell is dropped if one same check fails
//! at all its corners, by a margin that grows with its size; otherwise it is halved. Checks need not be monotonic, as a
//! longer toe may lower one pressure and raise another, but one that dipped sharply inside a cell could be missed. So the
//! winner is finally trimmed step by step, which makes it lean in any case.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::sync::{Arc, Mutex};

use rayon::prelude::*;

use super::brief::Dimension;
use super::obstacles::{Failure, obstacles};
use super::{Bill, Part, Resized, Steel};
use crate::calc::{Scope, Sheet};
use crate::lock::locked;

pub(super) const STEPS_PER_METRE: f64 = 20.0;
/// Cells examined at once. It is fixed, so that the thread count changes nothing.
pub(super) const BATCH: usize = 32;
/// How far the logarithm of a utilisation may dip inside a cell, for each unit of the cell's relative width.
const DIP: f64 = 0.35;
/// A dimension that changes a check by less than a tenth of that across a cell gets that much less margin.
const SENSITIVITY: f64 = 10.0;
/// After so many trials the margins are dropped, so that a check that just fails everywhere cannot stall the search.
const PATIENCE: usize = 60_000;
/// The relative width under which a cell's corners speak for its inside.
pub(super) const NARROW: f64 = 0.5;

/// The values that a dimension may take.
#[derive(Clone, Debug)]
pub struct Axis {
    pub dimension: Dimension,
    pub values: Vec<f64>,
}

impl Axis {
    fn new(dimension: Dimension, floor: f64) -> Self {
        let least = dimension.least.max(floor).min(dimension.most);
        let steps = (least * STEPS_PER_METRE - 1e-6).ceil() as u32..=(dimension.most * STEPS_PER_METRE + 1e-6) as u32;
        let values = match dimension.is_fixed {
            true => vec![dimension.given],
            false if steps.is_empty() => vec![least],
            false => steps.map(|step| f64::from(step) / STEPS_PER_METRE).collect(),
        };
        Self { dimension, values }
    }
}

/// A position on each axis.
pub(super) type Point = Vec<usize>;

/// The points from `from` up to, but without, `to`. Neighbours thus share corners, and trials.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cell {
    pub from: Point,
    to: Point,
}

impl Cell {
    pub fn last(&self) -> Point {
        self.to.iter().map(|position| position - 1).collect()
    }

    pub fn halved(&self, axis: usize) -> [Self; 2] {
        let (mut lower, mut upper) = (self.clone(), self.clone());
        lower.to[axis] = self.from[axis] + (self.to[axis] - self.from[axis]).next_power_of_two() / 2;
        upper.from[axis] = lower.to[axis];
        [lower, upper]
    }
}

/// One stage at one point.
pub(super) struct Trial {
    /// By id; a refusal to calculate has none.
    pub failures: BTreeMap<String, Failure>,
    pub steel: Steel,
}

pub(super) struct Search<'a> {
    pub part: &'a dyn Part,
    pub axes: Vec<Axis>,
    sheet: &'a Sheet,
    is_strict: bool,
    /// Copies of the sheet that no thread is using.
    spare: Mutex<Vec<Sheet>>,
    trials: Mutex<BTreeMap<(Point, usize), Arc<Trial>>>,
    /// In euros, without steel. Cells share their corners, and measuring may take longer than a trial.
    bare_costs: Mutex<BTreeMap<Point, f64>>,
}

/// So that equal volumes, or costs, tie.
pub(super) fn millionths(amount: f64) -> u64 {
    (amount * 1e6).round() as u64
}

fn axes(part: &dyn Part) -> Vec<Axis> {
    let buildable = if part.brief().is_by_cost { part.buildable() } else { Vec::new() };
    let each = part.brief().dimensions.iter().zip(part.floors()).enumerate().map(|(axis, (dimension, floor))| {
        let usual = buildable.get(axis).filter(|_| !dimension.is_bounded[0]);
        // A maximum between two steps must not leave the usual least off the grid.
        let most = (dimension.most * STEPS_PER_METRE + 1e-6).floor() / STEPS_PER_METRE;
        Axis::new(*dimension, usual.map_or(floor, |usual| usual.min(most).max(floor)))
    });
    each.collect()
}

pub fn resized(part: &dyn Part, sheet: &Sheet, is_strict: bool) -> Resized {
    let (brief, stages) = (part.brief(), part.stages());
    let search = Search {
        part,
        axes: axes(part),
        sheet,
        is_strict,
        spare: Mutex::default(),
        trials: Mutex::default(),
        bare_costs: Mutex::default(),
    };
    let find = |stages| if brief.is_by_cost { search.cheapest(stages) } else { search.leanest(stages) };
    let best = match find(stages.min(2)) {
        Some(point) if !search.passes(&point, stages) => find(stages),
        found => found,
    };
    let best = best.map(|point| if brief.is_by_cost { search.settled(point) } else { search.trimmed(point) });
    let (point, obstacles) = best.map_or_else(|| search.nearest_miss(), |point| (point, Vec::new()));
    let (sizes, given): (_, Vec<_>) = (search.sizes(&point), brief.dimensions.iter().map(|one| one.given).collect());
    let caveat = (brief.is_by_cost && search.is_cut_short())
        .then_some("la búsqueda se ha cortado, y puede haber un tamaño más barato: revise los precios, o dé límites");
    Resized {
        id: part.id().to_owned(),
        concrete: [part.concrete(&given), part.concrete(&sizes)],
        steel: search.trial(&point, search.steel_stage()).steel.clone(),
        priced: brief.is_priced.then(|| (brief.prices, [search.bill(&given), search.bill(&sizes)])),
        sizes,
        axes: search.axes,
        obstacles,
        caveats: Vec::from_iter(caveat),
        edits: Vec::new(),
    }
}

impl Search<'_> {
    pub fn sizes(&self, point: &Point) -> Vec<f64> {
        self.axes.iter().zip(point).map(|(axis, position)| axis.values[*position]).collect()
    }

    pub fn concrete(&self, point: &Point) -> u64 {
        millionths(self.part.concrete(&self.sizes(point)))
    }

    pub fn bill(&self, sizes: &[f64]) -> Bill {
        self.forgetting(|s| self.part.bill(s, sizes))
    }

    pub fn bare_cost(&self, point: &Point) -> f64 {
        let known = locked(&self.bare_costs).get(point).copied();
        known.unwrap_or_else(|| {
            let cost = self.part.brief().prices.total(&self.bill(&self.sizes(point)), 0.0);
            locked(&self.bare_costs).insert(point.clone(), cost);
            cost
        })
    }

    /// The last one that is always tried, which chooses any bars.
    pub fn steel_stage(&self) -> usize {
        self.part.stages().min(2) - 1
    }

    fn forgetting<T>(&self, attempt: impl FnOnce(&mut Scope) -> T) -> T {
        let spare = locked(&self.spare).pop();
        let mut sheet = spare.unwrap_or_else(|| self.sheet.clone());
        let outcome = sheet.scope(self.part.id()).trial(attempt);
        locked(&self.spare).push(sheet);
        outcome
    }

    pub fn known(&self, point: &Point, stage: usize) -> Option<Arc<Trial>> {
        locked(&self.trials).get(&(point.clone(), stage)).cloned()
    }

    pub fn trial(&self, point: &Point, stage: usize) -> Arc<Trial> {
        self.known(point, stage).unwrap_or_else(|| {
            let trial = Arc::new(self.forgetting(|s| {
                let steel = self.part.run(s, &self.sizes(point), stage);
                Trial { failures: obstacles(s.sheet, self.part, self.is_strict), steel }
            }));
            locked(&self.trials).insert((point.clone(), stage), trial.clone());
            trial
        })
    }

    pub fn trial_count(&self) -> usize {
        locked(&self.trials).len()
    }

    pub fn passes(&self, point: &Point, stages: usize) -> bool {
        (0..stages).all(|stage| self.trial(point, stage).failures.is_empty())
    }

    pub fn whole(&self) -> Cell {
        Cell { from: vec![0; self.axes.len()], to: self.axes.iter().map(|axis| axis.values.len()).collect() }
    }

    /// The user's own size, which comes first so that the answer is never worse than it.
    pub fn own(&self) -> Point {
        let position = |axis: &Axis| axis.values.partition_point(|value| *value < axis.dimension.given - 1e-9);
        self.axes.iter().map(|axis| position(axis).min(axis.values.len() - 1)).collect()
    }

    pub fn dip(&self) -> f64 {
        if self.trial_count() < PATIENCE { DIP } else { 0.0 }
    }

    /// The point with least concrete, and then least steel, that passes the first so many stages.
    fn leanest(&self, stages: usize) -> Option<Point> {
        let mut queue = BinaryHeap::from([Reverse((self.concrete(&self.whole().from), self.whole()))]);
        let mut best = Some(self.own()).filter(|own| self.passes(own, stages)).map(|own| self.ranked(own));
        loop {
            let ceiling = best.as_ref().map_or(u64::MAX, |best| best.0);
            let cells =
                std::iter::from_fn(|| queue.pop()).take(BATCH).filter(|Reverse((concrete, _))| *concrete <= ceiling);
            let cells: Vec<_> = cells.map(|Reverse((_, cell))| cell).collect();
            if cells.is_empty() {
                return best.map(|(.., point)| point);
            }
            let dip = self.dip();
            let is_alive = |cell: &Cell| !(0..stages).any(|stage| self.is_hopeless(cell, stage, dip, 0.0));
            for cell in cells.into_par_iter().filter(is_alive).collect::<Vec<_>>() {
                match self.halves(&cell) {
                    Some(halves) => queue.extend(halves.map(|half| Reverse((self.concrete(&half.from), half)))),
                    None => best = best.into_iter().chain([self.ranked(cell.from)]).min(),
                }
            }
        }
    }

    fn ranked(&self, point: Point) -> (u64, u64, Point) {
        let steel = self.trial(&point, self.steel_stage()).steel.weight;
        (self.concrete(&point), (steel * 1e9).round() as u64, point)
    }

    /// The axes along which a cell has more than one point, each with the cell's relative width.
    pub fn widths(&self, cell: &Cell) -> Vec<(usize, f64)> {
        let scales = self.part.scales(&self.sizes(&cell.from));
        let steps =
            (0..scales.len()).map(|axis| (axis, cell.to[axis] - cell.from[axis])).filter(|(_, steps)| *steps > 1);
        steps.map(|(axis, steps)| (axis, steps as f64 / STEPS_PER_METRE / scales[axis])).collect()
    }

    /// `None` for a single point.
    fn halves(&self, cell: &Cell) -> Option<[Cell; 2]> {
        let (axis, _) = crate::calc::numeric::first_greatest(self.widths(cell), |(_, width)| *width)?;
        Some(cell.halved(axis))
    }

    /// Its far corner.
    pub fn stoutest(&self, cell: &Cell) -> Point {
        let ends = cell.from.iter().zip(&cell.to).zip(&self.axes);
        ends.map(|((from, to), axis)| if to - from > 1 { (axis.values.len() - 1).min(*to) } else { *from }).collect()
    }

    /// Its far side along those axes.
    pub fn face(&self, cell: &Cell, axes: &[usize]) -> Cell {
        let (mut face, far) = (cell.clone(), self.stoutest(cell));
        axes.iter().for_each(|&axis| (face.from[axis], face.to[axis]) = (far[axis], far[axis] + 1));
        face
    }

    /// Bit n of a corner's number says whether it is at the far end of the nth of the cell's `widths`.
    pub fn corner(&self, cell: &Cell, widths: &[(usize, f64)], number: usize) -> Point {
        let mut point = self.stoutest(cell);
        for (_, (axis, _)) in widths.iter().enumerate().filter(|(bit, _)| number & (1 << bit) == 0) {
            point[*axis] = cell.from[*axis];
        }
        point
    }

    /// Whether one check fails at all its corners, by the margin that its width asks and `more`.
    pub fn is_hopeless(&self, cell: &Cell, stage: usize, dip: f64, more: f64) -> bool {
        self.fails_throughout(cell, stage, [dip, more], |_| true)
    }

    /// The same, of the checks whose ids are `wanted`.
    pub fn fails_throughout(&self, cell: &Cell, stage: usize, [dip, more]: [f64; 2], wanted: fn(&str) -> bool) -> bool {
        let widths = self.widths(cell);
        // The stoutest corner is the likeliest to pass, which settles the matter.
        let mut corners: Vec<Arc<Trial>> = Vec::new();
        for number in (0..1 << widths.len()).rev() {
            corners.push(self.trial(&self.corner(cell, &widths, number), stage));
            let mut ids = corners[0].failures.keys().filter(|id| wanted(id));
            if !ids.any(|id| corners.iter().all(|trial| trial.failures.contains_key(id))) {
                return false;
            }
        }
        corners[0].failures.keys().filter(|id| wanted(id)).any(|id| {
            let excesses = corners.iter().map(|trial| Some(trial.failures.get(id)?.excess));
            let Some(excesses) = excesses.collect::<Option<Vec<_>>>() else { return false };
            let margins = widths.iter().enumerate().map(|(bit, (_, width))| {
                let changes =
                    (0..excesses.len()).map(|number| (excesses[number] - excesses[number ^ (1 << bit)]).abs());
                width * dip.min(SENSITIVITY * changes.fold(0.0, f64::max))
            });
            let margin = margins.sum::<f64>() + more;
            // A refusal has no size to judge it by, so only a narrow cell is given up for one.
            let is_narrow = dip == 0.0 || widths.iter().all(|(_, width)| *width < NARROW);
            excesses.iter().all(|excess| *excess >= margin) && (is_narrow || !id.is_empty())
        })
    }

    fn trimmed(&self, point: Point) -> Point {
        let mut leaner = (0..point.len()).filter(|axis| point[*axis] > 0).map(|axis| {
            let mut leaner = point.clone();
            leaner[axis] -= 1;
            leaner
        });
        match leaner.find(|leaner| self.passes(leaner, self.part.stages())) {
            Some(leaner) => self.trimmed(leaner),
            None => point,
        }
    }

    /// Of the points that were tried, the one that got through most stages and then failed by least.
    fn nearest_miss(&self) -> (Point, Vec<(String, Option<f64>)>) {
        let worst = |trial: &Trial| trial.failures.values().map(|failure| failure.excess).fold(0.0, f64::max);
        let mut failed: Vec<_> =
            locked(&self.trials).clone().into_iter().filter(|(_, trial)| !trial.failures.is_empty()).collect();
        failed.sort_by_cached_key(|((point, stage), trial)| {
            (Reverse(*stage), (worst(trial) * 200.0) as u64, self.concrete(point))
        });
        assert!(!failed.is_empty(), "a search with no winner has met a failure");
        let nearest = failed.into_iter().find(|((point, stage), _)| self.passes(point, *stage));
        // Otherwise each has just failed an earlier stage, which was yet to be tried.
        let Some(((point, _), trial)) = nearest else { return self.nearest_miss() };
        let mut failures: Vec<_> = trial.failures.values().collect();
        failures.sort_by(|a, b| b.excess.total_cmp(&a.excess));
        (point, failures.into_iter().map(|failure| (failure.description.clone(), failure.utilisation)).collect())
    }
}
