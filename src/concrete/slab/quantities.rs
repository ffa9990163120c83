//! The schedule of a slab's bars, and its quantities. Starter bars belong to the support.

use super::mats::{Mats, Place};
use super::shape::Slab;
use crate::calc::prelude::*;
use crate::concrete::schedule::{Bend, Form, Heading, Line, Schedule, ScheduledBar, Splice};
use crate::concrete::{Anchorages, blinding};

/// Whole, or per metre of a strip.
#[derive(Clone, Copy)]
pub struct Quantities {
    pub concrete: Quantity,
    pub blinding: Quantity,
    pub formwork: Quantity,
    pub steel: Quantity,
}

pub struct Detailed {
    /// A mark for each place, in their order.
    pub schedule: Schedule,
    /// The same bars as the section along each axis shows them, with that axis to the right and heights from the bottom.
    pub sections: [Schedule; 2],
    pub quantities: Quantities,
}

impl Place {
    fn height(&self, slab: &Slab) -> f64 {
        if self.is_top { slab.thickness.value - self.depth } else { self.depth }
    }

    /// Where the section across its bars cuts them.
    pub(super) fn cut(&self, slab: &Slab) -> Line {
        let reach = slab.sides[1 - self.axis].value / 2.0 - slab.end_cover.value;
        [-reach, reach].map(|across| [across, self.height(slab)])
    }

    fn add_to(&self, s: &mut Scope, schedule: &mut Schedule, slab: &Slab, anchorages: &Anchorages) {
        let (layer, inside) = (self.layer(), |axis: usize| slab.sides[axis] - 2.0 * slab.end_cover);
        let count = ceil(inside(1 - self.axis) / layer.spacing) + 1.0;
        if slab.is_strip && self.axis == 0 {
            return schedule.add_along(s, self.title(), layer, (vec![self.cut(slab)], count), None);
        }
        let straight = s.derive("recta", "l_r", LENGTH, "Tramo recto", inside(self.axis));
        let (start, along) = ([-straight.value / 2.0, self.height(slab)], (straight, Heading::RIGHT));
        let bend = match self.main() {
            Some(main) => Bend::hooked(start, along, (main.leg, if self.is_top { Heading::DOWN } else { Heading::UP })),
            None => Bend::through(start, 0, &[along]),
        };
        // Whole lengths keep the laps away from the middle, where a support usually stands.
        let lap = (anchorages.of(layer.bars()).lap[usize::from(self.is_top)], Splice::Late);
        match slab.is_strip {
            true => schedule.add_layer(s, self.title(), layer, bend, lap),
            false => schedule.add_whole(s, self.title(), layer, bend, lap, count),
        }
    }
}

impl Detailed {
    pub(super) fn derive(s: &mut Scope, slab: &Slab, anchorages: &Anchorages, mats: &Mats) -> Self {
        let mut schedule = Schedule::default();
        for place in &mats.0 {
            place.add_to(&mut s.at(place.name()).at("despiece"), &mut schedule, slab, anchorages);
        }
        let sections = [0, 1].map(|axis| {
            let shown = mats.0.iter().zip(&schedule.0).map(|(place, bar)| match place.axis == axis {
                true => bar.clone(),
                false => {
                    let form = Form::Along { lines: vec![place.cut(slab)], each: bar.count.value.round() as usize };
                    ScheduledBar { form, ..bar.clone() }
                }
            });
            Schedule(shown.filter(|_| !slab.is_strip || axis == 1).collect())
        });
        let quantities = Quantities::derive(&mut s.at("medicion"), slab, &schedule);
        Self { schedule, sections, quantities }
    }
}

impl Quantities {
    /// Concrete, blinding and formwork.
    pub fn without_steel([length, width]: [Quantity; 2], thickness: Quantity, is_strip: bool) -> [Expr; 3] {
        let (base, around) = if is_strip { (term(width), term(2.0)) } else { (width * length, 2.0 * (width + length)) };
        [&base * thickness, blinding::thickness() * base, around * thickness]
    }

    fn derive(s: &mut Scope, &Slab { sides, thickness, is_strip, .. }: &Slab, bars: &Schedule) -> Self {
        let [volume, area, weight] =
            if is_strip { [VOLUME_PER_M, AREA_PER_M, STEEL_PER_M] } else { [VOLUME, AREA, STEEL_WEIGHT] };
        let [concrete, blinding, formwork] = Self::without_steel(sides, thickness, is_strip);
        let concrete = s.derive("hormigon", "V_hor", volume, "Hormigón armado", concrete);
        let blinding = blinding::derive(s, volume, blinding);
        let formwork = s.derive("encofrado", "S_enc", area, "Encofrado", formwork);
        let steel = s.derive("acero", "P_s", weight, "Acero según el despiece", bars.weight());
        // The summary of quantities knows a work that is measured by the metre by its `cuantia`.
        let name = if is_strip { "cuantia" } else { "cuantia_despiece" };
        s.derive(name, "ρ_s", STEEL_PER_M3, "Acero por metro cúbico", steel / concrete);
        Self { concrete, blinding, formwork, steel }
    }
}
