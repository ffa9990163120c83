//! Supported slopes against the closed form on a plane, symmetry and a scan of circles.

use crate::support::{Random, Results, Scratch, assert_close, check, outcome, repository};

const HEIGHT: f64 = 10.0;

/// A cutting whose foot is at the origin. With `side` −1 its crest is on the left.
#[derive(Clone, Copy)]
struct Cutting {
    run: f64,
    friction: f64,
    cohesion: f64,
    side: f64,
}

impl Cutting {
    fn random(random: &mut Random) -> Self {
        let [run, friction, cohesion] = [(1.0, 5.0), (25.0, 36.0), (4.0, 15.0)].map(|(a, b)| random.between(a, b));
        Self { run, friction, cohesion, side: 1.0 }
    }

    fn line(&self, points: &[[f64; 2]]) -> Vec<[f64; 2]> {
        let mut points: Vec<_> = points.iter().map(|[x, y]| [self.side * x, *y]).collect();
        points.sort_by(|a, b| a[0].total_cmp(&b[0]));
        points
    }

    fn project(&self, keys: &str) -> String {
        let Self { run, friction, cohesion, .. } = *self;
        let profile = self.line(&[[-20.0, 0.0], [0.0, 0.0], [run, HEIGHT], [45.0, HEIGHT]]);
        format!(
            "formato = 1\ndocumento.separador_decimal = '.'\n\
             terreno.a = {{ peso_especifico = '20 kN/m3', rozamiento = '{friction}°', cohesion = '{cohesion} kPa' }}\n\
             [talud.t]\nterreno = 'a'\nperfil = {profile:?}\nproteccion_superficial = 'Gunita'\n{keys}"
        )
    }

    fn factor(&self, keys: &str) -> f64 {
        Results::of(&self.project(keys)).value("talud.t.factor")
    }

    /// From the foot to the crest's level, at `reach`.
    fn plane(&self, reach: f64) -> String {
        format!("superficie = {:?}\nmetodo = 'janbu'\n", self.line(&[[0.0, 0.0], [reach, HEIGHT]]))
    }
}

fn nails(name: &str, keys: &str) -> String {
    format!(
        "refuerzo.{name} = {{ tipo = 'bulon', separacion = '1.5 m', longitud = '9 m', diametro = '100 mm', \
         barra = '25 mm', adherencia = '120 kPa', resistencia_cabeza = '90 kN', {keys} }}\n"
    )
}

const FIVE_ROWS: &str = "cota = 9, filas = 5, separacion_vertical = '2 m'";

/// One row that always gives `force`, in kN/m.
fn tie(force: f64, dip: f64, mode: &str) -> String {
    format!(
        "refuerzo.r = {{ tipo = 'bulon', modo = '{mode}', cota = 5, separacion = '1 m', longitud = '30 m', \
         inclinacion = '{dip}°', diametro = '200 mm', adherencia = '900 kPa', resistencia = '{force} kN', \
         resistencia_cabeza = '9000 kN' }}\n"
    )
}

#[test]
fn a_wedge_follows_the_closed_form_in_both_modes() {
    let mut random = Random::seeded(20);
    for _ in 0..6 {
        let cutting = Cutting::random(&mut random);
        let [reach, force, dip] = [(8.0, 14.0), (20.0, 150.0), (0.0, 35.0)].map(|(a, b)| random.between(a, b));
        let (alpha, weight) = (libm::atan2(HEIGHT, reach), 20.0 * HEIGHT * (reach - cutting.run) / 2.0);
        let (tangent, turn) = (libm::tan(cutting.friction.to_radians()), alpha + dip.to_radians());
        let with = |force: f64| {
            let normal = weight * libm::cos(alpha) + force * libm::sin(turn);
            (cutting.cohesion * libm::hypot(reach, HEIGHT) + normal * tangent)
                / (weight * libm::sin(alpha) - force * libm::cos(turn))
        };
        let [active, passive] =
            ["activo", "pasivo"].map(|mode| cutting.factor(&(cutting.plane(reach) + &tie(force, dip, mode))));
        assert_close(active, with(force), 1e-6);
        assert_close(passive, with(force / passive), 1e-6);
    }
}

