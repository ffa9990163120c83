//! One pile in its ground: the depths that matter, and the stretches that the strata and the water cut it into.

use super::input::Piled;
use super::layout::Layout;
use crate::calc::prelude::*;
use crate::calc::unit::DEGREE;
use crate::calc::{Origin, intern};
use crate::ground::properties::Compactness;
use crate::ground::soil::Soil;
use crate::ground::strata::{Profile, Property};

/// A stretch no longer than this, in metres, is left out.
pub const SLIVER: f64 = 1e-3 + 1e-9;

/// A row of a table: the title of its soil, and its scope.
pub type Row = (String, String);

/// A row's value, as a sum over the rows names it.
pub fn numbered(value: Quantity, letter: &str, number: impl std::fmt::Display) -> Quantity {
    value.called(intern(&format!("{letter}{number}")))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    Long,
    Short,
}

impl Term {
    pub fn id(self) -> &'static str {
        ["largo_plazo", "corto_plazo"][self as usize]
    }

    pub fn wording(self) -> &'static str {
        ["largo plazo", "corto plazo"][self as usize]
    }

    /// The strength of a clay that does not drain in this term. One with no friction never does.
    pub fn undrained(self, soil: &Soil) -> Option<Quantity> {
        clay(soil).filter(|_| self == Self::Short || soil.friction.is_none_or(|friction| friction.value == 0.0))
    }
}

pub fn clay(soil: &Soil) -> Option<Quantity> {
    soil.undrained.filter(|_| soil.rock.is_none())
}

#[derive(Clone, Copy)]
pub struct Shaft<'a> {
    pub piled: &'a Piled,
    pub layout: &'a Layout,
    /// Depths: where the ground meets the pile, where it starts to hold it up, and the tip.
    pub contact: Quantity,
    pub holding: Quantity,
    pub tip: Quantity,
    /// Its position among the strata.
    pub tip_stratum: usize,
}

impl<'a> Shaft<'a> {
    /// `None` if nothing is left to hold the pile, or the method does not cover its ground.
    pub fn derive(s: &mut Scope, piled: &'a Piled, layout: &'a Layout, length: Quantity) -> Option<Self> {
        let deeper =
            |depth: Quantity, other: Option<Quantity>| other.filter(|other| other.value > depth.value).unwrap_or(depth);
        let contact = deeper(piled.depth, piled.scour);
        let holding = deeper(contact, piled.drag.map(|[depth, _]| depth));
        let tip = s.derive("geometria.punta", "z_p", LENGTH, "Profundidad de la punta", piled.depth + length);
        let tip_stratum = piled.profile.strata.iter().position(|layer| layer.bottom_depth() > tip.value + SLIVER)?;
        let shaft = Self { piled, layout, contact, holding, tip, tip_stratum };
        let soil = shaft.tip_soil();
        let (cause, remedy) = match () {
            () if tip.value - holding.value <= SLIVER => (
                "los pilotes no pasan del terreno que se socava o que asienta".to_owned(),
                "aumente «longitud», que se mide desde la base del encepado",
            ),
            () if soil.rock.is_none()
                && shaft.strata(piled.depth.value, tip.value).any(|(_, soil, _)| soil.rock.is_some()) =>
            {
                (
                    format!("los pilotes atraviesan una roca y acaban en «{}», que es un suelo", soil.name),
                    "déjelos en la roca, o trátela como un suelo",
                )
            }
            () if soil.rock.is_some() && piled.is_driven() && !soil.piling.is_given() => (
                format!("un pilote hincado no se empotra en la roca «{}»", soil.name),
                "dele la «resistencia_punta» del informe geotécnico, o use pilotes perforados",
            ),
            () => return Some(shaft),
        };
        s.refuse(cause, remedy);
        None
    }

