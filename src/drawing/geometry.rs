//! Plane geometry in metres, which the annex's figures and the CAD sheets share.

use crate::calc::numeric::extremes;

/// A point, with y upwards.
pub type XY = [f64; 2];
pub type Line = [XY; 2];
/// From and to, along each axis.
pub type Extent = [[f64; 2]; 2];

pub fn distance(from: XY, to: XY) -> f64 {
    libm::hypot(to[0] - from[0], to[1] - from[1])
}

/// The point that share of the way along a line.
pub fn between([from, to]: Line, share: f64) -> XY {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

/// The point with that coordinate along an axis, and that other across it.
pub fn on_axis(axis: usize, along: f64, across: f64) -> XY {
    if axis == 0 { [along, across] } else { [across, along] }
}

pub fn about(middle: f64, width: f64) -> [f64; 2] {
    [middle - width / 2.0, middle + width / 2.0]
}

/// `count` values, evenly from one end to the other.
pub fn spread([from, to]: [f64; 2], count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |one| from + (to - from) * if count > 1 { one as f64 / (count - 1) as f64 } else { 0.5 })
}

/// As many values as fit between two ends, exactly so far apart, and at least one.
pub fn spaced([from, to]: [f64; 2], spacing: f64) -> impl Iterator<Item = f64> + Clone {
    let gaps = ((to - from) / spacing + 1e-9).floor().max(0.0);
    spread(about((from + to) / 2.0, gaps * spacing), gaps as usize + 1)
}

/// The same line, so far to its left.
pub fn shifted([from, to]: Line, offset: f64) -> Line {
    let share = offset / distance(from, to);
    [from, to].map(|[x, y]| [x + share * (from[1] - to[1]), y + share * (to[0] - from[0])])
}

/// Anticlockwise, from the one where both axes start.
pub fn corners([x, y]: Extent) -> [XY; 4] {
    [[x[0], y[0]], [x[1], y[0]], [x[1], y[1]], [x[0], y[1]]]
}

pub fn extent_of(points: &[XY]) -> Extent {
    [0, 1].map(|axis| extremes(points.iter().map(|point| point[axis])))
}

/// The sides of a ring that have some length.
pub fn sides(ring: &[XY]) -> impl Iterator<Item = Line> {
    let all = ring.iter().zip(ring.iter().cycle().skip(1));
    all.map(|(from, to)| [*from, *to]).filter(|[from, to]| distance(*from, *to) > 1e-9)
}

/// The part of a line that lies at least `cover` inside a convex, anticlockwise ring, if any does.
pub fn clipped(ring: &[XY], cover: f64, line: Line) -> Option<Line> {
    let mut shares = [0.0_f64, 1.0];
    for [from, to] in sides(ring) {
        let inside = |[x, y]: XY| {
            ((to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0])) / distance(from, to) - cover + 1e-9
        };
        match line.map(inside) {
            [a, b] if a < 0.0 && b < 0.0 => return None,
            [a, b] if a < 0.0 => shares[0] = shares[0].max(a / (a - b)),
            [a, b] if b < 0.0 => shares[1] = shares[1].min(a / (a - b)),
            _ => {}
        }
    }
    (shares[0] < shares[1]).then(|| shares.map(|share| between(line, share)))
}

/// The part of a path between two distances from its start.
pub fn stretch(path: &[XY], [start, end]: [f64; 2]) -> Vec<XY> {
    let (mut covered, mut points) = (0.0, Vec::new());
    for leg in path.windows(2) {
        let length = distance(leg[0], leg[1]);
        if length > 0.0 && covered + length > start && covered < end {
            let [from, to] =
                [start, end].map(|at| between([leg[0], leg[1]], ((at - covered) / length).clamp(0.0, 1.0)));
            points.extend(points.is_empty().then_some(from).into_iter().chain([to]));
        }
        covered += length;
    }
    points
}
