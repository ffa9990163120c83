//! Puts new dimensions and bars into the text of a project, and leaves all else as it is.

use toml_edit::{DocumentMut, InlineTable, Item, TableLike, Value};

use super::{Dimension, Resized};
use crate::calc::unit;
use crate::diagnostic::Problem;
use crate::print::decimal;

/// The keys that hold the parts of a wall and of a foundation.
const PARTS: [&str; 2] = ["seccion", "zapata"];
const BARS: &str = "armado";
/// Of a course that is written as a table.
const WIDTH: &str = "ancho";

pub fn rewrite(text: &str, parts: &[Resized]) -> Result<String, Problem> {
    let failed =
        || Problem::new("no se ha podido reescribir el proyecto", "comunique este fallo del programa, con el proyecto");
    let mut document: DocumentMut = text.parse().map_err(|_| failed())?;
    for part in parts {
        update(&mut document, part).ok_or_else(failed)?;
    }
    let written = document.to_string();
    Ok(if text.contains("\r\n") { written.replace("\r\n", "\n").replace('\n', "\r\n") } else { written })
}

fn update(document: &mut DocumentMut, part: &Resized) -> Option<()> {
    let mut names = part.id.split('.');
    let chapter = document.get_mut(names.next()?)?.get_mut(names.next()?)?;
    let inherited: Vec<_> = part.axes.iter().map(|axis| chapter.get(axis.dimension.name).cloned()).collect();
    let own = match names.next() {
        Some(name) => {
            // The sections of a table are not in the project until something is said of them.
            let key = PARTS.into_iter().find(|key| chapter.get(key).is_some()).unwrap_or(PARTS[0]);
            opened(opened(chapter, key)?, name)?
        }
        None => chapter,
    };
    let own = own.as_table_like_mut()?;
    for (position, inherited) in inherited.into_iter().enumerate().filter(|(axis, _)| part.is_changed(*axis)) {
        let (Dimension { name, item, .. }, size) = (part.axes[position].dimension, part.sizes[position]);
        let Some(item) = item else {
            let model = own.get(name).or(inherited.as_ref()).and_then(Item::as_str);
            let written = spelt_like(model.unwrap_or("0,00 m"), size);
            set(own, name, &written);
            continue;
        };
        let value = own.entry(name).or_insert(inherited.unwrap_or_default()).get_mut(item)?;
        let value = if value.is_table_like() { value.get_mut(WIDTH)? } else { value }.as_value_mut()?;
        replace(value, spelt_like(value.as_str()?, size).into());
    }
    for (key, number) in &part.edits {
        match number {
            Some(number) => _ = own.insert(key, toml_edit::value(*number)),
            None => _ = own.remove(key),
        }
    }
    for (place, bars) in &part.steel.bars {
        let places = own.entry(BARS).or_insert_with(|| {
            let mut dotted = InlineTable::new();
            dotted.set_dotted(true);
            Item::Value(dotted.into())
        });
        set(places.as_table_like_mut()?, place, bars);
    }
    Some(())
}

fn opened<'a>(table: &'a mut Item, name: &str) -> Option<&'a mut Item> {
    let mut empty = toml_edit::Table::new();
    empty.set_implicit(true);
    let empty = if table.is_table() { Item::Table(empty) } else { Item::Value(InlineTable::new().into()) };
    Some(table.as_table_like_mut()?.entry(name).or_insert(empty))
}

/// Keeps the spaces and the comment around it.
fn replace(old: &mut Value, mut new: Value) {
    *new.decor_mut() = old.decor().clone();
    *old = new;
}

fn set(table: &mut dyn TableLike, key: &str, text: &str) {
    match table.get_mut(key).and_then(Item::as_value_mut) {
        Some(old) => replace(old, text.into()),
        None => _ = table.insert(key, toml_edit::value(text)),
    }
}

/// A length in the unit, and with the decimal sign, of another.
fn spelt_like(model: &str, metres: f64) -> String {
    let (digits, rest) = model.split_at(model.rfind(|sign: char| sign.is_ascii_digit()).map_or(0, |last| last + 1));
    match unit::parse(rest).map(|unit| unit.scale) {
        Some(1.0) if (metres * 100.0 - (metres * 100.0).round()).abs() < 1e-6 => {
            format!("{metres:.2}").replace('.', if digits.contains('.') { "." } else { "," }) + rest
        }
        Some(scale) if scale <= 1.0 => decimal(metres / scale) + rest,
        _ => decimal(metres) + " m",
    }
}
