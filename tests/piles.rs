//! Groups of piles, against statics, closed forms and the jobs that must not pass.

use crate::support::{Random, Results, Scratch, assert_close, check, overriding, text_of};

const SOILS: &str = "formato = 1\ndocumento.separador_decimal = '.'\n\
    terreno.arena = { peso_especifico = '20 kN/m3', rozamiento = '35°', modulo = '50 MPa', nspt = 30 }\n\
    terreno.arcilla = { peso_especifico = '18 kN/m3', rozamiento = '22°', resistencia_sin_drenaje = '50 kPa', modulo = '8 MPa' }\n\
    terreno.informe = { peso_especifico = '20 kN/m3', resistencia_punta = '1 MPa', modulo = '50 MPa' }\n\
    terreno.limo = { peso_especifico = '18 kN/m3', modulo = '8 MPa' }\n\
    terreno.roca = { peso_especifico = '24 kN/m3', resistencia_compresion = '20 MPa', espaciamiento_juntas = '0.6 m', apertura_juntas = '1 mm' }\n";

/// Four piles of 1 m in sand, with their cap at the surface. `keys` replace those of the same name.
fn project(keys: &str) -> String {
    let usual = [
        ("terreno", "'arena'"),
        ("ejecucion", "'entubado'"),
        ("diametro", "'1 m'"),
        ("longitud", "'20 m'"),
        ("disposicion", "[2, 2]"),
        ("canto", "'1.5 m'"),
        ("profundidad", "'0 m'"),
        ("hormigon", "'HA-30'"),
        ("combinacion", "{ c.resultante.vertical = '4000 kN' }"),
    ];
    // Strata take the place of the one soil.
    format!("{SOILS}[pilotes.p]\n{}", overriding(&usual[usize::from(keys.contains("estratos"))..], keys))
}

fn strata(layers: &[(&str, f64)], last: &str) -> String {
    let above: String =
        layers.iter().map(|(soil, depth)| format!("{{ terreno = '{soil}', hasta = '{depth} m' }}, ")).collect();
    format!("estratos = [{above}{{ terreno = '{last}' }}]\n")
}

fn loaded([vertical, along_x, along_y, about_x, about_y]: [f64; 5]) -> String {
    format!(
        "combinacion.c.resultante = {{ vertical = '{vertical} kN', horizontal_x = '{along_x} kN', \
        horizontal_y = '{along_y} kN', momento_x = '{about_x} kN·m', momento_y = '{about_y} kN·m' }}\n"
    )
}

fn solved(keys: &str) -> impl Fn(&str) -> f64 + use<> {
    let results = Results::of(&project(keys));
    move |name| results.value(&format!("pilotes.p.{name}"))
}

/// Of a pile of 1 m in HA-30.
fn stiffness() -> f64 {
    22e6 * libm::pow(3.8, 0.3) * std::f64::consts::PI / 64.0
}

#[test]
fn the_piles_balance_the_cap() {
    for (layout, count) in [("[3, 4]", 12), ("'triangulo'", 3)] {
        let get = solved(&format!("disposicion = {layout}\n{}", loaded([9000.0, 400.0, -250.0, 1300.0, 2100.0])));
        let total =
            |arm: &dyn Fn(usize) -> f64| (1..=count).map(|pile| get(&format!("c.p{pile}.carga")) * arm(pile)).sum();
        assert_close(total(&|_| 1.0), 9000.0, 1e-9);
        assert_close(total(&|pile| get(&format!("posicion.p{pile}.x"))), 2100.0 + 400.0 * get("lateral.x.brazo"), 1e-9);
        assert_close(
            total(&|pile| get(&format!("posicion.p{pile}.y"))),
            -1300.0 - 250.0 * get("lateral.y.brazo"),
            1e-9,
        );
        let head = ["cortante", "momento"].map(|name| get(&format!("lateral.prueba.n1.{name}")));
        assert_close(get("lateral.prueba.fuerza"), head[0], 1e-6);
        assert_close(get("lateral.prueba.momento"), -head[1], 1e-6);
    }
}

