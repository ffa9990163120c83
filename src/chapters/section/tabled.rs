//! A section's cases from a table: ours, or one that a structural program has exported.

use std::collections::BTreeSet;

use indexmap::{IndexMap, IndexSet};

use super::case::{case, kind};
use super::keys::*;
use crate::calc::{hinted, join};
use crate::concrete::solid::Case;
use crate::diagnostic::{Span, fold, offer};
use crate::input::tabular::exports::{
    self, CONCOMITANT, CaseName, Patterns, QUALIFIERS, RFEM, ROBOT, Sieve, foreign_column,
};
use crate::input::tabular::{Cell, Dialect, Rows, Source, Style, name_for, shown};
use crate::input::{Field, Fields, Key, Reader, Shape, is_sound_name, worded};

const NEEDS: &[&str] = &["barra", "momento_x"];
/// The section's y is the local axis in which a beam's weight acts.
#[rustfmt::skip]
const DIALECTS: [Dialect; 4] = [
    Dialect { program: exports::CSI, needs: NEEDS, headings: &[
        ("barra", "frame beam column bridgeobj"), ("punto", "station distance"), ("combinacion", "outputcase output_case"),
        exports::CSI_STEP, exports::CSI_STEP_NUMBER, exports::CSI_CASE_TYPE,
        ("axil", "p"), ("momento_x", "m3"), ("momento_y", "m2"), ("cortante_y", "v2"), ("cortante_x", "v3"), ("torsor", "t"),
    ] },
    Dialect { program: exports::MIDAS, needs: NEEDS, headings: &[
        ("barra", "elem"), ("punto", "part"), ("combinacion", "load"), ("paso", "component stage"),
        ("axil", "axial"), ("momento_x", "moment-y"), ("momento_y", "moment-z"), ("cortante_y", "shear-z"), ("cortante_x", "shear-y"), ("torsor", "torsion"),
    ] },
    Dialect { program: ROBOT, needs: NEEDS, headings: &[
        ("barra", "bar/ barra/ member/"), ("punto", "node/ nudo/ point/ punto/"), ("combinacion", "case caso"),
        ("axil", "fx"), ("momento_x", "my"), ("momento_y", "mz"), ("cortante_y", "fz"), ("cortante_x", "fy"), ("torsor", "mx"),
    ] },
    Dialect { program: RFEM, needs: &["barra", "momento_x", "cortante_y"], headings: &[
        ("barra", "member_no. member no. barra_num. num."), ("punto", "x location_x"), ("combinacion", "lc co lc/co cc cc/co loading"),
        ("axil", "n"), ("momento_x", "my"), ("momento_y", "mz"), ("cortante_y", "vz"), ("cortante_x", "vy"), ("torsor", "mt"),
    ] },
];
/// Among the columns, after the zone, the case, its kind and its situation.
const FIRST: usize = 4;
const MEMBER: usize = FIRST + FORCES.len();
const STATION: usize = MEMBER + 1;
/// The axial force and both moments, which are the first forces.
const BENDING: usize = 3;

/// A case before it goes on the sheet.
struct Entry {
    title: String,
    /// Its name, its kind and its situation.
    words: [Cell; 3],
    forces: Vec<Cell>,
}

/// One of the key's words, or none if the cell is empty.
fn word(r: &mut Reader, cell: &Cell, key: &Key) -> &'static str {
    let (Shape::Choice(words), written) = (key.shape, fold(&cell.text).replace(' ', "_")) else { return "" };
    let found = words.iter().map(|(word, _)| *word).find(|word| *word == written);
    if found.is_none() && !cell.text.is_empty() {
        r.error(
            cell.span,
            format!("«{}» no sirve como «{}»", cell.text, key.name),
            offer(&written, words.iter().map(|(word, _)| *word)),
        );
    }
    found.unwrap_or_default()
}

