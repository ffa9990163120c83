//! A slope's supports, read and checked: each is one or more equal rows.

use super::keys::support::*;
use crate::calc::prelude::*;
use crate::calc::{Dimension, intern};
use crate::ground::slip::{Line, PIECES, Row, RowKind};
use crate::input::{Fields, Key, Reader, TITLE};
use crate::print::decimal;

const MOST_SUPPORTS: usize = 30;
const MOST_ROWS: usize = 200;
/// How far over the ground a row may pass, in metres.
pub const EXPOSURE: f64 = 0.05;

#[derive(Clone, Copy, Debug)]
pub enum Tendon {
    Given(Quantity),
    /// A bar's diameter, or else a number of strands; and its yield and rupture stresses.
    Steel {
        size: Quantity,
        is_bar: bool,
        stresses: [Quantity; 2],
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Anchor {
    pub load: Quantity,
    pub bulb: Quantity,
    pub grout: Quantity,
}

#[derive(Clone, Debug)]
pub struct Support {
    pub name: String,
    pub title: String,
    pub kind: RowKind,
    pub is_passive: bool,
    pub is_temporary: bool,
    pub count: Quantity,
    pub length: Quantity,
    /// A geogrid has neither, and is per metre of slope.
    pub pitch: Option<Quantity>,
    pub bore: Option<Quantity>,
    pub dip: Option<Quantity>,
    pub tendon: Tendon,
    pub anchor: Option<Anchor>,
    pub facing: Option<Quantity>,
    /// The bond, if it is given; or else what reduces the soil's, for a geogrid or a pile.
    pub bond: Option<Quantity>,
    pub interaction: Option<Quantity>,
    /// Where each row is, from the top. They have no strength yet.
    pub rows: Vec<Row>,
    /// What their places follow from.
    pub placing: Vec<Quantity>,
}

impl Support {
    /// A case changes its chapter's supports key by key. One with no rows is left out.
    pub fn read_all(r: &mut Reader, fields: &Fields, ground: &Line) -> Vec<Self> {
        let (all, tables) = (fields.merged(&KEY), fields.entries(&KEY));
        if tables.len() > MOST_SUPPORTS {
            r.error(all.span, format!("hay más de {MOST_SUPPORTS} refuerzos"), "agrupe los iguales con «filas»");
            return Vec::new();
        }
        let read = tables.iter().filter_map(|table| {
            let fields = all.merged(&Key { name: intern(table.name()), ..KEY });
            let title = fields.text(&TITLE).map_or_else(|| fields.title(), str::to_owned);
            r.qualified(Some([table.name(), &title]), |r| Self::read(r, &fields, title.clone(), ground))
        });
        let supports: Vec<_> = read.collect();
        if supports.iter().map(|support| support.rows.len()).sum::<usize>() > MOST_ROWS {
            r.error(all.span, format!("hay más de {MOST_ROWS} filas de refuerzo"), "reduzca «filas»");
        }
        supports
    }

    fn read(r: &mut Reader, fields: &Fields, title: String, ground: &Line) -> Option<Self> {
        let word = r.required(fields, &KIND).map(|_| r.choice(fields, &KIND))?;
        let position = KINDS.iter().position(|(name, _)| *name == word)?;
        let kind = [RowKind::Anchor, RowKind::Nail, RowKind::Sheet, RowKind::Pile][position];
        let takes =
            |key: &Key| TAKEN_BY.iter().any(|(one, initials)| one.name == key.name && initials.contains(&word[..1]));
        for (key, _) in TAKEN_BY.iter().filter(|(key, _)| !takes(key) && fields.has(key)) {
            let cause = format!("en un refuerzo de tipo «{word}» no interviene «{}»", key.name);
            r.error(fields.span_of(key), cause, "quite esta clave");
        }
        let count = r.quantity(fields, &ROWS);
        if count.value == 0.0 {
            return None;
        }
        let (length, bond) = (r.quantity(fields, &REACH), fields.optional(&BOND).or(fields.optional(&LATERAL)));
        let usual = if kind == RowKind::Sheet { ["0°", "0.6"] } else { ["15°", "0.4"] };
        let mut taken = |key: Key| takes(&key).then(|| r.quantity(fields, &key).called(key.symbol));
        let [pitch, bore, dip, load, bulb, grout] =
            [PITCH, BORE, DIP.default(usual[0]), NOMINAL, BULB, GROUT].map(&mut taken);
        let interaction = bond.is_none().then(|| taken(INTERACTION.default(usual[1]))).flatten();
        if let Some(bulb) = bulb {
            r.not_above(fields, &BULB, bulb, length, "la longitud del anclaje");
        }
        if let Some(field) = bond.and(fields.get(&INTERACTION)) {
            r.error(field.span, "con la adherencia dada no interviene «interaccion»", "quite una de las dos");
        }
        let mut support = Self {
            name: fields.name().to_owned(),
            title,
            kind,
            is_passive: r.choice_or(fields, &MODE, if kind == RowKind::Anchor { "activo" } else { "pasivo" })
                == "pasivo",
            is_temporary: takes(&TEMPORARY) && r.flag(fields, &TEMPORARY),
            count: count.called(ROWS.symbol),
            length: length.called(REACH.symbol),
            pitch,
            bore,
            dip,
            tendon: Tendon::read(r, fields, kind),
            anchor: load.zip(bulb).zip(grout).map(|((load, bulb), grout)| Anchor { load, bulb, grout }),
            facing: force(r, fields, &FACING, kind).and_then(Quantity::nonzero),
            bond: bond.map(|bond| bond.called(if kind == RowKind::Pile { LATERAL.symbol } else { BOND.symbol })),
            interaction,
            rows: Vec::new(),
            placing: fields.quantities(&[LEVEL, PLACE, DROP]),
        };
        support.rows = support.place(r, fields, ground).unwrap_or_default();
        Some(support)
    }

    /// `None` after an error.
    fn place(&self, r: &mut Reader, fields: &Fields, ground: &Line) -> Option<Vec<Row>> {
        let (count, known) =
            (self.count.value as u32, |quantity: Quantity| Some(quantity.value).filter(|value| !value.is_nan()));
        let row = |number: u32, head, along| Row {
            kind: self.kind,
            is_passive: self.is_passive,
            head,
            along,
            length: self.length.value,
            bonded: self.anchor.map_or(self.length, |anchor| anchor.bulb).value,
            bond: [0.0; PIECES],
            tendon: 0.0,
            at_head: term(self.anchor.map(|anchor| anchor.load).or(self.facing)).value(),
            pull_factor: 1.0,
            density: self.pitch.map_or(1.0, |pitch| 1.0 / pitch.value),
            is_tried: [0, count / 2, count - 1].contains(&number),
            label: (number == 0).then(|| self.title.clone()),
        };
        let Some(dip) = self.dip else {
            let (x, [left, right]) = (known(r.quantity(fields, &PLACE))?, ground.ends());
            if count > 1 {
                r.error(fields.span_of(&ROWS), "los pilotes forman una sola fila", "dé otro refuerzo para cada una");
            } else if x < left || x > right {
                r.error(fields.span_of(&PLACE), "el pilote queda fuera del perfil", "corrija «x», o alargue el perfil");
            }
            return (count == 1).then(|| vec![row(0, [x, ground.at(x)], [0.0, -1.0])]);
        };
        let (top, near) = (known(r.quantity(fields, &LEVEL))?, fields.optional(&PLACE).map(|x| x.value));
        let drop = if count > 1 { known(r.quantity(fields, &DROP))? } else { 0.0 };
        let placed = (0..count).map(|number| {
            let level = top - f64::from(number) * drop;
            let which = format!("la fila {}, a la cota {},", number + 1, decimal((level * 1e3).round() / 1e3));
            let (x, side) = head(ground, level, near)
                .map_err(|[cause, remedy]| r.error(fields.span_of(&LEVEL), format!("{which} {cause}"), remedy))
                .ok()?;
            let row = row(number, [x, level], [side * libm::cos(dip.value), -libm::sin(dip.value)]);
            if row.exposure(ground) > EXPOSURE {
                r.error(fields.span_of(&REACH), format!("{which} se sale del terreno"), "acórtela o inclínela más");
                return None;
            }
            Some(row)
        });
        placed.collect()
    }
}

/// Where a level meets a face, whose foot counts and whose top does not, and which way the ground rises there.
fn head(ground: &Line, level: f64, near: Option<f64>) -> Result<(f64, f64), [&'static str; 2]> {
    let faces = ground.0.windows(2).filter_map(|pair| {
        let ([[x0, y0], [x1, y1]], level) = ([pair[0], pair[1]], level + 1e-9);
        (y0.min(y1) <= level && level < y0.max(y1))
            .then(|| (x0 + (x1 - x0) * (level - 1e-9 - y0) / (y1 - y0), (y1 - y0).signum()))
    });
    let faces: Vec<_> = faces.collect();
    if faces.len() > 1 && near.is_none() {
        return Err(["corta varios paramentos", "añada «x», cerca del que se refuerza"]);
    }
    let distance = |(x, _): &(f64, f64)| (x - near.unwrap_or(0.0)).abs();
    let nearest = faces.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
    nearest.ok_or(["no está en ningún paramento", "revise «cota», «filas» y «separacion_vertical»"])
}

/// That of a geogrid is per metre, and no other is.
fn force(r: &mut Reader, fields: &Fields, key: &Key, kind: RowKind) -> Option<Quantity> {
    let (force, is_sheet) = (fields.optional(key)?, kind == RowKind::Sheet);
    let due: Dimension = if is_sheet { FORCE_PER_M } else { FORCE }.dimension;
    if !force.value.is_nan() && term(force).dimension() != Some(due) {
        let [cause, remedy] = if is_sheet {
            ["la de una geomalla es una fuerza por metro", "dela en kN/m"]
        } else {
            ["es la fuerza de un solo elemento", "dela en kN"]
        };
        r.error(fields.span_of(key), format!("«{}»: {cause}", key.name), remedy);
    }
    Some(force.called(key.symbol))
}

impl Tendon {
    fn read(r: &mut Reader, fields: &Fields, kind: RowKind) -> Self {
        let written = fields.one_of(r, &[&BAR, &STRANDS, &STRENGTH]);
        match written.filter(|(key, _)| key.name != STRENGTH.name) {
            Some((key, field)) => {
                let is_bar = key.name == BAR.name;
                let usual = if is_bar { ["500 MPa", "550 MPa"] } else { ["1640 MPa", "1860 MPa"] };
                let stresses = [YIELD.default(usual[0]), RUPTURE.default(usual[1])].map(|key| {
                    // The cases of one chapter may differ in their tendon.
                    r.quantity(&fields.alone(), &key).called(key.symbol)
                });
                r.not_above(fields, &YIELD, stresses[0], stresses[1], "la tensión de rotura");
                Self::Steel { size: field.quantity().called(key.symbol), is_bar, stresses }
            }
            None => {
                let choices = ["«barra» o «cordones»", "«barra», «cordones» o «resistencia»", "«resistencia»"]
                    [(kind as usize).min(2)];
                if written.is_none() {
                    r.error(
                        fields.span,
                        format!("no se sabe qué resiste el refuerzo «{}»", fields.name()),
                        format!("añada {choices}"),
                    );
                }
                for key in [YIELD, RUPTURE].iter().filter(|key| written.is_some() && fields.own(key).is_some()) {
                    r.error(
                        fields.span_of(key),
                        format!("con «resistencia» no interviene «{}»", key.name),
                        "quite esta clave",
                    );
                }
                Self::Given(force(r, fields, &STRENGTH, kind).unwrap_or(Quantity::REFUSED))
            }
        }
    }
}
