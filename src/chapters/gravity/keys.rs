//! The keys of `[muro_gravedad.<id>]` and of its parts.

use crate::calc::measure::*;
use crate::calc::unit::DEGREE;
use crate::chapters::{self, TITLE, omissions};
use crate::concrete::Plain;
use crate::diagnostic::Problem;
use crate::ground::retaining::keys as shared;
pub use crate::ground::retaining::keys::{LOCAL_SAFETY, REQUIRED, RUN, TOE_FILL};
use crate::input::number::{self, Point};
use crate::input::{Key, Shape};
use crate::print::decimal;
use crate::sizing::sizing_key;

pub const TYPE: Key = Key::choice(
    "tipo",
    "Tipo de muro",
    &[
        ("escollera", "de escollera"),
        ("gaviones", "de gaviones"),
        ("hormigon", "de hormigón en masa"),
        ("mamposteria", "de mampostería"),
    ],
)
.required();
pub const PURPOSE: Key = Key::choice(
    "funcion",
    "Función del muro",
    &[("sostenimiento", "de sostenimiento"), ("contencion", "de contención")],
);

/// The two figures of `1H:3V`.
pub fn batter_figures(text: &str) -> Result<[f64; 2], Problem> {
    let squeezed = text.to_uppercase().replace([' ', '\u{a0}'], "").replace('−', "-");
    let figure = |digits: Option<&str>| number::bare(digits?, Point::Decimal).ok().map(|number| number.value);
    let figures = squeezed
        .split_once(':')
        .and_then(|(run, rise)| Some([figure(run.strip_suffix('H'))?, figure(rise.strip_suffix('V'))?]));
    let problem = || Problem::new(format!("«{text}» no es un talud"), "escríbalo como \"1H:3V\", o como el número H/V");
    figures.filter(|[_, rise]| *rise > 0.0).ok_or_else(problem)
}

fn batter_within(text: &str, [least, most]: [f64; 2]) -> Result<String, Problem> {
    let [run, rise] = batter_figures(text)?;
    let remedy = format!(
        "H/V debe estar entre {} y {}; es positivo si la cara se tiende hacia el relleno al subir",
        decimal(least),
        decimal(most)
    );
    match (least - 1e-9..=most + 1e-9).contains(&(run / rise)) {
        true => Ok(format!("{}H:{}V", decimal(run), decimal(rise))),
        false => Err(Problem::new(format!("el talud «{text}» está fuera de su intervalo válido"), remedy)),
    }
}

const FRONT_RANGE: [f64; 2] = [0.0, 1.0];
const BACK_RANGE: [f64; 2] = [-1.0, 0.55];

pub const HEIGHT: Key =
    Key::quantity("altura", "h", LENGTH, "Altura del paramento").within(0.5, 20.0).follows("required, or `hiladas`");
pub const THICKNESS: Key = Key::quantity("espesor", "a_dato", LENGTH, "Ancho dado al pie del paramento")
    .within(0.3, 15.0)
    .follows("required, or `talud_trasdos`");
pub const CROWN: Key =
    Key::quantity("espesor_coronacion", "a_0", LENGTH, "Ancho en coronación").within(0.2, 15.0).follows("`espesor`");
pub const FRONT_BATTER: Key = Key {
    shape: Shape::Any(&[Shape::Notation("1H:3V", |text| batter_within(text, FRONT_RANGE)), Shape::Number(COEFFICIENT)]),
    ..Key::number("talud_intrados", "m_i,dato", COEFFICIENT, "Talud dado al intradós, H/V")
}
.within(FRONT_RANGE[0], FRONT_RANGE[1])
.follows("rockfill 1H:3V; else by `cara_inclinada`");
pub const BACK_BATTER: Key = Key {
    shape: Shape::Any(&[Shape::Notation("1H:5V", |text| batter_within(text, BACK_RANGE)), Shape::Number(COEFFICIENT)]),
    ..Key::number("talud_trasdos", "m_t,dato", COEFFICIENT, "Talud dado al trasdós, H/V")
}
.within(BACK_RANGE[0], BACK_RANGE[1]);
pub const FILL_HEIGHT: Key = Key::quantity("altura_tierras", "h_t", LENGTH, "Altura de tierras sobre el cimiento")
    .positive_up_to(20.0)
    .follows("`altura`");
pub const BY_DIMENSIONS: [Key; 6] = [HEIGHT, THICKNESS, CROWN, FRONT_BATTER, BACK_BATTER, FILL_HEIGHT];

pub const WIDTH: Key = Key::quantity("ancho", "w", LENGTH, "Ancho de la hilada").within(0.3, 15.0).required();
pub const COURSE_HEIGHT: Key =
    Key::quantity("altura_hilada", "h_j", LENGTH, "Altura de la hilada").within(0.25, 2.0).default("1 m");
pub const OWN_HEIGHT: Key = Key { name: "altura", ..COURSE_HEIGHT }.follows("`altura_hilada`");
pub const SETBACK: Key = Key::quantity("retranqueo", "s_j", LENGTH, "Retranqueo de la hilada")
    .within(0.0, 15.0)
    .follows("by `cara_inclinada`");
pub const COURSES: Key = Key {
    name: "hiladas",
    shape: Shape::List(&Shape::Any(&[WIDTH.shape, Shape::Table(&[&[WIDTH, OWN_HEIGHT, SETBACK]])])),
    ..WIDTH
}
.follows("required, or `altura`");
pub const LEANING_FACE: Key = Key::choice(
    "cara_inclinada",
    "Cara que recoge el cambio de ancho",
    &[("intrados", "el intradós"), ("trasdos", "el trasdós")],
);
pub const DIP: Key = Key::quantity("inclinacion_hiladas", "α_h", ANGLE, "Inclinación de las hiladas")
    .within(0.0, 20.0 * DEGREE)
    .follows("rockfill 3H:1V; else 0");

