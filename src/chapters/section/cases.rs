//! A section's cases, as the project gives them.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::case::{case, kind};
use super::keys::*;
use crate::concrete::solid::Case;
use crate::diagnostic::Span;
use crate::input::{Fields, Reader};

/// A section's own results start with these.
#[rustfmt::skip]
const RESERVED: [&str; 17] = [
    "inferior", "superior", "lateral", "perimetral", "cercos", "hormigon", "acero", "anclaje", "solape", "resistencias", "prueba",
    "torsion", "combinacion", "armado", "ala", "longitud_pandeo", "fisuracion",
];

/// `zones` are the names of the chapter's parts.
pub fn read(r: &mut Reader, fields: &Fields, zones: &IndexSet<&str>) -> Vec<(Span, Case)> {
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
