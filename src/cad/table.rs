//! Tables and notes, as plain lines and texts, in millimetres of paper.

use super::entity::{Entity, Layer, Shape};
use super::text::{Align, Text, wrapped};
use crate::calc::Quantity;
use crate::drawing::Point;
use crate::print::Printer;

const LETTER: f64 = 2.0;
const HEADING: f64 = 2.8;
/// From one line to the next, in capitals.
const LEADING: f64 = 1.7;
const PADDING: f64 = 1.2;

pub struct Table {
    title: String,
    /// Each one's share of the width.
    columns: Vec<(f64, Align)>,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A column is its heading, its share of the width and its alignment. If no column has a heading there is no such row.
    pub fn new(title: impl Into<String>, columns: &[(&str, f64, Align)]) -> Self {
        let headings: Vec<_> = columns.iter().map(|(heading, ..)| (*heading).to_owned()).collect();
        Self {
            title: title.into(),
            columns: columns.iter().map(|&(_, share, align)| (share, align)).collect(),
            rows: if headings.iter().all(String::is_empty) { Vec::new() } else { vec![headings] },
        }
    }

    /// A name and a value to a row.
    pub fn of_pairs(title: &str) -> Self {
        Self::new(title, &[("", 3.0, Align::Left), ("", 2.0, Align::Left)])
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl Into<String>>) {
        self.rows.push(cells.into_iter().map(Into::into).collect());
    }

    /// A row for each, with its description.
    pub fn values(&mut self, printer: &Printer, values: impl IntoIterator<Item = Quantity>) {
        for value in values {
            self.row([printer.sheet.entry(value).description.clone(), printer.figure(value).to_string()]);
        }
    }
}

/// Blocks set one under another, from the origin downwards.
pub(super) struct Column {
    pub entities: Vec<Entity>,
    pub depth: f64,
    width: f64,
}

impl Column {
    pub fn new(width: f64) -> Self {
        Self { entities: Vec::new(), depth: 0.0, width }
    }

    /// Returns the height that the words take, under the present depth.
    fn write(&mut self, layer: Layer, words: &str, height: f64, [left, right]: [f64; 2], align: Align) -> f64 {
        let x = [left + PADDING, (left + right) / 2.0, right - PADDING][align as usize];
        let lines = wrapped(words, height, right - left - 2.0 * PADDING);
        for (row, line) in lines.iter().enumerate().filter(|(_, line)| !line.is_empty()) {
            let y = -self.depth - PADDING / 2.0 - (row as f64 + 0.5) * LEADING * height;
            self.entities.push(Entity::new(layer, Shape::Text(Text::level(line, Point::new(x, y), align, height))));
        }
        lines.len() as f64 * LEADING * height + PADDING
    }

    pub fn heading(&mut self, words: &str) {
        self.depth += 2.5;
        self.depth += self.write(Layer::Texts, words, HEADING, [0.0, self.width], Align::Left);
    }

    pub fn paragraph(&mut self, layer: Layer, words: &str) {
        self.depth += self.write(layer, words, LETTER, [0.0, self.width], Align::Left);
    }

    /// A row of boxes, each with its words, its share of the width and its alignment.
    pub fn boxes<'a>(
        &mut self,
        layer: Layer,
        height: f64,
        cells: impl Iterator<Item = (&'a str, (f64, Align))> + Clone,
    ) {
        let whole: f64 = cells.clone().map(|(_, (share, _))| share).sum();
        let (mut left, mut tallest, mut walls) = (0.0, 0.0_f64, Vec::new());
        for (words, (share, align)) in cells {
            let right = left + self.width * share / whole;
            tallest = tallest.max(self.write(layer, words, height, [left, right], align));
            walls.extend((left > 0.0).then_some(left));
            left = right;
        }
        let levels = [-self.depth - tallest, -self.depth];
        self.entities.push(Entity::rectangle(layer, [0.0, self.width], levels));
        self.entities.extend(walls.into_iter().map(|x| Entity::line(layer, &levels.map(|y| Point::new(x, y)))));
        self.depth += tallest;
    }

    pub fn table(&mut self, table: &Table) {
        self.heading(&table.title);
        for row in &table.rows {
            self.boxes(Layer::Tables, LETTER, row.iter().map(String::as_str).zip(table.columns.iter().copied()));
        }
    }
}
