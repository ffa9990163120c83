//! Equal vertical piles under a rigid cap, against their ground, and with both reinforced.
//!
//! Axes are a footing's: from the centre of the cap's base, x along `largo`, y along `ancho`, z up. Depths run down from the
//! original ground. Clauses are of DB SE-C. The ground under the cap and beside it carries nothing.

mod axial;
mod beam;
mod cage;
pub mod checks;
mod drag;
mod figures;
pub mod input;
pub mod keys;
mod layout;
mod page;
mod passive;
mod review;
mod settlement;
mod shaft;
mod sharing;
pub mod solution;
mod springs;
pub mod structure;

use crate::cad::Plate;
use crate::calc::Sheet;
use crate::concrete::{Materials, Specification};
use crate::print::Printer;
use input::Piled;
use solution::Grounded;
use structure::{Prepared, Structure};

pub struct SolvedGroup {
    pub piled: Piled,
    pub grounded: Grounded,
    pub structure: Structure,
    /// See [`Grounded::by_depth`].
    pub by_depth: Vec<[f64; 4]>,
}

impl SolvedGroup {
    /// `all` are its chapter's materials.
    pub fn finish(
        sheet: &mut Sheet,
        (piled, grounded, prepared): (Piled, Grounded, Prepared),
        all: &[(Materials, Specification)],
    ) -> Self {
        let (s, used) = (&mut sheet.scope(&piled.id), piled.materials.map(|position| &all[position]));
        let structure =
            prepared.design(s, &piled, &grounded, used.map(|one| &one.0), used.map(|one| &one.1.anchorages));
        Self { by_depth: grounded.by_depth(s, &piled), piled, grounded, structure }
    }

    /// Of what is reinforced: the cap, the piles' section and their cage.
    pub fn plates(&self, printer: &Printer, all: &[(Materials, Specification)]) -> Vec<Plate> {
        let (Structure { pile, cage, cap, .. }, layout) = (&self.structure, &self.grounded.layout);
        let cage = pile
            .as_ref()
            .zip(*cage)
            .map(|(pile, cage)| cage.plate(printer, pile, layout.count, layout.group.thickness));
        let of_cap = cap.iter().flat_map(|cap| cap.plates(printer)).map(|plate| (0, plate));
        let of_piles = pile.iter().map(|pile| pile.plate(printer)).chain(cage).map(|plate| (1, plate));
        let specified = of_cap.chain(of_piles).map(|(part, plate)| {
            let (materials, specification) = &all[self.piled.materials[part]];
            plate.with_tables(specification.tables(printer, materials))
        });
        specified.collect()
    }
}
