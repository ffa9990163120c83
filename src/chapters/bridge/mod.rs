//! `puente`: a row of simply supported spans of precast beams on rubber bearings.
//!
//! It does up to three jobs: whether the bridge is within the field of the 1986 collections, the longitudinal forces
//! on its bearings, and the quantities of its abutments. Parts run in the direction of +x, and span `i` rests on
//! supports `i` and `i + 1`.

mod bearings;
mod coefficients;
mod concrete;
mod field;
mod figures;
mod input;
mod keys;
mod members;
mod order;
mod page;
mod quantities;
mod sharing;
mod springs;

use super::{Input, Kind, Solved};
use crate::calc::{Document, Sheet};
use input::Bridge;

pub const KIND: Kind = Kind { key: keys::CHAPTER, starter: include_str!("starter.toml"), read: input::read };

static IIC: Document = Document {
    short: "Colección IIC",
    title: Some("Colección de puentes de vigas pretensadas IIC. Orden de 3 de junio de 1986"),
};
static IC: Document = Document {
    short: "Colección IC",
    title: Some("Colección de puentes de vigas pretensadas IC, hojas de mediciones. Orden de 3 de junio de 1986"),
};

struct SolvedBridge {
    bridge: Bridge,
    forces: Option<(springs::Model, sharing::Slow)>,
    measured: Vec<quantities::Measured>,
}

impl Input for Bridge {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved> {
        let classes = field::check(sheet, &self);
        let forces = self.mechanics.as_ref().map(|mechanics| {
            let model = springs::Model::derive(sheet, &self, mechanics);
            let slow = sharing::share(sheet, &self, mechanics, &model);
            (model, slow)
        });
        let measured = quantities::measure(sheet, &self, &classes);
        Box::new(SolvedBridge { bridge: *self, forces, measured })
    }
}
