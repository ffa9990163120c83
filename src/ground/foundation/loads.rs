//! Weights, uplift and thrust, and their reduction to the centre of the base.

use super::actions::{Actions, REACTIONS, Thrust, UPLIFT};
use super::combination::Combination;
use super::load::Load;
use crate::calc::indexed;
use crate::calc::prelude::*;
use crate::ground::soil::water_weight;
use crate::ground::thrust::{Back, Thrusts, Wet, rankine_active};

/// What results refer to.
#[derive(Clone, Copy)]
pub enum Extent {
    Whole,
    /// A metre of a strip, whose whole loads are typed for that length.
    PerMetre(Quantity),
}

impl Extent {
    pub fn force(self) -> Measure {
        if matches!(self, Self::Whole) { FORCE } else { FORCE_PER_M }
    }

    pub fn moment(self) -> Measure {
        if matches!(self, Self::Whole) { MOMENT } else { MOMENT_PER_M }
    }

    /// A force, a moment or a volume as it was typed. `whole` is its measure when it is not per metre.
    pub fn load(self, given: Option<Quantity>, whole: Measure) -> Expr {
        match self {
            Self::PerMetre(length) if given.is_some() && term(given).dimension() == Some(whole.dimension) => {
                term(given) / length
            }
            _ => term(given),
        }
    }
}

/// The block of concrete that the loads are brought to.
pub struct Block<'a> {
    pub actions: &'a Actions,
    pub area: Expr,
    pub thickness: Quantity,
    pub concrete_weight: Quantity,
    /// Of its base, and of the water table.
    pub depth: Quantity,
    pub water: Option<Quantity>,
    pub extent: Extent,
}

pub struct Loads {
    /// Of the water, over the base.
    pub head: Option<Quantity>,
    pub own_weight: Quantity,
    pub uplift: Option<Quantity>,
    /// As the actions list them.
    pub weights: Vec<Quantity>,
    pub thrust: Option<Pushing>,
}

/// Each term is a force per metre and its height.
#[derive(Clone, Copy)]
pub struct Pushing {
    surcharge: [Quantity; 2],
    soil: [Quantity; 2],
    pub force: Quantity,
    pub arm: Quantity,
    /// At the top and at the base.
    pub pressures: [Quantity; 2],
}

/// The forces at the centre of the base. Pairs are towards +x and towards +y.
#[derive(Clone, Copy)]
pub struct Resultant {
    pub vertical: Quantity,
    pub across: [Quantity; 2],
    pub horizontal: Quantity,
    /// The moments of the vertical loads, and those of the horizontal loads and the couples.
    pub holding: [Quantity; 2],
    pub turning: [Quantity; 2],
    /// My and Mx, which shift the resultant along x and along y.
    pub moments: [Quantity; 2],
}

impl Block<'_> {
    pub fn weigh(&self, s: &mut Scope) -> Quantity {
        let (body, weight) = (self.actions.body, self.concrete_weight * &self.area * self.thickness);
        s.derive(&format!("peso.{}", body.name), body.weight[0], self.extent.force(), body.weight[1], weight)
    }
}

impl Loads {
    pub fn derive(s: &mut Scope, block: &Block) -> Self {
        let (area, own_weight) = (block.area.clone(), block.weigh(s));
        let weights = block.actions.weights.iter().map(|weight| {
            let formula = if weight.is_volume {
                weight.soil.unwrap_or(block.concrete_weight) * block.extent.load(Some(weight.amount), VOLUME)
            } else {
                block.extent.load(Some(weight.amount), FORCE)
            };
            s.at("peso").derive(
                &weight.name,
                &indexed("P", &weight.name),
                block.extent.force(),
                &format!("Peso ({})", weight.title),
                formula,
            )
        });
        let weights = weights.collect();
        let head = block
            .water
            .filter(|water| water.value < block.depth.value)
            .map(|water| s.derive("altura_agua", "h_w", LENGTH, "Altura de agua sobre la base", block.depth - water));
        let uplift =
            s.derive("subpresion", "U", block.extent.force(), "Subpresión", water_weight() * head * area).nonzero();
        let thrust = block.actions.thrust.as_ref().map(|thrust| Pushing::derive(&mut s.at("empuje"), thrust, head));
        Self { head, own_weight, uplift, weights, thrust }
    }

