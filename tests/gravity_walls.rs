//! Gravity walls against trial wedges, equilibrium and walls that must come out alike; and those that must not pass.

use crate::support::{Random, Results, Scratch, assert_close, check, repository, text_of, worst_wedge};

fn project(frictions: [f64; 2], keys: &str) -> String {
    let slips = if keys.contains("estabilidad_global") { "" } else { "estabilidad_global = false" };
    let fill = if keys.contains("estratos") { "" } else { "terreno = 'relleno'" };
    format!(
        "formato = 1\ndocumento.separador_decimal = '.'
        terreno.relleno = {{ peso_especifico = '20 kN/m3', rozamiento = '{}°' }}
        terreno.suelo = {{ peso_especifico = '20 kN/m3', rozamiento = '{}°' }}
        [muro_gravedad.m]\n{fill}\nterreno_cimiento = 'suelo'\n{slips}\n{keys}\n",
        frictions[0], frictions[1]
    )
}

fn wall(keys: &str) -> Results {
    Results::of(&project([32.0, 36.0], keys))
}

fn of(results: &Results, name: &str) -> f64 {
    results.value(&format!("muro_gravedad.m.{name}"))
}

#[track_caller]
fn assert_alike((one, prefix): (&Results, &str), other: &Results, cases: &[&str]) {
    for name in cases.iter().flat_map(|case| ["normal", "tangencial", "momento"].map(|name| format!("{case}{name}"))) {
        assert_close(of(one, &format!("{prefix}{name}")), of(other, &name), 1e-7);
    }
}

fn leaning(batter: f64) -> String {
    format!(
        "tipo = 'mamposteria'\naltura = '4 m'\nespesor_coronacion = '2 m'\ntalud_intrados = 0.5\ntalud_trasdos = {batter}\n"
    )
}

#[test]
fn the_thrust_is_that_of_the_worst_wedge_on_a_plane_of_any_lean() {
    let mut random = Random::seeded(61);
    for trial in 0..30 {
        let [phi, beta, batter, q] =
            [(28.0, 38.0), (0.0, 20.0), (-0.55, 0.35), (0.0, 30.0)].map(|(a, b)| random.between(a, b));
        let strata = if trial % 2 == 0 {
            ""
        } else {
            "estratos = [{ terreno = 'relleno', hasta = '1 m' }, { terreno = 'relleno' }]"
        };
        let keys = format!("{}empuje_minimo = 0\ntalud = '{beta}°'\nsobrecarga = '{q} kPa'\n{strata}", leaning(batter));
        let angles = [phi.to_radians(), phi.to_radians() * 2.0 / 3.0, libm::atan(-batter)];
        let wedge = worst_wedge(4.0, angles, 20.0, |x| x * libm::tan(beta.to_radians()), |_| q);
        assert_close(of(&Results::of(&project([phi, 36.0], &keys)), "empuje.total") / wedge, 1.0, 1e-4);
    }
}

#[test]
fn moments_about_the_heel_give_the_same_resultant() {
    let keys =
        "canto_zapata = '0.8 m'\ntalon = '0.4 m'\ninclinacion_base = '10°'\nsobrecarga = '10 kPa'\naltura_agua = '1 m'";
    let results = wall(&format!("{}{keys}", leaning(-0.2)));
    let ([b, height, lean], fall) =
        (["base", "empuje.altura", "empuje.plano"].map(|name| of(&results, name)), 10_f64.to_radians());
    let depth = 1.0 + b * libm::tan(fall);
    let weight = of(&results, "peso.total") * b - of(&results, "peso.momento");
    let uplift = 9.81 * depth * (b / libm::cos(fall)).powi(2) / 6.0;
    let thrusts = ["sobrecarga", "tierras", "agua"].map(|name| {
        let foot = if name == "sobrecarga" {
            of(&results, "empuje.sobrecarga") * height / 2.0
        } else {
            of(&results, &format!("empuje.{name}.momento_pie"))
        };
        foot * (1.0
            + of(&results, &format!("empuje.{name}.vertical")) / of(&results, &format!("empuje.{name}"))
                * libm::tan(lean))
    });
    let from_heel = (weight - uplift + thrusts.iter().sum::<f64>()) / of(&results, "normal_base") * libm::cos(fall);
    assert_close(from_heel - b / 2.0, of(&results, "tensiones.excentricidad"), 1e-9);
}

