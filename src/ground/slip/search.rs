//! The whole search: both ways, with and without the crack, and with no mechanism lost for want of a root.

use super::circles::OUT_OF_REACH;
use super::methods::Method;
use super::section::Section;
use super::trial::{Candidate, FAR_ABOVE_JANBU, Limits, Search, Shape, Tally};

/// A lost circle governs if Bishop's factor is under this share of the result.
const WELL_UNDER: f64 = 0.98;
/// The most that Janbu's own correction would add to his simplified factor, with a margin.
const JANBU_BIAS: f64 = 1.15;
const NEXT_BEST: usize = 30;

/// How a section is looked at.
#[derive(Clone, Copy, Debug)]
pub struct View {
    /// 1, or −1 for the mirror image of the user's axes.
    pub side: f64,
    /// The section's crack, if it has one, cuts the mass.
    pub is_cracked: bool,
}

impl View {
    pub fn of(self, section: &Section) -> Section {
        let facing = if self.side > 0.0 { section.clone() } else { section.mirrored() };
        Section { crack: facing.crack.filter(|_| self.is_cracked), ..facing }
    }

    pub fn limits(self, limits: Limits) -> Limits {
        if self.side > 0.0 { limits } else { limits.mirrored() }
    }
}

/// A surface in the axes where its mass moves towards +x.
#[derive(Clone, Debug)]
pub struct Oriented {
    pub candidate: Candidate,
    pub view: View,
}

impl Oriented {
    pub fn factor(&self) -> f64 {
        self.candidate.factor()
    }
}

pub struct Finding {
    pub critical: Oriented,
    /// The one that gave its factor: the governing method, unless that lost the mechanism.
    pub method: Method,
    /// The least factor by the governing method, and that of the circles by Bishop's.
    pub least_solved: Option<f64>,
    pub least_by_bishop: Option<f64>,
    pub next_best: Vec<Oriented>,
    pub tally: Tally,
}

fn worst(surfaces: Vec<Oriented>) -> Option<Oriented> {
    surfaces.into_iter().min_by(|a, b| a.factor().total_cmp(&b.factor()))
}

impl Search<'_> {
    /// `None` if no surface is admissible. A lost mechanism always governs if it alone falls short of `required`.
    pub fn find(&self, is_circular: bool, required: f64) -> Option<Finding> {
        // A crack may open anywhere but need not, so it never shelters the masses that it would cut or miss.
        self.find_among(if self.section.crack.is_some() { &[true, false] } else { &[false] }, is_circular, required)
    }

    /// The same, among the masses that the crack cuts, those that it does not, or both.
    pub fn find_among(&self, cracked: &[bool], is_circular: bool, required: f64) -> Option<Finding> {
        let views = cracked.iter().flat_map(|&is_cracked| [1.0, -1.0].map(|side| View { side, is_cracked }));
        let sections: Vec<_> = views.map(|view| (view, view.of(self.section))).collect();
        let grids: Vec<_> = sections
            .iter()
            .map(|(view, section)| {
                let (search, mut tally) =
                    (Search { section, limits: view.limits(self.limits), ..*self }, Tally::default());
                (*view, search, search.grid(&mut tally), tally)
            })
            .collect();
        let least = grids.iter().map(|(_, _, grid, _)| grid.least_factor()).fold(f64::MAX, f64::min);

        let [mut solved, mut by_bishop, mut lost_circles, mut lost_polylines, mut next_best] =
            [const { Vec::new() }; 5];
        let mut total = Tally::default();
        for (view, search, grid, mut tally) in grids {
            let oriented = |candidate| Oriented { candidate, view };
            let has_slope = search.section.ground.0.windows(2).any(|pair| pair[1][1] < pair[0][1]);
            if has_slope || grid.least_factor() / OUT_OF_REACH < least {
                let circles = search.circles(&grid, &mut tally);
                lost_circles.extend(tally.lost.map(|lost| {
                    oriented(Candidate { shape: Shape::Circle(lost.circle), range: lost.range, solution: lost.bishop })
                }));
                if !is_circular {
                    let solved_least = circles.critical.as_ref().map_or(f64::MAX, Candidate::factor);
                    let other = circles.by_bishop.as_ref().filter(|found| found.factor() < WELL_UNDER * solved_least);
                    let starts: Vec<_> = circles.critical.iter().chain(other).collect();
                    let polylines = search.polylines(&starts, &mut tally);
                    solved.extend(polylines.critical.map(oriented));
                    lost_polylines.extend(polylines.lost.map(oriented));
                }
                solved.extend(circles.critical.map(oriented));
                by_bishop.extend(circles.by_bishop.map(oriented));
                next_best.extend(circles.next_best.into_iter().map(oriented));
            }
            total.add(tally);
        }
        next_best.sort_by(|a, b| a.factor().total_cmp(&b.factor()));
        next_best.truncate(NEXT_BEST);

        let mut critical = worst(solved).map(|found| (found, self.method));
        let least_solved = critical.as_ref().map(|(found, _)| found.factor());
        for (lost, method, margin, bias) in [
            (lost_circles, Method::Bishop, 1.0 / WELL_UNDER, 1.0),
            (lost_polylines, Method::Janbu, FAR_ABOVE_JANBU, JANBU_BIAS),
        ] {
            let result = critical.as_ref().map_or(f64::INFINITY, |(found, _)| found.factor());
            let governs = |lost: &Oriented| {
                margin * lost.factor() < result || (bias * lost.factor() < required && required <= result)
            };
            critical = worst(lost).filter(governs).map(|lost| (lost, method)).or(critical);
        }
        let least_by_bishop = worst(by_bishop).map(|found| found.factor());
        critical.map(|(critical, method)| Finding {
            critical,
            method,
            least_solved,
            least_by_bishop,
            next_best,
            tally: total,
        })
    }
}
