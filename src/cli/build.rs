//! `anejo build`.

use std::path::{Path, PathBuf};

use super::args::{Print, Target};
use super::output::{Outputs, pdf_name};
use super::{Status, note, note_warnings, print, progress};
use crate::diagnostic::Problem;
use crate::report::{Edition, Typesetter, bc3, check_table, listing};
use crate::review::Version;
use crate::{Error, Project};

pub fn build(target: &Target) -> Result<Status, Error> {
    let pdf = pdf_path(&target.project, &target.print)?;
    write_annex(&Project::load(&target.project)?, &pdf, &target.print, &mut Typesetter::default())
}

pub fn write_annex(
    project: &Project,
    pdf: &Path,
    options: &Print,
    typesetter: &mut Typesetter,
) -> Result<Status, Error> {
    let since = options.since.as_deref().map(Version::open).transpose()?;
    let results = project.results_json();
    let edition = Edition { results: (options.standard != "2b").then_some(&results), since: since.as_ref() };
    let annex = progress::during("Componiendo el anejo", || project.annex(edition, typesetter))?;

    let mut outputs = Outputs::sparing(
        project.files.paths().into_iter().chain(since.into_iter().flat_map(|old| old.paths)).collect(),
    );
    outputs.add(pdf.with_extension("json"), results.into_bytes());
    outputs.add(pdf.with_extension("txt"), listing(project).into_bytes());
    match (bc3(project), pdf.with_extension("bc3")) {
        (Some(quantities), path) => outputs.add(path, quantities),
        (None, path) if path.exists() => {
            note(&format!("aviso: el proyecto no tiene mediciones, y {} no le corresponde", path.display()))
        }
        _ => {}
    }
    outputs.add(pdf.to_owned(), annex.pdf);
    outputs.write()?;

    note_warnings(project);
    annex.flaws.iter().for_each(|flaw| note(&format!("aviso de composición: {flaw}")));
    note(&format!("Escrito {} ({} páginas).", pdf.display(), annex.document.pages().len()));
    print(&check_table(project, true))?;
    Ok(Status::of(project.holds()))
}

pub fn pdf_path(project: &Path, options: &Print) -> Result<PathBuf, Problem> {
    let usual = || Ok(Path::new("out").join(project.file_stem().unwrap_or_default()).with_added_extension("pdf"));
    options.output.as_deref().map_or_else(usual, pdf_name)
}
