//! Soils: `[terreno.<name>]`, named once and used by name in every kind of chapter.

use indexmap::IndexMap;

use super::properties::{Compressibility, Piling, Rock};
use crate::calc::prelude::*;
use crate::calc::unit::DEGREE;
use crate::calc::{indexed, intern};
use crate::diagnostic::{Span, offer};
use crate::input::{Field, Fields, Key, Range, Reader, Shape, TITLE, Table, lower_first};

const WEIGHT: Key = Key::quantity("peso_especifico", "γ", UNIT_WEIGHT, "Peso específico").within(3.0, 30.0).required();
const SATURATED: Key = Key::quantity("peso_saturado", "γ_sat", UNIT_WEIGHT, "Peso específico saturado")
    .within(3.0, 30.0)
    .follows("`peso_especifico`");
const FRICTION: Key =
    Key::quantity("rozamiento", "φ", ANGLE, "Ángulo de rozamiento interno").within(0.0, 50.0 * DEGREE);
const COHESION: Key = Key::quantity("cohesion", "c", PRESSURE, "Cohesión efectiva").within(0.0, 5e3).default("0 kPa");
const UNDRAINED: Key =
    Key::quantity("resistencia_sin_drenaje", "s_u", PRESSURE, "Resistencia al corte sin drenaje").within(1.0, 5e3);
const STIFFNESS: Key = Key::quantity("modulo", "E", SOIL_MODULUS, "Módulo de deformación").within(200.0, 5e7);

const OVERCONSOLIDATION: Key =
    Key::number("sobreconsolidacion", "OCR", FACTOR, "Razón de sobreconsolidación").within(1.0, 25.0).follows("1");
const SOURCE: Key = Key::new("procedencia", Shape::Text, "Procedencia de los parámetros");

const BLOWS: Key = Key::number("nspt", "N_SPT", FACTOR, "Golpeo SPT").within(1.0, 100.0).follows("the sounding's");
const POISSON: Key = Key::number("poisson", "ν", FACTOR, "Coeficiente de Poisson").within(0.0, 0.5).follows("0,3");

const KEYS: &[Key] =
    &[TITLE, SOURCE, WEIGHT, SATURATED, FRICTION, COHESION, UNDRAINED, STIFFNESS, OVERCONSOLIDATION, BLOWS, POISSON];
pub const KEY: Key = Key::new(
    "terreno",
    Shape::Named(&Shape::Table(&[KEYS, &Rock::KEYS, &Compressibility::KEYS, &Piling::KEYS])),
    "Terrenos",
);

// What several kinds of chapter ask of their ground.
pub const ALLOWABLE: Key =
    Key::quantity("tension_admisible", "σ_adm", GROUND_PRESSURE, "Tensión admisible del terreno").within(10.0, 2e4);
pub const WATER_DEPTH: Key =
    Key::quantity("nivel_freatico", "z_w", LENGTH, "Profundidad del nivel freático").within(0.0, 1e3);
pub const SHORT_TERM: Key = Key::flag("sin_drenaje", "Corto plazo, sin drenaje");

/// In kN/m³. Only a slope takes others, such as a lightweight fill's or a sound rock's.
pub const USUAL_WEIGHTS: Range = Range { least: 10.0, most: 26.0, excludes_least: false };

const LEAST_FRICTION_DEGREES: f64 = 10.0;

/// In kN/m³.
pub const WATER_WEIGHT: f64 = 9.81;

pub fn water_weight() -> Expr {
    constant(WATER_WEIGHT, KILONEWTON_PER_M3)
}

#[derive(Clone, Debug)]
pub struct Soil {
    pub name: String,
    /// What the annex calls it.
    pub title: String,
    /// Where its parameters come from.
    pub source: Option<String>,
    pub weight: Quantity,
    pub saturated: Option<Quantity>,
    pub friction: Option<Quantity>,
    pub cohesion: Quantity,
    pub undrained: Option<Quantity>,
    pub modulus: Option<Quantity>,
    pub overconsolidation: Option<Quantity>,
    pub blows: Option<Quantity>,
    pub poisson: Option<Quantity>,
    pub rock: Option<Rock>,
    /// Of a soil that consolidates.
    pub compressibility: Option<Compressibility>,
    pub piling: Piling,
}

#[derive(Clone, Debug)]
pub struct Soils(IndexMap<String, (Soil, Vec<Oddity>)>);

