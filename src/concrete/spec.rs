//! The keys that every concrete chapter shares: materials, exposure and cover.

use super::cement::Cement;
use super::code::Code;
use super::exposure::Exposure;
use crate::calc::Quantity;
use crate::calc::measure::*;
use crate::diagnostic::{Problem, fold};
use crate::input::number::{self, Point};
use crate::input::{Field, Fields, Key, Reader, Shape};

pub(super) const FCK: Key =
    Key::quantity("fck", "f_ck", STRESS, "Resistencia característica del hormigón").within(20e3, 50e3).required();
const AGGREGATE: Key =
    Key::quantity("arido", "D_árido", DETAIL, "Tamaño máximo del árido").within(0.004, 0.08).default("20 mm");
const FYK: Key =
    Key::quantity("fyk", "f_yk", STRESS, "Límite elástico característico del acero").within(390e3, 520e3).required();
const EXPOSURE: Key =
    Key::new("ambiente", Shape::Notation("XC2", |text| Ok(Exposure::parse(text)?.name())), "Clase de exposición")
        .follows("the designation's; else XC2, or IIa under EHE-08");

const CONCRETE_SHAPES: [Shape; 2] = [
    Shape::Notation("HA-30/F/20/XC2", |text| Designation::parse(text).map(|_| squeezed(text))),
    Shape::Table(&[&[FCK, AGGREGATE, EXPOSURE]]),
];
const STEEL_SHAPES: [Shape; 2] =
    [Shape::Notation("B 500 S", |text| steel_grade(text).map(|_| squeezed(text))), Shape::Table(&[&[FYK]])];

pub const CONCRETE: Key = Key::new("hormigon", Shape::Any(&CONCRETE_SHAPES), "Hormigón").required();
const STEEL: Key = Key::new("acero", Shape::Any(&STEEL_SHAPES), "Acero de las armaduras").default("B 500 S");
const CEMENT: Key = Key::new("cemento", Shape::Word, "Cemento").follows("any suitable one but CEM I");
const CONTROL: Key =
    Key::choice("control_ejecucion", "Control de la ejecución", &[("normal", "normal"), ("intenso", "intenso")]);
const COVER: Key = Key::quantity("recubrimiento", "c_nom", DETAIL, "Recubrimiento, hasta la superficie de las barras")
    .within(0.015, 0.15)
    .follows("the nominal cover");
pub const AXIS_COVER: Key =
    Key::quantity("recubrimiento_mecanico", "r_m", DETAIL, "Recubrimiento mecánico, hasta el eje de las barras")
        .within(0.02, 0.17);
const CRACKING: Key = Key::choice(
    "fisuracion_con",
    "Combinación que decide si una sección fisura",
    &[("cuasipermanente", "cuasipermanente"), ("caracteristica", "característica")],
);
pub(super) const GAMMA_C: Key =
    Key::number("gamma_c", "γ_c", FACTOR, "Coeficiente parcial del hormigón").within(1.0, 2.0).default("1.5");
const GAMMA_S: Key =
    Key::number("gamma_s", "γ_s", FACTOR, "Coeficiente parcial del acero").within(1.0, 2.0).default("1.15");

/// Each chapter gives this key its own default.
pub const LIFE: Key = Key::integer("vida_util", "t_g", YEARS, "Vida útil").within(50.0, 100.0);
pub const KEYS: &[Key] = &[CONCRETE, STEEL, EXPOSURE, CEMENT, CONTROL, COVER, AXIS_COVER, CRACKING, GAMMA_C, GAMMA_S];

/// `HA-30/F/20/XC4`, or only `HA-30`.
pub(super) struct Designation {
    pub fck_mpa: f64,
    aggregate_mm: Option<f64>,
    exposure: Option<Exposure>,
}

impl Designation {
    fn parse(text: &str) -> Result<Self, Problem> {
        Self::of_any(text, false)
    }

