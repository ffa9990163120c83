//! The drawings of a section: its bars, its diagrams of interaction, and a plane of strains.

use std::f64::consts::TAU;

use super::design::{Designed, Shown};
use super::member::{Face, Form};
use super::plate::Hoop;
use super::solver::{Body, Outline};
use crate::calc::numeric::{bisect, first_greatest};
use crate::calc::prelude::*;
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::geometry::extent_of;
use crate::drawing::{Axis, Canvas, Drawing, Fill, Pen, Point, symbols};
use crate::print::Printer;

fn circle(radius: f64) -> Vec<[f64; 2]> {
    (0..72)
        .map(|step| TAU * f64::from(step) / 72.0)
        .map(|angle| [radius * libm::cos(angle), radius * libm::sin(angle)])
        .collect()
}

fn corners(body: &Body) -> Vec<[f64; 2]> {
    match &body.outline {
        Outline::Polygon(corners) => corners.clone(),
        Outline::Circle(radius) => circle(*radius),
    }
}

/// A canvas that fits these corners, with them drawn in concrete.
fn concrete(corners: &[[f64; 2]], paper: [f64; 2]) -> Canvas {
    let size = extent_of(corners).map(|[least, most]| most - least);
    let mut canvas = Canvas::fitting(size, paper);
    let points: Vec<_> = corners.iter().map(|[x, y]| canvas.projection()(*x, *y)).collect();
    canvas.polygon(&points, Fill::Concrete, Pen::Outline);
    canvas
}

fn bars(canvas: &mut Canvas, bars: impl Iterator<Item = [f64; 3]>) {
    for [x, y, area] in bars {
        canvas.dot(canvas.projection()(x, y), canvas.millimetres((2.0 * area / TAU).sqrt()).max(0.4));
    }
}

pub fn section(printer: &Printer, designed: &Designed) -> Drawing {
    let (layout, name) = (&designed.layout, |quantity| symbols(printer.labelled(quantity)));
    let outline = if let Form::Round(diameter) = designed.member.form {
        circle(diameter.value / 2.0)
    } else {
        corners(&layout.body)
    };
    let mut canvas = concrete(&outline, [80.0, 52.0]);
    let (at, [[left, right], [bottom, top]]) = (canvas.projection(), extent_of(&outline));
    match designed.member.form {
        Form::Round(diameter) => {
            canvas.dimension(at(left, 0.0), at(right, 0.0), Down, canvas.millimetres(right) + 4.0, name(diameter))
        }
        Form::Straight { width, depth, flange } => {
            let web = width.value / 2.0;
            canvas.dimension(at(-web, bottom), at(web, bottom), Down, 4.0, name(width));
            canvas.dimension(
                at(-web, bottom),
                at(left, top),
                Left,
                if flange.is_some() { 22.0 } else { 4.0 },
                name(depth),
            );
            if let Some([width, depth]) = flange {
                canvas.dimension(at(left, top), at(right, top), Up, 4.0, name(width));
                canvas.dimension(at(left, top - depth.value), at(left, top), Left, 3.0, name(depth));
            }
        }
    }
    if let Some((hoops, hoop)) = designed.hoops.zip(designed.hoop()) {
        let (path, [x, y]) = match hoop {
            Hoop::Round(radius) => (circle(radius), circle(radius)[66]),
            Hoop::Straight([[near, far], [low, high]], legs) => {
                legs.iter().for_each(|leg| canvas.line(&leg.map(|[x, y]| at(x, y)), Pen::Steel));
                (vec![[near, low], [far, low], [far, high], [near, high]], [far, low + 0.3 * (high - low)])
            }
        };
        canvas.polygon(&path.iter().map(|[x, y]| at(*x, *y)).collect::<Vec<_>>(), Fill::None, Pen::Steel);
        canvas.callout(at(x, y), Point::new(at(right, 0.0).x + 6.0, at(x, y).y), hoops.get().to_string());
    }
    bars(&mut canvas, layout.body.bars.iter().copied());
    for placed in &layout.faces {
        let aim = if placed.face == Face::Bottom {
            bottom
        } else if placed.face == Face::Top {
            top
        } else {
            0.4 * top
        };
        let nearest = first_greatest(layout.of(placed.face), |bar| bar.x - 4.0 * (bar.y - aim).abs());
        let Some(target) = nearest.map(|bar| at(bar.x, bar.y)) else { continue };
        canvas.callout(target, Point::new(at(right, 0.0).x + 6.0, target.y + 2.0 * aim.signum()), placed.caption());
    }
    for (axis, tip, side) in [("x", Point::new(7.0, 0.0), Down), ("y", Point::new(0.0, 7.0), Left)] {
        canvas.arrow(at(0.0, 0.0), tip, Pen::Thin);
        canvas.label(tip, side, symbols(axis));
    }
    canvas.finish()
}

