//! A combination against the ground's resistances and the piles' structural cap.

use super::axial::Resistance;
use super::input::{Execution, Rules};
use super::layout::AXES;
use super::passive::Passive;
use super::shaft::{Shaft, Term};
use super::sharing::{Loading, NEGLIGIBLE, Shared};
use super::springs::Springs;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::calc::{Origin, Relation};
use crate::codes::{CTE, DESIGN_CRITERION};
use crate::ground::bearing::safety;
use crate::ground::criterion::Criterion;
use crate::ground::foundation::actions::UPLIFT;
use crate::ground::foundation::combination::Combination;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Bearing,
    Uplift,
    Lateral,
}

impl Mode {
    pub const ALL: [Self; 3] = [Self::Bearing, Self::Uplift, Self::Lateral];

    pub fn id(self) -> &'static str {
        ["hundimiento", "arrancamiento", "rotura_horizontal"][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["Hundimiento", "Arrancamiento", "Rotura horizontal"][self as usize]
    }

    /// The Eurocode's are its recommended ones, for approach 2.
    pub fn required(self, rules: &Rules, combination: &Combination) -> Expr {
        let by_situation = |factors| term(combination.situation.pick(factors));
        match (rules.criterion, self) {
            (Criterion::Cte, Self::Bearing) => by_situation([3.0, 3.0, 2.0]),
            (Criterion::Cte, _) => by_situation([3.5, 3.5, 2.3]),
            (Criterion::Guide, _) => by_situation([3.0, 2.6, 2.2]),
            (Criterion::Eurocode, Self::Uplift) => 1.15 * term(rules.model),
            (Criterion::Eurocode, _) => 1.1 * term(rules.model),
        }
    }
}

/// What the piles can bear, whatever the combination.
pub struct Capacity {
    pub resistances: Vec<Resistance>,
    /// For each of those terms, if some combination needs it.
    pub passive: Vec<Passive>,
    pub drag: Option<Quantity>,
    pub efficiency: Quantity,
    pub ceiling: Quantity,
    /// The water's, on the cap.
    pub uplift: Option<Quantity>,
}

/// By the spacing (5.3.4.1.4).
pub fn usual_efficiency(pile: Shaft) -> Expr {
    let spacing = pile.layout.least_spacing().filter(|_| pile.layout.count.value >= 4.0);
    spacing.map_or(ONE, |spacing| min(0.7 + 0.15 * (spacing / pile.diameter() - 1.0), 1.0))
}

/// Table 5.1.
pub fn usual_ceiling(pile: Shaft, fck: Quantity) -> Expr {
    let in_soil_and_rock = match pile.piled.execution {
        Execution::Driven => return 0.3 * fck,
        Execution::Cased => [5.0, 6.0],
        Execution::Slurry | Execution::Dry => [4.0, 5.0],
        Execution::Auger => [3.5; 2],
        Execution::WatchedAuger => [4.0; 2],
    };
    let stress = constant(in_soil_and_rock[usize::from(pile.is_in_rock())], MEGAPASCAL);
    if pile.piled.rules.is_tested { 1.25 * stress } else { stress }
}

impl Loading {
    /// The Eurocode judges the ground under factored loads, and the others under those that are not.
    pub fn judge(&self, rules: &Rules) -> Option<Expr> {
        match rules.criterion {
            Criterion::Eurocode => self.multiplier.clone(),
            _ => self.combination.factors.is_none().then_some(ONE),
        }
    }

    /// A horizontal force under a tenth of the vertical one needs no check (5.3.6).
    pub fn is_pushed(&self) -> bool {
        self.resultant.horizontal.value > (0.1 * self.resultant.vertical.value).max(0.01) + 1e-9
    }

    pub fn takes(&self, term: Term) -> bool {
        !self.combination.says_drainage || self.combination.is_undrained == (term == Term::Short)
    }

    /// Negative friction is a permanent load.
    pub fn drag(&self, capacity: &Capacity) -> Expr {
        let is_factored = self.combination.factors.is_some() && !self.combination.is_accidental();
        if is_factored { 1.35 * term(capacity.drag) } else { term(capacity.drag) }
    }
}

