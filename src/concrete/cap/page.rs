//! What `encepado.typ.j2` is told.

use super::mats::{Mat, Role};
use super::placed::Placed;
use super::ties::Band;
use super::{Designed, figures};
use crate::facts::{Fact, facts};
use crate::print::Printer;

impl Placed {
    fn facts(&self) -> Fact {
        facts! {
            "r" => Fact::Scope(self.id.clone()),
            "titulo" => self.place.title(),
            "barras" => self.supply.get().to_string(),
            "elegidas" => self.supply.is_picked(),
        }
    }
}

impl Designed {
    pub fn facts(&self, printer: &Printer) -> Fact {
        let (prepared, cap, truss) = (&self.prepared, &self.prepared.cap, self.prepared.truss.as_ref());
        let band = |band: &Band| {
            band.bars.facts().and(facts! {
                "eje" => band.axis.map(|axis| ["x", "y"][axis]),
                "cuantas" => band.copies.to_string(),
                "caso" => band.case.as_str(),
                "lado" => band.side.map(|(label, _)| label),
                "fila" => band.side.filter(|_| band.copies > 1).map(|(_, row)| (row + 1).to_string()),
                "figura" => figures::struts(printer, cap, band),
            })
        };
        let mat = |mat: &Mat| {
            let own = match &mat.role {
                Role::Main(section) => section.facts(),
                Role::Distribution(secondary) => secondary.facts(),
            };
            own.and(facts! {
                "titulo" => mat.title(),
                "eje" => ["x", "y"][mat.axis],
                "principal" => mat.main().is_some(),
                "superior" => mat.is_top,
            })
        };
        let section = |axis: usize| {
            facts! { "eje" => ["x", "y"][axis], "dibujo" => figures::section(printer, prepared, &self.schedule, axis) }
        };
        let support = cap.brief.support;
        let data = support.sides.into_iter().chain([support.diameter]).chain(support.centre).flatten();
        facts! {
            "r" => Fact::Scope(self.id.clone()),
            "datos" => data.chain([support.setback, cap.brief.depth]).collect::<Fact>(),
            "triangulo" => cap.group.is_triangle,
            "en_linea" => cap.group.single_line().is_some(),
            "redondo" => support.diameter.is_some(),
            "bandas" => prepared.bands().iter().map(band).collect::<Fact>(),
            "biela" => truss.map(|truss| facts! { "caso" => truss.strut.0.as_str(), "pilote" => (truss.strut.1 + 1).to_string() }),
            "suspension" => truss.map(|truss| truss.hangers.facts()),
            "piel" => prepared.skin.facts(),
            "capas" => prepared.mats.iter().map(mat).collect::<Fact>(),
            "despiece" => self.schedule.facts(printer),
            "planta" => figures::plan(printer, prepared, &self.schedule),
            "secciones" => (0..if cap.group.is_triangle { 1 } else { 2 }).map(section).collect::<Fact>(),
        }
    }
}
