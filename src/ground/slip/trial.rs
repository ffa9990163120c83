//! What both searches share: their limits, the solving of one trial, and the count of them.

use rayon::prelude::*;

use super::methods::{Method, Solution, is_false_root, is_held};
use super::section::Section;
use super::slices::Mass;
use super::surface::{Circle, Surface};
use crate::calc::at_most;

/// Spencer's or Morgenstern and Price's factor is this many times Bishop's only on a root that is not the mechanism's.
pub const FAR_ABOVE_BISHOP: f64 = 1.1;
/// Janbu's method reads low, but a complete method is this many times above it only on a root that is not the
/// mechanism's.
pub const FAR_ABOVE_JANBU: f64 = 1.4;
/// How near a head or a tip a surface passes to avoid it, in metres.
pub const BESIDE: f64 = 0.01;
/// How steeply a loaded mass may climb from its head to its toe.
const STEEPEST_CLIMB: f64 = 0.1;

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
    /// The default least depth. A greater one is a limit that may hide a mechanism.
    const USUAL_DEPTH: f64 = 0.5;
    pub const NONE: Self = Self { entry: None, exit: None, least_depth: Self::USUAL_DEPTH, under: None };

    /// Without those that the designer set; `None` if there are none.
    pub fn lifted(self) -> Option<Self> {
        let is_limited = self.entry.or(self.exit).is_some() || !at_most(self.least_depth, Self::USUAL_DEPTH);
        (is_limited && self.under.is_none())
            .then_some(Self { least_depth: self.least_depth.min(Self::USUAL_DEPTH), ..Self::NONE })
    }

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

impl Candidate {
    pub fn factor(&self) -> f64 {
        self.solution.factor
    }
}

/// A circle on which the governing method has no root, or one far above Bishop's.
#[derive(Clone, Copy, Debug)]
pub struct LostCircle {
    pub circle: Circle,
    pub range: [f64; 2],
    pub bishop: Solution,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub solved: u64,
    pub rootless: u64,
    /// The one of least factor by Bishop's method.
    pub lost: Option<LostCircle>,
}

impl Tally {
    pub fn add(&mut self, other: Self) {
        self.solved += other.solved;
        self.rootless += other.rootless;
        self.lost = self.lost.into_iter().chain(other.lost).min_by(|a, b| a.bishop.factor.total_cmp(&b.bishop.factor));
    }
}

