//! What `talud.typ.j2` is told.

use indexmap::IndexMap;

use super::repair::Repair;
use super::solution::SolvedSlope;
use crate::chapters::Solved;
use crate::facts::{Fact, facts};
use crate::print::Printer;
use crate::works::bill::Line;

pub struct SolvedSlopes {
    pub cases: Vec<SolvedSlope>,
    /// No case is transient, and none is the long-term one either.
    pub lacks_long_term: bool,
}

impl Solved for SolvedSlopes {
    /// Each support once, from the case that has most of it.
    fn bill(&self) -> Vec<Line> {
        let mut most: IndexMap<_, &Line> = IndexMap::new();
        for (repair, line) in
            self.cases.iter().flat_map(|case| &case.repairs).filter_map(|one| Some((one, one.total.as_ref()?)))
        {
            let kept = most.entry((&repair.strong.support.name, line.item.code)).or_insert(line);
            *kept = if line.quantity.value > kept.quantity.value { line } else { kept };
        }
        most.into_values().cloned().collect()
    }

    fn facts(&self, printer: &Printer) -> Fact {
        let case = |SolvedSlope { analysed, shallow, protection, repairs, obstacle }: &SolvedSlope| {
            analysed.facts(printer, shallow.map(|shallow| shallow.face), protection.as_deref()).and(facts! { "refuerzos" => repairs.iter().map(Repair::facts).collect::<Fact>(), "obstaculo" => obstacle.clone() })
        };
        facts! { "casos" => self.cases.iter().map(case).collect::<Fact>(), "falta_largo_plazo" => self.lacks_long_term }
    }
}
