//! What `muro.typ.j2` is told.

use super::cases::{Case, casework};
use super::{SolvedWall, bars_figure, figures, stem_figure};
use crate::calc::join;
use crate::concrete::{Section, strip_figure};
use crate::facts::{Fact, facts};
use crate::ground::criterion::{Criterion, Failure};
use crate::ground::retaining::{Kind, fill_facts, ground_facts};
use crate::ground::situation::Situation;
use crate::ground::statics::Load;
use crate::ground::thrust::{Diagram, Layered};
use crate::print::Printer;

fn rows(loads: impl IntoIterator<Item = Load>) -> Fact {
    let row = |load: Load| facts! { "valores" => load.in_order(), "brazo" => load.arm, "momento" => load.moment, "cota" => load.level };
    loads.into_iter().map(row).collect()
}

impl SolvedWall {
    /// The same for walls that are worked the same way, so that one of them may stand for the rest.
    fn kinship(&self) -> String {
        let (wall, options) = (&self.wall, self.wall.options);
        let traits = [
            self.loads.water.is_some(),
            wall.earthquake.is_some(),
            wall.shape.key.is_some(),
            wall.shape.tilt.is_some(),
            wall.fill.wall_friction.is_some(),
            wall.fill.is_uniform(),
            wall.fill.counts_cohesion,
            wall.compaction.is_some(),
            wall.stagger.is_some(),
            wall.ground.soil.undrained.is_some(),
            wall.ground.allowable.is_some(),
            wall.safety.is_starred,
            wall.safety.surcharge_helps,
            options.checks_overall_slip,
            options.simplified_thrust,
        ];
        let loads: Vec<_> = wall.applied.iter().map(|load| &load.name).collect();
        let rules = (wall.safety.criterion, wall.ground.formula, wall.fill.state, wall.stem_state);
        format!("{} {traits:?} {loads:?} {rules:?}", wall.materials)
    }

    fn scope(&self, name: &str) -> Fact {
        Fact::Scope(join(&self.wall.id, name))
    }

    pub fn facts(&self, printer: &Printer) -> Fact {
        let (wall, loading) = (&self.wall, &self.loads.loading);
        self.given()
            .and(fill_facts(&wall.id, &wall.fill, &wall.ground, loading))
            .and(self.loaded(printer))
            .and(self.ground(printer))
            .and(self.concrete(printer))
    }

    fn given(&self) -> Fact {
        let wall = &self.wall;
        let (shape, fill, ground, options) = (wall.shape, &wall.fill, &wall.ground, wall.options);
        let soil = [
            Some(fill.soil().weight),
            fill.soil().saturated.filter(|_| self.loads.water.is_some()),
            Some(fill.friction()),
        ];
        let data = wall
            .geometry_and_loads()
            .chain(soil.into_iter().flatten().filter(|_| !fill.is_stratified))
            .chain(
                [
                    fill.wall_friction,
                    fill.imposed,
                    ground.base_friction,
                    ground.allowable.map(|[pressure, _]| pressure),
                    ground.passive,
                ]
                .into_iter()
                .flatten(),
            )
            .chain(wall.earthquake.into_iter().flat_map(|earthquake| earthquake.data()));
        facts! {
            "id" => wall.id.as_str(),
            "titulo" => wall.title.as_str(),
            "r" => self.scope(""),
            "familia" => self.kinship(),
            "datos" => data.collect::<Fact>(),
            "datos_aparte" => wall.tabled.clone(),
            "dimensiones" => [shape.height, shape.thickness, shape.footing, shape.toe, shape.heel],
            "longitud" => wall.length,
            "cara_inclinada" => shape.taper().map(|crown| if crown.leans_back { "trasdós" } else { "intradós" }),
            "coronacion" => shape.taper().map(|crown| crown.thickness),
            "dimensiones_tacon" => shape.key.map(|key| [key.depth, key.width]),
            "tacon_en_talon" => shape.heel_key().is_some(),
            "inclinacion_base" => shape.tilt,
            "empuje_simplificado" => options.simplified_thrust,
            "sobrecarga_estabiliza" => wall.safety.surcharge_helps,
            "momento_en_base" => options.stem_moment_at_base,
            "talon_con_momento_alzado" => options.heel_takes_stem_moment,
        }
    }

    fn law(&self, layered: Option<&Layered>) -> Option<Fact> {
        layered.map(|layered| layered.facts(&self.wall.fill))
    }

