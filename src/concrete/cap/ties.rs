//! A rigid cap as struts and ties: a band of bars over each row of piles, the links round the bands, and the rings.

use super::Case;
use super::brief::Place;
use super::cuts::worst;
use super::placed::Placed;
use super::shape::{Cap, END_COVER};
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::{CE, DESIGN_CRITERION, EHE};
use crate::concrete::detailing::millimetres;
use crate::concrete::{Anchorages, Materials};

/// The share of the concrete that a cap on one line of piles takes in links, and again in rings.
const WEB_SHARE: f64 = 0.004;

pub struct Band {
    pub bars: Placed,
    /// Absent in a triangle.
    pub axis: Option<usize>,
    /// How many there are alike.
    pub copies: usize,
    pub pull: Quantity,
    width: Quantity,
    /// The title of the case that governs, and in a grid its side and its row.
    pub case: String,
    pub side: Option<(&'static str, usize)>,
}

pub struct Truss {
    pub bands: Vec<Band>,
    pub width: Quantity,
    pub hangers: Placed,
    /// The case and the pile of the worst strut.
    pub strut: (String, usize),
}

fn method(materials: &Materials) -> Clause {
    materials.code.pick(DESIGN_CRITERION, EHE.at("58.4.1.2"))
}

impl Truss {
    pub fn design(s: &mut Scope, cap: &Cap, materials: &Materials) -> Option<Self> {
        cap.has(Place::Hangers).then_some(())?;
        let (group, mut s) = (&cap.group, s.citing(method(materials)));
        let strength = materials.tie_strength();
        let strength = s.derive("tension_tirante", "f_yt", STRESS, "Tensión de cálculo de los tirantes", strength);
        let usual = group.diameter + constant(0.10, METRE);
        // A band over the outer piles keeps its cover.
        let rooms = cap.working().map(|axis| 2.0 * (group.margin(1 - axis) - constant(END_COVER, METRE)));
        let room = first_greatest(rooms, |room| -room.value()).filter(|room| !at_most(usual.value(), room.value()));
        let width = room.map_or(usual.clone(), |room| min(usual, room));
        let width = s.derive("ancho_banda", "b_ban", LENGTH, "Ancho de cada banda", width);
        let places = [(Place::BandX, Some(0)), (Place::BandY, Some(1)), (Place::Band, None)];
        let each = places.into_iter().filter(|(place, _)| cap.has(*place));
        let bands: Vec<_> = each
            .map(|(place, axis)| Band::design(&mut s.at(place.name()), cap, (place, axis), strength, width))
            .collect::<Option<_>>()?;
        let strut = check_strut(&mut s.at("biela").citing(CE.at("A19 6.5.4")), cap, materials)?;

        let mut own = s.at(Place::Hangers.name());
        let needed = match group.single_line() {
            Some(axis) => WEB_SHARE * group.sides[axis] * web(&mut own, cap, axis),
            None => {
                let loads = cap.ultimate().map(|case| (case, case.factor() * not_negative(case.vertical)));
                let (case, load) = first_greatest(loads, |(_, load)| load.value())?;
                let description = format!("Carga vertical de cálculo ({})", case.title);
                own.derive("carga", "N_enc", FORCE, &description, load) / (term(1.5) * group.count() * strength)
            }
        };
        let room = bands.iter().map(|band| band.copies as f64 * band.length(cap).value()).sum();
        let hangers = Placed::design(&mut own, cap, Place::Hangers, needed, room);
        let truss = Self { bands, width, hangers, strut };
        truss.bands.iter().for_each(|band| truss.check_room(&mut s.at(band.bars.place.name()), band, cap, materials));
        Some(truss)
    }

