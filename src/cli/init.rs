//! `anejo init`.

use std::path::PathBuf;

use super::{Status, note};
use crate::Error;
use crate::chapters::KINDS;
use crate::diagnostic::{Problem, fold, offer};
use crate::output::{Outputs, refuse_existing};

pub fn init(written: &str, file: Option<PathBuf>, may_replace: bool) -> Result<Status, Error> {
    let kind = KINDS.iter().find(|kind| kind.key.name == fold(written)).ok_or_else(|| {
        Problem::new(
            format!("no hay capítulos de tipo «{written}»"),
            offer(written, KINDS.iter().map(|kind| kind.key.name)),
        )
    })?;
    let path = file.unwrap_or_else(|| format!("{}.toml", kind.key.name).into());
    refuse_existing(&path, may_replace)?;
    let mut outputs = Outputs::sparing(Vec::new());
    outputs.add(path.clone(), kind.starter.into());
    outputs.write()?;
    note(&format!("Escrito {0}. Ponga sus datos y componga el anejo con: anejo build \"{0}\"", path.display()));
    Ok(Status::Holds)
}
