//! The seven sections, the bars of each face, and the cover that goes with them.

use super::corners::Corner;
use super::forces::{PIECES, SolvedCombination, label, member_name, station};
use super::frame::Member;
use super::{Analysis, keys};
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::codes::concrete::{
    self, Actions, Bars, Layer, LinkPolicy, Secondary, SecondaryNeed, Section, ShearActions, Strip, Supply,
};
use crate::numeric::first_greatest;

/// The main bars of one face.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    FloorOuter,
    FloorInner,
    WallOuter,
    WallInner,
    RoofOuter,
    RoofInner,
}

impl Family {
    pub const ALL: [Self; 6] =
        [Self::FloorOuter, Self::FloorInner, Self::WallOuter, Self::WallInner, Self::RoofOuter, Self::RoofInner];

    /// Floor, walls or roof: 0, 1 or 2.
    pub fn part(self) -> usize {
        self as usize / 2
    }

    fn is_outer(self) -> bool {
        (self as usize).is_multiple_of(2)
    }

    pub fn opposite(self) -> Self {
        Self::ALL[self as usize ^ 1]
    }

    pub fn members(self) -> &'static [Member] {
        [&[Member::Floor][..], &[Member::LeftWall, Member::RightWall], &[Member::Roof]][self.part()]
    }

    pub fn thickness(self, analysis: &Analysis) -> Quantity {
        let shape = analysis.culvert.shape;
        [shape.floor, shape.wall, shape.roof][self.part()]
    }
}

pub struct Place {
    pub id: &'static str,
    pub title: &'static str,
    pub family: Family,
    /// The first and the last station that its moment is sought between.
    stations: [usize; 2],
    /// The stations of the ends that its shear is taken near.
    pub ends: &'static [usize],
}

pub const PLACES: [Place; 7] = [
    Place {
        id: "s1",
        title: "S1, extremos de la solera",
        family: Family::FloorOuter,
        stations: [0, PIECES],
        ends: &[0, PIECES],
    },
    Place { id: "s2", title: "S2, vano de la solera", family: Family::FloorInner, stations: [0, PIECES], ends: &[] },
    Place {
        id: "s3",
        title: "S3, pie de los hastiales",
        family: Family::WallOuter,
        stations: [0, PIECES / 2],
        ends: &[0],
    },
    Place { id: "s4", title: "S4, vano de los hastiales", family: Family::WallInner, stations: [0, PIECES], ends: &[] },
    Place {
        id: "s5",
        title: "S5, cabeza de los hastiales",
        family: Family::WallOuter,
        stations: [PIECES / 2, PIECES],
        ends: &[PIECES],
    },
    Place {
        id: "s6",
        title: "S6, extremos del techo",
        family: Family::RoofOuter,
        stations: [0, PIECES],
        ends: &[0, PIECES],
    },
    Place { id: "s7", title: "S7, vano del techo", family: Family::RoofInner, stations: [0, PIECES], ends: &[] },
];

pub struct DesignedPlace {
    pub section: Section,
    /// Where the design moment, the quasi-permanent one and the shear were found; `None` for one that there is not.
    pub found: [Option<String>; 3],
}

pub struct Design {
    /// To the axis of the bars, on every face.
    pub cover: Quantity,
    pub corners: [Corner; 2],
    /// As [`PLACES`].
    pub places: Vec<DesignedPlace>,
    /// As [`Family::ALL`].
    pub main: [Layer; 6],
    pub longitudinal: [Secondary; 6],
    pub haunch: Option<Layer>,
}

