//! The slices of the reported surface, on the sheet. Their terms and their sums are formulas, so that a reviewer can
//! see the equilibrium that F gives.

use super::case::Case;
use super::critical::Critical;
use super::methods::Method;
use super::slices::{Mass, Pointed, Slice};
use crate::calc::numeric::without_noise;
use crate::calc::prelude::*;
use crate::calc::{Measure, Origin};

/// A slice on the sheet.
#[derive(Clone, Copy)]
pub struct Row {
    x: Quantity,
    y: Quantity,
    b: Quantity,
    pub l: Quantity,
    alpha: Quantity,
    pub weight: Quantity,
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
pub struct Balance<'a> {
    pub method: Method,
    pub rows: &'a [Row],
    pub factor: Quantity,
    pub force: Measure,
}

/// Each slice's terms, and the least effective normal force on a base or thrust between slices.
type Terms = (Vec<Vec<Quantity>>, f64);

/// With enough decimals that the printed terms of a sum of about `total` add up to it within a few ten-thousandths.
pub fn fitted(mut measure: Measure, total: f64) -> Measure {
    for notation in [&mut measure.si, &mut measure.technical] {
        notation.decimals = libm::log10(5000.0 * notation.scale / total.max(1e-9)).ceil().clamp(1.0, 5.0) as u8;
    }
    measure
}

/// Returns the slice, and its cells in the table's order.
pub fn row(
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
    pub fn about_centre(&self, s: &mut Scope, [centre_y, radius]: [Quantity; 2]) -> Terms {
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

    pub fn marched(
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
