//! The leanest or the cheapest stack of courses, none wider than the one under it.
//!
//! A joint depends only on the courses above it, so stacks grow from the top and one whose joint fails is dropped with
//! all that would follow from it. They are taken in order of the least volume or cost that they can lead to, so the
//! first whole one that passes is the best.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::obstacles::{Failure, obstacles};
use super::search::millionths;
use super::{Axis, Part, Resized, Sizer, Steel};
use crate::calc::{Scope, Sheet};

/// Baskets come in half metres.
const STEP: f64 = 0.5;
/// The trials after which a stack is given up as impossible.
const PATIENCE: usize = 40_000;

/// A part whose dimensions are the widths of its courses, from the bottom up.
pub trait Stack: Part {
    /// Records the checks of the joint under the course at that position.
    fn run_joint(&self, s: &mut Scope, widths: &[f64], course: usize);
}

impl Sizer {
    pub fn size_stack(&self, sheet: &Sheet, part: &impl Stack) -> Resized {
        self.progress.inc_length(1);
        let dimensions = &part.brief().dimensions;
        let given: Vec<_> = dimensions.iter().map(|dimension| dimension.given).collect();
        let steps = (dimensions[0].least / STEP - 1e-6).ceil() as u32..=(dimensions[0].most / STEP + 1e-6) as u32;
        let values: Vec<_> = steps.map(|step| f64::from(step) * STEP).collect();
        let (brief, mut measured, mut sheet) = (part.brief(), sheet.clone(), sheet.clone());
        let mut bill = |widths: &[f64]| measured.scope(part.id()).trial(|s| part.bill(s, widths));
        // A wider course takes the place of fill, which is taken to be the cheaper.
        let mut amount = |widths: &[f64]| {
            if brief.is_by_cost { brief.prices.total(&bill(widths), 0.0) } else { part.concrete(widths) }
        };
        let mut attempt = |run: &dyn Fn(&mut Scope)| -> Vec<Failure> {
            sheet.scope(part.id()).trial(|s| {
                run(s);
                obstacles(s.sheet, part, self.is_strict).into_values().collect()
            })
        };
        let (sizes, mut failures) = match dimensions[0].is_fixed || values.is_empty() {
            true => (given.clone(), whole(part, &mut attempt, &given)),
            false => search(part, &mut attempt, &mut amount, &values),
        };
        failures.sort_by(|a, b| b.excess.total_cmp(&a.excess));
        self.progress.inc(1);
        Resized {
            id: part.id().to_owned(),
            axes: dimensions.iter().map(|dimension| Axis { dimension: *dimension, values: values.clone() }).collect(),
            concrete: [part.concrete(&given), part.concrete(&sizes)],
            priced: brief.is_priced.then(|| (brief.prices, [bill(&given), bill(&sizes)])),
            sizes,
            steel: Steel::default(),
            obstacles: failures.into_iter().map(|failure| (failure.description, failure.utilisation)).collect(),
            caveats: Vec::new(),
            edits: Vec::new(),
        }
    }
}

type Attempt<'a> = dyn FnMut(&dyn Fn(&mut Scope)) -> Vec<Failure> + 'a;

/// The failures of the first stage that has any.
fn whole(part: &impl Stack, attempt: &mut Attempt, widths: &[f64]) -> Vec<Failure> {
    let mut stages = (0..part.stages()).map(|stage| attempt(&|s| _ = part.run(s, widths, stage)));
    stages.find(|failures| !failures.is_empty()).unwrap_or_default()
}

/// The best widths; or else those that came nearest, with their failures.
fn search(
    part: &impl Stack,
    attempt: &mut Attempt,
    amount: &mut impl FnMut(&[f64]) -> f64,
    values: &[f64],
) -> (Vec<f64>, Vec<Failure>) {
    let count = part.brief().dimensions.len();
    // The courses under `settled` are as wide as it, which is the least that they can be.
    let mut entry = |steps: Vec<usize>, settled: usize| {
        let least = amount(&steps.iter().map(|step| values[*step]).collect::<Vec<_>>());
        Reverse((millionths(least), steps, settled))
    };
    let mut queue = BinaryHeap::from([entry(vec![0; count], count - 1)]);
    let mut nearest: Option<(f64, Vec<f64>, Vec<Failure>)> = None;
    for _ in 0..PATIENCE {
        let Some(Reverse((_, steps, settled))) = queue.pop() else { break };
        let widths: Vec<_> = steps.iter().map(|step| values[*step]).collect();
        let failures = if settled == 0 {
            whole(part, attempt, &widths)
        } else {
            attempt(&|s| part.run_joint(s, &widths, settled))
        };
        if steps[settled] + 1 < values.len() {
            let mut wider = steps.clone();
            wider[..=settled].fill(steps[settled] + 1);
            queue.push(entry(wider, settled));
        }
        // Any whole stack comes nearer than a part of one.
        let miss = failures.iter().map(|failure| failure.excess).fold(0.0, f64::max) + 100.0 * settled as f64;
        match (failures.is_empty(), settled) {
            (true, 0) => return (widths, failures),
            (true, _) => queue.push(entry(steps, settled - 1)),
            _ if nearest.as_ref().is_none_or(|(least, ..)| miss < *least) => nearest = Some((miss, widths, failures)),
            _ => {}
        }
    }
    nearest.map(|(_, widths, failures)| (widths, failures)).expect("a search with no winner has met a failure")
}
