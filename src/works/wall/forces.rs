//! The forces of one case in the concrete. Toe and heel are cantilevers from the stem's faces.

use super::cases::Case;
use super::input::Wall;
use super::loads::Loads;
use super::stem::Stem;
use super::weights::{column, footprint, ramp, under_base, water_on_toe};
use crate::calc::prelude::*;
use crate::ground::contact::{Leaning, Overhang};
use crate::ground::retaining::Factors;
use crate::ground::soil::water_weight;
use crate::ground::statics::Trapezoid;

/// What stands on the heel and is not spread evenly or in one straight line over it, unfactored. Pairs are a force
/// and its moment about the root.
pub struct HeelLoads {
    permanent: [Expr; 2],
    applied: Vec<[Expr; 2]>,
}

/// The forces of one load case.
pub struct Forces {
    pub case: Case,
    pub stem_moment: Quantity,
    /// Positive stretches the top.
    pub heel_moment: Quantity,
    /// Positive stretches the bottom.
    pub toe_moment: Quantity,
    /// Of stem and heel, in an ultimate case.
    pub shears: Option<[Quantity; 2]>,
    toe_load: Option<Quantity>,
}

impl Forces {
    /// An ultimate case also gets shears.
    pub fn derive(
        s: &mut Scope,
        wall: &Wall,
        loads: &Loads,
        (stem, on_heel): (&Stem, &HeelLoads),
        case: Case,
        is_ultimate: bool,
    ) -> Self {
        let (stem_moment, stem_shear) = stem.at_foot(&mut s.at("alzado"), wall, loads, &case, is_ultimate);
        let (heel_moment, heel_shear) = heel(&mut s.at("talon"), wall, loads, on_heel, &case, is_ultimate);

        let mut s = s.at("puntera");
        let mut toe_load = None;
        let toe_moment = wall.shape.toe.nonzero().map_or(ZERO, |length| {
            let (soil, [soaked, free]) = (wall.fill.soil(), water_on_toe(wall));
            let weight = slab(wall)
                + soil.weight * wall.levels.over_toe.nonzero()
                + soil.soaking() * soaked
                + water_weight() * free;
            let load = *toe_load.insert(s.derive(
                "carga",
                "w_p",
                PRESSURE,
                "Carga sobre la puntera",
                &case.plan.factors.weights * weight,
            ));
            let [_, moment] =
                reaction(&mut s, loads, &case, &Overhang { is_toe: true, length, index: "p", name: "la puntera" });
            let moment =
                s.derive("reaccion.momento", "M_Rp", MOMENT_PER_M, "Momento de la reacción en la puntera", moment);
            let [_, uplift] = uplift_on_toe(loads, &case, length);
            moment
                + s.derive_if_any(
                    "subpresion.momento",
                    "M_Up",
                    MOMENT_PER_M,
                    "Momento de la subpresión en la puntera",
                    uplift,
                )
                - load * length.pow(2.0) / 2.0
                - &case.plan.factors.weights * thickening(wall) * length.pow(3.0) / 6.0
        });
        let toe_moment = s.derive("momento", "M_p", MOMENT_PER_M, "Momento en la puntera", toe_moment);
        Self {
            case,
            stem_moment,
            heel_moment,
            toe_moment,
            shears: stem_shear.zip(heel_shear).map(Into::into),
            toe_load,
        }
    }

    /// The toe's shear, one effective depth from the stem. `outside` is the length beyond that section, if any.
    pub fn toe_shear(&self, s: &mut Scope, wall: &Wall, loads: &Loads, outside: Option<Quantity>) -> Quantity {
        let mut s = s.at("puntera.cortante");
        let shear = outside.map_or(ZERO, |length| {
            let overhang = Overhang { is_toe: true, length, index: "v", name: "el vuelo a cortante" };
            let [force, _] = reaction(&mut s, loads, &self.case, &overhang);
            let [uplift, _] = uplift_on_toe(loads, &self.case, length);
            s.derive("reaccion", "R_v", FORCE_PER_M, "Reacción en el vuelo a cortante", force)
                + s.derive_if_any("subpresion", "U_v", FORCE_PER_M, "Subpresión en el vuelo a cortante", uplift)
                - term(self.toe_load) * length
                - &self.case.plan.factors.weights * thickening(wall) * length.pow(2.0) / 2.0
        });
        s.derive("", "V_p", FORCE_PER_M, "Cortante en la puntera", shear)
    }
}

fn uplift_on_toe(loads: &Loads, case: &Case, length: Quantity) -> [Expr; 2] {
    loads
        .water
        .map_or([ZERO, ZERO], |water| water.under_toe(length, loads.geometry.base))
        .map(|up| &case.plan.factors.thrust * up)
}

/// The footing's own weight on each square metre, less the lift of the water in front.
fn slab(wall: &Wall) -> Expr {
    wall.concrete_weight * wall.shape.footing - water_weight() * wall.levels.front_water
}

/// What an inclined base adds to that, for each metre from the toe.
fn thickening(wall: &Wall) -> Expr {
    under_base(wall) * wall.shape.tilt.map_or(ZERO, tan)
}

