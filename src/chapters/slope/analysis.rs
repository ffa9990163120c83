//! One case from end to end: finds its surface, records it, checks it and says what is doubtful.

use super::input::{Case, Mechanism};
use super::methods::{Method, Solution};
use super::record::{self, Recorded};
use super::section::{Column, Line, Section};
use super::shallow::Shallow;
use super::slices::{Mass, Unfit};
use super::surface::{Circle, Surface};
use super::trial::{Candidate, Limits, Search, Shape, Tally, solve_shaken};
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::codes::{DESIGN_CRITERION, FOUNDATION_GUIDE};
use crate::diagnostic::Problem;
use crate::print::decimal;

/// The default least depth. A greater one is a limit that may hide a mechanism.
const USUAL_DEPTH: f64 = 0.5;

/// A surface in the axes where its mass moves towards +x.
#[derive(Clone, Debug)]
pub struct Oriented {
    pub candidate: Candidate,
    /// 1, or −1 if those axes are the mirror image of the user's.
    pub side: f64,
}

/// The surface that is reported, solved by the governing method.
pub struct Critical {
    pub found: Oriented,
    pub mass: Mass,
    /// The vertical earthquake that governs, positive downwards.
    pub kv: f64,
}

pub struct Analysed {
    pub case: Case,
    pub critical: Critical,
    pub next_best: Vec<Oriented>,
    pub recorded: Recorded,
    pub shallow: Option<Shallow>,
}

fn facing(section: &Section, side: f64) -> Section {
    if side > 0.0 { section.clone() } else { section.mirrored() }
}

/// All the surfaces kept from a search both ways, with the critical one first.
fn search(case: &Case, limits: Limits, is_circular: bool, tally: &mut Tally) -> Vec<Oriented> {
    let (mut best, mut others) = (Vec::new(), Vec::new());
    for side in [1.0, -1.0] {
        let section = facing(&case.section, side);
        let search = Search {
            section: &section,
            limits: if side > 0.0 { limits } else { limits.mirrored() },
            method: case.method,
            slices: case.slices,
        };
        let mut circles = search.circles(tally).into_iter();
        let circle = circles.next();
        let polyline = (!is_circular).then(|| search.polyline(circle.as_ref(), tally)).flatten();
        best.extend(circle.into_iter().chain(polyline).map(|candidate| Oriented { candidate, side }));
        others.extend(circles.map(|candidate| Oriented { candidate, side }));
    }
    let by_factor = |a: &Oriented, b: &Oriented| a.candidate.solution.factor.total_cmp(&b.candidate.solution.factor);
    others.sort_by(by_factor);
    best.into_iter()
        .min_by(by_factor)
        .map_or(Vec::new(), |best| [best].into_iter().chain(others.into_iter().take(30)).collect())
}

/// An end within a centimetre of the ground is meant to be on it.
fn grounded(mut points: Vec<[f64; 2]>, ground: &Line) -> Vec<[f64; 2]> {
    for end in [0, points.len() - 1] {
        let [x, y] = points[end];
        points[end][1] = if (ground.at(x) - y).abs() <= 0.01 + 1e-9 { ground.at(x) } else { y };
    }
    points
}

