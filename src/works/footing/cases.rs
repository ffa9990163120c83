//! The combinations as the concrete sees them: the ground pushes up, some loads lie on the footing, and the rest come
//! down its support.

use super::checks::Checked;
use super::input::Footing;
use super::reinforcing::Reinforcing;
use crate::calc::prelude::*;
use crate::calc::{Origin, Relation};
use crate::concrete::slab::{Case, Column, Net, Service};
use crate::drawing::geometry::Extent;
use crate::ground::biaxial::{Biaxial, Leaning};
use crate::ground::foundation::combination::Combination;
use crate::ground::foundation::loads::{Loads, Resultant};
use crate::ground::foundation::spread::Spread;
use crate::ground::situation::Situation;

pub struct Loading {
    pub combination: Combination,
    pub vertical: Quantity,
    /// What multiplies its effects, if it is an ultimate case.
    pub multiplier: Option<Expr>,
    /// `None` if there is no equilibrium.
    pub pressure: Option<Biaxial>,
}

/// Every combination, and a case for each that is in equilibrium. `checked` has the resultants that are recorded already.
pub fn derive(
    s: &mut Scope,
    footing: &Footing,
    reinforcing: &Reinforcing,
    loads: &Loads,
    checked: &[Checked],
) -> (Vec<Loading>, Vec<Case>) {
    let (spreads, mut cases) =
        (Spread::all(s, &footing.actions, loads, [footing.run(), term(footing.width)]), Vec::new());
    let loadings = footing.combinations.iter().chain(&reinforcing.combinations).enumerate().map(|(position, one)| {
        let mut s = s.at(&one.name);
        let Resultant { vertical, moments, .. } = checked
            .get(position)
            .map_or_else(|| loads.reduce(&mut s, &footing.block(), one), |checked| checked.resultant);
        let leaning = Leaning { sides: reinforcing.slab.sides, is_strip: footing.is_strip, vertical, moments };
        if one.factors.is_some() {
            check_equilibrium(&mut s, leaning, &one.title);
        }
        let is_whole = one.factors.is_some() || one.is_accidental();
        let multiplier = if is_whole { Some(ONE) } else { reinforcing.effect_factor.map(term) };
        let pressure = Biaxial::derive(&mut s.at("tensiones"), leaning);
        cases.extend(pressure.as_ref().map(|pressure| {
            let acting: Vec<_> = spreads.iter().filter(|spread| !one.without.contains(&spread.name)).collect();
            let (net, column) = share_out(&mut s, one, &acting, (leaning, pressure), reinforcing.slab.support.centre);
            let lasts = one.situation == Situation::QuasiPermanent;
            let service = (!is_whole).then_some(if lasts { Service::Lasting } else { Service::Characteristic });
            Case {
                name: one.name.clone(),
                title: one.title.clone(),
                multiplier: multiplier.clone(),
                service,
                net,
                column,
            }
        }));
        Loading { combination: one.clone(), vertical, multiplier, pressure }
    });
    (loadings.collect(), cases)
}

fn check_equilibrium(s: &mut Scope, leaning: Leaning, title: &str) {
    let (name, symbol, description) = ("equilibrio", "η_eq", "Excentricidad relativa al borde");
    let offset = match leaning.offset() {
        Some(offset) => s.derive(name, symbol, FACTOR, description, offset),
        None => s.record(name, symbol, FACTOR, description, UNBOUNDED, Origin::Table(vec![leaning.vertical])),
    };
    s.check(name, &format!("Equilibrio ({title})"), offset, Relation::Below, 1.0);
}

/// `centre` is the support's.
fn share_out(
    s: &mut Scope,
    combination: &Combination,
    spreads: &[&Spread],
    (leaning, pressure): (Leaning, &Biaxial),
    centre: [Option<Quantity>; 2],
) -> (Net, Column) {
    let total =
        |of: &dyn Fn(&Spread) -> Expr| sum(spreads.iter().map(|spread| spread.factored(combination, of(spread))));
    let lying =
        s.derive("repartida", "q_rep", PRESSURE, "Suma de las cargas repartidas", total(&|one| term(one.pressure)));

    let patches: Vec<_> =
        spreads.iter().map(|one| (one.patch, one.factored(combination, term(one.pressure)).value())).collect();
    let plane = pressure.plane;
    let over = move |part: Extent| {
        patches.iter().fold(plane.over(part), |[force, by_x, by_y], (patch, intensity)| {
            let [x, y] = [0, 1].map(|axis| patch[axis].map(|end| end.clamp(part[axis][0], part[axis][1])));
            let load = intensity * (x[1] - x[0]) * (y[1] - y[0]);
            [force - load, by_x - load * (x[0] + x[1]) / 2.0, by_y - load * (y[0] + y[1]) / 2.0]
        })
    };
    let is_plane = pressure.is_full && spreads.iter().all(|spread| spread.centre.iter().all(Option::is_none));
    let net = Net {
        over: Box::new(over),
        sources: vec![pressure.at_centre, pressure.gradients[0], pressure.gradients[1], lying],
        plane: is_plane.then(|| (pressure.at_centre - lying, pressure.gradients)),
    };

    let load = leaning.vertical - total(&|one| term(one.force));
    let towards = [term(leaning.moments[0]), -leaning.moments[1]];
    let moments = [0, 1].map(|axis| &towards[axis] - total(&|one| one.force * one.centre[axis]) - &load * centre[axis]);
    // Every spread load counts against the relief, wherever it lies, which is safe.
    (net, Column { load, moments, relief: pressure.under(centre) - lying })
}
