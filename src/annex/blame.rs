//! Finds the line of a project's own template that an error of minijinja or of Typst comes from.

use std::ops::Range;

use minijinja::ErrorKind;

use crate::diagnostic::{Problem, Span};
use crate::project::templates::BUILT_IN;
use crate::{Error, Project};

const REMEDY: &str = "corrija la plantilla, o bórrela para usar la del programa";

/// What Typst could not set.
#[derive(Debug)]
pub struct Failure {
    pub message: String,
    /// The line of Typst source at fault, with the bytes of it that are; and then those that led to it.
    pub lines: Vec<(String, Range<usize>)>,
}

fn lines_of(project: &Project, file: usize) -> impl Iterator<Item = (&str, Span)> {
    project.files.sources[file].text.split_inclusive('\n').scan(0, move |end, line| {
        let start = std::mem::replace(end, *end + line.len());
        Some((line.trim_end(), Span { file, start, end: start + line.trim_end().len() }))
    })
}

fn located(project: Option<&Project>, span: Option<Span>, cause: String) -> Error {
    match (project.filter(|project| !project.document.style.templates.is_empty()), span) {
        (Some(project), Some(span)) => {
            Error::located(vec![Problem::new(cause, REMEDY).at(span)], &project.files.sources)
        }
        (Some(project), None) => {
            let names: Vec<_> = project.document.style.templates.keys().map(String::as_str).collect();
            Problem::new(cause, format!("revise las plantillas propias: {}", names.join(", "))).into()
        }
        (None, _) => Problem::new(cause, "comunique este fallo del programa").into(),
    }
}

pub fn of_minijinja(project: Option<&Project>, outermost: &minijinja::Error) -> Error {
    let chain: Vec<_> =
        std::iter::successors(Some(outermost), |error| std::error::Error::source(*error)?.downcast_ref()).collect();
    let innermost = chain[chain.len() - 1];
    let span = chain.iter().rev().find_map(|error| {
        let file = *project?.document.style.templates.get(error.name()?)?;
        lines_of(project?, file).take(error.line()?).last().map(|(_, span)| span)
    });
    let what = match innermost.kind() {
        ErrorKind::SyntaxError => "tiene un error de sintaxis",
        ErrorKind::UndefinedError => "usa una variable o un atributo que no existe",
        ErrorKind::TemplateNotFound => "incluye otra que no está en su carpeta",
        ErrorKind::UnknownFilter | ErrorKind::UnknownFunction | ErrorKind::UnknownMethod | ErrorKind::UnknownTest => {
            "usa una función que no existe"
        }
        ErrorKind::OutOfFuel => "no termina",
        _ => "falla",
    };
    let (name, line) = (innermost.name().unwrap_or("?"), innermost.line().unwrap_or(0));
    let detail = innermost.detail().map(|detail| format!(" ({detail})")).unwrap_or_default();
    located(project, span, format!("la plantilla {name} {what} en la línea {line}{detail}"))
}

/// How many bytes of `output` the fixed text of a template's line accounts for, if they include the fault.
fn likeness(line: &str, output: &str, fault: &Range<usize>) -> Option<usize> {
    let (mut rest, mut position, mut total, mut covers) = (line, 0, 0, false);
    while !rest.is_empty() {
        let tag = ["{{", "{%"].iter().filter_map(|opener| rest.find(opener)).min().unwrap_or(rest.len());
        let fixed = rest[..tag].trim();
        // Text under a condition may be missing from the output.
        if let Some(start) =
            output[position..].find(fixed).filter(|_| !fixed.is_empty()).map(|offset| position + offset)
        {
            (position, total) = (start + fixed.len(), total + fixed.len());
            covers |= start <= fault.start && fault.start <= position;
        }
        rest = ["}}", "%}"]
            .iter()
            .filter_map(|closer| rest[tag..].find(closer))
            .min()
            .map_or("", |end| &rest[tag + end + 2..]);
    }
    covers.then_some(total)
}

pub fn of_typst(project: Option<&Project>, failure: &Failure) -> Error {
    traced(project, failure, "no se ha podido componer el anejo; Typst dice")
}

pub fn of_word(project: &Project, failure: &Failure) -> Error {
    traced(Some(project), failure, "no se puede escribir el anejo para Word")
}

/// Typst knows nothing of templates, so the line is recognised by its fixed text.
fn traced(project: Option<&Project>, failure: &Failure, lead: &str) -> Error {
    let span = project.and_then(|project| {
        failure.lines.iter().find_map(|(output, fault)| {
            let lines = project.document.style.templates.values().flat_map(|file| lines_of(project, *file));
            let scored = lines.filter_map(|(line, span)| Some((likeness(line, output, fault)?, span)));
            // Lines that are still the program's own are the last to suspect.
            let is_changed = |span: &Span| {
                let line = &project.files.sources[span.file].text[span.start..span.end];
                !BUILT_IN.values().any(|source| source.lines().any(|own| own == line))
            };
            scored.filter(|(_, span)| is_changed(span)).max_by_key(|(score, _)| *score).map(|(_, span)| span)
        })
    });
    let near = failure.lines.first().filter(|_| span.is_none()).map(|(line, fault)| {
        format!(
            ", cerca de «{}»",
            line[line.floor_char_boundary(fault.start.saturating_sub(40))..].chars().take(120).collect::<String>()
        )
    });
    located(project, span, format!("{lead}: {}{}", failure.message, near.unwrap_or_default()))
}
