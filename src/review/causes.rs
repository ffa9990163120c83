//! Which of the changed data each check depends on.

use std::collections::{BTreeMap, BTreeSet};

use super::Changes;
use crate::report::results::Results;

/// Options of the document that only change how it prints are no cause. This one is.
const CODE: &str = "documento.normativa";

/// For each check that is in both versions and moved, the changed data that it follows from in either.
///
/// Numbers are traced formula by formula. An option chooses among formulas and is in none, so it is named for every
/// moved check of the chapter or part that holds it.
pub fn causes<'a>(changes: &'a Changes, sides: [&'a Results; 2]) -> BTreeMap<&'a str, Vec<&'a str>> {
    let mut users: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (id, value) in sides.iter().flat_map(|side| &side.values) {
        value.operands().for_each(|operand| users.entry(operand).or_default().push(id));
    }
    let moved: Vec<_> = changes.checks.iter().filter_map(|(id, change)| Some((id, change.both()?))).collect();
    let mut causes: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for datum in changes.data.keys() {
        // The engineer's own formula is an option under the id of what it defines.
        let mut pending: Vec<_> = [datum.as_str()].into_iter().chain(datum.strip_suffix(".formula")).collect();
        let mut reached = BTreeSet::from_iter(pending.clone());
        while let Some(id) = pending.pop() {
            pending.extend(users.get(id).into_iter().flatten().filter(|user| reached.insert(user)));
        }
        let option = sides.iter().find_map(|side| Some((side, side.settings.get(datum)?)));
        let scope =
            option.filter(|(_, option)| !option.is_text && reached.len() == 1).map(|(side, _)| match datum.as_str() {
                CODE => String::new(),
                _ => format!("{}.", side.parts_of(datum).next().unwrap_or(datum)),
            });
        for (id, (before, after)) in &moved {
            let is_reached =
                before.sources.iter().chain(&after.sources).any(|source| reached.contains(source.as_str()));
            if is_reached
                || datum.strip_suffix(".condicion") == Some(id)
                || scope.as_ref().is_some_and(|scope| id.starts_with(scope))
            {
                causes.entry(id).or_default().push(datum);
            }
        }
    }
    causes
}
