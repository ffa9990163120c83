//! Reads the laid-out pages back. Typst gives no warning when a formula or a table runs off the page, so this does.

use std::fmt;

use typst::foundations::Smart;
use typst::layout::{Abs, Frame, FrameItem, Point, Transform};
use typst::text::TextItem;
use typst_layout::Page;

use super::layout::Layout;

/// What is wrong with the pages, but does not stop them from being written.
#[derive(Debug, PartialEq, Eq)]
pub enum Flaw {
    Warning(String),
    MissingGlyph { page: usize, text: String },
    PastMargin { page: usize, text: String },
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Warning(message) => write!(f, "el compositor advierte: {message}"),
            Self::MissingGlyph { page, text } => write!(f, "en la página {page} falta algún carácter de «{text}»"),
            Self::PastMargin { page, text } => write!(f, "en la página {page} se sale del margen el texto «{text}»"),
        }
    }
}

/// The side margins of `estilo.typ.j2` on A4 and on A3, and the gap between the columns of the latter.
const SIDES_MM: [[f64; 2]; 2] = [[24.0, 18.0], [35.0, 25.0]];
const GUTTER_MM: [f64; 2] = [203.0, 227.0];
/// The room that hanging punctuation needs.
const HANG_MM: f64 = 1.5;
/// Above the running head and below the page number; and where the columns start and end.
const VERTICAL_MM: f64 = 6.0;
pub(super) const BODY_MM: [f64; 2] = [22.0, 279.0];

/// Visits every run of text with its two ends on the page.
pub fn each_text(frame: &Frame, transform: Transform, visit: &mut impl FnMut(&TextItem, [Point; 2])) {
    for (position, item) in frame.items() {
        match item {
            FrameItem::Group(group) => {
                let inner =
                    transform.pre_concat(Transform::translate(position.x, position.y)).pre_concat(group.transform);
                each_text(&group.frame, inner, visit);
            }
            FrameItem::Text(text) => {
                visit(text, [*position, *position + Point::with_x(text.width())].map(|end| end.transform(transform)))
            }
            _ => {}
        }
    }
}

/// A page of another PDF is told by its explicit lack of fill.
pub(super) fn is_foreign(page: &Page) -> bool {
    matches!(page.fill, Smart::Custom(None))
}

/// Of each page, one of each kind at most.
pub fn flaws(layout: &Layout) -> Vec<Flaw> {
    let flawed = layout.document.pages().iter().zip(1..).filter(|(page, _)| !is_foreign(page)).flat_map(
        |(page, number): (_, usize)| {
            let [width, height] = [page.frame.width(), page.frame.height()].map(Abs::to_mm);
            let is_a3 = width > 400.0;
            let [left, right] = SIDES_MM[usize::from(is_a3)];
            // A page that is not in columns is told by its explicit fill.
            let has_gutter = is_a3 && page.fill.is_auto();
            let is_inside = |[start, end]: [Point; 2]| {
                let (from, to, y) =
                    (start.x.min(end.x).to_mm() + HANG_MM, start.x.max(end.x).to_mm() - HANG_MM, start.y.to_mm());
                let is_in_gutter =
                    has_gutter && from < GUTTER_MM[1] && to > GUTTER_MM[0] && (BODY_MM[0]..BODY_MM[1]).contains(&y);
                from >= left && to <= width - right && (VERTICAL_MM..height - VERTICAL_MM).contains(&y) && !is_in_gutter
            };
            let (mut missing, mut outside) = (None, None);
            each_text(&page.frame, Transform::identity(), &mut |text, ends| {
                if text.glyphs.iter().any(|glyph| glyph.id == 0) {
                    missing = Some(Flaw::MissingGlyph { page: number, text: text.text.to_string() });
                } else if !is_inside(ends) && !text.text.trim().is_empty() {
                    outside = Some(Flaw::PastMargin { page: number, text: text.text.to_string() });
                }
            });
            missing.into_iter().chain(outside)
        },
    );
    layout.warnings.iter().cloned().map(Flaw::Warning).chain(flawed).collect()
}
