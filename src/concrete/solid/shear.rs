//! Shear in two directions, and torsion. What does not depend on the links is worked first, since the bars answer to it.
//!
//! A19 6.2 and 6.3; EHE-08 44 and 45.

use super::gross::{Gross, SECTION, Strengths};
use super::layout::{Bar, Layout};
use super::member::Case;
use crate::calc::prelude::*;
use crate::codes::{CE, DESIGN_CRITERION};
use crate::concrete::Code;
use crate::concrete::web::*;

pub const DIRECTIONS: [&str; 2] = ["y", "x"];

#[derive(Clone, Copy, Debug)]
pub struct Web {
    /// Its position among the [`DIRECTIONS`].
    pub direction: usize,
    pub shear: Quantity,
    pub width: Quantity,
    pub d: Quantity,
    pub without_links: Quantity,
    pub crushing: Quantity,
    beside_links: Option<Quantity>,
}

#[derive(Clone, Copy, Debug)]
pub struct Torsion {
    /// What it needs of each leg, and of the bars, unless the concrete bears it alone.
    pub links: Quantity,
    pub pull: Option<Quantity>,
    pub widest: Option<Quantity>,
}

#[derive(Clone, Debug)]
pub struct Webs {
    pub webs: Vec<Web>,
    pub torsion: Option<Torsion>,
}

/// Links on the sheet.
#[derive(Clone, Copy, Debug)]
pub struct Legs {
    /// Of one leg, for each metre of the member.
    pub area: Quantity,
    pub counts: [Quantity; 2],
}

/// Nothing with no demand, and at most [`UNBOUNDED`].
fn share(demand: Quantity, capacity: Quantity) -> Expr {
    match () {
        () if demand.value == 0.0 => ZERO,
        () if demand.value >= UNBOUNDED * capacity.value => term(UNBOUNDED),
        () => demand / capacity,
    }
}

fn cot_theta(gross: &Gross) -> Expr {
    gross.member.options.cot_theta.map_or(term(gross.code.pick(2.0, 1.0)), term)
}

/// What the struts' inclination leaves of their strength.
fn inclination(gross: &Gross) -> Expr {
    let cot = cot_theta(gross);
    if cot.is_literal() { term(cot.value() / (1.0 + cot.value() * cot.value())) } else { &cot / (1.0 + &cot * &cot) }
}

impl Webs {
    pub fn derive(s: &mut Scope, gross: &Gross, layout: &Layout, case: &Case) -> Self {
        let Strengths { materials, compressed, .. } = gross.strengths(case);
        let strut = match gross.code {
            Code::Ce2021 => strut_efficiency(materials) * materials.fcd,
            Code::Ehe08 => {
                let left = 2.5 * (1.0 - (term(case.axial) - layout.steel * *compressed) / (gross.area * materials.fcd));
                0.6 * if left.value() < 1.0 { max(left, 0.0) } else { ONE } * materials.fcd
            }
        };
        let strut = s.derive("cortante.biela", "f_1cd", STRESS, "Resistencia de las bielas", strut);
        let directions =
            (0..2).filter(|direction| *direction == 0 || case.shears[1].is_some_and(|shear| shear.value != 0.0));
        let webs: Vec<_> = directions.map(|direction| Web::derive(s, gross, layout, case, direction, strut)).collect();
        let torsion = case
            .torque
            .and_then(Quantity::nonzero)
            .map(|torque| Torsion::derive(s, gross, layout, case, (torque, strut), &webs));
        Self { webs, torsion }
    }

    pub fn torsion_links(&self) -> Option<Quantity> {
        self.torsion.and_then(|torsion| torsion.links.nonzero())
    }

    pub fn check(&self, s: &mut Scope, gross: &Gross, case: &Case, legs: Option<Legs>) {
        let (code, fywd, twisted) = (gross.code, gross.strengths(case).links, self.torsion_links());
        let shares = self.webs.iter().map(|web| {
            let s = &mut s.at(&format!("cortante_{}", DIRECTIONS[web.direction]));
            let with_links = legs.map(|Legs { area, counts }| {
                let spare = twisted.map_or(term(area), |taken| max(area - taken, 0.0));
                let hoop = if gross.member.is_round() {
                    gross.member.options.hoop_share.map_or(term(0.85), term)
                } else {
                    ONE
                };
                let links = hoop * 0.9 * web.d * cot_theta(gross) * counts[web.direction] * spare * fywd;
                let s = &mut s.citing(code.clause("A19 6.2.3", "44.2.3"));
                term(web.beside_links)
                    + s.derive("vsu", code.pick("V_Rd,s", "V_su"), FORCE, "Contribución de los cercos", links)
            });
            let pulled = greatest(twisted.is_none().then_some(term(web.without_links)).into_iter().chain(with_links));
            let strength =
                s.derive("vu", code.pick("V_Rd", "V_u"), FORCE, "Cortante resistido", min(web.crushing, pulled));
            share(web.shear, strength)
        });
        let shares: Vec<_> = shares.filter(|share| !share.is_zero()).collect();
        let total = match &shares[..] {
            [one, other] if one.value().max(other.value()) < UNBOUNDED / 2.0 => {
                sqrt(one.clone().pow(2.0) + other.clone().pow(2.0))
            }
            _ => greatest(shares),
        };
        let total = s.derive("cortante.aprovechamiento", "η_V", COEFFICIENT, "Aprovechamiento a cortante", total);
        s.citing(code.clause("A19 6.2", "44.2.3")).check(
            "cortante",
            &format!("Cortante ({})", case.title),
            total,
            AtMost,
            1.0,
        );
        if let Some((needed, legs)) = twisted.zip(legs) {
            let description = format!("Cercos a torsión ({})", case.title);
            s.citing(code.clause("A19 6.3", "45")).check("torsion.cercos", &description, needed, AtMost, legs.area);
        }
    }
}

