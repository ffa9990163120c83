//! `anejo extract`.

use super::args::Extract;
use super::{Status, note, print};
use crate::Error;
use crate::diagnostic::Problem;
use crate::input::files;
use crate::output::write_folder;
use crate::results::attachments::{Attachments, LARGEST};
use crate::results::binding::Binding;

pub fn extract(options: &Extract) -> Result<Status, Error> {
    let shown = options.annex.display().to_string();
    let Attachments { sources, binding, .. } =
        Attachments::read(files::read(&options.annex, &shown, LARGEST)?, &shown)?;
    if binding == Binding::SeveralAnnexes {
        note(&format!("aviso: «{shown}» reúne varios anejos, y puede haber perdido los archivos de alguno"));
    }
    if sources.is_empty() {
        return Err(Problem::new(format!("«{shown}» no lleva adjunto el proyecto"), "pídalo a quien lo redactó").into());
    }
    let written = write_folder(&options.folder, sources, options.force, vec![options.annex.clone()])?;
    print(&written.iter().map(|path| format!("{}\n", path.display())).collect::<String>())?;
    Ok(Status::Holds)
}
