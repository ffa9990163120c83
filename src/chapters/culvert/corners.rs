//! The corners, by struts and ties.
//!
//! x runs along the slab and y along the wall, from the outer corner. The ties lie r inside the outer faces, and the
//! compression chords a little inside the inner ones. Nodes: 1 (x1, y1), 2 (x1, r), 3 (x3, y3), 4 (r, y3), 5 (r, r).

use super::Analysis;
use super::forces::{PIECES, POINTS, SolvedCombination, label, station};
use super::frame::Member;
use crate::calc::Origin;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::{CE, DESIGN_CRITERION, EHE};
use crate::concrete::{Code, Layer, bearing_radius, standard_bend_radius};

#[derive(Clone, Debug)]
pub struct Corner {
    pub id: &'static str,
    pub name: &'static str,
    pub slab: Quantity,
    pub truss: Truss,
    /// Struts 1–2, 1–3, 2–3 and 3–5.
    pub struts: [Quantity; 4],
    /// Those along the slab and along the wall.
    pub ties: [Quantity; 2],
    pub steel: [Quantity; 2],
    bend_radius: Quantity,
    pub opening: Option<Opening>,
    /// The combination and side that govern each tie.
    pub governing: [String; 2],
}

/// The worst of the states that stretch the inner faces of both members: N, V and M at the end of each.
#[derive(Clone, Debug)]
pub struct Opening {
    pub slab: [Quantity; 3],
    pub wall: [Quantity; 3],
    pub found: String,
}

#[derive(Clone, Copy, Debug)]
pub struct Truss {
    pub r: Quantity,
    rb: Quantity,
    alpha: Option<Quantity>,
    theta: Quantity,
    pub node1: [Quantity; 2],
    pub node3: [Quantity; 2],
}

/// One corner under one combination.
#[derive(Clone, Copy)]
struct State<'a> {
    combination: &'a SolvedCombination,
    slab: Member,
    is_right: bool,
}

impl State<'_> {
    fn at(&self, member: Member, number: usize) -> [Quantity; 3] {
        let point = POINTS.iter().position(|point| (point.2, point.3) == (member, number)).unwrap_or_default();
        self.combination.reported[point]
    }

    fn slab_station(&self) -> usize {
        if self.is_right { PIECES } else { 0 }
    }

    fn slab_end(&self) -> [Quantity; 3] {
        let [n, v, m] = self.at(self.slab, self.slab_station());
        [n.called("N_l"), v.called("V_l"), m.called("M_l")]
    }

    fn wall_end(&self) -> [Quantity; 3] {
        let wall = if self.is_right { Member::RightWall } else { Member::LeftWall };
        let [n, v, m] = self.at(wall, if self.slab == Member::Roof { PIECES } else { 0 });
        [n.called("N_h"), v, m.called("M_h")]
    }

    fn name(&self) -> String {
        format!(
            "{}, lado {}",
            label(&self.combination.combination.id),
            if self.is_right { "derecho" } else { "izquierdo" }
        )
    }
}

impl Truss {
    fn derive(s: &mut Scope, analysis: &Analysis, t: Quantity, r: Quantity) -> Self {
        let (tw, haunch) = (analysis.culvert.shape.wall, analysis.culvert.shape.haunch);
        let rb =
            s.derive("rb", "r_b", DEPTH, "Posición de los cordones comprimidos", least([term(r), t / 10.0, tw / 10.0]));
        let alpha = s
            .derive("angulo_cartabon", "α", ANGLE, "Ángulo del cartabón", haunch.map_or(ZERO, |[cx, cy]| atan(cy / cx)))
            .nonzero();
        let [x1, y3] = match haunch.zip(alpha) {
            Some(([cx, cy], alpha)) => [tw + cx - rb * tan(alpha / 2.0), t + cy - rb * tan(PI / 4.0 - alpha / 2.0)],
            None => [tw - rb, t - rb],
        };
        let node1 = [
            s.derive("x1", "x_1", DEPTH, "Nudo 1: abscisa", x1),
            s.derive("y1", "y_1", DEPTH, "Nudo 1: ordenada", t - rb),
        ];
        let node3 = [
            s.derive("x3", "x_3", DEPTH, "Nudo 3: abscisa", tw - rb),
            s.derive("y3", "y_3", DEPTH, "Nudo 3: ordenada", y3),
        ];
        let theta = if alpha.is_some() { atan((node3[1] - r) / (node1[0] - node3[0])) } else { PI / 2.0 };
        Self {
            r,
            rb,
            alpha,
            theta: s.derive("angulo_biela", "θ", ANGLE, "Ángulo de la biela 2–3", theta),
            node1,
            node3,
        }
    }

