//! The plane of strains that carries some forces, in plain numbers.
//!
//! x runs to the right and y up, from the centroid of the gross concrete. Compression is positive. The forces are
//! N = Σσ·dA, Mx = Σσ·y·dA and My = Σσ·x·dA.
//!
//! Forces always do positive work on their own plane, so the plane that is sought is within a right angle of them. That
//! brackets it for each direction of the gradient; and the moment across that direction changes sign in half a turn,
//! which brackets the direction. Neither search can fail to converge.

use std::f64::consts::FRAC_PI_2;

/// Of concrete at its strength and at failure, and of steel at failure.
pub const PEAK_STRAIN: f64 = 0.002;
const CRUSHING_STRAIN: f64 = 0.0035;
const BREAKING_STRAIN: f64 = 0.010;

/// Gauss's positive abscissae and their weights: exact for a side of a polygon, and to 10⁻¹⁰ for an arc.
const FOR_SIDES: [[f64; 2]; 2] = [[0.0, 4.0 / 9.0], [0.774_596_669_241_483_4, 5.0 / 9.0]];
const FOR_ARCS: [[f64; 2]; 6] = [
    [0.125_233_408_511_468_9, 0.249_147_045_813_402_8],
    [0.367_831_498_998_180_2, 0.233_492_536_538_354_8],
    [0.587_317_954_286_617_4, 0.203_167_426_723_065_9],
    [0.769_902_674_194_304_7, 0.160_078_328_543_346_2],
    [0.904_117_256_370_474_9, 0.106_939_325_995_318_4],
    [0.981_560_634_246_719_3, 0.047_175_336_386_511_8],
];

#[derive(Clone, Debug)]
pub enum Outline {
    /// Anticlockwise, and symmetric about x = 0.
    Polygon(Vec<[f64; 2]>),
    Circle(f64),
}

#[derive(Clone, Debug)]
pub struct Body {
    pub outline: Outline,
    /// x, y and area. They displace no concrete.
    pub bars: Vec<[f64; 3]>,
}

#[derive(Clone, Copy, Debug)]
pub enum Law {
    /// A parabola and a rectangle, and steel that yields; only planes of failure are taken.
    Ultimate { fcd: f64, fyd: f64, es: f64 },
    /// Linear, with no tension in the concrete.
    Elastic { ec: f64, es: f64 },
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Plane {
    pub centre: f64,
    /// Along x and along y.
    pub gradient: [f64; 2],
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Solution {
    pub plane: Plane,
    /// The forces that were given, over those of the plane.
    pub share: f64,
    /// N, Mx and My of the concrete alone.
    pub concrete: [f64; 3],
}

impl Plane {
    pub fn at(self, x: f64, y: f64) -> f64 {
        self.centre + self.gradient[0] * x + self.gradient[1] * y
    }
}

impl Law {
    pub fn concrete(self, strain: f64) -> f64 {
        match self {
            Self::Ultimate { fcd, .. } => fcd * (1.0 - (1.0 - (strain / PEAK_STRAIN).clamp(0.0, 1.0)).powi(2)),
            Self::Elastic { ec, .. } => ec * strain.max(0.0),
        }
    }

    fn steel(self, strain: f64) -> f64 {
        match self {
            Self::Ultimate { fyd, es, .. } => (es * strain).clamp(-fyd, fyd),
            Self::Elastic { es, .. } => es * strain,
        }
    }
}

/// A root between two points of opposite sign, by Chandrupatla's method, which is never slower than halving by much.
fn root(mut a: [f64; 2], mut b: [f64; 2], mut f: impl FnMut(f64) -> f64) -> f64 {
    let mut share = a[1] / (a[1] - b[1]);
    for _ in 0..200 {
        let best = if a[1].abs() < b[1].abs() { a } else { b };
        let least = 1e-14 / (b[0] - a[0]).abs();
        if best[1].abs() < 1e-10 || least >= 0.5 {
            return best[0];
        }
        let x = a[0] + share.clamp(least, 1.0 - least) * (b[0] - a[0]);
        let next = [x, f(x)];
        let c = if (next[1] > 0.0) == (a[1] > 0.0) { a } else { std::mem::replace(&mut b, a) };
        a = next;
        let (along, up) = ((a[0] - b[0]) / (c[0] - b[0]), (a[1] - b[1]) / (c[1] - b[1]));
        share = match up * up < along && (1.0 - up) * (1.0 - up) < 1.0 - along {
            true => {
                a[1] / (b[1] - a[1]) * c[1] / (b[1] - c[1])
                    + (c[0] - a[0]) / (b[0] - a[0]) * a[1] / (c[1] - a[1]) * b[1] / (c[1] - b[1])
            }
            false => 0.5,
        };
    }
    a[0]
}

/// The body with u along the gradient and v across it, anticlockwise.
struct Turned<'a> {
    body: &'a Body,
    law: Law,
    corners: Vec<[f64; 2]>,
    bars: Vec<[f64; 3]>,
    /// The least and the greatest u of the concrete, and of the bars.
    ends: [[f64; 2]; 2],
}

/// ε = `centre` + `slope`·u, and the sums of σ, σ·u and σ·v.
#[derive(Clone, Copy, Default)]
struct Strained {
    centre: f64,
    slope: f64,
    concrete: [f64; 3],
    whole: [f64; 3],
}

impl Turned<'_> {
    fn turn(&mut self, [cos, sin]: [f64; 2]) {
        let turn = |x: f64, y: f64| [x * cos + y * sin, y * cos - x * sin];
        self.bars.clear();
        self.bars
            .extend(self.body.bars.iter().map(|[x, y, area]| (turn(*x, *y), *area)).map(|([u, v], area)| [u, v, area]));
        self.corners.clear();
        let concrete = match &self.body.outline {
            Outline::Circle(radius) => [-radius, *radius],
            Outline::Polygon(corners) => {
                self.corners.extend(corners.iter().map(|[x, y]| turn(*x, *y)));
                crate::calc::numeric::extremes(self.corners.iter().map(|[u, _]| *u))
            }
        };
        self.ends = [concrete, crate::calc::numeric::extremes(self.bars.iter().map(|[u, ..]| *u))];
    }

