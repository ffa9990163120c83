//! Blow counts from a list or a table, as a laboratory writes them.

use super::keys::{BLOWS, DEPTHS, LOCATION};
use super::reading::{CLOSE, Reading, Test, metres};
use crate::calc::measure::{COUNT, LENGTH};
use crate::calc::{hinted, join};
use crate::diagnostic::{Diagnostic, Problem, Span, fold};
use crate::ground::strata::Interval;
use crate::input::tabular::{Cell, Dialect, Rows, Source, Style, some_of};
use crate::input::{Field, Fields, Item, Key, Reader};
use crate::print::decimal;

const DEPTH: Key = Key::quantity("profundidad", "z", LENGTH, "Profundidad").positive_up_to(500.0);
const COUNT_COLUMN: Key = Key::integer("golpes", "n", COUNT, "Golpes").within(0.0, 1000.0);
const fn further(name: &'static str, model: Key) -> Key {
    Key { name, description: "", ..model }
}
/// After the two of our own: where a step ends, and the first three drives of an SPT.
const COLUMNS: [Key; 6] = [
    DEPTH.required(),
    COUNT_COLUMN,
    further("hasta", DEPTH),
    further("golpes_1", COUNT_COLUMN),
    further("golpes_2", COUNT_COLUMN),
    further("golpes_3", COUNT_COLUMN),
];
#[rustfmt::skip]
const LABORATORY: Dialect = Dialect { program: "", needs: &[], headings: &[
    ("profundidad", "prof prof. z depth tramo intervalo desde de from top"), ("hasta", "a to base bottom"),
    ("golpes", "n10 n20 n30 n_10 n_20 n_30 nspt n_spt n30_spt ndpsh n20_dpsh nb golpeo golpeos nº_golpes nº_de_golpes n°_golpes n°_de_golpes numero_de_golpes blows spt n"),
    ("golpes_1", "n1 0-15 0-15_cm"), ("golpes_2", "n2 15-30 15-30_cm"), ("golpes_3", "n3 30-45 30-45_cm"),
] };
const MOST_READINGS: usize = 1500;
/// How far below the last SPT its interval runs.
const SPT_LENGTH: f64 = 0.30;
/// The count that a cell stands for: `R`, `50R`, `>100`, or an SPT's drives, as in `5-7-9`. Anything else stays.
fn count(cell: &Cell, test: Test) -> Cell {
    let text = fold(&cell.text).replace("rechazo", "r").replace('_', "");
    let blows = |piece: &str| piece.parse::<u32>().ok().filter(|blows| *blows <= 1000);
    let stopped =
        |piece: &str| match piece.strip_suffix('r').or(piece.strip_prefix('>')).or(piece.strip_suffix("(r)"))? {
            "" => Some(test.refusal()),
            before => blows(before).map(|blows| if test == Test::Spt { blows.min(test.refusal()) } else { blows }),
        };
    let drives: Vec<_> = text.split(['-', '–', '/', '+']).collect();
    let read = match drives[..] {
        [alone] => stopped(alone),
        _ if test != Test::Spt => None,
        // So many blows for so many centimetres.
        [first, second] if blows(first) >= Some(test.refusal()) && blows(second).is_some() => Some(test.refusal()),
        [_, second, third] | [_, second, third, _]
            if blows(drives[0]).and(blows(second)).and(blows(third)).is_some() =>
        {
            blows(second).zip(blows(third)).map(|(second, third)| second + third)
        }
        [ref before @ .., last] if before.len() < 3 && before.iter().all(|drive| blows(drive).is_some()) => {
            stopped(last).map(|_| test.refusal())
        }
        _ => None,
    };
    read.map_or(cell.clone(), |blows| cell.with_text(blows.to_string()))
}

