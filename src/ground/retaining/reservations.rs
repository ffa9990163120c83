//! The rules that a wall's fill and ground may break while its checks hold, and what else the engineer should know.

use super::checks::Examined;
use super::combination::Kind;
use super::foundation::Foundation;
use super::mode::{MODES, Mode};
use super::safety::Safety;
use crate::calc::join;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::ground::criterion::Criterion;
use crate::ground::situation::Situation;
use crate::ground::thrust::{Coefficient, Fill, LEAST_COEFFICIENT};
use crate::print::Figure;

/// The least of the `coefficients` in use in a stratum of clay or silt.
pub fn least_in_clay(fill: &Fill, coefficients: &[(usize, Expr)]) -> Option<Expr> {
    let in_clay = coefficients.iter().filter(|(stratum, _)| fill.strata[*stratum].soil.undrained.is_some());
    first_greatest(in_clay, |(_, coefficient)| -coefficient.value()).map(|(_, coefficient)| coefficient.clone())
}

pub fn reserve_for_clay(s: &mut Scope, least: Option<Expr>) {
    s.reserve_for(
        least.and_then(|least| Shortfall::of(least.value(), AtLeast, 1.0, COEFFICIENT)),
        "relleno",
        CTE.at("6.2.5"),
        "El relleno es cohesivo, y su coeficiente de empuje es menor que el que se exige a limos y arcillas",
        "Rellenar con material granular, o calcular con un coeficiente de empuje de 1.",
    );
}

/// `coefficients` are those in use, each with the position of its stratum; `uniform` is the one of a uniform fill.
pub fn reserve_for_fill(
    s: &mut Scope,
    fill: &Fill,
    criterion: Criterion,
    coefficients: &[(usize, Expr)],
    uniform: Option<Coefficient>,
) {
    let lowest = coefficients.iter().map(|(_, coefficient)| coefficient.value()).reduce(f64::min);
    let is_lowered = fill.least.is_some() && fill.imposed.is_none() && criterion == Criterion::Cte;
    if let Some((given, Coefficient { active, .. })) = fill.imposed.zip(uniform) {
        let shortfall = Shortfall::of(given.value, AtLeast, active.value.max(LEAST_COEFFICIENT), COEFFICIENT);
        if shortfall.is_some() {
            let warning = format!(
                "El coeficiente de empuje impuesto, {given}, es menor que el activo, {active}, o que el mínimo de 0,25."
            );
            s.at("empuje").warn(warning);
        }
        let breach = "El coeficiente de empuje impuesto es menor que el activo o que el mínimo de la norma";
        s.reserve_for(
            shortfall,
            "empuje.coeficiente",
            CTE.at("6.2.5"),
            breach,
            "Calcular el muro con el empuje activo.",
        );
    }
    s.reserve_for(
        lowest.filter(|_| is_lowered).and_then(|lowest| Shortfall::of(lowest, AtLeast, LEAST_COEFFICIENT, COEFFICIENT)),
        "empuje_minimo",
        CTE.at("6.2.5.9"),
        "El coeficiente de empuje es menor que el mínimo de la norma",
        "Calcular con ese mínimo.",
    );
    s.reserve_for(
        fill.excess_wall_friction(),
        "rozamiento_trasdos",
        CTE.at("6.2.3"),
        match fill.allowed_share {
            [1.0, _] => "El rozamiento en el trasdós supera un tercio del rozamiento del relleno, que es el límite de un muro encofrado",
            _ => "El rozamiento en el trasdós supera dos tercios del rozamiento del relleno, que es el límite de un muro rugoso",
        },
        "Reducirlo a ese valor.",
    );
    let s = &mut s.at("empuje");
    if fill.strata.iter().any(|stratum| stratum.soil.cohesion.value > 0.0) {
        let caution = if fill.has_clay() {
            ""
        } else {
            " Si es un limo o una arcilla, el DB SE-C (6.2.5) pide un coeficiente de empuje de 1 o más."
        };
        s.warn(match fill.counts_cohesion {
            true => "Se cuenta con la cohesión del relleno, que debe mantenerse durante toda la vida del muro (DB SE-C, 6.2.5). No alivia el empuje de las cargas.".to_owned(),
            false => format!("En el empuje no se cuenta con la cohesión del relleno.{caution}"),
        });
    }
    for stratum in fill.strata[1..].iter().filter(|stratum| !at_most(fill.surface.slope.value, stratum.friction.value))
    {
        s.warn(format!(
            "El talud del relleno supera el rozamiento de «{}», y su coeficiente de empuje deja de ser fiable.",
            stratum.soil.title
        ));
    }
}

