//! The combinations, each a row of factors. The factors and the ψ are those of IAP-11; which go together is our own.

use super::deck::Action;
use super::loads::Loads;
use crate::calc::prelude::*;
use crate::ground::situation::Situation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Ground(Situation),
    Ultimate { is_seismic: bool },
    Cracking,
}

/// A factor that may act the other way is a negated expression.
#[derive(Clone, Debug)]
pub struct Row {
    pub name: String,
    pub title: String,
    /// Short, for the heading of a column.
    pub code: String,
    pub purpose: Purpose,
    pub is_building: bool,
    /// It takes the deck's least reactions, and the wind upwards.
    pub is_least: bool,
    pub weights: Expr,
    pub permanent: Expr,
    pub traffic: Expr,
    pub braking: Expr,
    pub slow: Expr,
    pub wind: Expr,
    /// On the fill's thrust and on that of its surcharge.
    pub thrusts: [Expr; 2],
    /// On the surcharge's weight and on the approach slab.
    pub standing: Expr,
    pub slab: Expr,
    /// Along the bridge and across it, and the way of its vertical part.
    pub quake: [Expr; 2],
    pub way: usize,
}

/// A leading action, with the shares of traffic, traffic on the fill, braking and wind that go with it.
struct Group {
    name: &'static str,
    title: &'static str,
    shares: [Expr; 4],
}

/// A factor on a value, with its sign outside.
pub fn times(factor: &Expr, value: impl Into<Expr>) -> Expr {
    if let Expr::Negated(size) = factor { -(&**size * value) } else { factor * value }
}

impl Row {
    /// The weights and the fill's thrust, unfactored.
    fn bare(name: &str, title: &str, situation: Situation) -> Self {
        Self {
            name: name.to_owned(),
            title: title.to_owned(),
            code: String::new(),
            purpose: Purpose::Ground(situation),
            is_building: false,
            is_least: false,
            weights: ONE,
            permanent: ZERO,
            traffic: ZERO,
            braking: ZERO,
            slow: ZERO,
            wind: ZERO,
            thrusts: [ONE, ZERO],
            standing: ZERO,
            slab: ZERO,
            quake: [ZERO, ZERO],
            way: 0,
        }
    }

    fn in_service(group: &Group, is_least: bool) -> Self {
        let (state, words) = if is_least { ("min", "mín.") } else { ("max", "máx.") };
        let situation = if group.name == "permanente" { Situation::QuasiPermanent } else { Situation::Characteristic };
        let [traffic, on_fill, braking, wind] = group.shares.clone();
        Self {
            is_least,
            permanent: ONE,
            // It pulls towards the span, and so relieves a deck that pushes the other way.
            slow: if braking.value() < 0.0 { ZERO } else { ONE },
            traffic,
            braking,
            wind,
            thrusts: [ONE, on_fill],
            ..Self::bare(&format!("{}_{state}", group.name), &format!("{}, {words}", group.title), situation)
        }
    }

    /// With the weights factored too, or not. `ratio` turns the foundation's thrust into the concrete's.
    fn ultimate(&self, has_heavy_weights: bool, ratio: &Expr) -> Self {
        let (number, words) = if has_heavy_weights { (1, "pesos mayorados") } else { (2, "pesos sin mayorar") };
        let standing = if has_heavy_weights && !self.is_building { term(1.5) } else { ZERO };
        Self {
            name: format!("elu{number}_{}", self.name),
            title: format!("{}; {words}", self.title),
            purpose: Purpose::Ultimate { is_seismic: false },
            weights: if has_heavy_weights { term(1.35) } else { ONE },
            permanent: if self.is_least { ONE } else { 1.35 * &self.permanent },
            traffic: 1.35 * &self.traffic,
            braking: times(&self.braking, 1.35),
            slow: 1.5 * &self.slow,
            wind: 1.5 * &self.wind,
            thrusts: [if self.braking.value() < 0.0 { ONE } else { 1.5 * ratio }, 1.5 * ratio * &self.thrusts[1]],
            slab: if self.is_least { ZERO } else { standing.clone() },
            standing,
            ..self.clone()
        }
    }

