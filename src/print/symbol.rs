//! Symbols and words as Typst source.

use std::fmt::Write;

/// A Typst string literal. This is the one place where text is escaped, and inside it nothing is markup.
pub fn typst_string(text: &str) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push('"');
    for sign in text.chars() {
        match sign {
            '"' | '\\' => literal.extend(['\\', sign]),
            _ if sign.is_control() => _ = write!(literal, "\\u{{{:x}}}", u32::from(sign)),
            _ => literal.push(sign),
        }
    }
    literal.push('"');
    literal
}

/// The base and the index of a symbol such as `A_s,nec`.
pub fn split_symbol(symbol: &str) -> (&str, &str) {
    symbol.split_once('_').unwrap_or((symbol, ""))
}

/// A symbol as Typst maths: a single letter is italic; words and indices are upright.
pub(super) fn symbol_markup(symbol: &str) -> String {
    let (base, index) = split_symbol(symbol);
    let letters = base.trim_end_matches('′');
    let primes = "'".repeat(base.chars().count() - letters.chars().count());
    let is_letter = |sign: char| sign.is_ascii_alphabetic() || ('Α'..='ω').contains(&sign);
    let base = match letters.chars().collect::<Vec<_>>()[..] {
        [letter] if is_letter(letter) => letter.to_string(),
        ['Δ', letter] if is_letter(letter) => format!("Δ {letter}"),
        _ => upright(letters),
    };
    if index.is_empty() { format!("{base}{primes}") } else { format!("{base}{primes}_{}", upright(index)) }
}

/// Typst sets a string of one letter in italics, as it would a variable.
pub(super) fn upright(text: &str) -> String {
    let mut signs = text.chars();
    match (signs.next(), signs.next()) {
        (Some(only), None) if only.is_alphabetic() => format!("upright({})", typst_string(text)),
        _ => typst_string(text),
    }
}
