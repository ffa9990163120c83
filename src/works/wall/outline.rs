//! The wall's cross-section in metres, for its drawings and for its overall slip.

use super::input::Wall;
use crate::drawing::{Canvas, Fill, Pen};
use crate::ground::thrust::{Surface, Terrain};

#[derive(Clone, Copy)]
pub struct Outline {
    /// The x of the stem's two faces at its foot and at its crown, and of the end of the heel.
    pub front: f64,
    pub back: f64,
    pub top: [f64; 2],
    pub base: f64,
    /// The y of the footing's top, of the ground in front, of the fill at the stem, and of the crown.
    pub footing: f64,
    pub ground: f64,
    pub fill: f64,
    pub crown: f64,
    /// The x of the key's two faces, and the y of its bottom.
    pub key: Option<[f64; 3]>,
    /// The y of the underside at the end of the heel.
    pub heel: f64,
    profile: Surface,
}

impl Outline {
    pub fn of(wall: &Wall) -> Self {
        let (shape, levels, footing, base) = (wall.shape, wall.levels, wall.shape.footing.value, wall.shape.base());
        let (front, back) = (shape.toe.value, shape.toe.value + shape.thickness.value);
        let top = match shape.taper() {
            Some(crown) if crown.leans_back => [front, front + crown.thickness.value],
            Some(crown) => [back - crown.thickness.value, back],
            None => [front, back],
        };
        let key = shape.key.map(|key| {
            let to = if key.is_at_heel { base.value() } else { (front + back + key.width.value) / 2.0 };
            [to - key.width.value, to, -key.depth.value]
        });
        Self {
            front,
            back,
            top,
            base: base.value(),
            footing,
            ground: footing + levels.over_toe.value,
            fill: footing + levels.fill.value,
            crown: footing + shape.height.value,
            key,
            heel: 0.0 - shape.wedge(&base).value(),
            profile: wall.fill.surface,
        }
    }

    /// The x of the front and of the back of the stem at that height.
    pub fn faces(&self, y: f64) -> [f64; 2] {
        let share = (y - self.footing) / (self.crown - self.footing);
        [self.front + share * (self.top[0] - self.front), self.back + share * (self.top[1] - self.back)]
    }

    /// The y of the fill.
    pub fn surface(&self, x: f64) -> f64 {
        self.terrain().level(x)
    }

    pub fn terrain(&self) -> Terrain {
        Terrain { origin: [self.behind(), self.fill], surface: self.profile }
    }

    /// The x at which the fill meets the stem.
    pub fn behind(&self) -> f64 {
        self.faces(self.fill)[1]
    }

    /// The corners of the fill's surface between two abscissae.
    pub fn ground_between(&self, ends: [f64; 2]) -> Vec<[f64; 2]> {
        self.terrain().between(ends)
    }

    pub fn bottom(&self) -> f64 {
        self.key.map_or(self.heel, |[.., bottom]| bottom)
    }

    /// The corners over the base, from the front to the back.
    pub fn upper_side(&self) -> [[f64; 2]; 6] {
        let Self { front, back, top, base, footing, crown, .. } = *self;
        [[0.0, footing], [front, footing], [top[0], crown], [top[1], crown], [back, footing], [base, footing]]
    }

    /// The corners of the base, from the front to the back.
    pub fn underside(&self) -> Vec<[f64; 2]> {
        let key =
            self.key.into_iter().flat_map(|[from, to, bottom]| [[from, 0.0], [from, bottom], [to, bottom], [to, 0.0]]);
        let mut corners: Vec<_> = [[0.0, 0.0]].into_iter().chain(key).chain([[self.base, self.heel]]).collect();
        corners.dedup();
        corners
    }

    pub fn corners(&self) -> Vec<[f64; 2]> {
        self.underside().into_iter().chain(self.upper_side().into_iter().rev()).collect()
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let at = canvas.projection();
        canvas.polygon(
            &self.corners().into_iter().map(|[x, y]| at(x, y)).collect::<Vec<_>>(),
            Fill::Concrete,
            Pen::Outline,
        );
    }
}
