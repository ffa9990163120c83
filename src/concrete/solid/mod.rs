//! A whole solid section, a rectangle, a T or a circle, under all six forces.
//!
//! x runs to the right and y up, from the centroid of the gross concrete. Compression is positive, in strains too.

mod bending;
mod catalogue;
mod design;
mod detailing;
mod figures;
mod gross;
mod layout;
mod links;
mod member;
mod notation;
mod page;
mod plate;
mod proof;
mod service;
mod shear;
mod slenderness;
mod solver;

pub use design::Designed;
pub use member::{Cage, Case, Element, Face, Form, Kind, Member, Options};
pub use notation::{COUNTED, HOOPS, Hoops, Row};
