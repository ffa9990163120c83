//! The rules that a footing may break while its checks hold.

use super::checks::Checked;
use super::input::Footing;
use super::solution::SolvedFooting;
use crate::calc::is_within;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::{CTE, FOUNDATION_GUIDE};
use crate::ground::bearing::{SPT_SETTLEMENT, Strength};
use crate::ground::criterion::Failure;
use crate::ground::foundation::combination::Combination;
use crate::ground::foundation::loads::Loads;
use crate::ground::foundation::ultimate;
use crate::ground::situation::Situation;

/// A shortfall, and the sentence that says what it is of.
type Found = (Shortfall, String);

pub fn reserve(s: &mut Scope, solved: &SolvedFooting) {
    let SolvedFooting { footing, checked, .. } = solved;
    let given = || footing.combinations.iter().zip(checked);
    let criterion = footing.criteria.criterion;
    for failure in Failure::ALL {
        let passed = given().filter(|(_, checked)| at_most(checked.utilisation(failure), 1.0));
        let lowered = passed.filter_map(|(combination, checked)| {
            let (title, name) = (&combination.title, failure.name().to_lowercase());
            let breach = format!("En «{title}», la seguridad al {name} no llega a la {}", criterion.whose());
            Some((short_of_criterion(footing, *checked.factors.get(failure as usize)?, failure, combination)?, breach))
        });
        let remedy = "Agrandar la zapata, o justificar el coeficiente menor que se le exige.";
        reserve_worst(s, &format!("{}_exigido", failure.id()), criterion.clause(), lowered.collect(), remedy);
    }

    let mut punched: Vec<_> =
        given().flat_map(|(combination, checked)| punching(s, footing, combination, checked)).collect();
    let mut undrained = Vec::new();
    for combination in missing_short_term(footing) {
        s.supposing(|s| {
            let checked = Checked::derive(s, footing, &solved.loads, &combination);
            punched.extend(punching(s, footing, &combination, &checked));
            undrained.extend(Failure::ALL.into_iter().zip(&checked.factors).filter(|_| checked.area.is_some()).filter_map(|(failure, factor)| {
                let breach = format!(
                    "Falta comprobar el corto plazo, y con las cargas de «{}» y sin drenaje la seguridad al {} no basta",
                    combination.title,
                    failure.name().to_lowercase()
                );
                Some((short_of_criterion(footing, *factor, failure, &combination)?, breach))
            }));
        });
    }
    let remedy = "Comprobar la zapata sin drenaje, y agrandarla o llevarla a un terreno más firme.";
    reserve_worst(s, "corto_plazo", CTE.at("4.2.3.1"), undrained, remedy);
    let remedy = "Agrandar la zapata, cimentar bajo ese estrato o justificar el punzonamiento con un estudio propio.";
    reserve_worst(s, "punzonamiento", FOUNDATION_GUIDE.at("4.5"), punched, remedy);

    lower_water(s, solved);
    untested_strata(s, solved);
    failing_slope(s, footing);
    beyond_methods(s, solved);
    // A reinforced footing has this one among those of its concrete.
    if footing.reinforcing.is_none() {
        let verticals: Vec<_> = given().map(|(one, checked)| (one, checked.resultant.vertical.value)).collect();
        ultimate::reserve(s, &verticals, criterion, footing.force(), footing.actions.body);
    }
}

fn short_of_criterion(
    footing: &Footing,
    factor: f64,
    failure: Failure,
    combination: &Combination,
) -> Option<Shortfall> {
    Shortfall::of(factor, AtLeast, footing.criteria.criterion.required(failure, combination.situation), FACTOR)
}

/// The methods for rock, for the SPT and for consolidation, where they are taken past their limits.
fn beyond_methods(s: &mut Scope, SolvedFooting { footing, checked, settlement, .. }: &SolvedFooting) {
    let widths = || checked.iter().filter_map(|checked| Some(checked.area?.width().value));
    let mut rocks = footing
        .base()
        .bearing_layers()
        .flat_map(|(layer, _)| widths().filter_map(move |width| Some((layer, layer.soil.rock?.beyond_limits(width)?))));
    if let Some((layer, (shortfall, what))) = rocks.next() {
        let breach = format!("La roca «{}» queda fuera del método simplificado, por {what}", layer.soil.title);
        s.reserve_for(
            Some(shortfall),
            "roca",
            CTE.at("4.3.4.2"),
            breach,
            "Tratarla como un suelo, o justificar su presión admisible con un estudio del macizo.",
        );
    }
    let allowance = footing.criteria.settlement_limit.value / SPT_SETTLEMENT;
    let by_spt = footing.combinations.iter().zip(checked).filter(|(_, checked)| !checked.tested_strata.is_empty());
    let stretched = by_spt.filter_map(|(combination, checked)| {
        let check = s.sheet.check(&format!("{}.tension_admisible", checked.id)).filter(|check| check.holds())?;
        let breach = format!(
            "En «{}», la presión supera a la que da el SPT para 25 mm de asiento, que es el máximo del método",
            combination.title
        );
        Some((Shortfall::of(check.value.value, AtMost, check.limit.value() / allowance, GROUND_PRESSURE)?, breach))
    });
    let stretched = stretched.collect();
    reserve_worst(
        s,
        "tension_admisible",
        CTE.at("4.3.3"),
        stretched,
        "Agrandar la zapata, o justificar la presión con el cálculo de asientos.",
    );
    crate::ground::foundation::reserve_reach(s, &settlement.parts);
}

