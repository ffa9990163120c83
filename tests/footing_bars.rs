//! Reinforced footings, against statics and the jobs that must not pass.

use crate::support::{Results, Scratch, assert_close, check, overriding, pdf_text, text_of};

const SOIL: &str = "formato = 1\n[terreno.t]\npeso_especifico = '20 kN/m3'\nrozamiento = '36°'\nmodulo = '80 MPa'\n";

/// A footing of 3 × 2 m under a column of 0,40 m. `keys` replace those of the same name.
fn project(keys: &str) -> String {
    let usual = [
        ("largo", "'3 m'"),
        ("ancho", "'2 m'"),
        ("canto", "'0,7 m'"),
        ("hormigon", "'HA-25'"),
        ("soporte", "{ largo = '0,4 m', ancho = '0,4 m' }"),
    ];
    // A strip has no length.
    let usual = &usual[usize::from(keys.contains("corrida"))..];
    format!("{SOIL}[cimentacion.z]\nterreno = 't'\nprofundidad = '1,5 m'\n{}", overriding(usual, keys))
}

fn column(reaction: &str) -> String {
    format!("apoyo.p = {{ posicion = [0, 0, 0], reaccion.c = {{ {reaction} }} }}\n")
}

fn resultant(vertical: f64, [mx, my]: [f64; 2]) -> String {
    format!(
        "combinacion.c.resultante = {{ vertical = '{vertical} kN', momento_x = '{mx} kN·m', momento_y = '{my} kN·m' }}\n"
    )
}

fn value(results: &Results, name: &str) -> f64 {
    results.value(&format!("cimentacion.z.{name}"))
}

fn reference() -> String {
    text_of("tests/reference/secciones/zapata.toml")
}

#[test]
fn a_centred_load_bends_the_same_whatever_lies_evenly_on_the_footing() {
    for keys in [
        "",
        "nivel_freatico = '0,5 m'",
        "peso.tierras = { volumen = '4 m3', terreno = 't' }",
        "peso_hormigon = '21 kN/m3'",
    ] {
        let results = Results::of(&project(&(column("fz = '900 kN'") + keys)));
        for (overhang, span) in [("x_mas", 1.36), ("x_menos", 1.36), ("y_mas", 0.86), ("y_menos", 0.86)] {
            assert_close(value(&results, &format!("c.vuelo.{overhang}.momento")), 150.0 * span * span / 2.0, 1e-9);
        }
        assert_close(value(&results, "c.punzonamiento.carga"), 900.0, 1e-9);
        assert_close(
            value(&results, "inferior_x.tirante.td") * 0.85 * value(&results, "inferior_x.flexion.d"),
            1.6 * 225.0 * 0.65,
            1e-9,
        );
        assert_eq!(results.find("cimentacion.z.superior_x.flexion.md"), None);
    }
}

#[test]
fn a_lifted_base_has_the_pressure_of_a_wedge_or_of_a_pyramid() {
    let wedge = Results::of(&project(&resultant(600.0, [360.0, 0.0])));
    assert_close(value(&wedge, "c.tensiones.maxima"), 2.0 * 600.0 / (3.0 * 3.0 * 0.4), 1e-7);
    assert_close(value(&wedge, "c.tensiones.contacto"), 0.6, 1e-9);
    assert!(wedge.warns_of("Mayorando solo las cargas variables"));
    for [x, y] in [[1.0, 1.0], [-1.0, 1.0], [1.0, -1.0]] {
        let pyramid = Results::of(&project(&resultant(600.0, [450.0 * y, 675.0 * x])));
        assert_close(value(&pyramid, "c.tensiones.maxima"), 24.0 * 600.0 / 6.0, 1e-6);
        assert_close(value(&pyramid, "c.tensiones.contacto"), 0.125, 1e-9);
        assert_close(value(&pyramid, "c.tensiones.suma_y"), 675.0 * x, 1e-6);
    }
}

