//! Small numerical helpers on plain floats.

/// Straight lines through `points`, which are in order of x, and level beyond the ends.
pub fn interpolate(points: &[(f64, f64)], x: f64) -> f64 {
    let after = points.partition_point(|point| point.0 <= x);
    match (after.checked_sub(1).map(|before| points[before]), points.get(after)) {
        (Some((x0, y0)), Some((x1, y1))) => y0 + (y1 - y0) * (x - x0) / (x1 - x0),
        (Some((_, y)), None) | (None, Some(&(_, y))) => y,
        (None, None) => f64::NAN,
    }
}

/// The item with the greatest `score`; the first of them on a tie, even one that rounding would break.
pub fn first_greatest<T>(items: impl IntoIterator<Item = T>, score: impl Fn(&T) -> f64) -> Option<T> {
    items.into_iter().reduce(|best, next| if crate::calc::at_most(score(&next), score(&best)) { best } else { next })
}

/// Zero for what a solver leaves of a true zero, among results of about `scale`.
pub fn without_noise(value: f64, scale: f64) -> f64 {
    if value.abs() < 1e-10 * scale { 0.0 } else { value }
}
