//! Crack width under quasi-permanent loads, and stresses in service. Axial compression and the opposite face's
//! steel are ignored, which is safe.
//!
//! A19 7.1, 7.2 and 7.3.4; EHE-08 49.2.3 and 49.2.4.

use super::bending::{about_steel, tension};
use super::code::Code;
use super::materials::Materials;
use super::strip::{Bent, Geometry, Strip};
use crate::calc::Origin;
use crate::calc::prelude::*;

#[derive(Clone, Copy, Debug)]
pub(super) enum Combination {
    QuasiPermanent,
    Characteristic,
}

impl Combination {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::QuasiPermanent => "cuasipermanente",
            Self::Characteristic => "caracteristica",
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Cracking {
    pub holds: bool,
    /// What the check takes the section to have cracked under, if it has.
    pub cracked_by: Option<Combination>,
}

/// The cracked section, which does not depend on the loads.
struct Elastic<'a> {
    strip: &'a Strip<'a>,
    geometry: &'a Geometry,
    fct: Quantity,
    n: Quantity,
    x: Quantity,
    z: Quantity,
}

/// The section under one service combination.
#[derive(Clone, Copy)]
struct Loaded {
    moment: Quantity,
    tension: Option<Quantity>,
    m_fis: Quantity,
}

impl Loaded {
    fn cracks(self) -> bool {
        !at_most(self.moment.value, self.m_fis.value)
    }
}

pub(super) fn check(
    place: &mut Scope,
    strip: &Strip,
    geometry: &Geometry,
    (mk, nk): Bent<Quantity>,
    characteristic: Option<Bent<Quantity>>,
    fctm_fl: Quantity,
) -> Cracking {
    let (name, materials, code) = (strip.name, strip.materials, strip.materials.code);
    let fct = code.pick(materials.fctm, fctm_fl);

    let mut s = place.at("fisuracion");
    let tension = tension(&mut s, nk, "T_k");
    let m_fis = cracking_moment(geometry, fct, tension);
    let m_fis =
        s.citing(code.clause("A19 7.1", "")).derive("m_fis", "M_fis", MOMENT_PER_M, "Momento de fisuración", m_fis);
    let lasting = Loaded { moment: mk, tension, m_fis };
    let section = Elastic::derive(&mut s, strip, geometry, fct);
    let [sigma_c, sigma_s] = section.stresses(&mut s, lasting, ["σ_c", "σ_s"], "");
    let peak_stresses = match characteristic {
        Some(bent) => section.characteristic(&mut s.at("caracteristica"), bent, lasting),
        None => lasting.cracks().then_some([sigma_c, sigma_s]),
    };

    // A crack that the characteristic loads open does not heal when they go.
    let was_cracked = peak_stresses.is_some() && sigma_s.value > 0.0;
    let cracked_by = match lasting.cracks() {
        true => Some(Combination::QuasiPermanent),
        false => (was_cracked && materials.spec.stays_cracked).then_some(Combination::Characteristic),
    };
    let wk = match cracked_by {
        Some(_) => section.width(&mut s, lasting, sigma_s, ("w_k", "Abertura de fisura")),
        None => s.derive("wk", "w_k", CRACK_WIDTH, "Abertura de fisura (nula)", ZERO),
    };
    let reopened = (was_cracked && cracked_by.is_none())
        .then(|| section.width(&mut s.at("si_fisura"), lasting, sigma_s, ("w_k,f", "Abertura si ya ha fisurado")));
    let wmax = width_limit(&mut s, materials);
    if sigma_c.value > 0.45 * materials.spec.fck.value {
        s.warn(format!("{name}: en servicio el hormigón trabaja a {sigma_c}, más del 45 % de su resistencia: la fluencia deja de ser lineal."));
    }

    let holds = place.check("fisuracion", &format!("{name}: fisuración"), wk, AtMost, wmax);
    if let Some(width) = reopened.filter(|width| !at_most(width.value, wmax.value)) {
        place.reserve(
            "fisuracion",
            code.clause("A19 7.3.1", "49.2.3"),
            format!(
                "{name}: la sección se da por no fisurada, pero fisura con las cargas características, y con las \
                 cuasipermanentes la fisura queda abierta {width}, más de los {wmax} admisibles."
            ),
            &hinted(
                "Comprobar la sección como fisurada, y aumentar su armadura.",
                "Escriba fisuracion_con = \"caracteristica\".",
            ),
        );
    }
    if let Some(stresses) = peak_stresses {
        limit_stresses(place, strip, stresses);
    }
    Cracking { holds, cracked_by }
}

