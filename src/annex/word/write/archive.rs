//! The zip file, which holds a digest of its own parts. Whatever edits one of them leaves that digest wrong.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use sha2::{Digest, Sha256};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipWriter};

use super::xml::{DECLARATION, escaped, put};
use crate::input::package::{Package, Relationship, relationships_name};
use crate::input::word_template::RELATIONSHIPS;
use crate::project::document::Document;

const PROPERTIES: &str = "docProps/core.xml";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
/// Round the digest, among the properties.
const SEAL: [&str; 2] = ["<dc:identifier>anejo:sha256:", "</dc:identifier>"];
/// No file of ours has more parts, or unpacks to more bytes.
const LARGEST: (usize, u64) = (60_000, 2 << 30);

#[derive(Default)]
pub struct Archive {
    parts: BTreeMap<String, Vec<u8>>,
    content_types: BTreeMap<String, String>,
}

/// A link to a part, of one of the document's usual kinds. Its id follows from its target.
pub fn link(kind: &str, target: &str) -> Relationship {
    let id = format!("r-{}", target.rsplit('/').next().unwrap_or(target));
    Relationship { id, kind: format!("{RELATIONSHIPS}/{kind}"), target: target.to_owned(), is_external: false }
}

fn digest(parts: &BTreeMap<String, Vec<u8>>) -> String {
    let fields = parts.iter().flat_map(|(name, bytes)| [name.as_bytes(), bytes]);
    let hash = fields
        .fold(Sha256::new(), |hash, field| hash.chain_update((field.len() as u64).to_le_bytes()).chain_update(field));
    hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Whether this program wrote the file, and nothing has changed it since.
pub fn is_untouched(file: &[u8]) -> bool {
    let is_sealed = |Package(mut parts)| {
        let properties = String::from_utf8(parts.remove(PROPERTIES)?).ok()?;
        let (before, rest) = properties.split_once(SEAL[0])?;
        let (stored, after) = rest.split_once(SEAL[1])?;
        parts.insert(PROPERTIES.into(), [before, after].concat().into_bytes());
        Some(digest(&parts) == stored)
    };
    Package::unpack(file, LARGEST.0, LARGEST.1).ok().and_then(is_sealed).unwrap_or(false)
}

impl Archive {
    pub fn add(&mut self, name: &str, content_type: &str, bytes: impl Into<Vec<u8>>) {
        self.parts.insert(name.to_owned(), bytes.into());
        self.content_types.insert(name.to_owned(), content_type.to_owned());
    }

    /// `kind` is Word's name for the part's type.
    pub fn add_xml(&mut self, name: &str, kind: &str, xml: String) {
        self.add(name, &format!("application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml"), xml);
    }

    /// Every part that has links is the package itself or is in `word/`, and so is what it links.
    pub fn relate<'a>(&mut self, part: &str, links: impl IntoIterator<Item = &'a Relationship>) {
        let mut list = String::new();
        for Relationship { id, kind, target, is_external } in links {
            let inner = target.strip_prefix("word/").filter(|_| !part.is_empty() && !is_external);
            let [id, kind, target] = [id, kind, inner.unwrap_or(target)].map(escaped);
            let mode = if *is_external { r#" TargetMode="External""# } else { "" };
            put!(list, r#"<Relationship Id="{id}" Type="{kind}" Target="{target}"{mode}/>"#);
        }
        if !list.is_empty() {
            let xml = format!(r#"{DECLARATION}<Relationships xmlns="{PACKAGE}/relationships">{list}</Relationships>"#);
            self.parts.insert(relationships_name(part), xml.into_bytes());
        }
    }

    /// `main` is the name of the document's part.
    pub fn sealed(mut self, main: &str, document: &Document) -> zip::result::ZipResult<Vec<u8>> {
        let authors: Vec<_> = document.authors.iter().map(|author| author.name.as_str()).collect();
        let [title, subject, authors] =
            [&document.full_title(), document.project.as_deref().unwrap_or_default(), &authors.join("; ")].map(escaped);
        let properties = |seal: &str| {
            format!(
                "{DECLARATION}<cp:coreProperties xmlns:cp=\"{PACKAGE}/metadata/core-properties\" \
                 xmlns:dc=\"http://purl.org/dc/elements/1.1/\"><dc:title>{title}</dc:title><dc:subject>{subject}</dc:subject>\
                 <dc:creator>{authors}</dc:creator>{seal}</cp:coreProperties>"
            )
        };
        self.add(PROPERTIES, "application/vnd.openxmlformats-package.core-properties+xml", properties(""));
        let kind = format!("{PACKAGE}/relationships/metadata/core-properties");
        self.relate("", &[link("officeDocument", main), Relationship { kind, ..link("", PROPERTIES) }]);
        self.parts.insert("[Content_Types].xml".into(), self.list_of_types().into_bytes());
        let seal = [SEAL[0], &digest(&self.parts), SEAL[1]].concat();
        self.parts.insert(PROPERTIES.into(), properties(&seal).into_bytes());
        self.zipped()
    }

    fn list_of_types(&self) -> String {
        let mut list = format!(
            "{DECLARATION}<Types xmlns=\"{PACKAGE}/content-types\"><Default Extension=\"xml\" ContentType=\"application/xml\"/>\
             <Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
        );
        for (name, kind) in &self.content_types {
            put!(list, r#"<Override PartName="/{name}" ContentType="{}"/>"#, escaped(kind));
        }
        list + "</Types>"
    }

    fn zipped(&self) -> zip::result::ZipResult<Vec<u8>> {
        // Neither the time nor the system may show.
        let fixed = SimpleFileOptions::default().last_modified_time(DateTime::default()).system(System::Dos);
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in &self.parts {
            let options = match name.ends_with(".png") || name.ends_with(".jpg") {
                true => fixed.compression_method(CompressionMethod::Stored),
                false => fixed.compression_method(CompressionMethod::Deflated).compression_level(Some(3)),
            };
            zip.start_file(name, options)?;
            zip.write_all(bytes)?;
        }
        Ok(zip.finish()?.into_inner())
    }
}
