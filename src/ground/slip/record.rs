//! Puts the reported surface on the sheet. F and λ come from the solver; the slices' terms and their sums are formulas,
//! so that a reviewer can see the equilibrium that F gives.

use super::case::{Case, Mechanism};
use super::critical::Critical;
use super::methods::{self, Method};
use super::slices::{Mass, Pointed, Slice};
use super::trial::Shape;
use crate::calc::numeric::without_noise;
use crate::calc::prelude::*;
use crate::calc::{Measure, Origin};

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

/// A slice on the sheet.
#[derive(Clone, Copy)]
struct Row {
    x: Quantity,
    y: Quantity,
    b: Quantity,
    l: Quantity,
    alpha: Quantity,
    weight: Quantity,
    v: Quantity,
    u: Quantity,
    c: Quantity,
    phi: Quantity,
    h: Option<Quantity>,
    m: Option<Quantity>,
    /// V′, H′ and M′, of the passive rows.
    passive: [Option<Quantity>; 3],
}

impl Row {
    /// V, H and M, with what the passive rows give at that factor.
    fn forces(&self, factor: Quantity) -> [Expr; 3] {
        let own = [Some(self.v), self.h, self.m];
        [0, 1, 2].map(|part| term(own[part]) + term(self.passive[part]) / factor)
    }

    fn adhesion(&self) -> Expr {
        (self.c - self.u * tan(self.phi)) * self.l
    }
}

/// The slices of the governing method, ready to be balanced.
struct Balance<'a> {
    method: Method,
    rows: &'a [Row],
    factor: Quantity,
    force: Measure,
}

/// Each slice's terms, and the least effective normal force on a base or thrust between slices.
type Terms = (Vec<Vec<Quantity>>, f64);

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

/// With enough decimals that the printed terms of a sum of about `total` add up to it within a few ten-thousandths.
fn fitted(mut measure: Measure, total: f64) -> Measure {
    for notation in [&mut measure.si, &mut measure.technical] {
        notation.decimals = libm::log10(5000.0 * notation.scale / total.max(1e-9)).ceil().clamp(1.0, 5.0) as u8;
    }
    measure
}

/// Returns the slice, and its cells in the table's order.
fn row(
    s: &mut Scope,
    case: &Case,
    critical: &Critical,
    position: usize,
    force: Measure,
    source: Quantity,
) -> (Row, Vec<Quantity>) {
    let (slice, all_pointed) = (&critical.mass.slices[position], &critical.mass.pointed);
    let any = |of: fn(&Slice) -> f64| critical.mass.slices.iter().any(|slice| of(slice) != 0.0);
    let found = |s: &mut Scope, name, symbol, measure, description, value| {
        s.record(name, symbol, measure, description, value, Origin::Solver(vec![source]))
    };
    let x = found(s, "x", "x_i", LENGTH, "Abscisa del centro de la base", critical.found.view.side * slice.x);
    let y = found(s, "y", "y_i", LENGTH, "Cota del centro de la base", slice.y);
    let b = found(s, "ancho", "b_i", DEPTH, "Ancho de la dovela", slice.width);
    let height = found(s, "altura", "h_i", LENGTH, "Altura de la dovela", slice.height);
    let alpha = found(
        s,
        "inclinacion",
        "α_i",
        ANGLE.with_decimals(2),
        "Inclinación de la base",
        without_noise(libm::atan2(slice.sin, slice.cos), 1.0),
    );
    let l = s.derive("longitud", "l_i", DEPTH, "Longitud de la base", b / cos(alpha));
    let weight = found(s, "peso", "W_i", force, "Peso de la dovela", slice.weight);
    let load = any(|slice| slice.load)
        .then(|| found(s, "sobrecarga", "q_i", PRESSURE.with_decimals(1), "Sobrecarga y agua libre", slice.load));
    let shaken = case.kv.map_or(ONE, |kv| if critical.kv > 0.0 { 1.0 + kv } else { 1.0 - kv });
    let pointed = [
        ("puntual", "P_i", force, "Carga vertical de las cargas lineales y del refuerzo activo"),
        ("vertical_pasiva", "V′_i", force, "Fuerza vertical del refuerzo pasivo"),
        ("horizontal_pasiva", "H′_i", force, "Fuerza horizontal del refuerzo pasivo"),
        ("momento_pasivo", "M′_i", MOMENT_PER_M, "Momento del refuerzo pasivo"),
    ];
    let [point, passive @ ..] = [0, 1, 2, 3].map(|part| {
        let of = |one: &Pointed| if part == 0 { one.vertical } else { one.passive[part - 1] };
        let (name, symbol, measure, description) = pointed[part];
        all_pointed
            .iter()
            .any(|one| of(one) != 0.0)
            .then(|| found(s, name, symbol, measure, description, of(&all_pointed[position])))
    });
    let v =
        s.derive("vertical", "V_i", force, "Fuerza vertical en la dovela", weight * shaken + term(load) * b + point);
    let h = any(|slice| slice.horizontal)
        .then(|| found(s, "horizontal", "H_i", force, "Fuerza horizontal en la dovela", slice.horizontal));
    let m = any(|slice| slice.moment)
        .then(|| found(s, "momento", "M_i", MOMENT_PER_M, "Momento de la fuerza horizontal", slice.moment));
    let u = found(s, "presion", "u_i", PRESSURE.with_decimals(1), "Presión intersticial", slice.pore_pressure);
    let c = found(s, "cohesion", "c_i", PRESSURE.with_decimals(1), "Cohesión en la base de la dovela", slice.cohesion);
    let phi = found(
        s,
        "rozamiento",
        "φ_i",
        ANGLE,
        "Rozamiento en la base de la dovela",
        case.section.strata[slice.stratum].friction,
    );
    let cells = [x, y, b, height, alpha, l, weight]
        .into_iter()
        .chain(load)
        .chain(point)
        .chain([v])
        .chain(h)
        .chain(m)
        .chain(passive.into_iter().flatten())
        .chain([u, c, phi])
        .collect();
    (Row { x, y, b, l, alpha, weight, v, u, c, phi, h, m, passive }, cells)
}

