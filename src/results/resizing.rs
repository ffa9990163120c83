//! What sizing made of a project: its new text, and each part before and after.

use serde::Serialize;

use crate::calc::measure::{FACTOR, LENGTH, STEEL_PER_M, VOLUME, VOLUME_PER_M};
use crate::calc::numeric::first_greatest;
use crate::calc::{Measure, join};
use crate::diagnostic::Problem;
use crate::print::Figure;
use crate::sizing::{Resized, Sizer, answers_to_bars, rewrite};
use crate::{Error, Project};

pub struct Resizing {
    /// With the parts that have a solution. It is not to be kept while any is blocked.
    pub after: Project,
    pub found: Vec<Comparison>,
    pub blocked: Vec<Blocked>,
}

#[derive(Serialize)]
pub struct Comparison {
    pub id: String,
    pub title: String,
    /// The name, before, after and a remark.
    pub rows: Vec<[String; 4]>,
    pub caveats: Vec<&'static str>,
}

/// A part that no dimensions within its limits will do for.
#[derive(Serialize)]
pub struct Blocked {
    pub id: String,
    pub title: String,
    /// The dimensions that came nearest.
    pub best: String,
    pub obstacles: Vec<String>,
}

impl Resizing {
    pub fn of(before: &Project, sizer: &Sizer) -> Result<Self, Error> {
        let (parts, source) = (before.size(sizer)?, &before.files.sources[0]);
        if parts.is_empty() {
            let cause = format!("«{}» no tiene muros, zapatas ni pilotes que dimensionar", source.name);
            let remedy = "anejo size solo cambia los capítulos muro, muro_gravedad, cimentacion y pilotes";
            return Err(Problem::new(cause, remedy).into());
        }
        let (found, blocked): (Vec<_>, Vec<_>) = parts.into_iter().partition(|part| part.obstacles.is_empty());
        let after = Project::from_files(before.files.clone().with_project_text(&rewrite(&source.text, &found)?))?;
        Ok(Self {
            found: found.iter().map(|part| comparison(part, [before, &after])).collect(),
            blocked: blocked.iter().map(|part| obstacles(part, before)).collect(),
            after,
        })
    }
}

fn fixed(value: f64, measure: Measure) -> String {
    Figure::fixed(value, measure.si).to_string()
}

fn comparison(part: &Resized, projects: [&Project; 2]) -> Comparison {
    let mut rows = Vec::new();
    let mut row = |name: &str, [before, after]: [String; 2], remark: &str| {
        rows.push([name.to_owned(), before, after, remark.to_owned()]);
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
    let title = sheet.groups[&part.id].title.clone();
    Comparison { id: part.id.clone(), title, rows, caveats: part.caveats.clone() }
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

fn obstacles(part: &Resized, project: &Project) -> Blocked {
    let sizes = part.axes.iter().zip(&part.sizes);
    let sizes: Vec<_> =
        sizes.map(|(axis, size)| format!("{} {}", axis.dimension.label(), fixed(*size, LENGTH))).collect();
    let obstacles = part.obstacles.iter().map(|(description, utilisation)| match utilisation {
        Some(share) => format!("{description}, con un aprovechamiento de {}", fixed(*share, FACTOR.with_decimals(3))),
        None => description.clone(),
    });
    let title = project.sheet.groups[&part.id].title.clone();
    Blocked { id: part.id.clone(), title, best: sizes.join("; "), obstacles: obstacles.collect() }
}
