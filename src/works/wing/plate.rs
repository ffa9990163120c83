//! The CAD sheets of wings, and the views of any panel.

use super::hung::SolvedHung;
use super::outline::Outline;
use super::panel::Reinforced;
use crate::cad::{Layer, Plate, View};
use crate::calc::Quantity;

use crate::concrete::measured::Rows;
use crate::concrete::place::Placed;
use crate::concrete::{Materials, Slice};
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::geometry::{XY, between, clipped, extent_of, on_axis, shifted, spaced};
use crate::print::Printer;

/// A panel's four layers of bars.
pub struct Layers<'a> {
    pub reinforced: &'a Reinforced,
    /// Its main bars on the fill's side, if it also stands on a footing.
    pub upright: Option<&'a Placed>,
    /// The rows of its horizontal bars and of its vertical ones, each on the fill's side and on the other.
    pub names: [[&'a str; 2]; 2],
    pub rows: &'a Rows,
    pub materials: &'a Materials,
}

impl Layers<'_> {
    fn edge_cover(&self) -> f64 {
        self.reinforced.across.depth(self.materials)
    }

    /// The bars of the fill's side, within a convex outline.
    pub fn draw_face(&self, view: &mut View, corners: &[XY]) {
        let (Reinforced { across, others, .. }, cover) = (self.reinforced, self.edge_cover());
        let extents = extent_of(corners);
        for (axis, placed) in [across, self.upright.unwrap_or(others)].into_iter().enumerate() {
            let [from, to] = extents[1 - axis];
            let lines = spaced([from + cover, to - cover], placed.bars().spacing)
                .filter_map(|level| clipped(corners, cover, extents[axis].map(|along| on_axis(axis, along, level))));
            let lines: Vec<_> = lines.collect();
            lines.iter().for_each(|line| view.line(Layer::Bars, line));
            let marked = lines.get(lines.len() / 2).map(|line| between(*line, [0.9, 0.27][axis]));
            let mark = self.rows.mark(self.names[axis][0]).map(|mark| mark.and(["horizontal", "vertical"][axis]));
            marked.into_iter().for_each(|target| view.mark(target, mark.clone()));
        }
    }

    /// Across it, with the fill on the right.
    pub fn section(&self, title: &str, thickness: Quantity, height: Quantity) -> View {
        let (&Self { upright, names: [level, standing], rows, materials, .. }, Reinforced { across, others, .. }) =
            (self, self.reinforced);
        let (mut view, e, h) = (View::new(title), thickness.value, height.value);
        let (slice, span) =
            (Slice { axis: 1, faces: [0.0, e], materials, rows }, [self.edge_cover(), h - self.edge_cover()]);
        view.rectangle(Layer::Outline, slice.faces, [0.0, h]);
        slice.cut(&mut view, (1, across.depth(materials)), span, across, (level[0], 0.8));
        slice.cut(&mut view, (0, others.depth(materials)), span, others, (level[1], 0.65));
        let inner = upright.map_or(others.depth_within(across, materials), |main| main.depth(materials));
        slice.run(&mut view, (1, inner), span, standing[0], 0.5);
        slice.run(&mut view, (0, others.depth_within(others, materials)), span, standing[1], 0.38);
        view.label([e, 0.1 * h], Right, "Relleno");
        view.dimension([[0.0, 0.0], [e, 0.0]], Down, 1, thickness);
        view.dimension([[0.0, 0.0], [0.0, h]], Left, 1, height);
        view
    }
}

impl Outline {
    pub(super) fn elevation(&self, title: &str) -> View {
        let (mut view, corners) = (View::new(title), self.corners());
        view.ring(Layer::Outline, &corners);
        view.dimension([corners[0], corners[3]], Left, 1, self.heights[0]);
        view.dimension([corners[1], corners[2]], Right, 1, self.heights[1]);
        view.dimension([corners[0], corners[1]], Down, 1, self.length);
        view.label(corners[3], Up, "Arranque");
        view
    }

    pub(super) fn count_note(&self, printer: &Printer) -> String {
        format!("Aletas iguales: {}.", printer.figure(self.count))
    }
}

impl SolvedHung {
    pub fn plate(&self, printer: &Printer, materials: &Materials) -> Plate {
        let (outline, rows, corners) = (&self.hung.outline, &self.rows, self.hung.outline.corners());
        let names = [["horizontal", "exterior"], ["vertical"; 2]];
        let layers = Layers { reinforced: &self.reinforced, upright: None, names, rows, materials };
        let mut face = outline.elevation("Alzado: cara del relleno");
        layers.draw_face(&mut face, &corners);
        let cover = layers.edge_cover();
        if let Some(tie) = clipped(&corners, cover, shifted([corners[2], corners[3]], cover)) {
            face.line(Layer::Bars, &tie);
            face.mark(between(tie, 0.4), rows.mark("tirante"));
        }
        let section = layers.section("Sección por el arranque", outline.thickness, outline.heights[0]);
        rows.plate(printer, &outline.id, "Armado de la aleta", vec![face, section])
            .with_notes([outline.count_note(printer) + " La tabla las mide todas."])
            .with_notes([
                "Las barras horizontales y las del borde superior no acaban en el arranque: se anclan en la obra.",
            ])
    }
}
