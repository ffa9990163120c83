//! Boxes and blocks. Word has neither, so their fills, borders and insets go to what they hold, or to a table.

use typst::diag::SourceResult;
use typst::foundations::{Packed, StyleChain};
use typst::layout::{Abs, BlockBody, BlockElem, BoxElem, Fr, PadElem, RepeatElem, Sides, Sizing};
use typst::visualize::{RectElem, Stroke};

use super::text::{colour, line, look, points};
use super::{Reader, unconvertible};
use crate::annex::word::model::{Block, Cell, Colour, Inline, Line, Look, Row, Table};

/// What a container draws round its content.
struct Frame {
    fill: Option<Colour>,
    borders: Sides<Option<Line>>,
    inset: Sides<f64>,
}

pub fn indent(blocks: &mut [Block], [left, right]: [f64; 2]) {
    for block in blocks {
        match block {
            Block::Paragraph(paragraph) => {
                paragraph.indents = [paragraph.indents[0] + left, paragraph.indents[1] + right]
            }
            Block::Table(table) => table.indent += left,
            _ => {}
        }
    }
}

/// Keeps the blocks on one page, and perhaps with what follows them.
pub fn keep(blocks: &mut [Block], with_next: bool) {
    let count = blocks.len();
    for (position, block) in blocks.iter_mut().enumerate() {
        let is_kept = with_next || position + 1 < count;
        match block {
            Block::Paragraph(paragraph) => paragraph.keeps_with_next |= is_kept,
            Block::Table(table) => {
                let kept = table.rows.len().saturating_sub(usize::from(!is_kept));
                table.rows[..kept].iter_mut().for_each(|row| row.keeps_with_next = true);
            }
            _ => {}
        }
    }
}

fn borders(strokes: Sides<Option<Option<Stroke<Abs>>>>) -> Sides<Option<Line>> {
    strokes.map(|side| side.flatten().as_ref().map(line))
}

impl Frame {
    fn round(self, mut blocks: Vec<Block>) -> Vec<Block> {
        let Self { fill, borders, inset } = self;
        if fill.is_none() && [borders.top, borders.right, borders.bottom] == [None; 3] {
            indent(&mut blocks, [inset.left, inset.right]);
            borders.left.into_iter().for_each(|bar| flag(&mut blocks, bar));
            return blocks;
        }
        if let [Block::Table(table)] = &mut blocks[..]
            && let [row] = &mut table.rows[..]
            && table.columns.iter().any(|column| column.is_fractional())
        {
            self.merge_into(row);
            return blocks;
        }
        let cell = Cell { blocks, span: 1, fill, borders, inset, ..Cell::default() };
        let rows = vec![Row { cells: vec![cell], ..Row::default() }];
        vec![Block::Table(Table { columns: vec![Sizing::Fr(Fr::one())], rows, ..Table::default() })]
    }

    /// A row that fills the frame needs no table round its own.
    fn merge_into(&self, row: &mut Row) {
        for cell in &mut row.cells {
            cell.fill = cell.fill.or(self.fill);
            cell.borders.top = self.borders.top.or(cell.borders.top);
            cell.borders.bottom = self.borders.bottom.or(cell.borders.bottom);
            (cell.inset.top, cell.inset.bottom) =
                (cell.inset.top + self.inset.top, cell.inset.bottom + self.inset.bottom);
        }
        if let Some(first) = row.cells.first_mut() {
            (first.borders.left, first.inset.left) =
                (first.borders.left.or(self.borders.left), first.inset.left + self.inset.left);
        }
        // Half of it, since the column does not grow to make room.
        if let Some(last) = row.cells.last_mut() {
            (last.borders.right, last.inset.right) = (self.borders.right, last.inset.right + self.inset.right / 2.0);
        }
    }
}

