//! `seccion`: a solid section of reinforced concrete under forces from another program.

mod case;
mod cases;
mod input;
mod keys;
mod tabled;

use super::{Input, Kind, Solved};
use crate::cad::Plate;
use crate::calc::Sheet;
use crate::concrete::solid::Designed;
use crate::concrete::{Materials, Specification, specified};
use crate::facts::{Fact, facts};
use crate::print::Printer;
use input::{Section, Sections};

pub const KIND: Kind = Kind { key: keys::CHAPTER, starter: include_str!("starter.toml"), read: input::read };

struct SolvedSections {
    materials: Vec<(Materials, Specification)>,
    sections: Vec<(Section, Designed)>,
}

impl Input for Sections {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved> {
        let materials: Vec<_> = self.specs.into_iter().map(|spec| Materials::derive(sheet, spec)).collect();
        let solve = |sheet: &mut Sheet, section: Section| {
            let (s, materials) = (&mut sheet.scope(&section.id), &materials[section.materials]);
            let member = section.compressed(s);
            let designed = Designed::derive(s, &member, materials)?;
            section.review(s, &member, materials.fcd);
            Some((section, designed))
        };
        let sections: Vec<_> = super::solve_each(sheet, self.sections, solve).flatten().collect();
        let materials = specified(sheet, materials, |position| {
            sections
                .iter()
                .filter(|(section, _)| section.materials == position)
                .flat_map(|(_, designed)| designed.diameters_mm())
                .collect()
        });
        Box::new(SolvedSections { materials, sections })
    }
}

impl Solved for SolvedSections {
    fn plates(&self, printer: &Printer) -> Vec<Plate> {
        let plates = self.sections.iter().map(|(section, designed)| {
            let (materials, specification) = &self.materials[section.materials];
            designed.plate(printer).with_tables(specification.tables(printer, materials))
        });
        plates.collect()
    }

    fn facts(&self, printer: &Printer) -> Fact {
        let parts = self.sections.iter().map(|(section, designed)| {
            let written = designed.listed(printer).into_iter().map(|case| section.member.cases[case].axial);
            designed.facts(printer).and(facts! {
                "id" => section.id.as_str(),
                "titulo" => section.title.as_str(),
                "datos_aparte" => section.tabled.clone(),
                "axiles_dados" => section.pulls_positive.then(|| written.collect::<Fact>()),
            })
        });
        let materials = self.materials.iter().map(|(materials, specification)| specification.facts(materials));
        facts! { "hormigones" => materials.collect::<Fact>(), "partes" => parts.collect::<Fact>() }
    }
}
