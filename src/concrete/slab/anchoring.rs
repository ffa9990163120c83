//! The anchorage of a mat at the slab's edge. An inclined crack there hands the bars the pull of all the pressure
//! outside it (A19 9.8.2.2), and what their straight length cannot anchor is bent into a leg.

use super::forces::{Cantilever, Forces};
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::{CE, DESIGN_CRITERION};
use crate::concrete::{Geometry, Materials};

pub(super) struct Anchoring<'a> {
    pub forces: &'a Forces,
    pub materials: &'a Materials,
    pub geometry: Geometry,
    pub axis: usize,
    pub is_top: bool,
    /// Of those bars at full stress.
    pub anchorage: Quantity,
}

impl Anchoring<'_> {
    /// Returns the leg, and whether it fits.
    pub fn check(&self, place: &mut Scope, name: &str) -> (Quantity, bool) {
        let Geometry { h, cover, layer, .. } = self.geometry;
        let mut place = place.citing(CE.at("A19 9.8.2.2"));
        let mut s = place.at("anclaje");
        let tried = self.sections().into_iter().map(|(one, reach)| {
            let lack = s.trial(|s| self.lack(s, one, reach.clone()).value);
            (one, reach, lack)
        });
        let (one, reach, _) = first_greatest(tried, |(.., lack)| *lack).expect("a main place has an ultimate overhang");
        let (lack, step) = (self.lack(&mut s, one, reach), || constant(0.05, METRE));
        let leg = if lack.value > 1e-9 { step() * ceil(max(lack, 10.0 * layer.diameter) / step()) } else { ZERO };
        let mut s = s.citing(DESIGN_CRITERION);
        let leg = s.derive("patilla", "l_pat", LENGTH, "Patilla en cada extremo", leg);
        let room = s.derive("patilla_maxima", "l_pat,máx", LENGTH, "Patilla que cabe en el canto", h - 2.0 * cover);
        (leg, place.check_detailing("anclaje", &format!("{name}: anclaje"), leg, AtMost, room))
    }

    /// Three distances from the edge of each overhang, each with the case that pulls hardest there.
    fn sections(&self) -> Vec<(Cantilever<'_>, Expr)> {
        let (h, sign) = (self.geometry.h, if self.is_top { -1.0 } else { 1.0 });
        let overhangs = self.forces.plan.overhangs.iter().filter(|overhang| overhang.axis == self.axis);
        let reaches = overhangs.flat_map(|overhang| {
            [min(h / 2.0, overhang.span), min(h, overhang.span), term(overhang.span)].map(|reach| (overhang, reach))
        });
        let worst = reaches.filter_map(|(overhang, reach)| {
            let cases = self.forces.ultimate(self.axis).map(|(one, _)| one);
            let pull =
                |one: &Cantilever| sign * one.multiplier().value() * one.sums(reach.value(), overhang.span.value)[1];
            Some((first_greatest(cases.filter(|one| one.overhang.sign == overhang.sign), pull)?, reach))
        });
        worst.collect()
    }

    /// The length that the bars need so far from the edge, less what they have.
    fn lack(&self, s: &mut Scope, one: Cantilever, reach: Expr) -> Quantity {
        let (Geometry { d, layer, .. }, materials) = (self.geometry, self.materials);
        let description = format!("Del borde a la sección de anclaje {}", one.whence());
        let reach = s.derive("distancia", "x_a", DEPTH, &description, reach);
        let force = one.force(term(reach)).record(s, "reaccion", "R_a", FORCE_PER_M, "Reacción neta hasta esa sección");
        let moment = one.moment(term(reach)).record(s, "momento", "M_a", MOMENT_PER_M, "Momento en esa sección");
        let pull = one.multiplier() * (moment + force * (one.overhang.span - reach)) / (0.9 * d);
        let pull = not_negative(if self.is_top { -pull } else { pull });
        let pull = s.derive("fuerza", "F_s", FORCE_PER_M, "Fuerza que hay que anclar", pull);
        let floors = [10.0 * layer.diameter, constant(0.15, METRE)].into_iter();
        let floors = floors.chain(materials.code.pick(None, Some(self.anchorage / 3.0)));
        let needed = greatest([self.anchorage * pull / (layer.area * materials.fyd)].into_iter().chain(floors));
        let needed = s.derive("necesaria", "l_b,nec", DEPTH, "Anclaje necesario", needed);
        let lack = needed - (reach - self.forces.slab.end_cover);
        s.derive("falta", "Δl_b", DEPTH, "Anclaje que falta en prolongación recta", lack)
    }
}