impl Web {
    fn derive(s: &mut Scope, gross: &Gross, layout: &Layout, case: &Case, direction: usize, strut: Quantity) -> Self {
        let (s, code, materials) =
            (&mut s.at(&format!("cortante_{}", DIRECTIONS[direction])), gross.code, &gross.strengths(case).materials);
        let given =
            case.shears[direction].map_or(ZERO, |shear| if shear.value < 0.0 { abs(shear) } else { term(shear) });
        let shear = s.derive("vd", code.pick("V_Ed", "V_d"), FORCE, "Cortante de cálculo", given);
        let (depth, steel) = (("d", "d", "Canto útil"), ("as_traccion", "A_sl", "Armadura traccionada"));
        let [width, d, steel] = match layout.radius {
            Some(radius) => {
                let s = &mut s.citing(DESIGN_CRITERION);
                [
                    s.derive(
                        "ancho",
                        "b_w",
                        DEPTH,
                        "Ancho del alma",
                        gross.member.options.web_share.map_or(term(0.8), term) * gross.h,
                    ),
                    s.derive(depth.0, depth.1, DEPTH, depth.2, gross.h / 2.0 + 2.0 * radius / PI),
                    s.derive(steel.0, steel.1, STEEL_SECTION, steel.2, layout.steel / 2.0),
                ]
            }
            None => {
                let [area, reach] = stretched(gross, layout, case, direction);
                let width = s.derive("ancho", "b_w", DEPTH, "Ancho del alma", [gross.b, gross.h][direction]);
                [width, layout.measured(s, depth, DEPTH, reach), layout.measured(s, steel, STEEL_SECTION, area)]
            }
        };
        let xi = s.derive("xi", code.pick("k", "ξ"), COEFFICIENT, "Factor de tamaño", size_factor(d));
        let rho =
            s.derive("rho", "ρ_l", COEFFICIENT, "Cuantía de la armadura traccionada", min(steel / (width * d), 0.02));
        let sigma =
            case.axial.and_then(Quantity::nonzero).map_or(ZERO, |axial| axial_stress(materials, axial / gross.area));
        let sigma =
            s.derive("sigma_cd", code.pick("σ_cp", "σ′_cd"), STRESS, "Tensión media debida al axil", sigma).nonzero();

        let s = &mut s.citing(code.clause("A19 6.2.2", "44.2.3"));
        let stress = max(concrete_stress(materials, 0.18, xi, rho, None), least_stress(materials, xi));
        let stress = s.derive("tau", "τ_c", STRESS.with_decimals(3), "Resistencia unitaria del hormigón", stress)
            + 0.15 * term(sigma);
        let stress = if stress.value() > 0.0 { stress } else { max(stress, 0.0) };
        let without_links =
            s.derive("vu2_sin", code.pick("V_Rd,c", "V_u2"), FORCE, "Resistencia sin cercos", stress * width * d);
        let (has_links, s) = (gross.member.has_hoops(), &mut s.citing(code.clause("A19 6.2", "44.2.3")));
        let lever = if has_links && code == Code::Ce2021 { 0.9 * inclination(gross) } else { term(0.5) };
        let crushing = s.derive(
            "vu1",
            code.pick("V_Rd,máx", "V_u1"),
            FORCE,
            "Agotamiento de las bielas",
            lever * strut * width * d,
        );
        let beside_links = has_links.then(|| {
            let stress = beside_links(s, materials, [xi, rho], sigma);
            s.derive("vcu", "V_cu", FORCE, "Contribución del hormigón", stress * width * d)
        });
        Self {
            direction,
            shear,
            width,
            d,
            without_links,
            crushing,
            beside_links: beside_links.and_then(Quantity::nonzero),
        }
    }
}

