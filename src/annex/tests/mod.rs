//! What must hold for every annex. Any project put under `fixtures/`, `tests/projects/` or `tests/reference/` is
//! tested here, so a new chapter inherits all of it.

pub mod bars;
mod calculator;
mod mutations;
mod preview;
mod tables;
mod word;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use typst::foundations::NativeElement;
use typst::introspection::Introspector;
use typst::layout::Transform;
use typst::model::HeadingElem;
use typst_layout::PagedDocument;

use super::compose::page::Printed;
use super::inspect::{each_text, flaws};
use super::layout::files_of;
use super::{Edition, Flaw, Typesetter, compose};
use crate::Project;
use crate::calc::measure::MODULUS;
use crate::calc::{Expr, Origin, Verdict};
use crate::input::Files;
use crate::print::{BROKEN_EQUALS, Figure, TIED_EQUALS};

struct Built {
    name: String,
    project: Project,
    printed: Printed,
    ambiguities: Vec<String>,
    flaws: Vec<String>,
    /// How full each page is.
    fills: Vec<f64>,
    text: String,
}

pub fn projects_under(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    let found = entries.into_iter().flat_map(|path| if path.is_dir() { projects_under(&path) } else { vec![path] });
    found.filter(|path| path.extension().is_some_and(|extension| extension == "toml")).collect()
}

/// All the text of the pages, without its spaces.
fn text_of(document: &PagedDocument) -> String {
    let mut text = String::new();
    for page in document.pages() {
        each_text(&page.frame, Transform::identity(), &mut |run, _| text += &run.text);
    }
    squeezed(&text)
}

fn squeezed(text: &str) -> String {
    text.chars().filter(|sign| !sign.is_whitespace() && *sign != '\u{200b}').collect()
}

fn build(name: String, project: Project) -> Built {
    let composed = compose::annex(&project, Edition::default()).unwrap_or_else(|error| panic!("{name}: {error}"));
    let annex = Typesetter::default()
        .lay_out(composed.source, files_of(&project, None))
        .unwrap_or_else(|failure| panic!("{name}: {failure:?}"));
    comemo::evict(2);
    Built {
        name,
        project,
        printed: composed.printed,
        ambiguities: composed.ambiguities,
        fills: annex.document.pages().iter().map(super::breaks::fill).collect(),
        flaws: flaws(&annex).iter().map(Flaw::to_string).collect(),
        text: text_of(&annex.document),
    }
}

static ALL: LazyLock<Vec<Built>> = LazyLock::new(|| {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let paths = ["fixtures", "src/chapters", "tests/projects", "tests/reference"]
        .into_iter()
        .flat_map(|folder| projects_under(&root.join(folder)));
    // `ANEJO_ONLY` keeps those whose paths hold one of its words, while a chapter is being written.
    let only = std::env::var("ANEJO_ONLY").unwrap_or_default();
    let paths: Vec<_> =
        paths.filter(|path| only.split(',').any(|word| path.to_string_lossy().contains(word))).collect();
    let load = |path: &PathBuf| Project::load(path).unwrap_or_else(|error| panic!("{error}"));
    // Two at a time, since a long annex takes much memory.
    std::thread::scope(|threads| {
        let share = |first: usize| {
            let paths = paths.iter().skip(first).step_by(2);
            threads.spawn(|| paths.map(|path| build(path.display().to_string(), load(path))).collect::<Vec<_>>())
        };
        [share(0), share(1)].into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    })
});

/// Gathers every fault before failing, so that one run shows them all.
fn assert_none(faults: impl Fn(&Built) -> Vec<String>) {
    let all: Vec<_> = ALL
        .iter()
        .flat_map(|built| faults(built).into_iter().take(15).map(|fault| format!("{}: {fault}", built.name)))
        .collect();
    assert!(!ALL.is_empty() && all.is_empty(), "{}", all.join("\n"));
}

#[test]
fn each_formula_of_the_results_gives_its_value() {
    assert_none(|built| {
        let results: serde_json::Value = serde_json::from_str(&built.project.results_json()).unwrap();
        let values = results["valores"].as_object().unwrap();
        let faults = values.iter().filter_map(|(id, entry)| {
            assert!(
                entry.get("formula").is_some() != entry.get("origen").is_some(),
                "{id} needs a formula or an origin"
            );
            let (formula, value) = (entry.get("formula")?.as_str()?, entry["valor"].as_f64().unwrap());
            let operand = |id: &str| values[id]["valor"].as_f64().unwrap();
            let got = calculator::formula(formula, &operand);
            // The sheet takes a sum under 10⁻¹³ of its greatest term as zero, and a tall slope's moments are large.
            let mut operands = formula.split(['{', '}']).skip(1).step_by(2).map(operand);
            let agrees = (got - value).abs() <= 1e-9 * value.abs() + 1e-10
                || (value == 0.0 && operands.any(|term| got.abs() < 1e-13 * term.abs()));
            (!agrees).then(|| format!("{id}: {formula} gives {got}, not {value}"))
        });
        faults.collect()
    });
}