/// A closed curve round some points, in printing units. The first point has its ray drawn.
fn diagram(
    printer: &Printer,
    axes: [(&str, crate::calc::Measure); 2],
    curve: &[[f64; 2]],
    points: &[[f64; 2]],
) -> Drawing {
    let notations = axes.map(|(_, measure)| printer.units.notation(measure));
    let [x, y] = [0, 1].map(|axis| {
        let values = curve.iter().chain(points).map(|point| 1.04 * point[axis] / notations[axis].scale);
        Axis::around(values.chain([0.0]), format!("{} ({})", axes[axis].0, notations[axis].label))
    });
    let (mut canvas, plot) = Canvas::plot(&x, &y, [66.0, 52.0]);
    let at = |point: &[f64; 2]| plot(point[0] / notations[0].scale, point[1] / notations[1].scale);
    canvas.polygon(&curve.iter().map(at).collect::<Vec<_>>(), Fill::Shade, Pen::Series(0));
    canvas.line(&[at(&[0.0; 2]), at(&points[0])], Pen::Steel);
    points.iter().for_each(|point| canvas.dot(at(point), if points.len() > 30 { 0.25 } else { 0.6 }));
    canvas.finish()
}

/// N against Mx, with no My and the ordinary factors, and every ultimate case.
pub fn interaction(printer: &Printer, designed: &Designed) -> Option<Drawing> {
    let (body, worst) = (&designed.layout.body, designed.bent[designed.at_failure.as_ref()?.case]?);
    let strength = |forces: [f64; 3]| 1.0 / body.solve(designed.law, forces).share;
    let scale = [0.5 * strength([1.0, 0.0, 0.0]), strength([0.0, 1.0, 0.0]).max(strength([0.0, -1.0, 0.0]))];
    let curve = (0..240).map(|step| TAU * f64::from(step) / 240.0).map(|angle| {
        let [axial, moment] = [scale[0] * libm::cos(angle), scale[1] * libm::sin(angle)];
        [moment, axial].map(|force| force * strength([axial, moment, 0.0]))
    });
    let points: Vec<_> = [worst]
        .iter()
        .chain(designed.bent.iter().flatten())
        .map(|bent| [bent.forces[1].value, bent.forces[0].value])
        .collect();
    Some(diagram(printer, [("Momento según x", MOMENT), ("Axil", FORCE)], &curve.collect::<Vec<_>>(), &points))
}

