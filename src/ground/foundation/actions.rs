//! The loads that a project gives a footing or a cap.

use indexmap::IndexMap;

use super::keys::*;

use super::reactions::Bearing;
use crate::calc::{Quantity, Scope, at_most};
use crate::codes::DESIGN_CRITERION;

use crate::ground::soil::{Soil, Soils};

use crate::input::{Field, Fields, Item, Key, Reader, TITLE, worded};

pub const UPLIFT: &str = "subpresion";
pub const REACTIONS: &str = "apoyos";

/// What takes the loads.
#[derive(Debug)]
pub struct Body {
    /// Of its own weight, as a load.
    pub name: &'static str,
    /// That weight's symbol and description.
    pub weight: [&'static str; 2],
    /// The factors of safety that a combination may set.
    pub required: &'static [Key],
    /// It stands on piles.
    pub is_deep: bool,
}

#[derive(Clone, Debug)]
pub struct Weight {
    pub name: String,
    pub title: String,
    /// A force, or else a volume.
    pub amount: Quantity,
    pub is_volume: bool,
    /// The unit weight of a soil; without it the volume is concrete.
    pub soil: Option<Quantity>,
    pub position: Option<[Quantity; 2]>,
    /// It lies on the footing, and does not come down its support.
    pub is_spread: bool,
}

#[derive(Clone, Debug)]
pub struct Thrust {
    pub title: String,
    pub soil: Soil,
    /// φ, or else the coefficient itself.
    pub friction: Option<Quantity>,
    pub coefficient: Option<Quantity>,
    pub height: Quantity,
    /// A strip has none.
    pub length: Option<Quantity>,
    pub surcharge: Quantity,
    pub is_towards_plus_y: bool,
}

#[derive(Clone, Debug)]
pub struct Actions {
    pub body: &'static Body,
    pub weights: Vec<Weight>,
    pub thrust: Option<Thrust>,
    pub bearings: Vec<Bearing>,
    /// Of the hypotheses that some bearing gives one.
    titles: IndexMap<String, String>,
}

/// The entries under a key, of which there may not be too many.
pub(super) fn named<'a>(r: &mut Reader, fields: &Fields<'a>, key: &Key) -> Vec<Fields<'a>> {
    let tables: Vec<_> = fields.get(key).into_iter().flat_map(Field::tables).collect();
    if tables.len() > MOST {
        r.error(
            fields.span_of(key),
            format!("«{}» tiene más de {MOST} entradas", key.name),
            "agrúpelas, o divida el cálculo",
        );
    }
    tables
}

impl Actions {
    /// Of a work that assembles its own combinations.
    pub fn none(body: &'static Body) -> Self {
        Self { body, weights: Vec::new(), thrust: None, bearings: Vec::new(), titles: IndexMap::new() }
    }

    pub fn read(r: &mut Reader, fields: &Fields, soils: &Soils, body: &'static Body, is_strip: bool) -> Self {
        let weights = named(r, fields, &WEIGHTS).iter().map(|table| Weight::read(r, table, soils, body)).collect();
        let thrust = fields.table(&THRUST).map(|table| {
            let (soil, coefficient) = (soils.required(r, &table, &THRUST_SOIL), table.optional(&THRUST_COEFFICIENT));
            let friction = coefficient.is_none().then(|| soil.usable_friction(r, table.span_of(&THRUST_SOIL)));
            let [height, surcharge] = [THRUST_HEIGHT, THRUST_SURCHARGE].map(|key| r.quantity(&table, &key));
            let length = (!is_strip).then(|| r.quantity(&table, &THRUST_LENGTH));
            Thrust {
                title: table.text(&TITLE).unwrap_or(THRUST.description).to_owned(),
                soil,
                friction,
                coefficient,
                height,
                length,
                surcharge,
                is_towards_plus_y: r.choice(&table, &THRUST_SENSE) != "-y",
            }
        });
        let tables = named(r, fields, &BEARINGS);
        let read = |table: &Fields| {
            let position =
                r.required(table, &BEARING_POSITION).and_then(Field::point).unwrap_or([Quantity::REFUSED; 3]);
            let reactions = named(r, table, &REACTION)
                .iter()
                .map(|one| (one.name().to_owned(), COMPONENTS.map(|key| one.optional(&key))))
                .collect();
            let node = table.text(&NODE).unwrap_or(table.name()).to_owned();
            Bearing { name: table.name().to_owned(), node, title: table.title(), position, reactions, span: table.span }
        };
        let mut bearings: Vec<_> = tables.iter().map(read).collect();
        let errors = r.errors.len();
        let tabled =
            fields.get(&REACTIONS_FILE).and_then(|field| super::reactions::read(r, field, fields, &mut bearings));
        let reactions = tables.iter().filter_map(|table| table.get(&REACTION)).flat_map(Field::tables);
        let titles = reactions.filter(|one| one.has(&TITLE)).map(|one| (one.name().to_owned(), one.title())).collect();
        let titles = tabled.into_iter().flatten().chain::<IndexMap<_, _>>(titles).collect();
        let actions = Self { body, weights, thrust, bearings, titles };
        for bearing in actions.bearings.iter().filter(|_| r.errors.len() == errors).collect::<Vec<_>>() {
            if let Some(lacking) = actions.hypotheses().into_iter().find(|name| !bearing.reactions.contains_key(*name))
            {
                r.error(
                    bearing.span,
                    format!("al apoyo «{}» le falta la hipótesis «{lacking}»", bearing.name),
                    "todos los apoyos deben tener las mismas, aunque sean nulas",
                );
            } else if bearing.reactions.is_empty() {
                r.error(
                    bearing.span,
                    format!("el apoyo «{}» no tiene reacciones", bearing.name),
                    "añada reaccion.max = { fz = \"… kN\" }, o un archivo de reacciones",
                );
            }
        }
        actions
    }

