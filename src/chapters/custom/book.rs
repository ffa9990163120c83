//! All the engineer's definitions, evaluated each after those that it uses.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use indexmap::IndexMap;

use super::case::Case;
use super::meaning::{Decision, Interpreter, Meant};
use super::namesakes::{self, Namesake, Outcome};
use super::notation;
use super::sense::{Objection, Sense};
use super::symbols::Symbols;
use super::syntax::{Condition, Fault, Form, Node, fault};
use crate::calc::measure::FACTOR;
use crate::calc::unit::{Family, Written};
use crate::calc::{Clause, Entry, Expr, Measure, Origin, Quantity, Role, Sheet, Typed, Unit, hinted, intern, join};
use crate::diagnostic::{MOST_SHOWN, Problem, Span, offer};
use crate::input::prose::Prose;
use crate::input::{upper_first, worded};

/// Where a formula stands in the project.
#[derive(Clone, Copy)]
pub struct Place {
    pub span: Span,
    /// Of its first character, if the file spells it as it reads.
    pub start: Option<usize>,
}

impl Place {
    pub fn of(self, at: &Range<usize>) -> Span {
        self.start.map_or(self.span, |start| Span::in_project(start + at.start..start + at.end))
    }
}

#[derive(Clone)]
pub enum Body {
    Value(Node),
    Check(Condition),
}

impl Body {
    /// A lone number is a datum, and no formula. Gives the decimals and the unit that it is typed with.
    pub fn literal(&self) -> Option<(u8, &Option<(String, Written)>)> {
        let Self::Value(node) = self else { return None };
        let node = if let Form::Negated(inner) = &node.form { inner } else { node };
        let Form::Number(number, unit) = &node.form else { return None };
        Some((number.decimals, unit))
    }

    pub fn leaves(&self) -> Vec<&Node> {
        match self {
            Self::Value(node) => node.leaves(),
            Self::Check(condition) => condition.sides.iter().flat_map(Node::leaves).collect(),
        }
    }
}

#[derive(Clone)]
pub struct Definition {
    pub id: String,
    pub chapter: String,
    /// `None` if it is the same in all the chapter's cases.
    pub case: Option<Rc<Case>>,
    pub name: String,
    pub symbol: String,
    pub description: Option<String>,
    pub reference: Option<String>,
    pub prose: Option<Prose>,
    pub unit: Option<(Measure, Span)>,
    pub body: Body,
    pub place: Place,
}

/// What the page shows of a definition.
#[derive(Clone, Default)]
pub struct Worked {
    /// The id of its case.
    pub case: Option<String>,
    pub prose: Option<Prose>,
    pub description: Option<String>,
    pub decisions: Vec<Decision>,
    pub values: Vec<Quantity>,
    pub check: Option<String>,
}

#[derive(Clone)]
enum State {
    Waiting,
    /// Those that it uses are being evaluated.
    Open,
    Failed,
    /// Its formula makes no sense as it is read, and it has a unit that may have been meant as a name.
    Misread,
    Done(Worked, Box<Meant>),
}

#[derive(Default)]
pub struct Book {
    definitions: Vec<Definition>,
    states: Vec<State>,
    /// The position of each value, by id.
    values: BTreeMap<String, usize>,
    /// For each chapter, the values that it takes from others, under symbols that are distinct there.
    borrowed: BTreeMap<String, IndexMap<String, Quantity>>,
    symbols: BTreeMap<String, Symbols>,
}

impl Definition {
    /// The id that a name has here.
    fn named(&self, name: &str) -> String {
        join(self.case.as_ref().filter(|case| case.varying.contains(name)).map_or(&self.chapter, |case| &case.id), name)
    }

    /// The chapter's value that a leaf may name, bare or by its id.
    pub fn name_in<'a>(&self, leaf: &'a Node) -> Option<&'a str> {
        match &leaf.form {
            Form::Name(name) => Some(name),
            Form::Id(id) => id.strip_prefix(&self.chapter)?.strip_prefix('.'),
            _ => None,
        }
    }

    fn id_of(&self, leaf: &Node) -> Option<String> {
        let foreign = || if let Form::Id(id) = &leaf.form { Some(id.clone()) } else { None };
        self.name_in(leaf).map(|name| self.named(name)).or_else(foreign)
    }
}

fn sense_of(measure: Measure) -> Sense {
    let unit = Unit { label: measure.si.label, scale: measure.si.scale, dimension: measure.dimension };
    Sense::of_unit(unit, measure.family)
}

