//! A footing's drawings.

use super::checks::Checked;
use super::input::Footing;
use super::solution::SolvedFooting;
use crate::calc::numeric::{extremes, first_greatest};
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::{Canvas, Drawing, Fill, Pen, rectangle, symbols};
use crate::print::Printer;

/// Looking along x, with y to the right.
pub fn section(printer: &Printer, SolvedFooting { footing, loads, .. }: &SolvedFooting) -> Drawing {
    let (ground, actions, half, thickness) =
        (&footing.ground, &footing.actions, footing.width.value / 2.0, footing.thickness.value);
    let heights = actions
        .bearings
        .iter()
        .map(|bearing| bearing.position[2].value)
        .chain(actions.thrust.iter().map(|thrust| thrust.height.value));
    let (surface, below) = (ground.depth.value, 1.2 * footing.base().least_side.value);
    let mut canvas =
        Canvas::fitting([2.0 * half, heights.fold(surface.max(thickness), f64::max) + below], [58.0, 62.0]);
    let (at, name) = (canvas.projection(), |quantity| symbols(printer.labelled(quantity)));
    let across = [-1.0, 1.0].map(|side| side * (half + 34.0 / canvas.millimetres(1.0)));

    let mut top = surface;
    for (number, layer) in ground.profile.strata.iter().enumerate() {
        let bottom = (surface - layer.bottom_depth()).max(-below);
        if bottom < top {
            canvas.polygon(&rectangle(at, across, [bottom, top]), Fill::Stratum(number), Pen::None);
            canvas.label(at(across[1], (top + bottom) / 2.0), Right, layer.soil.title.as_str());
            top = bottom;
        }
    }
    canvas.line(&across.map(|y| at(y, surface)), Pen::Ground);
    if let Some(water) = ground.profile.water.filter(|water| surface - water.value > -below) {
        canvas.water_level(&across.map(|y| at(y, surface - water.value)));
    }
    // What stands on the footing has no shape in the data, so it is only hinted at, under its bearings.
    let seats = || actions.bearings.iter().map(|bearing| bearing.position.map(|coordinate| coordinate.value));
    let top = seats().map(|[.., z]| z).fold(0.0, f64::max);
    if top > 1.2 * thickness {
        let [from, to] = extremes(seats().map(|[_, y, _]| y.clamp(-0.85 * half, 0.85 * half)));
        let outline = rectangle(at, [from - 0.12 * half, to + 0.12 * half], [thickness, top]);
        canvas.polygon(&outline, Fill::Concrete, Pen::Dashed);
        canvas.label(outline[2], Right, "Estructura (esquema)");
    }
    canvas.polygon(&rectangle(at, [-half, half], [0.0, thickness]), Fill::Concrete, Pen::Outline);
    canvas.dimension(at(-half, 0.0), at(half, 0.0), Down, 3.0, name(footing.width));
    canvas.dimension(at(across[0], 0.0), at(across[0], surface), Left, 2.0, name(ground.depth));
    canvas.arrow(at(0.0, 0.0).moved(0.0, -11.0), at(0.0, 0.0).moved(8.0, -11.0), Pen::Thin);
    canvas.label(at(0.0, 0.0).moved(8.0, -11.0), Right, symbols("y"));

    // The thrust comes from behind; the front keeps the finished ground.
    let front = if actions.thrust.as_ref().is_none_or(|thrust| thrust.is_towards_plus_y) { 1.0 } else { -1.0 };
    let (ahead, behind) = if front > 0.0 { (Right, Left) } else { (Left, Right) };
    let finished = at(front * half, ground.embedment.value);
    if ground.embedment.value != surface {
        canvas.line(&[finished, finished.moved(30.0 * front, 0.0)], Pen::Dashed);
        canvas.dimension(at(front * half, 0.0), finished, ahead, 4.0, name(ground.embedment));
    }
    if let Some((thrust, pushing)) = actions.thrust.as_ref().zip(loads.thrust) {
        let heads = [thrust.height.value, 0.0].map(|z| at(-front * half, z));
        let share = pushing.pressures[0].value / pushing.pressures[1].value.max(1e-9);
        canvas.load([heads[0].moved(-10.0 * front * share.min(1.0), 0.0), heads[1].moved(-10.0 * front, 0.0)], heads);
        let tip = at(-front * half, pushing.arm.value).moved(-10.0 * front, 0.0);
        canvas.arrow(tip.moved(-6.0 * front, 0.0), tip, Pen::Force);
        canvas.label(tip.moved(-3.0 * front, 1.0), behind, name(pushing.force));
    }
    for (weight, force) in actions.weights.iter().zip(&loads.weights) {
        let tip = at(weight.position.map_or(0.0, |[_, y]| y.value.clamp(-half, half)), thickness);
        canvas.arrow(tip.moved(0.0, 8.0), tip, Pen::Force);
        canvas.label(tip.moved(0.0, 8.0), Up, symbols(printer.sheet.symbol(*force)));
    }
    for (position, bearing) in actions.bearings.iter().enumerate() {
        let tip = at(bearing.position[1].value.clamp(-half, half), bearing.position[2].value.max(0.0));
        canvas.arrow(tip.moved(0.0, 6.0), tip, Pen::Force);
        if position == 0 {
            canvas.label(tip.moved(0.0, 6.0), Up, "Apoyos");
        }
    }
    canvas.finish()
}

