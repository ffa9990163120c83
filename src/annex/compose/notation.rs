//! The symbols that each kind of chapter has printed, and what they mean.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;

use crate::calc::{Quantity, Sheet};
use crate::facts::{Fact, facts};
use crate::print::{Printer, split_symbol};

#[derive(Clone, Debug, Default)]
struct Use {
    meanings: BTreeSet<String>,
    /// Those of the values that only borrow the symbol. They count if no value has it as its own.
    borrowed: BTreeSet<String>,
    /// It stands in some formula, far from its own description.
    is_operand: bool,
}

impl Use {
    fn meanings(&self) -> &BTreeSet<String> {
        if self.meanings.is_empty() { &self.borrowed } else { &self.meanings }
    }
}

/// By kind of chapter, and then by symbol.
#[derive(Clone, Debug, Default)]
pub struct Notation(BTreeMap<String, BTreeMap<String, Use>>);

/// Its description, without the case or the branch that follows in brackets.
fn meaning(sheet: &Sheet, quantity: Quantity) -> &str {
    let description = &sheet.entry(quantity).description;
    description.split(" (").next().unwrap_or(description)
}

/// Its kind of chapter, unless it is of a work that is attached to one and has symbols of its own.
fn family(id: &str) -> &str {
    match id.split('.').collect::<Vec<_>>()[..] {
        ["estribo" | "marco", _, "aleta", ..] => "aleta",
        ["estribo", _, "pilotes", ..] => "pilotes de estribo",
        ["estribo", _, "neopreno", ..] | ["puente", _, _, "dorsal" | "frontal", "neopreno", ..] => "neopreno",
        ref steps => steps[0],
    }
}

impl Notation {
    /// The symbol of `value` has been printed, and those of `operands` in its formula.
    pub fn note(&mut self, sheet: &Sheet, value: Quantity, operands: &[Quantity]) {
        let kind = family(sheet.id(value));
        let symbols = self.0.entry(kind.to_owned()).or_default();
        for (quantity, is_operand) in operands.iter().map(|operand| (*operand, true)).chain([(value, false)]) {
            let (symbol, id) = (sheet.symbol(quantity), sheet.id(quantity));
            let used = symbols.entry(symbol.to_owned()).or_default();
            used.is_operand |= is_operand;
            // A soil's symbol with an index of its own stands for that soil alone.
            let is_borrowed = symbol != sheet.entry(quantity).symbol;
            let is_one_soil = id.starts_with("terreno.") && is_borrowed;
            let whose = is_one_soil.then(|| format!(" ({})", sheet.titles_of(id).concat()));
            let meanings = if is_borrowed && !is_one_soil { &mut used.borrowed } else { &mut used.meanings };
            meanings.insert(meaning(sheet, quantity).to_owned() + &whose.unwrap_or_default());
        }
    }

    /// The operands of a kind in alphabetical order, Latin before Greek. Those with one meaning share an entry.
    pub fn facts(&self, printer: &Printer, kind: &str) -> Fact {
        let mut operands: Vec<_> = self.0.get(kind).into_iter().flatten().filter(|(_, used)| used.is_operand).collect();
        operands.sort_by_cached_key(|(symbol, _)| {
            let (base, index) = split_symbol(symbol);
            (base.trim_start_matches('|').to_lowercase(), base.to_owned(), index.to_lowercase())
        });
        let mut by_meaning: IndexMap<&str, Vec<Fact>> = IndexMap::new();
        for (symbol, used) in operands {
            let shortest = used.meanings().iter().min_by_key(|meaning| meaning.len()).map_or("", String::as_str);
            // Of several soils, it is none's in particular.
            let meaning =
                if used.meanings().len() > 1 { shortest.split(" (").next().unwrap_or(shortest) } else { shortest };
            by_meaning.entry(meaning).or_default().push(Fact::Markup(printer.symbol_label(symbol)));
        }
        by_meaning
            .into_iter()
            .map(|(meaning, symbols)| facts! { "simbolos" => symbols, "significado" => meaning })
            .collect()
    }

    /// The symbols with meanings that do not all begin with the shortest.
    #[cfg(test)]
    pub fn ambiguities(&self) -> Vec<String> {
        let all =
            self.0.iter().flat_map(|(kind, symbols)| symbols.iter().map(move |(symbol, used)| (kind, symbol, used)));
        let ambiguous = all.filter(|(kind, symbol, used)| {
            let bare = || used.meanings().iter().map(|meaning| meaning.split(" (").next().unwrap_or(meaning));
            let shortest = bare().min_by_key(|meaning| meaning.len()).unwrap_or_default();
            // The engineer's own symbols hold within one chapter, and are told apart there.
            !["calculo", "terreno"].contains(&kind.as_str())
                && !symbol.is_empty()
                && !bare().all(|meaning| meaning.starts_with(shortest))
        });
        ambiguous.map(|(kind, symbol, used)| format!("in {kind}, {symbol} is {:?}", used.meanings())).collect()
    }
}
