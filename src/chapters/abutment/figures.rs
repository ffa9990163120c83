//! An abutment's drawings. Sections look across the road, with the span to the left.

use super::loads::Force;
use super::shape::Shape;
use super::solution::SolvedAbutment;
use crate::concrete::place::Placed;
use crate::drawing::Direction::{Centre, Down, Left, Right, Up};
use crate::drawing::{Canvas, Drawing, Fill, Pen, rectangle, symbols};
use crate::print::Printer;

/// In metres, from the front edge of the base.
pub(super) struct Levels {
    /// The stem's front, the back wall's front, their back and the heel's end.
    pub x: [f64; 4],
    /// The footing's top, the seat and the road.
    pub y: [f64; 3],
}

impl Levels {
    pub fn of(shape: &Shape) -> Self {
        let ([front, _, back], z) = (shape.stem_faces().map(|face| face.value()), shape.footing.value);
        Self {
            x: [front, back - shape.back_wall[1].value, back, shape.base.value],
            y: [z, z + shape.stem_height.value, z + shape.height.value],
        }
    }

    pub fn corners(&self) -> [[f64; 2]; 10] {
        let ([front, kerb, back, end], [top, seat, road]) = (self.x, self.y);
        [
            [0.0, 0.0],
            [end, 0.0],
            [end, top],
            [back, top],
            [back, road],
            [kerb, road],
            [kerb, seat],
            [front, seat],
            [front, top],
            [0.0, top],
        ]
    }

    fn concrete(&self, canvas: &mut Canvas) {
        let at = canvas.projection();
        canvas.polygon(&self.corners().map(|[x, y]| at(x, y)), Fill::Concrete, Pen::Outline);
    }
}

impl SolvedAbutment {
    /// Where the hung wings start, and how far the longest reaches.
    fn wing_span(&self, levels: &Levels) -> [f64; 2] {
        let root = levels.x[if self.abutment.shape.side_wall.is_some() { 3 } else { 2 }];
        [root, self.wings.hung.iter().map(|wing| root + wing.hung.outline.length.value).fold(levels.x[3], f64::max)]
    }

    /// The side walls and the hung wings in plan: from and to across the road, and from the front edge.
    pub(super) fn flanks(&self, levels: &Levels) -> Vec<[[f64; 2]; 2]> {
        let (shape, [.., back, end], [root, _]) = (&self.abutment.shape, levels.x, self.wing_span(levels));
        let wings = self.wings.hung.iter().map(|wing| &wing.hung.outline);
        let wings = wings
            .flat_map(|wing| vec![(wing.thickness.value, [root, root + wing.length.value]); wing.count.value as usize]);
        let (walls, half) = (shape.side_wall.map(|wall| (wall.value, [back, end])), shape.width.value / 2.0);
        let sided = [-1.0, 1.0].into_iter().cycle().zip(walls.into_iter().chain(walls).chain(wings));
        sided.map(|(side, (thickness, arms))| [[side * half, side * (half - thickness)], arms]).collect()
    }

    /// With what stands behind it: a side wall and the hung wings.
    pub fn section(&self, printer: &Printer) -> Drawing {
        let (abutment, shape, levels) = (&self.abutment, &self.abutment.shape, Levels::of(&self.abutment.shape));
        let ([front, kerb, back, end], [top, seat, road], [root, reach]) =
            (levels.x, levels.y, self.wing_span(&levels));
        let mut canvas = Canvas::fitting([reach + 1.0, road], [105.0, 68.0]);
        let (at, name) = (canvas.projection(), |quantity| symbols(printer.labelled(quantity)));
        canvas.polygon(&rectangle(at, [back, reach + 0.5], [0.0, road]), Fill::Soil, Pen::None);
        canvas.polygon(&rectangle(at, [-0.5, front], [0.0, top + shape.over_toe.value]), Fill::Soil, Pen::None);
        canvas.line(&[at(back, road), at(reach + 0.5, road)], Pen::Ground);
        canvas.line(&[-0.5, front].map(|x| at(x, top + shape.over_toe.value)), Pen::Ground);
        if shape.side_wall.is_some() {
            canvas.polygon(&rectangle(at, [back, end], [top, road]), Fill::Structure, Pen::Thin);
            canvas.label(at((back + end) / 2.0, (top + road) / 2.0), Centre, "Muro lateral");
        }
        for outline in self.wings.hung.iter().map(|wing| &wing.hung.outline) {
            let corners = outline.corners().map(|[x, y]| at(root + x, road - outline.heights[0].value + y));
            canvas.polygon(&corners, Fill::Structure, Pen::Thin);
            canvas.label(corners[2].towards(corners[3], 0.4), Up, outline.title.as_str());
        }
        for y in self.piles.iter().flat_map(|group| &group.grounded.layout.group.piles).map(|pile| pile[1].value) {
            let (x, half) = (
                end / 2.0 - y,
                self.piles.as_ref().map_or(0.0, |group| group.grounded.layout.group.diameter.value / 2.0),
            );
            canvas.polygon(&rectangle(at, [x - half, x + half], [-0.5, 0.0]), Fill::Concrete, Pen::Dashed);
        }
        levels.concrete(&mut canvas);
        let (axis, half) = (front + abutment.deck.setback.value, abutment.deck.sides[0].value / 2.0);
        let soffit = seat + abutment.deck.plinth.value.clamp(0.08, (road - seat) / 2.0);
        canvas.polygon(&rectangle(at, [axis - half, axis + half], [seat, soffit]), Fill::Ink(Pen::Thin), Pen::None);
        let deck = rectangle(at, [-0.5, kerb - abutment.deck.gap.value], [soffit, road]);
        canvas.line(&deck, Pen::Dashed);
        canvas.label(deck[0].towards(deck[2], 0.5), Centre, "Tablero");
        if let Some(level) =
            abutment.water.map(|water| abutment.depth.value - water.value).filter(|level| (0.0..road).contains(level))
        {
            canvas.water_level(&[at(-0.5, level), at(front, level)]);
        }
        let foot = if self.piles.is_some() { -0.5 } else { 0.0 };
        for (from, to, size, offset) in
            [(front, 0.0, shape.toe, 3.0), (back, end, shape.heel, 3.0), (0.0, end, shape.base, 9.0)]
        {
            canvas.dimension(at(from, foot), at(to, foot), Down, offset, name(size));
        }
        canvas.dimension(at(back, (top + seat) / 2.0), at(front, (top + seat) / 2.0), Up, 0.0, name(shape.stem));
        canvas.dimension(at(back, road), at(kerb, road), Up, 3.0, name(shape.back_wall[1]));
        for (from, to, size) in
            [(0.0, top, shape.footing), (top, seat, shape.stem_height), (seat, road, shape.back_wall[0])]
        {
            canvas.dimension(at(-0.5, from), at(-0.5, to), Left, 3.0, name(size));
        }
        canvas.dimension(at(reach + 0.5, top), at(reach + 0.5, road), Right, 3.0, name(shape.height));
        canvas.finish()
    }

