//! The stem's design moment against its height, beside the steel that it needs and the steel that is placed.

use super::SolvedWall;
use crate::calc::Measure;
use crate::calc::measure::{MOMENT_PER_M, STEEL_AREA};
use crate::drawing::Direction::{Left, Right};
use crate::drawing::{Axis, Canvas, Drawing, Fill, Pen};
use crate::print::Printer;

const SIZE: [f64; 2] = [58.0, 48.0];

/// `None` if the stem is only checked at its foot.
pub fn along_height(printer: &Printer, solved: &SolvedWall) -> Option<[Drawing; 2]> {
    let (profile, back) = (&solved.reinforcement.profile, &solved.reinforcement.back);
    let (top, foot) = (profile.last()?[0], back.foot.geometry.layer.area.value);
    let heights = Axis::between([0.0, top], "Altura sobre la zapata (m)");
    let plot = |column: usize, measure: Measure, what: &str, most: f64| {
        let notation = printer.units.notation(measure);
        let values = profile.iter().map(|sample| sample[column]).chain([0.0, 1.1 * most]);
        let across = Axis::around(values.map(|value| value / notation.scale), format!("{what} ({})", notation.label));
        let (mut canvas, at) = Canvas::plot(&across, &heights, SIZE);
        let at = move |value: f64, height: f64| at(value / notation.scale, height);
        let curve: Vec<_> = profile.iter().map(|sample| at(sample[column], sample[0])).collect();
        canvas.polygon(&[&curve[..], &[at(0.0, top), at(0.0, 0.0)]].concat(), Fill::Shade, Pen::None);
        canvas.line(&curve, Pen::Series(0));
        (canvas, at)
    };

    let (mut moments, at) = plot(1, MOMENT_PER_M, "Momento de cálculo", 0.0);
    back.stations
        .iter()
        .for_each(|station| moments.dot(at(station.section.actions.md.value, station.height.value), 0.6));

    let (mut steel, at) = plot(2, STEEL_AREA, "Armadura del trasdós", foot);
    let alone = back.continuous.area.value;
    // The second layer counts in full up to where it is needed, and then only anchors.
    let [needed, end] = back.extra.map_or([0.0; 2], |extra| [extra.needed_to.value, extra.height.value]);
    steel.line(&[at(foot, 0.0), at(foot, needed), at(alone, end), at(alone, top)], Pen::Force);
    steel.label(at(alone, 0.85 * top), Right, "Dispuesta");
    steel.label(at(profile[2][2], profile[2][0]).moved(-3.0, 0.0), Left, "Necesaria");
    Some([moments.finish(), steel.finish()])
}
