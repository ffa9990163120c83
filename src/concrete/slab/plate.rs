//! A slab's CAD sheet: a plan of each mat, its sections with the scheduled bars, and each bent bar apart.

use super::Reinforced;
use super::forces::Forces;
use super::shape::Support;
use crate::cad::{Layer, Plate, View};
use crate::calc::Quantity;
use crate::concrete::blinding;
use crate::concrete::schedule::{AXIS_NOTE, Form};
use crate::drawing::Direction::{self, Down, Left};
use crate::drawing::geometry::{about, between, on_axis, spread};
use crate::print::Printer;

/// How much is drawn of a support or of a pile, in metres.
pub const STUB: f64 = 0.30;

impl Support {
    /// Its true faces along an axis, on a base of those sides.
    pub fn extent(&self, axis: usize, base: [Quantity; 2]) -> [f64; 2] {
        about(self.position()[axis], self.diameter.or(self.sides[axis]).unwrap_or(base[axis]).value)
    }

    pub fn draw_plan(&self, view: &mut View, base: [Quantity; 2]) {
        match self.diameter {
            Some(diameter) => view.circle(Layer::Adjoining, self.position(), diameter.value, diameter),
            None => view.rectangle(Layer::Adjoining, self.extent(0, base), self.extent(1, base)),
        }
    }

    /// Its foot, on that level.
    pub fn draw_foot(&self, view: &mut View, axis: usize, base: [Quantity; 2], level: f64) {
        self.extent(axis, base).into_iter().for_each(|x| view.line(Layer::Adjoining, &[[x, level], [x, level + STUB]]));
    }
}

impl Forces {
    /// `reinforced` is absent if no bars could be designed.
    pub fn plate(&self, printer: &Printer, id: &str, reinforced: Option<&Reinforced>) -> Plate {
        let (is_strip, mut views) = (self.slab.is_strip, Vec::new());
        let has_top = reinforced.is_some_and(|own| own.mats.0.iter().any(|place| place.is_top));
        let mats = [false, true].into_iter().filter(|is_top| !is_strip && (has_top || !is_top));
        views.extend(mats.map(|is_top| self.plan_view(reinforced, is_top)));
        views.extend((usize::from(is_strip)..2).map(|axis| self.section_view(reinforced, axis)));
        let Some(schedule) = reinforced.map(|own| &own.detailed.schedule) else {
            return Plate::new(id, "Forma de la zapata", views)
                .with_notes(["No se ha podido armar: ninguna combinación última está en equilibrio."]);
        };
        views.extend(schedule.apart(printer));
        Plate::new(id, "Armado de la zapata", views)
            .with_tables([schedule.table(printer, if is_strip { "Despiece por metro de zapata" } else { "Despiece" })])
            .with_notes([AXIS_NOTE, "Las esperas son del soporte: no se dibujan ni se miden aquí."])
            .with_notes((!is_strip).then_some("En planta, x va hacia la derecha, e y, hacia arriba."))
    }

    /// The overhangs and the support, and then the whole side. `at` places a coordinate of that axis.
    fn dimension(&self, view: &mut View, axis: usize, side: Direction, at: impl Fn(f64) -> [f64; 2]) {
        let ([from, to], [near, far]) = (self.edges(axis), self.slab.support.extent(axis, self.slab.sides));
        let has_overhang = near - from > 1e-3 || to - far > 1e-3;
        if has_overhang {
            view.chain(&[from, near, far, to].map(&at), side);
        }
        view.dimension([at(from), at(to)], side, 1 + u8::from(has_overhang), self.slab.sides[axis]);
    }

    fn plan_view(&self, reinforced: Option<&Reinforced>, is_top: bool) -> View {
        let (slab, [x, y]) = (&self.slab, [0, 1].map(|axis| self.edges(axis)));
        let mut view = View::new(if is_top { "Planta: parrilla superior" } else { "Planta: parrilla inferior" });
        view.rectangle(Layer::Outline, x, y);
        slab.support.draw_plan(&mut view, slab.sides);
        let bars = reinforced.into_iter().flat_map(|own| own.mats.0.iter().zip(&own.detailed.schedule.0));
        for (place, bar) in bars.filter(|(place, _)| place.is_top == is_top) {
            let Form::Bent { bend, .. } = &bar.form else { continue };
            let (straight, count) = (bend.legs[bend.legs.len() / 2].length, bar.count.value.round() as usize);
            let line = |across: f64| about(0.0, straight.value).map(|along| on_axis(place.axis, along, across));
            let lines: Vec<_> = spread(place.cut(slab).map(|[across, _]| across), count).map(line).collect();
            lines.iter().for_each(|line| view.bar(Layer::Bars, line, &[], straight));
            view.mark(
                between(lines[count * 7 / 8], [0.93, 0.27][place.axis]),
                bar.tag().and(["según x", "según y"][place.axis]),
            );
        }
        self.dimension(&mut view, 0, Down, |along| [along, y[0]]);
        self.dimension(&mut view, 1, Left, |along| [x[0], along]);
        view
    }

    fn section_view(&self, reinforced: Option<&Reinforced>, axis: usize) -> View {
        let (slab, edges, h) = (&self.slab, self.edges(axis), self.slab.thickness.value);
        let title =
            if slab.is_strip { "Sección transversal" } else { ["Sección según x", "Sección según y"][axis] };
        let mut view = View::new(title);
        view.rectangle(Layer::Outline, edges, [0.0, h]);
        view.rectangle(Layer::Adjoining, edges, [-blinding::THICKNESS, 0.0]);
        slab.support.draw_foot(&mut view, axis, slab.sides, h);
        if let Some(own) = reinforced {
            own.detailed.sections[axis].draw(&mut view, |bar| bar.target(0.98 - 0.06 * bar.mark as f64));
        }
        view.dimension([[edges[0], 0.0], [edges[0], h]], Left, 1, slab.thickness);
        self.dimension(&mut view, axis, Down, |along| [along, 0.0]);
        view
    }
}
