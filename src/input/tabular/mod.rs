//! Tables beside the project, as spreadsheets and other programs save them: CSV with `;`, tabs or commas, or a workbook.
//!
//! [`delimited`] and [`workbook`] give the same rows of cells. [`layout`] finds the header among them, in some
//! [`dialect`], and checks the rows under it; [`units`] and [`separators`] settle how the numbers are written. What
//! could be read in two ways is refused.

pub mod ags;
mod delimited;
mod dialect;
pub mod exports;
mod grid;
mod layout;
mod open_document;
mod parts;
mod recent;
mod separators;
mod sheet_view;
pub mod source;
mod units;
mod workbook;

use std::rc::Rc;

pub use dialect::Dialect;
pub use recent::Recent;
pub use source::Source;

use super::number::{self, Point};
use super::{Key, Reader, Shape};
use crate::calc::{Quantity, Typed, hinted};
use crate::diagnostic::{Diagnostic, Problem, Span};
use dialect::Naming;
use layout::Layout;
use recent::{Judged, Request};

const MOST_ROWS: usize = 5000;
/// With the titles and comments.
const MOST_LINES: usize = 2 * MOST_ROWS;
const MOST_COLUMNS: usize = 100;

#[derive(Clone, Debug)]
pub struct Cell {
    pub text: String,
    pub span: Span,
    kind: Kind,
}

#[derive(Clone, Debug)]
enum Kind {
    /// As somebody typed it, with their own separators.
    Text,
    /// A workbook's number, which we wrote with a decimal comma; and the word that its format shows beside it.
    Number(Option<String>),
    /// Harmless, unless its column is read.
    Flawed(Box<Problem>),
}

/// Never empty.
type Row = Vec<Cell>;

/// How a column writes its numbers.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// Of the column's unit, in base units.
    pub scale: f64,
    pub point: Point,
    /// Its signs are the opposite of ours.
    pub is_reversed: bool,
}

#[derive(Clone)]
pub struct Rows {
    /// The cells of the columns that were asked for, in that order. Those of an absent column are empty.
    pub cells: Vec<Vec<Cell>>,
    pub styles: Vec<Style>,
    pub header: Span,
    /// As the table has them, with their units. `None` for an absent column.
    pub headings: Vec<Option<String>>,
    /// The headings of the other columns.
    pub unread: Vec<String>,
    /// The file, and its sheet if it has several.
    pub name: String,
}

/// A table whose header has been found, and whose rows have not been judged.
#[derive(Clone)]
pub struct Opened {
    table: Layout,
    name: String,
    /// Its reader tells neither what is hidden nor the formats.
    is_opaque: bool,
}

impl Opened {
    pub fn dialect(&self) -> Dialect {
        self.table.naming.dialect
    }

    pub fn is_foreign(&self) -> bool {
        self.table.naming.is_foreign
    }

    pub fn has(&self, column: usize) -> bool {
        self.table.positions[column].is_some()
    }

    pub fn header(&self) -> Span {
        self.table.header[0].span
    }

    /// `keep` is shown the cells that were asked for.
    pub fn retain(&mut self, mut keep: impl FnMut(&[Cell]) -> bool) {
        let (mut rows, table) = (std::mem::take(&mut self.table.rows), &self.table);
        let mut cells = vec![Cell::new("", Span::default()); table.columns.len()];
        rows.retain(|row| {
            cells.iter_mut().enumerate().for_each(|(column, cell)| *cell = table.cell(row, column));
            keep(&cells)
        });
        self.table.rows = rows;
    }

    pub fn is_empty(&self) -> bool {
        self.table.rows.is_empty()
    }

    /// An empty cell of that column repeats the one above it.
    pub fn fill_down(&mut self, column: usize) {
        let (Some(at), mut last) = (self.table.positions[column], String::new()) else { return };
        for row in self.table.rows.iter_mut().filter(|row| row.len() > at) {
            match row[at].is_filled() {
                true => last = row[at].text.chars().take(grid::LONGEST_TEXT).collect(),
                false => Rc::make_mut(row)[at].text.clone_from(&last),
            }
        }
    }
}

