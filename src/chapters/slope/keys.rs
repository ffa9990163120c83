//! The keys of `[talud.<id>]` and of its cases.

use crate::calc::measure::*;
use crate::calc::unit::DEGREE;
use crate::chapters::{self, TITLE, omissions};
use crate::ground::slip::METHODS;
use crate::ground::{seismic, situation, soil};
use crate::input::{Key, Shape};

/// Far enough for map coordinates.
const REACH: f64 = 1e7;
const STRENGTH_GAIN: Measure = Measure { noun: "una presión por metro", ..UNIT_WEIGHT.shown("kPa/m", 1.0, 2) };

/// Its points, or the name of a table that has them.
const fn polyline(name: &'static str, description: &'static str) -> Key {
    Key::new(name, Shape::Any(&[Shape::List(&Shape::Point(2)), Shape::Word]), description).within(-REACH, REACH)
}

/// A polyline, or one number for a level.
const fn line(name: &'static str, symbol: &'static str, description: &'static str) -> Key {
    Key {
        symbol,
        shape: Shape::Any(&[Shape::List(&Shape::Point(2)), Shape::Number(LENGTH), Shape::Word]),
        ..polyline(name, description)
    }
}

const fn abscissa(name: &'static str, symbol: &'static str, description: &'static str) -> Key {
    Key::number(name, symbol, LENGTH, description).within(-REACH, REACH)
}

const fn range(name: &'static str, symbol: &'static str, description: &'static str) -> Key {
    Key { shape: Shape::List(&Shape::Number(LENGTH)), ..abscissa(name, symbol, description) }.follows("all of `perfil`")
}

pub const PROFILE: Key = polyline("perfil", "Perfil del terreno").required();
pub const SOIL: Key = Key::new("terreno", Shape::Word, "Terreno");
pub const TOP: Key = line("techo", "y_t", "Techo del estrato");
pub const RU: Key = Key::number("ru", "r_u", FACTOR, "Relación de presión intersticial").within(0.0, 0.7);
pub const GAIN: Key =
    Key::quantity("incremento_resistencia", "k_u", STRENGTH_GAIN, "Aumento de la resistencia sin drenaje")
        .within(0.0, 100.0)
        .follows("0");
pub const STRATA: Key =
    Key::new("estratos", Shape::List(&Shape::Table(&[&[SOIL.required(), TOP, RU, GAIN]])), "Estratos, de arriba abajo");
pub const ROCK: Key = line("fondo", "y_f", "Fondo rocoso");
pub const WATER: Key = line("cota_freatica", "y_w", "Cota del nivel freático");
pub const WATER_DEPTH: Key = Key::new(
    "nivel_freatico",
    Shape::Refused("aquí el agua se da por su cota, con cota_freatica"),
    "Profundidad del nivel freático",
);
pub const WATER_WEIGHT: Key =
    Key::quantity("peso_agua", "γ_w", UNIT_WEIGHT, "Peso específico del agua").within(9.5, 10.5).default("9,81 kN/m3");
pub const UNDRAINED: Key = soil::SHORT_TERM;

pub const LOAD: Key = Key::quantity("valor", "q", PRESSURE, "Sobrecarga").within(0.0, 1e4).required();
pub const FROM: Key = abscissa("desde", "x_0", "Principio de la sobrecarga").required();
pub const TO: Key = abscissa("hasta", "x_f", "Final de la sobrecarga").required();
pub const SURCHARGES: Key =
    Key::new("sobrecargas", Shape::List(&Shape::Table(&[&[TITLE, LOAD, FROM, TO]])), "Sobrecargas verticales");
pub const KH: Key = seismic::KH.within(0.0, 1.0).required();
pub const KV: Key = seismic::KV;
pub const EARTHQUAKE: Key = Key::new("sismo", Shape::Table(&[&[KH, KV]]), "Sismo, en fracciones de g");
pub const CRACK_DEPTH: Key =
    Key::quantity("profundidad", "z_g", LENGTH, "Profundidad de la grieta").positive_up_to(100.0).required();
pub const CRACK_FILL: Key =
    Key::number("llenado", "n_g", FACTOR, "Parte de la grieta llena de agua").within(0.0, 1.0).default("1");
pub const CRACK: Key = Key::new("grieta", Shape::Table(&[&[CRACK_DEPTH, CRACK_FILL]]), "Grieta de tracción");

pub const CRITERION: Key = crate::ground::criterion::CRITERION.default("guia");
pub const SITUATION: Key = situation::SITUATION.follows("`persistente`; `accidental` with `sismo`");
pub const REQUIRED: Key = Key::number("coeficiente_exigido", "F_dato", FACTOR, "Coeficiente que exige el proyectista")
    .within(1.0, 10.0)
    .follows("by situation");

