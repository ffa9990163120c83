//! A wing on its own footing: a row of sections of a cantilever wall, whose height and overhangs vary linearly.

use super::keys::*;
use super::outline::Outline;
use crate::cad::{Layer, Plate};
use crate::calc::join;
use crate::calc::prelude::*;
use crate::codes::CTE;
use crate::concrete::{Anchorages, Materials, Specification};
use crate::drawing::Direction::Right;
use crate::drawing::geometry::{between, spread};
use crate::facts::{Fact, facts};
use crate::ground::criterion::Criterion;
use crate::ground::soil::Soils;
use crate::input::{Fields, Key, Reader, Table};
use crate::print::Printer;
use crate::works::bill::{self, Line};
use crate::works::refuse_idle;
use crate::works::wall::input::Wall;
use crate::works::wall::quantities::ITEMS;
use crate::works::wall::{SolvedWall, keys as wall, odds, solve};

/// The usual length of a stretch, in metres.
const STRETCH: f64 = 4.0;

#[derive(Clone, Debug)]
pub struct Free {
    pub outline: Outline,
    stretches: Quantity,
    /// From the root.
    stations: Vec<Wall>,
}

pub struct SolvedFree {
    outline: Outline,
    stretches: Quantity,
    pub stations: Vec<SolvedWall>,
    pub bill: Vec<Line>,
}

impl Free {
    pub fn read(r: &mut Reader, fields: &Fields, outline: Outline, soils: &Soils) -> Self {
        let why = "es de una aleta colgada, y esta es exenta";
        refuse_idle(r, fields, &CONCENTRATION, why);
        PLACES[1..].iter().for_each(|key| refuse_idle(r, &fields.merged(&REINFORCEMENT), key, why));
        if outline.length.value < 1.0 - 1e-9 {
            r.error(fields.span_of(&RUN), "una aleta exenta mide al menos 1 m", "alárguela, o hágala colgada");
        }
        // The fill of a road's wing carries only traffic, which does not last.
        r.quantity(fields, &wall::PSI2.default("0"));
        let usual = ceil(outline.length.value / STRETCH).value();
        let stretches = r.quantity_or(fields, &STRETCHES, usual, &[outline.length]);
        let (errors, mut stations) = (r.errors.len(), Vec::new());
        // One station's errors would be the next one's too.
        while stations.len() <= stretches.value as usize && r.errors.len() == errors && !stretches.value.is_nan() {
            stations.push(station(r, fields, &outline, (stations.len(), stretches), soils));
        }
        Self { outline, stretches, stations }
    }

    pub fn solve(self, sheet: &mut Sheet, materials: &Materials) -> SolvedFree {
        let each = self.stations.into_iter().map(|wall| {
            let s = &mut sheet.scope(&wall.id);
            let (embedment, height) = (wall.embedment(), (wall.shape.footing + wall.levels.fill).value());
            if wall.safety.criterion == Criterion::Cte && !at_most(height, 1.5) {
                let depth = s.derive(
                    "profundidad",
                    "D_al",
                    LENGTH,
                    "Profundidad de la base bajo el terreno de delante",
                    embedment,
                );
                s.citing(CTE.at("6.3.3.1.1")).check_detailing(
                    "empotramiento",
                    "Empotramiento",
                    depth,
                    AtLeast,
                    constant(0.8, METRE),
                );
            }
            solve(s, materials, wall)
        });
        SolvedFree { stations: each.collect(), outline: self.outline, stretches: self.stretches, bill: Vec::new() }
    }
}

fn station(
    r: &mut Reader,
    wing: &Fields,
    outline: &Outline,
    (number, stretches): (usize, Quantity),
    soils: &Soils,
) -> Wall {
    let id = join(&wing.id, &format!("s{number}"));
    let between = |[root, tip]: [Quantity; 2]| root + (tip - root) * (term(number as f64) / stretches);
    let height = r.derive(&id, &wall::HEIGHT, between(outline.heights));
    let mut own = Table::lent(&id, wing.span).with_value(&wall::HEIGHT, height);
    for (key, at_tip, symbol) in [(wall::TOE, TIP_OVERHANGS[0], "p_ini"), (wall::HEEL, TIP_OVERHANGS[1], "t_ini")] {
        if let Some((root, tip)) = wing.optional(&key).zip(wing.optional(&at_tip)) {
            own = own.with_value(&key, r.derive(&id, &key, between([root.called(symbol), tip])));
        }
    }
    for (key, level) in [wall::WATER, wall::FRONT_WATER].iter().filter_map(|key| Some((key, wing.optional(key)?))) {
        let top = term(wing.optional(&wall::FOOTING)) + height;
        if level.value > top.value() {
            own = own.with_value(key, r.derive(&id, key, top));
        }
    }
    let fields = wing.part(&own);
    let mut wall = Wall::read(r, &fields, soils, Criterion::Guide, 0);
    (wall.title, wall.length) = (format!("{}, perfil {number}", outline.title), None);
    // An allowable pressure does not see how the load leans.
    wall.ground.formula.get_or_insert(wall.safety.criterion.formula());
    if wall.ground.soil.undrained.is_some() {
        wall.ground.short_term.get_or_insert(true);
    }
    r.group(&fields, &wall.title);
    odds::refuse(r, &fields, &wall);
    odds::refuse_unused(r, &[fields], std::slice::from_ref(&wall));
    wall
}

