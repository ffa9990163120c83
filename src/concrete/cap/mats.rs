//! The bottom mat and the top one. Only a flexible cap's bottom is bent as a strip; the rest is distribution steel,
//! which on top also takes the piles that pull and the moments that fix their heads.

use super::Case;
use super::brief::MATS;
use super::cuts::{Side, worst};
use super::shape::Cap;
use super::ties::{Truss, triangle_head};
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::concrete::slab::{position, title};
use crate::concrete::strip::PlacedLinks;
use crate::concrete::{Actions, Layer, Materials, Member, Secondary, SecondaryNeed, Section, Strip, detailing};

pub enum Role {
    Main(Box<Section>),
    Distribution(Secondary),
}

pub struct Mat {
    pub axis: usize,
    pub is_top: bool,
    pub role: Role,
}

impl Mat {
    pub fn name(&self) -> &'static str {
        MATS[position(self.axis, self.is_top)].name
    }

    pub fn title(&self) -> &'static str {
        title(self.axis, self.is_top)
    }

    pub fn main(&self) -> Option<&Section> {
        if let Role::Main(section) = &self.role { Some(section) } else { None }
    }

    pub fn links(&self) -> Option<PlacedLinks> {
        self.main()?.shear?.links
    }

    pub fn layer(&self) -> Layer {
        match &self.role {
            Role::Main(section) => section.geometry.layer,
            Role::Distribution(secondary) => secondary.layer,
        }
    }
}

pub fn design(s: &mut Scope, cap: &Cap, truss: Option<&Truss>, materials: &Materials) -> Vec<Mat> {
    let first = cap.working().next().unwrap_or(0);
    let mut mats: Vec<Mat> = Vec::new();
    for (axis, is_top) in [(first, false), (1 - first, false), (first, true), (1 - first, true)] {
        let (designer, mut s) = (Designer { cap, materials, axis, is_top }, s.at(MATS[position(axis, is_top)].name));
        let role = if !is_top && !cap.is_rigid && cap.works[axis] {
            Role::Main(Box::new(designer.strip(&mut s)))
        } else {
            let main = mats.first().and_then(Mat::main).filter(|_| !is_top);
            Role::Distribution(designer.distribution(&mut s, truss, main))
        };
        let mat = Mat { axis, is_top, role };
        detailing::check_nearest(&mut s, mat.title(), detailing::rules(materials, mat.layer(), cap.group.thickness));
        mats.push(mat);
    }
    mats
}

/// The links that are placed, all over the plan. The heavier serve both directions, unless their legs lie farther apart
/// than the other allows along its span.
pub fn placed_links(mats: &[Mat]) -> Vec<(&Mat, PlacedLinks)> {
    let mut needed: Vec<_> = mats.iter().filter_map(|mat| Some((mat, mat.links()?))).collect();
    if let Some((heavier, own)) = first_greatest(needed.iter().copied(), |(_, links)| links.area.value) {
        needed.retain(|(mat, links)| mat.axis == heavier.axis || !at_most(1.0 / own.legs.value, links.widest.value));
    }
    needed
}

/// Of one place.
#[derive(Clone, Copy)]
struct Designer<'a> {
    cap: &'a Cap,
    materials: &'a Materials,
    axis: usize,
    is_top: bool,
}

impl<'a> Designer<'a> {
    /// The greatest moment that stretches this face, of some cases and with some factor. It may be negative.
    fn moment(&self, s: &mut Scope, counts: impl Fn(&Case) -> bool, factor: fn(&Case) -> Expr) -> Option<Expr> {
        let cases = self.cap.cases.iter().filter(|case| counts(case));
        let (_, moment) = worst(s, self.cap.sides(self.axis, cases).flat_map(Side::sections), |s, (side, line)| {
            let moment = factor(side.case) * side.moment(s, line);
            if self.is_top { -moment } else { moment }
        })?;
        Some(moment)
    }

    fn design_moment(&self, s: &mut Scope) -> Expr {
        self.moment(&mut s.at("corte"), |case| case.multiplier.is_some(), Case::factor).unwrap_or(ZERO)
    }

