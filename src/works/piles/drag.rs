//! Negative friction: what the ground that settles hangs on a pile.

use super::shaft::{Row, Shaft, compactness, numbered};
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::ground::properties::Compactness;

/// On each pile, with its stretches. `fill` lies on the ground that settles.
pub fn derive(s: &mut Scope, pile: Shaft, fill: Quantity) -> Option<(Quantity, Vec<Row>)> {
    let (s, mut rows, mut forces) = (&mut s.citing(CTE.at("5.2.2")), Vec::new(), Vec::new());
    for (_, soil, ends) in pile.strata(pile.contact.value, pile.holding.value) {
        let share = match soil.piling.drag {
            Some(given) => given.value,
            None if soil.undrained.is_some() => 0.25,
            None if soil.rock.is_none() && compactness(s, soil, "el rozamiento negativo")? == Compactness::Loose => 0.1,
            None => 0.8,
        };
        for ends in pile.cut(ends, &[]) {
            let mut s = s.at(&format!("t{}", rows.len() + 1));
            let (length, stress) = (pile.stretch(&mut s, ends), pile.mean_stress(&mut s, ends));
            let origin = soil.piling.drag.map_or(Origin::Table(Vec::new()), |given| Origin::Formula(term(given)));
            let share = s.record("beta", "β_n", FACTOR, "Coeficiente de rozamiento negativo", share, origin);
            let force = pile.layout.girth * share * (stress + fill.nonzero()) * length;
            rows.push((soil.title.clone(), s.id().to_owned()));
            forces.push(numbered(
                s.derive("fuerza", "F_t", FORCE, "Rozamiento negativo del tramo", force),
                "F_t",
                rows.len(),
            ));
        }
    }
    Some((s.derive("fuerza", "F_n", FORCE, "Rozamiento negativo en cada pilote", sum(forces)), rows))
}
