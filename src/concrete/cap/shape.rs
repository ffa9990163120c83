//! The cap under its support: which directions work, whether it is rigid, and what its shape rules out.

use super::brief::Place;
use super::{Brief, Case, Group};
use crate::calc::Origin;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::{DESIGN_CRITERION, EHE};
use crate::concrete::Supply;
use crate::diagnostic::Problem;

/// A length no greater than this, in metres, is none.
pub const NOTHING: f64 = 1e-3 + 1e-9;
/// From a face to the ends of the bars, in metres.
pub const END_COVER: f64 = 0.07;

pub struct Cap {
    pub group: Group,
    pub brief: Brief,
    pub cases: Vec<Case>,
    /// Of the support, as a rectangle.
    pub support: [Quantity; 2],
    /// The cap carries load along that axis, from the support to the piles.
    pub works: [bool; 2],
    pub is_rigid: bool,
    pub lever: Quantity,
}

/// Why this support cannot stand on this cap, if it cannot.
fn fault(group: &Group, brief: &Brief) -> Option<Problem> {
    let (support, outline) = (brief.support, group.outline());
    let (centre, sides) = (support.position(), [0, 1].map(|axis| support.sides[axis].unwrap_or(group.sides[axis])));
    let sticks_out = outline.iter().zip(outline.iter().cycle().skip(1)).any(|(from, to)| {
        let along = [to[0] - from[0], to[1] - from[1]];
        let normal = [along[1], -along[0]].map(|part| part / libm::hypot(along[0], along[1]));
        let across = (0..2).map(|axis| normal[axis].abs() * sides[axis].value).sum();
        let offset: f64 = (0..2).map(|axis| normal[axis] * (centre[axis] - from[axis])).sum();
        offset + support.diameter.map_or(across, |diameter| diameter.value) / 2.0 > NOTHING
    });
    // The cap would then hang from the nearest pile, and bend most where no section is taken.
    let overhangs = |axis: usize| {
        let outer = if group.lines[axis] == 1 { group.diameter.value / 2.0 } else { -group.piles[0][axis].value };
        centre[axis].abs() > outer + NOTHING
    };
    let is_wall = support.diameter.is_none() && support.sides.iter().any(Option::is_none);
    let apart = "quite «soporte» y arme el encepado aparte";
    Some(match () {
        () if group.piles.len() == 1 => Problem::new("no se arma el encepado de un solo pilote", "quite «soporte»"),
        () if group.is_triangle && is_wall => Problem::new(
            "no se arma un encepado de tres pilotes bajo un muro",
            "dé al soporte «largo» y «ancho», o bien «diametro»",
        ),
        () if group.is_triangle && centre.iter().any(|offset| offset.abs() > NOTHING) => Problem::new(
            "no se arma un encepado de tres pilotes con el soporte descentrado",
            format!("céntrelo, o {apart}"),
        ),
        () if sticks_out => Problem::new(
            "el soporte se sale del encepado",
            "revise sus lados y su posición, que se mide desde el centro",
        ),
        () if (0..2).any(overhangs) => Problem::new(
            "el centro del soporte queda por fuera de los pilotes, y no se arma un encepado en voladizo",
            format!("revise su posición, o {apart}"),
        ),
        () => return None,
    })
}

impl Cap {
    pub fn derive(s: &mut Scope, group: &Group, brief: &Brief, cases: Vec<Case>) -> Option<Self> {
        if let Some(Problem { cause, remedy }) = fault(group, brief) {
            s.at("soporte").refuse(cause, &remedy);
            return None;
        }
        let support = brief.support.rectangle(s, group.sides);
        let works = [0, 1].map(|axis| {
            group.is_triangle || (group.lines[axis] > 1 && group.sides[axis].value - support[axis].value > NOTHING)
        });
        let lever = s.derive("brazo_mecanico", "z_enc", DEPTH, "Brazo mecánico del encepado", 0.85 * brief.depth);
        let mut cap = Self { group: group.clone(), brief: brief.clone(), cases, support, works, is_rigid: true, lever };
        let description = "Vuelo máximo, de la cara del soporte al eje de un pilote";
        let overhang = s.derive("vuelo_maximo", "v_máx", DEPTH, description, cap.overhang());
        cap.is_rigid = at_most(overhang.value, 2.0 * group.thickness.value);
        let (flag, origin) = (f64::from(u8::from(cap.is_rigid)), Origin::Table(vec![overhang, group.thickness]));
        s.citing(EHE.at("58.2")).record("rigido", "", COUNT, "Rígido (1: sí; 0: no)", flag, origin);
        if group.is_triangle && !cap.is_rigid {
            let cause = format!("el encepado de tres pilotes es flexible: su vuelo, {overhang}, pasa de dos cantos");
            s.at("canto").refuse(cause, "aumente «canto» o junte los pilotes");
            return None;
        }
        cap.refuse_strays(s);
        cap.warn(s);
        Some(cap)
    }

