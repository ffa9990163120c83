//! The side walls, by strips. The pressure under a line that rises at 45° from the stem's foot goes down to the footing,
//! and the rest goes to the stem.

use super::input::Abutment;
use super::shape::Shape;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::DESIGN_CRITERION;
use crate::concrete::place::{Forces, Place, Placed};
use crate::concrete::{Materials, Member};
use crate::works::wing::SolvedHung;
use crate::works::wing::panel::{Joint, Panel, Reinforced};

pub struct SideWall {
    pub upright: Placed,
    pub panel: Reinforced,
    /// The side of the triangle that bears on the footing.
    pub reach: Quantity,
}

impl SideWall {
    pub fn design(
        s: &mut Scope,
        abutment: &Abutment,
        k: Quantity,
        wings: &[SolvedHung],
        materials: &Materials,
    ) -> Option<Self> {
        let (Shape { height: h, heel: t, stem, stem_height, .. }, thickness) =
            (abutment.shape, abutment.shape.side_wall?);
        let (s, gamma) = (&mut s.at("lateral"), abutment.fill.soil.weight);
        let mut own = s.citing(DESIGN_CRITERION);
        let c = own.derive("alcance", "c_lat", LENGTH, "Lado del triángulo que carga en la zapata", min(t, h));
        let at_stem = |[force, moment]: [Option<Quantity>; 2]| term(moment) + t * force;
        let wing = first_greatest(wings, |wing| sum(wing.panel.pushes.map(at_stem)).value());
        let pressures = [
            ("tierras", "t", "las tierras", k * gamma * h, k * gamma),
            ("sobrecarga", "q", "la sobrecarga", k * abutment.fill.surcharge.nonzero(), ZERO),
        ];
        let [fill, surcharge] = [0, 1].map(|source| {
            let (name, index, what, foot, rate) = pressures[source].clone();
            let hung = wing.map_or([None; 2], |wing| wing.panel.pushes[source]);
            let mut derive = |id: &str, symbol: &str, measure, description: &str, formula| {
                own.at(name).derive_if_any(
                    id,
                    &format!("{symbol},{index}"),
                    measure,
                    &format!("{description}, por {what}"),
                    formula,
                )
            };
            let p = term(derive("presion", "p_lat", PRESSURE, "Presión al pie del muro lateral", foot));
            let shear = derive(
                "cortante",
                "v_lat",
                FORCE_PER_M,
                "Cortante en la peor franja vertical",
                &p * c - &rate * c.pow(2.0) / 2.0,
            );
            let moment = &p * c.pow(2.0) / 2.0 - &rate * c.pow(3.0) / 3.0;
            let moment = derive("momento", "m_lat", MOMENT_PER_M, "Momento en la peor franja vertical", moment);
            let above = if at_most(h.value, c.value) { ZERO } else { (h - c) * (&p - &rate * (h + c) / 2.0) };
            let above = derive("superior", "R_lat", FORCE_PER_M, "Empuje sobre el triángulo, por metro", above);
            let force =
                derive("fuerza", "V_lat", FORCE, "Fuerza que pasa al alzado", term(moment) + t * above + hung[0]);
            let whole = &p * c.pow(3.0) / 6.0 - &rate * c.pow(4.0) / 8.0 + t.pow(2.0) * above / 2.0 + at_stem(hung);
            [shear, moment, force, derive("par", "M_lat", MOMENT, "Momento que pasa al alzado", whole)]
        });
        let [shear, moment] = [0, 1].map(|part| term(fill[part]) + surcharge[part]);
        let place = Place {
            id: format!("{}.vertical", s.id()),
            title: "Muro lateral, vertical".into(),
            thickness,
            given: abutment.bars[8],
        };
        let forces = Forces { moments: [1.5 * &moment, term(fill[1]), moment], tensions: None };
        let upright = place.bend(s.sheet, materials, Member::Wall, forces, Some(&|_, _| 1.5 * &shear));
        let panel = Panel {
            id: s.id().to_owned(),
            title: "Muro lateral".into(),
            thickness,
            height: h,
            concentration: term(1.3),
            pushes: [fill, surcharge].map(|[.., force, moment]| [force, moment]),
            joint: Some(Joint { thickness: stem, height: stem_height }),
            given: [9, 10, 11].map(|place| abutment.bars[place]),
        };
        Some(Self { panel: panel.reinforce(s.sheet, materials, Some(&upright)), upright, reach: c })
    }
}
