//! One case of a slope, worked out: its critical surface, and the skin of its face.

use super::input::Slope;
use super::repair::Repair;
use super::shallow::Shallow;
use super::strength::Strong;
use super::{advice, reservations, warnings};
use crate::calc::prelude::*;
use crate::ground::slip::Analysed;

pub struct SolvedSlope {
    pub analysed: Analysed,
    pub shallow: Option<Shallow>,
    pub protection: Option<String>,
    pub repairs: Vec<Repair>,
    /// Why neither stronger nor longer supports would do.
    pub obstacle: Option<String>,
}

/// `None` if the case had to be refused.
pub fn solve(s: &mut Scope, mut slope: Slope, length: Option<Quantity>) -> Option<SolvedSlope> {
    let supports: Vec<_> = slope.supports.drain(..).map(|support| Strong::derive(s, support)).collect();
    slope.case.section.rows = supports.iter().flat_map(|strong| strong.rows(&slope.case.section, 0.0)).collect();
    let [at_rest, doing] =
        if slope.is_twin { [", sin sismo", "al comprobar el talud también sin sismo, "] } else { ["", ""] };
    let mut shallow = None;
    let analysed = Analysed::derive(s, &slope.case, |s, factor, required| {
        let is_stable = s.check("estabilidad", &format!("Estabilidad global{at_rest}"), factor, AtLeast, required);
        shallow = Shallow::check(s, &slope, required, is_stable, at_rest);
    });
    let analysed = analysed.map_err(|problem| s.refuse(format!("{doing}{}", problem.cause), &problem.remedy)).ok()?;
    let (repairs, mut obstacle) = (Repair::record_all(s, supports, &analysed, length), None);
    if !repairs.is_empty() {
        advice::review(s, &slope.case, &repairs, slope.protection.is_some());
        obstacle = advice::advise(s, &slope.case, &analysed, &repairs);
    }
    reservations::reserve(s, &slope.case, &analysed, shallow);
    analysed.warn_of_doubts(s);
    warnings::warn(s, &slope.case);
    Some(SolvedSlope { analysed, shallow, protection: slope.protection, repairs, obstacle })
}
