//! The engineer's prose as Typst markup. Every word goes in as a string, so only Markdown's structure is markup.

use pulldown_cmark::Alignment;

use super::literal;
use super::objects::unbroken;
use super::page::{Page, marked};
use crate::input::prose::{Element, Node, Numbering, Prose};
use crate::print::{typst_string, verdict};

pub fn markup(Prose { id, nodes: prose }: &Prose, page: &Page) -> String {
    // Whether the writer starts from `#` or from `##`, the topmost headings are subsections of the chapter.
    let levels = prose
        .iter()
        .filter_map(|node| if let Node::Element(Element::Heading(level), _) = node { Some(*level) } else { None });
    let markup = Writer { page, top_level: levels.min().unwrap_or(1), is_quoted: false }.nodes(prose);
    if page.marks.values.contains(id) { format!("#texto-cambiado[{markup}]") } else { markup }
}

#[derive(Clone, Copy)]
struct Writer<'a> {
    page: &'a Page,
    top_level: usize,
    is_quoted: bool,
}

impl Writer<'_> {
    fn nodes(&self, nodes: &[Node]) -> String {
        nodes.iter().map(|node| self.node(node)).collect()
    }

    /// Each node as an argument of a Typst function.
    fn arguments(&self, nodes: &[Node]) -> String {
        nodes.iter().map(|node| format!("[{}], ", self.node(node))).collect()
    }

    fn node(&self, node: &Node) -> String {
        match node {
            Node::Text(text) => literal(text),
            Node::Code(code) => format!("#monoespaciado[{}];", literal(code)),
            Node::Mention(id) => {
                let has_changed = self.page.marks.values.contains(id) || self.page.marks.checks.contains(id);
                literal(&marked(self.mention(id), has_changed)) + &self.page.trail(id)
            }
            Node::LineBreak => "#linebreak();".into(),
            Node::Rule => "\n#line(length: 100%, stroke: 0.4pt)\n".into(),
            Node::Element(element, children) => self.element(element, children),
        }
    }

    fn mention(&self, id: &str) -> String {
        let (printer, sheet) = (self.page.printer(), &self.page.sheet);
        let as_check = || {
            let check = sheet.check(id)?;
            let (figures, holds) = (printer.check_figures(check), check.holds());
            Some(format!(
                "{} {} {} ({})",
                unbroken(figures.value),
                check.relation.sign(holds),
                unbroken(figures.limit),
                verdict(holds)
            ))
        };
        sheet.find(id).map(|quantity| unbroken(printer.figure(quantity))).or_else(as_check).unwrap_or_default()
    }

    fn element(&self, element: &Element, children: &[Node]) -> String {
        let inner = || self.nodes(children);
        match element {
            Element::Paragraph => format!("\n\n{}\n\n", inner()),
            Element::Heading(level) => {
                format!("\n#heading(level: {})[{}]\n", level.saturating_sub(self.top_level) + 2, inner())
            }
            Element::Emphasis => format!("#emph[{}];", inner()),
            Element::Strong => format!("#strong[{}];", inner()),
            Element::Struck => format!("#strike[{}];", inner()),
            // With both margins at each level, the innermost quote would have no width left.
            Element::Quote if self.is_quoted => format!("\n#pad(left: 4mm)[{}]\n", inner()),
            Element::Quote => format!("\n#pad(x: 8mm, emph[{}])\n", Self { is_quoted: true, ..*self }.nodes(children)),
            Element::Verbatim => format!("\n#block(par(justify: false)[{}])\n", inner()),
            // Typst's third marker is a dash, which before a figure reads as a minus.
            Element::List(None) => format!("\n#list(marker: ([•], [‣]), {})\n", self.arguments(children)),
            Element::List(Some(numbering)) => self.numbered(numbering, children),
            Element::Link(url) if url.starts_with("http") && url.len() < 2000 => {
                format!("#link({})[{}];", typst_string(url), inner())
            }
            Element::Picture(picture) => {
                let caption = if children.is_empty() { "none".to_owned() } else { format!("[{}]", inner()) };
                format!("#ilustracion({}, {caption});", picture.markup())
            }
            Element::Table(alignments) => self.table(alignments, children),
            Element::Link(_) | Element::Member => inner(),
        }
    }

    fn numbered(&self, numbering: &Numbering, items: &[Node]) -> String {
        let item = |(number, item)| format!("enum.item({number})[{}], ", self.node(item));
        let pattern = if numbering.has_bracket { "numbering: \"1)\", " } else { "" };
        format!("\n#enum({pattern}{})\n", numbering.numbers().into_iter().zip(items).map(item).collect::<String>())
    }

    fn table(&self, alignments: &[Alignment], rows: &[Node]) -> String {
        let word = |alignment: &Alignment| match alignment {
            Alignment::Right => "right, ",
            Alignment::Center => "center, ",
            Alignment::Left | Alignment::None => "left, ",
        };
        let mut rows = rows
            .iter()
            .map(|row| if let Node::Element(_, cells) = row { self.arguments(cells) } else { String::new() });
        let (header, alignments) = (rows.next().unwrap_or_default(), alignments.iter().map(word).collect::<String>());
        format!("\n#tabla-libre(({alignments}), ({header}), {})\n", rows.collect::<String>())
    }
}