impl Capacity {
    /// The resistance of the weaker term that a combination takes.
    fn weakest(&self, loading: &Loading, of: impl Fn(&Resistance) -> Quantity) -> Quantity {
        let taken = self.resistances.iter().filter(|resistance| loading.takes(resistance.term));
        of(first_greatest(taken, |resistance| -of(resistance).value).unwrap_or(&self.resistances[0]))
    }

    pub fn check(&self, s: &mut Scope, pile: Shaft, springs: &Springs, case: &Shared) {
        let (loading, rules, combination) = (&case.loading, &pile.piled.rules, &case.loading.combination);
        // The water may fall, so it does not relieve a pile.
        let water = self.uplift.filter(|_| combination.resultant.is_none());
        let water = water.map_or(ZERO, |uplift| combination.factor(UPLIFT) * uplift / pile.layout.count);
        let load = case.greatest + water + loading.drag(self);
        if combination.factors.is_none() {
            let mut s = s.citing(CTE.at("5.3.8.1"));
            let load = s.derive("tope.actuante", "P_t", FORCE, "Carga frente al tope estructural", &load);
            s.check("tope", &format!("Tope estructural ({})", combination.title), load, AtMost, self.ceiling);
        }
        if let Some(limit) =
            rules.movement_limit.filter(|_| combination.factors.is_none() && !combination.is_accidental())
        {
            s.check("desplazamiento", &format!("Desplazamiento ({})", combination.title), case.movement, AtMost, limit);
        }
        let Some(gamma) = loading.judge(rules) else { return };
        let axial = |s: &mut Scope, (index, what): (&str, &str), resistance: Expr, load: Expr| {
            let resistance =
                s.derive("resistencia", &format!("R_{index}"), FORCE, &format!("Resistencia al {what}"), resistance);
            safety(
                resistance,
                s.derive("actuante", &format!("P_{index}"), FORCE, &format!("Carga frente al {what}"), load),
            )
        };
        self.conclude(s, Mode::Bearing, rules, combination, |s| {
            axial(s, ("h", "hundimiento"), self.efficiency * self.weakest(loading, |one| one.total), &gamma * load)
        });
        if case.least.value < -NEGLIGIBLE {
            let resistance = 0.7 * self.efficiency * self.weakest(loading, |one| one.shaft);
            self.conclude(s, Mode::Uplift, rules, combination, |s| {
                axial(&mut s.citing(CTE.at("5.3.5")), ("a", "arrancamiento"), resistance, &gamma * abs(case.least))
            });
        }
        if loading.is_pushed() {
            self.conclude(s, Mode::Lateral, rules, combination, |s| self.lateral(s, pile, springs, loading, &gamma));
        }
    }

    fn conclude(
        &self,
        s: &mut Scope,
        mode: Mode,
        rules: &Rules,
        combination: &Combination,
        factor: impl FnOnce(&mut Scope) -> Expr,
    ) {
        let s = &mut s.at(mode.id());
        let (factor, symbol) = (factor(s), ["F_h", "F_a", "F_rh"][mode as usize]);
        let description = format!(
            "Seguridad frente a{} {}",
            if mode == Mode::Lateral { " la" } else { "l" },
            mode.name().to_lowercase()
        );
        let factor = s.derive("coeficiente", symbol, SAFETY, &description, factor);
        let (required, clause) = match combination.required[mode as usize] {
            Some(given) => (term(given), DESIGN_CRITERION),
            None => (mode.required(rules, combination), rules.criterion.clause()),
        };
        let (value, origin) = (
            required.value(),
            if required.is_literal() { Origin::Table(Vec::new()) } else { Origin::Formula(required) },
        );
        let required = s.record("exigido", "F_mín", FACTOR, "Coeficiente exigido", value, origin);
        s.citing(clause).check("", &format!("{} ({})", mode.name(), combination.title), factor, AtLeast, required);
    }

