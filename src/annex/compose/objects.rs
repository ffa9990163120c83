//! What templates see of the sheet: scopes, values and checks. Their attributes are public; `docs/templates.md`
//! lists them.

use std::fmt;
use std::sync::Arc;

use minijinja::value::{Object, ObjectRepr, from_args};
use minijinja::{Error, ErrorKind, State, Value};

use super::page::{Members, Page, marked};
use crate::calc::numeric::first_greatest;
use crate::calc::{Check, Expr, Origin, Quantity, Role, is_within, join};
use crate::facts::{Fact, facts};
use crate::print::{Figure, Math};

/// A long line wraps, so a changed one is marked at both ends.
fn markup(math: &Math, has_changed: bool, trail: &str) -> Value {
    let bar = if has_changed { "#cambio;" } else { "" };
    Value::from_safe_string(format!("{bar}{}{trail}{bar}", math.markup()))
}

/// A figure and its unit do not part at the end of a line.
pub fn unbroken(figure: Figure) -> String {
    figure.to_string().replace(' ', "\u{a0}")
}

#[derive(Debug)]
pub(super) struct ValueObject {
    pub page: Arc<Page>,
    pub quantity: Quantity,
}

impl Object for ValueObject {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Plain
    }

    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        let (page, quantity) = (&self.page, self.quantity);
        let (printer, entry) = (page.printer(), page.sheet.entry(quantity));
        let operands = || if let Origin::Formula(formula) = &entry.origin { formula.operands() } else { Vec::new() };
        let in_chapter = || {
            let chapter: String = page.sheet.id(quantity).split('.').take(2).collect();
            printer.definition(quantity).map(|math| chapter + &math.plain)
        };
        let note = |operands: &[Quantity]| {
            page.notation().note(&page.sheet, quantity, operands);
            page.ledger().formulas.extend(in_chapter());
        };
        let id = page.sheet.id(quantity);
        Some(match key.as_str()? {
            "id" => id.into(),
            "nombre" => page.sheet.id(quantity).rsplit('.').next().into(),
            "descripcion" => entry.description.as_str().into(),
            "simbolo" => {
                page.notation().note(&page.sheet, quantity, &[]);
                Value::from_safe_string(printer.symbol(quantity).label())
            }
            "unidad" => printer.figure(quantity).unit().into(),
            "cifra" => page.figure(page.show(quantity).number(), id, page.has_changed(quantity)),
            "redondeada" => {
                page.show(quantity);
                page.figure(printer.fixed(entry.value, entry.measure).number(), id, page.has_changed(quantity))
            }
            "desarrollo" => {
                page.show(quantity);
                let operands = operands();
                note(&operands);
                markup(
                    &printer.worked(quantity),
                    operands.into_iter().chain([quantity]).any(|one| page.has_changed(one)),
                    &page.trail(id),
                )
            }
            "formula" => {
                note(&operands());
                printer.definition(quantity).map_or(().into(), |math| markup(&math, false, ""))
            }
            "formula_inedita" => in_chapter().filter(|formula| !page.ledger().formulas.contains(formula)).into(),
            "posicion" => quantity.position().into(),
            "con_simbolo" => (!entry.symbol.is_empty()).into(),
            "literal" => matches!(&entry.origin, Origin::Formula(formula) if formula.is_literal()).into(),
            "no_aplica" => entry.is_void().into(),
            "referencia" => entry.clause.map(|clause| clause.to_string()).unwrap_or_default().into(),
            "por_defecto" => matches!(entry.origin, Origin::Default(_)).into(),
            // A yes or a no, which the page gives in words.
            "cierto" => (page.show(quantity).value() != 0.0).into(),
            "entero" => (page.show(quantity).value() as i64).into(),
            "nulo" => (entry.value == 0.0).into(),
            "negativo" => (entry.value < 0.0).into(),
            _ => return None,
        })
    }

    fn render(self: &Arc<Self>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&marked(unbroken(self.page.show(self.quantity)), self.page.has_changed(self.quantity)))
    }
}

#[derive(Debug)]
struct CheckObject {
    page: Arc<Page>,
    id: String,
}

impl CheckObject {
    fn check(&self) -> Option<&Check> {
        self.page.sheet.check(&self.id)
    }
}

