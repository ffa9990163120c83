//! The library with which Typst leaves to us the elements that it would lay out.

use std::sync::LazyLock;

use typst::diag::{FileResult, SourceResult};
use typst::engine::Engine;
use typst::foundations::{
    Bytes, Content, Datetime, Duration, NativeElement, NativeRuleMap, Packed, StyleChain, Target,
};
use typst::layout::AlignElem;
use typst::math::EquationElem;
use typst::model::{
    DirectLinkElem, EmphElem, FigureElem, LinkElem, LinkMarker, QuoteElem, RefElem, StrongElem, TitleElem,
};
use typst::syntax::{FileId, Source};
use typst::text::{
    Font, FontBook, HighlightElem, RawElem, RawLine, SmallcapsElem, StrikeElem, SubElem, SuperElem, UnderlineElem,
};
use typst::utils::LazyHash;
use typst::{Feature, Library, LibraryExt, World};
use typst_html::{HtmlElem, tag};

use crate::print::desk::Desk;

static LIBRARY: LazyLock<LazyHash<Library>> = LazyLock::new(|| {
    let mut library = Library::builder().with_features([Feature::Html].into_iter().collect()).build();
    library.rules = NativeRuleMap::new();
    // `measure` still lays things out.
    typst_layout::register(&mut library.rules);
    // These only set a style, or turn into simpler elements.
    macro_rules! shown_as_on_paper {
        ($($element:ty),*) => { $(library.rules.register::<$element>(Target::Html, as_on_paper);)* };
    }
    shown_as_on_paper!(StrongElem, EmphElem, SubElem, SuperElem, UnderlineElem, StrikeElem, HighlightElem);
    shown_as_on_paper!(SmallcapsElem, RawElem, RawLine, LinkElem, LinkMarker, DirectLinkElem, RefElem);
    shown_as_on_paper!(AlignElem, QuoteElem, FigureElem, TitleElem);
    // A bare equation would end its paragraph.
    library.rules.register::<EquationElem>(Target::Html, |equation, _, _| {
        Ok(HtmlElem::new(tag::span).with_body(Some(equation.clone().pack())).pack())
    });
    LazyHash::new(library)
});

fn as_on_paper<T: NativeElement>(
    element: &Packed<T>,
    engine: &mut Engine,
    styles: StyleChain,
) -> SourceResult<Content> {
    let content = element.clone().pack();
    let rule = engine.library.rules.get(Target::Paged, &content).expect("Typst lays out each of its elements");
    rule.apply(&content, engine, styles)
}

/// A desk with that library.
pub struct Flowing(pub Desk);

impl World for Flowing {
    fn library(&self) -> &LazyHash<Library> {
        &LIBRARY
    }

    fn book(&self) -> &LazyHash<FontBook> {
        self.0.book()
    }

    fn main(&self) -> FileId {
        self.0.main()
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        self.0.source(id)
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        self.0.file(id)
    }

    fn font(&self, index: usize) -> Option<Font> {
        self.0.font(index)
    }

    fn today(&self, offset: Option<Duration>) -> Option<Datetime> {
        self.0.today(offset)
    }
}
