//! One case from end to end: finds its surface, and records it with the factor that it needs.

use super::case::{Case, Mechanism};
use super::critical::Critical;
use super::given::{given, grounded};
use super::methods::Method;
use super::record::{self, Recorded};
use super::search::{Finding, Oriented};
use super::surface::Circle;
use super::trial::Shape;
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::codes::DESIGN_CRITERION;
use crate::diagnostic::Problem;
use crate::print::decimal;

pub struct Analysed {
    /// Its method is the one that gave the factor.
    pub case: Case,
    pub critical: Critical,
    pub replaced: Option<Replaced>,
    pub next_best: Vec<Oriented>,
    pub recorded: Recorded,
    pub required: Quantity,
    /// The least factor of its search by Bishop's method.
    pub by_bishop: Option<f64>,
}

/// The method that the project asks for, where it cannot solve the critical surface.
#[derive(Clone, Copy)]
pub struct Replaced {
    pub method: Method,
    /// Its least factor among the surfaces of a search that it does solve.
    pub least: Option<Quantity>,
}

/// The surface to report, and the search that found it.
fn critical(case: &Case) -> Result<(Critical, Option<Finding>), Problem> {
    let shape = match &case.mechanism {
        Mechanism::Circle { centre: [x, y], radius } => Shape::Circle(Circle { x: *x, y: *y, radius: radius.value }),
        Mechanism::Polyline(points) => Shape::Polyline(grounded(points.clone(), &case.section.ground)),
        Mechanism::Search { limits, is_circular } => {
            let finding = case.search(*limits).find(*is_circular, case.required_factor());
            if finding.is_none()
                && let Some(held) = held(case)
            {
                return Ok((held, None));
            }
            let finding = finding.ok_or_else(|| {
                let remedy = match limits.lifted() {
                    Some(_) => "revise entrada, salida y profundidad_minima",
                    None => "revise el perfil, el fondo y los terrenos: ninguna masa de 0,50 m de espesor da un coeficiente entre 0 y 100",
                };
                Problem::new("la búsqueda no encuentra ninguna superficie admisible", remedy)
            })?;
            return Ok((Critical::solve(case, finding.critical.clone(), finding.method)?, Some(finding)));
        }
    };
    let surface = given(shape, &case.section)?;
    let solved = Critical::solve(case, surface.clone(), case.method).or_else(|problem| {
        if case.may_change_method { Critical::solve(case, surface, Method::Janbu) } else { Err(problem) }
    })?;
    Ok((solved, None))
}

/// The worst surface without the rows, if they hold it.
fn held(case: &Case) -> Option<Critical> {
    let bare = (!case.section.rows.is_empty()).then(|| case.unsupported().critical())??;
    Critical::solve(case, bare.found, bare.method).ok().filter(|critical| critical.is_held)
}

impl Case {
    /// Its surface, given or found, with nothing recorded. `None` where it would be refused.
    pub fn critical(&self) -> Option<Critical> {
        critical(self).ok().map(|(critical, _)| critical)
    }
}

fn required(s: &mut Scope, case: &Case) -> Quantity {
    match case.required {
        Some(given) => s.citing(DESIGN_CRITERION).derive(
            "exigido",
            "F_mín",
            FACTOR,
            "Coeficiente exigido por el proyectista",
            given,
        ),
        None => s.citing(case.clause()).record(
            "exigido",
            "F_mín",
            FACTOR,
            "Coeficiente exigido",
            case.tabulated_factor(),
            Origin::Table(Vec::new()),
        ),
    }
}

impl Analysed {
    /// `check` compares the factor with the required one, under the ids and the words of its chapter.
    pub fn derive(
        s: &mut Scope,
        asked: &Case,
        check: impl FnOnce(&mut Scope, Quantity, Quantity),
    ) -> Result<Self, Problem> {
        let (critical, finding) = critical(asked)?;
        let case = Case { method: critical.method, ..asked.clone() };
        let recorded = record::record(s, &case, &critical);

        let required = required(s, &case);
        check(s, recorded.factor, required);

        if let Some(Finding { tally, .. }) = &finding {
            for (name, symbol, description, count) in [
                ("superficies", "n_s", "Superficies resueltas", tally.solved),
                ("descartadas", "n_x", "Superficies sin solución admisible", tally.rootless),
            ] {
                s.at("busqueda").record(name, symbol, COUNT, description, count as f64, Origin::Solver(Vec::new()));
            }
        }
        let replaced = (case.method != asked.method).then(|| {
            let description =
                format!("Menor coeficiente de las demás superficies (método de {})", asked.method.title());
            let least = finding.as_ref().and_then(|finding| finding.least_solved).map(|least| {
                s.record(
                    "busqueda.minimo",
                    "F_otras",
                    COEFFICIENT,
                    &description,
                    least,
                    Origin::Solver(case.sources.clone()),
                )
            });
            Replaced { method: asked.method, least }
        });
        let (next_best, by_bishop) =
            finding.map_or((Vec::new(), None), |found| (found.next_best, found.least_by_bishop));
        Ok(Self { case, critical, replaced, next_best, recorded, required, by_bishop })
    }

    /// With a check under the case's own id and title. `None` if it is refused.
    pub fn checked(s: &mut Scope, case: &Case) -> Option<Self> {
        let check = |s: &mut Scope, factor, required| _ = s.check("", &case.title, factor, AtLeast, required);
        let analysed = Self::derive(s, case, check).map_err(|problem| s.refuse(problem.cause, &problem.remedy)).ok()?;
        analysed.warn_if_lowered(s);
        Some(analysed)
    }

    pub fn warn_if_lowered(&self, s: &mut Scope) {
        let (required, tabulated) = (self.required, self.case.tabulated_factor());
        if required.value < tabulated {
            let (tabulated, whose) = (decimal(tabulated), self.case.criterion.whose());
            s.warn(format!(
                "El coeficiente exigido, {required}, es menor que el {whose} para esta situación, {tabulated}."
            ));
        }
    }
}
