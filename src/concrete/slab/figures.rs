//! A slab's drawings: its plan and its sections with their bars, and the struts and tie of a rigid one.

use super::forces::Forces;
use super::mats::{Main, Mats};
use super::shape::Support;
use crate::calc::Quantity;
use crate::calc::measure::LENGTH;
use crate::concrete::blinding;
use crate::concrete::schedule::{Schedule, draw_bars, draw_laps, mark_bar};
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::geometry::Extent;
use crate::drawing::{Canvas, Drawing, Fill, Pen, Point, rectangle, symbols};
use crate::print::Printer;

/// How much of the support is drawn, in millimetres.
pub const STUB: f64 = 8.0;

/// The line that lies `distance` outside a rectangle.
pub fn around(at: impl Fn(f64, f64) -> Point, [x, y]: Extent, distance: f64) -> Vec<Point> {
    let corners = [[x[1], y[1]], [x[0], y[1]], [x[0], y[0]], [x[1], y[0]]].into_iter().zip(0..);
    let steps = corners.flat_map(|(corner, quarter)| (0..=8).map(move |step| (corner, 8 * quarter + step)));
    let angles = steps.map(|(corner, step)| (corner, f64::from(step) * std::f64::consts::PI / 16.0));
    angles.map(|([x, y], angle)| at(x + distance * libm::cos(angle), y + distance * libm::sin(angle))).collect()
}

impl Support {
    /// In plan. `faces` are those of the rectangle that it is calculated as.
    pub fn draw(&self, canvas: &mut Canvas, [x, y]: Extent) {
        let at = canvas.projection();
        let outline = match self.diameter {
            Some(diameter) => around(at, self.position().map(|centre| [centre; 2]), diameter.value / 2.0),
            None => rectangle(at, x, y).to_vec(),
        };
        canvas.polygon(&outline, Fill::Concrete, Pen::Outline);
    }
}

impl Forces {
    pub(super) fn edges(&self, axis: usize) -> [f64; 2] {
        [-0.5, 0.5].map(|end| end * self.slab.sides[axis].value)
    }

    /// Of the support, as the rectangle that it is calculated as.
    fn faces(&self, axis: usize) -> [f64; 2] {
        [-0.5, 0.5].map(|end| self.slab.centre()[axis] + end * self.plan.support[axis].value)
    }

    /// The concrete that the section along an axis cuts.
    #[cfg(test)]
    pub fn outline(&self, axis: usize) -> Vec<[f64; 2]> {
        let ([from, to], h) = (self.edges(axis), self.slab.thickness.value);
        vec![[from, 0.0], [to, 0.0], [to, h], [from, h]]
    }

    fn elevation(&self, axis: usize, paper: [f64; 2]) -> Canvas {
        let h = self.slab.thickness.value;
        let mut canvas = Canvas::fitting([self.slab.sides[axis].value, h], paper);
        let at = canvas.projection();
        let stub = rectangle(at, self.faces(axis), [h, h + STUB / canvas.millimetres(1.0)]);
        canvas.polygon(&stub, Fill::Concrete, Pen::Thin);
        canvas.polygon(&rectangle(at, self.edges(axis), [0.0, h]), Fill::Concrete, Pen::Outline);
        canvas
    }
}

/// With the bottom mat, and the worst perimeter of punching, so far from the support.
pub(super) fn plan(
    printer: &Printer,
    forces: &Forces,
    (mats, schedule): (&Mats, &Schedule),
    perimeter: Option<Quantity>,
) -> Drawing {
    let (slab, [x, y], faces) = (&forces.slab, [0, 1].map(|axis| forces.edges(axis)), [0, 1].map(|a| forces.faces(a)));
    let mut canvas = Canvas::fitting(slab.sides.map(|side| side.value), [100.0, 58.0]);
    let (at, metres) = (canvas.projection(), |length: f64| printer.fixed(length, LENGTH).number());
    canvas.polygon(&rectangle(at, x, y), Fill::Paper, Pen::Outline);
    let inside = slab.sides.map(|side| side.value / 2.0 - slab.end_cover.value);
    for (place, bar) in mats.0.iter().zip(&schedule.0).filter(|(place, _)| !place.is_top) {
        let (axis, count) = (place.axis, bar.count.value.round() as usize);
        let line = |one: usize| {
            let across = inside[1 - axis] * (2.0 * one as f64 / (count - 1) as f64 - 1.0);
            [-inside[axis], inside[axis]].map(|along| if axis == 0 { at(along, across) } else { at(across, along) })
        };
        (0..count).for_each(|one| canvas.line(&line(one), Pen::Grid));
        let marked = line(count - 1 - count / 8);
        canvas.line(&marked, Pen::Steel);
        let (target, rise) = if axis == 0 { (marked[1], 2.0) } else { (marked[0].towards(marked[1], 0.15), -2.0) };
        canvas.callout(target, Point::new(at(x[1], 0.0).x + 5.0, target.y + rise), bar.label());
    }
    slab.support.draw(&mut canvas, faces);
    if let Some(distance) = perimeter {
        canvas.polygon(&around(at, faces, distance.value), Fill::None, Pen::Strut);
    }
    for (from, to) in [(x[0], faces[0][0]), (faces[0][0], faces[0][1]), (faces[0][1], x[1])] {
        canvas.dimension(at(from, y[0]), at(to, y[0]), Down, 3.0, metres(to - from));
    }
    for (from, to) in [(y[0], faces[1][0]), (faces[1][0], faces[1][1]), (faces[1][1], y[1])] {
        canvas.dimension(at(x[0], from), at(x[0], to), Left, 3.0, metres(to - from));
    }
    canvas.dimension(at(x[0], y[0]), at(x[1], y[0]), Down, 9.5, metres(x[1] - x[0]));
    canvas.dimension(at(x[0], y[0]), at(x[0], y[1]), Left, 14.0, metres(y[1] - y[0]));
    canvas.compass(at(x[0], y[0]).moved(-22.0, -11.0));
    canvas.finish()
}

