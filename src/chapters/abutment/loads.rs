//! The weights and the thrusts, in total. The arm of a weight runs from the footing's front edge, and that of a thrust
//! is its height over the base.

use super::deck::Totals;
use super::input::Abutment;
use super::shape::Shape;
use super::thrust::{Coefficients, WAYS};
use crate::calc::prelude::*;
use crate::calc::{indexed, intern};
use crate::works::wing::SolvedHung;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rest {
    Footing,
    Stem,
    Heel,
    Toe,
}

/// A force and its arm.
#[derive(Clone, Copy, Debug)]
pub struct Force {
    pub force: Quantity,
    pub arm: Quantity,
}

#[derive(Clone, Debug)]
pub struct Weight {
    pub name: String,
    pub load: Force,
    pub rests: Rest,
    /// Of its centre, over the base.
    height: Expr,
}

/// The abutment finished, or before its deck.
pub struct Stage {
    pub weights: Vec<Weight>,
    pub total: Force,
    /// Of the fill and of its surcharge: on the whole height, and on the stem with arms from its foot.
    pub thrusts: [Option<Force>; 2],
    pub stem_thrusts: [Option<Force>; 2],
    /// The moment of the weights on the stem, about its axis.
    pub on_stem: Option<Quantity>,
    /// The weights on the heel, with the arm from its root.
    pub on_heel: Option<Force>,
}

/// Pairs are for each way of the earthquake.
pub struct Shaken {
    pub increments: [Option<Force>; 2],
    pub stem_increments: [Option<Force>; 2],
    pub inertia: Force,
    pub stem_inertia: Force,
}

pub struct Loads {
    pub coefficients: Coefficients,
    pub deck: Totals,
    pub finished: Stage,
    pub building: Stage,
    /// The traffic on the heel, and the approach slab with its own.
    pub standing: Option<Force>,
    pub slab: Option<Force>,
    pub shaken: Option<Shaken>,
}

/// Records a force unless it is zero, and its arm.
fn record(s: &mut Scope, [name, symbol, description]: [&str; 3], force: Expr, arm: Expr) -> Option<Force> {
    (force.value() != 0.0).then(|| {
        let force = s.derive(name, symbol, FORCE, description, force);
        with_arm(s, name, force, arm)
    })
}

fn with_arm(s: &mut Scope, name: &str, force: Quantity, arm: Expr) -> Force {
    let entry = s.sheet.entry(force);
    let (letter, index) = entry.symbol.split_once('_').unwrap_or((&entry.symbol, ""));
    let symbol = format!("{}_{index}", if letter == "P" { "u" } else { "z" });
    let description = format!("Brazo ({})", crate::input::lower_first(&entry.description));
    Force { force, arm: s.at(name).derive("brazo", &symbol, DEPTH, &description, arm) }
}

/// The sum of some forces, each with its arm, and where it acts.
fn resultant(s: &mut Scope, words: [&str; 3], parts: &[[Expr; 2]]) -> Option<Force> {
    let total = s.derive_if_any(words[0], words[1], FORCE, words[2], sum(parts.iter().map(|[force, _]| force)))?;
    Some(with_arm(s, words[0], total, sum(parts.iter().map(|[force, arm]| force * arm)) / total))
}

struct Weigher<'a> {
    abutment: &'a Abutment,
    shape: &'a Shape,
    coefficients: &'a Coefficients,
    /// Between the side walls.
    filled: Quantity,
}

impl Loads {
    /// `footing` is the weight of the footing or the cap.
    pub fn derive(
        s: &mut Scope,
        abutment: &Abutment,
        coefficients: Coefficients,
        footing: Quantity,
        wings: &[SolvedHung],
    ) -> Self {
        let (shape, q) = (&abutment.shape, abutment.fill.surcharge);
        let thickest = wings.iter().map(|wing| wing.hung.outline.thickness).max_by(|a, b| a.value.total_cmp(&b.value));
        let filled = s.derive(
            "ancho_relleno",
            "W_r",
            LENGTH,
            "Ancho del relleno",
            shape.width - 2.0 * term(shape.side_wall.or(thickest)),
        );
        let weigher = Weigher { abutment, shape, coefficients: &coefficients, filled };
        let concrete = weigher.concrete(s, footing, wings);
        let finished = weigher.stage(s, concrete.clone(), [shape.height, q], ["", ""]);
        let is_built =
            |weight: &Weight| weight.name != "murete" || !at_most(abutment.building[0].value, shape.stem_height.value);
        let built = concrete.into_iter().filter(is_built).collect();
        let building = weigher.stage(&mut s.at("construccion"), built, abutment.building, [",ob", " en obra"]);

        let words = ["peso.sobrecarga", "P_q", "Sobrecarga sobre el talón"];
        let standing = record(s, words, q * shape.heel * filled, shape.base - shape.heel / 2.0);
        let slab = abutment.slab.and_then(|[length, thickness]| {
            let half = (abutment.concrete_weight * thickness + q) * filled * length / 2.0;
            record(
                s,
                ["peso.losa", "P_lt", "Media losa de transición, con su tráfico"],
                half,
                shape.stem_faces()[2].clone(),
            )
        });
        let shaken = weigher.shaken(s, &finished);
        Self { deck: abutment.deck.totals(s, shape), coefficients, finished, building, standing, slab, shaken }
    }
}

