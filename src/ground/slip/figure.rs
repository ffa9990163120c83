//! The slope with its strata, its loads and the critical surface, at equal scales.

use super::analysis::Analysed;
use super::line::Line;
use super::rows::{Hold, Miss, RowKind};
use super::search::Oriented;
use super::section::Section;
use crate::calc::measure::{COEFFICIENT, FORCE_PER_M, LENGTH, PRESSURE};
use crate::calc::numeric::{extremes, first_greatest};
use crate::drawing::Direction::{Centre, Down, Left, Right, Up};
use crate::drawing::{Axis, Canvas, Drawing, Fill, Pen, Point, symbols};
use crate::print::{Printer, decimal};

/// The part of the world that is drawn.
struct View<F> {
    x: [f64; 2],
    y: [f64; 2],
    at: F,
}

impl Oriented {
    /// Points along the surface, in the user's axes.
    fn outline(&self, section: &Section, from: f64) -> Vec<[f64; 2]> {
        let (surface, to) = (self.candidate.shape.surface(), self.candidate.range[1]);
        let mut abscissae: Vec<_> = (0..=40).map(|step| from + (to - from) * f64::from(step) / 40.0).collect();
        abscissae.extend(surface.vertices().iter().map(|point| point[0]).filter(|x| *x > from && *x < to));
        abscissae.sort_by(f64::total_cmp);
        let floor = |x: f64| section.rock.as_ref().filter(|_| section.rides_rock).map_or(f64::MIN, |rock| rock.at(x));
        abscissae.into_iter().map(|x| [self.view.side * x, surface.at(x).max(floor(self.view.side * x))]).collect()
    }
}

/// A profile far wider than the mass would leave it too small to read, so only what is near is drawn.
fn window(section: &Section, surface: &[[f64; 2]]) -> [[f64; 2]; 2] {
    let ([left, right], mass) = (section.ground.ends(), extremes(surface.iter().map(|point| point[0])));
    let margin = (0.8 * (mass[1] - mass[0])).max(section.ground.relief());
    let x = [left.max(mass[0] - margin), right.min(mass[1] + margin)];
    let levels = |line: &Line| line.pieces(x).flatten().map(|point| point[1]).collect::<Vec<_>>();
    let [low, high] = extremes(levels(&section.ground).into_iter().chain(surface.iter().map(|point| point[1])));
    let buried = section.tops().chain(&section.rock).flat_map(levels).filter(|level| *level <= high);
    let near = buried
        .chain(section.water.iter().flat_map(levels))
        .filter(|level| (2.0 * low - high..=3.0 * high - 2.0 * low).contains(level));
    let [low, high] = extremes(near.chain([low, high]));
    let pad = (0.15 * (high - low)).max(0.045 * (x[1] - x[0]));
    [x, [low - pad, high + 2.2 * pad]]
}

