//! Formulas in Word's own markup, which its equation editor edits.

use super::breaking::follows_operand;
use super::xml::{escaped, put};
use crate::annex::word::model::{Math, Rank};

/// Text that is set as it is written. A decimal comma would otherwise be spaced as punctuation.
const LITERAL: &str = "<m:rPr><m:nor/></m:rPr>";

/// `look` is the `w:rPr` of each of its runs.
pub fn equation(formula: &[Math], look: &str) -> String {
    let mut writer = Writer { xml: "<m:oMath>".into(), look };
    // LibreOffice prints an error for an operator with nothing before it.
    let goes_on = matches!(formula.first(), Some(Math::Operator(..)));
    let start = goes_on.then(|| Math::Upright("\u{200b}".into()));
    writer.row(&[start.as_slice(), formula].concat());
    writer.xml + "</m:oMath>"
}

struct Writer<'a> {
    xml: String,
    look: &'a str,
}

impl Writer<'_> {
    fn run(&mut self, style: &str, text: &str) {
        put!(self.xml, r#"<m:r>{style}{}<m:t xml:space="preserve">{}</m:t></m:r>"#, self.look, escaped(text));
    }

    fn row(&mut self, formula: &[Math]) {
        for (position, math) in formula.iter().enumerate() {
            let is_between = follows_operand(&formula[..position]) && position + 1 < formula.len();
            self.one(math, is_between);
        }
    }

    /// An element with its properties and its arguments.
    fn element(&mut self, name: &str, properties: &str, arguments: &[(&str, &[Math])]) {
        // The last property gives the size of its bar, its root or its brackets.
        put!(self.xml, "<m:{name}><m:{name}Pr>{properties}<m:ctrlPr>{}</m:ctrlPr></m:{name}Pr>", self.look);
        arguments.iter().for_each(|(name, formula)| self.argument(name, formula));
        put!(self.xml, "</m:{name}>");
    }

    fn argument(&mut self, name: &str, formula: &[Math]) {
        put!(self.xml, "<m:{name}>");
        // An empty one would show as a box to be filled in.
        if formula.is_empty() && name != "deg" {
            self.run(LITERAL, "\u{200b}");
        }
        self.row(formula);
        put!(self.xml, "</m:{name}>");
    }

    fn one(&mut self, math: &Math, is_between_operands: bool) {
        match math {
            Math::Italic(letters) => self.run("", letters),
            Math::Upright(text) if text.is_empty() => {}
            Math::Upright(text) if text.chars().all(|sign| sign.is_ascii_digit()) => self.run("", text),
            Math::Upright(text) => self.run(LITERAL, text),
            Math::Operator(sign, Rank::Separator) => self.run(LITERAL, &format!("{sign} ")),
            // LibreOffice would read these two as a fraction and a power, of other operands than ours.
            Math::Operator(sign, _) if !is_between_operands || sign == "/" || sign == "^" => self.run(LITERAL, sign),
            Math::Operator(sign, _) => self.run("", sign),
            Math::Space(ems) => self.run(LITERAL, if *ems < 0.5 { " " } else { "   " }),
            Math::Fraction { top, bottom, has_bar } => {
                let kind = if *has_bar { "" } else { r#"<m:type m:val="noBar"/>"# };
                self.element("f", kind, &[("num", top), ("den", bottom)]);
            }
            Math::Root { index, body } => {
                let degree = if index.is_empty() { r#"<m:degHide m:val="1"/>"# } else { "" };
                self.element("rad", degree, &[("deg", index), ("e", body)]);
            }
            Math::Scripts { base, below, above } => match (below.is_empty(), above.is_empty()) {
                (_, true) => self.element("sSub", "", &[("e", base), ("sub", below)]),
                (true, _) => self.element("sSup", "", &[("e", base), ("sup", above)]),
                _ => self.element("sSubSup", "", &[("e", base), ("sub", below), ("sup", above)]),
            },
            Math::Limit { base, limit, is_above } => {
                self.element(if *is_above { "limUpp" } else { "limLow" }, "", &[("e", base), ("lim", limit)]);
            }
            Math::Accent { base, sign } => {
                self.element("acc", &format!(r#"<m:chr m:val="{}"/>"#, escaped(&sign.to_string())), &[("e", base)]);
            }
            Math::Bar { base, is_above } => {
                let position = format!(r#"<m:pos m:val="{}"/>"#, if *is_above { "top" } else { "bot" });
                self.element("bar", &position, &[("e", base)]);
            }
            Math::Fenced { open, body, close } => {
                let ends = format!(r#"<m:begChr m:val="{}"/><m:endChr m:val="{}"/>"#, escaped(open), escaped(close));
                self.element("d", &ends, &[("e", body)]);
            }
            Math::Matrix(rows) => self.matrix(rows),
        }
    }

    fn matrix(&mut self, rows: &[Vec<Vec<Math>>]) {
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        if columns == 0 {
            return;
        }
        self.xml += "<m:m>";
        for row in rows {
            self.xml += "<m:mr>";
            (0..columns).for_each(|column| self.argument("e", row.get(column).map_or(&[], Vec::as_slice)));
            self.xml += "</m:mr>";
        }
        self.xml += "</m:m>";
    }
}