/// Of the stretches of a given surface that are under the ground, the one whose ends differ most in level.
fn given(shape: Shape, ground: &Line) -> Result<Oriented, Problem> {
    let reach = match &shape {
        Shape::Circle(circle) => [circle.x - circle.radius, circle.x + circle.radius],
        Shape::Polyline(points) => [points[0][0], points[points.len() - 1][0]],
    };
    let (surface, [left, right]) = (shape.surface(), ground.ends());
    let range = [reach[0].max(left), reach[1].min(right)];
    let mut meetings: Vec<_> = range.into_iter().filter(|x| (surface.at(*x) - ground.at(*x)).abs() < 1e-9).collect();
    if range[0] < range[1] {
        surface.crossings(ground, 0.0, range, |x| meetings.push(x));
    }
    meetings.sort_by(f64::total_cmp);
    meetings.dedup_by(|next, kept| *next - *kept < 1e-6);
    let fall = |pair: &[f64]| ground.at(pair[0]) - ground.at(pair[1]);
    let buried = meetings.windows(2).filter(|pair| {
        range[0] < range[1] && surface.at((pair[0] + pair[1]) / 2.0) < ground.at((pair[0] + pair[1]) / 2.0) - 1e-9
    });
    let stretch = buried.max_by(|a, b| fall(a).abs().total_cmp(&fall(b).abs()));
    let stretch = stretch.ok_or_else(|| {
        Problem::new(
            "la superficie dada no entra y sale del terreno dentro del perfil",
            "revise sus coordenadas, o alargue el perfil",
        )
    })?;
    if fall(stretch).abs() < 1e-6 {
        return Err(Problem::new(
            "los dos extremos de la superficie dada están a la misma cota",
            "dé una superficie que baje de un extremo al otro",
        ));
    }
    let (side, unsolved) = (fall(stretch).signum(), Solution { factor: f64::NAN, lambda: None });
    let (shape, range) = match shape {
        shape if side > 0.0 => (shape, [stretch[0], stretch[1]]),
        Shape::Circle(circle) => (Shape::Circle(Circle { x: -circle.x, ..circle }), [-stretch[1], -stretch[0]]),
        Shape::Polyline(points) => (Shape::Polyline(Line(points).mirrored().0), [-stretch[1], -stretch[0]]),
    };
    Ok(Oriented { candidate: Candidate { shape, range, solution: unsolved }, side })
}

impl Critical {
    fn solve(case: &Case, mut found: Oriented) -> Result<Self, Problem> {
        let mut mass = Mass::default();
        mass.cut(
            &facing(&case.section, found.side),
            found.candidate.shape.surface(),
            found.candidate.range,
            case.slices,
        )
        .map_err(|unfit| match unfit {
            Unfit::BelowRock => Problem::new("la superficie dada entra en el fondo rocoso", "súbala, o baje el fondo"),
            Unfit::ShallowerThanCrack => Problem::new(
                "la superficie dada no llega a la profundidad de la grieta",
                "reduzca la grieta, o dé una superficie más honda",
            ),
        })?;
        let cause = format!("la superficie dada no tiene solución admisible por el método de {}", case.method.title());
        let (solution, kv) = solve_shaken(&mut mass, case.section.kv, case.method)
            .ok_or(Problem::new(cause, "suavice su salida, añada una grieta de tracción o cambie de método"))?;
        found.candidate.solution = solution;
        Ok(Self { found, mass, kv })
    }
}

