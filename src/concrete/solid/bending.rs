//! Axial force and bending at failure. All three forces grow together until the section fails.
//!
//! A19 3.1.7, 3.2.7 and 6.1. The Código does not limit the steel to 10 ‰; keeping that limit is safe.

use super::gross::Gross;
use super::layout::Layout;
use super::member::Case;
use super::slenderness::Sizes;
use super::solver::Solution;
use crate::calc::Origin;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;

#[derive(Clone, Copy, Debug)]
pub struct Bent {
    /// N, Mx and My of the trial that governs.
    pub forces: [Quantity; 3],
    pub share: Quantity,
    pub solution: Solution,
    /// It is the ring turned half a pitch that governs.
    pub is_turned: bool,
}

/// Each axis leads in turn. `pull` is what torsion asks of the bars, at half the depth.
fn trials(gross: &Gross, case: &Case, sizes: Option<Vec<Sizes>>, pull: Option<Quantity>) -> Vec<[Expr; 3]> {
    let (n, given) = (term(case.axial), case.moments.map(term));
    let mut trials = vec![[n.clone(), given[0].clone(), given[1].clone()]];
    if let Some(sizes) = sizes {
        let turns = sizes[0].is_doubtful && !gross.member.is_round();
        let each = (0..sizes.len()).flat_map(|leading| {
            let [about_x, about_y] = [0, 1].map(|axis| {
                let size = sizes.get(axis).map_or(ZERO, |size| {
                    if axis == leading { size.leading.clone() } else { size.accompanying.clone() }
                });
                if given[axis].value() < 0.0 { -size } else { size }
            });
            let twin = (turns && about_x.value() != 0.0).then(|| [n.clone(), -about_x.clone(), about_y.clone()]);
            [[n.clone(), about_x, about_y]].into_iter().chain(twin)
        });
        trials = each.collect();
    }
    let arm = if gross.flange_depth.is_some() { &gross.centroid - gross.h / 2.0 } else { ZERO };
    let pulled: Vec<_> = trials
        .iter()
        .filter_map(|[n, about_x, about_y]| Some([n - pull?, about_x + pull? * &arm, about_y.clone()]))
        .collect();
    [trials, pulled].concat()
}

pub fn check(
    s: &mut Scope,
    gross: &Gross,
    layout: &Layout,
    case: &Case,
    sizes: Option<Vec<Sizes>>,
    pull: Option<Quantity>,
) -> Bent {
    let (law, turned, mut trials) = (gross.strengths(case).law(), layout.turned(), trials(gross, case, sizes, pull));
    let solved = trials.iter().enumerate().flat_map(|(position, trial)| {
        let forces = [0, 1, 2].map(|part| trial[part].value());
        [Some(&layout.body), turned.as_ref()]
            .into_iter()
            .flatten()
            .zip([false, true])
            .map(move |(body, is_turned)| (position, is_turned, body.solve(law, forces)))
    });
    let worst = solved.reduce(|worst, next| if next.2.share > worst.2.share + 1e-6 { next } else { worst });
    let (position, is_turned, solution) = worst.unwrap_or_default();

    let (check, [n, about_x, about_y]) = (format!("Axil y flexión ({})", case.title), trials.swap_remove(position));
    let s = &mut s.at("flexion");
    let forces = [
        s.derive("axil", "N_d", FORCE, "Axil de cálculo", n),
        s.derive("momento_x", "M_xd", MOMENT, "Momento de cálculo según x", about_x),
        s.derive("momento_y", "M_yd", MOMENT, "Momento de cálculo según y", about_y),
    ];
    let mut found = |name, symbol, measure, description, value| {
        s.record(name, symbol, measure, description, value, Origin::Solver([&forces[..], &[layout.steel]].concat()))
    };
    let at_failure = forces.map(|force| if solution.share > 0.0 { force.value / solution.share } else { 0.0 });
    let ultimate = [
        found("axil_ultimo", "N_u", FORCE, "Axil último", at_failure[0]),
        found("momento_x_ultimo", "M_xu", MOMENT, "Momento último según x", at_failure[1]),
        found("momento_y_ultimo", "M_yu", MOMENT, "Momento último según y", at_failure[2]),
    ];
    let body = turned.as_ref().filter(|_| is_turned).unwrap_or(&layout.body);
    found(
        "deformacion_hormigon",
        "ε_c",
        STRAIN.fixed(),
        "Deformación de la fibra más comprimida",
        body.strains(solution.plane)[1],
    );
    found(
        "deformacion_acero",
        "ε_s",
        STRAIN.fixed(),
        "Deformación de la barra más traccionada",
        body.least_bar_strain(solution.plane),
    );
    found("fuerza_hormigon", "N_c", FORCE.fixed(), "Resultante del hormigón", solution.concrete[0]);

    let greatest = first_greatest(forces.into_iter().zip(ultimate), |(force, _)| force.value.abs())
        .filter(|(force, _)| force.value != 0.0);
    let share = greatest
        .map_or(ZERO, |(force, ultimate)| if solution.share < UNBOUNDED { force / ultimate } else { term(UNBOUNDED) });
    let share = s.derive("aprovechamiento", "η_M", COEFFICIENT, "Aprovechamiento a flexión", share);
    s.citing(gross.code.clause("A19 6.1", "42")).check("", &check, share, AtMost, 1.0);
    Bent { forces, share, solution, is_turned }
}