impl Design {
    pub fn derive(s: &mut Scope, analysis: &Analysis) -> Self {
        let spec = &analysis.materials.spec;
        let record = |s: &mut Scope, origin: Origin, value: f64| {
            s.record(
                "geometria.recubrimiento_mecanico",
                "r",
                DETAIL,
                "Recubrimiento mecánico, en todas las caras",
                value,
                origin,
            )
        };
        if let Some(given) = spec.axis_cover {
            let cover = record(s, Origin::Formula(term(given)), given.value);
            return Self::with_cover(s, analysis, cover);
        }
        // The cover must suit the bars, which in turn depend on it.
        let shape = analysis.culvert.shape;
        let clear = |diameter: f64| {
            spec.cover
                .map(term)
                .or(analysis.materials.nominal_cover(constant(diameter, METRE)))
                .map_or(0.0, |cover| cover.value())
        };
        let is_thick = [shape.floor, shape.wall, shape.roof].iter().any(|t| at_most(0.5, t.value));
        let deepest = shape.thinnest() / 3.0;
        let mut depth = (clear(0.0) + if is_thick { 0.030 } else { 0.020 }).min(deepest);
        let origin =
            || Origin::Solver([analysis.forces.sources(), vec![spec.life], spec.cover.into_iter().collect()].concat());
        let needed = loop {
            let (bar, link) = s.trial(|s| {
                let cover = record(s, origin(), depth);
                Self::with_cover(s, analysis, cover).thickest_bars()
            });
            let needed = clear(bar) + link + bar / 2.0;
            if at_most(needed, depth) || !at_most(depth + 0.005, deepest) {
                break needed;
            }
            depth += 0.005;
        };
        let cover = record(s, origin(), depth);
        if let Some(given) = spec.cover.filter(|_| !at_most(needed, depth)) {
            s.warn(format!("El espesor no deja sitio para el recubrimiento pedido, {given}: el eje de las barras queda a {cover} del paramento."));
        }
        Self::with_cover(s, analysis, cover)
    }

    /// The diameters of the thickest main bar and of the thickest link.
    fn thickest_bars(&self) -> (f64, f64) {
        let links = self.places.iter().filter_map(|place| place.section.shear?.links).map(|links| links.diameter.value);
        (self.main.iter().map(|layer| layer.diameter.value).fold(0.0, f64::max), links.fold(0.0, f64::max))
    }

    fn with_cover(s: &mut Scope, analysis: &Analysis, cover: Quantity) -> Self {
        let given = analysis.culvert.bars;
        let corners = [Member::Floor, Member::Roof].map(|slab| Corner::derive(s, analysis, slab, cover));
        let strips = PLACES.each_ref().map(|place| Strip {
            name: place.title,
            materials: &analysis.materials,
            member: if place.family.part() == 1 { concrete::Member::Wall } else { concrete::Member::Slab },
            thickness: place.family.thickness(analysis),
            axis_cover: Some(cover),
            eases_minimum: false,
        });
        let moments = PLACES.each_ref().map(|place| place.moments(&mut s.at(place.id), analysis));

        let supplies = Family::ALL.map(|family| {
            given.families[family as usize].unwrap_or_else(|| {
                let places = || (0..PLACES.len()).filter(|place| PLACES[*place].family == family);
                let for_corners = corner_steel(family, &corners);
                let serves = |bars: Bars| {
                    at_most(for_corners, bars.area())
                        && places()
                            .all(|place| strips[place].accepts(&mut s.at(PLACES[place].id), moments[place].0, bars))
                };
                Supply::Picked(Bars::first(serves).unwrap_or(Bars::HEAVIEST))
            })
        });
        let design = |(position, (actions, [bent, cracked])): (usize, (Actions, [Option<String>; 2]))| {
            let (place, strip) = (&PLACES[position], &strips[position]);
            let s = &mut s.at(place.id);
            let mut section = strip.check(s, actions, supplies[place.family as usize]);
            let sheared = place.shear(s, analysis, section.geometry.d).map(|(actions, found)| {
                strip.check_shear(
                    s,
                    &mut section,
                    actions,
                    given.links[place.family.part()].map_or(LinkPolicy::Automatic, LinkPolicy::Given),
                );
                found
            });
            section.warn_of_cover(s, strip);
            DesignedPlace { section, found: [bent, cracked, sheared] }
        };
        let places: Vec<_> = moments.into_iter().enumerate().map(design).collect();
        let first_of = |family: Family| {
            &places[PLACES.iter().position(|place| place.family == family).unwrap_or_default()].section
        };
        let main = Family::ALL.map(|family| first_of(family).geometry.layer);

        for (place, designed) in PLACES.iter().zip(&places) {
            if let Some(needed) = designed.section.bending.compression_steel {
                let opposite = main[place.family.opposite() as usize].area.called("A′_s");
                s.at(place.id).check(
                    "compresion",
                    &format!("{}: armadura comprimida", place.title),
                    opposite,
                    AtLeast,
                    needed,
                );
            }
        }
        for (corner, slab) in corners.iter().zip([Family::FloorOuter, Family::RoofOuter]) {
            check_corner(&mut s.at(corner.id), corner, main[Family::WallOuter as usize], main[slab as usize]);
        }
        let longitudinal = Family::ALL.map(|family| longitudinal(s, analysis, family, first_of(family)));
        let haunch = analysis.culvert.shape.haunch.map(|_| {
            let inner = main[Family::WallInner as usize];
            Layer::record(&mut s.at("cartabon"), given.haunch.unwrap_or(Supply::Picked(inner.bars())), &[inner.area])
        });
        Self { cover, corners, places, main, longitudinal, haunch }
    }
}

