//! A workbook is read as its user sees it, or refused.

use std::io::{Cursor, Write};

use crate::support::Results;
use crate::tables::{FOOTING, SOUNDING, reactions, with_table};

/// Rows on lines and cells between `|`: a number, a text, `'` and a text, or the rest of a `<c` element.
pub fn sheet_data(rows: &str) -> String {
    let rows = rows.lines().zip(1..).map(|(row, number)| {
        let cells = row.split('|').zip('A'..).filter(|(cell, _)| !cell.is_empty()).map(|(cell, column)| {
            let rest = match cell.parse::<f64>() {
                Ok(_) => format!("><v>{cell}</v>"),
                _ if cell.contains('>') => cell.to_owned(),
                _ => format!("t='inlineStr'><is><t>{}</t></is>", cell.trim_start_matches('\'')),
            };
            format!("<c r='{column}{number}' {rest}</c>")
        });
        format!("<row r='{number}'>{}</row>", cells.collect::<String>())
    });
    format!("<sheetData>{}</sheetData>", rows.collect::<String>())
}

fn merged(rows: &str, ranges: &[&str]) -> String {
    let ranges: String = ranges.iter().map(|range| format!("<mergeCell ref='{range}'/>")).collect();
    format!("{}<mergeCells>{ranges}</mergeCells>", sheet_data(rows))
}

/// Each sheet has its state, or `chart`, and its contents. Styles 1 to 4 are a date, `%`, tonnes and thousands.
pub fn workbook_of(sheets: &[(&str, &str)], calculation: &str) -> Vec<u8> {
    const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, xml: String| {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(xml.replace('\'', "\"").as_bytes()).unwrap();
    };
    let (mut listed, mut related) = (String::new(), String::new());
    for ((state, contents), n) in sheets.iter().zip(1..) {
        let (kind, state) = if *state == "chart" { ("chartsheet", "visible") } else { ("worksheet", *state) };
        listed += &format!("<sheet name='Hoja{n}' sheetId='{n}' state='{state}' r:id='r{n}'/>");
        related += &format!("<Relationship Id='r{n}' Type='{RELATIONS}/{kind}' Target='{kind}s/sheet{n}.xml'/>");
        add(&format!("xl/{kind}s/sheet{n}.xml"), format!("<{kind}>{contents}</{kind}>"));
    }
    let root = format!("<Relationship Id='r' Type='{RELATIONS}/officeDocument' Target='xl/workbook.xml'/>");
    add("_rels/.rels", format!("<Relationships>{root}</Relationships>"));
    add(
        "xl/workbook.xml",
        format!("<workbook xmlns:r='{RELATIONS}'><sheets>{listed}</sheets>{calculation}</workbook>"),
    );
    add("xl/_rels/workbook.xml.rels", format!("<Relationships>{related}</Relationships>"));
    let own = "<numFmt numFmtId='164' formatCode='0.0&quot; t&quot;'/><numFmt numFmtId='165' formatCode='#,##0,'/>";
    let styles = [0, 14, 9, 164, 165].map(|format| format!("<xf numFmtId='{format}'/>")).concat();
    add("xl/styles.xml", format!("<styleSheet><numFmts>{own}</numFmts><cellXfs>{styles}</cellXfs></styleSheet>"));
    archive.finish().unwrap().into_inner()
}

fn workbook(contents: &str) -> Vec<u8> {
    workbook_of(&[("visible", contents)], "")
}

fn loads(rows: &str) -> String {
    sheet_data(&format!("apoyo|hipotesis|fz|mx\n{rows}"))
}

#[test]
fn the_sheet_that_is_read_is_the_first_that_shows_a_grid() {
    let (old, new) = (loads("a|g|600"), loads("a|g|4450"));
    for first in [("hidden", old.as_str()), ("veryHidden", &old), ("chart", "")] {
        assert_eq!(reactions(FOOTING, workbook_of(&[first, ("visible", &new)], ""), &["g.fz"]), [4450.0]);
    }
    let second = workbook_of(&[("visible", &sheet_data("Portada")), ("visible", &new)], "");
    with_table(FOOTING, second).run(&["check", "p.toml"]).refused_with(&["primera hoja visible, «Hoja1»"]);
}

#[test]
fn a_value_merged_down_a_column_belongs_to_each_row() {
    let table = merged("Cargas\napoyo|hipotesis|fz|mx\na|max|1400|600\n|min|300|7", &["A1:D1", "A3:A4", "D3:D4"]);
    assert_eq!(reactions(FOOTING, workbook(&table), &["max.mx", "min.fz", "min.mx"]), [600.0, 300.0, 600.0]);
    let tiers = merged("apoyo|hipotesis|Reacciones\n||fz|mx\na|g|1400|600", &["A1:A2", "B1:B2", "C1:D1"]);
    let wide = merged("apoyo|hipotesis|fz||mx\na|g|1400||600", &["C1:D1", "C2:D2"]);
    let tall = merged("apoyo|hipotesis|fz|mx\na|g|1400|600", &["A2:A3", "B2:B3", "C2:C3", "D2:D3"]);
    for table in [tiers, wide, tall] {
        assert_eq!(reactions(FOOTING, workbook(&table), &["g.fz", "g.mx"]), [1400.0, 600.0], "{table}");
    }
}

