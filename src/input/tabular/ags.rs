//! AGS4, in which laboratories exchange their results: one file of many tables, each called a group.

use std::collections::BTreeMap;
use std::rc::Rc;

use indexmap::IndexMap;

use super::{Cell, MOST_LINES, Row, Source, delimited, shown};
use crate::diagnostic::{Diagnostic, Problem};
use crate::input::Reader;

/// The characters that are kept of a heading, which every row repeats. The standard allows nine.
const LONGEST_HEADING: usize = 30;

/// A row of data, by its headings.
pub type Record = BTreeMap<String, Cell>;

#[derive(Default)]
pub struct Group {
    pub units: Record,
    /// By the two names of their test: `DP1/2`, with its number, and `DP1`.
    pub tests: IndexMap<[String; 2], Vec<Record>>,
}

pub fn text<'a>(record: &'a Record, heading: &str) -> &'a str {
    record.get(heading).map_or("", |cell| &cell.text)
}

impl Group {
    fn add(&mut self, record: Record) {
        let place = shown(text(&record, "LOCA_ID"));
        let names = [format!("{place}/{}", shown(text(&record, "DPRG_TESN"))), place];
        self.tests.entry(names).or_default().push(record);
    }
}

impl Reader {
    pub fn is_ags(&mut self, source: &Source) -> bool {
        let Ok((_, bytes)) = self.files.bytes(source.file) else { return false };
        // Past its mark, and without the zeros of UTF-16, it starts alike in any encoding.
        let signs = bytes.iter().copied().skip_while(|byte| !byte.is_ascii_graphic());
        let first: Vec<_> = signs.filter(|byte| *byte != 0).take(8).collect();
        ["\"GROUP\",", "GROUP,", "\"**"].iter().any(|start| first.starts_with(start.as_bytes()))
    }

    /// It is empty if the file has no such group.
    pub fn ags_group(&mut self, source: &Source, name: &str) -> Result<Rc<Group>, Diagnostic> {
        let file = self.files.text(source.file, None).map_err(|problem| problem.at(source.span))?;
        if self.recent.groups.0 != file {
            self.recent.groups = (file, BTreeMap::new());
        }
        if !self.recent.groups.1.contains_key(name) {
            let group = self.scanned_group(source, file, name)?;
            self.recent.groups.1.insert(name.to_owned(), group.into());
        }
        Ok(self.recent.groups.1[name].clone())
    }

    fn scanned_group(&self, source: &Source, file: usize, name: &str) -> Result<Group, Diagnostic> {
        let text = &self.files.sources[file].text;
        if text.trim_start().starts_with("\"**") {
            return Err(Problem::new(format!("«{}» es AGS3", source.file), "pídalo en AGS4, o como hoja de cálculo")
                .at(source.span));
        }
        let (mut rows, mut is_wanted) = (Vec::<Row>::new(), false);
        delimited::each_row(text, file, |row| match row[0].text.as_str() {
            "GROUP" => is_wanted = row.get(1).is_some_and(|cell| cell.text == name),
            _ if is_wanted && rows.len() <= MOST_LINES && row.iter().any(Cell::is_filled) => rows.push(row),
            _ => {}
        })?;
        if let Some(row) = rows.get(MOST_LINES) {
            let cause = format!("el grupo {name} pasa de {MOST_LINES} filas");
            return Err(Problem::new(cause, "pida un archivo con menos ensayos").at(row[0].span));
        }
        let (mut group, mut headings) = (Group::default(), Vec::new());
        for row in rows {
            let record = || headings.iter().cloned().zip(row.iter().cloned()).collect();
            match row[0].text.as_str() {
                "HEADING" => {
                    headings = row.iter().map(|cell| cell.text.chars().take(LONGEST_HEADING).collect()).collect()
                }
                "TYPE" => {}
                "UNIT" if row.len() == headings.len() => group.units = record(),
                "DATA" if row.len() == headings.len() => group.add(record()),
                _ => {
                    let cause = format!("esta fila no tiene la forma de las del grupo {name}");
                    return Err(Problem::new(cause, "pida otra copia del archivo").at(row[0].span));
                }
            }
        }
        Ok(group)
    }
}
