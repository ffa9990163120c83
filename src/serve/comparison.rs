//! The project against an earlier version of it.

use serde::Deserialize;
use serde_json::{Value, json};

use super::folder::Folder;
use crate::annex::change_report;
use crate::diagnostic::Problem;
use crate::results::{Opened, Version};
use crate::review::{Changes, Review, Row};
use crate::{Error, Project};

/// Of each list. `anejo diff --all` has them all.
const MOST_ROWS: usize = 200;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Earlier {
    /// The project as it is on disk.
    Saved,
    /// An annex, results or a project that the browser has read, as a data URL.
    File { name: String, data: String },
}

impl Earlier {
    pub fn version(&self, folder: &Folder, project: &str) -> Result<Version, Error> {
        let Self::File { name, data } = self else { return Version::open(&folder.path_of(project)?) };
        let bytes = data_url::DataUrl::process(data).ok().and_then(|url| url.decode_to_vec().ok());
        let (bytes, _) =
            bytes.ok_or_else(|| Problem::new(format!("«{name}» ha llegado dañado"), "elíjalo de nuevo"))?;
        Opened::of(bytes, &folder.beside(name), name.clone())?.single()
    }
}

fn reviewed(old: &Version, project: &Project) -> (Version, Review, bool) {
    let new = Version::of(project);
    let changes = Changes::between(&old.results, &new.results);
    let review = Review::of(old, &new, &changes, false);
    (new, review, changes.is_empty())
}

pub fn listed(old: &Version, project: &Project) -> Value {
    let (_, review, are_same) = reviewed(old, project);
    let mut lists: Vec<(String, &[Row])> = vec![
        ("Veredictos que cambian".into(), &review.flipped),
        ("Datos modificados".into(), &review.data),
        ("Armaduras que cambian".into(), &review.bars),
        ("Mediciones".into(), &review.quantities),
    ];
    lists.extend(review.chapters.iter().map(|(title, moved)| (format!("{title}: comprobaciones"), &moved.checks[..])));
    lists.extend(review.chapters.iter().map(|(title, moved)| (format!("{title}: resultados"), &moved.values[..])));
    let lists = lists
        .into_iter()
        .filter(|(_, rows)| !rows.is_empty())
        .map(|(title, rows)| json!({ "title": title, "count": rows.len(), "rows": rows[..rows.len().min(MOST_ROWS)] }));
    let remarks = review.reservations.iter().map(|(title, remarks)| (*title, remarks));
    let remarks = remarks.chain([("Avisos nuevos", &review.new_warnings)]).filter(|(_, all)| !all.is_empty());
    let remarks = remarks.map(|(title, all)| {
        json!({ "title": title, "messages": all.iter().map(|[message, _]| message).collect::<Vec<_>>() })
    });
    json!({
        "same": are_same,
        "names": review.names,
        "verdicts": review.verdicts.map(|verdict| verdict.words()),
        "doubts": old.doubt.iter().cloned().chain(review.doubt_of_programs()).collect::<Vec<_>>(),
        "lists": lists.collect::<Value>(),
        "remarks": remarks.collect::<Value>(),
    })
}

pub fn report(old: &Version, project: &Project) -> Result<Vec<u8>, Error> {
    let (new, review, _) = reviewed(old, project);
    Ok(change_report(&new.results, &review, false, 0.0)?.bytes)
}
