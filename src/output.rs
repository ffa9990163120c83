//! Writes a command's files so that a failure leaves the earlier ones whole.
//!
//! Each is first written in full beside its destination. Only when all are on disk are they renamed into place.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::diagnostic::Problem;
use crate::input::files::{self, inner_name};
use crate::results::attachments::LARGEST;

pub struct Outputs {
    inputs: Vec<PathBuf>,
    files: Vec<(PathBuf, Vec<u8>)>,
}

impl Outputs {
    /// None of the `inputs` may be overwritten.
    pub fn sparing(inputs: Vec<PathBuf>) -> Self {
        Self { inputs: inputs.iter().filter_map(|input| input.canonicalize().ok()).collect(), files: Vec::new() }
    }

    pub fn add(&mut self, path: PathBuf, bytes: Vec<u8>) {
        self.files.push((path, bytes));
    }

    /// An output that the user did not name may replace only what an earlier run wrote, which `is_ours` tells.
    pub fn refuse_foreign(&self, path: &Path, is_ours: impl Fn(&str) -> bool) -> Result<(), Problem> {
        let remedy = "elija otro nombre con -o, o cambie ese archivo de sitio";
        self.refuse_unless(path, |bytes| is_ours(&String::from_utf8_lossy(bytes)), remedy)
    }

    /// The same for a file that people go on to edit, and may be told to replace.
    pub fn refuse_edited(
        &self,
        path: &Path,
        is_forced: bool,
        is_untouched: impl Fn(&[u8]) -> bool,
    ) -> Result<(), Problem> {
        let remedy = "elija otro nombre con -o, cambie ese archivo de sitio, o añada --force para sustituirlo";
        if is_forced { Ok(()) } else { self.refuse_unless(path, is_untouched, remedy) }
    }

    fn refuse_unless(&self, path: &Path, is_ours: impl Fn(&[u8]) -> bool, remedy: &str) -> Result<(), Problem> {
        // Writing refuses these in better words.
        if !path.is_file() || self.is_input(path) {
            return Ok(());
        }
        let bytes = files::read(path, &path.display().to_string(), LARGEST)?;
        match bytes.is_empty() || is_ours(&bytes) {
            true => Ok(()),
            false => Err(Problem::new(
                format!("«{}» no lo ha escrito anejo, o se ha modificado después, y se perdería", path.display()),
                remedy,
            )),
        }
    }

    fn is_input(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|real| self.inputs.contains(&real))
    }

    /// Files are put in place from last to first. Add the PDF last: it is the likeliest to be refused, and then nothing
    /// has changed yet.
    pub fn write(self) -> Result<(), Problem> {
        for (path, _) in &self.files {
            if self.is_input(path) {
                return Err(Problem::new(
                    format!("«{}» es un archivo de entrada, y se perdería", path.display()),
                    "elija otro nombre con -o",
                ));
            }
            if path.exists() && !path.is_file() {
                return Err(Problem::new(
                    format!("«{}» ya existe y no es un archivo", path.display()),
                    "elija otro nombre con -o",
                ));
            }
        }
        let staged =
            self.files.iter().map(|(path, bytes)| stage(path, bytes).map_err(|error| write_problem(path, &error)));
        let staged: Vec<_> = staged.collect::<Result<_, _>>()?;
        // Windows would otherwise take the PDF, and then refuse the file that Word or a CAD program holds.
        #[cfg(windows)]
        for (path, _) in self.files.iter().filter(|(path, _)| path.exists()) {
            replaceable(path).map_err(|error| write_problem(path, &error))?;
        }
        for (file, (path, _)) in staged.into_iter().zip(&self.files).rev() {
            file.persist(path).map_err(|failure| write_problem(path, &failure.error))?;
        }
        Ok(())
    }
}

pub fn pdf_name(path: &Path) -> Result<PathBuf, Problem> {
    match path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pdf")) {
        true => Ok(path.to_owned()),
        false => Err(Problem::new(
            format!("«{}» no termina en .pdf", path.display()),
            "indique el nombre del PDF, como en -o out/anejo.pdf",
        )),
    }
}

/// A file of the user's own is replaced only if they ask for it. A link that leads nowhere is such a file too.
pub fn refuse_existing(path: &Path, may_replace: bool) -> Result<(), Problem> {
    match path.symlink_metadata().is_ok() && !may_replace {
        true => Err(Problem::new(
            format!("«{}» ya existe", path.display()),
            "elija otro destino, o añada --force para sustituirlo",
        )),
        false => Ok(()),
    }
}

/// Writes all the files into `folder`, or none. Their names are not trusted to stay inside it.
pub fn write_folder(
    folder: &Path,
    files: impl IntoIterator<Item = (String, Vec<u8>)>,
    may_replace: bool,
    inputs: Vec<PathBuf>,
) -> Result<Vec<PathBuf>, Problem> {
    let (mut outputs, mut paths) = (Outputs::sparing(inputs), Vec::new());
    for (name, bytes) in files {
        let has_no_link = |inner: &String| {
            Path::new(inner).ancestors().all(|step| step.as_os_str().is_empty() || !folder.join(step).is_symlink())
        };
        let Some(inner) = inner_name(&name).filter(|inner| !inner.is_empty()).filter(has_no_link) else {
            let cause = format!("«{}» podría quedar fuera de «{}»", name.escape_debug(), folder.display());
            return Err(Problem::new(
                cause,
                "use una carpeta sin enlaces; si el nombre viene de un PDF, este ha sido alterado",
            ));
        };
        let path = folder.join(inner);
        refuse_existing(&path, may_replace)?;
        paths.push(path.clone());
        outputs.add(path, bytes);
    }
    outputs.write().map(|()| paths)
}

/// Asks for the right that replacing the file takes, and changes nothing.
#[cfg(windows)]
fn replaceable(path: &Path) -> std::io::Result<()> {
    use std::os::windows::fs::OpenOptionsExt;
    const DELETE: u32 = 0x1_0000;
    std::fs::OpenOptions::new().access_mode(DELETE).open(path).map(drop)
}

fn stage(path: &Path, bytes: &[u8]) -> std::io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder)?;
    // Created like any other file, so that it gets the usual permissions and not a temporary file's private ones.
    let mut file = tempfile::Builder::new()
        .prefix(".anejo-")
        .suffix(".tmp")
        .make_in(folder, |path| std::fs::File::create_new(path))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file)
}

pub fn write_problem(path: &Path, error: &std::io::Error) -> Problem {
    // Windows refuses to replace a file that is held open: access denied, or a sharing violation.
    let is_held = cfg!(windows) && matches!(error.raw_os_error(), Some(5 | 32)) && path.is_file();
    let (why, remedy) = match error.kind() {
        _ if is_held => (
            "está abierto en otro programa, o es de solo lectura".to_owned(),
            "ciérrelo y repita la orden; el archivo sigue como estaba",
        ),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
            ("no queda espacio".to_owned(), "libere espacio en el disco")
        }
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
            ("no hay permiso".to_owned(), "ciérrelo si está abierto en otro programa, o elija otra carpeta con -o")
        }
        ErrorKind::NotADirectory | ErrorKind::AlreadyExists => {
            ("hay un archivo donde debería estar su carpeta".to_owned(), "elija otra carpeta con -o")
        }
        _ => (error.to_string(), "elija otro destino con -o"),
    };
    Problem::new(format!("no se puede escribir «{}»: {why}", path.display()), remedy)
}
