//! Reads back the files that an annex carries.

use hayro_syntax::object::{Array, Dict, Stream, String as PdfString};
use indexmap::IndexMap;

use super::binding::Binding;
use crate::diagnostic::Problem;
use crate::input::pdf::{self, Unopened, Unpacked};
use crate::input::picture::of;

/// The size of an annex or of a results file, in bytes.
pub const LARGEST: u64 = 300 << 20;
/// The nodes of the tree of names that are visited: a damaged file may hold a loop.
const MOST_NODES: usize = 10_000;

pub struct Attachments {
    pub results: Vec<u8>,
    /// The project and the files that it uses, by the names that the PDF gives them. Those are not to be trusted.
    pub sources: IndexMap<String, Vec<u8>>,
    pub binding: Binding,
}

/// Why a PDF gives no attachments.
pub enum Unread {
    /// The file is sound, but has no results that can be read.
    Bare(Problem),
    Faulty(Problem),
}

impl From<Problem> for Unread {
    fn from(problem: Problem) -> Self {
        Self::Faulty(problem)
    }
}

impl From<Unread> for crate::Error {
    fn from((Unread::Bare(problem) | Unread::Faulty(problem)): Unread) -> Self {
        problem.into()
    }
}

impl Attachments {
    pub fn read(bytes: Vec<u8>, shown: &str) -> Result<Self, Unread> {
        let faulty = |why: Unopened| of(&format!("«{shown}»"), why.problem());
        let damaged = || faulty(Unopened::Damaged);
        let pdf = pdf::open(bytes).map_err(|why| match why {
            Unopened::Locked => {
                Unread::Bare(Problem::new(format!("«{shown}» está cifrado"), "pida una copia sin contraseña"))
            }
            _ => faulty(why).into(),
        })?;
        let catalogue = pdf.xref().get::<Dict>(pdf.xref().root_id());
        let mut nodes =
            Vec::from_iter(catalogue.and_then(|root| root.get::<Dict>("Names")?.get::<Dict>("EmbeddedFiles")));
        let (mut sources, mut room, mut projects) = (IndexMap::new(), LARGEST, 0);
        for _ in 0..MOST_NODES {
            let Some(node) = nodes.pop() else { break };
            nodes.extend(node.get::<Array>("Kids").iter().flat_map(|kids| kids.iter::<Dict>().take(MOST_NODES)));
            let Some(names) = node.get::<Array>("Names") else { continue };
            let mut entries = names.flex_iter();
            while let (Some(key), Some(file)) = (entries.next::<PdfString>(), entries.next::<Dict>()) {
                let name = file.get::<PdfString>("UF").or_else(|| file.get("F")).unwrap_or(key);
                projects +=
                    usize::from(file.get::<PdfString>("Desc").is_some_and(|is| text(is.as_bytes()) == "Proyecto"));
                let stream = file.get::<Dict>("EF").and_then(|embedded| embedded.get::<Stream>("F"));
                let stream = stream.ok_or_else(damaged)?;
                let unpacked = Some(Unpacked::of(&stream, room)).filter(|it| it.is_plain()).ok_or_else(damaged)?;
                room = room.checked_sub(unpacked.size).ok_or_else(|| {
                    Problem::new(
                        format!("los adjuntos de «{shown}» pasan de {} MB", LARGEST >> 20),
                        "pida otra copia del archivo",
                    )
                })?;
                let contents = stream.decoded().map_err(|_| damaged())?;
                sources.insert(text(name.as_bytes()), contents.into_owned());
            }
        }
        // The results take as many underscores as they need to differ from the project's own files.
        let name = sources
            .keys()
            .filter(|name| name.trim_start_matches('_') == "resultados.json")
            .max_by_key(|name| name.len());
        let results = name.cloned().and_then(|name| sources.shift_remove(&name)).ok_or_else(|| {
            Unread::Bare(Problem::new(
                format!("«{shown}» no lleva adjuntos los resultados: no lo ha escrito anejo, se escribió con --pdf-a 2b u otro programa los ha quitado"),
                "use su archivo .json o su proyecto",
            ))
        })?;
        Ok(Self { results, sources, binding: Binding::of(&pdf, projects) })
    }
}

/// A PDF text string: Unicode after a mark, or else an encoding that has Latin-1's letters.
fn text(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(text) => text.trim_start_matches('\u{feff}').to_owned(),
        Err(_) => encoding_rs::WINDOWS_1252.decode(bytes).0.into_owned(),
    }
}
