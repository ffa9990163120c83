//! The bearings of a foundation, and their reactions from a table: ours, or one that a structural program has exported.

use indexmap::IndexMap;

use super::keys::*;
use crate::calc::{Quantity, hinted, join};
use crate::codes::DESIGN_CRITERION;
use crate::diagnostic::{Span, offer};
use crate::input::tabular::exports::{
    self, CONCOMITANT, CaseName, QUALIFIERS, RFEM, Sieve, cases_that, foreign_column,
};
use crate::input::tabular::{Cell, Dialect, Rows, Source, Style, name_for};
use crate::input::{Field, Fields, Key, Reader, Shape, is_sound_name, worded};

/// fx, fy, fz, mx and my, as reactions on the deck.
pub type Reaction = [Option<Quantity>; 5];

#[derive(Clone, Debug)]
pub struct Bearing {
    pub name: String,
    /// What a table of reactions calls it.
    pub node: String,
    pub title: String,
    pub position: [Quantity; 3],
    pub reactions: IndexMap<String, Reaction>,
    pub(super) span: Span,
}

const NEEDS: &[&str] = &["fz"];
#[rustfmt::skip]
const DIALECTS: [Dialect; 5] = [
    Dialect { program: exports::CSI, needs: NEEDS, headings: &[
        ("apoyo", "joint label unique_name"), ("hipotesis", "outputcase output_case"), exports::CSI_STEP, exports::CSI_STEP_NUMBER, exports::CSI_CASE_TYPE,
        ("fx", "f1"), ("fy", "f2"), ("fz", "f3"), ("mx", "m1"), ("my", "m2"), ("mz", "m3"),
    ] },
    Dialect { program: exports::MIDAS, needs: NEEDS, headings: &[("apoyo", "node"), ("hipotesis", "load"), ("paso", "stage"), ("numero_de_paso", "step")] },
    Dialect { program: exports::ROBOT, needs: NEEDS, headings: &[("apoyo", "node/ nudo/"), ("hipotesis", "case caso")] },
    Dialect { program: "", needs: NEEDS, headings: &[("apoyo", "nudo nodo node joint"), ("hipotesis", "caso case combinacion load_case carga")] },
    Dialect { program: RFEM, needs: NEEDS, headings: &[
        ("apoyo", "node_no. no. node nudo_num. num. nudo"), ("hipotesis", "lc co lc/co cc cc/co loading load_case carga caso"),
        ("fx", "px px'"), ("fy", "py py'"), ("fz", "pz pz'"), ("mx", "mx'"), ("my", "my'"), ("mz", "mz'"),
    ] },
];
/// Among the columns: the first component, and the moment about the vertical.
const FIRST: usize = 2;
const TWIST: usize = FIRST + COMPONENTS.len();

/// For each of our components, the table's one that gives it, and whether its sign changes.
fn axes(convention: &str, along_x: &str) -> [(usize, bool); 5] {
    let (is_action, points_down) = (convention.starts_with("acciones"), convention.ends_with("z_abajo"));
    let (x, is_x_reversed) = (usize::from(along_x.ends_with('Y')), along_x.starts_with('-'));
    // y is z × x, with z up.
    let (y, is_y_reversed) = (1 - x, is_x_reversed ^ (x == 1) ^ points_down);
    [(x, is_x_reversed), (y, is_y_reversed), (2, points_down), (3 + x, is_x_reversed), (3 + y, is_y_reversed)]
        .map(|(component, is_reversed)| (component, is_reversed ^ is_action))
}

