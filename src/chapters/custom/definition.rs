//! One of the engineer's values or checks, as it is written.

use std::ops::Range;
use std::rc::Rc;

use super::case::Case;
use super::syntax::{Condition, Form, Node};
use crate::calc::unit::Written;
use crate::calc::{Measure, Sheet, hinted, join};
use crate::diagnostic::{Problem, Span};
use crate::input::prose::Prose;
use crate::input::upper_first;

/// Where a formula stands in the project.
#[derive(Clone, Copy)]
pub struct Place {
    pub span: Span,
    /// Of its first character, if the file spells it as it reads.
    pub start: Option<usize>,
}

impl Place {
    pub fn of(self, at: &Range<usize>) -> Span {
        self.start.map_or(self.span, |start| Span::in_project(start + at.start..start + at.end))
    }
}

#[derive(Clone)]
pub enum Body {
    Value(Node),
    Check(Condition),
}

impl Body {
    /// A lone number is a datum, and no formula. Gives the decimals and the unit that it is typed with.
    pub fn literal(&self) -> Option<(u8, &Option<(String, Written)>)> {
        let Self::Value(node) = self else { return None };
        let node = if let Form::Negated(inner) = &node.form { inner } else { node };
        let Form::Number(number, unit) = &node.form else { return None };
        Some((number.decimals, unit))
    }

    pub fn leaves(&self) -> Vec<&Node> {
        match self {
            Self::Value(node) => node.leaves(),
            Self::Check(condition) => condition.sides.iter().flat_map(Node::leaves).collect(),
        }
    }
}

#[derive(Clone)]
pub struct Definition {
    pub id: String,
    pub chapter: String,
    /// `None` if it is the same in all the chapter's cases.
    pub case: Option<Rc<Case>>,
    pub name: String,
    pub symbol: String,
    pub description: Option<String>,
    pub reference: Option<String>,
    pub prose: Option<Prose>,
    pub unit: Option<(Measure, Span)>,
    pub body: Body,
    pub place: Place,
}

impl Definition {
    /// The id that a name has here.
    pub fn named(&self, name: &str) -> String {
        join(self.case.as_ref().filter(|case| case.varying.contains(name)).map_or(&self.chapter, |case| &case.id), name)
    }

    /// The chapter's value that a leaf may name, bare or by its id.
    pub fn name_in<'a>(&self, leaf: &'a Node) -> Option<&'a str> {
        match &leaf.form {
            Form::Name(name) => Some(name),
            Form::Id(id) => id.strip_prefix(&self.chapter)?.strip_prefix('.'),
            _ => None,
        }
    }

    pub fn id_of(&self, leaf: &Node) -> Option<String> {
        let foreign = || if let Form::Id(id) = &leaf.form { Some(id.clone()) } else { None };
        self.name_in(leaf).map(|name| self.named(name)).or_else(foreign)
    }

    pub fn warn(&self, sheet: &mut Sheet, Problem { cause, remedy }: Problem) {
        sheet.warn(&self.id, hinted(&format!("En «{}», {cause}.", self.name), &format!("{}.", upper_first(&remedy))));
    }
}