    /// The factor of safety. Piles in line shade each other, so a group resists as its width does (5.3.6).
    fn lateral(&self, s: &mut Scope, pile: Shaft, springs: &Springs, loading: &Loading, gamma: &Expr) -> Expr {
        let mut shares = Vec::new();
        for (axis, [force, couple]) in loading.heads.into_iter().enumerate() {
            let Some(force) = force else { continue };
            let (name, mut s) = (AXES[axis], s.at(AXES[axis]));
            let is_fixed = springs.directions[axis].as_ref().is_some_and(|direction| direction.arm.is_some());
            let description = format!("Altura de la fuerza sobre la cabeza, según {name}");
            let height = couple
                .map(|couple| s.derive("altura", &format!("e_h{name}"), LENGTH, &description, abs(couple / force)));
            let line = pile.piled.depth.value - term(height).value();
            let resisted = |passive: &&Passive| match (is_fixed, passive.turning(line)) {
                (true, _) => -passive.total.value,
                (false, (_, [above, below])) => below[0] - above[0],
            };
            let passive = first_greatest(self.passive.iter().filter(|one| loading.takes(one.term)), resisted)
                .unwrap_or(&self.passive[0]);
            let formula = if is_fixed { term(passive.total) } else { record_turning(&mut s, passive, line, name) };
            let one = s.derive(
                "pilote",
                &format!("H_u{name}"),
                FORCE,
                &format!("Resistencia horizontal de un pilote, según {name}"),
                formula,
            );
            let count =
                pile.layout.spans[1 - axis].map_or(ONE, |span| min(pile.layout.count, span / pile.diameter() + 1.0));
            let description = format!("Resistencia horizontal del grupo, según {name}");
            let group =
                s.citing(CTE.at("5.3.6")).derive("grupo", &format!("H_g{name}"), FORCE, &description, one * count);
            shares.push((loading.resultant.across[axis], group));
        }
        let bounded = |factor: Expr| if factor.value() < UNBOUNDED { factor } else { term(UNBOUNDED) };
        match shares[..] {
            _ if shares.iter().any(|(_, group)| group.value <= 0.0) => ZERO,
            [(force, group)] => bounded(group / (gamma * abs(force))),
            _ => bounded(1.0 / (gamma * sqrt(sum(shares.iter().map(|(force, group)| (*force / *group).pow(2.0)))))),
        }
    }
}

fn record_turning(s: &mut Scope, passive: &Passive, line: f64, axis: &str) -> Expr {
    let (pivot, sides) = passive.turning(line);
    let mut solved = |name: &str, symbol: &str, measure, description: &str, value| {
        let origin = Origin::Solver(vec![passive.total]);
        s.record(name, &format!("{symbol}{axis}"), measure, &format!("{description}, según {axis}"), value, origin)
    };
    solved("giro", "z_g", LENGTH, "Profundidad del centro de giro", pivot);
    let [above, below] =
        [("encima", "sup,", sides[0]), ("debajo", "inf,", sides[1])].map(|(side, index, [force, moment])| {
            let force = solved(side, &format!("H_{index}"), FORCE, &format!("Reacción por {side} del giro"), force);
            solved(
                &format!("momento_{side}"),
                &format!("M_{index}"),
                MOMENT,
                &format!("Momento de la reacción por {side}"),
                moment,
            );
            force
        });
    above - below
}

/// A single bored pile must be thick (5.1.2.2.5), and the rock under a tip sound enough for its formula.
pub fn check_fitness(s: &mut Scope, pile: Shaft) {
    let (piled, diameter) = (pile.piled, pile.diameter());
    if pile.layout.count.value == 1.0 && !piled.is_driven() {
        let (relation, least) = if piled.is_braced { (AtLeast, 0.45) } else { (Relation::Above, 1.0) };
        s.citing(CTE.at("5.1.2.2.5")).check_detailing(
            "aislado",
            "Diámetro de un pilote aislado",
            diameter,
            relation,
            constant(least, METRE),
        );
    }
    if let Some(rock) = pile.tip_soil().rock.filter(|_| !pile.tip_soil().piling.is_given()) {
        let nearness = |(.., value, relation, limit): &(_, _, Expr, Relation, Expr)| match relation {
            Relation::Below => value.value() / limit.value(),
            _ => limit.value() / value.value(),
        };
        let Some((what, measure, value, relation, limit)) = first_greatest(rock.limits(term(diameter)), nearness)
        else {
            return;
        };
        let mut s = s.citing(CTE.at("4.3.4.2"));
        let value = s.derive("roca", "j_r", measure, &format!("De la roca, {what}"), value);
        s.check_detailing("roca", "Validez de la fórmula de la roca", value, relation, limit);
    }
}
