//! What the piles and the spread loads beyond a section of a grid's cap do to it. Only the worst section of the worst
//! case is recorded: the others are tried and forgotten.

use super::Case;
use super::shape::{Cap, NOTHING};
use crate::calc::Origin;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;

/// One side of the support, in one case.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    cap: &'a Cap,
    pub case: &'a Case,
    pub axis: usize,
    /// 1 towards the positive end of its axis, and −1 towards the other.
    pub sign: f64,
}

/// The candidate whose `effect` is greatest, with that effect recorded.
pub fn worst<T: Copy>(
    s: &mut Scope,
    candidates: impl Iterator<Item = T>,
    effect: impl Fn(&mut Scope, T) -> Expr,
) -> Option<(T, Expr)> {
    let tried = candidates.map(|one| (one, s.trial(|s| effect(s, one).value())));
    let (one, _) = first_greatest(tried, |(_, value)| *value)?;
    Some((one, effect(s, one)))
}

impl Cap {
    pub fn sides<'a>(&'a self, axis: usize, cases: impl Iterator<Item = &'a Case>) -> impl Iterator<Item = Side<'a>> {
        cases.flat_map(move |case| [1.0, -1.0].map(|sign| Side { cap: self, case, axis, sign }))
    }
}

impl Side<'_> {
    pub fn label(&self) -> &'static str {
        [["+x", "−x"], ["+y", "−y"]][self.axis][usize::from(self.sign < 0.0)]
    }

    fn outwards(&self, distance: Expr) -> Expr {
        let centre = term(self.cap.brief.support.centre[self.axis]);
        if self.sign > 0.0 { centre + distance } else { centre - distance }
    }

    fn section(&self, s: &mut Scope, (subscript, description): (&str, &str), coordinate: Expr) -> Quantity {
        s.derive("seccion", &format!("{}_{subscript}", ["x", "y"][self.axis]), DEPTH, description, coordinate)
    }

    fn arm(&self, line: usize, section: impl Into<Expr>) -> Expr {
        let (coordinate, section) = (self.cap.group.coordinate(self.axis, line), section.into());
        if self.sign > 0.0 { coordinate - section } else { section - coordinate }
    }

    fn lines_beyond(&self, section: Expr) -> Vec<usize> {
        (0..self.cap.group.lines[self.axis]).filter(|line| self.arm(*line, &section).value() > NOTHING).collect()
    }

    fn rows(&self) -> usize {
        self.cap.group.lines[1 - self.axis]
    }

    fn width(&self) -> Quantity {
        self.cap.group.sides[1 - self.axis]
    }

    fn line_load(&self, s: &mut Scope, line: usize) -> Quantity {
        let loads = (0..self.rows()).map(|row| self.case.loads[self.cap.group.pile(self.axis, line, row)]);
        let (number, description) = (line + 1, format!("Carga de los pilotes de la línea {}", line + 1));
        s.derive(&format!("linea_{number}.carga"), &format!("P_lín,{number}"), FORCE, &description, sum(loads))
    }

    fn line_arm(&self, s: &mut Scope, line: usize, section: Quantity) -> Quantity {
        let (number, description) = (line + 1, format!("Brazo de la línea {} de pilotes", line + 1));
        s.derive(
            &format!("linea_{number}.brazo"),
            &format!("r_lín,{number}"),
            DEPTH,
            &description,
            self.arm(line, section),
        )
    }

    /// What each pile's shear and fixing moment add, on the side that the force comes from. On the other they relieve.
    fn head_moment(&self, s: &mut Scope, counts: bool) -> Option<Quantity> {
        let (force, arm) = (self.case.across[self.axis], self.case.arms[self.axis]);
        (counts && force.value * self.sign < 0.0).then(|| {
            let moment = abs(force) / self.cap.group.count() * (term(arm) + self.cap.lever);
            s.derive("momento_cabeza", "M_cab", MOMENT, "Momento que añade la fuerza horizontal de cada pilote", moment)
        })
    }

    /// The resultant of the spread loads beyond a section, and its moment about it.
    fn spread(&self, section: Quantity) -> ([f64; 2], Origin) {
        let (mut sums, mut sources) = ([0.0; 2], vec![section]);
        for (patch, pressure) in &self.case.spreads {
            let [from, to] = patch[self.axis].map(|end| (self.sign * (end - section.value)).max(0.0));
            let across = patch[1 - self.axis];
            let force = pressure.value() * (to - from).abs() * (across[1] - across[0]);
            sums = [sums[0] + force, sums[1] + force * (from + to) / 2.0];
            sources.extend(pressure.operands());
        }
        (sums, Origin::Solver(sources))
    }

    /// The design pull in the band over a row, whose struts meet at the quarter of the support.
    pub fn pull(&self, s: &mut Scope, row: usize) -> Expr {
        let node = self.outwards(self.cap.support[self.axis] / 4.0);
        let node = self.section(s, ("nudo", "Posición del nudo, en el cuarto del soporte"), node);
        let lines = self.lines_beyond(term(node));
        let load = |line: usize| not_negative(self.case.loads[self.cap.group.pile(self.axis, line, row)]);
        let moments = sum(lines.iter().map(|line| load(*line) * self.line_arm(s, *line, node)));
        let heads = lines.len() as f64 * term(self.head_moment(s, !lines.is_empty()));
        self.case.factor() * (moments + heads) / self.cap.lever
    }

    fn root(&self) -> Expr {
        self.outwards((0.5 - self.cap.brief.support.setback) * self.cap.support[self.axis])
    }

    /// Where bending is taken: at the support, and on each inner line of piles, where it peaks if some of them pull.
    pub fn sections(self) -> impl Iterator<Item = (Self, Option<usize>)> {
        let last = self.cap.group.lines[self.axis] - 1;
        let inner = self.lines_beyond(self.root()).into_iter().filter(move |line| (1..last).contains(line));
        [None].into_iter().chain(inner.map(Some)).map(move |line| (self, line))
    }

    /// Per metre, without the case's multiplier, and positive if it stretches the bottom.
    pub fn moment(&self, s: &mut Scope, on_line: Option<usize>) -> Quantity {
        let section = on_line.map_or_else(|| self.root(), |line| term(self.cap.group.coordinate(self.axis, line)));
        let section = self.section(s, ("sec", "Posición de la sección de flexión"), section);
        let lines = self.lines_beyond(term(section));
        let piles = sum(lines.iter().map(|line| self.line_load(s, *line) * self.line_arm(s, *line, section)));
        let heads = (lines.len() * self.rows()) as f64 * term(self.head_moment(s, !lines.is_empty()));
        let ([_, moment], origin) = self.spread(section);
        let description = "Momento del peso propio y demás cargas repartidas que quedan por fuera";
        let spread = s.record("repartidas", "M_rep", MOMENT, description, moment, origin);
        let description = format!("Momento en la sección ({}, lado {})", self.case.title, self.label());
        s.derive("momento", "M_sec", MOMENT_PER_M, &description, (piles + heads - spread) / self.width())
    }

    /// The design shear per metre, at one effective depth from the support. A pile that the section cuts counts in part.
    pub fn shear(&self, s: &mut Scope) -> Expr {
        let (cap, description) =
            (self.cap, format!("Sección de cortante ({}, lado {})", self.case.title, self.label()));
        let section =
            self.section(s, ("cor", &description), self.outwards(cap.support[self.axis] / 2.0 + cap.brief.depth));
        let mut piles = ZERO;
        for line in 0..cap.group.lines[self.axis] {
            let (share, number) = (self.arm(line, section) / cap.group.diameter + 0.5, line + 1);
            if share.value() <= 0.0 {
                continue;
            }
            let (name, symbol) = (format!("linea_{number}.parte"), format!("κ_lín,{number}"));
            let description = format!("Parte de la línea {number} que queda por fuera");
            let load = self.line_load(s, line);
            piles = piles + load * s.derive(&name, &symbol, COEFFICIENT, &description, min(share, 1.0));
        }
        // Weight relieves piles that push, and is left out; it adds to piles that pull.
        let ([weight, _], origin) = self.spread(section);
        if (piles.value() - weight).abs() > piles.value().abs() {
            let description = "Peso propio y demás cargas repartidas que quedan por fuera";
            piles = piles - s.record("repartidas", "V_rep", FORCE, description, weight, origin);
        }
        self.case.factor() * if piles.value() < 0.0 { abs(piles) } else { piles } / self.width()
    }
}
