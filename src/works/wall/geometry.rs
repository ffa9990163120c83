//! The lengths that follow from the dimensions.

use super::input::Wall;
use crate::calc::prelude::*;

#[derive(Clone, Debug)]
pub struct Geometry {
    pub base: Quantity,
    /// What the stem loses in thickness up to the crown.
    pub batter: Option<Quantity>,
    /// The width of the fill over a leaning back face, and of all the fill on the wall.
    pub over_stem: Option<Quantity>,
    pub fill_width: Option<Quantity>,
    /// Of the slope across that width.
    pub rise: Option<Quantity>,
    /// Of the plane that the thrust acts on.
    pub height: Quantity,
    /// How far that plane goes under the toe's underside, and its height above it.
    pub drop: Option<Quantity>,
    pub above_base: Quantity,
    /// The levels of the fill at the stem and at the end of the heel.
    pub surface: [Expr; 2],
}

impl Geometry {
    pub fn derive(s: &mut Scope, wall: &Wall) -> Self {
        let (shape, ht, taper) = (wall.shape, wall.levels.fill, wall.shape.taper());
        let base = s.derive("base", "B", LENGTH, "Ancho de la zapata", shape.base());
        let batter = taper.map(|crown| {
            s.derive(
                "alzado.ataluzado",
                "Δa",
                LENGTH,
                "Diferencia de espesores del alzado",
                shape.thickness - crown.thickness,
            )
        });
        let over_stem = batter.filter(|_| taper.is_some_and(|crown| crown.leans_back)).map(|batter| {
            s.derive(
                "relleno.sobre_alzado",
                "r",
                LENGTH,
                "Ancho del relleno sobre el trasdós",
                batter * ht / shape.height,
            )
        });
        let fill_width = match over_stem {
            Some(r) => Some(s.derive(
                "relleno.ancho",
                "b",
                LENGTH,
                "Ancho del relleno sobre el muro",
                term(shape.heel.nonzero()) + r,
            )),
            None => shape.heel.nonzero(),
        };
        let rise = wall.fill.surface.rise_at(term(fill_width));
        let rise = s.derive_if_any("empuje.elevacion", "h_β", LENGTH, "Altura del talud sobre el talón", rise);
        let mut at_stem = shape.footing + ht;
        if !wall.fill.is_uniform() || wall.has_stations() || wall.stem_state.is_some() {
            at_stem = term(s.derive("relleno.cota", "y_0", LENGTH, "Cota del relleno junto al alzado", at_stem));
        }
        let top = &at_stem + rise.filter(|_| !wall.options.simplified_thrust);
        let wedge =
            s.derive_if_any("cuna.canto", "h_b", DEPTH, "Descenso de la base en el talón", shape.wedge(&term(base)));
        let drop = wedge.or(shape.heel_key().map(|key| key.depth));
        let upper = drop.map(|_| s.derive("empuje.cota", "y_p", LENGTH, "Cota superior del plano de empuje", &top));
        let height = s.derive(
            "empuje.altura",
            "H",
            LENGTH,
            "Altura del plano de empuje",
            upper.map_or(top, |upper| upper + drop),
        );
        let above_base = upper.unwrap_or(height);
        Self {
            base,
            batter,
            over_stem,
            fill_width,
            rise,
            height,
            drop,
            above_base,
            surface: [at_stem, term(above_base)],
        }
    }
}
