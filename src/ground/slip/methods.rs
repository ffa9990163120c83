//! The seven methods of slices.
//!
//! Fellenius and Bishop take moments about a circle's centre. The others march from the head through the slices, with
//! a horizontal thrust E at each boundary and a shear t·E. Their equations divide by mδ = cos δ + sin δ·tan φ/F, where δ
//! is the base's angle less the thrust's, so they have poles with false roots between them. A root is sought only above
//! the last pole, and is *strained* if mδ < 0,2 on the rising toe. That limit would throw out the true critical circle
//! of an undrained slope if it applied at the head too.
//!
//! Bishop's method keeps its strained roots. There a small divisor only swells a slice's resistance, so the factor errs
//! upwards, and a circle that is the worst in spite of that must not be dropped.

use std::f64::consts::PI;

use super::slices::{Mass, Pointed, Slice};
use crate::calc::numeric::root_between;

pub const GREATEST_FACTOR: f64 = 100.0;
const LEAST_DIVISOR: f64 = 0.2;
const LAMBDA_STEP: f64 = 0.05;
/// In steps: λ is sought up to 2, and then down to −0,5.
const LAMBDA_REACH: [i32; 2] = [40, -10];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Fellenius,
    Bishop,
    Janbu,
    Corps,
    LoweKarafiath,
    Spencer,
    MorgensternPrice,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Solution {
    pub factor: f64,
    pub lambda: Option<f64>,
}

/// The name of each method in a project and in an annex.
pub const METHODS: &[(&str, &str)] = &[
    ("fellenius", "Fellenius"),
    ("bishop", "Bishop"),
    ("janbu", "Janbu"),
    ("corps", "Corps of Engineers"),
    ("lowe_karafiath", "Lowe y Karafiath"),
    ("spencer", "Spencer"),
    ("morgenstern_price", "Morgenstern y Price"),
];

