//! Scheduled bars in a section's drawing, where they truly lie, and each one's sketch for the schedule.

use super::bend::Leg;
use super::{Bend, Form, Schedule, ScheduledBar, Twin, XY};
use crate::drawing::{Canvas, Direction, Drawing, Pen, Point};
use crate::print::Printer;

/// A sketch's long legs and its short ones, in millimetres.
const LONG: f64 = 20.0;
const SHORT: f64 = 3.6;

pub fn draw_bars(canvas: &mut Canvas, schedule: &Schedule) {
    let at = canvas.projection();
    for bar in &schedule.0 {
        match &bar.form {
            Form::Bent { bend, .. } => {
                for copy in &bend.copies {
                    let points = bend.vertices().into_iter().map(|point| copy.of(point)).map(|[x, y]| at(x, y));
                    canvas.line(&points.collect::<Vec<_>>(), Pen::Steel);
                }
            }
            Form::Along { lines, each } => {
                let radius = (canvas.millimetres(bar.diameter.value) / 2.0).max(0.2);
                for [from, to] in lines.iter().map(|line| line.map(|[x, y]| at(x, y))) {
                    let share = |one: usize| if *each > 1 { one as f64 / (each - 1) as f64 } else { 0.5 };
                    (0..*each).for_each(|one| canvas.dot(from.towards(to, share(one)), radius));
                }
            }
        }
    }
}

/// Where a bar's pieces overlap, drawn heavier and dimensioned on that side.
pub fn draw_laps(canvas: &mut Canvas, printer: &Printer, bar: &ScheduledBar, side: Direction, offset: f64) {
    let (Form::Bent { bend, laps: Some(laps) }, at) = (&bar.form, canvas.projection()) else { return };
    for lap in bar.overlaps() {
        let [from, to] = lap.map(|distance| bend.at(distance)).map(|[x, y]| at(x, y));
        canvas.line(&[from, to], Pen::Lap);
        canvas.dimension(from, to, side, offset, format!("Solape {}", printer.figure(laps.length)));
    }
}

/// A leader from `share` of the way along a bar's longest leg, or along its first line, to its mark and its bars.
/// `end` gives the leader's end from its start.
pub fn mark_bar(canvas: &mut Canvas, bar: &ScheduledBar, share: f64, end: impl Fn(Point) -> Point) {
    let at = canvas.projection();
    let ([from, to], share): ([XY; 2], f64) = match &bar.form {
        Form::Bent { bend, .. } => {
            let (leg, vertices) = (longest(bend), bend.vertices());
            let copy = bend.copies.first().copied().unwrap_or(Twin::ITSELF);
            ([copy.of(vertices[leg]), copy.of(vertices[leg + 1])], share)
        }
        // On a bar, and not between two.
        Form::Along { lines, each } if *each > 1 => (lines[0], (share * (each - 1) as f64).round() / (each - 1) as f64),
        Form::Along { lines, .. } => (lines[0], 0.5),
    };
    let target = at(from[0], from[1]).towards(at(to[0], to[1]), share);
    canvas.callout(target, end(target), bar.label());
}

pub(super) fn longest(bend: &Bend) -> usize {
    crate::calc::numeric::first_greatest(0..bend.legs.len(), |leg| bend.legs[*leg].length.value).unwrap_or_default()
}

/// Its legs, with those that go on in one straight line as one.
pub(super) fn straightened(bend: &Bend) -> Vec<Leg> {
    let mut legs = bend.legs.clone();
    legs.dedup_by(|next, leg| {
        let is_in_line = next.heading == leg.heading;
        if is_in_line {
            leg.length = leg.length.supposing(leg.length.value + next.length.value);
        }
        is_in_line
    });
    legs
}

/// Not to scale, with its longest leg lying level and each distinct length written once.
fn draw_sketch(canvas: &mut Canvas, printer: &Printer, bend: &Bend, start: Point) {
    let main = bend.legs[longest(bend)];
    let ([cos, sin], mut points) = (main.heading.0, vec![start]);
    let legs = straightened(bend);
    // A hook that ends a closed link would lie on its sides.
    let is_closed = bend.legs.len() == 6;
    for (position, leg) in legs.iter().enumerate() {
        let [x, y] = leg.heading.0;
        let [x, y] = [x * cos + y * sin, y * cos - x * sin];
        let is_long = x.abs() > 0.9 && leg.length.value > 0.4 * main.length.value;
        let is_hook = is_closed && position % 5 == 0;
        let length = if is_hook {
            SHORT * 0.8
        } else if is_long {
            LONG
        } else if x.abs() > 0.9 {
            2.0 * SHORT
        } else {
            SHORT
        };
        let from = points[position];
        points.push(from.moved(x * length, y * length));
    }
    canvas.line(&points, Pen::Steel);
    let centre = points[0].towards(points[points.len() - 1], 0.5);
    let centre =
        points.iter().zip(2..).fold(centre, |mean, (point, count)| mean.towards(*point, 1.0 / f64::from(count)));
    for (position, leg) in legs.iter().enumerate() {
        if legs[..position].iter().any(|other| other.length.is(leg.length)) {
            continue;
        }
        let (from, to) = (points[position], points[position + 1]);
        let middle = from.towards(to, 0.5);
        let is_level = (to.x - from.x).abs() > 2.0 * (to.y - from.y).abs();
        // Inside a bend if it is open, so that the row stays low.
        let side = match (is_level, middle.y < centre.y - 1e-6, middle.x < centre.x) {
            (true, is_below, _) => {
                if is_below {
                    Direction::Up
                } else {
                    Direction::Down
                }
            }
            (false, _, is_left) => {
                if is_left {
                    Direction::Left
                } else {
                    Direction::Right
                }
            }
        };
        canvas.label(middle, side, printer.fixed(leg.length.value, crate::calc::measure::LENGTH).number());
    }
}

pub(super) fn sketch(printer: &Printer, bend: &Bend) -> Drawing {
    let mut canvas = Canvas::fitting([1.0, 1.0], [1.0, 1.0]);
    draw_sketch(&mut canvas, printer, bend, Point::new(0.0, 0.0));
    canvas.finish()
}

impl Schedule {
    /// The sketches of all its bent bars, three to a row.
    pub fn shapes(&self, printer: &Printer) -> Drawing {
        let mut canvas = Canvas::fitting([1.0, 1.0], [1.0, 1.0]);
        let bent = self
            .0
            .iter()
            .filter_map(|bar| if let Form::Bent { bend, .. } = &bar.form { Some((bar, bend)) } else { None });
        for (position, (bar, bend)) in bent.enumerate() {
            let start = Point::new(52.0 * (position % 3) as f64, -19.0 * (position / 3) as f64);
            draw_sketch(&mut canvas, printer, bend, start);
            canvas.label(start.moved(LONG / 2.0, 5.0), Direction::Up, bar.label());
        }
        canvas.finish()
    }
}
