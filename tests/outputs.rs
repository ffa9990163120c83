//! Whatever goes wrong while writing, earlier outputs and the inputs stay whole.

use crate::support::{Scratch, WALL};

#[test]
fn a_failed_run_leaves_earlier_outputs_untouched() {
    let scratch = Scratch::with("p.toml", WALL);
    assert_eq!(scratch.run(&["build", "p.toml"]).status, 0);
    let outputs = || ["out/p.pdf", "out/p.json"].map(|name| scratch.read(name));
    let before = outputs();

    scratch.write("p.toml", WALL.replace("3 m", "3 kN"));
    assert_eq!(scratch.run(&["build", "p.toml"]).status, 2);
    assert!(outputs() == before);

    // The project is sound, but one of the three outputs cannot be written.
    scratch.write("p.toml", WALL.replace("3 m", "2 m"));
    std::fs::remove_file(scratch.path("out/p.txt")).unwrap();
    std::fs::create_dir(scratch.path("out/p.txt")).unwrap();
    scratch.run(&["build", "p.toml"]).refused_with(&["p.txt"]);
    assert!(outputs() == before);
    assert_eq!(scratch.path("out").read_dir().unwrap().count(), 3, "no temporary file is left");
}

#[test]
fn an_output_never_overwrites_an_input() {
    let scratch = Scratch::with("muro.txt", WALL);
    scratch.run(&["build", "muro.txt", "-o", "./muro.pdf"]).refused_with(&["archivo de entrada"]);
    scratch.run(&["build", "muro.txt", "-o", "muro.txt"]).refused_with(&[".pdf"]);
    assert_eq!(scratch.text("muro.txt"), WALL);
}

#[cfg(unix)]
mod on_unix {
    use std::fs::{Permissions, set_permissions};
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;

    use crate::support::{Scratch, WALL, outcome};

    /// Builds a project, changes it, and asserts that `mishap` leaves the first outputs as they were.
    fn survives(mishap: impl FnOnce(&Scratch)) {
        let scratch = Scratch::with("p.toml", WALL);
        assert_eq!(scratch.run(&["build", "p.toml"]).status, 0);
        let outputs = || ["out/p.pdf", "out/p.json", "out/p.txt"].map(|name| scratch.read(name));
        let before = outputs();
        scratch.write("p.toml", WALL.replace("3 m", "2 m"));
        mishap(&scratch);
        assert!(outputs() == before);
    }

    /// In blocks of 512 bytes: room for the results, but not for the PDF that is written after them.
    fn room(scratch: &Scratch) -> usize {
        (scratch.read("out/p.json").len() + scratch.read("out/p.pdf").len()) / 2 / 512
    }

    #[test]
    fn a_disk_that_fills_up() {
        survives(|scratch| {
            let setup = format!("trap '' XFSZ; ulimit -f {}", room(scratch));
            outcome(&mut scratch.after_shell(&setup, &["build", "p.toml"]))
                .refused_with(&["p.pdf", "no queda espacio"]);
            assert_eq!(scratch.path("out").read_dir().unwrap().count(), 3);
        });
    }

    #[test]
    fn a_kill_halfway_through_the_writing() {
        survives(|scratch| {
            let setup = format!("ulimit -c 0; ulimit -f {}", room(scratch));
            assert_eq!(scratch.after_shell(&setup, &["build", "p.toml"]).output().unwrap().status.code(), None);
        });
    }

    #[test]
    fn a_read_only_folder() {
        survives(|scratch| {
            let allow = |name: &str, mode| set_permissions(scratch.path(name), Permissions::from_mode(mode)).unwrap();
            // Root may write anywhere, so it runs as nobody, from a copy that nobody can reach.
            let copied =
                std::process::Command::new("cp").arg(env!("CARGO_BIN_EXE_anejo")).arg(scratch.path("anejo")).status();
            assert!(copied.unwrap().success());
            let mut command = std::process::Command::new(scratch.path("anejo"));
            if scratch.path("out").metadata().unwrap().uid() == 0 {
                command.uid(65534);
            }
            [("", 0o755), ("anejo", 0o755), ("p.toml", 0o644), ("out", 0o555)]
                .into_iter()
                .for_each(|(name, mode)| allow(name, mode));
            let refused = outcome(command.current_dir(scratch.path("")).args(["build", "p.toml"]));
            allow("out", 0o755);
            refused.refused_with(&["no hay permiso"]);
        });
    }

    #[test]
    fn a_link_from_an_output_to_an_input() {
        let scratch = Scratch::with("p.toml", WALL);
        std::os::unix::fs::symlink("p.toml", scratch.path("a.json")).unwrap();
        scratch.run(&["build", "p.toml", "-o", "a.pdf"]).refused_with(&["archivo de entrada"]);
        assert_eq!(scratch.text("p.toml"), WALL);
    }
}
