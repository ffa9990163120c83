//! `build --dxf` as a command. What the sheets hold is tested beside the code that writes them.

use crate::support::{Scratch, WALL};

const BUILD: [&str; 3] = ["build", "p.toml", "--dxf"];

#[test]
fn drawings_are_written_only_when_asked_and_with_the_same_bytes() {
    let (first, second) = (Scratch::with("p.toml", WALL), Scratch::with("p.toml", WALL));
    assert_eq!(first.run(&BUILD[..2]).status, 0);
    assert!(!first.path("out/p.dxf").exists());
    assert_eq!([&first, &second].map(|scratch| scratch.run(&BUILD).status), [0, 0]);
    assert!(first.read("out/p.dxf") == second.read("out/p.dxf"));
}

#[test]
fn drawings_that_were_edited_are_replaced_only_by_force() {
    let scratch = Scratch::with("p.toml", WALL);
    scratch.run(&BUILD);
    let own = scratch.read("out/p.dxf");
    scratch.write("p.toml", WALL.replace("3 m", "2 m"));
    let mut edited = own.clone();
    edited[own.windows(7).position(|word| word == b"Relleno").unwrap()] = b'r';
    let results = scratch.read("out/p.json");
    for foreign in [&edited[..], b"  0\nSECTION\n"] {
        scratch.write("out/p.dxf", foreign);
        scratch.run(&BUILD).refused_with(&["p.dxf", "--force"]);
        assert!(scratch.read("out/p.dxf") == foreign && scratch.read("out/p.json") == results);
    }
    assert_eq!(scratch.run(&["build", "p.toml", "--dxf", "--force"]).status, 0);
    let forced = scratch.read("out/p.dxf");

    // Other line ends are no edit.
    scratch.write("out/p.dxf", own.iter().copied().filter(|byte| *byte != b'\r').collect::<Vec<_>>());
    assert_eq!(scratch.run(&BUILD).status, 0);
    assert!(scratch.read("out/p.dxf") == forced && forced != own);
}

#[test]
fn a_project_with_nothing_to_draw_says_so() {
    let scratch = Scratch::with("p.toml", "formato = 1\n[texto.t]\ncontenido = 'Sin obras.'\n");
    let outcome = scratch.run(&BUILD);
    assert!(outcome.status == 0 && outcome.stderr.contains("no hay nada que dibujar"), "{outcome:?}");
    assert!(scratch.path("out/p.pdf").exists() && !scratch.path("out/p.dxf").exists());

    scratch.write("out/p.dxf", "de otra versión");
    assert!(scratch.run(&BUILD).stderr.contains("no le corresponde"));
    assert_eq!(scratch.text("out/p.dxf"), "de otra versión");
}
