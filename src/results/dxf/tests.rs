//! The sheets of every project, as ezdxf reads them. `tests/read_dxf.py` says what must hold.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::dxf;
use crate::Project;
use crate::annex::tests::bars::random_walls_and_boxes;
use crate::annex::tests::projects_under;
use crate::input::Files;

const WALL: &str = "formato = 1\nterreno.t = { peso_especifico = '20 kN/m3', rozamiento = '34°' }
    [muro.m]\nterreno = 't'\nhormigon = 'HA-30'\ntension_admisible = '250 kPa'\naltura = '3 m'\nespesor = '0,30 m'
    canto_zapata = '0,40 m'\npuntera = '0,50 m'\ntalon = '2,40 m'\n";

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// What the reader prints of those projects' sheets.
fn read(options: &[&str], projects: impl IntoIterator<Item = (String, Project)>) -> String {
    let (folder, installed) = (tempfile::tempdir().unwrap(), repository("target/ezdxf/bin/python"));
    let mut reader = Command::new(if installed.exists() { installed } else { "python3".into() });
    reader.arg(repository("tests/read_dxf.py")).args(options);
    for (name, project) in projects {
        let Some(bytes) = dxf(&project) else { continue };
        let path = folder.path().join(name + ".dxf");
        std::fs::write(&path, bytes).unwrap();
        std::fs::write(path.with_extension("json"), project.results_json()).unwrap();
        reader.arg(path);
    }
    let output = reader.output().expect("this test needs Python with ezdxf: run scripts/test, which installs it");
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "the reader failed; scripts/test installs what it needs\n{complaint}");
    String::from_utf8(output.stdout).unwrap()
}

fn texts(project: &str) -> Vec<String> {
    let project = Project::from_files(Files::in_memory(project)).unwrap_or_else(|error| panic!("{error}"));
    read(&["--texts"], [("p".to_owned(), project)]).lines().map(str::to_owned).collect()
}

#[test]
fn every_sheet_passes_the_audit_and_measures_its_results() {
    let folders = ["fixtures", "src/chapters", "tests/projects", "tests/reference"];
    let paths = folders.into_iter().flat_map(|folder| projects_under(&repository(folder)));
    // Slopes have no sheets, and take long to calculate.
    let is_slope =
        |path: &PathBuf| ["taludes", "refuerzos"].iter().any(|folder| path.parent().unwrap().ends_with(folder));
    let paths = paths.filter(|path| !is_slope(path)).chain([repository("tests/data/planos.toml")]);
    let projects = paths.enumerate().map(|(number, path)| {
        let name = format!("{number}-{}", path.file_stem().unwrap().display());
        (name, Project::load(&path).unwrap_or_else(|error| panic!("{error}")))
    });
    let faults = read(&[], projects);
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn the_sheets_of_random_walls_and_boxes_measure_their_results() {
    let projects =
        random_walls_and_boxes().take(24).enumerate().map(|(round, (_, project))| (round.to_string(), project));
    let faults = read(&[], projects);
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn every_element_of_an_overpass_has_its_sheets() {
    let project = Project::load(repository("fixtures/paso/paso.toml")).unwrap();
    let texts = read(&["--texts"], [("paso".to_owned(), project)]);
    let count = |words: &str| texts.lines().filter(|line| *line == words).count();
    assert_eq!(["Forma del estribo", "Armado del estribo"].map(count), [2, 2]);
    let once =
        ["Encepado: plantas", "Jaula de los pilotes", "Armado de la sección", "Armado de la zapata", "Forma del muro"];
    assert_eq!(once.map(count), [1; 5]);
    assert_eq!(count("Cuadro de materiales"), texts.lines().filter(|line| line.starts_with("Hoja ")).count());
    assert!(count("Armado de la aleta") > 0 && count("Barras: longitudes para medir, no para cortar") > 2);
}

#[test]
fn only_the_section_that_fails_says_so() {
    let texts = texts(&format!("{WALL}[muro.m.seccion.a]\n[muro.m.seccion.b]\ntalon = '0,30 m'\n[muro.m.seccion.c]\n"));
    let verdicts = texts.iter().filter(|text| text.contains("CUMPLE"));
    assert_eq!(verdicts.map(|text| text == "NO CUMPLE").collect::<Vec<_>>(), [false, true, false]);
    assert!(texts.iter().any(|text| text.contains("(muro.m.b.deslizamiento)")), "{texts:?}");
}

#[test]
fn a_title_is_never_a_code() {
    for (written, read) in
        [(r"Año Ø ≥ σ € {a}", r"Año Ø ≥ σ € {a}"), (r"5%%c \\U+0041 \\P %<x ^J", r"5% %c \ U+0041 \ P % <x ^J")]
    {
        let texts = texts(&format!("{WALL}titulo = \"{written}\"\n"));
        assert!(texts.iter().any(|text| text == read), "{texts:?}");
    }
}

#[test]
fn long_titles_stay_within_their_boxes() {
    let text = format!("{WALL}titulo = '{} {}'\n", "Muro de acompañamiento ".repeat(4), "W".repeat(90));
    let project = Project::from_files(Files::in_memory(&text)).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(read(&[], [("largo".to_owned(), project)]), "");
}
