//! The ground that pushes: its strata, its surface and how far the wall lets it yield.

use crate::calc::prelude::*;
use crate::ground::soil::Soil;

/// The least coefficient that DB SE-C 6.2.5.9 allows.
pub const LEAST_COEFFICIENT: f64 = 0.25;

#[derive(Clone, Debug)]
pub struct Stratum {
    pub soil: Soil,
    pub friction: Quantity,
    /// The depth of its bottom under the point where the ground meets the wall. The last has none.
    pub bottom: Option<Quantity>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Active,
    /// The mean of the other two.
    Intermediate,
    AtRest,
}

/// From the wall outwards: a level berm, a slope, and level ground again.
#[derive(Clone, Copy, Debug)]
pub struct Surface {
    pub slope: Quantity,
    pub berm: Option<Quantity>,
    /// At which the slope levels off.
    pub rise: Option<Quantity>,
}

/// A straight part of the surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Level,
    Slope,
    Plateau,
}

#[derive(Clone, Debug)]
pub struct Fill {
    /// From the top down. There is at least one.
    pub strata: Vec<Stratum>,
    /// The project lists them, even if only one.
    pub is_stratified: bool,
    pub surface: Surface,
    pub surcharge: Quantity,
    /// δ in the first stratum, with Coulomb's theory; `None` means Rankine's.
    pub wall_friction: Option<Quantity>,
    /// The fraction of a soil's friction that DB SE-C 6.2.3 allows on this back.
    pub allowed_share: [f64; 2],
    /// δ is not given, so each stratum takes that fraction of its own friction.
    pub takes_share: bool,
    /// A coefficient that the designer gives.
    pub imposed: Option<Quantity>,
    /// Replaces [`LEAST_COEFFICIENT`].
    pub least: Option<Quantity>,
    pub state: State,
    pub counts_cohesion: bool,
    pub floods_crack: bool,
    /// The level of the water table as written, which may be under the base.
    pub water_table: Option<Quantity>,
}

impl State {
    pub fn wording(self) -> &'static str {
        ["activo", "intermedio entre el activo y el de reposo", "de reposo"][self as usize]
    }
}

impl Line {
    pub fn id(self) -> &'static str {
        ["llano", "talud", "meseta"][self as usize]
    }
}

impl Surface {
    /// How far the ground has risen at that distance from the wall.
    pub fn rise_at(self, distance: Expr) -> Expr {
        let run = distance - self.berm;
        let Some(slope) = self.slope.nonzero().filter(|_| run.value() > 0.0) else { return ZERO };
        let rise = run * tan(slope);
        self.rise.map_or(rise.clone(), |most| min(rise, most))
    }

    pub fn rise_in_metres(self, distance: f64) -> f64 {
        let rise = (distance - self.corners()[0]).max(0.0) * libm::tan(self.slope.value);
        self.rise.map_or(rise, |most| rise.min(most.value))
    }

    /// Of the ground above the level at the wall, up to that distance from it, in square metres.
    pub fn area_within(self, distance: f64) -> f64 {
        let [start, end] = self.corners();
        self.rise_in_metres(distance) * (distance - (start + end.min(distance)) / 2.0)
    }

    /// The distances at which the slope starts and ends.
    pub fn corners(self) -> [f64; 2] {
        let start = term(self.berm).value();
        [start, self.rise.map_or(f64::INFINITY, |rise| start + rise.value / libm::tan(self.slope.value))]
    }

    pub fn is_straight(self) -> bool {
        self.berm.is_none() && self.rise.is_none()
    }

    /// Those that reach beyond a back that stands so far from the wall.
    pub(super) fn lines_beyond(self, distance: f64) -> Vec<Line> {
        if self.slope.value == 0.0 {
            return vec![Line::Level];
        }
        let [start, end] = self.corners().map(|corner| corner > distance + 1e-3);
        let lines = [(Line::Level, start), (Line::Slope, end), (Line::Plateau, self.rise.is_some())];
        lines.into_iter().filter(|(_, reaches)| *reaches).map(|(line, _)| line).collect()
    }
}

impl Fill {
    /// The first stratum's.
    pub fn soil(&self) -> &Soil {
        &self.strata[0].soil
    }

    pub fn friction(&self) -> Quantity {
        self.strata[0].friction
    }

    /// Only a clay or a silt is given an undrained strength.
    pub fn has_clay(&self) -> bool {
        self.strata.iter().any(|stratum| stratum.soil.undrained.is_some())
    }

    /// The water table, if it stands over the base.
    pub fn water(&self) -> Option<Quantity> {
        self.water_table.filter(|level| level.value > 0.0)
    }

    /// The unit weight that a uniform fill loses under water.
    pub fn lightening(&self, s: &mut Scope) -> Option<Quantity> {
        let soil = self.water().filter(|_| self.is_uniform()).map(|_| self.soil())?;
        let lost = soil.weight - soil.submerged();
        Some(s.derive("agua.aligeramiento", "Δγ", UNIT_WEIGHT, "Reducción de peso por sumersión", lost))
    }

    pub fn least(&self) -> Expr {
        self.least.map_or(term(LEAST_COEFFICIENT), term)
    }

    /// Whether one coefficient serves the whole back.
    pub fn is_uniform(&self) -> bool {
        !self.is_stratified && self.surface.is_straight() && self.state == State::Active && !self.counts_cohesion
    }

    /// Over what is allowed.
    pub fn excess_wall_friction(&self) -> Option<Shortfall> {
        let concerned = &self.strata[..if self.takes_share { 1 } else { self.strata.len() }];
        let least = concerned.iter().map(|stratum| stratum.friction.value).fold(f64::MAX, f64::min);
        super::excess_friction(self.wall_friction?, least * self.allowed_share[0] / self.allowed_share[1])
    }
}

/// A surface in its place, in metres.
#[derive(Clone, Copy, Debug)]
pub struct Terrain {
    /// Where it meets the wall.
    pub origin: [f64; 2],
    pub surface: Surface,
}

impl Terrain {
    pub fn level(self, x: f64) -> f64 {
        self.origin[1] + self.surface.rise_in_metres(x - self.origin[0])
    }

    /// Its corners between two abscissae, with both ends.
    pub fn between(self, [from, to]: [f64; 2]) -> Vec<[f64; 2]> {
        let corners = self.surface.corners().map(|distance| self.origin[0] + distance);
        let inner = corners.into_iter().filter(|x| (from + 2e-3..to - 2e-3).contains(x));
        [from].into_iter().chain(inner).chain([to]).map(|x| [x, self.level(x)]).collect()
    }
}
