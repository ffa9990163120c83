//! The form's side of the server: the keys that it offers, what the project has written of them, and changes to its text.

mod chapter;
mod definitions;
mod edit;
mod lines;
#[cfg(test)]
mod tests;
mod typed;
mod written;

pub use definitions::definitions;
pub use edit::Edit;
pub use written::{Step, Written, position};
