//! What a value with no dimension stands for.
//!
//! Dimensions cannot tell 45 from 45°, nor 4 from 4 %, and the arithmetic is in radians and in parts of one. So each
//! piece of a formula carries its sense, and a number that was plainly meant in another unit is refused. One that may
//! be right, as in the rules that are written for radians, gets a warning.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::calc::unit::{DEGREE, Family};
use crate::calc::{Function, Measure, Unit};
use crate::diagnostic::Problem;
use crate::print::decimal;

/// A little over one turn, in radians.
const TURN: f64 = 7.0;
/// Up to here an angle is its own slope, and a limit on a rotation is usually given in radians.
const SLIGHT: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sense {
    /// Numbers as typed, and arithmetic on them: nothing says what they count.
    Bare,
    /// Worked out from quantities with units.
    Measured,
    /// A multiple of π, or a sum that has one.
    Pi,
    /// A sine or a tangent, or an angle divided by 1 rad. Beside an angle, it goes with radians.
    Circular,
    Share(Unit),
    Angle(Angle),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Angle {
    unit: AngleUnit,
    /// What it has been multiplied by.
    gain: f64,
    weight: Weight,
}

/// The unit that the engineer has in mind, by how far a bare number beside it is from being radians.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum AngleUnit {
    Radians,
    /// That of an inverse function.
    Unstated,
    Milliradians,
    Grads,
    Degrees,
}

/// What an angle has been multiplied by, by how surely that calls for radians: `0,2 * a`, `mu * a`, `a * tan(phi)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    Numbers,
    Coefficient,
    Circular,
}

pub enum Objection {
    Refusal(Problem),
    Doubt(Problem),
}

/// A term, a side, an argument or a factor.
#[derive(Clone, Copy)]
pub struct Part {
    pub value: f64,
    pub sense: Sense,
    /// A number written in the formula itself, with or without a unit.
    pub is_literal: bool,
}

#[derive(Clone, Copy)]
pub struct Factor {
    pub part: Part,
    pub divides: bool,
}

impl AngleUnit {
    fn label(self) -> &'static str {
        match self {
            Self::Radians => " rad",
            Self::Milliradians => " mrad",
            Self::Grads => " gon",
            Self::Unstated | Self::Degrees => "°",
        }
    }
}

impl Angle {
    fn of(unit: AngleUnit) -> Self {
        Self { unit, gain: 1.0, weight: Weight::Numbers }
    }

    fn is_in_degrees(self) -> bool {
        self.unit >= AngleUnit::Grads
    }
}

fn is_near(value: f64, constant: f64) -> bool {
    (value.abs() / constant - 1.0).abs() < 3e-3
}

impl Sense {
    pub fn of_number(value: f64) -> Self {
        if (value - PI).abs() < 2e-3 { Self::Pi } else { Self::Bare }
    }

    pub fn of_unit(unit: Unit, family: Family) -> Self {
        match family {
            Family::Plain => Self::Measured,
            Family::Share => Self::Share(unit),
            Family::Angle => Self::Angle(Angle::of(match unit.scale {
                1.0 => AngleUnit::Radians,
                DEGREE => AngleUnit::Degrees,
                1e-3 => AngleUnit::Milliradians,
                _ => AngleUnit::Grads,
            })),
        }
    }

    pub fn of_measure(measure: Measure) -> Self {
        let unit = Unit { label: measure.si.label, scale: measure.si.scale, dimension: measure.dimension };
        Self::of_unit(unit, measure.family)
    }

    pub fn is_angle(self) -> bool {
        matches!(self, Self::Angle(_))
    }
}

impl Part {
    fn angle(self) -> Option<Angle> {
        if let Sense::Angle(angle) = self.sense { Some(angle) } else { None }
    }

    /// `1°`: with it the engineer takes a unit off or puts it on.
    fn is_one_degree(self) -> bool {
        let is_one = |scale: &f64| (self.value / scale - 1.0).abs() < 1e-12;
        self.is_literal && self.sense.is_angle() && [DEGREE, PI / 200.0, 1e-3].iter().any(is_one)
    }

    fn with_unit(self, label: &str) -> String {
        if self.is_literal {
            format!("escriba {}{label}", decimal(self.value))
        } else {
            format!("multiplíquelo por 1{label}")
        }
    }