    /// The bars must fit, in as many layers as they take, with their centre where the effective depth puts it.
    fn check_room(&self, s: &mut Scope, band: &Band, cap: &Cap, materials: &Materials) {
        let (title, bars, diameter) = (band.bars.place.title(), band.bars.supply.get(), band.bars.diameter.value);
        let layers = ceil(2.0 * diameter * band.bars.count.value / self.width.value).value();
        if layers > 1.0 {
            s.warn(format!(
                "{title}: las {bars} no caben en una capa, y el canto útil debe medirse al centro de todas."
            ));
        }
        let cover = materials.least_cover(diameter).max(materials.spec.cover.map_or(0.0, |cover| cover.value));
        let needed = cover + self.hangers.diameter.value + (layers - 0.5) * diameter;
        let below = cap.group.thickness.value - cap.brief.depth.value;
        if !at_most(needed, below) {
            let [needed, below] = [needed, below].map(|length| millimetres((length * 1e4).round() / 1e4));
            s.reserve(
                "recubrimiento",
                materials.code.clause("43.4.1", "37.2.4"),
                format!(
                    "{title}: con su recubrimiento y sus cercos, las {bars} tienen el centro a {needed} de la base, y \
                     se ha contado con {below}."
                ),
                &hinted("Calcular con un canto útil menor.", "Reduzca «canto_util»."),
            );
        }
    }
}

impl Band {
    fn design(
        s: &mut Scope,
        cap: &Cap,
        (place, axis): (Place, Option<usize>),
        strength: Quantity,
        width: Quantity,
    ) -> Option<Self> {
        let copies = axis.map_or(3, |axis| cap.group.lines[1 - axis]);
        let (case, side, pull) = match axis {
            Some(axis) => {
                let all = cap.sides(axis, cap.ultimate()).flat_map(|side| (0..copies).map(move |row| (side, row)));
                let ((side, row), pull) = worst(&mut s.at("tirante"), all, |s, (side, row)| side.pull(s, row))?;
                (side.case, Some((side.label(), row)), pull)
            }
            None => {
                let (case, pull) = worst(&mut s.at("tirante"), cap.ultimate(), |s, case| triangle_pull(s, cap, case))?;
                (case, None, pull)
            }
        };
        let pull = s.derive("td", "T_d", FORCE, "Tracción en el tirante", pull);
        let bars = Placed::design(s, cap, place, pull / strength, width.value);
        Some(Self { bars, axis, copies, pull, width, case: case.title.clone(), side })
    }

    /// From edge to edge.
    pub fn length(&self, cap: &Cap) -> Expr {
        self.axis.map_or(cap.group.spacing[0] + 2.0 * cap.group.edge, |axis| term(cap.group.sides[axis]))
    }

    /// From the outer pile's axis to the end of the bars, and their cover. The corners of a triangle are cut aslant, and
    /// all the bars stop where those at the sides of the band must.
    fn overhang(&self, cap: &Cap) -> Expr {
        let cover = || constant(END_COVER, METRE);
        let aslant = || 2.0 * (cap.group.edge - cover() - self.width / 4.0) / sqrt(3.0) + cover();
        self.axis.map_or_else(aslant, |axis| cap.group.margin(axis))
    }

    /// The straight part of its bars, and the cover at both ends.
    pub fn covered(&self, cap: &Cap) -> Expr {
        if self.axis.is_some() { self.length(cap) } else { cap.group.spacing[0] + 2.0 * self.overhang(cap) }
    }