impl Object for CheckObject {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Plain
    }

    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        let (page, check) = (&self.page, self.check()?);
        let printer = page.printer();
        let has_changed = page.marks.checks.contains(&self.id);
        let figures = || {
            page.note(|printed| _ = printed.checks.insert(self.id.clone()));
            page.show(check.value);
            if let Expr::Named(limit) = check.limit {
                page.show(limit);
            }
            printer.check_figures(check)
        };
        Some(match key.as_str()? {
            "id" => self.id.as_str().into(),
            "descripcion" => check.description.as_str().into(),
            "lugar" => page.sheet.titles_of(&self.id).pop().into(),
            "capitulo" => page.sheet.titles_of(&self.id).into_iter().next().into(),
            "cumple" => check.holds().into(),
            "de_detalle" => check.is_detailing.into(),
            "unidad" => printer.figure(check.value).unit().into(),
            "nombre" => {
                self.id.strip_prefix(page.sheet.groups_of(&self.id).next()?.1.as_str())?.trim_start_matches('.').into()
            }
            "orden" => check.severity().into(),
            "valor" => page.figure(unbroken(figures().value), &self.id, has_changed),
            "limite" => page.figure(unbroken(figures().limit), &self.id, has_changed),
            "cifra" => page.figure(figures().value.number(), &self.id, has_changed),
            "cifra_limite" => page.figure(figures().limit.number(), &self.id, has_changed),
            "signo" => check.relation.sign(check.holds()).into(),
            "aprovechamiento" => page.figure(printer.check_figures(check).utilisation.number(), &self.id, has_changed),
            "diferencia" => unbroken(
                printer.loose((check.value.value - check.limit.value()).abs(), page.sheet.entry(check.value).measure),
            )
            .into(),
            "comparacion" => {
                figures();
                markup(&printer.comparison(check), has_changed, &page.trail(&self.id))
            }
            "referencia" => check.clause.map(|clause| clause.to_string()).unwrap_or_default().into(),
            _ => return None,
        })
    }
}

#[derive(Debug)]
pub(super) struct ScopeObject {
    pub page: Arc<Page>,
    pub id: String,
}

impl ScopeObject {
    fn members(&self) -> Option<&Members> {
        self.page.members.get(self.page.sheet.groups_of(&self.id).next()?.0)
    }

    fn checks(&self) -> impl Iterator<Item = (&String, &Check)> {
        let ids = self.members().into_iter().flat_map(|members| &members.checks).filter(|id| is_within(id, &self.id));
        ids.filter_map(|id| Some((id, self.page.sheet.check(id)?)))
    }

    /// With those of the chapter's shared data, such as its materials, on which each of its parts rests.
    fn reservations(&self) -> Fact {
        let sheet = &self.page.sheet;
        let Some((chapter, chapter_id, _)) = sheet.groups_of(&self.id).last() else { return Fact::List(Vec::new()) };
        let is_shared = |id: &str| {
            sheet.groups.contains_key(&self.id) && sheet.groups_of(id).all(|(_, group, _)| group == chapter_id)
        };
        let ids = self.page.members[chapter].reservations.iter().filter(|id| is_within(id, &self.id) || is_shared(id));
        let listed = ids.filter_map(|id| {
            let reservation = sheet.reservation(id)?;
            Some(facts! {
                "id" => id.as_str(),
                "incumplimiento" => self.page.breach(id, reservation),
                "referencia" => reservation.clause.to_string(),
                "remedio" => self.page.printer().message(&reservation.remedy),
            })
        });
        listed.collect()
    }

    /// Of its results, those whose ids are `wanted`.
    fn names(&self, wanted: impl Fn(&str) -> bool) -> Value {
        let results = self.members().into_iter().flat_map(|members| &members.results);
        let ids = results.map(|value| self.page.sheet.id(*value)).filter(|id| is_within(id, &self.id) && wanted(id));
        ids.filter_map(|id| id.strip_prefix(&self.id)?.strip_prefix('.')).map(Value::from).collect::<Vec<_>>().into()
    }

    fn check(&self, id: &str) -> Value {
        Value::from_object(CheckObject { page: self.page.clone(), id: id.to_owned() })
    }

    fn governing(&self, counts: impl Fn(&str) -> bool) -> Value {
        let checks = self.checks().filter(|(id, _)| counts(id));
        first_greatest(checks, |(_, check)| check.severity()).map_or(().into(), |(id, _)| self.check(id))
    }

    fn inputs(&self, role: Role) -> Vec<Quantity> {
        let all = self.members().into_iter().flat_map(|members| members.inputs.iter().copied());
        all.filter(|input| self.page.sheet.entry(*input).role == role).collect()
    }