    /// The stretches of `range` in which the concrete's law is smooth and not zero.
    fn pieces(centre: f64, slope: f64, [from, to]: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
        let kink = |strain: f64| if slope == 0.0 { to } else { ((strain - centre) / slope).clamp(from, to) };
        let (first, second) = (kink(0.0).min(kink(PEAK_STRAIN)), kink(0.0).max(kink(PEAK_STRAIN)));
        [[from, first], [first, second], [second, to]]
            .into_iter()
            .filter(move |[a, b]| b > a && centre + slope * (a + b) / 2.0 > 0.0)
    }

    fn concrete(&self, centre: f64, slope: f64) -> [f64; 3] {
        let mut sums = [0.0; 3];
        let mut add = |u: f64, width: f64, turning: f64| {
            let stress = self.law.concrete(centre + slope * u);
            sums = [sums[0] + stress * width, sums[1] + stress * width * u, sums[2] + stress * turning];
        };
        if let Outline::Circle(radius) = self.body.outline {
            for [from, to] in
                Self::pieces(centre, slope, [-radius, radius]).map(|ends| ends.map(|u| libm::asin(u / radius)))
            {
                for ([at, weight], side) in FOR_ARCS.into_iter().flat_map(|point| [(point, -1.0), (point, 1.0)]) {
                    let sine = libm::sin((from + to) / 2.0 + side * at * (to - from) / 2.0);
                    add(radius * sine, weight * (to - from) * radius * radius * (1.0 - sine * sine), 0.0);
                }
            }
        }
        for (a, b) in self.corners.iter().zip(self.corners.iter().cycle().skip(1)).filter(|(a, b)| a[0] != b[0]) {
            let (rise, sense) = ((b[1] - a[1]) / (b[0] - a[0]), (a[0] - b[0]).signum());
            for [from, to] in Self::pieces(centre, slope, [a[0].min(b[0]), a[0].max(b[0])]) {
                for ([at, weight], side) in FOR_SIDES.into_iter().flat_map(|point| [(point, -1.0), (point, 1.0)]) {
                    let u = (from + to) / 2.0 + side * at * (to - from) / 2.0;
                    let (v, length) = (a[1] + rise * (u - a[0]), sense * weight * (to - from) / 2.0);
                    add(u, length * v, length * v * v / 2.0);
                }
            }
        }
        sums
    }