impl SolvedFree {
    pub fn detail(&mut self, sheet: &mut Sheet, materials: &Materials, anchorages: &Anchorages) {
        for station in &mut self.stations {
            station.detail(&mut sheet.scope(&station.wall.id), materials, anchorages);
        }
        let steel = ITEMS[if self.stations[0].wall.bills_schedule { 5 } else { 4 }];
        let (items, s) = ([ITEMS[0], ITEMS[1], ITEMS[2], ITEMS[3], steel], &mut sheet.scope(&self.outline.id));
        let each: Vec<_> =
            (1..self.stations.len()).map(|number| self.stretch(s, number, items.map(|(name, _)| name))).collect();
        let totals = [0, 1, 2, 3, 4].map(|item| {
            let key = MEASURED[item];
            let total = self.outline.count * sum(each.iter().map(|stretch| stretch[item]));
            let (symbol, description) = (format!("{},al", key.symbol), format!("{} de las aletas", key.description));
            Some(s.at("medicion").derive(key.name, &symbol, key.measure(), &description, total))
        });
        self.bill = bill::lines(&items.map(|(_, item)| item), &totals, &self.outline.title, &materials.spec);
    }

    /// The quantities of one, by the mean of its two stations. It has the bars of the first.
    fn stretch(&self, s: &mut Scope, number: usize, names: [&str; 5]) -> [Quantity; 5] {
        let [first, second] = [number - 1, number].map(|station| {
            names.map(|name| term(s.sheet.find(&format!("{}.medicion.{name}", self.stations[station].wall.id))))
        });
        let s = &mut s.at(&format!("t{number}.medicion"));
        let mut derive = |item: usize, formula: Expr| {
            let key = MEASURED[item];
            s.derive(
                key.name,
                &format!("{},tr", key.symbol),
                key.measure(),
                &format!("{} del tramo", key.description),
                formula,
            )
        };
        let [blinding, footing, stem, formwork] = [0, 1, 2, 3]
            .map(|item| derive(item, self.outline.length / self.stretches * ((&first[item] + &second[item]) / 2.0)));
        [blinding, footing, stem, formwork, derive(4, &first[4] * (stem + footing) / (&first[2] + &first[1]))]
    }

    /// Its elevation, and the section at each station.
    pub fn plates(&self, printer: &Printer, used: (&Materials, &Specification)) -> Vec<Plate> {
        let (mut view, [root, tip, low, high]) =
            (self.outline.elevation("Alzado, sobre la zapata"), self.outline.corners());
        for (number, share) in spread([0.0, 1.0], self.stations.len()).enumerate() {
            let line = [between([root, tip], share), between([high, low], share)];
            view.line(Layer::Adjoining, &line);
            view.label(between(line, 0.25), Right, format!("Perfil {number}"));
        }
        let stretches =
            "Los perfiles equidistan, y cada uno tiene su hoja. Un tramo lleva las barras del más alto de los dos."
                .to_owned();
        let shape = Plate::new(&self.outline.id, "Forma de la aleta", vec![view])
            .with_tables(used.1.tables(printer, used.0))
            .with_notes([self.outline.count_note(printer), stretches]);
        [shape].into_iter().chain(self.stations.iter().map(|station| station.plate(printer, used))).collect()
    }

    pub fn facts(&self, printer: &Printer) -> Fact {
        let stretch = |number: usize| {
            Fact::from([number.to_string().into(), Fact::Scope(format!("{}.t{number}", self.outline.id))])
        };
        self.outline.facts(printer, self.stations.len() - 1).and(facts! {
            "colgada" => false,
            "perfiles" => self.stations.iter().map(|station| station.facts(printer)).collect::<Fact>(),
            "tramos" => (1..self.stations.len()).map(stretch).collect::<Fact>(),
        })
    }
}

/// In the order of a wall's items.
const MEASURED: [Key; 5] = [
    Key::quantity("limpieza", "V_lim", VOLUME, "Hormigón de limpieza"),
    Key::quantity("hormigon_zapata", "V_zap", VOLUME, "Hormigón de la zapata"),
    Key::quantity("hormigon_alzado", "V_alz", VOLUME, "Hormigón del alzado"),
    Key::quantity("encofrado", "S_enc", AREA, "Encofrado"),
    Key::quantity("acero", "P_s", STEEL_WEIGHT, "Acero"),
];
