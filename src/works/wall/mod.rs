//! A cantilever retaining wall of reinforced concrete, per metre.
//!
//! A stem stands on a footing, whose toe sticks out in front and whose heel lies under the fill. The origin is the
//! bottom front corner of the footing, with x towards the fill and y up. Horizontal forces are positive towards the
//! front, vertical ones downwards. The thrust acts on the vertical plane through the end of the heel.

mod bars_figure;
mod cases;
pub mod dimensions;
mod earthquake;
pub mod figures;
mod forces;
mod geometry;
pub mod input;
pub mod keys;
pub mod loads;
pub mod odds;
mod outline;
pub mod overall;
mod page;
mod places;
mod plate;
pub mod quantities;
pub mod reinforcement;
pub mod reservations;
pub mod schedule;
mod shaking;
pub mod stability;
mod stem;
mod stem_figure;
mod water;
mod weights;

use super::bill;
use crate::calc::prelude::*;
use crate::concrete::schedule::Schedule;
use crate::concrete::{Anchorages, Materials};
use crate::ground::slip::Analysed;
use input::Wall;
use loads::Loads;
use reinforcement::Reinforcement;
use stability::Stability;

pub struct SolvedWall {
    pub wall: Wall,
    loads: Loads,
    stability: Stability,
    reinforcement: Reinforcement,
    overall: Vec<Analysed>,
    /// These two are empty until the wall is detailed.
    schedule: Schedule,
    pub bill: Vec<bill::Line>,
}

pub fn solve(s: &mut Scope, materials: &Materials, wall: Wall) -> SolvedWall {
    materials.require_cover(s);
    let loads = Loads::derive(s, &wall);
    let stability = stability::check(s, &wall, &loads, true);
    reservations::reserve(s, &wall, &loads, &stability);
    let reinforcement = Reinforcement::design(s, &wall, &loads, &stability, materials, true);
    let overall = overall::check(s, &wall, &loads);
    SolvedWall { wall, loads, stability, reinforcement, overall, schedule: Schedule::default(), bill: Vec::new() }
}

impl SolvedWall {
    pub fn diameters(&self) -> impl Iterator<Item = u8> {
        self.reinforcement.all_bars().into_iter().flatten().map(|bars| bars.diameter_mm)
    }

    /// Its schedule, with the rings that bound its concrete.
    #[cfg(test)]
    pub fn reinforced(&self) -> (&Schedule, Vec<Vec<[f64; 2]>>) {
        (&self.schedule, vec![outline::Outline::of(&self.wall).corners()])
    }

    /// It needs the anchorages, which all the walls of one concrete share.
    pub fn detail(&mut self, s: &mut Scope, materials: &Materials, anchorages: &Anchorages) {
        let Self { wall, loads, reinforcement, .. } = self;
        self.schedule = schedule::derive(&mut s.at("despiece"), wall, loads, reinforcement, materials, anchorages);
        let bill = quantities::derive(&mut s.at("medicion"), wall, loads, reinforcement, &self.schedule);
        self.bill = bill::with_materials(bill, &materials.spec);
    }
}
