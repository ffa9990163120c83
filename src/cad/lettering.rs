//! A view at one scale, in millimetres of paper, with its dimensions, marks, labels and title clear of each other.

use super::entity::{Dimension, Entity, Layer, Shape, bounds};
use super::text::{Align, Text, width};
use super::view::{Mark, Measure, View, unit};
use crate::calc::numeric::extremes;
use crate::drawing::{Direction, Point, Rectangle};

/// The height of a capital, and those sizes of a dimension that its style repeats.
pub(super) const LETTER: f64 = 2.5;
pub(super) const TICK: f64 = 0.8;
pub(super) const CLEARANCE: f64 = 1.0;
const TITLE: f64 = 3.2;
/// Between rows of dimensions, and between marks.
const ROW: f64 = 8.0;
const PITCH: f64 = 6.5;
const MARK_RADIUS: f64 = 2.7;

#[derive(Default)]
struct Paper {
    entities: Vec<Entity>,
    strokes: Vec<[Point; 2]>,
    areas: Vec<Rectangle>,
}

fn dot(a: Point, b: Point) -> f64 {
    a.x * b.x + a.y * b.y
}

fn step(from: Point, heading: Point, length: f64) -> Point {
    from.moved(heading.x * length, heading.y * length)
}

/// `factor` is the millimetres of paper for each metre.
pub(super) fn on_paper(view: &View, factor: f64) -> Vec<Entity> {
    let (mut paper, at) = (Paper::default(), |point: Point| Point::new(factor * point.x, factor * point.y));
    view.entities.iter().for_each(|entity| paper.add(entity.clone().transformed(factor, Point::new(0.0, 0.0))));
    let body = bounds(&paper.entities);
    let dimensions: Vec<_> = view.measures.iter().map(|one| dimension(one, one.ends.map(at), body, factor)).collect();
    paper.strokes.extend(dimensions.iter().flat_map(|(dimension, _)| &dimension.strokes));
    let figures: Vec<_> =
        dimensions.iter().map(|(dimension, spots)| Rectangle { centre: spots[0], ..dimension.text.area() }).collect();
    paper.mark(&figures, view.marks.iter().map(|(target, mark)| (at(*target), mark)).collect());
    // Figures come after the leaders, since they can slide along their lines. Those too long for theirs come last.
    let mut dimensions: Vec<_> = dimensions.into_iter().zip(&view.measures).collect();
    dimensions.sort_by_key(|((one, _), _)| !fits(&one.text, one.strokes[0]));
    for ((mut dimension, spots), measure) in dimensions {
        dimension.text.at = paper.clearest(&dimension.text, spots);
        paper.areas.push(dimension.text.area());
        let shape = Shape::Dimension(Box::new(dimension));
        paper.entities.push(Entity { layer: Layer::Dimensions, shape, result: measure.result });
    }
    view.labels.iter().for_each(|(anchor, side, words)| paper.label(at(*anchor), *side, words));
    let [[left, _], [_, top]] = bounds(&paper.entities);
    match view.number {
        Some(number) => paper.numbered(Point::new(left, top + 4.5), number, &view.title),
        None => paper.write(Layer::Texts, Text::level(&view.title, Point::new(left, top + 6.0), Align::Left, TITLE)),
    }
    paper.entities
}

fn fits(figure: &Text, [from, to]: [Point; 2]) -> bool {
    width(&figure.words, LETTER) + 1.0 < from.distance(to)
}

