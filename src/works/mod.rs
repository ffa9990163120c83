//! Whole works that more than one kind of chapter builds: each with its keys, its calculation and its figures.

pub mod bill;
pub mod footing;
pub mod neoprene;
pub mod piles;
pub mod wall;
pub mod wing;

use indexmap::IndexMap;

use crate::ground::soil::Soils;
use crate::ground::strata::Log;
use crate::input::{Fields, Key, Reader, TITLE};

/// What a work may name of the rest of its project.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub soils: &'a Soils,
    /// By `<chapter>.<sounding>`.
    pub soundings: &'a IndexMap<String, Log>,
    /// The ids of the slope chapters.
    pub slopes: &'a [String],
}

/// Refuses a key that the part itself writes, and that has no use in it.
pub fn refuse_idle(r: &mut Reader, fields: &Fields, key: &Key, why: &str) {
    if let Some(field) = fields.own(key) {
        r.error(field.span, format!("«{}» {why}", key.name), "quite esta clave");
    }
}

/// Opens a part under its title, or else under `noun` and its name. A chapter that is its own part is open already.
pub fn part_title(r: &mut Reader, fields: &Fields, noun: &str) -> String {
    if !fields.is_part() {
        return noun.to_owned();
    }
    let title = if fields.own(&TITLE).is_some() { fields.title() } else { format!("{noun} {}", named(fields)) };
    r.group(fields, &title);
    title
}

/// A part's name in words, to follow its noun: "Zapata Z1", "Caso general".
pub fn named(fields: &Fields) -> String {
    let words = fields.title();
    let is_a_word =
        words.chars().nth(1).is_some_and(char::is_lowercase) && fields.name().starts_with(char::is_lowercase);
    if is_a_word { crate::input::lower_first(&words) } else { words }
}
