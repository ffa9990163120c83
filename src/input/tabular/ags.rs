//! AGS4, in which laboratories exchange their results: one file of many tables, each called a group.

use std::collections::BTreeMap;

use super::{Cell, MOST_LINES, Row, Source, delimited};
use crate::diagnostic::{Diagnostic, Problem};
use crate::input::{Reader, decode};

/// A row of data, by its headings.
pub type Record = BTreeMap<String, Cell>;

#[derive(Default)]
pub struct Group {
    pub units: Record,
    pub records: Vec<Record>,
}

impl Reader {
    pub fn is_ags(&mut self, source: &Source) -> bool {
        let text = self.files.bytes(source.file).ok().and_then(|(_, bytes)| decode(&bytes).ok());
        text.is_some_and(|text| {
            ["\"GROUP\",", "GROUP,", "\"**"].iter().any(|start| text.trim_start().starts_with(start))
        })
    }

    /// It is empty if the file has no such group.
    pub fn ags_group(&mut self, source: &Source, name: &str) -> Result<Group, Diagnostic> {
        let file = self.files.text(source.file, None).map_err(|problem| problem.at(source.span))?;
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
                "HEADING" => headings = row.iter().map(|cell| cell.text.clone()).collect(),
                "TYPE" => {}
                "UNIT" if row.len() == headings.len() => group.units = record(),
                "DATA" if row.len() == headings.len() => group.records.push(record()),
                _ => {
                    let cause = format!("esta fila no tiene la forma de las del grupo {name}");
                    return Err(Problem::new(cause, "pida otra copia del archivo").at(row[0].span));
                }
            }
        }
        Ok(group)
    }
}
