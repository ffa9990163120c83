//! What each pile takes of a combination, under a rigid cap (DB SE-C figure 5.3).

use super::layout::AXES;
use super::shaft::Shaft;
use super::springs::Springs;
use crate::calc::Origin;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::ground::foundation::combination::Combination;
use crate::ground::foundation::loads::Resultant;

/// A smaller force or couple does not count.
pub const NEGLIGIBLE: f64 = 1e-3;

/// A combination at the cap's base.
#[derive(Clone)]
pub struct Loading {
    pub combination: Combination,
    pub resultant: Resultant,
    /// On each pile, towards +x and towards +y: a force, and a couple where a single line must take it.
    pub heads: [[Option<Quantity>; 2]; 2],
    /// What multiplies its effects, if it is an ultimate case.
    pub multiplier: Option<Expr>,
}

pub struct Shared {
    pub loading: Loading,
    pub loads: Vec<Quantity>,
    pub greatest: Quantity,
    pub least: Quantity,
    /// Of the head, and the greatest along the pile.
    pub movement: Quantity,
    pub moment: Quantity,
    pub shear: Quantity,
}

impl Loading {
    pub fn derive(s: &mut Scope, pile: Shaft, combination: &Combination, resultant: Resultant) -> Self {
        let is_whole = combination.factors.is_some() || combination.is_accidental();
        let multiplier = if is_whole { Some(ONE) } else { pile.piled.rules.effect_factor.map(term) };
        let mut loading = Self { combination: combination.clone(), resultant, heads: [[None; 2]; 2], multiplier };
        loading.heads = [0, 1].map(|axis| {
            let (name, is_alone) = (AXES[axis], pile.layout.spans[axis].is_none() && !pile.piled.is_braced);
            let mut each = |id: &str, letter: &str, measure, what: &str, whole: Expr| {
                let (formula, description) =
                    (&whole / pile.layout.count, format!("{what} en cada pilote, hacia +{name}"));
                (whole.value().abs() > NEGLIGIBLE).then(|| {
                    s.derive(&format!("{id}_{name}"), &format!("{letter}_p{name}"), measure, &description, formula)
                })
            };
            [
                each("fuerza", "H", FORCE, "Fuerza horizontal", term(resultant.across[axis])),
                each("par", "C", MOMENT, "Par", if is_alone { loading.towards(axis) } else { ZERO }),
            ]
        });
        loading
    }

    /// The moment that shifts the resultant along that axis.
    pub fn towards(&self, axis: usize) -> Expr {
        if axis == 0 { term(self.resultant.moments[0]) } else { -self.resultant.moments[1] }
    }

    pub fn head(&self, axis: usize) -> [f64; 2] {
        self.heads[axis].map(|load| term(load).value())
    }

    /// With the moments that fix the heads, which come back as axial force.
    pub fn toppling(&self, springs: &Springs, axis: usize) -> Expr {
        let arm = springs.directions[axis].as_ref().and_then(|direction| direction.arm);
        self.towards(axis) + term(self.resultant.across[axis].nonzero()) * arm
    }
}

impl Shared {
    pub fn derive(s: &mut Scope, pile: Shaft, springs: &Springs, loading: Loading) -> Self {
        let (layout, vertical) = (pile.layout, loading.resultant.vertical);
        let moments = [0, 1].map(|axis| {
            let (name, moment) = (AXES[axis], loading.toppling(springs, axis));
            let spread = layout.spreads[axis].filter(|_| moment.value() != 0.0)?;
            let description = format!("Momento que se reparte en axiles, hacia +{name}");
            Some((s.derive(&format!("reparto_{name}"), &format!("E_{name}"), MOMENT, &description, moment), spread))
        });
        let load = |(place, number): (&[Quantity; 2], usize)| {
            let shares = (0..2).filter_map(|axis| moments[axis].map(|(moment, spread)| moment * place[axis] / spread));
            let formula = shares.fold(vertical / layout.count, |total, share| total + share);
            s.citing(CTE.at("5.2.1")).derive(&format!("p{number}.carga"), "P_j", FORCE, "Carga del pilote", formula)
        };
        let loads: Vec<_> = layout.group.piles.iter().zip(1..).map(load).collect();
        let mut extreme = |name, symbol, description, sign: f64| {
            let load = first_greatest(&loads, |load| sign * load.value).unwrap_or(&vertical);
            s.record(name, symbol, FORCE, description, load.value, Origin::Solver(vec![*load]))
        };
        let greatest = extreme("carga_maxima", "P_máx", "Mayor carga de un pilote", 1.0);
        let least = extreme("carga_minima", "P_mín", "Menor carga de un pilote", -1.0);

        let diagrams = [0, 1].map(|axis| springs.diagram(axis, loading.head(axis)));
        let at = |node: usize, part: usize| {
            let [x, y] = diagrams.each_ref().map(|diagram| diagram.get(node).map_or(0.0, |values| values[part]));
            libm::hypot(x, y)
        };
        let along =
            |part: usize| (0..diagrams[0].len().max(diagrams[1].len())).map(|node| at(node, part)).fold(0.0, f64::max);
        let stiffnesses = springs.directions.iter().flatten().map(|direction| direction.stiffness);
        let sources: Vec<_> = loading.heads.into_iter().flatten().flatten().chain(stiffnesses).collect();
        let mut solved = |name, symbol, measure, description, value| {
            s.record(name, symbol, measure, description, value, Origin::Solver(sources.clone()))
        };
        let movement = solved("desplazamiento", "y_0", MOVEMENT, "Desplazamiento de la cabeza", at(0, 0));
        let moment = solved("flector", "M_p", MOMENT, "Mayor flector del pilote", along(2));
        let shear = solved("cortante", "V_p", FORCE, "Mayor cortante del pilote", along(1));
        Self { loading, loads, greatest, least, movement, moment, shear }
    }
}
