//! What keeps a trial from passing: a refusal, its checks and, when strict, its reservations.

use std::collections::BTreeMap;

use super::{Part, answers_to_bars};
use crate::calc::{Sheet, at_most, is_within};
use crate::print::{Printer, UnitSystem};

/// Ends the key of a reservation.
pub(super) const RESERVED: &str = ":reserva";
/// The excess of a reservation that has no figure to judge it by.
const UNMEASURED: f64 = 0.1;

pub(super) struct Failure {
    pub description: String,
    pub utilisation: Option<f64>,
    /// The logarithm of the utilisation over the one that is accepted.
    pub excess: f64,
}

pub(super) fn obstacles(sheet: &Sheet, part: &dyn Part, is_strict: bool) -> BTreeMap<String, Failure> {
    let mut failures = failures(sheet, part.brief().target);
    if is_strict {
        failures.extend(reservations(sheet, part.id()));
    }
    failures
}

fn failures(sheet: &Sheet, target: f64) -> BTreeMap<String, Failure> {
    if let Some(refusal) = sheet.refusals().first() {
        let description = Printer::plain(sheet, UnitSystem::International).message(&refusal.cause);
        return BTreeMap::from([(String::new(), Failure { description, utilisation: None, excess: 10.0 })]);
    }
    let failing = sheet.unordered_checks().filter_map(|(id, check)| {
        let (utilisation, accepted) = (check.utilisation(), if answers_to_bars(id, check) { 1.0 } else { target });
        (!check.holds() || !at_most(utilisation, accepted)).then(|| {
            let excess = libm::log(utilisation / accepted).max(0.0);
            (id.to_owned(), Failure { description: check.description.clone(), utilisation: Some(utilisation), excess })
        })
    });
    failing.collect()
}

/// Their keys differ from those of the checks, with which they may share an id.
fn reservations<'a>(sheet: &'a Sheet, part: &'a str) -> impl Iterator<Item = (String, Failure)> + 'a {
    let own = sheet.reservations().into_iter().filter(move |(id, _)| is_within(id, part));
    own.map(|(id, reservation)| {
        let printer = Printer::plain(sheet, UnitSystem::International);
        let description = format!("Reserva: {}", printer.reservation(reservation));
        let excess = reservation.shortfall.map_or(UNMEASURED, |shortfall| libm::log(shortfall.utilisation()));
        (format!("{id}{RESERVED}"), Failure { description, utilisation: None, excess })
    })
}
