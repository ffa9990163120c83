//! The box's bars as they are bent and placed, per metre. The origin is its outer lower left corner.

use std::collections::BTreeSet;

use super::design::Design;
use super::forces::PIECES;
use super::outline::Outline;
use super::places::{Family, PLACES};
use super::{Analysis, keys};
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::concrete::schedule::{self, Bend, Heading, Line, Schedule, Splice, Twin};
use crate::concrete::{Layer, Specification};
use crate::works::wing::SolvedWings;

pub struct Detailing {
    pub specification: Specification,
    pub schedule: Schedule,
    /// The floor's width, with its overhangs, and a haunch's sloping face.
    pub base: Quantity,
    pub slant: Option<Quantity>,
    /// By position in [`PLACES`]: how far from their ends the members have links.
    pub zones: Vec<(usize, Quantity)>,
}

struct Detailer<'a> {
    analysis: &'a Analysis,
    design: &'a Design,
    specification: &'a Specification,
    outline: Outline,
    schedule: Schedule,
}

impl Detailing {
    pub fn derive(s: &mut Scope, analysis: &Analysis, design: &Design, wings: &SolvedWings) -> Self {
        let links =
            design.places.iter().filter_map(|place| place.section.shear?.links).map(|links| links.supply.get().bars);
        let secondary = design.longitudinal.iter().map(|secondary| &secondary.layer);
        let layers = design.main.iter().chain(&design.haunch).chain(design.loops.iter().flatten()).chain(secondary);
        let diameters: BTreeSet<_> =
            layers.map(Layer::bars).chain(links).map(|bars| bars.diameter_mm).chain(wings.diameters()).collect();
        let specification = Specification::derive(s.sheet, &analysis.materials, diameters);

        let (shape, s) = (analysis.culvert.shape, &mut s.at("despiece"));
        let base = analysis.geometry.width + 2.0 * term(shape.overhang.nonzero());
        let base = s.derive("ancho_solera", "B_t", LENGTH, "Ancho de la solera, con sus vuelos", base);
        let slant = shape.haunch.map(|[cx, cy]| {
            s.derive("hipotenusa", "c_h", LENGTH, "Cara inclinada de un cartabón", sqrt(cx.pow(2.0) + cy.pow(2.0)))
        });
        let (outline, schedule) = (Outline::of(analysis), Schedule::default());
        let mut detailer = Detailer { analysis, design, specification: &specification, outline, schedule };
        detailer.floor(s, base);
        detailer.walls(s);
        detailer.roof(s);
        detailer.haunches(&mut s.at("at8"), slant);
        detailer.loops(s);
        detailer.longitudinal(s, slant);
        let zones = (0..PLACES.len()).filter_map(|place| Some((place, detailer.links(s, place)?))).collect();
        Self { schedule: detailer.schedule, specification, base, slant, zones }
    }
}

/// A bar's straight part and the leg at each end, which every transverse bar reports.
fn lengths(s: &mut Scope, straight: Expr, leg: impl FnOnce(Quantity) -> Expr) -> [Quantity; 2] {
    let straight = s.derive("recta", "l_r", LENGTH, "Tramo recto", straight);
    [straight, s.derive("patilla", "l_p", LENGTH, "Patilla de cada extremo", leg(straight))]
}

