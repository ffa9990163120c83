//! Overall slip: the wall and its ground as a slope, with circles that pass under the footing.

use super::input::Wall;
use super::loads::Loads;
use super::outline::Outline;
use crate::calc::prelude::*;
use crate::ground::retaining::{Overall, REACH};
use crate::ground::slip::{Analysed, Line, Section, Stratum};
use crate::ground::soil::Soil;

pub fn check(s: &mut Scope, wall: &Wall, loads: &Loads) -> Vec<Analysed> {
    if !wall.options.checks_overall_slip {
        return Vec::new();
    }
    let outline = Outline::of(wall);
    let overall = Overall {
        fill: &wall.fill,
        foundation: &wall.ground,
        safety: &wall.safety,
        loads: &loads.loading.loads,
        shaking: loads.shaking.as_ref().map(|shaking| [shaking.kh, shaking.kv]),
        origin: [outline.behind(), outline.fill],
        sources: wall.geometry_and_loads().chain(wall.tabled.iter().copied()).collect(),
        follows_cte: false,
    };
    if wall.fill.water_table.is_some_and(|level| level.value == 0.0) {
        let hint = "Para contar con ella, escriba altura_agua = \"-0,01 m\".";
        let text = "La estabilidad global se calcula en seco, aunque el agua está a la cota de la base.";
        s.at("estabilidad_global").warn(hinted(text, hint));
    }
    overall.check(s, outline.underside(), None, |is_undrained| section(wall, &overall, outline, is_undrained))
}

/// From the top down: the fill's strata; the concrete; and the soil under the footing and in front of it.
fn section(wall: &Wall, overall: &Overall, outline: Outline, is_undrained: bool) -> (Section, Vec<Soil>) {
    let (Outline { base, footing, heel, .. }, ground) = (outline, profile(wall, outline));
    let stratum = |soil: &Soil, friction: Quantity, top: Option<Line>| Stratum {
        top,
        ..Stratum::of(soil, is_undrained, || friction.value)
    };
    let concrete =
        Soil { title: "Hormigón".into(), weight: wall.concrete_weight, saturated: None, ..wall.ground.soil.clone() };
    let over = [[0.0, 0.0]].into_iter().chain(outline.upper_side()).chain([[base, heel]]);
    let under = [[0.0, footing]].into_iter().chain(outline.underside());
    // No circle cuts the concrete, so its strength is only a placeholder.
    let body =
        Stratum { is_rigid: true, ..stratum(&concrete, wall.ground.friction, Some(Line::through(over.collect()))) };
    let foundation = stratum(&wall.ground.soil, wall.ground.friction, Some(Line::through(under.collect())));
    let strata = overall.strata(is_undrained).chain([body, foundation]).collect();
    let section = Section { water: water(wall, outline, &ground), ..Section::new(ground, strata) };
    let soils = wall.fill.strata.iter().map(|one| one.soil.clone()).chain([concrete, wall.ground.soil.clone()]);
    (section, soils.collect())
}

fn profile(wall: &Wall, outline: Outline) -> Line {
    let Outline { front, back, top, base, ground, fill, crown, .. } = outline;
    let (reach, ahead) = (REACH * (fill - outline.bottom()), outline.faces(ground)[0]);
    let fallen = wall.ground.fall.map(|psi| [[-reach, ground - reach * libm::tan(psi.value)], [0.0, ground]].to_vec());
    let behind = outline.ground_between([outline.behind(), base + reach]);
    let mut profile =
        [fallen.unwrap_or(vec![[-reach, ground]]), vec![[ahead, ground], [top[0], crown], [top[1], crown]], behind]
            .concat();
    profile.dedup();
    Line::through(profile).with_vertices_at(outline.underside().into_iter().map(|[x, _]| x).chain([front, back]))
}

/// Under the toe it follows the uplift, and it rises to its full height across the stem. It stands on the ground in
/// front only if the project says that there is water there.
fn water(wall: &Wall, Outline { front, back, base, footing, .. }: Outline, ground: &Line) -> Option<Line> {
    let (behind, ahead) = (wall.fill.water_table?.nonzero()?.value, term(wall.levels.front_water).value());
    let at_stem = (ahead + (behind - ahead) * front / base).min(footing.max(ahead));
    let line = match behind > 0.0 {
        true => Line::through(vec![[0.0, ahead], [front, at_stem], [back, behind]]),
        false => Line::level(behind),
    };
    Some(if ahead > 0.0 { line } else { line.seeping_from(ground) })
}
