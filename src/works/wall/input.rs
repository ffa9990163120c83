//! A wall's data, read and checked against each other.

use super::dimensions::Dimensions;
use super::keys::*;
use crate::calc::prelude::*;
use crate::concrete::{Bars, Supply};
use crate::ground::criterion::Criterion;
use crate::ground::retaining::{Applied, Foundation, Safety, Spreading, read_fill, read_state, warn_if_unloaded};
use crate::ground::seismic::{EARTHQUAKE, Earthquake};
use crate::ground::soil::Soils;
use crate::ground::thrust::{Compaction, Fill, State};
use crate::input::{Field, Fields, Reader, TITLE};
use crate::print::Figure;
use crate::sizing::Brief;

#[derive(Clone, Debug)]
pub struct Wall {
    pub id: String,
    pub title: String,
    /// Its position among the chapter's materials.
    pub materials: usize,
    pub shape: Dimensions,
    pub length: Option<Quantity>,
    pub fill: Fill,
    pub levels: Levels,
    pub applied: Vec<Applied>,
    pub spreading: Option<Spreading>,
    /// What the stem alone is pushed with, if it is not what the whole wall is.
    pub stem_state: Option<State>,
    pub compaction: Option<Compaction>,
    pub ground: Foundation,
    pub safety: Safety,
    pub options: Options,
    /// The numbers of its strata and loads, which have tables of their own.
    pub tabled: Vec<Quantity>,
    pub concrete_weight: Quantity,
    pub earthquake: Option<Earthquake>,
    pub bars: GivenBars,
    pub stagger: Option<Stagger>,
    /// The budget takes the steel of the schedule, and not the estimate.
    pub bills_schedule: bool,
    pub brief: Brief,
}

#[derive(Clone, Copy, Debug)]
pub struct Levels {
    /// Of the fill at the stem and over the toe, above the footing.
    pub fill: Quantity,
    pub over_toe: Quantity,
    /// The lowest water in front, above the base.
    pub front_water: Option<Quantity>,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub simplified_thrust: bool,
    pub stem_moment_at_base: bool,
    pub heel_takes_stem_moment: bool,
    pub checks_overall_slip: bool,
}

/// The stem's back may take a second layer of bars, which stops short of the crown.
#[derive(Clone, Copy, Debug)]
pub struct Stagger {
    /// The project gives that layer, so there is one even if the first would do.
    pub is_required: bool,
    pub height: Option<Quantity>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct GivenBars {
    pub stem: Option<Supply<Bars>>,
    pub front: Option<Supply<Bars>>,
    pub horizontal: Option<Supply<Bars>>,
    pub heel: Option<Supply<Bars>>,
    pub toe: Option<Supply<Bars>>,
    pub longitudinal: Option<Supply<Bars>>,
    pub key: Option<Supply<Bars>>,
    pub extra: Option<Supply<Bars>>,
}

impl Wall {
    pub fn geometry_and_loads(&self) -> impl Iterator<Item = Quantity> {
        let (shape, levels, surface) = (self.shape, self.levels, self.fill.surface);
        [shape.height, shape.thickness]
            .into_iter()
            .chain(shape.crown.map(|crown| crown.thickness))
            .chain([shape.footing, shape.toe, shape.heel])
            .chain(shape.key.into_iter().flat_map(|key| [key.depth, key.width]))
            .chain([levels.fill, levels.over_toe, surface.slope, self.fill.surcharge])
            .chain(
                [shape.tilt, surface.berm, surface.rise, self.fill.water_table, levels.front_water, self.ground.fall]
                    .into_iter()
                    .flatten(),
            )
    }

    /// The ground that stays in front, over the base.
    pub fn embedment(&self) -> Expr {
        self.ground.embedment.map_or(self.shape.footing + self.levels.over_toe.nonzero(), term)
    }

    /// Loads or a roller can make a higher section govern, and so can cutting bars off.
    pub fn has_stations(&self) -> bool {
        self.stagger.is_some() || self.compaction.is_some() || !self.applied.is_empty()
    }

