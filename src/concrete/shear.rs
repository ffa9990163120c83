//! Shear, without links and with vertical links.
//!
//! A19 6.2.2, 6.2.3, 9.2.2 and 9.3.2; EHE-08 44.2.3. Each code keeps its own symbols.

use super::bars::{Layer, Links, Supply};
use super::code::Code;
use super::detailing::Placing;
use super::materials::Materials;
use super::section::Section;
use super::strip::{Geometry, PlacedLinks, Shear, Strip};
use super::web::*;
use crate::calc::Origin;
use crate::calc::prelude::*;

/// Of the links that a slab or a wall is given, in each metre of its width.
const LEGS: f64 = 4.0;

pub struct ShearActions {
    pub vd: Expr,
    pub axial: Option<Quantity>,
}

/// A shear at some point of a strip, in plain numbers, with the axial force and the tension steel there.
#[derive(Clone, Copy, Debug)]
pub struct Demand {
    pub shear: f64,
    pub axial: f64,
    pub steel: f64,
}

/// A demand against some links, or against none.
pub struct Attempt {
    pub resistance: f64,
    pub concrete_alone: f64,
    /// The shear is resisted, and any links count.
    pub serves: bool,
}

/// What the concrete alone gives.
struct Web<'a> {
    name: &'a str,
    materials: &'a Materials,
    geometry: Geometry,
    vd: Quantity,
    xi: Quantity,
    rho: Quantity,
    sigma: Option<Quantity>,
    without_links: Quantity,
}

impl Strip<'_> {
    pub fn check_shear(
        &self,
        place: &mut Scope,
        section: &mut Section,
        actions: ShearActions,
        links: Option<Supply<Links>>,
    ) {
        if let Some(links) = links.map(Supply::get) {
            let cover = Some(section.geometry.cover.value - links.bars.diameter());
            Placing { name: self.name, materials: self.materials, cover }.check_links(&mut place.at("cercos"), links);
        }
        section.shear = Some(self.check_web(place, section.geometry, actions, links));
    }

    /// The same with no axial force, and with the lightest links if it needs any.
    pub fn design_for_shear(&self, place: &mut Scope, section: &mut Section, vd: Expr) {
        let demand = Demand { shear: vd.value(), axial: 0.0, steel: section.geometry.layer.area.value };
        let links = self.pick_links(place, section.geometry, &[demand], LEGS);
        self.check_shear(place, section, ShearActions { vd, axial: None }, links);
    }

    /// The strength alone, with the bars of `geometry` in tension.
    pub fn check_web(
        &self,
        place: &mut Scope,
        geometry: Geometry,
        actions: ShearActions,
        links: Option<Supply<Links>>,
    ) -> Shear {
        let mut s = place.at("cortante");
        let web = Web::derive(&mut s, self, geometry, actions);
        let (vu, links) = web.resistance(&mut s, links);
        place.check("cortante", &format!("{}: cortante", self.name), web.vd, AtMost, vu);
        Shear { without_links: web.without_links, links }
    }

    /// Runs that check and forgets it.
    pub fn try_shear(
        &self,
        s: &mut Scope,
        geometry: Geometry,
        demand: Demand,
        links: Option<Supply<Links>>,
    ) -> Attempt {
        s.supposing(|s| {
            let mut record =
                |name, measure, value| s.record(name, name, measure, name, value, Origin::Solver(Vec::new()));
            let (vd, axial) = (record("V", FORCE_PER_M, demand.shear), record("N", FORCE_PER_M, demand.axial));
            let layer = Layer { area: record("A", STEEL_AREA, demand.steel), ..geometry.layer };
            let actions = ShearActions { vd: term(vd), axial: Some(axial) };
            let web = Web::derive(s, self, Geometry { layer, ..geometry }, actions);
            let (vu, placed) = web.resistance(s, links);
            Attempt {
                resistance: vu.value,
                concrete_alone: web.without_links.value,
                serves: at_most(vd.value, vu.value) && placed.is_none_or(|placed| placed.count),
            }
        })
    }

    /// None if the concrete alone meets every demand. Else the lightest links that do, or the heaviest there are.
    pub fn pick_links(
        &self,
        s: &mut Scope,
        geometry: Geometry,
        demands: &[Demand],
        legs: f64,
    ) -> Option<Supply<Links>> {
        let mut serve = |links| demands.iter().all(|demand| self.try_shear(s, geometry, *demand, links).serves);
        (!serve(None)).then(|| {
            let catalogue = Links::catalogue(legs);
            let first = catalogue.iter().copied().find(|links| serve(Some(Supply::Picked(*links))));
            Supply::Picked(first.unwrap_or(catalogue[catalogue.len() - 1]))
        })
    }
}

