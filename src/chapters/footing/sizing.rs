//! A footing as `anejo size` sees it.

use super::{Footings, cost};
use crate::calc::prelude::*;
use crate::concrete::{Anchorages, Materials};
use crate::ground::foundation::loads::Loads;
use crate::sizing::{Bill, Brief, Corner, Part, Resized, Sizer, Steel};
use crate::works::footing::input::Footing;
use crate::works::footing::reinforcement::Reinforcement;
use crate::works::footing::reservations;
use crate::works::footing::solution::solve;

/// Of the search for the settlement that footings must keep under, to differ little enough.
const MOST_ROUNDS: usize = 12;

struct Sizable<'a> {
    footing: &'a Footing,
    materials: &'a [Materials],
    /// The settlement that the other footings leave it.
    ceiling: Option<f64>,
    is_strict: bool,
}

/// Each footing is sized alone. If their settlements then differ by too much, those that sink most are enlarged.
pub fn size(chapter: &Footings, sheet: &Sheet, sizer: &Sizer) -> Vec<Resized> {
    let mut sheet = sheet.clone();
    let materials: Vec<_> = chapter.specs.iter().map(|spec| Materials::derive(&mut sheet, spec.clone())).collect();
    let (sheet, materials) = (&sheet, &materials[..]);
    let under = |ceiling| {
        chapter
            .footings
            .iter()
            .map(|footing| Sizable { footing, materials, ceiling, is_strict: sizer.is_strict })
            .collect::<Vec<_>>()
    };
    let (mut resized, mut scratch) = (sizer.size(sheet, &under(None)), sheet.clone());
    for _ in 0..MOST_ROUNDS {
        let Some(limit) = chapter.differential_limit.filter(|_| resized.iter().all(|part| part.obstacles.is_empty()))
        else {
            break;
        };
        let settlements = under(None).into_iter().zip(&resized).map(|(part, found)| {
            scratch.scope(&found.id).trial(|s| term(solve(s, part.with(&found.sizes)).settlement.total).value())
        });
        let [least, most] = crate::calc::numeric::extremes(settlements);
        let ceiling =
            least + limit.value * chapter.footings.iter().map(|footing| footing.brief.target).fold(1.0, f64::min);
        if at_most(most, ceiling) {
            break;
        }
        resized = sizer.size(sheet, &under(Some(ceiling)));
    }
    for (part, footing) in resized.iter_mut().zip(&chapter.footings) {
        let has_fixed_loads = !footing.actions.weights.is_empty()
            || !footing.ground.excavation.is_empty()
            || footing.combinations.iter().any(|combination| combination.resultant.is_some());
        part.caveats.extend(
            has_fixed_loads
                .then_some("los pesos, las resultantes y la excavación dados no cambian con la zapata: revíselos"),
        );
        let stretch = part
            .sizes
            .get(1)
            .map_or(1.0, |length| (length / part.sizes[0]) / (footing.length.value / footing.width.value));
        part.caveats.extend((!(0.5..=2.0).contains(&stretch)).then_some(
            "la zapata cambia mucho de forma, y se sigue suponiendo rígida: revise su canto, o use dimensionado.maximo",
        ));
    }
    resized
}

impl Sizable<'_> {
    /// Its length and its width.
    fn sides(&self, sizes: &[f64]) -> [Quantity; 2] {
        let Footing { width, length, .. } = *self.footing;
        [sizes.get(1).map_or(length, |size| length.supposing(*size)), width.supposing(sizes[0])]
    }

    fn with(&self, sizes: &[f64]) -> Footing {
        let [length, width] = self.sides(sizes);
        let mut footing = Footing { width, length, ..self.footing.clone() };
        footing.reinforcing.iter_mut().for_each(|reinforcing| reinforcing.slab.sides = [length, width]);
        footing
    }

    /// The bars that the project gives stay as they are.
    fn reinforce(&self, s: &mut Scope, footing: &Footing) -> Option<Steel> {
        let reinforcing = footing.reinforcing.as_ref()?;
        let stray = footing.actions.unspreadable(reinforcing.slab.sides.map(|side| side.value));
        let stray = stray.map(|weight| format!("el peso «{}» cae en el borde de la zapata", weight.name));
        if let Some(cause) = reinforcing.slab.fault().map(|problem| problem.cause).or(stray) {
            s.refuse(cause, "");
            return None;
        }
        let (loads, materials) = (Loads::derive(s, &footing.block()), &self.materials[reinforcing.materials]);
        let mut reinforcement = Reinforcement::prepare(s, footing, (&loads, &[]), self.materials)?;
        let anchorages = Anchorages::derive(s.sheet, materials, reinforcement.choice?.diameters());
        reinforcement.design(s, footing, materials, &anchorages);
        let weight = reinforcement.reinforced?.detailed.quantities.steel.value;
        Some(Steel { weight, bars: Vec::new(), layers: cost::layers(s) })
    }
}

