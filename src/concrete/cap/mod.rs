//! The reinforcement of a pile cap under one column or wall: by struts and ties if it is rigid, and as a slab if not.
//!
//! Axes run from the cap's centre, and pairs are along x and along y. The steps are [`Brief::read`];
//! [`Prepared::derive`], whose diameters give the anchorages; and [`Prepared::design`].

mod brief;
mod counted;
mod cuts;
mod figures;
mod group;
mod mats;
mod page;
mod placed;
mod plate;
mod quantities;
mod shape;
mod ties;

pub use brief::{Brief, EFFECTIVE_DEPTH, KEYS, PLACES};
pub use group::{Case, Group};

use super::schedule::Schedule;
use super::{Anchorages, Materials};
use crate::calc::{Quantity, Scope};
use mats::Mat;
use placed::Placed;
use shape::Cap;
use ties::Truss;

pub struct Prepared {
    cap: Cap,
    /// Absent if the cap is flexible, or no direction works.
    truss: Option<Truss>,
    skin: Placed,
    /// The bottom ones and then the top ones.
    mats: Vec<Mat>,
}

pub struct Designed {
    pub steel: Quantity,
    id: String,
    prepared: Prepared,
    schedule: Schedule,
    /// The lap that closes each ring of skin steel.
    ring_lap: Quantity,
}

impl Prepared {
    /// Records the forces and the bars. Some case is an ultimate one. `None` if the cap is refused.
    pub fn derive(
        s: &mut Scope,
        group: &Group,
        brief: &Brief,
        cases: Vec<Case>,
        materials: &Materials,
    ) -> Option<Self> {
        let cap = Cap::derive(s, group, brief, cases)?;
        let truss = Truss::design(s, &cap, materials);
        let skin = ties::skin(s, &cap, truss.is_some(), materials);
        let mats = mats::design(s, &cap, truss.as_ref(), materials);
        Some(Self { cap, truss, skin, mats })
    }

    /// In millimetres.
    pub fn diameters(&self) -> Vec<u8> {
        let counted = self.counted().map(|placed| placed.supply.get().diameter_mm);
        counted.chain(self.mats.iter().map(|mat| mat.layer().bars().diameter_mm)).collect()
    }

    fn bands(&self) -> &[ties::Band] {
        self.truss.as_ref().map_or(&[], |truss| &truss.bands)
    }

    fn counted(&self) -> impl Iterator<Item = &Placed> {
        let hangers = self.truss.iter().map(|truss| &truss.hangers);
        self.bands().iter().map(|band| &band.bars).chain(hangers).chain([&self.skin])
    }

    /// `anchorages` has all its diameters.
    pub fn design(self, s: &mut Scope, materials: &Materials, anchorages: &Anchorages) -> Designed {
        for band in self.bands() {
            band.check_anchorage(s, &self.cap, materials, anchorages);
        }
        let ring_lap = anchorages.of_diameter(self.skin.supply.get().diameter_mm).lap[1];
        let (schedule, steel) = quantities::derive(s, &self, anchorages, ring_lap);
        Designed { steel, id: s.id().to_owned(), prepared: self, schedule, ring_lap }
    }
}
