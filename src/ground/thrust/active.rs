//! The one coefficient of a uniform fill, with and without an earthquake.

use std::f64::consts::FRAC_PI_2;

use super::coefficients::{Wedge, rankine_active};
use super::fill::Fill;
use crate::calc::prelude::*;
use crate::codes::{CTE, DESIGN_CRITERION, NCSP};

#[derive(Clone, Copy, Debug)]
pub struct Coefficient {
    wedge: Wedge,
    /// By the theory, before any minimum or given value.
    pub active: Quantity,
    pub adopted: Quantity,
    pub horizontal: Quantity,
    /// The thrust's inclination, if it has one.
    pub lean: Option<Quantity>,
    pub projection: Option<Quantity>,
}

/// A third of an angle is typed rounded, so a twentieth of a degree more is no excess.
pub fn excess_friction(angle: Quantity, limit: f64) -> Option<Shortfall> {
    Shortfall::of(angle.value, AtMost, limit, ANGLE).filter(|_| angle.value > limit + 0.05_f64.to_radians())
}

/// Mononobe and Okabe's coefficient, or Coulomb's if the wedge is not tilted.
pub(super) fn shaken(s: &mut Scope, wedge: Wedge) -> Quantity {
    refuse_if_tilted(s, wedge);
    // With its root inside, the fraction is too wide for the page.
    let root = s.derive_if_any("kae.radical", "r_ae", COEFFICIENT, "Radical del coeficiente con sismo", wedge.root());
    let shaken = wedge.with_root(term(root));
    s.citing(NCSP.whole()).derive("kae", "K_ae", COEFFICIENT, "Coeficiente de empuje con sismo", shaken)
}

pub(super) fn refuse_if_tilted(s: &mut Scope, wedge: Wedge) {
    if wedge.tilt().value() >= FRAC_PI_2 - 1e-6 {
        let cause = wedge.theta.map_or("el empuje se inclina 90° o más, y el método de Coulomb no tiene solución".to_owned(), |theta| {
            format!("el ángulo sísmico, {theta}, y el del empuje suman 90° o más, y el método de Mononobe-Okabe no tiene solución")
        });
        s.refuse(cause, "drene el relleno, o reduzca su talud o el rozamiento del trasdós");
    }
}

impl Coefficient {
    /// Rankine's, of level ground against a smooth vertical plane.
    pub fn level(s: &mut Scope, phi: Quantity) -> Self {
        let wedge = Wedge { phi, beta: None, delta: None, alpha: None, theta: None };
        let active = s.derive("ka", "K_a", COEFFICIENT, "Coeficiente de empuje activo", rankine_active(phi, None));
        Self { wedge, active, adopted: active, horizontal: active, lean: None, projection: None }
    }

    /// On a back that leans by `alpha`. With `is_horizontal` the thrust's inclination is dropped.
    pub fn derive(s: &mut Scope, fill: &Fill, alpha: Option<Quantity>, is_horizontal: bool) -> Self {
        let (phi, beta) = (fill.friction(), fill.surface.slope.nonzero());
        let delta = fill.wall_friction.map_or(beta, Quantity::nonzero);
        let wedge = Wedge { phi, beta, delta, alpha, theta: None };
        let (active, description) = match fill.wall_friction {
            Some(_) if alpha.is_some() => {
                refuse_if_tilted(s, wedge);
                let root =
                    s.derive_if_any("radical", "r_a", COEFFICIENT, "Radical del coeficiente activo", wedge.root());
                (wedge.with_root(term(root)), "Coeficiente de empuje activo (Coulomb)")
            }
            Some(_) => (wedge.active(), "Coeficiente de empuje activo (Coulomb)"),
            None => (rankine_active(phi, beta), "Coeficiente de empuje activo (Rankine)"),
        };
        // The code has Coulomb's formula, with a limit on δ, and Rankine's only for level ground.
        let is_the_codes = fill.excess_wall_friction().is_none() && (fill.wall_friction.is_some() || beta.is_none());
        let clause = if is_the_codes { CTE.at("6.2.3") } else { DESIGN_CRITERION };
        let active = s.citing(clause).derive("coeficiente_activo", "K_a", COEFFICIENT, description, active);
        let usual = max(active, fill.least());
        let k = match fill.imposed {
            Some(given) => {
                s.derive("coeficiente", "K", COEFFICIENT, "Coeficiente de empuje adoptado (el impuesto)", given)
            }
            None => s.citing(if fill.least.is_some() { DESIGN_CRITERION } else { CTE.at("6.2.5.9") }).derive(
                "coeficiente",
                "K",
                COEFFICIENT,
                "Coeficiente de empuje adoptado",
                usual,
            ),
        };
        let lean = s
            .derive("inclinacion", "i", ANGLE, "Inclinación del empuje", term(delta.filter(|_| !is_horizontal)) + alpha)
            .nonzero();
        let horizontal = lean.map_or(k, |lean| {
            s.derive("coeficiente_horizontal", "K_h", COEFFICIENT, "Coeficiente de empuje horizontal", k * cos(lean))
        });
        let projection = alpha.zip(beta).map(|(alpha, beta)| {
            let share = ONE / (1.0 + tan(alpha) * tan(beta));
            s.derive("proyeccion", "λ_q", COEFFICIENT, "Proyección de la sobrecarga sobre el plano", share)
        });
        Self { wedge, active, adopted: k, horizontal, lean, projection }
    }

    /// What the horizontal coefficient gains, by Mononobe and Okabe, when weights are multiplied by `weights` and tilted
    /// by `theta`.
    pub fn seismic_gain(&self, s: &mut Scope, theta: Quantity, weights: &Expr) -> Quantity {
        let shaken = shaken(s, Wedge { theta: theta.nonzero(), ..self.wedge });
        let gained = max(weights * shaken - self.active, 0.0) * self.lean.map_or(ONE, cos);
        s.derive("incremento.coeficiente", "ΔK", COEFFICIENT, "Incremento del coeficiente horizontal", gained)
    }
}
