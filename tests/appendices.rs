//! Pages of other PDFs, as appendices and as figures. The PDFs are written here, and read back by other programs.

use crate::support::{Outcome, Random, Scratch, outcome, pdf_text, reader};

pub const A4: [u32; 2] = [595, 842];
pub const A3_LANDSCAPE: [u32; 2] = [1191, 842];

/// Each page has a line of text and a black square at its foot.
pub fn listing(sizes: &[[u32; 2]]) -> Vec<u8> {
    listing_with(sizes, "")
}

fn listing_with(sizes: &[[u32; 2]], drawing: &str) -> Vec<u8> {
    let kids: String = (0..sizes.len()).map(|page| format!("{} 0 R ", 4 + 2 * page)).collect();
    let mut objects = vec![
        "<< /Type /Catalog /Pages 2 0 R >>".to_owned(),
        format!("<< /Type /Pages /Kids [{kids}] /Count {} >>", sizes.len()),
        "<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>".to_owned(),
    ];
    for (page, [width, height]) in sizes.iter().enumerate() {
        let content =
            format!("BT /F 24 Tf 60 400 Td (NUDO {} AXIL -1250.5) Tj ET 60 60 200 200 re f {drawing}", page + 1);
        objects.push(format!(
            "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {width} {height}] /Contents {} 0 R \
             /Resources << /Font << /F 3 0 R >> >> >>",
            5 + 2 * page
        ));
        objects.push(format!("<< /Length {} >>\nstream\n{content}\nendstream", content.len()));
    }
    let (mut file, mut table) = ("%PDF-1.4\n".to_owned(), "0000000000 65535 f \n".to_owned());
    for (object, number) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let (count, start) = (objects.len() + 1, file.len());
    format!("{file}xref\n0 {count}\n{table}trailer\n<< /Size {count} /Root 1 0 R >>\nstartxref\n{start}\n%%EOF\n")
        .into()
}

fn job(keys: &str) -> Scratch {
    let scratch = Scratch::with("listado.pdf", listing(&[A4, A3_LANDSCAPE, A4]));
    let appendix = "[apendice.a]\narchivo = 'listado.pdf'\ntitulo = 'Listados #del *tablero*'";
    scratch.write("p.toml", format!("formato = 1\ntexto.t.contenido = 'Hola'\n{appendix}\n{keys}"));
    scratch
}

fn build(scratch: &Scratch) -> Outcome {
    let built = scratch.run(&["build", "p.toml"]);
    assert_eq!(built.status, 0, "{built:#?}");
    assert!(!built.stderr.contains("composición"), "{built:#?}");
    built
}

fn qpdf(scratch: &Scratch, arguments: &[&str]) -> String {
    let run = outcome(reader("qpdf").args(arguments).current_dir(scratch.path("")));
    assert_eq!(run.status, 0, "{run:#?}");
    run.stdout
}

fn count(scratch: &Scratch) -> usize {
    qpdf(scratch, &["--show-npages", "out/p.pdf"]).trim().parse().unwrap()
}

/// As a grey map, with its size in its first bytes.
fn picture(scratch: &Scratch, pdf: &str, page: usize) -> Vec<u8> {
    let page = page.to_string();
    let arguments = ["-gray", "-r", "18", "-f", &page, "-l", &page];
    reader("pdftoppm").args(arguments).arg(scratch.path(pdf)).output().unwrap().stdout
}

fn assert_reproduced(scratch: &Scratch, pages: &[usize]) {
    let first = count(scratch) + 1 - pages.len();
    for (ours, theirs) in (first..).zip(pages) {
        let (ours, theirs) = (picture(scratch, "out/p.pdf", ours), picture(scratch, "listado.pdf", *theirs));
        assert!(ours.len() > 10_000 && ours.len() == theirs.len());
        let unlike = ours.iter().zip(&theirs).filter(|(a, b)| a.abs_diff(**b) > 127).count();
        let dark = theirs.iter().filter(|grey| **grey < 128).count();
        assert!(dark > 2000 && unlike < dark / 10, "{unlike} of {dark}");
    }
}

fn claims_pdf_a(scratch: &Scratch) -> bool {
    String::from_utf8_lossy(&scratch.read("out/p.pdf")).contains("pdfaid:part")
}

#[test]
fn pages_keep_their_size_and_are_listed_and_counted() {
    let scratch = job("");
    build(&scratch);
    assert_reproduced(&scratch, &[1, 2, 3]);
    let (text, pages) = (pdf_text(&scratch.path("out/p.pdf")), count(&scratch));
    assert_eq!(text.matches("Apéndice A. Listados #del *tablero*").count(), 2, "{text}");
    assert!(text.contains(&format!("Página {pages} de {pages}")) && claims_pdf_a(&scratch));

    let first = scratch.read("out/p.pdf");
    build(&scratch);
    assert!(first == scratch.read("out/p.pdf"));
}

