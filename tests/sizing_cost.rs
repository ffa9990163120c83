//! `anejo size` for the least cost, against costs worked here and exhaustive searches with `anejo check`'s own results.

use crate::sizing::{FOOTING, WALL_SIZES, bounds, grid, passing, sized, with};
use crate::support::{Random, Results, Scratch, WALL, assert_close, check, files_under, pdf_text, repository};

const BY_COST: &str = "dimensionado.objetivo = 'coste'\n";
const KILOGRAM: f64 = 9.80665e-3;

fn printed(project: &str) -> String {
    let run = Scratch::with("p.toml", project).run(&["size", "p.toml", "-o", "n.toml"]);
    assert_eq!(run.status, 0, "{run:#?}");
    run.stdout
}

/// The two figures of a row, and its remark.
#[track_caller]
fn row<'a>(printed: &'a str, name: &str) -> ([f64; 2], &'a str) {
    let line = printed.lines().find_map(|line| line.trim().strip_prefix(name));
    let mut cells = line
        .unwrap_or_else(|| panic!("{name} in {printed}"))
        .split("  ")
        .map(str::trim)
        .filter(|cell| !cell.is_empty());
    let mut figure = || cells.next().unwrap().split_whitespace().next().unwrap().replace(',', ".").parse().unwrap();
    ([figure(), figure()], cells.next().unwrap_or_default())
}

fn starter(kind: &str) -> String {
    let scratch = Scratch::new();
    scratch.run(&["init", kind, "p.toml"]);
    scratch.text("p.toml")
}

#[test]
fn a_wall_costs_what_its_quantities_come_to_by_hand() {
    let keys = "tierras_puntera = '0,5 m'\ntalud = '5°'\narmado.alzado = 'Ø16 a 20'
        dimensionado.fijas = ['puntera', 'talon', 'canto_zapata', 'espesor']
        dimensionado.precios = { hormigon = '100 €/m3', acero = '2000 EUR/t', encofrado = '30 €/m²', excavacion = '8,5 €/m3' }";
    let project = format!("{WALL}{BY_COST}{keys}");
    let (shown, steel) = (printed(&project), Results::of(&project).value("muro.m.medicion.acero") / KILOGRAM);
    // The base is 3,20 m, and the slope rises 0,20997 m over the heel.
    let by_hand = [
        ("· hormigón", 100.0 * (0.3 * 3.0 + 3.2 * 0.4), "a 100 €/m³"),
        ("· acero", 2.0 * steel, "a 2 €/kg"),
        ("· encofrado", 30.0 * 2.0 * 3.4, "a 30 €/m²"),
        ("· limpieza", 85.0 * 0.32, "a 85 €/m³ (por defecto, orientativo)"),
        ("· excavación", 8.5 * 3.2 * (0.5 + 0.4 + 0.1), "a 8,50 €/m³"),
        ("· relleno", 12.0 * (0.25 + 2.4 * 3.0 + 2.4 * 0.20997 / 2.0), "a 12 €/m³ (por defecto, orientativo)"),
    ];
    for (name, euros, price) in by_hand {
        assert_close(row(&shown, name).0[0], euros, 0.005);
        assert_eq!(row(&shown, name).1, price);
    }
    let ([before, after], _) = row(&shown, "coste");
    assert_close(before, by_hand.iter().map(|(_, euros, _)| euros).sum(), 0.005);
    assert!(after < before, "the stem's bars are chosen again: {shown}");
}

/// At the default prices but for steel, with no soil on the toe.
fn wall_cost(results: &Results, steel_price: f64) -> f64 {
    let of = |name: &str| results.value(&format!("muro.m.{name}"));
    let (footing, heel) = (of("medicion.hormigon_zapata"), of("talon"));
    115.0 * (of("medicion.hormigon_alzado") + footing)
        + steel_price * of("medicion.acero") / KILOGRAM
        + 32.0 * of("medicion.encofrado")
        + 85.0 * of("medicion.limpieza")
        + 10.0 * (footing + 0.1 * of("base"))
        + 12.0 * heel * (of("altura") + heel * libm::tan(of("talud")) / 2.0)
}

