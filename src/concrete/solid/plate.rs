//! A section's CAD sheet, with each bar where the calculation has it.

use super::design::Designed;
use super::member::{Element, Face, Form};
use super::solver::Outline;
use crate::cad::{Align, Layer, Mark, Plate, Table, View};
use crate::calc::numeric::{extremes, first_greatest};
use crate::concrete::schedule::in_column;
use crate::drawing::Direction::{Down, Left, Up};
use crate::drawing::geometry::{Line, spread};
use crate::print::Printer;

/// The axis of a section's links.
pub(super) enum Hoop {
    Round(f64),
    /// From and to along x and along y, and the inner legs.
    Straight([[f64; 2]; 2], Vec<Line>),
}

impl Designed {
    /// The least and the greatest y of its concrete.
    fn levels(&self) -> [f64; 2] {
        match &self.layout.body.outline {
            Outline::Polygon(corners) => extremes(corners.iter().map(|corner| corner[1])),
            Outline::Circle(radius) => [-radius, *radius],
        }
    }

    pub(super) fn hoop(&self) -> Option<Hoop> {
        let hoops = self.hoops?.get();
        let (inset, [bottom, top]) = (self.layout.least_cover().value - hoops.diameter() / 2.0, self.levels());
        Some(match self.member.form {
            Form::Round(diameter) => Hoop::Round(diameter.value / 2.0 - inset),
            Form::Straight { width, .. } => {
                let (x, y) =
                    ([-1.0, 1.0].map(|side| side * (width.value / 2.0 - inset)), [bottom + inset, top - inset]);
                let inner = |ends, legs: u8| spread(ends, legs.into()).skip(1).take(usize::from(legs) - 2);
                let upright = inner(x, hoops.legs[0]).map(|x| y.map(|y| [x, y]));
                Hoop::Straight([x, y], upright.chain(inner(y, hoops.legs[1]).map(|y| x.map(|x| [x, y]))).collect())
            }
        })
    }

    /// Its faces' marks, and then that of its links.
    pub fn marks(&self) -> Vec<Mark> {
        let faces = self.layout.faces.iter().map(|placed| placed.caption());
        let all = faces.chain(self.hoops.map(|hoops| hoops.get().to_string()));
        all.zip(1..).map(|(bars, number)| Mark { number, bars }).collect()
    }

    pub fn plate(&self, printer: &Printer) -> Plate {
        let (layout, marks, mut view) = (&self.layout, self.marks(), self.concrete());
        let columns = [
            ("Marca", 1.0, Align::Centre),
            ("Posición", 2.5, Align::Left),
            ("Barras", 4.5, Align::Left),
            ("Sección", 2.0, Align::Right),
            ("Recubrimiento", 2.5, Align::Right),
        ];
        let mut table = Table::new("Armadura", &columns);
        for (placed, mark) in layout.faces.iter().zip(&marks) {
            for bar in layout.of(placed.face) {
                let result = (bar.diameter == placed.diameter.value).then_some(placed.diameter);
                view.circle(Layer::Bars, [bar.x, bar.y], bar.diameter, result);
            }
            let upwards = if placed.face == Face::Bottom { -1e-3 } else { 1e-3 };
            let nearest = first_greatest(layout.of(placed.face), |bar| bar.x + upwards * bar.y);
            nearest.into_iter().for_each(|bar| view.mark([bar.x, bar.y], mark.clone()));
            let [area, cover] = [placed.area, placed.cover].map(|value| in_column(printer, value));
            table.row([
                mark.number.to_string(),
                format!("Armadura {}", placed.face.id()),
                mark.bars.clone(),
                area,
                cover,
            ]);
        }
        if let Some((hoop, mark)) = self.hoop().zip(marks.last()) {
            let target = match hoop {
                Hoop::Round(radius) => {
                    view.circle(Layer::Links, [0.0; 2], 2.0 * radius, None);
                    [0.8 * radius, -0.6 * radius]
                }
                Hoop::Straight([x, y], legs) => {
                    view.rectangle(Layer::Links, x, y);
                    legs.iter().for_each(|leg| view.line(Layer::Links, leg));
                    [x[1], 0.7 * y[0] + 0.3 * y[1]]
                }
            };
            view.mark(target, mark.clone());
            table.row([&mark.number.to_string(), "Cercos", &mark.bars, "", ""]);
        }
        let is_slab = self.member.element == Element::Slab;
        let subject = if matches!(self.member.element, Element::Pile { .. }) {
            "Sección de los pilotes"
        } else {
            "Armado de la sección"
        };
        Plate::new(&self.id, subject, vec![view])
            .with_tables([table])
            .with_notes(["Las barras se dibujan con su diámetro, y los cercos, por su eje y sin ganchos. El \
                          recubrimiento es hasta las barras."])
            .with_notes(["Una sección no da la longitud de sus barras."])
            .with_notes(is_slab.then_some(
                "Las barras de una losa se dibujan repartidas por igual en el ancho calculado; rige la \
                 separación escrita.",
            ))
    }

    /// At its nominal size, though an uncased pile counts for less.
    fn concrete(&self) -> View {
        let (mut view, [bottom, top]) = (View::new("Sección"), self.levels());
        if let Outline::Polygon(corners) = &self.layout.body.outline {
            view.ring(Layer::Outline, corners);
        }
        match self.member.form {
            Form::Round(diameter) => {
                view.circle(Layer::Outline, [0.0; 2], diameter.value, diameter);
                view.dimension([-0.5, 0.5].map(|end| [0.0, end * diameter.value]), Left, 1, diameter);
            }
            Form::Straight { width, depth, flange } => {
                let (web, wing) = (width.value / 2.0, flange.map_or(width, |[width, _]| width).value / 2.0);
                view.dimension([[-web, bottom], [web, bottom]], Down, 1, width);
                view.dimension([[-web, bottom], [-wing, top]], Left, 1 + u8::from(flange.is_some()), depth);
                if let Some([width, depth]) = flange {
                    view.dimension([[-wing, top], [wing, top]], Up, 1, width);
                    view.dimension([[-wing, top - depth.value], [-wing, top]], Left, 1, depth);
                }
            }
        }
        view
    }
}
