//! Tables as spreadsheets save them.

use crate::support::{Results, Scratch, repository};

const SOUNDING: &str = "formato = 1\nterreno.t.peso_especifico = '18 kN/m3'\n\
    [reconocimiento.r.sondeo.s]\nensayo = 'SPT'\ngolpes = 'tabla'\nestratos = [{ terreno = 't' }]\n";
const FOOTING: &str = "formato = 1\nterreno.t = { peso_especifico = '18 kN/m3', rozamiento = '30°', modulo = '30 MPa' }\n\
    [cimentacion.z]\nterreno = 't'\nancho = '4 m'\nlargo = '4 m'\ncanto = '1 m'\nprofundidad = '1 m'\n\
    apoyo.a.posicion = [0, 0, 1]\nreacciones = 'tabla'\n";

fn with_table(project: &str, table: impl AsRef<[u8]>) -> Scratch {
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
        ("apoyo;hipotesis;fz (t);mx\na;max;100;\n", 980.665),
    ] {
        let results = Results::at(&with_table(FOOTING, table).path("p.toml"));
        assert!((results.value("cimentacion.z.max.vertical") - 400.0 - expected).abs() < 1e-9, "{table}");
    }
}
