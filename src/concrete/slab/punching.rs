//! Punching under a column with four overhangs (A19 6.4.3 to 6.4.5). The pressure inside a perimeter relieves it and the
//! strength grows towards the column, so ten perimeters are tried. Under EHE-08 the same method is our own choice.

use super::forces::{Case, Forces};
use super::mats::Mats;
use crate::calc::numeric::{first_greatest, interpolate};
use crate::calc::prelude::*;
use crate::calc::{Origin, intern};
use crate::codes::{CE, DESIGN_CRITERION};
use crate::concrete::Materials;
use crate::concrete::web::{concrete_stress, least_stress, size_factor};

pub(super) const PERIMETERS: usize = 10;
/// The share of a moment that shear carries, by the ratio of the column's sides (A19 table 6.1).
const SHARES: [[f64; 2]; 4] = [[0.5, 0.45], [1.0, 0.6], [2.0, 0.7], [3.0, 0.8]];

#[derive(Clone, Copy)]
struct Perimeter {
    distance: Quantity,
    length: Quantity,
    /// W, against a moment towards each axis.
    moduli: [Quantity; 2],
}

/// One that is checked against the slab's strength.
struct Control {
    perimeter: Perimeter,
    area: Quantity,
    strength: Quantity,
}

/// The worst that was found.
#[derive(Clone, Copy)]
pub(super) struct Punching {
    /// Its position among the cases, and that of the case that crushes the most.
    pub case: usize,
    pub crushing_case: usize,
    /// Counted from 1.
    pub perimeter: usize,
    pub distance: Quantity,
}

struct Resistance {
    clause: Clause,
    d: Quantity,
    shares: [Quantity; 2],
    controls: Vec<Control>,
    /// At twice the effective depth.
    basic: Perimeter,
    /// The column's own perimeter, and the strength there.
    face: Quantity,
    crushing: Quantity,
}

impl Perimeter {
    fn derive(s: &mut Scope, sides: [Quantity; 2], distance: Expr, mark: &str, which: &str) -> Self {
        let mut derive = |name: &str, symbol: &str, measure, what: &str, formula| {
            s.derive(name, &format!("{symbol}{mark}"), measure, &format!("{what}{which}"), formula)
        };
        let e = derive("distancia", "a_", DEPTH, "Distancia del soporte al perímetro", distance);
        let length = 2.0 * (sides[0] + sides[1]) + 2.0 * PI * e;
        let length = derive("perimetro", "u_", LENGTH, "Longitud del perímetro", length);
        let moduli = [("x", sides[0], sides[1]), ("y", sides[1], sides[0])].map(|(axis, c1, c2)| {
            let modulus = c1.pow(2.0) / 2.0 + c1 * c2 + 2.0 * c2 * e + 4.0 * e.pow(2.0) + PI * e * c1;
            let what = format!("Módulo según {axis} del perímetro");
            derive(&format!("modulo_{axis}"), &format!("W_{axis},"), AREA, &what, modulus)
        });
        Self { distance: e, length, moduli }
    }

    /// The shear on each metre of it that the moments add.
    fn added(&self, shares: [Quantity; 2], moments: [Quantity; 2]) -> Expr {
        sum((0..2).filter_map(|axis| Some(shares[axis] * abs(moments[axis].nonzero()?) / self.moduli[axis])))
    }
}

impl Resistance {
    fn derive(s: &mut Scope, forces: &Forces, materials: &Materials, mats: &Mats) -> Option<Self> {
        let (sides, code) = (forces.plan.support, materials.code);
        let [x, y] = [mats.bottom(0)?, mats.bottom(1)?].map(|main| main.section.geometry);
        let clause = code.pick(CE.at("A19 6.4.4"), DESIGN_CRITERION);
        let mut s = s.citing(clause);
        let (dx, dy) = (x.d.called("d_x"), y.d.called("d_y"));
        let d = s.derive("d", "d_m", DEPTH, "Canto útil medio", (dx + dy) / 2.0);
        let mean = sqrt(x.layer.area.called("A_s,x") / dx * (y.layer.area.called("A_s,y") / dy));
        let rho = s.derive("rho", "ρ_m", COEFFICIENT, "Cuantía media", min(mean, 0.02));

        let xi = s.derive("xi", code.pick("k", "ξ"), COEFFICIENT, "Factor de tamaño", size_factor(d));
        let stress = max(concrete_stress(materials, 0.18, xi, rho, None), least_stress(materials, xi));
        let strength = s.derive("resistencia", "v_Rd,c", STRESS, "Resistencia a punzonamiento a dos cantos", stress);
        let shares = [("x", 0), ("y", 1)].map(|(name, axis)| {
            s.citing(CE.at("A19 tabla 6.1")).record(
                &format!("k_{name}"),
                &format!("k_{name}"),
                FACTOR,
                &format!("Parte del momento hacia {name} que pasa por cortante"),
                interpolate(&SHARES, sides[axis].value / sides[1 - axis].value),
                Origin::Table(sides.to_vec()),
            )
        });

        let overhangs = || forces.plan.overhangs.iter().map(|overhang| term(overhang.length));
        let reach = s.derive("alcance", "a_máx", DEPTH, "Alcance de los perímetros", min(2.0 * d, least(overhangs())));
        if !at_most(d.value / 2.0, reach.value) {
            s.warn(format!(
                "Un vuelo de solo {reach} corta los perímetros de punzonamiento, y no se estudian los que se abren hacia ese borde."
            ));
        }
        let control = |number: usize| {
            let mut s = s.at(&format!("p{number}"));
            let perimeter = Perimeter::derive(&mut s, sides, number as f64 * reach / PERIMETERS as f64, "p", "");
            let e = perimeter.distance;
            let area = sides[0] * sides[1] + 2.0 * e * (sides[0] + sides[1]) + PI * e.pow(2.0);
            let area = s.derive("area", "A_p", AREA, "Área dentro del perímetro", area);
            let strength =
                s.derive("resistencia", "v_Rd", STRESS, "Resistencia en el perímetro", strength * 2.0 * d / e);
            Control { perimeter, area, strength }
        };
        let controls = (1..=PERIMETERS).map(control).collect();

        let mut s = s.citing(code.pick(CE.at("A19 6.4.5"), DESIGN_CRITERION));
        let basic = Perimeter::derive(&mut s.at("basico"), sides, 2.0 * d, "2d", " a dos cantos");
        let face = s.derive("perimetro_soporte", "u_0", LENGTH, "Perímetro del soporte", 2.0 * (sides[0] + sides[1]));
        let crushing = code.pick(term(0.4) * 0.6 * (1.0 - materials.f() / 250.0), term(0.3)) * materials.fcd;
        let crushing = s.derive("resistencia_borde", "v_Rd,máx", STRESS, "Resistencia junto al soporte", crushing);
        Some(Self { clause, d, shares, controls, basic, face, crushing })
    }

