//! What may make a factor of safety misleading.

use super::analysis::{Analysed, Replaced};
use super::case::Mechanism;
use super::methods::{Method, is_false_root};
use super::search::Oriented;
use super::section::Section;
use super::surface::Surface;
use crate::calc::{Scope, hinted};

fn when(applies: bool, doubt: &str) -> Option<String> {
    applies.then(|| doubt.to_owned())
}

impl Analysed {
    pub fn warn_of_doubts(&self, s: &mut Scope) {
        let doubts = self.on_the_root().into_iter().chain(self.on_the_surface()).chain(on_the_data(&self.case.section));
        doubts.flatten().for_each(|doubt| s.warn(doubt));
    }

    fn on_the_root(&self) -> [Option<String>; 4] {
        let Self { case, critical, recorded, .. } = self;
        let replaced = self.replaced.map(|Replaced { method, least }| {
            let elsewhere = least.map_or(String::new(), |least| format!("; en otras, lo menos que ha dado es {least}"));
            format!(
                "El método de {} no tiene una solución admisible en la superficie {}{elsewhere}. Rige el de {}, que da {}.",
                method.title(),
                if matches!(case.mechanism, Mechanism::Search { .. }) { "pésima" } else { "dada, sin el sismo" },
                case.method.title(),
                recorded.factor
            )
        });
        let strained: Vec<_> = recorded.strained.iter().map(|method| method.title()).collect();
        [
            replaced,
            (!strained.is_empty()).then(|| {
                format!(
                    "La superficie sale tan empinada que el divisor de alguna dovela baja de 0,2, y el coeficiente puede ser demasiado alto ({}).",
                    strained.join(", ")
                )
            }),
            when(
                critical.is_one_way,
                "La superficie dada solo tiene solución con uno de los dos sentidos del sismo vertical, y el otro puede ser peor.",
            ),
            when(
                is_false_root(&mut critical.mass.clone(), critical.found.candidate.solution),
                "La solución tiene λ negativo y queda muy por debajo de la de Janbu: puede ser una raíz falsa, demasiado baja.",
            ),
        ]
    }

    fn on_the_surface(&self) -> [Option<String>; 8] {
        let Self { case, critical, recorded, .. } = self;
        let Oriented { candidate, view } = &critical.found;
        let section = view.of(&case.section);
        let (surface, [left, right]) = (candidate.shape.surface(), section.ground.ends());
        let limits =
            if let Mechanism::Search { limits, .. } = case.mechanism { Some(view.limits(limits)) } else { None };
        let is_at_edge = limits.is_some_and(|limits| {
            let is_near = |x: f64, range: Option<[f64; 2]>| {
                [left, right]
                    .into_iter()
                    .chain(range.into_iter().flatten().filter(|_| !case.has_rigid_body()))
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
        [
            when(
                limits.is_none() && case.section.rows.is_empty(),
                "Se comprueba una superficie dada, lo que no demuestra que el talud sea estable: puede haber otra peor.",
            ),
            when(
                is_at_edge,
                if case.has_rigid_body() {
                    "El círculo pésimo llega al borde del terreno estudiado: la ladera entera necesita un estudio propio."
                } else {
                    "La superficie pésima acaba junto a un extremo del perfil o a un límite de la búsqueda: conviene ampliarlos."
                },
            ),
            when(
                touches_rock && !section.rides_rock,
                "La superficie pésima toca el fondo rocoso, de cuya cota depende el resultado.",
            ),
            when(
                is_circle_search && !case.has_rigid_body() && has_thin_weak_layer(&section, surface, candidate.range),
                "Hay una capa delgada más débil que sus vecinas, que un círculo sigue mal: conviene una búsqueda no circular.",
            ),
            bias.map(|bias| {
                format!("El método de {} no cumple todas las ecuaciones de equilibrio y {bias}.", case.method.title())
            }),
            when(
                limits.is_none() && case.section.crack.is_some() && !view.is_cracked,
                "La superficie dada no llega a la profundidad de la grieta, y se calcula entera, sin la grieta ni su agua.",
            ),
            when(
                recorded.has_tension && !case.has_rigid_body() && (view.is_cracked || case.section.crack.is_none()),
                "Aparecen tracciones entre las dovelas o en su base: conviene una grieta de tracción de profundidad 2c/γ·tg(45° + φ/2).",
            ),
            disagree.map(|(bishop, spencer)| {
                format!("Los métodos de Bishop ({bishop}) y de Spencer ({spencer}) difieren en más de un 5 %.")
            }),
        ]
    }
}

fn on_the_data(section: &Section) -> [Option<String>; 3] {
    let has_free_water = section.water.as_ref().is_some_and(|water| {
        let mut corners = section.ground.0.iter().chain(water.between(section.ground.ends()));
        corners.any(|[x, _]| water.at(*x) > section.ground.at(*x) + 0.01)
    });
    [
        when(
            has_sloping_free_water(section),
            "El nivel freático queda sobre el terreno en un tramo en que no es horizontal.",
        ),
        when(
            has_free_water && section.strata.iter().any(|stratum| stratum.ru.is_some()),
            "En un estrato definido por su relación de presión intersticial, el agua libre pesa pero no da presión, lo que sube el coeficiente si queda sumergido.",
        ),
        when(
            section.ground.0.iter().any(|[x, _]| section.is_bare_rock(*x)),
            &hinted(
                "El fondo rocoso aflora, y donde lo hace no se busca ninguna rotura.",
                "Recuerde que «fondo» es una cota, no una profundidad.",
            ),
        ),
    ]
}

/// Looks down a few verticals of the mass for a layer under 1 m thick.
fn has_thin_weak_layer(section: &Section, surface: Surface, [from, to]: [f64; 2]) -> bool {
    // A circle that stops short of the layer by less than its own depth has missed it as well.
    (1..10)
        .map(|step| from + (to - from) * f64::from(step) / 10.0)
        .any(|x| section.has_weak_layer(x, 1.0, 2.0 * surface.at(x) - section.ground.at(x)))
}

fn has_sloping_free_water(section: &Section) -> bool {
    let Some(water) = &section.water else { return false };
    let mut sloping = water.pieces(section.ground.ends()).filter(|[start, end]| (start[1] - end[1]).abs() > 1e-6);
    sloping.any(|[start, end]| {
        let is_ponded = |x: f64| water.at(x) > section.ground.at(x) + 0.01;
        [start, end].iter().chain(section.ground.between([start[0], end[0]])).any(|[x, _]| is_ponded(*x))
    })
}
