//! What the foundation soil itself resists. An allowable pressure does not tell: it sees neither the lean of the load
//! nor the water, nor a clay that has had no time to drain. So these are worked out even where they are no checks.

use super::checks::{Checker, Doubt, Exam, pressing, quotient};
use super::combination::Kind;
use super::mode::Mode;
use super::resultant::Seat;
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::ground::bearing::{Contact, Strength, safety};
use crate::ground::criterion::Criterion;

impl Exam<'_> {
    /// The undrained strength, if this case uses it.
    fn short_term(&self) -> Option<Quantity> {
        let foundation = self.checker.foundation;
        let is_due = foundation.short_term.unwrap_or(self.checker.wants_doubts);
        foundation.soil.undrained.filter(|_| is_due && self.stand.case.combination.kind != Kind::Lasting)
    }

    fn judge(&mut self, s: &mut Scope, mode: Mode, symbol: &str, formula: Expr, is_check: bool) {
        let (safety, situation) = (self.checker.safety, self.situation());
        let Some(failure) = mode.failure() else { return };
        let (factor, tabulated) = (mode.factor(s, symbol, formula), safety.criterion.required(failure, situation));
        // A reservation answers to the criterion, however little the designer asks.
        let own = safety
            .own(failure, situation)
            .filter(|own| safety.is_own(failure, situation) && (is_check || own.value > tabulated));
        let clause = if own.is_some() { safety.required(failure, situation).1 } else { safety.criterion.clause() };
        let (value, origin) =
            own.map_or((tabulated, Origin::Table(Vec::new())), |own| (own.value, Origin::Formula(term(own))));
        let s = &mut s.citing(clause);
        let required = s.at(mode.id()).record("exigido", "F_mín", FACTOR, "Coeficiente exigido", value, origin);
        match is_check {
            true => self.check(s, mode, factor, AtLeast, term(required)),
            false => self.found.doubts.push(Doubt { mode, safety: factor, required }),
        }
    }

    /// `contact` is the length of base that sticks to the ground.
    pub(super) fn undrained_sliding(&mut self, s: &mut Scope, seat: Seat, contact: Expr) {
        let (Some(strength), totals) = (self.short_term(), self.stand.totals) else { return };
        let (criterion, adhesion) = (self.checker.safety.criterion, strength * contact);
        // Water or air may get under a base that lifts (EN 1997-1, 6.5.3).
        let is_capped = criterion == Criterion::Eurocode && seat.pressure.is_some_and(|pressure| !pressure.is_full);
        let adhesion = if is_capped { min(adhesion, 0.4 * pressing(totals.normal)) } else { adhesion };
        let clause = if criterion == Criterion::Cte { CTE.at("4.2.3.1") } else { criterion.clause() };
        let adhesion = s.at(Mode::UndrainedSliding.id()).citing(clause).derive(
            "resistencia",
            "R_u",
            FORCE_PER_M,
            "Adherencia en el contacto",
            adhesion,
        );
        let is_check = self.checker.foundation.short_term.is_some();
        self.judge(
            s,
            Mode::UndrainedSliding,
            "F_d,u",
            quotient(adhesion + self.found.passive, totals.tangential),
            is_check,
        );
    }

    /// Returns the pressure at which the ground is taken to yield.
    pub(super) fn bearing(&mut self, s: &mut Scope, seat: Seat) -> Expr {
        let foundation = self.checker.foundation;
        let drained = Strength { friction: Some(foundation.friction), cohesion: foundation.cohesion() };
        let undrained =
            self.short_term().map(|_| (Mode::UndrainedBearing, "F_h,u", Strength::of(&foundation.soil, true)));
        let is_check = foundation.formula.is_some();
        let modes = [(Mode::Bearing, "F_h", drained)].into_iter().chain(undrained);
        let mut pressures = Vec::new();
        for (mode, symbol, strength) in modes.filter(|_| is_check || self.checker.wants_doubts) {
            let [pressure, resistance] = self.checker.resistance(&mut s.at(mode.id()), seat, strength);
            let load = self.design_load.map_or(seat.normal, |load| load.called("N_d"));
            self.judge(s, mode, symbol, safety(resistance, load), is_check);
            pressures.push(if mode == Mode::Bearing { pressure } else { pressure.called("p_h,u") });
        }
        foundation.allowable.filter(|_| !is_check).map_or(least(pressures), |[allowable, _]| 3.0 * allowable)
    }
}

impl Checker<'_> {
    /// The pressure and the load at failure, of the foundation soil alone, with the ground in front as its only
    /// overburden. A key adds nothing.
    fn resistance(&self, s: &mut Scope, seat: Seat, strength: Strength) -> [Quantity; 2] {
        let foundation = self.foundation;
        let width = seat.effective(self.base) / self.tilt.map_or(ONE, cos);
        let width = s.citing(CTE.at("4.3.1.3")).derive("ancho_eficaz", "B*", LENGTH, "Ancho equivalente", width);
        let [dry, submerged] = [false, true].map(|is_submerged| foundation.unit_weight(is_submerged));
        let weight = match self.water_table {
            None => dry.clone(),
            Some(level) if level.value < 0.0 => &submerged + (&dry - &submerged) * min(abs(level) / width, 1.0),
            Some(_) => submerged.clone(),
        };
        let weight = s.derive("peso_especifico", "γ_e", UNIT_WEIGHT, "Peso efectivo del terreno bajo la base", weight);
        // Water that is level with the base leaves the soil beside it dry.
        let beside = if self.water_table.is_some_and(|level| level.value > 0.0) { submerged } else { dry };
        let overburden = s.derive(
            "sobrecarga",
            "q_0",
            GROUND_PRESSURE,
            "Sobrecarga de tierras ante la zapata",
            beside * &self.embedment,
        );
        let contact = Contact {
            formula: foundation.formula.unwrap_or(self.safety.criterion.formula()),
            width,
            vertical: seat.normal,
            horizontal: if seat.tangential.value < 0.0 { abs(seat.tangential) } else { term(seat.tangential) },
            overburden,
            fall: foundation.fall,
            tilt: self.tilt,
            plan: None,
        };
        let pressure = contact.failure_pressure(s, strength, weight);
        [pressure, s.derive("resistencia", "R_h", FORCE_PER_M, "Carga de hundimiento", pressure * width)]
    }
}