    fn of(&self, block: &Block, combination: &Combination) -> Vec<Load> {
        if let Some(assembled) = &combination.assembled {
            let uplift = Load::weight(-term(self.uplift), [ZERO, ZERO]);
            return assembled.loads.iter().cloned().chain([uplift]).collect();
        }
        if let Some([vertical, hx, hy, mx, my]) = combination.resultant {
            return vec![Load {
                across: [hx, hy].map(|force| block.extent.load(force, FORCE)),
                couples: [mx, my].map(|moment| block.extent.load(moment, MOMENT)),
                ..Load::weight(block.extent.load(vertical, FORCE), [ZERO, ZERO])
            }];
        }
        let (actions, has) = (&block.actions, |name: &str| !combination.without.iter().any(|other| other == name));
        let placed = |coordinate: Quantity| term(coordinate.nonzero());
        let mut loads = vec![Load::weight(
            combination.factor(actions.body.name) * self.own_weight - combination.factor(UPLIFT) * self.uplift,
            [ZERO, ZERO],
        )];
        let weights = actions.weights.iter().zip(&self.weights).filter(|(weight, _)| has(&weight.name));
        loads.extend(weights.map(|(weight, force)| {
            Load::weight(
                combination.factor(&weight.name) * *force,
                weight.position.map_or([ZERO, ZERO], |position| position.map(placed)),
            )
        }));
        if let Some((thrust, pushing)) = actions.thrust.as_ref().zip(self.thrust).filter(|_| has("empuje")) {
            let alone = |[force, arm]: [Quantity; 2], name| {
                (combination.factor(name) * force * thrust.length.map_or(ONE, term), arm)
            };
            let terms = match (has("sobrecarga") || pushing.surcharge[0].value == 0.0, &combination.factors) {
                (true, None) => vec![(term(pushing.force), pushing.arm)],
                (true, Some(_)) => vec![alone(pushing.soil, "empuje"), alone(pushing.surcharge, "sobrecarga")],
                (false, _) => vec![alone(pushing.soil, "empuje")],
            };
            let towards = |force: Expr| [ZERO, if thrust.is_towards_plus_y { force } else { -force }];
            loads.extend(terms.into_iter().map(|(force, arm)| Load::push(towards(force), term(arm))));
        }
        for (bearing, hypotheses) in actions.bearings.iter().zip(combination.hypotheses.iter().cycle()) {
            let [fx, fy, fz, mx, my] = std::array::from_fn(|component| {
                let given =
                    bearing.reactions.get(&hypotheses[component]).and_then(|reaction| reaction[component]?.nonzero());
                combination.factor(REACTIONS) * block.extent.load(given, if component < 3 { FORCE } else { MOMENT })
            });
            // The foundation gets the opposite of the reactions on the deck.
            let [x, y, height] = bearing.position.map(placed);
            loads.push(Load { across: [-fx, -fy], height, couples: [-mx, -my], ..Load::weight(fz, [x, y]) });
        }
        loads
    }

