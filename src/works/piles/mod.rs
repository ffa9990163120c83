//! Equal vertical piles under a rigid cap, against their ground, and with both reinforced.
//!
//! Axes are a footing's: from the centre of the cap's base, x along `largo`, y along `ancho`, z up. Depths run down from the
//! original ground. Clauses are of DB SE-C. The ground under the cap and beside it carries nothing.

mod axial;
mod beam;
pub mod checks;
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

use input::Piled;
use solution::Grounded;
use structure::Structure;

pub struct SolvedGroup {
    pub piled: Piled,
    pub grounded: Grounded,
    pub structure: Structure,
    /// See [`Grounded::by_depth`].
    pub by_depth: Vec<[f64; 4]>,
}
