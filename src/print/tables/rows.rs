//! Turns each plain row of a table into one finished cell.

use std::hash::{Hash, Hasher};
use std::num::NonZeroUsize;
use std::sync::Arc;

use comemo::{Track, Tracked};
use typst::diag::SourceResult;
use typst::ecow::EcoString;
use typst::engine::{Engine, Route, Sink, Traced};
use typst::foundations::{Content, NativeElement, Packed, Repr, Resolve, Smart, StyleChain, Value, ty};
use typst::introspection::{EmptyIntrospector, Introspector, Locator, MetadataElem};
use typst::layout::grid::resolve::{Cell, Entry, table_to_cellgrid};
use typst::layout::{Abs, BlockElem, Dir, Fr, Frame, Point, Region, Sides, Size, Sizing};
use typst::model::{TableCell, TableElem};
use typst::text::TextElem;
use typst::utils::{LazyHash, Protected};
use typst::{Library, World};

use super::cells::Setter;
use super::plain::{cell_styles, is_plain};
use crate::print::runs::bare;

/// `None` if the table is better left to Typst, or if anything goes wrong, which Typst will then report.
#[comemo::memoize]
pub fn finished(
    world: Tracked<dyn World + '_>,
    library: &LazyHash<Library>,
    table: &Packed<TableElem>,
    styles: StyleChain,
    width: Abs,
) -> Option<Packed<TableElem>> {
    let (traced, mut sink) = (Traced::default(), Sink::new());
    let mut engine = Engine {
        world,
        library,
        introspector: Protected::new((&EmptyIntrospector as &dyn Introspector).track()),
        traced: traced.track(),
        sink: sink.track_mut(),
        route: Route::default(),
    };
    let grid = table_to_cellgrid(table, &mut engine, styles).ok();
    let mut grid = grid.filter(|grid| !grid.has_gutter && styles.resolve(TextElem::dir) == Dir::LTR)?;
    let (widths, own) = (widths(&grid.cols, styles, width)?, cell_styles(styles)?);
    let mut setter = Setter::new(&mut engine, styles.chain(&own));
    for (position, (row, height)) in grid.entries.chunks_mut(widths.len()).zip(&mut grid.rows).enumerate() {
        let start = position * widths.len();
        let cells = plain_cells(row, start).filter(|_| *height == Sizing::Auto);
        let Some(frame) = cells.and_then(|cells| laid_out(&mut setter, &cells, &widths)) else { continue };
        *height = Sizing::Rel(frame.height().into());
        let [Entry::Cell(whole), rest @ ..] = row else { return None };
        (whole.body, whole.colspan) = (Finished(frame).block(), NonZeroUsize::new(widths.len())?);
        rest.fill_with(|| Entry::Merged { parent: start });
    }
    let mut table = Packed::new(TableElem::new(Vec::new())).spanned(table.span());
    table.grid = Some(Arc::new(grid));
    sink.warnings().is_empty().then_some(table)
}

/// As Typst shares the width out. `None` if a column takes that of its contents.
fn widths(columns: &[Sizing], styles: StyleChain, whole: Abs) -> Option<Vec<Abs>> {
    let parts = columns.iter().map(|column| match column {
        Sizing::Rel(width) if width.rel.is_zero() => Some((width.abs.resolve(styles), Fr::zero())),
        Sizing::Fr(share) => Some((Abs::zero(), *share)),
        _ => None,
    });
    let parts: Vec<_> = parts.collect::<Option<_>>()?;
    let (left, shares) = (whole - parts.iter().map(|part| part.0).sum::<Abs>(), parts.iter().map(|part| part.1).sum());
    (left.to_raw().is_finite() && left >= Abs::zero())
        .then(|| parts.iter().map(|(own, share)| *own + share.share(shares, left)).collect())
}

/// The cells of a row, each with its column, if one cell with the first one's fill and rules can stand for them all.
fn plain_cells(row: &[Entry], start: usize) -> Option<Vec<(usize, &Cell)>> {
    let first = row.first()?.as_cell()?;
    let is_alike = |cell: &Cell| {
        let has_no_sides = cell.stroke.left.is_none() && cell.stroke.right.is_none();
        let look = |cell: &Cell| (cell.fill.clone(), cell.stroke.clone(), cell.stroke_overridden);
        let body = cell.body.to_packed::<TableCell>().filter(|own| own.label().is_none());
        cell.rowspan.get() == 1
            && !cell.breakable
            && has_no_sides
            && look(cell) == look(first)
            && body.is_some_and(|own| is_plain(&own.body))
    };
    let is_plain = row.iter().all(|entry| match entry {
        Entry::Cell(cell) => is_alike(cell),
        Entry::Merged { parent } => *parent >= start,
    });
    is_plain.then(|| row.iter().enumerate().filter_map(|(column, entry)| Some((column, entry.as_cell()?))).collect())
}

fn laid_out(setter: &mut Setter, cells: &[(usize, &Cell)], widths: &[Abs]) -> Option<Frame> {
    let styles = setter.styles;
    let bodies = cells.iter().map(|(column, cell)| {
        let (own, span) = (cell.body.to_packed::<TableCell>()?, *column..column + cell.colspan.get());
        let inset = own.inset.get(styles).unwrap_or_default().map(Option::unwrap_or_default);
        let is_absolute = inset.iter().all(|side| side.rel.is_zero());
        let inset: Sides<Abs> = Some(inset.map(|side| side.abs.resolve(styles))).filter(|_| is_absolute)?;
        let Smart::Custom(align) = own.align.get(styles) else { return None };
        let body = setter.set(&own.body, align, widths[span].iter().sum::<Abs>() - inset.left - inset.right)?;
        let corner = Point::new(widths[..*column].iter().sum::<Abs>() + inset.left, inset.top);
        Some((corner, body.height() + inset.top + inset.bottom, align.y()?, body))
    });
    let bodies: Vec<_> = bodies.collect::<Option<_>>()?;
    let height = bodies.iter().map(|(_, height, ..)| *height).max()?;
    // A soft frame would be copied into each one that holds it.
    let mut row = Frame::hard(Size::new(widths.iter().sum(), height));
    for (corner, own, align, body) in bodies {
        row.push_frame(corner + Point::with_y(align.resolve(styles).position(height - own)), body);
    }
    Some(bare(&row))
}

/// A row's frame, on its way through Typst.
#[ty]
#[derive(Debug, Clone)]
struct Finished(Frame);

impl Finished {
    fn block(self) -> Content {
        fn frame(
            held: &Packed<MetadataElem>,
            _: &mut Engine,
            _: Locator,
            _: StyleChain,
            _: Region,
        ) -> SourceResult<Frame> {
            let Value::Dyn(value) = &held.value else { unreachable!("it holds a row") };
            Ok(value.downcast::<Finished>().expect("it holds a row").0.clone())
        }
        BlockElem::single_layouter(Packed::new(MetadataElem::new(Value::dynamic(self))), frame).pack()
    }
}

impl Hash for Finished {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl PartialEq for Finished {
    fn eq(&self, other: &Self) -> bool {
        typst::utils::hash128(self) == typst::utils::hash128(other)
    }
}

impl Repr for Finished {
    fn repr(&self) -> EcoString {
        "row".into()
    }
}
