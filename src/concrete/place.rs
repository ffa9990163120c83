//! A place designed in one call, with its links and its rules of detailing, and the rows that measure its bars.

use super::detailing::{HEAVIEST, WIDEST, least_gap};
use super::strip::PlacedLinks;
use super::{
    Actions, Anchorages, Bars, Bent, Demand, Layer, Materials, Member, Secondary, SecondaryNeed, Section, ShearActions,
    Strip, Supply, steel_weight,
};
use crate::calc::Origin;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::DESIGN_CRITERION;
use crate::facts::{Fact, facts};
use crate::print::Printer;

/// Of links, in each metre of width.
const LEGS: f64 = 4.0;
/// The length of a bar as it is sold, in metres.
const STOCK: f64 = 12.0;

#[derive(Clone, Copy, Debug)]
pub enum SecondaryKind {
    /// Each face's horizontal steel in a wall.
    Horizontal,
    /// The vertical steel of a wall's face that is never in tension.
    Compressed,
    /// A footing's distribution steel.
    Footing,
}

#[derive(Clone, Copy, Debug)]
pub enum Duty {
    /// A bent strip. `vd` gives it a shear check with automatic links, and `tension` is the ultimate and the service
    /// one, both positive. A footing's mats also get the check `momento_limite`.
    Bent { kind: Member, md: Quantity, mk: Option<Quantity>, vd: Option<Quantity>, tension: Option<[Quantity; 2]> },
    /// Steel set by minima, with the area of its main steel and any that it needs by calculation.
    Secondary { kind: SecondaryKind, main: Option<Quantity>, calculated: Option<Quantity> },
}

#[derive(Clone, Debug)]
pub struct Place {
    pub id: String,
    pub title: String,
    pub thickness: Quantity,
    pub duty: Duty,
    pub given: Option<Supply<Bars>>,
}

#[derive(Clone, Debug)]
enum Role {
    Main(Box<Section>),
    Secondary(Secondary),
}

#[derive(Clone, Debug)]
pub struct Placed {
    pub place: Place,
    role: Role,
}

/// Records and returns the design shear for an effective depth. Its scope is the place's.
pub type ShearAt<'a> = &'a dyn Fn(&mut Scope, Quantity) -> Quantity;

impl Place {
    /// Checks the given bars or picks them, and records it all under `id`.
    pub fn design(&self, sheet: &mut Sheet, materials: &Materials) -> Placed {
        self.design_in_full(sheet, materials, None, None)
    }

    /// The same where the shear depends on the effective depth, as in a toe. `shear` is also run in trials.
    pub fn design_with(&self, sheet: &mut Sheet, materials: &Materials, shear: ShearAt) -> Placed {
        self.design_in_full(sheet, materials, Some(shear), None)
    }

