//! Puts new dimensions and bars into the text of a project, and leaves all else as it is.

use toml_edit::{DocumentMut, InlineTable, Item, TableLike, Value};

use super::Resized;
use crate::calc::unit;
use crate::diagnostic::Problem;
use crate::print::decimal;

/// The keys that hold the parts of a wall and of a foundation.
const PARTS: [&str; 2] = ["seccion", "zapata"];
const BARS: &str = "armado";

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
    let inherited: Vec<_> =
        part.axes.iter().map(|axis| Some(chapter.get(axis.dimension.name)?.as_str()?.to_owned())).collect();
    let own = match names.next() {
        Some(name) => {
            let key = PARTS.into_iter().find(|key| chapter.get(key).is_some())?;
            chapter.get_mut(key)?.get_mut(name)?
        }
        None => chapter,
    };
    let own = own.as_table_like_mut()?;
    for ((axis, size), inherited) in part.axes.iter().zip(&part.sizes).zip(inherited) {
        if (size - axis.dimension.given).abs() > 1e-9 {
            let model = own.get(axis.dimension.name).and_then(Item::as_str).or(inherited.as_deref())?;
            let written = spelt_like(model, *size);
            set(own, axis.dimension.name, &written);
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

/// Keeps the spaces and the comment around a value that is there already.
fn set(table: &mut dyn TableLike, key: &str, text: &str) {
    let mut value = Value::from(text);
    match table.get_mut(key).and_then(Item::as_value_mut) {
        Some(old) => {
            *value.decor_mut() = old.decor().clone();
            *old = value;
        }
        None => _ = table.insert(key, Item::Value(value)),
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
