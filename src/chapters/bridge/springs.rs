//! The bridge as a row of springs, and its equations.
//!
//! Spans joined by continuous slabs make a unit. The unknowns are U, the movement of each unit's start, and w, that of
//! the head of each flexible support. A line of bearings deforms by δ = U − o − w, where o is the shortening between
//! the unit's start and the line. Each unit and each flexible support has one equation of equilibrium.

use std::ops::Range;

use nalgebra::{DMatrix, DVector};

use super::IIC;
use super::input::{Body, Bridge, Mechanics};
use super::keys::STIFFNESS;
use crate::calc::prelude::*;
use crate::calc::{indexed, intern};

/// Slow and instantaneous actions, as ids name them. Arrays of two follow this order.
pub const CASES: [&str; 2] = ["lenta", "instantanea"];
pub const SLOW: usize = 0;
pub const INSTANT: usize = 1;

/// The bearings under one end of a span.
pub struct Line {
    pub id: String,
    /// The index of its symbols: `v1,d`.
    pub tag: String,
    pub title: String,
    pub span: usize,
    pub support: usize,
    pub unit: usize,
    pub stiffness: [Quantity; 2],
    pub offset: Option<Quantity>,
}

impl Line {
    pub fn own(&self, quantity: Quantity, symbol: &str) -> Quantity {
        quantity.called(intern(&format!("{symbol}_{}", self.tag)))
    }
}

/// The equilibrium of one unknown.
pub struct Equation {
    pub title: String,
    pub symbol: String,
    /// Under this id and a case's name.
    pub id: String,
    /// For each case, the coefficients by unknown. Its own is positive and the others are subtracted.
    pub terms: [Vec<(usize, Quantity)>; 2],
    /// The right-hand side under slow actions.
    pub imposed: Option<Quantity>,
}

pub struct Model {
    pub units: Vec<Range<usize>>,
    /// The dorsal and the frontal one of each span in turn.
    pub lines: Vec<Line>,
    /// T, for each support.
    pub rubber: Vec<Quantity>,
    /// Those of the units come first.
    pub equations: Vec<Equation>,
    /// The unknown of each support, unless it is rigid.
    pub heads: Vec<Option<usize>>,
}

impl Model {
    pub fn derive(sheet: &mut Sheet, bridge: &Bridge, mechanics: &Mechanics) -> Self {
        let joints: Vec<_> = (0..mechanics.seats.len()).filter(|seat| mechanics.seats[*seat].has_joint).collect();
        let units = joints.windows(2).map(|ends| ends[0]..ends[1]).collect();
        let rubber = bridge.supports.iter().zip(&mechanics.seats).map(|(support, seat)| {
            let [.., layers, each] = seat.bearings.sizes;
            sheet.scope(&support.part.id).derive("espesor_neopreno", "T", DETAIL, "Espesor de neopreno", layers * each)
        });
        let mut model =
            Self { units, lines: Vec::new(), rubber: rubber.collect(), equations: Vec::new(), heads: Vec::new() };
        for unit in 0..model.units.len() {
            model.add_lines(sheet, bridge, mechanics, unit);
            let part = &bridge.spans[model.units[unit].start].part;
            let (title, id) = (format!("Tramo {}", part.name), format!("{}.tramo", part.id));
            model.add_equation(&mut sheet.scope(&id), title, indexed("U", &part.name), None, |line| line.unit == unit);
        }
        for position in 0..bridge.supports.len() {
            let part = &bridge.supports[position].part;
            let mut s = sheet.scope(&part.id);
            let own = match &mechanics.seats[position].body {
                Body::Rigid => None,
                Body::Spring(stiffness) => Some([*stiffness; 2]),
                Body::Pier(shaft) => Some(shaft.stiffnesses(&mut s)),
            };
            model.heads.push(own.map(|_| model.equations.len()));
            if let Some(own) = own {
                let (title, symbol) = (part.title.clone(), indexed("w", &part.name));
                model.add_equation(&mut s, title, symbol, Some(own), |line| line.support == position);
                model.couple(&mut s, position, own);
            }
        }
        model
    }

