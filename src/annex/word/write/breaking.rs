//! Breaks a long formula into pieces that fit a line.
//!
//! LibreOffice sets every formula at 12 pt and never wraps one, so a cell would cut off its result. Widths are
//! therefore estimated for that size, and on the safe side.

use crate::annex::word::model::{Math, Rank};

/// The size at which a formula must fit, in points.
const SIZE: f64 = 12.0;
/// What a formula's own margins take, and the sign that opens a continued line, in ems.
const MARGINS: f64 = 0.8;
const SCRIPT: f64 = 0.65;
const RANKS: [Rank; 5] = [Rank::Comparison, Rank::Equality, Rank::Separator, Rank::Sum, Rank::Product];

/// The width of some text in a serif font, in ems.
pub fn text_ems(text: &str) -> f64 {
    let width = |sign: char| match sign {
        ' ' | '\u{a0}' | '\u{202f}' | ',' | '.' => 0.25,
        'i' | 'j' | 'l' | 't' | 'í' | ':' | ';' | '/' | '′' | '|' => 0.28,
        'f' | 'r' | 'I' | '(' | ')' | '-' | '·' | '²' | '³' => 0.34,
        'a' | 'c' | 'e' | 's' | 'z' | 'á' | 'é' => 0.45,
        'm' | 'w' | '%' => 0.8,
        'M' | 'W' | '—' | '‰' | '\u{2003}' => 1.0,
        _ if sign.is_uppercase() => 0.72,
        _ if sign.is_alphanumeric() => 0.51,
        _ => 0.6,
    };
    text.chars().map(width).sum()
}

fn ems(formula: &[Math]) -> f64 {
    let width = |math: &Math| match math {
        Math::Italic(text) => text_ems(text) + 0.2,
        Math::Upright(text) => text_ems(text) + 0.1,
        Math::Operator(_, Rank::Comparison | Rank::Equality | Rank::Sum) => 1.05,
        Math::Operator(..) => 0.6,
        Math::Space(ems) => ems.max(0.3),
        Math::Fraction { top, bottom, .. } => ems(top).max(ems(bottom)) + 0.4,
        Math::Root { index, body } => SCRIPT * ems(index) + ems(body) + 1.0,
        Math::Scripts { base, below, above } => ems(base) + SCRIPT * ems(below).max(ems(above)),
        Math::Limit { base, limit, .. } => ems(base).max(SCRIPT * ems(limit)),
        Math::Accent { base, .. } | Math::Bar { base, .. } => ems(base),
        Math::Fenced { body, .. } => ems(body) + 1.0,
        Math::Matrix(rows) => rows.iter().map(|row| row.iter().map(|cell| ems(cell) + 0.6).sum()).fold(0.0, f64::max),
    };
    formula.iter().map(width).sum()
}

/// In points.
pub fn width(formula: &[Math]) -> f64 {
    (ems(formula) + MARGINS) * SIZE
}

/// The width of the widest piece that is left if only signs and brackets are broken.
pub fn least_width(formula: &[Math]) -> f64 {
    let loose = unfenced(formula);
    let parts = RANKS
        .into_iter()
        .fold(vec![&loose[..]], |parts, rank| parts.into_iter().flat_map(|part| split(part, rank)).collect());
    parts.into_iter().map(width).fold(0.0, f64::max)
}

fn sign(text: &str) -> Math {
    Math::Upright(text.to_owned())
}

/// With its brackets as loose signs.
fn unfenced(formula: &[Math]) -> Vec<Math> {
    let loose = |math: &Math| match math {
        Math::Fenced { open, body, close } => [vec![sign(open)], unfenced(body), vec![sign(close)]].concat(),
        _ => vec![math.clone()],
    };
    formula.iter().flat_map(loose).collect()
}

/// Each piece but the first starts with its sign, unless it follows a separator.
pub fn pieces(formula: &[Math], room: f64) -> Vec<Vec<Math>> {
    if width(formula) <= room {
        return vec![formula.to_vec()];
    }
    let Some(parts) = RANKS.into_iter().map(|rank| split(formula, rank)).find(|parts| parts.len() > 1) else {
        return opened(formula, room).map_or_else(|| vec![formula.to_vec()], |looser| pieces(&looser, room));
    };
    let mut lines: Vec<Vec<Math>> = Vec::new();
    for piece in parts.into_iter().flat_map(|part| pieces(part, room)) {
        match lines.last_mut() {
            Some(last) if width(last) + SIZE * ems(&piece) <= room => last.extend(piece),
            _ => lines.push(piece),
        }
    }
    lines
}

