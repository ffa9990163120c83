//! One set of formulas for several cases. Only what follows from a value that some case changes is worked out for each.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::case::Case;
use super::definition::{Body, Definition};
use crate::calc::join;
use crate::diagnostic::{Span, offer};
use crate::input::Reader;

/// Cases times the lines that differ among them.
const MOST_LINES: usize = 20_000;

/// A case as it is written, with the values that it changes.
pub struct Written {
    pub id: String,
    pub name: String,
    pub title: String,
    pub span: Span,
    pub values: Vec<Definition>,
}

fn is_value(line: &Definition) -> bool {
    matches!(line.body, Body::Value(_))
}

fn uses(line: &Definition, names: &BTreeSet<String>) -> bool {
    line.body.leaves().into_iter().any(|leaf| line.name_in(leaf).is_some_and(|name| names.contains(name)))
}

/// The chapter's `lines` in their order, each once or once for each case.
pub fn spread(r: &mut Reader, lines: Vec<Definition>, cases: &[Written]) -> Vec<Definition> {
    let names = || lines.iter().filter(|line| is_value(line)).map(|line| line.name.as_str());
    let mut varying = BTreeSet::new();
    for case in cases {
        if lines.iter().any(|line| line.name.split('.').next() == Some(&case.name)) {
            r.error(
                case.span,
                format!("«{}» ya es un valor o una comprobación", case.name),
                "llame de otro modo a este caso",
            );
        }
        for value in &case.values {
            if !names().any(|name| name == value.name) && r.errors.is_empty() {
                r.error(
                    value.place.span,
                    format!("el capítulo no tiene ningún valor «{}»", value.name),
                    offer(&value.name, names()),
                );
            }
            varying.insert(value.name.clone());
        }
    }
    loop {
        let known = varying.len();
        // In file order, one pass nearly always finds them all.
        for line in lines.iter().filter(|line| is_value(line)) {
            if !varying.contains(&line.name) && uses(line, &varying) {
                varying.insert(line.name.clone());
            }
        }
        if varying.len() == known {
            break;
        }
    }
    let varies = |line: &Definition| if is_value(line) { varying.contains(&line.name) } else { uses(line, &varying) };
    if lines.iter().filter(|line| varies(line)).count() * cases.len() > MOST_LINES {
        r.error(cases[0].span, format!("los casos suman más de {MOST_LINES} líneas de cálculo"), "divida el capítulo");
        return Vec::new();
    }
    let (shared, measures) = (Rc::new(varying.clone()), Rc::default());
    let each = cases.iter().map(|case| {
        (
            case,
            Rc::new(Case {
                id: case.id.clone(),
                title: case.title.clone(),
                varying: shared.clone(),
                measures: Rc::clone(&measures),
            }),
        )
    });
    let (each, mut all): (Vec<_>, _) = (each.collect(), Vec::new());
    for line in &lines {
        if !varies(line) {
            all.push(line.clone());
            continue;
        }
        all.extend(each.iter().map(|(written, case)| {
            let Definition { body, place, .. } =
                written.values.iter().find(|value| is_value(line) && value.name == line.name).unwrap_or(line);
            Definition {
                id: join(&case.id, &line.name),
                case: Some(case.clone()),
                body: body.clone(),
                place: *place,
                ..line.clone()
            }
        }));
    }
    all
}
