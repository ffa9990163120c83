//! The pages of each section, and their headers and footers.

use typst::layout::Sides;

use super::archive::link;
use super::paragraphs::{END, run};
use super::xml::{put, twips};
use super::{Setting, Writer, office, root};
use crate::annex::word::model::{Block, Paper, Section};

/// Word's largest page, and a little less than its smallest.
const SIDES: [f64; 2] = [72.0, 1584.0];
/// What an empty header and the paragraph that ends a section take from a picture that fills the page.
const SLACK: f64 = 20.0;
/// What a line of footer needs.
const FOOT: f64 = 28.0;
/// From the edge of the page to our header, and to our footer.
const EDGES: [f64; 2] = [30.0, 28.0];

fn sorted(paper: Paper) -> [f64; 2] {
    [paper.width.min(paper.height), paper.width.max(paper.height)]
}

/// A page that is too large for Word is scaled down, and its picture with it. One with no margins gets some, of the
/// page's own proportions, since its footer cannot go over its picture.
fn workable(paper: Paper, has_footer: bool) -> Paper {
    let scale = (SIDES[1] / sorted(paper)[1]).min(1.0);
    let [width, height] = [paper.width, paper.height].map(|side| (side * scale).max(SIDES[0]));
    let mut margins = paper.margins.map(|margin| margin * scale);
    if has_footer && margins == Sides::splat(0.0) {
        let side = (FOOT + SLACK) * (width / height).min(width / 144.0) / 2.0;
        margins = Sides { left: side, top: 0.0, right: side, bottom: FOOT };
    }
    Paper { width, height, margins, ..paper }
}

impl Writer<'_> {
    pub(super) fn sections(&mut self, sections: &[Section]) {
        // The annex's own paper is that of its text, and not that of its cover or of a page that is appended.
        let Some(main) = sections.iter().max_by_key(|section| section.blocks.len()).map(|section| section.paper) else {
            return;
        };
        for (position, section) in sections.iter().enumerate() {
            let is_ordinary = sorted(section.paper) == sorted(main) && section.paper.margins == main.margins;
            let office = self.office.page.filter(|_| is_ordinary);
            let paper = office.map_or(section.paper, |page| {
                let ([mut width, mut height], [left, top, right, bottom]) = (page.size, page.margins);
                if section.paper.width != main.width && width < height {
                    (width, height) = (height, width);
                }
                let is_whole = position == 0 && section.header.is_empty() && sections.len() > 1;
                let columns = if is_whole || section.paper.width != main.width { 1 } else { page.columns };
                Paper { width, height, margins: Sides { left, top, right, bottom }, columns, gutter: page.gutter }
            });
            let paper = workable(paper, !section.footer.is_empty());
            let [width, height] = paper.room();
            self.tallest = (height - SLACK).max(1.0);
            let references = self.references(section, position, paper, is_ordinary);
            self.blocks(&section.blocks, Setting { width, ..Setting::default() });
            let edges = office
                .map_or([EDGES[0].min(paper.margins.top / 2.0), EDGES[1].min(paper.margins.bottom / 2.0)], |page| {
                    page.edges
                });
            let properties = format!("<w:sectPr>{references}{}</w:sectPr>", self.page(paper, edges, position == 0));
            if position + 1 < sections.len() {
                self.spacer(1.0, Setting::default(), &properties, "");
            } else {
                // LibreOffice drops a last paragraph that is empty, with its bookmark.
                let end = format!(
                    r#"<w:bookmarkStart w:id="1000" w:name="{END}"/>{}<w:bookmarkEnd w:id="1000"/>"#,
                    run("", " ")
                );
                self.spacer(1.0, Setting::default(), "", &end);
                self.xml += &properties;
            }
        }
    }

    fn page(&self, paper: Paper, edges: [f64; 2], is_first: bool) -> String {
        let (Sides { left, top, right, bottom }, [header, footer]) = (paper.margins.map(twips), edges.map(twips));
        let [width, height, gutter] = [paper.width, paper.height, paper.gutter].map(twips);
        let turned = if width > height { r#" w:orient="landscape""# } else { "" };
        let mut xml = format!(
            "<w:pgSz w:w=\"{width}\" w:h=\"{height}\"{turned}/><w:pgMar w:top=\"{top}\" w:right=\"{right}\" \
             w:bottom=\"{bottom}\" w:left=\"{left}\" w:header=\"{header}\" w:footer=\"{footer}\" w:gutter=\"0\"/>"
        );
        if is_first && self.first_page > 1 {
            put!(xml, r#"<w:pgNumType w:start="{}"/>"#, self.first_page);
        }
        put!(xml, r#"<w:cols w:num="{}" w:space="{gutter}"/>"#, paper.columns.min(45));
        xml
    }

    /// Every section names its header and its footer, or it would have those of the one before.
    fn references(&mut self, section: &Section, position: usize, paper: Paper, is_ordinary: bool) -> String {
        let (office, names, mut xml) = (self.office, office::names(self.office), String::new());
        let is_bare = section.header.is_empty() && section.footer.is_empty();
        for (kind, blocks) in [("header", &section.header), ("footer", &section.footer)] {
            let of_office = |pages: &str| {
                office.marginals.get(&(kind.into(), pages.into())).map(|name| names[name.as_str()].clone())
            };
            for pages in ["default", "even"].into_iter().take(1 + usize::from(office.has_even_pages)) {
                let theirs = match is_bare {
                    true => of_office("first").filter(|_| position == 0 && office.has_title_page),
                    false => of_office(pages).or_else(|| of_office("default")).filter(|_| is_ordinary),
                };
                let link = link(kind, &theirs.unwrap_or_else(|| self.marginal(kind, blocks, paper)));
                put!(xml, r#"<w:{kind}Reference w:type="{pages}" r:id="{}"/>"#, link.id);
                self.links.insert(link.id.clone(), link);
            }
        }
        xml
    }

    /// Writes a header or a footer, unless one like it has been, and gives the name of its part.
    fn marginal(&mut self, kind: &str, blocks: &[Block], paper: Paper) -> String {
        let body = (std::mem::take(&mut self.xml), std::mem::take(&mut self.links));
        let width = paper.width - paper.margins.left - paper.margins.right;
        self.closed_blocks(blocks, Setting { width, ..Setting::default() });
        let (xml, links) = (std::mem::replace(&mut self.xml, body.0), std::mem::replace(&mut self.links, body.1));
        let (xml, next) = (root(if kind == "header" { "hdr" } else { "ftr" }, &xml), self.marginals.len() + 1);
        let name = self.marginals.entry(xml.clone()).or_insert_with(|| format!("word/{kind}{next}.xml"));
        self.archive.add_xml(name, kind, xml);
        self.archive.relate(name, links.values());
        name.clone()
    }
}
