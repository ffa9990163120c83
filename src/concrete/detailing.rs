//! The rules on how bars are placed: cover, spacing and greatest area. Breaking one is a reservation.
//!
//! Every wall here mainly bends, so it follows the rules for slabs (A19 9.6.1), and not the 400 mm of other walls.
//! Their second limit, three times the thickness, cannot govern: no member is thinner than 0,15 m.

use super::bars::{Bars, Layer, Links};
use super::code::Code;
use super::materials::Materials;
use crate::calc::Relation;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::CE;
use crate::print::decimal;

/// Bars lie no farther apart than this, in metres.
pub(super) const WIDEST: f64 = 0.30;
/// The greatest share of a section that one face's bars may take.
pub(super) const HEAVIEST: f64 = 0.04;

pub(super) fn millimetres(length: f64) -> String {
    format!("{} mm", decimal(length * 1e3))
}

/// Between bars of that diameter, for the concrete to pass.
pub(super) fn least_gap(materials: &Materials, diameter: Expr) -> Expr {
    let aggregate = materials.spec.aggregate;
    let for_aggregate = materials.code.pick(aggregate + constant(5.0, MILLIMETRE), 1.25 * aggregate);
    greatest([for_aggregate, diameter, constant(20.0, MILLIMETRE)])
}

/// What it is called, its clause, and what it compares.
pub(super) type Rule = (&'static str, Clause, Quantity, Relation, Expr);

/// On the spacing and the greatest area of a layer, in a member so thick.
pub(super) fn rules(materials: &Materials, layer: Layer, thickness: Quantity) -> Vec<Rule> {
    let (Layer { diameter, spacing, area, .. }, cited) = (layer, |clause| materials.code.clause(clause, ""));
    vec![
        ("separación máxima", cited("A19 9.3.1.1"), spacing, AtMost, constant(WIDEST, METRE)),
        ("separación mínima", cited("A19 8.2"), spacing, AtLeast, diameter + least_gap(materials, term(diameter))),
        ("cuantía máxima", cited("A19 9.2.1.1"), area, AtMost, HEAVIEST * thickness),
    ]
}

/// The rule that is nearest to being broken stands for all, as the check `detalle` of the place of that `title`.
pub(super) fn check_nearest(s: &mut Scope, title: &str, rules: Vec<Rule>) {
    let nearest =
        first_greatest(rules, |(_, _, value, relation, limit)| relation.utilisation(value.value, limit.value()));
    if let Some((rule, clause, value, relation, limit)) = nearest {
        s.citing(clause).check_detailing("detalle", &format!("{title}: {rule}"), value, relation, limit);
    }
}

/// Where bars are placed, to hold them to the rules.
pub struct Placing<'a> {
    /// Heads each sentence: "Alzado".
    pub name: &'a str,
    pub materials: &'a Materials,
    /// To the bars' surface. `None` if it is the nominal one, or if they lie inside other bars.
    pub cover: Option<f64>,
}

impl Placing<'_> {
    /// A layer of bars along a face of a member so thick.
    pub fn check_layer(&self, s: &mut Scope, bars: Bars, thickness: Quantity) {
        let (name, code, subject) = (self.name, self.materials.code, format!("las barras {bars}"));
        self.check_cover(s, bars, &subject);
        self.check_gap(s, bars, &subject);
        if !at_most(bars.spacing, WIDEST) {
            s.reserve(
                "separacion_maxima",
                code.clause("A19 9.3.1.1", ""),
                format!("{name}: {subject} distan más de los 30 cm admitidos en losas y en muros a flexión."),
                "Disponer barras más finas y más juntas.",
            );
        }
        let share = bars.area() / thickness.value;
        if !at_most(share, HEAVIEST) {
            let percent = decimal((share * 1e4).ceil() / 100.0);
            let breach = format!("{name}: {subject} son el {percent} % de la sección, más del 4 %.");
            match code {
                Code::Ce2021 => {
                    s.reserve(
                        "cuantia_maxima",
                        CE.at("A19 9.2.1.1"),
                        breach,
                        "Aumentar el espesor o reducir la armadura.",
                    );
                }
                // It has no such cap in bending.
                Code::Ehe08 => s.warn(breach),
            }
        }
        if bars.diameter_mm > 32 && code == Code::Ce2021 {
            s.warn(format!("{name}: las barras de más de 32 mm se anclan con dispositivos mecánicos o con cercos, y en general no se solapan (A19 8.8)."));
        }
    }

    /// Links have greatest spacings of their own, which instead decide whether they count.
    pub(super) fn check_links(&self, s: &mut Scope, links: Links) {
        let subject = format!("los cercos {links}");
        self.check_cover(s, links.bars, &subject);
        self.check_gap(s, links.bars, &subject);
    }

    fn check_cover(&self, s: &mut Scope, bars: Bars, subject: &str) {
        let (needed, spec) = (self.materials.least_cover(bars.diameter()), &self.materials.spec);
        // A box is calculated with room to spare, but built with the cover that the project gives.
        let given = spec.cover.filter(|_| spec.axis_cover.is_none()).map_or(f64::INFINITY, |given| given.value);
        let Some(cover) = self.cover.map(|cover| cover.min(given)).filter(|cover| !at_most(needed, *cover)) else {
            return;
        };
        let [cover, needed] = [cover, needed].map(millimetres);
        s.reserve(
            "recubrimiento",
            self.materials.code.clause("43.4.1", "37.2.4"),
            format!("{}: {subject} tienen {cover} de recubrimiento, y el nominal es de {needed}.", self.name),
            "Aumentar el recubrimiento y, si no cabe, el espesor.",
        );
    }

    fn check_gap(&self, s: &mut Scope, bars: Bars, subject: &str) {
        let code = self.materials.code;
        let needed = least_gap(self.materials, constant(bars.diameter(), METRE)).value();
        let gap = bars.spacing - bars.diameter();
        if at_most(needed, gap) {
            return;
        }
        let [gap, needed] = [(gap * 1e4 + 1e-6).floor() / 1e4, needed].map(millimetres);
        s.reserve(
            "separacion_minima",
            code.clause("A19 8.2", ""),
            format!("{}: entre {subject} quedan {gap} libres, y el hormigón necesita {needed} para pasar.", self.name),
            "Disponer barras más gruesas y más separadas, o emplear un árido más fino.",
        );
    }
}
