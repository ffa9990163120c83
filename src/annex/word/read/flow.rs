//! Sends each element to what converts it, and converts headings, lists and pictures.

use comemo::Track;
use typst::diag::SourceResult;
use typst::foundations::{Content, Context, NativeElement, Packed, Selector, Smart, StyleChain, Value, dict};
use typst::introspection::{Counter, CounterUpdateElem, Tag, TagElem};
use typst::layout::{
    Abs, BlockElem, BoxElem, ColbreakElem, ColumnsElem, FlushElem, GridElem, HElem, HideElem, LayoutElem, MoveElem,
    PadElem, PagebreakElem, PlaceElem, RepeatElem, ScaleElem, Sizing, Spacing, StackChild, StackElem, VElem,
};
use typst::math::EquationElem;
use typst::model::{EnumElem, FigureCaption, HeadingElem, ListElem, OutlineElem, ParElem, TableElem};
use typst::routines::{Arenas, FragmentKind, RealizationKind};
use typst::text::{LinebreakElem, SmartQuoteElem, SpaceElem, TextElem};
use typst::visualize::{ImageElem, LineElem, RectElem};
use typst_html::{HtmlElem, attr};

use super::containers::{indent, keep};
use super::text::{line, look, points};
use super::{Reader, unconvertible};
use crate::annex::word::model::{
    Block, Inline, Line, Look, Marker, Paragraph, Picture, Role, Side, cast, each_paragraph,
};

/// Of elements one inside another. Typst stops before this on paper.
const DEEPEST: usize = 200;
/// What the marker of a list's item takes.
const MARKER: f64 = 17.0;
/// Beside what has changed since an earlier version.
pub const CHANGE_BAR: Line = Line { width: 3.0, colour: [0; 3] };

impl Reader<'_, '_> {
    /// Goes on with the open paragraph, if there is one.
    pub(super) fn content(&mut self, content: &Content, styles: StyleChain) -> SourceResult<()> {
        if self.depth == DEEPEST {
            return Err(unconvertible(content.span(), "un contenido con tantos niveles"));
        }
        let (arenas, realize) = (Arenas::default(), self.engine.library.routines.realize);
        let kind = RealizationKind::Fragment { kind: &mut FragmentKind::Block };
        let children = realize(kind, self.engine, &mut self.locator, &arenas, content, styles)?;
        self.depth += 1;
        children.into_iter().try_for_each(|(child, styles)| self.element(child, styles))?;
        self.depth -= 1;
        Ok(())
    }

    /// The blocks of some content, for the caller to add.
    pub(super) fn apart(&mut self, content: &Content, styles: StyleChain) -> SourceResult<Vec<Block>> {
        self.close();
        let (outer, was_boxed) = (std::mem::take(&mut self.blocks), std::mem::take(&mut self.is_boxed));
        self.content(content, styles)?;
        self.close();
        self.is_boxed = was_boxed;
        Ok(std::mem::replace(&mut self.blocks, outer))
    }

    pub(super) fn add(&mut self, blocks: impl IntoIterator<Item = Block>) {
        self.close();
        self.blocks.extend(blocks);
    }

    fn whole(&mut self, content: &Content, styles: StyleChain) -> SourceResult<()> {
        self.apart(content, styles).map(|blocks| self.add(blocks))
    }

    pub(super) fn element(&mut self, element: &Content, styles: StyleChain) -> SourceResult<()> {
        macro_rules! convert {
            ($($kind:ty, $name:pat => $action:expr;)*) => {
                $(if let Some($name) = element.to_packed::<$kind>() { $action; return Ok(()); })*
            };
        }
        convert! {
            TagElem, it => self.tag(&it.tag);
            TextElem, it => self.text(&it.text, styles);
            SpaceElem, _ => self.text(" ", styles);
            SmartQuoteElem, it => self.quote(it, styles);
            LinebreakElem, _ => self.inline(Inline::Break, styles);
            HElem, it => self.space(it.amount, styles);
            HtmlElem, it => self.marked(it, styles)?;
            ParElem, it => self.paragraph(it, styles)?;
            BoxElem, it => self.boxed(it, styles)?;
            BlockElem, it => self.block(it, styles)?;
            RectElem, it => self.rectangle(it, styles)?;
            PadElem, it => self.padded(it, styles)?;
            TableElem, it => self.grid(it.grid.as_deref(), styles)?;
            GridElem, it => self.grid(it.grid.as_deref(), styles)?;
            HeadingElem, it => self.heading(it, styles)?;
            OutlineElem, it => self.contents(it, styles)?;
            FigureCaption, it => self.caption(it, styles)?;
            ListElem, it => self.bulleted(it, styles)?;
            EnumElem, it => self.numbered(it, styles)?;
            ImageElem, it => self.picture(it, styles)?;
            LayoutElem, it => self.measured(it, styles)?;
            StackElem, it => self.stack(it, styles)?;
            VElem, it => self.gap(it.amount, styles);
            LineElem, it => self.add([Block::Rule(line(&it.stroke.resolve(styles)))]);
            PagebreakElem, _ => self.add([Block::PageBreak]);
            RepeatElem, it => self.content(&it.body, styles)?;
            // These keep what they hold, and lose only where they put it.
            PlaceElem, it => self.whole(&it.body.clone().aligned(it.alignment.get(styles).unwrap_or_default()), styles)?;
            MoveElem, it => self.whole(&it.body, styles)?;
            ScaleElem, it => self.whole(&it.body, styles)?;
            ColumnsElem, it => self.whole(&it.body, styles)?;
            // And these print nothing.
            ColbreakElem, _ => self.close();
            FlushElem, _ => self.close();
            HideElem, it => self.apart(&it.body, styles)?;
        }
        Err(unconvertible(element.span(), &format!("«{}»", element.elem().name())))
    }

