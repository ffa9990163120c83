//! Settlement by Schmertmann's method.

use crate::calc::numeric::interpolate;
use crate::calc::prelude::*;
use crate::calc::{Dimension, Measure, Origin};
use crate::codes::{DESIGN_CRITERION, SCHMERTMANN};
use crate::ground::strata::{Base, stratum_at};

/// ∫ Iz/E dz.
const FLEXIBILITY: Measure = Measure::new("una flexibilidad", Dimension::of(-1, 3), "m/kPa", 4).shown("m/MPa", 1e-3, 4);

#[derive(Clone, Copy, Debug)]
pub struct Schmertmann {
    /// The diagram ends two widths down, whatever the length.
    pub uses_2b: bool,
    /// The years of creep, if it is counted.
    pub creep: Option<Quantity>,
}

/// How the strata share a settlement.
#[derive(Default)]
pub struct Influence {
    /// Depth below the base and Iz, at the diagram's three corners; absent if the ground is not loaded anew.
    pub diagram: Option<[[f64; 2]; 3]>,
    /// Depths below the base, and the modulus between them.
    pub moduli: Vec<([f64; 2], f64)>,
    /// By stratum: its soil, and its row of the table.
    pub strata: Vec<(String, [Quantity; 5])>,
    pub outruns_sounding: bool,
    /// The strata with no modulus and no test of their own: their soil, and the modulus that others' tests lent them.
    pub untested: Vec<(String, Quantity)>,
}

impl Schmertmann {
    /// `previous` is the stress that the ground bore before, and `net` what the base adds to it.
    pub(super) fn settle(self, s: &mut Scope, base: Base, previous: Quantity, net: Quantity) -> (Expr, Influence) {
        let (b, s) = (base.least_side, &mut s.citing(SCHMERTMANN.whole()));
        let c1 = s.derive("c1", "C_1", COEFFICIENT, "Factor de empotramiento", max(1.0 - 0.5 * (previous / net), 0.5));
        let c2 = s.derive(
            "c2",
            "C_2",
            COEFFICIENT,
            "Factor de fluencia",
            self.creep.map_or(ONE, |years| 1.0 + 0.2 * log10(years / 0.1)),
        );
        // The diagram of 1978 runs from the square footing's to the strip's.
        let rho = (!self.uses_2b)
            .then(|| s.derive("alargamiento", "ρ", COEFFICIENT, "Alargamiento de la planta", base.elongation()));
        let clause = if self.uses_2b { DESIGN_CRITERION } else { SCHMERTMANN.whole() };
        let at_base = s.citing(clause).derive(
            "iz_base",
            "I_z,0",
            COEFFICIENT,
            "Influencia en la base",
            rho.map_or(term(0.15), |rho| 0.1 * (1.0 + rho)),
        );
        let peak_depth = s.derive("z_pico", "z_p", LENGTH, "Profundidad del pico", 0.5 * b * (ONE + rho));
        let end = s.derive("z_final", "z_fin", LENGTH, "Profundidad de influencia", 2.0 * b * (ONE + rho));
        let stress = s.derive(
            "tension_pico",
            "σ′_p",
            GROUND_PRESSURE,
            "Tensión efectiva en el pico",
            base.profile.overburden(base.depth + peak_depth),
        );
        let peak = s.derive("iz_pico", "I_z,p", COEFFICIENT, "Influencia en el pico", 0.5 + 0.1 * sqrt(net / stress));
        let diagram = Some([[0.0, at_base.value], [peak_depth.value, peak.value], [end.value, 0.0]]);

        let mut influence = Influence { diagram, ..Influence::default() };
        influence.integrate(s, base, &[at_base, peak, end]);
        let integral = sum(influence.strata.iter().map(|(_, row)| row[4]));
        let integral = s.derive("integral", "J", FLEXIBILITY, "Integral de la influencia entre el módulo", integral);
        (c1 * c2 * net * integral, influence)
    }
}

impl Influence {
    /// Cuts at the peak and at each change of stratum or interval, so the midpoint rule is exact.
    fn integrate(&mut self, s: &mut Scope, Base { profile, depth, .. }: Base, sources: &[Quantity]) {
        let Some(diagram) = self.diagram else { return };
        let (base, end, mut top) = (depth.value, diagram[2][0], 0.0_f64);
        let intervals = profile.sounding.as_ref().map_or(&[][..], |log| &log.intervals);
        let mut number = 0;
        for (position, layer) in profile.strata.iter().enumerate() {
            let bottom = (layer.bottom_depth() - base).min(end);
            if bottom <= top + 1e-9 {
                continue;
            }
            number += 1;
            if layer.soil.compressibility.is_some() || super::is_rigid(&layer.soil) {
                top = bottom;
                continue;
            }
            let inner = intervals
                .iter()
                .map(|interval| interval.bottom - base)
                .chain(intervals.first().map(|first| first.top - base))
                .chain([diagram[1][0]])
                .filter(|z| *z > top && *z < bottom);
            let mut cuts: Vec<_> = inner.chain([top, bottom]).collect();
            cuts.sort_by(f64::total_cmp);
            let (mut area, mut integral, mut sources) = (0.0, 0.0, sources.to_vec());
            for pair in cuts.windows(2) {
                let middle = (pair[0] + pair[1]) / 2.0;
                let interval = intervals.iter().position(|interval| interval.bottom > base + middle);
                // Above a test that starts in a drilled hole, nothing is known.
                let is_drilled = intervals.first().is_some_and(|first| base + middle < first.top);
                let sounded = || {
                    profile
                        .sounding
                        .as_ref()
                        .filter(|_| !is_drilled)?
                        .modulus(s.sheet, interval.or(intervals.len().checked_sub(1))?)
                };
                let Some(modulus) = layer.soil.modulus.or_else(sounded) else {
                    let name = &layer.soil.name;
                    return s.refuse(
                        format!("para el asiento hace falta el módulo del terreno «{name}»"),
                        &format!("añada modulo = \"… MPa\" en [terreno.{name}], o a la zapata un sondeo que lo ensaye"),
                    );
                };
                self.outruns_sounding |= layer.soil.modulus.is_none() && interval.is_none();
                let piece = interpolate(&diagram, middle) * (pair[1] - pair[0]);
                (area, integral) = (area + piece, integral + piece / modulus.value);
                self.moduli.push(([pair[0], pair[1]], modulus.value));
                sources.push(modulus);
            }
            sources.dedup();
            let mut s = s.at(&format!("e{number}"));
            let mut found = |name, symbol, measure, description, value| {
                s.record(name, symbol, measure, description, value, Origin::Solver(sources.clone()))
            };
            let [from, to] = [
                found("desde", "z_sup", LENGTH, "Techo, bajo la base", top),
                found("hasta", "z_inf", LENGTH, "Fondo, bajo la base", bottom),
            ];
            let (area, modulus) = (
                found("area", "A", DEPTH, "Área del diagrama de influencia", area),
                found("modulo", "E", SOIL_MODULUS, "Módulo equivalente", area / integral),
            );
            let is_tested =
                intervals.iter().any(|interval| stratum_at(&profile.strata, interval.depth) == Some(position));
            if layer.soil.modulus.is_none() && !is_tested && bottom > top + 1e-3 {
                self.untested.push((layer.soil.title.clone(), modulus));
            }
            self.strata.push((
                layer.soil.title.clone(),
                [
                    from,
                    to,
                    area,
                    modulus,
                    s.derive("integral", &format!("J_{number}"), FLEXIBILITY, "Parte de la integral", area / modulus),
                ],
            ));
            top = bottom;
        }
    }
}
