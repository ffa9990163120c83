//! The pressure under a rigid rectangle that leans both ways: a plane, cut off where it would pull.
//!
//! Axes are the base's own, from its centre. Pairs are along x and along y.

use crate::calc::Origin;
use crate::calc::numeric::without_noise;
use crate::calc::prelude::*;
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::geometry::{Extent, XY, corners};
use crate::drawing::{Canvas, Drawing, Fill, Pen, symbols};
use crate::print::Printer;

/// Its value at the origin, and its gradients.
#[derive(Clone, Copy, Debug)]
pub struct Plane(pub [f64; 3]);

/// A base, and the resultant on it.
#[derive(Clone, Copy)]
pub struct Leaning {
    pub sides: [Quantity; 2],
    /// The forces are those of each metre along x.
    pub is_strip: bool,
    pub vertical: Quantity,
    /// My, which shifts the resultant towards +x, and Mx, which shifts it towards −y.
    pub moments: [Quantity; 2],
}

#[derive(Clone, Debug)]
pub struct Biaxial {
    pub plane: Plane,
    pub at_centre: Quantity,
    pub gradients: [Quantity; 2],
    pub greatest: Quantity,
    /// The whole base is in contact.
    pub is_full: bool,
    sides: [Quantity; 2],
}

/// The integrals of the products of 1, x and y over a convex polygon. The middles of a triangle's sides give them exactly.
fn products(polygon: &[XY]) -> [[f64; 3]; 3] {
    let mut sums = [[0.0; 3]; 3];
    for pair in polygon.windows(2).skip(1) {
        let [a, b, c] = [polygon[0], pair[0], pair[1]];
        let area = ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2.0;
        for [from, to] in [[a, b], [b, c], [c, a]] {
            let middle = [1.0, (from[0] + to[0]) / 2.0, (from[1] + to[1]) / 2.0];
            for (row, first) in sums.iter_mut().zip(middle) {
                row.iter_mut().zip(middle).for_each(|(sum, second)| *sum += area / 3.0 * first * second);
            }
        }
    }
    sums
}

impl Plane {
    pub fn at(self, [x, y]: XY) -> f64 {
        self.0[0] + self.0[1] * x + self.0[2] * y
    }

    /// The part of a rectangle that it presses on, anticlockwise.
    pub fn contact(self, rectangle: Extent) -> Vec<XY> {
        let (corners, mut kept) = (corners(rectangle), Vec::new());
        for (from, to) in corners.into_iter().zip(corners.into_iter().cycle().skip(1)) {
            let [here, there] = [from, to].map(|corner| self.at(corner));
            kept.extend((here >= 0.0).then_some(from));
            if here * there < 0.0 {
                kept.push([0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * here / (here - there)));
            }
        }
        kept
    }

    /// ∫σ, ∫σ·x and ∫σ·y over a rectangle.
    pub fn over(self, rectangle: Extent) -> [f64; 3] {
        products(&self.contact(rectangle)).map(|row| row.iter().zip(self.0).map(|(sum, term)| sum * term).sum())
    }

    /// The one whose resultant is `vertical` at `point`, which lies inside the base.
    fn balancing(sides: XY, vertical: f64, point: XY) -> Option<Self> {
        // Lengths run from the resultant, in units of its distance to the nearer edge, so that a contact of any size is as
        // well conditioned. No contact reaches beyond three such units: a pyramid's centroid is at a quarter of its height.
        let units = [0, 1].map(|axis| sides[axis] / 2.0 - point[axis].abs());
        let base = [0, 1]
            .map(|axis| [-0.5, 0.5].map(|end| ((end * sides[axis] - point[axis]) / units[axis]).clamp(-4.0, 4.0)));
        let mut plane = Self([1.0, 0.0, 0.0]);
        for _ in 0..100 {
            let [[a, b, c], [_, d, e], [.., f]] = products(&plane.contact(base));
            let cofactors = [d * f - e * e, c * e - b * f, b * e - c * d];
            let determinant = a * cofactors[0] + b * cofactors[1] + c * cofactors[2];
            let last = std::mem::replace(&mut plane, Self(cofactors.map(|cofactor| cofactor / determinant)));
            if last.0.iter().zip(plane.0).all(|(old, new)| (old - new).abs() < 1e-13) {
                let [level, x, y] = plane.0.map(|term| without_noise(term, 1.0) * vertical / (units[0] * units[1]));
                let [x, y] = [x / units[0], y / units[1]];
                return Some(Self([level - x * point[0] - y * point[1], x, y]));
            }
        }
        None
    }
}

impl Leaning {
    /// What multiplies the side along y to give an area.
    pub fn run(&self) -> Expr {
        if self.is_strip { ONE } else { term(self.sides[0]) }
    }

    /// How far out the resultant lies, where 1 is the edge. `None` if it does not press.
    pub fn offset(&self) -> Option<Expr> {
        let along = |axis: usize| 2.0 * abs(self.moments[axis]) / (self.vertical * self.sides[axis]);
        (self.vertical.value > 0.0).then(|| if self.is_strip { along(1) } else { max(along(1), along(0)) })
    }
}

