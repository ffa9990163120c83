//! Design strengths, moduli and the nominal cover.

use super::code::Code;
use super::spec::Spec;
use crate::calc::prelude::*;
use crate::calc::{Origin, join};
use crate::facts::{Fact, facts};
use crate::print::decimal;

#[derive(Clone, Debug)]
pub struct Materials {
    pub spec: Spec,
    pub code: Code,
    pub fcd: Quantity,
    pub fctm: Quantity,
    pub ecm: Quantity,
    pub fyd: Quantity,
    pub es: Quantity,
    /// The least cover for durability, if the code gives one, and the allowance for workmanship.
    pub(super) durability: Option<(Quantity, Quantity)>,
}

impl Materials {
    pub fn derive(sheet: &mut Sheet, spec: Spec) -> Self {
        let code = spec.code;
        let f = spec.fck.stripped(MEGAPASCAL);
        let mut scope = sheet.scope(&spec.id);

        let mut s = scope.at(spec.concrete_scope());
        let fcd = s.citing(code.clause("A19 3.1.6", "39.4")).derive(
            "fcd",
            "f_cd",
            STRESS,
            "Resistencia de cálculo del hormigón",
            spec.fck / spec.gamma_c,
        );
        let tensile = mean_tensile_strength(spec.fck);
        let fctm = s.citing(code.clause("A19 tabla 3.1", "39.1")).derive(
            "fctm",
            "f_ctm",
            STRESS,
            "Resistencia media a tracción",
            tensile,
        );
        let modulus = code
            .pick(22000.0 * ((&f + 8.0) / 10.0).pow(0.3), 8500.0 * (&f + 8.0).pow(ratio(1.0, 3.0)))
            .labelled(MEGAPASCAL);
        let ecm = s.citing(code.clause("A19 tabla 3.1", "39.6")).derive(
            "ecm",
            "E_cm",
            MODULUS,
            "Módulo de deformación secante",
            modulus,
        );
        let durability = spec.exposure.cover(f.value(), spec.life.value, spec.is_portland()).map(|least| {
            let origin = Origin::Table(vec![spec.fck, spec.life]);
            let least = s.citing(code.clause("44", "37.2.4")).record(
                "recubrimiento_minimo",
                "c_mín",
                DETAIL,
                "Recubrimiento mínimo por durabilidad",
                least,
                origin,
            );
            let mut s = s.citing(code.clause("43.4.1", "37.2.4"));
            (
                least,
                s.record(
                    "margen_recubrimiento",
                    "Δc",
                    DETAIL,
                    "Margen de recubrimiento, según el control",
                    margin(&spec),
                    Origin::Table(Vec::new()),
                ),
            )
        });

        let mut s = scope.at("acero");
        let mut s = s.citing(code.clause("A19 3.2.7", ""));
        let fyd = s.derive("fyd", "f_yd", STRESS, "Resistencia de cálculo del acero", spec.fyk / spec.gamma_s);
        let es = s.record("es", "E_s", MODULUS, "Módulo de elasticidad del acero", 2e8, Origin::Table(Vec::new()));

        reserve(&mut scope, &spec);
        check_cement(&mut scope, &spec);
        warn(&mut scope, &spec);
        if durability.is_none() {
            let class = class_and_cement(&spec);
            scope
                .at("recubrimiento")
                .warn(format!("La norma no fija el recubrimiento para {class}: debe justificarse aparte."));
        }
        Self { spec, code, fcd, fctm, ecm, fyd, es, durability }
    }

    /// The bare `fck` in MPa.
    pub(super) fn f(&self) -> Expr {
        self.spec.fck.stripped(MEGAPASCAL)
    }

    /// What a link or a tie may work at. EHE-08 keeps their strain to 2 ‰.
    pub fn tie_strength(&self) -> Expr {
        self.code.pick(term(self.fyd), min(self.fyd, constant(400.0, MEGAPASCAL)))
    }

    /// The nominal cover of a bar, if the code gives one for this exposure.
    pub fn nominal_cover(&self, diameter: impl Into<Expr>) -> Option<Expr> {
        let (least, margin) = self.durability?;
        Some(self.cover(least.into(), diameter.into(), margin.into()))
    }

    /// The same in metres, or else the least that it can be where the code leaves durability to the designer.
    pub(super) fn least_cover(&self, diameter: f64) -> f64 {
        let spec = &self.spec;
        let least = spec.exposure.tabulated_cover(self.f().value(), spec.life.value, spec.is_portland());
        let [least, diameter, margin] = [least, diameter, margin(spec)].map(|length| constant(length, METRE));
        self.cover(least, diameter, margin).value()
    }

    /// From a face to the axis of its outer bars, in metres, where no calculation sets it.
    pub(super) fn axis_depth(&self, diameter: f64) -> f64 {
        let cover = self.spec.cover.map_or(self.least_cover(diameter), |cover| cover.value);
        self.spec.axis_cover.map_or(cover + diameter / 2.0, |to_axis| to_axis.value)
    }

    fn cover(&self, durability: Expr, diameter: Expr, margin: Expr) -> Expr {
        greatest([durability, diameter, 0.8 * self.spec.aggregate]) + margin
    }

    /// Refuses a project that leaves the cover to a code that gives none.
    pub fn require_cover(&self, s: &mut Scope) {
        if self.durability.is_none() && self.spec.cover.or(self.spec.axis_cover).is_none() {
            let cause = format!("la norma no fija el recubrimiento para {}", class_and_cement(&self.spec));
            s.sheet.refuse(&self.spec.id, cause, "añada recubrimiento = \"… mm\"");
        }
    }

