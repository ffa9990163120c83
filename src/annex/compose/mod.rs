//! Fills the templates, which gives the annex as Typst source.
//!
//! Whatever a template prints becomes a Typst string, unless it is markup that this program made. So a user's text can
//! never be markup, and a template cannot print a number that did not go through the printer.

mod compared;
mod context;
mod helpers;
mod ledger;
mod notation;
mod objects;
pub mod page;
mod prose;
pub mod trace;

use std::collections::BTreeMap;
use std::sync::Arc;

use minijinja::syntax::SyntaxConfig;
use minijinja::value::ValueKind;
use minijinja::{AutoEscape, Environment, ErrorKind, Output, UndefinedBehavior, Value};

use crate::annex::Edition;
use crate::chapters::Chapter;
use crate::facts::Fact;
use crate::print::typst_string;
use crate::project::templates;
use crate::results::{Results, Version};
use crate::review::{Changes, Review};
use crate::{Error, Project};
use page::{CHANGED, Marks, Page};

const RESERVATIONS: &str = "reservas.typ.j2";
const APPENDICES: &str = "apendices.typ.j2";
const FOREIGN_PAGES: &str = "apendice.typ.j2";

/// A word this long may be broken anywhere, or it would run off the page.
const LONGEST_WORD: usize = 28;

/// The steps after which a project's own templates are taken to loop for ever.
const FUEL: u64 = 200_000_000;

pub struct Composed {
    pub source: String,
    /// The ids of the values and of the checks that the templates printed.
    #[cfg(test)]
    pub printed: page::Printed,
    /// The symbols that have more than one meaning.
    #[cfg(test)]
    pub ambiguities: Vec<String>,
}

pub fn annex(project: &Project, edition: Edition) -> Result<Composed, Error> {
    restyled_annex(project, edition, "")
}

/// `layer` is Typst source that follows `estilo.typ.j2`, whoever wrote that.
pub fn restyled_annex(project: &Project, edition: Edition, layer: &str) -> Result<Composed, Error> {
    let (mut marks, mut review) = (Marks::default(), None);
    if let Some(old) = edition.since {
        let new = Version::of(project);
        let changes = Changes::between(&old.results, &new.results);
        marks = Marks {
            values: changes.rewritten(&old.results, &new.results),
            checks: changes.checks.keys().cloned().collect(),
            reservations: changes.reservations.keys().cloned().collect(),
        };
        review = Some(Review::of(old, &new, &changes, false));
    }
    let page = Arc::new(Page::new(project, marks, edition.is_traced));
    let source =
        render(Some(project), &page, "anejo.typ.j2", context::annex(project, &page, edition, review.as_ref()), layer)?;
    Ok(Composed {
        source,
        #[cfg(test)]
        printed: page.printed(),
        #[cfg(test)]
        ambiguities: page.notation().clone().ambiguities(),
    })
}

pub fn change_report(new: &Results, review: &Review, is_complete: bool, threshold: f64) -> Result<String, Error> {
    let facts = context::change_report(new, review, is_complete, threshold);
    render(None, &Arc::default(), "informe.typ.j2", facts, "")
}

fn render(
    project: Option<&Project>,
    page: &Arc<Page>,
    template: &str,
    facts: Fact,
    layer: &str,
) -> Result<String, Error> {
    let context = page.value_of(facts);
    let own = project.iter().flat_map(|project| {
        project
            .document
            .style
            .templates
            .iter()
            .map(|(name, file)| (name.clone(), project.files.sources[*file].text.clone()))
    });
    let rendered = environment(own.collect(), page, layer.to_owned()).and_then(|environment| {
        let mut source = environment.get_template(template)?.render(&context)?;
        // A project's own templates may know nothing of reservations or appendices, and must not hide them.
        let are_stated = environment.templates().any(|(name, _)| name == RESERVATIONS);
        if !are_stated && project.is_some_and(|project| !project.sheet.reservations().is_empty()) {
            source = source + "\n\n" + &environment.get_template(RESERVATIONS)?.render(&context)?;
        }
        if page.ledger().has_appendices() {
            source = source + "\n\n" + &environment.get_template(APPENDICES)?.render(&context)?;
        }
        if project.is_some_and(|project| project.chapters.iter().any(Chapter::is_appendix)) {
            source = source + "\n\n" + &environment.get_template(FOREIGN_PAGES)?.render(&context)?;
        }
        Ok(source)
    });
    rendered.map_err(|error| super::blame::of_minijinja(project, &error))
}

/// `own` are the project's templates, by name.
fn environment(
    own: BTreeMap<String, String>,
    page: &Arc<Page>,
    layer: String,
) -> Result<Environment<'static>, minijinja::Error> {
    let mut environment = Environment::new();
    // Jinja's usual `{#` is common in Typst.
    environment.set_syntax(
        SyntaxConfig::builder().comment_delimiters("{%#", "#%}").trim_blocks(true).lstrip_blocks(true).build()?,
    );
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.set_auto_escape_callback(|_| AutoEscape::Custom("typst".into()));
    let formatted = page.clone();
    environment.set_formatter(move |out, _, value| format(&formatted, out, value));
    helpers::register(&mut environment, page);
    compared::register(&mut environment);
    ledger::register(&mut environment, page);
    let page = page.clone();
    environment.add_function("notacion", move |kind: &str| {
        let symbols = page.notation().facts(&page.printer(), kind);
        page.value_of(symbols)
    });
    environment.set_fuel((!own.is_empty()).then_some(FUEL));
    environment.set_loader(move |name| {
        let built_in = || templates::BUILT_IN.get(name).map(|source| (*source).to_owned());
        let is_layered = name == "estilo.typ.j2" && !layer.is_empty();
        let layered = |source| if is_layered { format!("{source}\n{layer}") } else { source };
        Ok(own.get(name).cloned().or_else(built_in).map(layered))
    });
    Ok(environment)
}

fn format(page: &Page, out: &mut Output, value: &Value) -> Result<(), minijinja::Error> {
    let is_printable = matches!(value.kind(), ValueKind::String | ValueKind::Plain) || value.is_integer();
    if !is_printable {
        let detail = format!("un valor de tipo {} no se puede imprimir", value.kind());
        return Err(minijinja::Error::new(ErrorKind::InvalidOperation, detail));
    }
    let text = value.to_string();
    if value.is_safe() {
        return Ok(out.write_str(&text)?);
    }
    let trail = match value.downcast_object_ref::<objects::ValueObject>() {
        Some(object) => page.trail(page.sheet.id(object.quantity)),
        None => page.trail_of(value.as_str().unwrap_or_default()),
    };
    Ok(out.write_str(&(literal(&text) + &trail))?)
}

/// Text as Typst markup. The `;` stops a bracket or a point that follows from joining it.
pub fn literal(text: &str) -> String {
    // Even an empty string would open a paragraph.
    if text.is_empty() {
        return String::new();
    }
    if text.contains(CHANGED) {
        return format!("#cambio;{}", literal(&text.replace(CHANGED, "")));
    }
    let mut breakable = String::with_capacity(text.len());
    for word in text.split_inclusive(' ') {
        match word.chars().count() > LONGEST_WORD {
            true => breakable.extend(word.chars().flat_map(|sign| [sign, '\u{200b}'])),
            false => breakable += word,
        }
    }
    format!("#{};", typst_string(&breakable))
}