impl HeelLoads {
    pub fn derive(s: &mut Scope, wall: &Wall, loads: &Loads) -> Self {
        let (geometry, surface, t) = (&loads.geometry, wall.fill.surface, term(wall.shape.heel.nonzero()));
        let from_root =
            |distance: Expr| Some(distance - geometry.over_stem).filter(|left| left.value() > 1e-9).unwrap_or(ZERO);
        let ground = ramp(wall, geometry).filter(|_| !surface.is_straight()).map_or([ZERO, ZERO], |ends| {
            let [start, end] = ends.map(from_root);
            let weight = wall.fill.soil().weight * (term(geometry.rise) - surface.rise_at(term(geometry.over_stem)));
            let (sloping, level) =
                ((&end - &start) / 2.0, if end.value() < t.value() - 1e-9 { &t - &end } else { ZERO });
            [&weight * (&sloping + &level), weight * (sloping * (start + 2.0 * &end) / 3.0 + level * (&t + end) / 2.0)]
        });
        let wedge = [&t * (geometry.base - &t / 2.0), t.clone().pow(2.0) * (geometry.base / 2.0 - &t / 6.0)]
            .map(|part| thickening(wall) * part);
        let key = wall.shape.heel_key().map_or([ZERO, ZERO], |key| {
            let weight = wall.concrete_weight * key.depth * key.width;
            [weight.clone(), weight * (&t - key.width / 2.0)]
        });
        let [force, moment] =
            [0, 1].map(|part| if t.is_zero() { ZERO } else { &ground[part] + &wedge[part] + &key[part] });
        let permanent = [
            s.derive_if_any("talon.otros_pesos", "P_o", FORCE_PER_M, "Otros pesos sobre el talón", force),
            s.derive_if_any(
                "talon.otros_pesos.momento",
                "M_o",
                MOMENT_PER_M,
                "Momento de los otros pesos en el talón",
                moment,
            ),
        ];
        let applied = loads.loading.loads.iter().map(|placed| {
            let Some((pressure, ends)) = footprint(wall, geometry, placed) else { return [ZERO, ZERO] };
            let [from, to] = ends.map(from_root);
            let force = term(placed.load.derive(
                s,
                "talon",
                "P_ct",
                FORCE_PER_M,
                "Peso de la carga sobre el talón",
                pressure * (&to - &from),
            ));
            let moment = placed.load.derive(
                s,
                "talon.momento",
                "M_ct",
                MOMENT_PER_M,
                "Momento de la carga en el talón",
                &force * (from + to) / 2.0,
            );
            [force, term(moment)]
        });
        Self { permanent: permanent.map(term), applied: applied.collect() }
    }

    fn factored(&self, factors: &Factors) -> [Expr; 2] {
        [0, 1].map(|part| {
            let applied = self.applied.iter().zip(&factors.applied).map(|(load, [_, factor])| factor * &load[part]);
            &factors.weights * &self.permanent[part] + sum(applied)
        })
    }
}

fn heel(
    s: &mut Scope,
    wall: &Wall,
    loads: &Loads,
    others: &HeelLoads,
    case: &Case,
    is_ultimate: bool,
) -> (Quantity, Option<Quantity>) {
    let [shear, moment] = wall.shape.heel.nonzero().map_or([ZERO, ZERO], |t| {
        let (fill, Factors { weights: fw, thrust: fe, surcharge_weight: fs, .. }) = (&wall.fill, &case.plan.factors);
        let layers = sum(column(wall).into_iter().map(|(weight, [bottom, top])| weight * top.beyond(&bottom)));
        let soil = layers + fill.soil().weight * fill.surface.rise_at(term(loads.geometry.over_stem));
        let at_stem = fw * (slab(wall) + soil) + fs * fill.surcharge.nonzero();
        let at_stem = s.derive("carga", "w_t", PRESSURE, "Carga sobre el talón, en el arranque", at_stem);
        let spread = match fill.surface.slope.nonzero().filter(|_| fill.surface.is_straight()) {
            None => [at_stem * t, at_stem * t.pow(2.0) / 2.0],
            Some(beta) => {
                let at_end = at_stem + fw * fill.soil().weight * t * tan(beta);
                trapezoid(
                    at_stem,
                    s.derive("carga_extremo", "w_t,e", PRESSURE, "Carga sobre el talón, en el extremo", at_end),
                    t,
                )
            }
        };
        let others = others.factored(&case.plan.factors);
        let [force, moment] = [0, 1].map(|part| &spread[part] + &others[part]);
        let [up, up_moment] =
            reaction(s, loads, case, &Overhang { is_toe: false, length: t, index: "t", name: "el talón" });
        let up = is_ultimate.then(|| s.derive("reaccion", "R_t", FORCE_PER_M, "Reacción en el talón", up));
        let up_moment =
            s.derive("reaccion.momento", "M_Rt", MOMENT_PER_M, "Momento de la reacción en el talón", up_moment);
        let [lift, lift_moment] = loads.water.map_or([ZERO, ZERO], |water| water.under_heel(t, loads.geometry.base));
        let lift = if is_ultimate {
            s.derive_if_any("subpresion", "U_t", FORCE_PER_M, "Subpresión en el talón", fe * lift)
        } else {
            None
        };
        let lift_moment = s.derive_if_any(
            "subpresion.momento",
            "M_Ut",
            MOMENT_PER_M,
            "Momento de la subpresión en el talón",
            fe * lift_moment,
        );
        [force + case.vertical_thrust - up - lift, moment + term(case.vertical_thrust) * t - up_moment - lift_moment]
    });
    let moment = s.derive("momento", "M_t", MOMENT_PER_M, "Momento en el talón", moment);
    (moment, is_ultimate.then(|| s.derive("cortante", "V_t", FORCE_PER_M, "Cortante en el talón", shear)))
}

fn trapezoid(near: Quantity, far: Quantity, length: Quantity) -> [Expr; 2] {
    Trapezoid { near, far, length }.times(&ONE)
}

fn reaction(s: &mut Scope, loads: &Loads, case: &Case, overhang: &Overhang) -> [Expr; 2] {
    let leaning = Leaning {
        base: loads.geometry.base,
        normal: case.totals.normal,
        is_on_toe: case.seat.is_some_and(|seat| seat.eccentricity.value > 0.0),
        pressure: case.seat.and_then(|seat| seat.pressure),
    };
    leaning.reaction(s, overhang)
}
