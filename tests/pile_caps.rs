//! Pile caps, against statics and the jobs that must not pass.

use crate::support::{Results, assert_close, check, overriding};

const SOIL: &str = "formato = 1\n[terreno.t]\npeso_especifico = '20 kN/m3'\nrozamiento = '36°'\nmodulo = '80 MPa'\n";
const FLEXIBLE: &str =
    "disposicion = [3, 2]\nseparacion = { x = '1,8 m', y = '4,5 m' }\ncanto = '0,8 m'\nsoporte = { ancho = '0,4 m' }\n";
/// The default factor on a case in service.
const FACTOR: f64 = 1.6;

/// Four piles of 0,60 m, 1,80 m apart, under a column of 0,40 m. `keys` replace those of the same name.
fn project(keys: &str) -> String {
    let usual = [
        ("disposicion", "[2, 2]"),
        ("diametro", "'0,6 m'"),
        ("canto", "'1 m'"),
        ("soporte", "{ largo = '0,4 m', ancho = '0,4 m' }"),
        ("combinacion", "{ c.resultante = { vertical = '1800 kN' } }"),
    ];
    let fixed = "terreno = 't'\nejecucion = 'entubado'\nlongitud = '15 m'\nprofundidad = '1,5 m'\nhormigon = 'HA-30'";
    format!("{SOIL}[pilotes.g]\n{fixed}\n{}", overriding(&usual, keys))
}

fn of(keys: &str) -> Results {
    Results::of(&project(keys))
}

fn value(results: &Results, name: &str) -> f64 {
    results.value(&format!("pilotes.g.{name}"))
}

fn holds(results: &Results, name: &str) -> Option<bool> {
    results.holds(&format!("pilotes.g.{name}"))
}

#[test]
fn two_piles_and_three_have_the_ties_of_the_textbooks() {
    let two = of("disposicion = [2, 1]");
    assert_close(value(&two, "banda_x.td"), FACTOR * 900.0 * (0.9 - 0.1) / (0.85 * 0.85), 1e-9);
    assert_eq!(two.find("pilotes.g.banda_y.td"), None);
    let three = of("disposicion = 'triangulo'");
    let textbook = 0.68 * FACTOR * 600.0 * (0.58 * 1.8 - 0.25 * 0.4) / 0.85;
    assert_close(value(&three, "banda.td") / textbook, 1.0, 0.01);
    assert_eq!(value(&three, "banda.despiece.numero"), 3.0 * value(&three, "banda.numero"));
}

#[test]
fn the_bands_of_a_triangle_fit_its_cut_corners() {
    let three = of("disposicion = 'triangulo'\nvuelo = '0,3 m'");
    let (edge, cover, half_band) = (0.6, 0.07, 0.35);
    // The corner's face is at `edge` from the pile, and its normal at 30° to the band.
    let beyond = (value(&three, "banda.despiece.recta") - 1.8) / 2.0;
    assert_close(edge - beyond * 0.75_f64.sqrt() - half_band * 0.5, cover, 1e-9);
    assert_close(value(&three, "banda.anclaje.disponible"), beyond + value(&three, "patilla"), 1e-9);
}

#[test]
fn a_pile_bar_is_lapped_again_when_its_laps_outgrow_the_stock() {
    for length in ["10 m", "15 m", "22 m", "23 m", "23,4 m"] {
        let results = Results::of(&project("").replace("15 m", length));
        assert!(value(&results, "jaula.barra") <= 12.0 * (value(&results, "jaula.solapes") + 1.0), "{length}");
    }
}

