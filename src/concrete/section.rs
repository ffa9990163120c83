//! The main steel of a place: bending, cracking and, when no bars are given, the choice of them.

use super::bars::{Bars, Layer, Supply};
use super::code::Code;
use super::detailing::{Placing, millimetres};
use super::materials::Materials;
use super::strip::{Actions, Geometry, Member, Shear, Strip};
use super::{bending, cracking};
use crate::calc::prelude::*;
use crate::codes::{CE, DESIGN_CRITERION};
use crate::facts::{Fact, facts};

/// A place that has been designed.
#[derive(Clone, Debug)]
pub struct Section {
    pub id: String,
    pub geometry: Geometry,
    pub actions: Actions,
    pub bending: bending::Bending,
    pub shear: Option<Shear>,
    /// Bending, cracking and the least diameter: all that the choice of bars answers to.
    pub bars_suffice: bool,
    cracked_by: Option<cracking::Combination>,
}

/// Bars that another place has recorded, with perhaps a second layer between them at the same spacing.
#[derive(Clone, Copy, Debug)]
pub struct Shared {
    pub main: Layer,
    pub extra: Option<Layer>,
    /// Of any bar along that face, which sets its nominal cover.
    pub thickest: Quantity,
}

impl Shared {
    fn layer(self, s: &mut Scope) -> Layer {
        let Self { main, extra, .. } = self;
        let [diameter, spacing, area] = extra.map_or([main.diameter, main.spacing, main.area].map(term), |extra| {
            let [first, second] = [main.diameter.called("Ø_1"), extra.diameter.called("Ø_2")];
            [
                (first.pow(2.0) + second.pow(2.0)) / (first + second),
                main.spacing.called("s_1") / 2.0,
                main.area.called("A_s,1") + extra.area.called("A_s,2"),
            ]
        });
        let description = "Diámetro de las barras".to_owned() + extra.map_or("", |_| " (equivalente)");
        Layer {
            supply: main.supply,
            diameter: s.derive("diametro", "Ø", DETAIL, &description, diameter),
            spacing: s.derive("separacion", "s", SPACING, "Separación entre barras", spacing),
            area: s.derive("as_dispuesta", "A_s", STEEL_AREA, "Armadura dispuesta", area),
        }
    }
}

