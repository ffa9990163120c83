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
    /// The underside falls at this angle towards the heel.
    pub tilt: Option<Quantity>,
}

#[derive(Clone, Copy, Debug)]
pub struct Crown {
    pub thickness: Quantity,
    /// The face that leans is the fill's, and not the front.
    pub leans_back: bool,
}

/// A rib under the axis of the stem, or at the end of the heel.
#[derive(Clone, Copy, Debug)]
pub struct ShearKey {
    pub depth: Quantity,
    pub width: Quantity,
    pub is_as_wide_as_stem: bool,
    pub is_at_heel: bool,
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
            let is_at_heel = table.has(&KEY_PLACE) && r.choice(&table, &KEY_PLACE) == "talon";
            if is_at_heel && width.value > heel.value + 1e-9 {
                r.error(
                    table.span_of(&KEY_PLACE),
                    "el tacón no cabe bajo el talón",
                    format!("el talón debe medir al menos {width}"),
                );
            }
            ShearKey {
                depth: r.quantity(&table, &KEY_DEPTH),
                width,
                is_as_wide_as_stem: !table.has(&KEY_WIDTH),
                is_at_heel,
            }
        });
        let tilt = fields.optional(&TILT).and_then(Quantity::nonzero);
        if tilt.is_some() && key.is_some() {
            r.error(
                fields.span_of(&TILT),
                "la base no puede ir inclinada y llevar tacón",
                "deje «inclinacion_base» o «tacon»",
            );
        }
        Self { height, thickness, footing, toe, heel, crown, key, tilt }
    }

    pub fn heel_key(&self) -> Option<ShearKey> {
        self.key.filter(|key| key.is_at_heel)
    }

    /// How far under the toe the underside of the heel ends.
    pub fn wedge(&self, base: &Expr) -> Expr {
        base * self.tilt.map_or(ZERO, tan)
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
            &base * self.footing + &base * self.wedge(&base) / 2.0 + self.key.map_or(ZERO, |key| key.depth * key.width),
        ]
    }
}