/// What makes a soil unfit for all but a slope: where it is written, the cause and the remedy.
type Oddity = (Span, String, &'static str);

impl Soils {
    pub fn read(r: &mut Reader, root: &Table) -> Self {
        Self(root.named(&KEY).into_iter().map(|table| (table.name().to_owned(), Soil::read(r, table))).collect())
    }

    pub fn all(&self) -> impl Iterator<Item = &Soil> {
        self.0.values().map(|(soil, _)| soil)
    }

    /// The soil that `key` names, which must be there.
    pub fn required(&self, r: &mut Reader, fields: &Fields, key: &Key) -> Soil {
        r.required(fields, key).map_or_else(Soil::refused, |field| self.named_by(r, field))
    }

    /// The same for a slope, which also takes unusual weights, and dead weight with no strength.
    pub fn of_any_kind(&self, r: &mut Reader, fields: &Fields, key: &Key) -> Soil {
        let named = r.required(fields, key).and_then(|field| Some((field.text()?, field)));
        named.map_or_else(Soil::refused, |(name, field)| self.find(r, name, field.span).titling(r, field))
    }

    pub fn named_by(&self, r: &mut Reader, field: &Field) -> Soil {
        field.text().map_or_else(Soil::refused, |name| self.called(r, name, field.span).titling(r, field))
    }

    /// `span` is where the name is written.
    pub fn called(&self, r: &mut Reader, name: &str, span: Span) -> Soil {
        for (span, cause, remedy) in self.0.get(name).into_iter().flat_map(|(_, oddities)| oddities) {
            r.error(*span, cause, *remedy);
        }
        self.find(r, name, span)
    }

    fn find(&self, r: &mut Reader, name: &str, span: Span) -> Soil {
        self.0.get(name).map(|(soil, _)| soil.clone()).unwrap_or_else(|| {
            let remedy = match self.0.is_empty() {
                true => format!("defínalo en una tabla [terreno.{name}]"),
                false => offer(name, self.0.keys().map(String::as_str)),
            };
            r.error(span, format!("no hay ningún terreno «{name}»"), remedy);
            Soil::refused()
        })
    }
}

impl Soil {
    fn read(r: &mut Reader, table: &Table) -> (Self, Vec<Oddity>) {
        let fields = Fields::of(table);
        let title = fields.title();
        r.group(&fields, &if fields.has(&TITLE) { title.clone() } else { format!("Terreno {}", lower_first(&title)) });
        let soil = Self {
            name: table.name().to_owned(),
            title,
            source: table.text(&SOURCE).map(str::to_owned),
            weight: r.quantity(&fields, &WEIGHT),
            saturated: fields.optional(&SATURATED),
            friction: fields.optional(&FRICTION).or(fields.is_misspelt(&FRICTION).then_some(Quantity::REFUSED)),
            cohesion: r.quantity(&fields, &COHESION),
            undrained: fields.optional(&UNDRAINED),
            modulus: fields.optional(&STIFFNESS),
            overconsolidation: fields.optional(&OVERCONSOLIDATION),
            blows: fields.optional(&BLOWS),
            poisson: fields.optional(&POISSON),
            rock: Rock::read(r, &fields),
            compressibility: Compressibility::read(r, &fields),
            piling: Piling::read(r, &fields),
        };
        if soil.saturated.is_some_and(|saturated| saturated.value < soil.weight.value * (1.0 - 1e-9)) {
            let remedy = format!("debe ser al menos {}", soil.weight);
            r.error(fields.span_of(&SATURATED), "el peso saturado no puede ser menor que «peso_especifico»", remedy);
        }
        if soil.rock.is_some() && soil.compressibility.is_some() {
            let cause = "un terreno no puede ser a la vez una roca y un suelo que consolida";
            r.error(fields.span_of(&Compressibility::KEYS[0]), cause, "deje los datos de uno de los dos");
        }
        let mut oddities = Vec::new();
        for (key, weight) in [(WEIGHT, Some(soil.weight)), (SATURATED, soil.saturated)] {
            if weight.is_some_and(|weight| !weight.value.is_nan() && !USUAL_WEIGHTS.contains(weight.value)) {
                let [least, most] = USUAL_WEIGHTS.ends(UNIT_WEIGHT);
                let cause = format!("«{}» debe estar entre {least} y {most}", key.name);
                oddities.push((fields.span_of(&key), cause, "revíselo: solo un talud admite otros pesos"));
            }
        }
        if soil.friction.is_some_and(|friction| friction.value == 0.0) && soil.cohesion.value == 0.0 {
            let cause = "un terreno sin rozamiento ni cohesión no resiste nada".to_owned();
            oddities.push((fields.span_of(&FRICTION), cause, "dele rozamiento o cohesión"));
        }
        (soil, oddities)
    }

    /// Makes the annex word the key that names it by its title.
    fn titling(self, r: &mut Reader, field: &Field) -> Self {
        if let Some(setting) = r.sheet.settings.get_mut(&field.id) {
            setting.wording = Some(self.title.clone());
        }
        self
    }

    /// Its weight, under a symbol that says whose it is.
    pub fn named_weight(&self) -> Quantity {
        self.own(self.weight, "γ")
    }

    /// One of its values, under a symbol that says whose it is.
    pub fn own(&self, value: Quantity, symbol: &str) -> Quantity {
        value.called(intern(&indexed(symbol, &self.name)))
    }

    /// Its unit weight under water.
    pub fn submerged(&self) -> Expr {
        self.saturated.unwrap_or(self.weight) - water_weight()
    }

    /// The unit weight that it gains when saturated.
    pub fn soaking(&self) -> Expr {
        self.saturated.filter(|saturated| saturated.value > self.weight.value).map_or(ZERO, |wet| wet - self.weight)
    }

    /// The same under symbols that say whose it is.
    pub fn named_soaking(&self) -> Expr {
        let saturated = self.saturated.filter(|saturated| saturated.value > self.weight.value);
        saturated.map_or(ZERO, |wet| self.own(wet, "γ_sat") - self.named_weight())
    }

    /// Its weights and strengths, as far as they are given.
    pub fn strength_data(&self) -> impl Iterator<Item = Quantity> + use<> {
        [Some(self.weight), self.saturated, self.friction, Some(self.cohesion), self.undrained].into_iter().flatten()
    }

    /// What it has beyond its weights, its strengths and its modulus.
    pub fn further_data(&self) -> Vec<Quantity> {
        let own = [self.overconsolidation, self.blows, self.poisson].into_iter().flatten();
        own.chain(self.rock.iter().flat_map(Rock::data))
            .chain(self.compressibility.iter().flat_map(Compressibility::data))
            .chain(self.piling.data())
            .collect()
    }

    /// Stands for a soil that has been reported as wrong.
    pub fn refused() -> Self {
        let refused = Quantity::REFUSED;
        let (saturated, undrained, modulus) = (None, None, Some(refused));
        Self {
            name: String::new(),
            title: String::new(),
            source: None,
            weight: refused,
            saturated,
            friction: Some(refused),
            cohesion: refused,
            undrained,
            modulus,
            overconsolidation: None,
            blows: None,
            poisson: None,
            rock: None,
            compressibility: None,
            piling: Piling::default(),
        }
    }

    /// Whether the formulas of bearing and thrust can take its friction: none at all, or [`LEAST_FRICTION_DEGREES`].
    pub fn has_usable_friction(&self) -> bool {
        self.friction.is_some_and(|friction| friction.value == 0.0 || !is_under(friction, LEAST_FRICTION_DEGREES))
    }

    /// The friction for those formulas. `span` is where the soil is named.
    pub fn usable_friction(&self, r: &mut Reader, span: Span) -> Quantity {
        let usable = self.friction.filter(|_| self.has_usable_friction());
        usable.unwrap_or_else(|| self.friction_for(r, span, LEAST_FRICTION_DEGREES))
    }

    /// The angle of friction, for a use that needs at least `least_degrees`. `span` is where the soil is named.
    pub fn friction_for(&self, r: &mut Reader, span: Span, least_degrees: f64) -> Quantity {
        let name = &self.name;
        match self.friction {
            None => r.error(
                span,
                format!("aquí hace falta el rozamiento del terreno «{name}»"),
                format!("añada rozamiento = \"…°\" en [terreno.{name}]"),
            ),
            Some(friction) if is_under(friction, least_degrees) => {
                let cause = format!(
                    "el terreno «{name}» tiene un rozamiento de {friction}, y aquí hacen falta al menos {least_degrees}°"
                );
                r.error(span, cause, "use otro terreno o revise su rozamiento");
            }
            Some(friction) => return friction,
        }
        Quantity::REFUSED
    }
}

fn is_under(angle: Quantity, degrees: f64) -> bool {
    angle.value < degrees * DEGREE - 1e-9
}
