//! The shortest or the cheapest pile, for `anejo size`.

use super::Groups;
use crate::calc::prelude::*;
use crate::calc::{is_within, numeric::first_greatest};
use crate::concrete::blinding;
use crate::concrete::{Anchorages, Materials};
use crate::print::{Printer, UnitSystem};
use crate::sizing::{Axis, Bill, Dimension, Resized, Sizer, Steel, Work, steel_of};
use crate::works::piles::checks::Mode;
use crate::works::piles::input::{Cage, Piled};
use crate::works::piles::solution::Grounded;
use crate::works::piles::structure::{Prepared, measure_cap, measure_piles};

/// In metres.
const STEP: f64 = 0.5;
const USUAL_BOUNDS: [f64; 2] = [4.0, 60.0];

/// A description, and its utilisation if it has one.
type Obstacle = (String, Option<f64>);

/// Every length is tried, from the shortest up: a weak stratum can make a longer pile fail. The search for the
/// least cost goes on past the first that holds, since a longer one may need lighter bars.
pub fn size(chapter: &Groups, sheet: &Sheet, sizer: &Sizer) -> Vec<Resized> {
    let mut sheet = sheet.clone();
    let materials: Vec<_> = chapter.specs.iter().map(|spec| Materials::derive(&mut sheet, spec.clone())).collect();
    let resize = |given: &Piled| {
        let mut piled = given.clone();
        if piled.has_own_bars {
            piled.cage = Cage { bars: Vec::new(), hoops: None, ..piled.cage };
            piled.cap = piled.cap.map(|cap| cap.unarmed());
        }
        let (axis, mut nearest) = (axis(piled.brief.dimensions[0]), None::<(f64, Vec<Obstacle>)>);
        let excess = |found: &[Obstacle]| found.iter().map(|(_, share)| share.unwrap_or(f64::MAX)).fold(0.0, f64::max);
        let (prices, mut cheapest) = (piled.brief.prices.for_piles(piled.arrangement.size.value), None::<(f64, f64)>);
        for length in &axis.values {
            piled.length = given.length.supposing(*length);
            let without_steel = prices.total(&bill(&mut sheet, &piled), 0.0);
            if cheapest.is_some_and(|(cost, _)| !piled.brief.is_by_cost || cost <= without_steel) {
                break;
            }
            let (found, steel) = sheet.scope(&piled.id).trial(|s| {
                (obstacles(s, &piled, &materials, sizer.is_strict), steel_of(s.sheet, &piled.id).unwrap_or(0.0))
            });
            let cost = without_steel + prices.of(Work::Steel, steel);
            if found.is_empty() && cheapest.is_none_or(|(least, _)| cost < least) {
                cheapest = Some((cost, *length));
            }
            nearest = first_greatest(nearest.into_iter().chain([(*length, found)]), |(_, found)| -excess(found));
        }
        let passing = cheapest.map(|(_, length)| (length, Vec::new()));
        let (length, obstacles) = passing.or(nearest).unwrap_or((given.length.value, Vec::new()));
        piled.length = given.length.supposing(length);
        let priced = piled.brief.is_priced.then(|| (prices, [given, &piled].map(|one| bill(&mut sheet, one))));
        let layout = sheet.scope(&piled.id).trial(|s| {
            piled
                .arrangement
                .derive(s)
                .map(|it| [it.count * it.group.area, it.group.plan * it.group.thickness].map(|part| part.value()))
        });
        Resized {
            id: piled.id,
            axes: vec![axis],
            sizes: vec![length],
            concrete: [given.length.value, length]
                .map(|length| layout.map_or(1.0, |[piles, cap]| piles * length + cap)),
            steel: Steel::default(),
            priced,
            obstacles,
            caveats: Vec::from_iter(
                piled.has_own_bars.then_some("se quita el «armado» dado, y las barras se eligen de nuevo"),
            ),
            edits: Vec::from_iter(piled.has_own_bars.then_some(("armado", None))),
        }
    };
    chapter.groups.iter().map(resize).collect()
}