impl<'a> Web<'a> {
    fn derive(
        s: &mut Scope,
        &Strip { name, materials, .. }: &Strip<'a>,
        geometry: Geometry,
        actions: ShearActions,
    ) -> Self {
        let (code, Geometry { h, d, layer, .. }) = (materials.code, geometry);
        let vd = s.derive("vd", code.pick("V_Ed", "V_d"), FORCE_PER_M, "Cortante de cálculo", actions.vd);
        let xi = s.derive("xi", code.pick("k", "ξ"), COEFFICIENT, "Factor de tamaño", size_factor(d));
        let rho = s.derive("rho", "ρ_l", COEFFICIENT, "Cuantía de la armadura traccionada", min(layer.area / d, 0.02));
        let stress = actions.axial.and_then(Quantity::nonzero).map_or(ZERO, |axial| axial_stress(materials, axial / h));
        let sigma =
            s.derive("sigma_cd", code.pick("σ_cp", "σ′_cd"), STRESS, "Tensión media debida al axil", stress).nonzero();

        let mut cited = s.citing(code.clause("A19 6.2.2", "44.2.3"));
        let by_formula = concrete_stress(materials, 0.18, xi, rho, sigma) * d;
        let by_formula = cited.derive(
            "vu2_formula",
            code.pick("V_Rd,c0", "V_u2,0"),
            FORCE_PER_M,
            "Resistencia del hormigón",
            by_formula,
        );
        let floor = (least_stress(materials, xi) + 0.15 * term(sigma)) * d;
        let floor = cited.derive(
            "vu2_min",
            code.pick("V_Rd,mín", "V_u2,mín"),
            FORCE_PER_M,
            "Resistencia mínima del hormigón",
            floor,
        );
        let candidates =
            [by_formula, floor].map(term).into_iter().chain(sigma.filter(|sigma| sigma.value < 0.0).map(|_| ZERO));
        let without_links = s.derive(
            "vu2_sin",
            code.pick("V_Rd,c", "V_u2"),
            FORCE_PER_M,
            "Resistencia sin cercos",
            greatest(candidates),
        );
        Self { name, materials, geometry, vd, xi, rho, sigma, without_links }
    }

    /// `lever` is z, when there are links.
    fn crushing(&self, lever: Option<Quantity>) -> Expr {
        let (fcd, d) = (self.materials.fcd, self.geometry.d);
        let nu = strut_efficiency(self.materials);
        match (self.materials.code, lever) {
            (Code::Ce2021, None) => 0.5 * nu * fcd * d,
            (Code::Ce2021, Some(z)) => 0.4 * nu * fcd * z,
            (Code::Ehe08, _) => 0.3 * fcd * d,
        }
    }

    fn derive_crushing(&self, s: &mut Scope, lever: Option<Quantity>) -> Quantity {
        let code = self.materials.code;
        let mut s = s.citing(code.clause(if lever.is_some() { "A19 6.2.3" } else { "A19 6.2.2" }, "44.2.3"));
        s.derive("vu1", code.pick("V_Rd,máx", "V_u1"), FORCE_PER_M, "Agotamiento de las bielas", self.crushing(lever))
    }

    fn derive_resistance(&self, s: &mut Scope, formula: Expr) -> Quantity {
        s.derive("vu", self.materials.code.pick("V_Rd", "V_u"), FORCE_PER_M, "Cortante resistido", formula)
    }

