//! The paragraph styles: the office's own where it has one of that name, and ours for the rest.

use std::collections::BTreeMap;

use super::xml::{DECLARATION, escaped, half_points, hex, put, twips};
use crate::annex::word::model::{Colour, Look, Role, Side};
use crate::input::word_template::{WORDPROCESSING, attribute, child};

/// Every office has it, and it is about as wide as the PDF's.
const FONT: &str = "Times New Roman";
const GREY: Colour = [85; 3];

/// What our style for a role sets, which follows `estilo.typ.j2`. A paragraph states only how it differs from this, so
/// that whoever changes the style changes the paragraph.
pub struct Design {
    pub look: Look,
    pub side: Side,
    /// Before and after.
    spacing: [f64; 2],
}

pub struct Styles {
    accent: Colour,
    ids: BTreeMap<Role, String>,
    /// The roles for which the office has no style.
    added: Vec<Role>,
    normal: Option<String>,
    sheet: String,
    /// The list that numbers the office's headings.
    pub heading_list: Option<u32>,
}

fn roles() -> impl Iterator<Item = Role> {
    use Role::*;
    let levels = (1..=9).flat_map(|level| [Heading(level), Entry(level)]);
    [Body, Cell, Formula, Unlisted, Caption, Label, Note, Header, Footer].into_iter().chain(levels)
}

/// Word stores its own styles under their English names, in any language.
fn name(role: Role) -> String {
    match role {
        Role::Heading(level) => return format!("heading {level}"),
        Role::Entry(level) => return format!("toc {level}"),
        Role::Body => "Body Text",
        Role::Unlisted => "TOC Heading",
        Role::Caption => "caption",
        Role::Header => "header",
        Role::Footer => "footer",
        Role::Cell => "Anejo tabla",
        Role::Formula => "Anejo fórmula",
        Role::Label => "Anejo rótulo",
        Role::Note => "Anejo nota",
    }
    .to_owned()
}

pub fn justification(side: Side) -> &'static str {
    match side {
        Side::Left => r#"<w:jc w:val="left"/>"#,
        Side::Centre => r#"<w:jc w:val="center"/>"#,
        Side::Right => r#"<w:jc w:val="right"/>"#,
        Side::Both => r#"<w:jc w:val="both"/>"#,
    }
}

