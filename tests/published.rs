//! Real jobs against their tables of expected figures. `docs/verification.md` says where the figures come from.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use regex::Regex;

use crate::support::{Results, Scratch, files_under, repository, text_of};

fn rows_of(table: &Path) -> Vec<BTreeMap<String, String>> {
    csv::Reader::from_path(table).unwrap().deserialize().map(Result::unwrap).collect()
}

/// Asserts that the job meets all of its `count` rows.
fn meets(job: &str, count: usize) -> Results {
    meets_but(job, count, &[])
}

/// The caller says why it does not meet the rows of `departures`, and tests them otherwise.
fn meets_but(job: &str, count: usize, departures: &[&str]) -> Results {
    let results = Results::at(&repository(&format!("tests/reference/{job}.toml")));
    let rows = rows_of(&repository(&format!("tests/reference/{job}.expected.csv")));
    let misses = rows.iter().filter(|row| !departures.contains(&row["id"].as_str())).filter_map(|row| {
        let got = match row["id"].strip_suffix(":cumple") {
            Some(id) => results.holds(id).map(|holds| f64::from(u8::from(holds))),
            None => results.find(&row["id"]),
        };
        let [value, tolerance] = ["value", "tolerance"].map(|column| row[column].parse::<f64>().unwrap());
        (!got.is_some_and(|got| (got - value).abs() <= tolerance))
            .then(|| format!("{}: {got:?}, not {value} ± {tolerance}", row["id"]))
    });
    let misses: Vec<_> = misses.collect();
    assert!(misses.is_empty(), "{} misses:\n{}", misses.len(), misses.join("\n"));
    assert_eq!(rows.len(), count);
    results
}

/// The rows that are published, noted and neither, by the kind of chapter that their ids name and then by table. Those
/// of the strips that several kinds share are under no kind.
fn counts() -> BTreeMap<String, BTreeMap<String, [usize; 3]>> {
    let (root, mut counts) = (repository("tests/reference"), BTreeMap::<_, BTreeMap<_, [usize; 3]>>::new());
    for path in files_under(&root, ".expected.csv") {
        let table = path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/").replace(".expected.csv", "");
        for row in rows_of(&path) {
            let kind = if table.starts_with("hormigon/") { "" } else { row["id"].split('.').next().unwrap() };
            let class = if row["printed"].is_empty() { 2 } else { usize::from(!row["note"].is_empty()) };
            counts.entry(kind.to_owned()).or_default().entry(table.clone()).or_default()[class] += 1;
        }
    }
    counts
}

#[test]
fn the_verification_page_counts_the_rows_of_every_kind_of_chapter() {
    let (page, counts, mut listed) = (text_of("docs/verification.md"), counts(), BTreeSet::new());
    let share = Regex::new(r"(\d+) in `([\w/]+)`").unwrap();
    let lines = page.lines().skip_while(|line| !line.starts_with("| Chapter | Published |"));
    for line in lines.skip(2).take_while(|line| !line.is_empty()) {
        let cells: Vec<_> = line.split('|').skip(1).map(str::trim).collect();
        let kind = cells[0].split('`').nth(1).unwrap_or_default();
        // In one table, in a folder of them, or with no name in all.
        let count = |name: &str, class: usize| -> usize {
            let tables = counts.get(kind).into_iter().flatten();
            tables.filter(|(table, _)| Path::new(table).starts_with(name)).map(|(_, rows)| rows[class]).sum()
        };
        let [published, noted, other] = [0, 1, 2].map(|class| count("", class));
        let total = if published == 0 { "**none**".to_owned() } else { published.to_string() };
        assert_eq!([cells[1], cells[3], cells[4]], [total, noted.to_string(), other.to_string()], "{line}");
        let shares = share.captures_iter(cells[2]).map(|found| {
            assert_eq!(found[1], count(&found[2], 0).to_string(), "{line}");
            count(&found[2], 0)
        });
        assert_eq!(shares.sum::<usize>(), published, "{line}");
        listed.insert(kind);
    }
    let schema: serde_json::Value = serde_json::from_str(&Scratch::new().run(&["schema"]).stdout).unwrap();
    let keys = schema["properties"].as_object().unwrap().keys().map(String::as_str);
    let kinds = keys.filter(|key| !["formato", "documento", "terreno"].contains(key));
    assert_eq!(listed, kinds.chain(counts.keys().map(String::as_str)).collect());
}

#[test]
fn ifema_walls() {
    assert_eq!(meets("ifema/muros", 717).failures().len(), 10);
}

#[test]
fn walls_on_layered_ground_under_loads_and_each_criterion() {
    for (job, count) in [("estratos", 34), ("jrc_a4", 19), ("vial", 251), ("ladera", 649)] {
        meets(&format!("empujes/{job}"), count);
    }
}

#[test]
fn bearing_formulas_allowable_pressures_and_settlements() {
    for (job, count) in [("hundimiento", 14), ("admisible", 8), ("asientos", 29)] {
        meets(&format!("zapatas/{job}"), count);
    }
}

#[test]
fn gravity_walls() {
    for (job, count) in [("escollera", 209), ("gaviones", 173), ("hormigon", 217), ("mamposteria", 79)] {
        meets(&format!("gravedad/{job}"), count);
    }
}

#[test]
fn ifema_box() {
    meets("ifema/marco", 1021);
}

#[test]
fn ifema_box_in_the_source_model() {
    meets("ifema/marco_ejes", 739);
}