#[test]
fn splitting_a_course_or_a_stratum_changes_nothing_at_the_base() {
    let site = "tipo = 'gaviones'\ninclinacion_hiladas = '6°'\ncara_inclinada = 'trasdos'\nsobrecarga = '10 kPa'\ntalud = '8°'
        altura_agua = '1 m'\nsismo = { horizontal = 0.1, vertical = 0.05 }\ncarga.a = { lineal = '20 kN/m', distancia = '1 m' }\n";
    let whole = wall(&format!("{site}hiladas = ['3 m', '2 m', '1 m']"));
    let half = "{ ancho = '2 m', altura = '0.5 m' }";
    assert_alike(
        (&whole, ""),
        &wall(&format!("{site}hiladas = ['3 m', {half}, {half}, '1 m']")),
        &["", "sismo_arriba."],
    );
    let strata = "estratos = [{ terreno = 'relleno', hasta = '1.3 m' }, { terreno = 'relleno' }]";
    assert_alike(
        (&whole, ""),
        &wall(&format!("{site}hiladas = ['3 m', '2 m', '1 m']\n{strata}")),
        &["", "sismo_arriba."],
    );
}

#[test]
fn steps_that_weigh_what_the_soil_does_are_a_straight_back() {
    let site = "tipo = 'mamposteria'\npeso_muro = '20 kN/m3'\ncara_inclinada = 'trasdos'\nsismo.horizontal = 0.1\n";
    let straight = wall(&format!("{site}altura = '3 m'\nespesor = '2.5 m'\nespesor_coronacion = '1 m'"));
    assert_alike((&wall(&format!("{site}hiladas = ['2.5 m', '1.2 m', '1 m']")), ""), &straight, &["", "sismo_abajo."]);
}

#[test]
fn a_joint_is_the_base_of_what_is_above_it() {
    let site = "tipo = 'gaviones'\nsobrecarga = '10 kPa'\nsismo.horizontal = 0.1\nimpacto.fuerza = '20 kN'\ncarga.b.vertical = '4 kN/m'\n";
    let tall = wall(&format!("{site}hiladas = ['3 m', '2 m', '1.5 m', '1 m']"));
    let upper = wall(&format!("{site}hiladas = ['2 m', '1.5 m', '1 m']"));
    assert_alike((&tall, "junta.2."), &upper, &["", "talon_cargado.", "sismo_arriba.", "accidental.impacto."]);
}

#[test]
fn a_slope_of_the_same_section_gives_the_local_factor() {
    let keys = "tipo = 'escollera'\naltura = '6 m'\nespesor_coronacion = '2 m'\nespesor = '4 m'\nrozamiento_juntas = '38°'\nsobrecarga = '10 kPa'";
    let results = wall(keys);
    let [entry, joint] = ["estabilidad_local.entrada", "hilada.1.dorso"]
        .map(|name| ["x", "y"].map(|axis| of(&results, &format!("{name}.{axis}"))));
    let slope = Results::of(&format!(
        "formato = 1\nterreno.relleno = {{ peso_especifico = '20 kN/m3', rozamiento = '32°' }}
        terreno.muro = {{ peso_especifico = '17,5 kN/m3', rozamiento = '38°' }}
        [talud.t]\nperfil = [[-20, 1], [0, 1], [2, 7], [40, 7]]\nmetodo = 'morgenstern_price'
        estratos = [{{ terreno = 'relleno' }}, {{ terreno = 'muro', techo = [[-20, 7], [4, 7], [4.001, -20], [40, -20]] }}]
        sobrecargas = [{{ valor = '10 kPa', desde = 4, hasta = 40 }}]\nsuperficie = [[0, 1], {joint:?}, {entry:?}]"
    ));
    assert_close(of(&results, "estabilidad_local.factor") / slope.value("talud.t.factor"), 1.0, 1e-3);
}

