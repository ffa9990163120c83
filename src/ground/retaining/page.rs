//! What the templates are told of a wall's ground.

use super::applied::{Action, Loading, Placed};
use super::cases::{Casework, Planned};
use super::checks::Examined;
use super::foundation::Foundation;
use super::mode::{MODES, Mode};
use super::resultant::Seat;
use super::safety::Safety;
use crate::calc::join;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::facts::{Fact, facts};
use crate::ground::criterion::{Criterion, Failure};
use crate::ground::situation::Situation;
use crate::ground::thrust::Fill;
use crate::print::Figure;

/// How hard a mode works in a case, and whether it is a check there.
fn standing(sheet: &Sheet, case: &Examined, mode: Mode) -> Option<(f64, bool)> {
    let doubt = case.doubts.iter().find(|doubt| doubt.mode == mode);
    let doubt = doubt.map(|doubt| (AtLeast.utilisation(doubt.safety.value, doubt.required.value), false));
    doubt.or_else(|| Some((sheet.check(&join(&case.id, mode.id()))?.utilisation(), true)))
}

/// Each way of failing that is worked out, with its cases and the worst of them.
fn modes(sheet: &Sheet, loads: &[Placed], examined: &[Examined]) -> Vec<(Mode, Fact)> {
    let modes = MODES.into_iter().filter_map(|(mode, id, name, _)| {
        let cases: Vec<_> = examined.iter().filter_map(|case| Some((case, standing(sheet, case, mode)?))).collect();
        let told = |(case, (utilisation, _)): &(&Examined, (f64, bool))| {
            facts! {
                "r" => Fact::Scope(join(&case.id, id)),
                "del_caso" => Fact::Scope(case.id.clone()),
                "caso" => case.ending.trim_start_matches(", "),
                "encabezado" => case.combination.heading(loads),
                "alcanza" => *utilisation <= 1.0,
            }
        };
        let worst = first_greatest(&cases, |(_, (utilisation, _))| *utilisation)?;
        let fact = facts! {
            "modo" => id,
            "titulo" => name,
            "se_comprueba" => worst.1.1,
            "pesimo" => told(worst),
            "casos" => cases.iter().map(told).collect::<Fact>(),
        };
        Some((mode, fact))
    });
    modes.collect()
}

/// The criterion's factors in those situations. A wall's overturning has its own partial ones, but under the Guía.
fn factor_table(safety: &Safety, situations: &[Situation]) -> Fact {
    let table = safety.criterion.facts(situations, |failure, situation| match (failure, safety.criterion) {
        (Failure::RigidOverturning, Criterion::Cte) => {
            Some(format!("{} / 0,90", Figure::fixed(situation.pick([1.8, 1.8, 1.2]), FACTOR.si)))
        }
        (Failure::RigidOverturning, Criterion::Eurocode) => Some("1,00".to_owned()),
        _ => None,
    });
    table.and(facts! {
        "con_asterisco" => safety.is_starred,
        "con_propios" => situations.iter().any(|situation| Failure::ALL.into_iter().any(|failure| safety.is_own(failure, *situation))),
    })
}

impl Placed {
    /// `wall` is the id that its results follow.
    fn facts(&self, wall: &str) -> Fact {
        let load = &self.load;
        facts! {
            "titulo" => load.title.as_str(),
            "clave" => load.id(),
            "r" => Fact::Scope(join(wall, &load.id())),
            "accion" => match load.action {
                Action::Permanent => "Permanente",
                Action::Variable(_) => "Variable",
                Action::Accidental => "Accidental",
            },
            "en_coronacion" => self.is_on_crown(),
            "corta" => load.length.is_some(),
            "datos" => load.data(),
        }
    }
}

