//! Sentences that mention quantities.
//!
//! An engine does not know the printing units. It writes `format!("… {cover} …")`, which leaves a mark for the
//! quantity, and the printer fills the marks in. Users' text cannot forge a mark: control characters are refused
//! when it is read.

use std::fmt;

use super::{Quantity, Sheet};

const MARK: char = '\u{1}';

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{MARK}{}{MARK}", self.index)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(String);

pub enum Piece<'a> {
    Words(&'a str),
    Value(Quantity),
}

impl<T: Into<String>> From<T> for Message {
    fn from(text: T) -> Self {
        Self(text.into())
    }
}

impl Message {
    pub fn pieces<'a>(&'a self, sheet: &'a Sheet) -> impl Iterator<Item = Piece<'a>> {
        self.0.split(MARK).enumerate().map(|(position, text)| {
            let quantity = text.parse().ok().filter(|_| position % 2 == 1).and_then(|index| sheet.quantity_at(index));
            quantity.map_or(Piece::Words(text), Piece::Value)
        })
    }
}
