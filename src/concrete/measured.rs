//! Bars as they are measured, not as they are cut.

use super::place::Placed;
use super::schedule::{STOCK_LENGTH, bar_table, in_column, laps_in};
use super::{Anchorages, steel_weight};
use crate::cad::{Mark, Plate, View};
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::facts::{Fact, facts};
use crate::print::Printer;

#[derive(Clone, Debug)]
struct Row {
    id: String,
    name: String,
    title: String,
    bars: String,
    count: Quantity,
    length: Quantity,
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
        let weight = count * length * circle_area(diameter) * steel_weight();
        let weight = s.derive("peso", "P_b", STEEL_WEIGHT, "Peso de las barras", weight);
        self.rows.0.push(Row {
            id: s.id().to_owned(),
            name: name.to_owned(),
            title: title.to_owned(),
            bars,
            count,
            length,
            weight,
        });
    }

    /// With a lap for each further length of stock.
    fn lapped(&self, length: Expr, diameter_mm: u8) -> Expr {
        if at_most(length.value(), STOCK_LENGTH) {
            return length;
        }
        let lap = self.anchorages.of_diameter(diameter_mm).lap[0];
        let laps = laps_in(&length, lap);
        length + laps * lap
    }
}

impl Rows {
    pub fn weight(&self) -> Expr {
        sum(self.0.iter().map(|row| row.weight))
    }

    /// Those whose names are kept, in order.
    pub fn among(all: &[Self], keeps: impl Fn(&str) -> bool) -> Self {
        Self(all.iter().flat_map(|rows| &rows.0).filter(|row| keeps(&row.name)).cloned().collect())
    }

    pub fn mark(&self, name: &str) -> Option<Mark> {
        self.0
            .iter()
            .zip(1..)
            .find(|(row, _)| row.name == name)
            .map(|(row, number)| Mark { number, bars: row.bars.clone() })
    }

    /// A CAD sheet of those views, which says what they leave out.
    pub fn plate(&self, printer: &Printer, id: &str, subject: &'static str, views: Vec<View>) -> Plate {
        let (mut table, mut absent) = (bar_table("Barras: longitudes para medir, no para cortar"), Vec::new());
        for (row, number) in self.0.iter().zip(1_usize..) {
            let figures = [row.count, row.length, row.weight].map(|value| in_column(printer, value));
            table.row([number.to_string(), row.title.clone(), row.bars.clone()].into_iter().chain(figures));
            if !views.iter().any(|view| view.has_mark(number)) {
                absent.push(format!("{number} ({})", row.title));
            }
        }
        table.row(["", "Total", "", "", "", &printer.fixed(self.weight().value(), STEEL_WEIGHT).to_string()]);
        let absent = (!absent.is_empty())
            .then(|| format!("Hay que colocar también estas marcas, que no se dibujan: {}.", absent.join("; ")));
        Plate::new(id, subject, views)
            .with_tables([table])
            .with_notes([
                "No es un plano de despiece. Las barras se dibujan por su eje, en su posición y con su separación, \
                 pero sin las patillas y los solapes que necesitan, y que hay que detallar.",
                "Las longitudes de la tabla los incluyen de forma aproximada: son para medir, no para cortar.",
            ])
            .with_notes(absent)
    }

    pub fn facts(&self) -> Fact {
        let row = |row: &Row| {
            facts! { "r" => Fact::Scope(row.id.clone()), "titulo" => row.title.as_str(), "barras" => row.bars.as_str() }
        };
        self.0.iter().map(row).collect()
    }
}
