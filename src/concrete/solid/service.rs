//! Stresses and crack widths in service.
//!
//! A19 7.1 to 7.3.4; EHE-08 49.2.

use super::gross::Gross;
use super::layout::{Bar, Layout};
use super::member::{Case, Element, Face, Kind};
use super::solver::{Law, Plane, Solution};
use crate::calc::Origin;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::concrete::Code;
use crate::concrete::cracking::{Bond, width_limit};

/// What does not depend on the bars.
pub struct Service {
    /// For each case, the greatest tension of the gross concrete, if it is a service one.
    tensions: Vec<Option<Quantity>>,
    strength: Quantity,
    /// A crack that one case opens is there in all.
    pub is_cracked: bool,
    /// Of the steel, and of the concrete where it is limited.
    limits: [Option<Quantity>; 2],
}

#[derive(Clone, Copy, Debug)]
pub struct Served {
    pub solution: Solution,
    pub compression: Quantity,
    /// The face whose cracks are the widest.
    pub face: Option<Face>,
}

/// The bars of a face that is stretched, in plain numbers.
struct Stretched {
    face: Face,
    bars: Vec<Bar>,
    /// Across the face and along it.
    depth: Quantity,
    width: Quantity,
    cover: Quantity,
    spacing: f64,
    /// Of the bars' centroid, under the face.
    inset: f64,
    /// Tensile, at this face and at the opposite one, on the line through the most stretched bar; and of that bar.
    strains: [f64; 3],
}

pub fn law(gross: &Gross) -> Law {
    Law::Elastic { ec: gross.materials().ecm.value, es: gross.materials().es.value }
}

impl Service {
    pub fn derive(s: &mut Scope, gross: &Gross) -> Self {
        let (code, materials) = (gross.code, gross.materials());
        let tension = |case: &Case| {
            let bending = |axis: usize, arm: Expr| {
                case.moments[axis].map_or(
                    ZERO,
                    |moment| if axis == 0 { moment * arm } else { abs(moment) * arm } / gross.inertia[axis],
                )
            };
            let wing = gross.flange_depth.map(|depth| (&gross.centroid - gross.h + depth, gross.top_width));
            let corners = [(gross.centroid.clone(), gross.b), (-(gross.h - &gross.centroid), gross.top_width)]
                .into_iter()
                .chain(wing);
            let stresses = corners
                .map(|(below, width)| bending(0, below) + bending(1, width / 2.0) - term(case.axial) / gross.area);
            let greatest = first_greatest(stresses, Expr::value).unwrap_or(ZERO);
            (!case.kind.is_ultimate()).then(|| {
                s.at(&case.name).derive(
                    "sigma_ct",
                    "σ_ct",
                    STRESS,
                    "Mayor tracción de la sección sin fisurar",
                    greatest,
                )
            })
        };
        let (tensions, strength): (Vec<_>, _) =
            (gross.cases.iter().map(tension).collect(), code.pick(materials.fctm, gross.flexural));
        let is_due = gross.cases.iter().any(|case| case.kind == Kind::Characteristic);
        let limits_concrete = is_due && (code == Code::Ehe08 || materials.spec.exposure.has_chlorides_or_frost());
        let (s, spec) = (&mut s.citing(code.clause("A19 7.2", "")), &materials.spec);
        let limits = [
            is_due.then(|| {
                s.derive(
                    "resistencias.acero_servicio",
                    "σ_s,máx",
                    STRESS,
                    "Tensión admisible del acero en servicio",
                    0.8 * spec.fyk,
                )
            }),
            limits_concrete.then(|| {
                s.derive(
                    "resistencias.hormigon_servicio",
                    "σ_c,máx",
                    STRESS,
                    "Tensión admisible del hormigón en servicio",
                    0.6 * spec.fck,
                )
            }),
        ];
        Self {
            is_cracked: tensions.iter().flatten().any(|tension| !at_most(tension.value, strength.value)),
            tensions,
            strength,
            limits,
        }
    }

