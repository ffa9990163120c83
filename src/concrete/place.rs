//! A place designed in one call, with its links and its rules of detailing.

use super::detailing;
use super::strip::PlacedLinks;
use super::{Actions, Bars, Layer, Materials, Member, Secondary, SecondaryNeed, Section, Strip, Supply};
use crate::calc::Origin;

use crate::calc::prelude::*;

use crate::facts::{Fact, facts};

/// The forces of a bent strip.
#[derive(Clone, Debug)]
pub struct Forces {
    /// Ultimate, quasi-permanent and characteristic.
    pub moments: [Expr; 3],
    /// The same, positive.
    pub tensions: Option<[Expr; 3]>,
}

impl Forces {
    /// Where no characteristic case is worked, the ultimate moment without its least factor bounds it.
    pub fn bounded(md: Expr, mk: Expr) -> Self {
        Self { moments: [md.clone(), mk.clone(), max(md / 1.35, mk)], tensions: None }
    }
}

/// Records and returns the design shear for an effective depth. It is also run in trials.
pub type ShearAt<'a> = &'a dyn Fn(&mut Scope, Quantity) -> Expr;

/// One face of a strip, before it has bars.
#[derive(Clone, Debug)]
pub struct Place {
    pub id: String,
    pub title: String,
    pub thickness: Quantity,
    pub given: Option<Supply<Bars>>,
}

#[derive(Clone, Debug)]
enum Role {
    Main(Box<Section>, Member),
    Secondary(Secondary),
}

#[derive(Clone, Debug)]
pub struct Placed {
    pub place: Place,
    role: Role,
}

impl Place {
    /// Checks the given bars or picks them. With a `shear` it gets links if it needs them.
    pub fn bend(
        self,
        sheet: &mut Sheet,
        materials: &Materials,
        kind: Member,
        forces: Forces,
        shear: Option<ShearAt>,
    ) -> Placed {
        let s = &mut sheet.scope(&self.id);
        let names = [
            ("flexion.nd", "N_d", "Axil de cálculo"),
            ("fisuracion.nk", "N_k", "Axil cuasipermanente"),
            ("fisuracion.caracteristica.axil", "N_car", "Axil característico"),
        ];
        let [ultimate, lasting, characteristic] = [0, 1, 2].map(|case| {
            let ((name, symbol, description), tension) =
                (names[case], forces.tensions.as_ref().map(|all| all[case].clone()));
            let axial = tension.map(|tension| s.derive(name, symbol, FORCE_PER_M, description, -tension));
            (forces.moments[case].clone(), axial)
        });
        let actions = Actions::derive(s, ultimate, Some(lasting), Some(characteristic));
        let section = self.with_links(s, self.strip(materials, kind), actions, shear);
        self.placed(s, materials, Role::Main(Box::new(section), kind))
    }

    /// Steel that is set by minima, and by any area that it needs by calculation.
    pub fn distribute(self, sheet: &mut Sheet, materials: &Materials, need: SecondaryNeed, calculated: Expr) -> Placed {
        let s = &mut sheet.scope(&self.id);
        let calculated = s.derive_if_any("as_calculo", "A_s,cál", STEEL_AREA, "Armadura de cálculo", calculated);
        let secondary = need.design(s, &self.title, materials, self.thickness, calculated, self.given);
        self.placed(s, materials, Role::Secondary(secondary))
    }

    fn placed(self, s: &mut Scope, materials: &Materials, role: Role) -> Placed {
        let placed = Placed { place: self, role };
        placed.check_detail(s, materials);
        placed
    }

    fn strip<'a>(&'a self, materials: &'a Materials, member: Member) -> Strip<'a> {
        Strip {
            name: &self.title,
            materials,
            member,
            thickness: self.thickness,
            axis_cover: materials.spec.axis_cover,
            eases_minimum: false,
        }
    }

