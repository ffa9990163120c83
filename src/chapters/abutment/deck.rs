//! What the deck puts on the abutment, unfactored: typed in total, typed bearing by bearing, or taken from a bridge.

use indexmap::IndexMap;

use super::keys::*;
use super::shape::Shape;
use crate::calc::prelude::*;
use crate::calc::{intern, join};
use crate::input::{Field, Fields, Key, Reader};
use crate::works::neoprene::size::{RUBBER, SYMBOLS, Size};
use crate::works::neoprene::{DeckEnd, Laminated};
use crate::works::refuse_idle;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Permanent,
    LeastPermanent,
    Traffic,
    LeastTraffic,
    Braking,
    Slow,
    Wind,
    VerticalWind,
    Quake,
    CrossQuake,
}

#[derive(Clone, Debug)]
pub struct Bearing {
    pub x: Quantity,
    /// The first four actions.
    pub reactions: [Option<Quantity>; 4],
}

#[derive(Clone, Debug)]
pub enum Sharing {
    /// Centred and evenly spaced. `share` is that of the traffic on the worst one.
    Even {
        pitch: Quantity,
        share: Quantity,
        eccentricity: Option<Quantity>,
    },
    Each(Vec<Bearing>),
}

#[derive(Clone, Debug)]
pub struct Deck {
    written: [Option<Expr>; 10],
    /// The support whose forces stand for those that are not written.
    pub support: Option<String>,
    pub sharing: Sharing,
    pub count: Quantity,
    pub name: String,
    /// Along the bridge and across it.
    pub sides: [Quantity; 2],
    /// How many, the rubber of each, its plates, and the rubber's modulus.
    pub layers: Option<[Quantity; 4]>,
    pub laminated: Option<Laminated>,
    pub psi: Quantity,
    pub is_tied: bool,
    pub setback: Quantity,
    pub plinth: Quantity,
    pub gap: Quantity,
    pub least_seat: Quantity,
    pub movements: [Option<Quantity>; 2],
}

/// An action that is zero is absent.
pub struct Totals {
    forces: [Option<Quantity>; 10],
    /// ΣP·x of the first four.
    pub moments: [Option<Quantity>; 4],
    /// From the footing's front edge, and over its base.
    pub arm: Quantity,
    pub height: Quantity,
}

impl Deck {
    pub fn read(r: &mut Reader, chapter: &Fields, shape: &Shape, ends: &IndexMap<String, Option<DeckEnd>>) -> Self {
        let (fields, errors) = (&chapter.merged(&DECK), r.errors.len());
        let (end, tables) = (read_end(r, fields, ends), chapter.entries(&EACH_BEARING));
        // What the bridge would have given is not missing too.
        let is_lost = r.errors.len() > errors || (!chapter.has(&DECK) && r.required(chapter, &DECK).is_none());
        let reactions = end.and_then(|end| end.reactions).filter(|_| !fields.has(&ACTIONS[0]) && tables.is_empty());
        let count = match (fields.optional(&NUMBER), end) {
            _ if !tables.is_empty() => {
                r.derive(&fields.id, &Key { name: "apoyos_dados", ..NUMBER }, term(tables.len() as f64))
            }
            (None, Some(end)) => end.count.called(NUMBER.symbol),
            (None, None) if is_lost => Quantity::REFUSED,
            _ => r.quantity(fields, &NUMBER),
        };
        let mut written = ACTIONS.map(|key| fields.optional(&key).map(term));
        let sharing = if tables.is_empty() {
            if let Some([permanent, greatest]) = reactions {
                let permanent = permanent.called("R_g,ap");
                written[0] = Some(count * permanent);
                written[2].get_or_insert(count * (greatest.called("R_máx,ap") - permanent));
            } else if !is_lost {
                r.required(fields, &ACTIONS[0]);
            }
            refuse_disorder(r, fields, [0, 1, 2, 3].map(|action| written[action].as_ref().map(Expr::value)));
            written[1] = written[1].take().or(written[0].clone());
            Sharing::even(r, fields, shape, count, reactions.is_some())
        } else {
            Sharing::each(r, (chapter, fields), &tables, &mut written)
        };

        let bearings = fields.get(&BEARINGS).or(end.map(|end| &end.bearings));
        if bearings.is_none() && !is_lost {
            r.missing(fields, &BEARINGS);
        }
        let sizes = Size::read(r, bearings, SYMBOLS);
        let [a, b, layers, layer, plate] = std::array::from_fn(|size| sizes[size].map(|one| one.called(SYMBOLS[size])));
        let modulus = layers.map(|_| match end.filter(|_| !fields.has(&RUBBER)) {
            Some(end) => end.modulus,
            None => r.quantity(fields, &RUBBER),
        });
        if modulus.is_none() {
            refuse_idle(r, fields, &RUBBER, "no interviene en un apoyo sin capas de neopreno");
        }
        let seat = shape.stem - shape.back_wall[1];
        let deck = Self {
            written,
            support: end.map(|end| end.support.clone()),
            sharing,
            count,
            name: Size::squeezed(bearings.and_then(Field::text).unwrap_or_default()),
            sides: [a, b].map(|side| side.unwrap_or(Quantity::REFUSED)),
            layers: layers.zip(layer).zip(plate.zip(modulus)).map(|((n, t), (plate, g))| [n, t, plate, g]),
            laminated: Laminated::read(r, fields, bearings, modulus.unwrap_or(Quantity::REFUSED)),
            psi: r.quantity(fields, &PSI),
            is_tied: r.flag(fields, &TIED),
            setback: r.quantity_or(fields, &SETBACK, seat.value() / 2.0, &[shape.stem, shape.back_wall[1]]),
            plinth: r.quantity(fields, &PLINTH),
            gap: r.quantity(fields, &GAP),
            least_seat: r.quantity(fields, &LEAST_SEAT),
            movements: MOVEMENTS.map(|key| fields.optional(&key)),
        };
        let (half, setback) = (deck.sides[0].value / 2.0, deck.setback.value);
        if setback < half - 1e-9 || setback + half > seat.value() + 1e-9 {
            let remedy = "aumente «espesor», o corrija «retranqueo», que va del paramento al eje de los apoyos";
            r.error(fields.span_of(&SETBACK), "los apoyos se salen del cargadero", remedy);
        } else if deck.room(shape)[1].value() < deck.sides[1].value - 1e-9 {
            let remedy = "revise su número y su posición, que se mide desde el eje del estribo";
            r.error(fields.span_of(&PITCH), "los apoyos se montan, o se salen del ancho del estribo", remedy);
        }
        deck
    }