impl Strip<'_> {
    /// Whether `bars` would do, found by running the checks and forgetting them.
    pub fn accepts(&self, s: &mut Scope, actions: Actions, bars: Bars) -> bool {
        s.trial(|s| self.check(s, actions, Supply::Picked(bars)).bars_suffice)
    }

    /// The last resort when no bars serve: the heaviest that fit in the section. Their checks will fail.
    pub fn heaviest(&self, s: &mut Scope, actions: Actions) -> Bars {
        let fits = |bars: &Bars| {
            s.trial(|s| {
                let geometry = self.geometry(s, actions, Supply::Picked(*bars), None);
                self.refuse_if_unfit(s, &geometry)
            })
        };
        let catalogue = Bars::catalogue();
        catalogue.iter().copied().rfind(fits).unwrap_or(catalogue[0])
    }

    /// Checks the given bars, or picks the lightest that pass.
    pub fn design(&self, s: &mut Scope, actions: Actions, given: Option<Supply<Bars>>) -> Section {
        self.design_inside(s, actions, given, None)
    }

    /// The same, for bars that lie inside a layer of diameter `outer`.
    pub fn design_inside(
        &self,
        s: &mut Scope,
        actions: Actions,
        given: Option<Supply<Bars>>,
        outer: Option<Quantity>,
    ) -> Section {
        let supply = given.unwrap_or_else(|| {
            // Thicker bars lie deeper and need no less area, so those with less than the thinnest need are not tried.
            let thinnest = Supply::Picked(Bars::catalogue()[0]);
            let least = s.trial(|s| {
                let geometry = self.geometry(s, actions, thinnest, None);
                bending::check(s, self, &geometry, actions).needed.value
            });
            let mut accepts =
                |bars| s.trial(|s| self.check_inside(s, actions, Supply::Picked(bars), outer).bars_suffice);
            let lightest = Bars::first(|bars| bars.area() > 0.98 * least && accepts(bars));
            Supply::Picked(lightest.unwrap_or_else(|| self.heaviest(s, actions)))
        });
        self.check_inside(s, actions, supply, outer)
    }

    pub fn check(&self, s: &mut Scope, actions: Actions, supply: Supply<Bars>) -> Section {
        self.check_inside(s, actions, supply, None)
    }

    /// The same, for bars that lie inside a layer of diameter `outer`.
    pub fn check_inside(
        &self,
        s: &mut Scope,
        actions: Actions,
        supply: Supply<Bars>,
        outer: Option<Quantity>,
    ) -> Section {
        let geometry = self.geometry(s, actions, supply, outer);
        let section = self.check_geometry(s, actions, geometry);
        self.check_placing(s, &section, supply.get());
        section
    }

    /// How those bars are placed is for the place that recorded them to check.
    pub fn check_shared(&self, s: &mut Scope, actions: Actions, shared: Shared) -> Section {
        let own = &mut s.at("flexion");
        let (h, layer) = (self.depth(own), shared.layer(own));
        let geometry = self.covered(own, h, layer, shared.thickest, None);
        self.check_geometry(s, actions, geometry)
    }

    pub fn check_placing(&self, s: &mut Scope, section: &Section, bars: Bars) {
        let placing = Placing { name: self.name, materials: self.materials, cover: Some(section.geometry.cover.value) };
        placing.check_layer(s, bars, section.geometry.h);
    }

    fn check_geometry(&self, s: &mut Scope, actions: Actions, geometry: Geometry) -> Section {
        let fits = self.refuse_if_unfit(s, &geometry);
        let bending = bending::check(s, self, &geometry, actions);
        let mut bars_suffice = fits && bending.holds;
        if matches!(self.member, Member::FootingBottom | Member::FootingTop) && self.materials.code == Code::Ce2021 {
            let description = format!("{}: diámetro mínimo", self.name);
            let least = constant(12.0, MILLIMETRE);
            bars_suffice &= s.citing(CE.at("A19 9.8.2.1")).check_detailing(
                "diametro_minimo",
                &description,
                geometry.layer.diameter,
                AtLeast,
                least,
            );
        }
        let cracking = actions
            .lasting
            .map(|lasting| cracking::check(s, self, &geometry, lasting, actions.characteristic, bending.fctm_fl));
        bars_suffice &= cracking.is_none_or(|cracking| cracking.holds);
        let cracked_by = cracking.and_then(|cracking| cracking.cracked_by);
        Section { id: s.id().to_owned(), geometry, actions, bending, shear: None, bars_suffice, cracked_by }
    }

    /// For a member with no links to hold compressed bars, such as a footing. Returns whether it needs none.
    pub fn forbid_compression_steel(&self, s: &mut Scope, section: &Section) -> bool {
        let (description, limit) = (format!("{}: momento límite", self.name), section.bending.m_lim);
        s.citing(DESIGN_CRITERION).check("momento_limite", &description, section.actions.md, AtMost, limit)
    }

    /// Compressed bars that the strength relies on must be tied. `opposite` are those bars.
    pub fn check_ties(&self, s: &mut Scope, section: &Section, opposite: Bars) {
        let Some(steel) = section.bending.compression_steel else { return };
        let (links, widest) = (section.shear.and_then(|shear| shear.links), 15.0 * opposite.diameter());
        if !links.is_some_and(|links| at_most(links.spacing.value, widest)) {
            s.reserve(
                "armadura_comprimida",
                self.materials.code.clause("A19 9.2.1.2", ""),
                format!(
                    "{}: la sección cuenta con {steel} de armadura comprimida, y no lleva cercos que la aten cada 15 \
                     diámetros ({}).",
                    self.name,
                    millimetres(widest)
                ),
                "Aumentar el espesor, o disponer esos cercos en los planos.",
            );
        }
    }

    fn geometry(&self, s: &mut Scope, actions: Actions, supply: Supply<Bars>, outer: Option<Quantity>) -> Geometry {
        let materials = self.materials;
        let mut s = s.at("flexion");
        let h = self.depth(&mut s);
        let deciding = actions.characteristic.filter(|_| materials.spec.stays_cracked);
        let moments = [actions.lasting, deciding].into_iter().flatten().map(|(moment, _)| moment);
        let reasons: Vec<_> = [actions.md, h, materials.fcd, materials.fyd].into_iter().chain(moments).collect();
        let layer = Layer::record(&mut s, supply, &reasons);
        self.covered(&mut s, h, layer, layer.diameter, outer)
    }

    fn depth(&self, s: &mut Scope) -> Quantity {
        s.derive("canto", "h_s", LENGTH, "Canto de la sección", self.thickness)
    }

    fn covered(
        &self,
        s: &mut Scope,
        h: Quantity,
        layer: Layer,
        thickest: Quantity,
        outer: Option<Quantity>,
    ) -> Geometry {
        let materials = self.materials;
        let cover = match (self.axis_cover, materials.spec.cover) {
            (Some(axis), _) => {
                s.derive("recubrimiento", "c_nom", DETAIL, "Recubrimiento", axis - layer.diameter / 2.0 + outer)
            }
            (None, Some(cover)) => s.derive("recubrimiento", "c_nom", DETAIL, "Recubrimiento", cover + outer),
            (None, None) => {
                let nominal = materials.nominal_cover(thickest).unwrap_or(thickest.into());
                s.citing(materials.code.clause("43.4.1", "37.2.4")).derive(
                    "recubrimiento",
                    "c_nom",
                    DETAIL,
                    "Recubrimiento nominal",
                    nominal + outer,
                )
            }
        };
        let d = s.derive("d", "d", DEPTH, "Canto útil", h - cover - layer.diameter / 2.0);
        Geometry { h, layer, cover, d }
    }

    fn refuse_if_unfit(&self, s: &mut Scope, Geometry { h, layer, cover, d }: &Geometry) -> bool {
        let (name, bars) = (self.name, layer.bars());
        if cover.value <= 1e-9 {
            s.refuse(
                format!("{name}: las barras {bars} quedan sin recubrimiento"),
                "aumente «recubrimiento_mecanico» o use barras más finas",
            );
        } else if at_most(d.value, 0.6 * h.value) {
            let cause = format!(
                "{name}: con {h} de canto y barras {bars}, el canto útil se queda en {d}, que no pasa del 60 %"
            );
            s.refuse(cause, "aumente el espesor o reduzca el recubrimiento");
        } else {
            return true;
        }
        false
    }
}

impl Section {
    /// The steel that a smaller `moment` needs at the same depth, before any minimum.
    pub fn steel_for(&self, moment: Quantity, materials: &Materials) -> Expr {
        let bounded = if moment.value < self.bending.m_lim.value { moment } else { self.bending.m_lim };
        bending::tension_force(bounded, self.bending.u0, self.geometry.d) / materials.fyd
    }

    pub fn facts(&self) -> Fact {
        let links = self.shear.as_ref().and_then(|shear| shear.links);
        facts! {
            "r" => Fact::Scope(self.id.clone()),
            "barras" => self.geometry.layer.bars().to_string(),
            "elegidas" => self.geometry.layer.supply.is_picked(),
            "fisura" => self.cracked_by.map(cracking::Combination::name),
            "cercos" => links.map(|links| links.supply.get().to_string()),
            "cercos_validos" => links.is_some_and(|links| links.count),
        }
    }
}
