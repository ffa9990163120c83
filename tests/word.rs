//! `build --docx`. What holds for every annex is in `src/annex/tests/word.rs`.

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};
use std::process::Command;

use regex::Regex;

use crate::appendices::{A3_LANDSCAPE, A4, listing};
use crate::support::{Outcome, Scratch, WALL, outcome, pdf_text, repository, text_of};

pub type Parts = BTreeMap<String, Vec<u8>>;

pub const NOTE: &str = "formato = 1\ntexto.t.contenido = 'Hola'\n";

pub fn zipped(parts: &Parts) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn build(scratch: &Scratch) -> Outcome {
    scratch.run(&["build", "p.toml", "--docx"])
}

pub struct Docx(pub Parts);

impl Docx {
    #[track_caller]
    pub fn built(scratch: &Scratch) -> Self {
        let built = build(scratch);
        assert!(built.status < 2, "{built:#?}");
        Self::read(scratch)
    }

    /// The same, once the validator has passed it.
    #[track_caller]
    pub fn valid(scratch: &Scratch) -> Self {
        let (docx, validator) = (Self::built(scratch), repository("target/readers/node_modules/.bin/ooxml-validator"));
        assert!(validator.exists(), "this test needs `ooxml-validator`: run scripts/test, which installs it");
        let report = outcome(Command::new(validator).arg(scratch.path("out/p.docx")));
        assert_eq!(report.status, 0, "{}", report.stdout);
        docx
    }

    fn read(scratch: &Scratch) -> Self {
        let mut zip = zip::ZipArchive::new(Cursor::new(scratch.read("out/p.docx"))).unwrap();
        let parts = (0..zip.len()).map(|position| {
            let (mut entry, mut bytes) = (zip.by_index(position).unwrap(), Vec::new());
            entry.read_to_end(&mut bytes).unwrap();
            (String::from_utf8(entry.name_raw().to_vec()).unwrap(), bytes)
        });
        Self(parts.collect())
    }

    pub fn part(&self, name: &str) -> &str {
        str::from_utf8(&self.0[&format!("word/{name}")]).unwrap()
    }

    pub fn body(&self) -> &str {
        self.part("document.xml")
    }

    /// The style and the text of each paragraph.
    pub fn paragraphs(&self) -> Vec<(String, String)> {
        let document = roxmltree::Document::parse(self.body()).unwrap();
        let paragraphs = document.descendants().filter(|node| node.has_tag_name("p")).map(|paragraph| {
            let style = paragraph.descendants().find(|node| node.has_tag_name("pStyle")).unwrap();
            let text = paragraph.descendants().filter(|node| node.has_tag_name("t")).filter_map(|node| node.text());
            (style.attributes().next().unwrap().value().to_owned(), text.collect())
        });
        paragraphs.collect()
    }

    pub fn has(&self, style: &str, text: &str) -> bool {
        self.paragraphs().iter().any(|paragraph| paragraph.0 == style && paragraph.1.starts_with(text))
    }

    /// The first group of each match in the body.
    pub fn all(&self, pattern: &str) -> Vec<&str> {
        Regex::new(pattern).unwrap().captures_iter(self.body()).map(|found| found.get(1).unwrap().as_str()).collect()
    }
}

/// A project whose conclusions are this template.
fn concluding(template: &str) -> Scratch {
    let scratch = Scratch::with("p.toml", format!("{NOTE}documento.plantillas = 'propias'"));
    scratch.write("propias/conclusiones.typ.j2", template);
    scratch
}

