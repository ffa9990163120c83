//! `anejo watch`. It polls the few files that a project uses, which also sees editors that save by renaming.

use std::time::{Duration, Instant};

use super::args::Target;
use super::build::{pdf_path, write_annex};
use super::{Status, note, reported};
use crate::annex::Typesetter;
use crate::input::Files;
use crate::input::files::Watched;
use crate::{Error, Project};

const PAUSE: Duration = Duration::from_millis(10);

pub fn watch(target: &Target) -> Result<Status, Error> {
    let (pdf, mut typesetter) = (pdf_path(&target.project, &target.print)?, Typesetter::default());
    Files::open(&target.project)?;
    loop {
        let (start, watched) = (Instant::now(), Watched::default());
        let project = Files::open_watched(&target.project, &watched).map_err(Error::from).and_then(Project::from_files);
        let status = reported(
            project.and_then(|project| write_annex(&project, &pdf, &target.print, &[], Some(&mut typesetter))),
        );
        let outcome = if status == Status::Wrong { "No se ha escrito nada" } else { "Hecho" };
        note(&format!("{outcome} ({} ms). Esperando cambios; Ctrl+C para salir.", start.elapsed().as_millis()));
        Typesetter::forget_the_unused();
        while !watched.has_changed() {
            std::thread::sleep(PAUSE);
        }
        // An editor may save in several steps.
        std::thread::sleep(PAUSE);
    }
}
