//! Combinations whose loads are factored, which the concrete is designed for and the Eurocode judges the ground with.

use super::actions::{Actions, Body, REACTIONS, UPLIFT};
use super::combination::{Combination, LoadFactors};
use super::keys::*;
use crate::calc::prelude::*;
use crate::calc::{Origin, join};
use crate::codes::{CTE, DESIGN_CRITERION, EUROCODE_7};
use crate::ground::criterion::{CRITERION, Criterion};
use crate::ground::situation::Situation;
use crate::input::{Field, Fields, Reader};

impl Combination {
    pub fn factor(&self, load: &str) -> Expr {
        if let Some(factor) = self.assembled.as_ref().and_then(|assembled| assembled.lying.get(load)) {
            return factor.clone();
        }
        self.factors.as_ref().and_then(|factors| factors.get(load)).map_or(ONE, |factor| term(*factor))
    }

    pub fn is_accidental(&self) -> bool {
        self.situation == Situation::Accidental
    }
}

/// For each load that the combination has: the factor that is written, or else the usual one. A resultant is
/// factored already, and needs them only for the loads that lie on a reinforced footing.
pub fn read_factors(
    r: &mut Reader,
    table: &Fields,
    actions: &Actions,
    combination: &Combination,
    [is_wet, is_reinforced]: [bool; 2],
) -> LoadFactors {
    let thrusts = actions.thrust.iter().flat_map(|_| [(THRUST.name, 1.35), ("sobrecarga", 1.5)]);
    let weights = actions.weights.iter().map(|weight| (weight.name.as_str(), 1.35));
    let others =
        [(UPLIFT, is_wet), (REACTIONS, combination.hypotheses.is_some())].into_iter().filter(|(_, acts)| *acts);
    let loads = [(actions.body.name, 1.35)]
        .into_iter()
        .chain(weights)
        .chain(thrusts)
        .chain(others.map(|(name, _)| (name, 1.0)));
    let is_spread = |name: &str| {
        [actions.body.name, UPLIFT].contains(&name)
            || actions.weights.iter().any(|one| one.is_spread && one.name == name)
    };
    let loads: Vec<_> =
        loads.filter(|(name, _)| combination.resultant.is_none() || (is_reinforced && is_spread(name))).collect();
    let written: Vec<_> = table.get(&LOAD_FACTORS).into_iter().flat_map(Field::members).collect();
    for field in
        written.iter().filter(|field| field.name() != UPLIFT && loads.iter().all(|(name, _)| *name != field.name()))
    {
        let remedy = match combination.resultant {
            Some(_) if !is_reinforced => "una resultante se da ya mayorada: quite «mayoracion»".to_owned(),
            _ => crate::diagnostic::offer(field.name(), loads.iter().map(|(name, _)| *name)),
        };
        r.error(field.span, format!("en esta combinación no hay ninguna carga «{}»", field.name()), remedy);
    }
    let factor = |(name, usual): (&str, f64)| {
        let id = join(&join(&table.id, LOAD_FACTORS.name), name);
        let given = written
            .iter()
            .find(|field| field.name() == name)
            .map(|field| field.quantity())
            .or_else(|| r.sheet.find(&id));
        let usual = if combination.is_accidental() { 1.0 } else { usual };
        let factor = given.unwrap_or_else(|| {
            r.qualified(Some([table.name(), &combination.title]), |r| {
                r.qualified(Some([name, &actions.load_title(name)]), |r| {
                    r.input(&LOAD_FACTORS, FACTOR, &id, usual, None, Origin::Default(Vec::new()))
                })
            })
        });
        (
            name.to_owned(),
            if factor.value.is_nan() {
                factor
            } else {
                factor.called(crate::calc::intern(&crate::calc::indexed("γ_F", name)))
            },
        )
    };
    loads.into_iter().map(factor).collect()
}

