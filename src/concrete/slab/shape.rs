//! The slab, its support and the overhangs between them, with the keys that give them.

use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::codes::{CE, CTE};
use crate::concrete::{BARS, Bars, Supply};
use crate::diagnostic::Problem;
use crate::input::{Field, Fields, Key, Reader, Shape};

const SIDES: [Key; 2] = [
    Key::quantity("largo", "a_x", LENGTH, "Lado del soporte según x").within(0.1, 500.0).follows("the base's"),
    Key::quantity("ancho", "a_y", LENGTH, "Lado del soporte según y").within(0.1, 200.0).follows("the base's"),
];
const DIAMETER: Key = Key::quantity("diametro", "D_sop", LENGTH, "Diámetro del soporte").within(0.1, 20.0);
const CENTRE: Key = Key { symbol: "sop", ..Key::new("posicion", Shape::Point(2), "Centro del soporte") }
    .within(-1e3, 1e3)
    .default("[0, 0]");
const SETBACK: Key = Key::number("factor_retranqueo", "k_s", FACTOR, "Retranqueo de la sección de flexión")
    .within(0.0, 0.5)
    .default("0.15");
pub const SUPPORT: Key = Key::new("soporte", Shape::Table(&[&SIDES, &[DIAMETER, CENTRE, SETBACK]]), "Pilar o muro");
const END_COVER: Key = Key::quantity("recubrimiento_lateral", "c_lat", DETAIL, "Recubrimiento lateral")
    .within(0.02, 0.15)
    .default("70 mm");
/// The bottom mat and then the top one, each with its bars along x and along y.
pub const PLACES: [Key; 4] = [
    Key::new("inferior_x", BARS, "Armadura inferior según x").follows("picked"),
    Key::new("inferior_y", BARS, "Armadura inferior según y").follows("picked"),
    Key::new("superior_x", BARS, "Armadura superior según x").follows("picked, if needed"),
    Key::new("superior_y", BARS, "Armadura superior según y").follows("picked, if needed"),
];
const GIVEN: Key = Key::new("armado", Shape::Table(&[&PLACES]), "Armaduras impuestas");
pub const KEYS: &[Key] = &[SUPPORT, END_COVER, GIVEN];

/// Among [`PLACES`], of the bars along that axis.
pub fn position(axis: usize, is_top: bool) -> usize {
    2 * usize::from(is_top) + axis
}

pub fn title(axis: usize, is_top: bool) -> &'static str {
    ["Inferior según x", "Inferior según y", "Superior según x", "Superior según y"][position(axis, is_top)]
}

/// An overhang no longer than this, in metres, does not exist.
const NO_OVERHANG: f64 = 1e-3 + 1e-9;
/// No strip is thinner, in metres.
const THINNEST: f64 = 0.15;

#[derive(Clone, Copy, Debug)]
pub struct Support {
    /// One that is absent is the slab's own, unless there is a diameter.
    pub sides: [Option<Quantity>; 2],
    pub diameter: Option<Quantity>,
    /// A coordinate that is zero is absent.
    pub centre: [Option<Quantity>; 2],
    /// How far inside its face bending is taken, as a share of its side.
    pub setback: Quantity,
}

#[derive(Clone, Copy, Debug)]
pub struct Slab {
    pub sides: [Quantity; 2],
    pub thickness: Quantity,
    /// It goes on along x, and is measured by the metre.
    pub is_strip: bool,
    pub support: Support,
    pub end_cover: Quantity,
    /// In the order of [`PLACES`].
    pub given: [Option<Supply<Bars>>; 4],
}

#[derive(Clone, Copy, Debug)]
pub struct Overhang {
    pub axis: usize,
    /// 1 towards the positive end of its axis, and −1 towards the other.
    pub sign: f64,
    /// From the edge to the support's face, and to the section where bending is taken.
    pub length: Quantity,
    pub span: Quantity,
}

/// What follows from the slab's shape alone.
#[derive(Clone, Debug)]
pub struct Plan {
    /// Of the support, as a rectangle.
    pub support: [Quantity; 2],
    pub overhangs: Vec<Overhang>,
    pub is_rigid: bool,
}

