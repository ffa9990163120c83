//! Cuts a sliding mass in vertical slices. The buffers are reused, so a trial allocates nothing.

use super::rows::{Reach, RowKind};
use super::section::Section;
use super::surface::{Circle, Surface};

/// Everything is evaluated on the vertical through the middle of the base, which is a straight chord.
#[derive(Clone, Copy, Debug)]
pub struct Slice {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub length: f64,
    /// Of the base's angle, which is positive where it falls towards +x.
    pub sin: f64,
    pub cos: f64,
    /// How much the ground rises across the slice.
    pub rise: f64,
    pub height: f64,
    pub weight: f64,
    /// Surcharge and free water, as a pressure.
    pub load: f64,
    pub pore_pressure: f64,
    pub stratum: usize,
    pub cohesion: f64,
    pub tan_friction: f64,
    pub vertical: f64,
    pub horizontal: f64,
    /// Of the horizontal forces and of those at points, about the middle of the base.
    pub moment: f64,
}

/// What acts on a slice at points.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pointed {
    /// The part of its vertical force that comes from line loads and active rows.
    pub vertical: f64,
    /// V, H and M of the passive rows, which are divided by F.
    pub passive: [f64; 3],
}

#[derive(Clone, Debug, Default)]
pub struct Mass {
    pub slices: Vec<Slice>,
    /// One for each slice, or none if nothing acts at a point.
    pub pointed: Vec<Pointed>,
    /// The force of all the rows, and that of the anchors.
    pub held: f64,
    pub anchored: f64,
    /// The circle of a surface that rides on the rock, which is no `circle`.
    pub ridden: Option<Circle>,
    /// The bottom of the crack, if there is one.
    pub head: [f64; 2],
    pub toe: [f64; 2],
    pub circle: Option<Circle>,
    /// `None` without a crack.
    pub crack_thrust: Option<f64>,
    /// The tangent of the interslice force at each boundary, or its shape; the methods fill it.
    pub lean: Vec<f64>,
    cuts: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfit {
    BelowRock,
    ShallowerThanCrack,
}

impl Mass {
    /// The mass over `surface` between two abscissae, in about `count` slices.
    pub fn cut(
        &mut self,
        section: &Section,
        surface: Surface,
        [mut from, to]: [f64; 2],
        count: usize,
    ) -> Result<(), Unfit> {
        let surface = section.followed(surface, [from, to]);
        if let Some(crack) = section.crack {
            let mut first = f64::MAX;
            surface.crossings(&section.ground, crack.depth, [from, to], |x| first = first.min(x));
            from = Some(first).filter(|x| to - x > 1e-3).ok_or(Unfit::ShallowerThanCrack)?;
        }
        self.ridden = if let Surface::Riding(circle, _) = surface { Some(circle) } else { None };
        if self.ridden.is_none()
            && section.rock.as_ref().is_some_and(|rock| surface.depth_below(rock, [from, to]) > 1e-3)
        {
            return Err(Unfit::BelowRock);
        }
        (self.head, self.toe) = ([from, surface.at(from)], [to, surface.at(to)]);
        self.circle = if let Surface::Circle(circle) = surface { Some(circle) } else { None };

        let cuts = &mut self.cuts;
        cuts.clear();
        cuts.extend(section.ground.between([from, to]).iter().chain(surface.vertices()).map(|point| point[0]));
        cuts.extend(section.surcharges.iter().flat_map(|load| load.x));
        section.tops().for_each(|top| surface.crossings(top, 0.0, [from, to], |x| cuts.push(x)));
        if let Surface::Riding(circle, rock) = surface {
            Surface::Circle(circle).crossings(rock, 0.0, [from, to], |x| cuts.push(x));
            cuts.extend(rock.between([from, to]).iter().filter(|[x, y]| *y > circle.at(*x)).map(|point| point[0]));
        }
        cuts.retain(|x| *x > from + 1e-6 && *x < to - 1e-6);
        cuts.sort_unstable_by(f64::total_cmp);
        cuts.dedup_by(|next, kept| *next - *kept < 1e-6);
        cuts.push(to);

        self.slices.clear();
        let mut left = (from, self.head[1], section.ground.at(from));
        for &end in &self.cuts {
            let (start, first_ground) = (left.0, left.2);
            let pieces = (count as f64 * (end - start) / (to - from) - 1e-6).ceil().max(1.0);
            let (width, rise) = ((end - start) / pieces, (section.ground.at(end) - first_ground) / pieces);
            for piece in 1..pieces as u32 + 1 {
                let x = start + width * f64::from(piece);
                let right = (x, surface.at(x), first_ground + rise * f64::from(piece));
                self.slices.push(Slice::between(section, left, right));
                left = right;
            }
        }
        self.fill_crack(section);
        self.point_forces(section, &Reach { surface, range: [from, to] });
        Ok(())
    }

