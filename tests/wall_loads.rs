//! Walls that must not pass clean, data at odds, and the other commands on a road wall.

use crate::support::{Results, Scratch, assert_close, cantilever, check, text_of};

const PLAIN: [f64; 6] = [4.0, 0.4, 0.5, 0.6, 2.0, 0.3];

#[test]
fn an_allowable_pressure_does_not_hide_a_falling_ground() {
    let keys = "criterio = 'guia'\ntension_admisible = '200 kPa'\ninclinacion_terreno = '25°'";
    let results = Results::of(&cantilever([5.0, 0.5, 0.6, 0.9, 3.0, 0.6], [32.0, 30.0], "cohesion = '5 kPa'", keys));
    assert_close(results.value("muro.m.hundimiento_analitico.coeficiente"), 1.50, 0.005);
    results.reservation("muro.m.hundimiento_analitico");
    assert_eq!(results.holds("muro.m.estabilidad_global"), Some(false));
}

#[test]
fn an_impact_beside_a_joint_spreads_one_way_only() {
    let wall = |keys: &str| {
        let keys = format!("criterio = 'guia'\nimpacto.fuerza = '100 kN'\ndistancia_juntas = '10 m'\n{keys}");
        Results::of(&cantilever([2.0, 0.3, 0.4, 0.4, 1.4, 0.4], [32.0, 36.0], "", &keys))
    };
    let (loose, dowelled) = (wall(""), wall("extremos_reforzados = true"));
    assert_close(loose.value("muro.m.accidental.impacto.vuelco_rigido.coeficiente"), 1.02, 0.005);
    assert_close(dowelled.value("muro.m.accidental.impacto.vuelco_rigido.coeficiente"), 1.63, 0.005);
    assert!(!loose.failures().is_empty() && dowelled.failures().is_empty());
}

#[test]
fn a_local_weight_does_not_hold_up_the_rest_of_the_wall() {
    let wall = |keys| Results::of(&cantilever([4.0, 0.35, 0.5, 0.7, 2.2, 0.5], [30.0, 34.0], "", keys));
    let loaded = wall("carga.p = { accion = 'permanente', puntual = '200 kN', distancia = '1.5 m' }");
    assert_close(loaded.value("muro.m.deslizamiento.coeficiente"), 1.54, 0.005);
    let bare = wall("").value("muro.m.deslizamiento.coeficiente");
    assert_close(loaded.value("muro.m.sin_peso_local.deslizamiento.coeficiente"), bare, 1e-9);
    assert_eq!(loaded.holds("muro.m.sin_peso_local.deslizamiento"), Some(false));
}

#[test]
fn water_under_the_base_lowers_its_bearing() {
    for (water, factor) in [("", 3.23), ("altura_agua = '-1 m'", 2.77), ("altura_agua = '0 m'", 2.40)] {
        let results = Results::of(&cantilever(PLAIN, [30.0, 32.0], "", &format!("criterio = 'guia'\n{water}")));
        assert_close(results.value("muro.m.hundimiento_analitico.coeficiente"), factor, 0.005);
    }
}

#[test]
fn the_thrust_on_a_key_at_the_heel_does_not_steady_the_wall() {
    let wall = |key: &str| {
        let keys = format!("tension_admisible = '200 kPa'\n{key}");
        Results::of(&cantilever([4.0, 0.5, 0.6, 0.6, 1.05, 0.6], [32.0, 34.0], "", &keys))
    };
    let keyed = wall("tacon = { canto = '1 m', ubicacion = 'talon' }");
    assert_close(keyed.value("muro.m.vuelco.coeficiente"), 0.91, 0.005);
    assert_close(keyed.value("muro.m.momento_volcador"), wall("").value("muro.m.momento_volcador"), 1e-9);
}

