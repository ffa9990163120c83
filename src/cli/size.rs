//! `anejo size`.

use std::path::Path;

use super::args::Size;
use super::{Status, load, note, note_warnings, print, progress};
use crate::Error;
use crate::output::{Outputs, refuse_existing};
use crate::results::{Blocked, Comparison, Resizing, check_table};
use crate::sizing::Sizer;

pub fn size(options: &Size) -> Result<Status, Error> {
    let before = load(&options.project)?;
    refuse_existing(&options.output, options.force)?;
    let is_strict = options.rigour.strict;
    let Resizing { after, found, blocked, assumes_prices } =
        Resizing::of(&before, &Sizer { progress: progress::bar("Dimensionando"), is_strict })?;
    if blocked.is_empty() {
        // With --force the project itself may be replaced, but none of the files that it uses.
        let mut outputs = Outputs::sparing(before.files.paths().split_off(1));
        outputs.add(options.output.clone(), after.files.contents()[0].to_vec());
        outputs.write()?;
    }

    print(&found.iter().map(comparison).collect::<String>())?;
    for (part, caveat) in found.iter().flat_map(|part| part.caveats.iter().map(move |caveat| (part, caveat))) {
        note(&format!("aviso ({}): {caveat}", part.id));
    }
    if assumes_prices {
        note(
            "Los precios por defecto son orientativos, y el coste no es un presupuesto: dé los suyos en «dimensionado.precios».",
        );
    }
    if !blocked.is_empty() {
        print(&blocked.iter().map(obstacles).collect::<String>())?;
        note("No se ha escrito nada: amplíe los límites de «dimensionado», o cambie los datos.");
        return Ok(Status::Fails);
    }
    let folder = |path: &Path| path.canonicalize().ok()?.parent().map(Path::to_owned);
    if before.files.contents().len() > 1 && folder(&options.project) != folder(&options.output) {
        note("aviso: el proyecto usa otros archivos de su carpeta; cópielos junto al nuevo");
    }
    note_warnings(&after);
    note(&format!("Escrito {}.", options.output.display()));
    print(&check_table(&after, true))?;
    Ok(Status::of_project(&after, options.rigour))
}

fn comparison(Comparison { id, title, rows, .. }: &Comparison) -> String {
    let heading = ["", "Antes", "Después", ""].map(str::to_owned);
    let lines = std::iter::once(&heading).chain(rows).map(|[name, before, after, remark]| {
        format!("  {name:<16}{before:>14}{after:>14}  {remark}").trim_end().to_owned() + "\n"
    });
    format!("{id}: {title}\n{}\n", lines.collect::<String>())
}

fn obstacles(Blocked { id, title, best, obstacles }: &Blocked) -> String {
    let lines: String = obstacles.iter().map(|obstacle| format!("  - {obstacle}\n")).collect();
    format!(
        "{id}: {title}\n  NO CUMPLE con ninguna dimensión dentro de sus límites.\n  En el mejor tanteo ({best}) lo impide:\n{lines}\n"
    )
}
