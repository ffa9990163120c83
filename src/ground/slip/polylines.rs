//! The search for the critical polyline. It starts from the critical circle and from wedges that run along each
//! stratum's top and along the rock, moves one vertex at a time, and then halves the segments and goes on.
//!
//! Where the governing method lacks roots, Janbu's goes over the same ground, so that no mechanism vanishes with them.

use super::line::Line;
use super::methods::{Method, Solution};
use super::rows::RowKind;
use super::surface::Surface;
use super::trial::{Bench, Candidate, FAR_ABOVE_JANBU, Search, Shape, Tally, gathered};

/// tan 70° and tan 45°: steeper segments give false minima.
const STEEPEST_FALL: f64 = 2.747;
const STEEPEST_RISE: f64 = 1.0;
/// The narrowest segment, as a share of the mass.
const NARROWEST: f64 = 1.0 / 50.0;
/// The first and the last step of each round, as shares of the mass's width.
const ROUNDS: [[f64; 2]; 3] = [[0.06, 0.002], [0.02, 0.001], [0.008, 0.0004]];
const FINALISTS: usize = 2;
const MOST_SHEETS: usize = 30;
/// In metres: a block that slides on a sheet is tried so far under it, where the sheet does not hold it.
const UNDER_SHEET: f64 = 0.02;

type Points = Vec<[f64; 2]>;

#[derive(Clone)]
struct Trial {
    points: Points,
    solution: Solution,
}

impl Trial {
    fn factor(&self) -> f64 {
        self.solution.factor
    }

    fn candidate(self) -> Candidate {
        let Self { points, solution } = self;
        Candidate { range: [points[0][0], points[points.len() - 1][0]], shape: Shape::Polyline(points), solution }
    }
}

