//! A cap's drawings: its struts and ties, and its bars in plan and in section.

use super::Prepared;
use super::mats::Mat;
use super::shape::{Cap, END_COVER, NOTHING};
use super::ties::Band;
use crate::calc::measure::LENGTH;
use crate::calc::numeric::extremes;
use crate::concrete::schedule::{Line, Schedule, ScheduledBar, XY};
use crate::concrete::slab::figures::{STUB, around};
use crate::drawing::Direction::{Down, Left, Right};
use crate::drawing::geometry::{about, clipped, extent_of, on_axis, spread};
use crate::drawing::{Canvas, Drawing, Fill, Pen, Point, rectangle, symbols};
use crate::print::Printer;

fn label(schedule: &Schedule, place: &str) -> String {
    row(schedule, place).map(ScheduledBar::label).unwrap_or_default()
}

pub(super) fn row<'a>(schedule: &'a Schedule, place: &str) -> Option<&'a ScheduledBar> {
    schedule.0.iter().find(|bar| bar.id.ends_with(&format!(".{place}.despiece")))
}

/// Leaders to a column of labels, in the order of their targets' heights so that they do not cross.
fn mark(canvas: &mut Canvas, mut marks: Vec<(Point, String)>, middle: Point, apart: f64) {
    marks.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
    let heights = spread(about(middle.y, apart * (marks.len() as f64 - 1.0)), marks.len());
    for ((target, text), height) in marks.into_iter().zip(heights) {
        canvas.callout(target, Point::new(middle.x, height), text);
    }
}

impl Cap {
    pub(super) fn edges(&self, axis: usize) -> [f64; 2] {
        extent_of(&self.group.outline())[axis]
    }

    fn faces(&self, axis: usize) -> [f64; 2] {
        about(self.brief.support.position()[axis], self.support[axis].value)
    }

    /// The distinct coordinates of the piles, rising.
    pub(super) fn axes(&self, axis: usize) -> Vec<f64> {
        let mut all: Vec<_> = self.group.piles.iter().map(|pile| pile[axis].value).collect();
        all.sort_by(f64::total_cmp);
        all.dedup_by(|a, b| (*a - *b).abs() < NOTHING);
        all
    }

    pub(super) fn pile_width(&self) -> f64 {
        self.group.diameter.value * if self.group.is_square { std::f64::consts::FRAC_PI_4.sqrt() } else { 1.0 }
    }

    /// The part of a line that lies inside the end cover, if any does.
    pub(super) fn clipped(&self, line: Line) -> Option<Line> {
        clipped(&self.group.outline(), END_COVER, line)
    }

    /// A mat's bars, in plan.
    pub(super) fn mat_lines(&self, mat: &Mat) -> Vec<Line> {
        let [from, to] = self.edges(1 - mat.axis);
        let count = ((to - from - 2.0 * END_COVER) / mat.layer().spacing.value - 1e-9).ceil() as usize + 1;
        let across = spread([from + END_COVER, to - END_COVER], count);
        across.filter_map(|across| self.clipped(self.line(mat.axis, across))).collect()
    }

    /// The axis of each of a band's copies, from edge to edge.
    pub(super) fn courses(&self, band: &Band) -> Vec<Line> {
        let Some(axis) = band.axis else {
            let (piles, beyond) = (&self.group.piles, self.group.edge.value / self.group.spacing[0].value);
            let side = |one: usize| {
                let (from, to) = (piles[one], piles[(one + 1) % 3]);
                [-beyond, 1.0 + beyond]
                    .map(|share| [0, 1].map(|i| from[i].value + share * (to[i].value - from[i].value)))
            };
            return (0..3).map(side).collect();
        };
        self.axes(1 - axis).into_iter().map(|across| self.line(axis, across)).collect()
    }

    pub(super) fn line(&self, axis: usize, across: f64) -> Line {
        self.edges(axis).map(|along| on_axis(axis, along, across))
    }

    fn elevation(&self, axis: usize, paper: [f64; 2]) -> Canvas {
        let (h, [from, to]) = (self.group.thickness.value, self.edges(axis));
        let mut canvas = Canvas::fitting([to - from, h], paper);
        let (at, stub) = (canvas.projection(), STUB / canvas.millimetres(1.0));
        canvas.polygon(&rectangle(at, self.faces(axis), [h, h + stub]), Fill::Concrete, Pen::Thin);
        for pile in self.axes(axis) {
            canvas.polygon(
                &rectangle(at, about(pile, self.pile_width()), [-0.6 * stub, 0.0]),
                Fill::Concrete,
                Pen::Thin,
            );
        }
        canvas.polygon(&rectangle(at, [from, to], [0.0, h]), Fill::Concrete, Pen::Outline);
        canvas
    }
}

