//! What both searches share: their limits, the solving of one trial, and the count of them.

use rayon::prelude::*;

use super::methods::{Method, Solution};
use super::section::Section;
use super::slices::Mass;
use super::surface::{Circle, Surface};

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The x that the upper and the lower end may lie between.
    pub entry: Option<[f64; 2]>,
    pub exit: Option<[f64; 2]>,
    pub least_depth: f64,
    /// The lower corners of a structure, which every circle must pass under.
    pub under: Option<[[f64; 2]; 4]>,
}

impl Limits {
    pub fn mirrored(self) -> Self {
        let mirror = |range: Option<[f64; 2]>| range.map(|[from, to]| [-to, -from]);
        Self {
            entry: mirror(self.entry),
            exit: mirror(self.exit),
            under: self.under.map(|corners| corners.map(|[x, y]| [-x, y])),
            ..self
        }
    }
}

/// A search for a mass that moves towards +x.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub section: &'a Section,
    pub limits: Limits,
    pub method: Method,
    pub slices: usize,
}

#[derive(Clone, Debug)]
pub enum Shape {
    Circle(Circle),
    Polyline(Vec<[f64; 2]>),
}

impl Shape {
    pub fn surface(&self) -> Surface<'_> {
        match self {
            Self::Circle(circle) => Surface::Circle(*circle),
            Self::Polyline(points) => Surface::Polyline(points),
        }
    }
}

/// A surface between two abscissae, with its factor.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub shape: Shape,
    pub range: [f64; 2],
    pub solution: Solution,
}

#[derive(Clone, Copy, Debug)]
pub struct Tally {
    pub solved: u64,
    pub rootless: u64,
    /// The least Bishop factor of a circle that the governing method could not solve.
    pub least_skipped: f64,
}

impl Default for Tally {
    fn default() -> Self {
        Self { solved: 0, rootless: 0, least_skipped: f64::MAX }
    }
}

/// Solves with the vertical earthquake both ways, and leaves the mass under the worse. Returns that `kv` too.
pub fn solve_shaken(mass: &mut Mass, kv: f64, method: Method) -> Option<(Solution, f64)> {
    if kv == 0.0 {
        return method.solve(mass).map(|solution| (solution, 0.0));
    }
    let both = [-kv, kv].map(|kv| {
        mass.shake(kv);
        method.solve(mass).map(|solution| (solution, kv))
    });
    let worse = both.into_iter().flatten().min_by(|a, b| a.0.factor.total_cmp(&b.0.factor))?;
    mass.shake(worse.1);
    Some(worse)
}

/// One thread's buffers and count.
#[derive(Default)]
pub struct Bench {
    pub mass: Mass,
    pub tally: Tally,
}

/// Runs `work` on every item, on all cores, and ranks the trials that come out. Each item is worked on alone and the
/// results are gathered in order, so the thread count changes nothing.
pub fn gathered<T: Sync, I: IntoIterator + Send>(
    items: &[T],
    tally: &mut Tally,
    work: impl Fn(&mut Bench, &T) -> I + Sync,
    factor: fn(&I::Item) -> f64,
) -> Vec<I::Item> {
    let each = |item: &T| {
        let mut bench = Bench::default();
        (work(&mut bench, item), bench.tally)
    };
    let mut all = Vec::new();
    for (trials, count) in items.par_iter().with_max_len(1).map(each).collect::<Vec<_>>() {
        all.extend(trials);
        tally.solved += count.solved;
        tally.rootless += count.rootless;
        tally.least_skipped = tally.least_skipped.min(count.least_skipped);
    }
    all.sort_by(|a, b| factor(a).total_cmp(&factor(b)));
    all
}

impl Search<'_> {
    /// Where the upper and the lower end may be.
    pub fn ranges(&self) -> [[f64; 2]; 2] {
        let [left, right] = self.section.ground.ends();
        [self.limits.entry, self.limits.exit]
            .map(|range| range.map_or([left, right], |[from, to]| [from.max(left), to.min(right)]))
    }

    /// The two ends on the ground, if they are within the limits and the mass would move towards +x.
    pub fn ends(&self, x: [f64; 2]) -> Option<[[f64; 2]; 2]> {
        let is_allowed = self.ranges().iter().zip(x).all(|([from, to], x)| (*from..=*to).contains(&x));
        let [head, toe] = x.map(|x| [x, self.section.ground.at(x)]);
        (is_allowed && toe[0] - head[0] > 1e-3 && head[1] - toe[1] > 1e-6).then_some([head, toe])
    }

    /// Whether the surface stays under the ground. Being concave upwards, it can only come out at a vertex.
    pub fn is_buried(&self, surface: Surface, range: [f64; 2]) -> bool {
        self.section.ground.between(range).iter().all(|[x, y]| surface.at(*x) <= y + 1e-9)
    }

    /// Solves the mass on the bench. `None` if it has no solution, or none below that of `rival`.
    pub fn solve(&self, Bench { mass, tally }: &mut Bench, rival: Option<Solution>) -> Option<Solution> {
        let kv = self.section.kv;
        if let Some(Solution { factor, lambda: Some(lambda) }) = rival {
            let estimates = [-kv, kv].into_iter().take(if kv == 0.0 { 1 } else { 2 }).filter_map(|kv| {
                mass.shake(kv);
                self.method.estimate(mass, factor, lambda)
            });
            if estimates.reduce(f64::min).is_some_and(|least| least >= factor) {
                tally.solved += 1;
                return None;
            }
        }
        let solution = solve_shaken(mass, kv, self.method).map(|(solution, _)| solution);
        *if solution.is_some() { &mut tally.solved } else { &mut tally.rootless } += 1;
        if solution.is_none()
            && self.method != Method::Bishop
            && let Some((bishop, _)) = solve_shaken(mass, kv, Method::Bishop)
        {
            tally.least_skipped = tally.least_skipped.min(bishop.factor);
        }
        solution.filter(|solution| rival.is_none_or(|rival| solution.factor < rival.factor - 1e-7))
    }
}