    /// From the outer pile's axis to the end of the straight part, and up the leg.
    pub fn check_anchorage(&self, s: &mut Scope, cap: &Cap, materials: &Materials, anchorages: &Anchorages) {
        let Placed { place, supply, needed, area, .. } = self.bars;
        let mut s = s.at(place.name());
        let mut s = s.at("anclaje");
        let whole = anchorages.of_diameter(supply.get().diameter_mm).anchorage[0];
        let needed = s.derive("necesario", "l_b,nec", LENGTH, "Anclaje necesario", whole * needed / area);
        let room = cap.brief.depth - constant(2.0 * END_COVER, METRE) + self.overhang(cap);
        let room = s.derive("disponible", "l_b,dis", LENGTH, "Longitud desde el eje del pilote, con la patilla", room);
        s.citing(method(materials)).check("", &format!("{}: anclaje", place.title()), needed, AtMost, room);
    }
}

/// The fixing moment of one of a triangle's piles, with its shear acting `higher` still, if any force acts.
pub fn triangle_head(s: &mut Scope, cap: &Cap, case: &Case, higher: Option<Quantity>) -> Option<Quantity> {
    let forces = case.across.into_iter().filter_map(Quantity::nonzero).map(|force| force.pow(2.0));
    let (squares, arm) = (sum(forces), first_greatest(case.arms.into_iter().flatten(), |arm| arm.value));
    (!squares.is_zero() && arm.or(higher).is_some()).then(|| {
        let moment = sqrt(squares) / cap.group.count() * (term(arm) + higher);
        s.derive("momento_cabeza", "M_cab", MOMENT, "Momento que añade la fuerza horizontal de cada pilote", moment)
    })
}

fn triangle_pull(s: &mut Scope, cap: &Cap, case: &Case) -> Expr {
    let load = first_greatest(case.loads.iter().copied(), |load| load.value);
    let arm = s.derive("brazo", "r_bie", DEPTH, "Del pilote al cuarto del soporte, en planta", cap.radius(4.0));
    let head = triangle_head(s, cap, case, Some(cap.lever));
    case.factor() * (not_negative(load) * arm + head) / (sqrt(3.0) * cap.lever)
}

/// From a pile to the quarter of the support, in plan.
fn strut_reach(cap: &Cap, pile: usize) -> Expr {
    if cap.group.is_triangle {
        return cap.radius(4.0);
    }
    let arms = cap.working().map(|axis| {
        let coordinate = cap.group.piles[pile][axis];
        let sign = coordinate.value - cap.brief.support.position()[axis];
        cap.beyond_centre(axis, sign, coordinate) - cap.support[axis] / 4.0
    });
    match &arms.filter(|arm| arm.value() > 0.0).collect::<Vec<_>>()[..] {
        [] => ZERO,
        [arm] => arm.clone(),
        both => sqrt(sum(both.iter().map(|arm| arm.clone().pow(2.0)))),
    }
}

/// Where each strut meets its pile.
fn check_strut(s: &mut Scope, cap: &Cap, materials: &Materials) -> Option<(String, usize)> {
    let (group, piles) = (&cap.group, 0..cap.group.piles.len());
    let all = cap.ultimate().flat_map(|case| piles.clone().map(move |pile| (case, pile)));
    let ((case, pile), stress) = worst(s, all, |s, (case, pile)| {
        let (load, reach) = (case.factor() * not_negative(case.loads[pile]), strut_reach(cap, pile));
        if reach.value() <= 0.0 {
            return load / group.area;
        }
        let reach = s.derive("brazo", "r_bie", DEPTH, "Del pilote al cuarto del soporte, en planta", reach);
        let angle = s.derive("angulo", "θ_bie", ANGLE, "Inclinación de la biela", atan(cap.lever / reach));
        let node = 2.0 * (group.thickness - cap.brief.depth) / group.diameter;
        load / (group.area * sin(angle) * (sin(angle) + node * cos(angle)))
    })?;
    let stress = s.derive("tension", "σ_bie", STRESS, "Tensión en la biela, sobre el pilote", stress);
    let share = if cap.works == [true; 2] { 0.75 } else { 0.85 };
    let strength = share * (1.0 - materials.f() / 250.0) * materials.fcd;
    let strength = s.derive("resistencia", "σ_Rd,máx", STRESS, "Resistencia del nudo", strength);
    s.check("", "Biela sobre el pilote", stress, AtMost, strength);
    if piles.into_iter().any(|pile| !at_most(strut_reach(cap, pile).value(), 2.0 * cap.lever.value)) {
        s.warn("Alguna biela forma menos de 26,6° con la horizontal: conviene más canto.");
    }
    Some((case.title.clone(), pile))
}

/// The width that counts in a cap on one line of piles, along that axis.
fn web(s: &mut Scope, cap: &Cap, axis: usize) -> Quantity {
    let width = min(cap.group.sides[1 - axis], cap.group.thickness / 2.0);
    s.derive("ancho_referencia", "b_ref", DEPTH, "Ancho de referencia", width)
}

pub fn skin(s: &mut Scope, cap: &Cap, has_bands: bool, materials: &Materials) -> Placed {
    let mut s = s.at(Place::Skin.name());
    let mut s = s.citing(if has_bands { method(materials) } else { DESIGN_CRITERION });
    let line = cap.group.single_line().filter(|_| has_bands);
    let needed = line.map_or(ZERO, |axis| WEB_SHARE * cap.group.thickness * web(&mut s, cap, axis));
    Placed::design(&mut s, cap, Place::Skin, needed, cap.brief.depth.value - END_COVER)
}