#[test]
fn an_overhang_that_lifts_hangs_from_a_top_mat() {
    // The contact is 0,90 m long, so nothing holds up the other overhang.
    let results = Results::of(&project(&resultant(500.0, [0.0, 600.0])));
    assert_close(value(&results, "superior_x.flexion.md"), 1.6 * 17.5 * 1.36 * 1.36 / 2.0, 1e-9);
    assert_close(
        value(&results, "inferior_x.flexion.md"),
        1.6 * (250.0 * (1.36 - 0.3) - 17.5 * 1.36 * 1.36 / 2.0),
        1e-7,
    );
    let reach = 1.3 - value(&results, "superior_x.flexion.d");
    assert_close(value(&results, "superior_x.cortante.vd"), 1.6 * 17.5 * reach, 1e-9);
    assert_eq!(results.holds("cimentacion.z.superior_y"), Some(true));
}

#[test]
fn the_moments_of_both_overhangs_differ_by_what_the_column_brings() {
    // With the sections at the column's axis, the two halves balance its moment.
    let keys = "soporte = { largo = '0,4 m', ancho = '0,4 m', posicion = [0.3, -0.2], factor_retranqueo = 0.5 }
        peso.tierras = { volumen = '2 m3', terreno = 't', posicion = [-0.8, 0.3] }\nnivel_freatico = '1 m'
        apoyo.p = { posicion = [0.3, -0.2, 0], reaccion.c = { fz = '700 kN', my = '-300 kN·m', mx = '-110 kN·m' } }";
    let results = Results::of(&project(keys));
    assert!(value(&results, "c.tensiones.contacto") < 0.95);
    for (axis, width, brought) in [("x", 2.0, 300.0), ("y", 3.0, -110.0)] {
        let [plus, minus] = ["mas", "menos"].map(|side| value(&results, &format!("c.vuelo.{axis}_{side}.momento")));
        assert_close((plus - minus) * width, brought, 1e-7);
        assert_close(value(&results, &format!("c.punzonamiento.momento_{axis}")), brought, 1e-7);
    }
}

#[test]
fn a_strip_is_a_metre_of_a_footing_under_a_wall() {
    let wall = "soporte.ancho = '0,3 m'\n";
    let strip = Results::of(&project(&format!(
        "corrida = true\nlongitud = '10 m'\n{wall}{}",
        column("fz = '300 kN/m', mx = '140 kN·m/m'")
    )));
    let pad = Results::of(&project(&(wall.to_owned() + &column("fz = '900 kN', mx = '420 kN·m'"))));
    assert!(value(&strip, "c.tensiones.contacto") < 1.0);
    for name in ["flexion.md", "flexion.as_dispuesta", "tirante.td", "cortante.vd", "anclaje.falta"] {
        let name = format!("inferior_y.{name}");
        assert_close(value(&strip, &name), value(&pad, &name), 1e-8);
    }
    assert_close(
        value(&strip, "inferior_y.despiece.numero") * value(&strip, "inferior_y.flexion.separacion"),
        1.0,
        1e-12,
    );
    assert_close(value(&strip, "inferior_x.despiece.longitud"), 1.0, 1e-12);
    assert_close(value(&strip, "medicion.encofrado"), 1.4, 1e-12);
    assert_close(value(&strip, "partida.horm_zapata"), 14.0, 1e-12);
    assert_eq!(pad.holds("cimentacion.z.c.punzonamiento"), None);
}

#[test]
fn reinforcing_changes_no_figure_of_the_ground() {
    let text = reference();
    let bare: Vec<_> =
        text.lines().filter(|line| !line.starts_with("hormigon") && !line.starts_with("soporte")).collect();
    let (bare, reinforced) = (Results::of(&bare.join("\n")), Results::of(&text));
    for table in ["valores", "comprobaciones"] {
        for (id, entry) in bare.0[table].as_object().unwrap() {
            assert_eq!(*entry, reinforced.0[table][id], "{id}");
        }
    }
}

