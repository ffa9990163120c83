//! A comparison in words and figures, the same for the terminal and for the page.

use indexmap::IndexMap;

use super::built;
use super::causes::causes;
use super::changes::Changes;
use super::sides::Sides;
use crate::calc::Verdict;
use crate::facts::{Fact, facts};
use crate::results::{Remark, Version};

/// Stands for the side that lacks an id.
pub const ABSENT: &str = "—";

#[derive(Clone, Debug, Default, serde::Serialize)]
pub struct Row {
    pub id: String,
    /// The part, if any, and the description.
    pub subject: String,
    pub before: String,
    pub after: String,
    /// Those two as a page words them, if that is otherwise.
    pub on_page: Option<[String; 2]>,
    pub percent: String,
    /// For a check.
    pub holds: Option<bool>,
    /// By their ids, and then in words.
    pub causes: String,
    pub reasons: String,
    /// Ranks the rows when only some are shown.
    pub size: f64,
}

/// The checks and the results that moved in one chapter.
#[derive(Clone, Debug, Default)]
pub struct Moved {
    pub checks: Vec<Row>,
    pub values: Vec<Row>,
}

/// Reservations or warnings, each as the terminal words it and as a page does.
pub type Remarks = Vec<[String; 2]>;

pub struct Review {
    /// The old one and the new one.
    pub names: [String; 2],
    pub revisions: [Option<String>; 2],
    pub verdicts: [Verdict; 2],
    pub bars: Vec<Row>,
    pub quantities: Vec<Row>,
    /// The versions of the program, if they differ.
    pub programs: Option<[String; 2]>,
    pub flipped: Vec<Row>,
    /// Parts added or removed, and then the data.
    pub data: Vec<Row>,
    /// By the title of the chapter.
    pub chapters: IndexMap<String, Moved>,
    /// Those that are new, those that read differently and those that are gone, under a heading for each kind.
    pub reservations: Vec<(&'static str, Remarks)>,
    pub new_warnings: Remarks,
}

impl Review {
    /// Unless `is_complete`, a part that was added or removed is one row, and its contents are left out.
    pub fn of(old: &Version, new: &Version, changes: &Changes, is_complete: bool) -> Self {
        let sides = Sides::of(&old.results, &new.results);
        let is_listed = |id: &String| is_complete || !sides.is_in_lone_part(id);
        let causes = causes(changes, [sides.old, sides.new]);
        let check = |(id, change): (&String, _)| sides.check(id, change, causes.get(id.as_str()));
        let mut chapters: IndexMap<String, Moved> = IndexMap::new();
        for (id, change) in changes.checks.iter().filter(|(id, _)| is_listed(id)) {
            chapters.entry(sides.chapter(id)).or_default().checks.push(check((id, change)));
        }
        for (id, change) in changes.values.iter().filter(|(id, _)| is_listed(id)) {
            chapters.entry(sides.chapter(id)).or_default().values.push(sides.value(id, change));
        }
        let parts = sides.lone_parts.iter().map(|(id, is_new)| {
            let (before, after) = if *is_new { (ABSENT, "se añade") } else { ("existía", "se suprime") };
            Row {
                id: (*id).to_owned(),
                subject: sides.titles(id).join(", "),
                before: before.into(),
                after: after.into(),
                ..Row::default()
            }
        });
        // The table of revisions grows with every issue, and its letter is in the heading.
        let is_datum = |id: &String| is_listed(id) && (is_complete || !id.starts_with("documento.revision"));
        let data = changes.data.iter().filter(|(id, _)| is_datum(id)).map(|(id, change)| sides.datum(id, change));
        // Warnings quote figures, so they are told apart by their words alone.
        let words = |message: &str| {
            message
                .split(' ')
                .filter(|word| word.len() > 3 && word.chars().all(char::is_alphabetic))
                .collect::<String>()
        };
        let known: std::collections::BTreeSet<_> =
            sides.old.warnings.iter().map(|old| (&old.id, words(&old.message))).collect();
        let warnings = sides.new.warnings.iter().filter(|new| !known.contains(&(&new.id, words(&new.message))));
        Self {
            names: [old, new].map(|version| match version.results.settings.get("documento.revision") {
                Some(revision) => format!("{} (revisión {})", version.name, revision.written),
                None => version.name.clone(),
            }),
            revisions: [old, new]
                .map(|version| Some(version.results.settings.get("documento.revision")?.written.clone())),
            bars: built::bars(&sides),
            quantities: built::quantities(&sides, changes),
            verdicts: [sides.old.verdict(), sides.new.verdict()],
            programs: changes.programs.is_some().then(|| [sides.old, sides.new].map(|side| side.program.clone())),
            reservations: sides.reservations(changes),
            flipped: changes.checks.iter().filter(|(_, change)| change.has_flipped()).map(check).collect(),
            data: parts.chain(data).collect(),
            chapters,
            new_warnings: warnings.map(|warning: &Remark| sides.placed(warning)).collect(),
        }
    }

    pub fn doubt_of_programs(&self) -> Option<String> {
        let [old, new] = self.programs.as_ref()?;
        Some(format!(
            "Proceden de versiones distintas del programa ({old} y {new}), lo que puede explicar diferencias."
        ))
    }

    pub fn facts(&self) -> Fact {
        let rows = |rows: &[Row]| {
            let row = |row: &Row| {
                let [before, after] = row.on_page.clone().unwrap_or([row.before.clone(), row.after.clone()]);
                facts! {
                    "id" => row.id.as_str(), "concepto" => row.subject.as_str(), "antes" => before, "despues" => after,
                    "variacion" => row.percent.as_str(), "cumple" => row.holds, "causas" => row.causes.as_str(),
                    "motivos" => row.reasons.as_str(), "es_armadura" => row.id.contains(".armado.") && !row.id.ends_with(".separacion"),
                }
            };
            rows.iter().map(row).collect::<Fact>()
        };
        let chapters = self.chapters.iter().map(|(title, moved)| {
            facts! { "titulo" => title.as_str(), "comprobaciones" => rows(&moved.checks), "valores" => rows(&moved.values) }
        });
        let on_page = |remarks: &Remarks| -> Fact {
            remarks.iter().map(|[_, worded]| worded.as_str()).filter(|worded| !worded.is_empty()).collect()
        };
        facts! {
            "revisiones" => self.revisions.clone(),
            "armaduras" => rows(&self.bars),
            "mediciones" => rows(&self.quantities),
            "versiones" => self.names.clone(),
            "cumplen" => self.verdicts.map(|verdict| verdict != Verdict::Fails),
            "con_reservas" => self.verdicts.map(|verdict| verdict == Verdict::Reserved),
            "reservas" => self.reservations.iter().map(|(title, messages)| facts! { "titulo" => *title, "mensajes" => on_page(messages) }).collect::<Fact>(),
            "programas" => self.programs.clone(),
            "veredictos" => rows(&self.flipped),
            "datos" => rows(&self.data),
            "capitulos" => chapters.collect::<Fact>(),
            "avisos" => on_page(&self.new_warnings),
        }
    }
}
