//! The annex's pages as pictures, with the place of every figure that is a result.

use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::IndexMap;
use serde::Serialize;
use typst::foundations::{NativeElement, StyleChain};
use typst::introspection::Introspector;
use typst::layout::Transform;
use typst::model::HeadingElem;
use typst::syntax::{Span, SyntaxKind, SyntaxNode};
use typst_layout::Page;

use super::compose::trace::BRACKETS;
use super::inspect::each_text;
use super::{Edition, Flaw, Layout, Typesetter};
use crate::{Error, Project};

/// Of a glyph, above and below its baseline, in ems.
const REACH: [f64; 2] = [0.85, 0.3];
/// The levels of heading that the outline lists.
const DEEPEST_HEADING: usize = 2;

pub struct Preview {
    pub(super) layout: Layout,
    pub leaves: Vec<Leaf>,
    pub flaws: Vec<Flaw>,
    /// By the span of each node of the source that prints a result.
    mentions: BTreeMap<u64, Mention>,
}

/// A page, in points. Two with the same key look the same.
#[derive(Serialize)]
pub struct Leaf {
    pub key: String,
    width: f64,
    height: f64,
}

/// One printing of a result.
#[derive(Clone)]
struct Mention {
    number: usize,
    id: Arc<str>,
}

/// Where a result is printed: left, top, right and bottom, in points.
#[derive(Serialize)]
pub struct Spot {
    pub id: Arc<str>,
    pub bounds: [f64; 4],
}

#[derive(Serialize)]
pub struct Heading {
    title: String,
    level: usize,
    /// From 1, and points down that page.
    page: usize,
    top: f64,
}

impl Project {
    pub(crate) fn preview(&self, typesetter: &mut Typesetter) -> Result<Preview, Error> {
        let annex = self.annex(Edition { is_traced: true, ..Edition::USUAL }, typesetter)?;
        let leaf = |page: &Page| Leaf {
            key: format!("{:032x}", typst::utils::hash128(page)),
            width: page.frame.width().to_pt(),
            height: page.frame.height().to_pt(),
        };
        let mut mentions = BTreeMap::new();
        let ((flaws, leaves), ()) = super::alongside(
            || (annex.flaws(), annex.layout.document.pages().iter().map(leaf).collect()),
            || gather(annex.layout.source().root(), &mut mentions),
        );
        Ok(Preview { layout: annex.layout, leaves, flaws, mentions })
    }
}

/// A tracing comment speaks of the node before it.
fn gather(node: &SyntaxNode, mentions: &mut BTreeMap<u64, Mention>) {
    fn claim(node: &SyntaxNode, mention: &Mention, mentions: &mut BTreeMap<u64, Mention>) {
        mentions.insert(raw(node.span()), mention.clone());
        node.children().for_each(|child| claim(child, mention, mentions));
    }
    let mut before = None;
    for child in node.children() {
        match child.kind() {
            SyntaxKind::Semicolon => continue,
            SyntaxKind::BlockComment => {
                let id = child.leaf_text().strip_prefix(BRACKETS[0]).and_then(|rest| rest.strip_suffix(BRACKETS[1]));
                if let Some((id, printed)) = id.zip(before) {
                    claim(printed, &Mention { number: mentions.len(), id: id.into() }, mentions);
                }
            }
            _ => gather(child, mentions),
        }
        before = Some(child);
    }
}

fn raw(span: Span) -> u64 {
    span.into_raw().get()
}

impl Preview {
    pub fn page(&self, key: &str) -> Option<&Page> {
        self.layout.document.pages().get(self.leaves.iter().position(|leaf| leaf.key == key)?)
    }

    pub fn svg(page: &Page) -> String {
        typst_svg::svg(page, &typst_svg::SvgOptions::default())
    }

    pub fn spots(&self, page: &Page) -> Vec<Spot> {
        let mut spots: IndexMap<usize, Spot> = IndexMap::new();
        each_text(&page.frame, Transform::identity(), &mut |text, [start, _]| {
            let (mut left, size) = (start.x, text.size.to_pt());
            let [top, bottom] = [-REACH[0], REACH[1]].map(|ems| start.y.to_pt() + ems * size);
            for glyph in &text.glyphs {
                let right = left + glyph.x_advance.at(text.size);
                if let Some(Mention { number, id }) = self.mentions.get(&raw(glyph.span.0)) {
                    let own = [left.to_pt(), top, right.to_pt(), bottom];
                    let all = &mut spots.entry(*number).or_insert_with(|| Spot { id: id.clone(), bounds: own }).bounds;
                    *all = [all[0].min(own[0]), all[1].min(own[1]), all[2].max(own[2]), all[3].max(own[3])];
                }
                left = right;
            }
        });
        spots.into_values().collect()
    }

    pub fn outline(&self) -> Vec<Heading> {
        let places = self.layout.document.introspector();
        let listed = places.query(&HeadingElem::ELEM.select()).into_iter().filter_map(|content| {
            let (heading, place) = (content.to_packed::<HeadingElem>()?, places.position(content.location()?)?);
            let level = heading.resolve_level(StyleChain::default()).get();
            let title = heading.body.plain_text().replace("\u{200b}", "").into();
            (level <= DEEPEST_HEADING).then(|| Heading {
                title,
                level,
                page: place.page.get(),
                top: place.point.y.to_pt(),
            })
        });
        listed.collect()
    }
}
