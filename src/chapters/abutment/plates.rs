//! An abutment's CAD sheets: its shape, its bars, and those of its side walls. Sections have the span to the left.

use super::figures::Levels;
use super::sides::SideWall;
use super::solution::SolvedAbutment;
use crate::cad::{Layer, Plate, View};
use crate::concrete::measured::Rows;
use crate::concrete::place::Placed;
use crate::concrete::{Slice, cap};
use crate::drawing::Direction::{Down, Left, Right, Up};
use crate::drawing::geometry::about;
use crate::print::Printer;
use crate::works::wing::plate::Layers;

/// What the names of the side walls' rows start with.
const OF_SIDES: &str = "lateral.";

impl SolvedAbutment {
    pub(super) fn all_plates(&self, printer: &Printer) -> Vec<Plate> {
        let (id, (materials, specification)) = (&self.abutment.id, &self.materials[0]);
        let rows = |of_sides: bool| Rows::among(&self.measured.rows, |name| name.starts_with(OF_SIDES) == of_sides);
        let (own, of_sides) = (rows(false), rows(true));
        let shape = Plate::new(id, "Forma del estribo", vec![self.plan_view(), self.section_view("Sección")])
            .with_notes(["El vano queda arriba en la planta, y a la izquierda en la sección."]);
        let bars = own.plate(printer, id, "Armado del estribo", vec![self.bars_view(&own)]);
        let sides = self.places.sides.as_ref().and_then(|wall| self.side_views(wall, &of_sides));
        let notes = [
            "Las barras no acaban en los bordes: las horizontales se anclan en el alzado, y las verticales, \
             en la zapata.",
            "En la cara del relleno, las dos capas se han calculado y se dibujan con el recubrimiento de la exterior.",
        ];
        let sides =
            sides.map(|views| of_sides.plate(printer, id, "Armado de los muros laterales", views).with_notes(notes));
        let plates = [shape, bars]
            .into_iter()
            .chain(sides)
            .map(|plate| plate.with_tables(specification.tables(printer, materials)));
        let piles = self.piles.iter().flat_map(|group| group.plates(printer, &self.materials));
        plates.chain(piles).chain(self.wings.plates(printer, (materials, specification))).collect()
    }

    fn section_view(&self, title: &str) -> View {
        let (shape, levels, mut view) = (&self.abutment.shape, Levels::of(&self.abutment.shape), View::new(title));
        let ([front, kerb, back, end], [top, seat, road]) = (levels.x, levels.y);
        view.ring(Layer::Outline, &levels.corners());
        view.line(Layer::Adjoining, &[[front, top], [back, top]]);
        for (ends, size) in [([0.0, front], shape.toe), ([front, back], shape.stem), ([back, end], shape.heel)] {
            view.dimension(ends.map(|x| [x, 0.0]), Down, 1, size);
        }
        view.dimension([[0.0, 0.0], [end, 0.0]], Down, 2, shape.base);
        view.dimension([[0.0, 0.0], [0.0, top]], Left, 1, shape.footing);
        view.dimension([[0.0, top], [front, seat]], Left, 1, shape.stem_height);
        view.dimension([[front, seat], [kerb, road]], Left, 1, shape.back_wall[0]);
        view.dimension([[0.0, top], [kerb, road]], Left, 2, shape.height);
        view.beside([[kerb, road], [back, road]], Up, "", shape.back_wall[1]);
        view
    }

    fn plan_view(&self) -> View {
        let (deck, shape, levels) = (&self.abutment.deck, &self.abutment.shape, Levels::of(&self.abutment.shape));
        let ([front, kerb, back, end], mut view) = (levels.x, View::new("Planta"));
        let (base, stem) = (about(0.0, shape.run.value), about(0.0, shape.width.value));
        let parts =
            [[base, [0.0, end]], [stem, [front, kerb]], [stem, [kerb, back]]].into_iter().chain(self.flanks(&levels));
        parts.for_each(|[x, arms]| view.rectangle(Layer::Outline, x, arms.map(|arm| -arm)));
        let (axis, mut positions) = (-front - deck.setback.value, deck.positions().into_iter().collect::<Vec<_>>());
        for x in &positions {
            view.rectangle(Layer::Adjoining, about(*x, deck.sides[1].value), about(axis, deck.sides[0].value));
        }
        positions.sort_by(f64::total_cmp);
        view.chain(&[stem[0]].into_iter().chain(positions).chain([stem[1]]).map(|x| [x, axis]).collect::<Vec<_>>(), Up);
        view.dimension(base.map(|x| [x, 0.0]), Up, 2, shape.run);
        view.dimension(stem.map(|x| [x, -back]), Down, 1, shape.width);
        view.dimension([[base[0], -end], [base[0], 0.0]], Left, 1, shape.base);
        view.dimension([[stem[1], -front], [stem[1], axis]], Right, 1, deck.setback);
        view
    }

