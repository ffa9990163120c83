//! What was written against a release keeps working. `scripts/freeze_release.py` makes each archive, once.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::support::{Results, Scratch, files_under, repository};

/// Each release, unpacked: its fixtures and starters with their results beside them, and its templates.
fn releases() -> Vec<Scratch> {
    let archives = files_under(&repository("tests/data/releases"), ".zip");
    assert!(!archives.is_empty());
    let unpack = |archive: &PathBuf| {
        let scratch = Scratch::new();
        zip::ZipArchive::new(std::fs::File::open(archive).unwrap()).unwrap().extract(scratch.path("")).unwrap();
        scratch
    };
    archives.iter().map(unpack).collect()
}

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

fn changes(scratch: &Scratch, old: &Path, new: &Path) -> Value {
    scratch.changes(text(old), text(new))
}

#[test]
fn a_released_project_keeps_every_id_its_data_and_its_status() {
    for release in releases() {
        for project in files_under(&release.path(""), ".toml") {
            let (stored, now) = (project.with_extension("json"), Results::at(&project).0);
            let then: Value = serde_json::from_slice(&std::fs::read(&stored).unwrap()).unwrap();
            for table in ["partes", "opciones", "valores", "comprobaciones"] {
                let ids = then[table].as_object().unwrap().keys();
                let lost: Vec<_> = ids.filter(|id| now[table].get(id).is_none()).collect();
                assert!(lost.is_empty(), "{project:?} has lost from {table}: {lost:?}");
            }
            assert_eq!(then["cumple"], now["cumple"], "{project:?}");
            assert_eq!(changes(&release, &stored, &project)["datos"], json!({}), "{project:?}");
        }
    }
}

#[track_caller]
fn assert_builds_with(release: &Scratch, project: &Path, templates: &[PathBuf]) {
    let (folder, copy) = (project.with_file_name("propias"), project.with_file_name("con_plantillas.txt"));
    std::fs::create_dir(&folder).unwrap();
    for template in templates {
        std::fs::copy(template, folder.join(template.file_name().unwrap())).unwrap();
    }
    let mut document: toml_edit::DocumentMut = std::fs::read_to_string(project).unwrap().parse().unwrap();
    document["documento"]["plantillas"] = toml_edit::value("propias");
    std::fs::write(&copy, document.to_string()).unwrap();
    let built = release.run(&["build", text(&copy), "-o", "anejo.pdf"]);
    assert!(built.status < 2, "{project:?} with {templates:?}: {}", built.stderr);
    std::fs::remove_dir_all(folder).unwrap();
}

#[test]
fn released_templates_work_as_overrides_all_together() {
    for release in releases() {
        let templates = files_under(&release.path("templates"), ".j2");
        for project in files_under(&release.path("fixtures"), ".toml") {
            assert_builds_with(&release, &project, &templates);
        }
    }
}

#[test]
fn each_released_template_works_among_todays() {
    for release in releases() {
        let starters = files_under(&release.path("starters"), ".toml");
        assert_eq!(release.run(&["templates", "hoy"]).status, 0);
        for template in files_under(&release.path("templates"), ".j2") {
            let name = template.file_name().unwrap().to_str().unwrap();
            if release.read(&format!("hoy/{name}")) == std::fs::read(&template).unwrap() {
                continue;
            }
            // A chapter's templates begin with its kind, and the rest serve every chapter.
            let own = starters.iter().find(|starter| name.starts_with(starter.file_stem().unwrap().to_str().unwrap()));
            for starter in own.map_or(&starters[..], std::slice::from_ref) {
                assert_builds_with(&release, starter, std::slice::from_ref(&template));
            }
        }
    }
}

/// These files are never made anew: they stand for what users have stored.
#[test]
fn what_format_1_stored_still_opens() {
    let [project, results, annex] =
        ["toml", "json", "pdf"].map(|kind| repository(&format!("tests/data/formato-1/muro.{kind}")));
    let scratch = Scratch::new();
    assert_eq!(scratch.run(&["diff", text(&results), text(&annex)]).status, 0);
    assert_eq!(changes(&scratch, &annex, &project)["datos"], json!({}));
    assert!(scratch.run(&["list", text(&annex)]).stdout.contains("muro.m1.deslizamiento: CUMPLE"));
    assert_eq!(scratch.run(&["build", text(&project), "--since", text(&annex)]).status, 0);
    assert_eq!(scratch.run(&["extract", text(&annex), "."]).status, 0);
    assert_eq!(scratch.read("muro.toml"), std::fs::read(project).unwrap());
}

#[test]
fn diff_blames_no_datum_for_what_another_version_worked_out_otherwise() {
    let [project, results] = ["toml", "json"].map(|kind| repository(&format!("tests/data/formato-1/muro.{kind}")));
    let project = std::fs::read_to_string(project).unwrap();
    let scratch = Scratch::with("p.toml", project.replace("250 kPa", "240 kPa") + "\nvida_util = 100");
    // As if that version had had another formula for sliding.
    let mut stored: Value = serde_json::from_slice(&std::fs::read(results).unwrap()).unwrap();
    stored["valores"]["muro.m1.deslizamiento.coeficiente"]["valor"] = json!(2.5);
    stored["valores"]["muro.m1.deslizamiento.coeficiente"]["formula"] = json!("2.5");
    stored["comprobaciones"]["muro.m1.deslizamiento"]["valor"] = json!(2.5);
    scratch.write("antes.json", stored.to_string());

    let compared = scratch.run(&["diff", "antes.json", "p.toml", "--all"]);
    let causes = |check: &str| {
        compared.stdout.split_once(&format!("[muro.m1.{check}]\n      por ")).unwrap().1.lines().next().unwrap()
    };
    assert!(compared.stdout.contains("versiones distintas"));
    assert_eq!(causes("deslizamiento"), "la versión del programa");
    assert_eq!(causes("hundimiento"), "muro.m1.tension_admisible");
    let found = changes(&scratch, &scratch.path("antes.json"), &scratch.path("p.toml"));
    assert_eq!(found["programa"], json!({ "antes": "0.1.0", "despues": env!("CARGO_PKG_VERSION") }));
}
