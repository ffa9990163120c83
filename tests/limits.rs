//! Past each limit comes a refusal, within 2 GB of memory.
#![cfg(target_os = "linux")]

use std::io::Write;

use crate::support::{Scratch, WALL, outcome};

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
    let mut workbook = zip::ZipWriter::new_append(std::io::Cursor::new(
        std::fs::read(crate::support::repository("tests/data/sondeo.xlsx")).unwrap(),
    ))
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

#[test]
fn an_attachment_that_unpacks_without_end_is_refused() {
    let mut packer = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    (0..310).for_each(|_| packer.write_all(&vec![0; 1 << 20]).unwrap());
    let packed = packer.finish().unwrap();
    let head = format!(
        "%PDF-1.7\n1 0 obj <</Type/Catalog/Pages 2 0 R/Names<</EmbeddedFiles<</Names[(a)<</F(a)/EF<</F 3 0 R>>>>]>>>>>> endobj\n\
         2 0 obj <</Type/Pages/Kids[4 0 R]/Count 1>> endobj\n4 0 obj <</Type/Page/Parent 2 0 R>> endobj\n\
         3 0 obj <</Filter/FlateDecode/Length {}>>\nstream\n",
        packed.len()
    );
    let scratch = Scratch::with(
        "a.pdf",
        [head.as_bytes(), &packed, b"\nendstream endobj\ntrailer <</Root 1 0 R>>\n%%EOF"].concat(),
    );
    capped(&scratch, &["list", "a.pdf"]).refused_with(&["pasan de 300 MB"]);
}
