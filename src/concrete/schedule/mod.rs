//! The bar schedule. A bar is described once, in metres: its legs, and where it lies in the section. Its length, its
//! weight, its row in the schedule and its line in a drawing all follow from that.

mod bend;
mod figure;
mod plate;

pub use crate::drawing::geometry::{Line, XY};
pub use bend::{Bend, Heading, Twin};
pub use figure::{draw_bars, draw_laps, mark_bar};
pub use plate::{AXIS_NOTE, LINK_NOTE, bar_table, in_column};

use super::bars::{Layer, steel_weight};
use crate::calc::prelude::*;
use crate::calc::{Dimension, Measure};
use crate::drawing::geometry::{about, between, distance};
use crate::facts::{Fact, facts};
use crate::print::Printer;

/// Bars come in this length, in metres; a longer one is lapped.
pub const STOCK_LENGTH: f64 = 12.0;
/// A bar along the work is as long as the work, and its laps.
const LENGTH_PER_M: Measure = Measure::new("una longitud por metro", Dimension::NONE, "m/m", 2);

/// Where the laps of a bar that is too long go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Splice {
    /// In equal pieces, for a bar that works hardest at its ends.
    Evenly,
    /// After each whole stock length, for one that works hardest at midspan.
    Late,
}

/// The laps of one bar.
#[derive(Clone, Copy, Debug)]
pub struct Laps {
    pub count: Quantity,
    pub length: Quantity,
    /// Of every piece but the last.
    pub piece: Quantity,
}

#[derive(Clone, Debug)]
pub enum Form {
    /// In the plane of the section.
    Bent { bend: Bend, laps: Option<Laps> },
    /// Along the work: the section cuts so many bars on each of these lines.
    Along { lines: Vec<Line>, each: usize },
}

#[derive(Clone, Debug)]
pub struct ScheduledBar {
    /// Its number in the drawings.
    pub mark: usize,
    pub title: String,
    pub bars: String,
    pub form: Form,
    pub diameter: Quantity,
    /// In a metre of work, or in the section if it runs along the work.
    pub count: Quantity,
    pub length: Quantity,
    pub weight: Quantity,
    /// The ids of all its values follow this one.
    pub id: String,
}

/// The bars of one structure, numbered as they are added.
#[derive(Clone, Debug, Default)]
pub struct Schedule(pub Vec<ScheduledBar>);

/// What a row says of a bar, whatever its form.
#[derive(Clone, Copy)]
pub struct Family<'a> {
    pub title: &'a str,
    pub diameter: Quantity,
    /// As a drawing writes them.
    pub bars: &'a dyn std::fmt::Display,
}

/// How many laps of that length a bar that is longer than the stock takes.
pub fn laps_in(whole: &Expr, lap: Quantity) -> Expr {
    ceil((whole - lap) / (constant(STOCK_LENGTH, METRE) - lap)) - 1.0
}

impl Schedule {
    /// One bar of each copy for each spacing of `layer`. Past the stock length it takes laps of that length.
    pub fn add_layer(&mut self, s: &mut Scope, title: &str, layer: Layer, bend: Bend, lap: (Quantity, Splice)) {
        let count = (COUNT_PER_M, bend.copies.len() as f64 / layer.spacing);
        self.add_lapped(s, Family { title, diameter: layer.diameter, bars: &layer.bars() }, bend, lap, count);
    }

    /// The same in a piece that is measured whole, and has so many bars.
    pub fn add_whole(
        &mut self,
        s: &mut Scope,
        title: &str,
        layer: Layer,
        bend: Bend,
        lap: (Quantity, Splice),
        count: Expr,
    ) {
        self.add_lapped(s, Family { title, diameter: layer.diameter, bars: &layer.bars() }, bend, lap, (COUNT, count));
    }

    /// Bars of any family, counted in that measure.
    pub fn add_lapped(
        &mut self,
        s: &mut Scope,
        family: Family,
        bend: Bend,
        (lap, splice): (Quantity, Splice),
        count: (Measure, Expr),
    ) {
        let (whole, stock) = (bend.length(), || constant(STOCK_LENGTH, METRE));
        let laps = (!at_most(whole.value(), STOCK_LENGTH)).then(|| {
            let length = s.derive("solape", "l_s", LENGTH, "Longitud de solape", lap);
            let count = s.derive("empalmes", "n_e", COUNT, "Número de empalmes", laps_in(&whole, length));
            let piece = if splice == Splice::Late { stock() } else { (&whole + count * length) / (count + 1.0) };
            Laps { count, length, piece: s.derive("pieza", "l_1", LENGTH, "Longitud de la primera pieza", piece) }
        });
        let length = (LENGTH, whole + laps.map_or(ZERO, |laps| laps.count * laps.length));
        self.add(s, family, Form::Bent { bend, laps }, count, length);
    }

