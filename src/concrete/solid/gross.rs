//! The concrete of a section, and the design strengths that all its checks share.

use super::member::{Case, Element, Form, Kind, Member};
use super::solver::{Law, Outline};
use crate::calc::prelude::*;
use crate::calc::{Dimension, Measure};
use crate::codes::{CE, DESIGN_CRITERION, EHE};
use crate::concrete::bending::flexural_strength;

use crate::concrete::{Code, Materials};

pub const SECTION: Measure = AREA.with_decimals(4);
const INERTIA: Measure = Measure::new("una inercia", Dimension::of(0, 4), "m⁴", 6);

/// Those of one design situation.
#[derive(Clone, Debug)]
pub struct Strengths {
    pub materials: Materials,
    /// Of bars in compression, and of links.
    pub compressed: Quantity,
    pub links: Quantity,
}

pub struct Gross<'a> {
    pub member: &'a Member,
    pub code: Code,
    pub ordinary: Strengths,
    accidental: Option<Strengths>,
    pub flexural: Quantity,
    /// Of the web, of the top, and the whole depth. A circle has its diameter for all three.
    pub b: Quantity,
    pub top_width: Quantity,
    pub h: Quantity,
    pub flange_depth: Option<Quantity>,
    pub area: Quantity,
    /// Over the bottom.
    pub centroid: Expr,
    /// About x, and about y unless it is round.
    pub inertia: [Option<Quantity>; 2],
    pub slenderness: [Option<Quantity>; 2],
    pub outline: Outline,
    /// The cases as the section takes them: a circle has one moment and one shear.
    pub cases: Vec<Case>,
}

impl Strengths {
    fn derive(s: &mut Scope, materials: Materials, which: &str) -> Self {
        let compressed = min(materials.fyd, constant(400.0, MEGAPASCAL));
        let compressed =
            s.derive("fycd", "f_yc,d", STRESS, &format!("Resistencia del acero comprimido{which}"), compressed);
        let links = s.derive(
            "fywd",
            "f_ywd",
            STRESS,
            &format!("Resistencia de cálculo de los cercos{which}"),
            materials.tie_strength(),
        );
        Self { materials, compressed, links }
    }

    fn accidental(s: &mut Scope, ordinary: &Materials) -> Self {
        let (mut materials, s) = (ordinary.clone(), &mut s.citing(ordinary.code.clause("A19 tabla 2.1", "")));
        let factor = min(materials.spec.gamma_c, 1.3);
        materials.spec.gamma_c =
            s.derive("gamma_c", "γ_c,a", FACTOR, "Coeficiente parcial del hormigón (accidental)", factor);
        let strength = materials.spec.fck / materials.spec.gamma_c;
        materials.fcd = s.derive("fcd", "f_cd", STRESS, "Resistencia de cálculo del hormigón (accidental)", strength);
        materials.fyd =
            s.derive("fyd", "f_yd", STRESS, "Resistencia de cálculo del acero (accidental)", materials.spec.fyk);
        Self::derive(s, materials, " (accidental)")
    }

    pub fn law(&self) -> Law {
        let Materials { fcd, fyd, es, .. } = self.materials;
        Law::Ultimate { fcd: fcd.value, fyd: fyd.value, es: es.value }
    }
}

impl<'a> Gross<'a> {
    pub fn derive(s: &mut Scope, member: &'a Member, materials: &Materials) -> Self {
        let (code, is_round) = (materials.code, member.is_round());
        let (b, h, flange) = match member.form {
            Form::Straight { width, depth, flange } => (width, depth, flange),
            Form::Round(nominal) => {
                let [less, least] = [0.02, 0.05].map(|lost| nominal - constant(lost, METRE));
                let (s, diameter) = match member.element {
                    Element::Pile { is_cased: false } => {
                        (&mut s.citing(code.pick(DESIGN_CRITERION, EHE.whole())), min(max(0.95 * nominal, least), less))
                    }
                    _ => (&mut s.at(""), term(nominal)),
                };
                let diameter = s.derive("diametro_calculo", "D_cál", DEPTH, "Diámetro de cálculo", diameter);
                (diameter, diameter, None)
            }
        };
        let [wing, thickness] = flange.map_or([ZERO, ZERO], |[width, depth]| [width - b, term(depth)]);
        let area = if is_round { circle_area(h) } else { b * h + &wing * &thickness };
        let area = s.derive("area", "A_c", SECTION, "Área de hormigón", area);
        let centroid = if flange.is_some() {
            (b * h.pow(2.0) / 2.0 + &wing * &thickness * (h - &thickness / 2.0)) / area
        } else {
            h / 2.0
        };
        let centroid = if is_round {
            centroid
        } else {
            term(s.derive("centro", "y_g", DEPTH, "Altura del centro de gravedad", centroid))
        };
        let about_x = match flange {
            _ if is_round => PI * h.pow(4.0) / 64.0,
            None => b * h.pow(3.0) / 12.0,
            Some(_) => {
                b * h.pow(3.0) / 3.0 + wing * (h.pow(3.0) - (h - &thickness).pow(3.0)) / 3.0
                    - area * centroid.clone().pow(2.0)
            }
        };
        let about_y =
            (h - &thickness) * b.pow(3.0) / 12.0 + flange.map_or(ZERO, |[width, depth]| depth * width.pow(3.0) / 12.0);
        let inertia = [
            Some(s.derive("inercia_x", "I_x", INERTIA, "Inercia respecto a x", about_x)),
            (!is_round).then(|| s.derive("inercia_y", "I_y", INERTIA, "Inercia respecto a y", about_y)),
        ];
        let slenderness = [(0, "x"), (1, "y")].map(|(axis, name)| {
            let ratio = member.options.buckling[axis]? / sqrt(inertia[axis]? / area);
            let description = format!("Esbeltez respecto a {name}");
            Some(s.citing(code.pick(CE.at("A19 5.8.3"), EHE.at("43.1.2"))).derive(
                &format!("esbeltez_{name}"),
                &format!("λ_{name}"),
                FACTOR,
                &description,
                ratio,
            ))
        });
        let cases = member
            .cases
            .iter()
            .map(|case| if is_round { resultant(&mut s.at(&case.name), case) } else { case.clone() })
            .collect();
        let has_accident = member.cases.iter().any(|case| case.kind == Kind::Accidental);
        Self {
            member,
            code,
            ordinary: Strengths::derive(&mut s.at("resistencias"), materials.clone(), ""),
            accidental: has_accident.then(|| Strengths::accidental(&mut s.at("resistencias.accidental"), materials)),
            flexural: flexural_strength(&mut s.at("resistencias"), materials, h),
            outline: if is_round {
                Outline::Circle(h.value / 2.0)
            } else {
                polygon([b.value, h.value], flange, centroid.value())
            },
            b,
            top_width: flange.map_or(b, |[width, _]| width),
            h,
            flange_depth: flange.map(|[_, depth]| depth),
            area,
            centroid,
            inertia,
            slenderness,
            cases,
        }
    }

