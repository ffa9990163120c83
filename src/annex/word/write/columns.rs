//! The widths of a table's columns. They are fixed here, so that it is known how long a formula in a cell may be.

use std::borrow::Cow;

use typst::layout::Sizing;

use super::breaking::{self, text_ems};
use crate::annex::word::model::{Block, Cell, Inline, Look, Paragraph, Role, Table, each_paragraph};

/// What a column with a share of the rest has at least, in points.
const NARROWEST: f64 = 20.0;
/// A longer word is no number or verdict, and may be split.
const LONGEST_WORD: usize = 20;
/// How far lettering may be reduced.
const SMALLEST: f64 = 0.6;

fn lettering(text: &str, look: &Look) -> f64 {
    let ems = if look.is_monospaced { 0.6 * text.chars().count() as f64 } else { text_ems(text) };
    ems * look.size * if look.is_bold { 1.1 } else { 1.04 } * if look.shift.is_some() { 0.7 } else { 1.0 }
}

/// The width of each line of a paragraph, if none wraps.
pub fn line_widths(paragraph: &Paragraph) -> impl Iterator<Item = f64> {
    let of_inline = |inline: &Inline| match inline {
        Inline::Text(text, look) => lettering(text, look),
        Inline::Field(_, look) => lettering("000", look),
        Inline::Equation(formula, _) => breaking::width(formula),
        Inline::Picture(picture) => picture.width,
        Inline::Break | Inline::Tab | Inline::Fill => 10.0,
    };
    let lines = paragraph.inlines.split(|inline| matches!(inline, Inline::Break));
    lines.map(move |line| paragraph.indents[0] + line.iter().map(of_inline).sum::<f64>())
}

fn natural(blocks: &[Block]) -> f64 {
    let of_block = |block: &Block| match block {
        Block::Paragraph(paragraph) => line_widths(paragraph).fold(0.0, f64::max),
        Block::Table(table) => (0..table.columns.len()).map(|column| natural_column(table, column)).sum(),
        _ => 0.0,
    };
    blocks.iter().map(of_block).fold(0.0, f64::max)
}

/// Each cell of a row with its first column.
pub fn placed(cells: &[Cell]) -> impl Iterator<Item = (usize, &Cell)> {
    cells.iter().scan(0, |next, cell| Some((std::mem::replace(next, *next + cell.span), cell)))
}

fn natural_column(table: &Table, column: usize) -> f64 {
    let cells = table.rows.iter().flat_map(|row| placed(&row.cells));
    let own = cells.filter(|(first, cell)| *first == column && cell.span == 1);
    own.map(|(_, cell)| natural(&cell.blocks) + cell.inset.left + cell.inset.right + 1.0).fold(1.0, f64::max)
}

/// As the table asks for them, but no wider than `room` together.
fn asked(table: &Table, room: f64) -> Vec<f64> {
    let wanted = table.columns.iter().enumerate().map(|(column, sizing)| match sizing {
        Sizing::Rel(width) => (width.rel.get() * room + width.abs.abs.to_pt()).max(1.0),
        Sizing::Auto => natural_column(table, column),
        Sizing::Fr(_) => NARROWEST,
    });
    let mut widths: Vec<_> = wanted.collect();
    let total = |widths: &[f64], is_counted: fn(Sizing) -> bool| -> f64 {
        widths.iter().zip(&table.columns).filter(|(_, sizing)| is_counted(**sizing)).map(|(width, _)| width).sum()
    };
    // The automatic columns share what is left, and the narrow ones give up what they do not need.
    let mut automatic: Vec<_> = (0..widths.len()).filter(|column| table.columns[*column].is_auto()).collect();
    automatic.sort_by(|a, b| widths[*a].total_cmp(&widths[*b]));
    let mut left = room - total(&widths, |sizing| !sizing.is_auto());
    for (served, column) in automatic.iter().enumerate() {
        widths[*column] = widths[*column].min((left / (automatic.len() - served) as f64).max(NARROWEST));
        left -= widths[*column];
    }
    let shares = |sizing: &Sizing| if let Sizing::Fr(shares) = sizing { shares.get() } else { 0.0 };
    let (spare, all) =
        (room - total(&widths, |sizing| !sizing.is_fractional()), table.columns.iter().map(shares).sum::<f64>());
    for (width, sizing) in widths.iter_mut().zip(&table.columns).filter(|(_, sizing)| shares(sizing) > 0.0) {
        *width = (spare * shares(sizing) / all).max(NARROWEST);
    }
    let scale = (room.max(NARROWEST) / total(&widths, |_| true)).min(1.0);
    widths.into_iter().map(|width| width * scale).collect()
}

