//! The engineer's own prose: Markdown with pictures, and with results' ids in braces.

use pulldown_cmark::{Alignment, Event, Options, Parser, Tag, TextMergeStream};
use typst::foundations::Bytes;
use typst::visualize::{ExchangeFormat, RasterImage, SvgImage};

use super::{Files, Reader, text};
use crate::diagnostic::{Problem, Span};

const DEEPEST: usize = 12;
/// Characters in all of a project's prose: some eighty pages.
const LONGEST: usize = 300_000;
/// Decoding needs about four bytes a pixel, and export as much again.
const MOST_PIXELS: usize = 50_000_000;
const MOST_PIXELS_IN_ALL: usize = 150_000_000;

#[derive(Clone, Debug, Default)]
pub struct Prose {
    /// That of its key.
    pub id: String,
    pub nodes: Vec<Node>,
}

#[derive(Clone, Debug)]
pub enum Node {
    Text(String),
    Code(String),
    /// The id of a result, to be printed as its value.
    Mention(String),
    LineBreak,
    Rule,
    Element(Element, Vec<Node>),
}

#[derive(Clone, Debug)]
pub enum Element {
    Paragraph,
    Heading(usize),
    Emphasis,
    Strong,
    Struck,
    Quote,
    Verbatim,
    /// With its first number, if it is numbered.
    List(Option<u64>),
    Table(Vec<Alignment>),
    Link(String),
    /// Its children are its caption.
    Picture(Picture),
    /// An item, a row or a cell: its parent says which.
    Member,
}

/// A picture that has been read and found sound.
#[derive(Clone, Debug)]
pub struct Picture {
    /// Within the project's folder.
    pub name: String,
    pub format: &'static str,
}

impl Picture {
    pub fn load(written: &str, files: &mut Files) -> Result<Self, Problem> {
        let known = files.contents().len();
        let (name, bytes) = files.bytes(written)?;
        let unreadable =
            || Problem::new(format!("«{written}» no es una imagen que se pueda leer"), "guárdela como PNG, JPEG o SVG");
        let format = match ExchangeFormat::detect(&bytes) {
            Some(format) => {
                let size = imagesize::blob_size(&bytes).map_err(|_| unreadable())?;
                if size.width.saturating_mul(size.height) > MOST_PIXELS {
                    let remedy = format!("redúzcala a menos de {} megapíxeles", MOST_PIXELS / 1_000_000);
                    return Err(Problem::new(format!("la imagen «{written}» es demasiado grande"), remedy));
                }
                files.pixels += if files.contents().len() > known { size.width * size.height } else { 0 };
                if files.pixels > MOST_PIXELS_IN_ALL {
                    let cause = format!(
                        "con «{written}», las imágenes pasan en total de {} megapíxeles",
                        MOST_PIXELS_IN_ALL / 1_000_000
                    );
                    return Err(Problem::new(cause, "redúzcalas: a todo el ancho de la página bastan 2000 píxeles"));
                }
                RasterImage::plain(Bytes::new(bytes), format).map_err(|_| unreadable())?;
                match format {
                    ExchangeFormat::Png => "png",
                    ExchangeFormat::Jpg => "jpg",
                    ExchangeFormat::Gif => "gif",
                    ExchangeFormat::Webp => "webp",
                }
            }
            None => SvgImage::new(Bytes::new(bytes)).map(|_| "svg").map_err(|_| unreadable())?,
        };
        Ok(Self { name, format })
    }
}

