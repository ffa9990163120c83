//! The concrete of a group: its cases handed to the pile's section and to the cap, and what is measured of both.

use std::collections::BTreeSet;

use super::cage::Cage;
use super::input::Piled;
use super::layout::Layout;
use super::sharing::Shared;
use super::solution::Grounded;
use crate::calc::prelude::*;

use crate::concrete::solid::{self, Element, Form, Kind, Member, Options};
use crate::concrete::{Anchorages, Materials, blinding, cap};
use crate::ground::foundation::spread::Spread;
use crate::ground::situation::Situation;
use crate::works::bill::{self, BLINDING, Item, Line, item};

const BORED: Item = item("PILOTE_PERFORADO", LENGTH, "Perforación de pilotes", "Desde la base del encepado.");
const DRIVEN: Item = item("PILOTE_HINCADO", LENGTH, "Pilotes hincados", "Prefabricados, desde la base del encepado.");
const OF_PILES: [Item; 2] = [
    item("HORM_PILOTE", VOLUME, "Hormigón en pilotes", "Volumen teórico, sin excesos ni descabezado."),
    item("ACERO_PILOTE", STEEL_WEIGHT, "Acero en pilotes", "Jaulas de toda la longitud, con sus solapes y su anclaje."),
];
const OF_CAPS: [Item; 4] = [
    item("HORM_ENCEPADO", VOLUME, "Hormigón en encepados", "De los encepados de pilotes."),
    BLINDING,
    item("ENCOF_ENCEPADO", AREA, "Encofrado en encepados", "En sus caras laterales."),
    item("ACERO_ENCEPADO", STEEL_WEIGHT, "Acero en encepados", "Según despiece, sin esperas."),
];

/// With its bars chosen. The anchorages, which all that is made of one concrete shares, are yet to come.
pub struct Prepared {
    pile: Option<solid::Designed>,
    cap: Option<cap::Prepared>,
}

pub struct Structure {
    /// A driven pile is its maker's to reinforce.
    pub pile: Option<solid::Designed>,
    pub cage: Option<Cage>,
    pub cap: Option<cap::Designed>,
    pub bill: Vec<Line>,
}

/// The greatest and the least axial force, each with the moment and the shear; and the least in a lasting case.
fn section_cases(s: &mut Scope, grounded: &Grounded, case: &Shared) -> Vec<solid::Case> {
    let (combination, mut cases) = (&case.loading.combination, Vec::new());
    let mut add = |suffix: &str, wording: &str, kind, [axial, moment, shear]: [Option<Quantity>; 3]| {
        cases.push(solid::Case {
            name: format!("{}_{suffix}", combination.name),
            title: format!("{}, {wording}", combination.title),
            kind,
            axial,
            moments: [moment.and_then(Quantity::nonzero), None],
            shears: [shear.and_then(Quantity::nonzero), None],
            torque: None,
        });
    };
    if let Some(gamma) = &case.loading.multiplier {
        let s = &mut s.at("calculo");
        let greatest = gamma * (case.greatest + case.loading.drag(&grounded.capacity));
        let greatest = s.derive("axil_maximo", "N_d,máx", FORCE, "Mayor axil de cálculo", greatest);
        // Compression helps a bent pile, so it is not factored up.
        let least = if case.least.value < 0.0 { gamma * case.least } else { term(case.least) };
        let least = s.derive("axil_minimo", "N_d,mín", FORCE, "Menor axil de cálculo", least);
        let moment = s.derive("momento", "M_pd", MOMENT, "Flector de cálculo del pilote", gamma * case.moment);
        let shear = s.derive("cortante", "V_pd", FORCE, "Cortante de cálculo del pilote", gamma * case.shear);
        let kind = if combination.is_accidental() { Kind::Accidental } else { Kind::Ultimate };
        add("maximo", "axil máximo", kind, [greatest, moment, shear].map(Some));
        add("minimo", "axil mínimo", kind, [least, moment, shear].map(Some));
    }
    if combination.situation == Situation::QuasiPermanent {
        add("servicio", "en servicio", Kind::Lasting, [Some(case.least), Some(case.moment), None]);
    }
    cases
}

/// Their whole length and their concrete, if `each` is so long.
pub fn measure_piles(s: &mut Scope, Layout { count, group, .. }: &Layout, each: Quantity) -> [Quantity; 2] {
    let length = s.derive("pilotes", "L_tot", LENGTH, "Longitud de pilotes", *count * each);
    [length, s.derive("hormigon_pilotes", "V_pil", VOLUME, "Hormigón de los pilotes", length * group.area)]
}

/// Its concrete, its blinding and its formwork.
pub fn measure_cap(s: &mut Scope, Layout { count, group, .. }: &Layout) -> [Quantity; 3] {
    let concrete = s.derive("hormigon", "V_hor", VOLUME, "Hormigón del encepado", group.plan * group.thickness);
    let blinding = blinding::derive(s, VOLUME, blinding::thickness() * (group.plan - *count * group.area));
    [concrete, blinding, s.derive("encofrado", "S_enc", AREA, "Encofrado", group.perimeter * group.thickness)]
}