/// `None` after an error.
pub fn intervals(r: &mut Reader, field: &Field, test: Test, fields: &Fields) -> Option<Vec<Interval>> {
    let mut style = Style::plain(r.point);
    let readings = match &field.item {
        Item::Rows(rows) => listed(rows, style, test, field.span),
        _ => {
            let source = Source::of(r, field)?;
            if r.is_ags(&source) {
                super::ags::readings(r, &source, test, fields)
            } else {
                let table = table(r, &source, test, fields)?;
                style = table.styles[1];
                tabled(&table, &source, test)
            }
        }
    };
    let readings = readings
        .and_then(|readings| in_order(readings, test, field.span))
        .map_err(|error| r.errors.push(error))
        .ok()?;
    let (step, each) = (test.step().unwrap_or(0.0), if test == Test::Dph { 3 } else { 1 });
    let start = test.step().map(|step| readings[0].depth - step).filter(|start| *start > CLOSE).unwrap_or(0.0);
    if start > 0.0 {
        let start = decimal((start * 1e3).round() / 1e3);
        r.sheet.warn(&fields.id, format!("El ensayo empieza a {start} m, y nada dice del terreno de encima."));
    }
    // One or two readings left over at the end of a DPH make no interval.
    let intervals = readings.chunks_exact(each).enumerate().map(|(position, own)| {
        let counts = own.iter().zip(["n_1", "n_2", "n_3"]).zip(1..).map(|((reading, symbol), number): (_, usize)| {
            let (name, symbol) =
                if each > 1 { (format!("golpes_{number}"), symbol) } else { ("golpes".to_owned(), "n") };
            let id = join(&fields.id, &format!("t{}.{name}", position + 1));
            r.cell_input(&count(&reading.count, test), style, &Key { symbol, ..COUNT_COLUMN }, &id)
        });
        let counts = counts.collect();
        if test == Test::Spt {
            let (depth, midway) = (own[0].depth, |other: &Reading| (own[0].depth + other.depth) / 2.0);
            let top = position.checked_sub(1).map_or(0.0, |before| midway(&readings[before]));
            return Interval {
                top,
                bottom: readings.get(position + 1).map_or(depth + SPT_LENGTH, midway),
                depth,
                counts,
            };
        }
        let [top, depth, bottom] = [0.0, 0.5, 1.0].map(|share| start + (position as f64 + share) * step * each as f64);
        Interval { top, bottom, depth, counts }
    });
    Some(intervals.collect())
}

/// A continuous test's list starts at the ground, and need not give depths.
fn listed(rows: &[Vec<Cell>], style: Style, test: Test, span: Span) -> Result<Vec<Reading>, Diagnostic> {
    let readings = rows.iter().zip(1_u32..).map(|(row, number)| match (&row[..], test.step()) {
        ([count], Some(step)) => Ok(Reading { depth: step * f64::from(number), span, count: count.clone() }),
        ([depth, count], _) => Ok(Reading { depth: metres(depth, style)?, span: depth.span, count: count.clone() }),
        (_, step) => {
            let remedy = match step {
                Some(_) => "escriba la lista de golpes: [3, 4, 7]",
                None => "escriba pares de profundidad y golpes: [[1.5, 12], [3, \"R\"]]",
            };
            Err(Problem::new("esta lectura no tiene la forma que pide el ensayo", remedy)
                .at(row.first().map_or(span, |cell| cell.span)))
        }
    });
    readings.collect()
}

fn has_blows(row: &[Cell]) -> bool {
    [1, 3, 4, 5].iter().any(|column| !["", "-", "–", "—"].contains(&row[*column].text.as_str()))
}

fn table(r: &mut Reader, source: &Source, test: Test, fields: &Fields) -> Option<Rows> {
    if let Some(field) = source.get(&LOCATION) {
        r.error(field.span, "«punto» solo sirve para un archivo AGS", "quítelo");
    }
    let opened = r.open_table(source, &COLUMNS, &[Dialect { needs: &["golpes"], ..Dialect::OURS }, LABORATORY])?;
    let is_foreign = opened.is_foreign();
    let has_drives = test == Test::Spt && (3..6).all(|column| opened.has(column));
    if !opened.has(1) && !has_drives {
        r.error(
            opened.header(),
            "la tabla no tiene una columna con los golpes",
            source.with(&BLOWS, "columnas = { golpes = \"…\" }"),
        );
        return None;
    }
    let table = r.rows(opened, &fields.id)?;
    let (heading, due) =
        (table.headings[1].clone().unwrap_or_default(), test.step().map_or(30, |step| (step * 100.0).round() as u32));
    if let Some(other) = [10, 20, 30]
        .into_iter()
        .find(|length| *length != due && fold(&heading).replace('_', "").starts_with(&format!("n{length}")))
    {
        r.error(
            table.header,
            format!("«{heading}» son golpes para {other} cm, y este ensayo los da para {due} cm"),
            "revise «ensayo»",
        );
        return None;
    }
    if is_foreign {
        let blows = if heading.is_empty() {
            "de sumar la segunda tanda y la tercera".to_owned()
        } else {
            format!("de «{heading}»")
        };
        let depth = table.headings[0].as_deref().unwrap_or_default();
        let skipped = if table.unread.is_empty() {
            String::new()
        } else {
            format!("No se leen las columnas {}.", some_of(&table.unread))
        };
        r.sheet.warn(
            &fields.id,
            hinted(
                &format!("En {}, la profundidad se toma de «{depth}», y los golpes, {blows}.", table.name),
                &skipped,
            ),
        );
    }
    Some(table)
}