fn name(axis: usize, sign: f64) -> &'static str {
    [["x_mas", "x_menos"], ["y_mas", "y_menos"]][axis][usize::from(sign < 0.0)]
}

fn label(axis: usize, sign: f64) -> &'static str {
    [["+x", "−x"], ["+y", "−y"]][axis][usize::from(sign < 0.0)]
}

impl Overhang {
    pub fn name(&self) -> &'static str {
        name(self.axis, self.sign)
    }

    pub fn label(&self) -> &'static str {
        label(self.axis, self.sign)
    }
}

impl Support {
    /// `fields` have a [`SUPPORT`].
    pub fn read(r: &mut Reader, fields: &Fields) -> Self {
        let table = fields.table(&SUPPORT).unwrap_or_else(|| fields.merged(&SUPPORT));
        let centre = table.get(&CENTRE).and_then(Field::point);
        let support = Support {
            sides: SIDES.map(|key| table.optional(&key)),
            diameter: table.optional(&DIAMETER),
            centre: centre.map_or([None; 2], |centre| centre.map(Quantity::nonzero)),
            setback: r.quantity(&table, &SETBACK),
        };
        if support.diameter.is_some() && support.sides.iter().any(Option::is_some) {
            r.error(
                fields.span_of(&SUPPORT),
                "el soporte tiene a la vez diámetro y lados",
                "deje «diametro», o bien «largo» y «ancho»",
            );
        }
        support
    }

    /// A wall that runs the whole base along x, with its axis at `offset`.
    pub fn wall(r: &mut Reader, fields: &Fields, thickness: Quantity, offset: Quantity) -> Self {
        let setback = r.quantity(&fields.merged(&SUPPORT), &SETBACK);
        Self { sides: [None, Some(thickness)], diameter: None, centre: [None, offset.nonzero()], setback }
    }

    /// On a base whose side is `whole`. A round support counts as the square of its same perimeter.
    fn side(&self, axis: usize, whole: Quantity) -> Expr {
        self.diameter.map_or(term(self.sides[axis].unwrap_or(whole)), |diameter| PI * diameter / 4.0)
    }

    /// Its sides as a rectangle, on a base of those.
    pub fn rectangle(&self, s: &mut Scope, base: [Quantity; 2]) -> [Quantity; 2] {
        let square = self.diameter.map(|_| {
            s.derive("soporte.lado", "a_eq", DEPTH, "Lado del cuadrado de igual perímetro", self.side(0, base[0]))
        });
        [0, 1].map(|axis| square.or(self.sides[axis]).unwrap_or(base[axis]))
    }

    pub fn position(&self) -> [f64; 2] {
        self.centre.map(|coordinate| term(coordinate).value())
    }

    /// Whether a point lies over it, on a base of those sides.
    pub fn covers(&self, base: [Quantity; 2], point: [f64; 2]) -> bool {
        let reach = |axis: usize| self.diameter.or(self.sides[axis]).unwrap_or(base[axis]).value / 2.0;
        (0..2).all(|axis| (point[axis] - self.position()[axis]).abs() <= reach(axis) + NO_OVERHANG)
    }
}

impl Slab {
    /// `fields` have a [`SUPPORT`].
    pub fn read(r: &mut Reader, fields: &Fields, sides: [Quantity; 2], thickness: Quantity, is_strip: bool) -> Self {
        let errors = r.errors.len();
        let support = Support::read(r, fields);
        let span = fields.span_of(&SUPPORT);
        if r.errors.len() == errors
            && is_strip
            && (support.diameter.or(support.sides[0]).or(support.centre[0])).is_some()
        {
            let remedy = "dé solo su «ancho» y, si no está centrado, posicion = [0, y]";
            r.error(span, "el soporte de una zapata corrida es un muro que la recorre entera", remedy);
        }
        let given = PLACES.map(|key| Supply::read(&fields.merged(&GIVEN), &key, Bars::parse));
        let slab = Self { sides, thickness, is_strip, support, end_cover: r.quantity(fields, &END_COVER), given };
        let numbers = support.sides.into_iter().chain(support.centre).flatten().chain(support.diameter).chain(sides);
        let is_read = r.errors.len() == errors && numbers.chain([thickness]).all(|number| !number.value.is_nan());
        if let Some(Problem { cause, remedy }) = slab.fault().filter(|_| is_read) {
            r.error(span, cause, remedy);
        }
        slab
    }

