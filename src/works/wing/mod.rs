//! The wing walls of an abutment or a box: hung from it, or free on footings of their own. They are of its concrete.

mod free;
mod hung;
pub mod keys;
mod outline;
pub mod panel;
pub mod plate;

pub use hung::{Hanging, SolvedHung};
pub use outline::Outline;

use super::bill::Line;
use super::wall::keys as wall;
use crate::cad::Plate;
use crate::calc::prelude::*;
use crate::concrete::{Anchorages, Materials, Specification};
use crate::facts::Fact;
use crate::ground::foundation::keys as foundation;
use crate::ground::seismic::EARTHQUAKE;
use crate::ground::soil::Soils;
use crate::input::{Field, Fields, Item, Key, Reader, Shape, Table};
use crate::print::Printer;
use free::{Free, SolvedFree};
use hung::Hung;

pub const KEY: Key =
    Key::new("aleta", Shape::Attached(&Shape::Table(&[keys::OWN, wall::WALL, wall::SHARED])), "Aletas");

/// Kinds of wing on one body.
const MOST: usize = 8;

/// The body, as its wings read it.
pub struct Host<'a> {
    pub fields: &'a Fields<'a>,
    pub surcharge: Quantity,
    /// In metres.
    pub height: f64,
    pub is_box: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Wings {
    hung: Vec<Hung>,
    free: Vec<Free>,
}

pub struct SolvedWings {
    pub hung: Vec<SolvedHung>,
    free: Vec<SolvedFree>,
}

impl Wings {
    pub fn read(r: &mut Reader, host: &Host, soils: &Soils) -> Self {
        let (body, mut wings) = (host.fields, Self::default());
        let tables: Vec<_> = body.get(&KEY).into_iter().flat_map(Field::members).filter_map(Field::table).collect();
        if let Some(table) = tables.get(MOST) {
            r.error(table.span, format!("hay más de {MOST} clases de aleta"), "agrupe las iguales con «numero»");
            return wings;
        }
        for table in tables {
            let allowable = body.get(&wall::ALLOWABLE).filter(|field| !matches!(field.item, Item::Choice(_)));
            let lent = Table::lent(&table.id, table.span)
                .with_those(body, &[wall::FILL, wall::FOUNDATION, EARTHQUAKE, wall::CONCRETE_WEIGHT])
                .with(&wall::ALLOWABLE, allowable)
                .with_value(&wall::SURCHARGE, host.surcharge);
            let fields = &Fields::of(&lent).part(table);
            let is_hung = r.choice(fields, &keys::KIND) != "exenta";
            let outline = Outline::read(r, fields, if host.is_box { 4.0 } else { 2.0 }, is_hung && !host.is_box);
            if is_hung {
                wings.hung.push(Hung::read(r, fields, outline, host.height));
            } else {
                refuse_unknown_ground(r, body, fields);
                wings.free.push(Free::read(r, fields, outline, soils));
            }
        }
        wings
    }

    pub fn hung(&self) -> impl Iterator<Item = &Outline> {
        self.hung.iter().map(|hung| &hung.outline)
    }

    pub fn solve(self, sheet: &mut Sheet, materials: &Materials, body: &Hanging) -> SolvedWings {
        SolvedWings {
            hung: self.hung.into_iter().map(|hung| hung.solve(sheet, materials, body)).collect(),
            free: self.free.into_iter().map(|free| free.solve(sheet, materials)).collect(),
        }
    }
}

/// A free wing's base has its own level, so the body's strata and water say nothing of it.
fn refuse_unknown_ground(r: &mut Reader, body: &Fields, wing: &Fields) {
    if (body.has(&foundation::SOUNDING) || body.has(&wall::STRATA)) && !wing.has(&wall::FOUNDATION) {
        r.error(wing.span, "no se sabe en qué estrato apoya esta aleta", "añádale terreno_cimiento = \"…\"");
    }
    if body.has(&foundation::WATER) && !wing.has(&wall::WATER) {
        let remedy = "añádale «altura_agua», sobre su base; si el agua queda por debajo, es negativa";
        r.error(wing.span, "hay nivel freático, y no se sabe hasta dónde llega en esta aleta", remedy);
    }
}

impl SolvedWings {
    /// In millimetres.
    pub fn diameters(&self) -> impl Iterator<Item = u8> {
        let hung = self.hung.iter().flat_map(|hung| hung.reinforced.places()).map(|placed| placed.bars().diameter_mm);
        hung.chain(self.free.iter().flat_map(|free| &free.stations).flat_map(|station| station.diameters()))
    }

    pub fn detail(&mut self, sheet: &mut Sheet, materials: &Materials, anchorages: &Anchorages) {
        self.hung.iter_mut().for_each(|hung| hung.detail(sheet, materials, anchorages));
        self.free.iter_mut().for_each(|free| free.detail(sheet, materials, anchorages));
    }

    pub fn bill(&self) -> impl Iterator<Item = Line> {
        self.hung.iter().flat_map(|hung| &hung.bill).chain(self.free.iter().flat_map(|free| &free.bill)).cloned()
    }

    pub fn plates(
        &self,
        printer: &Printer,
        used @ (materials, specification): (&Materials, &Specification),
    ) -> Vec<Plate> {
        let hung = self
            .hung
            .iter()
            .map(|hung| hung.plate(printer, materials).with_tables(specification.tables(printer, materials)));
        hung.chain(self.free.iter().flat_map(|free| free.plates(printer, used))).collect()
    }

    pub fn facts(&self, printer: &Printer) -> Fact {
        self.hung
            .iter()
            .map(|hung| hung.facts(printer))
            .chain(self.free.iter().map(|free| free.facts(printer)))
            .collect()
    }
}
