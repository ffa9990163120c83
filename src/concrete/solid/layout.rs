//! Where each bar of a section is.

use std::f64::consts::TAU;

use super::gross::Gross;
use super::member::{Cage, Element, Face};
use super::notation::Row;
use super::solver::Body;
use crate::calc::Origin;
use crate::calc::numeric::extremes;
use crate::calc::prelude::*;
use crate::concrete::Supply;
use crate::diagnostic::Problem;

#[derive(Clone, Copy, Debug)]
pub struct Bar {
    pub x: f64,
    pub y: f64,
    pub area: f64,
    pub diameter: f64,
    pub face: Face,
    /// It is at a side of the web.
    pub is_outer: bool,
}

#[derive(Clone, Debug)]
pub struct Placed {
    pub face: Face,
    pub rows: Vec<Supply<Row>>,
    /// Of all its layers, and of both sides.
    pub area: Quantity,
    /// These three are of its outer layer.
    pub diameter: Quantity,
    pub cover: Quantity,
    pub spacing: f64,
    /// For each layer: the gap between its bars, and their diameter.
    pub gaps: Vec<[f64; 2]>,
}

#[derive(Clone, Debug)]
pub struct Layout {
    pub faces: Vec<Placed>,
    pub bars: Vec<Bar>,
    pub steel: Quantity,
    /// Of a ring.
    pub radius: Option<Quantity>,
    pub body: Body,
}

impl Placed {
    fn derive(s: &mut Scope, gross: &Gross, face: Face, rows: &[Supply<Row>]) -> Self {
        let (s, index, whose) = (&mut s.at(face.id()), face.index(), face.id());
        let layers: Vec<_> = (rows.iter().zip(1..))
            .map(|(supply, number)| {
                let (prefix, index) = if number == 1 {
                    (String::new(), index.to_owned())
                } else {
                    (format!("capa{number}."), format!("{index}{number}"))
                };
                let mut record = |name: &str, letter: &str, measure, what: &str, value| {
                    let description = format!(
                        "{what} (armadura {whose}{})",
                        if number == 1 { String::new() } else { format!(", capa {number}") }
                    );
                    s.record(
                        &format!("{prefix}{name}"),
                        &format!("{letter}_{index}"),
                        measure,
                        &description,
                        value,
                        supply.origin(&[]),
                    )
                };
                let diameter = record("diametro", "Ø", DETAIL, "Diámetro de las barras", supply.get().diameter());
                let count = match supply.get() {
                    Row::Counted { count, .. } => {
                        term(record("numero", "n", COUNT, "Número de barras", f64::from(count)))
                    }
                    Row::Spaced(bars) => {
                        gross.b / record("separacion", "s", SPACING, "Separación entre barras", bars.spacing)
                    }
                };
                (diameter, count * PI * diameter.pow(2.0) / 4.0)
            })
            .collect();
        let (diameter, area) = (layers[0].0, sum(layers.iter().map(|(_, area)| area)));
        let area = s.derive(
            "as_dispuesta",
            &format!("A_s,{index}"),
            STEEL_SECTION,
            &format!("Armadura {whose}"),
            if face == Face::Sides { 2.0 * area } else { area },
        );
        let description = format!("Recubrimiento de las barras (armadura {whose})");
        let cover = s.derive("recubrimiento", &format!("c_{index}"), DETAIL, &description, gross.cover(term(diameter)));
        Self { face, rows: rows.to_vec(), area, diameter, cover, spacing: 0.0, gaps: Vec::new() }
    }

    /// As on a drawing: "6Ø25 + 4Ø25".
    pub fn written(&self) -> String {
        self.rows.iter().map(|row| row.get().to_string()).collect::<Vec<_>>().join(" + ")
    }

    /// The same beside a leader.
    pub fn caption(&self) -> String {
        self.written() + if self.face == Face::Sides { " en cada cara" } else { "" }
    }

    pub fn axis_cover(&self) -> Expr {
        self.cover + self.diameter / 2.0
    }

    fn put(
        &mut self,
        bars: &mut Vec<Bar>,
        row: Row,
        each: f64,
        spacing: f64,
        spots: impl Iterator<Item = ([f64; 2], bool)>,
    ) {
        let (face, diameter) = (self.face, row.diameter());
        bars.extend(spots.map(|([x, y], is_outer)| Bar {
            x,
            y,
            area: each * TAU * diameter * diameter / 8.0,
            diameter,
            face,
            is_outer,
        }));
        self.spacing = if self.gaps.is_empty() { spacing } else { self.spacing };
        self.gaps.push([spacing - diameter, diameter]);
    }

