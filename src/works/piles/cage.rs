//! The cage of one pile, which runs its whole length and is anchored in the cap: its weight, and its CAD sheet.

use crate::cad::{Layer, Plate, View};
use crate::calc::join;
use crate::calc::prelude::*;
use crate::concrete::schedule::{STOCK_LENGTH, bar_table, in_column, laps_in};
use crate::concrete::{Anchorages, solid, steel_weight};
use crate::drawing::Direction::{Down, Left, Right};
use crate::drawing::geometry::{about, spread};
use crate::print::Printer;

/// A bar that would come nearer to the top of the cap, in metres, is bent there.
const UNDER_TOP: f64 = 0.10;

#[derive(Clone, Copy)]
pub struct Cage {
    pub weight: Quantity,
    /// Of the pile.
    length: Quantity,
    diameter: Quantity,
    cover: Quantity,
    /// Of the bars and of the hoops, in metres.
    thickness: [f64; 2],
    anchorage: Quantity,
    lap: Quantity,
    laps: Quantity,
    bar: Quantity,
    hoops: Quantity,
    hoop: Quantity,
}

impl Cage {
    pub fn derive(
        s: &mut Scope,
        pile: &solid::Designed,
        length: Quantity,
        diameter: Quantity,
        anchorages: &Anchorages,
    ) -> Option<Self> {
        let names = ["perimetral.as_dispuesta", "perimetral.recubrimiento", "cercos.diametro", "cercos.separacion"];
        let [Some(area), Some(cover), Some(link), Some(pitch)] = names.map(|name| s.sheet.find(&join(&pile.id, name)))
        else {
            return None;
        };
        let (bars_mm, s) = (pile.diameters_mm().next()?, &mut s.at("jaula"));
        let (anchorage, lap) = (anchorages.of_diameter(bars_mm).anchorage[0], anchorages.of_diameter(bars_mm).lap[0]);
        let straight = length + anchorage;
        let laps = if at_most(straight.value(), STOCK_LENGTH) {
            ceil(&straight / constant(STOCK_LENGTH, METRE)) - 1.0
        } else {
            laps_in(&straight, lap)
        };
        let laps = s.derive("solapes", "n_sol", COUNT, "Solapes de cada barra", laps);
        let bar = s.derive("barra", "l_bar", LENGTH, "Longitud de cada barra", straight + term(laps.nonzero()) * lap);
        let hoops = s.derive("cercos", "n_cer", COUNT, "Cercos de cada pilote", ceil(length / pitch) + 1.0);
        let hoop = PI * (diameter - 2.0 * cover + link) + 20.0 * link;
        let hoop = s.derive("cerco", "l_cer", LENGTH, "Longitud de cada cerco", hoop);
        let volume = area * bar + hoops * hoop * PI * link.pow(2.0) / 4.0;
        let weight = s.derive("peso", "P_jau", STEEL_WEIGHT, "Peso de una jaula", steel_weight() * volume);
        let thickness = [f64::from(bars_mm) / 1e3, link.value];
        Some(Self { weight, length, diameter, cover, thickness, anchorage, lap, laps, bar, hoops, hoop })
    }

    /// Of so many piles, under a cap that is so thick.
    pub fn plate(&self, printer: &Printer, pile: &solid::Designed, piles: Quantity, cap: Quantity) -> Plate {
        let (Self { length, diameter, anchorage, lap, .. }, marks) = (*self, pile.marks());
        let (mut view, half, tip) = (View::new("Alzado"), diameter.value / 2.0, -length.value);
        view.rectangle(Layer::Outline, [-half, half], [tip, 0.0]);
        let (rise, ring) = (anchorage.value.min(cap.value - UNDER_TOP), half - self.cover.value);
        let turned = anchorage.value - rise;
        for level in [0.0, cap.value] {
            view.line(Layer::Adjoining, &about(0.0, 4.0 * half).map(|x| [x, level]));
        }
        view.label([2.0 * half, cap.value / 2.0], Right, "Encepado");
        // The first piece is the upper one, so that no lap falls where the pile bends most.
        let starts = (1..=self.laps.value as usize).map(|piece| piece as f64 * (STOCK_LENGTH - lap.value));
        let laps: Vec<_> = starts.map(|start| [start, start + lap.value]).collect();
        let bars = about(0.0, 2.0 * ring - self.thickness[0]);
        for x in bars {
            view.bar(Layer::Bars, &[[x - x.signum() * turned, rise], [x, rise], [x, tip]], &laps, self.bar);
        }
        laps.iter().for_each(|ends| view.beside(ends.map(|at| [bars[0], anchorage.value - at]), Left, "Solape", lap));
        let (hoop, levels) =
            (about(0.0, 2.0 * ring + self.thickness[1]), spread([tip, 0.0], self.hoops.value as usize));
        levels.clone().for_each(|level| view.line(Layer::Links, &hoop.map(|x| [x, level])));
        view.mark([bars[1], 0.2 * tip], marks.first().cloned());
        levels
            .skip(self.hoops.value as usize * 2 / 3)
            .take(1)
            .for_each(|level| view.mark([0.0, level], marks.last().cloned()));
        view.dimension([[-half, tip], [-half, 0.0]], Left, 2, length);
        view.dimension([[bars[0], 0.0], [bars[0], rise]], Left, 1, (turned <= 0.0).then_some(anchorage));
        view.dimension([[-2.0 * half, 0.0], [-2.0 * half, cap.value]], Left, 2, cap);
        view.dimension([[-half, tip], [half, tip]], Down, 1, diameter);

        let mut table = bar_table("Despiece de una jaula");
        let counts = [printer.sheet.find(&join(&pile.id, "perimetral.numero")), Some(self.hoops)];
        for (((mark, title), count), each) in
            marks.iter().zip(["Longitudinal", "Cercos"]).zip(counts).zip([self.bar, self.hoop])
        {
            let count = count.map_or(String::new(), |count| in_column(printer, count));
            table.row([&mark.number.to_string(), title, &mark.bars, &count, &in_column(printer, each), ""]);
        }
        table.row(["", "Total", "", "", "", &in_column(printer, self.weight)]);
        let mut notes = vec![
            format!("El recubrimiento de las barras del pilote es de {}.", printer.figure(self.cover)),
            format!("Pilotes iguales: {}. Se dibujan dos barras opuestas, por su eje.", printer.figure(piles)),
            format!(
                "La longitud de cada barra incluye sus solapes y su anclaje en el encepado, de {}.",
                printer.figure(anchorage)
            ),
        ];
        notes
            .extend((turned > 0.0).then(|| {
                "El anclaje no cabe recto en el canto del encepado, y el resto se dibuja doblado.".to_owned()
            }));
        Plate::new(&pile.id, "Jaula de los pilotes", vec![view]).with_tables([table]).with_notes(notes)
    }
}