/// The cases of the rows that are this part's. `None` after an error.
pub fn read(r: &mut Reader, fields: &Fields, field: &Field, zones: &IndexSet<&str>) -> Option<Vec<(Span, Case)>> {
    let words = ["zona", "combinacion", CASE_KIND.name, SITUATION.name].map(|name| Key::new(name, Shape::Word, name));
    let columns = [&words[..], &FORCES, &["barra", "punto"].map(foreign_column), &QUALIFIERS].concat();
    let source = Source::of(r, field)?;
    let mut opened = r.open_table(&source, &columns, &DIALECTS)?;
    let (dialect, is_foreign) = (opened.dialect(), opened.is_foreign());
    if is_foreign && !are_signs_known(r, fields, &source, dialect, [0, 1].map(|force| opened.has(FIRST + force))) {
        return None;
    }
    if dialect.program == RFEM {
        [MEMBER, 1].into_iter().for_each(|column| opened.fill_down(column));
    }
    let (mut sieve, mut members) = (Sieve::of(&source), Patterns::of(fields.get(&MEMBERS)));
    opened.retain(|row| {
        let is_data =
            !is_foreign || (row[FIRST..MEMBER].iter().any(Cell::is_filled) && !exports::is_total(&row[MEMBER].text));
        let is_used = is_data && (members.is_empty() || members.name(&[&row[MEMBER].text]));
        sieve.keeps(row, (&row[MEMBER], is_used))
    });
    members.refuse_idle(r);
    if opened.is_empty() && (source.is_described() || !members.is_empty()) {
        r.error(source.span, "ninguna fila de la tabla es de estas barras y estos casos", "revise «barras» y «casos»");
        return None;
    }
    let mut table = r.rows(opened, &fields.id)?;
    if table.cells.iter().all(|row| !row[FIRST..MEMBER].iter().any(Cell::is_filled)) {
        r.error(
            table.header,
            "la tabla no da ningún esfuerzo",
            "llame a sus columnas axil, momento_x, momento_y, cortante_y, cortante_x y torsor",
        );
        return None;
    }
    table.styles[FIRST + 1].is_reversed = source.choice(&MOMENT_SIGN) == Some("comprime_abajo");

    let (mut classes, mut entries) = (CLASSES.map(|key| Patterns::of(source.get(&key))), Vec::new());
    let mut envelopes: IndexMap<_, [Option<usize>; 2]> = IndexMap::new();
    let mut turns = IndexMap::new();
    for (row, number) in table.cells.iter().zip(1..) {
        if !is_for(r, &row[0], fields, zones) {
            continue;
        }
        let case = CaseName::of(row);
        let [characteristic, lasting, accidental] =
            classes.each_mut().map(|class| class.name(&[&row[1].text, &case.title]));
        let kind = [(characteristic, "caracteristica"), (lasting, "casi_permanente")].into_iter().find(|(is, _)| *is);
        if characteristic && lasting {
            r.error(
                row[1].span,
                format!("«{}» es a la vez característica y casi permanente", case.title),
                "nómbrela en una sola lista",
            );
        }
        let words = [
            row[1].clone(),
            kind.map_or(row[2].clone(), |(_, word)| row[1].with_text(word)),
            if accidental { row[1].with_text("accidental") } else { row[3].clone() },
        ];
        let place = [("barra ", &row[MEMBER]), ("", &row[STATION])].into_iter().filter(|(_, cell)| cell.is_filled());
        let place: String = place.map(|(noun, cell)| format!(", {noun}{}", shown(&cell.text))).collect();
        if let Some((envelope, is_top)) = case.extreme.filter(|_| !source.is_set(&CONCOMITANT)) {
            // A program lists a station twice where two elements meet.
            let turn = turns.entry((envelope.clone(), place.clone(), is_top)).or_insert(0_usize);
            *turn += 1;
            envelopes.entry((envelope, place.clone(), *turn)).or_default()[usize::from(is_top)] = Some(entries.len());
        }
        let title = if case.title.is_empty() { format!("c{number}") } else { case.title };
        entries.push(Entry { title: title + &place, words, forces: row[FIRST..MEMBER].to_vec() });
    }
    classes.iter().for_each(|class| class.refuse_idle(r));
    let listed = entries.len();
    for ends in envelopes.into_values() {
        match ends {
            [Some(least), Some(most)] => {
                entries.extend(crossed([&entries[least], &entries[most]], &table.styles[FIRST..]))
            }
            [Some(alone), None] | [None, Some(alone)] => {
                let cause = format!("«{}» es un extremo de una envolvente, y falta el otro", entries[alone].title);
                r.error(
                    entries[alone].words[0].span,
                    cause,
                    "exporte los máximos y los mínimos; o, si sus valores se dan a la vez, añada concomitantes = true",
                );
            }
            [None, None] => {}
        }
    }
    if is_foreign || source.is_described() || !members.is_empty() {
        let read = FORCES.iter().zip(FIRST..).map(|(key, column)| (key, column, table.styles[column].is_reversed));
        let mut how = exports::equivalences(read, &table);
        if entries.len() > listed {
            how += " Los extremos de una envolvente no se dan a la vez, y se añaden sus cruces de axil y momentos.";
        }
        sieve.report(r, &fields.id, &table, dialect, &how, "barras");
        warn_of_simple_cases(r, fields, &table);
    }
    let mut names = BTreeSet::new();
    Some(
        entries
            .iter()
            .filter_map(|entry| recorded(r, fields, entry, &table.styles[FIRST..], is_foreign.then_some(&mut names)))
            .collect(),
    )
}