/// Solves with the vertical earthquake both ways, and leaves the mass under the worse. Returns that `kv` too.
/// `None` unless both ways have a root, since the one without may well be the worse.
pub fn solve_shaken(
    mass: &mut Mass,
    kv: f64,
    solve: impl Fn(&mut Mass) -> Option<Solution>,
) -> Option<(Solution, f64)> {
    if kv == 0.0 {
        return solve(mass).map(|solution| (solution, 0.0));
    }
    let mut under = |kv: f64| {
        mass.shake(kv);
        solve(mass).map(|solution| (solution, kv))
    };
    let (lifted, pressed) = (under(-kv)?, under(kv)?);
    let worse = if pressed.0.factor < lifted.0.factor { pressed } else { lifted };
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
        tally.add(count);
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

    /// The two ends on the ground, if they are within the limits and the mass would move towards +x: downhill, or
    /// pushed by a surcharge on its head.
    pub fn ends(&self, x: [f64; 2]) -> Option<[[f64; 2]; 2]> {
        let is_allowed = self.ranges().iter().zip(x).all(|([from, to], x)| (*from..=*to).contains(&x));
        let [head, toe] = x.map(|x| [x, self.section.ground.at(x)]);
        let (width, fall) = (toe[0] - head[0], head[1] - toe[1]);
        let is_pushed = || {
            let force = |half: [f64; 2]| self.section.weights_within(half).map(|[force, _]| force).sum::<f64>();
            let middle = head[0] + width / 2.0;
            -fall < STEEPEST_CLIMB * width && force([head[0], middle]) > 1.01 * force([middle, toe[0]])
        };
        (is_allowed && width > 1e-3 && (fall > 1e-6 || is_pushed())).then_some([head, toe])
    }

    /// An end moved along the profile. Among rows it goes by length, so that it can climb a vertical face.
    pub fn shifted(&self, x: f64, step: f64) -> f64 {
        let ground = &self.section.ground;
        if self.section.rows.is_empty() || step == 0.0 { x + step } else { ground.abscissa(ground.station(x) + step) }
    }

    /// The step that takes an end from one abscissa to another.
    pub fn step(&self, from: f64, to: f64) -> f64 {
        let ground = &self.section.ground;
        if self.section.rows.is_empty() { to - from } else { ground.station(to) - ground.station(from) }
    }

    /// Points just beyond the tips of the rows that a surface may slip round.
    pub fn tips(&self) -> impl Iterator<Item = [f64; 2]> {
        let tried = self.section.rows.iter().filter(|row| row.is_tried && row.along[0] <= 0.0);
        tried.map(|row| row.at(row.length + BESIDE))
    }

    /// Whether the surface stays under the ground. Being concave upwards, it can only come out at a vertex.
    pub fn is_buried(&self, surface: Surface, range: [f64; 2]) -> bool {
        self.section.ground.between(range).iter().all(|[x, y]| surface.at(*x) <= y + 1e-9)
    }

    /// Solves the mass on the bench, which was cut over `range`. `None` if it has no solution, or none below that of
    /// `rival`.
    pub fn solve(&self, bench: &mut Bench, range: [f64; 2], rival: Option<Solution>) -> Option<Solution> {
        let Bench { mass, tally } = bench;
        // That is the ground failing under a plate, which a point force cannot judge.
        if mass.anchored > 0.0 && mass.weight() < mass.anchored {
            return None;
        }
        let solve_by = |method: Method, mass: &mut Mass| {
            let method = method.suited_to(mass);
            let solve = |mass: &mut Mass| method.solve(mass).filter(|root| !is_false_root(mass, *root));
            solve_shaken(mass, self.section.kv, solve).map(|(solution, _)| solution)
        };
        let bishop = (self.method != Method::Bishop && mass.circle.or(mass.ridden).is_some())
            .then(|| solve_by(Method::Bishop, mass))
            .flatten()
            .filter(|bishop| tally.lost.is_none_or(|lost| bishop.factor < lost.bishop.factor));
        let far_above = if mass.ridden.is_some() { FAR_ABOVE_JANBU } else { FAR_ABOVE_BISHOP };
        let is_astray =
            |factor: f64| self.method.is_rigorous() && bishop.is_some_and(|bishop| factor > far_above * bishop.factor);
        if let Some(rival) = rival
            && self.estimate(mass, rival).is_some_and(|factor| factor >= rival.factor && !is_astray(factor))
        {
            tally.solved += 1;
            return None;
        }
        let solution = solve_by(self.method, mass);
        *if solution.is_some() || is_held(mass) { &mut tally.solved } else { &mut tally.rootless } += 1;
        if let Some((circle, bishop)) = mass.circle.or(mass.ridden).zip(bishop)
            && solution.is_none_or(|solution| is_astray(solution.factor))
        {
            tally.lost = Some(LostCircle { circle, range, bishop });
        }
        solution.filter(|solution| rival.is_none_or(|rival| solution.factor < rival.factor - 1e-7))
    }

    /// A quick F from a nearby solution with a λ.
    fn estimate(&self, mass: &mut Mass, near: Solution) -> Option<f64> {
        let (kv, lambda) = (self.section.kv, near.lambda?);
        [-kv, kv].into_iter().take(if kv == 0.0 { 1 } else { 2 }).try_fold(f64::MAX, |least, kv| {
            mass.shake(kv);
            Some(least.min(self.method.estimate(mass, near.factor, lambda)?))
        })
    }
}
