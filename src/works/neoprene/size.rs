//! The size of a bearing, written as a catalogue does: `250x300x5(8+3)`.

use crate::calc::prelude::*;
use crate::diagnostic::Problem;
use crate::input::number::{self, Point};
use crate::input::{Field, Key, Reader};

const SIZES: [Key; 5] = [
    Key::quantity("ancho", "a", DETAIL, "Ancho del apoyo").within(0.05, 2.0),
    Key::quantity("largo", "b", DETAIL, "Largo del apoyo").within(0.05, 2.0),
    Key::integer("capas", "n", COUNT, "Capas de neopreno").within(1.0, 40.0),
    Key::quantity("capa", "t", DETAIL, "Espesor de cada capa").within(0.001, 0.05),
    Key::quantity("chapa", "t_ch", DETAIL, "Espesor de cada zuncho").positive_up_to(1e6),
];
/// Where other things have those letters.
pub const SYMBOLS: [&str; 5] = ["a_0", "b_0", "n_l", "t_i", "t_ch"];

pub const RUBBER: Key = Key::quantity("modulo_neopreno", "G", STRESS, "Módulo del neopreno en acciones lentas")
    .within(600.0, 1500.0)
    .default("100 Mp/m2");

/// As written: the two sides, and then the layers, the rubber of each and its plates, if it is laminated.
pub struct Size(Vec<f64>);

impl Size {
    pub fn squeezed(text: &str) -> String {
        text.to_lowercase().replace(char::is_whitespace, "").replace('×', "x")
    }

    fn of(text: &str) -> Option<Self> {
        let text = Self::squeezed(text);
        let (pieces, due): (Vec<_>, _) = match text.split_once('(') {
            Some((plan, layer)) => {
                let (rubber, steel) = layer.strip_suffix(')')?.split_once('+')?;
                (plan.trim_end_matches('x').split('x').chain([rubber, steel]).collect(), 5)
            }
            None => (text.split('x').collect(), 2),
        };
        let numbers = pieces.iter().map(|piece| number::bare(piece, Point::Decimal).ok().map(|number| number.value));
        let sizes: Vec<_> = numbers.collect::<Option<_>>()?;
        let fits = |(key, size): (&Key, &f64)| key.range.contains(size * key.measure().si.scale);
        let is_whole = sizes.get(2).is_none_or(|layers| layers.fract() == 0.0);
        (sizes.len() == due && is_whole && SIZES.iter().zip(&sizes).all(fits)).then_some(Self(sizes))
    }

    /// Its one spelling. Unless it `is_laminated`, two sides will do.
    pub fn spelling(text: &str, is_laminated: bool) -> Result<String, Problem> {
        let size = Self::of(text).filter(|size| !is_laminated || size.0.len() > 2);
        size.map(|_| Self::squeezed(text)).ok_or_else(|| {
            let other =
                if is_laminated { "" } else { "; o solo los lados, \"400x500\", si no es de neopreno zunchado" };
            Problem::new(
                format!("«{text}» no es un aparato de apoyo"),
                format!("escriba lados, capas y espesores de neopreno y de acero, en mm: \"250x300x5(8+3)\"{other}"),
            )
        })
    }

    /// Puts its first numbers on the sheet, under those symbols unless they are there already.
    pub fn read<const N: usize>(
        r: &mut Reader,
        field: Option<&Field>,
        symbols: [&'static str; N],
    ) -> [Option<Quantity>; N] {
        let written = field.and_then(|field| Some((field, Self::of(field.text()?)?)));
        std::array::from_fn(|position| {
            let Some((field, size)) = &written else { return Some(Quantity::REFUSED) };
            let key = Key { symbol: symbols[position], ..SIZES[position] };
            Some(r.implied(&field.id, &key, *size.0.get(position)?, Some(field.span)))
        })
    }
}
