//! Physical dimensions, as powers of force, length, time and temperature.

use std::ops::{Div, Mul};

use super::measure::usual;
use super::unit::Family;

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

    /// Its base unit: `kN·m²`.
    pub fn label(self) -> String {
        let power = |name: &str, steps: i16| match f64::from(steps) / f64::from(STEPS) {
            1.0 => name.to_owned(),
            whole @ (2.0 | 3.0 | 4.0) => format!("{name}{}", ['²', '³', '⁴'][whole as usize - 2]),
            other => format!("{name}^{}", (other * 1e3).round() / 1e3).replace('.', ","),
        };
        let side = |sign: i16| {
            let names = ["kN", "m", "días", "°C"].into_iter().zip(self.0).filter(|(_, steps)| steps.signum() == sign);
            names.map(|(name, steps)| power(name, steps.saturating_abs())).collect::<Vec<_>>()
        };
        let (above, below) = (side(1).join("·"), side(-1));
        let above = if above.is_empty() && !below.is_empty() { "1".to_owned() } else { above };
        [vec![above], below].concat().join("/")
    }

    /// The power of time in it.
    pub fn time(self) -> f64 {
        f64::from(self.0[2]) / f64::from(STEPS)
    }

    pub fn has_force(self) -> bool {
        self.0[0] != 0
    }

    /// For a message: "una longitud".
    pub fn noun(self) -> String {
        usual(self, Family::Plain)
            .map_or_else(|| format!("una magnitud en {}", self.label()), |measure| measure.noun.to_owned())
    }

    /// Whether no exponent is anywhere near saturating.
    pub fn is_plausible(self) -> bool {
        self.0.iter().all(|steps| (-20 * STEPS..=20 * STEPS).contains(steps))
    }

    /// Whether no exponent is a fraction.
    pub fn is_whole(self) -> bool {
        self.0.iter().all(|steps| steps % STEPS == 0)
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
