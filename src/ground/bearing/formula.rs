//! The pressure at which one soil fails under a base, by the three-term formula.

use crate::calc::prelude::*;
use crate::codes::{CTE, EUROCODE_7, FOUNDATION_GUIDE, HANSEN_VESIC};
use crate::ground::soil::Soil;
use crate::input::{Fields, Key, Reader};

pub const FORMULA: Key = Key::choice(
    "formula_hundimiento",
    "Fórmula de hundimiento",
    &[
        ("guia", "Guía de cimentaciones"),
        ("hansen_vesic", "Brinch Hansen y Vesic"),
        ("cte", "DB SE-C"),
        ("ec7", "Eurocódigo 7"),
    ],
)
.follows("that of `criterio`");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Formula {
    Guide,
    HansenVesic,
    Cte,
    Eurocode,
}

impl Formula {
    /// `usual` is noted as the default.
    pub fn read(r: &mut Reader, fields: &Fields, usual: Self) -> Self {
        let word = r.choice_by(fields, &FORMULA, usual.id());
        [Self::Guide, Self::HansenVesic, Self::Cte, Self::Eurocode]
            .into_iter()
            .find(|one| one.id() == word)
            .unwrap_or(usual)
    }

    pub fn id(self) -> &'static str {
        ["guia", "hansen_vesic", "cte", "ec7"][self as usize]
    }

    /// To follow "la fórmula".
    pub fn title(self) -> &'static str {
        ["de la Guía de cimentaciones", "de Brinch Hansen y Vesic", "del DB SE-C", "del Eurocódigo 7"][self as usize]
    }

    fn clause(self) -> Clause {
        [FOUNDATION_GUIDE.at("4.5.5"), HANSEN_VESIC.whole(), CTE.at("4.3.2, F.1.1"), EUROCODE_7.at("anejo D")]
            [self as usize]
    }

    /// Whether the load's inclination enters by Vesic's exponents.
    fn has_exponents(self) -> bool {
        matches!(self, Self::HansenVesic | Self::Eurocode)
    }

    /// The Eurocode has no factors for a slope, and borrows those of DB SE-C.
    fn has_cte_slope(self) -> bool {
        matches!(self, Self::Cte | Self::Eurocode)
    }
}

/// Each is absent if it is zero.
#[derive(Clone, Copy, Default)]
pub struct Strength {
    pub friction: Option<Quantity>,
    pub cohesion: Option<Quantity>,
}

impl Strength {
    /// A soil with no undrained strength drains at once.
    pub fn of(soil: &Soil, is_undrained: bool) -> Self {
        match soil.undrained.filter(|_| is_undrained) {
            Some(undrained) => Self { friction: None, cohesion: Some(undrained) },
            None => Self { friction: soil.friction.and_then(Quantity::nonzero), cohesion: soil.cohesion.nonzero() },
        }
    }

    fn tangent(self) -> Expr {
        self.friction.map_or(ZERO, tan)
    }
}

/// The part of a base that the resultant is centred on, and what acts on it and beside it.
#[derive(Clone)]
pub struct Contact {
    pub formula: Formula,
    /// Its lesser side.
    pub width: Quantity,
    pub vertical: Quantity,
    pub horizontal: Expr,
    pub overburden: Quantity,
    /// The angle at which the ground falls away, and that at which the base is tilted against the load.
    pub fall: Option<Quantity>,
    pub tilt: Option<Quantity>,
    /// A metre of wall has none.
    pub plan: Option<Rectangle>,
}

#[derive(Clone)]
pub struct Rectangle {
    /// A bare 1 for a strip, whose forces are per metre.
    pub length: Expr,
    /// The width over the length.
    pub ratio: Quantity,
    /// The horizontal force along the width and along the length.
    pub along: [Expr; 2],
    /// The depth of soil over the base whose strength counts.
    pub embedment: Option<Quantity>,
}

/// Factors of the terms of the overburden, the cohesion and the weight.
type Factors = [Expr; 3];

fn factor(s: &mut Scope, name: &str, symbol: &str, description: &str, formula: Expr) -> Quantity {
    s.derive(name, symbol, COEFFICIENT, description, formula)
}

/// Prandtl's Nq.
pub fn overburden_factor(phi: Quantity) -> Expr {
    exp(PI * tan(phi)) * ((1.0 + sin(phi)) / (1.0 - sin(phi)))
}

/// Resistance over action; nothing if there is no resistance, and unbounded if there is no action.
pub fn safety(resistance: impl Into<Expr>, action: Quantity) -> Expr {
    let resistance = resistance.into();
    match () {
        () if resistance.value() <= 0.0 => ZERO,
        () if action.value * UNBOUNDED <= resistance.value() => term(UNBOUNDED),
        () => resistance / action,
    }
}

