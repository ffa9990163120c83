//! A wing that hangs from its body: a trapezoid, with fill up to its top edge all along.

use super::keys::*;
use super::outline::Outline;
use super::panel::{Joint, Panel, Reinforced};
use crate::calc::prelude::*;
use crate::codes::DESIGN_CRITERION;
use crate::concrete::measured::{Measurer, Rows};
use crate::concrete::{Anchorages, Bars, Materials, Supply};
use crate::facts::{Fact, facts};
use crate::input::{Fields, Reader};
use crate::print::Printer;
use crate::works::bill::{self, Item, Line, item};
use crate::works::refuse_idle;
use crate::works::wall::keys as wall;

const ITEMS: [Item; 3] = [
    item("HORM_ALETA", VOLUME, "Hormigón en aletas", "En las aletas colgadas."),
    item("ENCOF_ALETA", AREA, "Encofrado en aletas", "En las dos caras y los cantos de las aletas colgadas."),
    item("ACERO_ALETA", STEEL_WEIGHT, "Acero en aletas", "En las aletas colgadas, con sus esquinas."),
];

#[derive(Clone, Debug)]
pub struct Hung {
    pub outline: Outline,
    surcharge: Quantity,
    slope: Quantity,
    imposed: Option<Quantity>,
    concentration: Quantity,
    given: [Option<Supply<Bars>>; 3],
}

/// What the body gives its hung wings.
pub struct Hanging<'a> {
    pub soil_weight: Quantity,
    pub concrete_weight: Expr,
    /// That of its concrete, for level ground.
    pub coefficient: Quantity,
    /// `None` if the wing goes on from a wall in its own plane.
    pub joint: &'a dyn Fn(&mut Scope, &Outline) -> Option<Joint>,
}

pub struct SolvedHung {
    pub hung: Hung,
    /// Of one wing: its weight, and how far from the root.
    pub weight: [Quantity; 2],
    pub panel: Panel,
    pub reinforced: Reinforced,
    area: Quantity,
    tie: Quantity,
    pub(super) rows: Rows,
    pub bill: Vec<Line>,
}

impl Hung {
    /// `tallest` is the body's height, in metres.
    pub fn read(r: &mut Reader, fields: &Fields, outline: Outline, tallest: f64) -> Self {
        let (bars, why) = (fields.merged(&REINFORCEMENT), "es de una aleta exenta, y esta es colgada");
        let is_shared = |name: &str| OF_THE_FILL.iter().chain(&PLACES).any(|key| key.name == name);
        let of_walls = [wall::WALL, wall::SHARED, &[STRETCHES], &TIP_OVERHANGS].into_iter().flatten();
        of_walls.filter(|key| !is_shared(key.name)).for_each(|key| refuse_idle(r, fields, key, why));
        wall::PLACES.iter().filter(|key| !is_shared(key.name)).for_each(|key| refuse_idle(r, &bars, key, why));
        for (is_wrong, key, cause, remedy) in [
            (
                outline.length.value > 8.0 + 1e-9,
                RUN,
                "una aleta colgada no pasa de 8 m",
                "acórtela, o añada tipo = \"exenta\"",
            ),
            (
                outline.thickness.value < 0.2 - 1e-9,
                THICKNESS,
                "una aleta colgada tiene al menos 0,20 m de espesor",
                "auméntelo",
            ),
            (
                outline.heights[0].value > tallest + 1e-9,
                HEIGHTS[0],
                "la aleta es más alta que la obra de la que cuelga",
                "reduzca su altura",
            ),
        ] {
            if is_wrong {
                r.error(fields.span_of(&key), cause, remedy);
            }
        }
        Self {
            surcharge: r.quantity(fields, &wall::SURCHARGE).called("q"),
            slope: r.quantity(fields, &wall::SLOPE),
            imposed: fields.optional(&wall::COEFFICIENT_KEY),
            concentration: r.quantity_or(fields, &CONCENTRATION, usual_concentration(&outline), &[]),
            given: PLACES.map(|key| Supply::read(&bars, &key, Bars::parse)),
            outline,
        }
    }

