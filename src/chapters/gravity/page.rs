//! What `muro_gravedad.typ.j2` is told.

use super::figures::{Figures, batter};
use super::joints::{Made, Solved as Cut, is_unfactored};
use super::statics::casework;
use super::{SolvedWall, SolvedWalls};
use crate::cad::Plate;
use crate::calc::join;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::chapters::{Solved, bill};
use crate::facts::{Fact, facts};
use crate::ground::retaining::{Kind, fill_facts, ground_facts};
use crate::ground::thrust::Layered;
use crate::print::Printer;

impl Solved for SolvedWalls {
    fn bill(&self) -> Vec<bill::Line> {
        self.0.iter().flat_map(|wall| wall.bill.clone()).collect()
    }

    fn plates(&self, printer: &Printer) -> Vec<Plate> {
        self.0.iter().map(|wall| wall.plate(printer)).collect()
    }

    fn facts(&self, printer: &Printer) -> Fact {
        facts! { "partes" => self.0.iter().map(|wall| wall.facts(printer)).collect::<Fact>() }
    }
}

impl SolvedWall {
    fn scope(&self, name: &str) -> Fact {
        Fact::Scope(join(&self.wall.id, name))
    }

    /// The same for walls that are worked the same way, so that one of them may stand for the rest.
    fn kinship(&self) -> String {
        let wall = &self.wall;
        let traits = [
            wall.fill.water().is_some(),
            wall.earthquake.is_some(),
            wall.fill.is_uniform(),
            wall.ground.soil.undrained.is_some(),
        ];
        let loads: Vec<_> = wall.applied.iter().map(|load| &load.name).collect();
        format!(
            "{:?} {traits:?} {loads:?} {:?}",
            wall.fabric.kind,
            (wall.safety.criterion, wall.fill.state, wall.checks_overall_slip)
        )
    }

    fn facts(&self, printer: &Printer) -> Fact {
        let (Self { wall, statics, .. }, shape) = (self, &self.wall.shape);
        let (casework, figures) =
            (casework(wall, &statics.loading, statics.shaking), Figures::new(printer, wall, statics));
        let seat = |case: usize| statics.base.as_ref()?.cases[case].seat;
        let cases = statics.cases.iter().enumerate().map(|(position, case)| {
            let joints = if is_unfactored(case.combination.kind) && !statics.joints.is_empty() {
                "tensiones en el muro"
            } else {
                ""
            };
            let is_shaken = matches!(case.combination.kind, Kind::Shaken { .. });
            casework.facts(&wall.id, case, seat(position), joints).and(facts! { "con_sismo" => is_shaken })
        });
        let sizes = shape.dimensions().zip(statics.geometry.proportions).map(|(given, sizes)| {
            facts! {
                "altura" => given.height,
                "espesor" => sizes.thickness,
                "coronacion" => sizes.crown,
                "intrados" => batter(sizes.front.value),
                "trasdos" => batter(sizes.back.value),
            }
        });
        let listed = shape.listed().iter().map(|course| [Some(course.width), Some(course.height), course.setback]);
        let proportions = self.proportions.iter().map(|one| {
            facts! { "titulo" => one.title, "valor" => one.value, "minimo" => one.least, "cumple" => at_most(one.least.value, one.value.value) }
        });
        let cuts = || statics.base.iter().chain(&statics.joints);
        let rests = |cut: &Cut| {
            cut.cases
                .iter()
                .filter_map(|case| case.seat)
                .any(|seat| at_most(cut.block.width.value / 6.0, -seat.eccentricity.value))
        };
        let is_least = |cut: &Cut| {
            cut.block
                .back
                .as_ref()
                .and_then(|back| back.coefficient)
                .is_some_and(|one| wall.fill.imposed.is_none() && one.adopted.value > one.active.value)
        };
        let local = self
            .slips
            .local
            .iter()
            .map(|(number, case)| case.facts(printer, None, None).and(facts! { "junta" => number.to_string() }));
        let own = facts! {
            "id" => wall.id.as_str(),
            "titulo" => wall.title.as_str(),
            "r" => self.scope(""),
            "familia" => self.kinship(),
            "tipo" => wall.fabric.kind.id(),
            "material" => wall.fabric.kind.noun(),
            "hormigon" => wall.fabric.concrete_name.as_deref(),
            "de_contencion" => wall.holds_hillside,
            "datos" => wall.data(),
            "datos_aparte" => wall.tabled.clone(),
            "longitud" => wall.length,
            "dimensiones" => sizes,
            "hiladas_dadas" => listed.collect::<Fact>(),
            "hiladas" => (1..=statics.geometry.courses.len()).map(|number| self.scope(&format!("hilada.{number}"))).collect::<Fact>(),
            "cimiento" => shape.footing.map(|thickness| [thickness, shape.toe, shape.heel]),
            "inclinacion_hiladas" => shape.dip,
            "inclinacion_base" => shape.tilt,
            "proporciones" => proportions.collect::<Fact>(),
            "justificacion_geometria" => wall.excuse.as_deref(),
            "casos" => cases.collect::<Fact>(),
            "base" => statics.base.as_ref().map(|base| self.cut(base)),
            "juntas" => statics.joints.iter().map(|joint| self.cut(joint)).collect::<Fact>(),
            "en_juntas" => self.joint_checks(),
            "se_recuesta" => cuts().any(rests),
            "rige_minimo" => cuts().any(is_least),
            "con_sobrecarga" => wall.fill.surcharge.value > 0.0,
            "sismos" => statics.shaking.is_some(),
            "locales" => local.collect::<Fact>(),
            "globales" => self.slips.overall.iter().map(|case| case.facts(printer, None, None)).collect::<Fact>(),
            "figura" => figures.section(),
            "figura_fuerzas" => figures.forces(),
            "figura_resultantes" => figures.resultants(),
        };
        own.and(fill_facts(&wall.id, &wall.fill, &wall.ground, &statics.loading)).and(ground_facts(
            printer.sheet,
            &casework,
            &wall.ground,
            &statics.examined,
            seat(0),
        ))
    }

