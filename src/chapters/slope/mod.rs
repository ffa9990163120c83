//! `talud`: the stability of slopes, against slip surfaces and against the ravelling of their faces.

mod advice;
mod input;
mod keys;
mod lines;
mod page;
mod repair;
mod reservations;
mod shallow;
mod solution;
mod strength;
mod supports;
mod warnings;

use super::{Input, Kind, Solved};
use crate::calc::Sheet;
use crate::ground::situation::Situation;
use input::Slopes;
use page::SolvedSlopes;

pub const KIND: Kind = Kind { key: keys::CHAPTER, starter: include_str!("starter.toml"), read: input::read };

impl Input for Slopes {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved> {
        // An earthquake asks for a lower factor, so a slope may pass with it and fail without it.
        let is_all_seismic = self.slopes.iter().all(|slope| slope.case.is_seismic);
        let paired = self
            .slopes
            .into_iter()
            .map(|slope| [Some(slope.clone()), is_all_seismic.then(|| slope.without_earthquake())]);
        let slopes: Vec<_> = paired.flatten().flatten().collect();
        let cases = || slopes.iter().map(|slope| &slope.case);

        let lacks_long_term = !cases().any(|case| {
            case.situation == Situation::Transient
                || (case.situation == Situation::QuasiPermanent && !case.is_undrained)
        });
        if lacks_long_term {
            sheet.warn(&self.id, "Ningún caso comprueba el talud a largo plazo: situación persistente, combinación casi permanente y con drenaje.");
        }
        if cases().any(|case| case.has_clay()) && !cases().any(|case| case.is_undrained) {
            sheet.warn(&self.id, "Hay un terreno con resistencia sin drenaje, y ningún caso comprueba el corto plazo.");
        }
        let cases = slopes
            .into_iter()
            .filter_map(|slope| solution::solve(&mut sheet.scope(&slope.case.id), slope, self.length))
            .collect();
        Box::new(SolvedSlopes { cases, lacks_long_term })
    }
}