fn warn(sheet: &mut Sheet, definition: &Definition, Problem { cause, remedy }: Problem) {
    sheet.warn(
        &definition.id,
        hinted(&format!("En «{}», {cause}.", definition.name), &format!("{}.", upper_first(&remedy))),
    );
}

impl Book {
    pub fn open(&mut self, chapter: &str, symbols: Symbols) {
        self.symbols.insert(chapter.to_owned(), symbols);
    }

    pub fn add(&mut self, definition: Definition) {
        if matches!(definition.body, Body::Value(_)) {
            self.values.insert(definition.id.clone(), self.definitions.len());
        }
        self.definitions.push(definition);
        self.states.push(State::Waiting);
    }

    /// The chapter's lines, and the values that it borrows.
    pub fn chapter(&mut self, sheet: &mut Sheet, id: &str) -> (Vec<Worked>, Vec<Quantity>) {
        let own: Vec<_> =
            (0..self.definitions.len()).filter(|position| self.definitions[*position].chapter == id).collect();
        own.iter().for_each(|position| self.evaluate(sheet, *position));
        own.iter().for_each(|position| self.judge_namesakes(sheet, *position));
        let lines = own.iter().filter_map(|position| {
            if let State::Done(worked, _) = &self.states[*position] { Some(worked.clone()) } else { None }
        });
        (lines.collect(), self.borrowed.get(id).into_iter().flat_map(|values| values.values().copied()).collect())
    }

    /// With a stack of our own: a chain of definitions may be thousands long.
    fn evaluate(&mut self, sheet: &mut Sheet, first: usize) {
        let mut stack = vec![first];
        while let Some(&position) = stack.last() {
            if matches!(self.states[position], State::Done(..) | State::Failed | State::Misread) {
                stack.pop();
                continue;
            }
            self.states[position] = State::Open;
            let definition = &self.definitions[position];
            let mut used = definition
                .body
                .leaves()
                .into_iter()
                .filter_map(|leaf| Some((leaf.at.clone(), *self.values.get(&definition.id_of(leaf)?)?)));
            let outcome = match used
                .find(|(_, other)| !matches!(self.states[*other], State::Done(..)))
                .map(|(at, other)| (at, other, &self.states[other]))
            {
                Some((_, other, State::Waiting)) => {
                    stack.push(other);
                    continue;
                }
                Some((at, other, State::Open)) => {
                    let cycle = stack.iter().skip_while(|open| **open != other).take(12).chain([&other]);
                    let names: Vec<_> = cycle.map(|open| self.definitions[*open].name.as_str()).collect();
                    fault(
                        &at,
                        format!("referencia circular: {}", names.join(" → ")),
                        "un valor no puede depender de sí mismo",
                    )
                }
                // The error is reported where it is.
                Some(_) => Ok(State::Failed),
                None => {
                    self.borrow(sheet, position);
                    let definition = &self.definitions[position];
                    match self.record(sheet, definition) {
                        Ok((worked, meant)) => Ok(State::Done(worked, meant.into())),
                        Err(_) if self.may_be_misread(sheet, definition) => Ok(State::Misread),
                        Err(fault) => Err(fault),
                    }
                }
            };
            self.states[position] = outcome.unwrap_or_else(|(at, problem)| {
                let Definition { place, case, .. } = &self.definitions[position];
                let which = case.as_ref().map_or(String::new(), |case| format!(", en «{}»", case.title));
                sheet.refuse_at(place.of(&at), Problem { cause: problem.cause + &which, ..problem });
                State::Failed
            });
        }
    }

    fn borrow(&mut self, sheet: &Sheet, position: usize) {
        let definition = &self.definitions[position];
        let borrowed = self.borrowed.entry(definition.chapter.clone()).or_default();
        for id in definition.body.leaves().into_iter().filter_map(|leaf| definition.id_of(leaf)) {
            let is_own =
                self.values.get(&id).is_some_and(|other| self.definitions[*other].chapter == definition.chapter);
            let Some(quantity) = sheet.find(&id).filter(|_| !is_own && !borrowed.contains_key(&id)) else { continue };
            let symbols = self.symbols.entry(definition.chapter.clone()).or_default();
            let symbol = symbols.free(Some(sheet.symbol(quantity)).filter(|symbol| !symbol.is_empty()).unwrap_or("x"));
            symbols.claim(&symbol);
            borrowed.insert(id, quantity.called(intern(&symbol)));
        }
    }