    /// What one bearing's load may spread over, along the bridge and across it.
    pub fn room(&self, shape: &Shape) -> [Expr; 2] {
        let across = match &self.sharing {
            Sharing::Even { pitch, .. } => min(*pitch, shape.width - (self.count - 1.0) * *pitch),
            Sharing::Each(bearings) => {
                let mut axes: Vec<_> = bearings.iter().map(|bearing| bearing.x).collect();
                axes.sort_by(|a, b| a.value.total_cmp(&b.value));
                let gaps = axes.windows(2).map(|pair| pair[1] - pair[0]);
                let edges = [axes[0], axes[axes.len() - 1]].map(|x| shape.width - 2.0 * abs(x));
                gaps.chain(edges).min_by(|a, b| a.value().total_cmp(&b.value())).unwrap_or(ZERO)
            }
        };
        [2.0 * min(self.setback, shape.stem - self.setback), across]
    }

    /// Of each bearing, in metres.
    pub fn positions(&self) -> Vec<f64> {
        match &self.sharing {
            Sharing::Even { pitch, .. } => (0..self.count.value as u32)
                .map(|n| (f64::from(n) - (self.count.value - 1.0) / 2.0) * pitch.value)
                .collect(),
            Sharing::Each(bearings) => bearings.iter().map(|bearing| bearing.x.value).collect(),
        }
    }

    /// `s` is the abutment's scope.
    pub fn totals(&self, s: &mut Scope, shape: &Shape) -> Totals {
        let s = &mut s.at(DECK.name);
        let forces = std::array::from_fn(|action| {
            let Key { name, symbol, description, .. } = ACTIONS[action];
            let shared = || s.sheet.find(&join(self.support.as_ref()?, &format!("{name}.fuerza")));
            let shared = || shared().map(|force| abs(force.called(intern(&format!("{symbol},pte")))));
            let total = self.written[action].clone().or_else(shared).filter(|total| total.value() != 0.0)?;
            Some(s.at("total").derive(name, &format!("Σ{symbol}"), FORCE, &format!("{description}, en total"), total))
        });
        let moments = std::array::from_fn(|action| {
            let moment = match &self.sharing {
                Sharing::Even { eccentricity, .. } if action == Action::Traffic as usize => {
                    term(forces[action]) * *eccentricity
                }
                Sharing::Even { .. } => ZERO,
                Sharing::Each(bearings) => {
                    sum(bearings.iter().map(|one| term(one.reactions[action]) * one.x.nonzero()))
                }
            };
            let Key { name, symbol, description, .. } = ACTIONS[action];
            let (symbol, description) = (symbol.replacen('R', "M", 1), format!("{description}: su momento hacia +x"));
            (moment.value() != 0.0).then(|| s.at("momento").derive(name, &symbol, MOMENT, &description, moment))
        });
        let (arm, height) =
            (term(shape.toe.nonzero()) + self.setback, shape.footing + shape.stem_height + self.plinth.nonzero());
        Totals {
            forces,
            moments,
            arm: s.derive("brazo", "u_tab", LENGTH, "Brazo de las reacciones del tablero", arm),
            height: s.derive("altura", "z_tab", LENGTH, "Altura de las fuerzas del tablero", height),
        }
    }
}

