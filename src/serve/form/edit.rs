//! One change that the form makes to the text. All else in it stays as it is, byte for byte.

use serde::Deserialize;
use toml_edit::{Array, InlineTable, Value};

use super::definitions::shapes_at;
use super::lines::{after_subtree, has_header, inserted, is_dotted, removed, statements};
use super::written::{Step, Written, children, dotted};
use super::{chapter, typed};
use crate::diagnostic::Problem;
use crate::input::{Shape, is_sound_name};

/// No key lies deeper.
const LONGEST_PATH: usize = 12;

#[derive(Debug, Deserialize)]
#[serde(tag = "do", rename_all = "lowercase")]
pub enum Edit {
    Set {
        path: Vec<Step>,
        typed: String,
    },
    /// A chapter, a soil, a part or the next item of a list, with nothing in it unless its kind has a starter.
    Add {
        path: Vec<Step>,
    },
    Remove {
        path: Vec<Step>,
    },
}

impl Edit {
    pub fn applied_to(&self, text: &str) -> Result<String, Problem> {
        let by_hand = || Problem::new("este cambio no se puede hacer desde el formulario", "hágalo en el texto");
        let written = Written::of(text).ok_or_else(|| {
            Problem::new("el texto del proyecto tiene un error de escritura", "corríjalo en el texto")
        })?;
        let (Self::Set { path, .. } | Self::Add { path } | Self::Remove { path }) = self;
        let edited = match self {
            _ if !(1..=LONGEST_PATH).contains(&path.len()) => None,
            Self::Set { typed, .. } => set(&written, path, typed::value(typed, &shapes_at(path))?),
            Self::Add { .. } => {
                refuse_name(&written, path)?;
                chapter::added(&written, path).or_else(|| add(&written, path))
            }
            Self::Remove { .. } => remove(&written, path),
        };
        // A page that is behind the text may ask for a place that the text does not have.
        let is_done = |after: Written| matches!(self, Self::Remove { .. }) || after.along(path).len() > path.len();
        edited.filter(|text| Written::of(text).is_some_and(is_done)).ok_or_else(by_hand)
    }
}

fn refuse_name(written: &Written, path: &[Step]) -> Result<(), Problem> {
    match path.last() {
        Some(Step::Name(name)) if !is_sound_name(name) => {
            Err(Problem::new(format!("«{name}» no sirve como nombre"), "use solo letras, cifras, _ y -"))
        }
        Some(Step::Name(name)) if written.along(path).len() > path.len() => {
            Err(Problem::new(format!("ya hay algo llamado «{name}»"), "elija otro nombre"))
        }
        _ => Ok(()),
    }
}

/// Changes, as a whole, the value that `path` leads to or into. `None` if it meets no value.
fn within_value(
    written: &Written,
    path: &[Step],
    change: impl FnOnce(&mut Value, &[Step]) -> Option<()>,
) -> Option<String> {
    let (depth, item) = written.along(path).into_iter().enumerate().find(|(_, item)| item.is_value())?;
    let span = item.span()?;
    let mut value: Value = written.text[span.clone()].parse().ok()?;
    change(&mut value, &path[depth..])?;
    value.decor_mut().clear();
    Some([&written.text[..span.start], &value.to_string(), &written.text[span.end..]].concat())
}

/// The value at `path` within `value`, made if it is lacking. What is in the way becomes a table or a list.
fn opened<'a>(value: &'a mut Value, path: &[Step]) -> Option<&'a mut Value> {
    let Some((step, rest)) = path.split_first() else { return Some(value) };
    let next = match step {
        Step::Name(name) => {
            if !value.is_inline_table() {
                *value = InlineTable::new().into();
            }
            let table = value.as_inline_table_mut()?;
            if !table.contains_key(name) {
                table.insert(name, InlineTable::new().into());
                table.fmt();
            }
            table.get_mut(name)?
        }
        Step::Item(position) => {
            if !value.is_array() {
                // What stood alone is the list's first item.
                let first = std::mem::replace(value, Array::new().into());
                value.as_array_mut()?.extend(Some(first).filter(|_| *position == 1));
            }
            let list = value.as_array_mut()?;
            if *position == list.len() {
                list.push(InlineTable::new());
            }
            list.get_mut(*position)?
        }
    };
    opened(next, rest)
}

