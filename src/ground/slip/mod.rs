//! Slip surfaces, by limit equilibrium on a 1 m strip. x runs to the right and y up. The ground may hold a rigid body,
//! which the surfaces pass under.
//!
//! The factor of safety F is the number that c and tan φ must be divided by for a sliding mass to be just in
//! equilibrium. `section`, `surface`, `slices`, `methods` and the searches work on plain floats, for a mass that
//! moves towards +x; the other way round, they work on the section's mirror image. `analysis` and `record` then put the
//! surface that was found on the sheet.

mod analysis;
mod balance;
mod case;
mod circles;
mod critical;
mod doubts;
mod figure;
mod given;
mod line;
mod mesh;
mod methods;
mod page;
mod polylines;
mod record;
mod rows;
mod search;
mod section;
mod slices;
mod surface;
mod trial;

pub use analysis::Analysed;
pub use case::{Case, EUROCODE_VARIABLE, Mechanism};
pub use critical::Critical;
pub use line::Line;
pub use methods::{GREATEST_FACTOR, METHODS, Method};
pub use rows::{Hold, Miss, PIECES, Row, RowKind};
pub use section::{Block, Crack, LineLoad, Section, Stratum, Surcharge};
pub use trial::{Limits, Search};
