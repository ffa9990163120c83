//! The plane frame: four nodes, twelve degrees of freedom, rigid corners and a floor on springs. Plain floats.
//!
//! Nodes are lower left, lower right, upper left and upper right; each has u (right), v (up) and θ (anticlockwise).
//! A member is rigid from its nodes to the tips of the haunches, and flexible between them. Its own axes are s, from
//! the start of the flexible length, and w.

use libm::{cos, exp, sin};
use nalgebra::{Complex, Matrix4, RowVector4, SMatrix, SVector, Vector4};

pub type Freedoms = SVector<f64, 12>;
pub type Stiffness = SMatrix<f64, 12, 12>;

/// u of the lower right node, which is held so that the frame cannot slide.
const HELD: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Member {
    Floor,
    LeftWall,
    RightWall,
    Roof,
}

impl Member {
    pub const ALL: [Self; 4] = [Self::Floor, Self::LeftWall, Self::RightWall, Self::Roof];

    pub fn is_wall(self) -> bool {
        matches!(self, Self::LeftWall | Self::RightWall)
    }

    fn nodes(self) -> [usize; 2] {
        [[0, 1], [0, 2], [1, 3], [2, 3]][self as usize]
    }

    /// +1 where w points away from the cell.
    fn outwards(self) -> f64 {
        [-1.0, 1.0, -1.0, 1.0][self as usize]
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Properties {
    pub length: f64,
    /// The rigid lengths before and after the flexible one.
    pub arms: [f64; 2],
    pub bending: f64,
    pub axial: f64,
    /// β of a beam on springs; 0 for a free one.
    pub beta: f64,
}

/// A pressure towards the cell that varies linearly between two values of s.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    pub s: [f64; 2],
    pub pressure: [f64; 2],
}

impl Stretch {
    /// ∫ f·p ds over the part of the stretch within `limits`. Three-point Gauss is exact for a cubic `f`.
    fn integral(&self, limits: [f64; 2], f: impl Fn(f64) -> Vector4<f64>) -> Vector4<f64> {
        let (from, to) = (self.s[0].max(limits[0]), self.s[1].min(limits[1]));
        if to <= from {
            return Vector4::zeros();
        }
        let gradient = (self.pressure[1] - self.pressure[0]) / (self.s[1] - self.s[0]);
        let points = [(-0.6_f64.sqrt(), 5.0), (0.0, 8.0), (0.6_f64.sqrt(), 5.0)].map(|(position, weight)| {
            let s = (from + to) / 2.0 + position * (to - from) / 2.0;
            f(s) * (self.pressure[0] + gradient * (s - self.s[0])) * weight * (to - from) / 18.0
        });
        points.iter().sum()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Loading {
    /// By member. The floor has none: a uniform load on it makes no forces.
    pub pressures: [Vec<Stretch>; 4],
    /// Downwards on each wall, spread over its clear height.
    pub along_walls: f64,
    /// Downwards on each upper node.
    pub on_upper_nodes: f64,
    /// The weight of each haunch.
    pub haunch: f64,
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub loading: Loading,
    pub loads: Freedoms,
    pub displacements: Freedoms,
}

#[derive(Clone, Debug)]
struct Bar {
    member: Member,
    properties: Properties,
    /// From the end movements to the coefficients of the basis.
    shape: Matrix4<f64>,
    stiffness: Matrix4<f64>,
    /// From the frame's freedoms to w and θ at both ends of the flexible length, and to the shortening.
    ends: SMatrix<f64, 4, 12>,
    shortening: Freedoms,
}

/// The `order`-th derivative of four independent deflections with no load: cubics, or damped waves on springs.
fn basis(Properties { length, beta, .. }: Properties, s: f64, order: u32) -> RowVector4<f64> {
    if beta == 0.0 {
        let falling = |power: u32| (power.saturating_sub(order) + 1..=power).product::<u32>();
        return RowVector4::from_fn(|_, power| {
            if (power as u32) < order {
                0.0
            } else {
                f64::from(falling(power as u32)) * s.powi(power as i32 - order as i32)
            }
        });
    }
    let z = Complex::new(-beta, beta);
    let wave = |distance: f64| Complex::new(cos(beta * distance), sin(beta * distance)) * exp(-beta * distance);
    let (from_start, from_end) = (z.powu(order) * wave(s), (-z).powu(order) * wave(length - s));
    RowVector4::new(from_start.re, from_start.im, from_end.re, from_end.im)
}

impl Bar {
    fn new(member: Member, properties: Properties) -> Self {
        let (at, length) = (|s, order| basis(properties, s, order), properties.length);
        let values = Matrix4::from_rows(&[at(0.0, 0), at(0.0, 1), at(length, 0), at(length, 1)]);
        let shape = values.lu().try_inverse().unwrap_or(Matrix4::repeat(f64::NAN));
        let stiffness =
            Matrix4::from_rows(&[at(0.0, 3), -at(0.0, 2), -at(length, 3), at(length, 2)]) * shape * properties.bending;

        let (along, across, sign) = if member.is_wall() { (1, 0, -1.0) } else { (0, 1, 1.0) };
        let (mut ends, mut shortening) = (SMatrix::<f64, 4, 12>::zeros(), Freedoms::zeros());
        for (end, (node, side)) in member.nodes().into_iter().zip([1.0, -1.0]).enumerate() {
            ends[(2 * end, 3 * node + across)] = sign;
            ends[(2 * end, 3 * node + 2)] = side * properties.arms[end];
            ends[(2 * end + 1, 3 * node + 2)] = 1.0;
            shortening[3 * node + along] = side;
        }
        Self { member, properties, shape, stiffness, ends, shortening }
    }

    /// ∫ S·p ds over the flexible length, where S is how each end movement moves the point.
    fn fixed_end_forces(&self, pressures: &[Stretch]) -> Vector4<f64> {
        let moved = |s| (basis(self.properties, s, 0) * self.shape).transpose();
        pressures.iter().map(|stretch| stretch.integral([0.0, self.properties.length], moved)).sum()
    }

    fn nodal_loads(&self, pressures: &[Stretch]) -> Freedoms {
        let length = self.properties.length;
        let on_arms = pressures.iter().map(|stretch| {
            stretch.integral([f64::MIN, 0.0], |s| Vector4::new(1.0, s, 0.0, 0.0))
                + stretch.integral([length, f64::MAX], |s| Vector4::new(0.0, 0.0, 1.0, s - length))
        });
        self.ends.transpose()
            * (self.fixed_end_forces(pressures) + on_arms.sum::<Vector4<f64>>())
            * -self.member.outwards()
    }
}

/// What the frame needs to know besides its members.
#[derive(Clone, Copy, Debug)]
pub struct Supports {
    /// The ground under the lower left corner: vertical, cross and turning stiffness.
    pub springs: [f64; 3],
    /// How far under the floor's axis friction acts. `None` leaves all the horizontal load to the held node.
    pub friction_arm: Option<f64>,
    pub clear_height: f64,
    /// From a node to its haunch's centre of weight.
    pub haunch_arm: f64,
}

#[derive(Clone, Debug)]
pub struct Frame {
    bars: [Bar; 4],
    supports: Supports,
    /// Before any restraint.
    pub stiffness: Stiffness,
}

impl Frame {
    pub fn new(members: [Properties; 4], supports: Supports) -> Self {
        let bars = Member::ALL.map(|member| Bar::new(member, members[member as usize]));
        let of_bar = |bar: &Bar| {
            bar.ends.transpose() * bar.stiffness * bar.ends
                + bar.shortening * bar.shortening.transpose() * (bar.properties.axial / bar.properties.length)
        };
        let mut stiffness: Stiffness = bars.iter().map(of_bar).sum();
        let [vertical, cross, turning] = supports.springs;
        for (v, side) in [(1, 1.0), (4, -1.0)] {
            stiffness[(v, v)] += vertical;
            stiffness[(v, v + 1)] += side * cross;
            stiffness[(v + 1, v)] += side * cross;
            stiffness[(v + 1, v + 1)] += turning;
        }
        Self { bars, supports, stiffness }
    }

    pub fn properties(&self, member: Member) -> Properties {
        self.bars[member as usize].properties
    }

    pub fn solve(&self, loading: Loading) -> Solution {
        let mut loads: Freedoms =
            self.bars.iter().zip(&loading.pressures).map(|(bar, pressures)| bar.nodal_loads(pressures)).sum();
        for node in 0..4 {
            loads[3 * node + 1] -=
                loading.along_walls / 2.0 + loading.haunch + if node >= 2 { loading.on_upper_nodes } else { 0.0 };
            loads[3 * node + 2] += loading.haunch * self.supports.haunch_arm * if node % 2 == 0 { -1.0 } else { 1.0 };
        }
        if let Some(arm) = self.supports.friction_arm {
            let friction = -(0..4).map(|node| loads[3 * node]).sum::<f64>() / 2.0;
            for node in 0..2 {
                loads[3 * node] += friction;
                loads[3 * node + 2] += friction * arm;
            }
        }
        let free = self.stiffness.remove_row(HELD).remove_column(HELD).lu().solve(&loads.remove_row(HELD));
        let displacements = free.map_or(Freedoms::repeat(f64::NAN), |free| free.insert_row(HELD, 0.0));
        Solution { loading, loads, displacements }
    }

    /// The `order`-th derivative of w that the end movements give; for the floor, that is all of w.
    pub fn deflection(&self, solution: &Solution, member: Member, s: f64, order: u32) -> f64 {
        let bar = &self.bars[member as usize];
        (basis(bar.properties, s, order) * bar.shape * bar.ends * solution.displacements).x
    }

    /// N, V and M at `s`.
    pub fn forces(&self, solution: &Solution, member: Member, s: f64) -> [f64; 3] {
        let (bar, pressures) = (&self.bars[member as usize], &solution.loading.pressures[member as usize]);
        let Properties { length, bending, axial, .. } = bar.properties;
        let spread = if member.is_wall() { solution.loading.along_walls / self.supports.clear_height } else { 0.0 };
        let normal = axial / length * bar.shortening.dot(&solution.displacements) + spread * (length / 2.0 - s);
        if member == Member::Floor {
            return [
                normal,
                -bending * self.deflection(solution, member, s, 3),
                -bending * self.deflection(solution, member, s, 2),
            ];
        }
        let start =
            bar.stiffness * bar.ends * solution.displacements * member.outwards() + bar.fixed_end_forces(pressures);
        let load: Vector4<f64> =
            pressures.iter().map(|stretch| stretch.integral([0.0, s], |x| Vector4::new(1.0, s - x, 0.0, 0.0))).sum();
        [normal, start[0] - load[0], -start[1] + start[0] * s - load[1]]
    }
}
