//! A group of piles against its ground, from its loads to its settlement.

use super::axial::Resistance;
use super::checks::{self, Capacity, Mode};
use super::drag;
use super::input::Piled;
use super::layout::Layout;
use super::passive::Passive;
use super::settlement::Settlement;
use super::shaft::{Row, Shaft, Term};
use super::sharing::{Loading, Shared};
use super::springs::Springs;
use super::{review, shaft};
use crate::calc::join;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::concrete::Materials;
use crate::ground::foundation::combination::Combination;
use crate::ground::foundation::loads::{Block, Extent, Loads};

pub struct Grounded {
    pub layout: Layout,
    /// The depths of a [`Shaft`].
    pub depths: [Quantity; 3],
    pub tip_stratum: usize,
    pub loads: Loads,
    pub capacity: Capacity,
    pub dragged: Vec<Row>,
    pub springs: Springs,
    pub cases: Vec<Shared>,
    /// The case and the direction that bend the pile most, with their nodes.
    pub proof: Option<(usize, usize, Vec<Vec<Quantity>>)>,
    pub settlement: Settlement,
}

impl Grounded {
    /// `materials` are the piles'. `None` if it is refused.
    pub fn derive(s: &mut Scope, piled: &Piled, materials: &Materials) -> Option<Self> {
        let (refusals, layout) = (s.sheet.refusals().len(), piled.arrangement.derive(s)?);
        let pile = Shaft::derive(s, piled, &layout, piled.length)?;
        let block = Block {
            actions: &piled.actions,
            area: term(layout.group.plan),
            thickness: layout.group.thickness,
            concrete_weight: piled.concrete_weight,
            depth: piled.depth,
            water: piled.profile.water,
            extent: Extent::Whole,
        };
        let loads = Loads::derive(s, &block);
        let loading = |combination: &Combination| {
            let resultant = loads.reduce(&mut s.at(&combination.name), &block, combination);
            Loading::derive(&mut s.at(&combination.name), pile, combination, resultant)
        };
        let loadings: Vec<_> = piled.combinations.iter().map(loading).collect();
        let (capacity, dragged) = capacity(s, pile, &loadings, (loads.uplift, materials.spec.fck))?;
        let is_loaded = [0, 1].map(|axis| loadings.iter().any(|loading| loading.heads[axis] != [None; 2]));
        let springs = Springs::derive(&mut s.at("lateral"), pile, materials.ecm, is_loaded)?;
        if s.sheet.refusals().len() > refusals {
            return None;
        }
        let case = |loading: Loading| {
            let s = &mut s.at(&loading.combination.name);
            let case = Shared::derive(s, pile, &springs, loading);
            capacity.check(s, pile, &springs, &case);
            case
        };
        let cases: Vec<_> = loadings.into_iter().map(case).collect();
        checks::check_fitness(s, pile);
        let bending = |(case, axis): &(usize, usize)| {
            let (loading, moments) = (&cases[*case].loading, springs.diagram(*axis, cases[*case].loading.head(*axis)));
            loading.multiplier.as_ref().map_or(1.0, Expr::value)
                * moments.iter().map(|node| node[2].abs()).fold(0.0, f64::max)
        };
        let proof = first_greatest((0..cases.len()).flat_map(|case| [(case, 0), (case, 1)]), bending)
            .filter(|worst| bending(worst) > 0.0)
            .map(|(case, axis)| {
                (case, axis, springs.prove(&mut s.at("lateral.prueba"), axis, cases[case].loading.head(axis)))
            });
        let settlement = Settlement::check(&mut s.at("asiento"), pile, &capacity, &cases, materials.ecm);
        let (depths, tip_stratum) = ([pile.contact, pile.holding, pile.tip], pile.tip_stratum);
        let grounded =
            Self { layout, depths, tip_stratum, loads, capacity, dragged, springs, cases, proof, settlement };
        review::reserve(
            s,
            grounded.shaft(piled),
            &grounded.capacity,
            (&grounded.cases, &grounded.settlement),
            materials.spec.fck,
        );
        review::warn(s, grounded.shaft(piled), &grounded.capacity, &grounded.springs, &grounded.cases);
        Some(grounded)
    }

