//! `anejo size`, against exhaustive searches made with `anejo check`'s own results.

use crate::support::{
    Random, Results, Scratch, WALL, assert_close, assert_shown, example, files_under, outcome, repository,
};

pub const WALL_SIZES: [&str; 4] = ["puntera", "talon", "canto_zapata", "espesor"];

/// Sizes a project, which must come out passing, and returns its new text.
#[track_caller]
pub fn sized(project: &str) -> String {
    let scratch = Scratch::with("p.toml", project);
    let run = scratch.run(&["size", "p.toml", "-o", "n.toml"]);
    assert_eq!(run.status, 0, "{run:#?}");
    scratch.text("n.toml")
}

/// The project with other values for these keys, each of which it gives once.
pub fn with(project: &str, keys: &[&str], metres: &[f64]) -> String {
    let lines = project.lines().map(|line| match keys.iter().position(|key| line.starts_with(&format!("{key} "))) {
        Some(key) => format!("{} = '{:.2} m'\n", keys[key], metres[key]),
        None => format!("{line}\n"),
    });
    lines.collect()
}

/// `None` if the project is refused or fails.
pub fn passing(project: &str) -> Option<Results> {
    let loaded = anejo::Project::load(Scratch::with("p.toml", project).path("p.toml")).ok()?;
    loaded.holds().then(|| Results(serde_json::from_str(&loaded.results_json()).unwrap()))
}

fn concrete(results: &Results) -> f64 {
    results.value("muro.m.medicion.hormigon_alzado") + results.value("muro.m.medicion.hormigon_zapata")
}

/// Every point of a grid that starts at `least` and has so many 5 cm steps on each axis.
pub fn grid(least: &[f64], counts: &[u32]) -> Vec<Vec<f64>> {
    least.iter().zip(counts).fold(vec![Vec::new()], |points, (least, count)| {
        let longer = |point: &Vec<f64>, step: u32| [&point[..], &[least + 0.05 * f64::from(step)]].concat();
        points.iter().flat_map(|point| (0..*count).map(move |step| longer(point, step))).collect()
    })
}

pub fn bounds(keys: &[&str], least: &[f64], counts: &[u32]) -> String {
    let lines = keys.iter().zip(least).zip(counts).map(|((key, least), count)| {
        let most = least + 0.05 * f64::from(count - 1);
        format!("dimensionado.minimo.{key} = '{least:.2} m'\ndimensionado.maximo.{key} = '{most:.2} m'\n")
    });
    lines.collect()
}

#[test]
fn a_wall_has_as_little_concrete_as_an_exhaustive_search_finds() {
    let mut random = Random::seeded(21);
    let sites = [
        "",
        "talud = '12°'\nempuje = 'coulomb'\n",
        "altura_agua = '1,2 m'\ntacon.canto = '0,5 m'\nsismo.horizontal = 0.1\n",
    ];
    // `ANEJO_SIZING_ROUNDS` makes this a longer campaign, on wider ranges.
    let rounds = std::env::var("ANEJO_SIZING_ROUNDS").ok().and_then(|rounds| rounds.parse().ok());
    let counts = if rounds.is_some() { [20, 24, 5, 3] } else { [6, 9, 3, 2] };
    for site in sites.iter().cycle().take(rounds.unwrap_or(3)) {
        let (height, allowable) = (random.between(2.5, 6.5), random.between(130.0, 260.0));
        let project =
            WALL.replace("\"3 m\"", &format!("'{height} m'")).replace("250 kPa", &format!("{allowable} kPa")) + site;
        let free = Results::of(&sized(&project));
        // A box that holds the free optimum off its centre.
        let least: Vec<_> = (0..4)
            .map(|axis| {
                (free.value(&format!("muro.m.{}", WALL_SIZES[axis])) - 0.05 * f64::from(random.0.u32(..counts[axis])))
                    .max([0.0, 0.0, 0.2, 0.15][axis])
            })
            .collect();
        let mut points = grid(&least, &counts);
        let key = if site.contains("tacon") { 0.5 } else { 0.0 };
        let volume = |size: &Vec<f64>| (size[0] + size[1] + size[3]) * size[2] + size[3] * (height + key);
        points.sort_by(|a, b| volume(a).total_cmp(&volume(b)));
        let best = points.iter().find_map(|sizes| passing(&with(&project, &WALL_SIZES, sizes))).unwrap();
        let bounded = Results::of(&sized(&(project.clone() + &bounds(&WALL_SIZES, &least, &counts))));
        assert_close(concrete(&bounded), concrete(&best), 1e-9);
        assert_close(concrete(&free), concrete(&best), 1e-9);
    }
}

