//! The settlement of one pile, and of the group as a raft at depth (DB SE-C F.2.6).

use super::checks::Capacity;
use super::shaft::Shaft;
use super::sharing::Shared;
use crate::calc::prelude::*;
use crate::calc::{Dimension, Measure};
use crate::codes::CTE;
use crate::ground::foundation;
use crate::ground::settlement::Settled;
use crate::ground::strata::Base;

const FLEXIBILITY: Measure = Measure::new("una flexibilidad", Dimension::of(-1, 1), "m/kN", 9).shown("mm/MN", 1e-6, 3);

pub struct Settlement {
    /// The position of the combination that it is worked out for.
    pub case: usize,
    pub raft: Settled,
}

impl Settlement {
    /// `modulus` is the pile's.
    pub fn check(s: &mut Scope, pile: Shaft, capacity: &Capacity, cases: &[Shared], modulus: Quantity) -> Self {
        let (piled, layout, long, diameter) = (pile.piled, pile.layout, &capacity.resistances[0], pile.diameter());
        let heaviest =
            || foundation::heaviest(&piled.combinations, |position| cases[position].loading.resultant.vertical.value);
        let case = piled.rules.settlement_combination.unwrap_or_else(heaviest);
        let s = &mut s.citing(CTE.at("F.2.6"));
        let held =
            s.derive("longitud", "l_2", LENGTH, "Longitud de pilote que el terreno sostiene", pile.tip - pile.holding);
        let share = s.derive(
            "alfa",
            "α_p",
            COEFFICIENT,
            "Fracción de ella que se acorta",
            (long.shaft / 2.0 + long.tip) / long.total,
        );
        let free = if pile.holding == piled.depth { ZERO } else { pile.holding - piled.depth };
        let shortening = (free + share * held) / (layout.group.area * modulus);
        let shortening =
            s.derive("flexibilidad", "f_p", FLEXIBILITY, "Acortamiento del pilote por unidad de carga", shortening);
        let stiffness = 1.0 / (diameter / (40.0 * long.total) + shortening);
        let stiffness =
            s.derive("rigidez", "K_v", FORCE_PER_M.with_decimals(0), "Rigidez vertical de un pilote", stiffness);
        let pressing = |load: Expr| if load.value() > 0.0 { load } else { ZERO };
        let load = pressing(cases[case].greatest + capacity.drag);
        let mut total = term(s.derive("pilote", "s_1", SETTLEMENT, "Asiento del pilote más cargado", load / stiffness));

        let mut raft = Settled::default();
        if layout.count.value > 1.0
            && pile.profile().strata[pile.tip_stratum..].iter().any(|layer| layer.soil.rock.is_none())
        {
            let load = pressing(cases[case].loading.resultant.vertical + layout.count * capacity.drag);
            let load = s.derive("carga", "Q_g", FORCE, "Carga del grupo", load);
            let mut at = s.at("losa");
            // In rock the whole load reaches the tips.
            let (depth, spread) = if pile.is_in_rock() {
                (term(pile.tip), ZERO)
            } else {
                (pile.holding + share * held, (1.0 - share) * held)
            };
            let depth = at.derive("profundidad", "z_l", LENGTH, "Profundidad de la losa equivalente", depth);
            let mut spans = layout.spans;
            spans.sort_by(|a, b| term(*a).value().total_cmp(&term(*b).value()));
            let width =
                at.derive("ancho", "B_l", LENGTH, "Ancho de la losa equivalente", term(spans[0]) + diameter + &spread);
            let length =
                at.derive("largo", "L_l", LENGTH, "Largo de la losa equivalente", term(spans[1]) + diameter + &spread);
            let pressure =
                at.derive("presion", "q_l", GROUND_PRESSURE, "Presión de la losa equivalente", load / (width * length));
            let base = Base { profile: pile.profile(), depth, least_side: width, greatest_side: Some(length) };
            let id = at.id().to_owned();
            let (ground, parts) = piled.rules.settling.settle(&mut at.sheet.scope(&id), base, pressure, pressure);
            let group = ground + shortening * load / layout.count;
            (total, raft) = (max(total, s.derive("grupo", "s_g", SETTLEMENT, "Asiento del grupo", group)), parts);
        }
        let total = s.derive("total", "s_e,máx", SETTLEMENT, "Asiento del encepado", total);
        s.check("", "Asiento", total, AtMost, piled.rules.settlement_limit);
        Self { case, raft }
    }
}
