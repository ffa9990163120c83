//! What the tables of structural programs have in common: the names of their cases, their envelopes, and the rows that
//! are not for us.

use indexmap::IndexSet;

use super::{Cell, Dialect, Rows, Source, shown, some_of};
use crate::calc::hinted;
use crate::diagnostic::fold;
use crate::input::{Field, Key, Reader, Shape};

/// Names of cases, in which `*` stands for any text.
pub const fn patterns(name: &'static str, description: &'static str) -> Key {
    Key::new(name, Shape::Any(&[Shape::Text, Shape::List(&Shape::Text)]), description)
}

const CASES: Key = patterns("casos", "Casos que se leen").follows("all");
pub const CONCOMITANT: Key =
    Key::flag("concomitantes", "Los valores de cada fila de máximos o de mínimos se dan a la vez");
pub const KEYS: &[Key] = &[super::source::FORCE_UNIT, CASES, CONCOMITANT];

/// A column of words that only other programs' tables have: ours takes no such heading, and no message offers it.
pub const fn foreign_column(name: &'static str) -> Key {
    Key::new(name, Shape::Word, "")
}

/// The columns that qualify a case: its step, that step's number, and its type.
pub const QUALIFIERS: [Key; 3] =
    [foreign_column("paso"), foreign_column("numero_de_paso"), foreign_column("tipo_de_caso")];

pub const MIDAS: &str = "Midas";
pub const ROBOT: &str = "Robot";
pub const RFEM: &str = "RFEM o RSTAB";
pub const CSI: &str = "SAP2000, CSiBridge o ETABS";
pub const CSI_STEP: (&str, &str) = ("paso", "steptype step_type");
pub const CSI_STEP_NUMBER: (&str, &str) = ("numero_de_paso", "stepnum step_number");
pub const CSI_CASE_TYPE: (&str, &str) = ("tipo_de_caso", "casetype case_type");

/// A case as a row names it.
pub struct CaseName {
    /// With its step.
    pub title: String,
    /// If the row is an end of an envelope: which envelope, and whether it has the greatest values.
    pub extreme: Option<(String, bool)>,
    /// A load on its own, and no combination.
    pub is_simple: bool,
}

impl CaseName {
    /// A row has its case in the second column, and the [`QUALIFIERS`] in the last ones.
    pub fn of(row: &[Cell]) -> Self {
        let [_, case, .., step, number, kind] = row else { unreachable!("a row has every column that was asked for") };
        let pieces = [case, step, number].map(|cell| cell.text.as_str());
        let title = shown(&pieces.into_iter().filter(|piece| !piece.is_empty()).collect::<Vec<_>>().join(" "));
        let (name, step) = (fold(&case.text), fold(&step.text));
        // Robot's own envelopes are ULS+ and ULS-; Midas writes (max) and (min).
        let is_robots = ["uls", "sls", "elu", "els", "acc"].iter().any(|start| name.starts_with(start))
            && !name.contains(|sign: char| sign.is_ascii_digit());
        let extreme = [("max", "(max)", '+', true), ("min", "(min)", '-', false)].into_iter().find_map(
            |(word, suffix, sign, is_top)| {
                let envelope = (step == word)
                    .then_some(name.as_str())
                    .or(name.strip_suffix(suffix))
                    .or(name.strip_suffix(sign).filter(|_| is_robots));
                Some((envelope?.to_owned(), is_top))
            },
        );
        Self { title, extreme, is_simple: kind.is_filled() && fold(&kind.text) != "combination" }
    }
}

/// The titles of a table's cases of some sort, as a message lists them. `None` if it has none.
pub fn cases_that(table: &Rows, is_such: fn(&CaseName) -> bool) -> Option<String> {
    let cases = table.cells.iter().map(|row| CaseName::of(row)).filter(is_such);
    let titles: IndexSet<_> = cases.map(|case| case.title).collect();
    (!titles.is_empty()).then(|| some_of(&Vec::from_iter(titles)))
}

fn matches(pattern: &str, name: &str) -> bool {
    let Some((start, pattern)) = pattern.split_once('*') else { return pattern == name };
    let (middle, end) = pattern.rsplit_once('*').unwrap_or(("", pattern));
    let inner = name.strip_prefix(start).and_then(|rest| rest.strip_suffix(end));
    inner.and_then(|inner| middle.split('*').try_fold(inner, |rest, piece| Some(rest.split_once(piece)?.1))).is_some()
}

/// The patterns under a key. One that names nothing is a slip, so each remembers whether it has.
pub struct Patterns<'a>(Vec<(&'a Field, String, bool)>);

