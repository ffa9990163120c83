//! A footing, its ground and its criteria, read and checked.

use super::criteria::Criteria;
use super::keys::*;
use super::reinforcing::Reinforcing;
use crate::calc::Quantity;
use crate::concrete::slab::Slab;
use crate::ground::criterion::Criterion;
use crate::ground::foundation;
use crate::ground::foundation::actions::{Actions, Body};
use crate::ground::foundation::combination::Combination;
use crate::ground::foundation::ultimate;
use crate::ground::soil::Soil;
use crate::ground::strata::{Base, Layer, Profile};
use crate::input::{Field, Fields, Key, Reader};
use crate::sizing::Brief;
use crate::works::{Setting, part_title};

pub const FOOTING: Body =
    Body { name: "zapata", weight: ["P_z", "Peso de la zapata"], required: &REQUIRED_FACTORS, is_deep: false };

#[derive(Clone, Debug)]
pub struct Footing {
    pub id: String,
    pub name: String,
    pub title: String,
    pub width: Quantity,
    /// One metre, for a strip.
    pub length: Quantity,
    pub is_strip: bool,
    pub thickness: Quantity,
    pub concrete_weight: Quantity,
    pub ground: Ground,
    pub criteria: Criteria,
    pub actions: Actions,
    /// Those that act on the ground.
    pub combinations: Vec<Combination>,
    pub reinforcing: Option<Reinforcing>,
    pub brief: Brief,
}

#[derive(Clone, Debug)]
pub struct Ground {
    /// Of the base, below the original ground and below the finished one.
    pub depth: Quantity,
    pub embedment: Quantity,
    pub is_embedment_given: bool,
    pub profile: Profile,
    pub backfill: Soil,
    /// Volumes dug from above the base, each with its soil's weight.
    pub excavation: Vec<[Quantity; 2]>,
    pub fall: Quantity,
    pub surroundings: Option<Quantity>,
    pub is_firm: bool,
    pub slope_chapter: Option<String>,
}

impl Footing {
    pub fn read(r: &mut Reader, fields: &Fields, site: Setting, materials: Option<usize>) -> Self {
        let title = part_title(r, fields, "Zapata");
        let is_strip = fields.has(&STRIP) && r.flag(fields, &STRIP);
        let [width, thickness, concrete_weight] =
            [WIDTH, THICKNESS, CONCRETE_WEIGHT].map(|key| r.quantity(fields, &key));
        let length = match is_strip {
            true => r.quantity_or(fields, &Key { name: "largo_calculo", ..LENGTH_KEY }, 1.0, &[]),
            false => r.quantity(fields, &LENGTH_KEY),
        };
        let (ground, criterion) = (Ground::read(r, fields, site), Criterion::read(r, fields, Criterion::Guide));
        let actions = Actions::read(r, fields, site.soils, &FOOTING, is_strip);
        let is_wet = ground.profile.water.is_some_and(|water| water.value < ground.depth.value);
        let mut combinations = actions.combinations(r, fields, ground.embedment, |r, table, one| {
            ultimate::read_factors(r, table, &actions, one, [is_wet, materials.is_some()])
        });
        ultimate::refuse_odds(r, fields, criterion, &actions, &combinations, materials.is_some());
        let reinforcing = materials.map(|materials| {
            let slab = Slab::read(r, fields, [length, width], thickness, is_strip);
            Reinforcing::read(r, fields, (slab, materials), criterion, &actions, &mut combinations)
        });
        let criteria = Criteria::read(r, fields, criterion, &combinations);
        let footing = Self {
            id: fields.id.clone(),
            name: fields.name().to_owned(),
            title,
            width,
            length,
            is_strip,
            thickness,
            concrete_weight,
            ground,
            criteria,
            actions,
            combinations,
            reinforcing,
            brief: Brief::read(r, fields, &SIZING, &[WIDTH, LENGTH_KEY][..if is_strip { 1 } else { 2 }]),
        };
        footing.refuse_odd_extents(r, fields);
        footing.refuse_odd_ground(r);
        if footing.combinations.iter().any(|combination| combination.is_undrained)
            && footing
                .ground
                .profile
                .strata
                .iter()
                .all(|layer| layer.soil.undrained.is_none() && !layer.soil.name.is_empty())
        {
            r.error(
                fields.span_of(&COMBINATIONS),
                "hay una combinación sin drenaje, y ningún estrato tiene resistencia sin drenaje",
                "añada resistencia_sin_drenaje a su terreno",
            );
        }
        footing
    }

