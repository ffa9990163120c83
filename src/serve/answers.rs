//! Errors, checks and explanations as the page shows them. Every figure is printed here; the page formats none.

use indexmap::{IndexMap, IndexSet};
use serde_json::{Map, Value, json};

use super::form::{Step, Written, position};
use crate::calc::{Check, Origin, Quantity};
use crate::diagnostic::{Fault, MOST_SHOWN, Problem};
use crate::results::{Subject, provenance, summary};
use crate::{Error, Project};

/// `project` is the name of the text being edited, and its tree if it is TOML.
pub fn errors(error: &Error, project: Option<(&str, Option<&Written>)>) -> Vec<Value> {
    let described = |Fault { place, problem: Problem { cause, remedy } }: &Fault| {
        let mut error = json!({ "cause": cause, "remedy": remedy });
        let Some(place) = place else { return error };
        let (source, range) = (&place.source, [place.bytes.start, place.bytes.end]);
        error["where"] = format!("{}, línea {}", source.name, source.line_of(range[0])).into();
        if let Some((_, written)) = project.filter(|(name, _)| *name == source.name) {
            let range = range.map(|byte| position(&source.text, byte));
            let mut path = written.map(|written| written.path_at(range[0])).unwrap_or_default();
            // What is lacking is reported at its table, and shown at its own field.
            let lacking = cause.strip_prefix("falta «").and_then(|rest| rest.split_once('»'));
            path.extend(lacking.map(|(key, _)| Step::Name(key.to_owned())));
            (error["range"], error["path"]) = (json!(range), json!(path));
        }
        error
    };
    error.faults.iter().take(MOST_SHOWN).map(described).collect()
}

fn check(project: &Project, id: &str, check: &Check) -> Value {
    let figures = project.printer().for_page().check_figures(check);
    json!({
        "id": id,
        "description": check.description,
        "comparison": format!("{} {} {}", figures.value, check.relation.sign(check.holds()), figures.limit),
        "utilisation": figures.utilisation.to_string(),
        "share": check.utilisation(),
        "holds": check.holds(),
    })
}

pub fn results(project: &Project) -> Value {
    let (sheet, printer) = (&*project.sheet, project.printer());
    let place = |id: &str| sheet.titles_of(id).join(" · ");
    let mut groups: IndexMap<&str, Vec<Value>> = IndexMap::new();
    for (id, one) in sheet.checks() {
        let group = sheet.groups_of(id).next().map_or("", |(_, group, _)| group);
        groups.entry(group).or_default().push(check(project, id, one));
    }
    let groups = groups.into_iter().map(|(id, checks)| json!({ "id": id, "title": place(id), "checks": checks }));
    // Parts that say the same are listed once.
    let remarks = |all: Vec<(&str, String)>| {
        let mut places: IndexMap<String, IndexSet<String>> = IndexMap::new();
        all.into_iter().for_each(|(id, text)| _ = places.entry(text).or_default().insert(place(id)));
        places.into_iter().map(|(text, places)| json!({ "text": text, "places": places })).collect::<Value>()
    };
    json!({
        "verdict": sheet.verdict().words(),
        "summary": summary(sheet),
        "groups": groups.collect::<Value>(),
        "reservations": remarks(sheet.reservations().into_iter().map(|(id, one)| (id, printer.reservation(one))).collect()),
        "warnings": remarks(sheet.warnings().into_iter().map(|(id, one)| (id, printer.message(one))).collect()),
        "defaults": defaults(project),
    })
}

/// What was assumed for each key that the project leaves out, by id.
fn defaults(project: &Project) -> Map<String, Value> {
    let (sheet, printer) = (&*project.sheet, project.printer());
    let values =
        sheet.values().into_iter().filter(|(_, value)| matches!(sheet.entry(*value).origin, Origin::Default(_)));
    let values = values.map(|(id, value)| (id.to_owned(), printer.figure(value).to_string().into()));
    let settings = sheet.settings.iter().filter(|(_, setting)| setting.is_default);
    values.chain(settings.map(|(id, setting)| (id.clone(), setting.written.as_str().into()))).collect()
}

/// One level: the page asks again for each value that is opened.
pub fn explanation(project: &Project, id: &str, written: Option<&Written>) -> Result<Value, Problem> {
    let Subject { check: compared, sides, value } = Subject::of(project, id)?;
    let (sheet, printer) = (&project.sheet, project.printer().for_page());
    let step = |quantity: Quantity| {
        let (entry, (source, operands)) = (sheet.entry(quantity), provenance(project, quantity));
        let at = match entry.origin {
            Origin::Given(span) if span.file == 0 => Some(position(&project.files.sources[0].text, span.start)),
            _ => None,
        };
        json!({
            "id": sheet.id(quantity),
            "description": entry.description,
            "line": printer.worked(quantity).plain,
            "clause": entry.clause.map(|clause| clause.to_string()),
            "source": source,
            "at": at,
            "path": at.zip(written).map(|(at, written)| written.path_at(at)),
            "operands": operands.len(),
        })
    };
    let steps = |all: &[Quantity]| all.iter().copied().map(step).collect::<Value>();
    let compared = compared.map(|one| {
        let mut row = check(project, id, one);
        (row["line"], row["clause"]) =
            (printer.comparison(one).plain.into(), json!(one.clause.map(|one| one.to_string())));
        row
    });
    Ok(json!({
        "place": sheet.titles_of(id).join(" · "),
        "check": compared,
        "steps": steps(&[sides, Vec::from_iter(value)].concat()),
        "operands": steps(&sheet.find(id).map(|value| provenance(project, value).1).unwrap_or_default()),
    }))
}
