//! What every wall that holds soil shares, per metre: its fill and the loads on it, their combinations, and the checks
//! of the ground under its base. A chapter adds its own shape and weights.
//!
//! The origin is the front end of the base, with x towards the fill and y up. Horizontal forces are positive towards
//! the front, vertical ones downwards.

mod applied;
mod capacity;
mod cases;
mod checks;
mod combination;
mod face;
mod factors;
pub mod figure;
mod fill;
mod foundation;
pub mod keys;
mod mode;
mod overall;
mod page;
mod premises;
mod reservations;
mod resultant;
mod safety;
pub mod unused;

pub use applied::{Action, Applied, Loading, Placed, Spot, Spreading};
pub use cases::{Casework, Planned};
pub use checks::{Checker, Examined, Stand, overturning, pressing, quotient};
pub use combination::{Combination, Kind};
pub use face::{Face, Gain, Pushed, seismic_angle, warn_if_sliding};
pub use factors::Factors;
pub use fill::{read_fill, read_state, warn_if_unloaded};
pub use foundation::Foundation;
pub use mode::Mode;
pub use overall::{Overall, REACH};
pub use page::{fill_facts, ground_facts};
pub use premises::{passing_states, reserve_for_load_factors, reserve_if_unchecked, warn_of_heavy_loads};
pub use reservations::{least_in_clay, reserve_for_clay, reserve_for_fill, reserve_for_ground};
pub use resultant::{Seat, Totals};
pub use safety::Safety;
