//! Past each limit comes a refusal, within 2 GB of memory.
#![cfg(target_os = "linux")]

use std::io::Write;

use crate::appendices::{A4, listing};
use crate::support::{Scratch, WALL, outcome, reader, repository};
use crate::tables::with_table;

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

/// A PNG that says it is that large and has no pixels: the size is all that may be read.
fn png_header(side: u32) -> Vec<u8> {
    [&b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR"[..], &side.to_be_bytes(), &side.to_be_bytes(), b"\x08\x02\0\0\0\0\0\0\0"]
        .concat()
}

fn capped(scratch: &Scratch, arguments: &[&str]) -> crate::support::Outcome {
    // Each thread reserves address space, which this cap counts.
    outcome(scratch.after_shell("ulimit -v 2097152", arguments).env("RAYON_NUM_THREADS", "2"))
}

#[test]
fn oversized_projects_are_refused() {
    let slope =
        "formato = 1\nterreno.t = { peso_especifico = '20 kN/m3', rozamiento = '30°' }\n[talud.t]\nterreno = 't'\n";
    let sounding = |table: &str| {
        format!(
            "formato = 1\nterreno.t.peso_especifico = '18 kN/m3'\n[reconocimiento.r]\nensayo = 'DPH'\ngolpes = '{table}'\nestratos = [{{ terreno = 't' }}]\n"
        )
    };
    let readings = |count| {
        "profundidad;golpes\n".to_owned() + &numbered(count, |row| format!("{},{};5", (row + 1) / 10, (row + 1) % 10))
    };
    let cases = [
        (format!("{WALL}#{}", "x".repeat(3 << 20)), "2 MB"),
        (WALL.to_owned() + &numbered(400, |part| format!("[muro.m.seccion.s{part}]")), "400 capítulos y partes"),
        (
            WALL.to_owned() + &numbered(60_000, |part| format!("[muro.m{}.seccion.s{part}]", part / 900)),
            "400 capítulos y partes",
        ),
        (WALL.to_owned() + &numbered(100_000, |key| format!("clave{key} = 1")), "clave desconocida"),
        (format!("{slope}perfil = [{}]", numbered(501, |x| format!("[{x}, {x}],"))), "500 puntos"),
        (format!("{slope}perfil = [{}]", numbered(100_000, |x| format!("[{x}, 0],"))), "2000 elementos"),
        (format!("{slope}perfil = {}", "[".repeat(100_000)), "unas dentro de otras"),
        (format!("formato = 1\n[texto.t]\ncontenido = '{} a'", ">".repeat(100_000)), "12 niveles"),
        (format!("formato = 1\n[calculo.c.valores]\na = '{}1'", "(".repeat(3000)), "32"),
        (format!("formato = 1\n[texto.t]\ncontenido = '{}'", "a ".repeat(160_000)), "300000 caracteres"),
        ("formato = 1\n[texto.t]\ncontenido = '![a](enorme.png)'".to_owned(), "50 megapíxeles"),
        (sounding("larga.csv") + "[reconocimiento.r.sondeo.s]", "1500"),
        (sounding("llena.csv") + &numbered(390, |log| format!("[reconocimiento.r.sondeo.s{log}]")), "300000 valores"),
        (sounding("bomba.xlsx") + "[reconocimiento.r.sondeo.s]", "demasiado grande"),
    ];
    let scratch = Scratch::with("enorme.png", png_header(60_000));
    scratch.write("larga.csv", readings(1501));
    scratch.write("llena.csv", readings(1500));
    let mut workbook =
        zip::ZipWriter::new_append(std::io::Cursor::new(std::fs::read(repository("tests/data/sondeo.xlsx")).unwrap()))
            .unwrap();
    workbook.start_file("xl/relleno.xml", zip::write::SimpleFileOptions::default()).unwrap();
    workbook.write_all(&vec![b' '; 60 << 20]).unwrap();
    scratch.write("bomba.xlsx", workbook.finish().unwrap().into_inner());
    for (project, words) in cases {
        scratch.write("p.toml", project);
        capped(&scratch, &["build", "p.toml"]).refused_with(&[words]);
    }
}

#[test]
fn an_annex_too_long_to_typeset_is_refused_and_can_still_be_checked() {
    let scratch = Scratch::with("p.toml", {
        let wall = WALL.split_once("[muro.m]").unwrap().1;
        WALL.to_owned() + &numbered(250, |chapter| format!("[muro.m{chapter}]{wall}"))
    });
    capped(&scratch, &["build", "p.toml"]).refused_with(&["demasiado largo"]);
    assert_eq!(capped(&scratch, &["check", "p.toml"]).status, 0);
}

const SECTION: &str =
    "formato = 1\n[seccion.s]\nhormigon = 'HA-30'\nancho = '1 m'\ncanto = '1 m'\nelemento = 'pilar'\n";

#[test]
fn each_list_of_a_chapter_has_its_limit() {
    let starter =
        |kind: &str| std::fs::read_to_string(repository(&format!("src/chapters/{kind}/starter.toml"))).unwrap();
    let [piles, abutment] = ["piles", "abutment"].map(starter);
    let header = |text: &str, kind: &str| {
        text.lines()
            .find_map(|line| line.strip_prefix('[')?.split(']').next().filter(|id| id.starts_with(kind)))
            .unwrap()
            .to_owned()
    };
    let entries = |project: &str, kind: &str, key: &str, count: usize| {
        let chapter = header(project, kind);
        format!("{project}\n{}", numbered(count, |entry| format!("[{chapter}.{key}.e{entry}]")))
    };
    let soil = "formato = 1\nterreno.t = { peso_especifico = '20 kN/m3', rozamiento = '30°' }\n";
    let slope = format!("{soil}[talud.t]\nterreno = 't'\nperfil = [[-20, 5], [0, 5], [15, 0], [40, 0]]\n");
    let gravity = format!("{soil}[muro_gravedad.g]\ntipo = 'gaviones'\nterreno = 't'\n");
    let cases = [
        (entries(WALL, "muro.", "carga", 21), "más de 20 cargas"),
        (format!("{gravity}hiladas = [{}]", "'1 m',".repeat(21)), "de 1 a 20 hiladas"),
        (format!("{SECTION}armado.inferior = [{}]", "'4Ø20',".repeat(7)), "de 1 a 6 capas"),
        (entries(&piles, "pilotes.", "combinacion_ultima", 101), "más de 100 entradas"),
        (entries(&abutment, "estribo.", "aleta", 9), "más de 8 clases de aleta"),
        (entries(&abutment, "estribo.", "apoyo", 31), "30 apoyos"),
        (entries(&slope, "talud.", "refuerzo", 31), "más de 30 refuerzos"),
        (format!("{slope}cargas_lineales = [{}]", "{ valor = '1 kN/m' },".repeat(201)), "más de 200 cargas lineales"),
    ];
    for (project, words) in cases {
        capped(&Scratch::with("p.toml", project), &["check", "p.toml"]).refused_with(&[words]);
    }
}

#[test]
fn a_table_that_would_multiply_itself_is_refused() {
    let (long, wall) = ("x".repeat(1 << 20), WALL.split_once("[muro.m]").unwrap().1);
    let forces = format!(
        "{SECTION}axil_positivo = 'traccion'\nesfuerzos = {{ archivo = 'tabla', momento_positivo = 'comprime_arriba' }}"
    );
    let sounding = "formato = 1\nterreno.t.peso_especifico = '18 kN/m3'\n\
        [reconocimiento.r.sondeo.s]\nensayo = 'SPT'\ngolpes = 'tabla'\nestratos = [{ terreno = 't' }]";
    let walls = WALL.to_owned() + &numbered(300, |chapter| format!("[muro.m{chapter}]\nsecciones = 'tabla'{wall}"));
    let cases = [
        // Each row would get a cell for each slash, the member above it, and every heading.
        (&*forces, "/".repeat(20_000) + "case;fx;my\n" + &"1;2;3\n".repeat(3000), "nombres de sus columnas"),
        (&forces, format!("No.;LC;Vz (kN);My (kNm)\n{long};a;1;1\n{}", ";a;1;1\n".repeat(5000)), "5000 filas"),
        (sounding, format!("GROUP,ISPT\nHEADING,{long}\n{}", "DATA,1\n".repeat(3000)), "no tiene datos de ISPT_TOP"),
        (sounding, format!("GROUP,ISPT\nHEADING,ISPT_TOP\n{}", "DATA,1\n".repeat(10_000)), "pasa de 10000 filas"),
        (&walls, "seccion\n".to_owned() + &numbered(500, |row| format!("s{row}")), "400 capítulos y partes"),
    ];
    for (project, table, words) in cases {
        capped(&with_table(project, table), &["check", "p.toml"]).refused_with(&[words]);
    }
}

fn deflated(pieces: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Vec<u8> {
    let mut packer = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    pieces.into_iter().for_each(|piece| packer.write_all(piece.as_ref()).unwrap());
    packer.finish().unwrap()
}

fn zeros(megabytes: usize) -> Vec<u8> {
    deflated(std::iter::repeat_n(&vec![0; 1 << 20], megabytes))
}

/// Of one page, with the keys `page`. Its stream, object 3, is also attached.
fn pdf_with(page: &str, keys: &str, data: &[u8]) -> Vec<u8> {
    let head = format!(
        "%PDF-1.7\n1 0 obj <</Type/Catalog/Pages 2 0 R/Names<</EmbeddedFiles<</Names[(a)<</F(a)/EF<</F 3 0 R>>>>]>>>>>> endobj\n\
         2 0 obj <</Type/Pages/Kids[4 0 R]/Count 1>> endobj\n4 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]{page}>> endobj\n\
         3 0 obj <<{keys}/Length {}>>\nstream\n",
        data.len()
    );
    [head.as_bytes(), data, b"\nendstream\nendobj\ntrailer <</Root 1 0 R/Size 5>>\n%%EOF"].concat()
}

fn with_appendix(pdf: &[u8]) -> Scratch {
    let scratch = Scratch::with("p.toml", "formato = 1\napendice.a = { archivo = 'a.pdf', original = false }");
    scratch.write("a.pdf", pdf);
    scratch
}

#[test]
fn a_pdf_that_unpacks_without_end_is_refused() {
    let (once, twice) = (zeros(310), "/Filter[/FlateDecode/FlateDecode]");
    let (bomb, objects) = (deflated([&once]), "descomprimidos pasan de 200 MB");
    let (list, check) = (["list", "a.pdf"], ["check", "p.toml"]);
    let cases = [
        (list, pdf_with("", "/Filter/FlateDecode", &once), "pasan de 300 MB"),
        (list, pdf_with("", &format!("/Type/ObjStm/N 1/First 4{twice}"), &bomb), objects),
        (check, pdf_with("", &format!("/Type/XRef/W[1 2 1]/Size 5{twice}"), &bomb), objects),
        (check, pdf_with("/Contents 3 0 R", twice, &bomb), "pasa de 200 MB"),
        (
            check,
            pdf_with(&format!("/Contents[{}]", "3 0 R ".repeat(3000)), "/Filter/FlateDecode", &zeros(1)),
            "pasen de 500 MB",
        ),
        (check, pdf_with("", "/Subtype/Image/Width 60000/Height 60000", b"x"), "200 megapíxeles"),
        (list, pdf_with("", "/Filter/CCITTFaxDecode/DecodeParms<</Columns 60000/Rows 60000>>", b"x"), "dañado"),
    ];
    for (arguments, pdf, words) in cases {
        capped(&with_appendix(&pdf), &arguments).refused_with(&["a.pdf»", words]);
    }
}

#[test]
fn a_pdf_that_is_encrypted_with_no_password_is_measured_too() {
    // qpdf would drop an object stream that holds nothing, so this one takes its name afterwards.
    let scratch = with_appendix(&pdf_with("", "/Type/ObjStX/Filter/FlateDecode", &zeros(210)));
    let encrypt = |options: &str, from: &str| {
        let options =
            ["--warning-exit-0", "--stream-data=preserve", options, "--encrypt", "", "", "256", "--", from, "b.pdf"];
        assert_eq!(outcome(reader("qpdf").args(options).current_dir(scratch.path(""))).status, 0);
        scratch.read("b.pdf")
    };
    let mut bomb = encrypt("--object-streams=disable", "a.pdf");
    let name = bomb.windows(6).position(|window| window == b"ObjStX").unwrap();
    bomb[name + 5] = b'm';
    scratch.write("a.pdf", bomb);
    capped(&scratch, &["list", "a.pdf"]).refused_with(&["descomprimidos pasan de 200 MB"]);

    scratch.write("sano.pdf", listing(&[A4]));
    scratch.write("a.pdf", encrypt("--object-streams=generate", "sano.pdf"));
    assert_eq!(capped(&scratch, &["check", "p.toml"]).status, 0);
}
