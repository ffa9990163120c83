//! Geometry, weights, earth pressure, negative friction and water.

use super::input::{Culvert, Dimensions, Fill};
use crate::calc::prelude::*;
use crate::codes::{CTE, FOUNDATION_GUIDE, IAP};
use crate::ground::soil::water_weight;
use crate::ground::thrust::{at_rest, rankine_active};
use crate::print::decimal;

/// What a coefficient may lose by being typed with two decimals.
const ROUNDING: f64 = 0.005;

#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub width: Quantity,
    pub height: Quantity,
    pub axis_span: Quantity,
    /// What lies between the tips of the haunches.
    pub flexible_slab: Quantity,
    pub flexible_wall: Quantity,
}

impl Geometry {
    pub fn derive(s: &mut Scope, culvert: &Culvert) -> Self {
        let (Dimensions { span, height, roof, floor, wall, .. }, [cx, cy]) = (culvert.shape, culvert.shape.legs());
        let width = s.derive("ancho", "B", LENGTH, "Ancho exterior", span + 2.0 * wall);
        let outer_height = s.derive("alto", "H_t", LENGTH, "Alto exterior", height + roof + floor);
        let axis_span = s.derive("luz_ejes", "L_e", LENGTH, "Luz entre ejes", span + wall);
        s.derive("altura_ejes", "H_e", LENGTH, "Altura entre ejes", height + (roof + floor) / 2.0);
        let flexible_slab =
            s.derive("flexible_losa", "L_f", LENGTH, "Tramo flexible de las losas", span - 2.0 * term(cx));
        let flexible_wall =
            s.derive("flexible_hastial", "H_f", LENGTH, "Tramo flexible de los hastiales", height - 2.0 * term(cy));
        Self { width, height: outer_height, axis_span, flexible_slab, flexible_wall }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Actions {
    /// Of the thrust at rest.
    pub coefficient: Quantity,
    pub roof: Quantity,
    pub floor: Quantity,
    pub wall: Quantity,
    /// In the simplified model a wall weighs over the box's whole height.
    pub whole_wall: Option<Quantity>,
    pub haunch: Option<Quantity>,
    pub soil: Quantity,
    /// The mean pressure of the fill beside the box, and that of the fill above it.
    pub side_thrust: Quantity,
    pub top_thrust: Quantity,
    pub roller_thrust: Quantity,
    pub traffic_thrust: Quantity,
    pub roof_friction: Quantity,
    pub wall_friction: Quantity,
    pub water: Option<Water>,
}

#[derive(Clone, Copy, Debug)]
pub struct Water {
    /// Above the underside of the floor.
    pub head: Quantity,
    pub uplift: Quantity,
    /// What the water adds to the earth pressure at that level.
    pub thrust: Quantity,
    /// What the soil on the roof gains in weight under the water.
    pub soaked_cover: Option<Quantity>,
    /// What the soils' gain adds to the earth pressure, at the base and at the roof.
    pub soaked_thrust: [Option<Quantity>; 2],
}

impl Water {
    fn derive(s: &mut Scope, fill: &Fill, height: Quantity, k0: Quantity) -> Option<Self> {
        let head = fill.water_depth.map(|level| fill.depth + height - level).filter(|head| head.value() > 1e-9)?;
        let head = s.derive("altura_agua", "h_w", LENGTH, "Altura de agua sobre la base", head);
        let uplift = s.derive("subpresion", "u", PRESSURE, "Subpresión", water_weight() * head);
        let thrust = (1.0 - k0) * uplift;
        let thrust = s.derive("empuje_agua", "e_w", PRESSURE, "Empuje añadido por el agua, en la base", thrust);

        let drowned = fill.pavement.map_or(head - height, |[pavement, _]| min(head - height, fill.depth - pavement));
        let saturated = fill.top.saturated.filter(|wet| wet.value > fill.top.weight.value && drowned.value() > 1e-9);
        let gain = saturated.map_or(ZERO, |wet| (wet.called("γ_sat,r") - fill.top.weight.called("γ_r")) * drowned);
        let mut derive =
            |name, symbol, description, formula| s.derive_if_any(name, symbol, PRESSURE, description, formula);
        let soaked_cover = derive("tierras_saturacion", "Δg_r", "Incremento de peso de la cobertura saturada", gain);
        let at_base = k0 * (fill.side.soaking() * min(head, height) + soaked_cover);
        let soaked_thrust = [
            derive("empuje_saturacion", "Δe_s", "Empuje añadido por la saturación, en la base", at_base),
            derive(
                "empuje_saturacion_techo",
                "Δe_s,t",
                "Empuje añadido por la saturación, en el techo",
                k0 * term(soaked_cover),
            ),
        ];
        Some(Self { head, uplift, thrust, soaked_cover, soaked_thrust })
    }
}

/// Earth pressure that the project makes lower than its codes do.
fn reserve_low_thrust(s: &mut Scope, culvert: &Culvert, k0: Quantity, cover_weight: Quantity, top_thrust: Quantity) {
    let (fill, live) = (&culvert.fill, culvert.live);
    let real = k0.value * cover_weight.value;
    if !at_most(real, top_thrust.value) {
        let short = decimal(((1.0 - top_thrust.value / real) * 1e3).ceil() / 10.0);
        s.reserve(
            "empuje_cobertura",
            CTE.at("6.2.5"),
            format!("La cobertura pesa {cover_weight}, más que el relleno lateral con que se calcula su empuje: este es de {top_thrust}, un {short} % menos que el real."),
            &hinted("Calcular sin simplificaciones.", &format!("Quite {}.", culvert.simplifying_keys())),
        );
    }
    if fill.side.undrained.is_some() && !at_most(1.0, k0.value) {
        s.reserve(
            "relleno_cohesivo",
            CTE.at("6.2.5"),
            format!("El relleno de los hastiales es arcilloso o limoso, pues tiene resistencia sin drenaje, y su coeficiente de empuje, {k0}, es menor que 1."),
            &hinted("Rellenar con un suelo granular, o calcular con un coeficiente de 1.", "Escriba coeficiente_empuje = 1."),
        );
    }
    if live.lanes.value > 0.0 && !at_most(10.0, live.beside.value) {
        s.reserve(
            "empuje_terraplen",
            IAP.whole(),
            format!("Hay tráfico sobre el marco, y la sobrecarga en el terraplén, {}, no llega a 10 kPa.", live.beside),
            &hinted("Calcular con 10 kPa.", "Quite «sobrecarga_terraplen»."),
        );
    }
    // The code lets tests decide the pressure at rest, but no soil pushes less than actively.
    let is_under = |least: Expr| k0.value < least.value() - ROUNDING;
    if is_under(rankine_active(fill.friction, None)) {
        s.reserve(
            "k0",
            CTE.at("6.2.4"),
            format!("El coeficiente de empuje impuesto, {k0}, es menor incluso que el activo, y el marco recibe el del reposo."),
            &hinted("Calcular con el empuje al reposo.", "Quite «coeficiente_empuje»."),
        );
    } else if is_under(at_rest(fill.friction)) {
        s.warn(format!("El coeficiente de empuje impuesto, {k0}, es menor que el del reposo, 1 − sen φ: debe justificarlo el informe geotécnico."));
    }
}

impl Actions {
    pub fn derive(s: &mut Scope, culvert: &Culvert, geometry: &Geometry) -> Self {
        let (shape, fill, live) = (culvert.shape, &culvert.fill, culvert.live);
        let (concrete, gamma, depth, height) =
            (|| constant(25.0, KILONEWTON_PER_M3), fill.side.weight, fill.depth, geometry.height);

        let roof = s.derive("peso_techo", "g_t", PRESSURE, "Peso del techo", concrete() * shape.roof);
        let floor = s.derive("peso_solera", "g_s", PRESSURE, "Peso de la solera", concrete() * shape.floor);
        let wall =
            s.derive("peso_hastial", "G_h", FORCE_PER_M, "Peso de un hastial", concrete() * shape.wall * shape.height);
        let whole_wall = culvert.is_simplified.then(|| {
            s.derive(
                "peso_hastial_total",
                "G_h,t",
                FORCE_PER_M,
                "Peso de un hastial, en todo el alto",
                concrete() * shape.wall * height,
            )
        });
        let haunch = shape.haunch.map_or(ZERO, |[cx, cy]| concrete() * cx * cy / 2.0);
        let haunch = s.derive("peso_cartabon", "G_c", FORCE_PER_M, "Peso de un cartabón", haunch).nonzero();
        let top_weight = fill.top.weight.called("γ_r");
        let soil = fill
            .pavement
            .map_or(top_weight * depth, |[thickness, weight]| weight * thickness + top_weight * (depth - thickness));
        let soil = s.derive("tierras", "g_r", PRESSURE, "Tierras y pavimento sobre el techo", soil);

        let description = "Coeficiente de empuje al reposo";
        let k0 = match fill.coefficient {
            Some(given) => s.derive("k0", "K_0", COEFFICIENT, description, given),
            None => s.citing(CTE.at("6.2.4")).derive("k0", "K_0", COEFFICIENT, description, at_rest(fill.friction)),
        };
        let side_thrust =
            s.derive("empuje_relleno", "e_r", PRESSURE, "Empuje medio del relleno lateral", k0 * gamma * height / 2.0);
        let description = "Empuje debido a la cobertura";
        // Both simplifications know one soil only, and take the cover to weigh as the fill beside the box does.
        let top_thrust = match culvert.is_simplified || fill.is_uniform {
            true => s.derive("empuje_cobertura", "e_c", PRESSURE, description, k0 * gamma * depth),
            false => s.citing(CTE.at("6.2.5")).derive("empuje_cobertura", "e_c", PRESSURE, description, k0 * soil),
        };
        let mean_thrust = s.derive("empuje_medio", "e_m", PRESSURE, "Empuje medio total", side_thrust + top_thrust);
        let roller_thrust =
            s.derive("empuje_compactador", "e_comp", PRESSURE, "Empuje del compactador", k0 * live.roller);
        let traffic_thrust =
            s.derive("empuje_terraplen", "e_t", PRESSURE, "Empuje del tráfico en el terraplén", k0 * live.beside);

        // The fill beside the box settles more than the box, and hangs on it.
        let mut guide = s.citing(FOUNDATION_GUIDE.at("6.6.1"));
        let [on_roof, on_wall] = fill.moduli.nonzero().map_or([ZERO, ZERO], |moduli| {
            let projection = guide.derive(
                "factor_proyeccion",
                "f_p",
                FACTOR,
                "Factor de proyección",
                1.0 + moduli * (depth / height),
            );
            let on_roof = gamma * min((depth + height / 2.0) / projection, 0.3 * depth.pow(2.0) / geometry.width);
            [on_roof, mean_thrust * height * tan(2.0 * fill.friction / 3.0)]
        });
        let roof_friction =
            guide.derive("rozamiento_techo", "r_t", PRESSURE, "Rozamiento negativo sobre el techo", on_roof);
        let wall_friction =
            s.derive("rozamiento_hastial", "R_h", FORCE_PER_M, "Rozamiento negativo en cada hastial", on_wall);

        let water = Water::derive(s, fill, height, k0);
        reserve_low_thrust(s, culvert, k0, soil, top_thrust);
        Self {
            coefficient: k0,
            roof,
            floor,
            wall,
            whole_wall,
            haunch,
            soil,
            side_thrust,
            top_thrust,
            roller_thrust,
            traffic_thrust,
            roof_friction,
            wall_friction,
            water,
        }
    }
}
