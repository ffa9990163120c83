//! Works out one definition, and puts it on the sheet as a datum, a result or a check.

use super::definition::{Body, Definition};
use super::meaning::{Decision, Interpreter, Meant};
use super::notation;
use super::sense::Sense;
use super::symbols::Symbols;
use super::syntax::{Fault, Node};
use crate::calc::measure::FACTOR;
use crate::calc::unit::Family;
use crate::calc::{Clause, Entry, Expr, Measure, Origin, Quantity, Role, Sheet, Typed, join};
use crate::diagnostic::Problem;
use crate::input::prose::Prose;
use crate::input::worded;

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

/// `resolve` gives what a name or an id means, and `symbols` are those of its chapter.
pub fn record(
    sheet: &mut Sheet,
    definition: &Definition,
    symbols: &Symbols,
    resolve: impl Fn(&Sheet, &Node) -> Result<Meant, Fault>,
) -> Result<(Worked, Meant), Fault> {
    let resolve = |leaf: &Node| resolve(sheet, leaf);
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
        outcome.sense = Sense::of_measure(measure);
        for (node, side) in nodes.iter().zip(&meant) {
            interpreter.raise(node, side.part().shown_as(outcome.sense))?;
        }
    }
    let Interpreter { decisions, doubts, .. } = interpreter;
    doubts.into_iter().for_each(|doubt| definition.warn(sheet, doubt));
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
    let typed = literal.map(|(_, unit)| unit.as_ref().map_or(FACTOR, |(text, unit)| notation::as_typed(text, *unit)));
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
            (entry.measure, entry.origin, entry.role) = (measure, Origin::Given(definition.place.span), Role::Datum);
        }
        worked.values.push(sheet.insert(definition.id.clone(), entry));
        return Ok((Worked { description: definition.description.clone(), ..worked }, outcome));
    };
    let mut side = |meant: &Meant, is_kept: bool, name: &str, symbol: &str, noun: &str| {
        meant.quantity().filter(|_| is_kept).unwrap_or_else(|| {
            let symbol = symbols.free(symbol);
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