    fn cut(&self, cut: &Cut) -> Fact {
        let law = |layered: Option<&Layered>| layered.map(|layered| layered.facts(&self.wall.fill));
        let (name, face) = (cut.block.name(), cut.block.back.as_ref().map(|back| &back.face));
        let shaken = cut.cases.iter().zip(&self.statics.cases).filter_map(|(found, case)| {
            let title = case.combination.title(&self.statics.loading.loads);
            Some(facts! { "titulo" => title, "r" => self.scope(&join(&found.name, "empuje")), "ley" => law(found.gain.as_ref()?.layered())? })
        });
        let bare = law(face.and_then(|face| face.bare())).map(
            |law| facts! { "titulo" => "Sin sismo", "r" => self.scope(&join(&name, "sismo.empuje")), "ley" => law },
        );
        facts! {
            "numero" => cut.block.number.map(|number| number.to_string()),
            "r" => self.scope(&name),
            "ley" => law(face.and_then(|face| face.diagram.layered())),
            "leyes_sismicas" => bare.into_iter().chain(shaken).collect::<Fact>(),
        }
    }

    /// Each kind of check, in the case and at the joint where it is tightest.
    fn joint_checks(&self) -> Fact {
        let (statics, made) = (&self.statics, &self.statics.made);
        let firsts = made
            .iter()
            .enumerate()
            .filter(|(position, one)| made[..*position].iter().all(|other| other.name != one.name));
        let worst = firsts.filter_map(|(_, first)| {
            first_greatest(made.iter().filter(|one| one.name == first.name), |one| one.utilisation)
        });
        let told = |one: &Made| {
            let joint = &statics.joints[one.joint];
            facts! {
                "nombre" => one.name,
                "titulo" => one.title,
                "caso" => statics.cases[one.case].combination.ending(&statics.loading.loads),
                "junta" => self.cut(joint),
                "del_caso" => self.scope(&joint.cases[one.case].name),
                "r" => self.scope(&one.id),
            }
        };
        worst.map(told).collect()
    }
}
