//! The keys of a group of piles.

use crate::calc::measure::*;
use crate::concrete::solid::{COUNTED, HOOPS};
use crate::concrete::{self, cap};
use crate::ground::criterion::CRITERION;
use crate::ground::foundation::keys as shared;
use crate::ground::situation;
use crate::ground::strata::STRATA;
use crate::input::{Key, Shape, TITLE};
use crate::sizing::sizing_key;

/// In the order of `Execution`.
pub const EXECUTIONS: &[(&str, &str)] = &[
    ("entubado", "perforado, con entubación"),
    ("lodos", "perforado, con lodos"),
    ("seco", "perforado en seco"),
    ("barrena", "barrenado, sin control de parámetros"),
    ("barrena_controlada", "barrenado, con control de parámetros"),
    ("hincado", "prefabricado e hincado"),
];
pub const EXECUTION: Key = Key::choice("ejecucion", "Ejecución del pilote", EXECUTIONS).required();
pub const DIAMETER: Key =
    Key::quantity("diametro", "D", LENGTH, "Diámetro del pilote").within(0.25, 3.0).follows("required, or `lado`");
pub const SIDE: Key = Key::quantity("lado", "a_p", LENGTH, "Lado del pilote").within(0.2, 0.6);
pub const PILE_LENGTH: Key =
    Key::quantity("longitud", "L_p", LENGTH, "Longitud del pilote").within(2.0, 80.0).required();
const LAYOUTS: [Shape; 2] =
    [Shape::List(&Shape::Integer(COUNT)), Shape::Choice(&[("triangulo", "tres, en triángulo")])];
pub const LAYOUT: Key = Key { symbol: "n", ..Key::new("disposicion", Shape::Any(&LAYOUTS), "Líneas de pilotes") }
    .within(1.0, 20.0)
    .required();
pub const SPACINGS: [Key; 2] = [
    Key::quantity("x", "s_x", LENGTH, "Separación de pilotes según x").within(0.2, 20.0).follows("three diameters"),
    Key::quantity("y", "s_y", LENGTH, "Separación de pilotes según y").within(0.2, 20.0).follows("three diameters"),
];
pub const SPACING_KEY: Key = Key {
    shape: Shape::Any(&[Shape::Quantity(LENGTH), Shape::Table(&[&SPACINGS])]),
    ..Key::quantity("separacion", "s_p", LENGTH, "Separación entre pilotes")
        .within(0.2, 20.0)
        .follows("three diameters")
};
pub const OVERHANG: Key =
    Key::quantity("vuelo", "v_p", LENGTH, "Vuelo desde el fuste de los pilotes").within(0.0, 3.0).default("0,25 m");
pub const SIDES: [Key; 2] = [
    Key::quantity("largo", "L", LENGTH, "Largo del encepado").within(0.2, 500.0).follows("by `vuelo`"),
    Key::quantity("ancho", "B", LENGTH, "Ancho del encepado").within(0.2, 500.0).follows("by `vuelo`"),
];
pub const HEAD: Key =
    Key::choice("cabeza", "Cabeza de los pilotes", &[("empotrada", "empotrada"), ("libre", "articulada")]);
pub const BRACED: Key = Key::flag("arriostrado", "Encepado arriostrado con vigas");
pub const SCOUR: Key = Key::quantity("socavacion", "z_s", LENGTH, "Profundidad de la socavación").within(0.0, 100.0);
pub const BUCKLING: Key = Key::quantity("longitud_pandeo", "l_0", LENGTH, "Longitud de pandeo")
    .positive_up_to(200.0)
    .follows("required, if scour bares the piles");
pub const DRAG_PARTS: [Key; 2] = [
    Key::quantity("hasta", "z_neg", LENGTH, "Profundidad del terreno que asienta").positive_up_to(200.0).required(),
    Key::quantity("sobrecarga", "q_neg", PRESSURE, "Relleno sobre el terreno que asienta")
        .within(0.0, 2e3)
        .default("0 kPa"),
];
pub const DRAG: Key = Key::new("rozamiento_negativo", Shape::Table(&[&DRAG_PARTS]), "Rozamiento negativo");
pub const METHOD: Key = Key::choice(
    "metodo",
    "Fórmulas de la resistencia",
    &[("analitico", "analíticas del DB SE-C"), ("spt", "del ensayo SPT"), ("guia", "de la Guía de cimentaciones")],
)
.follows("`guia` under that criterion; else `analitico`");
pub const MODEL: Key = Key::number("factor_modelo", "ξ_m", FACTOR, "Factor de modelo").within(1.0, 2.0).default("1.4");
pub const EFFICIENCY: Key =
    Key::number("eficiencia", "η_g", FACTOR, "Eficiencia del grupo").within(0.5, 1.3).follows("by the spacing");
pub const CEILING: Key = Key::quantity("tope_estructural", "σ_tope", STRESS, "Tensión del tope estructural")
    .within(1e3, 25e3)
    .follows("DB SE-C, table 5.1");
pub const TESTED: Key = Key::flag("control_integridad", "Se controla la integridad de los pilotes");
pub const MOVEMENT_LIMIT: Key =
    Key::quantity("desplazamiento_admisible", "y_adm", MOVEMENT, "Desplazamiento admisible").positive_up_to(1.0);