#[test]
fn a_wall_costs_as_little_as_an_exhaustive_search_finds() {
    let mut random = Random::seeded(34);
    let sites = [
        "talud = '12°'\nempuje = 'coulomb'\n",
        "altura_agua = '1,2 m'\ntacon.canto = '0,5 m'\nsismo.horizontal = 0.1\n",
        "armado_escalonado = true\n",
        "",
    ];
    // `ANEJO_SIZING_ROUNDS` makes this a longer campaign, on wider ranges.
    let rounds = std::env::var("ANEJO_SIZING_ROUNDS").ok().and_then(|rounds| rounds.parse().ok());
    let counts = if rounds.is_some() { [10, 12, 5, 4] } else { [4, 6, 3, 3] };
    for site in sites.iter().cycle().take(rounds.unwrap_or(3)) {
        let [height, allowable, steel] = [(2.5, 6.5), (130.0, 260.0), (1.0, 3.0)].map(|(a, b)| random.between(a, b));
        let wall = WALL.replace("\"3 m\"", &format!("'{height} m'")).replace("250 kPa", &format!("{allowable} kPa"));
        let project = format!("{wall}{site}{BY_COST}dimensionado.precios.acero = '{steel} €/kg'\n");
        let free = Results::of(&sized(&project));
        // A box that holds the free optimum off its centre.
        let least: Vec<_> = (0..4)
            .map(|axis| {
                let shift = 0.05 * f64::from(random.0.u32(..counts[axis]));
                (free.value(&format!("muro.m.{}", WALL_SIZES[axis])) - shift).max([0.0, 0.0, 0.2, 0.15][axis])
            })
            .collect();
        let cost = |sizes: Vec<f64>| Some((wall_cost(&passing(&with(&project, &WALL_SIZES, &sizes))?, steel), sizes));
        let all: Vec<_> = grid(&least, &counts).into_iter().filter_map(cost).collect();
        let cheapest = |counts: &dyn Fn(&[f64]) -> bool| {
            all.iter().filter(|(_, sizes)| counts(sizes)).map(|(cost, _)| *cost).fold(f64::MAX, f64::min)
        };
        let is_buildable = |sizes: &[f64]| {
            let [toe, heel, footing, stem] = [0, 1, 2, 3].map(|axis| sizes[axis]);
            let least = [0.2, 0.2, stem.max(0.3).max(toe.max(heel) / 15.0), (height / 12.0).max(0.25)];
            [toe, heel, footing, stem].iter().zip(least).all(|(size, least)| *size > least - 1e-9)
        };
        let bounded = Results::of(&sized(&(project.clone() + &bounds(&WALL_SIZES, &least, &counts))));
        assert_close(wall_cost(&bounded, steel), cheapest(&|_| true), 1e-6);
        assert_close(wall_cost(&free, steel), cheapest(&is_buildable), 1e-6);
    }
}

#[test]
fn a_wall_that_overall_slip_decides_costs_as_little_as_an_exhaustive_search_finds() {
    let project = format!("{WALL}{BY_COST}estabilidad_global = true\ncoeficiente_exigido.estabilidad_global = 2.2\n");
    let free = Results::of(&sized(&project));
    assert!(free.0["comprobaciones"]["muro.m.estabilidad_global"]["aprovechamiento"].as_f64().unwrap() > 0.98);
    let (counts, near) = ([2, 5, 3, 1], |axis: usize| free.value(&format!("muro.m.{}", WALL_SIZES[axis])));
    let least = [near(0), (near(1) - 0.1).max(0.2), (near(2) - 0.05).max(0.3), near(3)];
    let costs = grid(&least, &counts).into_iter().filter_map(|sizes| passing(&with(&project, &WALL_SIZES, &sizes)));
    assert_close(wall_cost(&free, 1.5), costs.map(|results| wall_cost(&results, 1.5)).fold(f64::MAX, f64::min), 1e-6);
}

