//! The rules on a section's bars: their gaps, their least and greatest area, and their cover.
//!
//! A19 7.3.3, 8.2, 9.2 and 9.5; EHE-08 42.3.

use super::gross::Gross;
use super::layout::Layout;
use super::member::{Case, Element, Face};
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::{CE, DESIGN_CRITERION, EHE};
use crate::concrete::bending::geometric_minimum;
use crate::concrete::strip::per_mil;
use crate::concrete::{Code, Member};

/// The usual least share of steel, and whether it is the code's own.
fn usual_ratio(gross: &Gross) -> (Expr, bool) {
    let (materials, is_ehe) = (gross.materials(), gross.code == Code::Ehe08);
    match gross.member.element {
        Element::Slab => (per_mil(geometric_minimum(Member::Slab, materials).0), is_ehe),
        Element::Beam if is_ehe => (per_mil(if materials.spec.is_b400() { 3.3 } else { 2.8 }), true),
        Element::Beam => (ZERO, false),
        Element::Column => (per_mil(4.0), is_ehe),
        Element::Pile { .. } => (
            min(max(constant(0.0025, crate::calc::unit::SQUARE_METRE) / gross.area, per_mil(4.0)), per_mil(5.0)),
            is_ehe,
        ),
    }
}

/// Those that bars are picked by. `cases` say which faces are stretched, and how hard a column is pressed.
pub fn check<'a>(s: &mut Scope, gross: &Gross, layout: &Layout, cases: impl Iterator<Item = &'a Case> + Clone) {
    let (code, materials, ultimate) = (gross.code, gross.materials(), cases.filter(|case| case.kind.is_ultimate()));
    let needed = |diameter: f64| gross.least_gap().value().max(diameter);
    let gaps = layout.faces.iter().flat_map(|placed| &placed.gaps);
    if let Some([gap, diameter]) = first_greatest(gaps, |[gap, diameter]| needed(*diameter) - gap) {
        let gap = layout.measured(s, ("hueco", "s_l", "Hueco entre barras"), DETAIL, *gap);
        let s = &mut s.citing(code.clause("A19 8.2", ""));
        let least = s.derive(
            "hueco_minimo",
            "s_l,mín",
            DETAIL,
            "Hueco mínimo entre barras",
            max(gross.least_gap(), constant((diameter * 1e3).round(), MILLIMETRE)),
        );
        s.check_detailing("separacion_barras", "Hueco entre barras", gap, AtLeast, least);
    }
    let (usual, is_the_codes) = usual_ratio(gross);
    let geometric = gross.member.options.least_ratio.map_or(usual.clone(), term) * gross.area;
    let mut lowest = None;
    if gross.member.element.is_column() {
        let pressed = first_greatest(ultimate.filter_map(|case| case.axial), |axial| axial.value)
            .filter(|axial| axial.value > 0.0);
        let (s, least) = (
            &mut s.citing(code.clause("A19 9.5", "42.3")),
            pressed.map(|axial| 0.1 * axial / gross.ordinary.compressed),
        );
        let least = s.derive(
            "as_minima",
            "A_s,mín",
            STEEL_SECTION,
            "Armadura mínima",
            greatest(least.into_iter().chain([geometric])),
        );
        lowest = s
            .check_detailing("as_minima", "Armadura mínima", layout.steel, AtLeast, least)
            .then_some(layout.steel.value);
        let thinnest = layout.measured(
            s,
            ("diametro_menor", "Ø_mín", "Diámetro de la barra más fina"),
            DETAIL,
            layout.diameters()[0],
        );
        s.check_detailing("diametro_minimo", "Diámetro de las barras", thinnest, AtLeast, constant(12.0, MILLIMETRE));
    } else {
        for (face, sign, arm) in
            [(Face::Bottom, 1.0, gross.centroid.clone()), (Face::Top, -1.0, gross.h - &gross.centroid)]
        {
            if ultimate.clone().any(|case| sign * term(case.moments[0]).value() > 0.0) {
                let (s, whose) = (&mut s.at(face.id()), face.id());
                let placed = layout.face(face).map_or_else(
                    || {
                        s.derive(
                            "as_dispuesta",
                            &format!("A_s,{}", face.index()),
                            STEEL_SECTION,
                            &format!("Armadura {whose}"),
                            ZERO,
                        )
                    },
                    |placed| placed.area,
                );
                let mechanical = term(gross.inertia[0]) / (0.8 * gross.h * arm) * (gross.flexural / materials.fyd);
                let s = &mut s.citing(code.clause("A19 9.2.1.1", "42.3"));
                let least = if geometric.is_zero() { mechanical } else { max(mechanical, &geometric) };
                let least =
                    s.derive("as_minima", "A_s,mín", STEEL_SECTION, &format!("Armadura mínima ({whose})"), least);
                if s.check_detailing("as_minima", &format!("Armadura mínima {whose}"), placed, AtLeast, least) {
                    lowest = Some(lowest.unwrap_or(f64::MAX).min(placed.value));
                }
            }
        }
    }
    s.reserve_for(
        lowest
            .filter(|_| is_the_codes)
            .and_then(|steel| Shortfall::of(steel, AtLeast, usual.value() * gross.area.value, STEEL_SECTION)),
        "cuantia_minima",
        EHE.at("tabla 42.3.5"),
        "La armadura cumple la cuantía que fija el proyectista, pero no la de la norma",
        "Disponer la cuantía geométrica mínima.",
    );
    let (most, steel) = match gross.member.element.is_column() {
        true => {
            (code.pick(0.04 * gross.area, gross.area * materials.fcd / gross.ordinary.compressed), Some(layout.steel))
        }
        false => (
            0.04 * gross.area,
            first_greatest(
                [Face::Bottom, Face::Top].into_iter().filter_map(|face| Some(layout.face(face)?.area)),
                |area| area.value,
            ),
        ),
    };
    let s = &mut s.citing(if gross.member.element.is_column() {
        code.clause("A19 9.5", "42.3")
    } else {
        code.pick(CE.at("A19 9.2.1.1"), DESIGN_CRITERION)
    });
    let most = s.derive("as_maxima", "A_s,máx", STEEL_SECTION, "Armadura máxima", most);
    s.check_detailing("as_maxima", "Armadura máxima", steel.unwrap_or(layout.steel), AtMost, most);
}

