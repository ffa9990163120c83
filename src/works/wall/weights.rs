//! What rests on the base: concrete, soil, water and loads.

use super::dimensions::Dimensions;
use super::geometry::Geometry;
use super::input::Wall;
use crate::calc::indexed;
use crate::calc::prelude::*;
use crate::calc::unit::DEGREES;
use crate::ground::retaining::{Loading, Placed, Pushed, Spot};
use crate::ground::soil::water_weight;
use crate::ground::statics::{Load, Piece};

#[derive(Clone, Debug)]
pub struct Weights {
    /// The permanent ones, the stem's first. Those with no level have no inertia.
    pub rows: Vec<Load>,
    pub total: Quantity,
    pub moment: Quantity,
    /// The surcharge that stands over the wall, and what does of each load.
    pub surcharge: Option<Load>,
    pub applied: Vec<Option<Load>>,
}

impl Weights {
    /// `pushed` is what the loads give on the plane of thrust.
    pub fn derive(part: &mut Scope, wall: &Wall, geometry: &Geometry, loading: &Loading, pushed: &[Pushed]) -> Self {
        let Dimensions { thickness: a, footing: z, toe, key, tilt, .. } = wall.shape;
        let (p, base, is_shaken) = (term(toe.nonzero()), geometry.base, wall.earthquake.is_some());
        let (concrete, levels, s) = (wall.concrete_weight, wall.levels, &mut part.at("peso"));
        let key = key.map(|key| {
            let axis = if key.is_at_heel { base - key.width / 2.0 } else { &p + a / 2.0 };
            [concrete * key.depth * key.width, axis, -(key.depth / 2.0)]
        });
        let wedge =
            tilt.and(geometry.drop).map(|drop| [under_base(wall) * base * drop / 2.0, 2.0 * base / 3.0, -(drop / 3.0)]);
        let [soaked, free] = water_on_toe(wall);
        let (soil, hp) = (wall.fill.soil(), levels.over_toe);
        let on_toe = vec![
            [soil.weight * &p * hp.nonzero(), &p / 2.0, z + hp / 2.0],
            [soil.soaking() * &p * &soaked, &p / 2.0, z + soaked / 2.0],
        ];
        let solids = [
            (("alzado", "P_a", "Pa", "Peso del alzado"), stem(wall, geometry)),
            (("zapata", "P_z", "Pz", "Peso de la zapata"), vec![[concrete * base * z, base / 2.0, z / 2.0]]),
            (("cuna", "P_b", "Pb", "Peso de la cuña bajo la zapata"), wedge.into_iter().collect()),
            (("tacon", "P_k", "Pk", "Peso del tacón"), key.into_iter().collect()),
            (("tierras", "P_t", "Pt", "Tierras sobre el talón"), on_heel(wall, geometry)),
            (("tierras_puntera", "P_p", "Pp", "Tierras sobre la puntera"), on_toe),
        ];
        let liquids = [
            (("agua_puntera", "P_w", "Pw", "Agua sobre la puntera"), [water_weight() * &p * free, &p / 2.0, ZERO]),
            (
                ("flotacion", "P_f", "Pf", "Flotación"),
                [-(water_weight() * levels.front_water * base), base / 2.0, ZERO],
            ),
        ];
        let mut rows: Vec<_> =
            solids.into_iter().filter_map(|(row, pieces)| Load::weight(s, row, pieces, is_shaken)).collect();
        rows.extend(liquids.into_iter().filter_map(|(row, piece)| Load::weight(s, row, vec![piece], false)));
        let total = s.derive("total", "W", FORCE_PER_M, "Peso permanente total", sum(rows.iter().map(|row| row.force)));
        let moment = sum(rows.iter().map(|row| row.moment));
        let moment = s.derive("momento", "M_W", MOMENT_PER_M, "Momento del peso permanente", moment);

        let width = term(geometry.fill_width);
        let level = &geometry.surface[0] + term(geometry.rise) / 2.0;
        let on_heel = [term(wall.fill.surcharge.nonzero()) * &width, base - width / 2.0, level];
        let surcharge =
            Load::weight(s, ("sobrecarga", "Q", "Q", "Sobrecarga sobre el talón"), vec![on_heel], is_shaken);
        let applied = loading.loads.iter().zip(pushed).map(|(placed, pushed)| {
            let Placed { load, .. } = placed;
            let (symbol, description) = (indexed("P_c", &load.name), format!("Peso de la carga ({})", load.title));
            let piece = of_load(wall, geometry, placed, pushed)?;
            Load::weight(
                &mut part.at(&load.id()),
                ("peso", &symbol, &symbol.replace('_', ""), &description),
                vec![piece],
                is_shaken,
            )
        });
        Self { rows, total, moment, surcharge, applied: applied.collect() }
    }
}

/// The unit weight of the concrete that lies under the level of the toe's underside.
pub fn under_base(wall: &Wall) -> Expr {
    wall.concrete_weight - wall.fill.water().map_or(ZERO, |_| water_weight())
}

/// The depths over the toe of soil that the water in front soaks, and of free water above that.
pub fn water_on_toe(wall: &Wall) -> [Expr; 2] {
    let hp = wall.levels.over_toe.nonzero();
    match wall.levels.front_water.map(|level| level - wall.shape.footing).filter(|depth| depth.value() > 1e-9) {
        None => [ZERO, ZERO],
        Some(depth) if at_most(depth.value(), term(hp).value()) => [depth, ZERO],
        Some(depth) => [term(hp), depth - hp],
    }
}

