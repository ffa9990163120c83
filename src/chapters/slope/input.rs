//! A slope's cases, read and checked.

use super::keys::*;
use super::lines::{coordinates, line};
use super::supports::Support;
use crate::calc::Quantity;
use crate::calc::numeric::extremes;
use crate::chapters::{Input, Site, part_title, parts_or_self};
use crate::diagnostic::Span;
use crate::ground::criterion::Criterion;
use crate::ground::situation::Situation;
use crate::ground::slip::{
    Case, Crack, EUROCODE_VARIABLE, Limits, Line, LineLoad, Mechanism, Method, Section, Stratum, Surcharge,
};
use crate::ground::soil::{Soil, WATER_WEIGHT as USUAL_WATER};
use crate::input::{Field, Fields, Key, Reader, Table};

const MOST_STRATA: usize = 30;
/// The search tries surfaces beside each, and each surface weighs them all.
const MOST_LINE_LOADS: usize = 200;

pub struct Slopes {
    pub id: String,
    pub slopes: Vec<Slope>,
    /// Along the works.
    pub length: Option<Quantity>,
}

#[derive(Clone)]
pub struct Slope {
    pub case: Case,
    /// Added by the program: an earthquake's case without the earthquake.
    pub is_twin: bool,
    /// What keeps the face from ravelling.
    pub protection: Option<String>,
    /// The section has none of their rows yet.
    pub supports: Vec<Support>,
}

pub fn read(r: &mut Reader, table: &Table, site: &mut Site) -> Box<dyn Input> {
    site.slopes.push(table.id.clone());
    let slopes = parts_or_self(table, &CASES).iter().filter_map(|fields| Slope::read(r, fields, site)).collect();
    Box::new(Slopes { id: table.id.clone(), slopes, length: Fields::of(table).optional(&RUN) })
}

