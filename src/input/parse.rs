//! Checks the whole file against the definitions of its keys, whether or not a chapter will use each value.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::key::Range;
use super::number::{self, Number, Point};
use super::picture::Picture;
use super::reader::MOST_ERRORS;
use super::tabular::Cell;
use super::{Date, Field, Item, Key, KeySet, Reader, Shape, TITLE, Table, escapes, prose, syntax, text, worded};
use crate::calc::measure::LENGTH;
use crate::calc::{Measure, Origin, Typed, hinted, join};
use crate::diagnostic::{Problem, Span, fold, nearest, offer};

/// Named entries in one table: chapters of a kind, parts of a chapter, soils.
const MOST_NAMES: usize = 1000;
const LONGEST_NAME: usize = 60;
const MOST_ITEMS: usize = 2000;
/// Characters in a title or another short text.
const LONGEST_TEXT: usize = 300;

type Value<'a> = Spanned<DeValue<'a>>;

impl Reader {
    /// Reads the project into a tree. `None` if it is not even TOML, or is nothing like a project.
    pub fn parse(&mut self, keys: KeySet) -> Option<Table> {
        if let Some(mended) = syntax::without_hard_spaces(&self.files.sources[0].text) {
            self.files.sources[0].text = mended;
        }
        let text = self.files.sources[0].text.clone();
        let root = syntax::parse(&text).map_err(|errors| self.errors.extend(errors)).ok()?.into_inner();
        // It decides how every other number is read, wherever it stands in the file.
        let separator = root.get("documento").and_then(|table| table.get_ref().get("separador_decimal"));
        self.point = match separator.and_then(|value| value.get_ref().as_str()).map(str::trim) {
            Some(".") => Point::Decimal,
            Some(",") => Point::Thousands,
            _ => Point::Unsettled,
        };
        let table = self.table(&root, keys, String::new(), Span::default());
        (self.errors.len() <= MOST_ERRORS).then_some(table)
    }

    fn table(&mut self, written: &DeTable, keys: KeySet, id: String, span: Span) -> Table {
        let mut table = Table { id, span, ..Table::default() };
        let known = || keys.iter().flat_map(|group| group.iter());
        for (name, value) in in_file_order(written) {
            if self.errors.len() > MOST_ERRORS {
                break;
            }
            let name_span = Span::in_project(name.span());
            let Some(key) = known().find(|key| key.name == name.get_ref()) else {
                let names = || known().map(|key| key.name);
                table.misspelt.extend(nearest(name.get_ref(), names()));
                let place = if table.id.is_empty() { String::new() } else { format!(" en «{}»", table.id) };
                self.error(
                    name_span,
                    format!("clave desconocida{place}: «{}»", name.get_ref()),
                    offer(name.get_ref(), names()),
                );
                continue;
            };
            let id = if matches!(key.shape, Shape::Parts(_)) { table.id.clone() } else { join(&table.id, key.name) };
            table.fields.insert(key.name.to_owned(), self.field(key, key.shape, id, name_span, value));
        }
        table
    }

    fn named(&mut self, key: &Key, shape: Shape, written: &DeTable, id: String, span: Span) -> Result<Table, Problem> {
        if written.len() > MOST_NAMES {
            return Err(Problem::new(
                format!("«{}» tiene más de {MOST_NAMES} entradas", key.name),
                "divida el proyecto",
            ));
        }
        let mut table = Table { id, span, ..Table::default() };
        for (name, value) in in_file_order(written) {
            let (span, name) = (Span::in_project(name.span()), name.get_ref().as_ref());
            if !is_sound_name(name) {
                let remedy = format!("use solo letras, cifras, _ y -, hasta {LONGEST_NAME}");
                self.error(span, format!("«{}» no sirve como nombre", name.escape_debug()), remedy);
            } else if matches!(shape, Shape::Table(_)) && !value.get_ref().is_table() {
                let remedy =
                    format!("dé un nombre a la tabla, como en [….{}.nombre], y ponga esta clave bajo él", key.name);
                self.error(
                    span,
                    format!("«{}» contiene tablas con nombre, y «{name}» no es una tabla", key.name),
                    remedy,
                );
            } else {
                // Chapters, soils and parts have headings of their own; what is named within them is told apart by its name.
                let is_nested = matches!(key.shape, Shape::Named(_)) && table.id.contains('.');
                let title = written_title(value).unwrap_or_else(|| worded(name));
                let field = self.qualified(is_nested.then_some([name, &title]), |r| {
                    r.field(key, shape, join(&table.id, name), span, value)
                });
                table.fields.insert(name.to_owned(), field);
            }
        }
        Ok(table)
    }

