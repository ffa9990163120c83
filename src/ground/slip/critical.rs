//! The surface that is reported, cut in the project's slices and solved.

use super::case::Case;
use super::given::{given, grounded};
use super::methods::{GREATEST_FACTOR, Method, Solution, is_held};
use super::rows::{Hold, Miss, Reach};
use super::search::Oriented;
use super::section::Section;
use super::slices::{Mass, Unfit};
use super::trial::{Shape, solve_shaken};
use crate::diagnostic::Problem;

pub struct Critical {
    pub found: Oriented,
    pub method: Method,
    pub mass: Mass,
    /// The vertical earthquake that governs, positive downwards.
    pub kv: f64,
    /// The other sign of the vertical earthquake has no root.
    pub is_one_way: bool,
    /// Its rows hold it even at the greatest factor, so no method has a root.
    pub is_held: bool,
}

impl Critical {
    pub fn solve(case: &Case, mut found: Oriented, method: Method) -> Result<Self, Problem> {
        let mut mass = Mass::default();
        match mass.cut(
            &found.view.of(&case.section),
            found.candidate.shape.surface(),
            found.candidate.range,
            case.slices,
        ) {
            Ok(()) => {}
            Err(Unfit::BelowRock) => {
                return Err(Problem::new("la superficie dada entra en el fondo rocoso", "súbala, o baje el fondo"));
            }
            Err(Unfit::ShallowerThanCrack) => {
                found.view.is_cracked = false;
                return Self::solve(case, found, method);
            }
        }
        let method = method.suited_to(&mass);
        let is_held_under = |kv: f64| {
            mass.shake(kv);
            is_held(&mut mass)
        };
        if [-case.section.kv, case.section.kv].into_iter().all(is_held_under) {
            found.candidate.solution = Solution { factor: GREATEST_FACTOR, lambda: None };
            return Ok(Self { found, method, mass, kv: 0.0, is_one_way: false, is_held: true });
        }
        let both_ways = solve_shaken(&mut mass, case.section.kv, |mass| case.solve(method, mass));
        let one_way = || {
            [-case.section.kv, case.section.kv].into_iter().find_map(|kv| {
                mass.shake(kv);
                case.solve(method, &mut mass).map(|solution| (solution, kv))
            })
        };
        let cause = format!("la superficie dada no tiene solución admisible por el método de {}", method.title());
        let (solution, kv) = both_ways
            .or_else(one_way)
            .ok_or(Problem::new(cause, "suavice su salida, añada una grieta de tracción o cambie de método"))?;
        found.candidate.solution = solution;
        Ok(Self { found, method, mass, kv, is_one_way: both_ways.is_none(), is_held: false })
    }

    pub fn factor(&self) -> f64 {
        self.found.factor()
    }

    /// In the user's axes, if it is a circle: its centre and its radius.
    pub fn circle(&self) -> Option<[f64; 3]> {
        self.mass.circle.or(self.mass.ridden).map(|circle| [self.found.view.side * circle.x, circle.y, circle.radius])
    }

    /// Lends the mass's bounds, and the section as it faces them.
    fn reaching<T>(&self, section: &Section, read: impl FnOnce(&Reach, &Section) -> T) -> T {
        let (section, candidate) = (self.found.view.of(section), &self.found.candidate);
        let surface = section.followed(candidate.shape.surface(), candidate.range);
        read(&Reach { surface, range: [self.mass.head[0], self.mass.toe[0]] }, &section)
    }

    /// What each row of the section gives it.
    pub fn holds(&self, section: &Section) -> Vec<Result<Hold, Miss>> {
        self.reaching(section, |reach, section| section.rows.iter().map(|row| row.hold(reach)).collect())
    }

    /// Of a point under the ground, in the user's axes.
    pub fn contains(&self, section: &Section, [x, y]: [f64; 2]) -> bool {
        self.reaching(section, |reach, _| reach.holds([self.found.view.side * x, y]))
    }
}

impl Case {
    /// The factor of one surface by the case's method, if it has an admissible one.
    pub fn factor_on(&self, points: Vec<[f64; 2]>) -> Option<f64> {
        let found = given(Shape::Polyline(grounded(points, &self.section.ground)), &self.section).ok()?;
        let (mut mass, candidate) = (Mass::default(), &found.candidate);
        mass.cut(&found.view.of(&self.section), candidate.shape.surface(), candidate.range, self.slices).ok()?;
        solve_shaken(&mut mass, self.section.kv, |mass| self.method.solve(mass)).map(|(solution, _)| solution.factor)
    }
}
