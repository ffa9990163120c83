//! Lays out an expression as Typst maths and as plain text, with brackets wherever its meaning needs them.
//!
//! Typst never breaks a fraction or a root, so a wide one is written with a slash or as a power of ½. Nor does it
//! break an exponent, so a wide one stays on the line, after a caret.

use super::Figure;
use super::symbol::{split_symbol, symbol_markup, upright};
use crate::calc::{Dimension, Expr, Function, Quantity, Sign, Unit};

/// The widest piece that may be unbreakable, in digits.
const UNBREAKABLE: f64 = 56.0;
/// How much narrower an exponent is set.
const RAISED: f64 = 0.7;

/// How tightly a piece holds together, from loosest to tightest.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Slash,
    Product,
    /// Safe as a factor, but not above or below another bar, which would be hardly longer than its own.
    Fraction,
    /// A power, a root, or a number with its unit: safe as a factor, but not as a base.
    Factor,
    Atom,
}

#[derive(Clone, Debug)]
pub struct Math {
    pub typst: String,
    pub plain: String,
    /// An estimate, in digits.
    pub width: f64,
    /// Of its last piece that cannot break.
    pub(super) tail: f64,
    binding: Binding,
    /// A fraction holds together on the page, but its plain form does not.
    plain_binding: Binding,
}

impl Math {
    fn new(typst: String, plain: String, width: f64, binding: Binding) -> Self {
        Self { typst, plain, width, tail: width, binding, plain_binding: binding }
    }

    pub fn symbol(symbol: &str) -> Self {
        let (base, index) = split_symbol(symbol);
        let width = 1.4 * base.chars().count() as f64 + 0.75 * index.chars().count() as f64;
        // The engineer may call a value `L/d`. A sign at the end, as in B*, is only a mark.
        let inner = base.trim_end_matches(['*', '+', '-', '−']);
        let binding = match () {
            () if inner.contains(['+', '-', '−']) => Binding::Sum,
            () if inner.contains(['/', '·', '*', '^', '²']) => Binding::Slash,
            () => Binding::Atom,
        };
        Self::new(symbol_markup(symbol), symbol.to_owned(), width, binding)
    }

    pub fn figure(figure: Figure) -> Self {
        let (digits, power) = figure.grouped().parts();
        let mut typst = format!("\"{digits}\"");
        if let Some(power) = power {
            typst += &format!(" dot 10^({power})");
        }
        typst += &unit_markup(figure.unit());
        let binding = match () {
            () if figure.is_negative() => Binding::Sum,
            () if power.is_some() => Binding::Slash,
            () if figure.unit().is_empty() => Binding::Atom,
            () => Binding::Factor,
        };
        let plain = figure.to_string();
        let width = plain.chars().count() as f64 + 0.15 * figure.unit().chars().count() as f64;
        Self::new(typst, plain, width, binding)
    }

    /// `operand` draws each named quantity: its symbol, or its figure.
    pub fn of(expr: &Expr, operand: &impl Fn(Quantity, Option<Unit>) -> Self) -> Self {
        let of = |expr: &Expr| Self::of(expr, operand);
        match expr {
            Expr::Number(number) => Self::figure(Figure::constant(*number, "", 0)),
            Expr::Pi => Self::symbol("π"),
            Expr::Constant(number, unit) => {
                let kept = if unit.label == "m" && unit.dimension != Dimension::NONE { 2 } else { 0 };
                Self::figure(Figure::constant(*number, unit.label, kept))
            }
            Expr::Named(quantity) => operand(*quantity, None),
            Expr::Stripped(quantity, unit) => operand(*quantity, Some(*unit)),
            Expr::Negated(inner) => of(inner).within(Binding::Slash).negated(),
            Expr::Sum(terms) => Self::sum(terms, &of),
            Expr::Product(factors) => {
                let factors = factors.iter().map(|factor| of(factor).within(Binding::Fraction));
                Self::joined(factors, (" dot ", "·", 1.5), Binding::Product)
            }
            Expr::Quotient(top, bottom) => Self::quotient(of(top), of(bottom)),
            Expr::Power(base, exponent) => match (&**base, &**exponent) {
                (
                    Expr::Call(function @ (Function::Sin | Function::Cos | Function::Tan), arguments),
                    Expr::Number(2.0),
                ) => {
                    let call = Self::call(*function, arguments.iter().map(of).collect());
                    let typst = call.typst.replacen("\")", "\")^2", 1);
                    Self::new(typst, format!("{}^2", call.plain), call.width + 1.0, Binding::Factor)
                }
                (_, Expr::Quotient(top, bottom)) => of(base).raised(Self::slash(of(top), of(bottom))),
                _ => of(base).raised(of(exponent)),
            },
            Expr::Call(function, arguments) => Self::call(*function, arguments.iter().map(of).collect()),
            Expr::Labelled(inner, unit) => {
                let inner = of(inner).within(Binding::Product);
                let (typst, plain) =
                    (inner.typst + &unit_markup(unit.label), format!("{} {}", inner.plain, unit.label));
                Self { tail: inner.tail + 4.0, ..Self::new(typst, plain, inner.width + 4.0, Binding::Product) }
            }
        }
    }

    fn sum(terms: &[(Sign, Expr)], of: &impl Fn(&Expr) -> Self) -> Self {
        let mut all = Self::new(String::new(), String::new(), 0.0, Binding::Sum);
        for (position, (sign, term)) in terms.iter().enumerate() {
            let (typst, plain) = match (position, sign) {
                (0, Sign::Plus) => ("", ""),
                (_, Sign::Plus) => (" + ", " + "),
                (_, Sign::Minus) => (" - ", " − "),
            };
            let leads = typst.is_empty() && matches!(term, Expr::Negated(_));
            let term = if leads { of(term) } else { of(term).within(Binding::Slash) };
            all.typst.extend([typst, &term.typst]);
            all.plain.extend([plain, &term.plain]);
            all.width += term.width + if typst.is_empty() { 0.0 } else { 2.5 };
            all.tail = term.tail;
        }
        all
    }

