//! The forces at any level of the stem, which is a cantilever from the footing. Its axial force helps, and is ignored.

use super::cases::Case;
use super::input::Wall;
use super::loads::{self, Loads};
use crate::calc::prelude::*;
use crate::ground::retaining::{Action, Face, Gain, Kind, Pushed, Spot};
use crate::ground::thrust::{Cut, Diagram, Law, Layered, Plane, Push, Rule};

/// Its back, which starts where the ground meets it.
pub struct Stem {
    pub face: Face,
    pub compaction: Option<Law>,
    pub gains: Vec<(Kind, Gain)>,
    pub foot: Level,
    /// Under the footing, if the ultimate moment is taken there.
    deep: Option<Level>,
}

/// A section of the stem with what pushes above it, unfactored. Pairs are a force and its moment.
#[derive(Clone)]
pub struct Level {
    /// Above the footing; the foot has none.
    pub height: Option<Quantity>,
    pub thickness: Quantity,
    /// There is none above the fill.
    cut: Option<Cut>,
    surcharge: [Expr; 2],
    soil: [Expr; 2],
    water: [Expr; 2],
    compaction: [Expr; 2],
    pushed: Vec<Pushed>,
}

/// A moment or a shear in one case, by its causes.
struct Terms {
    surcharge: Expr,
    /// Replaces the surcharge where it is greater: the roller and the traffic are not there at once.
    compaction: Expr,
    soil: Expr,
    water: Expr,
    applied: Expr,
    earthquake: Expr,
}

impl Terms {
    fn total(self) -> Expr {
        let is_either_absent = self.compaction.is_zero() || self.surcharge.is_zero();
        let passing =
            if is_either_absent { self.surcharge + self.compaction } else { max(self.surcharge, self.compaction) };
        passing + self.soil + self.water + self.applied + self.earthquake
    }
}

impl Stem {
    pub fn derive(s: &mut Scope, wall: &Wall, loads: &Loads, cases: &[Case]) -> Self {
        let (fill, z, surface) = (&wall.fill, wall.shape.footing, &loads.geometry.surface[0]);
        let plane = Plane { top: surface.clone(), foot: term(z), origin: surface.clone(), reach: ZERO, lean: None };
        let diagram = match loads.coefficient.filter(|_| wall.stem_state.is_none() && wall.compaction.is_none()) {
            Some(coefficient) => loads::uniform(wall, coefficient, loads.water, &plane),
            None => {
                let rule = Rule::Static(wall.stem_state.unwrap_or(fill.state));
                Diagram::Layered(Layered::derive(&mut s.at("alzado.empuje"), fill, &plane, &rule))
            }
        };
        let compaction = wall.compaction.zip(diagram.layered());
        let compaction =
            compaction.map(|(roller, ground)| roller.excess(&mut s.at("compactacion"), fill, ground, surface));
        let mut face = Face::derive(&mut s.at("alzado"), fill, &loads.loading, plane, diagram);
        if wall.earthquake.is_some() {
            face.brace(&mut s.at("sismo.alzado"), fill);
        }
        let gains = cases.iter().filter_map(|case| {
            let shock = case.shock.as_ref()?;
            let own = || {
                face.gain(&mut s.at(&case.plan.name).at("alzado"), fill, None, shock.theta, &case.plan.factors.weights)
            };
            Some((case.plan.combination.kind, face.borrowed(&shock.gain).unwrap_or_else(own)))
        });
        let gains = gains.collect();

        let cut = Cut::at(term(z), wall.levels.fill, loads.water.and_then(|water| water.on_stem));
        let mut foot = Level::under(&face, wall, Some(cut));
        if face.diagram.layered().is_some() {
            foot = foot.recorded(&mut s.at("alzado"));
        }
        foot.load(&mut s.at("alzado"), &face, loads, &term(z));
        foot.compact(s, compaction.as_ref(), &term(z));
        let deep = wall.options.stem_moment_at_base.then(|| {
            let height = s.derive(
                "alzado.altura_momento",
                "H_a",
                LENGTH,
                "Altura para el momento del alzado",
                wall.levels.fill + z,
            );
            Level::under(&face, wall, Some(Cut::at(ZERO, height, fill.water())))
        });
        Self { face, compaction, gains, foot, deep }
    }

