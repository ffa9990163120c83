//! The annex for Word, from the same templates as the PDF.
//!
//! [`read`] runs Typst as far as its show rules and no further, which gives a [`model`] of paragraphs, tables and
//! formulas with their styles resolved. [`write`] makes an Office Open XML package of that.

mod layer;
mod model;
mod read;
mod write;

pub use write::is_untouched;

use super::{Edition, blame, compose, layout, refuse_too_long};
use crate::{Error, Project};

impl Project {
    pub(crate) fn docx(&self, edition: Edition) -> Result<Vec<u8>, Error> {
        // Or the text would say that the project is attached to it.
        let edition = Edition { has_attachments: false, ..edition };
        let source = compose::restyled_annex(self, edition, &layer::of(self))?.source;
        refuse_too_long(&source)?;
        let sections =
            read::sections(source, layout::files_of(self, None)).map_err(|failure| blame::of_word(self, &failure))?;
        Ok(write::package(&sections, &self.document)?)
    }
}