impl Method {
    pub const ALL: [Self; 7] = [
        Self::Fellenius,
        Self::Bishop,
        Self::Janbu,
        Self::Corps,
        Self::LoweKarafiath,
        Self::Spencer,
        Self::MorgensternPrice,
    ];

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|method| method.id() == word)
    }

    pub fn id(self) -> &'static str {
        METHODS[self as usize].0
    }

    pub fn title(self) -> &'static str {
        METHODS[self as usize].1
    }

    pub fn needs_circle(self) -> bool {
        matches!(self, Self::Fellenius | Self::Bishop)
    }

    /// Janbu's stands in for a circle's method where the circle rides on the rock.
    pub fn suited_to(self, mass: &Mass) -> Self {
        if self.needs_circle() && mass.ridden.is_some() { Self::Janbu } else { self }
    }

    /// It balances moments as well as forces, and so has a λ.
    pub fn is_rigorous(self) -> bool {
        matches!(self, Self::Spencer | Self::MorgensternPrice)
    }

    /// `None` if there is no admissible root. It leaves `mass.lean` as the method has it for λ = 1.
    pub fn solve(self, mass: &mut Mass) -> Option<Solution> {
        self.solve_above(mass, LEAST_DIVISOR)
    }

    /// The same, with a strained root where there is no other.
    pub fn solve_anyhow(self, mass: &mut Mass) -> Option<Solution> {
        self.solve(mass).or_else(|| self.solve_above(mass, 0.0))
    }

    /// Of a solution that this method has just given on `mass`.
    pub fn is_strained(self, mass: &Mass, Solution { factor, lambda }: Solution) -> bool {
        match self {
            Self::Fellenius => false,
            Self::Bishop => mass
                .slices
                .iter()
                .any(|slice| slice.sin < 0.0 && slice.cos + slice.sin * slice.tan_friction / factor < LEAST_DIVISOR),
            _ => !mass.admits(lambda.unwrap_or(1.0), factor, LEAST_DIVISOR),
        }
    }

    fn solve_above(self, mass: &mut Mass, least_divisor: f64) -> Option<Solution> {
        let factor = match self {
            Self::Fellenius => fellenius(mass),
            Self::Bishop => bishop(mass),
            _ => {
                self.set_lean(mass);
                // On a single plane F does not depend on the interslice forces.
                let is_plane = mass.slices.iter().all(|slice| (slice.sin - mass.slices[0].sin).abs() < 1e-9);
                if is_plane {
                    mass.lean.fill(0.0);
                } else if self.is_rigorous() {
                    return mass.balance_both(least_divisor);
                }
                mass.balance_forces(1.0, 1.0).filter(|factor| mass.admits(1.0, *factor, least_divisor))
            }
        };
        factor
            .filter(|factor| *factor > 0.0 && *factor <= GREATEST_FACTOR)
            .map(|factor| Solution { factor, lambda: None })
    }

    /// A quick answer by Newton's method from a nearby solution. It may be another root than [`Self::solve`] finds.
    pub fn estimate(self, mass: &mut Mass, mut factor: f64, mut lambda: f64) -> Option<f64> {
        self.set_lean(mass);
        for _ in 0..12 {
            let [force, moment] = mass.march(lambda, factor);
            let slope =
                |[other_force, other_moment]: [f64; 2]| [(other_force - force) / 1e-6, (other_moment - moment) / 1e-6];
            let (by_factor, by_lambda) =
                (slope(mass.march(lambda, factor + 1e-6)), slope(mass.march(lambda + 1e-6, factor)));
            let determinant = by_factor[0] * by_lambda[1] - by_lambda[0] * by_factor[1];
            let step = [
                (force * by_lambda[1] - moment * by_lambda[0]) / determinant,
                (moment * by_factor[0] - force * by_factor[1]) / determinant,
            ];
            (factor, lambda) = (factor - step[0].max(-factor).min(factor / 2.0), lambda - step[1].clamp(-0.3, 0.3));
            if step[0].abs() < 1e-3 && step[1].abs() < 1e-3 {
                return Some(factor);
            }
        }
        None
    }

    fn set_lean(self, Mass { slices, lean, head, toe, .. }: &mut Mass) {
        let mean_angle =
            |slice: &Slice| (libm::atan2(slice.sin, slice.cos) + libm::atan(-slice.rise / slice.width)) / 2.0;
        lean.clear();
        lean.extend((0..=slices.len()).map(|boundary| {
            let (before, after) = (&slices[boundary.saturating_sub(1)], &slices[boundary.min(slices.len() - 1)]);
            let is_end = boundary == 0 || boundary == slices.len();
            match self {
                Self::Corps => (head[1] - toe[1]) / (toe[0] - head[0]),
                Self::LoweKarafiath => libm::tan((mean_angle(before) + mean_angle(after)) / 2.0),
                Self::Spencer => 1.0,
                Self::MorgensternPrice if !is_end => {
                    libm::sin(PI * (after.x - after.width / 2.0 - head[0]) / (toe[0] - head[0]))
                }
                _ => 0.0,
            }
        }));
    }
}

/// Whether a polyline's root is one of the false ones, whose thrusts lean backwards and whose F falls far under Janbu's.
pub fn is_false_root(mass: &mut Mass, Solution { factor, lambda }: Solution) -> bool {
    mass.circle.is_none()
        && lambda.is_some_and(|lambda| lambda < 0.0)
        && Method::Janbu.solve_above(mass, 0.0).is_none_or(|janbu| factor < 0.95 * janbu.factor)
}

/// The moment that turns the mass, over the circle's radius.
pub fn driving(mass: &Mass) -> Option<f64> {
    let circle = mass.circle?;
    let terms = mass.slices.iter().map(|slice| {
        slice.vertical * slice.sin + (slice.horizontal * (circle.y - slice.y) - slice.moment) / circle.radius
    });
    Some(terms.sum()).filter(|total| *total > 0.0)
}

/// The moment of the passive rows against it, over that radius.
pub fn holding(mass: &Mass) -> Option<f64> {
    let circle = mass.circle?;
    Some(
        -mass
            .passive()
            .map(|(slice, [v, h, m])| v * slice.sin + (h * (circle.y - slice.y) - m) / circle.radius)
            .sum::<f64>(),
    )
}

