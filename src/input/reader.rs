//! What a chapter reads its keys with.
//!
//! Getters never fail: after reporting an error they return a harmless stand-in, so that reading goes on and finds
//! the other errors too.

use super::number::{self, Point};
use super::tabular::Recent;
use super::{Field, Fields, Files, Item, Key, Presence, Shape, lower_first};
use crate::calc::{Entry, Expr, Group, Measure, Origin, Quantity, Role, Setting, Sheet, Typed, at_most, indexed, join};
use crate::diagnostic::{Diagnostic, Problem, Span, offer};
use crate::print::{Printer, UnitSystem};

/// Past this many, the rest is not read: offering a remedy for each takes time.
pub(super) const MOST_ERRORS: usize = 1000;

pub struct Reader {
    pub sheet: Sheet,
    pub files: Files,
    pub errors: Vec<Diagnostic>,
    /// Results that prose mentions, to be looked up once they exist.
    pub mentions: Vec<(String, Span)>,
    pub point: Point,
    /// Of all the prose read so far, in characters.
    pub(super) prose_length: usize,
    pub(super) recent: Recent,
    /// The names and positions that the value being read lies under, within its part, each with its title.
    qualifiers: Vec<[String; 2]>,
}

impl Reader {
    pub fn new(files: Files) -> Self {
        Self {
            sheet: Sheet::default(),
            files,
            errors: Vec::new(),
            mentions: Vec::new(),
            point: Point::Unsettled,
            prose_length: 0,
            recent: Recent::default(),
            qualifiers: Vec::new(),
        }
    }

    pub fn error(&mut self, span: Span, cause: impl Into<String>, remedy: impl Into<String>) {
        let printer = Printer::plain(&self.sheet, UnitSystem::International);
        let [cause, remedy] = [cause.into(), remedy.into()].map(|text| printer.message(&text.into()));
        self.errors.push(Problem::new(cause, remedy).at(span));
    }

    /// Whether the project is bound to be refused, and reading more of its tables would only take time.
    pub fn has_given_up(&self) -> bool {
        self.errors.len() > MOST_ERRORS || self.sheet.has_overflowed()
    }

    pub fn missing(&mut self, fields: &Fields, key: &Key) {
        if !fields.is_misspelt(key) {
            let place = if fields.id.is_empty() { String::new() } else { format!(" en «{}»", fields.id) };
            let cause = format!("falta «{}»{place}: {}", key.name, lower_first(key.description));
            self.error(fields.span, cause, format!("añada {} = {}", key.name, key.example(key.shape)));
        }
    }

    /// Refuses `key` if its `value` is above `limit`, which `what` names.
    pub fn not_above(&mut self, fields: &Fields, key: &Key, value: Quantity, limit: Quantity, what: &str) {
        if value.value > limit.value && !at_most(value.value, limit.value) {
            self.error(
                fields.span_of(key),
                format!("«{}» no puede superar {what}", key.name),
                format!("debe ser como mucho {limit}"),
            );
        }
    }

    /// Opens a soil, a chapter or a part. They must be opened in the annex's order.
    pub fn group(&mut self, fields: &Fields, title: &str) {
        let group = Group { title: title.to_owned(), span: fields.span };
        if self.sheet.groups.insert(fields.id.clone(), group).is_some() {
            self.error(
                fields.span,
                format!("hay dos partes con el identificador «{}»", fields.id),
                "cambie el nombre de una de ellas",
            );
        }
    }

    /// The value of a key, or its default. With neither, the key is reported as missing.
    pub fn quantity(&mut self, fields: &Fields, key: &Key) -> Quantity {
        if let Some(quantity) = fields.optional(key) {
            return quantity;
        }
        let (Presence::Default(written), measure) = (key.presence, key.measure()) else {
            self.missing(fields, key);
            return Quantity::REFUSED;
        };
        let id = join(&fields.shared_id, key.name);
        let parsed = match key.shape {
            Shape::Quantity(_) => number::quantity(written, key.name, measure, Point::Decimal),
            _ => number::bare(written, Point::Decimal)
                .map(|number| (number.value, Typed { scale: 1.0, decimals: number.decimals })),
        };
        let (value, typed) = parsed.expect("defaults are well formed");
        let shared = self.sheet.find(&id).filter(|found| matches!(self.sheet.entry(*found).origin, Origin::Default(_)));
        shared.unwrap_or_else(|| self.input(key, measure, &id, value, Some(typed), Origin::Default(Vec::new())))
    }

    /// The value of a key whose default follows from other data: `value`, which comes from `sources`.
    pub fn quantity_or(&mut self, fields: &Fields, key: &Key, value: f64, sources: &[Quantity]) -> Quantity {
        match fields.optional(key) {
            Some(quantity) => quantity,
            None if value.is_nan() => Quantity::REFUSED,
            None => self.input(
                key,
                key.measure(),
                &join(&fields.id, key.name),
                value,
                None,
                Origin::Default(sources.to_vec()),
            ),
        }
    }

    /// A dimension that follows from the data, and that other data are read against. It takes the key's words.
    pub fn derive(&mut self, id: &str, key: &Key, formula: Expr) -> Quantity {
        if formula.value().is_nan() {
            return Quantity::REFUSED;
        }
        self.sheet.scope(id).derive(key.name, key.symbol, key.measure(), key.description, formula)
    }

    pub fn flag(&mut self, fields: &Fields, key: &Key) -> bool {
        let default = || key.presence == Presence::Default("true");
        let item = match fields.get(key) {
            Some(field) => field.item.clone(),
            None => self.flag_setting(key, &join(&fields.shared_id, key.name), default(), true),
        };
        matches!(item, Item::Flag(true))
    }

