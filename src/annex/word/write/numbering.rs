//! Word's own numbers for headings and lists, wherever they come out as the PDF's.

use super::styles::Styles;
use super::xml::{DECLARATION, put};
use crate::annex::word::model::Role;
use crate::input::word_template::{WORDPROCESSING, attribute};

/// Ours take the ids that follow the office's: first that of the headings, then the bullets, then each numbered list.
pub struct Numbering {
    sheet: String,
    /// Where ours go in the sheet: Word wants every definition before any list.
    place: usize,
    first_id: u32,
    office_headings: Option<u32>,
    is_roman: bool,
    headings: [u64; 9],
    lists: Vec<List>,
}

struct List {
    indent: u32,
    sign: char,
    first: u64,
    last: u64,
}

fn level(depth: usize, start: u64, format: &str, middle: &str, text: &str, rest: &str) -> String {
    format!(
        "<w:lvl w:ilvl=\"{depth}\"><w:start w:val=\"{start}\"/><w:numFmt w:val=\"{format}\"/>{middle}\
         <w:lvlText w:val=\"{text}\"/><w:lvlJc w:val=\"left\"/>{rest}</w:lvl>"
    )
}

impl Numbering {
    pub fn new(office: Option<&str>, office_headings: Option<u32>, is_roman: bool) -> Self {
        let blank = format!(r#"{DECLARATION}<w:numbering xmlns:w="{WORDPROCESSING}"></w:numbering>"#);
        let sheet = office.map_or(blank, str::to_owned);
        let parsed = roxmltree::Document::parse(&sheet).ok();
        let all = || parsed.iter().flat_map(|sheet| sheet.root_element().children());
        let ids =
            all().filter_map(|node| attribute(node, "numId").or(attribute(node, "abstractNumId"))?.parse::<u16>().ok());
        let first_id = u32::from(ids.max().unwrap_or(0)) + 1;
        let follower = all().find(|node| ["num", "numIdMacAtCleanup"].contains(&node.tag_name().name()));
        let place = follower.map(|node| node.range().start).or(sheet.rfind("</")).unwrap_or_default();
        let office_headings = office_headings.filter(|_| office.is_some());
        Self { sheet: sheet.clone(), place, first_id, office_headings, is_roman, headings: [0; 9], lists: Vec::new() }
    }

    pub fn heading_list(&self) -> u32 {
        self.office_headings.unwrap_or(self.first_id)
    }

    /// The list that gives the next heading that number, if Word's count does.
    pub fn heading(&mut self, level: usize, number: &str) -> Option<u32> {
        let mut next = self.headings;
        next[level - 1] += 1;
        next[level..].fill(0);
        let rest: String = next[1..level].iter().map(|count| format!("{count}.")).collect();
        let first = if self.is_roman { roman(next[0]) } else { next[0].to_string() };
        // Word counts a skipped level as 1, and Typst as 0.
        (!next[..level].contains(&0) && number == format!("{first}.{rest}")).then(|| {
            self.headings = next;
            self.heading_list()
        })
    }

    pub fn bullets(&self) -> u32 {
        self.first_id + 1
    }

    /// The list in which the next item has that number: the last one at its indent, or a new one.
    pub fn item(&mut self, value: u64, sign: char, indent: u32) -> u32 {
        let latest = self.lists.iter().rposition(|list| list.indent == indent);
        let position = latest
            .filter(|at| (self.lists[*at].last + 1, self.lists[*at].sign) == (value, sign))
            .unwrap_or_else(|| {
                self.lists.push(List { indent, sign, first: value, last: value });
                self.lists.len() - 1
            });
        self.lists[position].last = value;
        self.first_id + 2 + position as u32
    }

    pub fn xml(&self, styles: &Styles) -> String {
        let headings = (1..=9).map(|depth| {
            let format = if depth == 1 && self.is_roman { "upperRoman" } else { "decimal" };
            // A style is linked to one list only.
            let style = format!(r#"<w:pStyle w:val="{}"/>"#, styles.id(Role::Heading(depth)));
            let middle =
                if self.office_headings.is_none() { style } else { String::new() } + r#"<w:suff w:val="space"/>"#;
            level(depth - 1, 1, format, &middle, &(1..=depth).map(|step| format!("%{step}.")).collect::<String>(), "")
        });
        let hanging = r#"<w:pPr><w:ind w:left="510" w:hanging="340"/></w:pPr>"#;
        let numbered =
            self.lists.iter().map(|list| level(0, list.first, "decimal", "", &format!("%1{}", list.sign), hanging));
        let all = [headings.collect(), level(0, 1, "bullet", "", "•", hanging)].into_iter().chain(numbered);
        let (mut definitions, mut lists) = (String::new(), String::new());
        for (id, levels) in (self.first_id..).zip(all) {
            let kind = if id == self.first_id { "multilevel" } else { "singleLevel" };
            put!(definitions, r#"<w:abstractNum xmlns:w="{WORDPROCESSING}" w:abstractNumId="{id}">"#);
            put!(definitions, r#"<w:multiLevelType w:val="{kind}"/>{levels}</w:abstractNum>"#);
            put!(lists, r#"<w:num xmlns:w="{WORDPROCESSING}" w:numId="{id}"><w:abstractNumId w:val="{id}"/></w:num>"#);
        }
        [&self.sheet[..self.place], &definitions, &lists, &self.sheet[self.place..]].concat()
    }
}

/// Up to 999, which is past the most chapters that a project may have.
fn roman(number: u64) -> String {
    let digit = |digit: u64, [one, five, ten]: [&str; 3]| match digit {
        4 => [one, five].concat(),
        9 => [one, ten].concat(),
        _ => five.repeat(digit as usize / 5) + &one.repeat(digit as usize % 5),
    };
    digit(number / 100 % 10, ["C", "D", "M"])
        + &digit(number / 10 % 10, ["X", "L", "C"])
        + &digit(number % 10, ["I", "V", "X"])
}
