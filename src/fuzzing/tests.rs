use super::target;

#[test]
fn each_target_reaches_its_reader() {
    let seeds = include_str!("seeds.toml").parse::<toml::Table>().unwrap();
    for (name, inputs) in &seeds {
        for input in inputs.as_array().unwrap() {
            assert!(target(name)(input.as_str().unwrap().as_bytes()), "{name}: {input}");
        }
        assert!(!target(name)(b"\xff"), "{name}");
    }
    assert_eq!(seeds.len(), 7);
}

#[test]
fn the_form_adds_nothing_but_what_it_was_asked_for() {
    for path in ["talud.t.estratos.2", "talud.t.estratos.nombre", "muro.2"] {
        assert!(!target("form")(format!("add {path}\n\n[[talud.t.estratos]]\nterreno = 'a'\n").as_bytes()), "{path}");
    }
}
