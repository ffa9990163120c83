//! Lays tables out a row at a time.
//!
//! Typst lays each cell out twice, through three nested boxes, and remembers every step: most of an annex's time and
//! memory. Here each plain row is laid out once, and given back to Typst as one finished cell of known height. Typst
//! still breaks the pages, repeats the headers and draws the rules, and every glyph falls where it would have.

mod cells;
mod plain;
mod rows;

use std::sync::LazyLock;

use typst::diag::SourceResult;
use typst::engine::Engine;
use typst::foundations::{Content, NativeElement, NativeRuleMap, Packed, StyleChain, StyledElem, Synthesize, Target};
use typst::introspection::Locator;
use typst::layout::{AlignElem, BlockBody, BlockElem, Fragment, Regions};
use typst::model::TableElem;

static TYPSTS_OWN: LazyLock<NativeRuleMap> = LazyLock::new(|| {
    let mut rules = NativeRuleMap::new();
    typst_layout::register(&mut rules);
    rules
});

/// A table is caught at the `align` that holds it. By the time of its own rule, Typst has already resolved each cell.
pub fn register(rules: &mut NativeRuleMap) {
    rules.replace::<AlignElem>(Target::Paged, |align, _, styles| {
        let body = caught(&align.body, styles).unwrap_or_else(|| align.body.clone());
        Ok(body.aligned(align.alignment.get(styles)))
    });
}

/// `None` unless the content is one table, which no show rule would restyle but for the size of its cells' text.
fn caught(content: &Content, styles: StyleChain) -> Option<Content> {
    if let Some(styled) = content.to_packed::<StyledElem>() {
        return Some(caught(&styled.child, styles.chain(&styled.styles))?.styled_with_map(styled.styles.clone()));
    }
    let table = content.to_packed::<TableElem>().filter(|table| table.label().is_none())?;
    plain::cell_styles(styles).map(|_| BlockElem::multi_layouter(table.clone(), lay_out).pack().spanned(table.span()))
}

fn lay_out(
    table: &Packed<TableElem>,
    engine: &mut Engine,
    locator: Locator,
    styles: StyleChain,
    regions: Regions,
) -> SourceResult<Fragment> {
    let table = match rows::finished(engine.world, engine.library, table, styles, regions.size.x) {
        Some(finished) => finished.pack(),
        None => {
            let mut table = table.clone();
            table.synthesize(engine, styles)?;
            table.pack()
        }
    };
    let rule = TYPSTS_OWN.get(Target::Paged, &table).expect("Typst lays out tables");
    let block = rule.apply(&table, engine, styles)?;
    match block.to_packed::<BlockElem>().map(|block| block.body.get_ref(styles)) {
        Some(Some(BlockBody::MultiLayouter(layouter))) => layouter.call(engine, locator, styles, regions),
        _ => typst_layout::layout_fragment(engine, &block, locator, styles, regions),
    }
}
