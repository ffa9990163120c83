//! A strip, what acts on it and what is placed in it: the terms that all its checks share.

use super::bars::{Layer, Links, Supply};
use super::materials::Materials;
use crate::calc::prelude::*;
use crate::calc::unit::PER_MIL;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Member {
    Wall,
    Slab,
    /// The bottom mat, for which EHE-08 has a minimum.
    FootingBottom,
    FootingTop,
}

/// A place, before it has bars.
#[derive(Clone, Copy)]
pub struct Strip<'a> {
    /// Heads the descriptions of its checks: "Alzado".
    pub name: &'a str,
    pub materials: &'a Materials,
    pub member: Member,
    pub thickness: Quantity,
    /// To the axis of the bars. Without it the project's cover applies, or else the nominal one.
    pub axis_cover: Option<Quantity>,
    /// The mechanical minimum need not exceed 1,5 times the calculated steel.
    pub eases_minimum: bool,
}

/// A moment, and the axial force that goes with it.
pub type Bent<T> = (T, Option<Quantity>);

#[derive(Clone, Copy, Debug)]
pub struct Actions {
    pub md: Quantity,
    pub nd: Option<Quantity>,
    /// Quasi-permanent. Without it cracking is not checked.
    pub lasting: Option<Bent<Quantity>>,
    /// Absent if no load is variable, so that it is the quasi-permanent one.
    pub characteristic: Option<Bent<Quantity>>,
}

impl Actions {
    /// Records the moments under the place.
    pub fn derive(
        s: &mut Scope,
        (md, nd): Bent<Expr>,
        lasting: Option<Bent<Expr>>,
        characteristic: Option<Bent<Expr>>,
    ) -> Self {
        let md = s.derive("flexion.md", "M_d", MOMENT_PER_M, "Momento de cálculo", md);
        let mut service = |bent: Option<Bent<Expr>>, name, symbol, description| {
            bent.map(|(moment, axial)| (s.derive(name, symbol, MOMENT_PER_M, description, moment), axial))
        };
        Self {
            md,
            nd,
            lasting: service(lasting, "fisuracion.mk", "M_k", "Momento cuasipermanente"),
            characteristic: service(
                characteristic,
                "fisuracion.caracteristica.momento",
                "M_c",
                "Momento característico",
            ),
        }
    }
}

/// The strip with its bars in place.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub h: Quantity,
    pub layer: Layer,
    pub cover: Quantity,
    pub d: Quantity,
}

#[derive(Clone, Copy, Debug)]
pub struct PlacedLinks {
    pub supply: Supply<Links>,
    pub legs: Quantity,
    pub diameter: Quantity,
    pub spacing: Quantity,
    pub area: Quantity,
    /// The greatest spacing that the rules allow them along the span.
    pub widest: Quantity,
    /// They meet the detailing rules, so their strength may be used.
    pub count: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Shear {
    pub without_links: Quantity,
    pub links: Option<PlacedLinks>,
}

pub(super) fn per_mil(share: f64) -> Expr {
    constant(share, PER_MIL)
}
