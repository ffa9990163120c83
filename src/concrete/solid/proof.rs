//! The forces of one plane of strains, bar by bar, so that a reviewer can confirm the solver.

use super::solver::{Body, Solution};
use crate::calc::prelude::*;
use crate::calc::{Dimension, Measure, Origin, intern};

const CURVATURE: Measure = Measure::new("una curvatura", Dimension::of(0, -1), "1/m", 6);
const ARM: Measure = DEPTH.fixed();

pub struct Proof {
    /// Its values follow this id.
    pub id: String,
    /// For each bar, or each level of them: position, area, strain, stress, force and moments.
    pub rows: Vec<Vec<Quantity>>,
}

/// `yielding` bounds the steel's stress at failure. `source` is what the plane follows from.
pub fn record(
    s: &mut Scope,
    body: &Body,
    solution: Solution,
    es: Quantity,
    yielding: Option<Quantity>,
    source: Quantity,
) -> Proof {
    let (plane, [force, about_x, about_y]) = (solution.plane, solution.concrete);
    let found = |s: &mut Scope, name, symbol, measure, description, value| {
        s.record(name, symbol, measure, description, value, Origin::Solver(vec![source]))
    };
    let is_biaxial = plane.gradient[0] != 0.0;
    let centre = found(s, "deformacion", "ε_0", STRAIN, "Deformación en el centro de gravedad", plane.centre);
    let along_y = found(s, "curvatura_y", "κ_y", CURVATURE, "Gradiente de la deformación según y", plane.gradient[1]);
    let along_x = is_biaxial
        .then(|| found(s, "curvatura_x", "κ_x", CURVATURE, "Gradiente de la deformación según x", plane.gradient[0]));
    let arm = |moment: f64| if force > 0.0 { moment / force } else { 0.0 };
    let concrete = found(s, "hormigon", "N_c", FORCE, "Resultante del hormigón", force);
    let concrete_y = found(s, "hormigon.y", "y_c", ARM, "Ordenada de la resultante del hormigón", arm(about_x));
    let concrete_x =
        is_biaxial.then(|| found(s, "hormigon.x", "x_c", ARM, "Abscisa de la resultante del hormigón", arm(about_y)));

    let mut bars = body.bars.clone();
    bars.sort_by(|a, b| (b[1] * 1e7).round().total_cmp(&(a[1] * 1e7).round()).then(a[0].total_cmp(&b[0])));
    bars.dedup_by(|next, kept| {
        let is_level = !is_biaxial && (next[1] - kept[1]).abs() < 1e-7;
        kept[2] += if is_level { next[2] } else { 0.0 };
        is_level
    });
    let mut sums = [ZERO, ZERO, ZERO];
    let rows = bars.into_iter().zip(1..).map(|([x, y, area], number)| {
        let s = &mut s.at(&format!("barra.{number}"));
        let x = is_biaxial.then(|| found(s, "x", "x_i", ARM, "Abscisa de la barra", x));
        let (y, area) = (
            found(s, "y", "y_i", ARM, "Ordenada de la barra", y),
            found(s, "area", "A_i", STEEL_SECTION, "Área de la barra", area),
        );
        let strain =
            s.derive("deformacion", "ε_i", STRAIN, "Deformación de la barra", centre + along_y * y + term(along_x) * x);
        let stress = yielding.map_or(es * strain, |fyd| max(min(es * strain, fyd), -fyd));
        let stress = s.derive("tension", "σ_i", STRESS, "Tensión de la barra", stress);
        let force = s.derive("fuerza", "N_i", FORCE, "Fuerza de la barra", stress * area);
        let about_x = s.derive("momento_x", "M_xi", MOMENT, "Momento de la barra según x", force * y);
        let about_y = s.derive_if_any("momento_y", "M_yi", MOMENT, "Momento de la barra según y", force * x);
        for (sum, part) in sums.iter_mut().zip([Some(force), Some(about_x), about_y]) {
            *sum = std::mem::replace(sum, ZERO) + part;
        }
        [x, Some(y), Some(area), Some(strain), Some(stress), Some(force), Some(about_x), about_y]
            .into_iter()
            .flatten()
            .collect()
    });
    let rows = rows.collect();
    let totals = [
        ("fuerza", "N", FORCE, "Fuerza", ONE),
        ("momento_x", "M_x", MOMENT, "Momento según x", term(concrete_y)),
        ("momento_y", "M_y", MOMENT, "Momento según y", term(concrete_x)),
    ];
    for ((name, letter, measure, what, arm), sum) in totals.into_iter().zip(sums) {
        if let Some(steel) = s.at("acero").derive_if_any(
            name,
            &format!("Σ{letter}"),
            measure,
            &format!("{what} de todas las barras"),
            sum,
        ) {
            let symbol = intern(&format!("{letter}{}int", if letter == "N" { "_" } else { "," }));
            s.at("total").derive(name, symbol, measure, &format!("{what} de las tensiones"), concrete * arm + steel);
        }
    }
    Proof { id: s.id().to_owned(), rows }
}
