//! What is to be measured of an abutment, and the collection's formula for each item.

use indexmap::IndexMap;

use super::coefficients;
use super::keys::*;
use crate::calc::prelude::*;
use crate::chapters::bill::{ABUTMENT_FOOTING, ABUTMENT_WALL, BLINDING, Item, item};
use crate::input::{self, Fields, Reader};

/// What the project asks to have measured of an abutment.
pub struct Order {
    pub family: &'static str,
    pub height: Quantity,
    pub c: Quantity,
    pub width: Option<Quantity>,
    /// With whether its barrier is semi-rigid.
    pub wall: Option<bool>,
    pub has_footing: bool,
    /// The type of beam, where the grade asks for seismic stops.
    pub stops: Option<&'static str>,
    /// The designer's coefficients, by `<element>.<quantity>.<x>`.
    pub given: IndexMap<String, Quantity>,
}

impl Order {
    pub fn read(r: &mut Reader, chapter: &Fields, fields: &Fields) -> Self {
        let family = r.choice(fields, &FAMILY);
        let asks = |element: &str| {
            let is_it = |one: &input::Field| matches!(one.item, input::Item::Choice(word) if word == element);
            fields.get(&MEASURED).is_none_or(|list| list.members().any(is_it))
        };
        let (has_wall, has_footing) = (asks("muro"), asks("zapata"));
        if !has_wall && !has_footing {
            r.error(
                fields.span_of(&MEASURED),
                "«medir» no nombra ningún elemento",
                "escriba [\"muro\", \"zapata\"], o uno de los dos",
            );
        }
        if has_footing {
            r.required(fields, &ALLOWABLE);
        }
        let mut given = IndexMap::new();
        for element in
            [chapter, fields].into_iter().filter_map(|one| one.own(&COEFFICIENTS)).flat_map(|all| all.members())
        {
            for (quantity, x) in element.members().flat_map(|quantity| quantity.members().map(move |x| (quantity, x))) {
                let name = [element.name(), quantity.name(), x.name()].join(".");
                if !family.is_empty() && !coefficients::exists(family, element.name(), quantity.name(), x.name()) {
                    let cause = format!("ninguna tabla de los estribos «{family}» tiene el coeficiente «{name}»");
                    r.error(
                        x.span,
                        cause,
                        "nómbrelo por elemento, partida y número, como en coeficientes.zapata.acero.x1",
                    );
                }
                given.insert(name, x.quantity());
            }
        }
        let has_stops = has_wall && chapter.has(&GRADE) && r.choice(chapter, &GRADE) == "VII";
        Self {
            family,
            height: r.quantity(fields, &HEIGHT),
            c: r.quantity(fields, &DIMENSION_C),
            width: fields.own(&WIDTH).map(input::Field::quantity),
            wall: has_wall.then(|| r.choice(chapter, &BARRIER) == "semirrigida"),
            has_footing,
            stops: has_stops.then(|| r.choice(&chapter.merged(&BEAM), &BEAM_TYPE)),
            given,
        }
    }

    /// Each with its name in the ids, its name in the table and its title.
    pub fn elements(&self) -> Vec<(&'static str, String, &'static str)> {
        let plain = |name: &'static str, title| (name, name.to_owned(), title);
        let all = [
            self.wall.map(|_| plain("muro", "muro")),
            (self.wall == Some(true)).then(|| plain("barrera_semirrigida", "barrera semirrígida")),
            self.stops.map(|beam| ("topes", format!("topes_viga_{beam}"), "topes")),
            self.has_footing.then(|| plain("zapata", "zapata")),
        ];
        all.into_iter().flatten().collect()
    }

    pub fn formula(&self, element: &str, quantity: &str, mut x: impl FnMut(u8) -> Quantity) -> Expr {
        let (c, h) = (&self.c.stripped(METRE), &self.height.stripped(METRE));
        let [c2, c3, h2] = &[c.clone().pow(2.0), c.clone().pow(3.0), h.clone().pow(2.0)];
        match (self.family, element, quantity) {
            (_, "topes", "hormigon") => x(1).into(),
            (_, "topes", "encofrado") => x(2).into(),
            (_, "topes", _) => x(3).into(),
            (_, "muro", "hormigon") => {
                (x(1) * c + x(2)) * h2 + (x(3) * c2 + x(4) * c + x(5)) * h + x(6) * c3 + x(7) * c2 + x(8) * c + x(9)
            }
            (_, "muro", "encofrado" | "acero") => (x(1) * c + x(2)) * h + x(3) * c2 + x(4) * c + x(5),
            ("con_derrame", ..) => x(1) * c + x(2),
            (.., "encofrado") => x(1) * h + x(2) * c + x(3),
            (.., "hormigon_limpieza") => x(0) * h2 + (x(1) * c + x(2)) * h + x(3) * c2 + x(4) * c + x(5),
            _ => x(1) * h2 + (x(2) * c + x(3)) * h + x(4) * c2 + x(5) * c + x(6),
        }
    }

    pub fn item(&self, element: &str, quantity: &str) -> Item {
        let barrier =
            |code, summary| item(code, LENGTH, summary, "Sobre los muros laterales y las aletas de los estribos.");
        match (element, quantity) {
            (_, "hormigon_limpieza") => BLINDING,
            (_, "excavacion") => item("EXCAVACION", VOLUME, "Excavación en cimientos", ABUTMENT_FOOTING[0].text),
            (_, "barrera") if self.wall == Some(true) => barrier("BARRERA_SEMIRRIGIDA", "Barrera semirrígida"),
            (_, "barrera") => barrier("BARRERA_RIGIDA", "Barrera rígida"),
            ("zapata", "hormigon") => ABUTMENT_FOOTING[0],
            ("zapata", "encofrado") => ABUTMENT_FOOTING[1],
            ("zapata", _) => ABUTMENT_FOOTING[2],
            (_, "hormigon") => ABUTMENT_WALL[0],
            (_, "encofrado") => ABUTMENT_WALL[1],
            _ => ABUTMENT_WALL[2],
        }
    }
}
