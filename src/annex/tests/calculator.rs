//! A reader with a calculator. It shares no code with the expressions that it checks: it reads text.

use std::f64::consts::PI;

use crate::calc::unit;

/// Evaluates a `formula` of the results.
pub fn formula(text: &str, lookup: &dyn Fn(&str) -> f64) -> f64 {
    let mut reader = Reader { rest: text, lookup };
    let value = reader.sum();
    assert_eq!(reader.rest, "", "left over in {text}");
    value
}

/// Evaluates the numbers of a worked line, as Typst is given them, in base units.
pub fn typeset(text: &str) -> f64 {
    let signs = [
        ("class(\"binary\", \\/)", "/"),
        ("class(\"binary\", \\;)", ","),
        ("class(\"binary\", \\^)", "^"),
        ("\\/", "/"),
        ("\\(", "("),
        ("\\)", ")"),
        (" dot ", " * "),
        ("π", "pi"),
    ];
    formula(&signs.into_iter().fold(text.to_owned(), |text, (sign, plain)| text.replace(sign, plain)), &|id| {
        panic!("{id}")
    })
}

/// A printed result, and one unit of its last digit.
pub fn result(text: &str) -> (f64, f64) {
    let digits = text.split('"').nth(1).unwrap();
    let decimals = digits.split_once(',').map_or(0, |(_, decimals)| decimals.len());
    (typeset(text), typeset(&text.replacen(digits, "1", 1)) / 10f64.powi(decimals as i32))
}

struct Reader<'a> {
    rest: &'a str,
    lookup: &'a dyn Fn(&str) -> f64,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn until(&mut self, end: char) -> &'a str {
        let (inside, rest) = self.rest.split_once(end).unwrap();
        self.rest = rest;
        inside
    }

    fn run(&mut self, belongs: fn(char) -> bool) -> &'a str {
        let text = self.rest.trim_start();
        self.rest = text.trim_start_matches(belongs);
        &text[..text.len() - self.rest.len()]
    }

    fn sum(&mut self) -> f64 {
        let mut total = if self.eat("-") { -self.product() } else { self.product() };
        loop {
            match () {
                () if self.eat("+") => total += self.product(),
                () if self.eat("-") => total -= self.product(),
                () => return total,
            }
        }
    }

    /// A unit is one more factor, as it is to the eye: in `2 m^2` only the metre is squared.
    fn product(&mut self) -> f64 {
        let mut total = self.power();
        loop {
            match () {
                () if self.eat("*") => total *= self.power(),
                () if self.eat("/") => total /= self.power(),
                () if self.eat("degree") => total *= PI / 180.0,
                () if self.eat("thin") => total *= self.unit(),
                () => return total,
            }
        }
    }

    fn unit(&mut self) -> f64 {
        let is_wrapped = self.eat("upright(");
        assert!(self.eat("\""));
        let label = self.until('"');
        assert!(!is_wrapped || self.eat(")"));
        let is_in_base_units = label == "años" || label == "m²/año" || label.starts_with("ud") || label == "1/m";
        if is_in_base_units {
            1.0
        } else {
            unit::parse_with(label, unit::EVERYDAY).unwrap_or_else(|| panic!("unit {label}")).scale
        }
    }

    fn power(&mut self) -> f64 {
        let base = self.atom();
        if self.eat("^") { libm::pow(base, self.atom()) } else { base }
    }

    fn arguments(&mut self) -> Vec<f64> {
        assert!(self.eat("("), "at {}", self.rest);
        let mut arguments = vec![self.sum()];
        while self.eat(",") {
            arguments.push(self.sum());
        }
        assert!(self.eat(")"), "at {}", self.rest);
        arguments
    }

    fn atom(&mut self) -> f64 {
        if self.eat("{") {
            return (self.lookup)(self.until('}'));
        }
        if self.eat("\"") {
            return self.until('"').replace(',', ".").replace('−', "-").parse().unwrap();
        }
        if self.eat("op(\"") {
            let name = self.until('"');
            let power = if self.eat(")^2") { 2 } else { i32::from(self.eat(")")) };
            return apply(name, &self.arguments()).powi(power);
        }
        if let Ok(number) = self.run(|sign| sign.is_ascii_digit() || sign == '.').parse() {
            return number;
        }
        match self.run(|sign| sign.is_ascii_alphanumeric()) {
            "pi" => PI,
            name => apply(name, &self.arguments()),
        }
    }
}

fn apply(name: &str, arguments: &[f64]) -> f64 {
    let x = arguments[0];
    match name {
        "" | "display" => x,
        "frac" => x / arguments[1],
        "sqrt" => x.sqrt(),
        "abs" => x.abs(),
        "ceil" => (x - 1e-12).ceil(),
        "floor" => (x + 1e-12).floor(),
        "round" | "redondeo" => x.round(),
        "cot" | "cotg" => 1.0 / libm::tan(x),
        "exp" => libm::exp(x),
        "ln" => libm::log(x),
        "log10" | "log₁₀" => libm::log10(x),
        "sin" | "sen" => libm::sin(x),
        "cos" => libm::cos(x),
        "tan" | "tg" => libm::tan(x),
        "asin" | "arcsen" => libm::asin(x),
        "acos" | "arccos" => libm::acos(x),
        "atan" | "arctg" => libm::atan(x),
        "min" | "mín" => arguments.iter().copied().fold(x, f64::min),
        "max" | "máx" => arguments.iter().copied().fold(x, f64::max),
        other => panic!("unknown function {other}"),
    }
}
