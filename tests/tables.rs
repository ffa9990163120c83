//! Tables as spreadsheets save them.

use crate::support::{Results, Scratch, repository};

pub const SOUNDING: &str = "formato = 1\nterreno.t.peso_especifico = '18 kN/m3'\n\
    [reconocimiento.r.sondeo.s]\nensayo = 'SPT'\ngolpes = 'tabla'\nestratos = [{ terreno = 't' }]\n";
pub const FOOTING: &str = "formato = 1\nterreno.t = { peso_especifico = '18 kN/m3', rozamiento = '30°', modulo = '30 MPa' }\n\
    [cimentacion.z]\nterreno = 't'\nancho = '4 m'\nlargo = '4 m'\ncanto = '1 m'\nprofundidad = '1 m'\n\
    apoyo.a.posicion = [0, 0, 1]\nreacciones = 'tabla'\n";

pub fn with_table(project: &str, table: impl AsRef<[u8]>) -> Scratch {
    let scratch = Scratch::with("p.toml", project);
    scratch.write("tabla", table);
    scratch
}

#[test]
fn a_sounding_reads_the_same_however_it_was_saved() {
    let utf16: Vec<u8> =
        "\u{feff}profundidad\tgolpes\r\n1,5\t12\r\n3\tR\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let workbook = std::fs::read(repository("tests/data/sondeo.xlsx")).unwrap();
    let tables: [&[u8]; 6] = [
        b"# nota\nprofundidad,golpes\n1.5,12\n3.0,R\n",
        b"\xef\xbb\xbfSondeo n\xc2\xba 1;;\r\n\r\nGOLPES;Profundidad (cm);Notas\r\n12;150;\"arena; fina\"\r\n;;\r\nr;300;\r\n",
        b"Sondeo n\xba 1\nProfundidad [m];Golpes\n1,50;12\n3,00;Rechazo",
        b"profundidad,golpes\r\"1,5\",12\r3,50\r",
        &utf16,
        &workbook,
    ];
    for table in tables {
        let results = Results::at(&with_table(SOUNDING, table).path("p.toml"));
        let read = ["t1.profundidad", "t1.nspt", "t2.profundidad", "t2.nspt"]
            .map(|id| results.value(&format!("reconocimiento.r.s.{id}")));
        assert_eq!(read, [1.5, 12.0, 3.0, 50.0], "{}", String::from_utf8_lossy(table));
    }
}

#[test]
fn a_malformed_table_names_its_file_and_line() {
    let cases = [
        (SOUNDING, "# a\n# b\nprofundidad,golpes\n1.5,12\n# c\n1.5,14\n", ["tabla:6", "no es mayor"]),
        (SOUNDING, "profundidad;golpes\r\n1,5;12\r\n3;doce\r\n", ["tabla:3:3", "doce"]),
        (SOUNDING, "profundidad,golpes\n1,5,12\n", ["tabla:2", "más columnas"]),
        (SOUNDING, "profundidad;golpes\n1,5;-2\n", ["tabla:2", "intervalo"]),
        (SOUNDING, "profundidad (kN);golpes\n1,5;2\n", ["tabla:1", "una fuerza"]),
        (SOUNDING, "1,5;12\n", ["tabla:1", "nombres de sus columnas"]),
        (&SOUNDING.replace("SPT", "DPSH"), "profundidad;golpes\n0,2;1\n0,6;2\n", ["tabla:3", "0,4 m"]),
        (FOOTING, "apoyo;hipotesis;fz\na;max;1.250\n", ["tabla:2", "dos maneras"]),
        (FOOTING, "apoyo;hipotesis;f_z\na;max;1250\n", ["tabla:1", "columna desconocida"]),
        (FOOTING, "apoyo;hipotesis;fz\nb;max;1\n", ["tabla:2", "ningún apoyo"]),
    ];
    for (project, table, words) in cases {
        with_table(project, table).run(&["check", "p.toml"]).refused_with(&words);
    }
}

#[test]
fn other_cells_settle_a_point_and_a_unit_is_honoured() {
    for (table, expected) in [
        ("Apoyo;Hipótesis;Fz;Mx\na;max;1.250;0,5\n", 1250.0),
        ("apoyo,hipotesis,fz,mx\na,max,1.250,0.5\n", 1.25),
        ("apoyo;hipotesis;fz;notas\na;max;1250;con 2 carros\n", 1250.0),
        ("apoyo;hipotesis;fz (t);mx\na;max;100;\n", 980.665),
    ] {
        let results = Results::at(&with_table(FOOTING, table).path("p.toml"));
        assert!((results.value("cimentacion.z.max.vertical") - 400.0 - expected).abs() < 1e-9, "{table}");
    }
}

