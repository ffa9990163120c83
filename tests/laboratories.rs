//! Soundings as laboratories deliver them give what the same blows give in a table of ours.

use std::io::{Cursor, Write};

use crate::support::{Results, repository};
use crate::tables::{SOUNDING, values, with_table};

const SPT: &str = "profundidad;golpes\n1,5;12\n3;50\n";
const DPSH: &str = "profundidad;golpes\n0,2;4\n0,4;9\n0,6;100\n";

fn sounding(test: &str, options: &str) -> String {
    SOUNDING.replace("SPT", test).replace("'tabla'", &format!("{{ archivo = 'tabla', {options} }}"))
}

/// Its lines have commas, and no quotes yet.
fn ags(lines: &str) -> String {
    let quoted = |line: &str| {
        if line.is_empty() { "\r\n".to_owned() } else { format!("\"{}\"\r\n", line.replace(',', "\",\"")) }
    };
    format!("GROUP,PROJ\nHEADING,PROJ_ID\nUNIT,\nTYPE,ID\nDATA,P1\n\n{lines}").lines().map(quoted).collect()
}

fn probe(kind: &str) -> String {
    let steps =
        [1, 3, 4, 5, 40, 60].into_iter().zip(0..).map(|(blows, step)| format!("DATA,DP1,1,0.{step}0,{blows},100\n"));
    ags(&format!(
        "GROUP,DPRG\nHEADING,LOCA_ID,DPRG_TESN,DPRG_TYPE\nDATA,DP1,1,{kind}\n\n\
         GROUP,DPRB\nHEADING,LOCA_ID,DPRG_TESN,DPRB_DPTH,DPRB_BLOW,DPRB_INC\nUNIT,,,m,,mm\n{}",
        steps.collect::<String>()
    ))
}

fn boreholes() -> String {
    ags("GROUP,ISPT\nHEADING,LOCA_ID,ISPT_TOP,ISPT_MAIN,ISPT_NVAL\nUNIT,,m,,\nTYPE,ID,2DP,0DP,0DP\n\
         DATA,BH1,3.00,50,\nDATA,BH2,1.00,7,7\nDATA,BH1,1.50,12,12")
}

fn open_document(rows: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet><table:table table:name='S1'>{rows}</table:table>\
         </office:spreadsheet></office:body></office:document-content>"
    );
    let members = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ];
    for (name, text) in members {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn open_rows(last_row: &str) -> Vec<u8> {
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => format!("<table:table-cell office:value-type='float' office:value='{text}'></table:table-cell>"),
        Err(_) => format!("<table:table-cell office:value-type='string'><text:p>{text}</text:p></table:table-cell>"),
    };
    let rows = [("", ["Prof.", "N30"]), ("", ["1.5", "12"]), (last_row, ["3", "R"])];
    open_document(
        &rows
            .map(|(attributes, cells)| {
                format!("<table:table-row {attributes}>{}</table:table-row>", cells.map(cell).concat())
            })
            .concat(),
    )
}

#[test]
fn a_standard_test_reads_the_same_from_every_laboratory() {
    let clean = values(SOUNDING, SPT);
    let old = std::fs::read(repository("tests/data/sondeo.xls")).unwrap();
    let tables: [(&str, &[u8]); 8] = [
        ("", b"Sondeo S-1;;\nPROF. (m);N30;Terreno\n1,50;12;arena\n3,00;50R;grava\n4,50;;\n"),
        ("", b"Profundidad;Golpeo\n1,50-2,10;3-5-7-9\n3,00 - 3,25;22-R\n"),
        ("", b"Tramo\tSPT\n1.50 a 1.95\t3/5/7\n3.00 a 3.08\t50/8\n"),
        ("", b"De;A;N1;N2;N3\n1,5;1,95;3;5;7\n3;3,2;31;50;\n"),
        ("columnas = { profundidad = 'Cota boca', golpes = 'Hinca' }", b"Cota boca (cm);Hinca\n150;12\n300;Rechazo"),
        ("hoja = 'SPT'", &old),
        ("", &open_rows("")),
        ("punto = 'bh1'", &boreholes().into_bytes()),
    ];
    for (options, table) in tables {
        assert_eq!(values(&sounding("SPT", options), table), clean, "{}", String::from_utf8_lossy(table));
    }
}

#[test]
fn a_continuous_test_reads_the_same_from_every_laboratory() {
    let clean = values(&sounding("DPSH", ""), DPSH);
    for table in [
        "Profundidad (m);N20\n0,00-0,20;4\n0,20-0,40;9\n0,40-0,60;R\n0,60-0,80;\n0,80-1,00;-\n",
        "Profundidad (m)\tN20\n0,2\t4\n0,4\t9\n0,6\t100\n",
        "z,N20\n0.0,4\n0.2,9\n0.4,>100\n",
        "z;N20\n0;\n0,2;4\n0,4;9\n0,6;100R\n",
        "Desde (cm);Hasta (cm);Nº golpes\n0;20;4\n20;40;9\n40;60;100\n",
        &probe("DPSH-B"),
    ] {
        assert_eq!(values(&sounding("DPSH", ""), table), clean, "{table}");
    }
}

