//! What a reviewer looks for in an annex, and how long it is.

use std::path::Path;

use crate::support::{Results, Scratch, WALL, assert_close, check, example, outcome, pdf_text, reader, text_of};

fn pages(pdf: &Path) -> usize {
    outcome(reader("qpdf").arg("--show-npages").arg(pdf)).stdout.trim().parse().unwrap()
}

fn annex(project: &str) -> (Scratch, String) {
    let scratch = Scratch::with("p.toml", project);
    let built = scratch.run(&["build", "p.toml"]);
    assert!(built.status < 2, "{built:#?}");
    let text = pdf_text(&scratch.path("out/p.pdf")).replace('\u{a0}', " ");
    (scratch, text)
}

#[track_caller]
fn assert_in_order(text: &str, passages: &[&str]) {
    passages.iter().fold(text, |rest, passage| rest.split_once(passage).unwrap_or_else(|| panic!("no «{passage}»")).1);
}

#[test]
fn an_ordinary_wall_and_a_small_box_are_short() {
    assert!(pages(&annex(WALL).0.path("out/p.pdf")) <= 14);
    // The Guía asks for more checks than DB SE-C, in more combinations.
    for (kind, most) in [("muro", 16), ("marco", 26)] {
        let scratch = Scratch::new();
        scratch.run(&["init", kind, "p.toml"]);
        scratch.run(&["build", "p.toml"]);
        assert!(pages(&scratch.path("out/p.pdf")) <= most, "{kind}");
    }
}

#[test]
fn an_abridged_annex_is_shorter_says_so_and_keeps_its_results() {
    let whole = text_of("fixtures/ifema/ifema.toml");
    let abridged = whole.replace("[documento]", "[documento]\ndetalle = 'resumido'");
    let (scratch, text) = annex(&abridged);
    assert!(pages(&scratch.path("out/p.pdf")) <= 60);
    assert_in_order(&text, &["edición resumida", "adjuntos a este PDF", "Comprobaciones de cada sección"]);
    let [whole, abridged] = [whole, abridged].map(|project| Results::of(&project).0);
    assert!(["valores", "comprobaciones", "reservas"].iter().all(|table| whole[table] == abridged[table]));
}

#[test]
fn the_annex_gives_its_sources_materials_scope_work_and_signature() {
    let document = "[documento]\nlugar = 'Soria'\nfecha = 2026-03-05\ninforme_geotecnico = 'Informe G-12'\n\
                    conclusion = 'Palabras de la autora.'\n\
                    autor = { nombre = 'La autora', titulacion = 'Ingeniera civil', colegiado = '123' }\n";
    let wall = WALL.replace("[terreno.arena]", "[terreno.arena]\ntitulo = 'Arena de miga'");
    let (_, text) = annex(&format!("{wall}justificacion.sismo = 'Zona sin sismo.'\n{document}"));
    let passages = [
        "Informe G-12",
        "Arena de miga",
        "Cuadro de materiales",
        "Estabilidad global",
        "Omitida",
        "Zona sin sismo.",
        "Combinaciones de acciones",
        "despiece por metro",
        "Palabras de la autora.",
        "Solución adoptada",
        "condiciones de ejecución",
        "Soria, 5 de marzo de 2026",
        "Colegiado n.º 123",
        "Notación",
    ];
    assert_in_order(&text, &passages);
}

#[test]
fn the_budget_takes_the_estimate_or_the_schedule_and_the_annex_says_which() {
    for (key, id, code, words) in [
        ("", "acero", "ACERO_CONT", "estimación a partir de las cuantías"),
        ("medicion_acero = 'despiece'", "acero_despiece", "ACERO_CONT_DESPIECE", "se mide según el despiece"),
    ] {
        let project = format!("{WALL}longitud = '20 m'\n{key}\n");
        let (results, (scratch, text)) = (Results::of(&project), annex(&project));
        let billed = results.value(&format!("muro.m.partida.{}", code.to_lowercase()));
        assert_close(billed, 20.0 * results.value(&format!("muro.m.medicion.{id}")), 1e-9);
        let budget = String::from_utf8_lossy(&scratch.read("out/p.bc3")).into_owned();
        assert!(
            text.contains(words) && budget.matches("~C|ACERO").count() == 1 && budget.contains(&format!("~C|{code}|"))
        );
    }
}

#[test]
fn the_change_report_opens_with_the_bars_that_the_program_picked_and_has_no_id() {
    let scratch = Scratch::with("a.toml", WALL);
    scratch.write("b.toml", WALL.replace("\"3 m\"", "\"3,5 m\"").replace("10 kPa", "20 kPa"));
    assert_eq!(scratch.run(&["diff", "a.toml", "b.toml", "-o", "c.pdf"]).status, 1);
    let text = pdf_text(&scratch.path("c.pdf")).replace('\u{a0}', " ");
    let bars = |file: &str| Results::at(&scratch.path(file)).value("muro.m.alzado.flexion.diametro") * 1e3;
    let [before, after] = ["a.toml", "b.toml"].map(|file| format!("Ø{:.0} a ", bars(file)));
    assert_in_order(
        &text,
        &["Armaduras que cambian", "Alzado", &before, &after, "Mediciones que cambian", "Datos modificados"],
    );
    assert!(before != after && !text.contains("muro.m") && !text.contains(".toml"), "{text}");
}

#[test]
fn each_chapters_page_of_the_manual_opens_with_an_example_that_passes() {
    for (page, position) in [
        ("walls", 0),
        ("gravity-walls", 0),
        ("sections", 0),
        ("piles", 0),
        ("culverts", 0),
        ("footings", 0),
        ("footings", 1),
        ("slopes", 0),
        ("bridges", 0),
    ] {
        let checked = check(&format!("formato = 1\n{}", example(&format!("docs/{page}.md"), "toml", position)));
        assert_eq!(checked.status, 0, "{page}: {checked:#?}");
    }
}
