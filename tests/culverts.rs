//! Boxes against statics, symmetry, and a finely meshed frame on springs.

use nalgebra::{DMatrix, DVector, Matrix6, Vector6};

use crate::support::{Random, Results, assert_close, integral};

const GAMMA: f64 = 20.0;
const K0: f64 = 0.5;
const MODULUS: f64 = 3e7;

#[derive(Debug)]
struct Culvert {
    span: f64,
    height: f64,
    roof: f64,
    floor: f64,
    wall: f64,
    legs: [f64; 2],
    depth: f64,
    water: f64,
    subgrade: f64,
}

/// A load case as the test understands it. Wall pressures are functions of the height above the underside.
struct Loads<'a> {
    id: &'static str,
    roof: f64,
    walls: [&'a dyn Fn(f64) -> f64; 2],
    /// Down each wall, over its clear height.
    hung: f64,
}

impl Culvert {
    fn random(random: &mut Random) -> Self {
        let (span, height, depth) = (random.between(1.5, 12.0), random.between(1.5, 6.0), random.between(0.5, 6.0));
        let legs = if random.0.bool() {
            [random.between(0.1, span / 5.0), random.between(0.1, height / 4.0)]
        } else {
            [0.0; 2]
        };
        let [roof, floor, wall] = [(); 3].map(|()| random.between(0.25, 1.0));
        Self {
            span,
            height,
            roof,
            floor,
            wall,
            legs,
            depth,
            water: random.between(0.0, depth + height),
            subgrade: random.between(5.0, 200.0),
        }
    }

    fn results(&self) -> Results {
        let Self { span, height, roof, floor, wall, legs: [cx, cy], depth, water, subgrade } = self;
        Results::of(&format!(
            "formato = 1\nterreno.t = {{ peso_especifico = '{GAMMA} kN/m3', rozamiento = '30°' }}\n[marco.m]\nterreno = 't'\n\
             hormigon = 'HA-30'\ntension_admisible = '300 kPa'\nmodulo_elasticidad = '{MODULUS} kPa'\ncarriles = 0\n\
             luz = '{span} m'\naltura = '{height} m'\nespesor_techo = '{roof} m'\nespesor_solera = '{floor} m'\n\
             espesor_hastial = '{wall} m'\ncartabon_horizontal = '{cx} m'\ncartabon_vertical = '{cy} m'\ncobertura = '{depth} m'\n\
             nivel_freatico = '{water} m'\nbalasto = '{subgrade} MN/m3'\nrecubrimiento_mecanico = '5 cm'"
        ))
    }

    fn outer(&self) -> [f64; 2] {
        [self.span + 2.0 * self.wall, self.height + self.floor + self.roof]
    }

    fn each_case(&self, results: &Results, mut test: impl FnMut(&Loads)) {
        let top = self.outer()[1];
        let (none, fill) = (|_| 0.0, |y: f64| K0 * GAMMA * (top - y));
        let water = |y: f64| (1.0 - K0) * 9.81 * (top + self.depth - self.water - y).max(0.0);
        let friction = |name: &str| results.value(&format!("marco.m.acciones.rozamiento_{name}"));
        test(&Loads { id: "h1", roof: 0.0, walls: [&fill, &fill], hung: 0.0 });
        test(&Loads { id: "h2", roof: 0.0, walls: [&|_| K0 * 20.0, &none], hung: 0.0 });
        test(&Loads { id: "h3a", roof: GAMMA * self.depth, walls: [&none, &none], hung: 0.0 });
        test(&Loads { id: "h5", roof: friction("techo"), walls: [&none, &none], hung: friction("hastial") });
        test(&Loads { id: "h8", roof: 0.0, walls: [&water, &water], hung: 0.0 });
    }
}

fn force(results: &Results, case: &str, point: &str, kind: &str) -> f64 {
    results.value(&format!("marco.m.esfuerzos.{case}.{point}.{kind}"))
}

