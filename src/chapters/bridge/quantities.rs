//! The quantities of an abutment, by the formulas of collection IC. Nothing that the tables lack is guessed.

use super::IC;
use super::coefficients::{self, Row, Status};
use super::field::{Classes, WIDTHS};
use super::input::{Bridge, Support};
use super::keys::*;
use super::order::Order;
use crate::calc::prelude::*;
use crate::calc::unit::{CUBIC_METRE, KILOGRAM, SQUARE_METRE};
use crate::calc::{Entry, Measure, Origin, Role, Typed, Unit, intern, join};
use crate::chapters::bill;

/// The lowest abutment that the collection draws is taller than this, in metres.
const LEAST_HEIGHT: f64 = 4.0;

/// Name, symbol, description, measure and the unit of its formulas.
const KINDS: [(&str, &str, &str, Measure, Unit); 6] = [
    ("hormigon", "V_h", "Hormigón", VOLUME, CUBIC_METRE),
    ("encofrado", "S_enc", "Encofrado", AREA, SQUARE_METRE),
    ("acero", "P_s", "Acero", STEEL_WEIGHT, KILOGRAM),
    ("barrera", "L_b", "Barrera", LENGTH, METRE),
    ("excavacion", "V_exc", "Excavación", VOLUME, CUBIC_METRE),
    ("hormigon_limpieza", "V_lim", "Hormigón de limpieza", VOLUME, CUBIC_METRE),
];

pub struct Coefficient {
    pub row: &'static Row,
    pub value: Quantity,
    pub is_given: bool,
}

pub struct Formula {
    pub element: &'static str,
    pub kind: &'static str,
    pub result: Quantity,
    pub coefficients: Vec<Coefficient>,
    pub line: bill::Line,
}

pub struct Measured {
    /// Its position among the supports.
    pub support: usize,
    /// Span group, soil, seismic grade, width and height class, as the table has them.
    pub case: [String; 5],
    pub formulas: Vec<Formula>,
}

pub fn measure(sheet: &mut Sheet, bridge: &Bridge, classes: &[Classes]) -> Vec<Measured> {
    let measured = bridge.supports.iter().zip(classes).enumerate().filter_map(|(position, (support, classes))| {
        let order = support.order.as_ref()?;
        let mut s = sheet.scope(&support.part.id);
        let (case, sources) = case(&mut s, bridge, order, classes)?;
        let formulas = formulas(&mut s.at("medicion").citing(IC.whole()), support, order, &case, &sources)?;
        Some(Measured { support: position, case, formulas })
    });
    let measured: Vec<_> = measured.collect();
    for (name, symbol, description, measure, _) in KINDS {
        let totals = measured.iter().filter_map(|one| {
            let (part, terms) =
                (&bridge.supports[one.support].part, one.formulas.iter().filter(|formula| formula.kind == name));
            let total = sum(terms.map(|formula| {
                formula
                    .result
                    .called(intern(&format!("{symbol},{}", formula.element.split(' ').next().unwrap_or_default())))
            }));
            let total =
                sheet.scope(&part.id).at("medicion").derive_if_any(name, symbol, measure, description, total)?;
            Some(part.own(total, symbol))
        });
        let total = sum(totals.collect::<Vec<_>>());
        sheet.scope(&bridge.id).at("medicion").derive_if_any(name, symbol, measure, description, total);
    }
    measured
}

/// What selects the tables, and the values that it follows from.
fn case(s: &mut Scope, bridge: &Bridge, order: &Order, classes: &Classes) -> Option<([String; 5], Vec<Quantity>)> {
    let prefix = format!("{}.", bridge.id);
    let outside = s
        .sheet
        .checks()
        .into_iter()
        .find(|(id, check)| id.starts_with(&prefix) && check.is_detailing && !check.holds());
    if let Some((id, check)) = outside {
        let cause = format!(
            "no se puede medir un puente fuera del campo de la Colección: falla «{id}» ({})",
            check.description
        );
        s.refuse(cause, "corrija ese dato, o quite «dimension_c» para ver solo las comprobaciones");
        return None;
    }
    if at_most(order.height.value, LEAST_HEIGHT) {
        s.refuse(
            format!("las fórmulas de medición valen para más de 4 m de altura, y el estribo tiene {}", order.height),
            "mídalo sobre sus planos, y quite «dimension_c»",
        );
        return None;
    }
    let real = bridge.width?;
    let width = order.width.unwrap_or(real);
    let Some(typical) = WIDTHS.into_iter().find(|typical| (typical - width.value).abs() < 1e-8) else {
        let cause = format!("solo hay tablas de medición para anchos de 7, 10 y 12 m, no para {width}");
        s.refuse(cause, "como estimación, dé al estribo su propio «ancho_plataforma» con uno de esos valores");
        return None;
    };
    if (width.value - real.value).abs() > 1e-8 {
        s.warn(format!("La medición es una estimación: se hace con un ancho de {width}, y el puente tiene {real}."));
    }
    let (group, height) = (classes.span_group?, classes.height?);
    let soil = classes.soil.map_or("—", |soil| ["A", "B", "C", "D"][soil.value as usize - 1]);
    let grade = if bridge.collection?.1 <= 6 { "VI" } else { "VII" };
    let case = [group.value.to_string(), soil.into(), grade.into(), typical.to_string(), height.value.to_string()];
    let grade = s.sheet.find(&join(&bridge.id, GRADE.name));
    Some((case, [group, height, width].into_iter().chain(classes.soil).chain(grade).collect()))
}