/// `span` is that of the TOML string, where errors point.
pub(super) fn parse(markdown: &str, span: Span, reader: &mut Reader) -> Vec<Node> {
    reader.prose_length += markdown.chars().count();
    if reader.prose_length > LONGEST {
        reader.error(
            span,
            format!("los textos del proyecto pasan en total de {LONGEST} caracteres"),
            "acórtelos, o divida el proyecto",
        );
        return Vec::new();
    }
    let markdown = dedented(markdown);
    let options = Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH;
    let mut open: Vec<(Element, Vec<Node>)> = Vec::new();
    let mut nodes = Vec::new();
    for event in TextMergeStream::new(Parser::new_ext(&markdown, options)) {
        match event {
            Event::Start(_) if open.len() == DEEPEST => {
                reader.error(
                    span,
                    format!("el texto anida más de {DEEPEST} niveles de listas o citas"),
                    "simplifíquelo",
                );
                return Vec::new();
            }
            Event::Start(tag) => open.push((element(tag, span, reader), std::mem::take(&mut nodes))),
            Event::End(_) => {
                if let Some((element, siblings)) = open.pop() {
                    let children = std::mem::replace(&mut nodes, siblings);
                    nodes.push(Node::Element(element, children));
                }
            }
            Event::Text(text) if matches!(open.last(), Some((Element::Verbatim, _))) => {
                nodes.push(Node::Code(text.to_string()))
            }
            // HTML is not interpreted: `<b>` prints as typed.
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => match text::printable(&text) {
                Ok(text) => split_mentions(&text, span, reader, &mut nodes),
                Err(problem) => reader.errors.push(problem.at(span)),
            },
            Event::Code(code) => nodes.push(Node::Code(code.to_string())),
            Event::SoftBreak => nodes.push(Node::Text(" ".into())),
            Event::HardBreak => nodes.push(Node::LineBreak),
            Event::Rule => nodes.push(Node::Rule),
            _ => {}
        }
    }
    nodes
}

/// A text indented to line up with the TOML around it is not a block of code.
fn dedented(text: &str) -> String {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let common = text.lines().filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0);
    text.lines().map(|line| &line[common.min(indent(line))..]).collect::<Vec<_>>().join("\n")
}

fn element(tag: Tag, span: Span, reader: &mut Reader) -> Element {
    match tag {
        Tag::Paragraph | Tag::HtmlBlock => Element::Paragraph,
        Tag::Heading { level, .. } => Element::Heading(level as usize),
        Tag::Emphasis => Element::Emphasis,
        Tag::Strong => Element::Strong,
        Tag::Strikethrough => Element::Struck,
        Tag::BlockQuote(_) => Element::Quote,
        Tag::CodeBlock(_) => Element::Verbatim,
        Tag::List(first) => Element::List(first),
        Tag::Table(alignments) => Element::Table(alignments),
        Tag::Link { dest_url, .. } => Element::Link(dest_url.to_string()),
        Tag::Image { dest_url, .. } => Picture::load(&dest_url, &mut reader.files).map_or_else(
            |problem| {
                reader.errors.push(problem.at(narrowed(span, &dest_url, reader)));
                Element::Member
            },
            Element::Picture,
        ),
        _ => Element::Member,
    }
}

/// Braces hold an id if what is inside looks like one: words joined by points. Any other brace is text.
fn split_mentions(text: &str, span: Span, reader: &mut Reader, nodes: &mut Vec<Node>) {
    let mut rest = text;
    let mut plain = String::new();
    while let Some((before, after)) = rest.split_once('{') {
        plain += before;
        let length = after.find(|sign: char| !(sign.is_alphanumeric() || "_-.".contains(sign))).unwrap_or(after.len());
        let (id, tail) = after.split_at(length);
        if let Some(tail) = tail.strip_prefix('}').filter(|_| id.starts_with(char::is_alphabetic) && id.contains('.')) {
            nodes.extend([Node::Text(std::mem::take(&mut plain)), Node::Mention(id.to_owned())]);
            let place = narrowed(span, &format!("{{{id}}}"), reader);
            reader.mentions.push((id.to_owned(), place));
            rest = tail;
        } else {
            plain.push('{');
            rest = after;
        }
    }
    nodes.push(Node::Text(plain + rest));
}

/// The place of `needle` within the string at `span`.
fn narrowed(span: Span, needle: &str, reader: &Reader) -> Span {
    let found = reader.files.sources[span.file].text[span.start..span.end].find(needle);
    found.map_or(span, |offset| Span { start: span.start + offset, end: span.start + offset + needle.len(), ..span })
}
