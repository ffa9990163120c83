//! The lines of a project that each key and each table takes.

use std::ops::Range;

use toml_edit::Item;

use super::written::{Child, Written, children};

pub fn has_header(item: &Item) -> bool {
    item.as_table().is_some_and(|table| !table.is_implicit() && !table.is_dotted())
        && item.span().is_some_and(|span| !span.is_empty())
}

/// A table that only the keys written through it make, as `a` in `a.b = 1`.
pub fn is_dotted(item: &Item) -> bool {
    item.as_table().is_some_and(toml_edit::Table::is_dotted)
}

fn whole(text: &str, span: Range<usize>) -> Range<usize> {
    let start = text[..span.start].rfind('\n').map_or(0, |newline| newline + 1);
    start..text[span.end..].find('\n').map_or(text.len(), |newline| span.end + newline + 1)
}

fn is_idle(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with('#')
}

/// The header and the assignments of an item and of all that is under it, in order. With `is_deep` false, only those
/// that stand under its own header.
pub fn statements(text: &str, name: Option<Range<usize>>, item: &Item, is_deep: bool) -> Vec<Range<usize>> {
    if let Item::Value(value) = item {
        return Vec::from_iter(name.zip(value.span()).map(|(name, value)| whole(text, name.start..value.end)));
    }
    let header = item.span().filter(|_| has_header(item)).map(|span| whole(text, span.start..span.start));
    let within = children(item).into_iter().filter(|child| is_deep || child.item.is_value() || is_dotted(child.item));
    let within = within.flat_map(|Child { name, item, .. }| statements(text, name, item, is_deep));
    let mut all: Vec<_> = header.into_iter().chain(within).collect();
    all.sort_by_key(|lines| lines.start);
    all
}

/// With a new table after all that is under `item`.
pub fn after_subtree(written: &Written, item: &Item, table: &str) -> String {
    let text = written.text;
    let end = statements(text, None, item, true).last().map_or(text.len(), |lines| lines.end);
    // Keys that follow would fall under the new header.
    let later = statements(text, None, written.root(), true).into_iter().filter(|lines| lines.start >= end);
    let keys = later.take_while(|lines| !text[lines.clone()].trim_start().starts_with('['));
    inserted(text, gap_after(text, keys.last().map_or(end, |lines| lines.end)), &format!("\n{table}"))
}

/// Past the comments that follow `end`, but for those that head the next table.
fn gap_after(text: &str, end: usize) -> usize {
    let idle: Vec<_> = text[end..].split_inclusive('\n').take_while(|line| is_idle(line)).collect();
    let length = |lines: &[&str]| lines.iter().map(|line| line.len()).sum::<usize>();
    if end + length(&idle) == text.len() {
        return text.len();
    }
    end + length(&idle[..idle.iter().rposition(|line| line.trim().is_empty()).unwrap_or(0)])
}

/// `lines`, which end in a newline, put at the start of a line or at the end of the text.
pub fn inserted(text: &str, at: usize, lines: &str) -> String {
    let (before, after) = text.split_at(at);
    let newline = if before.is_empty() || before.ends_with('\n') { "" } else { "\n" };
    [before, newline, lines, after].concat()
}

/// Without these statements. A comment on a line of its own goes only if it lies between two of them with nothing else.
pub fn removed(text: &str, statements: &[Range<usize>]) -> String {
    let (mut kept, mut from) = (String::new(), None);
    for lines in statements {
        let between = &text[from.unwrap_or(0).min(lines.start)..lines.start];
        if from.is_none() || !between.lines().all(is_idle) {
            kept += between;
        }
        from = Some(lines.end);
    }
    let rest = &text[from.unwrap_or(0)..];
    if kept.ends_with("\n\n") && (rest.is_empty() || rest.starts_with('\n')) {
        kept.pop();
    }
    kept + rest
}
