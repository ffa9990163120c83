//! `build` and `check`: files written and exit statuses.

use crate::support::{Results, Scratch, WALL, files_under, outcome, repository};

#[test]
fn every_fixture_builds_to_the_same_bytes_twice() {
    for project in files_under(&repository("fixtures"), ".toml") {
        let (project, [first, second]) = (project.to_str().unwrap(), [Scratch::new(), Scratch::new()]);
        let built = first.run(&["build", project, "-o", "a.pdf"]);
        assert!(built.status < 2 && !built.stderr.contains("aviso de composición"), "{built:#?}");
        outcome(
            second
                .command(&["build", project, "-o", "otra/b.pdf"])
                .env("RAYON_NUM_THREADS", "1")
                .env("TZ", "Asia/Tokyo"),
        );
        for extension in ["pdf", "json", "txt"] {
            assert!(
                first.read(&format!("a.{extension}")) == second.read(&format!("otra/b.{extension}")),
                "{project}: {extension}"
            );
        }
    }
}

#[test]
fn the_ifema_fixture_passes() {
    assert_eq!(Results::at(&repository("fixtures/ifema/ifema.toml")).failures(), [] as [&str; 0]);
}

#[test]
fn check_prints_the_results_that_build_writes_and_writes_nothing() {
    let scratch = Scratch::with("muro.v2.toml", WALL);
    let (table, json) = (scratch.run(&["check", "muro.v2.toml"]), scratch.run(&["check", "muro.v2.toml", "--json"]));
    assert_eq!((table.status, json.status), (0, 0));
    assert!(table.stdout.contains("muro.m.deslizamiento") && !scratch.path("out").exists());
    assert_eq!(scratch.run(&["build", "muro.v2.toml"]).status, 0);
    assert_eq!(scratch.text("out/muro.v2.json"), json.stdout);
}

#[test]
fn wrong_calls_are_answered_in_spanish() {
    let scratch = Scratch::new();
    scratch.run(&[]).refused_with(&["falta la orden"]);
    scratch.run(&["bild"]).refused_with(&["orden desconocida", "build"]);
    scratch.run(&["check"]).refused_with(&["falta", "PROYECTO"]);
    scratch.run(&["check", "p.toml", "--jsn"]).refused_with(&["--json"]);
    scratch.run(&["check", "p.toml"]).refused_with(&["no existe", "p.toml"]);
    scratch.run(&["check", "."]).refused_with(&["no es un archivo"]);
    for arguments in [&["--help"][..], &["build", "--help"]] {
        let help = scratch.run(arguments);
        assert!(help.status == 0 && help.stdout.contains("Uso:") && !help.stdout.contains("Options"), "{help:#?}");
    }
}

#[test]
fn a_picture_cannot_come_from_outside_the_project_folder() {
    let scratch = Scratch::with("fuera.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>");
    let mut names = vec!["../fuera.svg".to_owned(), scratch.path("fuera.svg").display().to_string()];
    scratch.write("obra/p.toml", "");
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(scratch.path("fuera.svg"), scratch.path("obra/enlace.svg")).unwrap();
        names.push("enlace.svg".into());
    }
    for name in names {
        scratch.write("obra/p.toml", format!("formato = 1\n[texto.t]\ncontenido = '![planta]({name})'"));
        scratch.run(&["build", "obra/p.toml"]).refused_with(&["fuera de la carpeta", "p.toml:3"]);
    }
}
