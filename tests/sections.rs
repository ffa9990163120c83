//! Solid sections, against a mesh of fibres, closed forms and the jobs that must not pass.

use std::f64::consts::{PI, TAU};

use crate::support::{Random, Results, Scratch, assert_close, check, pdf_text};

const FCD: f64 = 30e3 / 1.5;
const FYD: f64 = 500e3 / 1.15;

/// Its bars have their axes 60 mm in.
fn project(keys: &str) -> String {
    format!(
        "formato = 1\ndocumento.separador_decimal = '.'\n[seccion.s]\nhormigon = 'HA-30'\nrecubrimiento_mecanico = '60 mm'\n{keys}\n"
    )
}

fn case([axial, about_x, about_y]: [f64; 3]) -> String {
    format!("combinacion.c = {{ axil = '{axial} kN', momento_x = '{about_x} kN·m', momento_y = '{about_y} kN·m' }}\n")
}

fn value(keys: &str, name: &str) -> f64 {
    Results::of(&project(keys)).value(&format!("seccion.s.{name}"))
}

fn bar(millimetres: f64) -> f64 {
    PI * millimetres * millimetres / 4e6
}

/// x, y and area.
type Fibres = Vec<[f64; 3]>;

struct Meshed {
    keys: String,
    concrete: Fibres,
    /// A ring may stand in either of two positions.
    bars: Vec<Fibres>,
    outline: Vec<[f64; 2]>,
}

fn round(random: &mut Random) -> Meshed {
    let (radius, count) = (random.between(0.3, 1.0), random.0.u32(6..20));
    let polar = |radius: f64, turn: f64| [radius * libm::sin(TAU * turn), -radius * libm::cos(TAU * turn)];
    let fibres = (0..150).flat_map(|ring| (0..360).map(move |sector| (f64::from(ring) + 0.5, f64::from(sector))));
    let concrete = fibres.map(|(ring, sector)| {
        let [x, y] = polar(radius * ring / 150.0, sector / 360.0);
        [x, y, TAU * ring * radius * radius / (150.0 * 150.0 * 360.0)]
    });
    let ring = |shift: f64| {
        let spots = (0..count).map(|each| polar(radius - 0.06, (f64::from(each) + shift) / f64::from(count)));
        spots.map(|[x, y]| [x, y, bar(20.0)]).collect()
    };
    Meshed {
        keys: format!("diametro = '{} m'\nelemento = 'pilar'\narmado.perimetral = '{count}Ø20'\n", 2.0 * radius),
        concrete: concrete.collect(),
        bars: vec![ring(0.0), ring(0.5)],
        outline: (0..3600).map(|step| polar(radius, f64::from(step) / 3600.0)).collect(),
    }
}

fn straight(random: &mut Random, is_tee: bool) -> Meshed {
    let (b, h, counts) = (random.between(0.4, 1.5), random.between(0.4, 2.0), [(); 2].map(|()| random.0.u32(2..7)));
    let (wide, thick) = (if is_tee { b * random.between(1.2, 4.0) } else { b }, h * random.between(0.25, 0.45));
    let blocks = [[b, 0.0, h - thick], [wide, h - thick, h]];
    let area = |[width, from, to]: [f64; 3]| width * (to - from);
    let centroid = blocks.map(|block| area(block) * (block[1] + block[2]) / 2.0).iter().sum::<f64>()
        / blocks.map(area).iter().sum::<f64>();
    let shares = || (0..200).map(|step| (f64::from(step) + 0.5) / 200.0);
    let concrete = blocks.into_iter().flat_map(|block @ [width, from, to]| {
        shares().flat_map(move |across| {
            shares().map(move |up| [(across - 0.5) * width, from + up * (to - from) - centroid, area(block) / 4e4])
        })
    });
    let layer = |count: u32, width: f64, level: f64, diameter: f64| {
        let across = move |each: u32| (f64::from(each) / f64::from(count - 1) - 0.5) * (width - 0.12);
        (0..count).map(move |each| [across(each), level - centroid, bar(diameter)])
    };
    let flange = if is_tee { format!("ala = {{ ancho = '{wide} m', canto = '{thick} m' }}\n") } else { String::new() };
    let bars = format!("armado = {{ inferior = '{}Ø25', superior = '{}Ø16' }}", counts[0], counts[1]);
    let corners = |[width, from, to]: [f64; 3]| {
        [[-0.5, from], [0.5, from], [-0.5, to], [0.5, to]].map(|[side, level]| [side * width, level - centroid])
    };
    Meshed {
        keys: format!("ancho = '{b} m'\ncanto = '{h} m'\nelemento = 'viga'\n{flange}{bars}\n"),
        concrete: concrete.collect(),
        bars: vec![layer(counts[0], b, 0.06, 25.0).chain(layer(counts[1], wide, h - 0.06, 16.0)).collect()],
        outline: blocks.into_iter().flat_map(corners).collect(),
    }
}

