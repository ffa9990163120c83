//! The office's own Word file: its styles, lists, theme, page, headers and footers. Its text is left behind.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use roxmltree::Node;

use super::Files;
use super::package::{ContentTypes, Package, Relationship, Unreadable};
use crate::diagnostic::Problem;

pub const WORDPROCESSING: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
pub const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MOST_PARTS: usize = 1000;
/// In megabytes, unpacked.
const LARGEST: u64 = 50;
/// The least width and height of text that tables and formulas can be set in, in points: 12 cm.
const LEAST_ROOM: f64 = 340.0;
const SAVE_AGAIN: &str = "ábrala en Word y guárdela como «Documento de Word (.docx)», sin contraseña";

#[derive(Debug, Default)]
pub struct WordTemplate {
    /// Those that are kept, by their names in the file.
    pub parts: BTreeMap<String, Part>,
    /// From the document to its styles, lists, theme and fonts.
    pub shared: Vec<Relationship>,
    /// The names of the parts, by `header` or `footer` and then by `default`, `first` or `even`.
    pub marginals: BTreeMap<(String, String), String>,
    pub page: Option<PageSetup>,
    pub has_title_page: bool,
    pub has_even_pages: bool,
}

#[derive(Debug)]
pub struct Part {
    pub bytes: Vec<u8>,
    pub content_type: String,
    pub relationships: Vec<Relationship>,
}

/// In points.
#[derive(Clone, Copy, Debug)]
pub struct PageSetup {
    pub size: [f64; 2],
    /// Left, top, right and bottom.
    pub margins: [f64; 4],
    /// From the edge to the header, and to the footer.
    pub edges: [f64; 2],
    pub columns: usize,
    pub gutter: f64,
}

pub fn child<'a, 'i>(node: Node<'a, 'i>, name: &str) -> Option<Node<'a, 'i>> {
    node.children().find(|child| child.has_tag_name((WORDPROCESSING, name)))
}

pub fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attribute((WORDPROCESSING, name))
}

fn is_on(node: Node, name: &str) -> bool {
    child(node, name).is_some_and(|switch| !matches!(attribute(switch, "val"), Some("0" | "false" | "off")))
}

fn damaged() -> Problem {
    Problem::new("no es un documento de Word que se pueda leer", SAVE_AGAIN)
}

impl PageSetup {
    fn of(section: Node) -> Option<Self> {
        let number = |element: &str, name: &str| attribute(child(section, element)?, name)?.parse::<i32>().ok();
        let length = |element: &str, name: &str| number(element, name).map(|twips| f64::from(twips).abs() / 20.0);
        let mut margins = ["left", "top", "right", "bottom"].map(|side| length("pgMar", side).unwrap_or(72.0));
        margins[0] += length("pgMar", "gutter").unwrap_or(0.0);
        Some(Self {
            size: [length("pgSz", "w")?, length("pgSz", "h")?],
            margins,
            edges: ["header", "footer"].map(|name| length("pgMar", name).unwrap_or(35.0)),
            columns: number("cols", "num").unwrap_or(1).max(1) as usize,
            gutter: length("cols", "space").unwrap_or(35.0),
        })
    }

    fn has_room(&self) -> bool {
        let ([width, height], [left, top, right, bottom]) = (self.size, self.margins);
        let column = (width - left - right + self.gutter) / self.columns as f64 - self.gutter;
        column.min(height - top - bottom) >= LEAST_ROOM
    }
}

impl WordTemplate {
    pub fn load(written: &str, files: &mut Files) -> Result<Self, Problem> {
        let (_, bytes) = files.bytes(written)?;
        Self::read(&bytes)
            .map_err(|problem| Problem { cause: format!("la plantilla «{written}» {}", problem.cause), ..problem })
    }