    /// Moments are taken about the compression chord.
    fn tension(&self, [n, _, m]: [Quantity; 3], t: Quantity) -> Expr {
        (-m - n * (t / 2.0 - self.rb)) / (t - self.r - self.rb)
    }

    /// Records the forces of one state. Returns struts 1–2, 1–3 and 2–3, and the force in tie 2–5.
    fn load(&self, s: &mut Scope, analysis: &Analysis, state: State, t: Quantity) -> ([Quantity; 3], Expr) {
        let (slab, wall) = (state.slab_end(), state.wall_end());
        let tension =
            s.derive("traccion_losa", "T_l", FORCE_PER_M, "Tracción que llega de la losa", self.tension(slab, t));
        let compression =
            s.derive("compresion_losa", "C_l", FORCE_PER_M, "Compresión que llega de la losa", tension + slab[0]);
        let from_wall = s.derive(
            "traccion_hastial",
            "T_h",
            FORCE_PER_M,
            "Tracción que llega del hastial",
            self.tension(wall, analysis.culvert.shape.wall),
        );
        s.derive("compresion_hastial", "C_h", FORCE_PER_M, "Compresión que llega del hastial", from_wall + wall[0]);

        let reach = self.alpha.map_or(ZERO, |_| self.node1[0] - self.node3[0]);
        let pressure = self.alpha.map(|_| {
            let (model, end) = (&analysis.model, station(&analysis.model, Member::Floor, state.slab_station()));
            let pressure = analysis.forces.effect(&state.combination.combination.design, |case| match state.slab {
                Member::Roof => case.case.loads.roof,
                _ => -model.subgrade.value * model.frame.deflection(&case.solution, Member::Floor, end, 0),
            });
            s.record(
                "presion",
                "p",
                PRESSURE,
                "Presión de cálculo sobre la losa",
                pressure,
                Origin::Solver(vec![slab[1]]),
            )
        });
        let shear = if state.is_right { -slab[1] } else { term(slab[1]) };
        let shear = s.derive(
            "cortante",
            "V′",
            FORCE_PER_M,
            "Cortante que entra en la esquina",
            shear + term(pressure) * &reach / 2.0,
        );
        let first = s.derive("biela1", "C_12", FORCE_PER_M, "Biela 1–2", compression * self.alpha.map_or(ZERO, tan));
        let second = s.derive("biela2", "C_13", FORCE_PER_M, "Biela 1–3", compression / self.alpha.map_or(ONE, cos));
        let third = s.derive("biela3", "C_23", FORCE_PER_M, "Biela 2–3", (shear - first) / sin(self.theta));
        ([first, second, third], tension + max(shear - first, 0.0) * (reach / (self.node3[1] - self.r)))
    }
}

