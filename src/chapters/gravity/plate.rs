//! A gravity wall's CAD sheet: its section, and the corners to set it out by.

use super::SolvedWall;
use super::fabric::Type;
use super::figures::batter;
use super::outline::Outline;
use crate::cad::{Align, Layer, Plate, Table, View};
use crate::calc::join;
use crate::calc::measure::DEPTH;
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::geometry::between;
use crate::print::Printer;

/// How much ground is drawn beyond the wall, in metres.
const MARGIN: f64 = 0.5;

impl SolvedWall {
    pub fn plate(&self, printer: &Printer) -> Plate {
        let (wall, outline) = (&self.wall, Outline::of(&self.wall, &self.statics.geometry));
        let mut view = View::new("Sección transversal");
        view.ring(Layer::Outline, &outline.corners());
        // The other joints are only where the wall is checked.
        let is_coursed = wall.shape.dimensions().is_none();
        let joints = &outline.courses
            [usize::from(wall.shape.footing.is_none())..if is_coursed { outline.courses.len() } else { 1 }];
        joints.iter().for_each(|course| view.line(Layer::Adjoining, &course[..2]));
        let (start, end) = (outline.terrain.origin[0], outline.reach() + MARGIN);
        view.line(Layer::Ground, &outline.terrain.between([start, end]));
        view.label([end, outline.terrain.level(end)], Right, if wall.holds_hillside { "Ladera" } else { "Relleno" });
        view.line(Layer::Ground, &[[-MARGIN, outline.ground], outline.face_above(outline.ground)[0]]);
        self.dimensions(&mut view, &outline);

        let mut notes = vec![
            "Las coordenadas se miden desde el extremo delantero de la base, con x hacia el terreno sostenido."
                .to_owned(),
        ];
        notes.extend(wall.length.map(|length| format!("Longitud de muro: {}.", printer.figure(length))));
        notes.extend(
            (wall.fabric.kind == Type::Rockfill).then(|| "No se dibujan los bloques ni el drenaje.".to_owned()),
        );
        Plate::new(&wall.id, "Forma del muro", vec![view])
            .with_tables([corners(printer, &outline), self.materials(printer)])
            .with_notes(notes)
    }

    fn dimensions(&self, view: &mut View, outline: &Outline) {
        let (shape, geometry) = (&self.wall.shape, &self.statics.geometry);
        let ([front, back, ..], crown, heel) = (outline.courses[0], outline.crown(), outline.heel());
        view.dimension([[0.0, 0.0], heel], Down, 2, geometry.base);
        view.dimension([[0.0, 0.0], heel], Left, 1, None);
        if let Some(footing) = shape.footing {
            view.dimension([[0.0, 0.0], [0.0, front[1]]], Left, 1, footing);
            view.dimension([[0.0, 0.0], front], Down, 1, shape.toe);
            view.dimension([front, back], Down, 1, None);
            view.dimension([back, heel], Down, 1, shape.heel);
        }
        let Some((given, sizes)) = shape.dimensions().zip(geometry.proportions) else {
            for ([front, back, _, top], given) in outline.courses.iter().zip(shape.listed()) {
                view.beside([*front, *back], Up, "", given.width);
                view.beside([*front, *top], Left, "", given.height);
            }
            return view.dimension([front, crown[0]], Left, 2, None);
        };
        view.dimension([front, crown[0]], Left, 1, given.height);
        view.beside(crown, Up, "", sizes.crown);
        for (run, ends, side) in [(sizes.front, [front, crown[0]], Left), (sizes.back, [back, crown[1]], Right)] {
            run.nonzero().into_iter().for_each(|run| view.label(between(ends, 0.6), side, batter(run.value)));
        }
    }

    fn materials(&self, printer: &Printer) -> Table {
        let (wall, mut table) = (&self.wall, Table::of_pairs("Cuadro de materiales"));
        table.row(["Tipo", &format!("Muro de {}", wall.fabric.kind.noun())]);
        let concrete = if wall.fabric.kind == Type::Concrete { "Hormigón" } else { "Hormigón del cimiento" };
        wall.fabric.concrete_name.iter().for_each(|name| table.row([concrete, name]));
        let (dip, tilt) = (wall.shape.dip, wall.shape.tilt);
        let tilt = tilt.filter(|tilt| dip.is_none_or(|dip| !dip.is(*tilt)));
        let names =
            ["cuerpo.peso_especifico", "cimiento.peso_especifico", "cuerpo.rozamiento", "cuerpo.tension_admisible"];
        let derived = names.into_iter().filter_map(|name| printer.sheet.find(&join(&wall.id, name)));
        table.values(printer, derived.chain(wall.fabric.porosity).chain(dip).chain(tilt));
        table
    }
}

/// Up each side, without those that lie on a straight side.
fn corners(printer: &Printer, outline: &Outline) -> Table {
    let mut table = Table::new(
        "Vértices",
        &[("Lado", 2.0, Align::Left), ("x (m)", 1.0, Align::Right), ("y (m)", 1.0, Align::Right)],
    );
    for (name, side) in [("Intradós", &outline.face), ("Trasdós", &outline.back)] {
        for (position, [x, y]) in side.iter().enumerate() {
            let neighbours = position.checked_sub(1).map(|before| side[before]).zip(side.get(position + 1));
            if neighbours.is_none_or(|([x0, y0], [x1, y1])| ((x - x0) * (y1 - y) - (y - y0) * (x1 - x)).abs() > 1e-9) {
                table.row([name.to_owned(), printer.fixed(*x, DEPTH).number(), printer.fixed(*y, DEPTH).number()]);
            }
        }
    }
    table
}