    fn field(&mut self, key: &Key, shape: Shape, id: String, name_span: Span, value: &Value) -> Field {
        let span = if value.get_ref().is_table() { name_span } else { Span::in_project(value.span()) };
        if value.get_ref().is_str()
            && let Some((at, problem)) = escapes::misread(&self.files.sources[0].text[value.span()])
        {
            self.errors.push(problem.at(Span::in_project(span.start + at.start..span.start + at.end)));
            return Field { id, span, item: Item::Refused };
        }
        let item = self.item(key, shape, &id, span, value).unwrap_or_else(|problem| {
            self.errors.push(problem.at(span));
            Item::Refused
        });
        Field { id, span, item }
    }

    fn item(&mut self, key: &Key, shape: Shape, id: &str, span: Span, value: &Value) -> Result<Item, Problem> {
        let mismatch = || {
            Problem::new(
                format!("«{}» no admite este tipo de valor", key.name),
                format!("escriba {}", key.example(shape)),
            )
        };
        Ok(match (shape, value.get_ref()) {
            (Shape::Any(shapes), written) => {
                let mut suited = shapes.iter().filter(|shape| suits(**shape, written));
                // A bare number is told that it lacks its unit.
                let first = suited.next().or(shapes.first().filter(|shape| matches!(shape, Shape::Quantity(_))));
                match self.item(key, *first.ok_or_else(mismatch)?, id, span, value) {
                    Err(problem) => {
                        suited.find_map(|shape| self.item(key, *shape, id, span, value).ok()).ok_or(problem)?
                    }
                    Ok(item) => item,
                }
            }
            (Shape::Quantity(measure), DeValue::String(text)) => {
                let (value, typed) = number::quantity(text, key.name, measure, self.point)?;
                self.doubt_comma(id, text);
                self.given(key, measure, id, span, value, typed)?
            }
            (Shape::Quantity(measure), DeValue::Integer(_) | DeValue::Float(_)) => {
                let digits = self.files.sources[0].text[value.span()].replace('.', ",");
                let remedy = format!("escríbalo entre comillas y con ella: \"{digits} {}\"", measure.si.label)
                    .replace(" °", "°");
                return Err(Problem::new(format!("«{}» es {} y le falta la unidad", key.name, measure.noun), remedy));
            }
            (Shape::Number(measure) | Shape::Integer(measure), written) => {
                let number = match written {
                    DeValue::String(text) => number::bare(text, self.point)?,
                    other => toml_number(other).ok_or_else(mismatch)?,
                };
                if matches!(shape, Shape::Integer(_)) && number.value.fract() != 0.0 {
                    return Err(mismatch());
                }
                self.given(key, measure, id, span, number.value, Typed { scale: 1.0, decimals: number.decimals })?
            }
            (Shape::Flag, DeValue::Boolean(flag)) => self.flag_setting(key, id, *flag, false),
            (Shape::Choice(words), DeValue::String(text)) => {
                // A leading minus is a sign, as in "-y"; any other is only a hyphen.
                let bare = |word: &str| (word.trim().starts_with(['-', '−']), fold(word).replace(['-', '−', '_'], ""));
                let cause =
                    || Problem::new(format!("«{}» no admite «{}»", key.name, text.escape_debug()), mismatch().remedy);
                let (word, wording) = words.iter().find(|(word, _)| bare(word) == bare(text)).ok_or_else(cause)?;
                self.setting(key, id, word, Some(wording), false);
                Item::Choice(word)
            }
            (Shape::Choice(_), DeValue::Integer(digits)) => {
                self.item(key, shape, id, span, &Spanned::new(value.span(), DeValue::String(digits.as_str().into())))?
            }
            // `numero = 6` and `revision = 2` are natural to type.
            (Shape::Text, DeValue::Integer(digits)) => self.text_item(key, shape, id, span, digits.as_str())?,
            (Shape::Word | Shape::Text | Shape::Notation(..), DeValue::String(text)) => {
                self.text_item(key, shape, id, span, text)?
            }
            (Shape::Formula, DeValue::String(formula)) => Item::Text(text::printable(formula)?),
            (Shape::Formula, written @ (DeValue::Integer(_) | DeValue::Float(_))) => {
                let number = toml_number(written).ok_or_else(mismatch)?;
                let digits = format!("{:.*}", usize::from(number.decimals), number.value);
                let exact = if digits.parse() == Ok(number.value) { digits } else { number.value.to_string() };
                Item::Text(exact.replace('.', ","))
            }
            (Shape::Prose, DeValue::String(text)) => {
                let text = text::printable(text)?;
                self.setting(key, id, text.trim(), None, false);
                Item::Prose(prose::Prose { id: id.to_owned(), nodes: prose::parse(&text, id, span, self) })
            }
            (Shape::Picture, DeValue::String(name)) => {
                self.setting(key, id, name, None, false);
                Item::Picture(Picture::load(name, &mut self.files)?)
            }
            (Shape::Date, DeValue::String(_) | DeValue::Datetime(_)) => {
                let written = value.get_ref();
                let date = written.as_datetime().and_then(|datetime| datetime.date).map(|date| date.to_string());
                let date = Date::parse(date.as_deref().or(written.as_str()).unwrap_or_default())?;
                self.setting(key, id, &format!("{}-{:02}-{:02}", date.year, date.month, date.day), None, false);
                Item::Date(date)
            }
            (Shape::Point(count), DeValue::Array(items)) if items.len() == count => {
                let coordinates = items.iter().zip(["x", "y", "z"]).map(|(item, axis)| {
                    let (number, span) =
                        (toml_number(item.get_ref()).ok_or_else(mismatch)?, Span::in_project(item.span()));
                    let (id, typed) = (join(id, axis), Typed { scale: 1.0, decimals: number.decimals });
                    // A lone point's symbol is the index of its coordinates.
                    let symbol = if key.symbol.is_empty() || !matches!(key.shape, Shape::Point(_)) {
                        axis
                    } else {
                        crate::calc::intern(&crate::calc::indexed(axis, key.symbol))
                    };
                    let item = self.given(&Key { symbol, shape, ..*key }, LENGTH, &id, span, number.value, typed)?;
                    Ok(Field { id, span, item })
                });
                Item::List(coordinates.collect::<Result<_, _>>()?)
            }
            (Shape::Rows, DeValue::Array(items)) => {
                let cell = |value: &Value| {
                    let number = toml_number(value.get_ref()).map(|number| number.value.to_string().replace('.', ","));
                    let text = number.or(value.get_ref().as_str().map(str::to_owned)).ok_or_else(mismatch)?;
                    Ok(Cell::new(text, Span::in_project(value.span())))
                };
                let row = |value: &Value| {
                    value
                        .get_ref()
                        .as_array()
                        .map_or_else(|| Ok(vec![cell(value)?]), |cells| cells.iter().map(cell).collect())
                };
                Item::Rows(items.iter().map(row).collect::<Result<_, _>>()?)
            }
            (Shape::Refused(remedy), _) => {
                return Err(Problem::new(format!("este capítulo no admite «{}»", key.name), remedy));
            }
            (Shape::Table(keys), DeValue::Table(table)) => Item::Table(self.table(table, keys, id.to_owned(), span)),
            (Shape::Named(inner) | Shape::Parts(inner) | Shape::Attached(inner), DeValue::Table(table)) => {
                Item::Table(self.named(key, *inner, table, id.to_owned(), span)?)
            }
            (Shape::List(_), DeValue::Array(items)) if items.len() > MOST_ITEMS => {
                return Err(Problem::new(
                    format!("«{}» tiene más de {MOST_ITEMS} elementos", key.name),
                    "acorte la lista",
                ));
            }
            (Shape::List(inner), DeValue::Array(items)) => {
                let fields = items.iter().zip(1..).map(|(item, position): (_, usize)| {
                    let number = position.to_string();
                    let title = written_title(item).unwrap_or_else(|| number.clone());
                    let qualifier = (!matches!(inner, Shape::Point(_) | Shape::Text | Shape::Any(_)))
                        .then_some([number.as_str(), &title]);
                    self.qualified(qualifier, |r| {
                        r.field(key, *inner, join(id, &number), Span::in_project(item.span()), item)
                    })
                });
                Item::List(fields.collect())
            }
            _ => return Err(mismatch()),
        })
    }

