//! Errors for the user: what is wrong, where, and how to mend it.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// The errors shown in one run; a file in the wrong format could give thousands.
pub const MOST_SHOWN: usize = 30;

/// A stretch of one of the project's text files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    /// The project itself is file 0.
    pub file: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn in_project(range: Range<usize>) -> Self {
        Self { file: 0, start: range.start, end: range.end }
    }
}

/// A fault that does not yet know its place: inner code says what, and its caller adds where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub cause: String,
    pub remedy: String,
}

impl Problem {
    pub fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { cause: cause.into(), remedy: remedy.into() }
    }

    pub fn at(self, span: Span) -> Diagnostic {
        Diagnostic { span, problem: self }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub span: Span,
    pub problem: Problem,
}

/// A decoded text file that spans point into.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
}

/// Why a project cannot be calculated or written. It displays as Spanish messages for the engineer.
#[derive(Clone, Debug)]
pub struct Error(String);

impl Error {
    pub(crate) fn located(mut diagnostics: Vec<Diagnostic>, sources: &[Source]) -> Self {
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        // Parts that inherit one bad key would each report it.
        diagnostics.dedup();
        let mut messages: Vec<_> = diagnostics.iter().take(MOST_SHOWN).map(|one| render(one, sources)).collect();
        match diagnostics.len() {
            0 | 1 => {}
            count @ ..=MOST_SHOWN => messages.push(format!("{count} errores")),
            count => messages.push(format!("{count} errores; se muestran los {MOST_SHOWN} primeros")),
        }
        Self(messages.join("\n\n"))
    }
}

impl From<Problem> for Error {
    fn from(Problem { cause, remedy }: Problem) -> Self {
        Self(format!("error: {cause}\n  = {remedy}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

fn render(Diagnostic { span, problem }: &Diagnostic, sources: &[Source]) -> String {
    let Some(Source { name, text }) = sources.get(span.file) else { return Error::from(problem.clone()).0 };
    let start = text.floor_char_boundary(span.start);
    // The first line of a long table or text is enough to find it.
    let line_end = text[start..].find(['\r', '\n']).map_or(text.len(), |length| start + length);
    let end = text.floor_char_boundary(span.end).clamp(start, line_end);
    let mark = AnnotationKind::Primary.span(start..end).label(&problem.remedy);
    let snippet = Snippet::source(text).path(name).annotation(mark);
    Renderer::plain().term_width(200).render(&[Level::ERROR.primary_title(&problem.cause).element(snippet)])
}

/// The known name that `typed` is most likely a slip for.
pub fn nearest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = crate::input::fold(typed);
    // Jaro-Winkler likes a shared start, as in a shortened key; edit distance tells long ids apart.
    let likeness =
        |name: &str| (strsim::jaro_winkler(&typed, name) + strsim::normalized_damerau_levenshtein(&typed, name)) / 2.0;
    let scored = known.into_iter().map(|name| (likeness(&crate::input::fold(name)), name));
    scored
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .filter(|best| best.0 > 0.58)
        .map(|best| best.1)
}

/// The remedy for an unknown name: the nearest known one, or else the list.
pub fn offer<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<_> = known.into_iter().collect();
    match nearest(typed, known.iter().copied()) {
        Some(name) => format!("¿quería decir «{name}»?"),
        None if known.is_empty() => "el proyecto no define ninguno: defínalo antes de usarlo".into(),
        None if known.len() > 40 => "revise cómo está escrito".into(),
        None => format!("se admite: {}", known.join(", ")),
    }
}
