//! Small numerical helpers on plain floats.

/// Straight lines through `points`, which are in order of x, and level beyond the ends.
pub fn interpolate(points: &[[f64; 2]], x: f64) -> f64 {
    let after = points.partition_point(|point| point[0] <= x);
    match (after.checked_sub(1).map(|before| points[before]), points.get(after)) {
        (Some([x0, y0]), Some([x1, y1])) => y0 + (y1 - y0) * (x - x0) / (x1 - x0),
        (Some([_, y]), None) | (None, Some(&[_, y])) => y,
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

/// The least and the greatest.
pub fn extremes(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    values.into_iter().fold([f64::MAX, f64::MIN], |[least, most], value| [least.min(value), most.max(value)])
}

/// Halves a range so many times, and returns the last point of it at which `holds` did. It holds at the first end.
pub fn bisect(range: [f64; 2], times: usize, holds: impl Fn(f64) -> bool) -> f64 {
    let halved = |[inside, outside]: [f64; 2], _| {
        let middle = (inside + outside) / 2.0;
        if holds(middle) { [middle, outside] } else { [inside, middle] }
    };
    (0..times).fold(range, halved)[0]
}

/// A root of `f` between two points `(x, f(x))` of opposite sign, by the Illinois method.
/// Running out of iterations is a failure, never a result.
pub fn root_between(
    mut a: (f64, f64),
    mut b: (f64, f64),
    tolerance: f64,
    mut f: impl FnMut(f64) -> Option<f64>,
) -> Option<f64> {
    for _ in 0..100 {
        if b.1 == 0.0 {
            return Some(b.0);
        }
        let x = b.0 - b.1 * (b.0 - a.0) / (b.1 - a.1);
        if (b.0 - a.0).abs() < tolerance || (x - b.0).abs() < 1e-3 * tolerance {
            return Some(x);
        }
        let next = (x, f(x)?);
        a = if next.1 * b.1 < 0.0 { b } else { (a.0, a.1 / 2.0) };
        b = next;
    }
    None
}
