//! The places of a wall. Each mat of the footing runs its full width, so it also takes the other overhang's
//! reversed moment. No place has links.

use super::cases::{Case, casework};
use super::forces::{Forces, HeelLoads};
use super::input::Wall;
use super::loads::Loads;
use super::places::{Back, Designer};
use super::stability::Stability;
use super::stem::Stem;
use crate::calc::intern;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;

use crate::concrete::{
    Actions, Bars, Layer, Materials, Member, Secondary, SecondaryNeed, Section, ShearActions, Strip, Supply,
};
use crate::ground::retaining::Kind;

pub struct Reinforcement {
    pub back: Back,
    pub front: Secondary,
    pub horizontal: Secondary,
    pub heel: Section,
    pub toe: Section,
    pub longitudinal: Secondary,
    pub key: Option<Section>,
    pub stem: Stem,
    /// The ultimate cases, and then the quasi-permanent one.
    pub cases: Vec<Case>,
    /// The names of those that bend stem, heel and toe the most.
    pub governing: [String; 3],
    /// Height, design moment and needed steel up the stem, if it is checked there and will be drawn.
    pub profile: Vec<[f64; 3]>,
}

/// Of stem, heel and toe, under the symbols that they have where the cases meet.
fn moments(forces: &Forces, index: &str) -> [Quantity; 3] {
    [("a", forces.stem_moment), ("t", forces.heel_moment), ("p", forces.toe_moment)]
        .map(|(member, moment)| moment.called(intern(&format!("M_{member},{index}"))))
}

/// What stretches the steel of stem, heel and toe, over several cases.
fn envelope(cases: &[[Quantity; 3]]) -> [Expr; 3] {
    let mat = |own: usize, other: usize| {
        let own = cases.iter().map(|moments| term(moments[own]));
        greatest(own.chain(cases.iter().map(|moments| -moments[other])).chain([ZERO]))
    };
    [greatest(cases.iter().map(|moments| moments[0])), mat(1, 2), mat(2, 1)]
}

/// The ultimate cases and then the quasi-permanent one. Those that checked the ground are there already.
fn cases(s: &mut Scope, wall: &Wall, loads: &Loads, stability: &Stability) -> Vec<Case> {
    let is_ultimate =
        |kind: &Kind| matches!(kind, Kind::Raised | Kind::ThrustRaised | Kind::Shaken { .. } | Kind::Accident(_));
    let casework = casework(wall, loads);
    let derive = |kind: Kind| {
        stability.find(kind.whole()).cloned().unwrap_or_else(|| {
            let plan = casework.plan(s, kind);
            Case::derive(s, wall, loads, plan, None)
        })
    };
    casework.kinds().into_iter().filter(is_ultimate).chain([Kind::Lasting]).map(derive).collect()
}

/// What stretches the steel of stem, heel and toe under all the variable loads, if there are any.
fn characteristic(
    s: &mut Scope,
    wall: &Wall,
    loads: &Loads,
    members: (&Stem, &HeelLoads),
    stability: &Stability,
) -> [Option<Expr>; 3] {
    if !loads.variable()[0] {
        return [None, None, None];
    }
    let named = [(Kind::Characteristic, "caracteristica", "c"), (Kind::Loaded, "caracteristica_cargado", "cc")];
    let cases = named.into_iter().filter_map(|(kind, id, index)| {
        let case = stability.find(kind.whole())?.clone();
        Some(moments(&Forces::derive(&mut s.at(id), wall, loads, members, case, false), index))
    });
    envelope(&cases.collect::<Vec<_>>()).map(Some)
}

