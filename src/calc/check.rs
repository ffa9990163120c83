//! Checks: a value, a relation and a limit.

use super::{Clause, Expr, Quantity};

/// Round inputs often fall exactly on a limit, and binary arithmetic must not decide the verdict.
const SLACK: f64 = 1e-9;

/// The greatest utilisation that is reported.
const CEILING: f64 = 999.0;

/// `a <= b`, forgiving rounding noise.
pub fn at_most(a: f64, b: f64) -> bool {
    a <= b + SLACK * a.abs().max(b.abs())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    AtLeast,
    AtMost,
}

impl Relation {
    pub fn ascii(self) -> &'static str {
        match self {
            Self::AtLeast => ">=",
            Self::AtMost => "<=",
        }
    }

    /// The sign that is true: the relation's own, or its opposite if the check fails.
    pub fn sign(self, holds: bool) -> &'static str {
        match (self, holds) {
            (Self::AtLeast, true) => "≥",
            (Self::AtLeast, false) => "<",
            (Self::AtMost, true) => "≤",
            (Self::AtMost, false) => ">",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Check {
    pub description: String,
    pub value: Quantity,
    pub relation: Relation,
    /// A named quantity or a constant.
    pub limit: Expr,
    pub clause: Option<Clause>,
    /// A minimum or a rule of detailing. Meeting one exactly says nothing of how hard the structure works.
    pub is_detailing: bool,
}

impl Check {
    fn demand_and_capacity(&self) -> (f64, f64) {
        match self.relation {
            Relation::AtLeast => (self.limit.value(), self.value.value),
            Relation::AtMost => (self.value.value, self.limit.value()),
        }
    }

    pub fn holds(&self) -> bool {
        let (demand, capacity) = self.demand_and_capacity();
        at_most(demand, capacity)
    }

    /// Ranks checks to find the one that governs: failures first, then strength, then detailing.
    pub fn severity(&self) -> f64 {
        self.utilisation()
            + if !self.holds() {
                4.0
            } else if self.is_detailing {
                0.0
            } else {
                2.0
            }
    }

    /// Demand over capacity: above 1 exactly when the check fails.
    pub fn utilisation(&self) -> f64 {
        let (demand, capacity) = self.demand_and_capacity();
        let share = match (demand, capacity) {
            _ if capacity > 0.0 => demand.max(0.0) / capacity,
            _ if capacity < 0.0 && demand < 0.0 => capacity / demand,
            _ if self.holds() => 0.0,
            _ => CEILING,
        };
        share.min(if self.holds() { 1.0 } else { CEILING })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(value: f64, relation: Relation, limit: f64) -> Check {
        let value = Quantity { value, ..Quantity::REFUSED };
        Check { description: String::new(), value, relation, limit: limit.into(), clause: None, is_detailing: false }
    }

    #[test]
    fn noise_is_forgiven_and_a_near_miss_is_not() {
        assert!(check(0.1 + 0.1 + 0.1, Relation::AtMost, 0.3).holds());
        assert!(!check(1.4996, Relation::AtLeast, 1.5).holds());
    }

    #[test]
    fn utilisation_is_finite_and_agrees_with_the_verdict_for_any_signs() {
        let figures = [-2.0, -1.0, 0.0, 1e-300, 1.0, 2.0, 1e300];
        for (value, limit) in figures.iter().flat_map(|value| figures.map(|limit| (*value, limit))) {
            for relation in [Relation::AtLeast, Relation::AtMost] {
                let check = check(value, relation, limit);
                assert!((0.0..=999.0).contains(&check.utilisation()), "{check:?}");
                assert_eq!(check.utilisation() <= 1.0, check.holds(), "{check:?}");
            }
        }
    }
}
