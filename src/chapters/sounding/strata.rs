//! Level strata by depth, as soundings and footings give them.

use crate::calc::Quantity;
use crate::calc::measure::LENGTH;
use crate::codes::soil::{Soil, Soils};
use crate::diagnostic::Span;
use crate::input::{Field, Key, Reader, Shape};

const SOIL: Key = Key::new("terreno", Shape::Word, "Terreno del estrato").required();
const BOTTOM: Key = Key::quantity("hasta", "z_inf", LENGTH, "Profundidad del fondo del estrato")
    .positive_up_to(1e3)
    .follows("required, but for the last");
pub const STRATA: Key =
    Key::new("estratos", Shape::List(&Shape::Table(&[&[SOIL, BOTTOM]])), "Estratos, de arriba abajo");

const MOST_STRATA: usize = 30;

#[derive(Clone, Debug)]
pub struct Layer {
    pub soil: Soil,
    /// The last layer has no end.
    pub bottom: Option<Quantity>,
    /// Where its soil is named.
    pub span: Span,
}

impl Layer {
    pub fn bottom_depth(&self) -> f64 {
        self.bottom.map_or(f64::INFINITY, |bottom| bottom.value)
    }
}

pub fn read_strata(r: &mut Reader, field: &Field, soils: &Soils) -> Vec<Layer> {
    let count = field.list().len();
    if !(1..=MOST_STRATA).contains(&count) {
        r.error(field.span, format!("hacen falta entre 1 y {MOST_STRATA} estratos"), "revise la lista");
    }
    let mut above = 0.0;
    let layers = field.tables().zip(1..).map(|(layer, number): (_, usize)| {
        let bottom = (number < count).then(|| r.quantity(&layer, &BOTTOM));
        if let (None, Some(written)) = (bottom, layer.get(&BOTTOM)) {
            r.error(written.span, "el último estrato no tiene fin", "quite su «hasta»");
        }
        if bottom.is_some_and(|bottom| bottom.value <= std::mem::replace(&mut above, bottom.value)) {
            r.error(
                layer.span_of(&BOTTOM),
                "este estrato no termina por debajo del anterior",
                "«hasta» es la profundidad de su fondo, no su espesor",
            );
        }
        Layer { soil: soils.required(r, &layer, &SOIL), bottom, span: layer.span_of(&SOIL) }
    });
    layers.collect()
}
