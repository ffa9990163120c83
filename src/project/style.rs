//! The office's own look: the keys of `[documento]` that change how an annex prints, and its own templates.

use std::sync::Arc;

use indexmap::IndexMap;

use super::templates::BUILT_IN;
use crate::calc::Quantity;
use crate::calc::measure::COUNT;
use crate::diagnostic::Problem;
use crate::input::picture::Picture;
use crate::input::word_template::WordTemplate;
use crate::input::{Fields, Key, Reader, Shape};

const COLOUR: Key = Key::new("color", Shape::Notation("#1f3f63", colour), "Color de los títulos").default("#1f3f63");
const PAPER: Key = Key::choice("papel", "Papel", &[("A4", "A4 vertical"), ("A3", "A3 apaisado, a dos columnas")]);
const NUMBERING: Key =
    Key::choice("numeracion", "Numeración de los capítulos", &[("arabiga", "arábiga"), ("romana", "romana")]);
const FIRST_PAGE: Key =
    Key::integer("primera_pagina", "", COUNT, "Número de la primera página").within(1.0, 99999.0).follows("1");
const FOLDER: Key = Key::new("plantillas", Shape::Text, "Carpeta con plantillas propias");
const WORD: Key = Key::new("plantilla_word", Shape::Text, "Documento de Word con los estilos, el encabezado y el pie");
pub const KEYS: &[Key] = &[COLOUR, PAPER, NUMBERING, FIRST_PAGE, FOLDER, WORD];

fn colour(text: &str) -> Result<String, Problem> {
    let digits = text
        .strip_prefix('#')
        .filter(|digits| digits.len() == 6 && digits.chars().all(|sign| sign.is_ascii_hexdigit()));
    digits
        .map(|_| text.to_lowercase())
        .ok_or_else(|| Problem::new(format!("«{text}» no es un color"), "escríbalo en hexadecimal, como \"#1f3f63\""))
}

#[derive(Clone, Debug)]
pub struct Style {
    pub colour: String,
    pub is_a3: bool,
    pub is_roman: bool,
    pub first_page: Option<Quantity>,
    /// The project's own templates: by name, their number among the sources.
    pub templates: IndexMap<String, usize>,
    pub word_template: Option<Arc<WordTemplate>>,
}

impl Style {
    pub fn read(r: &mut Reader, fields: &Fields) -> Self {
        Self {
            colour: fields.text(&COLOUR).unwrap_or(COLOUR.default_text()).to_owned(),
            is_a3: r.choice(fields, &PAPER) == "A3",
            is_roman: r.choice(fields, &NUMBERING) == "romana",
            first_page: fields.optional(&FIRST_PAGE),
            templates: fields.text(&FOLDER).map_or(Ok(IndexMap::new()), |folder| templates(r, folder)).unwrap_or_else(
                |problem| {
                    r.errors.push(problem.at(fields.span_of(&FOLDER)));
                    IndexMap::new()
                },
            ),
            word_template: fields.text(&WORD).and_then(|name| {
                let template = WordTemplate::load(name, &mut r.files).map(Arc::new);
                template.map_err(|problem| r.errors.push(problem.at(fields.span_of(&WORD)))).ok()
            }),
        }
    }

    /// What the results keep of it. `option` gives the text of a key.
    pub fn recalled(option: &impl Fn(&str) -> Option<String>) -> Self {
        Self {
            colour: option(COLOUR.name).and_then(|text| colour(&text).ok()).unwrap_or(COLOUR.default_text().to_owned()),
            is_a3: option(PAPER.name).is_some_and(|paper| paper == "A3"),
            is_roman: option(NUMBERING.name).is_some_and(|numbering| numbering == "romana"),
            first_page: None,
            templates: IndexMap::new(),
            word_template: None,
        }
    }
}

/// Reads the folder's templates, and its pictures for them to show.
fn templates(r: &mut Reader, folder: &str) -> Result<IndexMap<String, usize>, Problem> {
    let mut templates = IndexMap::new();
    for name in r.files.list(folder)? {
        let path = format!("{folder}/{name}");
        match name.rsplit('.').next().map(str::to_lowercase).as_deref() {
            Some("j2") => _ = templates.insert(name, r.files.text(&path, None)?),
            Some("png" | "jpg" | "jpeg" | "svg") => {
                let picture = Picture::load(&path, &mut r.files)?;
                // A template asks for the file by its own name.
                if picture.is_converted(&r.files) {
                    return Err(Problem::new(format!("«{path}» no está en UTF-8"), "guárdelo en UTF-8"));
                }
            }
            _ => {}
        }
    }
    let is_used = |name: &String| {
        BUILT_IN.contains_key(name.as_str())
            || templates.values().any(|source| r.files.sources[*source].text.contains(name))
    };
    match templates.keys().find(|name| !is_used(name)) {
        None => Ok(templates),
        Some(name) => {
            let cause = format!("la plantilla «{name}» no sustituye a ninguna del programa, y ninguna otra la incluye");
            Err(Problem::new(cause, crate::diagnostic::offer(name, BUILT_IN.keys().copied())))
        }
    }
}
