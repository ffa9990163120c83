//! A whole sheet in millimetres of paper: its views on the left, at the largest scale that fits; its tables and notes
//! on the right, over the title block.

use super::Plate;
use super::entity::{Entity, Layer, bounds};
use super::lettering::on_paper;
use super::table::Column;
use super::text::Align;
use crate::calc::Verdict;
use crate::drawing::Point;

/// An A2. A sheet whose tables need more is made taller.
const PAPER: [f64; 2] = [594.0, 420.0];
const MARGIN: f64 = 10.0;
/// Of the tables and the title block.
const COLUMN: f64 = 190.0;
/// Round each view.
const GAP: f64 = 10.0;
const SCALES: [u32; 16] = [10, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200, 300, 500, 1000, 2000, 5000];

/// What the title block says.
pub struct Stamp {
    /// The project and the annex, a row to each.
    pub headings: Vec<String>,
    pub title: String,
    pub verdict: Verdict,
    /// The checks that fail, or else the reservations.
    pub objections: Vec<String>,
    /// The sheet's number, the date and the revision.
    pub references: Vec<String>,
}

pub(super) struct Framed {
    /// From the lower left corner of the paper.
    pub entities: Vec<Entity>,
    pub size: [f64; 2],
    pub scale: u32,
}

fn moved(entities: Vec<Entity>, right: f64, up: f64) -> impl Iterator<Item = Entity> {
    entities.into_iter().map(move |entity| entity.transformed(1.0, Point::new(right, up)))
}

pub(super) fn frame(plate: &Plate, stamp: &Stamp) -> Framed {
    let side = side_column(plate, stamp);
    let needed = side.depth + title_block(plate, stamp, SCALES[SCALES.len() - 1]).depth + 2.0 * MARGIN + 4.0;
    let size @ [width, height] = [PAPER[0], PAPER[1].max(needed.ceil())];
    let edge = width - MARGIN - COLUMN;
    let room = [edge - MARGIN - GAP, height - 2.0 * MARGIN - GAP];
    let (scale, views) = fitted(plate, room);
    let block = title_block(plate, stamp, scale);

    let mut entities = vec![
        Entity::rectangle(Layer::Frame, [0.0, width], [0.0, height]),
        Entity::rectangle(Layer::Frame, [MARGIN, width - MARGIN], [MARGIN, height - MARGIN]),
        Entity::line(Layer::Frame, &[MARGIN, height - MARGIN].map(|y| Point::new(edge, y))),
    ];
    entities.extend(moved(block.entities, edge, MARGIN + block.depth));
    entities.extend(moved(side.entities, edge + 3.0, height - MARGIN));
    let [[left, right], [low, high]] = bounds(&views);
    entities.extend(moved(views, (MARGIN + edge - left - right) / 2.0, (height - low - high) / 2.0));
    Framed { entities, size, scale }
}

fn side_column(plate: &Plate, stamp: &Stamp) -> Column {
    let mut column = Column::new(COLUMN - 6.0);
    plate.tables.iter().for_each(|table| column.table(table));
    column.heading("Notas");
    let notes = ["Cotas en metros."].into_iter().chain(plate.notes.iter().map(String::as_str));
    notes.zip(1..).for_each(|(note, number)| column.paragraph(Layer::Texts, &format!("{number}. {note}")));
    if !stamp.objections.is_empty() {
        let fails = stamp.verdict == Verdict::Fails;
        column.heading(if fails { "Comprobaciones que no se cumplen" } else { "Reservas" });
        stamp.objections.iter().for_each(|one| column.paragraph(if fails { Layer::Alert } else { Layer::Texts }, one));
    }
    column
}

fn title_block(plate: &Plate, stamp: &Stamp, scale: u32) -> Column {
    let mut block = Column::new(COLUMN);
    let mut row = |layer, height, align, cells: &[&str]| {
        block.boxes(layer, height, cells.iter().map(|words| (*words, (1.0, align))));
    };
    let (layer, height) = if stamp.verdict == Verdict::Fails { (Layer::Alert, 9.0) } else { (Layer::Frame, 3.5) };
    row(layer, height, Align::Centre, &[stamp.verdict.words()]);
    stamp.headings.iter().for_each(|heading| row(Layer::Frame, 2.5, Align::Left, &[heading]));
    row(Layer::Frame, 4.0, Align::Left, &[&stamp.title]);
    row(Layer::Frame, 2.5, Align::Left, &[plate.subject, &plate.id]);
    let scale = format!("Escala 1:{scale}");
    let references: Vec<_> = [&scale].into_iter().chain(&stamp.references).map(String::as_str).collect();
    row(Layer::Frame, 2.2, Align::Centre, &references);
    block
}

/// The largest scale at which the views fit the room, and the views at that scale.
fn fitted(plate: &Plate, room: [f64; 2]) -> (u32, Vec<Entity>) {
    let bare: Vec<_> = plate.views.iter().map(|view| extent(&view.entities)).collect();
    let mut fitted = (SCALES[0], Vec::new());
    for scale in SCALES {
        let (factor, is_last) = (1000.0 / f64::from(scale), scale == SCALES[SCALES.len() - 1]);
        // Lettering takes far longer than this test.
        if !is_last && !packed(bare.iter().map(|size| size.map(|side| side * factor + GAP)), room).1 {
            continue;
        }
        let views: Vec<_> = plate.views.iter().map(|view| on_paper(view, factor)).collect();
        let (corners, fits) = packed(views.iter().map(|view| extent(view).map(|side| side + GAP)), room);
        if fits || is_last {
            let placed = views.into_iter().zip(corners).flat_map(|(view, [x, depth])| {
                let [[left, _], [_, top]] = bounds(&view);
                moved(view, x - left, -depth - top)
            });
            fitted = (scale, placed.collect());
            break;
        }
    }
    fitted
}

fn extent(entities: &[Entity]) -> [f64; 2] {
    bounds(entities).map(|[least, most]| most - least)
}

/// The upper left corner of each box, to the right and downwards, as high as it will go; and whether all are in the room.
fn packed(sizes: impl Iterator<Item = [f64; 2]>, room: [f64; 2]) -> (Vec<[f64; 2]>, bool) {
    let mut boxes: Vec<[[f64; 2]; 2]> = Vec::new();
    for size in sizes {
        let [across, down] = [0, 1].map(|axis| {
            let mut starts: Vec<_> = boxes.iter().map(|[_, end]| end[axis]).chain([0.0]).collect();
            starts.sort_by(f64::total_cmp);
            starts
        });
        let is_free = |corner: &[f64; 2]| {
            let meets = |[start, end]: &[[f64; 2]; 2]| {
                (0..2).all(|axis| corner[axis] < end[axis] && start[axis] < corner[axis] + size[axis])
            };
            corner[0] + size[0] <= room[0] && !boxes.iter().any(meets)
        };
        let mut corners = down.iter().flat_map(|y| across.iter().map(|x| [*x, *y]));
        let corner = corners.find(is_free).unwrap_or([0.0, down[down.len() - 1]]);
        boxes.push([corner, [corner[0] + size[0], corner[1] + size[1]]]);
    }
    let fits = boxes.iter().all(|[_, end]| end[0] <= room[0] && end[1] <= room[1]);
    (boxes.into_iter().map(|[corner, _]| corner).collect(), fits)
}
