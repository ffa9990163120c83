//! Where a rule comes from.

use std::fmt;

#[derive(Debug, PartialEq, Eq)]
pub struct Document {
    /// As cited in the margin.
    pub short: &'static str,
    /// In full, with its edition, for the list of codes. A rule of our own has none.
    pub title: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clause {
    pub document: &'static Document,
    /// Empty where the number has not been confirmed against a text.
    pub article: &'static str,
}

impl Document {
    pub const fn at(&'static self, article: &'static str) -> Clause {
        Clause { document: self, article }
    }

    /// Cites the document with no article.
    pub const fn whole(&'static self) -> Clause {
        self.at("")
    }
}

static UNNAMED: Document = Document { short: "", title: None };

impl Clause {
    /// A reference in the engineer's own words.
    pub fn own(text: &str) -> Self {
        UNNAMED.at(super::intern(text))
    }
}

impl fmt::Display for Clause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.article {
            "" => f.write_str(self.document.short),
            text if self.document.short.is_empty() => f.write_str(text),
            article => write!(f, "{}, {}", self.document.short, article.replace(' ', "\u{a0}")),
        }
    }
}
