//! Spoils one value of a fixture at a time. The outcome must be a refusal or a sound annex.
//! `ANEJO_MUTATIONS=<count>` tries that many for each project, and `ANEJO_ONLY=word,word` only the paths that hold a word.

use std::path::Path;

use rayon::prelude::*;
use toml::{Table, Value};

use super::projects_under;
use crate::Project;
use crate::annex::{Edition, compose};
use crate::chapters::KINDS;
use crate::input::Files;
use crate::results::{bc3, listing};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mutation {
    Dropped,
    /// The number is multiplied by this, and keeps its unit.
    Scaled(f64),
    OtherType(usize),
}

const FACTORS: [f64; 11] = [0.0, -1.0, 1e-300, 1e-3, 0.1, 10.0, 1e3, 1e300, f64::NAN, f64::INFINITY, f64::NEG_INFINITY];

/// What no fixture has: a table of sections, an AGS file, a line load and an appendix.
const WITH_FILES: &str = "formato = 1
terreno.t = { peso_especifico = '20 kN/m3', rozamiento = '33°', cohesion = '5 kPa' }
apendice.a = { archivo = 'a.pdf', paginas = '1', original = true }
reconocimiento.r.sondeo.s = { ensayo = 'SPT', golpes = { archivo = 'a.ags', punto = 'S1' }, estratos = [{ terreno = 't' }] }
[muro_gravedad.g]
tipo = 'gaviones'
terreno = 't'
tension_admisible = '200 kPa'
estabilidad_global = false
hiladas = ['2 m', '1 m']
secciones = { archivo = 'a.csv', columnas = { sobrecarga = 'q' } }
[talud.t]
terreno = 't'
perfil = [[-20, 5], [0, 5], [15, 0], [40, 0]]
circulo = { centro = [10, 15], radio = '17 m' }
cargas_lineales = [{ valor = '20 kN/m', horizontal = '5 kN/m', x = -1 }]
";
const FILES: [(&str, &str); 3] = [
    ("a.csv", "pk;q (kPa)\n0+100;10"),
    ("a.ags", "GROUP,ISPT\nHEADING,LOCA_ID,ISPT_TOP,ISPT_NVAL\nDATA,S1,1.50,12"),
    (
        "a.pdf",
        "%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n2 0 obj <</Type/Pages/Kids[3 0 R]>> endobj\n\
         3 0 obj <</Type/Page/MediaBox[0 0 99 99]>> endobj\ntrailer <</Root 1 0 R>>\n%%EOF",
    ),
];

/// Every fixture and starter, and the projects that read other programs' files, by name.
fn projects() -> Vec<(String, Files)> {
    let (root, folders) =
        (Path::new(env!("CARGO_MANIFEST_DIR")), ["fixtures", "src/chapters", "tests/projects/exportados"]);
    let paths = folders.into_iter().flat_map(|folder| projects_under(&root.join(folder)));
    let with_files =
        FILES.iter().fold(Files::in_memory(WITH_FILES), |files, (name, text)| files.with_file(name, text.as_bytes()));
    let on_disk = paths.map(|path| (path.display().to_string(), Files::open(&path).unwrap()));
    on_disk.chain([("with files".to_owned(), with_files)]).collect()
}

#[test]
fn every_kind_of_chapter_is_spoilt() {
    let tables: Vec<Table> = projects().iter().map(|(_, files)| files.sources[0].text.parse().unwrap()).collect();
    for kind in KINDS {
        assert!(tables.iter().any(|table| table.contains_key(kind.key.name)), "{}", kind.key.name);
    }
    Project::from_files(projects().pop().unwrap().1).unwrap();
}

/// The keys or positions that lead to every value, tables and lists too.
fn paths(value: &Value) -> Vec<Vec<String>> {
    let children: Vec<(String, &Value)> = match value {
        Value::Table(table) => table.iter().map(|(key, child)| (key.clone(), child)).collect(),
        Value::Array(items) => {
            items.iter().enumerate().map(|(position, child)| (position.to_string(), child)).collect()
        }
        _ => Vec::new(),
    };
    let under = children.into_iter().flat_map(|(step, child)| {
        [Vec::new()].into_iter().chain(paths(child)).map(move |rest| [vec![step.clone()], rest].concat())
    });
    under.collect()
}

fn child<'a>(value: &'a mut Value, step: &str) -> &'a mut Value {
    if value.is_array() { &mut value[step.parse::<usize>().unwrap()] } else { &mut value[step] }
}