    pub fn profile(&self) -> &'a Profile {
        &self.piled.profile
    }

    pub fn diameter(&self) -> Quantity {
        self.layout.group.diameter
    }

    pub fn tip_soil(&self) -> &'a Soil {
        &self.profile().strata[self.tip_stratum].soil
    }

    pub fn is_in_rock(&self) -> bool {
        self.tip_soil().rock.is_some()
    }

    pub fn top_of(&self, stratum: usize) -> Option<Quantity> {
        self.profile().strata[stratum.checked_sub(1)?].bottom
    }

    /// The strata between two depths, each with its position and its ends.
    pub fn strata(&self, from: f64, to: f64) -> impl Iterator<Item = (usize, &'a Soil, [f64; 2])> + use<'a> {
        let shaft = *self;
        self.profile().strata.iter().enumerate().filter_map(move |(position, layer)| {
            let ends = [term(shaft.top_of(position)).value().max(from), layer.bottom_depth().min(to)];
            (ends[1] - ends[0] > SLIVER).then_some((position, &layer.soil, ends))
        })
    }

    /// The stretches of `ends` between the water table and some other depths. The stress is linear in each.
    pub fn cut(&self, [from, to]: [f64; 2], others: &[f64]) -> Vec<[f64; 2]> {
        let water = self.profile().water.map(|water| water.value);
        let mut cuts: Vec<_> =
            others.iter().copied().chain(water).filter(|cut| *cut > from + 1e-9 && *cut < to - 1e-9).collect();
        cuts.extend([from, to]);
        cuts.sort_by(f64::total_cmp);
        cuts.windows(2).map(|pair| [pair[0], pair[1]]).collect()
    }

    /// The original effective stress, less that of the ground that is scoured away.
    pub fn stress(&self, depth: Expr) -> Expr {
        self.profile().overburden(depth) - self.piled.scour.map_or(ZERO, |scour| self.profile().overburden(term(scour)))
    }

    pub fn stress_at(&self, depth: f64) -> f64 {
        self.stress(constant(depth, METRE)).value()
    }

    /// Records a stretch's ends, and returns its length.
    pub fn stretch(&self, s: &mut Scope, [from, to]: [f64; 2]) -> Expr {
        let origin = || Origin::Solver(vec![self.contact, self.tip]);
        let from = s.record("desde", "z_1", LENGTH, "Principio del tramo", from, origin());
        s.record("hasta", "z_2", LENGTH, "Final del tramo", to, origin()) - from
    }

    pub fn mean_stress(&self, s: &mut Scope, [from, to]: [f64; 2]) -> Quantity {
        let weights = self.strata(0.0, to).map(|(_, soil, _)| soil.saturated.unwrap_or(soil.weight));
        let (stress, origin) =
            (self.stress_at((from + to) / 2.0), Origin::Solver(weights.chain(self.profile().water).collect()));
        s.record("tension", "σ′_v", GROUND_PRESSURE, "Tensión efectiva en el centro del tramo", stress, origin)
    }

    /// The mean of a stratum's own blow counts, none over 50.
    pub fn blows(&self, s: &mut Scope, stratum: usize, ends: [f64; 2]) -> Quantity {
        let tests = self.profile().tests(s, stratum, ends, Property::Blows);
        let total: f64 = tests.iter().map(|([from, to], blows)| blows.value.min(50.0) * (to - from)).sum();
        let origin = Origin::Solver(tests.iter().map(|(_, blows)| *blows).collect());
        s.record("nspt", "N_m", FACTOR, "Golpeo SPT medio", total / (ends[1] - ends[0]), origin)
    }
}

/// A soil's friction, for `purpose`. It is refused if the soil has none that serves.
pub fn friction(s: &mut Scope, soil: &Soil, purpose: &str, other_keys: &str) -> Option<Quantity> {
    let usable = soil.friction.filter(|friction| friction.value > 0.0 && soil.has_usable_friction());
    if usable.is_none() {
        let name = &soil.name;
        s.refuse(
            format!("para {purpose} hace falta el rozamiento del terreno «{name}», de 10° o más"),
            &format!("añada «rozamiento» en [terreno.{name}], o bien {other_keys}"),
        );
    }
    usable
}

/// Of a sand: as given, or else by its friction.
pub fn compactness(s: &mut Scope, soil: &Soil, purpose: &str) -> Option<Compactness> {
    soil.piling.compactness.or_else(|| {
        Some(match friction(s, soil, purpose, "su «compacidad»")?.value / DEGREE {
            ..30.000_001 => Compactness::Loose,
            ..36.000_001 => Compactness::Medium,
            _ => Compactness::Compact,
        })
    })
}
