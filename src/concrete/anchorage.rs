//! Anchorage and lap lengths of straight bars at full stress, all lapped in one section.
//!
//! EHE-08 69.5; CE 49.5.1.2 as corrected in 2024, and A19 8.4 and 8.7. Position I is vertical and bottom bars;
//! position II is top bars, which bond worse. Which of the Código's two methods applies depends on how the supplier
//! certifies bond, which the designer does not know, so the longer length is taken.

use std::collections::BTreeSet;

use super::bars::Bars;
use super::code::Code;
use super::materials::Materials;
use crate::cad::{Align, Table};
use crate::calc::Origin;
use crate::calc::numeric::interpolate;
use crate::calc::prelude::*;
use crate::codes::CE;
use crate::facts::{Fact, facts};
use crate::print::Printer;

const M_B500: [[f64; 2]; 5] = [[25.0, 1.5], [30.0, 1.3], [35.0, 1.2], [40.0, 1.1], [45.0, 1.0]];
const M_B400: [[f64; 2]; 5] = [[25.0, 1.2], [30.0, 1.0], [35.0, 0.9], [40.0, 0.8], [45.0, 0.7]];

/// The lengths of one diameter, in positions I and II.
#[derive(Clone, Debug)]
pub struct Lengths {
    diameter_mm: u8,
    pub anchorage: [Quantity; 2],
    pub lap: [Quantity; 2],
    /// All that was recorded, in order.
    row: Vec<Quantity>,
}

#[derive(Clone, Debug)]
pub struct Anchorages {
    shared: Vec<Quantity>,
    lengths: Vec<Lengths>,
}

impl Anchorages {
    pub fn derive(sheet: &mut Sheet, materials: &Materials, diameters_mm: BTreeSet<u8>) -> Self {
        let spec = &materials.spec;
        let mut scope = sheet.scope(&spec.id);
        let mut s = scope.citing(materials.code.clause("49.5.1.2", "69.5"));
        let m = interpolate(if spec.is_b400() { &M_B400 } else { &M_B500 }, materials.f().value());
        let m =
            s.record("anclaje.m", "m_a", FACTOR, "Coeficiente de anclaje", m, Origin::Table(vec![spec.fck, spec.fyk]));
        let bond = (materials.code == Code::Ce2021).then(|| {
            let stress = term(2.25) * 0.7 * materials.fctm / spec.gamma_c;
            s.citing(CE.at("A19 8.4")).derive("anclaje.fbd", "f_bd", STRESS, "Tensión última de adherencia", stress)
        });
        let lengths = diameters_mm
            .into_iter()
            .map(|diameter_mm| Lengths::derive(&mut s, materials, diameter_mm, m, bond))
            .collect();
        Self { shared: [m].into_iter().chain(bond).collect(), lengths }
    }

    pub fn of(&self, bars: Bars) -> &Lengths {
        self.of_diameter(bars.diameter_mm)
    }

    pub fn of_diameter(&self, diameter_mm: u8) -> &Lengths {
        self.lengths
            .iter()
            .find(|lengths| lengths.diameter_mm == diameter_mm)
            .expect("lengths are derived for every diameter in use")
    }

    /// `None` if no bar is in use.
    pub(super) fn table(&self, printer: &Printer) -> Option<Table> {
        let headings = ["Barra", "Anclaje, pos. I", "Anclaje, pos. II", "Solape, pos. I", "Solape, pos. II"];
        let mut table = Table::new("Anclajes y solapes", &headings.map(|heading| (heading, 1.0, Align::Centre)));
        for Lengths { diameter_mm, anchorage, lap, .. } in &self.lengths {
            let figures = anchorage.iter().chain(lap).map(|length| printer.figure(*length).to_string());
            table.row([format!("Ø{diameter_mm}")].into_iter().chain(figures));
        }
        (!self.lengths.is_empty()).then_some(table)
    }

    pub fn facts(&self) -> Fact {
        facts! {
            "comunes" => self.shared.clone(),
            "filas" => self.lengths.iter().map(|lengths| lengths.row.clone()).collect::<Fact>(),
        }
    }
}

impl Lengths {
    fn derive(s: &mut Scope, materials: &Materials, diameter_mm: u8, m: Quantity, bond: Option<Quantity>) -> Self {
        let id = |family: &str, name: &str| format!("{family}.d{diameter_mm}.{name}");
        let diameter = s.record(
            &id("anclaje", "diametro"),
            "Ø",
            DETAIL,
            "Diámetro",
            f64::from(diameter_mm) / 1e3,
            Origin::Table(Vec::new()),
        );
        let mut row = vec![diameter];
        let (bare, fyk) = (diameter.stripped(MILLIMETRE), materials.spec.fyk.stripped(MEGAPASCAL));
        let positions =
            [(1, "I", 1.0, 20.0, 1.0), (2, "II", 1.4, 14.0, 0.7)].map(|(number, roman, factor, divisor, eta1)| {
                let mut derive = |family: &str, name: &str, index: &str, description: &str, formula: Expr| {
                    let (id, symbol) = (id(family, &format!("{name}_{number}")), format!("l_{index},{roman}"));
                    row.push(s.derive(&id, &symbol, LENGTH, &format!("{description}, posición {roman}"), formula));
                    row[row.len() - 1]
                };
                let by_test = greatest([factor * m * bare.clone().pow(2.0), &fyk * &bare / divisor, term(150.0)])
                    .labelled(MILLIMETRE);
                let Some(bond) = bond else {
                    let anchorage = derive("anclaje", "posicion", "b", "Anclaje", by_test);
                    return (anchorage, derive("solape", "posicion", "s", "Solape", 2.0 * anchorage));
                };
                let eta2 = if diameter_mm > 32 { 0.92 } else { 1.0 };
                let by_test = derive("anclaje", "por_ensayo", "m", "Anclaje por ensayo", by_test);
                let by_ribs = derive(
                    "anclaje",
                    "por_corrugas",
                    "c",
                    "Anclaje por corrugas",
                    diameter / 4.0 * (materials.fyd / (term(eta1) * eta2 * bond)),
                );
                let anchorage = derive("anclaje", "posicion", "b", "Anclaje", max(by_test, by_ribs));
                (anchorage, derive("solape", "posicion", "s", "Solape", max(2.0 * by_test, 1.5 * by_ribs)))
            });
        Self {
            diameter_mm,
            anchorage: positions.map(|lengths| lengths.0),
            lap: positions.map(|lengths| lengths.1),
            row,
        }
    }
}
