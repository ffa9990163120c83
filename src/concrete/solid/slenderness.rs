//! The design moments of a compressed section: least eccentricity, imperfection and second order. The member is taken
//! as unbraced.
//!
//! A19 5.2, 5.8.3.1, 5.8.8, 5.8.9 and 6.1; EHE-08 42.2.1, 43.1.2 and 43.5.1.

use super::gross::{Gross, Strengths};
use super::layout::Layout;
use super::member::{Case, Element};
use crate::calc::prelude::*;
use crate::codes::{CE, EHE};
use crate::concrete::Code;

/// Of the bars about an axis that has a buckling length: their radius of gyration, and EHE-08's β.
pub type Spread = Option<[Quantity; 2]>;

/// The size of the moment about an axis when it leads, and when it goes with the other.
pub struct Sizes {
    pub leading: Expr,
    pub accompanying: Expr,
    /// It is so small that it could have either sign.
    pub is_doubtful: bool,
}

pub fn spreads(s: &mut Scope, gross: &Gross, layout: &Layout) -> [Spread; 2] {
    [(0, "x"), (1, "y")].map(|(axis, name)| {
        gross.slenderness[axis]?;
        let arms = || layout.bars.iter().map(move |bar| ([bar.y, bar.x][axis], bar.area));
        let radius = (arms().map(|(arm, area)| area * arm * arm).sum::<f64>() / layout.steel.value).sqrt();
        let names = (
            &*format!("giro_{name}"),
            &*format!("i_s{name}"),
            &*format!("Radio de giro de las barras respecto a {name}"),
        );
        let radius = layout.measured(s, names, DEPTH, radius);
        let farthest = arms().map(|(arm, _)| arm.abs()).fold(0.0, f64::max);
        let names =
            (&*format!("armado_{name}"), &*format!("β_{name}"), &*format!("Factor de armado respecto a {name}"));
        let beta = if layout.radius.is_some() { 2.0 } else { (farthest / radius.value).powi(2) };
        Some([radius, if gross.code == Code::Ehe08 { layout.measured(s, names, FACTOR, beta) } else { radius }])
    })
}

/// For each axis that the section bends about. `None` unless the case compresses it.
pub fn sizes(
    s: &mut Scope,
    gross: &Gross,
    (layout, spreads): (&Layout, [Spread; 2]),
    case: &Case,
) -> Option<Vec<Sizes>> {
    let (n, strengths) = (case.axial.filter(|axial| axial.value > 0.0)?, gross.strengths(case));
    let capacity = gross.area * strengths.materials.fcd;
    let ratios = spreads.iter().any(Option::is_some).then(|| {
        [
            s.derive("axil_reducido", "ν", COEFFICIENT, "Axil reducido", n / &capacity),
            s.derive(
                "cuantia_mecanica",
                "ω",
                COEFFICIENT,
                "Cuantía mecánica",
                layout.steel * strengths.materials.fyd / capacity,
            ),
        ]
    });
    let axes = if gross.member.is_round() || gross.member.element == Element::Slab { 1 } else { 2 };
    let each = (0..axes).map(|axis| {
        let (s, depth, code) = (&mut s.at(["eje_x", "eje_y"][axis]), [gross.h, gross.top_width][axis], gross.code);
        let least = max(depth / code.pick(30.0, 20.0), constant(0.02, METRE));
        let least = s.citing(code.clause("A19 6.1", "42.2.1")).derive(
            "excentricidad_minima",
            "e_mín",
            DEPTH,
            "Excentricidad mínima",
            least,
        );
        let moment =
            case.moments[axis].map_or(ZERO, |moment| if moment.value < 0.0 { abs(moment) } else { term(moment) });
        let slender = gross.slenderness[axis].zip(spreads[axis]).zip(ratios).zip(gross.member.options.buckling[axis]);
        let [imperfection, second] = slender.map_or([None; 2], |(((slenderness, spread), ratios), length)| {
            let bent = Bent { gross, strengths, depth, length, slenderness, spread, ratios };
            if code == Code::Ce2021 { bent.by_curvature(s) } else { bent.by_ehe(s, max(&moment / n, least)) }
        });
        Sizes {
            leading: code.pick(
                max(&moment + n * (term(imperfection) + second), n * least),
                max(&moment, n * least) + n * second,
            ),
            is_doubtful: moment.value() < n.value * least.value,
            accompanying: moment + n * second,
        }
    });
    Some(each.collect())
}

