//! The kinds of chapter. Each is a folder with its keys, its calculation and its figures, a template of the same name
//! as the kind, and one line in [`KINDS`].

mod abutment;
mod appendix;
mod bridge;
mod culvert;
mod custom;
mod footing;
mod gravity;
mod omissions;
mod piles;
mod section;
mod slope;
mod sounding;
mod text;
mod wall;

use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexMap;

use crate::cad::Plate;
use crate::calc::Sheet;
use crate::concrete::Code;
use crate::diagnostic::Span;
use crate::facts::Fact;
use crate::ground::soil::Soils;
use crate::ground::strata::Log;
pub use crate::input::TITLE;
use crate::input::prose::Prose;
use crate::input::tabular::source;
use crate::input::{Field, Fields, Item, Key, Reader, Shape, Table};
use crate::print::Printer;
use crate::sizing::{Resized, Sizer};
pub use crate::works::bill;
use crate::works::neoprene::DeckEnd;
use crate::works::{Setting, named, part_title};

/// In order of reading and of calculation: a kind may use the results of those before it.
pub const KINDS: &[Kind] = &[
    wall::KIND,
    gravity::KIND,
    culvert::KIND,
    section::KIND,
    sounding::KIND,
    slope::KIND,
    footing::KIND,
    piles::KIND,
    bridge::KIND,
    abutment::KIND,
    custom::KIND,
    text::KIND,
    appendix::KIND,
];

/// Chapters and their parts, together.
const MOST_PARTS: usize = 400;

const INTRODUCTION: Key = Key::new("introduccion", Shape::Prose, "Texto que abre el capítulo");
const CONCLUSION: Key = Key::new("conclusion", Shape::Prose, "Texto que cierra el capítulo");

/// What every chapter takes.
pub const KEYS: &[Key] = &[TITLE, INTRODUCTION, CONCLUSION];

/// Of a wall.
const SECTION_TABLE: Key =
    Key::new("secciones", Shape::Any(&[Shape::Word, Shape::Table(&[source::KEYS])]), "Archivo de secciones");

pub struct Kind {
    /// Its description is the title of a chapter that gives none.
    pub key: Key,
    /// What `anejo init` writes: a short project that passes.
    pub starter: &'static str,
    pub read: fn(&mut Reader, &Table, &mut Site) -> Box<dyn Input>,
}

/// What all the chapters of a project share.
pub struct Site<'a> {
    pub soils: &'a Soils,
    pub code: Code,
    /// What earlier kinds leave for later ones: soundings by `<chapter>.<sounding>`, and the ids of slope chapters.
    soundings: IndexMap<String, Log>,
    slopes: Vec<String>,
    /// By `<chapter>.<abutment>`. That of a bridge with no bearings is absent.
    deck_ends: IndexMap<String, Option<DeckEnd>>,
    book: Rc<RefCell<custom::Book>>,
}

impl Site<'_> {
    fn setting(&self) -> Setting<'_> {
        Setting { soils: self.soils, soundings: &self.soundings, slopes: &self.slopes }
    }
}

/// A chapter's data, read and found sound.
pub trait Input {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved>;

    /// The leanest dimensions of those of its parts that can be sized.
    fn size(&self, _: &Sheet, _: &Sizer) -> Vec<Resized> {
        Vec::new()
    }
}

/// A calculated chapter. Its numbers are on the sheet; this is what else its template needs.
pub trait Solved: Send + Sync {
    fn facts(&self, printer: &Printer) -> Fact;

    /// What it has measured for the budget.
    fn bill(&self) -> Vec<bill::Line> {
        Vec::new()
    }

    /// Its sheets for CAD.
    fn plates(&self, _: &Printer) -> Vec<Plate> {
        Vec::new()
    }

    /// Each schedule of bars, with the rings that bound its concrete.
    #[cfg(test)]
    fn reinforced(&self) -> Vec<(&crate::concrete::schedule::Schedule, Vec<Vec<[f64; 2]>>)> {
        Vec::new()
    }
}

/// What a chapter has whatever its kind.
pub struct Heading {
    pub kind: &'static str,
    /// What chapters of its kind are about.
    pub subject: &'static str,
    pub id: String,
    pub title: String,
    pub introduction: Option<Prose>,
    pub conclusion: Option<Prose>,
    span: Span,
}

pub struct Chapter {
    pub heading: Heading,
    pub solved: Box<dyn Solved>,
    pub bill: Vec<bill::Billed>,
}

impl Chapter {
    /// It goes after the conclusions, and has a letter.
    pub fn is_appendix(&self) -> bool {
        self.heading.kind == appendix::KIND.key.name
    }
}

