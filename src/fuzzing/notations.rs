//! What is typed between quotes.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::assert_explained;
use crate::Project;
use crate::calc::measure::{ANGLE, CONSOLIDATION, FORCE, LENGTH, MOMENT, PRESSURE};
use crate::calc::unit;
use crate::diagnostic::Problem;
use crate::input::number::{self, Point};
use crate::input::{Files, Shape};
use crate::project::root_keys;

type Notations = BTreeMap<&'static str, fn(&str) -> Result<String, Problem>>;

/// A number is finite, reads back from its plain spelling, and depends on the setting only if it has a point.
pub fn quantities(bytes: &[u8]) -> bool {
    let text = &*String::from_utf8_lossy(bytes);
    let readings = [Point::Unsettled, Point::Decimal, Point::Thousands].map(|point| number::leading(text, point).ok());
    assert!(text.contains('.') || readings.iter().all(|reading| *reading == readings[0]));
    for (number, written) in readings.into_iter().flatten() {
        let plain = number.value.to_string().replace('.', ",");
        assert_eq!(number::bare(&plain, Point::Unsettled).map(|again| again.value), Ok(number.value));
        assert!(unit::parse(written).is_none_or(|unit| unit.scale.is_normal() && unit.scale > 0.0));
    }
    let measures = [LENGTH, FORCE, MOMENT, PRESSURE, ANGLE, CONSOLIDATION].into_iter();
    let values = measures.filter_map(|measure| number::quantity(text, "x", measure, Point::Decimal).ok());
    values.inspect(|(value, _)| assert!(value.is_finite())).count() > 0
}

fn gather(shape: Shape, found: &mut Notations) {
    match shape {
        Shape::Notation(example, read) => _ = found.insert(example, read),
        Shape::Table(keys) => keys.iter().copied().flatten().for_each(|key| gather(key.shape, found)),
        Shape::Named(inner) | Shape::Parts(inner) | Shape::Attached(inner) | Shape::List(inner) => {
            gather(*inner, found)
        }
        Shape::Any(shapes) => shapes.iter().for_each(|shape| gather(*shape, found)),
        _ => {}
    }
}

/// In bars and in every other notation of a key, the canonical spelling reads back as itself.
pub fn bars(bytes: &[u8]) -> bool {
    static ALL: LazyLock<Notations> = LazyLock::new(|| {
        let mut found = Notations::new();
        gather(Shape::Table(root_keys()), &mut found);
        found
    });
    let (text, mut is_taken) = (String::from_utf8_lossy(bytes), false);
    for (example, read) in ALL.iter() {
        let Ok(canonical) = read(text.trim()) else { continue };
        assert_eq!(read(&canonical).as_ref(), Ok(&canonical), "as {example}");
        is_taken = true;
    }
    is_taken
}

/// The lines are the values `x`, `y` and `z`, or checks if they start with `?`. All that they give can be printed.
pub fn formulas(bytes: &[u8]) -> bool {
    let (text, mut project) = (String::from_utf8_lossy(bytes), String::from("formato = 1\n[calculo.c]\n"));
    project += "valores.a = '-3 m'\nvalores.b = 2\nvalores.f = '25 MPa'\n";
    for (line, name) in text.lines().zip(["x", "y", "z"]) {
        let (table, formula) = line.strip_prefix('?').map_or(("valores", line), |check| ("comprobaciones", check));
        project += &format!("{table}.{name} = {}\n", toml_edit::Value::from(formula));
    }
    let Ok(project) = Project::from_files(Files::in_memory(&project)).inspect_err(assert_explained) else {
        return false;
    };
    let printer = project.printer();
    for (_, quantity) in printer.sheet.values() {
        let line = printer.worked(quantity).plain;
        assert!(quantity.value.is_finite() && !line.contains("NaN") && !line.contains("inf"), "{line}");
    }
    // A number that is none would be written as null.
    let results = project.results_json();
    assert!(!["valor", "limite", "aprovechamiento"].iter().any(|key| results.contains(&format!("\"{key}\": null"))));
    true
}
