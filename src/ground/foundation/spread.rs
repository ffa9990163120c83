//! The loads that lie on a footing or a cap, and do not come down its support.

use super::actions::{Actions, UPLIFT};
use super::combination::Combination;
use super::loads::Loads;
use crate::calc::indexed;
use crate::calc::prelude::*;
use crate::drawing::geometry::Extent;

/// A load that lies evenly on the largest rectangle of the base that is centred on it.
pub struct Spread {
    pub name: String,
    pub force: Quantity,
    pub pressure: Quantity,
    is_uplift: bool,
    pub centre: [Option<Quantity>; 2],
    pub patch: Extent,
}

impl Spread {
    /// `base` has the sides along x and along y.
    pub fn all(s: &mut Scope, actions: &Actions, loads: &Loads, base: [Expr; 2]) -> Vec<Self> {
        let mut spread = |name: &str, force: Quantity, centre: [Option<Quantity>; 2]| {
            let sides = [0, 1].map(|axis| &base[axis] - centre[axis].map_or(ZERO, |coordinate| 2.0 * abs(coordinate)));
            let patch =
                [0, 1].map(|axis| [-0.5, 0.5].map(|end| term(centre[axis]).value() + end * sides[axis].value()));
            let (is_uplift, description) = (name == UPLIFT, format!("Carga repartida ({})", actions.load_title(name)));
            let id = format!("{}{name}.presion", if is_uplift { "" } else { "peso." });
            let pressure = s.derive(&id, &indexed("q", name), PRESSURE, &description, force / (&sides[1] * &sides[0]));
            Self { name: name.to_owned(), force, pressure, is_uplift, centre, patch }
        };
        let mut all = vec![spread(actions.body.name, loads.own_weight, [None; 2])];
        for (weight, force) in actions.weights.iter().zip(&loads.weights).filter(|(weight, _)| weight.is_spread) {
            all.push(spread(
                &weight.name,
                *force,
                weight.position.map_or([None; 2], |position| position.map(Quantity::nonzero)),
            ));
        }
        all.extend(loads.uplift.map(|uplift| spread(UPLIFT, uplift, [None; 2])));
        all
    }

    /// One of its amounts as a combination takes it, positive downwards.
    pub fn factored(&self, combination: &Combination, amount: Expr) -> Expr {
        let amount = combination.factor(&self.name) * amount;
        if self.is_uplift { -amount } else { amount }
    }
}
