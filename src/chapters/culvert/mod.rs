//! `marco`: a buried single-cell box of reinforced concrete under a road.
//!
//! A 1 m slice is solved as a plane frame with rigid corners, whose floor rests on springs. N is positive in
//! compression, M is positive with the inner face in tension, and V = dM/ds. Settlements are positive downwards.

mod actions;
mod bars_figure;
mod bars_plate;
mod cases;
mod corners;
mod design;
mod diagrams;
mod figures;
mod forces;
mod frame;
mod ground;
mod input;
mod keys;
mod loops;
mod model;
mod outline;
mod page;
mod places;
mod plate;
mod quantities;
mod schedule;
mod shear;
mod simplified;
mod traffic;

use super::{Input, Kind, Solved, bill};
use crate::calc::prelude::{KILONEWTON_PER_M3, constant};
use crate::calc::{Scope, Sheet};
use crate::concrete::Materials;
use crate::works::wing::panel::Joint;
use crate::works::wing::{Hanging, SolvedWings};
use actions::{Actions, Geometry};
use design::Design;
use forces::Forces;
use ground::Ground;
use input::Culvert;
use model::Model;
use schedule::Detailing;
use traffic::Traffic;

pub const KIND: Kind = Kind { key: keys::CHAPTER, starter: include_str!("starter.toml"), read: input::read };

/// All that is known before any bar is placed.
struct Analysis {
    culvert: Culvert,
    materials: Materials,
    geometry: Geometry,
    actions: Actions,
    traffic: Traffic,
    model: Model,
    forces: Forces,
}

struct SolvedCulvert {
    analysis: Analysis,
    ground: Ground,
    design: Design,
    detailing: Detailing,
    wings: SolvedWings,
    bill: Vec<bill::Line>,
}

impl Analysis {
    /// `traffic` spares solving the roof as a plate again.
    fn derive(s: &mut Scope, culvert: Culvert, materials: Materials, traffic: Option<Traffic>) -> Self {
        let modulus = culvert.modulus.unwrap_or(materials.ecm.called("E"));
        let geometry = Geometry::derive(&mut s.at("geometria"), &culvert);
        let actions = Actions::derive(&mut s.at("acciones"), &culvert, &geometry);
        let traffic = traffic.unwrap_or_else(|| Traffic::derive(&mut s.at("trafico"), &culvert, &geometry, modulus));
        let model = Model::derive(&mut s.at("modelo"), &culvert, &geometry, modulus);
        let cases = cases::cases(&culvert, &geometry, &actions, &traffic);
        let forces = Forces::derive(s, &model, cases, cases::combinations(&culvert, &actions));
        Self { culvert, materials, geometry, actions, traffic, model, forces }
    }

    /// The frame does not feel them.
    fn wings(&self, sheet: &mut Sheet) -> SolvedWings {
        let culvert = &self.culvert;
        let body = Hanging {
            soil_weight: culvert.fill.side.weight,
            concrete_weight: constant(25.0, KILONEWTON_PER_M3),
            coefficient: self.actions.coefficient,
            joint: &|_, wing| Some(Joint { thickness: culvert.shape.wall.called("t_has"), height: wing.heights[0] }),
        };
        culvert.wings.clone().solve(sheet, &self.materials, &body)
    }
}

impl Input for Culvert {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved> {
        let materials = Materials::derive(sheet, self.spec.clone());
        let s = &mut sheet.scope(&self.spec.id);
        materials.require_cover(s);
        let analysis = Analysis::derive(s, *self, materials, None);
        let ground = Ground::check(s, &analysis);
        let design = Design::derive(s, &analysis);
        simplified::reserve(s, &analysis, &design);
        let mut wings = analysis.wings(s.sheet);
        let detailing = Detailing::derive(s, &analysis, &design, &wings);
        wings.detail(s.sheet, &analysis.materials, &detailing.specification.anchorages);
        let mut bill = quantities::derive(&mut s.at("medicion"), &analysis, &detailing);
        bill.extend(wings.bill());
        Box::new(SolvedCulvert { analysis, ground, design, detailing, wings, bill })
    }
}
