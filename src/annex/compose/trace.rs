//! Which result each printed figure is, for the page in the browser.
//!
//! A comment with the id follows the figure in the Typst source. It changes no page, and every glyph knows its place in
//! the source. Templates compare the texts that they are given, so the id cannot travel inside one: a text is known by
//! its address instead, and is kept alive so that no other takes that address.

use std::collections::BTreeMap;
use std::sync::Mutex;

use minijinja::Value;

use crate::lock::locked;

/// What opens and closes the comment.
pub const BRACKETS: [&str; 2] = ["/*@", "*/"];

#[derive(Debug, Default)]
pub struct Trace(Mutex<BTreeMap<usize, (Value, String)>>);

pub fn comment(id: &str) -> String {
    BRACKETS.join(id)
}

impl Trace {
    /// The same text, from now on known as that of `id`.
    pub fn of(&self, text: &str, id: &str) -> Value {
        let value = Value::from(std::sync::Arc::<str>::from(text));
        let address = value.as_str().map_or(0, |text| text.as_ptr().addr());
        locked(&self.0).insert(address, (value.clone(), id.to_owned()));
        value
    }

    pub fn id_of(&self, text: &str) -> Option<String> {
        let known = locked(&self.0);
        known.get(&text.as_ptr().addr()).map(|(_, id)| id.clone())
    }
}