/// Runs a bar down the left of the blocks.
fn flag(blocks: &mut [Block], bar: Line) {
    for block in blocks {
        match block {
            Block::Paragraph(paragraph) => paragraph.bar = paragraph.bar.or(Some(bar)),
            Block::Table(table) => {
                table
                    .rows
                    .iter_mut()
                    .filter_map(|row| row.cells.first_mut())
                    .for_each(|cell| cell.borders.left = Some(bar));
            }
            _ => {}
        }
    }
}

impl Reader<'_, '_> {
    pub(super) fn block(&mut self, element: &Packed<BlockElem>, styles: StyleChain) -> SourceResult<()> {
        let blocks = match element.body.get_ref(styles) {
            None => Vec::new(),
            Some(BlockBody::Content(body)) => self.apart(body, styles)?,
            Some(_) => return Err(unconvertible(element.span(), "«block»")),
        };
        let mut blocks = Frame {
            fill: element.fill.get_ref(styles).as_ref().map(colour),
            borders: borders(element.stroke.resolve(styles)),
            inset: element.inset.get(styles).map(|side| points(side.unwrap_or_default(), styles, self.room[0])),
        }
        .round(blocks);
        let is_sticky = element.sticky.get(styles);
        if is_sticky || !element.breakable.get(styles) {
            keep(&mut blocks, is_sticky);
        }
        self.add(blocks);
        Ok(())
    }

    /// Only one that frames something: any other is a drawing.
    pub(super) fn rectangle(&mut self, element: &Packed<RectElem>, styles: StyleChain) -> SourceResult<()> {
        let body =
            element.body.get_ref(styles).as_ref().ok_or_else(|| unconvertible(element.span(), "un «rect» vacío"))?;
        let fill = element.fill.get_ref(styles).as_ref().map(colour);
        let usual = Sides::splat(fill.is_none().then(|| line(&Stroke::default())));
        let frame = Frame {
            fill,
            borders: element.stroke.resolve(styles).map_or(usual, borders),
            inset: element.inset.get(styles).map(|side| points(side.unwrap_or_default(), styles, self.room[0])),
        };
        let blocks = frame.round(self.apart(body, styles)?);
        self.add(blocks);
        Ok(())
    }

    pub(super) fn padded(&mut self, element: &Packed<PadElem>, styles: StyleChain) -> SourceResult<()> {
        let mut blocks = self.apart(&element.body, styles)?;
        let sides = [element.left.get(styles), element.right.get(styles)];
        indent(&mut blocks, sides.map(|side| points(side, styles, self.room[0])));
        self.add(blocks);
        Ok(())
    }

    pub(super) fn boxed(&mut self, element: &Packed<BoxElem>, styles: StyleChain) -> SourceResult<()> {
        let Some(body) = element.body.get_ref(styles) else {
            self.text(" ", styles);
            return Ok(());
        };
        let width = if let Sizing::Rel(width) = element.width.get(styles) { Some(width) } else { None };
        let fill = element.fill.get_ref(styles).as_ref().map(colour);
        let outer = (self.shade, self.is_boxed);
        (self.shade, self.is_boxed) = (fill.or(self.shade), true);
        // One that takes a share of the line is a column of text.
        let is_column = width.is_some_and(|width| !width.rel.is_zero());
        let edge = |reader: &mut Self| match fill {
            _ if is_column => reader.close(),
            // Shading stops where the letters do.
            Some(_) => reader.inline(Inline::Text("\u{a0}".into(), Look { shade: fill, ..look(styles) }), styles),
            None => {}
        };
        edge(self);
        // A leader is made of points, which are a quarter of an em wide.
        let room = width.filter(|_| body.is::<RepeatElem>()).map_or(0.0, |width| points(width, styles, self.room[0]));
        for _ in 0..((4.0 * room / look(styles).size) as usize).clamp(1, 200) {
            self.content(body, styles)?;
        }
        edge(self);
        (self.shade, self.is_boxed) = outer;
        Ok(())
    }
}