impl Slope {
    fn read(r: &mut Reader, fields: &Fields, site: &Site) -> Option<Self> {
        let title = part_title(r, fields, if fields.is_part() { "Caso" } else { "Talud" });
        let is_undrained = r.flag(fields, &UNDRAINED);
        let (soils, strata): (Vec<_>, Vec<_>) = strata(r, fields, site, is_undrained).into_iter().unzip();
        let earthquake = fields.table(&EARTHQUAKE).map(|table| [KH, KV].map(|key| r.quantity(&table, &key)));
        let crack = fields.table(&CRACK).map(|table| Crack {
            depth: r.quantity(&table, &CRACK_DEPTH).value,
            fill: r.quantity(&table, &CRACK_FILL).value,
        });
        let water = fields
            .one_of(r, &[&WATER, &RU])
            .filter(|(key, _)| key.name == WATER.name)
            .and_then(|(_, field)| line(r, &WATER, field));
        let water_weight =
            if water.is_some() || crack.is_some() { r.quantity(fields, &WATER_WEIGHT).value } else { USUAL_WATER };
        let rock = fields.get(&ROCK).and_then(|field| line(r, &ROCK, field));
        let situation =
            Situation::read(r, fields, &SITUATION, if earthquake.is_some() { "accidental" } else { "persistente" });
        let criterion = Criterion::read(r, fields, Criterion::Guide);
        let surcharges = surcharges(r, fields);
        let slices = r.quantity(fields, &SLICES).value as usize;
        let (mechanism, ground) = (mechanism(r, fields), profile(r, fields, &surcharges));
        let (mechanism, ground) = (mechanism?, ground?);
        let rock = rock.map(|rock| bedrock(r, fields, rock, &ground));

        let rides_rock = fields.has(&RIDES) && r.flag(fields, &RIDES);
        if rides_rock && !fields.has(&ROCK) {
            r.error(fields.span_of(&RIDES), "no hay un fondo que seguir", "añada «fondo», o quite esta clave");
        }
        let is_circular =
            !rides_rock && matches!(mechanism, Mechanism::Circle { .. } | Mechanism::Search { is_circular: true, .. });
        let method =
            Method::named(r.choice_or(fields, &METHOD, if is_circular { "bishop" } else { "morgenstern_price" }))?;
        if method.needs_circle() && !is_circular {
            r.error(
                fields.span_of(&METHOD),
                if rides_rock {
                    "este método solo vale para círculos enteros"
                } else {
                    "este método solo vale para círculos"
                },
                "use \"spencer\" o \"morgenstern_price\"",
            );
        }
        let [kh, kv] = earthquake.map_or([0.0; 2], |coefficients| coefficients.map(|coefficient| coefficient.value));
        let written = fields.quantities(&[
            PROFILE,
            STRATA,
            ROCK,
            WATER,
            RU,
            WATER_WEIGHT,
            SURCHARGES,
            EARTHQUAKE,
            CRACK,
            CIRCLE,
            POLYLINE,
            ENTRY,
            EXIT,
            LEAST_DEPTH,
            SLICES,
            LINE_LOADS,
        ]);
        let tops = fields.get(&STRATA).into_iter().flat_map(Field::tables).filter_map(|layer| layer.get(&TOP));
        let lines = [PROFILE, ROCK, WATER, POLYLINE].into_iter().filter_map(|key| fields.get(&key)).chain(tops);
        let surveyed: Vec<_> = lines.flat_map(|field| coordinates(r, field)).collect();
        let (line_loads, supports) = (line_loads(r, fields, &ground), Support::read_all(r, fields, &ground));
        let section = Section {
            rock,
            water,
            water_weight,
            surcharges,
            line_loads,
            rides_rock,
            kh,
            kv,
            crack,
            ..Section::new(ground, strata)
        };
        let case = Case {
            id: fields.id.clone(),
            title,
            sources: soils
                .iter()
                .flat_map(Soil::strength_data)
                .chain(written)
                .chain(surveyed)
                .chain(fields.all_quantities(&[support::KEY]))
                .collect(),
            section: raised(section, criterion, situation),
            soils,
            mechanism,
            method,
            slices,
            situation,
            criterion,
            asked: None,
            required: fields.optional(&REQUIRED),
            kv: earthquake.and_then(|[_, kv]| kv.nonzero()),
            is_seismic: earthquake.is_some(),
            may_change_method: false,
            is_undrained,
        };
        if !case.section.strata.is_empty() && case.section.strata.iter().all(Stratum::is_dead_weight) {
            let span = fields.one_of(r, &[&SOIL, &STRATA]).map_or(fields.span, |(_, field)| field.span);
            r.error(span, "un terreno sin rozamiento ni cohesión no resiste nada", "dele rozamiento o cohesión");
        }
        if is_undrained && !case.has_clay() && case.soils.iter().all(|soil| !soil.name.is_empty()) {
            r.error(
                fields.span_of(&UNDRAINED),
                "ningún terreno del talud tiene resistencia sin drenaje",
                "añádales resistencia_sin_drenaje, o quite esta línea",
            );
        }
        Some(Self { case, is_twin: false, protection: fields.text(&PROTECTION).map(str::to_owned), supports })
    }

    /// The same slope at rest. A factor that the designer asked for is meant for the earthquake, so it is dropped.
    pub fn without_earthquake(self) -> Self {
        let Case { criterion, situation, .. } = self.case;
        let still = Section { kh: 0.0, kv: 0.0, ..self.case.section };
        let section = if situation == Situation::Accidental {
            raised(still, criterion, Situation::QuasiPermanent)
        } else {
            still
        };
        let case = Case {
            id: format!("{}.sin_sismo", self.case.id),
            title: format!("{}, sin sismo", self.case.title),
            section,
            situation: Situation::QuasiPermanent,
            required: None,
            kv: None,
            is_seismic: false,
            // The project did not ask for it, so it is not refused for its want of a root.
            may_change_method: true,
            ..self.case
        };
        Self { case, is_twin: true, protection: self.protection, supports: self.supports }
    }
}

