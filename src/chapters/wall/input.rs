//! A wall's data, read and checked against each other.

use super::Walls;
use super::keys::*;
use crate::calc::Quantity;
use crate::calc::measure::LENGTH;
use crate::chapters::{Input, Site, TITLE, parts_or_self};
use crate::codes::concrete::{Bars, Spec, Supply};
use crate::codes::soil::Soil;
use crate::input::{Field, Fields, Reader, Table};
use crate::print::Figure;

/// Below this a fill is no granular soil.
const LEAST_FRICTION_DEGREES: f64 = 15.0;

#[derive(Clone, Debug)]
pub struct Wall {
    pub id: String,
    pub title: String,
    /// Its position among the chapter's materials.
    pub materials: usize,
    pub shape: Dimensions,
    pub length: Option<Quantity>,
    pub fill: Fill,
    pub ground: Ground,
    pub criteria: Criteria,
    pub concrete_weight: Quantity,
    pub bars: GivenBars,
}

#[derive(Clone, Copy, Debug)]
pub struct Dimensions {
    pub height: Quantity,
    pub thickness: Quantity,
    pub footing: Quantity,
    pub toe: Quantity,
    pub heel: Quantity,
}

#[derive(Clone, Debug)]
pub struct Fill {
    pub soil: Soil,
    pub friction: Quantity,
    pub height: Quantity,
    pub over_toe: Quantity,
    pub slope: Quantity,
    pub surcharge: Quantity,
    /// δ, with Coulomb's theory; `None` means Rankine's.
    pub wall_friction: Option<Quantity>,
    pub coefficient: Option<Quantity>,
}

#[derive(Clone, Debug)]
pub struct Ground {
    pub soil: Soil,
    pub base_friction: Quantity,
    pub allowable: Quantity,
}