    /// The same loads on the concrete, which the fill pushes harder.
    fn on_concrete(&self, [prefix, words]: [&str; 2], purpose: Purpose, ratio: &Expr) -> Self {
        let (name, title) = (format!("{prefix}{}", self.name), format!("{}{words}", self.title));
        Self { name, title, purpose, thrusts: [ratio.clone(), ZERO], ..self.clone() }
    }

    pub fn is_ultimate(&self) -> bool {
        matches!(self.purpose, Purpose::Ultimate { .. })
    }
}

fn groups(loads: &Loads, psi: Quantity) -> Vec<Group> {
    let (brakes, blows) =
        (loads.deck.has(Action::Braking), loads.deck.has(Action::Wind) || loads.deck.has(Action::VerticalWind));
    let all = [
        (true, "permanente", "Permanente", [ZERO, ZERO, ZERO, ZERO]),
        (true, "trafico", "Tráfico", [ONE, ONE, ZERO, term(0.6)]),
        (brakes, "frenado", "Frenado", [term(psi), ONE, ONE, term(0.6)]),
        (brakes, "arranque", "Arranque", [term(psi), ZERO, -ONE, term(0.6)]),
        (blows, "viento", "Viento", [ZERO, ZERO, ZERO, ONE]),
    ];
    all.into_iter().filter(|group| group.0).map(|(_, name, title, shares)| Group { name, title, shares }).collect()
}

fn seismic(loads: &Loads) -> Vec<Row> {
    let kv = term(loads.coefficients.quake.and_then(|quake| quake.kv));
    let shakes = loads.shaken.is_some() || loads.deck.has(Action::Quake) || loads.deck.has(Action::CrossQuake);
    let all = [
        ("sismo_arriba", "Sismo, hacia arriba", 1.0 - &kv, 0, [1.0, 0.3]),
        ("sismo_abajo", "Sismo, hacia abajo", 1.0 + &kv, 1, [1.0, 0.3]),
        ("sismo_transversal", "Sismo transversal", 1.0 - 0.3 * &kv, 0, [0.3, 1.0]),
    ];
    let row = |(name, title, weights, way, shares): (_, _, Expr, _, [f64; 2])| Row {
        is_least: way == 0,
        permanent: weights.clone(),
        weights,
        slow: ONE,
        quake: shares.map(term),
        way,
        ..Row::bare(name, title, Situation::Accidental)
    };
    all.into_iter().filter(|_| shakes).map(row).collect()
}

/// Those of the ground, the ultimate ones and those for cracking, in that order.
pub fn rows(loads: &Loads, psi: Quantity, ratio: &Expr) -> Vec<Row> {
    let service: Vec<_> =
        groups(loads, psi).iter().flat_map(|group| [false, true].map(|least| Row::in_service(group, least))).collect();
    let loaded = Row {
        name: "talon_cargado".into(),
        title: "Talón cargado".into(),
        standing: ONE,
        slab: ONE,
        ..service[2].clone()
    };
    let building = [("obra", "En obra", ZERO), ("obra_tablero", "En obra, con el tablero", ONE)].map(
        |(name, title, permanent)| Row {
            is_building: true,
            permanent,
            thrusts: [ONE, ONE],
            ..Row::bare(name, title, Situation::Transient)
        },
    );
    let (seismic, (lasting, others)) = (seismic(loads), service.split_at(2));
    let ground = service.iter().chain([&loaded]).chain(&building).chain(&seismic).cloned().collect();
    let ultimate = lasting.iter().map(|row| row.ultimate(true, ratio));
    let ultimate = ultimate
        .chain(others.iter().chain(&building).flat_map(|row| [true, false].map(|heavy| row.ultimate(heavy, ratio))));
    let shaken = seismic.iter().map(|row| row.on_concrete(["elu_", ""], Purpose::Ultimate { is_seismic: true }, ratio));
    let cracking = lasting.iter().map(|row| row.on_concrete(["cuasi", "; fisuración"], Purpose::Cracking, ratio));
    let kinds: [(_, Vec<_>); 3] = [("T", ground), ("U", ultimate.chain(shaken).collect()), ("F", cracking.collect())];
    let coded = |(letter, rows): (&'static str, Vec<Row>)| {
        rows.into_iter().zip(1..).map(move |(row, number): (_, u32)| Row { code: format!("{letter}{number}"), ..row })
    };
    kinds.into_iter().flat_map(coded).collect()
}
