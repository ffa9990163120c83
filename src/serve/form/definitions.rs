//! The keys, as the form needs them.

use serde_json::{Value, json};

use super::written::Step;
use crate::chapters::KINDS;
use crate::input::{Key, KeySet, Presence, Shape};
use crate::project::root_keys;

pub fn definitions() -> Value {
    let all: String = KINDS.iter().map(|kind| kind.starter).collect();
    let keys = offered(root_keys()).map(|key| {
        let own = KINDS.iter().find(|kind| kind.key.name == key.name).map_or(all.as_str(), |kind| kind.starter);
        described(key, &usual(own, key.name))
    });
    keys.collect()
}

fn offered(keys: KeySet) -> impl Iterator<Item = &'static Key> {
    let all = keys.iter().copied().flatten();
    all.filter(|key| !matches!(key.shape, Shape::Refused(_)) && key.is_offered())
}

/// The names that starters write or offer under `root`, in their order.
fn usual<'a>(starters: &'a str, root: &str) -> Vec<&'a str> {
    let words =
        |text: &'a str| text.split(|sign: char| !sign.is_alphanumeric() && sign != '_').filter(|word| !word.is_empty());
    let (mut names, mut is_under) = (Vec::new(), false);
    for line in starters.lines().map(|line| line.trim_start_matches("# ")) {
        let code = line.split(" #").next().unwrap_or_default();
        if code.starts_with('[') {
            is_under = words(code).next() == Some(root);
        }
        if is_under && (code.starts_with('[') || code.contains(" = ")) {
            names.extend(code.split('"').step_by(2).flat_map(words));
        }
    }
    names
}

fn described(key: &Key, usual: &[&str]) -> Value {
    let mut described = json!({ "name": key.name, "label": key.description, "shape": shape(key, key.shape, usual) });
    let notes = [
        ("symbol", (!key.symbol.is_empty()).then(|| json!(key.symbol))),
        ("required", (key.presence == Presence::Required).then_some(json!(true))),
        ("default", (!key.default_text().is_empty()).then(|| json!(key.default_text()))),
        ("usual", usual.iter().position(|name| *name == key.name).map(Value::from)),
    ];
    for (name, note) in notes.into_iter().filter_map(|(name, note)| Some((name, note?))) {
        described[name] = note;
    }
    described
}

fn shape(key: &Key, own: Shape, usual: &[&str]) -> Value {
    let inner = |inner: &Shape| shape(key, *inner, usual);
    let field = |kind: &str, help: &str| json!({ "kind": kind, "help": help });
    let points = || format!("{}, en metros y con punto decimal", key.example(own));
    match own {
        Shape::Quantity(measure) => {
            json!({ "kind": "quantity", "unit": measure.si.label, "help": key.range.worded(measure) })
        }
        Shape::Number(measure) | Shape::Integer(measure) => field("number", &key.range.worded(measure)),
        Shape::Flag => json!({ "kind": "choice", "options": [["true", "sí"], ["false", "no"]] }),
        Shape::Choice(words) => json!({ "kind": "choice", "options": words }),
        Shape::Word | Shape::Refused(_) => field("word", ""),
        Shape::Text => field("text", ""),
        Shape::Notation(example, _) => field("word", &format!("Por ejemplo, {example}")),
        Shape::Formula => field("text", "Un número con su unidad, o una fórmula"),
        Shape::Picture => field("word", "El nombre de una imagen de la carpeta del proyecto"),
        Shape::Date => field("word", &format!("Por ejemplo, {}", key.example(own))),
        Shape::Prose => field("prose", "Markdown; el identificador de un resultado, entre llaves, imprime su valor"),
        Shape::Point(_) => field("word", &points()),
        Shape::Rows => field("rows", "Filas entre corchetes, con punto decimal: [[1.5, 11], [3.0, 14]]"),
        Shape::List(Shape::Point(_)) => field("rows", &points()),
        Shape::Table(keys) => {
            json!({ "kind": "table", "keys": offered(keys).map(|key| described(key, usual)).collect::<Value>() })
        }
        Shape::Named(of) | Shape::Attached(of) => json!({ "kind": "named", "of": inner(of) }),
        Shape::Parts(of) => json!({ "kind": "parts", "of": inner(of) }),
        Shape::List(of) => json!({ "kind": "list", "of": inner(of) }),
        Shape::Any(shapes) => json!({ "kind": "any", "among": shapes.iter().map(inner).collect::<Value>() }),
    }
}

/// The shapes that a value at `path` may have.
pub fn shapes_at(path: &[Step]) -> Vec<Shape> {
    fn each(shape: Shape) -> Vec<Shape> {
        if let Shape::Any(shapes) = shape { shapes.iter().copied().flat_map(each).collect() } else { vec![shape] }
    }
    path.iter().fold(vec![Shape::Table(root_keys())], |shapes, step| {
        let within = shapes.into_iter().filter_map(|shape| match (shape, step) {
            (Shape::Table(keys), Step::Name(name)) => offered(keys).find(|key| key.name == name).map(|key| key.shape),
            (Shape::Named(of) | Shape::Parts(of) | Shape::Attached(of), Step::Name(_))
            | (Shape::List(of), Step::Item(_)) => Some(*of),
            _ => None,
        });
        within.flat_map(each).collect()
    })
}
