//! The piles in plan, and the cap that holds them.

use super::keys::*;
use crate::calc::prelude::*;
use crate::calc::{Dimension, Origin};
use crate::concrete::cap::Group;
use crate::ground::foundation::keys::THICKNESS;
use crate::input::{Fields, Item, Key, Reader};
use crate::works::refuse_idle;

const SECTION: Measure = AREA.with_decimals(4);
const INERTIA: Measure = Measure::new("una inercia", Dimension::of(0, 4), "m⁴", 6);
pub const AXES: [&str; 2] = ["x", "y"];

/// As the project gives it.
#[derive(Clone, Debug)]
pub struct Arrangement {
    /// A diameter, or the side of a square pile.
    pub size: Quantity,
    is_square: bool,
    /// Along x and along y. A triangle has none.
    lines: Option<[Quantity; 2]>,
    spacing: [Option<Quantity>; 2],
    overhang: Option<Quantity>,
    sides: [Option<Quantity>; 2],
    pub thickness: Quantity,
}

pub struct Layout {
    pub group: Group,
    pub count: Quantity,
    /// Of one pile.
    pub girth: Quantity,
    pub inertia: Quantity,
    /// Between the outer axes, and Σc²; absent where there is a single line.
    pub spans: [Option<Quantity>; 2],
    pub spreads: [Option<Quantity>; 2],
}

impl Arrangement {
    pub fn read(r: &mut Reader, fields: &Fields, is_driven: bool) -> Self {
        let is_square = fields.one_of(r, &[&DIAMETER, &SIDE]).is_some_and(|(key, _)| key.name == SIDE.name);
        if is_square && !is_driven {
            r.error(fields.span_of(&SIDE), "solo un pilote hincado es cuadrado", "dé su «diametro»");
        }
        let lines = match r.required(fields, &LAYOUT) {
            Some(field) if matches!(field.item, Item::Choice(_)) => None,
            Some(field) if field.list().len() == 2 => Some([0, 1].map(|axis| field.list()[axis].quantity())),
            other => {
                if let Some(field) = other {
                    r.error(
                        field.span,
                        "«disposicion» necesita dos números",
                        "escriba [2, 3]: las líneas según x y según y",
                    );
                }
                Some([Quantity::REFUSED; 2])
            }
        };
        let by_axis = fields.table(&SPACING_KEY).map(|table| SPACINGS.map(|key| table.optional(&key)));
        if lines.is_none() {
            SIDES.iter().for_each(|key| refuse_idle(r, fields, key, "no sirve para un encepado triangular"));
            if by_axis.is_some() {
                r.error(fields.span_of(&SPACING_KEY), "un triángulo tiene una sola separación", "dé una longitud");
            }
        }
        let sides = SIDES.map(|key| fields.optional(&key).filter(|_| lines.is_some()));
        if !sides.contains(&None) {
            refuse_idle(r, fields, &OVERHANG, "no interviene si se dan «largo» y «ancho»");
        }
        Self {
            size: r.quantity(fields, if is_square { &SIDE } else { &DIAMETER }),
            is_square,
            lines,
            spacing: by_axis.unwrap_or([fields.optional(&SPACING_KEY); 2]),
            overhang: sides.contains(&None).then(|| r.quantity(fields, &OVERHANG)),
            sides,
            thickness: r.quantity(fields, &THICKNESS),
        }
    }

