//! A bridge's data. A key is asked for only if a job that runs uses it.

use super::bearings::Bearings;
use super::concrete::Climate;
use super::keys::*;
use super::members::{Beams, Shaft};
use super::order::Order;
use crate::calc::{Quantity, intern, join};
use crate::chapters::{Input, Site, part_title};
use crate::input::{Fields, Key, Reader, Table, worded};
use crate::works::neoprene::{self, DeckEnd};

/// The shares of every line in the load on every unit grow with the square of this.
const MOST_SPANS: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Collection {
    Ic,
    Iic,
}

pub struct Part {
    pub id: String,
    /// As ids have it.
    pub key: String,
    /// Short enough for a heading or a label.
    pub name: String,
    pub title: String,
}

impl Part {
    fn open(r: &mut Reader, fields: &Fields, noun: &str) -> Self {
        Self {
            id: fields.id.clone(),
            key: fields.name().to_owned(),
            name: worded(fields.name()),
            title: part_title(r, fields, noun),
        }
    }

    /// A value of this part, under a symbol that says so.
    pub fn own(&self, quantity: Quantity, symbol: &str) -> Quantity {
        quantity.called(intern(&crate::calc::indexed(symbol, &self.name)))
    }
}

pub struct Span {
    pub part: Part,
    pub length: Quantity,
    pub radius: Option<Quantity>,
}

pub struct Support {
    pub part: Part,
    pub is_abutment: bool,
    pub height: Option<Quantity>,
    pub allowable: Option<Quantity>,
    pub friction: Option<Quantity>,
    pub order: Option<Order>,
}

/// What the forces on the bearings need besides.
pub struct Mechanics {
    pub cooling: Quantity,
    pub brakes_as_in_1972: bool,
    pub is_eh82: bool,
    pub decks: Vec<Deck>,
    pub seats: Vec<Seat>,
}

pub struct Deck {
    pub length: Quantity,
    pub beams: Beams,
    /// The greatest on a bearing, if a collection limits the forces by it.
    pub reaction: Option<Quantity>,
    /// The permanent one and the greatest, if both are known.
    pub reactions: Option<[Quantity; 2]>,
    pub quake: Option<Quantity>,
}

pub struct Seat {
    pub bearings: Bearings,
    pub body: Body,
    /// The deck is broken here, as it always is at an abutment.
    pub has_joint: bool,
}

pub enum Body {
    Rigid,
    Spring(Quantity),
    Pier(Box<Shaft>),
}

pub struct Bridge {
    pub id: String,
    /// With the seismic grade, from 1 to 12.
    pub collection: Option<(Collection, usize)>,
    /// Only a collection and the braking of 1972 need it.
    pub width: Option<Quantity>,
    pub spans: Vec<Span>,
    /// The first abutment, the piers and the second abutment.
    pub supports: Vec<Support>,
    pub mechanics: Option<Mechanics>,
}

pub fn read(r: &mut Reader, table: &Table, site: &mut Site) -> Box<dyn Input> {
    let chapter = Fields::of(table);
    let parts = |key: &Key| table.named(key).into_iter().map(|part| chapter.part(part)).collect::<Vec<_>>();
    let (spans, mut supports, abutments) = (parts(&SPANS), parts(&PIERS), parts(&ABUTMENTS));
    let collection = match r.choice(&chapter, &COLLECTION) {
        "IC" => Some(Collection::Ic),
        "IIC" => Some(Collection::Iic),
        _ => None,
    };
    let collection = collection.map(|collection| {
        let grade = r.choice(&chapter, &GRADE);
        (collection, GRADES.iter().position(|(word, _)| *word == grade).unwrap_or_default() + 1)
    });
    let brakes_by_width = chapter.has(&BRAKING) && r.choice(&chapter, &BRAKING) == "1972";
    let width = if collection.is_some() || brakes_by_width {
        Some(r.quantity(&chapter, &WIDTH))
    } else {
        chapter.optional(&WIDTH)
    };
    let mut bridge =
        Bridge { id: table.id.clone(), collection, width, spans: Vec::new(), supports: Vec::new(), mechanics: None };
    if spans.len() != supports.len() + 1 || abutments.len() != 2 || spans.len() > MOST_SPANS {
        let cause = format!(
            "«{}» tiene {} vanos, {} pilas y {} estribos",
            table.id,
            spans.len(),
            supports.len(),
            abutments.len()
        );
        r.error(table.span, cause, format!("hacen falta de 1 a {MOST_SPANS} vanos, una pila menos y dos estribos"));
        return Box::new(bridge);
    }
    supports.insert(0, abutments[0].clone());
    supports.push(abutments[1].clone());

    // Their order is a datum too, which a comparison of versions must see.
    let order = spans.iter().chain(&supports).map(Fields::name).collect::<Vec<_>>().join(", ");
    r.unlisted(&join(&table.id, "orden"), "Orden de vanos y soportes", &order);
    bridge.spans = spans.iter().map(|fields| Span::read(r, fields)).collect();
    let is_end = |position: usize| position == 0 || position == spans.len();
    let read =
        supports.iter().enumerate().map(|(position, fields)| Support::read(r, &chapter, fields, is_end(position)));
    bridge.supports = read.collect();
    if supports.iter().any(|support| support.has(&BEARINGS)) {
        bridge.mechanics = Some(Mechanics::read(r, &chapter, &bridge, &spans, &supports));
    }
    for (position, span) in [(0, 0), (spans.len(), spans.len() - 1)] {
        let fields = &supports[position];
        let end = bridge.mechanics.as_ref().zip(fields.get(&BEARINGS)).map(|(mechanics, bearings)| DeckEnd {
            support: fields.id.clone(),
            bearings: bearings.clone(),
            modulus: mechanics.seats[position].bearings.modulus,
            count: mechanics.decks[span].beams.count,
            reactions: mechanics.decks[span].reactions,
        });
        site.deck_ends.insert(format!("{}.{}", table.name(), fields.name()), end);
    }
    if let Some(fields) = supports.iter().find(|fields| bridge.mechanics.is_none() && fields.has(&neoprene::KEY)) {
        r.error(fields.span_of(&neoprene::KEY), "no hay apoyos que comprobar", "añada «apoyos», o quite «neopreno»");
    }
    let first_order = bridge.supports.iter().position(|support| support.order.is_some());
    match (collection, first_order) {
        (Some((Collection::Ic, _)), _) => {}
        (_, Some(position)) => r.error(
            supports[position].span_of(&DIMENSION_C),
            "solo hay fórmulas de medición de la Colección IC",
            "escriba coleccion = \"IC\", o quite «dimension_c»",
        ),
        (None, None) if bridge.mechanics.is_none() => r.error(
            table.span,
            format!("no hay nada que calcular en «{}»", table.id),
            "añada «coleccion» para comprobar su campo de aplicación, o «apoyos» para repartir las acciones horizontales",
        ),
        _ => {}
    }
    Box::new(bridge)
}

