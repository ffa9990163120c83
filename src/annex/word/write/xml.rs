//! Text and measures as Office Open XML has them.

use crate::annex::word::model::{Colour, Line};

pub const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";

/// `write!` to a string, which cannot fail.
macro_rules! put {
    ($out:expr, $($format:tt)*) => {{
        use std::fmt::Write;
        _ = write!($out, $($format)*);
    }};
}
pub(super) use put;

/// This is the one place where text is escaped, for an element or an attribute.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for sign in text.chars() {
        match sign {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\t' | '\n' | '\r' => escaped.push(' '),
            // XML has no way to hold these.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(sign),
        }
    }
    escaped
}

/// Twentieths of a point, up to Word's largest page.
pub fn twips(points: f64) -> u32 {
    (points * 20.0).round().clamp(0.0, 31680.0) as u32
}

/// The size of lettering.
pub fn half_points(points: f64) -> u32 {
    (points * 2.0).round().clamp(2.0, 3276.0) as u32
}

pub fn hex([red, green, blue]: Colour) -> String {
    format!("{red:02X}{green:02X}{blue:02X}")
}

pub fn shading(fill: Colour) -> String {
    format!(r#"<w:shd w:val="clear" w:color="auto" w:fill="{}"/>"#, hex(fill))
}

/// `gap` is the points between it and the text.
pub fn border(side: &str, line: Line, gap: u32) -> String {
    let (eighths, colour) = ((line.width * 8.0).round().clamp(2.0, 96.0), hex(line.colour));
    format!(r#"<w:{side} w:val="single" w:sz="{eighths}" w:space="{gap}" w:color="{colour}"/>"#)
}
