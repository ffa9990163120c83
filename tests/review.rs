//! Comparing versions, and getting a project back from its annex.

use std::process::Command;

use serde_json::json;

use crate::support::{Scratch, WALL, assert_shown, outcome, pdf_text, reader, repository};

fn pair(old: &str, new: &str) -> Scratch {
    let scratch = Scratch::with("a.toml", old);
    scratch.write("b.toml", new);
    scratch
}

#[test]
fn projects_results_and_annexes_compare_alike() {
    let scratch = pair(WALL, &WALL.replace("2,40 m", "1,20 m"));
    scratch.run(&["build", "a.toml"]);
    let found = scratch.changes("a.toml", "b.toml");
    assert_eq!(found["datos"], json!({ "muro.m.talon": { "antes": 2.4, "despues": 1.2 } }));
    assert!(found["valores"]["muro.m.base"]["despues"] == 2.0 && found["valores"].get("muro.m.empuje.total").is_none());
    assert_eq!(found["comprobaciones"]["muro.m.deslizamiento"]["despues"]["cumple"], false);
    // Another program re-saves it, and a signature is appended to it.
    assert!(
        outcome(
            reader("qpdf").args(["--object-streams=generate", "a.pdf", "otro.pdf"]).current_dir(scratch.path("out"))
        )
        .status
            == 0
    );
    scratch.write("out/firmado.pdf", [scratch.read("out/a.pdf"), b"\n% firma\n".to_vec()].concat());
    for old in ["out/a.json", "out/a.pdf", "out/otro.pdf", "out/firmado.pdf"] {
        assert_eq!(scratch.changes(old, "b.toml"), found, "{old}");
        assert_eq!(scratch.run(&["diff", old, "a.toml"]).status, 0, "{old}");
    }
}

#[test]
fn order_spelling_and_printing_units_change_no_value() {
    let [text, bars] = ["[texto.t]\ncontenido = \"Hola\"\n", "armado.alzado = \"Ø16 a 20 cm\"\n"];
    let respelt =
        WALL.replace("2,40 m", "240 cm").replace("250 kPa", "0,25 MPa").replace("[muro.m]", &format!("{text}[muro.m]"));
    let scratch = pair(&format!("{WALL}{bars}{text}"), &format!("{respelt}armado.alzado = \"φ16 c/20\"\n"));
    let same = scratch.run(&["diff", "a.toml", "b.toml"]);
    assert_eq!((same.status, same.stdout.as_str()), (0, "No hay diferencias.\n"));
    scratch.write("b.toml", format!("{WALL}{bars}{text}[documento]\nunidades = \"tecnico\""));
    let expected = json!({ "documento.unidades": { "antes": "SI", "despues": "tecnico" } });
    assert_eq!(
        scratch.changes("a.toml", "b.toml"),
        json!({ "datos": expected, "valores": {}, "comprobaciones": {}, "reservas": {} })
    );
}

#[test]
fn a_moved_check_names_only_the_data_that_reach_it() {
    let new = WALL.replace("250 kPa", "240 kPa").replace("2,40 m", "2,50 m");
    let scratch = pair(
        &format!("{WALL}armado.alzado = \"Ø16 a 20\""),
        &format!("{new}armado.alzado = \"Ø16 a 15\"\ntitulo = \"Otro\""),
    );
    let shown = scratch.run(&["diff", "a.toml", "b.toml", "--all"]).stdout;
    let causes =
        |check: &str| shown.split_once(&format!("[muro.m.{check}]\n      por ")).unwrap().1.lines().next().unwrap();
    assert_eq!(causes("deslizamiento"), "muro.m.talon");
    assert_eq!(causes("hundimiento"), "muro.m.tension_admisible, muro.m.talon");
    assert_eq!(causes("alzado.flexion"), "muro.m.armado.alzado");
    assert!(!shown.contains('\u{1b}'));
    let brief = scratch.run(&["diff", "a.toml", "b.toml", "--threshold", "1000", "--json"]);
    assert!(brief.status == 1 && brief.stdout.contains("muro.m.talon") && !brief.stdout.contains("deslizamiento"));
}

