//! Which cells can be laid out on their own: those that neither ask anything of the document nor tell it anything.

use std::ops::ControlFlow;

use typst::foundations::{
    Content, Element, NativeElement, Selector, SequenceElem, StyleChain, StyledElem, Styles, SymbolElem, Transformation,
};
use typst::layout::{BoxElem, HElem};
use typst::math::{self, EquationElem};
use typst::model::{EmphElem, HeadingElem, OutlineEntry, ParbreakElem, StrongElem, TableCell};
use typst::text::{LinebreakElem, SmartQuoteElem, SpaceElem, SubElem, SuperElem, TextElem};
use typst::visualize::ImageElem;

static HARMLESS: [Element; 21] = [
    TextElem::ELEM,
    SequenceElem::ELEM,
    SpaceElem::ELEM,
    SymbolElem::ELEM,
    EquationElem::ELEM,
    math::AttachElem::ELEM,
    StyledElem::ELEM,
    StrongElem::ELEM,
    EmphElem::ELEM,
    BoxElem::ELEM,
    HElem::ELEM,
    LinebreakElem::ELEM,
    ParbreakElem::ELEM,
    SmartQuoteElem::ELEM,
    math::PrimesElem::ELEM,
    math::LrElem::ELEM,
    math::FracElem::ELEM,
    math::OpElem::ELEM,
    SubElem::ELEM,
    SuperElem::ELEM,
    ImageElem::ELEM,
];

pub fn is_plain(body: &Content) -> bool {
    let unusual = |content: Content| {
        let has_rules = content
            .to_packed::<StyledElem>()
            .is_some_and(|styled| styled.styles.iter().any(|style| style.recipe().is_some()));
        // A share of the height would be of the row's, which is not known yet.
        let is_tall = content.to_packed::<BoxElem>().is_some_and(|boxed| boxed.height.is_set())
            || content.to_packed::<ImageElem>().is_some_and(|image| image.height.is_set());
        let is_unusual = !HARMLESS.contains(&content.elem()) || content.label().is_some() || has_rules || is_tall;
        if is_unusual { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    body.traverse(&mut { unusual }).is_continue()
}

/// What the show rules in force set for every cell. `None` if any might do more than that to a plain one.
pub fn cell_styles(styles: StyleChain) -> Option<Styles> {
    let mut set = Styles::new();
    for recipe in styles.recipes() {
        match (recipe.selector()?, recipe.transform()) {
            (Selector::Elem(element, None), Transformation::Style(own)) if *element == TableCell::ELEM => {
                set.apply(own.clone())
            }
            (Selector::Elem(element, _), Transformation::Style(_)) if *element == EquationElem::ELEM => {}
            (Selector::Elem(element, _), _) if [HeadingElem::ELEM, OutlineEntry::ELEM].contains(element) => {}
            _ => return None,
        }
    }
    Some(set)
}