/// With the spots that its figure may take, best first.
fn dimension(measure: &Measure, ends: [Point; 2], [x, y]: [[f64; 2]; 2], factor: f64) -> (Dimension, Vec<Point>) {
    let outwards = measure.outwards;
    let (cleared, gap) = match measure.row {
        Some(row) => ([Point::new(x[0], y[0]), Point::new(x[1], y[1])], ROW * f64::from(row)),
        None => (ends, ROW - 1.0),
    };
    let level = extremes(cleared.map(|point| dot(point, outwards)))[1] + gap;
    let feet = ends.map(|end| step(end, outwards, level - dot(end, outwards)));
    // It reads from the bottom of the sheet, or from its right.
    let sign = if outwards.y.abs() > 0.5 { outwards.y.signum() } else { -outwards.x.signum() };
    let (heading, up) =
        (Point::new(sign * outwards.y, -sign * outwards.x), Point::new(sign * outwards.x, sign * outwards.y));
    let mut strokes = vec![feet];
    for (end, foot) in ends.into_iter().zip(feet) {
        strokes.push([step(end, outwards, CLEARANCE), step(foot, outwards, CLEARANCE)]);
        strokes.push([-TICK, TICK].map(|reach| step(step(foot, heading, reach), up, reach)));
    }

    let span = feet[0].distance(feet[1]);
    let centimetres = 100.0 * span / factor;
    let decimals = if (centimetres - centimetres.round()).abs() < 0.05 { 2 } else { 3 };
    let pattern = format!("{} <>", measure.name).trim_start().to_owned();
    // The nudge settles a half the same way wherever the points lie.
    let figure = format!("{:.*}", usize::from(decimals), span / factor + 1e-9).replace('.', ",");
    let middle = feet[0].towards(feet[1], 0.5);
    let text = Text { heading, ..Text::level(&pattern.replace("<>", &figure), middle, Align::Centre, LETTER) };

    let (long, fits) = (width(&text.words, LETTER), fits(&text, feet));
    let (slack, past) = ((span - long) / 2.0 - 0.5, (span + long) / 2.0 + 1.5);
    let within = [0.0, 0.5, -0.5, 1.0, -1.0].map(|share| share * slack).into_iter().filter(|_| fits);
    let (rise, slides) =
        (CLEARANCE + LETTER / 2.0, within.chain([past, -past].into_iter().filter(|_| !fits)).chain([0.0]));
    // Further from its line, it could be taken for the figure of the next row.
    let rises = [rise, -rise, 2.0 * rise].into_iter().take(if measure.row.is_some() && fits { 1 } else { 3 });
    let tried = rises.flat_map(|rise| slides.clone().map(move |slide| (slide, rise)));
    let spots = tried.map(|(slide, rise)| step(step(middle, heading, slide), up, rise)).collect();
    (Dimension { ends, foot: feet[1], strokes, text, pattern, decimals }, spots)
}

impl Paper {
    fn add(&mut self, entity: Entity) {
        self.strokes.extend(entity.strokes());
        self.areas.extend(entity.text().map(Text::area));
        self.entities.push(entity);
    }

    fn write(&mut self, layer: Layer, text: Text) {
        self.add(Entity::new(layer, Shape::Text(text)));
    }

    /// The first spot where a text hides nothing, or else where it hides least. Another text counts far more than a line.
    fn clearest(&self, text: &Text, spots: Vec<Point>) -> Point {
        let area = text.area();
        let clashes = |centre: &Point| {
            let area = Rectangle { centre: *centre, ..area };
            1000 * self.areas.iter().filter(|other| area.overlaps(other)).count()
                + self.strokes.iter().filter(|[from, to]| area.is_crossed_by(*from, *to)).count()
        };
        let clear = spots.iter().copied().find(|spot| clashes(spot) == 0);
        clear.or_else(|| spots.into_iter().min_by_key(clashes)).unwrap_or(text.at)
    }

    fn label(&mut self, anchor: Point, side: Direction, words: &str) {
        let (text, Point { x, y }) = (Text::level(words, anchor, Align::Centre, LETTER), unit(side));
        let (area, turns) = (text.area(), [(x, y), (-x, -y), (x - y, y + x), (x + y, y - x), (-y, x), (y, -x)]);
        let spots = [0.6, 2.5, 5.0, 9.0].into_iter().flat_map(|reach| {
            turns.map(|(x, y)| anchor.moved(x * (area.half_width + reach), y * (area.half_height + reach)))
        });
        let at = self.clearest(&text, spots.collect());
        self.write(Layer::Texts, Text { at, ..text });
    }

