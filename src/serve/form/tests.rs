use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::written::children;
use super::{Edit, Step, Written};
use crate::Project;
use crate::chapters::KINDS;
use crate::input::Files;

const WALL: &str = r#"formato = 1

[muro.m]   # el de la rampa
# Del plano 4.
altura = "3 m"      # libre
sismo = { aceleracion_basica = 0.08 }
armado.alzado = "Ø16 a 20 cm"
talon = "2 m"

# El relleno.
[terreno.a]
rozamiento = "30°"
"#;

fn edited(text: &str, edit: Value) -> Result<String, String> {
    serde_json::from_value::<Edit>(edit).unwrap().applied_to(text).map_err(|problem| problem.cause)
}

fn path(dotted: &str) -> Value {
    dotted.split('.').map(|step| step.parse::<usize>().map_or(json!(step), Value::from)).collect()
}

fn set(text: &str, at: &str, typed: &str) -> String {
    edited(text, json!({ "do": "set", "path": path(at), "typed": typed })).unwrap()
}

fn done(text: &str, deed: &str, at: &str) -> String {
    edited(text, json!({ "do": deed, "path": path(at) })).unwrap()
}

#[test]
fn a_change_touches_its_own_line_and_keeps_every_comment() {
    let changes = [
        ("muro.m.altura", "3,5 m", "\"3 m\"", "\"3,5 m\""),
        ("muro.m.sismo.coeficiente_terreno", "1,30", "0.08 }", "0.08, coeficiente_terreno = 1.30 }"),
        ("muro.m.sismo.aceleracion_basica", "1.250", "0.08", "\"1.250\""),
        ("muro.m.armado.talon", "Ø12 a 20", "20 cm\"\n", "20 cm\"\narmado.talon = \"Ø12 a 20\"\n"),
        ("muro.m.tacon.canto", "0,5 m", "\"2 m\"\n", "\"2 m\"\ntacon.canto = \"0,5 m\"\n"),
        ("muro.m.estabilidad_global", "true", "\"2 m\"\n", "\"2 m\"\nestabilidad_global = true\n"),
        ("muro.m.titulo", "true", "\"2 m\"\n", "\"2 m\"\ntitulo = \"true\"\n"),
        ("documento.fecha", "2026-03-05", "30°\"\n", "30°\"\n\n[documento]\nfecha = 2026-03-05\n"),
    ];
    for (at, typed, before, after) in changes {
        assert_eq!(set(WALL, at, typed), WALL.replace(before, after));
    }
    assert_eq!(done(WALL, "remove", "muro.m.altura"), WALL.replace("altura = \"3 m\"      # libre\n", ""));
    let calm = WALL.replace("sismo = { aceleracion_basica = 0.08 }\n", "");
    assert_eq!(done(WALL, "remove", "muro.m.sismo.aceleracion_basica"), calm);
    assert_eq!(done(WALL, "remove", "muro.m"), "formato = 1\n\n# El relleno.\n[terreno.a]\nrozamiento = \"30°\"\n");
}

#[test]
fn parts_soils_and_items_go_beside_their_like() {
    let parted = done(WALL, "add", "muro.m.seccion.alta");
    assert_eq!(parted, WALL.replace("\n# El relleno", "\n[muro.m.seccion.alta]\n\n# El relleno"));
    assert!(set(&parted, "muro.m.seccion.alta.altura", "4 m").contains("alta]\naltura = \"4 m\"\n"));
    assert_eq!(done(&parted, "remove", "muro.m.seccion.alta"), WALL);
    assert_eq!(done(WALL, "add", "terreno.caña"), format!("{WALL}\n[terreno.\"caña\"]\n"));
    let layered = set(&done(WALL, "add", "muro.m.estratos.0"), "muro.m.estratos.0.terreno", "a");
    assert!(done(&layered, "add", "muro.m.estratos.1").contains("estratos = [{ terreno = \"a\" }, {}]\n"), "{layered}");
    assert_eq!(done(&layered, "remove", "muro.m.estratos.0"), WALL);
    let headed = "[[talud.t.estratos]]\nterreno = 'a'\n";
    let longer = set(&done(headed, "add", "talud.t.estratos.1"), "talud.t.estratos.1.terreno", "b");
    assert_eq!(longer, format!("{headed}\n[[talud.t.estratos]]\nterreno = \"b\"\n"));
    for (name, cause) in [("a", "ya hay"), ("a b", "no sirve")] {
        assert!(edited(WALL, json!({ "do": "add", "path": ["terreno", name] })).unwrap_err().contains(cause));
    }
}

#[test]
fn what_is_typed_stays_one_value_whatever_it_holds() {
    for typed in ["a\" # b", "'''\n[muro.x]\n\"\"\"", "\\n", "[1]", "{ a = 1 }"] {
        let text = set(WALL, "muro.m.introduccion", typed);
        let table: toml::Table = text.parse().unwrap();
        assert_eq!(table["muro"]["m"]["introduccion"].as_str(), Some(typed));
        assert_eq!(done(&text, "remove", "muro.m.introduccion"), WALL);
    }
    let broken = json!({ "do": "set", "path": path("talud.t.perfil"), "typed": "[[0, 1], [2" });
    assert!(edited(WALL, broken).unwrap_err().contains("lista"));
}

#[test]
fn a_chapter_of_each_kind_added_to_nothing_passes_as_its_starter_does() {
    for kind in KINDS.iter().filter(|kind| kind.key.name != "apendice") {
        let text = done("formato = 1\n", "add", &format!("{}.nuevo", kind.key.name));
        let project = Project::from_files(Files::in_memory(&text)).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert!(project.holds() && project.chapters[0].heading.id.ends_with(".nuevo"), "{text}");
    }
}

/// What the field of each value shows, by its path as JSON.
fn fields(text: &str) -> BTreeMap<String, String> {
    fn gather(text: &str, item: &toml_edit::Item, path: &[Step], found: &mut BTreeMap<String, String>) {
        if let Some(value) = item.as_value().filter(|value| !value.is_inline_table() && !value.is_array()) {
            found.insert(json!(path).to_string(), super::typed::shown(value, text));
        }
        children(item).into_iter().for_each(|child| gather(text, child.item, &[path, &[child.step]].concat(), found));
    }
    let mut found = BTreeMap::new();
    gather(text, Written::of(text).unwrap().root(), &[], &mut found);
    found
}

#[test]
fn each_value_of_each_fixture_can_be_taken_out_and_typed_again() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let paths = ["fixtures", "src/chapters"].map(|folder| crate::annex::tests::projects_under(&root.join(folder)));
    let mut count = 0;
    for text in paths.concat().iter().map(|path| std::fs::read_to_string(path).unwrap()) {
        let before = fields(&text);
        for (path, typed) in before.iter().filter(|(path, _)| path.ends_with("\"]")) {
            let path: Vec<Step> = serde_json::from_str(path).unwrap();
            let without = Edit::Remove { path: path.clone() }.applied_to(&text).unwrap();
            assert_eq!(fields(&without).len(), before.len() - 1, "{path:?}");
            let again = Edit::Set { path: path.clone(), typed: typed.clone() }.applied_to(&without);
            assert!(again.as_ref().is_ok_and(|again| fields(again) == before), "{path:?}: {again:?}");
            count += 1;
        }
    }
    assert!(count > 500, "{count}");
}
