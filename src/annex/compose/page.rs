//! What all the template objects of one annex share: the sheet, its index by parts, and what is to be marked.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard};

use minijinja::Value;

use super::ledger::Ledger;
use super::notation::Notation;
use super::objects::{ScopeObject, ValueObject};
use super::trace::{self, Trace};
use crate::Project;
use crate::calc::{Quantity, Reservation, Role, Sheet};
use crate::facts::Fact;
use crate::lock::locked;
use crate::print::{Figure, Printer, UnitSystem, typst_string};

/// Travels inside a text until it is printed, and there becomes a bar in the margin. Users cannot type it.
pub const CHANGED: char = '\u{2}';

pub fn marked(text: String, has_changed: bool) -> String {
    if has_changed { format!("{CHANGED}{text}") } else { text }
}

/// The ids that differ from an earlier version.
#[derive(Debug, Default)]
pub struct Marks {
    /// Options and texts too.
    pub values: BTreeSet<String>,
    pub checks: BTreeSet<String>,
    pub reservations: BTreeSet<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Printed {
    pub values: BTreeSet<String>,
    pub checks: BTreeSet<String>,
}

#[derive(Debug, Default)]
pub struct Page {
    pub sheet: Arc<Sheet>,
    pub marks: Marks,
    units: UnitSystem,
    /// The ids under each soil, chapter and part, so that listing one does not search the whole sheet.
    pub members: Vec<Members>,
    /// Their ids and their words, in the annex's order, without those that are only for the author.
    pub warnings: Vec<(String, String)>,
    trace: Option<Trace>,
    printed: Mutex<Printed>,
    ledger: Mutex<Ledger>,
    notation: Mutex<Notation>,
}

#[derive(Clone, Debug, Default)]
pub struct Members {
    /// Those that belong to this group itself, not to a part of it.
    pub inputs: Vec<Quantity>,
    pub results: Vec<Quantity>,
    pub settings: Vec<String>,
    /// Those of its parts too.
    pub checks: Vec<String>,
    pub reservations: Vec<String>,
}

impl Page {
    pub fn new(project: &Project, marks: Marks, is_traced: bool) -> Self {
        let sheet = project.sheet.clone();
        let mut members = vec![Members::default(); sheet.groups.len()];
        let positions = |id: &str| sheet.groups_of(id).map(|(position, ..)| position).collect::<Vec<_>>();
        for (id, quantity) in sheet.values() {
            let Some((group, ..)) = sheet.groups_of(id).next() else { continue };
            let Members { inputs, results, .. } = &mut members[group];
            if sheet.entry(quantity).role == Role::Result { results } else { inputs }.push(quantity);
        }
        for id in sheet.settings.keys() {
            positions(id).into_iter().take(1).for_each(|group| members[group].settings.push(id.clone()));
        }
        for (id, _) in sheet.checks() {
            positions(id).into_iter().for_each(|group| members[group].checks.push(id.to_owned()));
        }
        for (id, _) in sheet.reservations() {
            positions(id).into_iter().for_each(|group| members[group].reservations.push(id.to_owned()));
        }
        let worded = sheet
            .warnings()
            .into_iter()
            .map(|(id, message)| (id.to_owned(), project.printer().for_page().message(message)));
        let warnings = worded.filter(|(_, message)| !message.is_empty()).collect();
        let trace = is_traced.then(Trace::default);
        Self { sheet, marks, units: project.document.units, members, warnings, trace, ..Self::default() }
    }

    /// A figure of the result `id`, as templates get it.
    pub fn figure(&self, text: String, id: &str, has_changed: bool) -> Value {
        let text = marked(text, has_changed);
        match &self.trace {
            Some(trace) => trace.of(&text, id),
            None => text.into(),
        }
    }

    /// What follows, in the source, whatever is printed of the result `id`.
    pub fn trail(&self, id: &str) -> String {
        if self.trace.is_some() { trace::comment(id) } else { String::new() }
    }

    /// The same for a text that came from [`Self::figure`], and nothing for any other.
    pub fn trail_of(&self, text: &str) -> String {
        self.trace.as_ref().and_then(|trace| trace.id_of(text)).map(|id| trace::comment(&id)).unwrap_or_default()
    }

    pub fn ledger(&self) -> MutexGuard<'_, Ledger> {
        locked(&self.ledger)
    }

    pub fn notation(&self) -> MutexGuard<'_, Notation> {
        locked(&self.notation)
    }

    pub fn printer(&self) -> Printer<'_> {
        Printer::plain(&self.sheet, self.units).for_page()
    }

    #[cfg(test)]
    pub fn printed(&self) -> Printed {
        self.printed.lock().unwrap().clone()
    }

    /// Appendices read these notes to list what has not been printed, and tests to prove that nothing is left.
    pub fn note<T>(&self, record: impl FnOnce(&mut Printed) -> T) -> T {
        record(&mut locked(&self.printed))
    }

    pub fn has_changed(&self, quantity: Quantity) -> bool {
        self.marks.values.contains(self.sheet.id(quantity))
    }

    pub fn show(&self, quantity: Quantity) -> Figure {
        self.note(|printed| _ = printed.values.insert(self.sheet.id(quantity).to_owned()));
        self.printer().figure(quantity)
    }

    /// What a reservation breaks, with its figures.
    pub fn breach(&self, id: &str, reservation: &Reservation) -> String {
        let text = self.printer().breach(reservation).replace(" < ", "\u{a0}<\u{a0}").replace(" > ", "\u{a0}>\u{a0}");
        marked(text, self.marks.reservations.contains(id))
    }

    pub fn value_of(self: &Arc<Self>, fact: Fact) -> Value {
        match fact {
            Fact::Absent => Value::from(()),
            Fact::Flag(flag) => Value::from(flag),
            Fact::Text(text) => Value::from(text),
            Fact::Markup(markup) => Value::from_safe_string(markup),
            Fact::Value(quantity) => Value::from_object(ValueObject { page: self.clone(), quantity }),
            Fact::Scope(id) => Value::from_object(ScopeObject { page: self.clone(), id }),
            Fact::Drawing(drawing) => {
                Value::from_safe_string(format!("#dibujo({}, {:.2}mm);", typst_string(&drawing.svg), drawing.width_mm))
            }
            Fact::Prose(prose) => Value::from_safe_string(super::prose::markup(&prose, self)),
            Fact::List(items) => items.into_iter().map(|item| self.value_of(item)).collect::<Vec<_>>().into(),
            Fact::Map(entries) => {
                Value::from_pairs(entries.into_iter().map(|(name, fact)| (name, self.value_of(fact))))
            }
        }
    }
}
