//! How a value or a check came about, formula by formula, back to the lines of the project.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::calc::{Check, Origin, Quantity};
use crate::diagnostic::{Problem, offer};
use crate::print::verdict;
use crate::{Error, Project};

/// Deeper levels are not indented further, or a long chain would leave the screen.
const DEEPEST_INDENT: usize = 20;

/// What is asked about. A value and a check may share an id.
pub struct Subject<'a> {
    pub check: Option<&'a Check>,
    /// The sides of the check.
    pub sides: Vec<Quantity>,
    /// Unless it is one of those.
    pub value: Option<Quantity>,
}

impl<'a> Subject<'a> {
    pub fn of(project: &'a Project, id: &str) -> Result<Self, Problem> {
        let sheet = &project.sheet;
        let (value, check) = (sheet.find(id), sheet.check(id));
        if value.is_none() && check.is_none() {
            let ids = sheet.values().into_iter().map(|(id, _)| id).chain(sheet.checks().into_iter().map(|(id, _)| id));
            return Err(Problem::new(format!("no hay ningún resultado «{id}»"), offer(id, ids)));
        }
        let sides = check.into_iter().flat_map(|check| check.limit.operands().into_iter().chain([check.value]).rev());
        let value = value.filter(|value| !check.is_some_and(|check| value.is(check.value)));
        Ok(Self { check, sides: sides.collect(), value })
    }
}

/// Where a value comes from, in words unless a formula says it, and the values that it follows from.
pub fn provenance(project: &Project, quantity: Quantity) -> (Option<String>, Vec<Quantity>) {
    match &project.sheet.entry(quantity).origin {
        Origin::Given(span) => {
            let file = &project.files.sources[span.file];
            (Some(format!("dato en {}:{}", file.name, file.line_of(span.start))), Vec::new())
        }
        Origin::Formula(formula) => (None, formula.operands()),
        Origin::Default(sources) => (Some("por defecto".to_owned()), sources.clone()),
        Origin::Table(sources) => (Some("de una tabla".to_owned()), sources.clone()),
        Origin::Solver(sources) => (Some("de un cálculo numérico".to_owned()), sources.clone()),
    }
}

/// Goes down `levels` at most. A value that is used again is only named.
pub fn explain(project: &Project, id: &str, levels: usize) -> Result<String, Error> {
    let (sheet, printer, mut text) = (&project.sheet, project.printer(), String::new());
    let Subject { check, sides, value } = Subject::of(project, id)?;
    if let Some(check) = check {
        let comparison = printer.comparison(check).plain;
        _ = writeln!(text, "{id}: {}\n  {comparison}  {}", check.description, verdict(check.holds()));
    }
    let sides = sides.into_iter().rev().map(|side| (side, 1));
    let mut pending: Vec<(Quantity, usize)> = value.map(|value| (value, 0)).into_iter().chain(sides).collect();
    let mut seen = BTreeSet::new();
    while let Some((quantity, level)) = pending.pop() {
        let (id, entry, indent) = (sheet.id(quantity), sheet.entry(quantity), "  ".repeat(level.min(DEEPEST_INDENT)));
        if !seen.insert(id) {
            _ = writeln!(text, "{indent}{}  [{id}, ya explicado]", printer.labelled(quantity));
            continue;
        }
        let (source, operands) = provenance(project, quantity);
        let remarks = entry.clause.map(|clause| clause.to_string()).into_iter().chain(source);
        let remarks: String = remarks.map(|remark| format!(", {remark}")).collect();
        _ = writeln!(text, "{indent}{}  [{id}: {}{remarks}]", printer.worked(quantity).plain, entry.description);
        pending.extend(
            operands.into_iter().rev().map(|operand| (operand, level + 1)).filter(|(_, level)| *level <= levels),
        );
    }
    Ok(text)
}
