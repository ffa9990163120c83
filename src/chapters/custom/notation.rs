//! The units and the digits that the engineer's own values print with.

use super::meaning::{Meant, unit_label};
use crate::calc::measure::{self, FACTOR, Notation};
use crate::calc::unit::{self, Family, Written};
use crate::calc::{Dimension, Expr, Measure, Sheet, intern};

/// A result shows this many digits, unless fewer give it exactly.
const SIGNIFICANT: i32 = 4;

fn usual(dimension: Dimension, family: Family) -> Measure {
    measure::usual(dimension, family)
        .unwrap_or_else(|| Measure::new("una magnitud", dimension, intern(&dimension.label()), 2))
}

/// Prints in this unit, whatever the project's system.
pub fn in_unit(text: &str, unit: Written) -> Measure {
    let usual = usual(unit.dimension, unit.family);
    usual.shown(unit_label(text), unit.scale, if unit.scale == usual.si.scale { usual.si.decimals } else { 1 })
}

/// A datum prints in its own unit, or in the project's system if that is the usual one.
pub fn as_typed(text: &str, unit: Written) -> Measure {
    let usual = usual(unit.dimension, unit.family);
    if usual.si.label == unit_label(text) { usual } else { in_unit(text, unit) }
}

/// That of the first operand of the same dimension, so that a stress in MPa gives another.
pub fn inferred(sheet: &Sheet, meant: &Meant) -> Measure {
    let alike = meant
        .expr
        .operands()
        .into_iter()
        .map(|operand| sheet.entry(operand).measure)
        .find(|measure| measure.dimension == meant.dimension);
    let measure = match (meant.sense.is_angle(), &meant.expr, alike) {
        (true, ..) => usual(meant.dimension, Family::Angle),
        (_, Expr::Named(_), Some(alike)) => alike,
        _ if meant.dimension == Dimension::NONE => FACTOR.with_decimals(0),
        (_, Expr::Constant(_, unit), _) => usual(unit.dimension, Family::Plain).shown(unit.label, unit.scale, 0),
        _ => alike.or_else(|| in_own_time(sheet, meant)).unwrap_or_else(|| usual(meant.dimension, Family::Plain)),
    };
    Measure { is_fixed: false, ..measure }
}

/// By the second or by the hour, if the formula's operands are, and not by the day of the results.
fn in_own_time(sheet: &Sheet, meant: &Meant) -> Option<Measure> {
    fn constants(expr: &Expr) -> Vec<&'static str> {
        match expr {
            Expr::Constant(_, unit) => vec![unit.label],
            Expr::Negated(inner) => constants(inner),
            Expr::Sum(terms) => terms.iter().flat_map(|(_, term)| constants(term)).collect(),
            Expr::Product(parts) | Expr::Call(_, parts) => parts.iter().flat_map(constants).collect(),
            Expr::Quotient(left, right) | Expr::Power(left, right) => [constants(left), constants(right)].concat(),
            _ => Vec::new(),
        }
    }
    let labels = meant
        .expr
        .operands()
        .into_iter()
        .map(|operand| sheet.entry(operand).measure.si.label)
        .chain(constants(&meant.expr));
    let (name, time) = labels.flat_map(|label| label.split(|sign: char| !sign.is_alphabetic())).find_map(|name| {
        let time = unit::parse_with(name, unit::EVERYDAY)
            .filter(|time| time.dimension == Dimension::TIME && time.scale != 1.0)?;
        Some((name, time))
    })?;
    let (dimension, power) = (meant.dimension, Some(meant.dimension.time()).filter(|power| *power != 0.0)?);
    Some(usual(dimension, Family::Plain).shown(
        intern(&dimension.label().replace("días", name)),
        libm::pow(time.scale, power),
        2,
    ))
}

/// With the decimals that `value` needs.
pub fn fitted(measure: Measure, value: f64) -> Measure {
    let fit = |notation: Notation| {
        let shown = (value / notation.scale).abs();
        let is_enough = |decimals: &u8| {
            let scaled = shown * libm::pow(10.0, f64::from(*decimals));
            scaled >= libm::pow(10.0, f64::from(SIGNIFICANT - 1)) || (scaled - scaled.round()).abs() <= 1e-9 * scaled
        };
        Notation { decimals: (notation.decimals..9).find(is_enough).unwrap_or(notation.decimals), ..notation }
    };
    Measure { si: fit(measure.si), technical: fit(measure.technical), ..measure }
}
