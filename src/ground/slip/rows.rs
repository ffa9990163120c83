//! A row of supports across the section, and the force that it gives a sliding mass.

use super::line::Line;
use super::surface::Surface;

/// The bonded length is split into so many.
pub const PIECES: usize = 10;
/// In metres: a row that enters the mass this near its head has that head in it.
const AT_HEAD: f64 = 1e-3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowKind {
    Anchor,
    Nail,
    Sheet,
    Pile,
}

/// Distances run from its head. Forces are of one element.
#[derive(Clone, Debug)]
pub struct Row {
    pub kind: RowKind,
    pub is_passive: bool,
    pub head: [f64; 2],
    /// Of unit length, towards the tip.
    pub along: [f64; 2],
    pub length: f64,
    /// The length that is bonded, at the tip, and what a metre of each of its pieces holds.
    pub bonded: f64,
    pub bond: [f64; PIECES],
    pub tendon: f64,
    /// An anchor's load, or what the head of any other holds.
    pub at_head: f64,
    /// What divides the bond beyond the surface.
    pub pull_factor: f64,
    /// Elements in a metre of slope.
    pub density: f64,
    /// The search tries surfaces that pass just beyond its tip.
    pub is_tried: bool,
    /// What a figure calls its support, if it is the first of its rows.
    pub label: Option<String>,
}

/// Where a surface starts and ends, and what it runs along.
#[derive(Clone, Copy)]
pub struct Reach<'a> {
    pub(super) surface: Surface<'a>,
    pub(super) range: [f64; 2],
}

#[derive(Clone, Copy, Debug)]
pub struct Hold {
    /// Where it leaves the mass.
    pub cut: f64,
    /// The stretches that hold it in the mass, and beyond it.
    pub inside: [f64; 2],
    pub outside: [f64; 2],
    pub has_head: bool,
    /// Per metre of slope.
    pub force: f64,
    /// With the movement, and downwards.
    pub(super) components: [f64; 2],
}

/// Why a row gives nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Miss {
    Outside,
    EndsInside,
    ByTheCrack,
    WrongWay,
}

impl Reach<'_> {
    pub fn holds(&self, [x, y]: [f64; 2]) -> bool {
        x > self.range[0] && x < self.range[1] && y > self.surface.at(x)
    }

    /// From `start`, the distances at which a line first enters the mass and then leaves it.
    fn walk(&self, start: [f64; 2], along: [f64; 2], length: f64) -> Result<[f64; 2], Miss> {
        let at = |s: f64| [start[0] + s * along[0], start[1] + s * along[1]];
        let (mut s, mut entry) = (0.0, None);
        while s < length {
            let mut next = length;
            let mut stop = |distance: f64| next = if distance > s + 1e-9 { next.min(distance) } else { next };
            self.range.into_iter().for_each(|x| stop((x - start[0]) / along[0]));
            self.surface.meetings_with(start, along, &mut stop);
            match (self.holds(at((s + next) / 2.0)), entry) {
                (true, None) => entry = Some(s),
                (false, Some(_)) if at(s)[1] > self.surface.at(at(s)[0]) + 1e-5 && at(s)[0] < self.range[0] + 1e-6 => {
                    return Err(Miss::ByTheCrack);
                }
                (false, Some(entry)) => return Ok([entry, s]),
                _ => {}
            }
            s = next;
        }
        Err(if entry.is_some() { Miss::EndsInside } else { Miss::Outside })
    }
}

impl Row {
    pub fn at(&self, distance: f64) -> [f64; 2] {
        [0, 1].map(|axis| self.head[axis] + distance * self.along[axis])
    }

    pub fn mirrored(&self) -> Self {
        Self { head: [-self.head[0], self.head[1]], along: [-self.along[0], self.along[1]], ..self.clone() }
    }

    /// The most that it rises over the ground.
    pub fn exposure(&self, ground: &Line) -> f64 {
        let tip = self.at(self.length);
        let corners = ground.between([self.head[0].min(tip[0]), self.head[0].max(tip[0])]).iter();
        let over = corners.map(|[x, y]| self.at((x - self.head[0]) / self.along[0])[1] - y);
        over.fold(tip[1] - ground.at(tip[0]), f64::max)
    }

    /// The part of a stretch that is bonded.
    pub fn bonded_part(&self, [from, to]: [f64; 2]) -> [f64; 2] {
        [from.max(self.length - self.bonded).min(to), to]
    }

    /// What the ground holds of a stretch.
    pub fn grip(&self, [from, to]: [f64; 2]) -> f64 {
        let (start, piece) = (self.length - self.bonded, self.bonded / PIECES as f64);
        let each = self.bond.iter().zip(0..).map(|(bond, number): (_, u32)| {
            let first = start + f64::from(number) * piece;
            bond * (to.min(first + piece) - from.max(first)).max(0.0)
        });
        each.sum()
    }

    /// On a mass that moves towards +x. A sheet that points that way is held from its tip, as through an embankment.
    pub fn hold(&self, reach: &Reach) -> Result<Hold, Miss> {
        let (length, is_reversed) = (self.length, self.along[0] > 0.0);
        let (cut, inside, outside) = match (self.kind, is_reversed) {
            (RowKind::Pile, _) => {
                let depth = self.head[1] - reach.surface.at(self.head[0]);
                let is_within = self.head[0] > reach.range[0] && self.head[0] < reach.range[1] && depth > 0.0;
                is_within.then_some(()).ok_or(Miss::Outside)?;
                (depth < length).then_some((depth, [0.0, depth], [depth, length])).ok_or(Miss::EndsInside)?
            }
            (RowKind::Sheet, true) => {
                let [entry, cut] =
                    reach.walk(self.at(length), self.along.map(|part| -part), length)?.map(|s| length - s);
                (cut, [cut, entry], [0.0, cut])
            }
            (_, true) => return Err(Miss::WrongWay),
            (_, false) => {
                reach.walk(self.head, self.along, length).map(|[entry, cut]| (cut, [entry, cut], [cut, length]))?
            }
        };
        let has_head = !is_reversed && inside[0] <= AT_HEAD;
        let in_mass = if self.kind == RowKind::Anchor { 0.0 } else { self.grip(inside) };
        let at_head = in_mass + if has_head { self.at_head } else { 0.0 };
        let force = self.tendon.min(at_head).min(self.grip(outside) / self.pull_factor) * self.density;
        let [x, y] = match self.kind {
            RowKind::Pile => [-1.0, 0.0],
            _ if is_reversed => self.along.map(|part| -part),
            _ => self.along,
        };
        Ok(Hold { cut, inside, outside, has_head, force, components: [force * x, -force * y] })
    }
}