#[test]
fn a_wall_is_buildable_unless_the_project_bounds_it_otherwise() {
    let low = WALL.replace("\"3 m\"", "'1 m'") + BY_COST;
    let sizes = |keys: &str| {
        let results = Results::of(&sized(&format!("{low}{keys}")));
        WALL_SIZES.map(|key| results.value(&format!("muro.m.{key}")))
    };
    assert!(matches!(sizes(""), [toe, heel, 0.3, 0.25] if toe.min(heel) >= 0.2));
    let thinner =
        "dimensionado.minimo = { puntera = '0 m', canto_zapata = '0,25 m' }\ndimensionado.maximo.espesor = '0,22 m'";
    assert!(matches!(sizes(thinner), [0.0, _, 0.25, 0.2]));
    let thick = "dimensionado.minimo.espesor = '0,5 m'\n";
    assert_eq!(sizes(thick)[2], 0.5);
    assert_eq!(sizes(&format!("{thick}dimensionado.maximo.canto_zapata = '0,35 m'"))[2], 0.35);
    assert_eq!(sizes(&format!("{thick}dimensionado.fijas = ['canto_zapata']"))[2], 0.4);
}

#[test]
fn a_footing_costs_as_little_as_an_exhaustive_search_finds() {
    let project = format!("{FOOTING}{BY_COST}hormigon = 'HA-25/F/20/XC2'\nsoporte.diametro = '0,6 m'\n");
    let cost = |results: &Results| {
        let of = |name: &str| results.value(&format!("cimentacion.c.{name}"));
        let (plan, around) = (of("ancho") * of("largo"), 2.0 * (of("ancho") + of("largo")));
        plan * (115.0 * 0.8 + 85.0 * 0.1 + 10.0 * 1.6 + 12.0 * 0.7)
            + 32.0 * around * 0.8
            + 1.5 * of("medicion.acero") / KILOGRAM
    };
    let (keys, found) = (["ancho", "largo"], Results::of(&sized(&project)));
    let least = keys.map(|key| found.value(&format!("cimentacion.c.{key}")) - 0.3);
    let shapely = grid(&least, &[12, 12])
        .into_iter()
        .filter(|sizes| sizes[0].max(sizes[1]) < 2.0 * sizes[0].min(sizes[1]) + 1e-9);
    let costs = shapely.filter_map(|sizes| passing(&with(&project, &keys, &sizes))).map(|results| cost(&results));
    assert_close(cost(&found), costs.fold(f64::MAX, f64::min), 1e-6);
    assert_close(row(&printed(&project), "coste").0[1], cost(&found), 0.5);
}

#[test]
fn a_footing_keeps_its_proportions_unless_the_project_bounds_a_side() {
    let (folder, scratch) = (repository("tests/reference/tempelhof"), Scratch::new());
    for table in files_under(&folder, ".csv") {
        scratch.write(table.file_name().unwrap().to_str().unwrap(), std::fs::read(&table).unwrap());
    }
    let project = std::fs::read_to_string(folder.join("cimentacion.toml")).unwrap();
    let sides = |keys: &str| {
        scratch.write("p.toml", project.replace("terreno_firme", &format!("{BY_COST}{keys}terreno_firme")));
        assert_eq!(scratch.run(&["size", "p.toml", "-o", "n.toml", "--force"]).status, 0);
        let results = Results::at(&scratch.path("n.toml"));
        let own = |footing: &str, key: &str| results.find(&format!("cimentacion.estribos.{footing}.{key}"));
        ["z1", "z2"].map(|footing| ["ancho", "largo"].map(|key| own(footing, key).unwrap_or(28.5)))
    };
    // Their abutments are 24 m long.
    assert!(sides("").iter().all(|[width, length]| (24.0..=24.0 + width + 1e-9).contains(length)));
    let bounded = sides("dimensionado.minimo.largo = '45 m'\ndimensionado.maximo.largo = '45 m'\n");
    assert!(bounded.iter().all(|[width, length]| *length > 24.0 + width));
}