#[test]
fn what_db_se_c_does_not_allow_is_a_reservation() {
    let wide = [4.0, 0.4, 0.5, 1.0, 4.0, 0.5];
    let reservations =
        |keys| Results::of(&cantilever(wide, [38.0, 36.0], "cohesion = '10 kPa'", keys)).reservations().join(" ");
    for (breach, allowed, id) in [
        ("factor_adherencia = 0.8", "factor_adherencia = 0.5", "muro.m.adherencia"),
        ("empuje_minimo = 0.2", "empuje_minimo = 0.3", "muro.m.empuje_minimo"),
        (
            "compactacion.carga = '40 kN/m'",
            "compactacion = { carga = '40 kN/m', ligera = true }",
            "muro.m.compactacion",
        ),
    ] {
        assert!(reservations(breach).contains(id) && !reservations(allowed).contains(id), "{breach}");
    }
}

#[test]
fn a_crown_load_bends_the_stem_as_a_cantilever() {
    let moment = |keys| Results::of(&cantilever(PLAIN, [30.0, 34.0], "", keys)).value("muro.m.alzado.flexion.md");
    let windy = moment("carga.viento = { horizontal = '4 kN/m', altura = '1.5 m', momento = '2 kN·m/m' }");
    assert_close(windy - moment(""), 1.5 * (4.0 * 5.5 + 2.0), 1e-9);
}

#[test]
fn data_at_odds_are_refused() {
    let strata = "estratos = [{ terreno = 'relleno', hasta = '1 m' }, { terreno = 'suelo' }]";
    for (keys, words) in [
        (format!("{strata}\nterreno = 'relleno'").as_str(), "estratos"),
        (&strata.replace("1 m", "5 m"), "llega a la base"),
        (&format!("{strata}\ncoeficiente_empuje = 0.3"), "un solo coeficiente"),
        ("berma = '1 m'", "talud"),
        ("altura_talud = '1 m'", "talud"),
        ("cohesion_relleno = true\nestado = 'reposo'", "solo alivia el empuje activo"),
        ("agua_en_grieta = true", "no tiene grieta"),
        ("sin_drenaje = true", "resistencia_sin_drenaje"),
        ("enfoque = '2*'", "ec7"),
        ("inclinacion_base = '5°'\ntacon.canto = '0.5 m'", "tacón"),
        ("inclinacion_base = '20°'", "15"),
        ("inclinacion_terreno = '34°'", "no se sostendría"),
        ("altura_agua = '1 m'\naltura_agua_intrados = '2 m'", "altura_agua_intrados"),
        ("empotramiento = '2 m'", "empotramiento"),
        ("carga.a.distancia = '1 m'", "no tiene valor"),
        ("carga.a = { presion = '5 kPa', vertical = '5 kN/m' }", "dos cargas distintas"),
        ("carga.a = { lineal = '5 kN/m', distancia = '0.1 m' }", "entera sobre el relleno"),
        ("carga.impacto.presion = '5 kPa'", "reservado"),
        ("armado.refuerzo = 'Ø16 a 20 cm'", "armado.alzado"),
        ("armado = { alzado = 'Ø16 a 20 cm', refuerzo = 'Ø16 a 15 cm' }", "separación"),
        ("altura_refuerzo = '2 m'", "refuerzo"),
        ("empuje_simplificado = true\nimpacto.fuerza = '100 kN'", "empuje_simplificado"),
    ] {
        check(&cantilever(PLAIN, [30.0, 34.0], "", keys)).refused_with(&[words, "p.toml:"]);
    }
}

#[test]
fn a_road_wall_is_sized_compared_and_explained() {
    let project = text_of("fixtures/variante/variante.toml");
    let scratch = Scratch::with("a.toml", &project);
    scratch.write("b.toml", project.replace("100 kN", "200 kN"));
    let diff = scratch.run(&["diff", "a.toml", "b.toml", "--json"]).stdout;
    let diff: serde_json::Value = serde_json::from_str(&diff).unwrap();
    assert_eq!(diff["datos"]["muro.margen.impacto.fuerza"]["despues"], 200.0);
    assert!(diff["valores"]["muro.margen.accidental.impacto.tangencial"].is_object());
    let explained = scratch.run(&["explain", "a.toml", "muro.margen.carga.impacto.horizontal"]).stdout;
    assert!(explained.contains("100 kN"), "{explained}");
    assert_eq!(scratch.run(&["size", "b.toml", "-o", "c.toml", "--strict"]).status, 0);
    assert_eq!(scratch.run(&["check", "c.toml", "--strict"]).status, 0);
}