#[test]
fn a_thin_footing_is_punched_and_the_annex_asks_for_depth() {
    let text = reference().replace("canto = \"0,70 m\"", "canto = \"0,50 m\"");
    let results = Results::of(&text);
    assert_close(results.value("cimentacion.p1.total.punzonamiento.aprovechamiento"), 1.25, 0.005);
    let scratch = Scratch::with("p.toml", text);
    assert_eq!(scratch.run(&["build", "p.toml"]).status, 1);
    let annex = pdf_text(&scratch.path("out/p.pdf")).split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(annex.contains("hay que aumentar su canto") && !annex.contains("cimentar más hondo"));
    assert!(String::from_utf8_lossy(&scratch.read("out/p.bc3")).contains("ACERO_ZAPATA"));
}

#[test]
fn factored_cases_must_be_factored_and_leave_out_no_load() {
    let with = |keys: &str| format!("{}\ncombinacion_ultima.elu = {{ {keys} }}\n", reference());
    check(&with("hipotesis = 'total'")).refused_with(&["sin mayorar", "mayoracion.apoyos"]);
    let unfactored = Results::of(&with("hipotesis = 'total', mayoracion.apoyos = 1"));
    assert_eq!(unfactored.reservations(), ["cimentacion.p1.combinacion_ultima"]);
    let factored = Results::of(&with("hipotesis = 'total', mayoracion.apoyos = 1.5"));
    assert!(factored.reservations().is_empty() && factored.holds("cimentacion.p1.elu.hundimiento").is_none());
    assert_close(factored.value("cimentacion.p1.inferior_x.flexion.md"), 1.5 * 162.466, 1e-2);

    let keys = resultant(900.0, [0.0, 400.0]) + "combinacion_ultima.u.resultante.vertical = '1200 kN'";
    assert!(Results::of(&project(&keys)).reservation("cimentacion.z.combinacion_ultima.momento").contains("«C»"));
}

#[test]
fn lowered_rules_and_loads_off_the_support_are_reservations() {
    let load = column("fz = '600 kN'");
    assert!(Results::of(&project(&load)).reservations().is_empty());
    for (keys, id) in [
        ("gamma_e = 1.2", "gamma_e"),
        ("recubrimiento_lateral = '20 mm'", "recubrimiento_lateral"),
        ("apoyo.otro = { posicion = [1, 0, 0.7], reaccion.c.fz = '100 kN' }", "soporte"),
    ] {
        assert_eq!(Results::of(&project(&format!("{load}{keys}"))).reservations(), [format!("cimentacion.z.{id}")]);
    }
}

#[test]
fn what_cannot_be_reinforced_is_refused() {
    let load = resultant(600.0, [0.0, 0.0]);
    for (keys, words) in [
        ("soporte = { largo = '0,4 m', ancho = '0,4 m', posicion = [1.3, 0] }", "pilar de borde"),
        ("soporte = { largo = '0,4 m', ancho = '0,4 m', posicion = [1.4, 0] }", "se sale"),
        ("soporte = { largo = '3 m' }", "ningún vuelo"),
        ("soporte = { diametro = '0,4 m', ancho = '0,4 m' }", "diámetro y lados"),
        ("corrida = true", "un muro que la recorre"),
        ("canto = '0,12 m'", "0,15 m"),
        ("longitud = '9 m'", "zapata corrida"),
        ("combinacion.vuelo.resultante.vertical = '1 kN'", "reservado"),
        ("combinacion_ultima.c.resultante.vertical = '900 kN'", "ya hay"),
        ("combinacion_ultima.u = { resultante.vertical = '900 kN', sin_drenaje = true }", "solo sirve para armar"),
        ("gamma_e = 1.7\ncombinacion_ultima.u.resultante.vertical = '900 kN'", "no se aplica"),
        ("peso.apoyos.fuerza = '5 kN'", "reservado"),
        ("peso.t = { volumen = '1 m3', terreno = 't', posicion = [1.5, 0] }", "no puede repartirse"),
    ] {
        check(&project(&format!("{load}{keys}"))).refused_with(&[words, "p.toml:"]);
    }
    let without = |names: &[&str], keys: &str| {
        let text = project(&format!("{load}{keys}"));
        check(
            &text
                .lines()
                .filter(|line| !names.iter().any(|name| line.starts_with(name)))
                .collect::<Vec<_>>()
                .join("\n"),
        )
    };
    without(&["hormigon"], "").refused_with(&["falta su hormigón"]);
    without(&["soporte"], "").refused_with(&["falta su pilar"]);
    without(&["hormigon", "soporte"], "armado.inferior_x = 'Ø16 a 20'").refused_with(&["solo interviene al armar"]);
}

