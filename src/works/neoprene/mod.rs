//! A laminated rubber bearing, checked whole by EN 1337-3, 5.3.3. Its side a₀ lies along the bridge.

pub mod size;

use crate::calc::prelude::*;
use crate::calc::{Document, Relation};
use crate::input::{Field, Fields, Key, Reader, Shape};
use size::{SYMBOLS, Size};

static EN_1337: Document =
    Document { short: "EN 1337-3", title: Some("Apoyos estructurales. Parte 3: Apoyos elastoméricos. 2005") };

const ROTATION: Measure = TURN.with_decimals(1);
const PLAN: Measure = AREA.with_decimals(4);
/// In radians.
const WIDEST_TURN: f64 = 0.05;

const TURNS: [Key; 2] = [
    Key::quantity("giro", "α_a", ROTATION, "Giro de cálculo, según el puente").within(0.0, WIDEST_TURN).required(),
    Key::quantity("giro_transversal", "α_b", ROTATION, "Giro de cálculo transversal")
        .within(0.0, WIDEST_TURN)
        .default("0 rad"),
];
const COVERS: [Key; 2] = [
    Key::quantity("recubrimiento_lateral", "c_lat,n", DETAIL, "Recubrimiento lateral de neopreno")
        .within(0.0, 0.02)
        .default("5 mm"),
    Key::quantity("recubrimiento_exterior", "c_ext,n", DETAIL.with_decimals(1), "Recubrimiento exterior de neopreno")
        .within(0.0, 0.02)
        .default("2,5 mm"),
];
const PLATE_STEEL: Key =
    Key::quantity("fyk", "f_y,z", STRESS, "Límite elástico de los zunchos").within(150e3, 500e3).default("235 MPa");
const ANCHORED: Key = Key::flag("anclado", "Apoyo anclado frente al deslizamiento");

const fn action(
    name: &'static str,
    symbol: &'static str,
    measure: Measure,
    description: &'static str,
    most: f64,
) -> Key {
    Key::quantity(name, symbol, measure, description).within(0.0, most).follows("calculated")
}

/// In the order of [`Actions`].
const ACTIONS: [Key; 7] = [
    action("axil", "F_z", FORCE, "Axil de cálculo del apoyo", 1e6),
    action("axil_minimo", "F_z,mín", FORCE, "Menor axil del apoyo", 1e6),
    action("axil_permanente", "F_z,g", FORCE, "Axil permanente del apoyo", 1e6),
    action("fuerza", "F_a", FORCE, "Fuerza horizontal de cálculo, según el puente", 1e6),
    action("fuerza_transversal", "F_b", FORCE, "Fuerza horizontal de cálculo transversal", 1e6),
    action("desplazamiento", "v_a", MOVEMENT, "Desplazamiento de cálculo, según el puente", 1.0),
    action("desplazamiento_transversal", "v_b", MOVEMENT, "Desplazamiento de cálculo transversal", 1.0),
];
pub const KEY: Key = Key::new(
    "neopreno",
    Shape::Table(&[&TURNS, &COVERS, &[PLATE_STEEL, ANCHORED], &ACTIONS]),
    "Comprobación completa del apoyo de neopreno",
);

/// On one bearing, at the ultimate limit state.
pub struct Actions {
    /// The greatest, the least and the permanent one.
    pub axial: [Expr; 3],
    /// These two are along the bridge and across it.
    pub forces: [Expr; 2],
    pub movements: [Expr; 2],
}

/// What a bridge leaves for the abutment that carries one of its ends.
#[derive(Clone, Debug)]
pub struct DeckEnd {
    /// The id that its forces follow.
    pub support: String,
    pub bearings: Field,
    pub modulus: Quantity,
    pub count: Quantity,
    /// On each bearing: the permanent one and the greatest.
    pub reactions: Option<[Quantity; 2]>,
}

#[derive(Clone, Debug)]
pub struct Laminated {
    /// In the order of [`SYMBOLS`].
    sizes: [Quantity; 5],
    modulus: Quantity,
    turns: [Quantity; 2],
    covers: [Quantity; 2],
    steel: Quantity,
    is_anchored: bool,
    given: [Option<Quantity>; 7],
}

impl Laminated {
    /// `None` unless `fields` ask for the check. `bearings` gives the size.
    pub fn read(r: &mut Reader, fields: &Fields, bearings: Option<&Field>, modulus: Quantity) -> Option<Self> {
        let table = fields.has(&KEY).then(|| fields.merged(&KEY))?;
        let sizes = Size::read(r, bearings, SYMBOLS);
        if sizes.contains(&None) {
            let remedy = "dé sus capas, como \"250x300x5(8+3)\", o quite «neopreno»";
            r.error(table.span, "el apoyo no tiene capas de neopreno que comprobar", remedy);
        }
        let sizes: [_; 5] = std::array::from_fn(|size| sizes[size].unwrap_or(Quantity::REFUSED).called(SYMBOLS[size]));
        Some(Self {
            sizes,
            modulus: modulus.called("G_n"),
            turns: TURNS.map(|key| r.quantity(&table, &key)),
            covers: COVERS.map(|key| r.quantity(&table, &key)),
            steel: r.quantity(&table, &PLATE_STEEL),
            is_anchored: r.flag(&table, &ANCHORED),
            given: ACTIONS.map(|key| table.optional(&key)),
        })
    }

