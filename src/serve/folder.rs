//! The projects that the page may open and save: the one that was named, or else those of the current folder.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use serde::Serialize;

use crate::diagnostic::Problem;
use crate::input::files::{self, TEXT_LIMIT, Watched, short_fingerprint};
use crate::input::{Files, decode, encode_like, without_hard_spaces};
use crate::lock::locked;
use crate::output::Outputs;

const MOST_LISTED: usize = 500;
const LONGEST_NAME: usize = 120;
/// Windows takes these for devices, whatever their extension, and the ports with a digit after them.
const DEVICES: [&str; 4] = ["con", "prn", "aux", "nul"];
const DEVICE_PORTS: [&str; 2] = ["com", "lpt"];

pub struct Folder {
    path: PathBuf,
    /// The project that the command named.
    pub only: Option<String>,
    saving: Mutex<()>,
}

/// A project as it is on disk.
#[derive(Serialize)]
pub struct Stored {
    /// With the line ends that an editor has.
    pub text: String,
    /// It changes when the file does.
    pub version: String,
}

#[derive(Serialize)]
pub struct Listed {
    name: String,
    title: Option<String>,
}

/// How saving went.
pub enum Saved {
    As(String),
    /// The file is no longer the one that was read, and was left alone.
    Stale,
}

fn stored(bytes: &[u8], name: &str) -> Result<Stored, Problem> {
    let text =
        decode(bytes).map_err(|problem| Problem { cause: format!("«{name}» {}", problem.cause), ..problem })?;
    let text = without_hard_spaces(&text).unwrap_or(text).replace("\r\n", "\n").replace('\r', "\n");
    Ok(Stored { text, version: short_fingerprint(bytes) })
}

impl Folder {
    pub fn around(project: Option<&Path>) -> Result<Self, Problem> {
        project.map(Files::open).transpose()?;
        let parent = project.and_then(Path::parent).filter(|parent| !parent.as_os_str().is_empty());
        let path = std::path::absolute(parent.unwrap_or(Path::new(".")))
            .map_err(|error| Problem::new(format!("no se puede abrir la carpeta ({error})"), "use otra"))?;
        let only = project.and_then(Path::file_name).map(|name| name.to_string_lossy().into_owned());
        Ok(Self { path, only, saving: Mutex::default() })
    }

    pub fn shown(&self) -> String {
        self.path.display().to_string()
    }

    /// The same on every run.
    pub fn number(&self) -> u16 {
        let real = self.path.canonicalize().unwrap_or_default();
        u16::from_str_radix(&short_fingerprint(real.as_os_str().as_encoded_bytes())[..4], 16).unwrap_or_default()
    }

    /// A request names a project, and never a path.
    pub fn path_of(&self, name: &str) -> Result<PathBuf, Problem> {
        let path = self.path.join(name);
        let is_allowed = self.only.as_ref().map_or_else(|| is_plain(name) && !path.is_symlink(), |only| only == name);
        is_allowed.then_some(path).ok_or_else(|| {
            let cause = format!("«{}» no sirve como nombre de un proyecto de esta página", name.escape_debug());
            Problem::new(cause, "use un nombre terminado en .toml, sin carpetas ni los signos \\ / : * ? \" < > |")
        })
    }

    /// Where a file of that name would be, were it in this folder. Only the files that it names are read from there.
    pub fn beside(&self, name: &str) -> PathBuf {
        self.path.join(
            files::inner_name(name).filter(|name| !name.is_empty() && !name.contains('/')).unwrap_or("anterior".into()),
        )
    }

    pub fn projects(&self) -> Vec<Listed> {
        let entries = self.path.read_dir().into_iter().flatten();
        let mut names: Vec<_> = entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()).collect();
        names.sort_by_key(|name| name.to_lowercase());
        let listed = names.into_iter().filter_map(|name| {
            let text = self.read(&name).ok()??.text;
            let title =
                || Some(text.parse::<toml::Table>().ok()?.get("documento")?.get("titulo")?.as_str()?.to_owned());
            text.contains("formato").then(|| Listed { title: title(), name })
        });
        listed.take(MOST_LISTED).collect()
    }

    /// `None` if there is no such file yet.
    fn bytes(&self, name: &str) -> Result<Option<Vec<u8>>, Problem> {
        let path = self.path_of(name)?;
        path.symlink_metadata().is_ok().then(|| files::read(&path, name, TEXT_LIMIT)).transpose()
    }

    pub fn read(&self, name: &str) -> Result<Option<Stored>, Problem> {
        self.bytes(name)?.map(|bytes| stored(&bytes, name)).transpose()
    }

    /// The project's files as they would be with `text` saved.
    pub fn files(&self, name: &str, text: &str, watched: &Watched) -> Result<Files, Problem> {
        let bytes = as_saved(self.bytes(name)?.as_deref(), text);
        Files::holding(&self.path_of(name)?, name.to_owned(), bytes, watched)
    }

    /// `version` is that of the file when it was read, and `None` if there was none.
    pub fn save(&self, name: &str, text: &str, version: Option<&str>) -> Result<Saved, Problem> {
        let _alone = locked(&self.saving);
        let (old, path) = (self.bytes(name)?, self.path_of(name)?);
        if old.as_deref().is_some_and(|old| Some(short_fingerprint(old).as_str()) != version) {
            return Ok(Saved::Stale);
        }
        let bytes = as_saved(old.as_deref(), text);
        // What could not be opened again is not saved.
        Files::holding(&path, name.to_owned(), bytes.clone(), &Watched::default())?;
        // A project that is a link stays one, and keeps its permissions.
        let path = if path.is_symlink() { path.canonicalize().unwrap_or(path) } else { path };
        let permissions = path.metadata().map(|metadata| metadata.permissions()).ok();
        if permissions.as_ref().is_some_and(std::fs::Permissions::readonly) {
            return Err(Problem::new(
                format!("«{name}» es de solo lectura"),
                "quítele esa marca, o descargue una copia",
            ));
        }
        let (version, mut outputs) = (short_fingerprint(&bytes), Outputs::sparing(Vec::new()));
        outputs.add(path.clone(), bytes);
        outputs.write().map_err(|problem| Problem { remedy: "descargue una copia del proyecto".into(), ..problem })?;
        _ = permissions.map(|permissions| std::fs::set_permissions(&path, permissions));
        Ok(Saved::As(version))
    }
}

/// With the encoding and the line ends of the `old` file. A text that has not changed is that very file.
fn as_saved(old: Option<&[u8]>, text: &str) -> Vec<u8> {
    let Some(old) = old else { return text.into() };
    if stored(old, "").is_ok_and(|stored| stored.text == text) {
        return old.to_vec();
    }
    let has_returns = decode(old).is_ok_and(|old| old.contains("\r\n"));
    encode_like(old, &if has_returns { text.replace('\n', "\r\n") } else { text.to_owned() })
}

/// Whether it is the name of a project, and nothing more, on any system.
fn is_plain(name: &str) -> bool {
    let lower = name.to_lowercase();
    let stem = lower.split('.').next().unwrap_or_default().trim_end();
    lower.ends_with(".toml")
        && !stem.is_empty()
        && !DEVICES.contains(&stem)
        && !stem.strip_suffix(char::is_numeric).is_some_and(|port| DEVICE_PORTS.contains(&port))
        && name.len() <= LONGEST_NAME
        && !name.contains(|sign: char| sign.is_control() || "\\/:*?\"<>|".contains(sign))
}
