//! `muro`: cantilever retaining walls of reinforced concrete, with one section or several.

mod cost;
mod sizing;

use super::{Input, Kind, Site, Solved, TITLE, bill, omissions, parts_or_self};
use crate::cad::Plate;
use crate::calc::Sheet;
use crate::chapters;
use crate::concrete::{self, Materials, Spec, Specification, Specs, specified};
use crate::facts::{Fact, facts};
use crate::ground::criterion::Criterion;
use crate::input::{Key, Reader, Shape, Table};
use crate::print::Printer;
use crate::sizing::{Resized, Sizer};
use crate::works::wall::input::Wall;
use crate::works::wall::keys::{LIFE, OWN, SHARED, WALL};
use crate::works::wall::{SolvedWall, figures, odds, solve};

pub(super) const SECTIONS: Key = Key::new(
    "seccion",
    Shape::Parts(&Shape::Table(&[OWN, WALL, SHARED, concrete::KEYS, &[TITLE]])),
    "Secciones del muro",
);

const CHAPTER: Key = Key::new(
    "muro",
    Shape::Named(&Shape::Table(&[
        OWN,
        WALL,
        SHARED,
        concrete::KEYS,
        chapters::KEYS,
        &[omissions::ALL, SECTIONS, chapters::SECTION_TABLE],
    ])),
    "Muro de contención",
);

pub const KIND: Kind = Kind { key: CHAPTER, starter: include_str!("starter.toml"), read };

struct Walls {
    /// The chapter's materials and those of each part that overrides them.
    specs: Vec<Spec>,
    walls: Vec<Wall>,
}

fn read(r: &mut Reader, table: &Table, site: &mut Site) -> Box<dyn Input> {
    let parts = parts_or_self(table, &SECTIONS);
    let (mut specs, mut walls) = (Specs::read(r, table, &parts, site.code, &LIFE), Vec::new());
    for part in &parts {
        let materials = specs.of(r, part);
        let wall = Wall::read(r, part, site.soils, Criterion::Cte, materials);
        odds::refuse(r, part, &wall);
        if part.is_part() {
            r.group(part, &wall.title);
        }
        walls.push(wall);
    }
    odds::refuse_unused(r, &parts, &walls);
    bill::warn_of_unmeasured(&mut r.sheet, walls.iter().map(|wall| (wall.id.as_str(), wall.length)).collect());
    Box::new(Walls { specs: specs.all, walls })
}

struct SolvedWalls {
    materials: Vec<(Materials, Specification)>,
    walls: Vec<SolvedWall>,
}

impl Input for Walls {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved> {
        let materials: Vec<_> = self.specs.into_iter().map(|spec| Materials::derive(sheet, spec)).collect();
        let solve = |sheet: &mut Sheet, wall: Wall| solve(&mut sheet.scope(&wall.id), &materials[wall.materials], wall);
        let mut walls: Vec<_> = super::solve_each(sheet, self.walls, solve).collect();
        let materials = specified(sheet, materials, |position| {
            let users = walls.iter().filter(|solved| solved.wall.materials == position);
            users.flat_map(SolvedWall::diameters).collect()
        });
        for solved in &mut walls {
            let (materials, specification) = &materials[solved.wall.materials];
            solved.detail(&mut sheet.scope(&solved.wall.id), materials, &specification.anchorages);
        }
        Box::new(SolvedWalls { materials, walls })
    }

    fn size(&self, sheet: &Sheet, sizer: &Sizer) -> Vec<Resized> {
        sizing::size(self, sheet.clone(), sizer)
    }
}

impl Solved for SolvedWalls {
    #[cfg(test)]
    fn reinforced(&self) -> Vec<(&crate::concrete::schedule::Schedule, Vec<Vec<[f64; 2]>>)> {
        self.walls.iter().map(SolvedWall::reinforced).collect()
    }

    fn bill(&self) -> Vec<bill::Line> {
        self.walls.iter().flat_map(|wall| wall.bill.clone()).collect()
    }

    fn plates(&self, printer: &Printer) -> Vec<Plate> {
        let plate = |solved: &SolvedWall| {
            let (materials, specification) = &self.materials[solved.wall.materials];
            solved.plate(printer, (materials, specification))
        };
        self.walls.iter().map(plate).collect()
    }

    fn facts(&self, printer: &Printer) -> Fact {
        let materials = self.materials.iter().map(|(materials, specification)| specification.facts(materials));
        facts! {
            "materiales" => materials.clone().collect::<Fact>(),
            "hormigones" => materials.collect::<Fact>(),
            "partes" => self.walls.iter().map(|wall| wall.facts(printer)).collect::<Fact>(),
            "esquema" => self.walls.first().map(|wall| figures::scheme(printer, wall)),
            "hipotesis" => figures::hypotheses(),
        }
    }
}
