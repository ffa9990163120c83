//! The bars, as they are measured, and the quantities. Wings and piles have their own.

use super::input::Abutment;
use super::places::Places;
use super::seat::{Grid, WAYS};
use super::shape::Shape;
use super::sides::SideWall;
use crate::calc::prelude::*;

use crate::concrete::measured::{Measurer, Rows};
use crate::concrete::place::Placed;
use crate::concrete::{Anchorages, Spec, blinding};
use crate::works::bill::{self, ABUTMENT_FOOTING, ABUTMENT_WALL, BLINDING, Item, Line, item};

/// Of the bars under the bearings, in millimetres.
pub const GRID_BARS: u8 = 12;

const PROOFING: Item =
    item("IMPERM_ESTRIBO", AREA, "Impermeabilización de estribos", "En las caras que tocan el relleno.");

pub struct Measured {
    /// The footing's and the walls'.
    pub rows: [Rows; 2],
    pub bill: Vec<Line>,
}

pub fn measure(
    s: &mut Scope,
    abutment: &Abutment,
    places: &Places,
    grids: &[Grid; 2],
    (spec, anchorages): (&Spec, &Anchorages),
) -> Measured {
    let Shape {
        width,
        height: h,
        stem_height: hs,
        stem,
        back_wall: [hm, em],
        footing: z,
        heel,
        base,
        run,
        side_wall,
        ..
    } = abutment.shape;
    let mut m = Measurer::new(s, anchorages);
    places.footing.iter().for_each(|mats| footing(&mut m, &abutment.shape, mats));
    let below = std::mem::take(&mut m.rows);
    walls(&mut m, &abutment.shape, places);
    places.sides.iter().for_each(|wall| sides(&mut m, &abutment.shape, wall));
    let bar = circle_area(constant(GRID_BARS.into(), MILLIMETRE));
    for (way, grid) in WAYS.into_iter().zip(grids) {
        let count = abutment.deck.count * sum(grid.needs.map(|need| ceil(need / &bar)));
        let length = grid.room + 2.0 * anchorages.of_diameter(GRID_BARS).anchorage[0];
        m.add_counted([&format!("cargadero.{way}"), &format!("Cargadero, {way}")], GRID_BARS, [count, length]);
    }
    let (above, mut bill) = (m.rows, Vec::new());

    let s = &mut s.at("medicion");
    if places.footing.is_some() {
        let blinding = blinding::derive(s, VOLUME, blinding::thickness() * base * run);
        bill.push(Line { item: BLINDING, comment: abutment.title.clone(), quantity: blinding });
        let quantities = [
            s.derive("hormigon_zapata", "V_zap", VOLUME, "Hormigón de la zapata", base * run * z),
            s.derive("encofrado_zapata", "S_zap", AREA, "Encofrado de la zapata", 2.0 * (base + run) * z),
            s.derive("acero_zapata", "P_s,zap", STEEL_WEIGHT, "Acero de la zapata", below.weight()),
        ];
        bill.extend(bill::lines(&ABUTMENT_FOOTING, &quantities.map(Some), &abutment.title, spec));
    }
    let section = s.derive("seccion", "A_mur", AREA, "Sección del alzado y del murete", stem * hs + em * hm);
    let [faces, buried] = side_wall.map_or([ZERO, ZERO], |wall| [4.0 * heel * h, 2.0 * h * (heel - wall)]);
    let quantities = [
        s.derive(
            "hormigon_alzado",
            "V_mur",
            VOLUME,
            "Hormigón de los muros",
            section * width + 2.0 * term(side_wall) * heel * h,
        ),
        s.derive("encofrado_alzado", "S_mur", AREA, "Encofrado de los muros", 2.0 * (h * width + section) + faces),
        s.derive("acero_alzado", "P_s,mur", STEEL_WEIGHT, "Acero de los muros", above.weight()),
        s.derive("impermeabilizacion", "S_imp", AREA, "Impermeabilización", h * width + buried),
    ];
    bill.extend(bill::lines(&[&ABUTMENT_WALL[..], &[PROOFING]].concat(), &quantities.map(Some), &abutment.title, spec));
    Measured { rows: [below, above], bill }
}

fn footing(m: &mut Measurer, shape: &Shape, [top, bottom, along]: &[Placed; 3]) {
    let Shape { footing: z, toe, heel, base, run, .. } = *shape;
    for (names, placed, overhang) in
        [(["puntera", "Zapata, inferior"], bottom, toe), (["talon", "Zapata, superior"], top, heel)]
    {
        m.add(names, placed, [ONE, term(run), base + z]);
        m.add_links(names[0], placed, overhang * run);
    }
    m.add(["longitudinal", "Zapata, longitudinal"], along, [term(2.0), term(base), run + z]);
}

fn walls(
    m: &mut Measurer,
    shape: &Shape,
    Places { stem: [back, front, level], back_wall: [upright, top], .. }: &Places,
) {
    let Shape { width, stem_height: hs, stem, back_wall: [hm, em], footing: z, .. } = *shape;
    for (names, placed) in [(["alzado", "Alzado, trasdós"], back), (["intrados", "Alzado, intradós"], front)] {
        m.add(names, placed, [ONE, term(width), hs + z + stem + m.lengths(placed)[1]]);
    }
    m.add(["horizontal", "Alzado, horizontal"], level, [term(2.0), term(hs), width + stem]);
    m.add_links("alzado", back, hs * width);
    m.add(["murete", "Murete, vertical"], upright, [term(2.0), term(width), hm + em + m.lengths(upright)[0]]);
    m.add(["murete_horizontal", "Murete, horizontal"], top, [term(2.0), term(hm), width + em]);
    m.add_links("murete", upright, hm * width);
}

fn sides(m: &mut Measurer, shape: &Shape, SideWall { upright, panel, reach }: &SideWall) {
    let (Shape { height: h, stem_height, stem, footing: z, heel, side_wall, .. }, two) = (*shape, || term(2.0));
    let standing = [
        (["lateral.vertical", "Laterales, vertical interior"], upright),
        (["lateral.exterior_vertical", "Laterales, vertical exterior"], &panel.others),
    ];
    for (names, placed) in standing {
        m.add(names, placed, [two(), term(heel), h + z + side_wall + m.lengths(placed)[1]]);
    }
    m.add(
        ["lateral.horizontal", "Laterales, horizontal interior"],
        &panel.across,
        [two(), term(h), heel + stem + side_wall],
    );
    m.add(
        ["lateral.exterior_horizontal", "Laterales, horizontal exterior"],
        &panel.others,
        [two(), term(h), heel + stem + side_wall],
    );
    if let Some(corner) = &panel.corner {
        m.add(
            ["lateral.esquina", "Laterales, esquina"],
            corner,
            [two(), term(stem_height), stem + 2.0 * m.lengths(corner)[1]],
        );
    }
    m.add_links("lateral.vertical", upright, reach.pow(2.0));
    m.add_links("lateral.horizontal", &panel.across, 2.0 * heel * h - reach.pow(2.0));
}