impl Contact {
    /// `weight` is the soil's effective unit weight.
    pub fn failure_pressure(&self, s: &mut Scope, strength: Strength, weight: Quantity) -> Quantity {
        let (formula, clause) = (self.formula, self.formula.clause());
        let weight_factor = if matches!(formula, Formula::Cte | Formula::HansenVesic) { 1.5 } else { 2.0 };
        let nq = strength.friction.map_or(ONE, overburden_factor);
        let nq = factor(&mut s.citing(clause), "nq", "N_q", "Capacidad de carga: sobrecarga", nq);
        let nc = strength.friction.map_or(PI + 2.0, |phi| (nq - 1.0) / tan(phi));
        let nc = factor(&mut s.citing(clause), "nc", "N_c", "Capacidad de carga: cohesión", nc);
        let ngamma = weight_factor * (nq - 1.0) * strength.tangent();
        let ngamma = factor(&mut s.citing(clause), "ngamma", "N_γ", "Capacidad de carga: peso", ngamma);

        let mut corrections = Vec::from_iter(self.plan.as_ref().map(|plan| plan.shape(s, formula, strength, nq, nc)));
        corrections.push(self.inclination(s, strength, nq, nc));
        corrections.extend(self.plan.as_ref().map(|plan| plan.depth(s, formula, strength, self.width, [nq, nc])));
        if self.plan.is_some() || self.fall.is_some() {
            corrections.push(self.slope(s, strength, nq));
        }
        corrections.extend(self.tilt.map(|eta| tilted(s, strength, eta, nq, nc)));
        let terms = [
            ("termino_q", "p_q", "Término de la sobrecarga", self.overburden * nq),
            ("termino_c", "p_c", "Término de la cohesión", term(strength.cohesion) * nc),
            ("termino_gamma", "p_γ", "Término del peso", ratio(1.0, 2.0) * weight * self.width * ngamma),
        ];
        let terms = terms.into_iter().enumerate().map(|(position, (name, symbol, description, plain))| {
            let corrected = corrections.iter().fold(plain, |product, factors| product * &factors[position]);
            s.derive(name, symbol, GROUND_PRESSURE, description, corrected)
        });
        let lost = self.fall.filter(|_| formula.has_cte_slope() && strength.friction.is_none());
        let total = not_negative(sum(terms) - 2.0 * term(lost) * strength.cohesion);
        let [symbol, description] = pressure_names(self.plan.is_some());
        s.citing(clause).derive("presion", symbol, GROUND_PRESSURE, description, total)
    }

    fn slope(&self, s: &mut Scope, strength: Strength, nq: Quantity) -> Factors {
        let is_cte = self.formula.has_cte_slope();
        let fall = self.fall.filter(|_| !is_cte || strength.friction.is_some());
        let tq = fall.map_or(ONE, |psi| if is_cte { 1.0 - sin(2.0 * psi) } else { (1.0 - 0.5 * tan(psi)).pow(5.0) });
        let tq = factor(s, "tq", "t_q", "Talud: sobrecarga y peso", tq);
        let tc = fall.map_or(ONE, |psi| match strength.friction {
            Some(phi) if is_cte => exp(-(2.0 * psi * tan(phi))),
            Some(_) => not_negative((tq * nq - 1.0) / (nq - 1.0)),
            None => not_negative(1.0 - 0.4 * psi),
        });
        [tq, factor(s, "tc", "t_c", "Talud: cohesión", tc), tq].map(term)
    }

    fn inclination(
        &self,
        s: &mut Scope,
        Strength { friction, cohesion }: Strength,
        nq: Quantity,
        nc: Quantity,
    ) -> Factors {
        let (v, h, is_vesic) = (self.vertical, &self.horizontal, self.formula.has_exponents());
        let (area, [across, along], m) = match &self.plan {
            None => (term(self.width), [h.clone(), ZERO], is_vesic.then(|| term(2.0))),
            Some(plan) => (self.width * &plan.length, plan.along.clone(), is_vesic.then(|| term(plan.exponent(s, h)))),
        };
        let adhesion = area * cohesion;
        let [iq, igamma] = match (friction, &m) {
            (None, _) => [ONE, ONE],
            (Some(phi), Some(m)) => {
                let u = not_negative(1.0 - h / (v + &adhesion / tan(phi)));
                [u.clone().pow(m), u.pow(if m.is_literal() { term(m.value() + 1.0) } else { m + 1.0 })]
            }
            (Some(_), None) => [0.7, 1.0].map(|share| {
                let cubed = if across.is_zero() { ONE } else { not_negative(1.0 - share * (&across / v)).pow(3.0) };
                cubed * not_negative(1.0 - &along / v)
            }),
        };
        let iq = factor(s, "iq", "i_q", "Inclinación: sobrecarga", iq);
        let igamma = factor(s, "igamma", "i_γ", "Inclinación: peso", igamma);
        let ic = match (friction, m) {
            (Some(_), _) => not_negative((iq * nq - 1.0) / (nq - 1.0)),
            (None, Some(m)) if self.formula == Formula::HansenVesic => not_negative(1.0 - m * h / (adhesion * nc)),
            (None, _) => (1.0 + sqrt(not_negative(1.0 - h / adhesion))) / 2.0,
        };
        [iq, factor(s, "ic", "i_c", "Inclinación: cohesión", ic), igamma].map(term)
    }
}

