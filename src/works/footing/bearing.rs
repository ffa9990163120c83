//! What the strata bear under one combination, against what it puts on them.

use super::area::Area;
use super::input::Footing;
use crate::calc::prelude::*;
use crate::ground::bearing::{Contact, Formula, OnStrata, Rectangle, Strength, punching_pressure};
use crate::ground::foundation::combination::Combination;
use crate::ground::foundation::loads::{Loads, Resultant};
use crate::ground::soil::Soil;

pub struct Bearing {
    pub resisting: Quantity,
    pub acting: Quantity,
    pub strata: OnStrata,
    contact: Contact,
}

impl Bearing {
    pub fn derive(
        s: &mut Scope,
        footing: &Footing,
        loads: &Loads,
        combination: &Combination,
        resultant: &Resultant,
        area: &Area,
    ) -> Self {
        let contact = contact(s, footing, loads, combination, resultant, area);
        let strata = OnStrata::derive(s, footing.base(), &contact, combination.is_undrained);
        let discounted = Some(contact.overburden).filter(|_| footing.criteria.is_net);
        Self {
            resisting: s.derive("resistente", "R", GROUND_PRESSURE, "Presión resistente", strata.pressure - discounted),
            acting: s.derive("actuante", "S", GROUND_PRESSURE, "Presión actuante", area.pressure - discounted),
            strata,
            contact,
        }
    }

    /// The factor of safety if the load spread at one in two down to a stratum `depth` under the base, which then failed.
    /// It leaves no record.
    pub fn punching_safety(
        &self,
        s: &mut Scope,
        footing: &Footing,
        soil: &Soil,
        strength: Strength,
        depth: f64,
    ) -> f64 {
        let failure = punching_pressure(s, footing.base(), &self.contact, soil, strength, depth);
        let resisting = if footing.criteria.is_net { failure - self.contact.overburden.value } else { failure };
        if self.acting.value > 0.0 { resisting.max(0.0) / self.acting.value } else { UNBOUNDED }
    }
}

/// DB SE-C counts the strength of the soil above the base only if that is 2 m deep and the ground is level.
pub fn counts_depth(footing: &Footing, combination: &Combination) -> bool {
    let is_allowed = at_most(2.0, combination.embedment.value) && footing.ground.fall.value == 0.0;
    footing.criteria.counts_depth && (is_allowed || footing.criteria.formula != Formula::Cte)
}

/// What all the strata share.
fn contact(
    s: &mut Scope,
    footing: &Footing,
    loads: &Loads,
    combination: &Combination,
    resultant: &Resultant,
    area: &Area,
) -> Contact {
    let (ground, embedment) = (&footing.ground, combination.embedment);
    // It is the soil that stays beside the footing that counts, not the original overburden.
    let wet = loads.head.map(|head| min(embedment, head));
    let gamma = ground.backfill.named_weight();
    let q = wet.map_or(gamma * embedment, |wet| gamma * (embedment - &wet) + ground.backfill.submerged() * wet);
    let overburden = s.derive("sobrecarga", "q", GROUND_PRESSURE, "Sobrecarga de tierras junto a la base", q);
    let ([short, long], width) = (area.order(), area.width());
    let ratio = if footing.is_strip { ZERO } else { width / area.sides[long] };
    let plan = Rectangle {
        length: area.extent(long),
        ratio: s.derive("relacion_lados", "r", COEFFICIENT, "Relación entre los lados equivalentes", ratio),
        along: [short, long].map(|axis| resultant.across[axis].nonzero().map_or(ZERO, abs)),
        embedment: counts_depth(footing, combination).then_some(embedment),
    };
    Contact {
        formula: footing.criteria.formula,
        width,
        vertical: resultant.vertical,
        horizontal: term(resultant.horizontal),
        overburden,
        fall: ground.fall.nonzero(),
        tilt: None,
        plan: Some(plan),
    }
}
