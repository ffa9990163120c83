//! `cimentacion`: one or several footings, and the difference between their settlements.

mod cost;
mod keys;
mod page;
mod sizing;

use super::{Input, Kind, Site, Solved, bill, parts_or_self};
use crate::calc::prelude::*;
use crate::calc::{indexed, intern};
use crate::concrete::{Materials, Spec, Specification};
use crate::input::{Fields, Reader, Table};
use crate::sizing::{Resized, Sizer};
use crate::works::footing::input::Footing;
use crate::works::footing::keys::DIFFERENTIAL_LIMIT;
use crate::works::footing::reinforcement::Reinforcement;
use crate::works::footing::solution::{SolvedFooting, solve};
use crate::works::footing::{reinforcing, reservations};
use page::SolvedFootings;

pub const KIND: Kind = Kind { key: keys::CHAPTER, starter: include_str!("starter.toml"), read };

struct Footings {
    id: String,
    footings: Vec<Footing>,
    /// The materials of those that are reinforced.
    specs: Vec<Spec>,
    differential_limit: Option<Quantity>,
}

fn read(r: &mut Reader, table: &Table, site: &mut Site) -> Box<dyn Input> {
    let (parts, mut specs) = (parts_or_self(table, &keys::FOOTINGS), Vec::new());
    reinforcing::refuse_idle_keys(r, &Fields::of(table), &parts);
    let footings = parts.iter().map(|fields| {
        let materials = reinforcing::read_materials(r, [&Fields::of(table), fields], site.code, &mut specs);
        Footing::read(r, fields, site.setting(), materials)
    });
    let footings: Vec<_> = footings.collect();
    let strips = footings.iter().filter(|footing| footing.is_strip);
    let lengths = strips.filter_map(|footing| Some((footing.id.as_str(), footing.reinforcing.as_ref()?.length)));
    bill::warn_of_unmeasured(&mut r.sheet, lengths.collect());
    Box::new(Footings {
        id: table.id.clone(),
        footings,
        specs,
        differential_limit: Fields::of(table).optional(&DIFFERENTIAL_LIMIT),
    })
}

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
            let totals = || {
                solved
                    .iter()
                    .filter_map(|one| Some(one.settlement.total?.called(intern(&indexed("s", &one.footing.name)))))
            };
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
