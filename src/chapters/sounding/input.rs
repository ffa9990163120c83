//! Reads `[reconocimiento.<id>]`.

use super::Survey;
use crate::calc::Quantity;
use crate::chapters::{Input, Site, part_title};
use crate::ground::strata::{Log, STRATA, read_strata};
use crate::input::{Fields, Reader, Table};

use super::keys::*;
use super::reading::Test;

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