/// Whether its rows hold a mass even at the greatest factor.
pub fn is_held(mass: &mut Mass) -> bool {
    if mass.held == 0.0 {
        return false;
    }
    let Some(holding) = holding(mass) else {
        Method::Janbu.set_lean(mass);
        return mass.march(0.0, GREATEST_FACTOR)[0] <= 0.0;
    };
    driving(mass).is_none_or(|driving| mobilised(mass, holding, GREATEST_FACTOR)[0] >= driving)
}

fn strength(slice: &Slice) -> f64 {
    slice.cohesion * slice.width + (slice.vertical - slice.pore_pressure * slice.width) * slice.tan_friction
}

/// Bishop's Σ strength/(F·mα), and how fast it falls as F grows.
#[inline]
fn mobilised(mass: &Mass, holding: f64, factor: f64) -> [f64; 2] {
    let inverse = |slice: &Slice| 1.0 / (factor * slice.cos + slice.sin * slice.tan_friction);
    let own = mass.slices.iter().fold([0.0; 2], |[total, slope], slice| {
        let term = strength(slice) * inverse(slice);
        [total + term, slope + term * inverse(slice) * slice.cos]
    });
    mass.passive().fold(
        [own[0] + holding / factor, own[1] + holding / (factor * factor)],
        |[total, slope], (slice, [v, ..])| {
            let term = v * slice.tan_friction / factor * inverse(slice);
            [total + term, slope + term * (inverse(slice) * slice.cos + 1.0 / factor)]
        },
    )
}

fn fellenius(mass: &Mass) -> Option<f64> {
    let terms = mass.slices.iter().map(|slice| {
        slice.adhesion() + (slice.vertical * slice.cos - slice.horizontal * slice.sin) * slice.tan_friction
    });
    let (resisting, driving) = (terms.sum::<f64>() + holding(mass)?, driving(mass)?);
    if mass.pointed.is_empty() {
        return Some(resisting / driving);
    }
    // The friction that passive rows add is itself divided by F.
    let pressing: f64 =
        mass.passive().map(|(slice, [v, h, _])| (v * slice.cos - h * slice.sin) * slice.tan_friction).sum();
    Some((resisting + (resisting * resisting + 4.0 * driving * pressing).sqrt()) / (2.0 * driving))
}

/// Solves Σ strength/(F·mα) = D. That sum falls as F grows, so Newton's method inside a bracket is safe.
fn bishop(mass: &Mass) -> Option<f64> {
    let (driving, holding) = (driving(mass)?, holding(mass)?);
    let mut low = 1e-6_f64;
    for slice in mass.slices.iter().filter(|slice| slice.sin < 0.0) {
        // A small divisor under a slice that floats would give a false, low root.
        let least_divisor = if strength(slice) < 0.0 { LEAST_DIVISOR } else { 0.0 };
        if slice.cos <= least_divisor {
            return None;
        }
        low = low.max(-slice.sin * slice.tan_friction / (slice.cos - least_divisor));
    }
    let (mut high, mut factor) = (GREATEST_FACTOR, (1.5 * low).clamp(1.0, GREATEST_FACTOR));
    while high - low > 1e-12 * high {
        let [total, slope] = mobilised(mass, holding, factor);
        // Newton's step on 1/Σ, which is nearly straight in F.
        let next = factor + total * (total - driving) / (driving * slope);
        if (total - driving).abs() < 1e-10 * driving {
            return Some(factor);
        }
        *if total > driving { &mut low } else { &mut high } = factor;
        factor = if next > low && next < high { next } else { (low * high).sqrt() };
    }
    None
}