    /// The word as the key defines it; empty after an error.
    pub fn choice(&mut self, fields: &Fields, key: &Key) -> &'static str {
        self.choose(fields, key, key.default_text(), &fields.shared_id)
    }

    /// The same, with a default that follows from the part's other data.
    pub fn choice_or(&mut self, fields: &Fields, key: &Key, default: &'static str) -> &'static str {
        self.choose(fields, key, default, &fields.id)
    }

    /// The same where that default is seldom another than the key's first word, which all the parts then share.
    pub fn choice_by(&mut self, fields: &Fields, key: &Key, default: &'static str) -> &'static str {
        let is_usual = matches!(key.shape, Shape::Choice([(first, _), ..]) if *first == default);
        self.choose(fields, key, default, if is_usual { &fields.shared_id } else { &fields.id })
    }

    fn choose(&mut self, fields: &Fields, key: &Key, default: &'static str, owner: &str) -> &'static str {
        match (fields.get(key).map(|field| &field.item), key.shape) {
            (Some(Item::Choice(word)), _) => return word,
            (Some(_), _) => {}
            (None, Shape::Choice(words)) if !default.is_empty() => {
                let wording = words.iter().find(|(word, _)| *word == default).map(|(_, wording)| *wording);
                self.setting(key, &join(owner, key.name), default, wording, true);
                return default;
            }
            (None, _) => self.missing(fields, key),
        }
        ""
    }

    /// The position among `known` of the name that `field` gives. `none` words its absence: "ningún sondeo".
    pub fn among<'k>(&mut self, field: &Field, none: &str, known: impl Iterator<Item = &'k str>) -> Option<usize> {
        let (name, known) = (field.text()?, known.collect::<Vec<_>>());
        let position = known.iter().position(|other| *other == name);
        if position.is_none() {
            self.error(field.span, format!("no hay {none} «{name}»"), offer(name, known));
        }
        position
    }

    /// A key that must be there.
    pub fn required<'a>(&mut self, fields: &Fields<'a>, key: &Key) -> Option<&'a Field> {
        if !fields.has(key) {
            self.missing(fields, key);
        }
        fields.get(key)
    }

    /// Notes a default that is a text, so that the annex lists it. Returns its id.
    pub fn assume(&mut self, fields: &Fields, key: &Key, wording: &str) -> String {
        let id = join(&fields.shared_id, key.name);
        self.setting(key, &id, wording, Some(wording), true);
        id
    }

    /// Notes something that the project says without a key. The annex does not list it.
    pub fn unlisted(&mut self, id: &str, description: &str, written: &str) {
        let (description, written) = (description.to_owned(), written.to_owned());
        self.sheet
            .settings
            .insert(id.to_owned(), Setting { description, written, wording: None, is_default: false, span: None });
    }

    /// Reads with one more name to tell values of the same key apart in their symbols, and a title for their descriptions.
    pub fn qualified<T>(&mut self, qualifier: Option<[&str; 2]>, read: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.qualifiers.len();
        self.qualifiers.extend(qualifier.map(|both| both.map(str::to_owned)));
        let outcome = read(self);
        self.qualifiers.truncate(depth);
        outcome
    }

    fn description(&self, key: &Key) -> String {
        if self.qualifiers.is_empty() {
            key.description.to_owned()
        } else {
            let titles: Vec<_> = self.qualifiers.iter().map(|[_, title]| title.as_str()).collect();
            format!("{} ({})", key.description, titles.join(", "))
        }
    }

    /// A number that a designation implies, in its key's printing unit. Parts that inherit the designation share it.
    pub fn implied(&mut self, id: &str, key: &Key, number: f64, span: Option<Span>) -> Quantity {
        let (id, measure) = (join(id, key.name), key.measure());
        let typed = Typed { scale: measure.si.scale, decimals: u8::from(number.fract() != 0.0) };
        let origin = span.map_or(Origin::Default(Vec::new()), Origin::Given);
        self.sheet
            .find(&id)
            .unwrap_or_else(|| self.input(key, measure, &id, number * measure.si.scale, Some(typed), origin))
    }

    /// Puts a numeric input on the sheet.
    pub fn input(
        &mut self,
        key: &Key,
        measure: Measure,
        id: &str,
        value: f64,
        typed: Option<Typed>,
        origin: Origin,
    ) -> Quantity {
        let symbol = self.qualifiers.first().map_or(key.symbol.to_owned(), |[name, _]| indexed(key.symbol, name));
        let (description, role) =
            (self.description(key), if matches!(key.shape, Shape::Point(_)) { Role::Coordinate } else { Role::Datum });
        self.sheet
            .insert(id.to_owned(), Entry { value, symbol, description, measure, origin, typed, clause: None, role })
    }

    pub(super) fn setting(&mut self, key: &Key, id: &str, written: &str, wording: Option<&str>, is_default: bool) {
        let (written, wording) = (written.to_owned(), wording.map(str::to_owned));
        self.sheet.settings.insert(
            id.to_owned(),
            Setting { description: self.description(key), written, wording, is_default, span: None },
        );
    }

    pub(super) fn flag_setting(&mut self, key: &Key, id: &str, flag: bool, is_default: bool) -> Item {
        let wording = if flag { "sí" } else { "no" };
        self.setting(key, id, wording, Some(wording), is_default);
        Item::Flag(flag)
    }
}
