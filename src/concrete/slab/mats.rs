//! The two mats, each with a place along x and another along y. None has links or counts on compressed bars.

use std::collections::BTreeSet;

use super::anchoring::Anchoring;
use super::forces::{Cantilever, Forces, LEAST_HOGGING, Service};
use super::shape::{PLACES, position, title};
use super::tie::{self, Tie};
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;

use crate::concrete::detailing::millimetres;
use crate::concrete::{
    Actions, Anchorages, Bars, Layer, Materials, Member, Secondary, SecondaryNeed, Section, ShearActions, Strip, Supply,
};

/// The bars of each of [`PLACES`] that has any.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choice([Option<Supply<Bars>>; 4]);

/// A place that some overhang bends.
pub(super) struct Main {
    pub section: Section,
    pub tie: Option<Tie>,
    pub leg: Quantity,
    /// Every check that the choice of bars answers to holds.
    serves: bool,
}

pub(super) enum Role {
    Main(Box<Main>),
    Distribution(Secondary),
}

pub(super) struct Place {
    pub axis: usize,
    pub is_top: bool,
    pub role: Role,
    /// From its face to the axis of its bars, in metres.
    pub depth: f64,
}

/// The places that have bars: the bottom ones and then the top ones, from each face inwards.
pub struct Mats(pub(super) Vec<Place>);

impl Place {
    pub fn name(&self) -> &'static str {
        PLACES[position(self.axis, self.is_top)].name
    }

    pub fn title(&self) -> &'static str {
        title(self.axis, self.is_top)
    }

    pub fn main(&self) -> Option<&Main> {
        if let Role::Main(main) = &self.role { Some(main) } else { None }
    }

    pub fn layer(&self) -> Layer {
        match &self.role {
            Role::Main(main) => main.section.geometry.layer,
            Role::Distribution(secondary) => secondary.layer,
        }
    }
}

impl Choice {
    /// The bars that are given, and for the other places the lightest that pass. It records nothing, and must come before
    /// the anchorages of those materials are recorded.
    pub fn pick(s: &mut Scope, forces: &Forces, materials: &Materials) -> Self {
        let given = Self(forces.slab.given);
        let diameters = Bars::catalogue().iter().map(|bars| bars.diameter_mm).chain(given.diameters()).collect();
        s.trial(|s| {
            let (anchorages, mut picked) = (Anchorages::derive(s.sheet, materials, diameters), Self::default());
            for place in Mats::design(s, forces, materials, &anchorages, given).0 {
                picked.0[position(place.axis, place.is_top)] = Some(place.layer().supply);
            }
            picked
        })
    }

    /// In millimetres.
    pub fn diameters(self) -> BTreeSet<u8> {
        self.0.into_iter().flatten().map(|supply| supply.get().diameter_mm).collect()
    }
}

impl Mats {
    pub(super) fn design(
        s: &mut Scope,
        forces: &Forces,
        materials: &Materials,
        anchorages: &Anchorages,
        choice: Choice,
    ) -> Self {
        let longest = first_greatest(&forces.plan.overhangs, |overhang| overhang.length.value);
        let first = longest.map_or(0, |overhang| overhang.axis);
        let mut places = Vec::new();
        for is_top in [false, true] {
            let is_main =
                |axis: usize| forces.ultimate(axis).any(|(_, moments)| !is_top || moments.least.value < -LEAST_HOGGING);
            let chosen = |axis: usize| choice.0[position(axis, is_top)];
            if (0..2).all(|axis| !is_main(axis) && chosen(axis).is_none()) {
                continue;
            }
            let outer_axis = if is_main(first) || !is_main(1 - first) { first } else { 1 - first };
            let mut designer = Designer { forces, materials, anchorages, axis: outer_axis, is_top, outer: None };
            let outer = designer.design(s, is_main(outer_axis), chosen(outer_axis));
            (designer.axis, designer.outer) = (1 - outer_axis, Some(&outer));
            let inner = designer.design(s, is_main(1 - outer_axis), chosen(1 - outer_axis));
            places.extend([outer, inner]);
        }
        let mats = Self(places);
        mats.reserve_end_cover(s, forces.slab.end_cover, materials);
        mats
    }

    fn reserve_end_cover(&self, s: &mut Scope, cover: Quantity, materials: &Materials) {
        let thickest = self.0.iter().map(|place| place.layer().diameter.value).fold(0.0, f64::max);
        let needed = materials.least_cover(thickest);
        if !at_most(needed, cover.value) {
            s.reserve(
                "recubrimiento_lateral",
                materials.code.clause("43.4.1", "37.2.4"),
                format!("El recubrimiento lateral es de {cover}, y el nominal, de {}.", millimetres(needed)),
                "Aumentar el recubrimiento lateral.",
            );
        }
    }

    pub(super) fn bottom(&self, axis: usize) -> Option<&Main> {
        self.0.iter().find(|place| !place.is_top && place.axis == axis)?.main()
    }
}

/// Of one place.
#[derive(Clone, Copy)]
struct Designer<'a> {
    forces: &'a Forces,
    materials: &'a Materials,
    anchorages: &'a Anchorages,
    axis: usize,
    is_top: bool,
    /// The place that lies between this one and its face.
    outer: Option<&'a Place>,
}