    pub fn materials(&self) -> &Materials {
        &self.ordinary.materials
    }

    pub fn strengths(&self, case: &Case) -> &Strengths {
        self.accidental.as_ref().filter(|_| case.kind == Kind::Accidental).unwrap_or(&self.ordinary)
    }

    /// The y of the bottom and of the top.
    pub fn levels(&self) -> [f64; 2] {
        [-self.centroid.value(), self.h.value - self.centroid.value()]
    }

    /// The least gap between bars, whatever their diameter.
    pub fn least_gap(&self) -> Expr {
        let aggregate = self.materials().spec.aggregate;
        max(constant(20.0, MILLIMETRE), self.code.pick(aggregate + constant(5.0, MILLIMETRE), 1.25 * aggregate))
    }

    /// The diameter that links are allowed for in the cover.
    pub fn link_room(&self) -> f64 {
        match self.member.hoops {
            Some(hoops) => hoops.get().diameter(),
            None if !self.member.has_hoops() => 0.0,
            None if at_most(0.8, self.nominal_side()) => 0.016,
            None => 0.012,
        }
    }

    /// The lesser side, or the diameter as it is built.
    pub fn nominal_side(&self) -> f64 {
        if let Form::Round(diameter) = self.member.form { diameter.value } else { self.b.value.min(self.h.value) }
    }

    /// Of a bar so thick, if the code gives one.
    pub fn nominal_cover(&self, diameter: Expr) -> Option<Expr> {
        let cover = self.materials().nominal_cover(diameter)?;
        Some(if matches!(self.member.element, Element::Pile { .. }) {
            max(cover, constant(70.0, MILLIMETRE))
        } else {
            cover
        })
    }

    /// To the surface of main bars so thick.
    pub fn cover(&self, diameter: Expr) -> Expr {
        let spec = &self.materials().spec;
        let links = if self.link_room() > 0.0 { constant((self.link_room() * 1e3).round(), MILLIMETRE) } else { ZERO };
        let usual = || self.nominal_cover(diameter.clone()).unwrap_or(ZERO) + links;
        spec.axis_cover.map(|axis| axis - &diameter / 2.0).or(spec.cover.map(term)).unwrap_or_else(usual)
    }
}

fn polygon([b, h]: [f64; 2], flange: Option<[Quantity; 2]>, centroid: f64) -> Outline {
    let wings = flange.map_or(vec![[b, h]], |[width, depth]| {
        vec![[b, h - depth.value], [width.value, h - depth.value], [width.value, h]]
    });
    let right: Vec<_> =
        [[b, 0.0]].into_iter().chain(wings).map(|[width, level]| [width / 2.0, level - centroid]).collect();
    Outline::Polygon(right.iter().copied().chain(right.iter().rev().map(|[x, y]| [-x, *y])).collect())
}

fn resultant(s: &mut Scope, case: &Case) -> Case {
    let mut size = |parts: [Option<Quantity>; 2], name, symbol, measure, description| {
        let formula = match parts.map(|part| part.and_then(Quantity::nonzero)) {
            [Some(one), None] | [None, Some(one)] if one.value > 0.0 => return [Some(one), None],
            [Some(one), None] | [None, Some(one)] => abs(one),
            [Some(one), Some(other)] => sqrt(one.pow(2.0) + other.pow(2.0)),
            [None, None] => ZERO,
        };
        [s.derive_if_any(name, symbol, measure, description, formula), None]
    };
    Case {
        moments: size(case.moments, "resultante.momento", "M_r", MOMENT, "Momento resultante"),
        shears: size(case.shears, "resultante.cortante", "V_r", FORCE, "Cortante resultante"),
        ..case.clone()
    }
}
