//! `calculo`: the engineer's own values and checks, on the same core as the engines.

mod book;
mod case;
mod cases;
mod definition;
mod meaning;
mod namesakes;
mod notation;
mod record;
mod sense;
mod symbols;
mod syntax;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

pub use book::Book;
use definition::{Body, Definition, Place};
use meaning::Decision;
use record::Worked;
use symbols::Symbols;

use super::{Input, Kind, Site, Solved};
use crate::calc::{Quantity, Sheet, join, unit};
use crate::facts::{Fact, facts};
use crate::input::{Field, Fields, Key, Reader, Shape, Table, worded};
use crate::print::Printer;

const FORMULA: Key = Key::new("formula", Shape::Formula, "Fórmula").required();
const DESCRIPTION: Key = Key::new("descripcion", Shape::Text, "Descripción");
const REFERENCE: Key = Key::new("referencia", Shape::Text, "Artículo que se cita al margen");
const PROSE: Key = Key::new("texto", Shape::Prose, "Texto que precede a la línea");
const UNIT: Key =
    Key::new("unidad", Shape::Text, "Unidad en que se imprime").follows("that of a like operand, or the usual one");
const SYMBOL: Key = Key::new("simbolo", Shape::Text, "Símbolo").follows("from the name");
const LINE: &[Key] = &[FORMULA, DESCRIPTION, REFERENCE, PROSE, UNIT];

const VALUES: Key = Key::new(
    "valores",
    Shape::Parts(&Shape::Any(&[Shape::Formula, Shape::Table(&[LINE, &[SYMBOL]])])),
    "Valores, en orden",
);
const CHECKS: Key =
    Key::new("comprobaciones", Shape::Named(&Shape::Any(&[Shape::Formula, Shape::Table(&[LINE])])), "Comprobaciones");

const CHANGES: Key = Key::new("valores", Shape::Parts(&Shape::Formula), "Valores propios del caso").required();
const CASES: Key = Key::new("caso", Shape::Parts(&Shape::Table(&[&[super::TITLE, CHANGES]])), "Casos");

pub const KIND: Kind = Kind {
    key: Key::new("calculo", Shape::Named(&Shape::Table(&[&[VALUES, CHECKS, CASES], super::KEYS])), "Cálculo"),
    starter: include_str!("starter.toml"),
    read,
};

/// Chapters may use each other's values in any order, so they share one book.
struct Custom {
    id: String,
    /// Each one's id and title.
    cases: Vec<[String; 2]>,
    book: Rc<RefCell<Book>>,
}

fn read(r: &mut Reader, table: &Table, site: &mut Site) -> Box<dyn Input> {
    let lines = [(&VALUES, false), (&CHECKS, true)].into_iter();
    let lines: Vec<_> = lines
        .flat_map(|(key, is_check)| {
            table.get(key).into_iter().flat_map(Field::members).map(move |field| (field, is_check))
        })
        .collect();
    if lines.is_empty() && r.errors.is_empty() {
        r.error(
            table.span,
            format!("«{}» no tiene valores ni comprobaciones", table.id),
            format!("añada la tabla [{}.valores]", table.id),
        );
    }
    let values: Vec<_> = lines.iter().filter(|(_, is_check)| !is_check).map(|(field, _)| *field).collect();
    let (mut symbols, taken) = distinct_symbols(r, &table.id, &values);
    site.book.borrow_mut().open(&table.id, taken);
    let names = symbols.keys().copied().collect();
    let mut own = Vec::new();
    for (field, is_check) in lines {
        let symbol = symbols.remove(field.name()).filter(|_| !is_check).unwrap_or_default();
        let read = definitions(r, [&table.id; 2], field, is_check, &names).into_iter().flatten();
        own.extend(read.map(|definition| Definition { symbol: symbol.clone(), ..definition }));
    }
    let written = table.named(&CASES).into_iter().map(|case| {
        let fields = Fields::of(table).part(case);
        let title = crate::works::part_title(r, &fields, "Caso");
        let changes = r.required(&Fields::of(case), &CHANGES).into_iter().flat_map(Field::members);
        let values = changes.filter_map(|field| definitions(r, [&table.id, &case.id], field, false, &names)).flatten();
        cases::Written {
            id: case.id.clone(),
            name: case.name().to_owned(),
            title,
            span: case.span,
            values: values.collect(),
        }
    });
    let written: Vec<_> = written.collect();
    cases::spread(r, own, &written).into_iter().for_each(|definition| site.book.borrow_mut().add(definition));
    let cases = written.into_iter().map(|case| [case.id, case.title]).collect();
    Box::new(Custom { id: table.id.clone(), cases, book: site.book.clone() })
}