/// Along a band; in a triangle, through the apex and the support.
pub fn struts(printer: &Printer, cap: &Cap, band: &Band) -> Drawing {
    let (axis, h) = (band.axis.unwrap_or(1), cap.group.thickness.value);
    let mut canvas = cap.elevation(axis, [100.0, 28.0]);
    let (at, name) = (canvas.projection(), |quantity| symbols(printer.labelled(quantity)));
    let (low, centre) = (h - cap.brief.depth.value, cap.brief.support.position()[axis]);
    let side = if band.axis.is_some() { cap.support[axis] } else { cap.lesser_side() };
    let (high, nodes, piles) = (low + cap.lever.value, about(centre, side.value / 2.0), cap.axes(axis));
    let mut heads = Vec::new();
    for pile in piles.iter().copied() {
        let (foot, head) = (at(pile, low), at(pile.clamp(nodes[0], nodes[1]), high));
        canvas.line(&[foot, head], Pen::Strut);
        [foot, head].into_iter().for_each(|node| canvas.dot(node, 0.7));
        canvas.arrow(at(pile, 0.0).moved(0.0, -10.0), at(pile, 0.0), Pen::Force);
        heads.push(head);
    }
    canvas.line(&heads, Pen::Strut);
    heads.dedup_by(|a, b| a.distance(*b) < 0.1);
    heads.into_iter().for_each(|head| canvas.arrow(Point::new(head.x, at(0.0, h).y + STUB + 2.0), head, Pen::Force));
    let [first, last] = extremes(piles.iter().copied());
    canvas.line(&[at(first, low), at(last, low)], Pen::Heavy);
    let (right, outside) = (cap.edges(axis)[1], |point: Point| point.moved(5.0, -5.0));
    canvas.callout(at(last, low).towards(at(first, low), 0.1), outside(at(right, 0.0)), name(band.pull));
    canvas.dimension(at(right, low), at(right, high), Right, 4.0, name(cap.lever));
    canvas.dimension(
        at(cap.edges(axis)[0], 0.0),
        at(cap.edges(axis)[0], h),
        Left,
        3.0,
        printer.fixed(h, LENGTH).number(),
    );
    canvas.finish()
}

