//! A thick rectangular slab under one column or wall, which works as cantilevers from that support: a footing or a cap.
//!
//! Axes run from the slab's centre, and pairs are along x and along y. What holds the slab up is the caller's to say.
//! The steps are [`Forces::derive`]; [`Choice::pick`], whose diameters give the anchorages; and [`Reinforced::design`].

mod anchoring;
pub(super) mod figures;
mod forces;
mod mats;
mod page;
mod plate;
mod punching;
mod quantities;
mod shape;
mod tie;

pub use forces::{Case, Column, Forces, Net, Service};
pub use mats::{Choice, Mats};
pub(super) use plate::STUB;
pub use quantities::{Detailed, Quantities};
pub use shape::{KEYS, PLACES, SUPPORT, Slab, Support};
pub(super) use shape::{position, title};

use super::{Anchorages, Materials};
use crate::calc::Scope;
use punching::Punching;

pub struct Reinforced {
    pub mats: Mats,
    punching: Option<Punching>,
    pub detailed: Detailed,
}

impl Reinforced {
    /// `forces` has some ultimate case, and `anchorages` every diameter of `choice`.
    pub fn design(
        s: &mut Scope,
        forces: &Forces,
        materials: &Materials,
        anchorages: &Anchorages,
        choice: Choice,
    ) -> Self {
        let mats = Mats::design(s, forces, materials, anchorages, choice);
        let punching = Punching::check(s, forces, materials, &mats);
        let detailed = Detailed::derive(s, &forces.slab, anchorages, &mats);
        Self { mats, punching, detailed }
    }
}