/// Adds to each chapter the parts that it takes from a table.
pub fn add_tabled_parts(r: &mut Reader, root: &mut Table) {
    let mut count = 0;
    for (kind, parts) in [(wall::KIND, wall::SECTIONS), (gravity::KIND, gravity::SECTIONS)] {
        let Some(Field { item: Item::Table(chapters), .. }) = root.fields.get_mut(kind.key.name) else { continue };
        for chapter in chapters.fields.values_mut() {
            if let Item::Table(chapter) = &mut chapter.item {
                r.add_parts(chapter, &SECTION_TABLE, &parts);
                count += chapter.named(&parts).len();
            }
            // The project will be refused for that.
            if count > MOST_PARTS {
                return;
            }
        }
    }
}

/// Refuses a project with too many chapters and parts, before any is read.
pub fn are_few_enough(r: &mut Reader, root: &Table) -> bool {
    let mut spans = Vec::new();
    for kind in KINDS {
        let Shape::Named(Shape::Table(keys)) = kind.key.shape else { continue };
        let holders = || {
            keys.iter()
                .copied()
                .flatten()
                .filter(|key| matches!(key.shape, Shape::Parts(Shape::Table(_)) | Shape::Attached(_)))
        };
        for chapter in root.named(&kind.key) {
            spans.extend(holders().flat_map(|key| chapter.named(key)).chain([chapter]).map(|table| table.span));
        }
    }
    spans.sort();
    if let Some(span) = spans.get(MOST_PARTS) {
        r.error(*span, format!("el proyecto pasa de {MOST_PARTS} capítulos y partes"), "divídalo en varios anejos");
    }
    spans.len() <= MOST_PARTS
}

/// Reads every chapter, kind by kind.
pub fn read(r: &mut Reader, root: &Table, soils: &Soils, code: Code) -> Vec<(Heading, Box<dyn Input>)> {
    let site = &mut Site {
        soils,
        code,
        soundings: IndexMap::new(),
        slopes: Vec::new(),
        deck_ends: IndexMap::new(),
        book: Rc::default(),
    };
    let tables: Vec<_> =
        KINDS.iter().flat_map(|kind| root.named(&kind.key).into_iter().map(move |table| (kind, table))).collect();
    if tables.is_empty() && r.errors.is_empty() {
        r.error(Span::default(), "el proyecto no tiene ningún capítulo", "añada uno, como [muro.m1]");
    }
    let read = tables.into_iter().map(|(kind, table)| {
        let heading = Heading {
            kind: kind.key.name,
            subject: kind.key.description,
            id: table.id.clone(),
            title: table.text(&TITLE).unwrap_or(kind.key.description).to_owned(),
            introduction: table.prose(&INTRODUCTION),
            conclusion: table.prose(&CONCLUSION),
            span: table.span,
        };
        r.group(&Fields::of(table), &heading.title);
        (heading, (kind.read)(r, table, site))
    });
    let inputs: Vec<_> = read.collect();
    // Groups were opened kind by kind, and the annex follows the file.
    let starts: IndexMap<_, _> = inputs.iter().map(|(heading, _)| (heading.id.as_str(), heading.span)).collect();
    let chapter = |id: &str| id.split('.').take(2).collect::<Vec<_>>().join(".");
    r.sheet.groups.sort_by_cached_key(|id, _| starts.get(chapter(id).as_str()).copied());
    inputs
}

/// Calculates every chapter, and returns them in file order.
pub fn calculate(inputs: Vec<(Heading, Box<dyn Input>)>, sheet: &mut Sheet) -> Vec<Chapter> {
    let chapters = inputs.into_iter().map_while(|(heading, input)| {
        let solved = (!sheet.has_overflowed()).then(|| input.calculate(sheet))?;
        Some(Chapter { bill: bill::gather(&mut sheet.scope(&heading.id), solved.bill()), heading, solved })
    });
    let mut chapters: Vec<_> = chapters.collect();
    chapters.sort_by_key(|chapter| chapter.heading.span);
    chapters
}

/// Solves a chapter's parts in turn. Once the sheet has overflowed nothing will be written, so the rest are left.
fn solve_each<P, S>(sheet: &mut Sheet, parts: Vec<P>, solve: impl Fn(&mut Sheet, P) -> S) -> impl Iterator<Item = S> {
    parts.into_iter().map_while(move |part| (!sheet.has_overflowed()).then(|| solve(sheet, part)))
}

/// Sizes every part that can be. Only the soundings are calculated first, since footings take their moduli from them.
pub fn size(inputs: Vec<(Heading, Box<dyn Input>)>, mut sheet: Sheet, sizer: &Sizer) -> Vec<Resized> {
    let (surveys, others): (Vec<_>, Vec<_>) =
        inputs.into_iter().partition(|(heading, _)| heading.kind == sounding::KIND.key.name);
    calculate(surveys, &mut sheet);
    others.iter().flat_map(|(_, input)| input.size(&sheet, sizer)).collect()
}

/// The parts that `key` lists, each seen with its chapter. A chapter with none is its own only part.
fn parts_or_self<'a>(chapter: &'a Table, key: &Key) -> Vec<Fields<'a>> {
    let whole = Fields::of(chapter);
    let parts: Vec<_> = chapter.named(key).into_iter().map(|part| whole.part(part)).collect();
    if parts.is_empty() { vec![whole] } else { parts }
}