    fn tag(&mut self, tag: &Tag) {
        if let Tag::Start(element, _) = tag
            && element.is::<CounterUpdateElem>()
            && let Ok(Value::Str(name)) = element.get_by_name("key")
        {
            self.stepped.insert(name.into());
        }
        self.note(tag);
    }

    /// An equation, or what `layer.typ` has given a class.
    fn marked(&mut self, element: &Packed<HtmlElem>, styles: StyleChain) -> SourceResult<()> {
        let body = element.body.get_cloned(styles).unwrap_or_default();
        if let Some(equation) = body.to_packed::<EquationElem>() {
            return self.equation(equation, styles);
        }
        let role = match element.attrs.get_cloned(styles).get(attr::class).map(|class| class.as_str()) {
            Some("cambio") => {
                self.opened(styles).bar = Some(CHANGE_BAR);
                return Ok(());
            }
            Some("rotulo") => Role::Label,
            Some("nota") => Role::Note,
            Some("lineas") => Role::Formula,
            _ => return Err(unconvertible(element.span(), "«html.elem»")),
        };
        let mut blocks = self.apart(&body, styles)?;
        match &mut blocks[..] {
            [Block::Table(table)] if role == Role::Formula => {
                table.is_worked = true;
                let formulas = table.rows.iter_mut().filter_map(|row| row.cells.get_mut(1));
                formulas.for_each(|cell| cast(&mut cell.blocks, role));
            }
            blocks => cast(blocks, role),
        }
        self.add(blocks);
        Ok(())
    }

    fn paragraph(&mut self, element: &Packed<ParElem>, styles: StyleChain) -> SourceResult<()> {
        let justify = ParElem::justify.set(element.justify.get(styles)).wrap();
        self.close();
        self.content(&element.body, styles.chain(&justify))?;
        self.close();
        Ok(())
    }

    fn gap(&mut self, amount: Spacing, styles: StyleChain) {
        self.add([match amount {
            Spacing::Rel(length) => Block::Gap(points(length, styles, self.room[1])),
            Spacing::Fr(shares) => Block::Stretch(shares.get()),
        }]);
    }

    fn stack(&mut self, element: &Packed<StackElem>, styles: StyleChain) -> SourceResult<()> {
        element.children.iter().try_for_each(|child| match child {
            StackChild::Block(content) => self.whole(content, styles),
            StackChild::Spacing(_) => Ok(()),
        })
    }

    fn measured(&mut self, element: &Packed<LayoutElem>, styles: StyleChain) -> SourceResult<()> {
        let ([width, height], context) = (self.room.map(Abs::pt), Context::new(element.location(), Some(styles)));
        let shown =
            element.func.call(self.engine, context.track(), [dict! { "width" => width, "height" => height }])?;
        self.whole(&shown.display(), styles)
    }

    fn heading(&mut self, element: &Packed<HeadingElem>, styles: StyleChain) -> SourceResult<()> {
        let mut marker = None;
        if let (Some(numbering), Some(place)) = (element.numbering.get_ref(styles), element.location()) {
            let number =
                Counter::of(HeadingElem::ELEM).display_at(self.engine, place, styles, numbering, element.span())?;
            marker = Some(Marker::Heading(number.plain_text().into()));
        }
        let is_listed = marker.is_some() || element.outlined.get(styles);
        let role = if is_listed { Role::Heading(element.resolve_level(styles).get().min(9)) } else { Role::Unlisted };
        let mut blocks = self.apart(&element.body, styles)?;
        each_paragraph(&mut blocks, &mut |paragraph| (paragraph.role, paragraph.marker) = (role, marker.take()));
        self.add(blocks);
        Ok(())
    }