enum Start<'a> {
    Along(&'a Line),
    Circle(&'a Candidate),
    /// With one vertex, at this point.
    Through([f64; 2]),
}

pub struct Polylines {
    /// By the governing method.
    pub critical: Option<Candidate>,
    /// With Janbu's factor: the worst on which the governing method has no root, or one far above it.
    pub lost: Option<Candidate>,
}

impl Search<'_> {
    pub fn polylines(&self, circles: &[&Candidate], tally: &mut Tally) -> Polylines {
        let rootless = tally.rootless;
        let (mut rough, mut lost) = (self.rough_polylines(circles, tally), None);
        if self.method != Method::Janbu && tally.rootless > rootless {
            let (janbu, mut bench) = (Self { method: Method::Janbu, ..*self }, Bench::default());
            let least = rough.first().map_or(f64::MAX, Trial::factor);
            for found in janbu.rough_polylines(circles, &mut Tally::default()) {
                let solved = self.start_at(&mut bench, found.points.clone());
                if solved.as_ref().is_none_or(|solved| solved.factor() > FAR_ABOVE_JANBU * found.factor()) {
                    lost.get_or_insert(found);
                }
                let lower = solved.filter(|solved| solved.factor() < least);
                rough.extend(lower.map(|start| self.descend(&mut bench, start, ROUNDS[0])));
            }
            tally.add(bench.tally);
            rough.sort_by(|a, b| a.factor().total_cmp(&b.factor()));
        }
        Polylines { critical: self.finest(rough, tally).map(Trial::candidate), lost: lost.map(Trial::candidate) }
    }

    /// One for each start, from the worst up.
    fn rough_polylines(&self, circles: &[&Candidate], tally: &mut Tally) -> Vec<Trial> {
        let sheets = self.section.rows.iter().filter(|row| row.kind == RowKind::Sheet).take(MOST_SHEETS);
        let under = |[x, y]: [f64; 2]| [x, y - UNDER_SHEET];
        let sheets = sheets.map(|row| {
            let mut ends = vec![under(row.head), under(row.at(row.length))];
            ends.sort_by(|a, b| a[0].total_cmp(&b[0]));
            Line::through(ends)
        });
        let sheets: Vec<_> = sheets.collect();
        let starts = self.floors().chain(&sheets).map(Start::Along).chain(self.tips().map(Start::Through));
        let starts: Vec<_> = starts.chain(circles.iter().copied().map(Start::Circle)).collect();
        let begin = |bench: &mut Bench, start: &Start| {
            let start = match start {
                Start::Along(floor) => self.best_wedge(bench, |points, [head, toe]| {
                    // Down at about 55°, and up again at about 30°.
                    let inner =
                        [head[0] + (head[1] - floor.at(head[0])) / 1.4, toe[0] - (toe[1] - floor.at(toe[0])) / 0.6];
                    let margin = 1.01 * NARROWEST * (toe[0] - head[0]);
                    points.extend(
                        [inner[0].max(head[0] + margin), inner[1].min(toe[0] - margin)]
                            .map(|x| [x, floor.at(x) + 0.01]),
                    );
                }),
                Start::Through(point) => self.best_wedge(bench, |points, _| points.push(*point)),
                Start::Circle(circle) => {
                    [4, 8, 3].into_iter().find_map(|chords| self.start_at(bench, self.inscribed(circle, chords)))
                }
            };
            Some(self.descend(bench, start?, ROUNDS[0]))
        };
        gathered(&starts, tally, begin, Trial::factor)
    }

    fn finest(&self, mut best: Vec<Trial>, tally: &mut Tally) -> Option<Trial> {
        best.truncate(FINALISTS);
        let finish = |bench: &mut Bench, trial: &Trial| {
            let finer = |trial: Trial, steps: &[f64; 2]| {
                let split = self.start_at(bench, halved(&trial.points)).map(|split| self.descend(bench, split, *steps));
                split.filter(|split| split.factor() < trial.factor()).unwrap_or(trial)
            };
            [ROUNDS[1..].iter().fold(trial.clone(), finer)]
        };
        gathered(&best, tally, finish, Trial::factor).into_iter().next()
    }

    /// Chords of a circle, eased where the circle is steeper than a polyline may be.
    fn inscribed(&self, circle: &Candidate, chords: u32) -> Points {
        let ([from, to], surface) = (circle.range, circle.shape.surface());
        let [head, toe] = circle.range.map(|x| self.section.ground.at(x));
        let eased = |x: f64| {
            surface.at(x).max(head - 0.98 * STEEPEST_FALL * (x - from)).max(toe - 0.98 * STEEPEST_RISE * (to - x))
        };
        (0..chords)
            .map(|chord| from + (to - from) * f64::from(chord) / f64::from(chords))
            .chain([to])
            .map(|x| [x, eased(x)])
            .collect()
    }

    /// The worst over all pairs of ends, between which `inner` adds the vertices.
    fn best_wedge(&self, bench: &mut Bench, inner: impl Fn(&mut Points, [[f64; 2]; 2])) -> Option<Trial> {
        let abscissae = [self.abscissae(), self.beside_points()].concat();
        let mut best: Option<Trial> = None;
        let mut points = Points::new();
        for (head, toe) in abscissae.iter().flat_map(|head| abscissae.iter().map(move |toe| (*head, *toe))) {
            let Some([head, toe]) = self.ends([head, toe]) else { continue };
            points.clear();
            points.push(head);
            inner(&mut points, [head, toe]);
            points.push(toe);
            if let Some(solution) = self.attempt_polyline(bench, &points, best.as_ref().map(|best| best.solution)) {
                let best = best.get_or_insert(Trial { points: Points::new(), solution });
                best.solution = solution;
                best.points.clone_from(&points);
            }
        }
        best
    }

    fn start_at(&self, bench: &mut Bench, points: Points) -> Option<Trial> {
        self.attempt_polyline(bench, &points, None).map(|solution| Trial { points, solution })
    }

    fn attempt_polyline(&self, bench: &mut Bench, points: &[[f64; 2]], rival: Option<Solution>) -> Option<Solution> {
        let range = [points[0][0], points[points.len() - 1][0]];
        self.ends(range)?;
        let mut previous = -STEEPEST_FALL;
        for pair in points.windows(2) {
            let width = pair[1][0] - pair[0][0];
            let gradient = (pair[1][1] - pair[0][1]) / width;
            if width < NARROWEST * (range[1] - range[0]) || gradient < previous - 1e-9 || gradient > STEEPEST_RISE {
                return None;
            }
            previous = gradient;
        }
        let surface = Surface::Polyline(points);
        self.is_buried(surface, range).then(|| bench.mass.cut(self.section, surface, range, self.slices).ok())??;
        (bench.mass.depth() >= self.limits.least_depth).then(|| self.solve(bench, range, rival))?
    }

    /// Moves `best` to `moved`, with its ends put back on the ground, if that lowers F.
    fn try_points(&self, bench: &mut Bench, best: &mut Trial, moved: &mut Points) -> bool {
        for end in [0, moved.len() - 1] {
            moved[end][1] = self.section.ground.at(moved[end][0]);
        }
        let Some(solution) = self.attempt_polyline(bench, moved, Some(best.solution)) else { return false };
        best.solution = solution;
        best.points.clone_from(moved);
        true
    }

    fn descend(&self, bench: &mut Bench, mut best: Trial, [mut step, last]: [f64; 2]) -> Trial {
        let (count, mut moved, mut before) = (best.points.len(), Points::new(), Points::new());
        for _ in 0..150 {
            let (factor, reach) = (best.factor(), step * (best.points[count - 1][0] - best.points[0][0]));
            before.clone_from(&best.points);
            for vertex in 0..count {
                // Sliding along a segment keeps the surface concave, and keeps it inside a thin layer.
                let along = |other: usize| {
                    [1.0, (before[other][1] - before[vertex][1]) / (before[other][0] - before[vertex][0])]
                };
                // Each move is a direction, and how many vertices take it together.
                let moves: &[([f64; 2], usize)] = match vertex > 0 && vertex + 1 < count {
                    true => &[([0.0, 0.5], 1), (along(vertex - 1), 1), (along(vertex + 1), 1), ([0.0, 0.5], 2)],
                    false => &[([1.0, 0.0], 1), ([1.0, 0.0], 2)],
                };
                for &([x, y], vertices) in moves {
                    _ = [reach, -reach].into_iter().any(|reach| {
                        moved.clone_from(&best.points);
                        let first = vertex.min(count - vertices);
                        for (position, point) in moved.iter_mut().enumerate().skip(first).take(vertices) {
                            let is_end = position == 0 || position + 1 == count;
                            let along = if is_end { self.shifted(point[0], x * reach) } else { point[0] + x * reach };
                            *point = [along, point[1] + y * reach];
                        }
                        self.try_points(bench, &mut best, &mut moved)
                    });
                }
            }
            for _ in 0..8 {
                moved.clear();
                moved.extend(
                    best.points.iter().zip(&before).map(|(now, then)| [2.0 * now[0] - then[0], 2.0 * now[1] - then[1]]),
                );
                if best.factor() == factor || !self.try_points(bench, &mut best, &mut moved) {
                    break;
                }
            }
            if factor - best.factor() < 2e-5 * factor {
                step /= 2.0;
                if step < last {
                    break;
                }
            }
        }
        best
    }
}

/// With a vertex in the middle of each segment that is wide enough.
fn halved(points: &[[f64; 2]]) -> Points {
    let least = 3.0 * NARROWEST * (points[points.len() - 1][0] - points[0][0]);
    let split = points.windows(2).flat_map(|pair| {
        let middle = [(pair[0][0] + pair[1][0]) / 2.0, (pair[0][1] + pair[1][1]) / 2.0];
        (pair[1][0] - pair[0][0] > least).then_some(middle).into_iter().chain([pair[1]])
    });
    [points[0]].into_iter().chain(split).collect()
}