impl Analysed {
    /// `None` if the case had to be refused.
    pub fn derive(s: &mut Scope, case: Case) -> Option<Self> {
        let (mut tally, mut next_best, ground) = (Tally::default(), Vec::new(), &case.section.ground);
        let found = match &case.mechanism {
            Mechanism::Circle { centre: [x, y], radius } => {
                given(Shape::Circle(Circle { x: *x, y: *y, radius: radius.value }), ground)
            }
            Mechanism::Polyline(points) => given(Shape::Polyline(grounded(points.clone(), ground)), ground),
            Mechanism::Search { limits, is_circular } => {
                next_best = search(&case, *limits, *is_circular, &mut tally);
                let none = || {
                    Problem::new(
                        "la búsqueda no encuentra ninguna superficie admisible",
                        "revise entrada, salida, profundidad_minima, grieta y fondo",
                    )
                };
                (!next_best.is_empty()).then(|| next_best.remove(0)).ok_or_else(none)
            }
        };
        let critical = found
            .and_then(|found| Critical::solve(&case, found))
            .map_err(|problem| s.refuse(problem.cause, &problem.remedy))
            .ok()?;
        let recorded = record::record(s, &case, &critical);

        let by_table = case.situation.pick([1.5, 1.3, 1.1]);
        let required = match case.required {
            Some(given) => s.citing(DESIGN_CRITERION).derive(
                "exigido",
                "F_mín",
                FACTOR,
                "Coeficiente exigido por el proyectista",
                given,
            ),
            None => s.citing(FOUNDATION_GUIDE.at("tabla 4.1")).record(
                "exigido",
                "F_mín",
                FACTOR,
                "Coeficiente exigido",
                by_table,
                Origin::Table(Vec::new()),
            ),
        };
        if required.value < by_table {
            s.warn(format!(
                "El coeficiente exigido, {required}, es menor que el de la Guía para esta situación, {}.",
                decimal(by_table)
            ));
        }
        let shallow = if case.has_structure() {
            s.check("", &case.title, recorded.factor, AtLeast, required);
            None
        } else {
            let at_rest = if s.id().ends_with(".sin_sismo") { ", sin sismo" } else { "" };
            let is_stable =
                s.check("estabilidad", &format!("Estabilidad global{at_rest}"), recorded.factor, AtLeast, required);
            Shallow::check(s, &case, required, is_stable, at_rest)
        };

        if let Mechanism::Search { limits, is_circular } = case.mechanism {
            for (name, symbol, description, count) in [
                ("superficies", "n_s", "Superficies resueltas", tally.solved),
                ("descartadas", "n_d", "Superficies sin solución admisible", tally.rootless),
            ] {
                s.at("busqueda").record(name, symbol, COUNT, description, count as f64, Origin::Solver(Vec::new()));
            }
            without_limits(s, &case, limits, is_circular, recorded.factor, required);
        }
        let analysed = Self { case, critical, next_best, recorded, shallow };
        analysed.doubts(tally).into_iter().flatten().for_each(|doubt| s.warn(doubt));
        Some(analysed)
    }

    fn doubts(&self, tally: Tally) -> [Option<String>; 9] {
        let Self { case, critical, recorded, .. } = self;
        let (section, Oriented { candidate, side }) = (facing(&case.section, critical.found.side), &critical.found);
        let (surface, [left, right]) = (candidate.shape.surface(), section.ground.ends());
        let limits = if let Mechanism::Search { limits, .. } = case.mechanism {
            Some(if *side > 0.0 { limits } else { limits.mirrored() })
        } else {
            None
        };
        let is_at_edge = limits.is_some_and(|limits| {
            let is_near = |x: f64, range: Option<[f64; 2]>| {
                [left, right]
                    .into_iter()
                    .chain(range.into_iter().flatten().filter(|_| !case.has_structure()))
                    .any(|edge| (x - edge).abs() <= 0.01 * (right - left))
            };
            is_near(candidate.range[0], limits.entry) || is_near(candidate.range[1], limits.exit)
        });
        let touches_rock = section.rock.as_ref().is_some_and(|rock| surface.depth_below(rock, candidate.range) > -0.02);
        let is_circle_search = matches!(case.mechanism, Mechanism::Search { is_circular: true, .. });
        let disagree = recorded.by_method[Method::Bishop as usize]
            .zip(recorded.by_method[Method::Spencer as usize])
            .filter(|(bishop, spencer)| (bishop.value / spencer.value - 1.0).abs() > 0.05);
        let is_drowned = critical
            .mass
            .slices
            .iter()
            .any(|slice| section.column(slice.x, slice.y, slice.y + slice.height).ponding > 0.0);
        let bias = match case.method {
            Method::Fellenius | Method::Corps | Method::LoweKarafiath if is_drowned => {
                Some("no es fiable bajo agua libre")
            }
            Method::Fellenius | Method::Janbu => Some("suele dar coeficientes bajos"),
            Method::Corps | Method::LoweKarafiath => Some("suele dar coeficientes altos"),
            _ => None,
        };
        let when = |applies: bool, doubt: &str| applies.then(|| doubt.to_owned());
        [
            when(
                limits.is_none(),
                "Se comprueba una superficie dada, lo que no demuestra que el talud sea estable: puede haber otra peor.",
            ),
            when(
                is_at_edge,
                if case.has_structure() {
                    "El círculo pésimo llega al borde del terreno estudiado: compruebe la ladera entera en un capítulo de taludes."
                } else {
                    "La superficie pésima acaba junto a un extremo del perfil o a un límite de la búsqueda: conviene ampliarlos."
                },
            ),
            when(touches_rock, "La superficie pésima toca el fondo rocoso, de cuya cota depende el resultado."),
            when(
                is_circle_search && !case.has_structure() && has_thin_weak_layer(&section, surface, candidate.range),
                "Hay una capa delgada más débil que sus vecinas, que un círculo sigue mal: conviene una búsqueda no circular.",
            ),
            bias.map(|bias| {
                format!("El método de {} no cumple todas las ecuaciones de equilibrio y {bias}.", case.method.title())
            }),
            when(
                tally.least_skipped < 0.98 * recorded.factor.value,
                "Algún círculo sin solución por el método que rige da por el de Bishop un coeficiente menor que el resultado.",
            ),
            when(
                recorded.has_tension && !case.has_structure(),
                "Aparecen tracciones entre las dovelas o en su base: conviene una grieta de tracción de profundidad 2c/γ·tg(45° + φ/2).",
            ),
            disagree.map(|(bishop, spencer)| {
                format!("Los métodos de Bishop ({bishop}) y de Spencer ({spencer}) difieren en más de un 5 %.")
            }),
            when(
                has_sloping_free_water(&section),
                "El nivel freático queda sobre el terreno en un tramo en que no es horizontal: revise sus coordenadas.",
            ),
        ]
    }
}