    /// The coordinates of a line share their description, and those of a point all of their id but its end.
    fn coordinates(&self) -> Fact {
        let (sheet, all) = (&self.page.sheet, self.inputs(Role::Coordinate));
        let point = |coordinate: &Quantity| sheet.id(*coordinate).rsplit_once('.').map(|(point, _)| point);
        let lines = all.chunk_by(|a, b| sheet.entry(*a).description == sheet.entry(*b).description).map(|line| {
            let points = line.chunk_by(|a, b| point(a) == point(b)).map(<[_]>::to_vec);
            facts! { "descripcion" => sheet.entry(line[0]).description.as_str(), "puntos" => points.collect::<Fact>() }
        });
        lines.collect()
    }

    fn settings(&self) -> Vec<Value> {
        let ids = self.members().into_iter().flat_map(|members| &members.settings);
        let listed = ids.filter_map(|id| {
            let setting = &self.page.sheet.settings[id];
            let fields: [(&str, Value); 6] = [
                ("valor", setting.written.as_str().into()),
                ("cambio", marked(String::new(), self.page.marks.values.contains(id)).into()),
                ("clave", id.strip_prefix(&self.id)?.trim_start_matches('.').into()),
                ("descripcion", setting.description.as_str().into()),
                ("texto", marked(setting.wording.clone()?, self.page.marks.values.contains(id)).into()),
                ("por_defecto", setting.is_default.into()),
            ];
            Some(Value::from_pairs(fields))
        });
        listed.collect()
    }
}

impl Object for ScopeObject {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Plain
    }

    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        let listed = |only_failures: bool| {
            self.checks()
                .filter(|(_, check)| !(only_failures && check.holds()))
                .map(|(id, _)| self.check(id))
                .collect::<Vec<_>>()
                .into()
        };
        Some(match key.as_str()? {
            "id" => self.id.as_str().into(),
            "datos" => self.page.value_of(self.inputs(Role::Datum).into()),
            "nombres" => self.names(|_| true),
            "pendientes" => self.names(|id| !self.page.note(|printed| printed.values.contains(id))),
            "coordenadas" => self.page.value_of(self.coordinates()),
            "opciones" => self.settings().into(),
            "comprobaciones" => listed(false),
            "fallos" => listed(true),
            "cumple" => self.checks().all(|(_, check)| check.holds()).into(),
            "reservas" => self.page.value_of(self.reservations()),
            "pesima" => self.governing(|_| true),
            "pesima_propia" => {
                self.governing(|id| self.page.sheet.groups_of(id).next().is_some_and(|(_, group, _)| *group == self.id))
            }
            _ => return None,
        })
    }

    fn call_method(self: &Arc<Self>, _: &mut State<'_, '_>, method: &str, args: &[Value]) -> Result<Value, Error> {
        let (page, sheet) = (&self.page, &self.page.sheet);
        if method == "varios" {
            let (names,): (Vec<String>,) = from_args(args)?;
            return Ok(page.value_of(names.iter().filter_map(|name| sheet.find(&join(&self.id, name))).collect()));
        }
        if method == "varias" {
            let (names,): (Vec<String>,) = from_args(args)?;
            let ids = names.iter().map(|name| join(&self.id, name)).filter(|id| sheet.check(id).is_some());
            return Ok(ids.map(|id| self.check(&id)).collect::<Vec<_>>().into());
        }
        let (name,): (&str,) = from_args(args)?;
        let id = join(&self.id, name);
        let unknown = |what: &str| Error::new(ErrorKind::InvalidOperation, format!("no hay {what} «{id}»"));
        match method {
            "v" => {
                sheet.find(&id).map(|quantity| page.value_of(quantity.into())).ok_or_else(|| unknown("ningún valor"))
            }
            "c" => sheet.check(&id).map(|_| self.check(&id)).ok_or_else(|| unknown("ninguna comprobación")),
            "hay" => Ok(sheet.find(&id).is_some().into()),
            "comprueba" => Ok(sheet.check(&id).is_some().into()),
            "texto" => Ok(sheet
                .settings
                .get(&id)
                .map(|text| marked(text.written.clone(), page.marks.values.contains(&id)))
                .into()),
            "en" => Ok(page.value_of(Fact::Scope(id))),
            _ => Err(Error::from(ErrorKind::UnknownMethod)),
        }
    }
}