/// Factored cases must be factored, and the Eurocode needs one.
pub fn refuse_odds(
    r: &mut Reader,
    fields: &Fields,
    criterion: Criterion,
    actions: &Actions,
    combinations: &[Combination],
    is_reinforced: bool,
) {
    let (factored, plain): (Vec<_>, Vec<_>) = combinations.iter().partition(|one| one.factors.is_some());
    let is_eurocode = criterion == Criterion::Eurocode;
    if !is_eurocode && !is_reinforced {
        if fields.has(&ULTIMATES) {
            r.error(
                fields.span_of(&ULTIMATES),
                "solo el Eurocódigo comprueba el terreno con las cargas mayoradas",
                "añada criterio = \"ec7\", o «hormigon» y «soporte» para armar con ellas, o use «combinacion»",
            );
        }
        return;
    }
    if is_eurocode && !actions.body.is_deep && factored.iter().all(|one| one.is_accidental()) {
        let remedy = "añada una, como combinacion_ultima.elu = { hipotesis = \"…\", mayoracion.apoyos = 1.4 }";
        r.error(
            fields.span_of(&CRITERION),
            "el Eurocódigo necesita una combinación última que no sea accidental",
            remedy,
        );
    }
    for weight in actions.weights.iter().filter(|weight| [UPLIFT, REACTIONS].contains(&weight.name.as_str())) {
        r.error(
            fields.span_of(&WEIGHTS),
            format!("el nombre «{}» está reservado", weight.name),
            "llame de otro modo a este peso",
        );
    }
    let tables = fields.get(&ULTIMATES).into_iter().flat_map(Field::tables);
    for (table, one) in tables.zip(factored) {
        for key in [UNDRAINED, EMBEDMENT, REQUIRED].iter().filter(|key| !is_eurocode && table.has(key)) {
            let cause = format!("esta combinación solo sirve para armar, y en ella no interviene «{}»", key.name);
            r.error(table.span_of(key), cause, "quite esta clave, o añada criterio = \"ec7\"");
        }
        let is_named = |name: &String| {
            plain.iter().filter_map(|other| other.hypotheses.as_ref()).any(|names| names.contains(name))
        };
        let says_factor =
            table.get(&LOAD_FACTORS).is_some_and(|field| field.members().any(|factor| factor.name() == REACTIONS));
        if plain.iter().any(|other| other.name == one.name) {
            r.error(table.span, format!("ya hay una combinación «{}»", one.name), "llame de otro modo a esta");
        } else if one.hypotheses.is_some() && !fields.has(&COMBINATIONS) {
            let remedy = "dé en «combinacion» las que tienen las reacciones sin mayorar";
            r.error(
                table.span_of(&HYPOTHESIS),
                "sin «combinacion», todas las hipótesis se tomarían también sin mayorar",
                remedy,
            );
        } else if !one.is_accidental() && !says_factor && one.hypotheses.iter().flatten().any(is_named) {
            let remedy = "añada mayoracion.apoyos = …, o use una hipótesis con las reacciones ya mayoradas";
            r.error(table.span_of(&HYPOTHESIS), "estas reacciones figuran sin mayorar en una «combinacion»", remedy);
        }
    }
}

/// `verticals` has each combination's vertical force.
pub fn reserve(s: &mut Scope, verticals: &[(&Combination, f64)], criterion: Criterion, measure: Measure, body: &Body) {
    let is_eurocode = criterion == Criterion::Eurocode;
    let ordinary = |is_factored: bool| {
        verticals.iter().filter(move |(one, _)| !one.is_accidental() && one.factors.is_some() == is_factored)
    };
    let [factored, plain] =
        [true, false].map(|is_factored| ordinary(is_factored).map(|(_, vertical)| *vertical).reduce(f64::max));
    let Some(factored) = factored else { return };
    s.reserve_for(
        plain.and_then(|plain| Shortfall::of(factored, AtLeast, 1.25 * plain, measure)),
        ULTIMATES.name,
        if is_eurocode { EUROCODE_7.whole() } else { DESIGN_CRITERION },
        "La mayor carga vertical de las combinaciones últimas no llega a 1,25 veces la mayor sin mayorar",
        "Mayorar todas las cargas desfavorables en alguna combinación última.",
    );
    let own_weights: Vec<_> =
        ordinary(true).map(|(one, _)| one.factors.iter().find_map(|factors| factors.get(body.name))).collect();
    let has = |holds: fn(f64) -> bool| {
        own_weights.iter().any(|factor| factor.map_or(own_weights.len() > 1, |factor| holds(factor.value)))
    };
    if is_eurocode && (!has(|factor| at_most(1.35, factor)) || !has(|factor| at_most(factor, 1.0))) {
        s.warn("No consta una combinación última con los pesos mayorados por 1,35 y otra con ellos sin mayorar, que es la peor para deslizar y volcar.");
    }
}

/// γE. It is absent where factored combinations take its place.
pub fn read_effect_factor(r: &mut Reader, fields: &Fields, combinations: &[Combination]) -> Option<Quantity> {
    let is_factored = combinations.iter().any(|one| one.factors.is_some() && !one.is_accidental());
    if let Some(field) = fields.own(&EFFECT_FACTOR).filter(|_| is_factored) {
        let cause = "con combinaciones últimas no se aplica «gamma_e»";
        r.error(field.span, cause, "quítelo, y dé los coeficientes en «mayoracion»");
    }
    (!is_factored).then(|| r.quantity(fields, &EFFECT_FACTOR))
}

pub fn reserve_effect_factor(s: &mut Scope, factor: Option<Quantity>) {
    s.reserve_for(
        factor.and_then(|factor| Shortfall::of(factor.value, AtLeast, 1.6, FACTOR)),
        EFFECT_FACTOR.name,
        CTE.at("tabla 2.1"),
        "El coeficiente que mayora los esfuerzos del cimiento es menor que el de la norma",
        "Armar con ese coeficiente, o con combinaciones últimas.",
    );
}
