//! What `cimentacion.typ.j2` is told.

use crate::cad::Plate;
use crate::calc::numeric::first_greatest;
use crate::chapters::{Solved, bill};
use crate::concrete::{Materials, Specification};
use crate::facts::{Fact, facts};
use crate::ground::criterion::Failure;
use crate::print::Printer;
use crate::works::footing::solution::SolvedFooting;

pub struct SolvedFootings {
    pub footings: Vec<SolvedFooting>,
    pub materials: Vec<(Materials, Specification)>,
}

impl Solved for SolvedFootings {
    #[cfg(test)]
    fn reinforced(&self) -> Vec<(&crate::concrete::schedule::Schedule, Vec<Vec<[f64; 2]>>)> {
        let all = self.footings.iter().filter_map(|solved| solved.reinforcement.as_ref());
        let designed = all.filter_map(|one| Some((&one.reinforced.as_ref()?.detailed.sections, &one.forces)));
        designed.flat_map(|(bars, forces)| [0, 1].map(|axis| (&bars[axis], vec![forces.outline(axis)]))).collect()
    }

    fn bill(&self) -> Vec<bill::Line> {
        self.footings.iter().flat_map(|solved| &solved.reinforcement).flat_map(|one| one.bill.clone()).collect()
    }

    fn plates(&self, printer: &Printer) -> Vec<Plate> {
        let plates = self.footings.iter().filter_map(|SolvedFooting { footing, reinforcement, .. }| {
            let ((materials, specification), own) =
                (&self.materials[footing.reinforcing.as_ref()?.materials], reinforcement.as_ref()?);
            let plate = own.forces.plate(printer, &footing.id, own.reinforced.as_ref());
            Some(plate.with_tables(specification.tables(printer, materials)))
        });
        plates.collect()
    }

    fn facts(&self, printer: &Printer) -> Fact {
        let all = || {
            self.footings.iter().flat_map(|solved| (0..solved.checked.len()).map(move |position| (solved, position)))
        };
        let worst = |failure: usize| {
            first_greatest(all(), |(solved, position)| solved.checked[*position].utilisation(Failure::ALL[failure]))
                .filter(|(solved, position)| failure < solved.checked[*position].factors.len())
                .map(|(solved, position)| solved.combination(position))
        };
        let ground = facts! {
            "zapatas" => self.footings.iter().map(|solved| solved.facts(printer)).collect::<Fact>(),
            "combinaciones" => all().map(|(solved, position)| solved.combination(position)).collect::<Fact>(),
            "pesimas" => facts! { "hundimiento" => worst(0), "deslizamiento" => worst(1), "vuelco_rigido" => worst(2), "vuelco_plastico" => worst(3) },
        };
        let materials = self.materials.iter().map(|(materials, specification)| specification.facts(materials));
        // A chapter that has this fact is in the table of materials.
        if self.materials.is_empty() {
            ground
        } else {
            ground.and(facts! { "hormigones" => materials.collect::<Fact>() })
        }
    }
}
