//! CSV. A general reader forgives a stray quote and loses the rows that it swallows, and gives no cell's place.

use super::dialect::Naming;
use super::layout::Layout;
use super::{Cell, MOST_COLUMNS, MOST_LINES, MOST_ROWS, Row};
use crate::diagnostic::{Diagnostic, Problem, Span};
use crate::input::Key;

const LINE_ENDS: [char; 2] = ['\r', '\n'];

/// The table, under the first delimiter that gives it a header.
pub fn layout(text: &str, file: usize, columns: &[Key], namings: &[Naming]) -> Result<Option<Layout>, Diagnostic> {
    let mut first_fault = None;
    for delimiter in [';', '\t', ','] {
        let mut scanner = Scanner { text, file, delimiter, at: 0, wrapped: Vec::new() };
        let mut rows = Vec::new();
        let fault = scanner.read_into(&mut rows).err();
        // Under the wrong delimiter, a whole header may pass for one name with a long unit.
        let is_split = |table: &Layout| table.header.len() > 1 || !table.header[0].text.contains(['\t', ',']);
        if let Some(table) = Layout::find(rows, columns, namings, Some(delimiter)).filter(is_split) {
            let swallowing = scanner.wrapped.iter().find(|wrapped| wrapped.swallows_rows(&table, delimiter));
            return swallowing.map(|wrapped| stray_quote(wrapped.quote)).or(fault).map_or(Ok(Some(table)), Err);
        }
        first_fault = first_fault.or(fault);
    }
    first_fault.map_or(Ok(None), Err)
}

/// The rows of a file with commas, one at a time and however many.
pub fn each_row(text: &str, file: usize, mut visit: impl FnMut(Row)) -> Result<(), Diagnostic> {
    let mut scanner = Scanner { text, file, delimiter: ',', at: 0, wrapped: Vec::new() };
    while scanner.at < text.len() {
        visit(scanner.row()?);
        scanner.wrapped.clear();
    }
    Ok(())
}

fn stray_quote(span: Span) -> Diagnostic {
    let remedy = "ciérrelas o bórrelas; si quieren decir «ídem», repita el texto";
    Problem::new("estas comillas no se cierran en su fila, y se perderían las siguientes", remedy).at(span)
}

/// A row with a quoted cell that runs over several lines.
struct Wrapped<'a> {
    quote: Span,
    inside: &'a str,
    /// The whole row, as written.
    lines: &'a str,
}

impl Wrapped<'_> {
    /// Whether it is several rows with ditto marks, and not one with a long note.
    fn swallows_rows(&self, table: &Layout, delimiter: char) -> bool {
        let inside = self.inside.trim_start_matches(' ');
        let is_lone_mark = inside.starts_with(['\r', '\n', delimiter]) && inside.contains(delimiter);
        let is_data = |line: &&str| table.could_be_data(&line.split(delimiter).map(str::trim).collect::<Vec<_>>());
        is_lone_mark || self.lines.split(LINE_ENDS).filter(is_data).count() > 1
    }
}

struct Scanner<'a> {
    text: &'a str,
    file: usize,
    delimiter: char,
    at: usize,
    wrapped: Vec<Wrapped<'a>>,
}

impl Scanner<'_> {
    /// Adds the rows that hold something, up to the first fault.
    fn read_into(&mut self, rows: &mut Vec<Row>) -> Result<(), Diagnostic> {
        while self.at < self.text.len() {
            let row = self.row()?;
            if rows.len() == MOST_LINES {
                return Err(Problem::new(format!("la tabla pasa de {MOST_ROWS} filas"), "acórtela").at(row[0].span));
            }
            rows.extend(row.iter().any(Cell::is_filled).then_some(row));
        }
        Ok(())
    }

    fn row(&mut self) -> Result<Row, Diagnostic> {
        let (start, known) = (self.at, self.wrapped.len());
        let is_comment = self.text[start..].starts_with('#');
        let mut row = Vec::new();
        loop {
            let cell = self.cell(is_comment)?;
            if row.len() < MOST_COLUMNS {
                row.push(cell);
            } else if cell.is_filled() && !is_comment {
                let cause = format!("la tabla pasa de {MOST_COLUMNS} columnas");
                return Err(Problem::new(cause, "borre las que no se usan").at(cell.span));
            }
            let goes_on = self.text[self.at..].starts_with(self.delimiter);
            self.at = self.text.len().min(self.at + 1);
            if !goes_on {
                self.wrapped.truncate(known + MOST_COLUMNS);
                self.wrapped[known..].iter_mut().for_each(|wrapped| wrapped.lines = &self.text[start..self.at]);
                return Ok(row);
            }
        }
    }

    /// Stops before the delimiter or the end of the line. In a comment, a quote is like any other sign.
    fn cell(&mut self, is_comment: bool) -> Result<Cell, Diagnostic> {
        let (rest, start, file) = (&self.text[self.at..], self.at, self.file);
        let span = |from: usize, to: usize| Span { file, start: start + from, end: start + to };
        let end_after =
            |from: usize| rest[from..].find(['\r', '\n', self.delimiter]).map_or(rest.len(), |at| from + at);
        let mut end = end_after(0);
        if rest.starts_with('"') && !is_comment {
            let close = closing_quote(rest).ok_or_else(|| stray_quote(span(0, 1)))?;
            end = end_after(close + 1);
            let (inside, is_whole) = (&rest[1..close], rest[close + 1..end].trim().is_empty());
            if inside.contains(LINE_ENDS) {
                if !is_whole {
                    return Err(stray_quote(span(0, 1)));
                }
                self.wrapped.push(Wrapped { quote: span(0, 1), inside, lines: "" });
            }
            if is_whole {
                self.at += end;
                return Ok(Cell::new(inside.trim().replace("\"\"", "\""), span(1, close)));
            }
        }
        self.at += end;
        let (from, text) = (end - rest[..end].trim_start().len(), rest[..end].trim());
        Ok(Cell::new(text, span(from, from + text.len())))
    }
}

/// Where the quote that `text` starts with is closed. Two together stand for one.
fn closing_quote(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        at += text[at..].find('"')?;
        if !text[at + 1..].starts_with('"') {
            return Some(at);
        }
        at += 2;
    }
}
