//! Footings against symmetry and closed forms.

use crate::support::{Random, Results, assert_close};

fn footing(soil: &str, keys: &str) -> Results {
    Results::of(&format!(
        "formato = 1\nterreno.t = {{ peso_especifico = '20 kN/m3', modulo = '20 MPa', {soil} }}\n\
         [cimentacion.z]\nterreno = 't'\ncanto = '1 m'\n{keys}"
    ))
}

#[test]
fn a_footing_turned_by_a_right_angle_gives_the_same_factors() {
    let mut random = Random::seeded(21);
    for trial in 0..40 {
        let soil =
            format!("rozamiento = '{}°', cohesion = '{} kPa'", random.between(15.0, 40.0), random.between(0.0, 20.0));
        let [b, l] = [(); 2].map(|()| random.between(2.0, 8.0));
        let [x, y] = [(); 2].map(|()| random.between(-0.4, 0.4));
        let [fx, fy, mx, my] = [(); 4].map(|()| random.between(-150.0, 150.0));
        let formula = ["guia", "hansen_vesic"][trial % 2];
        let run = |[b, l]: [f64; 2], [x, y]: [f64; 2], [fx, fy, mx, my]: [f64; 4]| {
            let reaction =
                format!("{{ fx = '{fx} kN', fy = '{fy} kN', fz = '900 kN', mx = '{mx} kN·m', my = '{my} kN·m' }}");
            let ground = format!(
                "profundidad = '1 m'\nnivel_freatico = '2 m'\nfactor_profundidad = true\nformula_hundimiento = '{formula}'"
            );
            footing(
                &soil,
                &format!(
                    "ancho = '{b} m'\nlargo = '{l} m'\n{ground}\napoyo.a = {{ posicion = [{x}, {y}, 2], reaccion.h = {reaction} }}"
                ),
            )
        };
        let (plain, turned) = (run([b, l], [x, y], [fx, fy, mx, my]), run([l, b], [-y, x], [-fy, fx, -my, mx]));
        for name in [
            "h.hundimiento.coeficiente",
            "h.deslizamiento.coeficiente",
            "h.vuelco_rigido.coeficiente",
            "h.vuelco_plastico.coeficiente",
            "asiento.total",
        ] {
            let id = format!("cimentacion.z.{name}");
            assert_close(turned.value(&id), plain.value(&id), 1e-9 * plain.value(&id));
        }
    }
}

#[test]
fn bearing_factors_are_those_that_the_guide_tabulates() {
    for (friction, expected) in [(30, [18.4, 30.1, 20.1]), (40, [64.2, 75.3, 106.1])] {
        let results =
            footing(&format!("rozamiento = '{friction}°'"), "ancho = '2 m'\nlargo = '2 m'\nprofundidad = '1 m'");
        for (name, expected) in ["nq", "nc", "ngamma"].into_iter().zip(expected) {
            assert_close(results.value(&format!("cimentacion.z.unica.hundimiento.e1.{name}")), expected, 0.05);
        }
    }
}

#[test]
fn an_undrained_strip_carries_prandtls_load_and_nothing_pushes_it() {
    let results = footing(
        "resistencia_sin_drenaje = '50 kPa'",
        "ancho = '1 m'\nlargo = '500 m'\nprofundidad = '1 m'\ncombinacion.c.sin_drenaje = true",
    );
    assert_close(
        results.value("cimentacion.z.c.hundimiento.presion"),
        50.0 * (2.0 + std::f64::consts::PI) + 20.0,
        0.15,
    );
    assert_eq!(results.value("cimentacion.z.c.deslizamiento.coeficiente"), 999.0);
}

#[test]
fn settlement_in_uniform_ground_is_the_area_of_the_diagram() {
    let results = footing(
        "rozamiento = '30°'",
        "ancho = '2 m'\nlargo = '2 m'\nprofundidad = '0 m'\nfluencia = false\npeso.p.fuerza = '700 kN'",
    );
    // 200 kPa net; 20 kPa of overburden at the peak, 1 m down; the diagram ends 4 m down.
    let peak = 0.5 + 0.1 * 10_f64.sqrt();
    assert_close(results.value("cimentacion.z.asiento.total"), 200.0 * ((0.1 + peak) / 2.0 + 1.5 * peak) / 20e3, 1e-12);
}

#[test]
fn a_footing_with_no_equilibrium_fails_with_factors_of_zero() {
    let results = footing(
        "rozamiento = '30°'",
        "ancho = '2 m'\nlargo = '2 m'\nprofundidad = '1 m'\ncombinacion.c.resultante = { vertical = '-5 kN' }",
    );
    assert_eq!(results.failures().len(), 4);
    assert_eq!(
        [results.find("cimentacion.z.c.hundimiento.coeficiente"), results.find("cimentacion.z.c.presion")],
        [Some(0.0), None]
    );
}