    fn read(bytes: &[u8]) -> Result<Self, Problem> {
        let package = Package::unpack(bytes, MOST_PARTS, LARGEST << 20).map_err(|why| match why {
            Unreadable::Damaged => damaged(),
            Unreadable::TooLarge => Problem::new(
                format!("es demasiado grande: el límite es de {LARGEST} MB sin comprimir y {MOST_PARTS} partes"),
                "borre su texto y sus imágenes, y deje solo los estilos, el encabezado y el pie",
            ),
        })?;
        let main = package.relationships("").into_iter().flatten().find(|link| link.is("officeDocument"));
        let main = main.ok_or_else(damaged)?.target;
        let links = package.relationships(&main).ok_or_else(damaged)?;
        let types = package.content_types();
        if types.of(&main).is_some_and(|kind| kind.contains("macroEnabled"))
            || links.iter().any(|link| link.is("vbaProject"))
        {
            return Err(Problem::new("tiene macros", SAVE_AGAIN));
        }
        let mut template = Self::outline(&package, &main, &links).ok_or_else(damaged)?;
        if template.page.is_some_and(|page| !page.has_room()) {
            let cause = "deja menos de 12 cm de ancho o de alto para el texto, y las tablas y fórmulas no cabrían";
            return Err(Problem::new(cause, "reduzca sus márgenes, o use un papel mayor o una sola columna"));
        }
        let shared = template.shared.iter().map(|link| link.target.clone());
        let mut due: Vec<_> = shared.chain(template.marginals.values().cloned()).collect();
        while let Some(name) = due.pop() {
            if let Entry::Vacant(place) = template.parts.entry(name) {
                let part = Part::of(&package, &types, place.key())?;
                due.extend(part.relationships.iter().filter(|link| !link.is_external).map(|link| link.target.clone()));
                place.insert(part);
            }
        }
        Ok(template)
    }

    /// All but its parts.
    fn outline(package: &Package, main: &str, links: &[Relationship]) -> Option<Self> {
        let document = package.xml(main)?;
        let body = child(document.root_element(), "body")?;
        let mut template = Self::default();
        for kind in ["styles", "numbering", "theme", "fontTable"] {
            let Some(link) = links.iter().find(|link| link.is(kind)) else { continue };
            let root = package.xml(&link.target)?;
            // Ours are added to these two, inside their root.
            let is_open =
                root.root_element().has_tag_name((WORDPROCESSING, kind)) && root.root_element().has_children();
            if is_open || !["styles", "numbering"].contains(&kind) {
                template.shared.push(link.clone());
            }
        }
        let by_id: BTreeMap<_, _> = links.iter().rev().map(|link| (link.id.as_str(), link)).collect();
        let mut sound = BTreeSet::new();
        // A section that names no header has that of the one before.
        let is_current = |node: &Node| node.parent().is_none_or(|parent| parent.tag_name().name() != "sectPrChange");
        for section in
            body.descendants().filter(|node| node.has_tag_name((WORDPROCESSING, "sectPr"))).filter(is_current)
        {
            for reference in section.children() {
                let Some(kind @ ("header" | "footer")) = reference.tag_name().name().strip_suffix("Reference") else {
                    continue;
                };
                let link = *by_id.get(reference.attribute((RELATIONSHIPS, "id"))?)?;
                if sound.insert(&link.target) {
                    package.xml(&link.target)?;
                }
                let pages = attribute(reference, "type").filter(|pages| ["first", "even"].contains(pages));
                template.marginals.insert((kind.into(), pages.unwrap_or("default").into()), link.target.clone());
            }
            (template.page, template.has_title_page) = (PageSetup::of(section), is_on(section, "titlePg"));
        }
        let settings = links.iter().find(|link| link.is("settings")).and_then(|link| package.xml(&link.target));
        template.has_even_pages = settings.is_some_and(|settings| is_on(settings.root_element(), "evenAndOddHeaders"));
        Some(template)
    }

    /// The text of its styles or of its lists.
    pub fn text_of(&self, kind: &str) -> Option<&str> {
        str::from_utf8(&self.parts.get(&self.shared.iter().find(|link| link.is(kind))?.target)?.bytes).ok()
    }
}

impl Part {
    fn of(package: &Package, types: &ContentTypes, name: &str) -> Result<Self, Problem> {
        let relationships = package.relationships(name).ok_or_else(damaged)?;
        // The annex is sent to others, who would not have the file, or would be asked to run the object.
        let is_foreign = |link: &Relationship| {
            (link.is_external && !link.is("hyperlink"))
                || ["oleObject", "control", "package"].iter().any(|kind| link.is(kind))
        };
        if relationships.iter().any(is_foreign) {
            let cause = "tiene en su encabezado o en su pie un archivo vinculado o un objeto incrustado";
            return Err(Problem::new(cause, "sustitúyalo por una imagen insertada"));
        }
        let (bytes, content_type) = package.0.get(name).zip(types.of(name)).ok_or_else(damaged)?;
        Ok(Self { bytes: bytes.clone(), content_type: content_type.to_owned(), relationships })
    }
}
