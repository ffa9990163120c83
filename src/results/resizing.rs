//! What sizing made of a project: its new text, and each part before and after.

use serde::Serialize;

use crate::calc::measure::{FACTOR, LENGTH, STEEL_PER_M, STEEL_WEIGHT, VOLUME, VOLUME_PER_M};
use crate::calc::numeric::first_greatest;
use crate::calc::{Measure, join};
use crate::diagnostic::Problem;
use crate::print::Figure;
use crate::sizing::{Bill, Prices, Resized, Sizer, Work, answers_to_bars, rewrite, steel_of};
use crate::{Error, Project};

const EUROS: Measure = FACTOR.shown("€", 1.0, 0).fixed();
const EUROS_PER_M: Measure = FACTOR.shown("€/m", 1.0, 2).fixed();

pub struct Resizing {
    /// With the parts that have a solution. It is not to be kept while any is blocked.
    pub after: Project,
    pub found: Vec<Comparison>,
    pub blocked: Vec<Blocked>,
    /// Some cost was worked out with a price that the project does not give.
    pub assumes_prices: bool,
}

#[derive(Serialize)]
pub struct Comparison {
    pub id: String,
    pub title: String,
    /// The name, before, after and a remark.
    pub rows: Vec<[String; 4]>,
    pub caveats: Vec<&'static str>,
    #[serde(skip)]
    assumes_prices: bool,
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
        let found: Vec<_> = found.iter().map(|part| comparison(part, [before, &after])).collect();
        Ok(Self {
            assumes_prices: found.iter().any(|part| part.assumes_prices),
            found,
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
    let weights = projects.map(|project| steel_of(&project.sheet, &part.id));
    let steel = projects.map(|project| {
        let own = project.sheet.find(&join(&part.id, "medicion.acero"));
        match project.sheet.find(&join(&part.id, "medicion.acero_pilotes")).and(part.priced.as_ref()) {
            // What is priced has the piles' cages too.
            Some(_) => Some(fixed(steel_of(&project.sheet, &part.id)?, STEEL_WEIGHT)),
            None => Some(project.printer().figure(own?).to_string()),
        }
    });
    let is_gravity = projects[0].sheet.find(&join(&part.id, "medicion.cuerpo")).is_some();
    let sheet = &projects[1].sheet;
    let is_by_metre =
        sheet.find(&join(&part.id, "medicion.acero")).is_some_and(|steel| sheet.entry(steel).measure == STEEL_PER_M);
    let volume = if is_by_metre || is_gravity { VOLUME_PER_M } else { VOLUME };
    row(
        if is_gravity { "volumen" } else { "hormigón" },
        part.concrete.map(|concrete| fixed(concrete, volume)),
        &change(part.concrete),
    );
    if let [Some(before), Some(after)] = steel {
        row("acero", [before, after], "");
    }
    let mut assumes_prices = false;
    if let Some((prices, bills)) = &part.priced {
        let (lines, weights) = (costs(prices, bills, weights), weights.map(|weight| weight.unwrap_or(0.0)));
        let totals = [0, 1].map(|side| prices.total(&bills[side], weights[side]));
        let money = if bills[0].is_per_metre { EUROS_PER_M } else { EUROS };
        row("coste", totals.map(|total| fixed(total, money)), &change(totals));
        for (work, euros) in lines {
            assumes_prices |= !prices.is_given(work);
            let source = if prices.is_given(work) { "" } else { " (por defecto, orientativo)" };
            let remark = format!("a {}{source}", prices.worded(work));
            row(&format!("· {}", work.name()), euros.map(|euros| fixed(euros, money)), &remark);
        }
    }
    let [before, after] = projects.map(|project| governing(project, &part.id));
    row("aprovechamiento", [before.1, after.1], &format!("{} → {}", before.0, after.0));
    let title = sheet.groups[&part.id].title.clone();
    Comparison { id: part.id.clone(), title, rows, caveats: part.caveats.clone(), assumes_prices }
}

fn change([before, after]: [f64; 2]) -> String {
    if before == after {
        String::new()
    } else {
        format!("{:+.0} %", 100.0 * (after / before - 1.0)).replace('-', "−")
    }
}

/// Of each work that there is any of, before and after.
fn costs(prices: &Prices, [before, after]: &[Bill; 2], steel: [Option<f64>; 2]) -> Vec<(Work, [f64; 2])> {
    let mut lines: Vec<_> = before.lines.iter().zip(&after.lines).map(|(old, new)| (old.0, [old.1, new.1])).collect();
    lines.insert(lines.len().min(1), (Work::Steel, steel.map(|weight| weight.unwrap_or(0.0))));
    lines.retain(|(_, amounts)| amounts.iter().any(|amount| *amount > 1e-9));
    lines.into_iter().map(|(work, amounts)| (work, amounts.map(|amount| prices.of(work, amount)))).collect()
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