    /// At that height above the footing.
    pub fn level(&self, s: &mut Scope, wall: &Wall, loads: &Loads, height: Expr) -> Level {
        let (shape, geometry) = (wall.shape, &loads.geometry);
        let y = s.derive("altura", "h_y", LENGTH, "Altura de la sección sobre la zapata", height);
        let thickness = s.derive(
            "espesor",
            "a_y",
            DEPTH,
            "Espesor del alzado en la sección",
            shape.thickness - term(geometry.batter) * y / shape.height,
        );
        let level = term(s.derive("cota", "y_s", LENGTH, "Cota de la sección", shape.footing + y));
        let mut above = |name, symbol, description, top: Option<Quantity>| {
            top.filter(|top| top.value > y.value + 1e-9).map(|top| s.derive(name, symbol, LENGTH, description, top - y))
        };
        let fill = above("tierras", "h_ty", "Altura de tierras sobre la sección", Some(wall.levels.fill));
        let wet = above("agua", "h_wy", "Altura de agua sobre la sección", loads.water.and_then(|water| water.on_stem));
        let cut = fill.map(|fill| Cut::at(level.clone(), fill, wet));
        let mut section = Level { height: Some(y), thickness, ..Level::under(&self.face, wall, cut).recorded(s) };
        section.load(s, &self.face, loads, &level);
        section.compact(s, self.compaction.as_ref(), &level);
        section
    }

    /// The moment at the foot, with its terms, and the shear if the case is ultimate.
    pub fn at_foot(
        &self,
        s: &mut Scope,
        wall: &Wall,
        loads: &Loads,
        case: &Case,
        is_ultimate: bool,
    ) -> (Quantity, Option<Quantity>) {
        let shaken = self.shaken(s, wall, loads, &self.foot, case);
        let level = self.deep.as_ref().filter(|_| is_ultimate && case.shock.is_none()).unwrap_or(&self.foot);
        let Terms { surcharge, compaction, soil, water, applied, earthquake } = level.terms(case, &shaken, 1);
        let [surcharge, compaction, soil, water, applied, earthquake] = [
            ("sobrecarga", "M_a,q", "de la sobrecarga", surcharge),
            ("compactacion", "M_a,r", "de la compactación", compaction),
            ("tierras", "M_a,t", "de las tierras", soil),
            ("agua", "M_a,w", "del agua", water),
            ("cargas", "M_a,p", "de las cargas", applied),
            ("sismo", "M_a,s", "del sismo", earthquake),
        ]
        .map(|(name, symbol, whose, moment)| {
            term(s.at("momento").derive_if_any(
                name,
                symbol,
                MOMENT_PER_M,
                &format!("Momento {whose} en el alzado"),
                moment,
            ))
        });
        let moment = Terms { surcharge, compaction, soil, water, applied, earthquake }.total();
        let moment = s.derive("momento", "M_a", MOMENT_PER_M, "Momento en el alzado", moment);
        let shear = is_ultimate.then(|| {
            s.derive("cortante", "V_a", FORCE_PER_M, "Cortante en el alzado", self.foot.terms(case, &shaken, 0).total())
        });
        (moment, shear)
    }

    /// The shear and the moment at a higher level.
    pub fn at(&self, s: &mut Scope, wall: &Wall, loads: &Loads, level: &Level, case: &Case) -> [Expr; 2] {
        let shaken = self.shaken(s, wall, loads, level, case);
        [0, 1].map(|part| level.terms(case, &shaken, part).total())
    }

    /// The extra thrust, and the inertia of the concrete above and of what stands on the crown.
    fn shaken(&self, s: &mut Scope, wall: &Wall, loads: &Loads, level: &Level, case: &Case) -> [Expr; 2] {
        let gain = self.gains.iter().find(|(kind, _)| *kind == case.plan.combination.kind);
        let (Some((_, gain)), Some(shaking), shape) = (gain, &loads.shaking, wall.shape) else { return [ZERO, ZERO] };
        let [thrust, thrust_moment] = level.cut.as_ref().map_or([ZERO, ZERO], |cut| {
            let extra =
                self.face.increment(s, gain, (cut, &level.pushed), wall.fill.surcharge, &case.plan.factors).force;
            let extra = s.derive("incremento", "ΔE_a", FORCE_PER_M, "Incremento del empuje en el alzado", extra);
            [term(extra), extra * (2.0 * cut.height / 3.0)]
        });
        let (above, whole) = (shape.height - level.height, loads.weights.rows[0]);
        let [concrete, concrete_moment] = match level.height {
            None => [term(whole.force), whole.force * (term(whole.level) - shape.footing)],
            Some(_) => {
                let (foot, top) = (level.thickness, shape.taper().map_or(shape.thickness, |crown| crown.thickness));
                [(foot + top) * &above / 2.0, (foot + 2.0 * top) * above.clone().pow(2.0) / 6.0]
                    .map(|part| wall.concrete_weight * part)
            }
        };
        let standing = sum(loads.loading.loads.iter().zip(&level.pushed).map(|(placed, pushed)| match placed.spot {
            Spot::Crown { vertical, .. } => wall.safety.present(&placed.load) * vertical * &pushed.share,
            Spot::Fill { .. } => ZERO,
        }));
        [
            thrust + shaking.kh * (concrete + &standing),
            thrust_moment + shaking.kh * (concrete_moment + standing * above),
        ]
    }
}