#[test]
fn original_pages_keep_their_text_and_the_annex_says_what_it_is_not() {
    let scratch = job("original = true\npaginas = '3, 1-2'");
    assert!(build(&scratch).stderr.contains("no es PDF/A"));
    assert_reproduced(&scratch, &[3, 1, 2]);
    let text = pdf_text(&scratch.path("out/p.pdf"));
    assert!(text.contains("NUDO 2 AXIL -1250.5") && text.contains("no es PDF/A") && !claims_pdf_a(&scratch));
    assert_eq!(scratch.run(&["diff", "out/p.pdf", "p.toml"]).status, 0);
    scratch.write("out/p.docx", "de ayer");
    assert!(build(&scratch).stderr.contains("p.docx no se ha rehecho"));

    scratch.write("listado.pdf", listing(&[A4, A4, A4]));
    let changed = scratch.run(&["diff", "out/p.pdf", "p.toml"]);
    assert!(changed.status == 1 && changed.stdout.contains("listado.pdf"), "{changed:#?}");
}

#[test]
fn an_appendix_takes_the_letter_after_the_annexs_own_whatever_the_templates() {
    let scratch = job("[talud.t]\nperfil = [[-20, 5], [0, 5], [15, 0], [40, 0]]\nterreno = 'a'\n\
         [terreno.a]\npeso_especifico = '20 kN/m3'\nrozamiento = '35°'\ncohesion = '10 kPa'");
    build(&scratch);
    assert!(pdf_text(&scratch.path("out/p.pdf")).contains("Apéndice C. Listados"));

    let scratch = job("[documento]\nplantillas = 'propias'");
    scratch.write("propias/anejo.typ.j2", "{% include 'estilo.typ.j2' %}\n\nSolo esto.");
    build(&scratch);
    assert_reproduced(&scratch, &[1, 2, 3]);
}

#[test]
fn what_cannot_be_redrawn_goes_as_it_is_unless_that_is_forbidden() {
    let clips = "q 0 0 m 9 0 l 0 9 l W n ".repeat(40);
    let nested = listing_with(&[A4], &format!("{clips}0 0 5 5 re f {}", "Q ".repeat(40)));
    let scratch = job("");
    scratch.write("listado.pdf", &nested);
    assert!(build(&scratch).stderr.contains("no se puede redibujar") && !claims_pdf_a(&scratch));
    assert_reproduced(&scratch, &[1]);

    let scratch = job("original = false");
    scratch.write("listado.pdf", &nested);
    scratch.run(&["check", "p.toml"]).refused_with(&["«listado.pdf»", "página 1", "original = true"]);
}

#[test]
fn a_page_may_be_a_figure() {
    let scratch = job("");
    let with = |link: &str| scratch.write("p.toml", format!("formato = 1\ntexto.t.contenido = '![Modelo]({link})'"));
    with("listado.pdf#pagina=2");
    build(&scratch);
    assert!(pdf_text(&scratch.path("out/p.pdf")).contains("1. Modelo") && claims_pdf_a(&scratch));
    for (link, words) in [("listado.pdf", "listado.pdf#pagina=1"), ("listado.pdf#page=4", "no tiene página 4")] {
        with(link);
        scratch.run(&["check", "p.toml"]).refused_with(&["p.toml:2", words]);
    }
}

#[test]
fn a_locked_or_damaged_file_is_refused_by_name() {
    let (scratch, whole) = (job(""), listing(&[A4]));
    scratch.write("sano.pdf", &whole);
    let refused = |words: &str| scratch.run(&["check", "p.toml"]).refused_with(&["p.toml:4", "«listado.pdf»", words]);
    qpdf(&scratch, &["--encrypt", "clave", "clave", "256", "--", "sano.pdf", "listado.pdf"]);
    refused("contraseña");

    qpdf(&scratch, &["--compress-streams=y", "sano.pdf", "listado.pdf"]);
    let mut spoilt = scratch.read("listado.pdf");
    let start = spoilt.windows(7).position(|window| window == b"stream\n").unwrap();
    spoilt[start + 20..start + 30].fill(b'x');
    for bytes in [&spoilt[..], &whole[..whole.len() - 60], b"Nudo;Axil", b""] {
        scratch.write("listado.pdf", bytes);
        refused("dañado");
    }
    for (sizes, words) in [(vec![A4; 1001], "pasen de 1000"), (vec![[20_000, 842]], "más de 5 m")] {
        scratch.write("listado.pdf", listing(&sizes));
        refused(words);
    }
    for (pages, words) in [("2-5", "entre la 1 y la 3"), ("todas", "no son páginas"), ("0", "entre la 1 y la 3")] {
        job(&format!("paginas = '{pages}'")).run(&["check", "p.toml"]).refused_with(&["p.toml:6", words]);
    }
}

#[test]
fn no_spoilt_byte_ends_in_a_crash() {
    let (scratch, mut random) = (job(""), Random::seeded(21));
    for _ in 0..40 {
        let mut bytes = listing(&[A4, A4]);
        let place = random.0.usize(..bytes.len());
        bytes[place] = b"09-/[(<. \xff"[random.0.usize(..10)];
        scratch.write("listado.pdf", bytes);
        let checked = scratch.run(&["check", "p.toml"]);
        assert!(checked.status == 0 || checked.stderr.contains("«listado.pdf»"), "{checked:#?}");
    }
}
