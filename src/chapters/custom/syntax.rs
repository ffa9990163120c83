//! Reads the engineer's formulas into trees that remember where each piece was written.
//!
//! ```text
//! condition = sum ("<=" | ">=" | "<" | ">") sum
//! sum       = term { ("+" | "-") term }
//! term      = "-" term | factor { ("*" | "/") factor }
//! factor    = "-" factor | atom [ "^" factor ]
//! atom      = number [ unit ] | name | "{" id "}" | "(" sum ")" | function "(" sum { ";" sum } ")"
//!           | "si" "(" condition ";" sum ";" sum ")"
//! ```

use std::ops::Range;

use crate::calc::unit::{self, Written};
use crate::calc::{Function, Relation, Sign};
use crate::diagnostic::{Problem, offer};
use crate::input::number::{self, Number, Point};

/// Characters in a formula.
pub const LONGEST: usize = 4000;
/// Levels of brackets, and of operations within operations.
const DEEPEST: usize = 32;

const MINUS: [&str; 3] = ["-", "−", "–"];
const TIMES: [&str; 4] = ["*", "·", "×", "⋅"];
const RELATIONS: [(&str, Relation); 6] = [
    ("<=", Relation::AtMost),
    ("≤", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("≥", Relation::AtLeast),
    ("<", Relation::Below),
    (">", Relation::Above),
];
#[rustfmt::skip]
const FUNCTIONS: &[(&str, Function)] = &[
    ("sqrt", Function::Sqrt), ("exp", Function::Exp), ("ln", Function::Ln), ("log10", Function::Log10),
    ("sin", Function::Sin), ("sen", Function::Sin), ("cos", Function::Cos), ("tan", Function::Tan), ("tg", Function::Tan),
    ("asin", Function::Asin), ("acos", Function::Acos), ("atan", Function::Atan), ("abs", Function::Abs),
    ("min", Function::Min), ("max", Function::Max), ("ceil", Function::Ceil),
];

/// A problem, and the bytes of the formula that it is in.
pub type Fault = (Range<usize>, Problem);

pub fn fault<T>(at: &Range<usize>, cause: impl Into<String>, remedy: impl Into<String>) -> Result<T, Fault> {
    Err((at.clone(), Problem::new(cause, remedy)))
}

#[derive(Clone, Debug)]
pub struct Node {
    pub at: Range<usize>,
    pub form: Form,
    depth: usize,
}

#[derive(Clone, Debug)]
pub enum Form {
    /// With its unit, as written.
    Number(Number, Option<(String, Written)>),
    Name(String),
    Id(String),
    Negated(Box<Node>),
    Sum(Vec<(Sign, Node)>),
    Product(Vec<Node>),
    Quotient(Box<[Node; 2]>),
    Power(Box<[Node; 2]>),
    Call(Function, Vec<Node>),
    Choice(Box<Condition>, Box<[Node; 2]>),
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub relation: Relation,
    pub sides: [Node; 2],
}

impl Form {
    fn children(&self) -> Vec<&Node> {
        match self {
            Self::Number(..) | Self::Name(_) | Self::Id(_) => Vec::new(),
            Self::Negated(inner) => vec![inner],
            Self::Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
            Self::Product(parts) | Self::Call(_, parts) => parts.iter().collect(),
            Self::Quotient(pair) | Self::Power(pair) => pair.iter().collect(),
            Self::Choice(condition, branches) => condition.sides.iter().chain(branches.iter()).collect(),
        }
    }
}

impl Node {
    /// Its numbers, names and ids, from left to right.
    pub fn leaves(&self) -> Vec<&Self> {
        let children = self.form.children();
        if children.is_empty() { vec![self] } else { children.into_iter().flat_map(Self::leaves).collect() }
    }
}

pub fn formula(text: &str, point: Point) -> Result<Node, Fault> {
    // A lone quantity may be spelt in any way that another key takes: "1 250 kN m".
    if let Ok((number, rest)) = number::leading(text, point)
        && !rest.contains(['-', '*'])
        && !rest.contains(" /")
        && let Some(unit) = unit::parse(rest)
    {
        return Ok(Node { at: 0..text.len(), form: Form::Number(number, Some((rest.to_owned(), unit))), depth: 0 });
    }
    Parser::whole(text, point, Parser::sum)
}

pub fn condition(text: &str, point: Point) -> Result<Condition, Fault> {
    Parser::whole(text, point, Parser::condition)
}

struct Parser<'a> {
    text: &'a str,
    position: usize,
    nesting: usize,
    point: Point,
}

