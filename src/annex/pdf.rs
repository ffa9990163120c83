//! Pages as PDF/A: level 3b if files are attached, and 2b if not. With original pages of another PDF, as plain PDF.

use hayro_syntax::PdfVersion;
use typst::foundations::Smart;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards};

use super::blame::Failure;
use super::layout::Layout;
use crate::print::runs;

/// `original` is the newest version among the foreign pages that go in as they are.
pub fn export(layout: &Layout, has_attachments: bool, original: Option<PdfVersion>) -> Result<Vec<u8>, Failure> {
    let standard = match original {
        Some(PdfVersion::Pdf20) => PdfStandard::V_2_0,
        Some(_) => PdfStandard::V_1_7,
        None if has_attachments => PdfStandard::A_3b,
        None => PdfStandard::A_2b,
    };
    let options = PdfOptions {
        creator: Smart::Custom(Some(format!("anejo {}", env!("CARGO_PKG_VERSION")))),
        standards: PdfStandards::new(&[standard]).expect("one standard agrees with itself"),
        // Tags would make the file four times larger.
        tagged: false,
        ..PdfOptions::default()
    };
    typst_pdf::pdf(&runs::joined(&layout.document), &options).map_err(|errors| layout.failure(&errors))
}
