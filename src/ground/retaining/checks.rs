//! Overturning, sliding and ground pressure in one case.

use super::applied::Placed;
use super::cases::Planned;
use super::combination::{Combination, Kind};
use super::foundation::Foundation;
use super::mode::Mode;
use super::resultant::{Seat, Totals};
use super::safety::Safety;
use crate::calc::prelude::*;
use crate::codes::{CTE, DESIGN_CRITERION, EUROCODE_7};
use crate::ground::criterion::Criterion;
use crate::ground::situation::Situation;
use crate::ground::thrust::Passive;

/// How a wall stands in one case.
pub struct Stand<'a> {
    pub case: &'a Planned,
    pub totals: Totals,
    /// A case that only checks overturning has none.
    pub seat: Option<Seat>,
    /// The angle by which an earthquake tilts the weights.
    pub theta: Option<Quantity>,
}

/// A factor that is worked out but is no check. It is a reservation if it falls short.
#[derive(Clone, Copy, Debug)]
pub(super) struct Doubt {
    pub mode: Mode,
    pub safety: Quantity,
    pub required: Quantity,
}

#[derive(Clone, Debug)]
pub struct Examined {
    /// Its results follow this id.
    pub id: String,
    pub combination: Combination,
    pub(super) ending: String,
    pub(super) seat: Option<Seat>,
    /// What counts of the passive resistance.
    pub passive: Option<Quantity>,
    pub(super) doubts: Vec<Doubt>,
}

pub struct Checker<'a> {
    pub foundation: &'a Foundation,
    pub safety: &'a Safety,
    pub loads: &'a [Placed],
    /// Its width in plan, and its fall towards the fill.
    pub base: Quantity,
    pub tilt: Option<Quantity>,
    /// Of the ground that stays in front, over the origin.
    pub embedment: Expr,
    pub water_table: Option<Quantity>,
    pub passive: Option<&'a Passive>,
    /// Also work out what only gives reservations.
    pub wants_doubts: bool,
}

/// What the cases share.
struct Limits {
    friction: Quantity,
    eccentricity: Quantity,
    /// At an edge and on the equivalent width: in ordinary cases, with an earthquake and in an accident.
    pressures: [Option<[Quantity; 2]>; 3],
}

/// One case being checked.
pub(super) struct Exam<'a> {
    pub checker: &'a Checker<'a>,
    pub stand: &'a Stand<'a>,
    /// What the bearing resistance is compared with, if not this case's own force.
    pub design_load: Option<Quantity>,
    pub found: Examined,
}

/// Nothing if there is no resistance, and unbounded if there is no action.
pub fn quotient(resistance: Expr, action: Quantity) -> Expr {
    match () {
        () if resistance.value() < 0.0 => ZERO,
        () if action.value <= 0.0 => term(UNBOUNDED),
        () => resistance / action,
    }
}

pub fn pressing(normal: Quantity) -> Expr {
    if normal.value > 0.0 { term(normal) } else { max(normal, 0.0) }
}

/// The factor against overturning: the Guía's; or with DB SE-C's partial factors; or with the Eurocode's, which the
/// case already has.
pub fn overturning(s: &mut Scope, criterion: Criterion, situation: Situation, totals: Totals) -> (Mode, Quantity) {
    let Totals { restoring, overturning, .. } = totals;
    if criterion == Criterion::Guide {
        return (
            Mode::RigidOverturning,
            Mode::RigidOverturning.factor(s, "F_vr", quotient(term(restoring), overturning)),
        );
    }
    let s = &mut s.citing(criterion.clause());
    let [lowered, raised] = if criterion == Criterion::Cte { [0.9, situation.pick([1.8, 1.8, 1.2])] } else { [1.0; 2] };
    let restoring =
        s.derive("vuelco.estabilizador", "M_e,d", MOMENT_PER_M, "Momento estabilizador minorado", lowered * restoring);
    let overturning =
        s.derive("vuelco.volcador", "M_v,d", MOMENT_PER_M, "Momento volcador mayorado", raised * overturning);
    (Mode::Overturning, Mode::Overturning.factor(s, "F_v", quotient(term(restoring), overturning)))
}

