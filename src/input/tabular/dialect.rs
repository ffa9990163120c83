//! What other programs and laboratories call our columns.

use super::layout::heading;
use super::source::{COLUMNS, Source};
use super::{Cell, Row};
use crate::diagnostic::{Diagnostic, Problem, fold, offer};
use crate::input::{Key, Presence};

/// Columns in one cell. Every row gets them all.
const MOST_JOINED: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dialect {
    /// Whose export it is. Empty if its headings do not tell.
    pub program: &'static str,
    /// Each of our columns with its headings, folded and parted by spaces. The first that the table has counts.
    pub headings: &'static [(&'static str, &'static str)],
    /// The columns without which a table is not this one.
    pub needs: &'static [&'static str],
}

impl Dialect {
    pub const OURS: Self = Self { program: "", headings: &[], needs: &[] };

    pub fn is_ours(&self) -> bool {
        self.headings.is_empty()
    }
}

/// The headings that stand for each column.
#[derive(Clone, PartialEq)]
pub struct Naming {
    pub dialect: Dialect,
    pub headings: Vec<Vec<String>>,
    pub needed: Vec<bool>,
    /// It comes from elsewhere, and has columns that are not for us.
    pub is_foreign: bool,
}

/// Ours first, whether or not `dialects` starts with it. The columns that the project names hold in all of them.
pub fn namings(source: &Source, columns: &[Key], dialects: &[Dialect]) -> Result<Vec<Naming>, Diagnostic> {
    let given: Vec<_> = source.get(&COLUMNS).into_iter().flat_map(|field| field.members()).collect();
    let names = || columns.iter().map(|key| key.name);
    if let Some(field) = given.iter().find(|field| !names().any(|name| name == field.name())) {
        let cause = format!("esta tabla no tiene ninguna columna «{}»", field.name());
        return Err(Problem::new(cause, offer(field.name(), names())).at(field.span));
    }
    let given_for = |key: &Key| given.iter().find(|field| field.name() == key.name).and_then(|field| field.text());
    let naming = |dialect: &Dialect| {
        let headings = |key: &Key| match given_for(key) {
            Some(written) => vec![heading(&Cell::new(written, source.span)).0],
            None if dialect.is_ours() && !key.is_offered() && key.presence != Presence::Required => Vec::new(),
            None => {
                let theirs = dialect.headings.iter().filter(|(name, _)| *name == key.name);
                [key.name].into_iter().chain(theirs.flat_map(|(_, all)| all.split(' '))).map(fold).collect()
            }
        };
        Naming {
            dialect: *dialect,
            headings: columns.iter().map(headings).collect(),
            needed: columns.iter().map(|key| dialect.needs.contains(&key.name) || given_for(key).is_some()).collect(),
            is_foreign: !dialect.is_ours() || !given.is_empty(),
        }
    };
    let ours = Some(&Dialect::OURS).filter(|_| !dialects.first().is_some_and(Dialect::is_ours));
    Ok(ours.into_iter().chain(dialects).map(naming).collect())
}

/// Robot writes the node and the case in one cell, `12/ 3 (C)`, under `Node/Case`. Each gets a column, and the
/// headings keep their slashes.
pub fn split_joint_column(rows: &mut [Row]) {
    let is_joint = |cell: &Cell| {
        let name = heading(cell).0;
        cell.text.matches('/').count() < MOST_JOINED
            && name.rsplit_once('/').is_some_and(|(_, last)| ["case", "caso"].contains(&last.trim_matches('_')))
    };
    let mut places = rows.iter().enumerate().filter_map(|(row, cells)| Some((row, cells.iter().position(is_joint)?)));
    let Some((header, column)) = places.next() else { return };
    let pieces = rows[header][column].text.matches('/').count() + 1;
    for (position, row) in rows.iter_mut().enumerate().filter(|(_, row)| row.len() > column) {
        let cell = row[column].clone();
        let mut texts = cell.text.splitn(if position < header { 1 } else { pieces }, '/');
        let parts = (1..=pieces).map(|piece| {
            let slash = if position == header && piece < pieces { "/" } else { "" };
            Cell { text: format!("{}{slash}", texts.next().unwrap_or_default().trim()), ..cell.clone() }
        });
        row.splice(column..=column, parts.collect::<Vec<_>>());
    }
}
