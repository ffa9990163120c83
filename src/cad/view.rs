//! One drawing of a sheet, at true size in metres.

use super::entity::{Entity, Layer, Shape};
use crate::calc::Quantity;
use crate::drawing::geometry::{Line, XY, distance, stretch};
use crate::drawing::{Direction, Point};

/// A length below this, in metres, is not dimensioned.
const NOTHING: f64 = 5e-4;

/// A bar's number in the schedule, and its bars as a drawing writes them.
#[derive(Clone, Debug)]
pub struct Mark {
    pub number: usize,
    pub bars: String,
}

impl Mark {
    /// With some more words.
    pub fn and(self, words: &str) -> Self {
        Self { bars: format!("{} {words}", self.bars), ..self }
    }
}

pub(super) struct Measure {
    pub ends: [Point; 2],
    /// From the points towards the dimension's line, of unit length.
    pub outwards: Point,
    /// Counted from the view's edge. Without one the line goes beside the points.
    pub row: Option<u8>,
    pub name: &'static str,
    pub result: Option<Quantity>,
}

#[derive(Default)]
pub struct View {
    pub(super) title: String,
    /// The bar that the view is of.
    pub(super) number: Option<usize>,
    pub(super) entities: Vec<Entity>,
    pub(super) measures: Vec<Measure>,
    pub(super) marks: Vec<(Point, Mark)>,
    pub(super) labels: Vec<(Point, Direction, String)>,
}

fn point([x, y]: XY) -> Point {
    Point::new(x, y)
}

pub(super) fn unit(side: Direction) -> Point {
    point(match side {
        Direction::Left => [-1.0, 0.0],
        Direction::Right => [1.0, 0.0],
        Direction::Up | Direction::Centre => [0.0, 1.0],
        Direction::Down => [0.0, -1.0],
    })
}

impl View {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn of_bar(mark: Mark) -> Self {
        Self { number: Some(mark.number), ..Self::new(mark.bars) }
    }

    fn path(&mut self, layer: Layer, points: &[XY], is_closed: bool, result: Option<Quantity>) {
        let mut points: Vec<_> = points.iter().copied().map(point).collect();
        points.dedup_by(|next, kept| next.distance(*kept) < 1e-9);
        if points.len() > 1 {
            self.entities.push(Entity { layer, shape: Shape::Path { points, is_closed }, result });
        }
    }

    pub fn line(&mut self, layer: Layer, points: &[XY]) {
        self.path(layer, points, false, None);
    }

    pub fn ring(&mut self, layer: Layer, corners: &[XY]) {
        self.path(layer, corners, true, None);
    }

    pub fn rectangle(&mut self, layer: Layer, x: [f64; 2], y: [f64; 2]) {
        self.entities.push(Entity::rectangle(layer, x, y));
    }

    pub fn circle(&mut self, layer: Layer, centre: XY, diameter: f64, result: impl Into<Option<Quantity>>) {
        let shape = Shape::Circle { centre: point(centre), radius: diameter / 2.0 };
        self.entities.push(Entity { layer, shape, result: result.into() });
    }

    /// The axis of a bar. Each of its `laps`, between two distances from its start, is drawn again, so that together
    /// they are as long as `length`.
    pub fn bar(&mut self, layer: Layer, axis: &[XY], laps: &[[f64; 2]], length: impl Into<Option<Quantity>>) {
        let length = length.into();
        self.path(layer, axis, false, length);
        laps.iter().for_each(|lap| self.path(Layer::Laps, &stretch(axis, *lap), false, length));
    }

    /// The width (`Up`, `Down`) or the height (`Left`, `Right`) between two points, on that row outside the view.
    pub fn dimension(&mut self, ends: Line, side: Direction, row: u8, result: impl Into<Option<Quantity>>) {
        let (axis, result) = (usize::from(matches!(side, Direction::Left | Direction::Right)), result.into());
        if (ends[1][axis] - ends[0][axis]).abs() > NOTHING {
            self.measures.push(Measure {
                ends: ends.map(point),
                outwards: unit(side),
                row: Some(row),
                name: "",
                result,
            });
        }
    }

    /// Each step between some points, on the first row.
    pub fn chain(&mut self, stops: &[XY], side: Direction) {
        stops.windows(2).for_each(|pair| self.dimension([pair[0], pair[1]], side, 1, None));
    }

    /// The distance between two points, close beside them.
    pub fn beside(&mut self, ends: Line, side: Direction, name: &'static str, result: impl Into<Option<Quantity>>) {
        let ([from, to], wanted) = (ends, unit(side));
        let length = distance(from, to);
        if length > NOTHING {
            let [x, y] = [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
            let outwards = point(if x * wanted.x + y * wanted.y < 0.0 { [-x, -y] } else { [x, y] });
            self.measures.push(Measure { ends: ends.map(point), outwards, row: None, name, result: result.into() });
        }
    }

    /// A leader from a bar to its mark, which goes to the right of the view.
    pub fn mark(&mut self, target: XY, mark: impl Into<Option<Mark>>) {
        self.marks.extend(mark.into().map(|mark| (point(target), mark)));
    }

    pub fn has_mark(&self, number: usize) -> bool {
        self.marks.iter().any(|(_, mark)| mark.number == number)
    }

    /// Words near a point, on that side if it is free.
    pub fn label(&mut self, anchor: XY, side: Direction, words: impl Into<String>) {
        self.labels.push((point(anchor), side, words.into()));
    }
}
