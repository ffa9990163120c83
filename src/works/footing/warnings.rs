//! What the signing engineer should know about a footing, though it fails no check.

use super::bearing::counts_depth;
use super::checks::Checked;
use super::input::Footing;
use super::settlement::Settlement;
use crate::calc::numeric::first_greatest;
use crate::calc::{Scope, hinted};
use crate::ground::bearing::SPT_SETTLEMENT;
use crate::ground::criterion::{Criterion, Failure};
use crate::ground::settlement::Method;
use crate::ground::situation::Situation;

pub fn warn(s: &mut Scope, footing: &Footing, checked: &[Checked], settlement: &Settlement) {
    let (ground, combinations) = (&footing.ground, &footing.combinations);
    let is_any = |situation| combinations.iter().any(|combination| combination.situation == situation);
    let lacks_fill = ground.embedment.value > footing.thickness.value + 1e-9
        && footing.actions.weights.iter().all(|weight| weight.soil.is_none())
        && combinations.iter().any(|combination| combination.resultant.is_none() && combination.assembled.is_none());
    let criterion = footing.criteria.criterion;
    let asks_less = combinations.iter().any(|one| {
        Failure::ALL
            .into_iter()
            .zip(one.required)
            .any(|(failure, given)| given.is_some_and(|given| given.value < criterion.required(failure, one.situation)))
    });
    let lowered = format!("Algún coeficiente exigido es menor que el {}.", criterion.whose());
    let unfactored = combinations.iter().zip(checked).filter(|(combination, _)| combination.factors.is_none());
    let lifts = unfactored.filter_map(|(_, checked)| checked.area).any(|area| area.lifts(footing));
    let bearings = || checked.iter().filter_map(|checked| checked.bearing.as_ref());
    let is_steep = bearings()
        .filter_map(|bearing| bearing.strata.at_base.friction)
        .any(|friction| ground.fall.value > friction.value / 2.0 + 1e-9);
    let lacks_short_term = footing.base().bearing_layers().any(|(layer, _)| layer.soil.undrained.is_some())
        && !combinations.iter().any(|combination| combination.is_undrained);
    let parts = &settlement.parts;
    let settling: Vec<_> =
        parts.influence.strata.iter().map(|(name, _)| name).chain(parts.elastic.iter().map(|one| &one.soil)).collect();
    let consolidates = ground
        .profile
        .strata
        .iter()
        .any(|layer| layer.soil.undrained.is_some() && settling.contains(&&layer.soil.title));
    let is_long =
        footing.base().greatest_side.is_none_or(|length| length.value > 2.0 * footing.base().least_side.value);
    let doubts = [
        (
            lacks_fill,
            "Ningún peso es de tierras, aunque la zapata está enterrada. Se cuenta con las de al lado, y omitir las de encima queda del lado inseguro.",
        ),
        (
            criterion == Criterion::Guide && is_any(Situation::Characteristic) && !is_any(Situation::QuasiPermanent),
            "Ninguna combinación es casi permanente, y quedan sin comprobar sus coeficientes, que son los mayores.",
        ),
        (asks_less, lowered.as_str()),
        (
            lacks_worst_pairing(footing),
            "Ninguna combinación une la menor reacción vertical con la mayor horizontal según y, que es lo peor para deslizar y volcar.",
        ),
        (lifts, "En alguna combinación la resultante sale del núcleo central, y parte de la base se despega."),
        (
            is_steep,
            "El terreno baja con más de la mitad de su ángulo de rozamiento, y los factores de talud pierden validez.",
        ),
        (
            footing.actions.thrust.is_some() && !ground.is_embedment_given,
            "No se ha dado el empotramiento, y se supone que delante del estribo queda todo el terreno original.",
        ),
        (
            bearings().any(|bearing| bearing.strata.may_punch),
            "Hay un estrato profundo mucho más débil: su punzonamiento necesita un estudio propio.",
        ),
        (
            lacks_short_term,
            "Hay un estrato cohesivo bajo la zapata, y ninguna combinación comprueba el corto plazo, sin drenaje.",
        ),
        (consolidates, "Hay un estrato cohesivo en la zona de influencia, y el asiento no incluye su consolidación."),
        (
            parts.influence.outruns_sounding,
            "El sondeo no llega al final de la zona de influencia: por debajo se prolonga su último módulo.",
        ),
        (
            matches!(footing.criteria.settlement.method, Method::Schmertmann(method) if method.uses_2b) && is_long,
            "El diagrama hasta dos anchos es de zapatas casi cuadradas; en una alargada da un asiento menor (un 15 % con lados en relación 3).",
        ),
    ];
    doubts.into_iter().filter(|(applies, _)| *applies).for_each(|(_, doubt)| s.warn(doubt));
    warn_of_methods(s, footing, checked, settlement);
    warn_of_tension(s, footing);
}