#[test]
fn an_allowable_pressure_hides_nothing() {
    let keys = "tipo = 'gaviones'\nhiladas = ['2 m', '1.5 m', '1 m']\ncara_inclinada = 'trasdos'\ncriterio = 'guia'
        sobrecarga = '10 kPa'\ntension_admisible = '150 kPa'";
    let results = Results::of(&project([32.0, 30.0], keys).replace("20 kN/m3", "19 kN/m3"));
    assert_close(of(&results, "hundimiento_analitico.coeficiente"), 0.74, 0.005);
    assert_eq!(results.holds("muro_gravedad.m.hundimiento_analitico"), Some(false));
}

#[test]
fn a_wall_that_passes_only_at_rest_has_a_reservation() {
    let concrete = |keys: &str| {
        let shape = "tipo = 'hormigon'\naltura = '3 m'\nespesor_coronacion = '0.5 m'\ncara_inclinada = 'trasdos'\ncanto_zapata = '0.8 m'";
        Results::of(&project([30.0, 38.0], &format!("{shape}\npuntera = '0.5 m'\ncriterio = 'guia'\n{keys}")))
    };
    for (state, factor) in [("activo", 1.37), ("reposo", 1.26)] {
        let results = concrete(&format!("espesor = '2.4 m'\ntalud = '20°'\nestado = '{state}'"));
        assert_close(of(&results, "deslizamiento.coeficiente"), factor, 0.005);
    }
    let resting = concrete("espesor = '2.2 m'\nestado = 'reposo'");
    assert!(
        resting.failures().is_empty() && resting.reservation("muro_gravedad.m.empuje_activo").contains("excentricidad")
    );
}

#[test]
fn a_parapet_has_no_fill_to_lean_on() {
    let keys = "tipo = 'mamposteria'\naltura = '4 m'\naltura_tierras = '1 m'\nespesor = '1 m'\ntalud_intrados = 0.4";
    assert_eq!(wall(keys).holds("muro_gravedad.m.juntas.excentricidad"), Some(false));
}

#[test]
fn the_designers_own_limits_are_reservations() {
    let steep =
        "tipo = 'escollera'\naltura = '3 m'\nespesor = '3 m'\ntalud_intrados = '1H:5V'\nespesor_coronacion = '2 m'\n";
    assert_eq!(wall(steep).failures(), ["muro_gravedad.m.geometria.intrados"]);
    assert_eq!(
        wall(&format!("{steep}justificacion_geometria = 'No cabe.'")).reservations(),
        ["muro_gravedad.m.geometria.intrados"]
    );
    let thin = "tipo = 'hormigon'\naltura = '3 m'\nespesor = '1.2 m'\ncanto_zapata = '0.8 m'\npuntera = '0.8 m'\nexcentricidad_juntas = 0.33";
    wall(thin).reservation("muro_gravedad.m.juntas.excentricidad");
}

#[test]
fn impossible_shapes_are_refused_with_their_remedy() {
    let (gabions, mass) = ("tipo = 'gaviones'\n", "tipo = 'hormigon'\naltura = '3 m'\nespesor = '2 m'\n");
    for (keys, words) in [
        ("altura = '3 m'".to_owned(), "falta «tipo»"),
        (format!("{gabions}altura = '3 m'"), "por sus hiladas"),
        (format!("{gabions}hiladas = []"), "de 1 a 20"),
        (format!("{gabions}hiladas = ['1 m', '2 m']"), "no descansa entera"),
        (format!("{gabions}hiladas = ['2 m', {{ ancho = '1.5 m', retranqueo = '1 m' }}]"), "no descansa entera"),
        (format!("{gabions}hiladas = ['2 m']\npuntera = '0.5 m'"), "añada canto_zapata"),
        (format!("{gabions}hiladas = ['6 m', '1 m']\ncara_inclinada = 'trasdos'"), "45°"),
        ("tipo = 'escollera'\nhiladas = ['2 m']".to_owned(), "por sus dimensiones"),
        (format!("{mass}hiladas = ['2 m']"), "a la vez"),
        (format!("{mass}talud_trasdos = 0.1"), "a la vez"),
        (format!("{mass}talud_intrados = '3H:1V'"), "fuera de su intervalo"),
        (format!("{mass}talud_intrados = '1/3'"), "1H:3V"),
        (format!("{mass}espesor_coronacion = '3 m'"), "más ancho en la coronación"),
        (format!("{mass}porosidad = 0.3"), "no interviene"),
        (
            format!("{mass}canto_zapata = '0.4 m'\ninclinacion_hiladas = '15°'\ninclinacion_base = '0°'"),
            "incline la base",
        ),
        (format!("{mass}altura_agua = '4 m'"), "por encima del relleno"),
        (format!("{mass}tierras_puntera = '3 m'"), "no contiene nada"),
    ] {
        check(&project([32.0, 36.0], &keys)).refused_with(&[words, "p.toml:"]);
    }
}