#[test]
fn a_cap_takes_the_loads_that_a_footing_would() {
    let keys = "largo = '6 m'\nancho = '5 m'\ncanto = '1.5 m'\nprofundidad = '2 m'\nnivel_freatico = '1 m'\nterreno = 'arena'\n\
        peso.tierras = { volumen = '9 m3', terreno = 'arena', posicion = [0, -1] }\n\
        empuje = { terreno = 'arena', altura = '4 m', longitud = '6 m' }\n\
        apoyo.a = { posicion = [0.5, 0, 4], reaccion.h = { fz = '3000 kN', fx = '90 kN', mx = '200 kN·m' } }\ncombinacion.c.hipotesis = 'h'";
    let (piled, footing) = (solved(keys), Results::of(&format!("{SOILS}[cimentacion.z]\n{keys}")));
    for name in ["vertical", "horizontal_x", "horizontal_y", "momento_x", "momento_y"] {
        assert_close(piled(&format!("c.{name}")), footing.value(&format!("cimentacion.z.c.{name}")), 1e-12);
    }
}

#[test]
fn splitting_a_stratum_changes_no_total() {
    for method in ["analitico", "spt", "guia"] {
        let rest = format!("metodo = '{method}'\nnivel_freatico = '7 m'\n{}", loaded([4000.0, 900.0, 0.0, 0.0, 0.0]));
        let whole = solved(&(strata(&[("arcilla", 5.0)], "arena") + &rest));
        let split =
            solved(&(strata(&[("arcilla", 2.2), ("arcilla", 5.0), ("arena", 18.3), ("arena", 21.0)], "arena") + &rest));
        for name in [
            "largo_plazo.resistencia",
            "corto_plazo.resistencia",
            "c.flector",
            "c.rotura_horizontal.x.grupo",
            "asiento.total",
        ] {
            assert_close(split(name), whole(name), 1e-9);
        }
    }
}

#[test]
fn a_long_pile_on_even_springs_is_hetenyis() {
    let pushed = |keys: &str| {
        solved(&format!(
            "terreno = 'arcilla'\nlongitud = '50 m'\ndisposicion = [1, 1]\n{keys}\n{}",
            loaded([1000.0, 100.0, 0.0, 0.0, 0.0])
        ))
    };
    let (free, fixed, spring) = (pushed(""), pushed("arriostrado = true"), 67.0 * 50.0);
    let lambda = libm::pow(spring / (4.0 * stiffness()), 0.25);
    assert_close(1e3 * free("c.desplazamiento"), 2e5 * lambda / spring, 3e-3);
    assert_close(free("c.flector"), 32.24 / lambda, 3e-3);
    assert_close(1e3 * fixed("c.desplazamiento"), 1e5 * lambda / spring, 3e-3);
    assert_close(fixed("c.flector"), 50.0 / lambda, 3e-3);
}

#[test]
fn a_long_pile_in_sand_is_matlock_and_reeses() {
    let pushed = |keys: &str| {
        solved(&format!("longitud = '30 m'\ndisposicion = [1, 1]\n{keys}\n{}", loaded([1000.0, 100.0, 0.0, 0.0, 0.0])))
    };
    let length = libm::pow(stiffness() / 5e3, 0.2);
    for (get, [movement, moment]) in [(pushed(""), [2.43, 0.77]), (pushed("arriostrado = true"), [0.93, 0.93])] {
        assert_close(get("c.desplazamiento") * stiffness() / (100.0 * length.powi(3) * movement), 1.0, 0.01);
        assert_close(get("c.flector") / (100.0 * length * moment), 1.0, 0.01);
    }
}

#[test]
fn a_free_head_turns_as_broms_says() {
    let resisted = |keys: &str| {
        solved(&format!("disposicion = [1, 1]\n{}{keys}", loaded([1000.0, 300.0, 0.0, 0.0, 0.0])))(
            "c.rotura_horizontal.x.pilote",
        )
    };
    // In clay it turns at √((20² + 1,5²)/2), and in sand at 20/∛2.
    let pivot = (402.25_f64 / 2.0).sqrt();
    assert_close(
        resisted("combinacion.c.sin_drenaje = true\nterreno = 'arcilla'"),
        9.0 * 50.0 * (2.0 * pivot - 21.5),
        1e-9,
    );
    let passive = libm::tan(62.5_f64.to_radians()).powi(2);
    assert_close(resisted(""), 1.5 * passive * 20.0 * 400.0 * (libm::cbrt(2.0) - 1.0), 1e-9);
}

