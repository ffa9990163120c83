//! The wall's drawings.

use super::SolvedWall;
use crate::calc::Quantity;
use crate::codes::concrete::{Bars, Section};
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::{Canvas, Drawing, Fill, Pen, Point, Text, symbols};
use crate::print::Printer;

/// The wall's outline, in metres.
#[derive(Clone, Copy)]
struct Outline {
    /// The x of the stem's two faces, and of the end of the heel.
    front: f64,
    back: f64,
    base: f64,
    /// The y of the footing's top, of the fill at the stem, and of the crown.
    footing: f64,
    fill: f64,
    crown: f64,
    gradient: f64,
}

impl Outline {
    fn of(solved: &SolvedWall) -> Self {
        let (shape, fill) = (solved.wall.shape, &solved.wall.fill);
        let footing = shape.footing.value;
        Self {
            front: shape.toe.value,
            back: shape.toe.value + shape.thickness.value,
            base: solved.loads.base.value,
            footing,
            fill: footing + fill.height.value,
            crown: footing + shape.height.value,
            gradient: libm::tan(fill.slope.value),
        }
    }

    fn surface(&self, x: f64) -> f64 {
        self.fill + (x - self.back) * self.gradient
    }

    fn draw(&self, canvas: &mut Canvas) {
        let (at, Self { front, back, base, footing, crown, .. }) = (canvas.projection(), *self);
        let corners = [
            (0.0, 0.0),
            (base, 0.0),
            (base, footing),
            (back, footing),
            (back, crown),
            (front, crown),
            (front, footing),
            (0.0, footing),
        ];
        canvas.polygon(&corners.map(|(x, y)| at(x, y)), Fill::Concrete, Pen::Outline);
    }
}

/// The first wall with its symbols in place of numbers, for the account of the method.
pub fn scheme(printer: &Printer, solved: &SolvedWall) -> Drawing {
    section(solved, &|quantity| symbols(printer.sheet.symbol(quantity))).finish()
}

/// The dimensioned section with its thrusts, the resultant and the ground pressure.
pub fn loaded_section(printer: &Printer, solved: &SolvedWall) -> Drawing {
    let name = |quantity| symbols(printer.labelled(quantity));
    let mut canvas = section(solved, &name);
    let (at, case, base) = (canvas.projection(), &solved.stability.main, solved.loads.base.value);
    let level = |x: f64| at(x, 0.0).moved(0.0, -25.0);
    let resultant = base / 2.0 - case.eccentricity.value;
    canvas.line(&[level(0.0), level(base)], Pen::Outline);
    match case.pressure {
        Some(pressure) => {
            let (peak, end, sides) = match case.eccentricity.value > 0.0 {
                true => (0.0, pressure.contact.value, [Left, Right]),
                false => (base, base - pressure.contact.value, [Right, Left]),
            };
            let tails = [
                level(peak).moved(0.0, -9.0),
                level(end).moved(0.0, -9.0 * pressure.least.value / pressure.greatest.value),
            ];
            canvas.load(tails, [level(peak), level(end)]);
            canvas.label(tails[0], sides[0], name(pressure.greatest));
            match pressure.is_full {
                true => canvas.label(tails[1].moved(0.0, -1.0), sides[1], name(pressure.least)),
                false => canvas.dimension(tails[0], tails[1], Down, 2.0, name(pressure.contact)),
            }
        }
        None => canvas.label(level(base / 2.0), Down, "Sin equilibrio: la resultante cae fuera de la base"),
    }
    // A resultant far outside the base would shrink the wall to nothing.
    if level(resultant).x > -20.0 && case.normal.value > 0.0 {
        canvas.arrow(level(resultant).moved(0.0, 7.0), level(resultant), Pen::Force);
        let text = format!("{}; {}", printer.labelled(case.normal), printer.labelled(case.eccentricity));
        canvas.label(level(resultant).moved(0.6, 4.0), Right, symbols(text));
    }
    canvas.finish()
}

