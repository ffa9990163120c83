//! Opens a PDF, be it an annex or another program's listing.
//!
//! A few kilobytes can unpack to gigabytes, and the library unpacks a stream whole and with no limit. So a stream is
//! measured with [`Unpacked`] before it is asked for, and [`structure`] measures those that opening the file asks for.

mod structure;
#[cfg(test)]
mod tests;
mod unpacked;

use hayro_syntax::{LoadPdfError, Pdf, PdfData};

pub use structure::is_table;
pub use unpacked::Unpacked;

use crate::diagnostic::Problem;

/// What the tables of a file's objects may unpack to, together.
const LARGEST_STRUCTURE: u64 = 200 << 20;
const MOST_OBJECTS: u64 = 5_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unopened {
    Damaged,
    Locked,
    TooLarge,
}

impl From<LoadPdfError> for Unopened {
    fn from(error: LoadPdfError) -> Self {
        match error {
            LoadPdfError::Decryption(_) => Self::Locked,
            LoadPdfError::Invalid => Self::Damaged,
        }
    }
}

impl Unopened {
    /// The cause lacks its subject.
    pub fn problem(self) -> Problem {
        match self {
            Self::Damaged => Problem::new("no es un PDF, o está incompleto o dañado", "pida otra copia del archivo"),
            Self::Locked => Problem::new("está protegido con contraseña", "pida una copia sin ella"),
            Self::TooLarge => {
                let cause = format!(
                    "tiene más de {MOST_OBJECTS} objetos, o descomprimidos pasan de {} MB",
                    LARGEST_STRUCTURE >> 20
                );
                Problem::new(cause, "pida otra copia del archivo, o divídalo")
            }
        }
    }
}

pub fn is_pdf(bytes: &[u8]) -> bool {
    bytes[..bytes.len().min(1024)].windows(5).any(|window| window == b"%PDF-")
}

/// The library would rebuild what it could of a file that was cut short, and say nothing.
fn is_whole(bytes: &[u8]) -> bool {
    bytes[bytes.len().saturating_sub(2048)..].windows(5).any(|window| window == b"%%EOF")
}

pub fn open(data: impl Into<PdfData>) -> Result<Pdf, Unopened> {
    let data = data.into();
    if !is_whole(data.as_ref()) {
        return Err(Unopened::Damaged);
    }
    structure::measure(data.as_ref(), LARGEST_STRUCTURE, MOST_OBJECTS)?;
    Ok(Pdf::new(data)?)
}