    /// `whose` follows the name of each check.
    pub fn check(&self, s: &mut Scope, Actions { axial, forces, movements }: Actions, whose: &str) {
        let (s, calculated) = (&mut s.at(KEY.name), [&axial[..], &forces, &movements].concat());
        let [axial, least, lasting, along, across, slip_a, slip_b] = std::array::from_fn(|position| {
            let key = ACTIONS[position];
            self.given[position]
                .or_else(|| Some(s.derive(key.name, key.symbol, key.measure(), key.description, &calculated[position])))
                .filter(|action| position < 3 || action.value != 0.0)
        });
        let (s, [a0, b0, layers, layer, plate]) = (&mut s.citing(EN_1337.at("5.3.3")), self.sizes);
        let ([side_cover, top_cover], g, axial) = (self.covers, self.modulus, term(axial));
        let named = |what: &str| format!("Neopreno: {what}{whose}");

        let a = s.derive("ancho", "a′", DETAIL, "Ancho de los zunchos", a0 - 2.0 * side_cover);
        let b = s.derive("largo", "b′", DETAIL, "Largo de los zunchos", b0 - 2.0 * side_cover);
        let area = s.derive("area", "A_1", PLAN, "Área eficaz", a * b);
        let left = max(ONE - term(slip_a) / a - term(slip_b) / b, 0.01);
        let reduced = s.derive("area_reducida", "A_r", PLAN, "Área reducida por el desplazamiento", area * left);
        let rubber = s.derive("espesor", "T_e", DETAIL, "Espesor total de neopreno", layers * layer + 2.0 * top_cover);
        let shape = s.derive("forma", "S_f", FACTOR, "Factor de forma", area / (2.0 * (a + b) * layer));
        let pressure = s.derive("presion", "σ_n", STRESS, "Presión en el área reducida", &axial / reduced);

        let sheared = resultant([slip_a, slip_b]) / rubber;
        let sheared =
            s.derive("distorsion.horizontal", "ε_q", COEFFICIENT, "Distorsión por el desplazamiento", sheared);
        s.check("distorsion_horizontal", &named("distorsión horizontal"), sheared, AtMost, 1.0);
        // An outer layer strains as an inner one 1,4 times as thick.
        let squeezed = 1.5 * &axial * max(1.0, 1.4 * top_cover / layer) / (g * reduced * shape);
        let squeezed = s.derive("distorsion.compresion", "ε_c", COEFFICIENT, "Distorsión por la compresión", squeezed);
        let [turn_a, turn_b] = self.turns.map(Quantity::nonzero);
        let turned = (a.pow(2.0) * turn_a + b.pow(2.0) * turn_b) / (2.0 * layers * layer.pow(2.0));
        let turned = s.derive("distorsion.giro", "ε_α", COEFFICIENT, "Distorsión por el giro", turned);
        let total = s.derive("distorsion.total", "ε_t", COEFFICIENT, "Distorsión total", squeezed + sheared + turned);
        s.check("distorsion_total", &named("distorsión total"), total, AtMost, 7.0);

        let needed = 1.3 * &axial * 2.0 * layer / (reduced * self.steel);
        let needed = s.derive("zunchos.espesor", "t_cál", MOVEMENT, "Espesor de zuncho por cálculo", needed);
        let needed = max(needed, constant(2.0, MILLIMETRE));
        let needed = s.derive("zunchos.necesario", "t_nec", MOVEMENT, "Espesor de zuncho necesario", needed);
        s.check("zunchos", &named("zunchos"), needed, AtMost, plate);

        let yielding = 1.0 / (5.0 * g * shape.pow(2.0)) + 1.0 / constant(2000.0, MEGAPASCAL);
        let sinking = &axial * layers * layer / area * yielding;
        let sinking = s.derive("rotacion.descenso", "v_z", MOVEMENT, "Descenso por la compresión", sinking);
        let lifting = (a * turn_a + b * turn_b) / 3.0;
        let lifting =
            s.derive("rotacion.levantamiento", "v_α", MOVEMENT, "Levantamiento del borde por el giro", lifting);
        s.check("rotacion", &named("giro"), lifting, AtMost, sinking);

        let limit = 2.0 * min(a, b) * g * shape / (3.0 * rubber);
        let limit = s.derive("pandeo.limite", "σ_pan", STRESS, "Presión límite de pandeo", limit);
        s.check("pandeo", &named("pandeo"), pressure, AtMost, limit);
        if self.is_anchored {
            return;
        }

        let force =
            s.derive("deslizamiento.fuerza", "F_h", FORCE, "Fuerza horizontal resultante", resultant([along, across]));
        let is_pressed = term(least).value() > 0.0;
        let grip = if is_pressed { 0.1 * term(least) + constant(0.9, MEGAPASCAL) * reduced } else { ZERO };
        let grip = s.derive("deslizamiento.resistencia", "F_roz", FORCE, "Rozamiento con el hormigón", grip);
        // A bearing that is not pressed is loose, even if nothing pushes it.
        s.check(
            "deslizamiento",
            &named("deslizamiento"),
            force,
            if is_pressed { AtMost } else { Relation::Below },
            grip,
        );
        let lasting = s.derive("presion_minima", "σ_g", STRESS, "Presión permanente", term(lasting) / reduced);
        s.check("presion_minima", &named("presión mínima"), lasting, AtLeast, constant(3.0, MEGAPASCAL));
    }
}

fn resultant(parts: [Option<Quantity>; 2]) -> Expr {
    match parts {
        [Some(along), Some(across)] => sqrt(along.pow(2.0) + across.pow(2.0)),
        [along, across] => term(along.or(across)),
    }
}
