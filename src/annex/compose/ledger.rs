//! What the templates have said so far, so that nothing is said twice and nothing is left out: passages, formulas, warnings, and
//! what they put off to the appendices.

use std::collections::BTreeSet;
use std::sync::Arc;

use indexmap::IndexMap;
use minijinja::{Environment, Value};

use super::page::Page;
use crate::calc::is_within;
use crate::facts::{Fact, facts};

#[derive(Debug, Default)]
pub struct Ledger {
    passages: BTreeSet<String>,
    /// Each after its chapter's id.
    pub formulas: BTreeSet<String>,
    /// Their positions among the sheet's.
    warnings: BTreeSet<usize>,
    /// Markup by title, in order of first mention.
    appendices: IndexMap<String, String>,
    /// The appendices that have been printed.
    lettered: usize,
}

impl Ledger {
    pub fn has_appendices(&self) -> bool {
        !self.appendices.is_empty()
    }

    fn appendix(&mut self, title: &str) -> (String, &mut String) {
        let entry = self.appendices.entry(title.to_owned());
        (letter(entry.index()), entry.or_default())
    }
}

fn letter(position: usize) -> String {
    ('A'..='Z').nth(position).map_or_else(|| (position + 1).to_string(), String::from)
}

pub fn register(environment: &mut Environment, page: &Arc<Page>) {
    let shared = || page.clone();
    let page = shared();
    environment.add_function("primera_vez", move |passage: String| page.ledger().passages.insert(passage));
    let page = shared();
    environment.add_function("dicho", move |passage: &str| page.ledger().passages.contains(passage));
    let page = shared();
    environment
        .add_function("apendice", move |title: &str| format!("apéndice\u{a0}{}", page.ledger().appendix(title).0));
    let page = shared();
    environment.add_filter("al_apendice", move |markup: Value, title: &str| {
        // Only what a template wrote is markup already.
        let markup = if markup.is_safe() { markup.to_string() } else { super::literal(&markup.to_string()) };
        page.ledger().appendix(title).1.extend([&markup, "\n"]);
        ""
    });
    let page = shared();
    environment.add_function("apendices", move || {
        let all = std::mem::take(&mut page.ledger().appendices).into_iter().enumerate();
        page.ledger().lettered += all.len();
        let listed = all.map(|(position, (title, markup))| facts! { "letra" => letter(position), "titulo" => title, "contenido" => Fact::Markup(markup) });
        page.value_of(listed.collect())
    });
    let page = shared();
    environment.add_function("letra_siguiente", move || {
        let mut ledger = page.ledger();
        ledger.lettered += 1;
        letter(ledger.lettered - 1)
    });
    let page = shared();
    environment.add_function("avisos_de", move |ids: Vec<String>| {
        let is_asked = |id: &str| ids.iter().any(|prefix| prefix.is_empty() || is_within(id, prefix));
        let told = warnings(&page, |position, id| is_asked(id) && page.ledger().warnings.insert(position));
        page.value_of(told)
    });
}

/// Each distinct warning of a chapter once, with all the parts that it holds for. `is_told` has its position and its id.
pub fn warnings(page: &Page, mut is_told: impl FnMut(usize, &str) -> bool) -> Fact {
    let mut distinct: IndexMap<(Option<String>, String), Vec<String>> = IndexMap::new();
    for (_, (id, message)) in page.warnings.iter().enumerate().filter(|(position, (id, _))| is_told(*position, id)) {
        let mut place = page.sheet.titles_of(id).into_iter();
        let chapter = place.next().filter(|_| !id.starts_with("documento"));
        let parts = distinct.entry((chapter, message.clone())).or_default();
        parts.extend(place.next().filter(|part| !parts.contains(part)));
    }
    let listed = distinct.into_iter();
    listed
        .map(|((chapter, message), parts)| facts! { "capitulo" => chapter, "partes" => parts, "mensaje" => message })
        .collect()
}
