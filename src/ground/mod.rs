//! The mechanics of the ground, which every chapter that stands on it or holds it up shares. Nothing here knows what
//! the structure is.

pub mod bearing;
pub mod biaxial;
pub mod contact;
pub mod criterion;
pub mod foundation;
pub mod properties;
pub mod retaining;
pub mod seismic;
pub mod settlement;
pub mod situation;
pub mod slip;
pub mod soil;
pub mod statics;
pub mod strata;
pub mod thrust;