fn cracking_moment(geometry: &Geometry, fct: Quantity, tension: Option<Quantity>) -> Expr {
    (fct - term(tension) / geometry.h) * (geometry.h.pow(2.0) / 6.0)
}

/// The Código limits the steel's stress, and advises a limit for the concrete's in some exposures. EHE-08 limits
/// only the concrete's.
fn limit_stresses(s: &mut Scope, strip: &Strip, [sigma_c, sigma_s]: [Quantity; 2]) {
    let (spec, code) = (&strip.materials.spec, strip.materials.code);
    let is_ce = code == Code::Ce2021;
    let mut exceeds = |id: &str, is_rule: bool, what: String| {
        let breach = format!("{}: con las cargas características {what}.", strip.name);
        if is_rule {
            s.reserve(id, code.clause("A19 7.2", ""), breach, "Aumentar el espesor o la armadura.");
        } else {
            s.warn(breach);
        }
    };
    if !at_most(sigma_s.value, 0.8 * spec.fyk.value) {
        exceeds("tension_acero", is_ce, format!("la armadura trabaja a {sigma_s}, más del 80 % de su límite elástico"));
    }
    if !at_most(sigma_c.value, 0.6 * spec.fck.value) && (!is_ce || spec.exposure.has_chlorides_or_frost()) {
        let what = format!("el hormigón trabaja a {sigma_c}, más del 60 % de su resistencia, y puede fisurar");
        exceeds("tension_hormigon", !is_ce, what);
    }
}

impl<'a> Elastic<'a> {
    fn derive(s: &mut Scope, strip: &'a Strip<'a>, geometry: &'a Geometry, fct: Quantity) -> Self {
        let (materials, d, area) = (strip.materials, geometry.d, geometry.layer.area);
        let n = s.derive("n", "n", FACTOR, "Coeficiente de equivalencia", materials.es / materials.ecm);
        let x = n * area * (sqrt(1.0 + 2.0 * d / (n * area)) - 1.0);
        let x = s.derive("x", "x", DEPTH, "Fibra neutra, fisurada", x);
        let z = s.derive("z", "z_f", DEPTH, "Brazo mecánico, fisurada", d - x / 3.0);
        s.derive("inercia", "I_f", INERTIA_PER_M, "Inercia fisurada", n * area * (d - x) * z);
        Self { strip, geometry, fct, n, x, z }
    }

    /// Those of the concrete and of the steel. `which` ends their descriptions.
    fn stresses(&self, s: &mut Scope, loaded: Loaded, symbols: [&str; 2], which: &str) -> [Quantity; 2] {
        let (x, z, area) = (self.x, self.z, self.geometry.layer.area);
        let ms = about_steel(s, *self.geometry, loaded.moment, loaded.tension);
        let in_steel = loaded.tension.map_or(ms / (z * area), |tension| (ms / z + tension) / area);
        [
            s.derive("sigma_c", symbols[0], STRESS, &format!("Tensión en el hormigón{which}"), 2.0 * ms / (x * z)),
            s.derive("sigma_s", symbols[1], STRESS, &format!("Tensión en la armadura{which}"), in_steel),
        ]
    }

    /// The stresses under the characteristic loads, if those crack the section.
    fn characteristic(&self, s: &mut Scope, (moment, axial): Bent<Quantity>, lasting: Loaded) -> Option<[Quantity; 2]> {
        let tension = tension(s, axial, "T_c");
        let m_fis = tension.or(lasting.tension).map_or(lasting.m_fis, |_| {
            let formula = cracking_moment(self.geometry, self.fct, tension);
            s.derive("m_fis", "M_fis,c", MOMENT_PER_M, "Momento de fisuración con el axil característico", formula)
        });
        let loaded = Loaded { moment, tension, m_fis };
        loaded.cracks().then(|| self.stresses(s, loaded, ["σ_c,c", "σ_s,c"], ", característica"))
    }

