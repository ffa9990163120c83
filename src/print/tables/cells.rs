//! The contents of one cell. Most are a number, which is set glyph by glyph from a sample that Typst has set.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use typst::engine::Engine;
use typst::foundations::{Content, Resolve, StyleChain};
use typst::introspection::Locator;
use typst::layout::{Abs, Alignment, Axes, Frame, FrameItem, Point, Region, Size};
use typst::syntax::Span;
use typst::text::{Glyph, TextElem, TextItem};

use crate::print::runs::bare;

/// Those of a printed number.
const SIGNS: &str = "0123456789,−";

/// Each sign before each other, and a digit to end.
static SAMPLE: LazyLock<String> = LazyLock::new(|| {
    SIGNS.chars().flat_map(|first| SIGNS.chars().flat_map(move |second| [first, second])).chain(['0']).collect()
});

/// How these styles set a number on one line.
struct Digits {
    /// With no text.
    model: TextItem,
    /// By their signs.
    glyphs: BTreeMap<char, Glyph>,
    baseline: Abs,
    height: Abs,
}

pub struct Setter<'a, 'e> {
    engine: &'a mut Engine<'e>,
    pub styles: StyleChain<'a>,
    digits: Option<Digits>,
}

impl<'a, 'e> Setter<'a, 'e> {
    pub fn new(engine: &'a mut Engine<'e>, styles: StyleChain<'a>) -> Self {
        let mut setter = Self { engine, styles, digits: None };
        let sample = setter
            .by_typst(&TextElem::packed(SAMPLE.as_str()), Region::new(Size::splat(Abs::inf()), Axes::splat(false)));
        setter.digits = sample.as_ref().and_then(Digits::of);
        setter
    }

    fn by_typst(&mut self, body: &Content, region: Region) -> Option<Frame> {
        typst_layout::layout_frame(self.engine, body, Locator::root(), self.styles, region)
            .ok()
            .map(|frame| bare(&frame))
    }

    pub fn set(&mut self, body: &Content, align: Alignment, width: Abs) -> Option<Frame> {
        let region = Region::new(Size::new(width, Abs::inf()), Axes::new(true, false));
        let Some(text) = body.to_packed::<TextElem>() else {
            return if body.is_empty() {
                Some(Frame::soft(Size::zero()))
            } else {
                self.by_typst(&body.clone().aligned(align), region)
            };
        };
        let number = self.digits.as_ref().and_then(|digits| Some((digits, digits.item(&text.text, body.span())?)));
        if let Some((digits, item)) = number.filter(|(_, item)| item.width() < width) {
            let mut frame = Frame::soft(Size::new(width, digits.height));
            let left = align.x()?.resolve(self.styles).position(width - item.width());
            frame.push(Point::new(left, digits.baseline), FrameItem::Text(item));
            return Some(frame);
        }
        // Without its place in the source, a text that is repeated is laid out once.
        let frame = self.by_typst(&TextElem::packed(text.text.clone()).aligned(align), region)?;
        let mut placed = Frame::soft(frame.size());
        for (at, mut item) in frame.items().cloned() {
            if let FrameItem::Text(text) = &mut item {
                text.glyphs.iter_mut().for_each(|glyph| glyph.span.0 = body.span());
            }
            placed.push(at, item);
        }
        Some(placed)
    }
}

impl Digits {
    /// `None` unless each sign of the sample is one glyph, always the same and as wide, with nothing else drawn.
    fn of(sample: &Frame) -> Option<Self> {
        let [(at, FrameItem::Text(text))] = sample.items().as_slice() else { return None };
        let mut glyphs = BTreeMap::new();
        let is_steady = text.glyphs.iter().zip(SAMPLE.chars()).all(|(glyph, sign)| {
            let plain = Glyph { range: 0..0, span: (Span::detached(), 0), ..glyph.clone() };
            *glyphs.entry(sign).or_insert(plain.clone()) == plain
        });
        let model = TextItem { text: "".into(), glyphs: Vec::new(), ..text.clone() };
        (is_steady && text.glyphs.len() == SAMPLE.chars().count() && at.x == Abs::zero()).then_some(Self {
            model,
            glyphs,
            baseline: at.y,
            height: sample.height(),
        })
    }

    /// `None` unless it is a number. A last sign that is no digit might hang out of its line.
    fn item(&self, text: &str, span: Span) -> Option<TextItem> {
        let glyphs = text.char_indices().map(|(start, sign)| {
            let range = u16::try_from(start).ok()?..u16::try_from(start + sign.len_utf8()).ok()?;
            Some(Glyph { span: (span, range.start), range, ..self.glyphs.get(&sign)?.clone() })
        });
        let glyphs = glyphs.collect::<Option<_>>().filter(|_| text.ends_with(|sign: char| sign.is_ascii_digit()))?;
        Some(TextItem { text: text.into(), glyphs, ..self.model.clone() })
    }
}
