//! What `estribo.typ.j2` is told.

use super::deck::Action;
use super::forces::Forces;
use super::loads::{Force, Stage};
use super::rows::{Purpose, Row};
use super::solution::SolvedAbutment;
use crate::cad::Plate;
use crate::calc::join;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::chapters::{Solved, bill};
use crate::concrete::place::Placed;
use crate::facts::{Fact, facts};
use crate::print::{Figure, Printer};

fn pairs(forces: impl IntoIterator<Item = Option<Force>>) -> Fact {
    forces.into_iter().flatten().map(|load| [load.force, load.arm]).collect()
}

fn weights(stage: &Stage) -> impl Iterator<Item = Option<Force>> {
    stage.weights.iter().map(|weight| Some(weight.load)).chain([Some(stage.total)])
}

impl SolvedAbutment {
    /// A heading for each action that there is, and a row's factor on it.
    fn factors<'a>(&self, row: &'a Row) -> Vec<(&'static str, &'a Expr)> {
        let (loads, has) = (&self.loads, |action| self.loads.deck.has(action));
        let shakes = self.rows.iter().any(|row| !row.quake[0].is_zero());
        let all = [
            (true, "Pesos", &row.weights),
            (true, "Tablero", &row.permanent),
            (has(Action::Traffic) || has(Action::LeastTraffic), "Tráfico", &row.traffic),
            (has(Action::Braking), "Frenado", &row.braking),
            (has(Action::Slow), "Lentas", &row.slow),
            (has(Action::Wind) || has(Action::VerticalWind), "Viento", &row.wind),
            (true, "Empuje tierras", &row.thrusts[0]),
            (true, "Empuje sobrec.", &row.thrusts[1]),
            (loads.standing.is_some(), "Peso sobrec.", &row.standing),
            (loads.slab.is_some(), "Losa", &row.slab),
            (shakes, "Sismo long.", &row.quake[0]),
            (shakes, "Sismo transv.", &row.quake[1]),
        ];
        all.into_iter().filter(|(applies, ..)| *applies).map(|(_, heading, factor)| (heading, factor)).collect()
    }

    fn row(&self, row: &Row) -> Fact {
        let figure = |(_, factor): (_, &Expr)| match factor.is_zero() {
            true => "—".to_owned(),
            false => Figure::fixed(factor.value(), FACTOR.si).to_string(),
        };
        facts! {
            "clave" => row.code.as_str(),
            "titulo" => row.title.as_str(),
            "r" => Fact::Scope(join(&self.abutment.id, &row.name)),
            "situacion" => if let Purpose::Ground(situation) = row.purpose { Some(situation.pick([1.0, 2.0, 3.0]).to_string()) } else { None },
            "factores" => self.factors(row).into_iter().map(figure).collect::<Fact>(),
        }
    }

    /// The ultimate row in which an effect is greatest.
    fn governing(&self, effect: impl Fn(&Forces) -> Option<Quantity>) -> Option<Fact> {
        let rows =
            self.forces.iter().filter(|one| one.row.is_ultimate()).filter_map(|one| Some((&one.row, effect(one)?)));
        first_greatest(rows, |(_, effect)| effect.value.abs()).map(|(row, _)| self.row(row))
    }

    fn actions(&self, printer: &Printer) -> Fact {
        let (abutment, loads, building) = (&self.abutment, &self.loads, &self.loads.building);
        let fill = building.weights.iter().filter(|weight| weight.name == "tierras").map(|weight| Some(weight.load));
        let (ground, concrete): (Vec<_>, Vec<_>) =
            self.rows.iter().partition(|row| matches!(row.purpose, Purpose::Ground(_)));
        facts! {
            "puente" => abutment.deck.support.as_ref().map(|support| printer.sheet.titles_of(support)),
            "estados" => abutment.fill.states.map(|state| state.wording()),
            "empuje_impuesto" => abutment.fill.imposed.is_some(),
            "pesos" => pairs(weights(&loads.finished).chain([loads.standing, loads.slab])),
            "empujes" => pairs(loads.finished.thrusts),
            "en_obra" => pairs(fill.chain([Some(building.total)]).chain(building.thrusts)),
            "con_sismo" => self.rows.iter().any(|row| !row.quake[0].is_zero()),
            "con_agua" => abutment.water.is_some(),
            "acciones" => self.factors(&self.rows[0]).into_iter().map(|(heading, _)| heading).collect::<Fact>(),
            "del_terreno" => ground.into_iter().map(|row| self.row(row)).collect::<Fact>(),
            "del_hormigon" => concrete.into_iter().map(|row| self.row(row)).collect::<Fact>(),
            "figura_cargas" => self.loaded_section(printer),
        }
    }
}

impl Solved for SolvedAbutment {
    fn bill(&self) -> Vec<bill::Line> {
        let piles = self.piles.iter().flat_map(|group| &group.structure.bill);
        piles.chain(&self.measured.bill).cloned().chain(self.wings.bill()).collect()
    }

    fn plates(&self, printer: &Printer) -> Vec<Plate> {
        self.all_plates(printer)
    }

    fn facts(&self, printer: &Printer) -> Fact {
        let (abutment, shape) = (&self.abutment, &self.abutment.shape);
        let footing = self.footing.as_ref().map(|solved| {
            let cases = (0..solved.checked.len()).map(|position| solved.combination(position));
            solved.facts(printer).and(facts! { "casos" => cases.collect::<Fact>() })
        });
        self.actions(printer).and(facts! {
            "hormigones" => self.materials.iter().map(|(materials, specification)| specification.facts(materials)).collect::<Fact>(),
            "relleno" => abutment.fill.soil.title.as_str(),
            "dimensiones" => [shape.width, shape.height, shape.stem, shape.base, shape.run, shape.footing],
            "lateral" => shape.side_wall,
            "apoyos" => facts! { "numero" => abutment.deck.count, "nombre" => abutment.deck.name.as_str(), "anclado" => abutment.deck.is_tied },
            "neopreno" => abutment.deck.laminated.is_some(),
            "zapata" => footing,
            "pilotes" => self.piles.as_ref().map(|group| group.facts(printer)),
            "pesimas" => facts! {
                "alzado" => self.governing(|one| Some(one.stem.moment)),
                "talon" => self.governing(|one| Some(one.footing.as_ref()?.heel.moment)),
                "puntera" => self.governing(|one| Some(one.footing.as_ref()?.toe)),
            },
            "lugares" => self.places.all().map(Placed::facts).collect::<Fact>(),
            "aletas" => self.wings.facts(printer),
            "despiece" => self.measured.rows.each_ref().map(|rows| rows.facts()),
            "figura_seccion" => self.section(printer),
            "figura_planta" => self.plan(printer),
            "figura_armado" => self.reinforced_section(),
        })
    }
}
