//! What a template is told of a group of piles.

use super::axial::Resistance;
use super::checks::Mode;
use super::input::Method;
use super::keys::EXECUTIONS;
use super::layout::AXES;
use super::shaft::{Row, Term};
use super::{SolvedGroup, figures};
use crate::calc::join;
use crate::facts::{Fact, facts};
use crate::ground::foundation::page;
use crate::print::Printer;

fn rows(rows: &[Row]) -> Fact {
    rows.iter().map(|(soil, id)| facts! { "terreno" => soil.as_str(), "r" => Fact::Scope(id.clone()) }).collect()
}

impl SolvedGroup {
    fn case(&self, position: usize) -> Fact {
        let (piled, case) = (&self.piled, &self.grounded.cases[position]);
        let terms =
            self.grounded.capacity.resistances.iter().map(|one| one.term).filter(|term| case.loading.takes(*term));
        page::combination(&piled.id, &piled.actions, &case.loading.combination).and(facts! {
            "plazos" => terms.chain([Term::Long]).take(if case.loading.combination.says_drainage { 1 } else { self.grounded.capacity.resistances.len() }).map(Term::wording).collect::<Fact>(),
            "cargas" => case.loads.clone(),
            "agota" => case.loading.multiplier.is_some(),
        })
    }

    fn term(&self, resistance: &Resistance) -> Fact {
        let passive = self.grounded.capacity.passive.iter().find(|passive| passive.term == resistance.term);
        facts! {
            "plazo" => resistance.term.wording(),
            "r" => Fact::Scope(join(&self.piled.id, resistance.term.id())),
            "tramos" => rows(&resistance.stretches),
            "pasiva" => rows(&resistance.zones[0]),
            "activa" => rows(&resistance.zones[1]),
            "horizontal" => passive.map(|passive| rows(&passive.rows)),
        }
    }

    pub fn facts(&self, printer: &Printer) -> Fact {
        let Self { piled, grounded, structure, .. } = self;
        let (group, pile, rules) = (&grounded.layout.group, grounded.shaft(piled), &piled.rules);
        let governing = |check: &str| grounded.governing(printer.sheet, &piled.id, check);
        let worst = |check: &str| governing(check).map(|case| self.case(case));
        let shown = governing(Mode::Bearing.id()).unwrap_or_default();
        let proof = grounded.proof.as_ref().map(|(case, axis, nodes)| {
            facts! {
                "caso" => self.case(*case),
                "eje" => AXES[*axis],
                "nudos" => nodes.clone(),
                "figuras" => figures::along(printer, grounded, *case, *axis),
            }
        });
        let directions = (0..2).filter_map(|axis| Some((AXES[axis], grounded.springs.directions[axis].as_ref()?)));
        let spread = piled.actions.weights.iter().filter(|weight| weight.is_spread);
        let shared = page::loads(&piled.actions, &grounded.loads, &piled.profile);
        shared.and(page::settled(rules.settling, &grounded.settlement.raft)).and(facts! {
            "id" => piled.id.as_str(),
            "titulo" => piled.title.as_str(),
            "r" => Fact::Scope(piled.id.clone()),
            "ejecucion" => EXECUTIONS[piled.execution as usize].1,
            "hincados" => piled.is_driven(),
            "dimensiones" => [piled.arrangement.size, piled.length, group.thickness, piled.depth],
            "cuadrados" => group.is_square,
            "lados" => (!group.is_triangle).then_some(group.sides),
            "posiciones" => group.piles.clone(),
            "criterio" => facts! { "id" => rules.criterion.id(), "titulo" => rules.criterion.title() },
            "metodo" => match rules.method { Method::Analytic => "analitico", Method::Spt => "spt", Method::Guide => "guia" },
            "talud" => piled.slope_chapter.as_ref().map(|id| printer.sheet.groups[id].title.as_str()),
            "socavacion" => piled.scour,
            "pandeo" => piled.cage.buckling,
            "con_accidental" => piled.combinations.iter().any(|one| one.is_accidental()),
            "punta_en" => pile.tip_soil().title.as_str(),
            "en_roca" => pile.is_in_rock(),
            "plazos" => grounded.capacity.resistances.iter().map(|one| self.term(one)).collect::<Fact>(),
            "repartidos" => spread.map(|weight| Fact::Scope(format!("{}.peso.{}", piled.id, weight.name))).collect::<Fact>(),
            "arrastre" => rows(&grounded.dragged),
            "muelles" => rows(&grounded.springs.rows),
            "direcciones" => directions.map(|(axis, one)| facts! { "eje" => axis, "empotrada" => one.arm.is_some() }).collect::<Fact>(),
            "prueba" => proof,
            "combinaciones" => (0..grounded.cases.len()).map(|case| self.case(case)).collect::<Fact>(),
            "desarrollada" => self.case(shown),
            "pesimas" => facts! {
                "tope" => worst("tope"),
                "desplazamiento" => worst("desplazamiento"),
                "hundimiento" => worst(Mode::Bearing.id()),
                "arrancamiento" => worst(Mode::Uplift.id()),
                "rotura_horizontal" => worst(Mode::Lateral.id()),
            },
            "combinacion_asiento" => piled.combinations[grounded.settlement.case].title.as_str(),
            "figuras_consolidacion" => Vec::<Fact>::new(),
            "pilote" => structure.pile.as_ref().map(|pile| pile.facts(printer)),
            "encepado" => structure.cap.as_ref().map(|cap| cap.facts(printer)),
            "figura_planta" => figures::plan(printer, grounded, shown),
            "figura_alzado" => figures::elevation(printer, pile),
            "figura_resistencia" => figures::resistance(printer, self, shown),
        })
    }
}