/// Adds a table's rows to the bearings that they name, and returns the titles of its hypotheses. An empty cell is zero.
pub fn read(
    r: &mut Reader,
    field: &Field,
    fields: &Fields,
    bearings: &mut [Bearing],
) -> Option<IndexMap<String, String>> {
    let words = ["apoyo", "hipotesis"].map(|name| Key::new(name, Shape::Word, "").required());
    let columns = [&words[..], &COMPONENTS.map(column), &[foreign_column("mz")], &QUALIFIERS].concat();
    let source = Source::of(r, field)?;
    let mut opened = r.open_table(&source, &columns, &DIALECTS)?;
    let (dialect, is_foreign) = (opened.dialect(), opened.is_foreign());
    let convention =
        source.choice(&CONVENTION).or((!is_foreign || !["", RFEM].contains(&dialect.program)).then_some("reacciones"));
    let Some(convention) = convention else {
        let usual = if dialect.program == RFEM { "acciones_z_abajo" } else { "reacciones" };
        let remedy = source.with(&REACTIONS_FILE, &format!("convenio = \"{usual}\""));
        let cause = "no se sabe si la tabla da reacciones o acciones sobre el cimiento, ni si su eje Z sube o baja";
        r.error(opened.header(), cause, format!("compruébelo en el modelo y {remedy}, o el que sea"));
        return None;
    };
    if dialect.program == RFEM {
        opened.fill_down(0);
    }
    // In a table of our own, an unknown bearing is a slip.
    let has_strangers = is_foreign || bearings.iter().any(|bearing| bearing.node != bearing.name);
    let bearing_of = |bearings: &[Bearing], cell: &Cell| bearings.iter().position(|bearing| bearing.node == cell.text);
    let (mut sieve, mut has_sums) = (Sieve::of(&source), false);
    opened.retain(|row| {
        let is_known = bearing_of(bearings, &row[0]).is_some();
        has_sums |= !is_known && exports::is_total(&row[0].text);
        let is_used = is_known || !(has_strangers || exports::is_total(&row[0].text));
        sieve.keeps(row, (&row[0], is_used))
    });
    if opened.is_empty() && (has_strangers || source.is_described()) {
        r.error(
            source.span,
            "ninguna fila de la tabla es de estos apoyos y estos casos",
            "dé a cada apoyo su «nudo», y revise «casos»",
        );
        return None;
    }
    let table = r.rows(opened, &fields.id)?;
    if table.cells.iter().all(|row| !row[FIRST + 2].is_filled()) {
        r.error(
            table.header,
            "la tabla no da ninguna reacción vertical",
            "añada la columna fz, con ceros si no la hay",
        );
    }
    let (axes, mut titles) = (axes(convention, source.choice(&MODEL_AXIS).unwrap_or("X")), IndexMap::new());
    for row in &table.cells {
        let (case, node) = (CaseName::of(row), &row[0].text);
        let Some(position) = bearing_of(bearings, &row[0]) else {
            let known = bearings.iter().map(|bearing| bearing.name.as_str());
            r.error(row[0].span, format!("no hay ningún apoyo «{node}» con su posición"), offer(node, known));
            continue;
        };
        let (Bearing { name, title, reactions, .. }, hypothesis) = (&mut bearings[position], name_for(&case.title));
        let wording = if hypothesis == case.title { worded(&hypothesis) } else { case.title };
        let is_another = *titles.entry(hypothesis.clone()).or_insert_with(|| wording.clone()) != wording;
        if !is_sound_name(&hypothesis) || is_another || reactions.contains_key(&hypothesis) || reactions.len() >= MOST {
            let cause = format!(
                "la hipótesis «{}» del apoyo «{name}» está repetida, sobra o no sirve como nombre",
                row[1].text.escape_debug()
            );
            r.error(row[1].span, cause, format!("dé cada una una sola vez, hasta {MOST}; «casos» elige algunas"));
            continue;
        }
        let prefix = format!("{}.apoyo.{name}.reaccion.{hypothesis}", fields.id);
        let component = |r: &mut Reader, position: usize| {
            let (key, (theirs, is_reversed)) = (&columns[FIRST + position], axes[position]);
            let (cell, style) = (&row[FIRST + theirs], Style { is_reversed, ..table.styles[FIRST + theirs] });
            cell.is_filled().then(|| r.cell_input(cell, style, key, &join(&prefix, key.name)))
        };
        let reaction = r.qualified(Some([name, title]), |r| {
            r.qualified(Some([&hypothesis, &wording]), |r| std::array::from_fn(|position| component(r, position)))
        });
        reactions.insert(hypothesis, reaction);
    }
    if has_strangers || has_sums || source.is_described() {
        let read = COMPONENTS.iter().zip(axes).map(|(key, (theirs, is_reversed))| (key, FIRST + theirs, is_reversed));
        let nodes: Vec<_> = bearings
            .iter()
            .filter(|one| one.node != one.name)
            .map(|one| format!("«{}» es el nudo {}", one.title, one.node))
            .collect();
        let nodes = if nodes.is_empty() { String::new() } else { format!(" {}.", nodes.join("; ")) };
        sieve.report(r, &fields.id, &table, dialect, &(exports::equivalences(read, &table) + &nodes), "nudos");
        review(r, fields, &source, &table);
    }
    Some(titles)
}

/// What an export may hold that is not what a foundation is checked with.
fn review(r: &mut Reader, fields: &Fields, source: &Source, table: &Rows) {
    let (combinations, s) = (fields.entries(&COMBINATIONS), &mut r.sheet.scope(&fields.id));
    let is_twisted =
        |row: &Vec<Cell>| row[TWIST].number(table.styles[FIRST]).is_ok_and(|(twist, _)| twist.abs() > 1e-3);
    if table.cells.iter().any(is_twisted) {
        s.warn("La tabla da momentos de eje vertical, que no se consideran.");
    }
    if let Some(simple) = cases_that(table, |case| case.is_simple).filter(|_| combinations.is_empty()) {
        s.warn(hinted(
            &format!(
                "Hay casos de la tabla que son cargas sueltas, y cada uno se comprueba sin sumarle los demás: {simple}."
            ),
            exports::EXPORT_COMBINATIONS,
        ));
    }
    let is_mixed = combinations.iter().any(|combination| combination.table(&HYPOTHESIS).is_some());
    if let Some(ends) =
        cases_that(table, |case| case.extreme.is_some()).filter(|_| !is_mixed && !source.is_set(&CONCOMITANT))
    {
        s.reserve(
            "envolvente",
            DESIGN_CRITERION,
            format!("Las filas {ends} son extremos de una envolvente, y no se comprueba la menor carga vertical con los mayores momentos."),
            &hinted(
                "Usar reacciones concomitantes, o cruzar los extremos.",
                "Añada combinaciones con hipotesis = { fz = …, resto = … }, o concomitantes = true.",
            ),
        );
    }
}

#[test]
fn every_frame_is_a_rotation_of_ours() {
    for convention in ["reacciones", "reacciones_z_abajo"] {
        for along_x in ["X", "Y", "-X", "-Y"] {
            let [x, y, z, ..] = axes(convention, along_x);
            // Each swap of two axes and each reversal changes the hand.
            assert!(!((x.0 == 1) ^ x.1 ^ y.1 ^ z.1), "{convention}, {along_x}");
        }
    }
}
