//! Formulas, from the tree that Typst would lay out.

use typst::diag::SourceResult;
use typst::foundations::{Packed, StyleChain};
use typst::math::EquationElem;
use typst::math::ir::{AlignedRow, MathComponent, MathItem, MathKind, Position, ScriptsItem, resolve_equation};
use typst::routines::Arenas;
use unicode_normalization::UnicodeNormalization;

use super::{Reader, unconvertible};
use crate::annex::word::model::{Inline, Look, Math, Rank, Shift};

/// Typst gives a variable as one of Unicode's mathematical italics. Word wants the plain letter.
fn plain_letter(sign: char) -> Option<char> {
    match sign {
        // Normalising would turn these into the letters' other forms.
        '𝜖' => Some('ϵ'),
        '𝜗' => Some('ϑ'),
        '𝜙' => Some('ϕ'),
        '𝜚' => Some('ϱ'),
        'ℎ' | '𝐴'..='𝑧' | '𝛢'..='𝜛' => sign.nfkc().next(),
        _ => None,
    }
}

fn glyph(text: &str) -> Math {
    let rank = match text {
        "<" | ">" | "≤" | "≥" | "≠" => Rank::Comparison,
        "=" | "≈" => Rank::Equality,
        ";" => Rank::Separator,
        "+" | "−" | "±" => Rank::Sum,
        "⋅" | "·" | "×" | "/" | "^" => Rank::Product,
        _ => {
            return text
                .chars()
                .map(plain_letter)
                .collect::<Option<_>>()
                .map_or(Math::Upright(text.into()), Math::Italic);
        }
    };
    Math::Operator(text.into(), rank)
}

/// Word spaces its operators itself. Only a space that sets one well apart is kept.
fn append(formula: &mut Vec<Math>, next: Math) {
    let is_slight = |math: &Math| matches!(math, Math::Space(ems) if *ems < 0.5);
    let is_operator = |math: &Math| matches!(math, Math::Operator(..));
    if is_operator(&next) {
        formula.pop_if(|last| is_slight(last));
    }
    // A figure and its unit are one text.
    if let ([.., Math::Upright(figure), space], Math::Upright(unit)) = (&mut formula[..], &next)
        && is_slight(space)
    {
        figure.extend(["\u{a0}", unit]);
        formula.pop();
    } else if !(is_slight(&next) && formula.last().is_none_or(|last| is_operator(last) || is_slight(last))) {
        formula.push(next);
    }
}

/// A lone symbol as runs of text, which take the size of a table's lettering in any program. `None` for a formula.
fn as_text(formula: &[Math], look: &Look) -> Option<Vec<Inline>> {
    let runs = formula.iter().map(|math| match math {
        Math::Italic(text) | Math::Upright(text) => {
            Some(vec![Inline::Text(text.clone(), Look { is_italic: matches!(math, Math::Italic(_)), ..look.clone() })])
        }
        Math::Space(_) => Some(vec![Inline::Text("\u{a0}".into(), look.clone())]),
        Math::Scripts { base, below, above } if look.shift.is_none() && (below.is_empty() || above.is_empty()) => {
            let (script, shift) = if above.is_empty() { (below, Shift::Down) } else { (above, Shift::Up) };
            let is_plain = base.iter().all(|part| !matches!(part, Math::Scripts { .. }));
            let script = as_text(script, &Look { shift: Some(shift), ..look.clone() }).filter(|_| is_plain)?;
            Some([as_text(base, look)?, script].concat())
        }
        _ => None,
    });
    Some(runs.collect::<Option<Vec<_>>>()?.concat())
}

impl Reader<'_, '_> {
    pub(super) fn equation(&mut self, element: &Packed<EquationElem>, styles: StyleChain) -> SourceResult<()> {
        let (arenas, is_block) = (Arenas::default(), element.block.get(styles));
        if is_block && element.numbering.get_ref(styles).is_some() {
            return Err(unconvertible(element.span(), "una ecuación numerada"));
        }
        let item = resolve_equation(element, self.engine, self.locator.next(&element.span()), &arenas, styles)?;
        let (formula, look) = (self.formula(&item)?, self.look(styles));
        if is_block {
            self.close();
        }
        for inline in as_text(&formula, &look).unwrap_or_else(|| vec![Inline::Equation(formula, look)]) {
            self.inline(inline, styles);
        }
        if is_block {
            self.close();
        }
        Ok(())
    }

    fn formula(&mut self, item: &MathItem) -> SourceResult<Vec<Math>> {
        let mut formula = Vec::new();
        match item {
            MathItem::Tag(tag) => self.note(tag),
            MathItem::Space => formula.push(Math::Space(0.25)),
            MathItem::Spacing(length, size, _) => formula.push(Math::Space(length.at(*size) / *size)),
            MathItem::Component(component) => {
                let [before, after] = [component.props.lspace, component.props.rspace]
                    .map(|space| space.map(|ems| ems.get()).filter(|ems| *ems > 0.0).map(Math::Space));
                formula.extend(before.into_iter().chain(self.component(component)?).chain(after));
            }
        }
        Ok(formula)
    }