pub fn font(name: &str) -> String {
    format!(r#"<w:rFonts w:ascii="{name}" w:hAnsi="{name}" w:cs="{name}"/>"#)
}

fn blank_sheet() -> String {
    format!(
        "{DECLARATION}<w:styles xmlns:w=\"{WORDPROCESSING}\"><w:docDefaults><w:rPrDefault><w:rPr>{}<w:sz w:val=\"20\"/>\
         <w:lang w:val=\"es-ES\"/></w:rPr></w:rPrDefault><w:pPrDefault><w:pPr><w:widowControl/></w:pPr></w:pPrDefault>\
         </w:docDefaults><w:style w:type=\"paragraph\" w:default=\"1\" w:styleId=\"Normal\"><w:name w:val=\"Normal\"/>\
         <w:qFormat/></w:style></w:styles>",
        font(FONT)
    )
}

impl Styles {
    /// `office` is the text of its styles, which was found sound when it was read.
    pub fn new(office: Option<&str>, accent: Colour) -> Self {
        let sheet = office.map_or_else(blank_sheet, str::to_owned);
        let parsed = roxmltree::Document::parse(&sheet).ok();
        let all: Vec<_> = parsed.iter().flat_map(|sheet| sheet.root_element().children()).collect();
        let named = |name: &str| {
            let mut paragraphs = all.iter().copied().filter(|style| attribute(*style, "type") == Some("paragraph"));
            paragraphs.find(|style| {
                child(*style, "name")
                    .and_then(|own| attribute(own, "val"))
                    .is_some_and(|own| own.eq_ignore_ascii_case(name))
            })
        };
        let id_of = |name: &str| attribute(named(name)?, "styleId").map(escaped);
        let (mut ids, mut added) = (BTreeMap::new(), Vec::new());
        for role in roles() {
            let id = id_of(&name(role)).unwrap_or_else(|| {
                added.push(role);
                let mut id: String = name(role).chars().filter(char::is_ascii_alphanumeric).collect();
                id[..1].make_ascii_uppercase();
                while all
                    .iter()
                    .any(|style| attribute(*style, "styleId").is_some_and(|own| own.eq_ignore_ascii_case(&id)))
                {
                    id.push('0');
                }
                id
            });
            ids.insert(role, id);
        }
        let list = named("heading 1").and_then(|style| ["pPr", "numPr", "numId"].into_iter().try_fold(style, child));
        let heading_list = list.and_then(|list| attribute(list, "val")?.parse().ok()).filter(|list| *list != 0);
        let normal = id_of("Normal");
        Self { accent, ids, added, normal, heading_list, sheet: sheet.clone() }
    }

    pub fn id(&self, role: Role) -> &str {
        &self.ids[&role]
    }

    pub fn design(&self, role: Role) -> Design {
        let plain = |size: f64| Look { size, ..Look::default() };
        let heading = |size: f64| Look { colour: self.accent, is_bold: true, ..plain(size) };
        let (look, side, spacing) = match role {
            Role::Body => (plain(10.0), Side::Both, [0.0, 5.0]),
            Role::Cell => (plain(8.5), Side::Left, [0.0; 2]),
            Role::Formula => (plain(9.0), Side::Left, [0.0; 2]),
            Role::Heading(1) | Role::Unlisted => (heading(15.0), Side::Left, [16.0, 7.0]),
            Role::Heading(2) => (heading(12.5), Side::Left, [13.0, 6.0]),
            Role::Heading(3) => (heading(11.5), Side::Left, [11.0, 5.0]),
            Role::Heading(4) => (heading(10.5), Side::Left, [9.0, 4.0]),
            Role::Heading(_) => (heading(10.0), Side::Left, [9.0, 4.0]),
            Role::Entry(1) => (Look { is_bold: true, ..plain(10.0) }, Side::Left, [6.0, 0.0]),
            Role::Entry(_) => (plain(10.0), Side::Left, [0.0; 2]),
            Role::Caption => (plain(9.0), Side::Centre, [5.0, 5.0]),
            Role::Label => (Look { is_italic: true, ..heading(10.0) }, Side::Left, [7.0, 3.0]),
            Role::Note => (Look { colour: GREY, ..plain(8.5) }, Side::Both, [0.0, 5.0]),
            Role::Header | Role::Footer => (Look { colour: GREY, ..plain(8.0) }, Side::Left, [0.0; 2]),
        };
        Design { look, side, spacing }
    }

    /// The part, with the styles that it lacked. `heading_list` numbers the headings.
    pub fn xml(&self, heading_list: u32) -> String {
        let (start, end) = self.sheet.split_at(self.sheet.rfind("</").unwrap_or_default());
        let added: String = self.added.iter().map(|role| self.style(*role, heading_list)).collect();
        [start, &added, end].concat()
    }

    fn style(&self, role: Role, heading_list: u32) -> String {
        let (Design { look, side, spacing }, name) = (self.design(role), name(role));
        let custom = if name.starts_with("Anejo") { r#" w:customStyle="1""# } else { "" };
        let mut xml =
            format!(r#"<w:style xmlns:w="{WORDPROCESSING}" w:type="paragraph"{custom} w:styleId="{}">"#, self.id(role));
        put!(xml, r#"<w:name w:val="{name}"/>"#);
        self.normal.iter().for_each(|normal| put!(xml, r#"<w:basedOn w:val="{normal}"/>"#));
        if matches!(role, Role::Heading(_) | Role::Unlisted | Role::Label) {
            put!(xml, r#"<w:next w:val="{}"/><w:qFormat/><w:pPr><w:keepNext/><w:keepLines/>"#, self.id(Role::Body));
        } else {
            xml += "<w:qFormat/><w:pPr>";
        }
        if let Role::Heading(level) = role {
            put!(xml, r#"<w:numPr><w:ilvl w:val="{}"/><w:numId w:val="{heading_list}"/></w:numPr>"#, level - 1);
        }
        let [before, after] = spacing.map(twips);
        // Running text keeps the office's leading, size and indent. A fixed leading would cut a formula or a picture.
        let is_running = role == Role::Body;
        let leading = if is_running { "" } else { r#" w:line="240" w:lineRule="auto""# };
        put!(xml, r#"<w:spacing w:before="{before}" w:after="{after}"{leading}/>"#);
        match role {
            Role::Entry(level) => put!(xml, r#"<w:ind w:left="{}" w:firstLine="0"/>"#, 340 * (level - 1)),
            Role::Body | Role::Heading(_) => {}
            _ => xml += r#"<w:ind w:left="0" w:firstLine="0"/>"#,
        }
        xml += justification(side);
        if let Role::Heading(level) = role {
            put!(xml, r#"<w:outlineLvl w:val="{}"/>"#, level - 1);
        }
        xml += "</w:pPr><w:rPr>";
        // Columns are sized for this font. In a wider one of the office's, a number could be split over two lines.
        xml.extend(matches!(role, Role::Cell | Role::Formula).then(|| font(FONT)));
        xml.extend(
            [(look.is_bold, "<w:b/>"), (look.is_italic, "<w:i/>")]
                .into_iter()
                .filter_map(|(is_set, tag)| is_set.then_some(tag)),
        );
        if look.colour != [0; 3] {
            put!(xml, r#"<w:color w:val="{}"/>"#, hex(look.colour));
        }
        if !is_running {
            put!(xml, r#"<w:sz w:val="{}"/>"#, half_points(look.size));
        }
        xml + "</w:rPr></w:style>"
    }
}
