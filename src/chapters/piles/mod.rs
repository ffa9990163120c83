//! `pilotes`: one or several groups of piles.

mod sizing;

use super::{Input, Kind, Site, Solved, TITLE, bill, omissions, parts_or_self};
use crate::cad::Plate;
use crate::calc::Sheet;
use crate::concrete::{self, Materials, Spec, Specification, cap, specified};
use crate::facts::{Fact, facts};
use crate::input::{Fields, Key, Reader, Shape, Table};
use crate::print::Printer;
use crate::sizing::{Resized, Sizer};
use crate::works::piles::SolvedGroup;
use crate::works::piles::input::{Piled, read_materials};
use crate::works::piles::keys::{GROUP, OF_FOOTINGS};
use crate::works::piles::structure::Prepared;

const CAPS: Key = Key::new(
    "encepado",
    Shape::Parts(&Shape::Table(&[GROUP, cap::KEYS, concrete::KEYS, OF_FOOTINGS, &[TITLE]])),
    "Encepados",
);

const CHAPTER: Key = Key::new(
    "pilotes",
    Shape::Named(&Shape::Table(&[
        GROUP,
        cap::KEYS,
        concrete::KEYS,
        OF_FOOTINGS,
        super::KEYS,
        &[omissions::OF_FOUNDATIONS, CAPS],
    ])),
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

impl Input for Groups {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved> {
        let materials: Vec<_> = self.specs.into_iter().map(|spec| Materials::derive(sheet, spec)).collect();
        let prepare = |sheet: &mut Sheet, piled: Piled| {
            let (grounded, prepared) = Prepared::of_group(sheet, &piled, &materials)?;
            Some((piled, grounded, prepared))
        };
        let prepared: Vec<_> = super::solve_each(sheet, self.groups, prepare).flatten().collect();
        let materials = specified(sheet, materials, |position| {
            prepared.iter().flat_map(|(piled, _, prepared)| prepared.diameters_of(piled, position)).collect()
        });
        let groups =
            super::solve_each(sheet, prepared, |sheet, group| SolvedGroup::finish(sheet, group, &materials)).collect();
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

    fn plates(&self, printer: &Printer) -> Vec<Plate> {
        self.groups.iter().flat_map(|group| group.plates(printer, &self.materials)).collect()
    }

    fn facts(&self, printer: &Printer) -> Fact {
        facts! {
            "hormigones" => self.materials.iter().map(|(materials, specification)| specification.facts(materials)).collect::<Fact>(),
            "encepados" => self.groups.iter().map(|group| group.facts(printer)).collect::<Fact>(),
        }
    }
}