    fn optional(&mut self, item: &Option<MathItem>) -> SourceResult<Vec<Math>> {
        item.as_ref().map_or(Ok(Vec::new()), |item| self.formula(item))
    }

    fn row(&mut self, items: &[MathItem]) -> SourceResult<Vec<Math>> {
        let mut row = Vec::new();
        for item in items {
            self.formula(item)?.into_iter().for_each(|math| append(&mut row, math));
        }
        Ok(row)
    }

    fn aligned(&mut self, row: &AlignedRow) -> SourceResult<Vec<Math>> {
        row.iter().map(|item| self.formula(item)).collect::<SourceResult<Vec<_>>>().map(|parts| parts.concat())
    }

    fn component(&mut self, component: &MathComponent) -> SourceResult<Vec<Math>> {
        let refuse = |what: &str| unconvertible(component.props.span, &format!("{what} dentro de una fórmula"));
        Ok(vec![match &component.kind {
            MathKind::Group(group) => return self.row(&group.items),
            MathKind::Scripts(scripts) if scripts.top_left.is_none() && scripts.bottom_left.is_none() => {
                return self.scripts(scripts);
            }
            MathKind::Glyph(item) => glyph(&item.text),
            MathKind::Number(item) => Math::Upright(item.text.to_string()),
            MathKind::Text(item) => Math::Upright(item.text.to_string()),
            MathKind::Primes(primes) => Math::Upright("′".repeat(primes.count)),
            MathKind::Fraction(item) => {
                let (top, bottom) = (self.formula(&item.numerator)?, self.formula(&item.denominator)?);
                Math::Fraction { top, bottom, has_bar: item.line }
            }
            MathKind::SkewedFraction(item) => {
                let (top, bottom) = (self.formula(&item.numerator)?, self.formula(&item.denominator)?);
                Math::Fraction { top, bottom, has_bar: true }
            }
            MathKind::Radical(item) => {
                Math::Root { index: self.optional(&item.index)?, body: self.formula(&item.radicand)? }
            }
            MathKind::Fenced(item) => {
                let [open, close] = [&item.open, &item.close].map(|fence| fence.as_ref().map_or(Some(""), sign_of));
                let (open, close) = open.zip(close).ok_or_else(|| refuse("ese delimitador"))?;
                Math::Fenced { open: open.into(), body: self.formula(&item.body)?, close: close.into() }
            }
            MathKind::Accent(item) => {
                let sign = sign_of(&item.accent).and_then(|sign| sign.chars().next());
                let sign = sign.filter(|sign| item.position == Position::Above && *sign < '\u{2100}');
                Math::Accent { base: self.formula(&item.base)?, sign: sign.ok_or_else(|| refuse("ese acento"))? }
            }
            MathKind::Line(item) => {
                Math::Bar { base: self.formula(&item.base)?, is_above: item.position == Position::Above }
            }
            MathKind::Multiline(item) if item.rows.len() < 2 => {
                return item.rows.first().map_or(Ok(Vec::new()), |row| self.aligned(row));
            }
            MathKind::Multiline(item) => {
                Math::Matrix(item.rows.iter().map(|row| Ok(vec![self.aligned(row)?])).collect::<SourceResult<_>>()?)
            }
            MathKind::Table(item) => {
                let rows = item.cells.iter().map(|row| row.iter().map(|cell| self.aligned(cell)).collect());
                Math::Matrix(rows.collect::<SourceResult<_>>()?)
            }
            MathKind::Scripts(_) => return Err(refuse("un índice a la izquierda")),
            MathKind::Cancel(_) => return Err(refuse("«cancel»")),
            MathKind::Box(_) | MathKind::Mathml(_) | MathKind::External(_) => {
                return Err(refuse("una caja o un dibujo"));
            }
        }])
    }

    fn scripts(&mut self, item: &ScriptsItem) -> SourceResult<Vec<Math>> {
        let mut base = self.formula(&item.base)?;
        let (below, mut above) = (self.optional(&item.bottom_right)?, self.optional(&item.top_right)?);
        // A prime is raised already.
        if matches!(above.first(), Some(Math::Upright(sign)) if sign.starts_with('′')) {
            base.push(above.remove(0));
        }
        if !below.is_empty() || !above.is_empty() {
            base = vec![Math::Scripts { base, below, above }];
        }
        for (limit, is_above) in [(&item.bottom, false), (&item.top, true)] {
            if let Some(limit) = limit {
                base = vec![Math::Limit { base, limit: self.formula(limit)?, is_above }];
            }
        }
        Ok(base)
    }
}

/// The one character that an item is.
fn sign_of<'a>(item: &'a MathItem) -> Option<&'a str> {
    match item {
        MathItem::Component(MathComponent { kind: MathKind::Glyph(glyph), .. }) => {
            Some(glyph.text.as_str()).filter(|text| text.chars().count() == 1)
        }
        _ => None,
    }
}