impl Weigher<'_> {
    /// Every weight but that of the fill on the heel.
    fn concrete(&self, s: &mut Scope, footing: Quantity, wings: &[SolvedHung]) -> Vec<Weight> {
        let Shape { width, height: h, stem_height: hs, stem, back_wall: [hm, em], footing: z, toe, heel, base, .. } =
            *self.shape;
        let (unit, [_, axis, back], over_toe) =
            (self.abutment.concrete_weight, self.shape.stem_faces(), self.shape.over_toe);
        let s = &mut s.at("peso");
        let load = with_arm(s, "zapata", footing, base / 2.0);
        let mut weights = vec![Weight { name: "zapata".into(), load, rests: Rest::Footing, height: z / 2.0 }];
        let mut add = |words: [&str; 3], rests, [force, arm, height]: [Expr; 3]| {
            weights.extend(record(s, words, force, arm).map(|load| Weight {
                name: words[0].to_owned(),
                load,
                rests,
                height,
            }));
        };
        add(["alzado", "P_alz", "Peso del alzado"], Rest::Stem, [unit * stem * hs * width, axis, z + hs / 2.0]);
        add(
            ["murete", "P_mu", "Peso del murete"],
            Rest::Stem,
            [unit * em * hm * width, &back - em / 2.0, z + h - hm / 2.0],
        );
        let sides = 2.0 * unit * self.shape.side_wall * heel * h;
        add(["laterales", "P_lat", "Peso de los muros laterales"], Rest::Heel, [sides, base - heel / 2.0, z + h / 2.0]);
        let soil = self.abutment.fill.soil.weight * toe * over_toe * width;
        add(
            ["tierras_puntera", "P_tp", "Peso de las tierras sobre la puntera"],
            Rest::Toe,
            [soil, toe / 2.0, z + over_toe / 2.0],
        );
        let (root, rests) = if self.shape.side_wall.is_some() { (term(base), Rest::Heel) } else { (back, Rest::Stem) };
        for wing in wings {
            let (outline, [h1, h2]) = (&wing.hung.outline, wing.hung.outline.heights);
            let (name, symbol) = (format!("aleta.{}", outline.name), indexed("P_al", &outline.name));
            let depth = (h1.pow(2.0) + h1 * h2 + h2.pow(2.0)) / (3.0 * (h1 + h2));
            let description = format!("Peso de las aletas ({})", outline.title);
            add(
                [&name, &symbol, &description],
                rests,
                [outline.count * wing.weight[0], &root + wing.weight[1], z + h - depth],
            );
        }
        weights
    }

    /// `marks` follow its symbols and its descriptions.
    fn stage(&self, s: &mut Scope, mut weights: Vec<Weight>, [h, q]: [Quantity; 2], marks: [&str; 2]) -> Stage {
        let (Shape { width, footing: z, heel, base, .. }, gamma) = (*self.shape, self.abutment.fill.soil.weight);
        let words = |name: &'static str, symbol: &str, what: &str| {
            [name, intern(&[symbol, marks[0]].concat()), intern(&[what, marks[1]].concat())]
        };
        let soil = words("peso.tierras", "P_tt", "Peso de las tierras sobre el talón");
        let soil = record(s, soil, gamma * heel * h * self.filled, base - heel / 2.0);
        weights.extend(soil.map(|load| Weight {
            name: "tierras".into(),
            load,
            rests: Rest::Heel,
            height: z + h / 2.0,
        }));
        let parts = |rests: Option<Rest>, origin: &Expr| -> Vec<_> {
            let chosen = weights.iter().filter(|weight| rests.is_none_or(|rests| weight.rests == rests));
            chosen.map(|weight| [term(weight.load.force), weight.load.arm - origin]).collect()
        };
        let [_, axis, back] = self.shape.stem_faces();
        let total = resultant(s, words("peso.total", "P_tot", "Suma de los pesos"), &parts(None, &ZERO));
        let on_heel = resultant(
            s,
            words("talon.peso", "P_tal", "Pesos sobre el talón, desde su arranque"),
            &parts(Some(Rest::Heel), &back),
        );
        let eccentric = weights.iter().filter(|weight| weight.rests == Rest::Stem && weight.name != "alzado");
        let moment = sum(eccentric.map(|weight| weight.load.force * (&axis - weight.load.arm)));
        let [name, symbol, description] = words("alzado.peso.momento", "M_pes", "Momento de los pesos en el alzado");
        let on_stem = s.derive_if_any(name, symbol, MOMENT, description, moment);

        let [name, symbol, description] = words("empuje.altura", "H_e", "Altura del empuje");
        let (whole, k) = (s.derive(name, symbol, LENGTH, description, z + h.nonzero()), self.coefficients.ground);
        let mut push = |h: Quantity, [soil, surcharge]: [[&str; 3]; 2]| {
            [
                record(s, soil, k * gamma * h.pow(2.0) * width / 2.0, h / 3.0),
                record(s, surcharge, k * q * h * width, h / 2.0),
            ]
        };
        Stage {
            thrusts: push(
                whole,
                [
                    words("empuje.tierras", "E_tie", "Empuje de las tierras"),
                    words("empuje.sobrecarga", "E_q", "Empuje de la sobrecarga"),
                ],
            ),
            stem_thrusts: push(
                h,
                [
                    words("alzado.empuje.tierras", "E_at", "Empuje de las tierras sobre el alzado"),
                    words("alzado.empuje.sobrecarga", "E_aq", "Empuje de la sobrecarga sobre el alzado"),
                ],
            ),
            total: total.unwrap_or(weights[0].load),
            weights,
            on_stem,
            on_heel,
        }
    }

    fn shaken(&self, s: &mut Scope, finished: &Stage) -> Option<Shaken> {
        let (quake, Shape { width, height, footing: z, .. }) = (self.coefficients.quake?, *self.shape);
        let mut increments = |h: Expr, [name, symbol, description]: [&str; 3]| {
            [0, 1].map(|way| {
                let force = quake.gains[way] * self.abutment.fill.soil.weight * h.clone().pow(2.0) * width / 2.0;
                record(&mut s.at("sismo").at(WAYS[way]), [name, symbol, description], force, 2.0 * &h / 3.0)
            })
        };
        let whole = increments(z + height, ["incremento", "ΔE_s", "Incremento sísmico del empuje"]);
        let stem_increments =
            increments(term(height), ["incremento_alzado", "ΔE_as", "Incremento sísmico del empuje sobre el alzado"]);
        let heights = finished.weights.iter().map(|weight| {
            let entry = s.sheet.entry(weight.load.force);
            let (symbol, what) =
                (entry.symbol.replacen("P_", "z_G,", 1), crate::input::lower_first(&entry.description));
            s.derive(
                &format!("sismo.altura.{}", weight.name),
                &symbol,
                DEPTH,
                &format!("Altura de su centro ({what})"),
                &weight.height,
            )
        });
        let masses: Vec<_> = finished.weights.iter().zip(heights).collect();
        let mut inertia = |[name, symbol, description]: [&str; 3], rests: Option<Rest>, origin: Expr| {
            let chosen = || masses.iter().filter(|(weight, _)| rests.is_none_or(|rests| weight.rests == rests));
            let force = s.derive(
                name,
                &format!("F_{symbol}"),
                FORCE,
                description,
                quake.kh * sum(chosen().map(|(weight, _)| weight.load.force)),
            );
            let moment = quake.kh * sum(chosen().map(|(weight, height)| weight.load.force * (*height - &origin)));
            let moment = s.at(name).derive(
                "momento",
                &format!("M_{symbol}"),
                MOMENT,
                &format!("{description}: su momento"),
                moment,
            );
            with_arm(s, name, force, moment / force)
        };
        Some(Shaken {
            increments: whole,
            stem_increments,
            inertia: inertia(["sismo.inercia", "in", "Fuerza de inercia"], None, ZERO),
            stem_inertia: inertia(
                ["sismo.inercia_alzado", "in,a", "Fuerza de inercia sobre el alzado"],
                Some(Rest::Stem),
                term(z),
            ),
        })
    }
}