    fn add_lines(&mut self, sheet: &mut Sheet, bridge: &Bridge, mechanics: &Mechanics, unit: usize) {
        // The shortening from the unit's start to where we are.
        let mut offset: Option<Quantity> = None;
        for span in self.units[unit].clone() {
            let (part, deck) = (&bridge.spans[span].part, &mechanics.decks[span]);
            let shortening = deck.beams.shortening(&mut sheet.scope(&part.id), deck.length, mechanics.cooling);
            for (end, support) in [("dorsal", span), ("frontal", span + 1)] {
                let mut s = sheet.scope(&part.id);
                let mut s = s.at(end);
                let mut s = s.citing(IIC.at("1.10"));
                let bearings = &mechanics.seats[support].bearings;
                let [a, b, ..] = bearings.sizes;
                let slow = deck.beams.count * bearings.modulus * a * b / self.rubber[support];
                let slow = s.derive("lenta.rigidez", "k_l", STIFFNESS, "Rigidez lenta de la línea", slow);
                let instant =
                    s.derive("instantanea.rigidez", "k_i", STIFFNESS, "Rigidez instantánea de la línea", 2.0 * slow);
                let here =
                    term(offset.map(|before| before.called("o_ant"))) + term((support > span).then_some(shortening));
                offset = s.derive_if_any("acortamiento", "o", MOVEMENT, "Acortamiento desde el origen del tramo", here);
                let (id, title) = (s.id().to_owned(), format!("{} {end}", part.name));
                let tag = format!("{},{}", part.name.chars().take(10).collect::<String>(), &end[..1]);
                self.lines.push(Line { id, tag, title, span, support, unit, stiffness: [slow, instant], offset });
            }
        }
    }

    /// `own` is a support's stiffness; a unit has none.
    fn add_equation(
        &mut self,
        s: &mut Scope,
        title: String,
        symbol: String,
        own: Option<[Quantity; 2]>,
        bears: impl Fn(&Line) -> bool,
    ) {
        let (unknown, lines) = (self.equations.len(), || self.lines.iter().filter(|line| bears(line)));
        let terms = [SLOW, INSTANT].map(|case| {
            let total = term(own.map(|own| own[case])) + sum(lines().map(|line| line.own(line.stiffness[case], "k")));
            vec![(unknown, s.at(CASES[case]).derive("rigidez_total", "Σk", STIFFNESS, "Suma de rigideces", total))]
        });
        let pull = sum(lines().map(|line| line.own(line.stiffness[SLOW], "k") * line.offset.map(|o| line.own(o, "o"))));
        let imposed = if own.is_some() { -pull } else { pull };
        let imposed = s.derive_if_any("lenta.termino", "F_0", FORCE, "Término de los acortamientos", imposed);
        self.equations.push(Equation { title, symbol, id: s.id().to_owned(), terms, imposed });
    }

    /// Ties the support whose equation is the last to the units that rest on it.
    fn couple(&mut self, s: &mut Scope, support: usize, own: [Quantity; 2]) {
        let (head, lines) = (self.equations.len() - 1, self.lines.iter().filter(|line| line.support == support));
        let lines: Vec<_> = lines.collect();
        for case in [SLOW, INSTANT] {
            let mut s = s.at(CASES[case]);
            let both = sum(lines.iter().map(|line| line.own(line.stiffness[case], "k")));
            let both = s.derive(
                "rigidez_apoyos",
                ["k_a,l", "k_a,i"][case],
                STIFFNESS,
                "Rigidez de sus líneas de apoyos",
                both,
            );
            s.derive("factor", ["f_l", "f_i"][case], COEFFICIENT, "Factor de flexibilidad", 1.0 + both / own[case]);
            for group in lines.chunk_by(|a, b| a.unit == b.unit) {
                let (unit, tie) =
                    (group[0].unit, if group.len() == lines.len() { both } else { group[0].stiffness[case] });
                self.equations[unit].terms[case].push((head, tie));
                self.equations[head].terms[case].push((unit, tie));
            }
        }
    }

    pub fn coefficients(&self, case: usize) -> Vec<Quantity> {
        let terms = self.equations.iter().enumerate().flat_map(|(row, equation)| {
            equation.terms[case].iter().filter(move |(column, _)| *column >= row).map(|(_, coefficient)| *coefficient)
        });
        terms.collect()
    }

    /// The unknowns for a right-hand side. The matrix is symmetric and positive definite.
    pub fn solver(&self, case: usize) -> impl Fn(&dyn Fn(usize) -> f64) -> Vec<f64> {
        let size = self.equations.len();
        let mut matrix = DMatrix::zeros(size, size);
        for (row, equation) in self.equations.iter().enumerate() {
            for (column, coefficient) in &equation.terms[case] {
                matrix[(row, *column)] = if row == *column { coefficient.value } else { -coefficient.value };
            }
        }
        let factored = matrix.cholesky();
        move |load| match &factored {
            Some(factored) => factored.solve(&DVector::from_fn(size, |row, _| load(row))).iter().copied().collect(),
            None => vec![f64::NAN; size],
        }
    }
}