pub const FOOTING: Key = Key::quantity("canto_zapata", "z", LENGTH, "Canto del cimiento por delante")
    .within(0.0, 5.0)
    .follows("rockfill 1 m; else none");
pub const TOE: Key = Key::quantity("puntera", "p", LENGTH, "Vuelo de la puntera").within(0.0, 5.0).default("0 m");
pub const HEEL: Key = Key::quantity("talon", "t", LENGTH, "Vuelo del talón").within(0.0, 5.0).default("0 m");
pub const TILT: Key = Key::quantity("inclinacion_base", "η", ANGLE, "Inclinación de la base")
    .within(0.0, 20.0 * DEGREE)
    .follows("`inclinacion_hiladas`");

pub const STONE_WEIGHT: Key = Key::quantity("peso_piedra", "γ_d", UNIT_WEIGHT, "Peso específico de la piedra")
    .within(18.0, 32.0)
    .default("25 kN/m3");
pub const POROSITY: Key =
    Key::number("porosidad", "n", FACTOR, "Porosidad del muro").within(0.15, 0.45).default("0.30");
pub const CONCRETE_WEIGHT: Key =
    Key::quantity("peso_hormigon", "γ_h", UNIT_WEIGHT, "Peso específico del hormigón en masa")
        .within(20.0, 30.0)
        .default("23 kN/m3");
pub const BODY_WEIGHT: Key = Key::quantity("peso_muro", "γ_m,dato", UNIT_WEIGHT, "Peso específico dado al muro")
    .within(12.0, 30.0)
    .follows("by `tipo`");
pub const BASIC_FRICTION: Key = Key::quantity("rozamiento_basico", "φ_0", ANGLE, "Rozamiento básico de la roca")
    .within(30.0 * DEGREE, 45.0 * DEGREE)
    .default("38°");
pub const PLACING_GAIN: Key = Key::quantity("mejora_colocacion", "Δφ_e", ANGLE, "Mejora por la colocación")
    .within(0.0, 3.0 * DEGREE)
    .default("1°");
pub const JOINT_FRICTION: Key = Key::quantity("rozamiento_juntas", "φ_m,dato", ANGLE, "Rozamiento dado a las juntas")
    .within(20.0 * DEGREE, 50.0 * DEGREE)
    .follows("by `tipo`");
pub const BODY_STRESS: Key =
    Key::quantity("tension_admisible_muro", "σ_m,dato", GROUND_PRESSURE, "Tensión admisible dada al muro")
        .within(10.0, 1e5)
        .follows("by `tipo`");
pub const JOINT_OFFSET: Key =
    Key::number("excentricidad_juntas", "k_e", COEFFICIENT, "Excentricidad relativa admisible en las juntas")
        .within(0.1, 0.34)
        .follows("1/6");

pub const OVERALL: Key = shared::OVERALL.default("true");
pub const LOCAL: Key = Key::flag("estabilidad_local", "Se comprueba la estabilidad local").default("true");
pub const EXCUSE: Key = Key::new("justificacion_geometria", Shape::Text, "Justificación de las proporciones");

pub const SIZED: [Key; 4] = [THICKNESS, TOE, HEEL, FOOTING];
pub const SIZED_COURSES: Key = Key { name: COURSES.name, ..WIDTH };
pub const SIZING: Key = sizing_key!(
    [Rockfill, Gabions, Masonry, PlainConcrete, Formwork, Blinding, Excavation, Fill],
    (THICKNESS, "a", "Ancho al pie"),
    (TOE, "p", "Puntera"),
    (HEEL, "t", "Talón"),
    (FOOTING, "z", "Canto del cimiento"),
    (SIZED_COURSES, "w", "Ancho de las hiladas")
);

#[rustfmt::skip]
const WALL: &[Key] = &[
    TYPE, PURPOSE, HEIGHT, THICKNESS, CROWN, FRONT_BATTER, BACK_BATTER, FILL_HEIGHT, COURSES, COURSE_HEIGHT, LEANING_FACE, DIP,
    FOOTING, TOE, HEEL, TILT, TOE_FILL, RUN, STONE_WEIGHT, POROSITY, CONCRETE_WEIGHT, BODY_WEIGHT, BASIC_FRICTION, PLACING_GAIN,
    JOINT_FRICTION, BODY_STRESS, JOINT_OFFSET, Plain::KEYS[0], Plain::KEYS[1],
    shared::WALL_FRICTION.follows("concrete φ/3; else ⅔·φ"),
    shared::CRITERION.follows("rockfill `guia`; else `cte`"),
    shared::FORMULA.follows("that of `criterio`"),
    shared::SHORT_TERM.follows("true on a soil with su"),
    shared::EMBEDMENT,
    shared::PASSIVE.follows("0"),
    OVERALL, LOCAL, EXCUSE, SIZING,
];

pub const SECTIONS: Key =
    Key::new("seccion", Shape::Parts(&Shape::Table(&[WALL, shared::SHARED, &[TITLE]])), "Secciones del muro");
const OMISSIONS: Key =
    omissions::key(&[&[omissions::EARTHQUAKE, omissions::WATER, omissions::OVERALL_SLIP, omissions::SETTLEMENT]]);
pub const CHAPTER: Key = Key::new(
    "muro_gravedad",
    Shape::Named(&Shape::Table(&[
        WALL,
        shared::SHARED,
        chapters::KEYS,
        &[OMISSIONS, SECTIONS, chapters::SECTION_TABLE],
    ])),
    "Muro de gravedad",
);
