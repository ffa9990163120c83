//! What a project adds to a footing to have it reinforced, read and checked.

use super::keys::*;
use crate::calc::prelude::*;
use crate::concrete::slab::{PLACES, SUPPORT, Slab};
use crate::concrete::{Code, Spec};
use crate::ground::criterion::Criterion;
use crate::ground::foundation;
use crate::ground::foundation::actions::Actions;
use crate::ground::foundation::combination::Combination;
use crate::input::{Field, Fields, Reader};

/// Its results use these names and those of its places, so a combination may not.
const RESERVED: [&str; 8] = ["vuelo", "soporte", "punzonamiento", "medicion", "hormigon", "acero", "anclaje", "solape"];

#[derive(Clone, Debug)]
pub struct Reinforcing {
    pub slab: Slab,
    /// Their position among the chapter's.
    pub materials: usize,
    /// γE. Absent where factored combinations take its place.
    pub effect_factor: Option<Quantity>,
    /// The factored combinations that do not act on the ground.
    pub combinations: Vec<Combination>,
    /// Of a strip, to measure it.
    pub length: Option<Quantity>,
}

fn is_reinforced(fields: &Fields) -> bool {
    Spec::is_given(fields) && fields.has(&SUPPORT)
}

/// Refuses a concrete without its support, a support without its concrete, and the keys that need both.
pub fn refuse_idle_keys(r: &mut Reader, chapter: &Fields, parts: &[Fields]) {
    let is_any = parts.iter().any(is_reinforced);
    for part in parts.iter().filter(|part| !is_reinforced(part)) {
        if Spec::is_given(part) {
            let remedy = "añada soporte = { largo = \"… m\", ancho = \"… m\" }, o quite «hormigon»";
            r.error(part.span, format!("para armar «{}» falta su pilar o su muro", part.id), remedy);
        } else if part.has(&SUPPORT) {
            let remedy = "añada hormigon = \"HA-25/F/20/XC2\", o quite «soporte»";
            r.error(part.span_of(&SUPPORT), format!("para armar «{}» falta su hormigón", part.id), remedy);
        } else {
            // The chapter's keys may be meant for its other footings.
            let written = |key| part.own(key).or(chapter.get(key).filter(|_| !is_any));
            let weights = written(&WEIGHTS).into_iter().flat_map(Field::tables);
            let idle = REINFORCING.into_iter().flatten().filter_map(written);
            for field in idle.chain(weights.filter_map(|weight| weight.get(&WEIGHT_SPREAD))) {
                let cause = format!("«{}» solo interviene al armar la zapata", field.name());
                r.error(field.span, cause, "añada «hormigon» y «soporte», o quite esta clave");
            }
        }
    }
}

/// The position among `specs` of a footing's materials, if it is reinforced. Those that change none share the chapter's.
pub fn read_materials(
    r: &mut Reader,
    [chapter, part]: [&Fields; 2],
    code: Code,
    specs: &mut Vec<Spec>,
) -> Option<usize> {
    let owner = if Spec::is_overridden(part) { part } else { chapter };
    is_reinforced(part).then(|| {
        specs.iter().position(|spec| spec.id == owner.id).unwrap_or_else(|| {
            specs.push(Spec::read_for_any_life(r, owner, code, &LIFE));
            specs.len() - 1
        })
    })
}

impl Reinforcing {
    /// It takes from `combinations` those that serve the concrete alone.
    pub fn read(
        r: &mut Reader,
        fields: &Fields,
        (slab, materials): (Slab, usize),
        criterion: Criterion,
        actions: &Actions,
        combinations: &mut Vec<Combination>,
    ) -> Self {
        let is_reserved = |name: &str| RESERVED.contains(&name) || PLACES.iter().any(|place| place.name == name);
        foundation::refuse_names(r, fields, combinations, is_reserved);
        if let Some(weight) = actions.unspreadable(slab.sides.map(|side| side.value)) {
            r.error(
                weight.position.map_or(fields.span, |[x, _]| r.sheet.place_of(r.sheet.id(x))),
                format!(
                    "el peso «{}» cae en el borde de la zapata o fuera, y no puede repartirse en ella",
                    weight.name
                ),
                "corrija su posición, o añada repartido = false si baja por el soporte",
            );
        }
        if !slab.is_strip && fields.own(&STRIP_LENGTH).is_some() {
            r.error(fields.span_of(&STRIP_LENGTH), "solo una zapata corrida tiene «longitud»", "use «largo»");
        }
        let is_own = |one: &mut Combination| one.factors.is_some() && criterion != Criterion::Eurocode;
        Self {
            slab,
            materials,
            effect_factor: foundation::ultimate::read_effect_factor(r, fields, combinations),
            combinations: combinations.extract_if(.., is_own).collect(),
            length: fields.optional(&STRIP_LENGTH).filter(|_| slab.is_strip),
        }
    }
}