impl Part for Sizable<'_> {
    fn id(&self) -> &str {
        &self.footing.id
    }

    fn brief(&self) -> &Brief {
        &self.footing.brief
    }

    /// What stands on the footing must still stand on it: its support, its bearings, its weights and the wall that takes the thrust.
    fn floors(&self) -> Vec<f64> {
        let Footing { actions, width, length, .. } = self.footing;
        let points = actions.bearings.iter().map(|bearing| [bearing.position[0], bearing.position[1]]);
        let points: Vec<_> = points.chain(actions.weights.iter().filter_map(|weight| weight.position)).collect();
        let span = |axis: usize| points.iter().map(|point| 2.0 * point[axis].value.abs()).fold(0.0, f64::max);
        let wall = term(actions.thrust.as_ref().and_then(|thrust| thrust.length)).value();
        let support = |axis: usize| {
            let slabs = self.footing.reinforcing.iter().map(|reinforcing| reinforcing.slab);
            let reaches = slabs.map(|slab| {
                term(slab.support.diameter.or(slab.support.sides[axis])).value() + 2.0 * slab.centre()[axis].abs()
            });
            reaches.fold(span(axis), f64::max)
        };
        [support(1).min(width.value), support(0).max(wall).min(length.value)][..self.brief().dimensions.len()].to_vec()
    }

    fn concrete(&self, sizes: &[f64]) -> f64 {
        sizes.iter().product::<f64>() * self.footing.thickness.value
    }

    fn scales(&self, sizes: &[f64]) -> Vec<f64> {
        sizes.to_vec()
    }

    fn stages(&self) -> usize {
        1 + usize::from(self.footing.reinforcing.is_some())
    }

    fn run(&self, s: &mut Scope, sizes: &[f64], stage: usize) -> Steel {
        let footing = self.with(sizes);
        if stage == 1 {
            return self.reinforce(s, &footing).unwrap_or_default();
        }
        if let Some(layer) = footing.layers_lacking_friction().next() {
            s.refuse(
                format!("la zapata alcanza el terreno «{}», que no tiene rozamiento suficiente", layer.soil.name),
                "",
            );
            return Steel::default();
        }
        if footing.soil_under_rock().is_some() {
            s.refuse("la zapata alcanza un suelo bajo la roca", "");
            return Steel::default();
        }
        let solved = solve(s, footing);
        if self.is_strict {
            reservations::reserve(s, &solved);
        }
        if let Some((ceiling, settlement)) = self.ceiling.zip(solved.settlement.total) {
            // The target has been applied to the difference already.
            s.check_detailing(
                "asiento.diferencial",
                "Asiento diferencial",
                settlement,
                AtMost,
                constant(ceiling, METRE),
            );
        }
        Steel::default()
    }

    fn bill(&self, _: &mut Scope, sizes: &[f64]) -> Bill {
        cost::bill(self.footing, self.sides(sizes))
    }

    fn buildable(&self) -> Vec<f64> {
        vec![cost::LEAST_SIDE; 2]
    }

    fn may_be_proportioned(&self, least: &[f64], most: &[f64]) -> bool {
        cost::may_be_proportioned(&self.brief().dimensions, &self.floors(), least, most)
    }

    fn least_steel(&self, sizes: &[f64], corners: &[Corner]) -> f64 {
        cost::least_steel(self.footing, sizes, corners)
    }
}
