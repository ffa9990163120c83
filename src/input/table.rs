//! The checked project, and the view of it that a chapter or a part has.

use indexmap::IndexMap;

use super::picture::Picture;
use super::prose::Prose;
use super::tabular::Cell;
use super::{Date, Key, Reader, TITLE, worded};
use crate::calc::{Quantity, join};
use crate::diagnostic::Span;

#[derive(Clone, Debug)]
pub enum Item {
    Quantity(Quantity),
    Flag(bool),
    Choice(&'static str),
    Text(String),
    Prose(Prose),
    Picture(Picture),
    Date(Date),
    Rows(Vec<Vec<Cell>>),
    Table(Table),
    List(Vec<Field>),
    /// It was written, and has been reported as wrong.
    Refused,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub id: String,
    /// Of the value; of the name, for a table.
    pub span: Span,
    pub item: Item,
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    pub id: String,
    pub span: Span,
    /// In file order.
    pub fields: IndexMap<String, Field>,
    /// Keys that seem to be here, misspelt: they are not reported as missing too.
    pub(super) misspelt: Vec<&'static str>,
}

/// The name that the user gave.
fn last_piece(id: &str) -> &str {
    id.rsplit('.').next().unwrap_or_default()
}

impl Field {
    pub fn table(&self) -> Option<&Table> {
        if let Item::Table(table) = &self.item { Some(table) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        if let Item::Text(text) = &self.item { Some(text) } else { None }
    }

    pub fn date(&self) -> Option<Date> {
        if let Item::Date(date) = self.item { Some(date) } else { None }
    }

    pub fn quantity(&self) -> Quantity {
        if let Item::Quantity(quantity) = self.item { quantity } else { Quantity::REFUSED }
    }

    /// `None` unless it is a sound point of `N` coordinates.
    pub fn point<const N: usize>(&self) -> Option<[Quantity; N]> {
        let Item::List(coordinates) = &self.item else { return None };
        coordinates.iter().map(Self::quantity).collect::<Vec<_>>().try_into().ok()
    }

    /// The entries that the user named, or the items of a list.
    pub fn members(&self) -> impl Iterator<Item = &Self> {
        let named = self.table().into_iter().flat_map(|table| table.fields.values());
        named.chain(if let Item::List(items) = &self.item { &items[..] } else { &[] })
    }

    /// Those members that are tables.
    pub fn tables(&self) -> impl Iterator<Item = Fields<'_>> {
        self.members().filter_map(Self::table).map(Fields::of)
    }

    pub fn name(&self) -> &str {
        last_piece(&self.id)
    }

    fn collect_quantities(&self, found: &mut Vec<Quantity>) {
        match self.item {
            Item::Quantity(quantity) => found.push(quantity),
            _ => self.members().for_each(|field| field.collect_quantities(found)),
        }
    }

    /// The items of a list, or the field itself.
    pub fn list(&self) -> &[Self] {
        if let Item::List(items) = &self.item { items } else { std::slice::from_ref(self) }
    }
}

impl Table {
    /// Stands for a table that the project leaves out.
    pub fn empty(id: &str) -> Self {
        Self { id: id.to_owned(), ..Self::default() }
    }

    /// What a work takes from the one that it belongs to, as if it were written at `span`.
    pub fn lent(id: &str, span: Span) -> Self {
        Self { span, ..Self::empty(id) }
    }

    /// With those of the `keys` that the lender has.
    pub fn with_those(self, lender: &Fields, keys: &[Key]) -> Self {
        keys.iter().fold(self, |table, key| table.with(key, lender.get(key)))
    }

    pub fn with(mut self, key: &Key, field: Option<&Field>) -> Self {
        self.fields.extend(field.map(|field| (key.name.to_owned(), field.clone())));
        self
    }

    pub fn with_value(self, key: &Key, value: Quantity) -> Self {
        let field = Field { id: join(&self.id, key.name), span: self.span, item: Item::Quantity(value) };
        self.with(key, Some(&field))
    }

    pub fn get(&self, key: &Key) -> Option<&Field> {
        self.fields.get(key.name)
    }

    pub fn text(&self, key: &Key) -> Option<&str> {
        self.get(key)?.text()
    }

    pub fn prose(&self, key: &Key) -> Option<Prose> {
        if let Item::Prose(prose) = &self.get(key)?.item { Some(prose.clone()) } else { None }
    }

    /// The tables that the user named under `key`, in file order.
    pub fn named(&self, key: &Key) -> Vec<&Self> {
        let fields = self.get(key).and_then(Field::table).into_iter().flat_map(|table| table.fields.values());
        fields.filter_map(Field::table).collect()
    }