/// The area of the bars beyond the middle on the side that is stretched, and their depth from the opposite face. With
/// none, the depth is that of the other half.
fn stretched(gross: &Gross, layout: &Layout, case: &Case, direction: usize) -> [f64; 2] {
    let ([bottom, top], half) = (gross.levels(), [gross.h.value, gross.b.value][direction] / 2.0);
    let beyond = |bar: &Bar, sense: f64| sense * if direction == 0 { (bottom + top) / 2.0 - bar.y } else { bar.x };
    let side = |sense: f64| {
        let bars = layout.bars.iter().filter(|bar| beyond(bar, sense) > 1e-9 && beyond(bar, sense) <= half);
        bars.fold([0.0; 2], |[area, moment], bar| [area + bar.area, moment + bar.area * beyond(bar, sense)])
    };
    let sense = if direction == 0 && term(case.moments[0]).value() < 0.0 { -1.0 } else { 1.0 };
    let [area, _] = side(sense);
    [
        area,
        [side(sense), side(-sense)]
            .into_iter()
            .find(|[area, _]| *area > 0.0)
            .map_or(half, |[area, moment]| half + moment / area),
    ]
}

impl Torsion {
    /// A T's flange is left out.
    fn derive(
        s: &mut Scope,
        gross: &Gross,
        layout: &Layout,
        case: &Case,
        (torque, strut): (Quantity, Quantity),
        webs: &[Web],
    ) -> Self {
        let (&Gross { b, h, code, .. }, Strengths { materials, links: fywd, .. }) = (gross, gross.strengths(case));
        let (s, is_round) = (&mut s.at("torsion"), gross.member.is_round());
        let s = &mut s.citing(code.clause("A19 6.3", "45"));
        let torque = s.derive(
            "td",
            "T_d",
            MOMENT,
            "Torsor de cálculo",
            if torque.value < 0.0 { abs(torque) } else { term(torque) },
        );
        let ([perimeter, solid], side) =
            if is_round { ([PI * h, h / 4.0], term(h)) } else { ([2.0 * (b + h), b * h / (2.0 * (b + h))], min(b, h)) };
        let wall = s.derive(
            "espesor",
            "t_ef",
            DEPTH,
            "Espesor eficaz",
            min(max(solid, 2.0 * layout.axis_cover(gross)), &side / 2.0),
        );
        let [area, round] = if is_round {
            [circle_area(h - wall), PI * (h - wall)]
        } else {
            [(b - wall) * (h - wall), 2.0 * (b + h - 2.0 * wall)]
        };
        let area = s.derive("area", "A_k", SECTION, "Área que encierra la línea media", area);
        let round = s.derive("perimetro", "u_k", DEPTH, "Perímetro de la línea media", round);
        let crushing = code.pick(ONE, term(0.6)) * 2.0 * strut * area * wall * inclination(gross);
        let crushing = s.derive("tu1", "T_u1", MOMENT, "Agotamiento de las bielas a torsión", crushing);
        let struts = share(torque, crushing) + sum(webs.iter().map(|web| share(web.shear, web.crushing)));
        let struts = s.derive("bielas", "η_T", COEFFICIENT, "Aprovechamiento de las bielas", struts);
        s.check("bielas", &format!("Bielas a torsión y cortante ({})", case.title), struts, AtMost, 1.0);

        let is_uncracked = code == Code::Ce2021 && {
            let cracking = 2.0 * area * wall * 0.7 * materials.fctm / materials.spec.gamma_c;
            let cracking = s.derive("fisuracion", "T_Rd,c", MOMENT, "Torsor de fisuración", cracking);
            let alone = share(torque, cracking) + sum(webs.iter().map(|web| share(web.shear, web.without_links)));
            at_most(
                s.derive("sin_armadura", "η_Tc", COEFFICIENT, "Aprovechamiento del hormigón solo", alone).value,
                1.0,
            )
        };
        let links = if is_uncracked { ZERO } else { torque / (2.0 * area * *fywd * cot_theta(gross)) };
        let links = s.derive("a_cercos", "a_t", STEEL_AREA, "Área de cada rama para la torsión", links);
        let pull = (!is_uncracked).then(|| {
            let pull = torque * round * cot_theta(gross) / (2.0 * area) * code.pick(ONE, materials.fyd / *fywd);
            s.derive("traccion", "N_t", FORCE, "Tracción de las barras por la torsión", pull)
        });
        let widest = (!is_uncracked).then(|| {
            let (widest, clause) =
                code.pick((min(perimeter / 8.0, side), CE.at("A19 9.2.3")), (round / 8.0, code.clause("", "")));
            s.citing(clause).derive(
                "separacion_max",
                "s_T,máx",
                SPACING,
                "Separación máxima de cercos por la torsión",
                widest,
            )
        });
        Self { links, pull, widest }
    }
}
