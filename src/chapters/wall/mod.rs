//! `muro`: cantilever retaining walls of reinforced concrete, per metre of wall.
//!
//! A stem stands on a footing, whose toe sticks out in front and whose heel lies under the fill. The origin is the
//! bottom front corner of the footing, with x towards the fill and y up. Horizontal forces are positive towards the
//! front, vertical ones downwards. The thrust acts on the vertical plane through the end of the heel.

mod bars_figure;
mod cases;
mod dimensions;
mod earthquake;
mod figures;
mod forces;
mod geometry;
mod input;
mod keys;
mod loads;
mod odds;
mod outline;
mod overall;
mod page;
mod places;
mod quantities;
mod reading;
mod reinforcement;
mod reservations;
mod schedule;
mod shaking;
mod sizing;
mod stability;
mod stem;
mod stem_figure;
mod water;
mod weights;

use super::{Input, Kind, Solved, bill};
use crate::calc::prelude::*;
use crate::concrete::schedule::Schedule;
use crate::concrete::{Materials, Specification, specified};
use crate::ground::slip::Analysed;
use crate::sizing::{Resized, Sizer};
use input::{Wall, Walls};
use loads::Loads;
use reinforcement::Reinforcement;
use stability::Stability;

pub const KIND: Kind = Kind { key: keys::CHAPTER, starter: include_str!("starter.toml"), read: reading::read };

struct SolvedWall {
    wall: Wall,
    loads: Loads,
    stability: Stability,
    reinforcement: Reinforcement,
    overall: Vec<Analysed>,
    /// These two are empty until the wall is detailed.
    schedule: Schedule,
    bill: Vec<bill::Line>,
}

struct SolvedWalls {
    materials: Vec<(Materials, Specification)>,
    walls: Vec<SolvedWall>,
}

impl Input for Walls {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved> {
        let materials: Vec<_> = self.specs.into_iter().map(|spec| Materials::derive(sheet, spec)).collect();
        let solve = |wall: Wall| solve(&mut sheet.scope(&wall.id), &materials[wall.materials], wall);
        let mut walls: Vec<_> = self.walls.into_iter().map(solve).collect();
        let materials = specified(sheet, materials, |position| {
            let users = walls.iter().filter(|solved| solved.wall.materials == position);
            users.flat_map(|solved| solved.reinforcement.all_bars()).flatten().map(|bars| bars.diameter_mm).collect()
        });
        for solved in &mut walls {
            let (materials, specification) = &materials[solved.wall.materials];
            solved.detail(&mut sheet.scope(&solved.wall.id), materials, specification);
        }
        Box::new(SolvedWalls { materials, walls })
    }

    fn size(&self, sheet: &Sheet, sizer: &Sizer) -> Vec<Resized> {
        sizing::size(self, sheet.clone(), sizer)
    }
}

fn solve(s: &mut Scope, materials: &Materials, wall: Wall) -> SolvedWall {
    materials.require_cover(s);
    let loads = Loads::derive(s, &wall);
    let stability = stability::check(s, &wall, &loads, true);
    reservations::reserve(s, &wall, &loads, &stability);
    let reinforcement = Reinforcement::design(s, &wall, &loads, &stability, materials, true);
    let overall = overall::check(s, &wall, &loads);
    SolvedWall { wall, loads, stability, reinforcement, overall, schedule: Schedule::default(), bill: Vec::new() }
}

impl SolvedWall {
    /// It needs the anchorages, which all the walls of one concrete share.
    fn detail(&mut self, s: &mut Scope, materials: &Materials, specification: &Specification) {
        let Self { wall, loads, reinforcement, .. } = self;
        self.schedule =
            schedule::derive(&mut s.at("despiece"), wall, loads, reinforcement, materials, &specification.anchorages);
        let bill = quantities::derive(&mut s.at("medicion"), wall, loads, reinforcement, &self.schedule);
        self.bill = bill::with_materials(bill, &materials.spec);
    }
}