pub const FOOTING: &str = "formato = 1
terreno.arena = { peso_especifico = '19 kN/m3', rozamiento = '33°', modulo = '20 MPa' }
[cimentacion.c]
terreno = 'arena'
profundidad = '1,5 m'
canto = '0,8 m'
ancho = '4 m'
largo = '4 m'
apoyo.a = { posicion = [0, 0, 3], reaccion.g = { fz = '1500 kN', fx = '60 kN', fy = '90 kN' } }
";

#[test]
fn a_footing_has_as_little_concrete_as_an_exhaustive_search_finds() {
    let (keys, least, counts) = (["ancho", "largo"], [2.6, 1.4], [24, 24]);
    let mut points = grid(&least, &counts);
    points.sort_by(|a, b| (a[0] * a[1]).total_cmp(&(b[0] * b[1])));
    let best = points.iter().find(|sizes| passing(&with(FOOTING, &keys, sizes)).is_some()).unwrap();
    let found = Results::of(&sized(&format!("{FOOTING}{}", bounds(&keys, &least, &counts))));
    assert_close(found.value("cimentacion.c.ancho") * found.value("cimentacion.c.largo"), best[0] * best[1], 1e-9);
}

#[test]
fn footings_are_enlarged_until_they_settle_alike() {
    let parts = "[cimentacion.c.zapata.pesada]\n[cimentacion.c.zapata.ligera]\napoyo.a = { posicion = [0, 0, 3], reaccion.g.fz = '300 kN' }\n";
    let spread = |limit: &str| {
        Results::of(&sized(&format!("{FOOTING}{limit}{parts}"))).value("cimentacion.c.asiento_diferencial")
    };
    assert!(spread("") > 0.001);
    assert!(spread("asiento_diferencial_admisible = '0,5 mm'\n") <= 0.0005);
}

#[test]
fn oversized_footings_on_soundings_shrink_and_stay_under_their_abutments() {
    let (folder, scratch) = (repository("tests/reference/tempelhof"), Scratch::new());
    for table in files_under(&folder, ".csv") {
        scratch.write(table.file_name().unwrap().to_str().unwrap(), std::fs::read(&table).unwrap());
    }
    let run = scratch.run(&["size", folder.join("cimentacion.toml").to_str().unwrap(), "-o", "n.toml"]);
    assert!(run.status == 0 && run.stderr.contains("cópielos") && run.stderr.contains("revíselos"), "{run:#?}");
    let [before, after] = [folder.join("cimentacion.toml"), scratch.path("n.toml")].map(|path| Results::at(&path));
    for footing in ["cimentacion.estribos.z1", "cimentacion.estribos.z2"] {
        let id = |name: &str| format!("{footing}.{name}");
        assert!(after.value(&id("peso.zapata")) < 0.9 * before.value(&id("peso.zapata")));
        assert!(
            after.value(&id("largo"))
                >= before.value(&id("empuje.longitud")).min(before.value("cimentacion.estribos.largo"))
        );
    }
}

#[test]
fn the_ifema_walls_come_out_passing_and_lean() {
    let reference = std::fs::read_to_string(repository("tests/reference/ifema/muros.toml")).unwrap();
    let dropped =
        ["armado", "empuje_simplificado", "sobrecarga_estabiliza", "rozamiento_base", "factor_borde", "momento_"];
    let kept = reference.lines().filter(|line| !dropped.iter().any(|key| line.starts_with(key)));
    let project: String = kept.map(|line| format!("{line}\n")).collect();
    let text = sized(&project.replace("tierras_puntera", "dimensionado.fijas = ['talon']\ntierras_puntera"));

    let (chapter, walls) = text.split_once("[muro.t1.seccion.").unwrap();
    let walls: Vec<_> = walls.split("[muro.t1.seccion.").collect();
    assert_eq!(walls.len(), 9);
    for wall in walls {
        let (name, alone) = (wall.split_once(']').unwrap().0, format!("{chapter}[muro.t1.seccion.{wall}"));
        let results = passing(&alone).unwrap();
        for (key, least) in WALL_SIZES.into_iter().zip([0.0, 0.0, 0.2, 0.15]) {
            let id = format!("muro.t1.{name}.{key}");
            if key == "talon" && wall.contains("fijas") {
                assert_eq!(results.value(&id), Results::of(&project).value(&id));
            } else if results.value(&id) > least {
                assert!(passing(&with(&alone, &[key], &[results.value(&id) - 0.05])).is_none(), "{id}");
            }
        }
    }
}