#[test]
fn a_new_part_is_one_line_and_touches_no_other_line_of_the_listing() {
    let old = format!("{WALL}[muro.m.seccion.a]\n");
    let scratch = pair(&old, &format!("{old}[muro.m.seccion.b]\ntitulo = \"Baja\"\naltura = \"2,9 m\""));
    let shown = scratch.run(&["diff", "a.toml", "b.toml"]).stdout;
    assert!(shown.contains("Baja: — → se añade") && !shown.contains("muro.m.b."), "{shown}");
    assert_eq!(
        scratch.changes("a.toml", "b.toml")["datos"]["muro.m.b.altura"],
        json!({ "antes": null, "despues": 2.9 })
    );
    scratch.write("a.toml", scratch.text("b.toml").replace("2,9 m", "2,8 m"));
    let [a, b] = ["a", "b"]
        .map(|name| (scratch.run(&["build", &format!("{name}.toml")]), scratch.text(&format!("out/{name}.txt"))).1);
    let moved: Vec<_> = a.lines().filter(|line| !b.lines().any(|other| other == *line)).collect();
    assert!(moved.len() > 20 && moved.iter().all(|line| line.starts_with("muro.m.b.")), "{moved:#?}");
}

#[test]
fn what_cannot_be_compared_is_refused() {
    let scratch = Scratch::with("p.toml", WALL);
    scratch.run(&["build", "p.toml"]);
    scratch.run(&["build", "p.toml", "--pdf-a", "2b", "-o", "2b.pdf"]);
    assert!(String::from_utf8_lossy(&scratch.read("2b.pdf")).contains("<pdfaid:part>2<"));
    let (pdf, results) = (scratch.read("out/p.pdf"), scratch.text("out/p.json"));
    scratch.write("corto.pdf", &pdf[..pdf.len() * 9 / 10]);
    scratch.write("ajeno.pdf", "%PDF-1.4\n%%EOF");
    scratch.write("nuevo.json", results.replace("\"formato\": 1", "\"formato\": 2"));
    scratch.write("roto.json", &results[..900]);
    for (name, words) in [
        ("2b.pdf", "no lleva adjuntos"),
        ("corto.pdf", "incompleto"),
        ("ajeno.pdf", "dañado"),
        ("nuevo.json", "formato 2"),
        ("roto.json", "dañados"),
    ] {
        scratch.run(&["diff", name, "p.toml"]).refused_with(&[name, words]);
    }
    scratch.run(&["diff", "out/p.pdf", "p.toml", "-o", "out/p.pdf"]).refused_with(&["archivo de entrada"]);
    scratch.write("viejo.json", results.replace(env!("CARGO_PKG_VERSION"), "0.0.1"));
    assert!(scratch.run(&["diff", "viejo.json", "p.toml"]).stderr.contains("versiones distintas"));
}

#[test]
fn the_report_and_the_marked_annex_say_what_changed() {
    let revisions =
        "[documento]\nrevisiones = [{ letra = \"B\", fecha = 2026-04-01, descripcion = \"Talón más corto\" }]";
    let scratch = pair(WALL, &format!("{}{revisions}", WALL.replace("2,40 m", "1,20 m")));
    let runs = [
        scratch.run(&["diff", "a.toml", "b.toml", "-o", "cambios.pdf"]),
        scratch.run(&["build", "b.toml", "--since", "a.toml"]),
    ];
    for (run, pdf) in runs.iter().zip(["cambios.pdf", "out/b.pdf"]) {
        assert!(run.status == 1 && !run.stderr.contains("composición"), "{run:#?}");
        let text = pdf_text(&scratch.path(pdf));
        for words in
            ["Talón más corto", "1 de abril de 2026", "Revisión B", "que cambian de resultado", "Vuelo del talón"]
        {
            assert!(text.contains(words), "{pdf}: {words}");
        }
    }
    // At one dot to the millimetre, the bars are the only ink in the column 20 mm from the edge.
    let ink = |since: &str| {
        scratch.run(&["build", "b.toml", "--since", since]);
        let strip = reader("pdftoppm")
            .args(["-gray", "-r", "25.4", "-x", "20", "-W", "1"])
            .arg(scratch.path("out/b.pdf"))
            .output()
            .unwrap();
        strip.stdout.iter().filter(|shade| (128..250).contains(*shade) || **shade < 9).count()
    };
    assert!(ink("b.toml") == 0 && ink("a.toml") > 100);
}

