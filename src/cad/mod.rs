//! Sheets for CAD, written as DXF.
//!
//! A [`View`] holds geometry at true size, in metres, and says what to dimension and to mark. It knows no scale. A
//! [`Plate`] is one sheet: its views, tables and notes. Laying it out picks the scale, places the lettering in
//! millimetres of paper, and then enlarges the whole sheet by that scale, which brings the views back to metres.

mod dxf;
mod entity;
mod frame;
mod lettering;
mod table;
mod text;
mod view;

pub use dxf::{is_untouched, write};
pub use entity::Layer;
pub use frame::Stamp;
pub use table::Table;
pub use text::Align;
pub use view::{Mark, View};

/// What one sheet shows of an element.
pub struct Plate {
    /// The element, whose titles and verdict the sheet bears.
    pub id: String,
    /// What it shows of it: "Armado".
    pub subject: &'static str,
    pub views: Vec<View>,
    pub tables: Vec<Table>,
    pub notes: Vec<String>,
}

impl Plate {
    pub fn new(id: &str, subject: &'static str, views: Vec<View>) -> Self {
        Self { id: id.to_owned(), subject, views, tables: Vec::new(), notes: Vec::new() }
    }

    pub fn with_tables(mut self, tables: impl IntoIterator<Item = Table>) -> Self {
        self.tables.extend(tables);
        self
    }

    pub fn with_notes(mut self, notes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.notes.extend(notes.into_iter().map(Into::into));
        self
    }
}