    /// The case at that position.
    pub fn check(&self, s: &mut Scope, gross: &Gross, layout: &Layout, position: usize) -> Served {
        let (case, code, materials) = (&gross.cases[position], gross.code, gross.materials());
        let forces = [case.axial, case.moments[0], case.moments[1]];
        let solution = layout.body.solve(law(gross), forces.map(|force| term(force).value()));
        let origin = || Origin::Solver(forces.into_iter().flatten().chain([layout.steel]).collect());
        let compression = materials.ecm.value * layout.body.strains(solution.plane)[1].max(0.0);
        let compression =
            s.record("sigma_c", "σ_c", STRESS, "Tensión en el hormigón más comprimido", compression, origin());
        let tension = (-materials.es.value * layout.body.least_bar_strain(solution.plane)).max(0.0);
        let tension = s.record("sigma_s", "σ_s", STRESS, "Tensión en la armadura más traccionada", tension, origin());
        if case.kind == Kind::Characteristic {
            for ((name, what, stress), limit) in
                [("sigma_s", "acero", tension), ("sigma_c", "hormigón", compression)].into_iter().zip(self.limits)
            {
                let s = &mut s.citing(code.clause("A19 7.2", ""));
                _ = limit
                    .map(|limit| s.check(name, &format!("Tensión del {what} ({})", case.title), stress, AtMost, limit));
            }
            return Served { solution, compression, face: None };
        }
        let s = &mut s.at("fisuracion");
        let onset = self.tensions[position]
            .filter(|tension| tension.value > 0.0)
            .map_or(ZERO, |tension| self.strength / tension);
        let faces = if self.is_cracked { stretched(gross, layout, solution.plane) } else { Vec::new() };
        let widths: Vec<_> = faces
            .iter()
            .map(|face| if faces.len() > 1 { s.trial(|s| face.width(s, gross, layout, &onset).value()) } else { 0.0 })
            .collect();
        let worst = first_greatest(faces.iter().zip(widths), |(_, width)| *width).map(|(face, _)| face);
        let cited = &mut s.citing(code.clause("A19 7.3.4", "49.2.4"));
        let width = worst.map_or(ZERO, |face| face.width(cited, gross, layout, &onset));
        let width = cited.derive("wk", "w_k", CRACK_WIDTH, "Abertura de fisura", width);
        let limit = width_limit(s, materials);
        s.check("", &format!("Fisuración ({})", case.title), width, AtMost, limit);
        Served { solution, compression, face: worst.map(|face| face.face) }
    }
}

fn stretched(gross: &Gross, layout: &Layout, plane: Plane) -> Vec<Stretched> {
    let ([along_x, along_y], (&Gross { b, h, .. }, levels)) = (plane.gradient, (gross, gross.levels()));
    let mean = |bars: &[Bar], of: &dyn Fn(&Bar) -> f64| {
        bars.iter().map(|bar| bar.area * of(bar)).sum::<f64>() / bars.iter().map(|bar| bar.area).sum::<f64>()
    };
    let most = |bars: &[Bar]| first_greatest(bars.iter().copied(), |bar| -plane.at(bar.x, bar.y));
    let mut found = Vec::new();
    if layout.radius.is_none() && along_x.abs() * b.value > 1.001 * along_y.abs() * h.value {
        let edge = -b.value / 2.0 * along_x.signum();
        let bars: Vec<_> = layout.bars.iter().copied().filter(|bar| bar.is_outer && bar.x * edge > 0.0).collect();
        found.extend(most(&bars).map(|bar| Stretched {
            face: Face::Sides,
            depth: b,
            width: h,
            cover: layout.least_cover(),
            spacing: layout.side_gap(gross),
            inset: mean(&bars, &|bar| (edge - bar.x).abs()),
            strains: [edge, -edge, bar.x].map(|x| -plane.at(x, bar.y)),
            bars,
        }));
    }
    let is_sideways = !found.is_empty();
    for placed in layout.faces.iter().filter(|placed| placed.face != Face::Sides && !is_sideways) {
        let (side, width) = if placed.face == Face::Top { (1, gross.top_width) } else { (0, b) };
        let bars: Vec<_> =
            layout.of(placed.face).take(if placed.face == Face::Ring { 1 } else { usize::MAX }).collect();
        found.extend(most(&bars).map(|bar| Stretched {
            face: placed.face,
            depth: h,
            width,
            cover: placed.cover,
            spacing: placed.spacing,
            inset: mean(&bars, &|bar| (levels[side] - bar.y).abs()),
            strains: [levels[side], levels[1 - side], bar.y].map(|y| -plane.at(bar.x, y)),
            bars,
        }));
    }
    found.retain(|face| face.strains[0] > 0.0 && face.strains[2] > 0.0);
    found
}