/// Programs differ, and so do the local axes of two models. `has` says whether there is an axial force, and a moment.
fn are_signs_known(r: &mut Reader, fields: &Fields, source: &Source, dialect: Dialect, has: [bool; 2]) -> bool {
    let errors = r.errors.len();
    if has[0] && !fields.has(&AXIAL_SIGN) {
        let usual = if ["", ROBOT].contains(&dialect.program) { "compresion" } else { "traccion" };
        let remedy =
            format!("compruébelo en el modelo y añada a la sección axil_positivo = \"{usual}\", o el contrario");
        r.error(source.span, "no se sabe si un axil positivo de la tabla comprime o tracciona", remedy);
    }
    if has[1] && source.get(&MOMENT_SIGN).is_none() {
        let remedy = source.with(&TABLE, "momento_positivo = \"comprime_arriba\"");
        let cause = "no se sabe qué cara comprime un momento positivo de la tabla";
        r.error(source.span, cause, format!("compruébelo en el modelo y {remedy}, o \"comprime_abajo\""));
    }
    r.errors.len() == errors
}

fn is_for(r: &mut Reader, zone: &Cell, fields: &Fields, zones: &IndexSet<&str>) -> bool {
    let name = zone.text.as_str();
    if zone.is_filled() && !zones.contains(&name) {
        let remedy = if zones.is_empty() {
            "quite la columna «zona», o defina esa zona".to_owned()
        } else {
            offer(name, zones.iter().copied())
        };
        r.error(zone.span, format!("no hay ninguna zona «{name}»"), remedy);
        return false;
    }
    !zone.is_filled() || name == fields.name()
}

/// The other corners of the box between two ends of an envelope, each with the greater shears and torque.
fn crossed(ends: [&Entry; 2], styles: &[Style]) -> Vec<Entry> {
    let texts = |forces: &[Cell]| forces.iter().map(|cell| cell.text.clone()).collect::<Vec<_>>();
    let size = |cell: &Cell, force: usize| cell.number(styles[force]).map_or(0.0, |(value, _)| value.abs());
    let (mut seen, mut corners) = (BTreeSet::from(ends.map(|end| texts(&end.forces))), Vec::new());
    for corner in 0..1 << BENDING {
        let pick = |force: usize| {
            let [least, most] = ends.map(|end| &end.forces[force]);
            let takes_most =
                if force < BENDING { corner >> force & 1 == 1 } else { size(most, force) > size(least, force) };
            if takes_most { most.clone() } else { least.clone() }
        };
        let forces: Vec<_> = (0..FORCES.len()).map(pick).collect();
        if seen.insert(texts(&forces)) {
            let title = format!("{}, cruce {}", ends[1].title, corners.len() + 1);
            corners.push(Entry { title, words: ends[1].words.clone(), forces });
        }
    }
    corners
}

fn warn_of_simple_cases(r: &mut Reader, fields: &Fields, table: &Rows) {
    if let Some(simple) = exports::cases_that(table, |case| case.is_simple) {
        let doubt = format!(
            "Hay casos de la tabla que son cargas sueltas, y se toman como combinaciones ya mayoradas: {simple}."
        );
        r.sheet.warn(&fields.id, hinted(&doubt, exports::EXPORT_COMBINATIONS));
    }
}

/// With `names`, one that is taken gets a number.
fn recorded(
    r: &mut Reader,
    fields: &Fields,
    entry: &Entry,
    styles: &[Style],
    names: Option<&mut BTreeSet<String>>,
) -> Option<(Span, Case)> {
    let ([written, kind_word, situation], mut name) = (&entry.words, name_for(&entry.title));
    if !is_sound_name(&name) {
        r.error(
            written.span,
            format!("«{}» no sirve como nombre", written.text.escape_debug()),
            "use letras, cifras, _ y -",
        );
        return None;
    }
    let title = if name == entry.title { worded(&name) } else { entry.title.clone() };
    if let Some(names) = names {
        if names.contains(&name) {
            name = format!("{}_{}", name.chars().take(50).collect::<String>(), names.len() + 1);
        }
        names.insert(name.clone());
    }
    let prefix = format!("{}.{}.{name}", fields.id, CASES.name);
    let forces = r.qualified(Some([&name, &title]), |r| {
        std::array::from_fn(|force| {
            let (cell, key) = (&entry.forces[force], &FORCES[force]);
            cell.is_filled().then(|| r.cell_input(cell, styles[force], key, &join(&prefix, key.name)))
        })
    });
    let words = [word(r, kind_word, &CASE_KIND), word(r, situation, &SITUATION)];
    Some((written.span, case(&name, title, kind(r, situation.span, words), forces)))
}
