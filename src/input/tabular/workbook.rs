//! A sheet of a workbook, as its user sees it.

use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Ods, Range, Reader as _, SheetType, SheetVisible, Xls, Xlsx};

use super::grid::{Cells, LONGEST_TEXT, cell_at, mark_hidden, place, shortened, shown_otherwise, spread, written_out};
use super::sheet_view::{Archive, SheetView};
use super::{Cell, Kind, MOST_COLUMNS, MOST_LINES, Row, open_document};
use crate::diagnostic::{Problem, fold, offer};

/// The bytes that a workbook may unpack to.
const LARGEST: u64 = 50 << 20;
/// How `.xls` files start, and workbooks with a password.
const OLD_FORMAT: &[u8] = b"\xd0\xcf\x11\xe0";

pub struct Sheet {
    pub name: String,
    pub has_others: bool,
    /// Its reader tells neither what is hidden nor the formats.
    pub is_opaque: bool,
    /// With `;` between cells and a line for each row, so that errors name the sheet's own rows.
    pub text: String,
    rows: Vec<Row>,
}

impl Sheet {
    /// `file` is the number of its text among the sources.
    pub fn into_rows(mut self, file: usize) -> Vec<Row> {
        self.rows.iter_mut().flatten().for_each(|cell| cell.span.file = file);
        self.rows
    }
}

/// `None` if the file is not a workbook. `shown` is what the messages call it. With no sheet `wanted`, the first visible.
pub fn sheet(bytes: &[u8], shown: &str, wanted: Option<&str>) -> Result<Option<Sheet>, Problem> {
    let sheet = match bytes {
        _ if bytes.starts_with(OLD_FORMAT) => read_old(bytes, wanted).map(Some),
        [b'P', b'K', 3, 4, ..] => read(bytes, wanted).map(Some),
        _ if wanted.is_some() => Err(Problem::new("no es un libro, y no tiene hojas", "quite «hoja»")),
        _ => Ok(None),
    };
    sheet.map_err(|problem| Problem { cause: format!("«{shown}» {}", problem.cause), ..problem })
}

fn unreadable<T>(_: T) -> Problem {
    Problem::new(
        "no es una hoja de cálculo, está dañado o tiene contraseña",
        "ábralo, y guárdelo como .xlsx o como CSV",
    )
}

pub fn too_large() -> Problem {
    let cause = format!("es demasiado grande: descomprimido, pasa de {} MB", LARGEST >> 20);
    Problem::new(cause, "copie la tabla a un libro nuevo")
}

