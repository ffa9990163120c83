//! Bars as they are measured, not as they are cut.

use super::place::Placed;
use super::schedule::STOCK_LENGTH;
use super::{Anchorages, steel_weight};
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::facts::{Fact, facts};

#[derive(Clone, Debug)]
struct Row {
    id: String,
    title: String,
    bars: String,
    weight: Quantity,
}

#[derive(Clone, Debug, Default)]
pub struct Rows(Vec<Row>);

/// Records rows under `despiece` of the scope that it is given.
pub struct Measurer<'a, 'b> {
    s: &'a mut Scope<'b>,
    anchorages: &'a Anchorages,
    pub rows: Rows,
}

impl<'a, 'b> Measurer<'a, 'b> {
    pub fn new(s: &'a mut Scope<'b>, anchorages: &'a Anchorages) -> Self {
        Self { s, anchorages, rows: Rows::default() }
    }

    /// The anchorage and the lap of a place's bars, in position I.
    pub fn lengths(&self, placed: &Placed) -> [Quantity; 2] {
        let lengths = self.anchorages.of(placed.bars());
        [lengths.anchorage[0], lengths.lap[0]]
    }

    /// So many sets of a place's bars across a width, each of that length.
    pub fn add(&mut self, [name, title]: [&str; 2], placed: &Placed, [sets, width, length]: [Expr; 3]) {
        let layer = placed.layer();
        let sizes = [sets * ceil(width / layer.spacing), self.lapped(length, layer.bars().diameter_mm)];
        self.push([name, title], layer.bars().to_string(), (layer.diameter.value, vec![layer.diameter]), sizes);
    }

    /// A place's links, if it has any, over that area.
    pub fn add_links(&mut self, name: &str, placed: &Placed, area: Expr) {
        let Some(links) = placed.links() else { return };
        let sizes = [ceil(area * links.legs / links.spacing), placed.place.thickness + 20.0 * links.diameter];
        let (name, title) = (format!("{name}.cercos"), format!("{}: cercos", placed.place.title));
        self.push([&name, &title], links.supply.get().to_string(), (links.diameter.value, vec![links.diameter]), sizes);
    }

    pub fn add_counted(&mut self, names: [&str; 2], diameter_mm: u8, [count, length]: [Expr; 2]) {
        let sizes = [count, self.lapped(length, diameter_mm)];
        self.push(names, format!("Ø{diameter_mm}"), (f64::from(diameter_mm) / 1e3, Vec::new()), sizes);
    }

    fn push(
        &mut self,
        [name, title]: [&str; 2],
        bars: String,
        (diameter, sources): (f64, Vec<Quantity>),
        sizes: [Expr; 2],
    ) {
        let (s, [count, length]) = (&mut self.s.at(&format!("despiece.{name}")), sizes);
        let diameter = s.record("diametro", "Ø", DETAIL, "Diámetro de las barras", diameter, Origin::Table(sources));
        let count = s.derive("numero", "n_b", COUNT, "Número de barras", count);
        let length = s.derive("longitud", "l_bar", LENGTH, "Longitud de cada barra", length);
        let weight = count * length * (PI * diameter.pow(2.0) / 4.0) * steel_weight();
        let weight = s.derive("peso", "P_b", STEEL_WEIGHT, "Peso de las barras", weight);
        self.rows.0.push(Row { id: s.id().to_owned(), title: title.to_owned(), bars, weight });
    }

    /// With a lap for each further length of stock.
    fn lapped(&self, length: Expr, diameter_mm: u8) -> Expr {
        if at_most(length.value(), STOCK_LENGTH) {
            return length;
        }
        let laps = ceil(&length / constant(STOCK_LENGTH, METRE)) - 1.0;
        length + laps * self.anchorages.of_diameter(diameter_mm).lap[0]
    }
}

impl Rows {
    pub fn weight(&self) -> Expr {
        sum(self.0.iter().map(|row| row.weight))
    }

    pub fn facts(&self) -> Fact {
        let row = |row: &Row| {
            facts! { "r" => Fact::Scope(row.id.clone()), "titulo" => row.title.as_str(), "barras" => row.bars.as_str() }
        };
        self.0.iter().map(row).collect()
    }
}
