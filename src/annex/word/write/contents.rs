//! The contents: a field that Word fills in, and which until then lists the headings as links.

use super::Writer;
use super::paragraphs::{field, run};
use super::xml::{put, twips};
use crate::annex::word::model::{Block, Inline, Marker, Paragraph, Role, Section};

pub struct Contents {
    /// Each heading's level and text.
    entries: Vec<(usize, String)>,
    marked: usize,
}

fn gather(blocks: &[Block], entries: &mut Vec<(usize, String)>) {
    for block in blocks {
        match block {
            Block::Paragraph(Paragraph { role: Role::Heading(level), marker, inlines, .. }) => {
                let number =
                    if let Some(Marker::Heading(number)) = marker { format!("{number} ") } else { String::new() };
                let words = inlines.iter().map(|inline| if let Inline::Text(text, _) = inline { text } else { " " });
                entries.push((*level, number + &words.collect::<String>()));
            }
            Block::Table(table) => {
                table.rows.iter().flat_map(|row| &row.cells).for_each(|cell| gather(&cell.blocks, entries))
            }
            _ => {}
        }
    }
}

/// Word takes the bookmarks that start so for those of its contents.
fn name(position: usize) -> String {
    format!("_Toc{}", 900_000_000 + position)
}

impl Contents {
    pub fn of(sections: &[Section]) -> Self {
        let mut entries = Vec::new();
        sections.iter().for_each(|section| gather(&section.blocks, &mut entries));
        Self { entries, marked: 0 }
    }

    /// What goes round the runs of the next paragraph.
    pub fn bookmark(&mut self, paragraph: &Paragraph) -> [String; 2] {
        if !matches!(paragraph.role, Role::Heading(_)) {
            return Default::default();
        }
        self.marked += 1;
        let (id, name) = (self.marked + 1000, name(self.marked));
        [format!(r#"<w:bookmarkStart w:id="{id}" w:name="{name}"/>"#), format!(r#"<w:bookmarkEnd w:id="{id}"/>"#)]
    }
}

impl Writer<'_> {
    /// Only the program that lays the pages out knows their numbers, so they are left blank.
    pub(super) fn table_of_contents(&mut self, depth: usize, width: f64) {
        let entries: Vec<_> = self.contents.entries.iter().zip(1..).filter(|((level, _), _)| *level <= depth).collect();
        let [start, end] = field(&format!("TOC \\o \"1-{depth}\" \\h \\z"), "");
        let tab = format!(r#"<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{}"/></w:tabs>"#, twips(width));
        for (order, ((level, text), position)) in entries.iter().enumerate() {
            let (style, name) = (self.styles.id(Role::Entry(*level)), name(*position));
            put!(self.xml, r#"<w:p><w:pPr><w:pStyle w:val="{style}"/>{tab}</w:pPr>"#);
            self.xml.extend((order == 0).then_some(start.as_str()));
            let page = field(&format!("PAGEREF {name} \\h"), "").concat();
            put!(
                self.xml,
                r#"<w:hyperlink w:anchor="{name}">{}<w:r><w:tab/></w:r>{page}</w:hyperlink>"#,
                run("", text)
            );
            self.xml.extend((order + 1 == entries.len()).then_some(end.as_str()));
            self.xml += "</w:p>";
        }
    }
}
