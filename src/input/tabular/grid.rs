//! The cells of a sheet, whatever the format of its workbook.

use std::collections::BTreeMap;

use calamine::{Data, Dimensions};

use super::sheet_view::SheetView;
use super::workbook::too_large;
use super::{Cell, Kind, MOST_COLUMNS, MOST_LINES, MOST_ROWS, Row};
use crate::diagnostic::{Problem, Span};

/// The characters that are kept of a note. No name or number is that long.
pub const LONGEST_TEXT: usize = 300;
/// A row and a column, from 0.
pub type Place = (usize, usize);
pub type Cells = BTreeMap<Place, Cell>;

pub fn place((row, column): (u32, u32)) -> Place {
    (row as usize, column as usize)
}

fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letters(column / 26 - 1)) }
}

fn address((row, column): Place) -> String {
    format!("{}{}", letters(column), row + 1)
}

fn flawed(cause: String, remedy: &str) -> Kind {
    Kind::Flawed(Box::new(Problem::new(cause, remedy)))
}

/// `value` is `None` for a formula whose result was not stored.
pub fn cell_at(at: Place, sheet: &str, value: Option<&Data>) -> Result<Cell, Problem> {
    let flaw = |what: &str, remedy| flawed(format!("la celda {} {what}", address(at)), remedy);
    let (text, kind) = match value {
        None => {
            let remedy = "abra el libro en su hoja de cálculo, recalcúlelo y guárdelo";
            ("(fórmula)".into(), flaw("tiene una fórmula cuyo resultado no se ha guardado", remedy))
        }
        // Thirteen digits drop the dust of the sheet's arithmetic.
        Some(Data::Float(number)) => {
            (format!("{number:.12e}").parse().unwrap_or(*number).to_string().replace('.', ","), Kind::Number(None))
        }
        Some(Data::Int(number)) => (number.to_string(), Kind::Number(None)),
        Some(Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_)) => (
            "(fecha)".into(),
            flaw("es una fecha o una hora", "dele formato de número o de texto, y escríbala de nuevo"),
        ),
        Some(other) => (shortened(&other.to_string()), Kind::Text),
    };
    if !text.is_empty() && (at.0 >= MOST_LINES || at.1 >= MOST_COLUMNS) {
        let cause = format!("tiene algo en la celda {} de la hoja «{sheet}»", address(at));
        let remedy = format!("bórrelo: una tabla no pasa de {MOST_ROWS} filas ni de {MOST_COLUMNS} columnas");
        return Err(Problem::new(cause, remedy));
    }
    Ok(Cell { text, span: Span::default(), kind })
}

pub fn shown_otherwise(at: Place) -> Kind {
    let cause = format!("el formato de la celda {} muestra un número distinto del que guarda", address(at));
    flawed(cause, "dele formato de número, y revise su valor")
}

/// On one line.
pub fn shortened(text: &str) -> String {
    let mut signs = text.trim().chars().map(|sign| if sign.is_control() || sign == '\u{feff}' { ' ' } else { sign });
    let kept: String = signs.by_ref().take(LONGEST_TEXT).collect();
    format!("{}{}", kept.trim(), if signs.next().is_some() { "…" } else { "" })
}

/// A value merged down a column belongs to each of its rows. Merged across, nobody can tell which column it is for.
pub fn spread(merges: &[Dimensions], cells: &mut Cells) -> Result<(), Problem> {
    let (mut covered, mut room) = (Vec::new(), MOST_LINES * MOST_COLUMNS);
    for merge in merges {
        let (first, last) = (place(merge.start), place(merge.end));
        let (rows, columns) = (first.0..=last.0.min(MOST_LINES - 1), first.1..=last.1.min(MOST_COLUMNS - 1));
        for at in rows.flat_map(|row| columns.clone().map(move |column| (row, column))).skip(1) {
            room = room.checked_sub(1).ok_or_else(too_large)?;
            cells.remove(&at);
            covered.push((first, at));
        }
    }
    // A row that is covered whole is only the lower half of a tall one.
    covered.retain(|(_, (row, _))| cells.range((*row, 0)..(row + 1, 0)).next().is_some());
    for (first, at) in covered {
        let Some(mut cell) = cells.get(&first).cloned() else { continue };
        if at.1 != first.1 {
            let cause = format!("la celda {} está combinada con las de otras columnas", address(first));
            cell = Cell { kind: flawed(cause, "sepárelas, y dé a cada una su valor"), ..Cell::new("", cell.span) };
        }
        cells.insert(at, cell);
    }
    Ok(())
}

pub fn mark_hidden(view: &SheetView, cells: &mut Cells) {
    for ((row, column), cell) in cells.iter_mut().filter(|(_, cell)| cell.is_filled()) {
        let hidden = match (view.hidden_rows.contains(row), view.hidden_columns.contains(column)) {
            (true, _) => format!("la fila {} está oculta o filtrada", row + 1),
            (_, true) => format!("la columna {} está oculta", letters(*column)),
            _ => continue,
        };
        cell.kind = flawed(format!("{hidden}, y tiene datos"), "muéstrela si deben contar, o bórrela");
    }
}

/// The sheet as text, and its rows with their places in it.
pub fn written_out(cells: Cells) -> (String, Vec<Row>) {
    let (mut text, mut line, mut rows) = (String::new(), 0, BTreeMap::<usize, Row>::new());
    for ((number, column), cell) in cells {
        text += &"\n".repeat(number - std::mem::replace(&mut line, number));
        let row = rows.entry(number).or_default();
        let gap = std::iter::repeat_n(Cell::new("", Span::default()), column - row.len());
        for cell in gap.chain([cell]) {
            text += if row.is_empty() { "" } else { ";" };
            let start = text.len();
            text += &cell.text;
            row.push(Cell { span: Span { file: 0, start, end: text.len() }, ..cell });
        }
    }
    (text + "\n", rows.into_values().collect())
}
