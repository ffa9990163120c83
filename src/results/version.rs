//! The results of one version of a project, from wherever they are kept.

use std::path::Path;

use super::attachments::{self, Attachments, Unread};
use super::binding::Binding;
use super::stored::Results;
use crate::diagnostic::Problem;
use crate::input::files::{self, Files, Watched};
use crate::project::FORMAT;
use crate::{Error, Project};

/// One side of a comparison.
pub struct Version {
    /// The file's name, without its folder.
    pub name: String,
    pub results: Results,
    /// The files that it was read from.
    pub paths: Vec<std::path::PathBuf>,
    /// A warning that its pages may not be those of its results.
    pub doubt: Option<String>,
}

/// What a file turns out to be.
pub enum Opened {
    Single(Version),
    /// Several annexes bound together, with the results of one of them.
    Volume {
        version: Version,
        fingerprint: String,
        problem: Problem,
    },
    /// A PDF with no results.
    Bare {
        fingerprint: String,
        problem: Problem,
    },
}

impl Opened {
    /// It goes by the contents, since git hands over old versions under names of its own.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let shown = path.display().to_string();
        Self::of(files::read(path, &shown, attachments::LARGEST)?, path, shown)
    }

    /// As if the file at `path` held these bytes.
    pub fn of(bytes: Vec<u8>, path: &Path, shown: String) -> Result<Self, Error> {
        let start = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes).trim_ascii_start();
        let is_named = |extension: &str| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension));
        if start.starts_with(b"%PDF") || is_named("pdf") {
            Self::from_pdf(bytes, path, &shown)
        } else if start.starts_with(b"{") || is_named("json") {
            Ok(Self::Single(Version::stored(path, parse(&bytes, &shown)?)))
        } else {
            let files = Files::holding(path, shown, bytes, &Watched::default())?;
            Ok(Self::Single(Version::of(&Project::from_files(files)?)))
        }
    }

    pub fn single(self) -> Result<Version, Error> {
        match self {
            Self::Single(version) => Ok(version),
            Self::Volume { problem, .. } | Self::Bare { problem, .. } => Err(problem.into()),
        }
    }

    fn from_pdf(bytes: Vec<u8>, path: &Path, shown: &str) -> Result<Self, Error> {
        let fingerprint = files::short_fingerprint(&bytes);
        let attachments = match Attachments::read(bytes, shown) {
            Err(Unread::Bare(problem)) => return Ok(Self::Bare { fingerprint, problem }),
            other => other?,
        };
        let version = Version::stored(path, parse(&attachments.results, shown)?);
        let annex = version.description();
        Ok(match attachments.binding {
            Binding::Alone => Self::Single(version),
            Binding::Altered { written, pages } => {
                let doubt = format!(
                    "«{shown}» tiene {pages} páginas, y se escribió con {written}: solo se leen los resultados de {annex}"
                );
                Self::Single(Version { doubt: Some(doubt), ..version })
            }
            Binding::SeveralAnnexes => {
                let cause = format!("«{shown}» reúne varios anejos, y solo se pueden leer los resultados de {annex}");
                let problem =
                    Problem::new(cause, "compare cada anejo por separado: su PDF, su archivo .json o su proyecto");
                Self::Volume { version, fingerprint, problem }
            }
        })
    }
}

impl Version {
    pub fn open(path: &Path) -> Result<Self, Error> {
        Opened::read(path)?.single()
    }

    fn stored(path: &Path, results: Results) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Self { name, results, paths: vec![path.to_owned()], doubt: None }
    }

    /// Enough to tell it from the other annexes of a volume: its title, and its first chapter.
    fn description(&self) -> String {
        let title = self.results.settings.get("documento.titulo").map_or("Cálculos", |title| &title.written);
        let is_chapter = |id: &&String| id.contains('.') && !id.starts_with("terreno.");
        let chapter = self.results.parts.keys().find(is_chapter).map(|id| format!(", el de {}", id.escape_debug()));
        format!("«{}»{}", title.escape_debug(), chapter.unwrap_or_default())
    }

    pub fn of(project: &Project) -> Self {
        let name = project.files.contents().keys().next().cloned().unwrap_or_default();
        Self { name, results: Results::of(project), paths: project.files.paths(), doubt: None }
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
