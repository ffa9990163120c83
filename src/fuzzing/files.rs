//! Files beside the project. The first byte is a digit, which chooses the key that names the rest.

use super::assert_explained;
use crate::Project;
use crate::input::Files;

const SOIL: &str = "formato = 1\nterreno.t = { peso_especifico = '20 kN/m3', rozamiento = '33°', modulo = '30 MPa' }\n";
const SOUNDING: &str = "[reconocimiento.r.sondeo.bh1]\nestratos = [{ terreno = 't' }]\ngolpes = 'tabla'\nensayo = ";
const SECTION: &str = "[seccion.s]\nhormigon = 'HA-30'\nancho = '1 m'\ncanto = '1 m'\nelemento = 'pilar'\n\
    axil_positivo = 'traccion'\nesfuerzos = { archivo = 'tabla', momento_positivo = 'comprime_arriba' }";
const FOOTING: &str = "[cimentacion.z]\nterreno = 't'\nancho = '4 m'\nlargo = '5 m'\ncanto = '1 m'\nprofundidad = '2 m'\n\
    apoyo.a = { posicion = [0, 0, 1], nudo = 101 }\nreacciones = { archivo = 'tabla', convenio = 'reacciones' }";
const WALL: &str = "[muro.m]\nterreno = 't'\ntension_admisible = '250 kPa'\nhormigon = 'HA-25'\naltura = '3 m'\n\
    espesor = '0,35 m'\npuntera = '0,6 m'\ntalon = '2 m'\ncanto_zapata = '0,5 m'\nsecciones = 'tabla'";
const SLOPE: &str = "[talud.t]\nterreno = 't'\nperfil = 'tabla'";

pub fn tables(bytes: &[u8]) -> bool {
    let [spt, dpsh] = ["SPT", "DPSH"].map(sounding);
    read_by_one_of(&[&spt, &dpsh, SECTION, FOOTING, WALL, SLOPE], b"", bytes)
}

pub fn ags(bytes: &[u8]) -> bool {
    let [spt, dpsh, dph] = ["SPT", "DPSH", "DPH"].map(sounding);
    read_by_one_of(&[&spt, &dpsh, &dph], b"\"GROUP\",", bytes)
}

fn sounding(test: &str) -> String {
    format!("{SOUNDING}'{test}'")
}

/// A file gives finite values, and the same ones with the line ends of Windows.
fn read_by_one_of(chapters: &[&str], start: &[u8], bytes: &[u8]) -> bool {
    let Some((digit, rest)) = bytes.split_first() else { return false };
    let project = format!("{SOIL}{}", chapters[usize::from(digit.wrapping_sub(b'0')) % chapters.len()]);
    let values = |file: &[u8]| {
        let sheet = Project::data(Files::in_memory(&project).with_file("tabla", file)).inspect_err(assert_explained);
        sheet.ok().map(|sheet| sheet.values().iter().map(|(_, quantity)| quantity.value).collect::<Vec<_>>())
    };
    let file = [start, rest].concat();
    let Some(read) = values(&file) else { return false };
    assert!(read.iter().all(|value| value.is_finite()));
    if let Some(text) = str::from_utf8(&file).ok().filter(|text| !text.contains(['\r', '\0'])) {
        assert_eq!(values(text.replace('\n', "\r\n").as_bytes()), Some(read));
    }
    true
}
