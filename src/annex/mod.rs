//! The annex, in three steps: [`compose`] fills the minijinja templates, which gives Typst source; [`layout`] makes
//! pages of that; and [`pdf`] exports them. [`word`] takes the same source another way.

mod aside;
mod blame;
mod breaks;
mod compose;
mod edition;
mod inspect;
mod layout;
mod pdf;
mod preview;
#[cfg(test)]
pub mod tests;
mod word;

pub use aside::{alongside, deep_thread, with_deep_stack};
pub use edition::Edition;
pub use inspect::Flaw;
pub use layout::{Layout, Typesetter};
pub use preview::Preview;
pub use word::is_untouched as is_untouched_docx;

use crate::diagnostic::Problem;
use crate::results::Results;
use crate::review::Review;
use crate::{Error, Project};

/// In bytes of Typst. Typesetting takes some 200 times as much memory.
const LONGEST_SOURCE: usize = 11 << 20;

/// An annex that has been laid out.
pub struct Annex<'a> {
    project: &'a Project,
    has_attachments: bool,
    pub layout: Layout,
    /// As JSON.
    pub results: String,
}

/// A PDF, and what is wrong with its pages.
pub struct Exported {
    pub bytes: Vec<u8>,
    pub flaws: Vec<Flaw>,
}

impl Project {
    /// Typesets the annex as PDF/A-3b, with the project and its results attached.
    pub fn to_pdf(&self) -> Result<Vec<u8>, Error> {
        self.annex(Edition::USUAL, &mut Typesetter::default())?.pdf()
    }

    pub(crate) fn annex(&self, edition: Edition, typesetter: &mut Typesetter) -> Result<Annex<'_>, Error> {
        let (composed, results) = alongside(|| compose::annex(self, edition), || self.results_json());
        let source = composed?.source;
        refuse_too_long(&source)?;
        let files = layout::files_of(self, edition.has_attachments.then_some(&results));
        let layout = typesetter.lay_out(source, files).map_err(|failure| blame::of_typst(Some(self), &failure))?;
        Ok(Annex { project: self, has_attachments: edition.has_attachments, layout, results })
    }
}

fn refuse_too_long(source: &str) -> Result<(), Error> {
    if source.len() > LONGEST_SOURCE {
        let cause = "el anejo sería demasiado largo para componerlo: necesitaría más de 2 GB de memoria";
        return Err(Problem::new(cause, "divida el proyecto; anejo check sí puede calcularlo entero").into());
    }
    Ok(())
}

impl Annex<'_> {
    fn pdf(&self) -> Result<Vec<u8>, Error> {
        pdf::export(&self.layout, self.has_attachments, self.project.files.gallery.foreign.original)
            .map_err(|failure| blame::of_typst(Some(self.project), &failure))
    }

    pub fn export(&self) -> Result<Exported, Error> {
        let (bytes, flaws) = alongside(|| self.pdf(), || self.flaws());
        Ok(Exported { bytes: bytes?, flaws })
    }

    fn flaws(&self) -> Vec<Flaw> {
        let mut flaws = inspect::flaws(&self.layout);
        // The margins of another design are not known.
        if self.project.document.style.templates.contains_key("estilo.typ.j2") {
            flaws.retain(|flaw| !matches!(flaw, Flaw::PastMargin { .. }));
        }
        flaws
    }
}

/// The "Informe de cambios", under the heading of the new version. `threshold` is in per cent.
pub fn change_report(new: &Results, review: &Review, is_complete: bool, threshold: f64) -> Result<Exported, Error> {
    let source = compose::change_report(new, review, is_complete, threshold)?;
    let layout = Typesetter::default().lay_out(source, Vec::new());
    let exported = layout
        .and_then(|layout| Ok(Exported { bytes: pdf::export(&layout, false, None)?, flaws: inspect::flaws(&layout) }));
    exported.map_err(|failure| blame::of_typst(None, &failure))
}
