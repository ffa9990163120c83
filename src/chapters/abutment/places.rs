//! The bars of back wall, stem and footing. Each mat runs the footing's whole width, so it also takes the other
//! overhang's reversed moment.

use super::forces::Forces;
use super::input::Abutment;
use super::keys::PLACES;
use super::shape::Shape;
use super::sides::SideWall;
use crate::calc::join;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::DESIGN_CRITERION;
use crate::concrete::place::{self, Place, Placed};
use crate::concrete::{Materials, Member, SecondaryNeed};

/// The first of [`PLACES`].
#[derive(Clone, Copy)]
enum Spot {
    BackWall,
    BackWallHorizontal,
    Stem,
    Front,
    Horizontal,
    Heel,
    Toe,
    Longitudinal,
}

pub struct Places {
    /// Each has its main bars first.
    pub back_wall: [Placed; 2],
    /// The fill's side, the front, and the horizontal bars.
    pub stem: [Placed; 3],
    /// Heel, toe and longitudinal. Absent on piles.
    pub footing: Option<[Placed; 3]>,
    pub sides: Option<SideWall>,
}

pub struct Designer<'a> {
    pub abutment: &'a Abutment,
    pub materials: &'a Materials,
    /// The coefficient of the thrust on the concrete.
    pub coefficient: Quantity,
    pub forces: &'a [Forces],
}