#[derive(Clone, Copy, Debug)]
pub struct Criteria {
    pub sliding: Quantity,
    pub edge: Quantity,
    pub gamma_g: Quantity,
    pub gamma_q: Quantity,
    pub psi2: Quantity,
    pub simplified_thrust: bool,
    pub surcharge_helps: bool,
    pub stem_moment_at_base: bool,
    pub heel_takes_stem_moment: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct GivenBars {
    pub stem: Option<Supply<Bars>>,
    pub front: Option<Supply<Bars>>,
    pub horizontal: Option<Supply<Bars>>,
    pub heel: Option<Supply<Bars>>,
    pub toe: Option<Supply<Bars>>,
    pub longitudinal: Option<Supply<Bars>>,
}

pub fn read(r: &mut Reader, table: &Table, site: &mut Site) -> Box<dyn Input> {
    let chapter = Fields::of(table);
    let parts = parts_or_self(table, &SECTIONS);
    let mut specs = Vec::new();
    if Spec::is_given(&chapter) || parts.iter().any(|part| !part.is_part() || !Spec::is_overridden(part)) {
        specs.push(Spec::read(r, &chapter, site.code, &LIFE));
    }
    let mut walls = Vec::new();
    for part in &parts {
        let has_own = part.is_part() && Spec::is_overridden(part);
        if has_own {
            specs.push(Spec::read(r, part, site.code, &LIFE));
        }
        let wall = Wall::read(r, part, site, if has_own { specs.len() - 1 } else { 0 });
        if part.is_part() {
            r.group(part, &wall.title);
        }
        walls.push(wall);
    }
    // A chapter may hold δ for those of its parts that use Coulomb.
    let is_used = walls.iter().any(|wall| wall.fill.wall_friction.is_some());
    for (part, wall) in parts.iter().zip(&walls) {
        let misplaced = part.own(&WALL_FRICTION).or(chapter.get(&WALL_FRICTION).filter(|_| !is_used));
        if let (Some(field), None) = (misplaced, wall.fill.wall_friction) {
            r.error(
                field.span,
                "con la teoría de Rankine no interviene «rozamiento_trasdos»",
                "quítelo, o añada empuje = \"coulomb\"",
            );
        }
    }
    if walls.iter().any(|wall| wall.length.is_some()) {
        for wall in walls.iter().filter(|wall| wall.length.is_none()) {
            r.sheet
                .warn(&wall.id, "No se ha dado la longitud de la sección, que queda fuera del resumen de mediciones.");
        }
    }
    Box::new(Walls { specs, walls })
}

impl Wall {
    fn read(r: &mut Reader, fields: &Fields, site: &Site, materials: usize) -> Self {
        let [height, thickness, footing, toe, heel] =
            [HEIGHT, THICKNESS, FOOTING, TOE, HEEL].map(|key| r.quantity(fields, &key));
        if toe.value == 0.0 && heel.value == 0.0 {
            r.error(
                fields.span_of(&HEEL),
                "un muro en ménsula necesita puntera o talón",
                "dé longitud al menos a uno de los dos",
            );
        }
        let usual_title = || format!("Muro alzado {}", Figure::fixed(height.value, LENGTH.si));
        let fill = Fill::read(r, fields, site, height);
        let given = fields.merged(&REINFORCEMENT);
        let bars = |key| Supply::read(&given, key, Bars::parse);
        Self {
            id: fields.id.clone(),
            title: fields
                .own(&TITLE)
                .filter(|_| fields.is_part())
                .and_then(Field::text)
                .map_or_else(usual_title, str::to_owned),
            materials,
            shape: Dimensions { height, thickness, footing, toe, heel },
            length: fields.optional(&RUN),
            ground: Ground::read(r, fields, site, &fill),
            fill,
            criteria: Criteria {
                sliding: r.quantity(&fields.merged(&REQUIRED), &SLIDING),
                edge: r.quantity(fields, &EDGE),
                gamma_g: r.quantity(fields, &GAMMA_G),
                gamma_q: r.quantity(fields, &GAMMA_Q),
                psi2: r.quantity(fields, &PSI2),
                simplified_thrust: r.flag(fields, &SIMPLIFIED),
                surcharge_helps: r.flag(fields, &SURCHARGE_HELPS),
                stem_moment_at_base: r.choice(fields, &STEM_MOMENT) == "base",
                heel_takes_stem_moment: r.choice(fields, &HEEL_MOMENT) == "alzado",
            },
            concrete_weight: r.quantity(fields, &CONCRETE_WEIGHT),
            bars: GivenBars {
                stem: bars(&STEM_BARS),
                front: bars(&FRONT_BARS),
                horizontal: bars(&HORIZONTAL_BARS),
                heel: bars(&HEEL_BARS),
                toe: bars(&TOE_BARS),
                longitudinal: bars(&LONGITUDINAL_BARS),
            },
        }
    }
}

impl Fill {
    fn read(r: &mut Reader, fields: &Fields, site: &Site, stem: Quantity) -> Self {
        let soil = site.soils.required(r, fields, &FILL);
        let friction = soil.friction_for(r, fields.span_of(&FILL), LEAST_FRICTION_DEGREES);
        let height = r.quantity_or(fields, &FILL_HEIGHT, stem.value, &[stem]);
        r.not_above(fields, &FILL_HEIGHT, height, stem, "la altura del alzado");
        let over_toe = r.quantity(fields, &TOE_FILL);
        if over_toe.value >= height.value {
            let cause = "con tantas tierras sobre la puntera como en el trasdós, el muro no contiene nada";
            r.error(fields.span_of(&TOE_FILL), cause, format!("debe ser menor que {height}"));
        }
        let slope = r.quantity(fields, &SLOPE);
        r.not_above(fields, &SLOPE, slope, friction, "el rozamiento del relleno, pues no se sostendría");
        let wall_friction = (r.choice(fields, &THEORY) != "rankine").then(|| {
            let delta = r.quantity_or(fields, &WALL_FRICTION, friction.value / 3.0, &[friction]);
            r.not_above(fields, &WALL_FRICTION, delta, friction, "el rozamiento del relleno");
            delta
        });
        if !fields.has(&SURCHARGE) {
            r.sheet.warn(&fields.id, "No se ha dado sobrecarga sobre el relleno y se toma nula; junto a una calzada suelen considerarse 10 kPa.");
        }
        let surcharge = r.quantity(fields, &SURCHARGE);
        Self {
            soil,
            friction,
            height,
            over_toe,
            slope,
            surcharge,
            wall_friction,
            coefficient: fields.optional(&COEFFICIENT_KEY),
        }
    }
}

impl Ground {
    fn read(r: &mut Reader, fields: &Fields, site: &Site, fill: &Fill) -> Self {
        let (soil, friction) = match fields.get(&FOUNDATION) {
            Some(field) => {
                let soil = site.soils.named_by(r, field);
                let friction = soil.friction_for(r, field.span, LEAST_FRICTION_DEGREES);
                (soil, friction)
            }
            None => {
                r.assume(fields, &FOUNDATION, "el del relleno");
                (fill.soil.clone(), fill.friction)
            }
        };
        let base_friction = r.quantity_or(fields, &BASE_FRICTION, friction.value * 2.0 / 3.0, &[friction]);
        r.not_above(fields, &BASE_FRICTION, base_friction, friction, "el rozamiento del terreno de cimentación");
        Self { soil, base_friction, allowable: r.quantity(fields, &ALLOWABLE) }
    }
}