fn reserve_worst(s: &mut Scope, name: &str, clause: Clause, found: Vec<Found>, remedy: &str) {
    if let Some((shortfall, breach)) = first_greatest(found, |(shortfall, _)| shortfall.utilisation()) {
        s.reserve_for(Some(shortfall), name, clause, breach, remedy);
    }
}

/// The combinations again, undrained, if there is clay under the base and none of them is.
fn missing_short_term(footing: &Footing) -> Vec<Combination> {
    let has_clay = footing.base().layers_below().any(|(layer, _)| layer.soil.undrained.is_some());
    let judged = || footing.combinations.iter().filter(|combination| footing.criteria.judges(combination));
    let is_missing = has_clay && !judged().any(|combination| combination.is_undrained);
    let undrained = |given: &Combination| {
        let situation = if given.situation == Situation::Accidental { given.situation } else { Situation::Transient };
        Combination { is_undrained: true, situation, ..given.clone() }
    };
    judged().filter(|_| is_missing).map(undrained).collect()
}

/// Interpolating between strata lets a strong crust hide a much weaker soil, which the load still reaches.
fn punching(s: &mut Scope, footing: &Footing, combination: &Combination, checked: &Checked) -> Vec<Found> {
    let short_of = |factor: f64| short_of_criterion(footing, factor, Failure::Bearing, combination);
    let is_passed = checked.factors.first().is_some_and(|factor| short_of(*factor).is_none());
    let Some(bearing) = checked.bearing.as_ref().filter(|_| is_passed) else { return Vec::new() };
    let buried = footing.base().layers_below().skip(1).filter_map(|(layer, top)| {
        let (soil, strength) = (&layer.soil, Strength::of(&layer.soil, combination.is_undrained));
        // Strata that are out of reach need not give a drained strength.
        if soil.friction.is_none() && !(combination.is_undrained && soil.undrained.is_some()) {
            return None;
        }
        let safety = bearing.punching_safety(s, footing, soil, strength, top?.value - footing.ground.depth.value);
        let breach = format!(
            "En «{}»{}, con la carga repartida a 1H:2V hasta el terreno «{}», la seguridad al hundimiento de este no basta",
            combination.title,
            if strength.friction.is_none() && combination.is_undrained { " y sin drenaje" } else { "" },
            soil.title
        );
        Some((short_of(safety)?, breach))
    });
    buried.collect()
}

/// Water over the base lifts the footing and lightens the fill that pushes it, but only while it is there.
fn lower_water(s: &mut Scope, SolvedFooting { footing, loads, .. }: &SolvedFooting) {
    if loads.head.is_none() {
        return;
    }
    let mut drained = footing.clone();
    drained.ground.profile.water = Some(footing.ground.depth);
    let failure = s.new_failure(|s| {
        let loads = Loads::derive(s, &drained.block());
        for combination in drained.combinations.iter().filter(|combination| combination.resultant.is_none()) {
            Checked::derive(&mut s.at(&combination.name), &drained, &loads, combination);
        }
    });
    if let Some((shortfall, check)) = failure {
        let breach = format!("No se cumple «{check}» cuando el agua baja hasta la base");
        let remedy = "Agrandar la zapata, o justificar que el nivel freático nunca baja.";
        s.reserve_for(Some(shortfall), "sin_agua", CTE.at("2.1"), breach, remedy);
    }
}

fn untested_strata(s: &mut Scope, solved: &SolvedFooting) {
    let untested = &solved.settlement.parts.influence.untested;
    if let Some((first, _)) = untested.first() {
        let each = untested.iter().map(|(soil, modulus)| format!("al terreno «{soil}» se le dan {modulus}"));
        let breach = format!(
            "El asiento usa el módulo de ensayos hechos en otro estrato: {}, sin ensayos ni módulo propios.",
            each.collect::<Vec<_>>().join(", y ")
        );
        s.reserve(
            "asiento",
            CTE.at("3.3"),
            breach,
            "Ensayar cada estrato de la zona de influencia, o fijar su módulo.",
        );
        let doubt = format!(
            "El terreno {first} no tiene ensayos ni «modulo», y el asiento puede ser mucho mayor que el calculado."
        );
        s.warn(hinted("", &doubt));
    }
}

/// The slope that the footing names, or else any of the project's if its ground is declared firm.
fn failing_slope(s: &mut Scope, footing: &Footing) {
    let ground = &footing.ground;
    let is_beside = |id: &str| match &ground.slope_chapter {
        Some(chapter) => is_within(id, chapter),
        None => ground.is_firm && is_within(id, "talud"),
    };
    let failing = s.sheet.unordered_checks().filter(|(id, check)| is_beside(id) && !check.holds());
    let Some((id, check)) = first_greatest(failing, |(_, check)| check.utilisation()) else { return };
    let (title, shortfall) = (s.sheet.titles_of(id).join(", "), Shortfall::of_check(s.sheet, check));
    let breach = match ground.is_firm {
        true => format!("El terreno se declara firme, pero el talud de «{title}» no tiene la seguridad exigida"),
        false => format!("El talud de «{title}», del que depende la zapata, no tiene la seguridad exigida"),
    };
    let remedy = "Estabilizar el talud, o justificar que su rotura no alcanza a la zapata.";
    s.reserve_for(shortfall, "estabilidad_global", FOUNDATION_GUIDE.at("4.4"), breach, remedy);
}
