//! Tables beside the project, as spreadsheets save them: CSV with `;`, tabs or commas, or `.xlsx`.
//!
//! The header is the first row that names the columns, in any order and case, with or without accents. A unit in
//! brackets after a name is honoured. Rows above it, empty rows and rows that start with `#` are skipped.

use std::io::{Cursor, Read};

use calamine::{DataRef, Reader as _, Xlsx};

use super::number::{self, Point};
use super::{Key, Reader, Shape, fold};
use crate::calc::{Quantity, Typed};
use crate::diagnostic::{Problem, Span};

const MOST_ROWS: usize = 5000;
const MOST_COLUMNS: usize = 100;
/// The bytes that a workbook may unpack to.
const LARGEST_WORKBOOK: u64 = 50 << 20;

#[derive(Clone, Debug)]
pub struct Cell {
    pub text: String,
    pub span: Span,
}

/// How a column writes its numbers.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// Of the column's unit, in base units.
    pub scale: f64,
    pub point: Point,
}

pub struct Rows {
    /// The cells of the columns that were asked for, in that order. Those of an absent column are empty.
    pub cells: Vec<Vec<Cell>>,
    pub styles: Vec<Style>,
}

impl Cell {
    /// In base units.
    pub fn number(&self, style: Style) -> Result<(f64, Typed), Problem> {
        let number = number::bare(&self.text, style.point)?;
        Ok((number.value * style.scale, Typed { scale: style.scale, decimals: number.decimals }))
    }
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

    /// Reads the table that is named at `span`. `None` after an error.
    pub fn rows(&mut self, name: &str, span: Span, columns: &[Key]) -> Option<Rows> {
        let file =
            self.files.text(name, spreadsheet_as_text).map_err(|problem| self.errors.push(problem.at(span))).ok()?;
        let text = &self.files.sources[file].text;
        let is_required = |key: &&Key| key.presence == super::Presence::Required;
        let is_header = |row: &Vec<Cell>| columns.iter().filter(is_required).all(|key| position(row, key).is_some());
        let Some((delimiter, mut rows)) = [b';', b'\t', b','].into_iter().find_map(|delimiter| {
            let rows = split(text, file, delimiter);
            Some((delimiter, rows[rows.iter().position(is_header)?..].to_vec()))
        }) else {
            let names = columns.iter().map(|key| key.name).collect::<Vec<_>>().join(";");
            self.error(
                Span { file, start: 0, end: text.len() },
                "la tabla no tiene una fila con los nombres de sus columnas",
                format!("añada la fila {names}"),
            );
            return None;
        };
        let (header, errors) = (rows.remove(0), self.errors.len());
        if !(1..=MOST_ROWS).contains(&rows.len()) {
            self.error(
                header[0].span,
                format!("la tabla debe tener entre 1 y {MOST_ROWS} filas de datos"),
                "revise el archivo",
            );
        }
        let width = header.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);
        if let Some(extra) = rows.iter().find_map(|row| row.iter().skip(width).find(|cell| !cell.text.is_empty())) {
            let remedy = if delimiter == b',' {
                "si los decimales llevan coma, separe las columnas con ;"
            } else {
                "dé nombre a esa columna, o bórrela"
            };
            self.error(extra.span, "esta fila tiene más columnas que la cabecera", remedy);
        }
        // A misspelt optional column would otherwise be taken as all zeros.
        for cell in header.iter().filter(|cell| !cell.text.is_empty()) {
            let name = heading(cell).0;
            let absent = columns.iter().filter(|key| position(&header, key).is_none()).map(|key| key.name);
            if header.iter().filter(|other| heading(other).0 == name).count() > 1
                && columns.iter().any(|key| key.name == name)
            {
                self.error(cell.span, format!("la columna «{name}» está repetida"), "deje una sola");
            } else if absent.clone().next().is_some() && columns.iter().all(|key| key.name != name) {
                self.error(
                    cell.span,
                    format!("columna desconocida: «{}»", cell.text),
                    format!("bórrela, o llámela {}", absent.collect::<Vec<_>>().join(" o ")),
                );
            }
        }

        let positions: Vec<_> = columns.iter().map(|key| position(&header, key)).collect();
        let cell = |row: &[Cell], at: &Option<usize>| {
            at.and_then(|at| row.get(at).cloned()).unwrap_or(Cell { text: String::new(), span: row[0].span })
        };
        let cells: Vec<Vec<_>> = rows.iter().map(|row| positions.iter().map(|at| cell(row, at)).collect()).collect();
        let numeric =
            cells.iter().flat_map(|row| row.iter().zip(columns)).filter(|(_, key)| !matches!(key.shape, Shape::Word));
        let point = settled(numeric.map(|(cell, _)| cell.text.as_str())).unwrap_or(self.point);
        let style = |(key, at): (&Key, &Option<usize>)| {
            let written = at
                .and_then(|at| Some((heading(&header[at]).1?, header[at].span)))
                .filter(|_| matches!(key.shape, Shape::Quantity(_)));
            let unit = written.and_then(|(unit, span)| {
                number::unit_of(unit, key.name, key.measure())
                    .map_err(|problem| self.errors.push(problem.at(span)))
                    .ok()
            });
            Style { scale: unit.map_or(1.0, |unit| unit.scale), point }
        };
        let styles = columns.iter().zip(&positions).map(style).collect();
        (self.errors.len() == errors).then_some(Rows { cells, styles })
    }
}

