//! A line across the section: the ground, a water table or the top of a stratum.

use crate::calc::numeric::{extremes, first_greatest, interpolate};

/// Points from left to right, continued level past both ends.
#[derive(Clone, Debug)]
pub struct Line(pub Vec<[f64; 2]>);

impl Line {
    pub fn level(y: f64) -> Self {
        Self(vec![[0.0, y]])
    }

    /// A vertical face leans by a millimetre, so that every x has one y.
    pub fn through(mut points: Vec<[f64; 2]>) -> Self {
        for next in 1..points.len() {
            if points[next][0] <= points[next - 1][0] {
                points[next][0] = points[next - 1][0] + 1e-3;
            }
        }
        Self(points)
    }

    pub fn at(&self, x: f64) -> f64 {
        interpolate(&self.0, x)
    }

    pub fn ends(&self) -> [f64; 2] {
        [self.0[0][0], self.0[self.0.len() - 1][0]]
    }

    /// The vertices strictly between two abscissae.
    pub fn between(&self, [from, to]: [f64; 2]) -> &[[f64; 2]] {
        let start = self.0.partition_point(|point| point[0] <= from);
        &self.0[start..self.0.partition_point(|point| point[0] < to).max(start)]
    }

    /// Its straight pieces between two abscissae.
    pub fn pieces(&self, [from, to]: [f64; 2]) -> impl Iterator<Item = [[f64; 2]; 2]> {
        let ends = self.between([from, to]).iter().copied().chain([[to, self.at(to)]]);
        ends.scan([from, self.at(from)], |start, end| Some([std::mem::replace(start, end), end]))
    }

    /// Without the vertices that move it by less than `tolerance` (Douglas and Peucker).
    pub fn simplified(&self, tolerance: f64) -> Self {
        let (mut kept, mut pending) = (vec![self.0[0]], vec![&self.0[..]]);
        while let Some(run) = pending.pop() {
            let [[x0, y0], [x1, y1]] = [run[0], run[run.len() - 1]];
            let offset = |position: &usize| {
                let [x, y] = run[*position];
                ((y - y0) * (x1 - x0) - (x - x0) * (y1 - y0)).abs() / libm::hypot(x1 - x0, y1 - y0)
            };
            match first_greatest(1..run.len() - 1, offset).filter(|farthest| offset(farthest) > tolerance) {
                Some(corner) => pending.extend([&run[corner..], &run[..=corner]]),
                None => kept.push([x1, y1]),
            }
        }
        Self(kept)
    }

    /// Slices are cut at the vertices of the ground, so it needs one over every corner of a structure.
    pub fn with_vertices_at(mut self, abscissae: impl IntoIterator<Item = f64>) -> Self {
        for x in abscissae {
            if self.0.iter().all(|point| (point[0] - x).abs() > 2e-3) {
                self.0.insert(self.0.partition_point(|point| point[0] < x), [x, self.at(x)]);
            }
        }
        self
    }

    /// This water table, but following a `ground` that falls under it towards the left.
    pub fn seeping_from(self, ground: &Self) -> Self {
        let ([left, lowest], level) = (ground.0[0], self.at(0.0));
        if lowest >= level {
            return self;
        }
        let spring = left * (ground.at(0.0) - level) / (ground.at(0.0) - lowest);
        Self::through([&[[left, lowest], [spring, level]], &self.0[..]].concat())
    }

    /// The length along it from its first point to `x`.
    pub fn station(&self, x: f64) -> f64 {
        self.pieces([self.0[0][0], x]).map(|[from, to]| libm::hypot(to[0] - from[0], to[1] - from[1])).sum()
    }

    /// The x at that length along it, within its ends.
    pub fn abscissa(&self, station: f64) -> f64 {
        let mut left = station.max(0.0);
        for pair in self.0.windows(2) {
            let length = libm::hypot(pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]);
            if left <= length {
                return pair[0][0] + (pair[1][0] - pair[0][0]) * left / length;
            }
            left -= length;
        }
        self.ends()[1]
    }

    /// From its lowest point to its highest.
    pub fn relief(&self) -> f64 {
        let [low, high] = extremes(self.0.iter().map(|point| point[1]));
        high - low
    }

    pub fn mirrored(&self) -> Self {
        Self(self.0.iter().rev().map(|[x, y]| [-x, *y]).collect())
    }
}
