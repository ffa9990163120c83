//! How the engineer's own values print: their symbols and their units.

use super::meaning::{Meant, unit_label};
use crate::calc::measure::{self, FACTOR, Notation};
use crate::calc::unit::{Family, Written};
use crate::calc::{Dimension, Expr, Measure, Sheet, intern};

const GREEK: &str = "alpha alfa α,beta β,gamma γ,delta δ,epsilon eps ε,zeta ζ,eta η,theta θ,iota ι,kappa κ,lambda λ,mu μ,\
                     nu ν,xi ξ,pi π,rho ρ,sigma σ,tau τ,upsilon υ,phi fi φ,chi χ,psi ψ,omega ω";
/// A result shows this many digits, unless fewer give it exactly.
const SIGNIFICANT: i32 = 4;

fn greek(word: &str) -> String {
    let lower = crate::input::lower_first(word);
    let letter = GREEK
        .split(',')
        .filter_map(|entry| entry.rsplit_once(' '))
        .find(|(names, _)| names.split(' ').any(|name| name == lower));
    match letter {
        Some((_, letter)) if lower == word => letter.to_owned(),
        Some((_, letter)) => letter.to_uppercase(),
        None => word.to_owned(),
    }
}

/// `sigma_c_max` is σ with the index "c,max".
pub fn symbol(name: &str) -> String {
    let pieces: Vec<_> = name.split('_').filter(|piece| !piece.is_empty()).map(greek).collect();
    match pieces.split_first() {
        Some((base, indices)) if !indices.is_empty() => format!("{base}_{}", indices.join(",")),
        Some((base, _)) => base.clone(),
        None => "x".to_owned(),
    }
}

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
    let measure = match (meant.is_angle, &meant.expr, alike) {
        (true, ..) => usual(meant.dimension, Family::Angle),
        (_, Expr::Named(_), Some(alike)) => alike,
        _ if meant.dimension == Dimension::NONE => FACTOR.with_decimals(0),
        (_, Expr::Constant(_, unit), _) => usual(unit.dimension, Family::Plain).shown(unit.label, unit.scale, 0),
        _ => alike.unwrap_or_else(|| usual(meant.dimension, Family::Plain)),
    };
    Measure { is_fixed: false, ..measure }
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