    pub fn reduce(&self, s: &mut Scope, block: &Block, combination: &Combination) -> Resultant {
        let loads = self.of(block, combination);
        let total = |of: &dyn Fn(&Load) -> Expr| sum(loads.iter().map(of));
        let vertical =
            s.derive("vertical", "V", block.extent.force(), "Fuerza vertical", total(&|load| load.down.clone()));
        let across = [("x", 0), ("y", 1)].map(|(axis, i)| {
            s.derive(
                &format!("horizontal_{axis}"),
                &format!("H_{axis}"),
                block.extent.force(),
                &format!("Fuerza horizontal según {axis}"),
                total(&|load| load.across[i].clone()),
            )
        });
        let horizontal = s.derive(
            "horizontal",
            "H",
            block.extent.force(),
            "Fuerza horizontal",
            sqrt(across[0].pow(2.0) + across[1].pow(2.0)),
        );
        let holding = [("x", 0), ("y", 1)].map(|(axis, i)| {
            s.derive(
                &format!("momento_vertical_{axis}"),
                &format!("W_{axis}"),
                block.extent.moment(),
                &format!("Momento de las cargas verticales, hacia +{axis}"),
                total(&|load| load.holding[i].clone()),
            )
        });
        let turning = [
            s.derive(
                "momento_horizontal_x",
                "T_x",
                block.extent.moment(),
                "Momento de las fuerzas horizontales y los pares, hacia +x",
                total(&|load| &load.across[0] * &load.height + &load.couples[1]),
            ),
            s.derive(
                "momento_horizontal_y",
                "T_y",
                block.extent.moment(),
                "Momento de las fuerzas horizontales y los pares, hacia +y",
                total(&|load| &load.across[1] * &load.height - &load.couples[0]),
            ),
        ];
        let about_x =
            s.derive("momento_x", "M_x", block.extent.moment(), "Momento según x", -(holding[1] + turning[1]));
        let about_y = s.derive("momento_y", "M_y", block.extent.moment(), "Momento según y", holding[0] + turning[0]);
        Resultant { vertical, across, horizontal, holding, turning, moments: [about_y, about_x] }
    }
}

impl Pushing {
    /// Horizontal, with no cohesion and no passive resistance. Water pushes alike on both sides and cancels.
    fn derive(s: &mut Scope, thrust: &Thrust, head: Option<Quantity>) -> Self {
        let (gamma, height, q) = (thrust.soil.weight, thrust.height, thrust.surcharge);
        let k = thrust.coefficient.unwrap_or_else(|| {
            s.derive(
                "coeficiente",
                "K",
                COEFFICIENT,
                "Coeficiente de empuje activo",
                thrust.friction.map_or(ONE, |phi| rankine_active(phi, None)),
            )
        });
        let wet = head.map(|head| {
            let lost = gamma - thrust.soil.submerged();
            Wet {
                height: s.derive("altura_sumergida", "w", LENGTH, "Altura sumergida", min(head, height)),
                lightening: s.derive("aligeramiento", "Δγ", UNIT_WEIGHT, "Reducción de peso por sumersión", lost),
            }
        });
        let back = Back { height, weight: gamma, surcharge: Some(q), wet };
        let Thrusts { surcharge: [surcharge, _], soil: [soil, _] } = back.thrusts(k);
        let stress = s.derive("tension_base", "σ_v", PRESSURE, "Tensión vertical en la base", back.stress_at_foot());
        let pressures = [
            s.derive("presion_coronacion", "e_0", PRESSURE, "Presión en coronación", k * q),
            s.derive("presion_base", "e_H", PRESSURE, "Presión en la base", k * stress),
        ];
        let surcharge = [
            s.derive("sobrecarga", "E_1", FORCE_PER_M, "Empuje de la sobrecarga", surcharge),
            s.derive("sobrecarga.brazo", "d_1", LENGTH, "Altura del empuje de la sobrecarga", height / 2.0),
        ];
        let soil = s.derive("tierras", "E_2", FORCE_PER_M, "Empuje de las tierras", soil);
        let soil = [
            soil,
            s.derive(
                "tierras.brazo",
                "d_2",
                LENGTH,
                "Altura del empuje de las tierras",
                k * back.effective(3.0) / (6.0 * soil),
            ),
        ];
        let total = s.derive("total", "E_h", FORCE_PER_M, "Empuje por metro", surcharge[0] + soil[0]);
        let arm = s.derive(
            "brazo",
            "d_E",
            LENGTH,
            "Altura del empuje",
            (surcharge[0] * surcharge[1] + soil[0] * soil[1]) / total,
        );
        Self {
            surcharge,
            soil,
            force: s.derive(
                "fuerza",
                "F_E",
                thrust.length.map_or(FORCE_PER_M, |_| FORCE),
                "Empuje total",
                total * thrust.length.map_or(ONE, term),
            ),
            arm,
            pressures,
        }
    }
}
