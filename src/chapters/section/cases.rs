//! A section's cases, as the project and its table give them.

use std::collections::BTreeSet;

use super::keys::*;
use crate::calc::{Quantity, join};
use crate::concrete::solid::{Case, Kind};
use crate::diagnostic::{Span, fold, offer};
use crate::input::tabular::Cell;
use crate::input::{Fields, Key, Reader, Shape, is_sound_name, worded};

/// A section's own results start with these.
#[rustfmt::skip]
const RESERVED: [&str; 17] = [
    "inferior", "superior", "lateral", "perimetral", "cercos", "hormigon", "acero", "anclaje", "solape", "resistencias", "prueba",
    "torsion", "combinacion", "armado", "ala", "longitud_pandeo", "fisuracion",
];

/// `zones` are the names of the chapter's parts.
pub fn read(r: &mut Reader, fields: &Fields, zones: &[&str]) -> Vec<(Span, Case)> {
    let inline = fields.entries(&CASES).into_iter().map(|table| {
        let words = [CASE_KIND, SITUATION].map(|key| if table.has(&key) { r.choice(&table, &key) } else { "" });
        (
            table.span,
            case(table.name(), table.title(), kind(r, table.span, words), FORCES.map(|key| table.optional(&key))),
        )
    });
    let mut cases: Vec<_> = inline.collect();
    let is_read = fields
        .get(&TABLE)
        .map(|field| field.text().and_then(|name| tabled(r, fields, (name, field.span), zones, &mut cases)));
    if cases.is_empty() && is_read.is_none_or(|read| read.is_some()) && !fields.is_misspelt(&CASES) {
        let remedy = "añada combinacion.elu = { axil = \"… kN\", momento_x = \"… kN·m\" }, o una tabla en «esfuerzos»";
        r.error(fields.span, format!("«{}» no tiene ninguna combinación de esfuerzos", fields.id), remedy);
    }
    let mut names = BTreeSet::new();
    for (span, Case { name, .. }) in &cases {
        if RESERVED.contains(&name.as_str()) || !names.insert(name) {
            r.error(
                *span,
                format!("el nombre «{name}» está repetido o reservado"),
                "llame de otro modo a esta combinación",
            );
        }
    }
    cases
}

fn case(
    name: &str,
    title: String,
    kind: Kind,
    [axial, about_x, about_y, along_y, along_x, torque]: [Option<Quantity>; 6],
) -> Case {
    Case { name: name.to_owned(), title, kind, axial, moments: [about_x, about_y], shears: [along_y, along_x], torque }
}

fn kind(r: &mut Reader, span: Span, [kind, situation]: [&str; 2]) -> Kind {
    let service = [("caracteristica", Kind::Characteristic), ("casi_permanente", Kind::Lasting)]
        .into_iter()
        .find(|(word, _)| *word == kind);
    if service.is_some() && situation == "accidental" {
        r.error(span, "una combinación de servicio no puede ser accidental", "quite «situacion», o «tipo_combinacion»");
    }
    service.map_or(if situation == "accidental" { Kind::Accidental } else { Kind::Ultimate }, |(_, kind)| kind)
}

/// One of the key's words, or none if the cell is empty.
fn word(r: &mut Reader, cell: &Cell, key: &Key) -> &'static str {
    let (Shape::Choice(words), written) = (key.shape, fold(&cell.text).replace(' ', "_")) else { return "" };
    let found = words.iter().map(|(word, _)| *word).find(|word| *word == written);
    if found.is_none() && !cell.text.is_empty() {
        r.error(
            cell.span,
            format!("«{}» no sirve como «{}»", cell.text, key.name),
            offer(&written, words.iter().map(|(word, _)| *word)),
        );
    }
    found.unwrap_or_default()
}

/// Adds the rows that are this part's. `None` after an error.
fn tabled(
    r: &mut Reader,
    fields: &Fields,
    (file, span): (&str, Span),
    zones: &[&str],
    cases: &mut Vec<(Span, Case)>,
) -> Option<()> {
    let texts = ["zona", "combinacion", CASE_KIND.name, SITUATION.name].map(|name| Key::new(name, Shape::Word, ""));
    let columns = [&texts[..], &FORCES].concat();
    let table = r.rows(file, span, &fields.id, &columns)?;
    if table.cells.iter().all(|row| row[texts.len()..].iter().all(|cell| cell.text.is_empty())) {
        r.error(
            table.header,
            "la tabla no da ningún esfuerzo",
            "llame a sus columnas axil, momento_x, momento_y, cortante_y, cortante_x y torsor",
        );
        return None;
    }
    for (row, number) in table.cells.iter().zip(1..) {
        let (zone, name) =
            (row[0].text.as_str(), if row[1].text.is_empty() { format!("c{number}") } else { row[1].text.clone() });
        if !zone.is_empty() && !zones.contains(&zone) {
            let remedy = if zones.is_empty() {
                "quite la columna «zona», o defina esa zona".to_owned()
            } else {
                offer(zone, zones.iter().copied())
            };
            r.error(row[0].span, format!("no hay ninguna zona «{zone}»"), remedy);
        } else if !is_sound_name(&name) {
            r.error(
                row[1].span,
                format!("«{}» no sirve como nombre", name.escape_debug()),
                "use letras, cifras, _ y -",
            );
        } else if zone.is_empty() || zone == fields.name() {
            let (prefix, title) = (format!("{}.{}.{name}", fields.id, CASES.name), worded(&name));
            let forces = r.qualified(Some([&name, &title]), |r| {
                std::array::from_fn(|force| {
                    let column = texts.len() + force;
                    let (cell, key) = (&row[column], &columns[column]);
                    (!cell.text.is_empty())
                        .then(|| r.cell_input(cell, table.styles[column], key, &join(&prefix, key.name)))
                })
            });
            let words = [word(r, &row[2], &CASE_KIND), word(r, &row[3], &SITUATION)];
            cases.push((row[1].span, case(&name, title, kind(r, row[3].span, words), forces)));
        }
    }
    Some(())
}