impl Safety {
    /// The factor that a mode must reach, and whose it is.
    pub fn required_of(&self, mode: Mode, situation: Situation) -> (Expr, Clause) {
        mode.failure().map_or((ONE, self.criterion.clause()), |failure| self.required(failure, situation))
    }
}

fn severity(kind: Kind) -> usize {
    match kind {
        Kind::Shaken { .. } => 1,
        Kind::Accident(_) => 2,
        _ => 0,
    }
}

impl Checker<'_> {
    /// Those of the stands that the criterion checks anything in.
    pub fn examine(&self, s: &mut Scope, stands: &[Stand]) -> Vec<Examined> {
        let limits = self.limits(s, stands);
        let is_due =
            |stand: &&Stand| self.safety.duties(stand.case.combination.kind, self.foundation.allowable.is_some()).any();
        let examine = |stand: &Stand| {
            let (mut s, combination) = (s.at(&stand.case.name), stand.case.combination);
            let raised =
                stands.iter().find(|other| other.case.combination == Combination { kind: Kind::Raised, ..combination });
            let raised = raised.filter(|_| self.safety.takes_raised_load(combination.kind));
            let found = Examined {
                id: s.id().to_owned(),
                combination,
                ending: combination.ending(self.loads),
                seat: stand.seat,
                passive: None,
                doubts: Vec::new(),
            };
            Exam { checker: self, stand, design_load: raised.and_then(|raised| Some(raised.seat?.normal)), found }
                .run(&mut s, &limits)
        };
        stands.iter().filter(is_due).map(examine).collect()
    }

    fn limits(&self, s: &mut Scope, stands: &[Stand]) -> Limits {
        let friction = self.foundation.derive_friction(s, self.safety.criterion);
        s.derive("tensiones.nucleo", "e_n", DEPTH, "Límite del núcleo central", self.base / 6.0);
        let eccentricity = s.derive("excentricidad.limite", "e_máx", DEPTH, "Excentricidad admisible", self.base / 3.0);
        let pressures = [0, 1, 2].map(|class| {
            let [allowable, edge] = self.foundation.allowable?;
            stands.iter().find(|stand| severity(stand.case.combination.kind) == class)?;
            let mut s = s.at(["", "sismo", "accidental"][class]);
            let (symbol, description) =
                [("σ_adm,s", "Tensión admisible con sismo"), ("σ_adm,a", "Tensión admisible en un accidente")]
                    [class / 2];
            let mean = match class {
                0 => allowable,
                _ => s.citing(CTE.at("tabla 2.1")).derive(
                    "tension_limite",
                    symbol,
                    GROUND_PRESSURE,
                    description,
                    1.5 * allowable,
                ),
            };
            Some([
                s.derive(
                    "hundimiento.limite",
                    "σ_borde",
                    GROUND_PRESSURE,
                    "Tensión admisible en el borde",
                    edge * mean,
                ),
                mean,
            ])
        });
        Limits { friction, eccentricity, pressures }
    }
}

