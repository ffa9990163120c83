//! An abutment's data, read and checked against each other.

use super::deck::Deck;
use super::keys::*;
use super::shape::Shape;
use crate::calc::prelude::*;
use crate::chapters::Site;
use crate::concrete::slab::Support;
use crate::concrete::{self, Bars, Spec, Supply};
use crate::ground::criterion::Criterion;
use crate::ground::foundation::actions::Actions;
use crate::ground::retaining::read_state;
use crate::ground::seismic::{EARTHQUAKE, Earthquake};
use crate::ground::soil::Soil;
use crate::ground::strata::STRATA;
use crate::ground::thrust::State;
use crate::input::{Fields, Key, Reader, Table};
use crate::works::footing::input::Footing;
use crate::works::footing::keys as ground;
use crate::works::piles::input::{CAP, Carried, Piled, read_materials};
use crate::works::piles::keys::UNDER_A_WALL;
use crate::works::refuse_idle;
use crate::works::wing::{self, Host, Wings};

const EMBEDMENT: Key = Key::quantity("empotramiento", "D", LENGTH, "Empotramiento de la zapata");
const STEM_OFFSET: Key = Key::quantity("eje_alzado", "y_alz", DEPTH, "Posición del eje del alzado");

#[derive(Clone, Debug)]
pub struct Abutment {
    pub id: String,
    pub title: String,
    pub shape: Shape,
    pub fill: Fill,
    pub concrete_weight: Quantity,
    /// The axle on the back wall, and the share of it that brakes.
    pub axle: [Quantity; 2],
    /// The approach slab's length and thickness.
    pub slab: Option<[Quantity; 2]>,
    /// The height of the fill before the deck is there, and the load on it.
    pub building: [Quantity; 2],
    pub earthquake: Option<Earthquake>,
    pub deck: Deck,
    pub bars: [Option<Supply<Bars>>; 12],
    /// Of the base and of the water table, under the original ground.
    pub depth: Quantity,
    pub water: Option<Quantity>,
}

#[derive(Clone, Debug)]
pub struct Fill {
    pub soil: Soil,
    pub friction: Quantity,
    pub surcharge: Quantity,
    /// For the foundation, and for the concrete.
    pub states: [State; 2],
    pub imposed: Option<Quantity>,
}

/// With no loads yet.
pub enum Foundation {
    Footing { footing: Box<Footing>, has_short_term: bool },
    Piles(Box<Piled>),
}

pub struct Read {
    pub abutment: Abutment,
    pub foundation: Foundation,
    pub wings: Wings,
    /// The abutment's first.
    pub specs: Vec<Spec>,
}

impl Read {
    pub fn of(r: &mut Reader, table: &Table, site: &Site) -> Self {
        let fields = &Fields::of(table);
        let mut specs = vec![Spec::read(r, fields, site.code, &LIFE)];
        let abutment = Abutment::read(r, fields, site);
        let foundation = match fields.get(&UNDER_A_WALL).and_then(|field| field.table()) {
            Some(piles) => Foundation::Piles(read_piles(r, (fields, piles), site, &abutment, &mut specs).into()),
            None => read_footing(r, fields, site, &abutment),
        };
        let host =
            Host { fields, surcharge: abutment.fill.surcharge, height: abutment.shape.height.value, is_box: false };
        let wings = Wings::read(r, &host, site.soils);
        if wings.hung().map(|wing| wing.count.value).sum::<f64>() > 2.0 {
            r.error(
                fields.span_of(&wing::KEY),
                "de un estribo cuelgan como mucho dos aletas",
                "dé a cada una su «numero»",
            );
        }
        if wings.hung().any(|wing| wing.thickness.value > abutment.shape.width.value / 4.0 + 1e-9) {
            r.error(
                fields.span_of(&wing::KEY),
                "una aleta ocupa más de la cuarta parte del ancho",
                "reduzca su espesor",
            );
        }
        Self { abutment, foundation, wings, specs }
    }
}

impl Abutment {
    fn read(r: &mut Reader, fields: &Fields, site: &Site) -> Self {
        let (shape, fill, building) = (Shape::read(r, fields), Fill::read(r, fields, site), fields.merged(&BUILDING));
        let filled = r.quantity_or(&building, &BUILDING_PARTS[0], shape.height.value, &[shape.height]);
        r.not_above(&building, &BUILDING_PARTS[0], filled, shape.height, "la altura del estribo");
        let given = fields.merged(&REINFORCEMENT);
        if shape.side_wall.is_none() {
            PLACES[8..].iter().for_each(|key| refuse_idle(r, &given, key, "es de los muros laterales, y no los hay"));
        }
        let buried = shape.footing + shape.over_toe;
        Self {
            id: fields.id.clone(),
            title: r.sheet.titles_of(&fields.id).concat(),
            concrete_weight: r.quantity(fields, &concrete::WEIGHT),
            axle: [2, 3].map(|part| r.quantity(&fields.merged(&BACK_WALL), &BACK_WALL_PARTS[part])),
            slab: fields.table(&SLAB).map(|table| SLAB_PARTS.map(|key| r.quantity(&table, &key))),
            building: [filled, r.quantity_or(&building, &BUILDING_PARTS[1], fill.surcharge.value, &[fill.surcharge])],
            earthquake: fields.table(&EARTHQUAKE).map(|table| Earthquake::read(r, &table)),
            deck: Deck::read(r, fields, &shape, &site.deck_ends),
            bars: PLACES.map(|key| Supply::read(&given, &key, Bars::parse)),
            depth: r.quantity_or(fields, &DEPTH_KEY, buried.value(), &[shape.footing, shape.over_toe]),
            water: fields.optional(&ground::WATER),
            shape,
            fill,
        }
    }

