//! What each row gives the reported surface, and the supports' own checks and quantities.

use super::strength::{Strong, soil_along};
use crate::calc::Origin;
use crate::calc::numeric::{first_greatest, without_noise};
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::facts::{Fact, facts};
use crate::ground::slip::{Analysed, Hold, Miss, PIECES, Row, RowKind, Section};
use crate::works::bill::{Item, Line, item};

/// In the order of [`RowKind`].
const ITEMS: [Item; 4] = [
    item("ANCLAJE", LENGTH, "Anclajes al terreno", "Con su longitud libre y su bulbo."),
    item("BULON", LENGTH, "Bulones", "Perforados e inyectados en toda su longitud."),
    item("GEOMALLA", AREA, "Geomallas de refuerzo", "Sin solapes ni vueltas."),
    item("PILOTE", LENGTH, "Pilotes de estabilización", "Desde la superficie del terreno."),
];
/// The limits of a row's force, as its ids and the annex name them.
pub const LIMITS: [(&str, &str); 3] =
    [("tirante", "su resistencia"), ("cabeza", "la cabeza"), ("arrancamiento", "el arrancamiento")];

pub struct Acting {
    id: String,
    /// Its force, and which of the [`LIMITS`] gives it.
    pub outcome: Result<(f64, usize), Miss>,
}

pub struct Repair {
    pub strong: Strong,
    pub rows: Vec<Acting>,
    /// The most loaded row, which the annex works.
    leading: usize,
    pub total: Option<Line>,
}

impl Repair {
    /// `s` is the case's scope, and `length` the slope's along the works.
    pub fn record_all(
        s: &mut Scope,
        supports: Vec<Strong>,
        analysed: &Analysed,
        length: Option<Quantity>,
    ) -> Vec<Self> {
        let section = &analysed.case.section;
        let mut all = section.rows.iter().zip(analysed.critical.holds(section));
        let each = supports.into_iter().map(|strong| {
            let own: Vec<_> = all.by_ref().take(strong.support.rows.len()).collect();
            let leading =
                first_greatest(0..own.len(), |row| own[*row].1.map_or(0.0, |hold| hold.force)).unwrap_or_default();
            let load = strong.check_anchor(&mut s.sheet.scope(&strong.id));
            let rows = own.into_iter().enumerate().map(|(position, (row, hold))| {
                let s = &mut s.sheet.scope(&format!("{}.fila.{}", strong.id, position + 1));
                let recorder =
                    Recorder::open(s, &strong, (row, position == leading), section, analysed.recorded.factor);
                load.into_iter().for_each(|load| recorder.check_bulb(s, load, position + 1));
                Acting { id: s.id().to_owned(), outcome: recorder.force(s, hold) }
            });
            let rows = rows.collect();
            Self { total: measure(s, &strong, length), strong, rows, leading }
        });
        each.collect()
    }

    pub fn facts(&self) -> Fact {
        let support = &self.strong.support;
        let row = |(row, number): (&Acting, usize)| {
            let reason = row.outcome.err().map(|miss| match miss {
                Miss::Outside => "queda fuera de la masa",
                Miss::EndsInside => "acaba dentro de la masa",
                Miss::ByTheCrack => "sale por la grieta",
                Miss::WrongWay => "apunta hacia donde se mueve la masa",
            });
            facts! {
                "numero" => number.to_string(),
                "r" => Fact::Scope(row.id.clone()),
                "motivo" => reason,
                "limite" => row.outcome.ok().map(|(_, limit)| LIMITS[limit].0),
            }
        };
        facts! {
            "clave" => support.name.as_str(),
            "titulo" => support.title.as_str(),
            "r" => Fact::Scope(self.strong.id.clone()),
            "tipo" => super::keys::support::KINDS[support.kind as usize].0,
            "pasivo" => support.is_passive,
            "provisional" => support.is_temporary,
            "dimensiones" => [Some(support.count), Some(support.length), support.pitch, support.dip],
            "en_cabeza" => support.anchor.map(|anchor| anchor.load).or(support.facing),
            "filas" => self.rows.iter().zip(1..).map(row).collect::<Fact>(),
            "desarrollada" => row((&self.rows[self.leading], self.leading + 1)),
        }
    }
}

struct Recorder<'a> {
    strong: &'a Strong,
    row: &'a Row,
    /// The bond of its pieces, unless it is given.
    pieces: Vec<Quantity>,
    /// What the surface's results follow from.
    factor: Quantity,
}

