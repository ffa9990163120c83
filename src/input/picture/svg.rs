//! SVG. The typesetter drops in silence what it does not support, so that is looked for here.

use std::io::Read;
use std::sync::Arc;

use data_url::DataUrl;
use encoding_rs::Encoding;
use roxmltree::{Document, Node, ParsingOptions};
use typst::foundations::Bytes;
use typst::visualize::SvgImage;

use super::{Picture, of, printable_files, proof, raster, unreadable};
use crate::diagnostic::Problem;
use crate::input::{Files, decode};

/// The bytes that a compressed drawing may unpack to.
const LARGEST: u64 = 100 << 20;
const XLINK: &str = "http://www.w3.org/1999/xlink";
const AS_OUTLINES: &str = "convierta el texto en trazados, o guarde el dibujo como PNG";
const EMBED: &str = "incruste en el dibujo una imagen PNG o JPEG, o guárdelo entero como PNG";

pub fn load(name: &str, bytes: &Arc<[u8]>, files: &mut Files) -> Result<Picture, Problem> {
    let unpacked = unpacked(bytes).ok_or_else(unreadable)?;
    let (mut picture, mut printed) = (Picture { name: name.to_owned(), format: "svg", page: None }, bytes.clone());
    let text = text_of(&unpacked).ok_or_else(unreadable)?;
    if text.as_bytes() != unpacked {
        (picture.name, printed) = (format!("{name}~utf-8"), text.as_bytes().into());
        files.gallery.stand_ins.insert(picture.name.clone(), printed.clone());
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(&text, options).map_err(|_| unreadable())?;
    let drawing = SvgImage::new(Bytes::new(printed)).map_err(|_| unreadable())?;
    for node in document.descendants() {
        refuse_lost_text(node)?;
        follow_link(node, name, files)?;
    }
    let letters = || lettering(document.root()).flat_map(|(_, text)| text.chars());
    // Symbol and Wingdings keep their letters in the private area, where our fonts have others or none.
    let private = letters().find(|sign| ('\u{e000}'..='\u{f8ff}').contains(sign));
    if private.is_some() || !proof::prints(&picture.name, printable_files(files)) {
        return Err(match private.or_else(|| letters().find(|sign| !crate::print::fonts::covers(*sign))) {
            Some(sign) => Problem::new(
                format!("tiene el carácter «{sign}» (U+{:04X}), que no está en las fuentes del anejo", u32::from(sign)),
                format!("sustitúyalo por otro, {AS_OUTLINES}"),
            ),
            None => Problem::new(
                "tiene algo que el PDF/A no admite, como demasiados recortes o grupos unos dentro de otros",
                "desagrupe el dibujo, o guárdelo como PNG",
            ),
        });
    }
    let doubts = doubts(&document, drawing.tree());
    files.gallery.doubts.extend(doubts.map(|doubt| format!("La imagen «{name}» {doubt}.")));
    Ok(picture)
}

fn unpacked(bytes: &[u8]) -> Option<Vec<u8>> {
    if !bytes.starts_with(b"\x1f\x8b") {
        return Some(bytes.to_vec());
    }
    let mut unpacked = Vec::new();
    flate2::read::GzDecoder::new(bytes).take(LARGEST).read_to_end(&mut unpacked).ok()?;
    Some(unpacked)
}

/// In UTF-8 if it can be; or else in the encoding that it declares; or else as any other text file.
fn text_of(bytes: &[u8]) -> Option<String> {
    let declared = || {
        let head = bytes.strip_prefix(b"<?xml")?.split(|byte| *byte == b'>').next()?;
        let label = str::from_utf8(head).ok()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
        let encoding = Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())?;
        encoding.decode_without_bom_handling_and_without_replacement(bytes).map(String::from)
    };
    let plain = str::from_utf8(bytes).ok().filter(|text| !text.contains('\0'));
    plain.map(str::to_owned).or_else(declared).or_else(|| decode(bytes).ok())
}

fn is(node: Node, name: &str) -> bool {
    node.tag_name().name() == name
}

/// The runs of text that are drawn, under `root`.
fn lettering<'a, 'i>(root: Node<'a, 'i>) -> impl Iterator<Item = (Node<'a, 'i>, &'a str)> {
    let is_drawn = |node: &Node| {
        node.is_text()
            && node.parent().is_some_and(|parent| ["text", "tspan", "textPath"].iter().any(|name| is(parent, name)))
    };
    root.descendants().filter(is_drawn).filter_map(|node| Some((node, node.text()?)))
}

/// Flowed text and HTML are not drawn. A `switch` may offer the same words, or a picture of them, in their place.
fn refuse_lost_text(node: Node) -> Result<(), Problem> {
    if !is(node, "flowRoot") && !is(node, "foreignObject") {
        return Ok(());
    }
    let words = |node: Node| -> Vec<String> {
        let texts = node.descendants().filter(|node| node.is_text() && !node.ancestors().any(|node| is(node, "style")));
        texts.filter_map(|node| node.text()).flat_map(str::split_whitespace).map(str::to_owned).collect()
    };
    let lost = words(node);
    let is_offered = node.parent().is_some_and(|parent| is(parent, "switch"))
        && node
            .next_sibling_element()
            .is_some_and(|other| is(other, "image") || words(other).concat() == lost.concat());
    if lost.is_empty() || is_offered {
        return Ok(());
    }
    let (start, kind) = (lost.join(" ").chars().take(40).collect::<String>(), node.tag_name().name());
    Err(Problem::new(format!("tiene el texto «{start}» en un «{kind}», y no se imprimiría"), AS_OUTLINES))
}

