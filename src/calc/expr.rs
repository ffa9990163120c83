//! Expressions over named quantities: their value and their dimension.

use super::{Dimension, Unit};

/// A handle on a value of the sheet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity {
    pub(super) index: usize,
    pub value: f64,
    pub(super) dimension: Dimension,
    /// A symbol that stands in for the value's own.
    pub(super) alias: Option<&'static str>,
}

impl Quantity {
    /// Stands for an input that was refused. It compares false with everything, so it sets off no further errors,
    /// and nothing is calculated once there is an error.
    pub const REFUSED: Self = Self { index: usize::MAX, value: f64::NAN, dimension: Dimension::NONE, alias: None };

    /// The same value under another symbol: a soil's φ is φ_c where it is the foundation's.
    pub fn called(self, symbol: &'static str) -> Self {
        Self { alias: Some(symbol), ..self }
    }

    /// The same handle with another value, for a trial that will be forgotten.
    pub fn supposing(self, value: f64) -> Self {
        Self { value, ..self }
    }

    /// Grows in the order that values are worked out in.
    pub fn position(self) -> usize {
        self.index
    }

    /// Whether both are handles on one value, whatever they are called.
    pub fn is(self, other: Self) -> bool {
        self.index == other.index
    }

    /// This quantity unless it is zero, so that formulas can leave out the terms that do not apply.
    pub fn nonzero(self) -> Option<Self> {
        (self.value != 0.0).then_some(self)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sqrt,
    Exp,
    Ln,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Abs,
    Min,
    Max,
    Ceil,
    Floor,
    /// Halves go away from zero.
    Round,
    Cot,
}

/// `ceil` forgives this much, so that 0,30 m / 0,10 m makes three bars and not four.
pub(super) const CEIL_SLACK: f64 = 1e-9;

/// A sum this much smaller than its greatest term is rounding noise, and counts as zero.
const NOISE: f64 = 1e-13;

impl Function {
    /// Its name in plain text.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sqrt => "sqrt",
            Self::Exp => "exp",
            Self::Ln => "ln",
            Self::Log10 => "log10",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Asin => "asin",
            Self::Acos => "acos",
            Self::Atan => "atan",
            Self::Abs => "abs",
            Self::Min => "min",
            Self::Max => "max",
            Self::Ceil => "ceil",
            Self::Floor => "floor",
            Self::Round => "round",
            Self::Cot => "cot",
        }
    }

    fn apply(self, mut arguments: impl Iterator<Item = f64>) -> f64 {
        let x = arguments.next().unwrap_or(f64::NAN);
        // π is not exact, and the sine of 180° must still be 0.
        let clean = |result: f64| if result.abs() < 1e-15 * x.abs() { 0.0 } else { result };
        match self {
            Self::Sqrt => x.sqrt(),
            Self::Exp => libm::exp(x),
            Self::Ln => libm::log(x),
            Self::Log10 => libm::log10(x),
            Self::Sin => clean(libm::sin(x)),
            Self::Cos => clean(libm::cos(x)),
            Self::Tan => clean(libm::tan(x)),
            Self::Asin => libm::asin(x),
            Self::Acos => libm::acos(x),
            Self::Atan => libm::atan(x),
            Self::Abs => x.abs(),
            // Not `f64::min`, which would drop a NaN in silence.
            Self::Min => arguments.fold(x, |least, next| if next < least || next.is_nan() { next } else { least }),
            Self::Max => arguments.fold(x, |most, next| if next > most || next.is_nan() { next } else { most }),
            Self::Ceil => (x - CEIL_SLACK).ceil(),
            Self::Floor => (x + CEIL_SLACK).floor(),
            Self::Round => (x.abs() + 0.5 + CEIL_SLACK).floor() * x.signum() + 0.0,
            Self::Cot => clean(libm::cos(x)) / libm::sin(x),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Number(f64),
    Pi,
    /// A constant with its unit, such as 0,10 m.
    Constant(f64, Unit),
    Named(Quantity),
    Negated(Box<Expr>),
    Sum(Vec<(Sign, Expr)>),
    Product(Vec<Expr>),
    Quotient(Box<Expr>, Box<Expr>),
    Power(Box<Expr>, Box<Expr>),
    Call(Function, Vec<Expr>),
    /// The bare number of a quantity in the unit that an empirical rule assumes.
    Stripped(Quantity, Unit),
    /// The bare result of an empirical rule, with the unit that the rule gives it.
    Labelled(Box<Expr>, Unit),
}

impl Expr {
    pub fn value(&self) -> f64 {
        self.value_with(&|quantity, _| quantity.value)
    }

    /// The value with other figures for the operands, such as the rounded ones on the page. `operand` also gets the
    /// unit of a [`Expr::Stripped`] operand, and answers in base units.
    pub fn value_with(&self, operand: &impl Fn(Quantity, Option<Unit>) -> f64) -> f64 {
        let of = |expr: &Self| expr.value_with(operand);
        match self {
            Self::Number(number) => *number,
            Self::Pi => std::f64::consts::PI,
            Self::Constant(number, unit) => number * unit.scale,
            Self::Named(quantity) => operand(*quantity, None),
            Self::Negated(inner) => -of(inner),
            Self::Sum(terms) => {
                let (total, greatest) = terms.iter().fold((0.0, 0.0_f64), |(total, greatest), (sign, term)| {
                    let term = if *sign == Sign::Plus { of(term) } else { -of(term) };
                    (total + term, greatest.max(term.abs()))
                });
                if total.abs() < NOISE * greatest { 0.0 } else { total }
            }
            Self::Product(factors) => factors.iter().map(of).product(),
            Self::Quotient(top, bottom) => of(top) / of(bottom),
            Self::Power(base, exponent) => libm::pow(of(base), of(exponent)),
            Self::Call(function, arguments) => function.apply(arguments.iter().map(of)),
            Self::Stripped(quantity, unit) => operand(*quantity, Some(*unit)) / unit.scale,
            Self::Labelled(inner, unit) => of(inner) * unit.scale,
        }
    }

    /// A number, with or without a unit, which needs no working.
    pub fn is_literal(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Constant(..))
    }

    /// A bare zero, which suits any dimension.
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Number(number) if *number == 0.0)
    }

    /// `None` if unlike dimensions meet somewhere inside.
    pub fn dimension(&self) -> Option<Dimension> {
        let pure = |expr: &Self| expr.dimension().filter(|dimension| *dimension == Dimension::NONE);
        match self {
            Self::Number(_) | Self::Pi => Some(Dimension::NONE),
            Self::Constant(_, unit) => Some(unit.dimension),
            Self::Named(quantity) => Some(quantity.dimension),
            Self::Negated(inner) => inner.dimension(),
            Self::Sum(terms) => shared_dimension(terms.iter().map(|(_, term)| term)),
            Self::Product(factors) => {
                factors.iter().try_fold(Dimension::NONE, |all, next| Some(all * next.dimension()?))
            }
            Self::Quotient(top, bottom) => Some(top.dimension()? / bottom.dimension()?),
            Self::Power(base, exponent) => pure(exponent).and(base.dimension()?.pow(exponent.value())),
            Self::Call(Function::Abs | Function::Min | Function::Max, arguments) => shared_dimension(arguments.iter()),
            Self::Call(Function::Sqrt, arguments) => arguments.first()?.dimension()?.pow(0.5),
            // Rounding up a count per metre is as sound as rounding up a count.
            Self::Call(Function::Ceil, arguments) => arguments.first()?.dimension(),
            Self::Call(_, arguments) => pure(arguments.first()?),
            Self::Stripped(quantity, unit) => (quantity.dimension == unit.dimension).then_some(Dimension::NONE),
            Self::Labelled(inner, unit) => pure(inner).map(|_| unit.dimension),
        }
    }

    /// Visits each named operand, from left to right, with its unit if it is stripped.
    pub fn each_operand(&self, visit: &mut impl FnMut(Quantity, Option<Unit>)) {
        match self {
            Self::Number(_) | Self::Pi | Self::Constant(..) => {}
            Self::Named(quantity) => visit(*quantity, None),
            Self::Stripped(quantity, unit) => visit(*quantity, Some(*unit)),
            Self::Negated(inner) | Self::Labelled(inner, _) => inner.each_operand(visit),
            Self::Sum(terms) => terms.iter().for_each(|(_, term)| term.each_operand(visit)),
            Self::Product(parts) | Self::Call(_, parts) => parts.iter().for_each(|part| part.each_operand(visit)),
            Self::Quotient(left, right) | Self::Power(left, right) => {
                left.each_operand(visit);
                right.each_operand(visit);
            }
        }
    }

    /// The distinct named operands, from left to right.
    pub fn operands(&self) -> Vec<Quantity> {
        let mut found = indexmap::IndexMap::new();
        self.each_operand(&mut |quantity, _| _ = found.insert(quantity.index, quantity));
        found.into_values().collect()
    }
}

fn shared_dimension<'a>(parts: impl Iterator<Item = &'a Expr>) -> Option<Dimension> {
    let mut dimensions = parts.filter(|part| !part.is_zero()).map(Expr::dimension);
    let first = dimensions.next().unwrap_or(Some(Dimension::NONE))?;
    dimensions.all(|other| other == Some(first)).then_some(first)
}