#[test]
fn a_number_is_no_witness_of_how_a_text_is_written() {
    let table = workbook(&loads("a|g|'950.250|10.125"));
    let declaring = |sign: &str| format!("{FOOTING}[documento]\nseparador_decimal = '{sign}'");
    assert_eq!(reactions(&declaring("."), &table, &["g.fz", "g.mx"]), [950.25, 10.125]);
    assert_eq!(reactions(&declaring(","), &table, &["g.fz", "g.mx"]), [950_250.0, 10.125]);
    with_table(FOOTING, table).run(&["check", "p.toml"]).refused_with(&["950.250", "dos maneras"]);
}

#[test]
fn a_formula_counts_only_with_its_result() {
    let table = loads("a|g|><f>2200+2250</f><v>4450</v>|><f>C2*0</f><v>0</v>\na|q|1|t='str'><f>T(1)</f><v></v>");
    assert_eq!(reactions(FOOTING, workbook(&table), &["g.fz", "g.mx"]), [4450.0, 0.0]);
    let scripted = workbook_of(&[("visible", &table)], "<calcPr fullCalcOnLoad='1'/>");
    with_table(FOOTING, scripted).run(&["check", "p.toml"]).refused_with(&["celda D2", "guárdelo"]);
}

#[test]
fn cells_that_do_not_hold_what_they_seem_to_are_refused_by_name() {
    let two = loads("a|g|900|1\na|q|700|2");
    let cases = [
        (loads("a|g|><f>2200+2250</f><v></v>"), ["tabla:2", "celda C2 tiene una fórmula"]),
        (loads("a|g|900\n><f>A2</f>|><f>B2</f>|><f>C2</f>"), ["tabla:3", "celda A3 tiene una fórmula"]),
        (loads("a|g|900\nt='e'><v>#N/A</v>|q|700"), ["tabla:3", "«#N/A» es un error"]),
        (loads("a|g|900|t='e'><v>#DIV/0!</v>"), ["tabla:2", "«#DIV/0!» es un error"]),
        (loads("a|g|900|s='1'><v>46154</v>"), ["tabla:2", "celda D2 es una fecha"]),
        (loads("a|s='1'><v>46154</v>|900"), ["tabla:2", "celda B2 es una fecha"]),
        (loads("a|g|s='2'><v>0.5</v>"), ["tabla:2", "formato de la celda C2"]),
        (loads("a|g|s='4'><v>450000</v>"), ["tabla:2", "formato de la celda C2"]),
        (loads("a|g|s='3'><v>450</v>"), ["tabla:2", "«fz (t)»"]),
        (merged("apoyo|hipotesis|fz|mx\na|g|900", &["C2:D2"]), ["tabla:2", "C2 está combinada"]),
        (two.replace("<row r='3'", "<row r='3' hidden='1'"), ["tabla:3", "fila 3 está oculta"]),
        (format!("<cols><col min='4' max='4' hidden='true'/></cols>{two}"), ["tabla:2", "columna D está oculta"]),
        (two.replace("D3", "DA3"), ["celda DA3", "100 columnas"]),
    ];
    for (table, words) in cases {
        with_table(FOOTING, workbook(&table)).run(&["check", "p.toml"]).refused_with(&words);
    }
}

#[test]
fn what_is_not_read_may_hold_anything() {
    let note = "a".repeat(1001);
    let rows = format!(
        "Fecha|s='1'><v>46154</v>\nprofundidad|golpes|nota\n1.5|12|{note}\n3|9|><f>A1</f>\n4.5|7|s='1'><v>1</v>"
    );
    let table = format!("<cols><col min='3' max='16384' hidden='1'/></cols>{}", sheet_data(&rows));
    let results = Results::at(&with_table(SOUNDING, workbook(&table)).path("p.toml"));
    assert_eq!([1, 2, 3].map(|test| results.value(&format!("reconocimiento.r.s.t{test}.golpes"))), [12.0, 9.0, 7.0]);
}

#[test]
fn other_formats_are_told_how_to_be_saved() {
    let whole = workbook(&loads("a|g|900"));
    for table in [&b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0"[..], &whole[..whole.len() / 2]] {
        with_table(FOOTING, table).run(&["check", "p.toml"]).refused_with(&["«tabla»", "como .xlsx"]);
    }
}
