//! The wall's bars as they are bent and placed, per metre.
//!
//! The stem's bars lap with starters just over the construction joint. The back ones turn towards the toe, where they
//! meet the bottom mat, as a joint that opens needs. Distribution steel lies inside the main bars.

use super::input::Wall;
use super::loads::Loads;
use super::outline::Outline;
use super::places::Extra;
use super::reinforcement::Reinforcement;
use crate::calc::prelude::*;
use crate::codes::{CE, DESIGN_CRITERION};
use crate::concrete::schedule::{Bend, Heading, Line, STOCK_LENGTH, Schedule, Splice, XY};
use crate::concrete::{Anchorages, Code, Layer, Materials, Section, bearing_radius, standard_bend_radius};

/// A stem that rises less than this over the lap takes whole bars, and no starters. In metres.
const SHORTEST_UPPER_BAR: f64 = 0.30;

/// From each face to the axis of its bars.
#[derive(Clone, Copy)]
struct Depths {
    /// Of the front of the stem and of its back.
    stem: [Quantity; 2],
    top: Quantity,
    bottom: Quantity,
    /// At the ends of the footing.
    edge: Quantity,
}

struct Detailer<'a> {
    wall: &'a Wall,
    outline: Outline,
    base: Quantity,
    batter: Option<Quantity>,
    steel: &'a Reinforcement,
    materials: &'a Materials,
    anchorages: &'a Anchorages,
    depths: Depths,
}

pub fn derive(
    s: &mut Scope,
    wall: &Wall,
    loads: &Loads,
    steel: &Reinforcement,
    materials: &Materials,
    anchorages: &Anchorages,
) -> Schedule {
    let depths = Depths::derive(s, steel, materials);
    let (outline, base, batter) = (Outline::of(wall), loads.geometry.base, loads.geometry.batter);
    let detailer = Detailer { wall, outline, base, batter, steel, materials, anchorages, depths };
    let mut schedule = Schedule::default();
    detailer.upright(s, &mut schedule, true);
    detailer.upright(s, &mut schedule, false);
    detailer.curtailed(&mut s.at("refuerzo"), &mut schedule);
    detailer.horizontal(&mut s.at("horizontal"), &mut schedule);
    detailer.mat(&mut s.at("superior"), &mut schedule, true);
    detailer.mat(&mut s.at("inferior"), &mut schedule, false);
    detailer.longitudinal(&mut s.at("longitudinal"), &mut schedule);
    detailer.key(s, &mut schedule);
    schedule
}

/// The least hook: ten diameters, and no less than 15 cm.
fn least_hook(layer: Layer) -> Expr {
    max(10.0 * layer.diameter, constant(0.15, METRE))
}

/// The share of its full anchorage that a section's bars need.
fn stressed(section: &Section) -> Expr {
    min(section.bending.calculated / section.geometry.layer.area, 1.0)
}

/// So many bars leave no gap wider than their spacing on that length.
fn bars_on(length: Expr, layer: Layer) -> Expr {
    ceil(length / layer.spacing) + 1.0
}

impl Depths {
    fn derive(s: &mut Scope, steel: &Reinforcement, materials: &Materials) -> Self {
        let to_axis = |section: &Section| section.geometry.cover + section.geometry.layer.diameter / 2.0;
        let (front, spec) = (steel.front.layer.diameter, &materials.spec);
        let cover = spec.cover.map(term).or_else(|| materials.nominal_cover(front)).unwrap_or(term(front));
        let mut depth = |name, symbol, face: &str, formula| {
            s.derive(name, symbol, DETAIL, &format!("Recubrimiento mecánico {face}"), formula)
        };
        let stem = [
            depth("eje_intrados", "r_int", "del intradós", spec.axis_cover.map_or(cover + front / 2.0, term)),
            depth("eje_trasdos", "r_tra", "del trasdós", to_axis(&steel.back.foot)),
        ];
        let top = depth("eje_superior", "r_sup", "superior de la zapata", to_axis(&steel.heel));
        let bottom = depth("eje_inferior", "r_inf", "inferior de la zapata", to_axis(&steel.toe));
        Self { stem, top, bottom, edge: depth("eje_borde", "r_bor", "de los bordes de la zapata", max(top, bottom)) }
    }
}