impl Designer<'_> {
    pub fn design(&self, sheet: &mut Sheet, sides: Option<SideWall>) -> Places {
        let has_footing = self.forces.iter().all(|forces| forces.footing.is_some());
        Places {
            back_wall: self.back_wall(sheet),
            stem: self.stem(sheet),
            footing: has_footing.then(|| self.footing(sheet, sides.as_ref())),
            sides,
        }
    }

    fn place(&self, spot: Spot, thickness: Quantity) -> Place {
        let (key, given) = (PLACES[spot as usize], self.abutment.bars[spot as usize]);
        Place { id: join(&self.abutment.id, key.name), title: key.description.to_owned(), thickness, given }
    }

    /// The greatest of an effect among the ultimate rows, or among the others. It is zero if none is positive.
    fn worst(&self, is_ultimate: bool, effects: impl Fn(&Forces) -> Vec<Expr>) -> Expr {
        let all = self.forces.iter().filter(|forces| forces.row.is_ultimate() == is_ultimate).flat_map(effects);
        first_greatest(all, Expr::value).filter(|effect| effect.value() > 0.0).unwrap_or(ZERO)
    }

    fn moments(&self, effects: impl Fn(&Forces) -> Vec<Expr> + Copy) -> place::Forces {
        place::Forces::bounded(self.worst(true, effects), self.worst(false, effects))
    }

    /// The axle spreads at 45°, and takes the surcharge's place where it is worse.
    fn back_wall(&self, sheet: &mut Sheet) -> [Placed; 2] {
        let (Abutment { fill, axle: [axle, braking], .. }, k) = (self.abutment, self.coefficient);
        let Shape { width, back_wall: [h, e], .. } = self.abutment.shape;
        let mut s = sheet.scope(&join(&self.abutment.id, "murete"));
        let spread = least([term(width), constant(2.4, METRE) + 2.0 * h, constant(0.8, METRE) + 4.0 * h]);
        let spread = s.citing(DESIGN_CRITERION).derive(
            "ancho_reparto",
            "b_mu",
            LENGTH,
            "Ancho en que se reparte el eje",
            spread,
        );
        let soil = s.derive(
            "tierras",
            "E_mu,t",
            FORCE_PER_M,
            "Empuje de las tierras sobre el murete",
            k * fill.soil.weight * h.pow(2.0) / 2.0,
        );
        let traffic = s.derive(
            "sobrecarga",
            "E_mu,q",
            FORCE_PER_M,
            "Empuje de la sobrecarga sobre el murete",
            k * fill.surcharge * h,
        );
        let wheel = s.derive(
            "momento_eje",
            "M_eje",
            MOMENT_PER_M,
            "Momento del eje que frena",
            *axle * (*braking * h + e / 2.0) / spread,
        );
        let (lasting, standing) = (soil * h / 3.0, traffic * h / 2.0);
        let moments =
            [1.5 * &lasting + max(1.5 * &standing, 1.35 * wheel), lasting.clone(), lasting + max(standing, wheel)];
        let shear = 1.5 * soil + max(1.5 * traffic, 1.35 * *axle * *braking / spread);
        let forces = place::Forces { moments, tensions: None };
        let main = self.place(Spot::BackWall, e).bend(
            sheet,
            self.materials,
            Member::Wall,
            forces,
            Some(&|_, _| shear.clone()),
        );
        main.check_ties(sheet, self.materials, main.bars());
        let need = SecondaryNeed::WallHorizontal(main.area("A_s,ver"));
        [main, self.place(Spot::BackWallHorizontal, e).distribute(sheet, self.materials, need, ZERO)]
    }

    fn stem(&self, sheet: &mut Sheet) -> [Placed; 3] {
        let (a, materials) = (self.abutment.shape.stem, self.materials);
        let (moments, shear) =
            (self.moments(|one| vec![term(one.stem.moment)]), self.worst(true, |one| sizes(one.stem.shear)));
        let back = self.place(Spot::Stem, a).bend(sheet, materials, Member::Wall, moments, Some(&|_, _| shear.clone()));
        let reversed = self.worst(true, |one| vec![-one.stem.moment]) / (0.8 * a * materials.fyd);
        let needs = [term(back.compression_area()), reversed].into_iter().filter(|need| !need.is_zero());
        let front =
            self.place(Spot::Front, a).distribute(sheet, materials, SecondaryNeed::WallCompressed, greatest(needs));
        back.check_ties(sheet, materials, front.bars());
        let need = SecondaryNeed::WallHorizontal(back.area("A_s,ver"));
        [back, front, self.place(Spot::Horizontal, a).distribute(sheet, materials, need, ZERO)]
    }

    fn footing(&self, sheet: &mut Sheet, sides: Option<&SideWall>) -> [Placed; 3] {
        let (Shape { footing: z, toe, .. }, materials) = (self.abutment.shape, self.materials);
        let on_top = self.moments(|one| one.footing.iter().flat_map(|own| [term(own.heel.moment), -own.toe]).collect());
        let shear = self.worst(true, |one| sizes(one.footing.as_ref().and_then(|own| own.heel.shear)));
        let heel =
            self.place(Spot::Heel, z).bend(sheet, materials, Member::FootingTop, on_top, Some(&|_, _| shear.clone()));
        let below = self.moments(|one| one.footing.iter().flat_map(|own| [term(own.toe), -own.heel.moment]).collect());
        let shear = |s: &mut Scope, depth: Quantity| {
            let outside = (toe.value > depth.value)
                .then(|| s.derive("vuelo_cortante", "p_v", DEPTH, "Vuelo a cortante de la puntera", toe - depth));
            let each =
                self.forces.iter().filter(|one| one.row.is_ultimate()).map(|one| one.toe_shear(s.sheet, outside));
            first_greatest(each.flat_map(|shear| sizes(Some(shear))), Expr::value).unwrap_or(ZERO)
        };
        let toe = self.place(Spot::Toe, z).bend(sheet, materials, Member::FootingBottom, below, Some(&shear));
        let turned =
            sides.and_then(|sides| sides.upright.section()).map(|section| section.actions.md.called("M_d,lat"));
        let need = SecondaryNeed::Slab(max(heel.area("A_s,sup"), toe.area("A_s,inf")));
        [
            heel,
            toe,
            self.place(Spot::Longitudinal, z).distribute(
                sheet,
                materials,
                need,
                term(turned) / (0.8 * z * materials.fyd),
            ),
        ]
    }
}

fn sizes(shear: Option<Quantity>) -> Vec<Expr> {
    shear.into_iter().flat_map(|shear| [term(shear), -shear]).collect()
}

impl Places {
    pub fn all(&self) -> impl Iterator<Item = &Placed> {
        let sides = self.sides.iter().flat_map(|sides| [&sides.upright].into_iter().chain(sides.panel.places()));
        self.stem.iter().chain(&self.back_wall).chain(self.footing.iter().flatten()).chain(sides)
    }
}
