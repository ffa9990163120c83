//! What `marco.typ.j2` is told.

use super::forces::{Reported, label, service_label};
use super::places::{Family, PLACES};
use super::{SolvedCulvert, bars_figure, diagrams, figures, keys};
use crate::cad::Plate;
use crate::calc::measure::{FACTOR, LENGTH, PRESSURE};
use crate::calc::{Expr, Quantity, join};
use crate::chapters::{Solved, bill};
use crate::concrete::schedule::ScheduledBar;
use crate::concrete::strip_figure;
use crate::facts::{Fact, facts};
use crate::print::{Figure, Printer};

impl Solved for SolvedCulvert {
    #[cfg(test)]
    fn reinforced(&self) -> Vec<(&crate::concrete::schedule::Schedule, Vec<Vec<[f64; 2]>>)> {
        vec![(&self.detailing.schedule, super::outline::Outline::of(&self.analysis).rings().to_vec())]
    }

    fn bill(&self) -> Vec<bill::Line> {
        self.bill.clone()
    }

    fn plates(&self, printer: &Printer) -> Vec<Plate> {
        let wings = self.wings.plates(printer, (&self.analysis.materials, &self.detailing.specification));
        [self.plate(printer)].into_iter().chain(wings).collect()
    }

    fn facts(&self, printer: &Printer) -> Fact {
        let (analysis, design, schedule) = (&self.analysis, &self.design, &self.detailing.schedule);
        let (culvert, fill) = (&analysis.culvert, &analysis.culvert.fill);
        let corners = design.corners.iter().zip(design.loops).map(|(corner, loops)| {
            facts! {
                "titulo" => corner.name,
                "r" => Fact::Scope(format!("{}.{}", culvert.spec.id, corner.id)),
                "lazos" => corner.opening.as_ref().zip(loops).map(|(opening, loops)| facts! { "origen" => opening.found.as_str(), "barras" => loops.bars().to_string() }),
                "pesimas" => corner.governing.clone(),
                "figura" => figures::corner(printer, analysis, corner),
            }
        });
        let longitudinal = Family::ALL.map(|family| {
            Fact::from([
                keys::FAMILIES[family as usize].description.into(),
                design.longitudinal[family as usize].facts(),
            ])
        });
        let materials = self.detailing.specification.facts(&analysis.materials);
        let rows = |prefixes: &[&str], lengths: &[&str]| -> Fact {
            let is_listed = |bar: &&ScheduledBar| {
                prefixes.iter().any(|prefix| bar.id.rsplit('.').next().is_some_and(|name| name.starts_with(prefix)))
            };
            schedule.0.iter().filter(is_listed).map(|bar| row(printer, bar, lengths)).collect()
        };
        let own = facts! {
            "materiales" => materials.clone(),
            "hormigones" => [materials],
            "aletas" => self.wings.facts(printer),
            "terrenos" => [&fill.side, &fill.top].map(|soil| soil.title.as_str()),
            "terreno" => [fill.side.weight, fill.friction, fill.top.weight.called("γ_r")],
            "espesores" => [culvert.shape.roof, culvert.shape.floor, culvert.shape.wall],
            "cartabones" => culvert.shape.haunch,
            "simplificado" => culvert.is_simplified,
            "empuje_uniforme" => fill.is_uniform,
            "secciones" => (0..PLACES.len()).map(|place| self.place(printer, place)).collect::<Fact>(),
            "longitudinales" => longitudinal,
            "esquinas" => corners.collect::<Fact>(),
            "despiece" => schedule.facts(printer),
            "transversales" => rows(&["at", "lazo"], &["recta", "patilla"]),
            "barras_longitudinales" => rows(&["al"], &[]),
            "cercos" => rows(&["cercos"], &["tramos", "zona"]),
            "figura_seccion" => figures::section(printer, analysis),
            "figura_armado" => bars_figure::reinforcement(printer, self),
            "figura_barras" => schedule.shapes(printer),
        };
        own.and(self.traffic(printer)).and(self.frame(printer))
    }
}

/// With its values in one list, and those of `lengths` after its diameter.
fn row(printer: &Printer, bar: &ScheduledBar, lengths: &[&str]) -> Fact {
    let lengths = lengths.iter().filter_map(|name| printer.sheet.find(&join(&bar.id, name)));
    let values = [bar.diameter].into_iter().chain(lengths).chain([bar.count, bar.length, bar.weight]);
    facts! { "clave" => bar.mark.to_string(), "titulo" => bar.title.as_str(), "barras" => bar.bars.as_str(), "valores" => values.collect::<Fact>() }
}