#[test]
fn each_worked_line_can_be_redone_from_its_printed_operands() {
    assert_none(|built| {
        let printer = built.project.printer().for_page();
        let faults = printer.sheet.values().into_iter().filter_map(|(id, quantity)| {
            let Origin::Formula(formula) = &printer.sheet.entry(quantity).origin else { return None };
            let line = printer.worked(quantity).typst.replace(BROKEN_EQUALS, " = ").replace(TIED_EQUALS, " = ");
            let line = line.replace('\u{202f}', "");
            let steps: Vec<_> = line.split(" = ").collect();
            // Such a line has no numbers of its own but its result.
            if matches!(formula, Expr::Named(_) | Expr::Number(_)) {
                return None;
            }
            // The symbol, and the formula in symbols if it has any, come before the first step with numbers.
            let with_numbers = steps.get(1 + usize::from(!formula.operands().is_empty())..)?;
            with_numbers.iter().zip(with_numbers.iter().skip(1)).find_map(|(numbers, result)| {
                let (got, (printed, last_digit)) = (calculator::typeset(numbers), calculator::result(result));
                // A modulus has four significant digits, and the zeros after them only hold their place.
                let is_modulus = printer.sheet.entry(quantity).measure == MODULUS;
                let last_digit = if is_modulus { last_digit.max(printer.figure(quantity).step()) } else { last_digit };
                let agrees = (got - printed).abs() <= last_digit * (1.0 + 1e-9);
                (!agrees).then(|| format!("{id}: {numbers} gives {got}, not {printed}"))
            })
        });
        faults.collect()
    });
}

#[test]
fn each_value_and_each_check_is_on_some_page() {
    assert_none(|built| {
        let printer = built.project.printer().for_page();
        // A term that does not apply has no line, and an abridged annex leaves the rest to its results.
        let is_due = |quantity| !printer.sheet.entry(quantity).is_void() && !built.project.document.is_abridged;
        let values =
            printer.sheet.values().into_iter().filter(|(_, quantity)| is_due(*quantity)).filter(|(id, quantity)| {
                let spellings =
                    [printer.figure(*quantity), printer.fixed(quantity.value, printer.sheet.entry(*quantity).measure)];
                let is_there =
                    |figure: &Figure| built.text.contains(&squeezed(figure.parts().0.trim_start_matches('−')));
                !built.printed.values.contains(*id) || !spellings.iter().any(is_there)
            });
        let checks = printer.sheet.checks().into_iter().filter(|(id, _)| !built.printed.checks.contains(*id));
        // A section under very many cases tables only the worst, and says so.
        let is_long = built.text.contains(&squeezed("Las tablas dan las diez peores"));
        let is_spared = |id: &&str| {
            let case = id.split_once(".pilote.").and_then(|(_, rest)| rest.split('.').next());
            is_long
                && case.is_some_and(|case| ["_maximo", "_minimo", "_servicio"].iter().any(|end| case.ends_with(end)))
        };
        let missing = values.map(|(id, _)| id).chain(checks.map(|(id, _)| id)).filter(|id| !is_spared(id));
        missing.map(|id| format!("{id} is not printed")).collect()
    });
}

#[test]
fn each_symbol_has_one_meaning_in_its_kind_of_chapter() {
    assert_none(|built| built.ambiguities.clone());
}

#[test]
fn no_page_but_the_last_is_nearly_empty() {
    assert_none(|built| {
        let inner = built.fills[..built.fills.len() - 1].iter().zip(1..);
        let empty = inner.filter(|(fill, _)| **fill < super::breaks::NEARLY_EMPTY);
        empty.map(|(fill, page): (_, usize)| format!("page {page} is {fill:.2} full")).collect()
    });
}

#[test]
fn no_key_id_or_file_name_reaches_a_page() {
    assert_none(|built| {
        let (sheet, files) = (&built.project.sheet, built.project.files.contents());
        let ids = sheet.values().into_iter().map(|(id, _)| id).chain(sheet.settings.keys().map(String::as_str));
        let names: BTreeSet<_> = ids.flat_map(|id| id.split('.')).filter(|name| name.contains('_')).collect();
        // The engineer's own formulas and prose are printed as they are written.
        let is_own = |name: &str| {
            sheet.settings.values().any(|setting| setting.wording.is_none() && setting.written.contains(name))
        };
        // The annex says, with its name in quotes, how another program's table was read.
        let is_cited =
            |name: &str| built.text.matches(name).count() == built.text.matches(&format!("«{name}»")).count();
        let raw = names
            .into_iter()
            .chain(files.keys().map(String::as_str).filter(|name| !is_cited(name)))
            .filter(|name| built.text.contains(name) && !is_own(name));
        raw.map(|name| format!("{name} is printed")).collect()
    });
}