/// The dig is as large as the cap, and is filled again over it. A driven pile's price has its concrete and its steel.
fn bill(sheet: &mut Sheet, piled: &Piled) -> Bill {
    let lines = sheet.scope(&piled.id).trial(|s| {
        let layout = piled.arrangement.derive(s)?;
        let s = &mut s.at("medicion");
        let [length, cast] = measure_piles(s, &layout, piled.length).map(|quantity| quantity.value);
        let [cap, blinding, formwork] = measure_cap(s, &layout).map(|quantity| quantity.value);
        let (plan, depth) = (layout.group.plan.value, piled.depth.value);
        Some(vec![
            (Work::Concrete, if piled.is_driven() { cap } else { cap + cast }),
            (if piled.is_driven() { Work::DrivenPile } else { Work::Boring }, length),
            (Work::Formwork, formwork),
            (Work::Blinding, blinding),
            (Work::Excavation, plan * (depth + blinding::THICKNESS)),
            (Work::Fill, (plan * depth - cap).max(0.0)),
        ])
    });
    Bill { lines: lines.unwrap_or_default(), is_per_metre: false }
}

fn axis(dimension: Dimension) -> Axis {
    let least = if dimension.is_bounded[0] { dimension.least } else { USUAL_BOUNDS[0].min(dimension.most) };
    let most = if dimension.is_bounded[1] { dimension.most } else { USUAL_BOUNDS[1].max(least) };
    let steps = (least / STEP - 1e-6).ceil() as u32..=(most / STEP + 1e-6) as u32;
    let values = match dimension.is_fixed {
        true => vec![dimension.given],
        false if steps.is_empty() => vec![least],
        false => steps.map(|step| f64::from(step) * STEP).collect(),
    };
    Axis { dimension, values }
}

/// The concrete is designed only once the ground holds.
fn obstacles(s: &mut Scope, piled: &Piled, materials: &[Materials], is_strict: bool) -> Vec<Obstacle> {
    let (checks, refusals, materials) =
        (s.sheet.check_count(), s.sheet.refusals().len(), piled.materials.map(|position| &materials[position]));
    let found = |sheet: &Sheet| {
        let is_aimed = |id: &str| {
            Mode::ALL.map(Mode::id).into_iter().chain(["asiento"]).any(|name| id.rsplit('.').next() == Some(name))
        };
        let failed = sheet.checks_since(checks).filter(|(id, check)| {
            !check.holds() || (is_aimed(id) && !at_most(check.utilisation(), piled.brief.target))
        });
        let reserved = sheet.reservations().into_iter().filter(|(id, _)| is_strict && is_within(id, &piled.id));
        (failed.map(|(_, check)| (check.description.clone(), Some(check.utilisation()))))
            .chain(
                sheet.refusals()[refusals..]
                    .iter()
                    .map(|refusal| (Printer::plain(sheet, UnitSystem::International).message(&refusal.cause), None)),
            )
            .chain(reserved.map(|(id, _)| (format!("La reserva «{id}»"), None)))
            .collect::<Vec<_>>()
    };
    if let Some(grounded) = Grounded::derive(s, piled, materials[1]).filter(|_| found(s.sheet).is_empty())
        && let Some(prepared) = Prepared::derive(s, piled, &grounded, materials)
    {
        let [of_cap, of_piles] = prepared.diameters();
        let shared = Anchorages::derive(s.sheet, materials[0], &of_cap | &of_piles);
        let own =
            (piled.materials[0] != piled.materials[1]).then(|| Anchorages::derive(s.sheet, materials[1], of_piles));
        prepared.design(s, piled, &grounded, materials, [&shared, own.as_ref().unwrap_or(&shared)]);
    }
    found(s.sheet)
}