pub fn plan(printer: &Printer, footing: &Footing, checked: &Checked) -> Drawing {
    let half = [footing.length.value / 2.0, footing.width.value / 2.0];
    let mut canvas = Canvas::fitting(half.map(|half| 2.0 * half), [100.0, 42.0]);
    let (at, name) = (canvas.projection(), |quantity| symbols(printer.labelled(quantity)));
    canvas.polygon(&rectangle(at, [-half[0], half[0]], [-half[1], half[1]]), Fill::Concrete, Pen::Outline);
    canvas.dimension(at(-half[0], -half[1]), at(half[0], -half[1]), Down, 3.0, name(footing.length));
    canvas.dimension(at(-half[0], -half[1]), at(-half[0], half[1]), Left, 3.0, name(footing.width));
    for (tip, side, axis) in
        [(at(half[0], 0.0).moved(5.0, 0.0), Right, "x"), (at(0.0, half[1]).moved(0.0, 5.0), Up, "y")]
    {
        canvas.arrow(at(0.0, 0.0), tip, Pen::Thin);
        canvas.label(tip, side, symbols(axis));
    }
    if let Some(area) = checked.area {
        let resultant = &checked.resultant;
        let centre = [0, 1]
            .map(|axis| (resultant.holding[axis].value + resultant.turning[axis].value) / resultant.vertical.value);
        let [x, y] = [0, 1].map(|axis| [-0.5, 0.5].map(|side| centre[axis] + side * area.sides[axis].value));
        canvas.polygon(&rectangle(at, x, y), Fill::Shade, Pen::Strut);
        canvas.dimension(at(x[0], half[1]), at(x[1], half[1]), Up, 11.0, name(area.sides[0]));
        canvas.dimension(at(half[0], y[0]), at(half[0], y[1]), Right, 11.0, name(area.sides[1]));
        canvas.dot(at(centre[0], centre[1]), 0.9);
        canvas.label(at(centre[0], centre[1]).moved(0.5, 0.0), Right, "Resultante");
    }
    for bearing in &footing.actions.bearings {
        let centre = at(
            bearing.position[0].value.clamp(-1.5 * half[0], 1.5 * half[0]),
            bearing.position[1].value.clamp(-1.5 * half[1], 1.5 * half[1]),
        );
        canvas.polygon(&rectangle(|x, y| centre.moved(x, y), [-0.9, 0.9], [-0.9, 0.9]), Fill::Paper, Pen::Outline);
        canvas.label(centre.moved(0.0, 0.6), Up, bearing.title.as_str());
    }
    canvas.finish()
}

/// Drawn as turning to the right.
pub fn overturning(printer: &Printer, footing: &Footing, checked: &Checked) -> Option<Drawing> {
    let sides = [footing.length, footing.width];
    let candidates = (0..2).filter_map(|axis| Some((axis, checked.setbacks[axis]?)));
    let (axis, setback) =
        first_greatest(candidates, |(axis, _)| checked.resultant.turning[*axis].value.abs() / sides[*axis].value)?;
    let (side, thickness) = (sides[axis].value, footing.thickness.value);
    let mut canvas = Canvas::fitting([side, thickness], [80.0, 14.0]);
    let (at, name) = (canvas.projection(), |quantity| symbols(printer.labelled(quantity)));
    canvas.polygon(&rectangle(at, [0.0, side], [0.0, thickness]), Fill::Concrete, Pen::Outline);
    let (pivot, heads) =
        (at(side - setback.value, 0.0), [at((side - 2.0 * setback.value).max(0.0), 0.0), at(side, 0.0)]);
    canvas.load(heads.map(|head| head.moved(0.0, -4.0)), heads);
    canvas.dot(pivot, 0.8);
    canvas.callout(pivot, at(side, 0.0).moved(6.0, 2.0), "Eje de giro");
    canvas.dimension(pivot.moved(0.0, -4.0), heads[1].moved(0.0, -4.0), Down, 2.0, name(setback));
    canvas.dimension(at(0.0, 0.0), heads[1].moved(0.0, -4.0), Down, 9.0, name(sides[axis]));
    let top = at(side / 2.0, thickness);
    canvas.arrow(top.moved(0.0, 9.0), top, Pen::Force);
    canvas.label(top.moved(0.0, 7.0), Right, name(checked.resultant.vertical));
    canvas.arrow(top.moved(-14.0, 4.0), top.moved(-3.0, 4.0), Pen::Force);
    canvas.label(top.moved(-14.0, 4.0), Left, "Acción que vuelca");
    Some(canvas.finish())
}
