//! What the project says of a cap's reinforcement.

use super::Group;
use super::counted::{Counted, NOTATION};
use crate::calc::prelude::*;
use crate::concrete::slab::{self, SUPPORT, Support};
use crate::concrete::{Bars, Supply};
use crate::input::{Fields, Key, Reader};

pub const EFFECTIVE_DEPTH: Key =
    Key::quantity("canto_util", "d", DEPTH, "Canto útil del encepado").within(0.15, 20.0).follows("canto less 0,15 m");
pub const KEYS: &[Key] = &[SUPPORT, EFFECTIVE_DEPTH];

/// The places whose bars are counted, in the order of [`Place`].
const COUNTED: [Key; 5] = [
    Key::new("banda_x", NOTATION, "Barras de cada banda según x").follows("picked"),
    Key::new("banda_y", NOTATION, "Barras de cada banda según y").follows("picked"),
    Key::new("banda", NOTATION, "Barras de cada banda de un triángulo").follows("picked"),
    Key::new("suspension", NOTATION, "Cercos de suspensión, entre todas las bandas").follows("picked"),
    Key::new("piel", NOTATION, "Anillos de armadura de piel").follows("picked"),
];
/// A cap always has a top mat.
pub(super) const MATS: [Key; 4] =
    [slab::PLACES[0], slab::PLACES[1], slab::PLACES[2].follows("picked"), slab::PLACES[3].follows("picked")];
pub const PLACES: &[Key] =
    &[COUNTED[0], COUNTED[1], COUNTED[2], COUNTED[3], COUNTED[4], MATS[0], MATS[1], MATS[2], MATS[3]];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    BandX,
    BandY,
    Band,
    Hangers,
    Skin,
}

impl Place {
    pub const ALL: [Self; 5] = [Self::BandX, Self::BandY, Self::Band, Self::Hangers, Self::Skin];

    pub fn name(self) -> &'static str {
        COUNTED[self as usize].name
    }

    pub fn title(self) -> &'static str {
        ["Banda según x", "Banda según y", "Banda de cada lado", "Cercos de suspensión", "Armadura de piel"]
            [self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Brief {
    pub(super) support: Support,
    pub(super) depth: Quantity,
    pub(super) counted: [Option<Supply<Counted>>; 5],
    pub(super) mats: [Option<Supply<Bars>>; 4],
}

impl Brief {
    /// `given` is the table of [`PLACES`].
    pub fn read(r: &mut Reader, fields: &Fields, given: &Fields, support: Support, thickness: Quantity) -> Self {
        let h = thickness.value;
        let depth = r.quantity_or(fields, &EFFECTIVE_DEPTH, h - 0.15, &[thickness]);
        // A refused number compares false, and sets off no error here.
        if h < 0.30 - 1e-9 {
            r.error(fields.span_of(&SUPPORT), "no se arma un encepado de menos de 0,30 m de canto", "aumente «canto»");
        } else if depth.value < h / 2.0 - 1e-9 || depth.value > h - 0.05 + 1e-9 {
            let cause = "el canto útil no casa con el canto del encepado";
            let remedy = "debe ser al menos la mitad del canto, y quedar 5 cm o más por debajo de él";
            r.error(fields.span_of(&EFFECTIVE_DEPTH), cause, remedy);
        }
        Self {
            support,
            depth,
            counted: COUNTED.map(|key| Supply::read(given, &key, Counted::parse)),
            mats: MATS.map(|key| Supply::read(given, &key, Bars::parse)),
        }
    }

    /// The same with no bars given.
    pub fn unarmed(&self) -> Self {
        Self { counted: [None; 5], mats: [None; 4], ..*self }
    }

    /// Whether a point in plan is over the support.
    pub fn is_supported(&self, group: &Group, point: [f64; 2]) -> bool {
        self.support.covers(group.sides, point)
    }
}