    pub fn solve(self, sheet: &mut Sheet, materials: &Materials, body: &Hanging) -> SolvedHung {
        let (outline, s) = (&self.outline, &mut sheet.scope(&self.outline.id));
        let (l, e, [h1, h2], gamma) = (outline.length, outline.thickness, outline.heights, body.soil_weight);
        let usual = (1.0 + self.slope.nonzero().map_or(ZERO, sin)) * body.coefficient.called("K_obra");
        self.reserve(s, usual.value());
        let k = s.derive(
            "empuje.coeficiente",
            "K_al",
            COEFFICIENT,
            "Coeficiente de empuje de la aleta",
            self.imposed.map_or(usual, term),
        );
        let q = term(self.surcharge.nonzero());
        let fill = [
            k * gamma * l * (h1.pow(2.0) + h1 * h2 + h2.pow(2.0)) / 6.0,
            k * gamma * l.pow(2.0) * (h1.pow(2.0) + 2.0 * h1 * h2 + 3.0 * h2.pow(2.0)) / 24.0,
        ];
        let traffic = [k * &q * l * (h1 + h2) / 2.0, k * &q * l.pow(2.0) * (h1 + 2.0 * h2) / 6.0];
        let pushes = [("tierras", "t", "las tierras", fill), ("sobrecarga", "q", "la sobrecarga", traffic)].map(
            |(name, index, what, [force, moment])| {
                let (s, whole) = (&mut s.at(&format!("empuje.{name}")), format!("empuje de {what} en toda la aleta"));
                [
                    s.derive_if_any("", &format!("E_al,{index}"), FORCE, &format!("Fuerza del {whole}"), force),
                    s.derive_if_any(
                        "momento",
                        &format!("M_al,{index}"),
                        MOMENT,
                        &format!("Momento del {whole}"),
                        moment,
                    ),
                ]
            },
        );
        let area = s.derive("area", "A_al", AREA, "Área de la aleta", l * (h1 + h2) / 2.0);
        let weight = [
            s.derive("peso", "P_al", FORCE, "Peso de una aleta", &body.concrete_weight * e * area),
            s.derive(
                "peso.brazo",
                "x_al",
                LENGTH,
                "Distancia de ese peso al arranque",
                l * (h1 + 2.0 * h2) / (3.0 * (h1 + h2)),
            ),
        ];
        let tie = 1.35 * weight[0] * weight[1] / (0.8 * min(h1, l) * materials.fyd);
        let description = "Armadura del borde superior";
        let tie = s.citing(DESIGN_CRITERION).derive("tirante.as_necesaria", "A_s,tir", STEEL_SECTION, description, tie);
        let joint = (body.joint)(s, outline);
        if let (None, Some(Supply::Given(_, span))) = (joint, self.given[2]) {
            let cause = "esta aleta prolonga un muro lateral, y no tiene esquina";
            s.sheet.refuse_at(span, crate::diagnostic::Problem::new(cause, "quite esa armadura"));
        }
        let panel = Panel {
            id: outline.id.clone(),
            title: "Aleta".to_owned(),
            thickness: e,
            height: h1,
            concentration: term(self.concentration),
            pushes,
            joint,
            given: self.given,
        };
        let reinforced = panel.reinforce(sheet, materials, None);
        SolvedHung { hung: self, weight, panel, reinforced, area, tie, rows: Rows::default(), bill: Vec::new() }
    }

    fn reserve(&self, s: &mut Scope, usual: f64) {
        s.reserve_for(
            self.imposed.and_then(|imposed| Shortfall::of(imposed.value, AtLeast, usual, COEFFICIENT)),
            wall::COEFFICIENT_KEY.name,
            crate::codes::CTE.at("6.2.5"),
            "El coeficiente de empuje de la aleta es menor que el de la obra de la que cuelga",
            "Calcularla con ese coeficiente.",
        );
        if !at_most(usual_concentration(&self.outline), self.concentration.value) {
            s.warn("La concentración de esfuerzos en el arranque es menor que la que dan las placas elásticas: puede fisurarse más.");
        }
    }
}

/// Elastic plates give more where the top slopes, as on a box.
fn usual_concentration(outline: &Outline) -> f64 {
    if outline.has_level_top { 1.3 } else { 1.5 }
}

impl SolvedHung {
    pub fn detail(&mut self, sheet: &mut Sheet, materials: &Materials, anchorages: &Anchorages) {
        let (outline, area, Reinforced { across, others, corner }) = (&self.hung.outline, self.area, &self.reinforced);
        let (n, l, e, [h1, h2]) = (term(outline.count), outline.length, outline.thickness, outline.heights);
        let s = &mut sheet.scope(&outline.id);
        let mut m = Measurer::new(s, anchorages);
        for (names, placed) in
            [(["horizontal", "Horizontal, cara del relleno"], across), (["exterior", "Horizontal, cara vista"], others)]
        {
            m.add(names, placed, [n.clone(), term(h1), area / h1 + e + m.lengths(placed)[0]]);
        }
        m.add(["vertical", "Vertical, en las dos caras"], others, [2.0 * &n, term(l), area / l + e]);
        if let Some((corner, joint)) = corner.as_ref().zip(self.panel.joint) {
            m.add(
                ["esquina", "Esquina"],
                corner,
                [n.clone(), term(joint.height), joint.thickness + 2.0 * m.lengths(corner)[1]],
            );
        }
        m.add_links("horizontal", across, &n * area);
        let bars = max(ceil(self.tie / circle_area(across.layer().diameter)), 2.0);
        m.add_counted(["tirante", "Borde superior"], across.bars().diameter_mm, [&n * bars, l + m.lengths(across)[0]]);
        self.rows = m.rows;

        let (s, faces) = (&mut s.at("medicion"), 2.0 * area + e * h2 + e * sqrt(l.pow(2.0) + (h1 - h2).pow(2.0)));
        let quantities = [
            s.derive("hormigon", "V_al", VOLUME, "Hormigón de las aletas", &n * e * area),
            s.derive("encofrado", "S_al", AREA, "Encofrado de las aletas", &n * faces),
            s.derive("acero", "P_s,al", STEEL_WEIGHT, "Acero de las aletas", self.rows.weight()),
        ];
        self.bill = bill::lines(&ITEMS, &quantities.map(Some), &outline.title, &materials.spec);
    }

    pub fn facts(&self, printer: &Printer) -> Fact {
        self.hung.outline.facts(printer, 1).and(facts! {
            "colgada" => true,
            "lugares" => self.reinforced.places().map(|placed| placed.facts()).collect::<Fact>(),
            "con_esquina" => self.panel.joint.is_some(),
            "despiece" => self.rows.facts(),
        })
    }
}