#[test]
fn the_upper_corners_and_the_whole_box_are_in_equilibrium() {
    let mut random = Random::seeded(3);
    for _ in 0..15 {
        let culvert = Culvert::random(&mut random);
        let (results, [width, top], [cx, cy]) = (culvert.results(), culvert.outer(), culvert.legs);
        culvert.each_case(&results, |loads| {
            let of = |point: &str| ["n", "v", "m"].map(|kind| force(&results, loads.id, point, kind));
            let close = |got, expected| assert_close(got, expected, 1e-3);
            let (reach, axis) = (culvert.wall + cx, top - culvert.roof / 2.0);
            for (side, sign, pressure) in [("izq", 1.0, loads.walls[0]), ("der", -1.0, loads.walls[1])] {
                let ([roof_n, roof_v, roof_m], [wall_n, wall_v, wall_m]) =
                    (of(&format!("techo_{side}")), of(&format!("hastial_{side}_cabeza")));
                let [push, push_moment] = integral(top - culvert.roof - cy, top, axis, pressure);
                close(wall_n, sign * roof_v + loads.roof * reach + loads.hung * cy / culvert.height);
                close(roof_n, push - wall_v);
                let (roof_arm, wall_arm) = (culvert.wall / 2.0 + cx, culvert.roof / 2.0 + cy);
                let at_node = roof_m - sign * roof_v * roof_arm - loads.roof * reach * cx / 2.0;
                close(at_node, wall_m + wall_v * wall_arm + push_moment);
            }

            // The ground's reaction is the floor's change of shear, plus what the two corner blocks receive.
            if loads.id != "h8" {
                let at_node = |side: &str| results.value(&format!("marco.m.servicio.{}.presion_{side}", loads.id));
                let (along_floor, corners) =
                    (of("solera_izq")[1] - of("solera_der")[1], (at_node("izq") + at_node("der")) * reach);
                // With no haunch the blocks are centred on their nodes, so their turn adds nothing.
                if cx == 0.0 {
                    close(along_floor + corners, loads.roof * width + 2.0 * loads.hung);
                }
            }
        });
    }
}

#[test]
fn symmetric_loads_give_symmetric_forces_and_one_sided_ones_add_up_to_them() {
    let mut random = Random::seeded(4);
    let mirrors = [
        ("solera_izq", "solera_der", -1.0),
        ("techo_izq", "techo_der", -1.0),
        ("hastial_izq_pie", "hastial_der_pie", 1.0),
        ("hastial_izq_cabeza", "hastial_der_cabeza", 1.0),
    ];
    for _ in 0..15 {
        let results = Culvert::random(&mut random).results();
        for ((left, right, shear_sign), kind) in
            mirrors.into_iter().flat_map(|mirror| ["n", "v", "m"].map(|kind| (mirror, kind)))
        {
            let sides = |case| {
                [
                    force(&results, case, left, kind),
                    force(&results, case, right, kind) * if kind == "v" { shear_sign } else { 1.0 },
                ]
            };
            for [left, right] in ["h0", "h1", "h3a", "h5", "h6", "h8", "c11w"].map(sides) {
                assert_close(left, right, 1e-5);
            }
            assert_close(sides("h7").iter().sum(), sides("h6")[0], 1e-5);
        }
    }
}

/// Ordinary beam elements between many nodes, with loads and springs lumped on the nodes.
#[derive(Default)]
struct Mesh {
    nodes: Vec<[f64; 2]>,
    /// Two nodes, a thickness, and whether it stands for a rigid corner.
    elements: Vec<([usize; 2], f64, bool)>,
}

impl Mesh {
    fn node(&mut self, at: [f64; 2]) -> usize {
        self.nodes.iter().position(|node| (node[0] - at[0]).abs() + (node[1] - at[1]).abs() < 1e-9).unwrap_or_else(
            || {
                self.nodes.push(at);
                self.nodes.len() - 1
            },
        )
    }

    /// `stops` are the outer face, the axis, the haunch's tip, and the same three at the other end.
    fn member(&mut self, stops: [f64; 6], place: impl Fn(f64) -> [f64; 2], thickness: f64) -> std::ops::Range<usize> {
        let first = self.elements.len();
        for (stretch, pieces) in [2, 3, 30, 3, 2].into_iter().enumerate() {
            for piece in 0..pieces {
                let along = |piece: i32| {
                    place(stops[stretch] + (stops[stretch + 1] - stops[stretch]) * f64::from(piece) / f64::from(pieces))
                };
                let ends = [self.node(along(piece)), self.node(along(piece + 1))];
                self.elements.push((ends, thickness, stretch != 2));
            }
        }
        first..self.elements.len()
    }

    fn length(&self, element: usize) -> f64 {
        let [a, b] = self.elements[element].0.map(|node| self.nodes[node]);
        (b[0] - a[0]) + (b[1] - a[1])
    }

    /// In the frame's axes, with its freedoms.
    fn stiffness(&self, element: usize) -> (Matrix6<f64>, [usize; 6]) {
        let ((ends, t, is_rigid), l) = (self.elements[element], self.length(element));
        let e = if is_rigid { MODULUS * 1e4 } else { MODULUS };
        let (n, b) = (e * t / l, e * t.powi(3) / 12.0 / l.powi(3));
        let (v, m, near, far) = (12.0 * b, 6.0 * b * l, 4.0 * b * l * l, 2.0 * b * l * l);
        #[rustfmt::skip]
        let local = Matrix6::new(
            n, 0., 0., -n, 0., 0.,   0., v, m, 0., -v, m,   0., m, near, 0., -m, far,
            -n, 0., 0., n, 0., 0.,   0., -v, -m, 0., v, -m,   0., m, far, 0., -m, near,
        );
        let mut turn = Matrix6::identity();
        if self.nodes[ends[0]][0] == self.nodes[ends[1]][0] {
            for start in [0, 3] {
                turn.fixed_view_mut::<2, 2>(start, start).copy_from(&nalgebra::Matrix2::new(0.0, 1.0, -1.0, 0.0));
            }
        }
        (turn.transpose() * local * turn, std::array::from_fn(|i| 3 * ends[i / 3] + i % 3))
    }
}