    pub fn facts(&self) -> Fact {
        let spec = &self.spec;
        let given = [spec.fck, spec.gamma_c, spec.aggregate, spec.fyk, spec.gamma_s, spec.life];
        let covers = self.durability.into_iter().flat_map(<[_; 2]>::from).chain(spec.cover).chain(spec.axis_cover);
        facts! {
            "ehe" => self.code == Code::Ehe08,
            "hormigon" => spec.concrete_name.as_deref(),
            "acero" => spec.steel_name.as_deref(),
            "ambiente" => spec.exposure.name(),
            "datos" => given.into_iter().chain([self.es]).chain(covers).collect::<Fact>(),
            "calculados" => [self.fcd, self.fctm, self.ecm, self.fyd],
            "exige_cemento_con_adiciones" => spec.exposure.needs_blended_cement() && !spec.is_portland(),
            "helada" => spec.exposure.has_frost(),
        }
    }
}

pub(super) fn mean_tensile_strength(fck: Quantity) -> Expr {
    (0.30 * fck.stripped(MEGAPASCAL).pow(ratio(2.0, 3.0))).labelled(MEGAPASCAL)
}

fn class_and_cement(spec: &Spec) -> String {
    format!("la clase {}{}", spec.exposure.name(), if spec.is_portland() { " con cemento CEM I" } else { "" })
}

/// The allowance for workmanship, in metres.
fn margin(spec: &Spec) -> f64 {
    if spec.has_intense_control { 0.005 } else { 0.010 }
}

fn reserve(s: &mut Scope, spec: &Spec) {
    let factors = [("gamma_c", "hormigón", spec.gamma_c, 1.5), ("gamma_s", "acero", spec.gamma_s, 1.15)];
    for (key, material, factor, least) in factors {
        if at_most(least, factor.value) {
            continue;
        }
        s.reserve(
            key,
            spec.code.clause("A19 tabla 2.1", ""),
            format!(
                "El coeficiente parcial del {material}, {factor}, es menor que el {} de las situaciones persistentes.",
                decimal(least)
            ),
            &hinted(
                "Calcular con ese coeficiente, o justificar aparte el control con que la norma permite reducirlo.",
                &format!("Quite «{key}»."),
            ),
        );
    }
    if !at_most(25e3, spec.fck.value) {
        s.reserve(
            "hormigon.fck",
            spec.code.clause("", ""),
            format!(
                "La resistencia del hormigón, {} MPa, no llega a los 25 MPa que se exigen al hormigón armado.",
                decimal((spec.fck.value / 100.0).floor() / 10.0)
            ),
            "Emplear al menos un HA-25.",
        );
    }
    // The customary 5100 kp/cm² are a little over 500 MPa.
    if spec.fyk.value > 505e3 {
        s.reserve(
            "acero.fyk",
            spec.code.clause("A19 3.2.2", ""),
            format!("El límite elástico, {}, supera los 500 MPa hasta los que valen las reglas de cálculo.", spec.fyk),
            "Calcular con un acero B 500.",
        );
    }
}

/// The tabulated cover holds only for some cements. With another, the project must bring its own.
fn check_cement(s: &mut Scope, spec: &Spec) {
    let (exposure, is_given) = (&spec.exposure, spec.cover.or(spec.axis_cover).is_some());
    let unsuited = spec.cement.as_ref().filter(|cement| {
        (exposure.needs_blended_cement() && cement.is_unlisted_blend())
            || (exposure.has_frost() && cement.is_prone_to_frost())
    });
    let Some(cement) = unsuited else { return };
    let breach =
        format!("El recubrimiento mínimo de la clase {} no vale para el cemento {}", exposure.name(), cement.name);
    if is_given {
        s.at("cemento").warn(format!("{breach}: el del proyecto debe justificarse aparte."));
    } else {
        let remedy = "Cambiar de cemento, o adoptar el recubrimiento que la norma pide para este.";
        s.reserve("cemento", spec.code.clause("44", "37.2.4"), format!("{breach}."), remedy);
    }
}

fn warn(s: &mut Scope, spec: &Spec) {
    let repealed = "La EHE-08 quedó derogada el 10 de noviembre de 2021; la norma vigente es el Código Estructural.";
    if spec.code == Code::Ehe08 && !s.sheet.has_warning("documento.normativa") {
        s.sheet.warn("documento.normativa", repealed);
    }
    for (class, counterpart) in spec.exposure.foreign_to(spec.code) {
        let owner = spec.code.pick("de la EHE-08", "del Código Estructural");
        let counterpart = counterpart.map_or(String::new(), |name| format!("; le corresponde la {name}"));
        s.at("ambiente").warn(format!(
            "La clase de exposición {class} es {owner} y se aplica con sus propios valores{counterpart}."
        ));
    }
    let advised = spec.exposure.advised_mpa();
    // Up to 25 MPa it is no longer advice, and is a reservation.
    if advised > 25.0 && !at_most(advised * 1e3, spec.fck.value) {
        let class = spec.exposure.name();
        s.at("hormigon").warn(format!(
            "La resistencia del hormigón, {}, es menor que los {advised} MPa recomendados para la clase {class}.",
            spec.fck
        ));
    }
    if let Some(class) = spec.overridden_exposure.as_ref().filter(|class| class.asks_more_than(&spec.exposure)) {
        s.at("ambiente").warn(format!(
            "Se calcula con el ambiente {}, menos exigente que el {} de la designación del hormigón.",
            spec.exposure.name(),
            class.name()
        ));
    }
    if spec.cover.is_some() && spec.axis_cover.is_some() {
        let id = join(&spec.id, "recubrimiento");
        s.sheet.warn(&id, "Se han dado el recubrimiento y el recubrimiento mecánico: rige el mecánico.");
    }
}
