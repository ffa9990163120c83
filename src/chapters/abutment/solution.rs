//! One abutment, worked out.

use super::forces::Forces;
use super::input::{Abutment, Foundation, Read};
use super::loads::Loads;
use super::places::{Designer, Places};
use super::quantities::{GRID_BARS, Measured, measure};
use super::rows::{Purpose, Row, rows};
use super::shape::Shape;
use super::sides::SideWall;
use super::thrust::Coefficients;
use super::{seat, warnings};
use crate::calc::prelude::*;
use crate::concrete::{Materials, Specification, specified};
use crate::ground::foundation::actions::Actions;
use crate::ground::foundation::loads::{self as lying, Block, Extent};
use crate::works::footing::input::FOOTING;
use crate::works::footing::reservations;
use crate::works::footing::solution::{SolvedFooting, solve_under};
use crate::works::piles::SolvedGroup;
use crate::works::piles::input::Piled;
use crate::works::piles::structure::Prepared;
use crate::works::wing::panel::Joint;
use crate::works::wing::{Hanging, Outline, SolvedHung, SolvedWings};

pub struct SolvedAbutment {
    pub abutment: Abutment,
    pub materials: Vec<(Materials, Specification)>,
    pub loads: Loads,
    pub rows: Vec<Row>,
    /// It has one of these two, unless its piles are refused.
    pub footing: Option<SolvedFooting>,
    pub piles: Option<SolvedGroup>,
    pub forces: Vec<Forces>,
    pub places: Places,
    pub wings: SolvedWings,
    pub measured: Measured,
}

/// A wing that goes on from a side wall has no corner. A short one hangs from the back wall.
fn joint(s: &mut Scope, shape: &Shape, wing: &Outline) -> Option<Joint> {
    let (below, back_wall) = (wing.heights[0] - shape.back_wall[0], shape.back_wall[1]);
    shape.side_wall.is_none().then(|| match at_most(0.5, below.value()) {
        true => Joint {
            thickness: shape.stem,
            height: s.derive("altura_union", "h_uni", LENGTH, "Altura de su unión con el alzado", below),
        },
        false => Joint { thickness: back_wall, height: wing.heights[0] },
    })
}

/// The loads and their rows, and the footing under them or else the piles that they load.
fn found(
    s: &mut Scope,
    abutment: &Abutment,
    foundation: Foundation,
    (coefficients, wings): (Coefficients, &[SolvedHung]),
) -> (Loads, Vec<Row>, Option<SolvedFooting>, Option<Piled>) {
    let (psi, ratio) = (abutment.deck.psi, coefficients.ratio.map_or(ONE, term));
    match foundation {
        Foundation::Footing { mut footing, has_short_term } => {
            let own = lying::Loads::derive(s, &footing.block());
            let loads = Loads::derive(s, abutment, coefficients, own.own_weight, wings);
            let rows = rows(&loads, psi, &ratio);
            footing.combinations = loads.on_footing(abutment, &rows, footing.ground.embedment, has_short_term);
            let solved = solve_under(s, *footing, own, false);
            reservations::reserve(s, &solved);
            (loads, rows, Some(solved), None)
        }
        Foundation::Piles(mut piled) => {
            let Abutment { shape, concrete_weight, depth, .. } = *abutment;
            let (actions, area) = (&Actions::none(&FOOTING), shape.base * shape.run);
            let cap = Block {
                actions,
                area,
                thickness: shape.footing,
                concrete_weight,
                depth,
                water: None,
                extent: Extent::Whole,
            }
            .weigh(s);
            let loads = Loads::derive(s, abutment, coefficients, cap, wings);
            loads.load_piles(&mut s.sheet.scope(&piled.id), abutment, &rows(&loads, psi, &ONE), &mut piled);
            let rows = rows(&loads, psi, &ratio);
            (loads, rows, None, Some(*piled))
        }
    }
}

pub fn solve(sheet: &mut Sheet, Read { abutment, foundation, wings, specs }: Read) -> SolvedAbutment {
    let materials: Vec<_> = specs.into_iter().map(|spec| Materials::derive(sheet, spec)).collect();
    let (s, own) = (&mut sheet.scope(&abutment.id), &materials[0]);
    own.require_cover(s);
    let coefficients = Coefficients::derive(s, &abutment);
    let body = Hanging {
        soil_weight: abutment.fill.soil.weight,
        concrete_weight: term(abutment.concrete_weight),
        coefficient: coefficients.concrete,
        joint: &|s, wing| joint(s, &abutment.shape, wing),
    };
    let mut wings = wings.solve(s.sheet, own, &body);
    let (loads, rows, footing, piled) = found(s, &abutment, foundation, (coefficients, &wings.hung));
    let piles = piled.and_then(|piled| {
        let (grounded, prepared) = Prepared::of_group(s.sheet, &piled, &materials)?;
        Some((piled, grounded, prepared))
    });

    let on_concrete = rows.iter().filter(|row| !matches!(row.purpose, Purpose::Ground(_)));
    let forces: Vec<_> = on_concrete.map(|row| Forces::derive(s, &abutment, &loads, footing.as_ref(), row)).collect();
    let coefficient = loads.coefficients.concrete;
    let sides = SideWall::design(s, &abutment, coefficient, &wings.hung, own);
    let places = Designer { abutment: &abutment, materials: own, coefficient, forces: &forces }.design(s.sheet, sides);
    let grids = seat::check(s, &abutment, (&loads.deck, loads.coefficients.quake), own);
    warnings::warn(s, &abutment, &loads, footing.as_ref(), &wings.hung);

    let materials = specified(s.sheet, materials, |position| {
        let own = places.all().map(|placed| placed.bars().diameter_mm).chain([GRID_BARS]).chain(wings.diameters());
        let piled = piles.iter().flat_map(|(piled, _, prepared)| prepared.diameters_of(piled, position));
        own.filter(|_| position == 0).chain(piled).collect()
    });
    let (own, Specification { anchorages, .. }) = &materials[0];
    wings.detail(s.sheet, own, anchorages);
    let measured = measure(s, &abutment, &places, &grids, (&own.spec, anchorages));
    let piles =
        piles.map(|(piled, grounded, prepared)| SolvedGroup::finish(s.sheet, (piled, grounded, prepared), &materials));
    SolvedAbutment { abutment, materials, loads, rows, footing, piles, forces, places, wings, measured }
}