    /// That of a work which reinforces it, and gives it its combinations once it has worked out its loads.
    pub fn unloaded(r: &mut Reader, fields: &Fields, site: Setting) -> Self {
        let [width, length, thickness, concrete_weight] =
            [WIDTH, LENGTH_KEY, THICKNESS, CONCRETE_WEIGHT].map(|key| r.quantity(fields, &key));
        let footing = Self {
            id: fields.id.clone(),
            name: fields.name().to_owned(),
            title: "Zapata".to_owned(),
            width,
            length,
            is_strip: false,
            thickness,
            concrete_weight,
            ground: Ground::read(r, fields, site),
            criteria: Criteria::read(r, fields, Criterion::Guide, &[]),
            actions: Actions::none(&FOOTING),
            combinations: Vec::new(),
            reinforcing: None,
            brief: Brief::read(r, fields, &SIZING, &[]),
        };
        footing.refuse_odd_ground(r);
        footing
    }

    fn refuse_odd_ground(&self, r: &mut Reader) {
        if let Some(layer) = self.soil_under_rock() {
            let cause = format!(
                "la zapata apoya en una roca con un suelo, «{}», a menos de dos anchos, y podría punzonarla",
                layer.soil.name
            );
            r.error(
                layer.span,
                cause,
                "trate esa roca como un suelo, con su rozamiento y su cohesión, o cimiente bajo ella",
            );
        }
        for layer in self.layers_lacking_friction() {
            layer.soil.usable_friction(r, layer.span);
        }
    }

    /// The bearing strata that are taken drained, and have no friction that the formula can take.
    pub fn layers_lacking_friction(&self) -> impl Iterator<Item = &Layer> {
        let is_ever_drained =
            self.combinations.is_empty() || self.combinations.iter().any(|combination| !combination.is_undrained);
        // A rock needs one only to slide on.
        let layers = self.base().bearing_layers().enumerate();
        let layers = layers
            .filter(|(position, (layer, _))| *position == 0 || layer.soil.rock.is_none())
            .map(|(_, (layer, _))| layer);
        layers.filter(move |layer| {
            (is_ever_drained || layer.soil.undrained.is_none()) && !layer.soil.has_usable_friction()
        })
    }

    /// The method for rock does not cover a crust.
    pub fn soil_under_rock(&self) -> Option<&Layer> {
        let mut layers = self.base().bearing_layers().map(|(layer, _)| layer);
        layers.next()?.soil.rock?;
        layers.find(|layer| layer.soil.rock.is_none() && !layer.soil.name.is_empty())
    }

    pub fn base(&self) -> Base<'_> {
        let (least_side, greatest_side) = match () {
            () if self.is_strip => (self.width, None),
            () if self.length.value < self.width.value => (self.length, Some(self.width)),
            () => (self.width, Some(self.length)),
        };
        Base { profile: &self.ground.profile, depth: self.ground.depth, least_side, greatest_side }
    }
}

impl Ground {
    fn read(r: &mut Reader, fields: &Fields, site: Setting) -> Self {
        let depth = r.quantity(fields, &BASE_DEPTH);
        let profile = foundation::read_profile(r, fields, site.soils, site.soundings);
        let backfill = match fields.get(&BACKFILL) {
            Some(field) => site.soils.named_by(r, field),
            None => {
                r.assume(fields, &BACKFILL, "el que queda bajo la base");
                profile
                    .strata
                    .iter()
                    .find(|layer| layer.bottom_depth() > depth.value + 1e-3)
                    .map_or_else(Soil::refused, |layer| layer.soil.clone())
            }
        };
        let excavation = fields
            .get(&EXCAVATION)
            .into_iter()
            .flat_map(Field::members)
            .map(|dug| [dug.quantity(), site.soils.called(r, dug.name(), dug.span).named_weight()])
            .collect();
        let slope_chapter = foundation::read_slope_chapter(r, fields, site.slopes);
        Self {
            depth,
            embedment: r.quantity_or(fields, &EMBEDMENT, depth.value, &[depth]),
            is_embedment_given: fields.has(&EMBEDMENT),
            profile,
            backfill,
            excavation,
            fall: r.quantity(fields, &FALL),
            surroundings: fields.optional(&SURROUNDINGS),
            is_firm: r.flag(fields, &FIRM),
            slope_chapter,
        }
    }
}
