//! Brings the parts of the office's own file into ours.

use std::collections::BTreeMap;

use super::archive::Archive;
use crate::input::package::Relationship;
use crate::input::word_template::WordTemplate;

/// What each of its parts is called here. The file may be one of ours, so none keeps its name.
pub fn names(office: &WordTemplate) -> BTreeMap<&str, String> {
    let named = office.parts.iter().zip(1..).map(|((name, part), number): (_, usize)| {
        let extension = name.rsplit('.').next().filter(|end| end.chars().all(|sign| sign.is_ascii_alphanumeric()));
        let is_leaf = part.relationships.is_empty();
        let ours = match office.shared.iter().find(|link| link.target == *name) {
            Some(link) if link.is("theme") && is_leaf => "word/theme/theme1.xml".to_owned(),
            Some(link) => format!("word/{}.xml", link.kind.rsplit('/').next().unwrap_or_default()),
            None if is_leaf && part.content_type.starts_with("image/") => {
                format!("word/media/oficina{number}.{}", extension.unwrap_or("bin"))
            }
            None => format!("word/oficina{number}.{}", extension.unwrap_or("bin")),
        };
        (name.as_str(), ours)
    });
    named.collect()
}

/// Its styles and its lists are written again afterwards, with ours added.
pub fn store(office: &WordTemplate, archive: &mut Archive) {
    let names = names(office);
    for (name, part) in &office.parts {
        let renamed = part.relationships.iter().map(|link| {
            let ours = names.get(link.target.as_str()).filter(|_| !link.is_external);
            Relationship { target: ours.unwrap_or(&link.target).clone(), ..link.clone() }
        });
        archive.add(&names[name.as_str()], &part.content_type, part.bytes.clone());
        archive.relate(&names[name.as_str()], &renamed.collect::<Vec<_>>());
    }
}