    pub fn shaft<'a>(&'a self, piled: &'a Piled) -> Shaft<'a> {
        let [contact, holding, tip] = self.depths;
        Shaft { piled, layout: &self.layout, contact, holding, tip, tip_stratum: self.tip_stratum }
    }

    /// The case whose check of that name is the tightest.
    pub fn governing(&self, sheet: &Sheet, id: &str, check: &str) -> Option<usize> {
        let checks = self.cases.iter().enumerate().filter_map(|(position, case)| {
            Some((position, sheet.check(&format!("{id}.{}.{check}", case.loading.combination.name))?))
        });
        first_greatest(checks, |(_, check)| check.severity()).map(|(position, _)| position)
    }

    /// For a tip at every quarter of a metre: its depth, Rp, Rf and the load that is allowed, in the case that governs bearing.
    pub fn by_depth(&self, s: &mut Scope, piled: &Piled) -> Vec<[f64; 4]> {
        let Some(case) = self.governing(s.sheet, s.id(), Mode::Bearing.id()).map(|case| &self.cases[case].loading)
        else {
            return Vec::new();
        };
        let required =
            term(s.sheet.find(&join(s.id(), &format!("{}.hundimiento.exigido", case.combination.name)))).value();
        let longest = piled.length.value + 5.0 * self.layout.group.diameter.value;
        let point = |length: f64| {
            s.supposing(|s| {
                let refusals = s.sheet.refusals().len();
                let pile = Shaft::derive(s, piled, &self.layout, piled.length.supposing(length))?;
                let terms = Resistance::derive(s, pile).filter(|_| s.sheet.refusals().len() == refusals)?;
                let weakest = first_greatest(terms.iter().filter(|one| case.takes(one.term)), |one| -one.total.value)
                    .unwrap_or(&terms[0]);
                let allowed = self.capacity.efficiency.value * weakest.total.value / required;
                Some([pile.tip.value, weakest.tip.value, weakest.shaft.value, allowed])
            })
        };
        (1..=(4.0 * longest) as u32).map(|step| f64::from(step) / 4.0).filter_map(point).collect()
    }
}

fn capacity(
    s: &mut Scope,
    pile: Shaft,
    loadings: &[Loading],
    (uplift, fck): (Option<Quantity>, Quantity),
) -> Option<(Capacity, Vec<Row>)> {
    let (rules, resistances) = (&pile.piled.rules, Resistance::derive(s, pile)?);
    let has_clay = pile.profile().strata.iter().any(|layer| shaft::clay(&layer.soil).is_some());
    if let Some(loading) = loadings.iter().find(|loading| loading.combination.is_undrained && !has_clay) {
        let cause = format!("la combinación «{}» es sin drenaje, y no hay ninguna arcilla", loading.combination.name);
        s.refuse(cause, "quite «sin_drenaje», o dé al terreno su «resistencia_sin_drenaje»");
    }
    let drag = match pile.piled.drag {
        Some([_, fill]) => Some(drag::derive(&mut s.at("rozamiento_negativo"), pile, fill)?),
        None => None,
    };
    let efficiency = rules.efficiency.unwrap_or_else(|| {
        s.citing(CTE.at("5.3.4.1.4")).derive(
            "eficiencia",
            "η_g",
            COEFFICIENT,
            "Eficiencia del grupo",
            checks::usual_efficiency(pile),
        )
    });
    let ceiling = rules.ceiling.map_or_else(|| checks::usual_ceiling(pile, fck), term) * pile.layout.group.area;
    let ceiling = s.citing(CTE.at("tabla 5.1")).derive("tope", "Q_tope", FORCE, "Tope estructural", ceiling);
    let is_pushed = |term: &Term| {
        let takes = |loading: &Loading| resistances.len() == 1 || loading.takes(*term);
        loadings.iter().any(|loading| loading.judge(rules).is_some() && loading.is_pushed() && takes(loading))
    };
    let terms = resistances.iter().map(|resistance| resistance.term).filter(is_pushed);
    let passive =
        terms.map(|term| Passive::derive(&mut s.at(term.id()).at("horizontal"), pile, term)).collect::<Option<_>>()?;
    let (drag, dragged) = drag.map_or((None, Vec::new()), |(force, rows)| (force.nonzero(), rows));
    Some((Capacity { resistances, passive, drag, efficiency, ceiling, uplift }, dragged))
}
