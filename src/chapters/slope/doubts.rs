//! What may make a factor of safety misleading.

use super::analysis::{Analysed, Oriented, facing};
use super::input::Mechanism;
use super::methods::Method;
use super::section::{Column, Section};
use super::surface::Surface;
use super::trial::Tally;

impl Analysed {
    pub(super) fn doubts(&self, tally: Tally) -> [Option<String>; 9] {
        let Self { case, critical, recorded, .. } = self;
        let (section, Oriented { candidate, side }) = (facing(&case.section, critical.found.side), &critical.found);
        let (surface, [left, right]) = (candidate.shape.surface(), section.ground.ends());
        let limits = if let Mechanism::Search { limits, .. } = case.mechanism {
            Some(if *side > 0.0 { limits } else { limits.mirrored() })
        } else {
            None
        };
        let is_at_edge = limits.is_some_and(|limits| {
            let is_near = |x: f64, range: Option<[f64; 2]>| {
                [left, right]
                    .into_iter()
                    .chain(range.into_iter().flatten().filter(|_| !case.has_structure()))
                    .any(|edge| (x - edge).abs() <= 0.01 * (right - left))
            };
            is_near(candidate.range[0], limits.entry) || is_near(candidate.range[1], limits.exit)
        });
        let touches_rock = section.rock.as_ref().is_some_and(|rock| surface.depth_below(rock, candidate.range) > -0.02);
        let is_circle_search = matches!(case.mechanism, Mechanism::Search { is_circular: true, .. });
        let disagree = recorded.by_method[Method::Bishop as usize]
            .zip(recorded.by_method[Method::Spencer as usize])
            .filter(|(bishop, spencer)| (bishop.value / spencer.value - 1.0).abs() > 0.05);
        let is_drowned = critical
            .mass
            .slices
            .iter()
            .any(|slice| section.column(slice.x, slice.y, slice.y + slice.height).ponding > 0.0);
        let bias = match case.method {
            Method::Fellenius | Method::Corps | Method::LoweKarafiath if is_drowned => {
                Some("no es fiable bajo agua libre")
            }
            Method::Fellenius | Method::Janbu => Some("suele dar coeficientes bajos"),
            Method::Corps | Method::LoweKarafiath => Some("suele dar coeficientes altos"),
            _ => None,
        };
        let when = |applies: bool, doubt: &str| applies.then(|| doubt.to_owned());
        [
            when(
                limits.is_none(),
                "Se comprueba una superficie dada, lo que no demuestra que el talud sea estable: puede haber otra peor.",
            ),
            when(
                is_at_edge,
                if case.has_structure() {
                    "El círculo pésimo llega al borde del terreno estudiado: compruebe la ladera entera en un capítulo de taludes."
                } else {
                    "La superficie pésima acaba junto a un extremo del perfil o a un límite de la búsqueda: conviene ampliarlos."
                },
            ),
            when(touches_rock, "La superficie pésima toca el fondo rocoso, de cuya cota depende el resultado."),
            when(
                is_circle_search && !case.has_structure() && has_thin_weak_layer(&section, surface, candidate.range),
                "Hay una capa delgada más débil que sus vecinas, que un círculo sigue mal: conviene una búsqueda no circular.",
            ),
            bias.map(|bias| {
                format!("El método de {} no cumple todas las ecuaciones de equilibrio y {bias}.", case.method.title())
            }),
            when(
                tally.least_skipped < 0.98 * recorded.factor.value,
                "Algún círculo sin solución por el método que rige da por el de Bishop un coeficiente menor que el resultado.",
            ),
            when(
                recorded.has_tension && !case.has_structure(),
                "Aparecen tracciones entre las dovelas o en su base: conviene una grieta de tracción de profundidad 2c/γ·tg(45° + φ/2).",
            ),
            disagree.map(|(bishop, spencer)| {
                format!("Los métodos de Bishop ({bishop}) y de Spencer ({spencer}) difieren en más de un 5 %.")
            }),
            when(
                has_sloping_free_water(&section),
                "El nivel freático queda sobre el terreno en un tramo en que no es horizontal: revise sus coordenadas.",
            ),
        ]
    }
}

/// Looks down a few verticals of the mass for a layer under 1 m thick, weaker than those above and below it.
fn has_thin_weak_layer(section: &Section, surface: Surface, [from, to]: [f64; 2]) -> bool {
    (1..10).map(|step| from + (to - from) * f64::from(step) / 10.0).any(|x| {
        let ground = section.ground.at(x);
        let mut levels: Vec<_> = section.tops().map(|top| top.at(x)).filter(|level| *level < ground).collect();
        levels.sort_by(f64::total_cmp);
        // A circle that stops short of the layer by less than its own depth has missed it as well.
        let reach = 2.0 * surface.at(x) - ground;
        levels.windows(2).filter(|pair| (0.01..1.0).contains(&(pair[1] - pair[0])) && pair[1] > reach).any(|pair| {
            let middle = section.column(x, (pair[0] + pair[1]) / 2.0, ground);
            let is_stronger = |y: f64| {
                section.strength(&Column { stratum: section.column(x, y, ground).stratum, ..middle })
                    > section.strength(&middle)
            };
            is_stronger(pair[0] - 0.005) && is_stronger(pair[1] + 0.005)
        })
    })
}

fn has_sloping_free_water(section: &Section) -> bool {
    let Some(water) = &section.water else { return false };
    let mut sloping = water.pieces(section.ground.ends()).filter(|[start, end]| (start[1] - end[1]).abs() > 1e-6);
    sloping.any(|[start, end]| {
        let is_ponded = |x: f64| water.at(x) > section.ground.at(x) + 0.01;
        [start, end].iter().chain(section.ground.between([start[0], end[0]])).any(|[x, _]| is_ponded(*x))
    })
}