impl Reinforcement {
    pub fn design(
        s: &mut Scope,
        wall: &Wall,
        loads: &Loads,
        stability: &Stability,
        materials: &Materials,
        is_drawn: bool,
    ) -> Self {
        let (shape, given, cases) = (wall.shape, wall.bars, cases(s, wall, loads, stability));
        let (stem, on_heel) = (Stem::derive(s, wall, loads, &cases), HeelLoads::derive(s, wall, loads));
        let forces = cases.iter().map(|case| {
            Forces::derive(
                &mut s.at(&case.plan.name),
                wall,
                loads,
                (&stem, &on_heel),
                case.clone(),
                case.plan.combination.kind != Kind::Lasting,
            )
        });
        let forces: Vec<_> = forces.collect();
        let (lasting, ultimate) = (&forces[forces.len() - 1], &forces[..forces.len() - 1]);
        let [stem_mc, heel_mc, toe_mc] = characteristic(s, wall, loads, (&stem, &on_heel), stability);
        let by_case: Vec<_> =
            ultimate.iter().zip(1..).map(|(forces, index): (_, usize)| moments(forces, &index.to_string())).collect();
        let [stem_md, heel_md, toe_md] = envelope(&by_case);
        let [stem_mk, heel_mk, toe_mk] = envelope(&[moments(lasting, "k")]);
        let governing = [0, 1, 2].map(|member| {
            let worst = first_greatest(0..by_case.len(), |case| by_case[*case][member].value.abs());
            cases[worst.unwrap_or_default()].plan.name.clone()
        });
        let called = |shear: Quantity, member: &str, index: usize| shear.called(intern(&format!("V_{member},{index}")));
        let shears = |member: usize| {
            ultimate
                .iter()
                .zip(1..)
                .filter_map(move |(forces, index)| Some(called(forces.shears?[member], ["a", "t"][member], index)))
        };

        let designer = Designer {
            wall,
            loads,
            stem: &stem,
            materials,
            ultimate: (1..).zip(&cases[..ultimate.len()]).collect(),
            lasting: &lasting.case,
            characteristic: stem_mc.as_ref().map(|_| stability.main()),
        };
        let at_foot = actions(&mut s.at("alzado"), stem_md, [Some(stem_mk), stem_mc]);
        let back = designer.design(s, at_foot, greatest(shears(0)));
        let profile = if is_drawn && wall.has_stations() { designer.profile(s, &back) } else { Vec::new() };
        let [front, horizontal] = other_faces(s, &designer, &back);

        let strip = |name, member| Strip { member, ..designer.strip_of(name, shape.footing) };
        let heel_strip = strip("Talón", Member::FootingTop);
        let takes_stem = wall.options.heel_takes_stem_moment;
        let heel_md = if takes_stem { max(at_foot.md.called("M_d,alz"), heel_md) } else { heel_md };
        let mut heel = bend(&mut s.at("talon"), &heel_strip, heel_md, [Some(heel_mk), heel_mc], given.heel);
        shear(&mut s.at("talon"), &heel_strip, &mut heel, greatest(shears(1).map(abs)));

        let key = key(&mut s.at("tacon"), &designer);
        // A key at the heel's end bends the footing as the toe does.
        let from_key = key.as_ref().filter(|_| shape.heel_key().is_some()).map(|key| key.actions.md.called("M_d,tac"));
        let toe_md = from_key.map_or(toe_md.clone(), |moment| max(moment, toe_md));
        let toe_strip = Strip { eases_minimum: takes_stem, ..strip("Puntera", Member::FootingBottom) };
        let mut toe = bend(&mut s.at("puntera"), &toe_strip, toe_md, [Some(toe_mk), toe_mc], given.toe);
        let outside = shape.toe - toe.geometry.d;
        let outside = (outside.value() > 0.0)
            .then(|| s.derive("puntera.vuelo_cortante", "p_v", DEPTH, "Vuelo a cortante de la puntera", outside));
        let toe_shears = ultimate.iter().zip(1..).map(|(forces, index)| {
            abs(called(forces.toe_shear(&mut s.at(&forces.case.plan.name), wall, loads, outside), "p", index))
        });
        let toe_shear = greatest(toe_shears.collect::<Vec<_>>());
        shear(&mut s.at("puntera"), &toe_strip, &mut toe, toe_shear);

        let larger_mat = max(heel.geometry.layer.area.called("A_s,sup"), toe.geometry.layer.area.called("A_s,inf"));
        let title = "Zapata: armadura longitudinal";
        let longitudinal = SecondaryNeed::Slab(larger_mat).design(
            &mut s.at("longitudinal"),
            title,
            materials,
            shape.footing,
            None,
            given.longitudinal,
        );
        Self { back, front, horizontal, heel, toe, longitudinal, key, stem, cases, governing, profile }
    }

