//! A wall or a slab cut through its thickness, for a CAD sheet: straight bars at their true depth and spacing.

use super::Materials;
use super::measured::Rows;
use super::place::Placed;
use crate::cad::{Layer, View};
use crate::drawing::geometry::{XY, on_axis, spaced};

#[derive(Clone, Copy)]
pub struct Slice<'a> {
    /// The axis that it runs along, and its two faces across that.
    pub axis: usize,
    pub faces: [f64; 2],
    pub materials: &'a Materials,
    /// They give the marks.
    pub rows: &'a Rows,
}

impl Slice<'_> {
    fn at(&self, along: f64, face: usize, depth: f64) -> XY {
        on_axis(self.axis, along, self.faces[face] + [depth, -depth][face])
    }

    /// The bars of a face that lie in the cut. `name` is their row, and `share` places their leader.
    pub fn run(&self, view: &mut View, (face, depth): (usize, f64), [from, to]: [f64; 2], name: &str, share: f64) {
        view.line(Layer::Bars, &[from, to].map(|along| self.at(along, face, depth)));
        view.mark(self.at(from + share * (to - from), face, depth), self.rows.mark(name));
    }

    /// The bars of a face that are cut.
    pub fn cut(
        &self,
        view: &mut View,
        (face, depth): (usize, f64),
        span: [f64; 2],
        placed: &Placed,
        (name, share): (&str, f64),
    ) {
        let centres: Vec<_> = spaced(span, placed.bars().spacing).map(|along| self.at(along, face, depth)).collect();
        centres.iter().for_each(|centre| view.circle(Layer::Bars, *centre, placed.bars().diameter(), None));
        view.mark(centres[(share * (centres.len() - 1) as f64).round() as usize], self.rows.mark(name));
    }

    /// The links of a place, if it has any, seen edgewise.
    pub fn links(&self, view: &mut View, span: [f64; 2], placed: &Placed, name: &str) {
        let Some(links) = placed.links().filter(|_| span[1] > span[0]) else { return };
        let depth = placed.depth(self.materials) - (placed.bars().diameter() + links.diameter.value) / 2.0;
        let spots: Vec<_> = spaced(span, links.spacing.value).collect();
        spots.iter().for_each(|along| view.line(Layer::Links, &[0, 1].map(|face| self.at(*along, face, depth))));
        let middle = on_axis(self.axis, spots[spots.len() / 4], (self.faces[0] + self.faces[1]) / 2.0);
        view.mark(middle, self.rows.mark(&format!("{name}.cercos")));
    }
}
