//! `anejo size`.

use std::fmt::Write;
use std::path::Path;

use super::args::Size;
use super::output::{Outputs, refuse_existing};
use super::{Status, load, note, note_warnings, print, progress};
use crate::calc::measure::{FACTOR, LENGTH, STEEL_PER_M, VOLUME, VOLUME_PER_M};
use crate::calc::numeric::first_greatest;
use crate::calc::{Measure, join};
use crate::diagnostic::Problem;
use crate::input::encode_like;
use crate::print::Figure;
use crate::results::check_table;
use crate::sizing::{Resized, Sizer, answers_to_bars, rewrite};
use crate::{Error, Project};

pub fn size(options: &Size) -> Result<Status, Error> {
    let before = load(&options.project)?;
    refuse_existing(&options.output, options.force)?;
    let parts = before.size(&Sizer { progress: progress::bar("Dimensionando"), is_strict: options.rigour.strict })?;
    if parts.is_empty() {
        let cause = format!("«{}» no tiene muros, zapatas ni pilotes que dimensionar", options.project.display());
        return Err(Problem::new(
            cause,
            "anejo size solo cambia los capítulos muro, muro_gravedad, cimentacion y pilotes",
        )
        .into());
    }
    let (found, blocked): (Vec<_>, Vec<_>) = parts.into_iter().partition(|part| part.obstacles.is_empty());
    let text = rewrite(&before.files.sources[0].text, &found)?;
    let after = Project::from_files(before.files.clone().with_project_text(&text))?;
    if blocked.is_empty() {
        // With --force the project itself may be replaced, but none of the files that it uses.
        let mut outputs = Outputs::sparing(before.files.paths().split_off(1));
        outputs.add(options.output.clone(), encode_like(&before.files.contents()[0], &text));
        outputs.write()?;
    }

    print(&found.iter().map(|part| comparison(part, [&before, &after])).collect::<String>())?;
    for (part, caveat) in found.iter().flat_map(|part| part.caveats.iter().map(move |caveat| (part, caveat))) {
        note(&format!("aviso ({}): {caveat}", part.id));
    }
    if !blocked.is_empty() {
        print(&blocked.iter().map(|part| obstacles(part, &before)).collect::<String>())?;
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

fn heading(part: &Resized, project: &Project) -> String {
    format!("{}: {}", part.id, project.sheet.groups[&part.id].title)
}

fn fixed(value: f64, measure: Measure) -> String {
    Figure::fixed(value, measure.si).to_string()
}

fn comparison(part: &Resized, projects: [&Project; 2]) -> String {
    let mut text = format!("{}\n  {:<16}{:>14}{:>14}\n", heading(part, projects[0]), "", "Antes", "Después");
    let mut row = |name: &str, [before, after]: [String; 2], remark: &str| {
        _ = writeln!(text, "{}", format!("  {name:<16}{before:>14}{after:>14}  {remark}").trim_end());
    };
    for (axis, size) in part.axes.iter().zip(&part.sizes) {
        let remark = match axis.values[..] {
            _ if axis.dimension.is_fixed => "fija",
            [least, ..] if least == *size => "en su mínimo",
            [.., most] if most == *size => "en su máximo",
            _ => "",
        };
        row(&axis.dimension.label(), [axis.dimension.given, *size].map(|metres| fixed(metres, LENGTH)), remark);
    }
    let steel = projects.map(|project| {
        Some(project.printer().figure(project.sheet.find(&join(&part.id, "medicion.acero"))?).to_string())
    });
    let is_gravity = projects[0].sheet.find(&join(&part.id, "medicion.cuerpo")).is_some();
    let sheet = &projects[1].sheet;
    let is_by_metre =
        sheet.find(&join(&part.id, "medicion.acero")).is_some_and(|steel| sheet.entry(steel).measure == STEEL_PER_M);
    let volume = if is_by_metre || is_gravity { VOLUME_PER_M } else { VOLUME };
    let change = format!("{:+.0} %", 100.0 * (part.concrete[1] / part.concrete[0] - 1.0)).replace('-', "−");
    row(
        if is_gravity { "volumen" } else { "hormigón" },
        part.concrete.map(|concrete| fixed(concrete, volume)),
        if part.concrete[0] == part.concrete[1] { "" } else { &change },
    );
    if let [Some(before), Some(after)] = steel {
        row("acero", [before, after], "");
    }
    let [before, after] = projects.map(|project| governing(project, &part.id));
    row("aprovechamiento", [before.1, after.1], &format!("{} → {}", before.0, after.0));
    text + "\n"
}

/// The description and the utilisation of the check that fails by most, or else of the tightest that the size decides.
fn governing(project: &Project, part: &str) -> (String, String) {
    let (sheet, prefix) = (&project.sheet, format!("{part}."));
    let checks = sheet
        .unordered_checks()
        .filter(|(id, check)| id.starts_with(&prefix) && !(check.holds() && answers_to_bars(id, check)));
    first_greatest(checks, |(_, check)| check.utilisation())
        .map(|(_, check)| (check.description.clone(), project.printer().check_figures(check).utilisation.to_string()))
        .unwrap_or_default()
}

fn obstacles(part: &Resized, project: &Project) -> String {
    let sizes = part
        .axes
        .iter()
        .zip(&part.sizes)
        .map(|(axis, size)| format!("{} {}", axis.dimension.label(), fixed(*size, LENGTH)));
    let mut text = format!(
        "{}\n  NO CUMPLE con ninguna dimensión dentro de sus límites.\n  En el mejor tanteo ({}) lo impide:\n",
        heading(part, project),
        sizes.collect::<Vec<_>>().join("; ")
    );
    for (description, utilisation) in &part.obstacles {
        let by =
            utilisation.map(|share| format!(", con un aprovechamiento de {}", fixed(share, FACTOR.with_decimals(3))));
        _ = writeln!(text, "  - {description}{}", by.unwrap_or_default());
    }
    text + "\n"
}
