//! Errors for the user: what is wrong, where, and how to mend it.

mod error;
mod render;
mod spelling;

use std::ops::Range;

pub use error::{Error, Fault};
pub use render::MOST_SHOWN;
pub use spelling::{fold, nearest, offer};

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

impl Source {
    /// The number of the line that holds that byte.
    pub fn line_of(&self, position: usize) -> usize {
        self.text.as_bytes()[..position].split(|byte| *byte == b'\n').count()
    }
}
