//! The unit of each column. It stands in brackets after its name, or in a row under the names, so another that the table states elsewhere is
//! refused, and not passed over.

use super::layout::{Layout, heading};
use super::{Cell, Kind, Row, is_number, unless_any};
use crate::calc::measure::{FORCE, LENGTH, MOMENT};
use crate::calc::unit::{self, Written};
use crate::diagnostic::{Diagnostic, Problem, Span, fold};
use crate::input::{Field, Key, Shape, number};

const UNIT_WORDS: [&str; 6] = ["unidad", "unidades", "ud", "uds", "unit", "units"];

/// A unit that the table states outside its header.
#[derive(Clone)]
struct Stated {
    label: String,
    unit: Written,
    span: Span,
}

impl Stated {
    fn read(text: &str, span: Span) -> Option<Self> {
        let text = text.trim_matches(['(', ')', '[', ']', ' ']);
        let spelt_out = [("toneladas", "t"), ("tonf", "t"), ("ton", "t"), ("kilos", "kp"), ("centimetros", "cm")];
        let folded = fold(text);
        let short = spelt_out.iter().find_map(|(word, unit)| Some(format!("{unit}{}", folded.strip_prefix(word)?)));
        let label = short.unwrap_or_else(|| text.to_owned());
        Some(Self { unit: unit::parse(&label)?, label, span })
    }

    fn of(cell: &Cell) -> Option<Self> {
        Self::read(&cell.text, cell.span)
    }

    /// As it would apply to that column: where forces are in tonnes, so are moments.
    fn applied_to(&self, key: &Key) -> Option<Self> {
        match [self.unit.dimension, key.measure().dimension] {
            [own, wanted] if own == wanted => Some(self.clone()),
            both if both == [FORCE.dimension, MOMENT.dimension] => Self::read(&format!("{}·m", self.label), self.span),
            _ => None,
        }
    }
}

/// Writes after each name the unit that a row under the header gives it. In another program's table it may also head
/// several columns from above, or be `force`, from the project; and a force with no unit is refused.
pub fn gather(table: &mut Layout, force: Option<&Field>) -> Result<(), Diagnostic> {
    let columns = table.present().filter(|(key, _)| matches!(key.shape, Shape::Quantity(_)));
    let columns: Vec<_> = columns.map(|(key, at)| (*key, at)).collect();
    // CSI's programs write "Text" under the columns that have no unit.
    let is_marked = table.rows.first().is_some_and(|row| row.iter().filter(|cell| cell.text == "Text").count() > 1);
    let has_figures = table
        .rows
        .first()
        .is_some_and(|row| columns.iter().any(|(_, at)| row.get(*at).is_some_and(|cell| is_number(&cell.text))));
    let below = (!has_figures && (is_marked || are_under_header(table))).then(|| table.rows.remove(0));
    for &(ref key, at) in &columns {
        let (name, is_moment) = (&table.header[at], key.measure().dimension == MOMENT.dimension);
        let is_force = is_moment || key.measure().dimension == FORCE.dimension;
        // Under a moment, "Tm" is not the metric tonne.
        let spelt = |unit: &str| match unit.trim_matches(['(', ')', '[', ']', ' ']) {
            unit if is_moment && fold(unit) == "tm" => "t·m".to_owned(),
            unit => Stated::read(unit, name.span).map_or(unit.to_owned(), |stated| stated.label),
        };
        let own = heading(name).1.map(spelt);
        let under = below.as_ref().and_then(|row| row.get(at)).filter(|cell| cell.is_filled());
        let scale = |unit: &str| unit::parse(unit).map(|unit| unit.scale);
        if let Some((own, under)) =
            own.as_ref().zip(under).filter(|(own, under)| scale(own) != scale(&spelt(&under.text)))
        {
            let cause = format!("la cabecera dice {own}, y esta fila {}", under.text);
            return Err(Problem::new(cause, "deje una sola unidad").at(under.span));
        }
        let over = || {
            let cell = table.above.last()?.iter().take(at + 1).rfind(|cell| cell.is_filled())?;
            Some(Stated::read(&spelt(heading(cell).1.unwrap_or(&cell.text)), cell.span)?.applied_to(key)?.label)
        };
        let stated = own.or(under.map(|cell| spelt(&cell.text))).or_else(|| over().filter(|_| table.naming.is_foreign));
        let told = force.filter(|_| is_force).and_then(|field| Some((field, field.text()?)));
        let unit = match (stated, told) {
            (Some(unit), _) => unit,
            (None, Some((field, told))) => {
                let unknown =
                    || Problem::new(format!("«{told}» no es una unidad de fuerza"), "escriba kN o t").at(field.span);
                Stated::read(told, field.span).and_then(|told| told.applied_to(key)).ok_or_else(unknown)?.label
            }
            // The columns of a row of units that is only half filled in are as much in doubt.
            (None, None)
                if is_force && (table.naming.is_foreign || (below.is_some() && table.filled(at).next().is_some())) =>
            {
                let remedy = format!(
                    "escríbala tras el nombre, como en «{} ({})», o dé la clave «unidad»",
                    name.text,
                    key.measure().si.label
                );
                return Err(
                    Problem::new(format!("la tabla no dice la unidad de «{}»", name.text), remedy).at(name.span)
                );
            }
            (None, None) => continue,
        };
        table.header[at].text = format!("{} ({unit})", name.text.split(['(', '[']).next().unwrap_or_default().trim());
    }
    Ok(())
}

