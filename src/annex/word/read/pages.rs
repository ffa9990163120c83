//! Parts the document into sections wherever its pages change, each with its header and footer.

use typst::World;
use typst::diag::SourceResult;
use typst::engine::Engine;
use typst::foundations::{Content, NativeElement, Smart, StyleChain};
use typst::introspection::{Counter, CounterDisplayElem, CounterKey, CounterState, CounterUpdate, TagElem};
use typst::layout::{Abs, ColumnsElem, Length, OuterVAlignment, PageElem, PagebreakElem, Rel, Sides};
use typst::model::{DocumentInfo, Numbering};
use typst::routines::{Arenas, RealizationKind};
use typst::syntax::Span;

use super::text::{colour, points};
use super::{Reader, unconvertible};
use crate::annex::word::model::{Block, Inline, Paper, Role, Section, cast, each_paragraph};

/// Word's largest page, which stands for one that has no end.
const LARGEST: f64 = 1584.0;

/// A number that no text holds, and neither does the next, so that where they are printed a page's number goes.
pub fn unused_number(engine: &Engine) -> u64 {
    let source = engine.world.source(engine.world.main());
    let is_used = |number: u64| source.as_ref().is_ok_and(|source| source.text().contains(&number.to_string()));
    (7_391_846..).find(|number| !is_used(*number) && !is_used(number + 1)).unwrap_or_default()
}

fn paper(styles: StyleChain) -> Paper {
    let sides = [styles.resolve(PageElem::width), styles.resolve(PageElem::height)];
    let [mut width, mut height] = sides.map(|side| side.map_or(LARGEST, Abs::to_pt));
    if styles.get(PageElem::flipped) {
        (width, height) = (height, width);
    }
    let given = styles.get(PageElem::margin).unwrap_or_default().sides;
    let margin = |side: Option<Smart<Rel<Length>>>, whole| {
        side.and_then(Smart::custom).map_or(width.min(height) * 2.5 / 21.0, |side| points(side, styles, whole))
    };
    let [left, right] = [given.left, given.right].map(|side| margin(side, width));
    let [top, bottom] = [given.top, given.bottom].map(|side| margin(side, height));
    let gutter = points(styles.get(ColumnsElem::gutter), styles, width - left - right);
    let columns = styles.get(PageElem::columns).get();
    Paper { width, height, margins: Sides { left, top, right, bottom }, columns, gutter }
}

fn are_same_pages(one: StyleChain, other: StyleChain) -> bool {
    // The same content is the same `set` rule's, so there is no need to look into it.
    macro_rules! same {
        ($($field:ident),*) => { $(std::ptr::eq(one.get_ref(PageElem::$field), other.get_ref(PageElem::$field)))&&* };
    }
    paper(one) == paper(other) && same!(header, footer, numbering, background, foreground, fill)
}

/// The styles where the page was set, without those of the heading or the list that happens to open it.
fn of_page<'a>(mut styles: StyleChain<'a>, outermost: StyleChain) -> StyleChain<'a> {
    loop {
        let mut outer = styles;
        outer.pop();
        if styles.links().count() <= outermost.links().count() || !are_same_pages(outer, styles) {
            return styles;
        }
        styles = outer;
    }
}

impl Reader<'_, '_> {
    pub(super) fn sections(&mut self, content: &Content, styles: StyleChain) -> SourceResult<Vec<Section>> {
        let (arenas, mut info) = (Arenas::default(), DocumentInfo::default());
        let (kind, realize) = (RealizationKind::Document { info: &mut info }, self.engine.library.routines.realize);
        let children = realize(kind, self.engine, &mut self.locator, &arenas, content, styles)?;
        let (mut sections, mut current) = (Vec::new(), None);
        self.set_page_counter(self.page_mark, styles)?;
        for (child, own) in children {
            let is_seen = !child.is::<TagElem>() && !child.is::<PagebreakElem>();
            if is_seen && current.is_none_or(|current| !are_same_pages(current, own)) {
                if let Some(last) = current.replace(of_page(own, styles)) {
                    sections.extend(self.section(last)?);
                }
                self.room = paper(own).room();
            }
            self.element(child, own)?;
        }
        sections.extend(self.section(current.unwrap_or(styles))?);
        self.set_page_counter(self.page_mark + 1, styles)?;
        Ok(sections)
    }

