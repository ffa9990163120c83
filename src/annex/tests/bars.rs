//! The scheduled bars can be built: they lie within the concrete, and weigh what their legs say.

use super::assert_none;
use crate::Project;
use crate::concrete::Bars;
use crate::concrete::schedule::{Form, STOCK_LENGTH, ScheduledBar, XY};
use crate::drawing::geometry::{Line, distance};
use crate::input::Files;

/// No axis of a bar comes nearer to a face, in metres.
const LEAST_DEPTH: f64 = 0.015;

/// How deep a point lies within the rings. It is negative outside.
fn depth([x, y]: XY, rings: &[Vec<XY>]) -> f64 {
    let sides = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let (mut is_inside, mut nearest) = (false, f64::INFINITY);
    for ([x0, y0], [x1, y1]) in sides.filter(|(from, to)| from != to) {
        let (dx, dy) = (x1 - x0, y1 - y0);
        is_inside ^= (*y0 > y) != (*y1 > y) && x < x0 + (y - y0) * dx / dy;
        let along = (((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        nearest = nearest.min(libm::hypot(x - x0 - along * dx, y - y0 - along * dy));
    }
    if is_inside { nearest } else { -nearest }
}

fn points(bar: &ScheduledBar) -> Vec<XY> {
    match &bar.form {
        Form::Bent { bend, .. } => {
            let along = (0..=60).map(|step| bend.at(bend.length().value() * f64::from(step) / 60.0));
            let first: Vec<_> = along.chain(bend.vertices()).collect();
            bend.copies.iter().flat_map(|copy| first.iter().map(|point| copy.of(*point))).collect()
        }
        Form::Along { lines, .. } => lines.concat(),
    }
}

fn faults(project: &Project) -> Vec<String> {
    let mut faults = Vec::new();
    for (schedule, rings) in project.chapters.iter().flat_map(|chapter| chapter.solved.reinforced()) {
        for bar in &schedule.0 {
            let stray = points(bar).into_iter().find(|point| depth(*point, &rings) < LEAST_DEPTH);
            faults.extend(stray.map(|point| format!("{} leaves the concrete at {point:?}", bar.id)));
            if let Form::Along { lines, each } = &bar.form {
                let spacing = Bars::parse(&bar.bars).unwrap().spacing;
                let is_sparse = |[from, to]: &Line| distance(*from, *to) > (each - 1) as f64 * spacing + 1e-9;
                faults.extend(
                    lines.iter().any(is_sparse).then(|| format!("{} lies further apart than {spacing}", bar.id)),
                );
            }
            let Form::Bent { bend, laps } = &bar.form else { continue };
            let corners = bend.vertices();
            let drawn: f64 =
                corners.windows(2).map(|leg| libm::hypot(leg[1][0] - leg[0][0], leg[1][1] - leg[0][1])).sum();
            let (count, lap) = laps.map_or((0.0, 0.0), |laps| (laps.count.value, laps.length.value));
            let (cut, area) =
                (drawn + count * lap, std::f64::consts::FRAC_PI_4 * bar.diameter.value * bar.diameter.value);
            let kilograms = 7850.0 * area * cut * bar.count.value;
            if (bar.weight.value / 9.80665e-3 - kilograms).abs() > 1e-6 * kilograms {
                faults.push(format!("{} does not weigh {kilograms} kg", bar.id));
            }
            if cut > (count + 1.0) * STOCK_LENGTH + 1e-9 || (count > 0.0 && cut - lap <= count * STOCK_LENGTH) {
                faults.push(format!("{} has {count} laps in {cut} m", bar.id));
            }
        }
    }
    faults
}

#[test]
fn the_bars_of_every_project_can_be_built() {
    assert_none(|built| faults(&built.project));
}

/// Each project, with the text of its chapters.
pub fn random_walls_and_boxes() -> impl Iterator<Item = (String, Project)> {
    let mut random = fastrand::Rng::with_seed(14);
    let mut between = move |least: f64, most: f64| ((least + (most - least) * random.f64()) * 100.0).round() / 100.0;
    let soil = "formato = 1\n[terreno.t]\npeso_especifico = '20 kN/m3'\nrozamiento = '33°'\n";
    let common = "terreno = 't'\nhormigon = 'HA-30/F/20/XC2'\ntension_admisible = '400 kPa'\n";
    (0..120).map(move |round| {
        let height = between(0.5, 14.0);
        let [stem, footing] = [0; 2].map(|_| 0.25 + height * between(0.03, 0.12));
        let [toe, heel] = [0; 2].map(|_| height * between(-0.1, 0.7).max(0.0));
        let heel = if toe < 0.01 { heel.max(0.3) } else { heel };
        let mut job = format!(
            "[muro.m]\n{common}altura = '{height} m'\nespesor = '{stem:.2} m'\ncanto_zapata = '{footing:.2} m'\n\
             puntera = '{toe:.2} m'\ntalon = '{heel:.2} m'\n"
        );
        job += ["", "espesor_coronacion = '0,25 m'\n", "espesor_coronacion = '0,25 m'\ncara_inclinada = 'trasdos'\n"]
            [round % 3];
        job += ["", "tacon.canto = '0,6 m'\n"][round % 2];
        if round % 4 == 0 {
            let (span, rise) = (between(1.0, 14.0), between(1.0, 6.0));
            let haunch = between(-0.2, 0.24).max(0.0) * span.min(rise);
            job += &format!(
                "[marco.b]\n{common}balasto = '30 MN/m3'\nluz = '{span} m'\naltura = '{rise} m'\nespesor = '{:.2} m'\n\
                 cobertura = '{} m'\ncartabon_horizontal = '{haunch:.2} m'\n",
                0.22 + span.max(rise) * between(0.03, 0.08),
                between(0.6, 6.0),
            );
        }
        let project =
            Project::from_files(Files::in_memory(&format!("{soil}{job}"))).unwrap_or_else(|error| panic!("{error}"));
        (job, project)
    })
}

#[test]
fn the_bars_of_random_walls_and_boxes_can_be_built() {
    for (job, project) in random_walls_and_boxes() {
        assert_eq!(faults(&project), [] as [&str; 0], "{job}");
    }
}
