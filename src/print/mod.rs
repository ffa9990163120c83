//! Turns values, formulas and checks into what a reader sees, in the project's unit system.

pub mod desk;
pub mod fonts;
mod line;
mod math;
mod number;
pub mod runs;
mod symbol;
mod tables;

#[cfg(test)]
pub use line::{BROKEN_EQUALS, TIED_EQUALS};
pub use math::Math;
pub use number::{Figure, decimal};
pub use symbol::{split_symbol, typst_string};

use crate::calc::measure::{FACTOR, MODULUS, Notation, SAFETY, UNBOUNDED};
use crate::calc::{Check, Expr, Measure, Message, Piece, Quantity, Reservation, Sheet, Shortfall, Typed, Verdict};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum UnitSystem {
    #[default]
    International,
    Technical,
}

impl UnitSystem {
    pub fn notation(self, measure: Measure) -> Notation {
        match self {
            Self::International => measure.si,
            Self::Technical => measure.technical,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub sheet: &'a Sheet,
    pub units: UnitSystem,
    /// It prints for the annex's reader: thousands are grouped, digits trimmed, and hints to the author left out.
    is_for_page: bool,
}

/// A check's figures, with enough digits to show a near miss.
pub struct CheckFigures {
    pub value: Figure,
    pub limit: Figure,
    pub utilisation: Figure,
}

impl<'a> Printer<'a> {
    /// For the terminal and the stored results.
    pub fn plain(sheet: &'a Sheet, units: UnitSystem) -> Self {
        Self { sheet, units, is_for_page: false }
    }

    pub fn for_page(self) -> Self {
        Self { is_for_page: true, ..self }
    }

    pub fn figure(&self, quantity: Quantity) -> Figure {
        let entry = self.sheet.entry(quantity);
        let notation = self.units.notation(entry.measure);
        match entry.typed {
            None if entry.measure == SAFETY && entry.value == UNBOUNDED => {
                Figure::new(entry.value, notation).worded("no condiciona")
            }
            None if entry.measure.is_fixed => self.fixed(entry.value, entry.measure),
            None => self.loose(entry.value, entry.measure),
            // A factor reads alike whether it was typed, as 1.5, or comes from a table.
            Some(typed) if self.is_for_page && entry.measure == FACTOR => {
                let typed = Typed { decimals: typed.decimals.max(notation.decimals), ..typed };
                Figure::typed(entry.value, notation, typed).grouped()
            }
            Some(typed) => self.styled(Figure::typed(entry.value, notation, typed)),
        }
    }

    /// A number that is not on the sheet, such as a label of a drawing.
    pub fn loose(&self, value: f64, measure: Measure) -> Figure {
        let figure = Figure::new(value, self.units.notation(measure));
        match self.is_for_page {
            true => figure.trimmed(measure == MODULUS).grouped(),
            false => figure,
        }
    }

    /// With its measure's decimals and no more, to line up in a column.
    pub fn fixed(&self, value: f64, measure: Measure) -> Figure {
        self.styled(Figure::fixed(value, self.units.notation(measure)))
    }

    fn styled(&self, figure: Figure) -> Figure {
        if self.is_for_page { figure.grouped() } else { figure }
    }

    /// `B = 3,45 m`, with the symbol's index still marked by `_`.
    pub fn labelled(&self, quantity: Quantity) -> String {
        format!("{} = {}", self.sheet.symbol(quantity), self.figure(quantity))
    }

    /// A symbol that is no value's, as markup.
    pub fn symbol_label(&self, symbol: &str) -> String {
        format!("${}$", symbol::symbol_markup(symbol))
    }

    pub fn message(&self, message: &Message) -> String {
        let message = if self.is_for_page { message.without_hint() } else { message.with_hint() };
        let pieces = message.pieces(self.sheet).map(|piece| match piece {
            Piece::Words(words) => words.to_owned(),
            Piece::Value(quantity) => self.figure(quantity).to_string(),
        });
        pieces.collect()
    }

    /// What is broken, with its figures and without the closing point.
    pub fn breach(&self, reservation: &Reservation) -> String {
        let words = self.message(&reservation.breach);
        let words = words.trim_end_matches('.');
        let Some(Shortfall { value, relation, limit, measure }) = reservation.shortfall else {
            return words.to_owned();
        };
        let [value, limit] = [value, limit].map(|number| self.fixed(number, measure));
        let (value, limit) = Figure::in_true_order(value, limit, relation.needs_apart(false));
        format!("{words}: {value} {} {limit}", relation.sign(false))
    }

    /// With its figures, its clause and its remedy.
    pub fn reservation(&self, reservation: &Reservation) -> String {
        format!("{} ({}). {}", self.breach(reservation), reservation.clause, self.message(&reservation.remedy))
    }

    pub fn check_figures(&self, check: &Check) -> CheckFigures {
        let measure = self.sheet.entry(check.value).measure;
        let value = self.figure(check.value);
        let limit = match check.limit {
            Expr::Named(limit) if self.figure(limit).unit() == value.unit() => self.figure(limit),
            _ => self.loose(check.limit.value(), measure),
        };
        let utilisation = Figure::fixed(check.utilisation(), FACTOR.si);
        let one = Figure::fixed(1.0, FACTOR.si);
        let (value, limit) = Figure::in_true_order(value, limit, check.relation.needs_apart(check.holds()));
        CheckFigures { value, limit, utilisation: Figure::in_true_order(utilisation, one, !check.holds()).0 }
    }
}

/// The word for a check's verdict.
pub fn verdict(holds: bool) -> &'static str {
    Verdict::of(holds, false).words()
}
