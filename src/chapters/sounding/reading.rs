//! A penetration test, and one of its readings.

use crate::diagnostic::{Diagnostic, Span};
use crate::input::tabular::{Cell, Style};

/// In metres: depths as near as this are the same.
pub const CLOSE: f64 = 1e-3;

pub struct Reading {
    /// Of an SPT; or where the step of a continuous test ends.
    pub depth: f64,
    pub span: Span,
    pub count: Cell,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    Dph,
    Dpsh,
    Borros,
    Spt,
}

impl Test {
    /// What each reading of a continuous test drives.
    pub fn step(self) -> Option<f64> {
        match self {
            Self::Dph => Some(0.10),
            Self::Dpsh | Self::Borros => Some(0.20),
            Self::Spt => None,
        }
    }

    /// The blows at which it is stopped.
    pub fn refusal(self) -> u32 {
        if self.step() == Some(0.20) { 100 } else { 50 }
    }
}

pub fn metres(cell: &Cell, style: Style) -> Result<f64, Diagnostic> {
    cell.number(style).map(|(depth, _)| depth).map_err(|problem| problem.at(cell.span))
}
