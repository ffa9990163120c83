//! The keys of `[reconocimiento.<id>]`.

use super::Survey;
use crate::calc::Quantity;
use crate::calc::measure::*;
use crate::chapters::{self, Input, Site, TITLE, part_title};
use crate::ground::strata::{Log, STRATA, read_strata};
use crate::input::tabular::source;
use crate::input::{Fields, Key, Reader, Shape, Table};

const TEST: Key = Key::new(
    "ensayo",
    Shape::Choice(&[("DPH", "DPH"), ("DPSH", "DPSH"), ("Borros", "Borros"), ("SPT", "SPT")]),
    "Ensayo",
)
.required();
pub(super) const DEPTHS: Key = Key::new(
    "profundidades",
    Shape::Choice(&[("final", "al final de cada tramo"), ("inicio", "al inicio de cada tramo")]),
    "Profundidades de la tabla",
)
.follows("by the first depth");
pub(super) const LOCATION: Key =
    Key::new("punto", Shape::Text, "Ensayo de un archivo AGS").follows("the sounding's name, or the only one");
pub(super) const BLOWS: Key = Key::new(
    "golpes",
    Shape::Any(&[Shape::Rows, Shape::Word, Shape::Table(&[source::KEYS, &[DEPTHS, LOCATION]])]),
    "Golpeos",
)
.required();
const FACTOR_KEY: Key =
    Key::number("factor_spt", "k", FACTOR, "Factor de paso al SPT").within(0.3, 2.5).follows("the test's correlation");
const MODULUS_RULE: Key =
    Key::choice("correlacion_modulo", "Correlación del módulo", &[("cte", "DB SE-C"), ("begemann", "Begemann")]);
const FRICTION_RULE: Key =
    Key::choice("correlacion_rozamiento", "Correlación del rozamiento", &[("peck", "Peck"), ("cte", "DB SE-C")]);
const NOTE: Key = Key::new("nota", Shape::Text, "Frase que acompaña al título y a cada figura");

const SOUNDING: &[Key] = &[TEST, BLOWS, STRATA.required(), FACTOR_KEY, MODULUS_RULE, NOTE];
const SOUNDINGS: Key = Key::new("sondeo", Shape::Parts(&Shape::Table(&[SOUNDING, &[TITLE]])), "Sondeos").required();
pub const CHAPTER: Key = Key::new(
    "reconocimiento",
    Shape::Named(&Shape::Table(&[SOUNDING, &[FRICTION_RULE], chapters::KEYS, &[SOUNDINGS]])),
    "Reconocimiento del terreno",
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    Dph,
    Dpsh,
    Borros,
    Spt,
}

pub struct Sounding {
    pub log: Log,
    pub test: Test,
    pub factor: Option<Quantity>,
    pub adopts_begemann: bool,
    pub note: Option<String>,
}

pub fn read(r: &mut Reader, table: &Table, site: &mut Site) -> Box<dyn Input> {
    let chapter = Fields::of(table);
    if table.named(&SOUNDINGS).is_empty() && !chapter.is_misspelt(&SOUNDINGS) {
        r.error(
            table.span,
            "el reconocimiento no tiene ningún sondeo",
            format!("añada una tabla [{}.sondeo.s1]", table.id),
        );
    }
    let read = |part: &Table| {
        let fields = chapter.part(part);
        let title = part_title(r, &fields, "Sondeo");
        if part.name() == "estrato" {
            r.error(
                part.span,
                "el nombre «estrato» está reservado para las medias por terreno",
                "llame de otro modo a este sondeo",
            );
        }
        let test = [("DPH", Test::Dph), ("DPSH", Test::Dpsh), ("Borros", Test::Borros), ("SPT", Test::Spt)];
        let word = r.choice(&fields, &TEST);
        let test = test.into_iter().find(|(name, _)| *name == word).map(|(_, test)| test);
        let strata = r.required(&fields, &STRATA).map(|field| read_strata(r, field, site.soils)).unwrap_or_default();
        let intervals = r
            .required(&fields, &BLOWS)
            .zip(test)
            .and_then(|(field, test)| super::blows::intervals(r, field, test, &fields))
            .unwrap_or_default();
        let log = Log { id: fields.id.clone(), title, strata, intervals };
        site.soundings.insert(format!("{}.{}", table.name(), part.name()), log.clone());
        let (adopts_begemann, note) =
            (r.choice(&fields, &MODULUS_RULE) == "begemann", fields.text(&NOTE).map(str::to_owned));
        Some(Sounding { log, test: test?, factor: fields.optional(&FACTOR_KEY), adopts_begemann, note })
    };
    let soundings = table.named(&SOUNDINGS).into_iter().filter_map(read).collect();
    Box::new(Survey {
        id: table.id.clone(),
        soundings,
        prefers_cte_friction: r.choice(&chapter, &FRICTION_RULE) == "cte",
    })
}
