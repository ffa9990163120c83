//! What a support can give: its tendon, and the ground's hold on it. Anchors follow chapter 9 of DB SE-C, and nails, by
//! our own criterion, do too.

use super::supports::{Support, Tendon};
use crate::calc::prelude::*;
use crate::calc::unit::{DEGREES, KILOPASCAL, SQUARE_MILLIMETRE};
use crate::codes::{CTE, DESIGN_CRITERION};
use crate::ground::slip::{PIECES, Row, RowKind, Section};

const STEEL: Measure = AREA.shown("mm²", 1e-6, 0);

#[derive(Clone, Debug)]
pub struct Strong {
    pub support: Support,
    /// What its ids follow.
    pub id: String,
    pub tendon: Quantity,
    pub steel: Option<Quantity>,
    /// Of the contact with the ground. A geogrid's is its two faces.
    pub width: Expr,
}

impl Support {
    pub fn force(&self) -> Measure {
        if self.kind == RowKind::Sheet { FORCE_PER_M } else { FORCE }
    }

    pub fn clause(&self, article: &'static str) -> Clause {
        if self.kind == RowKind::Anchor { CTE.at(article) } else { DESIGN_CRITERION }
    }

    /// γE, which only an anchor has.
    pub fn load_factor(&self) -> Expr {
        self.anchor.map_or(ONE, |_| term(if self.is_temporary { 1.2 } else { 1.5 }))
    }

    /// The admissible bond, where the soil has that cohesion, that friction and that effective vertical stress.
    pub fn bond_in(&self, [c, phi, stress]: [Expr; 3]) -> Expr {
        let interaction = term(self.interaction);
        match self.kind {
            RowKind::Anchor | RowKind::Nail => (c / 1.2 + stress * self.dip.map_or(ONE, cos) * tan(phi)) / 1.35,
            RowKind::Sheet => interaction * (c + stress * tan(phi)),
            RowKind::Pile => interaction * (9.0 * c + 3.0 * stress * tan(constant(45.0, DEGREES) + phi / 2.0).pow(2.0)),
        }
    }
}

/// Those three, in the middle of each piece of a row's bonded length.
pub fn soil_along(row: &Row, section: &Section) -> [[f64; 3]; PIECES] {
    std::array::from_fn(|piece| {
        let [x, y] = row.at(row.length - row.bonded * (1.0 - (piece as f64 + 0.5) / PIECES as f64));
        let column = section.column(x, y, section.ground.at(x));
        [section.cohesion(column.stratum, [x, y]), section.strata[column.stratum].friction, column.effective()]
    })
}

impl Strong {
    /// `s` is the case's scope.
    pub fn derive(s: &mut Scope, support: Support) -> Self {
        let s = &mut s.at(&format!("refuerzo.{}", support.name));
        let (tendon, steel) = match support.tendon {
            Tendon::Given(strength) => (strength, None),
            Tendon::Steel { size, is_bar, stresses: [yields, breaks] } => {
                let area = if is_bar { circle_area(size) } else { size * constant(140.0, SQUARE_MILLIMETRE) };
                let area = s.derive("area", "A_T", STEEL, "Sección del tirante", area);
                let [on_rupture, on_yield] = if support.is_temporary { [1.25, 1.10] } else { [1.30, 1.15] };
                let (strength, clause) =
                    (min(area * breaks / on_rupture, area * yields / on_yield), support.clause("9.3.2"));
                (
                    s.citing(clause).derive(
                        "resistencia_tirante",
                        "R_t",
                        FORCE,
                        "Resistencia de cálculo del refuerzo",
                        strength,
                    ),
                    Some(area),
                )
            }
        };
        let width = support.bore.map_or(term(2.0), |bore| {
            let width = if support.kind == RowKind::Pile { min(bore, term(support.pitch) / 3.0) } else { PI * bore };
            term(s.derive("contacto", "w", DEPTH, "Ancho de contacto con el terreno", width))
        });
        Self { id: s.id().to_owned(), support, tendon, steel, width }
    }

    /// The bond of each piece of a row.
    pub fn bonds(&self, row: &Row, section: &Section) -> [f64; PIECES] {
        let of_soil = |[c, phi, stress]: [f64; 3]| {
            self.support.bond_in([constant(c, KILOPASCAL), term(phi), constant(stress, KILOPASCAL)]).value()
        };
        self.support.bond.map_or_else(|| soil_along(row, section).map(of_soil), |bond| [bond.value; PIECES])
    }

    /// Its rows as the search takes them, each `longer` by that much. An anchor keeps its bulb.
    pub fn rows(&self, section: &Section, longer: f64) -> impl Iterator<Item = Row> {
        let pull_factor = self.support.load_factor().value();
        self.support.rows.iter().map(move |row| {
            let bonded = row.bonded + if row.kind == RowKind::Anchor { 0.0 } else { longer };
            let row = Row {
                length: row.length + longer,
                bonded,
                tendon: self.tendon.value / pull_factor,
                pull_factor,
                ..row.clone()
            };
            Row { bond: self.bonds(&row, section).map(|bond| bond * self.width.value()), ..row }
        })
    }

    /// An anchor's tendon, and its bond to the grout. Returns its design load.
    pub fn check_anchor(&self, s: &mut Scope) -> Option<Quantity> {
        let ((anchor, steel), s) = (self.support.anchor.zip(self.steel)?, &mut s.citing(CTE.at("9.3.2")));
        let named = |what: &str| format!("{}: {what}", self.support.title);
        let load = s.derive(
            "solicitacion",
            "E_d",
            FORCE,
            "Carga de cálculo del anclaje",
            self.support.load_factor() * anchor.load,
        );
        let rupture = s.derive("rotura", "R_d,t", FORCE, "Resistencia a la rotura del tirante", self.tendon);
        s.check("rotura", &named("rotura del tirante"), load, AtMost, rupture);
        // The code prints no exponent, and the ministry's guide has 2/3: the lower is taken.
        let grout = anchor.grout / constant(22.5, MEGAPASCAL);
        let limit = constant(6.9, MEGAPASCAL) * min(&grout, grout.clone().pow(ratio(2.0, 3.0)));
        let limit = s.derive("adherencia_lechada", "τ_lím", STRESS, "Adherencia límite entre tirante y lechada", limit);
        let girth = s.derive("perimetro", "p_T", DEPTH, "Perímetro del tirante", 2.0 * sqrt(PI * steel));
        let full = constant(14.0, METRE);
        let length =
            if anchor.bulb.value > full.value() { &full + 0.7 * (anchor.bulb - &full) } else { term(anchor.bulb) };
        let grip = s.derive(
            "deslizamiento",
            "R_d,l",
            FORCE,
            "Resistencia del tirante en la lechada",
            length * girth * limit / 1.2,
        );
        s.check("deslizamiento", &named("deslizamiento en la lechada"), load, AtMost, grip);
        Some(load)
    }
}
