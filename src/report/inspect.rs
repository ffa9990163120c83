//! Reads the laid-out pages back. Typst gives no warning when a formula or a table runs off the page, so this does.

use typst::layout::{Abs, Frame, FrameItem, Point, Transform};
use typst::text::TextItem;
use typst_layout::PagedDocument;

/// The side margins of `estilo.typ.j2`, less the room that hanging punctuation needs.
const LEFT_MM: f64 = 24.0 - 1.5;
const RIGHT_MM: f64 = 18.0 - 1.5;
/// Above the running head and below the page number.
const VERTICAL_MM: f64 = 8.0;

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

pub fn flaws(document: &PagedDocument) -> Vec<String> {
    let flawed = document.pages().iter().zip(1..).filter_map(|(page, number): (_, usize)| {
        let size = page.frame.size();
        let is_inside = |end: &Point| {
            (Abs::mm(LEFT_MM)..size.x - Abs::mm(RIGHT_MM)).contains(&end.x)
                && (Abs::mm(VERTICAL_MM)..size.y - Abs::mm(VERTICAL_MM)).contains(&end.y)
        };
        let mut flaw = None;
        each_text(&page.frame, Transform::identity(), &mut |text, ends| {
            if text.glyphs.iter().any(|glyph| glyph.id == 0) {
                flaw = Some(format!("en la página {number} falta algún carácter de «{}»", text.text));
            } else if !ends.iter().all(is_inside) && !text.text.trim().is_empty() {
                flaw = Some(format!("en la página {number} se sale del margen el texto «{}»", text.text));
            }
        });
        flaw
    });
    flawed.collect()
}
