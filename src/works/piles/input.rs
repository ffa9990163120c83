//! A group of piles under its cap, read and checked.

use super::keys::*;
use super::layout::Arrangement;
use crate::calc::prelude::*;
use crate::concrete::slab::{SUPPORT, Support};
use crate::concrete::solid::{Face, Hoops, Row};
use crate::concrete::{self, Code, Spec, Supply, cap};
use crate::ground::criterion::{CRITERION, Criterion};
use crate::ground::foundation::actions::{Actions, Body};
use crate::ground::foundation::combination::Combination;
use crate::ground::foundation::{self, keys as shared, ultimate};
use crate::ground::settlement::{self, Settling};
use crate::ground::strata::Profile;
use crate::input::{Fields, Key, Reader};
use crate::sizing::Brief;
use crate::works::{Setting, part_title, refuse_idle};

pub const CAP: Body =
    Body { name: "encepado", weight: ["P_e", "Peso del encepado"], required: &REQUIRED_FACTORS, is_deep: true };

/// The first words of a group's other ids, which a combination may not take.
#[rustfmt::skip]
const RESERVED: &[&str] = &[
    "numero", "area", "perimetro", "planta", "posicion", "subpresion", "eficiencia", "tope", "rozamiento_negativo",
    "largo_plazo", "corto_plazo", "lateral", "aislado", "roca", "pilote", "medicion", "hormigon", "hormigon_pilote", "acero",
    "anclaje", "solape", "soporte", "biela", "rigido", "vuelo_maximo", "jaula", "partida", "geometria", "vuelo",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Execution {
    Cased,
    Slurry,
    Dry,
    Auger,
    WatchedAuger,
    Driven,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Analytic,
    Spt,
    Guide,
}

#[derive(Clone, Debug)]
pub struct Piled {
    pub id: String,
    pub title: String,
    pub execution: Execution,
    pub arrangement: Arrangement,
    pub length: Quantity,
    pub concrete_weight: Quantity,
    /// Of the cap's base.
    pub depth: Quantity,
    pub profile: Profile,
    pub scour: Option<Quantity>,
    /// The depth of the ground that settles, and the fill on it.
    pub drag: Option<[Quantity; 2]>,
    pub is_hinged: bool,
    pub is_braced: bool,
    pub slope_chapter: Option<String>,
    pub rules: Rules,
    pub actions: Actions,
    pub combinations: Vec<Combination>,
    /// The positions, among the chapter's materials, of the cap's and of the piles'.
    pub materials: [usize; 2],
    pub cage: Cage,
    pub cap: Option<cap::Brief>,
    /// The part itself, and not its chapter, gives bars.
    pub has_own_bars: bool,
    pub brief: Brief,
}

#[derive(Clone, Debug)]
pub struct Rules {
    pub criterion: Criterion,
    pub method: Method,
    /// ξ, under the Eurocode.
    pub model: Option<Quantity>,
    /// These two replace the code's.
    pub efficiency: Option<Quantity>,
    pub ceiling: Option<Quantity>,
    pub is_tested: bool,
    /// γE. Absent where factored combinations take its place.
    pub effect_factor: Option<Quantity>,
    pub movement_limit: Option<Quantity>,
    pub settling: Settling,
    pub settlement_combination: Option<usize>,
    pub settlement_limit: Quantity,
}

/// What the project says of a pile's section.
#[derive(Clone, Debug, Default)]
pub struct Cage {
    pub bars: concrete::solid::Cage,
    pub hoops: Option<Supply<Hoops>>,
    pub is_cased: bool,
    pub buckling: Option<Quantity>,
}

/// What a group carries, and what its cap is reinforced for.
pub struct Carried {
    pub title: String,
    pub criterion: Criterion,
    pub actions: Actions,
    pub combinations: Vec<Combination>,
    pub effect_factor: Option<Quantity>,
    pub support: Option<Support>,
}

impl Carried {
    fn read(r: &mut Reader, fields: &Fields, site: Setting, title: String, depth: Quantity) -> Self {
        let (criterion, actions) =
            (Criterion::read(r, fields, Criterion::Cte), Actions::read(r, fields, site.soils, &CAP, false));
        let is_wet = fields.optional(&shared::WATER).is_some_and(|water| water.value < depth.value);
        let combinations = actions.combinations(r, fields, depth, |r, table, one| {
            ultimate::read_factors(r, table, &actions, one, [is_wet, true])
        });
        ultimate::refuse_odds(r, fields, criterion, &actions, &combinations, true);
        let is_taken = |name: &str| RESERVED.contains(&name) || cap::PLACES.iter().any(|place| place.name == name);
        foundation::refuse_names(r, fields, &combinations, is_taken);
        let effect_factor = ultimate::read_effect_factor(r, fields, &combinations);
        let support = fields.has(&SUPPORT).then(|| Support::read(r, fields));
        Self { title, criterion, actions, combinations, effect_factor, support }
    }
}

impl Piled {
    pub fn read(r: &mut Reader, fields: &Fields, site: Setting, materials: [usize; 2]) -> Self {
        let title = part_title(r, fields, "Encepado");
        let depth = fields.optional(&shared::BASE_DEPTH).unwrap_or(Quantity::REFUSED);
        let carried = Carried::read(r, fields, site, title, depth);
        Self::carrying(r, fields, site, materials, carried)
    }

    pub fn carrying(r: &mut Reader, fields: &Fields, site: Setting, materials: [usize; 2], carried: Carried) -> Self {
        use Execution::*;
        let Carried { title, criterion, actions, combinations, effect_factor, support } = carried;
        let word = r.required(fields, &EXECUTION).map(|_| r.choice(fields, &EXECUTION));
        let position = EXECUTIONS.iter().position(|(name, _)| Some(*name) == word).unwrap_or_default();
        let execution = [Cased, Slurry, Dry, Auger, WatchedAuger, Driven][position];
        let arrangement = Arrangement::read(r, fields, execution == Driven);
        let (depth, profile) =
            (r.quantity(fields, &shared::BASE_DEPTH), foundation::read_profile(r, fields, site.soils, site.soundings));

        let given = fields.merged(&REINFORCEMENT);
        let cap = support.map(|support| cap::Brief::read(r, fields, &given, support, arrangement.thickness));
        if cap.is_none() {
            let why = "es del encepado, que sin «soporte» no se arma";
            cap::KEYS.iter().for_each(|key| refuse_idle(r, fields, key, why));
            cap::PLACES.iter().for_each(|key| refuse_idle(r, &given, key, why));
        }
        let piled = Self {
            id: fields.id.clone(),
            title,
            execution,
            arrangement,
            length: r.quantity(fields, &PILE_LENGTH),
            concrete_weight: r.quantity(fields, &concrete::WEIGHT),
            depth,
            profile,
            scour: fields.optional(&SCOUR).and_then(Quantity::nonzero),
            drag: fields.table(&DRAG).map(|table| DRAG_PARTS.map(|key| r.quantity(&table, &key))),
            is_hinged: r.choice(fields, &HEAD) == "libre",
            is_braced: r.flag(fields, &BRACED),
            slope_chapter: foundation::read_slope_chapter(r, fields, site.slopes),
            rules: Rules::read(r, fields, (criterion, execution), &combinations, effect_factor),
            actions,
            combinations,
            materials,
            cage: Cage::read(r, fields, &given, execution),
            cap,
            has_own_bars: fields.own(&REINFORCEMENT).is_some(),
            brief: Brief::read(r, fields, &SIZING, &[PILE_LENGTH]),
        };
        piled.refuse_bare_piles(r, fields);
        piled
    }

    fn refuse_bare_piles(&self, r: &mut Reader, fields: &Fields) {
        let bare = term(self.scour).value() - self.depth.value;
        let remedy =
            "la longitud libre más la profundidad a la que el terreno los empotra; el doble, si la cabeza gira";
        match self.cage.buckling {
            None if bare > 1e-3 + 1e-9 => r.error(
                fields.span_of(&SCOUR),
                "la socavación deja los pilotes al aire, y pueden pandear",
                format!("añada «longitud_pandeo»: {remedy}"),
            ),
            Some(length) if length.value < bare - 1e-9 => r.error(
                fields.span_of(&BUCKLING),
                "«longitud_pandeo» es menor que lo que la socavación deja al aire",
                format!("dé {remedy}"),
            ),
            _ => {}
        }
    }

    pub fn is_driven(&self) -> bool {
        self.execution == Execution::Driven
    }
}

impl Rules {
    fn read(
        r: &mut Reader,
        fields: &Fields,
        (criterion, execution): (Criterion, Execution),
        combinations: &[Combination],
        effect_factor: Option<Quantity>,
    ) -> Self {
        let method =
            match r.choice_or(fields, &METHOD, if criterion == Criterion::Guide { "guia" } else { "analitico" }) {
                "guia" => Method::Guide,
                "spt" => Method::Spt,
                _ => Method::Analytic,
            };
        let (is_eurocode, is_driven) = (criterion == Criterion::Eurocode, execution == Execution::Driven);
        if !is_eurocode {
            refuse_idle(r, fields, &MODEL, &format!("solo interviene con {} = \"ec7\"", CRITERION.name));
        }
        if is_driven {
            refuse_idle(r, fields, &TESTED, "es de los pilotes perforados");
        }
        let elastic = settlement::Method::Elastic(fields.optional(&shared::RIGIDITY));
        Self {
            criterion,
            method,
            model: is_eurocode.then(|| r.quantity(fields, &MODEL)),
            efficiency: fields.optional(&EFFICIENCY),
            ceiling: fields.optional(&CEILING),
            is_tested: !is_driven && r.flag(fields, &TESTED),
            effect_factor,
            movement_limit: fields.optional(&MOVEMENT_LIMIT),
            settling: foundation::read_settling(r, fields, elastic),
            settlement_combination: foundation::read_settlement_combination(r, fields, combinations),
            settlement_limit: r.quantity(fields, &shared::SETTLEMENT_LIMIT),
        }
    }
}

impl Cage {
    fn read(r: &mut Reader, fields: &Fields, given: &Fields, execution: Execution) -> Self {
        let buckling = fields.optional(&BUCKLING);
        if execution == Execution::Driven {
            for (table, key) in [(given, RING), (given, LINKS), (fields, CASED)] {
                refuse_idle(r, table, &key, "no interviene en un pilote hincado, que arma su fabricante");
            }
            return Self { buckling, ..Self::default() };
        }
        let (ring, hoops) = (Supply::read(given, &RING, Row::parse), Supply::read(given, &LINKS, Hoops::parse));
        if ring.is_some_and(|ring| !matches!(ring.get(), Row::Counted { count: 6.., .. })) {
            r.error(given.span_of(&RING), "un pilote lleva al menos 6 barras", "dé su número total, como \"12Ø20\"");
        }
        if hoops.is_some_and(|hoops| hoops.get().legs != [2, 2]) {
            r.error(given.span_of(&LINKS), "un cerco circular tiene dos ramas", "quite el número de ramas");
        }
        let bars = Vec::from_iter(ring.map(|ring| (Face::Ring, vec![ring])));
        Self { bars, hoops, is_cased: r.flag(fields, &CASED), buckling }
    }
}

/// The positions among `specs` of the cap's materials and of the piles'. A part that changes none shares its chapter's.
pub fn read_materials(r: &mut Reader, [chapter, part]: [&Fields; 2], code: Code, specs: &mut Vec<Spec>) -> [usize; 2] {
    let mut position = |r: &mut Reader, owner: &Fields, key: &Key| {
        let id = Spec::id_of(owner, key);
        specs.iter().position(|spec| spec.id == id).unwrap_or_else(|| {
            specs.push(Spec::read_as(r, owner, code, &LIFE, key));
            specs.len() - 1
        })
    };
    let is_own = Spec::is_overridden(part);
    let cap = position(r, if is_own { part } else { chapter }, &concrete::CONCRETE);
    let owner = if is_own || part.own(&PILE_CONCRETE).is_some() { part } else { chapter };
    [cap, if part.has(&PILE_CONCRETE) { position(r, owner, &PILE_CONCRETE) } else { cap }]
}
