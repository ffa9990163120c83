//! The allowable pressure on a sound, jointed rock, by DB SE-C 4.3.4.2.

use super::formula::pressure_names;
use crate::calc::Relation::{self, Above, Below};
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::ground::properties::Rock;

impl Rock {
    /// Ksp, the share of its strength that is allowed under a base so wide.
    pub fn joint_factor(self, s: &mut Scope, width: Quantity) -> Quantity {
        let share = (3.0 + min(self.spacing / width, 2.0)) / (10.0 * sqrt(1.0 + 300.0 * (self.opening / self.spacing)));
        s.derive("ksp", "K_sp", COEFFICIENT, "Coeficiente del macizo rocoso", share)
    }

    /// The allowable pressure holds a factor of 3, which this takes out.
    pub(super) fn failure_pressure(self, s: &mut Scope, width: Quantity) -> Quantity {
        let (s, [symbol, description]) = (&mut s.citing(CTE.at("4.3.4.2")), pressure_names(true));
        let allowable = self.joint_factor(s, width) * self.strength;
        let allowable = s.derive("admisible", "q_d", GROUND_PRESSURE, "Presión admisible en la roca", allowable);
        s.derive("presion", symbol, GROUND_PRESSURE, description, 3.0 * allowable)
    }

    /// The limits of the method under a base so wide: what each is on, its value, and what that must be.
    pub fn limits(self, width: Expr) -> [(&'static str, Measure, Expr, Relation, Expr); 3] {
        [
            ("el espaciamiento de sus juntas", LENGTH, term(self.spacing), Above, constant(0.30, METRE)),
            ("el espaciamiento de sus juntas entre el ancho", COEFFICIENT, self.spacing / width, Above, term(0.05)),
            (
                "la apertura de sus juntas entre su espaciamiento",
                COEFFICIENT,
                self.opening / self.spacing,
                Below,
                term(0.02),
            ),
        ]
    }

    /// The first of them that it breaks.
    pub fn beyond_limits(self, width: f64) -> Option<(Shortfall, &'static str)> {
        self.limits(constant(width, METRE)).into_iter().find_map(|(what, measure, value, relation, limit)| {
            Some((Shortfall::of(value.value(), relation, limit.value(), measure)?, what))
        })
    }
}
