//! `anejo diff`.

use super::args::Diff;
use super::{Status, note, open_version, print};
use crate::Error;
use crate::annex::change_report;
use crate::output::{Outputs, pdf_name};
use crate::review::{Changes, Review, summary};

pub fn diff(options: &Diff) -> Result<Status, Error> {
    let report = options.output.as_deref().map(pdf_name).transpose()?;
    let (old, new) = (open_version(&options.old)?, open_version(&options.new)?);
    let changes = Changes::between(&old.results, &new.results);
    let are_same = changes.is_empty();
    let changes = changes.above(options.threshold / 100.0);
    let review = Review::of(&old, &new, &changes, options.all);
    if let Some(path) = report {
        let mut outputs = Outputs::sparing([&old.paths[..], &new.paths].concat());
        let exported = change_report(&new.results, &review, options.all, options.threshold)?;
        outputs.add(path.clone(), exported.bytes);
        outputs.write()?;
        exported.flaws.iter().for_each(|flaw| note(&format!("aviso de composición: {flaw}")));
        note(&format!("Escrito {}.", path.display()));
    }
    if options.json || are_same {
        review.programs.iter().for_each(|[old, new]| {
            note(&format!("aviso: proceden de versiones distintas del programa, {old:?} y {new:?}"))
        });
    }
    print(&match (options.json, are_same) {
        (true, _) => serde_json::to_string_pretty(&changes).expect("plain data always serialises") + "\n",
        (false, true) => "No hay diferencias.\n".to_owned(),
        (false, false) => summary(&review, options.all),
    })?;
    Ok(Status::of(are_same))
}
