//! What the page in the browser sends.

use std::io::Read;

use toml::Value;

use crate::serve::form::{Edit, Step, Written, position};
use crate::serve::http::{Head, Refusal};

/// The method, the path and the body.
type Request = (String, String, Result<Vec<u8>, Refusal>);

fn request(mut incoming: impl Read) -> Result<Request, Refusal> {
    let head = Head::read(&mut incoming)?;
    let body = head.body(&mut incoming);
    if let Ok(body) = &body {
        assert_eq!(head.header("content-length")?.and_then(|digits| digits.parse().ok()), Some(body.len()));
        assert_eq!(head.header("transfer-encoding"), Ok(None));
    }
    Ok((head.method, head.path, body))
}

/// A request reads the same however it is cut on its way, and its body is as long as it says.
pub fn http(bytes: &[u8]) -> bool {
    let whole = request(bytes);
    for cut in [1, bytes.len() / 2, bytes.len().saturating_sub(1)] {
        let (first, second) = bytes.split_at(cut.min(bytes.len()));
        assert_eq!(request(first.chain(second)).ok(), whole.clone().ok());
    }
    whole.is_ok_and(|(.., body)| body.is_ok())
}

/// The lines are `set a.b.0`, what is typed, and the project. An edit leaves TOML, in which all else is as it was.
pub fn form(bytes: &[u8]) -> bool {
    let input = String::from_utf8_lossy(bytes);
    let [order, typed, text] = input.splitn(3, '\n').collect::<Vec<_>>()[..] else { return false };
    let (verb, dotted) = order.split_once(' ').unwrap_or_default();
    let path: Vec<_> = dotted.split('.').map(|step| step.parse().map_or(Step::Name(step.into()), Step::Item)).collect();
    let edit = match verb {
        "add" => Edit::Add { path: path.clone() },
        "remove" => Edit::Remove { path: path.clone() },
        _ => Edit::Set { path: path.clone(), typed: typed.to_owned() },
    };
    let Ok(edited) = edit.applied_to(text) else { return false };
    let written = Written::of(&edited).unwrap();
    assert!(written.tree().is_object());
    written.path_at(position(&edited, edited.len() / 2));
    assert!(matches!(edit, Edit::Remove { .. }) || written.along(&path).len() > path.len(), "{edited}");
    let [before, after] = [text, &edited].map(|text| Value::Table(text.parse().unwrap()));
    // The items that follow one that is removed move up.
    let steady = path.iter().position(|step| verb == "remove" && matches!(step, Step::Item(_))).unwrap_or(path.len());
    assert!(is_kept(&before, Some(&after), Some(&path[..steady])), "{edited}");
    true
}

/// Whether every value of `before` that is off the `path` is in `after`.
fn is_kept(before: &Value, after: Option<&Value>, path: Option<&[Step]>) -> bool {
    let onwards = |step: Step| path.and_then(|path| path.strip_prefix(&[step]));
    match (before, path) {
        (Value::Table(table), None | Some([Step::Name(_), ..])) => table.iter().all(|(name, child)| {
            is_kept(child, after.and_then(|after| after.get(name)), onwards(Step::Name(name.clone())))
        }),
        (Value::Array(items), None | Some([Step::Item(_), ..])) => (items.iter().enumerate())
            .all(|(at, child)| is_kept(child, after.and_then(|after| after.get(at)), onwards(Step::Item(at)))),
        // What is in the way is replaced.
        (_, Some(_)) => true,
        // As text, since `nan` differs from itself.
        (_, None) => after.is_some_and(|after| after.to_string() == before.to_string()),
    }
}
