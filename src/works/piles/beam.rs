//! A beam on springs with a free far end, in equal cubic elements and plain numbers.

use nalgebra::{Matrix2, Matrix4, Vector2};

/// At each node, from the head down: the movement, the shear and the moment.
pub type Diagram = Vec<[f64; 3]>;

pub struct Beam {
    length: f64,
    /// For each element: its spring, what gives its far node's movement and slope from its near one's, and the stiffness of
    /// all that is from its near node down.
    elements: Vec<(f64, Matrix2<f64>, Matrix2<f64>)>,
}

pub struct Response {
    pub diagram: Diagram,
    /// The springs' force, and its moment about the head.
    pub reaction: [f64; 2],
}

impl Beam {
    /// Elements of that `length`, each on one of the `springs`. It is condensed from the far end up.
    pub fn new(stiffness: f64, length: f64, springs: &[f64]) -> Option<Self> {
        let (l, ll) = (length, length * length);
        #[rustfmt::skip]
        let bending = Matrix4::new(
            12.0, 6.0 * l, -12.0, 6.0 * l,
            6.0 * l, 4.0 * ll, -6.0 * l, 2.0 * ll,
            -12.0, -6.0 * l, 12.0, -6.0 * l,
            6.0 * l, 2.0 * ll, -6.0 * l, 4.0 * ll,
        ) * (stiffness / (l * ll));
        #[rustfmt::skip]
        let bedding = Matrix4::new(
            156.0, 22.0 * l, 54.0, -13.0 * l,
            22.0 * l, 4.0 * ll, 13.0 * l, -3.0 * ll,
            54.0, 13.0 * l, 156.0, -22.0 * l,
            -13.0 * l, -3.0 * ll, -22.0 * l, 4.0 * ll,
        ) * (l / 420.0);
        let (mut below, mut elements) = (Matrix2::zeros(), Vec::new());
        for spring in springs.iter().rev() {
            let whole = bending + bedding * *spring;
            let block = |row, column| whole.fixed_view::<2, 2>(row, column).into_owned();
            let onwards = -(block(2, 2) + below).try_inverse()? * block(2, 0);
            below = block(0, 0) + block(0, 2) * onwards;
            elements.push((*spring, onwards, below));
        }
        elements.reverse();
        Some(Self { length, elements })
    }

    /// Under a force at the head and a couple that moves it the same way. With no couple the head cannot turn.
    pub fn respond(&self, force: f64, couple: Option<f64>) -> Option<Response> {
        let head = self.elements.first()?.2;
        let mut near = match couple {
            Some(couple) => head.try_inverse()? * Vector2::new(force, -couple),
            None => Vector2::new(force / head[(0, 0)], 0.0),
        };
        let (l, mut diagram, mut reaction) = (self.length, Vec::new(), [0.0; 2]);
        for (position, (spring, onwards, stiffness)) in self.elements.iter().enumerate() {
            let (forces, far) = (stiffness * near, onwards * near);
            diagram.push([near[0], forces[0], -forces[1]]);
            let pushed = spring * l * ((near[0] + far[0]) / 2.0 + l * (near[1] - far[1]) / 12.0);
            let turned = spring * l * l * (0.15 * near[0] + 0.35 * far[0] + l * (near[1] / 30.0 - far[1] / 20.0));
            reaction = [reaction[0] + pushed, reaction[1] + turned + pushed * l * position as f64];
            near = far;
        }
        diagram.push([near[0], 0.0, 0.0]);
        // Springs too weak to tell from rounding leave the head's force unbalanced.
        ((reaction[0] - force).abs() < 1e-3 && near[0].is_finite()).then_some(Response { diagram, reaction })
    }
}