/// In the order of `methods::Method`.
pub const METHOD: Key = Key::new("metodo", Shape::Choice(METHODS), "Método que rige")
    .follows("`bishop` for circles, else `morgenstern_price`");
pub const CENTRE: Key = Key::new("centro", Shape::Point(2), "Centro del círculo dado").within(-REACH, REACH).required();
pub const RADIUS: Key = Key::quantity("radio", "R", LENGTH, "Radio del círculo dado").positive_up_to(1e5).required();
pub const CIRCLE: Key = Key::new("circulo", Shape::Table(&[&[CENTRE, RADIUS]]), "Círculo dado");
pub const POLYLINE: Key = polyline("superficie", "Superficie dada");
pub const SEARCH: Key =
    Key::choice("busqueda", "Búsqueda", &[("circular", "de círculos"), ("no_circular", "de círculos y poligonales")]);
pub const ENTRY: Key = range("entrada", "x_sup", "Límite del extremo superior");
pub const EXIT: Key = range("salida", "x_inf", "Límite del extremo inferior");
pub const LEAST_DEPTH: Key = Key::quantity("profundidad_minima", "h_mín", LENGTH, "Profundidad mínima de la masa")
    .within(0.01, 500.0)
    .default("0,5 m");
pub const SLICES: Key =
    Key::integer("dovelas", "n", COUNT, "Número nominal de dovelas").within(10.0, 500.0).default("50");
pub const PROTECTION: Key = Key::new("proteccion_superficial", Shape::Word, "Protección del paramento");

pub const RIDES: Key = Key::flag("recortar_en_fondo", "Los círculos siguen el fondo rocoso");
pub const LINE_LOAD: [Key; 3] = [
    Key::quantity("valor", "Q", FORCE_PER_M, "Carga lineal vertical").within(0.0, 1e5).follows("0"),
    Key::quantity("horizontal", "Q_h", FORCE_PER_M, "Carga lineal horizontal").within(-1e5, 1e5).follows("0"),
    abscissa("x", "x_Q", "Posición de la carga lineal").follows("0"),
];
pub const LINE_LOADS: Key =
    Key::new("cargas_lineales", Shape::List(&Shape::Table(&[&[TITLE], &LINE_LOAD])), "Cargas lineales");
pub const RUN: Key = Key::quantity("longitud", "L_t", LENGTH, "Longitud del talud").positive_up_to(1e5);

/// The keys of a support.
pub mod support {
    use super::*;