impl Biaxial {
    /// `None` if there is no equilibrium.
    pub fn derive(s: &mut Scope, leaning: Leaning) -> Option<Self> {
        leaning.offset().filter(|offset| !at_most(1.0, offset.value()))?;
        let Leaning { sides, vertical, moments, is_strip } = leaning;
        let (lengths, area) = (sides.map(|side| side.value), sides[1] * leaning.run());
        let point = [moments[0].value, -moments[1].value].map(|moment| moment / vertical.value);
        let is_full = at_most(point[0].abs() / lengths[0] + point[1].abs() / lengths[1], 1.0 / 6.0);
        let found = if is_full { Some(Plane([0.0; 3])) } else { Plane::balancing(lengths, vertical.value, point) };
        let Some(found) = found else {
            s.refuse("no se encuentra la presión bajo la base", "centre mejor la zapata con sus cargas");
            return None;
        };
        let solver = || Origin::Solver(vec![vertical, moments[0], moments[1], sides[0], sides[1]]);
        let mut coefficient =
            |position: usize, name, symbol, measure, description, whole: Expr| match is_full || whole.is_zero() {
                true => s.derive(name, symbol, measure, description, whole),
                false => s.record(name, symbol, measure, description, found.0[position], solver()),
            };
        let at_centre =
            coefficient(0, "centro", "σ_cen", GROUND_PRESSURE, "Plano de presiones, en el centro", vertical / &area);
        let along_x = if is_strip { ZERO } else { 12.0 * moments[0] / (sides[1] * sides[0].pow(3.0)) };
        let along_y = -(12.0 * moments[1] / (leaning.run() * sides[1].pow(3.0)));
        let gradients = [
            coefficient(1, "gradiente_x", "g_x", UNIT_WEIGHT, "Pendiente de ese plano según x", along_x),
            coefficient(2, "gradiente_y", "g_y", UNIT_WEIGHT, "Pendiente de ese plano según y", along_y),
        ];
        let rise = |axis: usize| gradients[axis].nonzero().map_or(ZERO, |gradient| abs(gradient) * sides[axis] / 2.0);
        let greatest =
            s.derive("maxima", "σ_máx", GROUND_PRESSURE, "Presión máxima en la base", at_centre + rise(0) + rise(1));
        let plane = Plane([at_centre, gradients[0], gradients[1]].map(|term| term.value));
        let pressure = Self { plane, at_centre, gradients, greatest, is_full, sides };
        let share = if is_full { 1.0 } else { products(&plane.contact(pressure.base()))[0][0] / area.value() };
        s.record("contacto", "α_con", PERCENT, "Parte de la base en contacto", share, solver());
        if !is_full {
            pressure.prove(s, leaning);
        }
        Some(pressure)
    }

    fn base(&self) -> Extent {
        self.sides.map(|side| [-side.value / 2.0, side.value / 2.0])
    }

    /// The three sums that must give back the resultant.
    fn prove(&self, s: &mut Scope, Leaning { vertical, moments, .. }: Leaning) {
        let [force, by_x, by_y] = self.plane.over(self.base());
        for (name, symbol, description, like, value) in [
            ("suma", "V_σ", "Resultante de las presiones", vertical, force),
            ("suma_x", "M_x,σ", "Momento de las presiones según x", moments[1], -by_y),
            ("suma_y", "M_y,σ", "Momento de las presiones según y", moments[0], by_x),
        ] {
            let origin = Origin::Solver(vec![self.at_centre, self.gradients[0], self.gradients[1]]);
            s.record(name, symbol, s.sheet.entry(like).measure, description, without_noise(value, force), origin);
        }
    }

    /// Under a point, whose absent coordinates are zero.
    pub fn under(&self, point: [Option<Quantity>; 2]) -> Expr {
        let level = self.at_centre + sum([0, 1].map(|axis| term(self.gradients[axis].nonzero()) * point[axis]));
        if self.is_full { level } else { max(level, 0.0) }
    }

    /// The base in plan, with its contact shaded and the pressure at each corner.
    pub fn figure(&self, printer: &Printer) -> Drawing {
        let mut canvas = Canvas::fitting(self.sides.map(|side| side.value), [80.0, 34.0]);
        let (at, base) = (canvas.projection(), self.base());
        let contact: Vec<_> = self.plane.contact(base).into_iter().map(|[x, y]| at(x, y)).collect();
        canvas.polygon(&contact, Fill::Load, Pen::Load);
        canvas.polygon(&corners(base).map(|[x, y]| at(x, y)), Fill::None, Pen::Outline);
        for [x, y] in corners(base) {
            let pressure = printer.fixed(self.plane.at([x, y]).max(0.0), GROUND_PRESSURE);
            let (side, rise) = (if x < 0.0 { Left } else { Right }, if y < 0.0 { -1.5 } else { 1.5 });
            canvas.label(at(x, y).moved(0.0, rise), side, pressure.to_string());
        }
        let tips = [(at(base[0][1], 0.0).moved(4.0, 0.0), Right, "x"), (at(0.0, base[1][1]).moved(0.0, 4.0), Up, "y")];
        for (tip, side, axis) in tips {
            canvas.arrow(at(0.0, 0.0), tip, Pen::Thin);
            canvas.label(tip, side, symbols(axis));
        }
        if !self.is_full {
            canvas.label(at(0.0, base[1][0]).moved(0.0, -3.0), Down, "En blanco, la parte que se despega");
        }
        canvas.finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pressure_balances_a_resultant_anywhere_inside_the_base() {
        let shares = [-0.9999, -0.9, -0.5, -0.34, -0.1, 0.0, 0.2, 1.0 / 3.0, 0.5, 0.75, 0.99];
        for point in shares.iter().flat_map(|x| shares.map(|y| [x * 4.0, y * 0.6])) {
            let plane = Plane::balancing([8.0, 1.2], 500.0, point).unwrap_or_else(|| panic!("{point:?}"));
            let [force, x, y] = plane.over([[-4.0, 4.0], [-0.6, 0.6]]);
            let misses = [force / 500.0 - 1.0, x / force - point[0], y / force - point[1]];
            assert!(misses.iter().all(|miss| miss.abs() < 1e-8), "{point:?}: {misses:?}");
        }
    }
}
