//! What the user may have meant to type.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Lower case with no accents and `_` for spaces, to compare what was typed with a known word.
pub fn fold(text: &str) -> String {
    // Most texts are plain, and a table has thousands.
    if text.bytes().all(|byte| byte.is_ascii_graphic()) {
        return text.to_ascii_lowercase();
    }
    let bare = text.trim().nfd().filter(|sign| !is_combining_mark(*sign)).flat_map(char::to_lowercase);
    bare.map(|sign| if sign.is_whitespace() { '_' } else { sign }).collect()
}

/// The known name that `typed` is most likely a slip for.
pub fn nearest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = fold(typed);
    // Jaro-Winkler likes a shared start, as in a shortened key; edit distance tells long ids apart.
    let likeness =
        |name: &str| (strsim::jaro_winkler(&typed, name) + strsim::normalized_damerau_levenshtein(&typed, name)) / 2.0;
    // A text that many times longer is never alike enough, and comparing it takes time.
    let shortest = typed.chars().count() / 7;
    let folded = known.into_iter().map(|name| (fold(name), name)).filter(|(folded, _)| folded.len() >= shortest);
    let scored = folded.map(|(folded, name)| (likeness(&folded), name));
    scored
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .filter(|best| best.0 > 0.58)
        .map(|best| best.1)
}

/// The remedy for an unknown name: the nearest known one, or else the list.
pub fn offer<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<_> = known.into_iter().collect();
    match nearest(typed, known.iter().copied()) {
        Some(name) => format!("¿quería decir «{name}»?"),
        None if known.is_empty() => "el proyecto no define ninguno: defínalo antes de usarlo".into(),
        None if known.len() > 40 => "revise cómo está escrito".into(),
        None => format!("se admite: {}", known.join(", ")),
    }
}
