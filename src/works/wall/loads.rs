//! The unfactored loads.

use super::geometry::Geometry;
use super::input::Wall;
use super::shaking::Shaking;
use super::water::Water;
use super::weights::Weights;
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::ground::retaining::{Face, Loading, Pushed};
use crate::ground::statics::Load;
use crate::ground::thrust::{Coefficient, Cut, Diagram, Layered, Passive, Plane, Push, Rule, Uniform};

#[derive(Clone, Debug)]
pub struct Loads {
    pub geometry: Geometry,
    /// Of a uniform fill.
    pub coefficient: Option<Coefficient>,
    pub loading: Loading,
    /// The plane through the end of the heel, and its foot.
    pub face: Face,
    pub foot: Cut,
    pub surcharge_thrust: Option<Load>,
    pub soil_thrust: Option<Load>,
    pub water_thrust: Option<Load>,
    /// The vertical parts of the first two, on a layered fill.
    pub verticals: [Option<Quantity>; 2],
    /// What each load gives on the plane.
    pub pushed: Vec<Pushed>,
    pub water: Option<Water>,
    pub weights: Weights,
    pub passive: Option<Passive>,
    pub shaking: Option<Shaking>,
}

impl Loads {
    pub fn derive(s: &mut Scope, wall: &Wall) -> Self {
        let (geometry, fill) = (Geometry::derive(s, wall), &wall.fill);
        let coefficient = fill.is_uniform().then(|| coefficient(&mut s.at("empuje"), wall));
        let water = Water::derive(s, wall, geometry.base);
        let loads = wall.applied.iter().map(|load| load.place(s)).collect();
        let loading = Loading { loads, spreading: wall.spreading, crown: wall.shape.footing + wall.shape.height };

        let [origin, top] = geometry.surface.clone();
        let plane = Plane { top, foot: -term(geometry.drop), origin, reach: term(geometry.fill_width), lean: None };
        let diagram = match coefficient {
            Some(coefficient) => uniform(wall, coefficient, water, &plane),
            None => Diagram::Layered(Layered::derive(&mut s.at("empuje"), fill, &plane, &Rule::Static(fill.state))),
        };
        let base = Cut::at(ZERO, geometry.above_base, fill.water());
        let foot = foot(s, wall, &geometry, &base);
        let thrusts = [diagram.surcharge(&foot, fill.surcharge.nonzero()), diagram.soil(&foot)];
        let [surcharge_thrust, soil_thrust, water_thrust] =
            rows(s, &thrusts, water_on_plane(wall, &geometry, &diagram, &base, water));
        let verticals = [("sobrecarga", "E_vq", "de la sobrecarga", 0), ("tierras", "E_vt", "de las tierras", 1)].map(
            |(name, symbol, whose, row)| {
                let vertical = diagram.layered().map_or(ZERO, |_| thrusts[row].vertical.clone());
                s.derive_if_any(
                    &format!("empuje.{name}.vertical"),
                    symbol,
                    FORCE_PER_M,
                    &format!("Empuje vertical {whose}"),
                    vertical,
                )
            },
        );
        let mut face = Face::derive(s, fill, &loading, plane, diagram);
        let pushed = face.loads(s, &loading, Some(&foot), &ZERO);

        let weights = Weights::derive(s, wall, &geometry, &loading, &pushed);
        let passive = passive(&mut s.at("pasivo"), wall);
        let shaking = wall
            .earthquake
            .map(|earthquake| Shaking::derive(&mut s.at("sismo"), wall, earthquake, &weights, &mut face, &foot));
        Self {
            geometry,
            coefficient,
            loading,
            face,
            foot,
            surcharge_thrust,
            soil_thrust,
            water_thrust,
            verticals,
            pushed,
            water,
            weights,
            passive,
            shaking,
        }
    }

    pub fn thrusts(&self) -> impl Iterator<Item = Load> {
        [self.surcharge_thrust, self.soil_thrust, self.water_thrust].into_iter().flatten()
    }