fn sized(job: &str, after: &str, keys: &str) -> Results {
    let project = text_of(&format!("tests/reference/gravedad/{job}.toml"));
    let scratch = Scratch::with("p.toml", project.replace(after, &format!("{after}\n{keys}")));
    let run = scratch.run(&["size", "p.toml", "-o", "n.toml"]);
    assert_eq!(run.status, 0, "{run:#?}");
    Results::at(&scratch.path("n.toml"))
}

#[test]
fn size_finds_the_leanest_rockfill_and_the_leanest_stack() {
    let rockfill =
        sized("escollera", "[muro_gravedad.m1]", "dimensionado.fijas = ['puntera', 'talon', 'canto_zapata']");
    assert_close(rockfill.value("muro_gravedad.m1.h7.espesor"), 2.60, 1e-9);
    let project = text_of("tests/reference/gravedad/gaviones.toml");
    let gawac = project.split("[muro_gravedad.g.seccion.trasdos]").next().unwrap();
    let scratch = Scratch::with("p.toml", format!("{gawac}tierras_puntera = '0,80 m'"));
    assert_eq!(scratch.run(&["size", "p.toml", "-o", "n.toml"]).status, 0);
    assert!(
        scratch.text("n.toml").contains(r#"hiladas = ["1,50 m", "1,00 m", "1,00 m"]"#),
        "{}",
        scratch.text("n.toml")
    );
}

#[test]
fn a_sized_wall_keeps_its_plumb_face_and_has_the_volume_that_was_reported() {
    let keys = "tipo = 'hormigon'\naltura = '3 m'\nespesor_coronacion = '0.5 m'\ntalud_trasdos = '-1H:2V'\ncanto_zapata = '1 m'
        inclinacion_hiladas = '4°'\ninclinacion_base = '8°'\ntalon = '0.3 m'\nsobrecarga = '10 kPa'";
    let scratch = Scratch::with("p.toml", project([32.0, 36.0], keys));
    let run = scratch.run(&["size", "p.toml", "-o", "n.toml", "--strict"]);
    assert_eq!(run.status, 0, "{run:#?}");
    for results in ["p.toml", "n.toml"].map(|file| Results::at(&scratch.path(file))) {
        let volume = format!("{:.3} m³/m", of(&results, "medicion.hormigon")).replace('.', ",");
        assert!(
            run.stdout.contains(&volume) && of(&results, "cuerpo.talud_intrados") == 0.0,
            "{volume}: {}",
            run.stdout
        );
    }
}

#[test]
fn the_budget_has_the_body_and_the_foundation_of_each_type() {
    let scratch = Scratch::new();
    scratch.run(&["build", repository("fixtures/puerto/puerto.toml").to_str().unwrap()]);
    let budget = String::from_utf8_lossy(&scratch.read("out/puerto.bc3")).into_owned();
    for code in
        ["ESCOLLERA_MURO", "ESCOLLERA_CIMIENTO", "HORM_ESCOLLERA", "GAVIONES_MURO", "GEOTEXTIL_MURO", "FILTRO_MURO"]
    {
        assert!(budget.contains(&format!("~C|{code}|")), "{code}");
    }
    let results = Results::at(&repository("fixtures/puerto/puerto.toml"));
    assert_close(results.value("muro_gravedad.gaviones.partida.gaviones_muro"), 30.0 * 8.5, 1e-9);
}
