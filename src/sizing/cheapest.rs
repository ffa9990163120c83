//! Branch and bound for the least cost.
//!
//! All that a part measures grows with its dimensions but its steel, which a trial has to choose. So nothing in a cell costs
//! less than its leanest corner does with the lightest bars that any corner needs, and cells are taken in that order.

use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;

use super::obstacles::RESERVED;
use super::search::{BATCH, Cell, NARROW, Point, Search, millionths};
use super::slips::Slips;
use super::{Corner, Work};
use crate::calc::numeric::first_greatest;

/// After so many trials the cheapest so far is taken. Only prices far from any real ones lead to them.
const MOST_TRIALS: usize = 150_000;

/// After so many, a reservation at all its corners rules out a large cell too, so that one that is everywhere is soon told.
const DOUBTING_TRIALS: usize = 10_000;
const SLIDING: &str = ".deslizamiento";
/// A thinner member may pass a check that a thicker one fails by less than this, since it takes other bars.
const OTHER_BARS: f64 = 0.15;

/// A cell, with the corners that bound its steel: its own, or those of a cell that held it.
struct Piece {
    cell: Cell,
    corners: Arc<[Corner]>,
}

/// Cost and then concrete, in millionths.
type Ranked = (u64, u64, Point);

impl Search<'_> {
    /// The point of least cost that is buildable and passes the first so many stages.
    pub(super) fn cheapest(&self, stages: usize) -> Option<Point> {
        let (mut queue, mut slips) = (BTreeMap::from([((0, self.whole()), Arc::default())]), Slips::default());
        let own = Some(self.own()).filter(|own| self.is_buildable(own, own) && self.passes(own, stages));
        let mut best = own.map(|own| self.costed(own));
        loop {
            let ceiling = best.as_ref().map_or(u64::MAX, |best| best.0);
            let next = std::iter::from_fn(|| queue.pop_first()).take(BATCH).filter(|((cost, _), _)| *cost <= ceiling);
            let cells: Vec<_> = next.map(|((_, cell), corners)| Piece { cell, corners }).collect();
            if cells.is_empty() || (best.is_some() && self.is_cut_short()) {
                return best.map(|(.., point)| point);
            }
            let (dip, is_doubting) = (self.dip(), self.trial_count() < DOUBTING_TRIALS);
            let examined: Vec<_> = cells.par_iter().map(|cell| self.examine(cell, ceiling, dip, is_doubting)).collect();
            for (Piece { cell, .. }, pieces) in cells.into_iter().zip(examined).filter(|(_, pieces)| !pieces.is_empty())
            {
                if cell.from == cell.last() {
                    let found = self.costed(cell.from);
                    if best.as_ref().is_none_or(|best| found < *best) && self.passes(&found.2, stages) {
                        best = Some(found);
                    } else if stages > 2 {
                        slips.learn(self, &found.2);
                    }
                } else if stages <= 2 || !slips.rule_out(self, &cell, dip) {
                    queue.extend(pieces.into_iter().map(|(cost, piece)| ((cost, piece.cell), piece.corners)));
                }
            }
        }
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.trial_count() > MOST_TRIALS
    }

    /// The halves of a cell, or the point that it is, that may hold something cheaper. Each has the least that it can cost.
    fn examine(&self, Piece { cell, corners }: &Piece, ceiling: u64, dip: f64, is_doubting: bool) -> Vec<(u64, Piece)> {
        if self.slides(cell, dip) || self.is_hopeless(cell, 0, dip, 0.0) {
            return Vec::new();
        }
        let mut corners = corners.clone();
        let face = self.face(cell, &self.part.depths());
        // The second stage takes longer, and is wasted on a cell that the first is about to rule out.
        let is_worth_trying = || self.passes(&self.stoutest(cell), 1) && !self.still_serve(&corners, cell, &face);
        if self.steel_stage() == 1 && (cell.from == cell.last() || is_worth_trying()) {
            if self.cannot_be_reinforced(cell, &face, dip, is_doubting) {
                return Vec::new();
            }
            corners = self.corners(&face).unwrap_or(corners);
        }
        let pieces = self.dearest_axis(cell).map_or_else(|| vec![cell.clone()], |axis| cell.halved(axis).into());
        let buildable = pieces.into_iter().filter(|piece| self.is_buildable(&piece.from, &piece.last()));
        let bounded = buildable.map(|cell| {
            let steel = self.part.least_steel(&self.sizes(&cell.from), &corners);
            (self.cost(&cell.from, steel), Piece { cell, corners: corners.clone() })
        });
        bounded.filter(|(cost, _)| *cost <= ceiling).collect()
    }

    /// Whether inherited `corners` are as thick as the cell's `face`, all hold, and differ in steel by less than the cell's
    /// own corners do in the rest. Its own would then tell little more.
    fn still_serve(&self, corners: &[Corner], cell: &Cell, face: &Cell) -> bool {
        let (leanest, thickest, depths) = (self.sizes(&cell.from), self.sizes(&face.from), self.part.depths());
        let is_alike =
            |corner: &Corner| corner.holds && depths.iter().all(|axis| corner.sizes[*axis] == thickest[*axis]);
        !corners.is_empty() && corners.iter().all(is_alike) && {
            let heaviest = corners.chunks(1).map(|one| self.part.least_steel(&leanest, one)).fold(0.0, f64::max);
            self.cost(&cell.from, heaviest - self.part.least_steel(&leanest, corners))
                < self.cost(&self.stoutest(cell), 0.0)
        }
    }

    /// Its thickest `face` speaks for it, unless that is so much thicker that its own minima might be what fails.
    fn cannot_be_reinforced(&self, cell: &Cell, face: &Cell, dip: f64, is_doubting: bool) -> bool {
        let depths = self.part.depths();
        let widths = self.widths(cell);
        let doubles = widths.iter().any(|(axis, width)| depths.contains(axis) && *width > 1.0);
        // A reservation on cover or anchorage comes and goes with the diameter that is picked.
        let is_small = face == cell && widths.iter().all(|(_, width)| *width < NARROW);
        let trusts_reservations = is_small || !is_doubting;
        let wanted: fn(&str) -> bool = if trusts_reservations { |_| true } else { |id| !id.ends_with(RESERVED) };
        match doubles || face == cell || dip == 0.0 {
            true => self.fails_throughout(cell, 1, [dip, 0.0], wanted),
            false => self.fails_throughout(face, 1, [dip, OTHER_BARS], wanted),
        }
    }

    /// Whether it all slides, as told by the few corners with most weight. Sliding gives way so slowly to any dimension that
    /// it would otherwise take most of the trials.
    fn slides(&self, cell: &Cell, dip: f64) -> bool {
        let ballast = self.part.ballast(&self.sizes(&self.stoutest(cell)));
        !ballast.is_empty()
            && self.fails_throughout(&self.face(cell, &ballast), 0, [dip, 0.0], |id| id.ends_with(SLIDING))
    }

    /// The one to halve a cell along: wide, so that checks can rule it out, and costly, so that its cost can.
    fn dearest_axis(&self, cell: &Cell) -> Option<usize> {
        let (least, far) = (self.cost(&cell.from, 0.0), self.stoutest(cell));
        let weighed = self.widths(cell).into_iter().map(|(axis, width)| {
            let mut point = cell.from.clone();
            point[axis] = far[axis];
            (axis, width * self.cost(&point, 0.0).saturating_sub(least) as f64)
        });
        first_greatest(weighed, |(_, weight)| *weight).map(|(axis, _)| axis)
    }

    /// Those of a face, with their bars. `None` if it is so wide that its inside may take lighter ones, or if steel is free.
    fn corners(&self, face: &Cell) -> Option<Arc<[Corner]>> {
        let widths = self.widths(face);
        if self.part.brief().prices.of(Work::Steel, 1.0) == 0.0 || widths.iter().any(|(_, width)| *width >= NARROW) {
            return None;
        }
        let corners = (0..1 << widths.len()).rev().map(|number| {
            let point = self.corner(face, &widths, number);
            let trial = self.trial(&point, 1);
            let (layers, holds) = (trial.steel.layers.clone(), trial.failures.is_empty());
            (!layers.is_empty()).then(|| Corner { sizes: self.sizes(&point), layers, holds })
        });
        corners.collect()
    }

    fn is_buildable(&self, first: &Point, last: &Point) -> bool {
        self.part.may_be_proportioned(&self.sizes(first), &self.sizes(last))
    }

    fn cost(&self, point: &Point, steel: f64) -> u64 {
        millionths(self.bare_cost(point) + self.part.brief().prices.of(Work::Steel, steel))
    }

    fn costed(&self, point: Point) -> Ranked {
        (self.cost(&point, self.trial(&point, self.steel_stage()).steel.weight), self.concrete(&point), point)
    }

    /// Moves a step at a time while that is cheaper, so that no neighbour beats the answer in any case.
    pub(super) fn settled(&self, point: Point) -> Point {
        let (here, moves) = (self.costed(point.clone()), (0..point.len()).flat_map(|axis| [(axis, -1), (axis, 1)]));
        let mut neighbours = moves.filter_map(|(axis, step)| {
            let mut other = point.clone();
            other[axis] = point[axis].checked_add_signed(step).filter(|at| *at < self.axes[axis].values.len())?;
            Some(other)
        });
        let is_better = |other: &Point| {
            self.is_buildable(other, other)
                && self.passes(other, self.steel_stage() + 1)
                && self.costed(other.clone()) < here
                && self.passes(other, self.part.stages())
        };
        neighbours.find(is_better).map_or(here.2, |better| self.settled(better))
    }
}