    /// Also with the characteristic moment and its tension. Without them they are taken to be the quasi-permanent ones,
    /// which is unsafe for a place with variable loads if the materials' `stays_cracked`.
    pub fn design_in_full(
        &self,
        sheet: &mut Sheet,
        materials: &Materials,
        shear: Option<ShearAt>,
        characteristic: Option<Bent<Quantity>>,
    ) -> Placed {
        let s = &mut sheet.scope(&self.id);
        let role = match self.duty {
            Duty::Bent { kind, md, mk, vd, tension } => {
                let mut axial = |name, symbol, description, tension: Option<Quantity>| {
                    tension.map(|tension| s.derive(name, symbol, FORCE_PER_M, description, -tension))
                };
                let nd = axial("flexion.nd", "N_d", "Axil de cálculo", tension.map(|both| both[0]));
                let nk = axial("fisuracion.nk", "N_k", "Axil cuasipermanente", tension.map(|both| both[1]));
                let nc = axial(
                    "fisuracion.caracteristica.axil",
                    "N_car",
                    "Axil característico",
                    characteristic.and_then(|both| both.1),
                );
                let actions = Actions::derive(
                    s,
                    (term(md), nd),
                    mk.map(|mk| (term(mk), nk)),
                    characteristic.map(|(moment, _)| (term(moment), nc)),
                );
                let constant_shear = vd.map(|vd| move |_: &mut Scope, _: Quantity| vd);
                let shear = shear.or(constant_shear.as_ref().map(|shear| shear as ShearAt));
                Role::Main(Box::new(self.bend(s, self.strip(materials, kind), actions, shear)))
            }
            Duty::Secondary { kind, main, calculated } => {
                let main = term(main.map(|area| area.called("A_s,ppal")));
                let need = match kind {
                    SecondaryKind::Horizontal => SecondaryNeed::WallHorizontal(main),
                    SecondaryKind::Compressed => SecondaryNeed::WallCompressed,
                    SecondaryKind::Footing => SecondaryNeed::Slab(main),
                };
                Role::Secondary(need.design(s, &self.title, materials, self.thickness, calculated, self.given))
            }
        };
        let placed = Placed { place: self.clone(), role };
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
    fn bend(&self, s: &mut Scope, strip: Strip, actions: Actions, shear: Option<ShearAt>) -> Section {
        let work = |s: &mut Scope, room: f64| {
            let outer = (room > 0.0).then(|| {
                let description = "Espacio para los cercos, sobre las barras";
                s.record("flexion.espacio_cercos", "Δc_t", DETAIL, description, room, Origin::Solver(vec![actions.md]))
            });
            let mut section = strip.design_inside(s, actions, self.given, outer);
            if let Some(shear) = shear {
                let vd = shear(s, section.geometry.d);
                let demand = Demand { shear: vd.value, axial: 0.0, steel: section.geometry.layer.area.value };
                let links = strip.pick_links(s, section.geometry, &[demand], LEGS);
                strip.check_shear(s, &mut section, ShearActions { vd: term(vd), axial: None }, links);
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
            let (description, limit) = (format!("{}: momento límite", self.title), section.bending.m_lim);
            s.citing(DESIGN_CRITERION).check("momento_limite", &description, actions.md, AtMost, limit);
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
        if let Role::Main(section) = &self.role { Some(section) } else { None }
    }

    pub fn layer(&self) -> Layer {
        match &self.role {
            Role::Main(section) => section.geometry.layer,
            Role::Secondary(secondary) => secondary.layer,
        }
    }

    pub fn bars(&self) -> Bars {
        self.layer().bars()
    }

    pub fn area(&self) -> Quantity {
        self.layer().area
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
        if let (Some(section), Duty::Bent { kind, .. }) = (self.section(), self.place.duty) {
            self.place.strip(materials, kind).check_ties(&mut sheet.scope(&self.place.id), section, opposite);
        }
    }

    /// Of the rules on cover, spacing and greatest area, the one that is nearest to being broken. A cover that is not
    /// written meets its rule by construction.
    fn check_detail(&self, s: &mut Scope, materials: &Materials) {
        let (Layer { diameter, spacing, area, .. }, spec) = (self.layer(), &materials.spec);
        let cited = |clause| materials.code.clause(clause, "");
        let mut rules = vec![
            ("separación máxima", cited("A19 9.3.1.1"), spacing, AtMost, constant(WIDEST, METRE)),
            ("separación mínima", cited("A19 8.2"), spacing, AtLeast, diameter + least_gap(materials, term(diameter))),
            ("cuantía máxima", cited("A19 9.2.1.1"), area, AtMost, HEAVIEST * self.place.thickness),
        ];
        let written = spec.axis_cover.map(|axis| (axis, diameter / 2.0)).or(spec.cover.map(|cover| (cover, ZERO)));
        if let Some(((cover, inside), nominal)) = written.zip(materials.nominal_cover(diameter)) {
            let needed = nominal + self.links().map(|links| links.diameter) + inside;
            rules.push(("recubrimiento", materials.code.clause("43.4.1", "37.2.4"), cover, AtLeast, needed));
        }
        let nearest =
            first_greatest(rules, |(_, _, value, relation, limit)| relation.utilisation(value.value, limit.value()));
        if let Some((rule, clause, value, relation, limit)) = nearest {
            s.citing(clause).check_detailing(
                "detalle",
                &format!("{}: {rule}", self.place.title),
                value,
                relation,
                limit,
            );
        }
    }

    pub fn facts(&self, _: &Printer) -> Fact {
        let own = match &self.role {
            Role::Main(section) => section.facts(),
            Role::Secondary(secondary) => secondary.facts().and(facts! { "cercos" => Fact::Absent }),
        };
        own.and(facts! { "titulo" => self.place.title.as_str(), "principal" => self.section().is_some() })
    }
}

#[derive(Clone, Debug)]
struct Row {
    id: String,
    title: String,
    bars: String,
    weight: Quantity,
}

/// Bars as they are measured, not as they are cut. Each row goes under `despiece.<name>` of the scope it is given.
#[derive(Clone, Debug, Default)]
pub struct Rows(Vec<Row>);

impl Rows {
    /// So many `sets` of a place's bars across a `width`, and its links, if it has any, over the area `linked`.
    #[allow(clippy::too_many_arguments)]
    pub fn add(
        &mut self,
        s: &mut Scope,
        name: &str,
        title: &str,
        placed: &Placed,
        anchorages: &Anchorages,
        [sets, width, length]: [Expr; 3],
        linked: Option<Expr>,
    ) {
        let (layer, s) = (placed.layer(), &mut s.at("despiece"));
        let (count, length) =
            (sets * ceil(width / layer.spacing), lapped(length, anchorages, layer.bars().diameter_mm));
        self.push(
            &mut s.at(name),
            title,
            layer.bars().to_string(),
            layer.diameter.value,
            &[layer.diameter],
            [count, length],
        );
        if let Some((links, area)) = placed.links().zip(linked) {
            let sizes = [ceil(area * links.legs / links.spacing), placed.place.thickness + 20.0 * links.diameter];
            let (title, bars) = (format!("{title}: cercos"), links.supply.get().to_string());
            self.push(&mut s.at(name).at("cercos"), &title, bars, links.diameter.value, &[links.diameter], sizes);
        }
    }

    pub fn add_counted(
        &mut self,
        s: &mut Scope,
        name: &str,
        title: &str,
        diameter_mm: u8,
        anchorages: &Anchorages,
        [count, length]: [Expr; 2],
    ) {
        let sizes = [count, lapped(length, anchorages, diameter_mm)];
        self.push(
            &mut s.at("despiece").at(name),
            title,
            format!("Ø{diameter_mm}"),
            f64::from(diameter_mm) / 1e3,
            &[],
            sizes,
        );
    }

    fn push(
        &mut self,
        s: &mut Scope,
        title: &str,
        bars: String,
        diameter: f64,
        sources: &[Quantity],
        [count, length]: [Expr; 2],
    ) {
        let diameter =
            s.record("diametro", "Ø", DETAIL, "Diámetro de las barras", diameter, Origin::Table(sources.to_vec()));
        let count = s.derive("numero", "n_b", COUNT, "Número de barras", count);
        let length = s.derive("longitud", "l_bar", LENGTH, "Longitud de una barra", length);
        let weight = count * length * (PI * diameter.pow(2.0) / 4.0) * steel_weight();
        let weight = s.derive("peso", "P_b", STEEL_WEIGHT, "Peso de las barras", weight);
        self.0.push(Row { id: s.id().to_owned(), title: title.to_owned(), bars, weight });
    }

    pub fn weight(&self) -> Expr {
        sum(self.0.iter().map(|row| row.weight))
    }

    pub fn facts(&self) -> Fact {
        let row = |row: &Row| facts! { "r" => Fact::Scope(row.id.clone()), "titulo" => row.title.as_str(), "barras" => row.bars.as_str() };
        self.0.iter().map(row).collect()
    }
}

/// With a lap for each further length of stock.
fn lapped(length: Expr, anchorages: &Anchorages, diameter_mm: u8) -> Expr {
    if at_most(length.value(), STOCK) {
        return length;
    }
    &length + (ceil(&length / constant(STOCK, METRE)) - 1.0) * anchorages.of_diameter(diameter_mm).lap[0]
}
