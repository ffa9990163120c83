//! What a workbook says of a sheet that calamine does not pass on.

use std::collections::BTreeSet;
use std::io::{BufReader, Cursor};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::{MOST_COLUMNS, MOST_LINES};

pub type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

#[derive(Default)]
pub struct SheetView {
    /// Counted from 0. A filter hides rows too.
    pub hidden_rows: BTreeSet<usize>,
    pub hidden_columns: BTreeSet<usize>,
    /// The workbook asks to be calculated when it is opened. Scripts write that, and a zero for each formula.
    pub is_uncalculated: bool,
}

impl SheetView {
    pub fn read(archive: &mut Archive, sheet: &str) -> Option<Self> {
        let (mut view, mut relation, mut target) = (Self::default(), None, None);
        each_element(archive, "workbook.xml", |name, element| match name {
            "sheet" if attribute(element, "name").as_deref() == Some(sheet) => relation = attribute(element, "id"),
            "calcPr" => view.is_uncalculated = is_set(element, "fullCalcOnLoad"),
            _ => {}
        })?;
        each_element(archive, "workbook.xml.rels", |_, element| {
            if attribute(element, "Id") == relation {
                target = attribute(element, "Target");
            }
        })?;
        let mut row = 0_usize;
        each_element(archive, target?.trim_start_matches(['/', '.']), |name, element| {
            let number = |key: &str| attribute(element, key)?.parse::<usize>().ok();
            let is_hidden = |size: &str| {
                is_set(element, "hidden") || attribute(element, size).is_some_and(|size| size.parse() == Ok(0.0))
            };
            match name {
                "row" => {
                    row = number("r").unwrap_or(row.saturating_add(1));
                    view.hidden_rows.extend(row.checked_sub(1).filter(|row| *row < MOST_LINES && is_hidden("ht")));
                }
                "col" if is_hidden("width") => {
                    let [first, last] = ["min", "max"].map(|end| number(end).unwrap_or(0));
                    view.hidden_columns.extend(first.saturating_sub(1)..last.min(MOST_COLUMNS));
                }
                _ => {}
            }
        })?;
        Some(view)
    }
}

/// Visits the elements of the member whose path ends so, with their names.
pub fn each_element(archive: &mut Archive, ending: &str, mut visit: impl FnMut(&str, &BytesStart)) -> Option<()> {
    let ending = format!("/{}", ending.to_lowercase());
    let member = (0..archive.len()).find(|member| {
        let path = archive.by_index_raw(*member).map(|file| String::from_utf8_lossy(file.name_raw()).to_lowercase());
        path.is_ok_and(|path| format!("/{}", path.replace('\\', "/")).ends_with(&ending))
    })?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(archive.by_index(member).ok()?));
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).ok()? {
            Event::Start(element) | Event::Empty(element) => visit(element.local_name().as_ref(), &element),
            Event::Eof => return Some(()),
            _ => {}
        }
        buffer.clear();
    }
}

pub fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

fn is_set(element: &BytesStart, name: &str) -> bool {
    matches!(attribute(element, name).as_deref(), Some("1" | "true"))
}
