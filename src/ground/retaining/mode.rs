//! The ways in which the base of a wall may fail.

use crate::calc::prelude::*;
use crate::ground::criterion::Failure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Overturning,
    RigidOverturning,
    Sliding,
    LevelSliding,
    UndrainedSliding,
    Eccentricity,
    EdgePressure,
    MeanPressure,
    Bearing,
    UndrainedBearing,
    PlasticOverturning,
}

/// For each: its id, what its check is called, and the factor that it answers to.
#[rustfmt::skip]
pub(super) const MODES: [(Mode, &str, &str, Option<Failure>); 11] = [
    (Mode::Overturning, "vuelco", "Vuelco", None),
    (Mode::RigidOverturning, "vuelco_rigido", "Vuelco rígido", Some(Failure::RigidOverturning)),
    (Mode::Sliding, "deslizamiento", "Deslizamiento", Some(Failure::Sliding)),
    (Mode::LevelSliding, "deslizamiento_horizontal", "Deslizamiento por el terreno", Some(Failure::Sliding)),
    (Mode::UndrainedSliding, "deslizamiento_sin_drenaje", "Deslizamiento sin drenaje", Some(Failure::Sliding)),
    (Mode::Eccentricity, "excentricidad", "Excentricidad", None),
    (Mode::EdgePressure, "hundimiento", "Tensión en el borde", None),
    (Mode::MeanPressure, "hundimiento_equivalente", "Tensión equivalente", None),
    (Mode::Bearing, "hundimiento_analitico", "Hundimiento con la carga inclinada", Some(Failure::Bearing)),
    (Mode::UndrainedBearing, "hundimiento_sin_drenaje", "Hundimiento sin drenaje", Some(Failure::Bearing)),
    (Mode::PlasticOverturning, "vuelco_plastico", "Vuelco plástico", Some(Failure::PlasticOverturning)),
];

impl Mode {
    pub fn id(self) -> &'static str {
        MODES[self as usize].1
    }

    pub fn name(self) -> &'static str {
        MODES[self as usize].2
    }

    /// Records its factor of safety.
    pub fn factor(self, s: &mut Scope, symbol: &str, formula: Expr) -> Quantity {
        s.at(self.id()).derive("coeficiente", symbol, SAFETY, &format!("Seguridad al {}", self.subject()), formula)
    }

    /// The criterion's factor that it answers to.
    pub fn failure(self) -> Option<Failure> {
        MODES[self as usize].3
    }

    pub fn subject(self) -> String {
        crate::input::lower_first(self.name())
    }
}
