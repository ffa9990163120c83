//! Prints a drawing alone. Only that finds all that PDF/A forbids in one.

use typst::foundations::Bytes;
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards};

use crate::print::desk::Desk;
use crate::print::typst_string;

/// A PDF may nest only so many clips and groups. These stand for those that an annex puts around a picture.
const WRAPPINGS: usize = 3;

pub fn prints(name: &str, files: Vec<(String, Bytes)>) -> bool {
    let source = format!(
        "#set document(date: datetime(year: 1970, month: 1, day: 1))\n#{}image({}, format: \"svg\", width: 10cm, height: 10cm, fit: \"contain\"){}",
        "box(clip: true, ".repeat(WRAPPINGS),
        typst_string(name),
        ")".repeat(WRAPPINGS)
    );
    let desk = Desk { main: Desk::main_source(source), files };
    let standards = PdfStandards::new(&[PdfStandard::A_2b]).expect("one standard agrees with itself");
    let options = PdfOptions { standards, tagged: false, ..PdfOptions::default() };
    typst::compile::<PagedDocument>(&desk).output.and_then(|document| typst_pdf::pdf(&document, &options)).is_ok()
}