/// All the values that the project gives with this table.
#[track_caller]
pub fn values(project: &str, table: impl AsRef<[u8]>) -> std::collections::BTreeMap<String, f64> {
    let checked = with_table(project, table).run(&["check", "--json", "p.toml"]);
    assert!(checked.status < 2, "{checked:#?}");
    let results: serde_json::Value = serde_json::from_str(&checked.stdout).unwrap();
    let all = results["valores"].as_object().unwrap().iter();
    all.map(|(id, value)| (id.clone(), value["valor"].as_f64().unwrap())).collect()
}

/// What was read for these hypotheses and components of the bearing.
#[track_caller]
pub fn reactions(project: &str, table: impl AsRef<[u8]>, ids: &[&str]) -> Vec<f64> {
    let results = Results::at(&with_table(project, table).path("p.toml"));
    ids.iter().map(|id| results.value(&format!("cimentacion.z.apoyo.a.reaccion.{id}"))).collect()
}

#[test]
fn only_witnesses_that_agree_settle_a_separator() {
    let cases = [
        (".", "apoyo,hipotesis,fx,fz\na,g,12.5,\"4,450\"", None),
        ("", "apoyo,hipotesis,fx,fz\na,g,12,\"4,450\"", None),
        ("", "apoyo;hipotesis;fx;fz\na;g;12.5;-4,450", None),
        (".", "apoyo;hipotesis;fx;fz\na;g;12;4,450", None),
        ("", "apoyo;hipotesis;fx;fz\na;g;4,450;12.500", None),
        (".", "apoyo;hipotesis;fx;fz\na;g;0,5;12.500", None),
        (",", "apoyo;hipotesis;fx;fz\na;g;0.5;12.500", None),
        ("", "apoyo\thipotesis\tfx\tfy\tfz\tmx\tmy\tmz\na\tg\t0\t0\t4,450\t0\t0\t0.5", None),
        ("", "apoyo;hipotesis;fx;fz\na;g;12;950,250", Some(950.25)),
        (",", "apoyo,hipotesis,fx,fz\na,g,12,\"950,250\"", Some(950.25)),
        ("", "apoyo,hipotesis,fx,fz\na,g,\"0,5\",\"950,250\"", Some(950.25)),
        (",", "apoyo;hipotesis;fx;fz\na;g;4,450;12.500", Some(12500.0)),
        (".", "apoyo;hipotesis;fx;fz\na;g;0.5;950,25", Some(950.25)),
        (",", "apoyo;hipotesis;fx;fz\na;g;0,5;1.250E+03", Some(1250.0)),
    ];
    for (declared, table, expected) in cases {
        let key = if declared.is_empty() { String::new() } else { format!("separador_decimal = '{declared}'") };
        let project = format!("{FOOTING}[documento]\n{key}");
        match expected {
            Some(fz) => assert_eq!(reactions(&project, table, &["g.fz"]), [fz], "{table}"),
            None => with_table(&project, table).run(&["check", "p.toml"]).refused_with(&["tabla:2", "dos maneras"]),
        }
    }
    let inline = FOOTING.replace("reacciones = 'tabla'", "apoyo.a.reaccion.g.fz = '4,450 kN'");
    assert!(!Results::of(&inline).warns_of("4450"));
    assert!(Results::of(&format!("{inline}[documento]\nseparador_decimal = '.'")).warns_of("no es 4450"));
}

#[test]
fn no_row_or_cell_is_lost_in_silence() {
    let wide = format!("profundidad;golpes{0};nota\n1,5;12{0};a", ";".repeat(98));
    let cases = [
        (FOOTING, "apoyo;hipotesis;fx;fz\na;g;10;900\na;q;10", ["tabla:3", "antes de la columna «fz»"]),
        (FOOTING, "apoyo;hipotesis;fx\na;g;10", ["tabla:1", "ninguna reacción vertical"]),
        (FOOTING, "apoyo,hipotesis,fz,mx\na,g,900,\na,q,4,450,", ["tabla:3", "más columnas"]),
        (SOUNDING, "profundidad;golpes;cota\n1,5;12;98\n3;96", ["tabla:3", "antes de la columna «cota»"]),
        (SOUNDING, "muestra;profundidad;golpes\n1;1,5;12\n#2;3;4", ["tabla:3", "un comentario"]),
        (SOUNDING, "profundidad;golpes;suelo\n1,5;20;arena\n3;22;\"\n4,5;3;\"\n6;25;grava", ["tabla:3", "comillas"]),
        (SOUNDING, "profundidad;golpes;suelo\n1,5;20;\"arena\n3;22;limo", ["tabla:2", "comillas"]),
        (SOUNDING, "profundidad;golpes;suelo\n1,5;20;\"arena\n3;R;tubo de 2\"\n6;9;", ["tabla:2", "comillas"]),
        (SOUNDING, "profundidad;golpes;suelo\n1,5;20;\"arena\n3;22;\"limo\"", ["tabla:2", "comillas"]),
        (SOUNDING, "suelo,profundidad,golpes\narena,1.5,20\n\",3,22\n\",4.5,3", ["tabla:3", "comillas"]),
        (SOUNDING, "profundidad;golpes\n1,5;12\n3;\n4,5;9", ["tabla:3", "falta «golpes»"]),
        (SOUNDING, &wide, ["tabla:1", "100 columnas"]),
    ];
    for (project, table, words) in cases {
        with_table(project, table).run(&["check", "p.toml"]).refused_with(&words);
    }
    for error in ["#N/D", "#N/A", "#¡REF!", "#¡VALOR!", "#¡DIV/0!", "#¿NOMBRE?", "#NAME?", "#SPILL!", "#####"] {
        for (project, rows) in
            [(FOOTING, "apoyo;hipotesis;fz\na;g;900\n?;q;4450"), (SOUNDING, "profundidad;golpes\n1;9\n?;3")]
        {
            with_table(project, rows.replace('?', error))
                .run(&["check", "p.toml"])
                .refused_with(&["tabla:3", "es un error"]);
        }
    }
}