impl Stretched {
    fn width(&self, s: &mut Scope, gross: &Gross, layout: &Layout, onset: &Expr) -> Expr {
        let (code, materials, depth) = (gross.code, gross.materials(), self.depth);
        let mut measured = |names, measure, value| layout.measured(s, names, measure, value);
        let steel = measured(
            ("as_cara", "A_sa", "Armadura de la cara fisurada"),
            STEEL_SECTION,
            self.bars.iter().map(|bar| bar.area).sum(),
        );
        let diameter = measured(
            ("diametro", "Ø", "Diámetro de las barras"),
            DETAIL,
            self.bars.iter().map(|bar| bar.diameter).fold(0.0, f64::max),
        );
        let spacing = measured(("separacion", "s", "Separación entre barras"), DETAIL, self.spacing);
        let inset = measured(("centro", "a", "Profundidad del centro de esas barras"), DETAIL, self.inset);
        let near = measured(("deformacion_cara", "ε_1", "Alargamiento de la cara fisurada"), STRAIN, self.strains[0]);
        let far = measured(("deformacion_opuesta", "ε_2", "Alargamiento de la cara opuesta"), STRAIN, self.strains[1]);
        let stress = measured(
            ("tension", "σ_sa", "Tracción de la barra más cargada de la cara"),
            STRESS,
            materials.es.value * self.strains[2],
        );

        let is_bent = far.value < 0.0;
        let x = s
            .derive(
                "x",
                "x_n",
                DEPTH,
                "Profundidad de la fibra neutra",
                if is_bent { depth * far / (far - near) } else { ZERO },
            )
            .nonzero();
        let shape = if is_bent {
            term(0.5)
        } else {
            term(s.derive(
                "k2",
                "k_2",
                COEFFICIENT,
                "Factor de la ley de tracciones",
                (near + far) / (2.0 * max(near, far)),
            ))
        };
        let is_wide = gross.member.element == Element::Slab || self.width.value > 2.0 * depth.value;
        let effective = match code {
            Code::Ce2021 => min(2.5 * inset, x.map_or(depth / 2.0, |x| (depth - x) / 3.0)),
            Code::Ehe08 => min(inset + 7.5 * diameter, depth / if is_wide { 4.0 } else { 2.0 }),
        };
        let effective =
            least([effective].into_iter().chain(gross.flange_depth.filter(|_| self.face == Face::Top).map(term)));
        let effective = s.derive("canto_eficaz", "h_c,ef", DEPTH, "Canto eficaz del hormigón traccionado", effective);
        let area = match layout.radius {
            Some(radius) => effective * (depth - effective) * (spacing / (2.0 * radius)),
            None => self.width * effective,
        };
        let concrete = s.derive(
            "ac_eficaz",
            "A_c,ef",
            STEEL_SECTION,
            "Área eficaz de hormigón",
            area * code.pick(ONE, min(1.0, 15.0 * diameter / spacing)),
        );
        let bond = Bond { cover: self.cover, diameter, spacing, steel, concrete, tension_depth: depth - x, shape };
        bond.width(s, materials, stress, materials.es / materials.ecm, onset.clone())
    }
}
