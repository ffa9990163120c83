//! The equivalent area.

use super::input::Footing;
use crate::calc::prelude::*;
use crate::ground::foundation::loads::Resultant;

/// The area that the resultant is centred on. Pairs are along x and along y.
#[derive(Clone, Copy)]
pub struct Area {
    pub eccentricities: [Quantity; 2],
    pub sides: [Quantity; 2],
    pub pressure: Quantity,
    is_strip: bool,
}

impl Area {
    /// `None` if the resultant pulls, or falls outside the base.
    pub fn derive(s: &mut Scope, resultant: &Resultant, footing: &Footing) -> Option<Self> {
        let (vertical, sides, is_strip) = (resultant.vertical, [footing.length, footing.width], footing.is_strip);
        let is_inside =
            |axis: usize| !at_most(vertical.value * sides[axis].value, 2.0 * resultant.moments[axis].value.abs());
        (is_inside(0) && is_inside(1)).then(|| {
            let eccentricities = [("x", 0), ("y", 1)].map(|(name, axis)| {
                s.derive(
                    &format!("excentricidad_{name}"),
                    &format!("e_{name}"),
                    DEPTH,
                    &format!("Excentricidad según {name}"),
                    abs(resultant.moments[axis]) / vertical,
                )
            });
            let effective =
                [("largo_eficaz", "L*", "Largo equivalente", 0), ("ancho_eficaz", "B*", "Ancho equivalente", 1)];
            let sides = effective.map(|(name, symbol, description, axis)| {
                s.derive(name, symbol, LENGTH, description, sides[axis] - 2.0 * eccentricities[axis])
            });
            Self {
                eccentricities,
                sides,
                is_strip,
                pressure: s.derive(
                    "presion",
                    "p",
                    GROUND_PRESSURE,
                    "Presión en el área equivalente",
                    vertical / (sides[1] * if is_strip { ONE } else { term(sides[0]) }),
                ),
            }
        })
    }

    /// As [`Footing::run`] for the side along x.
    pub fn extent(&self, axis: usize) -> Expr {
        if self.is_strip && axis == 0 { ONE } else { term(self.sides[axis]) }
    }

    /// The axes of its lesser side and of its greater one.
    pub fn order(&self) -> [usize; 2] {
        if self.is_strip || at_most(self.sides[1].value, self.sides[0].value) { [1, 0] } else { [0, 1] }
    }

    pub fn width(&self) -> Quantity {
        self.sides[self.order()[0]]
    }

    /// Whether part of a base of those sides lifts.
    pub fn lifts(&self, footing: &Footing) -> bool {
        self.eccentricities[0].value / footing.length.value + self.eccentricities[1].value / footing.width.value
            > 1.0 / 6.0 + 1e-9
    }
}
