//! The shape of a bent bar, and where its copies lie. Lengths are along the axis, to the corners of the bends.

use crate::calc::prelude::*;
use crate::drawing::geometry::XY;

/// A direction, of unit length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Heading(pub XY);

impl Heading {
    pub const LEFT: Self = Self([-1.0, 0.0]);
    pub const RIGHT: Self = Self([1.0, 0.0]);
    pub const UP: Self = Self([0.0, 1.0]);
    pub const DOWN: Self = Self([0.0, -1.0]);

    pub fn towards([x, y]: XY) -> Self {
        Self([x, y].map(|along| along / libm::hypot(x, y)))
    }

    pub fn reversed(self) -> Self {
        Self(self.0.map(|along| -along))
    }

    pub fn from(self, [x, y]: XY, length: f64) -> XY {
        [x + self.0[0] * length, y + self.0[1] * length]
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Leg {
    pub length: Quantity,
    pub heading: Heading,
}

/// Takes a point of the first bar to another of the same shape: each coordinate is scaled by ±1, and then shifted.
#[derive(Clone, Copy, Debug)]
pub struct Twin {
    pub signs: XY,
    pub shift: XY,
}

impl Twin {
    pub const ITSELF: Self = Self { signs: [1.0, 1.0], shift: [0.0, 0.0] };

    /// Mirrored about the line on which that coordinate is `middle`.
    pub fn mirrored(self, axis: usize, middle: f64) -> Self {
        let Self { mut signs, mut shift } = self;
        (signs[axis], shift[axis]) = (-signs[axis], 2.0 * middle - shift[axis]);
        Self { signs, shift }
    }

    pub fn of(self, point: XY) -> XY {
        [0, 1].map(|axis| self.signs[axis] * point[axis] + self.shift[axis])
    }
}

#[derive(Clone, Debug)]
pub struct Bend {
    start: XY,
    pub legs: Vec<Leg>,
    /// None for a bar that does not lie in the section, such as a link.
    pub copies: Vec<Twin>,
}

impl Bend {
    /// It goes through `point` where its leg at position `leg` starts. Legs of no length are left out.
    pub fn through(point: XY, leg: usize, legs: &[(Quantity, Heading)]) -> Self {
        let start = legs[..leg].iter().fold(point, |point, (length, heading)| heading.from(point, -length.value));
        let legs =
            legs.iter().filter(|(length, _)| length.value > 0.0).map(|&(length, heading)| Leg { length, heading });
        Self { start, legs: legs.collect(), copies: vec![Twin::ITSELF] }
    }

    /// One that does not lie in the section.
    pub fn loose(legs: &[(Quantity, Heading)]) -> Self {
        Self { copies: Vec::new(), ..Self::through([0.0; 2], 0, legs) }
    }

    /// A closed link, with a hook at each end that turns inwards.
    pub fn link(width: Quantity, depth: Quantity, hook: Quantity) -> Self {
        let inwards = Heading::towards([1.0, -1.0]);
        let sides = [(width, Heading::RIGHT), (depth, Heading::DOWN), (width, Heading::LEFT), (depth, Heading::UP)];
        Self::loose(&[&[(hook, inwards.reversed())], &sides[..], &[(hook, inwards)]].concat())
    }

    /// A straight part from `point`, with a leg that turns `towards` at each end.
    pub fn hooked(point: XY, (straight, heading): (Quantity, Heading), (leg, towards): (Quantity, Heading)) -> Self {
        Self::through(point, 1, &[(leg, towards.reversed()), (straight, heading), (leg, towards)])
    }

    /// With the mirror images of all its copies.
    pub fn and_mirrored(mut self, axis: usize, middle: f64) -> Self {
        let mirrored: Vec<_> = self.copies.iter().map(|copy| copy.mirrored(axis, middle)).collect();
        self.copies.extend(mirrored);
        self
    }

    /// Legs of one same length are counted, not repeated.
    pub fn length(&self) -> Expr {
        let is_first =
            |(position, leg): &(usize, &Leg)| !self.legs[..*position].iter().any(|other| other.length.is(leg.length));
        let times = |leg: &Leg| self.legs.iter().filter(|other| other.length.is(leg.length)).count() as f64;
        sum(self.legs.iter().enumerate().filter(is_first).map(|(_, leg)| times(leg) * leg.length))
    }

    /// Of the first bar.
    pub fn vertices(&self) -> Vec<XY> {
        let ends = self.legs.iter().scan(self.start, |at, leg| {
            *at = leg.heading.from(*at, leg.length.value);
            Some(*at)
        });
        [self.start].into_iter().chain(ends).collect()
    }

    /// The point of the first bar that lies so far along it.
    pub fn at(&self, mut distance: f64) -> XY {
        self.legs.iter().fold(self.start, |point, leg| {
            let covered = distance.clamp(0.0, leg.length.value);
            distance -= covered;
            leg.heading.from(point, covered)
        })
    }
}
