//! Tables.

use std::borrow::Cow;

use typst::layout::Sides;

use super::columns::{fitted, line_widths, placed};
use super::styles::justification;
use super::xml::{border, put, shading, twips};
use super::{Setting, Writer, breaking};
use crate::annex::word::model::{Block, Cell, Inline, Level, Merge, Row, Side, Table};

/// Word cuts off a row that may not break and is taller than the page. These many lines are far from that.
const MOST_WHOLE_LINES: f64 = 10.0;

fn margins(element: &str, Sides { left, top, right, bottom }: Sides<f64>) -> String {
    let side = |(name, points)| format!(r#"<w:{name} w:w="{}" w:type="dxa"/>"#, twips(points));
    format!(
        "<w:{element}>{}</w:{element}>",
        [("top", top), ("left", left), ("bottom", bottom), ("right", right)].map(side).concat()
    )
}

fn inlines(cell: &Cell) -> impl Iterator<Item = &Inline> {
    cell.blocks
        .iter()
        .flat_map(|block| if let Block::Paragraph(paragraph) = block { &paragraph.inlines[..] } else { &[] })
}

fn is_short(cell: &Cell, width: f64) -> bool {
    let room = (width - cell.inset.left - cell.inset.right).max(1.0);
    let lines = |block: &Block| match block {
        Block::Paragraph(paragraph) => line_widths(paragraph).map(|line| (line / room).ceil()).sum(),
        _ => f64::INFINITY,
    };
    cell.blocks.iter().map(lines).sum::<f64>() <= MOST_WHOLE_LINES
}

/// A worked line whose formula cannot be broken to fit its column has the whole width, under its description.
fn widened<'a>(row: &'a Row, widths: &[f64]) -> Vec<Cow<'a, Row>> {
    let [description, formula, clause @ ..] = &row.cells[..] else { return vec![Cow::Borrowed(row)] };
    let room: f64 = widths.iter().skip(1).take(formula.span).sum();
    let is_too_wide =
        |inline: &Inline| matches!(inline, Inline::Equation(math, _) if breaking::least_width(math) > room);
    if !inlines(formula).any(is_too_wide) {
        return vec![Cow::Borrowed(row)];
    }
    let heading = [&[Cell { span: 1 + formula.span, ..description.clone() }], clause].concat();
    let whole = vec![Cell { span: widths.len(), ..formula.clone() }];
    vec![
        Cow::Owned(Row { cells: heading, repeats: false, keeps_with_next: true }),
        Cow::Owned(Row { cells: whole, ..row.clone() }),
    ]
}

impl Writer<'_> {
    pub(super) fn table(&mut self, table: &Table, setting: Setting) {
        let (table, widths) = fitted(table, setting.width - table.indent);
        let usual = table.rows.last().and_then(|row| row.cells.last()).map(|cell| cell.inset).unwrap_or_default();
        let total: u32 = widths.iter().map(|width| twips(*width)).sum();
        put!(self.xml, r#"<w:tbl><w:tblPr><w:tblW w:w="{total}" w:type="dxa"/>"#);
        match table.side {
            Side::Left | Side::Both => put!(self.xml, r#"<w:tblInd w:w="{}" w:type="dxa"/>"#, twips(table.indent)),
            side => self.xml += justification(side),
        }
        put!(self.xml, r#"<w:tblLayout w:type="fixed"/>{}</w:tblPr><w:tblGrid>"#, margins("tblCellMar", usual));
        widths.iter().for_each(|width| put!(self.xml, r#"<w:gridCol w:w="{}"/>"#, twips(*width)));
        self.xml += "</w:tblGrid>";
        for row in &table.rows {
            let rows = if table.is_worked { widened(row, &widths) } else { vec![Cow::Borrowed(row)] };
            rows.iter().for_each(|row| self.row(row, &widths, usual));
        }
        self.xml += "</w:tbl>";
    }

    fn row(&mut self, row: &Row, widths: &[f64], usual: Sides<f64>) {
        let cells =
            || placed(&row.cells).map(|(first, cell)| (cell, widths.iter().skip(first).take(cell.span).sum::<f64>()));
        self.xml += "<w:tr><w:trPr>";
        self.xml.extend(cells().all(|(cell, width)| is_short(cell, width)).then_some("<w:cantSplit/>"));
        self.xml.extend(row.repeats.then_some("<w:tblHeader/>"));
        self.xml += "</w:trPr>";
        for (cell, width) in cells() {
            self.cell_properties(cell, width, usual);
            let width = width - cell.inset.left - cell.inset.right;
            self.closed_blocks(
                &cell.blocks,
                Setting { width, keeps_with_next: row.keeps_with_next, ..Setting::default() },
            );
            self.xml += "</w:tc>";
        }
        self.xml += "</w:tr>";
    }

    fn cell_properties(&mut self, cell: &Cell, width: f64, usual: Sides<f64>) {
        let xml = &mut self.xml;
        put!(xml, r#"<w:tc><w:tcPr><w:tcW w:w="{}" w:type="dxa"/>"#, twips(width));
        xml.extend((cell.span > 1).then(|| format!(r#"<w:gridSpan w:val="{}"/>"#, cell.span)));
        xml.extend(
            cell.merge
                .map(|merge| if merge == Merge::Starts { r#"<w:vMerge w:val="restart"/>"# } else { "<w:vMerge/>" }),
        );
        let Sides { left, top, right, bottom } = cell.borders;
        let sides = [("top", top), ("left", left), ("bottom", bottom), ("right", right)];
        let borders: String = sides.into_iter().filter_map(|(side, line)| Some(border(side, line?, 0))).collect();
        xml.extend((!borders.is_empty()).then(|| format!("<w:tcBorders>{borders}</w:tcBorders>")));
        xml.extend(cell.fill.map(shading));
        xml.extend((cell.inset != usual).then(|| margins("tcMar", cell.inset)));
        *xml += match cell.level {
            Level::Top => "</w:tcPr>",
            Level::Middle => r#"<w:vAlign w:val="center"/></w:tcPr>"#,
            Level::Bottom => r#"<w:vAlign w:val="bottom"/></w:tcPr>"#,
        };
    }
}
