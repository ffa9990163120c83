//! `documento.plantilla_word`.

use crate::support::{Scratch, repository};
use crate::word::{Docx, NOTE, Parts, zipped};

const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// As Spanish Word saves it: its ids are translated. Its headings are numbered, and its header links a picture.
fn office() -> Parts {
    let xml = |root: &str, inner: &str| {
        let names =
            format!("xmlns:w='http://schemas.openxmlformats.org/wordprocessingml/2006/main' xmlns:r='{OFFICE}'");
        format!("<w:{root} {names}>{inner}</w:{root}>")
    };
    let links = |links: &[(&str, &str)]| {
        let link = |(kind, target): &(&str, &str)| {
            format!("<Relationship Id='{kind}' Type='{OFFICE}/{kind}' Target='{target}'/>")
        };
        let list: String = links.iter().map(link).collect();
        format!(
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{list}</Relationships>"
        )
    };
    let types =
        [("document", "document.main"), ("styles", "styles"), ("numbering", "numbering"), ("header1", "header")].map(
            |(name, kind)| {
                let kind = format!("application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml");
                format!("<Override PartName='/word/{name}.xml' ContentType='{kind}'/>")
            },
        );
    let body = "<w:body><w:p><w:r><w:t>Honorarios</w:t></w:r></w:p><w:sectPr>\
        <w:headerReference w:type='default' r:id='header'/><w:pgSz w:w='12240' w:h='15840'/>\
        <w:pgMar w:top='1700' w:right='2000' w:bottom='1400' w:left='2000' w:header='700' w:footer='700' w:gutter='0'/>\
        </w:sectPr></w:body>";
    let styles = "<w:style w:type='paragraph' w:default='1' w:styleId='Normal'><w:name w:val='Normal'/></w:style>\
        <w:style w:type='paragraph' w:styleId='Ttulo1'><w:name w:val='heading 1'/>\
        <w:pPr><w:numPr><w:numId w:val='7'/></w:numPr></w:pPr></w:style>\
        <w:style w:type='character' w:styleId='Caption'><w:name w:val='Otra cosa'/></w:style>";
    let lists = "<w:abstractNum w:abstractNumId='0'><w:lvl w:ilvl='0'><w:start w:val='1'/><w:numFmt w:val='decimal'/>\
        <w:lvlText w:val='%1.-'/></w:lvl></w:abstractNum><w:num w:numId='7'><w:abstractNumId w:val='0'/></w:num>";
    let texts = [
        (
            "[Content_Types].xml",
            format!("<Types><Default Extension='png' ContentType='image/png'/>{}</Types>", types.concat()),
        ),
        ("_rels/.rels", links(&[("officeDocument", "word/document.xml")])),
        (
            "word/_rels/document.xml.rels",
            links(&[("styles", "styles.xml"), ("numbering", "numbering.xml"), ("header", "/word/header1.xml")]),
        ),
        ("word/_rels/header1.xml.rels", links(&[("image", "media/figura1.png")])),
        ("word/document.xml", xml("document", body)),
        ("word/styles.xml", xml("styles", styles)),
        ("word/numbering.xml", xml("numbering", lists)),
        ("word/header1.xml", xml("hdr", "<w:p><w:r><w:t>Ingenieros del Norte</w:t></w:r></w:p>")),
    ];
    let logo = ("word/media/figura1.png".to_owned(), std::fs::read(repository("tests/data/foto.png")).unwrap());
    texts.into_iter().map(|(name, text)| (name.to_owned(), text.into_bytes())).chain([logo]).collect()
}

fn job(template: Vec<u8>) -> Scratch {
    let scratch = Scratch::with("oficina.docx", template);
    let project = crate::support::WALL.replace("formato = 1", "formato = 1\ndocumento.plantilla_word = 'oficina.docx'");
    scratch.write("p.toml", project);
    scratch
}

#[test]
fn the_office_gives_styles_lists_page_and_header_but_not_its_text() {
    let docx = Docx::valid(&job(zipped(&office())));
    assert!(docx.has("Ttulo1", "Objeto") && docx.has("Caption0", "Tabla") && !docx.body().contains("Honorarios"));
    assert!(
        docx.all(r#"(?:Ttulo1|Heading2)"/>(?:<w:\w+/>)*<w:numPr><w:ilvl w:val="\d"/><w:numId w:val="(\d+)""#)
            .iter()
            .all(|list| ["7", "0"].contains(list))
    );
    assert_eq!(docx.all(r#"<w:pgSz w:w="(\d+)""#), ["12240"; 2]);
    let widths = docx.all(r#"<w:tblW w:w="(\d+)""#).into_iter().map(|width| width.parse::<u32>().unwrap());
    // Each column is rounded.
    assert!(widths.max().unwrap().abs_diff(12240 - 4000) < 6);
    let [headers, footers] =
        ["header", "footer"].map(|kind| docx.all(&format!(r#"<w:{kind}Reference [^>]*r:id="r-([^"]+)""#)));
    assert!(!docx.part(headers[0]).contains("Norte") && docx.part(headers[1]).contains("Ingenieros del Norte"));
    assert!(docx.part(footers[1]).contains("Página"));
    let links = docx.part(&format!("_rels/{}.rels", headers[1]));
    let logo = links.split("Target=\"").nth(1).unwrap().split('"').next().unwrap();
    assert!(docx.0[&format!("word/{logo}")] == office()["word/media/figura1.png"]);
}

#[test]
fn a_file_of_ours_serves_as_a_template() {
    let ours = Docx::built(&Scratch::with("p.toml", NOTE));
    let docx = Docx::valid(&job(zipped(&ours.0)));
    assert!(docx.has("Heading1", "Objeto") && docx.part("styles.xml") == ours.part("styles.xml"));
}

#[test]
fn a_template_that_cannot_serve_is_refused_by_check() {
    let edited = |name: &str, from: &str, to: &str| {
        let mut parts = office();
        let text = String::from_utf8(parts[name].clone()).unwrap();
        assert!(text.contains(from));
        parts.insert(name.into(), text.replace(from, to).into());
        zipped(&parts)
    };
    let without = |name: &str| zipped(&office().into_iter().filter(|part| part.0 != name).collect());
    let swollen = zipped(&office().into_iter().chain([("relleno".into(), vec![0; 51 << 20])]).collect());
    for (template, words) in [
        (b"\xd0\xcf\x11\xe0 cifrado".to_vec(), "sin contraseña"),
        (std::fs::read(repository("tests/data/sondeo.xlsx")).unwrap(), "no es un documento de Word"),
        (without("word/header1.xml"), "no es un documento de Word"),
        (without("word/media/figura1.png"), "no es un documento de Word"),
        (edited("word/styles.xml", "</w:styles>", ""), "no es un documento de Word"),
        (edited("[Content_Types].xml", "document.main", "macroEnabled.main"), "tiene macros"),
        (edited("word/_rels/header1.xml.rels", "Target=", "TargetMode='External' Target="), "vinculado"),
        (edited("word/document.xml", "w:left='2000'", "w:left='6000'"), "menos de 12 cm"),
        (swollen, "50 MB"),
    ] {
        job(template).run(&["check", "p.toml"]).refused_with(&["«oficina.docx»", words, "plantilla_word"]);
    }
}
