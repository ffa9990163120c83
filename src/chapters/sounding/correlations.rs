//! From a blow count to N, a modulus and an angle of friction.

use super::input::Sounding;
use super::reading::Test;
use crate::calc::prelude::*;
use crate::calc::unit::{DEGREES, KILOPOND_PER_CM2};
use crate::calc::{Measure, Origin};
use crate::codes::CTE;
use crate::ground::strata::Interval;

pub const BLOWS: Measure = FACTOR.with_decimals(1);
const MOST_BLOWS: f64 = 50.0;

/// DB SE-C table D.23 gives ranges; joining them by straight lines is our own doing. N, and E in MPa.
const CTE_MODULUS: [[f64; 2]; 4] = [[0.0, 0.0], [10.0, 8.0], [25.0, 40.0], [50.0, 100.0]];
/// DB SE-C figure D.1. N, and φ in degrees.
const CTE_FRICTION: [[f64; 2]; 3] = [[10.0, 30.0], [30.0, 36.0], [50.0, 41.0]];

pub struct Correlated {
    pub depth: Quantity,
    pub length: Quantity,
    pub blows: Quantity,
    /// By DB SE-C and by Begemann.
    pub moduli: [Quantity; 2],
    pub peck: Quantity,
    pub cte_friction: Option<Quantity>,
}

/// The straight piece of `curve` that `x` falls on.
fn piece(curve: &[[f64; 2]], x: Expr) -> Expr {
    let end = curve.iter().position(|point| x.value() <= point[0]).unwrap_or(curve.len() - 1).max(1);
    let ([x0, y0], [x1, y1]) = (curve[end - 1], curve[end]);
    y0 + (y1 - y0) * (x - x0) / (x1 - x0)
}

impl Correlated {
    pub fn derive(s: &mut Scope, sounding: &Sounding, interval: &Interval) -> Self {
        let placed = |s: &mut Scope, name, symbol, description, value| {
            s.record(name, symbol, LENGTH, description, value, Origin::Table(Vec::new()))
        };
        let depth = placed(s, "profundidad", "z", "Profundidad de referencia", interval.depth);
        let length = placed(s, "espesor", "e", "Longitud del tramo", interval.bottom - interval.top);

        let count = sum(interval.counts.iter().copied());
        let by_dahlberg =
            |borros: Expr| if at_most(borros.value(), 12.0) { borros } else { 25.0 * log10(borros) - 15.16 };
        let blows = match (sounding.factor, sounding.test) {
            (Some(factor), _) => factor * count,
            // Card and Roche (1988).
            (None, Test::Dph) => 0.67 * count,
            (None, Test::Dpsh) => by_dahlberg(1.22 * count),
            (None, Test::Borros) => by_dahlberg(count),
            (None, Test::Spt) => count,
        };
        let n = s.derive("nspt", "N", BLOWS, "Golpeo SPT equivalente", min(blows, MOST_BLOWS));

        let [cte_name, begemann_name] =
            if sounding.adopts_begemann { ["modulo_contraste", "modulo"] } else { ["modulo", "modulo_contraste"] };
        let by_cte = piece(&CTE_MODULUS, if n.value < 1.0 { max(n, 1.0) } else { term(n) }).labelled(MEGAPASCAL);
        let range =
            [(1.0, "N < 1"), (10.0, "N ≤ 10"), (25.0, "10 < N ≤ 25")].into_iter().find(|(end, _)| n.value <= *end);
        let range = if n.value == 1.0 { "N ≤ 10" } else { range.map_or("N > 25", |(_, words)| words) };
        let description = format!("Módulo según el DB SE-C (si {range})");
        let by_cte = s.citing(CTE.at("tabla D.23")).derive(cte_name, "E_CTE", SOIL_MODULUS, &description, by_cte);
        // Begemann (1974). It does drop at N = 15.
        let (by_begemann, range) =
            if at_most(n.value, 15.0) { (12.0 * (n + 6.0), "N ≤ 15") } else { (40.0 + 12.0 * (n - 6.0), "N > 15") };
        let description = format!("Módulo según Begemann (si {range})");
        let by_begemann =
            s.derive(begemann_name, "E_Beg", SOIL_MODULUS, &description, by_begemann.labelled(KILOPOND_PER_CM2));

        let peck = s.derive(
            "rozamiento_peck",
            "φ_Peck",
            ANGLE,
            "Rozamiento según Peck",
            (27.1 + 0.3 * n - 0.00054 * n.pow(2.0)).labelled(DEGREES),
        );
        let cte_friction = at_most(10.0, n.value).then(|| {
            s.citing(CTE.at("tabla 4.1")).derive(
                "rozamiento_cte",
                "φ_CTE",
                ANGLE,
                &format!("Rozamiento según el DB SE-C (si N {} 30)", if n.value <= 30.0 { "≤" } else { ">" }),
                piece(&CTE_FRICTION, term(n)).labelled(DEGREES),
            )
        });
        Self { depth, length, blows: n, moduli: [by_cte, by_begemann], peck, cte_friction }
    }
}
