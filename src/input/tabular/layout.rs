//! Which row is the header, which are data, and whether the data fit the header.

use std::rc::Rc;

use super::dialect::Naming;
use super::{Cell, Kind, MOST_ROWS, Row, is_number, unless_any};
use crate::diagnostic::{Diagnostic, Problem, fold};
use crate::input::{Key, Presence, Shape};

#[derive(Clone)]
pub struct Layout {
    pub columns: Vec<Key>,
    pub naming: Naming,
    /// Where each of them is in the header, if it is.
    pub positions: Vec<Option<usize>>,
    pub above: Rc<[Row]>,
    pub header: Row,
    /// Shared among the parts that read the table.
    pub rows: Vec<Rc<Row>>,
    /// Those under the header.
    pub comments: Rc<[Row]>,
    /// `None` in a workbook.
    pub delimiter: Option<char>,
}

impl Layout {
    /// Under our own names if they are there, and else under the naming that finds most columns.
    pub fn find(mut rows: Vec<Row>, columns: &[Key], namings: &[Naming], delimiter: Option<char>) -> Option<Self> {
        let found = |rows: &[Row], naming: &Naming| header(rows, columns, naming);
        let has_figures = |positions: &[Option<usize>]| {
            columns.iter().zip(positions).any(|(key, at)| is_numeric(key) && at.is_some())
        };
        let ours = found(&rows, &namings[0]).map(|found| (&namings[0], found));
        let (naming, (at, positions)) = match ours {
            Some(ours) if has_figures(&ours.1.1) || namings.len() == 1 => ours,
            _ => {
                super::dialect::split_joint_column(&mut rows);
                let all = namings.iter().rev().filter_map(|naming| Some((naming, found(&rows, naming)?)));
                all.max_by_key(|(_, (_, positions))| positions.iter().flatten().count())?
            }
        };
        let (comments, data): (Vec<_>, _) = rows.split_off(at + 1).into_iter().partition(is_comment);
        let header = rows.pop()?;
        Some(Self {
            columns: columns.to_vec(),
            naming: naming.clone(),
            positions,
            above: rows.into(),
            header,
            rows: data.into_iter().map(Rc::new).collect(),
            comments: comments.into(),
            delimiter,
        })
    }

    /// The columns that are read, each with its position.
    pub fn present(&self) -> impl Iterator<Item = (&Key, usize)> {
        self.columns.iter().zip(&self.positions).filter_map(|(key, at)| Some((key, (*at)?)))
    }

    pub fn is_read(&self, at: usize) -> bool {
        self.positions.contains(&Some(at))
    }

    /// The cells of a column that hold something.
    pub fn filled(&self, at: usize) -> impl Iterator<Item = &Cell> {
        self.rows.iter().filter_map(move |row| row.get(at)).filter(|cell| cell.is_filled())
    }

    /// Whether these texts have what a row of data must have, with numbers where numbers go.
    pub fn could_be_data(&self, texts: &[&str]) -> bool {
        let text = |at: usize| texts.get(at).copied().unwrap_or_default();
        let numeric = || self.present().filter(|(key, _)| is_numeric(key)).map(|(_, at)| text(at));
        self.present().all(|(key, at)| !is_required(key) || !text(at).is_empty())
            && numeric().any(is_number)
            && numeric().all(|text| is_number(text) || !text.contains(' '))
    }

    /// The cell of the column at that place among those asked for. It is empty if the table or the row lacks it.
    pub fn cell(&self, row: &Row, column: usize) -> Cell {
        self.positions[column].and_then(|at| row.get(at).cloned()).unwrap_or_else(|| Cell::new("", row[0].span))
    }

