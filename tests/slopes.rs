//! Slopes against symmetry, buoyancy and published stability numbers.

use crate::support::{Random, Results, Scratch, assert_close, check, outcome, repository};

#[derive(Clone, Debug)]
struct Slope {
    profile: Vec<[f64; 2]>,
    /// Unit weight, friction in degrees and cohesion, of the upper and the lower soil.
    soils: [[f64; 3]; 2],
    contact: [[f64; 2]; 2],
    load: [f64; 3],
}

impl Slope {
    fn random(random: &mut Random) -> Self {
        let height = random.between(4.0, 15.0);
        let (run, berm) = (height * random.between(0.8, 3.0), random.between(0.5, 6.0));
        let profile = vec![
            [-40.0, height],
            [0.0, height],
            [run / 2.0, height / 2.0],
            [run / 2.0 + berm, height / 2.0],
            [run + berm, 0.0],
            [run + berm + 45.0, 0.0],
        ];
        let soils =
            [(); 2].map(|()| [random.between(20.0, 23.0), random.between(12.0, 36.0), random.between(1.0, 30.0)]);
        let contact = [[-40.0, random.between(-3.0, height - 1.0)], [60.0, random.between(-6.0, 1.0)]];
        Self {
            profile,
            soils,
            contact,
            load: [random.between(0.0, 30.0), random.between(-15.0, -6.0), random.between(-5.0, -1.0)],
        }
    }

    fn mirrored(&self) -> Self {
        let mirror = |points: &[[f64; 2]]| points.iter().rev().map(|[x, y]| [-x, *y]).collect::<Vec<_>>();
        Self {
            profile: mirror(&self.profile),
            contact: mirror(&self.contact).try_into().unwrap(),
            load: [self.load[0], -self.load[2], -self.load[1]],
            ..self.clone()
        }
    }

    fn project(&self, extra: &str) -> String {
        let soils = ["a", "b"].iter().zip(self.soils).map(|(name, [weight, friction, cohesion])| {
            format!("terreno.{name} = {{ peso_especifico = '{weight} kN/m3', rozamiento = '{friction}°', cohesion = '{cohesion} kPa' }}\n")
        });
        let Self { profile, contact, load: [load, from, to], .. } = self;
        format!(
            "formato = 1\ndocumento.separador_decimal = '.'\n{}[talud.t]\nperfil = {profile:?}\n\
             estratos = [{{ terreno = 'a' }}, {{ terreno = 'b', techo = {contact:?} }}]\n\
             sobrecargas = [{{ valor = '{load} kPa', desde = {from}, hasta = {to} }}]\n{extra}",
            soils.collect::<String>()
        )
    }

    fn results(&self, extra: &str) -> Results {
        Results::of(&self.project(extra))
    }

    fn factor(&self, extra: &str) -> f64 {
        self.results(extra).value("talud.t.factor")
    }
}

fn circle(x: f64, y: f64, radius: f64) -> String {
    format!("circulo = {{ centro = [{x}, {y}], radio = '{radius} m' }}\n")
}

#[test]
fn a_slope_and_its_mirror_agree() {
    let mut random = Random::seeded(11);
    for trial in 0..6 {
        let slope = Slope::random(&mut random);
        let extra = [
            "ru = 0.2",
            "sismo = { horizontal = 0.1, vertical = 0.05 }\ndovelas = 20",
            "cota_freatica = 1\ngrieta.profundidad = '1 m'",
        ][trial % 3];
        let (plain, mirror) = (slope.results(extra), slope.mirrored().results(extra));
        for method in
            ["fellenius", "bishop", "janbu", "corps", "lowe_karafiath", "spencer", "morgenstern_price", "superficial"]
        {
            let [a, b] =
                [&plain, &mirror].map(|results| results.find(&format!("talud.t.{method}.factor")).unwrap_or(-1.0));
            assert_close(a, b, 1e-6);
        }
        assert_close(plain.value("talud.t.salida.x"), -mirror.value("talud.t.salida.x"), 1e-6);
    }
}

#[test]
fn a_drowned_slope_equals_a_dry_one_with_buoyant_weights() {
    let mut random = Random::seeded(12);
    for _ in 0..10 {
        let wet = Slope::random(&mut random);
        let dry = Slope {
            soils: wet.soils.map(|[weight, friction, cohesion]| [weight - 9.81, friction, cohesion]),
            ..wet.clone()
        };
        let [[_, height], [toe, _]] = [wet.profile[0], wet.profile[4]];
        let surface = circle(0.6 * toe, height + 0.5 * toe, height + 0.6 * toe + 1.0) + "dovelas = 200\n";
        let (drowned, buoyant) = (wet.results(&format!("{surface}cota_freatica = 25")), dry.results(&surface));
        for method in ["bishop", "janbu", "superficial"] {
            let id = format!("talud.t.{method}.factor");
            assert_close(drowned.value(&id) / buoyant.value(&id), 1.0, 1e-3);
        }
    }
}

