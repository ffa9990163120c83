//! What a sheet is made of, and the layers that it goes on.

use super::text::Text;
use crate::calc::Quantity;
use crate::calc::numeric::extremes;
use crate::drawing::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Outline,
    /// Blinding, joints, and the parts that adjoin the element.
    Adjoining,
    Hidden,
    Ground,
    Bars,
    Links,
    Laps,
    /// Each bent bar, drawn apart.
    Shapes,
    Dimensions,
    Marks,
    Texts,
    Tables,
    Frame,
    Alert,
}

/// In the order of [`Layer`]: the name, the colour's index, and the weight in hundredths of a millimetre.
pub(super) const LAYERS: [(&str, u8, u8); 14] = [
    ("CONTORNO", 7, 35),
    ("AUXILIAR", 8, 18),
    ("OCULTO", 8, 18),
    ("TERRENO", 34, 25),
    ("ARMADURA", 1, 35),
    ("CERCOS", 6, 18),
    ("SOLAPES", 30, 70),
    ("DESPIECE", 1, 35),
    ("COTAS", 150, 13),
    ("MARCAS", 94, 13),
    ("TEXTOS", 7, 18),
    ("CUADROS", 7, 18),
    ("CAJETIN", 7, 35),
    ("NO_CUMPLE", 1, 50),
];

#[derive(Clone, Debug)]
pub(super) struct Dimension {
    /// The points that it measures between, and where its line passes the second.
    pub ends: [Point; 2],
    pub foot: Point,
    /// Its own line is the first.
    pub strokes: Vec<[Point; 2]>,
    /// As it reads, along the direction that is measured.
    pub text: Text,
    /// The same with `<>` for the figure, which the reader's program measures.
    pub pattern: String,
    pub decimals: u8,
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Path { points: Vec<Point>, is_closed: bool },
    Circle { centre: Point, radius: f64 },
    Text(Text),
    Dimension(Box<Dimension>),
}

#[derive(Clone, Debug)]
pub(super) struct Entity {
    pub layer: Layer,
    pub shape: Shape,
    /// The result that its length, its diameter or its measurement equals.
    pub result: Option<Quantity>,
}

impl Entity {
    pub fn new(layer: Layer, shape: Shape) -> Self {
        Self { layer, shape, result: None }
    }

    pub fn line(layer: Layer, points: &[Point]) -> Self {
        Self::new(layer, Shape::Path { points: points.to_vec(), is_closed: false })
    }

    pub fn rectangle(layer: Layer, [left, right]: [f64; 2], [low, high]: [f64; 2]) -> Self {
        let points = [(left, low), (right, low), (right, high), (left, high)].map(|(x, y)| Point::new(x, y)).to_vec();
        Self::new(layer, Shape::Path { points, is_closed: true })
    }

    /// Enlarged about the origin, and then moved.
    pub fn transformed(mut self, factor: f64, shift: Point) -> Self {
        let carry = |point: &mut Point| *point = shift.moved(factor * point.x, factor * point.y);
        let carry_text = |text: &mut Text| {
            carry(&mut text.at);
            text.height *= factor;
        };
        match &mut self.shape {
            Shape::Path { points, .. } => points.iter_mut().for_each(carry),
            Shape::Circle { centre, radius } => {
                carry(centre);
                *radius *= factor;
            }
            Shape::Text(text) => carry_text(text),
            Shape::Dimension(dimension) => {
                let Dimension { ends, foot, strokes, text, .. } = &mut **dimension;
                strokes.as_flattened_mut().iter_mut().chain(ends).chain([foot]).for_each(carry);
                carry_text(text);
            }
        }
        self
    }

    /// Its lines, for others to keep clear of. A circle counts as the square round it.
    pub fn strokes(&self) -> Vec<[Point; 2]> {
        match &self.shape {
            Shape::Path { points, is_closed } => {
                let next = points.iter().skip(1).chain(points.first().filter(|_| *is_closed));
                points.iter().zip(next).map(|(from, to)| [*from, *to]).collect()
            }
            Shape::Circle { centre, radius } => {
                let [x, y] = [centre.x, centre.y].map(|middle| [middle - radius, middle + radius]);
                Self::rectangle(self.layer, x, y).strokes()
            }
            Shape::Text(_) => Vec::new(),
            Shape::Dimension(dimension) => dimension.strokes.clone(),
        }
    }

    pub fn text(&self) -> Option<&Text> {
        match &self.shape {
            Shape::Text(text) => Some(text),
            Shape::Dimension(dimension) => Some(&dimension.text),
            Shape::Path { .. } | Shape::Circle { .. } => None,
        }
    }
}

/// The least and the greatest x, and the same of y.
pub(super) fn bounds(entities: &[Entity]) -> [[f64; 2]; 2] {
    let mut points: Vec<_> = entities.iter().flat_map(Entity::strokes).flatten().collect();
    for area in entities.iter().filter_map(Entity::text).map(Text::area) {
        points.extend([-1.0, 1.0].map(|sign| area.centre.moved(sign * area.half_width, sign * area.half_height)));
    }
    [extremes(points.iter().map(|point| point.x)), extremes(points.iter().map(|point| point.y))]
}