fn gravity(keys: &str) -> String {
    format!(
        "formato = 1\nterreno.t = {{ peso_especifico = '20 kN/m3', rozamiento = '36°', cohesion = '10 kPa' }}
        [muro_gravedad.m]\nterreno = 't'\nsobrecarga = '10 kPa'\nestabilidad_global = false\n{BY_COST}{keys}"
    )
}

#[test]
fn a_concrete_gravity_wall_costs_as_little_as_an_exhaustive_search_finds() {
    let project = gravity(
        "tipo = 'hormigon'\naltura = '3 m'\nespesor_coronacion = '0,5 m'\nrozamiento_base = '36°'\ntierras_puntera = '0,4 m'
espesor = '1,5 m'\npuntera = '0,3 m'\ntalon = '0,2 m'\ncanto_zapata = '0,6 m'\n",
    );
    let keys = ["espesor", "puntera", "talon", "canto_zapata"];
    let cost = |&[a, toe, heel, z]: &[f64; 4]| {
        let (base, face) = (toe + a + heel, (9.0 + (a - 0.5).powi(2)).sqrt());
        95.0 * (1.5 * (a + 0.5) + base * z)
            + 32.0 * (3.0 + face + 2.0 * z)
            + base * (85.0 * 0.1 + 10.0 * (z + 0.5))
            + 12.0 * (0.4 * toe + 3.0 * heel)
    };
    let (least, counts) = ([1.3, 0.1, 0.0, 0.4], [8, 4, 4, 3]);
    let mut points: Vec<[f64; 4]> = grid(&least, &counts).into_iter().map(|sizes| sizes.try_into().unwrap()).collect();
    points.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
    let best = points.iter().find(|sizes| passing(&with(&project, &keys, *sizes)).is_some()).unwrap();
    let ([before, after], _) = row(&printed(&(project + &bounds(&keys, &least, &counts))), "coste");
    assert_close(before, cost(&[1.5, 0.3, 0.2, 0.6]), 0.005);
    assert_close(after, cost(best), 0.005);
}

#[test]
fn each_fabric_has_its_own_price() {
    let courses = "hiladas = ['2,5 m', '2 m', '1,5 m']\ncara_inclinada = 'trasdos'\ntierras_puntera = '0,8 m'\n";
    let gabions = printed(&gravity(&format!("tipo = 'gaviones'\n{courses}dimensionado.precios.gaviones = '80 €/m3'")));
    assert_eq!(row(&gabions, "· gaviones").0, row(&gabions, "volumen").0.map(|volume| 80.0 * volume));
    assert_eq!([row(&gabions, "· gaviones").0[0], row(&gabions, "· relleno").0[0]], [480.0, 12.0 * 1.5]);
    assert!(row(&gabions, "coste").0[1] < row(&gabions, "coste").0[0]);
    let masonry = printed(&gravity(&format!("tipo = 'mamposteria'\n{courses}")));
    assert_eq!(row(&masonry, "· mampostería").0[0], 160.0 * 6.0);

    let project = starter("muro_gravedad") + "dimensionado.fijas = ['espesor', 'puntera', 'talon', 'canto_zapata']";
    let (shown, results) = (printed(&project), Results::of(&project));
    let of = |name: &str| results.value(&format!("muro_gravedad.m1.medicion.{name}"));
    assert_close(row(&shown, "· escollera").0[0], 55.0 * (of("cuerpo") + of("cimiento")), 0.005);
    assert_close(row(&shown, "· horm. en masa").0[0], 95.0 * of("hormigon"), 0.005);
}

