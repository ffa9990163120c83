//! What `muro.typ.j2` is told.

use super::loads::Load;
use super::{SolvedWall, SolvedWalls, figures, stability};
use crate::chapters::{Solved, bill};
use crate::codes::concrete::strip_figure;
use crate::facts::{Fact, facts};
use crate::print::Printer;

impl Solved for SolvedWalls {
    fn bill(&self) -> Vec<bill::Line> {
        self.walls.iter().flat_map(|wall| wall.bill.clone()).collect()
    }

    fn facts(&self, printer: &Printer) -> Fact {
        let materials = self.materials.iter().map(|(materials, anchorages)| {
            materials.facts().and(facts! { "id" => materials.spec.id.as_str(), "anclajes" => anchorages.facts() })
        });
        facts! {
            "materiales" => materials.collect::<Fact>(),
            "partes" => self.walls.iter().map(|wall| wall.facts(printer)).collect::<Fact>(),
            "esquema" => self.walls.first().map(|wall| figures::scheme(printer, wall)),
            "hipotesis" => figures::hypotheses(),
        }
    }
}

fn rows(loads: impl IntoIterator<Item = Load>) -> Fact {
    let row = |load: Load| facts! { "valores" => load.in_order(), "brazo" => load.arm, "momento" => load.moment };
    loads.into_iter().map(row).collect()
}

impl SolvedWall {
    fn facts(&self, printer: &Printer) -> Fact {
        let (wall, loads, steel) = (&self.wall, &self.loads, &self.reinforcement);
        let (shape, fill, criteria) = (wall.shape, &wall.fill, wall.criteria);
        let data = [
            shape.height,
            shape.thickness,
            shape.footing,
            shape.toe,
            shape.heel,
            fill.height,
            fill.over_toe,
            fill.slope,
            fill.surcharge,
        ]
        .into_iter()
        .chain([fill.soil.weight, fill.friction])
        .chain(fill.wall_friction)
        .chain(fill.coefficient)
        .chain([wall.ground.base_friction, wall.ground.allowable]);
        facts! {
            "id" => wall.id.as_str(),
            "titulo" => wall.title.as_str(),
            "r" => Fact::Scope(wall.id.clone()),
            "datos" => data.collect::<Fact>(),
            "dimensiones" => [shape.height, shape.thickness, shape.footing, shape.toe, shape.heel],
            "empuje_simplificado" => criteria.simplified_thrust,
            "sobrecarga_estabiliza" => criteria.surcharge_helps,
            "momento_en_base" => criteria.stem_moment_at_base,
            "talon_con_momento_alzado" => criteria.heel_takes_stem_moment,
            "empujes" => rows(loads.surcharge_thrust.into_iter().chain([loads.soil_thrust])),
            "pesos" => rows(loads.weights.iter().copied()),
            "sobrecargas" => rows(loads.surcharge_weight),
            "exigencia_propia" => criteria.sliding.value != stability::USUAL_SLIDING,
            "tension_pesima" => self.stability.greatest_pressure,
            "equilibrio" => self.stability.main.pressure.is_some(),
            "contacto_total" => self.stability.main.pressure.is_some_and(|pressure| pressure.is_full),
            "pesimos" => facts! { "alzado" => steel.governing[0], "talon" => steel.governing[1], "puntera" => steel.governing[2] },
            "alzado" => steel.stem.facts(),
            "intrados" => steel.front.facts(),
            "horizontal" => steel.horizontal.facts(),
            "talon" => steel.heel.facts(),
            "puntera" => steel.toe.facts(),
            "longitudinal" => steel.longitudinal.facts(),
            "figura_cargas" => figures::loaded_section(printer, self),
            "figura_armado" => figures::reinforced_section(self),
            "figura_arranque" => strip_figure(printer, &steel.stem, steel.front.layer.bars()),
        }
    }
}