#[test]
fn no_heading_is_printed_as_its_markup() {
    assert_none(|built| built.text.matches("==").take(1).map(|_| "a heading's signs are printed".to_owned()).collect());
}

#[test]
fn no_text_passes_a_margin_and_no_glyph_is_missing() {
    assert_none(|built| built.flaws.clone());
}

#[test]
fn every_fixture_also_keeps_its_margins_on_the_other_paper() {
    assert_none(|built| {
        if !built.name.contains("fixtures") && !built.name.ends_with("formulas.toml") {
            return Vec::new();
        }
        let mut project = Project::load(&built.name).unwrap();
        project.document.style.is_a3 ^= true;
        build(built.name.clone(), project).flaws
    });
}

#[test]
fn the_margin_guard_catches_a_line_that_runs_off_the_page() {
    let source = "#set document(date: datetime(year: 2026, month: 1, day: 1))\n#set page(margin: 30mm)\n#box(width: 30cm)[#h(1fr) fuera]";
    let layout = Typesetter::default().lay_out(source.to_owned(), Vec::new()).unwrap();
    assert!(matches!(flaws(&layout)[..], [Flaw::PastMargin { page: 1, .. }]));
}

#[test]
fn joining_runs_of_text_moves_no_glyph_and_loses_no_heading() {
    let project = Project::load(Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/apoyo/apoyo.toml")).unwrap();
    let loose = project.annex(Edition::default(), &mut Typesetter::default()).unwrap().layout.document;
    let [before, after] = [&loose, &crate::print::runs::joined(&loose)].map(|document| {
        let (mut glyphs, mut runs) = (Vec::new(), 0);
        for page in document.pages() {
            each_text(&page.frame, Transform::identity(), &mut |run, [mut at, _]| {
                for glyph in &run.glyphs {
                    glyphs.push((run.text[glyph.range()].to_owned(), at));
                    at.x += glyph.x_advance.at(run.size);
                }
                runs += 1;
            });
        }
        (glyphs, runs, document.introspector().query(&HeadingElem::ELEM.select()).len())
    });
    assert!(after.1 < before.1 && after.0.len() == before.0.len() && after.2 == before.2 && after.2 > 10);
    for ((sign, at), (same_sign, same_place)) in before.0.iter().zip(&after.0) {
        assert!(sign == same_sign && (*at - *same_place).hypot().to_pt() < 1e-3, "{sign} at {at:?}");
    }
}

#[test]
fn the_conclusion_follows_the_checks() {
    assert_none(|built| {
        let says = |words: &str| built.text.contains(&squeezed(words));
        let fails = !built.project.holds();
        let is_reserved = built.project.sheet.verdict() == Verdict::Reserved;
        let agrees = says("NO CUMPLE") == fails
            && says("no queda justificado") == fails
            && says("lo proyectado CUMPLE CON RESERVAS") == is_reserved
            && (built.project.sheet.reservations().iter())
                .all(|(_, reservation)| says(&built.project.printer().for_page().message(&reservation.remedy)));
        let has_slip = ["NaN", "None", "undefined"].into_iter().any(says);
        if agrees && !has_slip { Vec::new() } else { vec!["its words do not follow its results".to_owned()] }
    });
}

#[test]
fn a_title_full_of_markup_prints_as_typed() {
    const TITLE: &str = r#"Muro #1 $5 @a *ñ* <b> [c] // {{x}} \n "q" _i_ `r` -- ~"#;
    // Wherever a project has a title, that one goes in its place.
    for built in ALL.iter().filter(|built| built.name.contains("tests/projects")) {
        let text = &built.project.files.sources[0].text;
        let lines = text
            .lines()
            .map(|line| if line.starts_with("titulo = ") { format!("titulo = '{TITLE}'") } else { line.to_owned() });
        let files =
            Files::open(Path::new(&built.name)).unwrap().with_project_text(&lines.collect::<Vec<_>>().join("\n"));
        let retitled = build(built.name.clone(), Project::from_files(files).unwrap());
        let sheet = &built.project.sheet;
        let written = sheet
            .settings
            .iter()
            .filter(|(id, _)| id.ends_with(".titulo"))
            .map(|(_, setting)| squeezed(&setting.written));
        let expected: usize = written.map(|title| built.text.matches(&title).count().min(2)).sum();
        let [whole, begun] = [TITLE, "Muro #1"].map(|words| retitled.text.matches(&squeezed(words)).count());
        assert!(whole >= expected.max(1) && whole == begun, "{}: {whole} of {begun}, for {expected}", built.name);
        assert_eq!(retitled.flaws, [] as [&str; 0], "{}", built.name);
    }
}
