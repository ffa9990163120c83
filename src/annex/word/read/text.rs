//! The open paragraph, and the look of its text.

use typst::foundations::{Packed, Resolve, Smart, StyleChain};
use typst::layout::{Abs, AlignElem, FixedAlignment, Length, Rel, Spacing};
use typst::model::{Destination, LinkElem, ParElem};
use typst::text::{DecoLine, FontStyle, ScriptKind, SmartQuoteElem, SmartQuotes, TextElem, variant};
use typst::visualize::{Paint, Stroke};

use super::Reader;
use crate::annex::word::model::{Block, Colour, Field, Inline, Line, Look, Paragraph, Role, Shift, Side};

/// `whole` is what a percentage is of.
pub fn points(length: Rel<Length>, styles: StyleChain, whole: f64) -> f64 {
    length.resolve(styles).relative_to(Abs::pt(whole)).to_pt()
}

/// As it shows on white paper. A gradient has its first colour, and a pattern is grey.
pub fn colour(paint: &Paint) -> Colour {
    let solid = match paint {
        Paint::Solid(colour) => Some(colour),
        Paint::Gradient(gradient) => gradient.stops_ref().first().map(|(colour, _)| colour),
        Paint::Tiling(_) => None,
    };
    solid.map_or([200; 3], |solid| {
        let rgb = solid.to_rgb();
        [rgb.red, rgb.green, rgb.blue].map(|part| (255.0 * (1.0 - rgb.alpha * (1.0 - part))).round() as u8)
    })
}

pub fn line(stroke: &Stroke<Abs>) -> Line {
    let colour = if let Smart::Custom(paint) = &stroke.paint { colour(paint) } else { [0; 3] };
    Line { width: stroke.thickness.map_or(1.0, Abs::to_pt), colour }
}

pub fn side(styles: StyleChain) -> Side {
    match styles.resolve(AlignElem::alignment).x {
        FixedAlignment::Start => Side::Left,
        FixedAlignment::Center => Side::Centre,
        FixedAlignment::End => Side::Right,
    }
}

pub fn look(styles: StyleChain) -> Look {
    let (face, decorations) = (variant(styles), styles.get_cloned(TextElem::deco));
    let lines = || decorations.iter().map(|decoration| &decoration.line);
    Look {
        size: styles.resolve(TextElem::size).to_pt(),
        colour: colour(styles.get_ref(TextElem::fill)),
        shade: lines().find_map(|line| {
            if let DecoLine::Highlight { fill, .. } = line { fill.as_ref().map(colour) } else { None }
        }),
        is_bold: face.weight.to_number() >= 600,
        is_italic: face.style != FontStyle::Normal,
        is_monospaced: styles.get_ref(TextElem::font).into_iter().take(1).any(|font| font.as_str().contains("mono")),
        is_underlined: lines().any(|line| matches!(line, DecoLine::Underline { .. })),
        is_struck: lines().any(|line| matches!(line, DecoLine::Strikethrough { .. })),
        has_small_capitals: styles.get(TextElem::smallcaps).is_some(),
        shift: styles.get(TextElem::shift_settings).map(|shift| match shift.kind {
            ScriptKind::Sub => Shift::Down,
            ScriptKind::Super => Shift::Up,
        }),
        link: match styles.get_ref(LinkElem::current) {
            Some(Destination::Url(address)) => Some(address.to_string()),
            _ => None,
        },
    }
}

impl Reader<'_, '_> {
    pub(super) fn opened(&mut self, styles: StyleChain) -> &mut Paragraph {
        self.open.get_or_insert_with(|| Paragraph {
            side: if side(styles) == Side::Left && styles.get(ParElem::justify) { Side::Both } else { side(styles) },
            hanging: styles.resolve(ParElem::hanging_indent).to_pt(),
            ..Paragraph::default()
        })
    }

    pub(super) fn inline(&mut self, inline: Inline, styles: StyleChain) {
        let inlines = &mut self.opened(styles).inlines;
        match (inlines.last_mut(), inline) {
            (Some(Inline::Text(last, same)), Inline::Text(text, look)) if *same == look => *last += &text,
            (_, inline) => inlines.push(inline),
        }
    }

