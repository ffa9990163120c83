//! What a template is told of a footing.

use super::cases::Loading;
use super::criteria::Allowable;
use super::reinforcement::Reinforcement;
use super::solution::SolvedFooting;
use super::{figures, settlement_figures};
use crate::calc::numeric::first_greatest;
use crate::calc::{Sheet, at_most, is_within, join};
use crate::facts::{Fact, facts};
use crate::ground::bearing::Formula;
use crate::ground::criterion::Failure;
use crate::ground::foundation::combination::Combination;
use crate::ground::foundation::page;
use crate::ground::settlement::Method;
use crate::ground::situation::Situation;
use crate::print::Printer;

/// What would mend the failed checks of a footing's concrete: more base, more depth, or other bars.
fn advice(sheet: &Sheet, footing: &str) -> Fact {
    let remedies: [(_, &[_]); 3] = [
        ("equilibrio", &["equilibrio"]),
        ("canto", &["cortante", "punzonamiento", "borde", "momento_limite"]),
        ("barras", &["flexion", "tirante", "anclaje", "fisuracion", "diametro_minimo"]),
    ];
    let failed = || sheet.unordered_checks().filter(|(id, check)| is_within(id, footing) && !check.holds());
    let is_due =
        |names: &[&str]| failed().any(|(id, _)| id.rsplit('.').next().is_some_and(|name| names.contains(&name)));
    remedies.into_iter().filter(|(_, names)| is_due(names)).map(|(remedy, _)| remedy).collect()
}

/// With its factors in the situations that the footing has.
fn criterion(footing: &super::input::Footing) -> Fact {
    let criteria = &footing.criteria;
    let judged = footing.combinations.iter().filter(|one| criteria.judges(one));
    criteria.criterion.facts(&judged.map(|one| one.situation).collect::<Vec<_>>(), |_, _| None)
}

impl SolvedFooting {
    /// What a combination is made of.
    fn loads_of(&self, combination: &Combination) -> Fact {
        let whose = facts! { "zapata" => self.footing.title.as_str(), "clave" => self.footing.name.as_str() };
        page::combination(&self.footing.id, &self.footing.actions, combination).and(whose)
    }

    pub fn combination(&self, position: usize) -> Fact {
        let checked = &self.checked[position];
        self.loads_of(&self.footing.combinations[position]).and(facts! {
            "juzga" => !checked.factors.is_empty(),
            "estratos_spt" => checked.tested_strata.iter().map(|position| self.footing.ground.profile.strata[*position].soil.title.as_str()).collect::<Fact>(),
            "equilibrio" => checked.area.is_some(),
            "estratos" => checked.bearing.as_ref().map(|bearing| bearing.strata.soils.clone()).unwrap_or_default(),
        })
    }

    fn reinforcement(&self, printer: &Printer, reinforcement: &Reinforcement) -> Fact {
        let Reinforcement { loadings, forces, reinforced, .. } = reinforcement;
        let case = |(position, loading): (usize, &Loading)| {
            self.loads_of(&loading.combination).and(facts! {
                "caso" => loading.combination.name.as_str(),
                "solo_armado" => position >= self.checked.len(),
                "agota" => loading.multiplier.is_some(),
                "multiplicador" => loading.multiplier.as_ref().and_then(|multiplier| multiplier.operands().first().copied()),
                "permanente" => loading.combination.situation == Situation::QuasiPermanent,
                "equilibrio" => loading.pressure.is_some(),
                "despega" => loading.pressure.as_ref().is_some_and(|pressure| !pressure.is_full),
            })
        };
        let pressures = loadings.iter().filter_map(|one| Some((one, one.multiplier.as_ref()?, one.pressure.as_ref()?)));
        let worst = first_greatest(pressures, |(_, multiplier, pressure)| multiplier.value() * pressure.greatest.value);
        let spread = self.footing.actions.weights.iter().filter(|weight| weight.is_spread);
        let ground = printer.sheet.find(&join(&self.footing.id, "aprovechamiento"));
        forces.facts().and(facts! {
            "casos" => loadings.iter().enumerate().map(case).collect::<Fact>(),
            "presiones" => worst.map(|(one, _, pressure)| facts! { "caso" => one.combination.name.as_str(), "dibujo" => pressure.figure(printer) }),
            "repartidos" => spread.map(|weight| weight.name.as_str()).collect::<Fact>(),
            "terreno_cumple" => ground.is_some_and(|share| at_most(share.value, 1.0)),
            "con_permanente" => self.footing.combinations.iter().any(|one| one.situation == Situation::QuasiPermanent),
            "consejos" => advice(printer.sheet, &self.footing.id),
            "losa" => reinforced.as_ref().map(|reinforced| reinforced.facts(printer, forces)),
        })
    }

