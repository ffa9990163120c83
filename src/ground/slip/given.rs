//! A surface that the project gives: the stretch of it that slides, and which way.

use super::line::Line;
use super::methods::Solution;
use super::search::{Oriented, View};
use super::section::Section;
use super::surface::Circle;
use super::trial::{Candidate, Shape};
use crate::calc::numeric::first_greatest;
use crate::diagnostic::Problem;

/// A smaller difference of level is none.
const LEVEL: f64 = 1e-6;

/// An end within a centimetre of the ground is meant to be on it.
pub fn grounded(mut points: Vec<[f64; 2]>, ground: &Line) -> Vec<[f64; 2]> {
    for end in [0, points.len() - 1] {
        let [x, y] = points[end];
        points[end][1] = if (ground.at(x) - y).abs() <= 0.01 + 1e-9 { ground.at(x) } else { y };
    }
    points
}

/// Of the stretches of a given surface that are under the ground, the one whose ends differ most in level; on level
/// ground, the longest.
pub fn given(shape: Shape, section: &Section) -> Result<Oriented, Problem> {
    let ground = &section.ground;
    let reach = match &shape {
        Shape::Circle(circle) => [circle.x - circle.radius, circle.x + circle.radius],
        Shape::Polyline(points) => [points[0][0], points[points.len() - 1][0]],
    };
    let (surface, [left, right]) = (shape.surface(), ground.ends());
    let range = [reach[0].max(left), reach[1].min(right)];
    let mut meetings: Vec<_> = range.into_iter().filter(|x| (surface.at(*x) - ground.at(*x)).abs() < 1e-9).collect();
    if range[0] < range[1] {
        surface.crossings(ground, 0.0, range, |x| meetings.push(x));
    }
    meetings.sort_by(f64::total_cmp);
    meetings.dedup_by(|next, kept| *next - *kept < 1e-6);
    let fall = |pair: &[f64]| ground.at(pair[0]) - ground.at(pair[1]);
    let buried = meetings.windows(2).filter(|pair| {
        range[0] < range[1] && surface.at((pair[0] + pair[1]) / 2.0) < ground.at((pair[0] + pair[1]) / 2.0) - 1e-9
    });
    let stretch = first_greatest(buried.clone(), |pair| fall(pair).abs())
        .filter(|pair| fall(pair).abs() >= LEVEL)
        .or_else(|| first_greatest(buried, |pair| pair[1] - pair[0]));
    let stretch = stretch.ok_or_else(|| {
        Problem::new(
            "la superficie dada no entra y sale del terreno dentro del perfil",
            "revise sus coordenadas, o alargue el perfil",
        )
    })?;
    // Between level ends, the mass moves away from its surcharges.
    let behind_middle: f64 = section
        .weights_within([stretch[0], stretch[1]])
        .map(|[force, x]| force * (stretch[0] + stretch[1] - 2.0 * x))
        .sum();
    let side = [fall(stretch), behind_middle].into_iter().find(|drive| drive.abs() >= LEVEL).map(f64::signum);
    let side = side.ok_or_else(|| {
        Problem::new(
            "los dos extremos de la superficie dada están a la misma cota, y ninguna sobrecarga la empuja hacia un lado",
            "dé una superficie que baje de un extremo al otro, o que tenga la sobrecarga junto a uno de ellos",
        )
    })?;
    let unsolved = Solution { factor: f64::NAN, lambda: None };
    let (shape, range) = match shape {
        shape if side > 0.0 => (shape, [stretch[0], stretch[1]]),
        Shape::Circle(circle) => (Shape::Circle(Circle { x: -circle.x, ..circle }), [-stretch[1], -stretch[0]]),
        Shape::Polyline(points) => (Shape::Polyline(Line(points).mirrored().0), [-stretch[1], -stretch[0]]),
    };
    Ok(Oriented { candidate: Candidate { shape, range, solution: unsolved }, view: View { side, is_cracked: true } })
}