/// The symbol of each value, by name. Those that the engineer chose come first, then the rest in file order.
fn distinct_symbols<'a>(r: &mut Reader, chapter: &str, values: &[&'a Field]) -> (BTreeMap<&'a str, String>, Symbols) {
    let mut wishes: Vec<_> =
        values.iter().map(|field| (field.name(), field.table().and_then(|table| table.text(&SYMBOL)))).collect();
    wishes.sort_by_key(|(_, chosen)| chosen.is_none());
    let (mut given, mut taken) = (BTreeMap::new(), Symbols::default());
    wishes.retain(|(name, chosen)| {
        let symbol = symbols::of(chosen.unwrap_or(name));
        let is_denied = !taken.claim(&symbol);
        given.insert(*name, symbol);
        is_denied
    });
    for (name, chosen) in wishes {
        let symbol = taken.substitute(&chosen.map_or(name.to_owned(), symbols::of));
        if let Some(chosen) = chosen {
            let message = format!("El símbolo «{chosen}» ya es de otro valor, y «{name}» se imprime como {symbol}.");
            r.sheet.warn(&join(chapter, name), crate::calc::hinted("", &message));
        }
        given.insert(name, symbol);
    }
    (given, taken)
}

/// One, or two for a check with two limits. `owner` is the chapter, or its case.
fn definitions(
    r: &mut Reader,
    [chapter, owner]: [&String; 2],
    field: &Field,
    is_check: bool,
    names: &BTreeSet<&str>,
) -> Option<Vec<Definition>> {
    let (table, id) = (field.table(), join(owner, field.name()));
    let written = table.map_or(Some(field), |table| r.required(&Fields::of(table), &FORMULA))?;
    let (text, option) = (written.text()?, |key: &Key| table?.text(key).map(str::to_owned));
    // Escapes would shift the places within the string; then errors point at the whole of it.
    let found = r.files.sources[0].text[written.span.start..written.span.end].find(text);
    let place = Place { span: written.span, start: found.map(|offset| written.span.start + offset) };
    if let Some((at, name)) = namesakes::unreadable(text, |name| names.contains(name)) {
        let remedy = format!("escriba {{{}}}; si no es ese valor, separe sus partes con espacios", join(chapter, name));
        r.error(place.of(&at), format!("en una fórmula, «{name}» no se lee como el valor de ese nombre"), remedy);
        return None;
    }
    let setting = syntax::Setting { point: r.point, is_value: &|name| names.contains(name) };
    let bodies = match is_check {
        _ if text.chars().count() > syntax::LONGEST => syntax::fault(
            &(0..0),
            format!("la fórmula tiene más de {} caracteres", syntax::LONGEST),
            "dé nombre a resultados intermedios",
        ),
        true => syntax::conditions(text, setting).map(|all| all.into_iter().map(Body::Check).collect()),
        false => syntax::formula(text, setting).map(|node| vec![Body::Value(node)]),
    };
    let bodies: Vec<_> = bodies.map_err(|(at, problem)| r.errors.push(problem.at(place.of(&at)))).ok()?;
    if bodies[0].literal().is_none() {
        let (name, description) = if is_check { ("condicion", "Condición") } else { ("formula", "Fórmula") };
        r.unlisted(
            &join(&id, name),
            &format!("{description} de {}", field.name()),
            &text.split_whitespace().collect::<Vec<_>>().join(" "),
        );
    }
    let unit = table.and_then(|table| table.get(&UNIT)).and_then(|field| Some((field.text()?, field.span)));
    let unit = unit.and_then(|(text, span)| match unit::parse_with(text, unit::EVERYDAY) {
        Some(unit) => Some((notation::in_unit(text, unit), span)),
        None => {
            r.error(span, format!("unidad desconocida: «{text}»"), "escríbala como MPa, kN·m o cm2");
            None
        }
    });
    let is_range = bodies.len() > 1;
    let each = bodies.into_iter().zip([("minimo", "mínimo"), ("maximo", "máximo")]).enumerate().map(
        |(position, (body, (end, wording)))| {
            let (name, description) = match is_range {
                true => (
                    join(field.name(), end),
                    Some(format!("{}: {wording}", option(&DESCRIPTION).unwrap_or_else(|| worded(field.name())))),
                ),
                false => (field.name().to_owned(), option(&DESCRIPTION)),
            };
            Definition {
                id: join(owner, &name),
                chapter: chapter.clone(),
                case: None,
                name,
                symbol: String::new(),
                description,
                reference: option(&REFERENCE),
                prose: table.and_then(|table| table.prose(&PROSE)).filter(|_| position == 0),
                unit,
                body,
                place,
            }
        },
    );
    Some(each.collect())
}

