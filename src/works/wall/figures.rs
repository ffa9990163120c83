//! The drawings of the wall's loads.

use super::SolvedWall;
use super::cases::Case;
use super::earthquake::Shock;
use super::input::Wall;
use super::outline::Outline;
use crate::calc::Quantity;
use crate::calc::numeric::interpolate;
use crate::calc::prelude::term;
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::{Canvas, Drawing, Fill, Pen, Point, Text, symbols};
use crate::ground::retaining::figure;
use crate::ground::soil::WATER_WEIGHT;
use crate::print::Printer;

/// The soil is drawn this many millimetres beyond the footing.
const MARGIN: f64 = 4.0;
/// The first wall with its symbols in place of numbers, for the account of the method.
pub fn scheme(printer: &Printer, solved: &SolvedWall) -> Drawing {
    section(solved, &|quantity| symbols(printer.sheet.symbol(quantity))).finish()
}

/// The dimensioned section with its thrusts, the resultant and the ground pressure.
pub fn loaded_section(printer: &Printer, solved: &SolvedWall) -> Drawing {
    let mut canvas = section(solved, &|quantity| symbols(printer.labelled(quantity)));
    let mut depth = canvas.millimetres(-Outline::of(&solved.wall).bottom()) + 25.0;
    if let Some(water) = solved.loads.water {
        let at = canvas.projection();
        let heads = [0.0, solved.loads.geometry.base.value].map(|x| at(x, 0.0).moved(0.0, 8.0 - depth));
        let tail = heads[1].moved(0.0, -6.0);
        canvas.load([heads[0], tail], heads);
        let text = format!("{}; {}", printer.labelled(water.pressure), printer.labelled(water.uplift.force));
        canvas.label(tail.moved(0.0, 3.0), Right, symbols(text));
        depth += 10.0;
    }
    let (main, base) = (solved.stability.main(), solved.loads.geometry.base.value);
    figure::ground_pressure(&mut canvas, printer, base, (main.totals, main.seat), depth);
    canvas.finish()
}

/// What the earthquake adds in one of its cases, and the ground pressure that results.
pub fn shaken_section(printer: &Printer, solved: &SolvedWall, case: &Case) -> Option<Drawing> {
    let (shock, outline) = (case.shock.as_ref()?, Outline::of(&solved.wall));
    let (mut canvas, far) = ground(solved, [46.0, 40.0]);
    let (at, name) = (canvas.projection(), |quantity| symbols(printer.labelled(quantity)));
    let head = at(far, Shock::level(&solved.loads).value());
    canvas.arrow(head.moved(10.0, 0.0), at(outline.base, 0.0).moved(0.0, head.y), Pen::Force);
    canvas.label(head.moved(10.0, 0.0), Right, name(shock.extra_thrust));
    if let Some(inertia) = shock.inertia.nonzero() {
        let weights = &solved.loads.weights;
        let centre = at(weights.moment.value / weights.total.value, shock.inertia_moment.value / inertia.value);
        let tip = Point::new(at(outline.front, 0.0).x - 8.0, centre.y);
        canvas.dot(centre, 0.7);
        canvas.arrow(centre, tip, Pen::Force);
        canvas.label(tip, Left, name(inertia));
    }
    let depth = canvas.millimetres(-outline.bottom()) + 11.0;
    figure::ground_pressure(&mut canvas, printer, outline.base, (case.totals, case.seat), depth);
    Some(canvas.finish())
}