    /// The plane at that angle from uniform compression, where a slope counts by what it gives over `reach`.
    fn strained(&self, angle: f64, reach: f64) -> Strained {
        let (sine, cosine) = libm::sincos(angle);
        let ([top, bottom], at) = (if sine < 0.0 { [0, 1] } else { [1, 0] }, |u: f64| cosine + sine / reach * u);
        let [most, least, bar] = [self.ends[0][top], self.ends[0][bottom], self.ends[1][bottom]].map(at);
        let excess = match self.law {
            Law::Ultimate { .. } => {
                (most / CRUSHING_STRAIN).max(-bar / BREAKING_STRAIN).max((4.0 * most + 3.0 * least) / 7.0 / PEAK_STRAIN)
            }
            Law::Elastic { .. } => 1e4,
        };
        let (centre, slope) = (cosine / excess, sine / reach / excess);
        let concrete = self.concrete(centre, slope);
        let whole = self.bars.iter().fold(concrete, |[force, along, across], [u, v, area]| {
            let bar = area * self.law.steel(centre + slope * u);
            [force + bar, along + bar * u, across + bar * v]
        });
        Strained { centre, slope, concrete, whole }
    }

    /// The plane of this direction whose force and moment are in line with those given, and their share of it.
    fn aligned(&self, axial: f64, moment: f64) -> (Strained, f64) {
        let reach = (self.ends[0][1] - self.ends[0][0]) / 4.0;
        let (target, aim) = ([axial, moment / reach], libm::atan2(moment / reach, axial));
        let products = |[force, turning, _]: [f64; 3]| {
            let turning = turning / reach;
            [
                target[0] * turning - target[1] * force,
                target[0] * force + target[1] * turning,
                force * force + turning * turning,
            ]
        };
        let miss = |angle: f64| {
            let [cross, dot, _] = products(self.strained(angle, reach).whole);
            libm::atan2(cross, dot)
        };
        let first = miss(aim);
        let other = aim - FRAC_PI_2.copysign(first);
        let found = self
            .strained(if first.abs() < 1e-10 { aim } else { root([aim, first], [other, miss(other)], miss) }, reach);
        let [_, dot, size] = products(found.whole);
        (found, dot / size)
    }
}

impl Body {
    /// For N, Mx and My. An elastic plane carries them; a plane of failure, their share.
    pub fn solve(&self, law: Law, [axial, about_x, about_y]: [f64; 3]) -> Solution {
        if [axial, about_x, about_y] == [0.0; 3] {
            return Solution::default();
        }
        let mut turned = Turned { body: self, law, corners: Vec::new(), bars: Vec::new(), ends: [[0.0; 2]; 2] };
        let mut towards = |[cos, sin]: [f64; 2]| {
            turned.turn([cos, sin]);
            let (found, share) = turned.aligned(axial, about_y * cos + about_x * sin);
            let size = libm::hypot(about_x, about_y) + axial.abs() * (turned.ends[0][1] - turned.ends[0][0]) / 4.0;
            (found, share, (share * found.whole[2] - (about_x * cos - about_y * sin)) / size)
        };
        let direction = |angle: f64| [libm::cos(angle), libm::sin(angle)];
        let along = if about_y == 0.0 {
            [0.0, 1.0]
        } else {
            let (aim, mut miss) = (libm::atan2(about_x, about_y), |angle: f64| towards(direction(angle)).2);
            let (first, ahead) = (miss(aim), miss(aim + FRAC_PI_2));
            let other =
                if (first > 0.0) == (ahead > 0.0) { [aim - FRAC_PI_2, -ahead] } else { [aim + FRAC_PI_2, ahead] };
            direction(root([aim, first], other, miss))
        };
        let ((found, share, _), [cos, sin]) = (towards(along), along);
        let (scale, [force, with_u, with_v]) =
            (if matches!(law, Law::Elastic { .. }) { share } else { 1.0 }, found.concrete);
        Solution {
            plane: Plane { centre: scale * found.centre, gradient: along.map(|part| scale * found.slope * part) },
            share: share / scale,
            concrete: [force, with_u * sin + with_v * cos, with_u * cos - with_v * sin].map(|sum| scale * sum),
        }
    }

    /// The least and the greatest strain of the concrete.
    pub fn strains(&self, plane: Plane) -> [f64; 2] {
        match &self.outline {
            Outline::Circle(radius) => {
                [-1.0, 1.0].map(|side| plane.centre + side * radius * libm::hypot(plane.gradient[0], plane.gradient[1]))
            }
            Outline::Polygon(corners) => crate::calc::numeric::extremes(corners.iter().map(|[x, y]| plane.at(*x, *y))),
        }
    }

    pub fn least_bar_strain(&self, plane: Plane) -> f64 {
        self.bars.iter().map(|[x, y, _]| plane.at(*x, *y)).fold(f64::MAX, f64::min)
    }
}
