//! `anejo build`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::args::{Build, Print};
use super::{Status, each_project, load, note, note_warnings, open_version, print, progress};
use crate::annex::{Annex, Edition, Typesetter, alongside, is_untouched_docx};
use crate::diagnostic::Problem;
use crate::output::{Outputs, pdf_name};
use crate::results::{WHAT_IS_DRAWN, bc3, check_table, is_own_bc3, listing};
use crate::{Error, Project};

pub fn build(Build { projects, print: options }: &Build) -> Result<Status, Error> {
    if projects.len() > 1 && (options.output.is_some() || options.since.is_some()) {
        return Err(Problem::new("-o y --since son para un solo proyecto", "dé uno solo, o quite la opción").into());
    }
    let mut taken = BTreeSet::new();
    Ok(each_project(projects, print, |path| {
        let pdf = pdf_path(path, options)?;
        // Not every file system tells capitals from small letters.
        if !taken.insert(pdf.to_string_lossy().to_lowercase()) {
            let cause =
                format!("«{}» y un proyecto anterior se escribirían los dos en «{}»", path.display(), pdf.display());
            return Err(Problem::new(cause, "constrúyalo aparte, con -o").into());
        }
        // What the typesetter remembers of one project is of no use to the next.
        Typesetter::forget_all();
        write_annex(&load(path)?, &pdf, options, projects, None)
    }))
}

/// No output may replace one of the `spared` files, or one that the project uses. `lasting` is a typesetter that will
/// be used again.
pub fn write_annex(
    project: &Project,
    pdf: &Path,
    options: &Print,
    spared: &[PathBuf],
    lasting: Option<&mut Typesetter>,
) -> Result<Status, Error> {
    let since = options.since.as_deref().map(open_version).transpose()?;
    let edition = Edition { has_attachments: options.standard != "2b", since: since.as_ref(), ..Edition::USUAL };
    let typeset = || {
        let annex = match lasting {
            Some(typesetter) => project.annex(edition, typesetter)?,
            // The export then takes the memory that the layout has left.
            None => project.annex(edition, &mut Typesetter::default()).inspect(|_| Typesetter::forget_all())?,
        };
        annex.export().map(|exported| (annex, exported))
    };
    let others = || (listing(project), options.docx.then(|| project.docx(edition)));
    let (typeset, (listing, docx)) = progress::during("Componiendo el anejo", || alongside(typeset, others));
    let (Annex { layout, results, .. }, exported) = typeset?;

    let mut outputs =
        Outputs::sparing([project.files.paths(), since.map_or(Vec::new(), |old| old.paths), spared.to_vec()].concat());
    // With no annex beside them, files of these names need not be ours.
    if !pdf.exists() {
        outputs.refuse_foreign(&pdf.with_extension("json"), |text| text.contains("\"comprobaciones\""))?;
        outputs.refuse_foreign(&pdf.with_extension("txt"), |text| text.contains("## Resumen"))?;
    }
    outputs.add(pdf.with_extension("json"), results.into_bytes());
    outputs.add(pdf.with_extension("txt"), listing.into_bytes());
    match (bc3(project), pdf.with_extension("bc3")) {
        (Some(quantities), path) => {
            outputs.refuse_foreign(&path, is_own_bc3)?;
            outputs.add(path, quantities);
        }
        (None, path) if path.exists() => {
            note(&format!("aviso: el proyecto no tiene mediciones, y {} no le corresponde", path.display()))
        }
        _ => {}
    }
    let docx_path = pdf.with_extension("docx");
    if let Some(docx) = docx.transpose()? {
        outputs.refuse_edited(&docx_path, options.force, is_untouched_docx)?;
        outputs.add(docx_path.clone(), docx);
    }
    if options.dxf {
        add_drawings(&mut outputs, project, pdf.with_extension("dxf"), options.force)?;
    }
    outputs.add(pdf.to_owned(), exported.bytes);
    outputs.write()?;

    note_warnings(project);
    exported.flaws.iter().for_each(|flaw| note(&format!("aviso de composición: {flaw}")));
    note(&format!("Escrito {} ({} páginas).", pdf.display(), layout.document.pages().len()));
    if options.docx {
        note(&format!("Escrito {}.", docx_path.display()));
    }
    for (extension, _) in [("docx", options.docx), ("dxf", options.dxf)].into_iter().filter(|(_, is_asked)| !is_asked) {
        let path = pdf.with_extension(extension);
        if path.exists() {
            note(&format!(
                "aviso: {} no se ha rehecho, y puede tener otras cifras; añada --{extension}",
                path.display()
            ));
        }
    }
    // Freeing the pages takes a while, and nobody need wait for it.
    rayon::spawn(move || drop(layout));
    print(&check_table(project, true))?;
    Ok(Status::of_project(project, options.rigour))
}

fn add_drawings(outputs: &mut Outputs, project: &Project, path: PathBuf, is_forced: bool) -> Result<(), Problem> {
    let Some(drawings) = crate::results::dxf(project) else {
        let outcome = if path.exists() { "no le corresponde" } else { "no se escribe" };
        note(&format!("aviso: no hay nada que dibujar, y {} {outcome}. {WHAT_IS_DRAWN}.", path.display()));
        return Ok(());
    };
    outputs.refuse_edited(&path, is_forced, crate::cad::is_untouched)?;
    outputs.add(path, drawings);
    Ok(())
}

pub fn pdf_path(project: &Path, options: &Print) -> Result<PathBuf, Problem> {
    let usual = || Ok(Path::new("out").join(project.file_stem().unwrap_or_default()).with_added_extension("pdf"));
    options.output.as_deref().map_or_else(usual, pdf_name)
}
