//! Labels, and the search for a clear spot for each.

use super::{Direction, Pen, Point, Shape};

/// The size of the type, in millimetres.
pub(super) const FONT_SIZE: f64 = 2.9;
pub(super) const INDEX_SCALE: f64 = 0.75;
/// Distances from the anchor that are tried, in millimetres. Beyond the third a label gets a leader.
const REACHES: [f64; 9] = [0.7, 1.5, 2.5, 4.0, 6.0, 8.5, 12.0, 16.0, 21.0];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Run {
    Plain,
    Italic,
    Index,
}

#[derive(Clone, Debug)]
pub struct Text(pub(super) Vec<(Run, String)>);

/// Any string is taken letter by letter, so a user's title is safe.
impl<T: Into<String>> From<T> for Text {
    fn from(text: T) -> Self {
        Self(vec![(Run::Plain, text.into())])
    }
}

/// Our own text with symbols in it: `E_q = 2,88 t/m`. A symbol has an index, stands before `=` or stands alone.
pub fn symbols(text: impl AsRef<str>) -> Text {
    let words: Vec<_> = text.as_ref().split(' ').collect();
    let mut runs = Vec::new();
    for (position, word) in words.iter().enumerate() {
        let (base, index) = crate::print::split_symbol(word);
        let is_symbol = !index.is_empty() || words.get(position + 1) == Some(&"=") || words.len() == 1;
        let style = if is_symbol && base.chars().count() == 1 { Run::Italic } else { Run::Plain };
        let gap = if position + 1 < words.len() { " " } else { "" };
        runs.extend([(style, base), (Run::Index, index), (Run::Plain, gap)].map(|(run, text)| (run, text.to_owned())));
    }
    runs.retain(|(_, text)| !text.is_empty());
    runs.dedup_by(|next, kept| {
        let joins = next.0 == kept.0;
        if joins {
            kept.1 += &next.1;
        }
        joins
    });
    Text(runs)
}

impl Text {
    /// From Libertinus Serif's usual advances, a little on the wide side.
    pub(super) fn width(&self) -> f64 {
        let advance = |sign: char| match sign {
            ' ' | ',' | '.' | ';' | ':' | '·' | '(' | ')' | '/' | 'i' | 'í' | 'j' | 'l' | 't' | 'f' | 'I' => 0.30,
            'm' | 'w' | 'M' | 'W' | '%' | '‰' => 0.85,
            _ if sign.is_uppercase() => 0.69,
            _ => 0.5,
        };
        let scale = |run: Run| if run == Run::Index { INDEX_SCALE } else { 1.0 };
        self.0.iter().map(|(run, text)| scale(*run) * text.chars().map(advance).sum::<f64>()).sum::<f64>() * FONT_SIZE
    }
}

pub(super) struct Label {
    pub anchor: Point,
    pub direction: Direction,
    pub text: Text,
}

#[derive(Clone, Copy, Debug)]
pub struct Rectangle {
    pub centre: Point,
    pub half_width: f64,
    pub half_height: f64,
}

impl Rectangle {
    pub fn overlaps(&self, other: &Self) -> bool {
        (self.centre.x - other.centre.x).abs() < self.half_width + other.half_width + 0.6
            && (self.centre.y - other.centre.y).abs() < self.half_height + other.half_height
    }

    /// By separating axes: the rectangle's two and the segment's normal.
    pub fn is_crossed_by(&self, a: Point, b: Point) -> bool {
        let middle = a.towards(b, 0.5);
        let (x, y) = (middle.x - self.centre.x, middle.y - self.centre.y);
        let (dx, dy) = ((b.x - a.x) / 2.0, (b.y - a.y) / 2.0);
        x.abs() < self.half_width + dx.abs()
            && y.abs() < self.half_height + dy.abs()
            && (x * dy - y * dx).abs() <= self.half_width * dy.abs() + self.half_height * dx.abs()
    }

    fn nearest_to(&self, point: Point) -> Point {
        let clamped = |value: f64, centre: f64, half: f64| value.max(centre - half).min(centre + half);
        Point::new(clamped(point.x, self.centre.x, self.half_width), clamped(point.y, self.centre.y, self.half_height))
    }

