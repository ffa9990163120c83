//! Operators and functions, so that a formula in an engine reads as it does on paper.
//!
//! They tidy as they build: a bare 0 vanishes from a sum and a bare 1 from a product, and a product with a bare 0 is
//! a bare 0. An absent term or factor can thus be written as [`ZERO`] or [`ONE`] and leaves no trace on the page.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Expr, Function, Quantity, Sign, Unit};

pub const ZERO: Expr = Expr::Number(0.0);
pub const ONE: Expr = Expr::Number(1.0);
pub const PI: Expr = Expr::Pi;

impl From<f64> for Expr {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<Quantity> for Expr {
    fn from(quantity: Quantity) -> Self {
        Self::Named(quantity)
    }
}

/// An absent quantity is a term that does not apply.
impl From<Option<Quantity>> for Expr {
    fn from(quantity: Option<Quantity>) -> Self {
        quantity.map_or(ZERO, Self::Named)
    }
}

impl From<&Expr> for Expr {
    fn from(expr: &Expr) -> Self {
        expr.clone()
    }
}

fn add(left: Expr, right: Expr) -> Expr {
    if left.is_zero() {
        return right;
    }
    match right {
        Expr::Sum(terms) => terms.into_iter().fold(left, |all, (sign, term)| append(all, sign, term)),
        right => append(left, Sign::Plus, right),
    }
}

fn subtract(left: Expr, right: Expr) -> Expr {
    if left.is_zero() { -right } else { append(left, Sign::Minus, right) }
}

fn append(left: Expr, sign: Sign, term: Expr) -> Expr {
    let (sign, term) = match (sign, term) {
        (_, term) if term.is_zero() => return left,
        (Sign::Plus, Expr::Negated(inner)) => (Sign::Minus, *inner),
        (Sign::Minus, Expr::Negated(inner)) => (Sign::Plus, *inner),
        other => other,
    };
    let mut terms = match left {
        Expr::Sum(terms) => terms,
        left => vec![(Sign::Plus, left)],
    };
    terms.push((sign, term));
    Expr::Sum(terms)
}

fn multiply(left: Expr, right: Expr) -> Expr {
    let factors = |expr| match expr {
        Expr::Product(factors) => factors,
        other => vec![other],
    };
    match (left, right) {
        (left, right) if left.is_zero() || right.is_zero() => ZERO,
        (Expr::Number(1.0), other) | (other, Expr::Number(1.0)) => other,
        (left, right) => {
            let mut all = factors(left);
            all.extend(factors(right));
            Expr::Product(all)
        }
    }
}

fn divide(top: Expr, bottom: Expr) -> Expr {
    if top.is_zero() || bottom == ONE { top } else { Expr::Quotient(Box::new(top), Box::new(bottom)) }
}

macro_rules! operator {
    ($name:ident, $method:ident, $build:ident) => {
        operator!(@left $name, $method, $build, Expr, &Expr, Quantity);
        operator!(@number $name, $method, $build, Expr, &Expr, Quantity);
    };
    (@left $name:ident, $method:ident, $build:ident, $($left:ty),*) => {$(
        impl<Right: Into<Expr>> $name<Right> for $left {
            type Output = Expr;
            fn $method(self, right: Right) -> Expr {
                $build(self.into(), right.into())
            }
        }
    )*};
    (@number $name:ident, $method:ident, $build:ident, $($right:ty),*) => {$(
        impl $name<$right> for f64 {
            type Output = Expr;
            fn $method(self, right: $right) -> Expr {
                $build(self.into(), right.into())
            }
        }
    )*};
}

operator!(Add, add, add);
operator!(Sub, sub, subtract);
operator!(Mul, mul, multiply);
operator!(Div, div, divide);

impl Neg for Expr {
    type Output = Self;
    fn neg(self) -> Self {
        match self {
            zero if zero.is_zero() => zero,
            Self::Negated(inner) => *inner,
            other => Self::Negated(Box::new(other)),
        }
    }
}

impl Neg for Quantity {
    type Output = Expr;
    fn neg(self) -> Expr {
        -Expr::from(self)
    }
}

impl Expr {
    pub fn pow(self, exponent: impl Into<Self>) -> Self {
        if self.is_zero() { self } else { Self::Power(Box::new(self), Box::new(exponent.into())) }
    }

