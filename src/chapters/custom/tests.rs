//! Seeded property tests of the readers of formulas, quantities and bars. `ANEJO_FUZZ=<rounds>` runs them for longer.

use fastrand::Rng;

use super::meaning::{Interpreter, Meant};
use super::sense::Sense;
use super::syntax::{self, Form, Node};
use crate::Project;
use crate::calc::prelude::*;
use crate::calc::{Function, Sign};
use crate::concrete::{Bars, Links};
use crate::input::Files;
use crate::input::number::{self, Point};
use crate::print::{Printer, UnitSystem};

fn rounds(usual: u64) -> u64 {
    std::env::var("ANEJO_FUZZ").map_or(usual, |rounds| rounds.parse().unwrap())
}

fn tree(random: &mut Rng, names: &[Quantity], depth: usize) -> Expr {
    let kind = if depth == 0 { random.u8(0..3) } else { random.u8(0..10) };
    let (leaf, count) = (random.usize(..names.len()), random.usize(2..4));
    let signs: Vec<_> =
        (0..count).map(|term| if term > 0 && random.bool() { Sign::Minus } else { Sign::Plus }).collect();
    let mut next = || tree(random, names, depth - 1);
    match kind {
        0 | 1 => names[leaf].into(),
        2 => Expr::Number([2.0, 0.5, 1.0][leaf]),
        3 => Expr::Negated(next().into()),
        4 | 5 => Expr::Sum(signs.into_iter().map(|sign| (sign, next())).collect()),
        6 => Expr::Product((0..count).map(|_| next()).collect()),
        7 => Expr::Quotient(next().into(), next().into()),
        8 => Expr::Power(next().into(), next().into()),
        _ if count == 2 => Expr::Call(Function::Max, vec![next(), next()]),
        _ => Expr::Call([Function::Sqrt, Function::Cos, Function::Abs][leaf], vec![next()]),
    }
}

#[test]
fn a_printed_formula_parses_back_to_the_same_tree() {
    let (mut sheet, mut random, mut compared) = (Sheet::default(), Rng::with_seed(7), 0);
    let names =
        [("a", 1.5), ("b", 0.7), ("c", 2.0)].map(|(name, value)| sheet.scope("").derive(name, name, FACTOR, "", value));
    let printer = Printer::plain(&sheet, UnitSystem::International);
    let resolve = |leaf: &Node| match &leaf.form {
        Form::Name(name) => Ok(Meant::new(sheet.find(name).unwrap().into(), Sense::Measured)),
        other => panic!("{other:?}"),
    };
    for _ in 0..3000 {
        let written = tree(&mut random, &names, 4);
        let text = printer.symbolic(&written).plain;
        // A random tree may well take the root of a negative number.
        if let Ok(read) = Interpreter::new(&resolve).meaning(
            &syntax::formula(&text, syntax::Setting { point: Point::Unsettled, is_value: &|_| false }).unwrap(),
        ) {
            assert_eq!(read.expr, written, "{text}");
            compared += 1;
        }
    }
    assert!(compared > 2000);
}

fn noise(random: &mut Rng, pieces: &[&str]) -> String {
    (0..random.usize(1..12)).map(|_| pieces[random.usize(..pieces.len())]).collect()
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "b", "x", "pi", "0", "1", "2", "0,1", "1.250", "1e-200", "9e99", "e", " m", " kN", "°", " mm4", "%", "º", "²", " ", " ",
    "+", "+", "-", "−", "*", "*", "·", "/", "/", "^", "^", "(", ")", "(a-a)", ";", ",", ".", "<=", ">", "sqrt(", "ln(", "tan(",
    "max(", "ceil(", "si(a>0;", "{", "}", "{calculo.c.a}", "_", "ñ", "Ø", "φ", " a ", "c/", "16", "20", " cm", "\u{a0}",
];

#[test]
fn no_formula_gives_a_panic_or_a_number_that_is_none() {
    let (mut random, mut accepted) = (Rng::with_seed(11), 0);
    for _ in 0..rounds(4000) {
        let [value, limit] = [(); 2].map(|()| noise(&mut random, PIECES));
        let line = if random.bool() {
            format!("x = '{value}'")
        } else {
            format!("[calculo.c.comprobaciones]\nk = '{value} <= {limit}'")
        };
        let text = format!("formato = 1\n[calculo.c.valores]\na = '-3 m'\nb = 2\n{line}");
        let Ok(project) = Project::from_files(Files::in_memory(&text)) else { continue };
        let printer = project.printer();
        for (_, quantity) in printer.sheet.values() {
            let line = printer.worked(quantity).plain;
            assert!(quantity.value.is_finite() && !line.contains("NaN") && !line.contains("inf"), "{text}: {line}");
        }
        accepted += 1;
    }
    assert!(accepted > 50);
}

#[test]
fn no_text_gives_a_quantity_or_bars_that_make_no_sense() {
    let mut random = Rng::with_seed(13);
    for _ in 0..10 * rounds(4000) {
        let text = noise(&mut random, PIECES);
        assert!(
            number::quantity(&text, "", LENGTH, Point::Unsettled).ok().is_none_or(|(value, _)| value.is_finite()),
            "{text}"
        );
        if let Ok(bars) = Bars::parse(&text) {
            assert!((Bars::parse(&bars.to_string()).unwrap().area() / bars.area() - 1.0).abs() < 1e-4, "{text}");
        }
        if let Ok(links) = Links::parse(&text) {
            assert!(Links::parse(&links.to_string()).is_ok(), "{text}");
        }
    }
}
