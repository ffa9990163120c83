//! The sheet: every value, option, check, reservation and warning of a project, by id.

use indexmap::IndexMap;

use super::{Check, Clause, Document, Expr, Measure, Message, Quantity, Reservation, Scope, Verdict};
use crate::diagnostic::{Problem, Span};

/// The values of a project. It bounds the memory that any input can take.
const MOST_VALUES: usize = 300_000;

/// How a number was typed, so that it prints with the same digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Typed {
    pub scale: f64,
    pub decimals: u8,
}

#[derive(Clone, Debug)]
pub enum Origin {
    Given(Span),
    /// A default, with the values that it follows from, if any.
    Default(Vec<Quantity>),
    /// Read from a table of a code, entering with these values.
    Table(Vec<Quantity>),
    /// Found by a search, a series or a linear system, from these values.
    Solver(Vec<Quantity>),
    Formula(Expr),
}

impl Origin {
    /// What a value with no formula follows from.
    pub fn sources(&self) -> &[Quantity] {
        match self {
            Self::Default(sources) | Self::Table(sources) | Self::Solver(sources) => sources,
            Self::Given(_) | Self::Formula(_) => &[],
        }
    }

    /// The word for it in the results; a derived value has its formula instead.
    pub fn word(&self) -> Option<&'static str> {
        match self {
            Self::Given(_) => Some("dato"),
            Self::Default(_) => Some("defecto"),
            Self::Table(_) => Some("tabla"),
            Self::Solver(_) => Some("solver"),
            Self::Formula(_) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub value: f64,
    /// Base and index, parted by `_`: `A_s,nec`.
    pub symbol: String,
    pub description: String,
    pub measure: Measure,
    pub origin: Origin,
    pub typed: Option<Typed>,
    pub clause: Option<Clause>,
    pub role: Role,
}

impl Entry {
    /// None of its terms applies, so that it needs no line.
    pub fn is_void(&self) -> bool {
        matches!(&self.origin, Origin::Formula(formula) if formula.is_zero())
    }
}

/// Which table of the annex a value belongs in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It answers to a key of the project file.
    Datum,
    /// One coordinate of a point that the project gives.
    Coordinate,
    Result,
}

/// An input that is not a number: an option, a name, a text.
#[derive(Clone, Debug)]
pub struct Setting {
    pub description: String,
    pub written: String,
    /// As the annex words it; `None` for titles and prose, which have their own place on the page.
    pub wording: Option<String>,
    pub is_default: bool,
    /// Of a text, which may imply numbers: they are then given at this same place.
    pub span: Option<Span>,
}

#[derive(Clone, Debug)]
pub struct Warning {
    pub id: String,
    pub message: Message,
}

/// A soil, a chapter or a part. Groups are in the annex's order, and a result belongs to the innermost one.
#[derive(Clone, Debug)]
pub struct Group {
    pub title: String,
    pub span: Span,
}

/// What stops a calculation. The id says which part of the project is at fault.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub id: String,
    /// A more exact place, where there is one.
    pub span: Option<Span>,
    pub cause: Message,
    pub remedy: String,
}

#[derive(Clone, Debug, Default)]
pub struct Sheet {
    entries: IndexMap<String, Entry>,
    pub(super) checks: IndexMap<String, Check>,
    pub(super) reservations: IndexMap<String, Reservation>,
    pub(super) warnings: Vec<Warning>,
    pub(super) refusals: Vec<Refusal>,
    pub(super) documents: Vec<&'static Document>,
    pub settings: IndexMap<String, Setting>,
    pub groups: IndexMap<String, Group>,
}

/// Joins two pieces of an id, either of which may be empty.
pub fn join(prefix: &str, name: &str) -> String {
    if prefix.is_empty() || name.is_empty() { [prefix, name].concat() } else { [prefix, ".", name].concat() }
}

