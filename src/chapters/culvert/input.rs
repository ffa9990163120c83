//! A box's data, read and checked against each other.

use super::keys::*;
use crate::calc::{Quantity, at_most};
use crate::chapters::{Input, Site};
use crate::concrete::{self, Bars, Links, Spec, Supply};
use crate::ground::soil::Soil;
use crate::input::{Fields, Key, Reader, Table};
use crate::print::decimal;
use crate::works::wing::{Host, Wings};

#[derive(Clone, Debug)]
pub struct Culvert {
    pub spec: Spec,
    pub shape: Dimensions,
    pub fill: Fill,
    pub live: LiveLoads,
    pub subgrade: Quantity,
    pub allowable: Quantity,
    /// The office simplification, with loads between the axes and weights on the nodes.
    pub is_simplified: bool,
    pub modulus: Option<Quantity>,
    pub bars: GivenBars,
    pub wings: Wings,
}

#[derive(Clone, Copy, Debug)]
pub struct Dimensions {
    pub span: Quantity,
    pub height: Quantity,
    pub roof: Quantity,
    pub floor: Quantity,
    pub wall: Quantity,
    /// Horizontal and vertical legs.
    pub haunch: Option<[Quantity; 2]>,
    pub overhang: Quantity,
    pub length: Option<Quantity>,
}

#[derive(Clone, Debug)]
pub struct Fill {
    pub side: Soil,
    pub friction: Quantity,
    pub top: Soil,
    pub depth: Quantity,
    /// Thickness and unit weight.
    pub pavement: Option<[Quantity; 2]>,
    pub coefficient: Option<Quantity>,
    pub is_uniform: bool,
    pub moduli: Quantity,
    pub water_depth: Option<Quantity>,
    /// How far the water falls from there, which makes that much of it a variable action.
    pub water_swing: Option<Quantity>,
}

#[derive(Clone, Copy, Debug)]
pub struct LiveLoads {
    pub lanes: Quantity,
    pub spread: Quantity,
    pub on_roof: Option<Quantity>,
    pub beside: Quantity,
    pub roller: Quantity,
    pub gamma_q: Quantity,
}

#[derive(Clone, Copy, Debug)]
pub struct GivenBars {
    /// The spacing that picked bars should share, so that links can tie them. In metres.
    pub pitch: Option<f64>,
    pub families: [Option<Supply<Bars>>; 6],
    pub haunch: Option<Supply<Bars>>,
    pub longitudinal: Option<Supply<Bars>>,
    pub links: [Option<Supply<Links>>; 3],
}

pub fn read(r: &mut Reader, table: &Table, site: &mut Site) -> Box<dyn Input> {
    let fields = &Fields::of(table);
    let (spec, shape) = (Spec::read(r, fields, site.code, &LIFE), Dimensions::read(r, fields));
    if let Some(cover) = spec.axis_cover {
        not_above_share(
            r,
            fields,
            &concrete::AXIS_COVER,
            cover,
            shape.thinnest() / 3.0,
            "la tercera parte del menor espesor",
        );
    }
    let given = fields.merged(&REINFORCEMENT);
    if let (Some(field), None) = (given.get(&HAUNCH_BARS), shape.haunch) {
        r.error(
            field.span,
            "hay armadura de cartabones, pero el marco no los tiene",
            "quítela, o añada cartabon_horizontal",
        );
    }
    let bars = |key: Key| Supply::read(&given, &key, Bars::parse);
    let mut culvert = Culvert {
        wings: Wings::default(),
        spec,
        shape,
        fill: Fill::read(r, fields, site),
        live: LiveLoads {
            lanes: r.quantity(fields, &LANES),
            spread: r.quantity(fields, &SPREAD),
            on_roof: fields.optional(&ROOF_LOAD),
            beside: r.quantity(fields, &SIDE_LOAD),
            roller: r.quantity(fields, &ROLLER),
            gamma_q: r.quantity(fields, &GAMMA_Q),
        },
        subgrade: r.quantity(fields, &SUBGRADE),
        allowable: r.quantity(fields, &ALLOWABLE),
        is_simplified: r.choice(fields, &MODEL) == "ejes",
        modulus: fields.optional(&STIFFNESS),
        bars: GivenBars {
            pitch: given
                .has(&PITCH)
                .then(|| r.choice(&given, &PITCH))
                .and_then(|word| word.strip_suffix(" cm")?.parse().ok())
                .map(|centimetres: f64| centimetres / 100.0),
            families: FAMILIES.map(bars),
            haunch: bars(HAUNCH_BARS),
            longitudinal: bars(LONGITUDINAL),
            links: LINK_SETS.map(|key| Supply::read(&given, &key, Links::parse)),
        },
    };
    let height = (shape.height + shape.roof + shape.floor).value();
    culvert.wings = Wings::read(r, &Host { fields, surcharge: culvert.live.beside, height, is_box: true }, site.soils);
    Box::new(culvert)
}