#[test]
fn piles_cost_as_little_as_any_length_that_holds() {
    let project = starter("pilotes").replace("1,00 m", "1,20 m");
    let cost = |results: Results| {
        let of = |name: &str| results.value(&format!("pilotes.p1.medicion.{name}"));
        let plan = of("hormigon") / 1.6;
        144.0 * of("pilotes")
            + 115.0 * (of("hormigon") + of("hormigon_pilotes"))
            + 1.5 * (of("acero") + of("acero_pilotes")) / KILOGRAM
            + 32.0 * of("encofrado")
            + 85.0 * of("limpieza")
            + plan * (10.0 * 2.1 + 12.0 * 0.4)
    };
    let lengths = (8..=32).filter_map(|step| passing(&with(&project, &["longitud"], &[f64::from(step) / 2.0])));
    let shown = printed(&project);
    assert_close(row(&shown, "coste").0[0], cost(Results::of(&project)), 0.5);
    assert_close(row(&shown, "coste").0[1], lengths.map(cost).fold(f64::MAX, f64::min), 0.5);
    assert!(row(&shown, "· perforación").1.starts_with("a 144 €/m "));
}

#[test]
fn starters_are_sized_by_cost_with_no_reservation() {
    for kind in ["muro", "muro_gravedad", "cimentacion", "pilotes"] {
        let scratch = Scratch::with("p.toml", starter(kind));
        let run = scratch.run(&["size", "p.toml", "-o", "n.toml", "--strict"]);
        let ([before, after], _) = row(&run.stdout, "coste");
        assert!(run.status == 0 && after < before && run.stderr.contains("orientativos"), "{run:#?}");
        assert_eq!(Results::at(&scratch.path("n.toml")).reservations(), [] as [&str; 0]);
    }
}

#[test]
fn the_objective_and_the_prices_stay_out_of_the_annex() {
    let annex = |keys: &str| {
        let scratch = Scratch::with("p.toml", format!("{WALL}{keys}[muro.m.seccion.a]\n{keys}"));
        assert_eq!(scratch.run(&["build", "p.toml"]).status, 0);
        pdf_text(&scratch.path("out/p.pdf")).to_lowercase()
    };
    let text = annex(&format!("{BY_COST}dimensionado.precios.acero = '2 €/kg'\n"));
    assert!(
        text.contains("deslizamiento")
            && ["precio", "€", "coste", "al dimensionar"].iter().all(|word| !text.contains(word))
    );
}

#[test]
fn prices_alone_are_reported_and_change_no_size() {
    let project = format!("{WALL}dimensionado.fijas = ['puntera', 'canto_zapata']\n");
    let [plain, priced] =
        ["", "dimensionado.precios.acero = '9 €/kg'"].map(|keys| printed(&format!("{project}{keys}")));
    let rest: Vec<_> = priced.lines().filter(|line| !line.contains('€')).collect();
    assert!(priced.contains("a 9 €/kg") && rest == plain.lines().collect::<Vec<_>>(), "{priced}");
}

#[test]
fn a_wrong_price_is_refused_with_its_line() {
    for (price, words) in [
        ("acero = '1,5 €/m3'", "€/kg"),
        ("hormigon = '115'", "€/m³"),
        ("hormigon = 115", "115 €/m3"),
        ("hormigon = '0 €/m3'", "debe estar entre 1 €/m³"),
        ("relleno = '-3 €/m3'", "no es verosímil"),
        ("acero = '1.250 €/t'", "1250 o 1,250"),
        ("escollera = '50 €/m3'", "clave desconocida"),
    ] {
        check(&format!("{WALL}dimensionado.precios.{price}")).refused_with(&["p.toml:15", words]);
    }
}

#[test]
fn what_prevents_a_solution_is_named() {
    let limits =
        "dimensionado.maximo = { talon = '0,5 m', puntera = '1 m', canto_zapata = '0,5 m', espesor = '0,4 m' }";
    let run = Scratch::with("p.toml", format!("{WALL}{BY_COST}{limits}")).run(&["size", "p.toml", "-o", "n.toml"]);
    assert!(run.status == 1 && run.stdout.contains("Deslizamiento"), "{run:#?}");
}