    fn negated(self) -> Self {
        Self::new(format!("-{}", self.typst), format!("−{}", self.plain), self.width + 1.5, Binding::Sum)
    }

    fn joined(parts: impl Iterator<Item = Self>, (typst, plain, gap): (&str, &str, f64), binding: Binding) -> Self {
        let joined = parts.reduce(|mut all, next| {
            all.typst.extend([typst, &next.typst]);
            all.plain.extend([plain, &next.plain]);
            Self { width: all.width + gap + next.width, tail: next.tail, ..all }
        });
        let all = joined.unwrap_or_else(|| Self::symbol(""));
        Self { binding, plain_binding: binding, ..all }
    }

    /// Brackets the piece if it binds less tightly than `least`.
    fn within(mut self, least: Binding) -> Self {
        if self.binding < least {
            (self.typst, self.width, self.binding) = (format!("({})", self.typst), self.width + 1.8, Binding::Atom);
        }
        if self.plain_binding < least {
            (self.plain, self.plain_binding) = (format!("({})", self.plain), Binding::Atom);
        }
        self
    }

    fn slash(top: Self, bottom: Self) -> Self {
        let parts = [top.within(Binding::Fraction), bottom.within(Binding::Atom)];
        Self::joined(parts.into_iter(), (" class(\"binary\", \\/) ", "/", 2.0), Binding::Slash)
    }

    fn quotient(top: Self, bottom: Self) -> Self {
        let [top, bottom] =
            [top, bottom].map(|part| if part.binding == Binding::Fraction { part.within(Binding::Atom) } else { part });
        let width = top.width.max(bottom.width) + 0.5;
        // A fraction inside another would shrink past reading.
        let legible = |part: &Self| {
            if part.typst.contains("frac(") { format!("display({})", part.typst) } else { part.typst.clone() }
        };
        let fraction = format!("frac({}, {})", legible(&top), legible(&bottom));
        let slash = Self::slash(top, bottom);
        if width > UNBREAKABLE {
            slash
        } else {
            Self { typst: fraction, width, tail: width, binding: Binding::Fraction, ..slash }
        }
    }

    fn raised(self, exponent: Self) -> Self {
        if exponent.width > UNBREAKABLE {
            let parts = [self, exponent].map(|part| part.within(Binding::Atom));
            return Self::joined(parts.into_iter(), (" class(\"binary\", \\^) ", "^", 2.0), Binding::Slash);
        }
        let breakable = format!("\\( {} \\)", self.typst);
        let base = self.within(Binding::Atom);
        // An index sticks to all that is in matched brackets, but only to the last of two loose ones.
        let width = base.width + RAISED * exponent.width;
        let typst = if base.width > UNBREAKABLE || width > UNBREAKABLE + 4.0 { breakable } else { base.typst };
        let typst = format!("{typst}^({})", exponent.typst.replace("class(\"binary\", \\/)", "\\/"));
        Self::new(typst, format!("{}^{}", base.plain, exponent.within(Binding::Atom).plain), width, Binding::Factor)
    }

    fn call(function: Function, arguments: Vec<Self>) -> Self {
        let inner = Self::joined(arguments.into_iter(), (" class(\"binary\", \\;) ", "; ", 1.5), Binding::Sum);
        let plain = format!("{}({})", function.name(), inner.plain);
        let name = match function {
            Function::Sqrt if inner.width > UNBREAKABLE => {
                let half = Self::new("1 \\/ 2".into(), String::new(), 3.0, Binding::Slash);
                return Self { plain, ..inner.raised(half) };
            }
            Function::Sqrt | Function::Abs | Function::Ceil | Function::Floor => {
                let binding = if function == Function::Sqrt { Binding::Factor } else { Binding::Atom };
                let typst = format!("{}({})", function.name(), inner.typst);
                return Self { plain_binding: Binding::Atom, ..Self::new(typst, plain, inner.width + 2.0, binding) };
            }
            Function::Sin => "sen",
            Function::Tan => "tg",
            Function::Cot => "cotg",
            Function::Round => "redondeo",
            Function::Asin => "arcsen",
            Function::Acos => "arccos",
            Function::Atan => "arctg",
            Function::Min => "mín",
            Function::Max => "máx",
            Function::Log10 => "log₁₀",
            Function::Cos | Function::Exp | Function::Ln => function.name(),
        };
        let width = inner.width + 2.0 + name.chars().count() as f64;
        let call = Self::new(format!("op(\"{name}\") ({})", inner.typst), plain, width, Binding::Factor);
        Self { plain_binding: Binding::Atom, tail: inner.tail + 1.0, ..call }
    }
}

fn unit_markup(unit: &str) -> String {
    match unit {
        "" => String::new(),
        "°" => "degree".into(),
        unit => format!("thin {}", upright(unit)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fraction_that_is_all_of_a_numerator_or_a_denominator_has_brackets() {
        let over = |top: Expr, bottom: Expr| Expr::Quotient(top.into(), bottom.into());
        let typst = |expr: Expr| Math::of(&expr, &|_, _| unreachable!()).typst.replace('"', "").replace("display", "");
        let [two, three, four] = [2.0, 3.0, 4.0].map(|number| move || Expr::Number(number));
        assert_eq!(typst(over(over(two(), three()), four())), "frac(((frac(2, 3))), 4)");
        assert_eq!(typst(over(two(), over(three(), four()))), "frac(2, ((frac(3, 4))))");
    }
}
