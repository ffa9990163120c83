//! Comparing two versions. Both are read as results, whether they come from a project, a results file or an annex.

mod built;
mod causes;
mod changes;
mod rows;
mod sides;
mod terminal;

pub use changes::Changes;
pub use rows::{Review, Row};
pub use terminal::summary;
