//! Abutments, wings and bearings, against statics, the other chapters and the jobs that must not pass.

use crate::support::{Random, Results, Scratch, assert_close, check, integral, text_of};

fn reference(job: &str) -> String {
    text_of(&format!("tests/reference/estribos/{job}.toml"))
}

const SOIL: &str = "formato = 1\n[documento]\nseparador_decimal = '.'\n\
    [terreno.t]\npeso_especifico = '20 kN/m3'\nrozamiento = '34°'\nmodulo = '80 MPa'\n";
const DECK: &str = "apoyos = '250x400x5(8+3)'\nnumero_apoyos = 4\npermanente = '2000 kN'\n";

/// Ten metres wide and six high. `keys` are further ones of the chapter.
fn project(keys: &str, deck: &str) -> String {
    format!(
        "{SOIL}[estribo.e]\nterreno = 't'\nhormigon = 'HA-30'\nancho = '10 m'\naltura = '6 m'\nespesor = '1 m'\n\
         murete.altura = '1.5 m'\ncanto_zapata = '1 m'\npuntera = '1.5 m'\ntalon = '3 m'\n{keys}\n[estribo.e.tablero]\n{deck}\n"
    )
}

fn value(results: &Results, name: &str) -> f64 {
    results.value(&format!("estribo.e.{name}"))
}

#[test]
fn an_abutment_whose_deck_only_fills_its_notch_is_a_wall() {
    let notch = 25.0 * 0.7 * 1.5 * 10.0;
    let wall = "[muro.m]\nterreno = 't'\nhormigon = 'HA-30'\naltura = '6 m'\nespesor = '1 m'\ncanto_zapata = '1 m'\n\
        puntera = '1.5 m'\ntalon = '3 m'\nsobrecarga = '10 kPa'\npsi2 = 0\n";
    let results = Results::of(&(project("estado_alzado = 'activo'", &DECK.replace("2000", &notch.to_string())) + wall));
    for member in ["alzado", "talon", "puntera"] {
        let id = format!("{member}.fisuracion.mk");
        assert_close(value(&results, &id), results.value(&format!("muro.m.{id}")), 1e-7);
    }
    assert_close(value(&results, "trafico_min.excentricidad_y"), results.value("muro.m.excentricidad"), 1e-9);
}

#[test]
fn a_row_of_the_ground_is_a_footing_under_the_same_loads() {
    let footing = "[cimentacion.z]\nterreno = 't'\nlargo = '10 m'\nancho = '5.5 m'\ncanto = '1 m'\nprofundidad = '1 m'\n\
        peso.alzado = { volumen = '45 m3', posicion = [0, 0.75] }\npeso.murete = { volumen = '4.5 m3', posicion = [0, 0.4] }\n\
        peso.tierras = { volumen = '180 m3', terreno = 't', posicion = [0, -1.25] }\n\
        empuje = { terreno = 't', altura = '7 m', longitud = '10 m' }\n\
        apoyo.a = { posicion = [0, 0.9, 5.7], reaccion.c = { fz = '3200 kN', fy = '-90 kN', fx = '-60 kN' } }\n";
    let deck = format!("{DECK}trafico = '1200 kN'\nlenta = '90 kN'\nviento = '100 kN'\n");
    let results = Results::of(&(project("", &deck) + footing));
    for mode in ["hundimiento", "deslizamiento", "vuelco_rigido", "vuelco_plastico"] {
        let same = results.value(&format!("cimentacion.z.c.{mode}.coeficiente"));
        assert_close(value(&results, &format!("trafico_max.{mode}.coeficiente")), same, 1e-9);
    }
}

#[test]
fn the_block_under_the_stem_is_in_equilibrium() {
    let mut random = Random::seeded(19);
    for _ in 0..8 {
        let [traffic, braking, q] =
            [(0.0, 2000.0), (10.0, 900.0), (0.0, 20.0)].map(|(least, most)| random.between(least, most));
        let deck = format!("{DECK}trafico = '{traffic} kN'\nfrenado = '{braking} kN'\nlenta = '80 kN'\n");
        let results =
            Results::of(&project(&format!("sobrecarga_terraplen = '{q} kPa'\ntierras_puntera = '0.5 m'"), &deck));
        let of = |name: &str| value(&results, &format!("elu1_frenado_max.{name}"));
        let (peak, least, contact) = (of("tensiones.maxima"), of("tensiones.minima"), of("tensiones.contacto"));
        let ground = |u: f64| (peak - (peak - least) * u / contact).max(0.0);
        // Moments that turn the block towards the span, about the middle of its top.
        let [_, under] = integral(1.5, 2.5, 2.0, ground);
        let toe_shear = integral(0.0, 1.5, 0.0, ground)[0] - 1.35 * (25.0 + 20.0 * 0.5) * 1.5;
        let k = 1.5 * value(&results, "empuje.coeficiente_alzado");
        let [thrust, below] = integral(0.0, 1.0, 0.0, |depth| k * (20.0 * (6.0 + depth) + q));
        let friction = of("alzado.cortante") + thrust;
        let turning = of("alzado.momento") - below + friction + under;
        let holding = of("puntera.momento") + 0.5 * toe_shear + of("talon.momento") + 0.5 * of("talon.cortante");
        assert_close(turning / holding, 1.0, 1e-5);
    }
}

