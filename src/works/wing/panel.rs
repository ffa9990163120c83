//! A panel that the fill pushes and that hangs from one upright edge: its bars across that root, and round its corner.

use crate::calc::join;
use crate::calc::prelude::*;
use crate::concrete::place::{Forces, Place, Placed};
use crate::concrete::{Bars, Materials, Member, SecondaryNeed, Supply};

/// Where the moment turns into the body.
#[derive(Clone, Copy, Debug)]
pub struct Joint {
    pub thickness: Quantity,
    pub height: Quantity,
}

pub struct Panel {
    /// What the ids of its places follow, and what heads their titles.
    pub id: String,
    pub title: String,
    pub thickness: Quantity,
    /// Of the root.
    pub height: Quantity,
    /// The worst metre of the root over the mean.
    pub concentration: Expr,
    /// The whole thrust and its moment about the root: of the fill, and of its surcharge.
    pub pushes: [[Option<Quantity>; 2]; 2],
    pub joint: Option<Joint>,
    /// Across the root, for the other layers, and round the corner.
    pub given: [Option<Supply<Bars>>; 3],
}

pub struct Reinforced {
    pub across: Placed,
    pub others: Placed,
    pub corner: Option<Placed>,
}

impl Panel {
    fn place(&self, position: usize, thickness: Quantity) -> Place {
        let (name, words) = [("horizontal", "horizontal"), ("reparto", "reparto"), ("esquina", "esquina")][position];
        Place {
            id: join(&self.id, name),
            title: format!("{}, {words}", self.title),
            thickness,
            given: self.given[position],
        }
    }

    /// Per metre of `height`: ultimate, quasi-permanent and characteristic. The `part` is 0 for forces, and 1 for moments.
    fn per_metre(&self, part: usize, height: Quantity) -> [Expr; 3] {
        let [fill, surcharge] = self.pushes.map(|push| term(push[part]));
        [(term(1.5), &fill + &surcharge), (ONE, fill.clone()), (ONE, fill + surcharge)]
            .map(|(factor, whole)| factor * &self.concentration * whole / height)
    }

    /// `upright` is the panel's other main steel, if it also stands on a footing.
    pub fn reinforce(&self, sheet: &mut Sheet, materials: &Materials, upright: Option<&Placed>) -> Reinforced {
        let ([shear, ..], moments) = (self.per_metre(0, self.height), self.per_metre(1, self.height));
        let forces = Forces { moments, tensions: None };
        let across =
            self.place(0, self.thickness).bend(sheet, materials, Member::Wall, forces, Some(&|_, _| shear.clone()));
        let corner = self.joint.map(|Joint { thickness, height }| {
            let forces = Forces { moments: self.per_metre(1, height), tensions: Some(self.per_metre(0, height)) };
            self.place(2, thickness).bend(sheet, materials, Member::Wall, forces, None)
        });
        let mains = || [(&across, "A_s,hor")].into_iter().chain(upright.map(|placed| (placed, "A_s,ver")));
        let compressed = mains().filter_map(|(placed, _)| placed.compression_area()).map(term);
        let calculated = greatest(compressed.chain([0.001 * self.thickness]));
        let need = SecondaryNeed::WallHorizontal(greatest(mains().map(|(placed, symbol)| placed.area(symbol))));
        let others = self.place(1, self.thickness).distribute(sheet, materials, need, calculated);
        mains()
            .map(|(placed, _)| placed)
            .chain(&corner)
            .for_each(|placed| placed.check_ties(sheet, materials, others.bars()));
        Reinforced { across, others, corner }
    }
}

impl Reinforced {
    pub fn places(&self) -> impl Iterator<Item = &Placed> {
        [&self.across].into_iter().chain(&self.corner).chain([&self.others])
    }
}