fn profile(r: &mut Reader, fields: &Fields, surcharges: &[Surcharge]) -> Option<Line> {
    let field = r.required(fields, &PROFILE)?;
    let ground = line(r, &PROFILE, field)?;
    let [left, right] = ground.ends();
    let is_idle = |load: &Surcharge| load.pressure == 0.0 || load.x[1] <= left || load.x[0] >= right;
    if ground.0.iter().all(|point| point[1] == ground.0[0][1])
        && surcharges.iter().all(is_idle)
        && !fields.has(&LINE_LOADS)
    {
        r.error(
            field.span,
            "el perfil es horizontal y no tiene sobrecargas, así que no hay nada que comprobar",
            "revise las cotas, o añada sobrecargas",
        );
    }
    Some(ground)
}

/// Where the rock is drawn above the ground, it crops out.
fn bedrock(r: &mut Reader, fields: &Fields, rock: Line, ground: &Line) -> Line {
    let [left, right] = ground.ends();
    let corners = ground.0.iter().chain(&rock.0).map(|point| point[0].clamp(left, right));
    let [thinnest, thickest] = extremes(corners.map(|x| ground.at(x) - rock.at(x)));
    if thickest <= 1e-9 && thinnest <= thickest {
        r.error(
            fields.span_of(&ROCK),
            "el fondo queda por encima de todo el terreno",
            "es una cota, no una profundidad",
        );
    }
    if thinnest < -1e-9 { rock.kept_under(ground) } else { rock }
}

fn strata(r: &mut Reader, fields: &Fields, site: &Site, is_undrained: bool) -> Vec<(Soil, Stratum)> {
    let shared_ru =
        fields.one_of(r, &[&WATER, &RU]).filter(|(key, _)| key.name == RU.name).map(|(_, field)| field.quantity());
    let stratum = |r: &mut Reader, soil: Soil, span: Span, top: Option<Line>, ru: Option<Quantity>| {
        let plain = Stratum::of(&soil, is_undrained, || soil.friction_for(r, span, 0.0).value);
        (soil, Stratum { top, ru: ru.or(shared_ru).map(|ru| ru.value), ..plain })
    };
    match fields.one_of(r, &[&SOIL, &STRATA]) {
        Some((key, field)) if key.name == STRATA.name => {
            if !(1..=MOST_STRATA).contains(&field.list().len()) {
                r.error(field.span, format!("hacen falta entre 1 y {MOST_STRATA} estratos"), "revise la lista");
            }
            let read = field.tables().enumerate().map(|(position, layer)| {
                match (position, layer.get(&TOP)) {
                    (0, Some(top)) => r.error(
                        top.span,
                        "el primer estrato llega hasta el terreno, y no tiene techo",
                        "quite su techo",
                    ),
                    (1.., None) => r.missing(&layer, &TOP),
                    _ => {}
                }
                let (soil, top) =
                    (site.soils.of_any_kind(r, &layer, &SOIL), layer.get(&TOP).and_then(|field| line(r, &TOP, field)));
                if layer.has(&GAIN) && soil.undrained.is_none() && !soil.name.is_empty() {
                    let remedy = "añada resistencia_sin_drenaje a su terreno, o quite esta clave";
                    r.error(layer.span_of(&GAIN), "solo crece con la profundidad la resistencia sin drenaje", remedy);
                }
                let gain = layer.optional(&GAIN).filter(|_| is_undrained).map_or(0.0, |gain| gain.value);
                let (soil, stratum) = stratum(r, soil, layer.span_of(&SOIL), top, layer.optional(&RU));
                (soil, Stratum { gain, ..stratum })
            });
            read.collect()
        }
        _ => {
            let soil = site.soils.of_any_kind(r, fields, &SOIL);
            vec![stratum(r, soil, fields.span_of(&SOIL), None, None)]
        }
    }
}

