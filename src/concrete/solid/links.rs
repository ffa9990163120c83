//! The links of a section: their rules of detailing, and picking them.
//!
//! A19 9.2.2, 9.2.3, 9.3.2 and 9.5.3; EHE-08 42.3 and 44.2.3.4.

use super::gross::Gross;
use super::layout::Layout;
use super::member::{Case, Element};
use super::notation::Hoops;
use super::shear::{DIRECTIONS, Legs, Webs};
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::concrete::web::{least_links, widest_legs, widest_spacing};
use crate::concrete::{Links, Supply};

/// What the links must meet, whichever they are.
pub struct Limits {
    /// For each direction that needs links.
    least_area: [Option<Quantity>; 2],
    least_legs: [Option<Quantity>; 2],
    widest: Option<Quantity>,
    thinnest: Option<Quantity>,
}

impl Limits {
    pub fn derive(s: &mut Scope, gross: &Gross, layout: &Layout, cases: &[(&Case, &Webs)]) -> Self {
        let (s, code, element) = (&mut s.at("cercos"), gross.code, gross.member.element);
        let needing = cases.iter().flat_map(|(_, all)| {
            let is_twisted = all.torsion_links().is_some();
            all.webs.iter().filter(move |web| {
                is_twisted
                    || web.shear.value > web.without_links.value
                    || (web.direction == 0 && element == Element::Beam)
            })
        });
        let needing: Vec<_> = needing.collect();
        let shallowest = [0, 1].map(|direction| {
            first_greatest(needing.iter().filter(|web| web.direction == direction), |web| -web.d.value)
        });
        let s = &mut s.citing(code.clause("A19 9.2.2", "44.2.3.4.1"));
        let least_area = shallowest.map(|web| {
            let (name, area) =
                (DIRECTIONS[web?.direction], web?.width * least_links(gross.materials(), gross.ordinary.links));
            Some(s.derive(
                &format!("minimo_{name}"),
                &format!("a_mín,{name}"),
                STEEL_AREA,
                &format!("Área mínima de cercos según {name}"),
                area,
            ))
        });
        let least_legs = shallowest.map(|web| {
            let (web, is_slab) = (web.filter(|_| !gross.member.is_round())?, element == Element::Slab);
            let (name, gap) = (DIRECTIONS[web.direction], widest_legs(code, web.d, is_slab));
            let count = if is_slab {
                ceil(web.width / gap)
            } else {
                ceil((web.width - 2.0 * layout.least_cover()) / gap) + 1.0
            };
            Some(s.derive(
                &format!("ramas_necesarias_{name}"),
                &format!("m_nec,{name}"),
                COUNT,
                &format!("Ramas necesarias según {name}"),
                count,
            ))
        });
        let by_shear = needing.iter().map(|web| widest_spacing(code, web.d, web.shear.value / web.crushing.value));
        let by_torsion = cases.iter().filter_map(|(_, all)| all.torsion?.widest).map(term);
        let mut limits: Vec<_> =
            [first_greatest(by_shear, |gap| -gap.value()), first_greatest(by_torsion, |gap| -gap.value())]
                .into_iter()
                .flatten()
                .collect();
        let [thin, thick] = layout.diameters().map(|metres| constant((metres * 1e3).round(), MILLIMETRE));
        let thinnest = element.is_column().then(|| {
            limits.extend([
                15.0 * thin,
                constant(0.3, METRE),
                term(if gross.b.value < gross.h.value { gross.b } else { gross.h }),
            ]);
            let s = &mut s.citing(code.clause("A19 9.5", "42.3"));
            s.derive(
                "diametro_min",
                "Ø_t,mín",
                DETAIL,
                "Diámetro mínimo de los cercos",
                max(constant(6.0, MILLIMETRE), thick / 4.0),
            )
        });
        let widest =
            s.derive_if_any("separacion_max", "s_t,máx", SPACING, "Separación máxima entre cercos", least(limits));
        Self { least_area, least_legs, widest, thinnest }
    }

    /// Records the links, and checks them against these limits.
    pub fn place(&self, s: &mut Scope, gross: &Gross, supply: Supply<Hoops>) -> Legs {
        let (s, hoops) = (&mut s.at("cercos"), supply.get());
        let mut record = |name: &str, symbol: &str, measure, description: &str, value| {
            s.record(name, symbol, measure, description, value, supply.origin(&[]))
        };
        let diameter = record("diametro", "Ø_t", DETAIL, "Diámetro de los cercos", hoops.diameter());
        let spacing = record("separacion", "s_t", SPACING, "Separación entre cercos", hoops.spacing);
        let counts = [0, 1].map(|direction| {
            let name = DIRECTIONS[direction];
            record(
                &format!("ramas_{name}"),
                &format!("m_{name}"),
                COUNT,
                &format!("Ramas según {name}"),
                f64::from(hoops.legs[direction]),
            )
        });
        let area = s.derive("rama", "a_1", STEEL_AREA, "Área de una rama", PI * diameter.pow(2.0) / (4.0 * spacing));
        let s = &mut s.citing(
            gross.code.clause(if gross.member.element.is_column() { "A19 9.5" } else { "A19 9.2.2" }, "44.2.3.4.1"),
        );
        for (direction, name) in DIRECTIONS.into_iter().enumerate() {
            if let Some(least) = self.least_area[direction] {
                let description = format!("Área de cercos según {name}");
                let placed = s.derive(
                    &format!("area_{name}"),
                    &format!("a_sw,{name}"),
                    STEEL_AREA,
                    &description,
                    counts[direction] * area,
                );
                s.check_detailing(&format!("minimo_{name}"), &description, placed, AtLeast, least);
            }
            if let Some(least) = self.least_legs[direction] {
                s.check_detailing(
                    &format!("ramas_{name}"),
                    &format!("Ramas según {name}"),
                    counts[direction],
                    AtLeast,
                    least,
                );
            }
        }
        if let Some(widest) = self.widest {
            s.check_detailing("separacion", "Separación entre cercos", spacing, AtMost, widest);
        }
        if let Some(thinnest) = self.thinnest {
            s.check_detailing("diametro", "Diámetro de los cercos", diameter, AtLeast, thinnest);
        }
        Legs { area, counts }
    }

    /// From the lightest; then, unless the section is round, again with two more legs each way.
    pub fn catalogue(&self, gross: &Gross) -> Vec<Hoops> {
        let fewest = self.least_legs.map(|least| least.map_or(2, |least| (least.value as u8).max(2)));
        let all = [0, 2].into_iter().take(if gross.member.is_round() { 1 } else { 2 }).flat_map(|more| {
            let sizes = Links::catalogue(2.0)
                .into_iter()
                .map(|links| links.bars)
                .filter(|bars| at_most(bars.diameter(), gross.link_room()));
            sizes.map(move |bars| Hoops {
                diameter_mm: bars.diameter_mm,
                spacing: bars.spacing,
                legs: fewest.map(|legs| legs.saturating_add(more)),
            })
        });
        all.collect()
    }
}
