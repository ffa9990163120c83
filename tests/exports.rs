//! The tables of structural programs give what the same figures give in a table of ours.

use crate::support::{Results, assert_close};
use crate::tables::{FOOTING, values, with_table};
use crate::workbooks::{sheet_data, workbook_of};

const CLEAN: &str = "apoyo;hipotesis;fx;fy;fz;mx;my\na;ELS1;12,5;-30;900;45;-20\na;ELS2;-8;14;1250,5;-60;35\n";

fn footing(options: &str) -> String {
    FOOTING
        .replace("reacciones = 'tabla'", &format!("apoyo.a.nudo = 7\nreacciones = {{ archivo = 'tabla', {options} }}"))
}

fn refused(project: &str, table: &str, words: &[&str]) {
    with_table(project, table).run(&["check", "p.toml"]).refused_with(words);
}

const SAP: &str = "TABLE:  Joint Reactions,,,,,,,,,\nJoint,OutputCase,CaseType,StepType,F1,F2,F3,M1,M2,M3\n\
    Text,Text,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m\n3,ELS1,Combination,,1,1,1,1,1,0\n\
    7,ELS1,Combination,,12.5,-30,900,45,-20,0\n7,ELS2,Combination,,-8,14,1250.5,-60,35,-3.553E-15\n";

