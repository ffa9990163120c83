//! Overturning, sliding and ground pressure, with the factors of DB SE-C table 2.1.

use super::cases::{Case, Factors};
use super::input::Wall;
use super::loads::Loads;
use crate::calc::prelude::*;
use crate::codes::{CTE, DESIGN_CRITERION, EUROCODE_7};
use crate::numeric::first_greatest;

static FACTORS: Clause = CTE.at("tabla 2.1");
/// The table's factor against sliding; any other is the designer's.
pub const USUAL_SLIDING: f64 = 1.5;

/// What the ground may take.
struct Limits {
    eccentricity: Quantity,
    edge: Quantity,
    mean: Quantity,
}

pub struct Stability {
    /// The unfactored case that every check is made in.
    pub main: Case,
    /// With or without the surcharge on the heel; `None` if the wall has no equilibrium.
    pub greatest_pressure: Option<Quantity>,
}

pub fn check(s: &mut Scope, wall: &Wall, loads: &Loads) -> Stability {
    let criteria = wall.criteria;
    let main = Case::derive(s, loads, Factors::unfactored(criteria.surcharge_helps));
    overturning(s, &main);
    let friction = s.derive(
        "coeficiente_rozamiento",
        "μ",
        COEFFICIENT,
        "Coeficiente de rozamiento en la base",
        tan(wall.ground.base_friction),
    );
    sliding(s, &main, friction, criteria.sliding);

    s.derive("tensiones.nucleo", "e_n", DEPTH, "Límite del núcleo central", loads.base / 6.0);
    let limits = Limits {
        eccentricity: s.derive("excentricidad.limite", "e_máx", DEPTH, "Excentricidad admisible", loads.base / 3.0),
        edge: s.derive(
            "hundimiento.limite",
            "σ_borde",
            GROUND_PRESSURE,
            "Tensión admisible en el borde",
            criteria.edge * wall.ground.allowable,
        ),
        mean: wall.ground.allowable,
    };
    bearing(s, &main, loads, &limits, "");
    let mut pressures = vec![main.pressure];
    if loads.surcharge_weight.is_some() && !criteria.surcharge_helps {
        let mut s = s.at("talon_cargado");
        let loaded = Case::derive(&mut s, loads, Factors::unfactored(true));
        bearing(&mut s, &loaded, loads, &limits, ", con el talón cargado");
        pressures.push(loaded.pressure);
    }

    if loads.surcharge_weight.is_some() && criteria.surcharge_helps {
        s.warn("Se cuenta la sobrecarga sobre el talón como estabilizadora, aunque puede no estar ahí cuando empuja.");
    }
    if let Some(lift) = main.pressure.and_then(|pressure| pressure.lift.nonzero()) {
        s.warn(format!("La zapata se despega del terreno en {lift} con las cargas de servicio."));
    }
    if wall.ground.soil.undrained.is_some() {
        s.warn("El terreno de cimentación es cohesivo, y no se comprueba el deslizamiento a corto plazo, sin drenaje.");
    }
    let peaks = pressures.into_iter().map(|pressure| Some(pressure?.greatest)).collect::<Option<Vec<_>>>();
    Stability { main, greatest_pressure: peaks.and_then(|peaks| first_greatest(peaks, |peak| peak.value)) }
}

fn overturning(s: &mut Scope, case: &Case) {
    let mut s = s.citing(FACTORS);
    let restoring =
        s.derive("vuelco.estabilizador", "M_e,d", MOMENT_PER_M, "Momento estabilizador minorado", 0.9 * case.restoring);
    let overturning =
        s.derive("vuelco.volcador", "M_v,d", MOMENT_PER_M, "Momento volcador mayorado", 1.8 * case.overturning);
    let safety = s.derive("vuelco.coeficiente", "F_v", FACTOR, "Seguridad al vuelco", restoring / overturning);
    s.check("vuelco", "Vuelco", safety, AtLeast, 1.0);
}

fn sliding(s: &mut Scope, case: &Case, friction: Quantity, required: Quantity) {
    let pressing = if case.normal.value > 0.0 { term(case.normal) } else { max(case.normal, 0.0) };
    let resistance =
        s.derive("deslizamiento.rozamiento", "R", FORCE_PER_M, "Fuerza de rozamiento", friction * pressing);
    let safety = s.derive(
        "deslizamiento.coeficiente",
        "F_d",
        FACTOR,
        "Seguridad al deslizamiento",
        resistance / case.tangential,
    );
    let clause = if required.value == USUAL_SLIDING { FACTORS } else { DESIGN_CRITERION };
    s.citing(clause).check("deslizamiento", "Deslizamiento", safety, AtLeast, required);
}

/// With the resultant outside the base there is no pressure to check, and the eccentricity fails.
fn bearing(s: &mut Scope, case: &Case, loads: &Loads, limits: &Limits, which: &str) {
    let offset = s.derive("excentricidad", "|e|", DEPTH, "Excentricidad, en valor absoluto", abs(case.eccentricity));
    s.citing(EUROCODE_7.whole()).check(
        "excentricidad",
        &format!("Excentricidad{which}"),
        offset,
        AtMost,
        limits.eccentricity,
    );
    let Some(pressure) = case.pressure else { return };
    s.citing(DESIGN_CRITERION).check(
        "hundimiento",
        &format!("Tensión en el borde{which}"),
        pressure.greatest,
        AtMost,
        limits.edge,
    );
    let mut s = s.citing(CTE.whole());
    let spread = case.normal / (loads.base - 2.0 * abs(case.eccentricity));
    let equivalent =
        s.derive("tensiones.equivalente", "σ_eq", GROUND_PRESSURE, "Tensión en el ancho equivalente", spread);
    s.check("hundimiento_equivalente", &format!("Tensión equivalente{which}"), equivalent, AtMost, limits.mean);
}
