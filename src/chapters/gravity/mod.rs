//! `muro_gravedad`: walls that hold soil by their weight, of rockfill, gabions, plain concrete or masonry, per metre.
//!
//! A body of courses stands on an optional foundation. One mechanism serves all four: the wall is cut at each joint and
//! at its base, and the block above each cut must be in equilibrium. The origin is the front end of the base, with x
//! towards the fill and y up.

mod block;
mod cost;
mod equilibrium;
mod fabric;
mod figures;
mod geometry;
mod input;
mod joints;
mod keys;
mod outline;
mod page;
mod plate;
mod polygon;
mod quantities;
mod rules;
mod shape;
mod sizing;
mod slips;
mod statics;
mod stones;

use super::{Input, Kind, Solved, bill};
use crate::calc::Sheet;
use crate::sizing::{Resized, Sizer};
use input::{Wall, Walls};
use statics::{Cuts, Statics};

pub(super) use keys::SECTIONS;

pub const KIND: Kind = Kind { key: keys::CHAPTER, starter: include_str!("starter.toml"), read: input::read };

struct SolvedWall {
    wall: Wall,
    statics: Statics,
    proportions: Vec<rules::Proportion>,
    slips: slips::Slips,
    bill: Vec<bill::Line>,
}

struct SolvedWalls(Vec<SolvedWall>);

impl Input for Walls {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved> {
        let solve = |sheet: &mut Sheet, wall: Wall| {
            let s = &mut sheet.scope(&wall.id);
            let statics = Statics::derive(s, &wall, Cuts::All);
            let proportions = rules::check(s, &wall, &statics);
            rules::reserve(s, &wall, &statics);
            let slips = slips::check(s, &wall, &statics);
            let bill = quantities::derive(&mut s.at("medicion"), &wall, &statics);
            SolvedWall { wall, statics, proportions, slips, bill }
        };
        Box::new(SolvedWalls(super::solve_each(sheet, self.0, solve).collect()))
    }

    fn size(&self, sheet: &Sheet, sizer: &Sizer) -> Vec<Resized> {
        sizing::size(self, sheet, sizer)
    }
}