/// The wall in its soil and water, fitted to that much paper. Also returns the x where the fill is cut off.
fn ground(solved: &SolvedWall, paper: [f64; 2]) -> (Canvas, f64) {
    let (wall, outline) = (&solved.wall, Outline::of(&solved.wall));
    let Outline { base, footing, ground, fill, crown, heel, .. } = outline;
    let end = figure::farthest(&solved.loads.loading.loads, outline.terrain()).clamp(base, base + 0.6 * crown);
    let mut canvas = Canvas::fitting([end, crown.max(outline.surface(end)) - outline.bottom()], paper);
    let (at, margin) = (canvas.projection(), MARGIN / canvas.millimetres(1.0));
    let (far, near, ahead, behind) = (end + margin, -margin, outline.faces(ground)[0], outline.behind());

    let surface: Vec<_> = outline.ground_between([behind, far]).into_iter().map(|[x, y]| at(x, y)).collect();
    canvas.polygon(&[&surface[..], &[at(far, heel), at(base, heel), at(behind, 0.0)]].concat(), Fill::Soil, Pen::None);
    for (number, pair) in wall.fill.strata.windows(2).enumerate() {
        let top = fill - term(pair[0].bottom).value();
        let inner = if top > footing { outline.faces(top)[1] } else { base };
        let corners = [at(inner, top), at(far, top), at(far, heel), at(base, heel), at(inner, 0.0)];
        canvas.polygon(&corners, Fill::Stratum(number + 1), Pen::None);
        canvas.line(&corners[..2], Pen::Thin);
    }
    let tops =
        [fill].into_iter().chain(wall.fill.strata.iter().filter_map(|stratum| Some(fill - stratum.bottom?.value)));
    for (top, number) in tops.zip(1_usize..).filter(|_| wall.fill.is_stratified) {
        canvas.label(at(base, top).moved(-1.0, -2.5), Left, format!("Estrato {number}"));
    }
    let fallen = ground + near * libm::tan(term(wall.ground.fall).value());
    let in_front = [at(near, fallen), at(0.0, ground), at(ahead, ground)];
    canvas.polygon(&[&in_front[..], &[at(ahead, 0.0), at(near, fallen.min(0.0))]].concat(), Fill::Soil, Pen::None);
    canvas.line(&surface, Pen::Ground);
    canvas.line(&in_front, Pen::Ground);
    let face = |level: f64, side: usize| if level > footing { outline.faces(level)[side] } else { [0.0, base][side] };
    if let Some(level) = solved.loads.water.map(|water| water.height.value) {
        canvas.water_level(&[at(far, level), at(face(level, 1), level)]);
    }
    if let Some(level) = wall.levels.front_water.map(|water| water.value) {
        canvas.water_level(&[at(near, level), at(face(level, 0), level)]);
    }
    outline.draw(&mut canvas);
    canvas.line(&[at(base, footing), at(base, outline.surface(base))], Pen::Dashed);
    (canvas, far)
}