impl Span {
    fn read(r: &mut Reader, fields: &Fields) -> Self {
        if let Some(field) = fields.own(&BEAM).and_then(|beam| beam.table()?.get(&BEAM_TYPE)) {
            r.error(
                field.span,
                "el tipo de viga es el mismo en todo el puente",
                "escríbalo en el capítulo, no en un vano",
            );
        }
        Self {
            part: Part::open(r, fields, "Vano"),
            length: r.quantity(fields, &SPAN),
            radius: fields.optional(&RADIUS),
        }
    }
}

impl Support {
    fn read(r: &mut Reader, chapter: &Fields, fields: &Fields, is_abutment: bool) -> Self {
        Self {
            part: Part::open(r, fields, if is_abutment { "Estribo" } else { "Pila" }),
            is_abutment,
            height: if is_abutment { fields.optional(&HEIGHT) } else { Some(r.quantity(fields, &HEIGHT)) },
            allowable: fields.optional(&ALLOWABLE),
            friction: fields.optional(&BASE_FRICTION),
            order: (is_abutment && fields.has(&DIMENSION_C)).then(|| Order::read(r, chapter, fields)),
        }
    }
}

impl Mechanics {
    fn read(r: &mut Reader, chapter: &Fields, bridge: &Bridge, spans: &[Fields], supports: &[Fields]) -> Self {
        let (climate, has_collection) = (Climate::read(r, chapter), bridge.collection.is_some());
        let decks = spans.iter().zip(&bridge.spans).zip(supports.windows(2)).map(|((fields, span), ends)| {
            let length = r.quantity_or(fields, &DECK, span.length.value, &[span.length]);
            r.not_above(fields, &SPAN, span.length, length, "la longitud del tablero");
            let quake = match bridge.collection {
                Some((_, 7..)) => Some(r.quantity(fields, &QUAKE)),
                _ => fields.optional(&QUAKE),
            };
            if !has_collection && quake.is_some_and(|quake| quake.value > 0.0) {
                r.sheet.warn(
                    &fields.id,
                    "El sismo se toma como una fuerza estática dada, que no sustituye al análisis que pide la NCSP-07.",
                );
            }
            let reaction = has_collection.then(|| r.quantity(fields, &REACTION));
            let is_due = fields.has(&PERMANENT) || ends.iter().any(|end| end.has(&neoprene::KEY));
            let reactions = is_due.then(|| [PERMANENT, REACTION].map(|key| r.quantity(fields, &key)));
            if let Some([permanent, greatest]) = reactions {
                r.not_above(fields, &PERMANENT, permanent, greatest, "la reacción máxima");
            }
            Deck { length, beams: Beams::read(r, fields, &climate, has_collection), reaction, reactions, quake }
        });
        let decks = decks.collect();
        let seats = supports.iter().zip(&bridge.supports).map(|(fields, support)| {
            let body = match (support.is_abutment, support.height, fields.optional(&ABUTMENT_STIFFNESS)) {
                (false, Some(height), _) => Body::Pier(Shaft::read(r, fields, height, &climate, has_collection).into()),
                (.., Some(stiffness)) => Body::Spring(stiffness),
                _ => Body::Rigid,
            };
            if matches!(body, Body::Rigid) && fields.has(&FAMILY) && r.choice(fields, &FAMILY) == "con_derrame" {
                r.sheet.warn(&fields.id, "El estribo con derrame se toma como rígido, lo que la Colección solo admite en los que no lo tienen.");
            }
            let has_joint = support.is_abutment || r.choice(fields, &SLAB) == "junta";
            Seat { bearings: Bearings::read(r, fields), body, has_joint }
        });
        let seats = seats.collect();
        let (is_eh82, brakes_as_in_1972) = (climate.alpha.is_some(), r.choice(chapter, &BRAKING) == "1972");
        for (applies, warning) in [
            (
                is_eh82,
                "La instrucción EH-82 está derogada: en obra nueva rigen la retracción y la fluencia del Código Estructural.",
            ),
            (
                brakes_as_in_1972,
                "La instrucción de acciones de 1972 está derogada, y su frenado es mucho menor que el de la IAP-11.",
            ),
        ] {
            if applies {
                r.sheet.warn(&chapter.id, warning);
            }
        }
        Self { cooling: r.quantity(chapter, &COOLING), brakes_as_in_1972, is_eh82, decks, seats }
    }
}