    /// `usual` is its criterion unless it names one.
    pub fn read(r: &mut Reader, fields: &Fields, soils: &Soils, usual: Criterion, materials: usize) -> Self {
        let (shape, length) = (Dimensions::read(r, fields), fields.optional(&RUN));
        let usual_title = || format!("Muro alzado {}", Figure::fixed(shape.height.value, LENGTH.si));
        let levels = Levels::read(r, fields, shape.height);
        let share = (r.choice(fields, &THEORY) != "rankine").then_some([1.0, 3.0]);
        let fill = read_fill(r, fields, soils, shape.footing.value + levels.fill.value, share);
        warn_if_unloaded(r, fields);
        let applied = Applied::read_all(r, fields);
        let surcharge_helps = r.flag(fields, &SURCHARGE_HELPS);
        let safety = Safety::read(r, fields, usual, &applied, surcharge_helps);
        let ground = Foundation::read(r, fields, soils, &fill, safety.criterion, shape.key.is_some());
        let bars = GivenBars::read(&fields.merged(&REINFORCEMENT));
        let is_staggered = if fields.has(&STAGGERED) { r.flag(fields, &STAGGERED) } else { bars.extra.is_some() };
        Self {
            id: fields.id.clone(),
            title: fields
                .own(&TITLE)
                .filter(|_| fields.is_part())
                .and_then(Field::text)
                .map_or_else(usual_title, str::to_owned),
            materials,
            shape,
            length,
            levels,
            spreading: Spreading::read(r, fields, &applied, length),
            tabled: fields
                .all_quantities(&[STRATA, LOADS])
                .into_iter()
                .chain(applied.iter().flat_map(Applied::data))
                .collect(),
            applied,
            stem_state: read_state(r, fields, &STEM_STATE).filter(|state| *state != fill.state),
            compaction: fields.table(&COMPACTION).map(|table| compaction(r, &table)),
            fill,
            safety,
            options: Options {
                simplified_thrust: r.flag(fields, &SIMPLIFIED),
                stem_moment_at_base: r.choice(fields, &STEM_MOMENT) == "base",
                heel_takes_stem_moment: r.choice(fields, &HEEL_MOMENT) == "alzado",
                checks_overall_slip: if fields.has(&OVERALL) {
                    r.flag(fields, &OVERALL)
                } else {
                    ground.fall.is_some()
                },
            },
            ground,
            concrete_weight: r.quantity(fields, &CONCRETE_WEIGHT),
            earthquake: fields.table(&EARTHQUAKE).map(|table| Earthquake::read(r, &table)),
            bills_schedule: r.choice(fields, &STEEL_MEASURE) == "despiece",
            brief: Brief::read(r, fields, &SIZING, &SIZED),
            bars,
            stagger: is_staggered
                .then(|| Stagger { is_required: bars.extra.is_some(), height: fields.optional(&EXTRA_HEIGHT) }),
        }
    }
}

impl Levels {
    fn read(r: &mut Reader, fields: &Fields, stem: Quantity) -> Self {
        let fill = r.quantity_or(fields, &FILL_HEIGHT, stem.value, &[stem]);
        r.not_above(fields, &FILL_HEIGHT, fill, stem, "la altura del alzado");
        let over_toe = r.quantity(fields, &TOE_FILL);
        if over_toe.value >= fill.value {
            let cause = "con tantas tierras sobre la puntera como en el trasdós, el muro no contiene nada";
            r.error(fields.span_of(&TOE_FILL), cause, format!("debe ser menor que {fill}"));
        }
        Self { fill, over_toe, front_water: fields.optional(&FRONT_WATER).and_then(Quantity::nonzero) }
    }
}

impl GivenBars {
    fn read(table: &Fields) -> Self {
        let keys =
            [STEM_BARS, FRONT_BARS, HORIZONTAL_BARS, HEEL_BARS, TOE_BARS, LONGITUDINAL_BARS, KEY_BARS, EXTRA_BARS];
        let [stem, front, horizontal, heel, toe, longitudinal, key, extra] =
            keys.map(|key| Supply::read(table, &key, Bars::parse));
        Self { stem, front, horizontal, heel, toe, longitudinal, key, extra }
    }
}

fn compaction(r: &mut Reader, table: &Fields) -> Compaction {
    let key = table.one_of(r, &[&ROLLER, &LOCKED_PRESSURE]).map_or(&ROLLER, |(key, _)| key);
    Compaction {
        given: r.quantity(table, key),
        is_pressure: key.name == LOCKED_PRESSURE.name,
        is_light: r.flag(table, &LIGHT),
    }
}
