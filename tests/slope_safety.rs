//! Slides that a slope's check could overlook, and data that it must not refuse.

use crate::support::{Results, WALL, assert_close, check, text_of};

const SOILS: &str = "formato = 1\n[terreno]\n\
    arena = { peso_especifico = '20 kN/m3', rozamiento = '32°' }\n\
    limo = { peso_especifico = '20 kN/m3', rozamiento = '25°', cohesion = '8 kPa' }\n\
    firme = { peso_especifico = '21 kN/m3', rozamiento = '35°', cohesion = '60 kPa' }\n\
    blanda = { peso_especifico = '18 kN/m3', rozamiento = '0°', cohesion = '20 kPa' }\n";

fn project(keys: &str) -> String {
    format!("{SOILS}[talud.t]\n{keys}\n")
}

fn slope(keys: &str) -> Results {
    Results::of(&project(keys))
}

fn factor(keys: &str) -> f64 {
    slope(keys).value("talud.t.factor")
}

fn reference(job: &str) -> String {
    text_of(&format!("tests/reference/taludes/{job}.toml"))
}

/// A steep bench of 3 m on a firm slope.
const BENCH: &str = "perfil = [[-20, 0], [0, 0], [15, 10], [21, 10], [22.5, 13], [50, 13]]\n\
    estratos = [{ terreno = 'limo' }, { terreno = 'firme', techo = 10 }]\n";

#[test]
fn no_method_loses_the_mechanism_that_bishop_finds() {
    for extra in ["", "sismo = { horizontal = 0.05, vertical = 0.05 }", "grieta.profundidad = '4 m'"] {
        let bishop = factor(&format!("{BENCH}{extra}"));
        for choice in ["metodo = 'spencer'", "metodo = 'morgenstern_price'", "busqueda = 'no_circular'"] {
            let found = factor(&format!("{BENCH}{extra}\n{choice}"));
            assert!((0.85 * bishop..1.1 * bishop).contains(&found), "{extra}, {choice}: {found} for {bishop}");
        }
    }
    let lost = slope(&format!("{BENCH}fondo = -5\nmetodo = 'spencer'"));
    assert_eq!(lost.value("talud.t.factor"), lost.value("talud.t.bishop.factor"));
    assert!(lost.value("talud.t.busqueda.minimo") > 1.5 && lost.warns_of("Rige el de Bishop, que da 1,253"));
}

#[test]
fn a_search_is_not_refused_while_bishop_has_a_circle() {
    let keys = format!("{BENCH}entrada = [23.5, 23.6]\nsalida = [21, 21]\nprofundidad_minima = '1,9 m'\n");
    let found = slope(&format!("{keys}metodo = 'spencer'"));
    assert_close(found.value("talud.t.factor"), factor(&keys), 0.002);
    assert!(found.warns_of("Rige el de Bishop"));
}

/// A stiff block on a dipping seam, which no circle follows. Its weight drives it with about 1100 kN/m, and the seam
/// and the wedges at its ends hold about as much.
#[test]
fn a_block_on_a_seam_does_not_vanish_with_spencers_roots() {
    let found = Results::of(
        "formato = 1\n[terreno]\n\
         bloque = { peso_especifico = '20 kN/m3', rozamiento = '15°', cohesion = '120 kPa' }\n\
         junta = { peso_especifico = '18 kN/m3', rozamiento = '0°', cohesion = '5 kPa' }\n\
         base = { peso_especifico = '21 kN/m3', rozamiento = '35°', cohesion = '200 kPa' }\n\
         [talud.t]\nperfil = [[-40, 11], [0, 11], [7, 0], [50, 0]]\nbusqueda = 'no_circular'\nmetodo = 'spencer'\n\
         estratos = [{ terreno = 'bloque' }, { terreno = 'junta', techo = [[-40, 8.4], [7, -1]] }, \
         { terreno = 'base', techo = [[-40, 8.2], [7, -1.2]] }]",
    );
    assert!(found.value("talud.t.factor") < 1.2 && found.warns_of("Rige el de Janbu"));
}

/// Taylor's number for a deep circle in clay is 0,181, and the sand over it adds little.
#[test]
fn a_deep_circle_that_leaves_steeply_through_sand_is_not_dropped() {
    let found = slope(
        "perfil = [[-40, 12], [0, 12], [36, 0], [60, 0]]\n\
         estratos = [{ terreno = 'firme' }, { terreno = 'arena', techo = 0 }, { terreno = 'blanda', techo = -3 }]",
    );
    assert!(found.value("talud.t.factor") < 2.0 * 20.0 / (0.181 * 21.0 * 12.0));
    assert!(found.warns_of("divisor"));
}

