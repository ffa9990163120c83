//! The search for the critical circle: a grid, and then a pattern search from its best trials.
//!
//! A trial is its two ends on the ground and a bulge. Minima sit on creases, where a pattern search stalls: the circle
//! tangent to a stratum or to the rock, or just as deep as it must be. So those are families of their own, with only the
//! ends free.

use super::methods::{Method, Solution};
use super::section::Line;
use super::surface::{Circle, Surface};
use super::trial::{Bench, Candidate, Search, Shape, Tally, gathered};
use crate::numeric::root_between;

const BULGES: [f64; 6] = [0.1, 0.2, 0.35, 0.5, 0.7, 0.9];
const BULGE_RANGE: [f64; 2] = [0.01, 1.0];
/// Enough to rank trials; the best are then refined with the project's own number.
const COARSE_SLICES: usize = 16;
/// A surveyed profile has too many faces to give each its own points.
const MOST_FACES: usize = 6;
const SEEDS: usize = 8;
const FINALISTS: usize = 3;
const NEXT_BEST: usize = 30;
/// What a circle leaves between itself and a structure, in metres.
const CLEARANCE: f64 = 0.005;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Family {
    Free,
    Shallowest,
    /// Just above this one of the strata's tops and the rock.
    Tangent(usize),
    /// Just under a structure.
    Grazing,
}

#[derive(Clone, Copy, Debug)]
struct Trial {
    x: [f64; 2],
    bulge: f64,
    family: Family,
    circle: Circle,
    solution: Solution,
}

impl Trial {
    fn is_near(&self, other: &Self, share: f64) -> bool {
        let reach = share * (self.x[1] - self.x[0]).min(other.x[1] - other.x[0]);
        (self.x[0] - other.x[0]).abs() <= reach
            && (self.x[1] - other.x[1]).abs() <= reach
            && (self.bulge - other.bulge).abs() <= 1.5 * share
    }

    fn factor(&self) -> f64 {
        self.solution.factor
    }

    fn candidate(&self) -> Candidate {
        Candidate { shape: Shape::Circle(self.circle), range: self.x, solution: self.solution }
    }
}

/// The best of `ranked` that are not near a better one.
fn well_apart(ranked: &[Trial], count: usize, share: f64) -> Vec<Trial> {
    let mut chosen: Vec<Trial> = Vec::new();
    for trial in ranked {
        if chosen.len() < count && !chosen.iter().any(|better| better.is_near(trial, share)) {
            chosen.push(*trial);
        }
    }
    chosen
}