impl Style {
    /// Of numbers that are typed in base units.
    pub fn plain(point: Point) -> Self {
        Self { scale: 1.0, point, is_reversed: false }
    }
}

impl Cell {
    pub fn new(text: impl Into<String>, span: Span) -> Self {
        Self { text: text.into(), span, kind: Kind::Text }
    }

    /// In base units.
    pub fn number(&self, style: Style) -> Result<(f64, Typed), Problem> {
        let number = number::bare(&self.text, style.point)?;
        let value = if style.is_reversed { 0.0 - number.value } else { number.value };
        Ok((value * style.scale, Typed { scale: style.scale, decimals: number.decimals }))
    }

    /// A piece of it, or what it stands for, at the same place.
    pub fn with_text(&self, text: impl Into<String>) -> Self {
        Self::new(text, self.span)
    }

    pub fn is_filled(&self) -> bool {
        !self.text.is_empty()
    }
}

fn is_number(text: &str) -> bool {
    number::bare(text, Point::Thousands).is_ok()
}

impl Reader {
    /// Puts a cell on the sheet as the input `id`, checked as `key` would be.
    pub fn cell_input(&mut self, cell: &Cell, style: Style, key: &Key, id: &str) -> Quantity {
        let read = cell.number(style).and_then(|(value, typed)| {
            if matches!(key.shape, Shape::Integer(_)) && value.fract() != 0.0 {
                return Err(Problem::new(format!("«{}» debe ser un número entero", key.name), "quite los decimales"));
            }
            self.given(key, key.measure(), id, cell.span, value, typed)
        });
        match read {
            Ok(super::Item::Quantity(quantity)) => quantity,
            other => {
                self.errors.extend(other.err().map(|problem| problem.at(cell.span)));
                Quantity::REFUSED
            }
        }
    }

    /// Finds the table's header, under our names or those of a dialect. `None` after an error.
    pub fn open_table(&mut self, source: &Source, columns: &[Key], dialects: &[Dialect]) -> Option<Opened> {
        if self.has_given_up() {
            return None;
        }
        self.opened(source, columns, dialects).map_err(|error| self.errors.push(error)).ok()
    }

    /// Judges the rows of the table that was opened last, for the part `owner`. `None` after an error.
    pub fn rows(&mut self, Opened { table, name, is_opaque }: Opened, owner: &str) -> Option<Rows> {
        if is_opaque {
            let doubt = format!(
                "De {name} se leen también las filas ocultas, y los números sin su formato: en .xlsx se comprobarían."
            );
            self.sheet.warn(owner, hinted("", &doubt));
        }
        if self.recent.judgement(&table.rows).is_none() {
            let judged = judged(&table, name, self.point).map_err(|errors| self.errors.extend(errors)).ok()?;
            self.recent.judged = Some((table.rows.clone(), judged));
        }
        let Judged { rows, doubt } = self.recent.judgement(&table.rows)?.clone();
        if let Some(doubt) = doubt {
            self.sheet.warn(owner, hinted("", &doubt));
        }
        Some(rows)
    }

    fn opened(&mut self, source: &Source, columns: &[Key], dialects: &[Dialect]) -> Result<Opened, Diagnostic> {
        let request = Request {
            file: source.file.to_owned(),
            sheet: source.sheet.map(str::to_owned),
            force_unit: source.text(&source::FORCE_UNIT).map(str::to_owned),
            namings: dialect::namings(source, columns, dialects)?,
        };
        if let Some((_, opened)) = self.recent.opened.as_ref().filter(|(known, _)| *known == request) {
            return Ok(opened.clone());
        }
        let mut opened = self.layout(source, columns, &request.namings)?;
        units::gather(&mut opened.table, source.get(&source::FORCE_UNIT))?;
        (self.recent.opened, self.recent.judged) = (Some((request, opened.clone())), None);
        Ok(opened)
    }

