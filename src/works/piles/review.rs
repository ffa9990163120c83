//! What the signing engineer should know about a group of piles, though it fails no check.

use super::checks::{self, Capacity, Mode};
use super::input::{Execution, Method};
use super::layout::AXES;
use super::settlement::Settlement;
use super::shaft::{SLIVER, Shaft, clay};
use super::sharing::{NEGLIGIBLE, Shared};
use super::springs::Springs;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::ground::criterion::Criterion;
use crate::ground::foundation::{self, ultimate};

/// Table 2.1 allows it in bearing, by the short term's formula or with load tests.
const TESTED_FACTOR: f64 = 2.0;

pub fn reserve(
    s: &mut Scope,
    pile: Shaft,
    capacity: &Capacity,
    (cases, settlement): (&[Shared], &Settlement),
    fck: Quantity,
) {
    let (rules, id) = (&pile.piled.rules, s.id().to_owned());
    let gain = (capacity.efficiency.value / checks::usual_efficiency(pile).value()).max(1.0);
    let ceiling = checks::usual_ceiling(pile, fck).value() * pile.layout.group.area.value;
    let (mut by_factor, mut by_efficiency, mut by_ceiling) = (Vec::new(), Vec::new(), Vec::new());
    for combination in cases.iter().map(|case| &case.loading.combination) {
        let passed =
            |name: &str| s.sheet.check(&format!("{id}.{}.{name}", combination.name)).filter(|check| check.holds());
        by_ceiling.extend(passed("tope").and_then(|check| Shortfall::of(check.value.value, AtMost, ceiling, FORCE)));
        for (mode, check) in Mode::ALL.into_iter().filter_map(|mode| Some((mode, passed(mode.id())?))) {
            let usual = mode.required(rules, combination).value();
            let allowed =
                if (mode, rules.criterion) == (Mode::Bearing, Criterion::Cte) { TESTED_FACTOR } else { usual };
            by_factor.extend(Shortfall::of(check.value.value, AtLeast, allowed, SAFETY));
            let required = check.limit.value().max(allowed);
            by_efficiency.extend(
                Shortfall::of(check.value.value / gain, AtLeast, required, SAFETY)
                    .filter(|_| gain > 1.0 && mode != Mode::Lateral),
            );
        }
    }
    for (found, name, clause, breach, remedy) in [
        (
            by_factor,
            "coeficiente_exigido",
            rules.criterion.clause(),
            "Un coeficiente de seguridad no llega al de la norma",
            "Alargar los pilotes, o poner más.",
        ),
        (
            by_efficiency,
            "eficiencia",
            CTE.at("5.3.4.1.4"),
            "Con la eficiencia de la norma, un coeficiente de seguridad no llega al exigido",
            "Separar o alargar los pilotes.",
        ),
        (
            by_ceiling,
            "tope_estructural",
            CTE.at("tabla 5.1"),
            "La carga de un pilote supera el tope estructural de la norma",
            "Poner más pilotes, o más gruesos.",
        ),
    ] {
        s.reserve_for(first_greatest(found, |shortfall| shortfall.utilisation()), name, clause, breach, remedy);
    }
    reserve_given_tip(s, pile, capacity, cases);
    let verticals: Vec<_> =
        cases.iter().map(|case| (&case.loading.combination, case.loading.resultant.vertical.value)).collect();
    ultimate::reserve(s, &verticals, rules.criterion, FORCE, pile.piled.actions.body);
    ultimate::reserve_effect_factor(s, rules.effect_factor);
    foundation::reserve_reach(s, &settlement.raft);
}