#[test]
fn both_modes_agree_at_failure() {
    let cutting = Cutting { run: 2.0, friction: 25.0, cohesion: 4.0, side: 1.0 };
    let (alpha, weight) = (libm::atan2(HEIGHT, 9.0), 700.0);
    let (tangent, turn) = (libm::tan(25_f64.to_radians()), alpha + 20_f64.to_radians());
    let missing = weight * (libm::sin(alpha) - libm::cos(alpha) * tangent) - 4.0 * libm::hypot(9.0, HEIGHT);
    let force = missing / (libm::cos(turn) + libm::sin(turn) * tangent);
    for mode in ["activo", "pasivo"] {
        assert_close(cutting.factor(&(cutting.plane(9.0) + &tie(force, 20.0, mode))), 1.0, 1e-6);
    }
}

#[test]
fn a_mirror_and_rows_written_apart_change_nothing() {
    let mut random = Random::seeded(21);
    for _ in 0..2 {
        let cutting = Cutting::random(&mut random);
        let together = nails("r", FIVE_ROWS);
        assert_close(cutting.factor(&together), Cutting { side: -1.0, ..cutting }.factor(&together), 1e-6);

        let apart: String = (0..5).map(|row| nails(&format!("r{row}"), &format!("cota = {}", 9 - 2 * row))).collect();
        let circle = "circulo = { centro = [-5, 14], radio = '14.8 m' }\n";
        let [together, apart] = [together, apart].map(|rows| cutting.factor(&format!("{circle}{rows}")));
        assert_close(together, apart, 1e-9);
    }
}

#[test]
fn a_support_of_no_force_changes_nothing() {
    let cutting = Cutting::random(&mut Random::seeded(22));
    let circle = "circulo = { centro = [-5, 14], radio = '14.8 m' }\nmetodo = 'spencer'\n";
    for mode in ["activo", "pasivo"] {
        let idle = tie(1e-9, 15.0, mode);
        assert_close(cutting.factor(&format!("{circle}{idle}")), cutting.factor(circle), 1e-7);
    }
    assert_close(cutting.factor(&nails("r", "cota = 5, filas = 0")), cutting.factor(""), 1e-12);
}

#[test]
fn no_circle_of_a_scan_slips_round_what_the_search_finds() {
    let cutting = Cutting::random(&mut Random::seeded(23));
    let rows = nails("r", FIVE_ROWS);
    let found = cutting.factor(&rows);
    let mut least = f64::INFINITY;
    for (x, y) in [-9.0, -6.0, -3.0, 0.0].into_iter().flat_map(|x| [11.0, 14.0, 17.0, 20.0].map(|y| (x, y))) {
        // Through the foot; `sin_limites` is not asked of it.
        let circle = format!("circulo = {{ centro = [{x}, {y}], radio = '{} m' }}\n", libm::hypot(x, y) - 1e-3);
        least = least.min(cutting.factor(&format!("{circle}{rows}")));
    }
    assert!(found <= 1.01 * least && least < 1.2 * found, "{found} against {least}");
}

#[test]
fn the_advice_is_the_least_that_passes() {
    let cutting = Cutting { run: 5.0, friction: 32.0, cohesion: 10.0, side: 1.0 };
    let rows = nails("r", FIVE_ROWS).replace("'9 m'", "'5 m'");
    let results = Results::of(&cutting.project(&rows));
    assert_eq!(results.failures(), ["talud.t.estabilidad"]);
    let longer = 5.0 + results.value("talud.t.necesario.alargamiento");
    let [enough, short] =
        [longer, longer - 0.5].map(|length| cutting.factor(&rows.replace("'5 m'", &format!("'{length} m'"))));
    assert!(enough >= 1.5 && short < 1.5, "{enough} and {short}");
}

#[test]
fn the_thread_count_changes_nothing() {
    let project = repository("fixtures/desmonte/desmonte.toml");
    let [one, many] = ["1", "5"].map(|threads| {
        let scratch = Scratch::new();
        outcome(scratch.command(&["check", "--json", project.to_str().unwrap()]).env("RAYON_NUM_THREADS", threads))
            .stdout
    });
    assert!(one.len() > 1000 && one == many);
}

#[test]
fn a_row_that_cannot_be_built_is_refused_at_its_line() {
    let cutting = Cutting::random(&mut Random::seeded(24));
    check(&cutting.project(&nails("r", "cota = 12"))).refused_with(&[":8:", "no está en ningún paramento"]);
    check(&cutting.project(&nails("r", "cota = 5, carga = '100 kN'"))).refused_with(&[":8:", "carga"]);
    let ridge =
        cutting.project(&nails("r", "cota = 9, x = 0")).replace("[45.0, 10.0]", "[6.0, 10.0], [8.0, 0.0], [45.0, 0.0]");
    check(&ridge).refused_with(&[":8:", "se sale del terreno"]);
}
