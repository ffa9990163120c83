//! Water behind the wall, and perhaps in front. What the back has over the front falls under the base in a straight
//! line, to nothing at the toe.

use super::input::Wall;
use crate::calc::prelude::*;
use crate::ground::soil::water_weight;
use crate::ground::statics::Load;

#[derive(Clone, Copy, Debug)]
pub struct Water {
    /// Above the underside of the toe, and above the top of the footing if it reaches that far.
    pub height: Quantity,
    pub on_stem: Option<Quantity>,
    /// The unit weight that a uniform fill loses under water.
    pub lightening: Option<Quantity>,
    /// At the end of the heel, over that of the water in front.
    pub pressure: Quantity,
    pub uplift: Load,
}

impl Water {
    pub fn derive(s: &mut Scope, wall: &Wall, base: Quantity) -> Option<Self> {
        let (height, z) = (wall.fill.water()?, wall.shape.footing);
        let on_stem = (!at_most(height.value, z.value))
            .then(|| s.derive("agua.alzado", "h_wa", LENGTH, "Altura del agua sobre la zapata", height - z));
        let lightening = wall.fill.lightening(s);
        let description =
            "Presión del agua bajo el extremo del talón".to_owned() + wall.levels.front_water.map_or("", |_| ", neta");
        let pressure =
            s.derive("agua.presion", "u", PRESSURE, &description, water_weight() * (height - wall.levels.front_water));
        let uplift =
            Load::by_arm(s, ("subpresion", "U", "U", "Subpresión"), &(pressure * base / 2.0), &(2.0 * base / 3.0));
        Some(Self { height, on_stem, lightening, pressure, uplift })
    }

    /// The uplift on the last `length` of the base, and its moment about where that starts.
    pub fn under_heel(&self, length: Quantity, base: Quantity) -> [Expr; 2] {
        [
            self.pressure * length * (1.0 - length / (2.0 * base)),
            self.pressure * length.pow(2.0) * (ratio(1.0, 2.0) - length / (6.0 * base)),
        ]
    }

    /// The same for the first `length`, about where it ends.
    pub fn under_toe(&self, length: Quantity, base: Quantity) -> [Expr; 2] {
        [self.pressure * length.pow(2.0) / (2.0 * base), self.pressure * length.pow(3.0) / (6.0 * base)]
    }
}