/// The width of the widest thing in a paragraph that must not be split.
fn unbreakable(paragraph: &Paragraph) -> f64 {
    let (mut widest, mut word) = (0.0_f64, 0.0);
    for inline in &paragraph.inlines {
        match inline {
            // A word goes on from one run to the next, as a symbol does to its index.
            Inline::Text(text, look) => {
                for (position, piece) in text.split(' ').enumerate() {
                    let own = if piece.chars().count() > LONGEST_WORD { 0.0 } else { lettering(piece, look) };
                    word = own + if position == 0 { word } else { 0.0 };
                    widest = widest.max(word);
                }
            }
            Inline::Equation(formula, _) if paragraph.role != Role::Formula => {
                widest = widest.max(breaking::least_width(formula))
            }
            _ => word = 0.0,
        }
    }
    widest
}

/// Of each column: what its widest word takes, and what the insets round that word do.
fn least(table: &Table) -> Vec<[f64; 2]> {
    let mut least = vec![[0.0; 2]; table.columns.len()];
    for (column, cell) in table.rows.iter().flat_map(|row| placed(&row.cells)).filter(|(_, cell)| cell.span == 1) {
        let words = cell
            .blocks
            .iter()
            .map(|block| if let Block::Paragraph(paragraph) = block { unbreakable(paragraph) } else { 0.0 });
        let own = [words.fold(0.0, f64::max), cell.inset.left + cell.inset.right];
        if own[0] + own[1] > least[column][0] + least[column][1] {
            least[column] = own;
        }
    }
    least
}

/// The table and the widths of its columns, in points. Word splits a number that is wider than its cell, so such a
/// column takes room from the others, and if they have none the lettering is reduced.
pub fn fitted(table: &Table, room: f64) -> (Cow<'_, Table>, Vec<f64>) {
    let (asked, least) = (asked(table, room), least(table));
    let [words, insets] = [0, 1].map(|part| least.iter().map(|column| column[part]).sum::<f64>());
    let scale = if words + insets > room { ((room - insets) / words).clamp(SMALLEST, 1.0) } else { 1.0 };
    let least: Vec<_> = least.iter().map(|[word, insets]| word * scale + insets).collect();
    let spare: f64 = asked.iter().zip(&least).map(|(asked, least)| (asked - least).max(0.0)).sum();
    let needed: f64 = least.iter().sum();
    let (kept, squeeze) = (((room - needed) / spare.max(1.0)).clamp(0.0, 1.0), (room.max(NARROWEST) / needed).min(1.0));
    let widths = asked.iter().zip(&least).map(|(asked, least)| least * squeeze + (asked - least).max(0.0) * kept);
    (if scale < 1.0 { Cow::Owned(reduced(table, scale)) } else { Cow::Borrowed(table) }, widths.collect())
}

fn reduced(table: &Table, scale: f64) -> Table {
    let mut table = table.clone();
    for cell in table.rows.iter_mut().flat_map(|row| &mut row.cells) {
        each_paragraph(&mut cell.blocks, &mut |paragraph| {
            for inline in &mut paragraph.inlines {
                if let Inline::Text(_, look) | Inline::Field(_, look) | Inline::Equation(_, look) = inline {
                    // Word's sizes go by half points.
                    look.size = (look.size * scale * 2.0).floor() / 2.0;
                }
            }
        });
    }
    table
}

#[cfg(test)]
mod tests {
    use typst::layout::Fr;

    use super::*;
    use crate::annex::word::model::Row;

    #[test]
    fn a_column_is_never_narrower_than_its_number() {
        let look = Look { size: 10.0, ..Look::default() };
        let cells = ["12345,678", "a b c d e f g h i"].map(|text| {
            let paragraph =
                Paragraph { inlines: vec![Inline::Text(text.into(), look.clone())], ..Paragraph::default() };
            Cell { blocks: vec![Block::Paragraph(paragraph)], span: 1, ..Cell::default() }
        });
        let rows = vec![Row { cells: cells.into(), ..Row::default() }];
        let table = Table { columns: vec![Sizing::Fr(Fr::one()); 2], rows, ..Table::default() };
        for (room, is_reduced) in [(200.0, false), (60.0, false), (40.0, true)] {
            let (fitted, widths) = fitted(&table, room);
            let number = natural(&fitted.rows[0].cells[0].blocks);
            assert!(widths[0] >= number && (widths[0] + widths[1] - room).abs() < 1e-9, "{widths:?}");
            assert_eq!(number < lettering("12345,678", &look), is_reduced);
        }
    }
}
