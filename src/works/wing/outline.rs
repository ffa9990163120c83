//! A wing in elevation.

use super::keys::*;
use crate::calc::prelude::*;
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::{Canvas, Drawing, Fill, Pen, symbols};
use crate::facts::{Fact, facts};
use crate::input::{Fields, Reader, TITLE};
use crate::print::Printer;
use crate::works::named;

#[derive(Clone, Debug)]
pub struct Outline {
    pub id: String,
    pub name: String,
    pub title: String,
    /// How many there are alike.
    pub count: Quantity,
    pub length: Quantity,
    pub thickness: Quantity,
    /// At the root and at the tip.
    pub heights: [Quantity; 2],
    /// Otherwise its bottom is level.
    pub has_level_top: bool,
}

impl Outline {
    pub fn read(r: &mut Reader, fields: &Fields, usual_count: f64, has_level_top: bool) -> Self {
        let title = if fields.has(&TITLE) { fields.title() } else { format!("Aleta {}", named(fields)) };
        r.group(fields, &title);
        let heights = HEIGHTS.map(|key| r.quantity(fields, &key));
        r.not_above(fields, &HEIGHTS[1], heights[1], heights[0], "la altura en el arranque");
        Self {
            id: fields.id.clone(),
            name: fields.name().to_owned(),
            title,
            count: r.quantity_or(fields, &NUMBER, usual_count, &[]),
            length: r.quantity(fields, &RUN),
            thickness: r.quantity(fields, &THICKNESS),
            heights,
            has_level_top,
        }
    }

    /// Along it from the root and up from its lowest point: the two ends of the bottom, and then the top back to the root.
    pub fn corners(&self) -> [[f64; 2]; 4] {
        let (l, [root, tip]) = (self.length.value, self.heights.map(|height| height.value));
        let lift = if self.has_level_top { root - tip } else { 0.0 };
        [[0.0, 0.0], [l, lift], [l, lift + tip], [0.0, root]]
    }

    fn figure(&self, printer: &Printer, stretches: usize) -> Drawing {
        let mut canvas = Canvas::fitting([self.length.value, self.heights[0].value], [90.0, 32.0]);
        let (at, name) = (canvas.projection(), |quantity| symbols(printer.labelled(quantity)));
        let corners = self.corners().map(|[x, y]| at(x, y));
        canvas.polygon(&corners, Fill::Concrete, Pen::Outline);
        canvas.line(&[corners[0].moved(0.0, -2.0), corners[3].moved(0.0, 2.0)], Pen::Heavy);
        canvas.label(corners[3].moved(0.0, 2.0), Up, "Arranque");
        for station in 1..stretches {
            let share = station as f64 / stretches as f64;
            canvas.line(&[corners[0].towards(corners[1], share), corners[3].towards(corners[2], share)], Pen::Dashed);
        }
        canvas.dimension(corners[0], corners[3], Left, 4.0, name(self.heights[0]));
        canvas.dimension(corners[1], corners[2], Right, 4.0, name(self.heights[1]));
        canvas.dimension(corners[0], corners[1], Down, 4.0, name(self.length));
        canvas.finish()
    }

    pub fn facts(&self, printer: &Printer, stretches: usize) -> Fact {
        facts! {
            "titulo" => self.title.as_str(),
            "r" => Fact::Scope(self.id.clone()),
            "dimensiones" => [self.count, self.length, self.thickness, self.heights[0], self.heights[1]],
            "figura" => self.figure(printer, stretches),
        }
    }
}
