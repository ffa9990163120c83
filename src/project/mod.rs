//! A project from end to end: read, then calculated.

pub mod document;
#[cfg(test)]
mod key_tables;
pub mod style;
pub mod templates;

use std::path::Path;
use std::sync::LazyLock;

use crate::calc::{Sheet, hinted};
use crate::chapters::{self, Chapter, KINDS};
use crate::diagnostic::{Diagnostic, Error, MOST_SHOWN, Problem, Span, offer};
use crate::ground::soil;
use crate::input::{Files, Key, KeySet, Reader, Shape, Table};
use crate::print::Printer;
use crate::sizing::{Resized, Sizer};
use document::Document;

/// The version of the project file and of the results.
pub const FORMAT: u32 = 1;

const FORMAT_KEY: Key = Key::new("formato", Shape::Text, "Versión del formato del archivo").required();

/// The keys at the top of a project file.
pub fn root_keys() -> KeySet {
    static KEYS: LazyLock<Vec<Key>> = LazyLock::new(|| {
        [FORMAT_KEY, document::KEY, soil::KEY].into_iter().chain(KINDS.iter().map(|kind| kind.key)).collect()
    });
    static SET: LazyLock<[&[Key]; 1]> = LazyLock::new(|| [&KEYS]);
    &*SET
}

/// A project that has been read and calculated.
pub struct Project {
    pub(crate) files: Files,
    pub(crate) document: Document,
    pub(crate) soils: soil::Soils,
    pub(crate) sheet: std::sync::Arc<Sheet>,
    pub(crate) chapters: Vec<Chapter>,
}

/// A project that has been read and found sound, before it is calculated.
struct Draft {
    reader: Reader,
    document: Document,
    soils: soil::Soils,
    inputs: Vec<(chapters::Heading, Box<dyn chapters::Input>)>,
}

impl Draft {
    fn read(files: Files) -> Result<Self, Error> {
        let mut r = Reader::new(files);
        let mut root = r.parse(root_keys());
        let known = r.errors.len();
        root.iter_mut().for_each(|root| chapters::add_tabled_parts(&mut r, root));
        // A wall without its sections would be told that it lacks what they hold.
        let root = root.filter(|_| r.errors.len() == known);
        let Some(root) = root.filter(|root| is_known_format(&mut r, root) && chapters::are_few_enough(&mut r, root))
        else {
            return Err(Error::located(r.errors, &r.files.sources));
        };
        let document = Document::read(&mut r, &root);
        let soils = soil::Soils::read(&mut r, &root);
        let inputs = chapters::read(&mut r, &root, &soils, document.code);
        r.files.gallery.foreign.close();
        r.files.gallery.doubts.iter().for_each(|doubt| r.sheet.warn(document::KEY.name, hinted("", doubt)));
        if r.sheet.has_overflowed() {
            r.errors = refusals(Printer::plain(&r.sheet, document.units));
        }
        if !r.errors.is_empty() {
            return Err(Error::located(r.errors, &r.files.sources));
        }
        Ok(Self { reader: r, document, soils, inputs })
    }
}

impl Project {
    /// Reads the project file at `path`, and the files that it names, and calculates every chapter.
    ///
    /// A design that fails its checks is no error: see [`Project::holds`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_files(Files::open(path.as_ref())?)
    }

    pub(crate) fn from_files(files: Files) -> Result<Self, Error> {
        let Draft { reader: Reader { mut sheet, files, mut errors, mentions, .. }, document, soils, inputs } =
            Draft::read(files)?;
        let chapters = chapters::calculate(inputs, &mut sheet);
        errors.extend(refusals(Printer::plain(&sheet, document.units)));
        if errors.is_empty() {
            errors.extend(unknown_mentions(&sheet, &mentions));
        }
        if !errors.is_empty() {
            return Err(Error::located(errors, &files.sources));
        }
        Ok(Self { files, document, soils, sheet: sheet.into(), chapters })
    }

    /// What the files give, before anything is calculated.
    #[cfg(any(test, fuzzing))]
    pub(crate) fn data(files: Files) -> Result<Sheet, Error> {
        Ok(Draft::read(files)?.reader.sheet)
    }

    /// Whether every check holds.
    pub fn holds(&self) -> bool {
        self.sheet.holds()
    }

    /// The leanest dimensions of its walls and footings, in the annex's order.
    pub(crate) fn size(&self, sizer: &Sizer) -> Result<Vec<Resized>, Error> {
        let Draft { reader, inputs, .. } = Draft::read(self.files.clone())?;
        let mut parts = chapters::size(inputs, reader.sheet, sizer);
        parts.sort_by_key(|part| self.sheet.groups.get_index_of(&part.id));
        Ok(parts)
    }

    pub(crate) fn printer(&self) -> Printer<'_> {
        Printer::plain(&self.sheet, self.document.units)
    }
}

/// The other errors of a file in another format would only mislead, so they are dropped.
fn is_known_format(r: &mut Reader, root: &Table) -> bool {
    let Some(field) = root.get(&FORMAT_KEY) else {
        r.error(Span::default(), "falta «formato»", format!("empiece el archivo con la línea formato = {FORMAT}"));
        return true;
    };
    let is_known = field.text() == Some(&FORMAT.to_string());
    if !is_known {
        r.errors.clear();
        let remedy = format!(
            "escriba formato = {FORMAT}; si el proyecto viene de una versión posterior de anejo, actualice el programa"
        );
        r.error(field.span, format!("esta versión de anejo solo lee el formato {FORMAT}"), remedy);
    }
    is_known
}

fn refusals(printer: Printer) -> Vec<Diagnostic> {
    let sheet = printer.sheet;
    let located = sheet.refusals().iter().map(|refusal| {
        Problem::new(printer.message(&refusal.cause), &refusal.remedy)
            .at(refusal.span.unwrap_or_else(|| sheet.place_of(&refusal.id)))
    });
    located.collect()
}

fn unknown_mentions(sheet: &Sheet, mentions: &[(String, Span)]) -> Vec<Diagnostic> {
    let unknown = mentions.iter().filter(|(id, _)| sheet.find(id).is_none() && sheet.check(id).is_none());
    let located = unknown.take(MOST_SHOWN).map(|(id, span)| {
        Problem::new(format!("no hay ningún resultado «{id}»"), offer(id, sheet.values().into_iter().map(|(id, _)| id)))
            .at(*span)
    });
    located.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_keeps_its_place_cause_and_remedy_apart() {
        let text = "formato = 1\n[texto.t]\ncontenido = 'Año'\ntitlo = 'Obra'\n";
        let error = Project::from_files(Files::in_memory(text)).err().unwrap();
        let [fault] = &error.faults[..] else { panic!("{error}") };
        let place = fault.place.as_ref().unwrap();
        assert_eq!((place.source.line_of(place.bytes.start), &text[place.bytes.clone()]), (4, "titlo"));
        assert!(fault.problem.cause.contains("«titlo»") && fault.problem.remedy.contains("«titulo»"));
    }
}