struct Bent<'a> {
    gross: &'a Gross<'a>,
    strengths: &'a Strengths,
    depth: Quantity,
    length: Quantity,
    slenderness: Quantity,
    spread: [Quantity; 2],
    ratios: [Quantity; 2],
}

impl Bent<'_> {
    fn yield_strain(&self) -> Expr {
        self.strengths.materials.fyd / self.strengths.materials.es
    }

    /// Records the limit, and the second order's eccentricity: `beyond` it, or else none.
    fn second_order(
        &self,
        s: &mut Scope,
        [limit_clause, clause]: [Clause; 2],
        limit: Expr,
        beyond: impl FnOnce(&mut Scope) -> Expr,
    ) -> Option<Quantity> {
        let limit = s.citing(limit_clause).derive("esbeltez_limite", "λ_lím", FACTOR, "Esbeltez límite", limit);
        let s = &mut s.citing(clause);
        let eccentricity = if at_most(self.slenderness.value, limit.value) { ZERO } else { beyond(s) };
        s.derive("segundo_orden", "e_2", DEPTH, "Excentricidad de segundo orden", eccentricity).nonzero()
    }

    fn by_curvature(&self, s: &mut Scope) -> [Option<Quantity>; 2] {
        let (options, [nu, omega]) = (self.gross.member.options, self.ratios);
        let creep = options.creep.map_or(term(2.14), term);
        let reduction =
            options.length.map_or(ONE, |length| min(max(2.0 / sqrt(length.stripped(METRE)), ratio(2.0, 3.0)), 1.0));
        let imperfection = s.citing(CE.at("A19 5.2")).derive(
            "imperfeccion",
            "e_i",
            DEPTH,
            "Excentricidad por imperfección",
            reduction * self.length / 400.0,
        );
        // The BOE misprints B = 1 + √(1 + 2ω), against its own default of 1,1.
        let limit = term(20.0) * 0.7 * sqrt(1.0 + 2.0 * omega) / ((1.0 + 0.2 * &creep) * sqrt(nu));
        let second = self.second_order(s, [CE.at("A19 5.8.3.1"), CE.at("A19 5.8.8")], limit, |s| {
            let axial = s.derive(
                "kr",
                "K_r",
                COEFFICIENT,
                "Corrección por el axil",
                max(min((1.0 + omega - nu) / (0.6 + omega), 1.0), 0.0),
            );
            let crept =
                max(1.0 + (0.35 + self.strengths.materials.f() / 200.0 - self.slenderness / 150.0) * creep, 1.0);
            let crept = s.derive("kfi", "K_φ", COEFFICIENT, "Corrección por la fluencia", crept);
            let lever = 0.45 * (self.depth / 2.0 + self.spread[0]);
            axial
                * crept
                * self.yield_strain()
                * (self.length.pow(2.0) / (options.curvature.map_or(term(10.0), term) * lever))
        });
        [Some(imperfection), second]
    }

    fn by_ehe(&self, s: &mut Scope, first: Expr) -> [Option<Quantity>; 2] {
        let (e, [_, beta], h) =
            (s.derive("excentricidad", "e_e", DEPTH, "Excentricidad de primer orden", first), self.spread, self.depth);
        let factor = [(1.25, 0.24), (2.5, 0.20)]
            .into_iter()
            .find(|(most, _)| at_most(beta.value, *most))
            .map_or(0.16, |(_, factor)| factor);
        let limit = min(35.0 * sqrt(factor / self.ratios[0] * (1.0 + 0.24 * h / e)), 100.0);
        let second = self.second_order(s, [EHE.at("43.1.2"), EHE.at("43.5.1")], limit, |_| {
            (1.0 + 0.12 * beta)
                * (self.yield_strain() + 0.0035)
                * ((h + 20.0 * e) / (h + 10.0 * e))
                * (self.length * self.slenderness / 50.0)
        });
        [None, second]
    }
}
