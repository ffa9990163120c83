//! The drawings and plots of a group of piles.

use std::f64::consts::TAU;

use super::SolvedGroup;
use super::shaft::Shaft;
use super::solution::Grounded;
use crate::calc::join;
use crate::calc::prelude::*;
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::geometry::extent_of;
use crate::drawing::{Axis, Canvas, Drawing, Fill, Pen, rectangle, symbols};
use crate::print::Printer;

/// Piles closer than this on paper, in millimetres, leave no room for their numbers and loads.
const CROWDED: f64 = 11.0;

/// The numbered piles, with their loads in one case.
pub fn plan(printer: &Printer, grounded: &Grounded, case: usize) -> Drawing {
    let (group, outline) = (&grounded.layout.group, grounded.layout.group.outline());
    let [[left, right], [bottom, top]] = extent_of(&outline);
    let mut canvas =
        Canvas::fitting([right - left, top - bottom], [120.0, if group.lines[1] > 2 { 88.0 } else { 48.0 }]);
    let (at, name) = (canvas.projection(), |quantity| symbols(printer.labelled(quantity)));
    canvas.polygon(&outline.iter().map(|[x, y]| at(*x, *y)).collect::<Vec<_>>(), Fill::Concrete, Pen::Outline);
    let has_room = grounded.layout.least_spacing().is_none_or(|spacing| canvas.millimetres(spacing.value) > CROWDED);
    let is_large = canvas.millimetres(group.diameter.value) > CROWDED;
    // A square of the same area has its corners this far out.
    let (corners, radius) =
        if group.is_square { (4, (group.area.value / 2.0).sqrt()) } else { (36, group.diameter.value / 2.0) };
    for (position, ([x, y], load)) in group.piles.iter().zip(&grounded.cases[case].loads).enumerate() {
        let angles = (0..corners).map(|corner| TAU * (f64::from(corner) + 0.5) / f64::from(corners));
        let ring: Vec<_> =
            angles.map(|angle| at(x.value + radius * libm::cos(angle), y.value + radius * libm::sin(angle))).collect();
        canvas.polygon(&ring, Fill::Paper, Pen::Outline);
        if has_room || position == 0 || position + 1 == group.piles.len() {
            canvas.text(
                at(x.value, y.value).moved(0.0, if is_large { 0.0 } else { -1.9 }),
                Up,
                (position + 1).to_string().as_str(),
            );
        }
        if has_room {
            canvas.text(
                at(x.value, y.value - if is_large { 0.0 } else { group.diameter.value / 2.0 }),
                Down,
                printer.loose(load.value, FORCE.with_decimals(0)).to_string().as_str(),
            );
        }
    }
    for (tip, side, axis) in [(at(right, 0.0).moved(6.0, 0.0), Right, "x"), (at(0.0, top).moved(0.0, 6.0), Up, "y")] {
        canvas.arrow(if axis == "x" { at(right, 0.0) } else { at(0.0, top) }, tip, Pen::Thin);
        canvas.label(tip, side, symbols(axis));
    }
    let [x, y] = group.piles[0].map(|coordinate| coordinate.value);
    if group.lines[0] > 1 {
        canvas.dimension(at(x, bottom), at(x + group.spacing[0].value, bottom), Down, 5.0, name(group.spacing[0]));
    }
    if !group.is_triangle {
        canvas.dimension(at(left, bottom), at(right, bottom), Down, 11.0, name(group.sides[0]));
        canvas.dimension(at(left, bottom), at(left, top), Left, 3.0, name(group.sides[1]));
        if group.lines[1] > 1 {
            canvas.dimension(at(right, y), at(right, y + group.spacing[1].value), Right, 12.0, name(group.spacing[1]));
        }
    }
    canvas.finish()
}