    fn strip(&self, s: &mut Scope) -> Section {
        let (Self { cap, materials, axis, .. }, h) = (*self, self.cap.group.thickness);
        let md = not_negative(self.design_moment(s));
        let lasting = self.moment(&mut s.at("corte_cuasipermanente"), |case| case.is_lasting, |_| ONE);
        let has_variable = lasting.is_some() && cap.cases.iter().any(|case| case.is_in_service() && !case.is_lasting);
        let counts = |case: &Case| has_variable && case.is_in_service();
        let characteristic = self.moment(&mut s.at("corte_caracteristico"), counts, |_| ONE);
        let [lasting, characteristic] =
            [lasting, characteristic].map(|moment| moment.map(|moment| (not_negative(moment), None)));
        let actions = Actions::derive(s, (md, None), lasting, characteristic);
        let to_axis =
            s.derive("recubrimiento_mecanico", "r_mec", DETAIL, "Recubrimiento mecánico", h - cap.brief.depth);

        let strip = Strip {
            name: title(axis, false),
            materials,
            member: Member::FootingBottom,
            thickness: h,
            axis_cover: Some(to_axis),
            eases_minimum: false,
        };
        let mut section = strip.design(s, actions, cap.brief.mats[axis]);
        strip.forbid_compression_steel(s, &section);

        let shear = worst(&mut s.at("corte_cortante"), cap.sides(axis, cap.ultimate()), |s, side| side.shear(s));
        strip.design_for_shear(s, &mut section, shear.map_or(ZERO, |(_, shear)| shear));
        section
    }

    /// The design moment that stretches the top, per metre.
    fn hogging(&self, s: &mut Scope) -> Expr {
        let (cap, group, axis) = (self.cap, &self.cap.group, self.axis);
        if group.is_triangle {
            // One pile's, over no more than the width of the corner that it stands in.
            let each = worst(&mut s.at("corte"), cap.ultimate(), |s, case| {
                let pulling = first_greatest(case.loads.iter().filter(|load| load.value < 0.0), |load| -load.value);
                let pull = pulling.map_or(ZERO, |load| abs(*load) * cap.radius(4.0));
                case.factor() * (pull + triangle_head(s, cap, case, None)) / (2.0 * group.edge)
            });
            return each.map_or(ZERO, |(_, moment)| moment);
        }
        let of_loads = self.design_moment(s);
        let heads = cap.ultimate().filter_map(|case| {
            let moment = case.factor() * abs(case.across[axis].nonzero()?) * case.arms[axis]?;
            Some((case, moment / (group.lines[axis] as f64 * group.sides[1 - axis])))
        });
        let Some((case, moment)) = first_greatest(heads, |(_, moment)| moment.value()) else {
            return not_negative(of_loads);
        };
        let description = format!("Momento de empotramiento de la línea exterior de pilotes ({})", case.title);
        max(of_loads, s.derive("empotramiento", "M_emp", MOMENT_PER_M, &description, moment))
    }

    fn distribution(&self, s: &mut Scope, truss: Option<&Truss>, main: Option<&Section>) -> Secondary {
        let (Self { cap, materials, axis, is_top }, group) = (*self, &self.cap.group);
        let band = truss.and_then(|truss| truss.bands.iter().find(|band| band.axis.is_none_or(|own| own == axis)));
        let of_bands = band.filter(|_| is_top || group.single_line().is_none()).map(|band| {
            let copies = if group.is_triangle { 1.5 } else { band.copies as f64 };
            let spread = copies * band.bars.area.called("A_s,ban") / group.sides[1 - axis];
            s.derive("as_bandas", "A_s,b", STEEL_AREA, "Armadura de las bandas, por metro de ancho", spread)
                / if is_top { 10.0 } else { 4.0 }
        });
        let of_moment = (is_top && cap.works[axis]).then(|| {
            let moment = self.hogging(s);
            s.derive("md", "M_d", MOMENT_PER_M, "Momento de cálculo", moment) / (cap.lever * materials.fyd)
        });
        let terms: Vec<_> = of_bands.into_iter().chain(of_moment).collect();
        let calculated = (!terms.is_empty())
            .then(|| s.derive("as_calculo", "A_s,cál", STEEL_AREA, "Armadura de cálculo", greatest(terms)));
        let main = main.map(|section| section.geometry.layer.area.called("A_s,ppal"));
        let given = cap.brief.mats[position(axis, is_top)];
        SecondaryNeed::Slab(term(main)).design(s, title(axis, is_top), materials, group.thickness, calculated, given)
    }
}
