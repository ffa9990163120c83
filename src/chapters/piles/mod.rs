//! `pilotes`: equal vertical piles under a rigid cap, against their ground, and with both reinforced.
//!
//! Axes are a footing's: from the centre of the cap's base, x along `largo`, y along `ancho`, z up. Depths run down from the
//! original ground. Clauses are of DB SE-C. The ground under the cap and beside it carries nothing.

mod axial;
mod beam;
mod checks;
mod figures;
mod input;
mod keys;
mod layout;
mod page;
mod passive;
mod review;
mod settlement;
mod shaft;
mod sharing;
mod sizing;
mod solution;
mod springs;
mod structure;

use super::{Input, Kind, Solved};
use crate::calc::Sheet;
use crate::concrete::{Materials, specified};
use crate::sizing::{Resized, Sizer};
use input::{Groups, Piled};
use page::{SolvedGroup, SolvedGroups};
use solution::Grounded;
use structure::Prepared;

pub const KIND: Kind = Kind { key: keys::CHAPTER, starter: include_str!("starter.toml"), read: input::read };

impl Input for Groups {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved> {
        let materials: Vec<_> = self.specs.into_iter().map(|spec| Materials::derive(sheet, spec)).collect();
        let prepare = |piled: Piled| {
            let (s, materials) = (&mut sheet.scope(&piled.id), piled.materials.map(|position| &materials[position]));
            let grounded = Grounded::derive(s, &piled, materials[1])?;
            let prepared = Prepared::derive(s, &piled, &grounded, materials)?;
            Some((piled, grounded, prepared))
        };
        let prepared: Vec<_> = self.groups.into_iter().filter_map(prepare).collect();
        let materials = specified(sheet, materials, |position| {
            let uses =
                prepared.iter().flat_map(|(piled, _, prepared)| piled.materials.into_iter().zip(prepared.diameters()));
            uses.filter(|(used, _)| *used == position).flat_map(|(_, diameters)| diameters).collect()
        });
        let design = |(piled, grounded, prepared): (Piled, Grounded, Prepared)| {
            let (s, used) = (&mut sheet.scope(&piled.id), piled.materials.map(|position| &materials[position]));
            let structure =
                prepared.design(s, &piled, &grounded, used.map(|one| &one.0), used.map(|one| &one.1.anchorages));
            SolvedGroup { by_depth: grounded.by_depth(s, &piled), piled, grounded, structure }
        };
        let groups = prepared.into_iter().map(design).collect();
        Box::new(SolvedGroups { groups, materials })
    }

    fn size(&self, sheet: &Sheet, sizer: &Sizer) -> Vec<Resized> {
        sizing::size(self, sheet, sizer)
    }
}