    /// With x to the right, and the span above.
    pub fn plan(&self, printer: &Printer) -> Drawing {
        let (deck, shape, levels) = (&self.abutment.deck, &self.abutment.shape, Levels::of(&self.abutment.shape));
        let ([front, kerb, back, end], [_, reach], half) = (levels.x, self.wing_span(&levels), shape.width.value / 2.0);
        let mut canvas = Canvas::fitting([shape.run.value, reach], [100.0, 46.0]);
        let (paper, name) = (canvas.projection(), |quantity| symbols(printer.labelled(quantity)));
        let at = move |x: f64, arm: f64| paper(x, -arm);
        let edge = shape.run.value / 2.0;
        canvas.polygon(&rectangle(at, [-edge, edge], [0.0, end]), Fill::Paper, Pen::Thin);
        canvas.polygon(&rectangle(at, [-half, half], [front, kerb]), Fill::Concrete, Pen::Thin);
        canvas.polygon(&rectangle(at, [-half, half], [kerb, back]), Fill::Concrete, Pen::Outline);
        for [x, arms] in self.flanks(&levels) {
            canvas.polygon(&rectangle(at, x, arms), Fill::Concrete, Pen::Outline);
        }
        let ([along, across], axis) = (deck.sides.map(|side| side.value / 2.0), front + deck.setback.value);
        for x in deck.positions() {
            canvas.polygon(
                &rectangle(at, [x - across, x + across], [axis - along, axis + along]),
                Fill::Ink(Pen::Thin),
                Pen::None,
            );
        }
        canvas.dimension(at(-edge, 0.0), at(edge, 0.0), Up, 3.0, name(shape.run));
        canvas.dimension(at(-half, reach), at(half, reach), Down, 3.0, name(shape.width));
        canvas.dimension(at(-edge, 0.0), at(-edge, end), Left, 3.0, name(shape.base));
        canvas.compass(at(edge, end / 2.0).moved(8.0, 0.0));
        canvas.finish()
    }

