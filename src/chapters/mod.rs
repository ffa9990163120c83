//! The kinds of chapter. Each is a folder with its keys, its calculation and its figures, a template of the same name
//! as the kind, and one line in [`KINDS`].

mod culvert;
mod text;
mod wall;

use crate::calc::Sheet;
use crate::codes::concrete::Code;
use crate::codes::soil::Soils;
use crate::diagnostic::Span;
use crate::facts::Fact;
use crate::input::prose::Prose;
use crate::input::{Fields, Key, Reader, Shape, Table};
use crate::print::Printer;

/// In order of calculation: a kind may use the results of those before it.
pub const KINDS: &[Kind] = &[wall::KIND, culvert::KIND, text::KIND];

pub const TITLE: Key = Key::new("titulo", Shape::Text, "Título");
const INTRODUCTION: Key = Key::new("introduccion", Shape::Prose, "Texto que abre el capítulo");
const CONCLUSION: Key = Key::new("conclusion", Shape::Prose, "Texto que cierra el capítulo");

/// What every chapter takes.
pub const KEYS: &[Key] = &[TITLE, INTRODUCTION, CONCLUSION];

pub struct Kind {
    /// Its description is the title of a chapter that gives none.
    pub key: Key,
    pub read: fn(&mut Reader, &Table, &Site) -> Box<dyn Input>,
}

/// What all the chapters of a project share.
pub struct Site<'a> {
    pub soils: &'a Soils,
    pub code: Code,
}

/// A chapter's data, read and found sound.
pub trait Input {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved>;
}

/// A calculated chapter. Its numbers are on the sheet; this is what else its template needs.
pub trait Solved: Send + Sync {
    fn facts(&self, printer: &Printer) -> Fact;
}

/// What a chapter has whatever its kind.
pub struct Heading {
    pub kind: &'static str,
    pub id: String,
    pub title: String,
    pub introduction: Option<Prose>,
    pub conclusion: Option<Prose>,
    span: Span,
}

pub struct Chapter {
    pub heading: Heading,
    pub solved: Box<dyn Solved>,
}

/// Reads every chapter, in file order.
pub fn read(r: &mut Reader, root: &Table, site: &Site) -> Vec<(Heading, Box<dyn Input>)> {
    let mut tables: Vec<_> =
        KINDS.iter().flat_map(|kind| root.named(&kind.key).into_iter().map(move |table| (kind, table))).collect();
    tables.sort_by_key(|(_, table)| table.span);
    if tables.is_empty() && r.errors.is_empty() {
        r.error(Span::default(), "el proyecto no tiene ningún capítulo", "añada uno, como [muro.m1]");
    }
    let read = tables.into_iter().map(|(kind, table)| {
        let heading = Heading {
            kind: kind.key.name,
            id: table.id.clone(),
            title: table.text(&TITLE).unwrap_or(kind.key.description).to_owned(),
            introduction: table.prose(&INTRODUCTION),
            conclusion: table.prose(&CONCLUSION),
            span: table.span,
        };
        r.group(&Fields::of(table), &heading.title);
        (heading, (kind.read)(r, table, site))
    });
    read.collect()
}

/// Calculates every chapter, and returns them in file order.
pub fn calculate(mut inputs: Vec<(Heading, Box<dyn Input>)>, sheet: &mut Sheet) -> Vec<Chapter> {
    inputs.sort_by_key(|(heading, _)| KINDS.iter().position(|kind| kind.key.name == heading.kind));
    let mut chapters: Vec<_> =
        inputs.into_iter().map(|(heading, input)| Chapter { heading, solved: input.calculate(sheet) }).collect();
    chapters.sort_by_key(|chapter| chapter.heading.span);
    chapters
}

/// The parts that `key` lists, each seen with its chapter. A chapter with none is its own only part.
fn parts_or_self<'a>(chapter: &'a Table, key: &Key) -> Vec<Fields<'a>> {
    let whole = Fields::of(chapter);
    let parts: Vec<_> = chapter.named(key).into_iter().map(|part| whole.part(part)).collect();
    if parts.is_empty() { vec![whole] } else { parts }
}
