//! What the cap is told of its piles and their loads. The caller has recorded every quantity.

use crate::calc::prelude::*;

#[derive(Clone, Debug)]
pub struct Group {
    /// A grid runs along x from the corner (−x, −y). A triangle ends with its apex, on +y.
    pub piles: Vec<[Quantity; 2]>,
    /// Two and two for a triangle.
    pub lines: [usize; 2],
    pub is_triangle: bool,
    /// Meaningless where there is one line.
    pub spacing: [Quantity; 2],
    /// Of a square pile, that of the circle of its same area.
    pub diameter: Quantity,
    pub is_square: bool,
    /// Of one pile.
    pub area: Quantity,
    /// From a pile's axis to the edge, unless the sides were given.
    pub edge: Quantity,
    /// For a triangle, those of the square of its same area.
    pub sides: [Quantity; 2],
    pub plan: Quantity,
    pub perimeter: Quantity,
    pub thickness: Quantity,
}

pub struct Case {
    pub title: String,
    /// What multiplies its effects, if it is an ultimate case. It is a bare 1 if its loads are factored already.
    pub multiplier: Option<Expr>,
    pub is_lasting: bool,
    /// On each pile.
    pub loads: Vec<Quantity>,
    pub vertical: Quantity,
    pub across: [Quantity; 2],
    /// The moment at a fixed head, for a unit force.
    pub arms: [Option<Quantity>; 2],
    /// Rectangles, from and to along each axis, with the factored pressure that bears down on each.
    pub spreads: Vec<([[f64; 2]; 2], Expr)>,
}

impl Group {
    /// The cap in plan, anticlockwise: a rectangle or a hexagon.
    pub fn outline(&self) -> Vec<[f64; 2]> {
        if !self.is_triangle {
            let [x, y] = self.sides.map(|side| side.value / 2.0);
            return vec![[-x, -y], [x, -y], [x, y], [-x, y]];
        }
        let reach = 2.0 * self.edge.value / 3.0_f64.sqrt();
        let corner = |number: u8| {
            let ([x, y], angle) = (self.piles[usize::from(number / 2)], (60.0 * f64::from(3 + number)).to_radians());
            [x.value + reach * libm::cos(angle), y.value + reach * libm::sin(angle)]
        };
        (0..6).map(corner).collect()
    }

    /// In a grid, the pile that is on that line along `axis` and on that row across it.
    pub(super) fn pile(&self, axis: usize, line: usize, row: usize) -> usize {
        if axis == 0 { row * self.lines[0] + line } else { line * self.lines[0] + row }
    }

    /// Of a grid's line.
    pub(super) fn coordinate(&self, axis: usize, line: usize) -> Quantity {
        self.piles[self.pile(axis, line, 0)][axis]
    }

    /// From the outer piles' axes to the edge.
    pub(super) fn margin(&self, axis: usize) -> Expr {
        match self.lines[axis] {
            _ if self.is_triangle => term(self.edge),
            1 => self.sides[axis] / 2.0,
            lines => (self.sides[axis] - (lines - 1) as f64 * self.spacing[axis]) / 2.0,
        }
    }

    /// The axis along which all the piles stand, if they do.
    pub(super) fn single_line(&self) -> Option<usize> {
        (0..2).find(|axis| self.lines[1 - axis] == 1)
    }

    pub(super) fn count(&self) -> f64 {
        self.piles.len() as f64
    }
}

impl Case {
    pub(super) fn factor(&self) -> Expr {
        self.multiplier.clone().unwrap_or(ONE)
    }

    pub(super) fn is_in_service(&self) -> bool {
        self.is_lasting || self.multiplier.as_ref().is_none_or(|multiplier| !multiplier.is_literal())
    }
}