#[test]
fn an_extracted_project_builds_to_the_same_bytes() {
    let scratch = Scratch::with("obra/años.toml", format!("{WALL}introduccion = \"![Planta](img/señal.svg)\""));
    scratch.write("obra/img/señal.svg", std::fs::read(repository("tests/projects/planta.svg")).unwrap());
    scratch.run(&["build", "obra/años.toml", "-o", "a.pdf"]);
    assert_eq!(scratch.run(&["extract", "a.pdf", "copia"]).status, 0);
    scratch.run(&["build", "copia/años.toml", "-o", "b.pdf"]);
    assert!(scratch.read("a.pdf") == scratch.read("b.pdf"));

    scratch.write("copia/años.toml", "mío");
    scratch.run(&["extract", "a.pdf", "copia"]).refused_with(&["ya existe", "--force"]);
    assert_eq!(scratch.text("copia/años.toml"), "mío");
    assert_eq!(scratch.run(&["extract", "a.pdf", "copia", "--force"]).status, 0);

    let attach = ["a.pdf", "--add-attachment", "a.txt", "--key=x", "--filename=../fuera.txt", "--", "alterado.pdf"];
    assert_eq!(outcome(reader("qpdf").args(attach).current_dir(scratch.path(""))).status, 0);
    scratch.run(&["extract", "alterado.pdf", "otra"]).refused_with(&["fuera de"]);
    assert!(!scratch.path("fuera.txt").exists() && !scratch.path("otra").exists());
    #[cfg(unix)]
    {
        scratch.write("enlazada/nota", "");
        std::os::unix::fs::symlink(scratch.path("obra"), scratch.path("enlazada/img")).unwrap();
        scratch.run(&["extract", "a.pdf", "enlazada", "--force"]).refused_with(&["fuera de"]);
    }
}

#[test]
fn git_diff_reads_annexes_through_anejo() {
    let scratch = Scratch::with("p.toml", WALL);
    let git = |arguments: &[&str]| outcome(reader("git").args(arguments).current_dir(scratch.path(""))).stdout;
    scratch.write(".gitattributes", "*.pdf diff=anejo\n");
    scratch.run(&["build", "p.toml"]);
    git(&["init"]);
    git(&["config", "diff.anejo.textconv", &format!("'{}' list", env!("CARGO_BIN_EXE_anejo"))]);
    git(&["add", "out/p.pdf"]);
    scratch.write("p.toml", WALL.replace("2,40 m", "2,50 m"));
    scratch.run(&["build", "p.toml"]);
    let shown = git(&["diff", "--no-color"]);
    assert!(shown.contains("-muro.m.talon = 2,40 m") && shown.contains("+muro.m.talon = 2,50 m"), "{shown}");
}

#[test]
fn the_manual_shows_real_output() {
    let stored = |kind: &str| std::fs::read(repository(&format!("tests/data/formato-1/muro.{kind}"))).unwrap();
    let scratch = Scratch::with("muro.toml", stored("toml"));
    scratch.run(&["build", "muro.toml", "-o", "a.pdf"]);
    scratch.write("muro.toml", scratch.text("muro.toml").replace("10 kPa", "30 kPa").replace("\"A\"", "\"B\""));
    assert_shown("docs/review.md", &scratch, &["diff", "a.pdf", "muro.toml"]);
}

#[test]
fn a_volume_of_annexes_is_not_taken_for_one_of_them() {
    let scratch = Scratch::with("p.toml", WALL);
    scratch.run(&["build", "p.toml", "-o", "a.pdf"]);
    scratch.write("p.toml", WALL.replace("10 kPa", "30 kPa"));
    scratch.run(&["build", "p.toml", "-o", "b.pdf"]);
    let bind = |program: &str, arguments: &[&str]| {
        assert_eq!(outcome(Command::new(program).args(arguments).current_dir(scratch.path(""))).status, 0);
    };
    bind("pdfunite", &["a.pdf", "b.pdf", "unido.pdf"]);
    bind("qpdf", &["a.pdf", "--pages", "a.pdf", "b.pdf", "--", "tomo.pdf"]);
    for volume in ["unido.pdf", "tomo.pdf"] {
        scratch.run(&["diff", "a.pdf", volume]).refused_with(&[volume, "varios anejos", "muro.m"]);
        scratch.run(&["build", "p.toml", "--since", volume]).refused_with(&["varios anejos"]);
        let listed = scratch.run(&["list", volume]);
        assert!(listed.status == 0 && listed.stdout.starts_with("Tomo"), "{listed:#?}");
    }
    bind("qpdf", &["a.pdf", "--pages", "a.pdf", "1-3", "--", "parte.pdf"]);
    let partial = scratch.run(&["diff", "a.pdf", "parte.pdf"]);
    assert!(partial.status == 0 && partial.stderr.contains("tiene 3 páginas"), "{partial:#?}");
    assert_eq!(scratch.run(&["diff", "a.pdf", "a.pdf"]).stderr, "");
}

#[test]
fn a_pdf_with_no_results_does_not_stop_git() {
    let scratch = pair(WALL, &WALL.replace("10 kPa", "30 kPa"));
    scratch.run(&["build", "a.toml", "--pdf-a", "2b", "-o", "2b.pdf"]);
    scratch.run(&["diff", "a.toml", "b.toml", "-o", "cambios.pdf"]);
    let [one, other] = ["2b.pdf", "cambios.pdf"].map(|name| scratch.run(&["list", name]));
    assert!(
        one.status == 0 && other.status == 0 && one.stdout.contains("sin resultados") && one.stdout != other.stdout
    );
}