    /// The difference of two levels, without the terms that they share.
    pub fn beyond(&self, other: &Self) -> Self {
        let terms =
            |expr: &Self| if let Self::Sum(terms) = expr { terms.clone() } else { vec![(Sign::Plus, expr.clone())] };
        if self == other {
            return ZERO;
        }
        let mut kept = terms(self);
        for (sign, term) in terms(other) {
            match kept.iter().position(|(own_sign, own)| *own_sign == sign && *own == term) {
                Some(shared) => _ = kept.remove(shared),
                None => kept.push((if sign == Sign::Plus { Sign::Minus } else { Sign::Plus }, term)),
            }
        }
        kept.sort_by_key(|(sign, _)| *sign == Sign::Minus);
        kept.into_iter().fold(ZERO, |all, (sign, term)| if sign == Sign::Plus { all + term } else { all - term })
    }

    /// Gives the bare result of an empirical rule its unit.
    pub fn labelled(self, unit: Unit) -> Self {
        Self::Labelled(Box::new(self), unit)
    }
}

impl Quantity {
    pub fn pow(self, exponent: impl Into<Expr>) -> Expr {
        Expr::from(self).pow(exponent)
    }

    /// The bare number in `unit`, to enter an empirical rule.
    pub fn stripped(self, unit: Unit) -> Expr {
        Expr::Stripped(self, unit)
    }
}

/// Lets a quantity, or an absent one, start a formula.
pub fn term(value: impl Into<Expr>) -> Expr {
    value.into()
}

pub fn constant(number: f64, unit: Unit) -> Expr {
    Expr::Constant(number, unit)
}

/// A ratio of two numbers that prints as such: 2/3.
pub fn ratio(top: f64, bottom: f64) -> Expr {
    term(top) / bottom
}

pub fn sum<T: Into<Expr>>(terms: impl IntoIterator<Item = T>) -> Expr {
    terms.into_iter().fold(ZERO, |all, next| all + next)
}

macro_rules! functions {
    ($($name:ident => $function:ident),*) => {$(
        pub fn $name(argument: impl Into<Expr>) -> Expr {
            Expr::Call(Function::$function, vec![argument.into()])
        }
    )*};
}

functions!(sqrt => Sqrt, exp => Exp, ln => Ln, log10 => Log10, sin => Sin, cos => Cos, tan => Tan, atan => Atan, abs => Abs, ceil => Ceil);

pub fn min(first: impl Into<Expr>, second: impl Into<Expr>) -> Expr {
    least([first.into(), second.into()])
}

pub fn max(first: impl Into<Expr>, second: impl Into<Expr>) -> Expr {
    greatest([first.into(), second.into()])
}

/// The bound is written only where it acts.
pub fn not_negative(value: impl Into<Expr>) -> Expr {
    let value = value.into();
    if value.value() < 0.0 { max(value, 0.0) } else { value }
}

pub fn circle_area(diameter: impl Into<Expr>) -> Expr {
    PI * diameter.into().pow(2.0) / 4.0
}

pub fn least<T: Into<Expr>>(candidates: impl IntoIterator<Item = T>) -> Expr {
    extreme(Function::Min, candidates)
}

pub fn greatest<T: Into<Expr>>(candidates: impl IntoIterator<Item = T>) -> Expr {
    extreme(Function::Max, candidates)
}

/// Merges nested calls and keeps one bare zero, at the end. With no candidates the result is zero.
fn extreme<T: Into<Expr>>(function: Function, candidates: impl IntoIterator<Item = T>) -> Expr {
    let mut all = Vec::new();
    for candidate in candidates {
        match candidate.into() {
            Expr::Call(inner, arguments) if inner == function => all.extend(arguments),
            other => all.push(other),
        }
    }
    let count = all.len();
    all.retain(|candidate| !candidate.is_zero());
    if all.len() < count || count == 0 {
        all.push(ZERO);
    }
    if all.len() == 1 { all.remove(0) } else { Expr::Call(function, all) }
}