    /// Returns the y of the innermost.
    fn put_layers(&mut self, gross: &Gross, bars: &mut Vec<Bar>) -> f64 {
        let (side, inwards, width) =
            if self.face == Face::Bottom { (0, 1.0, gross.b.value) } else { (1, -1.0, gross.top_width.value) };
        let (mut y, mut previous) = (gross.levels()[side] + inwards * self.cover.value, None::<f64>);
        for row in self.rows.clone().into_iter().map(Supply::get) {
            let (diameter, count) = (row.diameter(), row.count(width));
            y += inwards
                * (diameter / 2.0
                    + previous.map_or(0.0, |other| other / 2.0 + gross.least_gap().value().max(other).max(diameter)));
            previous = Some(diameter);
            let (whole, span) = ((count - 1e-9).ceil(), width - 2.0 * self.cover.value - diameter);
            let [step, spacing] = if gross.member.element == Element::Slab {
                [width / whole, width / count]
            } else {
                [span / (whole - 1.0); 2]
            };
            let spots = (0..whole as u16).map(|bar| {
                let x = (f64::from(bar) - (whole - 1.0) / 2.0) * step;
                ([x, y], (bar == 0 || f64::from(bar) == whole - 1.0) && x.abs() <= gross.b.value / 2.0)
            });
            self.put(bars, row, count / whole, spacing, spots);
        }
        y
    }
}

impl Layout {
    /// Bars that cannot be there are refused.
    pub fn derive(s: &mut Scope, gross: &Gross, cage: &Cage) -> Self {
        let mut faces: Vec<_> = cage.iter().map(|(face, rows)| Placed::derive(s, gross, *face, rows)).collect();
        let (mut bars, mut inner, mut radius) = (Vec::new(), gross.levels(), None);
        for placed in &mut faces {
            let row = placed.rows[0].get();
            let count = row.count(gross.b.value);
            match placed.face {
                Face::Bottom | Face::Top => inner[placed.face as usize] = placed.put_layers(gross, &mut bars),
                Face::Sides => {
                    let (x, step) =
                        (gross.b.value / 2.0 - placed.axis_cover().value(), (inner[1] - inner[0]) / (count + 1.0));
                    let levels = (1..=count as u16).map(|bar| inner[0] + f64::from(bar) * step);
                    placed.put(&mut bars, row, 1.0, step, levels.flat_map(|y| [([-x, y], true), ([x, y], true)]));
                }
                Face::Ring => {
                    let nominal =
                        if let super::member::Form::Round(diameter) = gross.member.form { diameter } else { gross.h };
                    let ring = s.derive(
                        "perimetral.radio",
                        "r_s",
                        DEPTH,
                        "Radio de la corona de barras",
                        nominal / 2.0 - placed.cover - placed.diameter / 2.0,
                    );
                    let chord = 2.0 * ring.value * libm::sin(TAU / 2.0 / count);
                    placed.put(
                        &mut bars,
                        row,
                        1.0,
                        chord,
                        ring_spots(ring.value, count, 0.0).map(|spot| (spot, false)),
                    );
                    (placed.spacing, radius) = (TAU * ring.value / count, Some(ring));
                }
            }
        }
        let steel = s.derive(
            "as_total",
            "A_s,tot",
            STEEL_SECTION,
            "Armadura longitudinal total",
            sum(faces.iter().map(|placed| placed.area)),
        );
        let body =
            Body { outline: gross.outline.clone(), bars: bars.iter().map(|bar| [bar.x, bar.y, bar.area]).collect() };
        let layout = Self { faces, bars, steel, radius, body };
        layout.refuse_misfits(s, gross, inner);
        layout
    }

