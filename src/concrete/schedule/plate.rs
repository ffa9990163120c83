//! Scheduled bars on a CAD sheet: where they lie in a section, each bent one apart, and their table.

use super::figure::{longest, straightened};
use super::{Bend, Form, Schedule, ScheduledBar, Twin, XY};
use crate::cad::{Align, Layer, Mark, Table, View};
use crate::calc::Quantity;
use crate::calc::measure::LENGTH;
use crate::calc::numeric::{extremes, first_greatest};
use crate::drawing::Direction::{self, Down, Left, Right, Up};
use crate::drawing::geometry::{between, spread, stretch};
use crate::print::Printer;

/// What every sheet with a schedule says of its bars.
pub const AXIS_NOTE: &str = "Las barras se dibujan y se miden por su eje, hasta los vértices de los dobleces. Se \
                             doblan con el mandril de la norma, si no se da otro radio.";

/// And of its closed links.
pub const LINK_NOTE: &str = "El canto de los cercos se mide entre los ejes de las armaduras que atan. Al cortarlos \
                             hay que añadir lo necesario para rodearlas.";

impl ScheduledBar {
    pub fn tag(&self) -> Mark {
        Mark { number: self.mark, bars: self.bars.clone() }
    }

    /// Between which distances from its start its pieces overlap.
    pub fn overlaps(&self) -> Vec<[f64; 2]> {
        let Form::Bent { laps: Some(laps), .. } = self.form else { return Vec::new() };
        let starts = (1..=laps.count.value as usize).map(|lap| lap as f64 * (laps.piece.value - laps.length.value));
        starts.map(|start| [start, start + laps.length.value]).collect()
    }

    /// Each copy where it lies, or each bar that the section cuts.
    pub fn draw(&self, view: &mut View) {
        match &self.form {
            Form::Bent { bend, .. } => {
                for copy in &bend.copies {
                    let axis: Vec<_> = bend.vertices().into_iter().map(|point| copy.of(point)).collect();
                    view.bar(Layer::Bars, &axis, &self.overlaps(), self.length);
                }
            }
            Form::Along { lines, each } => {
                let centres =
                    lines.iter().flat_map(|line| spread([0.0, 1.0], *each).map(|share| between(*line, share)));
                centres.for_each(|centre| view.circle(Layer::Bars, centre, self.diameter.value, self.diameter));
            }
        }
    }

    /// For its leader: that share of the way up, or to the right, along its longest leg or its line of bars. Of several
    /// it takes the nearest to the marks. `None` if it does not lie in the section.
    pub fn target(&self, share: f64) -> Option<XY> {
        let (lines, share): (Vec<_>, _) = match &self.form {
            Form::Bent { bend, .. } => {
                let (leg, vertices) = (longest(bend), bend.vertices());
                let copied = |copy: &Twin| [vertices[leg], vertices[leg + 1]].map(|end| copy.of(end));
                (bend.copies.iter().map(copied).collect(), share)
            }
            Form::Along { lines, each: 0 | 1 } => (lines.clone(), 0.5),
            Form::Along { lines, each } => (lines.clone(), (share * (each - 1) as f64).round() / (each - 1) as f64),
        };
        let [from, to] = first_greatest(lines, |[from, to]| from[0] + to[0])?;
        Some(between(if to[0] + to[1] < from[0] + from[1] { [to, from] } else { [from, to] }, share))
    }

    /// With the length of each leg, and its laps. A straight bar in one piece needs no such view.
    pub fn apart(&self, printer: &Printer) -> Option<View> {
        let Form::Bent { bend, laps } = &self.form else { return None };
        let legs = straightened(bend);
        // One that is loose and straight is a ring, which its plan shows.
        if legs.len() == 1 && (laps.is_none() || bend.copies.is_empty()) {
            return None;
        }
        let bars = format!("{}, L = {}", self.bars, printer.fixed(self.length.value, LENGTH).number());
        let (mut view, axis) = (View::of_bar(Mark { bars, ..self.tag() }), bend.vertices());
        view.bar(Layer::Shapes, &axis, &self.overlaps(), self.length);
        let mut start = axis[0];
        // The two hooks of a closed link lie on one another.
        let shown = legs.len() - usize::from(bend.copies.is_empty());
        for leg in &legs[..shown] {
            let (middle, length) =
                (leg.heading.from(start, leg.length.value / 2.0), printer.fixed(leg.length.value, LENGTH));
            if length.value() > 0.0 {
                view.label(middle, outside(bend, middle, leg.heading.0), length.number());
            }
            start = leg.heading.from(start, leg.length.value);
        }
        for lap in self.overlaps().into_iter().map(|lap| stretch(&axis, lap)) {
            // One that turns a corner has no straight measure.
            if let ([from, to], Some(laps)) = (&lap[..], laps) {
                let side = if (to[0] - from[0]).abs() > (to[1] - from[1]).abs() { Down } else { Right };
                view.beside([*from, *to], side, "Solape", laps.length);
            }
        }
        Some(view)
    }

    fn row(&self, printer: &Printer) -> [String; 6] {
        let laps = match self.form {
            Form::Bent { laps: Some(laps), .. } => {
                let [count, length, piece] = [laps.count, laps.length, laps.piece].map(|value| printer.figure(value));
                let noun = if laps.count.value > 1.0 { "solapes" } else { "solape" };
                format!(", con {count} {noun} de {length} y primera pieza de {piece}")
            }
            _ => String::new(),
        };
        let (count, [length, weight]) =
            (printer.figure(self.count).to_string(), [self.length, self.weight].map(|value| in_column(printer, value)));
        [self.mark.to_string(), self.title.clone() + &laps, self.bars.clone(), count, length, weight]
    }
}

/// The side of a leg that faces away from the middle of its bar.
fn outside(bend: &Bend, point: XY, [x, y]: XY) -> Direction {
    let across = usize::from(x.abs() > y.abs());
    let [least, most] = extremes(bend.vertices().iter().map(|vertex| vertex[across]));
    [[Left, Right], [Down, Up]][across][usize::from(point[across] >= (least + most) / 2.0)]
}

/// With its unit, and no more decimals than its measure has.
pub fn in_column(printer: &Printer, value: Quantity) -> String {
    printer.fixed(value.value, printer.sheet.entry(value).measure).to_string()
}

/// A table of bars, with its headings.
pub fn bar_table(title: &str) -> Table {
    let columns = [
        ("Marca", 13.0, Align::Centre),
        ("Posición", 76.0, Align::Left),
        ("Barras", 29.0, Align::Left),
        ("Número", 21.0, Align::Right),
        ("Longitud", 21.0, Align::Right),
        ("Peso", 24.0, Align::Right),
    ];
    Table::new(title, &columns)
}

impl Schedule {
    /// Draws and marks all that lie in the section. `target` says where each one's leader ends.
    pub fn draw(&self, view: &mut View, target: impl Fn(&ScheduledBar) -> Option<XY>) {
        for bar in &self.0 {
            bar.draw(view);
            target(bar).into_iter().for_each(|target| view.mark(target, bar.tag()));
        }
    }

    pub fn apart(&self, printer: &Printer) -> Vec<View> {
        self.0.iter().filter_map(|bar| bar.apart(printer)).collect()
    }

    pub fn table(&self, printer: &Printer, title: &str) -> Table {
        let mut table = bar_table(title);
        self.0.iter().for_each(|bar| table.row(bar.row(printer)));
        if let Some(bar) = self.0.first() {
            let total = printer.fixed(self.weight().value(), printer.sheet.entry(bar.weight).measure).to_string();
            table.row(["", "Total", "", "", "", &total]);
        }
        table
    }
}
