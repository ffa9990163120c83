//! All the engineer's definitions, evaluated each after those that it uses.

use std::collections::BTreeMap;

use indexmap::IndexMap;

use super::definition::{Body, Definition};
use super::meaning::Meant;
use super::namesakes::{self, Namesake, Outcome};
use super::record::{Worked, record};
use super::sense::{Objection, Sense};
use super::symbols::Symbols;
use super::syntax::{Fault, Form, Node, fault};
use crate::calc::unit::Family;
use crate::calc::{Entry, Expr, Origin, Quantity, Sheet, intern};
use crate::diagnostic::{MOST_SHOWN, Problem, offer};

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
                    let resolve = |sheet: &Sheet, leaf: &Node| self.resolve(sheet, definition, leaf);
                    match record(sheet, definition, &self.symbols[&definition.chapter], resolve) {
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
                    (None, _) => Sense::of_measure(*measure),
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
        doubts.into_iter().for_each(|doubt| definition.warn(sheet, doubt));
    }
}