    pub(super) fn look(&self, styles: StyleChain) -> Look {
        let look = look(styles);
        Look { shade: look.shade.or(self.shade), ..look }
    }

    pub(super) fn text(&mut self, text: &str, styles: StyleChain) {
        for (mark, field) in [(self.page_mark, Field::Page), (self.page_mark + 1, Field::LastPage)] {
            if let Some((before, after)) = text.split_once(&mark.to_string()) {
                self.text(before, styles);
                self.inline(Inline::Field(field, self.look(styles)), styles);
                return self.text(after, styles);
            }
        }
        // Word breaks a long word by itself, and would not find one with these in it.
        let text = text.replace(['\u{200b}', '\r'], "");
        let text = styles.get(TextElem::case).map_or(text.clone(), |case| case.apply(&text));
        for piece in text.split_inclusive(['\n', '\t']) {
            let words = piece.trim_end_matches(['\n', '\t']);
            if !words.is_empty() {
                self.inline(Inline::Text(words.to_owned(), self.look(styles)), styles);
            }
            match &piece[words.len()..] {
                "\n" => self.inline(Inline::Break, styles),
                "\t" => self.inline(Inline::Tab, styles),
                _ => {}
            }
        }
    }

    pub(super) fn quote(&mut self, element: &Packed<SmartQuoteElem>, styles: StyleChain) {
        let before = self.open.as_ref().and_then(|open| match open.inlines.last()? {
            Inline::Text(text, _) => text.chars().last(),
            _ => Some('x'),
        });
        let is_double = element.double.get(styles);
        let sign = match element.enabled.get(styles) {
            true => self.quoter.quote(before, &SmartQuotes::get_in(styles), is_double),
            false => SmartQuotes::fallback(is_double),
        };
        self.text(sign, styles);
    }

    pub(super) fn space(&mut self, amount: Spacing, styles: StyleChain) {
        let Spacing::Rel(length) = amount else { return self.inline(Inline::Fill, styles) };
        match points(length, styles, self.room[0]) / look(styles).size {
            ..=0.0 => {}
            _ if self.opened(styles).hanging > 0.0 => self.inline(Inline::Tab, styles),
            ..0.75 => self.text(" ", styles),
            _ => self.text("\u{2003}", styles),
        }
    }

    pub(super) fn close(&mut self) {
        let Some(mut paragraph) = self.open.take() else { return };
        let is_blank = |inline: &Inline| matches!(inline, Inline::Text(text, _) if text.trim_matches(' ').is_empty());
        if paragraph.inlines.iter().all(is_blank) && paragraph.bar.is_none() {
            return;
        }
        // An office's style may have other stops for a tab to meet.
        if matches!(paragraph.inlines.iter().find(|inline| !is_blank(inline)), Some(Inline::Fill))
            && paragraph.inlines.iter().filter(|inline| matches!(inline, Inline::Fill)).count() == 1
        {
            paragraph.inlines.retain(|inline| !matches!(inline, Inline::Fill));
            paragraph.side = Side::Right;
        }
        // Word would stretch the line before a break.
        if paragraph.side == Side::Both && paragraph.inlines.iter().any(|inline| matches!(inline, Inline::Break)) {
            paragraph.side = Side::Left;
        }
        self.find_caption(&mut paragraph);
        self.blocks.push(Block::Paragraph(paragraph));
    }

    /// A caption starts with the name of a counter that has just been stepped, and its number.
    fn find_caption(&mut self, paragraph: &mut Paragraph) {
        let Some(Inline::Text(text, look)) = paragraph.inlines.first() else { return };
        let Some((name, rest)) = text.split_once('\u{a0}') else { return };
        let (number, title) = rest.split_at(rest.find(|sign: char| !sign.is_ascii_digit()).unwrap_or(rest.len()));
        if number.is_empty() || !name.chars().all(char::is_alphabetic) || !self.stepped.remove(name) {
            return;
        }
        let parts = [
            Inline::Text(format!("{name}\u{a0}"), look.clone()),
            Inline::Field(Field::Sequence { name: name.to_owned(), number: number.to_owned() }, look.clone()),
            Inline::Text(title.to_owned(), look.clone()),
        ];
        paragraph.inlines.splice(..1, parts);
        paragraph.role = Role::Caption;
    }
}