impl Balance<'_> {
    fn about_centre(&self, s: &mut Scope, [centre_y, radius]: [Quantity; 2]) -> Terms {
        let (&Self { method, factor, force, .. }, mut terms, mut least_compression) = (self, Vec::new(), 0.0_f64);
        let mut held = Vec::new();
        for (row, number) in self.rows.iter().zip(1..) {
            let (mut s, Row { y, b, alpha, v, u, c, phi, h, m, .. }) = (s.at(&format!("dovela.{number}")), *row);
            let divisor = (method == Method::Bishop).then(|| {
                s.derive("m_alfa", "m_α", COEFFICIENT, "Divisor de Bishop", cos(alpha) + sin(alpha) * tan(phi) / factor)
            });
            let [down, across, _] = row.forces(factor);
            let pressing = &down * cos(alpha) - across * sin(alpha);
            let normal =
                divisor.map_or(pressing.clone(), |divisor| (&down - row.adhesion() * sin(alpha) / factor) / divisor);
            least_compression = least_compression.min((normal - u * row.l).value());
            let resisting = divisor
                .map_or(row.adhesion() + pressing * tan(phi), |divisor| (c * b + (down - u * b) * tan(phi)) / divisor);
            let turning =
                |[v, h, m]: [Option<Quantity>; 3]| term(v) * sin(alpha) + (term(h) * (centre_y - y) - m) / radius;
            let holding =
                s.derive_if_any("refuerzo", "P_r,i", force, "Término del refuerzo pasivo", -turning(row.passive));
            let resisting = s.derive("resistente", "R_i", force, "Término resistente", resisting);
            let driving = s.derive("motor", "D_i", force, "Término motor", turning([Some(v), h, m]));
            held.extend(holding.and_then(Quantity::nonzero));
            terms.push(divisor.into_iter().chain(holding).chain([resisting, driving]).collect::<Vec<_>>());
        }
        let mut s = s.at(method.id());
        let column = |from_end: usize| sum(terms.iter().map(|cells| cells[cells.len() - from_end]));
        let holding = s.derive_if_any("refuerzo", "ΣP_r", force, "Suma de los términos del refuerzo pasivo", sum(held));
        let resisting = s.derive("resistente", "ΣR", force, "Suma de los términos resistentes", column(2) + holding);
        let driving = s.derive("motor", "ΣD", force, "Suma de los términos motores", column(1));
        s.derive("cociente", "F", COEFFICIENT, "Coeficiente de seguridad", resisting / driving);
        (terms, least_compression)
    }

    fn marched(
        &self,
        s: &mut Scope,
        mass: &Mass,
        lambda: Option<f64>,
        [toe_x, toe_y]: [Quantity; 2],
        side: f64,
    ) -> Terms {
        let (&Self { method, factor, force, .. }, mut terms, mut least_compression) = (self, Vec::new(), 0.0_f64);
        let mut before = None::<[Quantity; 2]>;
        for ((row, lean), number) in self.rows.iter().zip(&mass.lean[1..]).zip(1..) {
            let (mut s, Row { x, y, alpha, u, phi, .. }) = (s.at(&format!("dovela.{number}")), *row);
            let [v, h, m] = row.forces(factor);
            let t = s.record(
                "pendiente_empuje",
                "t_i",
                COEFFICIENT,
                "Pendiente del empuje en la cara de salida",
                lambda.unwrap_or(1.0) * lean,
                Origin::Solver(vec![factor]),
            );
            let [e0, t0] = before
                .map_or([ZERO, ZERO], |[thrust, lean]| [term(thrust.called("E_i−1")), term(lean.called("t_i−1"))]);
            let adhesion =
                s.derive("adherencia", "C_i", force, "Resistencia independiente de la normal", row.adhesion());
            let tilt = || sin(alpha) - t * cos(alpha);
            let pushing = v + (&t0 - t) * &e0 - t * &h - adhesion * tilt() / factor;
            let normal = s.derive(
                "normal",
                "N_i",
                force,
                "Fuerza normal en la base",
                pushing / (cos(alpha) + t * sin(alpha) + tilt() * tan(phi) / factor),
            );
            let shear = s.derive(
                "tangencial",
                "S_i",
                force,
                "Fuerza tangencial en la base",
                (adhesion + normal * tan(phi)) / factor,
            );
            let thrust = s.derive(
                "empuje",
                "E_i",
                force.fixed(),
                "Empuje en la cara de salida",
                &e0 + h + normal * sin(alpha) - shear * cos(alpha),
            );
            let mut cells = vec![adhesion, normal, shear, t, thrust];
            if lambda.is_some() {
                let ahead = if side > 0.0 { x - toe_x } else { toe_x - x };
                let turning = ahead * (t * thrust - t0 * &e0) + (y - toe_y) * (thrust - e0) + m;
                cells.push(s.derive("termino_momento", "T_i", MOMENT_PER_M, "Término de momento", turning));
            }
            least_compression = least_compression.min(normal.value - u.value * row.l.value).min(thrust.value);
            before = Some([thrust, t]);
            terms.push(cells);
        }
        if lambda.is_some() {
            s.at(method.id()).derive(
                "termino_momento",
                "ΣT",
                MOMENT_PER_M.fixed(),
                "Suma de los términos de momento",
                sum(terms.iter().map(|cells| cells[5])),
            );
        }
        (terms, least_compression)
    }
}