impl<'a> Parser<'a> {
    fn whole<T>(text: &'a str, point: Point, read: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        let mut parser = Self { text, position: 0, nesting: 0, point };
        let read = read(&mut parser)?;
        if parser.rest().is_empty() { Ok(read) } else { parser.unexpected("un operador: + - * / ^") }
    }

    /// What is left, from its first sign.
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.position..].trim_start();
        self.position = self.text.len() - rest.len();
        rest
    }

    fn eat(&mut self, tokens: &[&str]) -> bool {
        let rest = self.rest();
        tokens.iter().find(|token| rest.starts_with(*token)).map(|token| self.position += token.len()).is_some()
    }

    fn expect(&mut self, token: &str) -> Result<(), Fault> {
        if self.eat(&[token]) { Ok(()) } else { self.unexpected(&format!("«{token}»")) }
    }

    fn unexpected<T>(&mut self, expected: &str) -> Result<T, Fault> {
        let (next, start) = (self.rest().chars().next(), self.position);
        let cause =
            next.map_or("la fórmula termina antes de tiempo".to_owned(), |sign| format!("no se esperaba «{sign}»"));
        let remedy = match next {
            Some(',') => "la coma es decimal; los argumentos se separan con punto y coma".to_owned(),
            _ => format!("aquí va {expected}"),
        };
        fault(&(start..start + next.map_or(0, char::len_utf8)), cause, remedy)
    }

    fn too_deep<T>(&self, start: usize) -> Result<T, Fault> {
        fault(
            &(start..self.position),
            format!("la fórmula anida más de {DEEPEST} niveles"),
            "dé nombre a resultados intermedios",
        )
    }

    fn node(&self, start: usize, form: Form) -> Result<Node, Fault> {
        let depth = form.children().iter().map(|child| child.depth + 1).max().unwrap_or(0);
        let end = start + self.text[start..self.position].trim_end().len();
        if depth > DEEPEST { self.too_deep(start) } else { Ok(Node { at: start..end, form, depth }) }
    }

    /// Every recursion passes through here, which bounds the stack.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        if self.nesting == DEEPEST {
            return self.too_deep(self.position);
        }
        self.nesting += 1;
        let outcome = read(self);
        self.nesting -= 1;
        outcome
    }

    fn start(&mut self) -> usize {
        self.rest();
        self.position
    }

    fn condition(&mut self) -> Result<Condition, Fault> {
        let left = self.sum()?;
        match RELATIONS.into_iter().find(|(sign, _)| self.eat(&[sign])) {
            Some((_, relation)) => Ok(Condition { relation, sides: [left, self.sum()?] }),
            None => self.unexpected("una comparación: <=, >=, < o >"),
        }
    }

    fn sum(&mut self) -> Result<Node, Fault> {
        let start = self.start();
        self.eat(&["+"]);
        let mut terms = vec![(Sign::Plus, self.term()?)];
        while let Some(sign) =
            self.eat(&["+"]).then_some(Sign::Plus).or_else(|| self.eat(&MINUS).then_some(Sign::Minus))
        {
            terms.push((sign, self.term()?));
        }
        if terms.len() == 1 { Ok(terms.remove(0).1) } else { self.node(start, Form::Sum(terms)) }
    }

    fn negated(&mut self, start: usize, read: fn(&mut Self) -> Result<Node, Fault>) -> Result<Node, Fault> {
        let inner = self.nested(read)?;
        self.node(start, Form::Negated(inner.into()))
    }

    fn term(&mut self) -> Result<Node, Fault> {
        let start = self.start();
        if self.eat(&MINUS) {
            return self.negated(start, Self::term);
        }
        let product = |parser: &Self, mut factors: Vec<Node>| {
            if factors.len() == 1 { Ok(factors.remove(0)) } else { parser.node(start, Form::Product(factors)) }
        };
        let mut factors = vec![self.factor()?];
        loop {
            if self.eat(&TIMES) {
                factors.push(self.factor()?);
            } else if self.eat(&["/"]) {
                let pair = [product(self, factors)?, self.factor()?];
                factors = vec![self.node(start, Form::Quotient(pair.into()))?];
            } else {
                return product(self, factors);
            }
        }
    }

    fn factor(&mut self) -> Result<Node, Fault> {
        let start = self.start();
        if self.eat(&MINUS) {
            return self.negated(start, Self::factor);
        }
        let base = self.atom()?;
        let is_bare_quantity = matches!(base.form, Form::Number(_, Some(_))) && base.at.start == start;
        let exponent = match [("²", 2.0), ("³", 3.0)].into_iter().find(|(sign, _)| self.eat(&[sign])) {
            Some((_, value)) => self.node(start, Form::Number(Number { value, decimals: 0 }, None))?,
            None if self.eat(&["^"]) => self.nested(Self::factor)?,
            None => return Ok(base),
        };
        if is_bare_quantity {
            return fault(
                &(start..self.position),
                "no se sabe si se eleva la unidad o toda la cantidad",
                "use paréntesis: (2 m)^2",
            );
        }
        self.node(start, Form::Power([base, exponent].into()))
    }

    fn run(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let run = &rest[..rest.len() - rest.trim_start_matches(belongs).len()];
        self.position += run.len();
        run
    }

    fn atom(&mut self) -> Result<Node, Fault> {
        let start = self.start();
        if self.eat(&["("]) {
            let inner = self.nested(Self::sum)?;
            return self.expect(")").map(|()| inner);
        }
        let form = if self.eat(&["{"]) {
            let id = self.run(|sign| sign.is_alphanumeric() || "_-.".contains(sign));
            self.expect("}")?;
            Form::Id(id.to_owned())
        } else if self.rest().starts_with(|sign: char| sign.is_ascii_digit()) {
            Form::Number(self.number()?, self.unit()?)
        } else {
            match self.run(|sign| sign.is_alphabetic() || sign.is_ascii_digit() || sign == '_') {
                "" => return self.unexpected("un número, un nombre o un paréntesis"),
                name if self.eat(&["("]) => self.nested(|parser| parser.call(name, start..start + name.len()))?,
                name => Form::Name(name.to_owned()),
            }
        };
        self.node(start, form)
    }

    fn number(&mut self) -> Result<Number, Fault> {
        let start = self.start();
        // A comma with no digit after it is a slip for the semicolon.
        let digits = self.run(|sign| sign.is_ascii_digit() || ".,".contains(sign)).trim_end_matches(',');
        let (_, after) = number::exponent(&self.text[start + digits.len()..]);
        self.position = self.text.len() - after.len();
        number::bare(&self.text[start..self.position], self.point).map_err(|problem| (start..self.position, problem))
    }

    /// The longest unit that follows with no space inside it.
    fn unit(&mut self) -> Result<Option<(String, Written)>, Fault> {
        let (start, is_letter) = (self.start(), |sign: char| sign.is_alphabetic() || "°˚%‰".contains(sign));
        if !self.rest().starts_with(is_letter) {
            return Ok(None);
        }
        let run = self.run(|sign| is_letter(sign) || sign.is_numeric() || "_/*·⋅.^".contains(sign));
        let ends = run.match_indices(['/', '*', '·', '⋅', '^']).map(|(end, _)| end).take(8).chain([run.len()]);
        let whole = ends
            .map(|end| &run[..end])
            .filter(|text| text.ends_with(|sign: char| is_letter(sign) || sign.is_numeric()));
        let Some((text, unit)) = whole.filter_map(|text| Some((text, unit::parse(text)?))).last() else {
            return fault(
                &(start..self.position),
                format!("unidad desconocida: «{run}»"),
                "si es un valor, escriba * delante",
            );
        };
        self.position = start + text.len();
        Ok(Some((text.to_owned(), unit)))
    }

    fn call(&mut self, name: &str, at: Range<usize>) -> Result<Form, Fault> {
        if name == "si" {
            let condition = self.condition()?;
            let mut branch = || self.expect(";").and_then(|()| self.sum());
            let branches = [branch()?, branch()?];
            return self.expect(")").map(|()| Form::Choice(condition.into(), branches.into()));
        }
        let Some((_, function)) = FUNCTIONS.iter().find(|(known, _)| *known == name) else {
            let remedy = offer(name, FUNCTIONS.iter().map(|(known, _)| *known).chain(["si"]));
            return fault(&at, format!("función desconocida: «{name}»; un producto lleva *"), remedy);
        };
        let mut arguments = vec![self.sum()?];
        while self.eat(&[";"]) {
            arguments.push(self.sum()?);
        }
        self.expect(")")?;
        match (matches!(function, Function::Min | Function::Max), arguments.len()) {
            (true, 1) => fault(
                &at,
                format!("«{name}» necesita dos argumentos o más"),
                "sepárelos con punto y coma, pues la coma es decimal",
            ),
            (false, 2..) => fault(&at, format!("«{name}» lleva un solo argumento"), "quite los demás"),
            _ => Ok(Form::Call(*function, arguments)),
        }
    }
}