    pub fn name(&self) -> &str {
        last_piece(&self.id)
    }
}

/// A table seen together with those that it inherits from.
#[derive(Clone, Debug)]
pub struct Fields<'a> {
    /// From the innermost outwards.
    layers: Vec<&'a Table>,
    /// Where values that follow from this part's data go.
    pub id: String,
    /// Where the defaults that all parts share go.
    pub(super) shared_id: String,
    pub span: Span,
}

impl<'a> Fields<'a> {
    pub fn of(table: &'a Table) -> Self {
        Self { layers: vec![table], id: table.id.clone(), shared_id: table.id.clone(), span: table.span }
    }

    /// The view of a part, which inherits all of this.
    pub fn part(&self, part: &'a Table) -> Self {
        let layers = std::iter::once(part).chain(self.layers.iter().copied()).collect();
        Self { layers, id: part.id.clone(), shared_id: self.shared_id.clone(), span: part.span }
    }

    pub fn get(&self, key: &Key) -> Option<&'a Field> {
        self.layers.iter().find_map(|table| table.get(key))
    }

    /// The key as written in the innermost table, not inherited.
    pub fn own(&self, key: &Key) -> Option<&'a Field> {
        self.layers.first()?.get(key)
    }

    /// Of keys that exclude each other, the one that the innermost table sets: it drops the inherited rest.
    pub fn one_of<'k>(&self, r: &mut Reader, keys: &[&'k Key]) -> Option<(&'k Key, &'a Field)> {
        let written =
            |table: &&'a Table| keys.iter().filter_map(|key| Some((*key, table.get(key)?))).collect::<Vec<_>>();
        let written = self.layers.iter().map(written).find(|written| !written.is_empty())?;
        if let [(first, _), (second, field), ..] = written[..] {
            r.error(
                field.span,
                format!("«{}» y «{}» no pueden darse a la vez", first.name, second.name),
                "deje solo una de las dos claves",
            );
        }
        Some(written[0])
    }

    /// Every number that is written under these keys.
    pub fn quantities(&self, keys: &[Key]) -> Vec<Quantity> {
        let mut found = Vec::new();
        keys.iter().filter_map(|key| self.get(key)).for_each(|field| field.collect_quantities(&mut found));
        found
    }

    pub fn name(&self) -> &str {
        last_piece(&self.id)
    }

    /// What a page calls it: its own title, or else its name in words.
    pub fn title(&self) -> String {
        self.own(&TITLE).and_then(Field::text).map_or_else(|| worded(self.name()), str::to_owned)
    }

    /// The same, with defaults that are this part's alone.
    pub fn alone(&self) -> Self {
        Self { shared_id: self.id.clone(), ..self.clone() }
    }

    pub fn is_part(&self) -> bool {
        self.id != self.shared_id
    }

    pub fn has(&self, key: &Key) -> bool {
        self.get(key).is_some()
    }

    pub fn text(&self, key: &Key) -> Option<&'a str> {
        self.get(key)?.text()
    }

    pub fn optional(&self, key: &Key) -> Option<Quantity> {
        self.get(key).map(Field::quantity)
    }

    /// Where to point an error about `key`: at its value, or else at the table that lacks it.
    pub fn span_of(&self, key: &Key) -> Span {
        self.get(key).map_or(self.span, |field| field.span)
    }

    /// A sub-table that merges with the inherited ones key by key. It may be written nowhere.
    pub fn merged(&self, key: &Key) -> Self {
        let layers = self.layers.iter().filter_map(|table| table.get(key)?.table()).collect();
        Self {
            layers,
            id: join(&self.id, key.name),
            shared_id: join(&self.shared_id, key.name),
            span: self.span_of(key),
        }
    }

    /// The tables that the user named under `key`. An inner one replaces an inherited one of its name, whole.
    pub fn entries(&self, key: &Key) -> Vec<Self> {
        let all = self.layers.iter().rev().flat_map(|table| table.named(key));
        all.map(|table| (table.name(), Self::of(table))).collect::<IndexMap<_, _>>().into_values().collect()
    }

    /// Every number that is written under these keys, even where an inner table overrides it.
    pub fn all_quantities(&self, keys: &[Key]) -> Vec<Quantity> {
        self.layers.iter().flat_map(|table| Self::of(table).quantities(keys)).collect()
    }

    /// A sub-table that replaces the inherited one whole.
    pub fn table(&self, key: &Key) -> Option<Self> {
        self.get(key)?.table().map(Self::of)
    }

    pub fn is_misspelt(&self, key: &Key) -> bool {
        self.layers.iter().any(|table| table.misspelt.contains(&key.name))
    }
}