impl Designer<'_> {
    fn design(&self, s: &mut Scope, is_main: bool, chosen: Option<Supply<Bars>>) -> Place {
        let (Self { axis, is_top, .. }, mut s) = (*self, s.at(PLACES[position(self.axis, self.is_top)].name));
        if !is_main {
            return self.distribution(&mut s, chosen);
        }
        let actions = self.actions(&mut s);
        let supply = chosen.unwrap_or_else(|| Supply::Picked(self.pick(&mut s, actions)));
        let mut main = self.check(&mut s, actions, supply);
        self.check_shear(&mut s, &mut main.section);
        let depth = main.section.geometry.h.value - main.section.geometry.d.value;
        Place { axis, is_top, role: Role::Main(Box::new(main)), depth }
    }

    fn strip(&self) -> Strip<'_> {
        Strip {
            name: title(self.axis, self.is_top),
            materials: self.materials,
            member: if self.is_top { Member::FootingTop } else { Member::FootingBottom },
            thickness: self.forces.slab.thickness,
            axis_cover: self.materials.spec.axis_cover,
            eases_minimum: false,
        }
    }

    fn actions(&self, s: &mut Scope) -> Actions {
        let in_service = |counts: &dyn Fn(Service) -> bool| {
            let cases = self.forces.along(self.axis).filter(|(one, _)| one.case.service.is_some_and(counts));
            let worst = first_greatest(cases.map(|(_, moments)| moments.on(self.is_top)), Expr::value);
            worst.map(|moment| (not_negative(moment), None))
        };
        let lasting = in_service(&|service| service == Service::Lasting);
        let has_variable = self.forces.cases.iter().any(|case| case.service == Some(Service::Characteristic));
        let characteristic = in_service(&|_| has_variable && lasting.is_some());
        let md = self.forces.governing(self.axis, self.is_top).map_or(ZERO, |(_, moment)| not_negative(moment));
        Actions::derive(s, (md, None), lasting, characteristic)
    }

    /// The lightest that serve, or else the heaviest that fit, whose checks will fail.
    fn pick(&self, s: &mut Scope, actions: Actions) -> Bars {
        let catalogue = Bars::catalogue();
        // Thicker bars lie deeper and need no less area, so those with less than the thinnest need are not tried.
        let least = s.trial(|s| self.bend(s, actions, Supply::Picked(catalogue[0])).bending.needed.value);
        let mut serves = |bars| s.trial(|s| self.check(s, actions, Supply::Picked(bars)).serves);
        Bars::first(|bars| bars.area() > 0.98 * least && serves(bars)).unwrap_or_else(|| {
            let refusals = s.sheet.refusals().len();
            let fits = |bars: &Bars| {
                s.trial(|s| {
                    self.bend(s, actions, Supply::Picked(*bars));
                    s.sheet.refusals().len() == refusals
                })
            };
            catalogue.iter().copied().rfind(fits).unwrap_or(catalogue[0])
        })
    }

    fn bend(&self, s: &mut Scope, actions: Actions, supply: Supply<Bars>) -> Section {
        let outer = self.outer.map(|outer| outer.layer().diameter.called("Ø_ext"));
        self.strip().check_inside(s, actions, supply, outer)
    }

    fn check(&self, s: &mut Scope, actions: Actions, supply: Supply<Bars>) -> Main {
        let (Self { forces, materials, axis, is_top, .. }, name) = (*self, self.strip().name);
        let section = self.bend(s, actions, supply);
        let (geometry, is_ductile) = (section.geometry, self.strip().forbid_compression_steel(s, &section));
        let has_tie = forces.plan.is_rigid && !is_top;
        let tie = has_tie.then(|| tie::check(s, name, forces, axis, materials, geometry)).flatten();
        let anchorage = self.anchorages.of(supply.get()).anchorage[usize::from(is_top)];
        let (leg, leg_fits) = Anchoring { forces, materials, geometry, axis, is_top, anchorage }.check(s, name);
        let serves = section.bars_suffice && is_ductile && tie.is_none_or(|tie| tie.holds) && leg_fits;
        Main { section, tie, leg, serves }
    }

    /// At one effective depth from the support, in the overhangs that stretch this face.
    fn check_shear(&self, s: &mut Scope, section: &mut Section) {
        let (d, cantilevers) = (section.geometry.d, self.forces.ultimate(self.axis));
        let own = cantilevers.filter(|(_, moments)| (moments.at_root.value < -LEAST_HOGGING) == self.is_top);
        let long = own.map(|(one, _)| one).filter(|one| !at_most(one.overhang.length.value, d.value));
        let shear =
            |one: &Cantilever| one.multiplier().value() * one.sums(one.overhang.length.value - d.value, 0.0)[0].abs();
        let vd = first_greatest(long, shear).map_or(ZERO, |one| {
            let mut s = s.at("cortante");
            let description = format!("Del borde a la sección de cortante {}", one.whence());
            let reach = s.derive("distancia", "x_v", DEPTH, &description, one.overhang.length - d);
            let description = "Reacción neta hasta la sección de cortante";
            let force = one.force(term(reach)).record(&mut s, "reaccion", "R_v", FORCE_PER_M, description);
            one.multiplier() * if force.value < 0.0 { abs(force) } else { term(force) }
        });
        self.strip().check_shear(s, section, ShearActions { vd, axial: None }, None);
    }

    fn distribution(&self, s: &mut Scope, chosen: Option<Supply<Bars>>) -> Place {
        let (Self { materials, axis, is_top, outer, .. }, h) = (*self, self.forces.slab.thickness);
        let main = outer.and_then(Place::main).map(|main| main.section.geometry.layer.area.called("A_s,ppal"));
        let name = format!("{}: reparto", title(axis, is_top));
        let secondary = SecondaryNeed::Slab(term(main)).design(s, &name, materials, h, None, chosen);
        let diameter = secondary.layer.diameter.value;
        let within = |outer: &Place| outer.depth + (outer.layer().diameter.value + diameter) / 2.0;
        let depth = outer.map_or_else(|| materials.axis_depth(diameter), within);
        Place { axis, is_top, role: Role::Distribution(secondary), depth }
    }
}