    /// A table's cell, read as the project's own string or flag would be.
    pub(super) fn written_item(&mut self, key: &Key, id: &str, cell: &Cell) -> Item {
        let value = match (key.shape, fold(&cell.text).as_str()) {
            (Shape::Flag, "si" | "true" | "verdadero") => DeValue::Boolean(true),
            (Shape::Flag, "no" | "false" | "falso") => DeValue::Boolean(false),
            _ => DeValue::String(cell.text.as_str().into()),
        };
        self.item(key, key.shape, id, cell.span, &Spanned::new(0..0, value)).unwrap_or_else(|problem| {
            self.errors.push(problem.at(cell.span));
            Item::Refused
        })
    }

    /// In a project a comma is always decimal, but whoever declares a decimal point may have meant thousands.
    fn doubt_comma(&mut self, id: &str, quantity: &str) {
        let digits = quantity.trim().split(|sign: char| sign.is_alphabetic() || sign.is_whitespace()).next();
        let is_doubtful =
            |digits: &&str| self.point == Point::Decimal && number::doubtful_separator(digits) == Some(',');
        if let Some(digits) = digits.filter(is_doubtful) {
            let (decimal, whole) = (digits.replace(',', "."), digits.replace(',', ""));
            let doubt =
                format!("«{digits}» se lee como {decimal}, aunque el separador decimal es el punto: no es {whole}.");
            self.sheet.warn(id, hinted("", &doubt));
        }
    }

