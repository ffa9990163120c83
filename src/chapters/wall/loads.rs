//! Geometry, the earth-pressure coefficient and the unfactored loads.

use super::input::{Dimensions, Wall};
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::codes::earth_pressure::{coulomb_active, rankine_active};

/// The least coefficient that DB SE-C 6.2.5.9 allows.
const LEAST_COEFFICIENT: f64 = 0.25;

/// A row of the tables of forces. Moments are about the origin.
#[derive(Clone, Copy, Debug)]
pub struct Load {
    pub force: Quantity,
    pub arm: Quantity,
    pub moment: Quantity,
    /// The arm follows from the moment, and not the other way round.
    is_arm_last: bool,
}

#[derive(Clone, Debug)]
pub struct Loads {
    pub base: Quantity,
    /// Of the plane that the thrust acts on.
    pub height: Quantity,
    /// The horizontal coefficient.
    pub kh: Quantity,
    /// The thrust's inclination, if it has one.
    pub lean: Option<Quantity>,
    pub surcharge_thrust: Option<Load>,
    pub soil_thrust: Load,
    pub weights: Vec<Load>,
    /// The sum of `weights`, and of their moments.
    pub weight: Quantity,
    pub weight_moment: Quantity,
    /// The surcharge that stands over the heel.
    pub surcharge_weight: Option<Load>,
}

/// The horizontal thrusts on a vertical plane of some height, and their moments about its foot.
pub struct Thrusts {
    pub surcharge: [Expr; 2],
    pub soil: [Expr; 2],
}

impl Thrusts {
    pub fn on(wall: &Wall, kh: Quantity, height: Quantity) -> Self {
        let (q, gamma) = (term(wall.fill.surcharge.nonzero()), wall.fill.soil.weight);
        Self {
            surcharge: [kh * &q * height, kh * &q * height.pow(2.0) / 2.0],
            soil: [kh * gamma * height.pow(2.0) / 2.0, kh * gamma * height.pow(3.0) / 6.0],
        }
    }
}

/// How a row is named: its id, its force's symbol, the index of its arm and moment, and its description.
type Row<'a> = (&'a str, &'a str, &'a str, &'a str);

impl Load {
    /// A load known by its force and its moment.
    fn by_moment(
        s: &mut Scope,
        (name, symbol, index, description): Row,
        axis: &str,
        [force, moment]: [Expr; 2],
    ) -> Option<Self> {
        let force = s.derive_if_any(name, symbol, FORCE_PER_M, description, force)?;
        let mut s = s.at(name);
        let moment =
            s.derive("momento", &format!("M_{index}"), MOMENT_PER_M, &format!("{description}: momento"), moment);
        let arm =
            s.derive("brazo", &format!("{axis}_{index}"), LENGTH, &format!("{description}: brazo"), moment / force);
        Some(Self { force, arm, moment, is_arm_last: true })
    }

    /// A weight made of pieces, each a force and its arm.
    fn weight(s: &mut Scope, row: Row, mut pieces: Vec<[Expr; 2]>) -> Option<Self> {
        pieces.retain(|[force, _]| !force.is_zero());
        let [[force, arm]] = &pieces[..] else {
            let totals =
                [sum(pieces.iter().map(|[force, _]| force)), sum(pieces.iter().map(|[force, arm]| force * arm))];
            return Self::by_moment(s, row, "x", totals);
        };
        let (name, symbol, index, description) = row;
        let force = s.derive(name, symbol, FORCE_PER_M, description, force);
        let mut s = s.at(name);
        let arm = s.derive("brazo", &format!("x_{index}"), LENGTH, &format!("{description}: brazo"), arm);
        let moment =
            s.derive("momento", &format!("M_{index}"), MOMENT_PER_M, &format!("{description}: momento"), force * arm);
        Some(Self { force, arm, moment, is_arm_last: false })
    }

    /// Its three values, in the order that they were worked out in.
    pub fn in_order(self) -> [Quantity; 3] {
        if self.is_arm_last { [self.force, self.moment, self.arm] } else { [self.force, self.arm, self.moment] }
    }

    /// Its force and its moment, which are zero for a load that is absent.
    pub fn terms(load: Option<Self>) -> [Expr; 2] {
        [term(load.map(|load| load.force)), term(load.map(|load| load.moment))]
    }
}