impl Search<'_> {
    /// The critical circle, and then some of the grid's next best, for the figure. Empty if no trial is admissible.
    pub fn circles(&self, tally: &mut Tally) -> Vec<Candidate> {
        let ranking = if self.method.is_rigorous() { Method::Bishop } else { self.method };
        let coarse = Self { method: ranking, slices: self.slices.min(COARSE_SLICES), ..*self };
        let abscissae = self.abscissae();
        let from_head = |bench: &mut Bench, head: &f64| {
            let shapes = || {
                BULGES.into_iter().map(|bulge| (bulge, Family::Free)).chain(self.creases().map(|family| (0.0, family)))
            };
            let trials = abscissae.iter().flat_map(|toe| shapes().map(|shape| ([*head, *toe], shape)));
            trials.filter_map(|(x, (bulge, family))| coarse.attempt(bench, x, bulge, family, None)).collect::<Vec<_>>()
        };
        let grid = gathered(&abscissae, tally, from_head, Trial::factor);

        let mut seeds = well_apart(&grid, SEEDS, 0.3);
        seeds.extend(self.creases().filter_map(|family| grid.iter().find(|trial| trial.family == family)));
        let rough = gathered(&seeds, tally, |bench, seed| [coarse.polish(bench, *seed, [0.12, 0.01])], Trial::factor);
        let finish = |bench: &mut Bench, finalist: &Trial| {
            // The governing method may have no root on the ranking method's best.
            let mut starts = [finalist].into_iter().chain(&rough).chain(grid.iter().take(300));
            let start = starts.find_map(|trial| self.attempt(bench, trial.x, trial.bulge, trial.family, None));
            start.map(|start| self.polish(bench, start, [0.02, 1e-4]))
        };
        let finished = gathered(&well_apart(&rough, FINALISTS, 0.05), tally, finish, Trial::factor);
        let next_best = well_apart(&grid, if finished.is_empty() { 0 } else { NEXT_BEST }, 0.1);
        finished.iter().take(1).chain(&next_best).map(Trial::candidate).collect()
    }

    /// The lines that a surface may run along.
    pub fn floors(&self) -> impl Iterator<Item = &Line> {
        self.section.tops().chain(&self.section.rock)
    }

    fn creases(&self) -> impl Iterator<Item = Family> {
        let (first, floors) = if self.limits.under.is_some() {
            (Family::Grazing, 0)
        } else {
            (Family::Shallowest, self.floors().count())
        };
        [first].into_iter().chain((0..floors).map(Family::Tangent))
    }

    /// Where the grid tries its ends: all over, and closer on and around the main faces.
    pub fn abscissae(&self) -> Vec<f64> {
        let (ground, [left, right]) = (&self.section.ground, self.section.ground.ends());
        let spread = |[from, to]: [f64; 2], pieces: u32| {
            (0..=pieces).map(move |piece| from + (to - from) * f64::from(piece) / f64::from(pieces))
        };
        // A face is a run of pieces that all fall, each at least half as steeply as its neighbour.
        let pieces: Vec<_> = ground.pieces([left, right]).collect();
        let gradient = |[[x0, y0], [x1, y1]]: &[[f64; 2]; 2]| (y0 - y1) / (x1 - x0);
        let runs = pieces.chunk_by(|a, b| gradient(a).min(gradient(b)) > 0.5 * gradient(a).max(gradient(b)).abs());
        let mut faces: Vec<_> =
            runs.map(|run| [run[0][0], run[run.len() - 1][1]]).filter(|face| gradient(face) > 0.0).collect();
        let severity = |face: &[[f64; 2]; 2]| (face[0][1] - face[1][1]) * gradient(face).min(2.0);
        faces.sort_by(|a, b| severity(b).total_cmp(&severity(a)));

        let mut all: Vec<_> = spread([left, right], 20).collect();
        for [[crest, top], [foot, bottom]] in faces.into_iter().take(MOST_FACES) {
            let behind = [-1.0, -0.5, -0.2].map(|heights| crest + heights * (top - bottom));
            all.extend(spread([crest, foot], 4).chain(behind).chain([foot + 0.5 * (top - bottom)]));
        }
        all.extend(self.section.surcharges.iter().take(MOST_FACES).flat_map(|load| load.x));
        all.extend([self.limits.entry, self.limits.exit].into_iter().flatten().flat_map(|range| spread(range, 4)));
        all.retain(|x| (left..=right).contains(x));
        all.sort_by(f64::total_cmp);
        all.dedup_by(|next, kept| *next - *kept < 1e-6);
        all
    }

    /// How far a circle passes under the structure; without one, as far as may be.
    fn clearance(&self, circle: Circle) -> f64 {
        self.limits.under.iter().flatten().map(|[x, y]| y - circle.at(*x)).fold(f64::MAX, f64::min)
    }

    /// The bulge at which the circle through `ends` lies `depth` below `line`.
    fn bulge_for(ends: [[f64; 2]; 2], line: &Line, depth: f64) -> Option<f64> {
        Self::bulge_where(ends, |circle| Surface::Circle(circle).depth_below(line, [ends[0][0], ends[1][0]]) - depth)
    }

    /// The bulge at which `excess`, which grows with it, is zero.
    fn bulge_where(ends: [[f64; 2]; 2], excess: impl Fn(Circle) -> f64) -> Option<f64> {
        let excess = |bulge: f64| excess(Circle::through(ends[0], ends[1], bulge));
        let [flat, full] = BULGE_RANGE.map(|bulge| (bulge, excess(bulge)));
        (flat.1 <= 0.0 && full.1 >= 0.0).then(|| root_between(flat, full, 1e-6, |bulge| Some(excess(bulge))))?
    }

    /// `None` if the trial is not admissible, or no better than `rival`.
    fn attempt(
        &self,
        bench: &mut Bench,
        x: [f64; 2],
        mut bulge: f64,
        family: Family,
        rival: Option<Solution>,
    ) -> Option<Trial> {
        let (ends, ground, least) = (self.ends(x)?, &self.section.ground, self.limits.least_depth);
        let mut depth = least.max(self.section.crack.map_or(0.0, |crack| crack.depth)) * 1.002;
        // The slices are a little shallower than the arc, so the shallowest circle takes some tries.
        for _ in 0..3 {
            bulge = match family {
                Family::Free => bulge.clamp(BULGE_RANGE[0], BULGE_RANGE[1]),
                Family::Shallowest => Self::bulge_for(ends, ground, depth)?,
                Family::Tangent(floor) => Self::bulge_for(ends, self.floors().nth(floor)?, -1e-4)?,
                Family::Grazing => Self::bulge_where(ends, |circle| self.clearance(circle) - CLEARANCE)?,
            };
            let circle = Circle::through(ends[0], ends[1], bulge);
            if !self.is_buried(Surface::Circle(circle), x) || self.clearance(circle) < 0.9 * CLEARANCE {
                break;
            }
            bench.mass.cut(self.section, Surface::Circle(circle), x, self.slices).ok()?;
            let missing = least - bench.mass.depth();
            if missing <= 0.0 {
                return self.solve(bench, rival).map(|solution| Trial { x, bulge, family, circle, solution });
            }
            if family != Family::Shallowest {
                break;
            }
            depth += 1.05 * missing + 1e-4 * least;
        }
        None
    }

    /// Refines a trial in its family, then freely, then along any crease that it has come to rest against.
    fn polish(&self, bench: &mut Bench, start: Trial, steps: [f64; 2]) -> Trial {
        let mut best = self.refine(bench, start, steps);
        if best.family != Family::Free {
            let freed = self.refine(bench, Trial { family: Family::Free, ..best }, steps);
            best = if freed.solution == best.solution { best } else { freed };
        }
        for family in self.creases() {
            let near = (family != best.family).then(|| self.attempt(bench, best.x, best.bulge, family, None)).flatten();
            if let Some(near) = near.filter(|near| near.is_near(&best, 0.04)) {
                let along = self.refine(bench, near, steps);
                best = if along.factor() < best.factor() { along } else { best };
            }
        }
        best
    }

    /// Hooke and Jeeves's pattern search. Steps are shares of the mass's width, from the first down to the last.
    fn refine(&self, bench: &mut Bench, mut best: Trial, [mut step, last]: [f64; 2]) -> Trial {
        const MOVES: [[f64; 3]; 5] =
            [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [1.0, 0.0, 1.0], [1.0, 1.0, 0.0]];
        let (ranges, ground) = (self.ranges(), &self.section.ground);
        let mut try_move = |best: &mut Trial, [head, toe, bulge]: [f64; 3]| {
            let mut x = [
                (best.x[0] + head).max(ranges[0][0]).min(ranges[0][1]),
                (best.x[1] + toe).max(ranges[1][0]).min(ranges[1][1]),
            ];
            // A lower end stops at a vertex on its way, since so many critical circles pass through the toe.
            if let [only] = ground.between([best.x[1].min(x[1]), best.x[1].max(x[1])]) {
                x[1] = only[0];
            }
            let is_new = x != best.x || (bulge != 0.0 && best.family == Family::Free);
            is_new
                .then(|| self.attempt(bench, x, best.bulge + bulge, best.family, Some(best.solution)))
                .flatten()
                .map(|better| *best = better)
                .is_some()
        };
        for _ in 0..400 {
            let (before, width) = (best, best.x[1] - best.x[0]);
            for [head, toe, bulge] in
                MOVES.into_iter().filter(|[.., bulge]| *bulge == 0.0 || before.family == Family::Free)
            {
                _ = [step, -step]
                    .into_iter()
                    .any(|step| try_move(&mut best, [head * step * width, toe * step * width, bulge * step]));
            }
            if best.solution == before.solution {
                step /= 3.0;
                if step < last {
                    break;
                }
            } else {
                let mut pattern = [best.x[0] - before.x[0], best.x[1] - before.x[1], best.bulge - before.bulge];
                while try_move(&mut best, pattern) {
                    pattern = pattern.map(|part| 2.0 * part);
                }
            }
        }
        best
    }
}