    pub fn check(&self) -> Result<(), Vec<Diagnostic>> {
        unless_any((0..self.header.len()).filter_map(|at| self.misnamed(at)).collect())?;
        let mut errors: Vec<_> = self.comments.iter().filter_map(|row| self.false_comment(row)).collect();
        if errors.is_empty() && !(1..=MOST_ROWS).contains(&self.rows.len()) {
            let cause = format!("la tabla debe tener entre 1 y {MOST_ROWS} filas de datos");
            errors.push(Problem::new(cause, "revise el archivo").at(self.header[0].span));
        }
        errors.extend(self.long_row());
        errors.extend(self.short_row());
        errors.extend(
            self.rows.iter().skip(usize::from(super::units::are_under_header(self))).filter_map(|row| self.flaw(row)),
        );
        // A hidden column is the same flaw in every row.
        errors.dedup_by(|one, other| one.problem == other.problem);
        unless_any(errors)
    }

    /// A misspelt optional column would otherwise be taken as all zeros. One of words alone is notes.
    fn misnamed(&self, at: usize) -> Option<Diagnostic> {
        let cell = &self.header[at];
        let is_words = |cell: &Cell| matches!(cell.kind, Kind::Text) && cell.text.starts_with(char::is_alphabetic);
        let name = heading(cell).0;
        let absent = self.columns.iter().zip(&self.positions).filter(|(key, at)| at.is_none() && key.is_offered());
        let absent: Vec<_> = absent.map(|(key, _)| key.name).collect();
        let problem = if self.present().any(|(_, at)| heading(&self.header[at]).0 == name) {
            (self.header.iter().filter(|other| heading(other).0 == name).count() > 1)
                .then(|| Problem::new(format!("la columna «{name}» está repetida"), "deje una sola"))
        } else {
            let is_missed = !self.naming.is_foreign && !absent.is_empty();
            (cell.is_filled() && is_missed && !self.filled(at).all(is_words)).then(|| {
                let remedy = format!("bórrela, o llámela {}", offered(&cell.text, &absent));
                Problem::new(format!("columna desconocida: «{}»", cell.text), remedy)
            })
        };
        problem.map(|problem| problem.at(cell.span))
    }

    /// A row of data that only happens to start with `#`.
    fn false_comment(&self, row: &Row) -> Option<Diagnostic> {
        let (first, texts) = (&row[0], row.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>());
        let problem = if is_error(&first.text, row[1..].iter().any(Cell::is_filled)) {
            shows_error(first)
        } else if !self.is_read(0) && !first.text.starts_with("# ") && self.could_be_data(&texts) {
            Problem::new(
                format!("esta fila tiene datos, pero «{}» hace de ella un comentario", first.text),
                "quite el signo #; o, para anular la fila, deje un espacio tras él",
            )
        } else {
            return None;
        };
        Some(problem.at(first.span))
    }

    fn width(&self) -> usize {
        self.header.iter().rposition(Cell::is_filled).map_or(0, |last| last + 1)
    }

    fn long_row(&self) -> Option<Diagnostic> {
        let (width, has_commas) = (self.width(), self.delimiter == Some(','));
        let extra = self.rows.iter().find_map(|row| row.iter().skip(width).find(|cell| cell.is_filled()));
        // A comma within a number shifts the cells after it, and the one that is left over may be empty.
        let usual = self.rows.iter().map(|row| row.len()).min()?.max(self.header.len());
        let shifted = || self.rows.iter().find_map(|row| row.get(usual)).filter(|_| has_commas);
        let remedy = match has_commas {
            true => "quite la coma que sobra; si los decimales llevan coma, separe las columnas con ;",
            false => "dé nombre a esa columna, o bórrela",
        };
        Some(Problem::new("esta fila tiene más columnas que la cabecera", remedy).at(extra.or_else(shifted)?.span))
    }

    /// It has been cut, or a cell is missing and the rest have shifted. Only notes may be left off the end.
    fn short_row(&self) -> Option<Diagnostic> {
        let delimiter =
            if self.delimiter? == '\t' { "un tabulador".into() } else { format!("«{}»", self.delimiter?) };
        let holds_numbers = |at| self.filled(at).next().is_some() && self.filled(at).all(|cell| is_number(&cell.text));
        let last = (0..self.width()).rfind(|at| self.is_read(*at) || holds_numbers(*at))?;
        let row = self.rows.iter().find(|row| row.len() <= last)?;
        let cause = format!("esta fila termina antes de la columna «{}»", self.header[last].text);
        let remedy = format!("complétela; una celda vacía también lleva delante {delimiter}");
        Some(Problem::new(cause, remedy).at(row.last()?.span))
    }