fn formulas(
    s: &mut Scope,
    support: &Support,
    order: &Order,
    case: &[String; 5],
    sources: &[Quantity],
) -> Option<Vec<Formula>> {
    let mut formulas = Vec::new();
    for (element, table, title) in order.elements() {
        let rows = coefficients::select(order.family, &table, case);
        let given = |row: &Row| order.given.get(&format!("{element}.{}.{}", row.quantity, row.coefficient)).copied();
        if let Some((cause, remedy)) = obstacle(order, element, case, &rows, |row| given(row).is_some()) {
            s.refuse(cause, &remedy);
            return None;
        }
        for (kind, symbol, description, measure, unit) in KINDS {
            let rows = rows.iter().copied().filter(|row| row.quantity == kind);
            let coefficients = rows.map(|row| {
                let value = given(row).map(|given| given.called(intern(&symbol_of(row))));
                Coefficient {
                    row,
                    is_given: value.is_some(),
                    value: value.unwrap_or_else(|| look_up(&mut s.at(element), row, title, sources)),
                }
            });
            let coefficients: Vec<_> = coefficients.collect();
            if coefficients.is_empty() {
                continue;
            }
            let x = |number: u8| {
                let found = coefficients.iter().find(|one| one.row.coefficient == format!("x{number}"));
                found.map_or(Quantity::REFUSED, |one| one.value)
            };
            let result = s.at(element).derive(
                kind,
                symbol,
                measure,
                description,
                order.formula(element, kind, x).labelled(unit),
            );
            if result.value <= 0.0 {
                s.refuse(
                    format!("la medición de «{element}.{kind}» da {result}"),
                    "revise «dimension_c» y los coeficientes propios",
                );
            }
            let line = bill::Line {
                item: order.item(element, kind),
                comment: format!("{} {title}", support.part.name),
                quantity: result,
            };
            formulas.push(Formula { element: title, kind, result, coefficients, line });
        }
    }
    Some(formulas)
}

fn symbol_of(row: &Row) -> String {
    row.coefficient.replacen('x', "x_", 1)
}

/// Why these rows cannot be used, and the remedy.
fn obstacle(
    order: &Order,
    element: &str,
    case: &[String; 5],
    rows: &[&Row],
    is_given: impl Fn(&Row) -> bool,
) -> Option<(String, String)> {
    let [group, soil, grade, width, height] = case;
    let table = format!(
        "«{element}» de un estribo «{}» (grupo de luces {group}, terreno {soil}, grado {grade}, ancho de {width} m, clase de altura {height})",
        order.family
    );
    let other = if element == "zapata" { "muro" } else { "zapata" };
    let leave_out = format!("mídalo sobre sus planos, y escriba medir = [\"{other}\"] o quite «dimension_c»");
    // A table that we lack may still match the odd row that all of its family share.
    if !rows.iter().any(|row| row.quantity == "hormigon") {
        return Some((format!("no se dispone de la tabla de {table}"), leave_out));
    }
    if rows.iter().any(|row| row.status == Status::None) {
        return Some((format!("la Colección no tiene solución para {table}"), leave_out));
    }
    let doubtful: Vec<_> = rows.iter().filter(|row| row.status == Status::Suspect && !is_given(row)).collect();
    let key = |row: &Row| format!("coeficientes.{element}.{}.{}", row.quantity, row.coefficient);
    let readings: Vec<_> =
        doubtful.iter().map(|row| format!("{}, donde se lee «{}»: {}", key(row), row.printed, row.note)).collect();
    let keys: Vec<_> = doubtful.iter().map(|row| format!("{} = …", key(row))).collect();
    (!doubtful.is_empty()).then(|| {
        let cause = format!("hay coeficientes dudosos en la tabla de {table}: {}", readings.join(". "));
        (cause, format!("consulte el original y añada al estribo {}", keys.join(" y ")))
    })
}

fn look_up(s: &mut Scope, row: &Row, element: &str, sources: &[Quantity]) -> Quantity {
    let decimals = row.value.split_once('.').map_or(0, |(_, decimals)| decimals.len() as u8);
    let entry = Entry {
        value: row.value.parse().unwrap_or(f64::NAN),
        symbol: symbol_of(row),
        description: format!("Coeficiente ({element}, {})", row.quantity),
        measure: FACTOR,
        origin: Origin::Table(sources.to_vec()),
        typed: Some(Typed { scale: 1.0, decimals }),
        clause: Some(IC.whole()),
        role: Role::Result,
    };
    let value = s.sheet.insert(format!("{}.{}.{}", s.id(), row.quantity, row.coefficient), entry);
    if row.status == Status::Corrected {
        let name = format!("{} ({element}, {})", row.coefficient, row.quantity);
        let read = &row.printed;
        s.warn(hinted(
            "",
            &format!("El coeficiente {name} se ha corregido a {value}; en la copia disponible se lee «{read}»."),
        ));
    }
    value
}
