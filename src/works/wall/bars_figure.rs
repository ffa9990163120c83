//! The drawing of the wall's reinforcement: its scheduled bars where they lie, with their marks and the dimensions.

use super::SolvedWall;
use super::outline::Outline;
use crate::calc::Quantity;
use crate::concrete::blinding;
use crate::concrete::schedule::{Form, draw_bars, draw_laps, mark_bar};
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::{Canvas, Drawing, Fill, Pen, Point};
use crate::print::Printer;

pub fn reinforced_section(printer: &Printer, solved: &SolvedWall) -> Drawing {
    let (outline, schedule) = (Outline::of(&solved.wall), &solved.schedule);
    let mut canvas = Canvas::fitting([outline.base, outline.crown - outline.bottom()], [92.0, 82.0]);
    let (at, Outline { base, heel, .. }) = (canvas.projection(), outline);
    canvas.polygon(
        &[at(0.0, 0.0), at(base, heel), at(base, heel - blinding::THICKNESS), at(0.0, -blinding::THICKNESS)],
        Fill::Soil,
        Pen::Thin,
    );
    outline.draw(&mut canvas);
    canvas.line(&[at(outline.front, outline.footing), at(outline.back, outline.footing)], Pen::Dashed);
    draw_bars(&mut canvas, schedule);
    dimensions(&mut canvas, printer, solved);
    laps(&mut canvas, printer, solved);
    marks(&mut canvas, solved);
    canvas.finish()
}

fn dimensions(canvas: &mut Canvas, printer: &Printer, solved: &SolvedWall) {
    let (shape, outline, at) = (solved.wall.shape, Outline::of(&solved.wall), canvas.projection());
    let Outline { front, back, top, base, footing, crown, .. } = outline;
    let metres = |quantity: Quantity| printer.figure(quantity).number();
    let under = canvas.millimetres((-outline.bottom()).max(blinding::THICKNESS - outline.heel)) + 8.0;
    // Clear of the marks of the front face.
    let ahead = (30.0 - canvas.millimetres(front)).max(4.0);
    canvas.dimension(at(0.0, 0.0), at(0.0, footing), Left, ahead, metres(shape.footing));
    canvas.dimension(at(0.0, footing), at(top[0], crown), Left, ahead, metres(shape.height));
    canvas.dimension(at(front, 0.0), at(0.0, 0.0), Down, under, metres(shape.toe));
    canvas.dimension(at(front, 0.0), at(back, 0.0), Down, under, metres(shape.thickness));
    canvas.dimension(at(back, 0.0), at(base, 0.0), Down, under, metres(shape.heel));
    canvas.dimension(at(0.0, 0.0), at(base, 0.0), Down, under + 6.5, metres(solved.loads.geometry.base));
    let at_crown = shape.taper().map_or(shape.thickness, |taper| taper.thickness);
    canvas.dimension(at(top[0], crown), at(top[1], crown), Up, 2.5, metres(at_crown));
    if let Some((key, [from, _, bottom])) = shape.key.zip(outline.key) {
        canvas.dimension(at(from, bottom), at(0.0, 0.0), Left, ahead, metres(key.depth));
    }
    if let Some((extra, Form::Bent { bend, .. })) =
        solved.reinforcement.back.extra.zip(solved.schedule.find("refuerzo").map(|bar| &bar.form))
    {
        let [x, y] = bend.at(bend.length().value());
        canvas.line(&[at(x, y).moved(-1.2, -1.2), at(x, y).moved(1.2, 1.2)], Pen::Force);
        let beyond = canvas.millimetres(base - back).clamp(34.0, 44.0);
        canvas.dimension(at(back, footing), at(x, y), Right, beyond, format!("Refuerzo {}", metres(extra.height)));
    }
}

/// The starters' laps, and those of any bar longer than the stock.
fn laps(canvas: &mut Canvas, printer: &Printer, solved: &SolvedWall) {
    let at = canvas.projection();
    for (name, side) in [("espera_trasdos", Right), ("espera_intrados", Left)] {
        let Some(Form::Bent { bend, .. }) = solved.schedule.find(name).map(|bar| &bar.form) else { continue };
        let ends: Vec<_> = bend.vertices().into_iter().rev().take(2).map(|[x, y]| at(x, y)).collect();
        canvas.line(&ends, Pen::Lap);
        let lap = bend.legs[bend.legs.len() - 1].length;
        canvas.dimension(
            ends[1],
            ends[0],
            side,
            4.0,
            format!("Solape {}", printer.fixed(lap.value, crate::calc::measure::LENGTH).number()),
        );
    }
    for (name, side) in [("trasdos", Right), ("intrados", Left), ("superior", Up), ("inferior", Down)] {
        solved.schedule.find(name).into_iter().for_each(|bar| draw_laps(canvas, printer, bar, side, 3.0));
    }
}

fn marks(canvas: &mut Canvas, solved: &SolvedWall) {
    let (outline, at) = (Outline::of(&solved.wall), canvas.projection());
    let [front, back, end] = [outline.front, outline.back, outline.base].map(|x| at(x, 0.0).x);
    let under = canvas.millimetres(outline.heel - blinding::THICKNESS) - 3.0;
    let beside_key = outline.key.map_or(back, |[_, to, _]| at(to, 0.0).x.max(back)) + 5.0;
    let mut mark = |name: &str, share: f64, end: &dyn Fn(Point) -> Point| {
        solved.schedule.find(name).into_iter().for_each(|bar| mark_bar(canvas, bar, share, end));
    };
    mark("trasdos", 0.70, &|from| Point::new(back + 7.0, from.y + 1.0));
    mark("refuerzo", 0.92, &|from| Point::new(back + 7.0, from.y - 1.0));
    mark("intrados", 0.70, &|from| Point::new(front - 5.0, from.y + 1.0));
    mark("horizontal", 0.92, &|from| Point::new(back + 7.0, from.y + 2.0));
    mark("espera_trasdos", 0.95, &|from| Point::new(back + 7.0, from.y + 4.0));
    mark("espera_intrados", 0.95, &|from| Point::new(front - 5.0, from.y + 4.0));
    mark("superior", 0.95, &|from| Point::new(end + 4.0, from.y + 4.0));
    mark("inferior", 0.95, &|_| Point::new(end + 4.0, under));
    mark("longitudinal", 1.0, &|from| Point::new(end + 4.0, from.y + 2.0));
    mark("tacon", 0.8, &|from| Point::new(beside_key, from.y.min(under - 4.0) - 1.0));
    mark("longitudinal_tacon", 0.0, &|from| Point::new(beside_key, from.y.min(under - 8.0) - 1.5));
}
