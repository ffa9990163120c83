//! A calculated project without its pages: the stored format, the ways to read it back, and the plain outputs.

pub mod attachments;
mod bc3;
pub mod binding;
mod dxf;
mod explain;
mod lines;
mod listing;
mod resizing;
mod stored;
mod version;

pub use bc3::{bc3, is_own_bc3};
pub use dxf::{WHAT_IS_DRAWN, dxf};
pub use explain::{Subject, explain, provenance};
pub use lines::{harmless, lines};
pub use listing::{check_table, distinct, listing, summary};
pub use resizing::{Blocked, Comparison, Resizing};
pub use stored::{Check, Remark, Results};
pub use version::{Opened, Version};

use crate::Project;

impl Project {
    /// Every value, check, reservation and warning as JSON, in the format that `docs/commands.md` describes.
    pub fn results_json(&self) -> String {
        Results::of(self).to_json()
    }
}
