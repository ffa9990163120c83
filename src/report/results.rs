//! The results file. Its keys are public: add to them, never rename.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::Project;
use crate::calc::Origin;
use crate::project::FORMAT;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    #[serde(rename = "formato")]
    pub format: u32,
    #[serde(rename = "cumple")]
    pub holds: bool,
    /// Options and texts, as written or by default.
    #[serde(rename = "opciones", default)]
    pub settings: IndexMap<String, Setting>,
    #[serde(rename = "valores")]
    pub values: IndexMap<String, Value>,
    #[serde(rename = "comprobaciones")]
    pub checks: IndexMap<String, Check>,
    #[serde(rename = "avisos")]
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Setting {
    #[serde(rename = "valor")]
    pub written: String,
    #[serde(rename = "descripcion")]
    pub description: String,
    #[serde(rename = "origen")]
    pub origin: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Value {
    #[serde(rename = "valor")]
    pub value: f64,
    #[serde(rename = "unidad")]
    pub unit: String,
    #[serde(rename = "descripcion")]
    pub description: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub formula: Option<String>,
    #[serde(rename = "origen", skip_serializing_if = "Option::is_none")]
    pub origin: Option<String>,
    /// The ids that a value with no formula follows from.
    #[serde(rename = "depende", default, skip_serializing_if = "Vec::is_empty")]
    pub sources: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Check {
    #[serde(rename = "valor")]
    pub value: f64,
    #[serde(rename = "relacion")]
    pub relation: String,
    #[serde(rename = "limite")]
    pub limit: f64,
    #[serde(rename = "aprovechamiento")]
    pub utilisation: f64,
    #[serde(rename = "cumple")]
    pub holds: bool,
    #[serde(rename = "unidad", default)]
    pub unit: String,
    #[serde(rename = "descripcion", default)]
    pub description: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Warning {
    pub id: String,
    #[serde(rename = "mensaje")]
    pub message: String,
}

impl Results {
    pub fn of(project: &Project) -> Self {
        let (sheet, printer) = (&*project.sheet, project.printer());
        let values = sheet.values().into_iter().map(|(id, quantity)| {
            let entry = sheet.entry(quantity);
            let value = Value {
                value: entry.value,
                unit: entry.measure.base.to_owned(),
                description: entry.description.clone(),
                formula: if let Origin::Formula(formula) = &entry.origin { Some(sheet.formula(formula)) } else { None },
                origin: entry.origin.word().map(str::to_owned),
                sources: entry.origin.sources().iter().map(|source| sheet.id(*source).to_owned()).collect(),
            };
            (id.to_owned(), value)
        });
        let checks = sheet.checks().into_iter().map(|(id, check)| {
            let check = Check {
                value: check.value.value,
                relation: check.relation.ascii().to_owned(),
                limit: check.limit.value(),
                utilisation: check.utilisation(),
                holds: check.holds(),
                unit: sheet.entry(check.value).measure.base.to_owned(),
                description: check.description.clone(),
            };
            (id.to_owned(), check)
        });
        let warnings = sheet
            .warnings()
            .into_iter()
            .map(|(id, message)| Warning { id: id.to_owned(), message: printer.message(message) });
        let settings = sheet.settings.iter().map(|(id, setting)| {
            let origin = if setting.is_default { "defecto" } else { "dato" }.to_owned();
            (id.clone(), Setting { written: setting.written.clone(), description: setting.description.clone(), origin })
        });
        Self {
            format: FORMAT,
            holds: sheet.holds(),
            settings: settings.collect(),
            values: values.collect(),
            checks: checks.collect(),
            warnings: warnings.collect(),
        }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("plain data with string keys always serialises") + "\n"
    }
}