impl Casework<'_> {
    /// A row of the table of combinations, and a column of others. `structure` is what else the case serves for.
    pub fn facts(&self, wall: &str, case: &Planned, seat: Option<Seat>, structure: &str) -> Fact {
        let (Planned { combination, factors, name }, [_, pushes, weighs]) = (case, self.applies);
        let duties = self.duties(combination.kind);
        let purposes = [
            (duties.overturning, "vuelco"),
            (duties.sliding, "deslizamiento"),
            (duties.bearing || duties.pressure, "hundimiento"),
            (!structure.is_empty(), structure),
        ];
        let factor = |factor: &Expr| match factor {
            Expr::Named(named) => Fact::from(*named),
            other => Figure::fixed(other.value(), FACTOR.si).to_string().into(),
        };
        facts! {
            "nombre" => name.as_str(),
            "titulo" => combination.title(self.loads),
            "encabezado" => combination.heading(self.loads),
            "r" => Fact::Scope(join(wall, name)),
            "sin_peso_local" => combination.drops_local_weight,
            "sirve_para" => purposes.into_iter().filter(|(serves, _)| *serves).map(|(_, words)| words).collect::<Fact>(),
            "comprueba_terreno" => duties.any(),
            "equilibrio" => seat.is_none_or(|seat| seat.pressure.is_some()),
            "factores" => [(true, &factors.weights), (true, &factors.thrust), (pushes, &factors.surcharge_thrust), (weighs, &factors.surcharge_weight)]
                .map(|(applies, one)| applies.then(|| factor(one))),
        }
    }
}

/// `seat` is that of the characteristic case.
pub fn ground_facts(
    sheet: &Sheet,
    casework: &Casework,
    ground: &Foundation,
    examined: &[Examined],
    seat: Option<Seat>,
) -> Fact {
    let (safety, modes) = (casework.safety, modes(sheet, casework.loads, examined));
    let situations: Vec<_> = examined.iter().map(|case| case.combination.kind.situation()).collect();
    let of_soil = |mode: Mode| matches!(mode, Mode::Bearing | Mode::UndrainedBearing | Mode::UndrainedSliding);
    let pressure = seat.and_then(|seat| seat.pressure);
    facts! {
        "criterio" => factor_table(safety, &situations),
        "formula" => ground.formula.unwrap_or(safety.criterion.formula()).title(),
        "formula_ajena" => ground.formula.is_some_and(|formula| formula != safety.criterion.formula()),
        "con_tension_admisible" => ground.allowable.is_some(),
        "omite_corto_plazo" => ground.short_term == Some(false) && ground.soil.undrained.is_some(),
        "rozamiento_base" => ground.base_friction,
        "capacidad" => modes.iter().filter(|(mode, _)| of_soil(*mode)).map(|(_, fact)| fact.clone()).collect::<Fact>(),
        "modos" => modes.into_iter().map(|(_, fact)| fact).collect::<Fact>(),
        "equilibrio" => pressure.is_some(),
        "contacto_total" => pressure.is_some_and(|pressure| pressure.is_full),
    }
}

/// `wall` is the id that the loads' results follow.
pub fn fill_facts(wall: &str, fill: &Fill, ground: &Foundation, loading: &Loading) -> Fact {
    let strata = fill
        .strata
        .iter()
        .map(|stratum| facts! { "terreno" => stratum.soil.title.as_str(), "hasta" => stratum.bottom });
    facts! {
        "terrenos" => [fill.soil(), &ground.soil].map(|soil| soil.title.as_str()),
        "estratos" => strata.filter(|_| fill.is_stratified).collect::<Fact>(),
        "cargas" => loading.loads.iter().map(|placed| placed.facts(wall)).collect::<Fact>(),
        "extremos_reforzados" => loading.spreading.is_some_and(|spreading| spreading.is_both_ways),
        "con_agua" => fill.water().is_some(),
        "sin_peso_saturado" => fill.water().is_some() && fill.strata.iter().any(|stratum| stratum.soil.saturated.is_none()),
        "agua_bajo_la_base" => fill.water_table.is_some() && fill.water().is_none(),
        "relleno_cohesivo" => fill.has_clay(),
        "con_cohesion" => fill.counts_cohesion,
        "agua_en_grieta" => fill.floods_crack,
        "coulomb" => fill.wall_friction.is_some(),
        "estado" => fill.state.wording(),
    }
}
