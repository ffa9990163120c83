//! Rectangular and strip footings with a level base, against the failure and the settlement of their ground.
//!
//! Axes are right-handed, from the centre of the base: x along `largo`, y along `ancho`, z up. Depths run down from the
//! original ground. Torsion is ignored. One with a concrete and a support is also reinforced.

mod allowable;
mod area;
mod bearing;
mod cases;
mod checks;
mod criteria;
mod figures;
pub mod input;
pub mod keys;
mod page;
pub mod reinforcement;
pub mod reinforcing;
pub mod reservations;
mod settlement;
mod settlement_figures;
pub mod solution;
mod strip;
mod warnings;