    pub fn of_any(text: &str, may_be_plain: bool) -> Result<Self, Problem> {
        let malformed = || {
            Problem::new(
                format!("«{text}» no es una designación de hormigón"),
                "escríbala como \"HA-30/F/20/XC2\" o \"HA-30\"",
            )
        };
        let parts: Vec<_> = text.split('/').map(str::trim).collect();
        let grade = parts[0].to_uppercase().replace([' ', '-', '–', '\u{a0}'], "");
        let grade = if may_be_plain { grade.replacen("HM", "HA", 1) } else { grade };
        if grade.starts_with("HM") || grade.starts_with("HP") {
            return Err(Problem::new(
                "solo se calcula hormigón armado, no en masa ni pretensado",
                "use un hormigón HA-…",
            ));
        }
        let within = |digits: &str, key: &Key, scale: f64| {
            let value = number::bare(digits, Point::Decimal).map_err(|_| malformed())?.value;
            let [least, most] = key.range.ends(key.measure());
            let cause = format!("en «{text}», «{digits}» está fuera de su intervalo válido");
            key.range
                .contains(value * scale)
                .then_some(value)
                .ok_or(Problem::new(cause, format!("debe estar entre {least} y {most}")))
        };
        let fck_mpa = within(grade.strip_prefix("HA").ok_or_else(malformed)?, &FCK, 1e3)?;
        match parts[1..] {
            [] => Ok(Self { fck_mpa, aggregate_mm: None, exposure: None }),
            [consistency, aggregate, exposure]
                if ["S", "P", "B", "F", "L", "AC"].contains(&consistency.to_uppercase().as_str()) =>
            {
                Ok(Self {
                    fck_mpa,
                    aggregate_mm: Some(within(aggregate, &AGGREGATE, 1e-3)?),
                    exposure: Some(Exposure::parse(exposure)?),
                })
            }
            _ => Err(malformed()),
        }
    }
}

/// A designation without what does not change its meaning.
pub(super) fn squeezed(text: &str) -> String {
    text.to_uppercase().replace([' ', '\u{a0}'], "")
}

/// The yield strength in MPa.
fn steel_grade(text: &str) -> Result<f64, Problem> {
    match fold(text).replace(['_', '-'], "").as_str() {
        "b500s" | "b500sd" => Ok(500.0),
        "b400s" | "b400sd" => Ok(400.0),
        _ => Err(Problem::new(
            format!("acero desconocido: «{text}»"),
            "escriba \"B 500 S\", \"B 500 SD\", \"B 400 S\", \"B 400 SD\" o { fyk = \"… MPa\" }",
        )),
    }
}

/// The materials as the project gives them.
#[derive(Clone, Debug)]
pub struct Spec {
    /// The chapter or the part that the derived values will follow.
    pub id: String,
    /// What it is, if it is a second concrete of that chapter or part.
    pub(super) other: Option<&'static str>,
    pub code: Code,
    pub concrete_name: Option<String>,
    pub steel_name: Option<String>,
    pub fck: Quantity,
    pub fyk: Quantity,
    pub aggregate: Quantity,
    pub(super) exposure: Exposure,
    /// The designation's, where `ambiente` takes its place.
    pub(super) overridden_exposure: Option<Exposure>,
    pub life: Quantity,
    pub(super) cement: Option<Cement>,
    pub has_intense_control: bool,
    pub cover: Option<Quantity>,
    pub axis_cover: Option<Quantity>,
    /// A crack that the characteristic loads open is still there under the quasi-permanent ones.
    pub stays_cracked: bool,
    pub gamma_c: Quantity,
    pub gamma_s: Quantity,
}

impl Spec {
    /// Whether `fields` say enough to have materials at all.
    pub fn is_given(fields: &Fields) -> bool {
        fields.has(&CONCRETE)
    }

    /// Whether a part sets any of these keys itself.
    pub fn is_overridden(fields: &Fields) -> bool {
        KEYS.iter().chain([&LIFE]).any(|key| fields.own(key).is_some())
    }

    pub fn read(r: &mut Reader, fields: &Fields, code: Code, life_key: &Key) -> Self {
        let spec = Self::read_for_any_life(r, fields, code, life_key);
        if spec.life.value > 50.0 && spec.life.value < 100.0 {
            r.error(
                fields.span_of(life_key),
                "las tablas de recubrimientos solo dan dos vidas útiles",
                "escriba 50 o 100",
            );
        }
        spec
    }

    /// Where the life serves other ends too. One of over 50 years takes the cover for 100.
    pub fn read_for_any_life(r: &mut Reader, fields: &Fields, code: Code, life_key: &Key) -> Self {
        Self::read_as(r, fields, code, life_key, &CONCRETE)
    }

    /// The id that the values of the concrete given by `key` follow.
    pub fn id_of(fields: &Fields, key: &Key) -> String {
        if key.name == CONCRETE.name { fields.id.clone() } else { crate::calc::join(&fields.id, key.name) }
    }

