//! What `puente.typ.j2` is told.

use super::coefficients::Status;
use super::input::{Collection, Part};
use super::quantities::{Coefficient, Measured};
use super::sharing::Slow;
use super::springs::{INSTANT, Model, SLOW};
use super::{SolvedBridge, figures};
use crate::chapters::{Solved, bill};
use crate::facts::{Fact, facts};
use crate::print::Printer;

/// A heading and a scope, as the tables of `comun.typ.j2` take them.
fn row(heading: &str, id: &str) -> Fact {
    [heading.into(), Fact::Scope(id.to_owned())].into()
}

fn parts<'a>(parts: impl Iterator<Item = &'a Part>) -> Fact {
    parts.map(|part| row(&part.name, &part.id)).collect()
}

impl Solved for SolvedBridge {
    fn facts(&self, printer: &Printer) -> Fact {
        let (bridge, supports) = (&self.bridge, || self.bridge.supports.iter());
        let seats = bridge.mechanics.iter().flat_map(|mechanics| &mechanics.seats);
        facts! {
            "coleccion" => bridge.collection.map(|(collection, _)| if collection == Collection::Ic { "IC" } else { "IIC" }),
            "ancho_intermedio" => printer.sheet.find(&format!("{}.ancho_tipo", bridge.id)).is_some_and(|typical| typical.value > crate::calc::prelude::term(bridge.width).value() + 1e-8),
            "vanos" => parts(bridge.spans.iter().map(|span| &span.part)),
            "soportes" => parts(supports().map(|support| &support.part)),
            "pilas" => parts(supports().filter(|support| !support.is_abutment).map(|pier| &pier.part)),
            "luces" => bridge.spans.iter().map(|span| span.length).collect::<Fact>(),
            "ancho" => bridge.width,
            "aparatos" => supports().zip(seats).map(|(support, seat)| [support.part.title.as_str(), &seat.bearings.name]).collect::<Fact>(),
            "neoprenos" => self.forces.iter().flat_map(|(model, _)| &model.lines).filter_map(|line| {
                printer.sheet.find(&format!("{}.neopreno.area", line.id))?;
                Some(facts! { "titulo" => line.title.as_str(), "r" => Fact::Scope(format!("{}.neopreno", line.id)) })
            }).collect::<Fact>(),
            "alzado" => figures::elevation(printer, bridge),
            "reparto" => self.forces.as_ref().map(|(model, slow)| self.sharing(printer, model, slow)),
            "estribos" => self.measured.iter().map(|measured| self.abutment(measured)).collect::<Fact>(),
        }
    }

    fn bill(&self) -> Vec<bill::Line> {
        self.measured.iter().flat_map(|measured| &measured.formulas).map(|formula| formula.line.clone()).collect()
    }
}

impl SolvedBridge {
    fn sharing(&self, printer: &Printer, model: &Model, slow: &Slow) -> Fact {
        let unknown = |position: usize| Fact::Markup(printer.symbol_label(&model.equations[position].symbol));
        let equations = model.equations.iter().enumerate().map(|(position, equation)| {
            let terms = |case: usize| {
                let terms = equation.terms[case].iter();
                terms
                    .map(|(other, coefficient)| Fact::from([Fact::from(*coefficient), unknown(*other)]))
                    .collect::<Fact>()
            };
            facts! {
                "titulo" => equation.title.as_str(),
                "r" => Fact::Scope(equation.id.clone()),
                "incognita" => unknown(position),
                "es_tramo" => position < model.units.len(),
                "lenta" => terms(SLOW),
                "instantanea" => terms(INSTANT),
                "termino" => equation.imposed,
            }
        });
        let units = || {
            model
                .units
                .iter()
                .zip(&model.equations)
                .map(|(spans, equation)| (&self.bridge.spans[spans.start].part, &equation.id))
        };
        facts! {
            "eh82" => self.bridge.mechanics.as_ref().is_some_and(|mechanics| mechanics.is_eh82),
            "lineas" => model.lines.iter().map(|line| row(&line.title, &line.id)).collect::<Fact>(),
            "tramos" => units().map(|(part, id)| row(&part.key, id)).collect::<Fact>(),
            "tramos_titulados" => units().map(|(part, id)| row(&part.name, id)).collect::<Fact>(),
            "ecuaciones" => equations.collect::<Fact>(),
            "figura_modelo" => figures::springs(&self.bridge, model),
            "figura_fuerzas" => figures::slow_forces(printer, &self.bridge, model, slow),
        }
    }

    fn abutment(&self, measured: &Measured) -> Fact {
        let part = &self.bridge.supports[measured.support].part;
        let elements = measured.formulas.chunk_by(|a, b| a.element == b.element).map(|formulas| {
            let described = formulas.iter().map(|formula| {
                facts! { "resultado" => formula.result, "coeficientes" => formula.coefficients.iter().map(coefficient).collect::<Fact>() }
            });
            facts! { "nombre" => formulas[0].element, "formulas" => described.collect::<Fact>() }
        });
        facts! {
            "titulo" => part.title.as_str(),
            "clave" => part.name.as_str(),
            "r" => Fact::Scope(part.id.clone()),
            "caso" => measured.case.clone(),
            "elementos" => elements.collect::<Fact>(),
        }
    }
}

fn coefficient(Coefficient { row, value, is_given }: &Coefficient) -> Fact {
    let status = match row.status {
        _ if *is_given => "proyectista",
        Status::Corrected => "corregido",
        Status::Unconfirmed => "sin_contraste",
        _ => "contrastado",
    };
    facts! { "valor" => *value, "estado" => status, "impreso" => row.printed.as_str() }
}
