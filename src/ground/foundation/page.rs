//! What templates are told of a foundation's loads and of its settlement.

use super::actions::Actions;
use super::combination::Combination;
use super::loads::Loads;
use crate::calc::join;
use crate::calc::numeric::first_greatest;
use crate::facts::{Fact, facts};
use crate::ground::settlement::{Settled, Settling};
use crate::ground::strata::{self, Profile};

/// The hypothesis that most components take, and then those that take another.
fn hypotheses_in_words(actions: &Actions, names: &[String; 5]) -> String {
    let uses = |name: &&String| names.iter().filter(|other| other == name).count() as f64;
    let usual = first_greatest(names, uses).unwrap_or(&names[0]);
    let components =
        ["la fuerza según x", "la fuerza según y", "la fuerza vertical", "el momento según x", "el momento según y"];
    let others = components.iter().zip(names).filter(|(_, name)| *name != usual);
    let others: Vec<_> =
        others.map(|(component, name)| format!("{component}, de «{}»", actions.hypothesis_title(name))).collect();
    let but = if others.is_empty() { String::new() } else { format!(", salvo {}", others.join(", y ")) };
    format!("«{}»{but}", actions.hypothesis_title(usual))
}

/// What a combination of the foundation `id` is made of.
pub fn combination(id: &str, actions: &Actions, combination: &Combination) -> Fact {
    let factor = |(load, factor): (&String, &crate::calc::Quantity)| facts! { "carga" => actions.load_title(load), "valor" => *factor };
    facts! {
        "nombre" => combination.title.as_str(),
        "r" => Fact::Scope(join(id, &combination.name)),
        "situacion" => combination.situation.wording(),
        "hipotesis" => combination.hypotheses.as_ref().map(|names| hypotheses_in_words(actions, names)),
        "sin" => combination.without.iter().map(|name| actions.load_title(name)).collect::<Fact>(),
        "resultante" => combination.resultant.is_some(),
        "sin_drenaje" => combination.is_undrained,
        "ultima" => combination.factors.is_some(),
        "factores" => combination.factors.iter().flatten().map(factor).collect::<Fact>(),
    }
}

pub fn loads(actions: &Actions, loads: &Loads, profile: &Profile) -> Fact {
    let reactions = actions.bearings.iter().flat_map(|bearing| {
            bearing.reactions.iter().map(|(hypothesis, reaction)| facts! { "apoyo" => bearing.title.as_str(), "hipotesis" => actions.hypothesis_title(hypothesis), "valores" => *reaction })
        });
    let bearings = actions
        .bearings
        .iter()
        .map(|bearing| facts! { "nombre" => bearing.title.as_str(), "posicion" => bearing.position });
    let weights = actions
        .weights
        .iter()
        .zip(&loads.weights)
        .map(|(weight, force)| facts! { "peso" => *force, "posicion" => weight.position });
    facts! {
        "peso_propio" => loads.own_weight,
        "estratos" => strata::facts(&profile.strata),
        "reacciones" => reactions.collect::<Fact>(),
        "apoyos" => bearings.collect::<Fact>(),
        "pesos" => weights.collect::<Fact>(),
        "empuje" => actions.thrust.as_ref().map(|thrust| facts! { "titulo" => thrust.title.as_str(), "terreno" => thrust.soil.title.as_str(), "hacia_y_positiva" => thrust.is_towards_plus_y }),
        "con_empuje" => actions.thrust.is_some(),
        "empuje_calculado" => actions.thrust.as_ref().is_some_and(|thrust| thrust.coefficient.is_none()),
        "con_agua" => profile.water.is_some(),
        "sondeo" => profile.sounding.as_ref().map(|log| log.title.as_str()),
    }
}

pub fn settled(settling: Settling, parts: &Settled) -> Fact {
    let stratum = |soil: &String, id: &String, rows: &[String]| {
        facts! { "terreno" => soil.as_str(), "r" => Fact::Scope(id.clone()), "filas" => rows.iter().map(|row| Fact::Scope(row.clone())).collect::<Fact>() }
    };
    facts! {
        "reparto_2_1" => settling.is_two_to_one,
        "estratos_elasticos" => parts.elastic.iter().map(|one| stratum(&one.soil, &one.id, &one.rows)).collect::<Fact>(),
        "estratos_que_consolidan" => parts.consolidated.iter().map(|one| stratum(&one.soil, &one.id, &one.rows).and(facts! { "drenaje_doble" => one.drains_both_ways })).collect::<Fact>(),
    }
}
