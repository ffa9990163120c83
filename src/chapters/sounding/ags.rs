//! Penetration tests from an AGS4 file: the groups ISPT, and DPRB with its DPRG.

use std::collections::BTreeMap;

use super::keys::{BLOWS, LOCATION};
use super::reading::{CLOSE, Reading, Test, metres};
use crate::diagnostic::{Diagnostic, Problem, fold};
use crate::input::number::Point;
use crate::input::tabular::ags::{Record, text};
use crate::input::tabular::{Cell, Source, Style, some_of};
use crate::input::{Fields, Reader};

pub fn readings(r: &mut Reader, source: &Source, test: Test, fields: &Fields) -> Result<Vec<Reading>, Diagnostic> {
    let (name, depth) = if test == Test::Spt { ("ISPT", "ISPT_TOP") } else { ("DPRB", "DPRB_DPTH") };
    let (group, here) = (r.ags_group(source, name)?, |problem: Problem| problem.at(source.span));
    if !group.tests.first().is_some_and(|(_, records)| records[0].contains_key(depth)) {
        return Err(here(Problem::new(
            format!("«{}» no tiene datos de {depth}, en el grupo {name}", source.file),
            "revise «ensayo»",
        )));
    }
    if let Some(unit) = group.units.get(depth).filter(|unit| unit.text != "m") {
        return Err(
            Problem::new("las profundidades de un AGS van en metros", "pida otra copia del archivo").at(unit.span)
        );
    }
    let tests = &group.tests;
    let wanted = source.text(&LOCATION).or((tests.len() > 1).then_some(fields.name())).map(fold);
    let is_wanted =
        |names: &[String; 2]| wanted.as_ref().is_none_or(|wanted| names.iter().any(|name| fold(name) == *wanted));
    let [(chosen, records)] = tests.iter().filter(|(names, _)| is_wanted(names)).collect::<Vec<_>>()[..] else {
        // A test needs its number where the probe was driven more than once.
        let mut counts = BTreeMap::new();
        tests.keys().for_each(|[_, place]| *counts.entry(place).or_insert(0) += 1);
        let all: Vec<_> =
            tests.keys().map(|[full, place]| if counts[place] == 1 { place } else { full }.clone()).collect();
        let cause = format!("no se sabe cuál de los ensayos de «{}» es este: {}", source.file, some_of(&all));
        return Err(here(Problem::new(cause, source.with(&BLOWS, &format!("punto = \"{}\"", all[0])))));
    };
    let placed = records.iter().map(|record| {
        let cell = record
            .get(depth)
            .ok_or_else(|| here(Problem::new(format!("falta {depth}"), "pida otra copia del archivo")))?;
        Ok((metres(cell, Style::plain(Point::Decimal))?, cell, record))
    });
    let mut placed = placed.collect::<Result<Vec<_>, Diagnostic>>()?;
    placed.sort_by(|a, b| a.0.total_cmp(&b.0));
    r.sheet.warn(&fields.id, format!("Los golpes son los de «{}» en el grupo {name} de «{}».", chosen[1], source.file));
    let Some(step) = test.step() else {
        return placed
            .into_iter()
            .map(|(depth, cell, record)| Ok(Reading { depth, span: cell.span, count: standard(record, cell)? }))
            .collect();
    };
    let probes = r.ags_group(source, "DPRG")?;
    let probe = probes.tests.get(chosen).and_then(|records| records[0].get("DPRG_TYPE"));
    let (probe, due) = (probe.filter(|probe| probe.is_filled()), ["dph", "dpsh", "borros"][test as usize]);
    if let Some(other) = probe.filter(|probe| !fold(&probe.text).starts_with(due)) {
        return Err(Problem::new(format!("este ensayo es un {}", other.text), "revise «ensayo»").at(other.span));
    }
    probed(&placed, step, probe.is_some())
}

/// A test that was stopped has no N, and only the blows of its main drive.
fn standard(record: &Record, place: &Cell) -> Result<Cell, Diagnostic> {
    let given = record.get("ISPT_NVAL").filter(|cell| cell.is_filled()).cloned();
    let stopped = record.get("ISPT_MAIN").filter(|cell| cell.text.parse::<u32>().is_ok_and(|blows| blows >= 50));
    given.or(stopped.map(|cell| cell.with_text("R"))).ok_or_else(|| {
        Problem::new("este SPT no tiene ISPT_NVAL, ni consta su rechazo", "escriba su valor, o R; o borre la fila")
            .at(place.span)
    })
}

/// Each depth is the top of its step. Steps of half ours are added in pairs, if the probe's type is known.
fn probed(placed: &[(f64, &Cell, &Record)], step: f64, is_known: bool) -> Result<Vec<Reading>, Diagnostic> {
    let by_depths = || Some(placed.get(1)?.0 - placed[0].0);
    let own = text(placed[0].2, "DPRB_INC")
        .parse::<f64>()
        .ok()
        .map(|millimetres| millimetres / 1e3)
        .or_else(by_depths)
        .unwrap_or(step);
    let each = if is_known && (2.0 * own - step).abs() < CLOSE { 2 } else { 1 };
    let readings = placed.chunks_exact(each).map(|steps| {
        let (top, cell, _) = steps[0];
        if (own * each as f64 - step).abs() > CLOSE || (steps[each - 1].0 + own - top - step).abs() > CLOSE {
            return Err(Problem::new(
                "este tramo no tiene la longitud que pide el ensayo",
                "revise «ensayo», DPRB_INC y DPRG_TYPE",
            )
            .at(cell.span));
        }
        let blows: Option<u32> =
            steps.iter().map(|(.., record)| text(record, "DPRB_BLOW").parse::<u16>().ok().map(u32::from)).sum();
        let blows = blows.ok_or_else(|| {
            Problem::new("este tramo no tiene sus golpes en DPRB_BLOW", "escríbalos, o borre la fila").at(cell.span)
        })?;
        Ok(Reading { depth: top + step, span: cell.span, count: cell.with_text(blows.to_string()) })
    });
    readings.collect()
}