impl Level {
    /// Of the soil, its surcharge and its water.
    fn under(face: &Face, wall: &Wall, cut: Option<Cut>) -> Self {
        let none = || [ZERO, ZERO];
        let [surcharge, soil, water] = cut.as_ref().map_or([none(), none(), none()], |cut| {
            let pair = |Push { force, moment, .. }| [force, moment];
            let front = wall.levels.front_water.map(|front| front - &cut.level).filter(|depth| depth.value() > 1e-9);
            [
                pair(face.diagram.surcharge(cut, wall.fill.surcharge.nonzero())),
                pair(face.diagram.soil(cut)),
                face.diagram.water(cut, &front.unwrap_or(ZERO), wall.fill.floods_crack),
            ]
        });
        Self {
            height: None,
            thickness: wall.shape.thickness,
            cut,
            surcharge,
            soil,
            water,
            compaction: none(),
            pushed: Vec::new(),
        }
    }

    fn recorded(self, s: &mut Scope) -> Self {
        Self {
            surcharge: record(s, "empuje.sobrecarga", "q", "Empuje de la sobrecarga", self.surcharge),
            soil: record(s, "empuje.tierras", "t", "Empuje de las tierras", self.soil),
            water: record(s, "empuje.agua", "w", "Empuje del agua", self.water),
            ..self
        }
    }

    fn load(&mut self, s: &mut Scope, face: &Face, loads: &Loads, level: &Expr) {
        self.pushed = face.loads(s, &loads.loading, self.cut.as_ref(), level);
    }

    fn compact(&mut self, s: &mut Scope, law: Option<&Law>, level: &Expr) {
        let pair = law.map_or([ZERO, ZERO], |law| law.above(level, level));
        self.compaction = record(s, "compactacion.empuje", "r", "Empuje de la compactación", pair);
    }

    /// Of the shear if `part` is 0, and of the moment if it is 1.
    fn terms(&self, case: &Case, shaken: &[Expr; 2], part: usize) -> Terms {
        let (factors, fe) = (&case.plan.factors, &case.plan.factors.thrust);
        let applied = self
            .pushed
            .iter()
            .zip(&factors.applied)
            .map(|(pushed, [factor, _])| factor * [pushed.force, pushed.moment][part]);
        Terms {
            surcharge: &factors.surcharge_thrust * &self.surcharge[part],
            compaction: fe * &self.compaction[part],
            soil: fe * &self.soil[part],
            water: fe * &self.water[part],
            applied: sum(applied),
            earthquake: shaken[part].clone(),
        }
    }

    /// The moment that stretches the front if the variable loads on the crown turn round, as wind does.
    pub fn reversed(&self, wall: &Wall, loads: &Loads) -> Expr {
        let each = || loads.loading.loads.iter().zip(&self.pushed);
        let turning = each().filter(|(placed, _)| placed.is_on_crown() && placed.load.is_variable());
        let permanent = each().filter(|(placed, _)| matches!(placed.load.action, Action::Permanent));
        let holding = &self.soil[1] + &self.water[1] + sum(permanent.map(|(_, pushed)| pushed.moment));
        wall.safety.gamma_q * sum(turning.map(|(_, pushed)| pushed.moment)) - holding
    }
}

fn record(s: &mut Scope, name: &str, index: &str, description: &str, [force, moment]: [Expr; 2]) -> [Expr; 2] {
    let force = s.derive_if_any(name, &format!("E_{index}"), FORCE_PER_M, description, force);
    let moment = s.at(name).derive_if_any(
        "momento",
        &format!("M_E{index}"),
        MOMENT_PER_M,
        &format!("{description}: momento"),
        moment,
    );
    [term(force), term(moment)]
}
