//! The keys of `[marco.<id>]`.

use crate::calc::measure::*;
use crate::chapters::{self, omissions};
use crate::concrete::{self, BARS, LINKS};
use crate::ground::soil;
use crate::input::{Key, Shape};

const fn thickness(name: &'static str, symbol: &'static str, description: &'static str) -> Key {
    Key::quantity(name, symbol, LENGTH, description).within(0.15, 2.5).follows("`espesor`")
}

pub const SPAN: Key = Key::quantity("luz", "L", LENGTH, "Luz libre").within(0.5, 20.0).required();
pub const HEIGHT: Key = Key::quantity("altura", "H", LENGTH, "Altura libre").within(0.5, 12.0).required();
pub const THICKNESS: Key =
    thickness("espesor", "t", "Espesor de losas y hastiales").follows("required unless the next three are given");
pub const ROOF: Key = thickness("espesor_techo", "t_t", "Espesor del techo");
pub const FLOOR: Key = thickness("espesor_solera", "t_s", "Espesor de la solera");
pub const WALL: Key = thickness("espesor_hastial", "t_h", "Espesor de los hastiales");
pub const HAUNCH_X: Key = Key::quantity("cartabon_horizontal", "c_x", LENGTH, "Cateto horizontal de los cartabones")
    .within(0.0, 5.0)
    .default("0 m");
pub const HAUNCH_Y: Key = Key::quantity("cartabon_vertical", "c_y", LENGTH, "Cateto vertical de los cartabones")
    .within(0.0, 4.0)
    .follows("`cartabon_horizontal`");
pub const OVERHANG: Key =
    Key::quantity("vuelo_solera", "v", LENGTH, "Vuelo de la solera a cada lado").within(0.0, 1.0).default("0 m");
pub const LENGTH_KEY: Key = Key::quantity("longitud", "L_obra", LENGTH, "Longitud de la obra").positive_up_to(1e4);

pub const SIDE_FILL: Key = Key::new("terreno", Shape::Word, "Terreno junto a los hastiales").required();
pub const TOP_FILL: Key = Key::new("terreno_cobertura", Shape::Word, "Terreno sobre el techo").follows("`terreno`");
pub const DEPTH_KEY: Key =
    Key::quantity("cobertura", "D", LENGTH, "Cobertura, del techo a la rasante").within(0.0, 30.0).required();
pub const PAVEMENT: Key =
    Key::quantity("pavimento", "e_p", LENGTH, "Espesor del pavimento").within(0.0, 30.0).default("0 m");
pub const PAVEMENT_WEIGHT: Key = Key::quantity("peso_pavimento", "γ_p", UNIT_WEIGHT, "Peso específico del pavimento")
    .within(10.0, 30.0)
    .default("23 kN/m3");
pub const AT_REST: Key = Key::number("coeficiente_empuje", "K_dato", COEFFICIENT, "Coeficiente de empuje impuesto")
    .within(0.25, 1.0)
    .follows("1 − sin φ");
pub const LAW: Key = Key::choice(
    "ley_empuje",
    "Ley de empujes",
    &[("trapecial", "trapecial"), ("uniforme", "uniforme, con su valor medio")],
);
pub const MODULI: Key =
    Key::number("relacion_modulos", "ρ", FACTOR, "Módulo del relleno lateral entre el del superior")
        .within(0.0, 20.0)
        .default("3");
pub const SUBGRADE: Key =
    Key::quantity("balasto", "k_s", SUBGRADE_MODULUS, "Módulo de balasto de la solera").within(1e3, 1e6).required();
pub const ALLOWABLE: Key = soil::ALLOWABLE.required();
pub const WATER: Key = soil::WATER_DEPTH;
pub const WATER_SWING: Key =
    Key::quantity("oscilacion_freatica", "Δh_w", LENGTH, "Oscilación del nivel freático, por debajo del dado")
        .within(0.0, 50.0)
        .follows("none: the water is permanent");

pub const LANES: Key =
    Key::integer("carriles", "n_c", COUNT, "Carriles con vehículo pesado").within(0.0, 3.0).default("3");
pub const SPREAD: Key =
    Key::number("difusion", "m", FACTOR, "Pendiente de difusión de las ruedas (H/V)").within(0.5, 1.0).default("0.5");