/// Judges the picture that an element embeds or links, and reads a linked one into the project.
fn follow_link(node: Node, drawing: &str, files: &mut Files) -> Result<(), Problem> {
    let link = node.attribute("href").or(node.attribute((XLINK, "href"))).filter(|link| !link.starts_with('#'));
    let Some(link) = link.filter(|_| ["image", "feImage", "use"].iter().any(|name| is(node, name))) else {
        return Ok(());
    };
    let (subject, bytes, promised) = if let Ok(data) = DataUrl::process(link) {
        let subtype = data.mime_type().subtype.as_str();
        if subtype == "svg+xml" {
            return Ok(());
        }
        let bytes = data.decode_to_vec().map_or(Vec::new(), |(bytes, _)| bytes).into();
        ("lleva dentro una imagen que".to_owned(), bytes, (subtype != "plain").then(|| raster::format_named(subtype)))
    } else {
        let subject = format!("enlaza «{}», que", link.chars().take(200).collect::<String>());
        let out_of_reach = || Problem::new(format!("{subject} no es una imagen de la carpeta del proyecto"), EMBED);
        let asked = beside(drawing, link).filter(|_| !is(node, "use")).ok_or_else(out_of_reach)?;
        let (name, bytes) =
            files.bytes(&unescaped(&asked)).map_err(|problem| of("enlaza otra imagen, pero", problem))?;
        if name != asked {
            files.gallery.stand_ins.insert(asked, bytes.clone());
        }
        (subject, bytes, name.rsplit('.').next().and_then(raster::format_named).map(Some))
    };
    match raster::inspect(&bytes, &mut files.gallery.pixels).map_err(|problem| of(&subject, problem))? {
        Some(format) if promised.is_none_or(|promised| promised == Some(format)) => Ok(()),
        _ => Err(Problem::new(format!("{subject} no es PNG ni JPEG, o no es lo que dice ser"), EMBED)),
    }
}

/// The name within the project's folder of what a drawing links, if it is there.
fn beside(drawing: &str, link: &str) -> Option<String> {
    if link.starts_with('/') || link.contains([':', '\\']) {
        return None;
    }
    let mut steps: Vec<_> = drawing.split('/').collect();
    steps.pop();
    for step in link.split('/') {
        match step {
            "" | "." => {}
            ".." => _ = steps.pop()?,
            _ => steps.push(step),
        }
    }
    Some(steps.join("/"))
}

/// Editors write a space in a link as `%20`.
fn unescaped(link: &str) -> String {
    let decoded = DataUrl::process(&format!("data:,{}", link.replace('#', "%23")))
        .ok()
        .and_then(|url| url.decode_to_vec().ok().map(|(bytes, _)| bytes));
    decoded.and_then(|bytes| String::from_utf8(bytes).ok()).unwrap_or_else(|| link.to_owned())
}

/// What prints, but perhaps not as it was drawn.
fn doubts(document: &Document, tree: &usvg::Tree) -> impl Iterator<Item = &'static str> {
    let (mut groups, mut paths) = (vec![tree.root()], Vec::new());
    while let Some(group) = groups.pop() {
        for node in group.children() {
            match node {
                usvg::Node::Group(inner) => groups.push(inner),
                usvg::Node::Path(path) => paths.push(path),
                _ => {}
            }
        }
    }
    let scale = |path: &usvg::Path| path.abs_transform().get_scale().0;
    let has_scaled_strokes = paths.iter().any(|path| path.stroke().is_some() && !(0.5..=2.0).contains(&scale(path)));
    // Coordinates are kept in single precision. A step of a thousandth of the drawing begins to show.
    let visible_step = tree.size().width().max(tree.size().height()) / 1000.0;
    let snaps = paths.iter().any(|path| {
        let bounds = path.data().bounds();
        let distance = (bounds.left() + bounds.right()).abs().max((bounds.top() + bounds.bottom()).abs()) / 2.0;
        distance * f32::EPSILON * scale(path) > visible_step
    });
    let is_pictorial = |node: Node| {
        let styled = || node.attribute("style")?.split_once("font-family")?.1.split(';').next();
        let first = styled().or(node.attribute("font-family"))?.split(',').next()?;
        Some(["Symbol", "Wingdings", "Webdings"].contains(&first.trim_matches([':', ' ', '\'', '"'])))
    };
    let has_symbol_letters = lettering(document.root()).any(|(node, text)| {
        text.contains(|sign: char| sign.is_ascii_alphabetic()) && node.ancestors().find_map(is_pictorial) == Some(true)
    });
    let doubts = [
        (
            has_scaled_strokes && document.input_text().contains("non-scaling-stroke"),
            "usa «non-scaling-stroke», que no se respeta, y sus líneas pueden salir con otro grosor: conviene guardarla como PNG",
        ),
        (
            snaps,
            "tiene coordenadas tan grandes que sus puntos se redondean a la vista: conviene acercar el dibujo al origen",
        ),
        (
            has_symbol_letters,
            "tiene letras en una fuente de símbolos, que saldrán como letras latinas: conviene convertirlas en trazados",
        ),
    ];
    doubts.into_iter().filter(|(applies, _)| *applies).map(|(_, doubt)| doubt)
}
