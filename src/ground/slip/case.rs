//! One problem for the engine: a section, the surface to try or to look for, and the safety that it needs.

use super::methods::{Method, Solution};
use super::rows::Row;
use super::section::Section;
use super::slices::Mass;
use super::trial::{Limits, Search};
use crate::calc::{Clause, Quantity};
use crate::codes::{CTE, EUROCODE_7, FOUNDATION_GUIDE};
use crate::ground::criterion::Criterion;
use crate::ground::situation::Situation;
use crate::ground::soil::Soil;

/// What the Eurocode multiplies variable loads by in a slip, outside accidents.
pub const EUROCODE_VARIABLE: f64 = 1.3;

#[derive(Clone, Debug)]
pub enum Mechanism {
    Circle { centre: [f64; 2], radius: Quantity },
    Polyline(Vec<[f64; 2]>),
    Search { limits: Limits, is_circular: bool },
}

#[derive(Clone, Debug)]
pub struct Case {
    pub id: String,
    pub title: String,
    pub section: Section,
    /// One for each stratum of the section.
    pub soils: Vec<Soil>,
    pub mechanism: Mechanism,
    pub method: Method,
    pub slices: usize,
    pub situation: Situation,
    pub criterion: Criterion,
    /// The factor of a rule of its own, in place of the criterion's; and the designer's.
    pub asked: Option<(f64, Clause)>,
    pub required: Option<Quantity>,
    pub kv: Option<Quantity>,
    pub is_seismic: bool,
    /// A given surface that its method cannot solve goes to Janbu's, and is not refused.
    pub may_change_method: bool,
    pub is_undrained: bool,
    /// The numbers that its results follow from.
    pub sources: Vec<Quantity>,
}

impl Case {
    /// A search by Bishop's method under a rigid body that holds the ground at its right. `underside` runs from left to right.
    /// The body `reaches` that far to the right, if it overhangs its base.
    pub fn under_body(
        id: String,
        title: &str,
        section: Section,
        soils: Vec<Soil>,
        underside: Vec<[f64; 2]>,
        reaches: Option<f64>,
    ) -> Self {
        let ([left, right], last) = (section.ground.ends(), underside.len() - 1);
        // The ends of the base, and of the bottom of its key if it has one.
        let corners = [0, last / 2, last.div_ceil(2), last].map(|corner| underside[corner]);
        let limits = Limits {
            entry: Some([reaches.unwrap_or(corners[3][0]), right]),
            exit: Some([left, corners[0][0]]),
            least_depth: 0.01,
            under: Some(corners),
        };
        Self::new(id, title, section, soils, Mechanism::Search { limits, is_circular: true })
    }

    /// Drained and lasting, by Bishop's method and under the Guía.
    pub fn new(id: String, title: &str, section: Section, soils: Vec<Soil>, mechanism: Mechanism) -> Self {
        Self {
            id,
            title: title.to_owned(),
            section,
            soils,
            mechanism,
            method: Method::Bishop,
            slices: 50,
            situation: Situation::QuasiPermanent,
            criterion: Criterion::Guide,
            asked: None,
            required: None,
            kv: None,
            is_seismic: false,
            may_change_method: false,
            is_undrained: false,
            sources: Vec::new(),
        }
    }

    pub fn with_rows(&self, rows: Vec<Row>) -> Self {
        Self { section: Section { rows, ..self.section.clone() }, ..self.clone() }
    }

    pub fn unsupported(&self) -> Self {
        self.with_rows(Vec::new())
    }

    pub fn search(&self, limits: Limits) -> Search<'_> {
        Search { section: &self.section, limits, method: self.method, slices: self.slices }
    }

    /// What its criterion asks in its situation. The Eurocode's are the factors on strength of Spain's annex.
    pub fn tabulated_factor(&self) -> f64 {
        if let Some((factor, _)) = self.asked {
            return factor;
        }
        match (self.criterion, self.situation) {
            (Criterion::Guide, situation) => situation.pick([1.5, 1.3, 1.1]),
            (Criterion::Cte, situation) if self.has_rigid_body() => situation.pick([1.8, 1.8, 1.2]),
            (Criterion::Cte, situation) => situation.pick([1.5, 1.5, 1.1]),
            (Criterion::Eurocode, Situation::Accidental) => 1.15,
            (Criterion::Eurocode, _) if self.has_rigid_body() => 1.5,
            (Criterion::Eurocode, Situation::Transient) => 1.25,
            (Criterion::Eurocode, _) => 1.4,
        }
    }

    /// Where that factor is.
    pub fn clause(&self) -> Clause {
        let usual = [
            CTE.at(if self.has_rigid_body() { "tabla 2.1" } else { "7.2.2.1" }),
            FOUNDATION_GUIDE.at("tabla 4.1"),
            EUROCODE_7.whole(),
        ][self.criterion as usize];
        self.asked.map_or(usual, |(_, clause)| clause)
    }

    pub fn required_factor(&self) -> f64 {
        self.required.map_or(self.tabulated_factor(), |required| required.value)
    }

    pub fn has_rigid_body(&self) -> bool {
        self.section.strata.iter().any(|stratum| stratum.is_rigid)
    }

    pub fn has_clay(&self) -> bool {
        self.soils.iter().any(|soil| soil.undrained.is_some())
    }

    /// A search can pass over a surface whose root is strained; a given one has no other to turn to.
    pub(super) fn solve(&self, method: Method, mass: &mut Mass) -> Option<Solution> {
        if matches!(self.mechanism, Mechanism::Search { .. }) { method.solve(mass) } else { method.solve_anyhow(mass) }
    }
}