#[test]
fn the_plane_of_failure_of_a_random_section_carries_its_forces_on_a_fine_mesh() {
    let mut random = Random::seeded(17);
    let section = |number: usize| {
        let mut meshed =
            if number.is_multiple_of(3) { round(&mut random) } else { straight(&mut random, number % 3 == 1) };
        // Each force is of any size, and often absent.
        let forces = [(); 3].map(|()| {
            let size = libm::pow(10.0, random.between(0.0, 4.0)) * random.between(-1.0, 1.0);
            if random.0.u8(0..5) == 0 { 0.0 } else { size }
        });
        meshed.keys += &case(if forces == [0.0; 3] { [-1.0, 0.0, 0.0] } else { forces });
        meshed
    };
    let sections: Vec<_> = (0..150).map(section).collect();
    let parts = sections.iter().enumerate().map(|(number, one)| format!("[seccion.s.zona.z{number}]\n{}", one.keys));
    let results = Results::of(&project(&parts.collect::<String>()));
    for (number, meshed) in sections.iter().enumerate() {
        let get = |name: &str| results.find(&format!("seccion.s.z{number}.{name}")).unwrap_or(0.0);
        let [centre, by_x, by_y] =
            ["deformacion", "curvatura_x", "curvatura_y"].map(|name| get(&format!("prueba.rotura.{name}")));
        let strain = |x: f64, y: f64| centre + by_x * x + by_y * y;
        let sums = |fibres: &Fibres, stress: &dyn Fn(f64) -> f64| {
            fibres.iter().fold([0.0; 3], |[axial, about_x, about_y], [x, y, area]| {
                let force = area * stress(strain(*x, *y));
                [axial + force, about_x + force * y, about_y + force * x]
            })
        };
        let concrete = sums(&meshed.concrete, &|strain| {
            let share = (strain / 0.002).clamp(0.0, 1.0);
            FCD * share * (2.0 - share)
        });
        let edge = || meshed.outline.iter().map(|[x, y]| strain(*x, *y));
        let (most, least) = (edge().fold(f64::MIN, f64::max), edge().fold(f64::MAX, f64::min));
        let trial = ["axil", "momento_x", "momento_y"].map(|name| get(&format!("c.flexion.{name}")));
        let ultimate = trial.map(|force| force / get("c.flexion.aprovechamiento"));
        let size = concrete[0] + ultimate.iter().map(|force| force.abs()).sum::<f64>();
        let agrees = |bars: &Fibres| {
            let steel = sums(bars, &|strain| (2e8 * strain).clamp(-FYD, FYD));
            let stretched = bars.iter().map(|[x, y, _]| -strain(*x, *y)).fold(f64::MIN, f64::max);
            let failure = (most / 0.0035).max(stretched / 0.01).max((most - 3.0 / 7.0 * (most - least)) / 0.002);
            (failure - 1.0).abs() < 1e-4 && (0..3).all(|i| (concrete[i] + steel[i] - ultimate[i]).abs() < 2e-3 * size)
        };
        assert!(meshed.bars.iter().any(agrees), "{}", meshed.keys);
    }
}

const SQUARE: &str = "ancho = '0.5 m'\ncanto = '0.5 m'\nelemento = 'pilar'\n\
    armado = { inferior = '4Ø20', superior = '4Ø20', lateral = '2Ø20' }\n";

#[test]
fn a_square_is_indifferent_to_its_axes_and_twice_the_forces_use_twice_as_much() {
    let share = |forces| value(&(SQUARE.to_owned() + &case(forces)), "c.flexion.aprovechamiento");
    let usual = share([900.0, 210.0, 80.0]);
    assert_close(share([900.0, 80.0, -210.0]), usual, 1e-7);
    assert_close(share([1800.0, 420.0, 160.0]), 2.0 * usual, 1e-7);
    assert_close(share([-700.0, 0.0, 0.0]), 700.0 / (12.0 * bar(20.0) * FYD), 1e-7);
}

