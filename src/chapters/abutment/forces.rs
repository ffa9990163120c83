//! The forces of one row in the concrete, per metre. Toe and heel are cantilevers from the stem's faces.

use super::input::Abutment;
use super::loads::{Force, Loads, Rest};
use super::rows::Row;
use super::shape::Shape;
use crate::calc::prelude::*;
use crate::ground::contact::{Leaning, Overhang, Pressure};
use crate::works::footing::solution::SolvedFooting;

pub struct Forces {
    pub id: String,
    pub row: Row,
    /// Positive if the fill's side is stretched.
    pub stem: Bent,
    /// Absent on piles.
    pub footing: Option<InFooting>,
}

/// A row for cracking has no shear.
#[derive(Clone, Copy)]
pub struct Bent {
    pub moment: Quantity,
    pub shear: Option<Quantity>,
}

pub struct InFooting {
    /// Positive if its top is stretched.
    pub heel: Bent,
    /// Positive if its bottom is.
    pub toe: Quantity,
    leaning: Leaning,
    toe_load: Option<Quantity>,
}

impl Forces {
    pub fn derive(
        s: &mut Scope,
        abutment: &Abutment,
        loads: &Loads,
        footing: Option<&SolvedFooting>,
        row: &Row,
    ) -> Self {
        let s = &mut s.at(&row.name);
        let stem = stem(&mut s.at("alzado"), &abutment.shape, loads, row);
        let footing = footing.map(|solved| InFooting::derive(s, abutment, loads, solved, row));
        Self { id: s.id().to_owned(), row: row.clone(), stem, footing }
    }

    /// One effective depth from the stem. `outside` is the length beyond that section, if any.
    pub fn toe_shear(&self, sheet: &mut Sheet, outside: Option<Quantity>) -> Quantity {
        let s = &mut sheet.scope(&format!("{}.puntera.cortante", self.id));
        let shear = self.footing.as_ref().zip(outside).map_or(ZERO, |(footing, length)| {
            let [force, _] = footing
                .leaning
                .reaction(s, &Overhang { is_toe: true, length, index: "cor", name: "el vuelo a cortante" });
            s.derive("reaccion", "R_v", FORCE_PER_M, "Reacción en el vuelo a cortante", force)
                - term(footing.toe_load) * length
        });
        s.derive("", "V_pun", FORCE_PER_M, "Cortante en la puntera", shear)
    }
}

/// At its foot. The axial force helps, and is ignored.
fn stem(s: &mut Scope, shape: &Shape, loads: &Loads, row: &Row) -> Bent {
    let (stage, shaken, [_, axis, _]) = (loads.stage(row), loads.shaken.as_ref(), shape.stem_faces());
    let seismic = [shaken.and_then(|shaken| shaken.stem_increments[row.way]), shaken.map(|shaken| shaken.stem_inertia)];
    let pushes = row.thrusts.iter().zip(stage.stem_thrusts).chain(seismic.map(|load| (&row.quake[0], load)));
    let pushes = pushes.filter_map(|(factor, load)| Some([factor * load?.force, term(load?.arm)]));
    let pushes: Vec<_> = pushes.chain([[loads.pull(row), loads.deck.height - shape.footing]]).collect();
    let [reaction, _] = loads.reaction(row);
    let slab = loads.slab.map_or(ZERO, |Force { force, arm }| &row.slab * force * (&axis - arm));
    let standing = &row.weights * stage.on_stem + reaction * (&axis - loads.deck.arm) + slab;
    let moment = (sum(pushes.iter().map(|[force, arm]| force * arm)) + standing) / shape.width;
    let shear = sum(pushes.iter().map(|[force, _]| force)) / shape.width;
    Bent {
        moment: s.derive("momento", "M_alz", MOMENT_PER_M, "Momento en el alzado", moment),
        shear: row.is_ultimate().then(|| s.derive("cortante", "V_alz", FORCE_PER_M, "Cortante en el alzado", shear)),
    }
}

impl InFooting {
    fn derive(s: &mut Scope, abutment: &Abutment, loads: &Loads, solved: &SolvedFooting, row: &Row) -> Self {
        let (Shape { base, run, toe, heel, .. }, stage) = (abutment.shape, loads.stage(row));
        let combination = loads.combination(abutment, row, row.code.clone());
        let resultant = solved.loads.reduce(s, &solved.footing.block(), &combination);
        let normal =
            s.derive("normal", "N_z", FORCE_PER_M, "Carga vertical por metro de zapata", resultant.vertical / run);
        let offset = (normal.value > 0.0).then(|| {
            s.derive(
                "excentricidad",
                "e_z",
                DEPTH,
                "Excentricidad hacia el vano",
                -resultant.moments[1] / resultant.vertical,
            )
        });
        let pressure = offset.and_then(|offset| Pressure::derive(&mut s.at("tensiones"), base, normal, offset));
        let leaning = Leaning { base, normal, is_on_toe: term(offset).value() > 0.0, pressure };
        let slab = (&row.weights * solved.loads.own_weight - solved.loads.uplift) / (base * run);
        let slab = s.derive("carga_zapata", "w_z", PRESSURE, "Peso de la zapata por metro cuadrado", slab);

        let mut toe_load = None;
        let own = &mut s.at("puntera");
        let moment = toe.nonzero().map_or(ZERO, |length| {
            let soil =
                sum(stage.weights.iter().filter(|weight| weight.rests == Rest::Toe).map(|weight| weight.load.force));
            let load = own.derive(
                "carga",
                "w_pun",
                PRESSURE,
                "Carga sobre la puntera",
                slab + &row.weights * soil / (length * run),
            );
            toe_load = Some(load);
            let [_, moment] =
                leaning.reaction(own, &Overhang { is_toe: true, length, index: "c,pun", name: "la puntera" });
            own.derive("reaccion.momento", "M_Rp", MOMENT_PER_M, "Momento de la reacción en la puntera", moment)
                - load * length.pow(2.0) / 2.0
        });
        let toe = own.derive("momento", "M_pun", MOMENT_PER_M, "Momento en la puntera", moment);

        let s = &mut s.at("talon");
        let weights = stage.on_heel.map_or([ZERO, ZERO], |load| [term(load.force), load.force * load.arm]);
        let standing = &row.standing * loads.standing.map(|load| load.force);
        let [up, up_moment] =
            leaning.reaction(s, &Overhang { is_toe: false, length: heel, index: "c,tal", name: "el talón" });
        let up_moment =
            s.derive("reaccion.momento", "M_Rt", MOMENT_PER_M, "Momento de la reacción en el talón", up_moment);
        let moment =
            slab * heel.pow(2.0) / 2.0 + (&row.weights * &weights[1] + &standing * heel / 2.0) / run - up_moment;
        let moment = s.derive("momento", "M_tal", MOMENT_PER_M, "Momento en el talón", moment);
        let shear = row.is_ultimate().then(|| {
            let up = s.derive("reaccion", "R_t", FORCE_PER_M, "Reacción en el talón", up);
            let down = slab * heel + (&row.weights * &weights[0] + standing) / run;
            s.derive("cortante", "V_tal", FORCE_PER_M, "Cortante en el talón", down - up)
        });
        Self { heel: Bent { moment, shear }, toe, leaning, toe_load }
    }
}
