//! Writes the model as WordprocessingML. Ids come from counters, so the same model gives the same bytes.

mod archive;
mod breaking;
mod columns;
mod contents;
mod numbering;
mod office;
mod omml;
mod paragraphs;
mod pictures;
mod sections;
mod styles;
mod tables;
mod xml;

use std::collections::BTreeMap;

pub use archive::is_untouched;
use archive::{Archive, link};
use contents::Contents;
use numbering::Numbering;
use pictures::Pictures;
use styles::Styles;
use xml::{DECLARATION, border, put, twips};

use super::model::{Block, Role, Section};
use crate::diagnostic::Problem;
use crate::input::package::Relationship;
use crate::input::word_template::{RELATIONSHIPS, WORDPROCESSING, WordTemplate};
use crate::project::document::Document;

const MAIN: &str = "word/document.xml";
/// In megabytes, unpacked. They are all in memory at once.
const MOST_PICTURES: usize = 500;
/// The part of a page that its stretches share. What its text will take is not known.
const STRETCH: f64 = 0.38;

struct Writer<'a> {
    /// Of the part that is being written, as are the links.
    xml: String,
    links: BTreeMap<String, Relationship>,
    archive: Archive,
    office: &'a WordTemplate,
    styles: Styles,
    numbering: Numbering,
    contents: Contents,
    pictures: Pictures,
    /// The names of the headers and footers, by their text.
    marginals: BTreeMap<String, String>,
    first_page: u32,
    /// The height of the page's text.
    tallest: f64,
}

/// Where a block stands.
#[derive(Clone, Copy, Default)]
struct Setting {
    width: f64,
    keeps_with_next: bool,
    starts_page: bool,
    follows_table: bool,
}

fn root(name: &str, inner: &str) -> String {
    format!(
        "{DECLARATION}<w:{name} xmlns:w=\"{WORDPROCESSING}\" xmlns:r=\"{RELATIONSHIPS}\" \
         xmlns:m=\"http://schemas.openxmlformats.org/officeDocument/2006/math\" \
         xmlns:wp=\"http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing\">{inner}</w:{name}>"
    )
}

/// Word fills in the contents on opening, and does not take the file for an old one.
fn settings(office: &WordTemplate) -> String {
    let even = if office.has_even_pages { "<w:evenAndOddHeaders/>" } else { "" };
    let rest = "<w:updateFields w:val=\"true\"/><w:compat><w:compatSetting w:name=\"compatibilityMode\" \
                w:uri=\"http://schemas.microsoft.com/office/word\" w:val=\"15\"/></w:compat>\
                <m:mathPr><m:mathFont m:val=\"Cambria Math\"/></m:mathPr>";
    root("settings", &[even, rest].concat())
}

pub fn package(sections: &[Section], document: &Document) -> Result<Vec<u8>, Problem> {
    let (style, blank) = (&document.style, WordTemplate::default());
    let office = style.word_template.as_deref().unwrap_or(&blank);
    let [_, accent @ ..] = u32::from_str_radix(style.colour.trim_start_matches('#'), 16).unwrap_or(0).to_be_bytes();
    let styles = Styles::new(office.text_of("styles"), accent);
    let mut writer = Writer {
        xml: String::new(),
        links: BTreeMap::new(),
        archive: Archive::default(),
        office,
        numbering: Numbering::new(office.text_of("numbering"), styles.heading_list, style.is_roman),
        styles,
        contents: Contents::of(sections),
        pictures: Pictures::default(),
        marginals: BTreeMap::new(),
        first_page: style.first_page.map_or(1, |page| page.value as u32),
        tallest: 0.0,
    };
    writer.sections(sections);

    let Writer { xml, mut links, mut archive, styles, numbering, pictures, .. } = writer;
    office::store(office, &mut archive);
    let names = office::names(office);
    let shared = office
        .shared
        .iter()
        .map(|own| Relationship { kind: own.kind.clone(), ..link("", &names[own.target.as_str()]) });
    links.extend(shared.map(|link| (link.id.clone(), link)));
    let ours = [
        ("styles", styles.xml(numbering.heading_list())),
        ("numbering", numbering.xml(&styles)),
        ("settings", settings(office)),
    ];
    for (kind, xml) in ours {
        let link = link(kind, &format!("word/{kind}.xml"));
        archive.add_xml(&link.target, kind, xml);
        links.insert(link.id.clone(), link);
    }
    archive.add_xml(MAIN, "document.main", root("document", &format!("<w:body>{xml}</w:body>")));
    archive.relate(MAIN, links.values());
    pictures.store(&mut archive, MOST_PICTURES)?;
    archive.sealed(MAIN, document).map_err(|error| {
        Problem::new(
            format!("no se puede empaquetar el anejo para Word ({error})"),
            "comunique este fallo del programa",
        )
    })
}