#[test]
fn a_hung_wings_thrust_is_a_sum_over_its_cells() {
    let wing = |tip: f64| {
        format!(
            "aleta.a = {{ longitud = '4 m', altura = '3 m', altura_extremo = '{tip} m', espesor = '0.4 m', concentracion = 1 }}"
        )
    };
    let (tapered, square) = (Results::of(&project(&wing(1.0), DECK)), Results::of(&project(&wing(3.0), DECK)));
    let (k, height) = (value(&tapered, "aleta.a.empuje.coeficiente"), |x: f64| 3.0 - x / 2.0);
    let [soil, surcharge] =
        [integral(0.0, 4.0, 0.0, |x| k * 10.0 * height(x).powi(2)), integral(0.0, 4.0, 0.0, |x| k * 10.0 * height(x))];
    for (name, [force, moment]) in [("tierras", soil), ("sobrecarga", surcharge)] {
        assert_close(value(&tapered, &format!("aleta.a.empuje.{name}")) / force, 1.0, 1e-6);
        assert_close(value(&tapered, &format!("aleta.a.empuje.{name}.momento")) / moment, 1.0, 1e-6);
    }
    assert_close(value(&square, "aleta.a.horizontal.fisuracion.mk"), k * 20.0 * 3.0 * 16.0 / 4.0, 1e-9);
}

#[test]
fn wings_change_nothing_of_their_box_and_stretches_nothing_of_their_concrete() {
    let given = reference("marco_aletas");
    let (bare, winged) = (Results::of(given.split("[marco.paso.aleta").next().unwrap()), Results::of(&given));
    for (id, entry) in bare.0["valores"].as_object().unwrap() {
        assert_eq!(winged.0["valores"][id]["valor"], entry["valor"], "{id}");
    }
    let finer = Results::of(&(given + "tramos = 5\n"));
    for name in ["hormigon_alzado", "hormigon_zapata", "limpieza"] {
        let id = format!("marco.paso.aleta.salida.medicion.{name}");
        assert_close(finer.value(&id), winged.value(&id), 1e-9);
    }
}

#[test]
fn equal_bearings_one_by_one_are_their_totals() {
    let totals =
        Results::of(&project("", &format!("{DECK}trafico = '1200 kN'\nfraccion_trafico = 0.25\nfrenado = '200 kN'")));
    let bearing = |x: f64| {
        format!("apoyo.a{} = {{ x = {x}, permanente = '500 kN', trafico = '300 kN', frenado = '50 kN' }}\n", 4.0 * x)
    };
    let each = Results::of(&project(&[-3.75, -1.25, 1.25, 3.75].map(bearing).concat(), "apoyos = '250x400x5(8+3)'"));
    for name in [
        "frenado_max.hundimiento.coeficiente",
        "alzado.flexion.md",
        "cargadero.carga",
        "cargadero.resistencia",
        "entrega.necesaria",
    ] {
        assert_close(value(&each, name), value(&totals, name), 1e-8);
    }
}

#[test]
fn traffic_beyond_two_bearings_lifts_one_unless_it_is_tied_down() {
    let job = reference("ordinario")
        .replace("numero_apoyos = 5", "numero_apoyos = 2\nseparacion = '3 m'\nexcentricidad = '3,5 m'")
        .replace("2450", "2000");
    let results = Results::of(&job);
    // The lever rule gives the far bearing 1/2 − 3,5/3 of the traffic.
    assert_close(results.value("estribo.e1.cargadero.carga"), 1.35 * (1000.0 + 1650.0 * (0.5 + 3.5 / 3.0)), 1e-6);
    assert_close(results.value("estribo.e1.cargadero.carga_minima"), 1000.0 + 1.35 * 1650.0 * (0.5 - 3.5 / 3.0), 1e-6);
    assert_eq!(results.holds("estribo.e1.levantamiento"), Some(false));
    let tied = Results::of(&(job + "anclado = true\nneopreno.giro = '0,004 rad'\n"));
    assert!(tied.holds("estribo.e1.levantamiento").is_none() && tied.warns_of("su anclaje"));
    assert_eq!(tied.holds("estribo.e1.neopreno.deslizamiento"), Some(false));
}

#[test]
fn links_keep_their_cover_and_given_bars_their_rules() {
    assert_close(Results::of(&reference("ordinario")).value("estribo.e1.alzado.flexion.recubrimiento"), 0.048, 1e-12);
    for (keys, name) in [("armado.horizontal = 'Ø25 a 40 cm'", "horizontal"), ("recubrimiento = '20 mm'", "alzado")] {
        assert_eq!(
            Results::of(&project(keys, DECK)).holds(&format!("estribo.e.{name}.detalle")),
            Some(false),
            "{keys}"
        );
    }
}

