//! Joins the pieces of text that follow each other on a line.
//!
//! Typst leaves every sign of a formula and every cell of a table as a piece of its own, inside nested frames, and the
//! PDF would set its font, colour and position anew for each. The pages look the same, and export sooner to a smaller file.

use std::collections::BTreeSet;

use rayon::prelude::*;
use typst::foundations::Content;
use typst::introspection::Tag;
use typst::layout::{Abs, Em, Frame, FrameItem, Point};
use typst::math::EquationElem;
use typst::model::{Document, EmphElem, ParElem, StrongElem, TableElem};
use typst::text::{Glyph, TextItem};
use typst_layout::{Page, PagedDocument};

/// A glyph's place in its text is a `u16`.
const LONGEST_RUN: usize = 4000;

pub fn joined(document: &PagedDocument) -> PagedDocument {
    let pages: Vec<_> =
        document.pages().par_iter().map(|page| Page { frame: flat(&page.frame), ..page.clone() }).collect();
    PagedDocument::new(pages.into(), document.info().clone())
}

#[comemo::memoize]
fn flat(frame: &Frame) -> Frame {
    flattened(frame, Flattener { joins: true, ..Flattener::default() })
}

/// Without its nesting and its idle tags, but with each piece of text still apart.
pub fn bare(frame: &Frame) -> Frame {
    flattened(frame, Flattener::default())
}

fn flattened(frame: &Frame, mut flattener: Flattener) -> Frame {
    flattener.add(frame, Point::zero());
    let mut flat = Frame::new(frame.size(), frame.kind());
    flat.push_multiple(flattener.items);
    flat
}

#[derive(Default)]
struct Flattener {
    joins: bool,
    items: Vec<(Point, FrameItem)>,
    /// The x at which the last item ends, if it is text.
    end: Abs,
    /// The locations of the tags that were kept.
    open: BTreeSet<u128>,
}

/// Bookmarks, links and attachments find their elements by tags. These have most of the tags, and nothing looks for them.
fn is_sought(element: &Content) -> bool {
    let is_plain = element.is::<EquationElem>()
        || element.is::<ParElem>()
        || element.is::<StrongElem>()
        || element.is::<EmphElem>()
        || element.is::<TableElem>();
    !is_plain || element.label().is_some()
}

/// A gradient or a pattern spans the frame that holds it, which must therefore stay.
fn has_plain_paint(frame: &Frame) -> bool {
    let is_solid = |paint: &typst::visualize::Paint| matches!(paint, typst::visualize::Paint::Solid(_));
    frame.items().all(|(_, item)| match item {
        FrameItem::Text(text) => is_solid(&text.fill) && text.stroke.is_none(),
        FrameItem::Shape(shape, _) => {
            shape.fill.iter().chain(shape.stroke.iter().map(|stroke| &stroke.paint)).all(is_solid)
        }
        FrameItem::Group(group) => group.frame.kind().is_hard() || has_plain_paint(&group.frame),
        _ => true,
    })
}

impl Flattener {
    fn add(&mut self, frame: &Frame, origin: Point) {
        for (position, item) in frame.items() {
            let at = origin + *position;
            let is_kept = match item {
                FrameItem::Group(group)
                    if group.transform.is_identity() && group.clip.is_none() && has_plain_paint(&group.frame) =>
                {
                    self.add(&group.frame, at);
                    false
                }
                FrameItem::Text(text) => {
                    let is_joined = self.joins && self.join(at, text);
                    self.end = at.x + text.width();
                    !is_joined
                }
                FrameItem::Tag(tag @ Tag::Start(element, flags)) => {
                    flags.introspectable && is_sought(element) && self.open.insert(tag.location().hash())
                }
                FrameItem::Tag(tag) => self.open.remove(&tag.location().hash()),
                _ => true,
            };
            self.items.extend(is_kept.then(|| (at, item.clone())));
        }
    }

    /// Appends the text to the last item, if that is like it and on its baseline.
    fn join(&mut self, at: Point, text: &TextItem) -> bool {
        let Some((start, FrameItem::Text(run))) = self.items.last_mut() else { return false };
        let is_alike =
            run.font == text.font && run.size == text.size && run.fill == text.fill && run.stroke == text.stroke;
        let is_level = |text: &TextItem| text.glyphs.last().is_some_and(|glyph| glyph.y_advance == Em::zero());
        if !(is_alike
            && start.y.approx_eq(at.y)
            && is_level(run)
            && is_level(text)
            && run.text.len() + text.text.len() < LONGEST_RUN)
        {
            return false;
        }
        let (shift, last) = (run.text.len() as u16, run.glyphs.len() - 1);
        run.glyphs[last].x_advance += Em::from_abs(at.x - self.end, run.size);
        let moved =
            |glyph: &Glyph| Glyph { range: glyph.range.start + shift..glyph.range.end + shift, ..glyph.clone() };
        run.glyphs.extend(text.glyphs.iter().map(moved));
        run.text.push_str(&text.text);
        true
    }
}
