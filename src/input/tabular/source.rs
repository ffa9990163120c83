//! Which table a key names, and what the project says of how to read it.

use crate::diagnostic::Span;
use crate::input::{Field, Fields, Key, Reader, Shape};

const FILE: Key = Key::new("archivo", Shape::Word, "Archivo de la tabla").required();
const SHEET: Key = Key::new("hoja", Shape::Text, "Hoja del libro").follows("the first visible");
pub(super) const COLUMNS: Key = Key::new("columnas", Shape::Named(&Shape::Text), "Nombre de cada columna en la tabla");
pub const FORCE_UNIT: Key = Key::new("unidad", Shape::Text, "Unidad de fuerza de una tabla que no la dice");

/// What any table takes, when its key is a table and not a bare name.
pub const KEYS: &[Key] = &[FILE, SHEET, COLUMNS];

pub struct Source<'a> {
    pub file: &'a str,
    pub span: Span,
    pub(super) sheet: Option<&'a str>,
    options: Option<Fields<'a>>,
}

impl<'a> Source<'a> {
    /// `None` after an error.
    pub fn of(r: &mut Reader, field: &'a Field) -> Option<Self> {
        let Some(options) = field.table().map(Fields::of) else {
            return Some(Self { file: field.text()?, span: field.span, sheet: None, options: None });
        };
        let file = r.required(&options, &FILE)?;
        Some(Self { file: file.text()?, span: file.span, sheet: options.text(&SHEET), options: Some(options) })
    }

    pub fn get(&self, key: &Key) -> Option<&'a Field> {
        self.options.as_ref()?.get(key)
    }

    pub fn text(&self, key: &Key) -> Option<&'a str> {
        self.get(key)?.text()
    }

    pub fn choice(&self, key: &Key) -> Option<&'static str> {
        if let crate::input::Item::Choice(word) = self.get(key)?.item { Some(word) } else { None }
    }

    pub fn is_set(&self, key: &Key) -> bool {
        self.get(key).is_some_and(|field| matches!(field.item, crate::input::Item::Flag(true)))
    }

    /// Whether the project says more of it than its name.
    pub fn is_described(&self) -> bool {
        self.options.is_some()
    }

    /// The remedy for a table that needs one more key. `holder` is the key that names it.
    pub fn with(&self, holder: &Key, more: &str) -> String {
        match self.is_described() {
            true => format!("añada a «{}» {more}", holder.name),
            false => format!("escriba {} = {{ archivo = \"{}\", {more} }}", holder.name, self.file),
        }
    }
}
