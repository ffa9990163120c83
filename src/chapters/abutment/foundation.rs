//! The rows as a footing or a group of piles takes them.

use super::deck::Action;
use super::input::Abutment;
use super::loads::{Force, Loads, Rest, Stage};
use super::rows::{Purpose, Row, times};
use crate::calc::prelude::*;
use crate::ground::foundation::actions::Weight;
use crate::ground::foundation::combination::{Combination, LoadFactors};
use crate::ground::foundation::load::{Assembled, Load};
use crate::ground::situation::Situation;
use crate::works::piles::input::Piled;

/// The names that the loads which lie on a cap have there, where they are not their own.
const BUILDING_FILL: &str = "tierras_obra";
const STANDING: &str = "sobrecarga_talon";

impl Loads {
    pub fn stage(&self, row: &Row) -> &Stage {
        if row.is_building { &self.building } else { &self.finished }
    }

    /// The deck's vertical force in a row, and its moment towards +x.
    pub fn reaction(&self, row: &Row) -> [Expr; 2] {
        let (deck, wind) = (&self.deck, &row.wind * self.deck.of(Action::VerticalWind));
        let [permanent, traffic] = if row.is_least {
            [Action::LeastPermanent, Action::LeastTraffic]
        } else {
            [Action::Permanent, Action::Traffic]
        };
        [
            &row.permanent * deck.of(permanent)
                + &row.traffic * deck.of(traffic)
                + if row.is_least { -wind } else { wind },
            &row.permanent * deck.moments[permanent as usize] + &row.traffic * deck.moments[traffic as usize],
        ]
    }

    /// Its force along the bridge, towards the span.
    pub fn pull(&self, row: &Row) -> Expr {
        let of = |action| self.deck.of(action);
        &row.slow * of(Action::Slow) + times(&row.braking, of(Action::Braking)) + &row.quake[0] * of(Action::Quake)
    }

    fn factored(&self, abutment: &Abutment, row: &Row) -> Vec<Load> {
        let (stage, shape, shaken) = (self.stage(row), &abutment.shape, self.shaken.as_ref());
        let weights = [(&row.weights, Some(stage.total)), (&row.standing, self.standing), (&row.slab, self.slab)];
        let weights = weights
            .into_iter()
            .filter_map(|(factor, load)| Some(Load::weight(factor * load?.force, [ZERO, shape.y(load?.arm)])));
        let [reaction, moment] = self.reaction(row);
        let mut deck = Load::weight(reaction, [ZERO, shape.y(self.deck.arm)]);
        deck.holding[0] = moment;

        let across = |force: Expr| if self.deck.leans_to_minus_x() { -force } else { force };
        let increment = shaken.and_then(|shaken| shaken.increments[row.way]);
        let thrusts = row.thrusts.iter().zip(stage.thrusts).chain([(&row.quake[0], increment)]);
        let thrusts =
            thrusts.filter_map(|(factor, load)| Some(Load::push([ZERO, factor * load?.force], term(load?.arm))));
        let inertia = shaken.map(|shaken| shaken.inertia);
        let inertia = inertia
            .map(|Force { force, arm }| Load::push([across(&row.quake[1] * force), &row.quake[0] * force], term(arm)));
        let sideways = &row.wind * self.deck.of(Action::Wind) + &row.quake[1] * self.deck.of(Action::CrossQuake);
        let pushed = Load::push([across(sideways), self.pull(row)], term(self.deck.height));
        weights.chain([deck]).chain(thrusts).chain(inertia).chain([pushed]).collect()
    }

    /// The weights that lie on toe and heel, each with its name on a cap and whether a row has it. Wings hang beyond them.
    fn lying(&self) -> Vec<(&str, Force, [bool; 2])> {
        let lies = |weight: &&super::loads::Weight| {
            matches!(weight.rests, Rest::Heel | Rest::Toe) && !weight.name.starts_with("aleta.")
        };
        let finished = self
            .finished
            .weights
            .iter()
            .filter(lies)
            .map(|one| (one.name.as_str(), one.load, [true, one.name != "tierras"]));
        let building = self
            .building
            .weights
            .iter()
            .filter(|one| one.name == "tierras")
            .map(|one| (BUILDING_FILL, one.load, [false, true]));
        finished.chain(building).chain(self.standing.map(|load| (STANDING, load, [false; 2]))).collect()
    }

    pub fn combination(&self, abutment: &Abutment, row: &Row, title: String) -> Combination {
        let (situation, is_factored) = match row.purpose {
            Purpose::Ground(situation) => (situation, false),
            Purpose::Ultimate { .. } => (Situation::Characteristic, true),
            Purpose::Cracking => (Situation::QuasiPermanent, false),
        };
        let weights = if is_factored { row.weights.clone() } else { ONE };
        let lying = self.lying().into_iter().map(|(name, _, is_in)| {
            let factor = match name {
                STANDING if is_factored => row.standing.clone(),
                _ if is_in[usize::from(is_factored && row.is_building)] => weights.clone(),
                _ => ZERO,
            };
            (name.to_owned(), factor)
        });
        let lying = lying.chain([("encepado".to_owned(), weights.clone())]).collect();
        Combination {
            situation,
            factors: is_factored.then(LoadFactors::new),
            assembled: Some(Assembled { loads: self.factored(abutment, row), lying }),
            ..Combination::plain(&row.name, title, abutment.depth)
        }
    }

    /// The rows of the ground, each with its undrained twin if there is a short term.
    pub fn on_footing(
        &self,
        abutment: &Abutment,
        rows: &[Row],
        embedment: Quantity,
        has_short_term: bool,
    ) -> Vec<Combination> {
        let of_ground = rows.iter().filter(|row| matches!(row.purpose, Purpose::Ground(_)));
        let drained =
            of_ground.map(|row| Combination { embedment, ..self.combination(abutment, row, row.code.clone()) });
        let drained: Vec<_> = drained.collect();
        let undrained = drained.iter().filter(|_| has_short_term).map(|one| Combination {
            name: format!("{}_sin_drenaje", one.name),
            title: format!("{}u", one.title),
            situation: if one.situation == Situation::QuasiPermanent { Situation::Transient } else { one.situation },
            is_undrained: true,
            ..one.clone()
        });
        drained.iter().cloned().chain(undrained).collect()
    }

    /// `rows` take the foundation's own thrust, since piles yield. An earthquake's row for the ground serves their concrete too.
    pub fn load_piles(&self, s: &mut Scope, abutment: &Abutment, rows: &[Row], piled: &mut Piled) {
        let is_taken = |row: &&Row| matches!(row.purpose, Purpose::Ground(_) | Purpose::Ultimate { is_seismic: false });
        piled.combinations =
            rows.iter().filter(is_taken).map(|row| self.combination(abutment, row, row.code.clone())).collect();
        let weights = self.lying().into_iter().map(|(name, load, _)| {
            let title = crate::input::lower_first(&s.sheet.entry(load.force).description);
            let (symbol, description) = (crate::calc::indexed("y", name), format!("Posición de la carga ({title})"));
            let y = s.derive(&format!("peso.{name}.y"), &symbol, DEPTH, &description, abutment.shape.y(load.arm));
            let position = Some([y.supposing(0.0), y]);
            Weight {
                name: name.to_owned(),
                title,
                amount: load.force,
                is_volume: false,
                soil: None,
                position,
                is_spread: true,
            }
        });
        piled.actions.weights = weights.collect();
    }
}