/// A column's name, folded, and its unit.
fn heading(cell: &Cell) -> (String, Option<&str>) {
    match cell.text.split_once(['(', '[']) {
        Some((name, unit)) => (fold(name), Some(unit.trim_end_matches([')', ']', ' ']))),
        None => (fold(&cell.text), None),
    }
}

fn position(header: &[Cell], key: &Key) -> Option<usize> {
    header.iter().position(|cell| heading(cell).0 == key.name)
}

/// What the other cells say of a point before three digits, if they agree.
fn settled<'a>(cells: impl Iterator<Item = &'a str>) -> Option<Point> {
    let mut hints = cells.filter_map(|text| match () {
        () if text.contains(',') => Some(Point::Thousands),
        () if text.matches('.').count() == 1 && number::bare(text, Point::Unsettled).is_ok() => Some(Point::Decimal),
        () => None,
    });
    let first = hints.next()?;
    hints.all(|hint| hint == first).then_some(first)
}

/// The rows that hold something, each cell with its place.
fn split(text: &str, file: usize, delimiter: u8) -> Vec<Vec<Cell>> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .comment(Some(b'#'))
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let mut rows = Vec::new();
    while rows.len() < 2 * MOST_ROWS && reader.read_record(&mut record).unwrap_or(false) {
        // The record's own position is that of any comments before it, so its line is found from its end.
        let end =
            text[..text.floor_char_boundary(reader.position().byte() as usize)].trim_end_matches(['\r', '\n']).len();
        let mut from = text[..end].rfind('\n').map_or(0, |newline| newline + 1);
        let cells = record.iter().take(MOST_COLUMNS).map(str::trim).map(|cell| {
            let (start, length) = text[from..end].find(cell).map_or((from, 0), |offset| (from + offset, cell.len()));
            from = start + length;
            Cell { text: cell.to_owned(), span: Span { file, start, end: from } }
        });
        let row: Vec<_> = cells.collect();
        if row.iter().any(|cell| !cell.text.is_empty()) && !row[0].text.starts_with('#') {
            rows.push(row);
        }
    }
    rows
}

/// The first sheet of a workbook as `;`-separated text, row for line, so that errors name the sheet's own rows.
fn spreadsheet_as_text(bytes: &[u8]) -> Option<Result<String, Problem>> {
    if !bytes.starts_with(b"PK\x03\x04") {
        return None;
    }
    let convert = || {
        let (mut archive, mut room) = (zip::ZipArchive::new(Cursor::new(bytes)).ok()?, LARGEST_WORKBOOK);
        for member in 0..archive.len() {
            let size = std::io::copy(&mut archive.by_index(member).ok()?.take(room + 1), &mut std::io::sink()).ok()?;
            room = room.checked_sub(size)?;
        }
        let mut workbook = Xlsx::new(Cursor::new(bytes)).ok()?;
        let first = workbook.sheet_names().first()?.clone();
        let mut cells = workbook.worksheet_cells_reader(&first).ok()?;
        let mut lines: Vec<Vec<String>> = Vec::new();
        while let Some(cell) = cells.next_cell().ok()? {
            let text = match cell.get_value() {
                DataRef::Empty => continue,
                DataRef::Float(number) => format!("{number:.12e}").parse::<f64>().ok()?.to_string().replace('.', ","),
                other => calamine::Data::from(other.clone()).to_string().replace([';', '"', '\n', '\r'], " "),
            };
            let (row, column) = (cell.get_position().0 as usize, cell.get_position().1 as usize);
            if row >= 2 * MOST_ROWS || column >= MOST_COLUMNS || text.len() > 1000 {
                return None;
            }
            lines.resize(lines.len().max(row + 1), Vec::new());
            let width = lines[row].len().max(column + 1);
            lines[row].resize(width, String::new());
            lines[row][column] = text;
        }
        Some(lines.iter().map(|cells| cells.join(";") + "\n").collect())
    };
    Some(convert().ok_or_else(|| {
        Problem::new(
            "la hoja de cálculo no se puede leer, o es demasiado grande",
            "deje la tabla en la primera hoja de un .xlsx, o guárdela como CSV",
        )
    }))
}
