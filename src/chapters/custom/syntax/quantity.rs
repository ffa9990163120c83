//! A number and its unit, within a formula.

use super::tree::{Fault, Form, fault};
use super::{MINUS, Parser, Setting, TIMES};
use crate::calc::Dimension;
use crate::calc::unit::{self, Written};
use crate::input::number::{self, Number};

impl Setting<'_> {
    /// A value called `h` or `s` hides the hour or the second: `25 kN/m3*h` is a pressure.
    pub(super) fn unit(&self, text: &str) -> Option<Written> {
        let names = text.split(['/', '*', '·', '⋅', '×', '.', ' ']).filter(|factor| unit::parse(factor).is_none());
        let is_hidden = names.filter_map(|factor| factor.split(['^', '²', '³', '⁴']).next()).any(self.is_value);
        unit::parse(text).or_else(|| unit::parse_with(text, unit::EVERYDAY).filter(|_| !is_hidden))
    }
}

impl Parser<'_> {
    /// It starts with a digit, at `start`.
    pub(super) fn quantity(&mut self, start: usize) -> Result<Form, Fault> {
        let number = self.number()?;
        match self.times_a_power_of_ten(number, start)? {
            Some(form) => Ok(form),
            None => Ok(Form::Number(number, self.unit()?)),
        }
    }

    fn number(&mut self) -> Result<Number, Fault> {
        let start = self.start();
        // A comma with no digit after it is a slip for the semicolon.
        let digits = self.run(|sign| sign.is_ascii_digit() || ".,".contains(sign)).trim_end_matches(',');
        let (_, after) = number::exponent(&self.text[start + digits.len()..]);
        self.position = self.text.len() - after.len();
        number::bare(&self.text[start..self.position], self.setting.point)
            .map_err(|problem| (start..self.position, problem))
    }

    /// `2·10^5 MPa` and `10⁻⁶ m/s` are one quantity each. `number`, from `start`, has been read.
    fn times_a_power_of_ten(&mut self, number: Number, start: usize) -> Result<Option<Form>, Fault> {
        const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
        let after = self.position;
        let mut read = || {
            let has_factor = self.eat(&TIMES);
            (if has_factor { self.eat(&["10"]) } else { &self.text[start..after] == "10" }).then_some(())?;
            let (is_negative, digits) = match self.eat(&["^"]) {
                true => (self.eat(&MINUS), self.run(|sign| sign.is_ascii_digit()).to_owned()),
                false => {
                    let (is_negative, raised) = (self.eat(&["⁻"]), self.run(|sign| RAISED.contains(sign)));
                    (
                        is_negative,
                        raised
                            .chars()
                            .filter_map(|sign| Some(RAISED.chars().position(|digit| digit == sign)?.to_string()))
                            .collect(),
                    )
                }
            };
            let power = i16::from(digits.parse::<u8>().ok()?) * if is_negative { -1 } else { 1 };
            let unit = self.unit().ok()?.filter(|(_, unit)| unit.dimension != Dimension::NONE)?;
            let (factor, decimals) = if has_factor { (number.value, i16::from(number.decimals)) } else { (1.0, 0) };
            let value = format!("{factor}e{power}").parse().ok()?;
            Some((
                Form::Number(Number { value, decimals: (decimals - power).clamp(0, 30) as u8 }, Some(unit)),
                has_factor,
            ))
        };
        match read() {
            Some((_, true)) if self.text[..start].trim_end().ends_with(['/', '^']) => {
                fault(&(start..self.position), "no se sabe si esto es una sola cantidad", "póngala entre paréntesis")
            }
            Some((form, _)) => Ok(Some(form)),
            None => {
                self.position = after;
                Ok(None)
            }
        }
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
        // The `min` of `5 kN*min(a; b)` is no minute.
        let whole = whole
            .filter(|text| !(text.ends_with("min") && self.text[start + text.len()..].trim_start().starts_with('(')));
        let Some((text, unit)) = whole.filter_map(|text| Some((text, self.setting.unit(text)?))).last() else {
            if unit::parse_with(run, unit::EVERYDAY).is_some() && self.setting.unit(run).is_none() {
                let remedy =
                    "si es el valor, escriba * delante; si es la unidad, escríbala como seg, horas, gr o litros";
                return fault(&(start..self.position), format!("«{run}» puede ser una unidad o un valor"), remedy);
            }
            return fault(
                &(start..self.position),
                format!("unidad desconocida: «{run}»"),
                "si es un valor, escriba * delante",
            );
        };
        self.position = start + text.len();
        Ok(Some((text.to_owned(), unit)))
    }
}