pub fn reserve_for_ground(s: &mut Scope, foundation: &Foundation, safety: &Safety, examined: &[Examined]) {
    shortfalls(s, safety, examined);
    lowered_factors(s, safety, examined);
    base_friction(s, foundation, safety.criterion, examined);
    let (cohesion, bond) = (foundation.soil.cohesion.value, foundation.bond(safety.criterion).value());
    s.reserve_for(
        Shortfall::of(bond, AtMost, cohesion / 2.0, PRESSURE).filter(|_| safety.criterion == Criterion::Cte),
        "adherencia",
        CTE.at("6.3.3.2.3"),
        "La adherencia en la base supera la mitad de la cohesión del terreno",
        "Reducirla a ese valor.",
    );
    let slides = examined
        .iter()
        .filter_map(|case| s.sheet.check(&join(&case.id, Mode::Sliding.id())))
        .any(|check| !check.holds());
    if slides && cohesion > 0.0 && foundation.adhesion.is_none() {
        s.warn(hinted("", "El muro desliza sin contar con la cohesión del terreno de apoyo. Si es de fiar, escriba «factor_adherencia»."));
    }
    if foundation.fall.is_some_and(|fall| !at_most(fall.value, foundation.friction.value / 2.0)) {
        s.warn("El terreno de delante baja con más de la mitad de su ángulo de rozamiento, y los factores de talud pierden validez.");
    }
    if foundation.short_term == Some(false) && foundation.soil.undrained.is_some() {
        s.warn("El terreno de apoyo es cohesivo, y el proyectista no lo comprueba a corto plazo: solo es admisible si drena mientras se construye.");
    }
}

/// One for each mode, with another for the earthquake and another for accidents.
fn shortfalls(s: &mut Scope, safety: &Safety, examined: &[Examined]) {
    let class = |case: &Examined| match case.combination.kind {
        Kind::Shaken { .. } => "sismo",
        Kind::Accident(_) => "accidental",
        _ => "",
    };
    for prefix in ["", "sismo", "accidental"] {
        for mode in [Mode::Bearing, Mode::UndrainedBearing, Mode::UndrainedSliding] {
            let cases = examined.iter().filter(|case| class(case) == prefix);
            let doubts = cases
                .flat_map(|case| case.doubts.iter().filter(|doubt| doubt.mode == mode).map(move |doubt| (case, doubt)));
            let found = doubts.filter_map(|(case, doubt)| {
                Some((case, Shortfall::of(doubt.safety.value, AtLeast, doubt.required.value, FACTOR)?))
            });
            let Some((case, shortfall)) = first_greatest(found, |(_, shortfall)| shortfall.utilisation()) else {
                continue;
            };
            let (article, remedy) = match mode {
                Mode::UndrainedSliding => {
                    ("6.3.1.1 y tabla 2.1", "Ensanchar la zapata, añadirle un tacón o sustituir el terreno bajo ella.")
                }
                _ => ("6.3.3.2.2 y tabla 2.1", "Ensanchar la zapata, enterrarla más o mejorar el terreno bajo ella."),
            };
            let clause = if safety.criterion == Criterion::Cte { CTE.at(article) } else { safety.criterion.clause() };
            let breach = format!("Falta seguridad al {}{}", mode.subject(), case.ending);
            s.reserve_for(Some(shortfall), &join(prefix, mode.id()), clause, breach, remedy);
        }
    }
}

/// Checks that pass only because the designer asks less than the criterion.
fn lowered_factors(s: &mut Scope, safety: &Safety, examined: &[Examined]) {
    let situations = [
        ("", Situation::Characteristic),
        ("cuasipermanente", Situation::QuasiPermanent),
        ("exigido.accidental", Situation::Accidental),
    ];
    for (prefix, situation) in situations {
        for (mode, failure) in MODES.into_iter().filter_map(|(mode, .., failure)| Some((mode, failure?))) {
            let cases = examined.iter().filter(|case| case.combination.kind.situation() == situation);
            let passed = cases.filter_map(|case| {
                Some((case, s.sheet.check(&join(&case.id, mode.id())).filter(|check| check.holds())?.value.value))
            });
            let Some((case, factor)) = first_greatest(passed, |(_, factor)| -factor) else { continue };
            s.reserve_for(
                Shortfall::of(factor, AtLeast, safety.criterion.required(failure, situation), FACTOR),
                &join(prefix, mode.id()),
                safety.criterion.clause(),
                format!(
                    "La seguridad al {}{} cumple la que fija el proyectista, pero no la de la norma",
                    mode.subject(),
                    case.ending.clone() + if case.ending.is_empty() { "" } else { "," }
                ),
                if mode == Mode::Sliding { "Alargar el talón o añadir un tacón." } else { "Ensanchar la zapata." },
            );
        }
    }
}

fn base_friction(s: &mut Scope, foundation: &Foundation, criterion: Criterion, examined: &[Examined]) {
    let Some(Shortfall { value, limit, .. }) = foundation.excess_base_friction(criterion) else { return };
    let mut checked = examined
        .iter()
        .filter_map(|case| Some((case.seat?, s.sheet.check(&join(&case.id, Mode::Sliding.id()))?.value.value)));
    let Some((seat, factor)) = checked.next() else { return };
    let lost = (libm::tan(value) - libm::tan(limit)) * seat.normal.value.max(0.0);
    let factor = if seat.tangential.value > 0.0 { factor - lost / seat.tangential.value } else { factor };
    let (rule, clause) = match criterion {
        Criterion::Cte => ("de dos tercios del rozamiento del terreno", CTE.at("6.3.3.2.3")),
        _ => ("de la Guía", criterion.clause()),
    };
    let breach = format!(
        "El rozamiento en la base, {}, supera el límite {rule}, {}, con el que la seguridad al deslizamiento sería {}.",
        Figure::fixed(value, ANGLE.si),
        Figure::fixed(limit, ANGLE.si),
        Figure::fixed(factor, FACTOR.si)
    );
    let remedy = "Reducirlo a ese valor y, si el muro desliza, alargar el talón o añadir un tacón.";
    s.reserve("rozamiento_base", clause, breach, remedy);
}
