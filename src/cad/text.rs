//! One line of text: what it may hold, and the room that it takes.

use crate::drawing::{Point, Rectangle};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

#[derive(Clone, Debug)]
pub(super) struct Text {
    pub words: String,
    /// Halfway up its capitals.
    pub at: Point,
    pub align: Align,
    /// Of a capital.
    pub height: f64,
    /// The way that it reads, of unit length.
    pub heading: Point,
}

impl Text {
    pub fn level(words: &str, at: Point, align: Align, height: f64) -> Self {
        Self { words: inert(words), at, align, height, heading: Point::new(1.0, 0.0) }
    }

    /// The point that share of the way through it.
    pub fn along(&self, share: f64) -> Point {
        let reach = (share - f64::from(self.align as u8) / 2.0) * width(&self.words, self.height);
        self.at.moved(reach * self.heading.x, reach * self.heading.y)
    }

    pub fn area(&self) -> Rectangle {
        let (long, tall) = (width(&self.words, self.height) / 2.0, 0.75 * self.height);
        let (cos, sin) = (self.heading.x.abs(), self.heading.y.abs());
        Rectangle { centre: self.along(0.5), half_width: long * cos + tall * sin, half_height: long * sin + tall * cos }
    }
}

/// Words that no CAD program takes for a code. `%%` and a backslash start one, and the programs agree on no way to
/// escape them, so a space breaks them up. The format has no room for a line end, or for a sign beyond 16 bits.
fn inert(words: &str) -> String {
    let mut safe = String::new();
    for sign in words.chars() {
        let sign = match sign {
            '−' => '-',
            _ if sign.is_control() || sign.is_whitespace() => ' ',
            _ if sign.len_utf16() > 1 => '?',
            _ => sign,
        };
        if (safe.ends_with('\\') && sign != ' ') || (safe.ends_with('%') && matches!(sign, '%' | '<')) {
            safe.push(' ');
        }
        safe.push(sign);
    }
    safe
}

/// On the wide side of Arial, since a program that lacks it takes another font.
pub(super) fn width(words: &str, height: f64) -> f64 {
    let advance = |sign: char| match sign {
        ' ' | ',' | '.' | ';' | ':' | '(' | ')' | '/' | 'i' | 'í' | 'j' | 'l' | 'I' => 0.5,
        't' | 'f' | 'r' | '-' => 0.6,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '\u{2000}'.. => 1.4,
        _ if sign.is_uppercase() => 1.05,
        _ => 0.88,
    };
    words.chars().map(advance).sum::<f64>() * height
}

/// Lines no wider than `room`. A word that is wider is cut.
pub(super) fn wrapped(words: &str, height: f64, room: f64) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for word in inert(words).split_whitespace() {
        if !line.is_empty() {
            line.push(' ');
            if width(&line, height) + width(word, height) > room {
                lines.push(std::mem::take(&mut line).trim_end().to_owned());
            }
        }
        for sign in word.chars() {
            if width(&line, height) + width(sign.encode_utf8(&mut [0; 4]), height) > room + 1e-9 {
                lines.push(std::mem::take(&mut line));
            }
            line.push(sign);
        }
    }
    lines.push(line);
    lines
}
