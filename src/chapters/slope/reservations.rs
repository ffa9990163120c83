//! Slides that the project's own choices keep out of its check. Each is sought apart, and one that falls short of the
//! required factor is a reservation.

use super::shallow::Shallow;
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::codes::DESIGN_CRITERION;
use crate::ground::slip::{Analysed, Case, Crack, Critical, Limits, Line, Mechanism, Method, Search, Section};

/// Each shallower crack is this share of the one before.
const CRACK_STEP: f64 = 0.6;
const MOST_CRACKS: usize = 8;
/// A short profile is continued by this many times its relief.
const CONTINUATION: f64 = 4.0;

/// Its name, what is broken, and the remedy.
type Wording = [&'static str; 3];

const LIMITS: Wording = [
    "sin_limites",
    "Sin los límites de la búsqueda hay una rotura que no alcanza el coeficiente exigido",
    "Buscar sin límites de entrada, de salida ni de profundidad y corregir el talud, o justificar aparte qué impide esa rotura.",
];
const GIVEN_SURFACE: Wording = [
    "superficie_dada",
    "La superficie dada no es la pésima: el peor círculo, por el método de Bishop, no alcanza el coeficiente exigido",
    "Buscar la superficie pésima y corregir el talud, o justificar aparte qué impide esa rotura.",
];
const ROUND_THE_ROWS: Wording = [
    LIMITS[0],
    "La superficie dada no es la pésima del talud reforzado, y el peor círculo no alcanza el coeficiente exigido",
    "Prescindir de la superficie dada, y reforzar la que encuentre la búsqueda.",
];
const METHOD: Wording = [
    "metodo",
    "El método elegido no cumple todas las ecuaciones de equilibrio, y con uno más completo no se alcanza el coeficiente exigido",
    "Calcular por el método de Bishop, de Spencer o de Morgenstern y Price.",
];
const WEAK_LAYER: Wording = [
    "capa_debil",
    "Solo se buscan círculos, y una poligonal que sigue la capa débil no alcanza el coeficiente exigido",
    "Calcular con la búsqueda no circular.",
];
const WET_CRACK: Wording = [
    "grieta",
    "Una rotura que corta la grieta por encima de su fondo, empujada por su agua, no alcanza el coeficiente exigido",
    "Estudiar una grieta menos profunda, o impedir que se llene de agua.",
];
const SHORT_PROFILE: Wording = [
    "perfil",
    "El perfil es corto: si el terreno sigue horizontal más allá de sus extremos, no se alcanza el coeficiente exigido",
    "Alargar el perfil con el terreno real.",
];

/// `asked` has the project's own method.
pub fn reserve(s: &mut Scope, asked: &Case, analysed: &Analysed, shallow: Option<Shallow>) {
    let (factor, required) = (analysed.recorded.factor, analysed.required);
    let is_stable = at_most(required.value, factor.value);
    let unlimited = without_limits(s, asked, factor);
    if let Some(least) = unlimited.filter(|least| !is_stable && least.value < factor.value) {
        s.warn(format!("Sin los límites de la búsqueda el coeficiente es {least}, menor que el exigido, {required}."));
    }
    if !reserve_lowered(s, analysed, shallow) {
        analysed.warn_if_lowered(s);
    }
    if !is_stable {
        return;
    }

    let mut hidden = vec![
        (
            if matches!(asked.mechanism, Mechanism::Search { .. }) { LIMITS } else { ROUND_THE_ROWS },
            unlimited.map(|least| least.value),
        ),
        (METHOD, by_fuller_method(analysed, asked)),
    ];
    match asked.mechanism {
        Mechanism::Search { limits, is_circular } => {
            let search = asked.search(limits);
            let follows_layer = Search { method: Method::MorgensternPrice, ..search };
            let is_layer_missed = is_circular && has_weak_layer(&asked.section);
            hidden.extend([
                (WEAK_LAYER, is_layer_missed.then(|| least(follows_layer, false, required.value)).flatten()),
                (WET_CRACK, with_shallower_crack(search, required.value)),
                (SHORT_PROFILE, with_longer_profile(analysed, search, is_circular, required.value)),
            ]);
        }
        _ if unlimited.is_some() => {}
        _ => {
            let method = if asked.section.rides_rock { asked.method } else { Method::Bishop };
            let circles = Search { method, ..asked.search(Limits::NONE) };
            hidden.push((GIVEN_SURFACE, least(circles, true, required.value)));
        }
    }
    let clause = if asked.required.is_some() { DESIGN_CRITERION } else { asked.clause() };
    for ([name, breach, remedy], least) in hidden {
        let shortfall = least.and_then(|least| Shortfall::of(least, AtLeast, required.value, COEFFICIENT));
        s.reserve_for(shortfall, name, clause, format!("{}. {breach}", asked.title), remedy);
    }
}

/// Whether a check passes only because the designer asks less than the criterion, which it then states.
fn reserve_lowered(s: &mut Scope, analysed: &Analysed, shallow: Option<Shallow>) -> bool {
    let required = analysed.required;
    let checked = [analysed.recorded.factor].into_iter().chain(shallow.and_then(|shallow| shallow.checked));
    let passed = checked.map(|factor| factor.value).filter(|factor| at_most(required.value, *factor));
    let shortfall = passed
        .reduce(f64::min)
        .and_then(|least| Shortfall::of(least, AtLeast, analysed.case.tabulated_factor(), COEFFICIENT));
    s.reserve_for(
        shortfall,
        "exigido",
        analysed.case.clause(),
        format!(
            "{}. El proyectista exige {required}, y no se alcanza el coeficiente {}",
            analysed.case.title,
            analysed.case.criterion.whose()
        ),
        "Tender, drenar o contener el talud, o justificar aparte el coeficiente rebajado.",
    );
    shortfall.is_some()
}

fn by_fuller_method(analysed: &Analysed, asked: &Case) -> Option<f64> {
    let fuller = [Method::Bishop, Method::MorgensternPrice, Method::Spencer];
    let on_this_surface = fuller.into_iter().find_map(|method| analysed.recorded.by_method[method as usize]);
    let least = analysed.by_bishop.into_iter().chain(on_this_surface.map(|factor| factor.value)).reduce(f64::min);
    least.filter(|_| !fuller.contains(&asked.method))
}

/// Only where the critical mass comes near an end of the profile.
fn with_longer_profile(analysed: &Analysed, search: Search, is_circular: bool, required: f64) -> Option<f64> {
    let (ground, found) = (&search.section.ground, &analysed.critical.found);
    let [first, last] = [ground.0[0], ground.0[ground.0.len() - 1]];
    let size = ground.relief().max(analysed.critical.mass.depth());
    let room = found.candidate.range.map(|x| (found.view.side * x - first[0]).min(last[0] - found.view.side * x));
    if room.iter().all(|room| *room > size) {
        return None;
    }
    let ends = [[first[0] - CONTINUATION * size, first[1]], [last[0] + CONTINUATION * size, last[1]]];
    let section = Section { ground: Line([&ends[..1], &ground.0, &ends[1..]].concat()), ..search.section.clone() };
    least(Search { section: &section, ..search }, is_circular, required)
}

fn least(search: Search, is_circular: bool, required: f64) -> Option<f64> {
    search.find(is_circular, required).map(|finding| finding.critical.factor())
}

/// `None` if the designer set no limits. Among supports a given surface is one, since the worst may slip round them.
fn without_limits(s: &mut Scope, case: &Case, limited: Quantity) -> Option<Quantity> {
    let mechanism = match case.mechanism {
        Mechanism::Search { limits, is_circular } => Mechanism::Search { limits: limits.lifted()?, is_circular },
        _ if case.section.rows.is_empty() => return None,
        _ => Mechanism::Search { limits: Limits::NONE, is_circular: true },
    };
    let found = Case { mechanism, ..case.clone() }.critical().filter(|found| found.factor() < limited.value);
    if let Some(circle) = found.as_ref().filter(|_| !case.section.rows.is_empty()).and_then(Critical::circle) {
        let names =
            [("x", "x_lib", "abscisa del centro"), ("y", "y_lib", "cota del centro"), ("radio", "R_lib", "radio")];
        for ((name, symbol, what), value) in names.into_iter().zip(circle) {
            let (s, description) = (&mut s.at("sin_limites.circulo"), format!("Círculo pésimo sin límites: {what}"));
            s.record(name, symbol, LENGTH, &description, value, Origin::Solver(vec![limited]));
        }
    }
    Some(s.record(
        "sin_limites.factor",
        "F_libre",
        COEFFICIENT,
        "Coeficiente sin los límites de la búsqueda",
        found.map_or(limited.value, |found| found.factor()),
        Origin::Solver(vec![limited]),
    ))
}

/// A mass that is shallower than the crack still has the crack's water at its back.
fn with_shallower_crack(search: Search, required: f64) -> Option<f64> {
    let crack = search.section.crack?;
    let dry = (1.0 - crack.fill) * crack.depth;
    let depths = (1..=MOST_CRACKS).scan(crack.depth, |depth, _| {
        *depth *= CRACK_STEP;
        Some(*depth)
    });
    let factors = depths.filter(|depth| *depth > dry.max(Limits::NONE.least_depth)).filter_map(|depth| {
        let section = Section { crack: Some(Crack { depth, fill: 1.0 - dry / depth }), ..search.section.clone() };
        Search { section: &section, ..search }.find_among(&[true], true, required)
    });
    factors.map(|finding| finding.critical.factor()).reduce(f64::min)
}

/// Anywhere along the profile, a layer that is too thin for a circle to follow and near enough to matter.
fn has_weak_layer(section: &Section) -> bool {
    let ([left, right], relief) = (section.ground.ends(), section.ground.relief());
    let verticals = (0..=40).map(|step| left + (right - left) * f64::from(step) / 40.0);
    verticals
        .chain(section.tops().flat_map(|top| top.between([left, right])).map(|point| point[0]))
        .any(|x| section.has_weak_layer(x, (relief / 3.0).max(1.0), section.ground.at(x) - (2.0 * relief).max(5.0)))
}
