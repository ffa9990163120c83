//! One case of a section, however it was written.

use crate::calc::Quantity;
use crate::concrete::solid::{Case, Kind};
use crate::diagnostic::Span;
use crate::input::Reader;

pub fn case(
    name: &str,
    title: String,
    kind: Kind,
    [axial, about_x, about_y, along_y, along_x, torque]: [Option<Quantity>; 6],
) -> Case {
    Case { name: name.to_owned(), title, kind, axial, moments: [about_x, about_y], shears: [along_y, along_x], torque }
}

pub fn kind(r: &mut Reader, span: Span, [kind, situation]: [&str; 2]) -> Kind {
    let service = [("caracteristica", Kind::Characteristic), ("casi_permanente", Kind::Lasting)]
        .into_iter()
        .find(|(word, _)| *word == kind);
    if service.is_some() && situation == "accidental" {
        r.error(span, "una combinación de servicio no puede ser accidental", "quite «situacion», o «tipo_combinacion»");
    }
    service.map_or(if situation == "accidental" { Kind::Accidental } else { Kind::Ultimate }, |(_, kind)| kind)
}
