//! The bars of the stem's back: checked at its foot and, where a higher section may govern, at each quarter of its
//! height. A second layer may lie between the continuous bars, and stop where they are enough.

use super::cases::Case;
use super::input::{Stagger, Wall};
use super::loads::Loads;
use super::stem::{Level, Stem};
use crate::calc::prelude::*;
use crate::calc::{Origin, intern, join};
use crate::concrete::{
    Actions, Anchorages, Bars, Layer, Materials, Member, Section, Shared, ShearActions, Strip, Supply,
};
use crate::ground::retaining::Kind;

/// The spacing of continuous bars that are picked to take a second layer, and the step at which that is cut, in metres.
const SPACING_FOR_TWO: f64 = 0.20;
const STEP: f64 = 0.10;
/// How many levels the figure of the stem's steel is drawn through.
const SAMPLES: u32 = 24;

const STATIONS: [(&str, &str); 4] = [
    ("s1", "Alzado, a un cuarto"),
    ("s2", "Alzado, a media altura"),
    ("s3", "Alzado, a tres cuartos"),
    ("s4", "Alzado, en coronación"),
];

/// A section and its forces.
pub struct Place {
    /// Its results follow this name, within the wall's.
    name: String,
    title: &'static str,
    level: Level,
    actions: Actions,
    shear: Expr,
}

/// A section above the foot, designed.
pub struct Station {
    pub title: &'static str,
    pub height: Quantity,
    pub section: Section,
    pub has_extra: bool,
}

#[derive(Clone, Copy)]
pub struct Extra {
    pub layer: Layer,
    /// Of its top, above the footing.
    pub height: Quantity,
    /// The highest section that counts on it.
    pub needed_to: Quantity,
}

pub struct Back {
    pub foot: Section,
    pub continuous: Layer,
    pub extra: Option<Extra>,
    /// From the bottom up.
    pub stations: Vec<Station>,
    /// What the front face must have for any of them.
    pub front_steel: Option<Quantity>,
}

pub struct Designer<'a> {
    pub wall: &'a Wall,
    pub loads: &'a Loads,
    pub stem: &'a Stem,
    pub materials: &'a Materials,
    /// The ultimate ones with the index of their symbols, the quasi-permanent one, and the characteristic one if it differs.
    pub ultimate: Vec<(usize, &'a Case)>,
    pub lasting: &'a Case,
    pub characteristic: Option<&'a Case>,
}