    fn meant(&self, id: &str) -> Option<&Meant> {
        if let State::Done(_, meant) = &self.states[*self.values.get(id)?] { Some(meant) } else { None }
    }

    fn resolve(&self, sheet: &Sheet, definition: &Definition, leaf: &Node) -> Result<Meant, Fault> {
        // Looking for the nearest name is slow, and only the first errors are shown.
        let (id, offers) = (definition.id_of(leaf).unwrap_or_default(), sheet.refusals().len() < MOST_SHOWN);
        let borrowed = self.borrowed.get(&definition.chapter).and_then(|values| values.get(&id).copied());
        match (borrowed.or_else(|| sheet.find(&id)), &leaf.form) {
            (Some(quantity), _) => {
                let Entry { measure, origin, .. } = sheet.entry(quantity);
                let sense = match (self.meant(&id), origin) {
                    (Some(meant), _) => meant.sense,
                    (None, Origin::Given(_) | Origin::Default(_)) if measure.family == Family::Plain => Sense::Bare,
                    (None, _) => sense_of(*measure),
                };
                Ok(Meant::new(quantity.into(), sense))
            }
            (None, Form::Name(name)) if ["pi", "π"].contains(&name.as_str()) => Ok(Meant::new(Expr::Pi, Sense::Pi)),
            (None, Form::Name(name)) => {
                let own = self
                    .values
                    .values()
                    .take_while(|_| offers)
                    .map(|other| &self.definitions[*other])
                    .filter(|other| other.chapter == definition.chapter);
                fault(
                    &leaf.at,
                    format!("no hay ningún valor «{name}» en este capítulo"),
                    offer(name, own.map(|other| other.name.as_str())),
                )
            }
            (None, _) => {
                let known = if offers { sheet.values() } else { Vec::new() };
                let known = known
                    .into_iter()
                    .map(|(id, _)| id)
                    .chain(self.values.keys().take_while(|_| offers).map(String::as_str));
                fault(&leaf.at, format!("no hay ningún resultado «{id}»"), offer(&id, known))
            }
        }
    }

