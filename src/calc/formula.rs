//! The `formula` of the results: an expression as text that anyone can evaluate in base units.

use super::expr::CEIL_SLACK;
use super::{Expr, Function, Sheet, Sign};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

impl Sheet {
    pub fn formula(&self, expr: &Expr) -> String {
        self.written(expr).0
    }

    fn within(&self, expr: &Expr, least: Binding) -> String {
        match self.written(expr) {
            (text, binding) if binding < least => format!("({text})"),
            (text, _) => text,
        }
    }

    fn written(&self, expr: &Expr) -> (String, Binding) {
        let number = |value: f64| (value.to_string(), if value < 0.0 { Binding::Sum } else { Binding::Atom });
        match expr {
            Expr::Number(value) => number(*value),
            Expr::Pi => ("pi".into(), Binding::Atom),
            // Fifteen digits drop the binary dust of the conversion: 0.0009, not 0.0009000000000000001.
            Expr::Constant(..) => number(format!("{:.14e}", expr.value()).parse().unwrap_or(f64::NAN)),
            Expr::Named(quantity) => (format!("{{{}}}", self.id(*quantity)), Binding::Atom),
            // Programs disagree on -a^2, so the power goes in brackets.
            Expr::Negated(inner) => (format!("-{}", self.within(inner, Binding::Atom)), Binding::Sum),
            Expr::Sum(terms) => {
                let mut text = String::new();
                for (position, (sign, term)) in terms.iter().enumerate() {
                    text += match (position, sign) {
                        (0, Sign::Plus) => "",
                        (0, Sign::Minus) => "0 - ",
                        (_, Sign::Plus) => " + ",
                        (_, Sign::Minus) => " - ",
                    };
                    text += &self.within(term, Binding::Product);
                }
                (text, Binding::Sum)
            }
            Expr::Product(factors) => {
                let factors: Vec<_> = factors.iter().map(|factor| self.within(factor, Binding::Power)).collect();
                (factors.join(" * "), Binding::Product)
            }
            Expr::Quotient(top, bottom) => {
                let (top, bottom) = (self.within(top, Binding::Product), self.within(bottom, Binding::Power));
                (format!("{top} / {bottom}"), Binding::Product)
            }
            Expr::Power(base, exponent) => {
                let (base, exponent) = (self.within(base, Binding::Atom), self.within(exponent, Binding::Atom));
                (format!("{base}^{exponent}"), Binding::Power)
            }
            Expr::Call(function, arguments) => {
                let is_negative = *function == Function::Round && arguments[0].value() < 0.0;
                let arguments: Vec<_> = arguments.iter().map(|argument| self.formula(argument)).collect();
                let x = arguments.join(", ");
                // The format of the results has a closed list of functions.
                let written = match function {
                    Function::Ceil => format!("ceil({x} - {CEIL_SLACK})"),
                    Function::Floor => format!("(0 - ceil(0 - ({x}) - {CEIL_SLACK}))"),
                    Function::Round if is_negative => format!("ceil({x} - 0.5 - {CEIL_SLACK})"),
                    Function::Round => format!("(0 - ceil(0 - ({x}) - 0.5 - {CEIL_SLACK}))"),
                    Function::Cot => format!("(cos({x}) / sin({x}))"),
                    _ => format!("{}({x})", function.name()),
                };
                (written, Binding::Atom)
            }
            Expr::Stripped(quantity, unit) => self.written(&(*quantity / unit.scale)),
            Expr::Labelled(inner, unit) => self.written(&(&**inner * unit.scale)),
        }
    }
}