impl Totals {
    pub fn of(&self, action: Action) -> Expr {
        term(self.forces[action as usize])
    }

    pub fn has(&self, action: Action) -> bool {
        self.forces[action as usize].is_some()
    }

    /// Forces across push the way that the reactions lean.
    pub fn leans_to_minus_x(&self) -> bool {
        (term(self.moments[0]) + self.moments[2]).value() < -1e-3
    }
}

fn read_end<'a>(r: &mut Reader, fields: &Fields, ends: &'a IndexMap<String, Option<DeckEnd>>) -> Option<&'a DeckEnd> {
    let field = fields.get(&BRIDGE)?;
    if ends.is_empty() {
        r.error(
            field.span,
            "el proyecto no tiene ningún puente",
            "añada un capítulo [puente.…], o dé aquí las acciones",
        );
        return None;
    }
    let end = &ends[r.among(field, "ningún estribo de puente", ends.keys().map(String::as_str))?];
    if end.is_none() {
        r.error(field.span, "ese puente no reparte sus fuerzas, pues no tiene apoyos", "añádale «apoyos»");
    }
    end.as_ref()
}

/// `reactions` are the first four actions.
fn refuse_disorder(r: &mut Reader, fields: &Fields, reactions: [Option<f64>; 4]) {
    for least in [1, 3] {
        if reactions[least].is_some_and(|value| value > reactions[least - 1].unwrap_or(0.0) * (1.0 + 1e-9)) {
            let cause = format!("«{}» no puede superar a «{}»", ACTIONS[least].name, ACTIONS[least - 1].name);
            r.error(fields.span_of(&ACTIONS[least]), cause, "revise las dos");
        }
    }
}

impl Sharing {
    fn even(r: &mut Reader, fields: &Fields, shape: &Shape, count: Quantity, is_from_bridge: bool) -> Self {
        let (n, eccentricity) = (count.value, fields.optional(&ECCENTRICITY).and_then(Quantity::nonzero));
        let usual = if is_from_bridge || n < 2.0 { 1.0 / n } else { 2.0 / n };
        let share = r.quantity_or(fields, &SHARE, usual, &[count]);
        if share.value * n < 1.0 - 1e-9 {
            r.error(
                fields.span_of(&SHARE),
                "el peor apoyo no puede llevar menos que la media",
                "dé al menos 1 entre su número",
            );
        }
        if eccentricity.is_some_and(|x| n == 1.0 || x.value.abs() > shape.width.value / 2.0 + 1e-9) {
            let cause = "un solo apoyo no admite excentricidad, y con varios no pasa de medio ancho";
            r.error(fields.span_of(&ECCENTRICITY), cause, "corríjala o quítela");
        }
        Self::Even {
            pitch: r.quantity_or(fields, &PITCH, shape.width.value / n, &[shape.width, count]),
            share,
            eccentricity,
        }
    }

    fn each(
        r: &mut Reader,
        (chapter, deck): (&Fields, &Fields),
        tables: &[Fields],
        written: &mut [Option<Expr>; 10],
    ) -> Self {
        if tables.len() as f64 > NUMBER.range.most {
            r.error(chapter.span_of(&EACH_BEARING), "un estribo tiene como mucho 30 apoyos", "divídalo en dos");
        }
        let is_by_bearing = |action: usize| action < 4 || tables.iter().any(|table| table.has(&ACTIONS[action]));
        let repeated = (0..ACTIONS.len()).filter(|action| is_by_bearing(*action)).map(|action| ACTIONS[action]);
        for key in repeated.chain([NUMBER, PITCH, SHARE, ECCENTRICITY]) {
            refuse_idle(r, deck, &key, "ya se da apoyo por apoyo");
        }
        let read = |table: &Fields| {
            r.required(table, &ACTIONS[0]);
            let mut reactions = [0, 1, 2, 3].map(|action| table.optional(&ACTIONS[action]));
            refuse_disorder(r, table, reactions.map(|reaction| reaction.map(|reaction| reaction.value)));
            reactions[1] = reactions[1].or(reactions[0]);
            Bearing { x: r.quantity(table, &POSITION), reactions }
        };
        let bearings: Vec<_> = tables.iter().map(read).collect();
        for action in (0..ACTIONS.len()).filter(|action| is_by_bearing(*action)) {
            written[action] = Some(match action < 4 {
                true => sum(bearings.iter().map(|bearing| bearing.reactions[action])),
                false => sum(tables.iter().map(|table| table.optional(&ACTIONS[action]))),
            });
        }
        Self::Each(bearings)
    }
}
