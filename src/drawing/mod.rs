//! Scaled drawings, written as SVG.
//!
//! A [`Canvas`] works in millimetres of paper with y upwards. Geometry is drawn first; labels wait until the end and
//! then each takes the nearest spot that is clear of lines and of other labels, so a drawing stays legible whatever
//! its proportions. The sheet is then cut to fit all that was drawn.

pub mod geometry;
mod labels;
mod plot;
mod style;
mod svg;

pub use labels::{Rectangle, Text, symbols};
pub use plot::Axis;
pub use style::{Fill, Pen};

use labels::Label;

/// A point of the paper, in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn moved(self, right: f64, up: f64) -> Self {
        Self::new(self.x + right, self.y + up)
    }

    /// The point `share` of the way to `other`.
    pub fn towards(self, other: Self, share: f64) -> Self {
        self.moved((other.x - self.x) * share, (other.y - self.y) * share)
    }

    pub fn distance(self, other: Self) -> f64 {
        libm::hypot(other.x - self.x, other.y - self.y)
    }
}

/// On the paper, from and to along each axis of the world.
pub fn rectangle(at: impl Fn(f64, f64) -> Point, x: [f64; 2], y: [f64; 2]) -> [Point; 4] {
    geometry::corners([x, y]).map(|[x, y]| at(x, y))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Left,
    Right,
    Up,
    Down,
    /// On the point itself, if there is room.
    Centre,
}

#[derive(Clone, Debug)]
pub struct Drawing {
    pub svg: String,
    pub width_mm: f64,
}

enum Shape {
    Path { points: Vec<Point>, fill: Fill, pen: Pen, closed: bool },
    Dot { centre: Point, radius: f64 },
    Words { text: Text, area: Rectangle },
}

pub struct Canvas {
    /// Millimetres of paper for each unit of the world.
    scale: f64,
    shapes: Vec<Shape>,
    labels: Vec<Label>,
}

impl Canvas {
    /// The largest scale at which a `world` of that width and height fits that much `paper`.
    pub fn fitting(world: [f64; 2], paper: [f64; 2]) -> Self {
        Self { scale: (paper[0] / world[0]).min(paper[1] / world[1]), shapes: Vec::new(), labels: Vec::new() }
    }

    /// From the world's coordinates to the paper's.
    pub fn projection(&self) -> impl Fn(f64, f64) -> Point + Copy + use<> {
        let scale = self.scale;
        move |x, y| Point::new(x * scale, y * scale)
    }

    pub fn millimetres(&self, length: f64) -> f64 {
        length * self.scale
    }

    pub fn polygon(&mut self, points: &[Point], fill: Fill, pen: Pen) {
        self.shapes.push(Shape::Path { points: points.to_vec(), fill, pen, closed: true });
    }

    /// A fill that goes under all that is drawn so far.
    pub fn backdrop(&mut self, points: &[Point], fill: Fill) {
        self.shapes.insert(0, Shape::Path { points: points.to_vec(), fill, pen: Pen::None, closed: true });
    }

    pub fn line(&mut self, points: &[Point], pen: Pen) {
        self.shapes.push(Shape::Path { points: points.to_vec(), fill: Fill::None, pen, closed: false });
    }

    pub fn dot(&mut self, centre: Point, radius: f64) {
        self.shapes.push(Shape::Dot { centre, radius });
    }

    pub fn arrow(&mut self, from: Point, to: Point, pen: Pen) {
        let length = from.distance(to);
        let head = pen.arrowhead();
        if length < head {
            return;
        }
        let neck = to.towards(from, head / length);
        let (across_x, across_y) = ((to.y - neck.y) * 0.3, (neck.x - to.x) * 0.3);
        self.line(&[from, neck], pen);
        self.polygon(
            &[to, neck.moved(across_x, across_y), neck.moved(-across_x, -across_y)],
            Fill::Ink(pen),
            Pen::None,
        );
    }

    /// The directions of x and y, beside a plan.
    pub fn compass(&mut self, origin: Point) {
        for (tip, side, axis) in
            [(origin.moved(7.0, 0.0), Direction::Right, "x"), (origin.moved(0.0, 7.0), Direction::Up, "y")]
        {
            self.arrow(origin, tip, Pen::Thin);
            self.label(tip, side, symbols(axis));
        }
    }