impl Writer<'_> {
    fn blocks(&mut self, blocks: &[Block], mut setting: Setting) {
        let shares: f64 =
            blocks.iter().map(|block| if let Block::Stretch(shares) = block { *shares } else { 0.0 }).sum();
        for block in blocks {
            match block {
                Block::PageBreak => {
                    setting.starts_page = true;
                    continue;
                }
                Block::Paragraph(paragraph) => self.paragraph(paragraph, setting),
                Block::Table(table) => {
                    // Word joins two tables that touch, and only a paragraph can start a page.
                    if setting.follows_table || setting.starts_page {
                        self.spacer(4.0, setting, "", "");
                    }
                    self.table(table, setting);
                }
                Block::Contents(depth) => {
                    if setting.starts_page {
                        self.spacer(1.0, setting, "", "");
                    }
                    self.table_of_contents(*depth, setting.width);
                }
                Block::Gap(height) => self.spacer(*height, Setting { keeps_with_next: true, ..setting }, "", ""),
                Block::Stretch(own) => self.spacer(self.tallest * STRETCH * own / shares, setting, "", ""),
                Block::Rule(line) => {
                    self.ruled_spacer(&format!("<w:pBdr>{}</w:pBdr>", border("bottom", *line, 0)), 4.0, setting, "", "")
                }
            }
            (setting.starts_page, setting.follows_table) = (false, matches!(block, Block::Table(_)));
        }
    }

    /// Those of a cell, a header or a footer, which must end with a paragraph.
    fn closed_blocks(&mut self, blocks: &[Block], setting: Setting) {
        self.blocks(blocks, setting);
        match blocks.last() {
            // An empty cell is ready to be written in.
            None => {
                let keep = if setting.keeps_with_next { "<w:keepNext/>" } else { "" };
                put!(self.xml, r#"<w:p><w:pPr><w:pStyle w:val="{}"/>{keep}</w:pPr></w:p>"#, self.styles.id(Role::Cell));
            }
            Some(Block::Table(_) | Block::Contents(_) | Block::PageBreak) => self.spacer(1.0, setting, "", ""),
            Some(_) => {}
        }
    }

    /// An empty paragraph of that height, which may end a section or hold a bookmark.
    fn spacer(&mut self, height: f64, setting: Setting, section: &str, inner: &str) {
        self.ruled_spacer("", height, setting, section, inner);
    }

    fn ruled_spacer(&mut self, rule: &str, height: f64, setting: Setting, section: &str, inner: &str) {
        put!(self.xml, r#"<w:p><w:pPr><w:pStyle w:val="{}"/>"#, self.styles.id(Role::Cell));
        self.xml.extend(setting.keeps_with_next.then_some("<w:keepNext/>"));
        self.xml.extend(setting.starts_page.then_some("<w:pageBreakBefore/>"));
        let height = twips(height).max(20);
        put!(self.xml, r#"{rule}<w:spacing w:line="{height}" w:lineRule="exact"/>{section}</w:pPr>{inner}</w:p>"#);
    }
}
