//! Between what is typed in a field and a TOML value. Whether the value is sound is for the reader to say.

use toml_edit::Value;

use crate::diagnostic::Problem;
use crate::input::Shape;
use crate::input::number::doubtful_separator;

/// What a field shows for a value of `text`.
pub fn shown(value: &Value, text: &str) -> String {
    let raw = value.span().map_or("", |span| &text[span]);
    match value {
        Value::String(string) => string.value().clone(),
        Value::Float(_) => raw.replace('.', ","),
        _ => raw.to_owned(),
    }
}

/// `shapes` are those that the key takes.
pub fn value(typed: &str, shapes: &[Shape]) -> Result<Value, Problem> {
    let takes = |test: fn(&Shape) -> bool| shapes.iter().any(test);
    let bare = typed.trim();
    if takes(|shape| matches!(shape, Shape::Prose)) {
        return Ok(typed.into());
    }
    if bare.starts_with('[') && takes(|shape| matches!(shape, Shape::List(_) | Shape::Point(_) | Shape::Rows)) {
        return bare.parse().map_err(|_| {
            Problem::new(
                "la lista no está bien escrita",
                "revise los corchetes y las comas; los textos van entre comillas",
            )
        });
    }
    // «1.250» stays a text, which the reader knows how to doubt.
    let is_number = bare.contains(|sign: char| sign.is_ascii_digit()) && doubtful_separator(bare) != Some('.');
    let plain = bare.replace(',', ".").replace('−', "-").parse::<Value>().ok().filter(|value| match value {
        Value::Integer(_) | Value::Float(_) => {
            is_number && takes(|shape| matches!(shape, Shape::Number(_) | Shape::Integer(_)))
        }
        Value::Boolean(_) => takes(|shape| matches!(shape, Shape::Flag)),
        Value::Datetime(_) => takes(|shape| matches!(shape, Shape::Date)),
        _ => false,
    });
    Ok(plain.unwrap_or_else(|| bare.replace('\n', " ").into()))
}
