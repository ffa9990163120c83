//! The forces and the distortion of each line of bearings, and their checks.

use super::IIC;
use super::input::{Bridge, Mechanics, Part};
use super::springs::{INSTANT, Line, Model, SLOW};
use crate::calc::numeric::{extremes, without_noise};
use crate::calc::prelude::*;
use crate::calc::unit::{KILONEWTON, KILONEWTON_PER_M, TONNES, TONNES_PER_M2};
use crate::calc::{Dimension, Document, Measure, Origin, indexed, intern};
use crate::codes::IAP;
use crate::works::neoprene::Actions;

static RECOMMENDATIONS: Document = Document {
    short: "Rec. apoyos",
    title: Some(
        "Recomendaciones para el proyecto y puesta en obra de los apoyos elastoméricos para puentes de carretera. 1982",
    ),
};

const SHARE: Measure = FACTOR.with_decimals(4).fixed();
const FLEXIBILITY: Measure = Measure::new("una flexibilidad", Dimension::of(-1, 1), "m/kN", 0).shown("mm/MN", 1e-6, 2);

/// What the slow actions leave in each line: its deformation, the force on one bearing and the limit of that force.
pub struct Slow {
    pub deformations: Vec<Quantity>,
    pub forces: Vec<Quantity>,
    pub limits: Vec<Option<Quantity>>,
}

/// The instantaneous loads on a unit.
struct Loads {
    /// All of the braking, or only the spread part of it if `Braking::vehicle` is apart.
    braking: Quantity,
    quake: Quantity,
}

struct Braking {
    /// Under the 1972 rule there is one heavy vehicle, on whichever unit is worst.
    vehicle: Option<Quantity>,
    units: Vec<Loads>,
}

pub fn share(sheet: &mut Sheet, bridge: &Bridge, mechanics: &Mechanics, model: &Model) -> Slow {
    let slow = slow(sheet, bridge, mechanics, model);
    let loads = Braking::derive(sheet, bridge, mechanics, model);
    let shares = shares(sheet, bridge, model);
    let grade = bridge.collection.map_or(0, |(_, grade)| grade);
    let limits = bridge.spans.iter().zip(&mechanics.decks).map(|(span, deck)| {
        let (mut s, share) = (sheet.scope(&span.part.id), if grade <= 6 { 0.04 } else { 0.08 });
        let (mut s, reaction) = (s.citing(IIC.at("1.2.1")), deck.reaction?);
        Some(s.derive("instantanea.limite", "H_i,máx", FORCE, "Fuerza instantánea admisible", share * reaction))
    });
    let limits: Vec<_> = limits.collect();

    for (position, line) in model.lines.iter().enumerate() {
        let mut s = sheet.scope(&line.id);
        let (count, rubber) = (mechanics.decks[line.span].beams.count, model.rubber[line.support]);
        let shares: Vec<_> = shares[position].iter().copied().map(term).collect();
        let braking = s.derive("frenado.fuerza", "H_f", FORCE, "Frenado, por apoyo", loads.worst(&shares) / count);
        let movement = braking * count / line.stiffness[INSTANT];
        let movement = s.derive("frenado.desplazamiento", "δ_f", MOVEMENT, "Deformación por el frenado", movement);
        let quake = s.derive("sismo.fuerza", "H_s", FORCE, "Sismo, por apoyo", loads.quake(&shares) / count);
        let instant = s.derive("instantanea.fuerza", "H_i", FORCE, "Fuerza instantánea, por apoyo", braking + quake);
        let early = abs(slow.deformations[position]) / rubber;
        let early = s.derive("lenta.distorsion", "γ_l", COEFFICIENT, "Distorsión lenta", early);
        let total = early + instant * count / (line.stiffness[INSTANT] * rubber);
        let total = s.derive("total.distorsion", "γ", COEFFICIENT, "Distorsión total", total);

        let named = |what: &str| format!("{what} ({})", line.title);
        if let (Some(slow_limit), Some(limit)) = (slow.limits[position], limits[line.span]) {
            let mut s = s.citing(IIC.at("1.2.1"));
            let size = abs(slow.forces[position]);
            let size = s.derive("lenta.fuerza_absoluta", "H_l,abs", FORCE, "Fuerza lenta, sin signo", size);
            s.check("accion_lenta", &named("Acción lenta"), size, AtMost, slow_limit);
            s.check("accion_instantanea", &named("Acción instantánea"), instant, AtMost, limit);
        }
        let (mut s, bearings) = (s.citing(RECOMMENDATIONS.whole()), &mechanics.seats[line.support].bearings);
        s.check("distorsion_lenta", &named("Distorsión lenta"), early, AtMost, bearings.slow_limit);
        s.check("distorsion_total", &named("Distorsión total"), total, AtMost, bearings.total_limit);
        if let Some((laminated, [permanent, greatest])) =
            bearings.laminated.as_ref().zip(mechanics.decks[line.span].reactions)
        {
            let factored = |slow: Quantity, braking: Quantity| [1.5 * abs(slow) + 1.35 * braking, ZERO];
            let actions = Actions {
                axial: [1.35 * greatest, term(permanent), term(permanent)],
                forces: factored(slow.forces[position], braking),
                movements: factored(slow.deformations[position], movement),
            };
            laminated.check(&mut s.sheet.scope(&line.id), actions, &format!(" ({})", line.title));
        }
    }
    for (position, support) in bridge.supports.iter().enumerate() {
        let of_unit = |unit: usize| {
            let lines = model.lines.iter().zip(&shares).filter(|(line, _)| line.support == position);
            let unit_name = &bridge.spans[model.units[unit].start].part.name;
            sum(lines
                .map(|(line, shares)| shares[unit].called(intern(&indexed(&format!("η_{}", line.tag), unit_name)))))
        };
        let (mut s, shares) = (sheet.scope(&support.part.id), (0..model.units.len()).map(of_unit).collect::<Vec<_>>());
        s.derive("frenado.fuerza", "F_f", FORCE, "Frenado sobre el soporte", loads.worst(&shares));
        s.derive("sismo.fuerza", "F_s", FORCE, "Sismo sobre el soporte", loads.quake(&shares));
    }
    slow
}

