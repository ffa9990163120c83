//! Comparing two versions. Both are read as [`Results`], whether they come from a project, a results file or an annex.

pub mod attachments;
mod causes;
mod changes;
mod rows;
mod terminal;

use std::path::Path;

pub use changes::Changes;
pub use rows::Review;
pub use terminal::{lines, summary};

use crate::diagnostic::Problem;
use crate::input::files;
use crate::project::FORMAT;
use crate::report::results::Results;
use crate::{Error, Project};

/// One side of a comparison.
pub struct Version {
    /// The file's name, without its folder.
    pub name: String,
    pub results: Results,
    /// The files that it was read from.
    pub paths: Vec<std::path::PathBuf>,
}

impl Version {
    /// What a file is goes by its contents, since git hands over old versions under names of its own.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let shown = path.display().to_string();
        let bytes = files::read(path, &shown, attachments::LARGEST)?;
        let start = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes).trim_ascii_start();
        let is_named = |extension: &str| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension));
        let results = if start.starts_with(b"%PDF") || is_named("pdf") {
            parse(&attachments::Attachments::read(bytes, &shown)?.results, &shown)?
        } else if start.starts_with(b"{") || is_named("json") {
            parse(&bytes, &shown)?
        } else {
            return Ok(Self::of(&Project::load(path)?));
        };
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Self { name, results, paths: vec![path.to_owned()] })
    }

    pub fn of(project: &Project) -> Self {
        let name = project.files.contents().keys().next().cloned().unwrap_or_default();
        Self { name, results: Results::of(project), paths: project.files.paths() }
    }
}

fn parse(bytes: &[u8], shown: &str) -> Result<Results, Problem> {
    #[derive(serde::Deserialize)]
    struct Header {
        formato: u32,
    }
    let damaged = |line: usize| {
        Problem::new(
            format!("«{shown}» no contiene resultados de anejo, o están dañados (línea {line})"),
            "vuelva a generarlos con anejo build",
        )
    };
    // A shell's redirection may have saved them as UTF-16.
    let text = crate::input::decode(bytes).map_err(|_| damaged(1))?;
    let format = serde_json::from_str::<Header>(&text).map_err(|error| damaged(error.line()))?.formato;
    if format != FORMAT {
        let cause = format!("«{shown}» tiene resultados de formato {format}, y esta versión de anejo lee el {FORMAT}");
        return Err(Problem::new(cause, "actualice el programa"));
    }
    serde_json::from_str(&text).map_err(|error| damaged(error.line()))
}
