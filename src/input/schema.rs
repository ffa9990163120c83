//! The keys' definitions as a JSON Schema, for editors. It accepts all that the reader does, and more: units, ranges of
//! quantities, and keys that a part may inherit are the reader's to judge.

use serde_json::{Map, Value, json};

use super::{Key, KeySet, Presence, Shape};

pub fn schema(root: KeySet) -> Value {
    let head = json!({ "$schema": "http://json-schema.org/draft-07/schema#", "title": "Proyecto de anejo", "required": ["formato"] });
    merged(head, table(root))
}

fn merged(mut first: Value, second: Value) -> Value {
    if let (Some(all), Value::Object(more)) = (first.as_object_mut(), second) {
        all.extend(more);
    }
    first
}

fn table(keys: KeySet) -> Value {
    let known = keys.iter().copied().flatten().filter(|key| !matches!(key.shape, Shape::Refused(_)));
    let properties: Map<_, _> =
        known.map(|key| (key.name.to_owned(), merged(notes(key), values(key, key.shape)))).collect();
    json!({ "type": "object", "properties": properties, "additionalProperties": false })
}

/// What an editor shows of a key.
fn notes(key: &Key) -> Value {
    let mut text = format!("{}.", key.description);
    if let Shape::Quantity(measure) | Shape::Number(measure) | Shape::Integer(measure) = key.shape {
        text += &format!(" {}.", key.range.worded(measure));
    }
    match key.presence {
        Presence::Required => text += " Es obligatoria.",
        Presence::Default(written) => text += &format!(" Por defecto, {written}."),
        Presence::Optional | Presence::Follows(_) => {}
    }
    json!({ "description": text })
}

fn values(key: &Key, shape: Shape) -> Value {
    let list = |items: Value| json!({ "type": "array", "items": items });
    match shape {
        Shape::Quantity(measure) => {
            json!({ "type": "string", "pattern": "[0-9].*[^0-9.,]", "examples": [format!("1 {}", measure.si.label)] })
        }
        // A number may also be typed in quotes, with a decimal comma.
        Shape::Number(_) => {
            json!({ "type": ["number", "string"], "minimum": key.range.least, "maximum": key.range.most })
        }
        Shape::Integer(_) => {
            json!({ "type": ["integer", "string"], "minimum": key.range.least, "maximum": key.range.most })
        }
        Shape::Flag => json!({ "type": "boolean" }),
        Shape::Choice(words) => {
            let numbers = words.iter().filter_map(|(word, _)| word.parse::<u32>().ok()).map(Value::from);
            let listed: Vec<_> = words.iter().map(|(word, _)| Value::from(*word)).chain(numbers).collect();
            let loose: Vec<_> = words.iter().map(|(word, _)| spellings(word)).collect();
            json!({ "anyOf": [{ "enum": listed }, { "type": "string", "pattern": format!("^ *({}) *$", loose.join("|")) }] })
        }
        Shape::Notation(example, _) => json!({ "type": "string", "examples": [example] }),
        Shape::Word | Shape::Prose | Shape::Picture => json!({ "type": "string" }),
        Shape::Text => json!({ "type": ["string", "integer"] }),
        Shape::Formula => json!({ "type": ["string", "number"] }),
        // JSON has no dates, and editors differ in what they make of TOML's.
        Shape::Date => json!({}),
        Shape::Point(count) => {
            merged(list(json!({ "type": "number" })), json!({ "minItems": count, "maxItems": count }))
        }
        Shape::Rows => list(json!({ "type": ["array", "number", "string"] })),
        Shape::Refused(_) => json!({ "not": {} }),
        Shape::Table(keys) => table(keys),
        Shape::Named(inner) | Shape::Parts(inner) | Shape::Attached(inner) => {
            json!({ "type": "object", "additionalProperties": values(key, *inner) })
        }
        Shape::List(inner) => list(values(key, *inner)),
        Shape::Any(shapes) => json!({ "anyOf": shapes.iter().map(|shape| values(key, *shape)).collect::<Vec<_>>() }),
    }
}

/// A pattern for a word in any case, with or without accents, and with any sign or none between its pieces.
fn spellings(word: &str) -> String {
    const ACCENTED: [&str; 5] = ["aáÁ", "eéÉ", "iíÍ", "oóÓ", "uúÚ"];
    let signs = word.chars().map(|sign| match sign.to_ascii_lowercase() {
        '_' | '-' => "[-−_ ]?".to_owned(),
        sign => {
            let accented =
                ACCENTED.into_iter().find(|letters| letters.starts_with(sign)).map_or(sign.to_string(), str::to_owned);
            format!("[{accented}{}]", sign.to_ascii_uppercase())
        }
    });
    signs.collect()
}
