//! The Word file of every fixture and every awkward project, against its PDF.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use regex::Regex;
use typst::layout::Transform;
use unicode_normalization::UnicodeNormalization;

use super::super::inspect::{BODY_MM, each_text};
use super::super::layout::files_of;
use super::super::{Edition, Typesetter, compose};
use super::{projects_under, squeezed};
use crate::Project;
use crate::input::package::Package;
use crate::input::word_template::attribute;

const MAIN: &str = "word/document.xml";

struct Pair {
    name: String,
    docx: Vec<u8>,
    package: Package,
    /// The runs of text of the PDF's pages, without their headers and footers.
    printed: Vec<String>,
    holds: bool,
}

fn pair(path: &Path) -> Pair {
    let (name, project) = (path.display().to_string(), Project::load(path).unwrap());
    let docx = project.docx(Edition::default()).unwrap_or_else(|error| panic!("{name}: {error}"));
    // So that each word is on the pages once.
    let source = compose::annex(&project, Edition::default()).unwrap().source;
    let source = format!("#set table.header(repeat: false)\n{source}");
    let layout = Typesetter::default().lay_out(source, files_of(&project, None)).unwrap();
    comemo::evict(2);
    let mut printed = Vec::new();
    for page in layout.document.pages() {
        let body = BODY_MM[0]..page.frame.height().to_mm() - (297.0 - BODY_MM[1]) + 1.0;
        each_text(&page.frame, Transform::identity(), &mut |run, [start, _]| {
            printed.extend(body.contains(&start.y.to_mm()).then(|| run.text.to_string()));
        });
    }
    Pair { name, package: Package::unpack(&docx, 9999, 1 << 30).unwrap(), docx, printed, holds: project.holds() }
}

static ALL: LazyLock<Vec<Pair>> = LazyLock::new(|| {
    let (root, only) = (Path::new(env!("CARGO_MANIFEST_DIR")), std::env::var("ANEJO_ONLY").unwrap_or_default());
    let paths = ["fixtures", "tests/projects"].into_iter().flat_map(|folder| projects_under(&root.join(folder)));
    paths
        .filter(|path| only.split(',').any(|word| path.to_string_lossy().contains(word)))
        .map(|path| pair(&path))
        .collect()
});

fn assert_none(faults: impl Fn(&Pair) -> Vec<String>) {
    let named =
        |pair: &Pair| faults(pair).iter().take(15).map(|fault| format!("{}: {fault}\n", pair.name)).collect::<String>();
    let all: String = ALL.iter().map(named).collect();
    assert!(!ALL.is_empty() && all.is_empty(), "{all}");
}

impl Pair {
    /// The runs of text and of formulas.
    fn written(&self) -> Vec<String> {
        let document = self.package.xml(MAIN).unwrap();
        let runs = document.descendants().filter(|node| node.tag_name().name() == "t");
        runs.filter_map(|node| node.text()).map(str::to_owned).collect()
    }
}

/// What is not as many times in the one as in the other.
fn differences<T: Ord + std::fmt::Debug>([pdf, docx]: [Vec<T>; 2]) -> Vec<String> {
    let mut counts: BTreeMap<T, [usize; 2]> = BTreeMap::new();
    pdf.into_iter().for_each(|item| counts.entry(item).or_default()[0] += 1);
    docx.into_iter().for_each(|item| counts.entry(item).or_default()[1] += 1);
    let uneven = counts.into_iter().filter(|(_, [pdf, docx])| pdf != docx);
    uneven.map(|(item, [pdf, docx])| format!("{item:?} is {pdf} times in the PDF and {docx} in Word")).collect()
}

#[test]
fn it_has_each_decimal_number_of_the_pdf_as_many_times() {
    let number = Regex::new(r"\d+,\d+").unwrap();
    assert_none(|pair| {
        let numbers =
            |runs: &[String]| number.find_iter(&runs.join(" ")).map(|found| found.as_str().to_owned()).collect();
        let both: [Vec<_>; 2] = [numbers(&pair.printed), numbers(&pair.written())];
        assert!(both[0].len() > 20, "{}", pair.name);
        differences(both)
    });
}

