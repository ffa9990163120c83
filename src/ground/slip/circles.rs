//! The search for the critical circle: a grid, and then a pattern search from its best trials.
//!
//! A trial is its two ends on the ground and a bulge. Minima sit on creases, where a pattern search stalls: the circle
//! tangent to a stratum or to the rock, or just as deep as it must be. So those are families of their own, with only the
//! ends free.

use super::line::Line;
use super::mesh::Mesh;
use super::methods::{Method, Solution};
use super::surface::{Circle, Surface};
use super::trial::{Bench, Candidate, Search, Shape, Tally, gathered};
use crate::calc::numeric::root_between;

const BULGES: [f64; 6] = [0.1, 0.2, 0.35, 0.5, 0.7, 0.9];
const BULGE_RANGE: [f64; 2] = [0.01, 1.0];
/// Enough to rank trials; the best are then refined with the project's own number.
const COARSE_SLICES: usize = 16;
const SEEDS: usize = 8;
/// A mechanism that the grid puts this many times above its best is not refined.
pub const OUT_OF_REACH: f64 = 1.5;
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
    /// Just beyond this one of the tips of the rows.
    Beyond(usize),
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

/// The coarse trials, from the worst up.
pub struct Grid {
    trials: Vec<Trial>,
    /// The worst of each of the small meshes.
    local: Vec<Trial>,
}

impl Grid {
    pub fn least_factor(&self) -> f64 {
        self.trials.first().map_or(f64::MAX, Trial::factor)
    }
}

pub struct Circles {
    /// By the governing method.
    pub critical: Option<Candidate>,
    pub by_bishop: Option<Candidate>,
    /// Some of the grid's, for the figure.
    pub next_best: Vec<Candidate>,
}