#[test]
fn only_dimensions_and_given_bars_change_in_the_file() {
    let project = WALL
        .replace("talon = \"2,40 m\"", "# El talón\ntalon   =   \"400 cm\"   # de sobra")
        .replace("0,40 m", "0.90 m")
        + "armado.alzado = 'Ø6 a 30'\n\n[muro.m.seccion.a]  # hereda\n\n[muro.m.seccion.b]\naltura = '2 m'\ntalon = '3000 mm' # propio\n";
    for (saved, crlf) in [
        (project.clone().into_bytes(), false),
        (encoding_rs::WINDOWS_1252.encode(&project.replace('\n', "\r\n")).0.to_vec(), true),
    ] {
        let scratch = Scratch::with("p.toml", &saved);
        assert_eq!(scratch.run(&["size", "p.toml", "-o", "n.toml"]).status, 0);
        let bytes = scratch.read("n.toml");
        let text = if crlf { encoding_rs::WINDOWS_1252.decode(&bytes).0.into_owned() } else { scratch.text("n.toml") };
        assert_eq!(text.matches("\r\n").count(), if crlf { text.lines().count() } else { 0 });
        let mut rest = text.lines();
        for line in project.lines().filter(|line| !line.ends_with("propio")) {
            assert!(rest.any(|kept| kept == line), "{line} in {text}");
        }
        assert!(
            text.contains(" mm\" # propio") && text.contains(" cm\"") && text.matches("armado.alzado").count() == 3,
            "{text}"
        );
        assert_eq!((scratch.read("p.toml"), scratch.run(&["check", "n.toml"]).status), (saved, 0));
    }
}

#[test]
fn a_target_leaves_a_reserve_and_the_threads_change_nothing() {
    let project = format!("{WALL}dimensionado.aprovechamiento = 0.8");
    let (text, scratch) = (sized(&project), Scratch::with("p.toml", &project));
    let sliding = Results::of(&text).0["comprobaciones"]["muro.m.deslizamiento"]["aprovechamiento"].as_f64().unwrap();
    assert!((0.77..=0.8).contains(&sliding), "{sliding}");
    outcome(scratch.command(&["size", "p.toml", "-o", "n.toml"]).env("RAYON_NUM_THREADS", "1"));
    assert_eq!(scratch.text("n.toml"), text);
}

#[test]
fn overall_slip_can_decide_the_size() {
    let project = format!("{WALL}dimensionado.fijas = ['puntera', 'canto_zapata', 'espesor']\n");
    let heel = |text: &str| Results::of(text).value("muro.m.talon");
    let strict = sized(&format!("{project}estabilidad_global = true\ncoeficiente_exigido.estabilidad_global = 2.2"));
    assert!(heel(&strict) > heel(&sized(&project)));
    assert!(passing(&with(&strict, &["talon"], &[heel(&strict) - 0.05])).is_none());
}

#[test]
fn what_prevents_a_solution_is_named_and_nothing_is_written() {
    for (project, obstacle) in [
        (
            format!(
                "{WALL}dimensionado.maximo = {{ talon = '0,8 m', puntera = '2 m', canto_zapata = '0,5 m', espesor = '0,4 m' }}"
            ),
            "Deslizamiento",
        ),
        (WALL.replace("\"3 m\"", "'10 m'") + "dimensionado.fijas = ['espesor']", "Alzado"),
    ] {
        let scratch = Scratch::with("p.toml", project);
        let run = scratch.run(&["size", "p.toml", "-o", "n.toml"]);
        assert!(run.status == 1 && run.stdout.contains(obstacle) && !scratch.path("n.toml").exists(), "{run:#?}");
    }
}

#[test]
fn no_file_is_replaced_unasked() {
    let scratch = Scratch::with("p.toml", WALL);
    scratch.run(&["size", "p.toml", "-o", "p.toml"]).refused_with(&["ya existe", "--force"]);
    scratch.run(&["size", "p.toml"]).refused_with(&["falta", "--output"]);
    assert_eq!(scratch.text("p.toml"), WALL);
    assert_eq!(scratch.run(&["size", "p.toml", "-o", "p.toml", "--force"]).status, 0);
    assert_eq!(scratch.text("p.toml"), sized(WALL));
    scratch.write("t.toml", "formato = 1\ntexto.t.contenido = 'Nada.'");
    scratch.run(&["size", "t.toml", "-o", "n.toml"]).refused_with(&["no tiene muros"]);
}

#[test]
fn the_manual_shows_what_size_prints() {
    let scratch =
        Scratch::with("muro.toml", example("docs/project-file.md", "toml", 0) + &example("docs/sizing.md", "toml", 0));
    assert_shown("docs/sizing.md", &scratch, &["size", "muro.toml", "-o", "ajustado.toml"]);
}
