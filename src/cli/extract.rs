//! `anejo extract`.

use super::args::Extract;
use super::output::write_folder;
use super::{Status, print};
use crate::Error;
use crate::diagnostic::Problem;
use crate::input::files;
use crate::review::attachments::{Attachments, LARGEST};

pub fn extract(options: &Extract) -> Result<Status, Error> {
    let shown = options.annex.display().to_string();
    let sources = Attachments::read(files::read(&options.annex, &shown, LARGEST)?, &shown)?.sources;
    if sources.is_empty() {
        return Err(Problem::new(format!("«{shown}» no lleva adjunto el proyecto"), "pídalo a quien lo redactó").into());
    }
    let written = write_folder(&options.folder, sources, options.force, vec![options.annex.clone()])?;
    print(&written.iter().map(|path| format!("{}\n", path.display())).collect::<String>())?;
    Ok(Status::Holds)
}