#[test]
fn more_cohesion_never_lowers_the_factor() {
    let mut random = Random::seeded(13);
    for _ in 0..8 {
        let weak = Slope::random(&mut random);
        let strong = Slope {
            soils: weak.soils.map(|[weight, friction, cohesion]| [weight, friction, cohesion + 1.0]),
            ..weak.clone()
        };
        assert!(strong.factor("") >= weak.factor(""), "{weak:?}");
    }
}

#[test]
fn a_search_is_never_above_a_given_admissible_circle() {
    let mut random = Random::seeded(14);
    let mut compared = 0;
    for _ in 0..12 {
        let slope = Slope::random(&mut random);
        let found = slope.results("");
        let [x, y, radius, factor] =
            ["circulo.x", "circulo.y", "circulo.radio", "factor"].map(|name| found.value(&format!("talud.t.{name}")));
        for trial in 0..24 {
            // Half of them close to the one that was found, where a better one would hide; half anywhere.
            let reach = if trial % 2 == 0 { 1.0 } else { 12.0 };
            let (dx, dy) = (random.between(-reach, reach), random.between(-reach, reach));
            let project =
                slope.project(&circle(x + dx, y + dy, (radius + dy + random.between(-0.5, 0.5) * reach).max(1.0)));
            let scratch = Scratch::with("p.toml", project);
            if anejo::Project::load(scratch.path("p.toml")).is_ok() {
                let given = Results::at(&scratch.path("p.toml"));
                compared += 1;
                assert!(
                    given.value("talud.t.masa.profundidad") < 0.5 || factor <= given.value("talud.t.factor") * 1.001,
                    "{slope:?}"
                );
            }
        }
    }
    assert!(compared > 150, "{compared}");
}

/// Taylor (1937): c/(F·γ·H) for a uniform slope, with friction fully mobilised at F = 1.
#[test]
fn uniform_slopes_have_taylors_stability_numbers() {
    for (angle, friction, number) in [
        (90.0, 0.0, 0.261),
        (75.0, 0.0, 0.219),
        (60.0, 0.0, 0.191),
        (60.0, 10.0, 0.138),
        (45.0, 15.0, 0.083),
        (30.0, 10.0, 0.075),
    ] {
        let run = if angle == 90.0 { 0.0 } else { 10.0 / libm::tan(f64::to_radians(angle)) };
        let soil = [20.0, friction, number * 200.0];
        let slope = Slope {
            profile: vec![[-60.0, 10.0], [0.0, 10.0], [run, 0.0], [70.0, 0.0]],
            soils: [soil; 2],
            contact: [[0.0, -90.0], [1.0, -90.0]],
            load: [0.0, -50.0, -49.0],
        };
        assert_close(slope.factor(""), 1.0, 0.02);
    }
}

#[test]
fn the_thread_count_changes_nothing() {
    let project = repository("tests/reference/taludes/acads_3.toml");
    let [one, many] = ["1", "5"].map(|threads| {
        outcome(
            Scratch::new().command(&["check", "--json", project.to_str().unwrap()]).env("RAYON_NUM_THREADS", threads),
        )
        .stdout
    });
    assert!(one.len() > 1000 && one == many);
}

#[test]
fn the_slice_tables_close() {
    let results = Results::at(&repository("tests/reference/taludes/acads_1a.toml"));
    let value = |id: &str| results.value(&format!("talud.acads1a.{id}"));
    for method in ["bishop", "fellenius"] {
        assert_close(value(&format!("{method}.{method}.cociente")), value(&format!("{method}.factor")), 1e-8);
    }
    assert_close(value(&format!("spencer.dovela.{}.empuje", value("spencer.masa.dovelas"))), 0.0, 1e-5);
    assert_close(value("spencer.spencer.termino_momento"), 0.0, 1e-4);
}

#[test]
fn an_earthquake_never_stands_alone() {
    let sand = [20.0, 32.0, 0.0];
    let slope = Slope {
        profile: vec![[-30.0, 10.0], [0.0, 10.0], [20.0, 0.0], [50.0, 0.0]],
        soils: [sand; 2],
        contact: [[0.0, -90.0], [1.0, -90.0]],
        load: [0.0, -29.0, -28.0],
    };
    let results = slope.results("sismo.horizontal = 0.05");
    assert_eq!(
        [results.holds("talud.t.estabilidad"), results.holds("talud.t.sin_sismo.estabilidad")],
        [Some(true), Some(false)]
    );
}

#[test]
fn a_surface_with_no_solution_is_reported_as_such() {
    let slope = Slope {
        soils: [[20.0, 35.0, 1.0]; 2],
        profile: vec![[-40.0, 10.0], [0.0, 10.0], [10.0, 0.0], [50.0, 0.0]],
        contact: [[0.0, -90.0], [1.0, -90.0]],
        load: [0.0, -9.0, -8.0],
    };
    check(&slope.project("superficie = [[-5, 10], [12, -6], [12.5, 0]]"))
        .refused_with(&["no tiene solución admisible", "Morgenstern"]);
    check(&slope.project(&circle(5.0, 40.0, 3.0))).refused_with(&["no entra y sale"]);
    check(&slope.project("profundidad_minima = '400 m'")).refused_with(&["ninguna superficie admisible"]);
}