/// Limits hide mechanisms, so the search is made again without them.
fn without_limits(
    s: &mut Scope,
    case: &Case,
    limits: Limits,
    is_circular: bool,
    limited: Quantity,
    required: Quantity,
) {
    let is_free = limits.entry.is_none() && limits.exit.is_none() && at_most(limits.least_depth, USUAL_DEPTH);
    if is_free || case.has_structure() {
        return;
    }
    let free = Limits { entry: None, exit: None, least_depth: limits.least_depth.min(USUAL_DEPTH), under: None };
    let least = search(case, free, is_circular, &mut Tally::default())
        .first()
        .map_or(limited.value, |found| found.candidate.solution.factor.min(limited.value));
    let least = s.record(
        "sin_limites.factor",
        "F_libre",
        COEFFICIENT,
        "Coeficiente sin los límites de la búsqueda",
        least,
        Origin::Solver(vec![limited]),
    );
    if !at_most(required.value, least.value) {
        s.warn(format!("Sin los límites de la búsqueda el coeficiente es {least}, menor que el exigido, {required}."));
    }
}

/// Looks down a few verticals of the mass for a layer under 1 m thick, weaker than those above and below it.
fn has_thin_weak_layer(section: &Section, surface: Surface, [from, to]: [f64; 2]) -> bool {
    (1..10).map(|step| from + (to - from) * f64::from(step) / 10.0).any(|x| {
        let ground = section.ground.at(x);
        let mut levels: Vec<_> = section.tops().map(|top| top.at(x)).filter(|level| *level < ground).collect();
        levels.sort_by(f64::total_cmp);
        // A circle that stops short of the layer by less than its own depth has missed it as well.
        let reach = 2.0 * surface.at(x) - ground;
        levels.windows(2).filter(|pair| (0.01..1.0).contains(&(pair[1] - pair[0])) && pair[1] > reach).any(|pair| {
            let middle = section.column(x, (pair[0] + pair[1]) / 2.0, ground);
            let is_stronger = |y: f64| {
                section.strength(&Column { stratum: section.column(x, y, ground).stratum, ..middle })
                    > section.strength(&middle)
            };
            is_stronger(pair[0] - 0.005) && is_stronger(pair[1] + 0.005)
        })
    })
}

fn has_sloping_free_water(section: &Section) -> bool {
    let Some(water) = &section.water else { return false };
    let mut sloping = water.pieces(section.ground.ends()).filter(|[start, end]| (start[1] - end[1]).abs() > 1e-6);
    sloping.any(|[start, end]| {
        let is_ponded = |x: f64| water.at(x) > section.ground.at(x) + 0.01;
        [start, end].iter().chain(section.ground.between([start[0], end[0]])).any(|[x, _]| is_ponded(*x))
    })
}
