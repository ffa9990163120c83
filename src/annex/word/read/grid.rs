//! Tables and grids, whose cells Typst has already placed and styled.

use typst::diag::SourceResult;
use typst::foundations::{Content, Smart, StyleChain};
use typst::layout::grid::resolve::{self, CellGrid, Entry};
use typst::layout::{Abs, Alignment, GridCell, Length, Rel, Sides, Sizing, VAlignment};
use typst::model::TableCell;

use super::Reader;
use super::containers::keep;
use super::flow::CHANGE_BAR;
use super::text::{colour, line, points, side};
use crate::annex::word::model::{Block, Cell, Level, Line, Merge, Role, Row, Table, cast, each_paragraph};

type Inset = Smart<Sides<Option<Rel<Length>>>>;

fn parts(cell: &Content, styles: StyleChain) -> (Content, Smart<Alignment>, Inset) {
    match (cell.to_packed::<TableCell>(), cell.to_packed::<GridCell>()) {
        (Some(cell), _) => (cell.body.clone(), cell.align.get(styles), cell.inset.get(styles)),
        (_, Some(cell)) => (cell.body.clone(), cell.align.get(styles), cell.inset.get(styles)),
        _ => (cell.clone(), Smart::Auto, Smart::Auto),
    }
}

/// The line that is drawn before that track, where it passes `along` the other way.
fn ruled(lines: &[Vec<resolve::Line>], track: usize, along: usize) -> Option<Line> {
    let passes = |one: &&resolve::Line| one.start <= along && one.end.is_none_or(|end| along < end.get());
    lines.get(track)?.iter().rfind(passes)?.stroke.as_deref().map(line)
}

/// The gutter after a row or a column.
fn gutter(grid: &CellGrid, tracks: &[Sizing], after: usize) -> Rel<Length> {
    match tracks.get(2 * after + 1) {
        Some(Sizing::Rel(width)) if grid.has_gutter => *width,
        _ => Rel::zero(),
    }
}

/// A cell would hide the bar of a paragraph that has changed, so it goes to the edge of the row.
fn bar_whole_row(row: &mut Row) {
    let mut has_changed = false;
    for cell in &mut row.cells {
        each_paragraph(&mut cell.blocks, &mut |paragraph| {
            has_changed |= paragraph.role != Role::Caption && paragraph.bar.take_if(|bar| *bar == CHANGE_BAR).is_some();
        });
    }
    if let Some(first) = row.cells.first_mut().filter(|_| has_changed) {
        (first.borders.left, first.inset.left) = (Some(CHANGE_BAR), first.inset.left.max(CHANGE_BAR.width));
    }
}

impl Reader<'_, '_> {
    pub(super) fn grid(&mut self, grid: Option<&CellGrid>, styles: StyleChain) -> SourceResult<()> {
        let Some(grid) = grid.filter(|grid| !grid.entries.is_empty()) else { return Ok(()) };
        let (count, step) = (grid.non_gutter_column_count(), 1 + usize::from(grid.has_gutter));
        // Word has no gutters, so each becomes part of the cell before it.
        let columns = grid.cols.iter().step_by(step).enumerate().map(|(x, column)| match column {
            Sizing::Rel(width) => {
                let whole = *width + gutter(grid, &grid.cols, x);
                Sizing::Rel(Rel::new(whole.rel, Abs::pt(points(whole, styles, 0.0)).into()))
            }
            other => *other,
        });
        let mut table = Table { columns: columns.collect(), side: side(styles), ..Table::default() };
        for (y, entries) in grid.entries.chunks(count).enumerate() {
            let header = grid.headers.iter().find(|header| header.range.contains(&(y * step)));
            // Word repeats only the rows at the top.
            let repeats = header.is_some_and(|header| header.repeated && header.range.start == 0);
            let mut row = Row { cells: Vec::new(), repeats, keeps_with_next: header.is_some() };
            for (x, entry) in entries.iter().enumerate() {
                let first = if let Entry::Merged { parent } = entry { *parent } else { y * count + x };
                if let Some(cell) = grid.entries[first].as_cell().filter(|_| first % count == x) {
                    row.keeps_with_next |= y + 1 < first / count + cell.rowspan.get();
                    row.cells.push(self.cell(grid, cell, [x, y], first / count == y, styles)?);
                }
            }
            bar_whole_row(&mut row);
            table.rows.push(row);
        }
        // A long table has its caption in its header, to repeat it. A caption in Word is a paragraph of its own.
        if let [first, _, ..] = &mut table.rows[..]
            && let [cell] = &mut first.cells[..]
            && matches!(&cell.blocks[..], [Block::Paragraph(paragraph)] if paragraph.role == Role::Caption)
        {
            keep(&mut cell.blocks, true);
            self.add(std::mem::take(&mut cell.blocks));
            table.rows.remove(0);
        }
        self.add([Block::Table(table)]);
        Ok(())
    }

    /// The part of a cell that is in row `y`. Only the first has its content.
    fn cell(
        &mut self,
        grid: &CellGrid,
        cell: &resolve::Cell,
        [x, y]: [usize; 2],
        is_first: bool,
        styles: StyleChain,
    ) -> SourceResult<Cell> {
        let ((body, alignment, inset), span) = (parts(&cell.body, styles), cell.colspan.get());
        let body = if let Smart::Custom(alignment) = alignment { body.aligned(alignment) } else { body };
        let mut blocks = if is_first { self.apart(&body, styles)? } else { Vec::new() };
        cast(&mut blocks, Role::Cell);
        let mut inset = inset.unwrap_or_default().map(Option::unwrap_or_default);
        inset.right += gutter(grid, &grid.cols, x + span - 1);
        inset.bottom += gutter(grid, &grid.rows, y);
        let own = cell.stroke.as_ref().map(|side| side.as_deref().map(line));
        Ok(Cell {
            blocks,
            span,
            merge: (cell.rowspan.get() > 1).then_some(if is_first { Merge::Starts } else { Merge::Continues }),
            fill: cell.fill.as_ref().map(colour),
            borders: Sides {
                left: ruled(&grid.vlines, x, y).or(own.left),
                top: ruled(&grid.hlines, y, x).or(own.top),
                right: ruled(&grid.vlines, x + span, y).or(own.right),
                bottom: ruled(&grid.hlines, y + 1, x).or(own.bottom),
            },
            inset: inset.map(|side| points(side, styles, 0.0)),
            level: match alignment.custom().and_then(Alignment::y) {
                Some(VAlignment::Horizon) => Level::Middle,
                Some(VAlignment::Bottom) => Level::Bottom,
                _ => Level::Top,
            },
        })
    }
}