    fn layout(&mut self, source: &Source, columns: &[Key], namings: &[Naming]) -> Result<Opened, Diagnostic> {
        let here = |problem: Problem| problem.at(source.span);
        let (_, bytes) = self.files.bytes(source.file).map_err(here)?;
        let sheet = workbook::sheet(&bytes, source.file, source.sheet).map_err(here)?;
        let file = match &sheet {
            Some(sheet) if source.sheet.is_some() => self.files.sheet_text(source.file, &sheet.name, &sheet.text),
            _ => self.files.text(source.file, sheet.as_ref().map(|sheet| sheet.text.as_str())),
        };
        let file = file.map_err(here)?;
        let (text, mut name) = (&self.files.sources[file].text, format!("«{}»", source.file));
        let usual = columns.iter().filter(|key| key.is_offered() || key.presence == super::Presence::Required);
        let usual = usual.map(|key| key.name).take(12).collect::<Vec<_>>().join(";");
        let mut remedy = format!("añada la fila {usual}, o diga cuáles son con la clave «columnas»");
        let is_opaque = sheet.as_ref().is_some_and(|sheet| sheet.is_opaque);
        let found = match sheet {
            Some(sheet) => {
                if sheet.has_others {
                    name = format!("{name}, hoja «{}»", shown(&sheet.name));
                }
                if sheet.has_others && source.sheet.is_none() {
                    remedy = format!(
                        "se ha leído la primera hoja visible, «{}»: diga cuál es con la clave «hoja»",
                        sheet.name
                    );
                }
                Layout::find(sheet.into_rows(file), columns, namings, None)
            }
            None => delimited::layout(text, file, columns, namings)?,
        };
        let whole = Span { file, start: 0, end: text.len() };
        let lacking = || Problem::new("la tabla no tiene una fila con los nombres de sus columnas", remedy).at(whole);
        Ok(Opened { table: found.ok_or_else(lacking)?, name, is_opaque })
    }
}

fn judged(table: &Layout, name: String, declared: Point) -> Result<Judged, Vec<Diagnostic>> {
    // Each stage's errors would only mislead if an earlier one has any.
    table.check()?;
    let (scales, point) = (units::scales(table)?, separators::point(table, declared)?);
    let cells = table.rows.iter().map(|row| (0..table.columns.len()).map(|column| table.cell(row, column)).collect());
    let unread = (0..table.header.len()).filter(|at| !table.is_read(*at) && table.filled(*at).next().is_some());
    let rows = Rows {
        cells: cells.collect(),
        styles: scales.iter().map(|&scale| Style { scale, ..Style::plain(point) }).collect(),
        header: table.header[0].span,
        headings: table.positions.iter().map(|at| Some(shown(&table.header[(*at)?].text))).collect(),
        unread: unread.map(|at| shown(&table.header[at].text)).filter(|name| !name.is_empty()).collect(),
        name,
    };
    Ok(Judged { rows, doubt: units::mixture(table, &scales) })
}

/// A table's own words, fit for a page.
pub fn shown(text: &str) -> String {
    use unicode_normalization::UnicodeNormalization;
    const LONGEST: usize = 120;
    // Most texts are plain, and a table has thousands.
    if text.len() <= LONGEST && text.bytes().all(|byte| byte.is_ascii_graphic() || byte == b' ') {
        return text.to_owned();
    }
    let signs = text.nfc().map(|sign| if sign.is_whitespace() || sign.is_control() { ' ' } else { sign });
    signs.map(|sign| if crate::print::fonts::covers(sign) { sign } else { '?' }).take(LONGEST).collect()
}

/// The first few, and how many more there are.
pub fn some_of(names: &[String]) -> String {
    const SHOWN: usize = 8;
    let first = names.iter().take(SHOWN).map(|name| format!("«{name}»")).collect::<Vec<_>>().join(", ");
    if names.len() > SHOWN { format!("{first} y {} más", names.len() - SHOWN) } else { first }
}

/// What a text of a table is called in ids: itself if it may be, and else in small letters with `_` for its other signs.
pub fn name_for(text: &str) -> String {
    let composed = shown(text);
    if super::is_sound_name(&composed) {
        return composed;
    }
    let folded = crate::diagnostic::fold(&composed).replace('−', "-");
    let words = folded.split(|sign: char| !sign.is_alphanumeric() && sign != '-').filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_").chars().take(60).collect()
}

fn unless_any(errors: Vec<Diagnostic>) -> Result<(), Vec<Diagnostic>> {
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}