pub const ROOF_LOAD: Key = Key::quantity("sobrecarga_techo", "q_dato", PRESSURE, "Sobrecarga impuesta sobre el techo")
    .within(0.0, 1e3)
    .follows("the vehicles' equivalent");
pub const SIDE_LOAD: Key = Key::quantity("sobrecarga_terraplen", "q_t", PRESSURE, "Sobrecarga en el terraplén")
    .within(0.0, 1e3)
    .default("10 kPa");
pub const ROLLER: Key =
    Key::quantity("compactador", "q_c", PRESSURE, "Sobrecarga del compactador").within(0.0, 1e3).default("20 kPa");
pub const GAMMA_Q: Key =
    Key::number("gamma_q", "γ_Q", FACTOR, "Coeficiente parcial del tráfico").within(1.35, 1.6).default("1.35");
pub const MODEL: Key =
    Key::choice("modelo", "Modelo", &[("completo", "completo"), ("ejes", "simplificado, entre ejes")]);
pub const STIFFNESS: Key = Key::quantity("modulo_elasticidad", "E", MODULUS, "Módulo del hormigón en el modelo")
    .within(1e7, 5e7)
    .follows("`hormigon.ecm`");
pub const LIFE: Key = concrete::LIFE.default("100");

const fn bars(name: &'static str, description: &'static str) -> Key {
    Key::new(name, BARS, description).follows("picked")
}

const fn links(name: &'static str, description: &'static str) -> Key {
    Key::new(name, LINKS, description).follows("picked, if needed")
}

/// In the order of `places::Family`.
pub const FAMILIES: [Key; 6] = [
    bars("solera_exterior", "Solera, cara exterior"),
    bars("solera_interior", "Solera, cara interior"),
    bars("hastial_exterior", "Hastiales, cara exterior"),
    bars("hastial_interior", "Hastiales, cara interior"),
    bars("techo_exterior", "Techo, cara exterior"),
    bars("techo_interior", "Techo, cara interior"),
];
pub const HAUNCH_BARS: Key = bars("cartabon", "Cartabones").follows("`hastial_interior`");
pub const LONGITUDINAL: Key = bars("longitudinal", "Armadura longitudinal de todas las caras");
/// Of floor, walls and roof.
pub const LINK_SETS: [Key; 3] = [
    links("cercos_solera", "Cercos de la solera"),
    links("cercos_hastial", "Cercos de los hastiales"),
    links("cercos_techo", "Cercos del techo"),
];
pub const PITCH: Key = Key::new(
    "separacion",
    Shape::Choice(&[("25 cm", "25 cm"), ("20 cm", "20 cm"), ("15 cm", "15 cm")]),
    "Separación común de las barras que se eligen",
)
.follows("each face its own");
pub const REINFORCEMENT: Key = Key::new(
    "armado",
    Shape::Table(&[&FAMILIES, &[HAUNCH_BARS, LONGITUDINAL, PITCH], &LINK_SETS]),
    "Armaduras impuestas",
);

#[rustfmt::skip]
const BOX: &[Key] = &[
    SPAN, HEIGHT, THICKNESS, ROOF, FLOOR, WALL, HAUNCH_X, HAUNCH_Y, OVERHANG, LENGTH_KEY, SIDE_FILL, TOP_FILL,
    DEPTH_KEY, PAVEMENT, PAVEMENT_WEIGHT, AT_REST, LAW, MODULI, SUBGRADE, ALLOWABLE, WATER, WATER_SWING, LANES, SPREAD,
    ROOF_LOAD, SIDE_LOAD, ROLLER, GAMMA_Q, MODEL, STIFFNESS, LIFE, REINFORCEMENT,
];

const OMISSIONS: Key =
    omissions::key(&[&[omissions::EARTHQUAKE, omissions::WATER, omissions::TEMPERATURE, omissions::SETTLEMENT]]);
pub const CHAPTER: Key = Key::new(
    "marco",
    Shape::Named(&Shape::Table(&[BOX, concrete::KEYS, chapters::KEYS, &[OMISSIONS, crate::works::wing::KEY]])),
    "Marco de hormigón armado",
);