    fn loaded(&self, printer: &Printer) -> Fact {
        let (wall, loads, stem) = (&self.wall, &self.loads, &self.reinforcement.stem);
        let seismic = Kind::SHAKEN.into_iter().filter_map(|kind| self.stability.find(kind.whole())).map(|case| {
            let on_stem = stem.gains.iter().find(|(kind, _)| *kind == case.plan.combination.kind);
            facts! {
                "r" => self.scope(&case.plan.name),
                "figura" => figures::shaken_section(printer, self, case),
                "leyes" => [self.law(case.shock.as_ref().and_then(|shock| shock.gain.layered())), self.law(on_stem.and_then(|(_, gain)| gain.layered()))],
            }
        });
        let compaction = stem
            .compaction
            .as_ref()
            .map(|law| law.0.iter().map(|stretch| facts! { "r" => Fact::Scope(stretch.id.clone()) }).collect::<Fact>());
        facts! {
            "empujes" => rows(loads.thrusts()),
            "subpresiones" => rows(loads.water.map(|water| water.uplift)),
            "pesos" => rows(loads.weights.rows.iter().copied()),
            "sobrecargas" => rows(loads.weights.surcharge),
            "leyes" => [&loads.face.diagram, &stem.face.diagram].map(|diagram| self.law(Diagram::layered(diagram))),
            "leyes_sin_sismo" => [&loads.face, &stem.face].map(|face| self.law(face.bare())),
            "compactacion" => wall.compaction.map(|roller| facts! { "ligera" => roller.is_light, "tramos" => compaction }),
            "agua_delante" => wall.levels.front_water.is_some(),
            "estado_alzado" => wall.stem_state.map(|state| state.wording()),
            "sismos" => seismic.collect::<Fact>(),
            "figura_cargas" => figures::loaded_section(printer, self),
        }
    }

    fn case(&self, case: &Case) -> Fact {
        let combination = case.plan.combination;
        let concrete = match combination.kind {
            _ if combination.drops_local_weight => "",
            Kind::Equilibrium => "",
            Kind::Characteristic | Kind::Loaded if !self.loads.variable()[0] => "",
            Kind::Lasting | Kind::Characteristic | Kind::Loaded => "fisuración",
            _ => "armado",
        };
        let forces = match combination.kind {
            Kind::Characteristic => "caracteristica",
            Kind::Loaded => "caracteristica_cargado",
            _ => &case.plan.name,
        };
        let own = facts! { "esfuerzos" => (!concrete.is_empty()).then(|| self.scope(forces)) };
        casework(&self.wall, &self.loads).facts(&self.wall.id, &case.plan, case.seat, concrete).and(own)
    }

    fn ground(&self, printer: &Printer) -> Fact {
        let (wall, stability, safety) = (&self.wall, &self.stability, &self.wall.safety);
        let others = self.reinforcement.cases.iter().filter(|case| stability.find(case.plan.combination).is_none());
        let on_thrust = if safety.criterion == Criterion::Guide { 1.5 } else { 1.35 };
        let casework = casework(wall, &self.loads);
        ground_facts(printer.sheet, &casework, &wall.ground, &stability.examined, stability.main().seat).and(facts! {
            "casos" => stability.cases.iter().chain(others).map(|case| self.case(case)).collect::<Fact>(),
            "mayoracion_habitual" => [safety.gamma_g, safety.gamma_q, safety.gamma_t].map(|factor| factor.value) == [1.35, 1.5, on_thrust],
            "exigencia_propia" => safety.is_own(Failure::Sliding, Situation::Characteristic),
            "tension_pesima" => stability.greatest_pressure(),
            "globales" => self.overall.iter().map(|case| case.facts(printer, None, None)).collect::<Fact>(),
        })
    }

    fn concrete(&self, printer: &Printer) -> Fact {
        let (steel, back) = (&self.reinforcement, &self.reinforcement.back);
        let stations = back.stations.iter().map(|station| {
            station.section.facts().and(
                facts! { "titulo" => station.title, "altura" => station.height, "con_refuerzo" => station.has_extra },
            )
        });
        let both = back.extra.map(|extra| format!("{} + {}", back.continuous.bars(), extra.layer.bars()));
        let ultimate = steel.cases.iter().filter(|case| case.plan.combination.kind != Kind::Lasting);
        facts! {
            "pesimos" => facts! { "alzado" => steel.governing[0].as_str(), "talon" => steel.governing[1].as_str(), "puntera" => steel.governing[2].as_str() },
            "casos_ultimos" => ultimate.map(|case| case.plan.combination.title(&self.loads.loading.loads)).collect::<Fact>(),
            "alzado" => back.foot.facts().and(both.map_or(facts! {}, |bars| facts! { "barras" => bars, "dos_capas" => true })),
            "secciones" => stations.collect::<Fact>(),
            "escalonado" => self.wall.stagger.is_some(),
            "refuerzo" => back.extra.map(|extra| facts! {
                "barras" => extra.layer.bars().to_string(),
                "continuas" => back.continuous.bars().to_string(),
                "altura" => extra.height,
                "altura_dada" => self.wall.stagger.is_some_and(|stagger| stagger.height.is_some()),
            }),
            "intrados" => steel.front.facts(),
            "horizontal" => steel.horizontal.facts(),
            "talon" => steel.heel.facts(),
            "puntera" => steel.toe.facts(),
            "longitudinal" => steel.longitudinal.facts(),
            "tacon" => steel.key.as_ref().map(Section::facts),
            "despiece" => self.schedule.facts(printer),
            "mide_despiece" => self.wall.bills_schedule,
            "figura_armado" => bars_figure::reinforced_section(printer, self),
            "figura_alzado" => stem_figure::along_height(printer, self),
            "figura_arranque" => strip_figure(printer, &back.foot, steel.front.layer.bars()),
        }
    }
}