/// Those that no entry of a catalogue would mend. `links` is their diameter.
pub fn check_placing(s: &mut Scope, gross: &Gross, layout: &Layout, links: Option<Quantity>, is_twisted: bool) {
    let covers = layout
        .faces
        .iter()
        .filter_map(|placed| Some((placed.cover - links, gross.nominal_cover(term(placed.diameter))?)));
    if let Some((clear, nominal)) = first_greatest(covers, |(clear, nominal)| nominal.value() / clear.value().max(1e-6))
    {
        let s = &mut s.citing(gross.code.clause("43.4.1", "37.2.4"));
        let clear = s.derive("recubrimiento_libre", "c_ext", DETAIL, "Recubrimiento de la armadura exterior", clear);
        let nominal = s.derive("recubrimiento_exigido", "c_exig", DETAIL, "Recubrimiento nominal exigido", nominal);
        s.check_detailing("recubrimiento", "Recubrimiento", clear, AtLeast, nominal);
    }
    let (is_ce, element, widest) = (gross.code == Code::Ce2021, gross.member.element, layout.widest_gap(gross));
    if is_ce && element == Element::Beam && at_most(1.0, gross.h.value) {
        let count = layout.measured(
            s,
            ("piel", "n_piel", "Barras de piel en cada cara"),
            COUNT,
            layout.of(Face::Sides).count() as f64 / 2.0,
        );
        s.citing(CE.at("A19 7.3.3")).check_detailing("piel", "Armadura de piel", count, AtLeast, 1.0);
    }
    if is_ce && is_twisted {
        let (s, description) = (&mut s.citing(CE.at("A19 9.2.3")), "Mayor distancia entre barras del contorno");
        let gap = layout.measured(s, ("torsion.separacion_barras", "s_b", description), LENGTH, widest);
        s.check_detailing("torsion.separacion_barras", description, gap, AtMost, constant(0.35, METRE));
    } else if matches!(element, Element::Pile { .. }) && !at_most(widest - layout.diameters()[1], 0.2) {
        s.warn("Las barras del pilote dejan huecos de más de 0,20 m.");
    } else if (element.is_column() || is_twisted) && !at_most(widest, 0.35) {
        s.warn("Hay barras del contorno que distan más de 0,35 m.");
    }
}