/// Whether an operator there has an operand before it, and so is not a sign.
pub fn follows_operand(before: &[Math]) -> bool {
    match before.iter().rfind(|math| !matches!(math, Math::Space(_))) {
        None | Some(Math::Operator(..)) => false,
        Some(Math::Upright(text)) => !["(", "[", "{"].contains(&text.as_str()),
        Some(_) => true,
    }
}

fn split(formula: &[Math], rank: Rank) -> Vec<&[Math]> {
    let is_break =
        |at: &usize| matches!(formula[*at], Math::Operator(_, own) if own == rank) && follows_operand(&formula[..*at]);
    let breaks =
        (0..formula.len().saturating_sub(1)).filter(is_break).map(|at| at + usize::from(rank == Rank::Separator));
    let ends: Vec<_> = [0].into_iter().chain(breaks).chain([formula.len()]).collect();
    ends.windows(2).map(|pair| &formula[pair[0]..pair[1]]).collect()
}

/// The same formula with its widest part written so that it can break, if there is a way.
fn opened(formula: &[Math], room: f64) -> Option<Vec<Math>> {
    let alone = |at: usize| ems(&formula[at..=at]);
    let widest = (0..formula.len()).max_by(|a, b| alone(*a).total_cmp(&alone(*b)))?;
    let bracketed = |body: &[Math]| Math::Fenced { open: "(".into(), body: body.to_vec(), close: ")".into() };
    let inner = match &formula[widest] {
        Math::Fenced { open, body, close } => [&[sign(open)], &body[..], &[sign(close)]].concat(),
        // In a table's narrow column, what is short reads better as it is, a little tight.
        _ if room < 12.0 * SIZE => return None,
        Math::Fraction { top, bottom, has_bar: true } => {
            vec![sign("["), bracketed(top), Math::Operator("/".into(), Rank::Product), bracketed(bottom), sign("]")]
        }
        Math::Root { index, body } if index.is_empty() => vec![sign("√"), bracketed(body)],
        // The index goes on the closing bracket.
        Math::Scripts { base, below, above } => match &base[..] {
            [Math::Fenced { open, body, close }] => {
                let last = Math::Scripts { base: vec![sign(close)], below: below.clone(), above: above.clone() };
                [&[sign(open)], &body[..], &[last]].concat()
            }
            _ if below.is_empty() => {
                [&base[..], &[Math::Operator("^".into(), Rank::Product), bracketed(above)]].concat()
            }
            _ => return None,
        },
        _ => return None,
    };
    Some([&formula[..widest], &inner, &formula[widest + 1..]].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sum(terms: usize) -> Vec<Math> {
        let term = |n| [Math::Operator("+".into(), Rank::Sum), Math::Upright(format!("{n},125"))];
        (0..terms).flat_map(term).skip(1).collect()
    }

    fn plain(formula: &[Math]) -> String {
        let word = |math: &Math| match math {
            Math::Upright(text) | Math::Italic(text) | Math::Operator(text, _) => text.clone(),
            Math::Fenced { open, body, close } => format!("{open}{}{close}", plain(body)),
            Math::Scripts { base, above, .. } => format!("{}^{}", plain(base), plain(above)),
            other => panic!("{other:?} was not opened"),
        };
        formula.iter().map(word).collect()
    }

    #[test]
    fn what_is_too_wide_is_opened_and_means_the_same() {
        let (long, text) = (sum(20), plain(&sum(20)));
        let fenced = Math::Fenced { open: "(".into(), body: long.clone(), close: ")".into() };
        let two = vec![Math::Upright("2".into())];
        for (whole, expected) in [
            (Math::Fraction { top: long.clone(), bottom: sum(2), has_bar: true }, format!("[({text})/(0,125+1,125)]")),
            (Math::Root { index: Vec::new(), body: long.clone() }, format!("√({text})")),
            (Math::Scripts { base: vec![fenced], below: Vec::new(), above: two.clone() }, format!("({text})^2")),
            (Math::Scripts { base: two, below: Vec::new(), above: long.clone() }, format!("2^({text})")),
        ] {
            let pieces = pieces(&[whole], 200.0);
            assert!(pieces.len() > 3 && pieces.iter().all(|piece| width(piece) <= 200.0));
            assert_eq!(plain(&pieces.concat()), expected);
        }
    }

    #[test]
    fn a_minus_sign_stays_with_the_equals_sign_before_it() {
        let [equals, minus] =
            [("=", Rank::Equality), ("−", Rank::Sum)].map(|(sign, rank)| Math::Operator(sign.into(), rank));
        let formula = [Math::Italic("x".into()), equals, minus, Math::Upright("12,5".into())];
        assert_eq!(pieces(&formula, 1.0).iter().map(|piece| plain(piece)).collect::<Vec<_>>(), ["x", "=−12,5"]);
    }
}
