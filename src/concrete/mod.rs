//! Reinforced concrete: one face of a rectangular strip 1 m wide, to the Código Estructural or to EHE-08.
//!
//! A face that is designed is called a *place*. Moments and shears are magnitudes; axial force is positive in
//! compression. Empirical rules take `fck` in MPa.

mod anchorage;
mod bars;
mod bending;
pub mod blinding;
pub mod cap;
mod cement;
mod code;
mod cracking;
mod detailing;
mod exposure;
mod figure;
mod materials;
pub mod measured;
pub mod place;
mod plain;
pub mod schedule;
mod secondary;
mod section;
mod shear;
pub mod slab;
mod slice;
pub mod solid;
mod spec;
mod specification;
mod specs;
mod strip;
#[cfg(test)]
mod tests;
mod web;

pub use anchorage::Anchorages;
pub use bars::{BARS, Bars, LINKS, Layer, Links, Supply, bearing_radius, standard_bend_radius, steel_weight};
pub use code::Code;
pub use detailing::Placing;
pub use figure::strip_figure;
pub use materials::Materials;
pub use plain::{Plain, PlainStrength};
pub use secondary::{Secondary, SecondaryNeed};
pub use section::{Section, Shared};
pub use shear::{Demand, ShearActions};
pub use slice::Slice;
pub use spec::{AXIS_COVER, CONCRETE, KEYS, LIFE, Spec};
pub use specification::Specification;
pub use specs::{Specs, specified};
pub use strip::{Actions, Bent, Geometry, Member, Strip};

use crate::calc::measure::UNIT_WEIGHT;
use crate::input::Key;

pub const WEIGHT: Key = Key::quantity("peso_hormigon", "γ_h", UNIT_WEIGHT, "Peso específico del hormigón armado")
    .within(20.0, 30.0)
    .default("25 kN/m3");