    fn support_side(&self, axis: usize) -> Expr {
        self.support.side(axis, self.sides[axis])
    }

    fn overhang(&self, axis: usize, sign: f64, support: Expr) -> Expr {
        let (half, centre) = ((self.sides[axis] - support) / 2.0, self.support.centre[axis]);
        if sign > 0.0 { half - centre } else { half + centre }
    }

    pub fn centre(&self) -> [f64; 2] {
        self.support.position()
    }

    /// Whether a point lies over the support.
    pub fn is_supported(&self, point: [f64; 2]) -> bool {
        self.support.covers(self.sides, point)
    }

    /// Why a slab of this shape cannot be reinforced as cantilevers, if it cannot.
    pub fn fault(&self) -> Option<Problem> {
        let lengths =
            [0, 1].map(|axis| [1.0, -1.0].map(|sign| self.overhang(axis, sign, self.support_side(axis)).value()));
        let counts = lengths.map(|pair| pair.into_iter().filter(|length| *length > NO_OVERHANG).count());
        let (cause, remedy) = match () {
            () if lengths.as_flattened().iter().any(|length| *length < -NO_OVERHANG) => {
                ("el soporte se sale de la base", "revise sus lados y su posición, que se mide desde el centro")
            }
            () if counts == [0, 0] => {
                ("el soporte ocupa toda la base, y no queda ningún vuelo", "dele un «largo» o un «ancho» menor")
            }
            () if !counts.contains(&0) && counts.contains(&1) => (
                "el soporte es un pilar de borde o de esquina, que no se sabe armar",
                "dele vuelo por sus cuatro lados, o quite «hormigon» y «soporte» y ármelo aparte",
            ),
            () if !at_most(THINNEST, self.thickness.value) => {
                ("no se arma una pieza de menos de 0,15 m de canto", "aumente «canto»")
            }
            () if self.sides.iter().any(|side| at_most(side.value, 2.0 * self.end_cover.value)) => {
                ("los recubrimientos laterales no dejan sitio a las barras", "reduzca «recubrimiento_lateral»")
            }
            () => return None,
        };
        Some(Problem::new(cause, remedy))
    }
}

impl Plan {
    pub fn derive(s: &mut Scope, slab: &Slab) -> Self {
        let support = slab.support.rectangle(s, slab.sides);
        let mut overhangs = Vec::new();
        for (axis, sign) in [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0)] {
            let (length, label) = (slab.overhang(axis, sign, term(support[axis])), label(axis, sign));
            if length.value() <= NO_OVERHANG {
                continue;
            }
            let mut s = s.at("vuelo");
            let mut s = s.at(name(axis, sign));
            let length = s.derive("", &format!("v_{label}"), DEPTH, &format!("Vuelo hacia {label}"), length);
            let span = s.citing(CE.at("A19 9.8.2.2")).derive(
                "luz",
                &format!("l_{label}"),
                DEPTH,
                &format!("Ménsula de cálculo hacia {label}"),
                length + slab.support.setback * support[axis],
            );
            overhangs.push(Overhang { axis, sign, length, span });
        }
        let is_rigid = overhangs.iter().all(|overhang| at_most(overhang.length.value, 2.0 * slab.thickness.value));
        let origin = Origin::Table(overhangs.iter().map(|overhang| overhang.length).chain([slab.thickness]).collect());
        let flag = f64::from(u8::from(is_rigid));
        s.citing(CTE.at("4.1.1")).record("rigida", "", COUNT, "Rígida (1: sí; 0: no)", flag, origin);
        Self { support, overhangs, is_rigid }
    }
}
