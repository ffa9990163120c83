//! `dimensionado.precios`: what each unit of work costs, in euros.
//!
//! The defaults are round figures of our own for work done in Spain, and come from no price base.

use crate::calc::unit::{self, CUBIC_METRE, KILOGRAM, METRE, SQUARE_METRE};
use crate::calc::{Unit, at_most};
use crate::diagnostic::Problem;
use crate::input::number::{self, Point};
use crate::input::{Fields, Key, Shape};
use crate::print::decimal;

/// For one printed unit of any work.
const DEAREST: f64 = 10_000.0;
/// What a work is built of cannot be free, or nothing would keep it from growing.
const CHEAPEST_BODY: f64 = 1.0;

const BODY: Shape = Shape::Notation("115 €/m3", |text| spelt(text, CUBIC_METRE, CHEAPEST_BODY));
const BY_VOLUME: Shape = Shape::Notation("12 €/m3", |text| spelt(text, CUBIC_METRE, 0.0));
const BY_AREA: Shape = Shape::Notation("32 €/m2", |text| spelt(text, SQUARE_METRE, 0.0));
const BY_LENGTH: Shape = Shape::Notation("120 €/m", |text| spelt(text, METRE, CHEAPEST_BODY));
const BY_WEIGHT: Shape = Shape::Notation("1,50 €/kg", |text| spelt(text, KILOGRAM, 0.0));

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    Concrete,
    Steel,
    Formwork,
    Blinding,
    Excavation,
    Fill,
    PlainConcrete,
    Rockfill,
    Gabions,
    Masonry,
    Boring,
    DrivenPile,
}

struct Listed {
    key: Key,
    /// Heads its row in what `size` prints.
    name: &'static str,
    unit: Unit,
    /// In euros for that unit. A pile's is that of one a metre across.
    usual: f64,
}

macro_rules! listed {
    ($key:literal, $name:literal, $shape:ident, $unit:ident, $usual:literal $worded:literal, $description:literal) => {
        Listed {
            key: Key::new($key, $shape, $description).follows(concat!($usual, $worded)),
            name: $name,
            unit: $unit,
            usual: $usual as f64,
        }
    };
}

/// In the order of [`Work`].
#[rustfmt::skip]
const LIST: [Listed; 12] = [
    listed!("hormigon", "hormigón", BODY, CUBIC_METRE, 115 " €/m³", "Precio del hormigón para armar"),
    Listed {
        key: Key::new("acero", BY_WEIGHT, "Precio del acero").follows("1,50 €/kg"),
        name: "acero", unit: KILOGRAM, usual: 1.5,
    },
    listed!("encofrado", "encofrado", BY_AREA, SQUARE_METRE, 32 " €/m²", "Precio del encofrado"),
    listed!("limpieza", "limpieza", BY_VOLUME, CUBIC_METRE, 85 " €/m³", "Precio del hormigón de limpieza"),
    listed!("excavacion", "excavación", BY_VOLUME, CUBIC_METRE, 10 " €/m³", "Precio de la excavación"),
    listed!("relleno", "relleno", BY_VOLUME, CUBIC_METRE, 12 " €/m³", "Precio del relleno"),
    listed!("hormigon_masa", "horm. en masa", BODY, CUBIC_METRE, 95 " €/m³", "Precio del hormigón en masa"),
    listed!("escollera", "escollera", BODY, CUBIC_METRE, 55 " €/m³", "Precio de la escollera"),
    listed!("gaviones", "gaviones", BODY, CUBIC_METRE, 100 " €/m³", "Precio de los gaviones"),
    listed!("mamposteria", "mampostería", BODY, CUBIC_METRE, 160 " €/m³", "Precio de la mampostería"),
    listed!("perforacion", "perforación", BY_LENGTH, METRE, 120 " €/m for each metre of diameter", "Precio de la perforación"),
    listed!("pilote_hincado", "pilotes", BY_LENGTH, METRE, 220 " €/m for each metre across", "Precio del pilote hincado"),
];

impl Work {
    pub const fn key(self) -> Key {
        LIST[self as usize].key
    }

    pub fn name(self) -> &'static str {
        LIST[self as usize].name
    }
}

/// The euros that one `unit` costs.
fn parse(text: &str, unit: Unit) -> Result<f64, Problem> {
    let (number, rest) = number::leading(text, Point::Unsettled).map_err(|problem| {
        // A price is read without `separador_decimal`, which is thus no remedy.
        Problem::new(problem.cause, problem.remedy.split(';').next().unwrap_or_default())
    })?;
    let is_money = |money: &str| ["€", "eur", "euro", "euros"].contains(&money.trim().to_lowercase().as_str());
    let per = rest.split_once('/').filter(|(money, _)| is_money(money)).and_then(|(_, per)| unit::parse(per));
    let per = per.filter(|per| per.dimension == unit.dimension).ok_or_else(|| {
        let cause = format!("«{text}» no es un precio en euros por {}", unit.label);
        Problem::new(cause, format!("escríbalo como \"… €/{}\"", unit.label))
    })?;
    Ok(number.value * unit.scale / per.scale)
}

fn worded(euros: f64, unit: Unit) -> String {
    let digits = decimal(euros);
    let lacks_a_cent = digits.split_once(',').is_some_and(|(_, cents)| cents.len() == 1);
    format!("{digits}{} €/{}", if lacks_a_cent { "0" } else { "" }, unit.label)
}

fn spelt(text: &str, unit: Unit, least: f64) -> Result<String, Problem> {
    let euros = parse(text, unit)?;
    if !(at_most(least, euros) && at_most(euros, DEAREST) && euros.is_finite()) {
        let [least, most] = [least, DEAREST].map(|end| worded(end, unit));
        let remedy = format!("debe estar entre {least} y {most}");
        return Err(Problem::new(format!("el precio «{text}» no es verosímil"), remedy));
    }
    Ok(worded(euros, unit))
}

/// What a part measures, in base units, but for its steel: that is known only once its bars are chosen.
#[derive(Clone, Debug)]
pub struct Bill {
    pub lines: Vec<(Work, f64)>,
    pub is_per_metre: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Prices {
    /// For the printed unit, in the order of [`Work`].
    euros: [f64; LIST.len()],
    is_given: [bool; LIST.len()],
}

impl Prices {
    pub(super) fn read(table: &Fields) -> Self {
        let given = LIST.map(|listed| parse(table.text(&listed.key)?, listed.unit).ok());
        Self {
            euros: std::array::from_fn(|work| given[work].unwrap_or(LIST[work].usual)),
            is_given: given.map(|euros| euros.is_some()),
        }
    }

    /// With the defaults of piles that are so many metres across, in whole euros.
    pub fn for_piles(mut self, size: f64) -> Self {
        for work in [Work::Boring, Work::DrivenPile] {
            if !self.is_given(work) {
                self.euros[work as usize] = (LIST[work as usize].usual * size).round();
            }
        }
        self
    }

    pub fn is_given(&self, work: Work) -> bool {
        self.is_given[work as usize]
    }

    pub fn worded(&self, work: Work) -> String {
        worded(self.euros[work as usize], LIST[work as usize].unit)
    }

    /// Of so much of a work, in base units.
    pub fn of(&self, work: Work, quantity: f64) -> f64 {
        self.euros[work as usize] * quantity / LIST[work as usize].unit.scale
    }

    pub fn total(&self, bill: &Bill, steel: f64) -> f64 {
        bill.lines.iter().map(|(work, quantity)| self.of(*work, *quantity)).sum::<f64>() + self.of(Work::Steel, steel)
    }
}