#[test]
fn turning_or_mirroring_the_job_turns_its_bars() {
    for thickness in ["1,3 m", "0,7 m"] {
        // Pairs are along x and along y; a moment is towards that axis.
        let job = |[x, y]: [usize; 2], sign: f64| {
            let (lines, sides, centre) = ([3, 2], [0.8, 0.5], [0.2 * sign, -0.1 * sign]);
            let (forces, moments) = ([150.0 * sign, -60.0 * sign], [2600.0 * sign, 500.0 * sign]);
            of(&format!(
                "disposicion = [{}, {}]\ncanto = '{thickness}'\n\
                 soporte = {{ largo = '{} m', ancho = '{} m', posicion = [{}, {}] }}\n\
                 combinacion.c.resultante = {{ vertical = '2400 kN', horizontal_x = '{} kN', horizontal_y = '{} kN', \
                 momento_y = '{} kN·m', momento_x = '{} kN·m' }}",
                lines[x],
                lines[y],
                sides[x],
                sides[y],
                centre[x],
                centre[y],
                forces[x],
                forces[y],
                moments[x],
                -moments[y],
            ))
        };
        let (first, mirrored, turned) = (job([0, 1], 1.0), job([0, 1], -1.0), job([1, 0], 1.0));
        let names: &[&str] = match value(&first, "rigido") == 1.0 {
            true => &["banda_#.td", "banda_#.anclaje.necesario", "biela.tension", "inferior_#.as_necesaria"],
            false => &["inferior_#.flexion.md", "inferior_#.cortante.vd", "inferior_#.fisuracion.mk"],
        };
        for name in names.iter().chain(&["superior_#.md", "medicion.acero"]) {
            for [own, other] in [["x", "y"], ["y", "x"]].map(|axes| axes.map(|axis| name.replace('#', axis))) {
                assert_close(value(&mirrored, &own), value(&first, &own), 1e-7);
                assert_close(value(&turned, &other), value(&first, &own), 1e-7);
            }
        }
    }
}

#[test]
fn a_flexible_cap_under_a_wall_is_a_cantilever() {
    let results = of(FLEXIBLE);
    let moment = 900.0 * (2.25 - 0.14) / 4.7 - 25.0 * 0.8 * 2.66 * 2.66 / 2.0;
    assert_close(value(&results, "inferior_y.flexion.md"), FACTOR * moment, 1e-9);
    assert_close(value(&results, "inferior_y.fisuracion.mk"), moment, 1e-9);
    assert_close(value(&results, "inferior_y.flexion.d"), 0.65, 1e-9);
    assert_close(value(&results, "inferior_y.cortante.vd"), FACTOR * 900.0 / 4.7, 1e-9);
    assert!(results.warns_of("flexible") && results.warns_of("vanos entre pilotes"));
    assert!(!results.reservations().contains(&"pilotes.g.punzonamiento"));
}

#[test]
fn the_links_of_a_flexible_cap_are_in_its_schedule() {
    let under_wall = FLEXIBLE.replace("0,8 m", "0,5 m") + "combinacion.c.resultante = { vertical = '2000 kN' }";
    let under_column = |thickness| {
        format!("separacion = '4,5 m'\ncanto = '{thickness}'\ncombinacion.c.resultante = {{ vertical = '2600 kN' }}")
    };
    // At d = 0,30 m the rows may be 0,225 m apart, so legs at 0,25 m do not serve the other direction.
    for (keys, marks) in [(under_wall, 1), (under_column("0,55 m"), 1), (under_column("0,45 m"), 2)] {
        let results = of(&keys);
        let ids = results.0["valores"].as_object().unwrap().keys();
        let weights: Vec<_> =
            ids.filter_map(|id| id.strip_prefix("pilotes.g.")?.strip_suffix(".despiece.peso")).collect();
        let all: f64 = weights.iter().map(|mark| value(&results, &format!("{mark}.despiece.peso"))).sum();
        assert_close(value(&results, "medicion.acero"), all, 1e-9);

        let linked: Vec<_> = weights.iter().filter_map(|mark| mark.strip_suffix(".cercos")).collect();
        assert_eq!(linked.len(), marks, "{keys}");
        for mat in linked {
            let get = |name: &str| value(&results, &format!("{mat}.{name}"));
            // Their legs give the area that the check counts on, all over the plan, and little more.
            let bar = std::f64::consts::FRAC_PI_4 * get("cortante.diametro").powi(2);
            let share =
                2.0 * get("cercos.despiece.numero") * bar / (get("cortante.a_cercos") * value(&results, "planta"));
            assert!((1.0..1.15).contains(&share), "{share} with {keys}");
            let round = 2.0 * (0.25 + get("flexion.d") - 0.07) + 20.0 * get("cortante.diametro");
            assert_close(get("cercos.despiece.longitud"), round, 1e-9);
        }
    }
}