#[test]
fn one_yielding_layer_has_its_closed_form_under_a_flange_too() {
    let pull = 6.0 * bar(25.0) * FYD;
    let depth = pull / (17.0 / 21.0 * 0.5 * FCD);
    let rest = format!("canto = '0.6 m'\narmado.inferior = '6Ø25'\n{}", case([0.0, 100.0, 0.0]));
    for shape in ["ancho = '0.5 m'", "ancho = '0.4 m'\nala = { ancho = '0.5 m', canto = '0.2 m' }"] {
        let moment = value(&format!("{shape}\n{rest}"), "c.flexion.momento_x_ultimo");
        assert_close(moment, pull * (0.54 - 99.0 / 238.0 * depth), 1e-7);
    }
}

#[test]
fn a_cracked_slab_has_the_classical_stress() {
    let results = Results::of(&project(
        "ancho = '1 m'\ncanto = '0.4 m'\nelemento = 'losa'\narmado.inferior = 'Ø16 a 12.5 cm'\n\
        combinacion.c = { tipo_combinacion = 'casi_permanente', momento_x = '110 kN·m' }",
    ));
    let (steel, ratio) = (8.0 * bar(16.0), 2e8 / (22e6 * libm::pow(3.8, 0.3)));
    let depth = ratio * steel * ((1.0 + 2.0 * 0.34 / (ratio * steel)).sqrt() - 1.0);
    assert_close(results.value("seccion.s.c.sigma_s"), 110.0 / (steel * (0.34 - depth / 3.0)), 1e-6);
}

#[test]
fn a_heavy_axial_force_must_say_whether_it_may_buckle() {
    let bare = |axial| project(&format!("ancho = '0.3 m'\ncanto = '0.3 m'\n{}", case([axial, 0.0, 0.0])));
    check(&bare(1300.0)).refused_with(&["elemento", "longitud_pandeo"]);
    assert_eq!(Results::of(&bare(100.0)).find("seccion.s.esbeltez_x"), None);
}

#[test]
fn a_slender_column_fails_where_a_short_one_holds() {
    let holds = |length: &str| {
        let keys = format!("{SQUARE}longitud_pandeo = '{length}'\n{}", case([3500.0, 150.0, 0.0]));
        Results::of(&project(&keys)).holds("seccion.s.c.flexion")
    };
    assert_eq!([holds("2 m"), holds("14 m")], [Some(true), Some(false)]);
}

#[test]
fn a_hopeless_section_fails_in_plain_numbers() {
    let forces =
        "combinacion.c = { axil = '-9000 kN', momento_x = '9000 kN·m', cortante_y = '9000 kN', torsor = '900 kN·m' }";
    let scratch = Scratch::with("s.toml", project(&format!("ancho = '0.3 m'\ncanto = '0.3 m'\n{forces}")));
    assert_eq!(scratch.run(&["build", "s.toml"]).status, 1);
    let text = pdf_text(&scratch.path("out/s.pdf"));
    assert!(text.contains("NO CUMPLE") && !text.contains("NaN"), "{text}");
}

#[test]
fn what_cannot_be_built_or_solved_is_refused() {
    let beam = "ancho = '0.3 m'\ncanto = '0.5 m'\n";
    for (keys, words) in [
        (format!("{beam}armado.inferior = '12Ø25'"), "se montan"),
        (format!("{beam}armado.perimetral = '8Ø25'"), "circular"),
        (format!("{beam}ala = {{ ancho = '1 m', canto = '0.3 m' }}"), "medio canto"),
        (format!("{beam}longitud_pandeo = '30 m'"), "esbeltez"),
        (format!("{beam}elemento = 'losa'\ncombinacion.t.torsor = '5 kN·m'"), "losa"),
        (format!("{beam}combinacion_ultima.u.axil = '5 kN'"), "combinacion"),
        ("diametro = '1 m'\narmado.perimetral = '4Ø25'".to_owned(), "al menos 6"),
    ] {
        check(&project(&format!("{keys}\n{}", case([50.0, 20.0, 0.0])))).refused_with(&[words]);
    }
}
