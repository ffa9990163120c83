//! Physical dimensions, as powers of force, length, time and temperature.

use std::ops::{Div, Mul};

/// Exponents are kept in twelfths, so that square, cube and fourth roots stay exact.
const STEPS: i16 = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dimension([i16; 4]);

impl Dimension {
    pub const NONE: Self = Self::of(0, 0);
    pub const TIME: Self = Self([0, 0, STEPS, 0]);
    pub const TEMPERATURE: Self = Self([0, 0, 0, STEPS]);

    pub const fn of(force: i16, length: i16) -> Self {
        Self([force * STEPS, length * STEPS, 0, 0])
    }

    /// `None` if an exponent would stop being a whole number of twelfths.
    pub fn pow(self, exponent: f64) -> Option<Self> {
        let mut result = self.0;
        for steps in &mut result {
            let raised = f64::from(*steps) * exponent;
            if !raised.is_finite() || (raised - raised.round()).abs() > 1e-9 || raised.abs() > 1200.0 {
                return None;
            }
            *steps = raised.round() as i16;
        }
        Some(Self(result))
    }
}

impl Mul for Dimension {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i].saturating_add(other.0[i])))
    }
}

impl Div for Dimension {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i].saturating_sub(other.0[i])))
    }
}