    fn taken_for_radians(self, unit: AngleUnit) -> Problem {
        let (radians, degrees) = (decimal(self.value), decimal(self.value / DEGREE));
        let meant = if unit == AngleUnit::Radians { AngleUnit::Degrees } else { unit };
        Problem::new(
            format!("un ángulo sin unidad está en radianes, y {radians} rad son {degrees}°"),
            format!("{}; si son radianes, {}", self.with_unit(meant.label()), self.with_unit(" rad")),
        )
    }

    /// As the companion of an angle, in a sum or a comparison.
    fn beside_angle(self, angle: Angle) -> Option<Objection> {
        let size = self.value.abs();
        let most = match self.sense {
            Sense::Angle(_) | Sense::Pi | Sense::Circular => return None,
            Sense::Share(_) if size > SLIGHT => {
                let cause = "un porcentaje no es un ángulo";
                return Some(Objection::Refusal(Problem::new(cause, "si es una pendiente, su ángulo es atan(…)")));
            }
            _ if angle.unit == AngleUnit::Radians => TURN,
            Sense::Measured => FRAC_PI_2,
            Sense::Bare | Sense::Share(_) => SLIGHT,
        };
        let is_doubtful = angle.is_in_degrees() && size > if self.sense == Sense::Bare { 0.0 } else { SLIGHT };
        match size > most {
            true => Some(Objection::Refusal(self.taken_for_radians(angle.unit))),
            false => is_doubtful.then(|| Objection::Doubt(self.taken_for_radians(angle.unit))),
        }
    }

    fn taken_for_whole(self, unit: Unit) -> Problem {
        let (number, share, label) = (decimal(self.value), decimal(self.value / unit.scale), unit.label);
        Problem::new(
            format!("un número sin unidad está en tanto por uno, y {number} es el {share} {label}"),
            match self.is_literal {
                true => format!("escriba {number} {label} o {share} {label}"),
                false => format!("multiplíquelo por 1 {label} o por {} {label}", decimal(1.0 / unit.scale)),
            },
        )
    }

    /// As the companion of a percentage. `1 + w` and `rho <= 0,04` are sound; `100 - w` and `rho <= 4` are not.
    fn beside_share(self, share: f64, unit: Unit, is_sum: bool) -> Option<Objection> {
        let size = self.value.abs();
        let is_far = self.sense == Sense::Bare && size >= 0.1 && size > 10.0 * share.abs();
        match size {
            _ if !is_far || (size == 1.0 && is_sum) => None,
            _ if size >= if is_sum { 10.0 } else { 2.0 } => Some(Objection::Refusal(self.taken_for_whole(unit))),
            _ => Some(Objection::Doubt(self.taken_for_whole(unit))),
        }
    }

    /// As a result that the engineer asks to have printed as an angle or as a percentage.
    pub fn shown_as(self, asked: Sense) -> Option<Objection> {
        match asked {
            Sense::Angle(angle) if self.sense == Sense::Measured && self.value.abs() <= TURN => {
                self.beside_angle(Angle { unit: AngleUnit::Radians, ..angle })
            }
            Sense::Angle(angle) => self.beside_angle(angle),
            Sense::Share(unit) if self.value.abs() > if self.is_literal { 1.0 } else { 10.0 } => {
                (!matches!(self.sense, Sense::Share(_))).then(|| Objection::Doubt(self.taken_for_whole(unit)))
            }
            _ => None,
        }
    }

    /// As a base, an exponent, or the argument of a function of numbers.
    pub fn as_number(self, is_exponent: bool) -> Option<Objection> {
        let angle = self.angle().filter(|angle| angle.is_in_degrees())?;
        let is_usual = angle.weight >= if is_exponent { Weight::Coefficient } else { Weight::Circular };
        (!is_usual).then(|| Objection::Doubt(used_in_radians(angle)))
    }
}

fn used_in_radians(angle: Angle) -> Problem {
    Problem::new(
        "un ángulo que se usa como número entra en radianes",
        format!("divídalo por la unidad que supone la fórmula: 1{} o 1 rad", angle.unit.label()),
    )
}

