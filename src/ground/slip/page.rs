//! What `talud_caso.typ.j2` is told.

use super::analysis::Analysed;
use super::case::Mechanism;
use super::figure::figure;
use super::methods::Method;
use crate::calc::measure::{ANGLE, LENGTH};
use crate::facts::{Fact, facts};
use crate::print::Printer;

impl Analysed {
    /// `face` is a piece of the ground to mark as the worst, and `protection` what covers it.
    pub fn facts(&self, printer: &Printer, face: Option<[[f64; 2]; 2]>, protection: Option<&str>) -> Fact {
        let Self { case, recorded, .. } = self;
        let applicable =
            Method::ALL.into_iter().filter(|method| self.critical.mass.circle.is_some() || !method.needs_circle());
        let methods = applicable.map(|method| facts! { "nombre" => method.title(), "r" => Fact::Scope(format!("{}.{}", case.id, method.id())), "rige" => method == case.method });
        let strata = case.soils.iter().zip(&case.section.strata).map(|(soil, stratum)| {
            let undrained = soil.undrained.filter(|_| case.is_undrained);
            let values = [
                Some(soil.weight),
                soil.saturated.or(Some(soil.weight)),
                undrained.or(Some(soil.cohesion).filter(|cohesion| cohesion.value == stratum.cohesion)),
                soil.friction.filter(|_| undrained.is_none()),
            ];
            facts! { "terreno" => soil.title.as_str(), "valores" => values, "estructura" => stratum.is_rigid }
        });
        let ground = &case.section.ground;
        let slopes =
            ground.0.windows(2).map(|ends| libm::atan2((ends[1][1] - ends[0][1]).abs(), ends[1][0] - ends[0][0]));
        let steepest = slopes.fold(0.0, f64::max);
        facts! {
            "id" => case.id.as_str(),
            "titulo" => case.title.as_str(),
            "r" => Fact::Scope(case.id.clone()),
            "situacion" => case.situation.wording(),
            "criterio" => case.criterion.id(),
            "desnivel" => printer.loose(ground.relief(), LENGTH).to_string(),
            "inclinacion" => printer.loose(steepest, ANGLE).to_string(),
            "con_agua" => case.section.water.is_some() || case.section.strata.iter().any(|stratum| stratum.ru.is_some()),
            "con_sismo" => case.is_seismic,
            "sin_drenaje" => case.is_undrained,
            "metodo" => case.method.id(),
            "nombre_metodo" => case.method.title(),
            "metodo_relevado" => self.replaced.map(|replaced| replaced.method.title()),
            "retenida" => self.critical.is_held,
            "recortada" => self.critical.mass.ridden.is_some(),
            "sin_grieta" => case.section.crack.is_some() && self.critical.mass.crack_thrust.is_none(),
            "busqueda" => if let Mechanism::Search { is_circular, .. } = case.mechanism { if is_circular { "circular" } else { "no_circular" } } else { "" },
            "sismo_vertical" => case.kv.map(|_| if self.critical.kv > 0.0 { "hacia abajo" } else { "hacia arriba" }),
            "proteccion" => protection,
            "estratos" => strata.collect::<Fact>(),
            "metodos" => methods.collect::<Fact>(),
            "vertices" => recorded.vertices.clone(),
            "dovelas" => recorded.data.clone(),
            "terminos" => recorded.terms.clone(),
            "figura" => figure(printer, self, face),
        }
    }
}