    /// How much of the drawing it would hide. Another label counts far more than a line.
    fn clashes(&self, shapes: &[Shape]) -> usize {
        let count = shapes.iter().map(|shape| match shape {
            Shape::Path { pen: Pen::None | Pen::Grid | Pen::Trial(_), .. } => 0,
            Shape::Path { points, closed, .. } => {
                let closing = closed.then(|| [points[points.len() - 1], points[0]]);
                points
                    .windows(2)
                    .map(|pair| [pair[0], pair[1]])
                    .chain(closing)
                    .filter(|[a, b]| self.is_crossed_by(*a, *b))
                    .count()
            }
            Shape::Dot { centre, radius } => usize::from(self.nearest_to(*centre).distance(*centre) < *radius),
            Shape::Words { area, .. } => 100 * usize::from(self.overlaps(area)),
        });
        count.sum()
    }
}

impl Label {
    pub(super) fn fixed(self) -> Shape {
        Shape::Words { area: self.spots()[0].0, text: self.text }
    }

    /// Every spot worth trying, best first.
    fn spots(&self) -> Vec<(Rectangle, f64)> {
        let (half_width, half_height) = (self.text.width() / 2.0 + 0.15, FONT_SIZE * 0.53);
        let (x, y) = match self.direction {
            Direction::Left => (-1.0, 0.0),
            Direction::Right => (1.0, 0.0),
            Direction::Up | Direction::Centre => (0.0, 1.0),
            Direction::Down => (0.0, -1.0),
        };
        // Straight on, then half a turn to each side, and so on round; each turn costs as much as some distance.
        let turns: [(f64, f64, f64); 8] = [
            (x, y, 0.0),
            (x - y, y + x, 1.6),
            (x + y, y - x, 1.6),
            (-y, x, 4.0),
            (y, -x, 4.0),
            (-x, -y, 3.0),
            (-x - y, x - y, 5.0),
            (y - x, -x - y, 5.0),
        ];
        let mut spots = Vec::new();
        if self.direction == Direction::Centre {
            spots.push((0.0, Rectangle { centre: self.anchor, half_width, half_height }, 0.0));
        }
        for (reach, (x, y, cost)) in REACHES.into_iter().flat_map(|reach| turns.map(|turn| (reach, turn))) {
            let centre = self.anchor.moved(x * (half_width + reach), y * (half_height + reach));
            spots.push((reach + cost, Rectangle { centre, half_width, half_height }, reach));
        }
        spots.sort_by(|a, b| a.0.total_cmp(&b.0));
        spots.into_iter().map(|(_, area, reach)| (area, reach)).collect()
    }
}

pub(super) fn place(labels: Vec<Label>, shapes: &mut Vec<Shape>) {
    for label in labels {
        let spots = label.spots();
        let clear = spots.iter().find(|(area, _)| area.clashes(shapes) == 0);
        let Some(&(area, reach)) = clear.or_else(|| spots.iter().min_by_key(|(area, _)| area.clashes(shapes))) else {
            continue;
        };
        if reach > REACHES[2] {
            let points = vec![label.anchor, area.nearest_to(label.anchor)];
            shapes.push(Shape::Path { points, fill: super::Fill::None, pen: Pen::Thin, closed: false });
        }
        shapes.push(Shape::Words { text: label.text, area });
    }
}

#[cfg(test)]
mod tests {
    use super::super::Fill;
    use super::*;

    #[test]
    fn labels_on_one_spot_keep_clear_of_each_other_and_of_a_line() {
        let ends = [Point::new(-30.0, 2.0), Point::new(30.0, 2.0)];
        let mut shapes = vec![Shape::Path { points: ends.to_vec(), fill: Fill::None, pen: Pen::Thin, closed: false }];
        let label =
            || Label { anchor: Point::new(0.0, 0.0), direction: Direction::Up, text: symbols("E_t = 10,52 t/m") };
        place((0..6).map(|_| label()).collect(), &mut shapes);
        let areas: Vec<_> = shapes
            .iter()
            .filter_map(|shape| if let Shape::Words { area, .. } = shape { Some(area) } else { None })
            .collect();
        assert_eq!(areas.len(), 6);
        for (position, area) in areas.iter().enumerate() {
            assert!((area.centre.y - 2.0).abs() >= area.half_height);
            assert!(areas[..position].iter().all(|other| !area.overlaps(other)));
        }
    }
}
