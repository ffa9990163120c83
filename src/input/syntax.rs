//! TOML syntax errors, retold in Spanish with the remedy for the slips that engineers really make.

use toml::Spanned;
use toml::de::DeTable;

use crate::diagnostic::{Diagnostic, Problem, Span};

/// Hard spaces pasted between a key and its value are no TOML. If they are all that is wrong, this is the text
/// without them; otherwise they stay, since prose may use them on purpose.
pub fn without_hard_spaces(text: &str) -> Option<String> {
    let hard = ['\u{a0}', '\u{202f}', '\u{2009}', '\u{2007}'];
    (text.contains(hard) && DeTable::parse(text).is_err()).then(|| text.replace(hard, " "))
}

pub(super) fn parse(text: &str) -> Result<Spanned<DeTable<'_>>, Vec<Diagnostic>> {
    let (table, mut errors) = DeTable::parse_recoverable(text);
    if errors.is_empty() {
        return Ok(table);
    }
    let start = |error: &toml::de::Error| text.floor_char_boundary(error.span().map_or(0, |span| span.start));
    let line_start = |error: &toml::de::Error| text[..start(error)].rfind('\n').map_or(0, |newline| newline + 1);
    errors.sort_by_key(start);
    errors.truncate(200);
    // One slip sets off several errors on its line.
    errors.dedup_by_key(|error| line_start(error));
    let retold = errors.iter().map(|error| {
        let line = text[line_start(error)..].lines().next().unwrap_or_default();
        retell(error.message(), line).at(Span::in_project(error.span().unwrap_or(0..0)))
    });
    Err(retold.collect())
}

fn retell(message: &str, line: &str) -> Problem {
    let code = line.split(" #").next().unwrap_or(line);
    let value = code.split_once('=').map_or("", |(_, value)| value.trim());
    let is_unquoted = !value.is_empty() && !value.starts_with(['"', '\'', '[', '{']);
    let is_numeric = |sign: char| sign.is_ascii_digit() || ",-".contains(sign);
    if message.contains("duplicate") {
        Problem::new("esta clave o esta tabla ya está definida más arriba", "deje una sola, o cambie su nombre")
    } else if message.contains("recurs") {
        Problem::new("hay demasiadas tablas o listas unas dentro de otras", "simplifique el proyecto")
    } else if code.contains(['“', '”', '‘', '’']) || value.starts_with('«') {
        Problem::new(
            "estas comillas son tipográficas, como las que pone un procesador de textos",
            "escriba comillas rectas: \"5,00 m\"",
        )
    } else if is_unquoted && value.contains(',') && value.chars().all(is_numeric) {
        Problem::new(
            "un número sin comillas lleva punto decimal, no coma",
            format!("escriba {}", value.replace(',', ".")),
        )
    } else if is_unquoted {
        Problem::new("los textos, y las cantidades con su unidad, van entre comillas", format!("escriba \"{value}\""))
    } else if message.contains("escape") {
        Problem::new(
            "entre comillas dobles, la barra invertida tiene un significado especial",
            "escriba / o \\\\, o use comillas simples",
        )
    } else if message.contains("string") {
        Problem::new("faltan unas comillas", "abra y cierre el texto con \", o con \"\"\" si ocupa varias líneas")
    } else if message.contains("unquoted key") {
        Problem::new("un nombre solo puede llevar letras sin tilde, cifras, _ y -", "quite las tildes y los espacios")
    } else if message.contains("unclosed") {
        Problem::new("falta cerrar un corchete o una llave", "añada el ] o la } que falta")
    } else if value.is_empty() && !code.trim_start().starts_with('[') {
        Problem::new(
            "se esperaba una línea de la forma clave = valor",
            "complétela, o empiécela por # si es un comentario",
        )
    } else {
        Problem::new("esta línea no es TOML válido", "revise las comillas, las comas, los corchetes y las llaves")
    }
}