    fn set_page_counter(&mut self, number: u64, styles: StyleChain) -> SourceResult<()> {
        let update = CounterUpdate::Set(CounterState([number].into_iter().collect()));
        self.content(&Counter::new(CounterKey::Page).update(Span::detached(), update), styles)
    }

    /// Makes a section of what has been read, unless that is nothing.
    fn section(&mut self, styles: StyleChain) -> SourceResult<Option<Section>> {
        self.close();
        let mut blocks = std::mem::take(&mut self.blocks);
        let is_break = |block: &Block| matches!(block, Block::PageBreak);
        blocks.dedup_by(|next, last| is_break(next) && is_break(last));
        blocks.pop_if(|last| is_break(last));
        if blocks.first().is_some_and(is_break) {
            blocks.remove(0);
        }
        self.refuse_backdrop(styles)?;
        if blocks.is_empty() {
            return Ok(None);
        }
        let is_numbered_above = styles.get(PageElem::number_align).y() == Some(OuterVAlignment::Top);
        let header = self.marginal(styles.get_ref(PageElem::header), is_numbered_above, Role::Header, styles)?;
        let mut footer = self.marginal(styles.get_ref(PageElem::footer), !is_numbered_above, Role::Footer, styles)?;
        // What is printed over every page, such as the number of an appended one, goes at its foot.
        footer.extend(self.marginal(
            &Smart::Custom(styles.get_cloned(PageElem::foreground)),
            false,
            Role::Footer,
            styles,
        )?);
        Ok(Some(Section { paper: paper(styles), header, footer, blocks }))
    }

    fn marginal(
        &mut self,
        given: &Smart<Option<Content>>,
        has_number: bool,
        role: Role,
        styles: StyleChain,
    ) -> SourceResult<Vec<Block>> {
        let number = styles.get_ref(PageElem::numbering).as_ref().filter(|_| has_number).map(|numbering| {
            let has_total = !matches!(numbering, Numbering::Pattern(pattern) if pattern.pieces() < 2);
            let number =
                CounterDisplayElem::new(Counter::new(CounterKey::Page), Smart::Custom(numbering.clone()), has_total);
            number.pack().aligned(styles.get(PageElem::number_align).x().unwrap_or_default().into())
        });
        let mut blocks = self.apart(&given.clone().unwrap_or(number).unwrap_or_default(), styles)?;
        let mut is_roman = false;
        // The marks are millions, which in roman numerals have a bar.
        let is_mark = |inline: &Inline| matches!(inline, Inline::Text(text, _) if text.to_lowercase().contains("m\u{305}m\u{305}"));
        each_paragraph(&mut blocks, &mut |paragraph| is_roman |= paragraph.inlines.iter().any(is_mark));
        if is_roman {
            return Err(unconvertible(Span::detached(), "un número de página en cifras romanas"));
        }
        cast(&mut blocks, role);
        Ok(blocks)
    }

    /// Word has no colour for one page alone, and nothing that goes behind the text is converted.
    fn refuse_backdrop(&mut self, styles: StyleChain) -> SourceResult<()> {
        if let Smart::Custom(Some(paint)) = styles.get_ref(PageElem::fill)
            && colour(paint) != [255; 3]
        {
            return Err(unconvertible(Span::detached(), "una página de color (page.fill)"));
        }
        let known = self.tags.len();
        if let Some(backdrop) = styles.get_ref(PageElem::background)
            && !self.apart(backdrop, styles)?.is_empty()
        {
            return Err(unconvertible(backdrop.span(), "el fondo de una página (page.background)"));
        }
        // That is where the first page is given its number, which would undo the marks.
        self.tags.truncate(known);
        Ok(())
    }
}
