//! The cages that a section's bars are picked from, from the lightest.

use std::f64::consts::PI;

use super::gross::Gross;
use super::member::{Cage, Element, Face};
use super::notation::Row;
use crate::calc::prelude::{METRE, at_most, constant};
use crate::concrete::{Bars, Supply};

const STEPS: [f64; 7] = [0.30, 0.25, 0.20, 0.15, 0.125, 0.10, 0.075];

struct Entry {
    /// Its area as Σ n·Ø², its bars, its layers and the bars of one.
    rank: [u32; 4],
    fits: bool,
    cage: Cage,
}

/// Of a whole column, or else of that `face` of a beam or a slab.
pub fn cages(gross: &Gross, face: Face) -> Vec<Cage> {
    let steps = match gross.member.element {
        Element::Slab => {
            return Bars::catalogue()
                .iter()
                .map(|bars| vec![(face, vec![Supply::Picked(Row::Spaced(*bars))])])
                .collect();
        }
        Element::Beam => &STEPS[..],
        Element::Column => &STEPS[..6],
        Element::Pile { .. } => &STEPS[2..6],
    };
    let all = [12, 16, 20, 25, 32]
        .into_iter()
        .flat_map(|diameter| steps.iter().flat_map(move |step| entries(gross, face, diameter, *step)));
    let mut all: Vec<_> = all.collect();
    all.sort_by_key(|entry| entry.rank);
    all.dedup_by_key(|entry| entry.rank);
    let kept = if all.iter().any(|entry| entry.fits) { usize::MAX } else { 1 };
    all.into_iter().filter(|entry| entry.fits || kept == 1).take(kept).map(|entry| entry.cage).collect()
}

fn entries(gross: &Gross, face: Face, diameter_mm: u8, step: f64) -> Vec<Entry> {
    let diameter = f64::from(diameter_mm) / 1e3;
    let inset = 2.0 * gross.cover(constant(diameter, METRE)).value() + diameter;
    let gaps = |length: f64| (length / step - 1e-9).ceil().max(1.0);
    let is_clear = |spacing: f64| at_most(gross.least_gap().value().max(diameter), spacing - diameter);
    let rows =
        |count: f64, layers: usize| vec![Supply::Picked(Row::Counted { count: count as u16, diameter_mm }); layers];
    let entry = |cage: Cage, [bars, layers, in_layer]: [f64; 3], fits: bool| Entry {
        rank: [bars * f64::from(diameter_mm).powi(2), bars, layers, in_layer].map(|figure| figure as u32),
        fits,
        cage,
    };
    if gross.member.is_round() {
        let across = gross.nominal_side() - inset;
        let count = gaps(PI * across).max(6.0);
        return vec![entry(
            vec![(Face::Ring, rows(count, 1))],
            [count, 1.0, count],
            is_clear(across * libm::sin(PI / count)),
        )];
    }
    let span = if face == Face::Top { gross.top_width } else { gross.b }.value - inset;
    let (count, fits) = (gaps(span) + 1.0, is_clear(span / gaps(span)));
    if gross.member.element == Element::Column {
        let (height, sides) = (gross.h.value - inset, gaps(gross.h.value - inset) - 1.0);
        let cage = [(Face::Bottom, count), (Face::Top, count), (Face::Sides, sides)]
            .into_iter()
            .filter(|(_, count)| *count > 0.0);
        let cage = cage.map(|(face, count)| (face, rows(count, 1))).collect();
        return vec![entry(cage, [2.0 * (count + sides), 1.0, count], fits && is_clear(height / (sides + 1.0)))];
    }
    let is_in_flange = face == Face::Top && gross.flange_depth.is_some();
    let most = if diameter_mm >= 20 && step <= 0.1 && !is_in_flange { 2_u8 } else { 1 };
    (1..=most)
        .map(|layers| {
            entry(vec![(face, rows(count, layers.into()))], [count * f64::from(layers), layers.into(), count], fits)
        })
        .collect()
}