/// With the bands and the bottom mat.
pub fn plan(printer: &Printer, prepared: &Prepared, schedule: &Schedule) -> Drawing {
    let (cap, group) = (&prepared.cap, &prepared.cap.group);
    let edges @ [x, y] = [0, 1].map(|axis| cap.edges(axis));
    let mut canvas = Canvas::fitting(edges.map(|[from, to]| to - from), [100.0, 62.0]);
    let (at, metres) = (canvas.projection(), |length: f64| printer.fixed(length, LENGTH).number());
    let (on_paper, mut marks) = (|[x, y]: XY| at(x, y), Vec::new());
    canvas.polygon(&group.outline().into_iter().map(on_paper).collect::<Vec<_>>(), Fill::Paper, Pen::Outline);
    for mat in prepared.mats.iter().filter(|mat| !mat.is_top) {
        let lines: Vec<_> = cap.mat_lines(mat).into_iter().map(|line| line.map(on_paper)).collect();
        lines.iter().for_each(|line| canvas.line(line, Pen::Grid));
        let Some(marked) = lines.get(lines.len() * [4, 5][mat.axis] / 8) else { continue };
        canvas.line(marked, if prepared.truss.is_some() { Pen::Thin } else { Pen::Steel });
        marks.push((marked[0].towards(marked[1], [0.98, 0.4][mat.axis]), label(schedule, mat.name())));
    }
    for pile in &group.piles {
        let [x, y] =
            pile.map(|coordinate| about(coordinate.value, if group.is_square { cap.pile_width() } else { 0.0 }));
        canvas.polygon(
            &around(at, [x, y], if group.is_square { 0.0 } else { group.diameter.value / 2.0 }),
            Fill::None,
            Pen::Dashed,
        );
    }
    let width = prepared.truss.as_ref().map_or(0.0, |truss| truss.width.value);
    for band in prepared.bands() {
        // Bars closer than this on the paper would print as a block.
        let count = band.bars.supply.get().count.min((canvas.millimetres(width) / 0.9) as usize + 2);
        let mut last = None;
        for [from, to] in cap.courses(band) {
            let length = libm::hypot(to[0] - from[0], to[1] - from[1]);
            let normal = [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
            for offset in spread(about(0.0, width), count) {
                let line = [from, to].map(|end| [0, 1].map(|i| end[i] + offset * normal[i]));
                let Some(line) = cap.clipped(line).map(|line| line.map(on_paper)) else { continue };
                canvas.line(&line, Pen::Steel);
                last = Some(line[0].towards(line[1], if band.axis == Some(0) { 0.98 } else { 0.62 }))
                    .filter(|point| band.axis == Some(0) || last.is_none_or(|last: Point| point.x > last.x))
                    .or(last);
            }
        }
        marks.extend(last.map(|target| (target, label(schedule, band.bars.place.name()))));
    }
    cap.brief.support.draw(&mut canvas, [0, 1].map(|axis| cap.faces(axis)));
    let apart = (canvas.millimetres(y[1] - y[0]) / 5.0).max(4.5);
    mark(&mut canvas, marks, at(x[1], (y[0] + y[1]) / 2.0).moved(6.0, 0.0), apart);
    canvas.dimension(at(x[0], y[0]), at(x[1], y[0]), Down, 3.0, metres(x[1] - x[0]));
    canvas.dimension(at(x[0], y[0]), at(x[0], y[1]), Left, 3.0, metres(y[1] - y[0]));
    canvas.compass(at(x[0], y[0]).moved(-18.0, -5.0));
    canvas.finish()
}

/// Along an axis. Layers that would print as one are drawn a little apart.
pub fn section(printer: &Printer, prepared: &Prepared, schedule: &Schedule, axis: usize) -> Drawing {
    let (cap, h) = (&prepared.cap, prepared.cap.group.thickness.value);
    let mut canvas = cap.elevation(axis, [105.0, 36.0]);
    let (at, [from, to], gap) = (canvas.projection(), cap.edges(axis), 0.9 / canvas.millimetres(1.0));
    let inset = END_COVER.max(gap);
    let (ends, low, top) = ([from + inset, to - inset], (h - cap.brief.depth.value).max(2.0 * gap), h - inset);
    let (mut marks, near_end) = (Vec::new(), |share: f64| to - share * (to - from));
    let hooked = |height: f64, inset: f64| {
        let [left, right] = [ends[0] + inset, ends[1] - inset];
        [at(left, top - 2.0 * gap), at(left, height), at(right, height), at(right, top - 2.0 * gap)]
    };
    let dots = |canvas: &mut Canvas, points: &[Point]| points.iter().for_each(|point| canvas.dot(*point, 0.28));
    let level = |range, count, height| spread(range, count).map(|along| at(along, height)).collect::<Vec<_>>();
    for mat in &prepared.mats {
        let (name, is_along) = (mat.name(), mat.axis == axis);
        let below = if prepared.truss.is_some() { gap } else { 0.0 };
        let height = match (mat.is_top, is_along) {
            (true, true) => top,
            (true, false) => top - 0.6 * gap,
            (false, true) => low - below,
            (false, false) => low - below - 0.6 * gap,
        };
        let target = if is_along {
            let bar = hooked(height, gap);
            canvas.line(&if mat.is_top { ends.map(|end| at(end, top)).to_vec() } else { bar.to_vec() }, Pen::Steel);
            at(near_end(0.06), height)
        } else {
            let count = ((ends[1] - ends[0]) / mat.layer().spacing.value).ceil().max(1.0) as usize + 1;
            let points = level(ends, count, height);
            dots(&mut canvas, &points);
            points[if mat.is_top { count - 1 - count / 6 } else { count - 1 }]
        };
        marks.push((target, label(schedule, name)));
    }
    if let Some(truss) = &prepared.truss {
        let mut link = None;
        for band in &truss.bands {
            let target = if band.axis.is_none_or(|own| own == axis) {
                canvas.line(&hooked(low, 2.0 * gap), Pen::Steel);
                // Its links are seen edge on, unless those of other bands are seen whole.
                if truss.bands.len() == 1 {
                    let count = truss.hangers.supply.get().count.div_ceil(band.copies);
                    for along in spread([ends[0] + 3.5 * gap, ends[1] - 3.5 * gap], count) {
                        canvas.line(&[at(along, low - 0.5 * gap), at(along, top)], Pen::Thin);
                        link = Some(along);
                    }
                }
                at(near_end(0.12), low)
            } else {
                let mut last = at(0.0, low);
                for pile in cap.axes(axis) {
                    let [left, right] = about(pile, truss.width.value).map(|side| side.clamp(ends[0], ends[1]));
                    let points =
                        level([left + 0.5 * gap, right - 0.5 * gap], band.bars.supply.get().count, low + 0.7 * gap);
                    dots(&mut canvas, &points);
                    canvas.polygon(&rectangle(at, [left, right], [low, top - 1.2 * gap]), Fill::None, Pen::Thin);
                    (last, link) = (points[points.len() / 2], Some(right));
                }
                last
            };
            marks.push((target, label(schedule, band.bars.place.name())));
        }
        marks.extend(
            link.map(|along| (at(along, low + 0.68 * (top - low)), label(schedule, truss.hangers.place.name()))),
        );
    }
    let rings = spread([low + gap, top - 1.5 * gap], prepared.skin.supply.get().count);
    let rings: Vec<_> = rings.flat_map(|height| ends.map(|end| at(end, height))).collect();
    dots(&mut canvas, &rings);
    marks.push((rings[(rings.len() / 2 - 1) | 1], label(schedule, prepared.skin.place.name())));
    mark(&mut canvas, marks, at(to, h / 2.0).moved(9.0, 0.0), 4.4);
    let metres = |length: f64| printer.fixed(length, LENGTH).number();
    canvas.dimension(at(from, 0.0), at(from, h), Left, 3.0, metres(h));
    let stops = [&[from], &cap.axes(axis)[..], &[to]].concat();
    for pair in stops.windows(2) {
        canvas.dimension(at(pair[0], 0.0), at(pair[1], 0.0), Down, 0.6 * STUB + 3.0, metres(pair[1] - pair[0]));
    }
    canvas.finish()
}