fn section(solved: &SolvedWall, name: &dyn Fn(Quantity) -> Text) -> Canvas {
    let (Wall { shape, fill, levels, .. }, outline) = (&solved.wall, Outline::of(&solved.wall));
    let Outline { front, back, top, base, footing, crown, .. } = outline;
    let is_plain = solved.wall.applied.is_empty() && fill.is_uniform();
    let (mut canvas, far) = ground(solved, if is_plain { [62.0, 52.0] } else { [72.0, 62.0] });
    let (at, near, under) =
        (canvas.projection(), -MARGIN / canvas.millimetres(1.0), canvas.millimetres(-outline.bottom()));
    let surface: Vec<_> = outline.ground_between([outline.behind(), far]).into_iter().map(|[x, y]| at(x, y)).collect();

    canvas.dimension(at(near, 0.0), at(near, footing), Left, 2.0, name(shape.footing));
    canvas.dimension(at(near, footing), at(top[0], crown), Left, 2.0, name(shape.height));
    canvas.dimension(at(front, 0.0), at(0.0, 0.0), Down, under + 3.5, name(shape.toe));
    canvas.dimension(at(back, 0.0), at(base, 0.0), Down, under + 3.5, name(shape.heel));
    canvas.dimension(at(0.0, 0.0), at(base, 0.0), Down, under + 11.0, name(solved.loads.geometry.base));
    let at_crown = shape.taper().map_or(shape.thickness, |taper| taper.thickness);
    canvas.dimension(
        at(top[0], crown),
        at(top[1], crown),
        Up,
        if solved.wall.applied.is_empty() { 7.0 } else { 18.0 },
        name(at_crown),
    );
    if shape.taper().is_some() {
        canvas.callout(at((front + back) / 2.0, footing), at(back, footing).moved(4.0, 3.0), name(shape.thickness));
    }
    if let Some((key, [_, to, bottom])) = shape.key.zip(outline.key) {
        canvas.dimension(at(to, bottom), at(to, 0.0), Right, 2.0, name(key.depth));
    }
    if let Some(water) = solved.loads.water {
        canvas.label(at(base, water.height.value).moved(-1.0, 1.8), Left, name(water.height));
    }
    if let Some(passive) = solved.stability.examined.iter().find_map(|case| case.passive) {
        let head = at(
            outline.key.map_or(0.0, |[from, ..]| from),
            if under > 0.0 { outline.bottom() / 2.0 } else { footing / 3.0 },
        );
        let tail = Point::new(-MARGIN - 5.0, head.y.min(-2.5));
        canvas.line(&[tail, Point::new(-MARGIN, head.y)], Pen::Thin);
        canvas.arrow(Point::new(-MARGIN, head.y), head, Pen::Force);
        canvas.label(tail, Left, name(passive));
    }
    if levels.fill.value < shape.height.value {
        canvas.dimension(at(back, footing), at(back, outline.fill), Right, 2.5, name(levels.fill));
    }
    if let Some(over_toe) = levels.over_toe.nonzero() {
        canvas.callout(at(near / 2.0, outline.ground), at(near, outline.ground).moved(-5.0, 3.0), name(over_toe));
    }
    if let Some(tilt) = shape.tilt {
        canvas.label(at(base, outline.heel).moved(0.5, -2.0), Right, name(tilt));
    }
    let sloping = surface.windows(2).find(|pair| pair[1].y > pair[0].y);
    if let Some((slope, pair)) = fill.surface.slope.nonzero().zip(sloping) {
        canvas.label(pair[0].towards(pair[1], 0.4), Down, name(slope));
    }
    let raised = figure::surcharge(&mut canvas, &surface, fill.surcharge.nonzero().map(name));
    let middle = [(top[0] + top[1]) / 2.0, crown];
    figure::applied_loads(&mut canvas, &solved.loads.loading.loads, outline.terrain(), middle, far, raised);
    thrust_diagram(&mut canvas, solved, at(far, 0.0).moved(2.0, 0.0), name);
    canvas
}

/// Level and pressure down the plane of thrust, of the soil, its surcharge and the water.
fn pressures(solved: &SolvedWall) -> Vec<[f64; 2]> {
    let (wall, loads) = (&solved.wall, &solved.loads);
    let [behind, ahead] = [wall.fill.water(), wall.levels.front_water].map(|level| term(level).value());
    let (top, foot) = (loads.face.plane.top.value(), loads.foot.level.value());
    let crack = loads.face.diagram.layered().and_then(|fill| fill.crack).filter(|_| wall.fill.floods_crack);
    let flooded = crack.map_or(top, |crack| top - crack.value);
    let head = |y: f64, is_in_crack: bool| match y < 0.0 {
        true => (behind - ahead) * (1.0 - y / foot),
        false => (if is_in_crack { top - y } else { (behind - y).max(0.0) }) - (ahead - y).max(0.0),
    };
    let mut corners = Vec::new();
    for pair in loads
        .face
        .diagram
        .outline(&loads.foot, wall.fill.surcharge.value)
        .windows(2)
        .filter(|pair| pair[0][0] > pair[1][0])
    {
        let inner = [flooded, behind, ahead, 0.0].into_iter().filter(|y| *y < pair[0][0] && *y > pair[1][0]);
        let mut levels: Vec<_> = inner.chain([pair[0][0], pair[1][0]]).collect();
        levels.sort_by(|a, b| b.total_cmp(a));
        for ends in levels.windows(2) {
            let pressure =
                |y: f64| interpolate(&[pair[1], pair[0]], y) + WATER_WEIGHT * head(y, ends[0] > flooded + 1e-9);
            corners.extend([ends[0], ends[1]].map(|y| [y, pressure(y)]));
        }
    }
    corners
}

