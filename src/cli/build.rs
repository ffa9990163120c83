//! `anejo build`.

use std::path::{Path, PathBuf};

use super::args::Build;
use super::output::Outputs;
use super::{Status, note, note_warnings, print};
use crate::diagnostic::Problem;
use crate::report::{bc3, check_table, listing};
use crate::{Error, Project};

pub fn build(options: &Build) -> Result<Status, Error> {
    let pdf = pdf_path(&options.project, options.output.as_deref())?;
    let project = Project::load(&options.project)?;
    let annex = project.annex()?;
    let pages = annex.document.pages().len();

    let mut outputs = Outputs::sparing(project.files.paths());
    outputs.add(pdf.with_extension("json"), annex.results.into_bytes());
    outputs.add(pdf.with_extension("txt"), listing(&project).into_bytes());
    if let Some(quantities) = bc3(&project) {
        outputs.add(pdf.with_extension("bc3"), quantities);
    }
    outputs.add(pdf.clone(), annex.pdf);
    outputs.write()?;

    note_warnings(&project);
    annex.flaws.iter().for_each(|flaw| note(&format!("aviso de composición: {flaw}")));
    note(&format!("Escrito {} ({pages} páginas).", pdf.display()));
    print(&check_table(&project, true))?;
    Ok(Status::of(project.holds()))
}

fn pdf_path(project: &Path, asked: Option<&Path>) -> Result<PathBuf, Problem> {
    match asked {
        Some(path) if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pdf")) => {
            Ok(path.to_owned())
        }
        Some(path) => Err(Problem::new(
            format!("«{}» no termina en .pdf", path.display()),
            "indique el nombre del PDF, como en -o out/anejo.pdf",
        )),
        None => Ok(Path::new("out").join(project.file_stem().unwrap_or_default()).with_added_extension("pdf")),
    }
}