#[test]
fn the_frame_agrees_with_a_fine_mesh_on_springs() {
    let mut random = Random::seeded(5);
    for _ in 0..4 {
        let culvert = Culvert::random(&mut random);
        let (results, [width, top], [cx, cy]) = (culvert.results(), culvert.outer(), culvert.legs);
        let Culvert { roof, floor, wall, .. } = culvert;
        let across = [0.0, wall / 2.0, wall + cx, width - wall - cx, width - wall / 2.0, width];
        let up = [0.0, floor / 2.0, floor + cy, top - roof - cy, top - roof / 2.0, top];
        let mut mesh = Mesh::default();
        let slabs = [(up[1], floor), (up[4], roof)].map(|(y, t)| mesh.member(across, |x| [x, y], t));
        let walls = [across[1], across[4]].map(|x| mesh.member(up, |y| [x, y], wall));

        let size = 3 * mesh.nodes.len();
        let mut stiffness = DMatrix::<f64>::zeros(size, size);
        for element in 0..mesh.elements.len() {
            let (terms, freedoms) = mesh.stiffness(element);
            for (i, j) in (0..36).map(|term| (term / 6, term % 6)) {
                stiffness[(freedoms[i], freedoms[j])] += terms[(i, j)];
            }
        }
        let lumps = |member: &std::ops::Range<usize>| -> Vec<_> {
            member
                .clone()
                .flat_map(|element| mesh.elements[element].0.map(|node| (node, mesh.length(element) / 2.0)))
                .collect()
        };
        for (node, share) in lumps(&slabs[0]) {
            stiffness[(3 * node + 1, 3 * node + 1)] += culvert.subgrade * 1e3 * share;
        }
        // The loads balance horizontally, so this only keeps the matrix regular.
        stiffness[(0, 0)] += 1e9;
        let factors = stiffness.cholesky().unwrap();

        culvert.each_case(&results, |loads| {
            let mut vector = DVector::<f64>::zeros(size);
            lumps(&slabs[1]).into_iter().for_each(|(node, share)| vector[3 * node + 1] -= loads.roof * share);
            for ((member, pressure), sign) in walls.iter().zip(loads.walls).zip([1.0, -1.0]) {
                for (node, share) in lumps(member) {
                    let push = sign * pressure(mesh.nodes[node][1]) * share;
                    vector[3 * node] += push;
                    // Friction takes it back at the underside, half under each wall.
                    walls.iter().for_each(|member| vector[3 * mesh.elements[member.start].0[0]] -= push / 2.0);
                }
                let flexible = lumps(&(member.start + 5..member.end - 5));
                flexible
                    .into_iter()
                    .for_each(|(node, share)| vector[3 * node + 1] -= loads.hung / culvert.height * share);
                for element in [member.start + 2, member.end - 2] {
                    vector[3 * mesh.elements[element].0[0] + 1] -= loads.hung * cy / culvert.height;
                }
            }
            let moved = factors.solve(&vector);
            let moment_at = |element: usize| {
                let (terms, freedoms) = mesh.stiffness(element);
                (terms * Vector6::from_fn(|i, _| moved[freedoms[i]]))[2]
            };
            let points = [
                ("solera_izq", slabs[0].start + 5, 1.0),
                ("solera_centro", slabs[0].start + 20, 1.0),
                ("techo_izq", slabs[1].start + 5, -1.0),
                ("techo_centro", slabs[1].start + 20, -1.0),
                ("hastial_izq_pie", walls[0].start + 5, -1.0),
                ("hastial_der_centro", walls[1].start + 20, 1.0),
            ];
            let scale = points.iter().map(|(_, element, _)| moment_at(*element).abs()).fold(0.1, f64::max);
            for (point, element, sign) in points {
                assert_close(force(&results, loads.id, point, "m"), sign * moment_at(element), 0.01 * scale);
            }
            if loads.id == "h3a" {
                let settlement = -moved[3 * mesh.elements[slabs[0].start + 2].0[0] + 1];
                assert_close(results.value("marco.m.servicio.h3a.asiento_izq"), settlement, 0.005 * settlement);
            }
        });
    }
}

#[test]
fn the_default_cover_suits_the_bars_that_are_picked() {
    let results = Results::at(&crate::support::repository("fixtures/drenaje/drenaje.toml"));
    assert!(results.failures().is_empty() && results.reservations().is_empty());
}
