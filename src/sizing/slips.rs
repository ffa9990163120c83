//! What the search for the least cost knows of slip surfaces, whose trials take far longer than any other.
//!
//! Over a short way, a wall that is larger in every dimension is no likelier to slip. So one trial speaks for its neighbours.

use super::search::{Cell, NARROW, Point, Search};

/// Of slip surfaces, among a part's.
const STAGE: usize = 2;

#[derive(Default)]
pub struct Slips {
    holding: Vec<Point>,
    failing: Vec<Point>,
}

fn is_inside(point: &Point, outer: &Point) -> bool {
    point.iter().zip(outer).all(|(own, other)| own <= other)
}

impl Slips {
    /// Whether all the walls of a cell slip.
    pub fn rule_out(&mut self, search: &Search, cell: &Cell, dip: f64) -> bool {
        let (last, stoutest, leanest) = (cell.last(), search.stoutest(cell), search.sizes(&cell.from));
        let reach = NARROW * search.part.scales(&leanest).into_iter().fold(0.0, f64::max);
        let is_near = |point: &Point| search.sizes(point).iter().zip(&leanest).all(|(far, near)| far - near < reach);
        let rules_out = |slips: &Self| slips.failing.iter().any(|point| is_inside(&last, point) && is_near(point));
        if rules_out(self) {
            return true;
        }
        if self.holding.iter().any(|point| is_inside(point, &stoutest)) {
            return false;
        }
        search.trial(&stoutest, STAGE);
        self.learn(search, &stoutest);
        rules_out(self) || (!is_near(&stoutest) && search.is_hopeless(cell, STAGE, dip, 0.0))
    }

    /// Takes note of a point, if it has been tried. A refusal says nothing of its neighbours.
    pub fn learn(&mut self, search: &Search, point: &Point) {
        match search.known(point, STAGE) {
            Some(trial) if trial.failures.is_empty() => self.holding.push(point.clone()),
            Some(trial) if !trial.failures.contains_key("") => self.failing.push(point.clone()),
            _ => {}
        }
    }
}
