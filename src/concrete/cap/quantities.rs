//! The schedule of a cap's bars, and their weight. The piles' cages and the support's starter bars are not in it.

use super::mats::placed_links;
use super::placed::Placed;
use super::shape::END_COVER;
use super::{Group, Prepared};

use crate::calc::prelude::*;
use crate::concrete::Anchorages;
use crate::concrete::schedule::{Bend, Family, Heading, Schedule, Splice};
use crate::concrete::strip::PlacedLinks;

fn covers(count: f64) -> Expr {
    constant(count * END_COVER, METRE)
}

fn hook(s: &mut Scope, diameter: Quantity) -> Quantity {
    s.derive("gancho", "l_g", LENGTH, "Gancho de cierre", 10.0 * diameter)
}

pub fn derive(s: &mut Scope, prepared: &Prepared, anchorages: &Anchorages, ring_lap: Quantity) -> (Schedule, Quantity) {
    let (cap, group, mut schedule) = (&prepared.cap, &prepared.cap.group, Schedule::default());
    let leg = s.derive("patilla", "l_pat", LENGTH, "Patilla de las barras inferiores", cap.brief.depth - covers(1.0));
    let straight = |s: &mut Scope, whole: Expr| {
        (s.derive("recta", "l_r", LENGTH, "Tramo recto", whole - covers(2.0)), Heading::RIGHT)
    };
    let lap = |placed: &Placed, position: usize| anchorages.of_diameter(placed.supply.get().diameter_mm).lap[position];
    let mut add = |s: &mut Scope, placed: &Placed, copies: usize, position, bend: &dyn Fn(&mut Scope) -> Bend| {
        let mut s = s.at(placed.place.name());
        let mut s = s.at("despiece");
        let family = Family { title: placed.place.title(), diameter: placed.diameter, bars: &placed.supply.get() };
        let (bend, count) = (bend(&mut s), copies as f64 * placed.count.called("n_b,1"));
        schedule.add_lapped(&mut s, family, bend, (lap(placed, position), Splice::Late), (COUNT, count));
    };
    for band in prepared.bands() {
        add(s, &band.bars, band.copies, 0, &|s| {
            Bend::hooked([0.0; 2], straight(s, band.covered(cap)), (leg, Heading::UP))
        });
    }
    if let Some(truss) = &prepared.truss {
        add(s, &truss.hangers, 1, 1, &|s| Bend::link(truss.width, leg, hook(s, truss.hangers.diameter)));
    }
    add(s, &prepared.skin, 1, 1, &|s| {
        // What the cover takes off the perimeter of a hexagon, or of a rectangle.
        let inset = if group.is_triangle { sqrt(3.0) * covers(4.0) } else { covers(8.0) };
        let ring = group.perimeter - inset + ring_lap;
        Bend::loose(&[(
            s.derive("anillo", "l_ani", LENGTH, "Desarrollo del anillo, con su cierre", ring),
            Heading::RIGHT,
        )])
    });
    for mat in &prepared.mats {
        let (layer, mut s) = (mat.layer(), s.at(mat.name()));
        let mut s = s.at("despiece");
        let along = straight(&mut s, term(group.sides[mat.axis]));
        let bend = if mat.is_top { Bend::loose(&[along]) } else { Bend::hooked([0.0; 2], along, (leg, Heading::UP)) };
        let count = ceil((group.sides[1 - mat.axis] - covers(2.0)) / layer.spacing) + 1.0;
        let lap = (anchorages.of(layer.bars()).lap[usize::from(mat.is_top)], Splice::Late);
        schedule.add_whole(&mut s, mat.title(), layer, bend, lap, count);
    }

    let first_link = schedule.0.len();
    for (mat, links) in placed_links(&prepared.mats) {
        add_links(&mut s.at(mat.name()).at("cercos").at("despiece"), &mut schedule, group, (mat.axis, links), leg);
    }

    let (mut s, links) = (s.at("medicion"), sum(schedule.0[first_link..].iter().map(|bar| bar.weight)));
    s.derive_if_any("acero_cercos", "P_cer", STEEL_WEIGHT, "Cercos de cortante, en toda la planta", links);
    let steel = s.derive("acero", "P_s", STEEL_WEIGHT, "Acero del encepado", schedule.weight());
    (schedule, steel)
}

/// In rows that follow one another along `axis`. Each link gives two legs.
fn add_links(
    s: &mut Scope,
    schedule: &mut Schedule,
    group: &Group,
    (axis, links): (usize, PlacedLinks),
    depth: Quantity,
) {
    let rows = ceil((group.sides[axis] - covers(2.0)) / links.spacing) + 1.0;
    let rows = s.derive("filas", "n_fil", COUNT, "Filas de cercos", rows);
    let each =
        s.derive("por_fila", "n_c,fil", COUNT, "Cercos de cada fila", ceil(group.sides[1 - axis] * links.legs / 2.0));
    let width = s.derive("ancho", "b_cer", LENGTH, "Ancho del cerco", 1.0 / links.legs);
    let title = ["Cercos de cortante, en filas según x", "Cercos de cortante, en filas según y"][1 - axis];
    let family = Family { title, diameter: links.diameter, bars: &links.supply.get() };
    let bend = Bend::link(width, depth, hook(s, links.diameter));
    schedule.add_counted(s, family, bend, (COUNT, rows * each));
}