impl Mass {
    /// The thrust left over at the toe, and the moment about it.
    fn march(&self, lambda: f64, factor: f64) -> [f64; 2] {
        let (mut before, mut moment, mobilised) = (0.0, 0.0, 1.0 / factor);
        for (position, (slice, lean)) in self.slices.iter().zip(self.lean.windows(2)).enumerate() {
            let [mut vertical, mut horizontal, mut turning] = [slice.vertical, slice.horizontal, slice.moment];
            if let Some(Pointed { passive: [v, h, m], .. }) = self.pointed.get(position) {
                [vertical, horizontal, turning] =
                    [vertical + v * mobilised, horizontal + h * mobilised, turning + m * mobilised];
            }
            let ([t_before, t], friction, adhesion) =
                ([lambda * lean[0], lambda * lean[1]], slice.tan_friction * mobilised, slice.adhesion() * mobilised);
            let (m, p) = (slice.cos + slice.sin * friction, slice.sin - slice.cos * friction);
            let gain = p / (m + t * p);
            let pushing = vertical - t * horizontal - adhesion * (slice.sin - t * slice.cos);
            let after = before * (1.0 + (t_before - t) * gain) + (pushing * gain + horizontal - adhesion * slice.cos);
            moment += (slice.x - self.toe[0]) * (t * after - t_before * before)
                + (slice.y - self.toe[1]) * (after - before)
                + turning;
            before = after;
        }
        [before, moment]
    }

    /// Each slice with cos δ and sin δ, both over cos θ, and the tangent of θ.
    fn angles(&self, lambda: f64) -> impl Iterator<Item = (&Slice, f64, f64, f64)> {
        self.slices.iter().zip(&self.lean[1..]).map(move |(slice, lean)| {
            (slice, slice.cos + lambda * lean * slice.sin, slice.sin - lambda * lean * slice.cos, lambda * lean)
        })
    }

    fn admits(&self, lambda: f64, factor: f64, least_divisor: f64) -> bool {
        self.angles(lambda).all(|(slice, cos, sin, t)| {
            sin >= 0.0 || cos + sin * slice.tan_friction / factor >= least_divisor * (1.0 + t * t).sqrt()
        })
    }

    /// The F that leaves no thrust at the toe, sought outwards from `guess`.
    fn balance_forces(&self, lambda: f64, guess: f64) -> Option<f64> {
        let pole = self.angles(lambda).try_fold(0.0_f64, |pole, (slice, cos, sin, _)| {
            (cos > 0.0).then(|| pole.max(-slice.tan_friction * sin / cos))
        })?;
        let residual = |factor: f64| Some(self.march(lambda, factor)[0]);
        let start = guess.max(1.2 * pole).min(GREATEST_FACTOR);
        let mut from = (start > pole).then_some((start, residual(start)?))?;
        // A thrust to spare means that F is too high.
        let mut ratio: f64 = if from.1 > 0.0 { 1.0 / 1.05 } else { 1.05 };
        for _ in 0..30 {
            let factor = (pole + (from.0 - pole) * ratio).min(GREATEST_FACTOR);
            let to = (factor, residual(factor)?);
            if from.1 * to.1 <= 0.0 {
                return root_between(from, to, 1e-10, residual);
            }
            if factor >= GREATEST_FACTOR || factor - pole < 1e-6 {
                break;
            }
            (from, ratio) = (to, (ratio * ratio).clamp(0.5, 2.0));
        }
        None
    }

    /// The first change of sign of the moment, as λ leaves 0, that gives an admissible root.
    fn balance_both(&self, least_divisor: f64) -> Option<Solution> {
        for reach in LAMBDA_REACH {
            let (mut guess, mut previous) = (1.0, None::<(f64, f64)>);
            for lambda in (0..=reach.abs()).map(|step| f64::from(step * reach.signum()) * LAMBDA_STEP) {
                let mut moment = |lambda: f64| {
                    guess = self.balance_forces(lambda, guess)?;
                    Some(self.march(lambda, guess)[1])
                };
                let current = moment(lambda).map(|moment| (lambda, moment));
                if let Some((from, to)) = previous.zip(current).filter(|(from, to)| from.1 * to.1 <= 0.0)
                    && let Some(lambda) = root_between(from, to, 1e-9, &mut moment)
                    // A jump across a pole also changes the sign.
                    && moment(lambda).is_some_and(|left| left.abs() <= 1e-4 * from.1.abs().max(to.1.abs()) + 1e-9)
                    && self.admits(lambda, guess, least_divisor)
                {
                    return Some(Solution { factor: guess, lambda: Some(lambda) });
                }
                previous = current;
            }
        }
        None
    }
}