fn section(solved: &SolvedWall, name: &dyn Fn(Quantity) -> Text) -> Canvas {
    let (shape, fill, loads, outline) = (solved.wall.shape, &solved.wall.fill, &solved.loads, Outline::of(solved));
    let Outline { front, back, base, footing, crown, .. } = outline;
    let mut canvas = Canvas::fitting([base, crown.max(outline.surface(base))], [62.0, 52.0]);
    let at = canvas.projection();
    let margin = 4.0 / canvas.millimetres(1.0);
    let (far, near, ground) = (base + margin, -margin, footing + fill.over_toe.value);

    let surface = [at(back, outline.fill), at(far, outline.surface(far))];
    canvas.polygon(&[at(back, 0.0), surface[0], surface[1], at(far, 0.0)], Fill::Soil, Pen::None);
    canvas.polygon(&[at(near, 0.0), at(near, ground), at(front, ground), at(front, 0.0)], Fill::Soil, Pen::None);
    canvas.line(&surface, Pen::Ground);
    canvas.line(&[at(near, ground), at(front, ground)], Pen::Ground);
    outline.draw(&mut canvas);
    canvas.line(&[at(base, footing), at(base, outline.surface(base))], Pen::Dashed);

    canvas.dimension(at(near, 0.0), at(near, footing), Left, 2.0, name(shape.footing));
    canvas.dimension(at(near, footing), at(front, crown), Left, 2.0, name(shape.height));
    canvas.dimension(at(0.0, 0.0), at(front, 0.0), Down, 3.5, name(shape.toe));
    canvas.dimension(at(back, 0.0), at(base, 0.0), Down, 3.5, name(shape.heel));
    canvas.dimension(at(0.0, 0.0), at(base, 0.0), Down, 11.0, name(loads.base));
    canvas.dimension(at(front, crown), at(back, crown), Up, 7.0, name(shape.thickness));
    if fill.height.value < shape.height.value {
        canvas.dimension(at(back, footing), at(back, outline.fill), Right, 2.5, name(fill.height));
    }
    if let Some(over_toe) = fill.over_toe.nonzero() {
        canvas.callout(at(near / 2.0, ground), at(near, ground).moved(-5.0, 3.0), name(over_toe));
    }
    if let Some(slope) = fill.slope.nonzero() {
        canvas.label(surface[0].towards(surface[1], 0.4), Down, name(slope));
    }
    if let Some(surcharge) = fill.surcharge.nonzero() {
        let tails = surface.map(|point| point.moved(0.0, 4.0));
        canvas.load(tails, surface);
        canvas.label(tails[1], Right, name(surcharge));
    }
    thrust_diagram(&mut canvas, solved, at(far, 0.0).moved(2.0, 0.0), name);
    canvas
}

/// The horizontal pressure on the plane of thrust, standing on `foot`, and its resultants.
fn thrust_diagram(canvas: &mut Canvas, solved: &SolvedWall, foot: Point, name: &dyn Fn(Quantity) -> Text) {
    const WIDTH: f64 = 13.0;
    let (loads, fill) = (&solved.loads, &solved.wall.fill);
    let top = foot.moved(0.0, canvas.millimetres(loads.height.value));
    let share_at_top = fill.surcharge.value / (fill.surcharge.value + fill.soil.weight.value * loads.height.value);
    canvas.load([top.moved(WIDTH * share_at_top, 0.0), foot.moved(WIDTH, 0.0)], [top, foot]);
    for thrust in loads.surcharge_thrust.into_iter().chain([loads.soil_thrust]) {
        let head = foot.moved(WIDTH, canvas.millimetres(thrust.arm.value));
        canvas.arrow(head.moved(8.0, 0.0), head, Pen::Force);
        canvas.label(head.moved(8.0, 0.0), Right, name(thrust.force));
    }
    canvas.dimension(foot.moved(WIDTH, 0.0), top.moved(WIDTH, 0.0), Right, 36.0, name(loads.height));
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
            symbols(if least > 0.0 { "L = B" } else { "L" }),
        );
        canvas.label(at(24.0, 15.5), Up, title);
    }
    canvas.finish()
}