#[test]
fn clay_brings_its_short_term_and_an_eased_thrust_a_reservation() {
    let clay = "[terreno.a]\npeso_especifico = '20 kN/m3'\nrozamiento = '30°'\nresistencia_sin_drenaje = '50 kPa'\n";
    let on_clay = Results::of(&(project("terreno_cimiento = 'a'", DECK) + clay));
    assert_eq!(on_clay.holds("estribo.e.obra_sin_drenaje.hundimiento"), Some(false));
    assert!(on_clay.warns_of("No se calcula el asiento"));
    Results::of(&(project("terreno_cimiento = 'a'\nsin_drenaje = false", DECK) + clay))
        .reservation("estribo.e.corto_plazo");
    Results::of(&(project("", DECK).replace("terreno = 't'", "terreno = 'a'") + clay)).reservation("estribo.e.relleno");
    Results::of(&project("coeficiente_empuje = 0.2", DECK)).reservation("estribo.e.coeficiente_empuje");
}

#[test]
fn a_longer_span_is_traced_to_the_abutments_bars() {
    let given = text_of("fixtures/paso/paso.toml");
    let scratch = Scratch::with("antes.toml", &given);
    scratch.write("ahora.toml", given.replace("vano.v2 = { luz = \"24 m\" }", "vano.v2 = { luz = \"55 m\" }"));
    let changes = scratch.run(&["diff", "antes.toml", "ahora.toml"]).stdout;
    let causes = changes.lines().skip_while(|line| !line.ends_with("[estribo.e1.alzado.flexion]")).nth(1);
    assert_eq!(causes.map(str::trim), Some("por puente.paso.v2.luz"), "{changes}");
}

#[test]
fn a_bridge_needs_its_width_only_where_it_is_used() {
    let job = reference("completo").replace("ancho_plataforma = \"10 m\"", "");
    assert_eq!(Results::of(&job).find("puente.paso.ancho_estribo"), None);
    check(&job.replace("[puente.paso]", "[puente.paso]\nfrenado = '1972'")).refused_with(&["ancho_plataforma"]);
    check(&job.replace("reaccion_permanente = \"480 kN\"", "")).refused_with(&["reaccion_permanente"]);
    check(&job.replace("paso.e1", "paso.p1")).refused_with(&["ningún estribo de puente"]);
}

#[test]
fn what_cannot_be_built_or_is_said_twice_is_refused() {
    let hung = "aleta.a = { longitud = '3 m', altura = '2 m', espesor = '0.3 m'";
    let free = format!("{hung}, tipo = 'exenta', canto_zapata = '0.4 m', puntera = '0.5 m', talon = '2 m'");
    let piles = "pilotes = { ejecucion = 'entubado', diametro = '1 m', longitud = '12 m', disposicion = [3, 2] }";
    for (keys, deck, words) in [
        ("", "retranqueo = '0.65 m'", "se salen del cargadero"),
        ("", "separacion = '3.3 m'", "se salen del ancho"),
        ("", "permanente_minima = '2100 kN'", "no puede superar"),
        ("", "fraccion_trafico = 0.2", "menos que la media"),
        ("", "puente = 'e.e'", "ningún puente"),
        ("apoyo.a = { x = 0, permanente = '900 kN' }", "", "apoyo por apoyo"),
        ("largo_zapata = '9 m'", "", "debe cubrir el ancho"),
        ("estado = 'reposo'\ncoeficiente_empuje = 0.4", "", "a la vez"),
        ("armado.lateral_vertical = 'Ø16 a 20 cm'", "", "no los hay"),
        (&format!("{piles}\ntension_admisible = '300 kPa'"), "", "va sobre pilotes"),
        (&format!("{hung}, talon = '1 m' }}"), "", "esta es colgada"),
        (&format!("{hung}, numero = 3 }}"), "", "como mucho dos aletas"),
        (&format!("{free}, concentracion = 1.5 }}"), "", "esta es exenta"),
        (&format!("{free} }}\nnivel_freatico = '3 m'"), "", "altura_agua"),
        (&format!("{free} }}\nestratos = [{{ terreno = 't' }}]"), "", "terreno_cimiento"),
    ] {
        check(&project(keys, &format!("{DECK}{deck}"))).refused_with(&[words]);
    }
    check(&project("", &(DECK.replace("x5(8+3)", "") + "neopreno.giro = '0 rad'"))).refused_with(&["no tiene capas"]);
}

#[test]
fn a_long_bar_has_laps_enough_for_stock_of_twelve_metres() {
    for (width, laps) in [(10.0, 0.0), (11.5, 1.0), (21.0, 1.0), (22.9, 2.0)] {
        let results = Results::of(&project("", DECK).replace("'10 m'", &format!("'{width} m'")));
        let (length, diameter) =
            (value(&results, "despiece.horizontal.longitud"), value(&results, "horizontal.diametro"));
        let lap = value(&results, &format!("solape.d{:.0}.posicion_1", 1e3 * diameter));
        assert_close(length, width + 1.0 + laps * lap, 1e-9);
        assert!(length <= 12.0 * (laps + 1.0));
    }
}
