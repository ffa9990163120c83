//! `estribo`: a closed abutment of reinforced concrete, on a footing or on piles, with its wings and its bearings.
//!
//! A stem carries the bearings on its seat; a back wall, flush with its back, rises to the road; and side walls may
//! stand on the heel. Axes are a footing's, with +y towards the span. Forces are totals until they reach the concrete.

mod deck;
mod figures;
mod forces;
mod foundation;
mod input;
mod keys;
mod loads;
mod page;
mod places;
mod plates;
mod quantities;
mod rows;
mod seat;
mod shape;
mod sides;
mod solution;
mod thrust;
mod warnings;

use super::{Input, Kind, Solved};
use crate::calc::Sheet;
use input::Read;

pub const KIND: Kind = Kind {
    key: keys::CHAPTER,
    starter: include_str!("starter.toml"),
    read: |r, table, site| Box::new(Read::of(r, table, site)),
};

impl Input for Read {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved> {
        Box::new(solution::solve(sheet, *self))
    }
}
