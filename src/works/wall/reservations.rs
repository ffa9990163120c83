//! The rules that a wall's own criteria may break while its checks hold, and what else the engineer should know.

use super::input::{Levels, Options, Wall};
use super::loads::Loads;
use super::stability::{self, Stability};
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::ground::criterion::Criterion;
use crate::ground::retaining::{
    least_in_clay, passing_states, reserve_for_clay, reserve_for_fill, reserve_for_ground, reserve_for_load_factors,
    reserve_if_unchecked, warn_of_heavy_loads,
};
use crate::ground::thrust::{Fill, State};

/// The depth of the base under the ground in front that 6.3.3.1.1 asks of all but very low walls, in metres.
const EMBEDMENT: f64 = 0.8;

pub fn reserve(s: &mut Scope, wall: &Wall, loads: &Loads, stability: &Stability) {
    thrust(s, wall, loads);
    reserve_for_ground(s, &wall.ground, &wall.safety, &stability.examined);
    favourable_premises(s, wall, loads);
    passing_actions(s, wall);
    reserve_for_load_factors(s, &wall.safety, loads.variable()[0]);
    reserve_if_unchecked(s, &wall.ground, wall.options.checks_overall_slip);
    warn(s, wall, loads);
}

fn thrust(s: &mut Scope, wall: &Wall, loads: &Loads) {
    let (fill, criterion) = (&wall.fill, wall.safety.criterion);
    let coefficients = loads.face.coefficients(loads.coefficient);
    reserve_for_clay(s, least_in_clay(fill, &coefficients));
    reserve_for_fill(s, fill, criterion, &coefficients, loads.coefficient);
    let is_at_rest = fill.state == State::AtRest && wall.stem_state.is_none();
    if criterion == Criterion::Cte && !is_at_rest && wall.compaction.is_some_and(|compaction| !compaction.is_light) {
        s.reserve(
            "compactacion",
            CTE.at("6.2.5"),
            "El relleno se compacta con medios pesados, y no se calcula con el empuje en reposo.",
            "Compactar con medios ligeros, sin pasar del 95 % del Proctor normal, o calcular en reposo.",
        );
    }
}

/// Counting the surcharge as a help, or the thrust without the slope's rise, is harmless if the wall stands without them.
fn favourable_premises(s: &mut Scope, wall: &Wall, loads: &Loads) {
    let premises = [
        (wall.safety.surcharge_helps && loads.variable()[1], "sin contar a favor la sobrecarga del talón"),
        (wall.options.simplified_thrust && loads.geometry.rise.is_some(), "con toda la altura del empuje"),
    ];
    let premises: Vec<_> = premises.into_iter().filter(|(applies, _)| *applies).map(|(_, words)| words).collect();
    if !premises.is_empty() {
        let (options, mut safety) = (Options { simplified_thrust: false, ..wall.options }, wall.safety);
        safety.surcharge_helps = false;
        let other = Wall { options, safety, ..wall.clone() };
        if let Some((shortfall, check)) = s.new_failure(|s| stand(s, &other)) {
            let breach = format!("No se cumple «{check}» {}", premises.join(" y "));
            s.reserve_for(
                Some(shortfall),
                "acciones",
                CTE.at("2.3.2.2, 6.2.5"),
                breach,
                "Dimensionar el muro sin esa ayuda.",
            );
        }
    }
}

fn passing_actions(s: &mut Scope, wall: &Wall) {
    let drained = |fill: Fill| Wall { levels: Levels { front_water: None, ..wall.levels }, fill, ..wall.clone() };
    for passing in passing_states(&wall.fill, &wall.applied) {
        let (fill, applied) = (passing.fill.clone(), passing.applied.clone());
        let other = if fill.water().is_none() { drained(fill) } else { Wall { fill, ..wall.clone() } };
        passing.reserve_if_worse(s, "Ensanchar la zapata, o centrar su resultante.", |s| {
            stand(s, &Wall { applied, ..other })
        });
    }
}

fn stand(s: &mut Scope, wall: &Wall) {
    let loads = Loads::derive(s, wall);
    stability::check(s, wall, &loads, false);
}

fn warn(s: &mut Scope, wall: &Wall, loads: &Loads) {
    let thrust = sum(loads.thrusts().map(|thrust| thrust.force)).value();
    warn_of_heavy_loads(s, &loads.loading, &loads.pushed, thrust);
    let buried = wall.shape.key.map(|key| key.depth).or(loads.geometry.drop).map_or(0.0, |depth| depth.value);
    let is_shaken = wall.earthquake.is_some();
    let doubts = [
        // Only the soil that is sure to stay is given, so there may be more.
        (
            !at_most(EMBEDMENT, wall.embedment().value()),
            "No consta que la base quede 0,80 m bajo el terreno de delante, como pide el DB SE-C (6.3.3.1.1) salvo en muros muy bajos.",
        ),
        (
            is_shaken && (wall.fill.state != State::Active || wall.stem_state.is_some()),
            "El incremento sísmico es el del empuje activo: un muro que no pueda moverse recibe más.",
        ),
        (
            is_shaken && wall.levels.front_water.is_some(),
            "Con el sismo no se cuenta la acción dinámica del agua de delante del muro.",
        ),
        (
            wall.fill.water_table.is_some_and(|level| level.value < 0.0 && -level.value < buried),
            "El nivel freático alcanza el fondo de la cimentación, y el empuje pasivo y los pesos no lo tienen en cuenta.",
        ),
    ];
    doubts.into_iter().filter(|(applies, _)| *applies).for_each(|(_, doubt)| s.warn(doubt));
}
