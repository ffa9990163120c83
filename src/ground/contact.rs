//! The pressure under a rigid strip, which is linear and never pulls.

use super::statics::Trapezoid;
use crate::calc::prelude::*;

#[derive(Clone, Copy, Debug)]
pub struct Pressure {
    /// The whole base is in contact; otherwise the pressure is a triangle.
    pub is_full: bool,
    pub contact: Quantity,
    pub greatest: Quantity,
    pub least: Quantity,
    pub lift: Quantity,
}

impl Pressure {
    /// `None` if the resultant, `e` from the middle, is outside the base.
    pub fn derive(s: &mut Scope, base: Quantity, normal: Quantity, e: Quantity) -> Option<Self> {
        if at_most(base.value / 2.0, e.value.abs()) {
            return None;
        }
        let is_full = e.value.abs() <= base.value / 6.0;
        let hypothesis = if is_full { "ley trapecial" } else { "ley triangular" };
        let mut derive = |name, symbol, measure, what: &str, formula: Expr| {
            s.derive(name, symbol, measure, &format!("{what} ({hypothesis})"), formula)
        };
        let contact = derive(
            "contacto",
            "L_c",
            LENGTH,
            "Longitud de contacto",
            if is_full { term(base) } else { 3.0 * (base / 2.0 - abs(e)) },
        );
        let [greatest, least] = match is_full {
            true => [normal / base * (1.0 + 6.0 * abs(e) / base), normal / base * (1.0 - 6.0 * abs(e) / base)],
            false => [2.0 * normal / contact, ZERO],
        };
        let greatest = derive("maxima", "σ_máx", GROUND_PRESSURE, "Tensión máxima", greatest);
        let least = derive("minima", "σ_mín", GROUND_PRESSURE, "Tensión mínima", least);
        let lift = s.derive("despegue", "L_d", LENGTH, "Longitud de despegue", base - contact);
        Some(Self { is_full, contact, greatest, least, lift })
    }
}

/// A stretch of the footing from one of its edges inwards, and the index of its symbols.
pub struct Overhang {
    pub is_toe: bool,
    pub length: Quantity,
    pub index: &'static str,
    pub name: &'static str,
}

/// How a metre of footing bears on the ground.
#[derive(Clone, Copy, Debug)]
pub struct Leaning {
    pub base: Quantity,
    pub normal: Quantity,
    /// The resultant is on the toe's side of the middle.
    pub is_on_toe: bool,
    /// Absent if there is no equilibrium.
    pub pressure: Option<Pressure>,
}

impl Leaning {
    /// The force of the ground on an overhang, and its moment about the overhang's root.
    pub fn reaction(self, s: &mut Scope, overhang: &Overhang) -> [Expr; 2] {
        let Overhang { is_toe, length, index, name } = *overhang;
        let (has_peak, normal) = (is_toe == self.is_on_toe, self.normal);
        let trapezoid = |near, far, length| Trapezoid { near, far, length }.times(&ONE);
        let Some(pressure) = self.pressure else {
            // With no equilibrium the wall pivots on the nearer edge.
            return if has_peak && normal.value > 0.0 { [term(normal), normal * length] } else { [ZERO, ZERO] };
        };
        let (greatest, least, contact) = (pressure.greatest, pressure.least, pressure.contact);
        let at_root = |s: &mut Scope, formula| {
            s.derive(
                "tension",
                &format!("σ_{index}"),
                GROUND_PRESSURE,
                &format!("Tensión donde arranca {name}"),
                formula,
            )
        };
        match (has_peak, pressure.is_full) {
            (true, _) if contact.value <= length.value => [term(normal), normal * (length - contact / 3.0)],
            (true, _) => trapezoid(at_root(s, greatest - (greatest - least) * (length / contact)), greatest, length),
            (false, true) => trapezoid(at_root(s, least + (greatest - least) * (length / contact)), least, length),
            (false, false) if contact.value + length.value <= self.base.value => [ZERO, ZERO],
            (false, false) => {
                let pressed = s.derive(
                    "contacto",
                    &format!("l_{index}"),
                    LENGTH,
                    &format!("Longitud de contacto bajo {name}"),
                    length - pressure.lift,
                );
                let root = at_root(s, greatest * (pressed / contact));
                [root * pressed / 2.0, root * pressed.pow(2.0) / 6.0]
            }
        }
    }
}