/// Where the methods of DB SE-C for depth, rock, the SPT and consolidation are strained.
fn warn_of_methods(s: &mut Scope, footing: &Footing, checked: &[Checked], settlement: &Settlement) {
    let (ground, criteria) = (&footing.ground, &footing.criteria);
    let leans = |checked: &Checked| checked.resultant.horizontal.value >= 0.1 * checked.resultant.vertical.value;
    let rocks = || footing.base().bearing_layers().filter_map(|(layer, _)| layer.soil.rock);
    let (has_rock, by_spt) =
        (rocks().next().is_some(), || checked.iter().filter(|checked| !checked.tested_strata.is_empty()));
    let uses_spt = by_spt().next().is_some();
    let mut sublayers = settlement.parts.consolidated.iter().flat_map(|stratum| &stratum.stresses);
    let doubts = [
        (
            criteria.counts_depth && !footing.combinations.iter().all(|combination| counts_depth(footing, combination)),
            "No se cuenta con el terreno sobre la base donde el empotramiento no llega a 2 m o el terreno baja (DB SE-C, F.1.1).",
        ),
        (
            rocks().any(|rock| rock.opening.value >= 0.005),
            "Las juntas de la roca se abren 5 mm o más, lo que el DB SE-C (4.3.4.2) solo admite, hasta 25 mm, si están rellenas.",
        ),
        (
            has_rock && (checked.iter().any(leans) || ground.fall.value > 0.0),
            "La presión admisible en la roca supone la superficie horizontal y la carga inclinada menos del 10 %, lo que aquí no se cumple.",
        ),
        (
            by_spt()
                .flat_map(|checked| &checked.tested_strata)
                .any(|position| ground.profile.strata[*position].soil.undrained.is_some()),
            "La presión admisible por el SPT es para suelos granulares, y en su zona de influencia hay uno cohesivo.",
        ),
        (
            uses_spt && criteria.settlement_limit.value > SPT_SETTLEMENT + 1e-9,
            "La presión admisible por el SPT es para asientos de hasta 25 mm, y se admite uno mayor.",
        ),
        (
            uses_spt && footing.base().least_side.value > 5.0,
            "La presión admisible por el SPT es para zapatas de hasta 5 m de ancho.",
        ),
        (
            by_spt().any(leans) || (uses_spt && libm::tan(ground.fall.value) >= 0.1),
            "La presión admisible por el SPT supone que ni la carga ni el terreno se inclinan un 10 %, lo que aquí no se cumple.",
        ),
        (
            uses_spt && ground.profile.water.is_some_and(|water| water.value <= ground.depth.value),
            "El agua alcanza la base: la presión admisible por el SPT solo vale si la excavación no altera el terreno.",
        ),
        (
            sublayers.any(|[_, _, past, last]| last > past),
            "La tensión final supera a la de preconsolidación, y el DB SE-C (F.1.2.4) pide entonces un estudio especializado.",
        ),
    ];
    doubts.into_iter().filter(|(applies, _)| *applies).for_each(|(_, doubt)| s.warn(doubt));
}

/// Some programs list the force on the support, which is the opposite of the reaction on the deck.
fn warn_of_tension(s: &mut Scope, footing: &Footing) {
    let vertical = footing.actions.bearings.iter().flat_map(|bearing| {
        bearing.reactions.iter().filter_map(move |(hypothesis, [_, _, fz, ..])| Some((bearing, hypothesis, (*fz)?)))
    });
    let pulling = vertical.filter(|(.., fz)| fz.value < 0.0).min_by(|one, other| one.2.value.total_cmp(&other.2.value));
    if let Some((bearing, hypothesis, fz)) = pulling {
        let pulls = format!(
            "El apoyo «{}» está en tracción en la hipótesis «{}», con {fz}, y tira de la zapata hacia arriba.",
            bearing.title,
            footing.actions.hypothesis_title(hypothesis)
        );
        let signs = "Las reacciones son las que recibe el tablero, y fz positiva comprime el apoyo: si el listado da las \
                     fuerzas sobre el apoyo, hay que cambiar el signo de todas.";
        s.warn(hinted(&pulls, signs));
    }
}

/// The maxima and minima of an envelope need not be simultaneous.
fn lacks_worst_pairing(footing: &Footing) -> bool {
    let actions = &footing.actions;
    let total = |hypothesis: &str, component: usize| -> f64 {
        actions
            .bearings
            .iter()
            .filter_map(|bearing| bearing.reactions.get(hypothesis)?[component])
            .map(|force| force.value)
            .sum()
    };
    let thrust = actions.thrust.as_ref().map_or(0.0, |thrust| if thrust.is_towards_plus_y { 1.0 } else { -1.0 });
    // A thrust far outweighs the deck's push, so with one the worst hypothesis is that which goes along with it.
    let push =
        |hypothesis: &str| if thrust == 0.0 { total(hypothesis, 1).abs() } else { -thrust * total(hypothesis, 1) };
    let lightest = first_greatest(actions.hypotheses(), |hypothesis| -total(hypothesis, 2));
    lightest.zip(first_greatest(actions.hypotheses(), |hypothesis| push(hypothesis))).is_some_and(
        |(lightest, hardest)| {
            let pairs = |[_, fy, fz, ..]: &[String; 5]| {
                total(fz, 2) <= total(lightest, 2) + 1e-6 && push(fy) >= push(hardest) - 1e-6
            };
            !footing.combinations.iter().filter_map(|combination| combination.hypotheses.as_ref()).any(pairs)
        },
    )
}