/// The area that the corners' ties ask of a family. The walls' outer bars turn both corners.
fn corner_steel(family: Family, [lower, upper]: &[Corner; 2]) -> f64 {
    match family {
        Family::FloorOuter => lower.steel[0].value,
        Family::RoofOuter => upper.steel[0].value,
        Family::WallOuter => lower.steel.iter().chain(&upper.steel).map(|steel| steel.value).fold(0.0, f64::max),
        _ => 0.0,
    }
}

fn check_corner(s: &mut Scope, corner: &Corner, wall: Layer, slab: Layer) {
    let turning = wall.area.called("A_s,h");
    // The wall's bars lap with the slab's, so the tie is only as strong as the lesser.
    let lapped = s.derive(
        "as_dispuesta",
        "A_s,l",
        STEEL_AREA,
        "Armadura que cruza hacia la losa",
        min(turning, slab.area.called("A_s,losa")),
    );
    s.check("losa", &format!("{}: tirante de la losa", corner.name), corner.steel[0], AtMost, lapped);
    s.check("hastial", &format!("{}: tirante del hastial", corner.name), corner.steel[1], AtMost, turning);
    let mandrel = concrete::standard_bend_radius(wall.diameter);
    s.derive(
        "radio_adoptado",
        "r_int",
        DETAIL,
        "Radio interior de doblado, no menor que el del mandril",
        max(corner.bend_radius, mandrel),
    );
}

fn longitudinal(s: &mut Scope, analysis: &Analysis, family: Family, section: &Section) -> Secondary {
    let (key, materials) = (keys::FAMILIES[family as usize], &analysis.materials);
    let mut s = s.at("longitudinal");
    let s = &mut s.at(key.name);
    let main = term(section.geometry.layer.area.called("A_s,ppal"));
    let need = if family.part() == 1 { SecondaryNeed::WallHorizontal(main) } else { SecondaryNeed::Slab(main) };
    let for_traffic =
        analysis.traffic.longitudinal_moment.nonzero().filter(|_| family == Family::RoofInner).map(|moment| {
            let area = analysis.culvert.live.gamma_q * moment / (0.9 * section.geometry.d * materials.fyd);
            s.derive("as_calculo", "A_s,cál", STEEL_AREA, "Armadura para el momento longitudinal", area)
        });
    need.design(
        s,
        &format!("{}: armadura longitudinal", key.description),
        materials,
        family.thickness(analysis),
        for_traffic,
        analysis.culvert.bars.longitudinal,
    )
}

