//! A gravity wall as `anejo size` sees it.

use super::fabric::Type;
use super::input::{Wall, Walls};
use super::keys::{BACK_BATTER, FRONT_BATTER};
use super::shape::{Form, LEAST_FOOTING, Shape};
use super::statics::{Cuts, Statics};
use super::{cost, rules, slips};
use crate::calc::prelude::*;
use crate::sizing::{Bill, Brief, Dimension, Part, Resized, Sizer, Stack, Steel};

/// The widths that listed courses may take unless the project bounds them, in metres.
const WIDTHS: [f64; 2] = [1.0, 10.0];

struct Sizable<'a> {
    wall: &'a Wall,
    brief: Brief,
    is_strict: bool,
}

pub fn size(Walls(walls): &Walls, sheet: &Sheet, sizer: &Sizer) -> Vec<Resized> {
    let each = walls.iter().flat_map(|wall| {
        let part = Sizable { wall, brief: brief(wall), is_strict: sizer.is_strict };
        let Some(given) = wall.shape.dimensions() else { return vec![sizer.size_stack(sheet, &part)] };
        let mut resized = sizer.size(sheet, &[part]);
        for part in resized.iter_mut().filter(|part| given.back.is_some() && part.is_changed(0)) {
            // With `espesor` in the place of the back's batter, a plumb face must be told to stay so.
            part.edits.push((BACK_BATTER.name, None));
            part.edits
                .extend(given.front.as_ref().filter(|front| front.is_zero()).map(|_| (FRONT_BATTER.name, Some(0.0))));
        }
        resized
    });
    each.collect()
}

fn thickness(shape: &Shape) -> f64 {
    shape.dimensions().map_or(0.0, |given| {
        let taper = |back: &Expr| given.front.as_ref().map_or(0.0, Expr::value) - back.value();
        given
            .back
            .as_ref()
            .map_or(term(given.thickness).value(), |back| term(given.crown).value() + taper(back) * given.height.value)
    })
}

/// Its own dimensions: the width at the foot and those of the foundation, or else each course.
fn brief(Wall { shape, brief, .. }: &Wall) -> Brief {
    let (whole, course) = (&brief.dimensions[..4], brief.dimensions[4]);
    let dimensions = match &shape.form {
        Form::Dimensions(_) => {
            let given = [thickness(shape), shape.toe.value, shape.heel.value, term(shape.footing).value()];
            let each = whole.iter().zip(given).map(|(dimension, given)| Dimension { given, ..*dimension });
            each.take(if shape.footing.is_some() { 4 } else { 1 }).collect()
        }
        Form::Courses(listed, _) => {
            let [least, most] =
                [0, 1].map(|end| if course.is_bounded[end] { [course.least, course.most][end] } else { WIDTHS[end] });
            let each = listed.iter().enumerate();
            each.map(|(item, one)| Dimension { given: one.width.value, item: Some(item), least, most, ..course })
                .collect()
        }
    };
    Brief { dimensions, ..brief.clone() }
}

impl Sizable<'_> {
    fn resized(&self, sizes: &[f64]) -> Wall {
        let mut wall = self.wall.clone();
        match &mut wall.shape.form {
            Form::Courses(listed, _) => {
                listed.iter_mut().zip(sizes).for_each(|(one, width)| one.width = one.width.supposing(*width))
            }
            Form::Dimensions(given) => {
                (given.thickness, given.back) =
                    (Some(given.thickness.unwrap_or(given.height).supposing(sizes[0])), None);
                if let [_, toe, heel, footing] = *sizes {
                    let shape = &mut wall.shape;
                    (shape.toe, shape.heel) = (shape.toe.supposing(toe), shape.heel.supposing(heel));
                    shape.footing = shape.footing.map(|given| given.supposing(footing));
                }
            }
        }
        wall
    }

    /// An overhang longer than the foundation is thick, which nothing checks and the project has not asked for.
    fn sticks_out(&self, sizes: &[f64]) -> bool {
        let is_free = |axis: usize| {
            let dimension = self.brief.dimensions[axis];
            dimension.is_fixed || dimension.is_bounded[1] || (axis == 1 && self.wall.fabric.kind == Type::Concrete)
        };
        self.wall.shape.dimensions().is_some()
            && sizes.len() == 4
            && [1, 2].into_iter().any(|axis| !is_free(axis) && !at_most(sizes[axis], sizes[3]))
    }
}

