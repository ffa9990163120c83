//! Text as people save and type it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use crate::diagnostic::Problem;

/// Decodes UTF-8 or UTF-16, with or without a mark, or else Windows-1252, the code page of Spanish Windows.
pub fn decode(bytes: &[u8]) -> Result<String, Problem> {
    let (encoding, mark) = announced(bytes);
    let strict =
        |encoding: &'static Encoding| encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    if encoding == UTF_8
        && let Some(line) = stray_byte(bytes)
    {
        let cause = format!("mezcla dos codificaciones: está en UTF-8, salvo algún carácter de la línea {line}");
        return Err(Problem::new(cause, "vuelva a escribir ese carácter, y guárdelo en UTF-8"));
    }
    let text = strict(encoding).or_else(|| strict(WINDOWS_1252).filter(|_| encoding == UTF_8 && mark == 0));
    match text {
        Some(text) if !text.contains('\0') => Ok(lone_returns_as_newlines(&text)),
        _ => Err(Problem::new("no es un archivo de texto, o está dañado", "guárdelo como texto en UTF-8")),
    }
}

/// The first bad line of a file that is mostly UTF-8. Read as Windows-1252, all its accents would be garbled.
fn stray_byte(bytes: &[u8]) -> Option<usize> {
    let good = str::from_utf8(bytes).err()?.valid_up_to();
    let sound: usize =
        bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|sign| !sign.is_ascii()).count()).sum();
    let stray = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    (sound >= stray).then(|| bytes[..good].split(|byte| *byte == b'\n').count())
}

/// The encoding that a file's first bytes point to, and the length of its mark.
fn announced(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=255, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    })
}

/// The text in the encoding, and with the mark, of the file that it came from. If that encoding lacks one of its
/// signs, in UTF-8.
pub fn encode_like(original: &[u8], text: &str) -> Vec<u8> {
    let (encoding, mark) = announced(original);
    let body: Vec<u8> = match encoding {
        _ if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ if str::from_utf8(original).is_ok() => text.into(),
        _ => match WINDOWS_1252.encode(text) {
            (bytes, _, false) => bytes.into_owned(),
            _ => text.into(),
        },
    };
    [&original[..mark], &body].concat()
}

fn lone_returns_as_newlines(text: &str) -> String {
    if text.contains('\n') { text.to_owned() } else { text.replace('\r', "\n") }
}

/// A user's text in its one canonical form, if the annex can print all of it.
pub(super) fn printable(text: &str) -> Result<String, Problem> {
    let invisible = |sign: &char| matches!(sign, '\r' | '\u{200b}' | '\u{feff}');
    let text: String = text.nfc().filter(|sign| !invisible(sign)).collect();
    let unprintable =
        |sign: &char| (sign.is_control() && !matches!(sign, '\n' | '\t')) || !crate::print::fonts::covers(*sign);
    match text.chars().find(unprintable) {
        None => Ok(text),
        Some(sign) => {
            let shown = if sign.is_control() { String::new() } else { format!("«{sign}» ") };
            let cause = format!(
                "el carácter {shown}(U+{:04X}) no se puede imprimir con las fuentes del anejo",
                u32::from(sign)
            );
            Err(Problem::new(cause, "quítelo o sustitúyalo por otro"))
        }
    }
}
