//! A section's cases, as the project gives them.

use std::collections::BTreeSet;

use super::keys::*;
use crate::calc::Quantity;
use crate::concrete::solid::{Case, Kind};
use crate::diagnostic::Span;
use crate::input::{Fields, Reader};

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
    let is_read =
        fields.get(&TABLE).map(|field| super::tabled::read(r, fields, field, zones).map(|more| cases.extend(more)));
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

pub(super) fn case(
    name: &str,
    title: String,
    kind: Kind,
    [axial, about_x, about_y, along_y, along_x, torque]: [Option<Quantity>; 6],
) -> Case {
    Case { name: name.to_owned(), title, kind, axial, moments: [about_x, about_y], shears: [along_y, along_x], torque }
}

pub(super) fn kind(r: &mut Reader, span: Span, [kind, situation]: [&str; 2]) -> Kind {
    let service = [("caracteristica", Kind::Characteristic), ("casi_permanente", Kind::Lasting)]
        .into_iter()
        .find(|(word, _)| *word == kind);
    if service.is_some() && situation == "accidental" {
        r.error(span, "una combinación de servicio no puede ser accidental", "quite «situacion», o «tipo_combinacion»");
    }
    service.map_or(if situation == "accidental" { Kind::Accidental } else { Kind::Ultimate }, |(_, kind)| kind)
}