/// The level layers of fill over the footing: each one's unit weight, and the heights of its bottom and of its top.
/// Soil under water is there twice, the second time with what it gains.
pub fn column(wall: &Wall) -> Vec<(Expr, [Expr; 2])> {
    let (fill, ht, mut top) = (&wall.fill, wall.levels.fill, term(wall.levels.fill));
    let wet = fill.water().map_or(ZERO, |level| level - wall.shape.footing);
    let mut layers = Vec::new();
    for stratum in &fill.strata {
        let soil = &stratum.soil;
        let bottom = stratum.bottom.filter(|depth| depth.value < ht.value - 1e-9).map_or(ZERO, |depth| ht - depth);
        let (weight, soaking) = if fill.strata.len() > 1 {
            (soil.named_weight(), soil.named_soaking())
        } else {
            (soil.weight, soil.soaking())
        };
        let soaked = if wet.value() < top.value() { wet.clone() } else { top.clone() };
        layers.extend([(term(weight), [bottom.clone(), top]), (soaking, [bottom.clone(), soaked])]);
        top = bottom;
    }
    layers.retain(|(weight, [bottom, top])| !weight.is_zero() && top.value() > bottom.value() + 1e-9);
    layers
}

/// The distances from the stem between which the ground over the wall slopes. Beyond the second it is level.
pub fn ramp(wall: &Wall, geometry: &Geometry) -> Option<[Expr; 2]> {
    let (surface, width) = (wall.fill.surface, term(geometry.fill_width));
    let levels_off = surface.corners()[1] < width.value() - 1e-9;
    geometry.rise.map(|rise| {
        [term(surface.berm), if levels_off { term(surface.berm) + rise / tan(surface.slope) } else { width }]
    })
}

/// The distances from the stem between which a load stands on the wall, and its pressure there.
pub fn footprint(wall: &Wall, geometry: &Geometry, Placed { load, spot }: &Placed) -> Option<(Expr, [Expr; 2])> {
    let (Spot::Fill { pressure, from, to }, width) = (spot, geometry.fill_width?) else { return None };
    let to = to.filter(|to| to.value < width.value).unwrap_or(width);
    let share =
        load.length.map_or(ONE, |length| length / (length + 2.0 * wall.levels.fill * tan(constant(27.0, DEGREES))));
    (to.value - from.value() > 1e-3).then(|| (*pressure * share, [from.clone(), term(to)]))
}

fn of_load(wall: &Wall, geometry: &Geometry, placed: &Placed, pushed: &Pushed) -> Option<Piece> {
    let Dimensions { height: h, thickness: a, footing: z, toe, .. } = wall.shape;
    if let Spot::Crown { vertical, .. } = placed.spot {
        let from_front = wall
            .shape
            .taper()
            .map_or(a / 2.0, |crown| if crown.leans_back { crown.thickness / 2.0 } else { a - crown.thickness / 2.0 });
        return Some([vertical? * &pushed.share, term(toe.nonzero()) + from_front, z + h]);
    }
    let (pressure, [from, to]) = footprint(wall, geometry, placed)?;
    let middle = (&from + &to) / 2.0;
    let level = &geometry.surface[0] + wall.fill.surface.rise_at(middle.clone());
    Some([pressure * (to - from), geometry.base - geometry.fill_width + middle, level])
}

/// A rectangle as thick as the crown, and a triangle on the side that leans.
fn stem(wall: &Wall, geometry: &Geometry) -> Vec<Piece> {
    let Dimensions { height: h, thickness: a, footing: z, toe, .. } = wall.shape;
    let (p, concrete) = (term(toe.nonzero()), wall.concrete_weight);
    let Some((crown, batter)) = wall.shape.taper().zip(geometry.batter) else {
        return vec![[concrete * a * h, p + a / 2.0, z + h / 2.0]];
    };
    let top = crown.thickness;
    let [rectangle, triangle] = match crown.leans_back {
        true => [&p + top / 2.0, p + top + batter / 3.0],
        false => [&p + a - top / 2.0, p + 2.0 * batter / 3.0],
    };
    vec![[concrete * top * h, rectangle, z + h / 2.0], [concrete * batter * h / 2.0, triangle, z + h / 3.0]]
}

fn on_heel(wall: &Wall, geometry: &Geometry) -> Vec<Piece> {
    let Dimensions { thickness: a, footing: z, toe, heel, .. } = wall.shape;
    let (gamma, ht, base) = (wall.fill.soil().weight, wall.levels.fill, geometry.base);
    let (t, b, r, rise) =
        (term(heel.nonzero()), term(geometry.fill_width), term(geometry.over_stem), term(geometry.rise));
    let layers = column(wall).into_iter();
    let mut pieces: Vec<_> = layers
        .map(|(weight, [bottom, top])| [weight * &t * top.beyond(&bottom), base - &t / 2.0, z + (top + bottom) / 2.0])
        .collect();
    let is_simplified = wall.options.simplified_thrust;
    if is_simplified && r.is_zero() && wall.earthquake.is_none() {
        // Block and wedge then act at one point, and their height is not needed.
        pieces[0] = [gamma * &t * (ht + rise / 2.0), base - t / 2.0, ZERO];
    } else if let Some([start, end]) = ramp(wall, geometry) {
        let (sloping, level, surface) = (&end - start, if end == b { ZERO } else { b - end }, &geometry.surface[0]);
        let arm = base - &level - &sloping / if is_simplified { 2.0 } else { 3.0 };
        pieces.push([gamma * sloping * &rise / 2.0, arm, surface + &rise / 3.0]);
        pieces.push([gamma * &level * &rise, base - level / 2.0, surface + rise / 2.0]);
    }
    pieces.push([gamma * &r * ht / 2.0, term(toe.nonzero()) + a - r / 3.0, z + 2.0 * ht / 3.0]);
    pieces
}