impl Culvert {
    /// Those that are set, for a remedy to name.
    pub fn simplifying_keys(&self) -> String {
        let keys = [(self.is_simplified, MODEL), (self.fill.is_uniform, LAW)].into_iter().filter(|(is_set, _)| *is_set);
        keys.map(|(_, key)| format!("«{}»", key.name)).collect::<Vec<_>>().join(" y ")
    }
}

fn not_above_share(r: &mut Reader, fields: &Fields, key: &Key, value: Quantity, limit: f64, what: &str) {
    if value.value > limit && !at_most(value.value, limit) {
        r.error(
            fields.span_of(key),
            format!("«{}» no puede superar {what}", key.name),
            format!("debe ser como mucho {} m", decimal(limit)),
        );
    }
}

impl Dimensions {
    fn read(r: &mut Reader, fields: &Fields) -> Self {
        let (span, height) = (r.quantity(fields, &SPAN), r.quantity(fields, &HEIGHT));
        let [roof, floor, wall] = [ROOF, FLOOR, WALL]
            .map(|key| fields.optional(&key).unwrap_or_else(|| r.quantity(fields, &THICKNESS).called(key.symbol)));
        let across = r.quantity(fields, &HAUNCH_X);
        let up = r.quantity_or(fields, &HAUNCH_Y, across.value, &[across]);
        if (across.value == 0.0 && up.value > 0.0) || (across.value > 0.0 && up.value == 0.0) {
            r.error(
                fields.span_of(&HAUNCH_Y),
                "un cartabón necesita sus dos catetos",
                "dé longitud a los dos, o a ninguno",
            );
        }
        not_above_share(r, fields, &HAUNCH_X, across, span.value / 4.0, "la cuarta parte de la luz");
        let written = if fields.has(&HAUNCH_Y) { &HAUNCH_Y } else { &HAUNCH_X };
        not_above_share(r, fields, written, up, height.value / 3.0, "la tercera parte de la altura");
        let haunch = (across.value != 0.0 || up.value != 0.0).then_some([across, up]);
        Self {
            span,
            height,
            roof,
            floor,
            wall,
            haunch,
            overhang: r.quantity(fields, &OVERHANG),
            length: fields.optional(&LENGTH_KEY),
        }
    }

    pub fn thinnest(&self) -> f64 {
        self.roof.value.min(self.floor.value).min(self.wall.value)
    }

    /// The horizontal and the vertical leg, each absent if there are no haunches.
    pub fn legs(&self) -> [Option<Quantity>; 2] {
        self.haunch.map_or([None; 2], |legs| legs.map(Some))
    }

    pub fn leg_values(&self) -> [f64; 2] {
        self.haunch.map_or([0.0; 2], |legs| legs.map(|leg| leg.value))
    }
}

impl Fill {
    fn read(r: &mut Reader, fields: &Fields, site: &Site) -> Self {
        let side = site.soils.required(r, fields, &SIDE_FILL);
        let top = match fields.get(&TOP_FILL) {
            Some(field) => site.soils.named_by(r, field),
            None => {
                r.assume(fields, &TOP_FILL, "el mismo que junto a los hastiales");
                side.clone()
            }
        };
        if side.overconsolidation.is_some_and(|ratio| ratio.value > 1.0) {
            r.sheet.warn(&fields.id, "El empuje sobre los hastiales es el de un relleno, y no tiene en cuenta la sobreconsolidación de su terreno.");
        }
        let (depth, pavement) = (r.quantity(fields, &DEPTH_KEY), r.quantity(fields, &PAVEMENT));
        r.not_above(fields, &PAVEMENT, pavement, depth, "la cobertura, que lo incluye");
        if fields.has(&WATER_SWING) && !fields.has(&WATER) {
            r.error(
                fields.span_of(&WATER_SWING),
                "hay oscilación del nivel freático, pero no nivel freático",
                "añada nivel_freatico con la profundidad del nivel más alto, o quite la oscilación",
            );
        }
        Self {
            friction: side.friction_for(r, fields.span_of(&SIDE_FILL), 15.0),
            side,
            top,
            depth,
            pavement: pavement.nonzero().map(|thickness| [thickness, r.quantity(fields, &PAVEMENT_WEIGHT)]),
            coefficient: fields.optional(&AT_REST),
            is_uniform: r.choice(fields, &LAW) == "uniforme",
            moduli: r.quantity(fields, &MODULI),
            water_depth: fields.optional(&WATER),
            water_swing: fields.optional(&WATER_SWING),
        }
    }
}