fn leading_angle(parts: impl Iterator<Item = Part>) -> Option<Angle> {
    parts.filter_map(Part::angle).max_by_key(|angle| angle.unit)
}

/// The sense of parts that are added, compared or chosen among, and what is wrong with each, by its position.
pub fn of_alike(parts: &[Part], is_sum: bool) -> (Sense, Vec<(usize, Objection)>) {
    let has = |sense: Sense| parts.iter().any(|part| part.sense == sense);
    let each = |judge: &dyn Fn(Part) -> Option<Objection>| -> Vec<_> {
        parts.iter().enumerate().filter_map(|(position, part)| Some((position, judge(*part)?))).collect()
    };
    if let Some(angle) = leading_angle(parts.iter().copied()) {
        // A factor such as 1 − α·tg φ. One for degrees, such as 1 − β/147, has a far smaller gain.
        let is_scaled = angle.weight == Weight::Circular || (angle.gain >= SLIGHT && angle.gain != 1.0);
        if is_sum && is_scaled && parts.len() == 2 && parts[0].sense == Sense::Bare && parts[0].value == 1.0 {
            return (Sense::Measured, parts[1].as_number(true).map(|doubt| (1, doubt)).into_iter().collect());
        }
        // As in Prandtl's π + 2 − 2β.
        let goes_with_pi = |part: Part| is_sum && has(Sense::Pi) && part.value.abs() <= 2.0;
        return (Sense::Angle(angle), each(&|part| part.beside_angle(angle).filter(|_| !goes_with_pi(part))));
    }
    let share = parts.iter().find_map(|part| match part.sense {
        Sense::Share(unit) => Some((part.value, unit)),
        _ => None,
    });
    let sense = match share {
        Some((_, unit)) if parts.iter().all(|part| matches!(part.sense, Sense::Share(_))) => Sense::Share(unit),
        _ => [Sense::Pi, Sense::Bare, Sense::Measured].into_iter().find(|sense| has(*sense)).unwrap_or(Sense::Circular),
    };
    (sense, each(&|part| share.and_then(|(share, unit)| part.beside_share(share, unit, is_sum))))
}

/// Whether the factors turn degrees into radians, or back, when the angles among them are `angles` to that power.
fn converts(factors: &[Factor], angles: i32) -> bool {
    let has_pi = factors.iter().any(|factor| factor.part.sense == Sense::Pi);
    let is_conversion = |Factor { part, divides }: &Factor| {
        let is_turn = [90.0, 180.0, 360.0].contains(&part.value) && (has_pi || *divides == (angles > 0));
        let is_in_grads = [200.0, 400.0].contains(&part.value) && has_pi;
        matches!(part.sense, Sense::Bare | Sense::Pi)
            && (is_turn || is_in_grads || is_near(part.value, DEGREE) || is_near(part.value, 1.0 / DEGREE))
    };
    angles != 0 && factors.iter().any(is_conversion) && !factors.iter().any(|factor| factor.part.is_one_degree())
}

