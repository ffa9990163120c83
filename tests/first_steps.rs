//! What a newcomer meets: `init`, help, completions, the guide, and several projects at once.

use std::process::Stdio;

use crate::support::{Scratch, WALL, assert_shown, example, outcome};

#[rustfmt::skip]
const KINDS: [&str; 12] = [
    "muro", "muro_gravedad", "marco", "seccion", "reconocimiento", "talud", "cimentacion", "pilotes", "puente", "estribo", "calculo", "texto",
];

#[test]
fn every_starter_builds_and_passes_and_so_reads_each_line_that_it_offers() {
    let scratch = Scratch::new();
    for kind in KINDS {
        let name = format!("{kind}.toml");
        assert_eq!(scratch.run(&["init", kind]).status, 0);
        let (built, text) = (scratch.run(&["build", &name, "--strict"]), scratch.text(&name));
        assert!(
            built.status == 0 && !built.stderr.contains("composición") && text.contains(&format!("[{kind}.")),
            "{built:#?}"
        );
        // What this one offers are alternatives to one another.
        if kind == "seccion" {
            continue;
        }
        let offered =
            text.lines().map(|line| line.strip_prefix("# ").filter(|line| line.contains(" = ")).unwrap_or(line));
        scratch.write("todo.toml", offered.collect::<Vec<_>>().join("\n"));
        let checked = scratch.run(&["check", "todo.toml"]);
        assert!(checked.status < 2, "{checked:#?}");
    }
}

#[test]
fn init_replaces_nothing_unasked() {
    let scratch = Scratch::with("mío.toml", "mío");
    scratch.run(&["init", "muro", "mío.toml"]).refused_with(&["ya existe"]);
    scratch.run(&["init", "muros"]).refused_with(&["«muro»"]);
    assert_eq!(scratch.text("mío.toml"), "mío");
    assert_eq!(scratch.run(&["init", "Cimentación", "mío.toml", "--force"]).status, 0);
    assert!(scratch.text("mío.toml").contains("[cimentacion."));
}

#[test]
fn every_command_has_examples_in_its_help_and_is_completed() {
    let scratch = Scratch::new();
    let help = scratch.run(&["--help"]).stdout;
    let listed = help.split_once("Órdenes:\n").unwrap().1.lines().map_while(|line| line.split_whitespace().next());
    let (commands, scripts): (Vec<_>, _) = (
        listed.collect(),
        ["bash", "zsh", "fish", "powershell"].map(|shell| scratch.run(&["completions", shell]).stdout),
    );
    assert!(commands.len() > 10);
    for command in commands {
        assert!(scratch.run(&[command, "--help"]).stdout.contains("Ejemplo"), "{command}");
        assert!(scripts.iter().all(|script| script.contains(command)), "{command}");
    }
    scratch.run(&["completions", "cmd"]).refused_with(&["bash"]);
}

#[test]
fn several_projects_go_on_past_a_wrong_one() {
    let scratch = Scratch::with("bien.toml", WALL);
    scratch.write("mal.toml", "formato = 1\n[muro");
    scratch.write("corto.toml", WALL.replace("2,40 m", "1 m"));
    scratch.write("otra/bien.toml", WALL.replace("3 m", "2 m"));
    scratch
        .run(&["build", "mal.toml", "bien.toml", "otra/bien.toml", "corto.toml"])
        .refused_with(&["mal.toml:2", "los dos en"]);
    assert_eq!(scratch.text("out/bien.json"), scratch.run(&["check", "bien.toml", "--json"]).stdout);
    assert!(scratch.path("out/corto.pdf").exists() && !scratch.path("out/mal.pdf").exists());

    let both = scratch.run(&["check", "corto.toml", "bien.toml"]);
    assert!(
        both.status == 1 && both.stdout.contains("NO CUMPLE") && both.stdout.contains("==> bien.toml"),
        "{both:#?}"
    );
    let json = scratch.run(&["check", "mal.toml", "bien.toml", "--json"]);
    let all: serde_json::Value = serde_json::from_str(&json.stdout).unwrap();
    assert!(json.status == 2 && all["mal.toml"].is_null() && all["bien.toml"]["cumple"] == true);
    scratch.run(&["build", "bien.toml", "corto.toml", "-o", "a.pdf"]).refused_with(&["un solo proyecto"]);
}

#[test]
fn a_closed_pipe_changes_no_status_and_colour_obeys_the_environment() {
    let scratch = Scratch::with("a.toml", WALL);
    scratch.write("b.toml", WALL.replace("2,40 m", "1 m"));
    for (arguments, status) in
        [(&["check", "a.toml", "--json"][..], 0), (&["check", "b.toml"], 1), (&["schema"], 0), (&["--help"], 0)]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = scratch.command(arguments);
        let ended =
            command.stdout(Stdio::from(writer.try_clone().unwrap())).stderr(Stdio::from(writer)).status().unwrap();
        assert_eq!(ended.code(), Some(status), "{arguments:?}");
    }
    let is_coloured = |variables: &[(&str, &str)]| {
        let mut command = scratch.command(&["diff", "a.toml", "b.toml"]);
        outcome(command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE").envs(variables.iter().copied()))
            .stdout
            .contains('\x1b')
    };
    let forced = ("CLICOLOR_FORCE", "1");
    assert_eq!(
        [is_coloured(&[]), is_coloured(&[forced]), is_coloured(&[forced, ("NO_COLOR", "1")])],
        [false, true, false]
    );
}

#[test]
fn the_guide_shows_what_the_program_does() {
    let (scratch, guide) = (Scratch::new(), "docs/primeros-pasos.md");
    scratch.run(&["init", "muro"]);
    scratch.run(&["build", "muro.toml"]);
    let taller = scratch.text("muro.toml").replace("altura = \"3,00 m\"", example(guide, "toml", 0).trim());
    scratch.write("muro.toml", taller + &example(guide, "toml", 1));
    assert_shown(guide, &scratch, &["build", "muro.toml", "-o", "alto.pdf"]);
    assert_shown(guide, &scratch, &["size", "muro.toml", "-o", "ajustado.toml"]);
    assert_eq!(scratch.run(&["diff", "out/muro.pdf", "ajustado.toml"]).status, 1);
}
