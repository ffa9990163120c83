//! What one pile bears by its shaft and by its tip.

use super::input::Method;
use super::shaft::{Row, SLIVER, Shaft, Term, clay, friction, numbered};
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::calc::unit::KILOPASCAL;
use crate::codes::{CTE, DESIGN_CRITERION, FOUNDATION_GUIDE};
use crate::ground::bearing::overburden_factor;
use crate::ground::properties::Rock;
use crate::ground::soil::Soil;

pub struct Resistance {
    pub term: Term,
    pub shaft: Quantity,
    pub tip: Quantity,
    pub total: Quantity,
    pub stretches: Vec<Row>,
    /// The strata above the tip, and under it.
    pub zones: [Vec<Row>; 2],
    /// The positions of the clays under the tip that limit it.
    pub weak: Vec<usize>,
}

/// Which formulas a stratum takes.
#[derive(Clone, Copy)]
enum Rule {
    Given,
    Rock(Rock),
    Undrained(Quantity),
    Spt,
    Guide(Quantity),
    Drained(Quantity),
}

fn kilopascals(value: f64) -> Expr {
    constant(value, KILOPASCAL)
}

struct Bearer<'a> {
    pile: Shaft<'a>,
    term: Term,
}

impl Bearer<'_> {
    fn rule(&self, s: &mut Scope, soil: &Soil) -> Option<Rule> {
        let mut friction =
            || friction(s, soil, "la resistencia del pilote", "su «resistencia_fuste» y su «resistencia_punta»");
        Some(match (soil.rock, self.term.undrained(soil), self.pile.piled.rules.method) {
            _ if soil.piling.is_given() => Rule::Given,
            (Some(rock), ..) => Rule::Rock(rock),
            (_, Some(strength), _) => Rule::Undrained(strength),
            (.., Method::Spt) if soil.undrained.is_none() => Rule::Spt,
            (.., Method::Guide) => Rule::Guide(friction()?),
            _ => Rule::Drained(friction()?),
        })
    }

    fn is_guide(&self) -> bool {
        self.pile.piled.rules.method == Method::Guide
    }

    fn clause(&self, rule: Rule) -> Clause {
        match rule {
            Rule::Given => DESIGN_CRITERION,
            Rule::Rock(_) => CTE.at("F.2.4"),
            Rule::Spt => CTE.at("F.2.2.1"),
            _ if self.is_guide() => FOUNDATION_GUIDE.whole(),
            Rule::Undrained(_) => CTE.at("F.2.1.2"),
            _ => CTE.at("F.2.1.1"),
        }
    }

    /// τ before its limit, and that limit in kPa. `measured` is the stress, or else the blow count.
    fn unit_shaft(&self, rule: Rule, soil: &Soil, measured: Expr) -> (Expr, Option<f64>) {
        match rule {
            Rule::Given => (term(soil.piling.shaft), None),
            // The code's figures for rock are allowable ones, which hold a factor of 3.
            Rule::Rock(rock) => (3.0 * (0.2 * sqrt(rock.strength * constant(1.0, MEGAPASCAL))), None),
            Rule::Undrained(strength) => {
                (kilopascals(100.0) * strength / (kilopascals(100.0) + strength), self.is_guide().then_some(70.0))
            }
            Rule::Spt => (kilopascals(2.5) * measured, None),
            Rule::Guide(_) => (term(soil.cohesion.nonzero()) + 0.3 * measured, Some(90.0)),
            Rule::Drained(phi) => {
                let share = if self.pile.piled.is_driven() { 0.9 } else { 0.75 };
                (share * measured * tan(phi), Some(if soil.undrained.is_some() { 100.0 } else { 120.0 }))
            }
        }
    }

    /// Each stretch is cut where τ meets its limit, so that its middle gives its mean.
    fn stratum_shaft(
        &self,
        s: &mut Scope,
        (position, soil, ends): (usize, &Soil, [f64; 2]),
        rows: &mut Vec<Row>,
    ) -> Option<Quantity> {
        let (pile, rule) = (self.pile, self.rule(s, soil)?);
        let follows_stress = matches!(rule, Rule::Guide(_) | Rule::Drained(_));
        let meets_limit = |[from, to]: [f64; 2]| {
            let [(top, limit), (bottom, _)] =
                [from, to].map(|depth| self.unit_shaft(rule, soil, kilopascals(pile.stress_at(depth))));
            Some(from + (to - from) * (limit? - top.value()) / (bottom.value() - top.value()))
                .filter(|cut| (from..to).contains(cut))
        };
        let stretches = match follows_stress {
            true => pile.cut(ends, &pile.cut(ends, &[]).into_iter().filter_map(meets_limit).collect::<Vec<_>>()),
            false => vec![ends],
        };
        let forces = stretches.into_iter().zip(1..).map(|(ends, number): (_, usize)| {
            let mut s = s.at(&format!("t{number}"));
            let length = pile.stretch(&mut s, ends);
            let measured = match rule {
                Rule::Spt => Some(pile.blows(&mut s, position, ends)),
                _ => follows_stress.then(|| pile.mean_stress(&mut s, ends)),
            };
            let (unit, limit) = self.unit_shaft(rule, soil, term(measured));
            let unit = limit.map_or(unit.clone(), |limit| min(unit, kilopascals(limit)));
            let unit = s.citing(self.clause(rule)).derive(
                "unitaria",
                "τ_f",
                GROUND_PRESSURE,
                "Resistencia unitaria por fuste",
                unit,
            );
            rows.push((soil.title.clone(), s.id().to_owned()));
            numbered(
                s.derive("fuerza", "R_t", FORCE, "Resistencia del tramo", pile.layout.girth * unit * length),
                "R_t",
                rows.len(),
            )
        });
        let (total, number) = (sum(forces.collect::<Vec<_>>()), position + 1);
        Some(s.derive(
            "fuste",
            &format!("R_f{number}"),
            FORCE,
            &format!("Resistencia por fuste en el estrato {number}"),
            total,
        ))
    }

    /// q of a stratum between those depths. `stress` is at the tip.
    fn unit_tip(&self, s: &mut Scope, position: usize, ends: [f64; 2], stress: Option<Quantity>) -> Option<Quantity> {
        let (pile, diameter) = (self.pile, self.pile.diameter());
        let (soil, is_driven, stress) = (&pile.profile().strata[position].soil, pile.piled.is_driven(), term(stress));
        let (rule, size) = (self.rule(s, soil)?, || max(1.0 - diameter / constant(3.0, METRE), ratio(2.0, 3.0)));
        let s = &mut s.citing(self.clause(rule));
        let nq = |s: &mut Scope, phi| {
            s.derive("nq", "N_q", COEFFICIENT, "Capacidad de carga: sobrecarga", overburden_factor(phi))
        };
        let formula = match rule {
            Rule::Given => term(soil.piling.tip),
            Rule::Rock(rock) => {
                let top = pile
                    .top_of(position)
                    .filter(|top| top.value > pile.contact.value)
                    .map_or(pile.contact, |top| top.called("z_sup"));
                let (share, depth) =
                    (rock.joint_factor(s, diameter), min(1.0 + 0.4 * (pile.tip - top) / diameter, 3.0));
                3.0 * share
                    * rock.strength
                    * s.derive("df", "d_f", COEFFICIENT, "Factor de empotramiento en la roca", depth)
            }
            Rule::Undrained(strength) if self.is_guide() => 9.0 * strength * size(),
            Rule::Undrained(strength) => 9.0 * strength,
            Rule::Spt => kilopascals(if is_driven { 400.0 } else { 200.0 }) * pile.blows(s, position, ends),
            Rule::Guide(phi) => {
                let factor = 1.5 * size() * nq(s, phi);
                let factor = s.derive("nq_pilote", "N_qp", COEFFICIENT, "Capacidad de carga del pilote", factor);
                min(
                    factor * stress + term(soil.cohesion.nonzero()) * (factor - 1.0) / tan(phi),
                    constant(20.0, MEGAPASCAL),
                )
            }
            Rule::Drained(phi) => {
                min(if is_driven { 3.0 } else { 2.5 } * stress * nq(s, phi), constant(20.0, MEGAPASCAL))
            }
        };
        Some(s.derive("unitaria", "q_i", GROUND_PRESSURE, "Resistencia unitaria del estrato en la punta", formula))
    }

    /// The mean over six diameters above the tip and three below, where rock counts as the tip's soil.
    fn tip_in_soil(&self, s: &mut Scope, zones: &mut [Vec<Row>; 2]) -> Option<Expr> {
        let (pile, tip, diameter) = (self.pile, self.pile.tip.value, self.pile.diameter());
        let reaches = [[(tip - 6.0 * diameter.value).max(pile.contact.value), tip], [tip, tip + 3.0 * diameter.value]];
        let deepest = term(pile.piled.scour) + 20.0 * diameter;
        let depth = if self.is_guide() && deepest.value() < tip { deepest } else { term(pile.tip) };
        let is_drained = |(_, soil, _): (_, &Soil, _)| {
            let is_spt = pile.piled.rules.method == Method::Spt && soil.undrained.is_none();
            !(soil.piling.is_given() || soil.rock.is_some() || is_spt || self.term.undrained(soil).is_some())
        };
        let stress = (pile
            .strata(reaches[0][0], reaches[1][1])
            .chain([(0, pile.tip_soil(), [0.0; 2])])
            .any(is_drained))
        .then(|| {
            s.derive("tension_punta", "σ′_p", GROUND_PRESSURE, "Tensión efectiva para la punta", pile.stress(depth))
        });

        let (mut means, mut own) = (Vec::new(), None);
        for ((name, rows), [from, to]) in ["pasiva", "activa"].into_iter().zip(zones).zip(reaches) {
            let mut parts = Vec::new();
            for (position, soil, ends) in pile.strata(from, to) {
                let mut s = s.at(&format!("{name}.e{}", position + 1));
                let origin = Origin::Solver(vec![pile.tip, diameter]);
                let thickness =
                    s.record("espesor", "t_i", DEPTH, "Espesor del estrato en la zona", ends[1] - ends[0], origin);
                let (stratum, ends) =
                    if soil.rock.is_some() { (pile.tip_stratum, [tip, tip + SLIVER]) } else { (position, ends) };
                let unit = self.unit_tip(&mut s, stratum, ends, stress)?;
                own = own.or((stratum == pile.tip_stratum).then_some(unit));
                rows.push((soil.title.clone(), s.id().to_owned()));
                parts.push([numbered(unit, "q_", position + 1), numbered(thickness, "t_", position + 1)]);
            }
            let mean = match parts[..] {
                [[unit, _]] => term(unit),
                _ => {
                    sum(parts.iter().map(|[unit, thickness]| *unit * *thickness))
                        / sum(parts.iter().map(|part| part[1]))
                }
            };
            let (symbol, description) = (format!("q_{}", &name[..3]), format!("Resistencia media de la zona {name}"));
            means.push(s.citing(CTE.at("5.3.4.1.2")).derive(
                &format!("qp_{name}"),
                &symbol,
                GROUND_PRESSURE,
                &description,
                mean,
            ));
        }
        let above =
            if tip - pile.contact.value < 6.0 * diameter.value { pile.tip - pile.contact } else { 6.0 * diameter };
        let mean = match pile.piled.rules.method {
            Method::Spt => (means[0] + means[1]) / 2.0,
            _ => (means[0] * &above + means[1] * (3.0 * diameter)) / (&above + 3.0 * diameter),
        };
        // The sand above does not hold up a tip that is in clay.
        let own = own.filter(|own| clay(pile.tip_soil()).is_some() && own.value < mean.value() - 1e-6);
        Some(own.map_or(mean.clone(), |own| min(mean, numbered(own, "q_", pile.tip_stratum + 1))))
    }

    /// qp, as the weak clays under the tip leave it (formula 5.11).
    fn limited(&self, s: &mut Scope, unit: Expr) -> (Quantity, Vec<usize>) {
        let (pile, s) = (self.pile, &mut s.citing(CTE.at("5.3.4.1.2")));
        let deeper = pile.profile().strata.iter().enumerate().skip(pile.tip_stratum + 1);
        let weak = deeper.filter_map(|(position, layer)| Some((position, &layer.soil, clay(&layer.soil)?))).filter(
            |(.., strength)| {
                9.0 * strength.value < unit.value()
                    && pile.tip_soil().undrained.is_none_or(|own| strength.value < own.value)
            },
        );
        let (positions, limits): (Vec<_>, Vec<_>) = weak
            .map(|(position, soil, strength)| {
                let clear = term(pile.top_of(position).map(|top| top.called("z_sup"))) - pile.tip;
                let (number, limit) = (position + 1, 6.0 * (1.0 + clear / pile.diameter()).pow(2.0) * strength);
                let description = format!("Límite de la punta por «{}»", soil.title);
                (
                    position,
                    term(s.derive(
                        &format!("e{number}.limite"),
                        &format!("q_lím{number}"),
                        GROUND_PRESSURE,
                        &description,
                        limit,
                    )),
                )
            })
            .unzip();
        let formula = if limits.is_empty() { unit } else { least([unit].into_iter().chain(limits)) };
        (s.derive("qp", "q_p", GROUND_PRESSURE, "Resistencia unitaria por punta", formula), positions)
    }
}

