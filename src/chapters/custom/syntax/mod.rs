//! Reads the engineer's formulas into trees.
//!
//! ```text
//! check     = condition [ relation sum ]
//! condition = sum relation sum
//! sum       = term { ("+" | "-") term }
//! term      = "-" term | factor { ("*" | "/") factor }
//! factor    = "-" factor | atom [ "^" factor ]
//! atom      = number [ [ "*" "10^" integer ] unit ] | name | "{" id "}" | "(" sum ")" | function "(" sum { ";" sum } ")"
//!           | "si" "(" condition ";" sum ";" sum ")"
//! ```

mod quantity;
mod tree;

use std::ops::Range;

pub use tree::{Condition, Fault, Form, Node, fault};

use crate::calc::{Function, Relation, Sign};
use crate::diagnostic::offer;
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
    ("min", Function::Min), ("max", Function::Max), ("ceil", Function::Ceil), ("floor", Function::Floor), ("round", Function::Round),
    ("cot", Function::Cot), ("cotg", Function::Cot),
];

/// What a formula is read with.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub point: Point,
    /// Whether the chapter has a value of that name.
    pub is_value: &'a dyn Fn(&str) -> bool,
}

pub fn formula(text: &str, setting: Setting) -> Result<Node, Fault> {
    // A lone quantity may be spelt in any way that another key takes: "1 250 kN m".
    if let Ok((number, rest)) = number::leading(text, setting.point)
        && !rest.contains(['-', '*'])
        && !rest.contains(" /")
        && let Some(unit) = setting.unit(rest)
    {
        return Ok(Node { at: 0..text.len(), form: Form::Number(number, Some((rest.to_owned(), unit))), depth: 0 });
    }
    Parser::whole(text, setting, Parser::sum)
}

/// One condition; or, for `1 m <= a <= 5 m`, that of the least value and that of the greatest.
pub fn conditions(text: &str, setting: Setting) -> Result<Vec<Condition>, Fault> {
    Parser::whole(text, setting, |parser| {
        let (first, start) = (parser.condition()?, parser.start());
        let Some(relation) = parser.relation() else { return Ok(vec![first]) };
        let rises = |relation| matches!(relation, Relation::AtMost | Relation::Below);
        if rises(relation) != rises(first.relation) {
            return fault(
                &(start..parser.position),
                "las dos comparaciones van en sentidos contrarios",
                "escríbalas como en 1 m <= a <= 5 m",
            );
        }
        let ([bound, value], last) = (first.sides, parser.sum()?);
        let reversed = match first.relation {
            Relation::AtMost => Relation::AtLeast,
            Relation::AtLeast => Relation::AtMost,
            Relation::Below => Relation::Above,
            Relation::Above => Relation::Below,
        };
        let mut both = vec![
            Condition { relation: reversed, sides: [value.clone(), bound] },
            Condition { relation, sides: [value, last] },
        ];
        both.rotate_left(usize::from(!rises(relation)));
        Ok(both)
    })
}

struct Parser<'a> {
    text: &'a str,
    position: usize,
    nesting: usize,
    setting: Setting<'a>,
}

impl<'a> Parser<'a> {
    fn whole<T>(
        text: &'a str,
        setting: Setting<'a>,
        read: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let mut parser = Self { text, position: 0, nesting: 0, setting };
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

    fn relation(&mut self) -> Option<Relation> {
        RELATIONS.into_iter().find(|(sign, _)| self.eat(&[sign])).map(|(_, relation)| relation)
    }

    fn condition(&mut self) -> Result<Condition, Fault> {
        let left = self.sum()?;
        match self.relation() {
            Some(relation) => Ok(Condition { relation, sides: [left, self.sum()?] }),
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
            self.quantity(start)?
        } else {
            match self.run(|sign| sign.is_alphabetic() || sign.is_ascii_digit() || sign == '_') {
                "" => return self.unexpected("un número, un nombre o un paréntesis"),
                name if self.eat(&["("]) => self.nested(|parser| parser.call(name, start..start + name.len()))?,
                name => Form::Name(name.to_owned()),
            }
        };
        self.node(start, form)
    }

    fn call(&mut self, name: &str, at: Range<usize>) -> Result<Form, Fault> {
        if name == "si" {
            let condition = self.condition()?;
            let mut branch = || self.expect(";").and_then(|()| self.sum());
            let branches = [branch()?, branch()?];
            return self.expect(")").map(|()| Form::Choice(condition.into(), branches.into()));
        }
        let function = FUNCTIONS.iter().find(|(known, _)| *known == name).map(|(_, function)| function);
        if function.is_none() && name != "interp" {
            let remedy = offer(name, FUNCTIONS.iter().map(|(known, _)| *known).chain(["si", "interp"]));
            return fault(&at, format!("función desconocida: «{name}»; un producto lleva *"), remedy);
        }
        let mut arguments = vec![self.sum()?];
        while self.eat(&[";"]) {
            arguments.push(self.sum()?);
        }
        self.expect(")")?;
        let Some(function) = function else {
            if arguments.len() < 5 || arguments.len() % 2 == 0 {
                return fault(
                    &at,
                    "«interp» lleva un valor, y dos puntos o más",
                    "escriba interp(x; x1; y1; x2; y2; …)",
                );
            }
            // A point is written twice in the stretch's formula, so each level would double its length.
            return match arguments.iter().find(|argument| argument.interpolates()) {
                Some(inner) => fault(&inner.at, "una interpolación no puede llevar otra dentro", "dé nombre a esta"),
                None => Ok(Form::Interpolation(arguments)),
            };
        };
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