    /// The stem's continuous back, its front and its horizontal; heel, toe and longitudinal.
    pub fn layers(&self) -> [Layer; 6] {
        [
            self.back.continuous,
            self.front.layer,
            self.horizontal.layer,
            self.heel.geometry.layer,
            self.toe.geometry.layer,
            self.longitudinal.layer,
        ]
    }

    /// Those, the key's and the stem's second layer, as `armado` lists them.
    pub fn all_bars(&self) -> [Option<Bars>; 8] {
        let others = [self.key.as_ref().map(|key| key.geometry.layer), self.back.extra.map(|extra| extra.layer)];
        let layers: Vec<_> = self.layers().map(Some).into_iter().chain(others).collect();
        std::array::from_fn(|place| layers[place].map(|layer| layer.bars()))
    }
}

/// The stem's front and its horizontal bars.
fn other_faces(s: &mut Scope, designer: &Designer, back: &Back) -> [Secondary; 2] {
    let Designer { wall, materials, .. } = *designer;
    let (thickness, title) = (wall.shape.thickness, "Alzado: armadura del intradós");
    let front = SecondaryNeed::WallCompressed.design(
        &mut s.at("intrados"),
        title,
        materials,
        thickness,
        back.front_steel,
        wall.bars.front,
    );
    for (title, section) in
        [("Alzado", &back.foot)].into_iter().chain(back.stations.iter().map(|one| (one.title, &one.section)))
    {
        designer.strip_of(title, section.geometry.h).check_ties(
            &mut s.sheet.scope(&section.id),
            section,
            front.layer.bars(),
        );
    }
    let (across, title) = (term(back.foot.geometry.layer.area.called("A_s,alz")), "Alzado: armadura horizontal");
    [
        front,
        SecondaryNeed::WallHorizontal(across).design(
            &mut s.at("horizontal"),
            title,
            materials,
            thickness,
            None,
            wall.bars.horizontal,
        ),
    ]
}

/// It must stand the whole passive pressure, of all the ground that may be there.
fn key(s: &mut Scope, designer: &Designer) -> Option<Section> {
    let (wall, (key, passive)) = (designer.wall, designer.wall.shape.key.zip(designer.loads.passive.as_ref())?);
    let (strip, depth) =
        (designer.strip_of("Tacón", key.width), term(wall.levels.over_toe.nonzero()) + wall.shape.footing);
    let [vd, md] = passive.on_face(s, depth, key.depth).times(&term(wall.safety.gamma_g));
    let mut section = bend(s, &strip, md, [None, None], wall.bars.key);
    shear(s, &strip, &mut section, vd);
    let cover = section.geometry.cover;
    if !at_most(0.070, cover.value) {
        s.warn(format!(
            "Tacón: con {cover} de recubrimiento no puede hormigonarse contra el terreno, que exige 70 mm."
        ));
    }
    Some(section)
}

/// `service` holds the quasi-permanent moment and the characteristic one.
fn actions(s: &mut Scope, md: Expr, service: [Option<Expr>; 2]) -> Actions {
    let [lasting, characteristic] = service.map(|moment| moment.map(|moment| (moment, None)));
    Actions::derive(s, (md, None), lasting, characteristic)
}

/// A place of the footing.
fn bend(s: &mut Scope, strip: &Strip, md: Expr, service: [Option<Expr>; 2], given: Option<Supply<Bars>>) -> Section {
    let actions = actions(s, md, service);
    let section = strip.design(s, actions, given);
    strip.forbid_compression_steel(s, &section);
    section
}

fn shear(s: &mut Scope, strip: &Strip, section: &mut Section, vd: Expr) {
    strip.check_shear(s, section, ShearActions { vd, axial: None }, None);
}
