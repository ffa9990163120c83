//! An endless plate strip under rectangular loads, by Levy's series. Plain floats.
//!
//! y runs across the span and x along the strip. The deflection is Σ W(y)·sin(αX)/D, where the strip is cut to a
//! length that leaves its ends far from the loads and X = x + length/2.

use std::f64::consts::PI;

use libm::{cos, exp, sin};
use nalgebra::{Matrix4, RowVector4, Vector4};
use rayon::prelude::*;

pub const POISSON: f64 = 0.2;
const TERMS: u32 = 2000;
/// Results are the greatest at these x: under and beside the heaviest vehicle.
const PROBES: [f64; 4] = [-1.5, -1.0, -0.5, 0.0];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edges {
    Clamped,
    Supported,
}

/// Loads that cover the same stretch of the span.
#[derive(Clone, Debug)]
pub struct Band {
    pub y: [f64; 2],
    /// The x that each load runs between, and its pressure.
    pub loads: Vec<([f64; 2], f64)>,
}

/// The first two are at the edge y = 0; the others at mid-span.
#[derive(Clone, Copy, Debug)]
pub struct Effects {
    pub edge_moment: f64,
    pub shear: f64,
    pub span_moment: f64,
    /// Times the plate's stiffness.
    pub deflection: f64,
    pub longitudinal_moment: f64,
}

/// W and its first three derivatives, each over αⁿ, for a unit load on one side of a line `distance` away.
fn half_plane(alpha: f64, distance: f64) -> Vector4<f64> {
    let (u, side) = (alpha * distance.abs(), distance.signum());
    let decay = exp(-u);
    Vector4::new(side * (2.0 - (2.0 + u) * decay), (1.0 + u) * decay, -side * u * decay, (u - 1.0) * decay)
        / (4.0 * alpha.powi(4))
}

/// The same derivatives, by rows, of the four solutions with no load.
fn unloaded(alpha: f64, span: f64, y: f64) -> Matrix4<f64> {
    let (u, v) = (alpha * y, alpha * (span - y));
    let (from_start, from_end) = (exp(-u), exp(-v));
    let row = |n: f64, sign: f64| {
        RowVector4::new(sign * from_start, sign * (u - n) * from_start, from_end, (v - n) * from_end)
    };
    Matrix4::from_rows(&[row(0.0, 1.0), row(1.0, -1.0), row(2.0, 1.0), row(3.0, -1.0)])
}

pub fn effects(span: f64, length: f64, bands: &[Band], edges: Edges) -> Effects {
    let held = if edges == Edges::Clamped { 1 } else { 2 };
    let harmonic = |term: u32| {
        let alpha = f64::from(term) * PI / length;
        let phase = |x: f64| alpha * (x + length / 2.0);
        let mut loaded = [Vector4::zeros(); 3];
        for band in bands {
            let harmonics =
                band.loads.iter().map(|([from, to], pressure)| 2.0 * pressure * (cos(phase(*from)) - cos(phase(*to))));
            let amplitude = harmonics.sum::<f64>() / (length * alpha);
            for (total, y) in loaded.iter_mut().zip([0.0, span / 2.0, span]) {
                *total += (half_plane(alpha, y - band.y[0]) - half_plane(alpha, y - band.y[1])) * amplitude;
            }
        }
        let [start, middle, end] = [0.0, span / 2.0, span].map(|y| unloaded(alpha, span, y));
        let conditions = Matrix4::from_rows(&[start.row(0), start.row(held), end.row(0), end.row(held)]);
        let excess = Vector4::new(loaded[0][0], loaded[0][held], loaded[2][0], loaded[2][held]);
        let constants = conditions.lu().solve(&-excess).unwrap_or(Vector4::repeat(f64::NAN));
        let (edge, mid, squared) = (loaded[0] + start * constants, loaded[1] + middle * constants, alpha * alpha);
        let terms = [
            squared * edge[2],
            squared * alpha * (edge[1] - edge[3]),
            squared * (POISSON * mid[0] - mid[2]),
            mid[0],
            squared * (mid[0] - POISSON * mid[2]),
        ];
        PROBES.map(|x| {
            let wave = sin(phase(x));
            terms.map(|term| term * wave)
        })
    };
    // Added up in order, so that the thread count changes nothing.
    let mut sums = [[0.0; 5]; PROBES.len()];
    for terms in (1..=TERMS).into_par_iter().map(harmonic).collect::<Vec<_>>() {
        sums.as_flattened_mut().iter_mut().zip(terms.as_flattened()).for_each(|(sum, term)| *sum += term);
    }
    let [edge_moment, shear, span_moment, deflection, longitudinal_moment] =
        std::array::from_fn(|effect| sums.iter().map(|sum| sum[effect]).fold(sums[0][effect], f64::max));
    Effects { edge_moment, shear, span_moment, deflection, longitudinal_moment }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The classical figures for a point load at the middle of an endless strip (Timoshenko and Woinowsky-Krieger).
    #[test]
    fn a_point_load_gives_the_classical_coefficients() {
        let (span, side) = (10.0, 0.05);
        let point = [Band {
            y: [5.0 - side / 2.0, 5.0 + side / 2.0],
            loads: vec![([-side / 2.0, side / 2.0], 1.0 / (side * side))],
        }];
        let [clamped, supported] = [Edges::Clamped, Edges::Supported].map(|edges| effects(span, 80.0, &point, edges));
        assert!((supported.deflection / (span * span) - 0.01695).abs() < 2e-5);
        assert!((clamped.deflection / (span * span) - 0.00725).abs() < 2e-5);
        assert!((clamped.edge_moment - 0.168).abs() < 1e-3);
    }

    #[test]
    fn a_load_on_the_whole_strip_bends_it_as_a_beam() {
        let whole = [Band { y: [0.0, 4.0], loads: vec![([-25.0, 25.0], 1.0)] }];
        let [clamped, supported] = [Edges::Clamped, Edges::Supported].map(|edges| effects(4.0, 80.0, &whole, edges));
        let pairs = [
            (clamped.edge_moment, 16.0 / 12.0),
            (clamped.span_moment, 16.0 / 24.0),
            (supported.span_moment, 2.0),
            (supported.shear, 2.0),
            (clamped.deflection, 256.0 / 384.0),
            (supported.longitudinal_moment, 2.0 * POISSON),
        ];
        for (got, beam) in pairs {
            assert!((got / beam - 1.0).abs() < 1e-3, "{got} for {beam}");
        }
    }
}