struct SolvedCustom {
    lines: Vec<Worked>,
    borrowed: Vec<Quantity>,
    cases: Vec<[String; 2]>,
    /// The position of the case that is worked out: the one with the tightest check.
    worked: usize,
}

impl Input for Custom {
    fn calculate(self: Box<Self>, sheet: &mut Sheet) -> Box<dyn Solved> {
        let (lines, borrowed) = self.book.borrow_mut().chapter(sheet, &self.id);
        let checks = lines
            .iter()
            .filter_map(|line| Some((line.case.as_ref()?, sheet.check(&join(&self.id, line.check.as_ref()?))?)));
        let tightest = checks.reduce(|worst, next| if next.1.severity() > worst.1.severity() { next } else { worst });
        let worked = tightest.and_then(|(case, _)| self.cases.iter().position(|[id, _]| id == case)).unwrap_or(0);
        Box::new(SolvedCustom { lines, borrowed, cases: self.cases, worked })
    }
}

impl Solved for SolvedCustom {
    fn facts(&self, printer: &Printer) -> Fact {
        let decision = |Decision { sides, relation }: &Decision| {
            let leads = sides[0].expr.is_zero() || sides[1].sense.is_angle();
            let measure = notation::inferred(printer.sheet, &sides[usize::from(leads)]);
            Fact::Markup(printer.condition([&sides[0].expr, &sides[1].expr], *relation, measure).markup())
        };
        let worked = self.cases.get(self.worked);
        let is_worked = |line: &&Worked| line.case.is_none() || line.case.as_ref() == worked.map(|[id, _]| id);
        let own = self.lines.iter().filter(is_worked).filter_map(|line| Some((line.case.as_ref()?, line)));
        let varying = own.flat_map(|(case, line)| {
            line.values.iter().map(|value| printer.sheet.id(*value)[case.len() + 1..].to_owned())
        });
        let cases =
            self.cases.iter().map(|[id, title]| facts! { "titulo" => title.as_str(), "r" => Fact::Scope(id.clone()) });
        let lines = self.lines.iter().filter(is_worked).map(|line| {
            facts! {
                "texto" => line.prose.clone().map(Fact::Prose),
                "descripcion" => line.description.clone(),
                "condiciones" => line.decisions.iter().map(decision).collect::<Fact>(),
                "valores" => line.values.clone(),
                "comprobacion" => line.check.clone(),
            }
        });
        let borrowed = self.borrowed.iter().map(|value| {
            let titles = printer.sheet.titles_of(printer.sheet.id(*value));
            facts! { "valor" => *value, "lugar" => titles.join(", ") }
        });
        facts! { "lineas" => lines.collect::<Fact>(), "tomados" => borrowed.collect::<Fact>(), "casos" => cases.collect::<Fact>(), "desarrollado" => worked.map(|[_, title]| title.clone()), "variables" => varying.collect::<Fact>() }
    }
}