/// That pressure with its level y = 0 on `origin`, its resultants, and the band that each load presses.
fn thrust_diagram(canvas: &mut Canvas, solved: &SolvedWall, origin: Point, name: &dyn Fn(Quantity) -> Text) {
    const WIDTH: f64 = 13.0;
    let (loads, corners, scale) = (&solved.loads, pressures(solved), canvas.millimetres(1.0));
    let greatest = corners.iter().map(|[_, pressure]| *pressure).fold(1e-9, f64::max);
    let at = |right: f64, y: f64| origin.moved(right, scale * y);
    for ends in corners.chunks_exact(2) {
        canvas.load(
            [0, 1].map(|end| at(WIDTH * ends[end][1] / greatest, ends[end][0])),
            [0, 1].map(|end| at(0.0, ends[end][0])),
        );
    }
    let mut resultant = |level: f64, force: Quantity| {
        canvas.arrow(at(WIDTH + 8.0, level), at(WIDTH, level), Pen::Force);
        canvas.label(at(WIDTH + 8.0, level), Right, name(force));
    };
    loads
        .thrusts()
        .filter(|thrust| thrust.force.value > 0.0)
        .for_each(|thrust| resultant(thrust.arm.value, thrust.force));
    for (load, pushed) in loads.pushed.iter().enumerate() {
        if let Some(([high, low], force)) = loads.face.band_of(load).zip(pushed.force) {
            resultant((high + low) / 2.0, force);
        }
    }
    let foot = loads.foot.level.value();
    let height = loads.geometry.height;
    canvas.dimension(at(WIDTH, foot), at(WIDTH, foot + height.value), Right, 36.0, name(height));
}

/// The two shapes that the ground pressure may take.
pub fn hypotheses() -> Drawing {
    let mut canvas = Canvas::fitting([1.0, 1.0], [1.0, 1.0]);
    for (left, contact, least, title) in [
        (0.0, 33.0, 0.0, "Hipótesis I: la zapata se despega"),
        (75.0, 48.0, 4.0, "Hipótesis II: toda la zapata comprimida"),
    ] {
        let at = |x: f64, y: f64| Point::new(left + x, y);
        canvas.polygon(&[at(0.0, 0.0), at(48.0, 0.0), at(48.0, 4.0), at(0.0, 4.0)], Fill::Concrete, Pen::Outline);
        canvas.load([at(0.0, -10.0), at(contact, -least)], [at(0.0, 0.0), at(contact, 0.0)]);
        let centroid = contact / 3.0 * (10.0 + 2.0 * least) / (10.0 + least);
        canvas.arrow(at(centroid, 14.0), at(centroid, 4.0), Pen::Force);
        canvas.label(at(centroid, 12.0), Left, symbols("N"));
        canvas.line(&[at(24.0, 4.0), at(24.0, 12.0)], Pen::Dashed);
        canvas.dimension(at(centroid, 8.0), at(24.0, 8.0), Up, 2.0, symbols("e"));
        canvas.label(at(0.0, -8.0), Left, symbols("σ_máx"));
        if least > 0.0 {
            canvas.label(at(contact, -least), Right, symbols("σ_mín"));
        }
        canvas.dimension(
            at(0.0, -10.0),
            at(contact, -least),
            Down,
            2.0,
            symbols(if least > 0.0 { "L_c = B" } else { "L_c" }),
        );
        canvas.label(at(24.0, 15.5), Up, title);
    }
    canvas.finish()
}