fn slow(sheet: &mut Sheet, bridge: &Bridge, mechanics: &Mechanics, model: &Model) -> Slow {
    let solution = model.solver(SLOW)(&|row| model.equations[row].imposed.map_or(0.0, |imposed| imposed.value));
    let mut sources = model.coefficients(SLOW);
    sources.extend(model.equations.iter().filter_map(|equation| equation.imposed));
    let [least, most] = extremes(solution.iter().copied());
    let unknowns = model.equations.iter().zip(&solution).enumerate().map(|(row, (equation, value))| {
        let (symbol, description) = match row < model.units.len() {
            true => ("U", "Desplazamiento del origen del tramo"),
            false => ("w", "Desplazamiento de la cabeza del soporte"),
        };
        let (value, origin) = (without_noise(*value, most.max(-least)), Origin::Solver(sources.clone()));
        sheet.scope(&equation.id).record("lenta.desplazamiento", symbol, MOVEMENT, description, value, origin)
    });
    let unknowns: Vec<_> = unknowns.collect();

    let limits = bridge.spans.iter().zip(&mechanics.decks).flat_map(|(span, deck)| {
        let mut s = sheet.scope(&span.part.id);
        let mut s = s.citing(IIC.at("1.2.1"));
        [deck.reaction
            .map(|reaction| s.derive("lenta.limite", "H_l,máx", FORCE, "Fuerza lenta admisible", 0.07 * reaction));
            2]
    });
    let mut slow = Slow { deformations: Vec::new(), forces: Vec::new(), limits: limits.collect() };
    for line in &model.lines {
        let mut s = sheet.scope(&line.id);
        let deformation = unknowns[line.unit] - line.offset - model.heads[line.support].map(|head| unknowns[head]);
        let deformation = s.derive("lenta.desplazamiento", "δ", MOVEMENT, "Deformación de la línea", deformation);
        let force = line.stiffness[SLOW] * deformation / mechanics.decks[line.span].beams.count;
        slow.forces.push(s.derive("lenta.fuerza", "H_l", FORCE, "Fuerza lenta, por apoyo", force));
        slow.deformations.push(deformation);
    }
    for (position, support) in bridge.supports.iter().enumerate() {
        let mut s = sheet.scope(&support.part.id);
        let deformed = model.lines.iter().zip(&slow.deformations).filter(|(line, _)| line.support == position);
        let deformed: Vec<(&Line, _)> = deformed.map(|(line, delta)| (line, line.own(*delta, "δ"))).collect();
        if model.heads[position].is_none() {
            s.derive("lenta.desplazamiento", "w", MOVEMENT, "Desplazamiento de la cabeza del soporte", ZERO);
        }
        let force = sum(deformed.iter().map(|(line, delta)| line.own(line.stiffness[SLOW], "k") * *delta));
        s.derive("lenta.fuerza", "F_l", FORCE, "Fuerza lenta sobre el soporte", force);
        if mechanics.seats[position].has_joint {
            let signed =
                deformed.iter().rev().map(|(line, delta)| if line.span == position { term(*delta) } else { -*delta });
            s.derive("junta.apertura", "a_j", MOVEMENT, "Apertura de la junta", sum(signed));
        }
    }
    slow
}