    fn refuse_misfits(&self, s: &mut Scope, gross: &Gross, inner: [f64; 2]) {
        let (wing, thickest) = (gross.levels()[1] - term(gross.flange_depth).value(), self.diameters()[1]);
        let is_outside = |bar: &Bar| match self.radius {
            Some(radius) => radius.value + bar.diameter / 2.0 > gross.h.value / 2.0,
            None => bar.x.abs() + bar.diameter / 2.0 > gross.b.value / 2.0 + 1e-9 && bar.y - bar.diameter / 2.0 < wing,
        };
        for placed in &self.faces {
            let (cause, remedy) = match () {
                () if placed.cover.value < gross.link_room() || placed.cover.value <= 0.0 => {
                    ("se queda sin recubrimiento", "aumente el recubrimiento")
                }
                () if placed.gaps.iter().any(|[gap, _]| *gap < 0.0) => {
                    ("no cabe: sus barras se montan", "ponga menos barras, repártalas en capas o agrande la sección")
                }
                () if inner[1] - inner[0] < thickest => {
                    ("no cabe: sus capas alcanzan a las de la otra cara", "ponga menos capas, o aumente el canto")
                }
                () if self.of(placed.face).any(|bar| is_outside(&bar)) => {
                    ("se sale del hormigón", "ponga menos capas, o revise el recubrimiento")
                }
                () => continue,
            };
            let problem = Problem::new(format!("la armadura {} {cause}", placed.face.id()), remedy);
            let span = if let Supply::Given(_, span) = placed.rows[0] { span } else { s.sheet.place_of(s.id()) };
            return s.sheet.refuse_at(span, problem);
        }
    }

    pub fn face(&self, face: Face) -> Option<&Placed> {
        self.faces.iter().find(|placed| placed.face == face)
    }

    pub fn of(&self, face: Face) -> impl Iterator<Item = Bar> + Clone {
        self.bars.iter().copied().filter(move |bar| bar.face == face)
    }

    /// The least and the greatest.
    pub fn diameters(&self) -> [f64; 2] {
        extremes(self.bars.iter().map(|bar| bar.diameter))
    }

    /// The greatest depth of a bar's axis under its face.
    pub fn axis_cover(&self, gross: &Gross) -> Expr {
        self.radius.map_or_else(|| greatest(self.faces.iter().map(Placed::axis_cover)), |radius| gross.h / 2.0 - radius)
    }

    pub fn least_cover(&self) -> Quantity {
        self.faces
            .iter()
            .map(|placed| placed.cover)
            .fold(self.faces[0].cover, |least, next| if next.value < least.value { next } else { least })
    }

    /// A ring turned half a pitch, which may be the weaker.
    pub fn turned(&self) -> Option<Body> {
        let spots = ring_spots(self.radius?.value, self.bars.len() as f64, 0.5);
        Some(Body { bars: spots.map(|[x, y]| [x, y, self.bars[0].area]).collect(), outline: self.body.outline.clone() })
    }

    /// The greatest step between the bars down a side of the web.
    pub fn side_gap(&self, gross: &Gross) -> f64 {
        let mut levels: Vec<_> = self.bars.iter().filter(|bar| bar.is_outer).map(|bar| bar.y).collect();
        levels.sort_by(f64::total_cmp);
        Some(levels.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max))
            .filter(|gap| *gap > 0.0)
            .unwrap_or(gross.h.value)
    }

    /// The greatest step between neighbouring bars, round the outline.
    pub fn widest_gap(&self, gross: &Gross) -> f64 {
        let along = self.faces.iter().map(|placed| placed.spacing).fold(0.0, f64::max);
        let mut levels: Vec<_> = self.bars.iter().map(|bar| bar.y).collect();
        levels.sort_by(f64::total_cmp);
        match self.radius {
            Some(_) => along,
            None if self.face(Face::Bottom).and(self.face(Face::Top)).is_none() => gross.h.value.max(gross.b.value),
            None => levels.windows(2).map(|pair| pair[1] - pair[0]).fold(along, f64::max),
        }
    }

    /// Records a figure that is read off the bars' positions.
    pub fn measured(
        &self,
        s: &mut Scope,
        (name, symbol, description): (&str, &str, &str),
        measure: crate::calc::Measure,
        value: f64,
    ) -> Quantity {
        s.record(name, symbol, measure, description, value, Origin::Solver(vec![self.steel]))
    }
}

/// From the very bottom, and `turned` by that share of a pitch.
fn ring_spots(radius: f64, count: f64, turned: f64) -> impl Iterator<Item = [f64; 2]> {
    (0..count as u16)
        .map(move |bar| TAU * (f64::from(bar) + turned) / count)
        .map(move |angle| [radius * libm::sin(angle), -radius * libm::cos(angle)])
}
