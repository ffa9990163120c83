//! Time, powers of ten, rounding, ranges, tables and cases in the engineer's own formulas.

use crate::support::{Results, Scratch, assert_close, check, pdf_text, repository};

const DAY: f64 = 86_400.0;

fn project(values: &str) -> String {
    format!("formato = 1\n[calculo.c.valores]\n{values}\n")
}

#[test]
fn each_formula_gives_its_figure_in_the_units_of_the_results() {
    let cases = [
        ("(90 km/h)^2 / (2 * 9,81 m/s2)", 25.0 * 25.0 / 19.62),
        ("3 m³/s * 2 min", 360.0),
        ("250 l/s", 0.25 * DAY),
        ("2 años", 730.5),
        ("2,65 g/cm³", 2.65 * 9.80665),
        ("2·10^5 MPa", 2e8),
        ("1,5 × 10⁻⁶ m/s * 1 h", 0.0054),
        ("10^-3 m + 2 * 10^2 * 1 mm", 0.201),
        ("5 kN*min(2; 3)", 10.0),
        ("floor(0,3 / 0,1) + floor(-1,5)", 1.0),
        ("round(2,5) - round(-2,5) + round(0,49)", 6.0),
        ("cot(30°)^2 + cot(90°)", 3.0),
        ("interp(32°; 25°; 10; 30°; 18; 35°; 33)", 24.0),
        ("interp(3 m; 4 m; 0; 2 m; 50 kPa; 0; 80 kPa)", 25.0),
        ("si(1 < 2; 7; interp(9; 1; 1; 2; 2))", 7.0),
    ];
    let lines: String =
        cases.iter().zip(0..).map(|((formula, _), number)| format!("x{number} = '{formula}'\n")).collect();
    let results = Results::of(&project(&lines));
    for ((formula, expected), number) in cases.into_iter().zip(0..) {
        let value = results.value(&format!("calculo.c.x{number}"));
        assert!((value / expected - 1.0).abs() < 1e-12, "{formula}: {value}");
    }
}

#[test]
fn a_value_hides_the_unit_of_its_name() {
    let results =
        Results::of(&project("h = '2 m'\ns = '4 m'\np = '25 kN/m3*h'\nq = '10 kN/s'\nv = '3 m/seg * 1 hora'"));
    assert_eq!(["p", "q"].map(|name| results.value(&format!("calculo.c.{name}"))), [50.0, 2.5]);
    assert_close(results.value("calculo.c.v"), 10_800.0, 1e-9);
    assert!(Results::of(&project("p = '1000 kg/m3 * 9,81 m/s2 * 2 m'")).warns_of("aceleración"));
}

#[test]
fn what_may_mean_two_things_is_refused() {
    for (lines, words) in [
        ("h = '2 m'\nx = '2 h'", "una unidad o un valor"),
        ("x = '1 / 2·10^5 MPa'", "entre paréntesis"),
        ("x = 'cot(0°)'", "cotangente"),
        ("x = 'floor(2,5 m)'", "necesita un número"),
        ("x = 'interp(3; 1; 1; 2; 4)'", "no se extrapola"),
        ("x = 'interp(1; 1; 1; 3; 4; 2; 5)'", "no van en orden"),
        ("x = 'interp(1; 1; 1; 2)'", "dos puntos o más"),
        ("x = 'interp(1 m; 0; 1; 2 kN; 4)'", "no se puede sumar"),
        ("x = 'interp(30°; 25; 1; 35; 4)'", "radianes"),
        ("a = 1\n[calculo.c.comprobaciones]\nx = '0 <= a >= 2'", "sentidos contrarios"),
        ("a = 1\n[calculo.c.caso.p]\nvalores.b = 2", "ningún valor «b»"),
        ("a = '1 m'\n[calculo.c.caso]\np.valores.a = '2 m'\nq.valores.a = 3", "en otro caso"),
        ("a = 1\nb = '1 / a'\n[calculo.c.caso.p]\nvalores.a = 0", "división por cero, en «Caso"),
    ] {
        check(&project(lines)).refused_with(&[words]);
    }
}

#[test]
fn a_range_is_two_checks() {
    for (range, a, failures) in [
        ("1 m <= a <= 5 m", "5 m", vec![]),
        ("1 m <= a < 5 m", "5 m", vec!["calculo.c.x.maximo"]),
        ("1 m <= a <= 5 m", "0,5 m", vec!["calculo.c.x.minimo"]),
        ("5 m >= a > 1 m", "1 m", vec!["calculo.c.x.minimo"]),
    ] {
        assert_eq!(
            Results::of(&project(&format!("a = '{a}'\n[calculo.c.comprobaciones]\nx = '{range}'"))).failures(),
            failures
        );
    }
}

#[test]
fn each_case_is_the_chapter_with_its_data_and_the_worst_is_worked_out() {
    let path = repository("tests/projects/cunetas.toml");
    let (together, text) = (Results::at(&path), std::fs::read_to_string(&path).unwrap());
    let alone =
        text.split("[calculo.cunetas.caso]").next().unwrap().replace("4000 m2", "9000 m2").replace("\"2 %", "\"1,5 %");
    let alone = Results::of(&alone);
    for name in ["C", "Q", "S", "v", "n_s"] {
        assert_eq!(
            together.value(&format!("calculo.cunetas.sur.{name}")),
            alone.value(&format!("calculo.cunetas.{name}"))
        );
    }
    assert_eq!(together.value("calculo.cunetas.I"), alone.value("calculo.cunetas.I"));

    let scratch = Scratch::with("p.toml", text.replace("9000 m2", "90000 m2"));
    assert_eq!(scratch.run(&["build", "p.toml"]).status, 1);
    let pages = pdf_text(&scratch.path("out/p.pdf"));
    assert!(pages.contains("Se desarrolla «Margen sur»") && pages.contains("Valores de cada caso"), "{pages}");
    // The depth of the last case is typed in centimetres, and its row is in metres.
    assert!(pages.contains("Caso ramal 4000 4 0,30"), "{pages}");
}
