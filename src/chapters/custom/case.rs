//! What a line of a `calculo` knows of the case that it is worked out for.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use crate::calc::Measure;
use crate::diagnostic::Problem;

pub struct Case {
    pub id: String,
    pub title: String,
    /// The names of the values that each case has for itself.
    pub varying: Rc<BTreeSet<String>>,
    /// That of each line, in all the cases.
    pub measures: Rc<RefCell<BTreeMap<String, Measure>>>,
}

impl Case {
    /// A line is a row of the table of cases, with one unit: the first `own` that is asked for.
    pub fn measure(&self, line: &str, own: Measure) -> Result<Measure, Problem> {
        let usual = *self.measures.borrow_mut().entry(line.to_owned()).or_insert(own);
        let cause = || format!("«{line}» es {} en otro caso, y {}", usual.dimension.noun(), own.dimension.noun());
        (usual.dimension == own.dimension).then_some(usual).ok_or_else(|| Problem::new(cause(), "revise su unidad"))
    }
}