    /// A number in its circle, and then some words.
    fn numbered(&mut self, start: Point, number: usize, words: &str) {
        let centre = start.moved(MARK_RADIUS, 0.0);
        self.add(Entity::new(Layer::Marks, Shape::Circle { centre, radius: MARK_RADIUS }));
        self.write(Layer::Marks, Text::level(&number.to_string(), centre, Align::Centre, 0.9 * LETTER));
        self.write(Layer::Marks, Text::level(words, centre.moved(MARK_RADIUS + 1.2, 0.0), Align::Left, LETTER));
    }

    /// The greatest x of any line between two heights.
    fn reach(&self, [low, high]: [f64; 2]) -> f64 {
        let crossing = self.strokes.iter().filter(|[a, b]| a.y.min(b.y) <= high && a.y.max(b.y) >= low);
        let ends = crossing.flat_map(|&[a, b]| match (b.y - a.y).abs() < 1e-9 {
            true => [a.x, b.x],
            false => [low, high].map(|y| a.towards(b, ((y - a.y) / (b.y - a.y)).clamp(0.0, 1.0)).x),
        });
        extremes(ends)[1]
    }

    /// The lowest level near `least` on which a leader from `target` runs along no line and through no figure.
    fn free_level(&self, target: Point, least: f64, figures: &[Rectangle]) -> f64 {
        let level = self.strokes.iter().filter(|[a, b]| (a.y - b.y).abs() < 1e-6 && a.x.max(b.x) > target.x + 3.0);
        let ahead = figures.iter().filter(|figure| figure.centre.x + figure.half_width > target.x);
        let bands = level.map(|[a, _]| (a.y, 0.9)).chain(ahead.map(|figure| (figure.centre.y, figure.half_height)));
        let is_free = |y: &f64| bands.clone().chain([(target.y, 1.5)]).all(|(middle, half)| (y - middle).abs() > half);
        (0..=24).map(|step| least + 0.25 * f64::from(step)).find(is_free).unwrap_or(least)
    }

    /// Each mark has a row of its own, near its bar's height. Those that would touch spread out as one column.
    fn mark(&mut self, figures: &[Rectangle], mut marks: Vec<(Point, &Mark)>) {
        marks.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
        let mut columns: Vec<(f64, usize)> = Vec::new();
        for (target, _) in &marks {
            let (mut lowest, mut count) = (target.y + 4.0, 1);
            while let Some((under, more)) = columns.pop_if(|(under, more)| *under + PITCH * *more as f64 > lowest) {
                let (own, other) = (count as f64, more as f64);
                (lowest, count) = ((under * other + (lowest - PITCH * other) * own) / (own + other), count + more);
            }
            columns.push((lowest, count));
        }
        let (mut rest, mut leaders, mut floor) = (marks.into_iter(), Vec::new(), f64::MIN);
        for (lowest, count) in columns {
            let rows = rest.by_ref().take(count).enumerate().map(|(row, (target, mark))| {
                let height = self.free_level(target, floor.max(lowest + PITCH * row as f64), figures);
                floor = height + PITCH;
                (target, Point::new(target.x + 0.5 * (height - target.y).abs(), height), mark)
            });
            let rows: Vec<_> = rows.collect();
            let clear = self.reach([lowest - PITCH / 2.0, floor - PITCH / 2.0]);
            let x = rows.iter().map(|(_, elbow, _)| elbow.x).fold(clear, f64::max) + ROW;
            leaders
                .extend(rows.into_iter().map(|(target, elbow, mark)| ([target, elbow, Point::new(x, elbow.y)], mark)));
        }
        for (leader @ [target, elbow, end], mark) in leaders {
            let next = if target.distance(elbow) > 0.5 { elbow } else { end };
            let neck = target.towards(next, 1.6 / target.distance(next));
            let (x, y) = (0.2 * (neck.y - target.y), 0.2 * (target.x - neck.x));
            self.add(Entity::line(Layer::Marks, &leader));
            self.add(Entity::line(Layer::Marks, &[neck.moved(x, y), target, neck.moved(-x, -y)]));
            self.numbered(end, mark.number, &mark.bars);
        }
    }
}
