//! The tie of a rigid slab: each half's reaction goes up a strut to the quarter of the support.

use super::forces::{Cantilever, Forces};
use super::shape::Overhang;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::{DESIGN_CRITERION, EHE};
use crate::concrete::{Geometry, Materials};

#[derive(Clone, Copy)]
pub(super) struct Tie {
    pub holds: bool,
    pub force: Quantity,
    pub overhang: Overhang,
    /// The reaction, and its distance from the support's axis. Absent if that half is not pushed up.
    pub reaction: Option<[Quantity; 2]>,
}

pub(super) fn check(
    place: &mut Scope,
    name: &str,
    forces: &Forces,
    axis: usize,
    materials: &Materials,
    Geometry { d, layer, .. }: Geometry,
) -> Option<Tie> {
    let (code, side) = (materials.code, forces.plan.support[axis]);
    let pull = |one: &Cantilever| {
        let overhang = one.overhang.length.value;
        one.multiplier().value() * one.sums(overhang + side.value / 2.0, overhang + side.value / 4.0)[1]
    };
    let one = first_greatest(forces.ultimate(axis).map(|(one, _)| one), pull)?;
    let mut place = place.citing(code.pick(DESIGN_CRITERION, EHE.at("58.4.1.1")));
    let mut s = place.at("tirante");
    let half = s.derive("semiancho", "l_t", DEPTH, "Del borde al eje del soporte", one.overhang.length + side / 2.0);
    let description = format!("Reacción neta hasta el eje del soporte {}", one.whence());
    let force = one.force(term(half)).record(&mut s, "reaccion", "R_1", FORCE_PER_M, &description);
    let moment =
        one.moment(term(half)).record(&mut s, "momento", "M_1", MOMENT_PER_M, "Momento de esa reacción en el eje");
    let arm = (force.value > 1e-6).then(|| s.derive("brazo", "x_1", DEPTH, "Brazo de esa reacción", moment / force));
    let about_node = arm.map_or(moment - force * 0.25 * side, |arm| force * (arm - 0.25 * side));
    let pull = not_negative(one.multiplier() * about_node / (0.85 * d));
    let pull = s.derive("td", "T_d", FORCE_PER_M, "Tracción en el tirante", pull);
    let strength = materials.tie_strength();
    let needed = s.derive("as_necesaria", "A_s,t", STEEL_AREA, "Armadura del tirante", pull / strength);
    let holds = place.check("tirante", &format!("{name}: tirante"), layer.area, AtLeast, needed);
    Some(Tie { holds, force: pull, overhang: *one.overhang, reaction: arm.map(|arm| [force, arm]) })
}