impl Part for Sizable<'_> {
    fn id(&self) -> &str {
        &self.wall.id
    }

    fn brief(&self) -> &Brief {
        &self.brief
    }

    fn floors(&self) -> Vec<f64> {
        let crown = self.wall.shape.dimensions().map_or(0.0, |given| term(given.crown).value());
        let footing = match self.brief.dimensions.get(3) {
            Some(dimension) if dimension.is_bounded[0] => LEAST_FOOTING,
            _ if self.wall.fabric.kind == Type::Rockfill => 1.0,
            _ => 0.4,
        };
        vec![crown, 0.0, 0.0, footing]
    }

    /// In closed form, since the search asks for it far more often than it runs a trial.
    fn concrete(&self, sizes: &[f64]) -> f64 {
        let shape = &self.wall.shape;
        let Some(given) = shape.dimensions() else {
            return shape.listed().iter().zip(sizes).map(|(course, width)| course.height.value * width).sum();
        };
        let (a, h, [dip, tilt]) =
            (sizes[0], given.height.value, [shape.dip, shape.tilt].map(|angle| libm::tan(term(angle).value())));
        let crown = given.crown.map_or(a, |crown| crown.value);
        let back = given.front.as_ref().map_or(0.0, |front| front.value() - (a - crown) / h);
        let joint = a / (1.0 + back * dip);
        let body = (a + crown) * h / 2.0 + a * joint * dip / 2.0;
        let [_, toe, heel, z] = *sizes else { return body };
        let base = toe + joint + heel;
        body + base * z + base * base * tilt / 2.0 - joint * dip * (joint / 2.0 + heel)
    }

    fn scales(&self, sizes: &[f64]) -> Vec<f64> {
        let base: f64 = sizes.iter().take(3).sum();
        vec![sizes[0], base, base, base / 2.0]
    }

    /// The base, the joints and the slip surfaces.
    fn stages(&self) -> usize {
        2 + usize::from(self.wall.checks_overall_slip || self.wall.checks_local_slip)
    }

    fn run(&self, s: &mut Scope, sizes: &[f64], stage: usize) -> Steel {
        if self.wall.shape.listed().iter().any(|course| course.setback.is_some()) {
            s.refuse("no se dimensionan hiladas con «retranqueo»: quítelo, y use «cara_inclinada»", "");
        } else if self.sticks_out(sizes) {
            s.refuse("el cimiento volaría más que su canto", "");
        } else {
            let wall = self.resized(sizes);
            let statics = Statics::derive(s, &wall, if stage == 0 { Cuts::Base } else { Cuts::All });
            match stage {
                0 => _ = rules::check(s, &wall, &statics),
                1 if self.is_strict => rules::reserve(s, &wall, &statics),
                1 => {}
                _ => _ = slips::check(s, &wall, &statics),
            }
        }
        Steel::default()
    }

    fn may_be_proportioned(&self, least: &[f64], most: &[f64]) -> bool {
        let (&[thickness, toe, heel, _], &[.., footing]) = (least, most) else { return true };
        !self.sticks_out(&[thickness, toe, heel, footing])
    }

    fn bill(&self, s: &mut Scope, sizes: &[f64]) -> Bill {
        cost::bill(s, &self.resized(sizes))
    }
}

impl Stack for Sizable<'_> {
    fn run_joint(&self, s: &mut Scope, widths: &[f64], course: usize) {
        Statics::derive(s, &self.resized(widths), Cuts::Joint(course + 1));
    }
}
