//! A wall's sections from a table.

use crate::support::{Results, pdf_text};
use crate::tables::{values, with_table};

const WALL: &str = "formato = 1\nterreno.t = { peso_especifico = '20 kN/m3', rozamiento = '33°' }\n\
    [muro.m]\nterreno = 't'\ntension_admisible = '250 kPa'\nhormigon = 'HA-25'\n\
    espesor = '0,35 m'\npuntera = '0,6 m'\ntalon = '2 m'\ncanto_zapata = '0,5 m'\n";
const TABLE: &str = "Muro de la margen derecha\nP.K.;Altura (m);Talón (cm);armado.alzado;Notas\n\
    0+120;3,5;;;junto al paso\n0+140;4,25;260;Ø16 a 15 cm;\nTotal;;;;\n";

fn tabled(more: &str) -> String {
    format!("{WALL}secciones = 'tabla'\n{more}")
}

#[test]
fn each_row_is_the_section_that_would_be_typed() {
    let typed = "seccion.pk0_120.altura = '3,5 m'\nseccion.pk0_140 = { altura = '4,25 m', talon = '2,6 m', armado.alzado = 'Ø16 a 15 cm' }";
    let typed = values(&format!("{WALL}{typed}"), "");
    assert_eq!(values(&tabled(""), TABLE), typed);
    assert_eq!(
        values(&tabled(""), "seccion,altura,talon,armado.alzado\npk0_120,3.5,,\npk0_140,4.25,260 cm,Ø16 a 15 cm"),
        typed
    );

    let scratch = with_table(&tabled(""), TABLE);
    let warnings = scratch.run(&["build", "p.toml"]).stderr;
    assert!(warnings.contains("columnas «Notas»") && warnings.contains("filas de sumas «Total»"), "{warnings}");
    assert!(pdf_text(&scratch.path("out/p.pdf")).contains("P. k. 0+140"));
}

#[test]
fn the_project_prevails_and_so_size_can_write_in_it() {
    assert_eq!(values(&tabled("seccion.pk0_140.talon = '3 m'"), TABLE)["muro.m.pk0_140.talon"], 3.0);
    let scratch = with_table(&tabled(""), "seccion;altura\nbaja;2\nalta;6");
    let sized = scratch.run(&["size", "p.toml", "-o", "q.toml"]);
    assert_eq!(sized.status, 0, "{sized:#?}");
    let [before, after] = ["p.toml", "q.toml"].map(|name| Results::at(&scratch.path(name)).failures().len());
    assert!(before > 0 && after == 0 && scratch.text("q.toml").contains("[muro.m.seccion.alta]"));
}

#[test]
fn a_wrong_cell_is_refused_at_its_place() {
    for (table, words) in [
        ("pk;altura;talom\n0+120;3;2", ["tabla:1", "llámela talon"]),
        ("pk;altura\n0+120;3\n0+120;4", ["tabla:3", "repetido"]),
        ("pk;altura\n0+120;350", ["tabla:2", "intervalo"]),
        ("pk;altura;talud\n0+120;3;1", ["tabla:2", "le falta la unidad"]),
        ("pk;altura;armado.alzado\n0+120;3;del 16", ["tabla:2", "Ø"]),
        ("pk;talon\n0+120;3", ["tabla:2", "altura"]),
    ] {
        with_table(&tabled(""), table).run(&["check", "p.toml"]).refused_with(&words);
    }
}