#[test]
fn a_wall_has_words_own_headings_captions_contents_equations_and_drawings() {
    let docx = Docx::built(&Scratch::with("p.toml", WALL));
    assert!(docx.has("Heading1", "Objeto") && docx.has("Toc1", "1. Objeto") && docx.has("Caption", "Tabla\u{a0}1. "));
    assert!(docx.part("styles.xml").contains(r#"<w:name w:val="heading 1"/>"#));
    assert_eq!(docx.all(r"> (TOC [^<]*) <"), [r"TOC \o &quot;1-2&quot; \h \z"]);
    let captions = docx.paragraphs().into_iter().filter(|(style, _)| style == "Caption").count();
    assert_eq!(docx.all(r"> SEQ (Tabla|Figura) ").len(), captions);
    let bookmarks = docx.all(r#"<w:bookmarkStart [^>]*w:name="(\w+)""#);
    assert!(docx.all(r#"w:anchor="(\w+)""#).iter().all(|anchor| bookmarks.contains(anchor)));
    for element in ["<m:oMathPara>", "<m:f>", "<m:sSub>", "<m:d>", "<w:tblHeader/>", "<asvg:svgBlip "] {
        assert!(docx.body().contains(element), "{element}");
    }
    // The reader has not our fonts.
    assert!(docx.part("media/figura1.svg").contains("<path") && !docx.part("media/figura1.svg").contains("<text"));
    assert!(docx.0["word/media/figura1.png"].starts_with(b"\x89PNG"));
    let footer = docx.0.keys().rfind(|name| name.starts_with("word/footer")).unwrap();
    assert!([" PAGE ", " NUMPAGES ", "Página"].iter().all(|word| docx.part(&footer[5..]).contains(word)));
    assert!(!docx.body().contains("este PDF"));
}

#[test]
fn the_footer_does_not_take_the_look_of_the_heading_that_opens_its_pages() {
    let history = "documento.revisiones = [{ letra = 'A', fecha = 2026-01-05, descripcion = 'Primera' }]";
    let docx = Docx::built(&Scratch::with("p.toml", format!("{NOTE}{history}")));
    let footer = docx.part(&docx.0.keys().rfind(|name| name.starts_with("word/footer")).unwrap()[5..]);
    assert!(docx.has("TOCHeading", "Revisiones") && footer.contains("Página") && !footer.contains("<w:b/>"));
}

#[test]
fn the_same_project_gives_the_same_bytes_and_the_same_pdf() {
    let [one, other, plain] = [(); 3].map(|()| Scratch::with("p.toml", WALL));
    assert!(build(&one).status == 0 && build(&other).status == 0 && plain.run(&["build", "p.toml"]).status == 0);
    assert!(one.read("out/p.docx") == other.read("out/p.docx") && one.read("out/p.pdf") == plain.read("out/p.pdf"));
    assert!(!plain.path("out/p.docx").exists());
}

#[test]
fn a_file_that_was_edited_or_is_not_ours_is_replaced_only_by_force() {
    let scratch = Scratch::with("p.toml", NOTE);
    Docx::built(&scratch);
    scratch.write("p.toml", NOTE.replace("Hola", "Adiós"));
    let ours = Docx::built(&scratch);
    assert!(ours.has("BodyText", "Adiós"));
    let with =
        |name: &str, text: String| zipped(&ours.0.clone().into_iter().chain([(name.into(), text.into())]).collect());
    let retitled =
        String::from_utf8(ours.0["docProps/core.xml"].clone()).unwrap().replace("<dc:title>", "<dc:title>Mi ");
    scratch.write("p.toml", NOTE);
    let pdf = scratch.read("out/p.pdf");
    for theirs in [
        with("word/document.xml", ours.body().replace("Adiós", "Adiós, dijo")),
        with("word/comments.xml", String::new()),
        with("docProps/core.xml", retitled),
        b"notas".to_vec(),
    ] {
        scratch.write("out/p.docx", &theirs);
        build(&scratch).refused_with(&["p.docx", "se ha modificado", "--force"]);
        assert!(scratch.read("out/p.docx") == theirs && scratch.read("out/p.pdf") == pdf);
    }
    assert_eq!(scratch.run(&["build", "p.toml", "--docx", "--force"]).status, 0);
    assert!(Docx::read(&scratch).has("BodyText", "Hola"));
}

#[test]
fn users_text_stays_text() {
    const TEXT: &str = r#"</w:t> & "q" #a $b$ { PAGE } ]]> 7391846 7391847 supercalifragilisticoespialidoso"#;
    let prose = "Tabla\u{a0}1. Mía [enlace](<https://example.org/a\" \\l \"b>)\n\n3. tres\n4. cuatro\n\n- punto";
    let project =
        format!("formato = 1\ndocumento.titulo = '{TEXT}'\n[texto.t]\ntitulo = '{TEXT}'\ncontenido = '''{prose}'''");
    let docx = Docx::valid(&Scratch::with("p.toml", project));
    assert!(docx.has("Heading1", TEXT) && docx.has("BodyText", "Tabla\u{a0}1. Mía enlace"));
    assert_eq!(docx.all("> HYPERLINK ([^<]*) <"), ["&quot;https://example.org/a%22%20%5Cl%20%22b&quot;"]);
    assert!(docx.has("BodyText", "tres") && docx.part("numbering.xml").contains(r#"<w:start w:val="3"/>"#));
}

#[test]
fn what_cannot_be_converted_is_refused_with_its_template_and_line() {
    for (markup, name) in [
        ("#circle[12,5]", "«circle»"),
        ("#rotate(90deg)[12,5]", "«rotate»"),
        ("Texto#footnote[12,5]", "«footnote»"),
        ("$a cancel(b)$", "«cancel»"),
        ("#page(background: [BORRADOR])[12,5]", "el fondo de una página"),
    ] {
        let scratch = concluding(&format!("= Fin\n{markup}\n"));
        build(&scratch).refused_with(&["para Word", name, "conclusiones.typ.j2:2"]);
        assert!(!scratch.path("out").exists());
    }
    let roman = concluding("#set page(footer: context counter(page).display(\"i\"))\nFin");
    build(&roman).refused_with(&["cifras romanas", "conclusiones.typ.j2"]);
}

#[test]
fn a_projects_own_template_keeps_its_landscape_page_its_looks_and_its_formulas() {
    let docx = Docx::valid(&concluding(
        "= Fin\n#apaisada[#text(fill: rgb(\"#aa0000\"), size: 20pt)[Ancho] #sello(false)]\nEstrecho\n\
         $ sum_(i=1)^n hat(x)_i + root(3, overline(y)) = mat(1, 2; 3, 4) binom(a, b) $\n\
         #figure(table(columns: 2, [a], [b]), caption: [Suya])\n#rect[Marco]\n+ uno\n+ dos\n#set enum(numbering: \"a)\")\n+ otro",
    ));
    assert_eq!(docx.all(r#"<w:pgSz w:w="(\d+)""#), ["11906", "11906", "16838", "11906"]);
    assert!(docx.body().contains(r#"<w:color w:val="AA0000"/><w:sz w:val="40"/>"#));
    assert!(
        ["<m:limLow>", "<m:acc>", "<m:rad>", "<m:bar>", "<m:m>", "noBar"].iter().all(|part| docx.body().contains(part))
    );
    assert!(
        docx.has("Caption", "Tabla\u{a0}1: Suya") && docx.has("BodyText", "Marco") && docx.has("BodyText", "a)otro")
    );
}

#[test]
fn a_template_may_give_word_something_else() {
    let scratch = concluding("#context if target() == \"paged\" [#circle[Redondo]] else [Llano]");
    assert!(Docx::built(&scratch).has("BodyText", "Llano") && pdf_text(&scratch.path("out/p.pdf")).contains("Redondo"));
}

#[test]
fn a_formula_that_is_taller_than_a_page_may_break_across_pages() {
    let sum = vec!["1234,5 * largo"; 200].join(" + ");
    let project = format!("formato = 1\n[calculo.c.valores]\nlargo = '2 m'\ncorto = 'largo / 2'\nsuma = '{sum}'");
    let docx = Docx::built(&Scratch::with("p.toml", project));
    let rows = docx.body().split("<w:tr>").filter(|row| row.contains("<m:oMathPara>"));
    let (long, short): (Vec<_>, Vec<_>) = rows.partition(|row| row.matches("<m:oMathPara>").count() > 50);
    assert!(long.len() == 1 && !long[0].contains("cantSplit") && short[0].contains("cantSplit"));
}

#[test]
fn a_function_of_the_style_that_the_project_rewrote_keeps_its_words() {
    let scratch = concluding("#lineas(..linea([Luz], [$a = b$], none))");
    let style = text_of("templates/anejo/estilo.typ.j2");
    scratch.write("propias/estilo.typ.j2", style.replace("+ h(2mm) + formula", "+ [ vale ] + formula"));
    assert!(Docx::built(&scratch).has("BodyText", "Luz vale a=b"));
}

#[test]
fn paper_numbering_and_first_page_follow_the_project() {
    let keys = "documento = { papel = 'A3', numeracion = 'romana', primera_pagina = 41 }";
    let docx = Docx::valid(&Scratch::with("p.toml", format!("{NOTE}{keys}")));
    assert_eq!((docx.all(r#"<w:cols w:num="(\d)""#), docx.all(r#"w:start="(\d+)""#)), (vec!["1", "2"], vec!["41"]));
    assert!(
        docx.has("Toc1", "I. Objeto")
            && docx.has("Heading1", "Objeto")
            && docx.part("numbering.xml").contains("upperRoman")
    );
}

#[test]
fn what_changed_since_an_earlier_version_has_a_bar() {
    let scratch = Scratch::with("antes.toml", WALL);
    scratch.write("p.toml", WALL.replace("2,40 m", "2,50 m"));
    let bars = |docx: Docx| docx.all(r#"(<w:left w:val="single" w:sz="24")"#).len();
    assert_eq!(bars(Docx::built(&scratch)), 0);
    assert_eq!(scratch.run(&["build", "p.toml", "--docx", "--since", "antes.toml"]).status, 0);
    assert!(bars(Docx::read(&scratch)) > 10);
}

#[test]
fn an_appended_page_is_a_drawing_that_fits_a_page_of_its_size() {
    [false, true].into_iter().for_each(assert_appended_pages_fit);
}

fn assert_appended_pages_fit(is_original: bool) {
    let scratch = Scratch::with("listado.pdf", listing(&[A4, A3_LANDSCAPE]));
    scratch.write(
        "p.toml",
        format!("{NOTE}apendice.a = {{ titulo = 'Listados', archivo = 'listado.pdf', original = {is_original} }}"),
    );
    let docx = Docx::valid(&scratch);
    let numbers = |pattern| -> Vec<f64> { docx.all(pattern).iter().map(|number| number.parse().unwrap()).collect() };
    for (axis, (page, picture)) in
        [(r#"pgSz w:w="(\d+)""#, r#"extent cx="(\d+)""#), (r#" w:h="(\d+)""#, r#"extent [^>]*cy="(\d+)""#)]
            .into_iter()
            .enumerate()
    {
        let (pages, pictures) = (numbers(page).split_off(2), numbers(picture));
        assert_eq!(pages, [A4, A3_LANDSCAPE].map(|size| f64::from(20 * size[axis])));
        assert!(
            pictures.len() == 2
                && pages.iter().zip(pictures).all(|(page, picture)| (0.9..1.0).contains(&(picture / 635.0 / page)))
        );
    }
    assert!(docx.part("media/figura2.svg").contains("<path"));
}
