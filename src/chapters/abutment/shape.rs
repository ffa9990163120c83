//! The concrete's dimensions.

use super::keys::*;
use crate::calc::prelude::*;
use crate::input::{Fields, Key, Reader};

const BASE: Key = Key::quantity("base", "B", LENGTH, "Ancho de la zapata");
const STEM_HEIGHT: Key = Key::quantity("altura_alzado", "h_alz", LENGTH, "Altura del alzado, hasta el cargadero");

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// Across the road.
    pub width: Quantity,
    /// From the footing's top to the road, and to the seat.
    pub height: Quantity,
    pub stem_height: Quantity,
    pub stem: Quantity,
    /// Its height and its thickness.
    pub back_wall: [Quantity; 2],
    pub footing: Quantity,
    pub toe: Quantity,
    pub heel: Quantity,
    pub base: Quantity,
    /// The footing's side across the road.
    pub run: Quantity,
    pub over_toe: Quantity,
    pub side_wall: Option<Quantity>,
}

impl Shape {
    pub fn read(r: &mut Reader, fields: &Fields) -> Self {
        let [width, height, stem, footing, toe, heel, over_toe] =
            [WIDTH, HEIGHT, STEM, FOOTING, TOE, HEEL, TOE_FILL].map(|key| r.quantity(fields, &key));
        let top = fields.merged(&BACK_WALL);
        let back_wall = match r.required(fields, &BACK_WALL) {
            Some(_) => [0, 1].map(|part| r.quantity(&top, &BACK_WALL_PARTS[part])),
            None => [Quantity::REFUSED; 2],
        };
        let (run, side_wall) = (
            r.quantity_or(fields, &RUN, width.value, &[width]),
            fields.optional(&SIDE_WALL).and_then(Quantity::nonzero),
        );
        let exceeds = |value: Quantity, limit: Expr| value.value > limit.value() + 1e-9;
        let half_metre = constant(0.5, METRE);
        for (is_wrong, span, cause, remedy) in [
            (
                exceeds(back_wall[0], height - half_metre),
                top.span_of(&BACK_WALL_PARTS[0]),
                "el murete deja menos de 0,50 m de alzado",
                "«altura» va de la zapata a la rasante, y lo incluye",
            ),
            (
                back_wall[1].value > stem.value - 1e-9,
                top.span,
                "el murete ocupa todo el alzado, y no queda cargadero",
                "aumente «espesor»",
            ),
            (
                exceeds(width, term(run)) || exceeds(run, width + 2.0 * footing),
                fields.span_of(&RUN),
                "la zapata debe cubrir el ancho del estribo, y no volar más de un canto por cada lado",
                "corrija «largo_zapata», o quítelo",
            ),
            (
                over_toe.value >= height.value,
                fields.span_of(&TOE_FILL),
                "las tierras de la puntera llegan a la rasante",
                "redúzcalas",
            ),
            (
                side_wall.is_some_and(|wall| wall.value < 0.25 - 1e-9 || exceeds(wall, width / 4.0)),
                fields.span_of(&SIDE_WALL),
                "un muro lateral tiene entre 0,25 m y la cuarta parte del ancho",
                "corrija «espesor_lateral», o quítelo",
            ),
        ] {
            if is_wrong {
                r.error(span, cause, remedy);
            }
        }
        let base = r.derive(&fields.id, &BASE, term(toe.nonzero()) + stem + heel);
        let stem_height = r.derive(&fields.id, &STEM_HEIGHT, height - back_wall[0]);
        Self { width, height, stem_height, stem, back_wall, footing, toe, heel, base, run, over_toe, side_wall }
    }

    /// From the footing's front edge to the stem's front, to its axis and to its back.
    pub fn stem_faces(&self) -> [Expr; 3] {
        let toe = term(self.toe.nonzero());
        [toe.clone(), &toe + self.stem / 2.0, toe + self.stem]
    }

    /// Of a point at `arm` from that edge, towards the span from the centre of the base.
    pub fn y(&self, arm: impl Into<Expr>) -> Expr {
        self.base / 2.0 - arm.into()
    }
}
