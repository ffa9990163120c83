//! The wall's CAD sheet: its section with the scheduled bars, and each bent bar apart.

use super::SolvedWall;
use super::outline::Outline;
use crate::cad::{Layer, Plate, Table, View};
use crate::calc::{Quantity, join};
use crate::concrete::blinding;
use crate::concrete::schedule::{AXIS_NOTE, Form, Line, ScheduledBar, XY};
use crate::concrete::{Materials, Specification};
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::print::Printer;

impl SolvedWall {
    pub fn plate(&self, printer: &Printer, (materials, specification): (&Materials, &Specification)) -> Plate {
        let (outline, mut section) = (Outline::of(&self.wall), View::new("Sección transversal"));
        concrete(&mut section, &outline);
        self.schedule.draw(&mut section, target);
        self.dimensions(&mut section, &outline);
        let views = [section].into_iter().chain(self.schedule.apart(printer)).collect();
        let mut notes = vec![
            AXIS_NOTE.to_owned(),
            "Las barras que se solapan se dibujan sobre un mismo eje. Las que corren a lo largo del muro se cuentan \
             en la sección, y su longitud es por metro de muro."
                .to_owned(),
        ];
        notes.extend(self.wall.length.map(|length| format!("Longitud de muro: {}.", printer.figure(length))));
        Plate::new(&self.wall.id, "Armado del muro", views)
            .with_tables([self.schedule.table(printer, "Despiece por metro de muro"), self.covers(printer)])
            .with_tables(specification.tables(printer, materials))
            .with_notes(notes)
    }

    fn covers(&self, printer: &Printer) -> Table {
        let (mut table, find) = (Table::of_pairs("Recubrimientos y doblado"), |id: String| printer.sheet.find(&id));
        let names = ["eje_intrados", "eje_trasdos", "eje_superior", "eje_inferior", "eje_borde", "tacon.eje"];
        table.values(printer, names.into_iter().filter_map(|name| find(format!("{}.despiece.{name}", self.wall.id))));
        for (bar, radius) in self.schedule.0.iter().filter_map(|bar| Some((bar, find(join(&bar.id, "radio"))?))) {
            let name = format!("Radio interior mínimo en el pie de la marca {}", bar.mark);
            table.row([name, printer.figure(radius).to_string()]);
        }
        table
    }

    fn dimensions(&self, view: &mut View, outline: &Outline) {
        let (shape, &Outline { front, back, top, base, footing, crown, heel, .. }) = (self.wall.shape, outline);
        view.dimension([[0.0, 0.0], [0.0, footing]], Left, 1, shape.footing);
        view.dimension([[0.0, footing], [top[0], crown]], Left, 1, shape.height);
        let under = |x: f64| [x, heel * x / base];
        view.dimension([under(0.0), under(front)], Down, 1, shape.toe);
        view.dimension([under(front), under(back)], Down, 1, shape.thickness);
        view.dimension([under(back), under(base)], Down, 1, shape.heel);
        view.dimension([under(0.0), under(base)], Down, 2, self.loads.geometry.base);
        view.beside(top.map(|x| [x, crown]), Up, "", shape.taper().map_or(shape.thickness, |taper| taper.thickness));
        view.dimension([under(0.0), under(base)], Left, 1, None);
        if let Some((key, [from, to, bottom])) = shape.key.zip(outline.key) {
            view.dimension([[from, bottom], [0.0, 0.0]], Left, 1, key.depth);
            view.dimension([[from, bottom], [to, bottom]], Down, 3, key.width);
        }
        for (name, side) in [("espera_intrados", Left), ("espera_trasdos", Right)] {
            let Some((ends, lap)) = self.last_leg(name) else { continue };
            view.line(Layer::Laps, &ends);
            view.beside(ends, side, "Solape", lap);
        }
        // It lies on the same axis as the other bars, where its end would not show.
        if let Some((ends, _)) = self.last_leg("refuerzo") {
            view.dimension(ends, Left, 2, None);
            view.label([outline.faces(ends[1][1])[0], ends[1][1]], Left, "Fin del refuerzo");
        }
    }

    /// The ends and the length of what rises over the joint of a bar that stops in the stem.
    fn last_leg(&self, name: &str) -> Option<(Line, Quantity)> {
        let Form::Bent { bend, .. } = &self.schedule.find(name)?.form else { return None };
        Some((*bend.vertices().last_chunk()?, bend.legs.last()?.length))
    }
}

fn concrete(view: &mut View, outline: &Outline) {
    let &Outline { front, back, base, footing, ground, heel, .. } = outline;
    view.ring(Layer::Outline, &outline.corners());
    view.line(Layer::Adjoining, &[[front, footing], [back, footing]]);
    let beds = outline.key.map_or(vec![[0.0, base]], |[from, to, _]| vec![[0.0, from], [to, base]]);
    for [from, to] in
        beds.into_iter().filter(|[from, to]| to - from > 1e-6).map(|bed| bed.map(|x| [x, heel * x / base]))
    {
        view.line(
            Layer::Adjoining,
            &[from, [from[0], from[1] - blinding::THICKNESS], [to[0], to[1] - blinding::THICKNESS], to],
        );
    }
    if ground > footing {
        view.line(Layer::Ground, &[[0.0, ground], [outline.faces(ground)[0], ground]]);
    }
    let end = base.max(outline.behind() + 0.5);
    view.line(Layer::Ground, &outline.ground_between([outline.behind(), end]));
    view.label([end, outline.surface(end)], Right, "Relleno");
}

/// Where no other bar shares its axis, if there is such a place, and at different heights.
fn target(bar: &ScheduledBar) -> Option<XY> {
    match (bar.name(), &bar.form) {
        ("espera_trasdos" | "espera_intrados", Form::Bent { bend, .. }) => {
            let [.., buried, lap] = bend.legs[..] else { return bar.target(0.5) };
            let share = if bar.name() == "espera_trasdos" { 0.35 } else { 0.6 };
            Some(bend.at(bend.length().value() - lap.length.value - share * buried.length.value))
        }
        ("refuerzo", Form::Bent { bend, .. }) => bend.vertices().pop(),
        ("trasdos", _) => bar.target(0.9),
        ("intrados", _) => bar.target(0.78),
        ("horizontal", _) => bar.target(0.66),
        ("tacon" | "longitudinal_tacon", _) => bar.target(0.2),
        ("longitudinal", _) => bar.target(0.8),
        _ => bar.target(0.9),
    }
}
