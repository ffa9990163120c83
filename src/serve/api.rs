//! The page's questions. Each is a POST of JSON to `/api/<question>`. They are private to the page, and may change.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::answers;
use super::comparison::{self, Earlier};
use super::folder::Saved;
use super::form::{self, Edit};
use super::http::{Refusal, Response};
use super::studio::{Draft, Studio};
use crate::Error;
use crate::annex::{Edition, Preview, Typesetter};
use crate::chapters::KINDS;
use crate::diagnostic::Problem;
use crate::results::{self, Resizing};
use crate::sizing::Sizer;

const JSON: &str = "application/json";
/// The request is sound, and what it asks for cannot be done.
const WRONG: u16 = 422;

#[derive(Deserialize)]
struct Named {
    name: String,
}

#[derive(Deserialize)]
struct Editing {
    text: String,
    edit: Edit,
}

/// A draft, and what else a question about it takes.
#[derive(Deserialize)]
struct About<T> {
    #[serde(flatten)]
    draft: Draft,
    #[serde(flatten)]
    rest: T,
}

#[derive(Deserialize)]
struct Id {
    id: String,
}

#[derive(Deserialize)]
struct Read {
    version: Option<String>,
}

#[derive(Deserialize)]
struct Rigour {
    strict: bool,
}

#[derive(Deserialize)]
struct Against {
    earlier: Earlier,
}

#[derive(Deserialize)]
#[serde(tag = "format", rename_all = "lowercase")]
enum Download {
    Pdf,
    Docx,
    Dxf,
    Bc3,
    /// The report of changes.
    Changes {
        earlier: Earlier,
    },
    /// The annex, with them marked.
    Marked {
        earlier: Earlier,
    },
}

fn parsed<T: DeserializeOwned>(body: &[u8]) -> Result<T, Refusal> {
    serde_json::from_slice(body).map_err(|_| Refusal::Malformed)
}

pub fn answer(studio: &Studio, question: &str, body: &[u8]) -> Result<Response, Refusal> {
    let answer = match question {
        "start" => Ok(start(studio)),
        "read" => read(studio, &parsed::<Named>(body)?.name),
        "save" => save(studio, parsed(body)?),
        "edit" => edit(parsed(body)?),
        "check" => Ok(check(studio, &parsed(body)?)),
        "explain" => explain(studio, parsed(body)?),
        "pages" => pages(studio, &parsed(body)?),
        "page" => Ok(page(studio, &parsed::<Id>(body)?.id).unwrap_or_default()),
        "size" => size(studio, parsed(body)?),
        "compare" => compare(studio, parsed(body)?),
        "download" => match download(studio, parsed(body)?) {
            Ok(bytes) => return Ok(Response::ok("application/octet-stream", bytes)),
            Err(error) => Err(error),
        },
        _ => return Err(Refusal::Unknown),
    };
    let (status, answer) = match answer {
        Ok(answer) => (200, answer),
        Err(error) => (WRONG, json!({ "errors": answers::errors(&error, None) })),
    };
    Ok(Response { status, kind: JSON, body: answer.to_string().into_bytes() })
}

fn start(studio: &Studio) -> Value {
    let kinds = KINDS
        .iter()
        .map(|kind| json!({ "name": kind.key.name, "title": kind.key.description, "starter": kind.starter }));
    json!({
        "folder": studio.folder.shown(),
        "only": studio.folder.only,
        "projects": studio.folder.projects(),
        "kinds": kinds.collect::<Value>(),
        "keys": form::definitions(),
    })
}

fn read(studio: &Studio, name: &str) -> Result<Value, Error> {
    Ok(json!({ "stored": studio.folder.read(name)?, "stale": studio.are_files_stale() }))
}

fn save(studio: &Studio, About { draft, rest }: About<Read>) -> Result<Value, Error> {
    Ok(match studio.folder.save(&draft.name, &draft.text, rest.version.as_deref())? {
        Saved::As(version) => json!({ "version": version }),
        Saved::Stale => json!({ "version": null }),
    })
}

fn edit(Editing { text, edit }: Editing) -> Result<Value, Error> {
    Ok(json!({ "text": edit.applied_to(&text)? }))
}

/// A wrong project is an answer like any other, since the form shows it.
fn check(studio: &Studio, draft: &Draft) -> Value {
    let written = form::Written::of(&draft.text);
    let (results, errors) = match studio.project(draft) {
        Ok(project) => (answers::results(&project), Vec::new()),
        Err(error) => (Value::Null, answers::errors(&error, Some((&draft.name, written.as_ref())))),
    };
    json!({ "written": written.map(|written| written.tree()), "results": results, "errors": errors })
}

fn explain(studio: &Studio, About { draft, rest }: About<Id>) -> Result<Value, Error> {
    Ok(answers::explanation(&*studio.project(&draft)?, &rest.id, form::Written::of(&draft.text).as_ref())?)
}

fn pages(studio: &Studio, draft: &Draft) -> Result<Value, Error> {
    let preview = studio.preview(&*studio.project(draft)?)?;
    let flaws: Vec<_> = preview.flaws.iter().map(ToString::to_string).collect();
    Ok(json!({ "pages": preview.leaves, "outline": preview.outline(), "flaws": flaws }))
}

/// `None` once later annexes have taken its place.
fn page(studio: &Studio, key: &str) -> Option<Value> {
    let preview = studio.preview_with(key)?;
    let page = preview.page(key)?;
    Some(json!({ "svg": Preview::svg(page), "spots": preview.spots(page) }))
}

fn size(studio: &Studio, About { draft, rest }: About<Rigour>) -> Result<Value, Error> {
    let sizer = Sizer { progress: indicatif::ProgressBar::hidden(), is_strict: rest.strict };
    let sized = Resizing::of(&*studio.project(&draft)?, &sizer)?;
    let text = sized.blocked.is_empty().then(|| sized.after.files.sources[0].text.replace("\r\n", "\n"));
    let summary = results::summary(&sized.after.sheet);
    Ok(json!({ "text": text, "found": sized.found, "blocked": sized.blocked, "summary": summary }))
}

fn compare(studio: &Studio, About { draft, rest }: About<Against>) -> Result<Value, Error> {
    Ok(comparison::listed(&rest.earlier.version(&studio.folder, &draft.name)?, &*studio.project(&draft)?))
}

fn download(studio: &Studio, About { draft, rest }: About<Download>) -> Result<Vec<u8>, Error> {
    let project = studio.project(&draft)?;
    let lacking = |cause: &str, remedy: &str| Error::from(Problem::new(cause, remedy));
    match rest {
        Download::Pdf => project.to_pdf(),
        Download::Docx => project.docx(Edition::USUAL),
        Download::Dxf => {
            results::dxf(&project).ok_or_else(|| lacking("no hay nada que dibujar", results::WHAT_IS_DRAWN))
        }
        Download::Bc3 => results::bc3(&project).ok_or_else(|| {
            lacking("el proyecto no tiene mediciones totales", "los muros y los marcos se miden si se da su «longitud»")
        }),
        Download::Changes { earlier } => comparison::report(&earlier.version(&studio.folder, &draft.name)?, &project),
        Download::Marked { earlier } => {
            let since = earlier.version(&studio.folder, &draft.name)?;
            let edition = Edition { since: Some(&since), ..Edition::USUAL };
            Ok(project.annex(edition, &mut Typesetter::default())?.export()?.bytes)
        }
    }
}
