//! More load, more water or a weaker soil never turns a failure into a pass. Slopes are tested with their own kind.

use std::collections::BTreeMap;

use crate::support::{Random, Results, rounds};

/// The numbers of a job by name, which its project's text has between `<` and `>`.
type Data = BTreeMap<&'static str, f64>;

/// A datum, and the least and the most by which it worsens.
type Worsening = (&'static str, f64, f64);

fn results(project: &str, data: &Data) -> Results {
    Results::of(
        &data
            .iter()
            .fold(project.to_owned(), |text, (name, value)| text.replace(&format!("<{name}>"), &format!("{value:.2}"))),
    )
}

/// The utilisation of each check of the ground. Bars are picked anew for each job, so theirs say nothing.
fn utilisations(results: &Results) -> BTreeMap<&str, f64> {
    let is_of_ground =
        |id: &str| ["vuelco", "desliza", "excentri", "hundimiento", "asiento"].iter().any(|mode| id.contains(mode));
    let checks = results.0["comprobaciones"].as_object().unwrap().iter().filter(|(id, _)| is_of_ground(id));
    checks.map(|(id, check)| (id.as_str(), check["aprovechamiento"].as_f64().unwrap())).collect()
}

/// Why a worsening may ease a check.
#[derive(PartialEq)]
enum Excuse {
    /// It truly helps.
    Statics,
    /// It helps only while it lasts, so a job that needs it gets a reservation.
    Passing,
}

/// Tries each worsening on random jobs. No check may be eased, nor any job cured, but as `excuse` allows, which is told
/// the datum, the check and the results before.
fn assert_monotonic(
    seed: u64,
    job: fn(&mut Random) -> (String, Data),
    worsenings: &[Worsening],
    excuse: fn(&str, &str, &Results) -> Option<Excuse>,
) {
    let rounds = rounds("ANEJO_MONOTONY", 100);
    let (mut random, mut failing, mut faults) = (Random::seeded(seed), 0, Vec::new());
    for _ in 0..rounds {
        let (project, data) = job(&mut random);
        let before = results(&project, &data);
        failing += usize::from(!before.failures().is_empty());
        for (datum, least, most) in worsenings.iter().filter(|(datum, ..)| project.contains(&format!("<{datum}>"))) {
            let mut worse = data.clone();
            *worse.get_mut(datum).unwrap() += random.between(*least, *most);
            let after = results(&project, &worse);
            let (was, is) = (utilisations(&before), utilisations(&after));
            let eased = was.iter().filter(|(id, was)| is.get(*id).is_some_and(|is| *is < **was * (1.0 - 1e-9)));
            let mut unexcused: Vec<_> =
                eased.map(|(id, _)| *id).filter(|id| excuse(datum, id, &before).is_none()).collect();
            if after.failures().is_empty() && after.reservations().is_empty() {
                let cured = [before.failures(), before.reservations()].concat();
                unexcused.extend(cured.into_iter().filter(|id| excuse(datum, id, &before) != Some(Excuse::Statics)));
            }
            faults.extend(unexcused.first().map(|id| format!("{datum} = {} eases {id} of {data:?}", worse[datum])));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!((rounds / 10..rounds * 9 / 10).contains(&failing), "both verdicts must be common: {failing} fail");
}

fn wall(random: &mut Random) -> (String, Data) {
    let mut project = "formato = 1\ndocumento.separador_decimal = '.'
        terreno.relleno = { peso_especifico = '19 kN/m3', peso_saturado = '21 kN/m3', rozamiento = '<relleno>°' }
        [terreno.suelo]\npeso_especifico = '20 kN/m3'\nrozamiento = '<suelo>°'\ncohesion = '<cohesion> kPa'\n"
        .to_owned();
    if random.0.u8(..4) == 0 {
        project += "resistencia_sin_drenaje = '<su> kPa'\n";
    }
    project += "[muro.m]\nterreno = 'relleno'\nterreno_cimiento = 'suelo'\nhormigon = 'HA-30/F/20/XC2'
        tension_admisible = '<admisible> kPa'\nsobrecarga = '<sobrecarga> kPa'\ntalud = '<talud>°'\naltura = '<altura> m'
        espesor = '<espesor> m'\ncanto_zapata = '<canto> m'\npuntera = '<puntera> m'\ntalon = '<talon> m'\n";
    for line in
        ["empuje = 'coulomb'", "altura_agua = '<agua> m'", "tacon.canto = '0.6 m'", "sismo.horizontal = <sismo>"]
    {
        if random.0.u8(..3) == 0 {
            project += &format!("{line}\n");
        }
    }
    let height = random.between(2.0, 7.0);
    let data = [
        ("altura", height, height),
        ("espesor", 0.1 * height + 0.1, 0.13 * height + 0.1),
        ("canto", 0.1 * height + 0.1, 0.15 * height + 0.1),
        ("puntera", 0.0, 0.5 * height),
        ("talon", 0.5 * height, 1.1 * height),
        ("relleno", 30.0, 38.0),
        ("suelo", 30.0, 40.0),
        ("cohesion", 5.0, 30.0),
        ("su", 80.0, 250.0),
        ("admisible", 16.0 * height + 20.0, 30.0 * height + 20.0),
        ("sobrecarga", 0.0, 15.0),
        ("talud", 0.0, 8.0),
        ("agua", 0.0, 0.2 * height),
        ("sismo", 0.02, 0.1),
    ];
    (project, data.map(|(name, least, most)| (name, random.between(least, most))).into())
}

#[test]
fn no_wall_is_cured_by_a_harder_site() {
    let worsenings = [
        ("sobrecarga", 0.5, 10.0),
        ("talud", 0.5, 5.0),
        ("sismo", 0.01, 0.05),
        ("agua", 0.1, 1.0),
        ("relleno", -5.0, -0.5),
        ("suelo", -5.0, -0.5),
        ("cohesion", -5.0, -0.5),
        ("su", -50.0, -5.0),
        ("admisible", -20.0, -1.0),
    ];
    assert_monotonic(31, wall, &worsenings, |datum, id, before| {
        let (case, check) = id.rsplit_once('.')?;
        // The results do not have the resultant of a case that is only supposed.
        let is_supposed = ["sin_agua", "sin_sobrecarga"].contains(&check);
        let offset = before.find(&format!("{case}.tensiones.excentricidad"));
        let leans_back = is_supposed || offset.is_some_and(|offset| offset < 0.0);
        match datum {
            _ if !is_supposed && !["hundimiento", "hundimiento_equivalente", "excentricidad"].contains(&check) => None,
            // Uplift takes weight off the ground.
            "agua" => Some(Excuse::Passing),
            "sobrecarga" if leans_back || case.ends_with("talon_cargado") => Some(Excuse::Passing),
            // A resultant behind the middle is centred by more thrust, and such a wall leans on its fill until it is.
            "relleno" | "sismo" if leans_back => Some(Excuse::Statics),
            // A steeper fill also lays more soil on the heel, and it stays there.
            "talud" => Some(Excuse::Statics),
            _ => None,
        }
    });
}

/// The same wall under each criterion, on broken ground and with loads.
fn road_wall(random: &mut Random) -> (String, Data) {
    let (project, mut data) = wall(random);
    let mut project =
        project.replace("tension_admisible = '<admisible> kPa'\n", "").replace("tacon.canto = '0.6 m'", "");
    project += &format!("criterio = '{}'\n", ["cte", "guia", "ec7"][random.0.usize(..3)]);
    if random.0.bool() {
        project = project.replace(
            "terreno = 'relleno'",
            "estratos = [{ terreno = 'relleno', hasta = '1 m' }, { terreno = 'bajo' }]",
        );
        project = project.replace(
            "[terreno.suelo]",
            "terreno.bajo = { peso_especifico = '19 kN/m3', rozamiento = '<bajo>°' }\n[terreno.suelo]",
        );
    }
    for line in [
        "impacto.fuerza = '<impacto> kN'",
        "carga.viento = { horizontal = '<viento> kN/m', altura = '1 m' }",
        "carga.acopio = { presion = '<acopio> kPa', distancia = '8 m', ancho = '3 m' }",
        "inclinacion_terreno = '<caida>°'\nestabilidad_global = false",
        "inclinacion_base = '5°'",
        "factor_adherencia = 0.5",
        "altura_talud = '1.5 m'",
    ] {
        if random.0.u8(..3) == 0 {
            project += &format!("{line}\n");
        }
    }
    let more = [
        ("bajo", 28.0, 36.0),
        ("impacto", 10.0, 100.0),
        ("viento", 0.5, 5.0),
        ("acopio", 5.0, 30.0),
        ("caida", 1.0, 8.0),
        ("talud", 1.0, 8.0),
    ];
    // With no allowable pressure to meet, only a shorter heel makes failures common.
    data.insert("talon", random.between(0.3 * data["altura"], 0.8 * data["altura"]));
    data.extend(more.map(|(name, least, most)| (name, random.between(least, most))));
    (project, data)
}

#[test]
fn no_road_wall_is_cured_by_a_harder_site() {
    let worsenings = [
        ("impacto", 5.0, 50.0),
        ("viento", 0.5, 3.0),
        ("acopio", 2.0, 20.0),
        ("caida", 1.0, 5.0),
        ("bajo", -5.0, -0.5),
        ("suelo", -5.0, -0.5),
        ("cohesion", -5.0, -0.5),
        ("su", -50.0, -5.0),
    ];
    assert_monotonic(33, road_wall, &worsenings, |datum, id, before| {
        let (case, check) = id.rsplit_once('.')?;
        let leans_back = before.find(&format!("{case}.tensiones.excentricidad")).is_some_and(|offset| offset < 0.0);
        // A resultant behind the middle is centred by more thrust, and widens the base that bears it.
        let is_thrust = ["impacto", "viento", "acopio", "bajo"].contains(&datum);
        match datum {
            _ if is_thrust && leans_back && check != "deslizamiento" => Some(Excuse::Statics),
            // A far load pushes so low, and leans so much under a slope, that it may turn the wall backwards.
            "acopio" if check == "excentricidad" || check.starts_with("vuelco") => Some(Excuse::Passing),
            _ => None,
        }
    });
}

fn footing(random: &mut Random) -> (String, Data) {
    let mut project = "formato = 1\ndocumento.separador_decimal = '.'\n".to_owned();
    for soil in ["1", "2"] {
        project += &format!(
            "[terreno.t{soil}]\npeso_especifico = '19 kN/m3'\npeso_saturado = '21 kN/m3'\nrozamiento = '<phi{soil}>°'
            cohesion = '<c{soil}> kPa'\nmodulo = '<modulo{soil}> MPa'\n"
        );
        if random.0.u8(..3) == 0 {
            project += &format!("resistencia_sin_drenaje = '<su{soil}> kPa'\n");
        }
    }
    let is_undrained = project.contains("sin_drenaje") && random.0.bool();
    project += &format!(
        "[cimentacion.z]\nestratos = [{{ terreno = 't1', hasta = '<techo> m' }}, {{ terreno = 't2' }}]\ncanto = '1 m'
        ancho = '<ancho> m'\nlargo = '<largo> m'\nprofundidad = '<profundidad> m'\nnivel_freatico = '<freatico> m'
        formula_hundimiento = '{}'\npresion_neta = {}\nfactor_profundidad = {}\ninclinacion_terreno = '<caida>°'
        apoyo.a = {{ posicion = [0, 0, 1], reaccion.h = {{ fz = '<fz> kN', fy = '<fy> kN', mx = '-<mx> kN·m' }} }}
        combinacion.largo.hipotesis = 'h'\ncombinacion.corto = {{ hipotesis = 'h', sin_drenaje = {is_undrained} }}",
        ["guia", "hansen_vesic", "cte"][random.0.usize(..3)],
        random.0.bool(),
        random.0.bool(),
    );
    let data = [
        ("ancho", 2.0, 4.0),
        ("largo", 2.0, 5.0),
        ("profundidad", 1.0, 2.5),
        ("techo", 2.6, 7.0),
        ("freatico", 1.0, 4.0),
        ("phi1", 24.0, 38.0),
        ("phi2", 24.0, 38.0),
        ("c1", 5.0, 15.0),
        ("c2", 5.0, 15.0),
        ("su1", 50.0, 200.0),
        ("su2", 50.0, 200.0),
        ("modulo1", 15.0, 60.0),
        ("modulo2", 15.0, 60.0),
        ("caida", 0.0, 10.0),
        ("fz", 300.0, 3000.0),
        ("fy", 0.0, 250.0),
        ("mx", 0.0, 300.0),
    ];
    (project, data.map(|(name, least, most)| (name, random.between(least, most))).into())
}

#[test]
fn no_footing_is_cured_by_a_harder_site() {
    let worsenings = [
        ("fz", 20.0, 500.0),
        ("fy", 5.0, 50.0),
        ("mx", 10.0, 100.0),
        ("caida", 1.0, 10.0),
        ("freatico", -1.0, -0.1),
        ("phi1", -6.0, -0.5),
        ("phi2", -6.0, -0.5),
        ("c1", -5.0, -0.5),
        ("c2", -5.0, -0.5),
        ("su1", -30.0, -2.0),
        ("su2", -30.0, -2.0),
        ("modulo1", -10.0, -1.0),
        ("modulo2", -10.0, -1.0),
    ];
    assert_monotonic(32, footing, &worsenings, |datum, id, _| match datum {
        // Weight is what holds a footing against a push, and it makes the load lean less. The annex warns if no
        // combination has the least of it.
        "fz" if !id.ends_with("asiento") => Some(Excuse::Statics),
        // The soil that was dug out weighed more when saturated, so the ground gets less that is new.
        "freatico" if id.ends_with("asiento") => Some(Excuse::Statics),
        // Uplift takes weight off a clay whose undrained strength stays.
        "freatico" if id.contains("corto") => Some(Excuse::Passing),
        _ => None,
    });
}