#[test]
fn tempelhof_footings() {
    meets("tempelhof/cimentacion", 249);
}

#[test]
fn soft_clay_borrows_no_strength_from_the_gravel_under_it() {
    meets("zapatas/capa_blanda", 6);
}

#[test]
fn tempelhof_slopes() {
    meets("tempelhof/taludes", 18);
}

#[test]
fn the_bearings_of_the_1986_collection() {
    assert!(meets("coleccion/apoyos", 116).failures().is_empty());
}

#[test]
fn the_abutments_of_the_1986_collection() {
    meets("coleccion/mediciones", 99);
}

#[test]
fn benchmark_slopes() {
    for (job, count) in [("acads_1b", 4), ("acads_3", 6), ("cuna", 17), ("fredlund_krahn", 28)] {
        meets(&format!("taludes/{job}"), count);
    }
    assert!(meets("taludes/acads_1a", 7).value("talud.acads1a.bishop.factor") <= 0.9856);
}

#[test]
fn slopes_from_the_verification_manuals_of_other_programs() {
    #[rustfmt::skip]
    let jobs = [
        ("acads_4", 2), ("cai_ugai", 1), ("cheng_homogeneo", 1), ("chowdhury_xu_5", 2), ("congress_street", 1),
        ("dw_14_20a", 2), ("dw_14_3", 2), ("dw_7_12", 3), ("ec7_desmonte", 3), ("fredlund_krahn_capa", 4),
        ("gaviones_cao", 3), ("greco_4", 2), ("koerner", 2), ("loukidis_1_ru", 2), ("loukidis_1_seco", 2),
        ("morgenstern_parcial", 1), ("morgenstern_total", 1), ("prandtl_llano", 1), ("priest", 2), ("sumergido", 4),
        ("usace_e10", 3), ("usace_f6", 2), ("yamagami_ueta", 3),
    ];
    for (job, count) in jobs {
        meets(&format!("taludes/{job}"), count);
    }
}

#[test]
fn slopes_with_missing_roots_false_roots_deep_cracks_and_outcrops() {
    #[rustfmt::skip]
    let jobs = [
        ("berma_sin_raiz", 3), ("relleno_rigido_sin_raiz", 4), ("gemelo_sin_raiz", 1), ("minimo_falso", 3),
        ("grieta_oculta_rotura", 1), ("fondo_aflorante", 1),
    ];
    for (job, count) in jobs {
        meets(&format!("taludes/{job}"), count);
    }
}

#[test]
fn ifema_walls_with_the_source_bars_fail_and_the_annex_is_still_written() {
    let scratch = Scratch::new();
    let outcome = scratch.run(&["build", repository("tests/reference/ifema/muros.toml").to_str().unwrap()]);
    assert_eq!(outcome.status, 1);
    assert!(outcome.stdout.contains("fallan 10 comprobaciones"), "{}", outcome.stdout);
    assert!(
        scratch
            .text("out/muros.txt")
            .contains("muro.t1.h500.puntera.flexion: NO CUMPLE, A_s = 3,93 cm²/m < A_s,nec = 4,50 cm²/m")
    );
    assert!(scratch.read("out/muros.pdf").starts_with(b"%PDF"));
}

#[test]
fn a_reinforced_footing() {
    assert!(meets("secciones/zapata", 167).failures().is_empty());
}

#[test]
fn solid_sections() {
    for (job, count) in [("codigo", 154), ("ehe", 165), ("pila", 93)] {
        meets(&format!("secciones/{job}"), count);
    }
}

#[test]
fn piled_foundations() {
    for (job, count) in [("pila", 175), ("estribo", 182), ("publicados", 18)] {
        meets(&format!("pilotes/{job}"), count);
    }
}

#[test]
fn abutments_wings_and_bearings() {
    for (job, count) in [("ordinario", 765), ("completo", 1517), ("marco_aletas", 216), ("publicados", 164)] {
        meets(&format!("estribos/{job}"), count);
    }
}

#[test]
fn supported_slopes() {
    #[rustfmt::skip]
    let jobs = [
        ("amherst", 13), ("borges_cardoso", 15), ("clouterre", 9), ("cuna", 43), ("desmonte", 7), ("duncan_wright_geomallas", 3),
        ("duncan_wright_tirante", 12), ("fredlund_krahn_recortado", 6), ("lamina", 15), ("pockoski_bulones", 8), ("rodeo", 4), ("snailz", 13),
    ];
    for (job, count) in jobs {
        meets(&format!("refuerzos/{job}"), count);
    }
}

/// The table's least circle, at the foot, is not the least: a smaller one fails under the line load.
#[test]
fn a_repair_that_holds_only_on_its_given_circle() {
    let id = "talud.t.sin_limites.factor";
    let results = meets_but("refuerzos/ladera", 40, &[id]);
    assert!(results.value(id) < 1.289 && (results.value("talud.t.sin_limites.circulo.x") - 48.0).abs() < 2.0);
    assert_eq!(results.reservations(), ["talud.t.sin_limites"]);

    let read = |name: &str| text_of(&format!("tests/reference/refuerzos/{name}"));
    let scratch = Scratch::with("ladera-perfil.csv", read("ladera-perfil.csv"));
    scratch.write("sin_carga.toml", read("ladera.toml").replace("cargas_lineales", "# cargas_lineales"));
    assert!((Results::at(&scratch.path("sin_carga.toml")).value(id) - 1.289).abs() <= 0.015);
}