impl Prepared {
    /// The group against its ground, and then with its bars. `all` are its chapter's materials. `None` if it is refused.
    pub fn of_group(sheet: &mut Sheet, piled: &Piled, all: &[Materials]) -> Option<(Grounded, Self)> {
        let (s, materials) = (&mut sheet.scope(&piled.id), piled.materials.map(|position| &all[position]));
        let grounded = Grounded::derive(s, piled, materials[1])?;
        let prepared = Self::derive(s, piled, &grounded, materials)?;
        Some((grounded, prepared))
    }

    /// `materials` are the cap's and the piles'.
    pub fn derive(s: &mut Scope, piled: &Piled, grounded: &Grounded, materials: [&Materials; 2]) -> Option<Self> {
        let (group, cage) = (&grounded.layout.group, &piled.cage);
        let cases = grounded
            .cases
            .iter()
            .flat_map(|case| section_cases(&mut s.at(&case.loading.combination.name), grounded, case));
        let member = Member {
            form: Form::Round(group.diameter),
            element: Element::Pile { is_cased: cage.is_cased },
            cases: cases.collect(),
            cage: cage.bars.clone(),
            hoops: cage.hoops,
            options: Options { buckling: [cage.buckling, None], ..Options::default() },
        };
        let pile = if piled.is_driven() {
            None
        } else {
            Some(solid::Designed::derive(&mut s.at("pilote"), &member, materials[1])?)
        };
        let Some(brief) = &piled.cap else { return Some(Self { pile, cap: None }) };

        let sides = group.sides.map(term);
        if let Some(weight) = piled.actions.unspreadable(sides.each_ref().map(Expr::value)) {
            let cause =
                format!("el peso «{}» cae en el borde del encepado o fuera, y no puede repartirse en él", weight.name);
            s.refuse(cause, "corrija su posición, o añada repartido = false si baja por el soporte");
            return None;
        }
        piled.actions.review_support(s, group.thickness, |point| brief.is_supported(group, point));
        let spreads = Spread::all(s, &piled.actions, &grounded.loads, sides);
        let case = |case: &Shared| {
            let (loading, combination) = (&case.loading, &case.loading.combination);
            let acting = spreads.iter().filter(|spread| !combination.without.contains(&spread.name));
            cap::Case {
                title: combination.title.clone(),
                multiplier: loading.multiplier.clone(),
                is_lasting: combination.situation == Situation::QuasiPermanent,
                loads: case.loads.clone(),
                vertical: loading.resultant.vertical,
                across: loading.resultant.across,
                arms: grounded.springs.directions.each_ref().map(|direction| direction.as_ref()?.arm),
                spreads: acting
                    .map(|spread| (spread.patch, spread.factored(combination, term(spread.pressure))))
                    .collect(),
            }
        };
        let cap = cap::Prepared::derive(s, group, brief, grounded.cases.iter().map(case).collect(), materials[0])?;
        Some(Self { pile, cap: Some(cap) })
    }

    /// In millimetres: of the cap's bars, and of the piles'.
    pub fn diameters(&self) -> [BTreeSet<u8>; 2] {
        [
            self.cap.iter().flat_map(cap::Prepared::diameters).collect(),
            self.pile.iter().flat_map(solid::Designed::diameters_mm).collect(),
        ]
    }

    /// Of its bars that are made of the materials at that position.
    pub fn diameters_of(&self, piled: &Piled, position: usize) -> BTreeSet<u8> {
        let uses = piled.materials.into_iter().zip(self.diameters());
        uses.filter(|(used, _)| *used == position).flat_map(|(_, diameters)| diameters).collect()
    }

    /// Pairs are the cap's and the piles'.
    pub fn design(
        self,
        s: &mut Scope,
        piled: &Piled,
        grounded: &Grounded,
        materials: [&Materials; 2],
        anchorages: [&Anchorages; 2],
    ) -> Structure {
        let (cap, layout, group) =
            (self.cap.map(|cap| cap.design(s, materials[0], anchorages[0])), &grounded.layout, &grounded.layout.group);
        let cage =
            self.pile.as_ref().and_then(|pile| Cage::derive(s, pile, piled.length, group.diameter, anchorages[1]));
        let s = &mut s.at("medicion");
        let [length, cast] = measure_piles(s, layout, piled.length);
        let cages = cage.map(|cage| {
            s.derive("acero_pilotes", "P_s,pil", STEEL_WEIGHT, "Acero de los pilotes", layout.count * cage.weight)
        });
        let [concrete, blinding, formwork] = measure_cap(s, layout);

        let lines = |items: &[Item], quantities: &[Option<Quantity>], materials: &Materials| {
            bill::lines(items, quantities, &piled.title, &materials.spec)
        };
        let size =
            format!("{} (Ø {} m)", piled.title, crate::print::decimal((1e3 * group.diameter.value).round() / 1e3));
        let mut bill =
            vec![Line { item: if piled.is_driven() { DRIVEN } else { BORED }, comment: size, quantity: length }];
        bill.extend(lines(&OF_PILES, &[cages.map(|_| cast), cages], materials[1]));
        bill.extend(lines(
            &OF_CAPS,
            &[Some(concrete), Some(blinding), Some(formwork), cap.as_ref().map(|cap| cap.steel)],
            materials[0],
        ));
        Structure { pile: self.pile, cage, cap, bill }
    }
}
