//! The project's files. Nothing else reads the disk, and nothing is read from outside the project's folder.

use std::io::{ErrorKind, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::SystemTime;

use indexmap::IndexMap;
use sha2::{Digest, Sha256};

use super::picture::Gallery;
use super::text;
use crate::diagnostic::{Problem, Source};
use crate::lock::locked;

const MEGABYTE: u64 = 1 << 20;
/// The size of a project, a table or a template.
pub const TEXT_LIMIT: u64 = 2 * MEGABYTE;
/// The size of all the files together.
const TOTAL_LIMIT: u64 = 100 * MEGABYTE;

/// When a file was saved and its size, if it exists.
type Stamp = Option<(SystemTime, u64)>;

/// Every file that was asked for, found or not, as it was just before it was read. It outlives a failed reading.
#[derive(Clone, Debug, Default)]
pub struct Watched(Arc<Mutex<Vec<(PathBuf, Stamp)>>>);

impl Watched {
    fn stamp(path: &Path) -> Stamp {
        path.metadata().ok().and_then(|metadata| Some((metadata.modified().ok()?, metadata.len())))
    }

    fn add(&self, path: &Path) {
        locked(&self.0).push((path.to_owned(), Self::stamp(path)));
    }

    pub fn has_changed(&self) -> bool {
        locked(&self.0).iter().any(|(path, stamp)| Self::stamp(path) != *stamp)
    }
}

#[derive(Clone, Debug)]
pub struct Files {
    watched: Watched,
    folder: PathBuf,
    /// By name within the folder, the project first.
    contents: IndexMap<String, Arc<[u8]>>,
    /// The text files, as spans count them.
    pub sources: Vec<Source>,
    pub gallery: Gallery,
}

impl Files {
    pub fn open(project: &Path) -> Result<Self, Problem> {
        Self::open_watched(project, &Watched::default())
    }

    pub fn open_watched(project: &Path, watched: &Watched) -> Result<Self, Problem> {
        watched.add(project);
        let shown = project.display().to_string();
        let bytes = read(project, &shown, TEXT_LIMIT)?;
        Self::holding(project, shown, bytes, watched)
    }

    /// As if the file at `project`, which messages call `shown`, held these bytes.
    pub fn holding(project: &Path, shown: String, bytes: Vec<u8>, watched: &Watched) -> Result<Self, Problem> {
        if bytes.len() as u64 > TEXT_LIMIT {
            return Err(too_large(&shown, TEXT_LIMIT));
        }
        let folder = project.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let name = project.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let mut files = Self {
            watched: watched.clone(),
            folder: folder.to_owned(),
            contents: IndexMap::new(),
            sources: Vec::new(),
            gallery: Gallery::default(),
        };
        files.add_source(shown, &bytes)?;
        files.contents.insert(name, bytes.into());
        Ok(files)
    }

    /// A project that is not on disk, in the current folder.
    #[cfg(any(test, fuzzing))]
    pub fn in_memory(text: &str) -> Self {
        let name = "proyecto.toml".to_owned();
        let contents = IndexMap::from([(name.clone(), text.as_bytes().into())]);
        Self {
            watched: Watched::default(),
            folder: ".".into(),
            contents,
            sources: vec![Source { name, text: text.to_owned() }],
            gallery: Gallery::default(),
        }
    }

    /// As if the folder also held that file.
    #[cfg(any(test, fuzzing))]
    pub fn with_file(mut self, name: &str, bytes: &[u8]) -> Self {
        self.contents.insert(name.to_owned(), bytes.into());
        self
    }

    /// The same folder, with another text for the project.
    pub fn with_project_text(mut self, text: &str) -> Self {
        self.contents[0] = text::encode_like(&self.contents[0], text).into();
        text.clone_into(&mut self.sources[0].text);
        self
    }

    fn add_source(&mut self, name: String, bytes: &[u8]) -> Result<usize, Problem> {
        let text = text::decode(bytes)
            .map_err(|problem| Problem { cause: format!("«{name}» {}", problem.cause), ..problem })?;
        self.sources.push(Source { name, text });
        Ok(self.sources.len() - 1)
    }

    /// The canonical form of a name that the project gives, and its path.
    fn locate(&self, written: &str) -> Result<(String, PathBuf), Problem> {
        let outside = || {
            Problem::new(
                format!("«{written}» está fuera de la carpeta del proyecto"),
                "cópielo junto al proyecto o a una subcarpeta suya",
            )
        };
        let name = inner_name(written).ok_or_else(outside)?;
        let path = self.folder.join(&name);
        self.watched.add(&path);
        // A link may lead outside although the name does not.
        match (path.canonicalize(), self.folder.canonicalize()) {
            (Ok(real), Ok(folder)) if !real.starts_with(&folder) => Err(outside()),
            _ => Ok((name, path)),
        }
    }

    /// The names in a folder that the project names, in order and without the hidden ones.
    pub fn list(&self, written: &str) -> Result<Vec<String>, Problem> {
        let entries = self.locate(written)?.1.read_dir().map_err(|_| {
            Problem::new(
                format!("no se puede abrir la carpeta «{written}»"),
                "revise el nombre, o créela con anejo templates",
            )
        })?;
        let names = entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
        let mut names: Vec<_> = names.filter(|name| !name.starts_with('.')).collect();
        names.sort();
        Ok(names)
    }

    /// Reads a file that the project names. Returns its name in canonical form, and its bytes.
    pub fn bytes(&mut self, written: &str) -> Result<(String, Arc<[u8]>), Problem> {
        let (name, path) = self.locate(written)?;
        if let Some(bytes) = self.contents.get(&name) {
            return Ok((name, bytes.clone()));
        }
        let used: u64 = self.contents.values().map(|bytes| bytes.len() as u64).sum();
        let bytes: Arc<[u8]> = read(&path, written, TOTAL_LIMIT.saturating_sub(used))?.into();
        self.contents.insert(name.clone(), bytes.clone());
        Ok((name, bytes))
    }

    /// Reads a text file that the project names, and returns its number among the sources. A file that is not text
    /// comes with the text that `stands_for` it.
    pub fn text(&mut self, written: &str, stands_for: Option<&str>) -> Result<usize, Problem> {
        let (name, bytes) = self.bytes(written)?;
        let shown = self.shown(&name);
        if let Some(known) = self.sources.iter().position(|source| source.name == shown) {
            return Ok(known);
        }
        if bytes.len() as u64 > TEXT_LIMIT {
            return Err(too_large(written, TEXT_LIMIT));
        }
        self.add_source(shown, stands_for.map_or(&bytes, str::as_bytes))
    }

    /// The same for a sheet that the project names, since a workbook may lend several.
    pub fn sheet_text(&mut self, written: &str, sheet: &str, text: &str) -> Result<usize, Problem> {
        let name = self.bytes(written)?.0;
        let shown = format!("{} [{sheet}]", self.shown(&name));
        let known = self.sources.iter().position(|source| source.name == shown);
        known.map_or_else(|| self.add_source(shown, text.as_bytes()), Ok)
    }

    /// Every file that was read, by its name within the folder; the project comes first.
    pub fn contents(&self) -> &IndexMap<String, Arc<[u8]>> {
        &self.contents
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.contents.keys().map(|name| self.folder.join(name)).collect()
    }

    /// The SHA-256 of all the files, one after another.
    pub fn fingerprint(&self) -> String {
        sha256(self.contents.values())
    }

    /// A short one for each picture and template: the files that give no values.
    pub fn unread_fingerprints(&self) -> impl Iterator<Item = (&String, String)> {
        let is_table = |name: &str| {
            !name.ends_with(".j2")
                && self
                    .sources
                    .iter()
                    .any(|source| source.name.split(" [").next() == self.shown(name).split(" [").next())
        };
        let others = self.contents.iter().skip(1).filter(move |(name, _)| !is_table(name));
        others.map(|(name, bytes)| (name, short_fingerprint(bytes)))
    }

    fn shown(&self, name: &str) -> String {
        self.folder.join(name).display().to_string().trim_start_matches("./").to_owned()
    }
}

pub fn short_fingerprint(bytes: &[u8]) -> String {
    sha256([bytes])[..16].to_owned()
}

pub fn sha256(files: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let hash = files.into_iter().fold(Sha256::new(), |hash, bytes| hash.chain_update(bytes));
    hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

/// A relative path in canonical form, or `None` if on any system it could lead out of its folder.
pub fn inner_name(written: &str) -> Option<String> {
    let slashed = written.trim().replace('\\', "/");
    let steps = Path::new(&slashed).components().filter(|step| *step != Component::CurDir).map(|step| match step {
        Component::Normal(step) => {
            step.to_str().filter(|step| !step.contains(|sign: char| sign == ':' || sign.is_control()))
        }
        _ => None,
    });
    Some(steps.collect::<Option<Vec<_>>>()?.join("/"))
}

/// Reads a regular file of at most `limit` bytes. `shown` is what the messages call it.
pub fn read(path: &Path, shown: &str, limit: u64) -> Result<Vec<u8>, Problem> {
    let failed = |error: std::io::Error| match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => {
            Problem::new(format!("no existe el archivo «{shown}»"), "revise el nombre y la carpeta")
        }
        ErrorKind::PermissionDenied => {
            Problem::new(format!("no hay permiso para leer «{shown}»"), "revise los permisos del archivo")
        }
        _ => Problem::new(format!("no se puede leer «{shown}» ({error})"), "revise el archivo"),
    };
    // Opening a pipe or a device could block for ever.
    if !path.metadata().map_err(failed)?.is_file() {
        return Err(Problem::new(format!("«{shown}» no es un archivo"), "indique un archivo, no una carpeta"));
    }
    let mut bytes = Vec::new();
    std::fs::File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes)).map_err(failed)?;
    if bytes.len() as u64 > limit { Err(too_large(shown, limit)) } else { Ok(bytes) }
}

fn too_large(shown: &str, limit: u64) -> Problem {
    Problem::new(
        format!("«{shown}» es demasiado grande: el límite es de {} MB", limit / MEGABYTE),
        "redúzcalo o divida el proyecto",
    )
}
