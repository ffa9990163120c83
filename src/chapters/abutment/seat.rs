//! The seat: the concrete under a bearing, the deck's lifting, the length that it rests on, and the bearing itself.

use super::deck::{Action, Deck, Sharing, Totals};
use super::input::Abutment;
use super::keys::MOVEMENTS;
use super::thrust::Quake;
use crate::calc::Relation;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::codes::{CE, DESIGN_CRITERION, NCSP};
use crate::concrete::Materials;
use crate::ground::seismic::Earthquake;
use crate::works::neoprene::Actions;

pub const WAYS: [&str; 2] = ["longitudinal", "transversal"];
/// In m/s².
const GRAVITY: f64 = 9.80665;

/// The bars under one bearing, in one direction.
pub struct Grid {
    pub room: Quantity,
    /// Against bursting, and under the surface.
    pub needs: [Quantity; 2],
}

/// On one bearing: the greatest and the least ultimate load, and the least permanent one.
fn bearing_loads(scope: &mut Scope, deck: &Deck, totals: &Totals) -> (Quantity, [Expr; 2]) {
    let s = &mut scope.at("cargadero");
    let (n, of) = (deck.count, |action| totals.of(action));
    let lifting = |traffic: Expr| if traffic.value() < 0.0 { traffic } else { ZERO };
    // Each is a bearing's greatest load, its least permanent one and what traffic takes off that.
    let each: Vec<[Expr; 3]> = match &deck.sharing {
        Sharing::Even { pitch, share, eccentricity } => {
            let lever = 6.0 * eccentricity.map_or(ZERO, abs) / (n * (n + 1.0) * *pitch);
            let lever = s.derive_if_any(
                "palanca",
                "k_q",
                COEFFICIENT,
                "Parte del tráfico que desplaza su excentricidad",
                lever,
            );
            let share = lever.map_or(term(*share), |lever| max(*share, 1.0 / n + lever));
            let relief = lifting(&share * of(Action::LeastTraffic)) + lifting((1.0 / n - lever) * of(Action::Traffic));
            vec![[of(Action::Permanent) / n + share * of(Action::Traffic), of(Action::LeastPermanent) / n, relief]]
        }
        Sharing::Each(bearings) => {
            let each = bearings.iter().map(|bearing| bearing.reactions.map(term));
            each.map(|[permanent, least, traffic, lightest]| [permanent + traffic, least, lifting(lightest)]).collect()
        }
    };
    let wind = 0.9 * of(Action::VerticalWind) / n;
    let worst = |score: &dyn Fn(&[Expr; 3]) -> f64| first_greatest(&each, |one| score(one)).unwrap_or(&each[0]);
    let greatest = 1.35 * &worst(&|one| one[0].value())[0] + &wind;
    let greatest = s.derive("carga", "F_ap", FORCE, "Mayor carga de cálculo en un apoyo", greatest);
    let [_, holding, relief] = worst(&|one| -(&one[1] + 1.35 * &one[2]).value());
    let holding = s.derive("permanente", "G_ap", FORCE, "Carga permanente del apoyo menos cargado", holding);
    let relief = s.derive("descarga", "ΔF_ap", FORCE, "Descarga de cálculo de ese apoyo", wind + -(1.35 * relief));
    let least = s.derive("carga_minima", "F_ap,mín", FORCE, "Menor carga de cálculo en un apoyo", holding - relief);
    if !deck.is_tied {
        scope.check("levantamiento", "Levantamiento del tablero", relief, Relation::Below, holding);
    } else if least.value <= 0.0 {
        s.warn(format!("El tablero tiende a levantarse: su anclaje, que se calcula aparte, debe resistir la carga de {least} en un apoyo."));
    }
    (greatest, [term(least), worst(&|one| -one[1].value())[1].clone()])
}

