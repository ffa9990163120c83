//! One load on a foundation, and a combination whose loads a work has put together itself.

use indexmap::IndexMap;

use crate::calc::prelude::*;

/// Pairs are towards +x and towards +y, but for the couples, which are about those axes.
#[derive(Clone, Debug)]
pub struct Load {
    pub down: Expr,
    /// The moments of that force about the centre of the base.
    pub holding: [Expr; 2],
    pub across: [Expr; 2],
    /// Of those forces, over the base.
    pub height: Expr,
    pub couples: [Expr; 2],
}

impl Load {
    pub fn weight(down: Expr, at: [Expr; 2]) -> Self {
        Self { holding: at.map(|arm| &down * arm), down, across: [ZERO, ZERO], height: ZERO, couples: [ZERO, ZERO] }
    }

    pub fn push(across: [Expr; 2], height: Expr) -> Self {
        Self { across, height, ..Self::weight(ZERO, [ZERO, ZERO]) }
    }
}

#[derive(Clone, Debug)]
pub struct Assembled {
    /// Factored, with the foundation's own weight and without the uplift.
    pub loads: Vec<Load>,
    /// The factors of those that lie on the foundation, by name.
    pub lying: IndexMap<String, Expr>,
}