impl Place {
    /// The greatest moments that stretch this face. One-sided loads may come from either side, so both walls count.
    fn moments(&self, s: &mut Scope, analysis: &Analysis) -> (Actions, [Option<String>; 2]) {
        let (forces, sign) = (&analysis.forces, if self.family.is_outer() { -1.0 } else { 1.0 });
        let mut worst =
            |combinations: &mut dyn Iterator<Item = &SolvedCombination>, suffix: &str, index: &str, kind: &str| {
                let spots = || {
                    self.family
                        .members()
                        .iter()
                        .flat_map(|member| (self.stations[0]..=self.stations[1]).map(move |number| (*member, number)))
                };
                let states = combinations.flat_map(|solved| {
                    spots()
                        .map(move |(member, number)| (solved.stations[member as usize][number], solved, member, number))
                });
                let worst = first_greatest(states, |([.., moment], ..)| sign * moment)
                    .filter(|([.., moment], ..)| sign * moment > 1e-9);
                let [axial, _, moment] = worst.map_or([0.0; 3], |(forces, ..)| forces);
                let mut record = |name: &str, symbol: &str, measure, description: String, value| {
                    s.record(
                        &format!("{name}{suffix}"),
                        &format!("{symbol}_{index}"),
                        measure,
                        &description,
                        value,
                        Origin::Solver(forces.sources()),
                    )
                };
                let moment = record(
                    "momento",
                    "M",
                    MOMENT_PER_M,
                    format!("Mayor momento {kind} que tracciona la cara"),
                    moment.abs(),
                );
                let axial = record("axil", "N", FORCE_PER_M, format!("Axil {kind} concomitante"), axial);
                let found = worst.map(|(_, solved, member, number)| {
                    format!("{}, {}, estación {number}", label(&solved.combination.id), member_name(member))
                });
                ((term(moment), Some(axial)), found)
            };
        let (design, bent) = worst(&mut forces.ultimate(), "", "d", "de cálculo");
        let (lasting, cracked) = worst(&mut forces.quasi_permanent(), "_cuasipermanente", "k", "cuasipermanente");
        (Actions::derive(s, design, Some(lasting)), [bent, cracked])
    }

    /// One effective depth from the support's face, or at the haunch's tip if that is farther.
    fn shear(&self, s: &mut Scope, analysis: &Analysis, d: Quantity) -> Option<(ShearActions, String)> {
        self.ends.first()?;
        let (geometry, [cx, cy], t) =
            (&analysis.geometry, analysis.culvert.shape.legs(), self.family.thickness(analysis));
        let (leg, length) =
            if self.family.part() == 1 { (cy, geometry.flexible_wall) } else { (cx, geometry.flexible_slab) };
        let beyond_haunch = leg.map_or(term(d), |leg| max(d - leg, 0.0));
        let offset = s.derive(
            "distancia_cortante",
            "s_v",
            DEPTH,
            "Distancia al extremo del tramo flexible",
            min(beyond_haunch, length / 2.0),
        );
        let states = analysis.forces.ultimate().flat_map(|solved| {
            self.family.members().iter().flat_map(move |member| {
                self.ends.iter().map(move |end| {
                    let at = (station(&analysis.model, *member, *end) - offset.value).abs();
                    let force = |kind: usize| {
                        analysis.forces.effect(&solved.combination.design, |case| {
                            analysis.model.frame.forces(&case.solution, *member, at)[kind]
                        })
                    };
                    (force(0), force(1).abs(), solved, *member)
                })
            })
        });
        // More compression raises the resistance, so the greatest shear alone need not govern.
        let (axial, shear, solved, member) =
            first_greatest(states, |(axial, shear, ..)| shear - 0.15 * axial * d.value / t.value)?;
        let origin = || Origin::Solver([analysis.forces.sources(), vec![offset]].concat());
        let shear = s.record("esfuerzo_cortante", "V", FORCE_PER_M, "Cortante pésimo", shear, origin());
        let axial = s.record("axil_cortante", "N_v", FORCE_PER_M, "Axil concomitante con el cortante", axial, origin());
        Some((
            ShearActions { vd: term(shear), axial: Some(axial) },
            format!("{}, {}", label(&solved.combination.id), member_name(member)),
        ))
    }
}