/// Whether `id` is `prefix` itself or follows it.
pub fn is_within(id: &str, prefix: &str) -> bool {
    id.strip_prefix(prefix).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// A symbol with one more index. A long name is cut short, and each word of a name of several, to three letters.
pub fn indexed(symbol: &str, name: &str) -> String {
    let most = if name.contains('_') { 3 } else { 10 };
    let words: Vec<String> = name.split('_').take(4).map(|word| word.chars().take(most).collect()).collect();
    format!("{symbol}{}{}", if symbol.contains('_') { ',' } else { '_' }, words.join("."))
}

impl Sheet {
    pub fn scope(&mut self, id: &str) -> Scope<'_> {
        Scope::new(self, id.to_owned())
    }

    pub fn insert(&mut self, id: String, mut entry: Entry) -> Quantity {
        // Adding zero turns −0 into 0.
        entry.value += 0.0;
        if !entry.value.is_finite() && self.refusals.is_empty() {
            let cause = format!("con estos datos no se puede calcular «{id}» ({})", entry.description);
            self.refuse(&id, cause, "revise el orden de magnitud y las unidades de los datos");
        }
        self.cite(entry.clause);
        let (value, dimension) = (entry.value, entry.measure.dimension);
        if self.is_full() {
            if self.refusals.is_empty() {
                self.refuse(&id, format!("el proyecto pasa de {MOST_VALUES} valores"), "divídalo en varios anejos");
            }
            // Nothing will be written, so the engine may go on with a handle that leads nowhere of use.
            return Quantity { index: 0, value, dimension, alias: None };
        }
        let (index, replaced) = self.entries.insert_full(id, entry);
        let quantity = Quantity { index, value, dimension, alias: None };
        if replaced.is_some() {
            let id = self.id(quantity).to_owned();
            self.refuse_shared_id(&id);
        }
        quantity
    }

    fn is_full(&self) -> bool {
        self.entries.len() >= MOST_VALUES
    }

    /// Whether the handles given since it filled up lead nowhere, so that no more work should be done.
    pub fn has_overflowed(&self) -> bool {
        self.is_full() && !self.refusals.is_empty()
    }

    pub(super) fn refuse_shared_id(&mut self, id: &str) {
        let cause = format!("dos resultados tendrían el mismo identificador, «{id}»");
        self.refuse(id, cause, "cambie el nombre de esta parte del proyecto");
    }

    pub fn refuse(&mut self, id: &str, cause: impl Into<Message>, remedy: impl Into<String>) {
        self.refusals.push(Refusal { id: id.to_owned(), span: None, cause: cause.into(), remedy: remedy.into() });
    }

    pub fn refuse_at(&mut self, span: Span, Problem { cause, remedy }: Problem) {
        self.refusals.push(Refusal { id: String::new(), span: Some(span), cause: cause.into(), remedy });
    }

    pub fn warn(&mut self, id: &str, message: impl Into<Message>) {
        self.warnings.push(Warning { id: id.to_owned(), message: message.into() });
    }

    pub fn has_warning(&self, id: &str) -> bool {
        self.warnings.iter().any(|warning| warning.id == id)
    }

    pub fn cite(&mut self, clause: Option<Clause>) {
        if let Some(Clause { document, .. }) = clause
            && !self.documents.contains(&document)
        {
            self.documents.push(document);
        }
    }

    /// Runs `attempt` and then forgets all that it recorded.
    pub(super) fn trial<T>(&mut self, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let (entries, checks, warnings) = (self.entries.len(), self.checks.len(), self.warnings.len());
        let (refusals, documents, reservations) = (self.refusals.len(), self.documents.len(), self.reservations.len());
        let outcome = attempt(self);
        self.entries.truncate(entries);
        self.checks.truncate(checks);
        self.reservations.truncate(reservations);
        self.warnings.truncate(warnings);
        self.refusals.truncate(refusals);
        self.documents.truncate(documents);
        outcome
    }

    pub(super) fn quantity_at(&self, index: usize) -> Option<Quantity> {
        let (_, entry) = self.entries.get_index(index)?;
        Some(Quantity { index, value: entry.value, dimension: entry.measure.dimension, alias: None })
    }

    pub fn find(&self, id: &str) -> Option<Quantity> {
        self.quantity_at(self.entries.get_index_of(id)?)
    }

    pub fn id(&self, quantity: Quantity) -> &str {
        self.entries.get_index(quantity.index).map_or("", |(id, _)| id)
    }

    pub fn entry(&self, quantity: Quantity) -> &Entry {
        &self.entries[quantity.index]
    }

    pub fn symbol(&self, quantity: Quantity) -> &str {
        quantity.alias.unwrap_or(&self.entry(quantity).symbol)
    }

    pub fn check(&self, id: &str) -> Option<&Check> {
        self.checks.get(id)
    }

    pub fn reservation(&self, id: &str) -> Option<&Reservation> {
        self.reservations.get(id)
    }

    pub fn holds(&self) -> bool {
        self.checks.values().all(Check::holds)
    }

    pub fn verdict(&self) -> Verdict {
        Verdict::of(self.holds(), !self.reservations.is_empty())
    }

    pub fn refusals(&self) -> &[Refusal] {
        &self.refusals
    }

    /// The documents that were cited, in order of first use.
    pub fn documents(&self) -> &[&'static Document] {
        &self.documents
    }

    /// The groups that hold `id`, from the innermost outwards, each with its position in the annex.
    pub fn groups_of<'a>(&'a self, id: &'a str) -> impl Iterator<Item = (usize, &'a String, &'a Group)> {
        let prefixes = std::iter::successors(Some(id), |id| id.rsplit_once('.').map(|(prefix, _)| prefix));
        prefixes.filter_map(|prefix| self.groups.get_full(prefix))
    }

    /// The titles of the groups that hold `id`, from the chapter inwards.
    pub fn titles_of(&self, id: &str) -> Vec<String> {
        let mut titles: Vec<_> = self.groups_of(id).map(|(.., group)| group.title.clone()).collect();
        titles.reverse();
        titles
    }

    /// Where the project writes `id`, or else the heading of the part that it belongs to.
    pub fn place_of(&self, id: &str) -> Span {
        match self.entries.get(id).map(|entry| &entry.origin) {
            Some(Origin::Given(span)) => *span,
            _ => self.groups_of(id).next().map(|(.., group)| group.span).unwrap_or_default(),
        }
    }

    fn in_annex_order<'a, T>(&'a self, items: impl Iterator<Item = (&'a str, T)>) -> Vec<(&'a str, T)> {
        let mut items: Vec<_> = items.collect();
        items.sort_by_cached_key(|(id, _)| self.groups_of(id).next().map(|(position, ..)| position));
        items
    }

    pub fn values(&self) -> Vec<(&str, Quantity)> {
        let all = self.entries.keys().enumerate();
        self.in_annex_order(all.filter_map(|(index, id)| Some((id.as_str(), self.quantity_at(index)?))))
    }

    pub fn checks(&self) -> Vec<(&str, &Check)> {
        self.in_annex_order(self.checks.iter().map(|(id, check)| (id.as_str(), check)))
    }

    /// As they were recorded, which is quicker to give.
    pub fn unordered_checks(&self) -> impl Iterator<Item = (&str, &Check)> {
        self.checks.iter().map(|(id, check)| (id.as_str(), check))
    }

    pub fn check_count(&self) -> usize {
        self.checks.len()
    }

    /// Those recorded since there were so many.
    pub fn checks_since(&self, count: usize) -> impl Iterator<Item = (&str, &Check)> {
        self.checks[count..].iter().map(|(id, check)| (id.as_str(), check))
    }

    pub fn reservations(&self) -> Vec<(&str, &Reservation)> {
        self.in_annex_order(self.reservations.iter().map(|(id, reservation)| (id.as_str(), reservation)))
    }

    pub fn warnings(&self) -> Vec<(&str, &Message)> {
        self.in_annex_order(self.warnings.iter().map(|warning| (warning.id.as_str(), &warning.message)))
    }
}
