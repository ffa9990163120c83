//! What the signing engineer should know about an abutment, though it fails no check.

use super::deck::Action;
use super::input::Abutment;
use super::loads::Loads;
use crate::calc::prelude::*;
use crate::ground::situation::Situation;
use crate::works::footing::solution::SolvedFooting;
use crate::works::wing::SolvedHung;

/// `footing` is absent on piles.
pub fn warn(s: &mut Scope, abutment: &Abutment, loads: &Loads, footing: Option<&SolvedFooting>, wings: &[SolvedHung]) {
    let (shape, deck, kh) =
        (&abutment.shape, &loads.deck, loads.coefficients.quake.map_or(0.0, |quake| quake.kh.value));
    for (action, what) in
        [(Action::Traffic, "tráfico"), (Action::Braking, "frenado"), (Action::Slow, "acciones lentas")]
    {
        if !deck.has(action) {
            s.at("tablero").warn(format!("No se ha dado ninguna fuerza del tablero por {what}."));
        }
    }
    let rows = footing.into_iter().flat_map(|solved| solved.footing.combinations.iter().zip(&solved.checked));
    let mut areas =
        rows.filter(|(row, _)| row.situation != Situation::Accidental).filter_map(|(_, checked)| checked.area);
    let doubts = [
        ((kh > 0.0) != deck.has(Action::Quake), "El sismo se cuenta solo en el estribo o solo en el tablero."),
        (
            kh > 0.2 + 1e-9,
            "Con este sismo el empuje en reposo mayorado ya no cubre al murete, a los muros laterales ni a las aletas colgadas, \
             que no se calculan con él.",
        ),
        (
            areas.any(|area| !at_most(area.eccentricities[0].value, shape.run.value / 24.0)),
            "La resultante se aparta del eje del estribo, y la puntera y el talón se arman con la media de todo el ancho.",
        ),
        (
            !wings.is_empty() && wings[0].hung.outline.count.value != 2.0,
            "Las aletas colgadas no forman una pareja, y no se cuenta con el empuje que queda sin equilibrar.",
        ),
        (
            abutment.water.is_some_and(|water| water.value < abutment.depth.value - shape.footing.value - 1e-9),
            "El agua sube de la zapata: se supone al mismo nivel por los dos lados, y solo se cuenta su subpresión.",
        ),
        (
            footing.is_none() && shape.side_wall.is_some(),
            "El encepado debe recibir además el momento del pie de los muros laterales, que no se ha contado en su armado.",
        ),
    ];
    doubts.into_iter().filter(|(applies, _)| *applies).for_each(|(_, doubt)| s.warn(doubt));
}
