//! Keeps the docs' tables of keys in step with the keys' definitions.
//!
//! A table stands between `<!-- keys: NAME -->` and `<!-- /keys -->`. Its meanings are written in the doc; the rest
//! comes from the code. Run the tests with `ANEJO_BLESS=1` to rewrite them all, and then explain any new key.

use crate::works::{footing, neoprene, piles, wing};
use std::collections::BTreeMap;
use std::path::Path;

use crate::ground::retaining;
use crate::input::{Key, Presence, Shape};
use crate::project::root_keys;
use crate::{chapters, concrete};

fn flat(keys: &[&'static [Key]]) -> Vec<Key> {
    keys.iter().flat_map(|group| group.iter().copied()).collect()
}

fn value(key: &Key, shape: Shape) -> String {
    match shape {
        Shape::Quantity(measure) | Shape::Number(measure) | Shape::Integer(measure) => {
            let [least, most] = key.range.ends(measure);
            let kind = if matches!(shape, Shape::Integer(_)) { "integer, " } else { "" };
            match key.range.excludes_least {
                true => format!("{kind}above 0, to {most}"),
                false => format!("{kind}{least} to {most}"),
            }
        }
        Shape::Flag => "`true`, `false`".into(),
        Shape::Choice(words) => words.iter().map(|(word, _)| format!("`\"{word}\"`")).collect::<Vec<_>>().join(", "),
        Shape::Notation(example, _) => format!("as `\"{example}\"`"),
        Shape::Word | Shape::Text => "text".into(),
        Shape::Formula => "formula".into(),
        Shape::Prose => "Markdown".into(),
        Shape::Picture => "picture file".into(),
        Shape::Point(count) => format!("`[{}]`", ["x", "y", "z"][..count].join(", ")),
        Shape::Rows => "list".into(),
        Shape::Refused(_) => "refused".into(),
        Shape::Date => "date".into(),
        Shape::Table(_) => "table".into(),
        Shape::Named(inner) | Shape::Parts(inner) | Shape::Attached(inner) => {
            format!("by name: {}", value(key, *inner))
        }
        Shape::List(inner) => format!("list: {}", value(key, *inner)),
        Shape::Any(shapes) => shapes.iter().map(|shape| value(key, *shape)).collect::<Vec<_>>().join("; or "),
    }
}

/// The keys inside a shape, and what goes between the outer key and theirs.
fn inner(shape: Shape) -> (Vec<Key>, &'static str) {
    match shape {
        Shape::Table(keys) => (flat(keys), ""),
        Shape::Named(shape) | Shape::Parts(shape) | Shape::Attached(shape) => (inner(*shape).0, "*."),
        Shape::List(shape) => inner(*shape),
        Shape::Any(shapes) => {
            shapes.iter().map(|shape| inner(*shape)).find(|(keys, _)| !keys.is_empty()).unwrap_or_default()
        }
        _ => (Vec::new(), ""),
    }
}

/// The explanation of each key, by its whole name.
/// Tables that are explained once, under their own heading.
const APART: [Key; 3] = [wing::KEY, neoprene::KEY, piles::keys::UNDER_A_WALL];

type Meanings<'a> = BTreeMap<&'a str, &'a str>;

fn meanings(table: &str) -> Meanings<'_> {
    let cells = table.lines().filter_map(|row| row.strip_prefix("| `")?.split_once("` | "));
    cells.filter_map(|(key, rest)| Some((key, rest.split_once(" | ")?.0))).collect()
}

/// `listed` are keys that stand elsewhere: those that all chapters share, and those that a part inherits.
fn rows(prefix: &str, keys: &[Key], listed: &[Key], meanings: &Meanings) -> String {
    let is_new =
        |key: &&Key| !listed.iter().any(|other| other.name == key.name && other.description == key.description);
    let rows = keys.iter().filter(is_new).filter(|key| key.is_offered()).map(|key| {
        let default = match key.presence {
            Presence::Required => "required".to_owned(),
            Presence::Optional => String::new(),
            Presence::Default(written) => format!("`{written}`"),
            Presence::Follows(rule) => rule.to_owned(),
        };
        let is_apart = APART.iter().any(|other| other.description == key.description);
        let (children, step) = if is_apart { (Vec::new(), "") } else { inner(key.shape) };
        let inherited = if matches!(key.shape, Shape::Parts(_)) { [listed, keys].concat() } else { Vec::new() };
        let name = format!("{prefix}{}", key.name);
        // The page's own label explains nothing.
        let meaning = meanings.get(name.as_str()).filter(|meaning| **meaning != key.description).unwrap_or(&"");
        let row = format!("| `{name}` | {meaning} | {} | {default} |\n", value(key, key.shape));
        row + &rows(&format!("{name}.{step}"), &children, &inherited, meanings)
    });
    rows.collect()
}

fn table(name: &str, meanings: &Meanings) -> String {
    let rows = match flat(root_keys()).iter().find(|key| key.name == name) {
        Some(key) => {
            let keys = inner(key.shape).0;
            let holds_soil = keys.iter().any(|key| key.name == retaining::keys::IMPACT.name);
            let shared = match name {
                "pilotes" => crate::ground::foundation::keys::SHARED,
                "estribo" => footing::keys::OF_THE_GROUND,
                _ if holds_soil => retaining::keys::SHARED,
                _ => &[],
            };
            rows("", &keys, &flat(&[chapters::KEYS, concrete::KEYS, shared]), meanings)
        }
        None if name == "aleta" => rows("", wing::keys::OWN, &[], meanings),
        None if name == "neopreno" => rows("", &inner(neoprene::KEY.shape).0, &[], meanings),
        None if name == "contencion" => rows("", retaining::keys::SHARED, &[], meanings),
        None => rows("", concrete::KEYS, &[], meanings),
    };
    format!("| Key | Meaning | Value | Default |\n|---|---|---|---|\n{rows}")
}

#[test]
fn the_docs_list_every_key_as_it_is_defined() {
    let (mut found, mut unexplained) = (Vec::new(), Vec::new());
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let Ok(text) = std::fs::read_to_string(&path) else { continue };
        let mut pieces = text.split("\n<!-- keys: ");
        let mut fresh = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let (name, (old, after)) =
                (piece.split_once(" -->").unwrap().0, piece.split_once("<!-- /keys -->").unwrap());
            let new = table(name, &meanings(old));
            unexplained.extend(
                meanings(&new).iter().filter(|(_, text)| text.is_empty()).map(|(key, _)| format!("{name}.{key}")),
            );
            fresh += &format!("\n<!-- keys: {name} -->\n{new}<!-- /keys -->{after}");
            found.push(name.to_owned());
        }
        if std::env::var_os("ANEJO_BLESS").is_some() {
            std::fs::write(&path, fresh).unwrap();
        } else {
            assert!(
                text.replace("\r\n", "\n") == fresh.replace("\r\n", "\n"),
                "{} is out of date: run with ANEJO_BLESS=1",
                path.display()
            );
        }
    }
    assert!(unexplained.is_empty(), "the docs do not explain {unexplained:?}");
    for key in flat(root_keys()).iter().filter(|key| key.name != "formato") {
        assert!(found.iter().any(|name| name == key.name), "the docs have no table for {}", key.name);
    }
}