impl<'a> Patterns<'a> {
    pub fn of(field: Option<&'a Field>) -> Self {
        let all = field.into_iter().flat_map(Field::list);
        Self(all.map(|field| (field, fold(field.text().unwrap_or_default()), false)).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether any of them names any of these.
    pub fn name(&mut self, names: &[&str]) -> bool {
        if self.is_empty() {
            return false;
        }
        let (names, mut is_named) = (Vec::from_iter(names.iter().map(|name| fold(name))), false);
        for (_, pattern, has_named) in &mut self.0 {
            let fits = names.iter().any(|name| matches(pattern, name));
            (*has_named, is_named) = (*has_named || fits, is_named || fits);
        }
        is_named
    }

    pub fn refuse_idle(&self, r: &mut Reader) {
        for (field, text) in
            self.0.iter().filter(|(.., has_named)| !has_named).filter_map(|(field, ..)| Some((field, field.text()?)))
        {
            r.error(
                field.span,
                format!("ninguna fila de la tabla es de «{text}»"),
                "revise el nombre; * vale por cualquier texto",
            );
        }
    }
}

/// The remedy for cases that are [`CaseName::is_simple`].
pub const EXPORT_COMBINATIONS: &str = "Exporte combinaciones, y elíjalas con «casos».";

/// Chooses rows, and remembers what it leaves out.
pub struct Sieve<'a> {
    cases: Patterns<'a>,
    /// Nodes or members, and cases.
    skipped: [IndexSet<String>; 2],
    count: usize,
}

impl<'a> Sieve<'a> {
    pub fn of(source: &Source<'a>) -> Self {
        Self { cases: Patterns::of(source.get(&CASES)), skipped: Default::default(), count: 0 }
    }

    /// `place` is the row's node or member, and `is_used` says whether the project has it.
    pub fn keeps(&mut self, row: &[Cell], (place, is_used): (&Cell, bool)) -> bool {
        let (case, name) = (&row[1], CaseName::of(row));
        let is_kept = is_used && (self.cases.is_empty() || self.cases.name(&[&case.text, &name.title]));
        let left = if is_used { name.title.clone() } else { shown(&place.text) };
        self.skipped[usize::from(is_used)].extend(Some(left).filter(|left| !is_kept && !left.is_empty()));
        self.count += usize::from(!is_kept);
        is_kept
    }

    /// The annex is told how the table was read, and the terminal also what was skipped. `places` is their noun.
    pub fn report(self, r: &mut Reader, owner: &str, table: &Rows, dialect: Dialect, how: &str, places: &str) {
        self.cases.refuse_idle(r);
        let [places_left, cases_left] = self.skipped.map(Vec::from_iter);
        let lists = [(places, &places_left), ("casos", &cases_left), ("columnas", &table.unread)].into_iter();
        let lists: Vec<_> =
            lists.filter(|(_, all)| !all.is_empty()).map(|(noun, all)| format!("{noun} {}", some_of(all))).collect();
        let skipped = if lists.is_empty() { String::new() } else { format!("No se leen: {}.", lists.join("; ")) };
        let origin =
            if dialect.program.is_empty() { String::new() } else { format!(", con el formato de {}", dialect.program) };
        let (read, all) = (table.cells.len(), table.cells.len() + self.count);
        let rows = if read == all {
            "Se leen todas las filas".to_owned()
        } else {
            format!("Se leen {read} de las {all} filas")
        };
        r.sheet.warn(owner, hinted(&format!("{rows} de {}{origin}. {how}", table.name), &skipped));
    }
}

/// Whether a row's first words make it a sum of others.
pub fn is_total(text: &str) -> bool {
    let first = fold(text);
    ["total", "totales", "totals", "suma", "sum", "sumatorio", "summation", "σ", "∑"]
        .contains(&first.split(['_', ':']).next().unwrap_or_default())
}

/// Which column gives each force. `columns` has each one's place, and whether its sign changes.
pub fn equivalences<'k>(columns: impl Iterator<Item = (&'k Key, usize, bool)>, table: &Rows) -> String {
    let each = columns.filter_map(|(key, column, is_reversed)| {
        let sign = if is_reversed { ", con el signo cambiado" } else { "" };
        Some(format!("{}, de «{}»{sign}", crate::input::lower_first(key.description), table.headings[column].as_ref()?))
    });
    format!("Se toma {}.", each.collect::<Vec<_>>().join("; "))
}

#[test]
fn a_star_stands_for_any_text() {
    let fits =
        ["elu*", "*1", "e*u*1", "*", "elu_1", "elu", "els*", "*2*", "elu_1*1"].map(|pattern| matches(pattern, "elu_1"));
    assert_eq!(fits, [true, true, true, true, true, false, false, false, false]);
}