fn put(outer: &mut Value, path: &[Step], mut new: Value) -> Option<()> {
    let old = opened(outer, path)?;
    *new.decor_mut() = old.decor().clone();
    *old = new;
    Some(())
}

fn set(written: &Written, path: &[Step], new: Value) -> Option<String> {
    let (text, along) = (written.text, written.along(path));
    if along.iter().any(|item| item.is_value()) {
        return within_value(written, path, |outer, rest| put(outer, rest, new));
    }
    // From the first list on, all that is lacking goes in one value.
    let known = along.len() - 1;
    let listed =
        path[known..].iter().position(|step| matches!(step, Step::Item(_))).map_or(path.len(), |at| known + at);
    let mut value = Value::from(InlineTable::new());
    put(&mut value, &path[listed..], new).filter(|()| listed > known)?;
    value.decor_mut().clear();
    let holder = along.iter().rposition(|item| !is_dotted(item))?;
    let has_its_place = if holder == 0 { known > 0 || listed == 1 } else { has_header(along[holder]) };
    if has_its_place {
        let end = statements(text, None, along[known], false).last().map_or(0, |lines| lines.end);
        return Some(inserted(text, end, &format!("{} = {value}\n", dotted(&path[holder..listed]))));
    }
    let lines = format!("[{}]\n{} = {value}\n", dotted(&path[..listed - 1]), dotted(&path[listed - 1..listed]));
    Some(after_subtree(written, along[known], &lines))
}

fn add(written: &Written, path: &[Step]) -> Option<String> {
    let along = written.along(path);
    let deepest = along[along.len() - 1];
    if deepest.is_array_of_tables() {
        return Some(after_subtree(written, deepest, &format!("[[{}]]\n", dotted(path))));
    }
    if !matches!(shapes_at(path).first()?, Shape::Table(_)) {
        return set(written, path, "".into());
    }
    let is_inline = along.iter().any(|item| item.is_value() || is_dotted(item));
    match is_inline || path.iter().any(|step| matches!(step, Step::Item(_))) {
        true => set(written, path, InlineTable::new().into()),
        false => Some(after_subtree(written, deepest, &format!("[{}]\n", dotted(path)))),
    }
}

fn remove(written: &Written, path: &[Step]) -> Option<String> {
    let (along, (last, outer)) = (written.along(path), path.split_last()?);
    if along.len() <= path.len() {
        return Some(written.text.to_owned());
    }
    let (holder, siblings) = (along[outer.len()], children(along[outer.len()]));
    // A table that is left empty goes too: `sismo = {}` would still ask for an earthquake.
    let is_keyed =
        outer.len() > 1 && shapes_at(&outer[..outer.len() - 1]).iter().any(|shape| matches!(shape, Shape::Table(_)));
    if siblings.len() == 1 && is_keyed {
        return remove(written, outer);
    }
    if !holder.is_value() {
        let own = siblings.into_iter().find(|child| child.step == *last)?;
        return Some(removed(written.text, &statements(written.text, own.name, own.item, true)));
    }
    within_value(written, outer, |value, rest| {
        match (opened(value, rest)?, last) {
            (Value::InlineTable(table), Step::Name(name)) => {
                table.remove(name);
                table.fmt();
            }
            (Value::Array(list), Step::Item(position)) => {
                let gone = list.remove(*position);
                // The first item has no space before it.
                list.get_mut(*position).into_iter().for_each(|next| *next.decor_mut() = gone.decor().clone());
            }
            _ => return None,
        }
        Some(())
    })
}