impl Detailer<'_> {
    fn lap(&self, layer: Layer, position: usize) -> Quantity {
        self.anchorages.of(layer.bars()).lap[position]
    }

    fn anchorage(&self, layer: Layer, position: usize) -> Quantity {
        self.anchorages.of(layer.bars()).anchorage[position]
    }

    /// Bars along the wall need no laps if one stock length covers it.
    fn lap_along(&self, layer: Layer) -> Option<Quantity> {
        self.wall.length.is_none_or(|length| !at_most(length.value, STOCK_LENGTH)).then(|| self.lap(layer, 1))
    }

    fn reserve_if_short(&self, s: &mut Scope, what: &str, available: f64, needed: f64) {
        s.reserve_for(
            Shortfall::of(available, AtLeast, needed, LENGTH),
            "anclaje",
            self.materials.code.clause("A19 8.4", "69.5"),
            format!("{what} no tienen sitio en la zapata para anclar su tracción"),
            "Aumentar el canto o el vuelo de la zapata, o disponer barras más finas.",
        );
    }

    /// The foot of a face's bars, which rests on the bottom mat. Also gives the way that it turns.
    fn foot(&self, s: &mut Scope, layer: Layer, buried: Quantity, is_back: bool) -> (Quantity, Heading) {
        let (shape, r) = (self.wall.shape, self.depths.stem[usize::from(is_back)]);
        let (toe, heel, edge) = (term(shape.toe.nonzero()), term(shape.heel.nonzero()), self.depths.edge);
        let (ahead, behind, wanted) = match is_back {
            true => {
                let across = shape.thickness - r;
                let wanted = greatest([self.anchorage(layer, 0) - buried, across.clone(), least_hook(layer)]);
                (toe + across - edge, heel + r - edge, wanted)
            }
            false => (toe + r - edge, heel + shape.thickness - r - edge, least_hook(layer)),
        };
        let needed = if is_back { (self.anchorage(layer, 0) * stressed(&self.steel.back.foot)).value() } else { 0.0 };
        let fits_ahead = at_most((needed - buried.value).max(least_hook(layer).value()), ahead.value());
        let (room, towards) = if fits_ahead || ahead.value() >= behind.value() {
            (ahead, Heading::LEFT)
        } else {
            (behind, Heading::RIGHT)
        };
        let foot = if at_most(wanted.value(), room.value()) { wanted } else { min(wanted, room) };
        let foot = s.citing(DESIGN_CRITERION).derive("patilla", "l_p", LENGTH, "Patilla", foot);
        self.reserve_if_short(s, "Las barras del trasdós", buried.value + foot.value, needed);
        (foot, towards)
    }

    /// The radius that the back bars turn with at their foot, with no cross bar in the bend.
    fn radius(&self, s: &mut Scope, layer: Layer) {
        let (stem, materials) = (&self.steel.back.foot, self.materials);
        let all = stem.geometry.layer;
        let share = self.steel.back.extra.map_or(ONE, |_| layer.area.called("A_s,b") / all.area);
        let bearing = (materials.code == Code::Ce2021).then(|| {
            let force = stem.bending.calculated
                * materials.fyd
                * if share == ONE { layer.spacing } else { layer.spacing.called("s_1") }
                * share;
            let force = s.derive("fuerza_barra", "F_bt", FORCE, "Tracción en cada barra que dobla", force);
            bearing_radius(force, Layer { spacing: all.spacing, ..layer }, materials.fcd)
        });
        let radius = greatest([standard_bend_radius(layer.diameter)].into_iter().chain(bearing));
        s.citing(materials.code.pick(CE.at("A19 8.3"), DESIGN_CRITERION)).derive(
            "radio",
            "r_dob",
            DETAIL,
            "Radio interior de doblado",
            radius,
        );
    }

    /// Where the axis of a face's bars crosses the joint, their heading, and their length for each metre of height.
    fn axis(&self, is_back: bool) -> (XY, Heading, Expr) {
        let (shape, outline, face) = (self.wall.shape, self.outline, usize::from(is_back));
        let inwards = if is_back { Heading::LEFT } else { Heading::RIGHT };
        let lean = self.batter.filter(|_| shape.taper().is_some_and(|crown| crown.leans_back == is_back));
        (
            inwards.from([outline.faces(outline.footing)[face], outline.footing], self.depths.stem[face].value),
            Heading::towards([inwards.0[0] * term(lean).value(), shape.height.value]),
            lean.map_or(ONE, |batter| sqrt(1.0 + (batter / shape.height).pow(2.0))),
        )
    }

    /// The two legs of a vertical bar that lie in the footing.
    fn rooted(&self, s: &mut Scope, layer: Layer, is_back: bool) -> [(Quantity, Heading); 2] {
        let mat = self.steel.toe.geometry.layer.diameter;
        let buried = self.wall.shape.footing - self.depths.bottom - (mat.called("Ø_inf") + layer.diameter) / 2.0;
        let buried = s.derive("empotrada", "l_z", LENGTH, "Tramo dentro de la zapata", buried);
        let (foot, towards) = self.foot(s, layer, buried, is_back);
        if is_back {
            self.radius(s, layer);
        }
        [(foot, towards.reversed()), (buried, Heading::UP)]
    }

    /// The second layer is one bar from the footing, so that it is not lapped where the first is.
    fn curtailed(&self, s: &mut Scope, schedule: &mut Schedule) {
        let (Some(Extra { layer, height, .. }), (joint, up, slant)) = (self.steel.back.extra, self.axis(true)) else {
            return;
        };
        let [foot, buried] = self.rooted(s, layer, true);
        let highest = self.wall.shape.height - self.depths.stem[1];
        let rise = if height.value > highest.value() { highest } else { term(height) };
        let rise = s.derive("recta", "l_r", LENGTH, "Tramo recto", rise * slant);
        let bend = Bend::through(joint, 2, &[foot, buried, (rise, up)]);
        schedule.add_layer(s, "Refuerzo del trasdós", layer, bend, (self.lap(layer, 0), Splice::Late));
    }

    /// The vertical bars of a face, and their starters.
    fn upright(&self, s: &mut Scope, schedule: &mut Schedule, is_back: bool) {
        let (shape, (joint, up, slant)) = (self.wall.shape, self.axis(is_back));
        let (name, words, layer, inwards) = match is_back {
            true => ("trasdos", "trasdós", self.steel.back.continuous, Heading::LEFT),
            false => ("intrados", "intradós", self.steel.front.layer, Heading::RIGHT),
        };
        let (r, lap) = (self.depths.stem[usize::from(is_back)], self.lap(layer, 0));
        let upper = &mut s.at(name);
        let rise = upper.derive("recta", "l_r", LENGTH, "Tramo recto", (shape.height - r) * slant);
        let crown = shape.taper().map_or(shape.thickness, |crown| crown.thickness);
        let across = crown - self.depths.stem[0] - self.depths.stem[1];
        let closing = if across.value() > 0.0 { across } else { max(across, 0.0) };
        let closing = upper.derive("remate", "l_c", LENGTH, "Patilla de coronación", closing);
        let has_starter = !at_most(rise.value, lap.value + SHORTEST_UPPER_BAR);

        let lower = &mut s.at(&if has_starter { format!("espera_{name}") } else { name.to_owned() });
        let rooted = self.rooted(lower, layer, is_back);
        let (stem, splice) = ([(rise, up), (closing, inwards)], (lap, Splice::Late));
        let title = format!("Vertical del {words}");
        if has_starter {
            let lap = lower.derive("espera", "l_s", LENGTH, "Longitud de solape", lap);
            let starter = Bend::through(joint, 2, &[rooted[0], rooted[1], (lap, up)]);
            schedule.add_layer(lower, &format!("Espera del {words}"), layer, starter, splice);
            schedule.add_layer(&mut s.at(name), &title, layer, Bend::through(joint, 0, &stem), splice);
        } else {
            schedule.add_layer(lower, &title, layer, Bend::through(joint, 2, &[rooted, stem].concat()), splice);
        }
    }

    fn horizontal(&self, s: &mut Scope, schedule: &mut Schedule) {
        let (layer, outline, r) = (self.steel.horizontal.layer, self.outline, self.depths.stem);
        let (main, margin) = ([self.steel.front.layer, self.steel.back.foot.geometry.layer], r[1]);
        let line = |face: usize| {
            let inset = r[face].value + (main[face].diameter.value + layer.diameter.value) / 2.0;
            let levels = [outline.footing + margin.value, outline.crown - 2.0 * margin.value];
            levels.map(|y| [outline.faces(y)[face] + [inset, -inset][face], y])
        };
        let each = bars_on(max(self.wall.shape.height - 3.0 * margin, 0.0), layer);
        let lines = vec![line(1), line(0)];
        schedule.add_along(s, "Horizontal, en las dos caras", layer, (lines, each), self.lap_along(layer));
    }

    /// Each mat runs the whole width, and is anchored both ways from the face of the stem that it works hardest at.
    fn mat(&self, s: &mut Scope, schedule: &mut Schedule, is_top: bool) {
        let (shape, Depths { top, bottom, edge, .. }) = (self.wall.shape, self.depths);
        let (section, overhang, title, y, towards) = match is_top {
            true => {
                (&self.steel.heel, shape.heel, "Superior de la zapata", shape.footing.value - top.value, Heading::DOWN)
            }
            false => (&self.steel.toe, shape.toe, "Inferior de la zapata", bottom.value, Heading::UP),
        };
        let (layer, position) = (section.geometry.layer, usize::from(is_top));
        let straight = s.derive("recta", "l_r", LENGTH, "Tramo recto", self.base - 2.0 * edge);
        // An overhang shorter than the footing is deep does not work in bending, and needs no more than a hook.
        let beyond = self.base - overhang;
        let is_own_shorter = overhang.value > section.geometry.d.value && overhang.value < beyond.value();
        let room = if is_own_shorter { overhang - edge } else { beyond - edge };
        let needed = self.anchorage(layer, position) * stressed(section);
        let (lacking, height) = (&needed - &room, shape.footing - top - bottom);
        let wanted = if lacking.value() > least_hook(layer).value() { lacking } else { least_hook(layer) };
        let hook = if at_most(wanted.value(), height.value()) { wanted } else { min(wanted, height) };
        let hook = s.citing(DESIGN_CRITERION).derive("patilla", "l_p", LENGTH, "Patilla", hook);
        let what = if is_top { "Las barras superiores" } else { "Las barras inferiores" };
        self.reserve_if_short(s, what, room.value() + hook.value, needed.value());
        let bend = Bend::hooked([edge.value, y], (straight, Heading::RIGHT), (hook, towards));
        schedule.add_layer(s, title, layer, bend, (self.lap(layer, position), Splice::Late));
    }

    fn longitudinal(&self, s: &mut Scope, schedule: &mut Schedule) {
        let (layer, Depths { top, bottom, edge, .. }) = (self.steel.longitudinal.layer, self.depths);
        let clear = |mat: &Section| (mat.geometry.layer.diameter.value + layer.diameter.value) / 2.0;
        let line =
            |y: f64, inset: f64| -> Line { [[edge.value + inset, y], [self.base.value - edge.value - inset, y]] };
        let (upper, lower) = (clear(&self.steel.heel), clear(&self.steel.toe));
        let lines = vec![line(bottom.value + lower, lower), line(self.outline.footing - top.value - upper, upper)];
        let each = bars_on(self.base - 2.0 * edge, layer);
        schedule.add_along(
            s,
            "Longitudinal de la zapata, en las dos caras",
            layer,
            (lines, each),
            self.lap_along(layer),
        );
    }

    /// A U whose arms reach the top mat, and turn under it if they lack anchorage.
    fn key(&self, s: &mut Scope, schedule: &mut Schedule) {
        let Some((key, ([front, _, tip], section))) =
            self.wall.shape.key.zip(self.outline.key.zip(self.steel.key.as_ref()))
        else {
            return;
        };
        let (shape, layer, mut bent) = (self.wall.shape, section.geometry.layer, s.at("tacon"));
        let r = bent.derive(
            "eje",
            "r_tac",
            DETAIL,
            "Recubrimiento mecánico del tacón",
            section.geometry.cover + layer.diameter / 2.0,
        );
        let buried =
            bent.derive("empotrada", "l_z", LENGTH, "Tramo dentro de la zapata", shape.footing - 2.0 * self.depths.top);
        let arm = bent.derive("rama", "l_v", LENGTH, "Rama vertical", key.depth - r + buried);
        let width = bent.derive("recta", "l_r", LENGTH, "Tramo recto", key.width - 2.0 * r);
        let hook = bent.derive(
            "patilla",
            "l_p",
            LENGTH,
            "Patilla",
            max(self.anchorage(layer, 0) * stressed(section) - buried, 0.0),
        );
        let towards =
            if shape.heel.value >= shape.toe.value && !key.is_at_heel { Heading::RIGHT } else { Heading::LEFT };
        let legs = [
            (hook, towards.reversed()),
            (arm, Heading::DOWN),
            (width, Heading::RIGHT),
            (arm, Heading::UP),
            (hook, towards),
        ];
        let corner = [front + r.value, tip + r.value];
        schedule.add_layer(
            &mut bent,
            "Tacón",
            layer,
            Bend::through(corner, 2, &legs),
            (self.lap(layer, 0), Splice::Late),
        );

        let along = self.steel.longitudinal.layer;
        let inset = (layer.diameter.value + along.diameter.value) / 2.0;
        let line =
            |x: f64| -> Line { [[x, corner[1] + inset], [x, (-along.spacing.value / 2.0).max(corner[1] + inset)]] };
        let lines = vec![line(corner[0] + width.value - inset), line(corner[0] + inset)];
        let each = ceil(key.depth / along.spacing);
        schedule.add_along(
            &mut s.at("longitudinal_tacon"),
            "Longitudinal del tacón",
            along,
            (lines, each),
            self.lap_along(along),
        );
    }
}
