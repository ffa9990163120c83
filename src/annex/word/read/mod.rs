//! Runs Typst without laying out pages.
//!
//! Typst's HTML target numbers and styles a document and leaves its elements whole, if it is given no rules for them.
//! Its own exporter is not used, since it drops sizes, colours and widths in silence. Here an element is either
//! converted or an error.

mod containers;
mod flow;
mod grid;
mod math;
mod pages;
mod rules;
mod text;

use std::collections::BTreeSet;

use typst::diag::{SourceDiagnostic, SourceResult};
use typst::ecow::{EcoVec, eco_vec};
use typst::engine::Engine;
use typst::foundations::{Bytes, Content, Output, StyleChain, Target};
use typst::introspection::{Introspector, Locator, SplitLocator, Tag};
use typst::syntax::Span;
use typst::text::SmartQuoter;
use typst_html::{HtmlIntrospector, HtmlNode};

use super::model::{Block, Colour, Paragraph, Section};
use crate::annex::blame::Failure;
use crate::annex::layout::failure;
use crate::print::desk::Desk;

pub fn sections(source: String, files: Vec<(String, Bytes)>) -> Result<Vec<Section>, Failure> {
    let desk = rules::Flowing(Desk { main: Desk::main_source(source), files });
    // Typst's warnings are those of the PDF, and that it has no pages here.
    let compiled = typst::compile::<Flowed>(&desk).output;
    compiled.map(|flowed| flowed.sections).map_err(|errors| failure(&desk.0, &errors))
}

struct Flowed {
    sections: Vec<Section>,
    places: HtmlIntrospector,
}

impl Output for Flowed {
    fn introspector(&self) -> &dyn Introspector {
        &self.places
    }

    fn target() -> Target {
        Target::Html
    }

    fn create(engine: &mut Engine, content: &Content, styles: StyleChain) -> SourceResult<Self> {
        let mut reader = Reader {
            page_mark: pages::unused_number(engine),
            engine,
            locator: Locator::root().split(),
            tags: Vec::new(),
            room: [0.0; 2],
            blocks: Vec::new(),
            open: None,
            quoter: SmartQuoter::new(),
            stepped: BTreeSet::new(),
            shade: None,
            is_boxed: false,
            depth: 0,
        };
        let sections = reader.sections(content, styles)?;
        Ok(Self { sections, places: HtmlIntrospector::new(&reader.tags) })
    }
}

struct Reader<'a, 'e> {
    engine: &'a mut Engine<'e>,
    locator: SplitLocator<'static>,
    /// What counters and queries find, in order.
    tags: Vec<HtmlNode>,
    /// What the counter of pages reads. Its total is one more.
    page_mark: u64,
    /// The width and the height of the page's text.
    room: [f64; 2],
    /// Those of the innermost container.
    blocks: Vec<Block>,
    open: Option<Paragraph>,
    quoter: SmartQuoter,
    /// The counters whose new number no caption has printed yet.
    stepped: BTreeSet<String>,
    /// The fill of the box that is being read.
    shade: Option<Colour>,
    is_boxed: bool,
    depth: usize,
}

impl Reader<'_, '_> {
    fn note(&mut self, tag: &Tag) {
        let (Tag::Start(_, flags) | Tag::End(_, _, flags)) = tag;
        if flags.introspectable {
            self.tags.push(tag.clone().into());
        }
    }
}

fn unconvertible(span: Span, what: &str) -> EcoVec<SourceDiagnostic> {
    eco_vec![SourceDiagnostic::error(span, format!("{what} no se puede convertir"))]
}