    pub fn facts(&self, printer: &Printer) -> Fact {
        let (footing, settlement) = (&self.footing, &self.settlement);
        let governing = |mode: usize| {
            first_greatest(0..self.checked.len(), |position| self.checked[*position].utilisation(Failure::ALL[mode]))
                .unwrap_or_default()
        };
        let criteria = &footing.criteria;
        let schmertmann =
            if let Method::Schmertmann(method) = criteria.settlement.method { Some(method) } else { None };
        let (for_bearing, for_overturning) = (governing(0), governing(3));
        let shared = page::loads(&footing.actions, &self.loads, &footing.ground.profile);
        shared.and(page::settled(criteria.settlement, &settlement.parts)).and(facts! {
            "id" => footing.id.as_str(),
            "clave" => footing.name.as_str(),
            "titulo" => footing.title.as_str(),
            "r" => Fact::Scope(footing.id.clone()),
            "dimensiones" => [footing.width, footing.length, footing.thickness],
            "profundidad" => footing.ground.depth,
            "apoya_en" => footing.base().layers_below().next().map(|(layer, _)| layer.soil.title.as_str()),
            "relleno" => footing.ground.backfill.title.as_str(),
            "con_accidental" => footing.combinations.iter().any(|one| one.situation == Situation::Accidental),
            "presion_neta" => footing.criteria.is_net,
            "factor_profundidad" => footing.criteria.counts_depth,
            "diagrama_2b" => schmertmann.is_some_and(|method| method.uses_2b),
            "fluencia" => schmertmann.is_some_and(|method| method.creep.is_some()),
            "talud" => footing.ground.slope_chapter.clone().map(|id| facts! { "titulo" => printer.sheet.groups[&id].title.as_str(), "r" => Fact::Scope(id.clone()) }),
            "hansen_vesic" => footing.criteria.formula == Formula::HansenVesic,
            "armado" => self.reinforcement.as_ref().map(|reinforcement| self.reinforcement(printer, reinforcement)),
            "corrida" => footing.is_strip,
            "criterio" => criterion(footing),
            "formula" => criteria.formula.title(),
            "formula_ajena" => criteria.formula != criteria.criterion.formula(),
            "tension_admisible" => criteria.allowable.map(|allowable| if matches!(allowable, Allowable::BySpt) { "spt" } else { "dada" }),
            "con_roca" => footing.base().bearing_layers().any(|(layer, _)| layer.soil.rock.is_some()),
            "elastico" => schmertmann.is_none(),
            "figuras_consolidacion" => [settlement_figures::stresses(printer, settlement), settlement_figures::in_time(printer, settlement)],
            "combinacion_asiento" => footing.combinations[settlement.combination].title.as_str(),
            "estratos_asiento" => settlement.parts.influence.strata.iter().map(|(soil, row)| facts! { "terreno" => soil.as_str(), "valores" => *row }).collect::<Fact>(),
            "figura_seccion" => figures::section(printer, self),
            "figura_planta" => facts! { "combinacion" => footing.combinations[for_bearing].title.as_str(), "dibujo" => figures::plan(printer, footing, &self.checked[for_bearing]) },
            "figura_asiento" => settlement_figures::influence(printer, settlement),
            "figura_vuelco" => figures::overturning(printer, footing, &self.checked[for_overturning]).map(|drawing| facts! { "combinacion" => footing.combinations[for_overturning].title.as_str(), "dibujo" => drawing }),
        })
    }
}