impl Corner {
    pub fn derive(s: &mut Scope, analysis: &Analysis, slab: Member, r: Quantity) -> Self {
        let (shape, materials) = (analysis.culvert.shape, &analysis.materials);
        let (id, name, t) = if slab == Member::Roof {
            ("esquina_superior", "Esquina superior", shape.roof)
        } else {
            ("esquina_inferior", "Esquina inferior", shape.floor)
        };
        let s = &mut s.at(id);
        let truss = Truss::derive(s, analysis, t, r);
        let states: Vec<_> = analysis
            .forces
            .ultimate()
            .flat_map(|combination| [false, true].map(|is_right| State { combination, slab, is_right }))
            .collect();
        let slab_ties: Vec<_> =
            states.iter().map(|state| s.trial(|s| truss.load(s, analysis, *state, t).1.value())).collect();
        let for_slab = states[first_greatest(0..states.len(), |state| slab_ties[*state]).unwrap_or_default()];
        let for_wall =
            first_greatest(states.iter().copied(), |state| truss.tension(state.wall_end(), shape.wall).value())
                .unwrap_or(for_slab);

        let ([first, second, third], tie) = truss.load(s, analysis, for_slab, t);
        let ties = [
            s.derive("tirante_losa", "T_1", FORCE_PER_M, "Tirante 2–5", max(tie, 0.0)),
            s.derive(
                "tirante_hastial",
                "T_2",
                FORCE_PER_M,
                "Tirante 4–5",
                max(truss.tension(for_wall.wall_end(), shape.wall), 0.0),
            ),
        ];
        let diagonal =
            s.derive("biela_diagonal", "C_35", FORCE_PER_M, "Biela 3–5", sqrt(ties[0].pow(2.0) + ties[1].pow(2.0)));
        let fy = match materials.code {
            Code::Ce2021 => materials.fyd,
            Code::Ehe08 => s.citing(EHE.at("40.2")).derive(
                "fy",
                "f_y",
                STRESS,
                "Tensión de cálculo de los tirantes",
                materials.tie_strength(),
            ),
        };
        let steel = [
            s.derive("as_losa", "A_s,1", STEEL_AREA, "Armadura del tirante 2–5", ties[0] / fy),
            s.derive("as_hastial", "A_s,2", STEEL_AREA, "Armadura del tirante 4–5", ties[1] / fy),
        ];
        let radius = max(ties[0], ties[1]) / (0.7 * materials.fcd);
        let bend_radius = s.citing(materials.code.pick(DESIGN_CRITERION, EHE.whole())).derive(
            "radio_doblado",
            "r_d",
            DETAIL,
            "Radio mínimo por compresión del nudo 5",
            radius,
        );
        let opened = states.iter().filter(|state| state.slab_end()[2].value > 0.0 && state.wall_end()[2].value > 0.0);
        let opened = first_greatest(opened, |state| state.slab_end()[2].value.max(state.wall_end()[2].value));
        let opening =
            opened.map(|state| Opening { slab: state.slab_end(), wall: state.wall_end(), found: state.name() });
        Self {
            id,
            name,
            slab: t,
            truss,
            struts: [first, second, third, diagonal],
            ties,
            steel,
            bend_radius,
            opening,
            governing: [for_slab.name(), for_wall.name()],
        }
    }

    /// The radius that `bars` turn the corner with. No cross bar in the bend is relied on.
    pub fn bend(&self, s: &mut Scope, analysis: &Analysis, bars: Layer) {
        let (materials, shape) = (&analysis.materials, analysis.culvert.shape);
        let bearing = (materials.code == Code::Ce2021).then(|| {
            let mut s = s.citing(CE.at("A19 8.3"));
            let force = max(self.ties[0], self.ties[1]) * bars.spacing;
            let force = s.derive("fuerza_barra", "F_bt", FORCE, "Tracción en cada barra que dobla", force);
            let radius = bearing_radius(force, bars, materials.fcd);
            s.derive("radio_barra", "r_bar", DETAIL, "Radio mínimo por presión de la barra", radius)
        });
        let radii = [term(self.bend_radius)].into_iter().chain(bearing.map(term));
        s.derive(
            "radio_adoptado",
            "r_int",
            DETAIL,
            "Radio interior de doblado, no menor que el del mandril",
            greatest(radii.chain([standard_bend_radius(bars.diameter)])),
        );
        // The bend must end before the sections that were designed with the bars at their full depth.
        let [cx, cy] = shape.leg_values();
        let room = (shape.wall.value + cx).min(self.slab.value + cy) - self.truss.r.value - bars.diameter.value / 2.0;
        if let Some(bearing) = bearing.filter(|bearing| !at_most(bearing.value, room)) {
            s.reserve(
                "mandril",
                CE.at("A19 8.3"),
                format!(
                    "{}: las barras {} necesitan un radio de doblado de {bearing}, y en la esquina solo cabe uno de {} mm.",
                    self.name,
                    bars.bars(),
                    (room * 1e3).floor()
                ),
                "Aumentar el espesor o los cartabones, o disponer dentro del codo una barra transversal de igual o mayor diámetro.",
            );
        }
    }
}