pub const PILE_CONCRETE: Key =
    Key { name: "hormigon_pilote", description: "Hormigón de los pilotes", ..concrete::CONCRETE }.follows("`hormigon`");
pub const CASED: Key = Key::flag("encamisado", "Pilote con camisa perdida");
pub const LIFE: Key = concrete::LIFE.default("100");

pub const RING: Key = Key::new("perimetral", COUNTED, "Armadura del pilote").follows("picked");
pub const LINKS: Key = Key::new("cercos", HOOPS, "Cercos del pilote").follows("picked");
pub const REINFORCEMENT: Key = Key::new("armado", Shape::Table(&[&[RING, LINKS], cap::PLACES]), "Armaduras impuestas");

/// In the order of `Mode`.
pub const REQUIRED_FACTORS: [Key; 3] = [
    shared::required_factor("hundimiento", "Seguridad exigida al hundimiento"),
    shared::required_factor("arrancamiento", "Seguridad exigida al arrancamiento"),
    shared::required_factor("rotura_horizontal", "Seguridad exigida a la rotura horizontal"),
];
const CASE: &[Key] = &[
    TITLE,
    situation::SITUATION,
    shared::HYPOTHESIS,
    shared::WITHOUT,
    shared::RESULTANT,
    shared::UNDRAINED.follows("both terms"),
    Key { shape: Shape::Table(&[&REQUIRED_FACTORS]), ..shared::REQUIRED },
    shallow("empotramiento"),
];
pub const COMBINATIONS: Key =
    Key { shape: Shape::Named(&Shape::Table(&[CASE, &[situation::COMBINATION]])), ..shared::COMBINATIONS };
const ULTIMATES: Key =
    Key { shape: Shape::Named(&Shape::Table(&[CASE, &[shared::LOAD_FACTORS]])), ..shared::ULTIMATES };

pub const SIZING: Key = sizing_key!(
    [Boring, DrivenPile, Concrete, Steel, Formwork, Blinding, Excavation, Fill],
    (PILE_LENGTH, "L_p", "Longitud")
);

const fn shallow(name: &'static str) -> Key {
    Key::new(name, Shape::Refused("es de una zapata, y no interviene con pilotes: quítela"), "")
}

#[rustfmt::skip]
pub const OF_FOOTINGS: &[Key] = &[
    shallow("corrida"), shallow("empotramiento"), shallow("relleno"), shallow("excavacion"), shallow("inclinacion_terreno"),
    shallow("pendiente_entorno"), shallow("terreno_firme"), shallow(crate::ground::bearing::FORMULA.name), shallow("presion_neta"),
    shallow("factor_profundidad"), shallow("tension_admisible"), shallow("factor_rozamiento"), shallow("factor_adherencia"),
    shallow("metodo_asiento"), shallow("diagrama_asiento"), shallow("fluencia"), shallow("recubrimiento_lateral"),
    shallow("asiento_diferencial_admisible"), shallow("zapata"),
];

#[rustfmt::skip]
pub const GROUP: &[Key] = &[
    EXECUTION, DIAMETER, SIDE, PILE_LENGTH, LAYOUT, SPACING_KEY, OVERHANG, SIDES[0], SIDES[1], shared::THICKNESS,
    concrete::WEIGHT, shared::BASE_DEPTH, HEAD, BRACED, shared::SOUNDING, STRATA, shared::SOIL, shared::WATER, SCOUR, BUCKLING, DRAG,
    shared::SLOPE_CHAPTER, CRITERION, METHOD, MODEL, EFFICIENCY, CEILING, TESTED, MOVEMENT_LIMIT, shared::SETTLEMENT_DEPTH,
    shared::RIGIDITY, shared::SPREAD, shared::SUBLAYER, shared::TERM, shared::SETTLEMENT_COMBINATION, shared::SETTLEMENT_LIMIT,
    shared::WEIGHTS, shared::THRUST, shared::BEARINGS, shared::REACTIONS_FILE, COMBINATIONS, ULTIMATES, shared::EFFECT_FACTOR,
    PILE_CONCRETE, CASED, LIFE, REINFORCEMENT, SIZING,
];

/// A group whose cap, ground and loads are those of the wall that it carries.
#[rustfmt::skip]
pub const UNDER_A_WALL: Key = Key::new("pilotes", Shape::Table(&[&[
    EXECUTION, DIAMETER, SIDE, PILE_LENGTH, LAYOUT, SPACING_KEY, HEAD, BRACED, SCOUR, BUCKLING, DRAG, CRITERION, METHOD, MODEL,
    EFFICIENCY, CEILING, TESTED, MOVEMENT_LIMIT, shared::SETTLEMENT_DEPTH, shared::RIGIDITY, shared::SPREAD, shared::SUBLAYER,
    shared::TERM, shared::SETTLEMENT_LIMIT, PILE_CONCRETE, CASED, LIFE, REINFORCEMENT, cap::EFFECTIVE_DEPTH,
], concrete::KEYS]), "Pilotes, en lugar de una zapata");