impl Loads {
    pub fn derive(s: &mut Scope, wall: &Wall) -> Self {
        let (Dimensions { thickness: a, footing: z, toe, heel, .. }, fill) = (wall.shape, &wall.fill);
        let base = s.derive("base", "B", LENGTH, "Ancho de la zapata", toe + a + heel);
        let rise = term(heel.nonzero()) * fill.slope.nonzero().map_or(ZERO, tan);
        let rise = s.derive_if_any("empuje.elevacion", "h_β", LENGTH, "Subida del talud sobre el talón", rise);
        let height = z + fill.height + rise.filter(|_| !wall.criteria.simplified_thrust);
        let height = s.derive("empuje.altura", "H", LENGTH, "Altura del plano de empuje", height);
        let (kh, lean) = coefficient(&mut s.at("empuje"), wall);

        let thrusts = Thrusts::on(wall, kh, height);
        let mut cited = s.citing(CTE.at("6.2.5"));
        let surcharge_thrust = Load::by_moment(
            &mut cited,
            ("empuje.sobrecarga", "E_q", "Eq", "Empuje de la sobrecarga"),
            "y",
            thrusts.surcharge,
        );
        let soil_thrust =
            Load::by_moment(&mut cited, ("empuje.tierras", "E_t", "Et", "Empuje de las tierras"), "y", thrusts.soil);
        let all = || surcharge_thrust.into_iter().chain(soil_thrust);
        s.derive("empuje.total", "E", FORCE_PER_M, "Empuje horizontal total", sum(all().map(|load| load.force)));
        s.derive("empuje.momento", "M_E", MOMENT_PER_M, "Momento del empuje total", sum(all().map(|load| load.moment)));

        let mut s = s.at("peso");
        let weights = weights(&mut s, wall, base, rise);
        let weight =
            s.derive("total", "W", FORCE_PER_M, "Peso permanente total", sum(weights.iter().map(|load| load.force)));
        let weight_moment = s.derive(
            "momento",
            "M_W",
            MOMENT_PER_M,
            "Momento del peso permanente",
            sum(weights.iter().map(|load| load.moment)),
        );
        let on_heel = [term(fill.surcharge.nonzero()) * heel.nonzero(), base - heel / 2.0];
        let surcharge_weight =
            Load::weight(&mut s, ("sobrecarga", "Q", "Q", "Sobrecarga sobre el talón"), vec![on_heel]);

        let soil_thrust = soil_thrust.expect("every fill has weight and height");
        Self { base, height, kh, lean, surcharge_thrust, soil_thrust, weights, weight, weight_moment, surcharge_weight }
    }
}

/// The horizontal coefficient, and the thrust's inclination if it has one. Cohesion is never counted.
fn coefficient(s: &mut Scope, wall: &Wall) -> (Quantity, Option<Quantity>) {
    let fill = &wall.fill;
    let (phi, beta) = (fill.friction, fill.slope.nonzero());
    let (active, description, delta) = match fill.wall_friction {
        Some(delta) => {
            (coulomb_active(phi, beta, delta.nonzero()), "Coeficiente de empuje activo (Coulomb)", delta.nonzero())
        }
        None => (rankine_active(phi, beta), "Coeficiente de empuje activo (Rankine)", beta),
    };
    let active = s.citing(CTE.whole()).derive("coeficiente_activo", "K_a", COEFFICIENT, description, active);
    let usual = max(active, LEAST_COEFFICIENT);
    let k = match fill.coefficient {
        Some(given) => {
            if !at_most(usual.value(), given.value) {
                s.warn(format!("El coeficiente de empuje impuesto, {given}, es menor que el activo, {active}, o que el mínimo de 0,25."));
            }
            s.derive("coeficiente", "K", COEFFICIENT, "Coeficiente de empuje impuesto", given)
        }
        None => {
            s.citing(CTE.at("6.2.5.9")).derive("coeficiente", "K", COEFFICIENT, "Coeficiente de empuje adoptado", usual)
        }
    };
    if wall.criteria.simplified_thrust && beta.is_some() {
        s.warn("El empuje simplificado no cuenta la subida del talud, y puede sobrestimar en más de un 10 % la seguridad al deslizamiento.");
    }
    if fill.soil.cohesion.value > 0.0 {
        s.warn("No se cuenta con la cohesión del relleno.");
    }
    let lean = s
        .derive("inclinacion", "i", ANGLE, "Inclinación del empuje", delta.filter(|_| !wall.criteria.simplified_thrust))
        .nonzero();
    let kh = lean.map_or(k, |lean| {
        s.derive("coeficiente_horizontal", "K_h", COEFFICIENT, "Coeficiente de empuje horizontal", k * cos(lean))
    });
    (kh, lean)
}

fn weights(s: &mut Scope, wall: &Wall, base: Quantity, rise: Option<Quantity>) -> Vec<Load> {
    let Dimensions { height: h, thickness: a, footing: z, toe, heel } = wall.shape;
    let (p, t) = (term(toe.nonzero()), term(heel.nonzero()));
    let (concrete, gamma, ht) = (wall.concrete_weight, wall.fill.soil.weight, wall.fill.height);
    let soil = match wall.criteria.simplified_thrust {
        true => vec![[gamma * &t * (ht + term(rise) / 2.0), base - &t / 2.0]],
        false => vec![[gamma * &t * ht, base - &t / 2.0], [gamma * &t * rise / 2.0, base - &t / 3.0]],
    };
    let rows = [
        (("alzado", "P_a", "Pa", "Peso del alzado"), vec![[concrete * a * h, &p + a / 2.0]]),
        (("zapata", "P_z", "Pz", "Peso de la zapata"), vec![[concrete * base * z, base / 2.0]]),
        (("tierras", "P_t", "Pt", "Tierras sobre el talón"), soil),
        (
            ("tierras_puntera", "P_p", "Pp", "Tierras sobre la puntera"),
            vec![[gamma * &p * wall.fill.over_toe.nonzero(), &p / 2.0]],
        ),
    ];
    rows.into_iter().filter_map(|(row, pieces)| Load::weight(s, row, pieces)).collect()
}