pub fn check(
    scope: &mut Scope,
    abutment: &Abutment,
    (totals, quake): (&Totals, Option<Quake>),
    materials: &Materials,
) -> [Grid; 2] {
    let (deck, shape, of) = (&abutment.deck, &abutment.shape, |action| totals.of(action));
    let (load, [lightest, lasting]) = bearing_loads(scope, deck, totals);
    let (s, n, [a, b]) = (&mut scope.at("cargadero"), deck.count, deck.sides);
    let pushes = [1.5 * of(Action::Slow) + 1.35 * of(Action::Braking), 1.5 * of(Action::Wind)];
    let shaken = [of(Action::Slow) + of(Action::Quake), of(Action::CrossQuake)];
    let strength = materials.tie_strength();
    let thickness = deck.layers.map(|[layers, layer, plate, _]| {
        s.derive("espesor_apoyo", "t_ap", DETAIL, "Espesor del apoyo", layers * (layer + plate) + plate)
    });
    let rooms = deck.room(shape);
    let grids = [0, 1].map(|way| {
        let (s, side) = (&mut s.at(WAYS[way]), deck.sides[way]);
        let mut derive = |name, symbol: &str, measure, what: &str, clause, formula: Expr| {
            let (symbol, description) =
                (format!("{symbol},{}", ["y", "x"][way]), format!("{what}, en sentido {}", WAYS[way]));
            s.citing(clause).derive(name, &symbol, measure, &description, formula)
        };
        let room =
            derive("ancho", "b_dif", LENGTH, "Ancho en que se difunde la carga", DESIGN_CRITERION, rooms[way].clone());
        let push = derive(
            "fuerza",
            "H_ap",
            FORCE,
            "Fuerza horizontal de un apoyo",
            DESIGN_CRITERION,
            max(&pushes[way], &shaken[way]) / n,
        );
        let bursting = load * (1.0 - side / room) / (4.0 * &strength);
        let surface = (0.25 * load * thickness / side + push) / &strength;
        let needs = [
            derive(
                "as_estallido",
                "A_s,est",
                STEEL_SECTION,
                "Armadura frente al estallido",
                CE.at("A19 6.5.3"),
                bursting,
            ),
            derive(
                "as_superficie",
                "A_s,cara",
                STEEL_SECTION,
                "Armadura bajo la superficie",
                CE.at("A19 10.9.4.3"),
                surface,
            ),
        ];
        Grid { room, needs }
    });
    let s = &mut s.citing(CE.at("A19 6.7"));
    let spread = least([term(3.0), grids[0].room / a, grids[1].room / b, 1.0 + shape.stem_height / max(a, b)]);
    let spread = s.derive("difusion", "k_dif", FACTOR, "Factor de difusión", spread);
    let resistance =
        s.derive("resistencia", "F_Rdu", FORCE, "Resistencia a la carga concentrada", spread * a * b * materials.fcd);
    s.check("compresion", "Compresión bajo el apoyo", load, AtMost, resistance);

    // Rubber is twice as stiff under a sudden load.
    let moved = |force: Expr| {
        deck.layers.map_or(ZERO, |[layers, layer, _, g]| force * layers * layer / (n * g.called("G_n") * a * b))
    };
    check_length(
        &mut scope.at("entrega"),
        abutment,
        moved(of(Action::Slow) + max(of(Action::Braking), of(Action::Quake)) / 2.0),
        quake,
    );
    if let Some(laminated) = &deck.laminated {
        let movements =
            [1.5 * of(Action::Slow) + 1.35 * of(Action::Braking) / 2.0, 1.5 * of(Action::Wind) / 2.0].map(moved);
        laminated.check(
            scope,
            Actions { axial: [term(load), lightest, lasting], forces: pushes.map(|force| force / n), movements },
            "",
        );
    }
    grids
}

/// The rule of EN 1998-2, 6.6.4, with or without an earthquake.
fn check_length(s: &mut Scope, abutment: &Abutment, moved: Expr, quake: Option<Quake>) {
    let (deck, shape) = (&abutment.deck, &abutment.shape);
    if deck.layers.is_none() && deck.movements[0].is_none() {
        s.warn(hinted(
            "La entrega no cuenta con el desplazamiento del tablero sobre sus apoyos.",
            "Dé «tablero.desplazamiento».",
        ));
    }
    let soil = if let Some(Earthquake::Site { soil, .. }) = abutment.earthquake { term(soil) } else { term(2.0) };
    // Twice the ground's greatest displacement, which bounds the difference between two supports.
    let shaken = quake
        .map_or(ZERO, |quake| (term(2.0) * 0.025 * quake.kh * GRAVITY * (&soil / 2.5) * (2.0 + &soil)).labelled(METRE));
    let [moved, shaken] =
        [(0, moved, DESIGN_CRITERION), (1, shaken, NCSP.whole())].map(|(position, formula, clause)| {
            let key = MOVEMENTS[position];
            deck.movements[position]
                .or_else(|| s.citing(clause).derive_if_any(key.name, key.symbol, DEPTH, key.description, formula))
        });
    let s = &mut s.citing(DESIGN_CRITERION);
    let needed = s.derive("necesaria", "l_en,nec", DEPTH, "Entrega necesaria", deck.least_seat + moved + shaken);
    let room = s.derive("disponible", "l_en", DEPTH, "Entrega disponible", shape.stem - shape.back_wall[1] - deck.gap);
    s.check("", "Entrega del tablero", room, AtLeast, needed);
}