/// A harder stratum beside the tip may lift the mean of its zones over what the report gives for the tip's own.
fn reserve_given_tip(s: &mut Scope, pile: Shaft, capacity: &Capacity, cases: &[Shared]) {
    let piling = pile.tip_soil().piling;
    let tip = term(piling.tip).value() * pile.layout.group.area.value;
    let shortfall = |case: &Shared| {
        let id = format!("{}.{}.{}", s.id(), case.loading.combination.name, Mode::Bearing.id());
        let check = s.sheet.check(&id).filter(|check| piling.is_given() && check.holds())?;
        let taken =
            capacity.resistances.iter().filter(|one| capacity.resistances.len() == 1 || case.loading.takes(one.term));
        let resistance = taken.map(|one| one.shaft.value + one.tip.value.min(tip)).fold(f64::MAX, f64::min);
        let load = s.sheet.find(&format!("{id}.actuante")).filter(|load| load.value > 0.0)?;
        Shortfall::of(capacity.efficiency.value * resistance / load.value, AtLeast, check.limit.value(), SAFETY)
    };
    let worst = first_greatest(cases.iter().filter_map(shortfall), |shortfall| shortfall.utilisation());
    let breach = "Con la resistencia por punta dada para su estrato, sin promediarla con otros, el pilote no tiene la seguridad exigida";
    s.reserve_for(worst, "resistencia_punta", CTE.at("5.3.4.1.2"), breach, "Alargar los pilotes, o poner más.");
}

pub fn warn(s: &mut Scope, pile: Shaft, capacity: &Capacity, springs: &Springs, cases: &[Shared]) {
    warn_of_ground(s, pile, capacity);
    let (piled, group, diameter) = (pile.piled, &pile.layout.group, pile.diameter().value);
    let (rules, has_factored) = (&piled.rules, piled.combinations.iter().any(|one| one.factors.is_some()));
    let is_crowded = pile.layout.least_spacing().is_some_and(|spacing| !at_most(2.5 * diameter, spacing.value));
    let edges =
        (0..2).filter(|_| !group.is_triangle).map(|axis| (group.sides[axis] - pile.layout.spans[axis]).value() / 2.0);
    let edge = edges.fold(group.edge.value, f64::min);
    let is_lowered = |one: &&foundation::combination::Combination| {
        one.required[0].is_some_and(|given| !at_most(Mode::Bearing.required(rules, one).value(), given.value))
    };
    let doubts = [
        (!pile.is_in_rock() && !at_most(8.0 * diameter, piled.length.value), "Los pilotes miden menos de ocho diámetros, y las fórmulas de cimentación profunda pueden exagerar su resistencia.".to_owned()),
        (is_crowded && springs.directions.iter().any(Option::is_some), "Los pilotes distan menos de 2,5 diámetros, fuera del campo del efecto de grupo horizontal (DB SE-C, F.2.7.2).".to_owned()),
        (
            !has_factored && (rules.criterion == Criterion::Eurocode || cases.iter().any(|case| case.least.value < -NEGLIGIBLE)),
            hinted("Los esfuerzos se mayoran en conjunto, sin minorar los pesos que ayudan: la tracción de un pilote podría ser mayor.", "Dé las cargas mayoradas en «combinacion_ultima»."),
        ),
        (piled.cap.is_none(), hinted("No se calcula la armadura del encepado.", "Para armarlo, dé su «soporte».")),
        (!at_most(diameter, group.thickness.value), "El canto del encepado es menor que el diámetro de los pilotes.".to_owned()),
        (!at_most(0.25, edge - diameter / 2.0), "El encepado vuela menos de 0,25 m desde el fuste de los pilotes.".to_owned()),
        (
            rules.method == Method::Guide || rules.criterion != Criterion::Cte,
            "Las fórmulas y los coeficientes que no son del DB SE-C deben confirmarse en el texto impreso de su norma.".to_owned(),
        ),
        (
            rules.criterion == Criterion::Cte && piled.combinations.iter().filter(is_lowered).any(|one| !one.is_undrained),
            "Se exige al hundimiento un coeficiente reducido, que a largo plazo solo vale con pruebas de carga (DB SE-C, tabla 2.1).".to_owned(),
        ),
        (
            cases.iter().all(|case| case.loading.combination.situation != crate::ground::situation::Situation::QuasiPermanent),
            "No hay ninguna combinación casi permanente, y no se comprueba la fisuración.".to_owned(),
        ),
    ];
    doubts.into_iter().filter(|(applies, _)| *applies).for_each(|(_, doubt)| s.warn(doubt));
    for axis in (0..2).filter(|axis| piled.is_braced && pile.layout.spans[*axis].is_none()) {
        let moments = cases.iter().map(|case| {
            case.loading.multiplier.as_ref().map_or(0.0, Expr::value)
                * case.loading.toppling(springs, axis).value().abs()
        });
        let (name, origin) = (
            AXES[axis],
            crate::calc::Origin::Solver(cases.iter().map(|case| case.loading.resultant.moments[axis]).collect()),
        );
        let description = format!("Momento de cálculo de las vigas de atado según {name}");
        let moment = s.record(
            &format!("geometria.vigas_{name}"),
            &format!("M_v{name}"),
            MOMENT,
            &description,
            moments.fold(0.0, f64::max),
            origin,
        );
        s.warn(format!("Las vigas de atado según {name}, que no se calculan aquí, deben resistir un momento de cálculo de {moment}."));
    }
}

