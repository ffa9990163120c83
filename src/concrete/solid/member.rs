//! A section as a chapter gives it: its shape, what it is part of, its bars and its cases.

use super::notation::{Hoops, Row};
use crate::calc::Quantity;
use crate::concrete::Supply;

#[derive(Clone, Copy, Debug)]
pub enum Form {
    /// With the width and the thickness of a top flange, if it is a T.
    Straight {
        width: Quantity,
        depth: Quantity,
        flange: Option<[Quantity; 2]>,
    },
    Round(Quantity),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element {
    Beam,
    Slab,
    Column,
    /// One that is cast against the soil counts for less than its diameter.
    Pile {
        is_cased: bool,
    },
}

impl Element {
    pub fn is_column(self) -> bool {
        matches!(self, Self::Column | Self::Pile { .. })
    }

    pub fn id(self) -> &'static str {
        match self {
            Self::Beam => "viga",
            Self::Slab => "losa",
            Self::Column => "pilar",
            Self::Pile { .. } => "pilote",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    Bottom,
    Top,
    Sides,
    Ring,
}

impl Face {
    pub const ALL: [Self; 4] = [Self::Bottom, Self::Top, Self::Sides, Self::Ring];

    pub fn id(self) -> &'static str {
        ["inferior", "superior", "lateral", "perimetral"][self as usize]
    }

    /// For its symbols.
    pub fn index(self) -> &'static str {
        &self.id()[..3]
    }
}

/// The longitudinal bars: for each face that has any, its layers from the outside in.
pub type Cage = Vec<(Face, Vec<Supply<Row>>)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Ultimate,
    Accidental,
    Characteristic,
    Lasting,
}

impl Kind {
    pub fn is_ultimate(self) -> bool {
        matches!(self, Self::Ultimate | Self::Accidental)
    }

    pub fn wording(self) -> &'static str {
        ["última", "accidental", "característica", "casi permanente"][self as usize]
    }
}

/// Already combined and factored. What is absent is zero.
#[derive(Clone, Debug)]
pub struct Case {
    pub name: String,
    pub title: String,
    pub kind: Kind,
    /// Positive in compression.
    pub axial: Option<Quantity>,
    /// Mx compresses the top, and My the right.
    pub moments: [Option<Quantity>; 2],
    /// Along y and along x.
    pub shears: [Option<Quantity>; 2],
    pub torque: Option<Quantity>,
}

/// What a chapter may set. Each that is absent has the code's value, or our own.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// With Mx and with My.
    pub buckling: [Option<Quantity>; 2],
    pub length: Option<Quantity>,
    pub creep: Option<Quantity>,
    pub curvature: Option<Quantity>,
    pub cot_theta: Option<Quantity>,
    pub least_ratio: Option<Quantity>,
    /// Of a circle in shear: the share of its diameter that is its web, and of its hoops that counts.
    pub web_share: Option<Quantity>,
    pub hoop_share: Option<Quantity>,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub form: Form,
    pub element: Element,
    /// Either is picked if it is not given.
    pub cage: Cage,
    pub hoops: Option<Supply<Hoops>>,
    pub options: Options,
    pub cases: Vec<Case>,
}

impl Member {
    pub fn is_round(&self) -> bool {
        matches!(self.form, Form::Round(_))
    }

    pub fn has_hoops(&self) -> bool {
        self.hoops.is_some() || self.element != Element::Slab
    }
}