    fn flaw(&self, row: &Row) -> Option<Diagnostic> {
        self.present().find_map(|(key, at)| {
            let absent = Cell::new("", row[0].span);
            // A line that ends too soon has been reported.
            let cell = row.get(at).or(self.delimiter.is_none().then_some(&absent))?;
            let problem = match &cell.kind {
                Kind::Flawed(problem) => (**problem).clone(),
                _ if !cell.is_filled() && is_required(key) => {
                    Problem::new(format!("falta «{}» en esta fila", key.name), "escriba su valor, o borre la fila")
                }
                _ => is_error(&cell.text, true).then(|| shows_error(cell))?,
            };
            Some(problem.at(cell.span))
        })
    }
}

/// The first row that names the required columns, in any order and case, with or without accents; and where each is.
fn header(rows: &[Row], columns: &[Key], naming: &Naming) -> Option<(usize, Vec<Option<usize>>)> {
    let positions = |row: &Row| -> Vec<_> {
        let names: Vec<_> = row.iter().map(|cell| heading(cell).0).collect();
        let position = |wanted: &String| names.iter().position(|name| name == wanted);
        naming.headings.iter().map(|headings| headings.iter().find_map(position)).collect()
    };
    let named = |row: &Row| {
        let found = positions(row);
        let needed = columns.iter().zip(&naming.needed).map(|(key, is_needed)| *is_needed || is_required(key));
        let is_header = needed.zip(&found).all(|(is_needed, at)| at.is_some() || !is_needed);
        Some(found.iter().flatten().count()).filter(|named| is_header && *named > 0 && !is_comment(row))
    };
    let mut at = rows.iter().position(|row| named(row).is_some())?;
    // Of a header in several tiers, the lowest names the most.
    while rows.get(at + 1).and_then(named) > named(&rows[at]) {
        at += 1;
    }
    Some((at, positions(&rows[at])))
}

/// A column's name, folded, and its unit.
pub fn heading(cell: &Cell) -> (String, Option<&str>) {
    match cell.text.split_once(['(', '[']) {
        Some((name, unit)) => (fold(name), Some(unit.trim_end_matches([')', ']', ' ']))),
        None => (fold(&cell.text), None),
    }
}

fn offered(written: &str, absent: &[&str]) -> String {
    let nearest = crate::diagnostic::nearest(written, absent.iter().copied()).filter(|_| absent.len() > 10);
    nearest.map_or_else(|| absent.join(" o "), str::to_owned)
}

pub fn is_numeric(key: &Key) -> bool {
    matches!(key.shape, Shape::Quantity(_) | Shape::Number(_) | Shape::Integer(_))
}

fn is_required(key: &Key) -> bool {
    key.presence == Presence::Required
}

fn is_comment(row: &Row) -> bool {
    row[0].text.starts_with('#')
}

/// Whether a spreadsheet, in any language, shows this in place of a value: `#N/D`, `#¡REF!`, `#NAME?`, `#####`.
/// Alone in its row, `#####` is a rule and `#OJO!` is a remark.
fn is_error(text: &str, has_neighbours: bool) -> bool {
    let Some(name) = text.strip_prefix('#').filter(|name| !name.starts_with(' ')) else { return false };
    let capitals = name.to_uppercase();
    let is_known = ["N/D", "N/A", "NV", "N/B", "¡REF!", "REF!", "GETTING_DATA", "OBTENIENDO_DATOS"]
        .contains(&capitals.split(' ').next().unwrap_or_default());
    let is_shouted = name.ends_with(['!', '?']) && (name == capitals || !name.contains(' '));
    let is_too_narrow = !name.is_empty() && name.chars().all(|sign| sign == '#');
    is_known || (has_neighbours && (is_shouted || is_too_narrow))
}

fn shows_error(cell: &Cell) -> Problem {
    Problem::new(
        format!("«{}» es un error de la hoja de cálculo, y no un dato", cell.text),
        "corrija esa celda en la hoja, y vuelva a guardarla",
    )
}