#[test]
fn it_has_each_letter_and_each_sign_of_the_pdf_as_many_times() {
    assert_none(|pair| {
        // Word writes the numbers of chapters itself, and some are roman.
        let is_counted =
            |sign: &char| (sign.is_alphabetic() && !"IVX".contains(*sign)) || "+−=<>≤≥%‰°†".contains(*sign);
        let signs = |runs: &[String]| runs.concat().nfkc().filter(is_counted).collect();
        differences::<char>([signs(&pair.printed), signs(&pair.written())])
    });
}

#[test]
fn it_has_the_verdicts_of_the_pdf_in_order_and_failures_in_reversed_lettering() {
    let verdict = Regex::new("(NO)?CUMPLE(CONRESERVAS)?").unwrap();
    assert_none(|pair| {
        let verdicts = |runs: &[String]| -> Vec<_> {
            verdict.find_iter(&squeezed(&runs.concat())).map(|found| found.as_str().to_owned()).collect()
        };
        let (written, document) = (verdicts(&pair.written()), pair.package.xml(MAIN).unwrap());
        let stamps =
            document.descendants().filter(|node| node.is_text() && node.text().unwrap().contains("NO\u{a0}CUMPLE"));
        let runs: Vec<_> =
            stamps.map(|text| &document.input_text()[text.ancestors().nth(2).unwrap().range()]).collect();
        let are_reversed =
            runs.iter().all(|run| run.contains(r#"w:val="FFFFFF""#) && run.contains(r#"w:fill="000000""#));
        let agrees = written == verdicts(&pair.printed) && are_reversed && runs.is_empty() == pair.holds;
        if agrees { Vec::new() } else { vec!["its verdicts differ".to_owned()] }
    });
    assert!(ALL.iter().any(|pair| !pair.holds) || std::env::var_os("ANEJO_ONLY").is_some());
}

/// The validator does not look for these.
#[test]
fn every_style_and_every_list_that_it_names_exists() {
    assert_none(|pair| {
        let values = |part: &str, element: &str, name: &str| -> Vec<String> {
            let xml = pair.package.xml(part).unwrap();
            let named = xml.descendants().filter(|node| node.tag_name().name() == element);
            named.map(|node| attribute(node, name).unwrap().to_owned()).collect()
        };
        let (styles, lists) =
            (values("word/styles.xml", "style", "styleId"), values("word/numbering.xml", "num", "numId"));
        let unknown_styles = values(MAIN, "pStyle", "val").into_iter().filter(|style| !styles.contains(style));
        let unknown_lists =
            values(MAIN, "numId", "val").into_iter().filter(|list| list != "0" && !lists.contains(list));
        unknown_styles.chain(unknown_lists).collect()
    });
}

#[test]
fn it_passes_the_open_xml_validator() {
    let validator = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/readers/node_modules/.bin/ooxml-validator");
    assert!(validator.exists(), "this test needs `ooxml-validator`: run scripts/test, which installs it");
    let folder = tempfile::tempdir().unwrap();
    assert_none(|pair| {
        // It takes seconds over each file.
        if !pair.name.contains("fixtures") && !pair.name.ends_with("formulas.toml") {
            return Vec::new();
        }
        let path = folder.path().join("anejo.docx");
        std::fs::write(&path, &pair.docx).unwrap();
        let report = Command::new(&validator).arg(&path).output().unwrap().stdout;
        let report: serde_json::Value = serde_json::from_slice(&report).unwrap();
        let errors: Vec<_> = report["errors"].as_array().unwrap().iter().map(ToString::to_string).collect();
        assert_eq!(report["ok"], errors.is_empty());
        errors
    });
}