/// Along an axis, with the sections where bending and shear are taken.
pub(super) fn section(printer: &Printer, forces: &Forces, mats: &Mats, bars: &Schedule, axis: usize) -> Drawing {
    let mut canvas = forces.elevation(axis, [100.0, 28.0]);
    let (at, [from, to], h) = (canvas.projection(), forces.edges(axis), forces.slab.thickness.value);
    let metres = |length: f64| printer.fixed(length, LENGTH).number();
    canvas.polygon(&rectangle(at, [from, to], [-blinding::THICKNESS, 0.0]), Fill::Soil, Pen::Thin);
    for overhang in forces.plan.overhangs.iter().filter(|overhang| overhang.axis == axis) {
        let to_shear = mats.bottom(axis).map(|main| overhang.length.value - main.section.geometry.d.value);
        for (reach, mark) in [(Some(overhang.span.value), "M"), (to_shear.filter(|reach| *reach > 0.0), "V")] {
            let Some(along) = reach.map(|reach| overhang.sign * (to - reach)) else { continue };
            let top = at(along, h).moved(0.0, if mark == "M" { STUB + 1.5 } else { 2.0 });
            canvas.line(&[at(along, 0.0), top], Pen::Dashed);
            canvas.label(top, Up, symbols(mark));
        }
    }
    draw_bars(&mut canvas, bars);
    let middle = at(to, h / 2.0).moved(5.0, 0.0);
    let apart = (canvas.millimetres(h) / 4.0).max(4.2);
    for (position, (place, bar)) in mats.0.iter().zip(&bars.0).enumerate() {
        // From the bottom up, as they lie.
        let rise = [-1.5, -0.5, 1.5, 0.5][position] * apart;
        mark_bar(&mut canvas, bar, if place.axis == axis { 0.97 } else { 0.9 }, |_| middle.moved(0.0, rise));
        draw_laps(&mut canvas, printer, bar, if place.is_top { Up } else { Down }, 3.0);
    }
    canvas.dimension(at(from, 0.0), at(from, h), Left, 3.0, metres(h));
    let (faces, under) = (forces.faces(axis), canvas.millimetres(blinding::THICKNESS) + 3.0);
    for (start, end) in [(from, faces[0]), (faces[0], faces[1]), (faces[1], to)] {
        canvas.dimension(at(start, 0.0), at(end, 0.0), Down, under, metres(end - start));
    }
    canvas.finish()
}

/// In the half that governs.
pub(super) fn struts(printer: &Printer, forces: &Forces, main: &Main) -> Option<Drawing> {
    let (tie, d, h) = (main.tie?, main.section.geometry.d.value, forces.slab.thickness.value);
    let ([reaction, arm], axis, sign) = (tie.reaction?, tie.overhang.axis, tie.overhang.sign);
    let (centre, side) = (forces.slab.centre()[axis], forces.plan.support[axis].value);
    (tie.force.value > 0.0 && arm.value < tie.overhang.length.value + side / 2.0).then_some(())?;
    let mut canvas = forces.elevation(axis, [96.0, 26.0]);
    let (at, name) = (canvas.projection(), |quantity| symbols(printer.labelled(quantity)));
    let [foot, head] = [at(centre + sign * arm.value, h - d), at(centre + sign * side / 4.0, h - 0.15 * d)];
    let (outwards, on_axis) = (if sign > 0.0 { Right } else { Left }, at(centre, h - d));
    canvas.line(&[foot, head, at(centre, h - 0.15 * d)], Pen::Strut);
    canvas.line(&[at(centre, 0.0), at(centre, h).moved(0.0, STUB + 2.0)], Pen::Dashed);
    canvas.line(&[foot, on_axis], Pen::Heavy);
    [foot, head].into_iter().for_each(|node| canvas.dot(node, 0.7));
    canvas.label(on_axis.moved(-sign, 1.0), if sign > 0.0 { Left } else { Right }, name(tie.force));
    canvas.label(foot.towards(head, 0.5).moved(2.0 * sign, 1.0), outwards, "Biela");
    let base = at(centre + sign * arm.value, 0.0);
    canvas.arrow(base.moved(0.0, -9.0), base, Pen::Force);
    canvas.label(base.moved(sign, -6.0), outwards, name(reaction));
    canvas.dimension(at(centre, 0.0), base, Down, 11.0, name(arm));
    canvas.arrow(Point::new(head.x, at(0.0, h).y + STUB), head, Pen::Force);
    Some(canvas.finish())
}
