//! One case from end to end: finds its surface, records it and checks it.

use super::given::{given, grounded};
use super::input::{Case, Mechanism};
use super::record::{self, Recorded};
use super::section::Section;
use super::shallow::Shallow;
use super::slices::{Mass, Unfit};
use super::surface::Circle;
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

pub fn facing(section: &Section, side: f64) -> Section {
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
