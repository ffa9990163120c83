//! The project's CAD sheets, each with its titles and its verdict. A chapter's go in one row.

#[cfg(test)]
mod tests;

use crate::Project;
use crate::cad::{self, Plate, Stamp};
use crate::calc::{Sheet, Verdict, is_within};
use crate::print::Printer;

pub const WHAT_IS_DRAWN: &str =
    "Tienen plano los muros, marcos, estribos y secciones, y las zapatas y los pilotes que se arman";

/// Of failures or reservations, on one sheet.
const MOST_LISTED: usize = 6;

/// `None` if there is nothing to draw.
pub fn dxf(project: &Project) -> Option<Vec<u8>> {
    let printer = project.printer().for_page();
    let rows = project.chapters.iter().map(|chapter| chapter.solved.plates(&printer));
    let rows: Vec<_> = rows.filter(|row| !row.is_empty()).collect();
    let (stamper, mut number) = (Stamper::new(project, printer, rows.iter().map(Vec::len).sum()), 0);
    let mut stamped = |plate: Plate| {
        number += 1;
        let stamp = stamper.stamp(&plate.id, number);
        (plate, stamp)
    };
    let rows: Vec<Vec<_>> = rows.into_iter().map(|row| row.into_iter().map(&mut stamped).collect()).collect();
    (!rows.is_empty()).then(|| cad::write(&rows, &project.sheet))
}

/// A failed check or a reservation.
struct Objection<'a> {
    id: &'a str,
    /// The chapter or the part that it belongs to, and its title.
    group: (&'a str, &'a str),
    words: String,
}

impl<'a> Objection<'a> {
    fn new(sheet: &'a Sheet, id: &'a str, words: String) -> Self {
        let group = sheet.groups_of(id).next().map_or((id, ""), |(_, id, group)| (id.as_str(), group.title.as_str()));
        Self { id, group, words }
    }

    /// It is of the element, of one of its parts, or of a whole that it is part of.
    fn concerns(&self, element: &str) -> bool {
        is_within(self.id, element) || is_within(element, self.group.0)
    }
}

struct Stamper<'a> {
    project: &'a Project,
    failures: Vec<Objection<'a>>,
    reservations: Vec<Objection<'a>>,
    sheets: usize,
}

impl<'a> Stamper<'a> {
    fn new(project: &'a Project, printer: Printer<'a>, sheets: usize) -> Self {
        let sheet = printer.sheet;
        let failed = sheet.unordered_checks().filter(|(_, check)| !check.holds());
        let failures = failed.map(|(id, check)| Objection::new(sheet, id, check.description.clone())).collect();
        let reservations =
            sheet.reservations().into_iter().map(|(id, one)| Objection::new(sheet, id, printer.breach(one)));
        Self { project, failures, reservations: reservations.collect(), sheets }
    }

    fn stamp(&self, element: &str, number: usize) -> Stamp {
        let [failures, reservations] = [&self.failures, &self.reservations]
            .map(|all| all.iter().filter(|one| one.concerns(element)).collect::<Vec<_>>());
        let verdict = Verdict::of(failures.is_empty(), !reservations.is_empty());
        let listed = if failures.is_empty() { reservations } else { failures };
        let worded = listed.iter().take(MOST_LISTED).map(|one| match one.group {
            (id, _) if id == element => format!("{} ({}).", one.words, one.id),
            (_, title) => format!("{title}. {} ({}).", one.words, one.id),
        });
        let more = (listed.len() > MOST_LISTED).then(|| format!("Y {} más, en el anejo.", listed.len() - MOST_LISTED));

        let document = &self.project.document;
        let annex = document.number.as_ref().map_or(String::new(), |number| format!("Anejo n.º {number}. "));
        let references = [
            Some(format!("Hoja {number} de {}", self.sheets)),
            document.revision.as_ref().map(|revision| format!("Revisión {revision}")),
            document.date.as_ref().map(ToString::to_string),
        ];
        let mut titles = self.project.sheet.titles_of(element);
        titles.dedup();
        Stamp {
            headings: document
                .company
                .iter()
                .chain(&document.project)
                .cloned()
                .chain([annex + &document.title])
                .collect(),
            title: titles.join(". "),
            verdict,
            objections: worded.chain(more).collect(),
            references: references.into_iter().flatten().collect(),
        }
    }
}