    fn bars_view(&self, rows: &Rows) -> View {
        let (places, (materials, specification)) = (&self.places, &self.materials[0]);
        let (Levels { x: [front, kerb, back, end], y: [top, seat, road] }, mut view) =
            (Levels::of(&self.abutment.shape), self.section_view("Sección"));
        let depth = |placed: &Placed| placed.depth(materials);
        let slice = |axis: usize, faces: [f64; 2]| Slice { axis, faces, materials, rows };

        let cap = self.piles.as_ref().and_then(|group| group.structure.cap.as_ref());
        let mut foot = cap.map_or(depth(&places.stem[0]), cap::Designed::bottom_level);
        if let Some([heel, toe, along]) = &places.footing {
            let (footing, edge) = (slice(0, [0.0, top]), depth(heel).max(depth(toe)));
            for (face, main, name, overhang) in
                [(0, toe, "puntera", [edge, front]), (1, heel, "talon", [back, end - edge])]
            {
                footing.run(&mut view, (face, depth(main)), [edge, end - edge], name, 0.93);
                let inner = (face, along.depth_within(main, materials));
                footing.cut(&mut view, inner, [edge, end - edge], along, ("longitudinal", 0.82));
                footing.links(&mut view, overhang, main, name);
            }
            foot = depth(toe) + toe.bars().diameter();
        }

        let (stem, [fill, seen, level]) = (slice(1, [front, back]), &places.stem);
        for (face, main, name, share) in [(0, seen, "intrados", 0.72), (1, fill, "alzado", 0.55)] {
            stem.run(&mut view, (face, depth(main)), [foot, seat - depth(main)], name, share);
            let inner = (face, level.depth_within(main, materials));
            stem.cut(&mut view, inner, [top, seat - depth(main)], level, ("horizontal", share - 0.2));
        }
        stem.links(&mut view, [top, seat - depth(fill)], fill, "alzado");

        let (wall, [upright, level]) = (slice(1, [kerb, back]), &places.back_wall);
        let root = (seat - specification.anchorages.of(upright.bars()).anchorage[0].value).max(foot);
        let span = [seat, road - depth(upright)];
        for (face, share) in [(0, 0.9), (1, 0.6)] {
            wall.run(&mut view, (face, depth(upright)), [root, span[1]], "murete", share);
            let inner = (face, level.depth_within(upright, materials));
            wall.cut(&mut view, inner, span, level, ("murete_horizontal", share - 0.3));
        }
        wall.links(&mut view, span, upright, "murete");
        view
    }

    fn side_views(&self, wall: &SideWall, rows: &Rows) -> Option<Vec<View>> {
        let (shape, materials) = (&self.abutment.shape, &self.materials[0].0);
        let names =
            [["lateral.horizontal", "lateral.exterior_horizontal"], ["lateral.vertical", "lateral.exterior_vertical"]];
        let layers = Layers { reinforced: &wall.panel, upright: Some(&wall.upright), names, rows, materials };
        let (mut face, l, h) =
            (View::new("Cara del relleno, con el arranque a la izquierda"), shape.heel.value, shape.height.value);
        let corners = [[0.0, 0.0], [l, 0.0], [l, h], [0.0, h]];
        face.ring(Layer::Outline, &corners);
        layers.draw_face(&mut face, &corners);
        face.dimension([corners[0], corners[1]], Down, 1, shape.heel);
        face.dimension([corners[0], corners[3]], Left, 1, shape.height);
        Some(vec![face, layers.section("Sección vertical", shape.side_wall?, shape.height)])
    }
}
