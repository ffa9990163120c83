//! The date of a document.

use std::fmt;

use crate::diagnostic::Problem;

const MONTHS: [&str; 12] = [
    "enero",
    "febrero",
    "marzo",
    "abril",
    "mayo",
    "junio",
    "julio",
    "agosto",
    "septiembre",
    "octubre",
    "noviembre",
    "diciembre",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

impl Date {
    /// `2026-03-05`, or `05/03/2026` with the day first, as in Spain.
    pub fn parse(text: &str) -> Result<Self, Problem> {
        let fields: Vec<_> = text.trim().split(['-', '/', '.']).collect();
        let date = match fields[..] {
            [year, month, day] | [day, month, year] if year.len() == 4 => {
                (|| Some(Self { year: year.parse().ok()?, month: month.parse().ok()?, day: day.parse().ok()? }))()
            }
            _ => None,
        };
        let exists =
            |date: &Self| typst::foundations::Datetime::from_ymd(date.year.into(), date.month, date.day).is_some();
        date.filter(|date| date.year >= 1900 && exists(date)).ok_or_else(|| {
            Problem::new(
                format!("«{text}» no es una fecha"),
                "escríbala como 2026-03-05 o \"05/03/2026\" (día, mes, año)",
            )
        })
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} de {} de {}", self.day, MONTHS[usize::from(self.month) - 1], self.year)
    }
}