    pub(super) fn given(
        &mut self,
        key: &Key,
        measure: Measure,
        id: &str,
        span: Span,
        value: f64,
        typed: Typed,
    ) -> Result<Item, Problem> {
        // A structural model lists a zero as −3,553E-15.
        let is_round_off = value.abs() < Range::SMALLEST && value != 0.0;
        let (value, typed) = if is_round_off { (0.0, Typed { decimals: 0, ..typed }) } else { (value, typed) };
        if !key.range.contains(value) {
            let [least, most] = key.range.ends(measure);
            let remedy = match key.range.excludes_least {
                true => format!("debe ser mayor que cero y no pasar de {most}; revise también la unidad"),
                false => format!("debe estar entre {least} y {most}"),
            };
            return Err(Problem::new(format!("«{}» está fuera de su intervalo válido", key.name), remedy));
        }
        // Fifteen digits drop the dust of the conversion, so that "235 cm" and "2,35 m" are the very same number.
        let value = format!("{value:.14e}").parse().unwrap_or(value);
        Ok(Item::Quantity(self.input(key, measure, id, value, Some(typed), Origin::Given(span))))
    }

    fn text_item(&mut self, key: &Key, shape: Shape, id: &str, span: Span, written: &str) -> Result<Item, Problem> {
        let text = text::printable(written)?.replace(['\n', '\t'], " ").trim().to_owned();
        if !(1..=LONGEST_TEXT).contains(&text.chars().count()) {
            return Err(Problem::new(
                format!("«{}» está vacío o es demasiado largo", key.name),
                format!("escriba entre 1 y {LONGEST_TEXT} caracteres"),
            ));
        }
        let canonical = if let Shape::Notation(_, read) = shape { read(&text)? } else { text.clone() };
        self.setting(key, id, &canonical, (!matches!(shape, Shape::Text)).then_some(&canonical), false);
        self.sheet.settings[id].span = Some(span);
        Ok(Item::Text(text))
    }
}

/// It is needed before its table is read. If it is unsound, reading it will say so.
fn written_title(table: &Value) -> Option<String> {
    let title = table.get_ref().get(TITLE.name)?.get_ref().as_str()?;
    Some(text::printable(title).ok()?.replace(['\n', '\t'], " ").trim().to_owned())
}

/// Whether a user's name may be a piece of an id.
pub fn is_sound_name(name: &str) -> bool {
    let is_allowed = |sign: char| (sign.is_alphanumeric() && crate::print::fonts::covers(sign)) || "_-".contains(sign);
    (1..=LONGEST_NAME).contains(&name.chars().count()) && name.chars().all(is_allowed)
}

fn in_file_order<'a, 'i>(table: &'a DeTable<'i>) -> Vec<(&'a Spanned<std::borrow::Cow<'i, str>>, &'a Value<'i>)> {
    let mut entries: Vec<_> = table.iter().collect();
    entries.sort_by_key(|(name, _)| name.span().start);
    entries
}

fn suits(shape: Shape, value: &DeValue) -> bool {
    match shape {
        Shape::Table(_) | Shape::Named(_) | Shape::Parts(_) | Shape::Attached(_) => value.is_table(),
        Shape::List(_) | Shape::Point(_) | Shape::Rows => value.is_array(),
        Shape::Number(_) | Shape::Integer(_) => value.is_integer() || value.is_float(),
        Shape::Formula => value.is_str() || value.is_integer() || value.is_float(),
        Shape::Text => value.is_str() || value.is_integer(),
        Shape::Flag => value.is_bool(),
        _ => value.is_str(),
    }
}

fn toml_number(value: &DeValue) -> Option<Number> {
    match value {
        DeValue::Integer(integer) => {
            Some(Number { value: i64::from_str_radix(integer.as_str(), integer.radix()).ok()? as f64, decimals: 0 })
        }
        DeValue::Float(float) => number::bare(float.as_str(), Point::Decimal).ok(),
        _ => None,
    }
}
