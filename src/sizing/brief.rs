//! `dimensionado`: what a project says about how a part may be sized.

use super::Prices;
use super::search::STEPS_PER_METRE;
use crate::calc::Quantity;
use crate::calc::measure::FACTOR;
use crate::input::{Fields, Item, Key, Reader, Shape};

const TARGET: Key = Key::number("aprovechamiento", "η_obj", FACTOR, "Aprovechamiento objetivo al dimensionar")
    .within(0.3, 1.0)
    .follows("1");

const OBJECTIVE: Key = Key::choice(
    "objetivo",
    "Objetivo al dimensionar",
    &[("hormigon", "el menor hormigón"), ("coste", "el menor coste")],
);

/// The `dimensionado` key of a kind of chapter, from the works that it is priced by, and from the key, the symbol and the
/// name of each of its dimensions.
macro_rules! sizing_key {
    ([$($work:ident),*], $(($key:ident, $symbol:literal, $name:literal)),*) => {
        Key::new(
            "dimensionado",
            Shape::Table(&[&[
                Key::new("fijas", Shape::List(&Shape::Choice(&[$(($key.name, $name)),*])), "Dimensión fija al dimensionar"),
                Key::new(
                    "minimo",
                    Shape::Table(&[&[$($key.bound(concat!($symbol, "_mín"), concat!($name, ": mínimo al dimensionar"))),*]]),
                    "Dimensiones mínimas",
                ),
                Key::new(
                    "maximo",
                    Shape::Table(&[&[$($key.bound(concat!($symbol, "_máx"), concat!($name, ": máximo al dimensionar"))),*]]),
                    "Dimensiones máximas",
                ),
                $crate::sizing::Brief::TARGET,
                $crate::sizing::Brief::OBJECTIVE,
                Key::new("precios", Shape::Table(&[&[$($crate::sizing::Work::$work.key()),*]]), "Precios unitarios"),
            ]]),
            "Condiciones para «anejo size»",
        )
    };
}
pub(crate) use sizing_key;

#[derive(Clone, Copy, Debug)]
pub struct Dimension {
    pub name: &'static str,
    /// Its position in the list of that name, if it is in one.
    pub item: Option<usize>,
    pub given: f64,
    pub least: f64,
    pub most: f64,
    /// Whether the project sets each of those two.
    pub is_bounded: [bool; 2],
    pub is_fixed: bool,
}

impl Dimension {
    pub fn label(&self) -> String {
        self.item.map_or(self.name.to_owned(), |item| format!("{} {}", self.name, item + 1))
    }

    /// Whether one more step from that size would pass its maximum.
    pub fn is_greatest(&self, size: f64) -> bool {
        size + 1.0 / STEPS_PER_METRE > self.most + 1e-9
    }
}

#[derive(Clone, Debug)]
pub struct Brief {
    pub dimensions: Vec<Dimension>,
    /// The greatest utilisation that is accepted.
    pub target: f64,
    /// The least cost is sought, and not the least concrete.
    pub is_by_cost: bool,
    /// Costs are reported, since they are sought or the project gives prices.
    pub is_priced: bool,
    pub prices: Prices,
}

impl Brief {
    pub const TARGET: Key = TARGET;
    pub const OBJECTIVE: Key = OBJECTIVE;

    /// `key` comes from [`sizing_key`], and `dimensions` are the keys that it was made from.
    pub fn read(r: &mut Reader, fields: &Fields, key: &Key, dimensions: &[Key]) -> Self {
        let Shape::Table(&[[fixed, least, most, _, _, prices]]) = key.shape else { unreachable!("not a sizing key") };
        let table = fields.merged(key);
        let (least, most) = (table.merged(least), table.merged(most));
        let fixed = table.get(fixed).map_or(&[][..], |field| field.list());
        let dimensions = dimensions.iter().map(|key| {
            let bounds = [&least, &most].map(|bounds| bounds.optional(key));
            if let [Some(lower), Some(upper)] = bounds {
                r.not_above(&least, key, lower, upper, "su máximo");
            }
            let value = |quantity: Quantity| quantity.value;
            Dimension {
                name: key.name,
                item: None,
                is_bounded: bounds.map(|bound| bound.is_some()),
                given: fields.optional(key).map_or(f64::NAN, value),
                least: bounds[0].map_or(key.range.least, value),
                most: bounds[1].map_or(key.range.most, value),
                is_fixed: fixed.iter().any(|field| matches!(field.item, Item::Choice(name) if name == key.name)),
            }
        });
        let dimensions = dimensions.collect();
        let is_by_cost = table.get(&OBJECTIVE).is_some_and(|field| matches!(field.item, Item::Choice("coste")));
        keep_off_the_page(r, &fields.id, key, prices);
        Self {
            dimensions,
            target: table.optional(&TARGET).map_or(1.0, |target| target.value),
            is_by_cost,
            is_priced: is_by_cost || table.has(prices),
            prices: Prices::read(&table.merged(prices)),
        }
    }
}

/// The objective and the prices, a part's or its chapter's, are no data of the annex's calculation.
fn keep_off_the_page(r: &mut Reader, part: &str, key: &Key, prices: &Key) {
    let Shape::Table(&[works]) = prices.shape else { unreachable!("not a table of prices") };
    let names = works.iter().map(|work| format!("{}.{}", prices.name, work.name)).chain([OBJECTIVE.name.to_owned()]);
    for name in names {
        for owner in [part, part.rsplit_once('.').map_or(part, |(chapter, _)| chapter)] {
            if let Some(setting) = r.sheet.settings.get_mut(&format!("{owner}.{}.{name}", key.name)) {
                setting.wording = None;
            }
        }
    }
}
