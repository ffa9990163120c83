//! The pairs of lines that a DXF file is made of: a code, and its value.

use std::fmt::{Display, Write};

use crate::drawing::Point;

#[derive(Default)]
pub struct Groups(pub String);

impl Groups {
    pub fn put(&mut self, code: u16, value: impl Display) -> &mut Self {
        _ = write!(self.0, "{code:>3}\r\n{value}\r\n");
        self
    }

    /// Our own constants, written as `70=0 2=Standard`.
    pub fn fixed(&mut self, pairs: &str) -> &mut Self {
        for (code, value) in pairs.split_whitespace().filter_map(|pair| pair.split_once('=')) {
            _ = write!(self.0, "{code:>3}\r\n{value}\r\n");
        }
        self
    }

    pub fn handle(&mut self, code: u16, handle: u32) -> &mut Self {
        self.put(code, format_args!("{handle:X}"))
    }

    pub fn real(&mut self, code: u16, value: f64) -> &mut Self {
        let digits = format!("{value:.8}");
        let digits = digits.trim_end_matches('0').trim_end_matches('.');
        self.put(code, if digits == "-0" { "0" } else { digits })
    }

    pub fn flat(&mut self, code: u16, point: Point) -> &mut Self {
        self.real(code, point.x).real(code + 10, point.y)
    }

    pub fn point(&mut self, code: u16, point: Point) -> &mut Self {
        self.flat(code, point).put(code + 20, 0)
    }

    pub fn text(&mut self, code: u16, words: &str) -> &mut Self {
        self.put(code, escaped(words))
    }

    /// Opens a record of any kind.
    pub fn record(&mut self, kind: &str, handle: u32, owner: u32) -> &mut Self {
        // Code 5 means something else in a dimension style.
        self.put(0, kind).handle(if kind == "DIMSTYLE" { 105 } else { 5 }, handle).handle(330, owner)
    }

    pub fn section(&mut self, name: &str, body: &Self) {
        self.put(0, "SECTION").put(2, name).0.push_str(&body.0);
        self.put(0, "ENDSEC");
    }
}

/// With only what Latin-1 and Windows-1252 agree on. A caret starts a control character unless a space follows it.
pub fn escaped(words: &str) -> String {
    let mut escaped = String::new();
    for sign in words.chars() {
        match sign {
            '^' => escaped.push_str("^ "),
            ' '..='~' | '\u{a0}'..='ÿ' => escaped.push(sign),
            _ => sign.encode_utf16(&mut [0; 2]).iter().for_each(|unit| _ = write!(escaped, "\\U+{unit:04X}")),
        }
    }
    escaped
}
