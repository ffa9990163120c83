//! `pilotes`: one or several groups of piles.

mod sizing;

use super::{Input, Kind, Site, Solved, TITLE, bill, omissions, parts_or_self};
use crate::calc::Sheet;
use crate::concrete::{self, Code, Materials, Spec, Specification, cap, specified};
use crate::facts::{Fact, facts};
use crate::input::{Fields, Key, Reader, Shape, Table};
use crate::print::Printer;
use crate::sizing::{Resized, Sizer};
use crate::works::piles::SolvedGroup;
use crate::works::piles::input::Piled;
use crate::works::piles::keys::{GROUP, LIFE, OF_FOOTINGS, PILE_CONCRETE};
use crate::works::piles::solution::Grounded;
use crate::works::piles::structure::Prepared;

const CAPS: Key = Key::new(
    "encepado",
    Shape::Parts(&Shape::Table(&[GROUP, cap::KEYS, concrete::KEYS, OF_FOOTINGS, &[TITLE]])),
    "Encepados",
);
const OMISSIONS: Key = omissions::key(&[&[omissions::EARTHQUAKE, omissions::WATER, omissions::OVERALL_SLIP]]);
const CHAPTER: Key = Key::new(
    "pilotes",
    Shape::Named(&Shape::Table(&[GROUP, cap::KEYS, concrete::KEYS, OF_FOOTINGS, super::KEYS, &[OMISSIONS, CAPS]])),
    "Cimentación con pilotes",
);

pub const KIND: Kind = Kind { key: CHAPTER, starter: include_str!("starter.toml"), read };

struct Groups {
    groups: Vec<Piled>,
    specs: Vec<Spec>,
}

struct SolvedGroups {
    groups: Vec<SolvedGroup>,
    materials: Vec<(Materials, Specification)>,
}

fn read(r: &mut Reader, table: &Table, site: &mut Site) -> Box<dyn Input> {
    let (chapter, mut specs) = (Fields::of(table), Vec::new());
    let read = |part: &Fields| {
        let materials = read_materials(r, [&chapter, part], site.code, &mut specs);
        Piled::read(r, part, site.setting(), materials)
    };
    let groups = parts_or_self(table, &CAPS).iter().map(read).collect();
    Box::new(Groups { groups, specs })
}

/// Parts that change none of the materials share the chapter's.
fn read_materials(r: &mut Reader, [chapter, part]: [&Fields; 2], code: Code, specs: &mut Vec<Spec>) -> [usize; 2] {
    let mut position = |r: &mut Reader, owner: &Fields, key: &Key| {
        let id = Spec::id_of(owner, key);
        specs.iter().position(|spec| spec.id == id).unwrap_or_else(|| {
            specs.push(Spec::read_as(r, owner, code, &LIFE, key));
            specs.len() - 1
        })
    };
    let is_own = Spec::is_overridden(part);
    let cap = position(r, if is_own { part } else { chapter }, &concrete::CONCRETE);
    let owner = if is_own || part.own(&PILE_CONCRETE).is_some() { part } else { chapter };
    [cap, if part.has(&PILE_CONCRETE) { position(r, owner, &PILE_CONCRETE) } else { cap }]
}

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

impl Solved for SolvedGroups {
    fn bill(&self) -> Vec<bill::Line> {
        self.groups.iter().flat_map(|group| group.structure.bill.clone()).collect()
    }

    fn facts(&self, printer: &Printer) -> Fact {
        facts! {
            "hormigones" => self.materials.iter().map(|(materials, specification)| specification.facts(materials)).collect::<Fact>(),
            "encepados" => self.groups.iter().map(|group| group.facts(printer)).collect::<Fact>(),
        }
    }
}