impl<'a> Recorder<'a> {
    fn open(
        s: &mut Scope,
        strong: &'a Strong,
        (row, is_worked): (&'a Row, bool),
        section: &Section,
        factor: Quantity,
    ) -> Self {
        let support = &strong.support;
        let mut head = |name, symbol, description, value| {
            s.record(
                name,
                symbol,
                LENGTH,
                description,
                without_noise(value, 1e3),
                Origin::Solver(support.placing.clone()),
            )
        };
        let place = vec![
            head("x", "x_cab", "Abscisa de la cabeza", row.head[0]),
            head("y", "y_cab", "Cota de la cabeza", row.head[1]),
        ];
        let each = soil_along(row, section).into_iter().zip(strong.bonds(row, section)).zip(1..=PIECES);
        let pieces = each.filter(|_| support.bond.is_none()).map(|((soil, bond), number)| {
            let (s, origin) = (&mut s.at(&format!("tramo.{number}")), || Origin::Solver(place.clone()));
            let (symbol, description) = ("a_k", "Adherencia admisible del tramo");
            if !is_worked {
                return s.record("adherencia", symbol, PRESSURE, description, bond, origin());
            }
            let names = [
                ("cohesion", "c_k", PRESSURE, "Cohesión en el tramo"),
                ("rozamiento", "φ_k", ANGLE, "Rozamiento en el tramo"),
                ("tension", "σ′_k", PRESSURE, "Tensión vertical efectiva en el tramo"),
            ];
            let soil = [0, 1, 2].map(|part| {
                term(s.record(names[part].0, names[part].1, names[part].2, names[part].3, soil[part], origin()))
            });
            s.citing(support.clause("9.3.2")).derive("adherencia", symbol, PRESSURE, description, support.bond_in(soil))
        });
        Self { strong, row, pieces: pieces.collect(), factor }
    }

    /// What the ground holds of a stretch that is so long.
    fn grip(&self, s: &mut Scope, [name, index, words]: [&str; 3], stretch: [f64; 2], length: Expr) -> Expr {
        let ([from, to], width) = (self.row.bonded_part(stretch), &self.strong.width);
        let mean = self.strong.support.bond.unwrap_or_else(|| {
            let mean = self.row.grip(stretch) / (width.value() * (to - from).max(1e-12));
            let (symbol, description) = (format!("a_{index}"), format!("Adherencia media {words}"));
            s.record(
                &format!("adherencia_{name}"),
                &symbol,
                PRESSURE,
                &description,
                mean,
                Origin::Solver(self.pieces.clone()),
            )
        });
        width * mean * length
    }

    fn check_bulb(&self, s: &mut Scope, load: Quantity, number: usize) {
        let (support, s) = (&self.strong.support, &mut s.citing(CTE.at("9.3.2")));
        let bulb = term(support.anchor.map(|anchor| anchor.bulb));
        let grip = self.grip(s, ["bulbo", "bul", "del bulbo"], [0.0, self.row.length], bulb);
        let grip = s.derive("bulbo", "R_d,b", FORCE, "Resistencia del bulbo en el terreno", grip);
        s.check("bulbo", &format!("{}: bulbo de la fila {number}", support.title), load, AtMost, grip);
    }

    fn force(&self, s: &mut Scope, hold: Result<Hold, Miss>) -> Result<(f64, usize), Miss> {
        let (support, found) = (&self.strong.support, || Origin::Solver(vec![self.factor]));
        let (symbol, description) = ("T", "Fuerza de la fila, por metro de talud");
        let hold = hold.inspect_err(|_| _ = s.record("fuerza", symbol, FORCE_PER_M, description, 0.0, found()))?;
        let cut = s.record("corte", "s_c", DEPTH, "Distancia de la cabeza a la superficie", hold.cut, found());
        let is_reversed = hold.outside[1] < self.row.length;
        let (entry, end) = if is_reversed { (hold.inside[1], self.row.length) } else { (hold.inside[0], 0.0) };
        let entry = (entry != end && support.anchor.is_none())
            .then(|| s.record("entrada", "s_0", DEPTH, "Distancia a la que entra en la masa", entry, found()));
        let [inside, outside] = match is_reversed {
            true => [entry.unwrap_or(support.length) - cut, term(cut)],
            false => [
                cut - entry,
                support.anchor.map_or(support.length - cut, |anchor| min(support.length - cut, anchor.bulb)),
            ],
        };
        let at_head = term(support.anchor.map(|anchor| anchor.load).or(support.facing).filter(|_| hold.has_head));
        let in_mass = if self.row.kind == RowKind::Anchor {
            ZERO
        } else {
            self.grip(s, ["masa", "masa", "dentro de la masa"], hold.inside, inside)
        };
        let beyond = self.grip(s, ["firme", "firme", "más allá de la superficie"], hold.outside, outside);
        let formulas = [
            ("T_1", "Límite por la resistencia del refuerzo", self.strong.tendon / support.load_factor()),
            ("T_2", "Límite por la cabeza y la masa que desliza", in_mass + at_head),
            ("T_3", "Límite por el arrancamiento", beyond / support.load_factor()),
        ];
        let limits = [0, 1, 2].map(|limit| {
            s.derive(LIMITS[limit].0, formulas[limit].0, support.force(), formulas[limit].1, &formulas[limit].2)
        });
        let force =
            s.derive("fuerza", symbol, FORCE_PER_M, description, least(limits) / support.pitch.map_or(ONE, term));
        Ok((force.value, first_greatest(0..3, |limit| -limits[*limit].value).unwrap_or_default()))
    }
}

fn measure(s: &mut Scope, Strong { support, .. }: &Strong, length: Option<Quantity>) -> Option<Line> {
    let (s, item, each) = (
        &mut s.at(&format!("medicion.{}", support.name)),
        ITEMS[support.kind as usize],
        support.count * support.length,
    );
    let total = match support.pitch {
        Some(pitch) => {
            s.derive(
                "por_metro",
                "L_m",
                FACTOR.shown("m/m", 1.0, 2),
                "Longitud de refuerzo por metro de talud",
                each / pitch,
            );
            s.derive("unidades", "n_u", COUNT, "Unidades", support.count * ceil(length? / pitch)) * support.length
        }
        None => s.derive("por_metro", "A_m", AREA_PER_M, "Superficie de geomalla por metro de talud", each) * length?,
    };
    let (symbol, description) = if support.pitch.is_some() {
        ("L_tot", "Longitud total de refuerzo")
    } else {
        ("A_tot", "Superficie total de geomalla")
    };
    Some(Line {
        item,
        comment: support.title.clone(),
        quantity: s.derive("total", symbol, item.measure, description, total),
    })
}