fn warn_of_ground(s: &mut Scope, pile: Shaft, capacity: &Capacity) {
    let (piled, tip) = (pile.piled, pile.tip.value);
    let reach = tip + 3.0 * pile.diameter().value;
    let soils = || pile.strata(pile.contact.value, reach);
    for (_, soil, _) in
        soils().filter(|(_, soil, _)| clay(soil).is_some() && soil.friction.is_none() && !soil.piling.is_given())
    {
        s.warn(format!("«{}» no tiene rozamiento, y se toma sin drenaje también a largo plazo.", soil.title));
    }
    let sands =
        || soils().filter(|(_, soil, _)| soil.undrained.is_none() && soil.rock.is_none() && !soil.piling.is_given());
    let end = pile.profile().sounding.as_ref().and_then(|log| log.intervals.last()).map(|interval| interval.bottom);
    let is_spt = piled.rules.method == Method::Spt;
    let rock = pile.tip_soil().rock;
    let is_far = |position: &usize| {
        pile.layout
            .least_spacing()
            .is_some_and(|spacing| term(pile.top_of(*position)).value() - tip > spacing.value + 1e-9)
    };
    let doubts = [
        (
            end.is_some_and(|end| end + SLIVER < reach)
                && (!is_spt || sands().any(|(_, soil, _)| soil.blows.is_none()))
                && rock.is_none(),
            "El sondeo acaba antes de tres diámetros bajo la punta, y se supone que el terreno sigue igual.",
        ),
        (
            is_spt && sands().next().is_none(),
            "Ningún estrato es granular, y el ensayo SPT no interviene en la resistencia.",
        ),
        (
            rock.is_some() && pile.strata(tip, reach).any(|(_, soil, _)| soil.rock.is_none()),
            "La roca acaba antes de tres diámetros bajo la punta, y su fórmula supone que sigue (DB SE-C, F.2.4).",
        ),
        (
            rock.is_some_and(|rock| at_most(0.005, rock.opening.value)),
            "Las juntas de la roca se abren 5 mm o más: su fórmula solo vale si están rellenas y no pasan de 25 mm.",
        ),
        (
            rock.is_some() && matches!(piled.execution, Execution::Auger | Execution::WatchedAuger),
            "Una barrena no asegura el empotramiento en la roca.",
        ),
        (
            capacity.resistances.iter().any(|resistance| resistance.weak.iter().any(is_far)),
            "Hay una arcilla blanda más lejos de las puntas que unos pilotes de otros: el grupo entero puede punzonarla (DB SE-C, 5.3.4.1.2).",
        ),
        (
            piled.actions.thrust.is_some()
                && soils().any(|(_, soil, _)| clay(soil).is_some_and(|strength| strength.value < 50.0)),
            "El terraplén puede hacer que la arcilla blanda empuje los pilotes, y ese empuje no se cuenta (DB SE-C, 5.2.3).",
        ),
    ];
    doubts.into_iter().filter(|(applies, _)| *applies).for_each(|(_, doubt)| s.warn(doubt));
}
