//! A footing's concrete: its cases handed to the slab, what its designer should know, and its lines in the budget.

use super::cases::{self, Loading};
use super::checks::Checked;
use super::input::Footing;
use super::reinforcing::Reinforcing;
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::codes::DESIGN_CRITERION;
use crate::concrete::slab::{Choice, Forces, Quantities, Reinforced, Service};
use crate::concrete::{Anchorages, Materials};
use crate::ground::foundation::loads::Loads;
use crate::ground::foundation::ultimate;
use crate::works::bill::{self, BLINDING, Item, Line, item};

/// In the order of [`Quantities`].
const ITEMS: [(&str, Item); 4] = [
    ("hormigon", item("HORM_ZAPATA", VOLUME, "Hormigón en zapatas", "De las zapatas aisladas y corridas.")),
    ("limpieza", BLINDING),
    ("encofrado", item("ENCOF_ZAPATA", AREA, "Encofrado en zapatas", "En las caras laterales de las zapatas.")),
    (
        "acero",
        item("ACERO_ZAPATA", STEEL_WEIGHT, "Acero en zapatas", "Según despiece, con sus patillas y sin esperas."),
    ),
];
/// Above this pressure, in kPa, a footing may split (A19 9.8.4).
const SPLITTING: f64 = 5e3;

pub struct Reinforcement {
    pub loadings: Vec<Loading>,
    pub forces: Forces,
    /// Absent if no ultimate case is in equilibrium.
    pub choice: Option<Choice>,
    /// These two are empty until it is designed.
    pub reinforced: Option<Reinforced>,
    pub bill: Vec<Line>,
}

impl Reinforcement {
    /// Finds the forces and chooses the bars, if the footing is reinforced.
    pub fn prepare(
        s: &mut Scope,
        footing: &Footing,
        (loads, checked): (&Loads, &[Checked]),
        materials: &[Materials],
    ) -> Option<Self> {
        let reinforcing = footing.reinforcing.as_ref()?;
        let materials = &materials[reinforcing.materials];
        materials.require_cover(s);
        let (loadings, cases) = cases::derive(s, footing, reinforcing, loads, checked);
        let forces = Forces::derive(s, reinforcing.slab, cases);
        let choice = forces.has_ultimate().then(|| Choice::pick(s, &forces, materials));
        let reinforcement = Self { loadings, forces, choice, reinforced: None, bill: Vec::new() };
        reinforcement.reserve(s, footing, reinforcing);
        reinforcement.warn(s, reinforcing);
        Some(reinforcement)
    }

    /// It needs the anchorages, which all the footings of one concrete share.
    pub fn design(&mut self, s: &mut Scope, footing: &Footing, materials: &Materials, anchorages: &Anchorages) {
        let Some((choice, reinforcing)) = self.choice.zip(footing.reinforcing.as_ref()) else { return };
        let reinforced = self.reinforced.insert(Reinforced::design(s, &self.forces, materials, anchorages, choice));
        let Quantities { concrete, blinding, formwork, steel } = reinforced.detailed.quantities;
        let whole = |((_, item), quantity)| Line { item, comment: footing.title.clone(), quantity };
        let lines = match footing.is_strip {
            true => bill::along(&mut s.at("medicion"), reinforcing.length, &footing.title, &ITEMS),
            false => ITEMS.into_iter().zip([concrete, blinding, formwork, steel]).map(whole).collect(),
        };
        self.bill = bill::with_materials(lines, &materials.spec);
    }

    fn reserve(&self, s: &mut Scope, footing: &Footing, reinforcing: &Reinforcing) {
        let verticals: Vec<_> = self.loadings.iter().map(|one| (&one.combination, one.vertical.value)).collect();
        ultimate::reserve(s, &verticals, footing.criteria.criterion, footing.force(), footing.actions.body);
        if let Some((shortfall, title)) = self.forces.unenveloped().filter(|_| self.choice.is_some()) {
            s.reserve_for(
                Some(shortfall),
                "combinacion_ultima.momento",
                DESIGN_CRITERION,
                format!("El momento de cálculo de una cara no llega al que le da «{title}» sin mayorar"),
                "Añadir una combinación última con esas cargas.",
            );
        }
        ultimate::reserve_effect_factor(s, reinforcing.effect_factor);
        footing.actions.review_support(s, footing.thickness, |point| reinforcing.slab.is_supported(point));
    }

    fn warn(&self, s: &mut Scope, Reinforcing { effect_factor, .. }: &Reinforcing) {
        let mut s = s.at("vuelo");
        let ultimate = || self.loadings.iter().filter(|one| one.multiplier.is_some());
        let pressures = || ultimate().filter_map(|one| Some((one, one.pressure.as_ref()?)));
        let is_multiplied = |one: &Loading| effect_factor.is_some() && one.multiplier != Some(ONE);
        if let Some((one, _)) = pressures().find(|(one, pressure)| is_multiplied(one) && !pressure.is_full) {
            let text = format!(
                "En «{}» la base se despega. Mayorando solo las cargas variables se despegaría más, y los esfuerzos podrían superar a los calculados.",
                one.combination.title
            );
            s.warn(hinted(&text, "Dé las cargas mayoradas en «combinacion_ultima»."));
        }
        if self.forces.cases.iter().all(|case| case.service != Some(Service::Lasting)) {
            s.warn("No hay ninguna combinación casi permanente en equilibrio, y no se comprueba la fisuración.");
        }
        let design = |one: &Loading| one.multiplier.as_ref().map_or(1.0, Expr::value);
        if pressures().any(|(one, pressure)| !at_most(design(one) * pressure.greatest.value, SPLITTING)) {
            s.warn(
                "La presión de cálculo pasa de 5 MPa, y no se calcula la armadura contra el hendimiento (A19 9.8.4).",
            );
        }
        for Loading { combination, .. } in ultimate().filter(|one| one.combination.resultant.is_some()) {
            let is_assumed =
                |factor: &Quantity| factor.value > 1.0 && matches!(s.sheet.entry(*factor).origin, Origin::Default(_));
            if combination.factors.iter().flat_map(|factors| factors.values()).any(is_assumed) {
                let text = format!(
                    "De la resultante de «{}» se descuentan los pesos repartidos, que se suponen mayorados en ella.",
                    combination.title
                );
                s.warn(hinted(&text, "Si no es así, dé sus coeficientes en «mayoracion»."));
            }
        }
    }
}
