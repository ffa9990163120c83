//! A supported slope against itself without supports, and what stronger or longer ones would make it pass.

use super::repair::{LIMITS, Repair};
use super::supports::EXPOSURE;
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::ground::slip::{Analysed, Case, Row, RowKind};

/// Steps in each unit of the multiplier, and in each metre; and the most of each that is tried.
const STEPS: [u32; 2] = [20, 2];
const MOST: [u32; 2] = [5, 20];

/// The least of a range that passes, if all above it do.
fn least_passing(mut fails: u32, mut passes: u32, holds: impl Fn(u32) -> bool) -> Option<u32> {
    (passes > fails && holds(passes)).then(|| {
        while passes - fails > 1 {
            let middle = (fails + passes) / 2;
            *if holds(middle) { &mut passes } else { &mut fails } = middle;
        }
        passes
    })
}

/// `asked` has the project's own method. Returns what holds the surface back, if nothing would do.
pub fn advise(s: &mut Scope, asked: &Case, analysed: &Analysed, repairs: &[Repair]) -> Option<String> {
    let (factor, required, section) = (analysed.recorded.factor, analysed.required, &asked.section);
    if at_most(required.value, factor.value) {
        return None;
    }
    let holds =
        |rows: Vec<Row>| asked.with_rows(rows).critical().is_some_and(|found| at_most(required.value, found.factor()));
    let [per_unit, per_metre] = STEPS.map(f64::from);
    let denser = |steps: u32| {
        section
            .rows
            .iter()
            .map(|row| Row { density: row.density * f64::from(steps) / per_unit, ..row.clone() })
            .collect()
    };
    let longer = |steps: u32| -> Vec<_> {
        repairs.iter().flat_map(|one| one.strong.rows(section, f64::from(steps) / per_metre)).collect()
    };
    let is_buried = |steps: &u32| longer(*steps).iter().all(|row| row.exposure(&section.ground) <= EXPOSURE);
    let longest = (1..=STEPS[1] * MOST[1]).take_while(is_buried).last().unwrap_or(0);
    let times = least_passing(STEPS[0], STEPS[0] * MOST[0], |steps| holds(denser(steps)));
    let added = least_passing(0, longest, |steps| holds(longer(steps)));

    let (s, found) = (&mut s.at("necesario"), || Origin::Solver(vec![factor, required]));
    if let Some(steps) = times {
        let times = s.record(
            "multiplicador",
            "k_T",
            FACTOR,
            "Multiplicador necesario de las fuerzas",
            f64::from(steps) / per_unit,
            found(),
        );
        for (support, pitch) in repairs.iter().filter_map(|one| Some((&one.strong.support, one.strong.support.pitch?)))
        {
            let description = format!("Separación que equivale a ese multiplicador ({})", support.title);
            s.derive(&format!("separacion.{}", support.name), "e_nec", LENGTH, &description, pitch / times);
        }
    }
    if let Some(steps) = added {
        s.record("alargamiento", "ΔL", LENGTH, "Alargamiento necesario", f64::from(steps) / per_metre, found());
    }
    times.or(added).is_none().then(|| obstacle(repairs))
}

fn obstacle(repairs: &[Repair]) -> String {
    let cut = repairs.iter().flat_map(|one| &one.rows).filter_map(|row| row.outcome.ok());
    let limits: std::collections::BTreeSet<_> = cut.map(|(_, limit)| limit).collect();
    if limits.is_empty() {
        return "la superficie no corta ninguna fila".to_owned();
    }
    let words: Vec<_> = limits.into_iter().map(|limit| LIMITS[limit].1).collect();
    format!("las filas que corta la superficie quedan limitadas por {}", words.join(" o por "))
}

/// Records the factor without the rows, and warns of what is doubtful in them.
pub fn review(s: &mut Scope, asked: &Case, repairs: &[Repair], is_protected: bool) {
    let bare = asked.unsupported();
    let unsupported = bare.critical();
    if let Some(found) = &unsupported {
        let origin = Origin::Solver(asked.sources.clone());
        s.record("sin_refuerzo.factor", "F_0", COEFFICIENT, "Coeficiente sin el refuerzo", found.factor(), origin);
    }
    if repairs.iter().flat_map(|one| &one.rows).all(|row| row.outcome.is_err()) {
        s.warn("La superficie no corta ninguna fila del refuerzo, que en ella no aporta nada.");
    }
    for support in repairs.iter().map(|one| &one.strong.support) {
        let (title, is_anchor) = (&support.title, support.kind == RowKind::Anchor);
        let starts_inside =
            |row: &Row| unsupported.iter().any(|found| found.contains(&bare.section, row.at(row.length - row.bonded)));
        if is_anchor && support.rows.iter().any(starts_inside) {
            let clause = CTE.at("6.3.2.4.3");
            s.warn(format!("Algún bulbo de «{title}» empieza dentro de la masa que desliza sin refuerzo: conviene más longitud libre ({clause})."));
        }
        if !is_anchor && !support.is_passive {
            s.warn(format!(
                "«{title}» se toma como activo, y su fuerza no lleva entonces ningún coeficiente de seguridad."
            ));
        }
        if support.facing.is_some() && !is_protected {
            s.warn(format!(
                "Se cuenta con la resistencia de la cabeza de «{title}», y no se ha definido un paramento que la dé."
            ));
        }
    }
}
