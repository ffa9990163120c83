//! An earthquake as two static coefficients: given, or from the site by NCSE-02.

use crate::calc::prelude::*;
use crate::codes::NCSE;
use crate::input::{Fields, Key, Reader, Shape};

pub const KH: Key = Key::number("horizontal", "k_h", COEFFICIENT, "Coeficiente sísmico horizontal").within(0.0, 0.4);
pub const KV: Key =
    Key::number("vertical", "k_v", COEFFICIENT, "Coeficiente sísmico vertical").within(0.0, 0.4).default("0");

const ACCELERATION: Key =
    Key::number("aceleracion_basica", "a_b", COEFFICIENT, "Aceleración sísmica básica, en g").positive_up_to(0.4);
const SOIL_COEFFICIENT: Key =
    Key::number("coeficiente_terreno", "C", FACTOR, "Coeficiente sísmico del terreno").within(1.0, 2.0);
const IMPORTANCE: Key =
    Key::number("importancia", "ρ_I", FACTOR, "Coeficiente de importancia").within(1.0, 1.3).default("1");
const GIVEN_KH: Key = Key { symbol: "k_h,dato", ..KH };
const GIVEN_KV: Key = Key { symbol: "k_v,dato", ..KV };
pub const EARTHQUAKE: Key = Key::new(
    "sismo",
    Shape::Table(&[&[ACCELERATION, SOIL_COEFFICIENT, IMPORTANCE, GIVEN_KH, GIVEN_KV]]),
    "Sismo: los datos del emplazamiento, o sus dos coeficientes",
);

#[derive(Clone, Copy, Debug)]
pub enum Earthquake {
    Site { acceleration: Quantity, soil: Quantity, importance: Quantity },
    Coefficients { horizontal: Quantity, vertical: Quantity },
}

impl Earthquake {
    pub fn read(r: &mut Reader, table: &Fields) -> Self {
        if !table.has(&GIVEN_KH) && !table.has(&GIVEN_KV) {
            let [acceleration, soil, importance] =
                [ACCELERATION, SOIL_COEFFICIENT, IMPORTANCE].map(|key| r.quantity(table, &key));
            return Self::Site { acceleration, soil, importance };
        }
        if let Some(field) = [ACCELERATION, SOIL_COEFFICIENT, IMPORTANCE].iter().find_map(|key| table.get(key)) {
            r.error(
                field.span,
                "el sismo se da a la vez por su emplazamiento y por sus coeficientes",
                "deje aceleracion_basica y coeficiente_terreno, o bien horizontal y vertical",
            );
        }
        let [horizontal, vertical] = [GIVEN_KH, GIVEN_KV].map(|key| r.quantity(table, &key));
        r.not_above(table, &GIVEN_KV, vertical, horizontal, "el coeficiente horizontal");
        Self::Coefficients { horizontal, vertical }
    }

    pub fn data(self) -> Vec<Quantity> {
        match self {
            Self::Site { acceleration, soil, importance } => vec![acceleration, soil, importance],
            Self::Coefficients { horizontal, vertical } => vec![horizontal, vertical],
        }
    }

    /// kh and kv.
    pub fn coefficients(self, s: &mut Scope) -> [Quantity; 2] {
        let both = |s: &mut Scope, kh: Expr, kv: &dyn Fn(Quantity) -> Expr| {
            let kh = s.derive("kh", "k_h", COEFFICIENT, "Coeficiente sísmico horizontal", kh);
            [kh, s.derive("kv", "k_v", COEFFICIENT, "Coeficiente sísmico vertical", kv(kh))]
        };
        match self {
            Self::Coefficients { horizontal, vertical } => both(s, term(horizontal), &|_| term(vertical)),
            Self::Site { acceleration, soil, importance } => {
                let mut s = s.citing(NCSE.at("2.2"));
                let alpha = s.derive("alfa", "α", COEFFICIENT, "Aceleración en roca, en g", importance * acceleration);
                let amplification = match alpha.value {
                    value if at_most(value, 0.1) => soil / 1.25,
                    value if at_most(0.4, value) => ONE,
                    _ => soil / 1.25 + 3.33 * (alpha - 0.1) * (1.0 - soil / 1.25),
                };
                let amplification =
                    s.derive("amplificacion", "S_t", COEFFICIENT, "Amplificación del terreno", amplification);
                both(&mut s.citing(NCSE.whole()), amplification * alpha, &|kh| kh / 2.0)
            }
        }
    }
}
