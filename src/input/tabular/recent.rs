//! What was read last. The parts of a chapter often share one long table, and each takes a few of its rows.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::ags::Group;
use super::dialect::Naming;
use super::{Opened, Row, Rows};

/// One file of each kind, so that memory does not grow with their number.
#[derive(Default)]
pub struct Recent {
    pub(super) opened: Option<(Request, Opened)>,
    /// Of that table, with the rows that were kept.
    pub(super) judged: Option<(Vec<Rc<Row>>, Judged)>,
    /// Those of the file with that number among the sources, by name.
    pub(super) groups: (usize, BTreeMap<String, Rc<Group>>),
}

/// All that decides how a table is opened.
#[derive(PartialEq)]
pub(super) struct Request {
    pub file: String,
    pub sheet: Option<String>,
    pub force_unit: Option<String>,
    pub namings: Vec<Naming>,
}

#[derive(Clone)]
pub(super) struct Judged {
    pub rows: Rows,
    pub doubt: Option<String>,
}

impl Recent {
    pub(super) fn judgement(&self, kept: &[Rc<Row>]) -> Option<&Judged> {
        let (known, judged) = self.judged.as_ref()?;
        known.iter().map(Rc::as_ptr).eq(kept.iter().map(Rc::as_ptr)).then_some(judged)
    }
}
