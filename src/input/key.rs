//! The definition of a key. Validation, defaults, the annex's tables of data and the docs all follow from it.

use crate::calc::{Measure, at_most};
use crate::diagnostic::Problem;
use crate::print::Figure;

/// The keys of a table, in groups so that tables can share some.
pub type KeySet = &'static [&'static [Key]];

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// A string with a number and a unit.
    Quantity(Measure),
    /// A bare number.
    Number(Measure),
    Integer(Measure),
    Flag,
    /// One of these words, each with the wording that the annex gives it.
    Choice(&'static [(&'static str, &'static str)]),
    /// A short text that the annex lists among the data.
    Word,
    /// A text with its own place on the page.
    Text,
    /// A text in a notation of its own, with an example of it and a reader that gives its one canonical spelling.
    Notation(&'static str, fn(&str) -> Result<String, Problem>),
    /// A formula or a bare number, left as text for the chapter to read.
    Formula,
    /// Markdown.
    Prose,
    /// The name of a picture in the project's folder.
    Picture,
    Date,
    /// So many coordinates, in metres.
    Point(usize),
    /// A list of numbers, or of lists of them, that the chapter reads as it would the rows of a table.
    Rows,
    /// A key that other chapters have and this one must not, with the remedy.
    Refused(&'static str),
    Table(KeySet),
    /// Entries that the user names, with the key in their ids: `terreno.<name>`.
    Named(&'static Shape),
    /// The same, without the key in their ids: `[muro.t1.seccion.h500]` is `muro.t1.h500`.
    Parts(&'static Shape),
    /// Parts, each with a heading of its own, that keep the key in their ids: `marco.m.aleta.<name>`.
    Attached(&'static Shape),
    List(&'static Shape),
    /// The first of these that takes the value.
    Any(&'static [Shape]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Presence {
    Required,
    Optional,
    /// The default, written as the user would write it.
    Default(&'static str),
    /// A default that the chapter works out, described for the docs.
    Follows(&'static str),
}

/// Valid values, in base units.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub least: f64,
    pub most: f64,
    pub excludes_least: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub name: &'static str,
    pub symbol: &'static str,
    pub description: &'static str,
    pub shape: Shape,
    pub range: Range,
    pub presence: Presence,
}

pub const TITLE: Key = Key::new("titulo", Shape::Text, "Título");

impl Key {
    /// An optional key.
    pub const fn new(name: &'static str, shape: Shape, description: &'static str) -> Self {
        let range = Range { least: -1e9, most: 1e9, excludes_least: false };
        Self { name, symbol: "", description, shape, range, presence: Presence::Optional }
    }

    pub const fn quantity(
        name: &'static str,
        symbol: &'static str,
        measure: Measure,
        description: &'static str,
    ) -> Self {
        Self { symbol, ..Self::new(name, Shape::Quantity(measure), description) }
    }

    pub const fn number(name: &'static str, symbol: &'static str, measure: Measure, description: &'static str) -> Self {
        Self { symbol, ..Self::new(name, Shape::Number(measure), description) }
    }

    pub const fn integer(
        name: &'static str,
        symbol: &'static str,
        measure: Measure,
        description: &'static str,
    ) -> Self {
        Self { symbol, ..Self::new(name, Shape::Integer(measure), description) }
    }

    pub const fn flag(name: &'static str, description: &'static str) -> Self {
        Self::new(name, Shape::Flag, description).default("false")
    }

    /// The first word is the default.
    pub const fn choice(
        name: &'static str,
        description: &'static str,
        words: &'static [(&'static str, &'static str)],
    ) -> Self {
        Self::new(name, Shape::Choice(words), description).default(words[0].0)
    }

    pub const fn within(self, least: f64, most: f64) -> Self {
        Self { range: Range { least, most, excludes_least: false }, ..self }
    }

    pub const fn positive_up_to(self, most: f64) -> Self {
        Self { range: Range { least: 0.0, most, excludes_least: true }, ..self }
    }

    pub const fn required(self) -> Self {
        Self { presence: Presence::Required, ..self }
    }

    pub const fn default(self, written: &'static str) -> Self {
        Self { presence: Presence::Default(written), ..self }
    }

    pub const fn follows(self, rule: &'static str) -> Self {
        Self { presence: Presence::Follows(rule), ..self }
    }

    /// An optional limit on this key's value.
    pub const fn bound(self, symbol: &'static str, description: &'static str) -> Self {
        Self { symbol, description, presence: Presence::Optional, ..self }
    }

    /// One with no description is known only so as to be read from another program's table, or refused: no message, form
    /// or doc offers it.
    pub fn is_offered(&self) -> bool {
        !self.description.is_empty()
    }

    /// That of a numeric key.
    pub fn measure(&self) -> Measure {
        match self.shape {
            Shape::Quantity(measure) | Shape::Number(measure) | Shape::Integer(measure) => measure,
            _ => crate::calc::measure::FACTOR,
        }
    }

    /// The default as written; empty if there is none.
    pub fn default_text(&self) -> &'static str {
        if let Presence::Default(written) = self.presence { written } else { "" }
    }

    /// What to type, for a message.
    pub fn example(&self, shape: Shape) -> String {
        match shape {
            Shape::Quantity(measure) => format!("\"… {}\"", measure.si.label),
            Shape::Number(_) => "un número sin comillas, con punto decimal".into(),
            Shape::Integer(_) => "un número entero sin comillas".into(),
            Shape::Flag => "true o false".into(),
            Shape::Choice(words) => words.iter().map(|(word, _)| format!("\"{word}\"")).collect::<Vec<_>>().join(" o "),
            Shape::Notation(example, _) => format!("\"{example}\""),
            Shape::Word | Shape::Text | Shape::Prose => "\"un texto entre comillas\"".into(),
            Shape::Formula => "\"una fórmula entre comillas\"".into(),
            Shape::Picture => "\"imagen.png\"".into(),
            Shape::Point(count) => format!("[{}]", ["x", "y", "z"][..count].join(", ")),
            Shape::Rows => "[…]".into(),
            Shape::Refused(remedy) => remedy.into(),
            Shape::Date => "2026-03-05".into(),
            Shape::Table(keys) => format!("{{ {} = … }}", keys[0][0].name),
            Shape::Named(_) | Shape::Parts(_) | Shape::Attached(_) => "{ nombre = … }".into(),
            Shape::List(inner) => format!("[{}, …]", self.example(*inner)),
            Shape::Any(shapes) => shapes.iter().map(|shape| self.example(*shape)).collect::<Vec<_>>().join(" o "),
        }
    }
}

impl Range {
    /// A length of 10⁻²⁰⁰ m is "positive" only to overflow the first formula that divides by it.
    pub const SMALLEST: f64 = 1e-9;

    pub fn contains(&self, value: f64) -> bool {
        let underflows = value != 0.0 && value.abs() < Self::SMALLEST;
        let above = if self.excludes_least { value > self.least } else { at_most(self.least, value) };
        value.is_finite() && !underflows && above && at_most(value, self.most)
    }

    pub fn worded(&self, measure: Measure) -> String {
        let [least, most] = self.ends(measure);
        if self.excludes_least { format!("Mayor que cero, hasta {most}") } else { format!("De {least} a {most}") }
    }

    /// The two ends as printed.
    pub fn ends(&self, measure: Measure) -> [String; 2] {
        let notation = measure.si;
        [self.least, self.most].map(|end| Figure::constant(end / notation.scale, notation.label, 0).to_string())
    }
}