    /// In the order of `RowKind`.
    pub const KINDS: &[(&str, &str)] =
        &[("anclaje", "anclaje"), ("bulon", "bulón"), ("geomalla", "geomalla"), ("pilote", "pilote")];
    pub const KIND: Key = Key::choice("tipo", "Tipo de refuerzo", KINDS).required();
    pub const MODE: Key = Key::choice("modo", "Modo de trabajo", &[("pasivo", "pasivo"), ("activo", "activo")])
        .follows("`activo` for an anchor, else `pasivo`");
    pub const LEVEL: Key =
        abscissa("cota", "y_r", "Cota de la cabeza de la fila superior").follows("required, but for a pile");
    pub const PLACE: Key = abscissa("x", "x_r", "Abscisa del refuerzo").follows("required for a pile");
    pub const ROWS: Key = Key::integer("filas", "n_f", COUNT, "Número de filas").within(0.0, 100.0).default("1");
    pub const DROP: Key = Key::quantity("separacion_vertical", "e_v", LENGTH, "Separación vertical entre filas")
        .within(0.1, 100.0)
        .follows("required with several rows");
    pub const REACH: Key =
        Key::quantity("longitud", "L", LENGTH, "Longitud del refuerzo").within(0.5, 100.0).required();
    pub const PITCH: Key = Key::quantity("separacion", "e", LENGTH, "Separación horizontal")
        .within(0.2, 20.0)
        .follows("required, but for a geogrid");
    pub const DIP: Key = Key::quantity("inclinacion", "θ", ANGLE, "Inclinación bajo la horizontal")
        .within(0.0, 60.0 * DEGREE)
        .follows("15°; 0 for a geogrid");
    pub const BORE: Key = Key::quantity("diametro", "D", DEPTH, "Diámetro de la perforación")
        .within(0.03, 3.0)
        .follows("required, but for a geogrid");
    pub const BAR: Key = Key::quantity("barra", "Ø", DETAIL, "Diámetro de la barra").within(0.01, 0.075);
    pub const STRANDS: Key = Key::integer("cordones", "n_c", COUNT, "Cordones de 140 mm²").within(1.0, 30.0);
    const EITHER: Shape = Shape::Any(&[Shape::Quantity(FORCE), Shape::Quantity(FORCE_PER_M)]);
    pub const STRENGTH: Key =
        Key { symbol: "R_t", ..Key::new("resistencia", EITHER, "Resistencia de cálculo del refuerzo") }
            .positive_up_to(1e6);
    pub const YIELD: Key =
        Key::quantity("fyk", "f_yk", MODULUS, "Límite elástico").within(2e5, 22e5).follows("500 MPa; strands, 1640");
    pub const RUPTURE: Key =
        Key::quantity("fpk", "f_pk", MODULUS, "Tensión de rotura").within(2e5, 22e5).follows("550 MPa; strands, 1860");
    pub const TEMPORARY: Key = Key::flag("provisional", "Vida útil de dos años o menos");
    pub const NOMINAL: Key = Key::quantity("carga", "P_N", FORCE, "Carga nominal del anclaje")
        .positive_up_to(1e5)
        .follows("required for an anchor");
    pub const BULB: Key = Key::quantity("bulbo", "L_b", LENGTH, "Longitud del bulbo")
        .within(1.0, 100.0)
        .follows("required for an anchor");
    pub const GROUT: Key =
        Key::quantity("lechada", "f_ck", STRESS, "Resistencia de la lechada").within(15e3, 60e3).default("25 MPa");
    pub const FACING: Key =
        Key { symbol: "R_cab", ..Key::new("resistencia_cabeza", EITHER, "Resistencia de cálculo de la cabeza") }
            .within(0.0, 1e6)
            .follows("0");
    pub const BOND: Key =
        Key::quantity("adherencia", "a", PRESSURE, "Adherencia admisible").within(1.0, 5e3).follows("by the soil");
    pub const LATERAL: Key =
        Key { name: "presion_lateral", symbol: "a_lat", description: "Presión lateral admisible", ..BOND };
    pub const INTERACTION: Key = Key::number("interaccion", "c_int", FACTOR, "Coeficiente de interacción")
        .within(0.1, 1.0)
        .follows("0,6; 0,4 for a pile");

    /// Each key that only some kinds take, with the initials of those kinds.
    #[rustfmt::skip]
    pub const TAKEN_BY: [(Key, &str); 18] = [
        (LEVEL, "abg"), (DROP, "abg"), (DIP, "abg"), (BOND, "abg"), (PITCH, "abp"), (BORE, "abp"), (BAR, "ab"), (STRANDS, "ab"), (YIELD, "ab"),
        (RUPTURE, "ab"), (TEMPORARY, "ab"), (STRENGTH, "bgp"), (FACING, "bgp"), (NOMINAL, "a"), (BULB, "a"), (GROUT, "a"), (LATERAL, "p"),
        (INTERACTION, "gp"),
    ];
    #[rustfmt::skip]
    pub const KEY: Key = Key::new("refuerzo", Shape::Named(&Shape::Table(&[&[
        TITLE, KIND, MODE, LEVEL, PLACE, ROWS, DROP, REACH, PITCH, DIP, BORE, BAR, STRANDS, STRENGTH, YIELD, RUPTURE, TEMPORARY, NOMINAL, BULB,
        GROUT, FACING, BOND, LATERAL, INTERACTION,
    ]])), "Refuerzos");
}

#[rustfmt::skip]
const CASE: &[Key] = &[
    PROFILE, SOIL, STRATA, ROCK, WATER, WATER_DEPTH, RU, WATER_WEIGHT, UNDRAINED, SURCHARGES, EARTHQUAKE, CRACK,
    CRITERION, SITUATION, situation::COMBINATION, REQUIRED, METHOD, CIRCLE, POLYLINE, SEARCH, ENTRY, EXIT, LEAST_DEPTH, SLICES,
    PROTECTION, RIDES, LINE_LOADS, support::KEY,
];

pub const CASES: Key = Key::new("caso", Shape::Parts(&Shape::Table(&[CASE, &[TITLE]])), "Casos del talud");
const OMISSIONS: Key = omissions::key(&[&[omissions::EARTHQUAKE, omissions::WATER]]);
pub const CHAPTER: Key = Key::new(
    "talud",
    Shape::Named(&Shape::Table(&[CASE, chapters::KEYS, &[RUN, OMISSIONS, CASES]])),
    "Estabilidad de taludes",
);
