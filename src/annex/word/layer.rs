//! What follows `estilo.typ.j2` in the source for Word.

use crate::Project;
use crate::project::templates::BUILT_IN;

const STYLE: &str = "estilo.typ.j2";

fn name_defined(line: &str) -> Option<&str> {
    line.strip_prefix("#let ")?.split(['(', ' ']).next()
}

/// The lines that define a function.
fn definition<'a>(source: &'a str, name: &str) -> Vec<&'a str> {
    let mut lines = source.lines().skip_while(|line| name_defined(line) != Some(name));
    let first = lines.next();
    first.into_iter().chain(lines.take_while(|line| line.starts_with([' ', '}', ')']))).collect()
}

/// A function that the project has rewritten may say other things, so it is left alone and converted as it stands.
pub fn of(project: &Project) -> String {
    let built_in = BUILT_IN[STYLE];
    let own = project.document.style.templates.get(STYLE).map_or(built_in, |file| &project.files.sources[*file].text);
    let layer = include_str!("layer.typ");
    let names = layer.lines().filter_map(name_defined);
    let unchanged = names.filter(|name| definition(own, name) == definition(built_in, name));
    unchanged.flat_map(|name| definition(layer, name)).flat_map(|line| [line, "\n"]).collect()
}