    /// Whether any variable load may push some part of the wall, and whether any stands on it.
    pub fn variable(&self) -> [bool; 2] {
        let loads =
            || self.loading.loads.iter().zip(&self.weights.applied).filter(|(placed, _)| placed.load.is_variable());
        [
            self.surcharge_thrust.is_some() || loads().next().is_some(),
            self.weights.surcharge.is_some() || loads().any(|(_, weight)| weight.is_some()),
        ]
    }
}

pub fn uniform(wall: &Wall, coefficient: Coefficient, water: Option<Water>, plane: &Plane) -> Diagram {
    let lightening = water.and_then(|water| water.lightening);
    Diagram::Uniform(Uniform::new(coefficient, plane.top.clone(), wall.fill.soil().weight, lightening))
}

fn coefficient(s: &mut Scope, wall: &Wall) -> Coefficient {
    let coefficient = Coefficient::derive(s, &wall.fill, None, wall.options.simplified_thrust);
    if wall.options.simplified_thrust && wall.fill.surface.slope.nonzero().is_some() {
        s.warn("El empuje simplificado no cuenta la subida del talud, y puede sobrestimar en más de un 10 % la seguridad al deslizamiento.");
    }
    coefficient
}

/// What pushes a key at the heel's end turns nothing, since the passive resistance that balances it does not either.
fn foot(s: &mut Scope, wall: &Wall, geometry: &Geometry, base: &Cut) -> Cut {
    let Some(drop) = geometry.drop else { return base.clone() };
    let wet = base
        .wet
        .map(|water| s.derive("agua.plano", "h_wp", LENGTH, "Altura sumergida del plano de empuje", water + drop));
    Cut {
        level: -drop,
        pivot: ZERO,
        height: geometry.height,
        wet,
        turning: wall.shape.heel_key().map(|_| base.clone().into()),
    }
}

/// Under the level of the toe, its net pressure falls in a straight line to nothing.
fn water_on_plane(wall: &Wall, geometry: &Geometry, diagram: &Diagram, base: &Cut, water: Option<Water>) -> [Expr; 2] {
    let [force, moment] = diagram.water(base, &term(wall.levels.front_water), wall.fill.floods_crack);
    let tail = term(water.map(|water| water.pressure)) * geometry.drop / 2.0;
    [force + &tail, moment - tail * wall.shape.tilt.and(geometry.drop) / 3.0]
}

fn rows(s: &mut Scope, [surcharge, soil]: &[Push; 2], water: [Expr; 2]) -> [Option<Load>; 3] {
    let terms = |push: &Push| [push.force.clone(), push.moment.clone()];
    let rows = [
        (("empuje.sobrecarga", "E_q", "Eq", "Empuje de la sobrecarga"), terms(surcharge)),
        (("empuje.tierras", "E_t", "Et", "Empuje de las tierras"), terms(soil)),
        (("empuje.agua", "E_w", "Ew", "Empuje del agua"), water),
    ]
    .map(|(row, terms)| Load::by_moment(&mut s.citing(CTE.at("6.2.5")), row, "y", terms));
    let all = || rows.into_iter().flatten();
    s.derive("empuje.total", "E", FORCE_PER_M, "Empuje horizontal total", sum(all().map(|load| load.force)));
    s.derive("empuje.momento", "M_E", MOMENT_PER_M, "Momento del empuje total", sum(all().map(|load| load.moment)));
    rows
}

/// The soil in front of the footing and its key, which helps against sliding only. `None` if nothing rests on it.
fn passive(s: &mut Scope, wall: &Wall) -> Option<Passive> {
    let (shape, ground) = (wall.shape, &wall.ground);
    let share = ground.passive.and_then(Quantity::nonzero);
    if share.is_some() {
        s.warn("Se cuenta con el empuje pasivo: el terreno de delante del muro no debe excavarse nunca.");
    }
    (share.is_some() || shape.key.is_some()).then(|| {
        let cover = ground.embedment.map_or(term(wall.levels.over_toe.nonzero()), |depth| {
            if depth.value > shape.footing.value { depth - shape.footing } else { ZERO }
        });
        let face = [cover, wall.embedment() + shape.key.map(|key| key.depth)];
        Passive::derive(s, ground.friction, ground.fall, ground.unit_weight(wall.fill.water().is_some()), face)
    })
}
