//! Paragraphs and their runs.

use super::styles::{font, justification};
use super::xml::{border, escaped, half_points, hex, put, shading, twips};
use super::{Setting, Writer, breaking, omml};
use crate::annex::word::model::{Field, Inline, Look, Marker, Math, Paragraph, Role, Shift, Side};

/// The bookmark on the document's last paragraph.
pub const END: &str = "FinDelAnejo";

/// How a run differs from its paragraph's style.
fn run_properties(look: &Look, usual: &Look, family: Option<&str>) -> String {
    let mut xml = family.or(look.is_monospaced.then_some("Courier New")).map(font).unwrap_or_default();
    for (name, own, usual) in [
        ("b", look.is_bold, usual.is_bold),
        ("i", look.is_italic, usual.is_italic),
        ("smallCaps", look.has_small_capitals, false),
        ("strike", look.is_struck, false),
    ] {
        if own != usual {
            put!(xml, "<w:{name}{}/>", if own { "" } else { r#" w:val="0""# });
        }
    }
    if look.colour != usual.colour {
        put!(xml, r#"<w:color w:val="{}"/>"#, hex(look.colour));
    }
    if half_points(look.size) != half_points(usual.size) {
        put!(xml, r#"<w:sz w:val="{}"/>"#, half_points(look.size));
    }
    xml.extend(look.is_underlined.then_some(r#"<w:u w:val="single"/>"#));
    xml.extend(look.shade.map(shading));
    xml.extend(look.shift.map(|shift| match shift {
        Shift::Down => r#"<w:vertAlign w:val="subscript"/>"#,
        Shift::Up => r#"<w:vertAlign w:val="superscript"/>"#,
    }));
    if xml.is_empty() { xml } else { format!("<w:rPr>{xml}</w:rPr>") }
}

pub fn run(properties: &str, text: &str) -> String {
    format!(r#"<w:r>{properties}<w:t xml:space="preserve">{}</w:t></w:r>"#, escaped(text))
}

/// What goes before the result of a field, and what goes after.
pub fn field(instruction: &str, properties: &str) -> [String; 2] {
    let mark = |kind: &str| format!(r#"<w:r>{properties}<w:fldChar w:fldCharType="{kind}"/></w:r>"#);
    let code =
        format!(r#"<w:r>{properties}<w:instrText xml:space="preserve"> {} </w:instrText></w:r>"#, escaped(instruction));
    [mark("begin") + &code + &mark("separate"), mark("end")]
}

/// An address that cannot end the quotes of its field.
fn quotable(address: &str) -> String {
    let is_plain = |byte: u8| byte.is_ascii_graphic() && !b"\"\\{}".contains(&byte);
    address
        .bytes()
        .map(|byte| if is_plain(byte) { char::from(byte).to_string() } else { format!("%{byte:02X}") })
        .collect()
}

fn equation(formula: &[Math], look: &Look, usual: &Look) -> String {
    // The formula itself says which letters are italic.
    let look = Look { is_italic: false, is_bold: false, shift: None, ..look.clone() };
    omml::equation(formula, &run_properties(&look, usual, Some("Cambria Math")))
}

impl Writer<'_> {
    pub(super) fn paragraph(&mut self, paragraph: &Paragraph, setting: Setting) {
        let usual = self.styles.design(paragraph.role).look;
        let room = setting.width - paragraph.indents[0] - paragraph.indents[1] - paragraph.hanging;
        let is_filler =
            |inline: &Inline| matches!(inline, Inline::Break) || matches!(inline, Inline::Text(text, _) if text == " ");
        let formulas = paragraph.inlines.iter().filter(|inline| !is_filler(inline)).map(|inline| match inline {
            Inline::Equation(formula, look) => Some((formula, look)),
            _ => None,
        });
        let is_plain = paragraph.marker.is_none() && !matches!(paragraph.role, Role::Heading(_));
        match formulas.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty() && is_plain) {
            Some(formulas) => self.displayed(paragraph, &formulas, &usual, room, setting),
            None => {
                let (properties, number) = self.properties(paragraph, setting);
                let number = number.map(|number| run("", &format!("{number} "))).unwrap_or_default();
                let runs: String = paragraph.inlines.iter().map(|inline| self.inline(inline, &usual, room)).collect();
                let [start, end] = self.contents.bookmark(paragraph);
                put!(self.xml, "<w:p>{properties}{start}{number}{runs}{end}</w:p>");
            }
        }
    }

    /// Formulas that stand alone have a paragraph to a line, where Word sets their fractions at full size.
    fn displayed(
        &mut self,
        paragraph: &Paragraph,
        formulas: &[(&Vec<Math>, &Look)],
        usual: &Look,
        room: f64,
        mut setting: Setting,
    ) {
        let side = match paragraph.side {
            Side::Left | Side::Both => "left",
            Side::Centre => "center",
            Side::Right => "right",
        };
        for (formula, look) in formulas {
            for piece in breaking::pieces(formula, room) {
                let (properties, equation) = (self.properties(paragraph, setting).0, equation(&piece, look, usual));
                put!(
                    self.xml,
                    r#"<w:p>{properties}<m:oMathPara><m:oMathParaPr><m:jc m:val="{side}"/></m:oMathParaPr>"#
                );
                put!(self.xml, "{equation}</m:oMathPara></w:p>");
                (setting.starts_page, setting.follows_table) = (false, false);
            }
        }
    }

    /// And the number that a heading must have as text, if Word would count otherwise.
    fn properties<'p>(&mut self, paragraph: &'p Paragraph, setting: Setting) -> (String, Option<&'p str>) {
        let Paragraph { role, indents: [left, right], hanging, .. } = *paragraph;
        let has = |is_it: fn(&Inline) -> bool| paragraph.inlines.iter().any(is_it);
        let mut xml = format!(r#"<w:pPr><w:pStyle w:val="{}"/>"#, self.styles.id(role));
        xml.extend((paragraph.keeps_with_next || setting.keeps_with_next).then_some("<w:keepNext/>"));
        xml.extend(setting.starts_page.then_some("<w:pageBreakBefore/>"));
        let mut written = None;
        // List 0 takes the number off a heading.
        let list = match (&paragraph.marker, role) {
            (Some(Marker::Heading(number)), Role::Heading(level)) => {
                let list = self.numbering.heading(level, number);
                written = list.is_none().then_some(number.as_str());
                Some(list.map_or((0, 0), |list| (level - 1, list)))
            }
            (Some(Marker::Bullet), _) => Some((0, self.numbering.bullets())),
            (Some(Marker::Number { value, sign }), _) => Some((0, self.numbering.item(*value, *sign, twips(left)))),
            (_, Role::Heading(_) | Role::Unlisted) => Some((0, 0)),
            _ => None,
        };
        xml.extend(
            list.map(|(level, list)| {
                format!(r#"<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{list}"/></w:numPr>"#)
            }),
        );
        xml.extend(paragraph.bar.map(|bar| format!("<w:pBdr>{}</w:pBdr>", border("left", bar, 4))));
        if has(|inline| matches!(inline, Inline::Fill)) {
            put!(xml, r#"<w:tabs><w:tab w:val="right" w:pos="{}"/></w:tabs>"#, twips(setting.width - right));
        }
        let is_after_table = setting.follows_table && matches!(role, Role::Body | Role::Note | Role::Caption);
        let has_picture = has(|inline| matches!(inline, Inline::Picture(_)));
        if is_after_table || has_picture {
            let before = if is_after_table { r#" w:before="120""# } else { "" };
            // An office's fixed leading would show only a strip of a picture.
            put!(
                xml,
                "<w:spacing{before}{}/>",
                if has_picture { r#" w:after="0" w:line="240" w:lineRule="auto""# } else { "" }
            );
        }
        if left > 0.0 || right > 0.0 || hanging > 0.0 || has_picture {
            let [left, right, hanging] = [left + hanging, right, hanging].map(twips);
            put!(xml, r#"<w:ind w:left="{left}" w:right="{right}" w:hanging="{hanging}"/>"#);
        }
        xml.extend((paragraph.side != self.styles.design(role).side).then(|| justification(paragraph.side)));
        // The paragraph's mark would set the height of a line of smaller text.
        let usual = self.styles.design(role).look;
        if let (Role::Cell, Some(Inline::Text(_, look))) = (role, paragraph.inlines.first()) {
            xml += &run_properties(&Look { size: look.size, ..usual.clone() }, &usual, None);
        }
        (xml + "</w:pPr>", written)
    }

    fn inline(&mut self, inline: &Inline, usual: &Look, room: f64) -> String {
        let filled = |instruction: &str, look: &Look, result: &str| {
            let properties = run_properties(look, usual, None);
            field(instruction, &properties).join(&run(&properties, result))
        };
        match inline {
            Inline::Text(text, look) => match &look.link {
                Some(address) => filled(&format!("HYPERLINK \"{}\"", quotable(address)), look, text),
                None => run(&run_properties(look, usual, None), text),
            },
            Inline::Break => "<w:r><w:br/></w:r>".into(),
            Inline::Tab | Inline::Fill => "<w:r><w:tab/></w:r>".into(),
            Inline::Field(Field::Page, look) => filled("PAGE", look, "1"),
            // The total is not the last page's number if the first is not 1.
            Inline::Field(Field::LastPage, look) if self.first_page > 1 => filled(&format!("PAGEREF {END}"), look, ""),
            Inline::Field(Field::LastPage, look) => filled("NUMPAGES", look, "1"),
            Inline::Field(Field::Sequence { name, number }, look) => {
                filled(&format!("SEQ {name} \\* ARABIC"), look, number)
            }
            Inline::Equation(formula, look) => {
                let pieces: Vec<_> =
                    breaking::pieces(formula, room).iter().map(|piece| equation(piece, look, usual)).collect();
                pieces.join(&run("", " "))
            }
            Inline::Picture(picture) => {
                let (xml, links) = self.pictures.run(picture, [room.max(1.0), self.tallest]);
                self.links.extend(links.into_iter().map(|link| (link.id.clone(), link)));
                xml
            }
        }
    }
}
