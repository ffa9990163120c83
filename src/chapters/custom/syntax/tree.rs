//! A formula as a tree, whose pieces remember where they were written.

use std::ops::Range;

use crate::calc::unit::Written;
use crate::calc::{Function, Relation, Sign};
use crate::diagnostic::Problem;
use crate::input::number::Number;

/// A problem, and the bytes of the formula that it is in.
pub type Fault = (Range<usize>, Problem);

pub fn fault<T>(at: &Range<usize>, cause: impl Into<String>, remedy: impl Into<String>) -> Result<T, Fault> {
    Err((at.clone(), Problem::new(cause, remedy)))
}

#[derive(Clone, Debug)]
pub struct Node {
    pub at: Range<usize>,
    pub form: Form,
    pub(super) depth: usize,
}

#[derive(Clone, Debug)]
pub enum Form {
    /// With its unit, as written.
    Number(Number, Option<(String, Written)>),
    Name(String),
    Id(String),
    Negated(Box<Node>),
    Sum(Vec<(Sign, Node)>),
    Product(Vec<Node>),
    Quotient(Box<[Node; 2]>),
    Power(Box<[Node; 2]>),
    Call(Function, Vec<Node>),
    Choice(Box<Condition>, Box<[Node; 2]>),
    /// x, and then the x and the y of each point.
    Interpolation(Vec<Node>),
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub relation: Relation,
    pub sides: [Node; 2],
}

impl Form {
    pub(super) fn children(&self) -> Vec<&Node> {
        match self {
            Self::Number(..) | Self::Name(_) | Self::Id(_) => Vec::new(),
            Self::Negated(inner) => vec![inner],
            Self::Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
            Self::Product(parts) | Self::Call(_, parts) | Self::Interpolation(parts) => parts.iter().collect(),
            Self::Quotient(pair) | Self::Power(pair) => pair.iter().collect(),
            Self::Choice(condition, branches) => condition.sides.iter().chain(branches.iter()).collect(),
        }
    }
}

impl Node {
    pub(super) fn interpolates(&self) -> bool {
        matches!(self.form, Form::Interpolation(_)) || self.form.children().into_iter().any(Self::interpolates)
    }

    /// Its numbers, names and ids, from left to right.
    pub fn leaves(&self) -> Vec<&Self> {
        let children = self.form.children();
        if children.is_empty() { vec![self] } else { children.into_iter().flat_map(Self::leaves).collect() }
    }
}
