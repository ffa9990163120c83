//! The concrete's dimensions.

use super::keys::*;
use crate::calc::join;
use crate::calc::prelude::*;
use crate::input::{Fields, Reader};

#[derive(Clone, Copy, Debug)]
pub struct Dimensions {
    pub height: Quantity,
    /// Of the stem, at its foot.
    pub thickness: Quantity,
    pub footing: Quantity,
    pub toe: Quantity,
    pub heel: Quantity,
    pub crown: Option<Crown>,
    pub key: Option<ShearKey>,
}

#[derive(Clone, Copy, Debug)]
pub struct Crown {
    pub thickness: Quantity,
    /// The face that leans is the fill's, and not the front.
    pub leans_back: bool,
}

/// A rib under the axis of the stem.
#[derive(Clone, Copy, Debug)]
pub struct ShearKey {
    pub depth: Quantity,
    pub width: Quantity,
    pub is_as_wide_as_stem: bool,
}

impl Dimensions {
    pub fn read(r: &mut Reader, fields: &Fields) -> Self {
        let [height, thickness, footing, toe, heel] =
            [HEIGHT, THICKNESS, FOOTING, TOE, HEEL].map(|key| r.quantity(fields, &key));
        if toe.value == 0.0 && heel.value == 0.0 {
            r.error(
                fields.span_of(&HEEL),
                "un muro en ménsula necesita puntera o talón",
                "dé longitud al menos a uno de los dos",
            );
        }
        let crown = fields.optional(&CROWN).map(|top| {
            r.not_above(fields, &CROWN, top, thickness, "el espesor en el arranque");
            Crown { thickness: top, leans_back: r.choice(fields, &LEANING_FACE) == "trasdos" }
        });
        let key = fields.table(&SHEAR_KEY).map(|mut table| {
            // Parts that inherit a key each make it as wide as their own stem.
            table.id = join(&fields.id, SHEAR_KEY.name);
            let width = r.quantity_or(&table, &KEY_WIDTH, thickness.value, &[thickness]);
            r.not_above(&table, &KEY_WIDTH, width, thickness, "el espesor del alzado");
            ShearKey { depth: r.quantity(&table, &KEY_DEPTH), width, is_as_wide_as_stem: !table.has(&KEY_WIDTH) }
        });
        Self { height, thickness, footing, toe, heel, crown, key }
    }

    /// The crown, if it is thinner than the foot.
    pub fn taper(&self) -> Option<Crown> {
        self.crown.filter(|crown| !at_most(self.thickness.value, crown.thickness.value))
    }

    pub fn base(&self) -> Expr {
        self.toe + self.thickness + self.heel
    }

    /// The volumes of stem and footing, per metre.
    pub fn concrete(&self, base: Expr) -> [Expr; 2] {
        let (a, h) = (self.thickness, self.height);
        [
            self.taper().map_or(a * h, |crown| (a + crown.thickness) * h / 2.0),
            base * self.footing + self.key.map_or(ZERO, |key| key.depth * key.width),
        ]
    }
}