impl Resistance {
    /// In the long term, and in the short one if there is clay. `None` if it is refused.
    pub fn derive(s: &mut Scope, pile: Shaft) -> Option<Vec<Self>> {
        let reach = pile.tip.value + 3.0 * pile.diameter().value;
        let has_clay = pile.strata(pile.contact.value, reach).any(|(_, soil, _)| clay(soil).is_some());
        let terms = &[Term::Long, Term::Short][..if has_clay { 2 } else { 1 }];
        terms.iter().map(|term| Self::in_term(&mut s.at(term.id()), Bearer { pile, term: *term })).collect()
    }

    fn in_term(s: &mut Scope, bearer: Bearer) -> Option<Self> {
        let (pile, mut stretches, mut zones) = (bearer.pile, Vec::new(), [Vec::new(), Vec::new()]);
        // A tip in rock moves too little for the soil to grip the shaft (5.3.4.1.3).
        let strata = pile
            .strata(pile.holding.value, pile.tip.value)
            .filter(|(_, soil, _)| !pile.is_in_rock() || soil.rock.is_some());
        let strata = strata
            .map(|stratum| bearer.stratum_shaft(&mut s.at(&format!("e{}", stratum.0 + 1)), stratum, &mut stretches));
        let shaft = sum(strata.collect::<Option<Vec<_>>>()?);
        let shaft = s.derive("fuste", "R_f", FORCE, "Resistencia por fuste", shaft);
        let unit = match pile.is_in_rock() {
            true => term(bearer.unit_tip(s, pile.tip_stratum, [pile.tip.value; 2], None)?),
            false => bearer.tip_in_soil(s, &mut zones)?,
        };
        let (unit, weak) = bearer.limited(s, unit);
        let tip = s.derive("punta", "R_p", FORCE, "Resistencia por punta", unit * pile.layout.group.area);
        let symbol = ["R_lp", "R_cp"][bearer.term as usize];
        let description = format!("Resistencia del pilote a {}", bearer.term.wording());
        let total = s.derive("resistencia", symbol, FORCE, &description, tip + shaft);
        if total.value <= 0.0 {
            s.refuse(
                "el terreno no da al pilote ninguna resistencia",
                "revise «resistencia_fuste» y «resistencia_punta»",
            );
            return None;
        }
        Some(Self { term: bearer.term, shaft, tip, total, stretches, zones, weak })
    }
}
