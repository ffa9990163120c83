//! Writes sheets as DXF R2000, in metres and in Windows-1252. The file opens with a comment that holds a digest of the rest.

mod groups;
mod skeleton;

use std::collections::BTreeSet;

use super::entity::{Dimension, Entity, LAYERS, Layer, Shape};
use super::frame::frame;
use super::text::Text;
use super::{Plate, Stamp};
use crate::calc::Sheet;
use crate::drawing::Point;
use crate::input::files::sha256;
use groups::{Groups, escaped};
use skeleton::{APPLICATION, Handles, MODEL, SPACES, Style, block_name};

/// Between sheets, in metres.
const APART: f64 = 1.0;
/// The most that an entity's attached text may hold, in bytes.
const LONGEST_ID: usize = 255;

/// Its first two lines, for those others. Line ends do not count, since git may change them.
fn signature(rest: &[u8]) -> String {
    format!("999\r\nanejo sha256 {}\r\n", sha256(rest.split(|byte| *byte == b'\r')))
}

/// Whether [`write`] gave these very bytes.
pub fn is_untouched(file: &[u8]) -> bool {
    let [code, comment, rest] = file.splitn(3, |byte| *byte == b'\n').collect::<Vec<_>>()[..] else { return false };
    signature(rest).lines().map(str::as_bytes).eq([code.trim_ascii_end(), comment.trim_ascii_end()])
}

/// Each row of sheets goes under the one before. `results` has the values that they show.
pub fn write(rows: &[Vec<(Plate, Stamp)>], results: &Sheet) -> Vec<u8> {
    let mut writer = Writer::new(results);
    let (mut top, mut widest) = (0.0, 0.0_f64);
    for row in rows {
        let (mut left, mut tallest) = (0.0, 0.0_f64);
        for framed in row.iter().map(|(plate, stamp)| frame(plate, stamp)) {
            let factor = f64::from(framed.scale) / 1e3;
            let [width, height] = framed.size.map(|side| side * factor);
            for entity in framed.entities {
                writer.add(&entity.transformed(factor, Point::new(left, top - height)), framed.scale);
            }
            (widest, left, tallest) = (widest.max(left + width), left + width + APART, tallest.max(height));
        }
        top -= tallest + APART;
    }
    let body = writer.finish([Point::new(0.0, top + APART), Point::new(widest, 0.0)]);
    let body = encoding_rs::WINDOWS_1252.encode(&body.0).0;
    [signature(&body).as_bytes(), &body].concat()
}

struct Writer<'a> {
    results: &'a Sheet,
    handles: Handles,
    entities: Groups,
    blocks: Groups,
    /// Of the dimensions' blocks.
    records: Vec<u32>,
    styles: BTreeSet<Style>,
}

fn open<'a>(groups: &'a mut Groups, kind: &str, [handle, owner]: [u32; 2], layer: Layer) -> &'a mut Groups {
    groups.record(kind, handle, owner).put(100, "AcDbEntity").put(8, LAYERS[layer as usize].0)
}

fn degrees(heading: Point) -> f64 {
    libm::atan2(heading.y, heading.x).to_degrees()
}

fn write_text(groups: &mut Groups, text: &Text) {
    let baseline = text.along(0.0).moved(text.heading.y * text.height / 2.0, -text.heading.x * text.height / 2.0);
    groups.put(100, "AcDbText").point(10, baseline).real(40, text.height).text(1, &text.words);
    groups.real(50, degrees(text.heading)).put(72, text.align as u8).point(11, text.at).fixed("100=AcDbText 73=2");
}

impl<'a> Writer<'a> {
    fn new(results: &'a Sheet) -> Self {
        let (entities, blocks, records, styles) = Default::default();
        let mut writer = Self { results, handles: Handles::new(), entities, blocks, records, styles };
        SPACES.into_iter().for_each(|(name, record, ..)| writer.block(name, record, |_| {}));
        writer
    }

    fn block(&mut self, name: &str, record: u32, fill: impl FnOnce(&mut Self)) {
        let is_anonymous = SPACES.iter().all(|space| space.1 != record);
        self.blocks.record("BLOCK", self.handles.take(), record).fixed("100=AcDbEntity 8=0 100=AcDbBlockBegin");
        self.blocks.put(2, name).put(70, u8::from(is_anonymous)).fixed("10=0 20=0 30=0").put(3, name).put(1, "");
        fill(self);
        self.blocks.record("ENDBLK", self.handles.take(), record).fixed("100=AcDbEntity 8=0 100=AcDbBlockEnd");
    }

    fn add(&mut self, entity: &Entity, scale: u32) {
        let (handles, layer) = ([self.handles.take(), MODEL], entity.layer);
        match &entity.shape {
            Shape::Path { points, is_closed } => {
                let groups = open(&mut self.entities, "LWPOLYLINE", handles, layer).put(100, "AcDbPolyline");
                groups.put(90, points.len()).put(70, u8::from(*is_closed));
                points.iter().for_each(|point| _ = groups.flat(10, *point));
            }
            Shape::Circle { centre, radius } => {
                let groups = open(&mut self.entities, "CIRCLE", handles, layer).put(100, "AcDbCircle");
                groups.point(10, *centre).real(40, *radius);
            }
            Shape::Text(text) => write_text(open(&mut self.entities, "TEXT", handles, layer), text),
            Shape::Dimension(dimension) => self.dimension(dimension, handles, scale),
        }
        let id = entity.result.map(|result| escaped(self.results.id(result)));
        if let Some(id) = id.filter(|id| id.len() <= LONGEST_ID) {
            self.entities.put(1001, APPLICATION).put(1000, id);
        }
    }

    /// Its lines and its figure go in a block, which is what a program shows until it measures it again.
    fn dimension(&mut self, dimension: &Dimension, handles: [u32; 2], scale: u32) {
        let (Dimension { ends, foot, strokes, text, pattern, decimals }, layer) = (dimension, Layer::Dimensions);
        let (name, record) = (block_name(self.records.len()), self.handles.take());
        self.records.push(record);
        self.block(&name, record, |writer| {
            for [from, to] in strokes {
                let groups = open(&mut writer.blocks, "LINE", [writer.handles.take(), record], layer);
                groups.put(100, "AcDbLine").point(10, *from).point(11, *to);
            }
            write_text(open(&mut writer.blocks, "TEXT", [writer.handles.take(), record], layer), text);
        });
        let style = Style { scale, decimals: *decimals };
        self.styles.insert(style);
        let groups = open(&mut self.entities, "DIMENSION", handles, layer).put(100, "AcDbDimension").put(2, name);
        // A rotated dimension, with a block of its own (32) and its figure where we put it (128).
        groups.point(10, *foot).point(11, text.at).fixed("70=160 71=5").text(1, pattern).put(3, style.name());
        groups.put(100, "AcDbAlignedDimension").point(13, ends[0]).point(14, ends[1]);
        groups.real(50, degrees(text.heading)).put(100, "AcDbRotatedDimension");
    }

    fn finish(mut self, corners: [Point; 2]) -> Groups {
        let tables = skeleton::tables(&mut self.handles, corners, &self.styles, &self.records);
        let mut file = Groups::default();
        file.section("HEADER", &skeleton::header(&mut self.handles, corners, &self.styles));
        file.section("CLASSES", &skeleton::classes());
        file.section("TABLES", &tables);
        file.section("BLOCKS", &self.blocks);
        file.section("ENTITIES", &self.entities);
        file.section("OBJECTS", &skeleton::objects());
        file.put(0, "EOF");
        file
    }
}