fn surcharges(r: &mut Reader, fields: &Fields) -> Vec<Surcharge> {
    let read = fields.get(&SURCHARGES).into_iter().flat_map(Field::tables).map(|table| {
        let [pressure, from, to] = [LOAD, FROM, TO].map(|key| r.quantity(&table, &key).value);
        if from >= to {
            r.error(table.span_of(&TO), "la sobrecarga termina antes de empezar", "«hasta» debe ser mayor que «desde»");
        }
        Surcharge { pressure, x: [from, to] }
    });
    read.collect()
}

fn line_loads(r: &mut Reader, fields: &Fields, ground: &Line) -> Vec<LineLoad> {
    if let Some(extra) = fields.get(&LINE_LOADS).and_then(|all| all.members().nth(MOST_LINE_LOADS)) {
        r.error(
            extra.span,
            format!("hay más de {MOST_LINE_LOADS} cargas lineales"),
            "agrúpelas, o délas como una sobrecarga",
        );
    }
    let read = fields.get(&LINE_LOADS).into_iter().flat_map(Field::tables).map(|table| {
        let ([down, across, x], [left, right]) =
            (LINE_LOAD.map(|key| table.optional(&key).map_or(0.0, |given| given.value)), ground.ends());
        if x < left || x > right {
            r.error(
                table.span_of(&LINE_LOAD[2]),
                "la carga queda fuera del perfil",
                "corrija «x», o alargue el perfil",
            );
        }
        LineLoad { x, components: [across, down] }
    });
    read.collect()
}

/// Every load on the ground is taken as a variable one.
fn raised(mut section: Section, criterion: Criterion, situation: Situation) -> Section {
    if criterion == Criterion::Eurocode && situation != Situation::Accidental {
        section.surcharges.iter_mut().for_each(|load| load.pressure *= EUROCODE_VARIABLE);
        section
            .line_loads
            .iter_mut()
            .for_each(|load| load.components = load.components.map(|part| part * EUROCODE_VARIABLE));
    }
    section
}

fn mechanism(r: &mut Reader, fields: &Fields) -> Option<Mechanism> {
    let Some((key, field)) =
        fields.one_of(r, &[&CIRCLE, &POLYLINE, &SEARCH]).filter(|(key, _)| key.name != SEARCH.name)
    else {
        let [entry, exit] = [ENTRY, EXIT].map(|key| range(r, fields, &key));
        let limits = Limits { entry, exit, least_depth: r.quantity(fields, &LEAST_DEPTH).value, under: None };
        return Some(Mechanism::Search { limits, is_circular: r.choice(fields, &SEARCH) != "no_circular" });
    };
    // A case with a surface of its own may still stand in a chapter whose other cases search.
    for limit in [ENTRY, EXIT, LEAST_DEPTH]
        .iter()
        .filter_map(|limit| if fields.own(key).is_some() { fields.own(limit) } else { fields.get(limit) })
    {
        r.error(
            limit.span,
            "este límite es de la búsqueda, y aquí se da la superficie",
            "quite el límite o la superficie",
        );
    }
    if key.name == POLYLINE.name {
        return line(r, &POLYLINE, field).map(|line| Mechanism::Polyline(line.0));
    }
    let circle = fields.table(&CIRCLE)?;
    let radius = r.quantity(&circle, &RADIUS);
    Some(Mechanism::Circle {
        centre: r.required(&circle, &CENTRE)?.point()?.map(|coordinate| coordinate.value),
        radius,
    })
}

fn range(r: &mut Reader, fields: &Fields, key: &Key) -> Option<[f64; 2]> {
    let field = fields.get(key)?;
    match field.list().iter().map(|end| end.quantity().value).collect::<Vec<_>>()[..] {
        [from, to] if from <= to => return Some([from, to]),
        ref ends if ends.iter().any(|end| end.is_nan()) => {}
        _ => r.error(
            field.span,
            format!("«{}» son dos abscisas, la menor primero", key.name),
            "escríbalas como [10, 25]",
        ),
    }
    None
}