    fn resistance(&self, s: &mut Scope, links: Option<Supply<Links>>) -> (Quantity, Option<PlacedLinks>) {
        match links {
            Some(supply) => self.with_links(s, supply),
            None => {
                let vu1 = self.derive_crushing(s, None);
                (self.derive_resistance(s, min(vu1, self.without_links)), None)
            }
        }
    }

    fn with_links(&self, s: &mut Scope, supply: Supply<Links>) -> (Quantity, Option<PlacedLinks>) {
        let (name, materials, code, links) = (self.name, self.materials, self.materials.code, supply.get());
        let Geometry { h, d, .. } = self.geometry;
        let origin = || supply.origin(&[self.vd, self.without_links]);
        let legs = s.record("ramas", "n_r", COUNT_PER_M, "Ramas de cerco por metro de ancho", links.legs, origin());
        let diameter = s.record("diametro", "Ø_t", DETAIL, "Diámetro de los cercos", links.bars.diameter(), origin());
        let spacing = s.record("separacion", "s_t", SPACING, "Separación entre cercos", links.bars.spacing, origin());
        let area =
            s.derive("a_cercos", "A_α", LINK_AREA, "Área de cercos", legs * PI * diameter.pow(2.0) / (4.0 * spacing));
        let z = s.derive("z", "z_v", DEPTH, "Brazo mecánico", 0.9 * d);
        let fywd = materials.tie_strength();
        let fywd = s.derive("fywd", "f_ywd", STRESS, "Resistencia de cálculo de los cercos", fywd);
        let cot = s.record(
            "cot_theta",
            "cotg θ",
            FACTOR,
            "Inclinación de las bielas",
            code.pick(2.0, 1.0),
            Origin::Table(Vec::new()),
        );
        let vu1 = self.derive_crushing(s, Some(z));

        let mut cited = s.citing(code.clause("A19 6.2.3", "44.2.3"));
        let concrete = beside_links(&mut cited, materials, [self.xi, self.rho], self.sigma) * d;
        let vcu = cited.derive("vcu", "V_cu", FORCE_PER_M, "Contribución del hormigón", concrete);
        let vsu = cited.derive(
            "vsu",
            code.pick("V_Rd,s", "V_su"),
            FORCE_PER_M,
            "Contribución de los cercos",
            z * cot * area * fywd,
        );
        let with_links =
            s.derive("vu2_con", code.pick("V_Rd,cs", "V_u2,c"), FORCE_PER_M, "Resistencia con cercos", vcu + vsu);

        let mut cited = s.citing(code.clause("A19 9.2.2", "44.2.3.4.1"));
        let least_area = least_links(materials, fywd);
        let least_area = cited.derive("a_cercos_min", "A_α,mín", LINK_AREA, "Área mínima de cercos", least_area);
        let widest = widest_spacing(code, d, self.vd.value / vu1.value);
        let mut cited = s.citing(code.clause("A19 9.3.2", "44.2.3.4.1"));
        let widest = cited.derive("separacion_max", "s_t,máx", SPACING, "Separación máxima entre cercos", widest);
        let gap = cited.derive(
            "separacion_ramas_max",
            "s_n,máx",
            SPACING,
            "Separación máxima entre ramas",
            widest_legs(code, d, true),
        );

        let faults = [
            (at_most(least_area.value, area.value), format!("su área no llega a la mínima, {least_area}")),
            (at_most(spacing.value, widest.value), format!("su separación pasa de {widest}")),
            (at_most(1.0 / legs.value, gap.value), format!("sus ramas distan más de {gap}")),
            (at_most(0.2, h.value), "la pieza tiene menos de 0,20 m de canto".to_owned()),
        ];
        let faults: Vec<_> = faults.into_iter().filter(|(is_met, _)| !is_met).map(|(_, fault)| fault).collect();
        let resistance = if faults.is_empty() {
            min(vu1, max(self.without_links, with_links))
        } else {
            s.warn(format!("{name}: no se cuenta con los cercos {links}: {}.", faults.join("; ")));
            min(vu1, self.without_links)
        };
        (
            self.derive_resistance(s, resistance),
            Some(PlacedLinks { supply, legs, diameter, spacing, area, widest, count: faults.is_empty() }),
        )
    }
}