    fn point_forces(&mut self, section: &Section, reach: &Reach) {
        self.pointed.clear();
        (self.held, self.anchored) = (0.0, 0.0);
        for load in section.line_loads.iter().filter(|load| (reach.range[0]..=reach.range[1]).contains(&load.x)) {
            self.apply([load.x, section.ground.at(load.x)], load.components, false);
        }
        for (row, hold) in section.rows.iter().filter_map(|row| Some((row, row.hold(reach).ok()?))) {
            if hold.force > 0.0 {
                self.apply(row.at(hold.cut), hold.components, row.is_passive);
                self.held += hold.force;
                self.anchored += if row.kind == RowKind::Anchor { hold.force } else { 0.0 };
            }
        }
    }

    /// A force on a boundary goes to the slice on the head's side.
    fn apply(&mut self, [x, y]: [f64; 2], [across, down]: [f64; 2], is_passive: bool) {
        self.pointed.resize(self.slices.len(), Pointed::default());
        let position =
            self.slices.partition_point(|slice| slice.x + slice.width / 2.0 < x - 1e-6).min(self.slices.len() - 1);
        let (slice, pointed) = (&mut self.slices[position], &mut self.pointed[position]);
        let moment = across * (y - slice.y) + down * (x - slice.x);
        if is_passive {
            pointed.passive = [pointed.passive[0] + down, pointed.passive[1] + across, pointed.passive[2] + moment];
        } else {
            pointed.vertical += down;
            (slice.vertical, slice.horizontal, slice.moment) =
                (slice.vertical + down, slice.horizontal + across, slice.moment + moment);
        }
    }

    /// Each slice that a passive row acts on, with its V, H and M.
    pub fn passive(&self) -> impl Iterator<Item = (&Slice, [f64; 3])> {
        self.slices
            .iter()
            .zip(self.pointed.iter().map(|pointed| pointed.passive))
            .filter(|(_, forces)| *forces != [0.0; 3])
    }

    pub fn weight(&self) -> f64 {
        self.slices.iter().map(|slice| slice.weight).sum()
    }

    fn fill_crack(&mut self, section: &Section) {
        self.crack_thrust = None;
        let (Some(crack), [x, y]) = (section.crack, self.head) else { return };
        let head = (crack.fill * crack.depth).max(section.water.as_ref().map_or(0.0, |water| water.at(x) - y));
        let (wet, first) = (head.min(crack.depth), &mut self.slices[0]);
        let thrust = section.water_weight * wet * (head - wet / 2.0);
        first.horizontal += thrust;
        first.moment += section.water_weight * wet * wet * (head / 2.0 - wet / 3.0) + thrust * (y - first.y);
        self.crack_thrust = Some(thrust);
    }

    /// Applies a vertical earthquake: `kv` is positive downwards. Surcharges and free water take none.
    pub fn shake(&mut self, kv: f64) {
        for slice in &mut self.slices {
            slice.vertical = slice.weight * (1.0 + kv) + slice.load * slice.width;
        }
        self.slices.iter_mut().zip(&self.pointed).for_each(|(slice, pointed)| slice.vertical += pointed.vertical);
    }

    pub fn depth(&self) -> f64 {
        self.slices.iter().map(|slice| slice.height).fold(0.0, f64::max)
    }
}

impl Slice {
    /// Each side is its x, the surface's y and the ground's y.
    fn between(section: &Section, left: (f64, f64, f64), right: (f64, f64, f64)) -> Self {
        let (x, y, ground) = ((left.0 + right.0) / 2.0, (left.1 + right.1) / 2.0, (left.2 + right.2) / 2.0);
        let (width, fall, rise) = (right.0 - left.0, left.1 - right.1, right.2 - left.2);
        let (length, height) = ((width * width + fall * fall).sqrt(), (ground - y).max(0.0));
        let column = section.column(x, y, ground);
        let (stratum, weight, load) =
            (&section.strata[column.stratum], column.stress * width, section.surcharge(x) + column.ponding);
        Self {
            x,
            y,
            width,
            length,
            sin: fall / length,
            cos: width / length,
            rise,
            height,
            weight,
            load,
            pore_pressure: column.pore_pressure,
            stratum: column.stratum,
            cohesion: section.cohesion(column.stratum, [x, y]),
            tan_friction: stratum.tan_friction,
            vertical: weight + load * width,
            horizontal: section.kh * weight + column.ponding * rise,
            moment: section.kh * column.moment * width + column.ponding * rise * height,
        }
    }

    /// The part of the base's strength that does not grow with the normal force.
    pub fn adhesion(&self) -> f64 {
        (self.cohesion - self.pore_pressure * self.tan_friction) * self.length
    }
}
