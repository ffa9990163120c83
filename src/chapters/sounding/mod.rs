//! `reconocimiento`: penetration tests turned into soil parameters. It has no checks.
//!
//! Depths run down from the original ground. No correction for depth or energy is made. The correlations are for sands
//! and gravels.

mod ags;
mod blows;
mod correlations;
mod input;
mod keys;
mod page;
mod reading;

use indexmap::IndexMap;

use super::{Input, Kind, Solved};
use crate::calc::prelude::*;
use crate::calc::unit::DEGREE;
use crate::ground::soil::Soil;
use crate::ground::strata::stratum_at;
use correlations::Correlated;
use input::Sounding;

pub const KIND: Kind = Kind { key: keys::CHAPTER, starter: include_str!("starter.toml"), read: input::read };

struct Survey {
    id: String,
    soundings: Vec<Sounding>,
    prefers_cte_friction: bool,
}

struct Means {
    soil: Soil,
    /// Thickness, N, both moduli and both angles.
    values: [Option<Quantity>; 6],
    recommended: Quantity,
}

struct SolvedSurvey {
    soundings: Vec<(Sounding, Vec<Correlated>)>,
    means: Vec<Means>,
}

impl Input for Survey {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved> {
        let correlate = |sounding: Sounding| {
            let correlate = |(position, interval)| {
                Correlated::derive(&mut sheet.scope(&sounding.log.interval_id(position)), &sounding, interval)
            };
            let correlated = sounding.log.intervals.iter().enumerate().map(correlate).collect();
            (sounding, correlated)
        };
        let soundings: Vec<(Sounding, Vec<Correlated>)> = self.soundings.into_iter().map(correlate).collect();

        let mut by_soil: IndexMap<&str, (&Soil, Vec<&Correlated>)> = IndexMap::new();
        for (sounding, correlated) in &soundings {
            for (interval, values) in sounding.log.intervals.iter().zip(correlated) {
                if let Some(position) = stratum_at(&sounding.log.strata, interval.depth) {
                    let soil = &sounding.log.strata[position].soil;
                    by_soil.entry(&soil.name).or_insert((soil, Vec::new())).1.push(values);
                }
            }
        }
        let mut s = sheet.scope(&self.id);
        let means = by_soil
            .values()
            .map(|(soil, intervals)| {
                Means::derive(&mut s.at("estrato").at(&soil.name), soil, intervals, self.prefers_cte_friction)
            })
            .collect();
        Box::new(SolvedSurvey { soundings, means })
    }
}

impl Means {
    /// Weighted by length, over all the chapter's soundings.
    fn derive(s: &mut Scope, soil: &Soil, intervals: &[&Correlated], prefers_cte: bool) -> Self {
        let thickness = s.derive(
            "espesor",
            "Σe",
            LENGTH,
            "Espesor ensayado",
            sum(intervals.iter().map(|interval| interval.length)),
        );
        let mut mean = |name, symbol, measure, description, of: fn(&Correlated) -> Quantity| {
            s.derive(
                name,
                symbol,
                measure,
                description,
                sum(intervals.iter().map(|interval| interval.length * of(interval))) / thickness,
            )
        };
        let blows = mean("nspt", "N_m", correlations::BLOWS, "Golpeo SPT medio", |interval| interval.blows);
        let by_cte =
            mean("modulo_cte", "E_CTE,m", SOIL_MODULUS, "Módulo medio (DB SE-C)", |interval| interval.moduli[0]);
        let by_begemann =
            mean("modulo_begemann", "E_Beg,m", SOIL_MODULUS, "Módulo medio (Begemann)", |interval| interval.moduli[1]);
        let peck = mean("rozamiento_peck", "φ_Peck,m", ANGLE, "Rozamiento medio (Peck)", |interval| interval.peck);

        // The code's curve starts at N = 10, and a mean of less than half the soil would flatter it.
        let dense = || intervals.iter().filter_map(|interval| Some((interval.length, interval.cte_friction?)));
        let covered = sum(dense().map(|(length, _)| length));
        let cte = (covered.value() > 0.0 && covered.value() >= thickness.value / 2.0 - 1e-3).then(|| {
            s.derive(
                "rozamiento_cte",
                "φ_CTE",
                ANGLE,
                "Rozamiento medio (DB SE-C)",
                sum(dense().map(|(length, friction)| length * friction)) / covered,
            )
        });
        let recommended = cte.filter(|_| prefers_cte).unwrap_or(peck);

        let name = format!("«{}»", soil.title);
        if let Some(declared) = soil.friction.filter(|declared| declared.value > recommended.value + DEGREE) {
            s.warn(format!("El rozamiento declarado del terreno {name}, {declared}, supera en más de un grado al que dan los ensayos, {recommended}."));
        }
        if soil.undrained.is_some() {
            s.warn(format!("El terreno {name} es cohesivo, y estas correlaciones son para arenas y gravas."));
        }
        Self {
            soil: soil.clone(),
            values: [Some(thickness), Some(blows), Some(by_cte), Some(by_begemann), Some(peck), cte],
            recommended,
        }
    }
}