    /// A spread load: arrows from the line `tails` to the line `heads`.
    pub fn load(&mut self, tails: [Point; 2], heads: [Point; 2]) {
        self.polygon(&[tails[0], tails[1], heads[1], heads[0]], Fill::Load, Pen::Load);
        let count = (heads[0].distance(heads[1]) / 4.5).ceil().max(1.0);
        for arrow in 0..=count as usize {
            let share = arrow as f64 / count;
            self.arrow(tails[0].towards(tails[1], share), heads[0].towards(heads[1], share), Pen::Load);
        }
    }

    /// A coil between two points.
    pub fn spring(&mut self, from: Point, to: Point) {
        let length = from.distance(to).max(1e-9);
        let (x, y) = ((to.y - from.y) / length, (from.x - to.x) / length);
        let turns =
            [(0.0, 0.0), (0.2, 0.0), (0.275, 1.0), (0.425, -1.0), (0.575, 1.0), (0.725, -1.0), (0.8, 0.0), (1.0, 0.0)];
        self.line(&turns.map(|(share, side)| from.towards(to, share).moved(x * side, y * side)), Pen::Thin);
    }

    /// A water table, with the usual triangle near its start.
    pub fn water_level(&mut self, points: &[Point]) {
        self.line(points, Pen::Water);
        let tip = points[0].towards(points[1], (2.5 / points[0].distance(points[1])).min(1.0));
        self.polygon(&[tip, tip.moved(-1.1, 1.8), tip.moved(1.1, 1.8)], Fill::Ink(Pen::Water), Pen::None);
    }

    /// A text that stays where it is put.
    pub fn text(&mut self, anchor: Point, direction: Direction, text: impl Into<Text>) {
        self.shapes.push(Label { anchor, direction, text: text.into() }.fixed());
    }

    /// A label near `anchor`, on the side `direction` if it is free.
    pub fn label(&mut self, anchor: Point, direction: Direction, text: impl Into<Text>) {
        self.labels.push(Label { anchor, direction, text: text.into() });
    }

    /// A label at the end of a leader that starts on `target`.
    pub fn callout(&mut self, target: Point, end: Point, text: impl Into<Text>) {
        self.line(&[target, end], Pen::Thin);
        self.label(end, if end.x < target.x { Direction::Left } else { Direction::Right }, text);
    }

    /// Dimensions the width (`Up`, `Down`) or the height (`Left`, `Right`) between two points, on a line `offset`
    /// beyond the farther of them.
    pub fn dimension(&mut self, a: Point, b: Point, side: Direction, offset: f64, text: impl Into<Text>) {
        let onto = |point: Point| match side {
            Direction::Left => Point::new(a.x.min(b.x) - offset, point.y),
            Direction::Right => Point::new(a.x.max(b.x) + offset, point.y),
            Direction::Up => Point::new(point.x, a.y.max(b.y) + offset),
            Direction::Down | Direction::Centre => Point::new(point.x, a.y.min(b.y) - offset),
        };
        let ends = [onto(a), onto(b)];
        if ends[0].distance(ends[1]) < 1e-6 {
            return;
        }
        self.line(&ends, Pen::Thin);
        for (from, end) in [a, b].into_iter().zip(ends) {
            let reach = from.distance(end).max(1e-9);
            self.line(&[from.towards(end, (0.8 / reach).min(1.0)), from.towards(end, 1.0 + 1.0 / reach)], Pen::Faint);
            self.line(&[end.moved(-0.6, -0.6), end.moved(0.6, 0.6)], Pen::Tick);
        }
        let text = text.into();
        let is_level = matches!(side, Direction::Up | Direction::Down);
        match is_level && (text.width() + 1.0 > ends[0].distance(ends[1])) {
            // It goes on the line, past the second point.
            true if b.x > a.x => self.label(ends[1].moved(0.5, 0.0), Direction::Right, text),
            true => self.label(ends[1].moved(-0.5, 0.0), Direction::Left, text),
            false => self.label(ends[0].towards(ends[1], 0.5), side, text),
        }
    }

    pub fn finish(mut self) -> Drawing {
        labels::place(std::mem::take(&mut self.labels), &mut self.shapes);
        svg::write(&self.shapes)
    }
}
