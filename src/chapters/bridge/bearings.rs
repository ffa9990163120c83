//! Laminated rubber bearings, written as a catalogue does: `250x300x5(8+3)`.

use super::keys::{BEARINGS, RUBBER, SHEAR, SLOW_SHEAR, TOTAL_SHEAR};
use crate::calc::Quantity;
use crate::calc::measure::{COUNT, DETAIL};
use crate::diagnostic::Problem;
use crate::input::number::{self, Point};
use crate::input::{Fields, Key, Reader};

const SIZES: [Key; 4] = [
    Key::quantity("ancho", "a", DETAIL, "Ancho del apoyo").within(0.05, 2.0),
    Key::quantity("largo", "b", DETAIL, "Largo del apoyo").within(0.05, 2.0),
    Key::integer("capas", "n", COUNT, "Capas de neopreno").within(1.0, 40.0),
    Key::quantity("capa", "t", DETAIL, "Espesor de cada capa").within(0.001, 0.05),
];

/// The two sides, the layers and the rubber of each, as written. The steel plates do not distort.
pub struct Size([f64; 4]);

impl Size {
    pub fn squeezed(text: &str) -> String {
        text.to_lowercase().replace(char::is_whitespace, "").replace('×', "x")
    }

    pub fn parse(text: &str) -> Result<Self, Problem> {
        let read = || {
            let text = Self::squeezed(text);
            let (plan, layer) = text.strip_suffix(')')?.split_once('(')?;
            let (rubber, steel) = layer.split_once('+')?;
            let pieces = plan.trim_end_matches('x').split('x').chain([rubber, steel]);
            let numbers = pieces.map(|piece| number::bare(piece, Point::Decimal).ok().map(|number| number.value));
            let [a, b, layers, rubber, steel] = numbers.collect::<Option<Vec<_>>>()?[..] else { return None };
            let sizes = [a, b, layers, rubber];
            let fits = |(key, size): (&Key, f64)| key.range.contains(size * key.measure().si.scale);
            (SIZES.iter().zip(sizes).all(fits) && layers.fract() == 0.0 && steel > 0.0).then_some(Self(sizes))
        };
        read().ok_or_else(|| {
            Problem::new(
                format!("«{text}» no es un aparato de apoyo"),
                "escriba lados, capas y espesores de neopreno y de acero, en mm: \"250x300x5(8+3)\"",
            )
        })
    }
}

/// Those of one support.
#[derive(Clone, Debug)]
pub struct Bearings {
    pub name: String,
    pub sizes: [Quantity; 4],
    pub modulus: Quantity,
    pub slow_limit: Quantity,
    pub total_limit: Quantity,
}

impl Bearings {
    pub fn read(r: &mut Reader, fields: &Fields) -> Self {
        let written = r.required(fields, &BEARINGS).and_then(|field| Some((field, Size::parse(field.text()?).ok()?)));
        let sizes = std::array::from_fn(|position| match &written {
            Some((field, size)) => r.implied(&field.id, &SIZES[position], size.0[position], Some(field.span)),
            None => Quantity::REFUSED,
        });
        let limits = fields.merged(&SHEAR);
        Self {
            name: Size::squeezed(fields.text(&BEARINGS).unwrap_or_default()),
            sizes,
            modulus: r.quantity(fields, &RUBBER),
            slow_limit: r.quantity(&limits, &SLOW_SHEAR),
            total_limit: r.quantity(&limits, &TOTAL_SHEAR),
        }
    }
}