    fn width(&self, s: &mut Scope, loaded: Loaded, sigma_s: Quantity, (symbol, description): (&str, &str)) -> Quantity {
        let h = self.geometry.h;
        let at_cracking = sigma_s * self.fct / (6.0 * loaded.moment / h.pow(2.0) + term(loaded.tension) / h);
        let sigma_sr = s.derive("sigma_sr", "σ_sr", STRESS, "Tensión en la armadura al fisurar", at_cracking);
        let mut s = s.citing(self.strip.materials.code.clause("A19 7.3.4", "49.2.4"));
        let width = width(&mut s, self, sigma_s, sigma_sr);
        s.derive("wk", symbol, CRACK_WIDTH, description, width)
    }
}

fn width(
    s: &mut Scope,
    &Elastic { strip, geometry, n, x, .. }: &Elastic,
    sigma_s: Quantity,
    sigma_sr: Quantity,
) -> Expr {
    let (materials, code) = (strip.materials, strip.materials.code);
    let Geometry { h, d, cover, layer } = *geometry;
    let (diameter, spacing, area) = (layer.diameter, layer.spacing, layer.area);

    let effective = match code {
        Code::Ce2021 => least([2.5 * (h - d), (h - x) / 3.0, h / 2.0]),
        Code::Ehe08 => min(h - d + 7.5 * diameter, h / 4.0) * min(1.0, 15.0 * diameter / spacing),
    };
    let ac = s.derive("ac_eficaz", "A_c,ef", STEEL_AREA, "Área eficaz de hormigón", effective);
    let bond = Bond { cover, diameter, spacing, steel: area, concrete: ac, tension_depth: h - x, shape: term(0.5) };
    bond.width(s, materials, sigma_s, term(n), sigma_sr / sigma_s)
}

/// The bars of a cracked face, and the concrete that they hold.
pub(super) struct Bond {
    pub cover: Quantity,
    pub diameter: Quantity,
    pub spacing: Quantity,
    pub steel: Quantity,
    pub concrete: Quantity,
    pub tension_depth: Expr,
    /// k2: ½ in bending, and 1 in pure tension.
    pub shape: Expr,
}

impl Bond {
    /// `n` is Es/Ecm, and `onset` the share of the load at which the section cracks.
    pub fn width(self, s: &mut Scope, materials: &Materials, sigma_s: Quantity, n: Expr, onset: Expr) -> Expr {
        let (Self { cover, diameter, spacing, steel, concrete, tension_depth, shape }, code) = (self, materials.code);
        let (apart, description) = match code {
            Code::Ce2021 if at_most(spacing.value, 5.0 * (cover.value + diameter.value / 2.0)) => (
                3.4 * cover + term(0.8) * shape * 0.425 * diameter * (concrete / steel),
                "Separación máxima entre fisuras",
            ),
            Code::Ce2021 => (1.3 * tension_depth, "Separación máxima entre fisuras, con barras distantes"),
            Code::Ehe08 => {
                let k1 = if shape == term(0.5) { term(0.125) } else { shape / 4.0 };
                let apart =
                    2.0 * cover + 0.2 * min(spacing, 15.0 * diameter) + term(0.4) * k1 * diameter * (concrete / steel);
                (apart, "Separación media entre fisuras")
            }
        };
        let apart = s.derive("separacion_fisuras", code.pick("s_r,máx", "s_m"), DETAIL, description, apart);
        let strain = match code {
            Code::Ce2021 => {
                ONE / materials.es * max(sigma_s - 0.4 * materials.fctm * (concrete / steel + n), 0.6 * sigma_s)
            }
            Code::Ehe08 if onset.is_zero() => 0.4 * sigma_s / materials.es,
            Code::Ehe08 => sigma_s / materials.es * max(1.0 - 0.5 * onset.pow(2.0), 0.4),
        };
        let description =
            code.pick("Deformación media del acero menos la del hormigón", "Deformación media de la armadura");
        code.pick(1.0, 1.7) * apart * s.derive("deformacion", code.pick("Δε_m", "ε_sm"), STRAIN, description, strain)
    }
}

pub(super) fn width_limit(s: &mut Scope, materials: &Materials) -> Quantity {
    let (s, limit) =
        (&mut s.citing(materials.code.clause("tabla 27.2", "tabla 5.1.1.2")), materials.spec.exposure.crack_limit());
    s.record("wmax", "w_máx", CRACK_WIDTH, "Abertura admisible", limit, Origin::Table(Vec::new()))
}