    /// Bars that are never lapped, as links are not.
    pub fn add_counted(&mut self, s: &mut Scope, family: Family, bend: Bend, count: (Measure, Expr)) {
        let length = (LENGTH, bend.length());
        self.add(s, family, Form::Bent { bend, laps: None }, count, length);
    }

    /// `each` bars along the work on each of `lines`. With a `lap`, their laps are measured too.
    pub fn add_along(
        &mut self,
        s: &mut Scope,
        title: &str,
        layer: Layer,
        (lines, each): (Vec<Line>, Expr),
        lap: Option<Quantity>,
    ) {
        let stock = || constant(STOCK_LENGTH, METRE);
        let length = (LENGTH_PER_M, lap.map_or(ONE, |lap| stock() / (stock() - lap)));
        let (count, each) = ((COUNT, lines.len() as f64 * &each), each.value().round() as usize);
        // Bars that are too few to reach both ends keep their spacing, about the middle.
        let reach = each.saturating_sub(1) as f64 * layer.spacing.value;
        let held = |line: Line| match distance(line[0], line[1]) {
            length if length > reach => about(0.5, reach / length).map(|share| between(line, share)),
            _ => line,
        };
        let lines = lines.into_iter().map(held).collect();
        let family = Family { title, diameter: layer.diameter, bars: &layer.bars() };
        self.add(s, family, Form::Along { lines, each }, count, length);
    }

    fn add(&mut self, s: &mut Scope, family: Family, form: Form, count: (Measure, Expr), length: (Measure, Expr)) {
        let mark = self.0.len() + 1;
        let measure = if (count.0, length.0) == (COUNT, LENGTH) { STEEL_WEIGHT } else { STEEL_PER_M };
        let diameter = s.derive("diametro", "Ø", DETAIL, "Diámetro de las barras", family.diameter);
        let count = s.derive("numero", "n_b", count.0, "Número de barras", count.1);
        let length = s.derive("longitud", "l", length.0, "Longitud de cada barra", length.1);
        let weight = circle_area(diameter) * count * length * steel_weight();
        let weight = s.derive("peso", &format!("P_{mark}"), measure, "Peso de la marca", weight);
        let (title, bars, id) = (family.title.to_owned(), family.bars.to_string(), s.id().to_owned());
        self.0.push(ScheduledBar { mark, title, bars, form, diameter, count, length, weight, id });
    }

    /// The bar whose ids end so.
    pub fn find(&self, name: &str) -> Option<&ScheduledBar> {
        self.0.iter().find(|bar| bar.name() == name)
    }

    /// Per metre of work.
    pub fn weight(&self) -> Expr {
        sum(self.0.iter().map(|bar| bar.weight))
    }

    pub fn facts(&self, printer: &Printer) -> Fact {
        self.0.iter().map(|bar| bar.facts(printer)).collect()
    }
}

impl ScheduledBar {
    /// The last word of its id.
    pub fn name(&self) -> &str {
        self.id.rsplit('.').next().unwrap_or_default()
    }

    /// Its mark and its bars, as a drawing writes them.
    pub fn label(&self) -> String {
        let circled = char::from_u32(u32::from('①') + self.mark as u32 - 1).filter(|_| self.mark <= 20);
        format!("{} {}", circled.map_or_else(|| format!("({})", self.mark), String::from), self.bars)
    }

    pub fn facts(&self, printer: &Printer) -> Fact {
        let (sketch, laps) = match &self.form {
            Form::Bent { bend, laps } => (Some(figure::sketch(printer, bend)), *laps),
            Form::Along { .. } => (None, None),
        };
        facts! {
            "clave" => self.mark.to_string(),
            "titulo" => self.title.as_str(),
            "barras" => self.bars.as_str(),
            "r" => Fact::Scope(self.id.clone()),
            "forma" => sketch,
            "empalmes" => laps.map(|laps| [laps.count, laps.length, laps.piece]),
            "diametro" => self.diameter,
            "numero" => self.count,
            "longitud" => self.length,
            "peso" => self.weight,
        }
    }
}