impl Exam<'_> {
    fn run(mut self, s: &mut Scope, limits: &Limits) -> Examined {
        let (&Checker { safety, foundation, .. }, kind) = (self.checker, self.stand.case.combination.kind);
        let (duties, is_guide) =
            (safety.duties(kind, foundation.allowable.is_some()), safety.criterion == Criterion::Guide);
        if duties.overturning {
            let (mode, factor) = overturning(s, safety.criterion, self.situation(), self.stand.totals);
            let (required, clause) = safety.required_of(mode, self.situation());
            self.check(&mut s.citing(clause), mode, factor, AtLeast, required);
        }
        let Some(seat) = self.stand.seat else { return self.found };
        if duties.sliding {
            self.sliding(s, seat, limits.friction);
        }
        if duties.bearing || duties.pressure {
            let offset =
                s.derive("excentricidad", "|e|", DEPTH, "Excentricidad, en valor absoluto", abs(seat.eccentricity));
            self.check(
                &mut s.citing(EUROCODE_7.whole()),
                Mode::Eccentricity,
                offset,
                AtMost,
                term(limits.eccentricity),
            );
        }
        // With the resultant outside the base there is no pressure to check, and the eccentricity fails.
        let Some(pressure) = seat.pressure else { return self.found };
        if let Some([edge, mean]) = limits.pressures[severity(kind)].filter(|_| duties.pressure) {
            self.check(&mut s.citing(DESIGN_CRITERION), Mode::EdgePressure, pressure.greatest, AtMost, term(edge));
            let spread = self.stand.totals.normal / seat.effective(self.checker.base);
            let description = "Tensión en el ancho equivalente";
            let spread = s.citing(CTE.at("4.3.1.3")).derive(
                "tensiones.equivalente",
                "σ_eq",
                GROUND_PRESSURE,
                description,
                spread,
            );
            self.check(&mut s.citing(DESIGN_CRITERION), Mode::MeanPressure, spread, AtMost, term(mean));
        }
        let failure_pressure = duties.bearing.then(|| self.bearing(s, seat));
        if let Some(failure_pressure) = failure_pressure.filter(|_| duties.overturning && is_guide) {
            self.plastic_overturning(s, failure_pressure);
        }
        self.found
    }

    pub(super) fn situation(&self) -> Situation {
        self.stand.case.combination.kind.situation()
    }

    pub(super) fn check(
        &self,
        s: &mut Scope,
        mode: Mode,
        value: Quantity,
        relation: crate::calc::Relation,
        limit: Expr,
    ) {
        s.check(mode.id(), &format!("{}{}", mode.name(), self.found.ending), value, relation, limit);
    }

    /// Records a factor of safety, and checks it against the criterion's or the designer's.
    fn require(&self, s: &mut Scope, mode: Mode, symbol: &str, formula: Expr) {
        let (&Checker { safety, foundation, .. }, Some(failure)) = (self.checker, mode.failure()) else {
            return;
        };
        let (factor, (required, clause)) =
            (mode.factor(s, symbol, formula), safety.required(failure, self.situation()));
        // A friction that the code does not allow passes no check under its name.
        let is_own = mode == Mode::Sliding && foundation.excess_base_friction(safety.criterion).is_some();
        self.check(&mut s.citing(if is_own { DESIGN_CRITERION } else { clause }), mode, factor, AtLeast, required);
    }

    /// The ground yields at the edge, so the axis moves in.
    fn plastic_overturning(&self, s: &mut Scope, failure_pressure: Expr) {
        let (base, Totals { normal, restoring, overturning, .. }) = (self.checker.base, self.stand.totals);
        let setback =
            if failure_pressure.value() > 0.0 { min(base, normal / (2.0 * failure_pressure)) } else { term(base) };
        let setback = s.derive("vuelco_plastico.retranqueo", "d_r", DEPTH, "Retranqueo del eje de giro", setback);
        self.require(s, Mode::PlasticOverturning, "F_vp", quotient(restoring - normal * setback, overturning));
    }

    fn sliding(&mut self, s: &mut Scope, seat: Seat, friction: Quantity) {
        let (&Checker { foundation, safety, base, tilt, .. }, totals) = (self.checker, self.stand.totals);
        let contact = seat.pressure.map_or(ZERO, |pressure| {
            if safety.criterion == Criterion::Guide { seat.effective(base) } else { term(pressure.contact) }
        });
        let own = &mut s.at(Mode::Sliding.id());
        let friction =
            own.derive("rozamiento", "R", FORCE_PER_M, "Fuerza de rozamiento", friction * pressing(seat.normal));
        let adhesion = own.derive_if_any(
            "adherencia",
            "R_a",
            FORCE_PER_M,
            "Fuerza de adherencia",
            foundation.bond(safety.criterion) * &contact,
        );
        let counted = self.checker.passive.zip(foundation.passive.and_then(Quantity::nonzero));
        let passive = counted
            .map(|(passive, share)| passive.resistance(own, share, &self.stand.case.factors.weights, self.stand.theta));
        self.found.passive = passive;
        self.require(s, Mode::Sliding, "F_d", quotient(friction + adhesion + passive, seat.tangential));
        if tilt.is_some() {
            let resistance = pressing(totals.normal) * tan(foundation.friction) + adhesion + passive;
            self.require(s, Mode::LevelSliding, "F_d,h", quotient(resistance, totals.tangential));
        }
        self.undrained_sliding(s, seat, contact);
    }
}