/// Mx against My at the governing case's ultimate axial force, with its point of failure.
pub fn contour(printer: &Printer, designed: &Designed) -> Option<Drawing> {
    let shown = designed.at_failure.as_ref()?;
    let bent = designed.bent[shown.case].filter(|bent| bent.forces[2].value != 0.0)?;
    let [axial, about_x, about_y] = bent.forces.map(|force| force.value / shown.solution.share);
    let excess = |about_x: f64, about_y: f64| shown.body.solve(shown.law, [axial, about_x, about_y]).share - 1.0;
    let [tall, wide] = [[0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|unit| 1.0 / shown.body.solve(shown.law, unit).share);
    // With unequal faces the contour need not hold the origin, so its rays start from just inside that point.
    let start = if excess(0.0, 0.0) < 0.0 { [0.0; 2] } else { [about_x, 0.0] };
    let curve = (0..72).map(|step| TAU * f64::from(step) / 72.0).map(|angle| {
        let along = |reach: f64| [start[0] + reach * tall * libm::sin(angle), reach * wide * libm::cos(angle)];
        let inside = bisect([0.0, 64.0], 22, |reach| excess(along(reach)[0], along(reach)[1]) < 0.0);
        [along(inside)[1], along(inside)[0]]
    });
    Some(diagram(
        printer,
        [("Momento según y", MOMENT), ("Momento según x", MOMENT)],
        &curve.collect::<Vec<_>>(),
        &[[about_y, about_x]],
    ))
}

/// The section turned so that its neutral axis is level, beside its strains and the concrete's stresses.
pub fn plane(printer: &Printer, shown: &Shown) -> Drawing {
    let (plane, [along_x, along_y]) = (shown.solution.plane, shown.solution.plane.gradient);
    let steepness = libm::hypot(along_x, along_y);
    // Up stays up.
    let [sin, cos] =
        if steepness > 1e-12 { [along_x, along_y].map(|part| part / steepness * along_y.signum()) } else { [0.0, 1.0] };
    let turn = |x: f64, y: f64| [x * cos - y * sin, x * sin + y * cos];
    let outline: Vec<_> = corners(&shown.body).into_iter().map(|[x, y]| turn(x, y)).collect();
    let mut canvas = concrete(&outline, [52.0, 36.0]);
    let (at, [[left, right], [bottom, top]]) = (canvas.projection(), extent_of(&outline));
    let strain = |level: f64| plane.at(level * sin, level * cos);
    let mut pressed = Vec::new();
    for (a, b) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        let [from, to] = [a, b].map(|corner| strain(corner[1]));
        pressed.extend((from > 0.0).then(|| at(a[0], a[1])));
        pressed
            .extend(((from > 0.0) != (to > 0.0)).then(|| at(a[0], a[1]).towards(at(b[0], b[1]), from / (from - to))));
    }
    canvas.polygon(&pressed, Fill::Shade, Pen::None);
    bars(
        &mut canvas,
        shown.body.bars.iter().map(|[x, y, area]| (turn(*x, *y), *area)).map(|([x, y], area)| [x, y, area]),
    );

    let beside = |offset: f64, level: f64| at(right, level).moved(offset, 0.0);
    let [lower, upper] = [bottom, top].map(strain);
    let ends = [(bottom, lower, Down), (top, upper, Up)]
        .map(|(level, value, side)| (beside(26.0 + 14.0 * value / lower.abs().max(upper.abs()), level), value, side));
    canvas.polygon(&[beside(26.0, bottom), ends[0].0, ends[1].0, beside(26.0, top)], Fill::Load, Pen::Load);
    for (point, value, side) in ends {
        canvas.label(point, side, symbols(format!("ε = {}", printer.fixed(value, STRAIN.with_decimals(2)))));
    }
    let peak = shown.law.concrete(lower.max(upper));
    if peak > 0.0 {
        let levels = (0..=80).map(|step| bottom + (top - bottom) * f64::from(step) / 80.0);
        let law = levels.map(|level| beside(56.0 + 14.0 * shown.law.concrete(strain(level)) / peak, level));
        canvas.polygon(
            &law.chain([beside(56.0, top), beside(56.0, bottom)]).collect::<Vec<_>>(),
            Fill::Load,
            Pen::Load,
        );
        canvas.label(
            beside(70.0, if upper > lower { top } else { bottom }),
            Right,
            symbols(format!("σ_c = {}", printer.loose(peak, STRESS))),
        );
    }
    if lower * upper < 0.0 {
        let level = bottom + (top - bottom) * lower / (lower - upper);
        canvas.line(&[at(left, level).moved(-3.0, 0.0), beside(60.0, level)], Pen::Dashed);
        canvas.label(at(left, level).moved(-3.0, 0.0), Left, "Fibra neutra");
    }
    canvas.finish()
}
