//! What `maciza.typ.j2` is told.

use super::design::{Designed, Shown};
use super::figures;
use crate::calc::join;
use crate::concrete::Supply;
use crate::facts::{Fact, facts};
use crate::print::Printer;

/// Over so many cases, a table has only the worst.
const MOST_LISTED: usize = 30;
const WORST_LISTED: usize = 10;

impl Designed {
    fn case(&self, position: usize) -> Fact {
        let case = &self.member.cases[position];
        facts! {
            "titulo" => case.title.as_str(),
            "tipo" => case.kind.wording(),
            "r" => Fact::Scope(join(&self.id, &case.name)),
            "esfuerzos" => [case.axial, case.moments[0], case.moments[1], case.shears[0], case.shears[1], case.torque],
            "cara" => self.served[position].and_then(|served| served.face).map(|face| face.id()),
        }
    }

    fn shown(&self, printer: &Printer, shown: &Shown) -> Fact {
        let Shown { case, proof, .. } = shown;
        facts! { "caso" => self.case(*case), "r" => Fact::Scope(proof.id.clone()), "barras" => proof.rows.clone(), "figura" => figures::plane(printer, shown) }
    }

    /// The positions of the cases that the annex lists.
    pub fn listed(&self, printer: &Printer) -> Vec<usize> {
        let mut all: Vec<_> =
            ["flexion", "cortante", "torsion.bielas", "torsion.cercos", "sigma_s", "sigma_c", "fisuracion"]
                .into_iter()
                .flat_map(|name| self.ranked(printer, name))
                .collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    fn is_abridged(&self) -> bool {
        self.member.cases.len() > MOST_LISTED
    }

    fn ranked(&self, printer: &Printer, name: &str) -> Vec<usize> {
        let mut cases = self.utilisations(printer.sheet, name);
        if self.is_abridged() {
            cases.sort_by(|a, b| b.1.total_cmp(&a.1));
            cases.truncate(WORST_LISTED);
        }
        cases.into_iter().map(|(case, _)| case).collect()
    }

    pub fn facts(&self, printer: &Printer) -> Fact {
        let of_check = |name: &str| {
            let worst = self.governing(printer.sheet, name)?;
            Some(
                facts! { "pesimo" => self.case(worst), "casos" => self.ranked(printer, name).into_iter().map(|case| self.case(case)).collect::<Fact>() },
            )
        };
        let faces = self.layout.faces.iter().map(|placed| {
            facts! { "cara" => placed.face.id(), "barras" => placed.written(), "r" => Fact::Scope(join(&self.id, placed.face.id())) }
        });
        facts! {
            "r" => Fact::Scope(self.id.clone()),
            "elemento" => self.member.element.id(),
            "circular" => self.member.is_round(),
            "con_pandeo" => self.member.options.buckling.iter().any(Option::is_some),
            "caras" => faces.collect::<Fact>(),
            "elegidas" => self.member.cage.is_empty(),
            "cercos" => self.hoops.map(|hoops| hoops.get().to_string()),
            "cercos_elegidos" => self.hoops.is_some_and(Supply::is_picked),
            "casos" => self.listed(printer).into_iter().map(|case| self.case(case)).collect::<Fact>(),
            "total_de_casos" => self.is_abridged().then(|| self.member.cases.len().to_string()),
            "flexion" => of_check("flexion"),
            "cortante" => of_check("cortante"),
            "bielas" => of_check("torsion.bielas"),
            "torsion" => of_check("torsion.cercos"),
            "acero" => of_check("sigma_s"),
            "hormigon" => of_check("sigma_c"),
            "fisuracion" => of_check("fisuracion"),
            "fisurada" => self.is_cracked,
            "rotura" => self.at_failure.as_ref().map(|shown| self.shown(printer, shown)),
            "servicio" => self.in_service.as_ref().map(|shown| self.shown(printer, shown)),
            "figura" => figures::section(printer, self),
            "figura_interaccion" => figures::interaction(printer, self),
            "figura_contorno" => figures::contour(printer, self),
        }
    }
}