/// Rows with no blows may come first, where the ground was drilled, and last, where the form goes on.
fn tabled(table: &Rows, source: &Source, test: Test) -> Result<Vec<Reading>, Diagnostic> {
    let rows = &table.cells[table.cells.iter().position(|row| has_blows(row)).unwrap_or(0)..];
    let rows = &rows[..rows.iter().rposition(|row| has_blows(row)).map_or(0, |last| last + 1)];
    let (mut readings, mut are_tops) = (Vec::new(), source.choice(&DEPTHS).map(|word| word == "inicio"));
    for row in rows {
        let (depth, span) = (&row[0], row[0].span);
        if !has_blows(row) {
            return Err(Problem::new("falta «golpes» en esta fila", "escriba su valor, o borre la fila").at(span));
        }
        let range = ["-", "–", " a "]
            .iter()
            .find_map(|dash| depth.text.split_once(dash))
            .filter(|(top, _)| !top.is_empty() && depth.number(table.styles[0]).is_err());
        let (top, bottom) = match range {
            Some((top, bottom)) => (
                metres(&depth.with_text(top), table.styles[0])?,
                Some(metres(&depth.with_text(bottom), table.styles[0])?),
            ),
            None => (
                metres(depth, table.styles[0])?,
                row[2].is_filled().then(|| metres(&row[2], table.styles[2])).transpose()?,
            ),
        };
        let drives =
            || row[3..].iter().filter(|cell| cell.is_filled()).map(|cell| cell.text.as_str()).collect::<Vec<_>>();
        let count = match drives()[..] {
            _ if row[1].is_filled() => row[1].clone(),
            [alone] | [_, alone] if alone.parse::<u32>().is_ok_and(|blows| blows < test.refusal()) => {
                return Err(
                    Problem::new("a este SPT le faltan tandas", "complételas, o escriba R si hubo rechazo").at(span)
                );
            }
            [_] | [_, _] => row[3].with_text("R"),
            ref drives => row[3].with_text(drives.join("-")),
        };
        let depth = match (test.step(), bottom) {
            (None, _) => top,
            (Some(step), Some(bottom)) if (bottom - top - step).abs() > CLOSE => {
                let remedy = format!("los de este ensayo son de {} m: revise «ensayo» y la unidad", decimal(step));
                return Err(Problem::new("este tramo no tiene la longitud debida", remedy).at(span));
            }
            (Some(_), Some(bottom)) => bottom,
            (Some(step), None) => {
                // A first row of no blows at the ground may be only the origin of a plot.
                let told = ((top - step).abs() < CLOSE)
                    .then_some(false)
                    .or((top.abs() < CLOSE && count.text != "0").then_some(true));
                let are_tops = *are_tops.insert(are_tops.or(told).ok_or_else(|| {
                    let remedy = source.with(&BLOWS, "profundidades = \"inicio\"");
                    Problem::new(
                        "no se sabe si esta profundidad es el inicio de su tramo o su final",
                        format!("{remedy}, o \"final\""),
                    )
                    .at(span)
                })?);
                if are_tops { top + step } else { top }
            }
        };
        readings.push(Reading { depth, span, count });
    }
    Ok(readings)
}

fn in_order(readings: Vec<Reading>, test: Test, span: Span) -> Result<Vec<Reading>, Diagnostic> {
    let least = if test == Test::Dph { 3 } else { 1 };
    if !(least..=MOST_READINGS).contains(&readings.len()) {
        let cause = format!("este ensayo necesita entre {least} y {MOST_READINGS} lecturas");
        return Err(Problem::new(cause, "revise los golpeos").at(span));
    }
    let (first, mut last) = (readings[0].depth, 0.0);
    for (reading, number) in readings.iter().zip(0_u32..) {
        if reading.depth <= last || !DEPTH.range.contains(reading.depth) {
            let cause = "esta profundidad no es mayor que la anterior, o pasa de 500 m";
            return Err(Problem::new(cause, "ordene las lecturas de arriba abajo, en metros").at(reading.span));
        }
        let due = test.step().map(|step| first.max(step) + step * f64::from(number));
        if let Some(due) = due.filter(|due| (reading.depth - due).abs() > CLOSE) {
            let remedy = format!("aquí toca la lectura que termina a {} m", decimal((due * 1e3).round() / 1e3));
            return Err(Problem::new("esta profundidad se sale del paso del ensayo", remedy).at(reading.span));
        }
        last = reading.depth;
    }
    Ok(readings)
}
