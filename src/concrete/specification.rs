//! What the table of materials says of one concrete and its steel.

use std::collections::BTreeSet;

use super::anchorage::Anchorages;
use super::materials::Materials;
use crate::cad::Table;
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::calc::unit::KILOGRAM;
use crate::facts::{Fact, facts};
use crate::print::Printer;

/// Materials, once the bars that are made of them are known.
pub struct Specification {
    pub anchorages: Anchorages,
    /// Of the thickest bar, if the code gives one.
    nominal_cover: Option<Quantity>,
    /// The least cement, and the greatest ratio of water to it.
    mix: [Quantity; 2],
}

impl Specification {
    pub fn derive(sheet: &mut Sheet, materials: &Materials, diameters_mm: BTreeSet<u8>) -> Self {
        let (spec, thickest) = (&materials.spec, diameters_mm.last().copied());
        let anchorages = Anchorages::derive(sheet, materials, diameters_mm);
        let mut scope = sheet.scope(&spec.id);
        let mut s = scope.at(spec.concrete_scope());
        let cover = thickest.and_then(|millimetres| materials.nominal_cover(constant(millimetres.into(), MILLIMETRE)));
        let nominal_cover = cover.map(|cover| {
            let mut s = s.citing(materials.code.clause("43.4.1", "37.2.4"));
            s.derive("recubrimiento_nominal", "c_nom", DETAIL, "Recubrimiento nominal de la barra más gruesa", cover)
        });
        let ([cement, ratio], mut s) = (spec.exposure.mix(), s.citing(materials.code.clause("43.2.1", "37.3.2")));
        let mut read = |name, measure, description, value| {
            s.record(name, "", measure, description, value, Origin::Table(Vec::new()))
        };
        let mix = [
            read(
                "cemento_minimo",
                STEEL_PER_M3.with_decimals(0),
                "Contenido mínimo de cemento",
                cement * KILOGRAM.scale,
            ),
            read("agua_cemento", FACTOR, "Máxima relación agua/cemento", ratio),
        ];
        Self { anchorages, nominal_cover, mix }
    }

    /// For a CAD sheet: the materials, and their anchorages.
    pub fn tables(&self, printer: &Printer, materials: &Materials) -> Vec<Table> {
        let (spec, mut table) = (&materials.spec, Table::of_pairs("Cuadro de materiales"));
        let [concrete, steel] = spec.designations();
        table.row(["Norma", spec.code.pick("Código Estructural", "EHE-08")]);
        table.row(["Hormigón armado", &concrete]);
        table.values(printer, [spec.gamma_c, spec.aggregate].into_iter().chain(self.mix).chain([spec.life]));
        table.row([
            "Cemento",
            spec.cement.as_ref().map_or("Adecuado al ambiente, distinto de CEM I", |cement| &cement.name),
        ]);
        table.values(printer, [self.nominal_cover, spec.cover, spec.axis_cover].into_iter().flatten());
        table.row(["Acero de las armaduras", &steel]);
        table.values(printer, [spec.gamma_s]);
        table.row(["Control de la ejecución", if spec.has_intense_control { "Intenso" } else { "Normal" }]);
        table.row(["Hormigón de limpieza", "HL-150, en 10 cm de espesor"]);
        [table].into_iter().chain(self.anchorages.table(printer)).collect()
    }

    pub fn facts(&self, materials: &Materials) -> Fact {
        let spec = &materials.spec;
        materials.facts().and(facts! {
            "id" => spec.id.as_str(),
            "otro" => spec.other,
            "anclajes" => self.anchorages.facts(),
            "cuadro" => facts! {
                "fck" => spec.fck,
                "gamma_c" => spec.gamma_c,
                "arido" => spec.aggregate,
                "cemento_minimo" => self.mix[0],
                "agua_cemento" => self.mix[1],
                "vida" => spec.life,
                "recubrimiento_minimo" => materials.durability.map(|(least, _)| least),
                "margen" => materials.durability.map(|(_, margin)| margin),
                "recubrimiento_nominal" => self.nominal_cover,
                "recubrimiento" => spec.cover,
                "recubrimiento_mecanico" => spec.axis_cover,
                "fyk" => spec.fyk,
                "gamma_s" => spec.gamma_s,
                "es" => materials.es,
            },
            "cemento" => spec.cement.as_ref().map(|cement| cement.name.as_str()),
            "control_intenso" => spec.has_intense_control,
            "fisura_con_caracteristica" => spec.stays_cracked,
        })
    }
}
