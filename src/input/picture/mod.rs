//! The project's pictures. Each is judged when it is read, so that what `check` accepts `build` can print.

pub mod pdf;
mod proof;
mod raster;
mod svg;

use std::sync::Arc;

use indexmap::IndexMap;
use typst::foundations::Bytes;

use super::Files;
use crate::diagnostic::Problem;

/// A picture that has been read and found sound.
#[derive(Clone, Debug)]
pub struct Picture {
    /// What the typesetter knows it by: its name within the project's folder, unless it had to be converted.
    pub name: String,
    pub format: &'static str,
    /// Of a PDF that goes in as it is, from 1.
    pub page: Option<usize>,
}

/// The pictures read so far.
#[derive(Clone, Debug, Default)]
pub struct Gallery {
    known: IndexMap<String, Picture>,
    pixels: usize,
    pub foreign: pdf::Tally,
    /// Files that the typesetter needs in another form, or by another name. The annex attaches the originals.
    stand_ins: IndexMap<String, Arc<[u8]>>,
    /// Warnings of what may not print as it was drawn.
    pub doubts: Vec<String>,
}

impl Picture {
    pub fn load(written: &str, files: &mut Files) -> Result<Self, Problem> {
        let (file, page) = with_page(written);
        let (name, bytes) = files.bytes(file)?;
        let known_as = page.map_or(name.clone(), |page| format!("{name}#{page}"));
        if let Some(known) = files.gallery.known.get(&known_as) {
            return Ok(known.clone());
        }
        let picture = match raster::inspect(&bytes, &mut files.gallery.pixels) {
            Ok(None) if page.is_some() || super::pdf::is_pdf(&bytes) => pdf::figure(&name, &bytes, page, files),
            Ok(None) => svg::load(&name, &bytes, files),
            Ok(Some(format)) => Ok(Self { name, format, page: None }),
            Err(problem) => Err(problem),
        };
        let picture = picture.map_err(|problem| of(&format!("«{file}»"), problem))?;
        files.gallery.known.insert(known_as, picture.clone());
        Ok(picture)
    }

    /// A Typst function that draws it, and takes `image`'s other arguments.
    pub fn markup(&self) -> String {
        let page = self.page.map_or(String::new(), |page| format!(", page: {page}"));
        format!("image.with({}, format: \"{}\"{page})", crate::print::typst_string(&self.name), self.format)
    }

    pub fn is_converted(&self, files: &Files) -> bool {
        files.gallery.stand_ins.contains_key(&self.name)
    }
}

/// All that the typesetter may read of a project, by name.
pub fn printable_files(files: &Files) -> Vec<(String, Bytes)> {
    let all = files.contents().iter().chain(&files.gallery.stand_ins);
    all.map(|(name, bytes)| (name.clone(), Bytes::new(Arc::clone(bytes)))).collect()
}

/// `listado.pdf#pagina=3`, or `#page=3` as a browser has it.
fn with_page(written: &str) -> (&str, Option<usize>) {
    let parted = || {
        let (file, fragment) = written.rsplit_once('#').filter(|(file, _)| file.to_lowercase().ends_with(".pdf"))?;
        let (word, number) = fragment.split_once('=')?;
        ["pagina", "page"]
            .contains(&crate::diagnostic::fold(word).as_str())
            .then_some((file, Some(number.parse().ok()?)))
    };
    parted().unwrap_or((written, None))
}

/// The causes in this module lack their subject.
pub fn of(subject: &str, problem: Problem) -> Problem {
    Problem { cause: format!("{subject} {}", problem.cause), ..problem }
}

fn unreadable() -> Problem {
    Problem::new("no es una imagen que se pueda leer", "guárdela como PNG, JPEG, SVG o PDF")
}