#[test]
fn a_flexible_cap_under_a_column_owes_its_punching() {
    of("separacion = '4,5 m'\ncanto = '0,8 m'").reservation("pilotes.g.punzonamiento");
}

#[test]
fn piles_that_pull_stretch_the_top_wherever_it_is_worst() {
    // With the column over the last of four piles they take −0,2, 0,1, 0,4 and 0,7 of it, and nothing bends under it.
    let line = of(
        "disposicion = [4, 1]\ncanto = '1,5 m'\nsoporte = { largo = '0,4 m', ancho = '0,4 m', posicion = [2.7, 0] }\n\
         combinacion.c.resultante = { vertical = '2000 kN', momento_y = '5400 kN·m' }",
    );
    assert!(value(&line, "superior_x.md") > FACTOR * 0.3 * 2000.0 * 1.8 / 1.1);
    let triangle =
        of("disposicion = 'triangulo'\ncombinacion.c.resultante = { vertical = '300 kN', momento_x = '1500 kN·m' }");
    assert!(value(&triangle, "superior_y.as_necesaria") > 0.0009 * 1.5);
}

#[test]
fn given_bars_that_do_not_serve_fail() {
    for (keys, name) in [
        ("armado.banda_x = '4Ø16'", "banda_x"),
        ("armado.suspension = '2Ø8'", "suspension"),
        ("armado.inferior_y = 'Ø25 a 40 cm'", "inferior_y.detalle"),
        ("armado.superior_x = 'Ø25 a 4 cm'", "superior_x.detalle"),
        ("disposicion = [2, 1]\narmado.piel = '2Ø8'", "piel"),
        ("canto = '0,6 m'\narmado.banda_y = '3Ø32'", "banda_y.anclaje"),
        ("canto = '0,45 m'\ncombinacion.c.resultante = { vertical = '5000 kN' }", "biela"),
    ] {
        assert_eq!(holds(&of(keys), name), Some(false), "{keys}");
    }
}

#[test]
fn a_band_must_fit_under_its_effective_depth() {
    of("canto_util = '0,95 m'").reservation("pilotes.g.banda_x.recubrimiento");
    let heavy = of("armado.banda_x = '50Ø32'");
    assert!(heavy.warns_of("no caben en una capa"));
    heavy.reservation("pilotes.g.banda_x.recubrimiento");
}

#[test]
fn what_cannot_be_reinforced_is_refused() {
    let triangle = |keys: &str| format!("disposicion = 'triangulo'\n{keys}");
    for (keys, words) in [
        ("disposicion = [1, 1]".to_owned(), "un solo pilote"),
        ("soporte = { largo = '3,2 m', ancho = '0,4 m' }".to_owned(), "se sale del encepado"),
        ("soporte = { diametro = '0,4 m', posicion = [1.1, 0] }".to_owned(), "por fuera de los pilotes"),
        ("soporte = { diametro = '0,4 m', largo = '0,4 m' }".to_owned(), "diámetro y lados"),
        ("canto_util = '0,98 m'".to_owned(), "no casa con el canto"),
        ("canto_util = '0,45 m'".to_owned(), "no casa con el canto"),
        ("canto = '0,25 m'".to_owned(), "0,30 m"),
        ("armado.banda = '6Ø20'".to_owned(), "no es un triángulo"),
        ("armado.banda_x = 'Ø20 a 15 cm'".to_owned(), "sin separación"),
        ("disposicion = [2, 1]\narmado.banda_y = '6Ø20'".to_owned(), "no trabaja en esa dirección"),
        (format!("{FLEXIBLE}armado.suspension = '20Ø12'"), "es flexible"),
        (triangle("separacion = '4,5 m'"), "es flexible"),
        (triangle("soporte = { ancho = '0,4 m' }"), "bajo un muro"),
        (triangle("soporte = { diametro = '0,4 m', posicion = [0, 0.2] }"), "descentrado"),
        (triangle("soporte = { diametro = '2,3 m' }"), "se sale del encepado"),
    ] {
        check(&project(&keys)).refused_with(&[words]);
    }
}
