//! Geometry, weights, earth pressure, negative friction and water.

use super::input::{Culvert, Dimensions};
use crate::calc::prelude::*;
use crate::codes::FOUNDATION_GUIDE;
use crate::codes::soil::water_weight;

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

        let k0 = s.derive(
            "k0",
            "K_0",
            COEFFICIENT,
            "Coeficiente de empuje al reposo",
            fill.coefficient.map_or(1.0 - sin(fill.friction), term),
        );
        let side_thrust =
            s.derive("empuje_relleno", "e_r", PRESSURE, "Empuje medio del relleno lateral", k0 * gamma * height / 2.0);
        let top_thrust =
            s.derive("empuje_cobertura", "e_c", PRESSURE, "Empuje debido a la cobertura", k0 * gamma * depth);
        let mean_thrust = s.derive("empuje_medio", "e_m", PRESSURE, "Empuje medio total", side_thrust + top_thrust);
        let roller_thrust =
            s.derive("empuje_compactador", "e_comp", PRESSURE, "Empuje del compactador", k0 * live.roller);
        let traffic_thrust =
            s.derive("empuje_terraplen", "e_t", PRESSURE, "Empuje del tráfico en el terraplén", k0 * live.beside);

        // The fill beside the box settles more than the box, and hangs on it.
        let mut guide = s.citing(FOUNDATION_GUIDE.at("6.6.1"));
        let [on_roof, on_wall] = fill.moduli.nonzero().map_or([ZERO, ZERO], |moduli| {
            let projection =
                guide.derive("factor_proyeccion", "f", FACTOR, "Factor de proyección", 1.0 + moduli * (depth / height));
            let on_roof = gamma * min((depth + height / 2.0) / projection, 0.3 * depth.pow(2.0) / geometry.width);
            [on_roof, mean_thrust * height * tan(2.0 * fill.friction / 3.0)]
        });
        let roof_friction =
            guide.derive("rozamiento_techo", "r_t", PRESSURE, "Rozamiento negativo sobre el techo", on_roof);
        let wall_friction =
            s.derive("rozamiento_hastial", "R_h", FORCE_PER_M, "Rozamiento negativo en cada hastial", on_wall);

        let head = fill.water_depth.map(|level| depth + height - level).filter(|head| head.value() > 1e-9);
        let water = head.map(|head| {
            let head = s.derive("altura_agua", "h_w", LENGTH, "Altura de agua sobre la base", head);
            let uplift = s.derive("subpresion", "u", PRESSURE, "Subpresión", water_weight() * head);
            Water {
                head,
                uplift,
                thrust: s.derive(
                    "empuje_agua",
                    "e_w",
                    PRESSURE,
                    "Empuje añadido por el agua, en la base",
                    (1.0 - k0) * uplift,
                ),
            }
        });
        if water.is_some() && fill.side.saturated.or(fill.top.saturated).is_some() {
            s.warn(
                "En el marco los terrenos pesan lo mismo por encima y por debajo del agua: no se usa su peso saturado.",
            );
        }
        Self {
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