#[test]
fn a_crack_never_raises_the_factor() {
    let sand = "perfil = [[-30, 8], [0, 8], [12, 0], [40, 0]]\nterreno = 'limo'\n";
    for keys in [BENCH, sand] {
        let whole = factor(keys);
        for depth in ["1", "2,9", "3,5", "7", "30"] {
            let cracked = factor(&format!("{keys}grieta = {{ profundidad = '{depth} m', llenado = 0 }}"));
            assert!(cracked <= whole, "{depth}: {cracked} for {whole}");
        }
    }
    let given = format!("{sand}circulo = {{ centro = [11, 14], radio = '14 m' }}\n");
    let shallow = slope(&format!("{given}grieta.profundidad = '9 m'"));
    assert_eq!(shallow.value("talud.t.factor"), factor(&given));
    assert!(shallow.warns_of("no llega a la profundidad de la grieta"));
}

#[test]
fn a_polyline_search_keeps_clear_of_false_roots() {
    let given = "circulo = { centro = [14.7523, 8.5344], radio = \"14,6304 m\" }";
    let by = |choice: &str| {
        let text = reference("usace_e10").replace("metodo = \"bishop\"", choice).replace(given, "");
        Results::of(&text).value("talud.t.dado.factor")
    };
    let ratio = by("busqueda = 'no_circular'") / by("");
    assert!((0.85..=1.01).contains(&ratio), "{ratio}");
}

/// A circle under a strip on clay gives 5,52·c/q (Fellenius), and two plane wedges, with no shear between them,
/// 4·c/q. A polyline's root may be 5 % under that.
#[test]
fn a_stockpile_on_level_ground_sinks_as_a_strip_does() {
    let load = "terreno = 'blanda'\nsobrecargas = [{ valor = '100 kPa', desde = 0, hasta = 6 }]\n";
    for profile in ["[[-30, 0], [30, 0]]", "[[-30, 0], [300, 0], [303, -1], [330, -1]]"] {
        assert_close(factor(&format!("{load}perfil = {profile}")), 5.52 * 0.2, 0.005);
    }
    let free = factor(&format!("{load}perfil = [[-30, 0], [30, 0]]\nbusqueda = 'no_circular'"));
    assert!((0.95 * 4.0 * 0.2..5.53 * 0.2).contains(&free), "{free}");
    check(&project("terreno = 'blanda'\nperfil = [[0, 0], [9, 0]]")).refused_with(&["horizontal", "sobrecargas"]);
}

#[test]
fn one_weak_bench_among_many_is_found() {
    let benches = (0..10)
        .map(|bench| format!("[{0}, {1}], [{2}, {3}], ", 30 * bench, -8 * bench, 30 * bench + 6, -8 * bench - 8));
    let many = format!(
        "perfil = [[-300, 3], [-41.5, 3], [-40, 0], {}[600, -80]]\n\
         estratos = [{{ terreno = 'limo' }}, {{ terreno = 'firme', techo = 0 }}]",
        benches.collect::<String>()
    );
    assert_close(factor(&many), factor(BENCH), 0.005);
}

#[test]
fn a_face_keeps_its_shallow_check_however_finely_it_is_drawn() {
    let closed_form = 2.0 * libm::tan(32f64.to_radians());
    for (step, bump, tolerance) in [(16.0, 0.0, 1e-9), (0.5, 0.0, 1e-9), (0.1, 0.0, 1e-9), (0.25, 0.02, 0.1)] {
        let face = (0..=(16.0 / step) as u32).map(|i| {
            let x = step * f64::from(i);
            format!("[{x}, {}], ", 8.0 - x / 2.0 + bump * f64::from(i % 2))
        });
        let found = slope(&format!("terreno = 'arena'\nperfil = [[-20, 8], {}[40, 0]]", face.collect::<String>()));
        assert_close(found.value("talud.t.superficial.factor"), closed_form, tolerance);
        assert_eq!(found.holds("talud.t.superficial"), Some(false));
    }
}

/// Seepage parallel to the face leaves (1 − γw/(γ·cos²β))·tan φ/tan β.
#[test]
fn a_water_line_drawn_just_over_the_face_still_drags_the_skin() {
    let closed_form = (1.0 - 9.81 / (20.0 * 0.9)) * 3.0 * libm::tan(32f64.to_radians());
    for above in [0.0, 0.02] {
        let found = slope(&format!(
            "terreno = 'arena'\nperfil = [[-20, 5], [0, 5], [15, 0], [40, 0]]\ncota_freatica = [[0, {}], [15, {above}]]",
            5.0 + above
        ));
        assert_close(found.value("talud.t.superficial.factor"), closed_form, 1e-6);
    }
}

#[test]
fn rock_may_crop_out_but_not_everywhere() {
    let keys = "terreno = 'limo'\nperfil = [[-20, 0], [0, 0], [20, 10], [40, 10]]\n";
    let outcrop = slope(&format!("{keys}fondo = 4"));
    let upper_part = factor("terreno = 'limo'\nperfil = [[-20, 4], [8, 4], [20, 10], [40, 10]]\nfondo = 4");
    assert_close(outcrop.value("talud.t.factor"), upper_part, 0.003);
    assert!(outcrop.warns_of("aflora"));
    check(&project(&format!("{keys}fondo = 12"))).refused_with(&["todo el terreno", "es una cota"]);
}