#[test]
fn comments_notes_and_title_blocks_still_pass() {
    let tables = [
        "########\n# tubo de 2\";\"sin cerrar\nprofundidad;golpes\n1,5;12\n#2;40\n#OJO!\n######\n3;9",
        "profundidad;golpes;nota\n1,5;12;\"arena;\ncon \"\"bolos\"\" de 2\"\"\"\n3;9",
        "nota,profundidad,golpes\n\"arena\nfina\",1.5,12\n\"limo\" gris,3,9",
        "profundidad,golpes,nota\n1.5,12,\"muestras\n3, 4 y 5\"\n3,9,#N/D",
        "Diámetro (mm);86\nProfundidad en m, en tramos de 10 cm\nprofundidad;golpes\n1,5;12\n3;9",
        "profundidad,golpes\n1.5,12,\n3,9,",
    ];
    for table in tables {
        let results = Results::at(&with_table(SOUNDING, table).path("p.toml"));
        let read =
            ["t1.golpes", "t2.profundidad", "t2.golpes"].map(|id| results.value(&format!("reconocimiento.r.s.{id}")));
        assert_eq!(read, [12.0, 3.0, 9.0], "{table}");
    }
}

#[test]
fn a_unit_outside_the_header_is_never_passed_over() {
    let titles =
        [";;t", ";;[Tn]", "Reacciones en toneladas", "Cargas (t, t·m)", "# Unidades: fuerzas t", "Fuerzas;t\nPila 1"];
    let titled = titles.map(|title| format!("{title}\napoyo;hipotesis;fz\na;g;450"));
    let others = ["apoyo;hipotesis;fz\na;g;450\n# en t", ";;t\napoyo;hipotesis;fz (kN)\na;g;450"];
    for table in titled.iter().map(String::as_str).chain(others) {
        with_table(FOOTING, table).run(&["check", "p.toml"]).refused_with(&["en la cabecera, como en «fz ("]);
    }
    for (project, table, offer) in [
        (FOOTING, "Reacciones en t\napoyo;hipotesis;fz (t);mx\na;g;450;9", "«mx (t·m)»"),
        (SOUNDING, "cm;\nprofundidad;golpes\n150;12", "«profundidad (cm)»"),
        (SOUNDING, "profundidad;golpes;unidad\n150;12;cm", "«profundidad (cm)»"),
    ] {
        with_table(project, table).run(&["check", "p.toml"]).refused_with(&[offer]);
    }
    assert_eq!(reactions(FOOTING, "apoyo;hipotesis;fz\n;;t\na;g;450", &["g.fz"]), [4412.9925]);
    assert_eq!(reactions(FOOTING, ";;t\napoyo;hipotesis;fz (t)\na;g;450", &["g.fz"]), [4412.9925]);
    assert_eq!(
        reactions(FOOTING, "Pila N, camión de 60 t, en kN\n;;kN\napoyo;hipotesis;fz\na;g;450", &["g.fz"]),
        [450.0]
    );
    let mixed = with_table(FOOTING, "apoyo;hipotesis;fz (t);mx\na;g;450;9");
    assert!(Results::at(&mixed.path("p.toml")).warns_of("«mx» en kN·m"));
}

#[test]
fn a_round_off_is_zero_and_a_bearing_in_tension_is_pointed_out() {
    assert_eq!(reactions(FOOTING, "apoyo;hipotesis;fz;mx\na;g;1500;-3,553E-15", &["g.mx"]), [0.0]);
    for (fz, warns) in [("-150", true), ("150", false), ("-1E-12", false)] {
        let scratch = with_table(FOOTING, format!("apoyo;hipotesis;fz\na;g;{fz}"));
        assert_eq!(Results::at(&scratch.path("p.toml")).warns_of("está en tracción"), warns, "{fz}");
    }
}
