//! The parts of an Office file, and the relationships between them.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use roxmltree::Document;

/// By their names in the archive, which have no leading slash.
pub struct Package(pub BTreeMap<String, Vec<u8>>);

#[derive(Debug, PartialEq)]
pub enum Unreadable {
    Damaged,
    TooLarge,
}

#[derive(Clone, Debug)]
pub struct Relationship {
    pub id: String,
    /// The address that names its kind.
    pub kind: String,
    /// The name of a part, or an address outside the package.
    pub target: String,
    pub is_external: bool,
}

impl Relationship {
    pub fn is(&self, kind: &str) -> bool {
        self.kind.rsplit('/').next() == Some(kind)
    }
}

/// The part that lists the relationships of another.
pub fn relationships_name(part: &str) -> String {
    let (folder, file) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
    format!("{folder}_rels/{file}.rels")
}

/// The name of what `part` calls `target`.
fn resolved(part: &str, target: &str) -> String {
    let mut steps: Vec<_> = if target.starts_with('/') { Vec::new() } else { part.split('/').collect() };
    steps.pop();
    for step in target.split('/') {
        match step {
            ".." => _ = steps.pop(),
            "" | "." => {}
            step => steps.push(step),
        }
    }
    steps.join("/")
}

impl Package {
    /// `room` is the bytes that it may unpack to.
    pub fn unpack(bytes: &[u8], most_parts: usize, mut room: u64) -> Result<Self, Unreadable> {
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| Unreadable::Damaged)?;
        if archive.len() > most_parts {
            return Err(Unreadable::TooLarge);
        }
        let mut parts = BTreeMap::new();
        for position in 0..archive.len() {
            let (entry, mut part) = (archive.by_index(position).map_err(|_| Unreadable::Damaged)?, Vec::new());
            let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
            entry.take(room + 1).read_to_end(&mut part).map_err(|_| Unreadable::Damaged)?;
            room = room.checked_sub(part.len() as u64).ok_or(Unreadable::TooLarge)?;
            parts.insert(name, part);
        }
        Ok(Self(parts))
    }

    pub fn xml(&self, part: &str) -> Option<Document<'_>> {
        Document::parse(str::from_utf8(self.0.get(part)?).ok()?).ok()
    }

    /// Those of the package itself are under the empty name. `None` if their list is damaged.
    pub fn relationships(&self, part: &str) -> Option<Vec<Relationship>> {
        let name = relationships_name(part);
        if !self.0.contains_key(&name) {
            return Some(Vec::new());
        }
        let list = self.xml(&name)?;
        let all = list.root_element().children().filter(|node| node.is_element()).map(|node| {
            let (target, is_external) = (node.attribute("Target")?, node.attribute("TargetMode") == Some("External"));
            let target = if is_external { target.to_owned() } else { resolved(part, target) };
            Some(Relationship {
                id: node.attribute("Id")?.into(),
                kind: node.attribute("Type")?.into(),
                target,
                is_external,
            })
        });
        all.collect()
    }

    pub fn content_types(&self) -> ContentTypes {
        let mut types = BTreeMap::new();
        for node in self.xml("[Content_Types].xml").iter().flat_map(Document::descendants) {
            let name = node.attribute("PartName").or(node.attribute("Extension"));
            if let Some((name, kind)) = name.zip(node.attribute("ContentType")) {
                types.entry(name.to_ascii_lowercase()).or_insert_with(|| kind.to_owned());
            }
        }
        ContentTypes(types)
    }
}

/// By `/part` or by extension, in small letters.
pub struct ContentTypes(BTreeMap<String, String>);

impl ContentTypes {
    pub fn of(&self, part: &str) -> Option<&str> {
        let part = part.to_ascii_lowercase();
        self.0.get(&format!("/{part}")).or_else(|| self.0.get(part.rsplit('.').next()?)).map(String::as_str)
    }
}