pub fn figure(printer: &Printer, analysed: &Analysed, face: Option<[[f64; 2]; 2]>) -> Drawing {
    let Analysed { case, critical, .. } = analysed;
    let (section, side) = (&case.section, critical.found.view.side);
    let surface = critical.found.outline(section, critical.mass.head[0]);
    let ends = section.rows.iter().flat_map(|row| [row.head, row.at(row.length)]);
    let [x, y] = window(section, &surface.iter().copied().chain(ends).collect::<Vec<_>>());
    let scale = (150.0 / (x[1] - x[0])).min(85.0 / (y[1] - y[0]));
    let (mut canvas, at) = Canvas::frame(
        &Axis::between(x, "x (m)"),
        &Axis::between(y, "y (m)"),
        [scale * (x[1] - x[0]), scale * (y[1] - y[0])],
    );
    let (view, ahead, behind) =
        (View { x, y, at }, if side > 0.0 { Right } else { Left }, if side > 0.0 { Left } else { Right });

    view.strata(&mut canvas, section, &case.soils.iter().map(|soil| soil.title.as_str()).collect::<Vec<_>>());
    let factors = extremes(analysed.next_best.iter().map(|trial| trial.candidate.solution.factor));
    for trial in analysed.next_best.iter().rev() {
        let points = trial.outline(section, trial.candidate.range[0]);
        if points.iter().all(|[px, py]| (x[0]..=x[1]).contains(px) && *py >= y[0]) {
            canvas.line(
                &view.points(&points),
                Pen::Trial((trial.candidate.solution.factor - factors[0]) / (factors[1] - factors[0]).max(1e-9)),
            );
        }
    }
    canvas.line(&view.line(&section.ground), Pen::Ground);
    view.loads(&mut canvas, printer, section, side);
    if let Some(face) = face.filter(|face| face[0][0] >= x[0] && face[1][0] <= x[1]) {
        let ends = face.map(|[x, y]| at(x, y).moved(0.0, 1.0));
        canvas.line(&ends, Pen::Dashed);
        canvas.label(ends[0].towards(ends[1], 0.5), ahead, "Paramento pésimo");
    }

    // Slices and their numbers would hide so thin a mass.
    let is_sliver = scale * critical.mass.depth() < 4.0;
    let (slices, width) = (&critical.mass.slices, scale * (critical.mass.toe[0] - critical.mass.head[0]));
    for (slice, number) in slices.iter().zip(1..).filter(|_| width / slices.len() as f64 > 0.35 && !is_sliver) {
        let edge = side * (slice.x - slice.width / 2.0);
        canvas
            .line(&[at(edge, slice.y + slice.sin * slice.length / 2.0), at(edge, section.ground.at(edge))], Pen::Slice);
        if number % (5 * (slices.len() as f64 / width).ceil() as usize) == 0 {
            canvas.label(at(side * slice.x, slice.y), Down, number.to_string());
        }
    }
    // A structure lies between its own top and that of the next stratum.
    for pair in section.strata.windows(2).filter(|pair| pair[0].is_rigid && section.blocks.is_empty()) {
        let corners = pair[0]
            .top
            .iter()
            .flat_map(|over| &over.0)
            .chain(pair[1].top.iter().flat_map(|under| under.0.iter().rev()));
        canvas.polygon(&view.points(&corners.copied().collect::<Vec<_>>()), Fill::Concrete, Pen::Outline);
        // The water table rises across it.
        section.water.iter().for_each(|water| canvas.line(&view.line(water), Pen::Water));
    }
    for block in &section.blocks {
        canvas.polygon(&view.points(&block.corners), Fill::Structure, Pen::Thin);
    }
    view.rows(&mut canvas, printer, section, &critical.holds(section));
    let points = view.points(&surface);
    canvas.line(&[&[at(surface[0][0], section.ground.at(surface[0][0]))], &points[..]].concat(), Pen::Force);
    if is_sliver {
        let (target, depth) = (points[points.len() / 2], printer.loose(critical.mass.depth(), LENGTH));
        canvas.callout(target, target.moved(-9.0 * side, -7.0), format!("Masa que desliza, de {depth} de espesor"));
    }
    if critical.mass.crack_thrust.is_some() {
        canvas.label(points[0], behind, "Grieta");
    }
    let corner = at(if side > 0.0 { x[1] } else { x[0] }, y[1]).moved(-side, -3.0);
    canvas.label(
        corner,
        behind,
        symbols(format!("F = {} ({})", printer.figure(analysed.recorded.factor), case.method.title())),
    );
    if let Some(circle) = critical.mass.circle.or(critical.mass.ridden) {
        let centre = at(side * circle.x, circle.y);
        if (x[0]..=x[1]).contains(&(side * circle.x)) && scale * (circle.y - y[1]) < 22.0 {
            canvas.line(&[points[0], centre, points[points.len() - 1]], Pen::Dashed);
            canvas.dot(centre, 0.6);
            canvas.label(centre, Up, "Centro");
        } else {
            let [x, y] = [side * circle.x, circle.y].map(|metres| decimal((metres * 10.0).round() / 10.0));
            canvas.label(corner.moved(0.0, -4.0), behind, format!("Centro en ({x}; {y}), fuera del dibujo"));
        }
    }
    canvas.finish()
}

impl<F: Fn(f64, f64) -> Point> View<F> {
    fn points(&self, points: &[[f64; 2]]) -> Vec<Point> {
        points.iter().map(|[x, y]| (self.at)(*x, y.clamp(self.y[0], self.y[1]))).collect()
    }

    fn line(&self, line: &Line) -> Vec<Point> {
        self.points(
            &[[self.x[0], line.at(self.x[0])]]
                .into_iter()
                .chain(line.pieces(self.x).map(|[_, end]| end))
                .collect::<Vec<_>>(),
        )
    }

    fn across(&self, share: f64) -> f64 {
        self.x[0] + share * (self.x[1] - self.x[0])
    }