#[test]
fn reactions_are_the_same_from_every_program() {
    let midas = "\tNode\tLoad\tFX (kN)\tFY (kN)\tFZ (kN)\tMX (kN*m)\tMY (kN*m)\tMZ (kN*m)\n\
        \t7\tELS1\t12.500000\t-30\t900\t45\t-20\t0\n\t7\tELS2\t-8\t14\t1250.5\t-60\t35\t0\n\
        \tSUMMATION OF REACTION FORCES PRINTOUT\n\t\tLoad\tFX (kN)\tFY (kN)\tFZ (kN)\n\t\tELS1\t12.5\t-30\t900\n";
    let robot = "Nudo/Caso;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)\n 7/ ELS1;12,5;-30;900;45;-20;0\n\
        7/ ELS2;-8;14;1250,5;-60;35;0\n\nCaso ELS1;;;;;;\nSuma de reac.;12,5;-30;900;1;2;3\nPrecisión;1,2e-14;2e-30\n";
    // Loads on the support, with Z down.
    let rfem = "Node;;Support Forces [kN];;;Support Moments [kNm];;\nNo.;LC;PX';PY';PZ';MX';MY';MZ'\n\
        7;ELS1;-12,5;-30;900;-45;-20;0\n;ELS2;8;14;1250,5;60;35;0\nΣ;ELS1;1;1;1;;;\n;ELS2;1;1;1;;;\n";
    let turned = "Joint;OutputCase;F1 (kN);F2 (kN);F3 (kN);M1 (kN-m);M2 (kN-m)\n7;ELS1;30;12,5;900;20;45\n7;ELS2;-14;-8;1250,5;-35;-60";
    let own = "Pilar;Comb;Hx;Hy;N;Ma;Mb\n7;ELS1;-12,5;30;-900;-45;20\n7;ELS2;8;-14;-1250,5;60;-35\nTOTAL;;0;0;0;0;0";
    let named = "convenio = 'acciones', unidad = 'kN', \
        columnas = { apoyo = 'Pilar', hipotesis = 'comb', fx = 'Hx', fy = 'Hy', fz = 'N', mx = 'Ma', my = 'Mb' }";
    let utf16: Vec<u8> = format!("\u{feff}{}", SAP.to_uppercase().replace("TEXT", "Text"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let book =
        workbook_of(&[("visible", &sheet_data("Programa")), ("visible", &sheet_data(&SAP.replace(',', "|")))], "");
    let clean = values(FOOTING, CLEAN);
    for (options, table) in [
        ("", SAP.as_bytes()),
        ("", &utf16),
        ("hoja = 'hoja2'", &book),
        ("", midas.as_bytes()),
        ("", robot.as_bytes()),
        ("convenio = 'acciones_z_abajo'", rfem.as_bytes()),
        ("eje_x = 'Y'", turned.as_bytes()),
        (named, own.as_bytes()),
    ] {
        assert_eq!(values(&footing(options), table), clean, "{}", String::from_utf8_lossy(table));
    }
    assert_eq!(values(FOOTING, format!("{CLEAN}Total;;4,5;-16;2150,5;;\n")), clean);
}

#[test]
fn the_reading_is_told_and_so_is_what_it_skips() {
    let table = SAP.replace("KN", "Tonf").replace("ELS2,Combination", "DEAD,LinStatic");
    let scratch = with_table(&footing(""), &table);
    let told = scratch.run(&["check", "p.toml"]).stderr;
    for words in ["2 de las 3 filas", "SAP2000", "«F3 (t)»", "nudos «3»", "cargas sueltas", "«DEAD»"] {
        assert!(told.contains(words), "{words}: {told}");
    }
    assert_close(values(&footing(""), &table)["cimentacion.z.apoyo.a.reaccion.ELS1.my"], -20.0 * 9.80665, 1e-12);
    assert!(!values(&footing("casos = 'els*'"), &table).keys().any(|id| id.contains("DEAD")));
}

#[test]
fn a_case_keeps_its_name_on_the_page_and_in_the_project() {
    for written in ["Máx. 1,35G+1,5Q", "Ma\u{301}x. 1,35G+1,5Q"] {
        let project = format!("{FOOTING}combinacion.c.hipotesis = 'Máx. 1,35G+1,5Q'");
        let read = values(&project, format!("apoyo;hipotesis;fz\na;{written};900\na;Otra;1"));
        assert_eq!(
            [read["cimentacion.z.apoyo.a.reaccion.max_1_35g_1_5q.fz"], read["cimentacion.z.c.vertical"]],
            [900.0, 1300.0]
        );
    }
    refused(FOOTING, "apoyo;hipotesis;fz\na;G+Q;900\na;G*Q;800", &["tabla:3", "repetida"]);
}

#[test]
fn an_envelope_of_reactions_is_a_reservation_until_it_is_crossed() {
    let table =
        SAP.replace("7,ELS1,Combination,", "7,ENV,Combination,Min").replace("ELS2,Combination,", "ENV,Combination,Max");
    let is_reserved = |project: &str| {
        Results::at(&with_table(project, &table).path("p.toml")).reservations().contains(&"cimentacion.z.envolvente")
    };
    let crossed = footing("") + "combinacion.c.hipotesis = { fz = 'ENV Min', resto = 'ENV Max' }";
    assert_eq!(
        [footing(""), footing("concomitantes = true"), crossed].map(|project| is_reserved(&project)),
        [true, false, false]
    );
}

#[test]
fn no_sign_unit_or_name_of_a_reaction_is_guessed() {
    refused(&footing(""), "No.;LC;PX [kN];PZ [kN]\n7;1;5;900", &["tabla:1", "acciones_z_abajo"]);
    refused(&footing(""), "Nudo;Caso;FZ (kN)\n7;1;900", &["tabla:1", "convenio"]);
    refused(&footing(""), "Joint;OutputCase;F3\n7;1;900", &["tabla:1", "unidad de «F3»"]);
    refused(&footing(""), &SAP.replace("KN", "Kip"), &["tabla:2", "Kip"]);
    refused(&footing(""), &SAP.replace("F3", "F3 (t)"), &["tabla:3", "una sola unidad"]);
    refused(&footing(""), &SAP.replace("\n7,", "\n8,"), &["p.toml:", "«nudo»"]);
    refused(&footing(""), &SAP.replace("900", "#N/D"), &["tabla:5", "es un error"]);
    refused(&footing("casos = ['ELS1', 'ELU*']"), SAP, &["p.toml:", "«ELU*»"]);
    refused(&footing("columnas = { fv = 'F3' }"), SAP, &["p.toml:", "«fv»"]);
    refused(&footing("hoja = 'Reacciones'"), SAP, &["p.toml:", "no es un libro"]);
}

const SECTION: &str = "formato = 1\n[seccion.s]\nhormigon = 'HA-30'\nancho = '0,5 m'\ncanto = '0,8 m'\nelemento = 'pilar'\n\
    armado = { inferior = '5Ø25', superior = '3Ø20', cercos = 'cØ10 a 15' }\n";

fn section(axial: &str, options: &str) -> String {
    format!("{SECTION}axil_positivo = '{axial}'\nbarras = 4\nesfuerzos = {{ archivo = 'tabla', {options} }}\n")
}

#[test]
fn section_forces_are_the_same_from_every_program() {
    let up = "momento_positivo = 'comprime_arriba'";
    let clean =
        "combinacion;axil;momento_x;momento_y;cortante_y;cortante_x;torsor\nelu_barra_4_2;800;420,5;60;150;30;12";
    let clean = values(&format!("{SECTION}esfuerzos = 'tabla'"), clean);
    let given = |id: &&String| !id.ends_with("combinacion.elu_barra_4_2.axil");
    for (axial, options, table) in [
        (
            "traccion",
            up,
            "Frame;Station;OutputCase;CaseType;P;V2;V3;T;M2;M3\nText;m;Text;Text;KN;KN;KN;KN-m;KN-m;KN-m\n\
            4;2;ELU;Combination;-800;150;30;12;60;420,5\n5;2;ELU;Combination;-9000;1;1;1;1;1",
        ),
        (
            "traccion",
            up,
            "Elem,Load,Part,Axial (kN),Shear-y (kN),Shear-z (kN),Torsion (kN*m),Moment-y (kN*m),Moment-z (kN*m)\n4,ELU,2,-800,30,150,12,420.5,60",
        ),
        (
            "compresion",
            "momento_positivo = 'comprime_abajo'",
            "Bar/Node/Case;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)\n4/ 2/ ELU;800;30;150;12;-420,5;60",
        ),
        (
            "traccion",
            up,
            "Member;;Location;Forces [kN];;;Moments [kNm];;\nNo.;LC;x [m];N;Vy;Vz;MT;My;Mz\n4;ELU;2;-800;30;150;12;420,5;60",
        ),
    ] {
        let read = values(&section(axial, options), table);
        for id in clean.keys().filter(given) {
            assert_eq!(read.get(id), clean.get(id), "{id} in {table}");
        }
    }
}

/// The least compression with the greatest moment is in neither row.
#[test]
fn an_envelope_of_forces_fails_where_its_ends_would_not() {
    let table = "Frame;OutputCase;StepType;P (kN);M3 (kN-m)\n4;ENV;Max;0;-50\n4;ENV;Min;-2500;-500";
    let fails = |options: &str| {
        let project = section("traccion", &format!("momento_positivo = 'comprime_arriba', {options}"));
        Results::at(&with_table(&project, table).path("p.toml")).failures().iter().any(|id| id.contains("cruce"))
    };
    assert_eq!(["", "concomitantes = true"].map(fails), [true, false]);
    let project = section("traccion", "momento_positivo = 'comprime_arriba'");
    refused(&project, table.rsplit_once('\n').unwrap().0, &["tabla:2", "falta el otro"]);
    refused(&project.replace("barras = 4", "barras = [4, 44]"), table, &["p.toml:", "«44»"]);
    refused(&format!("{SECTION}esfuerzos = 'tabla'"), table, &["axil_positivo = \"traccion\"", "momento_positivo"]);
}
