//! More load, more water or a weaker soil never cures a slope. The exceptions have a test each, at the end.

use crate::support::{Random, Results, rounds};

/// Two faces and a berm, of two soils.
#[derive(Clone, Copy, Debug)]
struct Site {
    heights: [f64; 2],
    runs: [f64; 2],
    berm: f64,
    /// Friction in degrees and cohesion, of the upper and the lower soil.
    soils: [[f64; 2]; 2],
    contact: f64,
    /// The water table, as a share of the ground's height above the toe.
    wetness: f64,
    load: f64,
    kh: f64,
    /// Its depth, and the share of it that is full.
    crack: Option<[f64; 2]>,
}

impl Site {
    fn random(random: &mut Random) -> Self {
        let heights = [(); 2].map(|()| random.between(2.0, 7.0));
        let mut soils = [(); 2].map(|()| [random.between(18.0, 38.0), random.between(4.0, 40.0)]);
        soils[1] = if random.0.u8(0..4) == 0 { [0.0, random.between(30.0, 70.0)] } else { soils[1] };
        Self {
            heights,
            runs: heights.map(|height| height * random.between(0.4, 2.5)),
            berm: random.between(1.0, 8.0),
            soils,
            contact: random.between(-2.0, heights[1] + 1.0),
            wetness: random.between(0.0, 0.6),
            load: random.between(0.0, 20.0),
            kh: random.between(-0.2, 0.1).max(0.0),
            crack: random.0.bool().then(|| [random.between(0.5, 5.0), random.between(0.0, 0.5)]),
        }
    }

    fn worsened(self) -> [Self; 6] {
        [
            Self { load: self.load + 10.0, ..self },
            Self { kh: self.kh + 0.02, ..self },
            Self { wetness: self.wetness + 0.15, ..self },
            Self { crack: Some(self.crack.map_or([3.0, 0.0], |[depth, fill]| [depth, fill + 0.4])), ..self },
            Self { soils: self.soils.map(|[friction, cohesion]| [0.95 * friction, cohesion]), ..self },
            Self { soils: self.soils.map(|[friction, cohesion]| [friction, 0.9 * cohesion]), ..self },
        ]
    }

    fn results(self, keys: &str) -> Results {
        let Self { heights: [upper, lower], runs, berm, contact, load, kh, .. } = self;
        let toe = runs[0] + berm + runs[1];
        let top = upper + lower;
        let profile =
            [[-40.0, top], [0.0, top], [runs[0], lower], [runs[0] + berm, lower], [toe, 0.0], [toe + 40.0, 0.0]];
        let water = profile.map(|[x, y]| [x, y * self.wetness]);
        let [a, b] = self.soils.map(|[friction, cohesion]| {
            format!("{{ peso_especifico = '20 kN/m3', rozamiento = '{friction}°', cohesion = '{cohesion} kPa' }}")
        });
        let crack = self.crack.map_or(String::new(), |[depth, fill]| {
            format!("grieta = {{ profundidad = '{depth} m', llenado = {fill} }}\n")
        });
        // A second case, of one plane, keeps the earthquake from adding its twin; nothing passes a factor of 10, so
        // no reservation is sought either.
        Results::of(&format!(
            "formato = 1\ndocumento.separador_decimal = '.'\nterreno.a = {a}\nterreno.b = {b}\n[talud.t]\nperfil = {profile:?}\n\
             estratos = [{{ terreno = 'a' }}, {{ terreno = 'b', techo = {contact} }}]\nfondo = -8\ncota_freatica = {water:?}\n\
             sobrecargas = [{{ valor = '{load} kPa', desde = -30, hasta = -1 }}]\ncoeficiente_exigido = 10\ndovelas = 25\n\
             [talud.t.caso.plano]\nsuperficie = [[-2, {top}], [{}, {lower}]]\n\
             [talud.t.caso.c]\nsismo.horizontal = {kh}\n{crack}{keys}",
            runs[0]
        ))
    }

    fn factors(self, keys: &str) -> [f64; 2] {
        let results = self.results(keys);
        ["factor", "superficial.factor"].map(|name| results.value(&format!("talud.t.c.{name}")))
    }
}

/// `ANEJO_SLOPE_ROUNDS` asks for a longer run.
fn sites(seed: u64, usual: usize) -> impl Iterator<Item = Site> {
    let rounds = rounds("ANEJO_SLOPE_ROUNDS", usual);
    let mut random = Random::seeded(seed);
    (0..rounds).map(move |_| Site::random(&mut random))
}

/// A search is only within 0,5 % of the least factor.
const SEARCH: f64 = 1.005;

#[test]
fn a_worse_site_never_has_a_higher_factor() {
    for site in sites(21, 12) {
        let [overall, shallow] = site.factors("");
        for worse in site.worsened() {
            let after = worse.factors("");
            assert!(
                after[0] <= SEARCH * overall && after[1] <= shallow + 1e-9,
                "{site:?}\n{worse:?}\n{overall} {after:?}"
            );
        }
    }
}

/// The first exception. Bishop's method judges a mechanism that the governing one cannot solve; a worse site may give
/// that one a root again, which counts up to 10 % above Bishop's.
#[test]
fn by_a_complete_method_it_is_never_a_tenth_above_bishops() {
    let choices =
        ["metodo = 'spencer'", "metodo = 'morgenstern_price'", "metodo = 'spencer'", "busqueda = 'no_circular'"];
    for (round, site) in sites(22, 12).enumerate() {
        let (bishop, worse) = (site.factors("")[0], site.worsened()[round % 6]);
        let after = worse.factors(choices[round % 4])[0];
        assert!(after <= 1.1 * SEARCH * bishop, "{site:?}\n{worse:?}\n{bishop} {after}");
    }
}

/// The second and the third, which are statics: a load on the toe is a counterweight, and water that stands against the
/// face props it.
#[test]
fn a_load_on_the_toe_and_water_against_the_face_do_help() {
    let factor = |keys: &str| {
        Results::of(&format!(
            "formato = 1\nterreno.a = {{ peso_especifico = '20 kN/m3', rozamiento = '0°', cohesion = '30 kPa' }}\n[talud.t]\n\
             terreno = 'a'\nperfil = [[-40, 6], [0, 6], [12, 0], [50, 0]]\nfondo = -6\n{keys}"
        ))
        .value("talud.t.factor")
    };
    for help in ["sobrecargas = [{ valor = '20 kPa', desde = 12, hasta = 50 }]", "cota_freatica = 3"] {
        assert!(factor(help) > 1.1 * factor(""), "{help}");
    }
}