/// `None` if the mutation does not apply there.
fn mutated(mut root: Value, path: &[String], mutation: Mutation) -> Option<String> {
    let (last, parents) = path.split_last()?;
    let parent = parents.iter().map(String::as_str).fold(&mut root, child);
    match (mutation, &mut *parent) {
        (Mutation::Dropped, Value::Array(items)) => _ = items.remove(last.parse().ok()?),
        (Mutation::Dropped, table) => _ = table.as_table_mut()?.remove(last),
        (Mutation::OtherType(kind), _) => {
            let others = [true.into(), 7.into(), "x".into(), Value::Array(Vec::new()), Table::new().into()];
            *child(parent, last) = others.into_iter().nth(kind)?;
        }
        (Mutation::Scaled(factor), _) => {
            let value = child(parent, last);
            *value = match &*value {
                Value::Float(number) => (number * factor).into(),
                Value::Integer(number) => (*number as f64 * factor).into(),
                text => {
                    let (number, unit) =
                        crate::input::number::leading(text.as_str()?, crate::input::number::Point::Decimal).ok()?;
                    crate::calc::unit::parse(unit)?;
                    format!("{:e} {unit}", number.value * factor).replace('.', ",").into()
                }
            };
        }
    }
    toml::to_string(&root).ok()
}

/// What is wrong with a project that was accepted.
fn fault(project: &Project, mutation: Mutation) -> Option<String> {
    if matches!(mutation, Mutation::Scaled(factor) if !factor.is_finite()) {
        return Some("a number that is none was accepted".into());
    }
    let results: serde_json::Value = serde_json::from_str(&project.results_json()).unwrap();
    if let Some((id, _)) = results["valores"].as_object()?.iter().find(|(_, value)| !value["valor"].is_number()) {
        return Some(format!("{id} is no number"));
    }
    let checks = results["comprobaciones"].as_object()?;
    for (id, check) in checks {
        let [Some(value), Some(limit), Some(_)] = ["valor", "limite", "aprovechamiento"].map(|key| check[key].as_f64())
        else {
            return Some(format!("{id} is no number"));
        };
        let margin = if check["relacion"].as_str()?.starts_with('>') { value - limit } else { limit - value };
        if check["cumple"] == true && margin < -2e-9 * limit.abs() {
            return Some(format!("{id} holds, and should not"));
        }
    }
    if results["cumple"] != checks.values().all(|check| check["cumple"] == true) {
        return Some("the verdict is not that of the checks".into());
    }
    bc3(project);
    match compose::annex(project, Edition::default()) {
        Ok(composed) => {
            [composed.source, listing(project)].iter().any(|text| text.contains("NaN")).then(|| "NaN is printed".into())
        }
        // A project's own template may well need what was dropped.
        Err(error) => project.document.style.templates.is_empty().then(|| error.to_string()),
    }
}

#[test]
fn no_spoilt_value_gives_a_panic_a_nan_or_a_false_pass() {
    let count = std::env::var("ANEJO_MUTATIONS").map_or(60, |count| count.parse().unwrap());
    let mutations =
        [Mutation::Dropped].into_iter().chain(FACTORS.map(Mutation::Scaled)).chain((0..5).map(Mutation::OtherType));
    let (only, mut random) = (std::env::var("ANEJO_ONLY").unwrap_or_default(), fastrand::Rng::with_seed(17));
    // A thread that waits takes on other work, so whole projects would pile up on the stacks that other tests typeset on.
    let pool = rayon::ThreadPoolBuilder::new().stack_size(64 << 20).build().unwrap();
    let mut outcomes = Vec::new();
    for (name, files) in projects().into_iter().filter(|(name, _)| only.split(',').any(|word| name.contains(word))) {
        let sound = Value::Table(files.sources[0].text.parse().unwrap());
        let places = paths(&sound);
        let mut trials: Vec<_> =
            places.iter().flat_map(|place| mutations.clone().map(move |mutation| (place, mutation))).collect();
        random.shuffle(&mut trials);
        let texts = trials
            .into_iter()
            .filter_map(|(place, mutation)| Some((place, mutation, mutated(sound.clone(), place, mutation)?)));
        let tried = texts.take(count).collect::<Vec<_>>().into_par_iter().map(|(place, mutation, text)| {
            let attempt = || {
                Project::from_files(files.clone().with_project_text(&text))
                    .ok()
                    .map(|project| fault(&project, mutation))
            };
            let outcome =
                std::panic::catch_unwind(std::panic::AssertUnwindSafe(attempt)).unwrap_or(Some(Some("panic".into())));
            outcome.map(|fault| fault.map(|fault| format!("{name}: {} {mutation:?}: {fault}", place.join("."))))
        });
        pool.install(|| outcomes.par_extend(tried));
    }
    let accepted: Vec<_> = outcomes.iter().flatten().collect();
    let faults: Vec<_> = accepted.iter().copied().flatten().collect();
    println!("{} mutations, {} accepted", outcomes.len(), accepted.len());
    assert!(faults.is_empty() && accepted.len() >= outcomes.len() / 10, "{faults:#?}");
}