    /// Returns the worst perimeter's position, its utilisation, and the stress at the column's face.
    fn check(&self, scope: &mut Scope, case: &Case, multiplier: &Expr) -> (usize, f64, f64) {
        let (&Self { d, shares, basic, .. }, column, title) = (self, &case.column, &case.title);
        let mut s = scope.at("punzonamiento");
        let load = s.derive("carga", "N_sop", FORCE, "Carga que baja por el soporte", &column.load);
        let moments = [("x", 0), ("y", 1)].map(|(name, axis)| {
            let description = format!("Momento del soporte hacia +{name}");
            s.derive(&format!("momento_{name}"), &format!("M_sop,{name}"), MOMENT, &description, &column.moments[axis])
        });
        let relief = s.derive("presion_neta", "q_sop", GROUND_PRESSURE, "Presión neta bajo el soporte", &column.relief);
        if load.value <= 0.0 {
            s.warn(format!("En «{title}» el soporte no comprime, y no se comprueba su arranque."));
        }
        let mut s = s.citing(self.clause);
        let each = self.controls.iter().zip(1..).map(|(Control { perimeter, area, strength }, number): (_, usize)| {
            let shear = max(load - relief * *area, 0.0) / perimeter.length + perimeter.added(shares, moments);
            let description = "Tensión tangencial en el perímetro";
            (s.derive(&format!("p{number}.tension"), "v_Ed", STRESS, description, multiplier * shear / d), *strength)
        });
        let each: Vec<_> = each.collect();
        let worst = first_greatest(0..PERIMETERS, |one| each[*one].0.value / each[*one].1.value).unwrap_or_default();
        let [stress, strength] = [(each[worst].0, "v_Ed"), (each[worst].1, "v_Rd")]
            .map(|(quantity, symbol)| quantity.called(intern(&format!("{symbol},{}", worst + 1))));
        let share = s.derive("aprovechamiento", "η_p", FACTOR, "Aprovechamiento del peor perímetro", stress / strength);
        let at_face = multiplier * (max(load, 0.0) + basic.length * basic.added(shares, moments)) / (self.face * d);
        let clause = s.sheet.entry(self.crushing).clause.unwrap_or(self.clause);
        let at_face =
            s.citing(clause).derive("borde", "v_Ed,0", STRESS, "Tensión tangencial junto al soporte", at_face);
        s.check("", &format!("Punzonamiento ({title})"), share, AtMost, 1.0);
        s.citing(clause).check("borde", &format!("Bielas junto al soporte ({title})"), at_face, AtMost, self.crushing);
        (worst, share.value, at_face.value)
    }
}

impl Punching {
    /// `None` under a wall.
    pub fn check(s: &mut Scope, forces: &Forces, materials: &Materials, mats: &Mats) -> Option<Self> {
        let resistance = Resistance::derive(&mut s.at("punzonamiento"), forces, materials, mats)?;
        let checked = forces.cases.iter().enumerate().filter_map(|(position, case)| {
            Some((position, resistance.check(&mut s.at(&case.name), case, case.multiplier.as_ref()?)))
        });
        let checked: Vec<_> = checked.collect();
        let (case, (perimeter, ..)) = *first_greatest(&checked, |(_, (_, share, _))| *share)?;
        let (crushing_case, _) = *first_greatest(&checked, |(_, (.., stress))| *stress)?;
        let distance = resistance.controls[perimeter].perimeter.distance;
        Some(Self { case, crushing_case, perimeter: perimeter + 1, distance })
    }
}