impl Detailer<'_> {
    fn inside(&self, length: Quantity) -> Expr {
        length - 2.0 * self.design.cover
    }

    fn lap(&self, layer: Layer, position: usize) -> Quantity {
        self.specification.anchorages.of(layer.bars()).lap[position]
    }

    fn anchorage(&self, layer: Layer) -> Quantity {
        self.specification.anchorages.of(layer.bars()).anchorage[0]
    }

    /// The outer bars of a slab work at its ends, and the inner ones at midspan.
    fn add(&mut self, s: &mut Scope, family: Family, bend: Bend) {
        let (layer, title) = (self.design.main[family as usize], keys::FAMILIES[family as usize].description);
        let lap = self.lap(layer, usize::from(matches!(family, Family::FloorInner | Family::RoofOuter)));
        let splice = if family.is_outer() { Splice::Evenly } else { Splice::Late };
        self.schedule.add_layer(s, title, layer, bend, (lap, splice));
    }

    fn floor(&mut self, s: &mut Scope, base: Quantity) {
        let (r, Outline { floor, overhang, .. }) = (self.design.cover.value, self.outline);
        let depth = self.inside(self.analysis.culvert.shape.floor);
        for (id, family, y, leg) in
            [("at1", Family::FloorOuter, r, ZERO), ("at2", Family::FloorInner, floor - r, depth)]
        {
            let s = &mut s.at(id);
            let [straight, leg] = lengths(s, self.inside(base), |_| leg);
            self.add(s, family, Bend::hooked([r - overhang, y], (straight, Heading::RIGHT), (leg, Heading::DOWN)));
        }
    }

    /// The outer bars turn both corners, and lap with those of the slabs.
    fn walls(&mut self, s: &mut Scope) {
        let (shape, geometry, r) = (self.analysis.culvert.shape, self.analysis.geometry, self.design.cover);
        let outer = self.design.main[Family::WallOuter as usize];
        let lap = self.lap(outer, 1);
        let turned = min(max(shape.wall + shape.legs()[0] - r, lap), self.inside(geometry.width));
        let faces = [
            ("at3", Family::WallInner, shape.wall.value - r.value, constant(0.25, METRE)),
            ("at4", Family::WallOuter, r.value, turned),
        ];
        for (id, family, x, leg) in faces {
            let s = &mut s.at(id);
            let [straight, leg] = lengths(s, self.inside(geometry.height), |_| leg);
            let bend = Bend::hooked([x, r.value], (straight, Heading::UP), (leg, Heading::RIGHT));
            self.add(s, family, bend.and_mirrored(0, geometry.width.value / 2.0));
            if family == Family::WallOuter && !at_most(lap.value, leg.value) {
                self.short_lap(s, leg, lap);
            }
        }
    }

    /// In a narrow box the whole width may be less than the lap of a bar at full stress.
    fn short_lap(&self, s: &mut Scope, leg: Quantity, lap: Quantity) {
        let placed = self.design.main[Family::WallOuter as usize].area.value;
        let stressed = self.design.corners.iter().map(|corner| corner.steel[0].value / placed).fold(0.0, f64::max);
        s.warn(format!("Las patillas exteriores de los hastiales abarcan toda la losa, {leg}, menos que el solape a plena tensión, {lap}."));
        s.reserve_for(
            Shortfall::of(leg.value, AtLeast, lap.value * stressed.min(1.0), LENGTH),
            "solape",
            self.analysis.materials.code.clause("A19 8.7", "69.5"),
            "Las barras exteriores de los hastiales no tienen sitio para el solape que pide su tracción",
            "Disponer barras más finas, o cercos cerrados que rodeen toda la sección.",
        );
    }

    /// The inner bars' anchorage goes on up the wall, and what does not fit there comes back along the top.
    fn roof(&mut self, s: &mut Scope) {
        let (shape, geometry, r) = (self.analysis.culvert.shape, self.analysis.geometry, self.design.cover.value);
        let anchored = geometry.flexible_slab + 2.0 * self.anchorage(self.design.main[Family::RoofInner as usize]);
        let inner = &mut s.at("at6");
        let beyond = |straight: Quantity| (&anchored - straight) / 2.0;
        let [straight, leg] = lengths(inner, min(&anchored, self.inside(geometry.width)), |straight| {
            min(beyond(straight), self.inside(shape.roof))
        });
        let lacking = beyond(straight) - leg;
        let back = (lacking.value() > 1e-3)
            .then(|| inner.derive("retorno", "l_v", LENGTH, "Vuelta que completa el anclaje", lacking));
        let mut legs = vec![(leg, Heading::DOWN), (straight, Heading::RIGHT), (leg, Heading::UP)];
        if let Some(back) = back {
            legs = [vec![(back, Heading::LEFT)], legs, vec![(back, Heading::LEFT)]].concat();
        }
        let start = [(geometry.width.value - straight.value) / 2.0, self.outline.soffit + r];
        self.add(inner, Family::RoofInner, Bend::through(start, legs.len() / 2, &legs));

        let outer = &mut s.at("at7");
        let [straight, _] = lengths(outer, self.inside(geometry.width), |_| ZERO);
        self.add(
            outer,
            Family::RoofOuter,
            Bend::through([r, geometry.height.value - r], 0, &[(straight, Heading::RIGHT)]),
        );
    }

    /// Each bar follows its haunch's face as far as the outer bars, and turns along them for the rest of its anchorage.
    fn haunches(&mut self, s: &mut Scope, slant: Option<Quantity>) {
        let (shape, r) = (self.analysis.culvert.shape, self.design.cover);
        let Some((layer, ([cx, cy], slant))) = self.design.haunch.zip(shape.haunch.zip(slant)) else { return };
        let Outline { width, wall, floor, soffit, .. } = self.outline;
        let [whole, _] = lengths(s, slant + 2.0 * self.anchorage(layer), |_| ZERO);
        // How far the bar can run past the haunch's two tips.
        let thinnest = if shape.roof.value < shape.floor.value { shape.roof } else { shape.floor };
        let rooms = [(shape.wall - r - r * cy / slant) * slant / cx, (thinnest - r - r * cx / slant) * slant / cy];
        let ends = [("hastial", "l_h", "en el hastial"), ("losa", "l_l", "en la losa")];
        let mut turned = [None; 2];
        for (end, (name, symbol, words)) in ends.into_iter().enumerate() {
            let lacking = self.anchorage(layer) - &rooms[end];
            turned[end] = (lacking.value() > 1e-3).then(|| {
                s.derive(&format!("vuelta_{name}"), symbol, LENGTH, &format!("Tramo doblado {words}"), lacking)
            });
        }
        let sloping = match turned {
            [None, None] => whole,
            [in_wall, in_slab] => s.derive("inclinada", "l_i", LENGTH, "Tramo inclinado", whole - in_wall - in_slab),
        };
        let down = Heading::towards([cx.value, -cy.value]);
        let tip = [wall - r.value * cy.value / slant.value, floor + cy.value - r.value * cx.value / slant.value];
        let start = down.from(tip, term(turned[0]).value() - self.anchorage(layer).value);
        let before = turned[0].map(|length| (length, Heading::DOWN));
        let legs: Vec<_> = before
            .into_iter()
            .chain([(sloping, down)])
            .chain(turned[1].map(|length| (length, Heading::RIGHT)))
            .collect();
        let bend = Bend::through(start, usize::from(before.is_some()), &legs);
        let bend = bend.and_mirrored(0, width / 2.0).and_mirrored(1, (floor + soffit) / 2.0);
        self.schedule.add_layer(s, keys::HAUNCH_BARS.description, layer, bend, (self.lap(layer, 0), Splice::Late));
    }

    /// Two U's in each corner that opens, one along each member, lapped with both its faces.
    fn loops(&mut self, s: &mut Scope) {
        let (shape, geometry, r) = (self.analysis.culvert.shape, self.analysis.geometry, self.design.cover);
        for (corner, layer) in self.design.corners.iter().zip(self.design.loops) {
            let Some(layer) = layer else { continue };
            let (lap, is_upper) = (self.lap(layer, 1), corner.id.ends_with("superior"));
            let members = [
                ("losa", "la losa", corner.slab, shape.wall, geometry.width, [Heading::UP, Heading::RIGHT]),
                ("hastial", "el hastial", shape.wall, corner.slab, geometry.height, [Heading::RIGHT, Heading::UP]),
            ];
            for (name, words, own, other, room, [across, along]) in members {
                let s = &mut s.at(&format!("lazo_{}_{name}", if is_upper { "superior" } else { "inferior" }));
                let (arm, room) = (other - r + lap, self.inside(room));
                let arm = if at_most(arm.value(), room.value()) { arm } else { min(arm, room) };
                let [straight, arm] = lengths(s, self.inside(own), |_| arm);
                let mut bend = Bend::hooked([r.value; 2], (straight, across), (arm, along));
                if is_upper {
                    bend.copies = vec![Twin::ITSELF.mirrored(1, geometry.height.value / 2.0)];
                }
                let title = format!("{}: lazo en {words}", corner.name);
                self.schedule.add_layer(
                    s,
                    &title,
                    layer,
                    bend.and_mirrored(0, geometry.width.value / 2.0),
                    (lap, Splice::Late),
                );
            }
        }
    }

    /// They lie inside the main bars. Their laps are not measured.
    fn longitudinal(&mut self, s: &mut Scope, slant: Option<Quantity>) {
        let (geometry, Outline { width, height, wall, floor, soffit, legs: [cx, cy], .. }) =
            (self.analysis.geometry, self.outline);
        let r = self.design.cover.value + self.design.main.iter().map(|layer| layer.diameter.value).fold(0.0, f64::max);
        let level = |x: f64, y: f64| vec![[[x, y], [width - x, y]]];
        let both = |line: Line| vec![line, line.map(|[x, y]| [width - x, y])];
        let mut faces = vec![
            ("al1", Family::FloorOuter, level(r, r), geometry.width),
            ("al2", Family::FloorInner, level(wall + cx, floor - r), geometry.flexible_slab),
            ("al3", Family::WallOuter, both([[r, 2.0 * r], [r, height - 2.0 * r]]), geometry.height),
            ("al4", Family::WallInner, both([[wall - r, floor + cy], [wall - r, soffit - cy]]), geometry.flexible_wall),
            ("al5", Family::RoofInner, level(wall + cx, soffit + r), geometry.flexible_slab),
            ("al6", Family::RoofOuter, level(r, height - r), geometry.width),
        ];
        faces.extend(slant.map(|slant| {
            let [x, y] = [cy, cx].map(|leg| r * leg / slant.value);
            let lower: Line =
                [[wall - x + 0.1 * cx, floor + 0.9 * cy - y], [wall + 0.9 * cx - x, floor + 0.1 * cy - y]];
            ("al7", Family::WallInner, [both(lower), both(lower.map(|[x, y]| [x, floor + soffit - y]))].concat(), slant)
        }));
        for (id, family, lines, length) in faces {
            let layer = self.design.longitudinal[family as usize].layer;
            let key = if id == "al7" { keys::HAUNCH_BARS } else { keys::FAMILIES[family as usize] };
            let title = format!("{}: longitudinal", key.description);
            self.schedule.add_along(&mut s.at(id), &title, layer, (lines, ceil(length / layer.spacing)), None);
        }
    }

    /// Closed links, which have two legs. Each place occurs twice in the box. Returns the length that they cover.
    fn links(&mut self, s: &mut Scope, position: usize) -> Option<Quantity> {
        let (analysis, designed) = (self.analysis, &self.design.places[position]);
        let (place, shear, pieces) = (&PLACES[position], designed.section.shear?, designed.sheared.as_ref()?.pieces);
        let (links, family) = (shear.links?, place.family);
        let s = &mut s.at(&format!("cercos_{}", place.id));
        let origin = Origin::Solver([analysis.forces.sources(), vec![shear.without_links]].concat());
        let pieces =
            s.record("tramos", "n_t", COUNT, "Veinteavos de la pieza que necesitan cercos", pieces as f64, origin);
        let t = family.thickness(analysis);
        let length = if family.part() == 1 { analysis.geometry.flexible_wall } else { analysis.geometry.flexible_slab };
        let zone = min(pieces * length / PIECES as f64 + t / 2.0, length / 2.0);
        let zone = s.derive("zona", "l_z", LENGTH, "Zona con cercos, desde el extremo del tramo flexible", zone);

        let depth = s.derive("canto", "h_c", LENGTH, "Canto del cerco", self.inside(t));
        let width = s.derive("ancho", "b_c", LENGTH, "Ancho del cerco", 1.0 / links.legs);
        let hook = s.derive("gancho", "l_g", LENGTH, "Gancho del cerco", 10.0 * links.diameter);
        let bend = Bend::link(width, depth, hook);
        let title = format!("Cercos de {}", place.title);
        let family = schedule::Family { title: &title, diameter: links.diameter, bars: &links.supply.get() };
        self.schedule.add_counted(s, family, bend, (COUNT_PER_M, (ceil(zone / links.spacing) + 1.0) * links.legs));
        Some(zone)
    }
}