impl Designer<'_> {
    /// `actions` and `shear` are those at the foot.
    pub fn design(&self, s: &mut Scope, actions: Actions, shear: Expr) -> Back {
        let (wall, foot) = (
            self.wall,
            Place { name: "alzado".into(), title: "Alzado", level: self.stem.foot.clone(), actions, shear },
        );
        let quarters = STATIONS
            .into_iter()
            .zip([ratio(1.0, 4.0), ratio(1.0, 2.0), ratio(3.0, 4.0), ONE])
            .filter(|_| wall.has_stations());
        let upper: Vec<_> = quarters.map(|(names, share)| self.place(s, names, share * wall.shape.height)).collect();
        let (main, extra) = match wall.stagger {
            Some(stagger) => self.pick_two(s, &foot, &upper, stagger),
            None => (wall.bars.stem.or_else(|| self.pick_one(s, &foot, &upper)), None),
        };

        let strip = self.strip(&foot);
        let (section, shared) = match main.zip(extra) {
            Some((main, extra)) => {
                let shared = layers(s, main, Some(extra), &[actions.md, foot.level.thickness]);
                let section = strip.check_shared(&mut s.at("alzado"), actions, shared);
                // Side by side, the two layers leave the gap that the thicker would at half its spacing.
                let mut thicker =
                    if main.get().diameter_mm < extra.get().diameter_mm { extra.get() } else { main.get() };
                thicker.spacing /= 2.0;
                strip.check_placing(&mut s.at("alzado"), &section, thicker);
                (section, shared)
            }
            None => {
                let section = strip.design(&mut s.at("alzado"), actions, main);
                let main = section.geometry.layer;
                (section, Shared { main, extra: None, thickest: main.diameter })
            }
        };
        let section = self.sheared(s, &foot, section);
        let extra = shared.extra.map(|layer| self.curtail(s, &section, shared, layer));
        let cut = extra.filter(|extra| extra.needed_to.value > 0.0);
        let cut = cut.map(|extra| self.place(s, ("corte", "Alzado, sin el refuerzo"), term(extra.needed_to)));

        let mut designed: Vec<_> =
            upper.iter().chain(&cut).map(|place| (place, self.station(s, place, shared, extra))).collect();
        designed.sort_by(|a, b| a.1.height.value.total_cmp(&b.1.height.value));
        let front_steel = match upper.is_empty() {
            true => section.bending.compression_steel,
            false => {
                let above = designed.iter().map(|(place, station)| (*place, &station.section));
                self.front_steel(s, [(&foot, &section)].into_iter().chain(above))
            }
        };
        let stations = designed.into_iter().map(|(_, station)| station).collect();
        Back { foot: section, continuous: shared.main, extra, stations, front_steel }
    }

    pub fn strip_of(&self, title: &'static str, thickness: Quantity) -> Strip<'_> {
        let (materials, axis_cover) = (self.materials, self.materials.spec.axis_cover);
        Strip { name: title, materials, member: Member::Wall, thickness, axis_cover, eases_minimum: false }
    }

    fn strip(&self, place: &Place) -> Strip<'_> {
        self.strip_of(place.title, place.level.thickness)
    }

    fn place(&self, s: &mut Scope, (name, title): (&str, &'static str), height: Expr) -> Place {
        let (name, placed) = (join("alzado", name), &self.loads.loading.loads);
        let s = &mut s.at(&name);
        let level = self.stem.level(s, self.wall, self.loads, height);
        let mut forces = |case: &Case, index: &str, is_ultimate: bool| {
            let s = &mut s.at(if case.plan.name.is_empty() { "caracteristica" } else { &case.plan.name });
            let ([shear, moment], title) =
                (self.stem.at(s, self.wall, self.loads, &level, case), case.plan.combination.title(placed));
            let moment = s.derive(
                "momento",
                &format!("M_a,{index}"),
                MOMENT_PER_M,
                &format!("Momento en el alzado ({title})"),
                moment,
            );
            let shear = is_ultimate.then(|| {
                s.derive(
                    "cortante",
                    &format!("V_a,{index}"),
                    FORCE_PER_M,
                    &format!("Cortante en el alzado ({title})"),
                    shear,
                )
            });
            (term(moment), term(shear))
        };
        // The second ultimate case pushes the stem as the first does.
        let distinct = self.ultimate.iter().filter(|(_, case)| case.plan.combination.kind != Kind::ThrustRaised);
        let (moments, shears): (Vec<_>, Vec<_>) =
            distinct.map(|(index, case)| forces(case, &index.to_string(), true)).unzip();
        let lasting = (forces(self.lasting, "k", false).0, None);
        let characteristic = self.characteristic.map(|case| (forces(case, "c", false).0, None));
        let actions = Actions::derive(s, (greatest(moments), None), Some(lasting), characteristic);
        Place { name, title, level, actions, shear: greatest(shears) }
    }

    fn sheared(&self, s: &mut Scope, place: &Place, mut section: Section) -> Section {
        let actions = ShearActions { vd: place.shear.clone(), axial: None };
        self.strip(place).check_shear(&mut s.at(&place.name), &mut section, actions, None);
        section
    }

    fn bent(&self, s: &mut Scope, place: &Place, shared: Shared) -> Section {
        self.strip(place).check_shared(&mut s.at(&place.name), place.actions, shared)
    }

    fn station(&self, s: &mut Scope, place: &Place, shared: Shared, extra: Option<Extra>) -> Station {
        let height = place.level.height.unwrap_or(self.wall.shape.height);
        let has_extra = extra.is_some_and(|extra| height.value < extra.needed_to.value - 1e-9);
        let section = self.bent(s, place, Shared { extra: shared.extra.filter(|_| has_extra), ..shared });
        Station { title: place.title, height, section: self.sheared(s, place, section), has_extra }
    }

    /// The lightest layer that serves at every height. With the foot alone, its own design picks.
    fn pick_one(&self, s: &mut Scope, foot: &Place, upper: &[Place]) -> Option<Supply<Bars>> {
        let all = || [foot].into_iter().chain(upper);
        let crown = upper.last()?;
        let lightest = Bars::first(|bars| {
            all().all(|place| self.strip(place).accepts(&mut s.at(&place.name), place.actions, bars))
        });
        Some(Supply::Picked(
            lightest.unwrap_or_else(|| self.strip(crown).heaviest(&mut s.at(&crown.name), crown.actions)),
        ))
    }

    /// The thinnest continuous bars that serve alone in the upper half, with the thinnest second layer, if any, that
    /// makes them serve below it.
    fn pick_two(
        &self,
        s: &mut Scope,
        foot: &Place,
        upper: &[Place],
        stagger: Stagger,
    ) -> (Option<Supply<Bars>>, Option<Supply<Bars>>) {
        let given = self.wall.bars;
        if given.extra.is_some() {
            return (given.stem, given.extra);
        }
        let mains: Vec<_> =
            given.stem.map_or_else(|| Bars::spaced(SPACING_FOR_TWO).map(Supply::Picked).collect(), |bars| vec![bars]);
        let pairs = mains.into_iter().flat_map(|main| {
            let bars = main.get();
            let extras = Bars::spaced(bars.spacing).filter(move |extra| extra.diameter_mm <= 2 * bars.diameter_mm);
            let alone = (!stagger.is_required).then_some(None);
            alone.into_iter().chain(extras.map(|extra| Some(Supply::Picked(extra)))).map(move |extra| (main, extra))
        });
        let pairs: Vec<_> = pairs.collect();
        let serves = |&&(main, extra): &&(Supply<Bars>, Option<Supply<Bars>>)| {
            s.trial(|s| {
                let both = layers(s, main, extra, &[]);
                let alone = upper[1..]
                    .iter()
                    .filter(|_| given.stem.is_none())
                    .map(|place| (place, Shared { extra: None, ..both }));
                [(foot, both), (&upper[0], both)]
                    .into_iter()
                    .chain(alone)
                    .all(|(place, shared)| self.bent(s, place, shared).bars_suffice)
            })
        };
        pairs.iter().find(serves).or(pairs.last()).map_or((given.stem, None), |&(main, extra)| (Some(main), extra))
    }

    /// The bars run on past the last section that needs them by the effective depth and their anchorage (A19 9.2.1.3).
    fn curtail(&self, s: &mut Scope, foot: &Section, shared: Shared, layer: Layer) -> Extra {
        let (h, d, spec) = (self.wall.shape.height, foot.geometry.d, &self.materials.spec);
        let length = s.trial(|s| {
            Anchorages::derive(s.sheet, self.materials, [layer.bars().diameter_mm].into()).of(layer.bars()).anchorage[0]
                .value
        });
        let given = self.wall.stagger.and_then(|stagger| stagger.height);
        let found = given.is_none().then(|| self.lowest_alone(s, Shared { extra: None, ..shared }));
        let s = &mut s.at("refuerzo");
        let anchorage = s.record(
            "anclaje",
            "l_b,I",
            LENGTH,
            "Anclaje, posición I",
            length,
            Origin::Table(vec![layer.diameter, spec.fck, spec.fyk]),
        );
        let (symbol, description) = ("h_teó", "Altura hasta la que hace falta el refuerzo");
        let s = &mut s.citing(self.materials.code.clause("A19 9.2.1.3", "44.2.3.4.2"));
        let needed_to = match found {
            Some(height) => s.record(
                "altura_teorica",
                symbol,
                LENGTH,
                description,
                height,
                Origin::Solver(vec![foot.actions.md, shared.main.area, h]),
            ),
            None => s.derive("altura_teorica", symbol, LENGTH, description, max(term(given) - d - anchorage, 0.0)),
        };
        let step = || constant(STEP, METRE);
        let height = given.map_or_else(|| min(step() * ceil((needed_to + d + anchorage) / step()), h), term);
        Extra {
            layer,
            needed_to,
            height: s.derive("altura", "h_ref", LENGTH, "Altura del refuerzo sobre la zapata", height),
        }
    }

    /// Down from the crown, the last level at which those bars hold in bending, cracking and shear.
    fn lowest_alone(&self, s: &mut Scope, alone: Shared) -> f64 {
        let h = self.wall.shape.height.value;
        let below = (1..=((h - 1e-9) / STEP) as u32).rev().map(|steps| f64::from(steps) / (1.0 / STEP));
        let holds = |height: &f64| {
            self.sample(s, *height, alone, |s, section| {
                section.bars_suffice && s.sheet.check(&join(&section.id, "cortante")).is_some_and(|check| check.holds())
            })
        };
        [h].into_iter().chain(below).take_while(holds).last().unwrap_or(h)
    }

    /// Designs a section at that height and forgets it.
    fn sample<T>(&self, s: &mut Scope, height: f64, shared: Shared, read: impl FnOnce(&Scope, &Section) -> T) -> T {
        s.supposing(|s| {
            let place = self.place(s, ("", "Alzado"), constant(height, METRE));
            let section = self.bent(s, &place, shared);
            let section = self.sheared(s, &place, section);
            read(s, &section)
        })
    }

    /// Height, design moment and the steel that it needs, from the foot to the crown.
    pub fn profile(&self, s: &mut Scope, back: &Back) -> Vec<[f64; 3]> {
        let shared = Shared { main: back.continuous, extra: None, thickest: back.foot.geometry.layer.diameter };
        let heights = (0..=SAMPLES).map(|step| self.wall.shape.height.value * f64::from(step) / f64::from(SAMPLES));
        heights
            .map(|height| {
                self.sample(s, height, shared, |_, section| {
                    [height, section.actions.md.value, section.bending.needed.value]
                })
            })
            .collect()
    }

    fn front_steel<'a>(
        &self,
        s: &mut Scope,
        sections: impl Iterator<Item = (&'a Place, &'a Section)>,
    ) -> Option<Quantity> {
        let mut needs = Vec::new();
        for (place, section) in sections {
            let (s, moment) = (&mut s.at(&place.name), place.level.reversed(self.wall, self.loads));
            let turned = (moment.value() > 0.0).then(|| {
                let moment = s.derive(
                    "invertido",
                    "M_inv",
                    MOMENT_PER_M,
                    "Momento con las cargas de coronación invertidas",
                    moment,
                );
                s.derive(
                    "invertido.as_calculo",
                    "A_s,inv",
                    STEEL_AREA,
                    "Armadura para el momento invertido",
                    section.steel_for(moment, self.materials),
                )
            });
            let index = place.name.rsplit('.').next().unwrap_or_default();
            let named = [("A_s2", section.bending.compression_steel), ("A_s,inv", turned)];
            needs.extend(
                named
                    .into_iter()
                    .filter_map(|(symbol, steel)| Some(steel?.called(intern(&crate::calc::indexed(symbol, index))))),
            );
        }
        s.derive_if_any("intrados.as_calculo", "A_s,cál", STEEL_AREA, "Armadura de cálculo", greatest(needs))
    }
}

fn layers(s: &mut Scope, main: Supply<Bars>, extra: Option<Supply<Bars>>, reasons: &[Quantity]) -> Shared {
    let main = Layer::record(&mut s.at("alzado.continua"), main, reasons);
    let extra = extra.map(|extra| Layer::record(&mut s.at("refuerzo"), extra, reasons));
    let thicker = extra.filter(|extra| extra.diameter.value > main.diameter.value);
    Shared {
        main, extra, thickest: thicker.map_or(main.diameter.called("Ø_1"), |extra| extra.diameter.called("Ø_2"))
    }
}
