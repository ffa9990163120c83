//! Imports go one way: down the floors, and never from one chapter to another.

use std::collections::BTreeSet;
use std::path::Path;

use regex::Regex;

use crate::support::{files_under, repository, text_of};

/// The modules of the crate from the top down, as `docs/architecture.md` lists them.
fn floors() -> Vec<String> {
    let page = text_of("docs/architecture.md");
    Regex::new(r"(?m)^\| `(\w+)` \|").unwrap().captures_iter(&page).map(|row| row[1].to_owned()).collect()
}

/// Each path of a tree such as `a::{b, c::{d, e}}`, which starts the text.
fn paths(text: &str) -> Vec<Vec<&str>> {
    let (mut found, mut path, mut open) = (Vec::new(), Vec::new(), Vec::new());
    let mut is_name_due = true;
    for token in Regex::new(r"\w+|::|\S").unwrap().find_iter(text).map(|token| token.as_str()) {
        match token {
            "::" => is_name_due = true,
            "{" if is_name_due => open.push(path.len()),
            "," | "}" if !open.is_empty() => {
                found.push(path.clone());
                path.truncate(open[open.len() - 1]);
                is_name_due = token == ",";
                open.truncate(open.len() - usize::from(token == "}"));
            }
            name if is_name_due => {
                path.push(name);
                is_name_due = false;
            }
            _ if open.is_empty() => break,
            _ => {}
        }
    }
    found.push(path);
    found
}

/// All that the text of that module names through `crate` or `super`, as paths from the root of the crate.
fn imports(module: &[String], text: &str) -> BTreeSet<Vec<String>> {
    let start = Regex::new(r"(?:^|[^:\w])((?:crate|super)::)").unwrap();
    let code: String =
        text.lines().filter(|line| !line.trim_start().starts_with("//")).flat_map(|line| [line, "\n"]).collect();
    let trees = start.captures_iter(&code).flat_map(|found| paths(&code[found.get(1).unwrap().start()..]));
    let resolve = |path: Vec<&str>| {
        let mut resolved = module.to_vec();
        for step in path {
            match step {
                "crate" => resolved.clear(),
                "super" => _ = resolved.pop(),
                "self" => {}
                // The public items, which the root only passes on.
                "Error" if resolved.is_empty() => resolved.push("diagnostic".into()),
                "Project" if resolved.is_empty() => resolved.push("project".into()),
                name => resolved.push(name.into()),
            }
        }
        resolved
    };
    trees.map(resolve).collect()
}

/// Each module under `src`, but the two roots, with what it imports. A module at the end of a file, as its tests are,
/// is left out.
fn modules() -> Vec<(Vec<String>, BTreeSet<Vec<String>>)> {
    let (root, tests) = (repository("src"), Regex::new(r"(?sm)^(pub )?mod \w+ \{.*").unwrap());
    let read = |file: &Path| {
        let steps = file.strip_prefix(&root).unwrap().with_extension("");
        let module: Vec<_> =
            steps.iter().map(|step| step.to_str().unwrap().to_owned()).filter(|step| step != "mod").collect();
        let imports = imports(&module, &tests.replace(&std::fs::read_to_string(file).unwrap(), ""));
        (module, imports)
    };
    let all = files_under(&root, ".rs").into_iter().map(|file| read(&file));
    all.filter(|(module, _)| !["lib", "main"].contains(&module[0].as_str()) && !module.contains(&"tests".into()))
        .collect()
}

#[test]
fn imports_are_found_however_they_are_spelt() {
    let text =
        "use super::super::{a::{B, self}, c as d};\nlet e = crate::f::g(1, h);\n// crate::i\nuse crate::{Error};";
    let found = imports(&["x", "y", "z"].map(String::from), text);
    let found: Vec<_> =
        found.iter().map(|path| path.join("::")).filter(|path| !["", "x"].contains(&path.as_str())).collect();
    assert_eq!(found, ["diagnostic", "f::g", "x::a", "x::a::B", "x::c"]);
}

#[test]
fn a_module_imports_only_from_those_below_it() {
    let (floors, modules) = (floors(), modules());
    let floor =
        |name: &String| floors.iter().position(|floor| floor == name).unwrap_or_else(|| panic!("{name} has no floor"));
    for (module, imports) in &modules {
        let own = floor(&module[0]);
        for import in imports.iter().filter(|import| !import.is_empty()) {
            assert!(floor(&import[0]) >= own, "{} imports {}", module.join("::"), import.join("::"));
        }
    }
    assert_eq!(BTreeSet::from_iter(modules.iter().map(|(module, _)| &module[0])), BTreeSet::from_iter(&floors));
}

#[test]
fn no_chapter_imports_another() {
    let chapter = |path: &[String]| match path {
        [floor, name, ..] if floor == "chapters" && repository("src/chapters").join(name).is_dir() => {
            Some(name.clone())
        }
        _ => None,
    };
    let mut seen = BTreeSet::new();
    for (module, imports) in modules() {
        let Some(own) = chapter(&module) else { continue };
        for other in imports.iter().filter_map(|import| chapter(import)) {
            assert_eq!(other, own, "in {}", module.join("::"));
        }
        seen.insert(own);
    }
    assert!(seen.len() >= 8);
}

#[test]
fn the_files_of_a_chapter_or_a_mechanism_import_each_other_in_no_circle() {
    let mut waiting = modules();
    waiting.retain(|(module, _)| ["chapters", "works", "concrete", "ground"].contains(&module[0].as_str()));
    // A folder's own file and those within it always know each other.
    let needs = |(module, imports): &(Vec<String>, BTreeSet<Vec<String>>), other: &Vec<String>| {
        !module.starts_with(other) && !other.starts_with(module) && imports.iter().any(|path| path.starts_with(other))
    };
    while let Some(free) = waiting.iter().position(|one| !waiting.iter().any(|(other, _)| needs(one, other))) {
        waiting.remove(free);
    }
    let stuck: Vec<_> = waiting.iter().map(|(module, _)| module.join("::")).collect();
    assert!(stuck.is_empty(), "a circle is among {stuck:#?}");
}