#[test]
fn a_test_that_starts_in_a_hole_says_nothing_of_the_ground_above() {
    let table = "z;N20\n2;4\n2,2;9\n";
    let middle = |ends: &str| values(&sounding("DPSH", &format!("profundidades = '{ends}'")), table)["reconocimiento.r.s.t1.profundidad"];
    assert!((middle("inicio") - 2.1).abs() < 1e-12 && (middle("final") - 1.9).abs() < 1e-12);

    let footing = |depth: &str| {
        let ground = sounding("DPSH", "profundidades = 'inicio'")
            .replace("peso_especifico = '18 kN/m3'", "rozamiento = '32°'\nterreno.t.peso_especifico = '18 kN/m3'");
        let footing =
            "[cimentacion.z]\nsondeo = 'r.s'\nancho = '2 m'\nlargo = '2 m'\ncanto = '0,5 m'\npeso.p.fuerza = '900 kN'";
        with_table(&format!("{ground}{footing}\nprofundidad = '{depth}'"), table)
    };
    footing("1 m").run(&["check", "p.toml"]).refused_with(&["hace falta el módulo"]);
    assert!(Results::at(&footing("2 m").path("p.toml")).warns_of("empieza a 2 m"));
}

#[test]
fn what_may_be_read_in_two_ways_is_refused_at_its_cell() {
    let cases: [(&str, &[u8], [&str; 2]); 12] = [
        ("DPSH", b"z;N20\n1,2;4\n1,4;9", ["tabla:2", "profundidades = \"inicio\""]),
        ("DPSH", b"z;N20\n0;0\n0,2;9", ["tabla:2", "profundidades"]),
        ("DPSH", b"z;N10\n0,2;4", ["tabla:1", "para 10 cm"]),
        ("DPSH", b"z;N20\n0-0,1;4", ["tabla:2", "longitud debida"]),
        ("DPSH", b"z;N20\n0,2;4\n0,4;\n0,6;5", ["tabla:3", "falta «golpes»"]),
        ("DPSH", &probe("DPH").into_bytes(), ["tabla:9", "es un DPH"]),
        ("DPSH", &probe("").into_bytes(), ["tabla:14", "DPRG_TYPE"]),
        ("SPT", b"z;SPT\n1,5;5-7", ["tabla:2", "sobra"]),
        ("SPT", b"z;N1;N2;N3\n1,5;5;7;", ["tabla:2", "faltan tandas"]),
        ("SPT", &boreholes().into_bytes(), ["«BH1», «BH2»", "punto = "]),
        ("SPT", &open_rows("table:visibility='collapse'"), ["tabla:3", "oculta"]),
        ("SPT", &open_rows("table:number-rows-repeated='900000000'"), ["«tabla»", "demasiado grande"]),
    ];
    for (test, table, words) in cases {
        with_table(&sounding(test, ""), table).run(&["check", "p.toml"]).refused_with(&words);
    }
}

#[test]
fn the_warning_of_an_old_workbook_is_its_soundings() {
    let old = std::fs::read(repository("tests/data/sondeo.xls")).unwrap();
    let results = Results::at(&with_table(&sounding("SPT", "hoja = 'SPT'"), old).path("p.toml"));
    let warnings = results.0["avisos"].as_array().unwrap().iter();
    let owners: Vec<_> =
        warnings.filter(|one| one.to_string().contains("filas ocultas")).map(|one| &one["id"]).collect();
    assert_eq!(owners, ["reconocimiento.r.s"]);
}

#[test]
fn soundings_that_share_a_file_each_take_their_own_blows() {
    let both = |first: &str, second: &str, table: &str| {
        let other = format!(
            "[reconocimiento.q.sondeo.s]\nensayo = 'SPT'\nestratos = [{{ terreno = 'otro' }}]\ngolpes = {{ archivo = 'tabla', {second} }}"
        );
        let read = values(
            &format!("{}\n{other}\n[terreno.otro]\npeso_especifico = '18 kN/m3'", sounding("SPT", first)),
            table,
        );
        ["r", "q"].map(|chapter| read[&format!("reconocimiento.{chapter}.s.t1.nspt")])
    };
    assert_eq!(both("punto = 'bh1'", "punto = 'bh2'", &boreholes()), [12.0, 7.0]);
    assert_eq!(both("columnas.golpes = 'a'", "columnas.golpes = 'b'", "profundidad;a;b\n1,5;12;7"), [12.0, 7.0]);
}