/// The symbol and the description of the pressure at failure: of one stratum among several, or of the only soil.
pub(super) fn pressure_names(is_one_of_several: bool) -> [&'static str; 2] {
    if is_one_of_several {
        ["p_h,k", "Presión de hundimiento del estrato"]
    } else {
        ["p_h", "Presión de hundimiento"]
    }
}

/// Every formula takes these from annex D of the Eurocode.
fn tilted(s: &mut Scope, strength: Strength, eta: Quantity, nq: Quantity, nc: Quantity) -> Factors {
    let s = &mut s.citing(EUROCODE_7.at("anejo D"));
    let bq = strength.friction.map_or(ONE, |phi| (1.0 - eta * tan(phi)).pow(2.0));
    let bq = factor(s, "bq", "b_q", "Base inclinada: sobrecarga y peso", bq);
    let bc =
        if strength.friction.is_some() { not_negative((bq * nq - 1.0) / (nq - 1.0)) } else { 1.0 - 2.0 * eta / nc };
    [bq, factor(s, "bc", "b_c", "Base inclinada: cohesión", bc), bq].map(term)
}

impl Rectangle {
    fn shape(&self, s: &mut Scope, formula: Formula, strength: Strength, nq: Quantity, nc: Quantity) -> Factors {
        let r = self.ratio;
        let of_cohesion = |s: &mut Scope, sc| factor(s, "sc", "s_c", "Forma: cohesión", sc);
        let of_overburden = |s: &mut Scope, sq| factor(s, "sq", "s_q", "Forma: sobrecarga", sq);
        let [sq, sc] = match (formula, strength.friction) {
            (Formula::Eurocode, Some(phi)) => {
                let sq = of_overburden(s, 1.0 + r * sin(phi));
                [sq, of_cohesion(s, (sq * nq - 1.0) / (nq - 1.0))]
            }
            (Formula::Cte | Formula::Eurocode, _) => {
                let sc = of_cohesion(s, 1.0 + 0.2 * r);
                [of_overburden(s, 1.0 + 1.5 * r * strength.tangent()), sc]
            }
            (_, friction) => {
                let (sc, is_alike) =
                    (of_cohesion(s, 1.0 + r * (nq / nc)), formula == Formula::Guide && friction.is_some());
                [of_overburden(s, if is_alike { term(sc) } else { 1.0 + r * strength.tangent() }), sc]
            }
        };
        let sgamma = 1.0 - (if formula == Formula::HansenVesic { 0.4 } else { 0.3 }) * r;
        [sq, sc, factor(s, "sgamma", "s_γ", "Forma: peso", sgamma)].map(term)
    }

    /// Vesic's, for the direction of the horizontal force `h`.
    fn exponent(&self, s: &mut Scope, h: &Expr) -> Quantity {
        let (r, [across, along]) = (self.ratio, self.along.clone());
        let mb = factor(s, "mb", "m_b", "Exponente: lado menor", (2.0 + r) / (1.0 + r));
        let ml = factor(s, "ml", "m_l", "Exponente: lado mayor", (1.0 + 2.0 * r) / (1.0 + r));
        let m =
            if h.value() > 0.0 { (mb * across.pow(2.0) + ml * along.pow(2.0)) / h.clone().pow(2.0) } else { term(mb) };
        factor(s, "m", "m", "Exponente: resultante", m)
    }

    fn depth(
        &self,
        s: &mut Scope,
        formula: Formula,
        strength: Strength,
        width: Quantity,
        [nq, nc]: [Quantity; 2],
    ) -> Factors {
        let depth = self.embedment.map_or(ZERO, |embedment| atan(min(embedment / width, 2.0)));
        let gain = 2.0 * strength.friction.map_or(ONE, |phi| (1.0 - sin(phi)).pow(2.0)) * &depth;
        let [dq, dc] = match formula {
            Formula::Cte => [strength.friction.map_or(ZERO, |_| gain * (nq / nc)), 0.34 * depth],
            _ => [&gain * strength.tangent(), gain * (nq / nc)],
        };
        let dq = factor(s, "dq", "d_q", "Profundidad: sobrecarga", 1.0 + dq);
        [term(dq), term(factor(s, "dc", "d_c", "Profundidad: cohesión", 1.0 + dc)), ONE]
    }
}