    fn contents(&mut self, element: &Packed<OutlineElem>, styles: StyleChain) -> SourceResult<()> {
        if !matches!(&element.target.get_ref(styles).0, Selector::Elem(kind, None) if *kind == HeadingElem::ELEM) {
            return Err(unconvertible(element.span(), "un índice que no es el de los títulos"));
        }
        self.whole(&element.realize_title(styles).unwrap_or_default(), styles)?;
        self.add([Block::Contents(element.depth.get(styles).map_or(9, |depth| depth.get().min(9)))]);
        Ok(())
    }

    fn caption(&mut self, element: &Packed<FigureCaption>, styles: StyleChain) -> SourceResult<()> {
        self.stepped.extend(element.supplement.iter().flatten().map(|name| name.plain_text().into()));
        let caption = element.realize(self.engine, styles)?;
        let mut blocks = self.apart(&caption, styles)?;
        cast(&mut blocks, Role::Caption);
        self.add(blocks);
        Ok(())
    }

    fn bulleted(&mut self, element: &Packed<ListElem>, styles: StyleChain) -> SourceResult<()> {
        let margin = element.indent.resolve(styles).to_pt();
        element.children.iter().try_for_each(|item| self.item(&item.body, Ok(Marker::Bullet), margin, styles))
    }

    fn numbered(&mut self, element: &Packed<EnumElem>, styles: StyleChain) -> SourceResult<()> {
        let (step, first) = if element.reversed.get(styles) { (-1, element.children.len() as u64) } else { (1, 1) };
        let mut value = element.start.get(styles).unwrap_or(first);
        for item in &element.children {
            value = item.number.get(styles).unwrap_or(value);
            let context = Context::new(None, Some(styles));
            let label = element.numbering.get_ref(styles).apply(self.engine, context.track(), item.span(), &[value])?;
            let label = label.display().plain_text().to_string();
            // Word counts no further than this.
            let sign = ['.', ')'].into_iter().find(|sign| value < 32_000 && label == format!("{value}{sign}"));
            let marker = sign.map(|sign| Marker::Number { value, sign }).ok_or(label);
            self.item(&item.body, marker, element.indent.resolve(styles).to_pt(), styles)?;
            value = value.saturating_add_signed(step);
        }
        Ok(())
    }

    /// A marker that Word cannot count is written out.
    fn item(
        &mut self,
        body: &Content,
        marker: Result<Marker, String>,
        margin: f64,
        styles: StyleChain,
    ) -> SourceResult<()> {
        let mut blocks = self.apart(body, styles)?;
        if !matches!(blocks.first(), Some(Block::Paragraph(Paragraph { marker: None, .. }))) {
            blocks.insert(0, Block::Paragraph(Paragraph { side: Side::Left, ..Paragraph::default() }));
            keep(&mut blocks[..1], true);
        }
        indent(&mut blocks, [margin + MARKER, 0.0]);
        if let Some(Block::Paragraph(first)) = blocks.first_mut() {
            (first.indents[0], first.hanging) = (margin, MARKER);
            match marker {
                Ok(marker) => first.marker = Some(marker),
                Err(label) => {
                    _ = first
                        .inlines
                        .splice(..0, [Inline::Text(label, Look { link: None, ..look(styles) }), Inline::Tab])
                }
            }
        }
        self.add(blocks);
        Ok(())
    }

    fn picture(&mut self, element: &Packed<ImageElem>, styles: StyleChain) -> SourceResult<()> {
        let image = element.decode(self.engine, styles)?;
        let natural = [image.width(), image.height()].map(|dots| dots * 72.0 / image.dpi().unwrap_or(72.0));
        let height = if let Sizing::Rel(height) = element.height.get(styles) { Some(height) } else { None };
        let asked = [Smart::custom(element.width.get(styles)), height];
        let scales = (0..2).filter_map(|axis| Some(points(asked[axis]?, styles, self.room[axis]) / natural[axis]));
        let [width, height] = natural.map(|side| side * scales.clone().reduce(f64::min).unwrap_or(1.0));
        let picture = Inline::Picture(Picture { image, width, height });
        if self.is_boxed {
            self.inline(picture, styles);
        } else {
            self.close();
            self.inline(picture, styles);
            self.close();
        }
        Ok(())
    }
}