/// For each line, its share η of a load on each unit.
fn shares(sheet: &mut Sheet, bridge: &Bridge, model: &Model) -> Vec<Vec<Quantity>> {
    let (solve, mut shares) = (model.solver(INSTANT), vec![Vec::new(); model.lines.len()]);
    for (unit, spans) in model.units.iter().enumerate() {
        let (moved, Part { key, name, .. }) =
            (solve(&|row| f64::from(u8::from(row == unit))), &bridge.spans[spans.start].part);
        let origin = Origin::Solver(model.coefficients(INSTANT));
        let flexibility = sheet.scope(&model.equations[unit].id).record(
            "flexibilidad",
            "U_1",
            FLEXIBILITY,
            "Desplazamiento del tramo bajo carga unidad",
            moved[unit],
            origin,
        );
        for (line, shares) in model.lines.iter().zip(&mut shares) {
            let deformation = moved[line.unit] - model.heads[line.support].map_or(0.0, |head| moved[head]);
            shares.push(sheet.scope(&line.id).at("reparto").record(
                key,
                &indexed("η", name),
                SHARE,
                &format!("Parte que recibe de una carga en el tramo {name}"),
                without_noise(line.stiffness[INSTANT].value * deformation, 1.0),
                Origin::Solver(vec![flexibility]),
            ));
        }
    }
    shares
}

impl Braking {
    fn derive(sheet: &mut Sheet, bridge: &Bridge, mechanics: &Mechanics, model: &Model) -> Self {
        let vehicle = mechanics.brakes_as_in_1972.then(|| {
            let mut s = sheet.scope(&bridge.id);
            s.citing(IIC.at("1.10")).derive(
                "frenado_vehiculo",
                "V",
                FORCE,
                "Frenado del vehículo",
                constant(60.0, TONNES) / 20.0,
            )
        });
        let units = model.units.iter().zip(&model.equations).map(|(spans, equation)| {
            let mut s = sheet.scope(&equation.id);
            let decks = || spans.clone().map(|span| (&bridge.spans[span].part, &mechanics.decks[span]));
            let length = sum(decks().map(|(part, deck)| part.own(deck.length, "L_t")));
            let length = s.derive("longitud", "L_u", LENGTH, "Longitud del tramo", length);
            let quake = sum(decks().filter_map(|(part, deck)| Some(part.own(deck.quake?, "S"))));
            let quake = s.derive("sismo", "S_u", FORCE, "Sismo del tramo", quake);
            let (braking, symbol) = match vehicle {
                Some(vehicle) => {
                    let mut s = s.citing(IIC.at("1.10"));
                    let spread = constant(0.4, TONNES_PER_M2) * bridge.width * length / 20.0;
                    let spread = s.derive("frenado_uniforme", "q", FORCE, "Frenado de la sobrecarga", spread);
                    s.derive("frenado", "Q", FORCE, "Frenado del tramo", vehicle + spread);
                    (spread, "q")
                }
                None => {
                    let braking = constant(360.0, KILONEWTON) + constant(2.7, KILONEWTON_PER_M) * length;
                    let braking = min(braking, constant(900.0, KILONEWTON));
                    (s.citing(IAP.at("4.1.3.1")).derive("frenado", "Q", FORCE, "Frenado del tramo", braking), "Q")
                }
            };
            let first = &bridge.spans[spans.start].part;
            Loads { braking: first.own(braking, symbol), quake: first.own(quake, "S_u") }
        });
        Self { vehicle, units: units.collect() }
    }

    /// The greatest braking force on what takes these `shares` of a load on each unit.
    fn worst(&self, shares: &[Expr]) -> Expr {
        let size = |share: &Expr| if share.value() < 0.0 { abs(share) } else { share.clone() };
        let loaded = || shares.iter().zip(&self.units);
        let Some(vehicle) = self.vehicle else {
            return greatest(loaded().map(|(share, loads)| size(share) * loads.braking));
        };
        let [forwards, backwards] = [1.0, -1.0].map(|sense| {
            let adding = || loaded().filter(|(share, _)| sense * share.value() > 0.0);
            vehicle * greatest(adding().map(|(share, _)| size(share)))
                + sum(adding().map(|(share, loads)| loads.braking * size(share)))
        });
        if forwards.value() >= backwards.value() { forwards } else { backwards }
    }

    /// Units may swing out of phase, so their effects add whatever their sign.
    fn quake(&self, shares: &[Expr]) -> Expr {
        sum(shares.iter().zip(&self.units).map(|(share, loads)| abs(share) * loads.quake.nonzero()))
    }
}