    pub fn ultimate(&self) -> impl Iterator<Item = &Case> {
        self.cases.iter().filter(|case| case.multiplier.is_some())
    }

    pub fn working(&self) -> impl Iterator<Item = usize> {
        (0..2).filter(|axis| self.works[*axis])
    }

    /// How far a coordinate lies beyond the support's centre, on that side.
    pub fn beyond_centre(&self, axis: usize, sign: f64, coordinate: Quantity) -> Expr {
        let centre = self.brief.support.centre[axis];
        if sign > 0.0 { term(coordinate) - centre } else { term(centre) - coordinate }
    }

    /// The support's lesser side, which is the one that counts on a triangle.
    pub fn lesser_side(&self) -> Quantity {
        self.support[usize::from(self.support[1].value < self.support[0].value)]
    }

    /// From a triangle's pile to the support's centre, less its side over `parts`.
    pub fn radius(&self, parts: f64) -> Expr {
        not_negative(self.group.spacing[0] / sqrt(3.0) - self.lesser_side() / parts)
    }

    fn overhang(&self) -> Expr {
        if self.group.is_triangle {
            return self.radius(2.0);
        }
        let ends = self.working().flat_map(|axis| [(axis, 1.0, self.group.lines[axis] - 1), (axis, -1.0, 0)]);
        let each = ends.map(|(axis, sign, line)| {
            self.beyond_centre(axis, sign, self.group.coordinate(axis, line)) - self.support[axis] / 2.0
        });
        first_greatest(each, Expr::value).map_or(ZERO, not_negative)
    }

    pub fn has(&self, place: Place) -> bool {
        let (is_triangle, has_bands) = (self.group.is_triangle, self.is_rigid && self.works.contains(&true));
        match place {
            Place::BandX | Place::BandY => has_bands && !is_triangle && self.works[usize::from(place == Place::BandY)],
            Place::Band => is_triangle,
            Place::Hangers => has_bands,
            Place::Skin => true,
        }
    }

    fn refuse_strays(&self, s: &mut Scope) {
        for place in Place::ALL.into_iter().filter(|place| !self.has(*place)) {
            let Some(Supply::Given(_, span)) = self.brief.counted[place as usize] else { continue };
            let reason = match place {
                _ if !self.is_rigid => "es flexible, y se arma con parrillas",
                _ if self.group.is_triangle => "es un triángulo, y sus tres lados llevan la misma «banda»",
                Place::Band => "no es un triángulo, y sus bandas son «banda_x» y «banda_y»",
                Place::Hangers => "no lleva bandas",
                _ => "no trabaja en esa dirección",
            };
            let cause = format!("este encepado no tiene «{}»: {reason}", place.name());
            s.sheet.refuse_at(span, Problem::new(cause, "quite esa armadura"));
        }
    }

    fn warn(&self, s: &mut Scope) {
        let group = &self.group;
        if !self.is_rigid {
            s.at("rigido").warn(
                "El encepado es flexible: las cargas se han repartido entre los pilotes como si fuera rígido, y no se \
                 comprueba el punzonamiento.",
            );
        }
        // Under a wall or on one line the shear across the whole width stands for it; round a column it does not.
        if !self.is_rigid && self.works == [true; 2] {
            s.reserve(
                "punzonamiento",
                DESIGN_CRITERION,
                "El encepado es flexible y recibe un pilar, y su punzonamiento no se ha comprobado.",
                "Comprobarlo aparte, o aumentar el canto hasta la mitad del vuelo máximo.",
            );
        }
        if (0..2).any(|axis| group.lines[axis] > 1 && !self.works[axis]) {
            s.at("soporte").warn(
                "El soporte recorre todo el encepado, y se cuenta con que salva los vanos entre pilotes: esa flexión \
                 no se comprueba.",
            );
        }
        if !at_most(group.diameter.value, group.thickness.value) {
            s.at("canto")
                .warn(format!("El canto del encepado, {}, es menor que el diámetro de los pilotes.", group.thickness));
        }
        if (0..2).any(|axis| !at_most(0.25, group.margin(axis).value() - group.diameter.value / 2.0)) {
            s.at("vuelo").warn("El encepado sobresale de los pilotes menos de los 0,25 m habituales.");
        }
    }
}
