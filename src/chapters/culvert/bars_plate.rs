//! The box's CAD sheet: its section with the scheduled bars, and each bent bar apart.

use super::SolvedCulvert;
use super::bars_figure::zones;
use super::outline::Outline;
use crate::cad::{Layer, Plate, Table, View};
use crate::concrete::schedule::{AXIS_NOTE, LINK_NOTE, ScheduledBar, XY};
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::geometry::between;
use crate::print::Printer;

impl SolvedCulvert {
    pub fn plate(&self, printer: &Printer) -> Plate {
        let (analysis, schedule) = (&self.analysis, &self.detailing.schedule);
        let (outline, mut section) = (Outline::of(analysis), View::new("Sección transversal"));
        outline.rings().iter().for_each(|ring| section.ring(Layer::Outline, ring));
        schedule.draw(&mut section, target);
        for zone in zones(self) {
            let mirrored = |[x, y]: XY| [outline.width - x, y];
            for link in &zone.links {
                section.line(Layer::Links, link);
                section.line(Layer::Links, &link.map(mirrored));
            }
            let [first, last] = [zone.links[0], zone.links[zone.links.len() - 1]];
            section.mark(mirrored(between(last, 0.5)), zone.bar.tag());
            section.beside([first[0], last[0]], [Down, Left, Up][zone.part], "Cercos", zone.length);
        }
        self.dimensions(&mut section, &outline);

        let mut covers = Table::of_pairs("Recubrimientos y doblado");
        covers.values(printer, [self.design.cover]);
        for corner in &self.design.corners {
            let radius = printer.sheet.find(&format!("{}.{}.radio_adoptado", analysis.culvert.spec.id, corner.id));
            let name = format!("{}: radio interior mínimo de las barras exteriores", corner.name);
            radius.into_iter().for_each(|radius| covers.row([name.clone(), printer.figure(radius).to_string()]));
        }
        let views = [section].into_iter().chain(schedule.apart(printer)).collect();
        Plate::new(&analysis.culvert.spec.id, "Armado del marco", views)
            .with_tables([schedule.table(printer, "Despiece por metro de marco"), covers])
            .with_tables(self.detailing.specification.tables(printer, &analysis.materials))
            .with_notes([
                AXIS_NOTE,
                "La sección es simétrica. Las barras que se solapan se dibujan sobre un mismo eje.",
                "Las barras longitudinales se cuentan en la sección. Su longitud es por metro de marco, y no incluye \
                 sus solapes.",
            ])
            .with_notes((!self.detailing.zones.is_empty()).then_some(LINK_NOTE))
    }

    fn dimensions(&self, view: &mut View, outline: &Outline) {
        let &Outline { width, height, wall, floor, soffit, overhang, legs: [cx, cy] } = outline;
        let (shape, geometry) = (self.analysis.culvert.shape, self.analysis.geometry);
        for (ends, length) in
            [([0.0, floor], shape.floor), ([floor, soffit], shape.height), ([soffit, height], shape.roof)]
        {
            view.dimension(ends.map(|y| [if y > floor { 0.0 } else { -overhang }, y]), Left, 2, length);
        }
        view.dimension([[-overhang, 0.0], [0.0, height]], Left, 3, geometry.height);
        let stops = [-overhang, 0.0, wall, width - wall, width, width + overhang];
        for (ends, length) in stops.windows(2).zip([shape.overhang, shape.wall, shape.span, shape.wall, shape.overhang])
        {
            view.dimension([[ends[0], 0.0], [ends[1], 0.0]], Down, 2, length);
        }
        view.dimension([[-overhang, 0.0], [width + overhang, 0.0]], Down, 3, self.detailing.base);
        if let Some([across, up]) = shape.haunch {
            view.beside([[wall, soffit - cy], [wall + cx, soffit - cy]], Down, "", across);
            view.beside([[wall + cx, floor], [wall + cx, floor + cy]], Right, "", up);
        }
    }
}

/// Apart from each other, and clear of the corners, where several bars share an axis.
fn target(bar: &ScheduledBar) -> Option<XY> {
    bar.target(match bar.name() {
        "at1" | "at7" => 0.58,
        "at2" | "at6" => 0.62,
        "al1" | "al6" => 0.7,
        "al2" | "al5" => 0.8,
        "at3" => 0.4,
        "al4" => 0.47,
        "at4" => 0.54,
        "al3" => 0.61,
        _ => 0.5,
    })
}