    /// Links push the bars inwards, which may call for other bars and thicker links. A written cover never changes.
    fn with_links(&self, s: &mut Scope, strip: Strip, actions: Actions, shear: Option<ShearAt>) -> Section {
        let work = |s: &mut Scope, room: f64| {
            let outer = (room > 0.0).then(|| {
                let description = "Espacio para los cercos, sobre las barras";
                s.record("flexion.espacio_cercos", "Δc_t", DETAIL, description, room, Origin::Solver(vec![actions.md]))
            });
            let mut section = strip.design_inside(s, actions, self.given, outer);
            if let Some(shear) = shear {
                let vd = shear(s, section.geometry.d);
                strip.design_for_shear(s, &mut section, vd);
            }
            section
        };
        let mut room = 0.0;
        while shear.is_some() && !has_written_cover(strip.materials) {
            let needed = s.trial(|s| links_of(&work(s, room)).map_or(0.0, |links| links.diameter.value));
            if at_most(needed, room) {
                break;
            }
            room = needed;
        }
        let section = work(s, room);
        if matches!(strip.member, Member::FootingBottom | Member::FootingTop) {
            strip.forbid_compression_steel(s, &section);
        }
        section
    }
}

fn has_written_cover(materials: &Materials) -> bool {
    materials.spec.cover.or(materials.spec.axis_cover).is_some()
}

fn links_of(section: &Section) -> Option<PlacedLinks> {
    section.shear?.links
}

impl Placed {
    /// `None` for secondary steel.
    pub fn section(&self) -> Option<&Section> {
        if let Role::Main(section, _) = &self.role { Some(section) } else { None }
    }

    pub fn layer(&self) -> Layer {
        match &self.role {
            Role::Main(section, _) => section.geometry.layer,
            Role::Secondary(secondary) => secondary.layer,
        }
    }

    pub fn bars(&self) -> Bars {
        self.layer().bars()
    }

    /// From its face to the axis of its bars, in metres, if they are the outer ones.
    pub fn depth(&self, materials: &Materials) -> f64 {
        let calculated = self.section().map(|section| section.geometry.h.value - section.geometry.d.value);
        calculated.unwrap_or_else(|| materials.axis_depth(self.bars().diameter()))
    }

    /// The same if they lie against those others.
    pub fn depth_within(&self, outer: &Self, materials: &Materials) -> f64 {
        outer.depth(materials) + (outer.bars().diameter() + self.bars().diameter()) / 2.0
    }

    /// Under a symbol that says whose it is.
    pub fn area(&self, symbol: &'static str) -> Expr {
        term(self.layer().area.called(symbol))
    }

    pub fn links(&self) -> Option<PlacedLinks> {
        links_of(self.section()?)
    }

    /// What the opposite face must supply, if anything.
    pub fn compression_area(&self) -> Option<Quantity> {
        self.section()?.bending.compression_steel
    }

    /// Reserves a place that relies on the `opposite` bars in compression, and does not tie them.
    pub fn check_ties(&self, sheet: &mut Sheet, materials: &Materials, opposite: Bars) {
        if let Role::Main(section, kind) = &self.role {
            self.place.strip(materials, *kind).check_ties(&mut sheet.scope(&self.place.id), section, opposite);
        }
    }

    /// A cover that is not written meets its rule by construction.
    fn check_detail(&self, s: &mut Scope, materials: &Materials) {
        let (diameter, spec) = (self.layer().diameter, &materials.spec);
        let mut rules = detailing::rules(materials, self.layer(), self.place.thickness);
        let written = spec.axis_cover.map(|axis| (axis, diameter / 2.0)).or(spec.cover.map(|cover| (cover, ZERO)));
        if let Some(((cover, inside), nominal)) = written.zip(materials.nominal_cover(diameter)) {
            let needed = nominal + self.links().map(|links| links.diameter) + inside;
            rules.push(("recubrimiento", materials.code.clause("43.4.1", "37.2.4"), cover, AtLeast, needed));
        }
        detailing::check_nearest(s, &self.place.title, rules);
    }

    pub fn facts(&self) -> Fact {
        let own = match &self.role {
            Role::Main(section, _) => section.facts(),
            Role::Secondary(secondary) => secondary.facts().and(facts! { "cercos" => Fact::Absent }),
        };
        own.and(facts! { "titulo" => self.place.title.as_str(), "principal" => self.section().is_some() })
    }
}
