//! The coefficients of the fill's thrust, which is level and drained, and what an earthquake adds to them.

use super::input::Abutment;
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::ground::retaining::{reserve_for_clay, seismic_angle};
use crate::ground::thrust::{Coefficient, LEAST_COEFFICIENT, State, at_rest};

/// The earthquake's two ways, as ids name them.
pub const WAYS: [&str; 2] = ["arriba", "abajo"];

pub struct Coefficients {
    /// For the foundation, and for the concrete.
    pub ground: Quantity,
    pub concrete: Quantity,
    /// The second over the first, if they differ.
    pub ratio: Option<Quantity>,
    pub quake: Option<Quake>,
}

#[derive(Clone, Copy)]
pub struct Quake {
    pub kh: Quantity,
    pub kv: Option<Quantity>,
    /// ΔK, for each of [`WAYS`].
    pub gains: [Quantity; 2],
}

impl Coefficients {
    pub fn derive(scope: &mut Scope, abutment: &Abutment) -> Self {
        let (fill, s) = (&abutment.fill, &mut scope.at("empuje"));
        let active = Coefficient::level(s, fill.friction);
        let least = max(active.active, LEAST_COEFFICIENT);
        let resting = fill.states.iter().any(|state| *state != State::Active).then(|| {
            let resting = at_rest(fill.friction) * fill.soil.overconsolidation.map_or(ONE, sqrt);
            s.citing(CTE.at("6.2.4")).derive("k0", "K_0", COEFFICIENT, "Coeficiente de empuje en reposo", resting)
        });
        let [for_ground, for_concrete] = fill.states.map(|state| match state {
            State::Active => least.clone(),
            State::Intermediate => (&least + resting) / 2.0,
            State::AtRest => term(resting),
        });
        let (s, for_ground) = (&mut s.citing(CTE.at("6.2.5")), fill.imposed.map_or(for_ground, term));
        let ground = s.derive("coeficiente", "K_c", COEFFICIENT, "Coeficiente de empuje para el cimiento", for_ground);
        let description = "Coeficiente de empuje para el hormigón";
        let concrete = s.derive("coeficiente_alzado", "K_e", COEFFICIENT, description, max(for_concrete, ground));
        let ratio = (concrete.value > ground.value)
            .then(|| s.derive("relacion", "ρ_e", COEFFICIENT, "Relación entre los dos empujes", concrete / ground));
        scope.reserve_for(
            fill.imposed.and_then(|imposed| Shortfall::of(imposed.value, AtLeast, least.value(), COEFFICIENT)),
            "coeficiente_empuje",
            CTE.at("6.2.5"),
            "El coeficiente de empuje impuesto es menor que el activo, o que el mínimo",
            "Calcular con ese coeficiente.",
        );
        reserve_for_clay(scope, fill.soil.undrained.map(|_| term(ground)));

        let s = &mut scope.at("sismo");
        let quake = abutment.earthquake.map(|earthquake| earthquake.coefficients(s)).filter(|[kh, _]| kh.value > 0.0);
        let quake = quake.map(|[kh, kv]| {
            let gains = [(WAYS[0], ONE - kv.nonzero()), (WAYS[1], ONE + kv.nonzero())].map(|(way, weights)| {
                let s = &mut s.at(way);
                let theta = seismic_angle(s, kh, None, &weights);
                if !at_most(theta.value, fill.friction.value) {
                    s.warn(format!("Con el sismo, el relleno deslizaría por sí solo: el ángulo sísmico, {theta}, supera su rozamiento."));
                }
                active.seismic_gain(s, theta, &weights)
            });
            Quake { kh, kv: kv.nonzero(), gains }
        });
        Self { ground, concrete, ratio, quake }
    }
}
