//! A chapter starts on a new page, unless that would leave the one before nearly empty. Typst cannot tell while it lays
//! a page out, so such breaks are found on the finished pages and taken out of the source.

use typst::foundations::{Label, Selector};
use typst::introspection::Introspector;
use typst::layout::Transform;
use typst::utils::PicoStr;
use typst_layout::{Page, PagedDocument};

use super::inspect::{BODY_MM, each_text, is_foreign};

/// A whole line of the source, which no user's text can be.
const OPTIONAL_BREAK: &str = "#pagebreak(weak: true) #metadata(none) <salto>";
/// The line after which the appendices start.
const APPENDICES: &str = "\n#metadata(none) <apendices>\n";
/// In a longer annex, one page is not worth laying it all out again.
const MOST_TIGHTENED: usize = 40;
/// The share of a page below which it is nearly empty.
pub(super) const NEARLY_EMPTY: f64 = 0.25;

/// How far the text goes, from 0 to 1. A wide page is taken to have two columns.
pub(super) fn fill(page: &Page) -> f64 {
    let (width, mut farthest) = (page.frame.width().to_mm(), f64::from(u8::from(is_foreign(page))));
    each_text(&page.frame, Transform::identity(), &mut |_, [start, _]| {
        let down = (start.y.to_mm() - BODY_MM[0]) / (BODY_MM[1] - BODY_MM[0]);
        let column = f64::from(u8::from(start.x.to_mm() > width / 2.0));
        if (0.0..=1.0).contains(&down) {
            farthest = farthest.max(if width > 400.0 { (column + down) / 2.0 } else { down });
        }
    });
    farthest
}

fn ends_nearly_empty(document: &PagedDocument) -> bool {
    document.pages().last().is_some_and(|page| fill(page) < NEARLY_EMPTY)
}

/// The source with smaller figures in the tables of its appendices, if a few lines of them spill onto a last page.
pub fn tightened(source: &str, document: &PagedDocument) -> Option<String> {
    let is_worth_it = ends_nearly_empty(document) && document.pages().len() <= MOST_TIGHTENED;
    let (before, after) = source.split_once(APPENDICES).filter(|_| is_worth_it)?;
    Some([before, "\n#show table.cell: set text(0.88em)\n", after].concat())
}

/// The source without the optional breaks that follow a nearly empty page or open a last one, if there are any.
pub fn without_wasteful_breaks(source: &str, document: &PagedDocument) -> Option<String> {
    let places = document.introspector();
    let marks = places.query(&Selector::Label(Label::new(PicoStr::intern("salto"))?));
    let is_wasteful = |mark: &typst::foundations::Content| {
        let page = Introspector::page(&**places, mark.location()?)?.get();
        let ends_short = page == document.pages().len() && ends_nearly_empty(document);
        Some(ends_short || fill(document.pages().get(page.checked_sub(2)?)?) < NEARLY_EMPTY)
    };
    let wasteful: Vec<_> = marks.iter().map(|mark| is_wasteful(mark) == Some(true)).collect();
    let is_break = |line: &&str| line.trim_end() == OPTIONAL_BREAK;
    if !wasteful.contains(&true) || source.lines().filter(is_break).count() != wasteful.len() {
        return None;
    }
    let mut wasteful = wasteful.into_iter();
    Some(
        source
            .split_inclusive('\n')
            .map(|line| if is_break(&line) && wasteful.next() == Some(true) { "\n" } else { line })
            .collect(),
    )
}
