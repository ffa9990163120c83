//! Puts the reported surface on the sheet. F and λ come from the solver, and [`super::balance`] proves them.

use super::balance::{Balance, fitted, row};
use super::case::{Case, Mechanism};
use super::critical::Critical;
use super::methods::{self, Method};

use super::trial::Shape;
use crate::calc::Origin;
use crate::calc::numeric::without_noise;
use crate::calc::prelude::*;

pub struct Recorded {
    pub factor: Quantity,
    /// As [`Method::ALL`]; `None` where a method has no solution, or needs a circle.
    pub by_method: [Option<Quantity>; 7],
    /// By slice: its data, and its terms in the governing method.
    pub data: Vec<Vec<Quantity>>,
    pub terms: Vec<Vec<Quantity>>,
    pub vertices: Vec<[Quantity; 2]>,
    pub has_tension: bool,
    /// The methods whose root has a small divisor at the toe.
    pub strained: Vec<Method>,
}

pub fn record(s: &mut Scope, case: &Case, critical: &Critical) -> Recorded {
    let (mut mass, side) = (critical.mass.clone(), critical.found.view.side);
    let root = |s: &mut Scope, method: Method, solution: methods::Solution, sources: Vec<Quantity>| {
        let mut s = s.at(method.id());
        let factor = s.record(
            "factor",
            "F",
            COEFFICIENT,
            &format!("Coeficiente de seguridad ({})", method.title()),
            solution.factor,
            Origin::Solver(sources),
        );
        if let Some(lambda) = solution.lambda {
            s.record(
                "lambda",
                "λ",
                COEFFICIENT,
                &format!("Pendiente de los empujes ({})", method.title()),
                lambda,
                Origin::Solver(vec![factor]),
            );
        }
        factor
    };
    let solution = critical.found.candidate.solution;
    let (description, sources) = ("Coeficiente de seguridad", case.sources.clone());
    let (governing, factor) = if critical.is_held {
        let factor = s.record("factor", "F", COEFFICIENT, description, solution.factor, Origin::Solver(sources));
        (factor, factor)
    } else {
        let governing = root(s, case.method, solution, sources);
        (governing, s.derive("factor", "F", COEFFICIENT, description, governing))
    };
    let mut strained = Vec::new();
    let by_method = Method::ALL.map(|method| {
        let solution = case.solve(method, &mut mass).filter(|_| !critical.is_held)?;
        strained.extend(method.is_strained(&mass, solution).then_some(method));
        Some(if method == case.method { governing } else { root(s, method, solution, vec![governing]) })
    });

    let found = || Origin::Solver(vec![governing]);
    let mut point = |id: &str, index: &str, what: &str, [x, y]: [f64; 2]| {
        [("x", side * x, "abscisa"), ("y", y, "cota")].map(|(axis, value, word)| {
            s.record(
                &format!("{id}.{axis}"),
                &format!("{axis}_{index}"),
                LENGTH,
                &format!("{what}: {word}"),
                without_noise(value, 1e3),
                found(),
            )
        })
    };
    point("entrada", "e", "Entrada", mass.head);
    let toe = point("salida", "s", "Salida", mass.toe);
    let (mut circle, mut vertices) = (None, Vec::new());
    match (&critical.found.candidate.shape, &case.mechanism) {
        (Shape::Circle(shape), mechanism) => {
            let [_, y] = point("circulo", "c", "Centro", [shape.x, shape.y]);
            let given = if let Mechanism::Circle { radius, .. } = mechanism { Some(*radius) } else { None };
            circle = Some([
                y,
                given.unwrap_or_else(|| {
                    s.record("circulo.radio", "R_c", LENGTH, "Radio del círculo", shape.radius, found())
                }),
            ]);
        }
        (Shape::Polyline(points), Mechanism::Search { .. }) => {
            let from_left: Vec<_> = if side > 0.0 { points.clone() } else { points.iter().rev().copied().collect() };
            vertices = from_left
                .into_iter()
                .zip(1..)
                .map(|(at, number): (_, usize)| {
                    point(&format!("superficie.{number}"), &number.to_string(), "Vértice", at)
                })
                .collect();
        }
        _ => {}
    }
    if case.section.crack.is_some() {
        let thrust = mass.crack_thrust.unwrap_or(0.0);
        s.record("grieta.empuje", "P_g", FORCE_PER_M, "Empuje del agua en la grieta", thrust, found());
    }

    let total_weight = mass.weight();
    if critical.is_held {
        s.record("masa.peso", "ΣW", FORCE_PER_M, "Peso de la masa", total_weight, found());
        let (data, terms) = (Vec::new(), Vec::new());
        return Recorded { factor, by_method, data, terms, vertices, strained, has_tension: false };
    }
    let force = fitted(FORCE_PER_M, methods::driving(&mass).unwrap_or(total_weight / 3.0) / (1.0 + solution.factor));
    let (rows, data): (Vec<_>, Vec<_>) = (1..=mass.slices.len())
        .map(|number| row(&mut s.at(&format!("dovela.{number}")), case, critical, number - 1, force, governing))
        .unzip();
    let mut whole = s.at("masa");
    let weight = whole.derive("peso", "ΣW", FORCE_PER_M, "Peso de la masa", sum(rows.iter().map(|row| row.weight)));
    whole.derive("longitud", "Σl", LENGTH, "Longitud de la superficie", sum(rows.iter().map(|row| row.l)));
    whole.record("profundidad", "h_máx", LENGTH, "Profundidad de la masa", mass.depth(), found());
    whole.record("dovelas", "n_d", COUNT, "Número de dovelas", rows.len() as f64, found());

    // Leaves the governing method's interslice function in the mass.
    case.method.solve(&mut mass);
    let balance = Balance { method: case.method, rows: &rows, factor, force };
    let (terms, least_compression) = match circle.filter(|_| case.method.needs_circle()) {
        Some(circle) => balance.about_centre(s, circle),
        None => balance.marched(s, &mass, solution.lambda, toe, side),
    };
    if let (Some(bishop), Some(driving), false) =
        (by_method[Method::Bishop as usize], methods::driving(&mass), case.method == Method::Bishop)
    {
        let driving = s.record("bishop.motor", "ΣD_B", FORCE_PER_M, "Suma motora (Bishop)", driving, found());
        if let Some(holding) = methods::holding(&mass).filter(|holding| *holding != 0.0) {
            s.record(
                "bishop.refuerzo",
                "ΣP_B",
                FORCE_PER_M,
                "Parte de la suma resistente que da el refuerzo (Bishop)",
                holding,
                found(),
            );
        }
        s.derive("bishop.resistente", "ΣR_B", FORCE_PER_M, "Suma resistente (Bishop)", bishop * driving);
    }
    Recorded {
        factor,
        by_method,
        data,
        terms,
        vertices,
        strained,
        has_tension: least_compression < -0.01 * weight.value,
    }
}
