//! `anejo size`: the dimensions with least concrete, or of least cost, that pass every check.
//!
//! A chapter offers each part as a [`Part`], which runs the annex's own engine on trial dimensions. `search` finds the
//! leanest and `cheapest` the cheapest, and `rewrite` puts them into the user's file.

mod brief;
mod cheapest;
mod obstacles;
mod prices;
mod rewrite;
mod search;
mod slips;
mod stack;

use indicatif::ProgressBar;

pub(crate) use brief::sizing_key;
pub use brief::{Brief, Dimension};
pub use prices::{Bill, Prices, Work};
pub use rewrite::rewrite;
pub use search::Axis;
pub use stack::Stack;

use crate::calc::{Check, Scope, Sheet};

/// A wall or a footing to be sized. `sizes` are in the order of its brief's dimensions.
pub trait Part: Sync {
    fn id(&self) -> &str;

    fn brief(&self) -> &Brief;

    /// The least that each dimension can be, whatever the brief allows.
    fn floors(&self) -> Vec<f64>;

    /// Must not fall when a dimension grows.
    fn concrete(&self, sizes: &[f64]) -> f64;

    /// For each dimension, the length that a change in it is large or small beside.
    fn scales(&self, sizes: &[f64]) -> Vec<f64>;

    /// Its checks come in stages, the cheap ones first. Any after the second is tried only if it turns out to matter.
    fn stages(&self) -> usize;

    /// Records the checks of one stage.
    fn run(&self, s: &mut Scope, sizes: &[f64], stage: usize) -> Steel;

    /// Its cost must not fall when a dimension grows. What is recorded will be forgotten.
    fn bill(&self, s: &mut Scope, sizes: &[f64]) -> Bill;

    /// The least of each dimension that is built, for the least cost, unless the brief gives its own.
    fn buildable(&self) -> Vec<f64> {
        Vec::new()
    }

    /// Whether some size from `least` to `most` may have proportions that are built. It must be exact for a single one.
    fn may_be_proportioned(&self, _least: &[f64], _most: &[f64]) -> bool {
        true
    }

    /// The positions of the dimensions that relieve its bars as they grow.
    fn depths(&self) -> Vec<usize> {
        Vec::new()
    }

    /// Those of the dimensions that are sure to help against sliding, up to those sizes.
    fn ballast(&self, _most: &[f64]) -> Vec<usize> {
        Vec::new()
    }

    /// A weight that no size from `sizes` up to the `corners` goes under; with no corners, no larger size at all.
    fn least_steel(&self, _sizes: &[f64], _corners: &[Corner]) -> f64 {
        0.0
    }
}

/// One layer of bars, as its part measures it.
#[derive(Clone, Copy, Debug)]
pub struct Laid {
    pub amount: f64,
    /// The area that set it, if that may shrink with the concrete.
    pub minimum: Option<f64>,
}

/// A size that has been tried, with the bars that it took.
pub struct Corner {
    pub sizes: Vec<f64>,
    pub layers: Vec<Laid>,
    /// The checks of its concrete do.
    holds: bool,
}

impl Corner {
    /// Zero if there are none.
    pub fn least(corners: &[Self], amount: impl Fn(&Self) -> f64) -> f64 {
        corners.iter().map(amount).reduce(f64::min).unwrap_or(0.0)
    }
}

/// The reinforcement that a stage has chosen, if it chooses any.
#[derive(Clone, Debug, Default)]
pub struct Steel {
    pub weight: f64,
    /// New bars for the places that the project gave bars to.
    pub bars: Vec<(&'static str, String)>,
    pub layers: Vec<Laid>,
}

/// What the search made of one part.
#[derive(Clone, Debug)]
pub struct Resized {
    pub id: String,
    pub axes: Vec<Axis>,
    /// The leanest that pass, or else those that came nearest.
    pub sizes: Vec<f64>,
    /// Before and after.
    pub concrete: [f64; 2],
    pub steel: Steel,
    /// With what it measures before and after, if costs are reported.
    pub priced: Option<(Prices, [Bill; 2])>,
    /// What stands in the way, with its utilisation; empty if the part passes.
    pub obstacles: Vec<(String, Option<f64>)>,
    /// What the user must revise by hand for the new size.
    pub caveats: Vec<&'static str>,
    /// Other keys that must take a number for the new size, or else go.
    pub edits: Vec<(&'static str, Option<f64>)>,
}

impl Resized {
    pub fn is_changed(&self, axis: usize) -> bool {
        (self.sizes[axis] - self.axes[axis].dimension.given).abs() > 1e-9
    }
}

/// Runs the searches.
pub struct Sizer {
    pub progress: ProgressBar,
    /// A part's reservations count as failures.
    pub is_strict: bool,
}

impl Sizer {
    /// Sizes the parts on all cores. `sheet` holds the values that they refer to.
    pub fn size<P: Part>(&self, sheet: &Sheet, parts: &[P]) -> Vec<Resized> {
        use rayon::prelude::*;
        self.progress.inc_length(parts.len() as u64);
        let each = |part: &P| {
            let resized = search::resized(part, sheet, self.is_strict);
            self.progress.inc(1);
            resized
        };
        parts.par_iter().with_max_len(1).map(each).collect()
    }
}

/// All that is measured of a part, with any piles under it.
pub fn steel_of(sheet: &Sheet, part: &str) -> Option<f64> {
    let weights =
        ["acero", "acero_pilotes"].into_iter().filter_map(|name| sheet.find(&format!("{part}.medicion.{name}")));
    weights.map(|weight| weight.value).reduce(|a, b| a + b)
}

/// Bars are always the lightest that pass, so their checks stay near their limits whatever the dimensions.
pub fn answers_to_bars(id: &str, check: &Check) -> bool {
    check.is_detailing || [".flexion", ".fisuracion", ".tirante"].iter().any(|name| id.ends_with(name))
}