/// The sense of a whole chain of products and quotients.
pub fn of_product(factors: &[Factor], value: f64, has_dimension: bool) -> (Sense, Option<Objection>) {
    let parts = || factors.iter().map(|factor| factor.part);
    let power = |is_counted: fn(Sense) -> bool| -> i32 {
        let counted = factors.iter().filter(|factor| is_counted(factor.part.sense));
        counted.map(|factor| if factor.divides { -1 } else { 1 }).sum()
    };
    let (angles, pis) = (power(Sense::is_angle), power(|sense| sense == Sense::Pi));
    if converts(factors, angles) {
        let problem = Problem::new(
            "aquí se convierte entre grados y radianes un ángulo que ya lleva su unidad",
            "quite la conversión, o escriba 90°, 180° o 360° con su unidad; el número de grados es (ángulo / 1°)",
        );
        return (Sense::Measured, Some(Objection::Refusal(problem)));
    }
    // Half a turn is an angle too: 2·α/π is a number.
    let angles = if angles * pis < 0 { angles - angles.signum() } else { angles };
    let has = |sense: Sense| parts().any(|part| part.sense == sense);
    match leading_angle(parts()) {
        _ if has_dimension => (Sense::Measured, divided_share(factors)),
        Some(angle) if angles == 1 => {
            let others = factors.iter().filter(|factor| !factor.part.sense.is_angle());
            let scaled = others.fold(angle, |angle, Factor { part, divides }| {
                let weight = match part.sense {
                    Sense::Circular | Sense::Pi => Weight::Circular,
                    _ if part.is_literal => Weight::Numbers,
                    _ => Weight::Coefficient,
                };
                let gain = if *divides { angle.gain / part.value } else { angle.gain * part.value };
                Angle { gain: gain.abs(), weight: weight.max(angle.weight), ..angle }
            });
            (Sense::Angle(scaled), None)
        }
        Some(_) if angles > 1 && parts().any(Part::is_one_degree) => {
            let problem = Problem::new("aquí se da unidad a un ángulo que ya la tiene", "quite ese factor");
            (Sense::Measured, Some(Objection::Refusal(problem)))
        }
        Some(angle) if angles != 0 && angle.is_in_degrees() => {
            (Sense::Measured, Some(Objection::Doubt(used_in_radians(angle))))
        }
        angle => {
            let is_in = |unit| parts().any(|part| part.is_literal && part.angle().is_some_and(|one| one.unit == unit));
            let is_slope = matches!(factors, [top, bottom] if top.part.value == 1.0 && bottom.divides);
            let sense = match () {
                () if value.abs() > TURN && parts().any(|part| part.sense == Sense::Bare && part.value > TURN) => {
                    Sense::Bare
                }
                () if pis > 0 => Sense::Pi,
                () if parts().any(Part::is_one_degree) => Sense::Bare,
                () if has(Sense::Circular) || is_in(AngleUnit::Radians) => Sense::Circular,
                () if has(Sense::Measured) || angle.is_some() || (is_slope && value <= SLIGHT) => Sense::Measured,
                () => Sense::Bare,
            };
            (sense, divided_share(factors))
        }
    }
}

/// `w / 100`, where `w` is already a percentage.
fn divided_share(factors: &[Factor]) -> Option<Objection> {
    let unit = factors.iter().find_map(|factor| match factor.part.sense {
        Sense::Share(unit) if !factor.divides => Some(unit),
        _ => None,
    })?;
    let is_base = |Factor { part, divides }: &Factor| *divides && part.is_literal && part.value * unit.scale == 1.0;
    factors.iter().any(is_base).then(|| {
        let cause =
            format!("se divide por {} un valor en {}, que ya entra en tanto por uno", 1.0 / unit.scale, unit.label);
        Objection::Doubt(Problem::new(cause, "quite esa división, si solo era para convertirlo"))
    })
}

/// The sense of a power or a root of `base`.
pub fn of_power(base: Part) -> Sense {
    if matches!(base.sense, Sense::Bare | Sense::Circular) { base.sense } else { Sense::Measured }
}

/// The sense of a function of one argument.
pub fn of_call(function: Function, argument: Part) -> (Sense, Option<Objection>) {
    use Function::*;
    let size = argument.value.abs();
    let as_refusal = |objection| match objection {
        Objection::Doubt(problem) | Objection::Refusal(problem) => Objection::Refusal(problem),
    };
    match function {
        Sin | Cos | Tan | Cot => {
            let problem = || argument.taken_for_radians(AngleUnit::Degrees);
            let objection = match argument.sense {
                Sense::Angle(_) => None,
                _ if size > TURN => Some(Objection::Refusal(problem())),
                Sense::Bare if size > 1.0 && size.fract() == 0.0 => Some(Objection::Refusal(problem())),
                Sense::Bare if size >= 1.0 => Some(Objection::Doubt(problem())),
                _ => None,
            };
            (Sense::Circular, objection)
        }
        Asin | Acos | Atan => (Sense::Angle(Angle::of(AngleUnit::Unstated)), argument.as_number(false).map(as_refusal)),
        Ceil | Floor | Round => {
            let angle = argument.angle().filter(|angle| angle.unit != AngleUnit::Radians);
            (Sense::Bare, angle.map(|angle| Objection::Refusal(used_in_radians(angle))))
        }
        Ln | Log10 => (of_power(argument), argument.as_number(false).map(as_refusal)),
        Exp | Sqrt => (of_power(argument), argument.as_number(function == Exp)),
        Abs | Min | Max => (argument.sense, None),
    }
}
