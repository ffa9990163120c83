//! The annex's figures as plain text: the `.txt` for `git diff`, and the table that `check` prints.

use std::fmt::Write;

use crate::Project;
use crate::calc::Sheet;
use crate::print::verdict;

/// One line for each option, value, check and warning, under its soil, chapter or part. Nothing is aligned or
/// numbered, so a change touches only its own lines.
pub fn listing(project: &Project) -> String {
    let (sheet, printer) = (&*project.sheet, project.printer());
    let mut sections = vec![String::new(); sheet.groups.len()];
    let mut add = |id: &str, line: String| {
        let position = sheet.groups_of(id).next().map_or(0, |(position, ..)| position);
        _ = writeln!(sections[position], "{id}{line}");
    };
    for (id, setting) in &sheet.settings {
        if let Some(wording) = setting.wording.as_ref().filter(|_| !id.starts_with("documento.revision")) {
            add(id, format!(" = {wording}  ({})", setting.description));
        }
    }
    for (id, quantity) in sheet.values() {
        add(id, format!(" = {}  ({})", printer.figure(quantity), sheet.entry(quantity).description));
    }
    for (id, check) in sheet.checks() {
        let (comparison, utilisation) = (printer.comparison(check).plain, printer.check_figures(check).utilisation);
        add(
            id,
            format!(
                ": {}, {comparison}, aprovechamiento {utilisation}  ({})",
                verdict(check.holds()),
                check.description
            ),
        );
    }
    for (id, message) in sheet.warnings() {
        add(id, format!(": AVISO. {}", printer.message(message)));
    }
    let mut text = format!("# {}\n", project.document.full_title());
    for (group, lines) in sheet.groups.values().zip(sections) {
        _ = write!(text, "\n## {}\n{lines}", group.title);
    }
    text + &format!("\n## Resumen\n{}\n", summary(sheet))
}

pub fn summary(sheet: &Sheet) -> String {
    let checks = sheet.checks();
    match (checks.iter().filter(|(_, check)| !check.holds()).count(), checks.len()) {
        (_, 0) => "El proyecto no tiene comprobaciones.".to_owned(),
        (0, 1) => "CUMPLE: se verifica la única comprobación.".to_owned(),
        (0, total) => format!("CUMPLE: se verifican las {total} comprobaciones."),
        (1, total) => format!("NO CUMPLE: falla 1 comprobación de {total}."),
        (failed, total) => format!("NO CUMPLE: fallan {failed} comprobaciones de {total}."),
    }
}

/// The checks in aligned columns: all of them, or only those that fail.
pub fn check_table(project: &Project, only_failures: bool) -> String {
    let printer = project.printer();
    let checks = project.sheet.checks().into_iter().filter(|(_, check)| !(only_failures && check.holds()));
    let rows = checks.map(|(id, check)| {
        let figures = printer.check_figures(check);
        let limit = format!("{} {}", check.relation.sign(check.holds()), figures.limit);
        [
            id.to_owned(),
            figures.value.to_string(),
            limit,
            figures.utilisation.to_string(),
            verdict(check.holds()).to_owned(),
        ]
    });
    let header = ["Comprobación", "Valor", "Límite", "Aprov.", "Resultado"].map(str::to_owned);
    let rows: Vec<_> = std::iter::once(header).chain(rows).collect();
    let [first, second, third, fourth] =
        [0, 1, 2, 3].map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    let mut text = String::new();
    for [id, value, limit, utilisation, verdict] in rows.iter().filter(|_| rows.len() > 1) {
        _ = writeln!(text, "{id:<first$}  {value:>second$} {limit:<third$}  {utilisation:>fourth$}  {verdict}");
    }
    text + &summary(&project.sheet) + "\n"
}
