//! Reading a project: from bytes to checked values that remember where they were written.
//!
//! Each [`Key`] is defined once. The whole file is first checked against those definitions, which gives a tree of
//! [`Table`]s with every number already on the sheet. A chapter then asks a [`Reader`] for what it needs through
//! [`Fields`], which applies inheritance, and the reader applies defaults. Errors pile up, so one run reports many.

mod date;
mod escapes;
pub mod files;
mod key;
pub mod number;
pub mod package;
mod parse;
pub mod pdf;
pub mod picture;
pub mod prose;
mod reader;
mod schema;
mod syntax;
mod table;
pub mod tabular;
mod text;
pub mod word_template;
mod words;

pub use date::Date;
pub use files::Files;
pub use key::{Key, KeySet, Presence, Range, Shape, TITLE};
pub use parse::is_sound_name;
pub use reader::Reader;
pub use schema::schema;
pub use syntax::without_hard_spaces;
pub use table::{Field, Fields, Item, Table};
pub use text::{decode, encode_like};
pub use words::{lower_first, upper_first, worded};