/// Of each column that was asked for, in base units.
pub fn scales(table: &Layout) -> Result<Vec<f64>, Vec<Diagnostic>> {
    let (stated, mut errors) = (statements(table), Vec::new());
    let scales = table.columns.iter().zip(&table.positions).map(|(key, at)| match (key.shape, at) {
        (Shape::Quantity(_), Some(at)) => scale(table, key, *at, &stated).map_err(|error| errors.push(error)).ok(),
        _ => None,
    });
    let scales = scales.map(|scale| scale.unwrap_or(1.0)).collect();
    unless_any(errors).map(|()| scales)
}

/// Whether the first row has units. [`scales`] refuses one that also has figures.
pub fn are_under_header(table: &Layout) -> bool {
    let is_unit = |(key, at): (&Key, usize)| {
        matches!(key.shape, Shape::Quantity(_))
            && table.rows.first().and_then(|row| Stated::of(row.get(at)?)?.applied_to(key)).is_some()
    };
    table.present().any(is_unit)
}

fn scale(table: &Layout, key: &Key, at: usize, stated: &[Stated]) -> Result<f64, Diagnostic> {
    let name = &table.header[at];
    let written = heading(name).1.map(|unit| number::unit_of(unit, key.name, key.measure()));
    let written = written.transpose().map_err(|problem| problem.at(name.span))?;
    let scale = written.map_or(1.0, |unit| unit.scale);
    let refusal = |cause: String, Stated { label, span, .. }: Stated, more: &str| {
        Problem::new(cause, format!("escriba la unidad en la cabecera, como en «{} ({label})»{more}", key.name))
            .at(span)
    };
    let in_column = |row: &Row| Stated::of(row.get(at)?)?.applied_to(key);
    if let Some(below) = table.rows.first().and_then(|row| in_column(row)) {
        return Err(refusal("esta fila tiene unidades en lugar de datos".into(), below, ", y borre la fila"));
    }
    // What is said of the whole table yields to what is said of the column.
    let above = table.above.last().and_then(in_column);
    let is_open = written.is_none() && above.is_none() && table.filled(at).next().is_some();
    let general = stated.iter().filter(|_| is_open).filter_map(|stated| stated.applied_to(key));
    let shown = table.filled(at).filter_map(|cell| match &cell.kind {
        Kind::Number(Some(word)) => Stated::read(word, cell.span)?.applied_to(key),
        _ => None,
    });
    match above.into_iter().chain(shown).chain(general).find(|other| (other.unit.scale / scale - 1.0).abs() > 1e-9) {
        None => Ok(scale),
        Some(other) => {
            let used = heading(name).1.unwrap_or(key.measure().si.label);
            Err(refusal(format!("la tabla indica {}, pero «{}» se leería en {used}", other.label, key.name), other, ""))
        }
    }
}

/// The units in titles, in comments and in a column of units.
fn statements(table: &Layout) -> Vec<Stated> {
    let is_of_units = |at: &usize| {
        let name = heading(&table.header[*at]).0;
        name.is_empty() || UNIT_WORDS.contains(&name.as_str())
    };
    let in_columns = (0..table.header.len()).filter(is_of_units).flat_map(|at| table.filled(at)).filter_map(Stated::of);
    table.above.iter().chain(table.comments.iter()).flat_map(|row| in_title(table, row)).chain(in_columns).collect()
}

/// Those that stand alone in a cell, in brackets, or after "en" or "unidades". The `cm` of "tramos de 10 cm" is none.
fn in_title(table: &Layout, row: &Row) -> Vec<Stated> {
    let (mut found, mut lists_units, mut names_column, mut is_announced) = (Vec::new(), false, false, false);
    for cell in row {
        found.extend(Stated::of(cell));
        let spaced = cell.text.replace(['(', '['], " ( ");
        for word in spaced.split([' ', '\t', '\n', '\r', ',', ';', ':', '=', '#']).filter(|word| !word.is_empty()) {
            let (stated, word) = (Stated::read(word, cell.span).filter(|_| is_announced), fold(word));
            lists_units |= UNIT_WORDS.contains(&word.as_str());
            names_column |= table.columns.iter().any(|key| word.starts_with(key.name));
            is_announced = match word.as_str() {
                "en" | "in" | "(" => true,
                "y" | "and" => is_announced,
                word => stated.is_some() || (lists_units && !word.starts_with(|sign: char| sign.is_ascii_digit())),
            };
            found.extend(stated);
        }
    }
    // A log's title block is full of lengths that are not its depths: "Diámetro (mm)".
    found.retain(|stated| stated.unit.dimension != LENGTH.dimension || lists_units || names_column);
    found
}

/// A warning, if one column is in a unit of its own and another with figures names none.
pub fn mixture(table: &Layout, scales: &[f64]) -> Option<String> {
    let (other, _) = table.columns.iter().zip(scales).find(|(_, scale)| **scale != 1.0)?;
    let has_figures = |at| table.filled(at).any(|cell| cell.text.contains(|sign| ('1'..='9').contains(&sign)));
    let bare = table.present().filter(|(key, at)| {
        matches!(key.shape, Shape::Quantity(_)) && heading(&table.header[*at]).1.is_none() && has_figures(*at)
    });
    let bare: Vec<_> = bare.map(|(key, _)| format!("«{}» en {}", key.name, key.measure().si.label)).collect();
    (!bare.is_empty()).then(|| {
        format!(
            "La tabla da «{}» en otra unidad, pero no la de todas sus columnas: se lee {}.",
            other.name,
            bare.join(", ")
        )
    })
}