    pub fn hypotheses(&self) -> Vec<&str> {
        let all: indexmap::IndexSet<_> =
            self.bearings.iter().flat_map(|bearing| bearing.reactions.keys()).map(String::as_str).collect();
        all.into_iter().collect()
    }

    pub fn hypothesis_title(&self, name: &str) -> String {
        self.titles.get(name).cloned().unwrap_or_else(|| worded(name))
    }

    /// Of a load that a combination may leave out.
    pub fn load_title(&self, name: &str) -> String {
        let weight = self.weights.iter().find(|weight| weight.name == name).map(|weight| &weight.title);
        let thrust = self.thrust.as_ref().filter(|_| name == THRUST.name).map(|thrust| &thrust.title);
        let other = match name {
            _ if name == self.body.name => self.body.weight[1],
            UPLIFT => "Subpresión",
            REACTIONS => "Reacciones",
            _ => THRUST_SURCHARGE.description,
        };
        weight.or(thrust).map_or(other, String::as_str).to_owned()
    }

    /// A weight that is to be spread and has no base to lie on. `sides` are along x and along y.
    pub fn unspreadable(&self, sides: [f64; 2]) -> Option<&Weight> {
        let is_outside = |weight: &&Weight| {
            sides.iter().zip(weight.point()).any(|(side, coordinate)| side / 2.0 - coordinate.abs() < 1e-6)
        };
        self.weights.iter().filter(|weight| weight.is_spread).find(is_outside)
    }

    /// Tells of the loads that miss the support, which the concrete takes to come down it.
    pub fn review_support(&self, s: &mut Scope, thickness: Quantity, is_supported: impl Fn([f64; 2]) -> bool) {
        // A bearing higher up may stand on a beam that the support carries.
        let stray = self.bearings.iter().find(|bearing| {
            let [x, y, z] = bearing.position.map(|coordinate| coordinate.value);
            at_most(z, thickness.value) && !is_supported([x, y])
        });
        if let Some(bearing) = stray {
            s.reserve(
                "soporte",
                DESIGN_CRITERION,
                format!(
                    "El apoyo «{}» carga sobre el cimiento fuera del soporte, y el armado no lo recoge.",
                    bearing.title
                ),
                "Situar el soporte bajo sus apoyos, o armar aparte un cimiento de varios pilares.",
            );
        }
        let bearings = self.bearings.iter().map(|one| (&one.title, [0, 1].map(|axis| one.position[axis].value)));
        let weights = self.weights.iter().filter(|one| !one.is_spread).map(|one| (&one.title, one.point()));
        let outside = bearings.chain(weights).filter(|(_, point)| !is_supported(*point));
        let outside: Vec<_> = outside.map(|(title, _)| format!("«{title}»")).collect();
        if !outside.is_empty() {
            let list = outside.join(", ");
            s.at("vuelo").warn(format!(
                "Hay cargas que quedan fuera del soporte en planta, y se suponen llevadas a él: {list}."
            ));
        }
    }
}

impl Weight {
    pub fn point(&self) -> [f64; 2] {
        self.position.map_or([0.0; 2], |position| position.map(|coordinate| coordinate.value))
    }

    fn read(r: &mut Reader, table: &Fields, soils: &Soils, body: &Body) -> Self {
        let name = table.name();
        if [body.name, "empuje", "sobrecarga"].contains(&name) {
            r.error(
                table.span,
                format!("el nombre «{name}» está reservado"),
                "llame de otro modo a este peso; el del cimiento se añade solo",
            );
        }
        let amount = table.one_of(r, &[&WEIGHT_FORCE, &WEIGHT_VOLUME]);
        let is_volume = amount.is_some_and(|(key, _)| key.name == WEIGHT_VOLUME.name);
        match (amount, table.get(&SOIL)) {
            (None, _) => {
                r.error(table.span, format!("el peso «{name}» no tiene valor"), "dele una fuerza o un volumen")
            }
            (Some(_), Some(soil)) if !is_volume => r.error(
                soil.span,
                "el terreno solo sirve para pesar un volumen",
                "quítelo, o dé el volumen en lugar de la fuerza",
            ),
            _ => {}
        }
        let (soil, position) = (
            table.get(&SOIL).map(|field| soils.named_by(r, field).named_weight()),
            table.get(&WEIGHT_POSITION).and_then(Field::point),
        );
        Self {
            name: name.to_owned(),
            title: table.title(),
            amount: amount.map_or(Quantity::REFUSED, |(_, field)| field.quantity()),
            is_volume,
            soil,
            position,
            is_spread: table.get(&WEIGHT_SPREAD).map_or(soil.is_some(), |field| matches!(field.item, Item::Flag(true))),
        }
    }
}
