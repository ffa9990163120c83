//! What a footing and a piled cap share: their loads and combinations, and how they are told their ground.
//!
//! Axes are right-handed, from the centre of the base, with z up. Torsion is ignored.

pub mod actions;
pub mod combination;
pub mod keys;
pub mod load;
pub mod loads;
pub mod page;
pub mod reactions;
pub mod spread;
pub mod ultimate;

use indexmap::IndexMap;

use super::settlement::{Method, Settled, Settling};
use super::soil::Soils;
use super::strata::{Layer, Log, Profile, STRATA, read_strata};
use crate::calc::Scope;
use crate::calc::numeric::first_greatest;
use crate::codes::CTE;
use crate::diagnostic::offer;
use crate::input::{Fields, Reader};
use combination::Combination;
use keys::*;

/// `soundings` are by `<chapter>.<sounding>`.
pub fn read_profile(r: &mut Reader, fields: &Fields, soils: &Soils, soundings: &IndexMap<String, Log>) -> Profile {
    let sounding = fields
        .get(&SOUNDING)
        .and_then(|field| r.among(field, "ningún sondeo", soundings.keys().map(String::as_str)))
        .map(|position| soundings[position].clone());
    let strata = match (fields.one_of(r, &[&SOIL, &STRATA]), &sounding) {
        (Some((key, field)), _) if key.name == SOIL.name => {
            vec![Layer { soil: soils.named_by(r, field), bottom: None, span: field.span }]
        }
        (Some((_, field)), _) => read_strata(r, field, soils),
        (None, Some(log)) => log.strata.clone(),
        (None, None) => {
            if !fields.has(&SOUNDING) {
                r.error(
                    fields.span,
                    format!("falta el terreno en «{}»", fields.id),
                    "añada terreno, estratos o sondeo",
                );
            }
            Vec::new()
        }
    };
    Profile { strata, water: fields.optional(&WATER), sounding }
}

/// One of the ids of the `slopes`.
pub fn read_slope_chapter(r: &mut Reader, fields: &Fields, slopes: &[String]) -> Option<String> {
    fields.get(&SLOPE_CHAPTER).and_then(|field| {
        let name = field.text()?;
        let id = slopes.iter().find(|id| *id == name || id.strip_prefix("talud.") == Some(name)).cloned();
        if id.is_none() {
            r.error(
                field.span,
                format!("no hay ningún capítulo de taludes «{name}»"),
                offer(name, slopes.iter().filter_map(|id| id.strip_prefix("talud."))),
            );
        }
        id
    })
}

pub fn read_settling(r: &mut Reader, fields: &Fields, method: Method) -> Settling {
    Settling {
        method,
        depth: fields.optional(&SETTLEMENT_DEPTH),
        is_two_to_one: fields.has(&SPREAD) && r.choice(fields, &SPREAD) == "2:1",
        sublayer: fields.optional(&SUBLAYER),
        term: fields.optional(&TERM),
    }
}

/// Its position among the combinations, if the project names one.
pub fn read_settlement_combination(r: &mut Reader, fields: &Fields, combinations: &[Combination]) -> Option<usize> {
    let unfactored = combinations.iter().filter(|one| one.factors.is_none()).map(|one| one.name.as_str());
    r.among(fields.get(&SETTLEMENT_COMBINATION)?, "ninguna combinación", unfactored)
}

/// The position of the unfactored combination with the greatest `vertical` load, an accident only if there is no other.
pub fn heaviest(combinations: &[Combination], vertical: impl Fn(usize) -> f64) -> usize {
    let among = |is_accidental: bool| {
        let fits = |one: &Combination| one.factors.is_none() && one.is_accidental() == is_accidental;
        first_greatest((0..combinations.len()).filter(|position| fits(&combinations[*position])), |position| {
            vertical(*position)
        })
    };
    among(false).or(among(true)).unwrap_or_default()
}

/// Refuses the combinations that are named like other results.
pub fn refuse_names(r: &mut Reader, fields: &Fields, combinations: &[Combination], is_taken: impl Fn(&str) -> bool) {
    for one in combinations.iter().filter(|one| is_taken(&one.name)) {
        let mut tables = [COMBINATIONS, ULTIMATES].into_iter().filter_map(|key| fields.get(&key));
        let table = tables.find_map(|field| field.members().find(|table| table.name() == one.name));
        r.error(
            table.map_or(fields.span_of(&BEARINGS), |table| table.span),
            format!("el nombre «{}» está reservado para otros resultados", one.name),
            "llame de otro modo a esta combinación o hipótesis",
        );
    }
}

pub fn reserve_reach(s: &mut Scope, settled: &Settled) {
    s.reserve_for(
        settled.reach.and_then(|reach| reach.cut_short),
        SETTLEMENT_DEPTH.name,
        CTE.at("4.4"),
        "Bajo la profundidad fijada para el asiento sigue habiendo arcilla, y la tensión que le llega no es despreciable",
        "Calcular el asiento hasta más abajo.",
    );
}