    /// What follows that id for the concrete's own values.
    pub(super) fn concrete_scope(&self) -> &'static str {
        if self.other.is_some() { "" } else { CONCRETE.name }
    }

    /// With the concrete that `key` gives.
    pub fn read_as(r: &mut Reader, fields: &Fields, code: Code, life_key: &Key, key: &Key) -> Self {
        let table = fields.table(key);
        let designation = fields.text(key).and_then(|text| Designation::parse(text).ok());
        let (fck, aggregate) = match (&table, &designation, fields.get(key)) {
            (Some(table), ..) => (r.quantity(table, &FCK), r.quantity(table, &AGGREGATE)),
            (_, Some(designation), Some(field)) => {
                let aggregate = match designation.aggregate_mm {
                    Some(size) => r.implied(&field.id, &AGGREGATE, size, Some(field.span)),
                    None => r.implied(&field.id, &AGGREGATE, 20.0, None),
                };
                (r.implied(&field.id, &FCK, designation.fck_mpa, Some(field.span)), aggregate)
            }
            (.., field) => {
                if field.is_none() {
                    r.missing(fields, key);
                }
                (Quantity::REFUSED, Quantity::REFUSED)
            }
        };
        let written = fields.text(&EXPOSURE).or_else(|| table.as_ref()?.text(&EXPOSURE));
        let written = written.and_then(|text| Exposure::parse(text).ok());
        let designated = designation.and_then(|designation| designation.exposure);
        let overridden_exposure = designated.clone().filter(|_| written.is_some());
        let exposure = written.or(designated).unwrap_or_else(|| {
            r.assume(fields, &EXPOSURE, code.pick("XC2", "IIa"));
            Exposure::parse(code.pick("XC2", "IIa")).expect("the default classes are in the table")
        });
        if !fields.has(&CEMENT) {
            r.assume(fields, &CEMENT, "cualquiera adecuado, distinto de CEM I");
        }
        let life = r.quantity(fields, life_key);
        Self {
            id: Self::id_of(fields, key),
            other: (key.name != CONCRETE.name).then_some(key.description),
            code,
            concrete_name: fields.text(key).map(str::to_owned),
            steel_name: fields.get(&STEEL).map_or(Some(STEEL.default_text()), Field::text).map(str::to_owned),
            fck,
            fyk: read_steel(r, fields),
            aggregate,
            exposure,
            overridden_exposure,
            life,
            cement: fields.text(&CEMENT).map(Cement::named),
            has_intense_control: r.choice(fields, &CONTROL) == "intenso",
            cover: fields.optional(&COVER),
            axis_cover: fields.optional(&AXIS_COVER),
            stays_cracked: r.choice(fields, &CRACKING) == "caracteristica",
            gamma_c: r.quantity(fields, &GAMMA_C),
            gamma_s: r.quantity(fields, &GAMMA_S),
        }
    }

    /// The concrete, with its exposure, and the steel, as a budget would name them.
    pub fn designations(&self) -> [String; 2] {
        let in_mpa = |strength: Quantity| crate::print::decimal((strength.value / 10.0).round() / 100.0);
        let exposure = self.exposure.name();
        let concrete = match &self.concrete_name {
            Some(name) if name.contains(&exposure) => name.clone(),
            Some(name) => format!("{name}, {exposure}"),
            None => format!("fck = {} MPa, {exposure}", in_mpa(self.fck)),
        };
        [concrete, self.steel_name.clone().unwrap_or_else(|| format!("fyk = {} MPa", in_mpa(self.fyk)))]
    }

    pub(super) fn is_portland(&self) -> bool {
        self.cement.as_ref().is_some_and(Cement::is_portland)
    }

    /// Whether the steel follows the figures for B 400.
    pub fn is_b400(&self) -> bool {
        self.fyk.value < 450e3
    }
}

fn read_steel(r: &mut Reader, fields: &Fields) -> Quantity {
    if let Some(table) = fields.table(&STEEL) {
        return r.quantity(&table, &FYK);
    }
    let (id, grade, span) = match fields.get(&STEEL) {
        Some(field) => (field.id.clone(), field.text(), Some(field.span)),
        None => (r.assume(fields, &STEEL, STEEL.default_text()), Some(STEEL.default_text()), None),
    };
    grade.and_then(|grade| steel_grade(grade).ok()).map_or(Quantity::REFUSED, |mpa| r.implied(&id, &FYK, mpa, span))
}
