//! The plots of a footing's settlement.

use super::settlement::Settlement;
use crate::calc::measure::{GROUND_PRESSURE, SETTLEMENT, SOIL_MODULUS};
use crate::calc::prelude::term;
use crate::drawing::Direction::{Left, Right};
use crate::drawing::{Axis, Canvas, Drawing, Fill, Pen, symbols};
use crate::ground::settlement::degree;
use crate::print::Printer;

const SIZE: [f64; 2] = [58.0, 45.0];

/// Iz and E against the depth below the base.
pub fn influence(printer: &Printer, settlement: &Settlement) -> Option<[Drawing; 2]> {
    let (diagram, notation) = (settlement.parts.influence.diagram?, printer.units.notation(SOIL_MODULUS));
    let depths = Axis::around([0.0, diagram[2][0]], "Bajo la base (m)").reversed();
    let (mut left, at) =
        Canvas::plot(&Axis::around([0.0, diagram[1][1]], "Factor de influencia"), &depths, [48.0, 45.0]);
    left.polygon(
        &[&[at(0.0, 0.0)], &diagram.map(|[z, influence]| at(influence, z))[..]].concat(),
        Fill::Shade,
        Pen::Series(0),
    );
    let across = Axis::around(
        settlement.parts.influence.moduli.iter().map(|(_, modulus)| 1.1 * modulus / notation.scale).chain([0.0]),
        format!("Módulo ({})", notation.label),
    );
    let (mut right, at) = Canvas::plot(&across, &depths, [48.0, 45.0]);
    right.line(
        &settlement
            .parts
            .influence
            .moduli
            .iter()
            .flat_map(|(ends, modulus)| ends.map(|z| at(modulus / notation.scale, z)))
            .collect::<Vec<_>>(),
        Pen::Series(0),
    );
    Some([left.finish(), right.finish()])
}

/// The initial, greatest past and final stresses down the strata that consolidate.
pub fn stresses(printer: &Printer, settlement: &Settlement) -> Option<Drawing> {
    let (strata, notation) = (&settlement.parts.consolidated, printer.units.notation(GROUND_PRESSURE));
    let sublayers = || strata.iter().flat_map(|stratum| &stratum.stresses);
    let (first, last) = (sublayers().next()?, sublayers().last()?);
    let depths = Axis::around([0.0, settlement.parts.reach?.depth.value], "Bajo la base (m)").reversed();
    let values = sublayers().flat_map(|row| &row[1..]).map(|stress| 1.1 * stress / notation.scale).chain([0.0]);
    let (mut canvas, at) =
        Canvas::plot(&Axis::around(values, format!("Tensión efectiva ({})", notation.label)), &depths, SIZE);
    for (column, symbol, side, row) in [(1, "σ′_i", Left, last), (2, "σ′_pc", Right, last), (3, "σ′_f", Right, first)]
    {
        let point = |row: &[f64; 4]| at(row[column] / notation.scale, row[0]);
        for stratum in strata {
            canvas.line(&stratum.stresses.iter().map(point).collect::<Vec<_>>(), Pen::Series(column - 1));
            stratum.stresses.iter().for_each(|row| canvas.dot(point(row), 0.3));
        }
        canvas.label(point(row), side, symbols(symbol));
    }
    Some(canvas.finish())
}

/// Until the slowest stratum has all but ended. `None` unless every one has its coefficient.
pub fn in_time(printer: &Printer, settlement: &Settlement) -> Option<Drawing> {
    const STEPS: u32 = 60;
    let (strata, notation) = (&settlement.parts.consolidated, printer.units.notation(SETTLEMENT));
    let scales: Vec<_> = strata.iter().map(|stratum| stratum.time_scale).collect::<Option<_>>()?;
    let (end, total) = (1.5 * scales.iter().copied().reduce(f64::max)?, settlement.total?.value);
    let reached = |years: f64| {
        let pending = strata
            .iter()
            .zip(&scales)
            .map(|(stratum, scale)| (1.0 - degree(term(years / scale)).value()) * stratum.settlement.value);
        (total - pending.sum::<f64>()) / notation.scale
    };
    let down = Axis::around([0.0, 1.05 * total / notation.scale], format!("Asiento ({})", notation.label)).reversed();
    let (mut canvas, at) = Canvas::plot(&Axis::around([0.0, end], "Tiempo (años)"), &down, SIZE);
    let years = (0..=STEPS).map(|step| end * (f64::from(step) / f64::from(STEPS)).powi(2));
    canvas.line(&years.map(|years| at(years, reached(years))).collect::<Vec<_>>(), Pen::Series(0));
    canvas.line(&[0.0, end].map(|years| at(years, total / notation.scale)), Pen::Dashed);
    Some(canvas.finish())
}