/// The section with every family of bars labelled.
pub fn reinforced_section(solved: &SolvedWall) -> Drawing {
    let (steel, outline) = (&solved.reinforcement, Outline::of(solved));
    let Outline { front, back, base, footing, crown, .. } = outline;
    let mut canvas = Canvas::fitting([base, crown], [66.0, 56.0]);
    let at = canvas.projection();
    outline.draw(&mut canvas);

    // At a small scale the true cover would merge the bars with the outline.
    let visible = 0.55 / canvas.millimetres(1.0);
    let inset = |section: &Section| {
        (section.geometry.h.value - section.geometry.d.value).max(visible).min(section.geometry.h.value / 3.0)
    };
    let (side, top, bottom) = (inset(&steel.stem), footing - inset(&steel.heel), inset(&steel.toe));
    let (ends, faces) = ([bottom, base - bottom], [front + side, back - side]);
    let (foot, hook) = (bottom + visible, (0.3 * footing).min(0.25));
    canvas.line(
        &[at(faces[1], crown - side), at(faces[1], foot), at((front - 2.0 * hook).max(ends[0]), foot)],
        Pen::Steel,
    );
    canvas.line(
        &[at(faces[0], crown - side), at(faces[0], foot + visible), at((faces[0] - hook).max(ends[0]), foot + visible)],
        Pen::Steel,
    );
    for (y, bent) in [(top, top - hook), (bottom, bottom + hook)] {
        canvas.line(&[at(ends[0], bent), at(ends[0], y), at(ends[1], y), at(ends[1], bent)], Pen::Steel);
    }

    let mut row = |from: Point, to: Point, spacing: f64| {
        let count = (from.distance(to) / canvas.millimetres(spacing)).ceil().max(1.0);
        let centres: Vec<_> = (0..=count as usize).map(|bar| from.towards(to, bar as f64 / count)).collect();
        centres.iter().for_each(|centre| canvas.dot(*centre, 0.22));
        centres
    };
    let (horizontal, along) = (steel.horizontal.layer.bars(), steel.longitudinal.layer.bars());
    let mut upright = |x: f64, inwards: f64| {
        row(at(x, footing + side).moved(inwards, 0.0), at(x, crown - side).moved(inwards, 0.0), horizontal.spacing)
    };
    upright(faces[0], 0.5);
    let in_stem = upright(faces[1], -0.5);
    let mut level = |y: f64, inwards: f64| {
        row(at(ends[0], y).moved(0.6, inwards), at(ends[1], y).moved(-0.6, inwards), along.spacing)
    };
    level(top, -0.5);
    let in_footing = level(bottom, 0.5);

    let up_the_stem = |share: f64| footing + share * (crown - footing);
    let (right, left) = (at(base, 0.0).x + 4.0, -4.0);
    let mut callout =
        |target: Point, end: Point, what: &str, bars: Bars| canvas.callout(target, end, format!("{what}: {bars}"));
    let (back_bar, front_bar, dot) =
        (at(faces[1], up_the_stem(0.55)), at(faces[0], up_the_stem(0.55)), in_stem[in_stem.len() * 4 / 5]);
    callout(back_bar, back_bar.moved(8.0, 0.0), "Trasdós", steel.stem.geometry.layer.bars());
    callout(front_bar, front_bar.moved(-8.0, 0.0), "Intradós", steel.front.layer.bars());
    callout(dot, dot.moved(8.5, 2.0), "Horizontal, en cada cara", horizontal);
    let top_bar = at(ends[1], top).moved(-1.5, 0.0);
    callout(top_bar, Point::new(right, top_bar.y + 3.0), "Superior", steel.heel.geometry.layer.bars());
    callout(at(ends[0], bottom).moved(1.5, 0.0), Point::new(left, -3.0), "Inferior", steel.toe.geometry.layer.bars());
    callout(in_footing[in_footing.len() - 2], Point::new(right, -3.0), "Longitudinal, en cada cara", along);
    canvas.finish()
}