#[test]
fn a_footing_that_cannot_work_fails_and_still_has_its_annex() {
    let overturned = "combinacion_ultima.u.resultante = { vertical = '900 kN', momento_y = '1400 kN·m' }";
    let pulled = "combinacion_ultima.u.resultante.vertical = '-100 kN'";
    for (keys, failure) in [
        (resultant(600.0, [0.0, 0.0]) + overturned, "u.equilibrio"),
        (resultant(600.0, [0.0, 0.0]) + pulled, "u.equilibrio"),
        (resultant(600.0, [700.0, 0.0]), "c.hundimiento"),
        (resultant(9000.0, [0.0, 0.0]) + "canto = '0,25 m'", "inferior_x.momento_limite"),
        (resultant(1500.0, [0.0, 0.0]) + "armado.inferior_x = 'Ø12 a 25'", "inferior_x.tirante"),
        (resultant(300.0, [0.0, 0.0]) + "canto = '0,3 m'\narmado.inferior_x = 'Ø25 a 20'", "inferior_x.anclaje"),
    ] {
        let scratch = Scratch::with("p.toml", project(&keys));
        let outcome = scratch.run(&["build", "p.toml"]);
        assert_eq!(outcome.status, 1, "{keys}: {outcome:?}");
        assert_eq!(
            Results::at(&scratch.path("p.toml")).holds(&format!("cimentacion.z.{failure}")),
            Some(false),
            "{keys}"
        );
    }
}

#[test]
fn the_eurocode_and_the_concrete_share_the_factored_cases() {
    let keys = column("fz = '700 kN'")
        + "criterio = 'ec7'\nvida_util = 75\ncombinacion.c.hipotesis = 'c'
        combinacion_ultima.u = { hipotesis = 'c', mayoracion.apoyos = 1.4 }";
    let results = Results::of(&project(&keys));
    assert_eq!(
        ["hundimiento", "equilibrio"].map(|name| results.holds(&format!("cimentacion.z.u.{name}"))),
        [Some(true); 2]
    );
    assert_close(value(&results, "inferior_x.flexion.md"), 1.4 * 700.0 / 6.0 * 1.36 * 1.36 / 2.0, 1e-9);
    assert_close(value(&results, "hormigon.recubrimiento_minimo"), 0.030, 1e-12);
}

#[test]
fn sizing_passes_the_checks_of_the_concrete_too() {
    // The ground alone is content with a long, narrow base, whose overhangs fail in shear.
    let loads = column("fz = '600 kN', my = '330 kN·m'") + "canto = '0,55 m'\ndimensionado.minimo.ancho = '0,8 m'\n";
    let (reinforced, scratch) = (project(&loads), Scratch::new());
    scratch.write("p.toml", &reinforced);
    let outcome = scratch.run(&["size", "p.toml", "-o", "q.toml"]);
    assert_eq!(outcome.status, 0, "{outcome:?}");
    let sized = Results::at(&scratch.path("q.toml"));
    assert!(sized.failures().is_empty() && sized.holds("cimentacion.z.inferior_x.cortante").is_some());

    let is_ground = |line: &&str| !line.starts_with("hormigon") && !line.starts_with("soporte");
    scratch.write("bare.toml", reinforced.lines().filter(is_ground).collect::<Vec<_>>().join("\n"));
    assert_eq!(scratch.run(&["size", "bare.toml", "-o", "lean.toml"]).status, 0);
    let lean = scratch.text("lean.toml") + "\nhormigon = 'HA-25'\nsoporte = { largo = '0,4 m', ancho = '0,4 m' }";
    assert!(!Results::of(&lean).failures().is_empty());
}