impl Search<'_> {
    /// The same search with few slices, by a method that is quick and ranks circles alike.
    fn coarse(&self) -> Self {
        let method = if self.method.is_rigorous() { Method::Bishop } else { self.method };
        Self { method, slices: self.slices.min(COARSE_SLICES), ..*self }
    }

    pub fn grid(&self, tally: &mut Tally) -> Grid {
        let (coarse, abscissae) = (self.coarse(), self.abscissae());
        let between = |bench: &mut Bench, heads: &[f64], toes: &[f64]| {
            let shapes = || {
                BULGES.into_iter().map(|bulge| (bulge, Family::Free)).chain(self.creases().map(|family| (0.0, family)))
            };
            let pairs = heads.iter().flat_map(|head| toes.iter().map(|toe| [*head, *toe]));
            let trials = pairs.filter(|x| self.ends(*x).is_some()).flat_map(|x| shapes().map(move |shape| (x, shape)));
            trials.filter_map(|(x, (bulge, family))| coarse.attempt(bench, x, bulge, family, None)).collect::<Vec<_>>()
        };
        let mut trials = gathered(&abscissae, tally, |bench, head| between(bench, &[*head], &abscissae), Trial::factor);
        let worst_of = |bench: &mut Bench, mesh: &Mesh| {
            between(bench, &mesh.heads, &mesh.toes).into_iter().min_by(|a, b| a.factor().total_cmp(&b.factor()))
        };
        let local = gathered(&self.small_meshes(), tally, worst_of, Trial::factor);
        trials.extend(&local);
        trials.sort_by(|a, b| a.factor().total_cmp(&b.factor()));
        Grid { trials, local }
    }

    /// Leaves in `tally` the worst of the circles that the governing method lost.
    pub fn circles(&self, grid: &Grid, tally: &mut Tally) -> Circles {
        let rough = self.roughly_refined(grid, tally);
        // Those lost so far had too few slices to be reported.
        tally.lost = None;
        let mut finished = self.finished(&rough, grid, tally);
        let bishop = Self { method: Method::Bishop, ..*self };
        let by_bishop = if self.method == Method::Bishop {
            finished.first().copied()
        } else {
            let apart = &mut Tally::default();
            let mut worst = if self.method.is_rigorous() {
                bishop.finished(&rough, grid, apart)
            } else {
                let grid = bishop.grid(apart);
                bishop.finished(&bishop.roughly_refined(&grid, apart), &grid, apart)
            };
            let critical = worst.first().copied();
            // Each mechanism that Bishop's method finds is either solved by the governing one, or counted as lost.
            let least = finished.first().map_or(f64::MAX, Trial::factor);
            worst.extend(&rough);
            worst.retain(|trial| trial.factor() < least);
            let again =
                |bench: &mut Bench, trial: &Trial| self.attempt(bench, trial.x, trial.bulge, Family::Free, None);
            finished.extend(gathered(&worst, tally, again, Trial::factor));
            critical
        };
        Circles {
            critical: finished.iter().min_by(|a, b| a.factor().total_cmp(&b.factor())).map(Trial::candidate),
            by_bishop: by_bishop.as_ref().map(Trial::candidate),
            next_best: well_apart(&grid.trials, NEXT_BEST, 0.1).iter().map(Trial::candidate).collect(),
        }
    }

    fn roughly_refined(&self, grid: &Grid, tally: &mut Tally) -> Vec<Trial> {
        let mut seeds = well_apart(&grid.trials, SEEDS, 0.3);
        seeds.extend(self.creases().filter_map(|family| grid.trials.iter().find(|trial| trial.family == family)));
        for trial in grid.local.iter().filter(|trial| trial.factor() < OUT_OF_REACH * grid.least_factor()) {
            if !seeds.iter().any(|seed| seed.is_near(trial, 0.1)) {
                seeds.push(*trial);
            }
        }
        let coarse = self.coarse();
        gathered(&seeds, tally, |bench, seed| [coarse.polish(bench, *seed, [0.12, 0.01])], Trial::factor)
    }

    fn finished(&self, rough: &[Trial], grid: &Grid, tally: &mut Tally) -> Vec<Trial> {
        let finish = |bench: &mut Bench, finalist: &Trial| {
            // The governing method may have no root on the ranking method's best.
            let mut starts = [finalist].into_iter().chain(rough).chain(grid.trials.iter().take(300));
            let start = starts.find_map(|trial| self.attempt(bench, trial.x, trial.bulge, trial.family, None));
            start.map(|start| self.polish(bench, start, [0.02, 1e-4]))
        };
        gathered(&well_apart(rough, FINALISTS, 0.05), tally, finish, Trial::factor)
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
        [first].into_iter().chain((0..floors).map(Family::Tangent)).chain((0..self.tips().count()).map(Family::Beyond))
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
                Family::Beyond(tip) => {
                    let [at, level] = self.tips().nth(tip).filter(|tip| (x[0]..x[1]).contains(&tip[0]))?;
                    Self::bulge_where(ends, |circle| level - circle.at(at))?
                }
                Family::Grazing => Self::bulge_where(ends, |circle| self.clearance(circle) - CLEARANCE)?,
            };
            let circle = Circle::through(ends[0], ends[1], bulge);
            if !self.is_buried(Surface::Circle(circle), x) || self.clearance(circle) < 0.9 * CLEARANCE {
                break;
            }
            bench.mass.cut(self.section, Surface::Circle(circle), x, self.slices).ok()?;
            let missing = least - bench.mass.depth();
            if missing <= 0.0 {
                return self.solve(bench, x, rival).map(|solution| Trial { x, bulge, family, circle, solution });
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
                self.shifted(best.x[0], head).max(ranges[0][0]).min(ranges[0][1]),
                self.shifted(best.x[1], toe).max(ranges[1][0]).min(ranges[1][1]),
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
                let mut pattern =
                    [self.step(before.x[0], best.x[0]), self.step(before.x[1], best.x[1]), best.bulge - before.bulge];
                while try_move(&mut best, pattern) {
                    pattern = pattern.map(|part| 2.0 * part);
                }
            }
        }
        best
    }
}
