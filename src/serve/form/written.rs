//! What a project's text says, sound or not, and where.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};
use toml_edit::{Document, Item};

use super::typed;

/// From a table to one of its keys, or from a list to one of its items.
#[derive(Clone, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(untagged)]
pub enum Step {
    Item(usize),
    Name(String),
}

impl Step {
    pub fn taken_from<'a>(&self, item: &'a Item) -> Option<&'a Item> {
        match self {
            Self::Item(position) => item.get(position),
            Self::Name(name) => item.get(name),
        }
    }
}

/// `a.b.c`. The items of a list have no name: a header speaks of the last.
pub fn dotted(path: &[Step]) -> String {
    let names = path.iter().filter_map(|step| {
        if let Step::Name(name) = step { Some(toml_edit::Key::new(name).to_string()) } else { None }
    });
    names.collect::<Vec<_>>().join(".")
}

/// As an editor counts: lines from 0, and UTF-16 units within one.
#[derive(Clone, Copy, Debug, Serialize, PartialEq, Eq)]
pub struct Position {
    line: usize,
    ch: usize,
}

pub fn position(text: &str, byte: usize) -> Position {
    let before = &text[..text.floor_char_boundary(byte)];
    let last = before.rsplit('\n').next().unwrap_or_default();
    Position { line: before.matches('\n').count(), ch: last.encode_utf16().count() }
}

pub struct Written<'a> {
    pub text: &'a str,
    document: Document<&'a str>,
}

pub struct Child<'a> {
    pub step: Step,
    /// Where its key is.
    pub name: Option<Range<usize>>,
    pub item: &'a Item,
}

pub fn children(item: &Item) -> Vec<Child<'_>> {
    match item.as_table_like() {
        Some(table) => {
            let named = table.iter().map(|(name, item)| Child {
                step: Step::Name(name.to_owned()),
                name: table.key(name).and_then(toml_edit::Key::span),
                item,
            });
            named.collect()
        }
        None => (0..).map_while(|at| Some(Child { step: Step::Item(at), name: None, item: item.get(at)? })).collect(),
    }
}

impl<'a> Written<'a> {
    /// `None` if it is not TOML.
    pub fn of(text: &'a str) -> Option<Self> {
        Some(Self { text, document: Document::parse(text).ok()? })
    }

    pub fn root(&self) -> &Item {
        self.document.as_item()
    }

    /// The root, and each item along `path` for as long as they exist.
    pub fn along(&self, path: &[Step]) -> Vec<&Item> {
        let within = path.iter().scan(self.root(), |item, step| {
            *item = step.taken_from(item)?;
            Some(*item)
        });
        std::iter::once(self.root()).chain(within).collect()
    }

    pub fn tree(&self) -> Json {
        self.node(self.root(), 0)
    }

    fn node(&self, item: &Item, start: usize) -> Json {
        let within = children(item).into_iter().map(|Child { step, name, item }| {
            json!([step, self.node(item, name.or(item.span()).map_or(start, |span| span.start))])
        });
        let (is_table, typed) = (item.is_table_like(), item.as_value().map(|value| typed::shown(value, self.text)));
        json!({ "start": start, "table": is_table, "typed": typed, "within": within.collect::<Json>() })
    }

    /// The path of the innermost key or value there.
    pub fn path_at(&self, at: Position) -> Vec<Step> {
        fn find(item: &Item, byte: usize) -> Option<Vec<Step>> {
            children(item).into_iter().find_map(|Child { step, name, item }| {
                let value = item.span().filter(|_| item.is_value() || name.is_none());
                let is_here = [name, value].iter().flatten().any(|span| span.contains(&byte));
                let mut path = find(item, byte).or(is_here.then(Vec::new))?;
                path.insert(0, step);
                Some(path)
            })
        }
        let mut lines = self.text.split_inclusive('\n');
        let start: usize = lines.by_ref().take(at.line).map(str::len).sum();
        let mut units = 0;
        let before = lines.next().unwrap_or_default().chars().take_while(|sign| {
            units += sign.len_utf16();
            units <= at.ch
        });
        find(self.root(), start + before.map(char::len_utf8).sum::<usize>()).unwrap_or_default()
    }
}
