//! What a calculated project is written as: the annex, the results and the plain listing.
//!
//! For the annex, [`compose`] fills the minijinja templates, which gives Typst source, and [`typeset`] makes the PDF.

mod bc3;
mod compose;
mod context;
mod helpers;
mod inspect;
mod listing;
mod objects;
mod prose;
mod results;
#[cfg(test)]
mod tests;
mod typeset;

pub use bc3::bc3;
pub use listing::{check_table, listing};
pub use typeset::Annex;

use crate::{Error, Project};

impl Project {
    /// Every value, check and warning as JSON, in the format that `docs/commands.md` describes.
    pub fn results_json(&self) -> String {
        results::Results::of(self).to_json()
    }

    /// Typesets the annex as PDF/A-3b, with the project and its results attached.
    pub fn to_pdf(&self) -> Result<Vec<u8>, Error> {
        Ok(self.annex()?.pdf)
    }

    pub(crate) fn annex(&self) -> Result<Annex, Error> {
        typeset::typeset(self, compose::compose(self)?.source)
    }
}