/// Rows of N, V and M, each with its twelve points.
fn by_kind(reported: &Reported) -> Fact {
    (0..3).map(|kind| reported.map(|point| point[kind])).collect()
}

impl SolvedCulvert {
    fn place(&self, printer: &Printer, position: usize) -> Fact {
        let (place, designed) = (&PLACES[position], &self.design.places[position]);
        let found = &designed.found;
        let opposite = self.design.main[place.family.opposite() as usize].bars();
        designed.section.facts().and(facts! {
            "titulo" => place.title,
            "cara" => keys::FAMILIES[place.family as usize].description,
            "origen" => [found.design.clone(), found.lasting.clone(), designed.sheared.as_ref().map(|sheared| sheared.found.clone())],
            "origen_interior" => designed.sheared.as_ref().and_then(|sheared| sheared.inner.clone()),
            "origen_caracteristico" => found.characteristic.clone(),
            "figura" => place.ends.first().filter(|end| **end == 0).map(|_| strip_figure(printer, &designed.section, opposite)),
        })
    }

    fn traffic(&self, printer: &Printer) -> Fact {
        let governing = self.analysis.traffic.governing.as_ref().map(|(name, bands)| {
            let loads = bands.iter().flat_map(|band| band.loads.iter().map(|(x, pressure)| ([x[0], band.y[0], x[1], band.y[1]], *pressure)));
            let rows = loads.map(|(corners, pressure)| {
                let cells = corners.map(|metres| (metres, LENGTH)).into_iter().chain([(pressure, PRESSURE)]);
                cells.map(|(value, measure)| Figure::fixed(value, printer.units.notation(measure)).number()).collect::<Fact>()
            });
            facts! { "posicion" => *name, "huellas" => rows.collect::<Fact>(), "figura" => diagrams::footprints(printer, &self.analysis, bands) }
        });
        facts! { "trafico" => governing }
    }

    fn frame(&self, printer: &Printer) -> Fact {
        let (analysis, forces) = (&self.analysis, &self.analysis.forces);
        let unit_names = |id: &str| {
            forces
                .unit_cases
                .iter()
                .position(|solved| solved.case.id == id)
                .map(|position| format!("U{}", position + 1))
        };
        let name = |id: &str| unit_names(id).unwrap_or_else(|| label(id));
        let cases = |cases: &[super::forces::SolvedCase]| -> Fact {
            let each = cases.iter().map(|solved| {
                facts! { "nombre" => name(solved.case.id), "titulo" => solved.case.title, "esfuerzos" => by_kind(&solved.reported), "vectores" => solved.vectors.clone() }
            });
            each.collect()
        };
        let factors = |factors: &[Expr]| -> Fact {
            factors
                .iter()
                .map(
                    |factor| {
                        if factor.is_zero() { String::new() } else { printer.loose(factor.value(), FACTOR).number() }
                    },
                )
                .collect()
        };
        let combinations = forces.combinations.iter().map(|solved| {
            let combination = &solved.combination;
            facts! {
                "nombre" => label(&combination.id),
                "nombre_servicio" => service_label(&combination.id),
                "titulo" => combination.purpose,
                "con_agua" => combination.is_wet,
                "factores" => factors(&combination.design),
                "factores_servicio" => factors(&combination.service),
                "esfuerzos" => by_kind(&solved.reported),
            }
        });
        let term = |i: usize, j: usize| -> Quantity { analysis.model.matrix[i.min(j)][i.abs_diff(j)] };
        facts! {
            "matriz" => (0..12).map(|i| (0..12).map(|j| term(i, j)).collect::<Fact>()).collect::<Fact>(),
            "unitarios" => cases(&forces.unit_cases),
            "hipotesis" => cases(&forces.cases),
            "combinaciones" => combinations.collect::<Fact>(),
            "envolvente" => [("Máx.", 0), ("Mín.", 1)].map(|(name, end)| facts! { "nombre" => name, "esfuerzos" => by_kind(&forces.envelope[end]) }),
            "servicio" => self.ground.service.iter().map(|(id, row)| facts! { "nombre" => if id.starts_with('c') { service_label(id) } else { name(id) }, "valores" => *row }).collect::<Fact>(),
            "figura_modelo" => diagrams::model(analysis),
            "figura_hipotesis" => diagrams::cases(printer, analysis),
            "figuras_envolventes" => [2, 1, 0].map(|kind| diagrams::envelope(printer, analysis, kind)),
            "figura_terreno" => diagrams::ground_pressure(printer, analysis, &self.ground),
        }
    }
}
