//! Slip surfaces, and where they meet lines.

use super::line::Line;
use crate::calc::numeric::{extremes, interpolate};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    pub x: f64,
    pub y: f64,
    pub radius: f64,
}

#[derive(Clone, Copy, Debug)]
pub enum Surface<'a> {
    /// Its lower half.
    Circle(Circle),
    Polyline(&'a [[f64; 2]]),
    /// A circle that runs along the rock where it would enter it.
    Riding(Circle, &'a Line),
}

impl Circle {
    /// Through two points. `bulge` is the half central angle, as a share of the most that keeps to the lower half.
    pub fn through([xa, ya]: [f64; 2], [xb, yb]: [f64; 2], bulge: f64) -> Self {
        let (dx, dy) = (xb - xa, yb - ya);
        let offset = 0.5 / libm::tan(bulge * libm::atan2(dx, dy.abs()));
        Self {
            x: (xa + xb) / 2.0 - dy * offset,
            y: (ya + yb) / 2.0 + dx * offset,
            radius: ((dx * dx + dy * dy) * (0.25 + offset * offset)).sqrt(),
        }
    }

    pub fn at(&self, x: f64) -> f64 {
        self.y - ((self.radius - (x - self.x)) * (self.radius + (x - self.x))).max(0.0).sqrt()
    }
}

impl Surface<'_> {
    pub fn at(&self, x: f64) -> f64 {
        match self {
            Self::Circle(circle) => circle.at(x),
            Self::Polyline(points) => interpolate(points, x),
            Self::Riding(circle, rock) => circle.at(x).max(rock.at(x)),
        }
    }

    pub fn vertices(&self) -> &[[f64; 2]] {
        if let Self::Polyline(points) = self { points } else { &[] }
    }

    /// The most that the surface, or the circle of one that rides, lies below `line` within `range`; negative if above.
    pub fn depth_below(&self, line: &Line, range: [f64; 2]) -> f64 {
        match self {
            Self::Circle(circle) | Self::Riding(circle, _) => {
                // On each piece the arc is deepest where it runs parallel to it.
                let deepest = line.pieces(range).map(|[[x0, y0], [x1, y1]]| {
                    let x = (circle.x + circle.radius * (y1 - y0) / ((x1 - x0).powi(2) + (y1 - y0).powi(2)).sqrt())
                        .max(x0)
                        .min(x1);
                    y0 + (y1 - y0) * (x - x0) / (x1 - x0) - circle.at(x)
                });
                deepest.fold(f64::MIN, f64::max)
            }
            Self::Polyline(points) => {
                let corners =
                    points.iter().chain(line.between(range)).map(|point| point[0].max(range[0]).min(range[1]));
                corners.map(|x| line.at(x) - self.at(x)).fold(f64::MIN, f64::max)
            }
        }
    }

    /// Calls `found` with each x within `range` where the surface is `drop` below `line`.
    pub fn crossings(&self, line: &Line, drop: f64, range: [f64; 2], mut found: impl FnMut(f64)) {
        let Self::Riding(circle, rock) = *self else { return self.plain_crossings(line, drop, range, found) };
        for part in [Self::Circle(circle), Surface::Polyline(&rock.0)] {
            part.plain_crossings(line, drop, range, |x| {
                if part.at(x) >= self.at(x) - 1e-9 {
                    found(x);
                }
            });
        }
    }

    /// Calls `found` with each distance from `start` at which a straight line may meet the surface, and with some others.
    pub fn meetings_with(&self, start: [f64; 2], along: [f64; 2], found: &mut impl FnMut(f64)) {
        let (circle, points) = match *self {
            Self::Circle(circle) => (Some(circle), &[][..]),
            Self::Polyline(points) => (None, points),
            Self::Riding(circle, rock) => (Some(circle), &rock.0[..]),
        };
        if let Some(circle) = circle {
            let (x, y) = (circle.x - start[0], circle.y - start[1]);
            let (nearest, off) = (x * along[0] + y * along[1], x * along[1] - y * along[0]);
            let half = ((circle.radius - off) * (circle.radius + off)).sqrt();
            [nearest - half, nearest + half].into_iter().for_each(&mut *found);
        }
        // A line goes on level past its ends.
        let ends = points.first().into_iter().chain(points.last()).map(|point| (point, 0.0));
        let pieces = points.windows(2).map(|pair| (&pair[0], (pair[1][1] - pair[0][1]) / (pair[1][0] - pair[0][0])));
        for ([x, y], gradient) in pieces.chain(ends) {
            found((y + gradient * (start[0] - x) - start[1]) / (along[1] - gradient * along[0]));
        }
    }

    fn plain_crossings(&self, line: &Line, drop: f64, range: [f64; 2], mut found: impl FnMut(f64)) {
        for [[x0, y0], [x1, y1]] in line.pieces(range) {
            let gradient = (y1 - y0) / (x1 - x0);
            let on_line = |x: f64| y0 - drop + gradient * (x - x0);
            match self {
                Self::Circle(circle) | Self::Riding(circle, _) => {
                    let (height, stretch) = (on_line(circle.x) - circle.y, 1.0 + gradient * gradient);
                    let spread = (circle.radius.powi(2) * stretch - height * height).sqrt();
                    let roots = [-spread, spread].map(|spread| circle.x + (spread - gradient * height) / stretch);
                    roots
                        .into_iter()
                        .filter(|x| (x0 - 1e-9..=x1 + 1e-9).contains(x) && on_line(*x) <= circle.y + 1e-9)
                        .for_each(&mut found);
                }
                Self::Polyline(points) => {
                    let gap = |x: f64| on_line(x) - interpolate(points, x);
                    let mut from = x0;
                    for to in points.iter().map(|point| point[0]).filter(|x| *x > x0 && *x < x1).chain([x1]) {
                        let (before, after) = (gap(from), gap(to));
                        if before * after <= 0.0 && before != after {
                            found(from + (to - from) * before / (before - after));
                        }
                        from = to;
                    }
                }
            }
        }
    }
}

impl Line {
    /// Where it passes from one side of `other` to the other, or comes to touch it, between two abscissae.
    pub fn meetings(&self, other: &Self, range: [f64; 2]) -> Vec<f64> {
        let mut all = Vec::new();
        Surface::Polyline(&self.0).crossings(other, 0.0, range, |x| all.push(x));
        all
    }

    /// The lower of the two lines at every x.
    pub fn kept_under(&self, other: &Self) -> Self {
        let mut abscissae: Vec<_> = self.0.iter().chain(&other.0).map(|point| point[0]).collect();
        abscissae.extend(self.meetings(other, extremes(abscissae.iter().copied())));
        abscissae.sort_by(f64::total_cmp);
        abscissae.dedup_by(|next, kept| *next - *kept < 1e-6);
        Self(abscissae.into_iter().map(|x| [x, self.at(x).min(other.at(x))]).collect())
    }
}
