//! What an `.ods` says of its sheets that calamine does not pass on.

use std::collections::{BTreeMap, BTreeSet};

use calamine::Dimensions;

use super::grid::Place;
use super::sheet_view::{Archive, SheetView, attribute, each_element};
use super::{MOST_COLUMNS, MOST_LINES};

#[derive(Default)]
pub struct Extras {
    pub view: SheetView,
    pub merges: Vec<Dimensions>,
    /// Cells that are shown in per cent.
    pub shares: BTreeSet<Place>,
    /// Formulas with no stored result.
    pub uncalculated: BTreeSet<Place>,
    /// The cells of the rectangle that holds all its values.
    pub area: usize,
}

/// By sheet.
pub fn extras(archive: &mut Archive) -> Option<BTreeMap<String, Extras>> {
    let (mut sheets, mut current) = (BTreeMap::<String, Extras>::new(), String::new());
    let (mut rows, mut column, mut declared, mut corner) = (0..0_usize, 0_usize, 0_usize, (0, 0));
    each_element(archive, "content.xml", |name, element| {
        if name == "table" {
            (current, rows, declared, corner) = (attribute(element, "name").unwrap_or_default(), 0..0, 0, (0, 0));
        }
        let sheet = sheets.entry(current.clone()).or_default();
        let count = |key: &str| attribute(element, key).and_then(|count| count.parse::<usize>().ok()).unwrap_or(1);
        let is_hidden = || attribute(element, "visibility").is_some_and(|how| how != "visible");
        let within = |range: &std::ops::Range<usize>, most: usize| range.start.min(most)..range.end.min(most);
        match name {
            "table-column" => {
                let columns = declared..declared.saturating_add(count("number-columns-repeated"));
                sheet.view.hidden_columns.extend(within(&columns, if is_hidden() { MOST_COLUMNS } else { 0 }));
                declared = columns.end;
            }
            "table-row" => {
                (rows, column) = (rows.end..rows.end.saturating_add(count("number-rows-repeated")), 0);
                sheet.view.hidden_rows.extend(within(&rows, if is_hidden() { MOST_LINES } else { 0 }));
            }
            "table-cell" | "covered-table-cell" => {
                let columns = column..column.saturating_add(count("number-columns-repeated"));
                let places = within(&rows, MOST_LINES)
                    .flat_map(|row| within(&columns, MOST_COLUMNS).map(move |column| (row, column)));
                match attribute(element, "value-type").as_deref() {
                    None if attribute(element, "formula").is_some() => sheet.uncalculated.extend(places),
                    None => {}
                    Some(kind) => {
                        corner = (rows.end.max(corner.0), columns.end.max(corner.1));
                        sheet.area = corner.0.saturating_mul(corner.1);
                        sheet.shares.extend(places.take_while(|_| kind == "percentage"));
                    }
                }
                let spans = [count("number-rows-spanned"), count("number-columns-spanned")]
                    .map(|span| span.clamp(1, MOST_LINES));
                if spans != [1, 1] && rows.start < MOST_LINES && column < MOST_COLUMNS {
                    let start = (rows.start as u32, column as u32);
                    sheet
                        .merges
                        .push(Dimensions::new(start, (start.0 + spans[0] as u32 - 1, start.1 + spans[1] as u32 - 1)));
                }
                column = columns.end;
            }
            _ => {}
        }
    })?;
    Some(sheets)
}