#[test]
fn a_twin_with_no_root_is_judged_by_janbu() {
    let found = Results::of(&reference("gemelo_sin_raiz"));
    assert_eq!(found.value("talud.t.sin_sismo.factor"), found.value("talud.t.sin_sismo.janbu.factor"));
    assert!(found.warns_of("Rige el de Janbu, que da 1,84"));
}

#[test]
fn only_a_slope_takes_unusual_soils() {
    let odd = "ligero = { peso_especifico = '5 kN/m3', rozamiento = '35°' }\n\
        muerto = { peso_especifico = '27 kN/m3', rozamiento = '0°' }\n[talud.t]\n";
    let with = |keys: &str| {
        project(&format!("perfil = [[-20, 5], [0, 5], [15, 0], [40, 0]]\n{keys}")).replace("[talud.t]\n", odd)
    };
    assert!(Results::of(&with("terreno = 'ligero'")).warns_of("«Ligero» no es el de un suelo corriente"));
    let crust = Results::of(&with("estratos = [{ terreno = 'muerto' }, { terreno = 'firme', techo = 4 }]"));
    assert!(crust.warns_of("«Muerto» solo cuenta como peso") && crust.holds("talud.t.estabilidad") == Some(false));
    check(&with("terreno = 'muerto'")).refused_with(&["no resiste nada"]);
    check(&WALL.replace("20 kN/m3", "5 kN/m3")).refused_with(&["entre 10 kN/m³ y 26 kN/m³", "solo un talud"]);
    check(&WALL.replace("34°", "0°")).refused_with(&["no resiste nada"]);
}

/// Every check holds, and these are the reservations.
#[track_caller]
fn assert_reserved(project: &str, ids: &[&str]) {
    let found = Results::of(project);
    assert_eq!(
        (found.failures(), found.reservations()),
        (Vec::new(), ids.to_vec()),
        "{}",
        found.value("talud.t.factor")
    );
}

#[test]
fn a_slide_kept_out_by_limits_or_by_a_given_surface_is_a_reservation() {
    let bench = format!("{BENCH}proteccion_superficial = 'malla'\n");
    for limit in ["salida = [-20, 10]", "entrada = [30, 50]", "profundidad_minima = '5 m'"] {
        assert_reserved(&project(&format!("{bench}{limit}")), &["talud.t.sin_limites"]);
    }
    let given = project(&format!("{bench}circulo = {{ centro = [0, 25], radio = '25,5 m' }}"));
    assert_reserved(&given, &["talud.t.superficie_dada"]);
    assert!(Results::of(&given).reservation("talud.t.superficie_dada").contains("1,253"));
    assert_reserved(&project(&format!("{}salida = [-20, 10]", bench.replace("limo", "firme"))), &[]);
}

#[test]
fn a_lowered_factor_is_a_reservation_where_it_lets_the_slope_through() {
    let lowered = "coeficiente_exigido = 1.2\n";
    assert_reserved(&project(&format!("{BENCH}{lowered}")), &["talud.t.exigido"]);
    assert_reserved(&project(&format!("{BENCH}{lowered}situacion = 'accidental'")), &[]);
    let ample = project(&format!("{}{lowered}", BENCH.replace("limo", "firme")));
    assert_reserved(&ample, &[]);
    assert!(Results::of(&ample).warns_of("menor que el de la Guía"));
}

#[test]
fn a_method_that_reads_high_is_a_reservation() {
    let keys =
        "perfil = [[-40, 4], [0, 4], [8, 0], [48, 0]]\nterreno = 'blanda'\nfondo = -4\ncoeficiente_exigido = 1.7\n";
    assert!(factor(keys) < 1.7);
    assert_reserved(&project(&format!("{keys}metodo = 'corps'")), &["talud.t.metodo"]);
}

#[test]
fn a_weak_layer_that_circles_cannot_follow_is_a_reservation() {
    let text = reference("acads_3");
    let chapter = text.split("metodo = ").next().unwrap().replace("acads3", "t");
    assert_reserved(&format!("{chapter}situacion = 'transitoria'"), &["talud.t.capa_debil"]);
}

#[test]
fn water_in_a_crack_deeper_than_the_slide_is_a_reservation() {
    let bench = project(&format!("{BENCH}grieta.profundidad = '3,5 m'\n")).replace("8 kPa", "12 kPa");
    assert_reserved(&bench, &["talud.t.grieta"]);
    assert_reserved(&format!("{bench}grieta.llenado = 0"), &[]);
}

#[test]
fn a_profile_too_short_for_the_deep_slide_is_a_reservation() {
    let keys = "terreno = 'blanda'\nperfil = [[-1, 4.5], [0, 4.5], [9, 0], [10, 0]]";
    assert_reserved(&project(keys), &["talud.t.perfil"]);
}
