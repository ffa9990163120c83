//! Which of a foundation's loads act together, and what is asked of the ground under them.

use indexmap::IndexMap;

use super::actions::{Actions, named};
use super::keys::*;
use super::load::Assembled;
use crate::calc::Quantity;
use crate::ground::situation::{SITUATION, Situation};
use crate::input::tabular::name_for;
use crate::input::{Field, Fields, Reader};

/// A footing's results use these names, so a combination may not.
const RESERVED: [&str; 6] = ["peso", "empuje", "apoyo", "excavacion", "asiento", "estabilidad_global"];

/// By load.
pub type LoadFactors = IndexMap<String, Quantity>;

#[derive(Clone, Debug)]
pub struct Combination {
    pub name: String,
    pub title: String,
    pub situation: Situation,
    /// The hypothesis of each component; `None` for no deck loads.
    pub hypotheses: Option<[String; 5]>,
    pub without: Vec<String>,
    /// V, Hx, Hy, Mx and My: the whole action on the ground.
    pub resultant: Option<[Option<Quantity>; 5]>,
    pub is_undrained: bool,
    /// That is written, and not assumed.
    pub says_drainage: bool,
    pub embedment: Quantity,
    pub required: [Option<Quantity>; 4],
    /// Those of an ultimate combination.
    pub factors: Option<LoadFactors>,
    /// Its loads, if they are not those of the project's [`Actions`].
    pub assembled: Option<Assembled>,
}

impl Combination {
    /// Lasting, drained and unfactored, with no deck loads.
    pub fn plain(name: &str, title: String, embedment: Quantity) -> Self {
        Self {
            name: name.to_owned(),
            title,
            situation: Situation::QuasiPermanent,
            hypotheses: None,
            without: Vec::new(),
            resultant: None,
            is_undrained: false,
            says_drainage: false,
            embedment,
            required: [None; 4],
            factors: None,
            assembled: None,
        }
    }
}

impl Actions {
    /// Those that are written; or else one for each hypothesis; or else a single one. Then the ultimate ones.
    pub fn combinations(
        &self,
        r: &mut Reader,
        fields: &Fields,
        embedment: Quantity,
        factors_of: impl Fn(&mut Reader, &Fields, &Combination) -> LoadFactors,
    ) -> Vec<Combination> {
        let usual = |name: &str, hypotheses| Combination {
            hypotheses,
            ..Combination::plain(name, self.hypothesis_title(name), embedment)
        };
        let mut all: Vec<_> = named(r, fields, &COMBINATIONS)
            .iter()
            .map(|table| (table.span, self.combination(r, table, usual(table.name(), None), false)))
            .collect();
        if all.is_empty() {
            r.assume(fields, &COMBINATIONS, "una por hipótesis, persistente y casi permanente");
            all.extend(
                self.hypotheses()
                    .into_iter()
                    .map(|name| (fields.span_of(&BEARINGS), usual(name, Some([name; 5].map(str::to_owned))))),
            );
        }
        if all.is_empty() {
            all.push((fields.span, usual("unica", None)));
        }
        for table in named(r, fields, &ULTIMATES) {
            let combination = self.combination(r, &table, usual(table.name(), None), true);
            let factors = Some(factors_of(r, &table, &combination));
            all.push((table.span, Combination { factors, ..combination }));
        }
        for (span, combination) in all.iter().filter(|(_, combination)| RESERVED.contains(&combination.name.as_str())) {
            r.error(
                *span,
                format!("el nombre «{}» está reservado para otros resultados", combination.name),
                "llame de otro modo a esta combinación o hipótesis",
            );
        }
        all.into_iter().map(|(_, combination)| combination).collect()
    }

    fn combination(&self, r: &mut Reader, table: &Fields, usual: Combination, is_ultimate: bool) -> Combination {
        let known = self.hypotheses();
        let hypothesis = |r: &mut Reader, field: &Field| {
            // As its table writes it.
            if let Some(name) = field.text().map(name_for).filter(|name| known.contains(&name.as_str())) {
                return name;
            }
            r.among(field, "ninguna hipótesis", known.iter().copied())
                .map_or(String::new(), |position| known[position].to_owned())
        };
        let hypotheses = table.get(&HYPOTHESIS).map(|field| {
            std::array::from_fn(|component| {
                let Some(split) = table.table(&HYPOTHESIS) else { return hypothesis(r, field) };
                let [own, rest] = [component, 5].map(|key| split.get(&HYPOTHESIS_BY_COMPONENT[key]));
                own.or(rest).map(|field| hypothesis(r, field)).unwrap_or_else(|| {
                    r.error(field.span, "alguna componente se queda sin hipótesis", "añada resto = \"…\"");
                    String::new()
                })
            })
        });
        let loads = || {
            self.weights
                .iter()
                .map(|weight| weight.name.as_str())
                .chain(self.thrust.iter().flat_map(|_| ["empuje", "sobrecarga"]))
        };
        let left_out = table.get(&WITHOUT).into_iter().flat_map(Field::members);
        let without = left_out
            .filter_map(|field| loads().nth(r.among(field, "ninguna carga", loads())?))
            .map(str::to_owned)
            .collect();
        let resultant = table.table(&RESULTANT).map(|given| {
            if let Some(extra) = table.get(&HYPOTHESIS).or(table.get(&WITHOUT)) {
                r.error(
                    extra.span,
                    "una resultante ya es toda la carga, y no admite «hipotesis» ni «sin»",
                    "quite esta clave o la resultante",
                );
            }
            r.required(&given, &RESULTANT_PARTS[0]);
            RESULTANT_PARTS.map(|key| given.optional(&key))
        });
        let title = table.title();
        let (situation, is_undrained) = r.qualified(Some([table.name(), &title]), |r| {
            let situation = match is_ultimate {
                true => Situation::read_ultimate(r, table),
                false => Situation::read(r, table, &SITUATION, "persistente"),
            };
            (situation, (!self.body.is_deep || table.has(&UNDRAINED)) && r.flag(table, &UNDRAINED))
        });
        let required = std::array::from_fn(|mode| table.merged(&REQUIRED).optional(self.body.required.get(mode)?));
        Combination {
            title,
            situation,
            hypotheses,
            without,
            resultant,
            is_undrained,
            says_drainage: table.has(&UNDRAINED),
            embedment: table.optional(&EMBEDMENT).unwrap_or(usual.embedment),
            required,
            ..usual
        }
    }
}
