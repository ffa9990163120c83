//! The bill of quantities: what chapters measure, gathered by item for the annex's summary and for the export.

use indexmap::IndexMap;

use crate::calc::prelude::*;
use crate::calc::{Measure, join};
use crate::concrete::{Spec, blinding};

/// A unit of work, as a budget lists it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    /// Public, like a result's id: at most 20 of `A-Z 0-9 _`.
    pub code: &'static str,
    pub measure: Measure,
    pub summary: &'static str,
    pub text: &'static str,
}

pub const fn item(code: &'static str, measure: Measure, summary: &'static str, text: &'static str) -> Item {
    Item { code, measure, summary, text }
}

pub const BLINDING: Item =
    item("HORM_LIMPIEZA", VOLUME, "Hormigón de limpieza", "Hormigón de limpieza y nivelación bajo cimientos.");

const IN_FOOTINGS: &str = "En las zapatas de los estribos.";
const IN_WALLS: &str = "En muro frontal, muros laterales, aletas y topes de los estribos.";
/// Concrete, formwork and steel.
pub const ABUTMENT_FOOTING: [Item; 3] = [
    item("HORM_ZAPATA", VOLUME, "Hormigón en zapatas de estribos", IN_FOOTINGS),
    item("ENCOF_ZAPATA", AREA, "Encofrado en zapatas de estribos", IN_FOOTINGS),
    item("ACERO_ZAPATA", STEEL_WEIGHT, "Acero en zapatas de estribos", IN_FOOTINGS),
];
pub const ABUTMENT_WALL: [Item; 3] = [
    item("HORM_MURO", VOLUME, "Hormigón en muros de estribos", IN_WALLS),
    item("ENCOF_MURO", AREA, "Encofrado en muros de estribos", IN_WALLS),
    item("ACERO_MURO", STEEL_WEIGHT, "Acero en muros de estribos", IN_WALLS),
];

/// One measured piece of an item.
#[derive(Clone, Debug)]
pub struct Line {
    pub item: Item,
    pub comment: String,
    pub quantity: Quantity,
}

/// The lines of one item in one chapter.
#[derive(Clone, Debug)]
pub struct Billed {
    pub item: Item,
    pub lines: Vec<Line>,
    pub total: Quantity,
}

/// Adds up a chapter's lines, item by item.
pub fn gather(s: &mut Scope, lines: Vec<Line>) -> Vec<Billed> {
    let mut by_item: IndexMap<&str, Vec<Line>> = IndexMap::new();
    lines.into_iter().for_each(|line| by_item.entry(line.item.code).or_default().push(line));
    let billed = by_item.into_values().map(|lines| {
        let (item, total) = (lines[0].item, sum(lines.iter().map(|line| line.quantity)));
        let total = s.at("partida").derive(&item.code.to_lowercase(), "Σ", item.measure, item.summary, total);
        Billed { item, lines, total }
    });
    billed.collect()
}

/// One item may gather several concretes or steels, so each line of those names its own.
pub fn with_materials(mut lines: Vec<Line>, spec: &Spec) -> Vec<Line> {
    let [concrete, steel] = spec.designations();
    for line in lines.iter_mut().filter(|line| line.item != BLINDING) {
        match line.item.code.split('_').next() {
            Some("HORM") => line.comment += &format!(" ({concrete})"),
            Some("ACERO") => line.comment += &format!(" ({steel})"),
            _ => {}
        }
    }
    lines
}

/// Multiplies the values per metre that `items` name in this scope by the `length` of the work, if it has one.
pub fn along(s: &mut Scope, length: Option<Quantity>, comment: &str, items: &[(&str, Item)]) -> Vec<Line> {
    let lines = items.iter().filter_map(|(name, item)| {
        let (length, each) = (length?, s.sheet.find(&join(s.id(), name))?);
        let entry = s.sheet.entry(each);
        let (symbol, description) = (format!("{},tot", entry.symbol), format!("{}, en total", entry.description));
        let quantity = s.at("total").derive(name, &symbol, item.measure, &description, each * length);
        Some(Line { item: *item, comment: comment.to_owned(), quantity })
    });
    lines.collect()
}

/// Per metre, under a base that is so wide in plan.
pub fn blinding_under(base: Expr, tilt: Option<Quantity>) -> Expr {
    blinding::thickness() * base / tilt.map_or(ONE, cos)
}

pub fn blinding(s: &mut Scope, base: Quantity, tilt: Option<Quantity>) {
    blinding::derive(s, VOLUME_PER_M, blinding_under(term(base), tilt));
}

/// Of the parts, each an id and its length, those that have none while another has.
pub fn warn_of_unmeasured(sheet: &mut Sheet, parts: Vec<(&str, Option<Quantity>)>) {
    let is_any_measured = parts.iter().any(|(_, length)| length.is_some());
    for (id, _) in parts.into_iter().filter(|(_, length)| is_any_measured && length.is_none()) {
        sheet.warn(
            id,
            hinted("", "No se ha dado la longitud de la sección, que queda fuera del resumen de mediciones."),
        );
    }
}

/// A line for each item whose quantity there is, naming the materials.
pub fn lines(items: &[Item], quantities: &[Option<Quantity>], comment: &str, spec: &Spec) -> Vec<Line> {
    let line = |(item, quantity): (&Item, &Option<Quantity>)| {
        Some(Line { item: *item, comment: comment.to_owned(), quantity: (*quantity)? })
    };
    with_materials(items.iter().zip(quantities).filter_map(line).collect(), spec)
}