    /// Each stratum is painted over those before it, as far up as its top or the ground.
    fn strata(&self, canvas: &mut Canvas, section: &Section, names: &[&str]) {
        let lines = section.tops().chain(&section.rock).chain(&section.water).chain([&section.ground]);
        let mut abscissae: Vec<_> = (0..=120).map(|step| self.across(f64::from(step) / 120.0)).collect();
        abscissae.extend(lines.flat_map(|line| line.between(self.x)).map(|point| point[0]));
        abscissae.sort_by(f64::total_cmp);
        let paint_under = |canvas: &mut Canvas, top: &dyn Fn(f64) -> f64, fill: Fill| {
            let outline: Vec<_> = abscissae
                .iter()
                .map(|x| [*x, top(*x)])
                .chain([[self.x[1], self.y[0]], [self.x[0], self.y[0]]])
                .collect();
            canvas.polygon(&self.points(&outline), fill, Pen::None);
        };
        let top_of = |stratum: usize, x: f64| {
            section.strata[stratum].top.as_ref().map_or(f64::MAX, |top| top.at(x)).min(section.ground.at(x))
        };
        if let Some(water) = &section.water {
            paint_under(canvas, &|x| water.at(x), Fill::Load);
        }
        for (stratum, name) in names.iter().enumerate().filter(|(stratum, _)| !section.strata[*stratum].is_rigid) {
            paint_under(
                canvas,
                &|x| top_of(stratum, x),
                Fill::Stratum(names.iter().position(|other| other == name).unwrap_or(0)),
            );
            let floor = |x: f64| {
                (stratum + 1..names.len())
                    .map(|under| top_of(under, x))
                    .chain(section.rock.as_ref().map(|rock| rock.at(x)))
                    .fold(self.y[0], f64::max)
            };
            let spots = [0.07, 0.93, 0.25, 0.75, 0.5].map(|share| self.across(share));
            if let Some(x) =
                first_greatest(spots, |x| top_of(stratum, *x) - floor(*x)).filter(|x| top_of(stratum, *x) > floor(*x))
            {
                canvas.label((self.at)(x, (top_of(stratum, x) + floor(x)) / 2.0), Centre, *name);
            }
        }
        let is_seen = |line: &&Line| abscissae.iter().any(|x| (self.y[0]..self.y[1]).contains(&line.at(*x)));
        if let Some(rock) = section.rock.as_ref().filter(is_seen) {
            paint_under(canvas, &|x| rock.at(x), Fill::Concrete);
            canvas.line(&self.line(rock), Pen::Outline);
            for x in (1..60).map(|step| self.across(f64::from(step) / 60.0)).filter(|x| rock.at(*x) > self.y[0]) {
                canvas.line(&[(self.at)(x, rock.at(x)), (self.at)(x, rock.at(x)).moved(-1.5, -1.5)], Pen::Thin);
            }
        }
        if let Some(water) = section.water.as_ref().filter(is_seen) {
            canvas.water_level(&self.line(water));
        }
    }

    /// Each with its bonded length drawn thick, and the force that it gives.
    fn rows(&self, canvas: &mut Canvas, printer: &Printer, section: &Section, holds: &[Result<Hold, Miss>]) {
        let is_crowded = section.rows.len() > 14;
        for (row, hold) in section.rows.iter().zip(holds) {
            let [head, bonded, tip] = [0.0, row.length - row.bonded, row.length].map(|distance| {
                let [x, y] = row.at(distance);
                (self.at)(x.clamp(self.x[0], self.x[1]), y)
            });
            canvas.line(&[head, bonded], Pen::Support);
            canvas.line(&[bonded, tip], if row.kind == RowKind::Sheet { Pen::Support } else { Pen::Bond });
            canvas.dot(head, 0.45);
            let [outwards, inwards] = if row.along[0] > 0.0 {
                [Left, Right]
            } else if row.along[0] < 0.0 {
                [Right, Left]
            } else {
                [Up, Down]
            };
            if let Some(hold) = hold.ok().filter(|hold| hold.force > 0.0 && !is_crowded) {
                canvas.label(head, outwards, printer.loose(hold.force, FORCE_PER_M).to_string());
            }
            if let Some(label) = &row.label {
                canvas.label(tip, inwards, label.as_str());
            }
        }
    }

    fn loads(&self, canvas: &mut Canvas, printer: &Printer, section: &Section, side: f64) {
        for load in &section.surcharges {
            let range = load.x.map(|x| x.clamp(self.x[0], self.x[1]));
            if range[1] > range[0] {
                for piece in section.ground.pieces(range) {
                    let heads = piece.map(|[x, y]| (self.at)(x, y));
                    canvas.load(heads.map(|head| head.moved(0.0, 3.5)), heads);
                }
                let middle = (range[0] + range[1]) / 2.0;
                canvas.label(
                    (self.at)(middle, section.ground.at(middle)).moved(0.0, 3.5),
                    Up,
                    printer.loose(load.pressure, PRESSURE).to_string(),
                );
            }
        }
        for load in section.line_loads.iter().filter(|load| (self.x[0]..=self.x[1]).contains(&load.x)) {
            let ([across, down], tip) = (load.components, (self.at)(load.x, section.ground.at(load.x)));
            let size = libm::hypot(across, down);
            if size > 0.0 {
                let tail = tip.moved(-8.0 * across / size, 8.0 * down / size);
                canvas.arrow(tail, tip, Pen::Force);
                canvas.label(tail, Up, printer.loose(size, FORCE_PER_M).to_string());
            }
        }
        if section.kh > 0.0 {
            let tail = (self.at)(if side > 0.0 { self.x[1] } else { self.x[0] }, self.y[1]).moved(-14.0 * side, -12.0);
            canvas.arrow(tail, tail.moved(10.0 * side, 0.0), Pen::Force);
            canvas.label(
                tail,
                if side > 0.0 { Left } else { Right },
                symbols(format!("k_h = {}", printer.loose(section.kh, COEFFICIENT))),
            );
        }
    }
}