/// Along the side with fewer piles, unless that has only one, with the strata, the water and the zones of the tip.
pub fn elevation(printer: &Printer, pile: Shaft) -> Drawing {
    let (piled, group, diameter) = (pile.piled, &pile.layout.group, pile.diameter().value);
    let axis = usize::from(group.lines[1] > 1 && (group.lines[0] == 1 || group.lines[1] < group.lines[0]));
    let ([left, right], head) = (extent_of(&group.outline())[axis], piled.depth.value);
    let (top, bottom) = ((head - group.thickness.value).min(0.0), pile.tip.value + 4.0 * diameter);
    let mut canvas = Canvas::fitting([right - left, bottom - top], [50.0, 88.0]);
    let (project, name) = (canvas.projection(), |quantity| symbols(printer.labelled(quantity)));
    let (at, margin) = (move |across: f64, depth: f64| project(across, -depth), 1.0 / canvas.millimetres(1.0));
    let across = [left - 30.0 * margin, right + 34.0 * margin];
    for (position, soil, ends) in pile.strata(0.0, bottom) {
        canvas.polygon(&rectangle(at, across, ends), Fill::Stratum(position), Pen::None);
        canvas.label(at(across[1], (ends[0] + ends[1]) / 2.0), Right, soil.title.as_str());
        if ends[1] < bottom {
            canvas.line(&across.map(|x| at(x, ends[1])), Pen::Thin);
            canvas.label(at(across[0], ends[1]), Left, printer.loose(ends[1], LENGTH).to_string().as_str());
        }
    }
    canvas.line(&across.map(|x| at(x, 0.0)), Pen::Ground);
    if let Some(water) = piled.profile.water.filter(|water| water.value < bottom) {
        canvas.water_level(&across.map(|x| at(x, water.value)));
    }
    if let Some(scour) = piled.scour {
        canvas.line(&across.map(|x| at(x, scour.value)), Pen::Dashed);
        canvas.label(at(across[0], scour.value), Left, "Socavación");
    }
    let mut axes: Vec<_> = group.piles.iter().map(|place| place[axis].value).collect();
    axes.sort_by(f64::total_cmp);
    axes.dedup();
    for x in &axes {
        canvas.polygon(
            &rectangle(at, [x - diameter / 2.0, x + diameter / 2.0], [head, pile.tip.value]),
            Fill::Concrete,
            Pen::Outline,
        );
    }
    canvas.polygon(&rectangle(at, [left, right], [head - group.thickness.value, head]), Fill::Concrete, Pen::Outline);
    canvas.dimension(at(left, head), at(left, pile.tip.value), Left, 3.0, name(piled.length));
    canvas.dimension(at(left, head - group.thickness.value), at(left, head), Left, 3.0, name(group.thickness));
    let mut zone =
        |[from, to]: [f64; 2], text: &str| canvas.dimension(at(right, from), at(right, to), Right, 3.0, text);
    if pile.holding.value > pile.contact.value {
        zone([pile.contact.value, pile.holding.value], "Roz. negativo");
    }
    if !pile.is_in_rock() {
        zone([(pile.tip.value - 6.0 * diameter).max(pile.contact.value), pile.tip.value], "Zona pasiva");
        zone([pile.tip.value, pile.tip.value + 3.0 * diameter], "Zona activa");
    }
    canvas.finish()
}

/// What a pile would resist with its tip at each depth, beside its load in one case and its structural cap.
pub fn resistance(printer: &Printer, solved: &SolvedGroup, case: usize) -> Option<Drawing> {
    let (points, grounded, notation) = (&solved.by_depth, &solved.grounded, printer.units.notation(FORCE));
    let name = &grounded.cases[case].loading.combination.name;
    let load = printer.sheet.find(&join(&solved.piled.id, &format!("{name}.hundimiento.actuante")))?.value;
    let (deepest, ceiling) = (points.last()?[0], grounded.capacity.ceiling.value);
    let forces = points.iter().flat_map(|point| &point[1..]).copied().chain([0.0, load, ceiling]);
    let across = Axis::around(forces.map(|force| force / notation.scale), format!("Fuerza ({})", notation.label));
    let down = Axis::around([0.0, deepest], "Profundidad de la punta (m)").reversed();
    let (mut canvas, plot) = Canvas::plot(&across, &down, [100.0, 62.0]);
    let at = |force: f64, depth: f64| plot(force / notation.scale, depth);
    let curve = |part: usize| points.iter().map(|point| at(point[part], point[0])).collect::<Vec<_>>();
    let upright = |force: f64| vec![at(force, 0.0), at(force, down.ends()[0].max(down.ends()[1]))];
    let series = [
        (curve(1), Pen::Series(0), "Punta"),
        (curve(2), Pen::Series(2), "Fuste"),
        (curve(3), Pen::Outline, "Carga admisible"),
        (upright(load.max(0.0)), Pen::Force, "Carga"),
        (upright(ceiling), Pen::Dashed, "Tope estructural"),
    ];
    for ((line, pen, title), row) in series.into_iter().zip(0..) {
        let key = plot(across.ends()[1], 0.0).moved(4.0, -3.0 - 5.0 * f64::from(row));
        canvas.line(&line, pen);
        canvas.line(&[key, key.moved(7.0, 0.0)], pen);
        canvas.text(key.moved(7.0, 0.0), Right, title);
    }
    let tip = across.ends().map(|force| plot(force, grounded.depths[2].value));
    canvas.line(&tip, Pen::Thin);
    canvas.label(tip[1], Right, "Punta adoptada");
    Some(canvas.finish())
}

/// The movement, the shear and the moment along a pile.
pub fn along(printer: &Printer, grounded: &Grounded, case: usize, axis: usize) -> [Drawing; 3] {
    let (springs, titles) =
        (&grounded.springs, [("Desplazamiento", MOVEMENT), ("Cortante", FORCE), ("Momento", MOMENT)]);
    let diagram = springs.diagram(axis, grounded.cases[case].loading.head(axis));
    let ends = [0, diagram.len() - 1].map(|node| springs.depth(node));
    [0, 1, 2].map(|part| {
        let notation = printer.units.notation(titles[part].1);
        let values = || diagram.iter().map(|node| node[part] / notation.scale);
        let across = Axis::around(values().chain([0.0]), format!("{} ({})", titles[part].0, notation.label));
        let (mut canvas, at) =
            Canvas::plot(&across, &Axis::around([0.0, ends[1]], "Profundidad (m)").reversed(), [38.0, 55.0]);
        let curve = values().enumerate().map(|(node, value)| at(value, springs.depth(node)));
        canvas.polygon(
            &curve.chain([at(0.0, ends[1]), at(0.0, ends[0])]).collect::<Vec<_>>(),
            Fill::Shade,
            Pen::Series(0),
        );
        canvas.finish()
    })
}