    fn record(&self, sheet: &mut Sheet, definition: &Definition) -> Result<(Worked, Meant), Fault> {
        let resolve = |leaf: &Node| self.resolve(sheet, definition, leaf);
        let mut interpreter = Interpreter::new(&resolve);
        let (nodes, meant) = match &definition.body {
            Body::Value(node) => (vec![node], vec![interpreter.meaning(node)?]),
            Body::Check(condition) => (condition.sides.iter().collect(), interpreter.sides(condition)?.to_vec()),
        };
        // A bare zero takes the units of what it is compared with, and so does π beside an angle.
        let angle = meant.iter().find(|side| side.sense.is_angle());
        let leading = angle.or_else(|| meant.iter().find(|side| !side.expr.is_zero())).unwrap_or(&meant[0]);
        interpreter.doubt_dimension(leading.dimension);
        let mut outcome = leading.clone();
        if let Some((measure, _)) = definition.unit.filter(|(measure, _)| measure.family != Family::Plain)
            && leading.dimension == measure.dimension
        {
            outcome.sense = sense_of(measure);
            for (node, side) in nodes.iter().zip(&meant) {
                interpreter.raise(node, side.part().shown_as(outcome.sense))?;
            }
        }
        let Interpreter { decisions, doubts, .. } = interpreter;
        doubts.into_iter().for_each(|doubt| warn(sheet, definition, doubt));
        let case = definition.case.as_ref().map(|case| case.id.clone());
        let mut worked = Worked { case, prose: definition.prose.clone(), decisions, ..Worked::default() };
        let asked = definition.unit.map(|(measure, span)| {
            if measure.dimension != leading.dimension && !leading.expr.is_zero() {
                let cause = format!(
                    "«{}» da {}, que no se mide en {}",
                    definition.name,
                    leading.dimension.noun(),
                    measure.si.label
                );
                sheet.refuse_at(span, Problem::new(cause, "revise la fórmula o la unidad"));
            }
            Measure { dimension: if leading.expr.is_zero() { measure.dimension } else { leading.dimension }, ..measure }
        });
        let literal = definition.body.literal();
        let typed =
            literal.map(|(_, unit)| unit.as_ref().map_or(FACTOR, |(text, unit)| notation::as_typed(text, *unit)));
        let mut measure = asked.or(typed).unwrap_or_else(|| notation::inferred(sheet, leading));
        if let Some(case) = &definition.case {
            // A value and a check may share a name.
            let line = if nodes.len() == 1 { definition.name.clone() } else { join(&definition.name, "valor") };
            measure = case.measure(&line, measure).map_err(|problem| (nodes[0].at.clone(), problem))?;
        }

        let clause = definition.reference.as_deref().map(Clause::own);
        let description = definition.description.clone().unwrap_or_else(|| match definition.body {
            Body::Check(_) => worded(&definition.name),
            _ => definition.name.clone(),
        });
        let entry = |expr: &Expr, symbol: &str, description: String, clause| Entry {
            value: expr.value(),
            symbol: symbol.to_owned(),
            description,
            measure: notation::fitted(measure, expr.value()),
            origin: Origin::Formula(expr.clone()),
            typed: None,
            clause,
            role: Role::Result,
        };
        let Body::Check(condition) = &definition.body else {
            let mut entry = entry(&meant[0].expr, &definition.symbol, description, clause);
            if let Some((decimals, unit)) = literal {
                entry.typed = Some(Typed { scale: unit.as_ref().map_or(1.0, |(_, unit)| unit.scale), decimals });
                (entry.measure, entry.origin, entry.role) =
                    (measure, Origin::Given(definition.place.span), Role::Datum);
            }
            worked.values.push(sheet.insert(definition.id.clone(), entry));
            return Ok((Worked { description: definition.description.clone(), ..worked }, outcome));
        };
        let mut side = |meant: &Meant, is_kept: bool, name: &str, symbol: &str, noun: &str| {
            meant.quantity().filter(|_| is_kept).unwrap_or_else(|| {
                let symbol = self.symbols[&definition.chapter].free(symbol);
                let entry = entry(&meant.expr, &symbol, format!("{description}: {noun}"), None);
                let quantity = sheet.insert(join(&definition.id, name), entry);
                // A lone number needs no line: the check itself shows it, with all the digits that decide it.
                worked.values.extend((!meant.expr.is_literal()).then_some(quantity));
                quantity
            })
        };
        let value = side(&meant[0], asked.is_none(), "valor", "X", "valor");
        let limit = match &meant[1].expr {
            literal if literal.is_literal() => literal.clone(),
            _ => side(&meant[1], true, "limite", "X_lím", "límite").into(),
        };
        let mut s = sheet.scope(&definition.id);
        match clause {
            Some(clause) => s.citing(clause).check("", &description, value, condition.relation, limit),
            None => s.check("", &description, value, condition.relation, limit),
        };
        Ok((Worked { check: Some(definition.id[definition.chapter.len() + 1..].to_owned()), ..worked }, outcome))
    }

    fn namesakes<'a>(&self, definition: &'a Definition) -> Vec<Namesake<'a>> {
        let is_itself = |name: &str| name == definition.name && matches!(definition.body, Body::Value(_));
        namesakes::among(&definition.body.leaves(), |name| {
            !name.is_empty() && !is_itself(name) && self.values.contains_key(&definition.named(name))
        })
    }

    fn may_be_misread(&self, sheet: &Sheet, definition: &Definition) -> bool {
        let is_known = |leaf: &Node| definition.id_of(leaf).is_none() || self.resolve(sheet, definition, leaf).is_ok();
        self.namesakes(definition).iter().any(|namesake| !namesake.is_metre())
            && definition.body.leaves().into_iter().all(is_known)
    }

    /// Once the whole chapter is evaluated, since a value is not among those that its namesake's formula waits for.
    fn judge_namesakes(&self, sheet: &mut Sheet, position: usize) {
        let definition = &self.definitions[position];
        let dimension = match &self.states[position] {
            State::Done(_, meant) => Some(meant.dimension),
            State::Misread => None,
            _ => return,
        };
        let outcome = Outcome { dimension, is_datum: definition.body.literal().is_some() };
        let mut doubts = Vec::new();
        for namesake in self.namesakes(definition) {
            let own = sheet.find(&definition.named(namesake.name));
            match namesake.objection(own.map(|value| sheet.entry(value).measure.dimension), &outcome) {
                Objection::Refusal(problem) => sheet.refuse_at(definition.place.of(&namesake.at), problem),
                Objection::Doubt(problem) if !doubts.contains(&problem) => doubts.push(problem),
                Objection::Doubt(_) => {}
            }
        }
        doubts.into_iter().for_each(|doubt| warn(sheet, definition, doubt));
    }
}
