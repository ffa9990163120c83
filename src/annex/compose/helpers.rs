//! The filters and functions that templates may use besides minijinja's own. They choose and arrange; none computes.

use std::collections::BTreeSet;
use std::sync::Arc;

use indexmap::IndexMap;
use minijinja::{Environment, Error, State, Value};

use super::literal;
use super::page::{CHANGED, Page};
use crate::calc::numeric::first_greatest;
use crate::input::lower_first;
use crate::print::typst_string;

pub fn register(environment: &mut Environment, page: &Arc<Page>) {
    let page = page.clone();
    environment.add_filter("minuscula", |text: &str| lower_first(text));
    environment.add_filter("cadena", move |text: &str| {
        let trail = page.trail_of(text);
        Value::from_safe_string(if text.contains(CHANGED) || !trail.is_empty() {
            format!("[{}{trail}]", literal(text))
        } else {
            typst_string(text)
        })
    });
    environment.add_filter("entero", |number: i64| Value::from_safe_string(number.to_string()));
    environment.add_filter("anteponer", |text: &str, prefix: &str| format!("{prefix}{text}"));
    environment.add_filter("abreviado", shortened);
    environment.add_filter("aplanar", |lists: Vec<Vec<Value>>| lists.concat());
    environment.add_filter("excepto", except);
    environment.add_filter("filas_de_formulas", formula_rows);
    environment.add_filter("descripcion_comun", common_description);
    environment.add_filter("sin_repetir", distinct);
    environment.add_filter("pesimo", tightest);
    // Minijinja's own `join` would escape as HTML.
    environment.add_filter("join", |items: Vec<String>, glue: &str| items.join(glue));
    environment.add_filter("entrecomillado", |text: &str| format!("«{text}»"));
    environment.add_filter("enumerar", listed);
    environment.add_function("bajo", under);
    environment.add_function("reunir", gather);
}

/// "a, b y c".
fn listed(mut items: Vec<String>) -> String {
    let last = items.pop().unwrap_or_default();
    let sounds_as_i =
        ["i", "hi"].iter().any(|start| last.to_lowercase().starts_with(start)) && !last.starts_with("hie");
    if items.is_empty() { last } else { format!("{} {} {last}", items.join(", "), if sounds_as_i { "e" } else { "y" }) }
}

fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() <= most { text.to_owned() } else { text.chars().take(most).chain(['…']).collect() }
}

pub fn attribute(value: &Value, name: &str) -> Result<String, Error> {
    Ok(value.get_attr(name)?.to_string())
}

/// The values that are not among `others`.
fn except(values: Vec<Value>, others: Vec<Value>) -> Result<Vec<Value>, Error> {
    let excluded = others.iter().map(|other| attribute(other, "id")).collect::<Result<BTreeSet<_>, _>>()?;
    Ok(values.into_iter().filter(|value| attribute(value, "id").is_ok_and(|id| !excluded.contains(&id))).collect())
}

/// The distinct formulas of `values`, in rows. A row is what comes before a colon in their descriptions, so a force
/// shares one with its arm and its moment.
fn formula_rows(values: Vec<Value>) -> Result<Vec<Value>, Error> {
    let mut seen = BTreeSet::new();
    let mut rows: IndexMap<String, Vec<Value>> = IndexMap::new();
    for value in values {
        let formula = value.get_attr("formula")?;
        if !formula.is_none() && seen.insert(formula.to_string()) {
            let description = attribute(&value, "descripcion")?;
            rows.entry(description.split(':').next().unwrap_or_default().to_owned()).or_default().push(value);
        }
    }
    Ok(rows.into_iter().map(|(description, values)| vec![Value::from(description), values.into()].into()).collect())
}

/// The description of values that stand in one row, without the branch if they took different ones.
pub fn common_description(values: Vec<Value>) -> Result<String, Error> {
    let all = values.iter().map(|value| attribute(value, "descripcion")).collect::<Result<BTreeSet<_>, _>>()?;
    let first = all.first().map_or("", String::as_str);
    Ok(if all.len() == 1 { first } else { first.split(['(', ',']).next().unwrap_or(first).trim() }.to_owned())
}

/// The scopes that follow each of `scopes` by each of `names`.
fn under(state: &mut State, scopes: Vec<Value>, names: Vec<Value>) -> Result<Vec<Value>, Error> {
    let pairs = names.iter().flat_map(|name| scopes.iter().map(move |scope| (scope, name)));
    pairs.map(|(scope, name)| scope.call_method(state, "en", std::slice::from_ref(name))).collect()
}

/// The values that exist under any of `scopes`, name by name.
fn gather(state: &mut State, scopes: Vec<Value>, names: Vec<Value>) -> Result<Vec<Value>, Error> {
    let mut values = Vec::new();
    for name in names {
        let one = [Value::from(vec![name])];
        for scope in &scopes {
            values.extend(scope.call_method(state, "varios", &one)?.try_iter()?);
        }
    }
    Ok(values)
}

/// Pairs of heading and scope. Those whose named values print alike become one, under all their headings.
fn distinct(state: &mut State, pairs: Vec<Vec<Value>>, names: Value) -> Result<Vec<Value>, Error> {
    let mut alike: IndexMap<Vec<String>, (Vec<String>, Value)> = IndexMap::new();
    for pair in pairs {
        let [heading, scope] = &pair[..] else { continue };
        let values = scope.call_method(state, "varios", std::slice::from_ref(&names))?;
        let figures = values.try_iter()?.map(|value| attribute(&value, "cifra")).collect::<Result<_, _>>()?;
        alike.entry(figures).or_insert_with(|| (Vec::new(), scope.clone())).0.push(heading.to_string());
    }
    Ok(alike.into_values().map(|(headings, scope)| vec![headings.join(", ").into(), scope].into()).collect())
}

/// Of pairs of heading and scope, the one whose check of that name is the tightest.
fn tightest(state: &mut State, pairs: Vec<Value>, name: Value) -> Result<Value, Error> {
    let mut ranked = Vec::new();
    for pair in pairs {
        let check = pair.get_item_by_index(1)?.call_method(state, "c", std::slice::from_ref(&name))?;
        ranked.push((f64::try_from(check.get_attr("orden")?)?, pair));
    }
    Ok(first_greatest(ranked, |(rank, _)| *rank).map(|(_, pair)| pair).unwrap_or_default())
}
