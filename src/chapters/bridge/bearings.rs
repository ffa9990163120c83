//! The laminated rubber bearings of a support.

use super::keys::{BEARINGS, RUBBER, SHEAR, SLOW_SHEAR, TOTAL_SHEAR};
use crate::calc::Quantity;
use crate::input::{Fields, Reader};
use crate::works::neoprene::Laminated;
use crate::works::neoprene::size::Size;

/// Those of one support.
#[derive(Clone, Debug)]
pub struct Bearings {
    pub name: String,
    pub sizes: [Quantity; 4],
    pub modulus: Quantity,
    /// If they are checked whole.
    pub laminated: Option<Laminated>,
    pub slow_limit: Quantity,
    pub total_limit: Quantity,
}

impl Bearings {
    pub fn read(r: &mut Reader, fields: &Fields) -> Self {
        let (written, modulus) = (r.required(fields, &BEARINGS), r.quantity(fields, &RUBBER));
        let sizes = Size::read(r, written, ["a", "b", "n", "t"]).map(|size| size.unwrap_or(Quantity::REFUSED));
        let limits = fields.merged(&SHEAR);
        Self {
            name: Size::squeezed(fields.text(&BEARINGS).unwrap_or_default()),
            sizes,
            modulus,
            laminated: Laminated::read(r, fields, written, modulus),
            slow_limit: r.quantity(&limits, &SLOW_SHEAR),
            total_limit: r.quantity(&limits, &TOTAL_SHEAR),
        }
    }
}