    pub fn loaded_section(&self, printer: &Printer) -> Drawing {
        let (levels, loads) = (Levels::of(&self.abutment.shape), &self.loads);
        let ([.., back, end], [top, _, road]) = (levels.x, levels.y);
        let mut canvas = Canvas::fitting([end, road], [60.0, 52.0]);
        let (at, name) = (canvas.projection(), |quantity| symbols(printer.labelled(quantity)));
        canvas.polygon(&rectangle(at, [back, end], [top, road]), Fill::Soil, Pen::Dashed);
        levels.concrete(&mut canvas);
        let heads = [at(end, road), at(end, 0.0)];
        let [soil, surcharge] = loads.finished.thrusts.map(|thrust| thrust.map_or(0.0, |thrust| thrust.force.value));
        let uniform = 12.0 * surcharge / (surcharge + 2.0 * soil);
        canvas.load([heads[0].moved(uniform, 0.0), heads[1].moved(12.0, 0.0)], heads);
        for Force { force, arm } in loads.finished.thrusts.into_iter().flatten() {
            let tip = at(end, arm.value).moved(12.0, 0.0);
            canvas.arrow(tip.moved(7.0, 0.0), tip, Pen::Force);
            canvas.label(tip.moved(7.0, 0.0), Right, name(force));
        }
        if loads.standing.is_some() {
            let heads = [at(back, road), at(end, road)];
            canvas.load(heads.map(|head| head.moved(0.0, 4.0)), heads);
            canvas.label(heads[0].towards(heads[1], 0.5).moved(0.0, 4.0), Up, name(self.abutment.fill.surcharge));
        }
        let (weight, seat) =
            (at(loads.finished.total.arm.value, road / 3.0), at(loads.deck.arm.value, loads.deck.height.value));
        canvas.arrow(weight.moved(0.0, 10.0), weight, Pen::Force);
        canvas.label(weight.moved(0.0, 10.0), Up, name(loads.finished.total.force));
        canvas.arrow(seat.moved(0.0, 9.0), seat, Pen::Force);
        canvas.label(seat.moved(0.0, 8.0), Left, "Reacciones del tablero");
        canvas.arrow(seat, seat.moved(-11.0, 0.0), Pen::Force);
        canvas.label(seat.moved(-11.0, 0.0), Left, "Frenado y acciones lentas");
        canvas.dimension(
            at(0.0, 0.0),
            at(loads.finished.total.arm.value, 0.0),
            Down,
            3.0,
            name(loads.finished.total.arm),
        );
        canvas.finish()
    }

    /// A scheme: laps, links and the bars under the bearings are not drawn.
    pub fn reinforced_section(&self) -> Drawing {
        let (levels, places) = (Levels::of(&self.abutment.shape), &self.places);
        let ([front, kerb, back, end], [top, seat, road]) = (levels.x, levels.y);
        let mut canvas = Canvas::fitting([end, road], [70.0, 78.0]);
        let at = canvas.projection();
        levels.concrete(&mut canvas);
        let c = (1.0 / canvas.millimetres(1.0)).clamp(0.05, (back - kerb) / 4.0);
        let mut draw = |path: &[[f64; 2]], placed: &Placed, [x, y]: [f64; 2], [right, up]: [f64; 2]| {
            canvas.line(&path.iter().map(|[x, y]| at(*x, *y)).collect::<Vec<_>>(), Pen::Steel);
            let links = placed.links().map_or(String::new(), |links| format!("; cercos {}", links.supply.get()));
            canvas.callout(at(x, y), at(x, y).moved(right, up), format!("{}{links}", placed.bars()));
        };
        let (middle, crown, foot) = ((top + seat) / 2.0, (seat + road) / 2.0, 2.0 * c);
        let stem = [[front + c, foot], [back - c, foot], [back - c, seat - c], [front + c, seat - c]];
        draw(&stem, &places.stem[0], [back - c, middle], [7.0, 0.0]);
        draw(
            &[[back - c, 1.5 * foot], [front + c, 1.5 * foot], [front + c, seat - c]],
            &places.stem[1],
            [front + c, middle],
            [-7.0, 0.0],
        );
        let root = (seat - 0.6).max(top);
        let hoop = [[kerb + c, root], [kerb + c, road - c], [back - c, road - c], [back - c, root]];
        draw(&hoop, &places.back_wall[0], [back - c, crown], [7.0, 0.0]);
        if let Some([heel, toe, _]) = &places.footing {
            let mat = |level: f64, leg: f64| [[c, leg], [c, level], [end - c, level], [end - c, leg]];
            draw(&mat(top - c, top / 2.0), heel, [(back + end) / 2.0, top - c], [3.0, 6.0]);
            draw(&mat(c, top / 2.0), toe, [front, c], [-3.0, -6.0]);
        }
        let column = |x: f64, ends: [f64; 2]| [[x, ends[0]], [x, ends[1]]];
        let mut across = vec![
            (
                &places.stem[2],
                [front + 2.0 * c, back - 2.0 * c].map(|x| column(x, [top + c, seat - 2.0 * c])),
                [-8.0, 0.0],
            ),
            (
                &places.back_wall[1],
                [kerb + 1.6 * c, back - 1.6 * c].map(|x| column(x, [seat, road - 2.0 * c])),
                [-8.0, 0.0],
            ),
        ];
        let row = |y: f64| [[2.0 * c, y], [end - 2.0 * c, y]];
        across.extend(places.footing.iter().map(|mats| (&mats[2], [row(2.0 * c), row(top - 2.0 * c)], [4.0, -7.0])));
        for (placed, faces, [right, up]) in across {
            let faces = faces.map(|face| face.map(|[x, y]| at(x, y)));
            for [from, to] in faces {
                let gaps = (from.distance(to) / canvas.millimetres(placed.bars().spacing)).ceil().max(1.0);
                (0..=gaps as u32).for_each(|bar| canvas.dot(from.towards(to, f64::from(bar) / gaps), 0.22));
            }
            let target = faces[0][0].towards(faces[0][1], 0.8);
            canvas.callout(target, target.moved(right, up), format!("{} en cada cara", placed.bars()));
        }
        canvas.finish()
    }
}