    /// Its base and its ground, as a footing or a cap would be given them.
    fn lend(&self, r: &mut Reader, fields: &Fields, id: &str) -> Table {
        let is_layered = fields.has(&STRATA) || fields.has(&ground::SOUNDING);
        fields.one_of(r, &[&GROUND, &STRATA]);
        let soil = fields.get(&GROUND).filter(|_| !fields.has(&STRATA));
        if !is_layered && soil.is_none() {
            r.assume(fields, &GROUND, "el del relleno");
        }
        Table::lent(id, fields.span)
            .with(&ground::SOIL, soil.or(fields.get(&FILL).filter(|_| !is_layered)))
            .with_those(fields, &ground::OF_THE_GROUND[..OF_ANY_FOUNDATION])
            .with_value(&ground::WIDTH, self.shape.base)
            .with_value(&ground::LENGTH_KEY, self.shape.run)
            .with_value(&ground::THICKNESS, self.shape.footing)
            .with_value(&ground::BASE_DEPTH, self.depth)
            .with_value(&concrete::WEIGHT, self.concrete_weight)
    }
}

/// How many of the keys of the ground serve piles too.
const OF_ANY_FOUNDATION: usize = 5;

impl Fill {
    fn read(r: &mut Reader, fields: &Fields, site: &Site) -> Self {
        let soil = site.soils.required(r, fields, &FILL);
        if fields.one_of(r, &[&IMPOSED, &STATE]).is_none() {
            r.choice(fields, &STATE);
        }
        r.choice(fields, &STEM_STATE);
        let states = [(STATE, State::Active), (STEM_STATE, State::AtRest)];
        Self {
            friction: soil.friction_for(r, fields.span_of(&FILL), 15.0),
            soil,
            surcharge: r.quantity(fields, &SURCHARGE),
            states: states.map(|(key, usual)| read_state(r, fields, &key).unwrap_or(usual)),
            imposed: fields.optional(&IMPOSED),
        }
    }
}

fn read_footing(r: &mut Reader, fields: &Fields, site: &Site, abutment: &Abutment) -> Foundation {
    let embedment = r.derive(&fields.id, &EMBEDMENT, abutment.shape.footing + abutment.shape.over_toe.nonzero());
    let table =
        abutment.lend(r, fields, &fields.id).with_those(fields, ground::OF_THE_GROUND).with_those(fields, &[LIFE]);
    let table = table.with_value(&ground::EMBEDMENT, embedment);
    let footing = Footing::unloaded(r, &Fields::of(&table), site.setting());
    let strata = &footing.ground.profile.strata;
    let has_clay = strata.iter().any(|layer| layer.soil.undrained.is_some());
    let has_short_term = if fields.has(&SHORT_TERM) { r.flag(fields, &SHORT_TERM) } else { has_clay };
    if has_short_term && !has_clay && strata.iter().all(|layer| !layer.soil.name.is_empty()) {
        let remedy = "añada resistencia_sin_drenaje a su terreno, o quite «sin_drenaje»";
        r.error(fields.span_of(&SHORT_TERM), "ningún estrato tiene resistencia sin drenaje", remedy);
    }
    Foundation::Footing { footing: footing.into(), has_short_term }
}

fn read_piles(
    r: &mut Reader,
    (body, table): (&Fields, &Table),
    site: &Site,
    abutment: &Abutment,
    specs: &mut Vec<Spec>,
) -> Piled {
    let why = "es de una zapata, y este estribo va sobre pilotes";
    ground::OF_THE_GROUND[OF_ANY_FOUNDATION..]
        .iter()
        .chain([&SHORT_TERM])
        .for_each(|key| refuse_idle(r, body, key, why));
    PLACES[5..8].iter().for_each(|key| refuse_idle(r, &body.merged(&REINFORCEMENT), key, why));
    // The cover of a wall is not that of a pile.
    let (covers, others): (Vec<Key>, Vec<Key>) =
        concrete::KEYS.iter().partition(|key| key.name.starts_with("recubrimiento"));
    let lent = abutment.lend(r, body, &table.id).with_those(body, &others).with_those(body, &[LIFE]);
    let fields = &Fields::of(&lent).part(table);
    r.group(fields, "Pilotes y encepado");
    let owner = if covers.iter().any(|key| body.has(key)) { fields } else { body };
    let materials = read_materials(r, [owner, fields], site.code, specs);
    let shape = &abutment.shape;
    let offset = r.derive(&fields.id, &STEM_OFFSET, shape.y(&shape.stem_faces()[1]));
    let carried = Carried {
        title: abutment.title.clone(),
        criterion: Criterion::read(r, fields, Criterion::Guide),
        actions: Actions::none(&CAP),
        combinations: Vec::new(),
        effect_factor: None,
        support: Some(Support::wall(r, fields, shape.stem, offset)),
    };
    Piled::carrying(r, fields, site.setting(), materials, carried)
}