#[test]
fn sand_does_not_hold_up_a_tip_on_soft_clay() {
    for length in ["9.99", "10"] {
        let keys = format!(
            "diametro = '0.65 m'\ndisposicion = [2, 1]\nlongitud = '{length} m'\n{}",
            strata(&[("arena", 10.0)], "arcilla")
        );
        let results = Results::of(&project(&(keys + &loaded([1700.0, 0.0, 0.0, 0.0, 0.0]))));
        assert_eq!(results.holds("pilotes.p.c.hundimiento"), Some(false));
    }
}

#[test]
fn a_bed_of_rock_settles_with_the_clay_under_it() {
    let get = solved(&strata(&[("arena", 19.0), ("roca", 22.5)], "arcilla"));
    assert!(get("asiento.grupo") > 5.0 * get("asiento.pilote"));
}

#[test]
fn flooding_the_cap_relieves_no_pile() {
    let keys = "metodo = 'spt'\nprofundidad = '2 m'\npeso.pila.fuerza = '5000 kN'\ncombinacion.c = {}\n";
    let (dry, wet) = (solved(keys), solved(&format!("{keys}nivel_freatico = '0 m'")));
    for name in ["c.hundimiento.coeficiente", "c.tope.actuante"] {
        assert_close(wet(name), dry(name), 1e-12);
    }
}

#[test]
fn a_bared_pile_buckles_as_a_section_does() {
    let keys = format!(
        "socavacion = '6 m'\narmado = {{ perimetral = '20Ø25', cercos = 'cØ12 a 15' }}\n{}",
        loaded([8000.0, 200.0, 0.0, 0.0, 0.0])
    );
    check(&project(&keys)).refused_with(&["longitud_pandeo"]);
    let get = solved(&format!("{keys}longitud_pandeo = '14 m'"));
    let [axial, moment] = ["axil_maximo", "momento"].map(|name| get(&format!("c.calculo.{name}")));
    let section = Results::of(&format!(
        "{SOILS}[seccion.s]\nhormigon = 'HA-30'\nvida_util = 100\ndiametro = '1 m'\nelemento = 'pilote'\nlongitud_pandeo = '14 m'\n\
        armado = {{ perimetral = '20Ø25', cercos = 'cØ12 a 15' }}\ncombinacion.c = {{ axil = '{axial} kN', momento_x = '{moment} kN·m' }}"
    ));
    assert!(get("pilote.c_maximo.eje_x.segundo_orden") > 0.0);
    assert_close(
        get("pilote.c_maximo.flexion.aprovechamiento"),
        section.value("seccion.s.c.flexion.aprovechamiento"),
        1e-9,
    );
}

#[test]
fn a_pile_that_is_pulled_has_only_its_shaft() {
    let results = Results::of(&project(&format!("longitud = '9 m'\n{}", loaded([1000.0, 0.0, 0.0, 0.0, 6000.0]))));
    let shaft = std::f64::consts::PI * 0.75 * libm::tan(35.0_f64.to_radians()) * 20.0 * 81.0 / 2.0;
    assert_close(results.value("pilotes.p.c.arrancamiento.coeficiente"), 0.7 * shaft / 750.0, 1e-9);
    assert_eq!(results.holds("pilotes.p.c.arrancamiento"), Some(false));
    assert!(results.warns_of("tracción"));
}

#[test]
fn passing_only_by_a_figure_above_the_codes_is_a_reservation() {
    let weak = "terreno = 'arcilla'\nasiento_admisible = '1 m'\n";
    let limit = 4.0 * solved(weak)("c.hundimiento.resistencia");
    for (keys, load, name) in [
        (format!("{weak}eficiencia = 1.3"), limit / 2.7, "eficiencia"),
        (format!("{weak}combinacion.c.coeficiente_exigido.hundimiento = 1.5"), limit / 1.7, "coeficiente_exigido"),
        ("tope_estructural = '8 MPa'".to_owned(), 18e3, "tope_estructural"),
        (strata(&[("arena", 19.9)], "informe"), 9e3, "resistencia_punta"),
        ("gamma_e = 1.2".to_owned(), 4e3, "gamma_e"),
    ] {
        let results = Results::of(&project(&(loaded([load, 0.0, 0.0, 0.0, 0.0]) + &keys)));
        assert_eq!(results.reservations(), [format!("pilotes.p.{name}")]);
    }
}

