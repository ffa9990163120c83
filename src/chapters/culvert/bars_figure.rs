//! The drawing of the box's reinforcement: its scheduled bars where they lie, with their marks, laps and links.

use super::SolvedCulvert;
use super::outline::Outline;
use super::places::{Family, PLACES};
use crate::calc::Quantity;
use crate::calc::measure::LENGTH;
use crate::concrete::schedule::{Line, ScheduledBar, draw_bars, draw_laps, mark_bar};
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::geometry::spread;
use crate::drawing::{Canvas, Drawing, Pen, Point};
use crate::print::Printer;

pub fn reinforcement(printer: &Printer, solved: &SolvedCulvert) -> Drawing {
    let (outline, schedule) = (Outline::of(&solved.analysis), &solved.detailing.schedule);
    let Outline { width, height, wall, floor, soffit, overhang, .. } = outline;
    let mut canvas = Canvas::fitting([width + 2.0 * overhang, height], [108.0, 80.0]);
    let at = canvas.projection();
    outline.draw(&mut canvas);
    draw_bars(&mut canvas, schedule);
    links(&mut canvas, printer, solved);
    let thick = canvas.millimetres(wall.max(floor).max(height - soffit));
    for (name, side) in [("at1", Down), ("at2", Up), ("at3", Right), ("at4", Left), ("at6", Down), ("at7", Up)] {
        schedule.find(name).into_iter().for_each(|bar| draw_laps(&mut canvas, printer, bar, side, 2.0));
    }
    let [left, inner, sole, ceiling, top] =
        [at(-overhang, 0.0).x, at(wall, 0.0).x, at(0.0, floor).y, at(0.0, soffit).y, at(0.0, height).y];
    let mut mark = |name: &str, share: f64, end: &dyn Fn(Point) -> Point| {
        schedule.find(name).into_iter().for_each(|bar| mark_bar(&mut canvas, bar, share, end));
    };
    mark("at1", 0.72, &|from| Point::new(from.x + 3.0, -5.0));
    mark("at2", 0.40, &|from| Point::new(from.x + 2.0, sole + 4.0));
    mark("at3", 0.50, &|from| Point::new(inner + 4.0, from.y));
    mark("at4", 0.50, &|from| Point::new(left - 4.0, from.y));
    mark("at6", 0.40, &|from| Point::new(from.x + 2.0, ceiling - 4.0));
    mark("at7", 0.72, &|from| Point::new(from.x + 3.0, top + 5.0));
    mark("at8", 0.50, &|from| from.moved(4.0, 5.0));
    for (name, end) in [
        ("lazo_inferior_losa", Point::new(left - 4.0, -4.0)),
        ("lazo_inferior_hastial", Point::new(left - 4.0, thick + 6.0)),
        ("lazo_superior_losa", Point::new(left - 4.0, top + 4.0)),
        ("lazo_superior_hastial", Point::new(left - 4.0, top - thick - 6.0)),
    ] {
        mark(name, 0.85, &|_| end);
    }
    let shape = solved.analysis.culvert.shape;
    let metres = |quantity| printer.figure(quantity).number();
    let right = width + overhang;
    for (from, to, length) in [(0.0, floor, shape.floor), (floor, soffit, shape.height), (soffit, height, shape.roof)] {
        canvas.dimension(at(right, from), at(right, to), Right, 3.0, metres(length));
    }
    for (from, to, length) in
        [(wall, 0.0, shape.wall), (wall, width - wall, shape.span), (width - wall, width, shape.wall)]
    {
        canvas.dimension(at(from, 0.0), at(to, 0.0), Down, 14.0, metres(length));
    }
    canvas.finish()
}

/// The links at one end of a member, in the left half of the box.
pub struct Zone<'a> {
    pub bar: &'a ScheduledBar,
    /// Floor, wall or roof.
    pub part: usize,
    pub length: Quantity,
    /// Seen edgewise, from the outer face. There are two or more.
    pub links: Vec<Line>,
}

pub fn zones(SolvedCulvert { analysis, design, detailing, .. }: &SolvedCulvert) -> Vec<Zone<'_>> {
    let (Outline { height, wall, floor, soffit, legs: [cx, cy], .. }, r) = (Outline::of(analysis), design.cover.value);
    let zones = detailing.zones.iter().filter_map(|&(position, length)| {
        let (place, spacing) = (&PLACES[position], design.places[position].section.shear?.links?.spacing);
        let link = |along: f64| match (place.family, place.ends[0]) {
            (Family::FloorOuter, _) => [[wall + cx + along, r], [wall + cx + along, floor - r]],
            (Family::RoofOuter, _) => [[wall + cx + along, height - r], [wall + cx + along, soffit + r]],
            (_, 0) => [[r, floor + cy + along], [wall - r, floor + cy + along]],
            _ => [[r, soffit - cy - along], [wall - r, soffit - cy - along]],
        };
        let steps = (length.value / spacing.value - 1e-9).ceil().max(1.0) as usize;
        let links = spread([0.0, length.value], steps + 1).map(link).collect();
        Some(Zone {
            bar: detailing.schedule.find(&format!("cercos_{}", place.id))?,
            part: place.family.part(),
            length,
            links,
        })
    });
    zones.collect()
}

fn links(canvas: &mut Canvas, printer: &Printer, solved: &SolvedCulvert) {
    let (at, width) = (canvas.projection(), Outline::of(&solved.analysis).width);
    for Zone { bar, part, length, links } in zones(solved) {
        for ends in &links {
            canvas.line(&ends.map(|[x, y]| at(x, y)), Pen::Thin);
            canvas.line(&ends.map(|[x, y]| at(width - x, y)), Pen::Thin);
        }
        let (side, clearance) = [(Down, 7.5), (Left, 3.0), (Up, 7.5)][part];
        let [from, to] = [links[0], links[links.len() - 1]].map(|[[x, y], _]| at(x, y));
        canvas.dimension(
            from,
            to,
            side,
            clearance,
            format!("{} en {}", bar.label(), printer.fixed(length.value, LENGTH)),
        );
    }
}