    /// `None` if the piles do not fit.
    pub fn derive(&self, s: &mut Scope) -> Option<Layout> {
        let (size, lines) = (self.size, self.lines.map_or([2, 2], |lines| lines.map(|count| count.value as usize)));
        let [diameter, area, girth, inertia] = match self.is_square {
            true => [size * sqrt(4.0 / PI), size.pow(2.0), 4.0 * size, size.pow(4.0) / 12.0],
            false => [ZERO, circle_area(size), PI * size, PI * size.pow(4.0) / 64.0],
        };
        let diameter =
            s.derive_if_any("geometria.diametro", "D", DEPTH, "Diámetro equivalente", diameter).unwrap_or(size);
        let named = self.lines.map(|lines| [lines[0].called("n_x"), lines[1].called("n_y")]);
        let count = s.derive("numero", "n_p", COUNT, "Número de pilotes", named.map_or(term(3.0), |[x, y]| x * y));
        let area = s.derive("area", "A_p", SECTION, "Área del pilote", area);
        let girth = s.derive("perimetro", "u_p", DEPTH, "Perímetro del pilote", girth);
        let inertia = s.derive("geometria.inercia", "I_p", INERTIA, "Inercia del pilote", inertia);

        let needs_usual = (0..2).any(|axis| lines[axis] > 1 && self.spacing[axis].is_none());
        let usual = needs_usual
            .then(|| s.derive("geometria.separacion", "s_p", LENGTH, "Separación entre pilotes", 3.0 * diameter));
        let spacing = self.spacing.map(|given| given.or(usual).unwrap_or(diameter));
        if let Some(axis) = (0..2).find(|axis| lines[*axis] > 1 && !at_most(diameter.value, spacing[*axis].value)) {
            s.refuse(
                format!("a {} unos de otros, los pilotes se cortan", spacing[axis]),
                "aumente «separacion», que va entre ejes",
            );
            return None;
        }
        let spans = [0, 1].map(|axis| {
            let span = match named {
                Some(named) => (named[axis] - 1.0) * spacing[axis],
                None => [term(spacing[0]), sqrt(term(3.0)) * spacing[0] / 2.0][axis].clone(),
            };
            let (name, description) = (AXES[axis], format!("Distancia entre pilotes extremos según {}", AXES[axis]));
            (lines[axis] > 1)
                .then(|| s.derive(&format!("geometria.luz_{name}"), &format!("w_{name}"), LENGTH, &description, span))
        });
        let room = |axis: usize| (term(self.sides[axis]) - spans[axis]) / 2.0;
        let edge = self.overhang.map_or_else(|| min(room(0), room(1)), |overhang| overhang + diameter / 2.0);
        let edge = s.derive("geometria.borde", "e_p", DEPTH, "Del eje de un pilote al borde", edge);
        if (0..2).any(|axis| self.sides[axis].is_some() && !at_most(size.value / 2.0, room(axis).value())) {
            s.refuse("los pilotes se salen del encepado", "aumente «largo» y «ancho», o quítelos");
            return None;
        }
        let (sides, plan, perimeter) = self.outline(s, spans, spacing[0], edge);
        let piles = self.place(s, lines, spacing);
        let spreads = [0, 1].map(|axis| {
            let (name, total) = (AXES[axis], piles.iter().map(|pile| pile[axis].value.powi(2)).sum());
            let (description, origin) =
                (format!("Suma de los cuadrados de las {name}"), Origin::Solver(vec![spacing[axis]]));
            spans[axis].map(|_| {
                s.record(
                    &format!("geometria.cuadrados_{name}"),
                    &format!("J_{name}"),
                    AREA,
                    &description,
                    total,
                    origin,
                )
            })
        });
        let (is_triangle, is_square, thickness) = (self.lines.is_none(), self.is_square, self.thickness);
        let group = Group {
            piles,
            lines,
            is_triangle,
            spacing,
            diameter,
            is_square,
            area,
            edge,
            sides,
            plan,
            perimeter,
            thickness,
        };
        Some(Layout { group, count, girth, inertia, spans, spreads })
    }

    /// The cap's sides, area and perimeter. That of a triangle is a hexagon, which counts as a square for its mats.
    fn outline(
        &self,
        s: &mut Scope,
        spans: [Option<Quantity>; 2],
        spacing: Quantity,
        edge: Quantity,
    ) -> ([Quantity; 2], Quantity, Quantity) {
        let sides = self.lines.map(|_| {
            [0, 1].map(|axis| {
                let Key { name, symbol, description, .. } = SIDES[axis];
                self.sides[axis].unwrap_or_else(|| {
                    s.derive(&format!("geometria.{name}"), symbol, LENGTH, description, term(spans[axis]) + 2.0 * edge)
                })
            })
        });
        let root = || sqrt(term(3.0));
        let [plan, perimeter] = match sides {
            Some([length, width]) => [length * width, 2.0 * (length + width)],
            None => [
                root() * spacing.pow(2.0) / 4.0 + 3.0 * spacing * edge + 2.0 * root() * edge.pow(2.0),
                3.0 * spacing + 4.0 * root() * edge,
            ],
        };
        let plan = s.derive("planta", "S_e", AREA, "Área del encepado", plan);
        let perimeter = s.derive("geometria.contorno", "u_e", LENGTH, "Perímetro del encepado", perimeter);
        let square = || [s.derive("geometria.lado", "L_eq", LENGTH, "Lado del cuadrado de igual área", sqrt(plan)); 2];
        (sides.unwrap_or_else(square), plan, perimeter)
    }

    /// Along x, from the corner (−x, −y).
    fn place(&self, s: &mut Scope, lines: [usize; 2], spacing: [Quantity; 2]) -> Vec<[Quantity; 2]> {
        let grid = (0..lines[0] * lines[1])
            .map(|pile| [pile % lines[0], pile / lines[0]])
            .map(|place| [0, 1].map(|axis| place[axis] as f64 - (lines[axis] - 1) as f64 / 2.0));
        let third = 1.0 / 12.0_f64.sqrt();
        let steps =
            if self.lines.is_some() { grid.collect() } else { vec![[-0.5, -third], [0.5, -third], [0.0, 2.0 * third]] };
        let pile = |(steps, number): ([f64; 2], usize)| {
            [0, 1].map(|axis| {
                let (name, origin) = (AXES[axis], Origin::Solver(vec![spacing[axis]]));
                let (id, description) = (format!("posicion.p{number}.{name}"), format!("Coordenada {name} del pilote"));
                s.record(&id, &format!("{name}_p"), DEPTH, &description, steps[axis] * spacing[axis].value, origin)
            })
        };
        steps.into_iter().zip(1..).map(pile).collect()
    }
}

impl Layout {
    /// Absent for a single pile.
    pub fn least_spacing(&self) -> Option<Quantity> {
        let used = (0..2).filter(|axis| self.spans[*axis].is_some()).map(|axis| self.group.spacing[axis]);
        used.min_by(|a, b| a.value.total_cmp(&b.value))
    }
}