fn read(bytes: &[u8], wanted: Option<&str>) -> Result<Sheet, Problem> {
    let (mut archive, mut room) = (Archive::new(Cursor::new(bytes)).map_err(unreadable)?, LARGEST);
    for member in 0..archive.len() {
        let mut member = archive.by_index(member).map_err(unreadable)?.take(room + 1);
        let size = std::io::copy(&mut member, &mut std::io::sink()).map_err(unreadable)?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    if archive.by_name("content.xml").is_ok() {
        return read_open(bytes, &mut archive, wanted);
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (name, has_others) = choose(workbook.sheets_metadata(), wanted)?;
    let view = SheetView::read(&mut archive, &name).ok_or(()).map_err(unreadable)?;
    let mut cells = values(&mut workbook, &name, &view)?;
    apply_formats(&mut workbook, &name, &mut cells)?;
    spread(&workbook.merge_cells_by_sheet_name(&name).map_err(unreadable)?, &mut cells)?;
    mark_hidden(&view, &mut cells);
    let (text, rows) = written_out(cells);
    Ok(Sheet { name, has_others, is_opaque: false, text, rows })
}

/// The sheet's name, and whether there are others.
fn choose(sheets: &[calamine::Sheet], wanted: Option<&str>) -> Result<(String, bool), Problem> {
    let visible =
        || sheets.iter().filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet);
    let chosen = visible().find(|sheet| wanted.is_none_or(|wanted| fold(wanted) == fold(&sheet.name)));
    match (chosen, wanted, sheets.first()) {
        (Some(sheet), ..) => Ok((sheet.name.clone(), sheets.len() > 1)),
        (None, Some(wanted), _) => Err(Problem::new(
            format!("no tiene a la vista ninguna hoja «{wanted}»"),
            offer(wanted, visible().map(|sheet| sheet.name.as_str())),
        )),
        (None, None, Some(sheet)) => {
            let cause = format!("no tiene ninguna hoja de datos visible: «{}» está oculta o es un gráfico", sheet.name);
            Err(Problem::new(cause, "muestre la hoja de la tabla"))
        }
        (None, None, None) => Err(unreadable(())),
    }
}

/// An `.xls`.
fn read_old(bytes: &[u8], wanted: Option<&str>) -> Result<Sheet, Problem> {
    let mut workbook = Xls::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (name, has_others) = choose(workbook.sheets_metadata(), wanted)?;
    let mut cells = stored(&workbook.worksheet_range(&name).map_err(unreadable)?, &name)?;
    spread(&workbook.merge_cells_by_sheet_name(&name).map_err(unreadable)?, &mut cells)?;
    let (text, rows) = written_out(cells);
    Ok(Sheet { name, has_others, is_opaque: true, text, rows })
}

/// An `.ods`.
fn read_open(bytes: &[u8], archive: &mut Archive, wanted: Option<&str>) -> Result<Sheet, Problem> {
    // The reader would make room for every cell that a few bytes may claim.
    let mut extras = open_document::extras(archive).ok_or(()).map_err(unreadable)?;
    if extras.values().map(|sheet| sheet.area).fold(0, usize::saturating_add) > 4 * MOST_LINES * MOST_COLUMNS {
        return Err(too_large());
    }
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (name, has_others) = choose(workbook.sheets_metadata(), wanted)?;
    let mut cells = stored(&workbook.worksheet_range(&name).map_err(unreadable)?, &name)?;
    let extras = extras.remove(&name).unwrap_or_default();
    for (at, cell) in cells.iter_mut().filter(|(at, _)| extras.shares.contains(at)) {
        cell.kind = shown_otherwise(*at);
    }
    for at in extras.uncalculated {
        cells.insert(at, cell_at(at, &name, None)?);
    }
    spread(&extras.merges, &mut cells)?;
    mark_hidden(&extras.view, &mut cells);
    let (text, rows) = written_out(cells);
    Ok(Sheet { name, has_others, is_opaque: false, text, rows })
}

fn stored(range: &Range<Data>, sheet: &str) -> Result<Cells, Problem> {
    let (start, mut cells) = (place(range.start().unwrap_or_default()), Cells::new());
    for (row, column, value) in range.used_cells() {
        let at = (start.0 + row, start.1 + column);
        cells.insert(at, cell_at(at, sheet, Some(value))?);
    }
    cells.retain(|_, cell| cell.is_filled());
    Ok(cells)
}

fn values(workbook: &mut Xlsx<Cursor<&[u8]>>, sheet: &str, view: &SheetView) -> Result<Cells, Problem> {
    let (mut reader, mut cells) = (workbook.worksheet_cells_reader(sheet).map_err(unreadable)?, Cells::new());
    while let Some(stored) = reader.next_cell_with_formula_metadata().map_err(unreadable)? {
        let at = place(stored.pos);
        let is_placeholder = match &stored.value {
            DataRef::Empty => true,
            DataRef::Float(number) => view.is_uncalculated && *number == 0.0,
            DataRef::String(text) => view.is_uncalculated && text.is_empty(),
            _ => false,
        };
        let value = match stored.value {
            _ if is_placeholder && stored.formula.is_some() => None,
            // One long text may be shared by many cells.
            DataRef::SharedString(text) => Some(Data::String(shortened(text))),
            other => Some(other.into()),
        };
        cells.extend(Some((at, cell_at(at, sheet, value.as_ref())?)).filter(|(_, cell)| cell.is_filled()));
    }
    Ok(cells)
}

/// A format may show another number than the one that is stored, or show it with a unit.
fn apply_formats(workbook: &mut Xlsx<Cursor<&[u8]>>, sheet: &str, cells: &mut Cells) -> Result<(), Problem> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(unreadable)?;
    while let Some((stored, style)) = reader.next_cell_with_style_id().map_err(unreadable)? {
        let at = place(stored.get_position());
        let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
        let (Some(format), Some(Cell { kind: kind @ Kind::Number(_), .. })) = (format, cells.get_mut(&at)) else {
            continue;
        };
        let (digits, word) = split_format(&format.format_code);
        *kind = if digits.contains('%') || digits.ends_with("0,") || digits.ends_with("#,") || digits.ends_with(",,") {
            shown_otherwise(at)
        } else {
            Kind::Number((!word.is_empty()).then_some(word))
        };
    }
    Ok(())
}

/// The signs of a format that shape a positive number, and the text that it shows as it is: `0.0" t"` has `t`.
fn split_format(code: &str) -> (String, String) {
    let (mut digits, mut word, mut signs) = (String::new(), String::new(), code.chars().take(LONGEST_TEXT));
    while let Some(sign) = signs.next() {
        match sign {
            ';' => break,
            '"' => word.extend(signs.by_ref().take_while(|sign| *sign != '"')),
            '\\' => word.extend(signs.next()),
            '_' | '*' => _ = signs.next(),
            '0' | '#' | '?' | ',' | '.' | '%' => digits.push(sign),
            _ => {}
        }
    }
    (digits, word.trim().to_owned())
}
