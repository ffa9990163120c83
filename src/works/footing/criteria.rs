//! The rules that a footing is judged by.

use super::keys::*;
use crate::calc::Quantity;
use crate::ground::bearing::{FORMULA, Formula};
use crate::ground::criterion::Criterion;
use crate::ground::foundation;
use crate::ground::foundation::combination::Combination;
use crate::ground::settlement::{Method, Schmertmann, Settling};
use crate::ground::situation::Situation;
use crate::input::{Fields, Item, Key, Reader};

#[derive(Clone, Copy, Debug)]
pub enum Allowable {
    Given(Quantity),
    BySpt,
}

#[derive(Clone, Debug)]
pub struct Criteria {
    pub criterion: Criterion,
    pub formula: Formula,
    pub is_net: bool,
    pub counts_depth: bool,
    pub allowable: Option<Allowable>,
    /// Without them the contact is the criterion's.
    pub friction_factor: Option<Quantity>,
    pub adhesion_factor: Option<Quantity>,
    pub settlement: Settling,
    /// Its position among the combinations.
    pub settlement_combination: Option<usize>,
    pub settlement_limit: Quantity,
}

impl Criteria {
    pub fn read(r: &mut Reader, fields: &Fields, criterion: Criterion, combinations: &[Combination]) -> Self {
        let settlement_combination = foundation::read_settlement_combination(r, fields, combinations);
        let (formula, is_net, counts_depth) =
            (Formula::read(r, fields, criterion.formula()), r.flag(fields, &NET), r.flag(fields, &DEPTH_FACTOR));
        if counts_depth && formula == Formula::Eurocode {
            let remedy = format!("quite «{}», o elija otra «{}»", DEPTH_FACTOR.name, FORMULA.name);
            r.error(
                fields.span_of(&DEPTH_FACTOR),
                "la fórmula del Eurocódigo no tiene factores de profundidad",
                remedy,
            );
        }
        let mut of_contact = |key: Key, usual| match criterion {
            Criterion::Guide => Some(r.quantity(fields, &key.default(usual))),
            _ => fields.optional(&key),
        };
        Self {
            criterion,
            formula,
            is_net,
            counts_depth,
            allowable: fields.get(&ALLOWABLE).map(|field| match field.item {
                Item::Choice(_) => Allowable::BySpt,
                _ => Allowable::Given(field.quantity()),
            }),
            friction_factor: of_contact(FRICTION_FACTOR, "0.8"),
            adhesion_factor: of_contact(ADHESION_FACTOR, "1"),
            settlement: settling(r, fields),
            settlement_combination,
            settlement_limit: r.quantity(fields, &SETTLEMENT_LIMIT),
        }
    }

    /// The Eurocode judges the ground under factored loads and in accidents.
    pub fn judges(&self, combination: &Combination) -> bool {
        self.criterion != Criterion::Eurocode
            || combination.factors.is_some()
            || combination.situation == Situation::Accidental
    }
}

fn settling(r: &mut Reader, fields: &Fields) -> Settling {
    let is_elastic = fields.has(&SETTLEMENT_METHOD) && r.choice(fields, &SETTLEMENT_METHOD) == "elastico";
    let (unused, method): (&[Key], _) =
        if is_elastic { (&[DIAGRAM, CREEP], "elástico") } else { (&[RIGIDITY], "de Schmertmann") };
    for (key, field) in unused.iter().filter_map(|key| Some((key, fields.own(key)?))) {
        r.error(
            field.span,
            format!("en el método {method} no interviene «{}»", key.name),
            "quítelo, o cambie «metodo_asiento»",
        );
    }
    let method = match is_elastic {
        true => Method::Elastic(fields.optional(&RIGIDITY)),
        false => Method::Schmertmann(Schmertmann {
            uses_2b: r.choice(fields, &DIAGRAM) == "2B",
            creep: r.flag(fields, &CREEP).then(|| r.quantity(fields, &LIFE)),
        }),
    };
    foundation::read_settling(r, fields, method)
}
