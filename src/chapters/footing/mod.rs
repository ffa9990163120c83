//! `cimentacion`: rectangular and strip footings with a level base, against the failure and the settlement of their ground.
//!
//! Axes are right-handed, from the centre of the base: x along `largo`, y along `ancho`, z up. Depths run down from the
//! original ground. Torsion is ignored. One with a concrete and a support is also reinforced.

mod allowable;
mod area;
mod bearing;
mod cases;
mod checks;
mod criteria;
mod figures;
mod input;
mod keys;
mod page;
mod reinforcement;
mod reinforcing;
mod reservations;
mod settlement;
mod settlement_figures;
mod sizing;
mod solution;
mod strip;
mod warnings;

use super::{Input, Kind, Solved};
use crate::calc::prelude::*;
use crate::calc::{indexed, intern};
use crate::concrete::{Materials, Specification};
use crate::sizing::{Resized, Sizer};
use input::{Footing, Footings};
use page::SolvedFootings;
use reinforcement::Reinforcement;
use solution::{SolvedFooting, solve};

pub const KIND: Kind = Kind { key: keys::CHAPTER, starter: include_str!("starter.toml"), read: input::read };

impl Input for Footings {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved> {
        let materials: Vec<_> = self.specs.into_iter().map(|spec| Materials::derive(sheet, spec)).collect();
        let solve_and_review = |footing: Footing| {
            let mut s = sheet.scope(&footing.id);
            let solved = solve(&mut s, footing);
            reservations::reserve(&mut s, &solved);
            let reinforcement =
                Reinforcement::prepare(&mut s, &solved.footing, (&solved.loads, &solved.checked), &materials);
            SolvedFooting { reinforcement, ..solved }
        };
        let mut solved: Vec<_> = self.footings.into_iter().map(solve_and_review).collect();
        let materials = materials.into_iter().enumerate().map(|each| reinforce(sheet, each, &mut solved)).collect();
        if solved.len() > 1 {
            let mut s = sheet.scope(&self.id);
            let totals =
                || solved.iter().map(|one| one.settlement.total.called(intern(&indexed("s", &one.footing.name))));
            let spread = s.derive(
                "asiento_diferencial",
                "Δs",
                SETTLEMENT,
                "Asiento diferencial",
                greatest(totals()) - least(totals()),
            );
            match self.differential_limit {
                Some(limit) => _ = s.check("asiento_diferencial", "Asiento diferencial", spread, AtMost, limit),
                None => s.warn("No se ha dado un límite para el asiento diferencial, que queda sin comprobar."),
            }
        }
        Box::new(SolvedFootings { footings: solved, materials })
    }

    fn size(&self, sheet: &Sheet, sizer: &Sizer) -> Vec<Resized> {
        sizing::size(self, sheet, sizer)
    }
}

/// Designs the footings that are made of the materials at that position.
fn reinforce(
    sheet: &mut Sheet,
    (position, materials): (usize, Materials),
    solved: &mut [SolvedFooting],
) -> (Materials, Specification) {
    let users = solved.iter_mut().filter_map(|SolvedFooting { footing, reinforcement, .. }| {
        (footing.reinforcing.as_ref()?.materials == position).then_some((&*footing, reinforcement.as_mut()?))
    });
    let users: Vec<_> = users.collect();
    let diameters = users.iter().filter_map(|(_, one)| one.choice).flat_map(|choice| choice.diameters());
    let specification = Specification::derive(sheet, &materials, diameters.collect());
    for (footing, reinforcement) in users {
        reinforcement.design(&mut sheet.scope(&footing.id), footing, &materials, &specification.anchorages);
    }
    (materials, specification)
}
