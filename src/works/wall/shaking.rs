//! What an earthquake finds on the wall. Pore water moves with the soil.

use super::input::Wall;
use super::weights::Weights;
use crate::calc::prelude::*;
use crate::ground::retaining::Face;
use crate::ground::seismic::Earthquake;
use crate::ground::thrust::Cut;

/// What the seismic cases share.
#[derive(Clone, Debug)]
pub struct Shaking {
    pub kh: Quantity,
    pub kv: Quantity,
    /// The mass that shakes over the weight that holds it, with water.
    pub excess: Option<Quantity>,
    /// The permanent weights that shake, and their Σ weight·y.
    pub weight: Expr,
    pub first_moment: Quantity,
}

impl Shaking {
    pub fn derive(
        s: &mut Scope,
        wall: &Wall,
        earthquake: Earthquake,
        weights: &Weights,
        face: &mut Face,
        foot: &Cut,
    ) -> Self {
        let ([kh, kv], excess) = (earthquake.coefficients(s), face.excess_mass(s, &wall.fill, foot));
        face.brace(s, &wall.fill);
        let first_moment = sum(weights.rows.iter().map(|row| row.force * row.level));
        let first_moment =
            s.derive("momento_estatico", "S_W", MOMENT_PER_M, "Momento estático de los pesos", first_moment);
        let still = weights.rows.iter().filter(|row| row.level.is_none());
        Self { kh, kv, excess, weight: still.fold(term(weights.total), |rest, row| rest - row.force), first_moment }
    }
}