#[test]
fn the_piles_may_have_a_concrete_of_their_own() {
    let get = solved("hormigon_pilote = 'HA-45'\nejecucion = 'hincado'\ndiametro = '0.4 m'");
    assert_close(get("tope"), 0.3 * 45e3 * get("area"), 1e-12);
    assert_eq!([get("hormigon_pilote.fcd"), get("hormigon.fcd")], [30e3, 20e3]);
}

#[test]
fn what_the_method_cannot_judge_is_refused() {
    for (keys, words) in [
        (strata(&[("arena", 15.0)], "limo") + "metodo = 'spt'", "golpeo"),
        (strata(&[("limo", 5.0)], "arena"), "rozamiento"),
        (strata(&[("limo", 5.0)], "arena") + "criterio = 'guia'", "rozamiento"),
        (strata(&[("arena", 5.0), ("roca", 8.0)], "arena"), "atraviesan"),
        (strata(&[("arena", 19.0)], "roca") + "ejecucion = 'hincado'", "hincado"),
        ("rozamiento_negativo.hasta = '20 m'".to_owned(), "longitud"),
        ("separacion = '0.8 m'".to_owned(), "se cortan"),
        ("largo = '3.5 m'".to_owned(), "se salen"),
        ("disposicion = [2, 2, 2]".to_owned(), "dos números"),
        ("tension_admisible = '200 kPa'".to_owned(), "zapata"),
        ("combinacion.c = { sin_drenaje = true }".to_owned(), "arcilla"),
        ("combinacion.tope = {}".to_owned(), "reservado"),
    ] {
        check(&project(&keys)).refused_with(&[words]);
    }
}

#[test]
fn more_load_eases_no_check_and_more_water_or_a_weaker_soil_adds_no_resistance() {
    let mut random = Random::seeded(18);
    for _ in 0..25 {
        let keys = format!(
            "{}metodo = '{}'\ndisposicion = [{}, 2]\nlongitud = '{} m'\nejecucion = 'hincado'\ndiametro = '0.5 m'\n",
            strata(&[("arcilla", random.between(2.0, 9.0)), ("arena", random.between(10.0, 25.0))], "arcilla"),
            ["analitico", "spt", "guia"][random.0.usize(0..3)],
            random.0.u8(1..5),
            random.between(8.0, 24.0),
        );
        let [vertical, pushing, water] =
            [(1e3, 4e3), (450.0, 900.0), (3.0, 15.0)].map(|(least, most)| random.between(least, most));
        let job = |scale: f64, water: f64| {
            project(&format!(
                "{keys}nivel_freatico = '{water} m'\n{}",
                loaded([vertical, 0.0, pushing, 0.0, 0.0].map(|load| load * scale))
            ))
        };
        let usual = job(1.0, water);
        let before = Results::of(&usual);
        let value = |results: &Results, name: &str| results.value(&format!("pilotes.p.c.{name}"));
        let heavier = Results::of(&job(1.2, water));
        for name in ["hundimiento.coeficiente", "rotura_horizontal.coeficiente"] {
            assert!(value(&heavier, name) < value(&before, name), "{name}\n{usual}");
        }
        // The soil's stiffness moves the heads' moments either way, and with them the load of a pile.
        let resisted = |results: &Results| {
            let bearing = value(results, "hundimiento.coeficiente") * value(results, "hundimiento.actuante");
            [bearing, value(results, "rotura_horizontal.coeficiente")]
        };
        for worse in [job(1.0, water - 2.5), usual.replace("35°", "32°"), usual.replace("'50 kPa'", "'40 kPa'")] {
            for (after, before) in resisted(&Results::of(&worse)).into_iter().zip(resisted(&before)) {
                assert!(after <= before * (1.0 + 1e-9), "{after} > {before}\n{worse}");
            }
        }
    }
}

#[test]
fn size_finds_the_shortest_pile_that_holds() {
    let given = text_of("tests/reference/pilotes/pila.toml");
    let scratch = Scratch::with("p.toml", given + "armado.perimetral = '6Ø12'\n");
    assert_eq!(scratch.run(&["size", "p.toml", "-o", "q.toml"]).status, 0);
    let sized = scratch.text("q.toml");
    let length = Results::of(&sized).value("pilotes.p1.longitud");
    let written = sized.lines().find(|line| line.starts_with("longitud")).unwrap();
    for shorter in (8..(2.0 * length) as u32).map(|step| f64::from(step) / 2.0) {
        assert_eq!(check(&sized.replace(written, &format!("longitud = '{shorter} m'"))).status, 1, "{shorter}");
    }
}
